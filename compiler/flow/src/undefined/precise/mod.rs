//! The `precise` model: components, elements, calls, exceptions and feasible paths.
//!
//! It works in three stages, each on all cores. A [`survey`] of each function tells which variables
//! can lack a value at all. Then, callees before callers, each function that touches one is turned
//! into events on [`cells`] and solved by Czech's pass or by iteration, which gives its [`summary`]
//! and its candidates. Last, a [`search`] goes backward from each candidate, looking for a path
//! that skips every assignment and does not contradict itself.

mod behaviour;
mod cells;
mod effects;
mod facts;
mod fills;
mod heap;
mod logic;
mod report;
mod search;
mod summary;
mod survey;
mod usage;

use adac_ir::{FuncId, Program};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::finding::Finding;
use super::solve::Solver;
use crate::calls::CallGraph;
use facts::Facts;
use summary::{Candidate, Summary};

/// Each function of a recursive group is summarised until its callees hold, or this many times.
const RECURSION_ROUNDS: usize = 12;

pub struct Context<'a> {
    facts: &'a Facts<'a>,
    solver: Solver<'a>,
    summaries: &'a IndexVec<FuncId, Summary>,
    /// The summaries so far of the recursive group that is being solved.
    drafts: FxHashMap<FuncId, Summary>,
}

pub fn findings(
    program: &Program,
    sources: &SourceMap,
    calls: &CallGraph,
    solver: Solver,
) -> Vec<Finding> {
    let facts = &Facts::new(program, sources, calls);
    let mut summaries = index_vec![Summary::default(); program.functions.len()];
    let mut candidates = Vec::new();
    for level in calls.levels() {
        let solve = |group| Context::new(facts, solver, &summaries).solve_group(group);
        let solved: Vec<_> = level.into_par_iter().flat_map_iter(solve).collect();
        for (id, summary, found) in solved {
            summaries[id] = summary;
            candidates.extend((!found.is_empty()).then_some((id, found)));
        }
    }
    report::findings(&Context::new(facts, solver, &summaries), candidates)
}

impl<'a> Context<'a> {
    fn new(facts: &'a Facts, solver: Solver<'a>, summaries: &'a IndexVec<FuncId, Summary>) -> Self {
        Context { facts, solver, summaries, drafts: FxHashMap::default() }
    }

    fn summary(&self, id: FuncId) -> &Summary {
        self.drafts.get(&id).unwrap_or(&self.summaries[id])
    }

    /// Summarises some mutually recursive functions. They start as functions that never return,
    /// which is the best that can be assumed, and get worse until the summaries hold.
    fn solve_group(mut self, group: &[FuncId]) -> Vec<(FuncId, Summary, Vec<Candidate>)> {
        let calls = self.facts.calls;
        if !calls.is_recursive(group[0]) {
            let (summary, candidates) = summary::solve(&self, group[0]);
            return vec![(group[0], summary, candidates)];
        }
        let mut candidates = vec![Vec::new(); group.len()];
        let mut is_stale: FxHashMap<FuncId, bool> = group.iter().map(|&id| (id, true)).collect();
        for _ in 0..RECURSION_ROUNDS {
            for (&id, found) in group.iter().zip(&mut candidates).rev() {
                if is_stale.insert(id, false) == Some(false) {
                    continue;
                }
                let summary;
                (summary, *found) = summary::solve(&self, id);
                if summary != *self.summary(id) {
                    self.drafts.insert(id, summary);
                    is_stale.extend(calls.callers[id].iter().map(|&caller| (caller, true)));
                }
            }
        }
        let solved = |(&id, found)| (id, self.drafts.remove(&id).unwrap_or_default(), found);
        group.iter().zip(candidates).map(solved).collect()
    }
}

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

use std::sync::OnceLock;

use adac_ir::{FuncId, Program};
use adac_syntax::SourceMap;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::finding::Finding;
use super::solve::Solver;
use crate::calls::CallGraph;
use facts::Facts;
use summary::{Candidate, Summary};

/// Each function of a recursive group is summarised until its callees hold, or this many times.
const RECURSION_ROUNDS: usize = 12;

/// What is known of each function that has been solved.
type Solutions = IndexVec<FuncId, OnceLock<(Summary, Vec<Candidate>)>>;

pub struct Context<'a> {
    facts: &'a Facts<'a>,
    solver: Solver<'a>,
    solutions: &'a Solutions,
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
    let solutions: &Solutions = &program.functions.iter().map(|_| OnceLock::new()).collect();
    let context = || Context { facts, solver, solutions, drafts: FxHashMap::default() };
    calls.for_each_group(&|group| context().solve_group(group));
    let candidates =
        |&id: &FuncId| Some((id, solutions[id].get()?.1.clone())).filter(|it| !it.1.is_empty());
    report::findings(&context(), calls.groups.iter().flatten().filter_map(candidates).collect())
}

impl Context<'_> {
    fn summary(&self, id: FuncId) -> &Summary {
        self.solutions[id].get().map_or_else(|| &self.drafts[&id], |solution| &solution.0)
    }

    /// Summarises some mutually recursive functions. They start as functions that never return,
    /// which is the best that can be assumed, and get worse until the summaries hold.
    fn solve_group(mut self, group: &[FuncId]) {
        let calls = self.facts.calls;
        if !calls.is_recursive(group[0]) {
            self.solutions[group[0]].get_or_init(|| summary::solve(&self, group[0]));
            return;
        }
        self.drafts = group.iter().map(|&id| (id, Summary::default())).collect();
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
        for (id, found) in group.iter().zip(candidates) {
            self.solutions[*id].get_or_init(|| (self.drafts.remove(id).unwrap_or_default(), found));
        }
    }
}

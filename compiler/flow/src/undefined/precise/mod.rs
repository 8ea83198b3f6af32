//! The `precise` model: components, elements, the heap, calls, exceptions and feasible paths.
//!
//! Each read is *proved* to find a value, *warned* about on evidence that it does not, or left
//! *unproved*. There are three stages, each on all cores.
//!
//! 1. A [`survey`] of each function tells which cells of [`memory`] can lack a value at all.
//! 2. Callees before callers, each function that touches one is turned into [`effects`] and solved by
//!    Czech's pass or by iteration. That gives its [`summary`], and proves all reads but its candidates.
//! 3. A [`search`] goes backward from each candidate. It first tries to show that no path to it is
//!    feasible, and then to find one that assumes nothing. The [`verdict`] follows.

mod behaviour;
mod callees;
mod effects;
mod facts;
mod fills;
mod firsts;
mod flags;
mod link;
mod logic;
mod memory;
mod operation;
mod problem;
mod reads;
mod report;
mod results;
mod search;
mod shared;
mod summary;
mod survey;
mod verdict;
mod writers;
mod writes;

use std::sync::OnceLock;

use adac_ir::{FuncId, Program};
use adac_syntax::SourceMap;
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Verdicts;
use super::solve::Solver;
use crate::calls::CallGraph;
use facts::Facts;
use summary::{Solution, Summary};

pub struct Context<'a> {
    facts: &'a Facts<'a>,
    solver: Solver<'a>,
    solutions: &'a IndexVec<FuncId, OnceLock<Solution>>,
    /// The solutions so far of the recursive group that is being solved.
    drafts: FxHashMap<FuncId, Solution>,
}

/// Unless it `wants_unproved`, it finds only the warnings, which takes less work.
pub fn verdicts(
    program: &Program,
    sources: &SourceMap,
    calls: &CallGraph,
    solver: Solver,
    wants_unproved: bool,
) -> Verdicts {
    let facts = &Facts::new(program, sources, calls);
    let solutions = &program.functions.iter().map(|_| OnceLock::new()).collect();
    let context = || Context { facts, solver, solutions, drafts: FxHashMap::default() };
    let mut dockets = Vec::new();
    if !facts.cells.is_empty() {
        facts.calls.graph.for_each_group(&|group| context().solve_group(group));
        dockets = verdict::dockets(&context(), wants_unproved);
        dockets.extend(wants_unproved.then(|| shared::docket(&context())));
    }
    let proved = wants_unproved.then(|| report::count_proved(facts, &dockets));
    Verdicts { findings: report::findings(&context(), dockets), proved }
}

impl Context<'_> {
    fn solution(&self, id: FuncId) -> &Solution {
        self.solutions[id].get().unwrap_or_else(|| &self.drafts[&id])
    }

    fn summary(&self, id: FuncId) -> &Summary {
        &self.solution(id).summary
    }

    /// Summarises one function, or some that are mutually recursive.
    fn solve_group(mut self, group: &[FuncId]) {
        let graph = &self.facts.calls.graph;
        if graph.is_recursive(group[0]) {
            self.solve_cycle(group);
        } else {
            self.drafts.insert(group[0], summary::solve(&self, group[0]));
            self.judge_result(group[0]);
        }
        for (id, solution) in self.drafts {
            self.solutions[id].get_or_init(|| solution);
        }
    }

    /// They start as functions that never return, which is the best that can be assumed, and get
    /// worse until the summaries hold.
    fn solve_cycle(&mut self, group: &[FuncId]) {
        self.drafts = group.iter().map(|&id| (id, Solution::default())).collect();
        let order = self.facts.calls.graph.callees_first(group);
        self.iterate(&order, group);
        // A read may have seemed to come before all assignments only because they were not yet known.
        let mut demoted = group.to_vec();
        demoted.retain(|id| self.drafts.get_mut(id).is_some_and(|it| it.summary.demote_reads()));
        self.iterate(&order, &demoted);
    }

    /// Solves the `stale` members of a group, and again each one whose callees' summaries change.
    fn iterate(&mut self, order: &[FuncId], stale: &[FuncId]) {
        let callers = &self.facts.calls.graph.callers;
        let mut stale: FxHashSet<FuncId> = stale.iter().copied().collect();
        while order.iter().any(|id| stale.contains(id)) {
            for &id in order {
                if !stale.remove(&id) {
                    continue;
                }
                let mut solution = summary::solve(self, id);
                solution.summary.absorb(self.summary(id));
                if solution.summary != *self.summary(id) {
                    stale.extend(&callers[id]);
                }
                self.drafts.insert(id, solution);
            }
        }
    }
}

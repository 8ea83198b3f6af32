//! Which reads does a dummy definition reach? The question without Ada, and its two solvers.
//!
//! A model turns a subprogram into a [`Problem`]: a flow graph whose blocks declare, define and
//! read numbered variables. [`czech`] and [`aho_ullman`] both answer it, on the same [`Equations`].

mod aho_ullman;
pub mod czech;
mod equations;
#[cfg(test)]
mod tests;

use std::ops::Range;

use adac_ir::{BlockId, Graph};

use equations::Equations;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The dummy definition, at a declaration. It dominates the variable's reads.
    Declare,
    /// A dummy definition anywhere else, as where a call hands back no value.
    Undefine,
    Define,
    Read,
    /// Nothing, in this solution of the events.
    Pass,
}

#[derive(Clone, Debug)]
pub struct Event {
    pub block: BlockId,
    pub effect: Effect,
    pub variables: Range<u32>,
}

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// No edge leaves an unreachable block.
    pub graph: &'a Graph,
    pub variable_count: u32,
    /// Those of one block are adjacent, and in order of execution. All are reachable.
    pub events: &'a [Event],
}

#[derive(Clone, Copy, Debug)]
pub enum Solver<'a> {
    Czech,
    /// Sweeps the blocks in this order, or else in rPostorder.
    AhoUllman(Option<&'a [BlockId]>),
}

/// The definitions that the sets carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Universe {
    /// As published.
    AllDefinitions,
    /// Enough for the warning.
    Dummies,
}

/// A read that a dummy definition reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reached {
    /// A position in [`Problem::events`].
    pub event: usize,
    pub variable: u32,
}

/// For each block, the variables whose dummy is in its IN set.
pub type Snapshot = Vec<Vec<u32>>;

#[derive(Debug, Default)]
pub struct Solution {
    /// Sorted.
    pub reached: Vec<Reached>,
    pub sweeps: usize,
    /// Unions and transfers, each on a whole set.
    pub set_operations: usize,
    /// The state after each sweep, from [`Problem::trace`].
    pub snapshots: Vec<Snapshot>,
}

/// The sets are solved this many bits at a time, so memory grows with the blocks alone.
const STRIP_BITS: u32 = 1024;

impl Problem<'_> {
    pub fn solve(self, solver: Solver, universe: Universe) -> Solution {
        self.solve_strips(solver, universe, STRIP_BITS, false)
    }

    /// Solves, and keeps a snapshot of each sweep.
    pub fn trace(self, solver: Solver) -> Solution {
        self.solve_strips(solver, Universe::Dummies, u32::MAX, true)
    }

    fn solve_strips(self, solver: Solver, universe: Universe, bits: u32, trace: bool) -> Solution {
        let mut solution = Solution::default();
        let mut each_strip = |solve: &dyn Fn(&mut Equations) -> Vec<Reached>| {
            let mut equations = Equations::new(self, trace);
            for strip in equations::strips(self, universe, bits) {
                equations.load(strip);
                solution.reached.extend(solve(&mut equations));
                solution.sweeps = solution.sweeps.max(equations.sweeps);
                solution.set_operations = solution.set_operations.max(equations.operations);
            }
            solution.snapshots = equations.snapshots.unwrap_or_default();
        };
        match solver {
            Solver::Czech => {
                let dag = czech::Dag::new(self.graph);
                let undefines = self.events.iter().any(|event| event.effect == Effect::Undefine);
                let exact = dag.dropped.is_empty() || !undefines && dag.is_reducible(self.graph);
                each_strip(&|equations| czech::detect(equations, &dag, exact));
            }
            Solver::AhoUllman(Some(order)) => each_strip(&|sets| aho_ullman::detect(sets, order)),
            Solver::AhoUllman(None) => {
                let order = self.graph.reverse_postorder();
                each_strip(&|equations| aho_ullman::detect(equations, &order));
            }
        }
        solution.reached.sort_unstable();
        solution
    }
}

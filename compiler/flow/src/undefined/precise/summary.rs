//! Solves one function: what it does for its callers, and which of its reads are candidates.
//!
//! The same events are solved twice. With dummies for all that comes from the caller, the reads
//! and returns that they reach make the [`Summary`]. With the function's own dummies alone, the
//! reads are [`Candidate`]s, and what reaches a return leaks out to the caller.

use adac_ir::{Action, BlockId, Control, FuncId, FunctionKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::effects::Effects;
use super::memory::CellId;
use super::operation::Use;
use super::problem::Problem;
use crate::code::{self, Point};
use crate::library::Routine;
use crate::undefined::events::FlowGraph;

/// What a function does to its parameters and to the objects around it. All lists are sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub returns: bool,
    /// What it may read before it assigns it: before all that it may assign, updates of the old
    /// value aside; and otherwise.
    pub reads: [Vec<CellId>; 2],
    /// For a task, those of them that it may read before it accepts a call.
    pub early_reads: Vec<CellId>,
    /// What it certainly assigns, when it returns.
    pub defines: Vec<CellId>,
    /// What it may assign, and whether with a value that does not come from the old one.
    pub writes: Vec<(CellId, bool)>,
    /// What it may leave without a value when it returns, whatever it is given.
    pub leaks: Vec<CellId>,
    /// What may be without a value at some time while it runs, and so when it raises.
    pub spoils: Vec<CellId>,
    /// What it may copy from each of some cells, defined or not.
    pub carries: Vec<(CellId, Vec<CellId>)>,
}

/// A read of `cell`, which is undefined if the caller's `source` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exposed {
    pub source: CellId,
    /// Whether some assignment in the function can come before it.
    pub is_late: bool,
    pub point: Point,
    pub cell: CellId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Read(Use),
    /// A return hands back a scalar `out` parameter, or an array that a caller expects to be set.
    Return,
}

/// A read, or a return, that a dummy definition reaches if every path is feasible.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub cell: CellId,
    pub point: Point,
    pub need: Need,
    /// No assignment can come before it.
    pub is_certain: bool,
    /// None can, except ones that use the old value.
    pub is_unfilled: bool,
}

#[derive(Default)]
pub struct Solution {
    pub summary: Summary,
    /// Sorted.
    pub exposed: Vec<Exposed>,
    pub candidates: Vec<Candidate>,
    /// The heap cells that it copies a missing value into, rather than a callee alone.
    pub introduces: Vec<CellId>,
    /// Where else its result may get a missing value from.
    pub culprit: Option<super::results::Culprit>,
}

fn has(cells: &[CellId], cell: CellId) -> bool {
    cells.binary_search(&cell).is_ok()
}

impl Summary {
    /// Whether it says anything about objects other than the function's parameters.
    fn reaches_out(&self, context: &Context, id: FuncId) -> bool {
        let copied = self.carries.iter().flat_map(|carry| &carry.1);
        let written =
            self.writes.iter().map(|write| &write.0).chain(&self.leaks).chain(&self.spoils);
        let mut all = self.reads.iter().flatten().chain(copied).chain(written);
        all.any(|&cell| !context.facts.cells[cell].object.is_local_to(id))
    }

    /// Keeps what an earlier round on a recursive group found, so that the rounds come to an end.
    pub fn absorb(&mut self, earlier: &Summary) {
        fn unite<T: Clone + Ord>(own: &mut Vec<T>, earlier: &[T]) {
            if own != earlier {
                own.extend_from_slice(earlier);
                own.sort();
                own.dedup();
            }
        }
        unite(&mut self.reads[1], &earlier.reads[1]);
        let lost = earlier.reads[0].iter().filter(|&&cell| !self.may_read(cell));
        let lost: Vec<CellId> = lost.copied().collect();
        unite(&mut self.reads[1], &lost);
        unite(&mut self.leaks, &earlier.leaks);
        unite(&mut self.spoils, &earlier.spoils);
    }

    /// Takes each read of a cell that it also sets as one that may come later. Tells if there was one.
    pub fn demote_reads(&mut self) -> bool {
        let ([early, late], writes) = (&mut self.reads, &self.writes);
        let count = early.len();
        late.extend(early.extract_if(.., |cell| writes.binary_search(&(*cell, true)).is_ok()));
        late.sort_unstable();
        late.dedup();
        early.len() < count
    }

    pub fn may_read(&self, cell: CellId) -> bool {
        self.reads.iter().any(|reads| has(reads, cell))
    }

    pub fn may_assign(&self, cell: CellId) -> bool {
        self.writes.binary_search_by_key(&cell, |write| write.0).is_ok()
    }

    /// Whether it may assign a cell, or take its value away.
    pub fn touches(&self, cell: CellId) -> bool {
        self.may_assign(cell) || self.may_lose(cell)
    }

    /// Whether a cell that has a value before may have none after.
    pub fn may_lose(&self, cell: CellId) -> bool {
        has(&self.leaks, cell) || has(&self.spoils, cell) || !self.sources_of(cell).is_empty()
    }

    pub fn sources_of(&self, cell: CellId) -> &[CellId] {
        let position = self.carries.binary_search_by_key(&cell, |carry| carry.0);
        position.map_or(&[], |position| &self.carries[position].1)
    }
}

impl Solution {
    pub fn exposing(&self, source: CellId) -> &[Exposed] {
        let onward = &self.exposed[self.exposed.partition_point(|it| it.source < source)..];
        &onward[..onward.partition_point(|it| it.source == source)]
    }
}

pub fn solve(context: &Context, id: FuncId) -> Solution {
    let (facts, function) = (context.facts, context.facts.function(id));
    let mut solution = Solution::default();
    let reaches_out = |&callee: &FuncId| context.summary(callee).reaches_out(context, callee);
    if !facts.calls.is_analysed(id) {
        solution.summary.returns = !function.no_return;
    } else if facts.names_cells(id) || facts.calls.graph.callees[id].iter().any(reaches_out) {
        let flow = FlowGraph::new(function, feasible_edges(context, id));
        let effects = Effects::of(context, id, &flow);
        solution.summary.returns = !function.no_return && !effects.returns.is_empty();
        Problem::new(context, id, &flow, &effects).solve(&mut solution);
        if function.kind == FunctionKind::Task {
            solution.summary.early_reads = early_reads(context, id, &solution.exposed);
        }
    } else {
        solution.summary.returns = !function.no_return && can_return(context, id);
    }
    solution
}

/// Whether control can go from a block to the successor at a position, for all that the summaries
/// and the constants say.
fn feasible_edges(context: &Context, id: FuncId) -> impl Fn(BlockId, usize) -> bool {
    let (function, all_return) = (context.facts.function(id), context.all_callees_return(id));
    move |block, position| {
        let block = &function.blocks[block];
        (all_return || block.statements.iter().all(|it| context.completes(&it.action)))
            && match &block.terminator.control {
                Control::Attempt { action, .. } if position == 0 => context.completes(action),
                Control::Attempt { action, .. } => {
                    !context.facts.raises(action, block.terminator.site).is_empty()
                }
                _ => code::fixed_outcome(block).is_none_or(|truth| truth == (position == 0)),
            }
    }
}

fn can_return(context: &Context, id: FuncId) -> bool {
    let (blocks, follows) = (&context.facts.function(id).blocks, feasible_edges(context, id));
    let (mut seen, mut work) = (vec![false; blocks.len()], vec![BlockId::ENTRY]);
    while let Some(block) = work.pop() {
        let control = &blocks[block].terminator.control;
        if matches!(control, Control::Return)
            && blocks[block].actions().all(|(action, _)| context.completes(action))
        {
            return true;
        }
        for (position, next) in control.successors().enumerate() {
            if !seen[next.index()] && follows(block, position) {
                seen[next.index()] = true;
                work.push(next);
            }
        }
    }
    false
}

/// The sources of the reads that a task can reach without a rendezvous. A requeue brings one about
/// with no call in sight, so with that it is all of them.
fn early_reads(context: &Context, id: FuncId, exposed: &[Exposed]) -> Vec<CellId> {
    let (calls, function) = (&context.facts.calls, context.facts.function(id));
    let accepts: FxHashSet<FuncId> = calls.accept_bodies();
    let is_rendezvous = |action: &Action| match action {
        Action::Call(call) if let adac_ir::Callee::Direct(callee) = call.callee => {
            accepts.contains(&callee)
        }
        Action::Call(call) => calls.routine(call) == Some(Routine::EndAccept),
        _ => false,
    };
    let (mut ends, mut work) = (FxHashMap::<BlockId, u32>::default(), vec![BlockId::ENTRY]);
    while let Some(block) = work.pop() {
        let first =
            code::actions(function, block).find(|it| is_rendezvous(it.1)).map(|it| it.0.index);
        if ends.insert(block, first.unwrap_or(u32::MAX)).is_none() && first.is_none() {
            work.extend(function.blocks[block].terminator.control.successors());
        }
    }
    let is_unordered = calls.has_requeue();
    let is_early = |it: &&Exposed| {
        is_unordered || ends.get(&it.point.block).is_some_and(|&end| it.point.index < end)
    };
    let mut sources: Vec<CellId> = exposed.iter().filter(is_early).map(|it| it.source).collect();
    sources.dedup();
    sources
}

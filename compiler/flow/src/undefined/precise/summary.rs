//! Solves one function: what it does for its callers, and which of its reads are candidates.
//!
//! The same events are solved twice. With dummies for all that comes from the caller, the reads
//! and returns that they reach make the [`Summary`]. With the function's own dummies alone, the
//! reads are [`Candidate`]s, and what reaches a return leaks out to the caller.

use adac_ir::{Control, FuncId, Origin, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::cells::Cell;
use super::effects::{Effects, Op};
use crate::code::{self, Point};
use crate::undefined::events::{Events, FlowGraph};
use crate::undefined::solve::{Effect, Reached, Universe};

/// A chain of copies is followed this far; then every copy is taken to carry a missing value.
const COPY_ROUNDS: usize = 8;

/// What a function does to its parameters and to the variables around it. All lists are sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub returns: bool,
    /// What it may read before it assigns it.
    pub reads: Vec<Exposed>,
    /// What it certainly assigns, when it returns.
    pub defines: Vec<Cell>,
    /// What it may assign, and whether with a value that does not come from the old one.
    pub writes: Vec<(Cell, bool)>,
    /// What it may leave without a value, whatever it is given.
    pub leaks: Vec<Cell>,
    /// What it may copy from each of some cells, defined or not.
    pub carries: Vec<(Cell, Vec<Cell>)>,
}

/// A read of `cell`, which is undefined if the caller's `source` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exposed {
    pub source: Cell,
    pub point: Point,
    pub cell: Cell,
}

/// A read, or a return, that a dummy definition reaches if every path is feasible.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub cell: Cell,
    pub point: Point,
    pub is_return: bool,
    /// No assignment can come before it.
    pub is_certain: bool,
    /// None can, except ones that use the old value.
    pub is_unfilled: bool,
}

struct Solving<'a> {
    context: &'a Context<'a>,
    id: FuncId,
    events: Events<'a, Op>,
    /// The cell of each variable of the problem. Those that the caller sees come first.
    cells: Vec<Cell>,
    outer_count: u32,
    copy_count: usize,
}

pub fn solve(context: &Context, id: FuncId) -> (Summary, Vec<Candidate>) {
    let function = context.facts.function(id);
    let flow = flow_graph(context, id);
    let effects = Effects::of(context, id, &flow);
    let returns = !effects.returns.is_empty() && !function.no_return;
    let mut summary = Summary { returns, ..Summary::default() };
    let mut candidates = Vec::new();
    if !effects.list.is_empty() {
        let mut solving = Solving::new(context, id, &flow, &effects);
        if solving.outer_count > 0 {
            solving.summarise(&mut summary);
        }
        candidates = solving.own_faults(&mut summary);
    }
    // Of an output that is not tracked, the best is assumed.
    let outputs = function.parameters.iter().filter(|it| it.mode != adac_ir::Mode::In);
    for var in
        outputs.map(|it| Var::Local(id, it.local)).filter(|&var| !context.facts.is_tracked(var))
    {
        summary.defines.extend(context.facts.cells.whole(var).cells());
        summary.writes.extend(context.facts.cells.whole(var).cells().map(|cell| (cell, true)));
        summary.defines.sort();
        summary.writes.sort();
    }
    (summary, candidates)
}

/// The graph without the edges that a summary, or a constant, rules out.
fn flow_graph(context: &Context, id: FuncId) -> FlowGraph {
    let function = context.facts.function(id);
    FlowGraph::new(function, |block, position| {
        let block = &function.blocks[block];
        block.statements.iter().all(|statement| context.completes(&statement.action))
            && match &block.terminator.control {
                Control::Attempt { action, .. } if position == 0 => context.completes(action),
                Control::Attempt { action, .. } => {
                    !context.facts.raises(action, block.terminator.site).is_empty()
                }
                _ => code::fixed_outcome(block).is_none_or(|truth| truth == (position == 0)),
            }
    })
}

impl<'a> Solving<'a> {
    fn new(context: &'a Context<'a>, id: FuncId, flow: &'a FlowGraph, effects: &Effects) -> Self {
        let (facts, function) = (&context.facts, context.facts.function(id));
        let is_outer = |var: Var| !code::is_local_to(var, id) || facts.mode(var).is_some();
        let is_source = |op| matches!(op, Op::Declare | Op::Undefine | Op::Carry { .. });
        let mut vars: Vec<(bool, Var)> = effects
            .list
            .iter()
            .filter(|effect| is_source(effect.op) || is_outer(effect.var))
            .map(|effect| (!is_outer(effect.var), effect.var))
            .collect();
        vars.sort_unstable();
        vars.dedup();
        let (mut cells, mut bases, mut outer_count) = (Vec::new(), FxHashMap::default(), 0);
        for (is_inner, var) in vars {
            bases.insert(var, cells.len() as u32);
            cells.extend(facts.cells.whole(var).cells());
            outer_count = if is_inner { outer_count } else { cells.len() as u32 };
        }

        let mut events = Events::new(flow);
        events.variable_count = cells.len() as u32;
        events.before(Point::ENTRY, Effect::Declare, 0..outer_count, Op::Entry);
        for effect in &effects.list {
            let Some(base) = bases.get(&effect.var) else { continue };
            let (point, op) = (effect.point, effect.op);
            let range = base + effect.numbers.start..base + effect.numbers.end;
            match op {
                Op::Declare => events.before(point, Effect::Declare, range, op),
                Op::Fill => events.before(point, Effect::Define, range, op),
                Op::Undefine => events.after(function, point, Effect::Undefine, range, op),
                Op::Define | Op::Settle | Op::Carry { .. } => {
                    events.after(function, point, Effect::Define, range, op);
                }
                _ => events.before(point, Effect::Read, range, op),
            }
        }
        for &block in &effects.returns {
            events.before(Point::end_of(function, block), Effect::Read, 0..outer_count, Op::Exit);
        }
        let copy_count = effects.copy_count as usize;
        Solving { context, id, events: events.finish(), cells, outer_count, copy_count }
    }

    fn op(&self, event: usize) -> Op {
        self.events.causes[event].1
    }

    /// Solves, with or without the caller's dummies, until no further copy carries a missing
    /// value. Returns the reads that are reached, and for each copy whether it does.
    fn solve(&mut self, from_caller: bool) -> (Vec<Reached>, Vec<bool>) {
        let mut carries = vec![false; self.copy_count];
        for round in 1.. {
            for (event, &(_, op)) in self.events.list.iter_mut().zip(&self.events.causes) {
                event.effect = match op {
                    Op::Entry if from_caller => Effect::Declare,
                    Op::Carry { copy, .. } if carries[copy as usize] => Effect::Undefine,
                    Op::Entry | Op::Carry { is_whole: true, .. } => Effect::Define,
                    Op::Carry { .. } => Effect::Read,
                    _ => continue,
                };
            }
            let reached =
                self.events.problem().solve(self.context.solver, Universe::Dummies).reached;
            let mut is_stable = true;
            for read in &reached {
                if let Op::Probe(copy) = self.op(read.event) {
                    is_stable &= std::mem::replace(&mut carries[copy as usize], true);
                }
            }
            if is_stable {
                return (reached, carries);
            } else if round == COPY_ROUNDS {
                carries.fill(true);
            }
        }
        unreachable!("once every copy carries, a round changes nothing")
    }

    /// For each cell, those that a carrying copy reads to set it.
    fn copied_from(&self, carries: &[bool]) -> FxHashMap<u32, Vec<u32>> {
        let mut probed = vec![Vec::new(); self.copy_count];
        let all = || self.events.list.iter().zip(&self.events.causes);
        for (event, &(_, op)) in all() {
            if let Op::Probe(copy) = op {
                probed[copy as usize].push(event.variables.start);
            }
        }
        let mut sources: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
        for (event, &(_, op)) in all() {
            if let Op::Carry { copy, .. } = op
                && carries[copy as usize]
            {
                sources.entry(event.variables.start).or_default().extend(&probed[copy as usize]);
            }
        }
        sources
    }

    /// The caller's cells from which copies lead to a cell.
    fn origins(&self, cell: u32, copied_from: &FxHashMap<u32, Vec<u32>>) -> Vec<Cell> {
        let (mut seen, mut work) = (FxHashSet::default(), vec![cell]);
        while let Some(next) = work.pop() {
            work.extend(
                copied_from.get(&next).into_iter().flatten().filter(|&&from| seen.insert(from)),
            );
        }
        let outer = seen.into_iter().filter(|&from| from < self.outer_count);
        let mut origins: Vec<Cell> = outer.map(|from| self.cells[from as usize]).collect();
        origins.sort();
        origins
    }

    /// Whether a cell's value never comes from the caller: a scalar `out` parameter, or a result.
    fn is_output_only(&self, cell: Cell) -> bool {
        let (facts, variable) =
            (&self.context.facts, self.context.facts.program.variable(cell.var));
        code::is_local_to(cell.var, self.id)
            && (variable.origin == Origin::Result
                || variable.scalar().is_some() && facts.mode(cell.var) == Some(adac_ir::Mode::Out))
    }

    fn summarise(&mut self, summary: &mut Summary) {
        let (reached, carries) = self.solve(true);
        let copied_from = self.copied_from(&carries);
        let mut origins = FxHashMap::default();
        let mut survives = vec![false; self.outer_count as usize];
        for read in reached {
            let ((point, op), cell) =
                (self.events.causes[read.event], self.cells[read.variable as usize]);
            if op == Op::Exit {
                survives[read.variable as usize] = true;
            } else if op == Op::Read {
                let own = (read.variable < self.outer_count).then_some(cell);
                let copied = origins
                    .entry(read.variable)
                    .or_insert_with(|| self.origins(read.variable, &copied_from));
                let sources =
                    copied.iter().copied().chain(own).filter(|&it| !self.is_output_only(it));
                summary.reads.extend(sources.map(|source| Exposed { source, point, cell }));
            }
        }
        summary.reads.sort();
        summary.reads.dedup();

        let mut written: Vec<Option<bool>> = vec![None; self.outer_count as usize];
        for (event, &(_, op)) in self.events.list.iter().zip(&self.events.causes) {
            let fills = match op {
                Op::Touch { fills } => fills,
                Op::Define | Op::Carry { .. } => true,
                _ => continue,
            };
            let outer = event.variables.start..event.variables.end.min(self.outer_count);
            outer.for_each(|cell| written[cell as usize] = written[cell as usize].max(Some(fills)));
        }
        for (number, &cell) in (0..self.outer_count).zip(&self.cells) {
            let is_output = self.is_output_only(cell);
            summary.writes.extend(written[number as usize].map(|fills| (cell, fills)));
            if is_output || !survives[number as usize] {
                summary.defines.push(cell);
            }
            if survives[number as usize] && copied_from.contains_key(&number) {
                let mut inputs = self.origins(number, &copied_from);
                inputs.extend((!is_output).then_some(cell));
                summary.carries.push((cell, inputs));
            }
        }
    }

    fn own_faults(&mut self, summary: &mut Summary) -> Vec<Candidate> {
        if !self.events.causes.iter().any(|cause| matches!(cause.1, Op::Declare | Op::Undefine)) {
            return Vec::new();
        }
        let (mut reached, _) = self.solve(false);
        let cell_of = |read: &Reached| self.cells[read.variable as usize];
        let leaks = reached.iter().filter(|read| self.op(read.event) == Op::Exit);
        summary.leaks = leaks.map(cell_of).collect();
        summary.leaks.sort();
        summary.leaks.dedup();

        let unset: Vec<Var> = self.context.unset_parameters(self.id).collect();
        reached.retain(|read| match self.op(read.event) {
            Op::Exit => unset.contains(&cell_of(read).var),
            op => op == Op::Read,
        });
        // A call that leaks a cell may also have set it, if it touches it.
        let touched: FxHashSet<(Point, u32)> = match reached.is_empty() {
            true => FxHashSet::default(),
            false => (self.events.list.iter().zip(&self.events.causes))
                .filter(|(_, cause)| matches!(cause.1, Op::Touch { .. }))
                .map(|(event, cause)| (cause.0, event.variables.start))
                .collect(),
        };
        let without = |counts: fn(bool) -> bool, reads: &[Reached]| {
            self.events.certain(reads, |event, &(point, op)| match op {
                Op::Touch { fills } => counts(fills),
                Op::Undefine => touched.contains(&(point, event.variables.start)),
                _ => matches!(op, Op::Define | Op::Fill | Op::Carry { .. } | Op::Entry),
            })
        };
        let unfilled = without(|fills| fills, &reached);
        let certain = without(|_| true, &unfilled);
        let candidate = |read: &Reached| Candidate {
            cell: cell_of(read),
            point: self.events.causes[read.event].0,
            is_return: self.op(read.event) == Op::Exit,
            is_certain: certain.binary_search(read).is_ok(),
            is_unfilled: unfilled.binary_search(read).is_ok(),
        };
        reached.iter().map(candidate).collect()
    }
}

//! Solves one function: what it does for its callers, and which of its reads are candidates.
//!
//! The same events are solved twice. With dummies for all that comes from the caller, the reads
//! and returns that they reach make the [`Summary`]. With the function's own dummies alone, the
//! reads are [`Candidate`]s, and what reaches a return leaks out to the caller.

use std::cell::{LazyCell, OnceCell};
use std::ops::Range;

use adac_ir::{BlockId, Control, FuncId, Origin, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::cells::Cell;
use super::effects::{Effects, Op};
use super::heap;
use super::usage::{self, Usage};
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
    pub usage: Vec<(Cell, Usage)>,
    /// What it may assign, and is trusted to.
    pub trusted: Vec<Cell>,
}

/// A read of `cell`, which is undefined if the caller's `source` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exposed {
    pub source: Cell,
    pub point: Point,
    pub cell: Cell,
    /// Whether it comes before all that the function may assign, updates of the old value aside.
    pub is_first: bool,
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
    /// The copies whose targets the caller sees.
    copies_out: FxHashSet<u32>,
    is_element: Vec<bool>,
    usage: Vec<Usage>,
    filled: OnceCell<Vec<Reached>>,
}

impl Summary {
    /// Whether it says anything about variables other than the function's parameters.
    fn reaches_out(&self, id: FuncId) -> bool {
        let read = self.reads.iter().map(|read| &read.source);
        let copied = self.carries.iter().flat_map(|carry| &carry.1);
        let written = self.writes.iter().map(|write| &write.0).chain(&self.leaks);
        read.chain(copied).chain(written).any(|cell| !code::is_local_to(cell.var, id))
    }
}

pub fn solve(context: &Context, id: FuncId) -> (Summary, Vec<Candidate>) {
    let (facts, function) = (context.facts, context.facts.function(id));
    let (mut summary, mut candidates) = (Summary::default(), Vec::new());
    if !facts.is_analysed(id) {
        return (assumed(context, id), candidates);
    }
    let reaches_out = |&callee: &FuncId| context.summary(callee).reaches_out(callee);
    if facts.names_tracked(id) || facts.calls.callees[id].iter().any(reaches_out) {
        let flow = FlowGraph::new(function, feasible_edges(context, id));
        let effects = Effects::of(context, id, &flow);
        summary.returns = !function.no_return && !effects.returns.is_empty();
        let mut solving = Solving::new(context, id, &flow, &effects);
        if solving.outer_count > 0 {
            solving.summarise(&mut summary);
        }
        candidates = solving.own_faults(&mut summary);
    } else {
        summary.returns = !function.no_return && can_return(context, id);
    }
    // Of an output that is not tracked, the best is assumed.
    let outputs = function.parameters.iter().filter(|it| it.mode != adac_ir::Mode::In);
    for var in outputs.map(|it| Var::Local(id, it.local)).filter(|&var| !facts.is_tracked(var)) {
        let cells = facts.cells.whole(var).cells();
        summary.defines.extend(cells.clone());
        summary.writes.extend(cells.map(|cell| (cell, true)));
    }
    summary.defines.sort();
    summary.writes.sort();
    (summary, candidates)
}

/// A function whose body is not analysed may write what the functions that it calls may.
fn assumed(context: &Context, id: FuncId) -> Summary {
    let mut writes = Vec::new();
    for &callee in &context.facts.calls.callees[id] {
        let all = context.summary(callee).writes.iter();
        writes.extend(all.filter(|it| !code::is_local_to(it.0.var, callee)).map(|it| (it.0, true)));
    }
    writes.sort();
    writes.dedup();
    Summary { returns: !context.facts.function(id).no_return, writes, ..Summary::default() }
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

impl<'a> Solving<'a> {
    fn new(context: &'a Context<'a>, id: FuncId, flow: &'a FlowGraph, effects: &Effects) -> Self {
        let (facts, function) = (&context.facts, context.facts.function(id));
        let is_outer =
            |var: Var| !code::is_local_to(var, id) || code::mode(facts.program, var).is_some();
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
            let tracked = facts.tracked_cells(var);
            bases.insert(var, (cells.len() as u32, tracked));
            cells.extend(
                facts.cells.whole(var).cells().filter(|cell| tracked.contains(cell.number)),
            );
            outer_count = if is_inner { outer_count } else { cells.len() as u32 };
        }

        let variables = |var, numbers: &Range<u32>| match bases.get(&var) {
            Some((base, tracked)) => {
                base + tracked.rank(numbers.start)..base + tracked.rank(numbers.end)
            }
            None => 0..0,
        };

        let mut events = Events::new(flow);
        events.variable_count = cells.len() as u32;
        events.before(Point::ENTRY, Effect::Declare, 0..outer_count, Op::Entry);
        for effect in &effects.list {
            let (point, op, range) =
                (effect.point, effect.op, variables(effect.var, &effect.numbers));
            match op {
                _ if range.is_empty() => {}
                Op::Declare => events.before(point, Effect::Declare, range, op),
                Op::Fill => events.before(point, Effect::Define, range, op),
                Op::Undefine => events.after(function, point, Effect::Undefine, range, op),
                Op::Define | Op::Update | Op::Settle | Op::Carry { .. } => {
                    events.after(function, point, Effect::Define, range, op);
                }
                _ => events.before(point, Effect::Read, range, op),
            }
        }
        for &block in &effects.returns {
            events.before(Point::end_of(function, block), Effect::Read, 0..outer_count, Op::Exit);
        }
        let copy_count = effects.copy_count as usize;
        let usage = usage::measure(context, id, effects, cells.len(), variables);
        let is_element = cells.iter().map(|&cell| facts.cells.is_element(cell)).collect();
        let copy_out = |effect: &super::effects::Effect| match effect.op {
            Op::Carry { copy, .. } if is_outer(effect.var) => Some(copy),
            _ => None,
        };
        let copies_out = effects.list.iter().filter_map(copy_out).collect();
        let (events, filled) = (events.finish(), OnceCell::new());
        Solving {
            context,
            id,
            events,
            cells,
            outer_count,
            copy_count,
            copies_out,
            is_element,
            usage,
            filled,
        }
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
            let mut reached =
                self.events.problem().solve(self.context.solver, Universe::Dummies).reached;
            reached.retain(|read| {
                !(self.is_trusted(read.variable, self.op(read.event)) && self.may_be_filled(read))
            });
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
                || variable.scalar().is_some()
                    && code::mode(facts.program, cell.var) == Some(adac_ir::Mode::Out))
    }

    /// The reads, sorted, before which an assignment can come; unless `counts_updates`, one that
    /// does not use the old value. What the caller provides is one unless `from_caller`.
    fn assigned(&self, counts_updates: bool, from_caller: bool) -> Vec<Reached> {
        // A call that leaks a cell may also have set it, if it touches it.
        let touched: FxHashSet<(Point, u32)> = (self.events.list.iter().zip(&self.events.causes))
            .filter(|(_, cause)| matches!(cause.1, Op::Touch { .. }))
            .map(|(event, cause)| (cause.0, event.variables.start))
            .collect();
        self.events.possibly_defined(|event, &(point, op)| match op {
            Op::Touch { fills } => fills || counts_updates,
            Op::Update => counts_updates,
            Op::Undefine => touched.contains(&(point, event.variables.start)),
            Op::Entry => !from_caller,
            _ => matches!(op, Op::Define | Op::Fill | Op::Carry { .. }),
        })
    }

    /// Whether an assignment of a new value, within the function, can come before a read.
    fn may_be_filled(&self, read: &Reached) -> bool {
        self.filled.get_or_init(|| self.assigned(false, true)).binary_search(read).is_ok()
    }

    /// Whether a cell counts as defined at this kind of read, once it may have been filled. Reads of
    /// the function's own scalars, and its scalar `out` parameters, are always checked.
    fn is_trusted(&self, variable: u32, op: Op) -> bool {
        let (facts, usage) = (self.context.facts, self.usage[variable as usize]);
        let cell = self.cells[variable as usize];
        let is_element = self.is_element[variable as usize];
        let is_handed_on = match variable < self.outer_count {
            true => {
                facts.program.variable(cell.var).scalar().is_none() || !self.is_output_only(cell)
            }
            false => matches!(op, Op::Probe(copy) if self.copies_out.contains(&copy)),
        };
        usage.marks_best
            || is_handed_on && usage.is_intricate(is_element)
            || is_element && (usage.is_scattered() || heap::is_object(facts.program, cell.var))
    }

    fn summarise(&mut self, summary: &mut Summary) {
        let (reached, carries) = self.solve(true);
        let mut written: Vec<Option<bool>> = vec![None; self.outer_count as usize];
        for (event, &(_, op)) in self.events.list.iter().zip(&self.events.causes) {
            let fills = match op {
                Op::Touch { fills } => fills,
                Op::Update => false,
                Op::Define | Op::Carry { .. } => true,
                _ => continue,
            };
            let outer = event.variables.start..event.variables.end.min(self.outer_count);
            outer.for_each(|cell| written[cell as usize] = written[cell as usize].max(Some(fills)));
        }
        let function = self.context.facts.function(self.id);
        let is_excused = |read: &Reached, point: Point| {
            written.get(read.variable as usize) == Some(&Some(true))
                && self.usage[read.variable as usize].is_pervasive()
                && matches!(point.action(function), Some(adac_ir::Action::Call(_)))
        };
        let copied_from = self.copied_from(&carries);
        let mut origins = FxHashMap::default();
        let mut survives = vec![false; self.outer_count as usize];
        for read in reached {
            let ((point, op), cell) =
                (self.events.causes[read.event], self.cells[read.variable as usize]);
            if op == Op::Exit {
                survives[read.variable as usize] = true;
            } else if op == Op::Read && !is_excused(&read, point) {
                let is_first =
                    written.get(read.variable as usize).is_some_and(|&it| it != Some(true))
                        || !self.may_be_filled(&read);
                let own = (read.variable < self.outer_count).then_some(cell);
                let copied = origins
                    .entry(read.variable)
                    .or_insert_with(|| self.origins(read.variable, &copied_from));
                let sources =
                    copied.iter().copied().chain(own).filter(|&it| !self.is_output_only(it));
                summary.reads.extend(sources.map(|source| Exposed {
                    source,
                    point,
                    cell,
                    is_first,
                }));
            }
        }
        summary.reads.sort();
        summary.reads.dedup();

        for (number, &cell) in (0..self.outer_count).zip(&self.cells) {
            let is_output = self.is_output_only(cell);
            summary.writes.extend(written[number as usize].map(|fills| (cell, fills)));
            let (usage, survives) = (self.usage[number as usize], survives[number as usize]);
            summary.usage.extend((usage != Usage::default()).then_some((cell, usage)));
            if written[number as usize] == Some(true) && self.is_trusted(number, Op::Exit) {
                summary.trusted.push(cell);
            }
            if is_output || !survives {
                summary.defines.push(cell);
            }
            if survives && copied_from.contains_key(&number) {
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
        let this = &*self;
        let [filled, assigned] =
            [false, true].map(|all| LazyCell::new(move || this.assigned(all, false)));
        let candidate = |read: &Reached| {
            let is_unfilled = filled.binary_search(read).is_err();
            Candidate {
                cell: cell_of(read),
                point: self.events.causes[read.event].0,
                is_return: self.op(read.event) == Op::Exit,
                is_certain: is_unfilled && assigned.binary_search(read).is_err(),
                is_unfilled,
            }
        };
        reached.iter().map(candidate).collect()
    }
}

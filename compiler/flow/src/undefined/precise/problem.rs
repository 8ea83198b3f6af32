//! Poses the effects of one function to Czech's pass or the iteration, and reads the answers.

use std::cell::LazyCell;

use adac_ir::{FuncId, Mode, Origin, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::effects::{Effects, Op};
use super::memory::{CellId, Object};
use super::operation::Use;
use super::summary::{Candidate, Exposed, Need, Solution};
use super::survey::promised_parameters;
use crate::code::{self, Point};
use crate::undefined::events::{Events, FlowGraph};
use crate::undefined::solve::{Effect, Reached, Universe};

/// A chain of copies is followed this far; then every copy is taken to carry a missing value.
const COPY_ROUNDS: usize = 8;

/// Whose a cell is. The variables of the problem come in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    /// The caller provides it, and sees it afterwards.
    Shared,
    /// The caller only sees it afterwards: a scalar `out` parameter, or a result.
    Output,
    Inner,
}

pub struct Problem<'a> {
    context: &'a Context<'a>,
    id: FuncId,
    events: Events<'a, Op>,
    /// The cell of each variable of the problem.
    cells: Vec<CellId>,
    shared_count: u32,
    /// Those that are shared or outputs.
    outer_count: u32,
    copy_count: usize,
}

struct Reach {
    /// The reads that a dummy reaches, sorted.
    reached: Vec<Reached>,
    /// Those that it reaches without being copied, unless they are the same.
    without_copies: Option<Vec<Reached>>,
    /// For each copy, whether it carries a dummy along.
    carries: Vec<bool>,
}

fn scope(context: &Context, id: FuncId, object: Object) -> Scope {
    let (program, function) = (context.facts.program, context.facts.function(id));
    match object {
        _ if !object.is_local_to(id) => Scope::Shared,
        Object::Behind(Var::Local(_, local)) if function.results.contains(&local) => Scope::Output,
        Object::Var(var) if let Some(mode) = code::mode(program, var) => {
            let variable = program.variable(var);
            let is_output = variable.origin == Origin::Result
                || variable.scalar().is_some() && mode == Mode::Out;
            if is_output { Scope::Output } else { Scope::Shared }
        }
        _ => Scope::Inner,
    }
}

impl<'a> Problem<'a> {
    pub fn new(
        context: &'a Context<'a>,
        id: FuncId,
        flow: &'a FlowGraph,
        effects: &Effects,
    ) -> Self {
        let function = context.facts.function(id);
        let mut is_source: FxHashMap<CellId, bool> = FxHashMap::default();
        for effect in &effects.list {
            *is_source.entry(effect.cell).or_default() |=
                matches!(effect.op, Op::Declare | Op::Undefine | Op::Spoil | Op::Carry { .. });
        }
        let scoped = |(&cell, &is_source): (&CellId, &bool)| {
            let scope = scope(context, id, context.facts.cells[cell].object);
            (is_source || scope != Scope::Inner).then_some((scope, cell))
        };
        let mut scoped: Vec<(Scope, CellId)> = is_source.iter().filter_map(scoped).collect();
        scoped.sort_unstable();
        let [shared_count, outer_count] =
            [Scope::Output, Scope::Inner].map(|end| scoped.partition_point(|it| it.0 < end) as u32);
        let cells: Vec<CellId> = scoped.into_iter().map(|it| it.1).collect();
        let variables: FxHashMap<CellId, u32> = cells.iter().copied().zip(0..).collect();

        let mut events = Events::new(flow);
        events.variable_count = cells.len() as u32;
        events.before(Point::ENTRY, Effect::Declare, 0..shared_count, Op::Entry);
        let numbered =
            |it: &super::effects::Effect| Some((it.point, it.op, *variables.get(&it.cell)?));
        let numbered: Vec<(Point, Op, u32)> = effects.list.iter().filter_map(numbered).collect();
        for run in numbered.chunk_by(|a, b| (a.0, a.1, a.2 + 1) == *b) {
            let (point, op, first) = run[0];
            let range = first..first + run.len() as u32;
            match op {
                Op::Declare => events.before(point, Effect::Declare, range, op),
                Op::Spoil => events.before(point, Effect::Undefine, range, op),
                Op::Fill => events.before(point, Effect::Define, range, op),
                Op::Undefine => events.after(function, point, Effect::Undefine, range, op),
                Op::Define | Op::Update | Op::Settle | Op::Carry { is_whole: true, .. } => {
                    events.after(function, point, Effect::Define, range, op);
                }
                Op::Read(_) | Op::ReadLate | Op::ReadLater | Op::Probe(_) => {
                    events.before(point, Effect::Read, range, op)
                }
                _ => events.before(point, Effect::Pass, range, op),
            }
        }
        for &block in &effects.returns {
            events.before(Point::end_of(function, block), Effect::Read, 0..outer_count, Op::Exit);
        }
        let (events, copy_count) = (events.finish(), effects.copy_count as usize);
        Problem { context, id, events, cells, shared_count, outer_count, copy_count }
    }

    pub fn solve(mut self, solution: &mut Solution) {
        if self.outer_count > 0 {
            self.summarise(solution);
        }
        let is_origin = |it: &(Point, Op)| matches!(it.1, Op::Declare | Op::Undefine | Op::Spoil);
        if self.events.causes.iter().any(is_origin) {
            self.own_faults(solution);
        }
    }

    fn op(&self, event: usize) -> Op {
        self.events.causes[event].1
    }

    /// Each event's operation, with each of its variables.
    fn ops(&self) -> impl Iterator<Item = (Op, u32)> + '_ {
        let all = self.events.list.iter().zip(&self.events.causes);
        all.flat_map(|(event, &(_, op))| {
            event.variables.clone().map(move |variable| (op, variable))
        })
    }

    /// Solves, with the caller's dummies or with the function's own, until no further copy carries
    /// a missing value.
    fn reach(&mut self, from_caller: bool) -> Reach {
        let (mut carries, mut without_copies) = (vec![false; self.copy_count], None);
        for round in 1.. {
            for (event, &(_, op)) in self.events.list.iter_mut().zip(&self.events.causes) {
                event.effect = match (op, from_caller) {
                    (Op::Entry, true) | (Op::Declare, false) => Effect::Declare,
                    (Op::Undefine | Op::Spoil, false) => Effect::Undefine,
                    (Op::Carry { copy, .. }, _) if carries[copy as usize] => Effect::Undefine,
                    (Op::Entry | Op::Declare | Op::Carry { is_whole: true, .. }, _) => {
                        Effect::Define
                    }
                    (Op::Undefine | Op::Spoil | Op::Carry { .. }, _) => Effect::Pass,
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
                return Reach { reached, without_copies, carries };
            } else if round == COPY_ROUNDS {
                carries.fill(true);
            }
            without_copies.get_or_insert(reached);
        }
        unreachable!("once every copy carries, a round changes nothing")
    }

    /// For each variable, those that a carrying copy reads to set it.
    fn copied_from(&self, carries: &[bool]) -> FxHashMap<u32, Vec<u32>> {
        let mut sources: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
        if !carries.contains(&true) {
            return sources;
        }
        let mut probed = vec![Vec::new(); self.copy_count];
        for (op, variable) in self.ops() {
            if let Op::Probe(copy) = op {
                probed[copy as usize].push(variable);
            }
        }
        for (op, variable) in self.ops() {
            if let Op::Carry { copy, .. } = op
                && carries[copy as usize]
            {
                sources.entry(variable).or_default().extend(&probed[copy as usize]);
            }
        }
        sources
    }

    /// The caller's cells from which copies lead to a variable, sorted.
    fn origins(&self, variable: u32, copied_from: &FxHashMap<u32, Vec<u32>>) -> Vec<CellId> {
        let (mut seen, mut work) = (FxHashSet::default(), vec![variable]);
        while let Some(next) = work.pop() {
            work.extend(
                copied_from.get(&next).into_iter().flatten().filter(|&&from| seen.insert(from)),
            );
        }
        let shared = seen.into_iter().filter(|&from| from < self.shared_count);
        let mut origins: Vec<CellId> = shared.map(|from| self.cells[from as usize]).collect();
        origins.sort_unstable();
        origins
    }

    /// The reads, sorted, before which an assignment can come; unless `counts_updates`, one that
    /// does not use the old value. What the caller provides is one unless `from_caller`.
    fn assigned(&self, counts_updates: bool, from_caller: bool) -> Vec<Reached> {
        let is_declaration = |cause: &(Point, Op)| {
            cause.1 == Op::Undefine && {
                let action = cause.0.action(self.context.facts.function(self.id));
                matches!(action, Some(adac_ir::Action::Declare { place, .. })
                if self.context.facts.memory.area(place).is_some_and(|area| !area.is_partial))
            }
        };
        let is_elaboration = self.context.facts.program.entry == Some(self.id);
        self.events.solve_as(|cause| match cause.1 {
            Op::Touch { fills: false } | Op::Update if !counts_updates => Effect::Pass,
            Op::Entry if from_caller || is_elaboration => Effect::Define,
            Op::Declare => Effect::Define,
            _ if is_declaration(cause) => Effect::Define,
            Op::Entry
            | Op::Touch { .. }
            | Op::Update
            | Op::Define
            | Op::Fill
            | Op::Carry { .. } => Effect::Undefine,
            Op::Read(_) | Op::ReadLate | Op::ReadLater | Op::Exit => Effect::Read,
            Op::Undefine | Op::Spoil | Op::Settle | Op::Probe(_) => Effect::Pass,
        })
    }

    /// For each variable, whether it is written, and with a value that is not from the old one.
    fn written(&self) -> Vec<Option<bool>> {
        let mut written = vec![None; self.cells.len()];
        for (op, variable) in self.ops() {
            let fills = match op {
                Op::Touch { fills } => fills,
                Op::Update => false,
                Op::Define | Op::Carry { .. } => true,
                _ => continue,
            };
            written[variable as usize] = written[variable as usize].max(Some(fills));
        }
        written
    }

    fn summarise(&mut self, solution: &mut Solution) {
        let Reach { reached, without_copies, carries } = self.reach(true);
        let is_direct =
            |read| without_copies.as_ref().is_none_or(|direct| direct.binary_search(read).is_ok());
        let this = &*self;
        let (written, copied_from) = (self.written(), self.copied_from(&carries));
        let filled = LazyCell::new(|| this.assigned(false, true));
        let is_late = |read: &Reached| {
            written[read.variable as usize] == Some(true) && filled.binary_search(read).is_ok()
        };
        let promised: Vec<Var> = promised_parameters(self.context.facts, self.id).collect();
        let mut origins = FxHashMap::default();
        // Whether a dummy reaches a return: its own, or only another by a copy.
        let mut survives = vec![None; self.outer_count as usize];
        for read in &reached {
            let ((point, op), cell) =
                (self.events.causes[read.event], self.cells[read.variable as usize]);
            if op == Op::Exit {
                survives[read.variable as usize] =
                    survives[read.variable as usize].max(Some(is_direct(read)));
                let is_promised = promised
                    .iter()
                    .any(|&it| self.context.facts.cells[cell].object == Object::Var(it));
                if is_promised && written[read.variable as usize].is_some() && !is_late(read) {
                    let (need, is_certain) = (Need::Return, false);
                    solution.candidates.push(Candidate {
                        cell,
                        point,
                        need,
                        is_certain,
                        is_unfilled: true,
                    });
                }
            } else if matches!(op, Op::Read(Use::Value) | Op::ReadLate | Op::ReadLater) {
                let is_late = op != Op::Read(Use::Value) || is_late(read);
                let own = (read.variable < self.shared_count && is_direct(read)).then_some(cell);
                solution.exposed.extend(own.map(|source| Exposed { source, is_late, point, cell }));
                if copied_from.contains_key(&read.variable) {
                    let copied = origins
                        .entry(read.variable)
                        .or_insert_with(|| self.origins(read.variable, &copied_from));
                    let copied = copied.iter().filter(|&&source| Some(source) != own);
                    solution.exposed.extend(copied.map(|&source| Exposed {
                        source,
                        is_late: true,
                        point,
                        cell,
                    }));
                }
            }
        }
        solution.exposed.sort_unstable();
        solution.exposed.dedup();

        let summary = &mut solution.summary;
        for same in solution.exposed.chunk_by(|a, b| (a.source, a.is_late) == (b.source, b.is_late))
        {
            summary.reads[usize::from(same[0].is_late)].push(same[0].source);
        }
        for (variable, &cell) in (0..self.outer_count).zip(&self.cells) {
            summary.writes.extend(written[variable as usize].map(|fills| (cell, fills)));
            let (is_shared, survives) = (variable < self.shared_count, survives[variable as usize]);
            summary.defines.extend((is_shared && survives != Some(true)).then_some(cell));
            if (survives.is_some() || !summary.returns) && copied_from.contains_key(&variable) {
                summary.carries.push((cell, self.origins(variable, &copied_from)));
            }
        }
        summary.writes.sort_unstable();
        summary.carries.sort_unstable();
    }

    fn own_faults(&mut self, solution: &mut Solution) {
        let Reach { mut reached, carries, .. } = self.reach(false);
        let (facts, this) = (self.context.facts, &*self);
        let cell_of = |variable: u32| this.cells[variable as usize];
        let Solution { summary, introduces, .. } = solution;
        let leaks = reached.iter().filter(|read| self.op(read.event) == Op::Exit);
        summary.leaks = leaks.map(|read| cell_of(read.variable)).collect();
        for (op, variable) in self.ops().filter(|it| it.1 < self.shared_count) {
            let carries = matches!(op, Op::Carry { copy, .. } if carries[copy as usize]);
            summary.spoils.extend(
                (carries || matches!(op, Op::Undefine | Op::Spoil)).then(|| cell_of(variable)),
            );
        }
        for (event, &(point, op)) in self.events.list.iter().zip(&self.events.causes) {
            let is_passed_on = |cell| self.context.passes_on(self.id, point, cell);
            if matches!(op, Op::Carry { copy, .. } if carries[copy as usize]) || op == Op::Undefine
            {
                let cells = event
                    .variables
                    .clone()
                    .map(cell_of)
                    .filter(|&it| facts.cells[it].object.is_heap());
                introduces.extend(cells.filter(|&cell| op != Op::Undefine || !is_passed_on(cell)));
            }
        }
        for cells in [&mut summary.leaks, &mut summary.spoils, introduces] {
            cells.sort_unstable();
            cells.dedup();
        }

        let unset: Vec<CellId> = facts.unset_parameters(self.id).map(|it| it.1).collect();
        reached.retain(|read| match self.op(read.event) {
            Op::Exit => unset.contains(&cell_of(read.variable)),
            op => op.is_read(),
        });
        let [filled, assigned] =
            [false, true].map(|all| LazyCell::new(move || this.assigned(all, false)));
        let written = LazyCell::new(|| this.written());
        let candidate = |read: &Reached| {
            let ((point, op), cell) = (self.events.causes[read.event], cell_of(read.variable));
            let is_unfilled = match op {
                _ if facts.cells[cell].object.is_heap() => false,
                Op::ReadLate => false,
                Op::ReadLater if written[read.variable as usize] == Some(true) => false,
                _ => filled.binary_search(read).is_err(),
            };
            let need = match op {
                Op::Read(usage) => Need::Read(usage),
                Op::Exit => Need::Return,
                _ => Need::Read(Use::Value),
            };
            let is_certain = is_unfilled && assigned.binary_search(read).is_err();
            Candidate { cell, point, need, is_certain, is_unfilled }
        };
        solution.candidates.extend(reached.iter().map(candidate));
    }
}

impl Context<'_> {
    /// Whether the action at a point is a call that leaks a heap cell as such, and not through a
    /// parameter.
    fn passes_on(&self, id: FuncId, point: Point, cell: CellId) -> bool {
        let Some(adac_ir::Action::Call(call)) = point.action(self.facts.function(id)) else {
            return false;
        };
        self.facts.calls.of(call).bodies.iter().all(|&body| {
            let (link, leaks) = (self.facts.link(call, body), &self.summary(body.id).leaks);
            link.inward(self.facts, cell)
                .all(|(_, formal)| formal.is_none_or(|it| !leaks.contains(&it)))
        })
    }
}

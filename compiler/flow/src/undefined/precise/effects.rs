//! What each action of a function does to cells, given the summaries of its callees.

use adac_ir::{Action, BlockId, Call, Control, FuncId, Site, SourceId};
use smallvec::SmallVec;

use super::Context;
use super::callees::{Body, Callees, Passing};
use super::link::{Link, Way};
use super::memory::{Area, CellId, Fit, Object};
use super::operation::{Operation, Use};
use crate::code::{self, Point};
use crate::undefined::events::FlowGraph;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Op {
    /// The dummy definition of what the caller provides.
    Entry,
    Declare,
    /// Takes the value away, elsewhere than at the declaration.
    Undefine,
    /// The same, even if the action does not complete.
    Spoil,
    Read(Use),
    /// A read by a callee, after it may have set the cell or a copy of it.
    ReadLate,
    /// A read by a task or a handler, which may come at any later time.
    ReadLater,
    /// After a read the value counts as there, so that one fault gives one warning.
    Settle,
    Define,
    /// Defines it with a value that comes from the old one.
    Update,
    /// Defines it at the start of a loop that is sure to.
    Fill,
    /// May write the cell, or writes some of the scalars that share it. It `fills` unless the new
    /// value comes from the old one.
    Touch {
        fills: bool,
    },
    /// Asks whether the source of the numbered copy has a value.
    Probe(u32),
    /// The target of the numbered copy: undefined if its source is.
    Carry {
        copy: u32,
        is_whole: bool,
    },
    /// Asks what has a value at a return.
    Exit,
}

impl Op {
    pub fn is_read(self) -> bool {
        matches!(self, Op::Read(_) | Op::ReadLate | Op::ReadLater)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub point: Point,
    pub op: Op,
    pub cell: CellId,
}

pub struct Effects<'a> {
    context: &'a Context<'a>,
    id: FuncId,
    pub list: Vec<Effect>,
    /// The blocks that can return.
    pub returns: Vec<BlockId>,
    pub copy_count: u32,
    point: Point,
    site: Site,
    /// The cells that the current source statement has read.
    read_in: (SourceId, SmallVec<[CellId; 4]>),
}

/// The target of a copy that a callee makes, and its sources.
type Carried = (CellId, SmallVec<[CellId; 2]>);

/// What the functions that a call may run do, in the caller's cells.
#[derive(Default)]
struct Joint {
    /// What is read before anything is set, and what is read otherwise.
    reads: [Vec<CellId>; 2],
    /// What may be updated, and what may be set anew.
    writes: [Vec<CellId>; 2],
    /// What every one of them that returns has set.
    defines: Option<Vec<CellId>>,
    leaks: Vec<CellId>,
    spoils: Vec<CellId>,
    carries: Vec<Carried>,
}

impl<'a> Effects<'a> {
    pub fn of(context: &'a Context<'a>, id: FuncId, flow: &FlowGraph) -> Effects<'a> {
        let function = context.facts.function(id);
        let (point, site) = (Point::ENTRY, Point::ENTRY.site(function));
        let (list, returns, read_in) = (Vec::new(), Vec::new(), (site.source, SmallVec::new()));
        let mut effects =
            Effects { context, id, list, returns, copy_count: 0, point, site, read_in };
        context.facts.unset_parameters(id).for_each(|(_, cell)| effects.push(Op::Declare, cell));
        'blocks: for &block in &flow.blocks {
            for (point, action, site) in code::actions(function, block) {
                (effects.point, effects.site) = (point, site);
                context.facts.operations(action, site, &mut |it| effects.operation(it, true));
                if let Action::Call(call) = action {
                    effects.call(call);
                    if !context.completes(action) {
                        continue 'blocks;
                    }
                }
            }
            if let Control::Return = function.blocks[block].terminator.control {
                effects.returns.push(block);
            }
        }
        super::fills::add(context.facts, function, flow, &mut effects.list);
        super::firsts::demote(context.facts, function, flow, &mut effects.list);
        effects
    }

    fn push(&mut self, op: Op, cell: CellId) {
        self.list.push(Effect { point: self.point, op, cell });
    }

    fn push_all(&mut self, op: Op, cells: &[CellId]) {
        cells.iter().for_each(|&cell| self.push(op, cell));
    }

    /// Unless it `is_sure`, the operation is only one of the things that the action may do.
    fn operation(&mut self, operation: Operation, is_sure: bool) {
        let facts = self.context.facts;
        match operation {
            Operation::Declare(region) => self.declare(&region.area),
            Operation::Read(region, usage, _) => self.read(&region.area, usage),
            Operation::Write(region) => {
                facts.within(&region.area).for_each(|cell| self.write(&region.area, cell, is_sure));
            }
            Operation::MayWrite(region) | Operation::WriteUpTo(region, _) => {
                facts.within(&region.area).for_each(|cell| self.write(&region.area, cell, false));
            }
            Operation::Copy { to, from, .. } => {
                for cell in facts.within(&to.area) {
                    let is_whole = is_sure && self.covers(&to.area, cell);
                    match facts.moved(cell, &to.area, &from.area) {
                        Some(source) => self.carry(cell, is_whole, &[source]),
                        None => self.write(&to.area, cell, is_sure),
                    }
                }
            }
            Operation::Escape { to, from } => {
                for source in facts.within(&from.area) {
                    let cell = facts.moved(source, &from.area, &to.area);
                    cell.inspect(|&cell| self.carry(cell, false, &[source]));
                }
            }
        }
    }

    /// Whether setting an area sets all the scalars that share a cell in it.
    fn covers(&self, area: &Area, cell: CellId) -> bool {
        !area.is_partial && self.context.facts.fit(cell, area) == Fit::Within
    }

    fn declare(&mut self, area: &Area) {
        let facts = self.context.facts;
        // Only a variable's own declaration comes before all of its reads.
        let is_own = area.path.is_empty()
            && matches!(area.object, Object::Var(var) if code::is_local_to(var, self.id)
                && facts.memory.addresses.of_fresh(var).is_none());
        for cell in facts.within(area) {
            match facts.is_origin(self.id, self.point, cell) {
                true => self.push(if is_own { Op::Declare } else { Op::Undefine }, cell),
                false if area.is_partial => self.push(Op::Touch { fills: true }, cell),
                false => self.push(Op::Define, cell),
            }
        }
    }

    fn read(&mut self, area: &Area, usage: Use) {
        let facts = self.context.facts;
        if self.read_in.0 != self.site.source {
            self.read_in = (self.site.source, SmallVec::new());
        }
        for cell in facts.within(area).filter(|&cell| facts.is_read_with(cell, area)) {
            self.push(Op::Read(usage), cell);
            if usage == Use::Value && facts.memory.shapes.is_scalar(area.shape) {
                self.read_in.1.push(cell);
                if !area.is_partial {
                    self.push(Op::Settle, cell);
                }
            }
        }
    }

    fn write(&mut self, area: &Area, cell: CellId, is_sure: bool) {
        let fills = self.read_in.0 != self.site.source || !self.read_in.1.contains(&cell);
        let op = match fills {
            _ if !is_sure || !self.covers(area, cell) => Op::Touch { fills },
            true => Op::Define,
            false => Op::Update,
        };
        self.push(op, cell);
    }

    fn probe(&mut self, sources: &[CellId]) -> u32 {
        self.push_all(Op::Probe(self.copy_count), sources);
        self.copy_count += 1;
        self.copy_count - 1
    }

    fn carry(&mut self, target: CellId, is_whole: bool, sources: &[CellId]) {
        let copy = self.probe(sources);
        self.push(Op::Carry { copy, is_whole }, target);
    }

    fn call(&mut self, call: &'a Call) {
        let facts = self.context.facts;
        let callees = facts.calls.of(call);
        let is_alone = callees.bodies.is_empty() && !callees.is_optional;
        let mut outputs = Vec::new();
        for &opaque in &callees.opaque {
            facts.opaque_operations(call, &callees, opaque, &mut |operation| match operation
                .is_input()
            {
                true => self.operation(operation, true),
                false => outputs.push(operation),
            });
        }
        if !callees.callbacks.is_empty() {
            self.callbacks(call, &callees);
        }
        self.tasks(call, &callees);
        if !callees.bodies.is_empty() {
            let mut joint = Joint::default();
            callees.bodies.iter().for_each(|&body| self.join(&mut joint, &facts.link(call, body)));
            if !callees.opaque.is_empty() || callees.is_optional {
                joint.defines = None;
            }
            self.apply(joint);
        }
        outputs.into_iter().for_each(|operation| self.operation(operation, is_alone));
    }

    /// They may run in any order, so each may see what any other leaves.
    fn callbacks(&mut self, call: &'a Call, callees: &Callees) {
        let mut joint = Joint::default();
        for &id in callees.callbacks {
            self.join(
                &mut joint,
                &self.context.facts.link(call, Body { id, passing: Passing::Heap }),
            );
        }
        joint.sort();
        self.push_all(Op::Spoil, &joint.leaks);
        self.push_all(Op::Spoil, &joint.spoils);
        for (target, sources) in joint.carries.iter().chain(&joint.carries) {
            self.carry(*target, false, sources);
        }
        if callees.is_open() {
            // Foreign code may keep one, and call it much later.
            std::mem::take(&mut joint.reads).iter().for_each(|it| self.push_all(Op::ReadLater, it));
        } else if callees.callbacks.len() > 1 {
            let first = std::mem::take(&mut joint.reads[0]);
            joint.reads[1].extend(first);
        }
        self.apply(Joint { reads: joint.reads, writes: joint.writes, ..Joint::default() });
    }

    /// A task may read what it is started with until it accepts a call, and then what that caller
    /// has. A protected object's barriers are read by each caller.
    fn tasks(&mut self, call: &'a Call, callees: &Callees) {
        let context = self.context;
        let started = callees.tasks.iter().map(|&id| Body { id, passing: Passing::Heap });
        for &id in callees.tasks {
            let spoils = context.summary(id).spoils.iter();
            spoils
                .filter(|&&it| !context.facts.cells[it].object.is_local_to(id))
                .for_each(|&it| self.push(Op::Spoil, it));
        }
        for body in started.chain(callees.server) {
            let (link, mut joint) = (context.facts.link(call, body), Joint::default());
            self.join(&mut joint, &link);
            joint.sort();
            if body.passing == Passing::Heap {
                let early = context.summary(body.id).early_reads.iter();
                let early = early.filter_map(|&cell| link.outward(context.facts, cell));
                early.for_each(|seen| self.push(Op::ReadLater, seen.cell));
                self.apply(Joint { writes: joint.writes, ..Joint::default() });
            } else {
                let is_task = context.facts.function(body.id).kind == adac_ir::FunctionKind::Task;
                let op = if is_task { Op::ReadLater } else { Op::Read(Use::Value) };
                joint.reads.iter().for_each(|reads| self.push_all(op, reads));
            }
        }
    }

    fn join(&self, joint: &mut Joint, link: &Link) {
        let (facts, summary) = (self.context.facts, self.context.summary(link.callee));
        let outward = |&cell: &CellId| link.outward(facts, cell);
        let cell = |cell: &CellId| outward(cell).map(|seen| seen.cell);
        for (all, own) in joint.reads.iter_mut().zip(&summary.reads) {
            all.extend(own.iter().filter_map(cell));
        }
        for (own, fills) in &summary.writes {
            joint.writes[usize::from(*fills)].extend(cell(own));
        }
        let spoiled = summary.spoils.iter().filter_map(outward).filter(|seen| seen.is_shared);
        joint.spoils.extend(spoiled.map(|seen| seen.cell));
        for (output, inputs) in &summary.carries {
            joint
                .carries
                .extend(cell(output).map(|it| (it, inputs.iter().filter_map(cell).collect())));
        }
        if !summary.returns {
            return;
        }
        joint.leaks.extend(summary.leaks.iter().filter_map(cell));
        let whole = summary.defines.iter().filter_map(outward).filter(|seen| seen.is_whole);
        let mut defined: Vec<CellId> = whole.map(|seen| seen.cell).collect();
        for pair in link.pairs.iter().filter(|pair| pair.way == Way::Back) {
            for cell in facts.within(&pair.actual.area) {
                joint.writes[1].push(cell);
                defined.extend((!pair.actual.area.is_partial).then_some(cell));
            }
        }
        defined.sort_unstable();
        match &mut joint.defines {
            Some(certain) => certain.retain(|cell| defined.binary_search(cell).is_ok()),
            None => joint.defines = Some(defined),
        }
    }

    fn apply(&mut self, mut joint: Joint) {
        joint.sort();
        let Joint { reads, writes, defines, leaks, spoils, carries } = joint;
        let defines = defines.unwrap_or_default();
        for (fills, (writes, reads)) in [false, true].into_iter().zip(writes.iter().zip(&reads)) {
            self.push_all(Op::Touch { fills }, writes);
            self.push_all(if fills { Op::ReadLate } else { Op::Read(Use::Value) }, reads);
        }
        let copies: Vec<u32> = carries.iter().map(|(_, sources)| self.probe(sources)).collect();
        let carry = |this: &mut Self, is_whole: bool| {
            for (&copy, &(target, _)) in copies.iter().zip(&carries) {
                if !is_whole || defines.binary_search(&target).is_ok() {
                    this.push(Op::Carry { copy, is_whole }, target);
                }
            }
        };
        carry(self, false);
        self.push_all(Op::Spoil, &spoils);
        for &cell in &defines {
            let is_update = writes[1].binary_search(&cell).is_err();
            self.push(if is_update { Op::Update } else { Op::Define }, cell);
        }
        carry(self, true);
        self.push_all(Op::Undefine, &leaks);
    }
}

impl Joint {
    /// Also makes one copy of all those with the same target.
    fn sort(&mut self) {
        let Joint { reads, writes, defines, leaks, spoils, carries } = self;
        for cells in reads.iter_mut().chain(writes).chain(defines).chain([leaks, spoils]) {
            cells.sort_unstable();
            cells.dedup();
        }
        carries.sort_unstable();
        carries.dedup_by(|later, first| {
            let is_same = later.0 == first.0;
            first.1.extend(later.1.iter().copied().filter(|_| is_same));
            is_same
        });
    }
}

impl super::facts::Facts<'_> {
    /// Whether a read of a whole area takes in one of its cells. A comparison reads the components
    /// of variants one by one, where they exist.
    pub fn is_read_with(&self, cell: CellId, area: &Area) -> bool {
        self.fit(cell, area) == Fit::Within
            && !self.memory.shapes.is_in_variant(&self.cells[cell].path[area.path.len()..])
    }
}

impl Context<'_> {
    /// Whether control can pass an action.
    pub fn completes(&self, action: &Action) -> bool {
        use super::callees::Opaque;
        let Action::Call(call) = action else { return true };
        let callees = self.facts.calls.of(call);
        let returns = |opaque: &Opaque| match *opaque {
            Opaque::Library(id) | Opaque::Missing(Some(id)) => !self.facts.function(id).no_return,
            Opaque::Routine(routine) => routine != crate::library::Routine::Exit,
            Opaque::Missing(None) => true,
        };
        callees.is_optional
            || callees.opaque.iter().any(returns)
            || callees.bodies.iter().any(|body| self.summary(body.id).returns)
    }

    pub fn all_callees_return(&self, id: FuncId) -> bool {
        !self.facts.behaviours[id].may_exit
            && self.facts.calls.graph.callees[id].iter().all(|&callee| self.summary(callee).returns)
    }
}

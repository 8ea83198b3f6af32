//! One look at the statements of a function. It is all the work that most functions need.

use adac_ir::{
    Action, Address, Call, ComponentId, Control, FuncId, Mode, Operand, Packed, Place, Role, Root,
    Rvalue, Shape, ShapeId, Site, SourceId, Var,
};
use rustc_hash::FxHashSet;

use super::behaviour::{Behaviour, Raises};
use super::callees::{Body, Opaque, Passing};
use super::flags::Settings;
use super::link::Way;
use super::memory::{Area, Cell, Flow, FlowKind, Object, Path, component_of};
use super::operation::{Operation, Reader, Use};
use super::writes::Write;
use crate::code::{self, Point};
use crate::library::Routine;

/// Some components: single ones, and all those of some shapes.
#[derive(Default)]
pub struct Components {
    pub single: FxHashSet<ComponentId>,
    pub shapes: FxHashSet<ShapeId>,
}

#[derive(Default)]
pub struct Survey {
    /// That of its own statements.
    pub behaviour: Behaviour,
    /// The objects with cells that it names.
    pub named: FxHashSet<Object>,
    /// The cells that each declaration or allocator leaves without a value.
    pub origins: Vec<(Point, Vec<Cell>)>,
    pub flows: Vec<Flow>,
    /// The variables whose address it takes for the source.
    pub addressed: Vec<Var>,
    /// The variables that it sets to the end of a wide type.
    pub sentinels: Vec<Var>,
    /// The variables of others that it writes.
    pub written_vars: FxHashSet<Var>,
    /// The components that it writes, other than in its own variables.
    pub written: Components,
    /// The components to which it gives a value that does not come from the old one.
    pub established: Components,
    pub settings: Settings,
    pub read: Components,
    /// The places that need a value.
    pub reads: Vec<adac_syntax::Span>,
}

/// A declaration, while the rest of its statement may yet give it values.
struct Pending {
    point: Point,
    source: SourceId,
    area: Area,
    /// The parts that get a value.
    covered: Vec<Path>,
}

struct Surveyor<'s, 'a> {
    reader: &'s Reader<'a>,
    id: FuncId,
    survey: Survey,
    pending: Vec<Pending>,
    point: Point,
    site: Site,
    /// The components that the current source statement has read.
    read_here: Vec<ComponentId>,
}

impl Components {
    fn add(&mut self, reader: &Reader, area: &Area) {
        match reader.memory.shapes.has_records(area.shape) {
            true => drop(self.shapes.insert(area.shape)),
            false => self.single.extend(component_of(&area.path)),
        }
    }
}

impl Survey {
    pub fn of(reader: &Reader, id: FuncId) -> Survey {
        let (survey, pending, read_here) = Default::default();
        let (point, site) = (Point::ENTRY, Site::NOWHERE);
        let mut surveyor = Surveyor { reader, id, survey, pending, point, site, read_here };
        let function = &reader.program.functions[id];
        for (point, action, site) in code::all_actions(function) {
            if site.source != surveyor.site.source {
                surveyor.read_here.clear();
            }
            (surveyor.point, surveyor.site) = (point, site);
            surveyor.action(action);
        }
        for block in &function.blocks {
            if let Control::Raise { exception, .. } = block.terminator.control {
                let behaviour = &mut surveyor.survey.behaviour;
                behaviour.may_refuse = true;
                match exception {
                    Operand::Address(identity) => behaviour.raises.named.push(identity),
                    _ => behaviour.raises.anything = true,
                }
            }
        }
        surveyor.finish()
    }
}

impl<'a> Surveyor<'_, 'a> {
    fn finish(self) -> Survey {
        let Surveyor { reader, mut survey, pending, .. } = self;
        for Pending { point, area, covered, .. } in pending {
            if !covered.contains(&area.path) {
                let paths = reader.memory.shapes.leaves(area.shape).iter();
                let paths =
                    paths.map(|rest| Path::from_iter(area.path.iter().chain(rest).copied()));
                let unset = paths.filter(|path| !covered.iter().any(|it| path.starts_with(it)));
                let cells = unset.map(|path| Cell { object: area.object, path }).collect();
                survey.origins.push((point, cells));
            }
        }
        survey.flows.sort_unstable();
        survey.flows.dedup();
        survey
    }

    fn action(&mut self, action: &'a Action) {
        let (reader, site) = (self.reader, self.site);
        self.survey.behaviour.raises.add(&Raises::of(reader.program, action, site));
        reader.operations(action, site, &mut |operation| self.operation(operation));
        reader.writes(action, &mut |write| self.write(write));
        match action {
            Action::Store(place, value) if is_extreme(*value) => {
                self.survey.sentinels.extend(code::root(place));
            }
            Action::Assign(_, Rvalue::AddressOf(place)) if site.role != Role::Implicit => {
                self.survey.addressed.extend(code::root(place));
            }
            Action::Assign(_, Rvalue::Load(place)) | Action::Inspect { place, .. } => {
                self.depend_on(place)
            }
            Action::Copy { from, .. } => self.depend_on(from),
            &Action::Assign(var, _) if !code::is_local_to(var, self.id) => {
                self.survey.written_vars.insert(var);
            }
            Action::Call(call) => self.call(call),
            _ => {}
        }
    }

    fn depend_on(&mut self, place: &Place) {
        let behaviour = &mut self.survey.behaviour;
        match place.root {
            Root::Pointer(Operand::Address(Address::Data(_))) => {}
            Root::Pointer(_) => behaviour.reads_heap = true,
            Root::Var(var) => {
                behaviour.is_impure |= self.site.role == Role::Source
                    && !code::is_local_to(var, self.id)
                    && !code::is_constant(self.reader.program, var);
            }
        }
    }

    fn write(&mut self, Write { var, is_indirect, component, whole }: Write) {
        let (program, survey) = (self.reader.program, &mut self.survey);
        let is_own = var.is_some_and(|var| code::is_local_to(var, self.id));
        if is_own && var.is_some_and(|var| code::mode(program, var).is_none()) {
            return;
        }
        survey.written.single.extend(component);
        survey.written.shapes.extend(whole);
        survey.written_vars.extend(var.filter(|_| !is_own));
        survey.behaviour.is_impure |= !is_own;
        survey.behaviour.writes_heap |= is_indirect;
    }

    fn operation(&mut self, operation: Operation) {
        let reader = self.reader;
        match operation {
            Operation::Declare(region) => {
                let (point, source, area) = (self.point, self.site.source, region.area);
                self.survey.named.insert(area.object);
                self.pending.push(Pending { point, source, area, covered: Vec::new() });
            }
            Operation::Read(region, usage, span) => {
                self.survey.reads.extend((usage == Use::Value).then_some(span));
                self.survey.named.insert(region.area.object);
                self.survey.read.add(reader, &region.area);
                self.read_here
                    .extend(component_of(&region.area.path).filter(|_| usage == Use::Value));
            }
            Operation::Write(region)
            | Operation::MayWrite(region)
            | Operation::WriteUpTo(region, _) => {
                if component_of(&region.area.path).is_none_or(|it| !self.read_here.contains(&it)) {
                    self.survey.established.add(reader, &region.area);
                }
                let stored = match self.point.action(&reader.program.functions[self.id]) {
                    Some(Action::Store(_, value)) => value.as_int(),
                    _ => None,
                };
                self.survey.settings.note(reader, &region.area, stored);
                self.survey.named.insert(region.area.object);
                self.cover(&region.area);
            }
            Operation::Copy { to, from, .. } => {
                self.cover(&to.area);
                self.flow(from.area, to.area, FlowKind::Copy);
            }
            Operation::Escape { to, from } => self.flow(from.area, to.area, FlowKind::Escape),
        }
    }

    /// Notes a value that a declaration gets from its own statement: a default, or one for the whole.
    fn cover(&mut self, area: &Area) {
        const NESTING: usize = 32;
        let (site, recent) = (self.site, self.pending.iter_mut().rev().take(NESTING));
        for pending in recent.filter(|it| it.source == site.source && it.area.object == area.object)
        {
            let is_whole = area.path == pending.area.path && !area.is_partial;
            if is_whole || site.role == Role::Default && area.path.starts_with(&pending.area.path) {
                pending.covered.push(area.path.clone());
            }
        }
    }

    /// A scalar or an array of them leaves its component behind, so that counts as used.
    fn flow(&mut self, from: Area, to: Area, kind: FlowKind) {
        let survey = &mut self.survey;
        survey.named.extend([from.object, to.object]);
        if !self.reader.memory.shapes.has_records(from.shape) {
            survey.read.single.extend(component_of(&from.path));
            let set = if kind == FlowKind::Escape { &from } else { &to };
            survey.established.single.extend(component_of(&set.path));
            survey.settings.note(self.reader, set, None);
        }
        survey.flows.push(Flow { from, to, kind });
    }

    fn call(&mut self, call: &'a Call) {
        let reader = self.reader;
        let callees = reader.calls.of(call);
        let behaviour = &mut self.survey.behaviour;
        behaviour.is_open |= callees.is_open();
        behaviour.writes_heap |= callees.is_open();
        behaviour.is_impure |= callees.is_open() || callees.server.is_some();
        behaviour.raises.add(&callees.raises(self.site));
        for &opaque in &callees.opaque {
            let behaviour = &mut self.survey.behaviour;
            behaviour.may_exit |= opaque == Opaque::Routine(Routine::Exit);
            behaviour.is_impure |= opaque == Opaque::Routine(Routine::Allocate);
            reader.opaque_operations(call, &callees, opaque, &mut |it| self.operation(it));
        }
        call.arguments
            .iter()
            .filter_map(super::operation::actual)
            .for_each(|it| self.depend_on(it.0));
        let callbacks = callees.callbacks.iter().map(|&id| Body { id, passing: Passing::Heap });
        for body in callees.bodies.iter().copied().chain(callees.server).chain(callbacks) {
            for pair in reader.link(call, body).pairs {
                let (formal, actual) = (pair.formal, pair.actual.area);
                if !reader.memory.has_cells(&formal) {
                    continue;
                }
                match pair.way {
                    Way::Back => self.cover(&actual),
                    _ => self.flow(actual.clone(), formal.clone(), FlowKind::Lend),
                }
                if pair.way != Way::Reference(Mode::In) {
                    self.flow(formal, actual, FlowKind::Return);
                }
            }
        }
    }
}

impl super::callees::Callees<'_> {
    /// What the call may raise for lack of a body to look at.
    pub fn raises(&self, site: Site) -> Raises {
        let is_unknown = |it: &Opaque| {
            matches!(it, Opaque::Routine(Routine::Unreadable))
                || *it == Opaque::Missing(None) && site.role == Role::Source
        };
        let anything = self.opaque.iter().any(is_unknown);
        Raises { anything, predefined: self.server.is_some(), ..Raises::default() }
    }
}

/// The scalar `out` parameters, which come in with no value (RM 6.4.1(15)).
pub fn unset_parameters<'a>(reader: &'a Reader, id: FuncId) -> impl Iterator<Item = Var> + 'a {
    let all = crate::undefined::paper::unset_parameters(reader.program, id);
    all.filter(|&var| reader.program.variable(var).scalar().is_some())
}

/// The `out` parameters of a public subprogram that are arrays of a fixed size. A caller that is out
/// of sight may expect all of one to be set.
pub fn promised_parameters<'a>(reader: &'a Reader, id: FuncId) -> impl Iterator<Item = Var> + 'a {
    let program = reader.program;
    let is_public = program.functions[id].is_public;
    crate::undefined::paper::unset_parameters(program, id).filter(move |&var| {
        let shape = &program.shapes[program.variable(var).shape];
        is_public
            && matches!(shape, Shape::Array { bounds, .. } if bounds.iter().all(Option::is_some))
    })
}

fn is_extreme(value: Operand) -> bool {
    match value {
        Operand::Int(Packed(value), _) => value.unsigned_abs() >= i32::MAX as u128,
        Operand::Float(Packed(bits), _) => f64::from_bits(bits).abs() >= f32::MAX.into(),
        Operand::Var(_) | Operand::Address(_) => false,
    }
}

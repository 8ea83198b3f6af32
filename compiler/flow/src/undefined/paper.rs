//! The `paper` model: one subprogram at a time, whole variables, and every path feasible.
//!
//! Writing any part of a variable defines all of it. A call defines its `out` and `in out`
//! actuals, and every variable that the callee's body can see.

use std::collections::VecDeque;

use adac_ir::{
    Access, Action, BlockId, Callee, Control, FieldKind, FuncId, Function, Mode, Part, Place,
    Program, Provenance, Role, Shape, ShapeId, Sharing, Site, Step, Var,
};
use adac_syntax::Span;
use rustc_hash::FxHashMap;

use super::events::{Events, FlowGraph};
use super::finding::{Fault, Finding, Waypoint};
use super::solve::{Effect, Reached, Solver, Universe};
use crate::code::{self, Point};

/// The search for a path to show gives up after this many blocks, and shows the last part.
const PATH_BLOCKS: usize = 2000;
/// With very many reads, they share this many.
const PATH_BLOCKS_IN_ALL: usize = 1_000_000;
const READS_TRIED: usize = 4;

/// The events of one subprogram. The cause of a read is the name that is read.
pub struct Model<'a> {
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    /// The source's variables, in order of declaration.
    pub variables: Vec<Var>,
    numbers: FxHashMap<Var, u32>,
    pub events: Events<'a, Span>,
}

impl<'a> Model<'a> {
    /// With [`Universe::Dummies`], variables that always have a value are left out.
    pub fn new(program: &'a Program, id: FuncId, flow: &'a FlowGraph, universe: Universe) -> Self {
        let function = &program.functions[id];
        let unset: Vec<Var> = unset_parameters(program, id).collect();
        let mut variables = unset.clone();
        for (_, action, _) in code::all_actions(function) {
            match action {
                Action::Declare { place, .. } => variables.extend(place.as_var()),
                _ if universe == Universe::AllDefinitions => action.visit(&mut |part| {
                    if let Part::Place(place, _) = part {
                        variables.extend(code::root(place));
                    }
                }),
                _ => {}
            }
        }
        variables.retain(|&var| code::declaration(program, var).is_some());
        variables.sort_by_key(|&var| (code::declaration(program, var).map(|found| found.1), var));
        variables.dedup();
        let numbers = variables.iter().copied().zip(0..).collect();
        let events = Events::new(flow);
        let mut model = Model { program, id, function, variables, numbers, events };
        model.events.variable_count = model.variables.len() as u32;

        for &var in &unset {
            model.note(Point::ENTRY, Effect::Declare, var, Span::NONE);
        }
        for &block in &flow.blocks {
            for (point, action, site) in code::actions(function, block) {
                model.action(point, action, site);
            }
            if let Control::Return = function.blocks[block].terminator.control {
                for &var in unset.iter().filter(|&&var| program.variable(var).scalar().is_some()) {
                    model.note(Point::end_of(function, block), Effect::Read, var, Span::NONE);
                }
            }
        }
        model.events = model.events.finish();
        model
    }

    fn note(&mut self, point: Point, effect: Effect, var: Var, span: Span) {
        let Some(&number) = self.numbers.get(&var) else { return };
        match effect {
            Effect::Define => {
                self.events.after(self.function, point, effect, number..number + 1, span)
            }
            _ => self.events.before(point, effect, number..number + 1, span),
        }
    }

    fn action(&mut self, point: Point, action: &Action, site: Site) {
        if site.role == Role::ParameterCopy {
            return;
        }
        let mut defined = Vec::new();
        action.visit(&mut |part| {
            let Part::Place(place, access) = part else { return };
            let Some(var) = code::root(place) else { return };
            let (reads, defines) = match access {
                Access::Declare => {
                    if place.path.is_empty() && can_be_undefined(self.program, var) {
                        self.note(point, Effect::Declare, var, site.span);
                    }
                    return;
                }
                Access::Load | Access::ReadBytes | Access::Reference(Mode::In) => (true, false),
                Access::Actual(mode) => (mode != Mode::Out, true),
                Access::Store | Access::WriteBytes | Access::Reference(_) | Access::Address => {
                    (false, true)
                }
            };
            let is_data = names_data(self.program, var, place);
            if reads && is_data && site.role == Role::Source {
                self.note(point, Effect::Read, var, code::span_of(action, place, site));
            }
            if defines && is_data && (site.role != Role::Implicit || access != Access::Address) {
                defined.push(var);
            }
        });
        for var in defined {
            self.note(point, Effect::Define, var, site.span);
        }
        if let Action::Call(call) = action {
            let mut visible = self.visible_to(call.callee);
            if let Callee::Direct(callee) = call.callee
                && self.program.functions[callee].provenance == Provenance::Predefined
            {
                visible = 0;
            }
            if visible > 0 {
                self.events.after(self.function, point, Effect::Define, 0..visible, site.span);
            }
        }
        if let Action::Assign(_, adac_ir::Rvalue::Closure(target)) = action {
            let visible = self.visible_to(Callee::Direct(*target));
            self.events.after(self.function, point, Effect::Define, 0..visible, site.span);
        }
    }

    /// How many of the variables are declared before the body of a callee that lies in their scope.
    fn visible_to(&self, callee: Callee) -> u32 {
        let Callee::Direct(callee) = callee else { return 0 };
        let functions = &self.program.functions;
        let mut enclosing =
            std::iter::successors(functions[callee].parent, |&f| functions[f].parent);
        if self.function.kind == adac_ir::FunctionKind::Elaboration {
            return self.variables.len() as u32;
        }
        if !enclosing.any(|function| function == self.id) {
            return 0;
        }
        let body = functions[callee].span;
        if !self.function.span.contains(body) {
            return self.variables.len() as u32;
        }
        let precedes =
            |&var: &Var| code::declaration(self.program, var).is_some_and(|d| d.1 < body);
        self.variables.partition_point(precedes) as u32
    }

    /// One finding for each variable: of its first few reads, the one with the simplest path.
    pub fn findings(&self, solver: Solver) -> Vec<Finding> {
        let mut reached = self.events.problem().solve(solver, Universe::Dummies).reached;
        if reached.is_empty() {
            return Vec::new();
        }
        let mut events_of = FxHashMap::default();
        for (position, event) in self.events.list.iter().enumerate() {
            events_of.entry(event.block).or_insert(position..position).end = position + 1;
        }
        let defined = std::cell::LazyCell::new(|| self.events.possibly_defined());
        let span = |read: &Reached| self.events.causes[read.event].1;
        reached.sort_by_key(|read| (read.variable, span(read)));
        let finding = |reads: &[Reached]| {
            let limit = (PATH_BLOCKS_IN_ALL / reached.len()).clamp(50, PATH_BLOCKS);
            let paths = reads
                .iter()
                .take(READS_TRIED)
                .map(|&read| (read, self.path(read, &events_of, limit)));
            let is_choice = |it: &&Waypoint| matches!(**it, Waypoint::Edge { from, .. } if self.events.flow.graph.successors(from).len() > 1);
            let (read, edges) = paths.min_by_key(|(read, path)| {
                (span(read).is_none(), path.iter().filter(is_choice).count())
            })?;
            let (var, (point, span)) =
                (self.variables[read.variable as usize], self.events.causes[read.event]);
            let (name, declared) = code::declaration(self.program, var)?;
            let (fault, (point, span)) = match span.is_none() {
                true => (Fault::OutParameter, code::end_of(self.function)),
                false => (Fault::Read, (point, span)),
            };
            let is_sure = |read: &Reached| defined.binary_search(read).is_err();
            Some(Finding {
                var: Some(var),
                others: Vec::new(),
                name: name.to_string(),
                fault,
                function: self.id,
                point,
                span,
                is_certain: if fault == Fault::Read {
                    is_sure(&read)
                } else {
                    self.never_defines(read.variable)
                },
                path: [vec![Waypoint::Declared { var, span: declared }], edges].concat(),
            })
        };
        reached.chunk_by(|a, b| a.variable == b.variable).filter_map(finding).collect()
    }

    fn never_defines(&self, variable: u32) -> bool {
        !self
            .events
            .list
            .iter()
            .any(|it| it.effect == Effect::Define && it.variables.contains(&variable))
    }

    /// The edges of a shortest path from the dummy to a read that skips every definition.
    fn path(
        &self,
        read: Reached,
        events_of: &FxHashMap<BlockId, std::ops::Range<usize>>,
        limit: usize,
    ) -> Vec<Waypoint> {
        let (flow, events) = (self.events.flow, &self.events.list);
        let last_write = |block: BlockId, before: usize| {
            let range = events_of.get(&block)?;
            let mut earlier = events[range.start..range.end.min(before)].iter().rev();
            let write = earlier.find(|event| {
                event.effect != Effect::Read && event.variables.contains(&read.variable)
            });
            write.map(|event| event.effect)
        };
        let goal = events[read.event].block;
        if last_write(goal, read.event).is_some() {
            return Vec::new();
        }
        let mut onward = FxHashMap::default();
        let (mut queue, mut start) = (VecDeque::from([goal]), goal);
        'search: while let Some(block) = queue.pop_front().filter(|_| onward.len() < limit) {
            for &earlier in flow.graph.predecessors(block) {
                let write = last_write(earlier, usize::MAX);
                if write != Some(Effect::Define) && !onward.contains_key(&earlier) {
                    onward.insert(earlier, block);
                    start = earlier;
                    if write.is_some() {
                        break 'search;
                    }
                    queue.push_back(earlier);
                }
            }
        }
        let mut path = Vec::new();
        while let Some(&to) = onward.get(&start) {
            if flow.original(start) == start && flow.original(to) == to {
                path.push(Waypoint::Edge { function: self.id, from: start, to });
            }
            if to == goal {
                break;
            }
            start = to;
        }
        path
    }
}

/// The `out` parameters that come in with no value: scalars, and arrays of them (RM 6.4.1).
pub fn unset_parameters(program: &Program, id: FuncId) -> impl Iterator<Item = Var> {
    let is_number = |shape: ShapeId| matches!(program.shapes[shape], Shape::Scalar { .. });
    let parameters = program.functions[id].parameters.iter();
    let outputs = parameters.filter(|parameter| parameter.mode == Mode::Out);
    outputs.map(move |parameter| Var::Local(id, parameter.local)).filter(move |&var| {
        let shape = program.variable(var).shape;
        code::declaration(program, var).is_some()
            && match program.shapes[shape] {
                Shape::Array { element, .. } => is_number(element),
                _ => is_number(shape),
            }
    })
}

fn can_be_undefined(program: &Program, var: Var) -> bool {
    fn has_numbers(program: &Program, shape: ShapeId) -> bool {
        match &program.shapes[shape] {
            Shape::Scalar { .. } => true,
            Shape::Access | Shape::Pointer(_) | Shape::Opaque => false,
            Shape::Array { element, .. } => has_numbers(program, *element),
            Shape::Record(fields) => fields.iter().any(|field| {
                field.kind != FieldKind::Discriminant && has_numbers(program, field.shape)
            }),
        }
    }
    let variable = program.variable(var);
    matches!(variable.sharing, Sharing::Private | Sharing::Aliased)
        && has_numbers(program, variable.shape)
}

/// Whether a place is more than a tag, a bound or a discriminant of its variable.
fn names_data(program: &Program, var: Var, place: &Place) -> bool {
    match (place.path.first(), &program.shapes[program.variable(var).shape]) {
        (Some(Step::Hidden { .. }), _) => false,
        (Some(&Step::Field { field, .. }), Shape::Record(fields)) => {
            fields.get(field as usize).is_none_or(|field| field.kind != FieldKind::Discriminant)
        }
        _ => true,
    }
}

//! What an action does to cells, apart from the bodies that it calls. The survey, the summaries
//! and the search all read the graph through this.

use std::borrow::Cow;

use adac_ir::{
    Action, Argument, Call, Mode, Operand, Origin, Place, Program, Provenance, Role, Rvalue,
    ShapeId, Site, Var,
};
use adac_syntax::{SourceMap, Span};

use super::callees::{Callees, Calls, Opaque};
use super::memory::{Area, Memory, Part, component_of};
use crate::code;
use crate::library::{self, Routine};

/// An area, with what the search needs to find its indices and its address.
#[derive(Clone)]
pub struct Region<'a> {
    pub area: Area,
    pub spot: Spot<'a>,
}

#[derive(Clone)]
pub enum Spot<'a> {
    /// A place; or, if the area has a longer path, any element of it.
    Place(Cow<'a, Place>),
    /// Any heap object.
    Heap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    /// The value is needed.
    Value,
    /// It is handed on where a value is expected: as a scalar `in out` parameter, or as a result.
    /// A lack of one there is evidence of a fault, and no proof depends on it.
    Handed,
    /// The same for a composite that goes to foreign code, which may need only some of it.
    Foreign,
}

pub enum Operation<'a> {
    Declare(Region<'a>),
    Read(Region<'a>, Use, Span),
    Write(Region<'a>),
    /// Text that could not be read names it.
    MayWrite(Region<'a>),
    /// Sets an array from its start to the index that is left in a variable (RM A.10.7(19)).
    WriteUpTo(Region<'a>, &'a Place),
    /// The arrays in it `slide` to the bounds of the target, unless the bounds come along.
    Copy {
        to: Region<'a>,
        from: Region<'a>,
        slides: bool,
    },
    /// From here the object may be reached through the heap.
    Escape {
        to: Region<'a>,
        from: Region<'a>,
    },
}

impl Operation<'_> {
    /// Whether it only takes something from a call's actual.
    pub fn is_input(&self) -> bool {
        matches!(
            self,
            Operation::Read(..)
                | Operation::Escape { .. }
                | Operation::Copy { to: Region { spot: Spot::Heap, .. }, .. }
        )
    }
}

/// The program, as the analysis reads it.
pub struct Reader<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub memory: Memory<'a>,
    pub calls: Calls<'a>,
}

type Each<'e, 'a> = &'e mut dyn FnMut(Operation<'a>);

/// The variable that an argument names, its mode, and its text.
pub fn actual(argument: &Argument) -> Option<(&Place, Mode, Span)> {
    match argument {
        Argument::Reference { place, mode, span }
        | Argument::Copy { actual: place, mode, span, .. } => Some((place, *mode, *span)),
        Argument::Value(_) => None,
    }
}

impl<'a> Reader<'a> {
    pub fn region(&self, place: &'a Place) -> Option<Region<'a>> {
        self.region_of(Cow::Borrowed(place))
    }

    fn region_of(&self, place: Cow<'a, Place>) -> Option<Region<'a>> {
        let area = self.memory.area(&place).filter(|area| self.memory.has_cells(area))?;
        Some(Region { area, spot: Spot::Place(place) })
    }

    /// A variable, or the value that one of the compiler's pointers leads to.
    pub fn whole(&self, var: Var) -> Option<Region<'a>> {
        match self.memory.is_pointer_to_value(var) {
            true => self.designated(Operand::Var(var)),
            false => self.region_of(Cow::Owned(var.into())),
        }
    }

    /// The object in sight that an address leads to.
    fn designated(&self, address: Operand) -> Option<Region<'a>> {
        let shape = self.memory.known_area(address.as_var()?)?.shape;
        self.region_of(Cow::Owned(Place::object_at(address, shape)))
    }

    pub fn heap(&self, shape: ShapeId) -> Region<'a> {
        Region { area: self.memory.heap(shape), spot: Spot::Heap }
    }

    /// Any one element of an array of records.
    fn element(&self, mut region: Region<'a>) -> Option<Region<'a>> {
        let (shape, dimensions) = self.memory.shapes.innermost(region.area.shape);
        region.area.path.extend(std::iter::repeat_n(Part::Element, dimensions));
        (region.area.shape, region.area.is_partial) = (shape, true);
        (dimensions > 0 && self.memory.shapes.has_records(shape)).then_some(region)
    }

    fn read(&self, region: Region<'a>, usage: Use, span: Span, each: Each<'_, 'a>) {
        if !self.sources.is_predefined(span.file) {
            each(Operation::Read(region, usage, span));
        }
    }

    fn escape(&self, from: Region<'a>, each: Each<'_, 'a>) {
        each(Operation::Escape { to: self.heap(from.area.shape), from });
    }

    fn escape_value(&self, value: Operand, each: Each<'_, 'a>) {
        if let Some(from) = self.designated(value) {
            self.escape(from, each);
        }
    }

    fn copy(
        &self,
        to: Option<Region<'a>>,
        from: Option<Region<'a>>,
        slides: bool,
        each: Each<'_, 'a>,
    ) {
        match (to, from) {
            (Some(to), Some(from)) => each(Operation::Copy { to, from, slides }),
            (Some(to), None) => each(Operation::Write(to)),
            (None, _) => {}
        }
    }

    /// For a call, these are the ones that come before the callee runs.
    pub fn operations(&self, action: &'a Action, site: Site, each: Each<'_, 'a>) {
        if site.role == Role::ParameterCopy {
            return;
        }
        let memory = &self.memory;
        match action {
            Action::Declare { place, .. } => {
                self.region(place).into_iter().for_each(|it| each(Operation::Declare(it)));
            }
            Action::Assign(_, Rvalue::Load(place)) if site.role != Role::Implicit => {
                let scalar = self.region(place).filter(|it| memory.shapes.is_scalar(it.area.shape));
                scalar.into_iter().for_each(|it| self.read(it, Use::Value, site.span, each));
            }
            Action::Inspect { place, .. } => {
                self.region(place)
                    .into_iter()
                    .for_each(|it| self.read(it, Use::Value, site.span, each));
            }
            &Action::Assign(var, Rvalue::Use(address)) if memory.is_pointer_to_value(var) => {
                let place = Place::object_at(address, memory.whole(var).shape);
                self.copy(self.whole(var), self.region_of(Cow::Owned(place)), false, each);
            }
            &Action::Assign(_, Rvalue::Use(value)) => self.escape_value(value, each),
            &Action::Assign(_, Rvalue::Select(_, first, second)) => {
                [first, second].into_iter().for_each(|value| self.escape_value(value, each));
            }
            Action::Store(place, value) => {
                if !place.as_var().is_some_and(|var| memory.addresses.is_holder(var)) {
                    self.escape_value(*value, each);
                }
                self.copy(self.region(place), None, false, each);
            }
            Action::Fill { place, .. } | Action::Define { place } | Action::Disclose { place } => {
                self.copy(self.region(place), None, false, each);
            }
            Action::Copy { to, from, .. } | Action::Mirror { to, from } => {
                let from = self.region(from);
                if let Some(from) = from.clone().filter(|_| self.is_open_result(to)) {
                    self.read(from, Use::Handed, site.span, each);
                }
                self.copy(self.region(to), from, true, each);
            }
            &Action::Bind { var, address } => self.bind(var, address, each),
            Action::Call(call) => self.before_call(call, each),
            Action::Assign(..) | Action::Check(..) => {}
        }
    }

    /// Whether a place is a function's result that is a string or the like, of the function's own
    /// choice of size. Such a result has no part that is not meant.
    fn is_open_result(&self, place: &Place) -> bool {
        place.as_var().is_some_and(|var| {
            let variable = self.program.variable(var);
            variable.origin == Origin::Result
                && code::mode(self.program, var).is_none()
                && !self.memory.shapes.has_records(variable.shape)
        })
    }

    fn bind(&self, var: Var, address: Operand, each: Each<'_, 'a>) {
        if matches!(self.program.variable(var).origin, Origin::Allocated(_)) {
            return;
        }
        match (self.whole(var), self.designated(address)) {
            (None, Some(overlaid)) => each(Operation::Write(overlaid)),
            (to, from) => self.copy(to, from, false, each),
        }
    }

    fn before_call(&self, call: &'a Call, each: Each<'_, 'a>) {
        let callees = std::cell::LazyCell::new(|| self.calls.of(call));
        for argument in &call.arguments {
            match *argument {
                Argument::Copy { ref actual, mode: Mode::InOut, span, .. } => {
                    self.region(actual)
                        .into_iter()
                        .for_each(|it| self.read(it, Use::Handed, span, each));
                }
                Argument::Value(value) if let Some(from) = self.designated(value) => {
                    if callees.keeps_addresses {
                        self.element(from.clone()).into_iter().for_each(|it| self.escape(it, each));
                    }
                    let is_kept = |opaque: &Opaque| !matches!(opaque, Opaque::Routine(_));
                    if callees.keeps_addresses
                        || !callees.bodies.is_empty()
                        || callees.opaque.iter().any(is_kept)
                    {
                        self.escape(from, each);
                    }
                }
                _ => {}
            }
        }
    }

    /// What code that is not looked into is taken to do. Its reads come first.
    pub fn opaque_operations(
        &self,
        call: &'a Call,
        callees: &Callees,
        opaque: Opaque,
        each: Each<'_, 'a>,
    ) {
        let is_container = match opaque {
            Opaque::Library(id) => library::is_container(&self.program.functions[id], self.sources),
            _ => false,
        };
        let shapes = &self.memory.shapes;
        let output = |region: Region<'a>| match opaque {
            Opaque::Routine(Routine::Unreadable) => Operation::MayWrite(region),
            _ if is_container && shapes.has_records(region.area.shape) => {
                Operation::Copy { from: self.heap(region.area.shape), to: region, slides: false }
            }
            _ => Operation::Write(region),
        };
        let is_external =
            matches!(opaque, Opaque::Routine(Routine::Imported | Routine::Unreadable));
        let mut outputs = Vec::new();
        for (position, argument) in call.arguments.iter().enumerate() {
            let Some((place, mode, span)) = actual(argument) else {
                let &Argument::Value(value) = argument else { continue };
                let sets_it = is_external || !is_container && !matches!(opaque, Opaque::Routine(_));
                outputs.extend(self.designated(value).filter(|_| sets_it).map(&output));
                continue;
            };
            let Some(region) = self.region(place) else { continue };
            let has_records = shapes.has_records(region.area.shape);
            match (opaque, mode) {
                (Opaque::Library(id), Mode::Out)
                    if let Some(last) = self.last_index(call, id, position) =>
                {
                    outputs.push(Operation::WriteUpTo(region, last));
                }
                (Opaque::Library(id), Mode::Out)
                    if self.counts_what_it_sets(call, id, position) =>
                {
                    outputs.push(Operation::MayWrite(region));
                }
                (Opaque::Library(_), Mode::In | Mode::InOut) if has_records => {
                    if is_container || !callees.callbacks.is_empty() {
                        self.hand_to_library(&region, is_container && mode == Mode::In, each);
                    }
                    let is_set =
                        mode == Mode::InOut && !self.has_users_components(region.area.shape);
                    outputs.extend(is_set.then_some(Operation::Write(region)));
                }
                (Opaque::Library(_), Mode::In | Mode::InOut) => {
                    self.read(region, Use::Value, span, each)
                }
                (Opaque::Routine(Routine::Imported), Mode::In | Mode::InOut) => {
                    self.read(region.clone(), Use::Foreign, span, each);
                    outputs.push(output(region));
                }
                (_, Mode::In) => {}
                (_, Mode::InOut | Mode::Out) => outputs.push(output(region)),
            }
        }
        let result = call.results.first().filter(|&&var| self.memory.is_pointer_to_value(var));
        outputs.extend(result.and_then(|&var| self.whole(var)).map(|region| match is_container {
            true => output(region),
            false => Operation::Write(region),
        }));
        outputs.into_iter().for_each(each);
    }

    /// A container keeps a copy of an element. Other records are lent to the callbacks.
    fn hand_to_library(&self, region: &Region<'a>, is_copied: bool, each: Each<'_, 'a>) {
        for from in self.element(region.clone()).into_iter().chain([region.clone()]) {
            match is_copied {
                true => {
                    each(Operation::Copy { to: self.heap(from.area.shape), from, slides: false })
                }
                false => self.escape(from, each),
            }
        }
    }

    fn has_users_components(&self, shape: ShapeId) -> bool {
        let shapes = &self.memory.shapes;
        let mut components = shapes.leaves(shape).iter().filter_map(|path| component_of(path));
        components.any(|it| !self.sources.is_predefined(shapes.field(it).span.file))
    }

    fn formal_name(&self, callee: adac_ir::FuncId, position: usize) -> Option<&'static str> {
        let local = self.program.functions[callee].parameters.get(position)?.local;
        Some(code::declaration(self.program, Var::Local(callee, local))?.0.as_str())
    }

    /// Whether a predefined procedure sets only so many elements of an array (RM B.3(53)).
    fn counts_what_it_sets(&self, call: &Call, callee: adac_ir::FuncId, array: usize) -> bool {
        self.formal_name(callee, array) == Some("Target")
            && (array..call.arguments.len()).any(|it| self.formal_name(callee, it) == Some("Count"))
    }

    /// The `Last` parameter that says how far a predefined procedure has filled an array.
    fn last_index(
        &self,
        call: &'a Call,
        callee: adac_ir::FuncId,
        array: usize,
    ) -> Option<&'a Place> {
        let function = &self.program.functions[callee];
        let name = |position| self.formal_name(callee, position);
        let is_filled = function.provenance == Provenance::Predefined
            && name(array) == Some("Item")
            && matches!(call.arguments[array], Argument::Reference { .. });
        (array..call.arguments.len()).find_map(|position| match &call.arguments[position] {
            Argument::Copy { actual, mode: Mode::Out, .. }
                if is_filled && name(position) == Some("Last") =>
            {
                Some(actual)
            }
            _ => None,
        })
    }
}

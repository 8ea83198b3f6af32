//! Which values an action may change, defined or not. That tells when a fact stops holding.

use adac_ir::{Action, Argument, ComponentId, Mode, Origin, Place, ShapeId, Step, Var};

use super::callees::{Callees, Opaque};
use super::memory::{Object, Target, component_of};
use super::operation::Reader;
use crate::code;
use crate::library::Routine;

/// One place that an action may change.
pub struct Write {
    /// The variable that it lies in; a new heap object counts as one.
    pub var: Option<Var>,
    /// Whether it is reached through a pointer.
    pub is_indirect: bool,
    /// The innermost component on the way to it.
    pub component: Option<ComponentId>,
    /// Its shape, if the action may change all its components too.
    pub whole: Option<ShapeId>,
}

impl Callees<'_> {
    /// Whether it may run foreign or unknown code.
    pub fn is_open(&self) -> bool {
        self.opaque.iter().any(|opaque| {
            matches!(
                opaque,
                Opaque::Missing(_) | Opaque::Routine(Routine::Imported | Routine::Unreadable)
            )
        })
    }
}

impl Reader<'_> {
    /// The bodies that it calls may change more.
    pub fn writes(&self, action: &Action, each: &mut dyn FnMut(Write)) {
        match action {
            Action::Store(place, _) => self.write(place, false, each),
            Action::Fill { place, .. }
            | Action::Copy { to: place, .. }
            | Action::Mirror { to: place, .. }
            | Action::Disclose { place }
            | Action::Declare { place, .. } => self.write(place, true, each),
            Action::Call(call) => {
                let is_opaque = std::cell::LazyCell::new(|| !self.calls.of(call).opaque.is_empty());
                for argument in &call.arguments {
                    match argument {
                        Argument::Reference { mode: Mode::In, .. } => {}
                        Argument::Reference { place, .. } => self.write(place, *is_opaque, each),
                        Argument::Copy { actual, .. } => self.write(actual, false, each),
                        Argument::Value(value) => {
                            let target =
                                value.as_var().and_then(|it| self.memory.addresses.target(it));
                            if let Some(Target::Place(place)) = target
                                && self.may_write_through(call, *is_opaque)
                            {
                                self.write(place, true, each);
                            }
                        }
                    }
                }
            }
            Action::Assign(..)
            | Action::Bind { .. }
            | Action::Define { .. }
            | Action::Inspect { .. }
            | Action::Check(..) => {}
        }
    }

    /// Whether a call may change, out of sight, what an argument is the address of.
    fn may_write_through(&self, call: &adac_ir::Call, is_opaque: bool) -> bool {
        let only_keeps = matches!(self.calls.routine(call), Some(Routine::Own | Routine::Compare));
        is_opaque && !only_keeps
    }

    fn write(&self, place: &Place, is_whole: bool, each: &mut dyn FnMut(Write)) {
        let Some(area) = self.memory.area(place) else {
            // A tag, stored bounds, or the compiler's own bytes.
            let var = code::root(place).or_else(|| {
                match self.memory.addresses.target(root_of(place)?)? {
                    Target::Place(inner) => code::root(inner),
                    _ => None,
                }
            });
            let is_raw = place.path.iter().all(|step| matches!(step, Step::Hidden { .. }));
            if var.is_some() || !is_raw {
                each(Write { var, is_indirect: var.is_none(), component: None, whole: None });
            }
            return;
        };
        let is_fresh = |var| matches!(self.program.variable(var).origin, Origin::Allocated(_));
        each(Write {
            var: area.object.var(),
            is_indirect: !matches!(area.object, Object::Var(var) if !is_fresh(var)),
            component: component_of(&area.path),
            whole: (is_whole && self.memory.shapes.has_records(area.shape)).then_some(area.shape),
        });
    }
}

fn root_of(place: &Place) -> Option<Var> {
    match place.root {
        adac_ir::Root::Pointer(address) => address.as_var(),
        adac_ir::Root::Var(_) => None,
    }
}

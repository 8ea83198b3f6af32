//! Generic units and their instances.

use super::walk::Walk;
use super::{Decl, EntityId, Implementation, Program, SubtypeId};

/// A generic unit. Its entity is the region of the formals, and the parent of `unit`.
#[derive(Clone, Debug, Walk)]
pub struct Generic {
    pub formals: Vec<EntityId>,
    /// The defaults of formal types and subprograms. That of a formal object is its `value`.
    pub defaults: Vec<(EntityId, FormalDefault)>,
    /// The elaboration of the formal part, for analysing the template.
    pub declarations: Vec<Decl>,
    /// The template: an ordinary package or subprogram of the same name, which is what that name
    /// denotes inside the unit.
    pub unit: EntityId,
}

#[derive(Clone, Debug, Walk)]
pub enum FormalDefault {
    Subtype(SubtypeId),
    /// `is <>`: whatever has the formal's name at the instantiation.
    SameName,
    /// A hidden null procedure or renaming, and what evaluates the renamed name.
    Subprogram(EntityId, Vec<Decl>),
}

/// Marks a package as an instance. An instance of a generic subprogram is an ordinary
/// subprogram, after a hidden package that holds the actuals.
#[derive(Clone, Debug, Walk)]
pub struct Instance {
    pub generic: EntityId,
    /// A generic formal package, inside the generic itself.
    pub is_formal: bool,
}

impl Program {
    /// The generic unit that this package or subprogram is the template of.
    pub fn generic_of(&self, unit: EntityId) -> Option<EntityId> {
        let parent = self[unit].parent;
        self[parent].generic().filter(|generic| generic.unit == unit).map(|_| parent)
    }

    pub fn instance(&self, entity: EntityId) -> Option<&Instance> {
        self[entity].package()?.instance.as_ref()
    }

    /// Whether the body of a generic unit has been analysed.
    pub fn generic_has_body(&self, generic: EntityId) -> bool {
        self[generic].generic().is_some_and(|generic| {
            let unit = &self[generic.unit];
            unit.package().is_some_and(|it| it.body.is_some())
                || unit
                    .subprogram()
                    .is_some_and(|it| matches!(it.implementation, Implementation::Body(_)))
        })
    }
}

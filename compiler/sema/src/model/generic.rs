//! Generic units and their instances.

use super::walk::Walk;
use super::{Decl, EntityId};

/// A generic unit. Its entity is the region of the formals, and the parent of `unit`.
#[derive(Clone, Debug, Walk)]
pub struct Generic {
    pub formals: Vec<EntityId>,
    /// The elaboration of the formal part, for analysing the template.
    pub declarations: Vec<Decl>,
    /// The template: an ordinary package or subprogram of the same name, which is what that name
    /// denotes inside the unit.
    pub unit: EntityId,
}

/// Marks a package as an instance. An instance of a generic subprogram is an ordinary
/// subprogram, after a hidden package that holds the actuals.
#[derive(Clone, Debug, Walk)]
pub struct Instance {
    pub generic: EntityId,
}

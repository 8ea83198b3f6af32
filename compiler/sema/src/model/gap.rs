//! What stands for text that could not be analysed.

use super::walk::Walk;
use super::{EntityId, Expr};

/// All that is known of an expression or a statement that is wrong, or that needs a missing unit.
#[derive(Clone, Debug, Default, Walk)]
pub struct Gap {
    /// The parts of it that can be read, and that it surely evaluates.
    pub operands: Vec<Expr>,
    /// The variables, and parts of variables, that it could assign.
    pub assigned: Vec<Expr>,
    /// The subprograms that it names.
    pub subprograms: Vec<EntityId>,
}

//! Tasks and protected objects (RM 9), which are reported as unsupported.

use crate::Lowerer;
use crate::build::NULL;
use crate::call::{Actuals, Outcome};
use crate::data::Destination;
use adac_ir::Operand;
use adac_sema::model::{AttributeRef, Call, EntityId, Expr, Stmt};

impl Lowerer<'_> {
    /// The mark of [`crate::build::Guard::Tasks`]. It may not branch.
    pub fn enter_master(&mut self) -> Operand {
        NULL
    }

    pub fn leave_master(&mut self, _mark: Operand) {}

    /// At the `begin` of a body or a block, and at the end of a package with no body.
    pub fn activate_tasks(&mut self) {}

    /// Elaborates the body of a task or protected type.
    pub fn concurrent_body(&mut self, _entity: EntityId) {
        self.unsupported("a task or protected body");
    }

    /// Starts the life of a task or protected object whose components are initialised.
    pub fn initialize_concurrent(&mut self, object: &crate::data::View) {
        let word = self.control_word(object);
        self.store(word, NULL);
        self.unsupported("a task or protected object");
    }

    /// Finalizes a protected object, before its components.
    pub fn finalize_concurrent(&mut self, _object: &crate::data::View) {}

    /// Adds the first parameter of a protected subprogram, and makes it the current instance.
    pub fn declare_protected_object(&mut self, _subprogram: EntityId) {}

    /// Puts the current instance before the actuals of an internal call.
    pub fn pass_protected_object(&mut self, _subprogram: EntityId, _actuals: &mut Actuals) {}

    /// An entry call, or an external call of a protected subprogram.
    pub fn concurrent_call(&mut self, _call: &Call, _destination: Destination) -> Outcome {
        self.unsupported("a call of an entry or a protected subprogram");
        Outcome::Nothing
    }

    pub fn tasking_statement(&mut self, _statement: &Stmt) {
        self.unsupported("a tasking statement");
    }

    /// The attributes of tasks and entries, and `'Access` of a protected subprogram.
    pub fn tasking_attribute(&mut self, _reference: &AttributeRef, expr: &Expr) -> Operand {
        self.unsupported("a tasking attribute");
        self.zero(self.program.type_of(expr))
    }
}

//! Reads and writes at addresses that the program made up.
//!
//! A fault cannot become an exception at just any instruction, so the runtime is asked first. That
//! costs a call, and is done only for what is volatile or has a handler in the same body.

use super::*;

impl Lowerer<'_> {
    /// Raises Storage_Error if the elementary object `name` may lie, and does, in no memory.
    pub fn probe(&mut self, name: &Expr, view: &View) {
        let is_volatile = self.is_volatile(view) || self.is_in_volatile_variable(view);
        if (is_volatile || self.has_handler())
            && self.is_elementary(view.subtype)
            && view.form != Form::Value
            && !self.sources.is_predefined(name.span.file)
            && self.has_made_up_address(name)
        {
            self.implicitly(|this| {
                let address = this.address(view);
                this.runtime(
                    if is_volatile { "adac_probe_volatile" } else { "adac_probe" },
                    &[address],
                );
            });
        }
    }

    fn has_made_up_address(&mut self, name: &Expr) -> bool {
        match &name.kind {
            ExprKind::Object(entity) => {
                let address = self.program[*entity].object().and_then(|it| it.address.as_ref());
                address.is_some_and(|address| {
                    !matches!(&address.kind, ExprKind::Attribute(it) if it.attribute == Attribute::Address)
                })
            }
            ExprKind::Component(prefix, _)
            | ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _) => self.has_made_up_address(prefix),
            ExprKind::Deref(pointer) => {
                let ty = self.program.type_of(pointer);
                self.survey().made_from_numbers.contains(&ty)
            }
            _ => false,
        }
    }
}

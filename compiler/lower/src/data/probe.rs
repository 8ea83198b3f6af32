//! Reads and writes at addresses that the program made up.
//!
//! A fault cannot become an exception at just any instruction, so the runtime is asked first. That
//! costs a call, and is done only for what is volatile, lies at a literal address, or has a handler
//! in the same body.

use super::*;

impl Lowerer<'_> {
    /// Raises Storage_Error if the elementary object `name` may lie, and does, in no memory.
    pub fn probe(&mut self, name: &Expr, view: &View) {
        let is_volatile = self.is_volatile(view) || self.is_in_volatile_variable(view);
        let root = root_of(name);
        if self.is_elementary(view.subtype)
            && view.form != Form::Value
            && !self.sources.is_predefined(name.span.file)
            && self.has_made_up_address(root)
            && (is_volatile || self.has_handler() || self.has_literal_address(root))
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

    fn address_aspect(&self, root: &Expr) -> Option<&Expr> {
        let ExprKind::Object(entity) = root.kind else { return None };
        self.program[entity].object()?.address.as_deref()
    }

    fn has_made_up_address(&mut self, root: &Expr) -> bool {
        if let ExprKind::Deref(pointer) = &root.kind {
            let ty = self.program.type_of(pointer);
            return self.survey().made_from_numbers.contains(&ty);
        }
        self.address_aspect(root).is_some_and(|address| {
            !matches!(&address.kind, ExprKind::Attribute(it) if it.attribute == Attribute::Address)
        })
    }

    fn has_literal_address(&self, root: &Expr) -> bool {
        match &root.kind {
            ExprKind::Deref(pointer) => is_literal(pointer),
            _ => self.address_aspect(root).is_some_and(is_literal),
        }
    }
}

/// The whole object of which `name` is a part.
fn root_of(name: &Expr) -> &Expr {
    match &name.kind {
        ExprKind::Component(prefix, _)
        | ExprKind::Index(prefix, _)
        | ExprKind::Slice(prefix, _) => root_of(prefix),
        _ => name,
    }
}

/// Whether it is a static number, perhaps under conversions such as `To_Address`.
fn is_literal(address: &Expr) -> bool {
    match &address.kind {
        ExprKind::Static(_) => true,
        ExprKind::Convert(operand) | ExprKind::Qualify(operand) => is_literal(operand),
        ExprKind::Call(call) => matches!(&call.arguments[..], [only] if is_literal(only)),
        ExprKind::Attribute(it) => matches!(&it.arguments[..], [only] if is_literal(only)),
        _ => false,
    }
}

//! GNAT's attributes that ask what a type is made of, and whether an object is valid throughout.

use super::*;

impl Lowerer<'_> {
    /// The position of the type's literal of `System.Aux_DEC.Type_Class`.
    pub(super) fn type_class(&mut self, ty: TypeId) -> u64 {
        let address = self.library_entity("system", "address");
        let address = address.map(|it| self.program[self.program.subtype_of(it)].ty);
        match self.types.class(ty) {
            _ if address == Some(self.types.root(ty)) => 8,
            Class::Enumeration => 0,
            class if class.is_integer() => 1,
            Class::Fixed => 2,
            Class::Float => 3,
            Class::Array => 4,
            Class::Access => 6,
            Class::Task | Class::Protected => 7,
            _ => 5,
        }
    }

    /// Whether the type, or that of one of its subcomponents, passes a test.
    pub(super) fn has_part(&self, ty: TypeId, test: &dyn Fn(TypeId) -> bool) -> bool {
        let components = self.types.components(ty).into_iter();
        let components = components.map(|it| self.program.subtype_of(it));
        let mut parts = components.chain(self.types.array(ty).map(|it| it.element));
        test(ty) || parts.any(|it| self.has_part(self.program[it].ty, test))
    }

    /// `'Valid` and `'Valid_Scalars`, which are no reads of the object (RM 13.9.2).
    pub fn validity(&mut self, object: &Expr) -> Operand {
        let view = self.view(object);
        self.truth(|this, yes, no| {
            this.leave_unless_valid(&view, no);
            this.goto(yes);
        })
    }

    fn leave_unless_valid(&mut self, view: &View, invalid: adac_ir::BlockId) {
        let ty = self.type_of(view);
        match self.types.class(ty) {
            class if class.is_scalar() => {
                let value = self.implicitly(|this| this.read(view));
                let (first, last) = self.bounds(view.subtype);
                let is_within = self.within(value, first, last);
                self.goto_unless(is_within, invalid);
                let holds = self.value_satisfies_predicates(value, view.subtype);
                self.goto_unless(holds, invalid);
            }
            Class::Array => self.for_elements(view, |this, element| {
                this.leave_unless_valid(&element, invalid);
            }),
            Class::Record => self.for_parts(view, false, &mut |_, _| true, &mut |this, it| {
                let field = this.field(view, it);
                this.leave_unless_valid(&field, invalid);
            }),
            _ => {}
        }
    }
}

//! What stands for the clients of a library that is checked without them.

use super::*;

impl Lowerer<'_> {
    /// For a private type of which a client can declare an object, writes a function that makes one.
    pub(super) fn add_client(&mut self, ty: TypeId) {
        let Type { entity, views, first, .. } = &self.program[ty];
        let is_wanted = self.options.main.is_none()
            && views.len() > 1
            && views[0].part == Part::Visible
            && views[1].part == Part::Private
            && views[0].discriminants != Discriminants::Unknown
            && self.types.class(ty) == Class::Record
            && !self.types.is_abstract(ty)
            && self.is_public(*entity)
            && !self.sources.is_predefined(self.program[*entity].span().file)
            && self.can_start_unset(ty)
            && !self.needs(ty, Need::Master);
        if is_wanted {
            let client = self.declare_support(*entity, "Client");
            self.out.clients.push(client);
            self.define_later(client, |this| this.scoped(|this| this.make_for_client(*first)));
        }
    }

    /// Whether default initialisation may leave some scalar in an object without a value.
    fn can_start_unset(&self, ty: TypeId) -> bool {
        let inside = |it: SubtypeId| self.can_start_unset(self.program[it].ty);
        match self.types.array(ty) {
            Some(array) => inside(array.element),
            None if self.is_by_copy(ty) => self.types.class(ty).is_scalar(),
            None => {
                let mut all = self.types.components(ty).into_iter().map(|it| self.component(it));
                all.any(|it| !it.is_discriminant && it.default.is_none() && inside(it.subtype))
            }
        }
    }

    /// The discriminants are the client's choice, so they are parameters.
    fn make_for_client(&mut self, subtype: SubtypeId) {
        let mut constraint = self.subtype_bounds(subtype);
        if constraint.is_empty() {
            for &discriminant in self.types.discriminants(self.program[subtype].ty) {
                let ty = self.program[self.component(discriminant).subtype].ty;
                let value = self.value_parameter(self.scalar(ty));
                constraint.push((value, value));
            }
        }
        let address = self.runtime_value("adac_allocate", &[size(0), size(1)], Scalar::ADDRESS);
        let object = View::stored(self.object_at(address, subtype), subtype, constraint);
        self.name_new_object(&object, address);
        self.emit(Action::Declare { place: object.place.clone(), size: size(0) });
        self.initialize_by_default(&object);
        let result = self.result(Scalar::ADDRESS);
        self.assign(result, address);
    }
}

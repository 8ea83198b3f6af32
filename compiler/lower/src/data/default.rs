//! Default initialisation (RM 3.3.1(9-20), 7.6(10-12)).
//!
//! It is written in line, where the analyses see which components it defines.

use super::constraint::{Enclosing, Limit, UNKNOWN};

use super::*;

impl Lowerer<'_> {
    /// Whether default initialisation does anything to an object of the type.
    pub(super) fn has_defaults(&mut self, ty: TypeId) -> bool {
        self.data.has_defaults.known(ty).unwrap_or_else(|| {
            let answer = self.finds_defaults(ty);
            self.data.has_defaults.record(ty, || answer)
        })
    }

    fn finds_defaults(&mut self, ty: TypeId) -> bool {
        let has_value = self.types.aspect(ty, |it| it.default_value.as_ref()).is_some();
        match self.types.class(ty) {
            Class::Access | Class::Task | Class::Protected => true,
            Class::Array => {
                has_value || self.has_defaults(self.program[self.element_subtype(ty)].ty)
            }
            class if class.is_scalar() => has_value,
            _ => {
                self.has_tag(ty)
                    || self.types.components(ty).into_iter().any(|it| self.is_defaulted(it))
            }
        }
    }

    /// Whether any subcomponent has a default expression.
    fn has_default_expressions(&self, ty: TypeId) -> bool {
        let inside = |it: SubtypeId| self.has_default_expressions(self.program[it].ty);
        match self.types.array(ty) {
            Some(array) => inside(array.element),
            None => self
                .types
                .components(ty)
                .into_iter()
                .map(|it| self.component(it))
                .any(|it| it.default.is_some() || inside(it.subtype)),
        }
    }

    fn is_defaulted(&mut self, component: EntityId) -> bool {
        let Component { subtype, is_discriminant, default, .. } = self.component(component);
        *is_discriminant
            || default.is_some()
            || self.has_defaults(self.program[*subtype].ty)
            || self.is_per_object(*subtype)
    }

    /// Whether a component's constraint names the whole object, so that it comes after the others
    /// (RM 3.3.1(8.1), 7.6.1(9)).
    pub(super) fn is_late(&mut self, component: EntityId) -> bool {
        let subtype = self.component(component).subtype;
        let is_access =
            |this: &Self, it: SubtypeId| this.types.class(this.program[it].ty) == Class::Access;
        let mut pairs = self.limits(subtype).into_iter().zip(self.constrained_subtypes(subtype));
        pairs.any(|([limit, _], it)| !matches!(limit, Limit::Value(_)) && is_access(self, it))
    }

    pub(super) fn default_discriminants(&mut self, ty: TypeId) -> Bounds {
        let all = self.types.discriminants(ty).iter();
        all.map(|&it| self.default_discriminant(it)).map(|value| (value, value)).collect()
    }

    pub(super) fn default_discriminant(&mut self, discriminant: EntityId) -> Operand {
        let Component { subtype, default, owner, .. } = self.component(discriminant);
        match default {
            Some(default) => self.discriminant_value(default, *subtype, *owner),
            None => self.zero(self.program[*subtype].ty),
        }
    }

    /// Initialises a whole object, and checks its predicates (RM 3.2.4(31)).
    pub(super) fn initialize_object_by_default(&mut self, view: &View) {
        let ty = self.type_of(view);
        self.initialize_by_default(view);
        if self.has_defaults(ty) && self.has_default_expressions(ty) {
            self.check_predicates(view, view.subtype);
        }
    }

    pub(super) fn initialize_by_default(&mut self, view: &View) {
        if self.has_defaults(self.type_of(view)) {
            self.in_role(Role::Default, |this| this.write_defaults(view));
            // RM 7.3.2(10).
            if self.program[self.type_of(view)].views[0].discriminants != Discriminants::Unknown {
                self.check_invariants(view);
            }
        }
        self.check_initial_conditions(view);
    }

    fn write_defaults(&mut self, view: &View) {
        let ty = self.type_of(view);
        match self.types.class(ty) {
            Class::Access => {
                self.check_access(NULL, view.subtype);
                self.write(view, NULL);
            }
            Class::Array => self.default_elements(view),
            class if class.is_scalar() => {
                self.default_value(view.subtype).inspect(|&value| self.write(view, value));
            }
            _ => {
                let mut record = view.clone();
                if record.bounds.is_empty() {
                    record.bounds = self.default_discriminants(ty);
                }
                let enclosing = self.start_record(&mut record);
                self.default_record(&record, &enclosing);
            }
        }
    }

    fn default_elements(&mut self, array: &View) {
        let ty = self.type_of(array);
        let element = self.element_subtype(ty);
        let is_access = self.types.class(self.program[element].ty) == Class::Access;
        if is_access && !self.program.excludes_null(element) && array.place.bits.is_none() {
            let size = self.value_size(array);
            return self.emit(Action::Fill { place: array.place.clone(), byte: FALSE, size });
        }
        self.for_elements(array, |this, element| {
            this.scoped(|this| this.default_element(ty, &element));
            this.own(&element);
        });
        self.disown_parts(array);
    }

    /// Initialises an element of an array of that type (RM 3.6(22.2)).
    pub(super) fn default_element(&mut self, array: TypeId, element: &View) {
        match self.types.aspect(array, |it| it.default_value.as_ref()) {
            Some(value) => self.initialize(element, value),
            None => self.initialize_by_default(element),
        }
    }

    /// Stores the tag of a new record, and the discriminants that its view has.
    pub(super) fn start_record(&mut self, record: &mut View) -> Enclosing {
        let ty = self.type_of(record);
        if record.bounds.iter().any(|it| it.0 == UNKNOWN) {
            let alone = self.enclosing_under(ty, &record.bounds, Some(record.clone()));
            record.bounds = self.constraint_in(record.subtype, &alone);
        }
        let enclosing = self.enclosing_under(ty, &record.bounds, Some(record.clone()));
        for parent in self.replaced_parents(ty) {
            let inherited = self.types.discriminants(self.program[parent].ty);
            let constraint = inherited.iter().map(|&it| enclosing.span(it)).collect();
            self.check_compatible(parent, &constraint);
        }
        if self.has_tag(ty) {
            self.set_tag(record);
        }
        for part in if self.is_union(ty) { Vec::new() } else { self.parts(ty) } {
            for &discriminant in self.own_discriminants(part) {
                let field = self.field_in(record, discriminant, Some(&enclosing));
                self.write(&field, enclosing.span(discriminant).0);
            }
        }
        enclosing
    }

    /// Initialises a record that has its tag and discriminants.
    pub(super) fn default_record(&mut self, record: &View, enclosing: &Enclosing) {
        let ty = self.type_of(record);
        if self.data.initializing.contains(&ty) {
            // A default allocates another object of the same type.
            let function = self.support(ty, Support::Initialize, move |this| {
                let record = this.object_parameter(ty);
                let constraint = this.discriminant_values(&record);
                let enclosing = this.enclosing_under(ty, &constraint, Some(record.clone()));
                this.scoped(|this| this.default_record(&record, &enclosing));
            });
            let address = self.address_of(record.place.clone());
            self.invoke(ir::Callee::Direct(function), by_value(&[address]), &[]);
            return;
        }
        // A finished part is owned only while something later may still fail.
        let initialize = self.controlled_operation(ty, "initialize");
        let mut order = self.types.components(ty);
        order.retain(|&it| self.is_defaulted(it));
        order.sort_by_cached_key(|&it| self.is_late(it));
        let last =
            order.pop().filter(|_| initialize.is_none() && self.types.class(ty) == Class::Record);
        let mut has_owned = false;
        self.data.initializing.push(ty);
        for is_late in [false, true] {
            self.for_parts(
                record,
                false,
                &mut |this, it| this.is_late(it) == is_late && this.is_defaulted(it),
                &mut |this, it| {
                    let field = this.default_component(record, it, enclosing);
                    has_owned |= Some(it) != last && this.own(&field);
                },
            );
        }
        self.data.initializing.pop();
        if self.types.class(ty).is_concurrent() {
            self.initialize_concurrent(record);
        }
        if let Some(initialize) = initialize {
            self.deferring_abort(|this| {
                drop(this.call_with_views(initialize, std::slice::from_ref(record)))
            });
        }
        if has_owned {
            self.disown_parts(record);
        }
    }

    /// Writes code for each existing component of a record that is `wanted`, discriminants aside.
    pub fn for_parts(
        &mut self,
        record: &View,
        is_reverse: bool,
        wanted: &mut dyn FnMut(&mut Self, EntityId) -> bool,
        visit: &mut dyn FnMut(&mut Self, EntityId),
    ) {
        let mut parts = self.parts(self.type_of(record));
        if is_reverse {
            parts.reverse();
        }
        for components in
            parts.into_iter().filter_map(|it| self.own_components(it)).collect::<Vec<_>>()
        {
            let mut chosen = Vec::new();
            components.flatten_into(&mut chosen);
            chosen.retain(|&it| wanted(self, it));
            if !chosen.is_empty() {
                self.for_components(record, components, is_reverse, &mut |this, it| {
                    if chosen.contains(&it) {
                        visit(this, it);
                    }
                });
            }
        }
    }

    pub(super) fn default_component(
        &mut self,
        record: &View,
        component: EntityId,
        enclosing: &Enclosing,
    ) -> View {
        let field = self.field_in(record, component, Some(enclosing));
        self.check_compatible(field.subtype, &field.bounds);
        match &self.component(component).default {
            Some(value) => {
                self.with_instance(record.clone(), |this| this.initialize(&field, value))
            }
            None => self.initialize_by_default(&field),
        }
        field
    }
}

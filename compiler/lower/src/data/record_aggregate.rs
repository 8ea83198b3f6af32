//! Record, extension and delta aggregates (RM 4.3.1, 4.3.2, 4.3.4).

use super::constraint::Enclosing;
use super::*;

impl Lowerer<'_> {
    pub(super) fn record_aggregate(
        &mut self,
        aggregate: &RecordAggregate,
        subtype: SubtypeId,
        to: Destination,
    ) -> View {
        let ty = self.types.specific(self.program[subtype].ty);
        // Elementary values come first, so that they may read the object that they are stored in.
        let mut values = FxHashMap::default();
        for (component, value) in &aggregate.components {
            let Component { subtype, is_discriminant, .. } = *self.component(*component);
            match value {
                Some(value) if is_discriminant => {
                    values.insert(*component, self.discriminant_value(value, subtype, ty));
                }
                Some(value) if self.is_elementary(subtype) => {
                    values.insert(*component, self.stored_value(value, subtype));
                }
                None if is_discriminant => {
                    values.insert(*component, self.default_discriminant(*component));
                }
                _ => {}
            }
        }
        let (constraint, built) = self.aggregate_discriminants(aggregate, ty, &values, &to);
        let mut record = self.reserve(to, self.program[ty].base, constraint);
        self.mark_defined(&record);
        self.clear_gaps(&record);
        let enclosing = self.start_record(&mut record);
        let mut components: Vec<_> = aggregate.components.iter().collect();
        components.retain(|it| !self.component(it.0).is_discriminant);
        components.sort_by_cached_key(|it| self.is_late(it.0));
        // A finished part is owned only while a later one may still fail.
        let mut may_fail = |it: &&(EntityId, _)| {
            !values.contains_key(&it.0) || self.is_per_object(self.component(it.0).subtype)
        };
        let last_fallible = components.iter().rposition(&mut may_fail);
        let mut has_owned = false;
        if let Some(ancestor) = &aggregate.ancestor {
            let part = self.ancestor_part(&record, ancestor, built, &enclosing);
            has_owned |= last_fallible.is_some() && self.own(&part);
        }
        for (position, (component, value)) in components.into_iter().enumerate() {
            let operand = values.get(component).copied();
            let field =
                self.set_component(&record, *component, value.as_ref(), operand, &enclosing);
            has_owned |= Some(position) < last_fallible && self.own(&field);
        }
        if has_owned {
            self.disown_parts(&record);
        }
        record
    }

    /// Zeroes a record that has bit fields, since its bits are often read as a whole.
    fn clear_gaps(&mut self, record: &View) {
        let layout = self.layout(self.type_of(record));
        let has_bit_fields = layout.slots.values().any(|it| it.is_bit_field);
        if has_bit_fields && record.place.bits.is_none() && layout.parent.is_none() {
            let size = size(layout.end.div_ceil(8));
            self.emit(Action::Fill { place: record.place.clone(), byte: FALSE, size });
        }
    }

    /// The discriminants of an aggregate; and its ancestor part, if that had to be built for them.
    fn aggregate_discriminants(
        &mut self,
        aggregate: &RecordAggregate,
        ty: TypeId,
        values: &FxHashMap<EntityId, Operand>,
        to: &Destination,
    ) -> (Bounds, Option<View>) {
        let discriminants = self.types.discriminants(ty).iter();
        if let Some(given) = discriminants.map(|it| values.get(it).map(|&it| (it, it))).collect() {
            return (given, None);
        }
        let fixed = match to {
            Destination::Fresh(target) if !target.bounds.is_empty() => target.bounds.clone(),
            _ => self.subtype_bounds(self.program[ty].first),
        };
        match &aggregate.ancestor {
            Some(Ancestor::Subtype(subtype)) if self.types.is_constrained(*subtype) => {
                (self.subtype_bounds(*subtype), None)
            }
            Some(Ancestor::Value(value)) if fixed.is_empty() => {
                let part = self.build(value, Destination::Anonymous);
                (self.discriminant_values(&part), Some(part))
            }
            _ => (fixed, None),
        }
    }

    /// RM 4.3.2(7-8).
    fn ancestor_part(
        &mut self,
        record: &View,
        ancestor: &Ancestor,
        built: Option<View>,
        enclosing: &Enclosing,
    ) -> View {
        let subtype = match ancestor {
            Ancestor::Value(value) => value.subtype,
            Ancestor::Subtype(subtype) => *subtype,
        };
        let mut part = self.as_ancestor(record, self.types.specific(self.program[subtype].ty));
        let discriminants = self.types.discriminants(self.type_of(&part));
        part.bounds = discriminants.iter().map(|&it| enclosing.span(it)).collect();
        match (ancestor, built) {
            (_, Some(built)) => self.transfer(&part, &built),
            (Ancestor::Value(value), None) => {
                self.build(value, Destination::Fresh(part.clone().into()));
            }
            (Ancestor::Subtype(_), None) => {
                let required = self.subtype_bounds(subtype);
                self.check_constraint(&part, &required);
                self.for_parts(&part, false, &mut |_, _| true, &mut |this, it| {
                    let field = this.field_in(&part, it, Some(enclosing));
                    this.mark_undefined(&field);
                });
                self.in_role(Role::Default, |this| this.default_record(&part, enclosing));
                self.check_invariants(&part);
            }
        }
        self.set_tag(record);
        part
    }

    fn set_component(
        &mut self,
        record: &View,
        component: EntityId,
        value: Option<&Expr>,
        evaluated: Option<Operand>,
        enclosing: &Enclosing,
    ) -> View {
        let field = self.field_in(record, component, Some(enclosing));
        let Some(value) = value else {
            self.mark_undefined(&field);
            return self.in_role(Role::Default, |this| {
                this.default_component(record, component, enclosing)
            });
        };
        self.check_compatible(field.subtype, &field.bounds);
        match evaluated {
            Some(operand) => self.at(value.span, |this| this.write_checked(&field, operand)),
            None => self.initialize(&field, value),
        }
        field
    }

    /// Tells the analyses that a component is given as `<>`.
    pub(super) fn mark_undefined(&mut self, component: &View) {
        if component.place.bits.is_none() {
            let size = self.object_size(component.subtype, &component.bounds);
            self.emit(Action::Declare { place: component.place.clone(), size });
        }
    }

    pub(super) fn delta_aggregate(
        &mut self,
        base: &Expr,
        changes: &[(DeltaPart, Expr)],
        to: Destination,
    ) -> View {
        let whole = self.build(base, to);
        self.own(&whole);
        for (part, value) in changes {
            match part {
                DeltaPart::Component(component) => {
                    self.check_variant(&whole, *component);
                    let field = self.field(&whole, *component);
                    self.assign_view(&field, value);
                }
                DeltaPart::Elements(choice) => {
                    let index = self.constrained_subtypes(whole.subtype)[0];
                    let range = self.choice_range(choice, index);
                    self.check_subrange(range, whole.bounds[0], Failure::Index);
                    self.for_range(range, false, |this, index| {
                        let element = this.element(&whole, &[index]);
                        this.scoped(|this| this.assign_view(&element, value));
                    });
                }
            }
        }
        self.disown_parts(&whole);
        whole
    }
}

//! Copying objects, and the assignment statement (RM 5.2).

use super::create::is_constructed;
use super::finalize::Need;
use super::*;

impl Lowerer<'_> {
    /// Whether the objects of two convertible types are laid out alike (RM 13.6).
    pub(super) fn same_representation(&mut self, left: TypeId, right: TypeId) -> bool {
        if left == right || self.has_tag(left) || self.is_by_copy(left) {
            return true;
        }
        if self.types.array(left).is_none() {
            return self.layout_owner(left) == self.layout_owner(right);
        }
        let element = self.element_subtype(left);
        self.is_column_major(left) == self.is_column_major(right)
            && self.is_reversed(left) == self.is_reversed(right)
            && (self.static_size(element).is_none() || self.pitch(left) == self.pitch(right))
    }

    /// Copies the bits of a value to an object that has room for it.
    pub(super) fn transfer(&mut self, to: &View, from: &View) {
        let ty = self.type_of(from);
        if self.is_by_copy(ty) {
            let value = self.implicitly(|this| this.read(from));
            self.write(to, value);
        } else if !self.same_representation(self.type_of(to), ty) || self.points_outside_itself(ty)
        {
            self.change_representation(to, from);
            self.mark_copied(to, from);
        } else if to.place.bits.is_some() || from.place.bits.is_some() {
            let [to_bit, from_bit] =
                [to, from].map(|it| it.place.bits.map_or(size(0), |it| it.offset));
            let arguments =
                [self.address(to), to_bit, self.address(from), from_bit, self.value_bits(from)];
            self.mark_copied(to, from);
            self.runtime_plain("adac_copy_bits", &arguments);
        } else {
            let is_static =
                |view: &View| view.bounds.iter().all(|it| known(it.0).and(known(it.1)).is_some());
            let sized = if self.types.array(ty).is_some() && is_static(to) { to } else { from };
            let size = self.value_size(sized);
            let [to, from] = [to, from].map(|it| match self.is_indivisible(it) {
                true => self.accessed_place(it),
                false => it.place.clone(),
            });
            self.emit(Action::Copy { to, from: from.into(), size });
        }
    }

    /// Calls a procedure of the runtime that never raises.
    pub fn runtime_plain(&mut self, symbol: &str, arguments: &[Operand]) {
        let callee = ir::Callee::Foreign(self.foreign(symbol, false));
        self.invoke(callee, by_value(arguments), &[]);
    }

    fn change_representation(&mut self, to: &View, from: &View) {
        let ty = self.type_of(from);
        if self.types.array(ty).is_some() {
            return self.for_positions(&from.bounds, &mut Vec::new(), &mut |this, positions| {
                let (to, from) = (this.element_at(to, positions), this.element_at(from, positions));
                this.transfer(&to, &from);
            });
        }
        self.require_inferable(from);
        let to = View { bounds: Bounds::new(), ..to.clone() };
        for &discriminant in
            if self.is_union(self.type_of(&to)) { &[] } else { self.own_discriminants(ty) }
        {
            let (field, value) =
                (self.field(&to, discriminant), self.discriminant(from, discriminant));
            self.write(&field, value);
        }
        let mut copy = |this: &mut Self, component| {
            let (to, from) = (this.field(&to, component), this.field(from, component));
            this.transfer(&to, &from);
        };

        if let Some(components) = self.own_components(ty) {
            self.for_components(from, components, false, &mut copy);
        }
    }

    /// Moves the bits of an object that is not used again.
    pub fn move_into(&mut self, source: &View, to: Destination) -> View {
        let is_class_wide = self.types.is_class_wide(self.type_of(source));
        let is_union = self.is_union(self.type_of(source));
        let constraint =
            if is_union { source.bounds.clone() } else { self.actual_constraint(source) };
        let target = if is_class_wide {
            let bytes = self.value_size(source);
            self.reserve_bytes(to, source.subtype, Bounds::new(), bytes)
        } else {
            self.reserve(to, source.subtype, constraint)
        };
        self.transfer(&target, source);
        target
    }

    /// Makes a new object with the value of another (RM 7.6(13-16)).
    pub(super) fn copy_into(&mut self, source: &View, to: Destination) -> View {
        let target = self.move_into(source, to);
        let ty = self.type_of(&target);
        if self.has_tag(ty) && !self.types.is_class_wide(ty) {
            self.set_tag(&target);
        }
        self.adjust_new(&target);
        target
    }

    /// The object itself if it starts on a byte and fills whole ones; else a copy that does.
    pub(super) fn aligned(&mut self, view: View) -> View {
        if view.place.bits.is_none() { view } else { self.private_copy(view) }
    }

    /// The object itself; or, if it may be atomic, a copy that takes one read (RM C.6(15)).
    pub(super) fn read_whole(&mut self, view: View) -> View {
        if self.is_indivisible(&view) { self.private_copy(view) } else { view }
    }

    fn private_copy(&mut self, view: View) -> View {
        let copy = self.reserve(Destination::Anonymous, view.subtype, view.bounds.clone());
        self.transfer(&copy, &view);
        View { constrained: view.constrained, ..copy }
    }

    /// The value of an expression, where an aggregate would get those bounds.
    pub(super) fn view_under(&mut self, expr: &Expr, subtype: SubtypeId, bounds: &Bounds) -> View {
        let is_array = self.types.array(self.program[subtype].ty).is_some();
        if !is_array || bounds.is_empty() || !is_constructed(expr) {
            return self.view(expr);
        }
        if let Some(view) = self.constant_object(expr, subtype, bounds) {
            return view;
        }
        let temporary = self.reserve(Destination::Anonymous, subtype, bounds.clone());
        self.build(expr, Destination::Fresh(temporary.clone().into()));
        self.own(&temporary);
        temporary
    }

    /// An assignment statement, of any type.
    pub fn assign_view(&mut self, target: &View, value: &Expr) {
        let ty = self.type_of(target);
        if self.is_by_copy(ty) || self.can_build_over(target, value) {
            return self.initialize(target, value);
        }
        let tag = self.types.is_class_wide(ty).then(|| self.tag_of(target));
        let outer = std::mem::replace(&mut self.names.controlling_tag, tag);
        let source = self.view_under(value, target.subtype, &target.bounds);
        self.names.controlling_tag = outer;
        self.check_predicates(&source, target.subtype);
        self.assign_from(target, source);
    }

    /// Whether an aggregate reads nothing, and raises nothing, after its first store.
    fn can_build_over(&mut self, target: &View, value: &Expr) -> bool {
        let ty = self.type_of(target);
        if self.has_tag(ty)
            || self.is_indivisible(target)
            || self.may_finalize(ty)
            || !self.types.discriminants(ty).is_empty()
            || !self.program.predicates(target.subtype).is_empty()
        {
            return false;
        }
        match &value.kind {
            ExprKind::Record(aggregate) => aggregate.components.iter().all(|(component, value)| {
                value.is_some() && self.is_elementary(self.component(*component).subtype)
            }),
            ExprKind::Array(_) => self.is_uniform(value),
            _ => false,
        }
    }

    /// Whether it gives every element one value, which no store to an array can change.
    fn is_uniform(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Static(_) | ExprKind::Null => true,
            ExprKind::Object(entity) => self.program[*entity].object().is_some_and(|it| {
                it.kind != ObjectKind::Renaming
                    && it.address.is_none()
                    && !it.is_aliased
                    && self.is_elementary(it.subtype)
            }),
            ExprKind::Record(it) => {
                it.ancestor.is_none()
                    && it
                        .components
                        .iter()
                        .all(|(_, it)| it.as_ref().is_some_and(|it| self.is_uniform(it)))
            }
            ExprKind::Array(it) => match &it.others {
                Some(Some(value)) if it.positional.is_empty() && it.named.is_empty() => {
                    self.is_uniform(value)
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Replaces the value of a composite variable, with the checks of RM 5.2(10-11).
    pub(super) fn assign_from(&mut self, target: &View, mut source: View) {
        let ty = self.type_of(target);
        let tag = self.has_tag(ty).then(|| self.tag_of(target));
        if self.types.array(ty).is_some() {
            self.check_lengths(&source.bounds, &target.bounds);
        } else if let Some(tag) = tag.filter(|_| self.types.is_class_wide(ty)) {
            let other = self.tag_of(&source);
            self.check(Cmp::Eq, other, tag, Failure::Tag);
            self.check_class_wide_discriminants(target, &source);
            source.subtype = target.subtype;
        } else if !self.types.discriminants(ty).is_empty() {
            self.if_then(target.constrained, |this| {
                let required = this.discriminant_values(target);
                this.check_constraint(&source, &required);
            });
        }
        let replace = |this: &mut Self, source: &View| {
            this.run_controlled(target, Need::Finalize);
            this.transfer(target, source);
            tag.inspect(|&tag| this.store_tag(target, tag));
            this.run_controlled(target, Need::Adjust);
        };
        if !self.needs(ty, Need::Finalize) && !self.needs(ty, Need::Adjust) {
            return replace(self, &source);
        }
        // Slices may overlap, and finalizing the one would spoil the other (RM 7.6(21)).
        if self.types.array(ty).is_some()
            && source.place.path.iter().any(|it| matches!(it, Step::Slice { .. }))
        {
            source = self.copy_into(&source, Destination::Anonymous);
            self.own(&source);
        }
        let (to, from) = (self.address(target), self.address(&source));
        let differs = self.compare(Cmp::Ne, to, from);
        self.if_then(differs, |this| replace(this, &source));
    }
}

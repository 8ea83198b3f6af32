//! Type invariants, and the places where they are checked (RM 7.3.2).

use super::Notional;
use crate::Lowerer;
use crate::data::View;
use adac_ir::Operand;
use adac_sema::model::*;

impl<'a> Lowerer<'a> {
    pub fn find_invariants(&mut self) {
        let has_any =
            |it: &TypeAspects| !it.invariants.is_empty() || !it.class_invariants.is_empty();
        self.names.has_initial_conditions =
            self.program.types.iter().any(|it| it.aspects.initial_condition.is_some());
        let types = self.program.types.iter_enumerated();
        self.names.invariant_types =
            types.filter(|(_, it)| has_any(&it.aspects)).map(|it| it.0).collect();
    }

    /// Whether any type of the program has one.
    pub fn has_invariants(&self) -> bool {
        !self.names.invariant_types.is_empty()
    }

    /// The invariants of a type, each class-wide one with the ancestor that states it.
    fn invariants(&self, ty: TypeId) -> Vec<(Option<TypeId>, &'a Expr)> {
        if !self.has_invariants() || self.types.is_class_wide(ty) || self.types.is_abstract(ty) {
            return Vec::new();
        }
        let mut all: Vec<_> =
            self.program[ty].aspects.invariants.iter().map(|it| (None, it)).collect();
        for &ancestor in
            self.names.invariant_types.iter().filter(|&&it| self.types.descends(ty, it))
        {
            let stated = &self.program[ancestor].aspects.class_invariants;
            all.extend(stated.iter().map(|it| (Some(ancestor), it)));
        }
        all
    }

    /// Checks the invariants of an object's own type.
    pub fn check_invariants(&mut self, view: &View) {
        let ty = self.program[view.subtype].ty;
        for (ancestor, condition) in self.invariants(ty) {
            let notional = ancestor.map(|ancestor| Notional { ancestor, descendant: Some(ty) });
            let fail =
                |this: &mut Self| this.fail_assertion("failed invariant from ", condition.span);
            self.with_notional(notional, |this| {
                this.with_instance(view.clone(), |this| this.insist(condition, fail))
            });
        }
    }

    /// Checks an object that was initialised by default (RM 7.3.3(8)).
    pub fn check_initial_conditions(&mut self, view: &View) {
        let ty = self.program[view.subtype].ty;
        if !self.names.has_initial_conditions || self.types.is_abstract(ty) {
            return;
        }
        for ancestor in self.types.ancestors(ty) {
            let Some(condition) = &self.program[ancestor].aspects.initial_condition else {
                continue;
            };
            let is_tagged = self.types.is_tagged(ty);
            let notional = is_tagged.then_some(Notional { ancestor, descendant: Some(ty) });
            let instance = match is_tagged || ancestor == ty {
                true => view.clone(),
                false => self.convert_view(view.clone(), self.program[ancestor].base),
            };
            let fail = |this: &mut Self| {
                this.fail_assertion("failed default initial condition from ", condition.span)
            };
            self.with_notional(notional, |this| {
                this.with_instance(instance, |this| this.insist(condition, fail))
            });
        }
    }

    /// Whether the code being written is within the immediate scope of a type.
    pub fn is_in_scope_of(&self, ty: TypeId) -> bool {
        let region = self.program.region_of(ty);
        let current = self.body.frame.subprogram.map(|(it, _)| it).into_iter();
        current
            .chain(self.body.frame.package)
            .any(|it| self.program.ancestry(it).any(|it| it == region))
    }

    /// Checks each ancestor part of an object of type `from` that `wanted` accepts.
    fn check_ancestor_parts(
        &mut self,
        view: &View,
        from: TypeId,
        wanted: impl Fn(&Self, TypeId) -> bool,
    ) {
        for ty in self.types.ancestors(from) {
            if !self.invariants(ty).is_empty() && wanted(self, ty) {
                let part = self.convert_view(view.clone(), self.program[ty].base);
                self.check_invariants(&part);
            }
        }
    }

    /// Checks the result of a conversion (RM 7.3.2(11, 20.1)).
    pub fn check_converted(&mut self, result: &View, from: TypeId) {
        let to = self.program[result.subtype].ty;
        if !self.types.is_class_wide(to) {
            if from != to && self.body.frame.notional.is_none() {
                self.check_invariants(result);
            }
        } else if !self.types.is_class_wide(from) && self.names.instances.is_empty() {
            self.check_ancestor_parts(result, from, Self::is_in_scope_of);
        }
    }

    pub fn check_converted_value(&mut self, value: Operand, from: TypeId, to: SubtypeId) {
        if !self.invariants(self.program[to].ty).is_empty() {
            let view = self.temporary_view(value, to);
            self.check_converted(&view, from);
        }
    }

    /// Checks a variable that may have been changed as an ancestor of its type (RM 7.3.2(12-14)).
    pub fn check_changed(&mut self, view: &View, name: &Expr, seen_as: TypeId) {
        let mut variable = name;
        while let ExprKind::Convert(operand) = &variable.kind {
            variable = operand;
        }
        let from = self.program.type_of(variable);
        if self.has_invariants() && from != seen_as && !self.types.is_class_wide(seen_as) {
            self.check_ancestor_parts(view, from, |this, ty| {
                ty != seen_as && this.types.descends(ty, seen_as) && !this.is_in_scope_of(ty)
            });
        }
    }

    /// Checks a deferred constant that a type's clients can see (RM 7.3.2(10.1)).
    pub fn check_deferred(&mut self, constant: EntityId, view: &View) {
        if self.has_invariants() && self.is_or_has_guarded(constant, view.subtype) {
            self.check_guarded_parts(constant, view);
        }
    }

    /// Whether it is inherited by a type with invariants that the ancestor's code knows nothing of.
    pub fn is_inherited_boundary(&self, entity: EntityId) -> bool {
        let subprogram = self.subprogram(entity);
        matches!(subprogram.implementation, Implementation::Inherited(_))
            && subprogram.controlling.is_some_and(|ty| !self.invariants(ty).is_empty())
    }

    /// Checks what leaves a subprogram that the clients of a type can call (RM 7.3.2(15-20)).
    pub(super) fn check_boundary(&mut self, entity: EntityId, result: Option<&View>) {
        let subprogram = self.subprogram(entity);
        if !self.has_invariants() {
            return;
        }
        let is_procedure = subprogram.profile.result.is_none();
        for &formal in &subprogram.profile.parameters {
            let subtype = self.program.subtype_of(formal);
            let may_change = is_procedure
                || self.mode_of(formal) != Mode::In
                || self.types.designated(self.program[subtype].ty).is_some();
            if may_change && self.has_guarded_part(entity, subtype) {
                let view = self.object_view(formal);
                self.check_guarded_parts(entity, &view);
            }
        }
        if let Some(result) = result.filter(|it| self.has_guarded_part(entity, it.subtype)) {
            self.check_guarded_parts(entity, result);
        }
    }

    /// Whether the subprogram stands between the type's clients and its invariant.
    fn guards(&self, entity: EntityId, ty: TypeId) -> bool {
        let program = self.program;
        if self.invariants(ty).is_empty() {
            return false;
        }
        let region = program.region_of(ty);
        let mut way_in = program.ancestry(entity).take_while(|&it| it != region);
        // Only overriding an operation that is visible outside counts (RM 7.3.2(17)).
        let overrides =
            |it: &Subprogram| it.overrides.iter().any(|&old| program[old].part == Part::Visible);
        program.ancestry(entity).any(|it| it == region)
            && (way_in.all(|it| program[it].part == Part::Visible)
                || program[entity].subprogram().is_some_and(|it| it.is_implicit || overrides(it)))
    }

    fn has_guarded_part(&self, entity: EntityId, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.is_or_has_guarded(entity, self.types.designated(ty).unwrap_or(subtype))
    }

    fn has_guarded_component(&self, entity: EntityId, ty: TypeId) -> bool {
        let is_guarded = |subtype| self.is_or_has_guarded(entity, subtype);
        match self.types.array(ty) {
            Some(array) => is_guarded(array.element),
            None => self
                .types
                .components(ty)
                .into_iter()
                .any(|it| is_guarded(self.program.subtype_of(it))),
        }
    }

    fn is_or_has_guarded(&self, entity: EntityId, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.guards(entity, ty) || self.has_guarded_component(entity, ty)
    }

    fn check_guarded_parts(&mut self, entity: EntityId, view: &View) {
        let ty = self.program[view.subtype].ty;
        if self.guards(entity, ty) {
            self.check_invariants(view);
        } else if self.types.designated(ty).is_some() {
            let pointer = self.read(view);
            let exists = self.compare(adac_ir::Comparison::Ne, pointer, crate::build::NULL);
            self.if_then(exists, |this| {
                let object = this.designated_view(pointer, ty);
                this.check_guarded_parts(entity, &object);
            });
        } else if self.types.array(ty).is_some() {
            self.each_element(view, false, &mut |this, it| this.check_guarded_parts(entity, &it));
        } else {
            let wanted = &mut |this: &mut Self, it| {
                this.is_or_has_guarded(entity, this.program.subtype_of(it))
            };
            self.for_parts(view, false, wanted, &mut |this, it| {
                let component = this.field(view, it);
                this.check_guarded_parts(entity, &component);
            });
        }
    }
}

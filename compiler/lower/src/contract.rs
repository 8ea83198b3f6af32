//! Assertions: preconditions, postconditions, predicates and invariants (RM 11.4.2).

use crate::Lowerer;
use crate::build::TRUE;
use crate::call::Wrapper;
use crate::data::View;
use adac_ir::{Control, Operand};
use adac_sema::model::walk::{Visitor, Walk};
use adac_sema::model::*;
use adac_syntax::Span;

const FAILED_PRECONDITION: &str = "failed precondition from ";

/// Evaluates the prefix of each `'Old` in an expression.
struct Olds<'l, 'a>(&'l mut Lowerer<'a>);

impl Visitor for Olds<'_, '_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let ExprKind::Attribute(reference) = &expr.kind else { return true };
        let (Attribute::Old, Prefix::Value(prefix)) = (reference.attribute, &reference.prefix)
        else {
            return true;
        };
        let copy = self.0.old_value(prefix);
        self.0.body.frame.olds.insert(&raw const **reference, copy);
        false
    }
}

impl<'a> Lowerer<'a> {
    /// The copy has the tag of the original, whatever the nominal type (RM 6.1.1(26.4)).
    fn old_value(&mut self, prefix: &Expr) -> View {
        let ty = self.program.type_of(prefix);
        if !self.types.is_tagged(ty) || self.types.is_class_wide(ty) {
            return self.snapshot(prefix);
        }
        let whole =
            Expr::new(ExprKind::Convert(prefix.clone().into()), self.class_of(ty), prefix.span);
        let copy = self.snapshot(&whole);
        self.convert_view(copy, self.program[ty].base)
    }

    /// A place in the source, as GNAT's messages give it.
    fn position(&self, span: Span) -> String {
        let location = self.sources.location(span);
        format!("{}:{}", location.file.rsplit('/').next().unwrap_or_default(), location.line)
    }

    fn raise_assertion(&mut self, message: (Operand, Operand)) {
        let exception = self.assertion_error();
        self.terminate(Control::Raise { exception, message: Some(message), handler: None });
    }

    /// Runs `fail`, which raises, unless the condition holds.
    fn insist(&mut self, condition: &Expr, fail: impl FnOnce(&mut Self)) {
        let broken = self.enter_if(condition);
        let holds = self.current_block();
        self.switch_to(broken);
        self.scoped(fail);
        self.switch_to(holds);
    }

    fn fail_assertion(&mut self, what: &str, span: Span) {
        let message = self.constant_text(&format!("{what}{}", self.position(span)));
        self.raise_assertion(message);
    }

    pub fn assert(&mut self, condition: &Expr, message: Option<&Expr>) {
        self.insist(condition, |this| match message {
            None => this.fail_assertion("", condition.span),
            Some(message) => {
                let message = this.text(message);
                this.raise_assertion(message);
            }
        });
    }

    /// The conditions of one kind that apply to a subprogram, each with the subprogram that states
    /// it. Class-wide ones come from whatever it overrides too (RM 6.1.1(18)).
    fn contracts(&self, entity: EntityId, kind: ContractKind) -> Vec<(EntityId, &'a Expr)> {
        let (mut owners, mut seen, mut found) = (vec![entity], Vec::new(), Vec::new());
        while let Some(owner) = owners.pop() {
            if seen.contains(&owner) {
                continue;
            }
            seen.push(owner);
            let subprogram = self.subprogram(owner);
            let own = subprogram.contracts.iter().filter(|it| it.kind == kind);
            found.extend(own.map(|it| (owner, &it.condition)));
            if matches!(kind, ContractKind::ClassPre | ContractKind::ClassPost) {
                owners.extend(&subprogram.overrides);
                if let Implementation::Inherited(parent) = subprogram.implementation {
                    owners.push(parent);
                }
            }
        }
        found
    }

    pub fn has_class_contracts(&self, entity: EntityId) -> bool {
        let kinds = [ContractKind::ClassPre, ContractKind::ClassPost];
        self.subprogram(entity).controlling.is_some()
            && kinds.iter().any(|&it| !self.contracts(entity, it).is_empty())
    }

    /// Lets the text of `owner` speak of `entity` and its parameters.
    fn as_owner<T>(
        &mut self,
        owner: EntityId,
        entity: EntityId,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if let Some(wrapper) = &mut self.body.frame.wrapper {
            let stated_for = self.program[owner].subprogram().and_then(|it| it.controlling);
            (wrapper.is_forwarding, wrapper.stated_for) = (false, stated_for);
        }
        let formals = |it| &self.subprogram(it).profile.parameters;
        self.with_aliases(formals(owner), formals(entity), write)
    }

    fn save_olds(&mut self, entity: EntityId, kind: ContractKind) {
        for (owner, condition) in self.contracts(entity, kind) {
            self.as_owner(owner, entity, |this| condition.walk(&mut Olds(this)));
        }
    }

    fn check_conditions(&mut self, entity: EntityId, kind: ContractKind, message: &str) {
        for (owner, condition) in self.contracts(entity, kind) {
            let fail = |this: &mut Self| this.fail_assertion(message, condition.span);
            self.as_owner(owner, entity, |this| {
                this.at(condition.span, |this| this.insist(condition, fail))
            });
        }
    }

    /// Checks the preconditions, and saves what the postconditions will need (RM 6.1.1(26-32)).
    pub fn enter_contracts(&mut self, entity: EntityId) {
        self.check_conditions(entity, ContractKind::Pre, FAILED_PRECONDITION);
        self.save_olds(entity, ContractKind::Post);
    }

    /// The same in a wrapper.
    pub fn enter_class_contracts(&mut self, entity: EntityId) {
        self.body.frame.wrapper = Some(Wrapper::default());
        self.check_class_preconditions(entity);
        self.save_olds(entity, ContractKind::ClassPost);
    }

    /// There are none if an original of the operation has none, which stands for True.
    pub fn class_preconditions(&self, entity: EntityId) -> Vec<(EntityId, &'a Expr)> {
        let is_open = |it| self.contracts(it, ContractKind::ClassPre).is_empty();
        match self.origins(entity).into_iter().any(is_open) {
            true => Vec::new(),
            false => self.contracts(entity, ContractKind::ClassPre),
        }
    }

    /// One of them that holds is enough (RM 6.1.1(33)).
    pub fn check_class_preconditions(&mut self, entity: EntityId) {
        let alternatives = self.class_preconditions(entity);
        let Some(&(_, first)) = alternatives.first() else { return };
        let holds = self.new_block();
        for (owner, condition) in alternatives {
            let next = self.as_owner(owner, entity, |this| this.enter_if(condition));
            self.goto(holds);
            self.switch_to(next);
        }
        self.at(first.span, |this| this.fail_assertion(FAILED_PRECONDITION, first.span));
        self.switch_to(holds);
    }

    /// Checks the postconditions and the invariants, at a return.
    pub fn leave_contracts(&mut self, entity: EntityId, result: Option<View>) {
        let mut kind = ContractKind::ClassPost;
        if self.body.frame.wrapper.is_none() {
            self.check_boundary(entity, result.as_ref());
            kind = ContractKind::Post;
        }
        self.body.frame.returned = result;
        self.check_conditions(entity, kind, "failed postcondition from ");
    }

    /// `'Old` or `'Result`.
    pub fn contract_view(&mut self, reference: &AttributeRef, expr: &Expr) -> View {
        let frame = &self.body.frame;
        let view = match reference.attribute {
            Attribute::Old => frame.olds.get(&std::ptr::from_ref(reference)),
            _ => frame.returned.as_ref(),
        };
        view.cloned().unwrap_or_else(|| {
            self.unsupported("`'Old` or `'Result` in this place");
            self.missing_view(expr.subtype)
        })
    }

    fn invariants(&self, ty: TypeId) -> Vec<&'a Expr> {
        let program = self.program;
        let inherited =
            self.types.ancestors(ty).flat_map(|it| &program[it].aspects.class_invariants);
        program[ty].aspects.invariants.iter().chain(inherited).collect()
    }

    /// Checks the invariants of an object's own type.
    pub fn check_invariants(&mut self, view: &View) {
        for condition in self.invariants(self.program[view.subtype].ty) {
            self.with_instance(view.clone(), |this| {
                this.insist(condition, |it| {
                    it.fail_assertion("failed invariant from ", condition.span)
                });
            });
        }
    }

    /// Checks what leaves a subprogram that the clients of a type can call (RM 7.3.2(15-20)).
    fn check_boundary(&mut self, entity: EntityId, result: Option<&View>) {
        let subprogram = self.subprogram(entity);
        if !self.names.has_invariants {
            return;
        }
        let is_procedure = subprogram.profile.result.is_none();
        for &formal in &subprogram.profile.parameters {
            let subtype = self.program.subtype_of(formal);
            let may_change = is_procedure
                || self.mode_of(formal) != Mode::In
                || self.types.is_anonymous_access(self.program[subtype].ty);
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
        program.ancestry(entity).any(|it| it == region)
            && (way_in.all(|it| program[it].part == Part::Visible)
                || !self.subprogram(entity).overrides.is_empty())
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

    /// Runs `test` on each predicate of a subtype, with the object as its current instance.
    fn each_predicate(
        &mut self,
        view: &View,
        subtype: SubtypeId,
        mut test: impl FnMut(&mut Self, &'a Predicate),
    ) {
        let predicates = self.program.predicates(subtype);
        // A predicate that passes its object on as this very subtype would never end.
        if predicates.is_empty() || self.names.predicates.contains(&subtype) {
            return;
        }
        self.names.predicates.push(subtype);
        self.with_instance(view.clone(), |this| {
            predicates.into_iter().for_each(|it| test(this, it))
        });
        self.names.predicates.pop();
    }

    /// RM 3.2.4(31).
    pub fn check_predicates(&mut self, view: &View, subtype: SubtypeId) {
        let span = self.body.site.span;
        self.each_predicate(view, subtype, |this, predicate| {
            if !predicate.is_checked {
                return;
            }
            this.insist(&predicate.condition, |this| match &predicate.failure {
                Some(failure) => {
                    let message = this.text(failure);
                    this.raise_assertion(message);
                }
                None if predicate.is_static => {
                    this.fail_assertion("Static_Predicate failed at ", span)
                }
                None => this.fail_assertion("Dynamic_Predicate failed at ", span),
            });
        });
    }

    pub fn check_value_predicates(&mut self, value: Operand, from: SubtypeId, to: SubtypeId) {
        let predicates = self.program.predicates(to);
        if predicates.iter().any(|it| it.is_checked && !(it.is_static && from == to)) {
            let view = self.temporary_view(value, self.program[self.program[to].ty].base);
            self.check_predicates(&view, to);
        }
    }

    pub fn satisfies_predicates(&mut self, view: &View, subtype: SubtypeId) -> Operand {
        if self.program.predicates(subtype).is_empty() {
            return TRUE;
        }
        self.truth(|this, yes, no| {
            this.each_predicate(view, subtype, |this, predicate| {
                let next = this.new_block();
                this.condition(&predicate.condition, next, no);
                this.switch_to(next);
            });
            this.goto(yes);
        })
    }

    /// The value lies in the range of the subtype.
    pub fn value_satisfies_predicates(&mut self, value: Operand, subtype: SubtypeId) -> Operand {
        if self.program.predicates(subtype).is_empty() {
            return TRUE;
        }
        let ty = self.program[subtype].ty;
        let value = self.as_type(value, ty);
        let view = self.temporary_view(value, self.program[ty].base);
        self.satisfies_predicates(&view, subtype)
    }
}

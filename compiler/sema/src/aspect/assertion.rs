//! Preconditions, postconditions, predicates and invariants (RM 6.1.1, 3.2.4, 7.3.2).

use super::policy::Assertion;
use super::{Setting, associations};
use crate::expr::Wanted;
use crate::model::*;
use crate::{Analyzer, Goal};
use adac_syntax::ast;

impl Setting {
    fn is_checked(&self) -> bool {
        let kinds = Assertion::named(self.name.name.as_str(), self.is_class);
        kinds.first().is_some_and(|&kind| self.policy.checks(kind))
    }

    fn is_predicate(&self) -> bool {
        self.name.name.as_str().ends_with("predicate")
    }
}

impl Analyzer<'_> {
    /// A static predicate is resolved at once, since the next declaration may choose by it.
    pub(super) fn schedule_assertion(&mut self, setting: Setting) {
        let is_scalar = self.class_of(self.program.subtype_of(setting.entity)).is_scalar();
        let may_be_static = setting.name.is("static_predicate") || setting.name.is("predicate");
        if may_be_static && is_scalar && self.is_static_already(&setting) {
            self.apply(&setting);
        } else {
            self.aspects.pending.push(setting);
        }
    }

    fn is_static_already(&mut self, setting: &Setting) -> bool {
        let (subtype, mut is_static) = (self.program.subtype_of(setting.entity), false);
        let resolves = self.tentatively(|this| {
            let condition = this.condition_on_instance(setting, subtype);
            is_static = condition.is_some_and(|it| this.is_predicate_static(&it));
        });
        resolves && is_static
    }

    pub(crate) fn has_own_predicate(&self, subtype: SubtypeId) -> bool {
        let is_for_it =
            |it: &Setting| it.is_predicate() && self.program[subtype].name == Some(it.entity);
        !self.program[subtype].predicates.is_empty() || self.aspects.pending.iter().any(is_for_it)
    }

    pub(crate) fn has_predicate(&self, subtype: SubtypeId) -> bool {
        self.program.lineage(subtype).any(|it| self.has_own_predicate(it))
    }

    pub(super) fn assertion_aspect(&mut self, setting: &Setting) -> Option<()> {
        match setting.name.name.as_str() {
            "pre" | "precondition" => {
                self.contract(setting, ContractKind::Pre, ContractKind::ClassPre)
            }
            "post" | "postcondition" => {
                self.contract(setting, ContractKind::Post, ContractKind::ClassPost)
            }
            "type_invariant" | "invariant" => self.invariant(setting),
            "contract_cases" => self.contract_cases(setting),
            "default_initial_condition" => self.initial_condition(setting),
            "predicate_failure" => self.predicate_failure(setting),
            _ => self.predicate(setting),
        }
    }

    /// A contract belongs to a first declaration, and a null procedure has only class-wide ones
    /// (RM 13.1.1(18), 6.1.1(9)).
    pub(crate) fn check_contract_place(
        &mut self,
        aspects: &[ast::Aspect],
        is_completion: bool,
        is_null: bool,
    ) {
        for aspect in aspects.iter().filter(|it| it.name.is("pre") || it.name.is("post")) {
            let problem = if is_completion {
                "belongs on the declaration, not on its completion"
            } else if is_null && !aspect.class {
                "cannot be given for a null procedure"
            } else {
                continue;
            };
            self.wrong_value::<()>(aspect.span, "6.1.1(9)", format!("`{}` {problem}", aspect.name));
        }
    }

    fn contract(
        &mut self,
        setting: &Setting,
        specific: ContractKind,
        class: ContractKind,
    ) -> Option<()> {
        let value = self.value_of(setting)?;
        let entity = self.program[setting.entity].generic().map_or(setting.entity, |it| it.unit);
        if self
            .first_subtype(entity)
            .is_some_and(|ty| matches!(self.lens().access(ty), Some(Access::Subprogram { .. })))
        {
            return self.refuse_if_checked(setting, "a contract on an access-to-subprogram type");
        }
        let Some(subprogram) = self.program[entity].subprogram() else {
            return self.misapplied(setting, "a subprogram or an entry");
        };
        if setting.is_class && subprogram.controlling.is_none() {
            return self.misapplied(setting, "a dispatching operation");
        }
        if !setting.is_class && subprogram.implementation == Implementation::Abstract {
            return self
                .misapplied(setting, "a subprogram with a body (its 'Class form needs none)");
        }
        let policy = std::mem::replace(&mut self.viewpoint.policy, setting.policy);
        let condition = self.condition_of(entity, value, specific);
        self.viewpoint.policy = policy;
        if setting.is_checked() {
            let kind = if setting.is_class { class } else { specific };
            self.program[entity].subprogram_mut()?.contracts.push(Contract { kind, condition });
        }
        Some(())
    }

    /// For an assertion that adac has no check for.
    fn refuse_if_checked(&mut self, setting: &Setting, construct: &str) -> Option<()> {
        let is_condition =
            setting.value.as_ref().is_some_and(|it| !matches!(it.kind, ast::ExprKind::Null));
        if is_condition && setting.is_checked() && self.options.goal == Goal::Build {
            self.unsupported(setting.span, construct);
        }
        Some(())
    }

    /// RM 7.3.3. SPARK lets it be `null`, or have no value.
    fn initial_condition(&mut self, setting: &Setting) -> Option<()> {
        if setting.value.as_ref().is_some_and(|it| !matches!(it.kind, ast::ExprKind::Null)) {
            let ty = self.subject_type(setting, "a private type", |_, _| true)?;
            let condition = self.condition_on_instance(setting, self.program[ty].first)?;
            self.program[ty].aspects.initial_condition =
                setting.is_checked().then(|| condition.into());
        }
        Some(())
    }

    /// GNAT's Contract_Cases: exactly one guard holds on entry, and its consequence on return.
    fn contract_cases(&mut self, setting: &Setting) -> Option<()> {
        let (value, span) = (self.value_of(setting)?, setting.span);
        let entity = self.program[setting.entity].generic().map_or(setting.entity, |it| it.unit);
        let Standard { boolean, integer, .. } = self.program.standard;
        let constant = |value: u8, subtype| {
            Expr::new(ExprKind::Static(Value::Int(value.into())), subtype, span)
        };
        let (mut arms, mut otherwise, mut count) = (Vec::new(), None, constant(0, integer));
        for (guards, consequence) in associations(value) {
            let consequence = self.condition_of(entity, consequence, ContractKind::Post);
            let Some(guard) = guards.first().filter(|it| !it.is_others()) else {
                otherwise = Some(consequence);
                continue;
            };
            let guard = self.condition_of(entity, guard, ContractKind::Pre);
            let one = ExprKind::If(
                vec![(guard.clone(), constant(1, integer))],
                Box::new(constant(0, integer)),
            );
            let one = Box::new(Expr::new(one, integer, span));
            count = Expr::new(ExprKind::Binary(BinaryOp::Add, Box::new(count), one), integer, span);
            let (at, prefix) = (guard.span, Prefix::Value(guard));
            let old = AttributeRef { attribute: Attribute::Old, prefix, arguments: Vec::new() };
            arms.push((Expr::new(ExprKind::Attribute(Box::new(old)), boolean, at), consequence));
        }
        let op = if otherwise.is_some() { BinaryOp::Le } else { BinaryOp::Eq };
        let pre = ExprKind::Binary(op, Box::new(count), Box::new(constant(1, integer)));
        let post = ExprKind::If(arms, Box::new(otherwise.unwrap_or(constant(1, boolean))));
        let contracts = [(ContractKind::Pre, pre), (ContractKind::Post, post)]
            .map(|(kind, it)| Contract { kind, condition: Expr::new(it, boolean, span) });
        self.program[entity]
            .subprogram_mut()?
            .contracts
            .extend(contracts.into_iter().filter(|_| setting.is_checked()));
        Some(())
    }

    fn condition_of(
        &mut self,
        subprogram: EntityId,
        condition: &ast::Expr,
        kind: ContractKind,
    ) -> Expr {
        let outer =
            std::mem::replace(&mut self.aspects.in_postcondition, kind == ContractKind::Post);
        let condition =
            self.within_subprogram(subprogram, |this| this.resolve_any(condition, Wanted::Boolean));
        self.aspects.in_postcondition = outer;
        condition
    }

    /// Runs `analyse` where the parameters, and the formals of a generic subprogram, are visible.
    pub(super) fn within_subprogram<T>(
        &mut self,
        entity: EntityId,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let inner = |this: &mut Self| this.within(entity, Part::Visible, analyse);
        match self.program.generic_of(entity).filter(|&it| !self.is_open(it)) {
            Some(generic) => self.within(generic, Part::Visible, inner),
            None => inner(self),
        }
    }

    /// Runs `analyse` where the entity's name means its current instance, of subtype `subtype`.
    pub(super) fn on_instance<T>(
        &mut self,
        entity: EntityId,
        subtype: SubtypeId,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.aspects.current_instance.replace((entity, subtype));
        // The components of a type are directly visible in its aspects (RM 13.1.1(12)).
        let result = match self.first_subtype(entity) {
            Some(_) => self.within(entity, Part::Visible, analyse),
            None => analyse(self),
        };
        self.aspects.current_instance = outer;
        result
    }

    fn condition_on_instance(&mut self, setting: &Setting, subtype: SubtypeId) -> Option<Expr> {
        let value = self.value_of(setting)?;
        // The instance is not yet known to satisfy the predicate.
        let plain = match self.program[subtype].parent {
            Some(parent) if self.ty(parent) == self.ty(subtype) => parent,
            _ => self.program[self.ty(subtype)].base,
        };
        let plain =
            if self.program[subtype].constraint.is_some() && !self.class_of(subtype).is_scalar() {
                subtype
            } else {
                plain
            };
        Some(
            self.on_instance(setting.entity, plain, |this| {
                this.resolve_any(value, Wanted::Boolean)
            }),
        )
    }

    fn predicated_subtype(&mut self, setting: &Setting) -> Option<SubtypeId> {
        match self.program[setting.entity].kind {
            EntityKind::Subtype(subtype) if self.class_of(subtype) != Class::Incomplete => {
                Some(subtype)
            }
            _ => self.misapplied(setting, "a complete type or subtype"),
        }
    }

    fn predicate(&mut self, setting: &Setting) -> Option<()> {
        let subtype = self.predicated_subtype(setting)?;
        let condition = self.condition_on_instance(setting, subtype)?;
        let is_static =
            !setting.name.is("dynamic_predicate") && self.is_predicate_static(&condition);
        if setting.name.is("static_predicate") && !is_static {
            let message = "a static predicate may only compare the value with static values";
            self.wrong_value::<()>(condition.span, "3.2.4(15)", message);
        }
        let predicate =
            Predicate { condition, failure: None, is_static, is_checked: setting.is_checked() };
        self.program[subtype].predicates.push(predicate);
        Some(())
    }

    fn predicate_failure(&mut self, setting: &Setting) -> Option<()> {
        let (subtype, value) = (self.predicated_subtype(setting)?, self.value_of(setting)?);
        let (base, string) = (self.program[self.ty(subtype)].base, self.program.standard.string);
        let failure = self.on_instance(setting.entity, base, |this| this.resolve(value, string));
        for predicate in &mut self.program[subtype].predicates {
            predicate.failure = Some(failure.clone());
        }
        Some(())
    }

    /// RM 3.2.4(15-22).
    fn is_predicate_static(&self, condition: &Expr) -> bool {
        fn is_instance(expr: &Expr) -> bool {
            match &expr.kind {
                ExprKind::Parenthesized(inner) => is_instance(inner),
                kind => matches!(kind, ExprKind::CurrentInstance(_)),
            }
        }
        let is_static = |it: &Expr| matches!(it.kind, ExprKind::Static(_) | ExprKind::String(_));
        let is_static_choice = |choice: &Choice| match choice {
            Choice::Value(value) => is_static(value),
            Choice::Range(Range::Subtype(subtype)) => self.program.is_static_subtype(*subtype),
            Choice::Range(range) => self.program.static_bounds(range).is_some(),
            Choice::Others => true,
        };
        match &condition.kind {
            ExprKind::Static(_) | ExprKind::Error(_) => true,
            ExprKind::Membership(operand, choices) => {
                is_instance(operand) && choices.iter().all(is_static_choice)
            }
            ExprKind::Case(selector, arms) => {
                is_instance(selector) && arms.iter().all(|(_, value)| is_static(value))
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor, left, right)
            | ExprKind::AndThen(left, right)
            | ExprKind::OrElse(left, right) => {
                self.is_predicate_static(left) && self.is_predicate_static(right)
            }
            ExprKind::Binary(_, left, right) => {
                is_instance(left) && is_static(right) || is_static(left) && is_instance(right)
            }
            ExprKind::Unary(UnaryOp::Not, operand) | ExprKind::Parenthesized(operand) => {
                self.is_predicate_static(operand)
            }
            _ => false,
        }
    }

    fn invariant(&mut self, setting: &Setting) -> Option<()> {
        let is_private = |lens: Lens, ty: TypeId| {
            let is_partial = |it: &View| {
                matches!(it.definition, Definition::Private | Definition::PrivateExtension { .. })
            };
            let is_fit = lens.program[ty].views.iter().any(is_partial);
            if setting.is_class {
                (is_fit && lens.is_tagged(ty)) || lens.interface(ty).is_some()
            } else {
                is_fit
            }
        };
        let what = if setting.is_class {
            "a tagged private type or an interface"
        } else {
            "a private type"
        };
        let ty = self.subject_type(setting, what, is_private)?;
        let condition = self.condition_on_instance(setting, self.program[ty].first)?;
        let aspects = &mut self.program[ty].aspects;
        let list =
            if setting.is_class { &mut aspects.class_invariants } else { &mut aspects.invariants };
        list.extend(setting.is_checked().then_some(condition));
        Some(())
    }
}

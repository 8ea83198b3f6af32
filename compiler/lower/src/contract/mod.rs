//! Assertions: preconditions, postconditions, predicates and invariants (RM 11.4.2).

mod invariant;
mod predicate;

use crate::Lowerer;
use crate::call::Wrapper;
use crate::data::View;
use adac_ir::{Control, Operand};
use adac_sema::model::walk::{Visitor, Walk};
use adac_sema::model::*;
use adac_syntax::Span;

const FAILED_PRECONDITION: &str = "failed precondition from ";

/// A class-wide contract or invariant that is being checked (RM 6.1.1(7), 7.3.2(22.1)).
#[derive(Clone, Copy)]
pub(crate) struct Notional {
    /// The type that it was stated for.
    pub ancestor: TypeId,
    /// The type whose operations it calls, unless they dispatch.
    pub descendant: Option<TypeId>,
}

/// Evaluates the prefix of each `'Old` in an expression.
struct Olds<'l, 'a>(&'l mut Lowerer<'a>);

impl Visitor for Olds<'_, '_> {
    /// A quantified or declare expression has ranges and constants of its own.
    fn decl(&mut self, declaration: &Decl) -> bool {
        let program = self.0.program;
        match declaration.kind {
            DeclKind::Subtype(subtype) => program[subtype].constraint.walk(self),
            DeclKind::Object(object) => {
                _ = program[object].object().inspect(|it| it.value.walk(self))
            }
            _ => {}
        }
        true
    }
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
    pub fn position(&self, span: Span) -> String {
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
        let (stated, own) = (self.subprogram(owner), self.subprogram(entity));
        let notional =
            self.body.frame.wrapper.zip(stated.controlling).map(|(wrapper, ancestor)| Notional {
                ancestor,
                descendant: own.controlling.filter(|_| wrapper != Wrapper::Precondition),
            });
        self.with_notional(notional, |this| {
            this.with_aliases(&stated.profile.parameters, &own.profile.parameters, write)
        })
    }

    fn with_notional<T>(
        &mut self,
        notional: Option<Notional>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.body.frame.notional, notional);
        let result = write(self);
        self.body.frame.notional = outer;
        result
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
        self.body.frame.wrapper = Some(Wrapper::Checking);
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
        let kind = match &mut self.body.frame.wrapper {
            None => ContractKind::Post,
            Some(wrapper) => {
                *wrapper = Wrapper::Checking;
                ContractKind::ClassPost
            }
        };
        if kind == ContractKind::Post || self.is_inherited_boundary(entity) {
            self.check_boundary(entity, result.as_ref());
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
}

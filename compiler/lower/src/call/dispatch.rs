//! Calls of the primitives of tagged types (RM 3.9.1, 3.9.2).

use super::{Actual, Actuals, Outcome, Target};
use crate::Lowerer;
use crate::build::{FALSE, NULL, TRUE};
use crate::data::{Destination, View};
use adac_ir::{self as ir, Comparison, Failure, Operand, Place};
use adac_sema::model::*;

impl Lowerer<'_> {
    /// The type of an operand, or the one that it designates if it is an access parameter.
    fn operand_type(&self, subtype: SubtypeId) -> TypeId {
        let ty = self.program[subtype].ty;
        self.types.designated(ty).map_or(ty, |it| self.program[it].ty)
    }

    /// Such a formal excludes null without saying so (RM 3.10(13.1)).
    pub(super) fn is_controlling_access(&self, formal: EntityId) -> bool {
        let subtype = self.program.subtype_of(formal);
        let owner = self.program[self.program[formal].parent].subprogram();
        self.types.is_anonymous_access(self.program[subtype].ty)
            && !self.program.excludes_null(subtype)
            && owner.is_some_and(|it| it.controlling == Some(self.operand_type(subtype)))
    }

    /// Whether it is a call that takes its tag from its context (RM 3.9.2(6)).
    fn is_tag_indeterminate(expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(call) => call.dispatch == Dispatch::Context,
            ExprKind::Qualify(it) | ExprKind::Parenthesized(it) | ExprKind::Convert(it) => {
                Self::is_tag_indeterminate(it)
            }
            ExprKind::If(_, it) => Self::is_tag_indeterminate(it),
            ExprKind::Case(_, arms) => arms.iter().all(|arm| Self::is_tag_indeterminate(&arm.1)),
            ExprKind::Attribute(it) => it.attribute == Attribute::Stream(StreamAttribute::Input),
            _ => false,
        }
    }

    /// The class-wide subtype of a tagged type.
    pub fn class_of(&self, ty: TypeId) -> SubtypeId {
        self.program[self.program[self.types.specific(ty)].class_wide.unwrap_or(ty)].first
    }

    /// The tag in the object at an address, which is in the class of the type.
    pub fn designated_tag(&mut self, pointer: Operand, ty: TypeId) -> Operand {
        self.tag_of(&View::stored(Place::at(pointer), self.class_of(ty), Default::default()))
    }

    /// Evaluates a dynamically tagged operand, and finds its tag.
    fn controlling_operand<'e>(&mut self, operand: &'e Expr) -> (Actual<'e>, Operand) {
        self.at(operand.span, |this| {
            let Some(designated) = this.types.designated(this.program.type_of(operand)) else {
                let view = this.view(operand);
                return (Actual::Object(view.clone().into()), this.tag_of(&view));
            };
            let pointer = this.value(operand);
            this.check(Comparison::Ne, pointer, NULL, Failure::Access);
            (
                Actual::Value(operand, pointer),
                this.designated_tag(pointer, this.program[designated].ty),
            )
        })
    }

    /// `tag` is that of the context, for a tag-indeterminate call.
    pub(super) fn dispatching_call(
        &mut self,
        entity: EntityId,
        arguments: &[Expr],
        mut tag: Option<Operand>,
        destination: Destination,
    ) -> Outcome {
        let subprogram = self.subprogram(entity);
        let ty = match (subprogram.implementation, subprogram.controlling) {
            (Implementation::Negation(equal), _) => {
                let outcome = self.dispatching_call(equal, arguments, tag, destination);
                return self.negate(outcome);
            }
            (_, Some(ty)) => ty,
            (Implementation::Renames(next), None) => {
                return self.dispatching_call(next, arguments, tag, destination);
            }
            (_, None) => return self.static_call(entity, arguments, destination),
        };
        let controls = |this: &Self, subtype: SubtypeId| {
            let own = this.program[subtype].ty;
            own == ty || (this.types.is_anonymous_access(own) && this.operand_type(subtype) == ty)
        };
        let (mut actuals, mut tags_agree) = (Vec::new(), TRUE);
        for (&formal, argument) in subprogram.profile.parameters.iter().zip(arguments) {
            let is_controlling = controls(self, self.program.subtype_of(formal));
            if !is_controlling || Self::is_tag_indeterminate(argument) {
                actuals.push((Actual::Written(argument), is_controlling));
                continue;
            }
            self.tie_actual(formal, argument);
            let (actual, own) = self.controlling_operand(argument);
            if let Some(first) = tag.replace(own) {
                let is_same = self.compare(Comparison::Eq, first, own);
                tags_agree = self.and(tags_agree, is_same);
            }
            actuals.push((actual, false));
        }
        let tag = tag.unwrap_or_else(|| self.type_tag(ty));
        let mut call = |this: &mut Self, destination| {
            let performer = this.program.implementer(entity);
            let callee = ir::Callee::Closure(this.dispatch(tag, entity));
            let mut target = Target::new(callee, &this.subprogram(performer).profile);
            if subprogram.profile.result.is_some_and(|it| this.program[it].ty == ty) {
                target.result = Some(this.class_of(ty));
            }
            let mut evaluated = Actuals::default();
            for (&formal, (actual, takes_tag)) in target.formals.iter().zip(actuals.drain(..)) {
                this.names.controlling_tag = takes_tag.then_some(tag);
                this.evaluate_actual(formal, actual, &mut evaluated);
            }
            this.names.controlling_tag = None;
            this.check_named_precondition(entity, &evaluated.arguments);
            this.perform(target, evaluated, destination)
        };
        if !self.is_equality(entity) {
            self.check_that(tags_agree, Failure::Tag);
            return call(self, destination);
        }
        // Operands with different tags are unequal (RM 3.9.2(16)).
        let equal = self.mutable(FALSE);
        self.if_then(tags_agree, |this| {
            if let Outcome::Value(value, _) = call(this, destination) {
                this.assign(equal, value);
            }
        });
        Outcome::Value(Operand::Var(equal), self.program.standard.boolean)
    }

    fn is_equality(&self, entity: EntityId) -> bool {
        let profile = &self.subprogram(entity).profile;
        let ty = |it| self.program[self.program.subtype_of(it)].ty;
        self.program[entity].name.is("\"=\"")
            && matches!(profile.parameters[..], [left, right] if ty(left) == ty(right))
            && profile.result.is_some_and(|it| self.types.is_boolean(self.program[it].ty))
    }
}

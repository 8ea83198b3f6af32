//! Expressions of elementary types, conditions, and the expressions that branch (RM 4.4, 4.5).

use crate::Lowerer;
use crate::build::{FALSE, NULL, TRUE};
use crate::data::View;
use adac_ir::{BlockId, Comparison, Failure, Operand, Scalar};
use adac_sema::model::*;

impl Lowerer<'_> {
    /// Evaluates an elementary expression, in the machine type of its type. A universal integer
    /// has 64 bits, or 128 where it needs them.
    pub fn value(&mut self, expr: &Expr) -> Operand {
        self.at(expr.span, |this| this.evaluate(expr))
    }

    /// Evaluates an expression and converts it to a subtype, with the checks (RM 4.6).
    pub fn value_in(&mut self, expr: &Expr, subtype: SubtypeId) -> Operand {
        self.at(expr.span, |this| {
            let value = this.value_for(expr, this.program[subtype].ty);
            this.convert_known(value, subtype)
        })
    }

    fn evaluate(&mut self, expr: &Expr) -> Operand {
        let ty = self.program.type_of(expr);
        match &expr.kind {
            ExprKind::Static(value) => self.literal(value, ty).unwrap_or_else(|| {
                self.fail(Failure::Range);
                self.zero(ty)
            }),
            ExprKind::Null => NULL,

            ExprKind::Object(_)
                if let Some(value) = self.named_integer(expr)
                    && let Some(value) = self.literal(&value, ty) =>
            {
                value
            }
            ExprKind::Call(call) => self.call_value(call, expr),
            ExprKind::Unary(op, operand) => self.unary_operator(*op, operand, ty),
            ExprKind::Binary(op, left, right) => self.binary_operator(*op, left, right, ty),
            ExprKind::AndThen(..)
            | ExprKind::OrElse(..)
            | ExprKind::Membership(..)
            | ExprKind::Quantified { .. } => {
                self.truth(|this, yes, no| this.condition(expr, yes, no))
            }
            ExprKind::Allocator { .. } => self.allocator(&[], expr),
            ExprKind::Convert(operand)
                if self.types.designated(ty).is_some()
                    && !matches!(operand.kind, ExprKind::Null) =>
            {
                self.converted_access(operand, expr.subtype)
            }
            ExprKind::Convert(operand) => {
                let value = self.widened(operand, expr.subtype);
                let value = value.or_else(|| self.wrapped_to_unsigned(operand, expr.subtype));
                let value = value.unwrap_or_else(|| self.value_in(operand, expr.subtype));
                self.check_converted_value(value, self.program.type_of(operand), expr.subtype);
                value
            }
            ExprKind::Qualify(operand) => self.value_in(operand, expr.subtype),
            ExprKind::Parenthesized(operand) => self.value(operand),
            ExprKind::Attribute(attribute) => self.attribute_value(attribute, expr),
            ExprKind::Declare(declarations, value)
                if matches!(value.kind, ExprKind::Allocator { .. }) =>
            {
                self.allocator(declarations, value)
            }
            ExprKind::Declare(declarations, value) => {
                self.declarations(declarations);
                self.value_in(value, expr.subtype)
            }
            ExprKind::If(..) | ExprKind::Case(..) | ExprKind::Raise { .. } => {
                self.chosen_value(expr)
            }
            ExprKind::Error(gap) => self.unreadable(gap, &[self.scalar(ty)])[0],
            _ => {
                let view = self.view(expr);
                self.probe(expr, &view);
                let value = self.read(&view);
                self.as_type(value, ty)
            }
        }
    }

    fn chosen_value(&mut self, expr: &Expr) -> Operand {
        let ty = self.program.type_of(expr);
        let is_universal = self.types.class(ty) == Class::UniversalInteger;
        let scalar = if is_universal { Scalar::I128 } else { self.scalar(ty) };
        let (result, level) = (self.temporary(scalar), self.declare_chosen_level(expr));
        self.conditional(expr, &mut |this, arm| {
            let value = this.value_in(arm, this.program[ty].base);
            let value = this.convert(value, scalar);
            this.assign(result, value);
            if let Some(level) = level {
                let own = this.accessibility(arm);
                this.implicitly(|this| this.assign(level, own));
            }
        });
        Operand::Var(result)
    }

    /// Runs `consume` on the dependent expression that a conditional, declare or raise expression
    /// yields. Any other expression yields itself.
    pub fn conditional(&mut self, expr: &Expr, consume: &mut dyn FnMut(&mut Self, &Expr)) {
        match &expr.kind {
            ExprKind::If(arms, otherwise) => {
                let done = self.new_block();
                for (condition, value) in arms {
                    let next = self.enter_if(condition);
                    consume(self, value);
                    self.goto(done);
                    self.switch_to(next);
                }
                consume(self, otherwise);
                self.fall_into(done);
            }
            ExprKind::Case(selector, arms) => {
                let value = self.value(selector);
                self.case(value, arms, consume);
            }
            ExprKind::Declare(declarations, value) => {
                self.declarations(declarations);
                consume(self, value);
            }
            ExprKind::Raise { exception, message } => {
                self.at(expr.span, |this| this.raise(*exception, message.as_deref()));
            }
            _ => consume(self, expr),
        }
    }

    /// Evaluates a Boolean by jumping to one of two blocks.
    pub fn condition(&mut self, expr: &Expr, yes: BlockId, no: BlockId) {
        self.at(expr.span, |this| match &expr.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => this.condition(operand, no, yes),
            ExprKind::Parenthesized(operand) => this.condition(operand, yes, no),
            ExprKind::AndThen(left, right) | ExprKind::OrElse(left, right) => {
                let undecided = this.new_block();
                match expr.kind {
                    ExprKind::AndThen(..) => this.condition(left, undecided, no),
                    _ => this.condition(left, yes, undecided),
                }
                this.switch_to(undecided);
                this.condition(right, yes, no);
            }
            ExprKind::Membership(tested, choices) => {
                let ty = this.program.type_of(tested);
                if this.types.class(ty).is_scalar() && this.limited_equality(ty).is_none() {
                    this.scalar_membership(tested, choices, yes);
                } else {
                    this.object_membership(tested, choices, yes);
                }
                this.goto(no);
            }
            ExprKind::Quantified { quantifier, iteration, condition } => {
                this.quantified(*quantifier, iteration, condition, yes, no);
            }
            _ => {
                let value = this.value(expr);
                this.branch(value, yes, no);
            }
        });
    }

    /// RM 4.5.8(6-9).
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        iteration: &Iteration,
        condition: &Expr,
        yes: BlockId,
        no: BlockId,
    ) {
        let scope = self.current_scope();
        self.iterate(iteration, &mut |this| {
            let fails = this.enter_if(condition);
            let holds = this.current_block();
            let (decisive, outcome, next) = match quantifier {
                Quantifier::All => (fails, no, holds),
                Quantifier::Some => (holds, yes, fails),
            };
            this.switch_to(decisive);
            this.jump(outcome, scope);
            this.switch_to(next);
        });
        self.goto(if quantifier == Quantifier::All { yes } else { no });
    }

    /// Jumps to `yes` at the first choice that covers the value (RM 4.5.2(27-30)).
    fn scalar_membership(&mut self, tested: &Expr, choices: &[Choice], yes: BlockId) {
        let tested_type = self.program.type_of(tested);
        let own = self.value(tested);
        for choice in choices {
            let next = self.new_block();
            match choice {
                Choice::Others => {}
                Choice::Value(other) => {
                    let other = self.value(other);
                    self.require(Comparison::Eq, own, other, next);
                }
                Choice::Range(range) => {
                    let ty = self.range_type(range).unwrap_or(tested_type);
                    let is_universal = |ty| self.is_universal(ty);
                    let ty = if is_universal(ty) { tested_type } else { ty };
                    let value = match self.types.fixed(ty) {
                        Some(_) if ty != tested_type => {
                            self.value_in(tested, self.program[ty].base)
                        }
                        _ => own,
                    };
                    let (low, high) = self.range(range, ty);
                    self.require(Comparison::Ge, value, low, next);
                    self.require(Comparison::Le, value, high, next);
                    if let Range::Subtype(subtype) = *range {
                        let holds = self.value_satisfies_predicates(value, subtype);
                        self.goto_unless(holds, next);
                    }
                }
            }
            self.goto(yes);
            self.switch_to(next);
        }
    }

    /// Jumps to `otherwise` unless the comparison holds.
    fn require(&mut self, test: Comparison, left: Operand, right: Operand, otherwise: BlockId) {
        let (left, right) = self.unify(left, right);
        let holds = self.compare(test, left, right);
        self.goto_unless(holds, otherwise);
    }

    /// The predefined `=` of a record type stands for its primitive one, which is then out of
    /// sight (RM 4.5.2(14-15)); except in a renaming that comes before it (RM 8.5.4(8)).
    pub fn composite_relation(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Operand {
        let (program, current) = (self.program, self.body.frame.subprogram);
        let is_later = |equal: EntityId| {
            current
                .is_some_and(|(it, _)| it <= equal && program[it].parent == program[equal].parent)
        };
        let primitive = self.primitive_equality(program.type_of(left));
        if primitive.is_none_or(is_later) || !matches!(op, BinaryOp::Eq | BinaryOp::Ne) {
            return self.compare_composite(op, left, right);
        }
        let (left, right) = (self.view(left), self.view(right));
        let equal = self.equal_views(&left, &right);
        if op == BinaryOp::Eq { equal } else { self.not(equal) }
    }

    /// The primitive `=` of a type that is limited here, which a membership test uses even if it is
    /// no record (RM 4.5.2(28.1)).
    fn limited_equality(&self, ty: TypeId) -> Option<EntityId> {
        let program = self.program;
        let is_limited = self.types.is_limited(ty)
            || (program[ty].views[0].is_limited && !self.is_in_scope_of(ty));
        let mut primitives = program[ty].primitives.iter().copied();
        primitives.rfind(|&it| is_limited && self.is_equality_of(it, ty))
    }

    /// Whether an access value could be converted to a named type (RM 4.5.2(30.3)).
    fn is_accessible(&mut self, tested: &Expr, view: &View, ty: TypeId) -> Operand {
        if self.types.designated(ty).is_none()
            || !self.types.is_anonymous_access(self.program.type_of(tested))
        {
            return TRUE;
        }
        let (lasts, pointer) = (self.outlives(tested, ty), self.read(view));
        let is_null = self.compare(Comparison::Eq, pointer, NULL);
        self.or(lasts, is_null)
    }

    fn object_membership(&mut self, tested: &Expr, choices: &[Choice], yes: BlockId) {
        let view = self.view(tested);
        for choice in choices {
            let holds = match choice {
                Choice::Value(other) => {
                    let other = self.view(other);
                    let equal = self.limited_equality(self.program.type_of(tested));
                    match equal
                        .and_then(|it| self.call_with_views(it, &[view.clone(), other.clone()]))
                    {
                        Some(result) => self.read(&result),
                        None => self.equal_views(&view, &other),
                    }
                }
                Choice::Range(Range::Subtype(subtype)) => {
                    let next = self.new_block();
                    let belongs = self.belongs(&view, *subtype);
                    self.goto_unless(belongs, next);
                    let lasts = self.is_accessible(tested, &view, self.program[*subtype].ty);
                    self.goto_unless(lasts, next);
                    let holds = self.satisfies_predicates(&view, *subtype);
                    self.branch(holds, yes, next);
                    self.switch_to(next);
                    continue;
                }
                _ => FALSE,
            };
            self.goto_if(holds, yes);
        }
    }
}

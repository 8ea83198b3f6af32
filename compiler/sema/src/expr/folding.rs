//! Folding static expressions as they are built, and the legality rules for them (RM 4.9(33-38)).

use super::constant::Fault;
use super::*;

/// The operands that would be part of the node if it were static.
fn operands_mut(expr: &mut Expr) -> SmallVec<[&mut Expr; 2]> {
    match &mut expr.kind {
        ExprKind::Unary(_, operand)
        | ExprKind::Convert(operand)
        | ExprKind::Qualify(operand)
        | ExprKind::Membership(operand, _) => smallvec![&mut **operand],
        ExprKind::Binary(_, left, right)
        | ExprKind::AndThen(left, right)
        | ExprKind::OrElse(left, right) => {
            smallvec![&mut **left, &mut **right]
        }
        ExprKind::Attribute(reference) => reference.arguments.iter_mut().collect(),
        ExprKind::If(arms, otherwise) => {
            let arms = arms.iter_mut().flat_map(|(condition, value)| [condition, value]);
            arms.chain([&mut **otherwise]).collect()
        }
        ExprKind::Case(selector, arms) => {
            arms.iter_mut().map(|(_, value)| value).chain([&mut **selector]).collect()
        }
        _ => SmallVec::new(),
    }
}

impl Analyzer<'_> {
    /// A new node, folded if it is static.
    pub(super) fn folded(&mut self, mut expr: Expr) -> Expr {
        let message = match self.program.evaluate(&expr) {
            Ok(value) => return Expr { kind: ExprKind::Static(value), ..expr },
            Err(Fault::NotStatic) => {
                let mut is_wrong = false;
                for operand in operands_mut(&mut expr) {
                    self.settle_operand(operand);
                    is_wrong |= matches!(operand.kind, ExprKind::Error(_));
                }
                return if is_wrong { self.error_expr(expr.span) } else { expr };
            }
            Err(_) if self.is_unevaluated() => return self.unevaluated_value(expr),
            Err(Fault::Check(reason)) => {
                format!("this static expression would raise Constraint_Error: {reason}")
            }
            Err(Fault::TooLarge) => "this static value is too large to compute".to_owned(),
        };
        self.illegal(&STATIC_CHECK_FAILS, expr.span, message, "4.9(34)")
    }

    /// What stands for a static expression that is never evaluated. Any value will do.
    fn unevaluated_value(&self, expr: Expr) -> Expr {
        let zero = match self.class_of(expr.subtype).is_real() {
            true => Value::real(BigRational::default()),
            false => Value::Int(BigInt::ZERO),
        };
        Expr { kind: ExprKind::Static(zero), ..expr }
    }

    /// Runs `resolve` on an operand that the ones before it may cause to be skipped.
    pub(super) fn unevaluated_if<T>(
        &mut self,
        is_skipped: bool,
        resolve: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.exprs.evaluated;
        self.exprs.evaluated =
            outer.max(if is_skipped { Evaluated::Never } else { Evaluated::Perhaps });
        let result = resolve(self);
        self.exprs.evaluated = outer;
        result
    }

    fn is_unevaluated(&self) -> bool {
        self.exprs.evaluated == Evaluated::Never
    }

    /// Settles an operand of something that is computed at run time.
    fn settle_operand(&mut self, operand: &mut Expr) {
        if let ExprKind::Static(Value::Int(value)) = &operand.kind
            && value.bits() > u64::from(u128::BITS)
        {
            *operand = self.out_of_range(operand, "is too large for any integer type".to_owned());
        }
        self.settle(operand);
    }

    /// Makes a static value that is not part of a larger one a value of its type.
    pub(super) fn settle(&mut self, expr: &mut Expr) {
        let ExprKind::Static(value) = &expr.kind else { return };
        let ty = self.program.type_of(expr);
        if !self.program.is_in_base_range(value, ty)
            && let Some((low, high)) = self.program.base_range(ty)
        {
            let [low, high] = [low, high].map(|it| self.program.value_image(&it, ty));
            let name = self.type_name(ty);
            *expr = self
                .out_of_range(expr, format!("is outside `{name}`, which holds {low} .. {high}"));
        } else if matches!(value, Value::Real(_)) {
            let held = self.program.machine_value(value.clone(), ty);
            if held != *value && self.lens().fixed(ty).is_some_and(|it| it.digits.is_some()) {
                let name = self.type_name(ty);
                *expr = self.out_of_range(expr, format!("has more decimal places than `{name}`"));
            } else {
                expr.kind = ExprKind::Static(held);
            }
        }
    }

    fn out_of_range(&mut self, expr: &Expr, complaint: String) -> Expr {
        match expr.static_value() {
            Some(value) if !self.is_unevaluated() => {
                let value = self.program.value_image(value, self.program.type_of(expr));
                self.illegal(
                    &STATIC_CHECK_FAILS,
                    expr.span,
                    format!("{value} {complaint}"),
                    "4.9(35)",
                )
            }
            _ => self.unevaluated_value(expr.clone()),
        }
    }

    /// Reports that `what` must be static, and points at the first part of it that is not.
    pub fn report_not_static(&mut self, expr: &Expr, what: &str) {
        if self.is_wrong_expr(expr) {
            return;
        }
        let mut whole = expr.clone();
        let mut culprit = &mut whole;
        let is_dynamic = |it: &&mut Expr| it.static_value().is_none();
        loop {
            let Some(index) = operands_mut(culprit).iter().position(is_dynamic) else { break };
            culprit = operands_mut(culprit).swap_remove(index);
        }
        // A constant may owe its value to what is missing.
        if matches!(culprit.kind, ExprKind::Object(_))
            && self.lacks_units()
            && !self.is_variable(culprit)
        {
            return;
        }
        let error = Diagnostic::error(&NOT_STATIC, expr.span, format!("{what} must be static"));
        let error = match culprit.kind {
            ExprKind::Object(entity) => {
                let (name, kind) = (self.program[entity].name, self.describe(entity));
                let text = format!("`{name}` is {kind} whose value is known only at run time");
                error.related(self.program[entity].span(), text)
            }
            ExprKind::Call(_) => error.note("a call of a declared function is never static"),
            _ => error,
        };
        self.report(error.rm("4.9(2)"));
    }

    /// A string literal or a concatenation, unless it is static and its bounds fail their check.
    pub(super) fn checked_string(&mut self, string: Expr) -> Expr {
        match self.program.string_bounds_fault(&string).filter(|_| !self.is_unevaluated()) {
            Some(message) => self.illegal(&STATIC_CHECK_FAILS, string.span, message, "4.9(34)"),
            None => string,
        }
    }
}

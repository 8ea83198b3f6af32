//! Membership tests (RM 4.5.2).

use super::*;

impl Analyzer<'_> {
    pub(super) fn build_membership(
        &mut self,
        operand: &ast::Expr,
        negated: bool,
        choices: &[ast::Expr],
        span: Span,
    ) -> Expr {
        let Some(ty) = self.tested_type(operand, choices) else { return self.error_expr(span) };
        let value = self.tested_value(operand, ty);
        // With several choices, each is held against the type that the value has.
        let ty = if choices.len() > 1
            && !self.is_wrong_expr(&value)
            && !self.lens().class(ty).is_scalar()
        {
            self.program.type_of(&value)
        } else {
            ty
        };
        let (mut resolved, mut is_decided) = (Vec::new(), false);
        for choice in choices {
            let resolve = |this: &mut Self| this.membership_choice(choice, ty);
            let choice = if resolved.is_empty() {
                resolve(self)
            } else {
                self.unevaluated_if(is_decided, resolve)
            };
            let outcome = value
                .static_value()
                .map(|it| self.program.is_among(it, std::slice::from_ref(&choice)));
            is_decided |= matches!(outcome, Some(Ok(true)));
            resolved.push(choice);
        }
        let boolean = self.base_of(self.program.standard.boolean);
        let test =
            self.folded(Expr::new(ExprKind::Membership(Box::new(value), resolved), boolean, span));
        match negated {
            true => {
                self.folded(Expr::new(ExprKind::Unary(UnaryOp::Not, Box::new(test)), boolean, span))
            }
            false => test,
        }
    }

    /// RM 4.5.2(3).
    fn tested_type(&mut self, operand: &ast::Expr, choices: &[ast::Expr]) -> Option<TypeId> {
        if let Some(subtype) = choices.iter().find_map(|it| self.denoted_subtype(it)) {
            return Some(self.ty(subtype));
        }
        let mut candidates = self.own_types(operand);
        for choice in choices {
            candidates.extend(self.choice_types(choice));
        }
        let fits_all = |this: &mut Self, ty| {
            this.fits(operand, ty) && choices.iter().all(|it| this.choice_fits(it, ty))
        };
        let whole = choices.iter().fold(operand.span, |span, it| span.to(it.span));
        let parts: Vec<_> = std::iter::once(operand).chain(choices).collect();
        self.common_type(candidates, &parts, whole, fits_all)
    }

    fn tested_value(&mut self, operand: &ast::Expr, ty: TypeId) -> Expr {
        let may_differ = self.lens().is_tagged(ty) || self.lens().designated(ty).is_some();
        if !may_differ || self.own_types(operand).is_empty() {
            return self.resolve_operand(operand, self.expect_type(ty));
        }
        let value = match self.fits(operand, ty) {
            true => self.interpret(operand, self.expect_type(ty), Usage::Value),
            false => self.interpret_any(operand, Wanted::Any, Usage::Value),
        };
        let own = self.program.type_of(&value);
        let [from, to] =
            [own, ty].map(|it| self.lens().designated(it).map_or(it, |it| self.ty(it)));
        let is_related = self.lens().is_tagged(from) && self.is_convertible(from, to);
        if self.is_wrong_expr(&value)
            || self.is_convertible(own, ty)
            || (is_related && (from == own) == (to == ty))
        {
            return value;
        }
        let (own, tested) = self.distinct_type_names(own, ty);
        let message = format!("a value of type `{own}` can never belong to `{tested}`");
        self.illegal(&TYPE_MISMATCH, operand.span, message, "4.5.2(4)")
    }

    /// Whether a value of type `own` may be tested against a subtype of `other` (RM 4.5.2(4)).
    fn may_belong_to_both(&self, own: TypeId, other: TypeId) -> bool {
        let lens = self.lens();
        let [from, to] = [own, other].map(|it| lens.designated(it).map_or(it, |it| self.ty(it)));
        (from == own) == (to == other)
            && (lens.is_tagged(from) || from != own)
            && (self.is_convertible(own, other)
                || lens.is_tagged(from) && self.is_convertible(from, to))
    }

    fn membership_choice(&mut self, choice: &ast::Expr, ty: TypeId) -> Choice {
        let base = self.program[ty].base;
        match self.denoted_subtype(choice) {
            Some(subtype) if self.ty(subtype) == ty => {
                return Choice::Range(Range::Subtype(subtype));
            }
            // Each subtype of a tagged class, or of an access type, is a test of its own.
            Some(subtype) if self.may_belong_to_both(ty, self.ty(subtype)) => {
                return Choice::Range(Range::Subtype(subtype));
            }
            _ if self.is_range(choice) => {
                return Choice::Range(self.resolve_range(choice, Some(base)).0);
            }
            _ => {}
        }
        let has_equality =
            || !self.primitives_named(ty, adac_syntax::Symbol::intern("\"=\"")).is_empty();
        if self.lens().is_limited(ty) && !has_equality() {
            let message = format!(
                "the limited type `{}` has no equality to compare with",
                self.type_name(ty)
            );
            return Choice::Value(self.illegal(&LIMITED_COPY, choice.span, message, "4.5.2(4.1)"));
        }
        Choice::Value(self.resolve_as(choice, self.expect_type(ty)))
    }
}

//! Expressions that choose among others or have a region of their own: short-circuit forms, and
//! conditional, quantified, declare and raise expressions (RM 4.5.1, 4.5.7-4.5.9, 11.3).

use super::constant::{is_true, truth};
use super::*;

/// The operands that have the type of the whole, and whether that must be a boolean type.
fn dependents(expr: &ast::Expr) -> (Vec<&ast::Expr>, bool) {
    match &expr.kind {
        ast::ExprKind::If { branches, otherwise } => (
            branches.iter().map(|(_, it)| it).chain(otherwise.as_deref()).collect(),
            otherwise.is_none(),
        ),
        ast::ExprKind::Case { alternatives, .. } => {
            (alternatives.iter().map(|it| &it.value).collect(), false)
        }
        ast::ExprKind::ShortCircuit { left, right, .. } => (vec![left, right], true),
        _ => (Vec::new(), false),
    }
}

/// What the context of a conditional expression asks of each dependent expression.
#[derive(Clone, Copy)]
struct Branches {
    expected: Expected,
    /// Whether each is converted to the expected subtype, rather than resolved for it.
    are_converted: bool,
}

impl Analyzer<'_> {
    pub(super) fn conditional_meanings(&mut self, expr: &ast::Expr) -> Candidates {
        let mut types = Vec::new();
        for dependent in dependents(expr).0 {
            if self.is_meaningless(dependent) {
                return Candidates::new();
            }
            for ty in self.own_types(dependent) {
                if !types.contains(&ty) {
                    types.push(ty);
                }
            }
        }
        types.retain(|&ty| self.conditional_fits(expr, ty));
        let all = types.clone();
        types.retain(|&ty| {
            self.program[ty].class_wide.is_none_or(|it| it == ty || !all.contains(&it))
        });
        if matches!(expr.kind, ast::ExprKind::ShortCircuit { .. }) && types.is_empty() {
            // An operand is wrong, or has no type of its own. Building finds out which.
            types.push(self.ty(self.program.standard.boolean));
        }
        let meaning = |ty| Meaning {
            typing: if self.is_universal(ty) { Typing::Root(ty) } else { Typing::Of(ty) },
            form: Form::Syntax,
        };
        types.into_iter().map(meaning).chain([Meaning::open(Form::Syntax)]).collect()
    }

    pub(super) fn conditional_fits(&mut self, expr: &ast::Expr, ty: TypeId) -> bool {
        let (dependents, is_boolean) = dependents(expr);
        (!is_boolean || self.lens().is_boolean(ty))
            && dependents.into_iter().all(|it| self.fits(it, ty))
    }

    /// The type depends on the declarations, so they are analysed on trial.
    pub(super) fn declare_meanings(
        &mut self,
        expr: &ast::Expr,
        decls: &[ast::Decl],
        value: &ast::Expr,
    ) -> Candidates {
        let (meanings, _) = self.in_expression_region(expr.span, |this| {
            this.collect(|this| {
                decls.iter().for_each(|it| this.declaration(it));
                this.meanings(value)
            })
        });
        let meaning = |it: &Meaning| match it.typing {
            _ if it.is_error() => vec![Meaning::ERROR],
            Typing::Of(ty) if self.is_universal(ty) => {
                vec![
                    Meaning { typing: Typing::Root(ty), form: Form::Syntax },
                    Meaning::open(Form::Syntax),
                ]
            }
            typing => vec![Meaning { typing, form: Form::Syntax }],
        };
        meanings.iter().flat_map(meaning).collect()
    }

    pub(super) fn build_conditional(&mut self, expr: &ast::Expr, mut expected: Expected) -> Expr {
        if let Some(class) = self.program[self.ty(expected.subtype)].class_wide
            && self.own_types(expr).contains(&class)
        {
            expected = self.expect_type(class);
        }
        self.build_branches(expr, Branches { expected, are_converted: false })
    }

    /// The operand of a conversion, if it is a conditional expression: the conversion then applies
    /// to each dependent expression (RM 4.5.7(10)).
    pub(super) fn converted_conditional(
        &mut self,
        operand: &ast::Expr,
        target: TypeId,
    ) -> Option<Expr> {
        let is_conditional =
            matches!(operand.kind, ast::ExprKind::If { .. } | ast::ExprKind::Case { .. });
        // One that is overloaded, or has no type of its own, takes the type of the others.
        let is_alone = |this: &mut Self, it| this.own_types(it).len() == 1;
        let distributes = is_conditional
            && (self.own_types(operand).is_empty()
                || dependents(operand).0.into_iter().all(|it| is_alone(self, it)));
        let each = Branches { expected: self.expect_type(target), are_converted: true };
        distributes.then(|| self.build_branches(operand, each))
    }

    fn build_branches(&mut self, expr: &ast::Expr, each: Branches) -> Expr {
        let expected = each.expected;
        let kind = match &expr.kind {
            ast::ExprKind::If { branches, otherwise } => {
                self.build_if(branches, otherwise.as_deref(), each, expr.span)
            }
            ast::ExprKind::Case { selector, alternatives } => {
                self.build_case(selector, alternatives, each, expr.span)
            }
            ast::ExprKind::Declare { decls, value } => {
                self.build_declare(decls, value, expected, expr.span)
            }
            _ => return self.error_expr(expr.span),
        };
        self.folded(Expr::new(kind, self.base_of(expected.subtype), expr.span))
    }

    fn dependent(&mut self, expr: &ast::Expr, each: Branches, is_skipped: bool) -> Expr {
        let expected = each.expected;
        self.unevaluated_if(is_skipped, |this| {
            let is_conditional = matches!(
                expr.unparenthesized().kind,
                ast::ExprKind::If { .. } | ast::ExprKind::Case { .. }
            );
            let value =
                match each.are_converted && (is_conditional || this.own_types(expr).len() == 1) {
                    true => this.convert_operand(expr, expected.subtype, Usage::Value, expr.span),
                    false => this.interpret(expr, expected, Usage::Value),
                };
            let mut value = this.coerce_for_later(value, expected.subtype);
            if is_skipped {
                this.settle(&mut value);
            }
            value
        })
    }

    fn build_if(
        &mut self,
        branches: &[(ast::Expr, ast::Expr)],
        otherwise: Option<&ast::Expr>,
        each: Branches,
        span: Span,
    ) -> ExprKind {
        let expected = each.expected;
        let (mut arms, mut is_decided) = (Vec::new(), false);
        for (condition, value) in branches {
            let resolve = |this: &mut Self| this.resolve_any(condition, Wanted::Boolean);
            let condition = if arms.is_empty() {
                resolve(self)
            } else {
                self.unevaluated_if(is_decided, resolve)
            };
            let outcome = condition.static_value().map(is_true);
            arms.push((
                condition,
                self.dependent(value, each, is_decided || outcome == Some(false)),
            ));
            is_decided |= outcome == Some(true);
        }
        let otherwise = match otherwise {
            Some(value) => self.dependent(value, each, is_decided),
            None if self.lens().is_boolean(self.ty(expected.subtype)) => {
                Expr::new(ExprKind::Static(truth(true)), self.base_of(expected.subtype), span)
            }
            None => {
                let message = "an if expression needs an `else` unless it is Boolean";
                self.illegal(&TYPE_MISMATCH, span, message, "4.5.7(18)")
            }
        };
        ExprKind::If(arms, Box::new(otherwise))
    }

    fn build_case(
        &mut self,
        selector: &ast::Expr,
        alternatives: &[ast::CaseExprAlternative],
        each: Branches,
        span: Span,
    ) -> ExprKind {
        let selector = self.resolve_any(selector, Wanted::Discrete);
        let written: Vec<_> = alternatives.iter().map(|it| &it.choices[..]).collect();
        let (mut arms, mut is_decided) = (Vec::new(), false);
        for (choices, alternative) in
            self.resolve_choices(selector.subtype, &written, span).into_iter().zip(alternatives)
        {
            let outcome =
                selector.static_value().and_then(|it| self.program.is_among(it, &choices).ok());
            arms.push((
                choices,
                self.dependent(&alternative.value, each, is_decided || outcome == Some(false)),
            ));
            is_decided |= outcome == Some(true);
        }
        ExprKind::Case(Box::new(selector), arms)
    }

    fn build_declare(
        &mut self,
        decls: &[ast::Decl],
        value: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> ExprKind {
        for decl in decls {
            if matches!(&decl.kind, ast::DeclKind::Object(object) if !object.constant || object.aliased)
            {
                let message = "a declare expression can declare only constants that are not aliased, and renamings";
                self.illegal(&WRONG_KIND_OF_NAME, decl.span, message, "4.5.9(5)");
            }
        }
        self.in_expression_region(span, |this| {
            let ((), declarations) =
                this.collect(|this| decls.iter().for_each(|it| this.declaration(it)));
            let value = this.interpret(value, expected, Usage::Value);
            let mut value = this.coerce_for_later(value, expected.subtype);
            this.settle(&mut value);
            ExprKind::Declare(declarations, Box::new(value))
        })
    }

    pub(super) fn build_short_circuit(
        &mut self,
        op: ast::ShortCircuitOp,
        left: &ast::Expr,
        right: &ast::Expr,
        boolean: SubtypeId,
    ) -> Expr {
        let (span, is_or) = (left.span.to(right.span), op == ast::ShortCircuitOp::OrElse);
        let left = Box::new(self.resolve(left, boolean));
        let is_skipped = left.static_value().map(is_true) == Some(is_or);
        let right = Box::new(self.unevaluated_if(is_skipped, |this| this.resolve(right, boolean)));
        let kind =
            if is_or { ExprKind::OrElse(left, right) } else { ExprKind::AndThen(left, right) };
        self.folded(Expr::new(kind, boolean, span))
    }

    pub(super) fn build_quantified(
        &mut self,
        quantifier: ast::Quantifier,
        iteration: &ast::Iteration,
        predicate: &ast::Expr,
        boolean: SubtypeId,
        span: Span,
    ) -> Expr {
        let quantifier = match quantifier {
            ast::Quantifier::All => Quantifier::All,
            ast::Quantifier::Some => Quantifier::Some,
        };
        self.in_expression_region(span, |this| {
            let iteration = Box::new(this.resolve_iteration(iteration));
            let condition =
                Box::new(this.unevaluated_if(false, |this| this.resolve(predicate, boolean)));
            Expr::new(ExprKind::Quantified { quantifier, iteration, condition }, boolean, span)
        })
    }

    pub(super) fn build_raise(
        &mut self,
        name: &ast::Expr,
        message: Option<&ast::Expr>,
        subtype: SubtypeId,
        span: Span,
    ) -> Expr {
        let message = message.map(|it| Box::new(self.resolve(it, self.program.standard.string)));
        if let Form::Entity(entity) = self.meanings(name)[0].form
            && let exception = self.program.unrenamed(entity)
            && matches!(self.program[exception].kind, EntityKind::Exception)
        {
            return Expr::new(ExprKind::Raise { exception, message }, subtype, span);
        }
        self.report_wrong_kind(name, "an exception", "11.3(3)");
        self.error_expr(span)
    }
}

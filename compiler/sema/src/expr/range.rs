//! Ranges and discrete ranges (RM 3.5, 3.6).

use super::*;

/// The bounds of `Low .. High`; any other node itself.
fn parts_of(expr: &ast::Expr) -> Vec<&ast::Expr> {
    match &expr.kind {
        ast::ExprKind::Range { low, high } => vec![low, high],
        _ => vec![expr],
    }
}

impl Analyzer<'_> {
    /// Whether a choice or an argument is a range or a subtype, rather than a value.
    pub(super) fn is_range(&mut self, expr: &ast::Expr) -> bool {
        match expr.kind {
            ast::ExprKind::Range { .. } | ast::ExprKind::Subtype(_) => true,
            ast::ExprKind::Paren(_) => false,
            _ => matches!(
                self.meanings(expr)[..],
                [Meaning { form: Form::Subtype(_), .. }]
                    | [Meaning { typing: Typing::Range(_), .. }]
            ),
        }
    }

    /// The types that a choice or a range can have of its own accord.
    pub(super) fn choice_types(&mut self, expr: &ast::Expr) -> Vec<TypeId> {
        match &expr.kind {
            ast::ExprKind::Range { low, high } => {
                [self.own_types(low), self.own_types(high)].concat()
            }
            ast::ExprKind::Subtype(indication) => self.choice_types(&indication.mark),
            _ => match self.meanings(expr)[..] {
                [Meaning { typing: Typing::Range(ty), .. }] => vec![ty],
                [Meaning { form: Form::Subtype(subtype), .. }] => vec![self.ty(subtype)],
                _ => self.own_types(expr),
            },
        }
    }

    pub(super) fn range_fits(&mut self, range: &ast::Expr, ty: TypeId) -> bool {
        match &range.kind {
            ast::ExprKind::Range { low, high } => self.fits(low, ty) && self.fits(high, ty),
            _ => self.choice_types(range).into_iter().all(|it| self.type_fits(it, ty)),
        }
    }

    pub(super) fn choice_fits(&mut self, choice: &ast::Expr, ty: TypeId) -> bool {
        if self.is_range(choice) { self.range_fits(choice, ty) } else { self.fits(choice, ty) }
    }

    /// The one type that several values or ranges have together, the root numeric types preferred.
    /// If there is none, it is the likeliest, so that resolving the parts finds the mistake.
    pub(super) fn common_type(
        &mut self,
        mut candidates: Vec<TypeId>,
        parts: &[&ast::Expr],
        span: Span,
        fits_all: impl Fn(&mut Self, TypeId) -> bool,
    ) -> Option<TypeId> {
        let parts: Vec<_> = parts.iter().flat_map(|it| parts_of(it)).collect();
        if parts.iter().filter(|it| self.is_meaningless(it)).count() > 0 {
            return None;
        }
        let likeliest =
            candidates.iter().find(|&&it| !self.is_universal(it)).or(candidates.first()).copied();
        if candidates.is_empty() {
            candidates = self.types_with_operators(None);
        }
        candidates.sort();
        candidates.dedup();
        candidates.retain(|&ty| fits_all(self, ty));
        let all = candidates.clone();
        candidates.retain(|&ty| {
            !self.lens().is_class_wide(ty) || !all.contains(&self.lens().specific(ty))
        });
        if candidates.len() > 1 {
            candidates.retain(|&ty| !self.is_reference_type(ty));
        }
        let root = candidates.iter().copied().find(|&it| self.is_universal(it));
        match candidates[..] {
            [] if likeliest.is_none() => self.report_unwanted(parts[0], Wanted::Any),
            [] => return likeliest,
            [first, second, ..] if root.is_none() && !self.type_fits(first, second) => {
                let (first, second) = self.distinct_type_names(first, second);
                let message = format!("the type could be `{first}` or `{second}`");
                let error = Diagnostic::error(&AMBIGUOUS_EXPRESSION, span, message).rm("8.6(31)");
                self.report(
                    error.help(format!("qualify one of the values, as in `{first}'(...)`")),
                );
            }
            [first, ..] => return root.or(Some(first)),
        }
        None
    }

    /// Resolves a range, and yields a subtype of its type too. Without an expected type, it is a
    /// discrete range, whose type is Integer if its bounds are universal (RM 3.6(18)).
    pub fn resolve_range(
        &mut self,
        expr: &ast::Expr,
        expected: Option<SubtypeId>,
    ) -> (Range, SubtypeId) {
        let error = self.program.standard.error;
        let resolved = self.in_context(|this| {
            let (range, subtype) = this.range_of(expr, expected)?;
            let class = this.class_of(subtype);
            let (message, rm) = match expected.map(|it| this.ty(it)) {
                _ if class == Class::Error => return None,
                Some(ty) if !this.type_fits(this.ty(subtype), ty) => {
                    let (own, wanted) = this.distinct_type_names(this.ty(subtype), ty);
                    (
                        format!("expected a range of type `{wanted}`, found one of type `{own}`"),
                        "3.5(5)",
                    )
                }
                Some(_) if class.is_scalar() => return Some((range, subtype)),
                None if class.is_discrete() => return Some((range, subtype)),
                Some(_) => (
                    format!("`{}` is not scalar, so it has no ranges", this.subtype_name(subtype)),
                    "3.5(5)",
                ),
                None => (
                    format!(
                        "expected a discrete range, found one of type `{}`",
                        this.subtype_name(subtype)
                    ),
                    "3.6(8)",
                ),
            };
            this.illegal(&TYPE_MISMATCH, expr.span, message, rm);
            None
        });
        resolved.unwrap_or((Range::Subtype(error), error))
    }

    fn range_of(
        &mut self,
        expr: &ast::Expr,
        expected: Option<SubtypeId>,
    ) -> Option<(Range, SubtypeId)> {
        match &expr.kind {
            ast::ExprKind::Range { low, high } => {
                let ty = match expected {
                    Some(subtype) => self.ty(subtype),
                    None => self.discrete_type_of(expr)?,
                };
                let [low, high] =
                    [low, high].map(|it| Box::new(self.resolve(it, self.program[ty].base)));
                let is_wrong = self.is_wrong_expr(&low) || self.is_wrong_expr(&high);
                (!is_wrong).then_some((Range::Bounds(low, high), self.program[ty].base))
            }
            ast::ExprKind::Subtype(indication) => {
                let mark = self.subtype_mark(&indication.mark);
                let Some(ast::ConstraintKind::Range(range)) =
                    indication.constraint.as_ref().map(|it| &it.kind)
                else {
                    self.illegal(
                        &WRONG_KIND_OF_NAME,
                        expr.span,
                        "expected a range constraint",
                        "3.6.1(3)",
                    );
                    return None;
                };
                let (range, subtype) = self.resolve_range(range, Some(mark));
                (!self.is_error(subtype)).then(|| (Range::Within(mark, Box::new(range)), mark))
            }
            _ => match &self.meanings(expr)[0] {
                _ if matches!(expr.kind, ast::ExprKind::Paren(_)) => {
                    self.illegal(
                        &WRONG_KIND_OF_NAME,
                        expr.span,
                        "a range cannot stand in parentheses",
                        "3.5(3)",
                    );
                    None
                }
                Meaning { form: Form::Subtype(subtype), .. } => {
                    Some((Range::Subtype(*subtype), *subtype))
                }
                Meaning { form: Form::Attribute(reference), typing: Typing::Range(ty) } => {
                    Some((self.build_range_attribute(expr, reference)?, self.program[*ty].base))
                }
                _ => {
                    self.report_wrong_kind(expr, "a range", "3.5(3)");
                    None
                }
            },
        }
    }

    fn discrete_type_of(&mut self, range: &ast::Expr) -> Option<TypeId> {
        let candidates = self.choice_types(range);
        let fits =
            |this: &mut Self, ty| this.lens().class(ty).is_discrete() && this.range_fits(range, ty);
        let ty = self.common_type(candidates, &[range], range.span, fits)?;
        let is_root = self.lens().class(ty) == Class::UniversalInteger;
        Some(if is_root { self.ty(self.program.standard.integer) } else { ty })
    }

    /// A subtype with a predicate has gaps, so it cannot give the bounds of an array (RM 3.2.4(27)).
    pub(super) fn check_no_predicate(&mut self, range: &Range, span: Span, what: &str) {
        if let Range::Subtype(subtype) | Range::Within(subtype, _) = *range
            && self.program.has_predicate(subtype)
        {
            let message = format!(
                "`{}` has a predicate, so it cannot give the bounds of {what}",
                self.subtype_name(subtype)
            );
            self.illegal(&WRONG_KIND_OF_NAME, span, message, "3.2.4(27)");
        }
    }
}

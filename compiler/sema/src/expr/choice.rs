//! Discrete choices, and the values that they cover (RM 3.8.1, 5.4).

use super::constant::ValueSet;
use super::*;

/// A range of values that a choice covers.
pub(super) struct Covered {
    pub low: BigInt,
    pub high: BigInt,
    pub span: Span,
}

impl Analyzer<'_> {
    /// The choices of a case statement, a case expression or a variant part.
    pub fn resolve_choices(
        &mut self,
        selector: SubtypeId,
        arms: &[&[ast::Expr]],
        whole: Span,
    ) -> Vec<Vec<Choice>> {
        let reported = self.diagnostics.len();
        let mut covered = Vec::new();
        let mut resolved = Vec::new();
        for (position, arm) in arms.iter().enumerate() {
            self.check_others(arm, position + 1 == arms.len());
            let mut choices = Vec::new();
            for written in *arm {
                let choice = self.discrete_choice(written, selector);
                match self.covered_by(&choice, written.span) {
                    Some(ranges) => covered.extend(ranges),
                    None => self.report_choice_not_static(&choice, written.span),
                }
                self.spell_out(choice, written.span, &mut choices);
            }
            resolved.push(choices);
        }
        let is_wrong = |choice: &Choice| self.is_wrong_choice(choice);
        let is_sound =
            self.diagnostics.len() == reported && !resolved.iter().flatten().any(is_wrong);
        if !self.is_error(selector) {
            self.check_no_overlap(&mut covered, self.ty(selector), "3.8.1(16)");
            let has_others = arms.iter().copied().flatten().any(ast::Expr::is_others);
            self.check_coverage(selector, &covered, (is_sound && !has_others).then_some(whole));
        }
        resolved
    }

    pub(super) fn is_wrong_choice(&self, choice: &Choice) -> bool {
        match choice {
            Choice::Value(value) => self.is_wrong_expr(value),
            Choice::Range(Range::Subtype(subtype)) => self.is_error(*subtype),
            _ => false,
        }
    }

    /// RM 3.8.1(8).
    pub(super) fn check_others(&mut self, choices: &[ast::Expr], is_last: bool) {
        if let Some(others) = choices.iter().find(|it| it.is_others())
            && !(is_last && choices.len() == 1)
        {
            self.illegal(
                &INVALID_CHOICES,
                others.span,
                "`others` must stand alone, and last",
                "3.8.1(8)",
            );
        }
    }

    pub(super) fn discrete_choice(&mut self, choice: &ast::Expr, subtype: SubtypeId) -> Choice {
        self.in_context(|this| match choice.kind {
            ast::ExprKind::Others => Choice::Others,
            _ if this.is_range(choice) => {
                let is_any_integer = this.class_of(subtype) == Class::UniversalInteger
                    && !matches!(choice.kind, ast::ExprKind::Range { .. });
                Choice::Range(
                    this.resolve_range(choice, Some(subtype).filter(|_| !is_any_integer)).0,
                )
            }
            _ => Choice::Value(this.resolve(choice, subtype)),
        })
    }

    /// What a choice covers, if it is static.
    pub(super) fn covered_by(&self, choice: &Choice, span: Span) -> Option<Vec<Covered>> {
        let values = self.program.choice_values(choice)?;
        Some(
            values
                .ranges()
                .iter()
                .cloned()
                .map(|(low, high)| Covered { low, high, span })
                .collect(),
        )
    }

    /// Adds a choice; a subtype with a static predicate as its ranges.
    pub(super) fn spell_out(&self, choice: Choice, span: Span, choices: &mut Vec<Choice>) {
        if let Choice::Range(Range::Subtype(subtype)) = choice
            && self.program.has_predicate(subtype)
            && let Some(ranges) = self.covered_by(&choice, span)
        {
            let bound =
                |value| Box::new(Expr::new(ExprKind::Static(Value::Int(value)), subtype, span));
            let range = |it: Covered| Choice::Range(Range::Bounds(bound(it.low), bound(it.high)));
            return choices.extend(ranges.into_iter().map(range));
        }
        choices.push(choice);
    }

    fn report_choice_not_static(&mut self, choice: &Choice, span: Span) {
        match choice {
            _ if self.is_wrong_choice(choice) => {}
            Choice::Value(value) => self.report_not_static(value, "a choice"),
            Choice::Range(Range::Bounds(low, high)) => {
                self.report_not_static(
                    if low.static_value().is_none() { low } else { high },
                    "a choice",
                );
            }
            _ => {
                self.illegal(&NOT_STATIC, span, "a choice must be static", "3.8.1(8)");
            }
        }
    }

    /// Sorts the ranges, and reports those that cover a value again.
    pub(super) fn check_no_overlap(
        &mut self,
        covered: &mut [Covered],
        ty: TypeId,
        rm: &'static str,
    ) {
        covered.sort_by(|a, b| a.low.cmp(&b.low));
        let mut reaching: Option<&Covered> = None;
        for next in covered.iter() {
            if let Some(other) = reaching.filter(|it| it.high >= next.low) {
                let values = self.describe_values(&next.low, (&next.high).min(&other.high), ty);
                let (first, second) = (other.span.min(next.span), other.span.max(next.span));
                let error = Diagnostic::error(
                    &INVALID_CHOICES,
                    second,
                    format!("{values} is covered twice"),
                );
                self.report(error.related(first, "it is also covered here").rm(rm));
            }
            if reaching.is_none_or(|it| it.high < next.high) {
                reaching = Some(next);
            }
        }
    }

    pub(super) fn describe_values(&self, low: &BigInt, high: &BigInt, ty: TypeId) -> String {
        let image = |it: &BigInt| self.program.value_image(&Value::Int(it.clone()), ty);
        if low == high {
            format!("`{}`", image(low))
        } else {
            format!("`{} .. {}`", image(low), image(high))
        }
    }

    /// RM 5.4(7-9). With `whole`, every value must be covered.
    fn check_coverage(&mut self, selector: SubtypeId, covered: &[Covered], whole: Option<Span>) {
        const MOST_LISTED: usize = 6;
        let ty = self.ty(selector);
        let nominal = self.program.static_values(selector);
        let name = if nominal.is_some() {
            self.subtype_name(selector)
        } else {
            format!("{}'Base", self.type_name(ty))
        };
        let Some(required) = nominal.or_else(|| ValueSet::between(self.program.base_range(ty)?))
        else {
            if let Some(whole) = whole {
                let message = format!(
                    "`others` is needed, as the values of `{}` are not known here",
                    self.type_name(ty)
                );
                self.illegal(&INVALID_CHOICES, whole, message, "5.4(8)");
            }
            return;
        };
        for choice in covered {
            let surplus =
                ValueSet::new([(choice.low.clone(), choice.high.clone())]).without(&required);
            if let Some((low, high)) = surplus.ranges().first() {
                let message = format!("{} is not in `{name}`", self.describe_values(low, high, ty));
                self.illegal(&INVALID_CHOICES, choice.span, message, "5.4(7)");
            }
        }
        let Some(whole) = whole else { return };
        let missing = required
            .without(&ValueSet::new(covered.iter().map(|it| (it.low.clone(), it.high.clone()))));
        let listed = missing
            .ranges()
            .iter()
            .take(MOST_LISTED)
            .map(|(low, high)| self.describe_values(low, high, ty));
        let listed = listed.collect::<Vec<_>>().join(", ");
        if !listed.is_empty() {
            let more = if missing.ranges().len() > MOST_LISTED { " and more" } else { "" };
            let error = Diagnostic::error(
                &INVALID_CHOICES,
                whole,
                format!("no choice covers {listed}{more}"),
            )
            .note(format!("the choices must cover all of `{name}`"))
            .help("add the missing choices, or `when others`");
            self.report(error.rm("5.4(7)"));
        }
    }
}

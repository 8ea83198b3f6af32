//! Subtype declarations and indications, and their constraints (RM 3.2.2, 3.6.1, 3.7.1).

use super::INVALID_CONSTRAINT;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Span, ast};
use num_traits::{Signed, ToPrimitive};

impl Analyzer<'_> {
    pub(super) fn subtype_declaration(
        &mut self,
        name: Ident,
        indication: &ast::SubtypeIndication,
        aspects: &[ast::Aspect],
    ) -> EntityId {
        let mut subtype = self.declaring(&[name], |this| this.subtype_indication(indication));
        let is_new = indication.constraint.is_some() || indication.not_null;
        if !is_new || self.is_error(subtype) || self.program[subtype].name.is_some() {
            subtype = self.new_subtype(subtype, None, indication.span);
        }
        let entity = self.declare_new(name, EntityKind::Subtype(subtype));
        self.program[subtype].name = Some(entity);
        self.specify_aspects(entity, aspects);
        entity
    }

    pub fn type_expr(&mut self, syntax: &ast::TypeExpr) -> SubtypeId {
        match syntax {
            ast::TypeExpr::Subtype(indication) => self.subtype_indication(indication),
            ast::TypeExpr::Access(access) => self.anonymous_access(access),
            ast::TypeExpr::Array(array) => self.anonymous_array(array),
        }
    }

    pub fn subtype_indication(&mut self, indication: &ast::SubtypeIndication) -> SubtypeId {
        let mark = self.subtype_mark(&indication.mark);
        if self.is_error(mark) || (indication.constraint.is_none() && !indication.not_null) {
            return mark;
        }
        let constraint = match &indication.constraint {
            Some(syntax) => match self.constraint(mark, syntax) {
                Some(constraint) => Some(constraint),
                None if self.lens().is_definite(mark) => None,
                None => return self.program.standard.error,
            },
            None => None,
        };
        let subtype = self.new_subtype(mark, constraint, indication.span);
        if indication.not_null {
            self.check_null_exclusion(mark, indication.span);
            self.program[subtype].excludes_null = true;
        }
        subtype
    }

    fn check_null_exclusion(&mut self, mark: SubtypeId, span: Span) {
        let problem = if self.class_of(mark) != Class::Access {
            "is not an access subtype"
        } else if self.program.excludes_null(mark) {
            "excludes null already"
        } else {
            return;
        };
        let message = format!("`not null` does not apply: `{}` {problem}", self.subtype_name(mark));
        self.violation(&INVALID_CONSTRAINT, span, "3.10(14.1)", message);
    }

    /// The subtype that a discrete subtype definition defines (RM 3.6(8)).
    pub fn discrete_subtype(&mut self, definition: &ast::Expr) -> SubtypeId {
        let (range, of) = self.resolve_range(definition, None);
        let (parent, range) = match range {
            _ if self.is_error(of) => return of,
            Range::Subtype(subtype) => return subtype,
            Range::Within(mark, range) => (mark, *range),
            range => (self.program[self.ty(of)].base, range),
        };
        self.new_subtype(parent, Some(Constraint::Range(range)), definition.span)
    }

    fn constraint(&mut self, mark: SubtypeId, syntax: &ast::Constraint) -> Option<Constraint> {
        let class = self.class_of(mark);
        let ty = self.ty(mark);
        let is_decimal = self.lens().fixed(ty).is_some_and(|it| it.digits.is_some());
        let (needs, rm) = match &syntax.kind {
            ast::ConstraintKind::Range(range) if class.is_scalar() => {
                return Some(Constraint::Range(self.resolve_range(range, Some(mark)).0));
            }
            ast::ConstraintKind::Digits { digits, range }
                if class == Class::Float || is_decimal =>
            {
                return self.digits_constraint(mark, digits, range.as_ref());
            }
            ast::ConstraintKind::Delta { delta, range } if class == Class::Fixed && !is_decimal => {
                let value = self.static_real(delta)?;
                if !value.is_positive() {
                    self.violation(
                        &INVALID_CONSTRAINT,
                        delta.span,
                        "J.3(4)",
                        "a delta must be positive",
                    );
                }
                let range = range.as_ref().map(|it| self.resolve_range(it, Some(mark)).0);
                return Some(Constraint::Accuracy { digits: None, delta: Some(value), range });
            }
            ast::ConstraintKind::Composite(items) => {
                return self.composite_constraint(mark, items, syntax.span);
            }
            ast::ConstraintKind::Range(_) => {
                ("a range constraint needs a scalar subtype", "3.5(5)")
            }
            ast::ConstraintKind::Digits { .. } => {
                ("a digits constraint needs a floating point or decimal subtype", "3.5.9(11)")
            }
            ast::ConstraintKind::Delta { .. } => {
                ("a delta constraint needs an ordinary fixed point subtype", "J.3(5)")
            }
        };
        self.misfit(
            mark,
            syntax.span,
            rm,
            format!("{needs}, and `{}` is none", self.subtype_name(mark)),
        )
    }

    fn misfit<T>(
        &mut self,
        mark: SubtypeId,
        span: Span,
        rm: &'static str,
        message: String,
    ) -> Option<T> {
        let declared = self.program[mark].name.map_or(Span::NONE, |it| self.program[it].span());
        let error = Diagnostic::error(&INVALID_CONSTRAINT, span, message);
        self.report(error.related(declared, "declared here").rm(rm));
        None
    }

    fn digits_constraint(
        &mut self,
        mark: SubtypeId,
        syntax: &ast::Expr,
        range: Option<&ast::Expr>,
    ) -> Option<Constraint> {
        let Some(digits) =
            self.static_integer(syntax)?.to_u32().filter(|it| (1..=1000).contains(it))
        else {
            return self.misfit(
                mark,
                syntax.span,
                "3.5.9(10)",
                "this is no number of digits".into(),
            );
        };
        let mut range = range.map(|it| self.resolve_range(it, Some(mark)).0);
        // A decimal subtype gets the range that its digits allow (RM 3.5.9(18)).
        if let (None, Some(fixed)) = (&range, self.lens().fixed(self.ty(mark))) {
            let last = super::scalar::decimal_last(digits, &fixed.delta);
            let (low, high) = (Value::real(-last.clone()), Value::real(last));
            range = Some(self.static_bounds_of(self.ty(mark), low, high, syntax.span));
        }
        Some(Constraint::Accuracy { digits: Some(digits), delta: None, range })
    }

    fn composite_constraint(
        &mut self,
        mark: SubtypeId,
        items: &[ast::Association],
        span: Span,
    ) -> Option<Constraint> {
        let lens = self.lens();
        let designated = lens.designated(self.ty(mark));
        let target = designated.unwrap_or(mark);
        let ty = self.ty(target);
        let name = self.subtype_name(mark);
        if self.is_error(target) {
            return None;
        }
        let indices = lens.array(ty).map(|array| array.indices.clone());
        let discriminants = lens.discriminants(ty).to_vec();
        if indices.is_none() && (discriminants.is_empty() || lens.is_class_wide(ty)) {
            let message = format!("`{name}` has no indices or known discriminants to constrain");
            return self.misfit(mark, span, "3.7.1(7)", message);
        }
        if lens.constraint(target).is_some() || lens.constraint(mark).is_some() {
            return self.misfit(mark, span, "3.6.1(5)", format!("`{name}` is constrained already"));
        }
        if designated.is_some()
            && indices.is_none()
            && self.may_designate_mutable(self.ty(mark), ty)
        {
            let message = format!("`{name}` may designate objects whose discriminants can change");
            return self.misfit(mark, span, "3.7.1(7)", message);
        }
        match indices {
            Some(indices) => self.index_constraint(mark, &indices, items, span),
            None => self.discriminant_constraint(mark, &discriminants, items, span),
        }
    }

    fn may_designate_mutable(&self, access: TypeId, designated: TypeId) -> bool {
        let lens = self.lens();
        let is_general = matches!(
            lens.access(access),
            Some(Access::Object { kind: AccessKind::All | AccessKind::Constant, .. })
        );
        let has_constrained_partial_view = lens.ancestors(designated).any(|it| {
            let partial = &self.program[it].views[0];
            matches!(partial.definition, Definition::Private)
                && partial.discriminants == Discriminants::None
        });
        has_constrained_partial_view || is_general && lens.has_default_discriminants(designated)
    }

    fn index_constraint(
        &mut self,
        mark: SubtypeId,
        indices: &[SubtypeId],
        items: &[ast::Association],
        span: Span,
    ) -> Option<Constraint> {
        if let Some(named) = items.iter().find(|item| !item.choices.is_empty()) {
            return self.misfit(
                mark,
                named.span,
                "3.6.1(2)",
                "index ranges cannot be named".into(),
            );
        }
        if items.len() != indices.len() {
            let (name, wanted) = (self.subtype_name(mark), indices.len());
            let message = format!("`{name}` needs one range for each of its {wanted} dimensions");
            return self.misfit(mark, span, "3.6.1(5)", message);
        }
        let range = |(item, &index): (&ast::Association, _)| {
            let (range, _) = self.resolve_range(&item.value, Some(index));
            if let Range::Subtype(subtype) = range {
                self.check_index_subtype(subtype, item.span);
            }
            range
        };
        Some(Constraint::Index(items.iter().zip(indices).map(range).collect()))
    }

    /// An index has no holes (RM 3.2.4(26)).
    pub(super) fn check_index_subtype(&mut self, subtype: SubtypeId, span: Span) {
        if self.has_predicate(subtype) {
            let message = format!(
                "`{}` has a predicate, so it cannot be an index",
                self.subtype_name(subtype)
            );
            self.violation(&INVALID_CONSTRAINT, span, "3.2.4(26)", message);
        }
    }

    fn discriminant_constraint(
        &mut self,
        mark: SubtypeId,
        discriminants: &[EntityId],
        items: &[ast::Association],
        span: Span,
    ) -> Option<Constraint> {
        let mut values: Vec<Option<Expr>> = vec![None; discriminants.len()];
        for (position, item) in items.iter().enumerate() {
            let mut positions = Vec::new();
            if item.choices.is_empty() {
                if position >= values.len()
                    || items[..position].iter().any(|it| !it.choices.is_empty())
                {
                    return self.misfit(
                        mark,
                        item.span,
                        "3.7.1(8)",
                        "no discriminant takes this value".into(),
                    );
                }
                positions.push(position);
            }
            for choice in &item.choices {
                let name = choice.as_ident().map(|it| it.name);
                let Some(found) =
                    discriminants.iter().position(|&it| Some(self.program[it].name.name) == name)
                else {
                    let message =
                        format!("this names no discriminant of `{}`", self.subtype_name(mark));
                    return self.misfit(mark, choice.span, "3.7.1(5)", message);
                };
                positions.push(found);
            }
            let first = self.ty(self.program.subtype_of(discriminants[positions[0]]));
            for position in positions {
                let Entity { name, .. } = self.program[discriminants[position]];
                let subtype = self.program.subtype_of(discriminants[position]);
                if values[position].is_some() {
                    return self.misfit(
                        mark,
                        item.span,
                        "3.7.1(8)",
                        format!("`{name}` is given twice"),
                    );
                }
                if self.ty(subtype) != first && !self.lens().is_anonymous_access(first) {
                    let message = "discriminants that share a value must have one type";
                    return self.misfit(mark, item.span, "3.7.1(8)", message.into());
                }
                values[position] = Some(self.resolve(&item.value, subtype));
            }
        }
        if let Some(missing) = values.iter().position(Option::is_none) {
            let name = self.program[discriminants[missing]].name;
            return self.misfit(
                mark,
                span,
                "3.7.1(8)",
                format!("the discriminant `{name}` has no value"),
            );
        }
        Some(Constraint::Discriminants(values.into_iter().flatten().collect()))
    }
}

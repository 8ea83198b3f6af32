//! Array aggregates (RM 4.3.3).

use super::*;
use crate::expr::choice::Covered;
use ast::ComponentChoices;

/// One dimension of an aggregate.
#[derive(Clone, Copy)]
struct Dimension<'a> {
    array: &'a Array,
    index: usize,
    expected: Expected,
}

/// The choices of one dimension, each with its place.
type Placed = Vec<(Choice, Span)>;

impl Analyzer<'_> {
    pub(super) fn build_array(
        &mut self,
        aggregate: &ast::Aggregate,
        array: &Array,
        index: usize,
        expected: Expected,
        span: Span,
    ) -> Expr {
        if aggregate.components.is_empty() && !aggregate.brackets {
            return self.invalid_aggregate(span, "`null record` is not an array", "4.3.3(7)");
        }
        let dimension = Dimension { array, index, expected };
        let mut built = ArrayAggregate { positional: Vec::new(), named: Vec::new(), others: None };
        let mut placed = Placed::new();
        for (position, association) in aggregate.components.iter().enumerate() {
            let value = &association.value;
            match &association.choices {
                ComponentChoices::Positional => match self.array_item(value, dimension) {
                    Some(value) => built.positional.push(value),
                    None => drop(self.invalid_aggregate(
                        value.span,
                        "`<>` needs a choice before it",
                        "4.3.3(3)",
                    )),
                },
                ComponentChoices::Named(choices) if choices.iter().any(ast::Expr::is_others) => {
                    self.check_others(choices, position + 1 == aggregate.components.len());
                    self.check_others_has_bounds(expected, choices[0].span);
                    built.others = Some(self.array_item(value, dimension));
                }
                ComponentChoices::Named(choices) => {
                    let choices =
                        self.index_choices(choices.iter(), array.indices[index], &mut placed);
                    built.named.push(ArrayAssociation::Choices {
                        choices,
                        parameter: None,
                        value: self.array_item(value, dimension),
                    });
                }
                ComponentChoices::Iterated { key: Some(key), .. } => {
                    self.invalid_aggregate(
                        key.span,
                        "only a container aggregate can have `use`",
                        "4.3.3(5.1)",
                    );
                }
                ComponentChoices::Iterated { iteration, .. } => {
                    built.named.extend(self.iterated_association(
                        iteration,
                        value,
                        dimension,
                        &mut placed,
                    ));
                }
            }
            if !built.positional.is_empty() && !built.named.is_empty() {
                return self.invalid_aggregate(
                    association.span,
                    "an array aggregate cannot mix positional and named components",
                    "4.3.3(2)",
                );
            }
        }
        self.check_index_choices(
            &placed,
            built.others.is_some(),
            self.ty(array.indices[index]),
            span,
        );
        Expr::new(ExprKind::Array(Box::new(built)), self.base_of(expected.subtype), span)
    }

    fn check_others_has_bounds(&mut self, expected: Expected, span: Span) {
        if !expected.has_bounds {
            let error = Diagnostic::error(
                &INVALID_AGGREGATE,
                span,
                "`others` needs bounds, and the context gives none",
            );
            self.report(
                error
                    .help("write the range of indices instead, or use a constrained subtype")
                    .rm("4.3.3(10)"),
            );
        }
    }

    /// A component, or a subaggregate in all dimensions but the last.
    fn array_item(&mut self, value: &ast::Expr, dimension: Dimension) -> Option<Expr> {
        let Dimension { array, index, expected } = dimension;
        let rest = array.indices.len() - index - 1;
        match &value.kind {
            _ if rest == 0 => self.component_value(value, array.element),
            ast::ExprKind::Box => None,
            ast::ExprKind::Error => Some(self.error_expr(value.span)),
            ast::ExprKind::Aggregate(inner) if matches!(inner.base, ast::AggregateBase::None) => {
                Some(self.build_array(inner, array, index + 1, expected, value.span))
            }
            ast::ExprKind::String(text)
                if rest == 1 && self.lens().is_character(self.ty(array.element)) =>
            {
                Some(self.build_string(text, self.ty(expected.subtype), value.span))
            }
            _ => {
                let message =
                    format!("expected an aggregate for dimension {} of the array", index + 2);
                Some(self.invalid_aggregate(value.span, message, "4.3.3(6)"))
            }
        }
    }

    fn index_choices<'e>(
        &mut self,
        written: impl Iterator<Item = &'e ast::Expr>,
        index: SubtypeId,
        placed: &mut Placed,
    ) -> Vec<Choice> {
        let mut choices = Vec::new();
        for written in written {
            let choice = self.discrete_choice(written, index);
            if let Choice::Range(Range::Subtype(subtype)) = choice
                && self.program.has_predicate(subtype)
                && !self.program.is_static_subtype(subtype)
            {
                self.invalid_aggregate(
                    written.span,
                    "a choice cannot have a predicate that is not static",
                    "3.2.4(28)",
                );
            }
            placed.push((choice.clone(), written.span));
            self.spell_out(choice, written.span, &mut choices);
        }
        choices
    }

    fn iterated_association(
        &mut self,
        iteration: &ast::Iteration,
        value: &ast::Expr,
        dimension: Dimension,
        placed: &mut Placed,
    ) -> Option<ArrayAssociation> {
        let index = dimension.array.indices[dimension.index];
        let domain = &iteration.domain;
        let has_choices = iteration.kind == ast::IterationKind::In
            && iteration.filter.is_none()
            && !iteration.reverse
            && (domain.is_others() || self.is_range(domain) || self.fits(domain, self.ty(index)));
        if !has_choices {
            return self.in_expression_region(iteration.span, |this| {
                let iteration = Box::new(this.resolve_iteration(iteration));
                Some(ArrayAssociation::Iterated(iteration, this.array_item(value, dimension)?))
            });
        }
        if domain.is_others() {
            self.check_others_has_bounds(dimension.expected, domain.span);
        }
        let choices = self.index_choices(
            std::iter::once(domain).chain(&iteration.more_choices),
            index,
            placed,
        );
        self.in_expression_region(iteration.span, |this| {
            let object =
                Object { is_constant: true, ..Object::new(ObjectKind::LoopParameter, index) };
            let parameter = Some(this.declare_new(iteration.parameter, EntityKind::Object(object)));
            Some(ArrayAssociation::Choices {
                choices,
                parameter,
                value: this.array_item(value, dimension),
            })
        })
    }

    /// RM 4.3.3(17-18).
    fn check_index_choices(&mut self, placed: &Placed, has_others: bool, ty: TypeId, whole: Span) {
        if placed.iter().any(|(choice, _)| self.is_wrong_choice(choice)) {
            return;
        }
        let mut has_gaps_filled = has_others;
        let mut covered: Vec<Covered> = Vec::new();
        for (choice, span) in placed {
            match self.covered_by(choice, *span) {
                Some(ranges) if !ranges.is_empty() => covered.extend(ranges),
                _ if matches!(choice, Choice::Others) => has_gaps_filled = true,
                _ if placed.len() == 1 && !has_others => {}
                ranges => {
                    let what = if ranges.is_some() {
                        "a null range"
                    } else {
                        "a choice that is not static"
                    };
                    self.invalid_aggregate(
                        *span,
                        format!("{what} must be the aggregate's only choice"),
                        "4.3.3(17)",
                    );
                    has_gaps_filled = true;
                }
            }
        }
        self.check_no_overlap(&mut covered, ty, "4.3.3(18)");
        let values = constant::ValueSet::new(covered.into_iter().map(|it| (it.low, it.high)));
        if let ([(_, before), (after, _), ..], false) = (values.ranges(), has_gaps_filled) {
            let gap = self.describe_values(&(before + 1), &(after - 1), ty);
            self.invalid_aggregate(
                whole,
                format!("the aggregate has no component for {gap}"),
                "4.3.3(18)",
            );
        }
    }
}

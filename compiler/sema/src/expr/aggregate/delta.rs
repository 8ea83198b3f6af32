//! Delta aggregates (RM 4.3.4).

use super::*;
use crate::expr::meaning::applied;

impl Analyzer<'_> {
    pub(super) fn build_delta(
        &mut self,
        base: &ast::Expr,
        changes: &[ast::ComponentAssociation],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let ty = self.ty(expected.subtype);
        let array = self.lens().array(ty).cloned();
        if self.lens().is_limited(ty) || array.as_ref().is_some_and(|it| it.indices.len() > 1) {
            return self.invalid_aggregate(
                span,
                "a delta aggregate needs a nonlimited record or one-dimensional array",
                "4.3.4(7)",
            );
        }
        let base = self.resolve_as(base, expected);
        if array.is_some()
            && changes.iter().any(|it| matches!(it.choices, ast::ComponentChoices::Iterated { .. }))
        {
            return self.build_iterated_delta(base, changes);
        }
        let mut parts: Vec<(DeltaPart, Expr)> = Vec::new();
        for change in changes {
            let ast::ComponentChoices::Named(choices) = &change.choices else {
                return self.invalid_aggregate(
                    change.span,
                    "a delta aggregate names what it changes",
                    "4.3.4(3)",
                );
            };
            for choice in choices {
                let (part, subtype) = match &array {
                    _ if choice.is_others() => {
                        return self.invalid_aggregate(
                            choice.span,
                            "a delta aggregate cannot have `others`",
                            "4.3.4(9)",
                        );
                    }
                    Some(array) => (
                        DeltaPart::Elements(self.discrete_choice(choice, array.indices[0])),
                        array.element,
                    ),
                    None => match self.changed_component(choice, ty, &parts) {
                        Some(component) => {
                            (DeltaPart::Component(component), self.program.subtype_of(component))
                        }
                        None => continue,
                    },
                };
                parts.push((part, self.resolve(&change.value, subtype)));
            }
        }
        Expr::new(ExprKind::Delta(Box::new(base), parts), self.program[ty].base, span)
    }

    fn changed_component(
        &mut self,
        choice: &ast::Expr,
        ty: TypeId,
        earlier: &[(DeltaPart, Expr)],
    ) -> Option<EntityId> {
        let name = choice.as_ident().map(|it| it.name);
        let component = self
            .lens()
            .components(ty)
            .into_iter()
            .rfind(|&it| Some(self.program[it].name.name) == name);
        let message = match component {
            None => format!("expected a component of `{}`", self.type_name(ty)),
            Some(it) if self.lens().discriminants(ty).contains(&it) => {
                "a delta aggregate cannot change a discriminant".to_owned()
            }
            Some(it)
                if earlier.iter().any(
                    |(part, _)| matches!(part, DeltaPart::Component(other) if *other == it),
                ) =>
            {
                format!("`{}` is given a value twice", self.program[it].name)
            }
            Some(_) => return component,
        };
        self.invalid_aggregate(choice.span, message, "4.3.1(17.2)");
        None
    }

    /// Spells the aggregate out as a copy, and loops that assign to it.
    fn build_iterated_delta(&mut self, base: Expr, changes: &[ast::ComponentAssociation]) -> Expr {
        let (copy, declarations) = self.collect(|this| {
            let copy = this.hidden_object(ObjectKind::Declared, this.base_of(base.subtype), base);
            for change in changes {
                for (parameter, choice) in keys_of(change) {
                    this.emit_for_each_key(parameter, choice, |this, key| {
                        let element = applied(this.stand_in(copy.clone()), vec![key]);
                        this.resolve_assignment(&element, &change.value)
                    });
                }
            }
            copy
        });
        after(declarations, copy)
    }

    /// Emits a statement for a choice that is one value, or a loop for one that is a range.
    pub(super) fn emit_for_each_key(
        &mut self,
        parameter: Option<Ident>,
        choice: &ast::Expr,
        step: impl FnOnce(&mut Self, ast::Expr) -> StmtKind,
    ) {
        let span = choice.span;
        let range = match self.is_range(choice) {
            true => choice.clone(),
            false if parameter.is_some() => ast::Expr::new(
                span,
                ast::ExprKind::Range {
                    low: Box::new(choice.clone()),
                    high: Box::new(choice.clone()),
                },
            ),
            false => {
                let statement = step(self, choice.clone());
                return self.emit_statement(statement, span);
            }
        };
        let parameter = parameter.unwrap_or(Ident::new("a key", span));
        let scheme = iteration::scheme(parameter, ast::IterationKind::In, range);
        self.emit_loop(&scheme, |this| {
            step(this, ast::Expr::new(span, ast::ExprKind::Name(parameter)))
        });
    }
}

/// The choices of an association, each with the parameter that runs over it.
pub(super) fn keys_of(association: &ast::ComponentAssociation) -> Vec<(Option<Ident>, &ast::Expr)> {
    match &association.choices {
        ast::ComponentChoices::Positional => Vec::new(),
        ast::ComponentChoices::Named(choices) => choices.iter().map(|it| (None, it)).collect(),
        ast::ComponentChoices::Iterated { iteration, .. } => {
            let choices = std::iter::once(&iteration.domain).chain(&iteration.more_choices);
            choices.map(|it| (Some(iteration.parameter), it)).collect()
        }
    }
}

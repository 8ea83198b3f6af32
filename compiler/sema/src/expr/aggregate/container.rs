//! Container aggregates, spelled out as an empty container and calls that fill it (RM 4.3.5).

use super::delta::keys_of;
use super::*;
use ast::ComponentChoices;

fn integer(value: usize, span: Span) -> ast::Expr {
    ast::Expr::new(span, ast::ExprKind::Integer(value.into()))
}

impl Analyzer<'_> {
    pub(in crate::expr) fn container_operations(&self, ty: TypeId) -> Option<ContainerAggregate> {
        let specified = self.lens().aspect(ty, |aspects| aspects.aggregate.as_ref())?;
        let own =
            |operation: Option<EntityId>| operation.map(|it| self.corresponding_operation(it, ty));
        Some(ContainerAggregate {
            empty: own(specified.empty),
            add_named: own(specified.add_named),
            add_unnamed: own(specified.add_unnamed),
            new_indexed: own(specified.new_indexed),
            assign_indexed: own(specified.assign_indexed),
        })
    }

    pub(super) fn build_container(
        &mut self,
        aggregate: &ast::Aggregate,
        ty: TypeId,
        span: Span,
    ) -> Expr {
        let Some(operations) = self.container_operations(ty) else { return self.error_expr(span) };
        let associations = &aggregate.components[..];
        let has_choices =
            associations.iter().any(|it| matches!(it.choices, ComponentChoices::Named(_)));
        let can_add =
            operations.add_named.is_some() || (operations.add_unnamed.is_some() && !has_choices);
        let (container, declarations) =
            self.collect(|this| match (operations.new_indexed, operations.assign_indexed) {
                (Some(new), Some(assign)) if !can_add && !associations.is_empty() => {
                    this.fill_indexed(associations, new, assign, span)
                }
                _ => {
                    let empty = this.empty_container(operations.empty, associations, span);
                    let container =
                        this.hidden_object(ObjectKind::Declared, this.program[ty].first, empty);
                    associations
                        .iter()
                        .for_each(|it| this.add_to_container(&container, it, &operations));
                    container
                }
            });
        after(declarations, container)
    }

    fn empty_container(
        &mut self,
        empty: Option<EntityId>,
        associations: &[ast::ComponentAssociation],
        span: Span,
    ) -> Expr {
        let Some(empty) = empty else { return self.error_expr(span) };
        if self.program[empty].subprogram().is_none() {
            return self.build_entity_name(empty, span, Usage::Value);
        }
        let is_iterated =
            associations.iter().any(|it| matches!(it.choices, ComponentChoices::Iterated { .. }));
        let length = integer(associations.iter().map(|it| keys_of(it).len().max(1)).sum(), span);
        let call = match self.entity_profile(empty).parameters[..] {
            [capacity]
                if !is_iterated
                    || self.program[capacity].object().is_some_and(|it| it.value.is_none()) =>
            {
                self.call_with(empty, &[&length], span)
            }
            _ => self.call_with(empty, &[], span),
        };
        self.function_result(call, span)
    }

    fn container_call(
        &mut self,
        operation: EntityId,
        container: &Expr,
        values: &[&ast::Expr],
    ) -> StmtKind {
        let target = self.stand_in(container.clone());
        let actuals: Vec<_> = std::iter::once(&target).chain(values.iter().copied()).collect();
        StmtKind::Call(Box::new(self.call_with(operation, &actuals, container.span).call))
    }

    fn add_to_container(
        &mut self,
        container: &Expr,
        association: &ast::ComponentAssociation,
        operations: &ContainerAggregate,
    ) {
        let (value, span) = (&association.value, association.span);
        match (&association.choices, operations.add_named, operations.add_unnamed) {
            (ComponentChoices::Positional, _, Some(add)) => {
                let call = self.container_call(add, container, &[value]);
                self.emit_statement(call, span);
            }
            (ComponentChoices::Named(choices), Some(add), _) => {
                for choice in choices {
                    let choice = self.range_of_keys(choice, add).unwrap_or_else(|| choice.clone());
                    self.emit_for_each_key(None, &choice, |this, key| {
                        this.container_call(add, container, &[&key, value])
                    });
                }
            }
            (ComponentChoices::Iterated { iteration, key }, Some(add), _) => {
                let parameter = ast::Expr::new(span, ast::ExprKind::Name(iteration.parameter));
                let domain =
                    key.is_none().then(|| self.range_of_keys(&iteration.domain, add)).flatten();
                let retyped =
                    domain.map(|domain| ast::Iteration { domain, ..(**iteration).clone() });
                let key = key.as_ref().unwrap_or(&parameter);
                self.emit_loop(retyped.as_ref().unwrap_or(iteration), |this| {
                    this.container_call(add, container, &[key, value])
                });
            }
            (ComponentChoices::Iterated { iteration, key: None }, _, Some(add)) => {
                self.emit_loop(iteration, |this| this.container_call(add, container, &[value]));
            }
            (ComponentChoices::Positional, ..) => drop(self.invalid_aggregate(
                span,
                "each element of this container needs a key",
                "4.3.5(27)",
            )),
            _ => drop(self.invalid_aggregate(
                span,
                "the elements of this container have no keys",
                "4.3.5(28)",
            )),
        }
    }

    /// `Low .. High` with bounds of the key type of an Add_Named, if that is discrete
    /// (RM 4.3.5(21)).
    fn range_of_keys(&mut self, choice: &ast::Expr, add: EntityId) -> Option<ast::Expr> {
        let ast::ExprKind::Range { low, high } = &choice.kind else { return None };
        let key = self.program.subtype_of(*self.entity_profile(add).parameters.get(1)?);
        self.class_of(key).is_discrete().then(|| {
            let [low, high] = [low, high].map(|bound| {
                let value = self.resolve(bound, self.base_of(key));
                Box::new(self.stand_in(value))
            });
            ast::Expr::new(choice.span, ast::ExprKind::Range { low, high })
        })
    }

    /// RM 4.3.5(37-39).
    fn fill_indexed(
        &mut self,
        associations: &[ast::ComponentAssociation],
        new: EntityId,
        assign: EntityId,
        span: Span,
    ) -> Expr {
        let Some(&formal) = self.entity_profile(new).parameters.first() else {
            return self.error_expr(span);
        };
        let index = self.program.subtype_of(formal);
        let mut parts = Vec::new();
        let mut next = self.index_attribute(Attribute::First(0), index, Vec::new(), span);
        for association in associations {
            if matches!(association.choices, ComponentChoices::Positional) {
                if !parts.is_empty() {
                    next = self.index_attribute(Attribute::Succ, index, vec![next], span);
                }
                parts.push((None, [next.clone(), next.clone()], &association.value));
            }
            for (parameter, choice) in keys_of(association) {
                parts.push((parameter, self.choice_bounds(choice, index), &association.value));
            }
        }
        let [low, high] = [(0, Attribute::Min), (1, Attribute::Max)].map(|(side, attribute)| {
            let bounds = parts.iter().map(|(_, bounds, _)| bounds[side].clone());
            let bound =
                bounds.reduce(|a, b| self.index_attribute(attribute, index, vec![a, b], span));
            self.stand_in(bound.unwrap_or(next.clone()))
        });
        let created = self.call_with(new, &[&low, &high], span);
        let created = self.function_result(created, span);
        let container = self.hidden_object(ObjectKind::Declared, created.subtype, created);
        for (parameter, bounds, value) in parts {
            let [low, high] = bounds.map(|it| Box::new(self.stand_in(it)));
            let range = ast::Expr::new(span, ast::ExprKind::Range { low, high });
            self.emit_for_each_key(parameter, &range, |this, key| {
                this.container_call(assign, &container, &[&key, value])
            });
        }
        container
    }

    fn index_attribute(
        &mut self,
        attribute: Attribute,
        index: SubtypeId,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let reference = AttributeRef { attribute, prefix: Prefix::Subtype(index), arguments };
        self.folded(Expr::new(ExprKind::Attribute(Box::new(reference)), self.base_of(index), span))
    }

    /// The bounds of a choice, evaluated once.
    fn choice_bounds(&mut self, choice: &ast::Expr, index: SubtypeId) -> [Expr; 2] {
        let span = choice.span;
        let range = match self.discrete_choice(choice, index) {
            Choice::Range(range) => range,
            Choice::Value(value) if value.static_value().is_some() => {
                return [value.clone(), value];
            }
            Choice::Value(value) => {
                let value = self.hidden_object(ObjectKind::Declared, value.subtype, value);
                return [value.clone(), value];
            }
            Choice::Others => {
                let error = self.invalid_aggregate(
                    span,
                    "a container aggregate cannot have `others`",
                    "4.3.5(17)",
                );
                return [error.clone(), error];
            }
        };
        let subtype = self.new_subtype(self.base_of(index), Some(Constraint::Range(range)), span);
        [Attribute::First(0), Attribute::Last(0)]
            .map(|it| self.index_attribute(it, subtype, Vec::new(), span))
    }
}

//! Record and extension aggregates (RM 4.3.1, 4.3.2).

use super::*;
use crate::expr::dispatch::Tagging;
use ast::ComponentChoices;

/// The associations of an aggregate, as the needed components take them in turn.
#[derive(Default)]
struct Associations<'e> {
    positional: std::collections::VecDeque<&'e ast::Expr>,
    named: Vec<(Ident, &'e ast::Expr)>,
    others: Option<&'e ast::ComponentAssociation>,
    /// Each value that has been taken, with the first component that took it.
    taken: Vec<(ast::ExprId, EntityId)>,
    components: Vec<(EntityId, Option<Expr>)>,
    missing: Vec<EntityId>,
    /// Set when a variant cannot be chosen, so that the needed components are not known.
    is_undecided: bool,
}

impl Analyzer<'_> {
    pub(super) fn build_record(
        &mut self,
        aggregate: &ast::Aggregate,
        ty: TypeId,
        span: Span,
    ) -> Expr {
        let ancestor = match &aggregate.base {
            ast::AggregateBase::Extension(part) => match self.ancestor_part(part, ty) {
                Some(ancestor) => Some(ancestor),
                None => return self.error_expr(span),
            },
            _ => None,
        };
        let given = ancestor.as_ref().map(|it| match it {
            Ancestor::Value(value) => value.subtype,
            Ancestor::Subtype(subtype) => *subtype,
        });
        let (Some(lists), Some(mut all)) =
            (self.needed_lists(ty, given, span), self.associations(aggregate))
        else {
            return self.error_expr(span);
        };
        let discriminants = self.lens().discriminants(ty).to_vec();
        let are_inherited =
            given.is_some_and(|it| self.lens().discriminants(self.ty(it)) == discriminants);
        let are_open =
            matches!(ancestor, Some(Ancestor::Subtype(it)) if !self.lens().is_constrained(it));
        if !are_inherited || are_open {
            discriminants.iter().for_each(|&it| self.take_component(it, &mut all));
        }
        lists.iter().for_each(|list| self.take_list(list, ty, &mut all, span));
        if !all.is_undecided {
            self.check_leftovers(&all, ty, span);
        }
        let record = RecordAggregate { ancestor, components: all.components };
        Expr::new(ExprKind::Record(Box::new(record)), self.program[ty].base, span)
    }

    /// RM 4.3.2(4-5).
    fn ancestor_part(&mut self, part: &ast::Expr, ty: TypeId) -> Option<Ancestor> {
        let (subtype, ancestor) = match self.denoted_subtype(part) {
            Some(subtype) => (subtype, Ancestor::Subtype(subtype)),
            None => {
                let mut tagged = self.own_types(part);
                tagged.retain(|&it| self.lens().is_tagged(it) && !self.is_reference_type(it));
                let value = match tagged[..] {
                    [only] => self.resolve_as(part, self.expect_type(only)),
                    _ => self.resolve_any(part, Wanted::Any),
                };
                self.check_limited_initial_value(&value);
                (value.subtype, Ancestor::Value(value))
            }
        };
        let (lens, own) = (self.lens(), self.ty(subtype));
        let message = match &ancestor {
            _ if self.is_error(subtype) => return None,
            _ if lens.is_class_wide(own) => {
                "the ancestor part must have a specific type".to_owned()
            }
            Ancestor::Value(value) if self.tagging(value) == Tagging::Dynamic => {
                "the ancestor part must have a specific type".to_owned()
            }
            Ancestor::Subtype(_) if lens.has_unknown_discriminants(own) => format!(
                "`{}` has unknown discriminants, so the ancestor part must be a value",
                self.type_name(own)
            ),
            _ if own == ty || !lens.is_tagged(ty) || !lens.descends(ty, own) => {
                format!("`{}` is not an extension of `{}`", self.type_name(ty), self.type_name(own))
            }
            _ => return Some(ancestor),
        };
        self.invalid_aggregate(part.span, message, "4.3.2(5)");
        None
    }

    /// The components that the ancestor part does not give, unless some of them are private.
    fn needed_lists(
        &mut self,
        ty: TypeId,
        ancestor: Option<SubtypeId>,
        span: Span,
    ) -> Option<Vec<Components>> {
        let lens = self.lens();
        if lens.is_abstract(ty) {
            self.invalid_aggregate(
                span,
                format!("no object of the abstract type `{}` can be created", self.type_name(ty)),
                "3.9.3(8)",
            );
            return None;
        }
        let mut lists = Vec::new();
        for it in lens
            .ancestors(ty)
            .take_while(|&it| Some(it) != ancestor.map(|it| self.ty(it)))
            .collect::<Vec<_>>()
        {
            match &self.lens().view(it).definition {
                Definition::Record(list) | Definition::Derived { extension: Some(list), .. } => {
                    lists.push(list.clone())
                }
                Definition::Derived { .. } | Definition::Interface(_) => {}
                Definition::PrivateExtension { .. } if !self.lens().is_tagged(it) => {}
                _ => {
                    let name = self.type_name(it);
                    let error = Diagnostic::error(
                        &INVALID_AGGREGATE,
                        span,
                        format!("the components of `{name}` are private"),
                    );
                    let error = if it == ty {
                        error
                    } else {
                        error.help(format!("write `({name} with ...)`"))
                    };
                    self.report(error.rm("4.3.1(14)"));
                    return None;
                }
            }
        }
        lists.reverse();
        Some(lists)
    }

    fn associations<'e>(&mut self, aggregate: &'e ast::Aggregate) -> Option<Associations<'e>> {
        let reported = self.diagnostics.len();
        let mut all = Associations::default();
        for (position, association) in aggregate.components.iter().enumerate() {
            let (value, span) = (&association.value, association.span);
            match &association.choices {
                ComponentChoices::Positional if !all.named.is_empty() => {
                    self.invalid_aggregate(
                        span,
                        "a positional component cannot follow a named one",
                        "4.3.1(6)",
                    );
                }
                ComponentChoices::Positional if matches!(value.kind, ast::ExprKind::Box) => {
                    self.invalid_aggregate(
                        span,
                        "`<>` needs a component's name before it",
                        "4.3.1(4)",
                    );
                }
                ComponentChoices::Positional => all.positional.push_back(value),
                ComponentChoices::Named(choices) if choices.iter().any(ast::Expr::is_others) => {
                    self.check_others(choices, position + 1 == aggregate.components.len());
                    all.others = Some(association);
                }
                ComponentChoices::Named(choices) => {
                    for choice in choices {
                        match choice.as_ident() {
                            Some(name) => all.named.push((name, value)),
                            None => drop(self.invalid_aggregate(
                                choice.span,
                                "expected the name of a component",
                                "4.3.1(5)",
                            )),
                        }
                    }
                }
                ComponentChoices::Iterated { .. } => drop(self.invalid_aggregate(
                    span,
                    "a record aggregate cannot iterate",
                    "4.3.1(4)",
                )),
            }
        }
        (self.diagnostics.len() == reported).then_some(all)
    }

    fn take_component(&mut self, component: EntityId, all: &mut Associations) {
        let (name, subtype) = (self.program[component].name, self.program.subtype_of(component));
        let value = all.positional.pop_front().or_else(|| {
            let position = all.named.iter().position(|(it, _)| it.name == name.name);
            position.map(|it| all.named.remove(it).1).or(all.others.map(|it| &it.value))
        });
        let Some(value) = value else { return all.missing.push(component) };
        let is_box = matches!(value.kind, ast::ExprKind::Box);
        match all.taken.iter().find(|(id, _)| *id == value.id) {
            Some(&(_, first)) if !is_box && !self.can_share_value(first, component) => {
                let message = format!(
                    "`{}` and `{name}` differ in type, so they cannot share a value",
                    self.program[first].name
                );
                all.components.push((
                    component,
                    Some(self.invalid_aggregate(value.span, message, "4.3.1(16)")),
                ));
                return;
            }
            Some(_) => {}
            None => all.taken.push((value.id, component)),
        }
        if is_box
            && self.program[component]
                .component()
                .is_some_and(|it| it.is_discriminant && it.default.is_none())
        {
            self.invalid_aggregate(
                value.span,
                format!("the discriminant `{name}` has no default"),
                "4.3.1(17.1)",
            );
        }
        all.components.push((component, self.component_value(value, subtype)));
    }

    fn can_share_value(&self, a: EntityId, b: EntityId) -> bool {
        let [a, b] = [a, b].map(|it| self.program.subtype_of(it));
        self.ty(a) == self.ty(b)
            || self.is_error(a)
            || self.is_error(b)
            || self.statically_match(a, b)
    }

    /// A value of an expression's static subtype, if one variant covers them all (RM 4.3.1(17)).
    fn typical_value(&self, governing: &Expr, part: &VariantPart) -> Option<Value> {
        // Only so many values are tried, as a subtype of more has few uses in a variant.
        const MOST: usize = 1 << 10;
        let variant = |value: &Value| {
            part.variants
                .iter()
                .position(|it| self.program.is_among(value, &it.choices).unwrap_or(false))
        };
        let set = self.program.static_values(governing.subtype)?;
        let values = set.ranges().iter().flat_map(|(low, high)| {
            std::iter::successors(Some(low.clone()), move |it| (it < high).then(|| it + 1))
        });
        let values: Vec<_> = values.take(MOST).map(Value::Int).collect();
        let first = values.first().filter(|_| values.len() < MOST)?;
        values.iter().all(|it| variant(it) == variant(first)).then(|| first.clone())
    }

    fn take_list(&mut self, list: &Components, ty: TypeId, all: &mut Associations, span: Span) {
        if all.is_undecided {
            return;
        }
        list.fields.iter().for_each(|&it| self.take_component(it, all));
        let Some(part) = &list.variant else { return };
        let Some(governing) = self.discriminant_value(part.discriminant, ty, all) else {
            all.is_undecided = all.missing.is_empty() || !all.named.is_empty();
            if all.is_undecided && !all.missing.is_empty() {
                self.report_missing(&all.missing, span);
            }
            return;
        };
        let value = self.program.static_value(&governing);
        let Some(value) = value.or_else(|| self.typical_value(&governing, part)) else {
            all.is_undecided = true;
            let governing = Expr {
                span: if span.contains(governing.span) { governing.span } else { span },
                ..governing
            };
            return self
                .report_not_static(&governing, "a discriminant that governs a variant part");
        };
        let covers = |it: &&Variant| self.program.is_among(&value, &it.choices).unwrap_or(false);
        if let Some(variant) = part.variants.iter().find(covers) {
            self.take_list(&variant.components, ty, all, span);
        }
    }

    /// What the aggregate, or the derivation of its type, gives a discriminant (RM 4.3.1(17)).
    fn discriminant_value(
        &self,
        discriminant: EntityId,
        ty: TypeId,
        all: &Associations,
    ) -> Option<Expr> {
        if let Some((_, value)) = all.components.iter().find(|(it, _)| *it == discriminant) {
            return value
                .clone()
                .or_else(|| self.program[discriminant].component()?.default.clone());
        }
        let lens = self.lens();
        let value =
            lens.ancestors(ty).filter_map(|it| lens.parent_subtype(it)).find_map(|parent| {
                let position = lens
                    .discriminants(self.ty(parent))
                    .iter()
                    .position(|&it| it == discriminant)?;
                match lens.constraint(parent)? {
                    (_, Constraint::Discriminants(values)) => values.get(position),
                    _ => None,
                }
            })?;
        let named = if let ExprKind::Convert(operand) = &value.kind { operand } else { value };
        match &named.kind {
            ExprKind::Component(prefix, new)
                if matches!(prefix.kind, ExprKind::CurrentInstance(_)) =>
            {
                self.discriminant_value(*new, ty, all)
            }
            _ => Some(value.clone()),
        }
    }

    fn check_leftovers(&mut self, all: &Associations, ty: TypeId, span: Span) {
        for &(name, value) in &all.named {
            let is_named = |it: EntityId| self.program[it].name.name == name.name;
            if matches!(value.kind, ast::ExprKind::Box)
                && !all.components.iter().any(|&(it, _)| is_named(it))
                && self.lens().components(ty).into_iter().any(is_named)
                && !self
                    .lens()
                    .component_lists(ty)
                    .iter()
                    .flat_map(|it| &it.fields)
                    .any(|&it| is_named(it))
            {
                self.tolerate(name.span, "4.3.1(9)", format!("this value has no `{name}`"));
                continue;
            }
            let error = |message| Diagnostic::error(&INVALID_AGGREGATE, name.span, message);
            let error = if all.components.iter().any(|&(it, _)| is_named(it)) {
                error(format!("`{name}` is given a value twice")).rm("4.3.1(16)")
            } else if self.lens().components(ty).into_iter().any(is_named) {
                error(format!("`{name}` belongs to another variant, or to the ancestor part"))
                    .rm("4.3.1(9)")
            } else {
                let unknown =
                    error(format!("type `{}` has no component `{name}`", self.type_name(ty)))
                        .rm("4.3.1(9)");
                match self.closest_name(name, self.lens().components(ty).into_iter()) {
                    Some(meant) => unknown.help(format!("did you mean `{meant}`?")),
                    None => unknown,
                }
            };
            self.report(error);
        }
        let is_idle = |it: &&ast::ComponentAssociation| {
            !matches!(it.value.kind, ast::ExprKind::Box)
                && !all.taken.iter().any(|(id, _)| *id == it.value.id)
        };
        if let Some(surplus) = all.positional.front() {
            self.invalid_aggregate(
                surplus.span,
                format!("`{}` has no more components", self.type_name(ty)),
                "4.3.1(16)",
            );
        } else if let Some(others) = all.others.filter(is_idle) {
            self.invalid_aggregate(others.span, "no component is left for `others`", "4.3.1(16)");
        } else if all.named.is_empty() && !all.missing.is_empty() {
            self.report_missing(&all.missing, span);
        }
    }

    fn report_missing(&mut self, missing: &[EntityId], span: Span) {
        let names: Vec<_> = missing.iter().map(|&it| self.program[it].name.to_string()).collect();
        let error = Diagnostic::error(
            &INVALID_AGGREGATE,
            span,
            format!("the aggregate has no value for `{}`", names.join("`, `")),
        )
        .related(self.program[missing[0]].span(), "declared here")
        .help("give each a value, or end with `others => <>` for the defaults");
        self.report(error.rm("4.3.1(16)"));
    }
}

//! Enumeration and record representation clauses (RM 13.4, 13.5.1).

use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Ident, Span, ast};
use num_traits::ToPrimitive;

impl Analyzer<'_> {
    /// The type that a clause lays out, which it may do once.
    fn laid_out_type(
        &mut self,
        target: &ast::Expr,
        aspect: &str,
        class: Class,
        span: Span,
    ) -> Option<TypeId> {
        let entity = self.representable(target, span)?;
        let setting = self.setting(entity, Ident::new(aspect, span), None, span);
        let what = if class == Class::Record { "a record type" } else { "an enumeration type" };
        let ty = self.subject_type(&setting, what, |lens, ty| {
            [class, Class::Error].contains(&lens.class(ty))
        })?;
        (self.lens().class(ty) == class && self.is_first_setting(&setting)).then_some(ty)
    }

    pub(super) fn enumeration_clause(
        &mut self,
        target: &ast::Expr,
        codes: &ast::Expr,
        span: Span,
    ) -> Option<()> {
        let ty = self.laid_out_type(target, "Coding", Class::Enumeration, span)?;
        let count = match self.lens().definition(ty) {
            Definition::Enumeration(literals) => literals.len(),
            _ => {
                self.unsupported(span, "codes for a type derived from a predefined character type");
                return None;
            }
        };
        let ast::ExprKind::Aggregate(aggregate) = &codes.kind else {
            return self.wrong_value(
                codes.span,
                "13.4(3)",
                "the codes must be given as an array aggregate",
            );
        };
        let is_positional = |it: &ast::ComponentAssociation| {
            matches!(it.choices, ast::ComponentChoices::Positional)
        };
        let mut table = vec![None; count];
        for (position, item) in aggregate.components.iter().enumerate() {
            let position = match &item.choices {
                _ if is_positional(item) != is_positional(&aggregate.components[0]) => None,
                ast::ComponentChoices::Positional => Some(position),
                ast::ComponentChoices::Named(choices) if choices.len() == 1 => {
                    self.literal_position(&choices[0], ty)
                }
                _ => None,
            };
            let code = self.static_integer(&item.value)?.to_i128();
            match position.and_then(|it| table.get_mut(it)).zip(code) {
                Some((slot @ None, code)) => *slot = Some(code),
                _ => {
                    return self.wrong_value(
                        item.span,
                        "13.4(6)",
                        "each literal needs one code, of at most 128 bits",
                    );
                }
            }
        }
        let Some(table) = table.into_iter().collect::<Option<Vec<_>>>() else {
            return self.wrong_value(codes.span, "13.4(6)", "a literal has no code");
        };
        if !table.is_sorted_by(|a, b| a < b) {
            return self.wrong_value(
                codes.span,
                "13.4(6)",
                "the codes must rise in the order of the literals",
            );
        }
        self.program[ty].aspects.codes = Some(table);
        let size = self.program[ty].aspects.size?;
        self.require_room(self.program[ty].first, size, span)
    }

    fn literal_position(&mut self, choice: &ast::Expr, ty: TypeId) -> Option<usize> {
        let base = self.program[ty].base;
        let value = match &choice.kind {
            ast::ExprKind::Others => return None,
            ast::ExprKind::Range { .. } | ast::ExprKind::Subtype(_) => {
                let (range, _) = self.resolve_range(choice, Some(base));
                self.program.static_bounds(&range).filter(|(low, high)| low == high)?.0
            }
            _ => self.resolve(choice, base).static_value()?.clone(),
        };
        match value {
            Value::Int(position) => position.to_usize(),
            Value::Real(_) => None,
        }
    }

    pub(super) fn record_clause(
        &mut self,
        target: &ast::Expr,
        alignment: Option<&ast::Expr>,
        clauses: &[ast::ComponentClause],
        span: Span,
    ) -> Option<()> {
        let ty = self.laid_out_type(target, "Layout", Class::Record, span)?;
        if let Some(value) = alignment {
            let name = Ident::new("Alignment", value.span);
            self.apply(&self.setting(
                self.program[ty].entity,
                name,
                Some(value.clone()),
                value.span,
            ));
        }
        for clause in clauses {
            if let Some(placement) = self.placement(ty, clause) {
                self.program[ty].aspects.placements.push(placement);
            }
        }
        Some(())
    }

    fn placement(&mut self, ty: TypeId, clause: &ast::ComponentClause) -> Option<Placement> {
        let lens = self.lens();
        let name = clause.name.as_ident().map(|it| it.name);
        let is_own = |it: EntityId| {
            !lens.is_tagged(ty) || self.program[it].component().is_some_and(|it| it.owner == ty)
        };
        let found = lens
            .components(ty)
            .into_iter()
            .find(|&it| Some(self.program[it].name.name) == name && is_own(it));
        let Some(component) = found else {
            let message = format!("this is not a component that `{}` declares", self.type_name(ty));
            return self.wrong_value(clause.name.span, "13.5.1(9)", message);
        };
        let (position, first) = (self.natural(&clause.position)?, self.natural(&clause.first_bit)?);
        let Some(size) = (self.static_integer(&clause.last_bit)? + 1u8 - first).to_u64() else {
            return self.wrong_value(
                clause.span,
                "13.5.1(10)",
                "the last bit comes before the first",
            );
        };
        self.require_room(self.program.subtype_of(component), size, clause.span)?;
        let placement = Placement { component, position, offset: position * 8 + first, size };
        for &other in &self.program[ty].aspects.placements {
            let overlaps = placement.offset.max(other.offset)
                < (placement.offset + size).min(other.offset + other.size);
            let Entity { name, .. } = self.program[other.component];
            if other.component == component {
                return self.wrong_value(
                    clause.span,
                    "13.5.1(9)",
                    format!("`{name}` has been placed already"),
                );
            } else if overlaps && self.can_coexist(ty, component, other.component) {
                return self.wrong_value(
                    clause.span,
                    "13.5.1(11)",
                    format!("these bits overlap those of `{name}`"),
                );
            }
        }
        Some(placement)
    }

    /// Whether two components are not in different variants.
    fn can_coexist(&self, ty: TypeId, a: EntityId, b: EntityId) -> bool {
        fn exclusive(list: &Components, pair: [EntityId; 2]) -> bool {
            let Some(part) = &list.variant else { return false };
            let holder = |component| {
                part.variants.iter().position(|variant| {
                    let mut all = Vec::new();
                    variant.components.flatten_into(&mut all);
                    all.contains(&component)
                })
            };
            match pair.map(holder) {
                [Some(x), Some(y)] => x != y || exclusive(&part.variants[x].components, pair),
                _ => false,
            }
        }
        !self.lens().component_lists(ty).into_iter().any(|list| exclusive(list, [a, b]))
    }
}

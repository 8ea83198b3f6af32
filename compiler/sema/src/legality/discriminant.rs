//! Discriminant parts, and how a type's definition may use its discriminants (RM 3.7, 3.8).

use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Span, ast};

adac_syntax::codes! {
    INVALID_DISCRIMINANT = "invalid-discriminant" {
        summary: "A discriminant is declared or used in a way that is not allowed.",
        explanation: "Discriminants are discrete or access values, with defaults for all or for none. In a \
            constraint a discriminant stands alone, and no component can be named in its own type.",
        wrong: "package P is\n   type T (N : Natural) is record\n      S : String (1 .. N + 1);\n   end record;\nend P;",
        fixed: "package P is\n   type T (N : Natural) is record\n      S : String (1 .. N);\n   end record;\nend P;",
    }
}

/// Finds where a piece of a type's definition names the type's own components, or the whole.
struct SelfReferences<'a> {
    program: &'a Program,
    ty: Option<TypeId>,
    found: Vec<(Option<EntityId>, Span)>,
}

impl Visitor for SelfReferences<'_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let is_own = |it: &Expr| matches!(it.kind, ExprKind::CurrentInstance(ty) if self.ty.is_none_or(|own| own == ty));
        match &expr.kind {
            ExprKind::Component(whole, component) if is_own(whole) => {
                self.found.push((Some(*component), expr.span))
            }
            _ if is_own(expr) => self.found.push((None, expr.span)),
            _ => return true,
        }
        false
    }

    fn decl(&mut self, decl: &Decl) -> bool {
        if let DeclKind::Subtype(subtype) = decl.kind {
            self.program[subtype].constraint.walk(self);
        }
        true
    }
}

impl Analyzer<'_> {
    fn self_references(
        &self,
        piece: &impl Walk,
        ty: Option<TypeId>,
    ) -> Vec<(Option<EntityId>, Span)> {
        let mut references = SelfReferences { program: &self.program, ty, found: Vec::new() };
        piece.walk(&mut references);
        references.found
    }

    pub(super) fn check_discriminants(&mut self, written: &[ast::Param], ty: TypeId, span: Span) {
        self.enforce(self.discriminant_part_rules(ty, span));
        let Discriminants::Known(all) = self.program.full().view(ty).discriminants.clone() else {
            return;
        };
        let syntax = written.iter().flat_map(|param| param.names.iter().map(move |_| param));
        for (discriminant, syntax) in all.into_iter().zip(syntax) {
            self.enforce(self.discriminant_rules(syntax, discriminant, ty));
        }
        let with_default = written.iter().filter(|it| it.default.is_some()).count();
        let odd = written.iter().find(|it| it.default.is_some() != written[0].default.is_some());
        self.enforce(rule(
            with_default % written.len().max(1) == 0,
            &INVALID_DISCRIMINANT,
            odd.map_or(span, |it| it.span),
            "3.7(9.1)",
            || "either every discriminant has a default, or none has",
        ));
    }

    fn discriminant_part_rules(&self, ty: TypeId, span: Span) -> Verdict {
        let (lens, view) = (self.lens(), self.program.full().view(ty));
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_DISCRIMINANT, span, rm, || message);
        match view.discriminants {
            Discriminants::None => Ok(()),
            Discriminants::Unknown => need(
                matches!(
                    view.definition,
                    Definition::Private
                        | Definition::PrivateExtension { .. }
                        | Definition::Incomplete
                        | Definition::Error
                ),
                "3.7(8)",
                "only a private, incomplete or formal type can have `(<>)`",
            ),
            Discriminants::Known(_) => {
                let class = lens.class(ty);
                need(
                    !class.is_elementary() && class != Class::Array && lens.interface(ty).is_none(),
                    "3.7(8)",
                    "a scalar, access, array or interface type cannot have discriminants",
                )?;
                let is_formal_derived =
                    self.program[ty].origin == TypeOrigin::Formal && lens.parent(ty).is_some();
                need(
                    !is_formal_derived,
                    "12.5.1(11)",
                    "a formal derived type cannot declare discriminants",
                )?;
                self.new_discriminant_rules(ty, span)
            }
        }
    }

    fn discriminant_rules(&self, syntax: &ast::Param, entity: EntityId, ty: TypeId) -> Verdict {
        let Some(discriminant) = self.program[entity].component() else { return Ok(()) };
        let (lens, subtype) = (self.lens(), discriminant.subtype);
        let class = self.class_of(subtype);
        self.anonymous_type_rules(&syntax.ty, subtype)?;
        rule(
            class.is_discrete() || matches!(class, Class::Access | Class::Error),
            &INVALID_DISCRIMINANT,
            syntax.ty.span(),
            "3.7(9)",
            || {
                format!(
                    "a discriminant must be discrete or an access value, and `{}` is neither",
                    self.subtype_name(subtype)
                )
            },
        )?;
        let Some(default) = &syntax.default else { return Ok(()) };
        let need = |is_kept, rm, message: &str| {
            rule(is_kept, &INVALID_DISCRIMINANT, default.span, rm, || message)
        };
        need(
            self.program[ty].origin != TypeOrigin::Formal,
            "3.7(9.1)",
            "the discriminants of a formal type cannot have defaults",
        )?;
        let is_incomplete = lens.class(ty) == Class::Incomplete;
        need(
            !lens.is_tagged(ty) || is_incomplete || self.is_immutably_limited(ty),
            "3.7(9.1)",
            "the discriminants of a tagged type cannot have defaults, unless it is limited",
        )?;
        self.access_default_rule(entity, default.span)?;
        let references = self.self_references(&discriminant.default, Some(ty));
        need(
            references.is_empty(),
            "3.8(12)",
            "the default of a discriminant cannot name a discriminant",
        )
    }

    /// RM 3.7(10).
    pub(super) fn access_default_rule(&self, entity: EntityId, span: Span) -> Verdict {
        let Some(Component { owner, subtype, is_discriminant: true, default: Some(_), .. }) =
            self.program[entity].component()
        else {
            return Ok(());
        };
        let lens = self.lens();
        let is_kept = !lens.is_anonymous_access(self.ty(*subtype))
            || lens.class(*owner) == Class::Incomplete
            || self.is_immutably_limited(*owner);
        rule(
            is_kept,
            &INVALID_DISCRIMINANT,
            span,
            "3.7(10)",
            || "an access discriminant can have a default only in an immutably limited type",
        )
    }

    /// RM 3.7(13-15).
    fn new_discriminant_rules(&self, ty: TypeId, span: Span) -> Verdict {
        let lens = self.lens();
        let Definition::Derived { parent, .. } = lens.view(ty).definition else { return Ok(()) };
        if self.is_error(parent) {
            return Ok(());
        }
        rule(
            lens.is_constrained(parent),
            &INVALID_DISCRIMINANT,
            span,
            "3.7(13)",
            || "a derived type with new discriminants must constrain its parent",
        )?;
        let values = match &self.program[parent].constraint {
            Some(Constraint::Discriminants(values)) => values.as_slice(),
            _ => &[],
        };
        let mut unused = lens.discriminants(ty).to_vec();
        for (value, &theirs) in values.iter().zip(lens.discriminants(self.ty(parent))) {
            let [(Some(ours), at)] = self.self_references(value, Some(ty))[..] else { continue };
            unused.retain(|&it| it != ours);
            let (inner, outer) = (self.program.subtype_of(ours), self.program.subtype_of(theirs));
            rule(
                self.statically_compatible(inner, outer),
                &INVALID_DISCRIMINANT,
                at,
                "3.7(15)",
                || {
                    format!(
                        "the subtype of `{}` has values that the parent's discriminant does not",
                        self.program[ours].name
                    )
                },
            )
            .related(self.program[theirs].span(), "the parent's discriminant")?;
        }
        let Some(&unused) = unused.first().filter(|_| !lens.is_tagged(ty)) else { return Ok(()) };
        rule(false, &INVALID_DISCRIMINANT, span, "3.7(14)", || {
            format!(
                "`{}` must constrain a discriminant of the parent, since the type is not tagged",
                self.program[unused].name
            )
        })
    }

    /// The constraint of a component or of a parent subtype (RM 3.8(12-13)).
    pub(super) fn per_object_constraint_rules(
        &self,
        syntax: &ast::SubtypeIndication,
        subtype: SubtypeId,
        owner: TypeId,
    ) -> Verdict {
        let (Some(written), Some(constraint)) =
            (&syntax.constraint, &self.program[subtype].constraint)
        else {
            return Ok(());
        };
        let references = self.self_references(constraint, Some(owner));
        let Some(&(_, first)) = references.first() else { return Ok(()) };
        let ast::ConstraintKind::Composite(items) = &written.kind else {
            return rule(
                false,
                &INVALID_DISCRIMINANT,
                first,
                "3.8(12)",
                || "a discriminant cannot constrain a scalar component",
            );
        };
        let mut alone = Vec::new();
        items.iter().for_each(|item| names_standing_alone(&item.value, &mut alone));
        references.into_iter().try_for_each(|reference| self.standing_alone_rule(reference, &alone))
    }

    /// The bounds of an entry family.
    pub(super) fn family_rules(&self, syntax: &ast::Expr, subtype: SubtypeId) -> Verdict {
        let mut alone = Vec::new();
        names_standing_alone(syntax, &mut alone);
        let references = self.self_references(&self.program[subtype].constraint, None);
        references.into_iter().try_for_each(|reference| self.standing_alone_rule(reference, &alone))
    }

    fn standing_alone_rule(
        &self,
        (component, span): (Option<EntityId>, Span),
        alone: &[Span],
    ) -> Verdict {
        let Some(component) = component else {
            return rule(
                alone.contains(&span),
                &INVALID_DISCRIMINANT,
                span,
                "3.8(13)",
                || "in a constraint, the type's own name can only stand as in `T'Access`",
            );
        };
        let name = self.program[component].name;

        rule(alone.contains(&span), &INVALID_DISCRIMINANT, span, "3.8(12)", || {
            format!("in a constraint, the discriminant `{name}` must stand alone")
        })
    }
}

/// The direct names that make up a whole bound or discriminant value.
fn names_standing_alone(value: &ast::Expr, alone: &mut Vec<Span>) {
    match &value.kind {
        ast::ExprKind::Name(_) => alone.push(value.span),
        ast::ExprKind::Attribute { prefix, name } if name.name.as_str().ends_with("access") => {
            names_standing_alone(prefix, alone)
        }
        ast::ExprKind::Range { low, high } => {
            names_standing_alone(low, alone);
            names_standing_alone(high, alone);
        }
        ast::ExprKind::Subtype(indication) => {
            if let Some(ast::Constraint { kind: ast::ConstraintKind::Range(range), .. }) =
                &indication.constraint
            {
                names_standing_alone(range, alone);
            }
        }
        _ => {}
    }
}

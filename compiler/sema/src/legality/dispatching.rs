//! Dispatching and abstract operations, and overriding (RM 3.9.2, 3.9.3, 8.3.1).

use super::object::ABSTRACT_TYPE;
use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::decl::Conformance;
use crate::model::*;
use adac_syntax::{Span, ast};

adac_syntax::codes! {
    INVALID_DISPATCHING_OPERATION = "invalid-dispatching-operation" {
        summary: "A primitive operation of a tagged type could not be dispatched to.",
        explanation: "An operation dispatches on one tagged type, by its first subtype. Only an abstract type has \
            abstract operations, an interface has no others but null procedures, and what an extension \
            must override has to be visible.",
        wrong: "package P is\n   type T is tagged null record;\n   procedure Draw (X : T) is abstract;\nend P;",
        fixed: "package P is\n   type T is abstract tagged null record;\n   procedure Draw (X : T) is abstract;\nend P;",
    }
    MISSING_OVERRIDING = "missing-overriding" {
        summary: "A type does not override an operation that it must.",
        explanation: "A type that is not abstract overrides each abstract operation that it inherits. If it adds \
            components, it also overrides each function that returns the parent type.",
        wrong: "package P is\n   type T is interface;\n   procedure Draw (X : T) is abstract;\n   type D is new T with null record;\nend P;",
        fixed: "package P is\n   type T is interface;\n   procedure Draw (X : T) is abstract;\n   type D is new T with null record;\n   procedure Draw (X : D) is null;\nend P;",
    }
    OVERRIDING_INDICATOR = "overriding-indicator" {
        summary: "`overriding` or `not overriding` says what is not so.",
        explanation: "An operation overrides an inherited one of the same name whose parameter and result types \
            are the same. The indicator has the compiler confirm that.",
        wrong: "package P is\n   type T is tagged null record;\n   overriding procedure Draw (X : T) is null;\nend P;",
        fixed: "package P is\n   type T is tagged null record;\n   not overriding procedure Draw (X : T) is null;\nend P;",
    }
}

impl Analyzer<'_> {
    /// For an explicit declaration, whose name is at `span`.
    pub(super) fn check_dispatching(&mut self, entity: EntityId, span: Span) {
        self.enforce(
            self.abstractness_rules(entity, span)
                .and_then(|()| self.dispatching_rules(entity, span)),
        );
        let dispatches =
            |it: &&Subprogram| it.controlling.is_some_and(|ty| self.lens().is_tagged(ty));
        let Some(subprogram) = self.program[entity].subprogram().filter(dispatches) else {
            return;
        };
        let profile = subprogram.profile.clone();
        for overridden in subprogram.overrides.clone() {
            let Some(theirs) = self.program[overridden].subprogram().map(|it| it.profile.clone())
            else {
                continue;
            };
            let other = self.program[overridden].span();
            self.require_conformance(&profile, &theirs, Conformance::Subtype, span, other);
        }
    }

    pub(super) fn abstractness_rules(&self, entity: EntityId, span: Span) -> Verdict {
        let Some(subprogram) = self.program[entity].subprogram() else { return Ok(()) };
        let result =
            subprogram.profile.result.and_then(|_| self.operand_types(&subprogram.profile).pop());
        let Some(result) = result.filter(|&it| self.lens().is_abstract(it)) else { return Ok(()) };
        rule(self.is_abstract_subprogram(entity), &ABSTRACT_TYPE, span, "3.9.3(8)", || {
            format!(
                "only an abstract function can return the abstract type `{}`",
                self.type_name(result)
            )
        })
        .related(self.type_span(result), "declared here")
    }

    fn dispatching_rules(&self, entity: EntityId, span: Span) -> Verdict {
        let Some(subprogram @ Subprogram { controlling: Some(ty), .. }) =
            self.program[entity].subprogram()
        else {
            return Ok(());
        };
        let (lens, ty, name) = (self.lens(), *ty, self.type_name(*ty));
        let need = |is_kept, rm, message: String| {
            rule(is_kept, &INVALID_DISPATCHING_OPERATION, span, rm, || message)
                .related(self.type_span(ty), "the type is declared here")
        };
        if !lens.is_tagged(ty) {
            return Ok(());
        }
        self.single_dispatch_rule(entity, span)?;
        self.prefixed_homograph_rule(entity, span)?;
        let declared = self.program[ty].entity;
        let is_after_specification =
            self.program[entity].part == Part::Body && lens.view(ty).part != Part::Body;
        // The operation's own body, which has been analysed by now, freezes nothing in time.
        let is_earlier = |it: &Span| it.file != span.file || it.end <= span.start;
        let point = self.freezing_point(declared).filter(is_earlier);
        if let Some(point) = point.or(is_after_specification.then_some(Span::NONE)) {
            need(
                false,
                "3.9.2(13)",
                format!("it is too late to declare a dispatching operation of `{name}`"),
            )
            .related(point, "this freezes the type")
            .help("move the declaration up, next to the type")?;
        }
        self.abstract_operation_rule(entity, span)?;
        let is_abstract = self.is_abstract_subprogram(entity);
        if lens.interface(ty).is_some() {
            need(
                is_abstract || self.is_null_procedure(entity),
                "3.9.4(10)",
                format!("an operation of the interface `{name}` must be abstract or null"),
            )?;
        }
        let first_view = &self.program[ty].views[0];
        let is_visibly_tagged =
            self.program[ty].views.iter().any(|it| it.part == Part::Visible && it.is_tagged);
        if first_view.part == Part::Visible
            && is_visibly_tagged
            && self.program[entity].part == Part::Private
        {
            let overrides_visible =
                subprogram.overrides.iter().any(|&it| self.program[it].part == Part::Visible);
            let needs_overriding = is_abstract || self.has_controlling_result(entity);
            need(
                // GNAT lets an abstract operation override a private one too.
                overrides_visible || !needs_overriding || is_abstract && subprogram.overrides.iter().any(|&it| matches!(self.program[self.program.implementer(it)].subprogram(), Some(it) if it.implementation == Implementation::Abstract)),
                "3.9.3(10)",
                format!(
                    "extensions of `{name}` would have to override this, so it cannot be private"
                ),
            )?;
        }
        self.controlling_operand_rules(&subprogram.profile, ty, span)
    }

    /// RM 3.9.3(3).
    pub(super) fn abstract_operation_rule(&self, entity: EntityId, span: Span) -> Verdict {
        let Some(ty) = self.program[entity].subprogram().and_then(|it| it.controlling) else {
            return Ok(());
        };
        let is_kept = self.lens().is_abstract(ty)
            || !self.lens().is_tagged(ty)
            || !self.is_abstract_subprogram(entity);
        rule(is_kept, &INVALID_DISPATCHING_OPERATION, span, "3.9.3(3)", || {
            format!(
                "`{}` is not abstract, so it cannot have an abstract operation",
                self.type_name(ty)
            )
        })
        .related(self.type_span(ty), "the type is declared here")
    }

    fn is_null_procedure(&self, entity: EntityId) -> bool {
        match self.program[self.program.implementer(entity)]
            .subprogram()
            .map(|it| it.implementation)
        {
            Some(Implementation::Body(body)) => {
                matches!(
                    self.program[body].code.statements[..],
                    [Stmt { kind: StmtKind::Null, .. }]
                )
            }
            _ => false,
        }
    }

    /// RM 3.9.2(12).
    pub(super) fn single_dispatch_rule(&self, entity: EntityId, span: Span) -> Verdict {
        let Some(subprogram @ Subprogram { controlling: Some(ty), .. }) =
            self.program[entity].subprogram()
        else {
            return Ok(());
        };
        let is_rival = |&it: &TypeId| {
            it != *ty && self.lens().is_tagged(it) && self.program[it].primitives.contains(&entity)
        };
        let Some(other) = self.operand_types(&subprogram.profile).into_iter().find(is_rival) else {
            return Ok(());
        };
        rule(false, &INVALID_DISPATCHING_OPERATION, span, "3.9.2(12)", || {
            format!(
                "an operation cannot dispatch on both `{}` and `{}`",
                self.type_name(*ty),
                self.type_name(other)
            )
        })
        .help("make one of them class-wide")
    }

    /// GNAT makes a dispatching operation no primitive of a second type that is still incomplete.
    pub(super) fn keep_first_dispatch(&mut self, entity: EntityId) {
        let Some(subprogram @ Subprogram { controlling: Some(own), .. }) =
            self.program[entity].subprogram()
        else {
            return;
        };
        let span = self.program[entity].span();
        let is_late = |&ty: &TypeId| match &self.program[ty].views[..] {
            [first, second, ..] => {
                matches!(first.definition, Definition::Incomplete)
                    && !first.is_tagged
                    && second.is_tagged
                    && second.span > span
            }
            _ => false,
        };
        let late = self.operand_types(&subprogram.profile).into_iter().find(is_late);
        if let Some(ty) = late.filter(|&ty| {
            ty != *own && !is_late(own) && self.program[ty].primitives.contains(&entity)
        }) {
            self.program[ty].primitives.retain(|&it| it != entity);
            let breach = format!("this would dispatch on `{}` too", self.type_name(ty));
            self.tolerate(span, "3.9.2(12)", breach);
        }
    }

    /// RM 3.9.2(10-11).
    fn controlling_operand_rules(&self, profile: &Profile, ty: TypeId, span: Span) -> Verdict {
        let lens = self.lens();
        let operand = |subtype: SubtypeId| {
            let access = self.ty(subtype);
            lens.designated(access).filter(|_| lens.is_anonymous_access(access)).unwrap_or(subtype)
        };
        let parameters = profile.parameters.iter().map(|&it| self.program.subtype_of(it));
        for subtype in parameters.chain(profile.result).map(operand).filter(|&it| self.ty(it) == ty)
        {
            rule(
                self.constraints_match(subtype, self.program[ty].first),
                &INVALID_DISPATCHING_OPERATION,
                span,
                "3.9.2(10)",
                || {
                    format!(
                        "a dispatching operation must use `{}` itself, not a constrained subtype",
                        self.type_name(ty)
                    )
                },
            )?;
        }
        for parameter in profile.parameters.iter().filter_map(|&it| self.program[it].object()) {
            if let Some(default) =
                parameter.value.as_ref().filter(|_| self.ty(operand(parameter.subtype)) == ty)
            {
                rule(
                    self.may_take_any_tag(default),
                    &INVALID_DISPATCHING_OPERATION,
                    default.span,
                    "3.9.2(11)",
                    || "the default of a controlling parameter must be a call of a function that dispatches on its result",
                )?;
            }
        }
        Ok(())
    }

    /// Whether it is tag-indeterminate (RM 3.9.2(6)).
    fn may_take_any_tag(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Qualify(inner)
            | ExprKind::Parenthesized(inner)
            | ExprKind::Convert(inner) => self.may_take_any_tag(inner),
            ExprKind::Call(call) => {
                let Callee::Direct(callee) = call.callee else { return false };
                let Some(function) = self.program[callee].subprogram() else { return false };
                let mut operands =
                    self.operand_types(&function.profile).into_iter().zip(&call.arguments);
                self.has_controlling_result(callee)
                    && operands.all(|(ty, it)| {
                        Some(ty) != function.controlling || self.may_take_any_tag(it)
                    })
            }
            ExprKind::Error(_) | ExprKind::If(..) | ExprKind::Case(..) => true,
            _ => false,
        }
    }

    pub(super) fn check_inheritance(&mut self, ty: TypeId) {
        match self.inheritance_rules(ty, false) {
            Err(error) if self.inheritance_rules(ty, true).is_ok() => {
                self.tolerate(error.span, "3.9.3(6)", error.message);
            }
            verdict => self.enforce(verdict),
        }
    }

    /// What a type has inherited and not overridden by the end of its region (RM 3.9.3(6)).
    /// GNAT `trusts_parent` to have overridden an abstract operation in private.
    pub(super) fn inheritance_rules(&self, ty: TypeId, trusts_parent: bool) -> Verdict {
        let view = self.program.full().view(ty);
        for &primitive in self.program[ty]
            .primitives
            .iter()
            .filter(|_| self.program.full().class(ty) != Class::Error)
        {
            let Entity { name, presence, .. } = self.program[primitive];
            let Some(reason) = self.why_overriding_is_required(primitive) else { continue };
            if presence != Presence::Declared
                || self.program[primitive].subprogram().is_some_and(|it| it.overrider.is_some())
            {
                continue;
            }
            if trusts_parent
                && !self.has_controlling_result(primitive)
                && !self.is_abstract_subprogram(self.program.implementer(primitive))
                && self.program[self.program.implementer(primitive)].part == Part::Private
            {
                continue;
            }
            // A faulty namesake is likely the intended overriding.
            let regions = [self.program.region_of(ty), self.program[ty].entity];
            let namesakes = regions.into_iter().flat_map(|it| self.members_named(it, name.name));
            let mut namesakes = namesakes.filter(|&&it| {
                !self.is_inherited(it)
                    && (self.program[it].parent == regions[1] || self.operates_on(it, ty))
            });
            if namesakes.any(|&it| {
                self.diagnostics
                    .iter()
                    .any(|error| error.is_error() && error.span == self.program[it].span())
                    || self.has_wrong_operand(it)
            }) {
                continue;
            }
            return rule(false, &MISSING_OVERRIDING, view.span, "3.9.3(6)", || {
                format!("`{}` must override `{name}`, which {reason}", self.type_name(ty))
            })
            .related(name.span, "inherited from here")
            .help("declare an overriding, or make the type abstract");
        }
        Ok(())
    }

    pub(super) fn check_indicator(
        &mut self,
        indicator: ast::Overriding,
        entity: EntityId,
        span: Span,
    ) {
        let name = self.program[entity].name;
        let verdict = match indicator {
            ast::Overriding::Unspecified => return,
            _ if self.has_wrong_operand(entity) => return,
            ast::Overriding::Overriding if self.has_namesake_of_formal(entity) => {
                return self.tolerate(span, "8.3.1(5)", "nothing overrides for a formal type");
            }
            ast::Overriding::Overriding => rule(
                self.overrides_something(entity),
                &OVERRIDING_INDICATOR,
                span,
                "8.3.1(5)",
                || {
                    format!(
                        "`{name}` overrides nothing: no inherited operation has this name and these types"
                    )
                },
            ),
            ast::Overriding::NotOverriding => {
                self.legality.not_overriding.insert(entity);
                self.not_overriding_rule(entity, span).and_then(|()| {
                    rule(self.is_primitive(entity), &OVERRIDING_INDICATOR, span, "8.3.1(4)", || {
                        format!("`{name}` is not a primitive operation, so it takes no overriding indicator")
                    })
                })
            }
        };
        self.enforce(verdict);
    }

    pub(super) fn not_overriding_rule(&self, entity: EntityId, span: Span) -> Verdict {
        rule(!self.overrides_something(entity), &OVERRIDING_INDICATOR, span, "8.3.1(6)", || {
            format!(
                "`{}` does override an inherited or predefined operation",
                self.program[entity].name
            )
        })
    }

    /// Whether it is a homograph of an operation of a generic formal type.
    fn has_namesake_of_formal(&self, entity: EntityId) -> bool {
        let types = self.operand_types(&self.declared_profile(entity)).into_iter();
        let formals = types.filter(|&ty| self.program[ty].origin == TypeOrigin::Formal);
        formals.flat_map(|ty| &self.program[ty].primitives).any(|&it| {
            self.program[it].name.name == self.program[entity].name.name
                && self.are_homographs(it, entity)
        })
    }

    fn has_wrong_operand(&self, entity: EntityId) -> bool {
        self.program[entity].subprogram().is_none_or(|it| {
            self.operand_types(&it.profile)
                .into_iter()
                .any(|ty| self.lens().class(ty) == Class::Error)
        })
    }

    fn is_primitive(&self, entity: EntityId) -> bool {
        let Some(subprogram) = self.program[entity].subprogram() else { return false };
        let operands = self.operand_types(&subprogram.profile);
        matches!(self.program[self.program[entity].parent].kind, EntityKind::Subtype(_))
            || operands.into_iter().any(|ty| self.program[ty].primitives.contains(&entity))
    }

    fn overrides_something(&self, entity: EntityId) -> bool {
        let Entity { name, parent, .. } = self.program[entity];
        let Some(subprogram) = self.program[entity].subprogram() else { return false };
        if let EntityKind::Subtype(_) = self.program[parent].kind {
            return self.implemented_by(entity).is_some();
        }
        let is_overridden = |&it: &EntityId| {
            it != entity
                && matches!(self.program[it].presence, Presence::Overridden(_))
                && self.are_homographs(it, entity)
        };
        self.members_named(parent, name.name).iter().any(is_overridden)
            || self.overrides_predefined(entity, &subprogram.profile)
    }

    fn overrides_predefined(&self, entity: EntityId, profile: &Profile) -> bool {
        let (lens, Entity { name, parent, .. }) = (self.lens(), &self.program[entity]);
        let operands: Vec<_> =
            profile.parameters.iter().map(|&it| self.ty(self.program.subtype_of(it))).collect();
        let Some(result) = profile.result.map(|it| self.ty(it)) else { return false };
        let Some(ty) = operands
            .iter()
            .copied()
            .chain([result])
            .find(|&it| self.program.region_of(it) == *parent)
        else {
            return false;
        };
        let (class, is_uniform) = (lens.class(ty), operands.iter().all(|&it| it == ty));
        let is_test = is_uniform && result == self.ty(self.program.standard.boolean);
        let element =
            lens.array(ty).filter(|it| it.indices.len() == 1).map(|it| self.ty(it.element));
        match name.name.as_str().trim_matches('"') {
            _ if !name.is_operator() => false,
            "=" => is_test && !lens.is_limited(ty),
            "<" | "<=" | ">" | ">=" => {
                is_test
                    && (class.is_scalar() || element.is_some_and(|it| lens.class(it).is_discrete()))
            }
            "&" => result == ty && element.is_some(),
            "and" | "or" | "xor" | "not" => {
                is_uniform
                    && result == ty
                    && (class == Class::Modular || lens.is_boolean(element.unwrap_or(ty)))
            }
            "**" => {
                result == ty
                    && class.is_numeric()
                    && operands.get(1) == Some(&self.ty(self.program.standard.integer))
            }
            "*" | "/" if class == Class::Fixed => result == ty && !is_uniform,
            "mod" | "rem" => is_uniform && result == ty && class.is_integer(),
            _ => is_uniform && result == ty && class.is_numeric(),
        }
    }
}

//! Parameters, operators and renamed subprograms (RM 6.1, 6.6, 8.5.4).

use super::dispatching::INVALID_DISPATCHING_OPERATION;
use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::decl::Conformance;

use crate::model::*;
use adac_syntax::{Ident, Span, ast};

adac_syntax::codes! {
    INVALID_PROFILE = "invalid-profile" {
        summary: "The parameters of a subprogram or entry break a rule.",
        explanation: "Only an `in` parameter can have a default. An operator takes as many `in` parameters as it \
            has operands, with no defaults. A Boolean `/=` comes with `=`, and cannot be declared.",
        wrong: "package P is\n   function \"*\" (X : Boolean) return Boolean is (X);\nend P;",
        fixed: "package P is\n   function \"*\" (X, Y : Boolean) return Boolean is (X and Y);\nend P;",
    }
}

impl Analyzer<'_> {
    pub(super) fn check_subprogram(&mut self, syntax: &ast::Subprogram, entity: EntityId) {
        use ast::SubprogramBody as Form;
        let spec = &syntax.spec;
        let unit = self.program[entity].generic().map_or(entity, |it| it.unit);
        let Some(profile) = self.program[unit].subprogram().map(|it| it.profile.clone()) else {
            return;
        };
        let is_first = self.program[unit].span() == spec.name.span;
        if is_first {
            self.enforce(
                self.profile_rules(&spec.profile, &profile)
                    .and_then(|()| self.operator_rules(spec.name, &profile)),
            );
            self.check_dispatching(entity, spec.name.span);
        }
        let is_protected =
            matches!(self.program[self.program[entity].parent].kind, EntityKind::Subtype(_));
        if !is_protected || self.part() == Part::Body {
            self.check_indicator(spec.overriding, unit, spec.name.span);
        }
        match &syntax.body {
            Form::Renames(name) => {
                self.legality.renamings.insert(entity);
                self.check_subprogram_renaming(entity, name, is_first);
            }
            Form::Block(_) | Form::Separate | Form::Expression(_) => {
                self.check_body_profile(&profile, spec.name.span)
            }
            Form::Null => self.enforce(rule(
                !self.never_returns(entity),
                &INVALID_PROFILE,
                spec.name.span,
                "6.5.1(3.4)",
                || "a null procedure cannot be No_Return",
            )),
            Form::None | Form::Abstract => {}
        }
        if let Form::Block(block) = &syntax.body {
            self.require_return(unit, block.end_span);
        }
    }

    /// For a generic subprogram, or a generic formal one.
    pub fn check_generic_subprogram(&mut self, spec: &ast::SubprogramSpec, entity: EntityId) {
        let Some(subprogram) = self.program[entity].subprogram() else { return };
        let is_formal = subprogram.implementation == Implementation::Formal;
        let verdict = self.profile_rules(&spec.profile, &subprogram.profile).and_then(|()| match is_formal {
            true => self.operator_rules(spec.name, &subprogram.profile),
            false => rule(!spec.name.is_operator(), &INVALID_PROFILE, spec.name.span, "12.1(7)", || {
                "a generic function cannot be named by an operator symbol, though its instances can"
            }),
        });
        self.enforce(verdict.and_then(|()| self.abstractness_rules(entity, spec.name.span)));
    }

    pub(super) fn check_instance(&mut self, syntax: &ast::Instantiation, entity: EntityId) {
        if let Some(subprogram) = self.program[entity].subprogram() {
            self.enforce(self.operator_rules(syntax.name, &subprogram.profile));
            self.check_dispatching(entity, syntax.name.span);
            self.check_indicator(syntax.overriding, entity, syntax.name.span);
        }
    }

    pub(super) fn profile_rules(&self, syntax: &ast::Profile, profile: &Profile) -> Verdict {
        self.parameter_rules(&syntax.params, &profile.parameters)?;
        let result = syntax.result.as_ref().zip(profile.result);
        result.map_or(Ok(()), |(written, subtype)| self.anonymous_type_rules(written, subtype))
    }

    pub(super) fn parameter_rules(
        &self,
        written: &[ast::Param],
        parameters: &[EntityId],
    ) -> Verdict {
        let written = written.iter().flat_map(|param| param.names.iter().map(move |_| param));
        for (syntax, &parameter) in written.zip(parameters) {
            self.anonymous_type_rules(&syntax.ty, self.program.subtype_of(parameter))?;
            let is_access = matches!(syntax.ty, ast::TypeExpr::Access(_));
            rule(
                !is_access || syntax.mode == ast::Mode::Default,
                &INVALID_PROFILE,
                syntax.span,
                "6.1(15)",
                || "an access parameter has no mode",
            )?;
            if let Some(default) = &syntax.default {
                rule(
                    matches!(syntax.mode, ast::Mode::Default | ast::Mode::In),
                    &INVALID_PROFILE,
                    default.span,
                    "6.1(19)",
                    || "only a parameter of mode `in` can have a default",
                )?;
            }
        }
        Ok(())
    }

    /// RM 6.6(3, 5).
    pub(super) fn operator_rules(&self, name: Ident, profile: &Profile) -> Verdict {
        if !name.is_operator() {
            return Ok(());
        }
        let need = |is_kept, rm, what: &str| {
            rule(is_kept, &INVALID_PROFILE, name.span, rm, || format!("the operator {name} {what}"))
        };
        let count = profile.parameters.len();
        match name.name.as_str().trim_matches('"') {
            "abs" | "not" => need(count == 1, "6.6(3)", "takes one parameter"),
            "+" | "-" => need(count == 1 || count == 2, "6.6(3)", "takes one or two parameters"),
            _ => need(count == 2, "6.6(3)", "takes two parameters"),
        }?;
        need(profile.result.is_some(), "6.1(10)", "must be a function")?;
        for parameter in profile.parameters.iter().filter_map(|&it| self.program[it].object()) {
            need(parameter.value.is_none(), "6.6(4)", "cannot have defaults")?;
            need(parameter.mode() == Mode::In, "6.6(3)", "can have only parameters of mode `in`")?;
        }
        let is_boolean =
            profile.result.is_some_and(|it| self.ty(it) == self.ty(self.program.standard.boolean));
        need(
            !name.is("\"/=\"") || !is_boolean,
            "6.6(5)",
            "cannot be declared with a Boolean result",
        )
        .help("declare \"=\", which brings its \"/=\"")
    }

    /// A body needs the full types, except that a tagged parameter is passed by reference (RM 3.10.1(8.4-9)).
    pub fn check_body_profile(&mut self, profile: &Profile, span: Span) {
        let parameters = profile.parameters.iter().map(|&it| self.program.subtype_of(it));
        let is_tagged = |it: SubtypeId| {
            self.lens().is_tagged(self.ty(it)) || self.lens().is_class_wide(self.ty(it))
        };
        let mut needed = parameters.filter(|&it| !is_tagged(it)).chain(profile.result);
        let verdict = needed.try_for_each(|it| self.completeness_rule(it, span));
        self.enforce(verdict);
    }

    fn check_subprogram_renaming(&mut self, entity: EntityId, name: &ast::Expr, is_first: bool) {
        let Some(subprogram) = self.program[entity].subprogram() else { return };
        let Implementation::Renames(renamed) = subprogram.implementation else { return };
        let Some(theirs) = self.program[renamed].subprogram() else { return };
        let needs_overriding = self.why_overriding_is_required(renamed).is_some()
            && theirs.overrider.is_none_or(|it| it == entity);
        let never_returns = self.never_returns(renamed);
        let promises_so = subprogram.no_return;
        let is_bodiless = needs_overriding || !is_first && self.is_abstract_subprogram(renamed);
        let (ours, theirs) = (subprogram.profile.clone(), theirs.profile.clone());
        self.enforce(rule(
            !is_bodiless,
            &INVALID_DISPATCHING_OPERATION,
            name.span,
            "8.5.4(5.1)",
            || {
                format!(
                    "`{}` is abstract or must be overridden, so it has no body to lend",
                    self.program[renamed].name
                )
            },
        ));
        self.check_profile_excludes_null(entity, name.span);
        self.enforce(rule(
            is_first || never_returns || !promises_so,
            &INVALID_PROFILE,
            name.span,
            "6.5.1(7)",
            || "a No_Return subprogram can be completed only by renaming another such",
        ));
        // Until the declaration is frozen, the modes are enough (RM 8.5.4(5)).
        let is_frozen = self.freezing_point(entity).is_some()
            || self.part() == Part::Body && self.program[entity].part != Part::Body;
        if !is_first && is_frozen {
            let other = self.program[renamed].span();
            self.require_conformance(&ours, &theirs, Conformance::Subtype, name.span, other);
        }
    }

    fn never_returns(&self, entity: EntityId) -> bool {
        [entity, self.renamed_subprogram(entity)]
            .iter()
            .any(|&it| self.program[it].subprogram().is_some_and(|it| it.no_return))
    }

    /// What later declarations of the region may have made of a subprogram.
    pub(super) fn late_subprogram_rules(&self, entity: EntityId) -> Verdict {
        let span = self.program[entity].span();
        if self.legality.not_overriding.contains(&entity) {
            self.not_overriding_rule(entity, span)?;
        }
        match self.program[entity].subprogram() {
            Some(it)
                if !it.is_implicit && !matches!(it.implementation, Implementation::Negation(_)) =>
            {
                let returns = it
                    .overrides
                    .iter()
                    .filter_map(|&it| self.program[it].subprogram())
                    .all(|it| !it.no_return);
                rule(
                    returns || self.never_returns(entity) || it.controlling.is_none(),
                    &INVALID_DISPATCHING_OPERATION,
                    span,
                    "6.5.1(6)",
                    || "the overriding of a No_Return operation must be No_Return too",
                )?;
                self.abstract_operation_rule(entity, span)?;
                // A type that only the body completes has no primitives before then (RM 3.10.1(9.3)).
                for ty in self.operand_types(&it.profile) {
                    let is_deferred = self.part() == Part::Private
                        && self.program[ty].primitives.contains(&entity);
                    if is_deferred && self.program[self.program[ty].entity].part == Part::Private {
                        self.completeness_rule(self.program[ty].first, span).help("complete the type in this specification, or declare the subprogram in a nested package")?;
                    }
                }
                self.single_dispatch_rule(entity, span)
            }
            _ => Ok(()),
        }
    }
}

//! Pairing actuals with formals (RM 12.3), and the actuals for objects and subprograms (RM 12.4, 12.6).

use super::substitution::Substitution;
use super::{ACTUAL_MISMATCH, INVALID_INSTANTIATION};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Span, ast};

/// What an instantiation says about one formal.
#[derive(Clone, Copy)]
enum Actual<'a> {
    Given(&'a ast::Expr),
    /// `<>` in a formal package: it stays a formal.
    Open,
    Omitted,
}

impl Analyzer<'_> {
    /// Makes what stands for each formal, and emits its elaboration.
    pub(super) fn bind_actuals(
        &mut self,
        substitution: &mut Substitution,
        syntax: &ast::Instantiation,
        is_formal: bool,
    ) {
        let Some(generic) = self.program[substitution.generic].generic() else { return };
        let (formals, defaults) = (generic.formals.clone(), generic.defaults.clone());
        let errors = self.diagnostics.len();
        let actuals = self.associate_actuals(&formals, syntax, is_formal);
        let is_well_associated = self.diagnostics.len() == errors;
        let at = syntax.generic.span;
        for (&formal, actual) in formals.iter().zip(actuals) {
            let default = defaults.iter().find(|it| it.0 == formal).map(|it| &it.1);
            let given = match actual {
                Actual::Given(given) => Some(given),
                Actual::Open => {
                    self.keep_formal(substitution, formal, &formals);
                    continue;
                }
                Actual::Omitted => None,
            };
            let has_default = default.is_some()
                || self.program[formal].object().is_some_and(|it| it.value.is_some());
            if given.is_none() && !has_default && is_well_associated {
                let name = self.program[formal].name;
                let error = Diagnostic::error(
                    &INVALID_INSTANTIATION,
                    at,
                    format!("no actual is given for the formal `{name}`"),
                );
                self.report(error.related(name.span, "it has no default").rm("12.3(10)"));
            }
            match self.program[formal].kind {
                EntityKind::Object(_) => self.bind_object(substitution, formal, given, at),
                EntityKind::Subtype(_) => self.bind_type(substitution, formal, given, default, at),
                EntityKind::Subprogram(_) => {
                    self.bind_subprogram(substitution, formal, given, default, at)
                }
                EntityKind::Package(_) => self.bind_package(substitution, formal, given),
                _ => {}
            }
            // No name finds it, but it is copied with the instance, for a formal package to match.
            if let Some(stand_in) = substitution.images.get(formal)
                && self.program[stand_in].parent == substitution.holder
            {
                self.enter(stand_in);
            }
        }
        // The `/=` that comes with a formal `=` may be named only by a child, or by a formal package.
        let is_negation = |&it: &EntityId| matches!(self.program[it].subprogram(), Some(it) if matches!(it.implementation, Implementation::Negation(_)));
        let negations: Vec<_> =
            self.members(substitution.generic).iter().copied().filter(is_negation).collect();
        substitution.copy(&mut self.program, &negations);
    }

    fn associate_actuals<'s>(
        &mut self,
        formals: &[EntityId],
        syntax: &'s ast::Instantiation,
        is_formal: bool,
    ) -> Vec<Actual<'s>> {
        let mut actuals = vec![Actual::Omitted; formals.len()];
        let mut has_named = false;
        for (position, association) in syntax.actuals.iter().enumerate() {
            let error = |message: String| {
                Diagnostic::error(&INVALID_INSTANTIATION, association.span, message).rm("12.3(9)")
            };
            let is_box = matches!(association.value.kind, ast::ExprKind::Box);
            if is_box && !is_formal {
                self.report(error("`<>` can be an actual only in a formal package".into()));
                continue;
            }
            if is_box && matches!(&association.choices[..], [choice] if choice.is_others()) {
                actuals
                    .iter_mut()
                    .filter(|it| matches!(it, Actual::Omitted))
                    .for_each(|it| *it = Actual::Open);
                continue;
            }
            has_named |= !association.choices.is_empty();
            let index = match association.name() {
                Some(name) => self.formal_named(formals, name, association.span).map_err(|it| *it),
                None if !association.choices.is_empty() => {
                    Err(error("only the name of one formal can stand before `=>`".into()))
                }
                None if has_named => {
                    Err(error("a positional actual cannot follow a named one".into()))
                }
                None if position < formals.len() => Ok(position),
                None => Err(error(format!(
                    "too many actuals: the generic has {} formals",
                    formals.len()
                ))),
            };
            match index {
                Ok(index) if matches!(actuals[index], Actual::Omitted) => {
                    actuals[index] =
                        if is_box { Actual::Open } else { Actual::Given(&association.value) };
                }
                Ok(index) => self.report(error(format!(
                    "`{}` already has an actual",
                    self.program[formals[index]].name
                ))),
                Err(error) => self.report(error),
            }
        }
        actuals
    }

    fn formal_named(
        &self,
        formals: &[EntityId],
        name: Ident,
        span: Span,
    ) -> Result<usize, Box<Diagnostic>> {
        let error =
            |message| Diagnostic::error(&INVALID_INSTANTIATION, span, message).rm("12.3(9)");
        let mut found =
            (0..formals.len()).filter(|&it| self.program[formals[it]].name.name == name.name);
        let error = match (found.next(), found.next()) {
            (Some(index), None) => return Ok(index),
            (Some(_), Some(_)) => error(format!("several formals are named `{name}`"))
                .help("give their actuals by position"),
            _ => {
                let error = error(format!("the generic has no formal `{name}`"));
                match self.closest_name(name, formals.iter().copied()) {
                    Some(meant) => error.help(format!("did you mean `{meant}`?")),
                    None => error,
                }
            }
        };
        Err(Box::new(error))
    }

    /// Reports that an actual lacks something. `need` follows "the actual for F must".
    pub(super) fn report_mismatched_actual(
        &mut self,
        formal: EntityId,
        span: Span,
        need: &str,
        rm: &'static str,
    ) {
        let name = self.program[formal].name;
        let error = Diagnostic::error(
            &ACTUAL_MISMATCH,
            span,
            format!("the actual for `{name}` must {need}"),
        );
        self.report(error.related(name.span, "the formal is declared here").rm(rm));
    }

    fn bind_object(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        given: Option<&ast::Expr>,
        at: Span,
    ) {
        let copy = substitution.copy(&mut self.program, &formal);
        let Some(mut object) = self.program[copy].object().cloned() else { return };
        object.kind =
            if object.mode() == Mode::In { ObjectKind::Declared } else { ObjectKind::Renaming };
        let promises_not_null = object.kind == ObjectKind::Renaming
            && self.says_not_null(self.program.subtype_of(formal));
        match given {
            Some(given) if object.kind == ObjectKind::Declared => {
                let value = self.resolve(given, object.subtype);
                self.check_limited_initial_value(&value);
                object.value = Some(value);
            }
            Some(given) => {
                let name = self.resolve_object_name(given, Some(object.subtype));
                if !self.is_error(name.subtype) && !self.is_variable(&name) {
                    self.report_mismatched_actual(formal, given.span, "be a variable", "12.4(7)");
                }
                if !self.is_error(name.subtype) {
                    object.subtype = name.subtype;
                }
                object.value = Some(name);
            }
            None if object.value.is_none() => object.value = Some(self.error_expr(at)),
            None => {}
        }
        self.program[copy].kind = EntityKind::Object(object);
        let span = given.map_or(at, |it| it.span);
        if promises_not_null {
            self.check_object_excludes_null(copy, span);
        }
        self.emit(DeclKind::Object(copy), span);
    }

    fn bind_subprogram(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        given: Option<&ast::Expr>,
        default: Option<&FormalDefault>,
        at: Span,
    ) {
        let copy = substitution.copy(&mut self.program, &formal);
        let name = self.program[formal].name;
        let spelled = |name: Ident| ast::Expr::new(name.span, ast::ExprKind::Name(name));
        let Some(Subprogram { controlling, .. }) = self.program[copy].subprogram() else {
            return;
        };
        let is_abstract = controlling.is_some();
        // An unknown actual type may come with operations that nothing here can see.
        if given.is_none() && self.is_wrong_declaration(copy) {
            return;
        }
        let implementation = match (given, default) {
            (Some(given), _) => match given.as_operator_symbol() {
                Some(operator) => self.rename_subprogram(&spelled(operator), copy),
                None => self.rename_subprogram(given, copy),
            },
            (None, Some(FormalDefault::Subprogram(default, evaluation))) => {
                for step in substitution.copy(&mut self.program, evaluation) {
                    self.emit(step.kind, step.span);
                }
                let default = substitution.copy(&mut self.program, default);
                match self.program[default].subprogram().map(|it| it.implementation) {
                    Some(Implementation::Renames(renamed)) => Implementation::Renames(renamed),
                    _ => Implementation::Renames(default),
                }
            }
            (None, Some(_)) => {
                let errors = self.diagnostics.len();
                let found = self.rename_subprogram(&spelled(Ident { span: at, ..name }), copy);
                if let Some(error) = self.diagnostics.get_mut(errors) {
                    let note = format!(
                        "no actual is given for `{name}`, so a subprogram of that name must be visible here"
                    );
                    error.notes.push(note);
                }
                found
            }
            (None, None) => return,
        };
        if let Some(subprogram) = self.program[copy].subprogram_mut() {
            (subprogram.implementation, subprogram.controlling) = (implementation, None);
        }
        let Implementation::Renames(actual) = implementation else { return };
        let span = given.map_or(at, |it| it.span);
        self.check_profile_excludes_null(copy, span);
        let dispatches =
            self.program[actual].subprogram().is_some_and(|it| it.controlling.is_some());
        if is_abstract && dispatches {
            // Calls dispatch through the actual's own slot.
            substitution.images.set(formal, actual);
        } else if is_abstract {
            self.report_mismatched_actual(formal, span, "be a dispatching operation", "12.6(8.5)");
        } else if self.is_abstract_subprogram(actual) {
            self.report_mismatched_actual(formal, span, "not be abstract", "3.9.3(11)");
        } else {
            self.keep_formal_contracts(copy, actual, span);
        }
    }
}

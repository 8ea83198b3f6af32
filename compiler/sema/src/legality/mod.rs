//! The legality rules of declarations that building the typed tree does not depend on.
//!
//! Each declaration is checked once it has been analysed. What a later declaration could still
//! put right, such as a missing overriding, is checked at the end of the region.

mod concurrent;
mod derivation;
mod discriminant;
mod dispatching;
mod null_exclusion;
mod object;
mod partial_view;
mod properties;
mod recheck;
mod subprogram;

use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Code, Diagnostic, Span, ast};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct State {
    /// The subprograms declared by a renaming.
    renamings: FxHashSet<EntityId>,
    /// The subprograms declared `not overriding`.
    not_overriding: FxHashSet<EntityId>,
    /// The private extensions and formal types declared `synchronized`.
    synchronized: FxHashSet<TypeId>,
    /// The object renamings that say `not null`.
    null_excluding: FxHashSet<EntityId>,
}

pub(crate) fn codes() -> Vec<&'static Code> {
    let types = [derivation::CODES, discriminant::CODES, object::CODES, partial_view::CODES];
    [types.concat(), [dispatching::CODES, null_exclusion::CODES, subprogram::CODES].concat()]
        .concat()
}

/// A broken rule, not yet reported.
type Verdict = Result<(), Box<Diagnostic>>;

/// Fails unless the rule, which `rm` cites, is kept.
fn rule<M: Into<String>>(
    is_kept: bool,
    code: &'static Code,
    span: Span,
    rm: &'static str,
    message: impl FnOnce() -> M,
) -> Verdict {
    if is_kept { Ok(()) } else { Err(Box::new(Diagnostic::error(code, span, message()).rm(rm))) }
}

/// Adds to the diagnostic of a verdict, if there is one.
trait Explain {
    fn related(self, span: Span, text: &str) -> Self;
    fn help(self, text: &str) -> Self;
}

impl Explain for Verdict {
    fn related(self, span: Span, text: &str) -> Self {
        self.map_err(|error| Box::new(error.related(span, text)))
    }

    fn help(self, text: &str) -> Self {
        self.map_err(|error| Box::new(error.help(text)))
    }
}

impl Analyzer<'_> {
    fn enforce(&mut self, verdict: Verdict) {
        if let Err(error) = verdict {
            self.report(*error);
        }
    }

    /// `entities` are those that the declaration declared or completed.
    pub fn check_declaration(&mut self, decl: &ast::Decl, entities: &[EntityId]) {
        use ast::DeclKind as Kind;
        let Some(&entity) = entities.first() else { return };
        let ty = self.ty(self.program.subtype_of(entity));
        match &decl.kind {
            Kind::Object(object) => self.check_object(object, entity),
            Kind::Component(component) => self.enforce(self.component_rules(component, entity)),
            Kind::Type(syntax) => self.check_type_declaration(syntax, ty),
            Kind::Subtype { indication, .. } => {
                self.enforce(self.subtype_rules(indication, entity))
            }
            Kind::Subprogram(subprogram) => self.check_subprogram(subprogram, entity),
            Kind::Instantiation(instance) => self.check_instance(instance, entity),
            Kind::Renaming(renaming) => match &renaming.kind {
                ast::RenamingKind::Generic(_) => {
                    self.note_generic_renaming(entity, &renaming.renamed)
                }
                ast::RenamingKind::Object(Some(mark)) => self.check_object_renaming(mark, entity),
                _ => {}
            },
            Kind::Task(unit) | Kind::Protected(unit) => self.check_concurrent_unit(unit, ty),
            Kind::EntryBody(body) => {
                let profile = self.program[entity].subprogram().map(|it| it.profile.clone());
                self.check_body_profile(&profile.unwrap_or_default(), body.name.span);
            }
            Kind::Entry(entry) => self.check_entry(entry, entity),
            _ => {}
        }
    }

    pub fn check_type_declaration(&mut self, syntax: &ast::TypeDecl, ty: TypeId) {
        let written = match &syntax.discriminants {
            ast::Discriminants::Known(written) => written.as_slice(),
            _ => &[],
        };
        self.check_discriminants(written, ty, syntax.name.span);
        self.break_cycle(ty, syntax.name.span);
        if matches!(&syntax.def, ast::TypeDef::Derived(it) if it.modifiers.is_synchronized) {
            self.legality.synchronized.insert(ty);
        }
        let span = syntax.def_span;
        let verdict = match &syntax.def {
            ast::TypeDef::Array(array) => self.array_rules(array, ty),
            ast::TypeDef::Access(access) => self.access_rules(access, ty),
            ast::TypeDef::Derived(derived) => self.derived_syntax_rules(derived, ty),
            _ => Ok(()),
        };
        let verdict = verdict
            .and_then(|()| self.derivation_rules(ty, span))
            .and_then(|()| self.view_rules(ty, syntax.name.span));
        self.enforce(verdict);
        self.check_limited_components(ty);
        self.check_component_names(ty);
    }

    /// At the end of a package specification or of a declarative part.
    pub fn check_region_end(&mut self, region: EntityId) {
        let is_body = self.part() == Part::Body;
        for member in self.members(region).to_vec() {
            let entity = &self.program[member];
            if let Some(ty) = self.type_declared_by(member) {
                if (self.program.full().view(ty).part == Part::Body) == is_body {
                    self.check_inheritance(ty);
                }
            } else if (entity.part == Part::Body) == is_body {
                self.enforce(self.constant_rules(member));
                self.keep_first_dispatch(member);
                let verdict = self.late_subprogram_rules(member);
                if verdict.is_err()
                    && !self.diagnostics.iter().any(|it| it.span == self.program[member].span())
                {
                    self.enforce(verdict);
                }
            }
        }
    }
}

//! Which declaration a body completes, and what is left without its completion (RM 3.11.1).

use super::types::Stage;
use super::{Conformance, INVALID_COMPLETION, MISSING_COMPLETION};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Span, ast};

impl Analyzer<'_> {
    /// What a body of that name, at the current place, may belong to.
    fn completion_candidates(&self, name: Ident) -> Vec<EntityId> {
        match self.library_unit_being_completed() {
            Some(unit) => unit.into_iter().collect(),
            None => self.members_named(self.region(), name.name).to_vec(),
        }
    }

    pub(super) fn awaits_body(&self, subprogram: EntityId) -> bool {
        self.program[subprogram]
            .subprogram()
            .is_some_and(|it| it.implementation == Implementation::Pending)
    }

    pub(super) fn generic_subprogram_awaiting(&self, name: Ident) -> Option<EntityId> {
        let awaits =
            |&it: &EntityId| self.program[it].generic().is_some_and(|it| self.awaits_body(it.unit));
        self.completion_candidates(name).into_iter().find(awaits)
    }

    /// The earlier declaration of the subprogram or entry whose specification is `written`.
    pub(super) fn declaration_completed_by(&self, written: EntityId) -> Option<EntityId> {
        let is_entry = |it: EntityId| {
            self.program[it].subprogram().is_some_and(|it| it.kind != SubprogramKind::Plain)
        };
        let is_library_body = self.library_unit_being_completed().is_some();
        let mut candidates = self.completion_candidates(self.program[written].name);
        candidates.retain(|&it| {
            self.awaits_body(it)
                && is_entry(it) == is_entry(written)
                && (is_library_body || self.are_homographs(it, written))
        });
        // There are several only if their profiles differ in types that are unknown.
        let is_same = |&&it: &&EntityId| {
            candidates.len() > 1 && self.entities_conform(it, written, Conformance::Full)
        };
        candidates.iter().find(is_same).or(candidates.first()).copied()
    }

    /// The package, generic package, or task or protected type that a body or stub completes.
    pub(super) fn unit_completed_by(
        &mut self,
        kind: ast::StubKind,
        name: Ident,
    ) -> Option<EntityId> {
        let candidates = self.completion_candidates(name);
        let wanted = match kind {
            ast::StubKind::Package => "package",
            ast::StubKind::Task => "task",
            ast::StubKind::Protected => "protected unit",
        };
        let found = candidates.iter().find_map(|&it| self.unit_with_body(it, kind));
        let message = match found {
            Some((unit, None)) => return Some(unit),
            Some(_) => format!("the {wanted} `{name}` has a body already"),
            None if candidates.iter().any(|&it| {
                matches!(self.program[it].kind, EntityKind::Error)
                    || self.decls.excused.contains(&it)
            }) =>
            {
                return None;
            }
            None => format!("no {wanted} `{name}` that can have a body is declared in this region"),
        };
        let other = candidates.first().map_or(Span::NONE, |&it| self.program[it].span());
        let error = Diagnostic::error(&INVALID_COMPLETION, name.span, message).seeking(name.name);
        self.report(error.related(other, "the name is declared here").rm("3.11.1(7)"));
        None
    }

    /// If the entity is a unit of that kind: the entity that owns its body, and that body so far.
    fn unit_with_body(
        &self,
        entity: EntityId,
        kind: ast::StubKind,
    ) -> Option<(EntityId, Option<BodyId>)> {
        let class = match kind {
            ast::StubKind::Task => Class::Task,
            ast::StubKind::Protected => Class::Protected,
            ast::StubKind::Package => {
                let unit = self.program[entity].generic().map_or(entity, |generic| generic.unit);
                let package = self.program[unit].package().filter(|it| it.instance.is_none())?;
                return Some((entity, package.body));
            }
        };
        let ty = self
            .concurrent_type_declared_by(entity)
            .filter(|&ty| self.lens().class(ty) == class)?;
        Some((self.program[ty].entity, self.lens().concurrent(ty)?.body))
    }

    /// The type of a task or protected declaration, single or not.
    fn concurrent_type_declared_by(&self, entity: EntityId) -> Option<TypeId> {
        let ty = self.ty(self.program.subtype_of(entity));
        let is_single = self.program[ty].origin == TypeOrigin::Anonymous
            && self.program[entity].object().is_some_and(|it| it.kind == ObjectKind::Declared);
        let is_unit = matches!(
            self.program.full().view(ty).definition,
            Definition::Task(_) | Definition::Protected(_)
        );
        (is_unit && (is_single || self.program[ty].entity == entity)).then_some(ty)
    }

    pub(super) fn unit_stub(&mut self, kind: ast::StubKind, name: Ident) -> Option<EntityId> {
        let unit = self.unit_completed_by(kind, name)?;
        self.stub(unit, name);
        None
    }

    /// Analyses the subunit of a stub in the stub's place (RM 10.1.3(16)).
    pub(super) fn stub(&mut self, unit: EntityId, name: Ident) {
        self.decls.excused.insert(unit);
        self.subunit(unit, name);
    }

    /// Whether a declaration needs a body that it does not have.
    pub(crate) fn lacks_body(&self, entity: EntityId) -> bool {
        if self.decls.excused.contains(&entity) {
            return false;
        }
        match &self.program[entity].kind {
            EntityKind::Subprogram(_) => {
                let of_task = matches!(self.program[self.program[entity].parent].kind,
                    EntityKind::Subtype(it) if self.program.full().class(self.ty(it)) == Class::Task);
                self.awaits_body(entity) && !of_task
            }
            EntityKind::Generic(generic) => self.lacks_body(generic.unit),
            EntityKind::Package(package) => {
                package.body.is_none()
                    && package.instance.is_none()
                    && (self.units.elaborate_body.contains(&entity)
                        || self
                            .members(entity)
                            .iter()
                            .any(|&it| self.lacks_body(it) || self.is_incomplete(it)))
            }
            _ => self.concurrent_type_declared_by(entity).is_some_and(|ty| {
                !self.decls.excused.contains(&self.program[ty].entity)
                    && self.program.full().concurrent(ty).is_some_and(|it| it.body.is_none())
            }),
        }
    }

    fn stage_of(&self, entity: EntityId) -> Option<Stage> {
        let EntityKind::Subtype(subtype) = self.program[entity].kind else { return None };
        let ty = &self.program[self.ty(subtype)];
        (ty.entity == entity && ty.origin == TypeOrigin::Declared)
            .then_some(Stage::of(&ty.views.last()?.definition))
    }

    fn is_incomplete(&self, entity: EntityId) -> bool {
        self.stage_of(entity) == Some(Stage::Incomplete) && !self.decls.excused.contains(&entity)
    }

    /// At the end of a package specification (RM 7.3(4), 7.4(2), 3.10.1(3)).
    pub(super) fn check_full_declarations(&mut self, package: EntityId) {
        for member in self.members(package).to_vec() {
            let Entity { name, part, .. } = self.program[member];
            let is_deferred = |it: &Object| it.kind == ObjectKind::Deferred && it.value.is_none();
            let (what, rm) = match self.stage_of(member) {
                _ if part != Part::Visible => continue,
                Some(Stage::Partial) => ("private type", "7.3(4)"),
                Some(Stage::Incomplete) => ("incomplete type", "3.10.1(3)"),
                _ if self.program[member].object().is_some_and(is_deferred) => {
                    ("deferred constant", "7.4(2)")
                }
                _ => continue,
            };
            self.decls.excused.insert(member);
            let message =
                format!("the {what} `{name}` has no full declaration in this specification");
            let error = Diagnostic::error(&MISSING_COMPLETION, name.span, message);
            self.report(error.seeking(name.name).rm(rm));
        }
    }

    /// At the end of a declarative part.
    pub(super) fn check_completions(&mut self, region: EntityId) {
        for member in self.members(region).to_vec() {
            let missing = if self.is_incomplete(member) {
                "full declaration"
            } else if self.lacks_body(member) {
                "body"
            } else {
                continue;
            };
            let Entity { name, part, .. } = self.program[member];
            let body = self
                .decls
                .body_names
                .get(&region)
                .filter(|it| part != Part::Body && it.file != name.span.file);
            let error = match body {
                Some(&body) => Diagnostic::error(
                    &MISSING_COMPLETION,
                    body,
                    format!("the {missing} of `{name}` is missing here"),
                )
                .related(name.span, "declared here"),
                None => Diagnostic::error(
                    &MISSING_COMPLETION,
                    name.span,
                    format!("`{name}` has no {missing}"),
                ),
            };
            self.diagnostics.push(error.seeking(name.name).rm("3.11.1(6)"));
        }
    }
}

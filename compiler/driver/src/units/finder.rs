//! Serves the units that semantic analysis asks for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use adac_sema::{UnitKind, UnitSource};
use adac_syntax::ast::{CompilationUnit, DeclKind};
use adac_syntax::{Span, Symbol};

use super::files::Origin;
use super::{Files, Group, completes, key, withed};
use crate::project::Project;
use crate::session::{Failure, Outcome, Session};

pub struct Finder<'a> {
    pub session: &'a mut Session,
    files: &'a mut Files,
    project: &'a Project,
    pub group: &'a Group,
    /// The first file that was found and could not be read.
    failure: Option<Failure>,
    /// Whether no unit served so far comes from a file with syntax errors.
    is_intact: bool,
    /// The user's units that have been served.
    served: Vec<Arc<CompilationUnit>>,
    anticipated: HashSet<Symbol>,
}

/// GNAT's name for the file of a unit.
fn file_name(name: &str, kind: UnitKind) -> String {
    format!("{}.{}", name.replace('.', "-"), if kind == UnitKind::Body { "adb" } else { "ads" })
}

impl<'a> Finder<'a> {
    pub fn new(
        session: &'a mut Session,
        files: &'a mut Files,
        project: &'a Project,
        group: &'a Group,
    ) -> Finder<'a> {
        Finder {
            session,
            files,
            project,
            group,
            failure: None,
            is_intact: true,
            served: Vec::new(),
            anticipated: HashSet::new(),
        }
    }

    /// Gives the user's units that were served, perhaps more than once each.
    pub fn finish(self) -> Outcome<Vec<Arc<CompilationUnit>>> {
        self.failure.map_or(Ok(self.served), Err)
    }

    fn given(&self, name: Symbol, kind: UnitKind) -> Option<&'a Arc<CompilationUnit>> {
        self.group.environment.0.get(&(name, kind))
    }

    /// The user's file for a unit that is not among those given.
    fn path(&self, name: Symbol, kind: UnitKind) -> Option<PathBuf> {
        let file_name = file_name(name.as_str(), kind);
        let in_project = self.project.units.get(&(name, kind)).cloned();
        in_project.or_else(|| {
            self.group
                .folders
                .iter()
                .find_map(|folder| self.files.listings.find(folder, &file_name))
        })
    }

    /// Whether the user has some part of this unit, which then hides a predefined one such as `Calendar`.
    fn is_users_own(&self, name: Symbol) -> bool {
        [UnitKind::Declaration, UnitKind::Body]
            .into_iter()
            .any(|kind| self.given(name, kind).is_some() || self.path(name, kind).is_some())
    }

    fn origin(&self, name: Symbol, kind: UnitKind) -> Option<Origin> {
        self.path(name, kind).map(Origin::Disk).or_else(|| {
            let file_name = file_name(name.as_str(), kind);
            (adac_library::source(&file_name).is_some() && !self.is_users_own(name))
                .then_some(Origin::Predefined(file_name))
        })
    }

    /// Starts parsing what `unit` will need: the declarations that it names, and in the end their bodies.
    fn anticipate(&mut self, unit: &CompilationUnit) {
        let names: Vec<Symbol> = withed(unit)
            .chain([unit.name.key()])
            .filter(|&name| self.anticipated.insert(name))
            .collect();
        for kind in [UnitKind::Declaration, UnitKind::Body] {
            for &name in names.iter().rev() {
                if let (None, Some(origin)) = (self.given(name, kind), self.origin(name, kind)) {
                    self.files.anticipate(self.session, &origin);
                }
            }
        }
    }

    fn search(&mut self, name: Symbol, kind: UnitKind) -> Option<Arc<CompilationUnit>> {
        if let Some(unit) = self.given(name, kind) {
            return Some(unit.clone());
        }
        let origin = self.origin(name, kind)?;
        let file = self
            .files
            .read(self.session, &origin)
            .map_err(|failure| self.failure.get_or_insert(failure))
            .ok()?;
        let unit = file.units.iter().rfind(|unit| key(unit) == (name, kind))?;
        // A declaration that merely lies beside a given subprogram body need not be that body's.
        let is_foreign = |body: &Arc<CompilationUnit>| {
            matches!(body.item.kind, DeclKind::Subprogram(_)) && !completes(body, unit)
        };
        (!self.given(name, UnitKind::Body).is_some_and(is_foreign)).then(|| unit.clone())
    }
}

impl UnitSource for Finder<'_> {
    fn find(&mut self, name: &str, kind: UnitKind) -> Option<Arc<CompilationUnit>> {
        let unit = self.search(Symbol::intern(name), kind)?;
        self.anticipate(&unit);
        self.is_intact &= !self.files.damage.touches(unit.span.file);
        if !self.is_predefined(unit.span) {
            self.served.push(unit.clone());
        }
        Some(unit)
    }

    fn has_syntax_errors(&self) -> bool {
        !self.is_intact
    }

    fn exists(&self, name: &str) -> bool {
        self.is_users_own(Symbol::intern(name))
            || adac_library::source(&file_name(name, UnitKind::Declaration)).is_some()
    }

    fn is_predefined(&self, span: Span) -> bool {
        self.session.sources.is_predefined(span.file)
    }

    fn text(&self, span: Span) -> &str {
        self.session.sources.snippet(span)
    }

    fn search_path(&self, name: &str, kind: UnitKind) -> String {
        if let Some(path) = self.path(Symbol::intern(name), kind) {
            return format!("`{}` is named after it, but does not hold it", path.display());
        }
        let shown = |folder: &PathBuf| {
            if folder == Path::new("") { "`.`".into() } else { format!("`{}`", folder.display()) }
        };
        let folders: Vec<String> = self.group.folders.iter().map(shown).collect();
        let among =
            if self.project.units.is_empty() { "the given files" } else { "the project's sources" };
        format!(
            "looked among {among}, for `{}` in {}, and in the predefined library",
            file_name(name, kind),
            folders.join(", ")
        )
    }
}

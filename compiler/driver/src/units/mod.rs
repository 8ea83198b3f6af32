//! Finding compilation units: among the given files, then by GNAT's file names beside them and in
//! the `-I` folders, then in the predefined library.

mod damage;
mod files;
mod main_unit;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use adac_syntax::Symbol;
use adac_syntax::ast::{CompilationUnit, DeclKind};
use damage::Damage;
pub use files::{Files, ParsedFile, expand_folders, has_ada_extension};
use indexmap::{IndexMap, IndexSet};
pub use main_unit::{CODES, main_unit};

use crate::session::{Failure, Session};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Declaration,
    /// A library unit's body, or a subunit.
    Body,
}

type UnitKey = (Symbol, Part);

fn key(unit: &CompilationUnit) -> UnitKey {
    (unit.name.key(), if unit.item.is_body() { Part::Body } else { Part::Declaration })
}

/// Whether `body` can be the completion of `declaration`.
fn completes(body: &CompilationUnit, declaration: &CompilationUnit) -> bool {
    let declared = match &declaration.item.kind {
        DeclKind::Generic(generic) => &generic.unit.kind,
        other => other,
    };
    matches!(
        (declared, &body.item.kind),
        (DeclKind::Package(_), DeclKind::PackageBody(_))
            | (DeclKind::Subprogram(_), DeclKind::Subprogram(_))
    )
}

/// The units of some files. A later unit replaces an earlier one of the same name (RM 10.1.4(3)).
#[derive(Default)]
struct Environment(IndexMap<UnitKey, Arc<CompilationUnit>>);

impl Environment {
    fn add(&mut self, file: &ParsedFile) {
        for unit in &file.units {
            let (name, part) = key(unit);
            // A package body never replaces a declaration; anything else replaces a part that does not go with it.
            let other = (name, if part == Part::Body { Part::Declaration } else { Part::Body });
            let is_replaced = self.0.get(&other).is_some_and(|earlier| match part {
                Part::Declaration => !completes(earlier, unit),
                Part::Body => {
                    !completes(unit, earlier) && matches!(unit.item.kind, DeclKind::Subprogram(_))
                }
            });
            if is_replaced {
                self.0.shift_remove(&other);
            }
            self.0.shift_remove(&(name, part));
            self.0.insert((name, part), unit.clone());
        }
    }
}

/// Given files whose units are analysed together.
pub struct Group {
    pub roots: Vec<Arc<CompilationUnit>>,
    environment: Environment,
    folders: Vec<PathBuf>,
}

impl Group {
    /// The units of `files`, which may depend on those of `others`.
    pub fn new(files: &[Rc<ParsedFile>], others: &[Rc<ParsedFile>], include: &[PathBuf]) -> Group {
        let folders: IndexSet<&PathBuf> =
            files.iter().map(|file| &file.folder).chain(include).collect();
        let mut environment = Environment::default();
        let (near, far): (Vec<_>, Vec<_>) =
            others.iter().partition(|other| folders.contains(&other.folder));
        far.into_iter().chain(near).chain(files).for_each(|file| environment.add(file));
        let own: HashSet<_> = files.iter().map(|file| file.id).collect();
        let roots =
            environment.0.values().filter(|unit| own.contains(&unit.span.file)).cloned().collect();
        Group { roots, environment, folders: folders.into_iter().cloned().collect() }
    }

    /// Splits files that need not make one program, so that two units of one name are both analysed.
    pub fn split(files: &[Rc<ParsedFile>], include: &[PathBuf]) -> Vec<Group> {
        if without_clashes(files).len() == 1 {
            return vec![Group::new(files, &[], include)];
        }
        let mut by_folder: IndexMap<&Path, Vec<Rc<ParsedFile>>> = IndexMap::new();
        for file in files {
            by_folder.entry(&file.folder).or_default().push(file.clone());
        }
        by_folder
            .values()
            .flat_map(|files| without_clashes(files))
            .map(|own| Group::new(&own, files, include))
            .collect()
    }
}

/// Deals files into as few lists as keep equal units apart.
fn without_clashes(files: &[Rc<ParsedFile>]) -> Vec<Vec<Rc<ParsedFile>>> {
    let mut lists: Vec<(HashSet<UnitKey>, Vec<Rc<ParsedFile>>)> = Vec::new();
    for file in files {
        let keys: HashSet<UnitKey> = file.units.iter().map(|unit| key(unit)).collect();
        match lists.iter_mut().find(|(taken, _)| taken.is_disjoint(&keys)) {
            Some((taken, list)) => {
                taken.extend(keys);
                list.push(file.clone());
            }
            None => lists.push((keys, vec![file.clone()])),
        }
    }
    lists.into_iter().map(|(_, list)| list).collect()
}

/// Serves the units that semantic analysis asks for.
pub struct Finder<'a> {
    pub session: &'a mut Session,
    pub files: &'a mut Files,
    pub group: &'a Group,
    /// The first file that was found and could not be read.
    pub failure: Option<Failure>,
}

impl Finder<'_> {
    pub fn find(&mut self, name: Symbol, part: Part) -> Option<Arc<CompilationUnit>> {
        if let Some(unit) = self.group.environment.0.get(&(name, part)) {
            return Some(unit.clone());
        }
        let extension = if part == Part::Body { "adb" } else { "ads" };
        let file_name = format!("{}.{extension}", name.as_str().replace('.', "-"));
        let file = match self
            .group
            .folders
            .iter()
            .find_map(|folder| self.files.find_in(folder, &file_name))
        {
            Some(path) => self
                .files
                .read(self.session, &path)
                .map_err(|failure| self.failure.get_or_insert(failure))
                .ok()?,
            None if self.is_users_own(name) => return None,
            None => self.files.predefined(self.session, &file_name)?,
        };
        let unit = file.units.iter().rfind(|unit| key(unit) == (name, part))?;
        // A file that merely lies beside a given body must not be taken for a declaration that it does not complete.
        let given_body = self.group.environment.0.get(&(name, Part::Body));
        given_body
            .is_none_or(|body| {
                completes(body, unit) || !matches!(body.item.kind, DeclKind::Subprogram(_))
            })
            .then(|| unit.clone())
    }

    /// Whether the user has some part of this unit, which then hides a predefined one such as `Calendar`.
    fn is_users_own(&mut self, name: Symbol) -> bool {
        let stem = name.as_str().replace('.', "-");
        [(Part::Declaration, "ads"), (Part::Body, "adb")].into_iter().any(|(part, extension)| {
            self.group.environment.0.contains_key(&(name, part))
                || self.group.folders.iter().any(|folder| {
                    self.files.find_in(folder, &format!("{stem}.{extension}")).is_some()
                })
        })
    }
}

//! Finding compilation units: among the given files, then by GNAT's file names beside them and in
//! the `-I` folders, then in the predefined library.

mod damage;
mod files;
mod finder;
mod folders;
mod main_unit;
mod parsing;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use adac_sema::UnitKind;
use adac_syntax::ast::{CompilationUnit, ContextItem, DeclKind, UnitName, WithClause};
use adac_syntax::{Ident, Span, Symbol};
use damage::Damage;
pub use files::{Files, ParsedFile};
pub use finder::Finder;
pub use folders::{expand_folders, has_ada_extension};
use indexmap::{IndexMap, IndexSet};
pub use main_unit::{CODES, main_unit};

pub type UnitKey = (Symbol, UnitKind);

fn key(unit: &CompilationUnit) -> UnitKey {
    (unit.name.key(), if unit.item.is_body() { UnitKind::Body } else { UnitKind::Declaration })
}

/// The units that the `with` clauses of a unit name.
fn withed(unit: &CompilationUnit) -> impl Iterator<Item = Symbol> {
    let clauses = unit.context.iter().filter_map(|item| match item {
        ContextItem::With(clause) => Some(&clause.names),
        _ => None,
    });
    clauses.flatten().map(|name| name.key())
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
            let other =
                (name, if part == UnitKind::Body { UnitKind::Declaration } else { UnitKind::Body });
            let is_replaced = self.0.get(&other).is_some_and(|earlier| match part {
                UnitKind::Declaration => !completes(earlier, unit),
                UnitKind::Body => {
                    !completes(unit, earlier) && matches!(unit.item.kind, DeclKind::Subprogram(_))
                }
            });
            if is_replaced {
                self.0.shift_remove(&other);
            }
            if self.0.shift_remove(&(name, part)).is_some_and(|replaced| replaced.item.is_body()) {
                // The subunits of a replaced body go with it.
                let prefix = format!("{name}.");
                self.0.retain(|(other, _), unit| {
                    !(unit.is_subunit && other.as_str().starts_with(&prefix))
                });
            }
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
        let mut folders: Vec<PathBuf> = folders.into_iter().cloned().collect();
        if files.is_empty() {
            folders.insert(0, PathBuf::new());
        }
        Group { roots, environment, folders }
    }

    /// Makes a unit a root, as the main subprogram. For wide text it also needs the unit that turns that on.
    pub fn set_main(
        &mut self,
        mut main: Arc<CompilationUnit>,
        wide_text: bool,
    ) -> Arc<CompilationUnit> {
        if wide_text {
            let names = vec![UnitName {
                parts: ["System", "Wide_Text"].map(|part| Ident::new(part, Span::NONE)).into(),
            }];
            let clause =
                WithClause { span: Span::NONE, is_limited: false, is_private: false, names };
            let context = &mut Arc::make_mut(&mut main).context;
            let first_clause =
                context.iter().take_while(|item| matches!(item, ContextItem::Pragma(_))).count();
            context.insert(first_clause, ContextItem::With(clause));
        }
        self.environment.0.insert(key(&main), main.clone());
        match self.roots.iter_mut().find(|root| key(root) == key(&main)) {
            Some(root) => *root = main.clone(),
            None => self.roots.push(main.clone()),
        }
        main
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

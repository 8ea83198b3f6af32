//! Applies evaluated projects to the file system: source folders, source lists and naming schemes.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use adac_sema::UnitKind;
use adac_syntax::{Diagnostic, Span, Symbol};
use indexmap::IndexMap;

use super::{Definition, INVALID_PROJECT, Project};
use crate::session::Session;
use crate::units::UnitKey;

type Sources = IndexMap<UnitKey, PathBuf>;

/// `all` has each project after those that it imports or extends.
pub(super) fn resolve(session: &mut Session, root: &Definition, all: &[Rc<Definition>]) -> Project {
    let mut project = Project::default();
    for definition in all {
        if !std::ptr::eq(&**definition, root) {
            project.units.extend(own_sources(session, definition));
        }
        project
            .linker_options
            .extend_from_slice(definition.list("linker", "linker_options", "").unwrap_or(&[]));
    }
    project.executable_folder = executable_folder(root);
    add_root(session, &mut project, root);
    project.switches = [
        switches(root, "compiler"),
        switches(root, "builder"),
        root.list("builder", "global_compilation_switches", "ada").unwrap_or(&[]),
    ]
    .concat();
    project.linker_options.extend_from_slice(switches(root, "linker"));
    let pragmas =
        [("builder", "global_configuration_pragmas"), ("compiler", "local_configuration_pragmas")];
    project.configuration = pragmas
        .iter()
        .filter_map(|(package, name)| Some(root.path(root.text(package, name, "")?)))
        .collect();
    project
}

fn switches<'a>(project: &'a Definition, package: &str) -> &'a [String] {
    let spellings = [("switches", "ada"), ("switches", "others"), ("default_switches", "ada")];
    spellings.iter().find_map(|(name, index)| project.list(package, name, index)).unwrap_or(&[])
}

fn executable_folder(project: &Definition) -> PathBuf {
    project
        .path(project.text("", "exec_dir", "").or(project.text("", "object_dir", "")).unwrap_or(""))
}

/// Adds the sources and the mains of the root project, or of each part of an aggregate one.
fn add_root(session: &mut Session, project: &mut Project, root: &Definition) {
    for part in &root.aggregated {
        add_root(session, project, part);
    }
    let mut sources = Sources::new();
    for definition in std::iter::successors(Some(root), |definition| definition.extended.as_deref())
    {
        for (unit, path) in own_sources(session, definition) {
            sources.entry(unit).or_insert(path);
        }
    }
    if let Some((mains, span)) = root.attribute("", "main", "") {
        for main in mains.items() {
            let bodies =
                sources.iter().filter(|((_, part), _)| *part == UnitKind::Body).chain(&sources);
            let is_main = |path: &&PathBuf| {
                [path.file_name(), path.file_stem()]
                    .iter()
                    .flatten()
                    .any(|name| name.eq_ignore_ascii_case(main))
            };
            match bodies.map(|(_, path)| path).find(is_main) {
                Some(path) => project.mains.push((path.clone(), executable(root, main, path))),
                None => complain(
                    session,
                    *span,
                    format!("the main `{main}` is not among the project's Ada sources"),
                ),
            }
        }
    }
    project.sources.extend(sources.values().cloned());
    project.units.extend(sources);
}

fn executable(project: &Definition, main: &str, source: &Path) -> PathBuf {
    let file_name = source.file_name().unwrap_or_default().to_string_lossy();
    let stem = file_name.split('.').next().unwrap_or(main);
    let name = [&file_name, stem]
        .iter()
        .find_map(|index| project.text("builder", "executable", index))
        .unwrap_or(stem);
    executable_folder(project)
        .join(name.to_owned() + project.text("builder", "executable_suffix", "").unwrap_or(""))
}

fn complain(session: &mut Session, span: Span, message: String) {
    session.add([Diagnostic::error(&INVALID_PROJECT, span, message)]);
}

fn own_sources(session: &mut Session, project: &Definition) -> Sources {
    let mut sources = Sources::new();
    let has_ada = project.list("", "languages", "").is_none_or(|languages| {
        languages.iter().any(|language| language.eq_ignore_ascii_case("ada"))
    });
    if !project.has_own_sources || !has_ada {
        return sources;
    }
    let listed = file_list(session, project, "source_files", "source_list_file");
    let excluded =
        file_list(session, project, "excluded_source_files", "excluded_source_list_file")
            .unwrap_or_default();
    let naming = Naming::of(project);
    for path in source_folders(session, project).iter().flat_map(|folder| entries(folder)) {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if listed.as_ref().is_none_or(|listed| listed.contains(&name))
            && !excluded.contains(&name)
            && path.is_file()
        {
            for unit in naming.units(&name) {
                sources.entry(unit).or_insert_with(|| path.clone());
            }
        }
    }
    sources
}

/// The file names that an attribute lists, or else the file that another names; in lower case.
fn file_list(
    session: &mut Session,
    project: &Definition,
    list: &str,
    list_file: &str,
) -> Option<HashSet<String>> {
    if let Some(names) = project.list("", list, "") {
        return Some(names.iter().map(|name| name.to_lowercase()).collect());
    }
    let (name, span) = project.attribute("", list_file, "")?;
    let path = project.path(name.items().first()?);
    let bytes = fs::read(&path)
        .map_err(|error| {
            complain(session, *span, format!("cannot read `{}`: {error}", path.display()))
        })
        .ok()?;
    Some(adac_syntax::decode(&bytes).0.lines().map(|line| line.trim().to_lowercase()).collect())
}

fn source_folders(session: &mut Session, project: &Definition) -> Vec<PathBuf> {
    let Some((written, span)) = project.attribute("", "source_dirs", "") else {
        return vec![project.folder.clone()];
    };
    let mut folders = Vec::new();
    for pattern in written.items() {
        let before = folders.len();
        expand(project, pattern, &mut folders);
        if !Path::new(".").join(&folders[before]).is_dir() {
            complain(session, *span, format!("the source folder `{pattern}` does not exist"));
        }
    }
    let mut excluded = Vec::new();
    for pattern in project.list("", "excluded_source_dirs", "").unwrap_or(&[]) {
        expand(project, pattern, &mut excluded);
    }
    folders.retain(|folder| !excluded.contains(folder));
    folders
}

/// Adds a folder, and for `folder/**` all those below it.
fn expand(project: &Definition, pattern: &str, folders: &mut Vec<PathBuf>) {
    let mut next = folders.len();
    let root = pattern.trim_end_matches('/').strip_suffix("**");
    let top = project.path(root.unwrap_or(pattern));
    folders.push(top.strip_prefix(".").unwrap_or(&top).to_owned());
    while root.is_some() && next < folders.len() {
        let below =
            entries(&folders[next]).into_iter().filter(|path| path.is_dir() && !path.is_symlink());
        folders.extend(below);
        next += 1;
    }
}

/// What a folder holds, apart from what is hidden, in order of name.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let names = fs::read_dir(Path::new(".").join(folder))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    let mut paths: Vec<PathBuf> = names
        .filter(|name| !name.as_encoded_bytes().starts_with(b"."))
        .map(|name| folder.join(name))
        .collect();
    paths.sort();
    paths
}

/// How a project's file names stand for units. All text is in lower case.
struct Naming {
    /// The longest comes first.
    suffixes: Vec<(String, UnitKind)>,
    dot: String,
    exceptions: Vec<(UnitKey, String)>,
}

impl Naming {
    fn of(project: &Definition) -> Naming {
        let text = |name, index, default: &str| {
            project.text("naming", name, index).unwrap_or(default).to_lowercase()
        };
        let body = text("body_suffix", "ada", ".adb");
        let separate = text("separate_suffix", "", &body);
        let mut suffixes = vec![
            (text("spec_suffix", "ada", ".ads"), UnitKind::Declaration),
            (body, UnitKind::Body),
            (separate, UnitKind::Body),
        ];
        suffixes.sort_by_key(|(suffix, _)| std::cmp::Reverse(suffix.len()));
        let mut exceptions = Vec::new();
        for ((name, unit), (file, _)) in
            project.scopes.get("naming").iter().flat_map(|naming| &naming.attributes)
        {
            let part = match name.as_str() {
                "spec" => UnitKind::Declaration,
                "body" => UnitKind::Body,
                _ => continue,
            };
            exceptions.push(((Symbol::intern(unit), part), file.items().concat().to_lowercase()));
        }
        Naming { suffixes, dot: text("dot_replacement", "", "-"), exceptions }
    }

    /// The units that a file of this name holds.
    fn units(&self, file_name: &str) -> Vec<UnitKey> {
        let named: Vec<UnitKey> = self
            .exceptions
            .iter()
            .filter(|(_, file)| file == file_name)
            .map(|(unit, _)| *unit)
            .collect();
        if !named.is_empty() {
            return named;
        }
        let by_scheme = self.suffixes.iter().find_map(|(suffix, part)| {
            let name = file_name.strip_suffix(suffix)?.replace(&self.dot, ".").replace('~', ".");
            let is_unit_name = name
                .split('.')
                .all(|part| part.starts_with(char::is_alphabetic) && !part.contains("__"));
            is_unit_name.then(|| (Symbol::intern(&name), *part))
        });
        by_scheme
            .into_iter()
            .filter(|unit| self.exceptions.iter().all(|(other, _)| other != unit))
            .collect()
    }
}

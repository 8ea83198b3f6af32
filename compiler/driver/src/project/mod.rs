//! GNAT project files: which sources there are, and what to build from them.
//!
//! [`reader`] evaluates a file into a [`Definition`] in one pass, loading the projects that it
//! names on the way. [`sources`] then applies each definition to the file system.

mod expression;
mod reader;
mod sources;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use adac_syntax::{Diagnostic, Span, codes};
use indexmap::IndexMap;

use crate::session::{Failure, Outcome, Session};
use crate::units::UnitKey;

codes! {
    INVALID_PROJECT = "invalid-project" {
        summary: "A project file cannot be understood, or names something that is not there.",
        explanation: "adac reads GNAT project files. A project in a `with` clause is looked for beside the file that \
            names it, then in the folders of GPR_PROJECT_PATH and ADA_PROJECT_PATH, then in /usr/share/gpr and \
            /usr/lib/gnat. An `external` without a default needs -XNAME=VALUE or an environment variable.",
        wrong: "",
        fixed: "",
    }
}

const SYSTEM_FOLDERS: [&str; 4] =
    ["/usr/local/share/gpr", "/usr/share/gpr", "/usr/local/lib/gnat", "/usr/lib/gnat"];

/// How deep `with` clauses, case constructions and expressions may nest.
const MAX_DEPTH: usize = 200;

/// What a project tree means for a compilation.
#[derive(Default)]
pub struct Project {
    /// The root project's own source files.
    pub sources: Vec<PathBuf>,
    /// The file of each unit of the whole tree.
    pub units: HashMap<UnitKey, PathBuf>,
    /// Each main file, with its executable.
    pub mains: Vec<(PathBuf, PathBuf)>,
    pub executable_folder: PathBuf,
    /// The root project's switches for compiling Ada.
    pub switches: Vec<String>,
    pub linker_options: Vec<String>,
    /// Files of configuration pragmas.
    pub configuration: Vec<PathBuf>,
}

#[derive(Clone)]
enum Value {
    Single(String),
    List(Vec<String>),
}

impl Value {
    fn items(&self) -> &[String] {
        match self {
            Value::Single(text) => std::slice::from_ref(text),
            Value::List(items) => items,
        }
    }
}

/// The top level of a project, or one of its packages. Names are in lower case.
#[derive(Clone, Default)]
struct Scope {
    variables: HashMap<String, Value>,
    /// By name and index, which is empty if there is none.
    attributes: IndexMap<(String, String), (Value, Span)>,
}

/// An evaluated project file.
#[derive(Default)]
struct Definition {
    name: String,
    folder: PathBuf,
    has_own_sources: bool,
    /// Whether it stands in for a file that was not found. All that is asked of it is empty.
    is_missing: bool,
    imports: Vec<Rc<Definition>>,
    extended: Option<Rc<Definition>>,
    aggregated: Vec<Rc<Definition>>,
    /// The values of each string type.
    types: HashMap<String, Vec<String>>,
    /// The packages, and under the empty name the top level.
    scopes: HashMap<String, Scope>,
}

impl Definition {
    fn lacks_imports(&self) -> bool {
        self.imports.iter().chain(&self.extended).any(|it| it.is_missing)
    }

    fn attribute(&self, package: &str, name: &str, index: &str) -> Option<&(Value, Span)> {
        self.scopes.get(package)?.attributes.get(&(name.to_owned(), index.to_lowercase()))
    }

    fn list(&self, package: &str, name: &str, index: &str) -> Option<&[String]> {
        self.attribute(package, name, index).map(|(value, _)| value.items())
    }

    fn text(&self, package: &str, name: &str, index: &str) -> Option<&str> {
        self.list(package, name, index)?.first().map(String::as_str)
    }

    /// A path that the project file gives, as seen from the current folder.
    fn path(&self, written: &str) -> PathBuf {
        self.folder.join(written.replace('\\', "/")).components().collect()
    }
}

/// Loads project files, each of them once.
struct Loader<'a> {
    session: &'a mut Session,
    /// By canonical path. None while the file is being read.
    loaded: IndexMap<PathBuf, Option<Rc<Definition>>>,
    depth: usize,
}

impl Loader<'_> {
    /// None for a file that is still being read.
    fn load(&mut self, path: &Path) -> Outcome<Option<Rc<Definition>>> {
        let unreadable =
            |error| Failure::Usage(format!("cannot read `{}`: {error}", path.display()));
        let key = fs::canonicalize(path).map_err(unreadable)?;
        if let Some(known) = self.loaded.get(&key) {
            return Ok(known.clone());
        }
        self.loaded.insert(key.clone(), None);
        let (text, _) = adac_syntax::decode(&fs::read(path).map_err(unreadable)?);
        let file = self.session.sources.add(path.to_string_lossy(), text, false);
        let definition = Rc::new(reader::read(self, file, path.parent().unwrap_or(Path::new("")))?);
        self.loaded.insert(key, Some(definition.clone()));
        Ok(Some(definition))
    }

    /// Loads the project that a file in `folder` names at `span`.
    fn import(
        &mut self,
        written: &str,
        folder: &Path,
        span: Span,
    ) -> Outcome<Option<Rc<Definition>>> {
        let folders = search_path(folder);
        let written_path = PathBuf::from(written.replace('\\', "/"));
        if let Some(path) = folders.iter().find_map(|it| existing(&it.join(&written_path))) {
            return self.load(&path);
        }
        let shown = |it: &PathBuf| Path::new(".").join(it).display().to_string();
        let folders: Vec<String> = folders.iter().map(shown).collect();
        let is_crate = folder.ancestors().any(|it| it.join("alire.toml").is_file());
        let help = match is_crate {
            true => "in an Alire crate, run `alr build` once, and then `alr exec -- adac ...`",
            false => "add its folder to GPR_PROJECT_PATH",
        };
        let message = format!("cannot find the project `{written}`");
        let error = Diagnostic::error(&INVALID_PROJECT, span, message);
        self.session.add([error.note(format!("looked in {}", folders.join(", "))).help(help)]);
        let file_name = written_path.file_name().unwrap_or_default().to_string_lossy();
        let name = file_name.to_lowercase().trim_end_matches(".gpr").replace('-', ".");
        Ok(Some(Rc::new(Definition { name, is_missing: true, ..Definition::default() })))
    }
}

/// Where a project that is named in `folder` may be.
fn search_path(folder: &Path) -> Vec<PathBuf> {
    let variables =
        ["GPR_PROJECT_PATH", "ADA_PROJECT_PATH"].into_iter().filter_map(std::env::var_os);
    let mut folders = vec![folder.to_owned()];
    folders.extend(variables.flat_map(|list| std::env::split_paths(&list).collect::<Vec<_>>()));
    folders.extend(SYSTEM_FOLDERS.map(PathBuf::from));
    folders
}

/// The project file at `path`, whose `.gpr` may be left out.
fn existing(path: &Path) -> Option<PathBuf> {
    let mut extended = path.as_os_str().to_owned();
    extended.push(".gpr");
    [PathBuf::from(extended), path.to_owned()].into_iter().find(|path| path.is_file())
}

pub fn is_project_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gpr"))
}

/// The only project file of the current folder.
pub fn find_default() -> Outcome<PathBuf> {
    let entries = fs::read_dir(".").into_iter().flatten().flatten();
    let mut found: Vec<PathBuf> = entries
        .map(|entry| entry.file_name().into())
        .filter(|name: &PathBuf| is_project_file(name))
        .collect();
    match found.len() {
        1 => Ok(found.remove(0)),
        0 => Err(Failure::Usage(
            "no file is given, and this folder has no project file; see `adac --help`".into(),
        )),
        _ => {
            Err(Failure::Usage("this folder has several project files; choose one with -P".into()))
        }
    }
}

/// A project or a folder that is missing leaves an error in the session, and the rest usable.
pub fn load(session: &mut Session, path: &Path) -> Outcome<Project> {
    let found = search_path(Path::new("")).iter().find_map(|folder| existing(&folder.join(path)));
    let mut loader = Loader { session, loaded: IndexMap::new(), depth: 0 };
    let root =
        loader.load(&found.unwrap_or_else(|| path.to_owned()))?.expect("no file is being read yet");
    let all: Vec<Rc<Definition>> = loader.loaded.into_values().flatten().collect();
    Ok(sources::resolve(session, &root, &all))
}

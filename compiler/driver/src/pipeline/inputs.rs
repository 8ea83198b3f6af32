//! What the paths on the command line and the project file ask adac to work on.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::output;
use crate::project::{self, Project};
use crate::session::{Failure, Outcome, Session};
use crate::units::{Files, expand_folders};

pub struct Inputs {
    pub files: Files,
    /// Empty if there is no project file.
    pub project: Project,
    /// The Ada files that were named, folders expanded.
    named: Vec<PathBuf>,
    /// Foreign objects and libraries, as the system's linker takes them.
    link_arguments: Vec<OsString>,
    /// Those of the pragmas Linker_Options in the program that was last analysed.
    pub linker_options: Vec<String>,
}

fn is_foreign_object(path: &Path) -> bool {
    // `.a` also ends the names of some Ada sources.
    let is_archive = || {
        let mut magic = [0; 8];
        std::fs::File::open(path)
            .and_then(|mut file| std::io::Read::read_exact(&mut file, &mut magic))
            .is_ok()
            && &magic == b"!<arch>\n"
    };
    path.extension().is_some_and(|extension| {
        extension == "o" || extension == "so" || extension == "a" && is_archive()
    })
}

impl Inputs {
    pub fn new(session: &mut Session, paths: &[PathBuf]) -> Outcome<Inputs> {
        let (objects, paths): (Vec<_>, Vec<_>) =
            paths.iter().cloned().partition(|path| is_foreign_object(path));
        let (projects, paths): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| project::is_project_file(path));
        if let Some(missing) =
            objects.iter().chain(&session.options.include).find(|path| !path.exists())
        {
            return Err(Failure::Usage(format!("`{}` does not exist", missing.display())));
        }
        let project_file = match (&projects[..], session.options.project.clone()) {
            ([], None) if paths.is_empty() && session.options.main.is_none() => {
                Some(project::find_default()?)
            }
            ([], None) if paths.is_empty() => project::find_default().ok(),
            ([], named) => named,
            ([only], None) => Some(only.clone()),
            _ => return Err(Failure::Usage("give one project file at a time".into())),
        };
        let project = match project_file {
            Some(path) => session.time("project", |session| project::load(session, &path))?,
            None => Project::default(),
        };
        session.options.adopt(&project.switches);
        let mut files = Files::default();
        files.configure(session, &project.configuration)?;
        let named =
            expand_folders(&paths.iter().map(|path| locate(path, &project)).collect::<Vec<_>>())?;
        let options = &session.options;
        let mut link_arguments: Vec<OsString> = objects.into_iter().map(OsString::from).collect();
        link_arguments
            .extend(options.library_path.iter().map(|folder| format!("-L{folder}").into()));
        link_arguments.extend(options.library.iter().map(|name| format!("-l{name}").into()));
        link_arguments.extend(
            project.linker_options.iter().filter(|option| needs_linker(option)).map(OsString::from),
        );
        Ok(Inputs { files, project, named, link_arguments, linker_options: Vec::new() })
    }

    /// What to give the system's linker; nothing, if it is not needed.
    pub fn link_arguments(&self) -> Vec<OsString> {
        let asked = self.linker_options.iter().filter(|option| needs_linker(option));
        let all: Vec<_> =
            self.link_arguments.iter().cloned().chain(asked.map(OsString::from)).collect();
        // The runtime has these already, so they alone call for no linker.
        let is_own =
            |it: &OsString| ["-lm", "-lc", "-lpthread", "-ldl", "-lrt"].iter().any(|own| it == own);
        if all.iter().all(is_own) { Vec::new() } else { all }
    }

    /// The files to check: those named, or else the project's.
    pub fn sources(&self) -> Vec<PathBuf> {
        if self.named.is_empty() { self.project.sources.clone() } else { self.named.clone() }
    }

    /// For each executable to build, the files that are given for it.
    pub fn targets(&self) -> Vec<Vec<PathBuf>> {
        if self.named.is_empty() && !self.project.sources.is_empty() {
            self.project.mains.iter().map(|(source, _)| vec![source.clone()]).collect()
        } else {
            vec![self.named.clone()]
        }
    }

    /// Where the executable goes if `-o` does not say. A project's folder for it is created.
    pub fn executable_path(&self, main_file: &Path) -> Outcome<PathBuf> {
        let folder = &self.project.executable_folder;
        let path = match self.project.mains.iter().find(|(source, _)| source == main_file) {
            Some((_, executable)) => executable.clone(),
            None => folder.join(main_file.file_stem().unwrap_or("main".as_ref())),
        };
        path.parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .map_err(|error| output::unwritable(&path, &error))?;
        Ok(path)
    }
}

fn needs_linker(option: &str) -> bool {
    option.starts_with("-l") || option.starts_with("-L") || !option.starts_with('-')
}

/// As with gnatmake, a file may be named without its `.adb`, and a project's source without its folder.
fn locate(path: &Path, project: &Project) -> PathBuf {
    let spellings = [path.to_owned(), path.with_added_extension("adb")];
    let in_project = |name: &PathBuf| project.sources.iter().find(|source| source.ends_with(name));
    // Once it is built, the bare name is that of the executable.
    let is_bare = path.extension().is_none() && !path.is_dir() && spellings[1].is_file();
    if path.exists() && !is_bare {
        return path.to_owned();
    }
    spellings
        .iter()
        .find_map(in_project)
        .or(is_bare.then_some(&spellings[1]))
        .map_or_else(|| path.to_owned(), PathBuf::clone)
}

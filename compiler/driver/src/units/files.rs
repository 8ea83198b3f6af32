//! Reading and parsing source files, each of them once.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use adac_syntax::ast::{CompilationUnit, ContextItem, Pragma};
use adac_syntax::{Diagnostic, Encoding, FileId, LIMIT_EXCEEDED, Span};

use crate::session::{Failure, Outcome, Session};

const MAX_FILE_SIZE: u64 = 64 << 20;

pub struct ParsedFile {
    pub id: FileId,
    pub folder: PathBuf,
    pub units: Vec<Arc<CompilationUnit>>,
}

#[derive(Default)]
pub struct Files {
    /// By canonical path.
    on_disk: HashMap<PathBuf, Rc<ParsedFile>>,
    predefined: HashMap<String, Rc<ParsedFile>>,
    /// The Ada files of each folder that was searched, by name in lower case.
    listings: RefCell<HashMap<PathBuf, HashMap<String, PathBuf>>>,
    /// The pragmas of files that hold nothing else, which apply to all later files (RM 10.1.5(8)).
    configuration: Vec<Pragma>,
    /// Whether the program reads and writes its Characters as UTF-8, because its source does.
    pub has_wide_text: bool,
    pub damage: super::Damage,
}

pub fn has_ada_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["ads", "adb", "ada"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot read `{}`: {error}", path.display()))
}

/// The given files, with each folder replaced by the Ada files in and below it.
pub fn expand_folders(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            walk(path, &mut files).map_err(|error| unreadable(path, &error))?;
        } else {
            files.push(path.clone());
        }
        if files.len() == before {
            return Err(Failure::Usage(format!(
                "`{}` holds no Ada file (.ads, .adb or .ada)",
                path.display()
            )));
        }
    }
    Ok(files)
}

/// Hidden folders and links to folders are left out.
fn walk(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in
        entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
    {
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            walk(&path, files)?;
        } else if has_ada_extension(&path) && path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}

impl Files {
    /// Takes in the configuration pragmas of these files and of the options, before any unit is read.
    pub fn configure(&mut self, session: &mut Session, paths: &[PathBuf]) -> Outcome {
        self.has_wide_text = session.options.wide_text;
        if session.options.suppress_checks {
            let id =
                session.sources.add("--suppress-checks", "pragma Suppress (All_Checks);", false);
            self.parse(session, id, Path::new(""));
        }
        let paths = [paths, &session.options.pragmas].concat();
        paths.iter().try_for_each(|path| self.read(session, path).map(drop))
    }

    pub fn read(&mut self, session: &mut Session, path: &Path) -> Outcome<Rc<ParsedFile>> {
        let key = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some(file) = self.on_disk.get(&key) {
            return Ok(file.clone());
        }
        let mut bytes = Vec::new();
        let read = session
            .time("read", |_| File::open(path)?.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes));
        let is_too_large = read.map_err(|error| unreadable(path, &error))? as u64 > MAX_FILE_SIZE;
        let (text, encoding) = adac_syntax::decode(if is_too_large { &[] } else { &bytes });
        let has_wide_code = |line: &str| !line.split("--").next().unwrap_or(line).is_ascii();
        self.has_wide_text |= encoding != Encoding::Utf8 && text.lines().any(has_wide_code);
        let is_marked = session.options.wide_text && encoding == Encoding::Utf8;
        let id = session.sources.add_decoded(
            path.to_string_lossy(),
            text,
            if is_marked { Encoding::Utf8WithMark } else { encoding },
        );
        if is_too_large {
            let message = format!("this file is larger than {} MiB", MAX_FILE_SIZE >> 20);
            session.add([Diagnostic::error(
                &LIMIT_EXCEEDED,
                Span { file: id, start: 0, end: 0 },
                message,
            )]);
            self.damage.garble(id);
        }
        let file = self.parse(session, id, path.parent().unwrap_or(Path::new("")));
        self.on_disk.insert(key, file.clone());
        Ok(file)
    }

    pub fn predefined(&mut self, session: &mut Session, name: &str) -> Option<Rc<ParsedFile>> {
        if !self.predefined.contains_key(name) {
            let id = session.sources.add(name, adac_library::source(name)?, true);
            let file = self.parse(session, id, Path::new(""));
            self.predefined.insert(name.to_owned(), file);
        }
        self.predefined.get(name).cloned()
    }

    fn parse(&mut self, session: &mut Session, id: FileId, folder: &Path) -> Rc<ParsedFile> {
        let (mut compilation, diagnostics) =
            session.time("parse", |session| adac_syntax::parse(&session.sources, id));
        self.damage.record(&session.sources, id, &compilation, &diagnostics);
        session.add(diagnostics);
        if !session.sources.is_predefined(id) {
            for unit in &mut compilation.units {
                unit.context
                    .splice(..0, self.configuration.iter().cloned().map(ContextItem::Pragma));
            }
            self.configuration.append(&mut compilation.pragmas);
        }
        Rc::new(ParsedFile {
            id,
            folder: folder.to_owned(),
            units: compilation.units.into_iter().map(Arc::new).collect(),
        })
    }

    /// The path of the file in `folder` that has this lower-case name, in any letter case.
    pub fn find_in(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let mut listings = self.listings.borrow_mut();
        let listing = listings.entry(folder.to_owned()).or_insert_with(|| {
            let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
            let mut names: Vec<_> = entries
                .map(|entry| entry.file_name())
                .filter(|name| has_ada_extension(name.as_ref()))
                .collect();
            // Lower case sorts last, and so wins where spellings compete.
            names.sort();
            names
                .iter()
                .map(|name| (name.to_string_lossy().to_lowercase(), folder.join(name)))
                .collect()
        });
        listing.get(name).cloned()
    }
}

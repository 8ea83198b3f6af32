//! Reading and parsing source files, each of them once.

use adac_sema::model::DataFormat;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use adac_syntax::ast::{CompilationUnit, ContextItem, Pragma};
use adac_syntax::{Diagnostic, Encoding, FileId, LIMIT_EXCEEDED, Span};

use super::Damage;
use super::folders::{Listings, unreadable};
use super::parsing::Parsing;
use crate::session::{Outcome, Session};

const MAX_FILE_SIZE: u64 = 64 << 20;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Origin {
    Disk(PathBuf),
    /// The name of a file of the predefined library.
    Predefined(String),
}

pub struct ParsedFile {
    pub id: FileId,
    pub folder: PathBuf,
    pub units: Vec<Arc<CompilationUnit>>,
}

#[derive(Default)]
pub struct Files {
    /// Each file under every path by which it was asked for, the canonical one too.
    known: HashMap<Origin, FileId>,
    /// The files that are read, and whose trees and syntax errors nobody has asked for yet.
    pending: HashMap<FileId, Parsing>,
    parsed: HashMap<FileId, Rc<ParsedFile>>,
    /// The pragmas of files that hold nothing else, which apply to all later files (RM 10.1.5(8)).
    configuration: Vec<Pragma>,
    /// Whether the program reads and writes its Characters as UTF-8, because its source does.
    pub has_wide_text: bool,
    pub listings: Listings,
    pub damage: Damage,
}

impl Drop for Files {
    /// The process is about to end, so freeing the trees would only cost time.
    fn drop(&mut self) {
        std::mem::forget((std::mem::take(&mut self.parsed), std::mem::take(&mut self.pending)));
    }
}

impl Files {
    /// Takes in the configuration pragmas of these files and of the options, before any unit is read.
    pub fn configure(&mut self, session: &mut Session, paths: &[PathBuf]) -> Outcome {
        self.has_wide_text = session.options.wide_text;
        if session.options.suppress_checks {
            let id =
                session.sources.add("--suppress-checks", "pragma Suppress (All_Checks);", false);
            self.accept(session, Parsing::new(session.sources.file(id).clone()));
        }
        self.read_all(session, &[paths, &session.options.pragmas].concat()).map(drop)
    }

    pub fn read_all(
        &mut self,
        session: &mut Session,
        paths: &[PathBuf],
    ) -> Outcome<Vec<Rc<ParsedFile>>> {
        let origins: Vec<Origin> = paths.iter().cloned().map(Origin::Disk).collect();
        let ids =
            origins.iter().map(|origin| self.load(session, origin)).collect::<Outcome<Vec<_>>>()?;
        // The workers start at the far end, so as to stay out of this thread's way.
        ids.iter().skip(1).rev().filter_map(|id| self.pending.get(id)).for_each(Parsing::start);
        origins.iter().map(|origin| self.read(session, origin)).collect()
    }

    pub fn read(&mut self, session: &mut Session, origin: &Origin) -> Outcome<Rc<ParsedFile>> {
        let id = self.load(session, origin)?;
        if let Some(parsing) = self.pending.remove(&id) {
            self.accept(session, parsing);
        }
        Ok(self.parsed[&id].clone())
    }

    /// Has a file parsed in the background, since it will probably be read. Nothing is reported until then.
    pub fn anticipate(&mut self, session: &mut Session, origin: &Origin) {
        if !self.known.contains_key(origin)
            && let Ok(id) = self.load(session, origin)
            && let Some(parsing) = self.pending.get(&id)
        {
            parsing.start();
        }
    }

    /// Puts a file's text in the source map. Only this thread does so, which makes the numbering repeatable.
    fn load(&mut self, session: &mut Session, origin: &Origin) -> Outcome<FileId> {
        if let Some(&id) = self.known.get(origin) {
            return Ok(id);
        }
        let id = match origin {
            Origin::Predefined(name) => {
                let text = match session.options.data_format() {
                    DataFormat::First => adac_library::source_for_format_1(name),
                    DataFormat::Second => adac_library::source(name),
                };
                session.sources.add(name, text.unwrap_or(""), true)
            }
            Origin::Disk(path) => {
                let canonical =
                    Origin::Disk(fs::canonicalize(path).unwrap_or_else(|_| path.clone()));
                if let Some(&id) = self.known.get(&canonical) {
                    self.known.insert(origin.clone(), id);
                    return Ok(id);
                }
                let id = session.time("read", |session| self.load_from_disk(session, path))?;
                self.known.insert(canonical, id);
                id
            }
        };
        self.known.insert(origin.clone(), id);
        self.pending.insert(id, Parsing::new(session.sources.file(id).clone()));
        Ok(id)
    }

    fn load_from_disk(&mut self, session: &mut Session, path: &Path) -> Outcome<FileId> {
        let mut bytes = Vec::new();
        let size =
            File::open(path).and_then(|file| file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes));
        let is_too_large = size.map_err(|error| unreadable(path, &error))? as u64 > MAX_FILE_SIZE;
        let (text, mut encoding) = adac_syntax::decode(if is_too_large { &[] } else { &bytes });
        let has_wide_code = |line: &str| !line.split("--").next().unwrap_or(line).is_ascii();
        let is_marked = matches!(encoding, Encoding::Utf8WithMark | Encoding::Utf16);
        self.has_wide_text |= is_marked && text.lines().any(has_wide_code);
        if session.options.wide_text && encoding == Encoding::Utf8 {
            encoding = Encoding::Utf8WithMark;
        }
        let id = session.sources.add_decoded(path.to_string_lossy(), text, encoding);
        if is_too_large {
            let message = format!("this file is larger than {} MiB", MAX_FILE_SIZE >> 20);
            session.add([Diagnostic::error(
                &LIMIT_EXCEEDED,
                Span { file: id, start: 0, end: 0 },
                message,
            )]);
            self.damage.leave_unread(id);
        }
        Ok(id)
    }

    /// Takes a file's tree, and reports its syntax errors.
    fn accept(&mut self, session: &mut Session, parsing: Parsing) {
        let source = parsing.source.clone();
        let (mut compilation, diagnostics) = session.time("parse", |_| parsing.finish());
        self.damage.record(source.id, &compilation, &diagnostics);
        session.add(diagnostics);
        if !source.is_predefined {
            let is_configuration = compilation.units.is_empty() && !compilation.pragmas.is_empty();
            session.tally.files += usize::from(!is_configuration);
            for unit in &mut compilation.units {
                unit.context
                    .splice(..0, self.configuration.iter().cloned().map(ContextItem::Pragma));
            }
            self.configuration.append(&mut compilation.pragmas);
        }
        let folder = Path::new(&source.name).parent().unwrap_or(Path::new("")).to_owned();
        let units = compilation.units.into_iter().map(Arc::new).collect();
        self.parsed.insert(source.id, Rc::new(ParsedFile { id: source.id, folder, units }));
    }
}

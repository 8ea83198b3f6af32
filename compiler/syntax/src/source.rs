//! Source files and places in them.

use std::sync::{Arc, OnceLock};

use crate::Encoding;

/// A file of a [`SourceMap`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct FileId(u32);

/// A range of bytes in the decoded text of a file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of what has no source text, such as package Standard.
    pub const NONE: Span = Span { file: FileId(u32::MAX), start: 0, end: 0 };

    pub fn is_none(self) -> bool {
        self.file == Span::NONE.file
    }

    /// The smallest span that covers both. A span of another file is left out.
    pub fn to(self, other: Span) -> Span {
        if self.is_none() {
            other
        } else if self.file != other.file {
            self
        } else {
            Span {
                file: self.file,
                start: self.start.min(other.start),
                end: self.end.max(other.end),
            }
        }
    }

    pub fn contains(self, other: Span) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

impl Default for Span {
    fn default() -> Span {
        Span::NONE
    }
}

/// A place as people write it. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Location<'a> {
    pub file: &'a str,
    pub line: u32,
    pub column: u32,
}

impl std::fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

#[derive(Debug)]
pub struct SourceFile {
    pub id: FileId,
    /// The path as the user gave it, or the file name of a predefined unit.
    pub name: String,
    pub text: String,
    /// Whether the file belongs to the predefined library.
    pub is_predefined: bool,
    pub encoding: Encoding,
    line_starts: OnceLock<Vec<u32>>,
}

impl SourceFile {
    /// The offset at which each line starts.
    pub fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }

    /// The line and column of a byte offset, both counted from 1.
    pub fn line_column(&self, offset: u32) -> (u32, u32) {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset);
        let before = self.text.get(starts[line - 1] as usize..offset as usize).unwrap_or("");
        (line as u32, before.chars().count() as u32 + 1)
    }
}

/// All the files of one compilation.
#[derive(Default, Debug)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
}

impl SourceMap {
    pub fn new() -> SourceMap {
        SourceMap::default()
    }

    pub fn add(
        &mut self,
        name: impl Into<String>,
        text: impl Into<String>,
        is_predefined: bool,
    ) -> FileId {
        self.push(name.into(), text.into(), is_predefined, Encoding::Utf8)
    }

    /// Adds a file of the user's, with the way that it was saved.
    pub fn add_decoded(
        &mut self,
        name: impl Into<String>,
        text: String,
        encoding: Encoding,
    ) -> FileId {
        self.push(name.into(), text, false, encoding)
    }

    fn push(
        &mut self,
        name: String,
        text: String,
        is_predefined: bool,
        encoding: Encoding,
    ) -> FileId {
        let id = FileId(self.files.len() as u32);
        self.files.push(Arc::new(SourceFile {
            id,
            name,
            text,
            is_predefined,
            encoding,
            line_starts: OnceLock::new(),
        }));
        id
    }

    /// Panics on the file of [`Span::NONE`]; the other queries accept it.
    pub fn file(&self, file: FileId) -> &Arc<SourceFile> {
        &self.files[file.0 as usize]
    }

    pub fn files(&self) -> impl ExactSizeIterator<Item = &SourceFile> {
        self.files.iter().map(Arc::as_ref)
    }

    fn get(&self, file: FileId) -> Option<&SourceFile> {
        self.files.get(file.0 as usize).map(Arc::as_ref)
    }

    pub fn name(&self, file: FileId) -> &str {
        self.get(file).map_or("<built-in>", |file| &file.name)
    }

    pub fn text(&self, file: FileId) -> &str {
        self.get(file).map_or("", |file| &file.text)
    }

    pub fn is_predefined(&self, file: FileId) -> bool {
        self.get(file).is_none_or(|file| file.is_predefined)
    }

    /// The line and column at which a span starts.
    pub fn line_column(&self, span: Span) -> (u32, u32) {
        self.get(span.file).map_or((0, 0), |file| file.line_column(span.start))
    }

    pub fn location(&self, span: Span) -> Location<'_> {
        let (line, column) = self.line_column(span);
        Location { file: self.name(span.file), line, column }
    }

    /// The text that a span covers.
    pub fn snippet(&self, span: Span) -> &str {
        self.text(span.file).get(span.start as usize..span.end as usize).unwrap_or("")
    }
}

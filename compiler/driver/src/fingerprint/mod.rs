//! Names a diagnostic by what it is about and not by where it stands, so that it can be known again
//! after the file has been edited.
//!
//! Only tokens count, in lower case: layout, comments and line endings do not. Nor does the wording
//! of a message, apart from the first name that it quotes. Baseline files hold these numbers, so a
//! change to what goes into them makes a new version of that format.

mod nesting;

use std::collections::HashMap;
use std::fmt;
use std::hash::Hasher;

use adac_syntax::ast::{Compilation, Decl};
use adac_syntax::{Diagnostic, FileId, SourceFile, SourceMap, Span, Token};

/// So many tokens of the marked text count. It may be a whole body, which is free to change.
const MARKED_TOKENS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint {
    /// From the code, the names of the enclosing declarations, the subject and the marked text.
    pub identity: u64,
    /// Counts, from 1, the diagnostics of a file that have this identity.
    pub occurrence: u32,
}

pub struct Description {
    pub fingerprint: Fingerprint,
    /// From the line and the enclosing profiles. It only tells apart those of one identity.
    pub context: u32,
    /// The enclosing declarations and the subject, for people.
    pub remark: String,
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}:{}", self.identity, self.occurrence)
    }
}

impl Fingerprint {
    pub fn parse(text: &str) -> Option<Fingerprint> {
        let (identity, occurrence) = text.split_once(':').filter(|parts| parts.0.len() == 16)?;
        let identity = u64::from_str_radix(identity, 16).ok()?;
        Some(Fingerprint { identity, occurrence: occurrence.parse().ok()? })
    }
}

/// One for each diagnostic. They must be in the order of their places.
pub fn describe(diagnostics: &[Diagnostic], sources: &SourceMap) -> Vec<Description> {
    let mut texts: HashMap<FileId, Text> = HashMap::new();
    let mut occurrences: HashMap<(FileId, u64), u32> = HashMap::new();
    let one = |diagnostic: &Diagnostic| {
        let span = diagnostic.span;
        let around = match span.is_none() {
            true => Surroundings::default(),
            false => {
                texts.entry(span.file).or_insert_with(|| Text::of(sources.file(span.file))).at(span)
            }
        };
        let subject = diagnostic.message.split('`').nth(1).unwrap_or("");
        let packed: String = subject.split_whitespace().collect();
        let identity = digest(&[diagnostic.code.name, &around.names, &packed, &around.marked]);
        let occurrence = occurrences.entry((span.file, identity)).or_default();
        *occurrence += 1;
        let remark = format!("{} {subject}", around.names);
        Description {
            fingerprint: Fingerprint { identity, occurrence: *occurrence },
            context: (digest(&[&around.profiles, &around.line]) >> 32) as u32,
            remark: remark.split_whitespace().collect::<Vec<_>>().join(" "),
        }
    };
    diagnostics.iter().map(one).collect()
}

/// FNV-1a, which is the same on every machine and in every release.
fn digest(parts: &[&str]) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    for part in parts {
        hasher.write(part.to_lowercase().as_bytes());
        hasher.write(b"\n");
    }
    hasher.finish()
}

/// The text around a place, each part as its tokens with one space between them.
#[derive(Default)]
struct Surroundings {
    names: String,
    profiles: String,
    line: String,
    marked: String,
}

/// A file, read once more: few have warnings, and so no pass needs to keep this.
struct Text<'a> {
    file: &'a SourceFile,
    tokens: Vec<Token>,
    tree: Compilation,
}

impl<'a> Text<'a> {
    fn of(file: &'a SourceFile) -> Text<'a> {
        let tokens = adac_syntax::tokenize(file.id, &file.text).0;
        Text { file, tokens, tree: adac_syntax::parse(file).0 }
    }

    fn at(&self, span: Span) -> Surroundings {
        let unit = self.tree.units.iter().find(|unit| unit.span.contains(span));
        let declarations = unit.map_or(Vec::new(), |unit| nesting::around(&unit.item, span));
        let inner = declarations.iter().skip(1).filter_map(|it| it.name());
        let names: Vec<String> = (unit.iter().map(|unit| unit.name.to_string()))
            .chain(inner.map(|name| name.spelling.as_str().to_owned()))
            .collect();
        let profile = |it: &&Decl| nesting::profile(it).map(|span| self.words(span, usize::MAX));

        let (starts, line) =
            (self.file.line_starts(), self.file.line_column(span.start).0 as usize);
        let end = starts.get(line).copied().unwrap_or(u32::MAX);
        Surroundings {
            names: names.join("."),
            profiles: declarations.iter().filter_map(profile).collect(),
            line: self.words(Span { start: starts[line - 1], end, ..span }, usize::MAX),
            marked: self.words(span, MARKED_TOKENS),
        }
    }

    fn words(&self, span: Span, most: usize) -> String {
        let first = self.tokens.partition_point(|token| token.start < span.start);
        let within = self.tokens[first..].iter().take_while(|token| token.start < span.end);
        let words = within.map(|token| &self.file.text[token.start as usize..token.end as usize]);
        words.filter(|word| !word.is_empty()).take(most).collect::<Vec<_>>().join(" ")
    }
}

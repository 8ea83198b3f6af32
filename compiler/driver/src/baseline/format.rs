//! The text of a baseline file. Users keep these, so every later release reads each version.
//!
//! ```text
//! adac-baseline 1
//! src/parser.adb maybe-undefined-read 5f0c1e0a9b7d3c21:1 8e12ab40 # Parser.Next Depth
//! ```
//!
//! An entry is a path, a code, a fingerprint and a context. `#` starts a comment.

use std::path::PathBuf;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use crate::fingerprint::Fingerprint;

const SIGNATURE: &str = "adac-baseline";
const VERSION: u32 = 1;
const PREFACE: &str = "\
# The warnings that `--baseline` leaves out. `--write-baseline` writes this file anew.
# Each has a path from this folder, a code, a fingerprint and a context. Delete a line to see its warning again.
";
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'#').add(b'%');

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub path: PathBuf,
    /// Comes before the rest, so that the entries of one subprogram stand together.
    pub remark: String,
    pub code: String,
    pub fingerprint: Fingerprint,
    pub context: u32,
}

pub enum Problem {
    NotABaseline,
    Newer(u32),
    MergeConflict { line: usize },
    BadEntry { line: usize },
}

pub fn write(mut entries: Vec<Entry>) -> String {
    entries.sort();
    let line = |Entry { path, remark, code, fingerprint, context }: &Entry| {
        let path = path.to_string_lossy();
        let path = utf8_percent_encode(&path, ESCAPED);
        let line = format!("{path} {code} {fingerprint} {context:08x} # {remark}");
        line.trim_end_matches([' ', '#']).to_owned() + "\n"
    };
    format!("{SIGNATURE} {VERSION}\n{PREFACE}") + &entries.iter().map(line).collect::<String>()
}

/// The entries, each with the number of its line.
pub fn read(text: &str) -> Result<Vec<(usize, Entry)>, Problem> {
    let mut lines = (1..).zip(text.lines()).filter_map(|(number, line)| {
        let (fields, remark) = line.split_once('#').unwrap_or((line, ""));
        let fields: Vec<&str> = fields.split_whitespace().collect();
        (!fields.is_empty()).then_some((number, fields, remark.trim()))
    });
    let version = match lines.next().as_ref().map(|line| &line.1[..]) {
        Some([SIGNATURE, version, ..]) => version.parse().ok(),
        _ => None,
    };
    match version {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => return Err(Problem::Newer(newer)),
        _ => return Err(Problem::NotABaseline),
    }
    let one = |(line, fields, remark): (usize, Vec<&str>, &str)| match entry(&fields, remark) {
        Some(entry) => Ok((line, entry)),
        None if fields[0].starts_with("<<<<<<<") => Err(Problem::MergeConflict { line }),
        None => Err(Problem::BadEntry { line }),
    };
    lines.map(one).collect()
}

fn entry(fields: &[&str], remark: &str) -> Option<Entry> {
    let &[path, code, fingerprint, context] = fields else { return None };
    Some(Entry {
        path: percent_decode_str(path).decode_utf8().ok()?.into_owned().into(),
        remark: remark.into(),
        code: code.into(),
        fingerprint: Fingerprint::parse(fingerprint)?,
        context: u32::from_str_radix(context, 16).ok().filter(|_| context.len() == 8)?,
    })
}

impl Problem {
    pub fn message(&self, file: &str) -> String {
        let again = "mend it, or make the file anew with --write-baseline";
        match self {
            Problem::NotABaseline => {
                format!("`{file}` is not a baseline, which starts with `{SIGNATURE} {VERSION}`")
            }
            Problem::Newer(version) => format!(
                "`{file}` is a baseline of version {version}, and this adac reads up to version \
                 {VERSION}; use a newer adac"
            ),
            Problem::MergeConflict { line } => {
                format!("{file}:{line}: the baseline has an unfinished merge; {again}")
            }
            Problem::BadEntry { line } => format!(
                "{file}:{line}: a baseline's entry is a path, a code, a fingerprint and a context; {again}"
            ),
        }
    }
}

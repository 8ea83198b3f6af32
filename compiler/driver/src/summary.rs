//! What `check` covered and found, in numbers.

use std::collections::HashSet;
use std::fmt;

use adac_syntax::{Diagnostic, Span};
use serde::Serialize;

use crate::pipeline::skipped::NOT_ANALYSED;

/// The counts that the diagnostics shown do not give. The passes add to them as they run.
#[derive(Default)]
pub struct Tally {
    /// The user's Ada files that were parsed.
    pub files: usize,
    /// None until an analysis has given verdicts.
    pub reads: Option<Reads>,
    /// A body that several programs share may be reported for each.
    skipped: HashSet<Span>,
}

/// The reads that drew no warning, by verdict.
#[derive(Clone, Copy, Default)]
pub struct Reads {
    pub proved: usize,
    /// One for each variable or component, as `--uv-model strict` lists them.
    pub unproved: usize,
}

impl std::ops::AddAssign for Reads {
    fn add_assign(&mut self, more: Reads) {
        self.proved += more.proved;
        self.unproved += more.unproved;
    }
}

/// Its field names are those of the JSON report, and a promise to users.
#[derive(Serialize)]
pub struct Summary {
    files: usize,
    errors: usize,
    warnings: usize,
    proved: Option<usize>,
    unproved: Option<usize>,
    skipped: usize,
    /// The warnings that `--baseline` left out.
    pub baselined: Option<usize>,
    /// Its entries that no longer match.
    pub stale: Option<usize>,
}

impl Tally {
    /// Takes note of a diagnostic, whether or not it will be shown.
    pub fn notice(&mut self, diagnostic: &Diagnostic) {
        if *diagnostic.code == NOT_ANALYSED {
            self.skipped.insert(diagnostic.span);
        }
    }

    pub fn summary(&self, shown: &[Diagnostic]) -> Summary {
        let errors = shown.iter().filter(|diagnostic| diagnostic.is_error()).count();
        Summary {
            files: self.files,
            errors,
            warnings: shown.len() - errors,
            proved: self.reads.map(|reads| reads.proved),
            unproved: self.reads.map(|reads| reads.unproved),
            skipped: self.skipped.len(),
            baselined: None,
            stale: None,
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (Some(self.errors).filter(|&count| count > 0), "error", "errors"),
            (Some(self.warnings), "warning", "warnings"),
            (self.baselined, "more in the baseline", "more in the baseline"),
            (self.proved, "proved read", "proved reads"),
            (self.unproved, "unproved read", "unproved reads"),
            (Some(self.skipped), "skipped body", "skipped bodies"),
        ];
        let counts: Vec<String> = counts
            .iter()
            .filter_map(|&(count, one, many)| Some(counted(count?, one, many)))
            .collect();
        write!(f, "checked {}: {}", counted(self.files, "file", "files"), counts.join(", "))
    }
}

/// A number and its noun.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

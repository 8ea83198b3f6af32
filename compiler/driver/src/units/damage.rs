//! What syntax errors left out of the trees, so that later stages' complaints about the gaps can be dropped.

use std::collections::HashSet;

use adac_syntax::ast::Compilation;
use adac_syntax::{Diagnostic, FileId, Span, Symbol};

#[derive(Default)]
pub struct Damage {
    /// The places of syntax errors, and the text that was skipped.
    places: Vec<Span>,
    /// The names in the skipped text. Any of them may have lost its declaration.
    lost_names: HashSet<Symbol>,
    wrong: HashSet<FileId>,
    /// For each file that could not be divided into units, where the first lost text begins.
    unread: Vec<Span>,
}

impl Damage {
    pub fn record(&mut self, file: FileId, compilation: &Compilation, errors: &[Diagnostic]) {
        self.wrong.extend(errors.first().map(|_| file));
        self.places.extend(errors.iter().map(|error| error.span));
        self.places.extend(&compilation.skipped);
        self.lost_names.extend(&compilation.lost_names);
        self.unread.extend(compilation.unread);
    }

    pub fn leave_unread(&mut self, file: FileId) {
        self.unread.push(Span { file, start: 0, end: 0 });
    }

    pub fn unread(&self) -> &[Span] {
        &self.unread
    }

    /// Whether this file has a syntax error.
    pub fn touches(&self, file: FileId) -> bool {
        self.wrong.contains(&file)
    }

    /// Whether a later stage's diagnostic may be only a consequence of a syntax error.
    pub fn explains(&self, diagnostic: &Diagnostic) -> bool {
        let span = diagnostic.span;
        let overlaps = |place: &Span| {
            place.file == span.file && place.start <= span.end && span.start <= place.end
        };
        self.unread.iter().any(|place| place.file == span.file)
            || self.places.iter().any(overlaps)
            || diagnostic.sought.is_some_and(|name| self.lost_names.contains(&name))
    }
}

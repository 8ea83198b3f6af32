//! What syntax errors left out of the trees, so that later stages' complaints about the gaps can be dropped.

use std::collections::HashSet;

use adac_syntax::ast::Compilation;
use adac_syntax::{Diagnostic, FileId, SourceMap, Span};

#[derive(Default)]
pub struct Damage {
    /// The places of syntax errors, and the text that was skipped.
    places: Vec<Span>,
    /// The words of the skipped text, in lower case. Any of them may have lost its declaration.
    words: HashSet<String>,
    wrong: HashSet<FileId>,
    garbled: HashSet<FileId>,
}

fn words(text: &str) -> impl Iterator<Item = String> {
    let code = text.lines().map(|line| line.split("--").next().unwrap_or(line));
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

impl Damage {
    pub fn record(
        &mut self,
        sources: &SourceMap,
        file: FileId,
        compilation: &Compilation,
        diagnostics: &[Diagnostic],
    ) {
        self.wrong.extend(diagnostics.first().map(|_| file));
        self.places.extend(diagnostics.iter().map(|diagnostic| diagnostic.span));
        self.places.extend(&compilation.skipped);
        self.words
            .extend(compilation.skipped.iter().flat_map(|&span| words(sources.snippet(span))));
        if compilation.is_garbled {
            self.garble(file);
        }
    }

    pub fn garble(&mut self, file: FileId) {
        self.garbled.insert(file);
    }

    /// Whether this file has a syntax error.
    pub fn touches(&self, file: FileId) -> bool {
        self.wrong.contains(&file)
    }

    /// Whether the tree of this file is too unsure to analyse.
    pub fn is_garbled(&self, file: FileId) -> bool {
        self.garbled.contains(&file)
    }

    /// Whether a later stage's diagnostic may be only a consequence of a syntax error.
    pub fn explains(&self, sources: &SourceMap, diagnostic: &Diagnostic) -> bool {
        let span = diagnostic.span;
        let overlaps = |place: &Span| {
            place.file == span.file && place.start <= span.end && span.start <= place.end
        };
        let quoted = diagnostic.message.split('`').skip(1).step_by(2);
        self.is_garbled(span.file) || self.places.iter().any(overlaps) || {
            let mut mentioned =
                quoted.chain([sources.snippet(span)]).filter_map(|text| words(text).last());
            mentioned.any(|word| self.words.contains(&word))
        }
    }
}

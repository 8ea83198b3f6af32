//! Matching each `end` with the construct that it closes.

use super::{MISMATCHED_END, Parser};
use crate::lexer::{Tok, literal};
use crate::{Diagnostic, Ident, Span};

/// A construct that waits for its `end`.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub start: Span,
    /// The reserved word that follows its `end`.
    pub word: Option<Tok>,
    pub name: Option<Ident>,
}

impl Open {
    fn end_text(self) -> String {
        let word = self.word.map(|word| format!(" {}", word.text()));
        let name = self.name.map(|name| format!(" {name}"));
        format!("`end{}{};`", word.unwrap_or_default(), name.unwrap_or_default())
    }
}

/// Whether the name of a construct must be repeated after its `end`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeat {
    Optional,
    Required,
}

impl Parser<'_> {
    pub(super) fn open(&mut self, start: Span, word: Option<Tok>, name: Option<Ident>) {
        self.open.push(Open { start, word, name });
    }

    /// Whether an open construct ends with `end word`.
    pub(super) fn is_inside(&self, word: Tok) -> bool {
        self.open.iter().any(|open| open.word == Some(word))
    }

    /// Closes the innermost construct, up to but not including the semicolon. Tells whether it had an `end`.
    pub(super) fn close_before_semicolon(&mut self, repeat: Repeat) -> bool {
        let Some(open) = self.open.pop() else { return false };
        let word = Some(self.ahead(1)).filter(|word| {
            matches!(
                word,
                Tok::If | Tok::Case | Tok::Loop | Tok::Record | Tok::Select | Tok::Return
            )
        });
        if !self.is(Tok::End) || self.end_belongs_further_out(open, word) {
            self.missing_end(open);
            return false;
        }
        let end = self.bump();
        if open.word.is_some() && self.indentation(end) < self.indentation(open.start) {
            self.misaligned.get_or_insert(open);
        }
        if word.is_some() || self.peek().starts_only_declaration() && !self.starts_line() {
            self.bump();
            if word.is_none() {
                self.wrong_end(open, self.since(end));
            }
        }
        let name = self.end_name();
        let is_named_rightly = match (open.name, name.split_last()) {
            (Some(expected), Some((last, parents))) => {
                expected.name == last.name && self.is_parent_name(parents)
            }
            (Some(_), None) => repeat == Repeat::Optional,
            (None, Some(_)) => open.word == Some(Tok::Record),
            (None, None) => true,
        };
        if word != open.word || !is_named_rightly {
            self.wrong_end(open, self.since(end));
        }
        true
    }

    /// Closes the innermost construct, and gives the span from `end` to the semicolon.
    pub(super) fn close(&mut self, repeat: Repeat) -> Span {
        let start = self.span();
        if self.close_before_semicolon(repeat) && !self.eat(Tok::Semicolon) {
            self.missing(Tok::Semicolon);
        }
        self.since(start)
    }

    fn end_name(&mut self) -> Vec<Ident> {
        let mut parts = Vec::new();
        // A name on a later line starts the next item, unless a semicolon shows otherwise.
        if self.starts_line() && !matches!(self.ahead(1), Tok::Semicolon | Tok::Dot) {
            return parts;
        }
        while matches!(self.peek(), Tok::Identifier | Tok::String) {
            parts.push(if self.is(Tok::String) {
                Ident::new(&format!("\"{}\"", literal::string(self.token_text())), self.bump())
            } else {
                self.take_word()
            });
            if !self.eat(Tok::Dot) {
                break;
            }
        }
        parts
    }

    /// A child unit repeats its whole name (RM 7.1(4)); anything else has no prefix.
    fn is_parent_name(&self, written: &[Ident]) -> bool {
        let parents = match &self.unit_name {
            Some(unit) if self.open.is_empty() => &unit.parts[..unit.parts.len() - 1],
            _ => &[],
        };
        parents.iter().map(|part| part.name).eq(written.iter().map(|part| part.name))
    }

    /// Whether the next `end` does not fit `open`, and is shaped and placed like that of an enclosing construct.
    fn end_belongs_further_out(&self, open: Open, word: Option<Tok>) -> bool {
        let name = self
            .tokens
            .get(self.at + 1)
            .filter(|token| token.kind == Tok::Identifier)
            .and_then(|token| token.word);
        let fits = |open: &Open| {
            open.word == word
                && name.is_none_or(|(name, _)| open.name.is_some_and(|own| own.name == name))
        };
        !fits(&open)
            && self.indentation(self.span()) < self.indentation(open.start)
            && self.open.iter().any(fits)
    }

    fn missing_end(&mut self, open: Open) {
        if open.word.is_none() {
            self.doubts.push(open.start);
            self.skipped.push(self.since(open.start));
        }
        let inner = self
            .misaligned
            .take()
            .filter(|inner| inner.word == open.word && inner.start.start > open.start.start);
        let culprit = inner.unwrap_or(open);
        let span = if self.is(Tok::EndOfFile) { self.previous_span() } else { self.span() };
        let error =
            Diagnostic::error(&MISMATCHED_END, span, format!("missing {}", culprit.end_text()));
        self.report_here(error.related(culprit.start, "this is not closed"));
    }

    fn wrong_end(&mut self, open: Open, span: Span) {
        let mut expected = open.end_text();
        if let Some(unit) = self.unit_name.as_ref().filter(|_| self.open.is_empty()) {
            expected = format!("`end {unit};`");
        }
        let error = Diagnostic::error(&MISMATCHED_END, span, format!("expected {expected}"));
        self.report_here(error.related(open.start, "to close this"));
    }
}

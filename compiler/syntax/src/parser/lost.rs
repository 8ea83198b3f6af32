//! Keeping an unfinished body from taking the rest of its unit with it, and listing what is lost.

use super::{MISPLACED_CONSTRUCT, Parser};
use crate::ast::{BodyOutline, Decl};
use crate::lexer::{Tok, Token};
use crate::{Diagnostic, Ident, Span, Symbol};

impl Parser<'_> {
    /// Notes the item that began at token `first` and has been skipped, if it looks like a body.
    pub(super) fn outline_lost_body(&mut self, first: usize, span: Span) {
        use Tok::*;
        let tokens = &self.tokens[first..self.at];
        let [head, ..] = tokens else { return };
        if matches!(head.kind, Procedure | Function | Overriding | Not | Package | Task | Entry)
            && tokens.iter().any(|token| token.kind == Begin)
        {
            let name = tokens.iter().find(|it| matches!(it.kind, Identifier | String));
            let Token { start, end, .. } = *name.unwrap_or(head);
            let text = &self.text[start as usize..end as usize];
            let name = Ident::new(text, Span { start, end, ..span });
            self.bodies.push(BodyOutline { name, span });
        }
    }

    /// Whether the construct that began at `start` has lost a profile or an `end`. What encloses it
    /// is then free of that doubt.
    pub(super) fn take_doubts(&mut self, start: Span) -> bool {
        let count = self.doubts.len();
        self.doubts.retain(|doubt| doubt.start < start.start);
        self.doubts.len() < count
    }

    /// A body without `begin` has taken the declarations after it for its own. This goes back to the
    /// first that is indented no deeper than the body. `reported` diagnostics came before them all.
    pub(super) fn give_back_outdented(
        &mut self,
        decls: &mut Vec<Decl>,
        body: Span,
        reported: usize,
    ) {
        // Each time parses the rest of the enclosing unit again.
        const MAX_REWINDS: usize = 10;
        let token_of =
            |decl: &Decl| self.tokens.partition_point(|token| token.start < decl.span.start);
        let is_outside = |decl: &Decl| {
            self.tokens[token_of(decl)].starts_line
                && self.indentation(decl.span) <= self.indentation(body)
        };
        let Some(first) = decls.iter().position(is_outside) else { return };
        if self.has_given_up || self.rewinds == MAX_REWINDS {
            return;
        }
        let cut = decls[first].span.start;
        (self.at, self.last_error) = (token_of(&decls[first]), None);
        self.rewinds += 1;
        decls.truncate(first);
        let later = self.diagnostics.split_off(reported);
        self.diagnostics.extend(later.into_iter().filter(|it| it.span.start < cut));
        self.skipped.retain(|it| it.start < cut);
        self.doubts.retain(|it| it.start < cut);
        self.bodies.retain(|it| it.span.start < cut);
    }

    /// The identifiers in the text that has been skipped.
    pub(super) fn lost_names(&self) -> Vec<Symbol> {
        let mut skipped = self.skipped.clone();
        skipped.sort();
        let (mut names, mut next) = (Vec::new(), 0);
        for span in skipped {
            let position = |offset| self.tokens.partition_point(|token| token.start < offset);
            let (first, end) = (position(span.start).max(next), position(span.end).max(next));
            names.extend(self.tokens[first..end].iter().filter_map(|token| Some(token.word?.0)));
            next = end;
        }
        names
    }

    fn span_of(&self, token: &Token) -> Span {
        Span { file: self.file, start: token.start, end: token.end }
    }

    /// Among declarations, skips the rest of a body or a record whose heading is lost, and says
    /// whether there was one. After an error in the same list, that needs no report.
    pub(super) fn skip_headless(&mut self, follows_error: bool) -> bool {
        if !matches!(self.peek(), Tok::Begin | Tok::End)
            || !self.starts_line()
            || self.is_outdented()
        {
            return false;
        }
        let start = self.span();
        let end = match self.peek() {
            Tok::Begin => self.end_of_headless_body(follows_error),
            _ => Some(self.at)
                .filter(|_| self.ahead(1) == Tok::Record && !self.is_inside(Tok::Record)),
        };
        let Some(end) = end else { return false };
        if !follows_error {
            let message = format!("the start of what this {} belongs to is missing", self.peek());
            self.report(Diagnostic::error(&MISPLACED_CONSTRUCT, start, message));
        }
        let name = self.is(Tok::Begin).then(|| self.name_of_headless_body(end));
        self.at = end + 1;
        self.eat(Tok::Record);
        let _ = self.eat(Tok::Identifier) || self.eat(Tok::String);
        self.eat(Tok::Semicolon);
        let span = self.since(start);
        self.skipped.push(span);
        self.bodies.extend(name.map(|name| BodyOutline { name, span }));
        true
    }

    /// The `end` that is level with the next `begin`, unless it may close an open construct.
    fn end_of_headless_body(&self, follows_error: bool) -> Option<usize> {
        let level = self.indentation(self.span());
        // The words of a named block often stand under its `declare`, not under its name.
        let opening = self.open.last()?.start;
        let first = self.tokens.partition_point(|token| token.start < opening.start);
        if self.tokens[first..].iter().take(3).any(|token| token.kind == Tok::Declare)
            && self.tokens[first].kind != Tok::Declare
        {
            return None;
        }
        let is_level = |token: &Token| {
            token.starts_line
                && token.kind != Tok::Exception
                && self.indentation(self.span_of(token)) <= level
        };
        let end = self.at + 1 + self.tokens[self.at + 1..].iter().position(is_level)?;
        let [last, name, rest @ ..] = &self.tokens[end..] else { return None };
        if last.kind != Tok::End || self.indentation(self.span_of(last)) != level {
            return None;
        }
        let is_headless = match (name.kind, name.word, rest.first().map(|it| it.kind)) {
            (Tok::Semicolon | Tok::String, ..) => follows_error,
            (Tok::Identifier, Some((name, _)), Some(Tok::Semicolon)) => {
                let is_it = |token: &Token| token.word.is_some_and(|it| it.0 == name);
                self.open.iter().all(|open| open.name.is_none_or(|own| own.name != name))
                    && (follows_error || !self.tokens[self.at..end].iter().any(is_it))
            }
            _ => false,
        };
        is_headless.then_some(end)
    }

    /// The name after the `end` at that position, as it stands in what is left of the heading.
    fn name_of_headless_body(&self, end: usize) -> Ident {
        let closing = &self.tokens[end + 1];
        let level = self.indentation(self.span());
        let heading = self.tokens[..self.at].windows(2).rfind(|pair| {
            matches!(pair[0].kind, Tok::Procedure | Tok::Function)
                && self.indentation(self.span_of(&pair[0])) == level
        });
        let is_named = |token: &&Token| {
            closing.kind != Tok::Identifier
                || token.word.map(|it| it.0) == closing.word.map(|it| it.0)
        };
        let span = self.span_of(heading.map(|pair| &pair[1]).filter(is_named).unwrap_or(closing));
        Ident::new(&self.text[span.start as usize..span.end as usize], span)
    }
}

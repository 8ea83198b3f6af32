//! Looking at tokens, taking them, and saying which one was expected.

use super::{Failed, LIMIT_EXCEEDED, MISPLACED_CONSTRUCT, Parsed, Parser, SYNTAX_ERROR};
use crate::lexer::Tok;
use crate::{Diagnostic, Ident, Span};

/// Later stages recurse over the tree, so its depth is bounded here.
const MAX_DEPTH: usize = 1_000;
const MAX_CHAIN: usize = 10_000;
const MAX_ERRORS: usize = 1_000;

impl Parser<'_> {
    pub(super) fn peek(&self) -> Tok {
        self.tokens[self.at].kind
    }

    pub(super) fn ahead(&self, count: usize) -> Tok {
        self.tokens.get(self.at + count).map_or(Tok::EndOfFile, |token| token.kind)
    }

    pub(super) fn is(&self, kind: Tok) -> bool {
        self.peek() == kind
    }

    pub(super) fn is_pair(&self, first: Tok, second: Tok) -> bool {
        self.is(first) && self.ahead(1) == second
    }

    /// Whether the next token is this identifier, given in lower case.
    pub(super) fn is_word(&self, word: &str) -> bool {
        self.tokens[self.at].word.is_some_and(|(name, _)| name == word)
    }

    pub(super) fn starts_line(&self) -> bool {
        self.tokens[self.at].starts_line
    }

    pub(super) fn span(&self) -> Span {
        let token = &self.tokens[self.at];
        Span { file: self.file, start: token.start, end: token.end }
    }

    pub(super) fn previous_span(&self) -> Span {
        let token = &self.tokens[self.at.saturating_sub(1)];
        Span { file: self.file, start: token.start, end: token.end }
    }

    /// From `start` to the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        Span { end: self.previous_span().end.max(start.end), ..start }
    }

    pub(super) fn token_text(&self) -> &str {
        let span = self.span();
        &self.text[span.start as usize..span.end as usize]
    }

    pub(super) fn bump(&mut self) -> Span {
        let span = self.span();
        if self.at + 1 < self.tokens.len() {
            self.at += 1;
        }
        span
    }

    pub(super) fn eat(&mut self, kind: Tok) -> bool {
        let found = self.is(kind);
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn eat_pair(&mut self, first: Tok, second: Tok) -> bool {
        self.is_pair(first, second) && self.eat(first) && self.eat(second)
    }

    /// Parses what follows `kind`, if that is next.
    pub(super) fn after<T>(
        &mut self,
        kind: Tok,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if self.eat(kind) { parse(self).map(Some) } else { Ok(None) }
    }

    /// One or more items with `separator` between them.
    pub(super) fn separated<T>(
        &mut self,
        separator: Tok,
        mut parse: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![parse(self)?];
        while self.eat(separator) {
            if items.len() < 4 {
                items.reserve_exact(1);
            }
            items.push(parse(self)?);
        }
        Ok(items)
    }

    pub(super) fn expect(&mut self, kind: Tok) -> Parsed<Span> {
        if self.is(kind) { Ok(self.bump()) } else { self.expected(&kind.to_string()) }
    }

    /// Takes `kind`, or `mistaken` in its stead with an error.
    pub(super) fn eat_or_mistaken(&mut self, kind: Tok, mistaken: Tok) -> bool {
        if self.is(mistaken) {
            self.complain(self.span(), format!("expected {kind}, found {mistaken}"));
        }
        self.eat(kind) || self.eat(mistaken)
    }

    /// The semicolon that ends a declaration or a statement. One that is missing at the end of a line is assumed.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(Tok::Semicolon) {
            return Ok(());
        }
        if (self.starts_line() && self.peek().may_start_item())
            || matches!(
                self.peek(),
                Tok::End | Tok::EndOfFile | Tok::Package | Tok::Procedure | Tok::Function
            )
        {
            self.missing(Tok::Semicolon);
            return Ok(());
        }
        self.expected("`;`")
    }

    pub(super) fn identifier(&mut self) -> Parsed<Ident> {
        if self.is(Tok::Identifier) {
            return Ok(self.take_word());
        }
        let ends_name = matches!(
            self.ahead(1),
            Tok::Colon | Tok::Comma | Tok::Is | Tok::Semicolon | Tok::RightParen
        );
        if self.peek().is_reserved() && ends_name {
            let message =
                format!("`{}` is a reserved word, so it cannot be a name", self.token_text());
            self.report(Diagnostic::error(&SYNTAX_ERROR, self.span(), message).rm("2.9(2)"));
            self.skipped.push(self.span());
            return Ok(self.take_word());
        }
        self.expected("an identifier")
    }

    /// Takes the next token as a name, whatever its kind.
    pub(super) fn take_word(&mut self) -> Ident {
        let ident = match self.tokens[self.at].word {
            Some((name, spelling)) => Ident { name, spelling, span: self.span() },
            None => Ident::new(self.token_text(), self.span()),
        };
        self.bump();
        ident
    }

    pub(super) fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let found = match self.peek() {
            Tok::Identifier | Tok::Number => format!("`{}`", self.token_text()),
            kind => kind.to_string(),
        };
        let span = self.place_of_gap();
        self.report_here(Diagnostic::error(
            &SYNTAX_ERROR,
            span,
            format!("expected {what}, found {found}"),
        ));
        Err(Failed)
    }

    /// Where something is missing: at the next token, unless that plainly starts or ends something else on a later line.
    pub(super) fn place_of_gap(&self) -> Span {
        let is_later = self.is(Tok::EndOfFile)
            || self.starts_line() && (self.peek().ends_statements() || self.is(Tok::Begin));
        let previous = self.tokens[self.at.saturating_sub(1)].kind;
        if is_later && (previous != Tok::Semicolon || self.is(Tok::EndOfFile)) {
            self.previous_span()
        } else {
            self.span()
        }
    }

    /// Reports that `kind` should follow the last token taken.
    pub(super) fn missing(&mut self, kind: Tok) {
        let end = self.previous_span().end;
        let error = Diagnostic::error(
            &SYNTAX_ERROR,
            Span { file: self.file, start: end, end },
            format!("missing {kind}"),
        );
        self.report_here(error.label(format!("add {kind} here")));
    }

    /// Reports that the parser is stuck at the next token, unless that is known already.
    pub(super) fn report_here(&mut self, diagnostic: Diagnostic) {
        let after_invalid = self.at > 0 && self.tokens[self.at - 1].kind == Tok::Invalid;
        if self.last_error != Some(self.at) && !self.is(Tok::Invalid) && !after_invalid {
            self.report(diagnostic);
        }
        self.last_error = Some(self.at);
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.has_given_up {
            self.diagnostics.push(diagnostic);
        }
        if self.diagnostics.len() >= MAX_ERRORS {
            self.give_up();
        }
    }

    /// Reports a mistake that does not stop the parser.
    pub(super) fn complain(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(&SYNTAX_ERROR, span, message));
    }

    pub(super) fn misplaced(&mut self, span: Span, message: impl Into<String>, rm: &'static str) {
        self.report(Diagnostic::error(&MISPLACED_CONSTRUCT, span, message).rm(rm));
    }

    /// Leaves the rest of the file unread.
    pub(super) fn give_up(&mut self) {
        self.has_given_up = true;
        self.unread.get_or_insert(self.span());
        self.at = self.tokens.len() - 1;
    }

    /// Parses something one level deeper.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= MAX_DEPTH {
            return self.exceeded(format!("constructs nest more than {MAX_DEPTH} deep here"));
        }
        self.depth += 1;
        let result = self.branch(parse);
        self.depth -= 1;
        result
    }

    /// Parses a subtree. Of several side by side, only the highest adds to the height of the tree.
    pub(super) fn branch<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let beside = std::mem::take(&mut self.height);
        let result = parse(self);
        self.height = self.height.max(beside);
        result
    }

    /// Counts one more operator or suffix of a chain, each of which deepens the tree.
    pub(super) fn lengthen(&mut self) -> Parsed<()> {
        self.height += 1;
        if self.height > MAX_CHAIN {
            return self
                .exceeded(format!("this expression chains more than {MAX_CHAIN} operations"));
        }
        Ok(())
    }

    fn exceeded<T>(&mut self, message: String) -> Parsed<T> {
        self.report(Diagnostic::error(&LIMIT_EXCEEDED, self.span(), message));
        self.give_up();
        Err(Failed)
    }
}

//! Finding a place to go on from after a syntax error.

use super::{Parsed, Parser};
use crate::Span;
use crate::ast::{Expr, ExprKind};
use crate::lexer::Tok;

impl Tok {
    /// Whether this word starts a declaration and never a statement.
    pub(super) fn starts_only_declaration(self) -> bool {
        use Tok::*;
        matches!(
            self,
            Type | Subtype
                | Procedure
                | Function
                | Package
                | Generic
                | Task
                | Protected
                | Entry
                | Overriding
                | Use
        )
    }

    /// Whether this starts a statement and never a declaration.
    pub(super) fn starts_only_statement(self) -> bool {
        use Tok::*;
        matches!(
            self,
            If | Case
                | Loop
                | While
                | Declare
                | Exit
                | Goto
                | Return
                | Raise
                | Accept
                | Select
                | Delay
                | Abort
                | Requeue
                | Null
                | LabelStart
        )
    }

    pub(super) fn ends_statements(self) -> bool {
        use Tok::*;
        matches!(self, End | Else | Elsif | When | Exception | Or | Then | EndOfFile)
    }

    /// Whether a declaration, a statement or the next part of a compound one may start with this.
    pub(super) fn may_start_item(self) -> bool {
        self.starts_only_declaration()
            || self.starts_only_statement()
            || self.ends_statements()
            || matches!(
                self,
                Tok::Identifier | Tok::For | Tok::Begin | Tok::Pragma | Tok::Private | Tok::With
            )
    }
}

impl Parser<'_> {
    /// The width of the white space that starts the line of `span`.
    pub(super) fn indentation(&self, span: Span) -> usize {
        let bytes = self.text.as_bytes();
        let mut start = span.start as usize;
        // Lines beyond any sensible length count as not indented, which keeps this cheap.
        let limit = start.saturating_sub(200);
        while start > limit && bytes[start - 1] != b'\n' {
            start -= 1;
        }
        let blanks = bytes[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        blanks.fold(0, |width, &byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
    }

    /// Parses one item of a list. If that fails, skips the rest of it.
    pub(super) fn item<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let (first, start, open) = (self.at, self.span(), self.open.len());
        let item = self.nested(parse).ok();
        if item.is_none() {
            self.open.truncate(open);
            self.skip_item(first, start);
            self.outline_lost_body(first, self.since(start));
            self.skipped.push(self.since(start));
            self.last_error = Some(self.at)
                .filter(|_| self.tokens[self.at.saturating_sub(1)].kind != Tok::Semicolon);
        }
        item
    }

    /// Skips to the end of the item that began at token `first`, going by semicolons and indentation.
    fn skip_item(&mut self, first: usize, start: Span) {
        let indentation = self.indentation(start);
        let mut parentheses = self.open_parentheses(first);
        let mut is_compound = self.tokens[first..self.at]
            .iter()
            .any(|token| matches!(token.kind, Tok::Record | Tok::Loop));
        let is_unit = matches!(
            self.tokens[first].kind,
            Tok::Procedure | Tok::Function | Tok::Package | Tok::Task | Tok::Protected | Tok::Entry
        );
        while !self.is(Tok::EndOfFile) {
            let kind = self.peek();
            if self.at > first && self.starts_line() && kind.may_start_item() {
                let here = self.indentation(self.span());
                let continues = is_compound
                    && matches!(
                        kind,
                        Tok::Begin
                            | Tok::End
                            | Tok::Exception
                            | Tok::Private
                            | Tok::Else
                            | Tok::Elsif
                    );
                if here < indentation || here == indentation && !continues {
                    return;
                }
            }
            self.bump();
            match kind {
                Tok::LeftParen => parentheses += 1,
                Tok::RightParen => parentheses = parentheses.saturating_sub(1),
                Tok::Record | Tok::Loop | Tok::Begin | Tok::Do | Tok::Then if parentheses == 0 => {
                    is_compound = true
                }
                Tok::Is if is_unit && !self.is(Tok::New) => is_compound = true,
                Tok::End if self.indentation(self.previous_span()) <= indentation => {
                    is_compound = false
                }
                Tok::Semicolon if parentheses == 0 && !is_compound => return,
                _ => {}
            }
        }
    }

    /// How many parentheses opened since token `first` are not closed.
    fn open_parentheses(&self, first: usize) -> usize {
        self.tokens[first..self.at].iter().fold(0, |open: usize, token| match token.kind {
            Tok::LeftParen => open + 1,
            Tok::RightParen => open.saturating_sub(1),
            _ => open,
        })
    }

    /// Parses the header of a compound construct and the word `closer` that ends it. If that fails,
    /// skips to where the construct's contents seem to start.
    pub(super) fn header<T>(
        &mut self,
        closer: Tok,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let (first, start) = (self.at, self.span());
        let parsed = parse(self).ok();
        if parsed.is_some() {
            if self.eat(closer) {
                return parsed;
            }
            if self.starts_line()
                && self.peek().may_start_item()
                && !matches!(self.peek(), Tok::Then | Tok::Loop)
            {
                self.missing(closer);
                return parsed;
            }
            self.expected::<()>(&closer.to_string()).ok();
        }
        let stuck = self.at;
        let mut parentheses = self.open_parentheses(first);
        loop {
            match self.peek() {
                Tok::Then if self.tokens[self.at.saturating_sub(1)].kind == Tok::And => {}
                kind if kind == closer && (parentheses == 0 || closer != Tok::Arrow) => {
                    self.bump();
                    break;
                }
                Tok::Semicolon | Tok::Begin | Tok::End | Tok::EndOfFile => {
                    // There is no closer: the contents start on the next line.
                    let next_line = (stuck..self.at).find(|&index| self.tokens[index].starts_line);
                    self.at = next_line.unwrap_or(self.at);
                    self.eat(Tok::Semicolon);
                    self.last_error = Some(self.at);
                    break;
                }
                Tok::LeftParen => parentheses += 1,
                Tok::RightParen => parentheses = parentheses.saturating_sub(1),
                _ => {}
            }
            self.bump();
        }
        self.skipped.push(self.since(start));
        None
    }

    /// A header that is one expression.
    pub(super) fn header_expression(&mut self, closer: Tok) -> Expr {
        let start = self.span();
        let expression = self.header(closer, Self::expression);
        expression.unwrap_or_else(|| Expr::new(self.since(start), ExprKind::Error))
    }

    /// The choices of an alternative, from after `when` to the arrow.
    pub(super) fn header_choices(&mut self) -> Vec<Expr> {
        let start = self.span();
        self.header(Tok::Arrow, Self::choices)
            .unwrap_or_else(|| vec![Expr::new(start, ExprKind::Error)])
    }

    /// Parses something that is parenthesized. If that fails, skips to the closing parenthesis, provided
    /// that it comes before anything that cannot stand inside.
    pub(super) fn within_parentheses<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let (first, start) = (self.at, self.expect(Tok::LeftParen)?);
        let failure =
            match parse(self).and_then(|parsed| self.expect(Tok::RightParen).map(|_| parsed)) {
                Ok(parsed) => return Ok(Some(parsed)),
                Err(failure) => failure,
            };
        let mut parentheses = self.open_parentheses(first);
        for index in self.at..self.tokens.len() {
            match self.tokens[index].kind {
                Tok::LeftParen => parentheses += 1,
                Tok::RightParen if parentheses <= 1 => {
                    self.at = index + 1;
                    self.skipped.push(self.since(start));
                    return Ok(None);
                }
                Tok::RightParen => parentheses -= 1,
                Tok::Is | Tok::Begin | Tok::End | Tok::Type | Tok::Package => break,
                _ => {}
            }
        }
        Err(failure)
    }
}

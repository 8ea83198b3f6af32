//! Common slips of the pen that would otherwise derail the parser far from their place.
//!
//! Each is recognised only in text that cannot be legal.

use super::{MISMATCHED_END, Parser};
use crate::lexer::{Tok, Token};
use crate::{Diagnostic, Ident, Span};

/// The reserved words that start a line, and that a name or an expression may follow.
const LEADING_WORDS: [Tok; 16] = {
    use Tok::*;
    [
        Procedure, Function, Package, Subtype, Type, Begin, Declare, While, Elsif, Else, Return,
        Raise, When, Case, Exit, End,
    ]
};

/// How many tokens are searched for the end of a body.
const HORIZON: usize = 5_000;

impl Parser<'_> {
    /// At the start of a declaration or a statement, replaces a misspelt reserved word by the right one.
    pub(super) fn mend_spelling(&mut self) {
        let Token { kind: Tok::Identifier, word: Some((name, _)), .. } = self.tokens[self.at]
        else {
            return;
        };
        if name == "endif" && self.ahead(1) == Tok::Semicolon && self.lacks_end_if() {
            self.complain(self.span(), "`end if` is two words");
            self.tokens[self.at].kind = Tok::If;
            self.tokens.insert(self.at, Token { kind: Tok::End, ..self.tokens[self.at] });
            return;
        }
        let is_call = |next: &Token| next.starts_line && next.kind == Tok::Identifier;
        let cannot_follow_name = matches!(
            self.ahead(1),
            Tok::Identifier | Tok::Number | Tok::String | Tok::Not | Tok::Body
        );
        if !cannot_follow_name {
            return;
        }
        // A name alone on its line may be a call that lacks its semicolon, so it must be nearer.
        let tolerance =
            if name.as_str().len() < 6 || is_call(&self.tokens[self.at + 1]) { 1 } else { 2 };
        let distance = |word: &Tok| strsim::damerau_levenshtein(name.as_str(), word.text());
        let nearest = LEADING_WORDS
            .into_iter()
            .filter(|word| name.as_str().len().abs_diff(word.text().len()) <= 2)
            .min_by_key(distance);
        if let Some(word) = nearest.filter(|word| distance(word) <= tolerance) {
            self.complain(
                self.span(),
                format!("`{}` is not a reserved word; write {word}", self.token_text()),
            );
            self.tokens[self.at].kind = word;
        }
    }

    /// Whether an `if` is innermost, and the next `end` closes something else.
    fn lacks_end_if(&self) -> bool {
        let mut later = self.tokens[self.at..].windows(2).take(HORIZON);
        let next = later.find(|pair| {
            matches!(
                pair[0].kind,
                Tok::End | Tok::If | Tok::Loop | Tok::Case | Tok::Begin | Tok::Select | Tok::Do
            )
        });
        self.open.last().is_some_and(|open| open.word == Some(Tok::If))
            && next.is_some_and(|pair| pair[0].kind == Tok::End && pair[1].kind != Tok::If)
    }

    /// Whether the semicolon after the specification of a nested subprogram stands for `is`: a body
    /// follows whose `end` is level with the specification, and has a name that nothing else explains.
    pub(super) fn semicolon_stands_for_is(&self, start: Span, name: Ident) -> bool {
        let indentation = self.indentation(start);
        let is_named = |token: &Token| token.word.is_some_and(|(word, _)| word == name.name);
        for pair in self.tokens[self.at + 1..].windows(2).take(HORIZON) {
            let (token, next) = (&pair[0], &pair[1]);
            if token.kind != Tok::End
                && (token.kind.is_reserved() && is_named(next)
                    || is_named(token) && next.kind == Tok::Colon)
            {
                return false;
            }
            let is_level = || {
                self.indentation(Span { file: self.file, start: token.start, end: token.end })
                    <= indentation
            };
            if token.starts_line && !matches!(token.kind, Tok::Begin | Tok::Exception) && is_level()
            {
                return token.kind == Tok::End
                    && is_named(next)
                    && !self
                        .open
                        .iter()
                        .any(|open| open.name.is_some_and(|own| own.name == name.name));
            }
        }
        false
    }

    /// Reports and takes an `end if;` or the like that has no construct to close.
    pub(super) fn skip_surplus_end(&mut self) -> bool {
        let word = self.ahead(1);
        let is_surplus = self.is(Tok::End)
            && matches!(word, Tok::If | Tok::Loop | Tok::Case)
            && !self.is_inside(word)
            && self.starts_line()
            && !self.is_outdented();
        if is_surplus {
            let span = self.bump().to(self.bump());
            self.report(Diagnostic::error(
                &MISMATCHED_END,
                span,
                format!("there is no {word} to end here"),
            ));
            self.eat(Tok::Semicolon);
        }
        is_surplus
    }
}

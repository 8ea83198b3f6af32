//! Pragmas, aspects, use clauses and representation clauses (RM 2.8, 13.1, 8.4).

use super::end::Repeat;
use super::{Parsed, Parser};
use crate::ast::*;
use crate::lexer::Tok;
use crate::{Ident, Span};

impl Parser<'_> {
    pub(super) fn pragma(&mut self) -> Parsed<Pragma> {
        let start = self.bump();
        // `Interface` named a pragma before it became a reserved word (RM J.12).
        let name = if self.is(Tok::Interface) { self.take_word() } else { self.identifier()? };
        let args = if self.is(Tok::LeftParen) { self.arguments()? } else { Vec::new() };
        self.semicolon()?;
        self.strings_are_bytes &= !name.is("wide_character_encoding");
        self.suppresses_all |= name.is("suppress_all");
        Ok(Pragma { span: self.since(start), name, args })
    }

    /// Takes the pragmas that stand between alternatives or clauses, where none has an effect.
    pub(super) fn skip_pragmas(&mut self) {
        while self.is(Tok::Pragma) {
            self.item(Self::pragma);
        }
    }

    /// An aspect specification, if one is next.
    pub(super) fn aspects(&mut self) -> Parsed<Vec<Aspect>> {
        if !self.is_pair(Tok::With, Tok::Identifier) {
            return Ok(Vec::new());
        }
        self.bump();
        self.separated(Tok::Comma, Self::aspect)
    }

    fn aspect(&mut self) -> Parsed<Aspect> {
        let name = self.identifier()?;
        let class = self.eat(Tok::Tick);
        if class {
            if !self.is_word("class") {
                return self.expected("`Class`");
            }
            self.bump();
        }
        let value = if !self.eat(Tok::Arrow) {
            None
        } else if name.is("global") && self.at_global_modes() {
            self.global_modes()?;
            None
        } else {
            Some(self.expression()?)
        };
        Ok(Aspect { span: self.since(name.span), name, class, value })
    }

    fn at_global_modes(&self) -> bool {
        matches!(
            self.ahead(usize::from(self.is(Tok::LeftParen))),
            Tok::In | Tok::Out | Tok::Overriding
        )
    }

    /// The form of aspect Global that is not an expression (RM 6.1.2). The tree does not keep it.
    fn global_modes(&mut self) -> Parsed<()> {
        let is_list = self.eat(Tok::LeftParen);
        loop {
            self.eat(Tok::Overriding);
            self.eat(Tok::In);
            self.eat(Tok::Out);
            while (self.eat(Tok::All)
                || self.eat(Tok::Synchronized)
                || self.name().map(|_| true)?)
                && is_list
                && self.eat(Tok::Comma)
            {}
            if !is_list {
                return Ok(());
            }
            if !self.eat(Tok::Semicolon) {
                return self.expect(Tok::RightParen).map(drop);
            }
        }
    }

    pub(super) fn use_clause(&mut self) -> Parsed<UseClause> {
        let start = self.bump();
        let kind = if self.eat_pair(Tok::All, Tok::Type) {
            UseKind::AllType
        } else if self.eat(Tok::Type) {
            UseKind::Type
        } else {
            UseKind::Package
        };
        let names = self.separated(Tok::Comma, Self::mark)?;
        self.semicolon()?;
        Ok(UseClause { span: self.since(start), kind, names })
    }

    pub(super) fn representation_clause(&mut self) -> Parsed<Representation> {
        let start = self.bump();
        let target = self.name()?;
        self.expect(Tok::Use)?;
        let clause = if let ExprKind::Attribute { prefix, name } = target.kind {
            Representation::Attribute {
                target: *prefix,
                attribute: name,
                value: self.expression()?,
            }
        } else if self.is(Tok::At) {
            let attribute = Ident::new("Address", self.bump());
            Representation::Attribute { target, attribute, value: self.expression()? }
        } else if self.eat(Tok::Record) {
            self.record_representation(start, target)
        } else if matches!(self.peek(), Tok::LeftParen | Tok::LeftBracket) {
            Representation::Enumeration { target, codes: self.parenthesized()? }
        } else {
            return self.expected("`record`, `at` or an aggregate");
        };
        self.semicolon()?;
        Ok(clause)
    }

    fn record_representation(&mut self, start: Span, target: Expr) -> Representation {
        self.open(start, Some(Tok::Record), None);
        self.skip_pragmas();
        let alignment =
            self.eat_pair(Tok::At, Tok::Mod).then(|| self.header_expression(Tok::Semicolon));
        let mut components = Vec::new();
        self.skip_pragmas();
        while !matches!(self.peek(), Tok::End | Tok::Begin | Tok::EndOfFile)
            && !self.peek().starts_only_declaration()
        {
            components.extend(self.item(Self::component_clause));
            self.skip_pragmas();
        }
        self.close_before_semicolon(Repeat::Optional);
        Representation::Record { target, alignment, components }
    }

    fn component_clause(&mut self) -> Parsed<ComponentClause> {
        let name = self.mark()?;
        self.expect(Tok::At)?;
        let position = self.expression()?;
        self.expect(Tok::Range)?;
        let (first_bit, last_bit) = self.bounds()?;
        self.semicolon()?;
        Ok(ComponentClause { span: self.since(name.span), name, position, first_bit, last_bit })
    }
}

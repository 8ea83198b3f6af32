//! Names, with their selectors, attributes and arguments (RM 4.1).

use super::{Parsed, Parser, SYNTAX_ERROR};
use crate::ast::{Association, Expr, ExprKind, is_operator};
use crate::lexer::{Tok, literal};
use crate::{Diagnostic, Ident};

impl Parser<'_> {
    pub(super) fn name(&mut self) -> Parsed<Expr> {
        let first = if self.is(Tok::AtSign) {
            Expr::new(self.bump(), ExprKind::TargetName)
        } else if matches!(self.peek(), Tok::Identifier | Tok::Character | Tok::String) {
            let name = self.selector()?;
            Expr::new(name.span, ExprKind::Name(name))
        } else {
            return self.expected("a name");
        };
        self.branch(|parser| parser.suffixes(first))
    }

    pub(super) fn suffixes(&mut self, mut name: Expr) -> Parsed<Expr> {
        let start = name.span;
        loop {
            let kind = match self.peek() {
                Tok::Dot => {
                    self.bump();
                    if self.eat(Tok::All) {
                        ExprKind::Deref(Box::new(name))
                    } else {
                        ExprKind::Selected { prefix: Box::new(name), selector: self.selector()? }
                    }
                }
                Tok::Tick => {
                    self.bump();
                    if matches!(self.peek(), Tok::LeftParen | Tok::LeftBracket) {
                        self.qualified(name)?.kind
                    } else {
                        ExprKind::Attribute {
                            prefix: Box::new(name),
                            name: self.attribute_designator()?,
                        }
                    }
                }
                Tok::LeftParen => {
                    ExprKind::Apply { prefix: Box::new(name), args: self.arguments()? }
                }
                _ => return Ok(name),
            };
            self.lengthen()?;
            name = Expr::new(self.since(start), kind);
        }
    }

    /// A name with no arguments, such as a subtype mark: selectors and attributes only.
    pub(super) fn mark(&mut self) -> Parsed<Expr> {
        self.branch(Self::selectors_and_attributes)
    }

    fn selectors_and_attributes(&mut self) -> Parsed<Expr> {
        if !matches!(self.peek(), Tok::Identifier | Tok::String) {
            return self.expected("a name");
        }
        let first = self.selector()?;
        let mut mark = Expr::new(first.span, ExprKind::Name(first));
        loop {
            let kind = if self.eat(Tok::Dot) {
                ExprKind::Selected { prefix: Box::new(mark), selector: self.selector()? }
            } else if self.is(Tok::Tick)
                && !matches!(self.ahead(1), Tok::LeftParen | Tok::LeftBracket)
            {
                self.bump();
                ExprKind::Attribute { prefix: Box::new(mark), name: self.attribute_designator()? }
            } else {
                return Ok(mark);
            };
            self.lengthen()?;
            mark = Expr::new(self.since(first.span), kind);
        }
    }

    /// An identifier, a character literal or an operator symbol.
    pub(super) fn selector(&mut self) -> Parsed<Ident> {
        match self.peek() {
            Tok::String => Ok(self.operator_symbol()),
            Tok::Character => Ok(match literal::bracketed(&self.token_text().as_bytes()[1..]) {
                Some((character, _)) => Ident::new(&format!("'{character}'"), self.bump()),
                None => self.take_word(),
            }),
            _ => self.identifier(),
        }
    }

    /// Takes a string literal as an operator symbol.
    pub(super) fn operator_symbol(&mut self) -> Ident {
        let text = literal::string(self.token_text());
        let span = self.bump();
        if !is_operator(&text) {
            self.report(
                Diagnostic::error(
                    &SYNTAX_ERROR,
                    span,
                    format!("\"{text}\" is not an operator symbol"),
                )
                .rm("6.1(10)"),
            );
        }
        Ident::new(&format!("\"{text}\""), span)
    }

    fn attribute_designator(&mut self) -> Parsed<Ident> {
        match self.peek() {
            Tok::Identifier | Tok::Access | Tok::Delta | Tok::Digits | Tok::Mod | Tok::Range => {
                Ok(self.take_word())
            }
            _ => self.expected("the name of an attribute"),
        }
    }

    /// What follows the apostrophe of a qualified expression (RM 4.7).
    pub(super) fn qualified(&mut self, mark: Expr) -> Parsed<Expr> {
        if !matches!(self.peek(), Tok::LeftParen | Tok::LeftBracket) {
            return self.expected("`(`");
        }
        let enclosed = self.parenthesized()?;
        let span = mark.span.to(enclosed.span);
        let operand = match enclosed.kind {
            ExprKind::Paren(inner) => inner,
            _ => Box::new(enclosed),
        };
        Ok(Expr::new(span, ExprKind::Qualified { mark: Box::new(mark), operand }))
    }

    /// A parenthesized list of associations.
    pub(super) fn arguments(&mut self) -> Parsed<Vec<Association>> {
        let open = self.expect(Tok::LeftParen)?;
        if self.is(Tok::RightParen) {
            let error = Diagnostic::error(
                &SYNTAX_ERROR,
                open.to(self.span()),
                "parentheses cannot be empty",
            );
            self.report_here(error.help("with no arguments, leave the parentheses out"));
            return Err(super::Failed);
        }
        let arguments = self.separated(Tok::Comma, Self::argument)?;
        self.closing(open, Tok::RightParen)?;
        // Only a sole positional argument can do with the parentheses of the list (RM 4.5.7(7)).
        for argument in
            arguments.iter().filter(|argument| arguments.len() > 1 || !argument.choices.is_empty())
        {
            if matches!(&argument.value.kind, ExprKind::Paren(inner) if inner.span == argument.value.span)
            {
                self.needs_parentheses(
                    argument.value.span,
                    "this expression needs parentheses of its own",
                );
            }
        }
        Ok(arguments)
    }

    fn argument(&mut self) -> Parsed<Association> {
        let start = self.span();
        let first = self.argument_value()?;
        let (choices, value) = if self.is(Tok::Bar) || self.is(Tok::Arrow) {
            let choices = self.rest_of_choices(first)?;
            self.expect(Tok::Arrow)?;
            (choices, self.argument_value()?)
        } else {
            (Vec::new(), first)
        };
        if value.is_others() {
            return self.expected("`=>`");
        }
        Ok(Association { span: self.since(start), choices, value })
    }

    /// A restriction may name an attribute, and some of those are reserved words (RM 13.12.1).
    fn at_reserved_attribute_name(&self) -> bool {
        let after_restriction = self.at >= 2
            && self.tokens[self.at - 2].word.is_some_and(|(name, _)| name == "no_use_of_attribute");
        after_restriction && self.peek().is_reserved()
    }

    fn argument_value(&mut self) -> Parsed<Expr> {
        if self.at_enclosed_expression() {
            let inner = self.nested(Self::enclosed_expression)?;
            Ok(Expr::new(inner.span, ExprKind::Paren(Box::new(inner))))
        } else if self.at_reserved_attribute_name() {
            let name = self.take_word();
            Ok(Expr::new(name.span, ExprKind::Name(name)))
        } else if self.is(Tok::Box) {
            Ok(Expr::new(self.bump(), ExprKind::Box))
        } else if self.is_pair(Tok::Not, Tok::Null) && self.ahead(2) == Tok::Identifier {
            let indication = self.nested(Self::subtype_indication)?;
            Ok(Expr::new(indication.span, ExprKind::Subtype(Box::new(indication))))
        } else {
            self.choice()
        }
    }
}

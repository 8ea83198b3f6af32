//! Subprograms and their profiles (RM 6).

use super::decl::{Declared, Place};
use super::end::Repeat;
use super::{Parsed, Parser};
use crate::ast::*;
use crate::lexer::Tok;
use crate::{Ident, Span};

impl Parser<'_> {
    /// A subprogram or an entry, in any of their forms.
    pub(super) fn callable(&mut self, place: Place) -> Parsed<Declared> {
        let start = self.span();
        let overriding = if self.eat_pair(Tok::Not, Tok::Overriding) {
            Overriding::NotOverriding
        } else if self.eat(Tok::Overriding) {
            Overriding::Overriding
        } else {
            Overriding::Unspecified
        };
        if self.is(Tok::Entry) {
            return self.entry(start, overriding);
        }
        let (kind, name) = self.subprogram_name(place)?;
        let has_profile = !self.is_pair(Tok::Is, Tok::New);
        let spec = self.rest_of_specification(
            start,
            overriding,
            if has_profile { kind } else { GenericKind::Procedure },
            name,
        )?;
        if self.is_pair(Tok::Is, Tok::New) {
            if has_profile {
                self.misplaced(
                    spec.span,
                    "an instantiation takes its profile from the generic unit, and writes none",
                    "12.3(2)",
                );
            }
            let instantiation = self.instantiation(kind, overriding, name)?;
            return self.finish(DeclKind::Instantiation(Box::new(instantiation)));
        }

        let parsed = self.subprogram_body(place, &spec);
        if self.take_doubts(start) {
            // Without its profile a subprogram draws errors at every call.
            self.skipped.push(spec.span);
        }
        let (body, aspects) = parsed?;
        Ok((DeclKind::Subprogram(Box::new(Subprogram { spec, body })), aspects))
    }

    /// `procedure Name` or `function Designator`
    pub(super) fn subprogram_name(&mut self, place: Place) -> Parsed<(GenericKind, Ident)> {
        let kind = match self.peek() {
            Tok::Procedure => GenericKind::Procedure,
            Tok::Function => GenericKind::Function,
            _ => return self.expected("`procedure` or `function`"),
        };
        self.bump();
        let name = self.defining_name(place)?;
        if name.is_operator() && kind == GenericKind::Procedure {
            self.misplaced(
                name.span,
                "only a function can be named by an operator symbol",
                "6.1(4)",
            );
        } else if name.is_operator() && place == Place::Library {
            self.misplaced(
                name.span,
                "a library unit cannot be named by an operator symbol",
                "10.1.1(21)",
            );
        }
        Ok((kind, name))
    }

    pub(super) fn rest_of_specification(
        &mut self,
        start: Span,
        overriding: Overriding,
        kind: GenericKind,
        name: Ident,
    ) -> Parsed<SubprogramSpec> {
        let profile = self.profile(kind == GenericKind::Function)?;
        Ok(SubprogramSpec { span: self.since(start), overriding, name, profile })
    }

    pub(super) fn subprogram_body(
        &mut self,
        place: Place,
        spec: &SubprogramSpec,
    ) -> Parsed<(SubprogramBody, Vec<Aspect>)> {
        let is_function = spec.profile.result.is_some();
        let body = if self.eat(Tok::Renames) {
            SubprogramBody::Renames(self.name()?)
        } else if self.eat_pair(Tok::Is, Tok::Abstract) {
            SubprogramBody::Abstract
        } else if self.eat_pair(Tok::Is, Tok::Separate) {
            SubprogramBody::Separate
        } else if self.is_pair(Tok::Is, Tok::Null) {
            self.at += 2;
            if is_function {
                self.misplaced(self.previous_span(), "only a procedure can be null", "6.7(2)");
            }
            if is_function {
                SubprogramBody::Expression(Expr::new(spec.span, ExprKind::Error))
            } else {
                SubprogramBody::Null
            }
        } else if is_function
            && self.is(Tok::Is)
            && matches!(self.ahead(1), Tok::LeftParen | Tok::LeftBracket)
        {
            self.bump();
            SubprogramBody::Expression(self.parenthesized()?)
        } else {
            return self.declaration_or_proper_body(place, spec);
        };
        let aspects = self.aspects()?;
        self.semicolon()?;
        Ok((body, aspects))
    }

    fn declaration_or_proper_body(
        &mut self,
        place: Place,
        spec: &SubprogramSpec,
    ) -> Parsed<(SubprogramBody, Vec<Aspect>)> {
        let aspects = self.aspects()?;
        let body_follows =
            |ahead| self.ahead(ahead) == Tok::Begin || self.ahead(ahead + 1) == Tok::Colon;
        let is_mistaken = match place {
            _ if !self.is(Tok::Semicolon) => false,
            Place::Library => body_follows(1),
            Place::DeclarativePart => self.semicolon_stands_for_is(spec.span, spec.name),
            _ => false,
        };
        if is_mistaken {
            self.eat_or_mistaken(Tok::Is, Tok::Semicolon);
        } else if matches!(place, Place::Library | Place::DeclarativePart) && body_follows(0) {
            self.missing(Tok::Is);
        } else if !self.eat(Tok::Is) {
            self.semicolon()?;
            return Ok((SubprogramBody::None, aspects));
        }
        Ok((
            SubprogramBody::Block(self.block(spec.span, Some(spec.name), Repeat::Optional)),
            aspects,
        ))
    }

    pub(super) fn profile(&mut self, is_function: bool) -> Parsed<Profile> {
        let params = self.parameters()?;
        if !is_function && self.is(Tok::Return) && !self.starts_line() {
            let word = self.bump();
            self.misplaced(word, "a procedure has no result; declare a function", "6.1(4)");
        } else if is_function {
            if !self.eat_or_mistaken(Tok::Return, Tok::Colon) {
                self.expect(Tok::Return)?;
            }
        } else {
            return Ok(Profile { params, result: None });
        }
        Ok(Profile { params, result: Some(self.mark_or_access("6.1(13)")?) })
    }

    /// A formal part, if one is next.
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Param>> {
        if !self.is(Tok::LeftParen) {
            return Ok(Vec::new());
        }
        let start = self.span();
        if self.eat_pair(Tok::LeftParen, Tok::RightParen) {
            self.complain(self.since(start), "with no parameters, leave the parentheses out");
            return Ok(Vec::new());
        }
        let params = self.within_parentheses(|parser| {
            let mut params = vec![parser.parameter()?];
            while parser.eat_or_mistaken(Tok::Semicolon, Tok::Comma) {
                if parser.is(Tok::RightParen) {
                    parser
                        .complain(parser.previous_span(), "the last parameter has no `;` after it");
                    break;
                }
                params.push(parser.parameter()?);
            }
            Ok(params)
        })?;
        self.doubts.extend(params.is_none().then_some(start));
        Ok(params.unwrap_or_default())
    }

    pub(super) fn parameter(&mut self) -> Parsed<Param> {
        let start = self.span();
        let names = self.identifiers()?;
        self.expect(Tok::Colon)?;
        let aliased = self.eat(Tok::Aliased);
        let mode = match (self.eat(Tok::In), self.eat(Tok::Out)) {
            (false, false) => Mode::Default,
            (true, false) => Mode::In,
            (true, true) => Mode::InOut,
            (false, true) => Mode::Out,
        };
        let ty = self.mark_or_access("6.1(15)")?;
        let default = self.initializer()?;
        let aspects = self.aspects()?;
        Ok(Param { span: self.since(start), names, aliased, mode, ty, default, aspects })
    }
}

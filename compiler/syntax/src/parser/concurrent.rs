//! Task units, protected units and entries (RM 9.1, 9.4, 9.5.2).

use super::decl::{Declared, Place};
use super::end::Repeat;
use super::{Parsed, Parser};
use crate::Span;
use crate::ast::*;
use crate::lexer::Tok;

impl Parser<'_> {
    pub(super) fn concurrent_unit(&mut self, place: Place) -> Parsed<Declared> {
        let is_task = self.is(Tok::Task);
        let start = self.bump();
        if self.eat(Tok::Body) {
            return self.concurrent_body(place, start, is_task);
        }
        let is_type = self.eat(Tok::Type);
        let name = self.identifier()?;
        let discriminants = match self.discriminants()? {
            Discriminants::None => Vec::new(),
            Discriminants::Known(discriminants) if is_type => discriminants,
            _ => {
                self.misplaced(
                    self.since(name.span),
                    "only a task or protected type has discriminants, and known ones",
                    "9.1(2)",
                );
                Vec::new()
            }
        };
        let aspects = self.aspects()?;
        let mut decl = ConcurrentDecl {
            name,
            is_type,
            discriminants,
            progenitors: Vec::new(),
            visible: Vec::new(),
            private: None,
        };
        if is_task && !self.is(Tok::Is) {
            self.semicolon()?;
        } else {
            self.expect(Tok::Is)?;
            if self.eat(Tok::New) {
                decl.progenitors = self.separated(Tok::And, Self::mark)?;
                self.expect(Tok::With)?;
            }
            self.open(start, None, Some(name));
            decl.visible =
                self.declarations(if is_task { Place::Task } else { Place::ProtectedVisible });
            decl.private =
                self.private_part(if is_task { Place::Task } else { Place::ProtectedPrivate });
            self.close(Repeat::Optional);
        }
        let decl = Box::new(decl);
        Ok((if is_task { DeclKind::Task(decl) } else { DeclKind::Protected(decl) }, aspects))
    }

    fn concurrent_body(&mut self, place: Place, start: Span, is_task: bool) -> Parsed<Declared> {
        let name = self.defining_name(place)?;
        if self.eat_pair(Tok::Is, Tok::Separate) {
            return self.finish(DeclKind::Stub {
                kind: if is_task { StubKind::Task } else { StubKind::Protected },
                name,
            });
        }
        let aspects = self.header(Tok::Is, Self::aspects).unwrap_or_default();
        if is_task {
            let body = Box::new(self.block(start, Some(name), Repeat::Optional));
            return Ok((DeclKind::TaskBody { name, body }, aspects));
        }
        self.open(start, None, Some(name));
        let items = self.declarations(Place::ProtectedBody);
        self.close(Repeat::Optional);
        Ok((DeclKind::ProtectedBody { name, items }, aspects))
    }

    /// Whether a parenthesis is next that does not open a formal part.
    pub(super) fn at_entry_index(&self) -> bool {
        self.is(Tok::LeftParen)
            && !(self.ahead(1) == Tok::Identifier
                && matches!(self.ahead(2), Tok::Colon | Tok::Comma))
    }

    /// An entry declaration or an entry body.
    pub(super) fn entry(&mut self, start: Span, overriding: Overriding) -> Parsed<Declared> {
        self.bump();
        let name = self.identifier()?;
        let (mut index, mut family) = (None, None);
        if self.at_entry_index() {
            let open = self.bump();
            index = self.after(Tok::For, Self::identifier)?;
            if index.is_some() {
                self.expect(Tok::In)?;
            }
            family = Some(self.discrete_range()?);
            self.aspects()?;
            self.closing(open, Tok::RightParen)?;
        }
        let params = self.parameters()?;
        let aspects = self.aspects()?;
        if index.is_none() && (family.is_some() || !matches!(self.peek(), Tok::When | Tok::Is)) {
            self.semicolon()?;
            return Ok((
                DeclKind::Entry(Box::new(EntryDecl { overriding, name, family, params })),
                aspects,
            ));
        }
        if overriding != Overriding::Unspecified {
            self.misplaced(start, "an entry body has no overriding indicator", "9.5.2(5)");
        }
        self.expect(Tok::When)?;
        let barrier = self.header_expression(Tok::Is);
        let body = self.block(start, Some(name), Repeat::Optional);
        Ok((
            DeclKind::EntryBody(Box::new(EntryBody {
                name,
                family: index.zip(family),
                params,
                barrier,
                body,
            })),
            aspects,
        ))
    }
}

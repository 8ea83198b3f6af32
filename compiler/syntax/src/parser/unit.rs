//! Compilation units and their context clauses (RM 10.1).

use super::decl::Place;
use super::{Parsed, Parser};
use crate::Span;
use crate::ast::*;
use crate::lexer::Tok;

impl Parser<'_> {
    pub(super) fn compilation(&mut self) -> Compilation {
        let mut compilation = Compilation::default();
        let mut context = Vec::new();
        let mut start = self.span();
        while !self.is(Tok::EndOfFile) {
            self.mend_spelling();
            if context.is_empty() {
                start = self.span();
            }
            if self.at_context_item() {
                match (self.item(Self::context_item), compilation.units.last_mut()) {
                    (Some(ContextItem::Pragma(pragma)), Some(unit)) if context.is_empty() => {
                        unit.suppresses_all |= std::mem::take(&mut self.suppresses_all);
                        unit.pragmas.push(pragma)
                    }
                    (item, _) => context.extend(item),
                }
                continue;
            }
            let context = std::mem::take(&mut context);
            let unit = self.item(|parser| parser.compilation_unit(context)).flatten();
            let (span, bodies) = (self.since(start), std::mem::take(&mut self.bodies));
            match unit {
                Some(unit) => compilation.units.push(CompilationUnit { span, bodies, ..unit }),
                None => self.skip_to_unit(start),
            }
        }
        for item in context {
            match item {
                ContextItem::Pragma(pragma) => compilation.pragmas.push(pragma),
                _ => drop(self.expected::<()>("a compilation unit")),
            }
        }
        compilation.lost_names = self.lost_names();
        compilation.skipped = std::mem::take(&mut self.skipped);
        compilation.unread = self.unread;
        compilation
    }

    /// After a lost unit, what follows is most likely more of it.
    fn skip_to_unit(&mut self, start: Span) {
        self.unread.get_or_insert(start);
        let starts_unit = |kind| {
            matches!(
                kind,
                Tok::With
                    | Tok::Package
                    | Tok::Procedure
                    | Tok::Function
                    | Tok::Generic
                    | Tok::Separate
            )
        };
        while !(self.is(Tok::EndOfFile)
            || starts_unit(self.peek()) && self.starts_line() && self.indentation(self.span()) == 0)
        {
            self.bump();
        }
    }

    fn at_context_item(&self) -> bool {
        matches!(self.peek(), Tok::With | Tok::Use | Tok::Pragma | Tok::Limited)
            || self.is_pair(Tok::Private, Tok::With)
    }

    fn context_item(&mut self) -> Parsed<ContextItem> {
        let start = self.span();
        match self.peek() {
            Tok::Pragma => self.pragma().map(ContextItem::Pragma),
            Tok::Use => self.use_clause().map(ContextItem::Use),
            _ => {
                let (is_limited, is_private) = (self.eat(Tok::Limited), self.eat(Tok::Private));
                self.expect(Tok::With)?;
                let names = self.separated(Tok::Comma, Self::dotted_name)?;
                self.semicolon()?;
                Ok(ContextItem::With(WithClause {
                    span: self.since(start),
                    is_limited,
                    is_private,
                    names,
                }))
            }
        }
    }

    fn dotted_name(&mut self) -> Parsed<UnitName> {
        Ok(UnitName { parts: self.separated(Tok::Dot, Self::identifier)? })
    }

    /// None for a declaration that cannot be a compilation unit.
    fn compilation_unit(&mut self, context: Vec<ContextItem>) -> Parsed<Option<CompilationUnit>> {
        let start = self.span();
        let is_private = self.eat(Tok::Private);
        let parent = self.after(Tok::Separate, |parser| {
            parser.expect(Tok::LeftParen)?;
            let parent = parser.dotted_name()?;
            parser.expect(Tok::RightParen)?;
            Ok(parent)
        })?;
        if !(self.peek().starts_only_declaration() || self.is(Tok::Not)) {
            if self.last_error.is_some()
                && (matches!(self.peek(), Tok::Begin | Tok::End) || self.indentation(start) > 0)
            {
                // An earlier mistake has closed the unit too soon.
                return Ok(None);
            }
            return self.expected("a compilation unit, such as a `procedure` or a `package`");
        }
        (self.unit_name, self.misaligned) = (None, None);
        let item = self.declaration(Place::Library)?;
        let is_subunit = parent.is_some();
        let Some(mut name) = self.unit_name.take().filter(|_| may_be_unit(&item, is_subunit))
        else {
            let what = if is_subunit {
                "a subunit must be a body"
            } else {
                "this cannot be a library unit; declare it in a package"
            };
            self.misplaced(start, what, "10.1.1(3)");
            return Ok(None);
        };
        if let Some(parent) = parent {
            if name.parts.len() > 1 {
                self.misplaced(name.span(), "a subunit has a name without dots", "10.1.3(7)");
            }
            name.parts = [parent.parts, vec![name.last()]].concat();
        }
        if is_private && (is_subunit || matches!(item.kind, DeclKind::PackageBody(_))) {
            self.misplaced(
                start,
                "`private` goes before a unit's declaration, not its body",
                "10.1.1(4)",
            );
        }
        Ok(Some(CompilationUnit {
            span: self.since(start),
            context,
            name,
            is_private,
            is_subunit,
            item,
            pragmas: Vec::new(),
            suppresses_all: std::mem::take(&mut self.suppresses_all),
            bodies: Vec::new(),
        }))
    }
}

fn may_be_unit(item: &Decl, is_subunit: bool) -> bool {
    match &item.kind {
        DeclKind::Subprogram(subprogram) => match subprogram.body {
            SubprogramBody::Block(_) => true,
            SubprogramBody::None | SubprogramBody::Renames(_) => !is_subunit,
            _ => false,
        },
        DeclKind::PackageBody(_) => true,
        DeclKind::TaskBody { .. } | DeclKind::ProtectedBody { .. } => is_subunit,
        DeclKind::Package(_)
        | DeclKind::Generic(_)
        | DeclKind::Instantiation(_)
        | DeclKind::Renaming(_) => !is_subunit,
        _ => false,
    }
}

//! Lists of declarations, objects and packages (RM 3.1, 3.3, 3.11, 7).

use super::end::Repeat;
use super::{Failed, Parsed, Parser};
use crate::ast::*;
use crate::lexer::Tok;
use crate::{Ident, Span};

/// Where a list of declarations stands. Each place takes only some kinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Library,
    DeclarativePart,
    Package,
    Record,
    Task,
    ProtectedVisible,
    ProtectedPrivate,
    ProtectedBody,
    DeclareExpression,
}

/// A declaration without its span.
pub(super) type Declared = (DeclKind, Vec<Aspect>);

impl Place {
    /// Why `decl` cannot stand here, and the rule that says so.
    fn objection(self, decl: &Decl) -> Option<(&'static str, &'static str)> {
        use DeclKind::*;
        let subprogram = match &decl.kind {
            Subprogram(subprogram) => Some(&subprogram.body),
            _ => None,
        };
        let kind = &decl.kind;
        let is_clause = matches!(kind, Representation(_));
        let is_operation =
            matches!(kind, Entry(_)) || matches!(subprogram, Some(SubprogramBody::None));
        let (is_allowed, objection) = match self {
            _ if matches!(kind, Pragma(_) | Error) => return None,
            Place::Library => return None,
            Place::Package if decl.is_body() => {
                (false, ("a body cannot stand in a package specification", "7.1(3)"))
            }
            Place::Package | Place::DeclarativePart => (
                !matches!(kind, Entry(_) | EntryBody(_)),
                ("an entry belongs in a task or protected unit", "9.5.2(2)"),
            ),
            Place::Record => (
                is_clause || matches!(kind, Component(_)),
                ("a record holds only components", "3.8(5)"),
            ),
            Place::Task => (
                is_clause || matches!(kind, Entry(_)),
                ("a task declaration holds only entries", "9.1(5)"),
            ),
            Place::ProtectedVisible => (
                is_clause || is_operation,
                (
                    "the visible part of a protected unit declares only subprograms and entries",
                    "9.4(5)",
                ),
            ),
            Place::ProtectedPrivate => (
                is_clause || is_operation || matches!(kind, Component(_)),
                ("a protected unit declares only subprograms, entries and components", "9.4(6)"),
            ),
            Place::ProtectedBody => {
                use SubprogramBody::{Block, Expression, None, Null};
                let is_allowed = is_clause
                    || matches!(kind, EntryBody(_))
                    || matches!(subprogram, Some(None | Null | Expression(_) | Block(_)));
                (is_allowed, ("a protected body holds only subprograms and entry bodies", "9.4(8)"))
            }
            Place::DeclareExpression => (
                matches!(kind, Object(_))
                    || matches!(kind, Renaming(renaming) if matches!(renaming.kind, RenamingKind::Object(_))),
                (
                    "a declare expression declares only constants and renamings of objects",
                    "4.5.9(3)",
                ),
            ),
        };
        (!is_allowed).then_some(objection)
    }
}

impl Parser<'_> {
    pub(super) fn declarations(&mut self, place: Place) -> Vec<Decl> {
        let (first, reported) = (self.open_declarations.len(), self.diagnostics.len());
        loop {
            self.mend_spelling();
            let start = self.span();
            if self.skip_headless(self.diagnostics.len() > reported) {
                self.open_declarations.push(self.error_declaration(start));
                continue;
            }
            if self.at_end_of_declarations(place) {
                return self.open_declarations.drain(first..).collect();
            }
            let mut decl = self
                .item(|parser| parser.declaration(place))
                .unwrap_or_else(|| self.error_declaration(start));
            if let Some((message, rm)) = place.objection(&decl) {
                self.misplaced(
                    decl.name().map_or(decl.span, |name| start.to(name.span)),
                    message,
                    rm,
                );
                self.skipped.push(decl.span);
                decl = self.error_declaration(start);
            }
            self.open_declarations.push(decl);
        }
    }

    fn error_declaration(&self, start: Span) -> Decl {
        Decl { span: self.since(start), kind: DeclKind::Error, aspects: Vec::new() }
    }

    fn at_end_of_declarations(&self, place: Place) -> bool {
        match self.peek() {
            _ if self.ahead(1) == Tok::Colon => self.is(Tok::EndOfFile),
            Tok::Begin | Tok::End | Tok::EndOfFile => true,
            Tok::Exception => self.ahead(1) == Tok::When,
            Tok::Private => place != Place::DeclarativePart,
            Tok::Case | Tok::When | Tok::Null if place == Place::Record => true,
            kind if place == Place::Record => kind.starts_only_declaration() && self.is_outdented(),
            _ => place == Place::DeclarativePart && self.at_statement() && !self.begin_follows(),
        }
    }

    /// Whether the next token starts a line that is indented no deeper than the innermost open construct.
    pub(super) fn is_outdented(&self) -> bool {
        self.starts_line()
            && self
                .open
                .last()
                .is_some_and(|open| self.indentation(self.span()) <= self.indentation(open.start))
    }

    /// Whether what comes next can only be a statement.
    fn at_statement(&self) -> bool {
        match self.peek() {
            Tok::Identifier => {
                matches!(self.ahead(1), Tok::Assign | Tok::LeftParen | Tok::Dot | Tok::Semicolon)
            }
            Tok::For => matches!(self.ahead(2), Tok::In | Tok::Of),
            kind => kind.starts_only_statement(),
        }
    }

    /// Whether the first later line that is indented less than this one starts with `begin`.
    fn begin_follows(&self) -> bool {
        let here = self.indentation(self.span());
        let mut later = self.tokens[self.at..].iter().take(2_000).filter(|token| token.starts_line);
        let outer = later.find(|token| {
            self.indentation(Span { file: self.file, start: token.start, end: token.end }) < here
        });
        outer.is_some_and(|token| token.kind == Tok::Begin)
            || self.ahead(1) == Tok::Semicolon && self.ahead(2) == Tok::Begin
    }

    pub(super) fn declaration(&mut self, place: Place) -> Parsed<Decl> {
        let start = self.span();
        let (kind, aspects) = match self.peek() {
            _ if self.ahead(1) == Tok::Colon => self.object_declaration(place)?,
            _ if self.at_statement() => {
                self.misplaced(start, "a statement cannot stand among declarations", "3.11(2)");
                self.statement()?;
                self.skipped.push(self.since(start));
                (DeclKind::Error, Vec::new())
            }
            Tok::Identifier => self.object_declaration(place)?,
            Tok::Type => {
                let mut decl = self.type_declaration()?;
                if matches!(decl.def, TypeDef::FormalScalar(_)) {
                    self.misplaced(
                        decl.def_span,
                        "only a generic formal type is defined with `<>`",
                        "12.5(3)",
                    );
                    decl.def = TypeDef::Error;
                }
                self.finish(DeclKind::Type(Box::new(decl)))?
            }
            Tok::Subtype => {
                self.bump();
                let name = self.identifier()?;
                self.expect(Tok::Is)?;
                let indication = Box::new(self.subtype_indication()?);
                self.finish(DeclKind::Subtype { name, indication })?
            }
            Tok::Procedure | Tok::Function | Tok::Entry | Tok::Overriding | Tok::Not => {
                self.callable(place)?
            }
            Tok::Package => self.package(place)?,
            Tok::Generic => self.generic(place)?,
            Tok::Task | Tok::Protected => self.concurrent_unit(place)?,
            Tok::Use => (DeclKind::Use(self.use_clause()?), Vec::new()),
            Tok::For => {
                (DeclKind::Representation(Box::new(self.representation_clause()?)), Vec::new())
            }
            Tok::Pragma => (DeclKind::Pragma(self.pragma()?), Vec::new()),
            Tok::With => {
                self.misplaced(
                    start,
                    "a `with` clause belongs before the compilation unit",
                    "10.1.2(2)",
                );
                return Err(Failed);
            }
            _ => return self.expected("a declaration"),
        };
        let decl = Decl { span: self.since(start), kind, aspects };
        self.outline_body(&decl);
        Ok(decl)
    }

    fn outline_body(&mut self, decl: &Decl) {
        let has_code = match &decl.kind {
            DeclKind::Subprogram(it) => {
                matches!(it.body, SubprogramBody::Block(_) | SubprogramBody::Expression(_))
            }
            DeclKind::PackageBody(_) | DeclKind::TaskBody { .. } | DeclKind::EntryBody(_) => true,
            _ => false,
        };
        let name = decl.name().filter(|_| has_code);
        self.bodies.extend(name.map(|name| BodyOutline { name, span: decl.span }));
    }

    /// The aspects and the semicolon that end a declaration.
    pub(super) fn finish(&mut self, kind: DeclKind) -> Parsed<Declared> {
        let aspects = self.aspects()?;
        self.semicolon()?;
        Ok((kind, aspects))
    }

    pub(super) fn identifiers(&mut self) -> Parsed<Vec<Ident>> {
        self.separated(Tok::Comma, Self::identifier)
    }

    /// `:= Expression`, if that is next.
    pub(super) fn initializer(&mut self) -> Parsed<Option<Expr>> {
        if self.eat_or_mistaken(Tok::Assign, Tok::Equal) {
            self.expression().map(Some)
        } else {
            Ok(None)
        }
    }

    /// Whatever starts with a list of identifiers: objects, components, numbers, exceptions and their renamings.
    fn object_declaration(&mut self, place: Place) -> Parsed<Declared> {
        let names = self.identifiers()?;
        if self.is(Tok::Renames) {
            return self.renaming(&names, RenamingKind::Object(None));
        }
        self.expect(Tok::Colon)?;
        if self.eat(Tok::Exception) {
            if self.is(Tok::Renames) {
                return self.renaming(&names, RenamingKind::Exception);
            }
            return self.finish(DeclKind::Exception { names });
        }
        if self.eat_pair(Tok::Constant, Tok::Assign) {
            let value = self.expression()?;
            return self.finish(DeclKind::Number { names, value });
        }
        let start = self.span();
        let (aliased, constant) = (self.eat(Tok::Aliased), self.eat(Tok::Constant));
        let is_component = matches!(place, Place::Record | Place::ProtectedPrivate);
        let mut ty = if self.is(Tok::Array) && !is_component {
            TypeExpr::Array(Box::new(self.array_definition()?))
        } else {
            self.subtype_or_access()?
        };
        if self.is(Tok::Renames) {
            if aliased || constant || matches!(ty, TypeExpr::Array(_)) {
                self.misplaced(
                    self.since(start),
                    "a renaming names only a subtype, without `aliased` or `constant`",
                    "8.5.1(2)",
                );
            }
            if let TypeExpr::Subtype(indication) = &mut ty {
                self.forbid_constraint(indication, "8.5.1(2)");
            }
            let ty = Some(ty).filter(|ty| !matches!(ty, TypeExpr::Array(_)));
            return self.renaming(&names, RenamingKind::Object(ty));
        }
        let init = self.initializer()?;
        if !is_component {
            return self.finish(DeclKind::Object(Box::new(ObjectDecl {
                names,
                aliased,
                constant,
                ty,
                init,
            })));
        }
        if constant {
            self.misplaced(start, "a component cannot be constant", "3.8(6)");
        }
        self.finish(DeclKind::Component(Box::new(ComponentDecl {
            names,
            aliased,
            ty,
            default: init,
        })))
    }

    /// From `renames` to the semicolon.
    pub(super) fn renaming(&mut self, names: &[Ident], kind: RenamingKind) -> Parsed<Declared> {
        if let Some(second) = names.get(1) {
            self.misplaced(second.span, "a renaming declares one name", "8.5(2)");
            self.skipped.push(second.span.to(names[names.len() - 1].span));
        }
        self.expect(Tok::Renames)?;
        let renamed = self.name()?;
        self.finish(DeclKind::Renaming(Box::new(Renaming { name: names[0], kind, renamed })))
    }

    /// The name of a package or subprogram, which for a library unit may have its parent's before it.
    pub(super) fn defining_name(&mut self, place: Place) -> Parsed<Ident> {
        let part = |parser: &mut Self| {
            if parser.is(Tok::String) { Ok(parser.operator_symbol()) } else { parser.identifier() }
        };
        let name = UnitName { parts: self.separated(Tok::Dot, part)? };
        let last = name.last();
        if place == Place::Library {
            self.unit_name = Some(name);
        } else if name.parts.len() > 1 {
            self.misplaced(name.span(), "only a library unit can have a name with dots", "6.1(8)");
        }
        Ok(last)
    }

    pub(super) fn package(&mut self, place: Place) -> Parsed<Declared> {
        let start = self.bump();
        let is_body = self.eat(Tok::Body);
        let name = self.defining_name(place)?;
        if name.is_operator() {
            self.misplaced(
                name.span,
                "only a function can be named by an operator symbol",
                "6.1(5)",
            );
        }
        if is_body {
            return self.package_body(start, name);
        }
        if self.is(Tok::Renames) {
            return self.renaming(&[name], RenamingKind::Package);
        }
        if self.is_pair(Tok::Is, Tok::New) {
            let instantiation =
                self.instantiation(GenericKind::Package, Overriding::Unspecified, name)?;
            return self.finish(DeclKind::Instantiation(Box::new(instantiation)));
        }
        let aspects = self.header(Tok::Is, Self::aspects).unwrap_or_default();
        self.open(start, None, Some(name));
        let visible = self.declarations(Place::Package);
        let private = self.private_part(Place::Package);
        if self.is(Tok::Begin) {
            let begin = self.bump();
            self.misplaced(begin, "statements belong in the package's body", "7.1(3)");
            self.handled_statements();
        }
        let end_span = self.close(Repeat::Optional);
        Ok((DeclKind::Package(Box::new(PackageSpec { name, visible, private, end_span })), aspects))
    }

    pub(super) fn private_part(&mut self, place: Place) -> Option<Vec<Decl>> {
        let mut private: Option<Vec<Decl>> = None;
        while self.is(Tok::Private) {
            let word = self.bump();
            if private.is_some() {
                self.misplaced(word, "a unit has one private part at most", "7.1(3)");
            }
            private.get_or_insert_default().extend(self.declarations(place));
        }
        private
    }

    fn package_body(&mut self, start: Span, name: Ident) -> Parsed<Declared> {
        if self.eat_pair(Tok::Is, Tok::Separate) {
            return self.finish(DeclKind::Stub { kind: StubKind::Package, name });
        }
        let aspects = self.header(Tok::Is, Self::aspects).unwrap_or_default();
        self.open(start, None, Some(name));
        let decls = self.declarations(Place::DeclarativePart);
        let stmts =
            (!self.is(Tok::End) && !self.is(Tok::EndOfFile)).then(|| self.begin_statements());
        let end_span = self.close(Repeat::Optional);
        Ok((DeclKind::PackageBody(Box::new(PackageBody { name, decls, stmts, end_span })), aspects))
    }
}

//! Generic units and their instantiations (RM 12).

use super::decl::{Declared, Place};
use super::{Failed, Parsed, Parser, SYNTAX_ERROR};
use crate::ast::*;
use crate::lexer::Tok;
use crate::{Diagnostic, Ident};

impl Parser<'_> {
    pub(super) fn generic(&mut self, place: Place) -> Parsed<Declared> {
        let generic = self.bump();
        let mut formals = Vec::new();
        if self.is(Tok::LeftParen) {
            self.misplaced(
                self.span(),
                "generic formal parameters stand without parentheses",
                "12.1(5)",
            );
            self.within_parentheses(|_| Err::<(), _>(Failed))?;
        }
        while !self.at_end_of_formals() {
            formals.extend(self.item(Self::formal));
        }
        if !matches!(self.peek(), Tok::Package | Tok::Procedure | Tok::Function) {
            self.report_here(
                Diagnostic::error(
                    &SYNTAX_ERROR,
                    self.span(),
                    "only a package or a subprogram can be generic",
                )
                .rm("12.1(2)"),
            );
            self.skipped.push(self.since(generic));
            return Ok((DeclKind::Error, Vec::new()));
        }
        let start = self.span();
        let (kind, aspects) = if self.is(Tok::Package) {
            self.package(place)?
        } else {
            self.generic_subprogram(place)?
        };
        match kind {
            DeclKind::Renaming(mut renaming) => {
                if let Some(formal) = formals.first() {
                    self.misplaced(
                        formal.span,
                        "a generic renaming has no formal parameters",
                        "8.5.5(2)",
                    );
                }
                if matches!(renaming.kind, RenamingKind::Package) {
                    renaming.kind = RenamingKind::Generic(GenericKind::Package);
                }
                Ok((DeclKind::Renaming(renaming), aspects))
            }
            DeclKind::Package(_) | DeclKind::Subprogram(_) => {
                let unit = Decl { span: self.since(start), kind, aspects };
                Ok((DeclKind::Generic(Box::new(GenericDecl { formals, unit })), Vec::new()))
            }
            DeclKind::Error => Ok((DeclKind::Error, Vec::new())),
            other => {
                self.misplaced(
                    generic.to(start),
                    "`generic` goes only before a package or subprogram specification",
                    "12.1(2)",
                );
                self.skipped.push(self.since(generic));
                Ok((other, aspects))
            }
        }
    }

    fn at_end_of_formals(&self) -> bool {
        use Tok::*;
        matches!(
            self.peek(),
            Package | Procedure | Function | Task | Protected | Generic | Begin | End | EndOfFile
        )
    }

    fn generic_subprogram(&mut self, place: Place) -> Parsed<Declared> {
        let start = self.span();
        let (kind, name) = self.subprogram_name(place)?;
        if name.is_operator() {
            self.misplaced(
                name.span,
                "a generic unit cannot be named by an operator symbol",
                "12.1(7)",
            );
        }
        if self.is(Tok::Renames) {
            return self.renaming(&[name], RenamingKind::Generic(kind));
        }
        let spec = self.rest_of_specification(start, Overriding::Unspecified, kind, name)?;
        if self.is(Tok::Is) {
            self.misplaced(
                self.span(),
                "a generic subprogram is declared first, and its body given apart",
                "12.1(3)",
            );
            self.subprogram_body(place, &spec)?;
            self.skipped.push(self.since(start));
            return Ok((DeclKind::Error, Vec::new()));
        }
        self.finish(DeclKind::Subprogram(Box::new(Subprogram { spec, body: SubprogramBody::None })))
    }

    fn formal(&mut self) -> Parsed<Formal> {
        let start = self.span();
        let kind = match self.peek() {
            Tok::Use => FormalKind::Use(self.use_clause()?),
            Tok::Pragma => FormalKind::Pragma(self.pragma()?),
            Tok::Identifier => FormalKind::Object(Box::new(self.parameter()?)),
            Tok::Type => self.formal_type()?,
            Tok::With if self.ahead(1) == Tok::Package => self.formal_package()?,
            Tok::With => self.formal_subprogram()?,
            _ => return self.expected("a generic formal parameter"),
        };
        let mut aspects = Vec::new();
        if !matches!(kind, FormalKind::Use(_) | FormalKind::Pragma(_)) {
            aspects = self.aspects()?;
            self.semicolon()?;
        }
        Ok(Formal { span: self.since(start), kind, aspects })
    }

    fn formal_type(&mut self) -> Parsed<FormalKind> {
        let mut decl = self.type_declaration()?;
        match &mut decl.def {
            TypeDef::Derived(derived) if !matches!(derived.extension, Extension::Record(_)) => {
                self.forbid_constraint(&mut derived.parent, "12.5.1(3)");
            }
            TypeDef::Incomplete { .. }
            | TypeDef::Private(_)
            | TypeDef::FormalScalar(_)
            | TypeDef::Array(_)
            | TypeDef::Access(_)
            | TypeDef::Interface { .. } => {}
            _ => {
                self.misplaced(
                    decl.def_span,
                    "this kind of definition is not allowed for a generic formal type",
                    "12.5(3)",
                );
                return Err(Failed);
            }
        }
        let default = if self.eat_pair(Tok::Or, Tok::Use) { Some(self.mark()?) } else { None };
        Ok(FormalKind::Type { decl: Box::new(decl), default })
    }

    fn formal_subprogram(&mut self) -> Parsed<FormalKind> {
        self.bump();
        let start = self.span();
        let (kind, name) = self.subprogram_name(Place::DeclarativePart)?;
        let spec =
            Box::new(self.rest_of_specification(start, Overriding::Unspecified, kind, name)?);
        let has_is = self.eat(Tok::Is);
        let is_abstract = has_is && self.eat(Tok::Abstract);
        let default = if !has_is || is_abstract && matches!(self.peek(), Tok::Semicolon | Tok::With)
        {
            SubprogramDefault::None
        } else if self.eat(Tok::Box) {
            SubprogramDefault::Box
        } else if self.eat(Tok::Null) {
            SubprogramDefault::Null
        } else {
            SubprogramDefault::Name(self.name()?)
        };
        Ok(FormalKind::Subprogram { spec, is_abstract, default })
    }

    fn formal_package(&mut self) -> Parsed<FormalKind> {
        self.eat_pair(Tok::With, Tok::Package);
        let name = self.identifier()?;
        let mut package =
            self.instantiation(GenericKind::Package, Overriding::Unspecified, name)?;
        if let [only] = package.actuals.as_mut_slice()
            && only.choices.is_empty()
            && matches!(only.value.kind, ExprKind::Box)
        {
            only.choices.push(Expr::new(only.span, ExprKind::Others));
        }
        Ok(FormalKind::Package(Box::new(package)))
    }

    /// From `is new` to the end of the actual parameters.
    pub(super) fn instantiation(
        &mut self,
        kind: GenericKind,
        overriding: Overriding,
        name: Ident,
    ) -> Parsed<Instantiation> {
        self.expect(Tok::Is)?;
        self.expect(Tok::New)?;
        let generic = self.mark()?;
        let mut actuals = if self.is(Tok::LeftParen) { self.arguments()? } else { Vec::new() };
        for actual in &mut actuals {
            if let ExprKind::Subtype(indication) = &mut actual.value.kind {
                self.forbid_constraint(indication, "12.3(5)");
            }
        }
        Ok(Instantiation { kind, overriding, name, generic, actuals })
    }
}

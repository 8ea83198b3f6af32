//! Type declarations and subtype indications (RM 3).

use super::decl::Place;
use super::end::Repeat;
use super::{Parsed, Parser};
use crate::Span;
use crate::ast::*;
use crate::lexer::Tok;

impl Parser<'_> {
    /// From `type` to the end of the definition.
    pub(super) fn type_declaration(&mut self) -> Parsed<TypeDecl> {
        let start = self.bump();
        let name = self.identifier()?;
        let discriminants = self.discriminants()?;
        if !self.is(Tok::Is) {
            return Ok(TypeDecl {
                name,
                discriminants,
                def: TypeDef::Incomplete { tagged: false },
                def_span: name.span,
            });
        }
        self.bump();
        let def_start = self.span();
        let def = self.type_definition(start)?;
        Ok(TypeDecl { name, discriminants, def, def_span: self.since(def_start) })
    }

    pub(super) fn discriminants(&mut self) -> Parsed<Discriminants> {
        let start = self.span();
        if self.eat_pair(Tok::LeftParen, Tok::Box) {
            self.expect(Tok::RightParen)?;
            return Ok(Discriminants::Unknown(self.since(start)));
        }
        if !self.is(Tok::LeftParen) {
            return Ok(Discriminants::None);
        }
        let mut discriminants = self.parameters()?;
        for discriminant in &mut discriminants {
            if discriminant.mode != Mode::Default || discriminant.aliased {
                self.misplaced(
                    discriminant.span,
                    "a discriminant has no mode, and is not aliased",
                    "3.7(5)",
                );
                (discriminant.mode, discriminant.aliased) = (Mode::Default, false);
            }
        }
        Ok(Discriminants::Known(discriminants))
    }

    fn type_definition(&mut self, start: Span) -> Parsed<TypeDef> {
        if let Some(formal) = self.formal_scalar_definition() {
            return Ok(TypeDef::FormalScalar(formal));
        }
        match self.peek() {
            Tok::LeftParen => {
                let open = self.bump();
                let literals = self.separated(Tok::Comma, |parser| {
                    if parser.is(Tok::Character) { parser.selector() } else { parser.identifier() }
                })?;
                self.closing(open, Tok::RightParen)?;
                Ok(TypeDef::Enumeration(literals))
            }
            Tok::Range | Tok::Mod | Tok::Digits | Tok::Delta => self.numeric_definition(),
            Tok::Array => Ok(TypeDef::Array(self.array_definition()?)),
            Tok::Access | Tok::Not => Ok(TypeDef::Access(self.access_definition()?)),
            Tok::Task | Tok::Protected => {
                let kind =
                    if self.is(Tok::Task) { InterfaceKind::Task } else { InterfaceKind::Protected };
                self.bump();
                self.interface_definition(kind)
            }
            _ => self.definition_with_modifiers(start),
        }
    }

    fn formal_scalar_definition(&mut self) -> Option<FormalScalar> {
        let (formal, length) = match (self.peek(), self.ahead(1), self.ahead(2), self.ahead(3)) {
            (Tok::LeftParen, Tok::Box, Tok::RightParen, _) => (FormalScalar::Discrete, 3),
            (Tok::Range, Tok::Box, ..) => (FormalScalar::Signed, 2),
            (Tok::Mod, Tok::Box, ..) => (FormalScalar::Modular, 2),
            (Tok::Digits, Tok::Box, ..) => (FormalScalar::Float, 2),
            (Tok::Delta, Tok::Box, Tok::Digits, Tok::Box) => (FormalScalar::Decimal, 4),
            (Tok::Delta, Tok::Box, ..) => (FormalScalar::Fixed, 2),
            _ => return None,
        };
        self.at += length;
        Some(formal)
    }

    fn numeric_definition(&mut self) -> Parsed<TypeDef> {
        let word = self.peek();
        self.bump();
        if word == Tok::Range {
            let (low, high) = self.bounds()?;
            return Ok(TypeDef::Signed { low, high });
        }
        let value = self.expression()?;
        Ok(match word {
            Tok::Mod => TypeDef::Modular(value),
            Tok::Digits => {
                TypeDef::Float { digits: value, range: self.after(Tok::Range, Self::bounds)? }
            }
            _ => match self.after(Tok::Digits, Self::expression)? {
                Some(digits) => TypeDef::Decimal {
                    delta: value,
                    digits,
                    range: self.after(Tok::Range, Self::bounds)?,
                },
                None => {
                    self.expect(Tok::Range)?;
                    TypeDef::Fixed { delta: value, range: self.bounds()? }
                }
            },
        })
    }

    pub(super) fn bounds(&mut self) -> Parsed<(Expr, Expr)> {
        let low = self.simple_expression()?;
        self.expect(Tok::DotDot)?;
        Ok((low, self.simple_expression()?))
    }

    /// The definitions that may start with `abstract`, `tagged`, `limited` or `synchronized`.
    fn definition_with_modifiers(&mut self, start: Span) -> Parsed<TypeDef> {
        let first = self.span();
        let modifiers = TypeModifiers {
            is_abstract: self.eat(Tok::Abstract),
            is_tagged: self.eat(Tok::Tagged),
            is_limited: self.eat(Tok::Limited),
            is_synchronized: self.eat(Tok::Synchronized),
        };
        let TypeModifiers { is_abstract, is_tagged, is_limited, is_synchronized } = modifiers;
        let written = self.since(first);
        match self.peek() {
            Tok::New => {
                if is_tagged || is_limited && is_synchronized {
                    self.misplaced(
                        written,
                        "a derived type takes only `abstract`, and `limited` or `synchronized`",
                        "3.4(2)",
                    );
                }
                self.derived_definition(start, TypeModifiers { is_tagged: false, ..modifiers })
            }
            Tok::Interface if !(is_abstract || is_tagged || is_limited && is_synchronized) => {
                let kind = if is_synchronized {
                    InterfaceKind::Synchronized
                } else {
                    InterfaceKind::Plain
                };
                self.interface_definition(if is_limited { InterfaceKind::Limited } else { kind })
            }
            Tok::Private | Tok::Record | Tok::Null if !is_synchronized => {
                if is_abstract && !is_tagged {
                    self.misplaced(written, "only a tagged type can be abstract", "3.9.3(2)");
                }
                let modifiers =
                    TypeModifiers { is_abstract: is_abstract && is_tagged, ..modifiers };
                if self.eat(Tok::Private) {
                    return Ok(TypeDef::Private(modifiers));
                }
                Ok(TypeDef::Record { modifiers, components: self.record_definition(start)? })
            }
            Tok::Semicolon | Tok::Or | Tok::With
                if modifiers == (TypeModifiers { is_tagged: true, ..TypeModifiers::default() }) =>
            {
                Ok(TypeDef::Incomplete { tagged: true })
            }
            Tok::Identifier if modifiers == TypeModifiers::default() => {
                self.complain(
                    self.span(),
                    "a type made from another is written `type ... is new`, or else as a `subtype`",
                );
                self.derived_definition(start, modifiers)
            }
            _ => self.expected("a type definition"),
        }
    }

    fn interface_definition(&mut self, kind: InterfaceKind) -> Parsed<TypeDef> {
        self.expect(Tok::Interface)?;
        Ok(TypeDef::Interface { kind, progenitors: self.progenitors()? })
    }

    fn progenitors(&mut self) -> Parsed<Vec<Expr>> {
        Ok(self
            .after(Tok::And, |parser| parser.separated(Tok::And, Self::mark))?
            .unwrap_or_default())
    }

    fn derived_definition(&mut self, start: Span, modifiers: TypeModifiers) -> Parsed<TypeDef> {
        self.eat(Tok::New);
        let parent = self.subtype_indication()?;
        let progenitors = self.progenitors()?;
        let extension = if self.eat_pair(Tok::With, Tok::Private) {
            Extension::Private
        } else if self.is(Tok::With) && matches!(self.ahead(1), Tok::Record | Tok::Null) {
            self.bump();
            Extension::Record(self.record_definition(start)?)
        } else {
            Extension::None
        };
        if modifiers.is_synchronized && !matches!(extension, Extension::Private) {
            self.misplaced(start, "only a private extension can be `synchronized`", "7.3(3)");
        }
        Ok(TypeDef::Derived(DerivedDef { modifiers, parent, progenitors, extension }))
    }

    fn record_definition(&mut self, declaration: Span) -> Parsed<ComponentList> {
        let start = self.span();
        if self.eat(Tok::Null) {
            self.expect(Tok::Record)?;
            return Ok(ComponentList {
                span: self.since(start),
                items: Vec::new(),
                variant_part: None,
            });
        }
        self.bump();
        self.open(declaration, Some(Tok::Record), None);
        let components = self.component_list();
        self.close_before_semicolon(Repeat::Optional);
        Ok(components)
    }

    fn component_list(&mut self) -> ComponentList {
        let start = self.span();
        let mut list = ComponentList { span: start, items: Vec::new(), variant_part: None };
        let mut null = None;
        loop {
            let mut items = self.declarations(Place::Record);
            if let Some(late) = items.iter().find(|item| {
                list.variant_part.is_some() && !matches!(item.kind, DeclKind::Pragma(_))
            }) {
                self.misplaced(late.span, "the variant part must come last in a record", "3.8(4)");
            }
            list.items.append(&mut items);
            if self.is(Tok::Null) {
                null = Some(self.bump());
                self.semicolon().ok();
            } else if self.is(Tok::Case) {
                let part = self.item(Self::variant_part).map(Box::new);
                match (&list.variant_part, part) {
                    (Some(_), Some(second)) => self.misplaced(
                        second.span,
                        "a list of components has one variant part at most",
                        "3.8(4)",
                    ),
                    (_, part) => list.variant_part = part,
                }
            } else {
                break;
            }
        }
        let is_component =
            |item: &Decl| matches!(item.kind, DeclKind::Component(_) | DeclKind::Error);
        match (null, list.variant_part.is_some() || list.items.iter().any(is_component)) {
            (Some(null), true) => {
                self.misplaced(null, "`null;` stands only where there are no components", "3.8(4)")
            }
            (None, false) => drop(self.expected::<()>("a component or `null;`")),
            _ => {}
        }
        list.span = self.since(start);
        list
    }

    fn variant_part(&mut self) -> Parsed<VariantPart> {
        let start = self.bump();
        let discriminant = self.header(Tok::Is, Self::identifier);
        self.open(start, Some(Tok::Case), None);
        let variants = self.alternatives(|parser, when| {
            let choices = parser.header_choices();
            let components = parser.component_list();
            Variant { span: parser.since(when), choices, components }
        });
        self.close(Repeat::Optional);
        let discriminant = discriminant.unwrap_or_else(|| crate::Ident::new("", start));
        Ok(VariantPart { span: self.since(start), discriminant, variants })
    }

    pub(super) fn array_definition(&mut self) -> Parsed<ArrayDef> {
        let start = self.bump();
        let open = self.expect(Tok::LeftParen)?;
        let mut boxes = 0;
        let indexes = self.separated(Tok::Comma, |parser| {
            let first = parser.expression()?;
            if parser.eat_pair(Tok::Range, Tok::Box) {
                boxes += 1;
                return Ok(first);
            }
            parser.rest_of_discrete_range(first)
        })?;
        self.closing(open, Tok::RightParen)?;
        if boxes != 0 && boxes != indexes.len() {
            self.misplaced(
                self.since(open),
                "either every index of an array has `range <>`, or none",
                "3.6(2)",
            );
            return Err(super::Failed);
        }
        let indexes = if boxes == 0 {
            ArrayIndexes::Constrained(indexes)
        } else {
            ArrayIndexes::Unconstrained(indexes)
        };
        self.expect(Tok::Of)?;
        let aliased = self.eat(Tok::Aliased);
        let component = self.subtype_or_access()?;
        Ok(ArrayDef { span: self.since(start), indexes, aliased, component })
    }

    fn access_definition(&mut self) -> Parsed<AccessDef> {
        let start = self.span();
        let not_null = self.eat_pair(Tok::Not, Tok::Null);
        self.expect(Tok::Access)?;
        let is_protected = self.eat(Tok::Protected);
        let kind = if is_protected || matches!(self.peek(), Tok::Procedure | Tok::Function) {
            let is_function = self.eat(Tok::Function);
            if !is_function {
                self.expect(Tok::Procedure)?;
            }
            AccessKind::Subprogram {
                is_protected,
                profile: self.nested(|parser| parser.profile(is_function))?,
            }
        } else {
            let modifier = match self.peek() {
                Tok::All => AccessModifier::All,
                Tok::Constant => AccessModifier::Constant,
                _ => AccessModifier::None,
            };
            if modifier != AccessModifier::None {
                self.bump();
            }
            AccessKind::Object { modifier, designated: self.subtype_indication()? }
        };
        Ok(AccessDef { span: self.since(start), not_null, kind })
    }

    /// A subtype indication or an anonymous access type.
    pub(super) fn subtype_or_access(&mut self) -> Parsed<TypeExpr> {
        if !(self.is(Tok::Access)
            || self.is_pair(Tok::Not, Tok::Null) && self.ahead(2) == Tok::Access)
        {
            return Ok(TypeExpr::Subtype(self.subtype_indication()?));
        }
        let mut access = self.access_definition()?;
        if let AccessKind::Object { modifier, designated } = &mut access.kind {
            if *modifier == AccessModifier::All {
                self.misplaced(
                    access.span,
                    "an anonymous access type is written without `all`",
                    "3.10(6)",
                );
            }
            self.forbid_constraint(designated, "3.10(6)");
        }
        Ok(TypeExpr::Access(Box::new(access)))
    }

    /// A subtype mark or an anonymous access type: the type of a parameter, a result or a renaming.
    pub(super) fn mark_or_access(&mut self, rm: &'static str) -> Parsed<TypeExpr> {
        let mut ty = self.subtype_or_access()?;
        if let TypeExpr::Subtype(indication) = &mut ty {
            self.forbid_constraint(indication, rm);
        }
        Ok(ty)
    }

    pub(super) fn forbid_constraint(
        &mut self,
        indication: &mut SubtypeIndication,
        rm: &'static str,
    ) {
        if let Some(constraint) = indication.constraint.take() {
            self.misplaced(
                constraint.span,
                "a constraint is not allowed here; declare a subtype and name it",
                rm,
            );
        }
    }

    pub(super) fn subtype_indication(&mut self) -> Parsed<SubtypeIndication> {
        let start = self.span();
        let not_null = self.eat_pair(Tok::Not, Tok::Null);
        if self.is(Tok::Array) {
            self.misplaced(
                start,
                "an anonymous array type is not allowed here; declare the type and name it",
                "3.3.1(2)",
            );
            return Err(super::Failed);
        }
        if !self.is(Tok::Identifier) {
            return self.expected("the name of a type");
        }
        let mark = self.mark()?;
        let constraint = self.constraint()?;
        Ok(SubtypeIndication { span: self.since(start), not_null, mark, constraint })
    }

    pub(super) fn constraint(&mut self) -> Parsed<Option<Constraint>> {
        let start = self.span();
        let kind = if self.is(Tok::LeftParen) {
            ConstraintKind::Composite(self.arguments()?)
        } else if self.eat(Tok::Range) {
            ConstraintKind::Range(self.range()?)
        } else if self.eat(Tok::Digits) {
            ConstraintKind::Digits {
                digits: self.simple_expression()?,
                range: self.after(Tok::Range, Self::range)?,
            }
        } else if self.eat(Tok::Delta) {
            ConstraintKind::Delta {
                delta: self.simple_expression()?,
                range: self.after(Tok::Range, Self::range)?,
            }
        } else {
            return Ok(None);
        };
        Ok(Some(Constraint { span: self.since(start), kind }))
    }

    /// `Low .. High` or a range attribute reference (RM 3.5(3)).
    fn range(&mut self) -> Parsed<Expr> {
        let range = self.nested(Self::range_or_simple_expression)?;
        let named = match &range.kind {
            ExprKind::Apply { prefix, .. } => prefix,
            _ => &range,
        };
        match named.kind {
            ExprKind::Range { .. } => Ok(range),
            ExprKind::Attribute { name, .. } if name.is("range") => Ok(range),
            _ => self.expected("`..`"),
        }
    }
}

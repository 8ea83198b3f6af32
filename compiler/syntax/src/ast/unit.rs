//! Compilation units (RM 10.1).

use std::fmt;

use super::{Decl, Pragma, UseClause};
use crate::{Ident, Span, Symbol};

/// The contents of one file.
#[derive(Clone, Default, Debug)]
pub struct Compilation {
    pub units: Vec<CompilationUnit>,
    /// The pragmas of a file that holds no unit.
    pub pragmas: Vec<Pragma>,
    /// The text that a syntax error kept out of the tree, or whose structure it left in doubt.
    pub skipped: Vec<Span>,
    /// The identifiers in that text. Any of them may have lost its declaration.
    pub lost_names: Vec<Symbol>,
    /// Where the first text begins that belongs to no unit, because of a syntax error.
    pub unread: Option<Span>,
}

/// A body in the text, whether or not a syntax error kept it out of the tree.
#[derive(Clone, Copy, Debug)]
pub struct BodyOutline {
    pub name: Ident,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct CompilationUnit {
    pub span: Span,
    /// Configuration pragmas at the head of a file are part of its first unit's context.
    pub context: Vec<ContextItem>,
    /// The full name. For a subunit it starts with the name of the parent body.
    pub name: UnitName,
    pub is_private: bool,
    /// `separate (Parent)`
    pub is_subunit: bool,
    pub item: Decl,
    /// The pragmas that follow the unit.
    pub pragmas: Vec<Pragma>,
    /// Whether GNAT's pragma Suppress_All stands anywhere in it, or just after it.
    pub suppresses_all: bool,
    /// Its subprogram, package, task and entry bodies, each after those inside it.
    pub bodies: Vec<BodyOutline>,
}

#[derive(Clone, Debug)]
pub enum ContextItem {
    With(WithClause),
    Use(UseClause),
    Pragma(Pragma),
}

#[derive(Clone, Debug)]
pub struct WithClause {
    pub span: Span,
    pub is_limited: bool,
    pub is_private: bool,
    pub names: Vec<UnitName>,
}

/// `A.B.C`; never empty.
#[derive(Clone, Debug)]
pub struct UnitName {
    pub parts: Vec<Ident>,
}

impl UnitName {
    pub fn span(&self) -> Span {
        self.parts[0].span.to(self.last().span)
    }

    pub fn last(&self) -> Ident {
        self.parts[self.parts.len() - 1]
    }

    pub fn parent(&self) -> Option<UnitName> {
        (self.parts.len() > 1)
            .then(|| UnitName { parts: self.parts[..self.parts.len() - 1].to_vec() })
    }

    /// The name in lower case, with its dots: `ada.text_io`.
    pub fn key(&self) -> Symbol {
        let parts: Vec<&str> = self.parts.iter().map(|part| part.name.as_str()).collect();
        Symbol::intern(&parts.join("."))
    }
}

impl fmt::Display for UnitName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<&str> = self.parts.iter().map(|part| part.spelling.as_str()).collect();
        f.write_str(&parts.join("."))
    }
}

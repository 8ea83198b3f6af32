//! Declarations, bodies, clauses and pragmas.

use super::{
    Association, Block, ComponentDecl, Expr, HandledStmts, Param, Profile, SubtypeIndication,
    TypeDecl, TypeExpr,
};
use crate::{Ident, Span};

/// An item of a declarative part, a package, a record, or a task or protected unit.
#[derive(Clone, Debug)]
pub struct Decl {
    pub span: Span,
    pub kind: DeclKind,
    /// The aspect specification, wherever in the declaration it is written.
    pub aspects: Vec<Aspect>,
}

/// The name of a child unit is its last identifier; the parent's is in the compilation unit.
#[derive(Clone, Debug)]
pub enum DeclKind {
    Object(Box<ObjectDecl>),
    Number {
        names: Vec<Ident>,
        value: Expr,
    },
    Exception {
        names: Vec<Ident>,
    },
    Type(Box<TypeDecl>),
    Subtype {
        name: Ident,
        indication: Box<SubtypeIndication>,
    },
    /// Only in a record or in the private part of a protected unit.
    Component(Box<ComponentDecl>),
    /// Everything that starts with a subprogram specification.
    Subprogram(Box<Subprogram>),
    Package(Box<PackageSpec>),
    PackageBody(Box<PackageBody>),
    /// The renaming of anything but a subprogram.
    Renaming(Box<Renaming>),
    /// The aspects of a generic unit are those of its inner declaration.
    Generic(Box<GenericDecl>),
    Instantiation(Box<Instantiation>),
    Task(Box<ConcurrentDecl>),
    Protected(Box<ConcurrentDecl>),
    TaskBody {
        name: Ident,
        body: Box<Block>,
    },
    ProtectedBody {
        name: Ident,
        items: Vec<Decl>,
    },
    Entry(Box<EntryDecl>),
    EntryBody(Box<EntryBody>),
    /// `package body P is separate;` and the like. For a subprogram see [`SubprogramBody::Separate`].
    Stub {
        kind: StubKind,
        name: Ident,
    },
    Use(UseClause),
    Representation(Box<Representation>),
    Pragma(Pragma),
    Error,
}

/// `Name['Class] [=> Value]` (RM 13.1.1)
#[derive(Clone, Debug)]
pub struct Aspect {
    pub span: Span,
    pub name: Ident,
    pub class: bool,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Pragma {
    pub span: Span,
    pub name: Ident,
    pub args: Vec<Association>,
}

#[derive(Clone, Debug)]
pub struct ObjectDecl {
    pub names: Vec<Ident>,
    pub aliased: bool,
    pub constant: bool,
    pub ty: TypeExpr,
    pub init: Option<Expr>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Overriding {
    Unspecified,
    Overriding,
    NotOverriding,
}

#[derive(Clone, Debug)]
pub struct SubprogramSpec {
    pub span: Span,
    pub overriding: Overriding,
    pub name: Ident,
    pub profile: Profile,
}

#[derive(Clone, Debug)]
pub struct Subprogram {
    pub spec: SubprogramSpec,
    pub body: SubprogramBody,
}

/// What follows a subprogram specification.
#[derive(Clone, Debug)]
pub enum SubprogramBody {
    /// A plain declaration.
    None,
    Abstract,
    Null,
    /// A `Paren` or an `Aggregate`.
    Expression(Expr),
    Renames(Expr),
    Separate,
    Block(Block),
}

#[derive(Clone, Debug)]
pub struct PackageSpec {
    pub name: Ident,
    pub visible: Vec<Decl>,
    pub private: Option<Vec<Decl>>,
    /// From `end` to the semicolon.
    pub end_span: Span,
}

#[derive(Clone, Debug)]
pub struct PackageBody {
    pub name: Ident,
    pub decls: Vec<Decl>,
    pub stmts: Option<HandledStmts>,
    pub end_span: Span,
}

#[derive(Clone, Debug)]
pub struct Renaming {
    pub name: Ident,
    pub kind: RenamingKind,
    pub renamed: Expr,
}

#[derive(Clone, Debug)]
pub enum RenamingKind {
    /// Ada 2022 lets the subtype be left out.
    Object(Option<TypeExpr>),
    Exception,
    Package,
    Generic(GenericKind),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum GenericKind {
    Package,
    Procedure,
    Function,
}

#[derive(Clone, Debug)]
pub struct GenericDecl {
    pub formals: Vec<Formal>,
    /// A `Package`, or a `Subprogram` with no body.
    pub unit: Decl,
}

/// An item of a generic formal part (RM 12.1).
#[derive(Clone, Debug)]
pub struct Formal {
    pub span: Span,
    pub kind: FormalKind,
    pub aspects: Vec<Aspect>,
}

#[derive(Clone, Debug)]
pub enum FormalKind {
    Object(Box<Param>),
    /// `default` is the mark after `or use`.
    Type {
        decl: Box<TypeDecl>,
        default: Option<Expr>,
    },
    Subprogram {
        spec: Box<SubprogramSpec>,
        is_abstract: bool,
        default: SubprogramDefault,
    },
    /// `(<>)` is given as `(others => <>)`.
    Package(Box<Instantiation>),
    Use(UseClause),
    Pragma(Pragma),
}

#[derive(Clone, Debug)]
pub enum SubprogramDefault {
    None,
    Box,
    Null,
    Name(Expr),
}

/// `package Name is new Generic (Actuals)`
#[derive(Clone, Debug)]
pub struct Instantiation {
    pub kind: GenericKind,
    pub overriding: Overriding,
    pub name: Ident,
    pub generic: Expr,
    pub actuals: Vec<Association>,
}

/// A task or protected declaration (RM 9.1, 9.4).
#[derive(Clone, Debug)]
pub struct ConcurrentDecl {
    pub name: Ident,
    /// False for a single task or protected object.
    pub is_type: bool,
    pub discriminants: Vec<Param>,
    pub progenitors: Vec<Expr>,
    pub visible: Vec<Decl>,
    pub private: Option<Vec<Decl>>,
}

#[derive(Clone, Debug)]
pub struct EntryDecl {
    pub overriding: Overriding,
    pub name: Ident,
    /// A discrete subtype definition.
    pub family: Option<Expr>,
    pub params: Vec<Param>,
}

#[derive(Clone, Debug)]
pub struct EntryBody {
    pub name: Ident,
    /// `(for Index in Range)`
    pub family: Option<(Ident, Expr)>,
    pub params: Vec<Param>,
    pub barrier: Expr,
    pub body: Block,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum StubKind {
    Package,
    Task,
    Protected,
}

#[derive(Clone, Debug)]
pub struct UseClause {
    pub span: Span,
    pub kind: UseKind,
    pub names: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum UseKind {
    Package,
    Type,
    AllType,
}

/// An aspect clause (RM 13.1).
#[derive(Clone, Debug)]
pub enum Representation {
    /// `for Target'Attribute use Value;`. `for X use at A;` is given as `for X'Address use A;` (RM J.7).
    Attribute { target: Expr, attribute: Ident, value: Expr },
    /// `for Target use (Codes);`
    Enumeration { target: Expr, codes: Expr },
    /// `for Target use record at mod Alignment; ... end record;`
    Record { target: Expr, alignment: Option<Expr>, components: Vec<ComponentClause> },
}

/// `Name at Position range First_Bit .. Last_Bit;`
#[derive(Clone, Debug)]
pub struct ComponentClause {
    pub span: Span,
    pub name: Expr,
    pub position: Expr,
    pub first_bit: Expr,
    pub last_bit: Expr,
}

impl Decl {
    /// The name that this declares or completes; the first, if there are several.
    pub fn name(&self) -> Option<Ident> {
        match &self.kind {
            DeclKind::Object(object) => object.names.first().copied(),
            DeclKind::Component(component) => component.names.first().copied(),
            DeclKind::Number { names, .. } | DeclKind::Exception { names } => {
                names.first().copied()
            }
            DeclKind::Type(decl) => Some(decl.name),
            DeclKind::Subprogram(subprogram) => Some(subprogram.spec.name),
            DeclKind::Package(package) => Some(package.name),
            DeclKind::PackageBody(body) => Some(body.name),
            DeclKind::Renaming(renaming) => Some(renaming.name),
            DeclKind::Generic(generic) => generic.unit.name(),
            DeclKind::Instantiation(instantiation) => Some(instantiation.name),
            DeclKind::Task(decl) | DeclKind::Protected(decl) => Some(decl.name),
            DeclKind::Entry(entry) => Some(entry.name),
            DeclKind::EntryBody(body) => Some(body.name),
            DeclKind::Subtype { name, .. }
            | DeclKind::TaskBody { name, .. }
            | DeclKind::ProtectedBody { name, .. }
            | DeclKind::Stub { name, .. } => Some(*name),
            DeclKind::Use(_)
            | DeclKind::Representation(_)
            | DeclKind::Pragma(_)
            | DeclKind::Error => None,
        }
    }

    /// Whether this is a proper body, an entry body or a stub (RM 3.11).
    pub fn is_body(&self) -> bool {
        match &self.kind {
            DeclKind::Subprogram(subprogram) => {
                matches!(subprogram.body, SubprogramBody::Block(_) | SubprogramBody::Separate)
            }
            DeclKind::PackageBody(_)
            | DeclKind::TaskBody { .. }
            | DeclKind::ProtectedBody { .. }
            | DeclKind::EntryBody(_)
            | DeclKind::Stub { .. } => true,
            _ => false,
        }
    }
}

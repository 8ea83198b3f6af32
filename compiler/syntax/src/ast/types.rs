//! Type definitions, subtype indications and profiles (RM 3, 6.1).

use super::{Aspect, Association, Decl, Expr};
use crate::{Ident, Span};

/// `[not null] Mark [Constraint]` (RM 3.2.2)
#[derive(Clone, Debug)]
pub struct SubtypeIndication {
    pub span: Span,
    pub not_null: bool,
    /// A name, perhaps with `'Class` or `'Base`.
    pub mark: Expr,
    pub constraint: Option<Constraint>,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub span: Span,
    pub kind: ConstraintKind,
}

/// Each `range` is a `Low .. High` or a range attribute reference.
#[derive(Clone, Debug)]
pub enum ConstraintKind {
    Range(Expr),
    Digits {
        digits: Expr,
        range: Option<Expr>,
    },
    Delta {
        delta: Expr,
        range: Option<Expr>,
    },
    /// An index or discriminant constraint.
    Composite(Vec<Association>),
}

/// What follows the colon of an object, component, parameter or discriminant, or `return`.
#[derive(Clone, Debug)]
pub enum TypeExpr {
    Subtype(SubtypeIndication),
    /// An anonymous access type.
    Access(Box<AccessDef>),
    /// An anonymous array type; only for an object.
    Array(Box<ArrayDef>),
}

impl TypeExpr {
    pub fn span(&self) -> Span {
        match self {
            TypeExpr::Subtype(indication) => indication.span,
            TypeExpr::Access(access) => access.span,
            TypeExpr::Array(array) => array.span,
        }
    }
}

/// `type Name (Discriminants) is Definition`, a generic formal type too.
#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: Ident,
    pub discriminants: Discriminants,
    pub def: TypeDef,
    pub def_span: Span,
}

#[derive(Clone, Debug)]
pub enum Discriminants {
    None,
    /// `(<>)`
    Unknown(Span),
    /// Each has [`Mode::Default`].
    Known(Vec<Param>),
}

#[derive(Clone, Debug)]
pub enum TypeDef {
    /// `type T;` or `type T is tagged;`
    Incomplete {
        tagged: bool,
    },
    Enumeration(Vec<Ident>),
    Signed {
        low: Expr,
        high: Expr,
    },
    Modular(Expr),
    /// Here and in `Fixed` and `Decimal`, `range` holds the lower and upper bound.
    Float {
        digits: Expr,
        range: Option<(Expr, Expr)>,
    },
    Fixed {
        delta: Expr,
        range: (Expr, Expr),
    },
    Decimal {
        delta: Expr,
        digits: Expr,
        range: Option<(Expr, Expr)>,
    },
    Array(ArrayDef),
    Record {
        modifiers: TypeModifiers,
        components: ComponentList,
    },
    Access(AccessDef),
    Derived(DerivedDef),
    Private(TypeModifiers),
    Interface {
        kind: InterfaceKind,
        progenitors: Vec<Expr>,
    },
    /// A definition with a box; only for a generic formal type.
    FormalScalar(FormalScalar),
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub struct TypeModifiers {
    pub is_abstract: bool,
    pub is_tagged: bool,
    pub is_limited: bool,
    pub is_synchronized: bool,
}

/// `[abstract] [limited] new Parent [and Progenitors] [with ...]`
#[derive(Clone, Debug)]
pub struct DerivedDef {
    pub modifiers: TypeModifiers,
    pub parent: SubtypeIndication,
    pub progenitors: Vec<Expr>,
    pub extension: Extension,
}

#[derive(Clone, Debug)]
pub enum Extension {
    None,
    Private,
    Record(ComponentList),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum InterfaceKind {
    Plain,
    Limited,
    Task,
    Protected,
    Synchronized,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum FormalScalar {
    Discrete,
    Signed,
    Modular,
    Float,
    Fixed,
    Decimal,
}

#[derive(Clone, Debug)]
pub struct ArrayDef {
    pub span: Span,
    pub indexes: ArrayIndexes,
    pub aliased: bool,
    pub component: TypeExpr,
}

#[derive(Clone, Debug)]
pub enum ArrayIndexes {
    /// The mark of each `Mark range <>`.
    Unconstrained(Vec<Expr>),
    /// Discrete subtype definitions: a mark, a `Range`, a `Subtype` or a range attribute.
    Constrained(Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct AccessDef {
    pub span: Span,
    pub not_null: bool,
    pub kind: AccessKind,
}

#[derive(Clone, Debug)]
pub enum AccessKind {
    Object { modifier: AccessModifier, designated: SubtypeIndication },
    Subprogram { is_protected: bool, profile: Profile },
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum AccessModifier {
    None,
    All,
    Constant,
}

/// The components of a record or of a variant (RM 3.8). Empty for `null`.
#[derive(Clone, Debug)]
pub struct ComponentList {
    pub span: Span,
    /// `Component`s, `Pragma`s and `Representation` clauses.
    pub items: Vec<Decl>,
    pub variant_part: Option<Box<VariantPart>>,
}

#[derive(Clone, Debug)]
pub struct ComponentDecl {
    pub names: Vec<Ident>,
    pub aliased: bool,
    pub ty: TypeExpr,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct VariantPart {
    pub span: Span,
    pub discriminant: Ident,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub span: Span,
    pub choices: Vec<Expr>,
    pub components: ComponentList,
}

/// Parameters, and for a function its result.
#[derive(Clone, Default, Debug)]
pub struct Profile {
    pub params: Vec<Param>,
    pub result: Option<TypeExpr>,
}

/// A parameter, a discriminant or a generic formal object.
#[derive(Clone, Debug)]
pub struct Param {
    pub span: Span,
    pub names: Vec<Ident>,
    pub aliased: bool,
    pub mode: Mode,
    pub ty: TypeExpr,
    pub default: Option<Expr>,
    pub aspects: Vec<Aspect>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Mode {
    /// None is written, which means `in`.
    Default,
    In,
    InOut,
    Out,
}

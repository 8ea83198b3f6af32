//! Declarations, as the steps of their elaboration, and bodies.

use super::walk::{Node, Walk};
use super::{Check, EntityId, Expr, Handled, Stmt, SubtypeId, TypeId};
use adac_syntax::Span;

#[derive(Clone, Debug, Node)]
pub struct Decl {
    pub kind: DeclKind,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub enum DeclKind {
    /// Evaluates the subtype's own constraint and checks it against its parent (RM 3.2.2(9)).
    /// Every subtype with a constraint has one of these before its first use.
    Subtype(SubtypeId),
    /// The full declaration of a type, after those of the subtypes in its definition.
    Type(TypeId),
    /// Creates and initialises an object, or evaluates a renaming.
    Object(EntityId),
    /// A subprogram, task type or generic unit whose body comes later: until then a call,
    /// activation or instantiation raises Program_Error (RM 3.11).
    AwaitBody(EntityId),
    /// The body of a subprogram, generic unit, or task or protected type (by its entity).
    Body(EntityId),
    /// The check, at an instantiation, that this generic's body is elaborated.
    RequireBody(EntityId),
    /// Elaborates the declarations of a package.
    Package(EntityId),
    /// Elaborates the body of a package, if it has one.
    PackageBody(EntityId),
    /// The checks that the declarations from here to the end of the list may go without.
    Suppress(Vec<Check>),
    /// An assertion, or a check on a generic actual.
    Statement(Box<Stmt>),
}

/// The body of a subprogram, package, task, protected unit or entry.
#[derive(Clone, Debug, Walk)]
pub struct Body {
    pub owner: EntityId,
    pub declarations: Vec<Decl>,
    pub code: Handled,
    pub entry: Option<EntryBody>,
    pub span: Span,
    /// The closing `end`.
    pub end: Span,
}

#[derive(Clone, Debug, Walk)]
pub struct EntryBody {
    /// The loop parameter that stands for the member of a family.
    pub index: Option<EntityId>,
    pub barrier: Expr,
}

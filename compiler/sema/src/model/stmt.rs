//! Statements.

use super::walk::{Node, Walk};
use super::{AttributeRef, Call, Choice, Decl, EntityId, Expr, Gap};
use adac_syntax::Span;

#[derive(Clone, Debug, Node)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub enum StmtKind {
    Null,
    Error(Box<Gap>),
    Label(EntityId),
    Assign {
        target: Expr,
        value: Expr,
    },
    Call(Box<Call>),
    /// A call of an attribute that is a procedure.
    Attribute(Box<AttributeRef>),
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    Case {
        selector: Expr,
        arms: Vec<(Vec<Choice>, Vec<Stmt>)>,
    },
    Loop {
        region: EntityId,
        scheme: Scheme,
        body: Vec<Stmt>,
    },
    Block {
        region: EntityId,
        declarations: Vec<Decl>,
        code: Handled,
    },
    Exit {
        region: EntityId,
        condition: Option<Expr>,
    },
    Goto(EntityId),
    /// Leaves the innermost body, accept statement or extended return.
    Return(Option<Expr>),
    /// The last of the declarations creates `object`.
    ExtendedReturn {
        object: EntityId,
        declarations: Vec<Decl>,
        code: Handled,
    },
    Raise {
        exception: EntityId,
        message: Option<Expr>,
    },
    Reraise,
    /// An assertion that the policy in force asks to be checked.
    Assert {
        condition: Expr,
        message: Option<Expr>,
    },
    Accept(Box<Accept>),
    Delay(Delay),
    /// The target is a call with no arguments.
    Requeue {
        target: Box<Call>,
        with_abort: bool,
    },
    Abort(Vec<Expr>),
    SelectiveAccept {
        alternatives: Vec<Alternative>,
        otherwise: Option<Vec<Stmt>>,
    },
    /// A timed entry call, or with no delay a conditional one.
    TimedCall {
        call: Box<Stmt>,
        then: Vec<Stmt>,
        delay: Option<Delay>,
        otherwise: Vec<Stmt>,
    },
    /// The trigger is a call or a delay.
    AsynchronousSelect {
        trigger: Box<Stmt>,
        then: Vec<Stmt>,
        abortable: Vec<Stmt>,
    },
}

#[derive(Clone, Debug, Default, Walk)]
pub struct Handled {
    pub statements: Vec<Stmt>,
    pub handlers: Vec<Handler>,
    /// The checks that `pragma Suppress` lets the statements go without.
    pub suppressed: Vec<Check>,
}

/// A language-defined check that can be left out (RM 11.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Check {
    Access,
    Accessibility,
    Discriminant,
    Index,
    Length,
    Overflow,
    Range,
    Tag,
}

#[derive(Clone, Debug, Walk)]
pub struct Handler {
    pub occurrence: Option<EntityId>,
    /// Renamings are resolved by [`super::Program::unrenamed`]. Empty for `others`.
    pub exceptions: Vec<EntityId>,
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub enum Scheme {
    Forever,
    While(Expr),
    For(Box<Iteration>),
}

#[derive(Clone, Debug, Walk)]
pub struct Iteration {
    pub parameter: EntityId,
    pub domain: Domain,
    pub is_reverse: bool,
    pub filter: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub enum Domain {
    /// Elaborates the declarations, the last of them the parameter's subtype, and runs over the
    /// values of that subtype which satisfy its predicates.
    Range(Vec<Decl>),
    /// The parameter renames each element of the array in turn.
    Elements(Expr),
    /// A user-defined iterator, spelled out (RM 5.5.2): `setup` declares the iterator and the
    /// variable `cursor`; while `more` holds, `each` declares the parameter, the body runs, and
    /// `cursor` takes the value of `next`.
    Cursor { setup: Vec<Decl>, cursor: EntityId, more: Expr, each: Vec<Decl>, next: Expr },
}

#[derive(Clone, Debug, Walk)]
pub struct Accept {
    pub region: EntityId,
    pub entry: EntityId,
    pub index: Option<Expr>,
    /// The statement's own parameter objects, in the order of the entry's.
    pub parameters: Vec<EntityId>,
    pub code: Option<Handled>,
}

#[derive(Clone, Debug, Walk)]
pub enum Delay {
    For(Expr),
    Until(Expr),
}

#[derive(Clone, Debug, Walk)]
pub struct Alternative {
    pub guard: Option<Expr>,
    pub event: Event,
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub enum Event {
    Accept(Box<Accept>),
    Delay(Delay),
    Terminate,
}

//! Statements (RM 5, 6.5, 9, 11).

use super::{Aspect, Decl, Expr, ObjectDecl, Param, Pragma, TypeExpr};
use crate::{Ident, Span};

/// `Declarations begin Statements end`: a block statement or the inside of a body.
#[derive(Clone, Debug)]
pub struct Block {
    pub decls: Vec<Decl>,
    pub stmts: HandledStmts,
    /// From `end` to the semicolon.
    pub end_span: Span,
    /// Whether it is a body, and a syntax error left its parameters or its extent in doubt.
    pub is_garbled: bool,
}

#[derive(Clone, Debug)]
pub struct HandledStmts {
    pub span: Span,
    pub stmts: Vec<Stmt>,
    pub handlers: Vec<Handler>,
}

/// `when Parameter : Choices => Statements`
#[derive(Clone, Debug)]
pub struct Handler {
    pub span: Span,
    pub parameter: Option<Ident>,
    /// Exception names, or `Others`.
    pub choices: Vec<Expr>,
    pub stmts: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Null,
    /// `<<Name>>`, which marks the place before the next statement.
    Label(Ident),
    Assign {
        target: Expr,
        value: Expr,
    },
    /// A procedure or entry call: a name, with an `Apply` if there are arguments.
    Call(Expr),
    /// Each branch is a condition and its statements.
    If {
        branches: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Option<Vec<Stmt>>,
    },
    Case {
        selector: Expr,
        alternatives: Vec<CaseAlternative>,
    },
    Loop {
        name: Option<Ident>,
        scheme: LoopScheme,
        body: Vec<Stmt>,
    },
    Block {
        name: Option<Ident>,
        block: Box<Block>,
    },
    Exit {
        name: Option<Expr>,
        condition: Option<Expr>,
    },
    Goto(Expr),
    Return(Option<Expr>),
    /// `return Object : T := Value do Statements end return;`
    ExtendedReturn {
        object: Box<ObjectDecl>,
        aspects: Vec<Aspect>,
        body: Option<HandledStmts>,
    },
    Raise {
        exception: Option<Expr>,
        message: Option<Expr>,
    },
    Accept(Box<Accept>),
    Requeue {
        entry: Expr,
        with_abort: bool,
    },
    Delay {
        until: bool,
        value: Expr,
    },
    Abort(Vec<Expr>),
    Select(Box<Select>),
    Pragma(Pragma),
    Error,
}

#[derive(Clone, Debug)]
pub struct CaseAlternative {
    pub span: Span,
    pub choices: Vec<Expr>,
    pub stmts: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub enum LoopScheme {
    Forever,
    While(Expr),
    For(Box<Iteration>),
}

/// `Parameter [: Subtype] in|of [reverse] Domain [when Filter]` (RM 5.5, 5.5.2)
#[derive(Clone, Debug)]
pub struct Iteration {
    pub span: Span,
    pub parameter: Ident,
    pub subtype: Option<TypeExpr>,
    pub kind: IterationKind,
    pub reverse: bool,
    /// A discrete subtype definition, an iterator, or what `of` goes over.
    pub domain: Expr,
    /// The choices after the first in an aggregate's `for I in A | B =>`.
    pub more_choices: Vec<Expr>,
    pub filter: Option<Expr>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum IterationKind {
    In,
    Of,
}

#[derive(Clone, Debug)]
pub struct Accept {
    pub entry: Ident,
    pub index: Option<Expr>,
    pub params: Vec<Param>,
    pub body: Option<HandledStmts>,
}

/// The four select statements (RM 9.7).
#[derive(Clone, Debug)]
pub enum Select {
    Accept { alternatives: Vec<SelectAlternative>, otherwise: Option<Vec<Stmt>> },
    Timed { call: Triggered, delay: Triggered },
    Conditional { call: Triggered, otherwise: Vec<Stmt> },
    Asynchronous { trigger: Triggered, abortable: Vec<Stmt> },
}

/// An `Accept`, `Call` or `Delay` statement, and what runs after it.
#[derive(Clone, Debug)]
pub struct Triggered {
    pub first: Stmt,
    pub rest: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct SelectAlternative {
    pub span: Span,
    pub guard: Option<Expr>,
    pub kind: SelectAlternativeKind,
}

#[derive(Clone, Debug)]
pub enum SelectAlternativeKind {
    Accept(Triggered),
    Delay(Triggered),
    Terminate,
}

//! Names and expressions (RM 4).

use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Decl, Iteration, SubtypeIndication};
use crate::{Ident, Span};

/// Tells an expression from all others in the process. A clone keeps its original's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct ExprId(u32);

impl ExprId {
    /// Each thread takes numbers by the batch, so that parsers do not contend for the counter.
    fn fresh() -> ExprId {
        const BATCH: u32 = 1 << 10;
        static UNUSED: AtomicU32 = AtomicU32::new(0);
        thread_local!(static NEXT: Cell<u32> = const { Cell::new(0) });
        let id = match NEXT.get() {
            next if next % BATCH == 0 => UNUSED.fetch_add(BATCH, Ordering::Relaxed),
            next => next,
        };
        NEXT.set(id + 1);
        ExprId(id)
    }
}

/// A name or an expression; or a range, where the grammar allows either.
#[derive(Clone, Debug)]
pub struct Expr {
    pub id: ExprId,
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// An identifier, a character literal, or an operator symbol in a place where no string can stand.
    Name(Ident),
    /// `Prefix.Selector`
    Selected {
        prefix: Box<Expr>,
        selector: Ident,
    },
    /// `Prefix.all`
    Deref(Box<Expr>),
    /// `Prefix'Name`. Arguments, as in `A'Range (2)` and `T'Image (X)`, are an enclosing `Apply`.
    Attribute {
        prefix: Box<Expr>,
        name: Ident,
    },
    /// `Prefix (Arguments)`
    Apply {
        prefix: Box<Expr>,
        args: Vec<Association>,
    },
    /// `Mark'(Operand)`. The operand is an aggregate, or else what stands inside the parentheses.
    Qualified {
        mark: Box<Expr>,
        operand: Box<Expr>,
    },
    /// `@` (RM 5.2.1)
    TargetName,
    Integer(BigInt),
    Real(Box<BigRational>),
    /// The characters of a string literal. See also [`Expr::as_operator_symbol`].
    String(StringLiteral),
    Null,
    /// `(Operand)`. The parentheses round a conditional, quantified or declare expression are kept too.
    Paren(Box<Expr>),
    Aggregate(Box<Aggregate>),
    Unary {
        op: UnaryOp,
        op_span: Span,
        operand: Box<Expr>,
    },
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `and then`, `or else`
    ShortCircuit {
        op: ShortCircuitOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `Operand [not] in A | B .. C`
    Membership {
        operand: Box<Expr>,
        negated: bool,
        choices: Vec<Expr>,
    },
    /// `new (Subpool) T (Constraint)` or `new T'(Value)`
    Allocator {
        subpool: Option<Box<Expr>>,
        subject: Box<Allocated>,
    },
    /// Each branch is a condition and its value.
    If {
        branches: Vec<(Expr, Expr)>,
        otherwise: Option<Box<Expr>>,
    },
    Case {
        selector: Box<Expr>,
        alternatives: Vec<CaseExprAlternative>,
    },
    Quantified {
        quantifier: Quantifier,
        iteration: Box<Iteration>,
        predicate: Box<Expr>,
    },
    Declare {
        decls: Vec<Decl>,
        value: Box<Expr>,
    },
    /// `raise Exception with Message`
    Raise {
        exception: Box<Expr>,
        message: Option<Box<Expr>>,
    },
    /// `Low .. High`; only as an argument, a choice, a discrete range or a range constraint.
    Range {
        low: Box<Expr>,
        high: Box<Expr>,
    },
    /// `Mark range Low .. High` as an argument, a choice or a discrete range; or `not null Mark` as
    /// a generic actual.
    Subtype(Box<SubtypeIndication>),
    /// `<>`; only as the value of an association.
    Box,
    /// `others`; only as a choice.
    Others,
    Error,
}

impl Expr {
    pub fn new(span: Span, kind: ExprKind) -> Expr {
        Expr { id: ExprId::fresh(), span, kind }
    }

    /// The name, if this is a direct name.
    pub fn as_ident(&self) -> Option<Ident> {
        match self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The operator that a string literal spells, for a generic actual, a pragma argument or an
    /// aspect, where only the meaning tells a string from an operator symbol (RM 6.1(10)).
    pub fn as_operator_symbol(&self) -> Option<Ident> {
        match &self.kind {
            ExprKind::String(text) if is_operator(text) => {
                Some(Ident::new(&format!("\"{text}\""), self.span))
            }
            _ => None,
        }
    }

    /// The parts of `A.B.C`, if this is such a name.
    pub fn as_path(&self) -> Option<Vec<Ident>> {
        match &self.kind {
            ExprKind::Name(name) => Some(vec![*name]),
            ExprKind::Selected { prefix, selector } => {
                let mut path = prefix.as_path()?;
                path.push(*selector);
                Some(path)
            }
            _ => None,
        }
    }

    /// The expression inside any parentheses.
    pub fn unparenthesized(&self) -> &Expr {
        match &self.kind {
            ExprKind::Paren(inner) => inner.unparenthesized(),
            _ => self,
        }
    }

    pub fn is_others(&self) -> bool {
        matches!(self.kind, ExprKind::Others)
    }
}

/// The characters of a string literal, to which it dereferences.
#[derive(Clone, Debug)]
pub struct StringLiteral {
    pub(crate) text: String,
    /// Whether it is written with characters beyond ASCII, in a file whose strings are bytes.
    pub(crate) is_bytes: bool,
}

impl StringLiteral {
    /// The characters that the literal has as an array of `Character`. In a file of plain UTF-8 these
    /// are its bytes, as with GNAT, so that any text prints as it was typed.
    pub fn narrow(&self) -> String {
        if self.is_bytes { self.text.bytes().map(char::from).collect() } else { self.text.clone() }
    }
}

impl std::ops::Deref for StringLiteral {
    type Target = String;

    fn deref(&self) -> &String {
        &self.text
    }
}

impl std::fmt::Display for StringLiteral {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.text.fmt(f)
    }
}

/// Whether a string literal's text names an operator (RM 4.5).
pub(crate) fn is_operator(text: &str) -> bool {
    const OPERATORS: [&str; 19] = [
        "and", "or", "xor", "=", "/=", "<", "<=", ">", ">=", "+", "-", "&", "*", "/", "mod", "rem",
        "**", "abs", "not",
    ];
    OPERATORS.iter().any(|operator| operator.eq_ignore_ascii_case(text))
}

/// `Choice | Choice => Value`, or a positional `Value`: an argument, a generic actual, a
/// discriminant association or a pragma argument.
#[derive(Clone, Debug)]
pub struct Association {
    pub span: Span,
    /// Empty when positional.
    pub choices: Vec<Expr>,
    pub value: Expr,
}

impl Association {
    /// The one name before the arrow, if there is just that.
    pub fn name(&self) -> Option<Ident> {
        match self.choices.as_slice() {
            [choice] => choice.as_ident().or_else(|| choice.as_operator_symbol()),
            _ => None,
        }
    }
}

/// Any aggregate (RM 4.3). `(null record)` and `[]` have no components.
#[derive(Clone, Debug)]
pub struct Aggregate {
    pub base: AggregateBase,
    pub components: Vec<ComponentAssociation>,
    /// Written with square brackets.
    pub brackets: bool,
}

#[derive(Clone, Debug)]
pub enum AggregateBase {
    None,
    /// `(Ancestor with ...)`
    Extension(Expr),
    /// `(Base with delta ...)`
    Delta(Expr),
}

#[derive(Clone, Debug)]
pub struct ComponentAssociation {
    pub span: Span,
    pub choices: ComponentChoices,
    /// May be [`ExprKind::Box`].
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub enum ComponentChoices {
    Positional,
    /// Names, values, ranges or `others`.
    Named(Vec<Expr>),
    /// `for I in Choices =>`, `for E of Container use Key =>`
    Iterated {
        iteration: Box<Iteration>,
        key: Option<Expr>,
    },
}

#[derive(Clone, Debug)]
pub enum Allocated {
    Subtype(SubtypeIndication),
    /// An [`ExprKind::Qualified`].
    Value(Expr),
}

#[derive(Clone, Debug)]
pub struct CaseExprAlternative {
    pub span: Span,
    pub choices: Vec<Expr>,
    pub value: Expr,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Quantifier {
    All,
    Some,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum ShortCircuitOp {
    AndThen,
    OrElse,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum UnaryOp {
    Plus,
    Minus,
    Abs,
    Not,
}

impl UnaryOp {
    /// In the order of their declaration.
    pub const ALL: [UnaryOp; 4] = [UnaryOp::Plus, UnaryOp::Minus, UnaryOp::Abs, UnaryOp::Not];

    /// The operator symbol with its quotation marks, as in [`Ident::name`].
    pub fn designator(self) -> &'static str {
        match self {
            UnaryOp::Plus => "\"+\"",
            UnaryOp::Minus => "\"-\"",
            UnaryOp::Abs => "\"abs\"",
            UnaryOp::Not => "\"not\"",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum BinaryOp {
    And,
    Or,
    Xor,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Add,
    Sub,
    Concat,
    Mul,
    Div,
    Mod,
    Rem,
    Pow,
}

impl BinaryOp {
    /// In the order of their declaration.
    pub const ALL: [BinaryOp; 17] = {
        use BinaryOp::*;
        [And, Or, Xor, Eq, Ne, Lt, Le, Gt, Ge, Add, Sub, Concat, Mul, Div, Mod, Rem, Pow]
    };

    /// The operator symbol with its quotation marks, as in [`Ident::name`].
    pub fn designator(self) -> &'static str {
        match self {
            BinaryOp::And => "\"and\"",
            BinaryOp::Or => "\"or\"",
            BinaryOp::Xor => "\"xor\"",
            BinaryOp::Eq => "\"=\"",
            BinaryOp::Ne => "\"/=\"",
            BinaryOp::Lt => "\"<\"",
            BinaryOp::Le => "\"<=\"",
            BinaryOp::Gt => "\">\"",
            BinaryOp::Ge => "\">=\"",
            BinaryOp::Add => "\"+\"",
            BinaryOp::Sub => "\"-\"",
            BinaryOp::Concat => "\"&\"",
            BinaryOp::Mul => "\"*\"",
            BinaryOp::Div => "\"/\"",
            BinaryOp::Mod => "\"mod\"",
            BinaryOp::Rem => "\"rem\"",
            BinaryOp::Pow => "\"**\"",
        }
    }
}

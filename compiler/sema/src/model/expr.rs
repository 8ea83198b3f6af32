//! Names and expressions, resolved and typed.

use super::walk::{Node, Walk};
use super::{AttributeRef, Decl, EntityId, Gap, Iteration, SubtypeId, TypeId};
use adac_syntax::Span;
pub use adac_syntax::ast::{BinaryOp, UnaryOp};
use num_bigint::BigInt;
use num_rational::BigRational;

#[derive(Clone, Debug, Node)]
pub struct Expr {
    pub kind: ExprKind,
    /// The nominal subtype of a name; the base subtype for the result of an operator.
    pub subtype: SubtypeId,
    pub span: Span,
}

/// An exact scalar value. An enumeration value is its position; a fixed point value is itself,
/// not a count of smalls.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Walk)]
pub enum Value {
    Int(BigInt),
    Real(Box<BigRational>),
}

#[derive(Clone, Debug, Walk)]
pub enum ExprKind {
    /// During analysis it has the error subtype. For lowering it is an unknown value of its subtype.
    Error(Box<Gap>),
    /// A static scalar expression, folded (RM 4.9).
    Static(Value),
    /// A string literal, as the positions of its characters in the component type.
    String(Vec<u32>),
    Null,
    Object(EntityId),
    /// The object or value that the text of a type speaks of. A discriminant named in the type's
    /// definition, or a component named in a protected body, is a `Component` of this.
    CurrentInstance(TypeId),
    /// `@`: the target of the enclosing assignment.
    Target,
    Component(Box<Expr>, EntityId),
    Index(Box<Expr>, Vec<Expr>),
    Slice(Box<Expr>, Box<Range>),
    Deref(Box<Expr>),
    Call(Box<Call>),
    /// A predefined operator. The operand types say which one. A product or quotient of two fixed
    /// point values has the type that its context asks for. An operand of `&` that is not of the
    /// result's type is a single component.
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    AndThen(Box<Expr>, Box<Expr>),
    OrElse(Box<Expr>, Box<Expr>),
    /// `not in` is `Not` of this.
    Membership(Box<Expr>, Vec<Choice>),
    /// A conversion to `subtype`, written or implicit. Of a variable it may be a view conversion.
    Convert(Box<Expr>),
    /// Checks that the operand belongs to `subtype`.
    Qualify(Box<Expr>),
    /// Parentheses around a name, which make it a value.
    Parenthesized(Box<Expr>),
    Attribute(Box<AttributeRef>),
    Record(Box<RecordAggregate>),
    Array(Box<ArrayAggregate>),
    /// A copy of the base with some components or elements replaced, in order.
    Delta(Box<Expr>, Vec<(DeltaPart, Expr)>),
    /// `new S`, or `new S'(...)` with the qualified expression.
    Allocator {
        subtype: SubtypeId,
        value: Option<Box<Expr>>,
        subpool: Option<Box<Expr>>,
    },
    /// A missing `else` is filled in with True.
    If(Vec<(Expr, Expr)>, Box<Expr>),
    Case(Box<Expr>, Vec<(Vec<Choice>, Expr)>),
    Quantified {
        quantifier: Quantifier,
        iteration: Box<Iteration>,
        condition: Box<Expr>,
    },
    /// Elaborates declarations, then yields the value. Besides declare expressions, it carries
    /// the subtype of an allocator, and container aggregates and reductions spelled out.
    Declare(Vec<Decl>, Box<Expr>),
    Raise {
        exception: EntityId,
        message: Option<Box<Expr>>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Quantifier {
    All,
    Some,
}

#[derive(Clone, Debug, Walk)]
pub struct Call {
    pub callee: Callee,
    /// One for each formal, in their order, with defaults filled in.
    pub arguments: Vec<Expr>,
    pub dispatch: Dispatch,
}

#[derive(Clone, Debug, Walk)]
pub enum Callee {
    /// Also an internal call of a protected operation, or a task's call of its own entry.
    Direct(EntityId),
    /// Through an access-to-subprogram value.
    Indirect(Expr),
    /// An entry or protected subprogram of an object, with the member of a family.
    Member { target: Expr, operation: EntityId, index: Option<Box<Expr>> },
}

/// Where a call gets its controlling tag (RM 3.9.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Dispatch {
    Static,
    /// From its dynamically tagged controlling operands, which keep their class-wide type.
    Operands,
    /// It is tag-indeterminate: from the enclosing dispatching call or the assignment's target.
    Context,
}

/// A range of scalar values.
#[derive(Clone, Debug, Walk)]
pub enum Range {
    Bounds(Box<Expr>, Box<Expr>),
    /// A subtype mark, or `S'Range` of a scalar subtype.
    Subtype(SubtypeId),
    /// `S range R`: the range, checked for compatibility with the subtype.
    Within(SubtypeId, Box<Range>),
    /// `A'Range` of an array object, evaluated once. Dimensions count from 0.
    OfArray(Box<Expr>, u8),
    /// `S'Range` of a constrained array subtype.
    OfArraySubtype(SubtypeId, u8),
}

#[derive(Clone, Debug, Walk)]
pub enum Choice {
    Value(Expr),
    /// In a membership test, [`Range::Subtype`] may be a subtype of any type. In a case or a
    /// variant, a subtype with a static predicate is spelled out as its ranges.
    Range(Range),
    Others,
}

#[derive(Clone, Debug, Walk)]
pub struct RecordAggregate {
    pub ancestor: Option<Ancestor>,
    /// Every needed component, discriminants first. `None` is `<>`: its default applies.
    pub components: Vec<(EntityId, Option<Expr>)>,
}

#[derive(Clone, Debug, Walk)]
pub enum Ancestor {
    Value(Expr),
    Subtype(SubtypeId),
}

/// One dimension of an array aggregate. The values of all but the last dimension are
/// `Array` or `String` subaggregates, with the subtype of the whole. `None` is `<>`.
///
/// The applicable index constraint (RM 4.3.3) is that of the target which consumes it.
#[derive(Clone, Debug, Walk)]
pub struct ArrayAggregate {
    pub positional: Vec<Expr>,
    pub named: Vec<ArrayAssociation>,
    pub others: Option<Option<Expr>>,
}

#[derive(Clone, Debug, Walk)]
pub enum ArrayAssociation {
    /// With the index parameter of `for I in choices => value`, if there is one.
    Choices { choices: Vec<Choice>, parameter: Option<EntityId>, value: Option<Expr> },
    /// `for E of C => value`, or an iteration with a filter.
    Iterated(Box<Iteration>, Expr),
}

#[derive(Clone, Debug, Walk)]
pub enum DeltaPart {
    Component(EntityId),
    Elements(Choice),
}

impl Expr {
    #[inline]
    pub fn new(kind: ExprKind, subtype: SubtypeId, span: Span) -> Expr {
        Expr { kind, subtype, span }
    }

    #[inline]
    pub fn static_value(&self) -> Option<&Value> {
        match &self.kind {
            ExprKind::Static(value) => Some(value),
            _ => None,
        }
    }
}

impl Value {
    pub fn real(value: BigRational) -> Value {
        Value::Real(Box::new(value))
    }

    pub fn as_int(&self) -> Option<&BigInt> {
        match self {
            Value::Int(value) => Some(value),
            Value::Real(_) => None,
        }
    }

    pub fn to_rational(&self) -> BigRational {
        match self {
            Value::Int(value) => BigRational::from_integer(value.clone()),
            Value::Real(value) => (**value).clone(),
        }
    }
}

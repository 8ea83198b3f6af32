//! Names and expressions (RM 4): from syntax to typed, folded trees.
//!
//! Resolution takes two passes over a complete context (RM 8.6). The upward pass ([`meaning`])
//! collects what each node can mean, once for each node. It reports only a node that can mean
//! nothing in any context, and gives that node the error type, which fits everywhere. The downward
//! pass ([`overload`], [`build`]) chooses the meaning that the context asks for, checks the legality
//! rules and builds the tree.
//!
//! Some constructs take their type from the context: aggregates, strings, `null`, `1 + 2`. They have
//! one *open* meaning, which is asked whether it fits a given type.

mod access;
mod accessibility;
mod advice;
mod aggregate;
mod attribute;
mod build;
mod call;
mod choice;
mod codes;
mod conditional;
mod constant;
mod conversion;
mod dispatch;
mod explain;
mod folding;
mod indexing;
mod iteration;
mod literal;
mod meaning;
mod membership;
mod name;
mod object;
mod operator;
mod overload;
mod predefined;
mod range;
mod renaming;
mod salvage;
mod selection;
mod statement;

use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Code, Diagnostic, Ident, Span, ast};
pub(crate) use codes::*;
pub(crate) use constant::Format;
use meaning::{Callable, Candidates, Form, Meaning, Meanings, Typing};
use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

pub(crate) fn codes() -> Vec<&'static Code> {
    codes::CODES.to_vec()
}

#[derive(Default)]
pub(crate) struct State {
    memo: Memo,
    /// The meanings of syntax that stands in for trees already built.
    stand_ins: FxHashMap<ast::ExprId, Meanings>,
    /// How many complete contexts are being resolved, one inside another.
    depth: u32,
    evaluated: Evaluated,
    /// Whether types match as loosely as GNAT lets them.
    is_lenient: bool,
    /// The subtype of `@`.
    target: Option<SubtypeId>,
    /// The text of the latest target of an assignment.
    pub assigned_name: Option<Span>,
}

/// Whether the operand at hand is evaluated when the whole expression is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Evaluated {
    #[default]
    Always,
    /// RM 6.1.1(20).
    Perhaps,
    /// RM 4.9(32.1).
    Never,
}

/// What the upward pass has found, from one viewpoint.
#[derive(Default)]
struct Memo {
    meanings: FxHashMap<ast::ExprId, Meanings>,
    open_fits: FxHashMap<(ast::ExprId, TypeId), bool>,
}

/// A class of types, any of which the context accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    Boolean,
    Integer,
    Real,
    Fixed,
    Numeric,
    Discrete,
    Task,
}

/// The one type that the context accepts.
#[derive(Clone, Copy)]
struct Expected {
    subtype: SubtypeId,
    /// Whether there is an applicable index constraint (RM 4.3.3(10)).
    has_bounds: bool,
}

/// What the context does with a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Value,
    /// Needs the object itself, so that a static constant is not folded.
    Object,
    /// May update the object, so that variable indexing applies (RM 4.1.6).
    Variable,
}

impl Analyzer<'_> {
    /// Runs `resolve` as a complete context.
    fn in_context<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        // Clearing takes time in proportion to the capacity.
        const KEPT_CAPACITY: usize = 64;
        self.exprs.depth += 1;
        let result = resolve(self);
        self.exprs.depth -= 1;
        if self.exprs.depth == 0 {
            let State { memo, stand_ins, .. } = &mut self.exprs;
            if memo.meanings.capacity().max(memo.open_fits.capacity()) > KEPT_CAPACITY {
                *memo = Memo::default();
            }
            memo.meanings.clear();
            memo.open_fits.clear();
            stand_ins.clear();
        }
        result
    }

    /// Runs `analyse` in a new declarative region inside an expression.
    fn in_expression_region<T>(&mut self, span: Span, analyse: impl FnOnce(&mut Self) -> T) -> T {
        let kind = EntityKind::Region(RegionKind::Expression);
        let region = self.new_entity(Ident::new("an expression", span), kind);
        let outer = std::mem::take(&mut self.exprs.memo);
        let result = self.within(region, Part::Body, analyse);
        self.exprs.memo = outer;
        result
    }

    fn expect(&self, subtype: SubtypeId) -> Expected {
        Expected { subtype, has_bounds: self.lens().constraint(subtype).is_some() }
    }

    fn expect_type(&self, ty: TypeId) -> Expected {
        Expected { subtype: self.program[ty].base, has_bounds: false }
    }

    /// Resolves an expression that is not part of a larger static one.
    pub fn resolve(&mut self, expr: &ast::Expr, subtype: SubtypeId) -> Expr {
        match self.class_of(subtype) {
            Class::UniversalInteger => self.resolve_any(expr, Wanted::Integer),
            Class::UniversalReal => self.resolve_any(expr, Wanted::Real),
            _ => self.resolve_as(expr, self.expect(subtype)),
        }
    }

    fn resolve_as(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let mut value = self.in_context(|this| this.resolve_operand(expr, expected));
        self.settle(&mut value);
        value
    }

    /// Resolves an expression of any type in a class. A universal type stays universal.
    pub fn resolve_any(&mut self, expr: &ast::Expr, wanted: Wanted) -> Expr {
        let mut value = self.in_context(|this| this.interpret_any(expr, wanted, Usage::Value));
        // A number that no single type is expected for stays exact (RM 4.9(35)).
        if !matches!(wanted, Wanted::Integer | Wanted::Real | Wanted::Numeric) {
            self.settle(&mut value);
        }
        value
    }

    fn required_value(&mut self, expr: &ast::Expr, wanted: Wanted) -> Option<Value> {
        let value = self.resolve_any(expr, wanted);
        if value.static_value().is_none() {
            self.report_not_static(&value, "this expression");
        }
        value.static_value().cloned()
    }

    pub fn static_integer(&mut self, expr: &ast::Expr) -> Option<BigInt> {
        self.required_value(expr, Wanted::Integer)?.as_int().cloned()
    }

    pub fn static_real(&mut self, expr: &ast::Expr) -> Option<BigRational> {
        Some(self.required_value(expr, Wanted::Real)?.to_rational())
    }

    pub fn static_string(&mut self, expr: &ast::Expr) -> Option<String> {
        let value = self.resolve(expr, self.program.standard.string);
        let Some(string) = self.program.string_value(&value) else {
            self.report_not_static(&value, "this string");
            return None;
        };
        Some(string.characters.into_iter().filter_map(char::from_u32).collect())
    }

    pub fn error_expr(&self, span: Span) -> Expr {
        self.program.unknown_value(Gap::default(), span)
    }

    /// Reports an error, and yields the expression that stands for it.
    fn rejected(&mut self, error: Diagnostic) -> Expr {
        let span = error.span;
        self.report(error);
        self.error_expr(span)
    }

    /// Reports the breach of a rule that needs no more than a sentence.
    fn illegal(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        rm: &'static str,
    ) -> Expr {
        self.rejected(Diagnostic::error(code, span, message).rm(rm))
    }

    fn is_wrong_expr(&self, expr: &Expr) -> bool {
        self.is_error(expr.subtype)
    }

    fn base_of(&self, subtype: SubtypeId) -> SubtypeId {
        self.program[self.ty(subtype)].base
    }

    /// Makes an object that no name denotes, and emits its elaboration.
    fn hidden_object(&mut self, kind: ObjectKind, subtype: SubtypeId, value: Expr) -> Expr {
        let span = value.span;
        let is_constant = kind == ObjectKind::Renaming && !self.is_variable(&value);
        let object = Object { value: Some(value), is_constant, ..Object::new(kind, subtype) };
        let entity = self.new_entity(Ident::new("a temporary", span), EntityKind::Object(object));
        self.program[entity].quiet = true;
        self.emit(DeclKind::Object(entity), span);
        Expr::new(ExprKind::Object(entity), subtype, span)
    }
}

/// `value`, after the elaboration of `declarations`.
fn after(declarations: Vec<Decl>, value: Expr) -> Expr {
    if declarations.is_empty() {
        return value;
    }
    let (subtype, span) = (value.subtype, value.span);
    Expr::new(ExprKind::Declare(declarations, Box::new(value)), subtype, span)
}

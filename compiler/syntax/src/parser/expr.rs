//! Operators, primaries and conditional expressions (RM 4.4, 4.5).

use super::decl::Place;
use super::{Failed, PARENTHESES_REQUIRED, Parsed, Parser};
use crate::ast::{
    Allocated, BinaryOp, CaseExprAlternative, Expr, ExprKind, Quantifier, ShortCircuitOp,
    StringLiteral, UnaryOp,
};
use crate::lexer::{INVALID_LITERAL, Tok, literal};
use crate::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Logical {
    Plain(BinaryOp),
    Short(ShortCircuitOp),
}

fn binary(op: BinaryOp, op_span: Span, left: Expr, right: Expr) -> Expr {
    Expr::new(
        left.span.to(right.span),
        ExprKind::Binary { op, op_span, left: Box::new(left), right: Box::new(right) },
    )
}

fn unary(op: UnaryOp, op_span: Span, operand: Expr) -> Expr {
    Expr::new(op_span.to(operand.span), ExprKind::Unary { op, op_span, operand: Box::new(operand) })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        // An expression of one word need not pass through every level of precedence.
        let is_alone = matches!(self.ahead(1), Tok::Semicolon | Tok::RightParen | Tok::Comma);
        if is_alone && matches!(self.peek(), Tok::Identifier | Tok::Number) {
            return self.primary();
        }
        self.nested(Self::logical_chain)
    }

    fn logical_chain(&mut self) -> Parsed<Expr> {
        let mut left = self.relation()?;
        let mut previous = None;
        loop {
            let start = self.span();
            let operator = match self.peek() {
                Tok::And if self.ahead(1) == Tok::Then => Logical::Short(ShortCircuitOp::AndThen),
                Tok::Or if self.ahead(1) == Tok::Else => Logical::Short(ShortCircuitOp::OrElse),
                Tok::And => Logical::Plain(BinaryOp::And),
                Tok::Or => Logical::Plain(BinaryOp::Or),
                Tok::Xor => Logical::Plain(BinaryOp::Xor),
                _ => return Ok(left),
            };
            self.lengthen()?;
            self.bump();
            if matches!(operator, Logical::Short(_)) {
                self.bump();
            }
            if previous.replace(operator).is_some_and(|previous| previous != operator) {
                self.needs_parentheses(
                    self.since(start),
                    "different logical operators need parentheses between them",
                );
            }
            let right = self.relation()?;
            left = match operator {
                Logical::Plain(op) => binary(op, start, left, right),
                Logical::Short(op) => Expr::new(
                    left.span.to(right.span),
                    ExprKind::ShortCircuit { op, left: Box::new(left), right: Box::new(right) },
                ),
            };
        }
    }

    pub(super) fn needs_parentheses(&mut self, span: Span, message: &str) {
        self.report(Diagnostic::error(&PARENTHESES_REQUIRED, span, message).rm("4.4(2)"));
    }

    fn relational_operator(&self) -> Option<BinaryOp> {
        Some(match self.peek() {
            Tok::Equal => BinaryOp::Eq,
            Tok::NotEqual => BinaryOp::Ne,
            Tok::Less => BinaryOp::Lt,
            Tok::LessEqual => BinaryOp::Le,
            Tok::Greater => BinaryOp::Gt,
            Tok::GreaterEqual => BinaryOp::Ge,
            _ => return None,
        })
    }

    fn relation(&mut self) -> Parsed<Expr> {
        let start = self.span();
        if self.eat(Tok::Raise) {
            let exception = Box::new(self.name()?);
            let message = self.after(Tok::With, Self::simple_expression)?.map(Box::new);
            return Ok(Expr::new(self.since(start), ExprKind::Raise { exception, message }));
        }
        let left = self.simple_expression()?;
        let relation = if let Some(op) = self.relational_operator() {
            let op_span = self.bump();
            binary(op, op_span, left, self.simple_expression()?)
        } else if self.is(Tok::In) || self.is_pair(Tok::Not, Tok::In) {
            let negated = self.eat(Tok::Not);
            self.bump();
            let choices = self.separated(Tok::Bar, Self::range_or_simple_expression)?;
            Expr::new(
                self.since(start),
                ExprKind::Membership { operand: Box::new(left), negated, choices },
            )
        } else {
            return Ok(left);
        };
        if self.relational_operator().is_some() {
            self.needs_parentheses(
                self.span(),
                "comparisons cannot be chained; join them with `and`, or use parentheses",
            );
            return Err(Failed);
        }
        Ok(relation)
    }

    pub(super) fn range_or_simple_expression(&mut self) -> Parsed<Expr> {
        let low = self.simple_expression()?;
        self.rest_of_range(low)
    }

    /// `Low .. High` if `..` is next, and otherwise just `low`.
    pub(super) fn rest_of_range(&mut self, low: Expr) -> Parsed<Expr> {
        Ok(match self.after(Tok::DotDot, Self::simple_expression)? {
            Some(high) => Expr::new(
                low.span.to(high.span),
                ExprKind::Range { low: Box::new(low), high: Box::new(high) },
            ),
            None => low,
        })
    }

    fn sign(&self) -> Option<UnaryOp> {
        match self.peek() {
            Tok::Plus => Some(UnaryOp::Plus),
            Tok::Minus => Some(UnaryOp::Minus),
            _ => None,
        }
    }

    pub(super) fn simple_expression(&mut self) -> Parsed<Expr> {
        let mut left = match self.sign() {
            Some(op) => unary(op, self.bump(), self.term()?),
            None => self.term()?,
        };
        loop {
            let op = match self.peek() {
                Tok::Plus => BinaryOp::Add,
                Tok::Minus => BinaryOp::Sub,
                Tok::Ampersand => BinaryOp::Concat,
                _ => return Ok(left),
            };
            self.lengthen()?;
            left = binary(op, self.bump(), left, self.term()?);
        }
    }

    fn term(&mut self) -> Parsed<Expr> {
        let mut left = self.factor()?;
        loop {
            let op = match self.peek() {
                Tok::Star => BinaryOp::Mul,
                Tok::Slash => BinaryOp::Div,
                Tok::Mod => BinaryOp::Mod,
                Tok::Rem => BinaryOp::Rem,
                _ => return Ok(left),
            };
            self.lengthen()?;
            left = binary(op, self.bump(), left, self.factor()?);
        }
    }

    fn factor(&mut self) -> Parsed<Expr> {
        let factor = match self.peek() {
            Tok::Abs => unary(UnaryOp::Abs, self.bump(), self.primary()?),
            Tok::Not => unary(UnaryOp::Not, self.bump(), self.primary()?),
            _ => {
                let base = self.primary()?;
                if !self.is(Tok::StarStar) {
                    return Ok(base);
                }
                binary(BinaryOp::Pow, self.bump(), base, self.primary()?)
            }
        };
        if self.is(Tok::StarStar) {
            self.needs_parentheses(factor.span, "this operand of `**` needs parentheses");
            return Err(Failed);
        }
        Ok(factor)
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        match self.peek() {
            Tok::Identifier | Tok::Character | Tok::AtSign => self.name(),
            Tok::String if matches!(self.ahead(1), Tok::LeftParen | Tok::Dot | Tok::Tick) => {
                self.name()
            }
            Tok::String => {
                let is_bytes = self.strings_are_bytes && !self.token_text().is_ascii();
                let value = StringLiteral { text: literal::string(self.token_text()), is_bytes };
                Ok(Expr::new(self.bump(), ExprKind::String(value)))
            }
            Tok::Number => {
                let kind = literal::number(self.token_text()).unwrap_or_else(|message| {
                    self.report(Diagnostic::error(&INVALID_LITERAL, start, message).rm("2.4"));
                    ExprKind::Error
                });
                Ok(Expr::new(self.bump(), kind))
            }
            Tok::Null => Ok(Expr::new(self.bump(), ExprKind::Null)),
            Tok::LeftParen => self.parenthesized(),
            Tok::LeftBracket => {
                let aggregate = self.parenthesized()?;
                if self.is(Tok::Tick) { self.suffixes(aggregate) } else { Ok(aggregate) }
            }
            Tok::New => self.nested(Self::allocator),
            Tok::Plus | Tok::Minus | Tok::Abs | Tok::Not => {
                let operand = self.nested(|parser| match parser.sign() {
                    Some(op) => Ok(unary(op, parser.bump(), parser.factor()?)),
                    None => parser.factor(),
                })?;
                self.needs_parentheses(
                    operand.span,
                    "a unary operation needs parentheses after another operator",
                );
                Ok(operand)
            }
            _ if self.at_enclosed_expression() && !self.starts_line() => {
                let inner = self.enclosed_expression()?;
                self.needs_parentheses(
                    inner.span,
                    "this kind of expression must stand in parentheses",
                );
                Ok(Expr::new(inner.span, ExprKind::Paren(Box::new(inner))))
            }
            _ => self.expected("an expression"),
        }
    }

    fn allocator(&mut self) -> Parsed<Expr> {
        let start = self.bump();
        let subpool = self.after(Tok::LeftParen, Self::name)?.map(Box::new);
        if subpool.is_some() {
            self.expect(Tok::RightParen)?;
        }
        let indication = self.subtype_indication()?;
        let subject =
            if indication.constraint.is_none() && !indication.not_null && self.eat(Tok::Tick) {
                Allocated::Value(self.qualified(indication.mark)?)
            } else {
                Allocated::Subtype(indication)
            };
        Ok(Expr::new(
            self.since(start),
            ExprKind::Allocator { subpool, subject: Box::new(subject) },
        ))
    }

    /// Whether a conditional, quantified or declare expression is next: the kinds that need parentheses.
    pub(super) fn at_enclosed_expression(&self) -> bool {
        match self.peek() {
            Tok::If | Tok::Case | Tok::Declare => true,
            Tok::For => matches!(self.ahead(1), Tok::All | Tok::Some),
            _ => false,
        }
    }

    pub(super) fn enclosed_expression(&mut self) -> Parsed<Expr> {
        let (word, start) = (self.peek(), self.bump());
        let kind = match word {
            Tok::If => {
                let branches = self.separated(Tok::Elsif, |parser| {
                    let condition = parser.expression()?;
                    parser.expect(Tok::Then)?;
                    Ok((condition, parser.expression()?))
                })?;
                ExprKind::If {
                    branches,
                    otherwise: self.after(Tok::Else, Self::expression)?.map(Box::new),
                }
            }
            Tok::Case => {
                let selector = Box::new(self.expression()?);
                self.expect(Tok::Is)?;
                ExprKind::Case {
                    selector,
                    alternatives: self.separated(Tok::Comma, Self::case_expression_alternative)?,
                }
            }
            Tok::Declare => {
                let decls = self.declarations(Place::DeclareExpression);
                self.expect(Tok::Begin)?;
                ExprKind::Declare { decls, value: Box::new(self.expression()?) }
            }
            _ => {
                let quantifier = if self.is(Tok::All) { Quantifier::All } else { Quantifier::Some };
                self.bump();
                let iteration = Box::new(self.iteration()?);
                self.expect(Tok::Arrow)?;
                ExprKind::Quantified {
                    quantifier,
                    iteration,
                    predicate: Box::new(self.expression()?),
                }
            }
        };
        Ok(Expr::new(self.since(start), kind))
    }

    fn case_expression_alternative(&mut self) -> Parsed<CaseExprAlternative> {
        let start = self.expect(Tok::When)?;
        let choices = self.choices()?;
        self.expect(Tok::Arrow)?;
        let value = self.expression()?;
        Ok(CaseExprAlternative { span: self.since(start), choices, value })
    }
}

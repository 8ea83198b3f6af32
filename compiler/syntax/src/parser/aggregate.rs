//! Aggregates, choices, ranges and iteration schemes (RM 4.3, 3.8.1, 5.5).

use super::{Failed, Parsed, Parser, SYNTAX_ERROR};
use crate::ast::{
    Aggregate, AggregateBase, ComponentAssociation, ComponentChoices, Expr, ExprKind, Iteration,
    IterationKind, SubtypeIndication,
};
use crate::lexer::Tok;
use crate::{Diagnostic, Span, UNSUPPORTED};

impl Parser<'_> {
    /// An aggregate or a parenthesized expression.
    pub(super) fn parenthesized(&mut self) -> Parsed<Expr> {
        let brackets = self.is(Tok::LeftBracket);
        let closer = if brackets { Tok::RightBracket } else { Tok::RightParen };
        let open = self.bump();
        let kind = if !brackets && self.at_enclosed_expression() {
            ExprKind::Paren(Box::new(self.nested(Self::enclosed_expression)?))
        } else {
            let mut aggregate = self.aggregate(brackets)?;
            let is_one_expression = matches!(
                (&aggregate.base, aggregate.components.as_slice()),
                (
                    AggregateBase::None,
                    [ComponentAssociation { choices: ComponentChoices::Positional, .. }]
                )
            );
            if is_one_expression && !brackets {
                ExprKind::Paren(Box::new(aggregate.components.remove(0).value))
            } else {
                ExprKind::Aggregate(Box::new(aggregate))
            }
        };
        self.closing(open, closer)?;
        Ok(Expr::new(self.since(open), kind))
    }

    /// The bracket that matches the one at `open`.
    pub(super) fn closing(&mut self, open: Span, closer: Tok) -> Parsed<()> {
        if self.eat(closer) {
            return Ok(());
        }
        if !matches!(self.peek(), Tok::Semicolon | Tok::Then | Tok::Loop | Tok::Is) {
            return self.expected(&format!("`,` or {closer}"));
        }
        let error = Diagnostic::error(&SYNTAX_ERROR, self.span(), format!("missing {closer}"));
        self.report_here(error.related(open, "to close this"));
        Err(Failed)
    }

    fn aggregate(&mut self, brackets: bool) -> Parsed<Aggregate> {
        let mut aggregate =
            Aggregate { base: AggregateBase::None, components: Vec::new(), brackets };
        if if brackets { self.is(Tok::RightBracket) } else { self.eat_pair(Tok::Null, Tok::Record) }
        {
            return Ok(aggregate);
        }
        self.parallel_prefix()?;
        let mut first = self.component_association()?;
        if matches!(first.choices, ComponentChoices::Positional) && self.eat(Tok::With) {
            if self.eat(Tok::Delta) {
                aggregate.base = AggregateBase::Delta(first.value);
            } else {
                aggregate.base = AggregateBase::Extension(first.value);
                if self.eat_pair(Tok::Null, Tok::Record) {
                    return Ok(aggregate);
                }
            }
            first = self.component_association()?;
        }
        aggregate.components.push(first);
        while self.eat(Tok::Comma) {
            aggregate.components.push(self.component_association()?);
        }
        Ok(aggregate)
    }

    fn component_association(&mut self) -> Parsed<ComponentAssociation> {
        let start = self.span();
        let choices = if self.eat(Tok::For) {
            let iteration = Box::new(self.iteration_over(true)?);
            ComponentChoices::Iterated { iteration, key: self.after(Tok::Use, Self::expression)? }
        } else {
            let first = self.choice()?;
            let is_value = !matches!(
                first.kind,
                ExprKind::Others | ExprKind::Range { .. } | ExprKind::Subtype(_)
            );
            if is_value && !self.is(Tok::Bar) && !self.is(Tok::Arrow) {
                return Ok(ComponentAssociation {
                    span: first.span,
                    choices: ComponentChoices::Positional,
                    value: first,
                });
            }
            ComponentChoices::Named(self.rest_of_choices(first)?)
        };
        self.expect(Tok::Arrow)?;
        let value = if self.is(Tok::Box) {
            Expr::new(self.bump(), ExprKind::Box)
        } else {
            self.expression()?
        };
        Ok(ComponentAssociation { span: self.since(start), choices, value })
    }

    pub(super) fn choices(&mut self) -> Parsed<Vec<Expr>> {
        self.separated(Tok::Bar, Self::choice)
    }

    pub(super) fn rest_of_choices(&mut self, first: Expr) -> Parsed<Vec<Expr>> {
        let mut choices = vec![first];
        choices.extend(self.after(Tok::Bar, Self::choices)?.unwrap_or_default());
        Ok(choices)
    }

    pub(super) fn choice(&mut self) -> Parsed<Expr> {
        if self.is(Tok::Others) {
            Ok(Expr::new(self.bump(), ExprKind::Others))
        } else {
            self.discrete_range()
        }
    }

    /// A range, a subtype indication with a range, or an expression (which may denote a range).
    pub(super) fn discrete_range(&mut self) -> Parsed<Expr> {
        let first = self.expression()?;
        self.rest_of_discrete_range(first)
    }

    pub(super) fn rest_of_discrete_range(&mut self, first: Expr) -> Parsed<Expr> {
        if self.is(Tok::Range) {
            let constraint = self.constraint()?;
            let span = self.since(first.span);
            let indication = SubtypeIndication { span, not_null: false, mark: first, constraint };
            return Ok(Expr::new(span, ExprKind::Subtype(Box::new(indication))));
        }
        if self.is(Tok::DotDot) && !is_simple_expression(&first) {
            self.complain(first.span, "this bound of a range needs parentheses");
        }
        self.rest_of_range(first)
    }

    /// What follows `for` in a loop or a quantified expression.
    pub(super) fn iteration(&mut self) -> Parsed<Iteration> {
        self.iteration_over(false)
    }

    fn iteration_over(&mut self, several_choices: bool) -> Parsed<Iteration> {
        if self.is(Tok::LeftParen) {
            self.report_here(
                Diagnostic::error(
                    &UNSUPPORTED,
                    self.span(),
                    "procedural iterators are not supported",
                )
                .rm("5.5.3"),
            );
            return Err(Failed);
        }
        let parameter = self.identifier()?;
        let subtype = self.after(Tok::Colon, Self::subtype_or_access)?;
        let kind = match self.peek() {
            Tok::In => IterationKind::In,
            Tok::Of => IterationKind::Of,
            _ => return self.expected("`in` or `of`"),
        };
        self.bump();
        let reverse = self.eat(Tok::Reverse);
        let (domain, more_choices) = if several_choices {
            (self.choice()?, self.after(Tok::Bar, Self::choices)?.unwrap_or_default())
        } else {
            (self.discrete_range()?, Vec::new())
        };
        let filter = self.after(Tok::When, Self::expression)?;
        Ok(Iteration {
            span: self.since(parameter.span),
            parameter,
            subtype,
            kind,
            reverse,
            domain,
            more_choices,
            filter,
        })
    }

    /// Whether `parallel [(Chunks)] [with Aspects]` is next, and not a name spelled so.
    pub(super) fn at_parallel(&self) -> bool {
        if !self.is_word("parallel") {
            return false;
        }
        let mut next = 1;
        let mut parentheses = 0;
        while parentheses > 0 || next == 1 && self.ahead(1) == Tok::LeftParen {
            match self.ahead(next) {
                Tok::LeftParen => parentheses += 1,
                Tok::RightParen => parentheses -= 1,
                Tok::Semicolon | Tok::EndOfFile => return false,
                _ => {}
            }
            next += 1;
        }
        matches!(self.ahead(next), Tok::For | Tok::Do)
            || self.ahead(next) == Tok::With && self.ahead(next + 2) == Tok::Arrow
    }

    /// Reports and takes the words that make a loop, a block or a value sequence parallel.
    pub(super) fn parallel_prefix(&mut self) -> Parsed<()> {
        if self.at_parallel() {
            let span = self.bump();
            self.report(
                Diagnostic::error(&UNSUPPORTED, span, "parallel constructs are not supported")
                    .rm("5.5(3)"),
            );
            if self.is(Tok::LeftParen) {
                self.arguments()?;
            }
            self.aspects()?;
        }
        Ok(())
    }
}

/// Whether the grammar takes this for a simple expression (RM 4.4(4)).
fn is_simple_expression(expr: &Expr) -> bool {
    use crate::ast::BinaryOp::*;
    match expr.kind {
        ExprKind::Binary { op, .. } => !matches!(op, And | Or | Xor | Eq | Ne | Lt | Le | Gt | Ge),
        ExprKind::ShortCircuit { .. } | ExprKind::Membership { .. } | ExprKind::Raise { .. } => {
            false
        }
        _ => true,
    }
}

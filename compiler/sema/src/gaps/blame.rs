//! Which construct each error spoils: the innermost one that holds it.
//!
//! Constructs are known by their spans, so what is wrong in a generic unit is wrong in its instances.

use crate::decl::MISSING_COMPLETION;
use crate::expr::UNKNOWN_COMPONENT;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use crate::scope::{DUPLICATE_DECLARATION, UNKNOWN_NAME};
use adac_syntax::{Diagnostic, Span, ast};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Construct {
    Type,
    /// The declaration of an object or of a component.
    Object,
    Instantiation,
    Subprogram,
    OtherDeclaration,
    Statement,
    /// An expression or a statement that is a gap already.
    Gap,
}

impl Construct {
    pub fn of(declaration: &ast::DeclKind) -> Construct {
        use ast::DeclKind::*;
        match declaration {
            Type(_) => Construct::Type,
            Object(_) | Component(_) | Renaming(_) => Construct::Object,
            Instantiation(_) => Construct::Instantiation,
            Subprogram(_) => Construct::Subprogram,
            _ => Construct::OtherDeclaration,
        }
    }
}

/// Whether the error may have left a tree that breaks the rules which lowering relies on. An unknown
/// name leaves only the error subtype or a gap.
pub(crate) fn is_structural(diagnostic: &Diagnostic) -> bool {
    let harmless = [&UNKNOWN_NAME, &UNKNOWN_COMPONENT, &MISSING_COMPLETION, &DUPLICATE_DECLARATION];
    diagnostic.is_error() && !harmless.contains(&diagnostic.code)
}

pub(super) struct Blame {
    statements: FxHashSet<Span>,
    declarations: Vec<(Span, Construct)>,
}

/// For the place of each error, the smallest construct so far that holds it.
struct Holders(BTreeMap<Span, Option<(Span, Construct)>>);

impl Holders {
    fn offer(&mut self, span: Span, construct: Construct) -> bool {
        let (first, last) = (Span { end: span.start, ..span }, Span { start: span.end, ..span });
        let mut holds_any = false;
        for (_, holder) in self.0.range_mut(first..=last).filter(|it| span.contains(*it.0)) {
            holds_any = true;
            if holder.is_none_or(|(outer, _)| outer.contains(span)) {
                *holder = Some((span, construct));
            }
        }
        holds_any
    }
}

impl Visitor for Holders {
    fn expr(&mut self, expr: &Expr) -> bool {
        if matches!(expr.kind, ExprKind::Error(_)) {
            self.offer(expr.span, Construct::Gap);
        }
        true
    }

    fn stmt(&mut self, statement: &Stmt) -> bool {
        self.offer(statement.span, Construct::Statement)
    }
}

impl Blame {
    pub fn of(program: &Program, declared: &[(Span, Construct)], all: &[Diagnostic]) -> Blame {
        let errors = all.iter().filter(|it| is_structural(it) && !it.span.is_none());
        let mut holders = Holders(errors.map(|it| (it.span, None)).collect());
        if !holders.0.is_empty() {
            for &(span, construct) in declared {
                holders.offer(span, construct);
            }
            program.bodies.iter().for_each(|it| it.walk(&mut holders));
            program.entities.iter().for_each(|it| it.walk(&mut holders));
        }
        let (statements, mut declarations): (Vec<_>, Vec<_>) =
            holders.0.into_values().flatten().partition(|it| it.1 == Construct::Statement);
        declarations.retain(|it| !matches!(it.1, Construct::Gap | Construct::OtherDeclaration));
        declarations.dedup();
        Blame { statements: statements.into_iter().map(|it| it.0).collect(), declarations }
    }

    pub fn spoils_statement(&self, statement: &Stmt) -> bool {
        self.statements.contains(&statement.span)
    }

    /// Whether `place` lies in a spoiled declaration of that kind.
    pub fn spoils(&self, construct: Construct, place: Span) -> bool {
        self.declarations.iter().any(|&(span, kind)| kind == construct && span.contains(place))
    }
}

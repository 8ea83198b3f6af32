//! What takes the place of a statement that is wrong, or that needs a missing unit.

use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Span, Tok, ast};

impl Analyzer<'_> {
    /// The statement as it was resolved, or else with [`Gap`]s for what could not be.
    pub(super) fn salvaged_statement(&mut self, kind: StmtKind, syntax: &ast::Stmt) -> StmtKind {
        use ast::StmtKind as Syntax;
        if !self.has_gaps() {
            return kind;
        }
        match (kind, &syntax.kind) {
            (kind, Syntax::Null | Syntax::Pragma(_) | Syntax::Label(_)) => kind,
            (
                StmtKind::Assign { target, value },
                Syntax::Assign { target: name, value: source },
            ) if !self.is_flawed(&target, name.span) => {
                StmtKind::Assign { target, value: self.salvaged(value, source) }
            }
            (_, Syntax::Assign { target, value }) => self.unreadable_assignment(target, value),
            (kind, Syntax::Call(call))
                if matches!(kind, StmtKind::Null) || self.is_flawed(&kind, syntax.span) =>
            {
                self.unreadable_call(call)
            }
            (StmtKind::Null, _) => StmtKind::Error(Box::new(self.gap_of_text(syntax.span))),
            (kind, _) => kind,
        }
    }

    /// A statement that a syntax error kept out of the tree. Its reserved words tell where control
    /// may go from it.
    pub(super) fn unparsed_statement(&mut self, span: Span) -> StmtKind {
        let (tokens, _) = adac_syntax::tokenize(span.file, self.source.text(span));
        let has = |word| tokens.iter().any(|token| token.kind == word);
        let first = tokens.first().map(|token| token.kind);
        let gap = self.gap_of_text(span);
        let unknown = self.error_expr(span);
        let owner = self.program[self.stmts.owner].subprogram();
        let is_function = owner.is_some_and(|it| it.profile.result.is_some());
        let returning = StmtKind::Return(is_function.then(|| unknown.clone()));
        let perhaps = |kind| StmtKind::If {
            arms: vec![(unknown.clone(), vec![Stmt { kind, span }])],
            otherwise: Vec::new(),
        };
        let mut kinds = vec![StmtKind::Error(Box::new(gap))];
        if has(Tok::Exit) {
            let is_sure = first == Some(Tok::Exit) && !has(Tok::When);
            kinds.push(self.guessed_exit((!is_sure).then(|| unknown.clone())));
        }
        match first {
            Some(Tok::Return) => kinds.push(returning),
            Some(Tok::Raise) => {
                let exception = self.unknown_exception(&ast::Expr::new(span, ast::ExprKind::Error));
                kinds.push(StmtKind::Raise { exception, message: None });
            }
            // In a function, it may well have been meant as a return statement.
            _ if is_function || has(Tok::Return) => kinds.push(perhaps(returning)),
            _ => {}
        }
        let statements = kinds.into_iter().map(|kind| Stmt { kind, span }).collect();
        StmtKind::Block {
            region: self.unnamed_region("block", RegionKind::Block, span),
            declarations: Vec::new(),
            code: Handled { statements, ..Handled::default() },
        }
    }
}

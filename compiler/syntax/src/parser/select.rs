//! Accept and select statements (RM 9.5.2, 9.7).

use super::end::Repeat;
use super::{Parsed, Parser};
use crate::Span;
use crate::ast::*;
use crate::lexer::Tok;

/// An alternative of a select statement whose kind is not known yet.
struct Alternative {
    span: Span,
    guard: Option<Expr>,
    /// None for `terminate`.
    stmts: Option<Triggered>,
}

impl Alternative {
    fn first(&self) -> Option<&StmtKind> {
        self.stmts.as_ref().map(|stmts| &stmts.first.kind)
    }
}

const CLOSERS: &[Tok] = &[Tok::Or, Tok::Else, Tok::Then];

impl Parser<'_> {
    pub(super) fn accept_statement(&mut self) -> Parsed<StmtKind> {
        let start = self.bump();
        let entry = self.identifier()?;
        let mut index = None;
        if self.at_entry_index() {
            let open = self.bump();
            index = Some(self.expression()?);
            self.closing(open, Tok::RightParen)?;
        }
        let params = self.parameters()?;
        let body = self.do_part(start, None, Some(entry))?;
        Ok(StmtKind::Accept(Box::new(Accept { entry, index, params, body })))
    }

    pub(super) fn select_statement(&mut self) -> Parsed<StmtKind> {
        let start = self.bump();
        self.open(start, Some(Tok::Select), None);
        let alternatives = self.separated(Tok::Or, |parser| Ok(parser.select_alternative()))?;
        let otherwise = self.eat(Tok::Else).then(|| self.statements(&[]));
        let abortable = self.eat_pair(Tok::Then, Tok::Abort).then(|| self.statements(&[]));
        self.close(Repeat::Optional);
        if alternatives
            .iter()
            .any(|alternative| matches!(alternative.first(), Some(StmtKind::Error)))
        {
            return Ok(StmtKind::Error);
        }
        let select =
            if abortable.is_some() || matches!(alternatives[0].first(), Some(StmtKind::Call(_))) {
                self.call_select(start, alternatives, otherwise, abortable)
            } else {
                self.selective_accept(alternatives, otherwise)
            };
        Ok(select.map_or(StmtKind::Error, |select| StmtKind::Select(Box::new(select))))
    }

    fn select_alternative(&mut self) -> Alternative {
        self.skip_pragmas();
        let start = self.span();
        let guard = self.eat(Tok::When).then(|| self.header_expression(Tok::Arrow));
        self.skip_pragmas();
        let stmts = if self.eat(Tok::Terminate) {
            self.semicolon().ok();
            self.skip_pragmas();
            if let Some(extra) = self.optional_statements(CLOSERS).first() {
                self.misplaced(extra.span, "no statement can follow `terminate`", "9.7.1(7)");
            }
            None
        } else {
            let mut rest = self.statements(CLOSERS);
            Some(Triggered { first: rest.remove(0), rest })
        };
        Alternative { span: self.since(start), guard, stmts }
    }

    fn selective_accept(
        &mut self,
        written: Vec<Alternative>,
        otherwise: Option<Vec<Stmt>>,
    ) -> Option<Select> {
        let count = written.len();
        let mut alternatives = Vec::new();
        for Alternative { span, guard, stmts } in written {
            let kind = match stmts {
                None => SelectAlternativeKind::Terminate,
                Some(stmts) if matches!(stmts.first.kind, StmtKind::Accept(_)) => {
                    SelectAlternativeKind::Accept(stmts)
                }
                Some(stmts) if matches!(stmts.first.kind, StmtKind::Delay { .. }) => {
                    SelectAlternativeKind::Delay(stmts)
                }
                Some(stmts) => {
                    self.misplaced(
                        stmts.first.span,
                        "this alternative must start with `accept`, `delay` or `terminate`",
                        "9.7.1(4)",
                    );
                    continue;
                }
            };
            alternatives.push(SelectAlternative { span, guard, kind });
        }
        (alternatives.len() == count).then_some(Select::Accept { alternatives, otherwise })
    }

    /// A timed or conditional entry call, or an asynchronous select.
    fn call_select(
        &mut self,
        start: Span,
        alternatives: Vec<Alternative>,
        otherwise: Option<Vec<Stmt>>,
        abortable: Option<Vec<Stmt>>,
    ) -> Option<Select> {
        for guard in alternatives.iter().filter_map(|alternative| alternative.guard.as_ref()) {
            self.misplaced(guard.span, "only a selective accept has guards", "9.7.1(2)");
        }
        let last = alternatives.last().map_or(start, |alternative| alternative.span);
        let mut alternatives = alternatives.into_iter().map(|alternative| alternative.stmts);
        let first = alternatives
            .next()
            .flatten()
            .filter(|first| matches!(first.first.kind, StmtKind::Call(_) | StmtKind::Delay { .. }));
        let Some(first) = first else {
            self.misplaced(
                start,
                "the trigger of an asynchronous select must be an entry call or a delay",
                "9.7.4(4)",
            );
            return None;
        };
        match (alternatives.next(), alternatives.next(), otherwise, abortable) {
            (None, _, None, Some(abortable)) => {
                Some(Select::Asynchronous { trigger: first, abortable })
            }
            (None, _, Some(otherwise), None) => {
                Some(Select::Conditional { call: first, otherwise })
            }
            (Some(Some(delay)), None, None, None)
                if matches!(delay.first.kind, StmtKind::Delay { .. }) =>
            {
                Some(Select::Timed { call: first, delay })
            }
            _ => {
                self.misplaced(last, "a select on an entry call has exactly one of `or delay`, `else` and `then abort`", "9.7(2)");
                None
            }
        }
    }
}

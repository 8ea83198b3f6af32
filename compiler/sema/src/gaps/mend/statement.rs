//! Statements and bodies, which keep their shape around a gap wherever they can.

use super::Mender;
use crate::gaps::blame::Construct;
use crate::gaps::opaque::are_static;
use crate::model::walk::Walk;
use crate::model::*;
use adac_syntax::Span;

impl Mender<'_> {
    /// A choice among sequences of statements that nothing decides.
    fn any_of(&self, first: Box<Gap>, mut sequences: Vec<Vec<Stmt>>, span: Span) -> StmtKind {
        let boolean = self.program.standard.boolean;
        let otherwise = if sequences.len() > 1 { sequences.pop() } else { None };
        let mut gaps = std::iter::once(first).chain(std::iter::repeat_with(Box::default));
        let mut test =
            || Expr::new(ExprKind::Error(gaps.next().unwrap_or_default()), boolean, span);
        let arms = sequences.into_iter().map(|it| (test(), it)).collect();
        StmtKind::If { arms, otherwise: otherwise.unwrap_or_default() }
    }

    /// Fits the expressions of a statement, and says whether it can be executed.
    pub(super) fn mend_parts(&self, statement: &mut Stmt) -> bool {
        let (span, is_spoiled) = (statement.span, self.blame.spoils_statement(statement));
        let standard = &self.program.standard;
        match &mut statement.kind {
            StmtKind::Null | StmtKind::Label(_) | StmtKind::Goto(_) | StmtKind::Reraise => {}
            StmtKind::Block { code, .. } => self.mend_handlers(code),
            StmtKind::Error(gap) => self.tidy(gap),
            StmtKind::Assign { target, value } => {
                if is_spoiled {
                    self.make_gap(value);
                }
                self.fit(value, target.subtype);
                if let ExprKind::Error(gap) = &mut target.kind {
                    let mut gap = std::mem::take(gap);
                    gap.operands.push(value.clone());
                    statement.kind = StmtKind::Error(gap);
                }
            }
            StmtKind::Call(call) => return self.mend_call(call) && !is_spoiled,
            StmtKind::If { arms, .. } => {
                arms.iter_mut().for_each(|it| self.fit_condition(&mut it.0))
            }
            StmtKind::Case { selector, arms } => {
                let is_known = arms.iter().all(|it| are_static(self.program, &it.0));
                if is_spoiled || !is_known || self.is_opaque(selector.subtype) {
                    let gap = Gap { operands: vec![selector.clone()], ..Gap::default() };
                    let sequences = arms.drain(..).map(|it| it.1).collect();
                    statement.kind = self.any_of(Box::new(gap), sequences, selector.span);
                }
            }
            StmtKind::Loop { scheme, .. } => self.mend_scheme(scheme, is_spoiled),
            StmtKind::Exit { condition, .. } => {
                condition.iter_mut().for_each(|it| self.fit_condition(it))
            }
            StmtKind::Return(value) => match (value, self.result) {
                (Some(value), Some(result)) => {
                    if is_spoiled {
                        self.make_gap(value);
                    }
                    self.fit(value, result);
                }
                (value, _) => *value = None,
            },
            StmtKind::ExtendedReturn { object, code, .. } => {
                self.mend_handlers(code);
                let is_opaque = self.is_opaque(self.program.subtype_of(*object));
                if is_spoiled || self.result.is_none_or(|it| self.is_opaque(it) != is_opaque) {
                    let gap = self.gap_for(&statement.kind);
                    let mut value = self.program.unknown_value(*gap, span);
                    let result = self.result.inspect(|&it| self.fit(&mut value, it));
                    statement.kind = StmtKind::Return(result.map(|_| value));
                }
            }
            StmtKind::Raise { message, .. } => {
                message.iter_mut().for_each(|it| self.fit(it, standard.string))
            }
            StmtKind::Assert { condition, message } => {
                self.fit_condition(condition);
                message.iter_mut().for_each(|it| self.fit(it, standard.string));
                return !is_spoiled;
            }
            StmtKind::Attribute(_) | StmtKind::Abort(_) | StmtKind::Requeue { .. } => {
                return !is_spoiled && !self.touches(&statement.kind);
            }
            _ => return self.mend_tasking(statement, is_spoiled),
        }
        true
    }

    fn mend_scheme(&self, scheme: &mut Scheme, is_spoiled: bool) {
        match scheme {
            Scheme::Forever => {}
            Scheme::While(condition) => self.fit_condition(condition),
            Scheme::For(iteration) if is_spoiled || !self.can_iterate(iteration) => {
                let (gap, boolean) = (self.gap_for(iteration), self.program.standard.boolean);
                *scheme = Scheme::While(Expr::new(ExprKind::Error(gap), boolean, iteration.span));
            }
            Scheme::For(iteration) => {
                iteration.filter.iter_mut().for_each(|it| self.fit_condition(it))
            }
        }
    }

    /// A tasking statement that cannot be lowered still runs one of its sequences.
    fn mend_tasking(&self, statement: &mut Stmt, is_spoiled: bool) -> bool {
        let span = statement.span;
        let is_awaitable = |it: &Stmt| matches!(it.kind, StmtKind::Call(_) | StmtKind::Delay(_));
        let after = |first: &Stmt, rest: &[Stmt]| [std::slice::from_ref(first), rest].concat();
        let mut is_sound = !is_spoiled;
        let sequences = match &mut statement.kind {
            StmtKind::Accept(accept) => {
                return is_sound && !self.rests_on_unknown(accept);
            }
            StmtKind::TimedCall { call, then, delay, otherwise } => {
                is_sound &= is_awaitable(call) && !self.rests_on_unknown(delay);
                vec![after(call, then), otherwise.clone()]
            }
            StmtKind::AsynchronousSelect { trigger, then, abortable } => {
                is_sound &= is_awaitable(trigger);
                vec![after(trigger, then), abortable.clone()]
            }
            StmtKind::SelectiveAccept { alternatives, otherwise } => {
                let guards = alternatives.iter_mut().flat_map(|it| &mut it.guard);
                guards.for_each(|it| self.fit_condition(it));
                is_sound &= !alternatives.is_empty() && !self.rests_on_unknown(alternatives);
                let sequence = |it: &Alternative| {
                    let event = Stmt { kind: StmtKind::Error(self.gap_for(&it.event)), span };
                    after(&event, &it.statements)
                };
                alternatives.iter().map(sequence).chain(otherwise.clone()).collect()
            }
            kind => return is_sound && !self.rests_on_unknown(kind),
        };
        if !is_sound {
            statement.kind = self.any_of(Box::default(), sequences, span);
        }
        true
    }

    fn mend_handlers(&self, code: &mut Handled) {
        for handler in &mut code.handlers {
            let is_known = |&it: &EntityId| !self.is_opaque(self.program.subtype_of(it));
            handler.occurrence = handler.occurrence.filter(is_known);
        }
    }

    pub(super) fn body_of(&mut self, mut body: Body) -> Body {
        body.rewrite(self);
        self.mend_handlers(&mut body.code);
        body.entry.iter_mut().for_each(|it| self.fit_condition(&mut it.barrier));
        // A function with an error may lack its return statement only because it is unfinished.
        if let Some(result) = self.result
            && self.blame.spoils(Construct::Subprogram, body.end)
        {
            let kind = StmtKind::Return(Some(self.unknown(result, body.end)));
            body.code.statements.push(Stmt { kind, span: body.end });
        }
        body
    }
}

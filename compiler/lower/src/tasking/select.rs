//! Delays, and the statements that make an entry call in a special way (RM 9.5.4, 9.6, 9.7).
//!
//! Such a statement lowers its call as any other, but *captures* it just before it is made. It then
//! arms the runtime, so that the entry's stub knows what is wanted, however the call reaches it.

use crate::Lowerer;
use crate::build::{Exit, FALSE, ScopeKind, TRUE, boolean};
use crate::call::{Actuals, Target};
use adac_ir::{self as ir, Control, Operand, Scalar};
use adac_sema::model::*;

/// Deadlines, in the runtime's nanoseconds.
pub(super) const NEVER: Operand = Operand::int(i64::MAX as i128, Scalar::I64);
pub(super) const AT_ONCE: Operand = Operand::int(0, Scalar::I64);

/// A call whose parameters have been evaluated.
type Captured = Option<(ir::Callee, Actuals)>;

impl Lowerer<'_> {
    /// A Duration and both kinds of Time count nanoseconds.
    pub(super) fn deadline(&mut self, delay: &Delay) -> Operand {
        let (value, symbol) = match delay {
            Delay::For(duration) => {
                (self.value_in(duration, self.program.standard.duration), "adac_deadline_after")
            }
            Delay::Until(time) => {
                let package = self.program.region_of(self.types.root(self.program.type_of(time)));
                let is_calendar = self.program[package].name.is("calendar");
                let symbol =
                    if is_calendar { "adac_deadline_at_calendar" } else { "adac_deadline_at" };
                (self.value(time), symbol)
            }
        };
        let nanoseconds = self.convert(value, Scalar::I64);
        self.runtime_pure(symbol, &[nanoseconds], Scalar::I64)
    }

    fn capture(&mut self, call: &Call, span: adac_syntax::Span) -> Captured {
        self.tasking.wanted_call = Some(span);
        self.at(span, |this| this.call_statement(call));
        self.tasking.wanted_call = None;
        self.tasking.captured_call.take()
    }

    fn capture_statement(&mut self, statement: &Stmt) -> Captured {
        match &statement.kind {
            StmtKind::Call(call) => self.capture(call, statement.span),
            _ => {
                self.statement(statement);
                None
            }
        }
    }

    /// Keeps the call if it is the one to capture, and otherwise gives its actuals back.
    pub fn intercept(&mut self, target: Target<'_>, actuals: Actuals) -> Option<Actuals> {
        if target.result.is_some() || self.tasking.wanted_call != Some(self.body.site.span) {
            return Some(actuals);
        }
        self.tasking.captured_call = Some((target.callee, actuals));
        None
    }

    /// Makes a call with the runtime armed, and yields whether it is complete.
    fn armed(&mut self, call: &Captured, arm: &str, arguments: &[Operand]) -> Operand {
        let Some((callee, actuals)) = call else { return TRUE };
        let is_complete = self.temporary(Scalar::BOOLEAN);
        self.runtime_plain(arm, arguments);
        self.finally(
            |this| drop(this.invoke(*callee, actuals.arguments.clone(), &[])),
            |this| {
                let answer = this.runtime_pure("adac_disarm", &[], Scalar::BOOLEAN);
                this.assign(is_complete, answer);
            },
        );
        Operand::Var(is_complete)
    }

    fn finish_call(&mut self, call: Captured) {
        call.into_iter().for_each(|(_, actuals)| self.copy_actuals_back(actuals));
    }

    /// With no delay it is a conditional call.
    pub(super) fn timed_call(
        &mut self,
        call: &Stmt,
        then: &[Stmt],
        delay: Option<&Delay>,
        otherwise: &[Stmt],
    ) {
        let is_complete = self.scoped(|this| {
            let call = this.capture_statement(call);
            let deadline = delay.map_or(AT_ONCE, |it| this.deadline(it));
            let is_complete = this.armed(&call, "adac_arm_timed", &[deadline]);
            this.if_then(is_complete, |this| this.finish_call(call));
            is_complete
        });
        self.if_else(is_complete, |this| this.statements(then), |this| this.statements(otherwise));
    }

    pub(super) fn asynchronous_select(
        &mut self,
        trigger: &Stmt,
        then: &[Stmt],
        abortable: &[Stmt],
    ) {
        let (call, starts) = if let StmtKind::Delay(delay) = &trigger.kind {
            let deadline = self.deadline(delay);
            (None, self.runtime_value("adac_trigger_delay", &[deadline], Scalar::BOOLEAN))
        } else {
            let call = self.capture_statement(trigger);
            let is_complete = self.armed(&call, "adac_arm_trigger", &[]);
            (call, self.not(is_complete))
        };
        let has_completed = self.mutable(TRUE);
        self.if_then(starts, |this| {
            this.abortable_part(abortable, has_completed);
            this.if_then(Operand::Var(has_completed), |this| {
                this.armed(&call, "adac_arm_collect", &[]);
            });
        });
        self.if_then(Operand::Var(has_completed), |this| {
            this.finish_call(call);
            this.statements(then);
        });
    }

    fn abortable_part(&mut self, statements: &[Stmt], has_completed: ir::Var) {
        let (landing, done) = (self.new_block(), self.new_block());
        let mark = self.implicitly(|this| this.compute(Scalar::ADDRESS, ir::Rvalue::StackMark));
        self.assign(has_completed, FALSE);
        let end_trigger = move |this: &mut Self, _: Exit| {
            let answer = this.runtime_pure("adac_trigger_end", &[], Scalar::BOOLEAN);
            this.assign(has_completed, answer);
        };
        self.in_scope(ScopeKind::Handled(landing), |this| {
            this.with_cleanup(end_trigger, |this| this.statements(statements));
        });
        self.goto(done);
        self.switch_to(landing);
        self.implicitly(|this| {
            this.compute(Scalar::ADDRESS, ir::Rvalue::StackRelease(mark));
            this.runtime("adac_trigger_catch", &[]);
            // Only the abort that the trigger brings about is caught.
            this.assign(has_completed, TRUE);
        });
        self.fall_into(done);
        self.poll_abort();
    }

    /// The target is called with the current parameters, but the armed stub only notes where to.
    pub(super) fn requeue(&mut self, target: &Call, with_abort: bool) {
        let span = self.body.site.span;
        let wanted = match &target.callee {
            Callee::Direct(it) | Callee::Member { operation: it, .. } => {
                self.subprogram(*it).profile.parameters.len()
            }
            Callee::Indirect(_) => return self.unsupported("a requeue through an access value"),
        };
        let current = self.tasking.served[&self.body.function].iter();
        let names =
            current.map(|&it| Expr::new(ExprKind::Object(it), self.program.subtype_of(it), span));
        let arguments = target.arguments.iter().cloned().chain(names).take(wanted).collect();
        let call = self.capture(&Call { arguments, ..target.clone() }, span);
        self.armed(&call, "adac_arm_requeue", &[boolean(with_abort)]);
        self.finish_call(call);
        self.leave_to(None, Exit::Normal);
        self.terminate(Control::Return);
    }
}

//! Raising and handling exceptions (RM 11).

use crate::Lowerer;
use crate::build::{ScopeKind, by_value};
use crate::data::View;
use adac_ir::SourceKind;
use adac_ir::{self as ir, Address, Callee, Comparison, Control, Operand, Place, Rvalue, Scalar};
use adac_sema::model::walk::{Visitor, Walk};
use adac_sema::model::{EntityId, Expr, Handled, Handler, Stmt, StmtKind};
use adac_syntax::Symbol;

/// The size and alignment of the runtime's `Occurrence`.
const OCCURRENCE: (u64, u32) = (256, 8);

const ASSERTION_ERROR: &str = "ADA.ASSERTIONS.ASSERTION_ERROR";

fn reraises(handler: &Handler) -> bool {
    struct Search(bool);
    impl Visitor for Search {
        fn expr(&mut self, _: &Expr) -> bool {
            false
        }
        fn stmt(&mut self, statement: &Stmt) -> bool {
            self.0 |= matches!(statement.kind, StmtKind::Reraise);
            !self.0
        }
    }
    let mut search = Search(false);
    handler.statements.walk(&mut search);
    search.0
}

impl Lowerer<'_> {
    /// The address that identifies an exception.
    pub fn exception_identity(&mut self, exception: EntityId) -> Operand {
        let exception = self.program.unrenamed(exception);
        if let Some(&identity) = self.names.exceptions.get(&exception) {
            return identity;
        }
        let name = self.program.expanded_name(exception).to_uppercase();
        let identity = if self.program[exception].parent == self.program.standard.package {
            self.runtime_exception(&name, &format!("adac_{}", name.to_lowercase()))
        } else if name == ASSERTION_ERROR {
            self.assertion_error()
        } else {
            let text = ir::Data { bytes: name.clone().into(), align: 1, addresses: Vec::new() };
            let addresses = vec![(0, Address::Data(self.out.data.push(text)))];
            let bytes = [0, name.len() as u64].map(u64::to_le_bytes).concat();
            let identity =
                Address::Data(self.out.data.push(ir::Data { bytes, align: 8, addresses }));
            let name = Symbol::intern(&name);
            self.out.exceptions.push(ir::Exception { identity, name, predefined: false });
            Operand::Address(identity)
        };
        self.names.exceptions.insert(exception, identity);
        identity
    }

    fn runtime_exception(&mut self, name: &str, symbol: &str) -> Operand {
        let identity = Address::Foreign(self.foreign(symbol, false));
        if self.out.exceptions.iter().all(|it| it.identity != identity) {
            let name = Symbol::intern(name);
            self.out.exceptions.push(ir::Exception { identity, name, predefined: true });
        }
        Operand::Address(identity)
    }

    pub fn assertion_error(&mut self) -> Operand {
        self.runtime_exception(ASSERTION_ERROR, "adac_assertion_error")
    }

    pub fn raise(&mut self, exception: EntityId, message: Option<&Expr>) {
        let exception = self.exception_identity(exception);
        let message = message.map(|it| self.text(it));
        self.terminate(Control::Raise { exception, message, handler: None });
    }

    pub fn reraise(&mut self) {
        if let Some(&occurrence) = self.body.frame.occurrences.last() {
            self.propagate(occurrence);
        }
    }

    /// Raises the occurrence at an address again.
    pub fn propagate(&mut self, occurrence: Operand) {
        self.runtime("adac_reraise", &[occurrence]);
        self.terminate(Control::Unreachable);
    }

    fn occurrence_buffer(&mut self) -> Place {
        self.buffer(OCCURRENCE.0, OCCURRENCE.1)
    }

    /// Moves the pending occurrence into a buffer, and returns its address.
    fn take_exception(&mut self, buffer: Place) -> Operand {
        let address = self.address_of(buffer);
        let take = Callee::Foreign(self.foreign("adac_take_exception", false));
        self.invoke(take, by_value(&[address]), &[]);
        address
    }

    /// Sets the pending exception aside, runs `cleanup`, and raises it again.
    pub fn while_propagating(&mut self, cleanup: impl FnOnce(&mut Self)) {
        let buffer = self.body.frame.suspended.take().unwrap_or_else(|| self.occurrence_buffer());
        let occurrence = self.take_exception(buffer.clone());
        cleanup(self);
        self.propagate(occurrence);
        self.body.frame.suspended = Some(buffer);
    }

    /// A handled sequence of statements. The handlers also cover `prelude`, which runs first.
    pub fn handled(&mut self, code: &Handled, prelude: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.body.frame.suppressed, code.suppressed.clone());
        self.under_handlers(code, prelude);
        self.body.frame.suppressed = outer;
    }

    fn under_handlers(&mut self, code: &Handled, prelude: impl FnOnce(&mut Self)) {
        if code.handlers.is_empty() {
            prelude(self);
            return self.statements(&code.statements);
        }
        let (dispatch, done) = (self.new_block(), self.new_block());
        let mark = self.implicitly(|this| this.compute(Scalar::ADDRESS, Rvalue::StackMark));
        self.in_scope(ScopeKind::Handled(dispatch), |this| {
            prelude(this);
            this.statements(&code.statements);
        });
        self.goto(done);
        self.switch_to(dispatch);
        let pending = self.implicitly(|this| {
            this.compute(Scalar::ADDRESS, Rvalue::StackRelease(mark));
            this.compute(Scalar::ADDRESS, Rvalue::PendingException)
        });
        let unhandled = self.new_block();
        if let Some(abort) = self.abort_signal() {
            let is_abort = self.implicitly(|this| this.compare(Comparison::Eq, pending, abort));
            self.goto_if(is_abort, unhandled);
        }
        for handler in &code.handlers {
            self.in_source(SourceKind::Handler, handler.span, handler.span, |this| {
                let (chosen, next) = (this.new_block(), this.new_block());
                for &exception in &handler.exceptions {
                    let identity = this.exception_identity(exception);
                    let matches = this.compare(Comparison::Eq, pending, identity);
                    this.goto_if(matches, chosen);
                }
                this.goto(if handler.exceptions.is_empty() { chosen } else { next });
                this.switch_to(chosen);
                this.handler(handler);
                this.goto(done);
                this.switch_to(next);
            });
        }
        self.fall_into(unhandled);
        self.terminate(Control::Propagate);
        self.switch_to(done);
    }

    fn handler(&mut self, handler: &Handler) {
        if handler.occurrence.is_none() && !reraises(handler) {
            let clear = Callee::Foreign(self.foreign("adac_clear_exception", false));
            self.implicitly(|this| this.invoke(clear, Vec::new(), &[]));
            self.poll_abort();
            return self.statements(&handler.statements);
        }
        let buffer = self.occurrence_buffer();
        let occurrence = self.implicitly(|this| this.take_exception(buffer.clone()));
        if let Some(parameter) = handler.occurrence {
            self.bind_view(
                parameter,
                View::stored(buffer, self.program.subtype_of(parameter), Default::default()),
            );
        }
        self.poll_abort();
        self.body.frame.occurrences.push(occurrence);
        self.statements(&handler.statements);
        self.body.frame.occurrences.pop();
    }
}

//! Accept statements and selective accepts (RM 9.5.2, 9.7.1).

use super::select::{AT_ONCE, NEVER};
use crate::Lowerer;
use crate::build::{FALSE, TRUE, size};
use adac_ir::{self as ir, Comparison, FunctionKind, Operand, Place, Scalar, SourceKind, Step};
use adac_sema::model::*;

/// The position that stands for a closed alternative, and the choice of no accept alternative.
const NONE: Operand = Operand::int(-1, Scalar::I64);
/// The size of the runtime's `Entry`.
const ENTRY_SIZE: u64 = 16;

/// What the runtime is to wait for.
struct Offer {
    /// One entry for each alternative.
    table: Place,
    count: usize,
    deadline: Operand,
    may_terminate: Operand,
}

impl Offer {
    fn word(&self, index: usize, offset: u64) -> Place {
        self.table.clone().then(Step::Hidden { offset: size(ENTRY_SIZE * index as u64 + offset) })
    }
}

impl Lowerer<'_> {
    fn new_offer(&mut self, count: usize) -> Offer {
        let table = self.buffer(ENTRY_SIZE * count as u64, 8);
        Offer { table, count, deadline: NEVER, may_terminate: FALSE }
    }

    fn offer(&mut self, offer: &Offer, index: usize, accept: &Accept) {
        let task =
            self.current_instance(self.declaring_unit(accept.entry).expect("it is a task's entry"));
        let member =
            self.scoped(|this| this.entry_member(&task, accept.entry, accept.index.as_ref()));
        self.set_offered(offer, index, self.entry_position(accept.entry), member);
    }

    fn set_offered(&mut self, offer: &Offer, index: usize, position: Operand, member: Operand) {
        self.implicitly(|this| {
            this.store(offer.word(index, 0), position);
            this.store(offer.word(index, 8), member);
        });
    }

    /// Yields the index of the alternative that is called, and the caller's parameter block.
    fn await_call(&mut self, offer: Offer) -> (Operand, Operand) {
        self.implicitly(|this| {
            let block = this.buffer(8, 8);
            let (table, answer) = (this.address_of(offer.table), this.address_of(block.clone()));
            let arguments =
                [table, size(offer.count as u64), offer.deadline, offer.may_terminate, answer];
            let chosen = this.runtime_value("adac_select", &arguments, Scalar::I64);
            (chosen, this.load(block, Scalar::ADDRESS))
        })
    }

    fn rendezvous(&mut self, accept: &Accept, block: Operand) {
        let Some(code) = &accept.code else {
            self.described_entry(accept.entry).has_empty_accept = true;
            return self.implicitly(|this| this.runtime("adac_accept_end", &[]));
        };
        let (name, span) = (self.program.expanded_name(accept.entry), self.body.site.span);
        let function = self.declare_function(&name, FunctionKind::Subprogram, accept.region, span);
        self.out.functions[function].parent = Some(self.body.function);
        self.tasking.served.insert(function, accept.parameters.clone());
        self.described_entry(accept.entry).bodies.push(function);
        let occurrences = self.body.frame.occurrences.clone();
        self.define(function, |this| {
            this.enter_region(accept.region);
            this.body.frame.occurrences = occurrences;
            this.declare_formals(&accept.parameters);
            this.scoped(|this| this.handled(code, |_| {}));
            let end = adac_syntax::Span { start: span.end.saturating_sub(1), ..span };
            this.enter_source(SourceKind::End, end, end);
        });
        self.finally(
            |this| this.receive(function, Vec::new(), block),
            |this| this.runtime("adac_accept_end", &[]),
        );
    }

    pub(super) fn accept_statement(&mut self, accept: &Accept) {
        let offer = self.new_offer(1);
        self.offer(&offer, 0, accept);
        let (_, block) = self.await_call(offer);
        self.rendezvous(accept, block);
    }

    pub(super) fn selective_accept(
        &mut self,
        alternatives: &[Alternative],
        otherwise: Option<&[Stmt]>,
    ) {
        let mut offer = self.new_offer(alternatives.len());
        let earliest = self.mutable(if otherwise.is_some() { AT_ONCE } else { NEVER });
        let (expiring, may_terminate) = (self.mutable(NONE), self.mutable(FALSE));
        for (index, alternative) in alternatives.iter().enumerate() {
            self.set_offered(&offer, index, NONE, NONE);
            let is_open =
                alternative.guard.as_ref().map_or(TRUE, |it| self.scoped(|this| this.value(it)));
            self.if_then(is_open, |this| match &alternative.event {
                Event::Accept(accept) => this.offer(&offer, index, accept),
                Event::Terminate => this.assign(may_terminate, TRUE),
                Event::Delay(delay) => {
                    let deadline = this.scoped(|this| this.deadline(delay));
                    let is_earlier = this.compare(Comparison::Lt, deadline, Operand::Var(earliest));
                    this.if_then(is_earlier, |this| {
                        this.assign(earliest, deadline);
                        this.assign(expiring, size(index as u64));
                    });
                }
            });
        }
        (offer.deadline, offer.may_terminate) =
            (Operand::Var(earliest), Operand::Var(may_terminate));
        let (called, block) = self.await_call(offer);
        let is_called = self.compare(Comparison::Ne, called, NONE);
        let chosen = self.select(is_called, called, Operand::Var(expiring));

        let (neither, done) = (self.new_block(), self.new_block());
        let selectable =
            alternatives.iter().enumerate().filter(|(_, it)| !matches!(it.event, Event::Terminate));
        let arms: Vec<_> =
            selectable.map(|(index, it)| (index as i128, self.new_block(), it)).collect();
        self.switch(
            chosen,
            arms.iter().map(|&(index, arm, _)| (index, index, arm)).collect(),
            neither,
        );
        for (_, arm, alternative) in arms {
            self.switch_to(arm);
            if let Event::Accept(accept) = &alternative.event {
                self.at(alternative.span, |this| this.rendezvous(accept, block));
            }
            self.statements(&alternative.statements);
            self.goto(done);
        }
        self.switch_to(neither);
        match otherwise {
            Some(statements) => self.statements(statements),
            None => self.terminate(ir::Control::Unreachable),
        }
        self.fall_into(done);
    }
}

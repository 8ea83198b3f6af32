//! Blocks, branches and loops. What follows a terminator goes to a block that nothing reaches.

use super::{Draft, known};
use crate::Lowerer;
use adac_ir::*;

impl Lowerer<'_> {
    pub fn new_block(&mut self) -> BlockId {
        self.body.lists.blocks.push(Draft::default())
    }

    pub fn current_block(&self) -> BlockId {
        self.body.current
    }

    /// Goes on writing in a block that has no terminator yet.
    pub fn switch_to(&mut self, block: BlockId) {
        self.body.current = block;
        self.forget_computed();
    }

    pub fn terminate(&mut self, control: Control) {
        let body = &mut self.body;
        body.lists.blocks[body.current].end = Some(body.lists.terminators.len() as u32);
        body.lists.terminators.push(Some((Terminator { control, site: body.site }, body.scope)));
        body.written.push(body.current);
        let unreached = self.new_block();
        self.switch_to(unreached);
    }

    pub fn goto(&mut self, block: BlockId) {
        self.terminate(Control::Goto(block));
    }

    /// Falls into a block, and goes on writing there.
    pub fn fall_into(&mut self, block: BlockId) {
        self.goto(block);
        self.switch_to(block);
    }

    pub fn branch(&mut self, condition: Operand, then: BlockId, otherwise: BlockId) {
        match known(condition) {
            Some(0) => self.goto(otherwise),
            Some(_) => self.goto(then),
            None => self.terminate(Control::Branch { condition, then, otherwise }),
        }
    }

    /// Jumps if the condition holds, and otherwise goes on.
    pub fn goto_if(&mut self, condition: Operand, target: BlockId) {
        if known(condition) != Some(0) {
            let next = self.new_block();
            self.branch(condition, target, next);
            self.switch_to(next);
        }
    }

    /// Jumps unless the condition holds.
    pub fn goto_unless(&mut self, condition: Operand, target: BlockId) {
        if known(condition) != Some(1) {
            let next = self.new_block();
            self.branch(condition, next, target);
            self.switch_to(next);
        }
    }

    /// Jumps by disjoint inclusive ranges, given in any order. Empty ones are dropped.
    pub fn switch(
        &mut self,
        mut value: Operand,
        mut cases: Vec<(i128, i128, BlockId)>,
        otherwise: BlockId,
    ) {
        if self.scalar_of(value) == Scalar::U128 {
            // The cases are signed, and flipping the top bit keeps their order.
            let signed = self.convert(value, Scalar::I128);
            value = self.binary(BinaryOp::Xor, signed, Operand::int(i128::MIN, Scalar::I128));
            cases
                .iter_mut()
                .for_each(|case| *case = (case.0 ^ i128::MIN, case.1 ^ i128::MIN, case.2));
        }
        cases.retain(|(low, high, _)| low <= high);
        cases.sort_unstable();
        match known(value) {
            Some(value) => {
                let taken = cases.iter().find(|(low, high, _)| (low..=high).contains(&&value));
                self.goto(taken.map_or(otherwise, |case| case.2));
            }
            None => self.terminate(Control::Switch { value, cases, otherwise }),
        }
    }

    pub fn if_then(&mut self, condition: Operand, then: impl FnOnce(&mut Self)) {
        match known(condition) {
            Some(0) => {}
            Some(_) => then(self),
            None => {
                let done = self.new_block();
                self.goto_unless(condition, done);
                then(self);
                self.fall_into(done);
            }
        }
    }

    pub fn if_else(
        &mut self,
        condition: Operand,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        match known(condition) {
            Some(0) => otherwise(self),
            Some(_) => then(self),
            None => {
                let (other, done) = (self.new_block(), self.new_block());
                self.goto_unless(condition, other);
                then(self);
                self.goto(done);
                self.switch_to(other);
                otherwise(self);
                self.fall_into(done);
            }
        }
    }

    /// Runs `body` for each of `low ..= high`, which may be empty and may reach the type's limits.
    pub fn for_range(
        &mut self,
        (low, high): (Operand, Operand),
        is_reverse: bool,
        body: impl FnOnce(&mut Self, Operand),
    ) {
        let (first, last, step) = if is_reverse { (high, low, -1) } else { (low, high, 1) };
        let (top, done) = (self.new_block(), self.new_block());
        let counter = self.mutable(first);
        let is_empty = self.compare(Comparison::Gt, low, high);
        self.branch(is_empty, done, top);
        self.switch_to(top);
        body(self, Operand::Var(counter));
        let is_last = self.compare(Comparison::Eq, Operand::Var(counter), last);
        self.goto_if(is_last, done);
        let step = self.like(low, step);
        self.emit(Action::Assign(
            counter,
            Rvalue::Binary(BinaryOp::Add, Operand::Var(counter), step),
        ));
        self.goto(top);
        self.switch_to(done);
    }

    /// The Boolean that `test` decides by jumping to its first block (true) or its second.
    pub fn truth(&mut self, test: impl FnOnce(&mut Self, BlockId, BlockId)) -> Operand {
        let (yes, no, done) = (self.new_block(), self.new_block(), self.new_block());
        let result = self.temporary(Scalar::BOOLEAN);
        test(self, yes, no);
        for (block, value) in [(yes, super::TRUE), (no, super::FALSE)] {
            self.switch_to(block);
            self.assign(result, value);
            self.goto(done);
        }
        self.switch_to(done);
        Operand::Var(result)
    }
}

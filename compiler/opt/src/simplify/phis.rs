//! What is known of the registers that merge values, and so of loop counters.

use super::Simplifier;
use super::ranges::Linear;
use crate::body::{Phi, register};
use adac_ir::*;

/// How many definitions the search for a direction may follow.
const DEPTH: u32 = 6;

type Inputs = Vec<(BlockId, Operand)>;

impl Simplifier<'_, '_> {
    pub(super) fn phis(&mut self, block: BlockId) {
        let mut phis = std::mem::take(&mut self.body.phis[block]);
        phis.retain_mut(|phi| {
            phi.inputs.retain(|&mut (from, _)| self.may_take(from, block));
            let own = self.body.operand(phi.target);
            let mut values = phi.inputs.iter().map(|it| self.resolve(it.1)).filter(|&it| it != own);
            let only = values.next().filter(|&first| values.all(|it| it == first));
            // A value from inside a cycle with several entries may not be available here.
            let only =
                only.filter(|_| phi.inputs.iter().any(|it| self.is_done[it.0] && it.1 != own));
            self.replacements[phi.target] = only;
            if only.is_none() {
                self.learn_phi(block, phi);
            }
            only.is_none()
        });
        self.body.phis[block] = phis;
    }

    fn learn_phi(&mut self, block: BlockId, phi: &Phi) {
        let Some(own) = self.ranges.linear(self.body.operand(phi.target)) else { return };
        let (earlier, later): (Inputs, Inputs) =
            phi.inputs.iter().partition(|it| self.is_done[it.0]);
        if later.is_empty() {
            return self.ranges.assume_within(own, self.arrivals[phi.target]);
        }
        let (&[(_, start)], true) = (
            earlier.as_slice(),
            later.iter().all(|it| self.loops.dominators.dominates(block, it.0)),
        ) else {
            return;
        };
        let start = self.resolve(start);
        let Some(first) = self.ranges.linear(start) else { return };
        for direction in [1, -1] {
            let ordered = |a: Linear, b: Linear| if direction > 0 { (a, b) } else { (b, a) };
            let end = match later[..] {
                [(latch, next)] => self.last_value(block, phi.target, latch, next, direction),
                _ => None,
            };
            let last = end.and_then(|it| self.ranges.linear(it)).filter(|&last| {
                let (low, high) = ordered(first, last);
                self.ranges.is_at_most(low, high)
            });
            if last.is_some()
                || later.iter().all(|it| self.only_moves(it.1, phi.target, direction, DEPTH))
            {
                let (low, high) = ordered(first, own);
                self.ranges.assume_at_most(low, high);
            }
            if let (Some(last), Some(end)) = (last, end) {
                let (low, high) = ordered(own, last);
                self.ranges.assume_at_most(low, high);
                self.body.counters.push(if direction > 0 {
                    (phi.target, start, end)
                } else {
                    (phi.target, end, start)
                });
            }
        }
    }

    /// The invariant value at which a loop ends, if each turn adds `step` to its counter.
    fn last_value(
        &self,
        header: BlockId,
        counter: LocalId,
        latch: BlockId,
        next: Operand,
        step: i128,
    ) -> Option<Operand> {
        let own = self.body.operand(counter);
        let &Rvalue::Binary(BinaryOp::Add, from, Operand::Int(Packed(amount), scalar)) =
            self.definition(next)?
        else {
            return None;
        };
        let &[test] = self.loops.graph.predecessors(latch) else { return None };
        let Control::Branch { condition, then, .. } =
            self.body.function.blocks[test].terminator.control
        else {
            return None;
        };
        let &Rvalue::Compare(comparison, value, last) = self.definition(condition)? else {
            return None;
        };
        let goes_on = if then == latch { comparison } else { comparison.negated() };
        let last = self.resolve(last);
        let is_invariant = register(last).is_none_or(|it| {
            self.homes[it] != header && self.loops.dominators.dominates(self.homes[it], header)
        });
        (from == own
            && amount == scalar.wrap(step)
            && value == own
            && goes_on == Comparison::Ne
            && is_invariant)
            .then_some(last)
    }

    /// Whether a value comes from the counter only by checked steps in one direction.
    fn only_moves(&self, value: Operand, counter: LocalId, direction: i128, depth: u32) -> bool {
        let Some(local) = register(value).filter(|_| depth > 0) else { return false };
        let moves = |from| self.only_moves(from, counter, direction, depth - 1);
        match self.definitions[local] {
            _ if local == counter => true,
            Some(Rvalue::Checked(BinaryOp::Add, from, Operand::Int(Packed(step), _))) => {
                step.signum() == direction && moves(from)
            }
            Some(Rvalue::Checked(BinaryOp::Sub, from, Operand::Int(Packed(step), _))) => {
                step.signum() == -direction && moves(from)
            }
            Some(_) => false,
            None => {
                let phi = self.body.phis[self.homes[local]].iter().find(|phi| phi.target == local);
                phi.is_some_and(|phi| {
                    phi.inputs.len() <= 3 && phi.inputs.iter().all(|it| moves(it.1))
                })
            }
        }
    }

    /// At the end of a block, adds what it passes to the intervals of its successors' phis.
    pub(super) fn pass_on(&mut self, block: BlockId) {
        for next in self.body.function.blocks[block].terminator.control.successors() {
            for phi in &self.body.phis[next] {
                let input =
                    phi.inputs.iter().rfind(|it| it.0 == block).expect("each edge has an input");
                let (low, high) =
                    self.ranges.interval(self.resolve(input.1)).unwrap_or((i128::MIN, i128::MAX));
                let (least, greatest) = self.arrivals[phi.target];
                self.arrivals[phi.target] = (least.min(low), greatest.max(high));
            }
        }
    }
}

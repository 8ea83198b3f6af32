//! What is known of integer registers at a point: intervals, and bounds by one another.
//!
//! A register that is another plus a constant is that *base* with an offset, and facts are kept
//! about bases only. So a check of `I + 1` also teaches something about `I`.

use crate::body::register;
use adac_ir::{Comparison, LocalId, Operand, Packed, Scalar};
use index_vec::IndexVec;
use smallvec::SmallVec;

/// The least and greatest value.
pub type Interval = (i128, i128);

/// How far a proof may follow bounds, and how many of each register's it tries.
const DEPTH: u32 = 3;
const BREADTH: usize = 6;

/// Only integers of up to 64 bits are tracked, so arithmetic on their values cannot overflow.
pub fn is_tracked(scalar: Scalar) -> bool {
    !scalar.is_float() && scalar.bits() <= 64
}

/// A base plus an offset; with no base, a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Linear {
    pub base: Option<LocalId>,
    pub offset: i128,
}

impl Linear {
    pub fn constant(offset: i128) -> Linear {
        Linear { base: None, offset }
    }

    pub fn plus(self, amount: i128) -> Linear {
        Linear { offset: self.offset + amount, ..self }
    }
}

#[derive(Clone)]
struct Facts {
    linear: Linear,
    interval: Interval,
    /// What it does not exceed.
    uppers: SmallVec<[Linear; 1]>,
}

enum Undo {
    Interval(LocalId, Interval),
    Upper(LocalId),
}

#[derive(Default)]
pub struct Ranges {
    facts: IndexVec<LocalId, Option<Facts>>,
    log: Vec<Undo>,
}

impl Ranges {
    /// Introduces the next register, of which only the type is known.
    pub fn add(&mut self, scalar: Option<Scalar>) {
        let linear = Linear { base: Some(self.facts.next_idx()), offset: 0 };
        let facts =
            |scalar: Scalar| Facts { linear, interval: scalar.range(), uppers: SmallVec::new() };
        self.facts.push(scalar.filter(|&it| is_tracked(it)).map(facts));
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Forgets what has been assumed since the mark.
    pub fn restore(&mut self, mark: usize) {
        while self.log.len() > mark {
            match self.log.pop() {
                Some(Undo::Interval(local, old)) => self.of(local).interval = old,
                Some(Undo::Upper(local)) => drop(self.of(local).uppers.pop()),
                None => {}
            }
        }
    }

    fn of(&mut self, local: LocalId) -> &mut Facts {
        self.facts[local].as_mut().expect("a base is tracked")
    }

    pub fn linear(&self, operand: Operand) -> Option<Linear> {
        match operand {
            Operand::Int(Packed(value), scalar) => {
                is_tracked(scalar).then_some(Linear::constant(value))
            }
            _ => Some(self.facts[register(operand)?].as_ref()?.linear),
        }
    }

    pub fn bounds(&self, value: Linear) -> Interval {
        let (low, high) =
            value.base.and_then(|base| self.facts[base].as_ref()).map_or((0, 0), |it| it.interval);
        (low + value.offset, high + value.offset)
    }

    pub fn interval(&self, operand: Operand) -> Option<Interval> {
        Some(self.bounds(self.linear(operand)?))
    }

    /// Records that a register is defined as exactly that value.
    pub fn define(&mut self, local: LocalId, value: Linear) {
        self.of(local).linear = value;
    }

    pub fn assume_within(&mut self, value: Linear, (low, high): Interval) {
        let Some(base) = value.base else { return };
        let old = self.of(base).interval;
        let new = (
            old.0.max(low.saturating_sub(value.offset)),
            old.1.min(high.saturating_sub(value.offset)),
        );
        // An empty interval means that the code is unreachable, and there anything is true.
        if new != old && new.0 <= new.1 {
            self.of(base).interval = new;
            self.log.push(Undo::Interval(base, old));
        }
    }

    pub fn assume_at_most(&mut self, a: Linear, b: Linear) {
        self.assume_within(a, (i128::MIN, self.bounds(b).1));
        self.assume_within(b, (self.bounds(a).0, i128::MAX));
        if let (Some(base), Some(other)) = (a.base, b.base)
            && base != other
        {
            self.of(base).uppers.push(b.plus(-a.offset));
            self.log.push(Undo::Upper(base));
        }
    }

    pub fn assume(&mut self, test: Comparison, a: Linear, b: Linear) {
        match test {
            Comparison::Le => self.assume_at_most(a, b),
            Comparison::Lt => self.assume_at_most(a.plus(1), b),
            Comparison::Ge | Comparison::Gt => self.assume(test.swapped(), b, a),
            Comparison::Eq => {
                self.assume_at_most(a, b);
                self.assume_at_most(b, a);
            }
            Comparison::Ne if self.is_at_most(a, b) => self.assume(Comparison::Lt, a, b),
            Comparison::Ne if self.is_at_most(b, a) => self.assume(Comparison::Lt, b, a),
            Comparison::Ne => {}
        }
    }

    pub fn is_at_most(&self, a: Linear, b: Linear) -> bool {
        self.prove(a, b, DEPTH)
    }

    fn prove(&self, a: Linear, b: Linear, depth: u32) -> bool {
        if a.base == b.base {
            return a.offset <= b.offset;
        }
        let Some(facts) = a.base.and_then(|base| self.facts[base].as_ref()).filter(|_| depth > 0)
        else {
            return self.bounds(a).1 <= self.bounds(b).0;
        };
        // The oldest come from its definition, and the latest from the nearest tests.
        let (oldest, latest) = facts.uppers.split_at(facts.uppers.len().min(2));
        let mut uppers = oldest.iter().chain(latest.iter().rev()).take(BREADTH);
        self.bounds(a).1 <= self.bounds(b).0
            || uppers.any(|upper| self.prove(upper.plus(a.offset), b, depth - 1))
    }

    fn holds(&self, test: Comparison, a: Linear, b: Linear) -> bool {
        match test {
            Comparison::Le => self.is_at_most(a, b),
            Comparison::Lt => self.is_at_most(a.plus(1), b),
            Comparison::Ge | Comparison::Gt => self.holds(test.swapped(), b, a),
            Comparison::Eq => self.is_at_most(a, b) && self.is_at_most(b, a),
            Comparison::Ne => self.holds(Comparison::Lt, a, b) || self.holds(Comparison::Lt, b, a),
        }
    }

    pub fn decide(&self, test: Comparison, a: Operand, b: Operand) -> Option<bool> {
        let (a, b) = (self.linear(a)?, self.linear(b)?);
        if self.holds(test, a, b) {
            Some(true)
        } else {
            self.holds(test.negated(), a, b).then_some(false)
        }
    }
}

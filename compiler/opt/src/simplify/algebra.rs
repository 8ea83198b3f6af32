//! Folds operations, and learns the ranges of their results.

use super::Simplifier;
use super::ranges::{Interval, Linear, is_tracked};
use crate::body::register;
use adac_ir::BinaryOp::*;
use adac_ir::*;

/// The value of an operation whose operands are constants.
pub fn constant(value: &Rvalue, scalar: Scalar) -> Option<Operand> {
    use Operand::{Float, Int};
    let float = |value: f64| {
        Some(Operand::float(
            if scalar == Scalar::F32 { f64::from(value as f32) } else { value }.to_bits(),
            scalar,
        ))
    };
    let integer = match *value {
        Rvalue::Use(known @ (Int(..) | Float(..))) => return Some(known),
        Rvalue::Convert(Float(bits, _)) if scalar.is_float() => {
            return float(f64::from_bits(bits.get()));
        }
        Rvalue::Convert(Int(a, _)) if scalar.is_float() => {
            return float(f64::from(i32::try_from(a.get()).ok().filter(|it| *it >= 0)?));
        }
        Rvalue::Reinterpret(Int(Packed(0), _)) if scalar.is_float() => return float(0.0),
        Rvalue::Convert(Int(Packed(a), _)) => scalar.wrap(a),
        Rvalue::Unary(op, Int(Packed(a), _)) => fold::unary(op, a, scalar)?,
        Rvalue::Binary(op, Int(Packed(a), _), Int(Packed(b), _)) => fold::binary(op, a, b, scalar)?,
        Rvalue::Checked(op, Int(Packed(a), _), Int(Packed(b), _)) => {
            fold::checked(op, a, b, scalar)?
        }
        Rvalue::Compare(test, Int(Packed(a), of), Int(Packed(b), _)) => {
            fold::compare(test, a, b, of).into()
        }
        _ => return None,
    };
    Some(Operand::int(integer, scalar))
}

fn contains(outer: Interval, inner: Interval) -> bool {
    outer.0 <= inner.0 && inner.1 <= outer.1
}

/// The least `2**N - 1` that is at least `value`.
fn all_ones(value: i128) -> i128 {
    (1 << (128 - value.leading_zeros())) - 1
}

impl Simplifier<'_, '_> {
    /// Rewrites an operation to a cheaper one. If it needs no code, returns its value.
    pub(super) fn fold(&mut self, value: &mut Rvalue, scalar: Scalar) -> Option<Operand> {
        if let Rvalue::Binary(Add | Mul | And | Or | Xor | Min | Max, a, b)
        | Rvalue::Checked(Add | Mul, a, b) = value
            && a.as_int().is_some()
        {
            std::mem::swap(a, b);
        }
        if let Some(known) = constant(value, scalar) {
            return Some(known);
        }
        let boolean = |holds: bool| Operand::int(holds.into(), scalar);
        match *value {
            Rvalue::Use(a) => Some(a),
            Rvalue::Convert(a) => self.fold_conversion(a, value, scalar),
            Rvalue::Reinterpret(a) => match self.definition(a) {
                Some(&Rvalue::Reinterpret(inner)) if self.body.scalar(inner) == scalar => {
                    Some(inner)
                }
                _ => None,
            },
            Rvalue::Compare(test, a, b) => {
                self.decide(test, a, b).map(boolean).or_else(|| self.boolean_test(test, a, b))
            }
            Rvalue::Select(test, a, b) => match test.as_int() {
                Some(0) => Some(b),
                _ => (test.as_int().is_some() || a == b).then_some(a),
            },
            Rvalue::Unary(UnaryOp::Not, a)
                if let Some(&Rvalue::Compare(test, x, y)) = self.definition(a) =>
            {
                if !self.body.scalar(x).is_float() {
                    *value = Rvalue::Compare(test.negated(), x, y);
                }
                None
            }
            Rvalue::Unary(UnaryOp::Abs, a) => self.is_natural(a).then_some(a),
            Rvalue::Checked(op, a, b)
                if self.exact(op, a, b).is_some_and(|it| contains(scalar.range(), it)) =>
            {
                *value = Rvalue::Binary(op, a, b);
                self.fold(value, scalar)
            }
            Rvalue::Binary(op, a, b) if !scalar.is_float() => {
                self.fold_binary(op, a, b, value, scalar)
            }
            Rvalue::AddressOf(Place {
                root: Root::Pointer(address), ref path, bits: None, ..
            }) if path.is_empty() => Some(address).filter(|&it| self.body.scalar(it) == scalar),
            _ => None,
        }
    }

    fn is_natural(&self, operand: Operand) -> bool {
        self.ranges.interval(operand).is_some_and(|it| it.0 >= 0)
    }

    /// `B /= 0` is `B`, for a Boolean.
    fn boolean_test(&self, test: Comparison, a: Operand, b: Operand) -> Option<Operand> {
        let is_boolean =
            self.body.scalar(a) == Scalar::BOOLEAN && contains((0, 1), self.ranges.interval(a)?);
        (is_boolean && matches!((test, b.as_int()?), (Comparison::Ne, 0) | (Comparison::Eq, 1)))
            .then_some(a)
    }

    fn fold_conversion(&self, a: Operand, value: &mut Rvalue, scalar: Scalar) -> Option<Operand> {
        let from = self.body.scalar(a);
        if from == scalar {
            return Some(a);
        }
        // The first of two conversions does not matter if it keeps the value, or the bits wanted.
        let &Rvalue::Convert(inner) = self.definition(a)? else { return None };
        let original = self.body.scalar(inner);
        let keeps_value =
            self.ranges.linear(inner).is_some_and(|it| Some(it) == self.ranges.linear(a));
        if [original, from, scalar].iter().any(|it| it.is_float())
            || !(keeps_value || scalar.bits() <= from.bits())
        {
            return None;
        }
        *value = Rvalue::Convert(inner);
        (original == scalar).then_some(inner)
    }

    fn fold_binary(
        &mut self,
        op: BinaryOp,
        a: Operand,
        b: Operand,
        value: &mut Rvalue,
        scalar: Scalar,
    ) -> Option<Operand> {
        let int = |value: i128| Operand::int(scalar.wrap(value), scalar);
        let is_below = |limit: Operand| {
            self.is_natural(a) && self.decide(Comparison::Lt, a, limit) == Some(true)
        };
        match (op, b.as_int()) {
            (Add | Sub | Or | Xor | ShiftLeft | ShiftRight, Some(0)) | (Mul | Div, Some(1)) => {
                return Some(a);
            }
            (Mul | And, Some(0)) => return Some(b),
            (And, Some(mask @ 0..))
                if is_tracked(scalar)
                    && mask == all_ones(mask)
                    && contains((0, mask), self.ranges.interval(a)?) =>
            {
                return Some(a);
            }
            (Rem | Mod, _) if is_below(b) => return Some(a),
            (Min | Max, _) => {
                let is_less =
                    self.decide(Comparison::Le, a, b).or(self.decide(Comparison::Lt, a, b))?;
                return Some(if is_less == (op == Min) { a } else { b });
            }
            (Sub, Some(amount)) => *value = Rvalue::Binary(Add, a, int(amount.wrapping_neg())),
            (Sub, None) => {
                let (a, b) = (self.ranges.linear(a)?, self.ranges.linear(b)?);
                return (a.base == b.base).then(|| int(a.offset - b.offset));
            }
            (Div, Some(divisor @ 1..)) if divisor.count_ones() == 1 && self.is_natural(a) => {
                *value = Rvalue::Binary(ShiftRight, a, int(divisor.ilog2().into()));
            }
            (Rem | Mod, Some(divisor @ 1..)) if divisor.count_ones() == 1 && self.is_natural(a) => {
                *value = Rvalue::Binary(And, a, int(divisor - 1));
            }
            (Mod, _) if self.is_natural(a) && self.is_natural(b) => {
                *value = Rvalue::Binary(Rem, a, b)
            }
            _ => {}
        }
        None
    }

    /// The interval of an operation on whole numbers, before it is wrapped.
    fn exact(&self, op: BinaryOp, left: Operand, right: Operand) -> Option<Interval> {
        let (x, y) = (self.ranges.linear(left)?, self.ranges.linear(right)?);
        let (a, b) = (self.ranges.bounds(x), self.ranges.bounds(y));
        let corners = |apply: fn(i128, i128) -> i128| {
            let values = [apply(a.0, b.0), apply(a.0, b.1), apply(a.1, b.0), apply(a.1, b.1)];
            Some((values.into_iter().min()?, values.into_iter().max()?))
        };
        let are_natural = a.0 >= 0 && b.0 >= 0;
        Some(match op {
            Add => (a.0 + b.0, a.1 + b.1),
            Sub if self.ranges.is_at_most(y, x) => ((a.0 - b.1).max(0), a.1 - b.0),
            Sub => (a.0 - b.1, a.1 - b.0),
            Mul => corners(i128::saturating_mul)?,
            Div if b.0 > 0 => corners(|a, b| a / b)?,
            Mod if b.0 >= 0 => (0, (b.1 - 1).max(0)),
            Rem if b.0 >= 0 => (a.0.max(1 - b.1).min(0), a.1.min(b.1 - 1).max(0)),
            And if are_natural => (0, a.1.min(b.1)),
            And if b.0 >= 0 => (0, b.1),
            Or | Xor if are_natural => (0, all_ones(a.1.max(b.1))),
            ShiftRight if contains((0, 63), b) => corners(|a, b| a >> b)?,
            ShiftLeft if are_natural && b.1 < 60 => corners(|a, b| a << b)?,
            Min => (a.0.min(b.0), a.1.min(b.1)),
            Max => (a.0.max(b.0), a.1.max(b.1)),
            _ => return None,
        })
    }

    /// Records what the definition of a register says about it.
    pub(super) fn learn(&mut self, local: LocalId, value: &Rvalue) {
        let scalar = self.body.scalar_of_local(local);
        let Some(own) = self.ranges.linear(self.body.operand(local)) else { return };
        let fits = |interval: &Interval| contains(scalar.range(), *interval);
        let interval = match *value {
            Rvalue::Compare(..) => Some((0, 1)),
            Rvalue::Unary(UnaryOp::Not, a) => {
                self.ranges.interval(a).filter(|&it| contains((0, 1), it)).map(|_| (0, 1))
            }
            Rvalue::Unary(UnaryOp::Abs, a) => {
                self.ranges.interval(a).map(|(low, high)| (0, high.max(-low))).filter(fits)
            }
            Rvalue::Convert(a) if self.ranges.interval(a).as_ref().is_some_and(fits) => {
                return self
                    .ranges
                    .linear(a)
                    .into_iter()
                    .for_each(|it| self.ranges.define(local, it));
            }
            Rvalue::Select(_, a, b) => self
                .ranges
                .interval(a)
                .zip(self.ranges.interval(b))
                .map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))),
            Rvalue::Binary(op, a, b) | Rvalue::Checked(op, a, b) => {
                let is_checked = matches!(value, Rvalue::Checked(..));
                let interval = self.exact(op, a, b).filter(|it| is_checked || fits(it));
                if let (Some(_), Some(a), Some(b)) =
                    (interval, self.ranges.linear(a), self.ranges.linear(b))
                {
                    self.relate(local, own, op, a, b);
                }
                interval
            }
            Rvalue::AddressOf(Place { root: Root::Var(_), .. }) | Rvalue::Closure(_) => {
                Some((1, i128::MAX))
            }
            Rvalue::Load(Place { bits: Some(bits), .. }) if !scalar.is_signed() => {
                Some((0, (1 << bits.width) - 1))
            }
            _ => None,
        };
        if let (Some((low, high)), Some(own)) =
            (interval, self.ranges.linear(self.body.operand(local)))
        {
            self.ranges.assume_within(own, (low.max(scalar.range().0), high.min(scalar.range().1)));
        }
    }

    /// Bounds the exact result of an operation by its operands.
    fn relate(&mut self, local: LocalId, own: Linear, op: BinaryOp, a: Linear, b: Linear) {
        let ranges = &mut self.ranges;
        let (left, right) = (ranges.bounds(a), ranges.bounds(b));
        match op {
            Add if b.base.is_none() => ranges.define(local, a.plus(b.offset)),
            Sub if b.base.is_none() => ranges.define(local, a.plus(-b.offset)),
            Add => {
                for (value, (least, _)) in
                    [(a, right), (b, left)].into_iter().filter(|it| it.1.0 >= 0)
                {
                    ranges.assume_at_most(value.plus(least), own);
                }
            }
            Sub if right.0 >= 0 => ranges.assume_at_most(own, a.plus(-right.0)),
            Div | ShiftRight if left.0 >= 0 => ranges.assume_at_most(own, a),
            Mod | Rem if right.0 > 0 => ranges.assume_at_most(own, b.plus(-1)),
            Min => [a, b].into_iter().for_each(|it| ranges.assume_at_most(own, it)),
            Max => [a, b].into_iter().for_each(|it| ranges.assume_at_most(it, own)),
            _ => {}
        }
    }

    pub(super) fn definition(&self, operand: Operand) -> Option<&Rvalue> {
        self.definitions[register(operand)?].as_ref()
    }
}

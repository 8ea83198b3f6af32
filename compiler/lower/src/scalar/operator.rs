//! The predefined operators of scalar types (RM 4.5).

use super::convert::{Known, result_interval};
use super::covers;
use crate::Lowerer;
use crate::build::{int, known};
use adac_ir::{self as ir, Comparison, Failure, Operand, Scalar};
use adac_sema::model::{BinaryOp, Class, Expr, TypeId, UnaryOp};

fn comparison(op: BinaryOp) -> Option<Comparison> {
    Some(match op {
        BinaryOp::Eq => Comparison::Eq,
        BinaryOp::Ne => Comparison::Ne,
        BinaryOp::Lt => Comparison::Lt,
        BinaryOp::Le => Comparison::Le,
        BinaryOp::Gt => Comparison::Gt,
        BinaryOp::Ge => Comparison::Ge,
        _ => return None,
    })
}

fn machine_operation(op: BinaryOp) -> ir::BinaryOp {
    match op {
        BinaryOp::And => ir::BinaryOp::And,
        BinaryOp::Or => ir::BinaryOp::Or,
        BinaryOp::Xor => ir::BinaryOp::Xor,
        BinaryOp::Add => ir::BinaryOp::Add,
        BinaryOp::Sub => ir::BinaryOp::Sub,
        BinaryOp::Div => ir::BinaryOp::Div,
        BinaryOp::Mod => ir::BinaryOp::Mod,
        BinaryOp::Rem => ir::BinaryOp::Rem,
        _ => ir::BinaryOp::Mul,
    }
}

fn may_be(operand: Known, value: i128) -> bool {
    operand.interval.is_none_or(|it| covers(it, (value, value)))
}

impl Lowerer<'_> {
    pub fn unary_operator(&mut self, op: UnaryOp, operand: &Expr, ty: TypeId) -> Operand {
        let operand = self.known_value(operand);
        self.apply_unary(op, operand, ty)
    }

    pub fn apply_unary(&mut self, op: UnaryOp, operand: Known, ty: TypeId) -> Operand {
        let value = operand.value;
        let (scalar, zero) = (self.scalar_of(value), self.like(value, 0));
        match (op, self.last_position(ty)) {
            (UnaryOp::Plus, _) | (UnaryOp::Abs, Some(_)) => value,
            (UnaryOp::Not, _) if self.types.is_boolean(ty) => self.not(value),
            (UnaryOp::Not, Some(last)) => self.sub(int(last as i128, scalar), value),
            (UnaryOp::Not, None) => self.unary(ir::UnaryOp::Complement, value),
            (UnaryOp::Minus, Some(last)) => self.modular(ir::BinaryOp::Sub, zero, value, last),
            (UnaryOp::Minus | UnaryOp::Abs, None) => {
                if !scalar.is_real() && may_be(operand, scalar.range().0) {
                    let least = int(scalar.range().0, scalar);
                    self.check(Comparison::Ne, value, least, Failure::Overflow);
                }
                let op = if op == UnaryOp::Abs { ir::UnaryOp::Abs } else { ir::UnaryOp::Neg };
                self.unary(op, value)
            }
        }
    }

    /// `ty` is the type of the result.
    pub fn binary_operator(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        ty: TypeId,
    ) -> Operand {
        if !self.is_elementary(left.subtype) {
            return self.composite_relation(op, left, right);
        }
        let is_fixed = |it: &Expr| self.types.fixed(self.program.type_of(it)).is_some();
        if matches!(op, BinaryOp::Mul | BinaryOp::Div) && (is_fixed(left) || is_fixed(right)) {
            return self.fixed_product(op, left, right, ty, false);
        }
        // A literal may keep its universal type beside an operand of a specific one.
        let (left_type, right_type) = (self.program.type_of(left), self.program.type_of(right));
        let is_mixed = op != BinaryOp::Pow && self.is_universal(left_type);
        let common = if is_mixed { right_type } else { left_type };
        let left = self.value_for(left, common);
        let right = if op == BinaryOp::Pow {
            self.known_value(right)
        } else {
            self.value_for(right, common)
        };
        self.apply_binary(op, left, right, ty)
    }

    pub fn apply_binary(
        &mut self,
        op: BinaryOp,
        mut left: Known,
        mut right: Known,
        ty: TypeId,
    ) -> Operand {
        if op == BinaryOp::Pow {
            return self.power(left.value, right, ty);
        }
        (left.value, right.value) = self.unify(left.value, right.value);
        if let Some(comparison) = comparison(op) {
            return self.compare(comparison, left.value, right.value);
        }
        let (scalar, operation) = (self.scalar_of(left.value), machine_operation(op));
        if scalar.is_real() {
            return self.binary(operation, left.value, right.value);
        }
        let result = match (op, self.last_position(ty)) {
            (BinaryOp::Div | BinaryOp::Mod | BinaryOp::Rem, _) => {
                self.divide(operation, left, right)
            }
            (_, Some(last)) => self.modular(operation, left.value, right.value, last),
            (BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul, None) => {
                let intervals = left.interval.zip(right.interval);
                match intervals.and_then(|(left, right)| result_interval(op, left, right)) {
                    Some(exact) if covers(scalar.range(), exact) => {
                        self.binary(operation, left.value, right.value)
                    }
                    _ => self.checked(operation, left.value, right.value),
                }
            }
            _ => self.binary(operation, left.value, right.value),
        };
        match self.types.class(ty) {
            Class::UniversalInteger => result,
            _ => self.narrow(result, self.scalar(ty), Failure::Overflow),
        }
    }

    /// A divisor that is invalid may be zero and trap, so its subtype does not spare it that check.
    pub(super) fn divide(&mut self, op: ir::BinaryOp, left: Known, right: Known) -> Operand {
        let (dividend, mut divisor) = (left.value, right.value);
        let scalar = self.scalar_of(dividend);
        self.check(Comparison::Ne, divisor, int(0, scalar), Failure::Division);
        if known(divisor) == Some(0) {
            return divisor;
        }
        let least = scalar.range().0;
        if op == ir::BinaryOp::Div && scalar.is_signed() && may_be(right, -1) && may_be(left, least)
        {
            let is_usual = self.compare(Comparison::Ne, dividend, int(least, scalar));
            let is_plain = self.compare(Comparison::Ne, divisor, int(-1, scalar));
            let fits = self.or(is_usual, is_plain);
            self.check_that(fits, Failure::Overflow);
            if known(fits) == Some(0) {
                divisor = int(1, scalar);
            }
        }
        let is_natural = |it: Known| it.interval.is_some_and(|(low, _)| low >= 0);
        let is_plain = !scalar.is_signed() || (is_natural(left) && is_natural(right));
        // `rem` is the cheaper of the two where they agree; `mod` of a power of two is a mask.
        let is_mask = known(divisor).is_some_and(|it| it > 0 && it.count_ones() == 1);
        match op {
            ir::BinaryOp::Mod if is_plain && !is_mask => {
                self.binary(ir::BinaryOp::Rem, dividend, divisor)
            }
            _ => self.binary(op, dividend, divisor),
        }
    }

    /// An operation modulo `last + 1` (RM 3.5.4(19)). Boolean is a modulus of two.
    pub(super) fn modular(
        &mut self,
        op: ir::BinaryOp,
        left: Operand,
        right: Operand,
        last: u128,
    ) -> Operand {
        use ir::BinaryOp::*;
        let scalar = self.scalar_of(left);
        if last & last.wrapping_add(1) == 0 {
            let result = self.binary(op, left, right);
            if last.count_ones() == scalar.bits() || matches!(op, And | Or | Xor) {
                return result;
            }
            return self.binary(And, result, int(last as i128, scalar));
        }
        let wide = if last >> 32 == 0 { Scalar::U64 } else { Scalar::U128 };
        let modulus = int(last as i128 + 1, wide);
        let (mut left, right) = (self.convert(left, wide), self.convert(right, wide));
        if op == Sub {
            left = self.add(left, modulus);
        }
        let exact = self.binary(op, left, right);
        let reduced = self.binary(Rem, exact, modulus);
        self.convert(reduced, scalar)
    }

    fn multiply(&mut self, left: Operand, right: Operand, ty: TypeId) -> Operand {
        match self.last_position(ty) {
            Some(last) => self.modular(ir::BinaryOp::Mul, left, right, last),
            None if self.scalar_of(left).is_real() => self.mul(left, right),
            None => self.checked(ir::BinaryOp::Mul, left, right),
        }
    }

    /// RM 4.5.6(8-13).
    fn power(&mut self, base: Operand, exponent: Known, ty: TypeId) -> Operand {
        let scalar = self.scalar_of(base);
        let one = self.like(base, 1);
        if scalar.is_real() {
            let exponent = self.convert(exponent.value, Scalar::I64);
            let magnitude = match known(exponent) {
                Some(constant) => int(constant.abs(), Scalar::I64),
                None => self.unary(ir::UnaryOp::Abs, exponent),
            };
            let power = self.natural_power(base, magnitude, ty);
            let is_negative = self.compare(Comparison::Lt, exponent, int(0, Scalar::I64));
            if known(is_negative) == Some(0) {
                return power;
            }
            let inverse = self.binary(ir::BinaryOp::Div, one, power);
            return self.select(is_negative, inverse, power);
        }
        let exponent = self.convert_known(exponent, self.program.standard.natural);
        if known(base) != Some(2) || known(exponent).is_some() {
            return self.natural_power(base, exponent, ty);
        }
        let width = |bits: u32| int(bits.into(), Scalar::I32);
        match self.last_position(ty) {
            None => {
                self.check(Comparison::Lt, exponent, width(scalar.bits() - 1), Failure::Overflow);
                self.binary(ir::BinaryOp::ShiftLeft, one, exponent)
            }
            Some(last) if last & last.wrapping_add(1) == 0 => {
                let fits = self.compare(Comparison::Lt, exponent, width(last.count_ones()));
                let count = self.binary(ir::BinaryOp::And, exponent, width(scalar.bits() - 1));
                let shifted = self.binary(ir::BinaryOp::ShiftLeft, one, count);
                self.select(fits, shifted, int(0, scalar))
            }
            Some(_) => self.natural_power(base, exponent, ty),
        }
    }

    /// Squares and multiplies. It squares only while a higher bit remains, so an overflow is real.
    fn natural_power(&mut self, base: Operand, exponent: Operand, ty: TypeId) -> Operand {
        let one = self.like(base, 1);
        if let Some(count @ 0..=4) = known(exponent) {
            let first = if count == 0 { one } else { base };
            return (1..count).fold(first, |power, _| self.multiply(power, base, ty));
        }
        let (power, factor, rest) = (self.mutable(one), self.mutable(base), self.mutable(exponent));
        let (top, done) = (self.new_block(), self.new_block());
        self.fall_into(top);
        let bit = self.binary(ir::BinaryOp::And, Operand::Var(rest), self.like(exponent, 1));
        let is_odd = self.compare(Comparison::Ne, bit, self.like(exponent, 0));
        self.if_then(is_odd, |this| {
            let product = this.multiply(Operand::Var(power), Operand::Var(factor), ty);
            this.assign(power, product);
        });
        let half =
            self.binary(ir::BinaryOp::ShiftRight, Operand::Var(rest), self.like(exponent, 1));
        self.assign(rest, half);
        let is_over = self.compare(Comparison::Eq, half, self.like(exponent, 0));
        self.goto_if(is_over, done);
        let square = self.multiply(Operand::Var(factor), Operand::Var(factor), ty);
        self.assign(factor, square);
        self.goto(top);
        self.switch_to(done);
        Operand::Var(power)
    }
}

//! Operators, comparisons and conversions.

use super::Translator;
use crate::emitter::machine_type;
use adac_ir::{BinaryOp, Comparison, Operand, Scalar, UnaryOp};
use adac_runtime::abi::Check;
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};

fn integer_condition(test: Comparison, scalar: Scalar) -> IntCC {
    let signed = match test {
        Comparison::Eq => IntCC::Equal,
        Comparison::Ne => IntCC::NotEqual,
        Comparison::Lt => IntCC::SignedLessThan,
        Comparison::Le => IntCC::SignedLessThanOrEqual,
        Comparison::Gt => IntCC::SignedGreaterThan,
        Comparison::Ge => IntCC::SignedGreaterThanOrEqual,
    };
    if scalar.is_signed() { signed } else { signed.unsigned() }
}

fn float_condition(test: Comparison) -> FloatCC {
    match test {
        Comparison::Eq => FloatCC::Equal,
        Comparison::Ne => FloatCC::NotEqual,
        Comparison::Lt => FloatCC::LessThan,
        Comparison::Le => FloatCC::LessThanOrEqual,
        Comparison::Gt => FloatCC::GreaterThan,
        Comparison::Ge => FloatCC::GreaterThanOrEqual,
    }
}

impl Translator<'_, '_> {
    pub(super) fn compare(&mut self, test: Comparison, left: Operand, right: Operand) -> Value {
        let (a, b) = (self.operand(left), self.operand(right));
        self.test(test, a, b, self.scalar_of(left))
    }

    pub(super) fn test(&mut self, test: Comparison, a: Value, b: Value, scalar: Scalar) -> Value {
        if scalar.is_float() {
            self.e.ins().fcmp(float_condition(test), a, b)
        } else {
            self.e.ins().icmp(integer_condition(test, scalar), a, b)
        }
    }

    /// Whether the test fails, as it does on a NaN.
    pub(super) fn test_fails(
        &mut self,
        test: Comparison,
        a: Value,
        b: Value,
        scalar: Scalar,
    ) -> Value {
        if scalar.is_float() {
            self.e.ins().fcmp(float_condition(test).complement(), a, b)
        } else {
            self.test(test.negated(), a, b, scalar)
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: Operand, scalar: Scalar) -> Value {
        let (value, ty) = (self.operand(operand), machine_type(scalar));
        match op {
            UnaryOp::Neg if scalar.is_float() => self.e.ins().fneg(value),
            UnaryOp::Neg => self.e.ins().ineg(value),
            UnaryOp::Abs if scalar.is_float() => self.e.ins().fabs(value),
            UnaryOp::Abs if scalar.is_signed() => self.e.ins().iabs(value),
            UnaryOp::Abs => value,
            UnaryOp::Complement => self.e.ins().bnot(value),
            UnaryOp::Not => {
                let one = self.e.integer(ty, 1);
                self.e.ins().bxor(value, one)
            }
            UnaryOp::Round => {
                // Adding a whole half would carry the number just below it up to one.
                let half =
                    if ty == types::F32 { 0.5f32.next_down().into() } else { 0.5f64.next_down() };
                let half = self.e.float(ty, half);
                let half = self.e.ins().fcopysign(half, value);
                let sum = self.e.ins().fadd(value, half);
                self.e.ins().trunc(sum)
            }
            UnaryOp::Floor => self.e.ins().floor(value),
            UnaryOp::Ceiling => self.e.ins().ceil(value),
            UnaryOp::Truncate => self.e.ins().trunc(value),
            UnaryOp::Sqrt => self.e.ins().sqrt(value),
        }
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        scalar: Scalar,
    ) -> Value {
        let (a, b) = (self.operand(left), self.operand(right));
        if scalar.is_float() {
            return self.float_binary(op, a, b);
        }
        let count = |this: &mut Self| {
            if this.e.type_of(b) == types::I128 { this.e.ins().ireduce(types::I64, b) } else { b }
        };
        match op {
            BinaryOp::Add => self.e.ins().iadd(a, b),
            BinaryOp::Sub => self.e.ins().isub(a, b),
            BinaryOp::Mul => self.e.ins().imul(a, b),
            BinaryOp::Div | BinaryOp::Rem | BinaryOp::Mod => {
                self.divide(op, a, b, right.as_int(), scalar)
            }
            BinaryOp::And => self.e.ins().band(a, b),
            BinaryOp::Or => self.e.ins().bor(a, b),
            BinaryOp::Xor => self.e.ins().bxor(a, b),
            BinaryOp::ShiftLeft => {
                let count = count(self);
                self.e.ins().ishl(a, count)
            }
            BinaryOp::ShiftRight => {
                let count = count(self);
                if scalar.is_signed() {
                    self.e.ins().sshr(a, count)
                } else {
                    self.e.ins().ushr(a, count)
                }
            }
            BinaryOp::RotateLeft => {
                let count = count(self);
                self.e.ins().rotl(a, count)
            }
            BinaryOp::RotateRight => {
                let count = count(self);
                self.e.ins().rotr(a, count)
            }
            BinaryOp::Min | BinaryOp::Max => {
                let test = if op == BinaryOp::Min { Comparison::Lt } else { Comparison::Gt };
                let takes_left = self.test(test, a, b, scalar);
                self.e.ins().select(takes_left, a, b)
            }
        }
    }

    fn float_binary(&mut self, op: BinaryOp, a: Value, b: Value) -> Value {
        match op {
            BinaryOp::Add => self.e.ins().fadd(a, b),
            BinaryOp::Sub => self.e.ins().fsub(a, b),
            BinaryOp::Mul => self.e.ins().fmul(a, b),
            BinaryOp::Div => self.e.ins().fdiv(a, b),
            BinaryOp::Min => self.e.ins().fmin(a, b),
            BinaryOp::Max => self.e.ins().fmax(a, b),
            _ => unreachable!("{op:?} is not an operation of floats"),
        }
    }

    /// `known` is the divisor, if it is a constant.
    fn divide(
        &mut self,
        op: BinaryOp,
        a: Value,
        b: Value,
        known: Option<i128>,
        scalar: Scalar,
    ) -> Value {
        let (ty, signed) = (machine_type(scalar), scalar.is_signed());
        if let Some(divisor @ 1..) = known.filter(|divisor| divisor.count_ones() == 1) {
            if op == BinaryOp::Mod || (op == BinaryOp::Rem && !signed) {
                let mask = self.e.integer(ty, divisor - 1);
                return self.e.ins().band(a, mask);
            }
            if !signed {
                let count = self.e.integer(types::I32, divisor.ilog2().into());
                return self.e.ins().ushr(a, count);
            }
        }
        let result = match (op == BinaryOp::Div, signed, ty == types::I128) {
            (true, true, false) => self.e.ins().sdiv(a, b),
            (true, false, false) => self.e.ins().udiv(a, b),
            (false, true, false) => self.e.ins().srem(a, b),
            (false, false, false) => self.e.ins().urem(a, b),
            (true, true, true) => self.e.call_helper("adac_i128_div", &[a, b], &[ty])[0],
            (true, false, true) => self.e.call_helper("adac_u128_div", &[a, b], &[ty])[0],
            (false, true, true) => self.e.call_helper("adac_i128_rem", &[a, b], &[ty])[0],
            (false, false, true) => self.e.call_helper("adac_u128_rem", &[a, b], &[ty])[0],
        };
        if op != BinaryOp::Mod || !signed {
            return result;
        }
        // A modulus has the sign of the divisor (RM 4.5.5(8)).
        let zero = self.e.zero(ty);
        let differs = if known.is_some_and(|divisor| divisor > 0) {
            self.e.ins().icmp(IntCC::SignedLessThan, result, zero)
        } else {
            let signs = self.e.ins().bxor(result, b);
            let opposite = self.e.ins().icmp(IntCC::SignedLessThan, signs, zero);
            let inexact = self.e.ins().icmp(IntCC::NotEqual, result, zero);
            self.e.ins().band(opposite, inexact)
        };
        let adjusted = self.e.ins().iadd(result, b);
        self.e.ins().select(differs, adjusted, result)
    }

    pub(super) fn checked(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        scalar: Scalar,
    ) -> Value {
        if op == BinaryOp::Add && left.as_int().is_some() && right.as_int().is_none() {
            return self.checked(op, right, left, scalar);
        }
        let (a, b, ty) = (self.operand(left), self.operand(right), machine_type(scalar));
        let step = right.as_int().and_then(|value| match op {
            BinaryOp::Add => Some(value),
            BinaryOp::Sub => value.checked_neg(),
            _ => None,
        });
        // One comparison is shorter than Cranelift's sequence for the overflow flag.
        if let Some(step) = step.filter(|_| scalar.bits() <= 32) {
            let (least, greatest) = scalar.range();
            let (test, limit) = if step >= 0 {
                (Comparison::Gt, greatest - step)
            } else {
                (Comparison::Lt, least - step)
            };
            let limit = self.e.integer(ty, limit);
            let overflows = self.test(test, a, limit, scalar);
            self.fail_if(overflows, Check::Overflow);
            return if op == BinaryOp::Add {
                self.e.ins().iadd(a, b)
            } else {
                self.e.ins().isub(a, b)
            };
        }
        let (result, overflows) = match op {
            BinaryOp::Add => self.e.ins().sadd_overflow(a, b),
            BinaryOp::Sub => self.e.ins().ssub_overflow(a, b),
            _ if ty == types::I128 => {
                let overflows =
                    self.e.call_helper("adac_i128_mul_overflows", &[a, b], &[types::I8]);
                (self.e.ins().imul(a, b), overflows[0])
            }
            _ => self.e.ins().smul_overflow(a, b),
        };
        self.fail_if(overflows, Check::Overflow);
        result
    }

    pub(super) fn convert(&mut self, operand: Operand, to: Scalar) -> Value {
        let (value, from, ty) = (self.operand(operand), self.scalar_of(operand), machine_type(to));
        match (from.is_float(), to.is_float()) {
            _ if ty.is_vector() => self.e.ins().splat(ty, value),
            (false, false) => self.e.resize(value, from.is_signed(), ty),
            (true, true) if from == to => value,
            (true, true) if to == Scalar::F64 => self.e.ins().fpromote(ty, value),
            (true, true) => self.e.ins().fdemote(ty, value),
            (false, true) => self.integer_to_float(value, from, to),
            (true, false) => self.float_to_integer(value, from, to),
        }
    }

    fn integer_to_float(&mut self, value: Value, from: Scalar, to: Scalar) -> Value {
        let ty = machine_type(to);
        let helper = match (from, to) {
            (Scalar::I128, Scalar::F32) => "adac_i128_to_f32",
            (Scalar::I128, _) => "adac_i128_to_f64",
            (Scalar::U128, Scalar::F32) => "adac_u128_to_f32",
            (Scalar::U128, _) => "adac_u128_to_f64",
            (Scalar::U64, _) => return self.e.ins().fcvt_from_uint(ty, value),
            (Scalar::I32, _) => return self.e.ins().fcvt_from_sint(ty, value),
            _ => {
                let wide = self.e.resize(value, from.is_signed(), types::I64);
                return self.e.ins().fcvt_from_sint(ty, wide);
            }
        };
        self.e.call_helper(helper, &[value], &[ty])[0]
    }

    fn float_to_integer(&mut self, value: Value, from: Scalar, to: Scalar) -> Value {
        let ty = machine_type(to);
        let helper = match to {
            Scalar::I128 => "adac_f64_to_i128",
            Scalar::U128 => "adac_f64_to_u128",
            Scalar::U64 => return self.e.ins().fcvt_to_uint_sat(ty, value),
            _ => {
                let wide = self.e.ins().fcvt_to_sint_sat(types::I64, value);
                return self.e.resize(wide, true, ty);
            }
        };
        let double =
            if from == Scalar::F32 { self.e.ins().fpromote(types::F64, value) } else { value };
        self.e.call_helper(helper, &[double], &[ty])[0]
    }
}

//! The machine operations on [`Scalar::F80`], all of which are calls of the runtime.

use super::{boolean, float, int, size};
use crate::Lowerer;
use adac_ir::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

const SIGN: i128 = 1 << 79;
const BIAS: i64 = 16_383;
const INFINITY: i128 = 0x7FFF_8000_0000_0000_0000;

pub(crate) const GREATEST_EXTENDED: (Operand, Operand) = {
    let greatest = 0x7FFE_FFFF_FFFF_FFFF_FFFF;
    (Operand::int(SIGN | greatest, Scalar::F80), Operand::int(greatest, Scalar::F80))
};

/// The nearest machine number, unless the value is too large.
pub(crate) fn extended(value: &BigRational) -> Option<Operand> {
    if value.is_zero() {
        return Some(Operand::int(0, Scalar::F80));
    }
    let two_to = |power: i64| BigRational::from_integer(2.into()).pow(power as i32);
    let estimate = value.numer().bits() as i64 - value.denom().bits() as i64;
    let exponent = (estimate - i64::from(value.abs() < two_to(estimate))).max(1 - BIAS);
    let scaled = value.abs() * two_to(63 - exponent);
    let mut digits = scaled.round().to_integer().to_i128()?;
    if *scaled.denom() == BigInt::from(2) {
        digits &= !1;
    }
    // Rounding may carry into the next exponent. A denormal number has none.
    let carry = digits >> 64;
    let field = if digits >> 63 == 0 { 0 } else { i128::from(exponent + BIAS) + carry };
    let bits = field << 64 | digits >> carry;
    let sign = if value.is_negative() { SIGN } else { 0 };
    (bits < INFINITY).then_some(Operand::int(sign | bits, Scalar::F80))
}

pub(super) fn widened(value: f64) -> Operand {
    let sign = if value.is_sign_negative() { SIGN } else { 0 };
    match BigRational::from_float(value).as_ref().and_then(extended) {
        Some(finite) => Operand::int(finite.as_int().unwrap_or(0) | sign, Scalar::F80),
        None if value.is_nan() => Operand::int(INFINITY | 1 << 62, Scalar::F80),
        None => Operand::int(INFINITY | sign, Scalar::F80),
    }
}

impl Lowerer<'_> {
    pub(super) fn extended_unary(&mut self, op: UnaryOp, value: Operand) -> Operand {
        let (op, mask) = match op {
            UnaryOp::Neg => (BinaryOp::Xor, SIGN),
            UnaryOp::Abs => (BinaryOp::And, SIGN - 1),
            UnaryOp::Floor => return self.extended_math("floorl", &[value]),
            UnaryOp::Ceiling => return self.extended_math("ceill", &[value]),
            UnaryOp::Round => return self.extended_math("roundl", &[value]),
            _ => return self.extended_math("truncl", &[value]),
        };
        let bits = self.compute(Scalar::U128, Rvalue::Convert(value));
        let bits = self.binary(op, bits, int(mask, Scalar::U128));
        self.compute(Scalar::F80, Rvalue::Convert(bits))
    }

    pub(super) fn extended_binary(&mut self, op: BinaryOp, x: Operand, y: Operand) -> Operand {
        let symbol = match op {
            BinaryOp::Add => "adac_extended_add",
            BinaryOp::Sub => "adac_extended_sub",
            BinaryOp::Mul => "adac_extended_mul",
            BinaryOp::Min => return self.extended_math("fminl", &[x, y]),
            BinaryOp::Max => return self.extended_math("fmaxl", &[x, y]),
            _ => "adac_extended_div",
        };
        self.runtime_pure(symbol, &[x, y], Scalar::F80)
    }

    /// Operands that compare as these do, of a machine type that has comparisons.
    pub(super) fn comparable(&mut self, x: Operand, y: Operand) -> (Operand, Operand) {
        if self.scalar_of(x) != Scalar::F80 {
            return (x, y);
        }
        (self.runtime_pure("adac_extended_order", &[x, y], Scalar::F64), float(0.0, Scalar::F64))
    }

    /// From or to the extended format.
    pub(super) fn extended_conversion(&mut self, value: Operand, to: Scalar) -> Operand {
        let from = self.scalar_of(value);
        match to {
            Scalar::F80 if from.is_float() => {
                let double = self.convert(value, Scalar::F64);
                self.runtime_pure("adac_extended_from_f64", &[double], to)
            }
            Scalar::F80 => {
                let bits = self.convert(value, Scalar::I128);
                let arguments = [bits, boolean(from.is_signed())];
                self.runtime_pure("adac_extended_from_integer", &arguments, to)
            }
            Scalar::F32 => self.runtime_pure("adac_extended_to_f32", &[value], to),
            Scalar::F64 => self.runtime_pure("adac_extended_to_f64", &[value], to),
            _ => {
                let bits = self.runtime_pure("adac_extended_to_integer", &[value], Scalar::I128);
                self.convert(bits, to)
            }
        }
    }

    /// Calls a function of the C library that [`Self::apply_extended`] can.
    pub fn extended_math(&mut self, symbol: &str, arguments: &[Operand]) -> Operand {
        let function = Operand::Address(Address::Foreign(self.foreign(symbol, false)));
        self.apply_extended(function, arguments)
    }

    /// Calls a C function of up to two `long double`s and one integer, which returns a `long double`.
    fn apply_extended(&mut self, function: Operand, arguments: &[Operand]) -> Operand {
        let (mut reals, words): (Vec<_>, Vec<_>) =
            arguments.iter().partition(|&&it| self.scalar_of(it) == Scalar::F80);
        reals.resize(2, widened(0.0));
        let word = words.first().map_or(size(0), |&it| self.convert(it, Scalar::I64));
        self.runtime_pure("adac_extended_apply", &[reals[0], reals[1], function, word], Scalar::F80)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_round_to_the_nearest_even() {
        let bits = |above: u128, below: u128| {
            extended(&BigRational::new(above.into(), below.into())).and_then(Operand::as_int)
        };
        assert_eq!(bits(1, 1), Some(0x3FFF_8000_0000_0000_0000));
        assert_eq!(bits(1, 10), Some(0x3FFB_CCCC_CCCC_CCCC_CCCD));
        assert_eq!(bits((1 << 64) + 1, 1), bits(1 << 64, 1));
        assert_eq!(bits((1 << 65) - 1, 1), bits(1 << 65, 1));
    }
}

//! The predefined operators on exact values (RM 4.5).

use super::{Evaluation, Fault, is_true, truth};
use crate::model::*;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The most bits in a static number. It is four times what the widest floating point types need,
/// and keeps `10 ** (10 ** 9)` from exhausting time and memory.
pub(super) const MOST_BITS: u64 = 1 << 16;

fn division_by_zero() -> Fault {
    Fault::Check("it divides by zero".to_owned())
}

fn power(base: &BigInt, exponent: &BigInt) -> Evaluation<BigInt> {
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(if exponent.is_even() { base.abs() } else { base.clone() });
    }
    let fits = |&it: &u32| base.bits().saturating_sub(1) * u64::from(it) <= MOST_BITS;
    Ok(base.pow(exponent.to_u32().filter(fits).ok_or(Fault::TooLarge)?))
}

fn real_operation(op: BinaryOp, left: BigRational, right: BigRational) -> Evaluation {
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div if right.is_zero() => return Err(division_by_zero()),
        BinaryOp::Div => left / right,
        BinaryOp::Pow if right.is_negative() && left.is_zero() => return Err(division_by_zero()),
        BinaryOp::Pow => {
            let exponent = right.numer().abs();
            let (top, bottom) = (power(left.numer(), &exponent)?, power(left.denom(), &exponent)?);
            let raised = BigRational::new_raw(top, bottom);
            if right.is_negative() { raised.recip() } else { raised }
        }
        _ => return Err(Fault::NotStatic),
    };
    if result.numer().bits().max(result.denom().bits()) > 2 * MOST_BITS {
        return Err(Fault::TooLarge);
    }
    Ok(Value::real(result))
}

fn integer_operation(op: BinaryOp, left: BigInt, right: BigInt) -> Evaluation<BigInt> {
    let result = match op {
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div | BinaryOp::Mod | BinaryOp::Rem if right.is_zero() => {
            return Err(division_by_zero());
        }
        BinaryOp::Div => left / right,
        BinaryOp::Mod => left.mod_floor(&right),
        BinaryOp::Rem => left % right,
        BinaryOp::Pow if right.is_negative() => {
            return Err(Fault::Check("an integer cannot have a negative exponent".to_owned()));
        }
        BinaryOp::Pow => power(&left, &right)?,
        _ => return Err(Fault::NotStatic),
    };
    if result.bits() > 2 * MOST_BITS { Err(Fault::TooLarge) } else { Ok(result) }
}

impl Program {
    pub(super) fn modulus(&self, ty: TypeId) -> Option<BigInt> {
        match self.full().definition(ty) {
            Definition::Modular { last } => Some(BigInt::from(*last) + 1),
            _ => None,
        }
    }

    pub(super) fn wrapped(&self, value: BigInt, ty: TypeId) -> Value {
        Value::Int(match self.modulus(ty) {
            Some(modulus) => value.mod_floor(&modulus),
            None => value,
        })
    }

    pub(super) fn evaluate_unary(&self, op: UnaryOp, operand: Value, ty: TypeId) -> Evaluation {
        if self.is_generic_scalar(ty) {
            return Err(Fault::NotStatic);
        }
        Ok(match (op, operand) {
            (UnaryOp::Plus, value) => value,
            (UnaryOp::Minus, Value::Int(value)) => self.wrapped(-value, ty),
            (UnaryOp::Minus, Value::Real(value)) => Value::real(-*value),
            (UnaryOp::Abs, Value::Int(value)) => Value::Int(value.abs()),
            (UnaryOp::Abs, Value::Real(value)) => Value::real(value.abs()),
            (UnaryOp::Not, Value::Int(value)) if self.modulus(ty).is_some() => {
                self.wrapped(-value - BigInt::one(), ty)
            }
            (UnaryOp::Not, value) => truth(!is_true(&value)),
        })
    }

    pub(super) fn evaluate_binary(
        &self,
        op: BinaryOp,
        (left, right): (Value, Value),
        ty: TypeId,
    ) -> Evaluation {
        if self.is_generic_scalar(ty) {
            return Err(Fault::NotStatic);
        }
        match (op, left, right) {
            (BinaryOp::Concat, ..) => Err(Fault::NotStatic),
            (BinaryOp::Eq, left, right) => Ok(truth(left == right)),
            (BinaryOp::Ne, left, right) => Ok(truth(left != right)),
            (BinaryOp::Lt, left, right) => Ok(truth(left < right)),
            (BinaryOp::Le, left, right) => Ok(truth(left <= right)),
            (BinaryOp::Gt, left, right) => Ok(truth(left > right)),
            (BinaryOp::Ge, left, right) => Ok(truth(left >= right)),
            (_, Value::Int(left), Value::Int(right)) => match self.modulus(ty) {
                Some(modulus) if op == BinaryOp::Pow && !right.is_negative() => {
                    Ok(Value::Int(left.modpow(&right, &modulus)))
                }
                _ => Ok(self.wrapped(integer_operation(op, left, right)?, ty)),
            },
            (_, left, right) => {
                let result = real_operation(op, left.to_rational(), right.to_rational())?;
                let is_ordinary = self.full().fixed(ty).is_some_and(|it| it.digits.is_none());
                Ok(if is_ordinary { result } else { self.convert_value(result, ty) })
            }
        }
    }
}

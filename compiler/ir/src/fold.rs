//! The meaning of the integer operations, on constants.
//!
//! A value is given as in [`crate::Operand::Int`]. `None` means that the operation is not
//! defined on those operands, or raises.

use crate::{BinaryOp, Comparison, Scalar, UnaryOp};

pub fn unary(op: UnaryOp, a: i128, scalar: Scalar) -> Option<i128> {
    Some(scalar.wrap(match op {
        UnaryOp::Neg => a.wrapping_neg(),
        UnaryOp::Abs if scalar.is_signed() => a.wrapping_abs(),
        UnaryOp::Abs => a,
        UnaryOp::Complement => !a,
        UnaryOp::Not => a ^ 1,
        UnaryOp::Round | UnaryOp::Floor | UnaryOp::Ceiling | UnaryOp::Truncate | UnaryOp::Sqrt => {
            return None;
        }
    }))
}

pub fn binary(op: BinaryOp, a: i128, b: i128, scalar: Scalar) -> Option<i128> {
    let (signed, bits) = (scalar.is_signed(), scalar.bits());
    let count = || u32::try_from(b).ok().filter(|&count| count < bits);
    let rotate_left = |count: u32| {
        let pattern = Scalar::integer(bits, false).wrap(a) as u128;
        (pattern << count | pattern >> ((bits - count) % bits)) as i128
    };
    Some(scalar.wrap(match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Sub => a.wrapping_sub(b),
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::Div if signed => a.checked_div(b).filter(|&q| q == scalar.wrap(q))?,
        BinaryOp::Div => (a as u128).checked_div(b as u128)? as i128,
        BinaryOp::Rem | BinaryOp::Mod if !signed => (a as u128).checked_rem(b as u128)? as i128,
        BinaryOp::Rem => (b != 0).then(|| a.wrapping_rem(b))?,
        BinaryOp::Mod => match (b != 0).then(|| a.wrapping_rem(b))? {
            rest if rest != 0 && (rest < 0) != (b < 0) => rest + b,
            rest => rest,
        },
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::ShiftLeft => a << count()?,
        BinaryOp::ShiftRight if signed => a >> count()?,
        BinaryOp::ShiftRight => (a as u128 >> count()?) as i128,
        BinaryOp::RotateLeft => rotate_left(count()?),
        BinaryOp::RotateRight => rotate_left((bits - count()?) % bits),
        BinaryOp::Min | BinaryOp::Max => {
            if compare(Comparison::Lt, a, b, scalar) == (op == BinaryOp::Min) { a } else { b }
        }
    }))
}

pub fn checked(op: BinaryOp, a: i128, b: i128, scalar: Scalar) -> Option<i128> {
    let exact = match op {
        BinaryOp::Add => a.checked_add(b),
        BinaryOp::Sub => a.checked_sub(b),
        BinaryOp::Mul => a.checked_mul(b),
        _ => None,
    };
    exact.filter(|&value| value == scalar.wrap(value))
}

pub fn compare(test: Comparison, a: i128, b: i128, scalar: Scalar) -> bool {
    if scalar.is_signed() { test.holds(a, b) } else { test.holds(a as u128, b as u128) }
}

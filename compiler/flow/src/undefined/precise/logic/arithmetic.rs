//! The operations of the graph, on constants and on intervals.

use adac_ir::BinaryOp;

use super::term::LARGEST_CONSTANT;
use super::{ANYTHING, Interval, UNBOUNDED, plus};

/// Widens huge bounds to infinity.
pub fn finite((low, high): Interval) -> Interval {
    let low = if low <= -LARGEST_CONSTANT { -UNBOUNDED } else { low.min(LARGEST_CONSTANT) };
    let high = if high >= LARGEST_CONSTANT { UNBOUNDED } else { high.max(-LARGEST_CONSTANT) };
    (low, high)
}

pub fn product(a: Interval, b: Interval) -> Interval {
    let corners =
        [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)].map(|(x, y)| x.saturating_mul(y));
    finite(corners.into_iter().fold((i128::MAX, i128::MIN), |all, x| (all.0.min(x), all.1.max(x))))
}

pub fn arithmetic(op: BinaryOp, a: Interval, b: Interval) -> Interval {
    let is_natural = a.0 >= 0 && b.0 >= 0;
    match op {
        BinaryOp::Mul => product(a, b),
        BinaryOp::Div if is_natural => {
            (a.0 / b.1.max(1), if a.1 == UNBOUNDED { a.1 } else { a.1 / b.0.max(1) })
        }
        BinaryOp::Mod | BinaryOp::Rem if is_natural && a.1 < b.0 => a,
        BinaryOp::Mod | BinaryOp::Rem if is_natural => (0, a.1.min(plus(b.1, -1)).max(0)),
        BinaryOp::Mod if b.0 > 0 => (0, plus(b.1, -1)),
        BinaryOp::Rem if b.0 > 0 => (plus(-b.1, 1), plus(b.1, -1)),
        BinaryOp::And if is_natural => (0, a.1.min(b.1)),
        BinaryOp::Or | BinaryOp::Xor if is_natural && a.1.max(b.1) <= 1 => (0, 1),
        _ => ANYTHING,
    }
}

pub fn fold(op: BinaryOp, a: i128, b: i128) -> Option<i128> {
    match op {
        BinaryOp::Mul => a.checked_mul(b),
        BinaryOp::Div => a.checked_div(b),
        BinaryOp::Rem => a.checked_rem(b),
        BinaryOp::Mod => {
            a.checked_rem(b).map(|r| if r != 0 && (r < 0) != (b < 0) { r + b } else { r })
        }
        BinaryOp::And => Some(a & b),
        BinaryOp::Or => Some(a | b),
        BinaryOp::Xor => Some(a ^ b),
        _ => None,
    }
}

//! Fixed point products and quotients that do not fit in 128 bits on the way (RM G.2.3).

use super::natural::Natural;
use crate::exception::{self, CONSTRAINT_ERROR};

/// `left * right * numerator / (divisor * denominator)`, truncated or rounded. The divisors are
/// not zero.
#[unsafe(no_mangle)]
extern "C" fn adac_fixed_product(
    left: i128,
    right: i128,
    divisor: i128,
    &[numerator, denominator]: &[i128; 2],
    rounds: bool,
) -> i128 {
    let mut magnitude = Natural::new(1 + u128::from(rounds));
    for factor in [left, right, numerator] {
        magnitude.multiply_add(factor.unsigned_abs(), 0);
    }
    magnitude.divide(divisor.unsigned_abs());
    magnitude.divide(denominator.unsigned_abs());
    if rounds {
        magnitude.halve();
    }
    magnitude.with_sign(left ^ right ^ numerator ^ divisor < 0).unwrap_or_else(|| {
        exception::raise(&CONSTRAINT_ERROR, "overflow check failed");
        0
    })
}

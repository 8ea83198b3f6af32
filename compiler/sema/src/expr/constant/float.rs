//! Machine numbers, and the primitive functions of floating point types (RM A.5.3).

use super::operator::MOST_BITS;
use super::{Evaluation, Fault, int, truth};
use crate::model::*;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// An IEEE format, in the terms of the canonical form: a fraction in [0.5, 1) and an exponent.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    mantissa: i64,
    emin: i64,
    emax: i64,
}

pub(super) fn two_to(exponent: i64) -> BigRational {
    let power = BigRational::from_integer(BigInt::one() << exponent.unsigned_abs());
    if exponent < 0 { power.recip() } else { power }
}

/// The normalized exponent; 0 for zero.
fn exponent_of(value: &BigRational) -> i64 {
    if value.is_zero() {
        return 0;
    }
    let estimate = value.numer().bits() as i64 - value.denom().bits() as i64;
    let (numerator, denominator) = over_two_to(value, estimate);
    estimate + i64::from(numerator >= denominator)
}

/// The magnitude of a value divided by a power of two, as a fraction that is not reduced. Tables
/// of constants would spend most of their time on the reducing.
fn over_two_to(value: &BigRational, exponent: i64) -> (BigUint, BigUint) {
    let (numerator, denominator) = (value.numer().magnitude(), value.denom().magnitude());
    (numerator << (-exponent).max(0), denominator << exponent.max(0))
}

fn round_to_even(value: &BigRational) -> BigRational {
    let away = value.round();
    let is_tie = *value.denom() == BigInt::from(2);
    if is_tie && away.numer().is_odd() { value.trunc() } else { away }
}

impl Format {
    pub fn of(bits: u32) -> Format {
        match bits {
            32 => Format { mantissa: 24, emin: -125, emax: 128 },
            64 => Format { mantissa: 53, emin: -1021, emax: 1024 },
            _ => Format { mantissa: 64, emin: -16_381, emax: 16_384 },
        }
    }

    pub fn largest(self) -> BigRational {
        let digits = (BigInt::one() << self.mantissa) - 1;
        BigRational::from_integer(digits << (self.emax - self.mantissa))
    }

    /// The distance between machine numbers that have this exponent.
    fn spacing(self, exponent: i64) -> BigRational {
        two_to(exponent.max(self.emin) - self.mantissa)
    }

    /// The nearest machine number.
    pub fn round(self, value: BigRational) -> BigRational {
        let is_short = |it: &BigInt| it.bits() as i64 <= self.mantissa;
        let denominator = value.denom();
        let is_dyadic = denominator.trailing_zeros() == Some(denominator.bits() - 1);
        if is_dyadic && is_short(value.numer()) && is_short(denominator) {
            return value;
        }
        let scale = exponent_of(&value).max(self.emin) - self.mantissa;
        let (numerator, denominator) = over_two_to(&value, scale);
        let (mut digits, rest) = numerator.div_rem(&denominator);
        if (rest * 2u8, digits.is_odd()) > (denominator, false) {
            digits += 1u8;
        }
        let Some(zeros) = digits.trailing_zeros() else { return BigRational::zero() };
        let (odd, scale) =
            (BigInt::from_biguint(value.numer().sign(), digits >> zeros), scale + zeros as i64);
        BigRational::new_raw(odd << scale.max(0), BigInt::one() << (-scale).max(0))
    }

    /// The next machine number up, or down.
    pub fn adjacent(self, value: &BigRational, up: bool) -> BigRational {
        if !up {
            return -self.adjacent(&-value, true);
        }
        let exponent = exponent_of(value);
        let spacing = match () {
            () if value.is_zero() => self.spacing(self.emin),
            () if -value == two_to(exponent - 1) => self.spacing(exponent - 1),
            () => self.spacing(exponent),
        };
        ((value / &spacing).floor() + BigRational::one()) * spacing
    }

    /// An attribute without parameters.
    pub fn property(self, attribute: Attribute) -> Option<Value> {
        Some(match attribute {
            Attribute::Denorm | Attribute::SignedZeros | Attribute::MachineRounds => truth(true),
            Attribute::MachineOverflows => truth(false),
            Attribute::MachineRadix => int(2),
            Attribute::MachineEmax => int(self.emax),
            Attribute::MachineEmin | Attribute::ModelEmin => int(self.emin),
            Attribute::MachineMantissa | Attribute::ModelMantissa => int(self.mantissa),
            Attribute::ModelEpsilon => Value::real(two_to(1 - self.mantissa)),
            Attribute::ModelSmall => Value::real(two_to(self.emin - 1)),
            Attribute::SafeFirst => Value::real(-self.largest()),
            Attribute::SafeLast => Value::real(self.largest()),
            _ => return None,
        })
    }

    pub fn function(self, attribute: Attribute, arguments: &[Value]) -> Evaluation {
        let x = arguments.first().ok_or(Fault::NotStatic)?.to_rational();
        let y = arguments.last().ok_or(Fault::NotStatic)?.to_rational();
        let count = || {
            let count = y.numer().to_i64().filter(|it| it.unsigned_abs() <= MOST_BITS);
            count.ok_or(Fault::TooLarge)
        };
        Ok(Value::real(match attribute {
            Attribute::Exponent => return Ok(int(exponent_of(&x))),
            Attribute::Succ | Attribute::Pred => self.adjacent(&x, attribute == Attribute::Succ),
            Attribute::Adjacent if x == y => x,
            Attribute::Adjacent => self.adjacent(&x, y > x),
            Attribute::Ceiling => x.ceil(),
            Attribute::Floor => x.floor(),
            Attribute::Truncation => x.trunc(),
            Attribute::Rounding | Attribute::MachineRounding => x.round(),
            Attribute::UnbiasedRounding => round_to_even(&x),
            Attribute::Machine | Attribute::Model => self.round(x),
            Attribute::Fraction => two_to(-exponent_of(&x)) * x,
            Attribute::Compose => two_to(count()? - exponent_of(&x)) * x,
            Attribute::Scaling => two_to(count()?) * x,
            // The sign of a zero exists only at run time.
            Attribute::CopySign if y.is_zero() || (x.is_zero() && y.is_negative()) => {
                return Err(Fault::NotStatic);
            }
            Attribute::CopySign if y.is_negative() => -x.abs(),
            Attribute::CopySign => x.abs(),
            Attribute::Remainder if y.is_zero() => {
                return Err(Fault::Check("it divides by zero".to_owned()));
            }
            Attribute::Remainder => &x - round_to_even(&(&x / &y)) * y,
            Attribute::LeadingPart if !y.is_positive() => {
                return Err(Fault::Check("the number of digits is not positive".to_owned()));
            }
            Attribute::LeadingPart => {
                let unit = two_to(exponent_of(&x) - count()?);
                (x / &unit).trunc() * unit
            }
            _ => return Err(Fault::NotStatic),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exact(value: f32) -> BigRational {
        BigRational::from_float(value).expect("a finite number")
    }

    /// Numbers of every magnitude, denormals too, from a fixed sequence of bit patterns.
    fn samples() -> Vec<f32> {
        let patterns = (1..400u32).map(|it| f32::from_bits(it.wrapping_mul(0x9E37_79B9)));
        patterns.filter(|it| it.abs() < f32::MAX).collect()
    }

    #[test]
    fn rounding_agrees_with_the_machine() {
        let samples = samples();
        for (&a, &b) in
            samples.iter().zip(samples.iter().rev()).filter(|&(a, b)| (a / b).is_finite())
        {
            assert_eq!(Format::of(32).round(exact(a) / exact(b)), exact(a / b), "{a} / {b}");
        }
    }

    #[test]
    fn neighbours_agree_with_the_machine() {
        let powers = (-149..127).map(|exponent| 2f64.powi(exponent) as f32);
        for value in samples().into_iter().chain(powers).chain([0.0]) {
            assert_eq!(Format::of(32).adjacent(&exact(value), true), exact(value.next_up()));
            assert_eq!(Format::of(32).adjacent(&exact(value), false), exact(value.next_down()));
        }
    }

    #[test]
    fn ties_and_quotients_round_as_on_the_machine() {
        let (single, double) = (Format::of(32), Format::of(64));
        let near = |it: f64| [it.next_down(), it, it.next_up(), -it];
        // Ties lie halfway between these and their successors; the first three are subnormal.
        let bits = (0..3).chain((0..0x7f00_0000).step_by(7_654_321));
        for (low, high) in bits.map(f32::from_bits).map(|it| (it, it.next_up())) {
            for value in near(f64::midpoint(low.into(), high.into())) {
                let exact = BigRational::from_float(value).unwrap();
                assert_eq!(single.round(exact), BigRational::from_float(value as f32).unwrap());
            }
        }
        for (a, b) in (1..300).map(|it: i32| (it * it - 5_000, it * 3 + 1)) {
            let quotient = BigRational::from_float(f64::from(a) / f64::from(b)).unwrap();
            assert_eq!(double.round(BigRational::new(a.into(), b.into())), quotient);
        }
    }
}

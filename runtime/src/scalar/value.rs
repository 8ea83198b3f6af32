//! `'Value`. Each function raises Constraint_Error unless the text is an image (RM 3.5(39-55)).

use super::natural::Natural;
use super::{Fixed, character, extended};
use crate::exception::{self, CONSTRAINT_ERROR};
use crate::io::reply::{Size, Text};

/// Beyond this, an exponent takes any value out of range or to zero.
const GREATEST_EXPONENT: i64 = 20_000;

/// # Safety
/// `address` must be that of `length` characters of that size.
unsafe fn decode(address: *const u8, length: usize, size: Size) -> String {
    // SAFETY: the caller's promise.
    let text = unsafe { Text::new(address, length as u32, size) };
    text.codes().map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Gives the text, without the spaces around it, to `parse`, and raises if that fails.
fn judge<T: Default>(text: &str, parse: impl FnOnce(&str) -> Option<T>) -> T {
    parse(text.trim_matches(' ')).unwrap_or_else(|| {
        exception::raise(&CONSTRAINT_ERROR, format_args!("bad input for 'Value: \"{text}\""));
        T::default()
    })
}

/// A numeric literal with an optional sign: `digits` in `base`, times `base ** exponent`.
struct Number {
    is_negative: bool,
    base: u32,
    digits: Vec<u32>,
    exponent: i64,
    /// Whether it has a point or a negative exponent.
    is_real: bool,
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// Digits with single underscores between them; none for an empty text.
fn numeral(text: &str, base: u32) -> Option<Vec<u32>> {
    let is_well_spaced = text.is_empty() || !text.split('_').any(str::is_empty);
    let digits = text.chars().filter(|&it| it != '_').map(|it| it.to_digit(base));
    digits.collect::<Option<_>>().filter(|_| is_well_spaced)
}

fn small_numeral(text: &str) -> Option<i64> {
    let digits = numeral(text, 10).filter(|it| !it.is_empty())?;
    Some(
        digits
            .iter()
            .fold(0, |value, &digit| (value * 10 + i64::from(digit)).min(GREATEST_EXPONENT)),
    )
}

impl Number {
    fn parse(text: &str) -> Option<Number> {
        let (is_negative, text) = split_sign(text);
        let (base, mantissa, suffix) = match text.chars().find(|it| matches!(it, '#' | ':')) {
            Some(mark) => {
                let (base, rest) = text.split_once(mark)?;
                let (mantissa, suffix) = rest.split_once(mark)?;
                (small_numeral(base).filter(|it| (2..=16).contains(it))? as u32, mantissa, suffix)
            }
            None => {
                let (mantissa, suffix) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
                (10, mantissa, suffix)
            }
        };
        let (shrinks, power) = match suffix {
            "" => (false, "0"),
            _ => split_sign(suffix.strip_prefix(['e', 'E'])?),
        };
        let power = small_numeral(power)? * if shrinks { -1 } else { 1 };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let fraction = numeral(fraction, base)?;
        let exponent = power - fraction.len() as i64;
        let digits = [numeral(whole, base)?, fraction].concat();
        let is_real = shrinks || mantissa.contains('.');
        (!digits.is_empty()).then_some(Number { is_negative, base, digits, exponent, is_real })
    }

    fn signed(&self, magnitude: u128) -> Option<i128> {
        match self.is_negative {
            true => 0i128.checked_sub_unsigned(magnitude),
            false => magnitude.try_into().ok(),
        }
    }

    fn integer(&self, is_signed: bool) -> Option<i128> {
        let zeros = std::iter::repeat_n(&0, usize::try_from(self.exponent).ok()?);
        let append = |value: u128, &digit: &u32| {
            value.checked_mul(self.base.into())?.checked_add(digit.into())
        };
        let magnitude =
            self.digits.iter().chain(zeros).try_fold(0, append).filter(|_| !self.is_real)?;
        match is_signed {
            true => self.signed(magnitude),
            false => (!self.is_negative || magnitude == 0).then_some(magnitude as i128),
        }
    }

    fn float(&self, is_single: bool) -> Option<f64> {
        let magnitude = if self.base == 10 {
            let digits: String =
                self.digits.iter().filter_map(|&it| char::from_digit(it, 10)).collect();
            let text = format!("{digits}e{}", self.exponent);
            if is_single { text.parse::<f32>().ok()?.into() } else { text.parse().ok()? }
        } else {
            let (mut leading, mut exponent, base) = (0u128, self.exponent, u128::from(self.base));
            for &digit in &self.digits {
                match leading >> 120 {
                    0 => leading = leading * base + u128::from(digit),
                    _ => exponent += 1,
                }
            }
            // In two steps, so that no power overflows on the way to a result that does not.
            let scale = |value: f64, power: i64| match f64::from(self.base).powi(power.abs() as i32)
            {
                factor if power < 0 => value / factor,
                factor => {
                    if leading == 0 {
                        0.0
                    } else {
                        value * factor
                    }
                }
            };
            scale(scale(leading as f64, exponent / 2), exponent - exponent / 2)
        };
        Some(if self.is_negative { -magnitude } else { magnitude })
    }

    fn extended(&self) -> Option<u128> {
        let magnitude = if self.base == 10 {
            let digits: String =
                self.digits.iter().filter_map(|&it| char::from_digit(it, 10)).collect();
            extended::parse(&format!("{digits}e{}", self.exponent))?
        } else {
            let whole = |value: u32| extended::adac_extended_from_integer(value.into(), false);
            let times = |value| extended::adac_extended_mul(value, whole(self.base));
            let over = |value| extended::adac_extended_div(value, whole(self.base));
            let append = |value, &digit| extended::adac_extended_add(times(value), whole(digit));
            let value = self.digits.iter().fold(0, append);
            let value = (0..self.exponent).fold(value, |value, _| times(value));
            (self.exponent..0).fold(value, |value, _| over(value))
        };
        Some(if self.is_negative { extended::negated(magnitude) } else { magnitude })
    }

    /// The nearest count of smalls.
    fn count(&self, fixed: &Fixed) -> Option<i128> {
        let (mut value, base) = (Natural::default(), u128::from(self.base));
        self.digits.iter().for_each(|&digit| value.multiply_add(base, digit.into()));
        // So many factors put any value beyond 128 bits, whatever the small.
        (0..self.exponent.min(2 * i64::from(u128::BITS))).for_each(|_| value.multiply_add(base, 0));
        value.multiply_add(fixed.denominator, 0);
        value.multiply_add(2, 0);
        for _ in self.exponent..0 {
            value.divide(base);
        }
        value.divide(fixed.numerator);
        value.halve();
        value.with_sign(self.is_negative)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_integer(
    address: *const u8,
    length: usize,
    size: Size,
    is_signed: bool,
) -> i128 {
    // SAFETY: generated code passes a string.
    let text = unsafe { decode(address, length, size) };
    judge(&text, |text| Number::parse(text)?.integer(is_signed))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_float(
    address: *const u8,
    length: usize,
    size: Size,
    is_single: bool,
) -> f64 {
    // SAFETY: generated code passes a string.
    let text = unsafe { decode(address, length, size) };
    judge(&text, |text| Number::parse(text)?.float(is_single))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_extended(address: *const u8, length: usize, size: Size) -> u128 {
    // SAFETY: generated code passes a string.
    let text = unsafe { decode(address, length, size) };
    judge(&text, |text| Number::parse(text)?.extended())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_fixed(
    address: *const u8,
    length: usize,
    size: Size,
    fixed: &Fixed,
) -> i128 {
    // SAFETY: generated code passes a string.
    let text = unsafe { decode(address, length, size) };
    judge(&text, |text| Number::parse(text)?.count(fixed))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_character(address: *const u8, length: usize, size: Size) -> u32 {
    // SAFETY: generated code passes a string.
    let text = unsafe { decode(address, length, size) };
    judge(&text, |text| match text.chars().collect::<Vec<_>>()[..] {
        ['\'', literal, '\''] => Some(literal.into()),
        ['\'', ..] => {
            u32::from_str_radix(text.strip_prefix("'[\"")?.strip_suffix("\"]'")?, 16).ok()
        }
        _ => character::named(&text.to_ascii_uppercase()),
    })
}

/// `images` holds the images of `count` literals end to end, and `starts` where each begins and
/// the last one ends.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_value_enumeration(
    address: *const u8,
    length: usize,
    size: Size,
    images: *const u8,
    starts: *const u32,
    count: usize,
) -> u32 {
    // SAFETY: generated code passes a string, and tables as described.
    let (text, starts) =
        unsafe { (decode(address, length, size), std::slice::from_raw_parts(starts, count + 1)) };
    let image = |ends: &[u32]| {
        let (start, length) = (ends[0] as usize * size.bytes(), (ends[1] - ends[0]) as usize);
        // SAFETY: as above.
        unsafe { decode(images.add(start), length, size) }
    };
    let folded =
        |text: &str| if text.starts_with('\'') { text.into() } else { text.to_uppercase() };
    judge(&text, |text| {
        let wanted = folded(text);
        starts.windows(2).position(|ends| folded(&image(ends)) == wanted).map(|it| it as u32)
    })
}

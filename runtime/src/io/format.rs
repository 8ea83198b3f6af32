//! The text that `Put` gives to numbers and enumeration values (RM A.10.8 to A.10.10).
//!
//! Reals are rounded from their exact decimal digits, a tie going away from zero.

use crate::scalar::extended;
use std::iter::repeat_n;

/// The `Fore`, `Aft` and `Exp` parameters.
#[derive(Clone, Copy)]
pub struct Fields {
    pub fore: usize,
    pub aft: usize,
    pub exp: usize,
}

/// An integer, given as its image, in a base and a width.
pub fn integer(image: &str, width: usize, base: u32) -> String {
    let image = image.trim_start();
    let (sign, digits) = image.split_at(usize::from(image.starts_with('-')));
    match digits.parse::<u128>() {
        Ok(mut value) if base != 10 => {
            let mut digits = Vec::new();
            while digits.is_empty() || value != 0 {
                digits.extend(char::from_digit((value % u128::from(base)) as u32, base));
                value /= u128::from(base);
            }
            let digits: String = digits.iter().rev().map(char::to_ascii_uppercase).collect();
            format!("{:>width$}", format!("{sign}{base}#{digits}#"))
        }
        _ => format!("{image:>width$}"),
    }
}

pub fn float(value: f64, fields: Fields) -> String {
    if value.is_finite() {
        return Decimal::shortest(value, fields)
            .unwrap_or_else(|| Decimal::exact(value))
            .format(fields);
    }
    let exponent = if fields.exp == 0 { 0 } else { fields.exp + 1 };
    let width = fields.fore + 1 + fields.aft + exponent;
    let name = if value.is_nan() { "NaN" } else { ["+Inf", "-Inf"][usize::from(value < 0.0)] };
    format!("{name:*<width$}")
}

pub fn extended(value: u128, fields: Fields) -> String {
    match extended::digits(value) {
        Some(digits) => Decimal::parse(&digits).format(fields),
        None => float(extended::adac_extended_to_f64(value), fields),
    }
}

/// A fixed point value that is `count` times `small`.
pub fn fixed(count: i64, small: f64, fields: Fields) -> String {
    // A power of two is held exactly. Any other small is best taken for its shortest decimal form.
    let binary = small.to_bits().trailing_zeros() >= f64::MANTISSA_DIGITS - 1;
    let mut value =
        Decimal::parse(&if binary { format!("{small:.128e}") } else { format!("{small:e}") });
    value.multiply(count.unsigned_abs());
    value.negative = count < 0;
    value.format(fields)
}

/// A decimal fixed point value, given as its image.
pub fn decimal(image: &str, fields: Fields) -> String {
    Decimal::parse(image).format(fields)
}

/// The value 0.d1d2d3... times ten to the power `point`. The first digit is not zero.
struct Decimal {
    negative: bool,
    digits: Vec<u8>,
    point: isize,
}

impl Decimal {
    /// With far more digits than a `Long_Float` has, so that rounding them again changes nothing.
    fn exact(value: f64) -> Decimal {
        Decimal::parse(&format!("{value:.40e}"))
    }

    /// The fewest digits that identify the value, which are much quicker to find, if they round as
    /// the exact ones do. They may not if they are a tie, or too few for a very precise field.
    fn shortest(value: f64, fields: Fields) -> Option<Decimal> {
        let short = Decimal::parse(&format!("{value:e}"));
        let (kept, length) = (short.kept(fields), short.digits.len() as isize);
        let is_tie = length == kept + 1 && short.digit(kept) == '5';
        (!value.is_subnormal() && !is_tie && kept <= f64::DIGITS as isize).then_some(short)
    }

    /// How many leading digits the fields show.
    fn kept(&self, fields: Fields) -> isize {
        fields.aft.max(1) as isize + if fields.exp == 0 { self.point } else { 1 }
    }

    fn parse(text: &str) -> Decimal {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let whole = mantissa.bytes().take_while(|&b| b != b'.').filter(u8::is_ascii_digit).count();
        let mut digits: Vec<u8> =
            mantissa.bytes().filter(u8::is_ascii_digit).map(|b| b - b'0').collect();
        let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
        digits.drain(..zeros);
        let point = whole as isize - zeros as isize + exponent.parse::<isize>().unwrap_or(0);
        Decimal { negative: text.starts_with('-'), digits, point }
    }

    fn multiply(&mut self, factor: u64) {
        let mut carry = 0;
        for digit in self.digits.iter_mut().rev() {
            carry += u128::from(*digit) * u128::from(factor);
            *digit = (carry % 10) as u8;
            carry /= 10;
        }
        while carry != 0 {
            self.digits.insert(0, (carry % 10) as u8);
            self.point += 1;
            carry /= 10;
        }
        if factor == 0 {
            self.digits.clear();
        }
    }

    /// Keeps that many leading digits.
    fn round(&mut self, keep: isize) {
        let up = self.digit(keep) >= '5';
        self.digits.truncate(keep.max(0) as usize);
        if up {
            while self.digits.pop_if(|digit| *digit == 9).is_some() {}
            if let Some(last) = self.digits.last_mut() {
                *last += 1;
            } else {
                self.digits.push(1);
                self.point += 1;
            }
        }
    }

    fn digit(&self, index: isize) -> char {
        let digit = usize::try_from(index).ok().and_then(|index| self.digits.get(index));
        char::from(b'0' + digit.unwrap_or(&0))
    }

    fn format(mut self, fields: Fields) -> String {
        let (fore, aft, exp) = (fields.fore, fields.aft.max(1) as isize, fields.exp);
        self.round(self.kept(fields));
        if self.digits.is_empty() {
            self.point = 1;
        }
        let point = if exp == 0 { self.point } else { 1 };
        let whole = point.max(1);
        let padding = fore.saturating_sub(whole as usize + usize::from(self.negative));
        let mut text: String = repeat_n(' ', padding).chain(self.negative.then_some('-')).collect();
        text.extend((point - whole..point).map(|index| self.digit(index)));
        text.push('.');
        text.extend((point..point + aft).map(|index| self.digit(index)));
        if exp != 0 {
            text += &format!("E{:+0exp$}", self.point - 1);
        }
        text
    }
}

/// An enumeration value's image, in the chosen case and padded on the right.
pub fn enumeration(item: &mut Vec<u32>, width: usize, lower_case: bool) {
    if lower_case && item.first() != Some(&'\''.into()) {
        for code in item.iter_mut() {
            *code = char::from_u32(*code)
                .and_then(|c| c.to_lowercase().next())
                .map_or(*code, u32::from);
        }
    }
    item.resize(item.len().max(width), ' '.into());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_digits_give_the_same_text_as_the_exact_ones() {
        let mut seed = 1u64;
        for _ in 0..5_000 {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let part = |shift: u32, limit: u64| ((seed >> shift) % limit) as usize;
            let fields = Fields { fore: 2, aft: part(8, 18), exp: part(16, 2) * 3 };
            let near_tie = part(24, 200_000) as f64 / 10f64.powi(part(56, 8) as i32);
            for value in [near_tie, f64::from_bits(seed >> 2)] {
                assert_eq!(float(value, fields), Decimal::exact(value).format(fields), "{value:e}");
            }
        }
    }
}

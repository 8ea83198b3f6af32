//! The exact values of literals (RM 2.4 to 2.6).

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::ast::ExprKind;

/// The most digits that a numeric literal may have, and the largest exponent.
const MAX_DIGITS: usize = 20_000;

/// The value of a numeric literal, or what is wrong with it.
pub(crate) fn number(text: &str) -> Result<ExprKind, String> {
    if let Ok(small) = text.parse::<u64>() {
        return Ok(ExprKind::Integer(small.into()));
    }
    if text.starts_with("0x") || text.starts_with("0X") {
        return Err(format!("a hexadecimal literal is written `16#{}#`", &text[2..]));
    }
    let (base, mantissa, exponent) = split(text)?;
    let (whole, fraction) = match mantissa.split_once('.') {
        Some((whole, fraction)) if whole.is_empty() || fraction.is_empty() => {
            return Err("a real literal needs a digit on each side of its point".into());
        }
        Some((whole, fraction)) => (digits(whole, base)?, Some(digits(fraction, base)?)),
        None => (digits(mantissa, base)?, None),
    };
    let all = [whole.as_slice(), fraction.as_deref().unwrap_or(&[])].concat();
    let negative = exponent.get(1..2) == Some("-");
    let exponent = exponent_value(exponent)?;
    let value = BigInt::from_radix_be(num_bigint::Sign::Plus, &all, base).unwrap_or_default();
    let exponent = if value.is_zero() { 0 } else { exponent };
    if exponent.unsigned_abs() > MAX_DIGITS as u64 {
        return Err(format!("this exponent is beyond adac's limit of {MAX_DIGITS}"));
    }
    let power = |exponent: i64| BigInt::from(base).pow(exponent.unsigned_abs() as u32);
    match fraction {
        None if negative => Err("an integer literal cannot have a negative exponent".into()),
        None => Ok(ExprKind::Integer(value * power(exponent))),
        Some(fraction) => {
            let scale = exponent - fraction.len() as i64;
            let value = if scale < 0 {
                BigRational::new(value, power(scale))
            } else {
                (value * power(scale)).into()
            };
            Ok(ExprKind::Real(Box::new(value)))
        }
    }
}

/// The base, the digits with their point, and the exponent with its `E`.
fn split(text: &str) -> Result<(u32, &str, &str), String> {
    let Some(open) = text.find(['#', ':']) else {
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        return Ok((10, mantissa, exponent));
    };
    let base = decimal(&text[..open])?;
    if !(2..=16).contains(&base) {
        return Err("the base of a literal must be from 2 to 16".into());
    }
    let mark = &text[open..=open];
    let (mantissa, exponent) = text[open + 1..]
        .split_once(mark)
        .ok_or_else(|| format!("this literal lacks its closing `{mark}`"))?;
    Ok((base as u32, mantissa, exponent))
}

fn exponent_value(text: &str) -> Result<i64, String> {
    if text.is_empty() {
        return Ok(0);
    }
    let signed = text
        .strip_prefix(['e', 'E'])
        .ok_or("a space must separate a number from the word after it")?;
    match signed.strip_prefix('-') {
        Some(magnitude) => Ok(-decimal(magnitude)?),
        None => decimal(signed.strip_prefix('+').unwrap_or(signed)),
    }
}

/// The value of a decimal numeral, saturating.
fn decimal(text: &str) -> Result<i64, String> {
    Ok(digits(text, 10)?
        .into_iter()
        .fold(0i64, |value, digit| value.saturating_mul(10).saturating_add(digit.into())))
}

fn digits(text: &str, base: u32) -> Result<Vec<u8>, String> {
    if text.is_empty() {
        return Err("a digit is missing in this literal".into());
    }
    if text.len() > MAX_DIGITS {
        return Err(format!("this literal is beyond adac's limit of {MAX_DIGITS} digits"));
    }
    if text.split('_').any(str::is_empty) {
        return Err("each underscore in a number must stand between two digits".into());
    }
    let value = |c: char| {
        c.to_digit(base)
            .map(|digit| digit as u8)
            .ok_or_else(|| format!("`{c}` is not a digit in base {base}"))
    };
    text.chars().filter(|&c| c != '_').map(value).collect()
}

/// The characters of a string literal, given with its delimiters.
pub(crate) fn string(text: &str) -> String {
    let quote = char::from(text.as_bytes()[0]);
    let mut rest = &text[1..text.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(next) = rest.chars().next() {
        let written = if next == quote { 2 } else { next.len_utf8() };
        let (character, length) = bracketed(rest.as_bytes()).unwrap_or((next, written));
        value.push(character);
        rest = rest.get(length..).unwrap_or("");
    }
    value
}

/// A character in GNAT's brackets notation, `["03C0"]`, at the start of `bytes`, and its length there.
pub(crate) fn bracketed(bytes: &[u8]) -> Option<(char, usize)> {
    let inside = bytes.strip_prefix(b"[\"")?;
    let count = inside.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
    if !matches!(count, 2 | 4 | 6 | 8) || !inside[count..].starts_with(b"\"]") {
        return None;
    }
    let code = u32::from_str_radix(std::str::from_utf8(&inside[..count]).ok()?, 16).ok()?;
    Some((char::from_u32(code)?, count + 4))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> String {
        match number(text) {
            Ok(ExprKind::Integer(value)) => value.to_string(),
            Ok(ExprKind::Real(value)) => format!("{}/{}", value.numer(), value.denom()),
            _ => "malformed".into(),
        }
    }

    #[test]
    fn numbers_are_exact() {
        assert_eq!(value("1_000E+3"), "1000000");
        assert_eq!(value("16#FF#e1"), "4080");
        assert_eq!(value("2:101:"), "5");
        assert_eq!(value("0.1"), "1/10");
        assert_eq!(value("3#0.1#E-1"), "1/9");
        assert_eq!(value("18446744073709551616"), "18446744073709551616");
    }

    #[test]
    fn malformed_numbers_are_refused() {
        for text in [
            "1.",
            "1__0",
            "1_",
            "1E-1",
            "1E-0",
            "2#2#",
            "17#1#",
            "16#F",
            "16#F:",
            "1E",
            "12abc",
            "1E99999999999999999999",
        ] {
            assert_eq!(value(text), "malformed", "{text}");
        }
    }

    #[test]
    fn strings_lose_their_doubled_delimiters() {
        assert_eq!(string(r#""a""b["03C0"]""#), "a\"bπ");
        assert_eq!(string("%5%%%"), "5%");
    }
}

//! `'Image`. Each function writes characters of a size into a buffer, and returns their number.

use super::natural::Natural;
use super::{Fixed, character};
use crate::io::format::{self, Fields};
use crate::io::reply::Size;

/// Room for 128 characters of the size that goes with it.
#[repr(transparent)]
struct Buffer(*mut u8);

impl Buffer {
    const CAPACITY: usize = 128;

    fn fill(self, size: Size, codes: impl Iterator<Item = u32>) -> usize {
        let mut length = 0;
        for code in codes.take(Self::CAPACITY) {
            let bytes = code.to_le_bytes();
            // SAFETY: generated code passes room for that many characters.
            unsafe { self.0.add(length * size.bytes()).copy_from(bytes.as_ptr(), size.bytes()) };
            length += 1;
        }
        length
    }

    fn text(self, size: Size, text: &str) -> usize {
        self.fill(size, text.chars().map(u32::from))
    }
}

fn sign(is_negative: bool) -> char {
    if is_negative { '-' } else { ' ' }
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_integer(buffer: Buffer, size: Size, value: i64) -> usize {
    let mut text = [b'0'; 21];
    let (mut start, mut rest) = (text.len(), value.unsigned_abs());
    while rest != 0 || start == text.len() {
        start -= 1;
        text[start] += (rest % 10) as u8;
        rest /= 10;
    }
    text[start - 1] = sign(value < 0) as u8;
    buffer.fill(size, text[start - 1..].iter().map(|&byte| byte.into()))
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_wide_integer(
    buffer: Buffer,
    size: Size,
    bits: i128,
    is_signed: bool,
) -> usize {
    let magnitude = if is_signed { bits.unsigned_abs() } else { bits as u128 };
    buffer.text(size, &format!("{}{magnitude}", sign(is_signed && bits < 0)))
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_float(buffer: Buffer, size: Size, value: f64, digits: usize) -> usize {
    let fore = if value.is_finite() { 2 } else { 1 };
    buffer.text(size, &format::float(value, Fields { fore, aft: digits.max(2) - 1, exp: 3 }))
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_extended(buffer: Buffer, size: Size, value: u128, digits: usize) -> usize {
    let text = format::extended(value, Fields { fore: 1, aft: digits.max(2) - 1, exp: 3 });
    let space = if text.starts_with(|it: char| it.is_ascii_digit()) { " " } else { "" };
    buffer.text(size, &format!("{space}{text}"))
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_fixed(buffer: Buffer, size: Size, count: i128, fixed: &Fixed) -> usize {
    let mut scaled = Natural::new(count.unsigned_abs());
    scaled.multiply_add(fixed.numerator, 0);
    (0..fixed.aft).for_each(|_| scaled.multiply_add(10, 0));
    scaled.multiply_add(2, 0);
    scaled.divide(fixed.denominator);
    scaled.halve();
    let mut backwards = Vec::new();
    while !scaled.is_zero() || backwards.len() <= fixed.aft as usize {
        backwards.push(u32::from(b'0') + scaled.divide(10) as u32);
    }
    backwards.insert(fixed.aft as usize, '.'.into());
    backwards.push(sign(count < 0).into());
    buffer.fill(size, backwards.into_iter().rev())
}

#[unsafe(no_mangle)]
extern "C" fn adac_image_character(buffer: Buffer, size: Size, code: u32) -> usize {
    match character::name(code) {
        Some(name) => buffer.text(size, &name),
        None if u64::from(code) >> size as u32 != 0 => {
            buffer.text(size, &format!("'[\"{code:04X}\"]'"))
        }
        None => buffer.fill(size, ['\''.into(), code, '\''.into()].into_iter()),
    }
}

//! Packed data and enumeration codes (RM 13.2, 13.4).

use std::slice;

/// Copies bits, counted from the low end of each byte. The two runs may overlap.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_copy_bits(
    to: *mut u8,
    to_bit: isize,
    from: *const u8,
    from_bit: isize,
    count: isize,
) {
    let start = |address: usize, bit: isize| address as i128 * 8 + bit as i128;
    let is_backward = start(to as usize, to_bit) > start(from as usize, from_bit);
    for step in 0..count {
        let position = if is_backward { count - 1 - step } else { step };
        let (source, target) = (from_bit + position, to_bit + position);
        // SAFETY: the caller passes two objects that have `count` bits at those offsets.
        unsafe {
            let bit = from.offset(source >> 3).read() >> (source & 7) & 1;
            let byte = to.offset(target >> 3);
            byte.write(byte.read() & !(1 << (target & 7)) | bit << (target & 7));
        }
    }
}

/// The position of a code among those of an enumeration type, or `count` if it is not one.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_code_position(codes: *const i64, count: usize, code: i64) -> usize {
    // SAFETY: the caller passes a table of that many codes.
    unsafe { slice::from_raw_parts(codes, count) }.binary_search(&code).unwrap_or(count)
}

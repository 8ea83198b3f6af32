//! Packed data and enumeration codes (RM 13.2, 13.4).

use std::slice;

/// The `count` bits, at most 8, that start `bit` bits after an address.
///
/// # Safety
/// They can be read.
unsafe fn read_bits(address: *const u8, bit: isize, count: isize) -> u8 {
    // SAFETY: only bytes that hold some of those bits are read.
    unsafe {
        let (byte, shift) = (address.offset(bit >> 3), bit & 7);
        let next = if shift + count > 8 { byte.add(1).read() << (8 - shift) } else { 0 };
        byte.read() >> shift | next
    }
}

/// Copies bits, counted from the low end of each byte. The two runs may overlap.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_copy_bits(
    to: *mut u8,
    to_bit: isize,
    from: *const u8,
    from_bit: isize,
    count: isize,
) {
    // The target is some bits up to the start of a byte, whole bytes, and some more bits.
    let head = (-to_bit & 7).min(count);
    let (whole, tail) = ((count - head) / 8, (count - head) % 8);
    // SAFETY: the caller passes two objects that have `count` bits at those offsets.
    unsafe {
        let ends = [(0, head), (count - tail, tail)].map(|(at, width)| {
            (width > 0).then(|| (to_bit + at, width, read_bits(from, from_bit + at, width)))
        });
        let (target, source) =
            (to.offset((to_bit + head) >> 3), from.offset((from_bit + head) >> 3));
        let shift = (from_bit + head) & 7;
        let copy = |byte| target.offset(byte).write(read_bits(source, byte * 8 + shift, 8));
        match shift {
            0 => target.copy_from(source, whole as usize),
            _ if target.cast_const() > source => (0..whole).rev().for_each(copy),
            _ => (0..whole).for_each(copy),
        }
        for (bit, width, value) in ends.into_iter().flatten() {
            let (byte, mask) = (to.offset(bit >> 3), (u8::MAX >> (8 - width)) << (bit & 7));
            byte.write(byte.read() & !mask | value << (bit & 7) & mask);
        }
    }
}

/// The position of a code among those of an enumeration type, or `count` if it is not one.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_code_position(codes: *const i64, count: usize, code: i64) -> usize {
    // SAFETY: the caller passes a table of that many codes.
    unsafe { slice::from_raw_parts(codes, count) }.binary_search(&code).unwrap_or(count)
}

//! The x87's extended format, for floating point types of 16 to 18 digits. Neither the code
//! generator nor Rust has it, so a value travels as the low 80 bits of a 128-bit integer.

use std::arch::{asm, naked_asm};
use std::ffi::{CStr, CString, c_char};

const SIGN: u128 = 1 << 79;
/// The exponent field of a value whose 64 digits are a whole number.
const WHOLE: i32 = 16_383 + 63;

unsafe extern "C" {
    // Their true profiles have a `long double`, so they are called only through `apply`.
    fn strtold();
    fn strfroml();
}

/// Runs x87 instructions that read `[{x}]` and `[{y}]`, write `[{out}]` and leave its stack empty.
macro_rules! x87 {
    ($($name:ident = $value:expr),+; $($line:literal),+) => {{
        let mut out = 0u128;
        // SAFETY: the instructions touch only those variables and the registers that are named.
        unsafe {
            asm!($($line),+, $($name = in(reg) &raw const $value),+, out = in(reg) &raw mut out,
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack));
        }
        out
    }};
}

macro_rules! arithmetic {
    ($($name:ident $instruction:literal)*) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(x: u128, y: u128) -> u128 {
            x87!(x = x, y = y; "fld tbyte ptr [{x}]", "fld tbyte ptr [{y}]", $instruction,
                "fstp tbyte ptr [{out}]")
        }
    )*};
}

arithmetic! {
    adac_extended_add "faddp st(1), st"
    adac_extended_sub "fsubp st(1), st"
    adac_extended_mul "fmulp st(1), st"
    adac_extended_div "fdivp st(1), st"
}

/// A double that compares with zero as `x` does with `y`.
#[unsafe(no_mangle)]
extern "C" fn adac_extended_order(x: u128, y: u128) -> f64 {
    let magnitude = |it: u128| it & (SIGN - 1);
    let is_nan = |it| magnitude(it) > 0x7FFF_8000_0000_0000_0000;
    let rank = |it| if it & SIGN == 0 { magnitude(it) as i128 } else { -(magnitude(it) as i128) };
    if is_nan(x) || is_nan(y) { f64::NAN } else { f64::from(rank(x).cmp(&rank(y)) as i8) }
}

#[unsafe(no_mangle)]
extern "C" fn adac_extended_from_f64(x: f64) -> u128 {
    x87!(x = x; "fld qword ptr [{x}]", "fstp tbyte ptr [{out}]")
}

#[unsafe(no_mangle)]
pub extern "C" fn adac_extended_to_f64(x: u128) -> f64 {
    f64::from_bits(x87!(x = x; "fld tbyte ptr [{x}]", "fstp qword ptr [{out}]") as u64)
}

#[unsafe(no_mangle)]
extern "C" fn adac_extended_to_f32(x: u128) -> f32 {
    f32::from_bits(x87!(x = x; "fld tbyte ptr [{x}]", "fstp dword ptr [{out}]") as u32)
}

#[unsafe(no_mangle)]
pub extern "C" fn adac_extended_from_integer(bits: u128, is_signed: bool) -> u128 {
    let exact = |digits: u64, scale: i32| match digits.leading_zeros() {
        64 => 0,
        zeros => ((WHOLE + scale - zeros as i32) as u128) << 64 | u128::from(digits << zeros),
    };
    let is_negative = is_signed && (bits as i128) < 0;
    let size = if is_negative { bits.wrapping_neg() } else { bits };
    let sum = adac_extended_add(exact((size >> 64) as u64, 64), exact(size as u64, 0));
    if is_negative { sum | SIGN } else { sum }
}

/// Of a whole number that fits.
#[unsafe(no_mangle)]
extern "C" fn adac_extended_to_integer(x: u128) -> u128 {
    let (digits, scale) = (u128::from(x as u64), ((x >> 64) as i32 & 0x7FFF) - WHOLE);
    let size = match scale {
        0.. => digits.unbounded_shl(scale as u32),
        _ => digits.unbounded_shr(scale.unsigned_abs()),
    };
    if x & SIGN == 0 { size } else { size.wrapping_neg() }
}

/// Calls a C function with up to three words in registers and two `long double`s on the stack.
///
/// # Safety
/// The function must take those, or a part of each, and return a `long double` just if `has_result`.
unsafe fn apply(function: usize, words: [usize; 3], reals: [u128; 2], has_result: bool) -> u128 {
    let mut out = 0u128;
    // SAFETY: the caller's promise. This is the System V calling sequence, on an aligned stack.
    unsafe {
        asm!(
            "sub rsp, 32",
            "movups xmm0, [rcx]", "movups [rsp], xmm0",
            "movups xmm0, [rcx + 16]", "movups [rsp + 16], xmm0",
            "call rax",
            "add rsp, 32",
            "test r13, r13", "jz 2f", "fstp tbyte ptr [r12]", "2:",
            in("rax") function, in("rdi") words[0], in("rsi") words[1], in("rdx") words[2],
            in("rcx") &raw const reals, in("r12") &raw mut out, in("r13") u64::from(has_result),
            clobber_abi("C"),
        );
    }
    out
}

/// # Safety
/// The function must return a `long double`, and take at most two of them and one integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_extended_apply(x: u128, y: u128, function: usize, word: usize) -> u128 {
    // SAFETY: the caller's promise.
    unsafe { apply(function, [word, 0, 0], [x, y], true) }
}

/// Takes the `long double` that a C function has just returned.
///
/// # Safety
/// It is on top of the x87's stack.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_extended_pop() -> u128 {
    naked_asm!(
        "fstp tbyte ptr [rsp - 16]",
        "mov rax, [rsp - 16]",
        "movzx edx, word ptr [rsp - 8]",
        "ret"
    )
}

/// Leaves a `long double` where a caller in C looks for a result.
///
/// # Safety
/// Nothing uses the x87 until that caller has taken it.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_extended_push(x: u128) {
    naked_asm!("mov [rsp - 16], rdi", "mov [rsp - 8], rsi", "fld tbyte ptr [rsp - 16]", "ret")
}

/// The value nearest to a decimal numeral of C.
pub fn parse(text: &str) -> Option<u128> {
    let text = CString::new(text).ok()?;
    // SAFETY: this is the profile of `strtold`, which is given no place for the numeral's end.
    Some(unsafe {
        apply(strtold as *const () as usize, [text.as_ptr() as usize, 0, 0], [0; 2], true)
    })
}

/// With so many digits that rounding them again changes nothing, unless it is not finite.
pub fn digits(x: u128) -> Option<String> {
    if (x >> 64) & 0x7FFF == 0x7FFF {
        return None;
    }
    let mut text: [c_char; 64] = [0; 64];
    let words = [text.as_mut_ptr() as usize, text.len(), c"%.44e".as_ptr() as usize];
    // SAFETY: this is the profile of `strfroml`, which ends the text within the room that it has.
    unsafe {
        apply(strfroml as *const () as usize, words, [x, 0], false);
        Some(CStr::from_ptr(text.as_ptr()).to_string_lossy().into_owned())
    }
}

pub fn negated(x: u128) -> u128 {
    x ^ SIGN
}

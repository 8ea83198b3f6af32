//! The 128-bit operations for which the code generator has no instructions.

macro_rules! operations {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($argument: $type),*) -> $result $body
    )*};
}

operations! {
    adac_i128_div(a: i128, b: i128) -> i128 { a.wrapping_div(b) }
    adac_i128_rem(a: i128, b: i128) -> i128 { a.wrapping_rem(b) }
    adac_u128_div(a: u128, b: u128) -> u128 { a / b }
    adac_u128_rem(a: u128, b: u128) -> u128 { a % b }
    adac_i128_mul_overflows(a: i128, b: i128) -> bool { a.checked_mul(b).is_none() }
    adac_i128_to_f32(a: i128) -> f32 { a as f32 }
    adac_i128_to_f64(a: i128) -> f64 { a as f64 }
    adac_u128_to_f32(a: u128) -> f32 { a as f32 }
    adac_u128_to_f64(a: u128) -> f64 { a as f64 }
    adac_f64_to_i128(a: f64) -> i128 { a as i128 }
    adac_f64_to_u128(a: f64) -> u128 { a as u128 }
}

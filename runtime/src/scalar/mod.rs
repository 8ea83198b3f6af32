//! The images of scalar values, the values of images (RM 3.5, 4.10), and wide fixed point products.

mod character;
pub mod extended;
mod image;
mod natural;
mod product;
mod value;

/// What the compiler says of a fixed point subtype.
#[repr(C)]
struct Fixed {
    /// The small is `numerator / denominator`. Both are below 2**127.
    numerator: u128,
    denominator: u128,
    aft: u128,
}

//! What a failed language-defined check raises (RM 11.5).

use crate::abi::{Check, Number, Site};
use crate::exception::{CONSTRAINT_ERROR, Identity, PROGRAM_ERROR, STORAGE_ERROR, raise_at};
use std::fmt;

fn consequence(check: Check) -> (&'static Identity, &'static str) {
    match check {
        Check::Access => (&CONSTRAINT_ERROR, "access check failed"),
        Check::Discriminant => (&CONSTRAINT_ERROR, "discriminant check failed"),
        Check::Division => (&CONSTRAINT_ERROR, "divide by zero"),
        Check::Index => (&CONSTRAINT_ERROR, "index check failed"),
        Check::Length => (&CONSTRAINT_ERROR, "length check failed"),
        Check::Overflow => (&CONSTRAINT_ERROR, "overflow check failed"),
        Check::Range => (&CONSTRAINT_ERROR, "range check failed"),
        Check::Tag => (&CONSTRAINT_ERROR, "tag check failed"),
        Check::Accessibility => (&PROGRAM_ERROR, "accessibility check failed"),
        Check::Elaboration => (&PROGRAM_ERROR, "access before elaboration"),
        Check::MissingReturn => (&PROGRAM_ERROR, "missing return"),
        Check::Program => (&PROGRAM_ERROR, "language-defined check failed"),
        Check::Storage => (&STORAGE_ERROR, "object too large"),
        Check::Stack => (&STORAGE_ERROR, "stack overflow"),
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_check_failed(site: Site, check: Check) {
    let (identity, message) = consequence(check);
    raise_at(identity, site, message);
}

#[unsafe(no_mangle)]
extern "C" fn adac_bounds_check_failed(
    site: Site,
    check: Check,
    kind: Number,
    value: u64,
    low: u64,
    high: u64,
) {
    let (identity, message) = consequence(check);
    let [value, low, high] = [value, low, high].map(|bits| {
        fmt::from_fn(move |f| match kind {
            Number::Signed => write!(f, "{}", bits as i64),
            Number::Unsigned => write!(f, "{bits}"),
            Number::Single => write!(f, "{:?}", f32::from_bits(bits as u32)),
            Number::Double => write!(f, "{:?}", f64::from_bits(bits)),
        })
    });
    raise_at(identity, site, format_args!("{message}: {value} is not in {low} .. {high}"));
}

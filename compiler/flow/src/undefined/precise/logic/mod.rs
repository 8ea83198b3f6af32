//! What must be true for a path to be taken: integer terms, and conjunctions of bounds on them.
//!
//! It knows nothing of control flow. Every answer errs on the side of "this may be possible".

mod arithmetic;
mod condition;
mod memory;
mod term;
#[cfg(test)]
mod tests;
mod zone;

pub use condition::{Condition, Facts};
pub use term::{
    Base, Change, Footprint, Operator, Path, Rewrite, Selector, Term, TermId, Terms, Value,
};

/// The least and greatest value of something.
pub type Interval = (i128, i128);

/// Stands for infinity. Terms hold only far smaller numbers, so that no sum overflows.
pub const UNBOUNDED: i128 = 1 << 100;
pub const ANYTHING: Interval = (-UNBOUNDED, UNBOUNDED);

/// A sum in which infinity stays infinite.
fn plus(a: i128, b: i128) -> i128 {
    if a.abs() >= UNBOUNDED {
        a
    } else if b.abs() >= UNBOUNDED {
        b
    } else {
        (a + b).clamp(-UNBOUNDED, UNBOUNDED)
    }
}

fn intersect(a: Interval, b: Interval) -> Interval {
    (a.0.max(b.0), a.1.min(b.1))
}

fn includes(outer: Interval, inner: Interval) -> bool {
    outer.0 <= inner.0 && inner.1 <= outer.1
}

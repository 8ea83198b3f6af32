//! Counters that tasks may share: the reference and tampering counts of the library.

use std::sync::atomic::Ordering::{AcqRel, Relaxed};
use std::sync::atomic::{AtomicBool, AtomicI64};

/// Set before the first task starts. Until then a counter needs no locked instruction.
pub static HAS_TASKS: AtomicBool = AtomicBool::new(false);

/// For a program that C can call, since C may do so from threads of its own at any time.
#[unsafe(no_mangle)]
extern "C" fn adac_expect_threads() {
    HAS_TASKS.store(true, Relaxed);
}

/// Adds to the counter, and returns the sum.
#[unsafe(no_mangle)]
extern "C" fn adac_counter_add(counter: &AtomicI64, amount: i64) -> i64 {
    if HAS_TASKS.load(Relaxed) {
        return counter.fetch_add(amount, AcqRel) + amount;
    }
    let sum = counter.load(Relaxed) + amount;
    counter.store(sum, Relaxed);
    sum
}

#[unsafe(no_mangle)]
extern "C" fn adac_counter_change(counter: &AtomicI64, amount: i64) {
    adac_counter_add(counter, amount);
}

//! Remembers which source place a stage was working on when it panicked.

use std::sync::OnceLock;

use crate::Span;

static PLACE_OF_PANIC: OnceLock<Span> = OnceLock::new();

/// While this lives, a panic is charged to its place, unless a place further in takes it.
#[must_use]
pub struct WorkingOn(pub Span);

impl Drop for WorkingOn {
    fn drop(&mut self) {
        if std::thread::panicking() && !self.0.is_none() {
            PLACE_OF_PANIC.get_or_init(|| self.0);
        }
    }
}

/// The innermost [`WorkingOn`] that the first panic unwound.
pub fn place_of_panic() -> Option<Span> {
    PLACE_OF_PANIC.get().copied()
}

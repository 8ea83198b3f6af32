//! Turns a panic into the report of an internal error.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;

use crate::session::{Failure, Outcome, Session};

/// What the first panic said, on whichever thread.
static FIRST_PANIC: OnceLock<String> = OnceLock::new();

pub fn install_hook() {
    panic::set_hook(Box::new(|panic| {
        let mut text = panic.payload_as_str().unwrap_or("panic").to_owned();
        if let Some(location) = panic.location() {
            text += &format!(" ({}:{})", location.file(), location.line());
        }
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            text += &format!("\n{backtrace}");
        }
        FIRST_PANIC.get_or_init(|| text);
    }));
}

pub fn guard(session: &mut Session, work: impl FnOnce(&mut Session) -> Outcome) -> Outcome {
    panic::catch_unwind(AssertUnwindSafe(|| work(session))).unwrap_or_else(|_| {
        let mut message = FIRST_PANIC.get().cloned().unwrap_or_default();
        if let Some(pass) = session.pass {
            message += &format!("\n  in the pass `{pass}`");
        }
        if let Some(span) = adac_syntax::place_of_panic() {
            message += &format!("\n  while working on {}", session.sources.location(span));
        }
        Err(Failure::Internal(
            message + "\nThis is a fault in adac. Please report it, with the source if you can.",
        ))
    })
}

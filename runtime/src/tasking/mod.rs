//! Tasks and protected objects (RM 9).
//!
//! A task is a thread. One lock, the [`kernel`], guards the state of all tasks, masters and entry
//! calls; a protected object has its own lock, which is taken first. Abort is never asynchronous:
//! a task notices it at its next abort completion point, and raises the abort signal.

mod abort;
mod accept;
mod call;
mod clock;
mod cpu;
mod interrupt;
mod kernel;
mod local;
mod lock;
mod master;
mod protected;
mod queue;
mod task;
mod termination;

pub use abort::{deferred, is_aborted};

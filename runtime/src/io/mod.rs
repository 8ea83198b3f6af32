//! The prebuilt half of the predefined input-output packages (RM A.7 to A.16).
//!
//! The Ada half, `System.Files` and its children, only passes arguments on and raises exceptions,
//! so a program has little to compile. An exported function gives a negative [`Outcome`] when it
//! fails, and leaves any text, an error message too, as the calling task's [`reply`].

mod channel;
mod error;
mod file;
pub mod format;
mod handle;
mod paths;
pub mod reply;
mod scan;
mod stdout;
mod terminal;
mod text;
mod text_exports;

use error::Outcome;
pub use handle::{flush_all, flush_output, salvage};
pub use stdout::flush as flush_standard_output;

//! The code that runs inside every compiled program.
//!
//! Generated code and the predefined library reach it through `#[unsafe(no_mangle)] extern "C"`
//! functions and statics named `adac_*`, which the code generator finds by name.
//!
//! - **Exceptions.** Nothing unwinds. To raise, call [`exception::raise`] and return any value;
//!   the caller tests for a pending exception. A panic aborts the process.
//! - **Tasks** are threads, so a module keeps its per-task state in a `thread_local!`.
//! - **Calling Ada** goes through [`closure::Closure`].
//! - **Results of unknown size** go on the secondary stack, with [`stack::allocate`].

pub mod abi;
mod builtin;
mod check;
mod closure;
mod counter;
mod exception;
mod gnat;
mod handlers;
mod heap;
mod io;
mod limit;
mod object;
mod process;
mod scalar;
mod shadow;
mod signal;
mod stack;
mod tasking;
mod wide;

//! The control-flow graph that is both analysed and compiled.
//!
//! A [`Program`] is a set of [`Function`]s, each a graph of basic blocks of three-address
//! [`Statement`]s. A [`Place`] says both what it means in the source (a variable, its components
//! and elements) and where it lies (offsets and strides), so the analyses read the first and the
//! code generator the second.
//!
//! This crate is internal to adac: its interface may change in any release.

pub mod fold;
mod graph;
mod place;
mod print;
mod program;
mod shape;
mod statement;
mod verify;
mod visit;

pub use graph::{Dominators, Graph};
pub use place::*;
pub use print::{Printer, print};
pub use program::*;
pub use shape::*;
pub use statement::*;
pub use thin_vec::ThinVec;
pub use verify::{Malformed, verify, verify_function};
pub use visit::{Access, Part, PartMut};

//! The syntax tree of Ada 2022.
//!
//! The tree is immutable, and decides nothing that needs a name's meaning: `A (B)` is an
//! [`ExprKind::Apply`] whether it calls, indexes, slices, converts or constrains. After a syntax
//! error it holds an `Error` node, which has been reported already.

#![expect(
    clippy::large_enum_variant,
    reason = "the large variant, a subtype indication, is the usual one"
)]

mod decl;
mod expr;
mod stmt;
mod types;
mod unit;

pub use decl::*;
pub use expr::*;
pub use stmt::*;
pub use types::*;
pub use unit::*;

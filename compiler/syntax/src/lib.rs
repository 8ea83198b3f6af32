//! Sources, diagnostics, and the syntax of Ada 2022.
//!
//! This crate is internal to adac and promises no stable interface.

pub mod ast;
mod diagnostic;
mod source;
mod symbol;

pub use diagnostic::{Code, Diagnostic, Label, Severity, UNSUPPORTED};
pub use source::{FileId, Location, SourceFile, SourceMap, Span};
pub use symbol::{Ident, Symbol};

/// Every diagnostic code that this crate declares.
pub fn codes() -> Vec<&'static Code> {
    diagnostic::CODES.to_vec()
}

//! Sources, diagnostics, and the syntax of Ada 2022.
//!
//! [`decode`] turns a file's bytes into text, a [`SourceMap`] keeps it, and [`parse`] gives its tree.
//!
//! This crate is internal to adac and promises no stable interface.

pub mod ast;
mod diagnostic;
mod encoding;
mod lexer;
mod parser;
mod source;
mod symbol;
mod working;

pub use diagnostic::{Code, Diagnostic, Label, Severity, UNSUPPORTED};
pub use encoding::{Encoding, decode};
pub use lexer::{Tok, Token, tokenize};
pub use parser::{LIMIT_EXCEEDED, parse};
pub use source::{FileId, Location, SourceFile, SourceMap, Span};
pub use symbol::{Ident, Symbol};
pub use working::{WorkingOn, place_of_panic};

/// Every diagnostic code that this crate declares.
pub fn codes() -> Vec<&'static Code> {
    [diagnostic::CODES, lexer::CODES, parser::CODES].concat()
}

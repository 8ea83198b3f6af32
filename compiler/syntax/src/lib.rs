//! Sources, diagnostics, and the Ada lexer and parser.
//!
//! This crate is internal to adac: its interface may change in any release.

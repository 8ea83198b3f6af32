//! The control-flow graph that is both analysed and compiled.
//!
//! This crate is internal to adac: its interface may change in any release.

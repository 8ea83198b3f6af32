//! Passes that rewrite the control-flow graph.
//!
//! This crate is internal to adac: its interface may change in any release.

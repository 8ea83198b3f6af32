//! Lowering of the typed tree to the control-flow graph.
//!
//! This crate is internal to adac: its interface may change in any release.

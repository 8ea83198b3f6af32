//! Data-flow analyses and undefined-variable detection.
//!
//! This crate is internal to adac: its interface may change in any release.

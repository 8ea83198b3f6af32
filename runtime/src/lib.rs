//! The run-time system that every compiled program carries.
//!
//! This crate is internal to adac: its interface may change in any release.

//! The predefined Ada library, as embedded source.
//!
//! This crate is internal to adac: its interface may change in any release.

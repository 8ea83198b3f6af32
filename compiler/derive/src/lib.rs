//! The derive macro that walks the typed tree.
//!
//! This crate is internal to adac: its interface may change in any release.

//! Names, types, static values, generics and legality.
//!
//! This crate is internal to adac: its interface may change in any release.

pub mod model;

//! Native code through Cranelift, and the executable image.
//!
//! This crate is internal to adac: its interface may change in any release.

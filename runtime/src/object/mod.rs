//! Tags, finalization and storage pools.

//! Support for objects: finalization, tags, bit fields, function results and images.

mod collection;
mod finalization;
mod image;
mod representation;
mod result;
mod tag;

//! Information flow, after Bergeretti and Carré: relations, slices, impact and stability.
//!
//! Their formulas compose over structured statements. Here the same relations are read off the
//! program dependence graph, which also copes with `exit`, `return`, `goto` and handlers.

mod call_report;
mod dependence;
mod impact;
mod relations;
mod slice;
mod stability;

pub use call_report::{CallReport, IndirectCall};
pub(crate) use dependence::{Dependences, Part};
pub use impact::Impact;
pub use relations::{DependenceGraph, Relations};
pub use slice::{Slice, Slicer};
pub(crate) use stability::{Cycle, Stability};

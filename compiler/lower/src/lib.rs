//! Lowering of the typed tree to the control-flow graph.
//!
//! One [`Lowerer`] does all the work; each module adds the methods for one concept. An elementary
//! value is an [`adac_ir::Operand`], and a composite one is a view of a place (see `data`). A
//! function is lowered after the one that encloses it, so whatever it names already has a place.
//!
//! - `build` writes one function: blocks, folded machine operations, and the cleanup stack.
//! - `unit`, `declaration`, `subprogram`, `statement` and `expression` follow the typed tree. A
//!   predefined subprogram is lowered only once something asks for its function.
//! - `scalar`, `data`, `call`, `contract` and `tasking` hold the rules of their part of the language.
//!
//! A check is left out only where static subtypes prove it, or `pragma Suppress` allows it.
//!
//! This crate is internal to adac: its interface may change in any release.

mod build;
mod call;
mod context;
mod contract;
mod data;
mod declaration;
mod exception;
mod expression;
mod iteration;
mod memo;
mod names;
mod scalar;
mod statement;
mod subprogram;
mod tasking;
mod unit;

use adac_sema::model::{EntityId, Program};
use adac_syntax::{Diagnostic, SourceMap};
use context::Lowerer;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The subprogram that runs once the library units are elaborated.
    pub main: Option<EntityId>,
    /// Whether the user's generic units are lowered themselves, for the analyses.
    pub templates: bool,
}

/// Lowers a program that has no errors. The diagnostics name constructs that are not supported.
pub fn lower(
    program: &Program,
    sources: &SourceMap,
    options: Options,
) -> (adac_ir::Program, Vec<Diagnostic>) {
    let mut lowerer = Lowerer::new(program, sources, options);
    lowerer.lower_program();
    (lowerer.out, lowerer.diagnostics)
}

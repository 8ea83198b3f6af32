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
mod gap;
mod iteration;
mod memo;
mod names;
mod scalar;
mod statement;
mod subprogram;
mod tasking;
mod unit;

use adac_sema::model::{EntityId, Program};
use adac_syntax::{Diagnostic, SourceMap, Span};
use context::Lowerer;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The subprogram that runs once the library units are elaborated.
    pub main: Option<EntityId>,
    /// Whether the user's generic units are lowered themselves, for the analyses.
    pub templates: bool,
}

pub struct Lowered {
    pub graph: adac_ir::Program,
    /// They name constructs that are not supported.
    pub diagnostics: Vec<Diagnostic>,
    /// The span of each body whose code is in the graph.
    pub bodies: Vec<Span>,
    /// Why functions of a program with gaps were left without a body, other than by design.
    pub faults: Vec<adac_ir::Malformed>,
}

/// Lowers a program that has no errors, or whose gaps are closed.
pub fn lower(program: &Program, sources: &SourceMap, options: Options) -> Lowered {
    let mut lowerer = Lowerer::new(program, sources, options);
    lowerer.lower_program();
    if program.has_gaps || !lowerer.diagnostics.is_empty() {
        lowerer.drop_malformed();
    }
    let Lowerer { out: graph, diagnostics, mut bodies, faults, .. } = lowerer;
    bodies.retain(|&(_, function)| !graph.functions[function].blocks.is_empty());
    let bodies = bodies.into_iter().map(|(span, _)| span).collect();
    Lowered { graph, diagnostics, bodies, faults }
}

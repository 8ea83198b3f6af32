//! Data-flow analyses and undefined-variable detection.
//!
//! This crate is internal to adac: its interface may change in any release.

mod calls;
mod code;
mod library;
pub mod undefined;

use adac_ir::Program;
use adac_syntax::{Code, Diagnostic, SourceMap, Span};

pub use code::user_functions;
pub use undefined::{Algorithm, Model};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub algorithm: Algorithm,
    pub model: Model,
    /// Those of [`lints`] that are switched on.
    pub lints: Vec<&'static Code>,
}

/// The warnings about a program that has not been optimised.
pub fn check(program: &Program, sources: &SourceMap, options: &Options) -> Vec<Diagnostic> {
    let findings = undefined::find(program, sources, options.algorithm, options.model);
    findings.iter().map(|finding| finding.warning(program, sources)).collect()
}

/// The codes that are off until they are asked for.
pub fn lints() -> Vec<&'static Code> {
    Vec::new()
}

/// Every diagnostic code that this crate declares.
pub fn codes() -> Vec<&'static Code> {
    [undefined::CODES, &lints()].concat()
}

/// Whether warnings are off at a place: in predefined code, or under `pragma Warnings (Off)`.
fn is_quiet(program: &Program, sources: &SourceMap, span: Span) -> bool {
    sources.is_predefined(span.file) || program.quiet.iter().any(|quiet| quiet.contains(span))
}

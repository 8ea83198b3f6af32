//! Data-flow analyses and undefined-variable detection.
//!
//! [`undefined`] works on the CFG itself. [`statements`] turns a function into a graph of source
//! statements, on which [`dataflow`], [`information`] and the lints work.
//!
//! This crate is internal to adac: its interface may change in any release.

mod calls;
mod code;
pub mod dataflow;
pub mod information;
mod library;
mod lint;
pub mod statements;
pub mod undefined;

use std::cell::LazyCell;

use adac_ir::Program;
use adac_syntax::{Code, Diagnostic, SourceMap, Span};

pub use calls::CallGraph;
pub use code::user_functions;
pub use lint::optional as lints;
pub use undefined::{Algorithm, Model};

use information::{Dependences, Impact};
use statements::{Statements, Summaries};
use undefined::{Fault, Finding, Verdicts};

/// In a larger body, or with more warnings in one, a warning goes without its note on outputs.
const NOTED_BLOCKS: usize = 2000;
const NOTED_WARNINGS: usize = 50;
/// The note follows a value through a call only if that runs fewer blocks than this.
const NOTED_CALLEE_BLOCKS: usize = 100;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub algorithm: Algorithm,
    pub model: Model,
    /// Those of [`lints`] that are switched on.
    pub lints: Vec<&'static Code>,
    /// Whether to count the reads that are proved and those that are not, which takes longer.
    pub counts_reads: bool,
}

pub struct Report {
    /// In source order.
    pub warnings: Vec<Diagnostic>,
    /// The proved reads, and the variables or components that have unproved ones but no warning.
    pub counts: Option<(usize, usize)>,
}

/// Checks a program that has not been optimised.
pub fn check(program: &Program, sources: &SourceMap, options: &Options) -> Report {
    let calls = &CallGraph::new(program);
    let rough =
        LazyCell::new(|| Summaries::new(program, sources, calls).limited_to(NOTED_CALLEE_BLOCKS));
    let is_only_counting = options.model == Model::Precise && options.counts_reads;
    let model = if is_only_counting { Model::Strict } else { options.model };
    let Verdicts { mut findings, proved } =
        undefined::find(program, sources, calls, options.algorithm, model);
    let counts =
        proved.map(|proved| (proved, findings.iter().filter(|it| it.is_unproved()).count()));
    if is_only_counting {
        findings.retain(|finding| !finding.is_unproved());
        findings.iter_mut().for_each(|finding| finding.others.clear());
    }
    findings.sort_by_key(|finding| finding.function);
    let mut warnings = Vec::new();
    for group in findings.chunk_by(|a, b| a.function == b.function) {
        warnings.extend(undefined_warnings(&rough, group));
    }
    if !options.lints.is_empty() || program.functions.iter().any(lint::has_contract) {
        warnings.extend(lint::check(&Summaries::new(program, sources, calls), &options.lints));
    }
    warnings.sort_by_key(|warning| warning.span);
    Report { warnings, counts }
}

/// The warnings for the findings in one function, each with the outputs that its value can reach.
fn undefined_warnings(summaries: &Summaries, findings: &[Finding]) -> Vec<Diagnostic> {
    let (program, id) = (summaries.program, findings[0].function);
    let is_noted =
        program.functions[id].blocks.len() <= NOTED_BLOCKS && findings.len() <= NOTED_WARNINGS;
    let statements = LazyCell::new(|| Statements::new(summaries, id));
    let dependences = LazyCell::new(|| Dependences::new(&statements.flow));
    let warning = |finding: &Finding| {
        let mut warning = finding.warning(program, summaries.sources);
        if is_noted && finding.fault == Fault::Read {
            let impact = Impact::of_read(&statements, &dependences, finding.point);
            warning.notes.extend(impact.and_then(|impact| impact.note()));
        }
        warning
    };
    findings.iter().map(warning).collect()
}

/// Every diagnostic code that this crate declares.
pub fn codes() -> Vec<&'static Code> {
    [undefined::CODES, lint::CONTRACT_CODES, &lints()].concat()
}

/// Whether warnings are off at a place: in predefined code, or under `pragma Warnings (Off)`.
fn is_quiet(program: &Program, sources: &SourceMap, span: Span) -> bool {
    sources.is_predefined(span.file) || program.quiet.iter().any(|quiet| quiet.contains(span))
}

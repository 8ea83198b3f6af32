//! Names, types, static values, generics and legality: from syntax to the typed tree.
//!
//! One [`Analyzer`] goes through each unit in source order, loading the units that it depends on
//! as it meets them. Its methods are spread over the modules by concept.
//!
//! This crate is internal to adac: its interface may change in any release.

mod analyzer;
mod aspect;
mod decl;
mod expr;
mod gaps;
mod generic;
mod legality;
mod leniency;
mod limits;
pub mod model;
mod scope;
mod standard;
mod stmt;
mod unit;

pub(crate) use analyzer::Analyzer;
pub use unit::{UnitKind, UnitSource};

use adac_syntax::{Code, Diagnostic, ast};
use model::Program;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub goal: Goal,
    /// Whether assertions are checked where no `Assertion_Policy` says.
    pub assertions: bool,
    pub data_format: model::DataFormat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Diagnostics only: a body that cannot be found is no error.
    Check,
    Build,
}

/// Analyses the roots and everything that they need, bodies included.
pub fn analyze(
    source: &mut dyn UnitSource,
    roots: &[Arc<ast::CompilationUnit>],
    options: Options,
) -> (Program, Vec<Diagnostic>) {
    let mut analyzer = Analyzer::new(source, options);
    analyzer.declare_standard();
    analyzer.partition(roots);
    (analyzer.program, analyzer.diagnostics)
}

/// Every diagnostic code that this crate declares.
pub fn codes() -> Vec<&'static Code> {
    let own = [
        scope::CODES,
        decl::CODES,
        aspect::CODES,
        unit::CODES,
        unit::CATEGORY_CODES,
        leniency::CODES,
    ]
    .concat();
    [own, expr::codes(), stmt::codes(), generic::codes(), legality::codes()].concat()
}

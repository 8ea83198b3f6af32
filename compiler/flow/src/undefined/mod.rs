//! Reads of undefined variables.
//!
//! [`solve`] holds the two algorithms, which know nothing of Ada. A model, [`paper`] or [`precise`],
//! poses them the problem and turns the answer into [`Finding`]s.

mod compare;
mod events;
mod finding;
mod paper;
mod precise;
mod solve;

use adac_ir::Program;
use adac_syntax::SourceMap;

pub use compare::{Comparison, Drawing, DrawnBlock, DrawnEdge, Run, Sweeps};
pub(crate) use finding::CODES;
pub use finding::{Fault, Finding};

use crate::calls::CallGraph;
use crate::code;
use events::FlowGraph;
use solve::{Solver, Universe};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Czech,
    AhoUllman,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Model {
    #[default]
    Precise,
    Paper,
}

/// The findings in the user's code, in source order.
pub fn find(
    program: &Program,
    sources: &SourceMap,
    calls: &CallGraph,
    algorithm: Algorithm,
    model: Model,
) -> Vec<Finding> {
    let solver = match algorithm {
        Algorithm::Czech => Solver::Czech,
        Algorithm::AhoUllman => Solver::AhoUllman(None),
    };
    let in_function = |id| {
        let flow = FlowGraph::new(&program.functions[id], |_, _| true);
        paper::Model::new(program, id, &flow, Universe::Dummies).findings(solver)
    };
    let mut findings: Vec<Finding> = match model {
        Model::Precise => precise::findings(program, sources, calls, solver),
        Model::Paper => {
            code::user_functions(program, sources).into_iter().flat_map(in_function).collect()
        }
    };
    findings.retain(|finding| !finding.is_silenced(program, sources));
    // The instances of a generic unit share its text, and so its faults.
    findings.sort_by(|a, b| (a.span, &a.name).cmp(&(b.span, &b.name)));
    findings.dedup_by(|a, b| (a.span, &a.name) == (b.span, &b.name));
    findings
}

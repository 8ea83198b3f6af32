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
mod steps;

use adac_ir::Program;
use adac_syntax::SourceMap;

pub use compare::{Comparison, Drawing, DrawnBlock, DrawnEdge, Run, Sweeps};
pub(crate) use finding::CODES;
pub use finding::{Fault, Finding, UNPROVED_READ};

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
    /// The same warnings, and also the reads that are not proved.
    Strict,
    Paper,
}

/// What a model says about the user's code.
pub struct Verdicts {
    /// In source order.
    pub findings: Vec<Finding>,
    /// The number of reads that are proved, under [`Model::Strict`].
    pub proved: Option<usize>,
}

pub fn find(
    program: &Program,
    sources: &SourceMap,
    calls: &CallGraph,
    algorithm: Algorithm,
    model: Model,
) -> Verdicts {
    let solver = match algorithm {
        Algorithm::Czech => Solver::Czech,
        Algorithm::AhoUllman => Solver::AhoUllman(None),
    };
    let in_function = |id| {
        let flow = FlowGraph::new(&program.functions[id], |_, _| true);
        paper::Model::new(program, id, &flow, Universe::Dummies).findings(solver)
    };
    let Verdicts { mut findings, proved } = match model {
        Model::Precise | Model::Strict => {
            precise::verdicts(program, sources, calls, solver, model == Model::Strict)
        }
        Model::Paper => {
            let functions = code::user_functions(program, sources).into_iter();
            Verdicts { findings: functions.flat_map(in_function).collect(), proved: None }
        }
    };
    findings.retain(|finding| !finding.is_silenced(program, sources));
    // The instances of a generic unit share its text, and so its faults.
    findings.sort_by(|a, b| {
        (a.span, &a.name, a.is_unproved()).cmp(&(b.span, &b.name, b.is_unproved()))
    });
    findings.dedup_by(|later, first| {
        let is_same = (later.span, &later.name) == (first.span, &first.name);
        first.others.extend(later.others.iter().filter(|_| is_same));
        is_same
    });
    for finding in &mut findings {
        finding.others.sort_unstable();
        finding.others.dedup();
    }
    Verdicts { findings, proved }
}

//! The `precise` model: components, elements, calls, exceptions and feasible paths.
//!
//! It works in two stages. First, callees before callers, each function is turned into events on
//! [`cells`] and solved by Czech's pass or by iteration, which gives its [`summary`] and its
//! candidates. Then a [`search`] goes backward from each candidate, looking for a path that skips
//! every assignment and does not contradict itself.

mod cells;
mod effects;
mod facts;
mod fills;
mod logic;
mod search;
mod summary;

use adac_ir::{Action, FuncId, Mode, Operand, Program, Rvalue, Shape, Var};
use adac_syntax::{SourceMap, Span};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::finding::{Fault, Finding, Waypoint};
use super::solve::Solver;
use crate::calls::CallGraph;
use crate::code;
use facts::Facts;
use search::{Outlines, Search, Witness};
use summary::{Candidate, Summary};

/// The summaries of a recursive group are recomputed until they hold, or this many times.
const RECURSION_ROUNDS: usize = 12;

/// The steps that the search may take for one candidate. A function with very many candidates
/// shares out `STEPS_PER_FUNCTION`, so that its cost stays linear.
const STEPS_PER_CANDIDATE: std::ops::RangeInclusive<usize> = 150..=6000;
const STEPS_PER_FUNCTION: usize = 600_000;

pub struct Context<'a> {
    facts: Facts<'a>,
    solver: Solver<'a>,
    summaries: IndexVec<FuncId, Summary>,
}

pub fn findings(
    program: &Program,
    sources: &SourceMap,
    calls: &CallGraph,
    solver: Solver,
) -> Vec<Finding> {
    let summaries = index_vec![Summary::default(); program.functions.len()];
    let mut context = Context { facts: Facts::new(program, sources, calls), solver, summaries };
    let mut candidates = Vec::new();
    for group in std::mem::take(&mut context.facts.groups) {
        candidates.extend(context.solve_group(&group));
    }

    let outlines = Outlines::new(program);
    let mut report = Report {
        context: &context,
        findings: Vec::new(),
        blamed: FxHashSet::default(),
        settled: FxHashSet::default(),
    };
    for (id, mut candidates) in candidates {
        let function = &program.functions[id];
        let share = STEPS_PER_FUNCTION / candidates.len();
        let steps = share.clamp(*STEPS_PER_CANDIDATE.start(), *STEPS_PER_CANDIDATE.end());
        candidates
            .sort_by_key(|it| (it.cell, it.is_return, it.point.site(function).span, it.point));
        for same_cell in candidates.chunk_by(|a, b| a.cell == b.cell) {
            report.cell(Search::new(&context, &outlines, id, steps), id, same_cell);
        }
    }
    report.findings
}

impl Context<'_> {
    /// Summarises some mutually recursive functions. They start as functions that never return,
    /// which is the best that can be assumed, and get worse until the summaries hold.
    fn solve_group(&mut self, group: &[FuncId]) -> Vec<(FuncId, Vec<Candidate>)> {
        let mut candidates = Vec::new();
        for _ in 0..RECURSION_ROUNDS {
            let mut changed = false;
            candidates.clear();
            for &id in group {
                let (summary, found) = match self.facts.is_analysed(id) {
                    true => summary::solve(self, id),
                    false => (self.assumed_summary(id), Vec::new()),
                };
                changed |= summary != self.summaries[id];
                self.summaries[id] = summary;
                candidates.extend((!found.is_empty()).then_some((id, found)));
            }
            if !changed || !self.facts.recursive.contains(&group[0]) {
                break;
            }
        }
        candidates
    }

    /// A function whose body is not analysed may write what the functions that it calls may.
    fn assumed_summary(&self, id: FuncId) -> Summary {
        let mut writes = Vec::new();
        for &callee in &self.facts.calls.callees[id] {
            let all = self.summaries[callee].writes.iter();
            writes.extend(
                all.filter(|write| !code::is_local_to(write.0.var, callee)).map(|it| (it.0, true)),
            );
        }
        writes.sort();
        writes.dedup();
        Summary { returns: !self.facts.function(id).no_return, writes, ..Summary::default() }
    }

    /// Whether a subprogram has another output that can tell its caller if `unset` was set: a
    /// result, a flag, an enumeration, an access value, or a number that is set to constants.
    fn has_status(&self, id: FuncId, unset: Var) -> bool {
        let (program, function) = (self.facts.program, self.facts.function(id));
        let is_code = |var| {
            let sets_constant = |action: &Action| matches!(action, Action::Store(place, Operand::Int(..)) if code::root(place) == Some(var));
            code::all_actions(function).any(|(_, action, _)| sets_constant(action))
        };
        let outputs = function.parameters.iter().filter(|parameter| parameter.mode != Mode::In);
        let mut others = outputs.map(|it| Var::Local(id, it.local)).filter(|&var| var != unset);
        !function.results.is_empty()
            || others.any(|var| match &program.shapes[program.variable(var).shape] {
                Shape::Scalar { literals, .. } => !literals.is_empty() || is_code(var),
                Shape::Access => true,
                Shape::Record(_) | Shape::Array { .. } | Shape::Opaque => is_code(var),
            })
    }

    /// Whether leaving an `out` parameter unset is a fault in itself. Otherwise it is one only if a
    /// caller goes on to read it: as for a null procedure, or where all the callers are in sight.
    fn must_set(&self, id: FuncId, var: Var) -> bool {
        let function = self.facts.function(id);
        if self.never_sets(id, var) {
            let mut words = self.facts.sources.snippet(function.span).split_whitespace();
            return words.any(|word| word.eq_ignore_ascii_case("begin"));
        }
        (function.is_public || self.facts.calls.callers[id].is_empty()) && !self.has_status(id, var)
    }

    fn never_sets(&self, id: FuncId, var: Var) -> bool {
        self.summaries[id].writes.iter().all(|write| write.0.var != var)
    }
}

/// Turns witnesses into findings, one for each root cause.
struct Report<'a> {
    context: &'a Context<'a>,
    findings: Vec<Finding>,
    blamed: FxHashSet<Var>,
    /// The declarations that are blamed or given up on, which the instances of a generic share.
    settled: FxHashSet<Span>,
}

impl Report<'_> {
    fn cell(&mut self, mut search: Search, id: FuncId, candidates: &[Candidate]) {
        let (context, var) = (self.context, candidates[0].cell.var);
        let facts = &context.facts;
        let declared = code::declaration(facts.program, var).map(|found| found.1);
        for candidate in candidates {
            if search.is_exhausted() || self.blamed.contains(&var) {
                self.settled.extend(declared);
            }
            if self.blamed.contains(&var) || declared.is_some_and(|it| self.settled.contains(&it)) {
                return;
            }
            if candidate.is_return && !context.must_set(id, var) {
                continue;
            }
            let Some(witness) = search.witness(candidate) else { continue };
            let (finding, cause) = self.finding(id, candidate, witness);
            if !finding.is_silenced(facts.program, facts.sources) && self.blamed.insert(cause) {
                self.findings.push(finding);
            }
            if self.blamed.contains(&cause) {
                self.blamed.insert(var);
            }
        }
        self.settled
            .extend(declared.filter(|_| search.is_exhausted() || self.blamed.contains(&var)));
    }

    /// A finding, and the variable that is its root cause.
    fn finding(&self, id: FuncId, candidate: &Candidate, witness: Witness) -> (Finding, Var) {
        let (context, facts) = (self.context, &self.context.facts);
        let is_declared = |&var: &Var| code::declaration(facts.program, var).is_some();
        let origin = witness.origin.filter(is_declared).unwrap_or(candidate.cell.var);
        let mut finding = Finding {
            var: origin,
            name: self.name(id, candidate, witness.span),
            fault: Fault::Read,
            function: witness.function,
            point: witness.point,
            span: witness.span,
            is_certain: candidate.is_certain,
            path: witness.path,
        };
        let Var::Local(owner, _) = origin else { return (finding, origin) };
        if owner == id && !candidate.is_return
            || context.unset_parameters(owner).all(|it| it != origin)
        {
            return (finding, origin);
        }
        if !candidate.is_return
            && context.has_status(owner, origin)
            && !context.never_sets(owner, origin)
        {
            // The callee said that it had no value to give, so the fault is this caller's.
            finding.var = Some(candidate.cell.var).filter(is_declared).unwrap_or(origin);
            return (finding, candidate.cell.var);
        }
        let is_its_return =
            |it: &Waypoint| matches!(it, Waypoint::Return { callee, .. } if *callee == owner);
        let end = finding.path.iter().position(is_its_return).unwrap_or(finding.path.len());
        finding.path.truncate(end);
        finding.path.retain(|it| !matches!(it, Waypoint::Call { callee, .. } if *callee == owner));
        finding.name = facts.cells.name(cells::Cell { var: origin, number: 0 }).unwrap_or_default();
        finding.is_certain = context.never_sets(owner, origin);
        (finding.fault, finding.function) = (Fault::OutParameter, owner);
        (finding.point, finding.span) = code::end_of(facts.function(owner));
        (finding, origin)
    }

    /// The name of what is read: as the read spells it, if that names the variable.
    fn name(&self, id: FuncId, candidate: &Candidate, read: Span) -> String {
        let facts = &self.context.facts;
        let written = code::excerpt(facts.sources, read);
        let Some(name) = facts.cells.name(candidate.cell) else { return written };
        let action = candidate.point.action(facts.function(id));
        let names_element =
            name.split_once(" (").is_some_and(|(array, _)| written.starts_with(array));
        if names_element && matches!(action, Some(Action::Assign(_, Rvalue::Load(_)))) {
            written
        } else {
            name
        }
    }
}

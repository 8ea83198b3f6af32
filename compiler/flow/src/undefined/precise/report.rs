//! Turns candidates into findings, one for each root cause.

use adac_ir::{Action, FuncId, Mode, Operand, Rvalue, Shape, Var};
use adac_syntax::Span;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::cells::Cell;
use super::search::{Outlines, Search, Witness};
use super::summary::Candidate;
use crate::code;
use crate::undefined::finding::{Fault, Finding, Waypoint};

/// The steps that each attempt may take for one candidate; an index takes more reasoning than a flag.
/// A function with very many candidates shares out `STEPS_PER_FUNCTION`, so that its cost stays linear.
const STEPS: usize = 3000;
const ELEMENT_STEPS: usize = 4000;
const FEWEST_STEPS: usize = 150;
const STEPS_PER_FUNCTION: usize = 400_000;

/// The candidates of one cell in one function.
struct Case<'c> {
    function: FuncId,
    candidates: &'c [Candidate],
    steps: usize,
}

/// A finding, with the variable that is read and the one that is its root cause.
struct Charge {
    finding: Finding,
    read: Var,
    cause: Var,
}

pub fn findings(context: &Context, mut all: Vec<(FuncId, Vec<Candidate>)>) -> Vec<Finding> {
    let program = context.facts.program;
    // The instances of a generic unit share their declarations, and one warning does for all.
    let subject = |var| code::declaration(program, var).map(|found| found.1).ok_or(var);
    let (mut dockets, mut positions) = (Vec::<Vec<Case>>::new(), FxHashMap::default());
    for (id, candidates) in &mut all {
        let (function, share) = (&program.functions[*id], STEPS_PER_FUNCTION / candidates.len());
        let key = |it: &Candidate| {
            (it.cell, it.is_return, it.point.site(function).span, it.point, !it.is_unfilled)
        };
        candidates.sort_by_key(key);
        candidates.dedup_by_key(|it| key(it));
        for candidates in candidates.chunk_by(|a, b| a.cell == b.cell) {
            let is_element = context.facts.cells.is_element(candidates[0].cell);
            let steps = share.clamp(FEWEST_STEPS, if is_element { ELEMENT_STEPS } else { STEPS });
            let position =
                *positions.entry(subject(candidates[0].cell.var)).or_insert(dockets.len());
            dockets.resize_with(dockets.len().max(position + 1), Vec::new);
            dockets[position].push(Case { function: *id, candidates, steps });
        }
    }

    let outlines = Outlines::new(program);
    let first_charge =
        |cases: &Vec<Case>| cases.iter().find_map(|it| context.charge(&outlines, it));
    let charges: Vec<Charge> =
        dockets.par_iter().with_max_len(1).filter_map(first_charge).collect();
    let (mut findings, mut blamed) = (Vec::new(), FxHashSet::default());
    for Charge { finding, read, cause } in charges {
        if !blamed.contains(&subject(read)) && blamed.insert(subject(cause)) {
            findings.push(finding);
        }
        blamed.insert(subject(read));
    }
    findings
}

impl Context<'_> {
    fn charge<'s>(&'s self, outlines: &'s Outlines<'s>, case: &Case) -> Option<Charge> {
        let (id, read) = (case.function, case.candidates[0].cell.var);
        let mut search = Search::new(self, outlines, id, case.steps);
        let mut faults =
            case.candidates.iter().filter(|it| !it.is_return || self.must_set(id, read));
        faults.find_map(|candidate| {
            let (finding, cause) = self.finding(id, candidate, search.witness(candidate)?);
            let is_silenced = finding.is_silenced(self.facts.program, self.facts.sources);
            (!is_silenced).then_some(Charge { finding, read, cause })
        })
    }

    /// A finding, and the variable that is its root cause.
    fn finding(&self, id: FuncId, candidate: &Candidate, witness: Witness) -> (Finding, Var) {
        let facts = &self.facts;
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
            || self.unset_parameters(owner).all(|it| it != origin)
        {
            return (finding, origin);
        }
        if !candidate.is_return && self.has_status(owner, origin) && !self.never_sets(owner, origin)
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
        finding.name = facts.cells.name(Cell { var: origin, number: 0 }).unwrap_or_default();
        finding.is_certain = self.never_sets(owner, origin);
        (finding.fault, finding.function) = (Fault::OutParameter, owner);
        (finding.point, finding.span) = code::end_of(facts.function(owner));
        (finding, origin)
    }

    /// The name of what is read: as the read spells it, if that names the variable.
    fn name(&self, id: FuncId, candidate: &Candidate, read: Span) -> String {
        let facts = &self.facts;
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
        self.summary(id).writes.iter().all(|write| write.0.var != var)
    }
}

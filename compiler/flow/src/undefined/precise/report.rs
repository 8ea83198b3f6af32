//! Turns verdicts into findings: a warning for each root cause, and one list of the reads that are
//! not proved for each variable or component.

use adac_ir::{Action, FuncId, Mode, Operand, Origin, Shape, Var};
use adac_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::memory::{CellId, Object, Part, component_of};
use super::operation::Use;
use super::reads::Read;
use super::results::Culprit;
use super::search::Witness;
use super::summary::{Candidate, Need};
use super::verdict::{Docket, Doubt, Subject};
use crate::code;
use crate::undefined::finding::{Fault, Finding, Reason, Waypoint};

/// A warning, with the cell that is read.
pub struct Charge {
    pub finding: Finding,
    pub cell: CellId,
    /// The variable that is its root cause.
    cause: Option<Var>,
}

/// What a candidate calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    Nothing,
    /// A lack of a value here is a sign of a fault, but no read.
    Evidence,
    /// It may be meant, but a caller that is out of sight could go on to read it.
    Proof,
    Both,
}

/// The reads, in the source, that are in no doubt.
pub fn count_proved(facts: &super::facts::Facts, dockets: &[Docket]) -> usize {
    let doubted: FxHashSet<Span> =
        dockets.iter().flat_map(|it| &it.doubts).map(|it| it.read.span).collect();
    let proved = facts.reads.iter().filter(|span| !doubted.contains(span));
    proved.collect::<FxHashSet<_>>().len()
}

pub fn findings(context: &Context, dockets: Vec<Docket>) -> Vec<Finding> {
    let (mut findings, mut doubts) = (Vec::<Finding>::new(), Vec::new());
    // The warning for each root cause, and for each line that reads a variable.
    let mut blamed: FxHashMap<(Option<Span>, Option<Subject>), usize> = FxHashMap::default();
    let mut by_line = FxHashMap::default();
    let mut by_subject: FxHashMap<Subject, usize> = FxHashMap::default();
    for docket in dockets {
        for Charge { finding, cell, cause } in docket.charges {
            let component =
                component_of(&context.facts.cells[cell].path).map(|_| context.subject(cell));
            let cause = cause.and_then(|var| context.declared_at(var));
            let read =
                context.facts.cells[cell].object.var().and_then(|var| context.declared_at(var));
            let line =
                (cause, finding.span.file, context.facts.sources.line_column(finding.span).0);
            let keys =
                [cause.or(Some(finding.span)), read].map(|it| it.map(|it| (Some(it), component)));
            let known = keys
                .iter()
                .flatten()
                .find_map(|key| blamed.get(key))
                .or(by_line.get(&line))
                .copied();
            let position = known.unwrap_or_else(|| {
                findings.push(finding);
                findings.len() - 1
            });
            blamed.extend(keys.into_iter().flatten().map(|key| (key, position)));
            by_line.insert(line, position);
            by_subject.entry(context.subject(cell)).or_insert(position);
        }
        doubts.extend(docket.doubts);
    }
    let (mut listed, mut by_place) = (FxHashSet::default(), FxHashMap::default());
    for Doubt { read, reason, cell, culprit } in doubts {
        if context.is_quiet(&read) || context.is_quiet(&Read { cell, ..read }) {
            continue;
        }
        let (cell, culprit) = match culprit {
            Some(Culprit::Heap(heap)) => (heap, None),
            Some(Culprit::Result(id)) => (cell, Some(context.facts.function(id))),
            None => (cell, None),
        };
        let culprit = culprit
            .filter(|it| !crate::is_quiet(context.facts.program, context.facts.sources, it.span));
        let subject = culprit.map_or(context.subject(cell), |it| Subject::Declared(it.span));
        let position = *by_subject.entry(subject).or_insert_with(|| {
            let mut finding = context.finding(cell, &read, None);
            finding.fault = Fault::Unproved(reason);
            if let Some(function) = culprit {
                (finding.name, finding.span) =
                    (code::simple_name(function).to_owned(), function.span);
                (finding.fault, finding.var) = (Fault::Unproved(Reason::Result), None);
            }
            // The instances of a generic unit, and the results of one call, are read at one place.
            *by_place.entry(finding.span).or_insert_with(|| {
                findings.push(finding);
                findings.len() - 1
            })
        });
        let finding = &mut findings[position];
        if read.span != finding.span && listed.insert((position, read.span)) {
            finding.others.push(read.span);
        }
    }
    findings
}

impl Context<'_> {
    fn declared_at(&self, var: Var) -> Option<Span> {
        match self.facts.program.variable(var).origin {
            Origin::Declared { span, .. } | Origin::Allocated(span) => Some(span),
            Origin::Temporary | Origin::Result => None,
        }
    }

    /// Whether two cells of one subject lie in one variable, or in the same one of two instances.
    pub fn is_same_variable(&self, a: CellId, b: CellId) -> bool {
        let [a, b] = [a, b].map(|cell| self.facts.cells[cell].object);
        let declared = |object: Object| self.declared_at(object.var()?);
        a == b || declared(a).is_some_and(|it| Some(it) == declared(b))
    }

    /// Whether the user has asked not to hear of a read, of its variable or of its component.
    pub fn is_quiet(&self, read: &Read) -> bool {
        let (facts, cell) = (self.facts, &self.facts.cells[read.cell]);
        let is_quiet = |span| crate::is_quiet(facts.program, facts.sources, span);
        let is_quiet_part =
            |part: &Part| matches!(*part, Part::Field(it) if facts.memory.shapes.field(it).quiet);
        is_quiet(read.span)
            || cell.path.iter().any(is_quiet_part)
            || cell.object.var().is_some_and(|var| match facts.program.variable(var).origin {
                Origin::Declared { quiet, span, .. } => quiet || is_quiet(span),
                _ => false,
            })
    }

    /// A witness with no path, for a read that nothing can have assigned.
    pub fn bare_witness(&self, cell: CellId, read: Read) -> Witness {
        let (facts, cell) = (self.facts, &self.facts.cells[cell]);
        let origin = cell.object.var().filter(|&var| facts.starts_unset(var, &cell.path));
        let path = match (
            origin.map(|it| (it, facts.program.variable(it).origin)),
            component_of(&cell.path),
        ) {
            (Some((var, Origin::Declared { span, .. })), _) => {
                vec![Waypoint::Declared { var, span }]
            }
            (Some((_, Origin::Allocated(span))), _) => vec![Waypoint::Allocated(span)],
            (_, Some(component)) => {
                vec![Waypoint::NoDefault(facts.memory.shapes.field(component).span)]
            }
            _ => Vec::new(),
        };
        Witness { read, origin, path }
    }

    fn finding(&self, cell: CellId, read: &Read, origin: Option<Var>) -> Finding {
        let is_declared = |&var: &Var| code::declaration(self.facts.program, var).is_some();
        let own = self.facts.cells[cell].object.var().filter(is_declared);
        Finding {
            var: origin.filter(is_declared).or(own),
            name: self.name(cell, read),
            fault: Fault::Read,
            function: read.function,
            point: read.point,
            span: read.span,
            is_certain: false,
            path: Vec::new(),
            others: Vec::new(),
        }
    }

    pub fn charge(&self, id: FuncId, candidate: &Candidate, witness: Witness) -> Charge {
        let (facts, cell) = (self.facts, candidate.cell);
        let mut finding = self.finding(cell, &witness.read, witness.origin);
        finding.is_certain = candidate.is_certain && facts.cells.aliases(cell).is_empty();
        finding.path = witness.path;
        if self.is_quiet(&witness.read) || self.is_quiet(&Read { cell, ..witness.read }) {
            finding.span = Span::NONE;
        }
        let is_return = candidate.need == Need::Return;
        let is_unset = |owner, var| facts.unset_parameters(owner).any(|it| it.0 == var);
        let (owner, origin) = match witness.origin {
            Some(var @ Var::Local(owner, _))
                if is_return && owner == id || owner != id && is_unset(owner, var) =>
            {
                (owner, var)
            }
            cause => return Charge { finding, cell, cause },
        };
        let is_its_return =
            |it: &Waypoint| matches!(it, Waypoint::Return { callee, .. } if *callee == owner);
        let end = finding.path.iter().position(is_its_return);
        if !is_return
            && (end.is_none() || self.has_status(owner, origin) && !self.never_sets(owner, origin))
        {
            // The callee said that it had no value to give, so the fault is this caller's.
            let cause = facts.cells[cell].object.var();
            finding.var =
                cause.filter(|&it| code::declaration(facts.program, it).is_some()).or(finding.var);
            return Charge { finding, cell, cause };
        }
        if let Some((end, &Waypoint::Return { span, .. })) = end.map(|at| (at, &finding.path[at])) {
            finding.path.truncate(end);
            finding.span = span;
        }
        finding.path.retain(|it| !matches!(it, Waypoint::Call { callee, .. } if *callee == owner));
        finding.name =
            code::declaration(facts.program, origin).map(|it| it.0.to_string()).unwrap_or_default();
        finding.is_certain = self.never_sets(owner, origin);
        (finding.fault, finding.function) = (Fault::OutParameter, owner);
        if finding.is_certain {
            (finding.point, finding.span) = code::end_of(facts.function(owner));
            finding.path.truncate(1);
        }
        Charge { finding, cell, cause: Some(origin) }
    }

    /// The name of what is read: that of its variable, as in `T.Points (...).X`, unless the read
    /// itself spells it better.
    fn name(&self, cell: CellId, read: &Read) -> String {
        let (facts, own) = (self.facts, &self.facts.cells[cell]);
        let written = code::excerpt(facts.sources, read.span);
        let spell = |mut name: String, path: &[Part]| {
            for part in path {
                match *part {
                    Part::Field(it) => {
                        name.extend([".", facts.memory.shapes.field(it).name.as_str()])
                    }
                    Part::Element if name.ends_with("...)") => {}
                    Part::Element => name.push_str(" (...)"),
                }
            }
            name
        };
        let action = read.point.action(facts.function(read.function));
        let is_load = matches!(action, Some(Action::Assign(..)));
        match own.object.var().and_then(|var| code::declaration(facts.program, var)) {
            Some(_) if is_load && read.cell == cell && own.is_element() => written,
            Some((name, _)) => spell(name.to_string(), &own.path),
            None if is_load => written,
            None => match component_of(&own.path) {
                Some(component) => facts.memory.shapes.field(component).name.to_string(),
                None => written,
            },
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
                _ => is_code(var),
            })
    }

    /// Leaving an `out` parameter unset is a fault in itself, unless the subprogram is a null one, or
    /// has a status to say so, or all its callers are in sight. Then it is one only if a caller goes
    /// on to read it.
    pub fn duty(&self, id: FuncId, candidate: &Candidate) -> Duty {
        let (facts, function) = (self.facts, self.facts.function(id));
        let var = match (candidate.need, facts.cells[candidate.cell].object) {
            (Need::Read(Use::Value), _) => return Duty::Both,
            (Need::Return, Object::Var(var)) => var,
            _ => return Duty::Evidence,
        };
        let has_hidden_callers = function.is_public || facts.calls.graph.callers[id].is_empty();
        if self.never_sets(id, var) {
            if facts.does_nothing(id) { Duty::Nothing } else { Duty::Evidence }
        } else if !has_hidden_callers {
            Duty::Nothing
        } else if self.has_status(id, var) {
            if function.is_public { Duty::Proof } else { Duty::Nothing }
        } else {
            Duty::Both
        }
    }

    fn never_sets(&self, id: FuncId, var: Var) -> bool {
        self.summary(id)
            .writes
            .iter()
            .all(|write| self.facts.cells[write.0].object != Object::Var(var))
    }
}

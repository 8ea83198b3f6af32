//! Judges the candidates: proved, warned or unproved.
//!
//! A read is proved if the search shows that no path to it is feasible. Otherwise it is warned about
//! if there is evidence of a fault, which is one of:
//!
//! - no statement that can run earlier assigns it, other than from its old value;
//! - it is a component that nothing in the program assigns;
//! - it is a flag that is only ever set one way;
//! - the search finds a path to it that rests on no doubt.

use std::sync::OnceLock;

use adac_ir::{FuncId, Origin, Var};
use adac_syntax::Span;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::memory::{CellId, Object, component_of};
use super::operation::Use;
use super::reads::Read;
use super::report::{Charge, Duty};
use super::results::Culprit;
use super::search::{Outlines, Proof, Search};
use super::summary::{Candidate, Need};
use crate::undefined::finding::Reason;

/// The work on one variable or component: the steps that an attempt may take, and those that
/// may be wasted on candidates that stay unproved. After that, only what needs no search is found.
#[derive(Clone, Copy)]
struct Budget {
    steps: usize,
    waste: usize,
}

/// A scalar's faults are the likeliest to be found by more steps.
const SCALAR_EVIDENCE: Budget = Budget { steps: 5000, waste: 3000 };
/// The path to a package's variable runs from the start of the program.
const PACKAGE_EVIDENCE: Budget = Budget { steps: 20_000, waste: 3000 };
const ELEMENT_EVIDENCE: Budget = Budget { steps: 5000, waste: 2500 };
const HEAP_EVIDENCE: Budget = Budget { steps: 1500, waste: 1500 };
const PROOF: Budget = Budget { steps: 4000, waste: 4000 };

/// What one finding is about. The instances of a generic unit share their declarations.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    Declared(Span),
    Unnamed(Object),
}

/// The candidates of one cell in one function.
struct Case {
    function: FuncId,
    candidates: Vec<Candidate>,
}

enum Verdict {
    Proved,
    Warned(Charge),
    Unproved(Reason),
    /// It is unproved for the same reason as many others, so it gets no search of its own.
    Blamed(Culprit),
}

/// A read that is not proved.
pub struct Doubt {
    pub read: Read,
    pub reason: Reason,
    /// That of its candidate.
    pub cell: CellId,
    pub culprit: Option<Culprit>,
}

/// All that is found about one subject.
#[derive(Default)]
pub struct Docket {
    pub charges: Vec<Charge>,
    pub doubts: Vec<Doubt>,
}

/// For each heap cell, the functions that put missing values there, and whether they make them good.
type Introducers = FxHashMap<CellId, (Vec<FuncId>, OnceLock<bool>)>;

struct Judge<'a> {
    context: &'a Context<'a>,
    search: Search<'a>,
    budget: Budget,
    wasted: usize,
    introducers: &'a Introducers,
    outlines: &'a Outlines<'a>,
    listed: FxHashSet<(FuncId, CellId)>,
    docket: Docket,
}

impl Context<'_> {
    /// A cell's component, or else its variable.
    pub fn subject(&self, cell: CellId) -> Subject {
        let (facts, cell) = (self.facts, &self.facts.cells[cell]);
        match (
            component_of(&cell.path),
            cell.object.var().map(|it| facts.program.variable(it).origin),
        ) {
            (Some(component), _) => Subject::Declared(facts.memory.shapes.field(component).span),
            (None, Some(Origin::Declared { span, .. } | Origin::Allocated(span))) => {
                Subject::Declared(span)
            }
            (None, _) => Subject::Unnamed(cell.object),
        }
    }
}

pub fn dockets(context: &Context, wants_unproved: bool) -> Vec<Docket> {
    let (mut subjects, mut positions) = (Vec::<Vec<Case>>::new(), FxHashMap::default());
    let mut introducers = Introducers::default();
    for &id in context.facts.calls.graph.groups.iter().flatten() {
        let (function, solution) = (context.facts.function(id), context.solution(id));
        solution
            .introduces
            .iter()
            .for_each(|&cell| introducers.entry(cell).or_default().0.push(id));
        let mut candidates = solution.candidates.clone();
        let key = |it: &Candidate| {
            (it.cell, it.need, it.point.site(function).span, it.point, !it.is_unfilled)
        };
        candidates.sort_by_key(key);
        candidates.dedup_by_key(|it| (it.cell, it.need, it.point));
        for same in candidates.chunk_by(|a, b| a.cell == b.cell) {
            let position =
                *positions.entry(context.subject(same[0].cell)).or_insert(subjects.len());
            subjects.resize_with(subjects.len().max(position + 1), Vec::new);
            subjects[position].push(Case { function: id, candidates: same.to_vec() });
        }
    }
    let (outlines, introducers) = (&Outlines::new(context), &introducers);
    let judge = |cases: &Vec<Case>| {
        let (search, (listed, docket)) = (Search::new(context, outlines), Default::default());
        let cell = &context.facts.cells[cases[0].candidates[0].cell];
        let budget = match cell.object {
            Object::Heap(_) => HEAP_EVIDENCE,
            _ if cell.is_element() => ELEMENT_EVIDENCE,
            Object::Var(Var::Global(_)) => PACKAGE_EVIDENCE,
            _ => SCALAR_EVIDENCE,
        };
        let mut judge =
            Judge { context, search, budget, wasted: 0, introducers, outlines, listed, docket };
        judge.judge(cases, wants_unproved);
        judge.docket
    };
    subjects.par_iter().with_max_len(1).map(judge).collect()
}

impl Judge<'_> {
    /// Looks for evidence first. The warnings are then the same whether or not proofs are wanted.
    fn judge(&mut self, cases: &[Case], wants_unproved: bool) {
        let (context, mut open) = (self.context, Vec::new());
        for case in cases {
            for candidate in &case.candidates {
                let (duty, start) = (context.duty(case.function, candidate), self.search.steps);
                let is_same = |it: &Charge| context.is_same_variable(it.cell, candidate.cell);
                let verdict = match duty {
                    Duty::Nothing => continue,
                    Duty::Proof => Verdict::Unproved(Reason::Status),
                    _ if self.docket.charges.iter().any(is_same) => {
                        Verdict::Unproved(Reason::Imprecise)
                    }
                    Duty::Evidence | Duty::Both => self.look_for_evidence(case.function, candidate),
                };
                let mut culprit = self.search.culprit.take();
                let (reason, may_hold) = match verdict {
                    Verdict::Proved => continue,
                    Verdict::Unproved(reason) => (reason, true),
                    Verdict::Blamed(blamed) => {
                        culprit = Some(blamed);
                        (Reason::Alias, false)
                    }
                    Verdict::Warned(charge) => {
                        self.docket.charges.push(charge);
                        (Reason::Imprecise, false)
                    }
                };
                self.wasted += self.search.steps - start;
                if duty != Duty::Evidence {
                    open.push((case.function, candidate, (reason, culprit), may_hold));
                }
            }
        }
        if !wants_unproved {
            return;
        }
        (self.budget, self.wasted) = (PROOF, 0);
        let mut latest = None;
        for (function, candidate, (mut reason, culprit), may_hold) in open {
            let start = self.search.steps;
            match self
                .steps()
                .filter(|_| may_hold)
                .map(|steps| self.search.prove(function, candidate, steps))
            {
                Some(Proof::Holds) => continue,
                Some(Proof::Exhausted) | None if may_hold => {
                    reason = if reason == Reason::Imprecise { Reason::Budget } else { reason };
                }
                _ => {}
            }
            self.wasted += self.search.steps - start;
            latest = self
                .search
                .culprit
                .take()
                .or(culprit)
                .or(latest.filter(|_| reason == Reason::Budget));
            let doubt = |read| Doubt { read, reason, cell: candidate.cell, culprit: latest };
            let reads = self.reads(function, candidate, true);
            self.docket.doubts.extend(reads.into_iter().map(doubt));
        }
    }

    /// The reads that a candidate stands for; if `only_new`, those that have not been listed.
    fn reads(&mut self, function: FuncId, candidate: &Candidate, only_new: bool) -> Vec<Read> {
        let (Candidate { cell, point, need, .. }, mut reads) = (*candidate, Vec::new());
        let Need::Read(usage) = need else {
            let span = crate::code::return_span(self.context.facts.function(function), point);
            return vec![Read { function, point, span, cell }];
        };
        let mut fresh = FxHashSet::default();
        let seen = if only_new { &mut self.listed } else { &mut fresh };
        self.context.add_reads((function, point, cell), usage, seen, &mut reads);
        reads
    }

    /// Whether every function that puts a missing value in a heap cell makes it good before it ends.
    fn is_sealed(&self, cell: CellId) -> bool {
        let introducers = self.introducers.get(&cell);
        let Some((introducers, is_sealed)) = introducers else { return false };
        *is_sealed.get_or_init(|| {
            let search = &mut Search::new(self.context, self.outlines);
            introducers.iter().all(|&id| search.seals(id, cell, PROOF.steps))
        })
    }

    /// The steps for the next attempt. The last of the waste is spread over many short ones, since
    /// one hard candidate should not cost the easy ones their verdicts.
    fn steps(&self) -> Option<usize> {
        match self.wasted / self.budget.waste {
            0 => Some(self.budget.steps),
            1 => Some(self.budget.steps / 10),
            _ => None,
        }
    }

    /// A trace knows less than a proof may, so no warning is given before a proof has failed.
    fn is_refuted(&mut self, function: FuncId, candidate: &Candidate) -> bool {
        matches!(self.search.prove(function, candidate, PROOF.steps), Proof::Holds)
    }

    fn look_for_evidence(&mut self, function: FuncId, candidate: &Candidate) -> Verdict {
        let (context, cell) = (self.context, candidate.cell);
        if context.facts.cells[cell].object.is_heap()
            && context.solution(function).introduces.is_empty()
            && self.is_sealed(cell)
        {
            return Verdict::Proved;
        }
        let is_plain = context.is_plainly_unset(candidate);
        if !is_plain && context.is_copied_array(cell) {
            match self.search.blame(function, candidate, self.budget.steps / 10) {
                Some(Culprit::Heap(heap)) if self.is_sealed(heap) => {}
                Some(culprit) => return Verdict::Blamed(culprit),
                None => {}
            }
        }
        let Some(steps) = self.steps().or(is_plain.then_some(self.budget.steps)) else {
            return Verdict::Unproved(Reason::Budget);
        };
        if self.search.is_plainly_safe(function, candidate, steps) {
            return Verdict::Proved;
        }
        let traced = match candidate.need {
            Need::Read(Use::Foreign) if !is_plain => Err(Reason::Imprecise),
            _ => self.search.trace(function, candidate, steps),
        };
        let witness = match traced {
            Err(reason) if !is_plain => return Verdict::Unproved(reason),
            _ if self.is_refuted(function, candidate) => return Verdict::Proved,
            Ok(witness) => Some(witness),
            Err(_) => {
                let read = self
                    .reads(function, candidate, false)
                    .into_iter()
                    .find(|it| !context.is_quiet(it));
                read.map(|read| context.bare_witness(cell, read))
            }
        };
        match witness.map(|it| context.charge(function, candidate, it)) {
            Some(charge)
                if !charge.finding.is_silenced(context.facts.program, context.facts.sources) =>
            {
                Verdict::Warned(charge)
            }
            _ => Verdict::Unproved(Reason::Imprecise),
        }
    }
}

impl Context<'_> {
    /// Whether no statement that can run before a candidate gives it a value.
    fn is_plainly_unset(&self, candidate: &Candidate) -> bool {
        let (facts, cell) = (self.facts, candidate.cell);
        let is_hidden = match facts.cells[cell].object {
            Object::Var(var) => {
                facts.has_unseen_writer(var)
                    || facts.program.variable(var).sharing == adac_ir::Sharing::Volatile
                    || facts.calls.concurrent.iter().any(|&it| {
                        facts.function(it).export.is_some() && self.summary(it).may_assign(cell)
                    })
                    || !facts.cells.aliases(cell).is_empty()
            }
            Object::Behind(_) | Object::Heap(_) => !facts.cells.aliases(cell).is_empty(),
        };
        candidate.is_unfilled && !is_hidden
            || candidate.need == Need::Read(Use::Value)
                && (facts.is_never_established(cell) || facts.is_set_one_way(cell) && !is_hidden)
    }
}

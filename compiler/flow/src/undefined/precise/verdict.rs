//! Judges the candidates: proved, warned or unproved.
//!
//! A read is proved if the search shows that no path to it is feasible. Otherwise it is warned about
//! if there is evidence of a fault, which is one of:
//!
//! - no statement that can run earlier assigns it, other than from its old value;
//! - it is a component that nothing in the program assigns;
//! - the search finds a path to it that rests on no doubt.

use adac_ir::{FuncId, Origin};
use adac_syntax::Span;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::memory::{CellId, Object, component_of};
use super::operation::Use;
use super::reads::Read;
use super::report::{Charge, Duty};
use super::search::{Outlines, Proof, Search};
use super::summary::{Candidate, Need};
use crate::undefined::finding::Reason;

/// The work on one variable or component: the steps that an attempt may take, and those that
/// attempts which run out may waste. After that, only what needs no search is found.
#[derive(Clone, Copy)]
struct Budget {
    steps: usize,
    waste: usize,
}

/// Every subject gets the first. As many as `SECOND_TRIES` of those that run out get the second.
const FIRST: Budget = Budget { steps: 1000, waste: 2000 };
const SECOND: Budget = Budget { steps: 10_000, waste: 20_000 };
const SECOND_TRIES: usize = 12;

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
}

/// All that is found about one subject.
#[derive(Default)]
pub struct Docket {
    pub charges: Vec<Charge>,
    /// The reads that are not proved, each with the reason and the cell of its candidate.
    pub doubts: Vec<(Read, Reason, CellId)>,
    /// Whether a search for evidence has run out of steps, or has not been made for lack of them.
    lacks_evidence: bool,
    /// The same for a proof.
    lacks_proof: bool,
}

struct Judge<'a> {
    context: &'a Context<'a>,
    search: Search<'a>,
    budget: Budget,
    /// For each heap cell, the functions that put missing values there.
    introducers: &'a FxHashMap<CellId, Vec<FuncId>>,
    sealed: FxHashMap<CellId, bool>,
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
    let mut introducers: FxHashMap<CellId, Vec<FuncId>> = FxHashMap::default();
    for &id in context.facts.calls.graph.groups.iter().flatten() {
        let (function, solution) = (context.facts.function(id), context.solution(id));
        solution.introduces.iter().for_each(|&cell| introducers.entry(cell).or_default().push(id));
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
    let (outlines, introducers) = (Outlines::new(context), &introducers);
    let judge = |cases: &Vec<Case>, budgets| {
        let (search, (sealed, listed, docket)) =
            (Search::new(context, &outlines), Default::default());
        let mut judge =
            Judge { context, search, budget: FIRST, introducers, sealed, listed, docket };
        judge.judge(cases, budgets);
        judge.docket
    };
    let first = (FIRST, wants_unproved.then_some(FIRST));
    let mut dockets: Vec<Docket> =
        subjects.par_iter().with_max_len(1).map(|it| judge(it, first)).collect();
    // More steps are likeliest to settle a scalar with few candidates.
    let chosen = |lacks: fn(&Docket) -> bool| {
        let mut short: Vec<usize> = (0..subjects.len()).filter(|&at| lacks(&dockets[at])).collect();
        short.sort_by_cached_key(|&at| {
            let cell = &context.facts.cells[subjects[at][0].candidates[0].cell];
            (
                cell.is_element(),
                subjects[at].iter().map(|case| case.candidates.len()).sum::<usize>(),
            )
        });
        short.into_iter().take(SECOND_TRIES).collect::<Vec<usize>>()
    };
    let (for_evidence, for_proof) = (chosen(|it| it.lacks_evidence), chosen(|it| it.lacks_proof));
    dockets.par_iter_mut().with_max_len(1).enumerate().for_each(|(at, docket)| {
        let [evidence, proof] =
            [&for_evidence, &for_proof].map(|it| it.contains(&at).then_some(SECOND));
        if evidence.or(proof).is_some() {
            *docket = judge(&subjects[at], (evidence.unwrap_or(FIRST), proof.or(first.1)));
        }
    });
    dockets
}

impl Judge<'_> {
    /// Looks for evidence first. The warnings are then the same whether or not proofs are wanted.
    fn judge(&mut self, cases: &[Case], (for_evidence, for_proof): (Budget, Option<Budget>)) {
        self.budget = for_evidence;
        let (context, mut open) = (self.context, Vec::new());
        for case in cases {
            for candidate in &case.candidates {
                let duty = context.duty(case.function, candidate);
                let is_same = |it: &Charge| context.is_same_variable(it.cell, candidate.cell);
                let verdict = match duty {
                    Duty::Nothing => continue,
                    Duty::Proof => Verdict::Unproved(Reason::Status),
                    _ if self.docket.charges.iter().any(is_same) => {
                        Verdict::Unproved(Reason::Imprecise)
                    }
                    Duty::Evidence | Duty::Both => self.look_for_evidence(case.function, candidate),
                };
                let (reason, may_hold) = match verdict {
                    Verdict::Proved => continue,
                    Verdict::Unproved(reason) => (reason, true),
                    Verdict::Warned(charge) => {
                        self.docket.charges.push(charge);
                        (Reason::Imprecise, false)
                    }
                };
                open.extend((duty != Duty::Evidence).then_some((
                    case.function,
                    candidate,
                    reason,
                    may_hold,
                )));
            }
        }
        let Some(budget) = for_proof else { return };
        (self.budget, self.search.wasted) = (budget, 0);
        for (function, candidate, mut reason, may_hold) in open {
            match self
                .steps()
                .filter(|_| may_hold)
                .map(|steps| self.search.prove(function, candidate, steps))
            {
                Some(Proof::Holds) => continue,
                Some(Proof::Exhausted) | None if may_hold => {
                    self.docket.lacks_proof = true;
                    reason = if reason == Reason::Imprecise { Reason::Budget } else { reason };
                }
                _ => {}
            }
            let reads = self.reads(function, candidate, true);
            self.docket.doubts.extend(reads.into_iter().map(|read| (read, reason, candidate.cell)));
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
    fn is_sealed(&mut self, cell: CellId) -> bool {
        let introducers = self.introducers.get(&cell).map_or(&[][..], |all| all);
        let (search, steps) = (&mut self.search, self.budget.steps);
        *self.sealed.entry(cell).or_insert_with(|| {
            !introducers.is_empty() && introducers.iter().all(|&id| search.seals(id, cell, steps))
        })
    }

    /// The steps for the next attempt. The last of the waste is spread over many short ones, since
    /// one hard candidate should not cost the easy ones their verdicts.
    fn steps(&self) -> Option<usize> {
        match self.search.wasted / self.budget.waste {
            0 => Some(self.budget.steps),
            1 => Some(self.budget.steps / 10),
            _ => None,
        }
    }

    /// A trace knows less than a proof may, so no warning is given before a proof has failed.
    fn is_refuted(&mut self, function: FuncId, candidate: &Candidate) -> bool {
        let wasted = self.search.wasted;
        let proof = self.search.prove(function, candidate, SECOND.steps / 2);
        self.search.wasted = wasted;
        matches!(proof, Proof::Holds)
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
        let Some(steps) = self.steps().or(is_plain.then_some(self.budget.steps)) else {
            self.docket.lacks_evidence = true;
            return Verdict::Unproved(Reason::Budget);
        };
        if self.search.is_plainly_safe(function, candidate, steps) {
            return Verdict::Proved;
        }
        let traced = match candidate.need {
            Need::Read(Use::Foreign) if !is_plain => Err(Reason::Imprecise),
            _ => self.search.trace(function, candidate, steps),
        };
        self.docket.lacks_evidence |= !is_plain && matches!(traced, Err(Reason::Budget));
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
            || facts.is_never_established(cell) && candidate.need == Need::Read(Use::Value)
    }
}

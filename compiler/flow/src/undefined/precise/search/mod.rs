//! The search for a feasible path on which a read finds no value.
//!
//! It starts at the read and goes backward, into and out of callees, with a set of [`State`]s.
//! Each names a *needle*, the scalar that must be without a value, and a condition for getting
//! from here to the read. An assignment to the needle ends a state, and so does a contradiction.
//! One that passes the declaration and reaches the entry is a witness.
//!
//! ```text
//! Found := False;           --  Found and not Found: no state is left
//! if A < B then             --  X undefined, Found, A >= B
//!    X := 1; Found := True; --  (ended)
//! end if;                   --  X undefined, Found
//! if Found then Use (X);    --  X undefined
//! ```
//!
//! An array element is a needle with *ghost* indices. Going back over `A (I) := 0` adds that the
//! ghost is below or above `I`, so a loop that fills the array leaves no index to be. A heap object
//! has a ghost address in the same way.
//!
//! The search has two aims, and errs in opposite ways for them. To *prove* a read, it may only ever
//! make a state more general. To find *evidence*, it follows single paths, and gives up each one
//! that rests on a [`doubt`]. Work is counted in steps; when they run out, it has done neither.

mod action;
mod call;
mod callback;
mod changes;
mod copy;
mod doubt;
mod frame;
mod idioms;
mod kin;
mod laps;
mod location;
mod needle;
mod opaque;
mod outline;
mod raising;
mod read;
mod state;
mod sweep;
mod trail;
mod values;
mod walk;

use std::cell::RefCell;

use adac_ir::{ComponentId, FuncId, Function, Program, Scalar, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub use outline::Outlines;

use super::Context;
use super::facts::Facts;
use super::flags::Holder;
use super::logic::{Terms, Value};
use super::memory::CellId;
use super::reads::Read;
use super::results::Culprit;
use super::summary::{Candidate, Need};
use super::writers::Kinship;
use crate::undefined::finding::{Reason, Waypoint};
use frame::{Key, Memo};
use outline::Outline;
use state::{Goal, State};
use trail::Trails;
use walk::SeenAt;

pub struct Witness {
    pub read: Read,
    /// The variable in which the value went missing.
    pub origin: Option<Var>,
    pub path: Vec<Waypoint>,
}

enum Stop {
    Witness(Box<State>),
    Exhausted,
}

type Outcome<T = ()> = Result<T, Stop>;

/// How an attempt goes about it. All but the last are proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Manner {
    /// Keeps only what all paths share, forgets what a loop changes, and enters no callee. That is
    /// quick, and is enough to refute many candidates.
    Rough,
    /// For a partly filled array: keeps only the tests that bear on the index.
    Narrow,
    /// Follows every path, and widens each loop.
    Widening,
    /// The same, but unrolls loops with a known number of turns.
    Unrolling,
    /// Looks for evidence. It goes this many calls deep into callees that may set the needle; and
    /// if that is none, not round loops either.
    Tracing(u8),
}

/// The depths of the traces. Most faults have a plain path, which costs little to find.
const DEPTHS: [u8; 3] = [0, LAZY, u8::MAX];
/// Up to this depth, a trace takes a callee's plain paths if it has any, and looks no deeper.
const LAZY: u8 = 8;

/// A long body gets more steps: twice as many with this many blocks.
const DOUBLING_BLOCKS: usize = 2000;

impl Manner {
    fn is_hasty(self) -> bool {
        matches!(self, Manner::Rough | Manner::Narrow)
    }
}

/// One of the functions that the search is inside.
struct Frame {
    function: FuncId,
    /// The parameters to which the call gives a constant.
    constants: Vec<(Var, Value)>,
    /// Whether the search came in by its end, so that its variables are gone by the time of the read.
    is_left: bool,
}

/// The search for the candidates of one variable or component.
pub struct Search<'a> {
    context: &'a Context<'a>,
    facts: &'a Facts<'a>,
    program: &'a Program,
    outlines: &'a Outlines<'a>,
    terms: Terms<'a>,
    frames: Vec<Frame>,
    /// The offset and the machine type of each component that has been loaded, to read constants.
    layouts: FxHashMap<ComponentId, (Option<i128>, Option<Scalar>)>,
    reads: Vec<Read>,
    trails: Trails,
    /// The states of earlier attempts in a function that came to nothing.
    refuted: FxHashMap<(FuncId, Manner), SeenAt>,
    /// What the search has found out about callees.
    memos: FxHashMap<Key, Memo>,
    /// The callees into which a detour has proved too long.
    dead_ends: FxHashSet<FuncId>,
    kinships: RefCell<FxHashMap<[Holder; 2], Kinship>>,
    /// Why the present attempt has given up a path.
    doubt: Option<Reason>,
    /// Whether it has given one up for lack of depth.
    is_cut: bool,
    pub steps: usize,
    /// What has been taken to lack a value, without a look into it.
    pub culprit: Option<Culprit>,
    /// Whether to take it so of any array of scalars in the heap.
    blames_heap: bool,
    limit: usize,
    manner: Manner,
}

/// How an attempt at a proof has ended.
pub enum Proof {
    Holds,
    Fails,
    Exhausted,
}

impl<'a> Search<'a> {
    pub fn new(context: &'a Context<'a>, outlines: &'a Outlines<'a>) -> Self {
        let facts = context.facts;
        Search {
            context,
            facts,
            program: facts.program,
            outlines,
            terms: Terms::new(facts.program, &facts.sentinels),
            frames: Vec::new(),
            layouts: FxHashMap::default(),
            reads: Vec::new(),
            trails: Trails::default(),
            refuted: FxHashMap::default(),
            memos: FxHashMap::default(),
            dead_ends: FxHashSet::default(),
            kinships: RefCell::default(),
            doubt: None,
            is_cut: false,
            steps: 0,
            culprit: None,
            blames_heap: false,
            limit: 0,
            manner: Manner::Widening,
        }
    }

    fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn id(&self) -> FuncId {
        self.frame().function
    }

    fn function(&self) -> &'a Function {
        &self.program.functions[self.id()]
    }

    fn outline(&self) -> &'a Outline<'a> {
        self.outlines.of(self.id())
    }

    fn is_tracing(&self) -> bool {
        matches!(self.manner, Manner::Tracing(_))
    }

    fn spend(&mut self) -> Outcome {
        self.steps += 1;
        if self.steps > self.limit { Err(Stop::Exhausted) } else { Ok(()) }
    }

    fn begin(&mut self, function: FuncId, manner: Manner, steps: usize) {
        self.frames = vec![Frame { function, constants: Vec::new(), is_left: false }];
        let extra = steps * self.function().blocks.len() / DOUBLING_BLOCKS;
        (self.manner, self.limit, self.doubt) = (manner, self.steps + steps + extra, None);
        (self.terms.is_moderate, self.is_cut) = (self.is_tracing(), false);
    }

    /// Whether a quick attempt shows that no path to a candidate is feasible.
    pub fn is_plainly_safe(
        &mut self,
        function: FuncId,
        candidate: &Candidate,
        steps: usize,
    ) -> bool {
        let is_element = self.facts.cells[candidate.cell].is_element();
        self.attempt(function, candidate, Manner::Rough, steps).is_ok()
            || is_element && self.attempt(function, candidate, Manner::Narrow, steps / 8).is_ok()
    }

    /// What a quick attempt blames for a copied array, if it fails to prove it.
    pub fn blame(
        &mut self,
        function: FuncId,
        candidate: &Candidate,
        steps: usize,
    ) -> Option<Culprit> {
        self.blames_heap = true;
        let outcome = self.attempt(function, candidate, Manner::Rough, steps);
        self.blames_heap = false;
        self.culprit.take().filter(|_| outcome.is_err())
    }

    /// Tries in earnest to show it. Each attempt may take so many steps.
    pub fn prove(&mut self, function: FuncId, candidate: &Candidate, steps: usize) -> Proof {
        if self.facts.cells[candidate.cell].is_element()
            && self.attempt(function, candidate, Manner::Narrow, steps / 2).is_ok()
        {
            return Proof::Holds;
        }
        match self.attempt(function, candidate, Manner::Widening, steps) {
            Ok(()) => Proof::Holds,
            Err(Stop::Exhausted) => Proof::Exhausted,
            Err(Stop::Witness(state))
                if state.is_widened
                    && self.attempt(function, candidate, Manner::Unrolling, steps).is_ok() =>
            {
                Proof::Holds
            }
            Err(Stop::Witness(_)) => Proof::Fails,
        }
    }

    /// A path on which a candidate is undefined and which rests on no doubt, or else why there is none.
    pub fn trace(
        &mut self,
        function: FuncId,
        candidate: &Candidate,
        steps: usize,
    ) -> Result<Witness, Reason> {
        let end = self.steps + steps;
        for depth in DEPTHS {
            let steps = end.saturating_sub(self.steps).max(steps / 4);
            match self.attempt(function, candidate, Manner::Tracing(depth), steps) {
                Err(Stop::Witness(state)) => {
                    let origin = if let Goal::Found(origin) = state.goal { origin } else { None };
                    return Ok(Witness {
                        read: self.reads[state.read],
                        origin,
                        path: self.trails.path(state.trail),
                    });
                }
                Err(Stop::Exhausted) => return Err(Reason::Budget),
                Ok(()) if self.is_cut => {}
                Ok(()) => break,
            }
        }
        Err(self.doubt.unwrap_or(Reason::Imprecise))
    }

    /// Whether a function is shown to leave no heap object without a value in a cell, however it ends.
    pub fn seals(&mut self, function: FuncId, cell: CellId, steps: usize) -> bool {
        self.begin(function, Manner::Widening, steps);
        self.frames[0].is_left = true;
        let state = [State::seeking(cell)];
        let mut starts = self.return_points(&state);
        let outcome = self.raising_points(&state).and_then(|raising| {
            starts.extend(raising);
            self.walk(starts)
        });
        outcome.is_ok_and(|states| states.iter().all(|state| state.needle().is_some()))
    }

    /// Whether a function is shown to return no missing value of its own in a cell.
    pub fn returns_set(&mut self, function: FuncId, cell: CellId, steps: usize) -> bool {
        [Manner::Rough, Manner::Narrow, Manner::Widening].into_iter().any(|manner| {
            self.begin(function, manner, steps);
            let starts = self.return_points(&[State::seeking(cell)]);
            self.walk(starts).is_ok_and(|states| {
                let mut found = states.iter().filter(|state| state.needle().is_none());
                !found.any(|it| it.condition.is_solvable(&mut self.terms))
            })
        })
    }

    /// Searches from one candidate. `Ok` means that no state is left.
    fn attempt(
        &mut self,
        function: FuncId,
        candidate: &Candidate,
        manner: Manner,
        steps: usize,
    ) -> Outcome {
        self.begin(function, manner, steps);
        self.search(candidate)
    }

    fn search(&mut self, candidate: &Candidate) -> Outcome {
        let (function, manner) = (self.id(), self.manner);
        let Candidate { cell, point, need, .. } = *candidate;
        let states = match need {
            Need::Return => self.returning(point, cell),
            Need::Read(usage) => self.reads_at(point, cell, usage)?,
        };
        let mut seen = self.refuted.remove(&(function, manner)).unwrap_or_default();
        let mut states =
            self.walk_with(states.into_iter().map(|it| (point, it)).collect(), &mut seen)?;
        self.start_unset(&mut states, (need == Need::Return).then_some(cell));
        let mut found = states.into_iter().filter(|state| state.needle().is_none());
        if let Some(state) = found.find(|it| it.condition.is_solvable(&mut self.terms)) {
            return Err(Stop::Witness(Box::new(state)));
        }
        if need != Need::Return && !self.is_cut {
            self.refuted.insert((function, manner), seen);
        }
        Ok(())
    }
}

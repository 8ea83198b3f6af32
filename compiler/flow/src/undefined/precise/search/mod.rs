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
//! ghost is below or above `I`, so a loop that fills the array leaves no index to be.
//!
//! Work is counted in steps. When they run out, the candidate keeps its warning. So does every other
//! limit on the work: it can only make a state more general, never end one.

mod action;
mod call;
mod location;
mod memory;
mod opaque;
mod outline;
mod read;
mod state;
mod sweep;
mod walk;

use adac_ir::{Call, FuncId, Function, Place, Program, Var};
use adac_syntax::Span;
use rustc_hash::FxHashMap;

pub use outline::Outlines;

use super::Context;
use super::cells::Cell;
use super::logic::Terms;
use super::summary::Candidate;
use crate::code::{self, Point};
use crate::undefined::finding::Waypoint;
use location::Location;
use outline::Outline;
use state::{Goal, State};
use walk::SeenAt;

pub struct Witness {
    /// The read, or the call to the library that makes it.
    pub function: FuncId,
    pub point: Point,
    pub span: Span,
    /// The variable in which the value went missing, if the search got that far.
    pub origin: Option<Var>,
    pub path: Vec<Waypoint>,
}

enum Stop {
    Witness(Box<State>),
    Exhausted,
}

type Outcome<T = ()> = Result<T, Stop>;

/// How an attempt goes about it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Manner {
    /// Keeps only what all paths share, and forgets what a loop changes. That is quick, and is
    /// enough to refute most candidates.
    Rough,
    /// Does the same job for a partly filled array: keeps only the tests that bear on the index.
    Narrow,
    /// Follows every path, and widens each loop.
    Widening,
    /// The same, but unrolls loops with a known number of turns, to confirm a witness.
    Unrolling,
}

impl Manner {
    fn is_first_attempt(self) -> bool {
        matches!(self, Manner::Rough | Manner::Narrow)
    }
}

struct Frame<'a> {
    function: FuncId,
    /// The call that led here, and its place in the frame before.
    call: Option<&'a Call>,
    point: Point,
}

#[derive(Clone, Copy)]
struct Read {
    function: FuncId,
    point: Point,
    span: Span,
    is_element: bool,
}

/// How far a state has come.
#[derive(Clone)]
struct Progress {
    read: usize,
    trail: Option<usize>,
    origin: Option<Var>,
}

impl From<&State> for Progress {
    fn from(state: &State) -> Progress {
        let origin = match state.goal {
            Goal::Found(var) => Some(var),
            Goal::Seeking(_) => None,
        };
        Progress { read: state.read, trail: state.trail, origin }
    }
}

/// The search for the candidates of one cell in one function.
pub struct Search<'a> {
    context: &'a Context<'a>,
    program: &'a Program,
    outlines: &'a Outlines<'a>,
    terms: Terms,
    frames: Vec<Frame<'a>>,
    /// The actual of each formal that the frames have by reference.
    bindings: Vec<(Var, Location)>,
    reads: Vec<Read>,
    /// Each waypoint, with the position of the next.
    trails: Vec<(Waypoint, Option<usize>)>,
    /// The states of earlier searches that came to nothing.
    refuted: FxHashMap<Manner, SeenAt>,
    /// What [`Search::exposing`] has found, for a callee, a cell, a manner and `is_unfilled`.
    exposed: FxHashMap<(FuncId, Cell, Manner, bool), Vec<State>>,
    /// The callees into which a detour has proved too long.
    dead_ends: Vec<FuncId>,
    furthest: Option<Progress>,
    steps: usize,
    limit: usize,
    allowance: usize,
    is_unfilled: bool,
    manner: Manner,
}

impl<'a> Search<'a> {
    pub fn new(
        context: &'a Context<'a>,
        outlines: &'a Outlines<'a>,
        function: FuncId,
        allowance: usize,
    ) -> Self {
        Search {
            context,
            program: context.facts.program,
            outlines,
            terms: Terms::new(context.facts.sentinels.clone()),
            frames: vec![Frame { function, call: None, point: Point::ENTRY }],
            bindings: Vec::new(),
            reads: Vec::new(),
            trails: Vec::new(),
            refuted: FxHashMap::default(),
            exposed: FxHashMap::default(),
            dead_ends: Vec::new(),
            furthest: None,
            steps: 0,
            limit: 0,
            allowance,
            is_unfilled: false,
            manner: Manner::Widening,
        }
    }

    fn id(&self) -> FuncId {
        self.frames[self.frames.len() - 1].function
    }

    fn function(&self) -> &'a Function {
        &self.program.functions[self.id()]
    }

    fn outline(&self) -> &'a Outline<'a> {
        self.outlines.of(self.id())
    }

    fn spend(&mut self) -> Outcome {
        self.steps += 1;
        if self.steps > self.limit { Err(Stop::Exhausted) } else { Ok(()) }
    }

    /// A path on which the candidate is undefined, unless none is feasible.
    pub fn witness(&mut self, candidate: &Candidate) -> Option<Witness> {
        let progress = self.pursue(candidate)?;
        let Read { function, point, span, .. } = self.reads[progress.read];
        let trail = std::iter::successors(progress.trail, |&at| self.trails[at].1);
        let mut path: Vec<_> = trail.map(|at| self.trails[at].0).collect();
        if let (None, Some((_, span))) =
            (progress.origin, code::declaration(self.program, candidate.cell.var))
        {
            path.insert(0, Waypoint::Declared { var: candidate.cell.var, span });
        }
        Some(Witness { function, point, span, origin: progress.origin, path })
    }

    /// Makes attempts of growing precision, until one refutes the candidate or none is left. If the
    /// steps run out, the path is that of the last attempt which came to an end.
    fn pursue(&mut self, candidate: &Candidate) -> Option<Progress> {
        self.is_unfilled = candidate.is_unfilled;
        let is_partly_filled =
            !candidate.is_unfilled && self.context.facts.cells.is_element(candidate.cell);
        let first = if is_partly_filled { Manner::Narrow } else { Manner::Rough };
        let mut witness: Option<Box<State>> = None;
        for manner in [first, Manner::Widening, Manner::Unrolling] {
            if manner == Manner::Unrolling && witness.as_ref().is_some_and(|it| !it.is_widened) {
                break;
            }
            self.manner = manner;
            let mut seen = self.refuted.remove(&manner).unwrap_or_default();
            match self.attempt(candidate, &mut seen) {
                Ok(()) => {
                    self.refuted.insert(manner, seen);
                    return None;
                }
                Err(Stop::Witness(state)) => witness = Some(state),
                Err(Stop::Exhausted) => break,
            }
        }
        Some(witness.map_or_else(|| self.furthest_progress(candidate), |it| Progress::from(&*it)))
    }

    /// What there is to show when the steps have run out.
    fn furthest_progress(&mut self, candidate: &Candidate) -> Progress {
        self.furthest.take().unwrap_or_else(|| {
            let span = candidate.point.site(self.function()).span;
            Progress {
                read: self.note_read(candidate.point, span, false),
                trail: None,
                origin: None,
            }
        })
    }

    /// Searches from one candidate. `Ok` means that no path is feasible.
    fn attempt(&mut self, candidate: &Candidate, seen: &mut SeenAt) -> Outcome {
        let Candidate { cell, point, .. } = *candidate;
        (self.limit, self.furthest) = (self.steps + self.allowance, None);
        let states = match candidate.is_return {
            true => {
                self.reading(point, &Place::from(cell.var), point.site(self.function()).span, cell)
            }
            false => self.reads_at(point, cell)?,
        };
        let mut states =
            self.walk_with(states.into_iter().map(|state| (point, state)).collect(), seen)?;
        for formal in self.context.unset_parameters(self.id()) {
            self.start_unset(&mut states, formal);
        }
        match states
            .into_iter()
            .find(|it| it.needle().is_none() && it.condition.is_solvable(&mut self.terms))
        {
            Some(state) => Err(Stop::Witness(Box::new(state))),
            None => Ok(()),
        }
    }
}

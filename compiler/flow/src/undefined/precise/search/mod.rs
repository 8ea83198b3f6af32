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
mod state;
mod sweep;
mod walk;

use adac_ir::{Action, Call, FuncId, Function, FunctionKind, Place, Program, Rvalue, Shape, Var};
use adac_syntax::Span;
use rustc_hash::FxHashMap;

pub use outline::Outlines;

use super::Context;
use super::cells::Cell;
use super::logic::Terms;
use super::summary::{Candidate, Exposed};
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
    /// Follows every path, and widens each loop.
    Widening,
    /// The same, but unrolls loops with a known number of turns, to confirm a witness.
    Unrolling,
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
    refuted: SeenAt,
    roughly_refuted: SeenAt,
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
            refuted: SeenAt::default(),
            roughly_refuted: SeenAt::default(),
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

    /// Makes attempts of growing precision, until one refutes the candidate or none is left.
    fn pursue(&mut self, candidate: &Candidate) -> Option<Progress> {
        self.is_unfilled = candidate.is_unfilled;
        if candidate.is_unfilled || !self.context.facts.cells.is_element(candidate.cell) {
            let mut seen = std::mem::take(&mut self.roughly_refuted);
            self.manner = Manner::Rough;
            match self.attempt(candidate, &mut seen) {
                Ok(()) => {
                    self.roughly_refuted = seen;
                    return None;
                }
                Err(Stop::Exhausted) => return Some(self.furthest_progress(candidate)),
                Err(Stop::Witness(_)) => {}
            }
        }
        self.manner = Manner::Widening;
        let mut seen = std::mem::take(&mut self.refuted);
        Some(match self.attempt(candidate, &mut seen) {
            Ok(()) => {
                self.refuted = seen;
                return None;
            }
            Err(Stop::Witness(state)) if state.is_widened => {
                self.manner = Manner::Unrolling;
                match self.attempt(candidate, &mut SeenAt::default()).err()? {
                    Stop::Witness(exact) => Progress::from(&*exact),
                    Stop::Exhausted => Progress::from(&*state),
                }
            }
            Err(Stop::Witness(state)) => Progress::from(&*state),
            Err(Stop::Exhausted) => self.furthest_progress(candidate),
        })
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

    /// The states before an action, in which it reads a cell that has no value.
    fn reads_at(&mut self, point: Point, cell: Cell) -> Outcome<Vec<State>> {
        let (context, site) = (self.context, point.site(self.function()));
        let Some(action) = point.action(self.function()) else { return Ok(Vec::new()) };
        let call = match action {
            Action::Assign(_, Rvalue::Load(place)) | Action::Inspect { place, .. } => {
                return Ok(self.reading(point, place, site.span, cell));
            }
            Action::Copy { from, .. } => return Ok(self.reading(point, from, site.span, cell)),
            Action::Call(call) => call,
            _ => return Ok(Vec::new()),
        };
        let mut states = Vec::new();
        for place in context.read_by_library(call) {
            states.extend(self.reading(point, place, code::span_of(action, place, site), cell));
        }
        for target in self.targets(call) {
            let summary = context.summary(target);
            let is_exposed = |read: &&Exposed| {
                context.at_call(call, target, read.source).is_some_and(|it| it.0 == cell)
                    && (read.is_first || !self.is_unfilled)
            };
            let reads: Vec<&Exposed> = summary.reads.iter().filter(is_exposed).collect();
            if reads.is_empty() || !self.can_enter(target) {
                continue;
            }
            states.extend(self.inside(point, target, |this, _| this.exposing(cell, &reads))?);
        }
        Ok(states)
    }

    /// The states at a callee's entry in which one of its `reads` finds no value in the caller's
    /// `cell`. They are the same for all calls, unless those pass references or access values.
    fn exposing(&mut self, cell: Cell, reads: &[&Exposed]) -> Outcome<Vec<State>> {
        let takes_access = self.frames[1..].iter().any(|frame| {
            let callee = &self.program.functions[frame.function];
            callee
                .parameters
                .iter()
                .any(|it| self.program.shapes[callee.locals[it.local].shape] == Shape::Access)
        });
        let is_alike = self.bindings.is_empty()
            && !takes_access
            && reads.iter().all(|read| read.source == cell);
        let key = is_alike.then_some((self.id(), cell, self.manner, self.is_unfilled));
        if let Some(known) = key.and_then(|key| self.exposed.get(&key)) {
            return Ok(known.clone());
        }
        let mut starts = Vec::new();
        for read in reads {
            self.spend()?;
            let before = self.reads_at(read.point, read.cell)?;
            starts.extend(before.into_iter().map(|state| (read.point, state)));
        }
        let states = self.walk(starts)?;
        self.exposed.extend(key.map(|key| (key, states.clone())));
        Ok(states)
    }

    /// The states in which a cell within a place has no value.
    fn reading(&mut self, point: Point, place: &Place, span: Span, cell: Cell) -> Vec<State> {
        let cells = &self.context.facts.cells;
        let Some((region, position)) =
            self.context.facts.region(place).and_then(|it| Some((it.shape, it.position(cell)?)))
        else {
            return Vec::new();
        };
        let (location, parts) = (self.locate(place), cells.path(region, position));
        let is_element = cells.is_element(cell)
            || location.path.iter().any(|it| matches!(it, super::logic::Selector::Index(_)));
        let mut state = State::new(cell.var, self.note_read(point, span, is_element));
        // An element of a slice lies within the slice.
        for steps in place.path.windows(2) {
            if let [
                adac_ir::Step::Slice { first, last, .. },
                adac_ir::Step::Index { index, low, .. },
            ] = *steps
                && low == first
            {
                let [index, first, last] = [index, first, last].map(|it| self.value(it));
                self.confine(&mut state, index, (first, last));
            }
        }
        self.seek(state, &location, &parts)
    }

    /// Records a read. One in the compiler's or the library's code is placed at the user's call.
    fn note_read(&mut self, mut point: Point, mut span: Span, is_element: bool) -> usize {
        let mut depth = self.frames.len() - 1;
        while depth > 0
            && self.program.functions[self.frames[depth].function].kind == FunctionKind::Support
        {
            (point, depth) = (self.frames[depth].point, depth - 1);
            span = point.site(&self.program.functions[self.frames[depth].function]).span;
        }
        self.reads.push(Read { function: self.frames[depth].function, point, span, is_element });
        self.reads.len() - 1
    }
}

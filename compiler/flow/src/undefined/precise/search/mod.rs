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
//! Work is counted in steps. When they run out, a scalar keeps its warning. An element keeps it
//! only if nothing at all has filled the array. When they run out inside a callee, its body counts
//! as unknown, unless a second, greedy attempt finds a witness.

mod action;
mod call;
mod location;
mod memory;
mod opaque;
mod outline;
mod state;
mod walk;

use adac_ir::{Action, Call, FuncId, Function, FunctionKind, Place, Program, Rvalue, Var};
use adac_syntax::Span;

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

/// The steps that all the reads of one array share, if they need proof.
const ARRAY_STEPS: usize = 2000;
const GREEDY_STEPS: usize = 800;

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
#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    /// Follows every path, and widens each loop.
    Widening,
    /// The same, but unrolls loops with a known number of turns, to confirm a witness.
    Unrolling,
    /// Follows only the simplest paths, where there are too many to follow all.
    Greedy,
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
    furthest: Option<Progress>,
    steps: usize,
    steps_in_calls: usize,
    is_on_detour: bool,
    limit: usize,
    allowance: usize,
    is_exhausted: bool,
    is_unfilled: bool,
    /// Whether running out of steps means silence.
    has_doubts: bool,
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
            furthest: None,
            steps: 0,
            steps_in_calls: 0,
            is_on_detour: false,
            limit: 0,
            allowance,
            is_exhausted: false,
            is_unfilled: false,
            has_doubts: false,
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

    /// Whether the steps ran out somewhere.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// A path on which the candidate is undefined, unless none is feasible.
    pub fn witness(&mut self, candidate: &Candidate) -> Option<Witness> {
        let needs_proof =
            !candidate.is_unfilled && self.context.facts.cells.is_element(candidate.cell);
        if needs_proof && self.steps > ARRAY_STEPS {
            return None;
        }
        (self.is_unfilled, self.manner, self.has_doubts) =
            (candidate.is_unfilled, Manner::Widening, needs_proof);
        let mut seen = std::mem::take(&mut self.refuted);
        let progress = match self.attempt(candidate, &mut seen) {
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
            Err(Stop::Exhausted) if self.has_doubts => {
                (self.is_exhausted, self.manner, self.steps_in_calls) = (true, Manner::Greedy, 0);
                match self.attempt(candidate, &mut SeenAt::default()) {
                    Err(Stop::Witness(state)) => Progress::from(&*state),
                    _ => return None,
                }
            }
            Err(Stop::Exhausted) => self.furthest.take().unwrap_or_else(|| {
                let span = candidate.point.site(self.function()).span;
                Progress {
                    read: self.note_read(candidate.point, span, false),
                    trail: None,
                    origin: None,
                }
            }),
        };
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

    /// Searches from one candidate. `Ok` means that no path is feasible.
    fn attempt(&mut self, candidate: &Candidate, seen: &mut SeenAt) -> Outcome {
        let Candidate { cell, point, .. } = *candidate;
        let allowance = match self.manner {
            Manner::Greedy => self.allowance.min(GREEDY_STEPS),
            _ if self.has_doubts => self.allowance.min(ARRAY_STEPS),
            _ => self.allowance,
        };
        (self.limit, self.furthest) = (self.steps + allowance, None);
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
            let mut reads = context.summaries[target].reads.clone();
            reads.retain(|read| {
                context.at_call(call, target, read.source).is_some_and(|it| it.0 == cell)
            });
            if reads.is_empty() || !self.can_enter(target) {
                continue;
            }
            states.extend(self.inside(point, target, |this, _| {
                let mut starts = Vec::new();
                for read in reads {
                    this.spend()?;
                    starts.extend(
                        this.reads_at(read.point, read.cell)?
                            .into_iter()
                            .map(|it| (read.point, it)),
                    );
                    if this.manner == Manner::Greedy && !starts.is_empty() {
                        break;
                    }
                }
                this.walk(starts)
            })?);
        }
        Ok(states)
    }

    /// The states in which a cell within a place has no value.
    fn reading(&mut self, point: Point, place: &Place, span: Span, cell: Cell) -> Vec<State> {
        let cells = &self.context.facts.cells;
        let Some((region, position)) =
            cells.region(place).and_then(|it| Some((it.shape, it.position(cell)?)))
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

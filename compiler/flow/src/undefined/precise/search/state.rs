//! One possibility that the search is following, and sets of them.

use std::rc::Rc;

use adac_ir::{BlockId, Var};
use smallvec::SmallVec;

use super::super::logic::{
    Base, Change, Condition, Footprint, Operator, Rewrite, Term, TermId, Terms, Value,
};
use super::super::memory::CellId;
use super::doubt::Marks;
use super::trail::Trail;
use super::{Manner, Search};
use crate::undefined::finding::Reason;

/// With more states than this at one point, a proof joins the rest into one, and a trace drops them.
/// That loses more of what is known about an index than of what is known about flags.
const MOST_STATES: usize = 10;
const MOST_ELEMENT_STATES: usize = 32;
const MOST_TRACED_STATES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    /// The needle: the scalar that has to be without a value here, for the read to find it so. Its
    /// indices and its address are ghosts, about which the condition says what is known.
    Seeking(CellId),
    /// The place where the value went missing has been passed; only feasibility is in question.
    Found(Option<Var>),
    /// The state is going through a callee that cannot affect its needle.
    Aside,
}

/// A visit to the head of a loop.
#[derive(Clone, Debug)]
pub struct Lap {
    pub head: BlockId,
    pub condition: Rc<Condition>,
    pub count: u8,
}

/// "If the condition holds here and the needle has no value, the read can be undefined."
#[derive(Clone, Debug)]
pub struct State {
    pub goal: Goal,
    pub condition: Condition,
    /// The read, as a position in [`Search::reads`].
    pub read: usize,
    pub trail: Trail,
    /// The latest step on the trail that is more than a branch.
    pub anchor: Trail,
    pub marks: Marks,
    pub laps: SmallVec<[Lap; 1]>,
    /// Whether a loop was widened that could have been unrolled.
    pub is_widened: bool,
}

impl State {
    pub fn new(goal: Goal, condition: Condition) -> State {
        let (trail, anchor, marks, laps) = Default::default();
        State { goal, condition, read: 0, trail, anchor, marks, laps, is_widened: false }
    }

    pub fn seeking(cell: CellId) -> State {
        State::new(Goal::Seeking(cell), Condition::default())
    }

    pub fn needle(&self) -> Option<CellId> {
        match self.goal {
            Goal::Seeking(cell) => Some(cell),
            Goal::Found(_) | Goal::Aside => None,
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = TermId> + '_ {
        self.condition.terms().chain(self.marks.terms())
    }

    pub fn footprint(&self, terms: &Terms) -> Footprint {
        self.marks.terms().fold(self.condition.footprint(), |all, id| all | terms.footprint(id))
    }

    /// Whether any of its terms passes the test. Only those that meet `filter` are tried.
    pub fn mentions(
        &self,
        terms: &Terms,
        filter: Footprint,
        test: &mut dyn FnMut(&Term) -> bool,
    ) -> bool {
        self.footprint(terms).meets(filter) && self.terms().any(|id| terms.any(id, filter, test))
    }

    pub fn mentions_var(&self, terms: &Terms, var: Var) -> bool {
        let is_it = &mut |term: &Term| matches!(term, Term::Cell(base, _) | Term::Address(base, _) if *base == Base::Var(var));
        self.mentions(terms, Footprint::of(var), is_it)
    }

    pub fn is_covered_by(&self, terms: &Terms, other: &State) -> bool {
        self.goal == other.goal
            && self.marks.weight(terms) >= other.marks.weight(terms)
            && self.condition.implies(terms, &other.condition)
    }
}

impl Search<'_> {
    /// Changes the condition of each state, and splits or drops it as the result requires.
    pub(super) fn update(
        &mut self,
        states: &mut Vec<State>,
        mut change: impl FnMut(&mut Self, &mut State) -> bool,
    ) {
        let mut position = 0;
        let mut unvisited = states.len();
        while unvisited > 0 {
            unvisited -= 1;
            if !change(self, &mut states[position]) {
                position += 1;
                continue;
            }
            self.steps += 1;
            let mut state = states.remove(position);
            self.name_by_ghosts(&mut state);
            let cases = std::mem::take(&mut state.condition).settle(&mut self.terms);
            let copies = std::iter::repeat_n(state, cases.len());
            for (condition, mut case) in cases.into_iter().zip(copies) {
                case.condition = condition;
                if self.is_tracing() && self.is_in_doubt(&mut case) {
                    continue;
                } else if case.marks.is_in_array {
                    // They would only multiply the cases, since each turn tests another element.
                    let terms = &self.terms;
                    case.condition.drop_facts(terms, |id| is_about_other_element(terms, id));
                }
                states.push(case);
            }
        }
    }

    pub(super) fn settle(&mut self, states: &mut Vec<State>) {
        self.update(states, |_, _| true);
        states.retain(|state| state.condition.is_possible(&self.terms));
    }

    /// Substitutes in each state that may be affected.
    pub(super) fn rewrite(
        &mut self,
        states: &mut Vec<State>,
        filter: Footprint,
        change: &mut dyn FnMut(&mut Terms, TermId) -> Change,
    ) {
        let rewrite = &mut Rewrite::new(filter, change);
        self.update(states, |this, state| {
            let mut is_changed =
                |id: TermId| this.terms.rewrite(id.into(), rewrite) != Value::from(id);
            if !state.terms().any(&mut is_changed) {
                return false;
            }
            state.condition.rewrite(&mut this.terms, rewrite);
            state.marks.rewrite(&mut this.terms, rewrite);
            true
        });
    }

    /// Drops the facts about variables that have no bearing on the needle's indices. Those about the
    /// compiler's own variables and about constants stay, since the bounds of loops are among them.
    pub(super) fn narrow(&self, state: &mut State) {
        let terms = &self.terms;
        let widen = |related: Footprint| {
            let footprints = state.condition.terms().map(|id| terms.footprint(id));
            footprints.filter(|it| it.meets(related)).fold(related, |all, it| all | it)
        };
        let related = widen(widen(Footprint::GHOST));
        let is_changeable = |term: &Term| match *term {
            Term::Cell(Base::Var(var), _) => !crate::code::is_constant(self.program, var),
            Term::Apply(Operator::Call(..) | Operator::Foreign(_), _) => true,
            _ => false,
        };
        if state.needle().is_some() {
            state.condition.drop_facts(terms, |id| {
                !terms.footprint(id).meets(related)
                    && terms.any(id, Footprint::VARIABLES, &mut |term| is_changeable(term))
            });
        }
    }

    /// Whether one state can stand for two. A trace must still be able to show its path.
    pub(super) fn can_merge(&self, a: &State, b: &State) -> bool {
        a.goal == b.goal
            && (!self.is_tracing()
                || (a.read, a.anchor) == (b.read, b.anchor)
                    && a.marks.weight(&self.terms) == b.marks.weight(&self.terms))
    }

    /// Makes a state stand for another too, all but its condition. The steps in which their paths
    /// differ make no difference, so they are left out.
    pub(super) fn merge(&self, state: &mut State, other: &State) {
        state.trail = self.trails.common(state.trail, other.trail);
        state.is_widened |= other.is_widened;
        state.marks.add(&other.marks);
    }

    /// Drops the states that are impossible or covered, and merges those that fit together.
    pub(super) fn simplify(&mut self, states: &mut Vec<State>) {
        states.retain(|state| state.condition.is_possible(&self.terms));
        if states.len() < 2 {
            return;
        }
        let most = match self.manner {
            Manner::Rough => 1,
            _ if states.iter().any(|state| state.marks.is_in_array) => MOST_ELEMENT_STATES,
            Manner::Tracing(_) => MOST_TRACED_STATES,
            _ => MOST_STATES,
        };
        if self.is_tracing() && states.len() > most {
            states.sort_by_key(|state| (state.needle().is_some(), state.condition.terms().count()));
        }
        let mut kept: Vec<State> = Vec::new();
        'states: for mut state in std::mem::take(states) {
            self.steps += 1;
            let mut position = 0;
            while let Some(other) = kept.get(position) {
                if other.goal != state.goal {
                    position += 1;
                } else if state.is_covered_by(&self.terms, other) {
                    continue 'states;
                } else if other.is_covered_by(&self.terms, &state) {
                    kept.remove(position);
                } else if most > 1
                    && self.can_merge(&state, other)
                    && let Some(union) = state.condition.union(&mut self.terms, &other.condition)
                {
                    self.merge(&mut state, &kept.remove(position));
                    (state.condition, position) = (union, 0);
                } else {
                    position += 1;
                }
            }
            let is_alike = |other: &State| other.needle().is_some() == state.needle().is_some();
            if kept.iter().filter(|other| is_alike(other)).count() < most {
                kept.push(state);
            } else if self.is_tracing() {
                self.give_up(Reason::Budget);
            } else if let Some(last) = kept.iter_mut().rfind(|other| other.goal == state.goal) {
                last.condition = last.condition.common(&mut self.terms, &state.condition);
                last.is_widened |= state.is_widened;
            } else {
                kept.push(state);
            }
        }
        *states = kept;
    }
}

/// Whether a term is about an element at a computed index, other than the needle's own.
pub fn is_about_other_element(terms: &Terms, id: TermId) -> bool {
    use super::super::logic::Selector;
    let is_other = |step: &Selector| match step {
        Selector::Index(index) => {
            index.term.is_some_and(|it| !matches!(terms.get(it), Term::Ghost(_)))
        }
        _ => false,
    };
    let is_such =
        &mut |term: &Term| matches!(term, Term::Cell(_, path) if path.iter().any(is_other));
    terms.any(id, Footprint::ELEMENT, is_such)
}

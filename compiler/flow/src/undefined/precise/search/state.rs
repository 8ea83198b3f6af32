//! One possibility that the search is following, and sets of them.

use std::rc::Rc;

use adac_ir::{BlockId, FuncId, Var};
use smallvec::SmallVec;

use super::super::logic::{
    Base, Change, Condition, Footprint, Operator, Rewrite, Selector, Term, TermId, Terms, Value,
};
use super::memory::SLICE_STORES;
use super::{Manner, Search};
use crate::undefined::finding::Waypoint;

/// With more states than this at one point, the rest are joined into one. That loses more of what
/// is known about an index than of what is known about flags.
const MOST_STATES: usize = 10;
const MOST_ELEMENT_STATES: usize = 32;

/// The scalar that has to be without a value here, for the read to find it so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Needle {
    pub var: Var,
    /// Each index is a [`Term::Ghost`], about which the condition says what is known.
    pub path: Vec<Selector>,
}

impl Needle {
    pub fn is_element(&self) -> bool {
        self.path.iter().any(|step| matches!(step, Selector::Index(_)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Seeking(Rc<Needle>),
    /// The place where the value went missing has been passed; only feasibility is in question.
    Found(Var),
}

/// A visit to the head of a loop.
#[derive(Clone, Debug)]
pub struct Lap {
    pub head: (FuncId, BlockId),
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
    /// The path from here to the read, as a position in [`Search::trails`].
    pub trail: Option<usize>,
    /// The indices of the stores to the needle's array that it has had to avoid.
    pub avoided: SmallVec<[TermId; 2]>,
    /// How many such stores there were.
    pub stores: u32,
    /// Whether the needle is, or has been, an array element.
    pub is_in_array: bool,
    pub laps: SmallVec<[Lap; 2]>,
    /// Whether a loop was widened that could have been unrolled.
    pub is_widened: bool,
}

impl State {
    /// A state at a read of a variable, with no condition.
    pub fn new(var: Var, read: usize) -> State {
        State {
            goal: Goal::Seeking(Rc::new(Needle { var, path: Vec::new() })),
            condition: Condition::default(),
            read,
            trail: None,
            avoided: SmallVec::new(),
            stores: 0,
            is_in_array: false,
            laps: SmallVec::new(),
            is_widened: false,
        }
    }

    pub fn needle(&self) -> Option<&Rc<Needle>> {
        match &self.goal {
            Goal::Seeking(needle) => Some(needle),
            Goal::Found(_) => None,
        }
    }

    pub fn footprint(&self, terms: &Terms) -> Footprint {
        self.avoided.iter().fold(self.condition.footprint(), |all, &id| all | terms.footprint(id))
    }

    /// Whether any of its terms passes the test. Only those that meet `filter` are tried.
    pub fn mentions(
        &self,
        terms: &Terms,
        filter: Footprint,
        test: &mut dyn FnMut(&Term) -> bool,
    ) -> bool {
        self.footprint(terms).meets(filter)
            && self
                .condition
                .terms()
                .chain(self.avoided.iter().copied())
                .any(|id| terms.any(id, filter, test))
    }

    pub fn mentions_var(&self, terms: &Terms, var: Var) -> bool {
        self.mentions(
            terms,
            Footprint::of(var),
            &mut |term| matches!(term, Term::Cell(base, _) if *base == Base::Var(var)),
        )
    }

    /// The variables that its terms mention.
    pub fn variables(&self, terms: &Terms) -> SmallVec<[Var; 8]> {
        let mut vars = SmallVec::new();
        self.mentions(terms, Footprint::VARIABLES, &mut |term| {
            if let Term::Cell(Base::Var(var), _) = *term
                && !vars.contains(&var)
            {
                vars.push(var);
            }
            false
        });
        vars
    }

    /// Whether it has avoided a store whose index is more than a variable plus a constant. If all were
    /// to slices, their bounds may be any sums and lengths.
    pub fn has_obscure_store(&self, terms: &Terms) -> bool {
        self.avoided.iter().any(|&index| {
            let is_opaque = &mut |term: &Term| match term {
                Term::Apply(operator, _) => {
                    !matches!(operator, Operator::Select | Operator::IsPositive)
                }
                Term::Sum(parts) => parts.iter().any(|part| part.1.abs() > 1),
                _ => false,
            };
            if self.stores.is_multiple_of(SLICE_STORES) {
                return terms
                    .footprint(index)
                    .meets(Footprint::ELEMENT | Footprint::HEAP | Footprint::UNKNOWN)
                    || terms.any(index, Footprint::VARIABLES, is_opaque);
            }
            !matches!(terms.get(index), Term::Cell(Base::Var(_), _))
                || terms.footprint(index).meets(Footprint::ELEMENT)
        })
    }

    /// Whether the read ranges over more elements than the avoided stores can have set, whatever
    /// their indices were.
    pub fn outnumbers_stores(&self, terms: &mut Terms) -> bool {
        let is_tie = |id| {
            terms.footprint(id).meets(Footprint::GHOST)
                && self.condition.stated(id).is_some_and(|it| it.0 == it.1)
        };
        let path = self.needle().map_or(&[][..], |needle| &needle.path);
        !self.condition.terms().any(is_tie)
            && path.iter().any(|step| {
                let Selector::Index(ghost) = *step else { return false };
                let (low, high) = self.condition.interval(terms, ghost);
                (self.stores.into()..i128::from(u16::MAX)).contains(&(high - low))
            })
    }

    pub fn is_covered_by(&self, terms: &Terms, other: &State) -> bool {
        self.goal == other.goal
            && (self.has_obscure_store(terms) || !other.has_obscure_store(terms))
            && self.condition.implies(terms, &other.condition)
    }
}

impl Search<'_> {
    /// Puts a waypoint at the start of a state's path.
    pub(super) fn mark(&mut self, state: &mut State, waypoint: Waypoint) {
        if state.needle().is_some() {
            self.trails.push((waypoint, state.trail));
            state.trail = Some(self.trails.len() - 1);
        }
    }

    /// Whether a state is about an array element, and so gets the benefit of any doubt.
    pub(super) fn needs_proof(&self, state: &State) -> bool {
        state.is_in_array
            && self.manner != Manner::Rough
            && !(self.is_unfilled && self.reads[state.read].is_element)
    }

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
            let cases = std::mem::take(&mut state.condition).settle(&mut self.terms);
            let copies = std::iter::repeat_n(state, cases.len());
            for (condition, mut case) in cases.into_iter().zip(copies) {
                case.condition = condition;
                if self.is_in_doubt(&case) {
                    continue;
                } else if case.is_in_array && !self.is_unfilled {
                    // They would only multiply the cases, since each turn tests another element.
                    let terms = &self.terms;
                    case.condition
                        .drop_facts(terms, |id| terms.footprint(id).meets(Footprint::ELEMENT));
                }
                states.push(case);
            }
        }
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
            if !state.footprint(&this.terms).meets(filter) {
                return false;
            }
            state.condition.rewrite(&mut this.terms, rewrite);
            let indices =
                state.avoided.iter().map(|&index| this.terms.rewrite(Value::from(index), rewrite));
            state.avoided = indices.filter_map(|index| index.term).collect();
            state.avoided.sort();
            state.avoided.dedup();
            true
        });
    }

    /// Whether an array's fate has come to depend on the contents of other variable arrays, as
    /// with a table and its `Used` flags; or an index into a matrix on those of any array.
    fn is_in_doubt(&self, state: &State) -> bool {
        if !self.needs_proof(state) {
            return false;
        }
        let terms = &self.terms;
        let is_data = &mut |term: &Term| match term {
            Term::Cell(Base::Var(var), path) => {
                !crate::code::is_constant(self.program, *var)
                    && path
                        .iter()
                        .any(|step| matches!(step, Selector::Index(at) if at.term.is_some()))
            }
            Term::Cell(Base::Pointer(_), path) => {
                path.iter().any(|step| matches!(step, Selector::Field(_)))
            }
            _ => false,
        };
        let is_looked_up = |id| terms.footprint(id).includes(Footprint::GHOST | Footprint::ELEMENT);
        let indices = state.needle().into_iter().flat_map(|needle| &needle.path);
        state.mentions(terms, Footprint::ELEMENT | Footprint::HEAP, is_data)
            || indices.filter(|step| matches!(step, Selector::Index(_))).count() > 1
                && state.condition.terms().any(is_looked_up)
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

    /// Drops the states that are impossible or covered, and merges those that fit together.
    pub(super) fn simplify(&mut self, states: &mut Vec<State>) {
        states.retain(|state| state.condition.is_possible(&self.terms));
        if states.len() < 2 {
            return;
        }
        let most = match self.manner {
            Manner::Rough => 1,
            _ if states[0].is_in_array => MOST_ELEMENT_STATES,
            _ => MOST_STATES,
        };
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
                    && state.has_obscure_store(&self.terms) == other.has_obscure_store(&self.terms)
                    && let Some(union) = state.condition.union(&mut self.terms, &other.condition)
                {
                    let other = kept.remove(position);
                    state.is_widened |= other.is_widened;
                    state.avoided.extend(other.avoided);
                    state.stores = state.stores.max(other.stores);
                    (state.condition, position) = (union, 0);
                } else {
                    position += 1;
                }
            }
            if kept.len() < most {
                kept.push(state);
                continue;
            }
            let is_obscure = state.has_obscure_store(&self.terms);
            let is_alike = |other: &State| {
                other.goal == state.goal
                    && (most == 1 || other.has_obscure_store(&self.terms) == is_obscure)
            };
            match kept.iter().rposition(is_alike) {
                Some(last) => {
                    kept[last].condition =
                        kept[last].condition.common(&mut self.terms, &state.condition);
                }
                None => kept.push(state),
            }
        }
        *states = kept;
    }
}

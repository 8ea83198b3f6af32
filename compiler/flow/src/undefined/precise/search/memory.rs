//! Going backward over a write: what it does to the needle, and to the values in a condition.

use std::rc::Rc;

use adac_ir::{Program, Sharing, Var};

use super::super::cells::Part;
use super::super::logic::{ANYTHING, Base, Change, Footprint, Selector, Term, Terms, Value};
use super::Search;
use super::location::{Location, Overlap};
use super::state::{Goal, Needle, State};
use crate::undefined::finding::Waypoint;

/// A write to a slice counts as more stores than an array is likely to have elements.
pub const SLICE_STORES: u32 = 1 << 16;

/// What a write puts in its target.
pub enum Source<'a> {
    Value(Value),
    Copy(&'a Location),
    Unknown,
}

/// The needle lies in a location if each of these ghosts lies between its two values.
pub type Hit = Vec<(Value, Value, Value)>;

pub fn hit(needle: &Needle, location: &Location) -> Option<Hit> {
    if location.base != Base::Var(needle.var) || location.path.len() > needle.path.len() {
        return None;
    }
    let mut hit = Hit::new();
    for (&own, &other) in needle.path.iter().zip(&location.path) {
        match (own, other) {
            (Selector::Index(ghost), Selector::Index(index)) => hit.push((ghost, index, index)),
            _ if own == other => {}
            _ => return None,
        }
    }
    if let (Some((first, last)), Some(&Selector::Index(ghost))) =
        (location.window, needle.path.get(location.path.len()))
    {
        hit.push((ghost, first, last));
    }
    Some(hit)
}

pub fn may_hit(state: &State, location: &Location) -> bool {
    state.needle().is_some_and(|needle| hit(needle, location).is_some())
}

/// Whether an address is the value of a library-level constant, such as a trace handle. What that
/// designates is taken to change only by a write through the same constant.
fn is_setting(program: &Program, terms: &Terms, address: Value) -> bool {
    matches!(address.term.map(|id| terms.get(id)),
        Some(&Term::Cell(Base::Var(var @ Var::Global(_)), _)) if crate::code::is_constant(program, var))
}

impl Search<'_> {
    fn ghost(&mut self, number: usize) -> Value {
        self.terms.intern(Term::Ghost(number as u8), ANYTHING).into()
    }

    /// Sets the needle to the part of a location that `rest` leads to. The ghosts in `rest` keep
    /// their meaning. Returns false if that part is not a cell.
    fn aim(&mut self, state: &mut State, location: &Location, rest: &[Selector]) -> bool {
        let Some(var) = location.var().filter(|&var| self.context.facts.is_tracked(var)) else {
            return false;
        };
        let mut path = [&location.path[..], rest].concat();
        if self.cell_of(var, &path).is_some_and(|cell| !self.context.facts.tracks(cell)) {
            return false;
        }
        let mut count = rest.iter().filter(|step| matches!(step, Selector::Index(_))).count();
        for step in path[..location.path.len()].iter_mut().rev() {
            match step {
                Selector::Index(index) => {
                    let ghost = self.ghost(count);
                    let distance = self.terms.difference(ghost, *index);
                    state.condition.assume_within(&mut self.terms, distance, (0, 0));
                    (*index, count) = (ghost, count + 1);
                }
                Selector::Hidden(_) => return false,
                Selector::Field(_) => {}
            }
        }
        state.is_in_array |= count > 0;
        state.goal = Goal::Seeking(Rc::new(Needle { var, path }));
        true
    }

    /// The states in which some scalar at the end of `parts`, within a location, has no value.
    pub(super) fn seek(
        &mut self,
        mut state: State,
        location: &Location,
        parts: &[Part],
    ) -> Vec<State> {
        let mut count = parts.iter().filter(|part| matches!(part, Part::Element(_))).count();
        let mut rest = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            rest.push(match *part {
                Part::Field(number, _) => Selector::Field(number),
                Part::Element(fixed) => {
                    count -= 1;
                    let ghost = self.ghost(count);
                    let is_outermost =
                        parts[..position].iter().all(|it| matches!(it, Part::Element(_)));
                    let own = if is_outermost { self.bounds(location, position) } else { None };
                    let fixed =
                        fixed.map(|ends| (self.terms.integer(ends.0), self.terms.integer(ends.1)));
                    if let Some(ends) = own.or(fixed) {
                        self.confine(&mut state, ghost, ends);
                    }
                    Selector::Index(ghost)
                }
            });
        }
        if !self.aim(&mut state, location, &rest) {
            return Vec::new();
        }
        let mut states = vec![state];
        self.update(&mut states, |this, state| {
            this.confine_to_array(state);
            true
        });
        states
    }

    pub(super) fn confine(&mut self, state: &mut State, value: Value, (low, high): (Value, Value)) {
        state.condition.assume_ordered(&mut self.terms, low, value);
        state.condition.assume_ordered(&mut self.terms, value, high);
    }

    /// An element lies within the bounds of its array.
    pub(super) fn confine_to_array(&mut self, state: &mut State) {
        let Some(needle) = state.needle().cloned().filter(|needle| needle.is_element()) else {
            return;
        };
        let Some(cell) = self.cell_of(needle.var, &needle.path) else { return };
        let (whole, parts) = (self.whole(needle.var), self.context.facts.cells.path_to(cell));
        for (position, (&step, part)) in needle.path.iter().zip(&parts).enumerate() {
            let (Selector::Index(ghost), &Part::Element(fixed)) = (step, part) else { continue };
            let is_outermost =
                needle.path[..position].iter().all(|it| matches!(it, Selector::Index(_)));
            let fixed = fixed.map(|ends| (self.terms.integer(ends.0), self.terms.integer(ends.1)));
            if let Some(ends) =
                fixed.or_else(|| self.bounds(&whole, position).filter(|_| is_outermost))
            {
                self.confine(state, ghost, ends);
            }
        }
    }

    pub(super) fn cell_of(&self, var: Var, path: &[Selector]) -> Option<super::super::cells::Cell> {
        let fields = path.iter().filter_map(|step| match step {
            Selector::Field(number) => Some(*number),
            _ => None,
        });
        self.context.facts.cells.along(var, fields)
    }

    /// Leaves in `states` those whose needle lies outside a location, and returns those whose
    /// needle lies inside. A state about an array element may become some of each.
    pub(super) fn divide(&mut self, states: &mut Vec<State>, location: &Location) -> Vec<State> {
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for state in states.extract_if(.., |state| may_hit(state, location)).collect::<Vec<_>>() {
            let tests = state.needle().and_then(|needle| hit(needle, location)).unwrap_or_default();
            inside.push(self.split(state, &tests, &mut outside));
        }
        for side in [&mut inside, &mut outside] {
            self.update(side, |_, _| true);
            side.retain(|state| state.condition.is_possible(&self.terms));
        }
        states.append(&mut outside);
        inside
    }

    /// The state in which the needle passes all the tests. Adds those in which it fails one to `outside`.
    pub(super) fn split(
        &mut self,
        mut state: State,
        tests: &Hit,
        outside: &mut Vec<State>,
    ) -> State {
        for &(ghost, first, last) in tests {
            for (left, right) in [(ghost.shifted(1), first), (last.shifted(1), ghost)] {
                let mut missed = state.clone();
                missed.condition.assume_ordered(&mut self.terms, left, right);
                if first == last {
                    let distance = self.terms.difference(ghost, first);
                    missed.condition.assume_nonzero(&mut self.terms, distance);
                }
                missed.avoided.extend(first.term.into_iter().chain(last.term));
                missed.stores =
                    missed.stores.saturating_add(if first == last { 1 } else { SLICE_STORES });
                outside.push(missed);
            }
            self.confine(&mut state, ghost, (first, last));
        }
        state
    }

    /// The needle's value goes missing here, if it lies in the location.
    pub(super) fn undefine(&mut self, states: &mut Vec<State>, location: &Location, why: Waypoint) {
        for mut state in self.divide(states, location) {
            let Some(needle) = state.needle().cloned() else { continue };
            let is_obscure = self.needs_proof(&state) && state.has_obscure_store(&self.terms);
            if is_obscure && !state.outnumbers_stores(&mut self.terms) {
                continue;
            }
            self.mark(&mut state, why);
            state.goal = Goal::Found(needle.var);
            state.avoided.clear();
            states.push(state);
        }
    }

    /// Goes back over a write.
    pub(super) fn write(
        &mut self,
        states: &mut Vec<State>,
        to: &Location,
        source: Source,
        copy: Option<Waypoint>,
    ) {
        let mut inside = self.divide(states, to);
        self.overwrite(states, to, &source);
        if let Source::Copy(from) = source {
            self.overwrite(&mut inside, to, &source);
            for mut state in inside {
                copy.inspect(|&waypoint| self.mark(&mut state, waypoint));
                states.extend(self.follow_copy(state, to, from));
            }
        }
    }

    /// Moves the needle from the target of a copy to its source.
    fn follow_copy(&mut self, state: State, to: &Location, from: &Location) -> Vec<State> {
        let Some(needle) = state.needle().cloned() else { return Vec::new() };
        // A value that moves from one table to another is a matter of their contents.
        let is_computed =
            |step: &Selector| matches!(step, Selector::Index(at) if at.term.is_some());
        if self.needs_proof(&state) && from.path.iter().any(is_computed) {
            return Vec::new();
        }
        let (prefix, rest) = needle.path.split_at(to.path.len());
        let mut changes: Vec<(Value, Option<Value>)> = Vec::new();
        for &step in prefix {
            if let Selector::Index(ghost) = step {
                changes.push((ghost, None));
            }
        }
        for (dimension, &step) in rest.iter().enumerate() {
            let Selector::Index(ghost) = step else { break };
            let (Some(target), Some(source)) =
                (self.bounds(to, dimension), self.bounds(from, dimension))
            else {
                return Vec::new();
            };
            let slid = self.terms.combine(&[(ghost, 1), (source.0, -1), (target.0, 1)]);
            changes.push((ghost, Some(slid)));
        }
        let mut states = vec![state];
        self.rewrite(&mut states, Footprint::GHOST, &mut |_, id| match changes
            .iter()
            .find(|change| change.0.term == Some(id))
        {
            Some(&(_, Some(slid))) => Change::Replace(slid),
            Some((_, None)) => Change::Forget,
            None => Change::Keep,
        });
        states.retain_mut(|state| self.aim(state, from, rest));
        self.update(&mut states, |this, state| {
            if let (Some(window), Some(&Selector::Index(ghost))) = (from.window, rest.first()) {
                this.confine(state, ghost, window);
            }
            this.confine_to_array(state);
            true
        });
        states
    }

    /// Replaces, in the conditions, the values that a write changes.
    pub(super) fn overwrite(&mut self, states: &mut Vec<State>, to: &Location, source: &Source) {
        let program = self.program;
        let is_aliased = |var: Var| program.variable(var).sharing != Sharing::Private;
        let filter = match to.base {
            Base::Var(var) if is_aliased(var) => Footprint::of(var) | Footprint::HEAP,
            Base::Var(var) => Footprint::of(var),
            Base::Pointer(_) => Footprint::HEAP | Footprint::VARIABLES,
        };
        self.rewrite(states, filter, &mut |terms: &mut Terms, id| {
            let Term::Cell(base, path) = terms.get(id) else { return Change::Keep };
            let overlap = match (to.base, *base) {
                (own, other) if own == other => to.overlap(path),
                (Base::Var(_), Base::Var(_)) => Overlap::None,
                (_, Base::Pointer(address)) if is_setting(program, terms, address) => Overlap::None,
                (Base::Var(var), _) | (_, Base::Var(var)) if !is_aliased(var) => Overlap::None,
                _ => Overlap::Possible,
            };
            match (overlap, source) {
                (Overlap::None, _) => Change::Keep,
                (Overlap::Within, Source::Value(value)) if path.len() == to.path.len() => {
                    Change::Replace(*value)
                }
                (Overlap::Within, Source::Copy(from)) => {
                    let rest = &path[to.path.len()..];
                    if from.window.is_some() || matches!(rest.first(), Some(Selector::Index(_))) {
                        return Change::Forget;
                    }
                    let cell = Term::Cell(from.base, [&from.path[..], rest].concat());
                    Change::Replace(terms.intern(cell, terms.range(id)).into())
                }
                _ => Change::Forget,
            }
        });
    }

    /// Forgets the values in the variables that pass a test, and those on the heap if asked.
    pub(super) fn forget(&mut self, states: &mut Vec<State>, vars: &[Var], heap: bool) {
        let program = self.program;
        let all = if heap { Footprint::HEAP | Footprint::VARIABLES } else { Footprint::default() };
        let filter = vars.iter().fold(all, |filter, &var| filter | Footprint::of(var));
        self.rewrite(states, filter, &mut |terms, id| match *terms.get(id) {
            Term::Cell(Base::Var(var), _) if vars.contains(&var) => Change::Forget,
            Term::Cell(Base::Var(var), _) if program.variable(var).sharing == Sharing::Private => {
                Change::Keep
            }
            Term::Cell(Base::Pointer(address), _) if is_setting(program, terms, address) => {
                Change::Keep
            }
            Term::Cell(..) if heap => Change::Forget,
            _ => Change::Keep,
        });
    }
}

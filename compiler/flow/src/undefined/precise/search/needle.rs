//! Going backward over a write: what it does to the needle.

use adac_ir::{Operand, Var};

use super::super::logic::{
    ANYTHING, Base, Change, Footprint, Rewrite, Selector, Term, TermId, Terms, Value,
};
use super::super::memory::{Area, CellId, Fit, Object, Part};
use super::Search;
use super::doubt::SLICE_STORES;
use super::location::Location;
use super::state::{Goal, State};
use crate::undefined::finding::{Reason, Waypoint};

/// The needle lies in a location if it passes all of these tests.
#[derive(Default)]
pub struct Hit {
    /// Its address, and the one that it must equal.
    pub address: Option<(Value, Value)>,
    /// Each of these ghosts lies between its two values.
    pub indices: Vec<(Value, Value, Value)>,
}

impl Search<'_> {
    pub(super) fn ghost(&mut self, number: usize) -> Value {
        self.terms.intern(Term::Ghost(number as u8), ANYTHING).into()
    }

    pub(super) fn ghost_address(&mut self) -> Value {
        self.terms.intern(Term::OBJECT, (1, u64::MAX.into())).into()
    }

    pub(super) fn dimensions(&self, cell: CellId) -> usize {
        self.facts.cells[cell].path.iter().filter(|&&part| part == Part::Element).count()
    }

    /// The ghost of the element at a position on a cell's path.
    fn ghost_at(&mut self, cell: CellId, position: usize) -> Value {
        let later = &self.facts.cells[cell].path[position + 1..];
        self.ghost(later.iter().filter(|&&part| part == Part::Element).count())
    }

    pub(super) fn address_of_needle(&mut self, cell: CellId) -> Value {
        match self.facts.cells[cell].object {
            Object::Heap(_) => self.ghost_address(),
            Object::Behind(pointer) => self.value(Operand::Var(pointer)),
            Object::Var(var) => match self.facts.memory.addresses.of_fresh(var) {
                Some(address) => self.value(address),
                None => self.terms.address_of(Base::Var(var), Vec::new()),
            },
        }
    }

    /// The name by which an area takes in a cell: its own, or that of the same object in the heap
    /// or out of it.
    pub(super) fn name_in(&self, cell: CellId, area: &Area) -> Option<CellId> {
        let (facts, cells) = (self.facts, &self.facts.cells);
        if cells[cell].object == area.object {
            return (facts.fit(cell, area) != Fit::None).then_some(cell);
        }
        let other = cells
            .find(area.object, &cells[cell].path)
            .filter(|_| !cells.aliases(cell).is_empty())?;
        (cells.aliases(cell).binary_search(&other).is_ok() && facts.fit(other, area) != Fit::None)
            .then_some(other)
    }

    /// Whether an area may take in a cell as a part of another object, or another object's part.
    pub(super) fn is_vaguely_in(&self, cell: CellId, area: &Area) -> bool {
        let cells = &self.facts.cells;
        let is_it = |&other: &CellId| {
            cells[other].path != cells[cell].path && self.facts.fit(other, area) != Fit::None
        };
        cells.aliases(cell).iter().any(is_it)
    }

    /// For a cell that has a name in a location, which lies in `object`.
    pub(super) fn hit(&mut self, cell: CellId, object: Object, location: &Location) -> Hit {
        let mut hit = Hit::default();
        if object.is_heap() || self.facts.cells[cell].object != object {
            hit.address = Some((
                self.address_of_needle(cell),
                self.terms.address_of(location.base, Vec::new()),
            ));
        }
        for (position, &step) in location.path.iter().enumerate() {
            if let Selector::Index(index) = step {
                hit.indices.push((self.ghost_at(cell, position), index, index));
            }
        }
        if let Some((first, last)) = location.window {
            hit.indices.push((self.ghost_at(cell, location.path.len()), first, last));
        }
        hit
    }

    /// Leaves in `states` those whose needle lies outside a location, and returns those whose
    /// needle lies inside. A state about an element or the heap may become some of each.
    pub(super) fn divide(
        &mut self,
        states: &mut Vec<State>,
        area: &Area,
        location: &Location,
    ) -> Vec<State> {
        self.doubt_if(states, Reason::Alias, |this, it| {
            it.needle().is_some_and(|it| this.is_vaguely_in(it, area))
        });
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        let may_hit =
            |state: &mut State| state.needle().is_some_and(|it| self.name_in(it, area).is_some());
        for state in states.extract_if(.., may_hit).collect::<Vec<_>>() {
            let Some(cell) = state.needle() else { continue };
            let hit = self.hit(cell, area.object, location);
            match hit.address.is_none() && hit.indices.is_empty() {
                true => inside.push(state),
                false => {
                    let mut own =
                        vec![self.split(state, &hit, area.object.is_heap(), &mut outside)];
                    self.settle(&mut own);
                    inside.append(&mut own);
                }
            }
        }
        self.settle(&mut outside);
        states.append(&mut outside);
        inside
    }

    /// The state in which the needle passes all the tests. Adds those in which it fails one to `outside`.
    pub(super) fn split(
        &mut self,
        mut state: State,
        hit: &Hit,
        is_indirect: bool,
        outside: &mut Vec<State>,
    ) -> State {
        let is_tracing = self.is_tracing();
        if let Some((own, other)) = hit.address {
            let (mut missed, distance) = (state.clone(), self.terms.difference(own, other));
            missed.condition.assume_nonzero(&mut self.terms, distance);
            missed.marks.pointers.extend(other.term.filter(|_| is_tracing && is_indirect));
            outside.push(missed);
            state.condition.assume_within(&mut self.terms, distance, (0, 0));
        }
        for &(ghost, first, last) in &hit.indices {
            for (left, right) in [(ghost.shifted(1), first), (last.shifted(1), ghost)] {
                let mut missed = state.clone();
                missed.condition.assume_ordered(&mut self.terms, left, right);
                if first == last {
                    let distance = self.terms.difference(ghost, first);
                    missed.condition.assume_nonzero(&mut self.terms, distance);
                }
                if is_tracing {
                    let marks = &mut missed.marks;
                    marks.avoided.extend(first.term.into_iter().chain(last.term));
                    marks.stores =
                        marks.stores.saturating_add(if first == last { 1 } else { SLICE_STORES });
                }
                outside.push(missed);
            }
            self.confine(&mut state, ghost, (first, last));
        }
        state
    }

    pub(super) fn confine(&mut self, state: &mut State, value: Value, (low, high): (Value, Value)) {
        state.condition.assume_ordered(&mut self.terms, low, value);
        state.condition.assume_ordered(&mut self.terms, value, high);
    }

    /// For a needle inside a location, puts the location's address and indices in place of the
    /// ghosts. Only those of the arrays inside it are left.
    pub(super) fn pin(&mut self, state: &mut State, location: &Location) {
        let Some(cell) = state.needle() else { return };
        let mut values = Vec::new();
        if self.facts.cells[cell].object.is_heap() {
            values.push((self.ghost_address(), self.terms.address_of(location.base, Vec::new())));
        }
        for (position, &step) in location.path.iter().enumerate() {
            if let Selector::Index(index) = step {
                values.push((self.ghost_at(cell, position), index));
            }
        }
        self.substitute(state, &values);
    }

    /// Puts values in place of ghosts. [`Search::settle`] must follow.
    pub(super) fn substitute(&mut self, state: &mut State, values: &[(Value, Value)]) {
        let change = &mut |_: &mut Terms, id| match values.iter().find(|it| it.0.term == Some(id)) {
            Some(&(_, value)) => Change::Replace(value),
            None => Change::Keep,
        };
        if !values.is_empty() {
            state.condition.rewrite(&mut self.terms, &mut Rewrite::new(Footprint::GHOST, change));
        }
    }

    /// The ghosts of the dimensions of the array that a needle lies in, `depth` steps from its root.
    pub(super) fn inner_ghosts(&mut self, cell: CellId, depth: usize, count: usize) -> Vec<Value> {
        let elements =
            self.facts.cells[cell].path[depth..].iter().take_while(|&&it| it == Part::Element);
        (depth..depth + elements.count().min(count)).map(|at| self.ghost_at(cell, at)).collect()
    }

    /// Makes the needle a cell within a location. The ghosts of the arrays inside that keep their
    /// meaning. [`Search::settle`] must follow.
    pub(super) fn aim(&mut self, state: &mut State, cell: CellId, location: &Location) {
        state.goal = Goal::Seeking(cell);
        let hit = self.hit(cell, self.facts.cells[cell].object, location);
        if let Some((own, other)) = hit.address {
            self.confine(state, own, (other, other));
        }
        hit.indices
            .into_iter()
            .for_each(|(ghost, first, last)| self.confine(state, ghost, (first, last)));
        let rank = self.rank(location);
        let ghosts = self.inner_ghosts(cell, location.path.len(), rank);
        state.marks.is_unbounded = false;
        for (dimension, ghost) in ghosts.into_iter().enumerate() {
            match self.bounds(location, dimension) {
                Some(bounds) => self.confine(state, ghost, bounds),
                None => state.marks.is_unbounded = self.is_tracing(),
            }
        }
        state.marks.is_in_array |= self.facts.cells[cell].is_element();
        self.confine_to_array(state);
    }

    /// The number of dimensions of a location that is an array.
    pub(super) fn rank(&self, location: &Location) -> usize {
        match location.shape.map(|shape| &self.program.shapes[shape]) {
            Some(adac_ir::Shape::Array { bounds, .. }) => bounds.len(),
            _ => 0,
        }
    }

    /// Makes the needle any scalar that a cell stands for.
    pub(super) fn aim_anywhere(&mut self, states: &mut Vec<State>, cell: CellId) {
        self.rewrite(states, Footprint::GHOST, &mut |terms, id| match terms.get(id) {
            Term::Ghost(_) => Change::Forget,
            _ => Change::Keep,
        });
        self.update(states, |this, state| {
            state.goal = Goal::Seeking(cell);
            state.marks.is_in_array |= this.facts.cells[cell].is_element();
            this.confine_to_array(state);
            true
        });
    }

    /// An element lies within the bounds of its array.
    pub(super) fn confine_to_array(&mut self, state: &mut State) {
        let Some(cell) = state.needle().filter(|&it| self.facts.cells[it].is_element()) else {
            return;
        };
        let own = &self.facts.cells[cell];
        let variable = match own.object {
            Object::Var(var) => Some(self.program.variable(var)),
            Object::Behind(_) | Object::Heap(_) => None,
        };
        let all = self.facts.memory.shapes.static_bounds(variable.map(|it| it.shape), &own.path);
        let outermost = own.path.iter().take_while(|&&part| part == Part::Element).count();
        let mut is_bounded = true;
        for (number, fixed) in all.iter().enumerate() {
            let dynamic =
                variable.filter(|_| number < outermost).and_then(|it| it.bounds.get(number));
            let bounds = match (*fixed, dynamic) {
                (Some((first, last)), _) => (self.terms.integer(first), self.terms.integer(last)),
                (None, Some(&(first, last))) => (self.value(first), self.value(last)),
                (None, None) => {
                    is_bounded = false;
                    continue;
                }
            };
            let ghost = self.ghost(all.len() - 1 - number);
            self.confine(state, ghost, bounds);
        }
        state.marks.is_unbounded &= !is_bounded;
    }

    /// The needle's value goes missing here.
    pub(super) fn find(&mut self, mut state: State, why: Waypoint) -> Option<State> {
        let cell = state.needle()?;
        if self.is_tracing() && self.is_doubtful_origin(&state, cell) {
            return None;
        }
        self.mark(&mut state, why);
        // A proof has no use for the origin, and states that differ in it cannot be merged.
        let origin: Option<Var> = self.facts.cells[cell].object.var().filter(|_| self.is_tracing());
        (state.goal, state.marks) = (Goal::Found(origin), Default::default());
        Some(state)
    }

    /// The pointer that a state says is the address of its needle's heap object.
    pub(super) fn object_tie(&self, state: &State) -> Option<TermId> {
        ties(&self.terms, state).find(|it| *self.terms.get(it.0) == Term::OBJECT).map(|it| it.1)
    }

    /// Facts about the needle's own object or element name it by the ghosts. They then outlast the
    /// pointer or the index that led to it.
    pub(super) fn name_by_ghosts(&mut self, state: &mut State) {
        let footprint = state.condition.footprint();
        if state.needle().is_none()
            || !footprint.meets(Footprint::GHOST)
            || !footprint.meets(Footprint::HEAP | Footprint::ELEMENT)
        {
            return;
        }
        let ties: Vec<(TermId, TermId, i128)> = ties(&self.terms, state).collect();
        let named = |value: &mut Value| {
            let tie = ties.iter().find(|tie| Some(tie.1) == value.term);
            tie.map(|&(ghost, _, excess)| {
                *value = Value::from(ghost).shifted(value.offset - excess)
            })
            .is_some()
        };
        let change = &mut |terms: &mut Terms, id| {
            let Term::Cell(mut base, mut path) = terms.get(id).clone() else { return Change::Keep };
            let mut is_changed = match &mut base {
                Base::Pointer(pointer) => named(pointer),
                Base::Var(_) => false,
            };
            for step in &mut path {
                if let Selector::Index(index) = step {
                    is_changed |= named(index);
                }
            }
            match is_changed {
                true => Change::Replace(terms.contents(base, path, terms.range(id))),
                false => Change::Keep,
            }
        };
        if !ties.is_empty() {
            let filter = Footprint::HEAP | Footprint::ELEMENT;
            state.condition.rewrite(&mut self.terms, &mut Rewrite::new(filter, change));
        }
    }
}

/// Each ghost that a state says is another term plus a constant, with those two.
fn ties<'s>(
    terms: &'s Terms,
    state: &'s State,
) -> impl Iterator<Item = (TermId, TermId, i128)> + 's {
    state.condition.equations().filter_map(|zero| {
        let is_ghost = |id| matches!(terms.get(id), Term::Ghost(_));
        match terms.parts(zero.term)[..] {
            [(ghost, 1), (other, -1)] if is_ghost(ghost) && !is_ghost(other) => {
                Some((ghost, other, -zero.offset))
            }
            [(other, 1), (ghost, -1)] if is_ghost(ghost) && !is_ghost(other) => {
                Some((ghost, other, zero.offset))
            }
            _ => None,
        }
    })
}

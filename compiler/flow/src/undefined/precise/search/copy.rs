//! Going backward over a copy or an escape, which moves the needle to another object.

use adac_ir::Site;

use super::super::logic::{ANYTHING, Footprint, Selector};
use super::super::memory::{Area, CellId, Object};
use super::super::operation::{Region, Spot};
use super::Search;
use super::action::Revalue;
use super::location::Location;
use super::state::{Goal, State};
use crate::code;
use crate::undefined::finding::{Reason, Waypoint};

impl<'a> Search<'a> {
    /// Moves the needle from the target of a copy to its source.
    pub(super) fn copy(
        &mut self,
        states: &mut Vec<State>,
        (to, from): (&Region, &Region),
        slides: bool,
        site: Site,
        revalue: Revalue<'_, 'a>,
    ) -> Vec<State> {
        let (target, source) = (self.locate_region(to), self.locate_region(from));
        let is_new = matches!(to.area.object, Object::Behind(_))
            || !slides
            || to.area.object.var().is_some_and(|var| code::is_constant(self.program, var));
        let spared = if is_new { Vec::new() } else { self.spare_extensions(states, &to.area) };
        // A class-wide assignment copies the extension too.
        states.extend(spared.iter().filter(|_| !self.is_tracing()).cloned());
        let inside = self.divide(states, &to.area, &target);
        states.extend(spared);
        let is_named =
            from.area.object.var().is_none_or(|var| code::declaration(self.program, var).is_some());
        let mut moved = Vec::new();
        for mut state in inside {
            let Some(cell) = state.needle() else { continue };
            let name =
                self.name_in(cell, &to.area).filter(|&name| name == cell || !self.is_tracing());
            let Some(next) = name.and_then(|it| self.facts.moved(it, &to.area, &from.area)) else {
                continue;
            };
            // A value that moves from one table to another is a matter of their contents.
            let is_computed = |step: &_| matches!(step, Selector::Index(at) if at.term.is_some());
            if self.is_tracing() && state.marks.is_in_array && source.path.iter().any(is_computed) {
                self.give_up(Reason::Data);
                continue;
            }
            if is_named && slides {
                self.mark(&mut state, Waypoint::Copied(site.span));
            }
            state.marks.is_contained = self.is_tracing() && matches!(from.spot, Spot::Heap);
            self.pin(&mut state, &target);
            if slides {
                self.slide(&mut state, cell, &target, &source);
            }
            // Until it has its new needle, nothing is tied to the ghosts.
            state.goal = Goal::Aside;
            let mut own = vec![state];
            revalue(self, &mut own);
            own.iter_mut().for_each(|state| self.aim(state, next, &source));
            self.arrive(&mut own, next);
            moved.append(&mut own);
        }
        moved
    }

    /// Settles states whose needle has become another cell.
    pub(super) fn arrive(&mut self, states: &mut Vec<State>, cell: CellId) {
        if let Some(reason) = self.hidden_writer(cell) {
            self.doubt_if(states, reason, |_, _| true);
        }
        self.settle(states);
    }

    /// Turns the indices of a needle in the target of a copy into those in its source.
    fn slide(&mut self, state: &mut State, cell: CellId, to: &Location, from: &Location) {
        let mut values = Vec::new();
        for (dimension, ghost) in
            self.inner_ghosts(cell, to.path.len(), self.rank(to)).into_iter().enumerate()
        {
            let slid = match (self.bounds(to, dimension), self.bounds(from, dimension)) {
                (Some(target), Some(source)) => {
                    self.terms.combine(&[(ghost, 1), (source.0, -1), (target.0, 1)])
                }
                _ => {
                    let unknown = self.terms.unknown(ANYTHING);
                    state.marks.avoided.extend(self.is_tracing().then_some(unknown));
                    unknown.into()
                }
            };
            values.push((ghost, slid));
        }
        self.substitute(state, &values);
    }

    /// The states in which a needle in the heap is in an object that has just come there: one whose
    /// address escapes, or else a copy of it.
    pub(super) fn take_from_heap(
        &mut self,
        states: &mut Vec<State>,
        heap: &Area,
        from: &Region,
        is_escape: bool,
        site: Site,
    ) -> Vec<State> {
        let facts = self.facts;
        let source = |state: &State| facts.moved(state.needle()?, heap, &from.area);
        if states.iter().all(|state| source(state).is_none()) {
            return Vec::new();
        }
        let location = self.locate_region(from);
        let (ghost, address) =
            (self.ghost_address(), self.terms.address_of(location.base, location.path.clone()));
        let is_gone = is_escape
            && self.frame().is_left
            && matches!(from.area.object, Object::Var(var) if code::is_local_to(var, self.id())
                && code::mode(self.program, var).is_none()
                && code::declaration(self.program, var).is_some());
        let mut moved = Vec::new();
        for state in states.iter().filter(|it| !(is_gone || is_escape && it.marks.is_contained)) {
            let Some(cell) = source(state) else { continue };
            let mut own = vec![state.clone()];
            own[0].marks.is_contained = false;
            self.mark(
                &mut own[0],
                if is_escape { Waypoint::Escapes(site.span) } else { Waypoint::Copied(site.span) },
            );
            if !is_escape {
                // The pointer that leads to the copy is not the address of the original.
                let pointer = self.object_tie(&own[0]);
                own[0].condition.drop_facts(&self.terms, |id| {
                    pointer.is_some_and(|it| {
                        self.terms.parts(Some(id)).iter().any(|part| part.0 == it)
                    })
                });
            }
            self.substitute(&mut own[0], &[(ghost, address)]);
            self.aim(&mut own[0], cell, &location);
            self.arrive(&mut own, cell);
            moved.append(&mut own);
        }
        if is_escape
            && address.term.is_none_or(|it| !self.terms.footprint(it).meets(Footprint::UNKNOWN))
        {
            let distance = self.terms.difference(ghost, address);
            self.update(states, |this, state| {
                let is_affected = source(state).is_some();
                if is_affected {
                    state.condition.assume_nonzero(&mut this.terms, distance);
                }
                is_affected
            });
        }
        moved
    }
}

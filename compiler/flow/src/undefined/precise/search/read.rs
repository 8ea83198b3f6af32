//! Where a search starts: the states in which a read finds no value.

use adac_ir::{Action, FunctionKind, Place, Rvalue, Shape, Step};
use adac_syntax::Span;

use super::super::cells::Cell;
use super::super::effects::actual;
use super::super::logic::Selector;
use super::super::summary::Exposed;
use super::state::State;
use super::{Manner, Outcome, Read, Search};
use crate::code::{self, Point};

impl Search<'_> {
    /// The states before an action, in which it reads a cell that has no value.
    pub(super) fn reads_at(&mut self, point: Point, cell: Cell) -> Outcome<Vec<State>> {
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
            // That no element of a slice lacks a value can be shown without going into the callee.
            let is_slice = |place: &&Place| {
                matches!(place.path.last(), Some(Step::Slice { .. }))
                    && context.facts.root(place) == Some(cell.var)
            };
            let slices: Vec<&Place> = call
                .arguments
                .iter()
                .filter_map(|it| Some(actual(it)?.0))
                .filter(is_slice)
                .collect();
            let is_given = |read: &&Exposed| code::is_local_to(read.source.var, target);
            if self.manner == Manner::Narrow && !slices.is_empty() && reads.iter().all(is_given) {
                slices
                    .into_iter()
                    .for_each(|place| states.extend(self.reading(point, place, site.span, cell)));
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
    pub(super) fn reading(
        &mut self,
        point: Point,
        place: &Place,
        span: Span,
        cell: Cell,
    ) -> Vec<State> {
        let cells = &self.context.facts.cells;
        let Some((region, position)) =
            self.context.facts.region(place).and_then(|it| Some((it.shape, it.position(cell)?)))
        else {
            return Vec::new();
        };
        let (location, parts) = (self.locate(place), cells.path(region, position));
        let is_element = cells.is_element(cell)
            || location.path.iter().any(|it| matches!(it, Selector::Index(_)));
        let mut state = State::new(cell.var, self.note_read(point, span, is_element));
        // An element of a slice lies within the slice.
        for steps in place.path.windows(2) {
            if let [Step::Slice { first, last, .. }, Step::Index { index, low, .. }] = *steps
                && low == first
            {
                let [index, first, last] = [index, first, last].map(|it| self.value(it));
                self.confine(&mut state, index, (first, last));
            }
        }
        self.seek(state, &location, &parts)
    }

    /// Records a read. One in the compiler's or the library's code is placed at the user's call.
    pub(super) fn note_read(
        &mut self,
        mut point: Point,
        mut span: Span,
        is_element: bool,
    ) -> usize {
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

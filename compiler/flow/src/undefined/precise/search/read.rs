//! Where a search starts: the states in which a read finds no value.

use adac_ir::{Action, Call, FunctionKind, Role, Step};
use adac_syntax::Span;

use super::super::callees::{Body, Passing};
use super::super::link::Link;
use super::super::memory::CellId;
use super::super::operation::{Region, Spot, Use};
use super::super::reads::Read;
use super::call::Crossing;
use super::changes::Changes;
use super::frame::Leaving;
use super::state::{Goal, State};
use super::{Manner, Outcome, Search};
use crate::code::{self, Point};
use crate::undefined::finding::Reason;

/// A trace follows only so many of a callee's reads: the first, since least can come before them.
const MOST_TRACED_READS: usize = 8;

impl<'a> Search<'a> {
    /// The states before an action, in which it reads a cell that has no value.
    pub(super) fn reads_at(
        &mut self,
        point: Point,
        cell: CellId,
        usage: Use,
    ) -> Outcome<Vec<State>> {
        let (site, mut states) = (point.site(self.function()), Vec::new());
        let Some(action) = point.action(self.function()) else { return Ok(states) };
        for (region, span) in self.context.direct_reads(action, site, cell, usage) {
            states.extend(self.reading(point, &region, span, cell));
        }
        if let (Action::Call(call), Use::Value) = (action, usage) {
            let mut inside = self.reads_in_callees(point, action, call, cell)?;
            self.undo_preparation(&mut inside, action, site);
            states.append(&mut inside);
        }
        if let Some(reason) = self.hidden_writer(cell) {
            self.doubt_if(&mut states, reason, |_, _| true);
        }
        Ok(states)
    }

    /// The states before a return, in which an `out` parameter has no value.
    pub(super) fn returning(&mut self, point: Point, cell: CellId) -> Vec<State> {
        let region = self.facts.cells[cell].object.var().and_then(|var| self.facts.whole(var));
        let span = code::return_span(self.function(), point);
        region.map_or_else(Vec::new, |region| self.reading(point, &region, span, cell))
    }

    fn reads_in_callees(
        &mut self,
        point: Point,
        action: &'a Action,
        call: &'a Call,
        cell: CellId,
    ) -> Outcome<Vec<State>> {
        let (facts, mut states) = (self.facts, Vec::new());
        let callees = &facts.calls.of(call);
        for body in self.bodies(call, callees) {
            let mut own = self.reads_in(point, &facts.link(call, body), cell)?;
            self.assume_target(&mut own, call, callees, body);
            states.append(&mut own);
        }
        let started = callees.tasks.iter().map(|&id| Body { id, passing: Passing::Heap });
        for body in started.chain(callees.server) {
            states.extend(self.reads_in(point, &facts.link(call, body), cell)?);
        }
        let mut called_back = Vec::new();
        for &id in callees.callbacks {
            called_back.extend(self.reads_in(point, &facts.callback_link(call, id), cell)?);
            self.simplify(&mut called_back);
        }
        if called_back.is_empty() {
            return Ok(states);
        }
        if self.is_tracing() {
            let reason = match facts.calls.routine(call) {
                Some(crate::library::Routine::ServeClients) => Reason::Protocol,
                _ => Reason::Callback,
            };
            // Which of several runs first is not known, nor when foreign code calls one.
            let is_set =
                |&id: &adac_ir::FuncId| self.is_touched(cell, &facts.callback_link(call, id));
            let is_unordered = callees.callbacks.len() > 1 && callees.callbacks.iter().any(is_set);
            self.doubt_if(&mut called_back, reason, |_, _| is_unordered || callees.is_open());
        } else {
            let changes = &Changes::of_call(facts, action, call, false);
            let crossing = &Crossing { point, call, callees, raises: None, changes };
            called_back = self.through_callbacks(called_back, crossing)?;
        }
        for &opaque in &callees.opaque {
            let mut operations = Vec::new();
            facts.opaque_operations(call, callees, opaque, &mut |it| operations.push(it));
            self.undo_inputs(&mut called_back, &operations, point);
        }
        states.append(&mut called_back);
        Ok(states)
    }

    /// The states before a call in which a callee reads a cell of the caller's that has no value.
    fn reads_in(&mut self, point: Point, link: &Link<'a>, cell: CellId) -> Outcome<Vec<State>> {
        let (is_task, mut states) =
            (self.facts.function(link.callee).kind == FunctionKind::Task, Vec::new());
        let span = point.site(self.function()).span;
        for (source, actual) in self.context.sources_in(link, cell) {
            if self.manner != Manner::Rough && self.can_enter(link.callee) && !is_task {
                let mut own = self.plainest(0, |this| {
                    let found = this.search_callee(link, Leaving::Reads, State::seeking(source))?;
                    Ok(this.put_outward(found.to_vec(), link, point))
                })?;
                own.iter_mut().for_each(|state| self.relocate(state, point));
                states.append(&mut own);
            } else if self.is_tracing() {
                self.give_up(if is_task { Reason::Task } else { Reason::Recursion });
            } else if let Some(actual) = actual {
                states.extend(self.reading(point, actual, span, cell));
            } else {
                let mut own = vec![State::seeking(cell)];
                self.aim_anywhere(&mut own, cell);
                states.append(&mut own);
            }
        }
        Ok(states)
    }

    /// The states before the reads in this function that find no value if the goal has none at its
    /// entry. What goes missing in the function itself is its own fault, and no caller's.
    pub(super) fn read_points(&mut self, goal: Goal) -> Outcome<Vec<(Point, State)>> {
        let Goal::Seeking(source) = goal else { return Ok(Vec::new()) };
        let (all, mut starts) = (self.context.solution(self.id()).exposing(source), Vec::new());
        let (mut followed, halfway) = (0, self.steps + self.limit.saturating_sub(self.steps) / 4);
        for exposed in all {
            let is_enough = followed == MOST_TRACED_READS || followed > 0 && self.steps > halfway;
            if self.manner == Manner::Tracing(0) && followed == 2 {
                self.is_cut = true;
                break;
            } else if self.is_tracing() && is_enough {
                self.give_up(Reason::Budget);
                break;
            }
            self.spend()?;
            let states = self.reads_at(exposed.point, exposed.cell, Use::Value)?;
            followed += usize::from(!states.is_empty());
            starts.extend(states.into_iter().map(|state| (exposed.point, state)));
        }
        Ok(starts)
    }

    /// The states in which a cell within a region has no value.
    fn reading(&mut self, point: Point, region: &Region, span: Span, cell: CellId) -> Vec<State> {
        let (location, mut state) = (self.locate_region(region), State::seeking(cell));
        self.reads.push(Read { function: self.id(), point, span, cell });
        state.read = self.reads.len() - 1;
        // An element of a slice lies within the slice.
        let steps = if let Spot::Place(place) = &region.spot { &place.path[..] } else { &[] };
        for steps in steps.windows(2) {
            if let [Step::Slice { first, last, .. }, Step::Index { index, low, .. }] = *steps
                && low == first
            {
                let [index, first, last] = [index, first, last].map(|it| self.value(it));
                self.confine(&mut state, index, (first, last));
            }
        }
        self.aim(&mut state, cell, &location);
        let mut states = vec![state];
        self.settle(&mut states);
        states
    }

    /// A read in the compiler's own code is placed at the call that leads to it.
    fn relocate(&mut self, state: &mut State, point: Point) {
        let Some(&read) = self.reads.get(state.read).filter(|_| self.is_tracing()) else { return };
        let (function, span) =
            (self.facts.function(read.function), point.site(self.function()).span);
        if function.kind == FunctionKind::Support
            && read.point.site(function).role != Role::Source
            && !span.is_none()
        {
            self.reads.push(Read { function: self.id(), point, span, cell: read.cell });
            state.read = self.reads.len() - 1;
        }
    }
}

//! Going backward over a call: through the callee's body if that matters, else by its summary.

use adac_ir::{Address, Argument, Call, Callee, FuncId, Mode, Operand, Shape};
use smallvec::SmallVec;

use super::super::Context;
use super::super::behaviour::Raises;
use super::super::callees::{Body, Callees};
use super::super::link::{Link, Way};
use super::super::logic::{Change, Footprint, Term, Value};
use super::super::memory::{CellId, Fit};
use super::super::operation::Spot;
use super::changes::Changes;
use super::frame::{Leaving, Route};
use super::state::{Goal, State};
use super::{LAZY, Manner, Outcome, Search, Stop};
use crate::code::Point;
use crate::library::Routine;
use crate::undefined::finding::Reason;

/// A callee that cannot touch the needle is entered only for what it says about the condition.
/// These bound such a detour: the callees, the steps, and the states that come back.
const DETOUR_TARGETS: usize = 4;
const DETOUR_STEPS: usize = 300;
const DETOUR_STATES: usize = 5;

/// A call that the search is going back over.
pub struct Crossing<'c, 'a> {
    pub point: Point,
    pub call: &'a Call,
    pub callees: &'c Callees<'a>,
    /// What it raises, unless it returns.
    pub raises: Option<&'c Raises>,
    pub changes: &'c Changes,
}

impl Crossing<'_, '_> {
    pub fn leaving(&self) -> Leaving {
        if self.raises.is_some() { Leaving::Raises } else { Leaving::Returns }
    }
}

impl Context<'_> {
    /// Whether a call to a procedure may be there to raise an exception: it does so itself, or it
    /// is told by a literal or a truth value what to do.
    pub fn is_guard(&self, call: &Call) -> bool {
        let (facts, Callee::Direct(id)) = (self.facts, call.callee) else { return false };
        let (function, behaviour) = (facts.function(id), &facts.behaviours[id]);
        let is_told = |(argument, formal): (&Argument, &adac_ir::Parameter)| {
            let shape = &facts.program.shapes[function.locals[formal.local].shape];
            matches!((argument, shape), (Argument::Value(value), Shape::Scalar { literals, .. })
                if literals.len() == 2 || !literals.is_empty() && value.as_int().is_some())
        };
        call.results.is_empty()
            && (behaviour.may_refuse || behaviour.may_exit)
            && facts.calls.is_analysed(id)
            && (facts.raises_itself[id]
                || facts.calls.graph.callees[id]
                    .iter()
                    .any(|&callee| !self.summary(callee).returns)
                || call.arguments.iter().zip(&function.parameters).any(is_told))
    }
}

impl<'a> Search<'a> {
    pub(super) fn call(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        call: &'a Call,
        raises: Option<&Raises>,
    ) -> Outcome {
        let (facts, Some(action)) = (self.facts, point.action(self.function())) else {
            return Ok(());
        };
        if raises.is_some() && facts.calls.routine(call) == Some(Routine::Reraise) {
            return Ok(());
        } else if raises.is_none() && !self.context.completes(action) {
            states.clear();
            return Ok(());
        }
        let callees = &facts.calls.of(call);
        let has_facts = states.iter().any(|state| state.terms().next().is_some());
        let changes = &if has_facts {
            Changes::of_call(facts, action, call, raises.is_some())
        } else {
            Changes::default()
        };
        let crossing = &Crossing { point, call, callees, raises, changes };
        let mut before = Vec::new();
        if callees.is_optional {
            before.clone_from(states);
            self.assume_accepted(&mut before, false);
            self.assume_accepted(states, true);
        }
        self.doubt_unseen_writes(states, crossing);
        before.extend(self.lost_in_tasks(states, crossing));
        if !callees.opaque.is_empty() {
            let own =
                if callees.bodies.is_empty() { std::mem::take(states) } else { states.clone() };
            before.extend(self.through_opaque(own, crossing)?);
        }
        if !callees.bodies.is_empty() {
            before.extend(self.through_bodies(std::mem::take(states), crossing)?);
        }
        *states = before;
        Ok(())
    }

    /// For a proof, the states whose needle may be left without a value by a task that the call starts.
    fn lost_in_tasks(&mut self, states: &[State], crossing: &Crossing) -> Vec<State> {
        let is_spoiled = |state: &&State| {
            let spoils = |cell| {
                crossing
                    .callees
                    .tasks
                    .iter()
                    .any(|&it| self.context.summary(it).spoils.contains(&cell))
            };
            !self.is_tracing() && state.needle().is_some_and(spoils)
        };
        let lost = |_| State::new(Goal::Found(None), Default::default());
        states.iter().find(is_spoiled).map(lost).into_iter().collect()
    }

    fn assume_accepted(&mut self, states: &mut Vec<State>, truth: bool) {
        self.rewrite(states, Footprint::PENDING, &mut |terms, id| match terms.get(id) {
            Term::Accepted => Change::Replace(Value::constant(truth.into())),
            _ => Change::Keep,
        });
    }

    /// A missing body may set what it can see, and any code out of sight what it gets a pointer to.
    fn doubt_unseen_writes(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        if !self.is_tracing() {
            return;
        }
        let (facts, context, all) = (self.facts, self.context, crossing.callees.all());
        let is_passed =
            |id: FuncId, cell| !facts.calls.is_analysed(id) || !context.touches_directly(id, cell);
        self.doubt_if(states, Reason::Unreadable, |_, state| {
            let Some((cell, var)) =
                state.needle().and_then(|it| Some((it, facts.cells[it].object.var()?)))
            else {
                return false;
            };
            all.iter().any(|&id| facts.may_write_unseen(id, var) && is_passed(id, cell))
        });
        let is_open = |body: &Body| facts.behaviours[body.id].is_open;
        if crossing.callees.is_open() {
            self.lend_pointers(states, crossing.call);
        } else if crossing.callees.bodies.iter().any(is_open) {
            let is_untouched = |state: &mut State| {
                state.needle().is_some_and(|it| all.iter().all(|&id| is_passed(id, it)))
            };
            let mut untouched = states.extract_if(.., is_untouched).collect();
            self.lend_pointers(&mut untouched, crossing.call);
            states.append(&mut untouched);
        }
    }

    /// The bodies that a call may run. A subprogram parameter has just the one that its caller passed.
    pub(super) fn bodies(&mut self, call: &Call, callees: &Callees) -> SmallVec<[Body; 1]> {
        let mut bodies = callees.bodies.clone();
        if let Callee::Closure(closure) = call.callee
            && bodies.len() > 1
            && let Some(known) = self.constant(closure)
        {
            let closures: Vec<Value> =
                bodies.iter().map(|it| self.terms.address(Address::Closure(it.id))).collect();
            if let Some(position) = closures.iter().position(|&it| it == known) {
                bodies = SmallVec::from_elem(bodies[position], 1);
            }
        }
        bodies
    }

    /// Notes which of its targets an indirect call has run.
    pub(super) fn assume_target(
        &mut self,
        states: &mut Vec<State>,
        call: &Call,
        callees: &Callees,
        body: Body,
    ) {
        if let Callee::Closure(closure @ Operand::Var(_)) = call.callee
            && callees.bodies.len() + callees.opaque.len() > 1
            && body.passing == super::super::callees::Passing::InOrder
            && callees.server.is_none()
        {
            let (called, own) =
                (self.value(closure), self.terms.address(Address::Closure(body.id)));
            self.update(states, |this, state| {
                this.confine(state, called, (own, own));
                true
            });
        }
    }

    fn through_bodies(
        &mut self,
        mut states: Vec<State>,
        crossing: &Crossing<'_, 'a>,
    ) -> Outcome<Vec<State>> {
        self.drop_strangers(&mut states, crossing);
        let (call, leaving) = (crossing.call, crossing.leaving());
        let mut bodies = self.bodies(call, crossing.callees);
        bodies.retain(|body| leaving == Leaving::Raises || self.context.summary(body.id).returns);
        let links: SmallVec<[Link; 1]> =
            bodies.iter().map(|&body| self.facts.link(call, body)).collect();
        let is_untouched = |state: &mut State| {
            state.needle().is_none_or(|cell| links.iter().all(|it| !self.is_touched(cell, it)))
        };
        let untouched: Vec<State> = states.extract_if(.., is_untouched).collect();
        let mut before = self.pass_by(untouched, crossing, &bodies)?;
        for (link, &body) in links.iter().zip(&bodies).filter(|_| !states.is_empty()) {
            let mut own = states.clone();
            self.doubt_if(&mut own, Reason::Dispatch, |this, state| {
                this.is_overridden(state, link, &links)
                    || links.len() > 1 && this.facts.does_nothing(link.callee)
            });
            let mut own = self.through_body(own, crossing, link)?;
            self.assume_target(&mut own, call, crossing.callees, body);
            before.append(&mut own);
        }
        Ok(before)
    }

    /// Whether a target knows nothing of the extension that the needle is in, while another does.
    fn is_overridden(&self, state: &State, link: &Link, all: &[Link]) -> bool {
        let facts = self.facts;
        let fit = |link: &Link, cell: CellId| {
            let rest = |pair: &super::super::link::Pair| {
                &facts.cells[cell].path[pair.actual.area.path.len()..]
            };
            let mut fits = link
                .inward(facts, cell)
                .map(|(pair, _)| facts.memory.shapes.fit(pair.formal.shape, rest(pair)));
            fits.next()
        };
        state.needle().is_some_and(|cell| {
            all.len() > 1
                && fit(link, cell).is_some_and(|it| it != Fit::Within)
                && all.iter().any(|other| fit(other, cell) == Some(Fit::Within))
        })
    }

    /// Whether a callee may set a cell of its caller's, or take its value away.
    pub(super) fn is_touched(&self, cell: CellId, link: &Link) -> bool {
        self.context.touches_directly(link.callee, cell) && link.outward(self.facts, cell).is_some()
            || (0..link.pairs.len()).any(|position| self.route(cell, link, position).is_some())
    }

    /// The way through one of a link's pairs, if the callee touches the cell by it.
    fn route(&self, cell: CellId, link: &Link, position: usize) -> Option<Route> {
        let pair = &link.pairs[position];
        let name = self.name_in(cell, &pair.actual.area)?;
        let formal = self.facts.moved(name, &pair.actual.area, &pair.formal);
        let is_touched = formal.is_some_and(|it| self.context.summary(link.callee).touches(it));
        let is_replaced = pair.way == Way::Back && matches!(pair.actual.spot, Spot::Place(_));
        (is_touched || is_replaced).then_some(Route::Pair { position, formal })
    }

    /// Goes back over one callee, for states whose needle it may touch.
    pub(super) fn through_body(
        &mut self,
        mut states: Vec<State>,
        crossing: &Crossing<'_, 'a>,
        link: &Link<'a>,
    ) -> Outcome<Vec<State>> {
        let (leaving, mut routed) = (crossing.leaving(), Vec::new());
        self.doubt_if(&mut states, Reason::Status, |this, it| {
            this.has_opaque_status(it, link.arguments)
        });
        for (position, pair) in link.pairs.iter().enumerate() {
            if leaving == Leaving::Raises && !matches!(pair.way, Way::Reference(_)) {
                continue;
            }
            let route = |this: &Self, state: &State| this.route(state.needle()?, link, position);
            let mut own: Vec<State> =
                states.extract_if(.., |state| route(self, state).is_some()).collect();
            if own.is_empty() {
                continue;
            }
            let location = self.locate_region(&pair.actual);
            let inside = match pair.actual.spot {
                Spot::Heap => own.clone(),
                Spot::Place(_) => self.divide(&mut own, &pair.actual.area, &location),
            };
            states.append(&mut own);
            routed
                .extend(inside.into_iter().filter_map(|state| Some((route(self, &state)?, state))));
        }
        let is_direct = |state: &mut State| {
            state.needle().is_some_and(|it| self.context.touches_directly(link.callee, it))
        };
        routed.extend(states.extract_if(.., is_direct).map(|state| (Route::Direct, state)));
        let mut before =
            self.pass_by(states, crossing, &[Body { id: link.callee, passing: link.passing }])?;
        for (route, state) in routed {
            let summary = self.context.summary(link.callee);
            let (cell, is_replaced) = match route {
                Route::Pair { position, formal } => (formal, link.pairs[position].way == Way::Back),
                _ => (state.needle(), false),
            };
            let Some(cell) = cell else { continue };
            let is_overwritten = leaving == Leaving::Returns
                && (is_replaced || summary.defines.binary_search(&cell).is_ok());
            let may_lose =
                summary.leaks.binary_search(&cell).is_ok() || !summary.sources_of(cell).is_empty();
            let has_two_names = matches!(route, Route::Pair { .. })
                && state.needle().is_some_and(|it| {
                    !self.facts.cells[it].object.is_heap()
                        && summary.may_assign(it)
                        && !self.facts.cells[it].object.is_local_to(link.callee)
                });
            let is_judged =
                self.context.is_open_result(cell) && summary.leaks.binary_search(&cell).is_ok();
            if is_overwritten && !may_lose {
            } else if is_judged {
                self.culprit = Some(self.context.culprit(link.callee));
                match self.is_tracing() {
                    true => self.give_up(Reason::Result),
                    false => {
                        before.extend(self.by_summary(state, crossing, link, cell, is_overwritten))
                    }
                }
            } else if self.is_tracing()
                && state.needle().is_some_and(|it| self.is_made_to_measure(it))
            {
                self.give_up(Reason::Index);
            } else if self.is_tracing() && has_two_names {
                self.give_up(Reason::Alias);
            } else if self.manner == Manner::Tracing(0) && !may_lose {
                self.is_cut = true;
            } else if self.manner != Manner::Rough && self.can_enter(link.callee) {
                let enter = |this: &mut Self| this.enter(state.clone(), crossing, link, route);
                before.extend(self.plainest(u8::from(!may_lose), enter)?);
            } else if self.is_tracing() {
                self.give_up(Reason::Recursion);
            } else {
                before.extend(self.by_summary(state, crossing, link, cell, is_overwritten));
            }
        }
        Ok(before)
    }

    /// Searches in a callee, which uses up so much of a trace's depth.
    pub(super) fn plainest(
        &mut self,
        cost: u8,
        mut search: impl FnMut(&mut Self) -> Outcome<Vec<State>>,
    ) -> Outcome<Vec<State>> {
        let Manner::Tracing(depth @ 1..=LAZY) = self.manner else { return search(self) };
        self.manner = Manner::Tracing(0);
        let mut found = search(self);
        if depth > cost && found.as_ref().is_ok_and(Vec::is_empty) {
            self.manner = Manner::Tracing(depth - cost);
            found = search(self);
        }
        self.manner = Manner::Tracing(depth);
        found
    }

    /// Goes back over a callee without entering it. `cell` is its name for the needle.
    fn by_summary(
        &mut self,
        state: State,
        crossing: &Crossing,
        link: &Link,
        cell: CellId,
        is_overwritten: bool,
    ) -> Vec<State> {
        let (summary, mut states) = (self.context.summary(link.callee), vec![state]);
        self.pass_over(&mut states, crossing);
        let lost = if crossing.raises.is_some() { &summary.spoils } else { &summary.leaks };
        let mut before = Vec::new();
        if lost.binary_search(&cell).is_ok() {
            before.extend(
                states.iter().map(|state| State { goal: Goal::Found(None), ..state.clone() }),
            );
        }
        for &source in summary.sources_of(cell) {
            let mut moved = states.clone();
            if let Some(seen) = link.outward(self.facts, source) {
                self.aim_anywhere(&mut moved, seen.cell);
                before.append(&mut moved);
            }
        }
        before.extend(states.into_iter().filter(|_| !is_overwritten));
        before
    }

    /// Goes back over some callees, for states whose needle they cannot touch.
    fn pass_by(
        &mut self,
        states: Vec<State>,
        crossing: &Crossing<'_, 'a>,
        bodies: &[Body],
    ) -> Outcome<Vec<State>> {
        let can_enter = !self.manner.is_hasty()
            && bodies.len() <= DETOUR_TARGETS
            && bodies.iter().all(|it| self.can_enter(it.id) && !self.dead_ends.contains(&it.id));
        let (mut before, mut passing) = (Vec::new(), Vec::new());
        for state in states {
            let is_worth_it = can_enter
                && bodies.iter().all(|it| self.is_worth_a_detour(&state, crossing, it.id));
            match if is_worth_it { self.detour(&state, crossing, bodies)? } else { None } {
                Some(found) => before.extend(found),
                None => passing.push(state),
            }
        }
        self.doubt_lost_kin(&mut passing, crossing);
        self.pass_over(&mut passing, crossing);
        before.append(&mut passing);
        Ok(before)
    }

    fn is_worth_a_detour(&self, state: &State, crossing: &Crossing, callee: FuncId) -> bool {
        let is_asked = crossing.call.results.iter().any(|&it| state.mentions_var(&self.terms, it));
        let is_opaque = |id: &FuncId| {
            !self.facts.calls.is_analysed(*id)
                && self.facts.function(*id).parameters.iter().any(|it| it.mode == Mode::In)
        };
        // A pure function that loops or asks the library is better known by its name.
        let has_name = is_asked
            && !self.facts.behaviours[callee].is_impure
            && (!self.outlines.of(callee).loops.is_empty()
                || self.facts.calls.graph.is_recursive(callee)
                || crossing
                    .call
                    .arguments
                    .iter()
                    .any(|it| matches!(it, Argument::Reference { .. }))
                    && self.facts.calls.graph.callees[callee].iter().any(is_opaque));
        // Far from the read's own subprogram, the state that a callee leaves behind is like an input.
        let is_near = self.frames.len() == 1 || state.needle().is_none();
        let outputs =
            crossing.call.arguments.iter().filter(|it| matches!(it, Argument::Copy { .. }));
        let mut outputs =
            outputs.filter_map(|it| crate::code::root(super::super::operation::actual(it)?.0));
        crossing.raises.is_some()
            || (is_near
                || self.facts.calls.graph.callees[callee]
                    .iter()
                    .all(|&it| !self.facts.calls.is_analysed(it))
                || outputs.any(|it| state.mentions_var(&self.terms, it)))
                && state.condition.terms().any(|id| self.changes_term(crossing.changes, id))
            || is_asked && !has_name
            || self.context.is_guard(crossing.call)
    }

    /// Goes through the callees if that is quick and tells something simple.
    fn detour(
        &mut self,
        state: &State,
        crossing: &Crossing<'_, 'a>,
        bodies: &[Body],
    ) -> Outcome<Option<Vec<State>>> {
        let (limit, depth, doubt) = (self.limit, self.frames.len(), self.doubt);
        self.limit = limit.min(self.steps + DETOUR_STEPS);
        let through = |&body: &Body| {
            let mut found = self.enter(
                state.clone(),
                crossing,
                &self.facts.link(crossing.call, body),
                Route::Aside,
            )?;
            self.assume_target(&mut found, crossing.call, crossing.callees, body);
            Ok(found)
        };
        let found: Outcome<Vec<_>> = bodies.iter().map(through).collect();
        self.limit = limit;
        match found {
            Ok(found) => Ok(Some(found.concat()).filter(|all| all.len() <= DETOUR_STATES)),
            Err(Stop::Exhausted) => {
                self.frames.truncate(depth);
                self.doubt = doubt;
                self.spend()?;
                self.dead_ends.extend(bodies.iter().map(|body| body.id));
                Ok(None)
            }
            Err(stop) => Err(stop),
        }
    }

    /// One call of a function can be followed at a time, since its variables have one name each.
    pub(super) fn can_enter(&self, callee: FuncId) -> bool {
        let parent = |&id: &FuncId| self.program.functions[id].parent;
        self.frames
            .iter()
            .all(|frame| std::iter::successors(Some(frame.function), parent).all(|it| it != callee))
    }
}

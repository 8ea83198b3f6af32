//! Into a callee and out again.
//!
//! A state is put in the callee's own terms, and takes along only the facts that the callee can
//! change. The answer then holds for every call that asks the same, so it is kept.

use std::rc::Rc;

use adac_ir::{Argument, Control, FuncId, Mode, Operand, Origin, Var};

use super::super::callees::Passing;
use super::super::link::{Link, Pair};
use super::super::logic::{Base, Change, Condition, Facts, Footprint, Term, TermId, Value};
use super::super::memory::{CellId, Object};
use super::super::operation::Spot;
use super::call::Crossing;
use super::doubt::Marks;
use super::location::Location;
use super::state::{Goal, State};
use super::values::{Source, part_of};
use super::{Frame, Manner, Outcome, Search};
use crate::code::{self, Point};
use crate::undefined::finding::{Reason, Waypoint};

/// Where in a callee a search starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Leaving {
    Returns,
    Raises,
    /// At each read of the needle.
    Reads,
}

/// How a needle gets into a callee.
#[derive(Clone, Copy)]
pub enum Route {
    /// By one of the link's pairs, as this cell of the formal; without one, it is given a value.
    Pair { position: usize, formal: Option<CellId> },
    /// Under its own name.
    Direct,
    /// It does not.
    Aside,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    callee: FuncId,
    manner: Manner,
    leaving: Leaving,
    constants: Vec<(Var, Value)>,
    goal: Goal,
    facts: Facts,
    marks: Marks,
}

/// The states at a callee's entry, why any were given up, and whether for lack of depth.
pub type Memo = (Rc<[State]>, Option<Reason>, bool);

/// What a formal stands for.
enum Actual {
    Value(Value),
    /// Its indices are the formal's if it `is_aligned`.
    Location {
        location: Location,
        is_aligned: bool,
    },
    /// The heap object that holds the needle, if it has that.
    Heap,
    Unknown,
}

impl<'a> Search<'a> {
    /// The states before a call that lead to `state` after it, by way of one callee.
    pub(super) fn enter(
        &mut self,
        mut state: State,
        crossing: &Crossing<'_, 'a>,
        link: &Link<'a>,
        route: Route,
    ) -> Outcome<Vec<State>> {
        let summary = self.context.summary(link.callee);
        let cell = match route {
            Route::Pair { formal, .. } => formal,
            Route::Direct => state.needle(),
            Route::Aside => None,
        };
        // If the needle may move, its ghosts change their meaning.
        let takes_ghosts = cell.is_some_and(|it| summary.may_lose(it));
        let is_taken = |&id: &TermId| {
            let footprint = self.terms.footprint(id);
            let is_result = &mut |term: &Term| matches!(*term, Term::Cell(Base::Var(var), _) if link.results.contains(&var));
            footprint.meets(Footprint::PENDING) && crossing.raises.is_some()
                || takes_ghosts && footprint.meets(Footprint::GHOST)
                || self.changes_term(crossing.changes, id)
                || self.terms.any(id, Footprint::VARIABLES, is_result)
        };
        let taken: Vec<TermId> = state.condition.terms().filter(is_taken).collect();
        let mut inner = State::new(
            cell.map_or(Goal::Aside, |_| state.goal),
            state.condition.split_off(&mut self.terms, &taken),
        );
        if cell.is_some() {
            inner.marks = std::mem::take(&mut state.marks);
        } else {
            let mut kept = vec![State { condition: Condition::default(), ..state.clone() }];
            self.pass_over(&mut kept, &Crossing { raises: None, ..*crossing });
            let Some(kept) = kept.pop() else { return Ok(Vec::new()) };
            state.marks = kept.marks;
        }
        let mut before = Vec::new();
        for inner in self.put_inward(inner, crossing, link, route) {
            let found = self.search_callee(link, crossing.leaving(), inner)?;
            for mut found in self.put_outward(found.to_vec(), link, crossing.point) {
                found.condition.assume(&mut self.terms, &state.condition);
                (found.read, found.laps) = (state.read, state.laps.clone());
                found.is_widened |= state.is_widened;
                match cell {
                    Some(_) => self.splice(&mut found, state.trail),
                    None => {
                        (found.goal, found.marks) = (state.goal, state.marks.clone());
                        (found.trail, found.anchor) = (state.trail, state.anchor);
                    }
                }
                self.restore_name(&mut found, &state, link, route);
                before.push(found);
            }
        }
        self.settle(&mut before);
        Ok(before)
    }

    /// A needle that went into a callee under another name takes its own again.
    fn restore_name(&mut self, found: &mut State, original: &State, link: &Link, route: Route) {
        if let (Route::Pair { position, .. }, Some(own)) = (route, original.needle())
            && let name = self.name_in(own, &link.pairs[position].actual.area)
            && let Some(name) = name.filter(|&it| it != own && found.needle() == Some(it))
        {
            let [own_address, other] = [own, name].map(|cell| self.address_of_needle(cell));
            self.confine(found, own_address, (other, other));
            found.goal = original.goal;
        }
    }

    /// How far the indices of an actual lie from those of its formal, in each dimension.
    fn shifts(&mut self, link: &Link, formal: Var, actual: &Location) -> Vec<Value> {
        let callee = self.facts.function(link.callee);
        let given = |bound: Operand| {
            let position = callee
                .parameters
                .iter()
                .position(|it| bound == Operand::Var(Var::Local(link.callee, it.local)))?;
            match link.arguments.get(position)? {
                Argument::Value(value) => Some(*value),
                _ => None,
            }
        };
        let bounds = self.program.variable(formal).bounds.iter().enumerate();
        let shift = |(dimension, &(first, _)): (usize, &(Operand, Operand))| {
            let (passed, low) = (given(first), self.bounds(actual, dimension).map(|it| it.0));
            let first = self.value(passed.unwrap_or(first));
            let is_slid =
                |low: &Value| passed.is_none() || low.term.is_none() && first.term.is_none();
            low.filter(is_slid).map_or(Value::constant(0), |low| self.terms.difference(low, first))
        };
        bounds.map(shift).collect()
    }

    fn shift_ghosts(
        &mut self,
        state: &mut State,
        link: &Link,
        pair: &Pair,
        actual: &Location,
        cell: CellId,
        sign: i128,
    ) {
        let Object::Var(formal) = pair.formal.object else { return };
        let shifts = self.shifts(link, formal, actual);
        let ghosts = self.inner_ghosts(cell, 0, shifts.len());
        let moved = ghosts.into_iter().zip(shifts).filter(|it| it.1 != Value::constant(0));
        let values: Vec<_> = moved
            .map(|(ghost, by)| (ghost, self.terms.combine(&[(ghost, 1), (by, sign)])))
            .collect();
        self.substitute(state, &values);
    }

    /// Puts a state after a call in the callee's terms.
    fn put_inward(
        &mut self,
        mut state: State,
        crossing: &Crossing,
        link: &Link,
        route: Route,
    ) -> Vec<State> {
        let (facts, callee) = (self.facts, self.facts.function(link.callee));
        let (goal, mut on_heap) = (state.goal, None);
        let goal = match route {
            Route::Pair { position, formal: Some(cell) } => {
                let (pair, actual) =
                    (&link.pairs[position], self.locate_region(&link.pairs[position].actual));
                self.pin(&mut state, &actual);
                self.shift_ghosts(&mut state, link, pair, &actual, cell, 1);
                on_heap =
                    matches!(pair.actual.spot, Spot::Heap).then_some((pair.formal.object, actual));
                Goal::Seeking(cell)
            }
            _ => goal,
        };
        state.goal = Goal::Aside;
        let mut states = vec![state];
        match on_heap {
            Some((Object::Var(formal), actual)) => {
                self.overwrite_new(
                    &mut states,
                    &actual,
                    Source::Copy { from: &self.whole(formal), is_aligned: true },
                );
            }
            Some((Object::Behind(result), actual)) => {
                let from = Location {
                    base: Base::Pointer(self.value(Operand::Var(result))),
                    ..actual.clone()
                };
                self.overwrite_new(
                    &mut states,
                    &actual,
                    Source::Copy { from: &from, is_aligned: true },
                );
            }
            _ => {}
        }
        let returns = crossing.raises.is_none();
        for (&result, &local) in link.results.iter().zip(&callee.results).filter(|_| returns) {
            let value = self.value(Operand::Var(Var::Local(link.callee, local)));
            self.overwrite_new(&mut states, &self.whole(result), Source::Value(value));
        }
        for (argument, parameter) in link.arguments.iter().zip(&callee.parameters) {
            let formal = Var::Local(link.callee, parameter.local);
            let (place, is_copy) = match argument {
                Argument::Copy { actual, .. } if returns => (actual, true),
                Argument::Reference { place, mode: Mode::InOut | Mode::Out, .. } => (place, false),
                _ => continue,
            };
            let actual = self.locate(place);
            let is_aligned =
                self.shifts(link, formal, &actual).iter().all(|&it| it == Value::constant(0));
            let has_two_names = !is_copy
                && matches!(actual.base, Base::Var(var) if facts.may_write(link.callee, var));
            let from = self.whole(formal);
            let source = if has_two_names {
                Source::Unknown
            } else {
                Source::Copy { from: &from, is_aligned }
            };
            self.overwrite(&mut states, &actual, source);
        }
        if link.passing == Passing::Heap {
            // Whatever runs a callback makes the results of the call.
            self.forget_vars(&mut states, |var| crossing.call.results.contains(&var));
        }
        states.iter_mut().for_each(|state| state.goal = goal);
        states
    }

    /// The states at a callee's entry, for one in its own terms at the places where it is left.
    pub(super) fn search_callee(
        &mut self,
        link: &Link,
        leaving: Leaving,
        state: State,
    ) -> Outcome<Rc<[State]>> {
        let callee = self.facts.function(link.callee);
        let mut constants = Vec::new();
        for (argument, parameter) in link.arguments.iter().zip(&callee.parameters) {
            if let (&Argument::Value(value), Origin::Declared { .. }) =
                (argument, callee.locals[parameter.local].origin)
            {
                constants.extend(
                    self.constant(value).map(|it| (Var::Local(link.callee, parameter.local), it)),
                );
            }
        }
        let (goal, facts, marks) = (state.goal, state.condition.facts(), state.marks.clone());
        let key = Key {
            callee: link.callee,
            manner: self.manner,
            leaving,
            constants,
            goal,
            facts,
            marks,
        };
        if let Some((states, doubt, is_cut)) = self.memos.get(&key).cloned() {
            self.is_cut |= is_cut;
            doubt.inspect(|&reason| self.give_up(reason));
            return Ok(states);
        }
        self.spend()?;
        let (outer, was_cut) = (self.doubt.take(), std::mem::take(&mut self.is_cut));
        self.frames.push(Frame {
            function: link.callee,
            constants: key.constants.clone(),
            is_left: leaving != Leaving::Reads,
        });
        let mut states = vec![state];
        self.update(&mut states, |this, state| {
            this.confine_to_array(state);
            true
        });
        let starts = match leaving {
            Leaving::Returns => self.return_points(&states),
            Leaving::Raises => self.raising_points(&states)?,
            Leaving::Reads => self.read_points(goal)?,
        };
        let mut states = self.walk(starts)?;
        self.start_unset(&mut states, None);
        let (cells, program) = (&self.facts.cells, self.program);
        let is_inner =
            |var| code::is_local_to(var, link.callee) && code::mode(program, var).is_none();
        let is_given = |var| {
            !is_inner(var)
                && (program.variable(var).origin != Origin::Result
                    || !code::is_local_to(var, link.callee))
        };
        states.retain(|state| {
            state.needle().is_none_or(|it| cells[it].object.var().is_none_or(is_given))
        });
        self.forget_vars(&mut states, is_inner);
        self.simplify(&mut states);
        self.frames.pop();
        let states: Rc<[State]> = states.into();
        self.memos.insert(key, (states.clone(), self.doubt, self.is_cut));
        self.is_cut |= was_cut;
        self.doubt = outer.filter(|&it| it != Reason::Budget).or(self.doubt).or(outer);
        Ok(states)
    }

    /// A scalar `out` parameter has no value at the entry, and nor has one that is `promised`.
    pub(super) fn start_unset(&mut self, states: &mut Vec<State>, promised: Option<CellId>) {
        let facts = self.facts;
        let promised = promised.and_then(|cell| Some((facts.cells[cell].object.var()?, cell)));
        for (var, cell) in facts.unset_parameters(self.id()).chain(promised) {
            let Some((_, span)) = code::declaration(self.program, var) else { continue };
            for state in states.extract_if(.., |it| it.needle() == Some(cell)).collect::<Vec<_>>() {
                states.extend(self.find(state, Waypoint::Declared { var, span }));
            }
        }
    }

    fn actuals(&mut self, link: &Link) -> Vec<(Var, Actual)> {
        let parameters = self.facts.function(link.callee).parameters.iter().enumerate();
        let actual = |(position, parameter): (usize, &adac_ir::Parameter)| {
            let formal = Var::Local(link.callee, parameter.local);
            let actual = match link.arguments.get(position) {
                Some(&Argument::Value(value))
                    if self.program.variable(formal).scalar().is_some() =>
                {
                    Actual::Value(self.value(value))
                }
                Some(
                    Argument::Reference { place, .. }
                    | Argument::Copy { actual: place, mode: Mode::InOut, .. },
                ) => {
                    let location = self.locate(place);
                    let is_aligned = self
                        .shifts(link, formal, &location)
                        .iter()
                        .all(|&it| it == Value::constant(0));
                    let is_foreign =
                        matches!(location.base, Base::Var(var) if self.is_unsteady(var));
                    if is_foreign {
                        Actual::Unknown
                    } else {
                        Actual::Location { location, is_aligned }
                    }
                }
                None if link.pair_of(Object::Var(formal)).is_some() => Actual::Heap,
                _ => Actual::Unknown,
            };
            (formal, actual)
        };
        parameters.map(actual).collect()
    }

    /// Puts the states at a callee's entry in its caller's terms.
    pub(super) fn put_outward(
        &mut self,
        states: Vec<State>,
        link: &Link,
        point: Point,
    ) -> Vec<State> {
        let (facts, actuals, ghost) = (self.facts, self.actuals(link), self.ghost_address());
        let (span, mut before) = (point.site(self.function()).span, Vec::new());
        let filter = actuals.iter().fold(Footprint::default(), |all, it| all | Footprint::of(it.0));
        for mut state in states {
            self.mark(&mut state, Waypoint::Call { span, callee: link.callee });
            let goal = std::mem::replace(&mut state.goal, Goal::Aside);
            let formal = if let Goal::Seeking(cell) = goal {
                Some((cell, facts.cells[cell].object))
            } else {
                None
            };
            let formal = formal.filter(|it| it.1.is_local_to(link.callee));
            let mut own = vec![state];
            let layouts = std::mem::take(&mut self.layouts);
            self.rewrite(&mut own, filter, &mut |terms, id| {
                let (Term::Cell(Base::Var(var), path) | Term::Address(Base::Var(var), path)) =
                    terms.get(id)
                else {
                    return Change::Keep;
                };
                let Some((_, actual)) = actuals.iter().find(|it| it.0 == *var) else {
                    return Change::Keep;
                };
                let is_needles = formal.is_some_and(|it| it.1 == Object::Var(*var));
                let (path, is_address) = (path.clone(), matches!(terms.get(id), Term::Address(..)));
                let value = match actual {
                    Actual::Value(value) => Some(*value).filter(|_| !is_address),
                    Actual::Location { location, .. } if is_address => {
                        location.window.is_none().then(|| {
                            terms.address_of(location.base, [&location.path[..], &path].concat())
                        })
                    }
                    &Actual::Location { ref location, is_aligned } => part_of(
                        terms,
                        Source::Copy { from: location, is_aligned },
                        &path,
                        terms.range(id),
                        &layouts,
                    ),
                    Actual::Heap if is_needles && is_address => {
                        Some(terms.address_of(Base::Pointer(ghost), path))
                    }
                    Actual::Heap if is_needles => {
                        Some(terms.contents(Base::Pointer(ghost), path, terms.range(id)))
                    }
                    Actual::Heap | Actual::Unknown => None,
                };
                value.map_or(Change::Forget, Change::Replace)
            });
            self.layouts = layouts;
            if link.passing == Passing::Accept {
                self.forget_vars(&mut own, |var| link.is_in_task(facts, Object::Var(var)));
            }
            match formal {
                None if matches!(goal, Goal::Seeking(it) if link.outward(facts, it).is_none()) => {
                    continue;
                }
                None => own.iter_mut().for_each(|state| state.goal = goal),
                Some((cell, object)) => {
                    let Some((pair, seen)) = link.pair_of(object).zip(link.outward(facts, cell))
                    else {
                        continue;
                    };
                    let actual = self.locate_region(&pair.actual);
                    for state in &mut own {
                        self.shift_ghosts(state, link, pair, &actual, cell, -1);
                        self.aim(state, seen.cell, &actual);
                    }
                    self.arrive(&mut own, seen.cell);
                }
            }
            before.append(&mut own);
        }
        before
    }

    /// The states before each return of this function.
    pub(super) fn return_points(&mut self, states: &[State]) -> Vec<(Point, State)> {
        let (callee, function, mut starts) = (self.id(), self.function(), Vec::new());
        for (block, contents) in function.blocks.iter_enumerated() {
            for mut state in states
                .iter()
                .filter(|_| matches!(contents.terminator.control, Control::Return))
                .cloned()
            {
                let point = Point::end_of(function, block);
                self.mark(
                    &mut state,
                    Waypoint::Return { span: code::return_span(function, point), callee },
                );
                starts.push((point, state));
            }
        }
        starts
    }
}

//! Going backward over one action, when it completes.

use adac_ir::{Action, Condition as Test, Failure, Operand, Origin, Role, Rvalue, Site, Var};
use smallvec::SmallVec;

use super::super::logic::{Base, Change, Footprint, Term, UNBOUNDED, Value};
use super::super::memory::{Area, CellId, Fit, Object};
use super::super::operation::{Operation, Region, Spot, Use};
use super::state::State;
use super::values::Source;
use super::{Outcome, Search};
use crate::code::{self, Point};
use crate::undefined::finding::{Reason, Waypoint};

/// Goes back over what a write does to the values in some states.
pub type Revalue<'r, 'a> = &'r mut dyn FnMut(&mut Search<'a>, &mut Vec<State>);

impl<'a> Search<'a> {
    /// Turns the states after an action that completed into those before it.
    pub(super) fn undo(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        action: &'a Action,
        site: Site,
    ) -> Outcome {
        if site.role == Role::ParameterCopy {
            return Ok(());
        } else if let Action::Call(call) = action {
            self.call(states, point, call, None)?;
            self.undo_preparation(states, action, site);
            return Ok(());
        }
        let operations = self.operations(states, action, site);
        let (revalue, mut moved) =
            (&mut |this: &mut Self, it: &mut _| this.undo_values(it, action, site), Vec::new());
        for operation in &operations {
            moved.extend(self.undo_write(states, operation, point, revalue));
        }
        revalue(self, states);
        states.append(&mut moved);
        operations.iter().for_each(|operation| self.undo_use(states, operation, site));
        Ok(())
    }

    /// A quick test, which most of the compiler's temporaries fail.
    pub(super) fn may_matter(&self, states: &[State], action: &Action) -> bool {
        let is_mentioned =
            |var| states.iter().any(|it| it.footprint(&self.terms).meets(Footprint::of(var)));
        match *action {
            Action::Assign(var, Rvalue::Load(ref place)) => {
                let is_read = |cell: CellId| match self.facts.cells[cell].object {
                    Object::Heap(_) => false,
                    object => code::root(place).is_none_or(|root| object == Object::Var(root)),
                };
                is_mentioned(var) || states.iter().filter_map(State::needle).any(is_read)
            }
            Action::Assign(_, Rvalue::Use(Operand::Var(_)) | Rvalue::Select(..)) => {
                !states.is_empty()
            }
            Action::Assign(var, _) => {
                is_mentioned(var) || self.facts.memory.is_pointer_to_value(var)
            }
            Action::Check(_, Failure::Discriminant)
            | Action::Check(Test::Compare(_, Operand::Int(..), Operand::Int(..)), _) => {
                !states.is_empty()
            }
            Action::Check(Test::Compare(_, left, right), _) => {
                [left, right].into_iter().filter_map(Operand::as_var).any(is_mentioned)
            }
            Action::Check(Test::Within { value, .. }, _) => {
                value.as_var().is_some_and(is_mentioned)
            }
            _ => !states.is_empty(),
        }
    }

    fn operations(
        &self,
        states: &[State],
        action: &'a Action,
        site: Site,
    ) -> SmallVec<[Operation<'a>; 2]> {
        let mut operations = SmallVec::new();
        if states.iter().any(|state| state.needle().is_some()) {
            self.facts.operations(action, site, &mut |operation| operations.push(operation));
        }
        operations
    }

    /// Goes back over what happens to a call's arguments before the callee runs.
    pub(super) fn undo_preparation(
        &mut self,
        states: &mut Vec<State>,
        action: &'a Action,
        site: Site,
    ) {
        self.operations(states, action, site).iter().for_each(|it| self.undo_use(states, it, site));
    }

    /// Whether the needle of some state may lie in an area.
    pub(super) fn concerns(&self, states: &[State], area: &Area) -> bool {
        let mut needles = states.iter().filter_map(State::needle);
        needles.any(|cell| self.name_in(cell, area).is_some() || self.is_vaguely_in(cell, area))
    }

    /// Takes out of `states` those whose needle an operation sets. Returns those of them that go on
    /// with another goal, to which `revalue` has been applied.
    pub(super) fn undo_write(
        &mut self,
        states: &mut Vec<State>,
        operation: &Operation,
        point: Point,
        revalue: Revalue<'_, 'a>,
    ) -> Vec<State> {
        match operation {
            Operation::Write(to) => self.define(states, to),
            Operation::MayWrite(to) => self.doubt_if(states, Reason::Unreadable, |this, state| {
                this.concerns(std::slice::from_ref(state), &to.area)
            }),
            Operation::WriteUpTo(to, last) if self.concerns(states, &to.area) => {
                let (mut item, last) = (self.locate_region(to), self.locate(last));
                let last = self.contents(&last, Some(adac_ir::Scalar::I64));
                let first =
                    self.bounds(&item, 0).map_or(Value::constant(i64::MIN.into()), |it| it.0);
                item.window = Some((first, last));
                self.divide(states, &to.area, &item);
                // However far that is, the rest stays as it was.
                states
                    .iter_mut()
                    .for_each(|it| it.marks.avoided.retain(|index| Some(*index) != last.term));
            }
            Operation::Declare(to) if self.concerns(states, &to.area) => {
                let mut found = self.declare(states, to, point);
                revalue(self, &mut found);
                return found;
            }
            Operation::Copy { to, from, .. } if matches!(to.spot, Spot::Heap) => {
                return self.take_from_heap(
                    states,
                    &to.area,
                    from,
                    false,
                    point.site(self.function()),
                );
            }
            Operation::Copy { to, from, slides } if self.concerns(states, &to.area) => {
                return self.copy(
                    states,
                    (to, from),
                    *slides,
                    point.site(self.function()),
                    revalue,
                );
            }
            _ => {}
        }
        Vec::new()
    }

    /// Goes back over an operation that changes no value.
    pub(super) fn undo_use(&mut self, states: &mut Vec<State>, operation: &Operation, site: Site) {
        match operation {
            // Had an earlier read found no value, that would have been the fault.
            Operation::Read(region, Use::Value, _)
                if !region.area.is_partial
                    && self.facts.memory.shapes.is_scalar(region.area.shape) =>
            {
                states.retain(|it| {
                    it.needle().is_none_or(|it| self.facts.fit(it, &region.area) == Fit::None)
                });
            }
            Operation::Escape { to, from } => {
                let moved = self.take_from_heap(states, &to.area, from, true, site);
                states.extend(moved);
            }
            _ => {}
        }
    }

    /// Those whose needle is in an extension, which a write to a view of the parent leaves alone.
    pub(super) fn spare_extensions(&self, states: &mut Vec<State>, area: &Area) -> Vec<State> {
        let is_spared = |state: &mut State| {
            let name = state.needle().and_then(|cell| self.name_in(cell, area));
            name.is_some_and(|name| self.facts.fit(name, area) == Fit::Extension)
        };
        states.extract_if(.., is_spared).collect()
    }

    fn define(&mut self, states: &mut Vec<State>, to: &Region) {
        if self.concerns(states, &to.area) {
            let (spared, location) =
                (self.spare_extensions(states, &to.area), self.locate_region(to));
            self.divide(states, &to.area, &location);
            states.extend(spared);
        }
    }

    fn declare(&mut self, states: &mut Vec<State>, to: &Region, point: Point) -> Vec<State> {
        let is_other = |state: &mut State| {
            state.needle().is_none_or(|it| self.facts.fit(it, &to.area) == Fit::None)
        };
        let mut others: Vec<State> = states.extract_if(.., is_other).collect();
        let location = self.locate_region(to);
        let mut inside = self.divide(states, &to.area, &location);
        states.append(&mut others);
        inside.retain(|it| {
            it.needle().is_some_and(|cell| self.facts.is_origin(self.id(), point, cell))
        });
        let var = to.area.object.var().filter(|_| to.area.path.is_empty());
        let why = match var.map(|var| (var, self.program.variable(var).origin)) {
            Some((var, Origin::Declared { span, .. })) => Waypoint::Declared { var, span },
            Some((_, Origin::Allocated(span))) => Waypoint::Allocated(span),
            _ => Waypoint::LeftOut(point.site(self.function()).span),
        };
        inside.into_iter().filter_map(|state| self.find(state, why)).collect()
    }

    /// Goes back over what an action other than a call does to the values in the conditions.
    fn undo_values(&mut self, states: &mut Vec<State>, action: &Action, site: Site) {
        let has_facts = states.iter().any(|state| state.terms().next().is_some());
        match action {
            Action::Check(test, failure) => self.pass_check(states, *test, *failure),
            _ if !has_facts => {}
            Action::Assign(var, value) => self.assign(states, *var, value, site),
            Action::Store(place, _)
                if code::root(place).is_some_and(|var| {
                    !self.facts.is_aliased(var)
                        && states.iter().all(|it| !it.mentions_var(&self.terms, var))
                }) => {}
            Action::Store(place, value) => {
                let (to, value) = (self.locate(place), self.value(*value));
                self.overwrite(states, &to, Source::Value(value));
            }
            Action::Fill { place, byte, .. } => {
                let to = self.locate(place);
                self.overwrite(
                    states,
                    &to,
                    if byte.as_int() == Some(0) { Source::Zeros } else { Source::Unknown },
                );
            }
            Action::Copy { to, from, .. } | Action::Mirror { to, from } => {
                let (to, from) = (self.locate(to), self.locate(from));
                let first = |this: &mut Self, side| this.bounds(side, 0).map(|it| it.0);
                let is_aligned = self.rank(&to) == 1
                    && first(self, &to).is_some_and(|it| Some(it) == first(self, &from));
                self.overwrite(states, &to, Source::Copy { from: &from, is_aligned });
            }
            Action::Disclose { place } => {
                let to = self.locate(place);
                self.overwrite(states, &to, Source::Unknown);
            }
            Action::Declare { place, .. } => {
                let to = self.locate(place);
                self.overwrite_new(states, &to, Source::Unknown);
                if let Some(var) = place.as_var().filter(|&it| self.facts.is_aliased(it)) {
                    let address = self.terms.address_of(Base::Var(var), Vec::new());
                    self.assume_new(states, address);
                }
            }
            &Action::Bind { var, address } => self.bind(states, var, address),
            Action::Define { .. } | Action::Inspect { .. } | Action::Call(_) => {}
        }
    }

    /// No pointer from before leads to an object that has just been made.
    fn assume_new(&mut self, states: &mut Vec<State>, address: Value) {
        let terms = &self.terms;
        let is_older = |id| matches!(terms.get(id), Term::Cell(..)) && Some(id) != address.term;
        states.retain(|state| {
            !state.condition.equations().any(|zero| match terms.parts(zero.term)[..] {
                [(a, 1), (b, -1)] if zero.offset == 0 => [(a, b), (b, a)]
                    .iter()
                    .any(|&(new, old)| Some(new) == address.term && is_older(old)),
                _ => false,
            })
        });
    }

    fn bind(&mut self, states: &mut Vec<State>, var: Var, address: Operand) {
        let value = self.value(address);
        if let Origin::Allocated(_) = self.program.variable(var).origin {
            self.assume_new(states, value);
            return self.update(states, |this, state| {
                let is_affected =
                    address.as_var().is_some_and(|it| state.mentions_var(&this.terms, it));
                if is_affected {
                    state.condition.assume_within(&mut this.terms, value, (1, UNBOUNDED));
                }
                is_affected
            });
        }
        self.rewrite(states, Footprint::of(var), &mut |terms, id| match terms.get(id).clone() {
            Term::Cell(base, path) if base == Base::Var(var) => {
                Change::Replace(terms.contents(Base::Pointer(value), path, terms.range(id)))
            }
            Term::Address(base, path) if base == Base::Var(var) => {
                Change::Replace(terms.address_of(Base::Pointer(value), path))
            }
            _ => Change::Keep,
        });
    }

    fn assign(&mut self, states: &mut Vec<State>, var: Var, rvalue: &Rvalue, site: Site) {
        if !states.iter().any(|state| state.mentions_var(&self.terms, var)) {
            return;
        }
        if let Rvalue::Load(place) = rvalue
            && let Some(range) = self.loop_range(place)
        {
            let value = self.value(Operand::Var(var));
            self.update(states, |this, state| {
                let is_affected = state.mentions_var(&this.terms, var);
                if is_affected {
                    this.confine(state, value, range);
                }
                is_affected
            });
        }
        let value = self
            .program
            .variable(var)
            .scalar()
            .and_then(|scalar| self.evaluate(rvalue, scalar, site));
        self.overwrite_new(states, &self.whole(var), value.map_or(Source::Unknown, Source::Value));
    }

    /// A check that was passed is worth remembering if it is about something already in play.
    fn pass_check(&mut self, states: &mut Vec<State>, test: Test, failure: Failure) {
        let subjects = match test {
            Test::Compare(_, left, right) => [left.as_var(), right.as_var()],
            Test::Within { value, .. } => [value.as_var(), None],
        };
        let always_fails = matches!(test, Test::Compare(_, Operand::Int(..), Operand::Int(..)));
        self.update(states, |this, state| {
            let is_affected = always_fails
                || failure == Failure::Discriminant
                || subjects.into_iter().flatten().any(|var| state.mentions_var(&this.terms, var));
            if is_affected {
                match test {
                    Test::Compare(comparison, left, right) => {
                        let holds = this.comparison(comparison, left, right);
                        state.condition.assume_truth(&mut this.terms, holds, true);
                    }
                    Test::Within { value, low, high } => {
                        let [value, low, high] = [value, low, high].map(|it| this.value(it));
                        this.confine(state, value, (low, high));
                    }
                }
            }
            is_affected
        });
    }
}

//! Going backward over one action, whether it completes or raises.

use adac_ir::{
    Action, Address, Condition as Test, Failure, Operand, Place, Role, Rvalue, Site, Var,
};

use super::super::behaviour::Raises;
use super::super::heap;
use super::super::logic::{Base, Change, Footprint, Term, Value};
use super::memory::Source;
use super::state::State;
use super::{Outcome, Search};
use crate::code::{self, Point};
use crate::undefined::finding::Waypoint;

impl Search<'_> {
    /// Turns the states after an action that completed into those before it.
    pub(super) fn undo(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        action: &Action,
        site: Site,
    ) -> Outcome {
        if site.role == Role::ParameterCopy {
            return Ok(());
        }
        match action {
            Action::Assign(var, value) => self.assign(states, *var, value, site),
            Action::Store(place, _)
            | Action::Fill { place, .. }
            | Action::Copy { to: place, .. }
            | Action::Define { place }
            | Action::Declare { place, .. }
                if !self.concerns(states, place) => {}
            Action::Store(place, value) => {
                let (to, value) = (self.locate(place), self.value(*value));
                self.write(states, &to, Source::Value(value), None);
            }
            Action::Fill { place, .. } => {
                let to = self.locate(place);
                self.write(states, &to, Source::Unknown, None);
            }
            Action::Copy { to, from, .. } => {
                let is_named =
                    self.root(from).and_then(|var| code::declaration(self.program, var)).is_some();
                let (to, from) = (self.locate(to), self.locate(from));
                self.write(
                    states,
                    &to,
                    Source::Copy(&from),
                    is_named.then_some(Waypoint::Copied(site.span)),
                );
            }
            Action::Define { place } => self.define(states, place),
            Action::Declare { place, .. } => self.declare(states, place, site),
            Action::Bind { var, .. } if heap::is_object(self.program, *var) => {}
            Action::Bind { var, address } => self.bind(states, *var, *address),
            Action::Check(test, failure) => self.pass_check(states, *test, *failure),
            Action::Call(call) => return self.call(states, point, call),
            Action::Inspect { .. } => {}
        }
        Ok(())
    }

    fn concerns(&self, states: &[State], place: &Place) -> bool {
        let Some(var) = self.root(place) else {
            return states.iter().any(|state| !state.condition.is_true());
        };
        let filter = Footprint::of(var) | Footprint::HEAP;
        states.iter().any(|state| {
            state.footprint(&self.terms).meets(filter)
                || state.needle().is_some_and(|needle| needle.var == var)
        })
    }

    fn define(&mut self, states: &mut Vec<State>, place: &Place) {
        if self.concerns(states, place) {
            let location = self.locate(place);
            self.divide(states, &location);
        }
    }

    fn declare(&mut self, states: &mut Vec<State>, place: &Place, site: Site) {
        let location = self.locate(place);
        let declared =
            place.as_var().and_then(|var| Some((var, code::declaration(self.program, var)?.1)));
        let why = match declared {
            Some((var, span)) => Waypoint::Declared { var, span },
            None => Waypoint::LeftOut(site.span),
        };
        self.undefine(states, &location, why);
        self.overwrite(states, &location, &Source::Unknown);
    }

    fn bind(&mut self, states: &mut Vec<State>, var: Var, address: Operand) {
        states.retain(|state| state.needle().is_none_or(|needle| needle.var != var));
        let address = self.value(address);
        self.rewrite(states, Footprint::of(var), &mut |terms, id| match terms.get(id) {
            Term::Cell(base, path) if *base == Base::Var(var) => {
                let cell = Term::Cell(Base::Pointer(address), path.clone());
                Change::Replace(terms.intern(cell, terms.range(id)).into())
            }
            _ => Change::Keep,
        });
    }

    fn assign(&mut self, states: &mut Vec<State>, var: Var, rvalue: &Rvalue, site: Site) {
        match rvalue {
            _ if let Some(object) = self.context.facts.let_loose_by(var) => {
                states.retain(|state| state.needle().is_none_or(|needle| needle.var != object));
            }
            // Had an earlier read found no value, that would have been the fault.
            Rvalue::Load(place) if site.role == Role::Source && place.path.iter().all(is_field) => {
                let var = self.root(place);
                if states
                    .iter()
                    .filter_map(State::needle)
                    .any(|it| Some(it.var) == var && !it.is_element())
                {
                    self.define(states, place);
                }
            }
            Rvalue::AddressOf(place) if site.role != Role::Implicit => {
                let var = self.root(place);
                states.retain(|state| state.needle().is_none_or(|needle| Some(needle.var) != var));
            }
            _ => {}
        }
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
        self.overwrite(states, &self.whole(var), &value.map_or(Source::Unknown, Source::Value));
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

    /// Turns the states just after an action raised into those before it.
    pub(super) fn undo_raising(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        action: &Action,
        site: Site,
    ) -> Outcome {
        let raises = self.context.facts.raises(action, site);
        if raises.is_empty() {
            states.clear();
            return Ok(());
        }
        let (value, low, high) = match *action {
            Action::Call(ref call) => return self.raising_call(states, point, call, &raises),
            Action::Check(Test::Compare(comparison, left, right), _) => {
                (self.comparison(comparison, left, right), Value::constant(1), Value::constant(1))
            }
            Action::Check(Test::Within { value, low, high }, _) => {
                (self.value(value), self.value(low), self.value(high))
            }
            Action::Assign(var, Rvalue::Checked(op, left, right)) => {
                let (low, high) = super::location::range_of(self.program.variable(var).scalar());
                (
                    self.arithmetic(op, left, right),
                    self.terms.integer(low),
                    self.terms.integer(high),
                )
            }
            _ => return Ok(()),
        };
        self.raise_any(states, &raises);
        let mut above = states.clone();
        for (side, left, right) in [(&mut *states, value, low), (&mut above, high, value)] {
            self.update(side, |this, state| {
                state.condition.assume_ordered(&mut this.terms, left.shifted(1), right);
                true
            });
        }
        states.append(&mut above);
        Ok(())
    }

    /// Goes back over the raising of one exception.
    pub(super) fn raise(&mut self, states: &mut Vec<State>, identity: Value) {
        self.rewrite(states, Footprint::PENDING, &mut |terms, id| match terms.get(id) {
            Term::Pending => Change::Replace(identity),
            _ => Change::Keep,
        });
    }

    /// The same for any one of several.
    pub(super) fn raise_any(&mut self, states: &mut Vec<State>, raises: &Raises) {
        let choosy: Vec<_> = states
            .extract_if(.., |state| state.footprint(&self.terms).meets(Footprint::PENDING))
            .collect();
        if choosy.is_empty() {
            return;
        }
        let is_included = |exception: &&adac_ir::Exception| {
            let name = exception.name.as_str();
            let is_predefined = exception.predefined
                || ["ADA.", "SYSTEM.", "INTERFACES.", "GNAT."]
                    .iter()
                    .any(|unit| name.starts_with(unit));
            raises.anything
                || raises.predefined && is_predefined
                || raises.checks && name == "CONSTRAINT_ERROR"
        };
        let known = self.program.exceptions.iter().filter(is_included).map(|it| it.identity);
        let addresses: Vec<Address> = known.chain(raises.named.iter().copied()).collect();
        let mut identities: Vec<Value> =
            addresses.into_iter().map(|it| self.terms.address(it)).collect();
        // One that no handler names stands for all the others.
        let is_named = self.program.exceptions.iter().any(|it| it.name == "CONSTRAINT_ERROR");
        if raises.anything || raises.predefined || raises.checks && !is_named {
            identities.push(Value::constant(1));
        }
        for state in choosy {
            states.extend(identities.iter().find_map(|&identity| {
                let mut attempt = vec![state.clone()];
                self.raise(&mut attempt, identity);
                attempt.pop()
            }));
        }
    }
}

fn is_field(step: &adac_ir::Step) -> bool {
    matches!(step, adac_ir::Step::Field { .. })
}

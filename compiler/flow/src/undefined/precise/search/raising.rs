//! Going backward over the raising of an exception.

use adac_ir::{Action, Address, Condition as Test, Control, Rvalue, Site};

use super::super::behaviour::Raises;
use super::super::logic::{Change, Footprint, Term, Value};
use super::state::State;
use super::{Outcome, Search};
use crate::code::Point;
use crate::undefined::finding::Waypoint;

impl<'a> Search<'a> {
    /// Turns the states just after an action raised into those before it.
    pub(super) fn undo_raising(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        action: &'a Action,
        site: Site,
    ) -> Outcome {
        let raises = self.context.facts.raises(action, site);
        if raises.is_empty() {
            states.clear();
            return Ok(());
        }
        let (value, low, high) = match *action {
            Action::Call(ref call) => {
                self.call(states, point, call, Some(&raises))?;
                self.undo_preparation(states, action, site);
                return Ok(());
            }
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

    /// The states before each action or raise statement that can propagate out of this function.
    pub(super) fn raising_points(&mut self, states: &[State]) -> Outcome<Vec<(Point, State)>> {
        let (function, mut starts) = (self.function(), Vec::new());
        for (block, contents) in function.blocks.iter_enumerated() {
            for (index, statement) in (0..).zip(&contents.statements) {
                if statement.action.can_raise(&self.program.foreign) {
                    let (point, mut before) = (Point { block, index }, states.to_vec());
                    self.spend()?;
                    before
                        .iter_mut()
                        .for_each(|state| self.mark(state, Waypoint::Raised(statement.site.span)));
                    self.undo_raising(&mut before, point, &statement.action, statement.site)?;
                    starts.extend(before.into_iter().map(|state| (point, state)));
                }
            }
            let mut before = match contents.terminator.control {
                Control::Raise { handler: None, .. } | Control::Propagate => states.to_vec(),
                _ => continue,
            };
            if let Control::Raise { exception, .. } = contents.terminator.control {
                let identity = self.value(exception);
                self.raise(&mut before, identity);
                before.iter_mut().for_each(|state| {
                    self.mark(state, Waypoint::Raised(contents.terminator.site.span))
                });
            }
            starts.extend(before.into_iter().map(|state| (Point::end_of(function, block), state)));
        }
        Ok(starts)
    }
}

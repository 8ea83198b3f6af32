//! Going round a loop backward, until the states stand for any number of turns.

use std::rc::Rc;

use adac_ir::{BlockId, Operand, Shape, Var};

use super::super::logic::{Base, Condition, Footprint, Interval, Term, Value};
use super::outline::{Loop, Start};
use super::state::{Lap, State};
use super::{Manner, Search};
use crate::undefined::finding::Reason;

/// A loop with a known number of turns is unrolled at most this far.
const MOST_LAPS: u8 = 40;
/// A variable with at most this many values is not widened.
const MOST_MODES: u8 = 12;

/// Whether a variable has so few values that a loop can be followed through them all.
fn is_flag(program: &adac_ir::Program, var: Var, cycle: &Loop) -> bool {
    let shape = &program.shapes[program.variable(var).shape];
    matches!(*shape, Shape::Scalar { range: Some((low, high)), .. } if high.saturating_sub(low) < MOST_MODES.into())
        && cycle.starts.iter().all(|start| start.counter != var)
}

impl Search<'_> {
    /// The state to send round a loop once more. From the second lap on it is widened, to stand
    /// for all later laps too. A trace may give it up instead.
    pub(super) fn next_lap(
        &mut self,
        mut state: State,
        head: BlockId,
        cycle: &Loop,
    ) -> Option<State> {
        if self.manner == Manner::Rough {
            let (mut states, program) = (vec![state], self.program);
            self.forget_unless(&mut states, &cycle.changes, |var| is_flag(program, var, cycle));
            self.simplify(&mut states);
            return states.pop();
        }
        let earlier =
            state.laps.iter().position(|lap| lap.head == head).map(|at| state.laps.remove(at));
        let count = earlier.as_ref().map_or(0, |lap| lap.count.saturating_add(1));
        if let Some(earlier) = earlier {
            let is_counted = count < MOST_LAPS && self.is_pinned(&state, &earlier.condition, cycle);
            let is_doubtful = self.is_tracing()
                && state.marks.is_in_array
                && (state.marks.has_obscure_store(&self.terms)
                    || self.drifts(&state, &earlier.condition, cycle));
            // After `Last := I`, what was said of one variable is said of another. Widening must wait
            // for a lap that can be compared.
            let is_related = |id| self.terms.footprint(id).meets(Footprint::GHOST);
            let is_new = count == 1
                && earlier.condition.terms().any(|id| {
                    is_related(id)
                        && !state.condition.footprint().includes(self.terms.footprint(id))
                });
            if is_doubtful && !is_counted && count > 1 {
                self.give_up(Reason::Index);
                return None;
            } else if !(is_doubtful || is_counted && self.manner == Manner::Unrolling || is_new) {
                let modes = self.modes(&state, cycle, count);
                state.condition = earlier.condition.widen(&mut self.terms, &state.condition);
                state.is_widened |= is_counted;
                if count > 5 {
                    state.condition = earlier.condition.common(&mut self.terms, &state.condition);
                }
                self.confine_to_array(&mut state);
                for (mode, range) in modes {
                    state.condition.assume_within(&mut self.terms, mode, range);
                }
            }
        }
        if count > 0 {
            state.condition.drop_implied_holes(&self.terms);
        }
        state.laps.push(Lap { head, condition: Rc::new(state.condition.clone()), count });
        Some(state)
    }

    /// What a state says about flags and the states of a state machine. They have few values, so
    /// widening can leave them as they are and still come to an end.
    fn modes(&mut self, state: &State, cycle: &Loop, laps: u8) -> Vec<(Value, Interval)> {
        let mode = |id| {
            let Term::Cell(base, _) = *self.terms.get(id) else { return None };
            let is_element = super::state::is_about_other_element(&self.terms, id);
            let is_own =
                |pointer: Value| pointer.term.is_some_and(|it| *self.terms.get(it) == Term::OBJECT);
            if is_element || matches!(base, Base::Pointer(pointer) if !is_own(pointer)) {
                return None;
            }
            let (low, high) = self.terms.range(id);
            let range = state.condition.interval(&mut self.terms, Value::from(id));
            let is_mode = high - low < MOST_MODES.into() || range.0 == range.1 && laps < MOST_MODES;
            (is_mode && cycle.starts.iter().all(|start| Base::Var(start.counter) != base))
                .then_some((id.into(), range))
        };
        state.condition.terms().filter_map(mode).collect()
    }

    /// Going backward, a counter must not pass the value that it starts with.
    pub(super) fn keep_counters_in_range(&mut self, states: &mut Vec<State>, cycle: &Loop) {
        for &Start { counter, value, rises } in &cycle.starts {
            let (now, start) = (self.value(Operand::Var(counter)), self.value(value));
            let (low, high) = if rises { (start, now) } else { (now, start) };
            self.update(states, |this, state| {
                let is_affected = state.mentions_var(&this.terms, counter);
                if is_affected {
                    state.condition.assume_ordered(&mut this.terms, low, high);
                }
                is_affected
            });
        }
        states.retain(|state| state.condition.is_possible(&self.terms));
    }

    /// Whether a counter of the loop has a known value, and had another a lap ago.
    fn is_pinned(&mut self, state: &State, earlier: &Condition, cycle: &Loop) -> bool {
        cycle.counters.iter().any(|&counter| {
            let value = self.value(Operand::Var(counter));
            let now = state.condition.interval(&mut self.terms, value);
            now.0 == now.1 && now != earlier.interval(&mut self.terms, value)
        })
    }

    /// Whether the element's index has moved against a variable that the loop changes but does not
    /// count by, or the path turns on something like the counter's parity. Widening would lose how
    /// that keeps step with the counter.
    fn drifts(&mut self, state: &State, earlier: &Condition, cycle: &Loop) -> bool {
        let mut moving = Vec::new();
        state.mentions(&self.terms, Footprint::VARIABLES, &mut |term| {
            if let Term::Cell(Base::Var(var), _) = *term
                && cycle.changes.changes_var(self.facts, var)
                && !moving.contains(&var)
            {
                moving.push(var);
            }
            false
        });
        let counted = moving.iter().filter(|var| cycle.counters.contains(var)).count();
        let is_follower =
            |var| moving.contains(&var) && (counted > 1 || !cycle.counters.contains(&var));
        let is_counter = &mut |term: &Term| matches!(*term, Term::Cell(Base::Var(var), _) if cycle.counters.contains(&var));
        let mut turns_on_counter = |id| {
            matches!(self.terms.get(id), Term::Apply(..))
                && self.terms.any(id, Footprint::VARIABLES, is_counter)
        };
        if state.condition.terms().any(&mut turns_on_counter) {
            return true;
        }
        let mut related: Vec<_> = state.condition.terms().chain(earlier.terms()).collect();
        related.retain(|&id| {
            let is_moving = &mut |term: &Term| matches!(*term, Term::Cell(Base::Var(var), _) if is_follower(var));
            self.terms.footprint(id).meets(Footprint::GHOST) && self.terms.any(id, Footprint::VARIABLES, is_moving)
        });
        related.into_iter().any(|id| {
            let [now, then] = [&state.condition, earlier].map(|it| it.stated(id));
            now != then
        })
    }
}

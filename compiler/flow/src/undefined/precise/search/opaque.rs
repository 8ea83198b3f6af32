//! Going backward over a call without entering the callee.

use adac_ir::{Argument, Call, Callee, Mode, Shape};

use super::super::callees::Opaque;
use super::super::logic::{ANYTHING, Base, Operator, Selector, Term, Value};
use super::super::operation::Operation;
use super::call::Crossing;
use super::location::range_of;
use super::state::State;
use super::values::Source;
use super::{Outcome, Search};
use crate::code::Point;
use crate::library::Routine;

impl<'a> Search<'a> {
    /// Goes back over code that is not looked into, and over what that calls back.
    pub(super) fn through_opaque(
        &mut self,
        mut states: Vec<State>,
        crossing: &Crossing<'_, 'a>,
    ) -> Outcome<Vec<State>> {
        let (facts, call, mut operations) = (self.facts, crossing.call, Vec::new());
        for &opaque in
            crossing.callees.opaque.iter().filter(|_| states.iter().any(|it| it.needle().is_some()))
        {
            facts.opaque_operations(call, crossing.callees, opaque, &mut |it| operations.push(it));
        }
        let is_done =
            |it: &&Operation| crossing.raises.is_none() || matches!(it, Operation::MayWrite(_));
        for operation in operations.iter().filter(|it| !it.is_input()).filter(is_done) {
            let moved = self.undo_write(&mut states, operation, crossing.point, &mut |_, _| {});
            states.extend(moved);
        }
        states = self.through_callbacks(states, crossing)?;
        self.undo_inputs(&mut states, &operations, crossing.point);
        Ok(states)
    }

    /// Goes back over what such code does before it calls anything back.
    pub(super) fn undo_inputs(
        &mut self,
        states: &mut Vec<State>,
        operations: &[Operation],
        point: Point,
    ) {
        for operation in operations.iter().filter(|it| it.is_input()) {
            let moved = self.undo_write(states, operation, point, &mut |_, _| {});
            states.extend(moved);
            self.undo_use(states, operation, point.site(self.function()));
        }
    }

    /// Forgets what the call may change.
    pub(super) fn pass_over(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        if states.iter().all(|state| state.terms().next().is_none()) {
            return;
        }
        crossing.raises.inspect(|raises| self.raise_any(states, raises));
        self.doubt_lost_facts(states, crossing);
        self.forget_at_call(states, crossing);
        for (position, &result) in crossing.call.results.iter().enumerate() {
            if crossing.raises.is_none()
                && states.iter().any(|it| it.mentions_var(&self.terms, result))
            {
                let value = self.result(crossing, position);
                self.overwrite_new(
                    states,
                    &self.whole(result),
                    value.map_or(Source::Unknown, Source::Value),
                );
            }
        }
    }

    /// A term for one result of a call, if equal arguments give equal results.
    fn result(&mut self, crossing: &Crossing, position: usize) -> Option<Value> {
        let (call, callees): (&Call, _) = (crossing.call, crossing.callees);
        let scalar = self.program.variable(call.results[position]).scalar();
        let (mut operands, mut range) = (Vec::new(), range_of(scalar));
        let heap = Term::Cell(Base::Pointer(Value::constant(0)), vec![Selector::Whole]);
        let operator = match (call.callee, &callees.opaque[..], &callees.all()[..]) {
            (_, [Opaque::Routine(Routine::Disarm)], _) => {
                return Some(self.terms.intern(Term::Accepted, (0, 1)).into());
            }
            (Callee::Foreign(id), [Opaque::Routine(Routine::Compare)], _) => {
                // No bytes, no difference.
                if matches!(call.arguments[..], [_, _, Argument::Value(size)] if size.as_int() == Some(0))
                {
                    return Some(Value::constant(0));
                }
                Operator::Foreign(id)
            }
            (Callee::Direct(target), _, all)
                if all.iter().all(|&it| !self.facts.behaviours[it].is_impure) =>
            {
                if all.iter().any(|&it| self.facts.behaviours[it].reads_heap) {
                    operands.push(self.terms.intern(heap.clone(), ANYTHING).into());
                }
                let callee = &self.program.functions[target];
                let declared = callee
                    .results
                    .get(position)
                    .map(|&it| &self.program.shapes[callee.locals[it].shape]);
                match declared {
                    Some(&Shape::Scalar { range: Some(declared), .. })
                        if scalar.is_some_and(|it| !it.is_float()) =>
                    {
                        range = declared
                    }
                    Some(Shape::Pointer(_)) if self.facts.calls.is_analysed(target) => return None,
                    _ => {}
                }
                Operator::Call(target, position as u8)
            }
            _ => return None,
        };
        for argument in &call.arguments {
            match *argument {
                // What is compared is what lies at the address.
                Argument::Value(value @ adac_ir::Operand::Var(_))
                    if matches!(operator, Operator::Foreign(_))
                        && self.program.scalar_of(value) == adac_ir::Scalar::ADDRESS =>
                {
                    let location = self.locate(&adac_ir::Place::at(value));
                    operands.push(self.contents(&location, None));
                }
                Argument::Value(value) => operands.push(self.value(value)),
                Argument::Reference { ref place, mode: Mode::In, .. } => {
                    let location = self.locate(place);
                    if matches!(location.base, Base::Var(var) if self.is_unsteady(var)) {
                        return None;
                    }
                    operands.push(self.contents(&location, None));
                }
                _ => return None,
            }
        }
        Some(self.terms.apply(operator, &operands, range))
    }
}

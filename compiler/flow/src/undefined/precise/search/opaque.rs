//! Going backward over a call without entering the callee.

use adac_ir::{Argument, Call, Callee, FuncId, Mode, Place, Scalar, Shape, Var};

use super::super::effects::actual;
use super::super::logic::{ANYTHING, Base, Footprint, Operator, Term, Value};
use super::Search;
use super::call::Leaving;
use super::location::range_of;
use super::memory::{Source, may_hit};
use super::state::State;
use crate::library;

impl Search<'_> {
    /// Forgets what the call may change.
    pub(super) fn pass_over(
        &mut self,
        states: &mut Vec<State>,
        call: &Call,
        targets: &[FuncId],
        leaving: Leaving,
    ) {
        let facts = &self.context.facts;
        let is_opaque =
            targets.is_empty() || targets.iter().any(|&target| !facts.is_analysed(target));
        for (position, &result) in call.results.iter().enumerate() {
            if leaving == Leaving::Returns
                && states.iter().any(|it| it.mentions_var(&self.terms, result))
            {
                let value = self.result(call, targets, position);
                self.overwrite(
                    states,
                    &self.whole(result),
                    &value.map_or(Source::Unknown, Source::Value),
                );
            }
        }
        let line = self.context.line_read_by(call).filter(|_| leaving == Leaving::Returns);
        if let Some((item, last)) = line {
            self.read_line(states, item, last);
        }
        for argument in &call.arguments {
            let is_copied = matches!(argument, Argument::Copy { .. });
            if let Some((place, Mode::InOut | Mode::Out)) = actual(argument)
                && !(is_copied && leaving == Leaving::Raises)
                && !states.is_empty()
            {
                let location = self.locate(place);
                if is_opaque
                    && leaving == Leaving::Returns
                    && line.is_none_or(|it| it.0 != place)
                    && states.iter().any(|it| may_hit(it, &location))
                {
                    self.divide(states, &location);
                }
                self.overwrite(states, &location, &Source::Unknown);
            }
        }
        for &target in targets {
            let written: Vec<Var> =
                states.iter().flat_map(|state| self.written_by(state, target)).collect();
            let heap = facts.behaviours[target].writes_heap
                && states.iter().any(|it| {
                    it.footprint(&self.terms).meets(Footprint::HEAP | Footprint::VARIABLES)
                });
            self.forget(states, &written, heap);
        }
    }

    /// Get_Line sets its string only up to `last` (RM A.10.7(19)).
    fn read_line(&mut self, states: &mut Vec<State>, item: &Place, last: &Place) {
        let (mut item, last) = (self.locate(item), self.locate(last));
        let last = self.contents(&last, Some(Scalar::I32));
        item.window = self.bounds(&item, 0).map(|(first, _)| (first, last));
        self.divide(states, &item);
        // However far that is, the rest stays as it was.
        states.iter_mut().for_each(|state| state.avoided.retain(|index| Some(*index) != last.term));
    }

    /// A term for one result of a call, if equal arguments give equal results.
    fn result(&mut self, call: &Call, targets: &[FuncId], position: usize) -> Option<Value> {
        let scalar = self.program.variable(call.results[position]).scalar();
        let (mut operands, mut range) = (Vec::new(), range_of(scalar));
        let operator = match (call.callee, targets) {
            // No bytes, no difference.
            (Callee::Foreign(id), _)
                if self.program.foreign[id].symbol == "memcmp"
                    && matches!(call.arguments.last(), Some(Argument::Value(size)) if size.as_int() == Some(0)) =>
            {
                return Some(Value::constant(0));
            }
            (Callee::Foreign(id), _) if library::routine_is_pure(&self.program.foreign[id]) => {
                Operator::Foreign(id)
            }
            (_, &[target]) if !self.context.facts.behaviours[target].is_impure => {
                if self.context.facts.behaviours[target].reads_heap {
                    let heap = Term::Cell(Base::Pointer(Value::constant(0)), Vec::new());
                    operands.push(self.terms.intern(heap, ANYTHING).into());
                }
                let callee = &self.program.functions[target];
                let declared = callee
                    .results
                    .get(position)
                    .map(|&local| &self.program.shapes[callee.locals[local].shape]);
                if let Some(&Shape::Scalar { range: Some(declared), .. }) =
                    declared.filter(|_| scalar.is_some_and(|it| !it.is_float()))
                {
                    range = declared;
                }
                Operator::Call(target, position as u8)
            }
            _ => return None,
        };
        for argument in &call.arguments {
            match argument {
                Argument::Value(value) => operands.push(self.value(*value)),
                Argument::Reference { place, mode: Mode::In, .. } => {
                    let location = self.locate(place);
                    operands.push(self.contents(&location, None));
                }
                _ => return None,
            }
        }
        Some(self.terms.apply(operator, &operands, range))
    }
}

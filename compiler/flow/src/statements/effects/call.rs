//! What a call reads and writes, in the caller's terms.

use adac_ir::{Argument, Call, Callee, Mode, Origin, Place, Shape, Var};
use rustc_hash::FxHashMap;

use super::{Finder, Pointee, Uses, Value};
use crate::statements::Item;
use crate::statements::summary::{Port, Summary};

impl Finder<'_> {
    /// A call is a simultaneous assignment to its outputs, each from the inputs that the callee's
    /// summary names.
    pub(super) fn call(&mut self, call: &Call, is_sure: bool) {
        let summaries = self.summaries.of_call(call);
        let mut inputs: FxHashMap<Port, Uses> = FxHashMap::default();
        let chosen = match call.callee {
            Callee::Closure(closure) | Callee::ForeignPointer(closure) => {
                self.operand(closure).uses
            }
            Callee::Direct(_) | Callee::Foreign(_) => Uses::new(),
        };
        for (position, argument) in call.arguments.iter().enumerate() {
            let uses = match argument {
                Argument::Value(value) => self.operand(*value).uses,
                Argument::Reference { place, mode, .. }
                | Argument::Copy { actual: place, mode, .. } => {
                    let port = Port::Argument(position);
                    let is_read =
                        *mode != Mode::Out || summaries.iter().any(|it| it.reads.contains(&port));
                    if is_read { self.load(place).uses } else { self.locate(place).1 }
                }
            };
            inputs.insert(Port::Argument(position), uses);
        }
        for &port in summaries.iter().flat_map(|summary| &summary.reads) {
            let uses = match port {
                Port::Outer(Item::Var(var)) if self.sees(var) => self.variable(var).uses,
                Port::Outer(Item::Var(_)) | Port::Argument(_) => continue,
                Port::Outer(item) => self.read(item),
            };
            inputs.insert(port, uses);
        }
        for (port, (from, is_strong)) in Summary::merge(&summaries) {
            let uses = from
                .iter()
                .filter_map(|port| inputs.get(port))
                .flatten()
                .chain(&chosen)
                .copied()
                .collect();
            self.output(call, port, Value { uses, ..Value::default() }, is_sure && is_strong);
        }
        if let [result] = call.results[..]
            && self.returns_access(call)
        {
            self.pointees.insert(result, Pointee::Heap);
        }
    }

    fn output(&mut self, call: &Call, port: Port, value: Value, is_strong: bool) {
        let before = self.current.written.len();
        match port {
            Port::Argument(position) => match call.arguments.get(position) {
                Some(Argument::Copy { actual, .. }) => return self.store(actual, value, is_strong),
                Some(Argument::Reference { place, .. }) => self.store(place, value, is_strong),
                Some(&Argument::Value(pointer)) => self.store(&Place::at(pointer), value, false),
                None => {}
            },
            Port::Outer(Item::Result) => {
                self.current.returned.extend(&value.uses);
                return call
                    .results
                    .iter()
                    .for_each(|&result| self.write_variable(result, value.clone(), is_strong));
            }
            Port::Outer(Item::Var(var)) if self.sees(var) => {
                self.write_variable(var, value, is_strong)
            }
            Port::Outer(Item::Var(_)) => {}
            Port::Outer(item) => self.update(item, value.uses),
        }
        self.current.written.values_mut().skip(before).for_each(|written| written.is_early = true);
    }

    /// Whether a variable can exist while this function runs: its owner is this function, or may
    /// call it.
    fn sees(&self, var: Var) -> bool {
        self.program.variable(var).origin != Origin::Temporary
            && match var {
                Var::Local(owner, _) => self.summaries.may_call(owner, self.id),
                Var::Global(_) => true,
            }
    }

    fn returns_access(&self, call: &Call) -> bool {
        match call.callee {
            Callee::Direct(callee) => {
                let callee = &self.program.functions[callee];
                callee.results.first().is_some_and(|&it| {
                    self.program.shapes[callee.locals[it].shape] == Shape::Access
                })
            }
            Callee::Foreign(routine) => {
                !self.program.foreign[routine].symbol.as_str().contains("room")
            }
            Callee::Closure(_) | Callee::ForeignPointer(_) => true,
        }
    }
}

//! Calls of C functions (RM B.3).

use super::c_abi::{Passing, Slot, Travel, arrange};
use super::{Outcome, Target};
use crate::Lowerer;
use crate::build::{NULL, float};
use crate::data::{Destination, View};
use adac_ir::{self as ir, Argument, Operand, Scalar};
use adac_sema::model::{Access, Convention, EntityId, Expr, SubtypeId, TypeId};

impl Lowerer<'_> {
    pub fn is_c_pointer(&self, ty: TypeId) -> bool {
        matches!(self.types.access(ty), Some(Access::Subprogram { .. }))
            && self
                .types
                .ancestors(ty)
                .any(|it| self.program[it].aspects.convention == Convention::C)
    }

    /// Reports what adac cannot exchange with C, which is nothing to the analyses.
    pub fn cannot_link(&mut self, construct: &str) {
        if self.options.main.is_some() {
            self.unsupported(construct);
        }
    }

    /// Whether a formal goes without its hidden parameters, since the caller may be in C.
    pub fn is_bare(&self, formal: EntityId) -> bool {
        let owner = self.program[self.program[formal].parent].subprogram();
        owner.is_some_and(|it| it.convention == Convention::C) && !self.is_unbounded(formal)
    }

    pub(super) fn is_unbounded(&self, formal: EntityId) -> bool {
        let subtype = self.program.subtype_of(formal);
        self.types.array(self.program[subtype].ty).is_some() && !self.types.is_constrained(subtype)
    }

    /// Makes the call, given one argument for each formal.
    pub(super) fn foreign_call(
        &mut self,
        target: Target<'_>,
        arguments: Vec<Argument>,
        destination: Destination,
    ) -> Outcome {
        // The runtime's own functions take a `long double` as its bits.
        let is_own = matches!(target.callee, ir::Callee::Foreign(it)
            if self.out.foreign[it].symbol.as_str().starts_with("adac_"));
        let mut parts = Vec::new();
        for (position, (&formal, argument)) in target.formals.iter().zip(arguments).enumerate() {
            let is_variable_part = target.fixed_parameters.is_some_and(|it| position >= it);
            parts.push(match argument {
                Argument::Value(value) if is_own => {
                    (Passing::word(self.scalar_of(value)), vec![argument])
                }
                Argument::Value(value)
                    if is_variable_part && self.scalar_of(value) == Scalar::F32 =>
                {
                    (
                        Passing::word(Scalar::F64),
                        vec![Argument::Value(self.convert(value, Scalar::F64))],
                    )
                }
                _ => self.in_words(formal, argument),
            });
        }
        let Some(subtype) = target.result else {
            self.invoke_c(target.callee, parts, &[]);
            return Outcome::Nothing;
        };
        if self.is_elementary(subtype) {
            let passed = match self.stored(subtype) {
                Scalar::F80 if !is_own => self.invoke_for_long_double(target.callee, parts),
                scalar => self.invoke_c(target.callee, parts, &[scalar])[0],
            };
            return Outcome::Value(self.value_of_stored(subtype, passed), subtype);
        }
        let record = self.foreign_record(target.callee, parts, subtype);
        self.deliver(record, destination)
    }

    /// How an argument travels, and the words that it is made of.
    fn in_words(&mut self, formal: EntityId, argument: Argument) -> (Passing, Vec<Argument>) {
        let passing = self.formal_passing(formal);
        let words = match argument {
            Argument::Reference { place, .. } if self.is_record_by_value(formal) => {
                self.record_words(place, self.program.subtype_of(formal), &passing)
            }
            Argument::Value(value) if passing.words.len() > 1 => self.scalar_words(value, &passing),
            _ => return (passing, vec![argument]),
        };
        (passing, words.into_iter().map(Argument::Value).collect())
    }

    fn invoke_c(
        &mut self,
        callee: ir::Callee,
        parts: Vec<(Passing, Vec<Argument>)>,
        results: &[Scalar],
    ) -> Vec<Operand> {
        let argument = |slot| match slot {
            Slot::Word { argument, word } => parts[argument].1[word].clone(),
            Slot::Unused(Scalar::F64) => Argument::Value(float(0.0, Scalar::F64)),
            Slot::Unused(_) => Argument::Value(NULL),
        };
        let arguments = arrange(parts.iter().map(|it| &it.0)).into_iter().map(argument).collect();
        self.invoke(callee, arguments, results)
    }

    /// The result comes on the x87's stack, from which only the runtime can take it.
    fn invoke_for_long_double(
        &mut self,
        callee: ir::Callee,
        parts: Vec<(Passing, Vec<Argument>)>,
    ) -> Operand {
        self.invoke_c(callee, parts, &[]);
        self.runtime_pure("adac_extended_pop", &[], Scalar::F80)
    }

    /// Calls a C function whose result is a record.
    fn foreign_record(
        &mut self,
        callee: ir::Callee,
        mut parts: Vec<(Passing, Vec<Argument>)>,
        subtype: SubtypeId,
    ) -> View {
        let passing = self.value_passing(subtype);
        let record = self.room_for_words(subtype);
        match passing.travel {
            Travel::Registers => {
                let words = self.invoke_c(callee, parts, &passing.words);
                self.store_words(&record, &words);
            }
            Travel::LongDouble => {
                let value = self.invoke_for_long_double(callee, parts);
                self.store_words(&record, &[value]);
            }
            Travel::Memory => {
                let (place, span) = (record.clone(), self.body.site.span);
                let room = Argument::Reference { place, mode: ir::Mode::Out, span };
                parts.insert(0, (Passing::word(Scalar::ADDRESS), vec![room]));
                self.invoke_c(callee, parts, &[]);
            }
        }
        let constraint = self.subtype_bounds(subtype);
        View::stored(record, subtype, constraint)
    }

    /// Calls a C function that is imported as a procedure with the result as its first parameter.
    pub(super) fn valued_call(&mut self, procedure: Target<'_>, arguments: &[Expr]) {
        let variable = self.view(&arguments[0]);
        let result = Some(self.program.subtype_of(procedure.formals[0]));
        let function = Target { formals: &procedure.formals[1..], result, ..procedure };
        let actuals =
            self.evaluate_actuals(function.formals, super::written(&arguments[1..]), true);
        match self.perform(function, actuals, Destination::Temporary) {
            Outcome::Value(value, subtype) => {
                let value = self.convert_value(value, subtype, variable.subtype);
                self.write(&variable, value);
            }
            _ => self.cannot_link("a valued procedure with a composite result"),
        }
    }
}

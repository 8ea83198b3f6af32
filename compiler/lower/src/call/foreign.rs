//! What C needs beyond scalars and pointers: records by value, and pointers to Ada subprograms.
//!
//! A record of up to two words travels in registers, a word of floats alone in a floating point
//! one; a larger one travels on the stack (System V ABI for x86-64, 3.2.3).

use crate::Lowerer;
use crate::build::{NULL, known, size};
use crate::data::{Destination, View};
use adac_ir::{self as ir, Action, Address, Argument, FuncId, FunctionKind, Operand, Place};
use adac_ir::{Rvalue, Scalar, Step, Storage, Var};
use adac_sema::model::{Class, Convention, EntityId, Expr, Linkage, Mode, SubtypeId, TypeId};

const WORD: u64 = 8;
const INTEGER_REGISTERS: usize = 6;
const FLOAT_REGISTERS: usize = 8;

fn word_of(record: &Place, index: usize) -> Place {
    record.clone().then(Step::Hidden { offset: size(index as u64 * WORD) })
}

impl Lowerer<'_> {
    pub(super) fn is_c_pointer(&self, ty: TypeId) -> bool {
        self.types.ancestors(ty).any(|it| self.program[it].aspects.convention == Convention::C)
    }

    /// Reports what adac cannot exchange with C, which is nothing to the analyses.
    fn cannot_link(&mut self, construct: &str) {
        if self.options.main.is_some() {
            self.unsupported(construct);
        }
    }

    /// RM B.3(68.1).
    fn is_record_by_value(&self, formal: EntityId) -> bool {
        let mut ancestors = self.types.ancestors(self.program[self.program.subtype_of(formal)].ty);
        self.mode_of(formal) == Mode::In
            && ancestors.any(|it| self.program[it].aspects.is_passed_by_copy)
    }

    /// Whether a formal goes without its hidden parameters, since the caller may be in C.
    pub fn is_bare(&self, formal: EntityId) -> bool {
        let owner = self.program[self.program[formal].parent].subprogram();
        owner.is_some_and(|it| it.convention == Convention::C) && !self.is_unbounded(formal)
    }

    fn is_unbounded(&self, formal: EntityId) -> bool {
        let subtype = self.program.subtype_of(formal);
        self.types.array(self.program[subtype].ty).is_some() && !self.types.is_constrained(subtype)
    }

    /// The size of a record, and the machine type of each of its words.
    fn words(&mut self, subtype: SubtypeId) -> (u64, Vec<Scalar>) {
        let is_record = self.types.class(self.program[subtype].ty) == Class::Record;
        let bytes = self.static_size(subtype).filter(|_| is_record).unwrap_or_else(|| {
            self.cannot_link("passing this type to or from C by value");
            0
        });
        let mut words = vec![Scalar::F64; bytes.div_ceil(WORD) as usize];
        match words.len() {
            1 | 2 => self.mark_integers(subtype, 0, &mut words),
            _ => words.fill(Scalar::U64),
        }
        (bytes, words)
    }

    fn mark_integers(&mut self, subtype: SubtypeId, start: u64, words: &mut [Scalar]) {
        let (ty, bytes) = (self.program[subtype].ty, self.static_size(subtype).unwrap_or(0));
        if let Some(array) = self.types.array(ty) {
            let each = self.static_size(array.element).unwrap_or(1).max(1);
            for offset in (0..bytes).step_by(each as usize) {
                self.mark_integers(array.element, start + offset, words);
            }
        } else if self.types.class(ty) == Class::Record {
            let record = View::stored(Place::at(NULL), subtype, Default::default());
            for component in self.types.components(ty) {
                let field = self.field(&record, component);
                if let Some(&Step::Field { offset, .. }) = field.place.path.last() {
                    self.mark_integers(
                        field.subtype,
                        start + known(offset).unwrap_or(0) as u64,
                        words,
                    );
                }
            }
        } else if self.types.class(ty) != Class::Float {
            let covered = words.iter_mut().take((start + bytes).div_ceil(WORD) as usize);
            covered.skip((start / WORD) as usize).for_each(|word| *word = Scalar::U64);
        }
    }

    /// Replaces each record that goes by value with its words. `arguments` ends with one for each
    /// formal.
    pub(super) fn flatten_records(
        &mut self,
        formals: &[EntityId],
        arguments: Vec<Argument>,
    ) -> Vec<Argument> {
        if !formals.iter().any(|&it| self.is_record_by_value(it)) {
            return arguments;
        }
        let extra = std::iter::repeat_n(None, arguments.len() - formals.len());
        let (mut integers, mut floats, mut stacked) = (Vec::new(), Vec::new(), Vec::new());
        for (formal, argument) in extra.chain(formals.iter().copied().map(Some)).zip(arguments) {
            let parts = match (formal.filter(|&it| self.is_record_by_value(it)), argument) {
                (Some(formal), Argument::Reference { place, .. }) => self.load_words(formal, place),
                (_, argument) => vec![argument],
            };
            let is_float =
                |it: &Argument| matches!(it, Argument::Value(it) if self.scalar_of(*it).is_float());
            let is_small = parts.len() <= 2;
            let count = parts.iter().filter(|it| is_float(it)).count();
            let fits = floats.len() + count <= FLOAT_REGISTERS
                && integers.len() + parts.len() - count <= INTEGER_REGISTERS;
            for part in parts {
                match (is_small && fits, is_float(&part)) {
                    (true, true) => floats.push(part),
                    (true, false) => integers.push(part),
                    (false, _) => stacked.push(part),
                }
            }
        }
        // With every register taken, whatever follows goes on the stack.
        if !stacked.is_empty() {
            integers.resize(INTEGER_REGISTERS, Argument::Value(NULL));
            floats.resize(FLOAT_REGISTERS, Argument::Value(Operand::float(0, Scalar::F64)));
        }
        [integers, floats, stacked].concat()
    }

    fn load_words(&mut self, formal: EntityId, record: Place) -> Vec<Argument> {
        let (bytes, words) = self.words(self.program.subtype_of(formal));
        let padded = self.buffer(bytes.next_multiple_of(WORD), WORD as u32);
        self.emit(Action::Copy { to: padded.clone(), from: record.into(), size: size(bytes) });
        let load = |(index, scalar)| {
            Argument::Value(self.implicitly(|this| this.load(word_of(&padded, index), scalar)))
        };
        words.into_iter().enumerate().map(load).collect()
    }

    /// Makes a call of C that passes a `long double`, which the runtime does for the profiles of
    /// the mathematical library. The runtime's own functions take the bits.
    pub(super) fn long_double_call(
        &mut self,
        target: super::Target<'_>,
        arguments: &[Argument],
    ) -> Option<super::Outcome> {
        let value = |it: &Argument| if let Argument::Value(it) = it { Some(*it) } else { None };
        let values: Vec<_> = arguments.iter().filter_map(value).collect();
        let count = |test: fn(Scalar) -> bool| {
            values.iter().filter(|&&it| test(self.scalar_of(it))).count()
        };
        let (reals, floats) = (count(|it| it == Scalar::F80), count(Scalar::is_float));
        let result = target.result.filter(|&it| self.scalar(self.program[it].ty) == Scalar::F80);
        let function = match target.callee {
            _ if reals == 0 && result.is_none() => return None,
            ir::Callee::Foreign(it)
                if !self.out.foreign[it].symbol.as_str().starts_with("adac_") =>
            {
                Operand::Address(Address::Foreign(it))
            }
            ir::Callee::ForeignPointer(address) => address,
            _ => return None,
        };
        let is_simple = values.len() == arguments.len()
            && floats == 0
            && reals <= 2
            && values.len() <= reals + 1;
        let Some(result) = result.filter(|_| is_simple) else {
            self.cannot_link("passing a long double to or from this C function");
            return None;
        };
        Some(super::Outcome::Value(self.apply_extended(function, &values), result))
    }

    /// Calls a C function that is imported as a procedure with the result as its first parameter.
    pub(super) fn valued_call(&mut self, procedure: super::Target<'_>, arguments: &[Expr]) {
        let variable = self.view(&arguments[0]);
        let result = Some(self.program.subtype_of(procedure.formals[0]));
        let function = super::Target { formals: &procedure.formals[1..], result, ..procedure };
        let actuals =
            self.evaluate_actuals(function.formals, super::written(&arguments[1..]), true);
        match self.perform(function, actuals, Destination::Temporary) {
            super::Outcome::Value(value, subtype) => {
                let value = self.convert_value(value, subtype, variable.subtype);
                self.write(&variable, value);
            }
            _ => self.cannot_link("a valued procedure with a composite result"),
        }
    }

    /// Calls a C function whose result is a record.
    pub(super) fn foreign_record(
        &mut self,
        target: super::Target<'_>,
        subtype: SubtypeId,
        mut arguments: Vec<Argument>,
    ) -> View {
        let (bytes, mut words) = self.words(subtype);
        let record = self.buffer(bytes.next_multiple_of(WORD), 2 * WORD as u32);
        if words.len() > 2 {
            let span = self.body.site.span;
            arguments.insert(
                0,
                Argument::Reference { place: record.clone(), mode: ir::Mode::Out, span },
            );
            words.clear();
        }
        let arguments = self.flatten_records(target.formals, arguments);
        for (index, word) in self.invoke(target.callee, arguments, &words).into_iter().enumerate() {
            self.store(word_of(&record, index), word);
        }
        let constraint = self.subtype_bounds(subtype);
        View::stored(record, subtype, constraint)
    }

    /// Reports a subprogram that C is to call, if its profile is not one that C can use.
    pub fn require_c_profile(&mut self, entity: EntityId) {
        let profile = &self.subprogram(entity).profile;
        if profile.parameters.iter().any(|&it| self.is_unbounded(it)) {
            self.cannot_link("a call from C that passes an unconstrained array");
        } else if profile.parameters.iter().any(|&it| self.is_record_by_value(it))
            || profile.result.is_some_and(|it| !self.is_elementary(it))
        {
            self.cannot_link("a call from C that passes a record by value");
        }
    }

    /// `'Access` or `'Address` of a subprogram, as a value of a type.
    pub fn subprogram_pointer(&mut self, entity: EntityId, ty: TypeId) -> Operand {
        let performer = self.performer(entity);
        let subprogram = self.subprogram(performer);
        let is_for_c = match self.types.access(ty) {
            Some(_) => self.is_c_pointer(ty),
            None => subprogram.convention == Convention::C,
        };
        if !is_for_c {
            return self.closure_of(entity);
        }
        if let Some(Linkage::Import(name)) = subprogram.linkage {
            return Operand::Address(Address::Foreign(self.imported(name.as_str(), true)));
        }
        self.require_c_profile(performer);
        let mut function = self.function_of(entity);
        if let Some(parent) = self.out.functions[function].parent {
            let main = self.options.main.and_then(|it| self.names.functions.get(&it));
            let runs_once = main.is_none_or(|&it| it == parent)
                || self.out.functions[parent].kind == FunctionKind::Elaboration;
            if !runs_once {
                self.cannot_link("a C pointer to a subprogram nested in any but the main one");
            }
            function = self.relay(performer, function);
        }
        Operand::Address(Address::CEntry(function))
    }

    /// A function at library level that calls a nested one. A C pointer has no room for a static
    /// link, so the closure is kept in a global.
    fn relay(&mut self, entity: EntityId, nested: FuncId) -> FuncId {
        let (relay, cell) = match self.names.relays.get(&nested) {
            Some(&made) => made,
            None => {
                let (name, span) = (
                    format!("{}'Relay", self.program.expanded_name(entity)),
                    self.program[entity].span(),
                );
                let relay = self.declare_function(
                    &name,
                    FunctionKind::Support,
                    self.program.standard.package,
                    span,
                );
                let variable = self.anonymous(Storage::Scalar(Scalar::ADDRESS));
                let cell = Var::Global(self.out.globals.push(variable));
                self.define_later(relay, move |this| {
                    this.implicitly(|this| this.relay_body(nested, cell))
                });
                *self.names.relays.entry(nested).or_insert((relay, cell))
            }
        };
        self.implicitly(|this| this.emit(Action::Assign(cell, Rvalue::Closure(nested))));
        relay
    }

    /// Gives the current function the profile of another, and has it call a closure of that one.
    fn relay_body(&mut self, model: FuncId, closure: Var) {
        let (model, span) = (&self.out.functions[model], self.body.site.span);
        let formals: Vec<_> =
            model.parameters.iter().map(|it| (model.locals[it.local].storage, it.mode)).collect();
        let results: Vec<_> =
            model.results.iter().filter_map(|&it| model.locals[it].scalar()).collect();
        let pass = |(storage, mode)| {
            let variable = self.anonymous(storage);
            let var = self.parameter(variable, mode);
            match (storage, mode) {
                (Storage::Scalar(_), ir::Mode::In) => Argument::Value(Operand::Var(var)),
                (Storage::Scalar(_), _) => {
                    Argument::Copy { temporary: var, actual: var.into(), mode, span }
                }
                _ => Argument::Reference { place: var.into(), mode, span },
            }
        };
        let arguments = formals.into_iter().map(pass).collect();
        for value in self.invoke(ir::Callee::Closure(Operand::Var(closure)), arguments, &results) {
            let result = self.result(self.scalar_of(value));
            self.assign(result, value);
        }
    }
}

//! Parameters, and text that the user hands to the predefined library.

use super::Instrumenter;
use super::flags::{Flags, Tracking};
use super::writer::{FALSE, TRUE};
use adac_ir::*;
use adac_syntax::Span;

/// Each parameter that is copied back, with the flag parameter that follows it.
fn flagged_parameters(function: &Function) -> Vec<(Parameter, LocalId)> {
    let copied: Vec<_> =
        function.parameters.iter().filter(|it| function.is_copied_back(it)).collect();
    copied.chunks(2).map(|pair| (*pair[0], pair[1].local)).collect()
}

pub fn add_flag_parameters(program: &mut Program, id: FuncId, flags: &Flags) {
    for parameter in std::mem::take(&mut program.functions[id].parameters) {
        program.functions[id].parameters.push(parameter);
        if !program.functions[id].is_copied_back(&parameter) {
            continue;
        }
        let var = Var::Local(id, parameter.local);
        let flag = match flags.tracking(program, &var.into()) {
            Tracking::Flag(flag) => flag,
            Tracking::None | Tracking::Shadow => flags.add_beside(program, var),
        };
        let Var::Local(_, local) = flag else { unreachable!("a parameter's flag is beside it") };
        program.functions[id].parameters.push(Parameter { local, mode: Mode::InOut });
    }
}

impl Instrumenter<'_, '_> {
    fn flagged_parameters(&self) -> Vec<(Parameter, LocalId)> {
        if self.is_adapter {
            Vec::new()
        } else {
            flagged_parameters(&self.w.program.functions[self.id])
        }
    }

    pub(super) fn entry(&mut self) {
        if self.w.program.entry == Some(self.id) {
            self.w.call("adac_shadow_start", &[], None);
        }
        self.layout = ["adac_shadow_mask", "adac_shadow_base"].map(|name| {
            let word = Operand::Address(Address::Foreign(self.w.foreign(name)));
            self.w.compute(Scalar::ADDRESS, Rvalue::Load(Place::at(word)))
        });
        for (parameter, flag) in self.flagged_parameters() {
            let (var, flag) = (Var::Local(self.id, parameter.local), Var::Local(self.id, flag));
            // Only an access value goes in through an `out` parameter (RM 6.4.1(13-15)).
            let program = &self.w.program;
            if parameter.mode == Mode::Out
                && program.shapes[program.variable(var).shape] != Shape::Access
            {
                self.w.assign(flag, if self.is_users() { TRUE } else { FALSE });
            }
            if let Tracking::Shadow = self.tracking(&var.into()) {
                self.store(&var.into(), Operand::Var(var), Some(Operand::Var(flag)));
            }
        }
    }

    pub(super) fn before_return(&mut self) {
        for (parameter, flag) in self.flagged_parameters() {
            let (var, flag) = (Var::Local(self.id, parameter.local), Var::Local(self.id, flag));
            match self.tracking(&var.into()) {
                Tracking::None => self.w.assign(flag, FALSE),
                Tracking::Flag(_) => {}
                Tracking::Shadow => self.load_flag(flag, &var.into(), var),
            }
        }
    }

    pub(super) fn before_call(&mut self, call: &mut Call) {
        if let Callee::Foreign(_) | Callee::ForeignPointer(_) = call.callee {
            return;
        }
        if let Callee::Direct(callee) = call.callee
            && self.is_users_read()
        {
            self.inspect_texts(callee, &call.arguments);
        }
        for argument in std::mem::take(&mut call.arguments) {
            call.arguments.push(argument);
            let Some(&Argument::Copy { temporary: value, .. }) = call.arguments.last() else {
                continue;
            };
            let temporary = self.carried.get(&value).copied().unwrap_or_else(|| {
                let flag = self.w.temporary(Scalar::BOOLEAN);
                self.w.assign(flag, FALSE);
                flag
            });
            let (actual, mode, span) = (temporary.into(), Mode::InOut, Span::NONE);
            call.arguments.push(Argument::Copy { temporary, actual, mode, span });
        }
    }

    pub(super) fn after_call(&mut self, call: &Call) {
        let is_c = matches!(call.callee, Callee::Foreign(_) | Callee::ForeignPointer(_));
        for output in call.outputs().take(if is_c { usize::MAX } else { call.results.len() }) {
            if let Some(&flag) = self.carried.get(&output) {
                self.w.assign(flag, FALSE);
            }
        }
    }

    /// The library reads all of a string that it gets, though mostly outside checked code.
    fn inspect_texts(&mut self, callee: FuncId, arguments: &[Argument]) {
        for (position, argument) in arguments.iter().enumerate() {
            if let Argument::Reference { place, mode: Mode::In, span } = argument
                && let Some(bounds) = text_bounds(self.w.program, callee, position, arguments)
            {
                let [first, last] = bounds.map(|bound| self.w.convert(bound, Scalar::I64));
                let difference = self.w.binary(BinaryOp::Sub, last, first);
                let length = self.w.binary(BinaryOp::Add, difference, Operand::bytes(1));
                self.inspect(place, length, *span);
            }
        }
    }
}

/// The bounds of an argument that a predefined subprogram takes as an unconstrained string.
fn text_bounds(
    program: &Program,
    callee: FuncId,
    position: usize,
    arguments: &[Argument],
) -> Option<[Operand; 2]> {
    let function = &program.functions[callee];
    let formal = &function.locals[function.parameters[position].local];
    let Shape::Array { element, .. } = program.shapes[formal.shape] else { return None };
    let is_text = matches!(program.shapes[element], Shape::Scalar { range: Some((0, 255)), .. });
    let is_library =
        function.provenance == Provenance::Predefined && function.kind == FunctionKind::Subprogram;
    let (&[(first, last)], true) = (formal.bounds.as_slice(), is_text && is_library) else {
        return None;
    };
    let actual = |bound: Operand| {
        let is_it = |it: &Parameter| Operand::Var(Var::Local(callee, it.local)) == bound;
        match arguments.get(function.parameters.iter().position(is_it)?)? {
            Argument::Value(value) => Some(*value),
            _ => None,
        }
    };
    Some([actual(first)?, actual(last)?])
}

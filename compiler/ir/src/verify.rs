//! Checks the rules that the code generator and the passes rely on.

use crate::{
    Action, Argument, BinaryOp, BlockId, Call, Callee, Condition, Control, FuncId, Function,
    Operand, Part, Place, Printer, Program, Provenance, Root, Rvalue, Scalar, Step, Storage, Var,
};
use adac_syntax::Span;

/// A broken rule: a fault of the compiler, never of the source.
#[derive(Clone, Debug)]
pub struct Malformed {
    pub span: Span,
    /// Names the function, the block, the statement and the rule.
    pub message: String,
}

type Verdict = Result<(), String>;

/// Checks every function that can be compiled, and returns the first fault.
pub fn verify(program: &Program) -> Result<(), Malformed> {
    program.functions.indices().try_for_each(|id| verify_function(program, id))
}

/// Checks one function, unless it is a template.
pub fn verify_function(program: &Program, id: FuncId) -> Result<(), Malformed> {
    let function = &program.functions[id];
    match function.provenance {
        Provenance::Template => Ok(()),
        _ => Verifier { program, id, function }.function(),
    }
}

fn require(holds: bool, rule: &str) -> Verdict {
    if holds { Ok(()) } else { Err(rule.into()) }
}

struct Verifier<'a> {
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
}

impl Verifier<'_> {
    fn function(&self) -> Result<(), Malformed> {
        let fault = |span, detail| Malformed {
            span,
            message: format!("malformed CFG in {}: {detail}", self.function.name),
        };
        self.profile().map_err(|rule| fault(self.function.span, rule))?;
        let printer = Printer::new(self.program, self.id);
        for (id, block) in self.function.blocks.iter_enumerated() {
            let id = id.index();
            for (action, site) in block.actions() {
                self.action(action).map_err(|rule| {
                    fault(site.span, format!("b{id}: `{}`: {rule}", printer.action(action)))
                })?;
            }
            let (control, span) = (&block.terminator.control, block.terminator.site.span);
            self.control(control).map_err(|rule| {
                fault(span, format!("b{id}: `{}`: {rule}", printer.control(control)))
            })?;
        }
        Ok(())
    }

    fn profile(&self) -> Verdict {
        let Function { locals, parameters, results, .. } = self.function;
        let in_memory =
            |local: crate::LocalId| matches!(locals[local].storage, Storage::Memory { .. });
        require(!parameters.iter().any(|p| in_memory(p.local)), "a parameter has memory storage")?;
        require(results.iter().all(|&r| locals[r].scalar().is_some()), "a result is no scalar")?;
        let repeats =
            |p: &crate::Parameter| self.function.is_copied_back(p) && results.contains(&p.local);
        require(!parameters.iter().any(repeats), "an out parameter is listed as a result")
    }

    /// Checks what holds of a part wherever it stands.
    fn part(&self, part: Part<'_>) -> Verdict {
        if let Some(Var::Local(owner, _)) = part.var() {
            let parent = |&id: &FuncId| self.program.functions[id].parent;
            let visible = std::iter::successors(Some(self.id), parent).any(|id| id == owner);
            require(visible, "the variable's function does not enclose this one")?;
        }
        match part {
            Part::Operand(&Operand::Var(var)) | Part::Assigned(&var) | Part::Passed(&var) => {
                require(self.program.variable(var).scalar().is_some(), "a variable is no scalar")
            }
            Part::Operand(&Operand::Int(_, scalar)) => {
                require(!scalar.is_float(), "an integer constant has a float type")
            }
            Part::Operand(&Operand::Float(_, scalar)) => {
                require(scalar.is_float(), "a float constant has an integer type")
            }
            Part::Bound(&var) => require(
                self.program.variable(var).storage == Storage::Indirect,
                "only an indirect variable can be bound",
            ),
            Part::Place(place, _) => self.place(place),
            Part::Operand(Operand::Address(_)) | Part::Function(_) => Ok(()),
        }
    }

    fn has_type(&self, operand: Operand, expected: Scalar) -> Verdict {
        let found = self.program.scalar_of(operand);
        if found == expected {
            Ok(())
        } else {
            Err(format!("expected {expected:?}, found {found:?}"))
        }
    }

    /// For a value that is only moved, the sign does not matter.
    fn fits(&self, operand: Operand, expected: Scalar) -> Verdict {
        let found = self.program.scalar_of(operand);
        let alike = found.bytes() == expected.bytes() && found.is_float() == expected.is_float();
        if alike { Ok(()) } else { self.has_type(operand, expected) }
    }

    fn is_integer(&self, operand: Operand) -> Verdict {
        require(!self.program.scalar_of(operand).is_float(), "expected an integer")
    }

    fn place(&self, place: &Place) -> Verdict {
        if let Root::Pointer(address) = place.root {
            self.fits(address, Scalar::ADDRESS)?;
        }
        place.path.iter().try_for_each(|step| match *step {
            Step::Field { offset, .. } | Step::Hidden { offset } => self.is_integer(offset),
            Step::Index { index, low, stride } | Step::Slice { first: index, low, stride, .. } => {
                [index, low, stride].into_iter().try_for_each(|part| self.is_integer(part))
            }
        })?;
        require(place.bits.is_none_or(|bits| bits.width <= 64), "a bit field is too wide")
    }

    /// The type of a place that is a whole scalar variable.
    fn scalar_at(&self, place: &Place) -> Option<Scalar> {
        self.program.variable(place.as_var()?).scalar()
    }

    fn action(&self, action: &Action) -> Verdict {
        let mut verdict = Ok(());
        action.visit(&mut |part| {
            if verdict.is_ok() {
                verdict = self.part(part);
            }
        });
        verdict?;
        match *action {
            Action::Assign(var, ref value) => self.assignment(Operand::Var(var), value),
            Action::Store(ref place, value) => {
                self.scalar_at(place).map_or(Ok(()), |scalar| self.fits(value, scalar))
            }
            Action::Define { .. } | Action::Mirror { .. } | Action::Disclose { .. } => Ok(()),
            Action::Bind { address, .. } => self.fits(address, Scalar::ADDRESS),
            Action::Copy { ref to, ref from, size } => {
                require(to.bits.is_none() && from.bits.is_none(), "a copy of a bit field")?;
                self.is_integer(size)
            }
            Action::Fill { ref place, byte, size } => {
                require(place.bits.is_none(), "a fill of a bit field")?;
                self.fits(byte, Scalar::U8).and(self.is_integer(size))
            }
            Action::Declare { size, .. } | Action::Inspect { size, .. } => self.is_integer(size),
            Action::Check(Condition::Compare(_, a, b), _) => {
                self.has_type(b, self.program.scalar_of(a))
            }
            Action::Check(Condition::Within { value, low, high }, _) => {
                let scalar = self.program.scalar_of(value);
                self.has_type(low, scalar).and(self.has_type(high, scalar))
            }
            Action::Call(ref call) => self.call(call),
        }
    }

    fn assignment(&self, target: Operand, value: &Rvalue) -> Verdict {
        use BinaryOp::{Add, Mul, RotateLeft, RotateRight, ShiftLeft, ShiftRight, Sub};
        let scalar = self.program.scalar_of(target);
        match *value {
            Rvalue::Use(a) => self.fits(a, scalar),
            Rvalue::Unary(_, a) => self.has_type(a, scalar),
            Rvalue::Load(ref place) => {
                self.scalar_at(place).map_or(Ok(()), |stored| self.fits(target, stored))
            }
            Rvalue::AddressOf(_)
            | Rvalue::Closure(_)
            | Rvalue::PendingException
            | Rvalue::StackMark
            | Rvalue::StackAllocate(_)
            | Rvalue::StackRelease(_) => self.fits(target, Scalar::ADDRESS),
            Rvalue::Binary(ShiftLeft | ShiftRight | RotateLeft | RotateRight, a, count) => {
                self.fits(a, scalar).and(self.is_integer(count))
            }
            Rvalue::Binary(_, a, b) => self.fits(a, scalar).and(self.fits(b, scalar)),
            Rvalue::Checked(op, a, b) => {
                require(matches!(op, Add | Sub | Mul), "this operation cannot be checked")?;
                require(scalar.is_signed(), "a checked operation is on signed integers")?;
                self.has_type(a, scalar).and(self.has_type(b, scalar))
            }
            Rvalue::Compare(_, a, b) => (self.fits(target, Scalar::BOOLEAN))
                .and(self.has_type(b, self.program.scalar_of(a))),
            Rvalue::Convert(_) => Ok(()),
            Rvalue::Reinterpret(a) => {
                require(self.program.scalar_of(a).bytes() == scalar.bytes(), "the sizes differ")
            }
            Rvalue::Select(test, a, b) => {
                self.is_integer(test).and(self.fits(a, scalar)).and(self.fits(b, scalar))
            }
        }
    }

    fn call(&self, call: &Call) -> Verdict {
        let callee = match call.callee {
            Callee::Direct(id) => &self.program.functions[id],
            Callee::Closure(address) | Callee::ForeignPointer(address) => {
                return self.fits(address, Scalar::ADDRESS);
            }
            Callee::Foreign(_) => return Ok(()),
        };
        require(callee.provenance != Provenance::Template, "a call of a template")?;
        require(call.arguments.len() == callee.parameters.len(), "wrong number of arguments")?;
        require(call.results.len() == callee.results.len(), "wrong number of results")?;
        for (argument, parameter) in call.arguments.iter().zip(&callee.parameters) {
            let formal = callee.locals[parameter.local].scalar().unwrap_or(Scalar::ADDRESS);
            let is_copy = matches!(argument, Argument::Copy { .. });
            require(is_copy == callee.is_copied_back(parameter), "a copy-back is one-sided")?;
            match *argument {
                Argument::Value(value) => self.fits(value, formal)?,
                Argument::Copy { temporary, .. } => self.fits(Operand::Var(temporary), formal)?,
                Argument::Reference { .. } => {
                    require(formal == Scalar::ADDRESS, "a reference is passed for a scalar")?
                }
            }
        }
        let formals = callee.results.iter().filter_map(|&local| callee.locals[local].scalar());
        (call.results.iter().zip(formals))
            .try_for_each(|(&var, formal)| self.fits(Operand::Var(var), formal))
    }

    fn control(&self, control: &Control) -> Verdict {
        let exists = |to: BlockId| to != BlockId::ENTRY && to < self.function.blocks.len_idx();
        require(control.successors().all(exists), "a jump to the entry or to no block")?;
        let mut verdict = Ok(());
        control.visit(&mut |part| {
            if verdict.is_ok() {
                verdict = self.part(part);
            }
        });
        verdict?;
        match *control {
            Control::Branch { condition, .. } => self.is_integer(condition),
            Control::Switch { value, ref cases, .. } => {
                let sorted = cases.windows(2).all(|pair| pair[0].1 < pair[1].0);
                require(sorted, "the cases overlap or are out of order")?;
                require(cases.iter().all(|case| case.0 <= case.1), "a case is empty")?;
                self.is_integer(value)
            }
            Control::Raise { exception, .. } => self.fits(exception, Scalar::ADDRESS),
            _ => Ok(()),
        }
    }
}

//! Reduces the program to the few forms that the optimiser knows.
//!
//! - An indirect variable becomes a scalar that holds an address. If it is volatile, each access
//!   goes through a volatile variable of its own, which is bound just before.
//! - A copy of one word from or to what is volatile is a load and a store, which no pass splits.
//! - Every argument is a value, and what a call hands back is among its results.
//! - Places are canonical (see [`crate::place`]); the arithmetic of dynamic strides is explicit.
//! - The operands of an operation have exactly its type.
//! - Of the annotations, only the `Declare` of a whole variable in memory stays.

use crate::{c_entries, place};
use adac_ir::*;
use adac_syntax::SourceMap;
use rustc_hash::FxHashMap;

pub fn run(program: &mut Program, _: &SourceMap) {
    let adapters = c_entries::adapt(program);
    for function in &mut program.functions {
        if function.provenance == Provenance::Template {
            function.blocks.clear();
        }
    }
    let mut pointers = FxHashMap::default();
    let mut make_pointer = |var: Var, variable: &mut Variable| {
        if variable.storage == Storage::Indirect {
            pointers.insert(var, variable.sharing);
            (variable.storage, variable.sharing) =
                (Storage::Scalar(Scalar::ADDRESS), Sharing::Private);
        }
    };
    program.globals.iter_mut_enumerated().for_each(|(id, it)| make_pointer(Var::Global(id), it));
    for (id, function) in program.functions.iter_mut_enumerated() {
        if !adapters.contains(&id) {
            function.results = function.outputs().collect();
            function.parameters.iter_mut().for_each(|parameter| parameter.mode = Mode::In);
        }
        for (local, variable) in function.locals.iter_mut_enumerated() {
            make_pointer(Var::Local(id, local), variable);
        }
    }
    let shape = program.shapes.push(Shape::Opaque);
    for id in program.functions.indices() {
        let (statements, site) = (Vec::new(), Site::NOWHERE);
        Reducer { program, pointers: &pointers, id, shape, statements, site }.function();
    }
}

struct Reducer<'a> {
    program: &'a mut Program,
    /// The variables that were indirect, and how they were shared.
    pointers: &'a FxHashMap<Var, Sharing>,
    id: FuncId,
    shape: ShapeId,
    statements: Vec<Statement>,
    site: Site,
}

impl Reducer<'_> {
    fn function(&mut self) {
        let mut blocks = std::mem::take(&mut self.program.functions[self.id].blocks);
        for id in blocks.indices() {
            for Statement { mut action, site } in std::mem::take(&mut blocks[id].statements) {
                self.site = site;
                if self.is_kept(&action) {
                    let after = self.action(&mut action);
                    self.emit(action);
                    self.statements.extend(after);
                }
            }
            self.site = blocks[id].terminator.site;
            let continuation = blocks.next_idx();
            let mut added = None;
            if let Control::Attempt { action, next, .. } = &mut blocks[id].terminator.control {
                let statements = self.action(action);
                if !statements.is_empty() {
                    let control = Control::Goto(std::mem::replace(next, continuation));
                    added = Some(Block {
                        statements,
                        terminator: Terminator { control, site: self.site },
                    });
                }
            }
            blocks[id].statements = std::mem::take(&mut self.statements);
            blocks.extend(added);
        }
        self.program.functions[self.id].blocks = blocks;
    }

    fn is_kept(&self, action: &Action) -> bool {
        let is_in_memory =
            |var| matches!(self.program.variable(var).storage, Storage::Memory { .. });
        match action {
            Action::Declare { place, size: Operand::Int(..) } => {
                place.as_var().is_some_and(|var| matches!(var, Var::Local(..)) && is_in_memory(var))
            }
            _ => !action.is_annotation(),
        }
    }

    fn emit(&mut self, action: Action) {
        self.statements.push(Statement { action, site: self.site });
    }

    fn temporary(&mut self, scalar: Scalar) -> Var {
        let variable = Variable::temporary(self.shape, Storage::Scalar(scalar));
        Var::Local(self.id, self.program.functions[self.id].locals.push(variable))
    }

    fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        let var = self.temporary(scalar);
        self.emit(Action::Assign(var, value));
        Operand::Var(var)
    }

    fn convert(&mut self, value: Operand, to: Scalar) -> Operand {
        match value {
            _ if self.program.scalar_of(value) == to => value,
            Operand::Int(Packed(value), _) => Operand::int(to.wrap(value), to),
            _ => self.compute(to, Rvalue::Convert(value)),
        }
    }

    /// Rewrites an action, and returns what must follow it.
    fn action(&mut self, action: &mut Action) -> Vec<Statement> {
        action.visit_mut(&mut |part| match part {
            PartMut::Place(_, Access::Actual(_)) => {}
            PartMut::Place(place, access) => self.place(place, access),
            _ => {}
        });
        match action {
            Action::Copy { to, from, size }
                if let Some(word) = Scalar::word_of(*size)
                    && (self.is_volatile(to) || self.is_volatile(from)) =>
            {
                let value = self.compute(word, Rvalue::Load(self.as_bytes(from)));
                *action = Action::Store(self.as_bytes(to), value);
            }
            &mut Action::Bind { var, address } if self.pointers.contains_key(&var) => {
                *action = Action::Assign(var, Rvalue::Convert(address));
            }
            Action::Assign(target, value) => {
                self.operands(self.program.scalar_of(Operand::Var(*target)), value)
            }
            Action::Call(call) if let Some(instruction) = self.instruction(call) => {
                *action = instruction
            }
            Action::Call(call) => return self.call(call),
            _ => {}
        }
        Vec::new()
    }

    /// What a call of libm comes to, if the processor can do it.
    fn instruction(&self, call: &Call) -> Option<Action> {
        let (Callee::Foreign(id), &[Argument::Value(value)], &[result]) =
            (call.callee, &call.arguments[..], &call.results[..])
        else {
            return None;
        };
        let scalar = match self.program.foreign[id].symbol.as_str() {
            "sqrt" => Scalar::F64,
            "sqrtf" => Scalar::F32,
            _ => return None,
        };
        let fits =
            [value, Operand::Var(result)].iter().all(|&it| self.program.scalar_of(it) == scalar);
        fits.then_some(Action::Assign(result, Rvalue::Unary(UnaryOp::Sqrt, value)))
    }

    fn operands(&mut self, scalar: Scalar, value: &mut Rvalue) {
        use BinaryOp::{RotateLeft, RotateRight, ShiftLeft, ShiftRight};
        match value {
            Rvalue::Use(a)
            | Rvalue::Binary(ShiftLeft | ShiftRight | RotateLeft | RotateRight, a, _) => {
                *a = self.convert(*a, scalar);
            }
            Rvalue::Binary(_, a, b) | Rvalue::Select(_, a, b) => {
                (*a, *b) = (self.convert(*a, scalar), self.convert(*b, scalar));
            }
            _ => {}
        }
    }

    fn is_volatile(&self, place: &Place) -> bool {
        matches!(place.root, Root::Var(var) if self.program.variable(var).sharing == Sharing::Volatile)
    }

    /// The same place, marked as the bytes of a scalar variable if it is the whole of one.
    fn as_bytes(&self, place: &Place) -> Place {
        match place.as_var().and_then(|it| self.program.variable(it).scalar()) {
            Some(_) => place.clone().then(Step::Hidden { offset: Operand::bytes(0) }),
            None => place.clone(),
        }
    }

    /// A new volatile variable at an address.
    fn volatile_at(&mut self, address: Operand) -> Var {
        let variable = Variable {
            sharing: Sharing::Volatile,
            ..Variable::temporary(self.shape, Storage::Indirect)
        };
        let var = Var::Local(self.id, self.program.functions[self.id].locals.push(variable));
        self.emit(Action::Bind { var, address });
        var
    }

    fn place(&mut self, place: &mut Place, access: Access) {
        if let Root::Var(var) = place.root
            && let Some(&sharing) = self.pointers.get(&var)
        {
            let is_touched = !matches!(access, Access::Address | Access::Reference(_));
            place.root = match sharing == Sharing::Volatile && is_touched {
                true => Root::Var(self.volatile_at(Operand::Var(var))),
                false => Root::Pointer(Operand::Var(var)),
            };
        }
        let mut path = ThinVec::new();
        for step in std::mem::take(&mut place.path) {
            match step {
                Step::Field { offset, .. } | Step::Hidden { offset } => {
                    path.push(place::term(offset, 1))
                }
                Step::Index { index, low, stride }
                | Step::Slice { first: index, low, stride, .. } => {
                    if index == low {
                    } else if let Some(stride) = stride.as_int().map(|it| it as i64) {
                        path.extend([
                            place::term(low, stride.wrapping_neg()),
                            place::term(index, stride),
                        ]);
                    } else {
                        let [index, low, stride] =
                            [index, low, stride].map(|it| self.convert(it, Scalar::I64));
                        let position =
                            self.compute(Scalar::I64, Rvalue::Binary(BinaryOp::Sub, index, low));
                        let bytes = self
                            .compute(Scalar::I64, Rvalue::Binary(BinaryOp::Mul, position, stride));
                        path.push(place::term(bytes, 1));
                    }
                }
            }
        }
        let is_part = !path.is_empty();
        place.path = path;
        place::normalize(place);
        if is_part && place.as_var().is_some_and(|it| self.program.variable(it).scalar().is_some())
        {
            place.path.push(Step::Hidden { offset: Operand::bytes(0) });
        }
    }

    fn call(&mut self, call: &mut Call) -> Vec<Statement> {
        let is_c = matches!(call.callee, Callee::Foreign(_) | Callee::ForeignPointer(_));
        let mut after = Vec::new();
        for argument in &mut call.arguments {
            *argument = Argument::Value(match *argument {
                Argument::Value(value) => value,
                Argument::Reference { ref place, .. } => {
                    self.compute(Scalar::ADDRESS, Rvalue::AddressOf(place.clone()))
                }
                Argument::Copy { temporary, .. } if is_c => {
                    let copy = Place::from(
                        self.temporary(self.program.scalar_of(Operand::Var(temporary))),
                    );
                    self.emit(Action::Store(copy.clone(), Operand::Var(temporary)));
                    let action = Action::Assign(temporary, Rvalue::Load(copy.clone()));
                    after.push(Statement { action, site: self.site });
                    self.compute(Scalar::ADDRESS, Rvalue::AddressOf(copy))
                }
                Argument::Copy { temporary, .. } => {
                    call.results.push(temporary);
                    Operand::Var(temporary)
                }
            });
        }
        after
    }
}

//! Visits the operands, places and variables that an action or terminator names.

use crate::{
    Action, Argument, Block, Callee, Condition, Control, FuncId, Mode, Operand, Place, Root,
    Rvalue, Step, Var,
};

/// What an action does with a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Loads a scalar.
    Load,
    /// Stores a scalar.
    Store,
    /// The source of a copy, or the object of [`Action::Inspect`].
    ReadBytes,
    /// The target of a copy, a fill or [`Action::Define`].
    WriteBytes,
    Declare,
    /// [`Rvalue::AddressOf`].
    Address,
    /// Passes it by reference.
    Reference(Mode),
    /// Names the actual of an [`Argument::Copy`] for the analyses; no code touches it.
    Actual(Mode),
}

/// Declares the visitor once for shared references and once for unique ones.
macro_rules! visitor {
    ($part:ident, $visit:ident, $operands:ident $(, $mut:tt)?) => {
        /// One thing that code names. What is read comes before what is written, and the
        /// operands within a place come before the place.
        #[derive(Debug)]
        pub enum $part<'a> {
            /// A value that is used.
            Operand(&'a $($mut)? Operand),
            Place(&'a $($mut)? Place, Access),
            /// The temporary of an [`Argument::Copy`], going in. It is `Assigned` afterwards.
            Passed(&'a $($mut)? Var),
            /// A scalar variable that gets a value.
            Assigned(&'a $($mut)? Var),
            /// An indirect variable that gets its address.
            Bound(&'a $($mut)? Var),
            /// A function that is called, or whose closure is taken.
            Function(&'a $($mut)? FuncId),
        }

        impl Place {
            /// Visits the pointer, offsets, indices and strides.
            pub fn $operands(&$($mut)? self, mut visit: impl FnMut(&$($mut)? Operand)) {
                if let Root::Pointer(address) = &$($mut)? self.root {
                    visit(address);
                }
                for step in &$($mut)? self.path {
                    match step {
                        Step::Field { offset, .. } | Step::Hidden { offset } => visit(offset),
                        Step::Index { index, low, stride } => {
                            [index, low, stride].into_iter().for_each(&mut visit)
                        }
                        Step::Slice { first, last, low, stride } => {
                            [first, last, low, stride].into_iter().for_each(&mut visit)
                        }
                    }
                }
                if let Some(bits) = &$($mut)? self.bits {
                    visit(&$($mut)? bits.offset);
                }
            }

            fn $visit(&$($mut)? self, access: Access, visit: &mut impl FnMut($part<'_>)) {
                self.$operands(|operand| visit($part::Operand(operand)));
                visit($part::Place(self, access));
            }
        }

        impl Rvalue {
            pub fn $visit(&$($mut)? self, visit: &mut impl FnMut($part<'_>)) {
                match self {
                    Rvalue::Use(a)
                    | Rvalue::Unary(_, a)
                    | Rvalue::Convert(a)
                    | Rvalue::Reinterpret(a)
                    | Rvalue::StackAllocate(a)
                    | Rvalue::StackRelease(a) => visit($part::Operand(a)),
                    Rvalue::Binary(_, a, b)
                    | Rvalue::Checked(_, a, b)
                    | Rvalue::Compare(_, a, b) => {
                        [a, b].into_iter().map($part::Operand).for_each(visit)
                    }
                    Rvalue::Select(a, b, c) => {
                        [a, b, c].into_iter().map($part::Operand).for_each(visit)
                    }
                    Rvalue::Load(place) => place.$visit(Access::Load, visit),
                    Rvalue::AddressOf(place) => place.$visit(Access::Address, visit),
                    Rvalue::Closure(function) => visit($part::Function(function)),
                    Rvalue::PendingException | Rvalue::StackMark => {}
                }
            }
        }

        impl Action {
            pub fn $visit(&$($mut)? self, visit: &mut impl FnMut($part<'_>)) {
                match self {
                    Action::Declare { place, size } => {
                        visit($part::Operand(size));
                        place.$visit(Access::Declare, visit);
                    }
                    Action::Define { place } => place.$visit(Access::WriteBytes, visit),
                    Action::Disclose { place } => place.$visit(Access::Address, visit),
                    Action::Mirror { to, from } => {
                        from.$visit(Access::ReadBytes, visit);
                        to.$visit(Access::WriteBytes, visit);
                    }
                    Action::Bind { var, address } => {
                        visit($part::Operand(address));
                        visit($part::Bound(var));
                    }
                    Action::Assign(var, value) => {
                        value.$visit(visit);
                        visit($part::Assigned(var));
                    }
                    Action::Store(place, value) => {
                        visit($part::Operand(value));
                        place.$visit(Access::Store, visit);
                    }
                    Action::Copy { to, from, size } => {
                        visit($part::Operand(size));
                        from.$visit(Access::ReadBytes, visit);
                        to.$visit(Access::WriteBytes, visit);
                    }
                    Action::Fill { place, byte, size } => {
                        visit($part::Operand(byte));
                        visit($part::Operand(size));
                        place.$visit(Access::WriteBytes, visit);
                    }
                    Action::Inspect { place, size } => {
                        visit($part::Operand(size));
                        place.$visit(Access::ReadBytes, visit);
                    }
                    Action::Check(Condition::Compare(_, a, b), _) => {
                        [a, b].into_iter().map($part::Operand).for_each(visit)
                    }
                    Action::Check(Condition::Within { value, low, high }, _) => {
                        [value, low, high].into_iter().map($part::Operand).for_each(visit)
                    }
                    Action::Call(call) => call.$visit(visit),
                }
            }
        }

        impl crate::Call {
            fn $visit(&$($mut)? self, visit: &mut impl FnMut($part<'_>)) {
                match &$($mut)? self.callee {
                    Callee::Direct(function) => visit($part::Function(function)),
                    Callee::Closure(a) | Callee::ForeignPointer(a) => visit($part::Operand(a)),
                    Callee::Foreign(_) => {}
                }
                for argument in &$($mut)? self.arguments {
                    match argument {
                        Argument::Value(value) => visit($part::Operand(value)),
                        Argument::Reference { place, mode, .. } => {
                            place.$visit(Access::Reference(*mode), visit)
                        }
                        Argument::Copy { temporary, actual, mode, .. } => {
                            actual.$visit(Access::Actual(*mode), visit);
                            visit($part::Passed(temporary));
                        }
                    }
                }
                for result in &$($mut)? self.results {
                    visit($part::Assigned(result));
                }
                for argument in &$($mut)? self.arguments {
                    if let Argument::Copy { temporary, .. } = argument {
                        visit($part::Assigned(temporary));
                    }
                }
            }
        }

        impl Control {
            /// `Return` also reads [`crate::Function::outputs`], which this does not visit.
            pub fn $visit(&$($mut)? self, visit: &mut impl FnMut($part<'_>)) {
                match self {
                    Control::Branch { condition: a, .. } | Control::Switch { value: a, .. } => {
                        visit($part::Operand(a))
                    }
                    Control::Attempt { action, .. } => action.$visit(visit),
                    Control::Raise { exception, message, .. } => {
                        visit($part::Operand(exception));
                        if let Some((address, length)) = message {
                            [address, length].into_iter().map($part::Operand).for_each(visit);
                        }
                    }
                    Control::Goto(_)
                    | Control::Propagate
                    | Control::Return
                    | Control::Unreachable => {}
                }
            }
        }

        impl Block {
            pub fn $visit(&$($mut)? self, visit: &mut impl FnMut($part<'_>)) {
                for statement in &$($mut)? self.statements {
                    statement.action.$visit(visit);
                }
                self.terminator.control.$visit(visit);
            }
        }
    };
}

visitor!(Part, visit, for_each_operand);
visitor!(PartMut, visit_mut, for_each_operand_mut, mut);

impl Part<'_> {
    /// The variable that it names directly.
    pub fn var(&self) -> Option<Var> {
        match *self {
            Part::Operand(&Operand::Var(var))
            | Part::Place(&Place { root: Root::Var(var), .. }, _)
            | Part::Passed(&var)
            | Part::Assigned(&var)
            | Part::Bound(&var) => Some(var),
            _ => None,
        }
    }
}

impl<'a> PartMut<'a> {
    /// The variable that it names directly.
    pub fn into_var(self) -> Option<&'a mut Var> {
        match self {
            PartMut::Operand(Operand::Var(var))
            | PartMut::Place(Place { root: Root::Var(var), .. }, _)
            | PartMut::Passed(var)
            | PartMut::Assigned(var)
            | PartMut::Bound(var) => Some(var),
            _ => None,
        }
    }
}

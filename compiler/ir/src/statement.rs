//! Basic blocks and what they do.
//!
//! An exception is a pending occurrence in the task's run-time state. A [`Statement`] in a block
//! that raises leaves the function; one under a handler or a cleanup ends its block, in
//! [`Control::Attempt`]. While one is pending, code may not make a call that can raise: it first
//! takes the occurrence (`adac_take_exception`), and raises it again afterwards.

use crate::{Foreign, ForeignId, FuncId, Mode, Operand, Place, SourceId, Var};
use adac_syntax::Span;
use index_vec::{IndexSlice, define_index_type};

define_index_type! { pub struct BlockId = u32; }

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub terminator: Terminator,
}

/// Where a statement or terminator comes from.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    /// The name or expression that it computes.
    pub span: Span,
    pub source: SourceId,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Does what the source says.
    Source,
    /// Default initialisation. It defines what it writes, and its loops always run.
    Default,
    /// Fills or empties the temporary of an [`Argument::Copy`]. Analyses pass over it, and see
    /// the call act on the actual itself.
    ParameterCopy,
    /// The compiler's bookkeeping: layout, marks, elaboration flags. Its loads are not reads.
    Implicit,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    pub site: Site,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// The object begins its life, with no value: the dummy definition. `size` is in bytes.
    /// Also stands for a new heap object, and for a component given as `<>`.
    Declare {
        place: Place,
        size: Operand,
    },
    /// The statements that follow fill the whole composite, so it counts as defined from here. A
    /// later `Declare` of a part undoes that. It generates no code.
    Define {
        place: Place,
    },
    /// Other statements give `to` the value of `from`, defined or not, by means that the graph
    /// does not show. It generates no code.
    Mirror {
        to: Place,
        from: Box<Place>,
    },
    /// The source takes the object's `'Address`, so anything may set it. It generates no code.
    Disclose {
        place: Place,
    },
    /// Gives a variable with indirect storage its address.
    Bind {
        var: Var,
        address: Operand,
    },
    /// Computes a value into one of the compiler's variables.
    Assign(Var, Rvalue),
    Store(Place, Operand),
    /// Copies a composite of `size` bytes, defined or not. The two may overlap.
    Copy {
        to: Place,
        /// Boxed, since two places would make every statement larger.
        from: Box<Place>,
        size: Operand,
    },
    /// Sets `size` bytes to the `U8` value `byte`.
    Fill {
        place: Place,
        byte: Operand,
        size: Operand,
    },
    /// Reads every part of a composite, as a comparison does. It generates no code. `size` is 0
    /// where padding lies between the parts: each one that is compared then has an implicit
    /// `Inspect` of its own.
    Inspect {
        place: Place,
        size: Operand,
    },
    /// Raises unless the condition holds.
    Check(Condition, Failure),
    Call(Box<Call>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rvalue {
    Use(Operand),
    /// Reads a scalar of the destination's machine type.
    Load(Place),
    AddressOf(Place),
    /// The address of a function's closure (code and static link): an access-to-subprogram
    /// value. It lives as long as the parent's frame, and is the same each time.
    Closure(FuncId),
    Unary(UnaryOp, Operand),
    /// Both operands have the destination's type, except a shift's count. Integers wrap.
    Binary(BinaryOp, Operand, Operand),
    /// `Add`, `Sub` or `Mul` on signed integers; raises Constraint_Error on overflow.
    Checked(BinaryOp, Operand, Operand),
    Compare(Comparison, Operand, Operand),
    /// Numeric conversion to the destination's type: extends by the source's sign, truncates,
    /// or drops the fraction.
    Convert(Operand),
    /// The same bits, between an integer and a float of one size.
    Reinterpret(Operand),
    /// The second operand if the first is true, else the third.
    Select(Operand, Operand, Operand),
    /// The address of the pending exception's identity, for a handler to compare.
    PendingException,
    /// The top of the task's secondary stack, for [`Rvalue::StackRelease`].
    StackMark,
    /// The address of that many new bytes on the secondary stack, aligned to 16. May raise
    /// Storage_Error.
    StackAllocate(Operand),
    /// Pops the secondary stack back to a mark, and yields the mark.
    StackRelease(Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Neg,
    Abs,
    /// Inverts every bit.
    Complement,
    /// Inverts a Boolean.
    Not,
    /// Rounds a float to a whole number, halves away from zero (RM 4.6(33)).
    Round,
    Floor,
    Ceiling,
    Truncate,
    Sqrt,
}

/// Division and right shifts follow the sign of the type. A divisor is never zero, nor -1 under
/// the least dividend of `Div`; a shift count is below the width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Mod,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Compare(Comparison, Operand, Operand),
    /// All three have one type. A failure reports the value and the bounds.
    Within {
        value: Operand,
        low: Operand,
        high: Operand,
    },
}

/// The language-defined check that failed (RM 11.5), which decides the exception and its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Failure {
    Access,
    Discriminant,
    Division,
    Index,
    Length,
    Overflow,
    Range,
    Tag,
    Accessibility,
    Elaboration,
    MissingReturn,
    /// Any other cause of Program_Error.
    Program,
    Storage,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
    /// Written only when the call returns normally.
    pub results: Vec<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Direct(FuncId),
    /// Through the address of a closure.
    Closure(Operand),
    /// A C function, whose signature is that of the arguments and the result.
    Foreign(ForeignId),
    /// A C function, through its address.
    ForeignPointer(Operand),
}

#[derive(Clone, Debug)]
pub enum Argument {
    Value(Operand),
    /// Passes the address of the place. `span` is the actual's.
    Reference {
        place: Place,
        mode: Mode,
        span: Span,
    },
    /// A scalar `out` or `in out` parameter: `temporary` goes in, and comes back on a normal
    /// return only, without being listed in [`Call::results`]. `actual` is the variable that the
    /// source names. A C function gets a pointer to the value.
    Copy {
        temporary: Var,
        actual: Place,
        mode: Mode,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct Terminator {
    pub control: Control,
    pub site: Site,
}

#[derive(Clone, Debug)]
pub enum Control {
    Goto(BlockId),
    Branch {
        condition: Operand,
        then: BlockId,
        otherwise: BlockId,
    },
    /// The ranges are inclusive, disjoint and sorted.
    Switch {
        value: Operand,
        cases: Vec<(i128, i128, BlockId)>,
        otherwise: BlockId,
    },
    /// An action that may raise. It takes effect on the way to `next`; if it raises, control
    /// goes to `handler` with the exception pending.
    Attempt {
        action: Action,
        next: BlockId,
        handler: BlockId,
    },
    /// Starts a new occurrence of the exception whose identity is at `exception`, with an
    /// optional message (address and `I64` length). With no handler it leaves the function.
    Raise {
        exception: Operand,
        message: Option<(Operand, Operand)>,
        handler: Option<BlockId>,
    },
    /// Leaves the function with the exception pending.
    Propagate,
    Return,
    Unreachable,
}

impl Site {
    /// For code that comes from no source.
    pub const NOWHERE: Site =
        Site { span: Span::NONE, source: SourceId::from_raw_unchecked(0), role: Role::Implicit };
}

impl Action {
    /// Whether it is only there for the analyses, and generates no code.
    pub fn is_annotation(&self) -> bool {
        use Action::{Declare, Define, Disclose, Inspect, Mirror};
        matches!(
            self,
            Declare { .. } | Define { .. } | Mirror { .. } | Disclose { .. } | Inspect { .. }
        )
    }

    /// Whether it may leave an exception pending.
    #[inline]
    pub fn can_raise(&self, foreign: &IndexSlice<ForeignId, [Foreign]>) -> bool {
        match self {
            Action::Check(..) => true,
            Action::Assign(_, Rvalue::Checked(..) | Rvalue::StackAllocate(_)) => true,
            Action::Call(call) => match call.callee {
                Callee::Direct(_) | Callee::Closure(_) => true,
                Callee::Foreign(id) => foreign[id].raises,
                Callee::ForeignPointer(_) => false,
            },
            _ => false,
        }
    }
}

impl Call {
    /// What a normal return writes: the results, then the temporaries of the copied arguments.
    pub fn outputs(&self) -> impl Iterator<Item = Var> + '_ {
        let copied = self.arguments.iter().filter_map(|argument| match argument {
            Argument::Copy { temporary, .. } => Some(*temporary),
            _ => None,
        });
        self.results.iter().copied().chain(copied)
    }
}

impl Block {
    /// The actions in order, that of a closing [`Control::Attempt`] included.
    #[inline]
    pub fn actions(&self) -> impl Iterator<Item = (&Action, Site)> {
        let last = match &self.terminator.control {
            Control::Attempt { action, .. } => Some((action, self.terminator.site)),
            _ => None,
        };
        self.statements.iter().map(|statement| (&statement.action, statement.site)).chain(last)
    }
}

impl Control {
    /// The blocks that may come next, the normal ones first. One may appear twice.
    #[inline]
    pub fn successors(&self) -> impl Iterator<Item = BlockId> + '_ {
        let (cases, rest): (&[_], _) = match *self {
            Control::Goto(target) => (&[], [Some(target), None]),
            Control::Branch { then, otherwise, .. } => (&[], [Some(then), Some(otherwise)]),
            Control::Switch { ref cases, otherwise, .. } => (cases, [Some(otherwise), None]),
            Control::Attempt { next, handler, .. } => (&[], [Some(next), Some(handler)]),
            Control::Raise { handler, .. } => (&[], [handler, None]),
            Control::Propagate | Control::Return | Control::Unreachable => (&[], [None, None]),
        };
        cases.iter().map(|case| case.2).chain(rest.into_iter().flatten())
    }

    /// Replaces each successor.
    pub fn retarget(&mut self, mut map: impl FnMut(BlockId) -> BlockId) {
        let mut visit = |target: &mut BlockId| *target = map(*target);
        match self {
            Control::Goto(target) | Control::Raise { handler: Some(target), .. } => visit(target),
            Control::Branch { then: first, otherwise: second, .. }
            | Control::Attempt { next: first, handler: second, .. } => {
                visit(first);
                visit(second);
            }
            Control::Switch { cases, otherwise, .. } => {
                cases.iter_mut().for_each(|case| visit(&mut case.2));
                visit(otherwise);
            }
            Control::Raise { handler: None, .. }
            | Control::Propagate
            | Control::Return
            | Control::Unreachable => {}
        }
    }
}

impl Comparison {
    /// The opposite test. It is exact for integers only, since a NaN fails both.
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Eq => Comparison::Ne,
            Comparison::Ne => Comparison::Eq,
            Comparison::Lt => Comparison::Ge,
            Comparison::Le => Comparison::Gt,
            Comparison::Gt => Comparison::Le,
            Comparison::Ge => Comparison::Lt,
        }
    }

    /// The same test with its operands exchanged.
    pub fn swapped(self) -> Comparison {
        match self {
            Comparison::Eq | Comparison::Ne => self,
            Comparison::Lt => Comparison::Gt,
            Comparison::Le => Comparison::Ge,
            Comparison::Gt => Comparison::Lt,
            Comparison::Ge => Comparison::Le,
        }
    }

    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Comparison::Eq => left == right,
            Comparison::Ne => left != right,
            Comparison::Lt => left < right,
            Comparison::Le => left <= right,
            Comparison::Gt => left > right,
            Comparison::Ge => left >= right,
        }
    }
}

//! Programs, functions and variables.

use crate::{Block, BlockId, Operand, Scalar, Shape, ShapeId};
use adac_syntax::{Span, Symbol};
use index_vec::{IndexVec, define_index_type};
use thin_vec::ThinVec;

define_index_type! { pub struct FuncId = u32; }
define_index_type! { pub struct LocalId = u32; }
define_index_type! { pub struct GlobalId = u32; }
define_index_type! { pub struct DataId = u32; }
define_index_type! { pub struct ForeignId = u32; }
define_index_type! { pub struct SourceId = u32; }

#[derive(Debug, Default)]
pub struct Program {
    pub functions: IndexVec<FuncId, Function>,
    /// Library-level variables. Their storage starts as zero bytes.
    pub globals: IndexVec<GlobalId, Variable>,
    pub data: IndexVec<DataId, Data>,
    pub foreign: IndexVec<ForeignId, Foreign>,
    pub shapes: IndexVec<ShapeId, Shape>,
    /// Elaborates the library units in order, then calls the main subprogram if there is one.
    pub entry: Option<FuncId>,
    pub exceptions: Vec<Exception>,
    /// The globals that C code may name, with their symbols.
    pub exported_globals: Vec<(Symbol, GlobalId)>,
    /// Source ranges under `pragma Warnings (Off)`.
    pub quiet: Vec<Span>,
    pub entries: Vec<Entry>,
    /// When there is no main subprogram: for each private type of a library, a function that
    /// stands for a client. It makes a default-initialised object and returns its address.
    pub clients: Vec<FuncId>,
}

/// An entry of a task or protected type. The runtime leads from its stub to one of its bodies.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// What callers call. It takes the object, the member of the family, and the parameters.
    pub stub: Option<FuncId>,
    /// The accept statements, which take just the parameters; or the entry body, which takes
    /// what the stub does.
    pub bodies: Vec<FuncId>,
    /// Whether some accept statement has no statements.
    pub has_empty_accept: bool,
    /// The task body; or the function that evaluates the barriers, given the object first.
    pub server: Option<FuncId>,
}

/// An exception that the program names.
#[derive(Clone, Debug)]
pub struct Exception {
    /// Two words: the address of the name, and its length.
    pub identity: Address,
    /// The expanded name, in upper case.
    pub name: Symbol,
    pub predefined: bool,
}

/// Bytes that are known at compile time: strings, tables, exception identities.
#[derive(Clone, Debug)]
pub struct Data {
    pub bytes: Vec<u8>,
    pub align: u32,
    /// Offsets of 8-byte words that hold the address of something.
    pub addresses: Vec<(u32, Address)>,
}

/// An address that is fixed when the program is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Address {
    Data(DataId),
    Global(GlobalId),
    /// The closure of a function that has no parent.
    Closure(FuncId),
    /// An entry point with the C convention, for a function that has no parent.
    CEntry(FuncId),
    Foreign(ForeignId),
}

/// A function or object outside the program: in the runtime, libc, or the user's objects.
#[derive(Clone, Debug)]
pub struct Foreign {
    pub symbol: Symbol,
    /// Whether a call may return with an exception pending.
    pub raises: bool,
    pub origin: ForeignOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignOrigin {
    /// Part of adac's runtime, or something of libc that the compiler calls of its own accord.
    Runtime,
    /// Named by an Import aspect, and not part of the runtime.
    Imported,
    /// Stands for source text that has an error or needs a missing unit, so nothing is known of
    /// it. A call may raise, and its results are unknown values. It has an `out`
    /// [`crate::Argument::Reference`] for each variable that the text could assign, and the
    /// closure of each subprogram that the text names. Such a program is never compiled.
    Unreadable,
}

#[derive(Clone, Debug)]
pub struct Function {
    /// The expanded name, as spelled in the source.
    pub name: Symbol,
    pub kind: FunctionKind,
    pub span: Span,
    pub provenance: Provenance,
    /// The function whose locals this one may name. The code generator builds the static chain.
    pub parent: Option<FuncId>,
    pub parameters: Vec<Parameter>,
    /// The scalar locals whose values `Return` hands to the caller's [`crate::Call::results`].
    /// Scalar `out` and `in out` parameters go back too, and are not listed here.
    pub results: Vec<LocalId>,
    pub locals: IndexVec<LocalId, Variable>,
    /// Block 0 is the entry, and has no predecessor. There are no blocks if the body is unknown.
    pub blocks: IndexVec<BlockId, Block>,
    pub sources: IndexVec<SourceId, SourceStatement>,
    pub no_return: bool,
    /// The symbol under which C code may call it.
    pub export: Option<Symbol>,
    /// Whether it is a library subprogram, or is declared in a library unit's specification.
    pub is_public: bool,
    pub contract: Contract,
}

/// The Global and Depends aspects of a subprogram.
#[derive(Clone, Debug, Default)]
pub struct Contract {
    pub global: Option<(Span, Vec<(Var, Mode)>)>,
    pub depends: Option<(Span, Vec<Dependency>)>,
}

/// One clause of a Depends aspect: an output (`None` for `null`) and its inputs, `+` expanded.
pub type Dependency = (Option<Var>, Vec<Var>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Subprogram,
    /// The elaboration of one library unit.
    Elaboration,
    /// The body of a task, which runs beside its parent.
    Task,
    /// Written by the compiler: initialisation, equality, finalization, the entry.
    Support,
}

/// Whose text a function comes from, which decides whether it is reported on and compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    User,
    Predefined,
    /// The body of a generic unit itself, with nominal formals: analysed, never compiled.
    Template,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// Passed by reference if its storage is [`Storage::Indirect`], else a scalar passed by copy.
    pub local: LocalId,
    pub mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    In,
    InOut,
    Out,
}

/// A statement, declaration or condition of the source, which IR statements point back to.
#[derive(Clone, Debug)]
pub struct SourceStatement {
    pub kind: SourceKind,
    /// The whole construct.
    pub span: Span,
    /// Its right-hand side, condition, selector or loop scheme; else the same as `span`.
    pub expression: Span,
    /// The compound statement that holds it.
    pub parent: Option<SourceId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceKind {
    Declaration,
    Assignment,
    Call,
    /// One `if` or `elsif` test.
    If,
    Case,
    While,
    For,
    Loop,
    Block,
    Handler,
    Exit,
    Goto,
    Return,
    Raise,
    Null,
    /// The `end` of a body, where control falls out of it.
    End,
    Other,
}

/// A variable, named the same way from every function that can see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Var {
    /// A local of the current function, or of one on its chain of parents.
    Local(FuncId, LocalId),
    Global(GlobalId),
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub origin: Origin,
    pub shape: ShapeId,
    pub storage: Storage,
    /// The bounds of an array variable, one pair a dimension.
    pub bounds: ThinVec<(Operand, Operand)>,
    pub sharing: Sharing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Made by the compiler.
    Temporary,
    /// The object that a function returns.
    Result,
    /// The object that the allocator at this place made last. No code uses the variable.
    Allocated(Span),
    Declared {
        name: Symbol,
        span: Span,
        kind: DeclaredKind,
        quiet: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclaredKind {
    Variable,
    Constant,
    Parameter,
    LoopParameter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// One scalar. It lives in a register unless its address is taken or a child function names it.
    Scalar(Scalar),
    Memory {
        size: u64,
        align: u32,
    },
    /// Lies at an address given by the caller or by [`crate::Action::Bind`].
    Indirect,
}

/// Who else may read or write a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    Private,
    Aliased,
    /// Volatile or atomic: every access reaches memory.
    Volatile,
    /// Imported, exported, or placed by an address clause.
    External,
}

impl Function {
    /// A function with no parent, parameters, locals or blocks.
    pub fn new(name: Symbol, kind: FunctionKind, span: Span, provenance: Provenance) -> Function {
        Function {
            name,
            kind,
            span,
            provenance,
            parent: None,
            parameters: Vec::new(),
            results: Vec::new(),
            locals: IndexVec::new(),
            blocks: IndexVec::new(),
            sources: IndexVec::new(),
            no_return: false,
            export: None,
            is_public: false,
            contract: Contract::default(),
        }
    }

    /// What `Return` hands back: the results, then the scalar `out` and `in out` parameters.
    pub fn outputs(&self) -> impl Iterator<Item = LocalId> + '_ {
        let copied = self.parameters.iter().filter(|parameter| self.is_copied_back(parameter));
        self.results.iter().copied().chain(copied.map(|parameter| parameter.local))
    }

    pub fn is_copied_back(&self, parameter: &Parameter) -> bool {
        parameter.mode != Mode::In && self.locals[parameter.local].scalar().is_some()
    }
}

impl Variable {
    pub fn temporary(shape: ShapeId, storage: Storage) -> Variable {
        let (origin, sharing) = (Origin::Temporary, Sharing::Private);
        Variable { origin, shape, storage, bounds: ThinVec::new(), sharing }
    }

    /// Its machine type, if it has scalar storage.
    #[inline]
    pub fn scalar(&self) -> Option<Scalar> {
        match self.storage {
            Storage::Scalar(scalar) => Some(scalar),
            Storage::Memory { .. } | Storage::Indirect => None,
        }
    }
}

impl Program {
    /// Whether it may run in more than one thread.
    pub fn has_tasks(&self) -> bool {
        self.foreign.iter().any(|foreign| foreign.symbol == "adac_task_create")
    }

    /// The machine type of an operand. Panics on a variable that is not a scalar.
    #[inline]
    pub fn scalar_of(&self, operand: Operand) -> Scalar {
        match operand {
            Operand::Var(var) => self.variable(var).scalar().expect("an operand is a scalar"),
            Operand::Int(_, scalar) | Operand::Float(_, scalar) => scalar,
            Operand::Address(_) => Scalar::ADDRESS,
        }
    }

    #[inline]
    pub fn variable(&self, var: Var) -> &Variable {
        match var {
            Var::Local(function, local) => &self.functions[function].locals[local],
            Var::Global(global) => &self.globals[global],
        }
    }
}

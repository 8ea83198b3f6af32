//! Writing one function: its blocks, statements and variables.
//!
//! Whether a statement has a handler is not known while it is written, since a scope may come to
//! need cleaning up later on. So each statement only notes its scope, and `finish` adds the edges.

mod compute;
mod control;
mod extended;
mod finish;
mod scope;
mod tidy;

pub(crate) use compute::*;
pub(crate) use extended::{GREATEST_EXTENDED, extended};
pub(crate) use scope::*;

use crate::Lowerer;
use crate::subprogram::Frame;
use adac_ir::*;
use adac_syntax::Span;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Default)]
struct Draft {
    /// Positions among the builder's statements.
    statements: SmallVec<[u32; 6]>,
    end: Option<u32>,
}

/// The lists that a builder fills. They keep their room from one function to the next.
#[derive(Default)]
pub(crate) struct Lists<'a> {
    blocks: IndexVec<BlockId, Draft>,
    /// Each with its scope, until `finish` moves it to its block.
    statements: Vec<Option<(Statement, ScopeId)>>,
    terminators: Vec<Option<(Terminator, ScopeId)>>,
    scopes: IndexVec<ScopeId, Scope<'a>>,
}

pub(crate) struct Builder<'a> {
    pub function: FuncId,
    /// Given to whatever is emitted.
    pub site: Site,
    /// Whether what is declared outlives the function: the declarations of a library unit.
    pub is_library_level: bool,
    /// Whether its body is not in the program, so that it gets no blocks.
    pub is_unknown: bool,
    pub frame: Frame,
    lists: Lists<'a>,
    /// The blocks that have been terminated, in that order, which is that of the source.
    written: Vec<BlockId>,
    /// Those that clean up after an exception, which go last.
    cleanups: Vec<BlockId>,
    /// The pure operations whose results are at hand in the current block.
    computed: FxHashMap<Computation, Operand>,
    current: BlockId,
    scope: ScopeId,
}

impl<'a> Builder<'a> {
    pub fn new(function: FuncId, span: Span, mut lists: Lists<'a>) -> Self {
        let entry = lists.blocks.push(Draft::default());
        let scope = lists.scopes.push(Scope::new(None, ScopeKind::Plain, (entry, 0)));
        Builder {
            function,
            site: Site { span, source: SourceId::from_raw(0), role: Role::Source },
            is_library_level: false,
            is_unknown: false,
            frame: Frame::default(),
            lists,
            written: Vec::new(),
            cleanups: Vec::new(),
            computed: FxHashMap::default(),
            current: entry,
            scope,
        }
    }
}

impl<'a> Lowerer<'a> {
    /// Starts on a function, and returns the one that is set aside.
    pub fn begin_function(&mut self, function: FuncId) -> Builder<'a> {
        let span = self.out.functions[function].span;
        let whole =
            SourceStatement { kind: SourceKind::Other, span, expression: span, parent: None };
        self.out.functions[function].sources.push(whole);
        let lists = self.spare_lists.pop().unwrap_or_default();
        std::mem::replace(&mut self.body, Builder::new(function, span, lists))
    }

    pub fn emit(&mut self, action: Action) {
        let is_copy = |it: &Argument| matches!(it, Argument::Copy { .. });
        let is_temporary = |var| self.out.variable(var).origin == Origin::Temporary;
        let changes_operand = match &action {
            Action::Assign(..) => true,
            Action::Store(place, _) => place.as_var().is_some_and(is_temporary),
            Action::Call(call) => {
                self.note_call(call.callee);
                call.arguments.iter().any(is_copy)
            }
            _ => false,
        };
        if changes_operand {
            self.forget_computed();
        }
        self.append(action);
    }

    fn append(&mut self, action: Action) {
        let Builder { lists, current, site, scope, .. } = &mut self.body;
        lists.blocks[*current].statements.push(lists.statements.len() as u32);
        lists.statements.push(Some((Statement { action, site: *site }, *scope)));
    }

    /// Attributes what `write` emits to a name or an expression.
    pub fn at<T>(&mut self, span: Span, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.body.site.span;
        if !span.is_none() {
            self.body.site.span = span;
        }
        let result = write(self);
        self.body.site.span = outer;
        result
    }

    pub fn in_role<T>(&mut self, role: Role, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.body.site.role, role);
        let result = write(self);
        self.body.site.role = outer;
        result
    }

    /// Emits the compiler's own bookkeeping, whose loads are not reads.
    pub fn implicitly<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.in_role(Role::Implicit, write)
    }

    /// Attributes what `write` emits to a new source statement, inside the current one.
    pub fn in_source<T>(
        &mut self,
        kind: SourceKind,
        span: Span,
        expression: Span,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.body.site;
        self.enter_source(kind, span, expression);
        let result = write(self);
        self.body.site = outer;
        result
    }

    pub fn enter_source(&mut self, kind: SourceKind, span: Span, expression: Span) {
        let parent = Some(self.body.site.source).filter(|it| it.index() > 0);
        let statement = SourceStatement { kind, span, expression, parent };
        self.body.site.source = self.function().sources.push(statement);
        self.body.site.span = span;
    }

    /// A variable that lives as long as the declarations at this point: a global at library level.
    pub fn lasting(&mut self, variable: Variable) -> Var {
        if self.body.is_library_level {
            Var::Global(self.out.globals.push(variable))
        } else {
            self.local(variable)
        }
    }

    pub fn local(&mut self, variable: Variable) -> Var {
        Var::Local(self.body.function, self.function().locals.push(variable))
    }

    /// Describes one of the compiler's own variables.
    pub fn anonymous(&mut self, storage: Storage) -> Variable {
        let shape = if matches!(storage, Storage::Scalar(_)) {
            self.any_scalar
        } else {
            self.intern_shape(Shape::Opaque)
        };
        let (origin, sharing) = (Origin::Temporary, Sharing::Private);
        Variable { origin, shape, storage, bounds: Default::default(), sharing }
    }

    pub fn temporary(&mut self, scalar: Scalar) -> Var {
        let variable = self.anonymous(Storage::Scalar(scalar));
        self.local(variable)
    }

    /// Room in the frame for the compiler's own use.
    pub fn buffer(&mut self, size: u64, align: u32) -> Place {
        let variable = self.anonymous(Storage::Memory { size, align });
        self.lasting(variable).into()
    }

    /// The value, in a form that later declarations and their bodies can name.
    pub fn keep(&mut self, value: Operand) -> Operand {
        if !self.body.is_library_level || !matches!(value, Operand::Var(Var::Local(..))) {
            return value;
        }
        let mut variable = self.anonymous(Storage::Scalar(self.scalar_of(value)));
        let shape = value.as_var().map(|var| self.out.variable(var).shape);
        let pointer = shape.filter(|&it| matches!(self.out.shapes[it], Shape::Pointer(_)));
        variable.shape = pointer.unwrap_or(variable.shape);
        let global = self.lasting(variable);
        self.assign(global, value);
        Operand::Var(global)
    }

    /// [`Self::keep`] for every operand of a place.
    pub fn keep_place(&mut self, mut place: Place) -> Place {
        let mut keep = |operand: &mut Operand| *operand = self.keep(*operand);
        if let Root::Pointer(address) = &mut place.root {
            keep(address);
        }
        for step in &mut place.path {
            match step {
                Step::Field { offset, .. } | Step::Hidden { offset } => keep(offset),
                Step::Index { index, low, stride } => {
                    [index, low, stride].into_iter().for_each(&mut keep)
                }
                Step::Slice { first, last, low, stride } => {
                    [first, last, low, stride].into_iter().for_each(&mut keep)
                }
            }
        }
        place.bits.iter_mut().for_each(|bits| keep(&mut bits.offset));
        place
    }

    /// Adds a parameter to the current function.
    pub fn parameter(&mut self, variable: Variable, mode: Mode) -> Var {
        let local = self.function().locals.push(variable);
        self.function().parameters.push(Parameter { local, mode });
        Var::Local(self.body.function, local)
    }

    /// Adds a parameter that the source does not name, passed as [`Argument::Value`].
    pub fn value_parameter(&mut self, scalar: Scalar) -> Operand {
        let variable = self.anonymous(Storage::Scalar(scalar));
        Operand::Var(self.parameter(variable, Mode::In))
    }

    /// Adds a result to the current function, to be assigned before it returns.
    pub fn result(&mut self, scalar: Scalar) -> Var {
        let variable = self.anonymous(Storage::Scalar(scalar));
        let local = self.function().locals.push(variable);
        self.function().results.push(local);
        Var::Local(self.body.function, local)
    }

    /// Emits a call, and returns its results.
    pub fn invoke(
        &mut self,
        callee: Callee,
        arguments: Vec<Argument>,
        results: &[Scalar],
    ) -> Vec<Operand> {
        let results: Vec<_> = results.iter().map(|&scalar| self.temporary(scalar)).collect();
        let values = results.iter().map(|&var| Operand::Var(var)).collect();
        self.emit(Action::Call(Box::new(Call { callee, arguments, results })));
        values
    }

    /// Calls a procedure of the runtime.
    pub fn runtime(&mut self, symbol: &str, arguments: &[Operand]) {
        let callee = Callee::Foreign(self.foreign(symbol, true));
        self.invoke(callee, by_value(arguments), &[]);
    }

    /// Calls a function of the runtime.
    pub fn runtime_value(
        &mut self,
        symbol: &str,
        arguments: &[Operand],
        result: Scalar,
    ) -> Operand {
        let callee = Callee::Foreign(self.foreign(symbol, true));
        self.invoke(callee, by_value(arguments), &[result])[0]
    }

    /// Calls a function of the runtime that never raises.
    pub fn runtime_pure(&mut self, symbol: &str, arguments: &[Operand], result: Scalar) -> Operand {
        let callee = Callee::Foreign(self.foreign(symbol, false));
        self.invoke(callee, by_value(arguments), &[result])[0]
    }
}

pub(crate) fn by_value(operands: &[Operand]) -> Vec<Argument> {
    operands.iter().copied().map(Argument::Value).collect()
}

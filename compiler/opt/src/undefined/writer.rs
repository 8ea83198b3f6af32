//! Rewrites a function's blocks, with room for new statements and branches.

use adac_ir::*;
use adac_syntax::Symbol;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub const FALSE: Operand = Operand::int(0, Scalar::BOOLEAN);
pub const TRUE: Operand = Operand::int(1, Scalar::BOOLEAN);

pub struct Writer<'p> {
    pub program: &'p mut Program,
    /// Given to what is emitted.
    pub site: Site,
    function: FuncId,
    blocks: IndexVec<BlockId, Block>,
    current: BlockId,
    shape: ShapeId,
    foreign: FxHashMap<&'static str, ForeignId>,
}

impl<'p> Writer<'p> {
    pub fn new(program: &'p mut Program) -> Writer<'p> {
        Writer {
            shape: program.shapes.push(Shape::Opaque),
            program,
            site: Site::NOWHERE,
            function: FuncId::new(0),
            blocks: IndexVec::new(),
            current: BlockId::ENTRY,
            foreign: FxHashMap::default(),
        }
    }

    /// Takes a function's blocks, whose identities stay reserved for their new versions.
    pub fn begin(&mut self, function: FuncId) -> IndexVec<BlockId, Block> {
        self.function = function;
        let old = std::mem::take(&mut self.program.functions[function].blocks);
        for _ in &old {
            self.new_block();
        }
        old
    }

    pub fn end(&mut self) {
        self.program.functions[self.function].blocks = std::mem::take(&mut self.blocks);
    }

    pub fn new_block(&mut self) -> BlockId {
        let terminator = Terminator { control: Control::Unreachable, site: self.site };
        self.blocks.push(Block { statements: Vec::new(), terminator })
    }

    pub fn switch_to(&mut self, block: BlockId) {
        self.current = block;
    }

    /// Ends the current block, and goes on in `next`.
    pub fn terminate(&mut self, control: Control, next: BlockId) {
        self.blocks[self.current].terminator = Terminator { control, site: self.site };
        self.current = next;
    }

    /// Goes on where the condition holds, and returns the block for where it does not.
    pub fn skip_unless(&mut self, condition: Operand) -> BlockId {
        let (then, otherwise) = (self.new_block(), self.new_block());
        self.terminate(Control::Branch { condition, then, otherwise }, then);
        otherwise
    }

    pub fn join(&mut self, block: BlockId) {
        self.terminate(Control::Goto(block), block);
    }

    pub fn emit(&mut self, action: Action) {
        self.blocks[self.current].statements.push(Statement { action, site: self.site });
    }

    pub fn local(&mut self, function: FuncId, scalar: Scalar) -> Var {
        let variable = Variable::temporary(self.shape, Storage::Scalar(scalar));
        Var::Local(function, self.program.functions[function].locals.push(variable))
    }

    pub fn temporary(&mut self, scalar: Scalar) -> Var {
        self.local(self.function, scalar)
    }

    pub fn assign(&mut self, var: Var, value: Operand) {
        self.emit(Action::Assign(var, Rvalue::Use(value)));
    }

    pub fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        let var = self.temporary(scalar);
        self.emit(Action::Assign(var, value));
        Operand::Var(var)
    }

    pub fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        self.compute(self.program.scalar_of(left), Rvalue::Binary(op, left, right))
    }

    /// Compares an integer with the low bits of a constant.
    pub fn compare(&mut self, test: Comparison, value: Operand, with: i128) -> Operand {
        let scalar = self.program.scalar_of(value);
        let with = Operand::int(scalar.wrap(with), scalar);
        self.compute(Scalar::BOOLEAN, Rvalue::Compare(test, value, with))
    }

    pub fn convert(&mut self, value: Operand, to: Scalar) -> Operand {
        match value {
            _ if self.program.scalar_of(value) == to => value,
            Operand::Int(Packed(value), _) => Operand::int(to.wrap(value), to),
            _ => self.compute(to, Rvalue::Convert(value)),
        }
    }

    pub fn foreign(&mut self, name: &'static str) -> ForeignId {
        let (symbol, origin) = (Symbol::intern(name), ForeignOrigin::Runtime);
        let declared = || self.program.foreign.push(Foreign { symbol, raises: false, origin });
        *self.foreign.entry(name).or_insert_with(declared)
    }

    /// Calls a function of the runtime that does not raise.
    pub fn call(&mut self, name: &'static str, arguments: &[Operand], result: Option<Var>) {
        let callee = Callee::Foreign(self.foreign(name));
        let arguments = arguments.iter().copied().map(Argument::Value).collect();
        self.emit(Action::Call(Box::new(Call {
            callee,
            arguments,
            results: Vec::from_iter(result),
        })));
    }

    pub fn test(&mut self, name: &'static str, arguments: &[Operand]) -> Operand {
        let result = self.temporary(Scalar::BOOLEAN);
        self.call(name, arguments, Some(result));
        Operand::Var(result)
    }

    pub fn text(&mut self, text: String) -> Operand {
        let data = Data { bytes: text.into(), align: 1, addresses: Vec::new() };
        Operand::Address(Address::Data(self.program.data.push(data)))
    }
}

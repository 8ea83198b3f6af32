//! Runs the machine code of every integer operation, switch and bit field on edge values, and
//! holds it to the meaning that `adac_ir` gives.

use adac_codegen::Options;
use adac_ir::*;
use adac_syntax::{SourceMap, Span, Symbol};
use std::process::{Command, Output};

const INTEGERS: [Scalar; 10] = {
    use Scalar::*;
    [I8, I16, I32, I64, I128, U8, U16, U32, U64, U128]
};
const SITE: Site =
    Site { span: Span::NONE, source: SourceId::from_raw_unchecked(0), role: Role::Source };

/// Builds a program of small functions, which raises Constraint_Error at the first wrong value.
struct Builder {
    program: Program,
    function: Function,
    statements: Vec<Statement>,
}

fn empty_function() -> Function {
    Function::new(Symbol::intern("Test"), FunctionKind::Support, Span::NONE, Provenance::User)
}

impl Builder {
    fn new() -> Builder {
        let mut program = Program::default();
        program.shapes.push(Shape::Opaque);
        Builder { program, function: empty_function(), statements: Vec::new() }
    }

    fn local(&mut self, storage: Storage) -> Var {
        let local = self.function.locals.push(Variable::temporary(ShapeId::new(0), storage));
        Var::Local(self.program.functions.next_idx(), local)
    }

    fn push(&mut self, action: Action) {
        self.statements.push(Statement { action, site: SITE });
    }

    fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        let var = self.local(Storage::Scalar(scalar));
        self.push(Action::Assign(var, value));
        Operand::Var(var)
    }

    /// A value that is not known at compile time.
    fn opaque(&mut self, value: i128, scalar: Scalar) -> Operand {
        let data = Data { bytes: value.to_le_bytes().into(), align: 16, addresses: Vec::new() };
        let address = Operand::Address(Address::Data(self.program.data.push(data)));
        self.compute(scalar, Rvalue::Load(Place::at(address)))
    }

    fn expect(&mut self, value: Rvalue, expected: i128, scalar: Scalar) {
        let (value, expected) = (self.compute(scalar, value), Operand::int(expected, scalar));
        let exactly = Condition::Within { value, low: expected, high: expected };
        self.push(Action::Check(exactly, Failure::Range));
    }

    /// Ends the current block, and returns the identity of the next.
    fn end_block(&mut self, control: Control) -> BlockId {
        let statements = std::mem::take(&mut self.statements);
        let terminator = Terminator { control, site: SITE };
        self.function.blocks.push(Block { statements, terminator }) + 1
    }

    fn end_function(&mut self) -> FuncId {
        self.end_block(Control::Return);
        self.program.functions.push(std::mem::replace(&mut self.function, empty_function()))
    }

    fn call(&mut self, callee: Callee) -> Action {
        Action::Call(Box::new(Call { callee, arguments: Vec::new(), results: Vec::new() }))
    }

    /// Runs every function, at both levels of optimisation.
    fn run(mut self) -> [Output; 2] {
        for id in self.program.functions.indices() {
            let call = self.call(Callee::Direct(id));
            self.push(call);
        }
        self.program.entry = Some(self.end_function());
        verify(&self.program).unwrap();
        let folder = tempfile::tempdir().unwrap();
        [(false, vec![]), (true, vec!["-lm".into()])].map(|(optimize, link_arguments)| {
            let (options, path) =
                (Options { optimize, ..Options::default() }, folder.path().join("test"));
            let module = adac_codegen::compile(&self.program, &SourceMap::new(), &options).unwrap();
            module.write_executable(&path, &link_arguments).unwrap();
            Command::new(path).output().unwrap()
        })
    }

    fn assert_passes(self) {
        for output in self.run() {
            assert!(output.status.success(), "{output:?}");
        }
    }
}

fn edge_values(scalar: Scalar) -> [i128; 6] {
    let top_bit = 1 << (scalar.bits() - 1);
    [0, 4, 7, -1, top_bit, !top_bit].map(|value| scalar.wrap(value))
}

fn operations() -> Builder {
    use BinaryOp::*;
    let binary = [
        Add,
        Sub,
        Mul,
        Div,
        Rem,
        Mod,
        Xor,
        ShiftLeft,
        ShiftRight,
        RotateLeft,
        RotateRight,
        Min,
        Max,
    ];
    let mut b = Builder::new();
    for (scalar, left) in INTEGERS.into_iter().flat_map(|s| edge_values(s).map(|value| (s, value)))
    {
        let x = b.opaque(left, scalar);
        for op in [UnaryOp::Neg, UnaryOp::Abs, UnaryOp::Complement] {
            b.expect(Rvalue::Unary(op, x), fold::unary(op, left, scalar).unwrap(), scalar);
        }
        for to in INTEGERS {
            b.expect(Rvalue::Convert(x), to.wrap(left), to);
        }
        for right in edge_values(scalar) {
            for y in [b.opaque(right, scalar), Operand::int(right, scalar)] {
                for op in binary {
                    if let Some(value) = fold::binary(op, left, right, scalar) {
                        b.expect(Rvalue::Binary(op, x, y), value, scalar);
                    }
                }
                let is_less = fold::compare(Comparison::Lt, left, right, scalar);
                b.expect(Rvalue::Compare(Comparison::Lt, x, y), is_less.into(), Scalar::BOOLEAN);
                for op in [Add, Sub, Mul].into_iter().filter(|_| scalar.is_signed()) {
                    let operation = Rvalue::Checked(op, x, y);
                    match fold::checked(op, left, right, scalar) {
                        Some(value) => b.expect(operation, value, scalar),
                        None => expect_raise(&mut b, operation, scalar),
                    }
                }
            }
        }
        b.end_function();
    }
    b
}

fn expect_raise(b: &mut Builder, operation: Rvalue, scalar: Scalar) {
    let action = Action::Assign(b.local(Storage::Scalar(scalar)), operation);
    let next = b.function.blocks.next_idx() + 1;
    b.end_block(Control::Attempt { action, next, handler: next + 1 });
    b.end_block(Control::Unreachable);
    let clear = Foreign {
        symbol: Symbol::intern("adac_clear_exception"),
        raises: false,
        origin: ForeignOrigin::Runtime,
    };
    let clear = Callee::Foreign(b.program.foreign.push(clear));
    let call = b.call(clear);
    b.push(call);
}

fn bit_fields(b: &mut Builder) {
    const PATTERN: i128 = 0x1234_5678_9abc_def5;
    for (width, offset) in
        [1, 3, 8, 9, 31, 57, 64].into_iter().flat_map(|w| [0, 5, 15].map(|o| (w, o)))
    {
        let buffer = Place::from(b.local(Storage::Memory { size: 16, align: 1 }));
        for at in [Operand::int(offset, Scalar::I64), b.opaque(offset, Scalar::I64)] {
            let field = Place { bits: Some(BitField { offset: at, width }), ..buffer.clone() };
            let (byte, size) = (Operand::int(0xff, Scalar::U8), Operand::bytes(16));
            b.push(Action::Fill { place: buffer.clone(), byte, size });
            b.push(Action::Store(field.clone(), Operand::int(PATTERN, Scalar::U64)));
            let (mask, unused) = ((1 << width) - 1, 128 - width);
            let whole = !(mask << offset) | (PATTERN & mask) << offset;
            for (half, at) in [(whole, 0), (whole >> 64, 8)] {
                let place = buffer.clone().then(Step::Hidden { offset: Operand::bytes(at) });
                b.expect(Rvalue::Load(place), Scalar::U64.wrap(half), Scalar::U64);
            }
            b.expect(Rvalue::Load(field.clone()), PATTERN & mask, Scalar::U64);
            b.expect(Rvalue::Load(field), PATTERN << unused >> unused, Scalar::I64);
        }
        b.end_function();
    }
}

fn switches(b: &mut Builder) {
    let ranges = [(-100, -90), (-2, -1), (0, 0), (2, 2), (3, 5), (7, 7), (9, 9), (120, 127)];
    for scalar in [Scalar::I8, Scalar::I64] {
        for (value, used) in
            [-128, -95, -1, 1, 4, 9, 127].into_iter().flat_map(|v| [(v, 0..8), (v, 1..7)])
        {
            let target = |&(low, high): &(i128, i128)| {
                (low, high, BlockId::new(if (low..=high).contains(&value) { 1 } else { 2 }))
            };
            let cases: Vec<_> = ranges[used].iter().map(target).collect();
            let otherwise = BlockId::new(if cases.iter().any(|case| case.2 == 1) { 2 } else { 1 });
            let value = b.opaque(value, scalar);
            b.end_block(Control::Switch { value, cases, otherwise });
            b.end_block(Control::Return);
            b.end_block(Control::Unreachable);
            b.end_function();
        }
    }
}

/// One test, since a process that is forked while another writes an executable keeps it busy.
#[test]
fn machine_code_computes_what_the_graph_means() {
    let mut right = operations();
    bit_fields(&mut right);
    switches(&mut right);
    right.assert_passes();

    let mut wrong = Builder::new();
    wrong.expect(Rvalue::Use(Operand::int(-3, Scalar::I16)), 4, Scalar::I16);
    wrong.end_function();
    for output in wrong.run() {
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("-3 is not in 4 .. 4"));
    }
}

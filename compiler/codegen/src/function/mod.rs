//! Translates one function from the CFG to Cranelift's IR.
//!
//! An exception is a word in the task's context, tested after each call that can raise. A function
//! that leaves with one pending returns zeros, which its caller does not use.

mod arithmetic;
mod call;
mod failure;
mod homes;
mod memory;
mod place;
mod prologue;
mod switch;

pub use homes::is_huge;

use crate::emitter::{Emitter, Values, machine_type};
use crate::frame::Frame;
use adac_ir::{
    Action, BlockId, Control, Dominators, FuncId, Function, Graph, LocalId, Operand, Packed,
    Program, Role, Rvalue, Scalar, Site, Var,
};
use adac_runtime::abi::{Check, Context};
use adac_syntax::Span;
use cranelift_codegen::ir::{self, InstBuilder, Value};
use failure::Exits;
use homes::Home;
use index_vec::{IndexVec, index_vec};
use prologue::FrameBase;
use std::mem::offset_of;

struct Translator<'e, 'a> {
    e: &'e mut Emitter<'a>,
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    frame: &'a Frame,
    base: FrameBase,
    link: Option<Value>,
    homes: IndexVec<LocalId, Home>,
    blocks: IndexVec<BlockId, ir::Block>,
    exits: Exits,
    /// Where an exception of the current action goes; `None` is out of the function.
    handler: Option<BlockId>,
    /// The source of the current action.
    span: Span,
}

pub fn translate(e: &mut Emitter<'_>, id: FuncId) {
    let plan = e.plan;
    let function = &plan.program.functions[id];
    let signature = e.signature_of(id);
    let arguments = e.begin(signature);
    let mut translator = Translator {
        blocks: function.blocks.iter().map(|_| e.create_block()).collect(),
        e,
        program: plan.program,
        id,
        function,
        frame: &plan.frames[id],
        base: FrameBase::Unused,
        link: arguments.get(function.parameters.len()).copied(),
        homes: IndexVec::new(),
        exits: Exits::default(),
        handler: None,
        span: function.span,
    };
    if function.blocks.is_empty() {
        translator.fail(Check::Elaboration);
    } else {
        translator.body(&arguments);
    }
    translator.e.at(Span::NONE);
    translator.emit_exits();
}

impl Translator<'_, '_> {
    fn body(&mut self, arguments: &[Value]) {
        let graph = Graph::of(self.function);
        let dominators = Dominators::new(&graph);
        self.homes = homes::choose(self.e, self.id, &graph, &dominators);
        if is_huge(self.function) {
            self.pass_details_in_memory();
        }
        self.prologue(arguments);

        // In this order, the one definition of a temporary comes before its uses.
        let mut done: IndexVec<BlockId, bool> = index_vec![false; self.blocks.len()];
        let mut is_normal: IndexVec<BlockId, bool> = index_vec![false; self.blocks.len()];
        let mut is_handler: IndexVec<BlockId, bool> = index_vec![false; self.blocks.len()];
        is_normal[BlockId::ENTRY] = true;
        for &id in dominators.reverse_postorder() {
            let block = &self.function.blocks[id];
            let control = &block.terminator.control;
            if id != BlockId::ENTRY {
                let is_known = |&from: &BlockId| done[from] || !dominators.is_reachable(from);
                // The shared failure blocks, which come last, also jump to handlers.
                if !is_handler[id] && graph.predecessors(id).iter().all(is_known) {
                    self.e.seal_block(self.blocks[id]);
                }
                if !is_normal[id] || matches!(control, Control::Raise { .. }) {
                    self.e.set_cold_block(self.blocks[id]);
                }
                self.e.switch_to_block(self.blocks[id]);
            }
            self.handler = None;
            for statement in &block.statements {
                self.enter_site(statement.site);
                self.action(&statement.action);
            }
            self.enter_site(block.terminator.site);
            self.control(control);
            done[id] = true;
            for &next in graph.successors(id) {
                is_handler[next] |= self.handler == Some(next);
                is_normal[next] |= is_normal[id] && self.handler != Some(next);
            }
        }
    }

    /// A debugger does not stop at the compiler's bookkeeping.
    fn enter_site(&mut self, site: Site) {
        self.span = site.span;
        self.e.at(if site.role == Role::Implicit { Span::NONE } else { site.span });
    }

    fn control(&mut self, control: &Control) {
        match *control {
            Control::Goto(target) => self.jump(target),
            Control::Branch { condition, then, otherwise } => {
                let condition = self.operand(condition);
                self.e.ins().brif(condition, self.blocks[then], &[], self.blocks[otherwise], &[]);
            }
            Control::Switch { value, ref cases, otherwise } => self.switch(value, cases, otherwise),
            Control::Attempt { ref action, next, handler } => {
                self.handler = Some(handler);
                self.action(action);
                self.jump(next);
            }
            Control::Raise { exception, message, handler } => {
                self.handler = handler;
                self.raise(exception, message);
            }
            Control::Propagate => {
                let exit = self.exception_target();
                self.e.ins().jump(exit, &[]);
            }
            Control::Return => {
                let outputs: Values =
                    self.function.outputs().map(|id| self.read(Var::Local(self.id, id))).collect();
                self.leave(&outputs);
            }
            Control::Unreachable => {
                self.e.ins().trap(ir::TrapCode::unwrap_user(1));
            }
        }
    }

    fn jump(&mut self, target: BlockId) {
        self.e.ins().jump(self.blocks[target], &[]);
    }

    fn action(&mut self, action: &Action) {
        match *action {
            Action::Declare { .. }
            | Action::Define { .. }
            | Action::Mirror { .. }
            | Action::Disclose { .. }
            | Action::Inspect { .. } => {}
            Action::Bind { var, address } => {
                let address = self.operand(address);
                self.write(var, address);
            }
            Action::Assign(var, ref value) => {
                let value = self.rvalue(value, self.scalar_of(Operand::Var(var)));
                self.write(var, value);
            }
            Action::Store(ref place, value) => self.store(place, value),
            Action::Copy { ref to, ref from, size } => self.copy(to, from, size),
            Action::Fill { ref place, byte, size } => self.fill(place, byte, size),
            Action::Check(condition, failure) => self.check(condition, failure),
            Action::Call(ref call) => self.call(call, action.can_raise(&self.program.foreign)),
        }
    }

    fn rvalue(&mut self, value: &Rvalue, scalar: Scalar) -> Value {
        const TOP: usize = offset_of!(Context, secondary_top);
        match *value {
            Rvalue::Use(operand) => self.operand(operand),
            Rvalue::Load(ref place) => self.load(place, scalar),
            Rvalue::AddressOf(ref place) => self.address(place),
            Rvalue::Closure(function) => self.closure(function),
            Rvalue::Unary(op, operand) => self.unary(op, operand, scalar),
            Rvalue::Binary(op, left, right) => self.binary(op, left, right, scalar),
            Rvalue::Checked(op, left, right) => self.checked(op, left, right, scalar),
            Rvalue::Compare(test, left, right) => self.compare(test, left, right),
            Rvalue::Convert(operand) => self.convert(operand, scalar),
            Rvalue::Reinterpret(operand) => {
                let value = self.operand(operand);
                self.e.reinterpret(value, machine_type(scalar))
            }
            Rvalue::Select(test, then, otherwise) => {
                let [test, then, otherwise] = [test, then, otherwise].map(|o| self.operand(o));
                self.e.ins().select(test, then, otherwise)
            }
            Rvalue::PendingException => self.e.load_context(offset_of!(Context, pending)),
            Rvalue::StackMark => self.e.load_context(TOP),
            Rvalue::StackAllocate(size) => self.stack_allocate(size),
            Rvalue::StackRelease(mark) => {
                let mark = self.operand(mark);
                self.e.store_context(TOP, mark);
                mark
            }
        }
    }

    fn scalar_of(&self, operand: Operand) -> Scalar {
        self.program.scalar_of(operand)
    }

    fn operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => self.read(var),
            Operand::Int(Packed(value), scalar) => self.e.integer(machine_type(scalar), value),
            Operand::Float(Packed(bits), scalar) => {
                self.e.float(machine_type(scalar), f64::from_bits(bits))
            }
            Operand::Address(address) => self.e.address_of(self.e.plan.target(address)),
        }
    }

    /// An integer operand, extended or cut to 64 bits.
    fn word(&mut self, operand: Operand) -> Value {
        if let Operand::Int(Packed(value), _) = operand {
            return self.e.integer(ir::types::I64, value);
        }
        let value = self.operand(operand);
        self.e.resize(value, self.program.scalar_of(operand).is_signed(), ir::types::I64)
    }
}

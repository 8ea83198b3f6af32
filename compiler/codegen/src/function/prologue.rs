//! Sets up a function's frame, and finds those of the enclosing functions.

use super::Translator;
use super::place::Location;
use crate::emitter::{ADDRESS, CONSTANT, MEMORY};
use crate::frame::{CLOSURE_LINK_OFFSET, STACK_ALIGN};
use crate::piece::Target;
use adac_ir::{FuncId, Var};
use adac_runtime::abi::{Check, Context, STACK_RESERVE};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value};
use std::mem::offset_of;

const LIMIT: usize = offset_of!(Context, stack_limit);

#[derive(Clone, Copy)]
pub enum FrameBase {
    /// The function has no body.
    Unused,
    Slot(StackSlot),
    /// The frame is large, or more aligned than the stack.
    Computed(Value),
}

impl Translator<'_, '_> {
    pub(super) fn prologue(&mut self, arguments: &[Value]) {
        let frame = self.frame;
        if frame.is_large() {
            // The limit moves up first, since every exit moves it back.
            let old_limit = self.e.load_context(LIMIT);
            let limit = self.e.ins().iadd_imm_s(old_limit, self.frame.large_size());
            self.e.store_context(LIMIT, limit);
            self.check_stack(limit);
            let bottom = self.e.ins().iadd_imm_s(old_limit, -(STACK_RESERVE as i64));
            self.base = self.aligned(bottom);
        } else {
            let padding = if frame.align > STACK_ALIGN { frame.align } else { 0 };
            let shift = frame.align.min(STACK_ALIGN).ilog2() as u8;
            let size = if frame.is_used { (frame.size + padding) as u32 } else { 0 };
            let data = StackSlotData::new(StackSlotKind::ExplicitSlot, size, shift);
            self.base = FrameBase::Slot(self.e.create_sized_stack_slot(data));
            if padding > 0 {
                let start = self.frame_of(self.id);
                self.base = self.aligned(start);
            }
            if self.e.plan.conduct[self.id].checks_stack {
                let limit = self.e.load_context(LIMIT);
                self.check_stack(limit);
            }
        }
        if let Some(link) = self.link.filter(|_| frame.is_used) {
            let own = self.frame_of(self.id);
            self.e.ins().store(MEMORY, link, own, 0);
        }
        for (parameter, &argument) in self.function.parameters.iter().zip(arguments) {
            self.write(Var::Local(self.id, parameter.local), argument);
        }
    }

    fn aligned(&mut self, start: Value) -> FrameBase {
        let mask = self.frame.align as i64 - 1;
        let beyond = self.e.ins().iadd_imm_s(start, mask);
        FrameBase::Computed(self.e.ins().band_imm_s(beyond, !mask))
    }

    fn check_stack(&mut self, limit: Value) {
        let pointer = self.e.ins().get_stack_pointer(ADDRESS);
        let overflows = self.e.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        self.fail_if(overflows, Check::Stack);
    }

    /// Returns from the function.
    pub(super) fn leave(&mut self, outputs: &[Value]) {
        if self.frame.is_large() && !self.function.blocks.is_empty() {
            let limit = self.e.load_context(LIMIT);
            let old_limit = self.e.ins().iadd_imm_s(limit, -self.frame.large_size());
            self.e.store_context(LIMIT, old_limit);
        }
        self.e.ins().return_(outputs);
    }

    /// The address of the frame of this function or of an enclosing one.
    pub(super) fn frame_of(&mut self, owner: FuncId) -> Value {
        if owner == self.id {
            return match self.base {
                FrameBase::Slot(slot) => self.e.ins().stack_addr(ADDRESS, slot, 0),
                FrameBase::Computed(base) => base,
                FrameBase::Unused => unreachable!("only a body names a frame"),
            };
        }
        let (name, functions) = (self.function.name, &self.program.functions);
        let outside = || -> ! { panic!("{name} needs the frame of {}", functions[owner].name) };
        let mut frame = self.link.unwrap_or_else(|| outside());
        let mut current = self.function.parent;
        while current != Some(owner) {
            frame = self.e.ins().load(ADDRESS, CONSTANT, frame, 0);
            current = functions[current.unwrap_or_else(|| outside())].parent;
        }
        frame
    }

    /// A nested function's closure lies in its parent's frame, and is filled in when it is taken.
    pub(super) fn closure(&mut self, id: FuncId) -> Value {
        let Some(parent) = self.program.functions[id].parent else {
            return self.e.address_of(Target::Closure(id));
        };
        let frame = self.frame_of(parent);
        let offset = self.e.plan.frames[parent].closure_offset(id) as i64;
        let closure = Location { base: frame, offset };
        let code = self.e.address_of(Target::Function(id));
        self.store_at(closure, code);
        self.store_at(closure.plus(CLOSURE_LINK_OFFSET), frame);
        self.materialize(closure)
    }
}

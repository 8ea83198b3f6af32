//! Calls of Ada functions, closures and C functions.

use super::Translator;
use super::place::Location;
use crate::emitter::{ADDRESS, MEMORY, Values, c_parameter, machine_type, signature};
use crate::frame::CLOSURE_LINK_OFFSET;
use crate::piece::Target;
use adac_ir::{
    Argument, Call, Callee, ForeignId, ForeignOrigin, FuncId, Operand, Provenance, Scalar,
};
use adac_runtime::abi::Site;
use adac_syntax::Symbol;
use cranelift_codegen::ir::{
    AbiParam, InstBuilder, Signature, StackSlotData, StackSlotKind, Value, types,
};

impl Translator<'_, '_> {
    pub(super) fn call(&mut self, call: &Call, can_raise: bool) {
        let outputs = match call.callee {
            Callee::Direct(id) => self.call_function(id, call),
            Callee::Closure(closure) => self.call_closure(closure, call),
            Callee::Foreign(_) | Callee::ForeignPointer(_) => self.call_c(call),
        };
        if can_raise
            && !matches!(call.callee, Callee::Direct(id) if !self.e.plan.conduct[id].raises)
        {
            let is_users = |id: FuncId| self.program.functions[id].provenance == Provenance::User;
            self.leave_if_pending(!matches!(call.callee, Callee::Direct(id) if is_users(id)));
        }
        for (var, value) in call.outputs().zip(outputs) {
            self.write(var, value);
        }
    }

    fn arguments(&mut self, call: &Call) -> Values {
        let value = |argument: &Argument| match *argument {
            Argument::Value(operand) => self.operand(operand),
            Argument::Reference { ref place, .. } => self.address(place),
            Argument::Copy { temporary, .. } => self.read(temporary),
        };
        call.arguments.iter().map(value).collect()
    }

    fn call_function(&mut self, id: FuncId, call: &Call) -> Values {
        let mut arguments = self.arguments(call);
        if self.e.plan.frames[id].has_link {
            let parent = self.program.functions[id].parent.expect("a link is to a parent");
            arguments.push(self.frame_of(parent));
        }
        let signature = self.e.signature_of(id);
        self.e.call(Target::Function(id), signature, &arguments)
    }

    fn call_closure(&mut self, closure: Operand, call: &Call) -> Values {
        let closure = self.operand(closure);
        let mut arguments = self.arguments(call);
        let code = self.e.ins().load(ADDRESS, MEMORY, closure, 0);
        arguments.push(self.e.ins().load(ADDRESS, MEMORY, closure, CLOSURE_LINK_OFFSET as i32));
        let parameters = arguments.iter().map(|&value| AbiParam::new(self.e.type_of(value)));
        let result = |var| AbiParam::new(machine_type(self.scalar_of(Operand::Var(var))));
        let signature = signature(parameters, call.outputs().map(result));
        self.e.call_address(code, signature, &arguments)
    }

    /// A scalar `out` or `in out` parameter is passed as a pointer (RM B.3(68)).
    fn call_c(&mut self, call: &Call) -> Values {
        self.flush_before(call.callee);
        let mut arguments = self.arguments(call);
        let (mut parameters, mut copies) = (Vec::new(), Vec::new());
        for (argument, value) in call.arguments.iter().zip(&mut arguments) {
            let mut scalar = Scalar::ADDRESS;
            match *argument {
                Argument::Value(operand) => scalar = self.scalar_of(operand),
                Argument::Reference { .. } => {}
                Argument::Copy { .. } => {
                    let copy = self.spill(*value);
                    copies.push((copy, self.e.type_of(*value)));
                    *value = copy.base;
                }
            }
            parameters.push(c_parameter(scalar));
        }
        let result = |&var| AbiParam::new(machine_type(self.scalar_of(Operand::Var(var))));
        let signature = signature(parameters, call.results.iter().map(result));
        let mut outputs = match call.callee {
            Callee::Foreign(id) => self.e.call(self.e.plan.foreign(id), signature, &arguments),
            Callee::ForeignPointer(code) => {
                let code = self.operand(code);
                self.call_c_pointer(code, signature, &arguments)
            }
            Callee::Direct(_) | Callee::Closure(_) => unreachable!("the callee is in C"),
        };
        outputs.extend(copies.into_iter().map(|(copy, ty)| self.load_at(copy, ty)));
        outputs
    }

    /// C code that the user calls may wait, print or start a process, so no output is held over it.
    fn flush_before(&mut self, callee: Callee) {
        let is_ours = |id: ForeignId| self.program.foreign[id].origin != ForeignOrigin::Imported;
        if matches!(callee, Callee::Foreign(id) if is_ours(id))
            || self.e.plan.site(self.span) == Site::UNKNOWN
        {
            return;
        }
        let flag = self.e.address_of(Target::Foreign(Symbol::intern("adac_output_is_held")));
        let is_held = self.e.ins().atomic_load(types::I8, MEMORY, flag);
        let (flush, next) = (self.e.cold_block(), self.e.create_block());
        self.e.ins().brif(is_held, flush, &[], next, &[]);
        self.e.enter(flush);
        self.e.call_helper("adac_flush_standard_output", &[], &[]);
        self.e.ins().jump(next, &[]);
        self.e.enter(next);
    }

    /// The function may be variadic. Only the pinned register can take its address to the stub.
    fn call_c_pointer(&mut self, code: Value, signature: Signature, arguments: &[Value]) -> Values {
        if !signature.params.iter().any(|it| it.value_type.is_float()) {
            return self.e.call_address(code, signature, arguments);
        }
        let context = self.e.ins().get_pinned_reg(ADDRESS);
        self.e.ins().set_pinned_reg(code);
        let results = self.e.call(Target::PointerStub, signature, arguments);
        self.e.ins().set_pinned_reg(context);
        results
    }

    fn spill(&mut self, value: Value) -> Location {
        let size = self.e.type_of(value).bytes();
        let data = StackSlotData::new(StackSlotKind::ExplicitSlot, size, size.ilog2() as u8);
        let slot = self.e.create_sized_stack_slot(data);
        let location = Location { base: self.e.ins().stack_addr(ADDRESS, slot, 0), offset: 0 };
        self.store_at(location, value);
        location
    }
}

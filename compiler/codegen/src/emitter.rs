//! Cranelift's function builder, with the program's names and machine types.

use crate::frame::footprint;
use crate::piece::{Target, is_runtime_symbol};
use crate::plan::Plan;
use adac_ir::{FuncId, Lane, Scalar};
use adac_runtime::abi::Site;
use adac_syntax::{Span, Symbol};
use cranelift_codegen::ir::{
    self, AbiParam, ExtFuncData, ExternalName, GlobalValueData, InstBuilder, MemFlagsData,
    Signature, Type, UserExternalName, Value, types,
};
use cranelift_codegen::isa::{CallConv, TargetIsa};
use cranelift_frontend::FunctionBuilder;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use std::ops::{Deref, DerefMut};

pub const ADDRESS: Type = types::I64;

/// An access that cannot fault, since the checks came first. It may be unaligned.
pub const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();
/// A load of what does not change while the function runs.
pub const CONSTANT: MemFlagsData = MemFlagsData::trusted().with_readonly().with_can_move();

/// Globals of this size go last, and may lie beyond a 32-bit displacement.
const FAR_GLOBAL_SIZE: u64 = 1 << 20;

/// What a function refers to, in the order of its Cranelift names.
pub type Targets = IndexSet<Target, FxBuildHasher>;
pub type Values = SmallVec<[Value; 8]>;

pub struct Emitter<'a> {
    pub plan: &'a Plan<'a>,
    builder: FunctionBuilder<'a>,
    targets: Targets,
    /// With debugging information, what Cranelift's source locations stand for.
    sites: Option<Vec<Site>>,
    addresses: FxHashMap<Target, ir::GlobalValue>,
    callees: FxHashMap<(Target, ir::SigRef), ir::FuncRef>,
    signatures: FxHashMap<Signature, ir::SigRef>,
}

pub fn machine_type(scalar: Scalar) -> Type {
    match scalar {
        Scalar::I8 | Scalar::U8 => types::I8,
        Scalar::I16 | Scalar::U16 => types::I16,
        Scalar::I32 | Scalar::U32 => types::I32,
        Scalar::I64 | Scalar::U64 => types::I64,
        Scalar::I128 | Scalar::U128 | Scalar::F80 => types::I128,
        Scalar::F32 => types::F32,
        Scalar::F64 => types::F64,
        Scalar::Vector(Lane::Bits8) => types::I8X16,
        Scalar::Vector(Lane::Bits16) => types::I16X8,
        Scalar::Vector(Lane::Bits32) => types::I32X4,
        Scalar::Vector(Lane::Bits64) => types::I64X2,
        Scalar::Vector(Lane::F32) => types::F32X4,
        Scalar::Vector(Lane::F64) => types::F64X2,
    }
}

/// C code expects a narrow integer to have been extended.
pub fn c_parameter(scalar: Scalar) -> AbiParam {
    let parameter = AbiParam::new(machine_type(scalar));
    match scalar {
        Scalar::I8 | Scalar::I16 => parameter.sext(),
        Scalar::U8 | Scalar::U16 => parameter.uext(),
        _ => parameter,
    }
}

pub fn signature(
    parameters: impl IntoIterator<Item = AbiParam>,
    results: impl IntoIterator<Item = AbiParam>,
) -> Signature {
    let (params, returns) = (Vec::from_iter(parameters), Vec::from_iter(results));
    Signature { params, returns, call_conv: CallConv::SystemV }
}

impl<'a> Emitter<'a> {
    pub fn new(plan: &'a Plan<'a>, builder: FunctionBuilder<'a>, debug: bool) -> Emitter<'a> {
        let (targets, addresses, callees, signatures) = Default::default();
        Emitter {
            plan,
            builder,
            targets,
            sites: debug.then(Vec::new),
            addresses,
            callees,
            signatures,
        }
    }

    pub fn finish(mut self, isa: &dyn TargetIsa) -> (Targets, Vec<Site>) {
        self.builder.seal_all_blocks();
        self.builder.finalize(isa.frontend_config());
        (self.targets, self.sites.unwrap_or_default())
    }

    /// Attributes what follows to a place in the source.
    pub fn at(&mut self, span: Span) {
        if let Some(sites) = &mut self.sites {
            self.builder.set_srcloc(ir::SourceLoc::new(sites.len() as u32));
            sites.push(self.plan.site(span));
        }
    }

    /// The static link comes last, so a caller may pass one to a function that takes none.
    pub fn signature_of(&self, id: FuncId) -> Signature {
        let function = &self.plan.program.functions[id];
        let parameter = |local: adac_ir::LocalId| {
            AbiParam::new(function.locals[local].scalar().map_or(ADDRESS, machine_type))
        };
        let link = self.plan.frames[id].has_link.then(|| AbiParam::new(ADDRESS));
        let parameters = function.parameters.iter().map(|formal| parameter(formal.local));
        signature(parameters.chain(link), function.outputs().map(parameter))
    }

    /// Starts the function, and returns its arguments.
    pub fn begin(&mut self, signature: Signature) -> Values {
        self.func.signature = signature;
        let entry = self.create_block();
        self.append_block_params_for_function_params(entry);
        self.enter(entry);
        self.block_params(entry).into()
    }

    /// Goes on in a block that has all its predecessors.
    pub fn enter(&mut self, block: ir::Block) {
        self.seal_block(block);
        self.switch_to_block(block);
    }

    pub fn cold_block(&mut self) -> ir::Block {
        let block = self.create_block();
        self.set_cold_block(block);
        block
    }

    /// Goes to `exit` if `condition` is not zero. Cranelift hoists code out of a loop only when
    /// the exit is the first target.
    pub fn exit_if(&mut self, condition: Value, exit: ir::Block) {
        let next = self.create_block();
        self.ins().brif(condition, exit, &[], next, &[]);
        self.enter(next);
    }

    pub fn type_of(&self, value: Value) -> Type {
        self.func.dfg.value_type(value)
    }

    /// The low bits of `value`, as an integer of type `ty`.
    pub fn integer(&mut self, ty: Type, value: i128) -> Value {
        if ty == types::I128 {
            let low = self.ins().iconst(types::I64, value as i64);
            let high = self.ins().iconst(types::I64, (value >> 64) as i64);
            return self.ins().iconcat(low, high);
        }
        self.ins().iconst(ty, (value as u64 & u64::MAX >> (64 - ty.bits())) as i64)
    }

    pub fn float(&mut self, ty: Type, value: f64) -> Value {
        if ty == types::F32 {
            self.ins().f32const(value as f32)
        } else {
            self.ins().f64const(value)
        }
    }

    pub fn zero(&mut self, ty: Type) -> Value {
        if ty.is_float() { self.float(ty, 0.0) } else { self.integer(ty, 0) }
    }

    /// Extends or truncates an integer.
    pub fn resize(&mut self, value: Value, signed: bool, to: Type) -> Value {
        match self.type_of(value).bits().cmp(&to.bits()) {
            std::cmp::Ordering::Equal => value,
            std::cmp::Ordering::Greater => self.ins().ireduce(to, value),
            std::cmp::Ordering::Less if signed => self.ins().sextend(to, value),
            std::cmp::Ordering::Less => self.ins().uextend(to, value),
        }
    }

    /// The same bits, as another type of the same size.
    pub fn reinterpret(&mut self, value: Value, to: Type) -> Value {
        if self.type_of(value) == to {
            value
        } else {
            self.ins().bitcast(to, MemFlagsData::new(), value)
        }
    }

    /// Loads a field of the task's context.
    pub fn load_context(&mut self, offset: usize) -> Value {
        let context = self.ins().get_pinned_reg(ADDRESS);
        self.ins().load(ADDRESS, MemFlagsData::trusted(), context, offset as i32)
    }

    pub fn store_context(&mut self, offset: usize, value: Value) {
        let context = self.ins().get_pinned_reg(ADDRESS);
        self.ins().store(MemFlagsData::trusted(), value, context, offset as i32);
    }

    fn name(&mut self, target: Target) -> ExternalName {
        let index = self.targets.insert_full(target).0 as u32;
        ExternalName::User(
            self.func.declare_imported_user_function(UserExternalName::new(0, index)),
        )
    }

    pub fn address_of(&mut self, target: Target) -> Value {
        if let Target::Foreign(symbol) = target
            && !is_runtime_symbol(symbol)
        {
            let word = self.address_of(Target::ImportWord(symbol));
            return self.ins().load(ADDRESS, CONSTANT, word, 0);
        }
        let global = self.addresses.get(&target).copied().unwrap_or_else(|| {
            let globals = &self.plan.program.globals;
            let is_far = matches!(target, Target::Global(id) if footprint(&globals[id]).0 >= FAR_GLOBAL_SIZE);
            let (name, offset) = (self.name(target), 0.into());
            let data = GlobalValueData::Symbol { name, offset, colocated: !is_far, tls: false };
            let global = self.create_global_value(data);
            self.addresses.insert(target, global);
            global
        });
        self.ins().symbol_value(ADDRESS, global)
    }

    fn declare_signature(&mut self, signature: Signature) -> ir::SigRef {
        let builder = &mut self.builder;
        *self
            .signatures
            .entry(signature)
            .or_insert_with_key(|key| builder.import_signature(key.clone()))
    }

    pub fn call(&mut self, target: Target, signature: Signature, arguments: &[Value]) -> Values {
        if let Target::Foreign(symbol) = target
            && !is_runtime_symbol(symbol)
        {
            if signature.params.iter().any(|parameter| parameter.value_type.is_float()) {
                return self.call(Target::FloatStub(symbol), signature, arguments);
            }
            let code = self.address_of(target);
            return self.call_address(code, signature, arguments);
        }
        let signature = self.declare_signature(signature);
        let callee = self.callees.get(&(target, signature)).copied().unwrap_or_else(|| {
            let name = self.name(target);
            let data = ExtFuncData { name, signature, colocated: true, patchable: false };
            let callee = self.import_function(data);
            self.callees.insert((target, signature), callee);
            callee
        });
        let call = self.ins().call(callee, arguments);
        self.inst_results(call).into()
    }

    pub fn call_address(
        &mut self,
        code: Value,
        signature: Signature,
        arguments: &[Value],
    ) -> Values {
        let signature = self.declare_signature(signature);
        let call = self.ins().call_indirect(signature, code, arguments);
        self.inst_results(call).into()
    }

    /// Calls a function of the runtime or libc, none of whose arguments is narrower than `int`.
    pub fn call_helper(&mut self, name: &str, arguments: &[Value], results: &[Type]) -> Values {
        let parameters = arguments.iter().map(|&argument| AbiParam::new(self.type_of(argument)));
        let signature = signature(parameters, results.iter().copied().map(AbiParam::new));
        self.call(Target::Foreign(Symbol::intern(name)), signature, arguments)
    }
}

impl<'a> Deref for Emitter<'a> {
    type Target = FunctionBuilder<'a>;

    fn deref(&self) -> &FunctionBuilder<'a> {
        &self.builder
    }
}

impl<'a> DerefMut for Emitter<'a> {
    fn deref_mut(&mut self) -> &mut FunctionBuilder<'a> {
        &mut self.builder
    }
}

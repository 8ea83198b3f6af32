//! The entry point through which C calls an Ada function (RM B.3).
//!
//! It points r15 at the task's context, and takes scalar `out` and `in out` parameters by pointer.
//! An exception stays pending while the C code runs on, with further calls into Ada skipped, and
//! goes on from the Ada code that called C.

use crate::emitter::{ADDRESS, Emitter, MEMORY, Values, c_parameter, machine_type, signature};
use crate::piece::Target;
use adac_ir::{FuncId, LocalId, Scalar};
use adac_runtime::abi::Context;
use cranelift_codegen::ir::InstBuilder;
use std::mem::offset_of;

pub fn translate(e: &mut Emitter<'_>, id: FuncId) {
    let function = &e.plan.program.functions[id];
    let scalar = |local: LocalId| function.locals[local].scalar().unwrap_or(Scalar::ADDRESS);
    let parameters = function.parameters.iter().map(|formal| {
        c_parameter(if function.is_copied_back(formal) {
            Scalar::ADDRESS
        } else {
            scalar(formal.local)
        })
    });
    let results = function.results.iter().map(|&local| c_parameter(scalar(local)));
    let received = e.begin(signature(parameters, results));

    let saved = e.ins().get_pinned_reg(ADDRESS);
    let context = e.call_helper("adac_context", &[], &[ADDRESS])[0];
    e.ins().set_pinned_reg(context);
    let raised = e.cold_block();
    let leave_if_pending = |e: &mut Emitter<'_>| {
        let pending = e.load_context(offset_of!(Context, pending));
        e.exit_if(pending, raised);
    };
    leave_if_pending(e);

    let (mut arguments, mut pointers) = (received.clone(), Values::new());
    for (formal, argument) in function.parameters.iter().zip(&mut arguments) {
        if function.is_copied_back(formal) {
            pointers.push(*argument);
            *argument = e.ins().load(machine_type(scalar(formal.local)), MEMORY, *argument, 0);
        }
    }
    if e.plan.frames[id].has_link {
        // Lowering gives a C entry only to a function that needs no enclosing frame.
        arguments.push(e.zero(ADDRESS));
    }
    let ada_signature = e.signature_of(id);
    let outputs = e.call(Target::Function(id), ada_signature, &arguments);
    leave_if_pending(e);
    let (results, copied) = outputs.split_at(function.results.len());
    for (&value, pointer) in copied.iter().zip(pointers) {
        e.ins().store(MEMORY, value, pointer, 0);
    }
    e.ins().set_pinned_reg(saved);
    e.ins().return_(results);

    e.enter(raised);
    e.ins().set_pinned_reg(saved);
    let zeros: Values =
        function.results.iter().map(|&local| e.zero(machine_type(scalar(local)))).collect();
    e.ins().return_(&zeros);
}

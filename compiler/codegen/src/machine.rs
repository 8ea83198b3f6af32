//! Runs Cranelift on each function, on all cores.

use crate::emitter::{Emitter, Targets};
use crate::piece::{Name, Piece, Relocation, RelocationKind, Section, Target};
use crate::plan::Plan;
use crate::{Error, Listing, Options, c_entry, function};
use adac_ir::{Block, BlockId, FunctionKind, Provenance};
use adac_runtime::abi::Site;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::ExternalName;
use cranelift_codegen::isa::{self, OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{
    CompiledCode, Context, Final, FinalizedMachReloc, FinalizedRelocTarget, MachSrcLoc,
};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use rayon::prelude::*;
use std::cell::RefCell;

/// Set this in the environment to run Cranelift's verifier.
const VERIFY_VARIABLE: &str = "ADAC_VERIFY";

/// How hard Cranelift works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Allocates registers in one pass, which takes linear time and makes slower code.
    Quick,
    Plain,
    Optimized,
    /// Never merges loads: a loop may be waiting for another task to set an atomic component.
    OptimizedForTasks,
}

pub fn target_isa(effort: Effort) -> Result<OwnedTargetIsa, Error> {
    let verify = std::env::var_os(VERIFY_VARIABLE).is_some();
    let mut flags = settings::builder();
    for (name, value) in [
        (
            "opt_level",
            if matches!(effort, Effort::Quick | Effort::Plain) { "none" } else { "speed" },
        ),
        (
            "regalloc_algorithm",
            if effort == Effort::Quick { "single_pass" } else { "backtracking" },
        ),
        ("enable_alias_analysis", if effort == Effort::Optimized { "true" } else { "false" }),
        ("enable_verifier", if verify { "true" } else { "false" }),
        ("enable_pinned_reg", "true"),
        ("enable_llvm_abi_extensions", "true"),
        ("enable_multi_ret_implicit_sret", "true"),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).map_err(Error::internal)?;
    }
    let mut isa = isa::lookup_by_name("x86_64-unknown-linux-gnu").map_err(Error::internal)?;
    isa.enable("x86-64-v2").map_err(Error::internal)?;
    isa.finish(settings::Flags::new(flags)).map_err(Error::internal)
}

/// The code of the plan, in its order, and the listing.
pub fn compile_all(plan: &Plan<'_>, options: &Options) -> Result<(Vec<Piece>, String), Error> {
    thread_local! {
        /// Kept from one function to the next, for its allocations.
        static WORKSPACE: RefCell<(Context, FunctionBuilderContext)> =
            RefCell::new((Context::new(), FunctionBuilderContext::new()));
    }
    let best = if plan.program.has_tasks() { Effort::OptimizedForTasks } else { Effort::Optimized };
    let (plain, optimized) = (target_isa(Effort::Plain)?, target_isa(best)?);
    let quick = target_isa(Effort::Quick)?;
    let compiled: Vec<_> = (plan.code.par_iter().with_max_len(1))
        .map(|&target| {
            WORKSPACE.with_borrow_mut(|(context, builder)| {
                let mut attempt = |isa| compile(plan, target, isa, options, context, builder);
                if is_not_worth_effort(plan, target) {
                    return attempt(&*quick);
                }
                // Cranelift's optimiser makes a few 128-bit operations that it cannot then compile.
                let best = options.optimize.then(|| attempt(&*optimized).ok()).flatten();
                best.map_or_else(|| attempt(&*plain), Ok)
            })
        })
        .collect();
    compiled.into_iter().collect()
}

/// Whether a function runs once through, or is too large for the better register allocator.
fn is_not_worth_effort(plan: &Plan<'_>, target: Target) -> bool {
    let Target::Function(id) = target else { return false };
    let function = &plan.program.functions[id];
    let goes_on =
        |(id, block): (BlockId, &Block)| block.terminator.control.successors().all(|it| it > id);
    function::is_huge(function)
        || (function.kind == FunctionKind::Elaboration
            && function.blocks.iter_enumerated().all(goes_on))
}

fn compile(
    plan: &Plan<'_>,
    target: Target,
    isa: &dyn TargetIsa,
    options: &Options,
    context: &mut Context,
    builder: &mut FunctionBuilderContext,
) -> Result<(Piece, String), Error> {
    context.clear();
    let mut emitter =
        Emitter::new(plan, FunctionBuilder::new(&mut context.func, builder), options.debug);
    let (function, name) = match target {
        Target::CEntry(id) => {
            c_entry::translate(&mut emitter, id);
            let function = &plan.program.functions[id];
            (function, function.export.map_or(Name::Private(function.name), Name::Exported))
        }
        Target::Function(id) => {
            function::translate(&mut emitter, id);
            (&plan.program.functions[id], Name::Private(plan.program.functions[id].name))
        }
        _ => unreachable!("the plan lists only code"),
    };
    let (targets, sites) = emitter.finish(isa);

    let listing = options.listing.filter(|_| function.provenance == Provenance::User);
    let clif = (listing == Some(Listing::Clif)).then(|| context.func.to_string());
    context.set_disasm(listing == Some(Listing::Asm));
    let code = context.compile(isa, &mut ControlPlane::default()).map_err(|error| {
        let detail = cranelift_codegen::print_errors::pretty_error(error.func, error.inner);
        Error::Internal(format!("Cranelift cannot compile {}: {detail}", function.name))
    })?;
    let text = clif.or_else(|| code.vcode.clone()).map_or_else(String::new, |text| {
        format!("; {}\n{}{text}\n", function.name, legend(plan, &targets))
    });
    let bytes = code.code_buffer().to_vec();
    let relocations = code.buffer.relocs().iter().map(|reloc| relocation(reloc, &targets));
    let piece = Piece {
        target,
        name,
        section: Section::Text,
        size: bytes.len() as u64,
        bytes,
        align: u64::from(code.buffer.alignment).max(16),
        relocations: relocations.collect::<Result<_, _>>()?,
        lines: lines(code, &sites, plan.site(function.span)),
    };
    Ok((piece, text))
}

/// Where each run of one line's code starts. The prologue belongs to the function's heading.
fn lines(code: &CompiledCode, sites: &[Site], heading: Site) -> Vec<(u32, Site)> {
    let site_of = |run: &MachSrcLoc<Final>| Some((run.start, *sites.get(run.loc.bits() as usize)?));
    let runs = code.buffer.get_srclocs_sorted().iter().filter_map(site_of);
    let mut lines: Vec<_> = runs.filter(|it| it.1 != Site::UNKNOWN).collect();
    lines.dedup_by_key(|it| (it.1.file(), it.1.line()));
    if !sites.is_empty() && heading != Site::UNKNOWN {
        lines.insert(0, (0, heading));
    }
    lines
}

fn relocation(reloc: &FinalizedMachReloc, targets: &Targets) -> Result<Relocation, Error> {
    let unexpected = || Error::Internal(format!("unexpected relocation {reloc:?}"));
    let kind = match reloc.kind {
        Reloc::Abs8 => RelocationKind::Absolute,
        Reloc::X86PCRel4 | Reloc::X86CallPCRel4 | Reloc::X86CallPLTRel4 => RelocationKind::Relative,
        _ => return Err(unexpected()),
    };
    let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = reloc.target else {
        return Err(unexpected());
    };
    let target = targets[name.as_u32() as usize];
    Ok(Relocation { offset: reloc.offset, kind, target, addend: reloc.addend })
}

/// Says what Cranelift's numbered names stand for.
fn legend(plan: &Plan<'_>, targets: &Targets) -> String {
    let describe = |(index, target): (usize, &Target)| {
        let meaning = match *target {
            Target::Function(id) => plan.program.functions[id].name.to_string(),
            Target::Foreign(symbol) | Target::ImportWord(symbol) | Target::FloatStub(symbol) => {
                symbol.to_string()
            }
            other => format!("{other:?}"),
        };
        format!(";   userextname{index} (u0:{index}) is {meaning}\n")
    };
    targets.iter().enumerate().map(describe).collect()
}

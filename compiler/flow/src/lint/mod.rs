//! The warnings that come from information flow. Each rule has a file, with its code and its check.

mod contract;
mod ineffective;
mod loops;
mod unreachable;

use adac_ir::{FuncId, FunctionKind};
use adac_syntax::{Code, Diagnostic};

use crate::code;
use crate::information::Dependences;
use crate::statements::{Statements, Summaries};

/// The codes that are off until they are asked for.
pub fn optional() -> Vec<&'static Code> {
    [ineffective::CODES, loops::CODES, unreachable::CODES].concat()
}

pub use contract::CODES as CONTRACT_CODES;

pub fn has_contract(function: &adac_ir::Function) -> bool {
    function.contract.global.is_some() || function.contract.depends.is_some()
}

/// Checks every contract, and the rules in `wanted`.
pub fn check(summaries: &Summaries, wanted: &[&'static Code]) -> Vec<Diagnostic> {
    let (program, sources) = (summaries.program, summaries.sources);
    let mut ids = code::user_functions(program, sources);
    // A generic body is checked once, as written, and not again in each instance.
    ids.sort_by_key(|&id| {
        (
            program.functions[id].span,
            program.functions[id].provenance != adac_ir::Provenance::Template,
        )
    });
    ids.dedup_by_key(|id| {
        (program.functions[*id].span, program.functions[*id].kind == FunctionKind::Elaboration)
    });
    ids.retain(|&id| {
        summaries.is_analysed(id) && (!wanted.is_empty() || has_contract(&program.functions[id]))
    });
    ids.retain(|&id| !code::has_gaps(program, &program.functions[id]));
    let mut warnings: Vec<Diagnostic> =
        ids.into_iter().flat_map(|id| in_function(summaries, id, wanted)).collect();
    warnings.retain(|it| wanted.contains(&it.code) || CONTRACT_CODES.contains(&it.code));
    warnings.retain(|warning| !crate::is_quiet(program, sources, warning.span));
    warnings
}

fn in_function(summaries: &Summaries, id: FuncId, wanted: &[&'static Code]) -> Vec<Diagnostic> {
    let statements = Statements::new(summaries, id);
    let dependences = Dependences::new(&statements.flow);
    let wants = |codes: &[&Code]| codes.iter().any(|code| wanted.contains(code));
    let mut warnings = contract::check(&statements, &dependences);
    if wants(ineffective::CODES) {
        warnings.extend(ineffective::check(
            &statements,
            &dependences,
            summaries.calls.taken.contains(&id),
        ));
    }
    if wants(loops::CODES) {
        warnings.extend(loops::check(&statements));
    }
    if wants(unreachable::CODES) {
        warnings.extend(unreachable::check(statements.function, statements.sources));
    }
    warnings
}

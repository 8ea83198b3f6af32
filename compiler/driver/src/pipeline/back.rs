//! The passes from a control-flow graph to an executable.

use std::path::Path;

use adac_codegen::{Error, Listing, Module};
use adac_ir::Program;
use adac_syntax::{Diagnostic, Span, codes};

use super::Inputs;
use crate::cli::{Emit, Optimization};
use crate::session::{Failure, Outcome, Session};

codes! {
    LINK_FAILED = "link-failed" {
        summary: "Something that the program imports cannot be found.",
        explanation: "The C and mathematics libraries are always at hand. Name any other object file on the command \
            line, and any other library with -l and -L; adac then links with the system's `cc`.",
        wrong: "",
        fixed: "",
    }
}

/// A debug build of adac checks the graph between stages.
pub fn verify(session: &mut Session, program: &Program) -> Outcome {
    if !cfg!(debug_assertions) {
        return Ok(());
    }
    let verdict = session.time("verify", |_| adac_ir::verify(program));
    verdict.or_else(|malformed| escalate(session, &malformed))
}

/// In a debug build, makes an internal error of a fault that a release would go on after.
pub fn escalate(session: &Session, fault: &adac_ir::Malformed) -> Outcome {
    if !cfg!(debug_assertions) {
        return Ok(());
    }
    let (message, place) = (&fault.message, session.sources.location(fault.span));
    Err(Failure::Internal(format!("malformed graph: {message}\n  while working on {place}")))
}

pub fn optimize(session: &mut Session, program: &mut Program) -> Outcome {
    let options = adac_opt::Options {
        optimize: session.options.optimization() == Optimization::Speed,
        check_undefined: session.options.check_undefined,
        skipped: session.options.skip_pass.clone(),
    };
    session.pass = Some("optimise");
    let passes = adac_opt::run(program, &options, &session.sources);
    session.pass = None;
    for &(pass, time) in &passes {
        *session.timings.entry(pass).or_default() += time;
    }
    if passes.is_empty() { Ok(()) } else { verify(session, program) }
}

pub fn compile(session: &mut Session, mut program: Program, form: Option<Emit>) -> Outcome<Module> {
    optimize(session, &mut program)?;
    let listing = match form {
        Some(Emit::Clif) => Some(Listing::Clif),
        Some(Emit::Asm) => Some(Listing::Asm),
        _ => None,
    };
    let options = adac_codegen::Options {
        optimize: session.options.optimization() == Optimization::Speed,
        debug: session.options.debug,
        listing,
    };
    let module = session.time("generate-code", |session| {
        adac_codegen::compile(&program, &session.sources, &options)
    });
    // Freeing the graph would only cost time.
    std::mem::forget(program);
    module.map_err(|error| failure(session, error))
}

pub fn link(session: &mut Session, module: &Module, path: &Path, inputs: &Inputs) -> Outcome {
    session
        .time("link", |_| module.write_executable(path, &inputs.link_arguments()))
        .map_err(|error| failure(session, error))
}

pub fn failure(session: &mut Session, error: Error) -> Failure {
    let diagnostic = match &error {
        Error::Io(error) => return Failure::Usage(format!("cannot write the executable: {error}")),
        Error::Internal(message) => return Failure::Internal(message.clone()),
        Error::UnknownSymbol { span, .. } => {
            Diagnostic::error(&LINK_FAILED, *span, error.to_string())
                .help("name its object file, or its library with -l")
        }
        Error::Linker(_) => Diagnostic::error(&LINK_FAILED, Span::NONE, error.to_string()),
    };
    session.add([diagnostic]);
    Failure::Errors
}

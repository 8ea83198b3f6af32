//! The commands that compile. Each is a sequence of the passes in [`front`] and [`back`].

mod back;
mod front;
mod inputs;
pub mod skipped;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub use back::CODES;
use inputs::Inputs;

use crate::cli::{Emit, Format};
use crate::report::Stream;
use crate::session::{Failure, Outcome, Session};
use crate::{flow, output, progress};

pub fn check(session: &mut Session, paths: &[PathBuf]) -> Outcome {
    let mut inputs = Inputs::new(session, paths)?;
    if session.options.emit.is_some() {
        return emit(session, &mut inputs, None);
    }
    front::each_program(session, &mut inputs, |session, program| {
        front::warn(session, program);
        Ok(())
    })?;
    session.stop_on_denied_warnings()
}

pub fn build(session: &mut Session, paths: &[PathBuf], destination: Option<&Path>) -> Outcome {
    if session.options.syntax_only {
        return check(session, paths);
    }
    let mut inputs = Inputs::new(session, paths)?;
    session.stop_on_errors()?;
    if session.options.emit.is_some() {
        return emit(session, &mut inputs, destination);
    }
    let targets = inputs.targets();
    if targets.is_empty() {
        // A library project has nothing to link.
        front::each_program(session, &mut inputs, |session, program| {
            front::warn(session, program);
            Ok(())
        })?;
        return session.stop_on_denied_warnings();
    }
    if destination.is_some() && targets.len() > 1 {
        return Err(Failure::Usage(
            "the project has several mains; to use -o, name one of them".into(),
        ));
    }
    for target in targets {
        let (program, main_file) = front::executable_program(session, &mut inputs, &target)?;
        let path = match destination {
            Some(path) => path.to_owned(),
            None => inputs.executable_path(&main_file)?,
        };
        output::check_destination(&path, &session.sources)?;
        let module = back::compile(session, program, None)?;
        output::replace(&path, |temporary| back::link(session, &module, temporary, &inputs))?;
    }
    Ok(())
}

pub fn run(session: &mut Session, paths: &[PathBuf], arguments: &[OsString]) -> Outcome {
    if session.options.syntax_only || session.options.emit.is_some() {
        return build(session, paths, None);
    }
    let mut inputs = Inputs::new(session, paths)?;
    session.stop_on_errors()?;
    let [target] = &inputs.targets()[..] else {
        return Err(Failure::Usage(
            "the project does not have exactly one main; name the file to run".into(),
        ));
    };
    let (program, main_file) = front::executable_program(session, &mut inputs, target)?;
    let module = back::compile(session, program, None)?;
    output::execute(
        Path::new(main_file.file_stem().unwrap_or("main".as_ref())),
        arguments,
        |path| {
            back::link(session, &module, path, &inputs)?;
            session.conclude()
        },
    )
}

pub fn compare(session: &mut Session, paths: &[PathBuf]) -> Outcome {
    let mut inputs = Inputs::new(session, paths)?;
    let mut comparisons = flow::Comparisons::default();
    front::each_program(session, &mut inputs, |session, program| {
        session.time("compare", |session| comparisons.add(program, &session.sources));
        Ok(())
    })?;
    if !comparisons.is_empty() || session.stop_on_errors().is_ok() {
        let text = comparisons.write(session.options.format == Format::Json);
        deliver(session, text.as_bytes(), None)?;
    }
    session.stop_on_errors()
}

pub fn analyze(session: &mut Session, arguments: &flow::AnalyzeArgs) -> Outcome {
    let style = match (session.options.format, session.options.emit) {
        (Format::Dot, _) | (_, Some(Emit::Dot)) => flow::Style::Dot,
        (Format::Json, _) => flow::Style::Json,
        _ => flow::Style::Text,
    };
    let mut inputs = Inputs::new(session, std::slice::from_ref(&arguments.file))?;
    front::each_program(session, &mut inputs, |session, program| {
        session.stop_on_errors()?;
        let options = front::flow_options(session);
        let text = session.time("data-flow", |session| {
            flow::analyze(program, &session.sources, arguments, style, &options)
        });
        deliver(session, text.map_err(Failure::Usage)?.as_bytes(), arguments.output.as_deref())
    })?;
    session.stop_on_errors()
}

/// `--emit`: an intermediate form in place of the executable.
fn emit(session: &mut Session, inputs: &mut Inputs, destination: Option<&Path>) -> Outcome {
    let form = session.options.emit;
    let mut text = String::new();
    if let Some(Emit::Cfg | Emit::Dot) = form {
        front::each_program(session, inputs, |session, program| {
            front::warn(session, program);
            if session.has_errors() {
                return Ok(());
            }
            if form == Some(Emit::Dot) {
                text += &flow::dot(program, &session.sources);
            } else {
                back::optimize(session, program)?;
                text += &adac_ir::print(program, &session.sources);
            }
            Ok(())
        })?;
        session.stop_on_denied_warnings()?;
        return deliver(session, text.as_bytes(), destination);
    }
    let target = inputs
        .targets()
        .into_iter()
        .next()
        .ok_or_else(|| Failure::Usage("the project has no main".into()))?;
    let (program, main_file) = front::executable_program(session, inputs, &target)?;
    let module = back::compile(session, program, form)?;
    if form != Some(Emit::Obj) {
        return deliver(session, module.listing().as_bytes(), destination);
    }
    let object = module.object().map_err(|error| back::failure(session, error))?;
    let default = Path::new(main_file.file_name().unwrap_or("main".as_ref())).with_extension("o");
    deliver(session, &object, Some(destination.unwrap_or(&default)))
}

/// Writes a command's result to a file, or else to standard output.
fn deliver(session: &Session, contents: &[u8], destination: Option<&Path>) -> Outcome {
    let Some(path) = destination else {
        progress::end();
        Stream::Stdout.write(contents);
        return Ok(());
    };
    output::check_destination(path, &session.sources)?;
    output::replace(path, |temporary| {
        std::fs::write(temporary, contents).map_err(|error| output::unwritable(path, &error))
    })
}

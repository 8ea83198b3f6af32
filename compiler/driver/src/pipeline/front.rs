//! The passes from source text to a control-flow graph and its warnings.

use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use adac_lower::Lowered;
use adac_sema::Goal;
use adac_sema::model::{EntityId, Program};
use adac_syntax::ast::CompilationUnit;

use super::{Inputs, skipped};
use crate::cli::{UvAlgorithm, UvModel};
use crate::session::{Failure, Outcome, Session};
use crate::units::{Finder, Group, ParsedFile, main_unit};

fn read(
    session: &mut Session,
    inputs: &mut Inputs,
    paths: &[PathBuf],
) -> Outcome<Vec<Rc<ParsedFile>>> {
    let mut seen = HashSet::new();
    let mut files = inputs.files.read_all(session, paths)?;
    files.retain(|file| seen.insert(file.id));
    Ok(files)
}

/// Hands `work` the graphs of all the sources. What has errors is unknown in them.
pub fn each_program(
    session: &mut Session,
    inputs: &mut Inputs,
    mut work: impl FnMut(&mut Session, &mut adac_ir::Program) -> Outcome,
) -> Outcome {
    let files = read(session, inputs, &inputs.sources())?;
    if session.options.syntax_only {
        return Ok(());
    }
    let groups = Group::split(&files, &session.options.include);
    let count = groups.len();
    for group in groups {
        let (program, mut units) = analyze(session, inputs, &group, Goal::Check)?;
        let mut lowered = lower(session, &program, None)?;
        if program.has_gaps || session.has_errors() {
            units.extend(group.roots);
            skipped::report_bodies(session, units, &lowered.bodies);
        }
        work(session, &mut lowered.graph)?;
        if count == 1 {
            // Freeing the only program would just cost time.
            std::mem::forget((program, lowered));
        }
    }
    skipped::report_files(session, inputs.files.damage.unread());
    Ok(())
}

/// The graph of a whole program, checked and ready to compile, and the file of its main subprogram.
pub fn executable_program(
    session: &mut Session,
    inputs: &mut Inputs,
    paths: &[PathBuf],
) -> Outcome<(adac_ir::Program, PathBuf)> {
    let files = read(session, inputs, paths)?;
    let mut group = Group::new(&files, &[], &session.options.include);
    let main = main_unit(
        &mut Finder::new(session, &mut inputs.files, &inputs.project, &group),
        files.first().map(|file| file.id),
    );
    let main = match main {
        Ok(main) => group.set_main(main, inputs.files.has_wide_text),
        Err(Failure::Errors) => {
            return analyze(session, inputs, &group, Goal::Check).and(Err(Failure::Errors));
        }
        Err(failure) => return Err(failure),
    };
    let (program, _) = analyze(session, inputs, &group, Goal::Build)?;
    session.stop_on_errors()?;
    let entity = program
        .units
        .iter()
        .find(|unit| unit.span.contains(main.name.last().span))
        .map(|unit| unit.entity);
    let entity = entity.ok_or_else(|| {
        Failure::Internal(format!("the main subprogram `{}` was not analysed", main.name))
    })?;
    inputs.linker_options = program.linker_options_for(entity);
    let graph = lower(session, &program, Some(entity))?.graph;
    // Freeing the typed tree would only cost time.
    std::mem::forget(program);
    session.stop_on_errors()?;
    warn(session, &graph);
    session.stop_on_denied_warnings()?;
    Ok((graph, session.sources.name(main.span.file).into()))
}

/// The typed tree of a group, and the user's units that it was made from.
fn analyze(
    session: &mut Session,
    inputs: &mut Inputs,
    group: &Group,
    goal: Goal,
) -> Outcome<(Program, Vec<Arc<CompilationUnit>>)> {
    let options = adac_sema::Options {
        goal,
        assertions: session.options.assertions,
        data_format: session.options.data_format(),
    };
    let (program, mut diagnostics, units) = session.time("analyse", |session| {
        let mut finder = Finder::new(session, &mut inputs.files, &inputs.project, group);
        let (program, diagnostics) = adac_sema::analyze(&mut finder, &group.roots, options);
        finder.finish().map(|units| (program, diagnostics, units))
    })?;
    diagnostics.retain(|diagnostic| !inputs.files.damage.explains(diagnostic));
    session.add(diagnostics);
    Ok((program, units))
}

fn lower(session: &mut Session, program: &Program, main: Option<EntityId>) -> Outcome<Lowered> {
    let options = adac_lower::Options { main, templates: main.is_none() };
    let mut lowered =
        session.time("lower", |session| adac_lower::lower(program, &session.sources, options));
    if lowered.diagnostics.is_empty() {
        super::back::verify(session, &lowered.graph)?;
        lowered.faults.first().map_or(Ok(()), |fault| super::back::escalate(session, fault))?;
    }
    // What lowering cannot do may be only a consequence of an earlier error.
    if !(program.has_gaps && session.has_errors()) {
        session.add(std::mem::take(&mut lowered.diagnostics));
    }
    Ok(lowered)
}

pub fn flow_options(session: &Session) -> adac_flow::Options {
    adac_flow::Options {
        algorithm: match session.options.uv_algorithm {
            UvAlgorithm::Czech => adac_flow::Algorithm::Czech,
            UvAlgorithm::AhoUllman => adac_flow::Algorithm::AhoUllman,
        },
        model: match session.options.uv_model {
            UvModel::Precise => adac_flow::Model::Precise,
            UvModel::Strict => adac_flow::Model::Strict,
            UvModel::Paper => adac_flow::Model::Paper,
        },
        counts_reads: session.shows_summary(),
        lints: adac_flow::lints()
            .into_iter()
            .filter(|lint| session.is_requested(lint.name))
            .collect(),
    }
}

pub fn warn(session: &mut Session, program: &adac_ir::Program) {
    if adac_flow::codes().iter().all(|code| session.is_allowed(code.name)) {
        return;
    }
    let options = flow_options(session);
    let report = session.time("undefined-variables", |session| {
        adac_flow::check(program, &session.sources, &options)
    });
    if let Some((proved, unproved)) = report.counts {
        *session.tally.reads.get_or_insert_default() += crate::summary::Reads { proved, unproved };
    }
    session.add(report.warnings);
}

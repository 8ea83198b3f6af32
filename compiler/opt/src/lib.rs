//! Passes that rewrite the control-flow graph.
//!
//! This crate is internal to adac: its interface may change in any release.

mod undefined;

use adac_ir::Program;
use adac_syntax::SourceMap;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub optimize: bool,
    /// Makes the program stop at its first read of an undefined value.
    pub check_undefined: bool,
}

struct Pass {
    name: &'static str,
    is_wanted: fn(&Options) -> bool,
    run: fn(&mut Program, &SourceMap),
}

const PASSES: &[Pass] = &[Pass {
    name: "check-undefined",
    is_wanted: |it| it.check_undefined,
    run: undefined::instrument,
}];

/// Runs the passes that the options call for, and returns the time of each.
pub fn run(
    program: &mut Program,
    options: &Options,
    sources: &SourceMap,
) -> Vec<(&'static str, Duration)> {
    let timed = |pass: &Pass| {
        let start = Instant::now();
        (pass.run)(program, sources);
        (pass.name, start.elapsed())
    };
    PASSES.iter().filter(|pass| (pass.is_wanted)(options)).map(timed).collect()
}

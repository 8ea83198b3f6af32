//! Passes that rewrite the control-flow graph: `--check-undefined`, and the optimiser.
//!
//! The optimiser first reduces the whole program to a small *canonical* form and inlines. Each
//! function then goes twice through SSA form, in parallel with the others: once to fold what
//! inlining has exposed and to remove checks, and once more after its records are split and its
//! loops rotated. The simplest loops then get a copy that works on vectors. Cranelift does the
//! rest: it moves pure code out of loops, and selects instructions.
//!
//! This crate is internal to adac: its interface may change in any release.

mod bit_fields;
mod body;
mod c_entries;
mod canonical;
mod dead;
mod inline;
mod jumps;
mod loops;
mod place;
mod scalarize;
mod select;
mod sharing;
mod simplify;
mod ssa;
mod undefined;

use adac_ir::Program;
use adac_syntax::SourceMap;
use body::Body;
use indexmap::IndexMap;
use rayon::prelude::*;
use std::time::{Duration, Instant};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub optimize: bool,
    /// Makes the program stop at its first read of an undefined value.
    pub check_undefined: bool,
    pub skipped: Vec<OptionalPass>,
}

/// A pass that the others can do without, so that its worth can be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OptionalPass(&'static str);

impl OptionalPass {
    pub const NAMES: [&str; 10] = [
        "inline",
        "jumps",
        "simplify",
        "dead-code",
        "unroll",
        "split-records",
        "rotate-loops",
        "select",
        "hoist",
        "vectorize",
    ];

    pub fn named(name: &str) -> Option<OptionalPass> {
        Self::NAMES.into_iter().find(|&it| it == name).map(OptionalPass)
    }
}

impl Options {
    fn runs(&self, pass: &'static str) -> bool {
        !self.skipped.contains(&OptionalPass(pass))
    }
}

type ProgramPass = (&'static str, fn(&mut Program, &SourceMap));
type BodyPass = (&'static str, fn(&mut Body<'_>));

const CHECK_UNDEFINED: ProgramPass = ("check-undefined", undefined::instrument);

const PROGRAM_PASSES: &[ProgramPass] = &[("canonical", canonical::run), ("inline", inline::run)];

const BODY_PASSES: &[BodyPass] = &[
    ("jumps", jumps::thread),
    ("ssa", ssa::enter),
    ("simplify", simplify::run),
    ("dead-code", dead::remove),
    ("ssa", ssa::leave),
    ("unroll", loops::unroll),
    ("split-records", scalarize::run),
    ("jumps", jumps::thread),
    ("rotate-loops", loops::rotate),
    ("ssa", ssa::enter),
    ("simplify", simplify::run),
    ("dead-code", dead::remove),
    ("select", select::run),
    ("ssa", ssa::leave),
    ("hoist", loops::hoist),
    ("tidy", jumps::tidy),
    ("vectorize", loops::vectorize),
];

#[derive(Default)]
struct Timings(IndexMap<&'static str, Duration>);

impl Timings {
    fn time<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        *self.0.entry(name).or_default() += start.elapsed();
        result
    }
}

/// Runs the passes that the options call for, and returns the time of each.
pub fn run(
    program: &mut Program,
    options: &Options,
    sources: &SourceMap,
) -> Vec<(&'static str, Duration)> {
    let mut timings = Timings::default();
    let checks = options.check_undefined.then_some(&CHECK_UNDEFINED);
    let optimizations = if options.optimize { PROGRAM_PASSES } else { &[] };
    for &(name, pass) in checks.into_iter().chain(optimizations).filter(|it| options.runs(it.0)) {
        timings.time(name, || pass(program, sources));
    }
    if options.optimize {
        optimize_bodies(program, options, &mut timings);
    }
    timings.0.into_iter().collect()
}

fn optimize_bodies(program: &mut Program, options: &Options, timings: &mut Timings) {
    let sharing = timings.time("sharing", || sharing::Sharing::new(program));
    let functions = program.functions.raw.par_iter_mut().enumerate();
    let mut bodies: Vec<_> = timings.time("ssa", || {
        functions.filter_map(|(id, function)| Body::new(id.into(), function, &sharing)).collect()
    });
    for &(name, pass) in BODY_PASSES.iter().filter(|it| options.runs(it.0)) {
        timings.time(name, || bodies.par_iter_mut().for_each(pass));
    }
}

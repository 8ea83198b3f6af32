//! The state of one invocation: its options, sources, diagnostics and timings.

mod ending;

use std::time::{Duration, Instant};

use adac_syntax::{Diagnostic, SourceMap};
use indexmap::IndexMap;

use crate::baseline::Baseline;
use crate::cli::{Command, Options};
use crate::progress;
use crate::report::Stream;
use crate::summary::Tally;

pub const SOURCE_ERRORS: u8 = 1;
pub const BAD_USAGE: u8 = 2;
pub const INTERNAL_ERROR: u8 = 101;

/// Why a command stopped early.
pub enum Failure {
    /// The session holds errors in the source.
    Errors,
    /// Bad usage, or a file that cannot be read or written.
    Usage(String),
    /// A fault of adac's own.
    Internal(String),
    /// The program that was run ended with this status.
    Program(u8),
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Session {
    pub options: Options,
    pub sources: SourceMap,
    diagnostics: Vec<Diagnostic>,
    baseline: Option<Baseline>,
    /// Remarks on the run as a whole, which follow the diagnostics.
    notes: Vec<String>,
    pub tally: Tally,
    /// Whether the command is a `check` that analyses its files, and so ends with a summary.
    is_check: bool,
    /// The time of each pass, in the order in which they first ran.
    pub timings: IndexMap<&'static str, Duration>,
    /// The pass that is running, for the report of an internal error.
    pub pass: Option<&'static str>,
    /// Where a report for machines goes. Those for people always go to standard error.
    data_stream: Stream,
    has_reported: bool,
}

fn names(list: &[String], name: &str) -> bool {
    list.iter().any(|listed| listed == name)
}

impl Session {
    pub fn new(options: Options, command: &Command) -> Session {
        let is_emitting = options.emit.is_some();
        let data_stream =
            if command.owns_stdout() || is_emitting { Stream::Stderr } else { Stream::Stdout };
        let is_check =
            matches!(command, Command::Check { .. }) && !is_emitting && !options.syntax_only;
        Session {
            options,
            sources: SourceMap::new(),
            diagnostics: Vec::new(),
            baseline: None,
            notes: Vec::new(),
            tally: Tally::default(),
            is_check,
            timings: IndexMap::new(),
            pass: None,
            data_stream,
            has_reported: false,
        }
    }

    /// Runs a pass and charges it with the time, less that of the passes that it runs itself.
    pub fn time<T>(&mut self, pass: &'static str, run: impl FnOnce(&mut Session) -> T) -> T {
        let outer = self.pass.replace(pass);
        progress::update(outer.unwrap_or(pass), self.sources.files().len());
        let (start, charged) = (Instant::now(), self.total_time());
        let result = run(self);
        let own = start.elapsed().saturating_sub(self.total_time() - charged);
        *self.timings.entry(pass).or_default() += own;
        self.pass = outer;
        result
    }

    fn total_time(&self) -> Duration {
        self.timings.values().sum()
    }

    /// Records diagnostics, apart from the warnings that are turned off or lie in the predefined library.
    pub fn add(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            if !diagnostic.is_error() && self.sources.is_predefined(diagnostic.span.file) {
                continue;
            }
            self.tally.notice(&diagnostic);
            if diagnostic.is_error() || !self.is_allowed(diagnostic.code.name) {
                self.diagnostics.push(diagnostic);
            }
        }
    }

    /// Whether `--allow` turns this warning off. A code that is named outranks `all`.
    pub fn is_allowed(&self, code: &str) -> bool {
        let Options { allow, warn, .. } = &self.options;
        names(allow, code) || names(allow, "all") && !names(warn, code)
    }

    /// Whether the command will end with a summary.
    pub fn shows_summary(&self) -> bool {
        use crate::cli::Format;
        self.is_check
            && match self.options.format {
                Format::Json => true,
                Format::Human => !self.options.quiet,
                _ => false,
            }
    }

    /// Whether `--warn` turns this warning on.
    pub fn is_requested(&self, code: &str) -> bool {
        (names(&self.options.warn, code) || names(&self.options.warn, "all"))
            && !self.is_allowed(code)
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Fails if there is an error so far.
    pub fn stop_on_errors(&self) -> Outcome {
        if self.has_errors() { Err(Failure::Errors) } else { Ok(()) }
    }
}

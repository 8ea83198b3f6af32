//! Diagnostics and timings, in each of the output formats.

mod human;
mod json;
mod sarif;

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use adac_syntax::{Diagnostic, Severity, SourceMap};
use indexmap::IndexMap;

use crate::cli::{Format, Options};
use crate::fingerprint::Fingerprint;
use crate::summary::Summary;

type Timings = IndexMap<&'static str, Duration>;

pub struct Report<'a> {
    pub sources: &'a SourceMap,
    pub diagnostics: &'a [Diagnostic],
    /// One for each diagnostic, if the format has them.
    pub fingerprints: &'a [Fingerprint],
    /// Remarks on the run as a whole.
    pub notes: &'a [String],
    pub summary: Option<Summary>,
    pub timings: Option<&'a Timings>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    /// Writes to the stream. A reader that has gone away, as `head` does, is no error.
    pub fn write(self, bytes: &[u8]) {
        let result = match self {
            Stream::Stdout => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Stream::Stderr => io::stderr().write_all(bytes),
        };
        if let Err(error) = result
            && error.kind() != io::ErrorKind::BrokenPipe
            && self == Stream::Stdout
        {
            Stream::Stderr
                .write(format!("adac: cannot write to standard output: {error}\n").as_bytes());
            std::process::exit(crate::session::BAD_USAGE.into());
        }
    }
}

/// Writes a report. The formats for machines go to `data_stream`.
pub fn write(report: &Report, options: &Options, data_stream: Stream) {
    let is_empty = report.diagnostics.is_empty() && report.timings.is_none();
    let write_data = |document: serde_json::Value| {
        if !is_empty || data_stream == Stream::Stdout {
            data_stream.write(format!("{document:#}\n").as_bytes());
        }
    };
    match options.format {
        Format::Human | Format::Dot => Stream::Stderr.write(&human::render(report, wants_colour())),
        Format::Short => Stream::Stderr.write(short(report).as_bytes()),
        Format::Json => write_data(json::document(report)),
        Format::Sarif => write_data(sarif::document(report)),
    }
    if !options.quiet && (data_stream == Stream::Stdout || !options.format.is_for_machines()) {
        for note in report.notes {
            Stream::Stderr.write(format!("adac: note: {note}\n").as_bytes());
        }
    }
    if let Some(timings) = report.timings.filter(|_| options.format != Format::Json) {
        Stream::Stderr.write(timing_table(timings).as_bytes());
    }
    if let (Some(summary), Format::Human | Format::Dot) = (&report.summary, options.format)
        && !options.quiet
    {
        Stream::Stderr.write(format!("{summary}\n").as_bytes());
    }
}

fn wants_colour() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    io::stderr().is_terminal()
        && !is_set("NO_COLOR")
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

fn short(report: &Report) -> String {
    let line = |diagnostic: &Diagnostic| {
        let Diagnostic { severity, code, span, message, .. } = diagnostic;
        format!(
            "{}: {}: {message} [{}]\n",
            report.sources.location(*span),
            severity_name(*severity),
            code.name
        )
    };
    report.diagnostics.iter().map(line).collect()
}

fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1000.0
}

fn timing_table(timings: &Timings) -> String {
    let total: Duration = timings.values().sum();
    let mut table = format!("{:<24}{:>12}{:>8}\n", "pass", "time (ms)", "share");
    for (pass, time) in timings.iter().chain([(&"total", &total)]) {
        let share = 100.0 * time.as_secs_f64() / total.as_secs_f64();
        table += &format!("{pass:<24}{:>12.3}{share:>7.1}%\n", milliseconds(*time));
    }
    table
}

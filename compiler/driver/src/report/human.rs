//! Diagnostics for people: the source lines, with the places marked.

use std::ops::Range;

use adac_syntax::{Diagnostic, FileId, Severity, SourceMap, Span};
use codespan_reporting::diagnostic::{self as codespan, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, termcolor::Buffer};

use super::Report;
use crate::summary::counted;

/// A diagnostic on a longer line is shown without its source.
const MAX_LINE: usize = 1_000;

pub fn render(report: &Report, colour: bool) -> Vec<u8> {
    let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
    let config = term::Config::default();
    for diagnostic in report.diagnostics {
        let shown = convert(diagnostic, report.sources);
        term::emit_to_write_style(&mut buffer, &config, &Sources(report.sources), &shown)
            .expect("labels lie inside their files");
    }
    let mut text = buffer.into_inner();
    if report.summary.is_none() {
        text.extend(totals(report.diagnostics).bytes());
    }
    text
}

fn totals(diagnostics: &[Diagnostic]) -> String {
    if diagnostics.len() < 2 {
        return String::new();
    }
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let counts = [(errors, "error"), (diagnostics.len() - errors, "warning")]
        .into_iter()
        .filter(|&(count, _)| count > 0);
    let counts: Vec<String> =
        counts.map(|(count, noun)| counted(count, noun, &format!("{noun}s"))).collect();
    counts.join(", ") + "\n"
}

fn convert(diagnostic: &Diagnostic, sources: &SourceMap) -> codespan::Diagnostic<FileId> {
    let severity = match diagnostic.severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
    };
    let mut shown = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code.name)
        .with_message(&diagnostic.message);
    let mut mark = |style, span: Span, text: String| match first_line(span, sources) {
        Some(range) => shown.labels.push(Label::new(style, span.file, range).with_message(text)),
        None if span.is_none() => {}
        None => shown.notes.push(format!("at {} {text}", sources.location(span))),
    };
    mark(
        codespan::LabelStyle::Primary,
        diagnostic.span,
        diagnostic.label.clone().unwrap_or_default(),
    );
    for related in &diagnostic.related {
        mark(codespan::LabelStyle::Secondary, related.span, related.text.clone());
    }
    for (index, step) in diagnostic.steps.iter().enumerate() {
        mark(codespan::LabelStyle::Secondary, step.span, format!("({}) {}", index + 1, step.text));
    }
    shown.notes.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    shown.notes.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    shown.notes.extend(diagnostic.rm.map(|paragraph| format!("see RM {paragraph}")));
    shown
}

/// The part of a span that lies on its first line, if that line is fit to show.
fn first_line(span: Span, sources: &SourceMap) -> Option<Range<usize>> {
    if span.is_none() {
        return None;
    }
    let files = Sources(sources);
    let line =
        files.line_range(span.file, files.line_index(span.file, span.start as usize).ok()?).ok()?;
    let text = sources.text(span.file)[line.clone()].trim_end();
    let is_fit =
        text.len() <= MAX_LINE && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let start = span.start as usize;
    is_fit.then(|| start..(span.end as usize).min(line.start + text.len()).max(start))
}

struct Sources<'a>(&'a SourceMap);

impl<'a> Files<'a> for Sources<'a> {
    type FileId = FileId;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<&'a str, Error> {
        Ok(self.0.name(file))
    }

    fn source(&'a self, file: FileId) -> Result<&'a str, Error> {
        Ok(self.0.text(file))
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, Error> {
        Ok(self.0.file(file).line_starts().partition_point(|&start| start as usize <= offset) - 1)
    }

    fn line_range(&'a self, file: FileId, line: usize) -> Result<Range<usize>, Error> {
        let file = self.0.file(file);
        let start_of = |line: usize| {
            file.line_starts().get(line).map_or(file.text.len(), |&start| start as usize)
        };
        Ok(start_of(line)..start_of(line + 1))
    }
}

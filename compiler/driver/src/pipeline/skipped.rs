//! Warns of the code that the flow analyses do not get to see.
//!
//! The parser lists every body of the text, and lowering every body of the graph. Whatever made a
//! stage in between leave one out, it is in the difference.

use std::collections::HashSet;
use std::sync::Arc;

use adac_syntax::ast::CompilationUnit;
use adac_syntax::{Diagnostic, Span};

use crate::session::Session;

adac_syntax::codes! {
    NOT_ANALYSED = "not-analysed" {
        summary: "A body, or a part of a file, was not searched for undefined variables.",
        explanation: "An error or a missing unit mostly costs only the expression or statement that holds \
            it. A whole body is skipped if its `end` or its parameters are lost to a syntax error, or if \
            it belongs to a task or protected unit without a usable declaration. Its callers are still analysed. Mend \
            the error that the message names.",
        wrong: "procedure P is\n   procedure Q (X : ) is\n   begin\n      null;\n   end Q;\nbegin\n   Q (1);\nend P;",
        fixed: "procedure P is\n   procedure Q (X : Integer) is\n   begin\n      null;\n   end Q;\nbegin\n   Q (1);\nend P;",
    }
}

/// Warns of each body of the units that is not among those that were lowered.
pub fn report_bodies(
    session: &mut Session,
    mut units: Vec<Arc<CompilationUnit>>,
    lowered: &[Span],
) {
    let lowered: HashSet<&Span> = lowered.iter().collect();
    units.sort_by_key(|unit| unit.span);
    units.dedup_by_key(|unit| unit.span);
    let mut warnings = Vec::new();
    for unit in &units {
        let skipped: Vec<_> = unit.bodies.iter().filter(|it| !lowered.contains(&it.span)).collect();
        for body in &skipped {
            let outermost = skipped.iter().rfind(|it| it.span.contains(body.span)).unwrap_or(body);
            let cause = cause(session, outermost.span, outermost.name.span);
            warnings.push(warning(&format!("`{}`", body.name), body.name.span, cause));
        }
    }
    session.add(warnings);
}

/// Warns of each file with text that belongs to no unit, at the start of that text.
pub fn report_files(session: &mut Session, unread: &[Span]) {
    let report = |&place: &Span| {
        let before = session.errors().filter(|it| it.span.file == place.file);
        let cause = before.min_by_key(|it| it.span.start);
        warning("the text from here on", place, cause)
    };
    let warnings: Vec<_> = unread.iter().map(report).collect();
    session.add(warnings);
}

/// The error that most likely keeps a body from being analysed: one at its name; else the first in
/// it or right after it; else the nearest one before it; else any.
fn cause(session: &Session, body: Span, name: Span) -> Option<&Diagnostic> {
    let rank = |error: &&Diagnostic| match error.span {
        place if place.file != body.file => (3, 0),
        place if place.contains(name) => (0, 0),
        place if body.contains(place) => (1, place.start),
        place if place.start >= body.end => (2, place.start - body.end),
        place => (2, body.start.abs_diff(place.start)),
    };
    session.errors().min_by_key(rank)
}

fn warning(what: &str, place: Span, cause: Option<&Diagnostic>) -> Diagnostic {
    let reason = cause.map_or("it needs a unit that adac lacks", |error| &error.message);
    Diagnostic::warning(&NOT_ANALYSED, place, format!("{what} is not analysed: {reason}"))
        .related(cause.map_or(Span::NONE, |error| error.span), "this is the likely cause")
}

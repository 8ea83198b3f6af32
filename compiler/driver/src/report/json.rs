//! The JSON report. Its field names are a promise to users.

use adac_syntax::{Diagnostic, Label, SourceMap, Span};
use serde_json::{Value, json};

use super::{Report, milliseconds, severity_name};

pub fn document(report: &Report) -> Value {
    let diagnostics: Vec<Value> =
        report.diagnostics.iter().map(|each| diagnostic(each, report.sources)).collect();
    let mut document = json!({ "diagnostics": diagnostics });
    if let Some(summary) = &report.summary {
        document["summary"] = json!(summary);
    }
    if let Some(timings) = report.timings {
        document["passes"] = timings
            .iter()
            .map(|(name, time)| json!({ "name": name, "milliseconds": milliseconds(*time) }))
            .collect();
    }
    document
}

fn diagnostic(diagnostic: &Diagnostic, sources: &SourceMap) -> Value {
    let labels = |labels: &[Label]| -> Value {
        labels.iter().map(|label| remark(label.span, &label.text, sources)).collect()
    };
    let mut object = remark(diagnostic.span, &diagnostic.message, sources);
    object["severity"] = severity_name(diagnostic.severity).into();
    object["code"] = diagnostic.code.name.into();
    object["label"] = json!(diagnostic.label);
    object["related"] = labels(&diagnostic.related);
    object["path"] = labels(&diagnostic.steps);
    object["notes"] = json!(diagnostic.notes);
    object["help"] = json!(diagnostic.help);
    object["rm"] = json!(diagnostic.rm);
    object
}

fn remark(span: Span, message: &str, sources: &SourceMap) -> Value {
    let start = sources.location(span);
    let end = sources.location(Span { start: span.end, ..span });
    json!({
        "message": message,
        "file": start.file,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
    })
}

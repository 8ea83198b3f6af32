//! The report in SARIF 2.1.0, which code-scanning services and editors read.

use adac_syntax::{Code, Diagnostic, SourceMap, Span};
use indexmap::IndexMap;
use serde_json::{Value, json};

use super::{Report, severity_name};

pub fn document(report: &Report) -> Value {
    let mut rules: IndexMap<&str, &Code> = IndexMap::new();
    let mut results = Vec::new();
    for diagnostic in report.diagnostics {
        let (rule_index, _) = rules.insert_full(diagnostic.code.name, diagnostic.code);
        results.push(result(diagnostic, rule_index, report.sources));
    }
    let rules: Vec<Value> = rules.values().map(|code| rule(code)).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "adac", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

fn rule(code: &Code) -> Value {
    json!({ "id": code.name, "shortDescription": { "text": code.summary }, "fullDescription": { "text": code.explanation } })
}

fn result(diagnostic: &Diagnostic, rule_index: usize, sources: &SourceMap) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.code.name,
        "ruleIndex": rule_index,
        "level": severity_name(diagnostic.severity),
        "message": message(&full_text(diagnostic)),
        "locations": [location(diagnostic.span, diagnostic.label.as_deref(), sources)],
    });
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().enumerate().map(|(index, label)| {
            let mut location = location(label.span, Some(&label.text), sources);
            location["id"] = index.into();
            location
        });
        result["relatedLocations"] = related.collect();
    }
    if !diagnostic.steps.is_empty() {
        let steps = diagnostic.steps.iter().map(|step| (step.span, step.text.as_str()));
        let locations: Vec<Value> = steps
            .map(|(span, text)| json!({ "location": location(span, Some(text), sources) }))
            .collect();
        result["codeFlows"] = json!([{ "threadFlows": [{ "locations": locations }] }]);
    }
    result
}

/// The message, then each note and piece of advice on a line of its own.
fn full_text(diagnostic: &Diagnostic) -> String {
    let notes = diagnostic.notes.iter().map(|note| format!("\nnote: {note}"));
    let help = diagnostic.help.iter().map(|help| format!("\nhelp: {help}"));
    std::iter::once(diagnostic.message.clone()).chain(notes).chain(help).collect()
}

/// Braces mark placeholders, so those of the text are doubled (SARIF 3.11.5).
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn location(span: Span, text: Option<&str>, sources: &SourceMap) -> Value {
    let mut location = json!({});
    if !span.is_none() {
        let start = sources.location(span);
        let end = sources.location(Span { start: span.end, ..span });
        location["physicalLocation"] = json!({
            "artifactLocation": { "uri": uri(start.file) },
            "region": { "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column },
        });
    }
    if let Some(text) = text {
        location["message"] = message(text);
    }
    location
}

/// A path as a URI reference (RFC 3986); a relative path stays relative.
fn uri(path: &str) -> String {
    let mut uri = String::from(if path.starts_with('/') { "file://" } else { "" });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}

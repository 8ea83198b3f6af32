//! The report in SARIF 2.1.0, which code-scanning services and editors read.

use std::fs;
use std::path::{Path, PathBuf};

use adac_syntax::{Diagnostic, FileId, Label, SourceMap, Span};
use indexmap::IndexMap;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};

use super::{Report, severity_name};
use crate::explain;

/// GitHub's limit on a rule's descriptions, in characters.
const MAX_DESCRIPTION: usize = 1_024;
/// All but RFC 3986's unreserved characters, and the slash.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn document(report: &Report) -> Value {
    let places = Places::new(report.sources);
    let mut rules: IndexMap<&str, Value> = IndexMap::new();
    let mut results = Vec::new();
    for (diagnostic, fingerprint) in report.diagnostics.iter().zip(report.fingerprints) {
        let known = rules.entry(diagnostic.code.name);
        let mut result = result(diagnostic, known.index(), &places);
        known.or_insert_with(|| rule(diagnostic));
        // GitHub reads only this key.
        result["partialFingerprints"] =
            json!({ "primaryLocationLineHash": fingerprint.to_string() });
        results.push(result);
    }
    let (rules, version): (Vec<Value>, _) =
        (rules.into_values().collect(), env!("CARGO_PKG_VERSION"));
    let mut run = json!({
        "tool": { "driver": { "name": "adac", "version": version, "semanticVersion": version, "rules": rules } },
        "columnKind": "unicodeCodePoints",
        "results": results,
    });
    if let Some(summary) = &report.summary {
        run["properties"] = json!({ "summary": summary });
    }
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [run],
    })
}

fn rule(Diagnostic { code, severity, .. }: &Diagnostic) -> Value {
    let fits = |text: &&str| text.chars().count() <= MAX_DESCRIPTION;
    let first_paragraph = code.explanation.lines().next().unwrap_or("");
    let description = [code.explanation, first_paragraph].into_iter().find(fits);
    json!({
        "id": code.name,
        "name": code.name,
        "shortDescription": message(code.summary),
        "fullDescription": message(description.unwrap_or(code.summary)),
        "help": { "text": escaped(&explain::page(code)), "markdown": escaped(&explain::markdown(code)) },
        "defaultConfiguration": { "level": severity_name(*severity) },
    })
}

fn result(diagnostic: &Diagnostic, rule_index: usize, places: &Places) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.code.name,
        "ruleIndex": rule_index,
        "level": severity_name(diagnostic.severity),
        "message": message(&full_text(diagnostic, places)),
    });
    let locations = |labels: &[Label]| -> Vec<Value> {
        labels.iter().filter_map(|label| places.location(label.span, &label.text)).collect()
    };
    let (mut related, steps) = (locations(&diagnostic.related), locations(&diagnostic.steps));
    // GitHub shows no result without a place, so one that has none takes the nearest.
    let primary = (places.location(diagnostic.span, diagnostic.label.as_deref().unwrap_or("")))
        .or_else(|| related.first().or(steps.last()).cloned())
        .or_else(|| places.start_of_first_file());
    if let Some(primary) = primary {
        result["locations"] = json!([primary]);
    }
    if !related.is_empty() {
        related.iter_mut().enumerate().for_each(|(index, location)| location["id"] = index.into());
        result["relatedLocations"] = related.into();
    }
    if !steps.is_empty() {
        let steps: Vec<Value> = steps.into_iter().map(|it| json!({ "location": it })).collect();
        result["codeFlows"] = json!([{ "threadFlows": [{ "locations": steps }] }]);
    }
    result
}

/// The message, then each note and piece of advice on a line of its own. A remark on a place that
/// cannot be shown becomes a note.
fn full_text(diagnostic: &Diagnostic, places: &Places) -> String {
    let labels = diagnostic.related.iter().chain(&diagnostic.steps);
    let unplaced = labels.filter(|label| !places.uris.contains_key(&label.span.file));
    let notes = unplaced.map(|label| &label.text).chain(&diagnostic.notes);
    let notes = notes.map(|note| format!("\nnote: {note}"));
    let help = diagnostic.help.iter().map(|help| format!("\nhelp: {help}"));
    std::iter::once(diagnostic.message.clone()).chain(notes).chain(help).collect()
}

fn message(text: &str) -> Value {
    json!({ "text": escaped(text) })
}

/// Braces mark placeholders, so those of the text are doubled (SARIF 3.11.5).
fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

struct Places<'a> {
    sources: &'a SourceMap,
    /// The files that a reader of the report can open, which the predefined ones are not.
    uris: IndexMap<FileId, String>,
}

impl Places<'_> {
    fn new(sources: &SourceMap) -> Places<'_> {
        let here = fs::canonicalize(".").unwrap_or_else(|_| PathBuf::from("."));
        let own = sources.files().filter(|file| !file.is_predefined);
        let uris =
            own.filter_map(|file| Some((file.id, uri(&fs::canonicalize(&file.name).ok()?, &here))));
        Places { sources, uris: uris.collect() }
    }

    fn location(&self, span: Span, text: &str) -> Option<Value> {
        let uri = self.uris.get(&span.file)?;
        let start = self.sources.location(span);
        let end = self.sources.location(Span { start: span.end, ..span });
        let mut location = json!({ "physicalLocation": {
            "artifactLocation": { "uri": uri },
            "region": { "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column },
        }});
        if !text.is_empty() {
            location["message"] = message(text);
        }
        Some(location)
    }

    fn start_of_first_file(&self) -> Option<Value> {
        self.location(Span { file: *self.uris.first()?.0, start: 0, end: 0 }, "")
    }
}

/// A relative reference for a file under the working folder, and else an absolute URI.
fn uri(file: &Path, here: &Path) -> String {
    let (scheme, path) = file.strip_prefix(here).map_or(("file://", file), |path| ("", path));
    format!("{scheme}{}", percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED))
}

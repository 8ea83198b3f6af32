//! `adac analyze report`: one HTML page that needs nothing else.
//!
//! The page is a fixed template and a block of JSON. Its script puts source text into the document
//! only as text nodes.

use std::collections::BTreeSet;

use adac_flow::information::Slicer;
use adac_flow::statements::{Statements, Summaries};
use adac_flow::undefined::{Drawing, Sweeps};
use adac_ir::FuncId;
use adac_syntax::{Diagnostic, Span};
use serde_json::{Value, json};

/// The page, or its data alone.
pub fn report(
    summaries: &Summaries,
    chosen: &[FuncId],
    options: &adac_flow::Options,
    is_json: bool,
) -> String {
    let (program, sources) = (summaries.program, summaries.sources);
    let warnings = adac_flow::check(program, sources, options).warnings;
    let spans =
        warnings.iter().flat_map(|it| it.steps.iter().map(|step| step.span).chain([it.span]));
    let spans = spans.chain(chosen.iter().map(|&id| program.functions[id].span));
    let files: Vec<_> = spans.map(|span| span.file).collect::<BTreeSet<_>>().into_iter().collect();
    let place = |span: Span| {
        let last = sources.line_column(Span { start: span.end, ..span }).0;
        json!({ "file": files.binary_search(&span.file).ok(), "line": sources.line_column(span).0, "last_line": last })
    };
    let subprogram = |&id: &FuncId| {
        let statements = Statements::new(summaries, id);
        let slicer = Slicer::new(&statements);
        let slice = |item| json!({ "variable": statements.name(item), "lines": slicer.slice(item, None).lines() });
        json!({
            "name": statements.function.name.as_str(),
            "place": place(statements.function.span),
            "graph": Drawing::of(program, sources, id),
            "sweeps": Sweeps::of(program, id),
            "slices": statements.variables().into_iter().map(slice).collect::<Value>(),
        })
    };
    let warning = |warning: &Diagnostic| {
        let steps = warning
            .steps
            .iter()
            .map(|step| json!({ "place": place(step.span), "message": step.text }));
        json!({
            "code": warning.code.name,
            "message": warning.message,
            "place": place(warning.span),
            "steps": steps.collect::<Value>(),
            "notes": warning.notes,
        })
    };
    let file = |&file| json!({ "name": sources.name(file), "text": sources.text(file) });
    let data = json!({
        "kind": "report",
        "files": files.iter().map(file).collect::<Value>(),
        "subprograms": chosen.iter().map(subprogram).collect::<Value>(),
        "warnings": warnings.iter().map(warning).collect::<Value>(),
    });
    if is_json {
        return super::to_json(&data);
    }
    // With these escaped, no source text can end the element that holds the data.
    let data =
        data.to_string().replace('<', "\\u003c").replace('>', "\\u003e").replace('&', "\\u0026");
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    format!(include_str!("page.html"), style = style, data = data, script = script)
}

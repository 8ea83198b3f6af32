//! Graphs for Graphviz.

use adac_flow::undefined::Drawing;
use adac_ir::Program;
use adac_syntax::SourceMap;

/// A quoted string in which nothing of the text has a meaning for Graphviz. Lines are set left.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted.push_str("&amp;"),
            '\n' => quoted.push_str("\\l"),
            _ if character.is_control() => quoted.push(' '),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// A whole graph around its lines.
pub fn digraph(name: &str, lines: impl IntoIterator<Item = String>) -> String {
    let mut text = format!("digraph {} {{\n", quote(name));
    text.push_str("  node [shape=box, fontname=\"monospace\"];\n");
    for line in lines {
        text.extend(["  ", &line, "\n"]);
    }
    text + "}\n"
}

/// The flow graph of each of the user's subprograms. Blocks bear their rPostorder numbers, and
/// the edges that Czech's DAG drops are dashed.
pub fn dot(program: &Program, sources: &SourceMap) -> String {
    let mut lines = Vec::new();
    for (cluster, id) in adac_flow::user_functions(program, sources).into_iter().enumerate() {
        let drawing = Drawing::of(program, sources, id);
        lines.push(format!("subgraph cluster_{cluster} {{"));
        lines.push(format!("  label={};", quote(program.functions[id].name.as_str())));
        for block in &drawing.blocks {
            let mut label = format!("rPostorder {}\n", block.rpostorder);
            label.extend(block.statements.iter().map(|(line, text)| format!("{line}: {text}\n")));
            lines.push(format!("  b{cluster}_{} [label={}];", block.rpostorder, quote(&label)));
        }
        for edge in &drawing.edges {
            let (label, style) = match edge.dropped {
                true => (
                    format!("{} dropped", edge.label),
                    ", style=dashed, color=red, constraint=false",
                ),
                false => (edge.label.to_owned(), ""),
            };
            let (from, to, label) = (edge.from, edge.to, quote(label.trim()));
            lines.push(format!("  b{cluster}_{from} -> b{cluster}_{to} [label={label}{style}];"));
        }
        lines.push("}".to_owned());
    }
    digraph("cfg", lines)
}

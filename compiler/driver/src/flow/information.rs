//! Text and DOT for the relations, the dependence graph, the call graph and an impact.

use std::collections::BTreeSet;

use adac_flow::information::{CallReport, DependenceGraph, Impact, Relations};
use adac_flow::statements::Caption;

use super::analyze::Section;
use super::dot::{digraph, quote};
use super::list;
use super::table::Table;

fn statements(captions: &[Caption]) -> Table {
    let mut table = Table::of_statements(&[]);
    captions.iter().for_each(|caption| table.statement(caption, []));
    table
}

pub fn relations(relations: &Relations) -> String {
    let mut variables = Table::new(&["variable", "lambda", "mu", "rho", "theta", "theta~"]);
    for (position, (name, rho)) in relations.rho.iter().enumerate() {
        let Relations { lambda, mu, theta, theta_tilde, .. } = relations;
        let [lambda, mu, theta, tilde] =
            [lambda, mu, theta, theta_tilde].map(|it| list(&it[position].1));
        variables.row([name.to_string(), lambda, mu, list(rho), theta, tilde]);
    }
    let mut text = format!(
        "{}\nmay define: {}\nmay preserve: {}\n\n{variables}",
        statements(&relations.statements),
        list(&relations.defined),
        list(&relations.preserved),
    );
    if !relations.outputs.is_empty() {
        let mut outputs =
            Table::new(&["output", "depends on inputs", "strongly depends on", "independent of"]);
        for it in &relations.outputs {
            outputs.row([
                it.name.to_owned(),
                list(&it.inputs),
                list(&it.strongly_depends_on),
                list(&it.independent_of),
            ]);
        }
        text += &format!("\n{outputs}");
    }
    if !relations.loops.is_empty() {
        let mut loops =
            Table::new(&["loop at line", "stable variables (index)", "stable expressions (index)"]);
        for it in &relations.loops {
            let variables =
                it.stable_variables.iter().map(|(name, index)| format!("{name} ({index})"));
            let expressions =
                it.stable_expressions.iter().map(|(label, index)| format!("{label} ({index})"));
            loops.row([it.line.to_string(), list(variables), list(expressions)]);
        }
        text += &format!("\n{loops}");
    }
    text
}

pub fn pdg(graph: &DependenceGraph) -> String {
    let mut table = Table::of_statements(&["control".to_owned(), "data".to_owned()]);
    let mut edges = graph.edges.iter().peekable();
    for caption in &graph.statements {
        let (mut control, mut data) = (Vec::new(), Vec::new());
        while let Some(edge) = edges.next_if(|edge| edge.to == caption.label) {
            let from = if edge.from == 0 { "entry".to_owned() } else { edge.from.to_string() };
            match edge.kind {
                "control" => control.push(from),
                _ => data.push(format!("{}@{from}", edge.variable.unwrap_or("(implicit)"))),
            }
        }
        table.statement(caption, [list(control), list(data)]);
    }
    table.to_string()
}

/// Control dependences are solid, and data dependences dashed.
pub fn pdg_dot(sections: &[Section<DependenceGraph>]) -> String {
    let mut lines = Vec::new();
    for (cluster, section) in sections.iter().enumerate() {
        lines.push(format!("subgraph cluster_{cluster} {{"));
        lines.push(format!("  label={};", quote(section.name)));
        lines.push(format!("  s{cluster}_0 [label=\"entry\", shape=ellipse];"));
        for Caption { label, line, text } in &section.result.statements {
            lines.push(format!(
                "  s{cluster}_{label} [label={}];",
                quote(&format!("{line}: {text}"))
            ));
        }
        for edge in &section.result.edges {
            let style = if edge.kind == "control" { "solid" } else { "dashed" };
            let (from, to, label) = (edge.from, edge.to, quote(edge.variable.unwrap_or_default()));
            lines.push(format!(
                "  s{cluster}_{from} -> s{cluster}_{to} [label={label}, style={style}];"
            ));
        }
        lines.push("}".to_owned());
    }
    digraph("pdg", lines)
}

pub fn calls(report: &CallReport) -> String {
    let mut text = format!("  calls: {}\n", list(&report.calls));
    for call in &report.indirect_calls {
        let kind = if call.dispatching { "dispatching" } else { "indirect" };
        let targets =
            if call.targets.is_empty() { "unknown".to_owned() } else { list(&call.targets) };
        text += &format!("  {kind} call at line {}: {targets}\n", call.line);
    }
    let sets = [
        ("may call", &report.may_call),
        ("may read", &report.reads),
        ("may read before writing", &report.reads_before_writing),
        ("may write", &report.writes),
        ("always writes", &report.always_writes),
    ];
    text.extend(sets.map(|(heading, names)| format!("  {heading}: {}\n", list(names))));
    text
}

/// Indirect and dispatching calls are dashed.
pub fn calls_dot(sections: &[Section<CallReport>]) -> String {
    let mut lines = Vec::new();
    for Section { result, .. } in sections {
        let name = &result.node;
        let indirect: BTreeSet<_> =
            result.indirect_calls.iter().flat_map(|call| &call.targets).collect();
        lines.push(format!("{};", quote(name)));
        lines.extend(result.calls.iter().map(|to| format!("{} -> {};", quote(name), quote(to))));
        lines.extend(
            indirect.iter().map(|to| format!("{} -> {} [style=dashed];", quote(name), quote(to))),
        );
    }
    digraph("calls", lines)
}

pub fn impact(name: &str, impact: &Impact) -> String {
    let reached = match impact.statements.is_empty() {
        true => format!("{name} reaches no statement\n"),
        false => format!("{name} can reach these statements:\n{}", statements(&impact.statements)),
    };
    let io = impact.io.iter().map(|caption| format!("line {}", caption.line));
    format!("{reached}\noutputs: {}\nI/O and exceptions: {}\n", list(&impact.outputs), list(io))
}

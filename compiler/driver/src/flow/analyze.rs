//! `adac analyze`: chooses the subprograms, runs one kind of analysis, and writes the result.

use std::path::PathBuf;

use adac_flow::dataflow::{self, Rows};
use adac_flow::information::{CallReport, DependenceGraph, Impact, Relations, Slicer};
use adac_flow::statements::{Caption, ItemId, MOST_BLOCKS, NodeId, Statements, Summaries};
use adac_ir::{FuncId, FunctionKind, Program, Provenance};
use adac_syntax::{SourceMap, Span};
use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::{Value, json};

use super::table::Table;
use super::{information, list, page, to_json};

#[derive(Args)]
pub struct AnalyzeArgs {
    /// The analysis
    kind: Kind,
    /// An Ada source file
    pub file: PathBuf,
    /// Only this subprogram, by its simple or its expanded name
    #[arg(long, value_name = "NAME")]
    subprogram: Option<String>,
    /// The variable of a slice or an impact
    #[arg(long, value_name = "NAME", required_if_eq_any = [("kind", "slice"), ("kind", "impact")])]
    variable: Option<String>,
    /// Take the variable's value just before the statement at this line
    #[arg(long, value_name = "N")]
    line: Option<u32>,
    /// Show each sweep on the way to the fixed point
    #[arg(long)]
    steps: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    /// Reaching definitions
    Reaching,
    /// Live variables
    Live,
    /// Available expressions
    Available,
    /// Very busy expressions
    Busy,
    /// Use-definition and definition-use chains
    Chains,
    /// Upward-exposed uses
    Exposed,
    /// Constant propagation
    Constants,
    /// Copies that hold on every path
    Copies,
    /// Fully and partially redundant expressions
    Redundant,
    /// The program dependence graph
    Pdg,
    /// The call graph, and what each subprogram may call, read and write
    Calls,
    /// The information-flow relations
    Relations,
    /// The statements that a variable's value needs
    Slice,
    /// The statements and outputs that a variable's value can reach
    Impact,
    /// One HTML page with the graphs, warnings, slices and sweeps
    Report,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Json,
    Dot,
}

struct Request<'a> {
    summaries: &'a Summaries<'a>,
    arguments: &'a AnalyzeArgs,
    style: Style,
    /// In source order.
    chosen: Vec<FuncId>,
}

/// The error is a mistake in the request.
pub fn analyze(
    program: &Program,
    sources: &SourceMap,
    arguments: &AnalyzeArgs,
    style: Style,
    options: &adac_flow::Options,
) -> Result<String, String> {
    if style == Style::Dot && !matches!(arguments.kind, Kind::Pdg | Kind::Calls) {
        return Err("only `pdg` and `calls` are graphs that can be written as DOT".into());
    }
    let calls = adac_flow::CallGraph::new(program);
    let summaries = &Summaries::new(program, sources, &calls);
    let request =
        Request { summaries, arguments, style, chosen: choose(program, sources, arguments)? };
    Ok(match arguments.kind {
        Kind::Reaching => request.tables(dataflow::Kind::Reaching),
        Kind::Live => request.tables(dataflow::Kind::Live),
        Kind::Available => request.tables(dataflow::Kind::Available),
        Kind::Busy => request.tables(dataflow::Kind::Busy),
        Kind::Chains => request.tables(dataflow::Kind::Chains),
        Kind::Exposed => request.tables(dataflow::Kind::Exposed),
        Kind::Constants => request.tables(dataflow::Kind::Constants),
        Kind::Copies => request.tables(dataflow::Kind::Copies),
        Kind::Redundant => request.tables(dataflow::Kind::Redundant),
        Kind::Pdg if style == Style::Dot => {
            information::pdg_dot(&request.each(DependenceGraph::of))
        }
        Kind::Pdg => {
            request.write(request.each(DependenceGraph::of), |it| json!(it), information::pdg)
        }
        Kind::Relations => {
            request.write(request.each(Relations::of), |it| json!(it), information::relations)
        }
        Kind::Calls => request.calls(),
        Kind::Slice | Kind::Impact => request.about_variable()?,
        Kind::Report => page::report(summaries, &request.chosen, options, style == Style::Json),
    })
}

/// The subprograms in the file, or in the bodies that go with it, that the options leave.
fn choose(
    program: &Program,
    sources: &SourceMap,
    arguments: &AnalyzeArgs,
) -> Result<Vec<FuncId>, String> {
    let function = |id: &FuncId| &program.functions[*id];
    let mut ids = adac_flow::user_functions(program, sources);
    let is_in_file =
        |id: &FuncId| std::path::Path::new(sources.name(function(id).span.file)) == arguments.file;
    let is_subprogram = |id: &FuncId| function(id).kind != FunctionKind::Elaboration;
    let is_whole_program = arguments.kind == Kind::Calls || arguments.subprogram.is_some();
    if !is_whole_program && ids.iter().any(|id| is_in_file(id) && is_subprogram(id)) {
        ids.retain(is_in_file);
    }
    ids.retain(|id| {
        is_subprogram(id)
            || function(id)
                .blocks
                .iter()
                .any(|it| it.actions().any(|it| it.1.role == adac_ir::Role::Source))
    });
    if let Some(name) = &arguments.subprogram {
        let known = list(ids.iter().filter(|id| is_in_file(id)).map(|id| function(id).name));
        let suffix = format!(".{}", name.to_lowercase());
        ids.retain(|id| {
            format!(".{}", function(id).name.as_str().to_lowercase()).ends_with(&suffix)
        });
        if ids.is_empty() {
            return Err(format!(
                "there is no body of a subprogram `{name}`; the file has: {known}"
            ));
        }
    } else if arguments.kind != Kind::Calls {
        // A generic body is shown once, as written.
        ids.sort_by_key(|id| (function(id).span, function(id).provenance != Provenance::Template));
        ids.dedup_by_key(|id| (function(id).span, function(id).kind));
    }
    if let Some(line) = arguments.line {
        let holds = |span: Span| {
            let last = sources.line_column(Span { start: span.end, ..span }).0;
            (sources.line_column(span).0..=last).contains(&line)
        };
        let innermost = ids
            .iter()
            .filter(|id| holds(function(id).span))
            .max_by_key(|id| (function(id).span.start, is_subprogram(id)));
        ids = vec![
            *innermost.ok_or_else(|| format!("line {line} is not in the body of a subprogram"))?,
        ];
    }
    match ids.iter().map(function).find(|it| it.blocks.len() > MOST_BLOCKS) {
        Some(large) => {
            Err(format!("`{}` has more than {MOST_BLOCKS} blocks, too many to analyze", large.name))
        }
        None => Ok(ids),
    }
}

/// The result for one subprogram.
pub struct Section<T> {
    pub name: &'static str,
    pub line: u32,
    pub result: T,
}

impl Request<'_> {
    fn section<T>(&self, id: FuncId, result: T) -> Section<T> {
        let function = &self.summaries.program.functions[id];
        Section {
            name: function.name.as_str(),
            line: self.summaries.sources.line_column(function.span).0,
            result,
        }
    }

    fn each<T>(&self, analysis: impl Fn(&Statements) -> T) -> Vec<Section<T>> {
        self.chosen
            .iter()
            .map(|&id| self.section(id, analysis(&Statements::new(self.summaries, id))))
            .collect()
    }

    fn write<T>(
        &self,
        sections: Vec<Section<T>>,
        data: impl Fn(&T) -> Value,
        text: impl Fn(&T) -> String,
    ) -> String {
        if self.style == Style::Json {
            let object = |section: &Section<T>| {
                let mut object = data(&section.result);
                (object["name"], object["line"]) = (json!(section.name), json!(section.line));
                object
            };
            let subprograms: Vec<Value> = sections.iter().map(object).collect();
            return to_json(&json!({ "kind": self.arguments.kind, "subprograms": subprograms }));
        }
        let text = |section: &Section<T>| {
            format!("{} (line {})\n{}", section.name, section.line, text(&section.result))
        };
        sections.iter().map(text).collect::<Vec<_>>().join("\n")
    }

    fn tables(&self, kind: dataflow::Kind) -> String {
        let tables =
            self.each(|statements| dataflow::table(statements, kind, self.arguments.steps));
        self.write(tables, table_data, table_text)
    }

    fn calls(&self) -> String {
        let reports = self.chosen.iter().zip(CallReport::of_each(self.summaries, &self.chosen));
        let sections: Vec<_> = reports.map(|(&id, report)| self.section(id, report)).collect();
        match self.style {
            Style::Dot => information::calls_dot(&sections),
            _ => self.write(sections, |it| json!(it), information::calls),
        }
    }

    /// The one subprogram that has the variable: its own, if several name it.
    fn find_variable(&self, name: &str) -> Result<(Statements<'_>, ItemId), String> {
        let mut found = Vec::new();
        for &id in &self.chosen {
            let statements = Statements::new(self.summaries, id);
            let item = statements.named(name, self.arguments.line);
            found.extend(item.map(|item| (statements, item)));
        }
        if found.iter().any(|(statements, item)| statements.is_own(*item)) {
            found.retain(|(statements, item)| statements.is_own(*item));
        }
        if found.iter().any(|it| it.0.function.span != found[0].0.function.span) {
            let owners = list(found.iter().map(|it| it.0.function.name));
            return Err(format!(
                "`{name}` is in several subprograms; choose with --subprogram: {owners}"
            ));
        }
        found.into_iter().next().ok_or_else(|| format!("there is no variable `{name}` here"))
    }

    fn about_variable(&self) -> Result<String, String> {
        let (statements, item) =
            self.find_variable(self.arguments.variable.as_deref().unwrap_or_default())?;
        let at: Option<NodeId> = self.arguments.line.and_then(|line| statements.node_on_line(line));
        let name = statements.name(item).unwrap_or_default();
        let (mut data, text) = if self.arguments.kind == Kind::Slice {
            let slice = Slicer::new(&statements).slice(item, at);
            let source = slice.source();
            (json!({ "lines": slice.lines(), "source": source }), source)
        } else {
            let impact = Impact::of_variable(&statements, item, at);
            (json!(impact), information::impact(name, &impact))
        };
        (data["kind"], data["variable"]) = (json!(self.arguments.kind), json!(name));
        (data["subprogram"], data["line"]) =
            (json!(statements.function.name.as_str()), json!(self.arguments.line));
        Ok(if self.style == Style::Json { to_json(&data) } else { text })
    }
}

fn table_data(table: &dataflow::Table) -> Value {
    let rows = |rows: &Rows, columns: [&str; 2]| -> Vec<Value> {
        let row = |(caption, sets): (&Caption, &[Vec<String>; 2])| {
            let mut row = json!(caption);
            (row[columns[0]], row[columns[1]]) = (json!(sets[0]), json!(sets[1]));
            row
        };
        table.statements.iter().zip(rows).map(row).collect()
    };
    let mut data = json!({ "statements": rows(&table.rows, table.columns) });
    if !table.sweeps.is_empty() {
        data["sweeps"] = table.sweeps.iter().map(|sweep| rows(sweep, ["entry", "exit"])).collect();
    }
    data
}

fn table_text(table: &dataflow::Table) -> String {
    let text = |rows: &Rows, columns: [&str; 2]| {
        let mut text = Table::of_statements(&columns.map(|column| column.replace('_', " ")));
        table
            .statements
            .iter()
            .zip(rows)
            .for_each(|(caption, sets)| text.statement(caption, sets.iter().map(list)));
        text.to_string()
    };
    let sweep = |(number, rows): (u32, &Rows)| {
        format!("after sweep {number}\n{}\n", text(rows, ["entry", "exit"]))
    };
    let sweeps: String = (1..).zip(&table.sweeps).map(sweep).collect();
    let heading = if sweeps.is_empty() { "" } else { "fixed point\n" };
    sweeps + heading + &text(&table.rows, table.columns)
}

//! `adac compare`: the two algorithms side by side, then the two models.

use adac_flow::undefined::{self, Comparison, Finding};
use adac_flow::{Algorithm, Model};
use adac_ir::Program;
use adac_syntax::SourceMap;
use serde::Serialize;

use super::table::Table;

const ALGORITHMS: [&str; 3] = ["czech", "aho-ullman, source order", "aho-ullman, rPostorder"];

#[derive(Serialize)]
struct Report<'a> {
    subprograms: Vec<Subprogram<'a>>,
    total: Comparison,
    /// Whether the algorithms give the same warnings, under both models.
    agree: bool,
    models: Models<'a>,
}

#[derive(Serialize)]
struct Subprogram<'a> {
    name: &'a str,
    file: &'a str,
    line: u32,
    #[serde(flatten)]
    figures: Comparison,
}

#[derive(Serialize)]
struct Models<'a> {
    paper_warnings: usize,
    precise_warnings: usize,
    only_paper: Vec<Warning<'a>>,
    only_precise: Vec<Warning<'a>>,
}

#[derive(Serialize)]
struct Warning<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    message: String,
}

pub fn compare(program: &Program, sources: &SourceMap, json: bool) -> String {
    let subprogram = |id: adac_ir::FuncId| {
        let function = &program.functions[id];
        let place = sources.location(function.span);
        let figures = Comparison::of(program, id);
        Subprogram { name: function.name.as_str(), file: place.file, line: place.line, figures }
    };
    let subprograms: Vec<_> =
        adac_flow::user_functions(program, sources).into_iter().map(subprogram).collect();
    let total = Comparison::total(subprograms.iter().map(|subprogram| &subprogram.figures));

    let paper = undefined::find(program, sources, Algorithm::Czech, Model::Paper);
    let precise = undefined::find(program, sources, Algorithm::Czech, Model::Precise);
    let iterated = undefined::find(program, sources, Algorithm::AhoUllman, Model::Precise);
    let agree = total.agree && precise.iter().map(|f| f.span).eq(iterated.iter().map(|f| f.span));
    let models = Models {
        paper_warnings: paper.len(),
        precise_warnings: precise.len(),
        only_paper: only_in(&paper, &precise, program, sources),
        only_precise: only_in(&precise, &paper, program, sources),
    };
    let report = Report { subprograms, total, agree, models };
    if json { super::to_json(&report) } else { report.text() }
}

/// The findings about variables of which `others` say nothing.
fn only_in<'a>(
    findings: &[Finding],
    others: &[Finding],
    program: &Program,
    sources: &'a SourceMap,
) -> Vec<Warning<'a>> {
    let known: std::collections::HashSet<_> = others.iter().map(|other| other.var).collect();
    let warning = |finding: &Finding| {
        let place = sources.location(finding.span);
        let message = finding.warning(program, sources).message;
        Warning { file: place.file, line: place.line, column: place.column, message }
    };
    findings.iter().filter(|finding| !known.contains(&finding.var)).map(warning).collect()
}

impl Report<'_> {
    fn text(&self) -> String {
        let mut table = Table::new(&[
            "subprogram",
            "blocks",
            "edges",
            "definitions",
            "algorithm",
            "sweeps",
            "set operations",
            "time (us)",
            "warnings",
        ]);
        let named = self.subprograms.iter().map(|each| (each.name, &each.figures));
        for (name, figures) in named.chain([("total", &self.total)]) {
            let remark = if figures.reducible { "" } else { " (irreducible)" };
            let sizes = [figures.blocks, figures.edges, figures.definitions];
            let mut lead = vec![format!("{name}{remark}")];
            lead.extend(sizes.map(|size| size.to_string()));
            for (algorithm, run) in ALGORITHMS.into_iter().zip(figures.runs()) {
                let cells = [
                    algorithm.to_owned(),
                    run.sweeps.to_string(),
                    run.set_operations.to_string(),
                    format!("{:.2}", run.nanoseconds as f64 / 1e3),
                    run.warnings.to_string(),
                ];
                table.row(
                    std::mem::replace(&mut lead, vec![String::new(); 4]).into_iter().chain(cells),
                );
            }
        }
        let [czech, as_written, ordered] =
            self.total.runs().map(|run| run.nanoseconds.max(1) as f64);
        let Models { paper_warnings, precise_warnings, only_paper, only_precise } = &self.models;
        let mut text = format!(
            "{table}\nCzech takes {:.2} of Aho-Ullman's time in source order, and {:.2} in rPostorder.\n\
             The algorithms {}.\n\n\
             Warnings: {paper_warnings} in the paper model, {precise_warnings} in the precise model.\n",
            czech / as_written,
            czech / ordered,
            if self.agree { "agree" } else { "differ" },
        );
        for (model, warnings) in [("paper", only_paper), ("precise", only_precise)] {
            for Warning { file, line, column, message } in warnings {
                text += &format!("  only {model}: {file}:{line}:{column}: {message}\n");
            }
        }
        text
    }
}

//! `adac compare`: the two algorithms side by side, then the three models.

use adac_flow::undefined::{self, Comparison, Finding};
use adac_flow::{Algorithm, CallGraph, Model};
use adac_ir::{FunctionKind, Program};
use adac_syntax::SourceMap;
use serde::Serialize;

use super::table::Table;

const ALGORITHMS: [&str; 3] = ["czech", "aho-ullman, source order", "aho-ullman, rPostorder"];

/// The figures for one or more programs.
#[derive(Default, Serialize)]
pub struct Comparisons {
    subprograms: Vec<Subprogram>,
    total: Comparison,
    /// Whether the algorithms give the same warnings, under every model.
    agree: bool,
    models: Models,
}

#[derive(Serialize)]
struct Subprogram {
    name: &'static str,
    file: String,
    line: u32,
    #[serde(flatten)]
    figures: Comparison,
}

#[derive(Default, Serialize)]
struct Models {
    paper_warnings: usize,
    precise_warnings: usize,
    /// Those of the precise model, and the unproved reads.
    strict_warnings: usize,
    only_paper: Vec<Warning>,
    only_precise: Vec<Warning>,
    only_strict: Vec<Warning>,
    #[serde(skip)]
    solvers_differ: bool,
}

#[derive(Serialize)]
struct Warning {
    file: String,
    line: u32,
    column: u32,
    message: String,
}

/// The findings about variables of which `others` say nothing.
fn only_in(
    findings: &[Finding],
    others: &[Finding],
    program: &Program,
    sources: &SourceMap,
) -> Vec<Warning> {
    let known: std::collections::HashSet<_> = others.iter().filter_map(|other| other.var).collect();
    let warning = |finding: &Finding| {
        let place = sources.location(finding.span);
        let message = finding.warning(program, sources).message;
        Warning { file: place.file.to_owned(), line: place.line, column: place.column, message }
    };
    let is_new = |it: &&Finding| {
        it.var.is_none_or(|var| !known.contains(&var))
            && others.binary_search_by_key(&it.span, |other| other.span).is_err()
    };
    findings.iter().filter(is_new).map(warning).collect()
}

impl Comparisons {
    pub fn add(&mut self, program: &Program, sources: &SourceMap) {
        for id in adac_flow::user_functions(program, sources) {
            let function = &program.functions[id];
            let (place, figures) = (sources.location(function.span), Comparison::of(program, id));
            if function.kind != FunctionKind::Elaboration || figures.definitions > 0 {
                let (name, file) = (function.name.as_str(), place.file.to_owned());
                self.subprograms.push(Subprogram { name, file, line: place.line, figures });
            }
        }
        let calls = &CallGraph::new(program);
        let find =
            |algorithm, model| undefined::find(program, sources, calls, algorithm, model).findings;
        let (paper, strict) =
            (find(Algorithm::Czech, Model::Paper), find(Algorithm::Czech, Model::Strict));
        let iterated = find(Algorithm::AhoUllman, Model::Strict);
        let models = &mut self.models;
        models.solvers_differ |=
            strict.iter().map(|it| it.span).ne(iterated.iter().map(|it| it.span));
        models.strict_warnings += strict.len();
        let (unproved, precise): (Vec<_>, Vec<_>) =
            strict.into_iter().partition(Finding::is_unproved);
        models.only_strict.extend(only_in(&unproved, &[], program, sources));
        models.paper_warnings += paper.len();
        models.precise_warnings += precise.len();
        models.only_paper.extend(only_in(&paper, &precise, program, sources));
        models.only_precise.extend(only_in(&precise, &paper, program, sources));
    }

    pub fn is_empty(&self) -> bool {
        self.subprograms.is_empty()
    }

    pub fn write(mut self, is_json: bool) -> String {
        self.total = Comparison::total(self.subprograms.iter().map(|it| &it.figures));
        self.agree = self.total.agree && !self.models.solvers_differ;
        if is_json { super::to_json(&self) } else { self.text() }
    }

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
        let models = &self.models;
        let Models { paper_warnings, precise_warnings, strict_warnings, .. } = models;
        let mut text = format!(
            "{table}\nCzech takes {:.2} of Aho-Ullman's time in source order, and {:.2} in rPostorder.\n\
             The algorithms {}.\n\n\
             Warnings: {paper_warnings} in the paper model, {precise_warnings} in the precise model, \
             {strict_warnings} in the strict model.\n",
            czech / as_written,
            czech / ordered,
            if self.agree { "agree" } else { "differ" },
        );
        let lists = [&models.only_paper, &models.only_precise, &models.only_strict];
        for (model, warnings) in ["paper", "precise", "strict"].into_iter().zip(lists) {
            for Warning { file, line, column, message } in warnings {
                text += &format!("  only {model}: {file}:{line}:{column}: {message}\n");
            }
        }
        text
    }
}

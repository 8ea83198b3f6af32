//! The two algorithms side by side, on the `paper` model with every definition in the sets.

use std::time::{Duration, Instant};

use adac_ir::{BlockId, FuncId, Function, Program, SourceKind};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::events::FlowGraph;
use super::paper;
use super::solve::czech::Dag;
use super::solve::{Effect, Snapshot, Solver, Universe};
use crate::code;

/// Each solver is timed for about this long on each subprogram, within these counts of repeats.
const TIMING: Duration = Duration::from_millis(2);
const REPEATS: std::ops::RangeInclusive<usize> = 3..=101;

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Run {
    pub sweeps: usize,
    pub set_operations: usize,
    /// The median of the repeats. It includes GEN and KILL, any numbering, and the detection.
    pub nanoseconds: u64,
    pub warnings: usize,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Comparison {
    pub blocks: usize,
    pub edges: usize,
    /// The dummies included.
    pub definitions: usize,
    pub reducible: bool,
    pub czech: Run,
    pub aho_ullman_source_order: Run,
    pub aho_ullman_rpostorder: Run,
    /// Whether all three find the same reads.
    pub agree: bool,
}

impl Comparison {
    pub fn of(program: &Program, id: FuncId) -> Comparison {
        let function = &program.functions[id];
        let flow = FlowGraph::new(function, |_, _| true);
        let model = paper::Model::new(program, id, &flow, Universe::AllDefinitions);
        let (problem, dag) = (model.events.problem(), Dag::new(&flow.graph));
        let as_written = source_order(function, &flow, &dag);
        let solvers =
            [Solver::Czech, Solver::AhoUllman(Some(&as_written)), Solver::AhoUllman(None)];
        let solutions = solvers.map(|solver| problem.solve(solver, Universe::AllDefinitions));

        // The solvers take turns, so that a busy moment slows them all alike.
        let (started, mut times) = (Instant::now(), [const { Vec::new() }; 3]);
        while times[0].len() < *REPEATS.start()
            || times[0].len() < *REPEATS.end() && started.elapsed() < TIMING * 3
        {
            for (solver, times) in solvers.iter().zip(&mut times) {
                let start = Instant::now();
                std::hint::black_box(problem.solve(*solver, Universe::AllDefinitions));
                times.push(start.elapsed());
            }
        }
        let mut run = |index: usize| {
            let (solution, times) = (&solutions[index], &mut times[index]);
            times.sort();
            Run {
                sweeps: solution.sweeps,
                set_operations: solution.set_operations,
                nanoseconds: times[times.len() / 2].as_nanos() as u64,
                warnings: solution
                    .reached
                    .iter()
                    .map(|read| read.variable)
                    .collect::<FxHashSet<_>>()
                    .len(),
            }
        };
        let real = problem.events.iter().filter(|event| event.effect == Effect::Define);
        Comparison {
            blocks: dag.order.len(),
            edges: flow.graph.edge_count(),
            definitions: model.variables.len() + real.map(|e| e.variables.len()).sum::<usize>(),
            reducible: dag.is_reducible(&flow.graph),
            czech: run(0),
            aho_ullman_source_order: run(1),
            aho_ullman_rpostorder: run(2),
            agree: solutions.iter().all(|solution| solution.reached == solutions[0].reached),
        }
    }

    pub fn runs(&self) -> [Run; 3] {
        [self.czech, self.aho_ullman_source_order, self.aho_ullman_rpostorder]
    }

    pub fn total<'a>(parts: impl Iterator<Item = &'a Comparison>) -> Comparison {
        let add = |a: Run, b: Run| Run {
            sweeps: a.sweeps + b.sweeps,
            set_operations: a.set_operations + b.set_operations,
            nanoseconds: a.nanoseconds + b.nanoseconds,
            warnings: a.warnings + b.warnings,
        };
        let nothing = Comparison { reducible: true, agree: true, ..Comparison::default() };
        parts.fold(nothing, |a, b| Comparison {
            blocks: a.blocks + b.blocks,
            edges: a.edges + b.edges,
            definitions: a.definitions + b.definitions,
            reducible: a.reducible && b.reducible,
            czech: add(a.czech, b.czech),
            aho_ullman_source_order: add(a.aho_ullman_source_order, b.aho_ullman_source_order),
            aho_ullman_rpostorder: add(a.aho_ullman_rpostorder, b.aho_ullman_rpostorder),
            agree: a.agree && b.agree,
        })
    }
}

/// The blocks in the order of their text. One that only serves a compound statement, as a loop's
/// increment does, has no text of its own and follows its predecessors.
fn source_order(function: &Function, flow: &FlowGraph, dag: &Dag) -> Vec<BlockId> {
    use SourceKind::{Assignment, Call, Declaration, Exit, Goto, Null, Raise, Return};
    let mut offsets: IndexVec<BlockId, u32> = index_vec![0; flow.graph.block_count()];
    for &block in &dag.order {
        let site = code::Point { block: flow.original(block), index: 0 }.site(function);
        let source = function.sources.get(site.source);
        let own = source.map_or(0, |source| source.span.start);
        let kind = source.map(|source| source.kind);
        offsets[block] = match kind {
            Some(Assignment | Call | Declaration | Exit | Goto | Null | Raise | Return) => own,
            _ => flow.graph.predecessors(block).iter().map(|&p| offsets[p]).fold(own, u32::max),
        };
    }
    let mut order = dag.order.clone();
    order.sort_by_key(|&block| offsets[block]);
    order
}

/// A subprogram's flow graph as the algorithms see it, for drawing.
#[derive(Debug, Serialize)]
pub struct Drawing {
    /// In rPostorder.
    pub blocks: Vec<DrawnBlock>,
    pub edges: Vec<DrawnEdge>,
}

#[derive(Debug, Serialize)]
pub struct DrawnBlock {
    pub rpostorder: u32,
    /// The line and text of each source statement that has code in it.
    pub statements: Vec<(u32, String)>,
}

/// Its ends are rPostorder numbers.
#[derive(Debug, Serialize)]
pub struct DrawnEdge {
    pub from: u32,
    pub to: u32,
    pub label: &'static str,
    pub dropped: bool,
}

impl Drawing {
    pub fn of(program: &Program, sources: &SourceMap, id: FuncId) -> Drawing {
        let function = &program.functions[id];
        let flow = FlowGraph::new(function, |_, _| true);
        let dag = Dag::new(&flow.graph);
        let (mut blocks, mut edges) = (Vec::new(), Vec::new());
        for &block in &dag.order {
            let own = function.blocks.get(block);
            let statements = own.map_or_else(Vec::new, |own| block_text(function, sources, own));
            blocks.push(DrawnBlock { rpostorder: dag.number[block], statements });
            for (position, &next) in flow.graph.successors(block).iter().enumerate() {
                let label = match own.map(|own| &own.terminator.control) {
                    Some(adac_ir::Control::Branch { .. }) => ["true", "false"][position],
                    Some(adac_ir::Control::Attempt { .. }) => ["", "raises"][position],
                    Some(adac_ir::Control::Raise { .. }) => "raises",
                    _ => "",
                };
                let (from, to) = (dag.number[block], dag.number[next]);
                edges.push(DrawnEdge { from, to, label, dropped: from >= to });
            }
        }
        Drawing { blocks, edges }
    }
}

fn block_text(
    function: &Function,
    sources: &SourceMap,
    block: &adac_ir::Block,
) -> Vec<(u32, String)> {
    let jumps = matches!(block.terminator.control, adac_ir::Control::Goto(_));
    let last = (!jumps).then_some(block.terminator.site);
    let sites = block.statements.iter().map(|statement| statement.site).chain(last);
    let mut lines: Vec<_> = sites
        .filter(|site| site.role != adac_ir::Role::Implicit)
        .filter_map(|site| function.sources.get(site.source))
        .filter(|source| !source.span.is_none())
        .map(|source| (sources.line_column(source.span).0, code::heading(sources, source)))
        .collect();
    lines.dedup();
    lines
}

/// The sweeps of both algorithms over one subprogram.
#[derive(Debug, Serialize)]
pub struct Sweeps {
    pub variables: Vec<&'static str>,
    /// After each sweep, for each block in rPostorder, the variables whose dummy enters it.
    pub czech: Vec<Snapshot>,
    /// The same for the iteration in source order.
    pub aho_ullman: Vec<Snapshot>,
    /// The blocks' rPostorder numbers, in source order.
    pub source_order: Vec<u32>,
}

impl Sweeps {
    pub fn of(program: &Program, id: FuncId) -> Sweeps {
        let function = &program.functions[id];
        let flow = FlowGraph::new(function, |_, _| true);
        let model = paper::Model::new(program, id, &flow, Universe::Dummies);
        let dag = Dag::new(&flow.graph);
        let as_written = source_order(function, &flow, &dag);
        let trace = |solver| {
            let renumber =
                |all: Snapshot| dag.order.iter().map(|n| all[n.index()].clone()).collect();
            model.events.problem().trace(solver).snapshots.into_iter().map(renumber).collect()
        };
        let names = model.variables.iter().filter_map(|&var| code::declaration(program, var));
        Sweeps {
            variables: names.map(|(name, _)| name.as_str()).collect(),
            czech: trace(Solver::Czech),
            aho_ullman: trace(Solver::AhoUllman(Some(&as_written))),
            source_order: as_written.iter().map(|&block| dag.number[block]).collect(),
        }
    }
}

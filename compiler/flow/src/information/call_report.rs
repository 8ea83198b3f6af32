//! One subprogram's place in the call graph, and what it may call, read and write.

use std::collections::BTreeSet;

use adac_ir::{
    Action, Callee, FuncId, Function, FunctionKind, Operand, Part, Provenance, Rvalue, Step, Var,
};
use adac_syntax::Symbol;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::code;
use crate::statements::{Item, Port, Summaries};

type Names = BTreeSet<String>;

#[derive(Serialize)]
pub struct CallReport {
    /// Its name in these lists: the expanded name, with the line if several subprograms have it.
    pub node: String,
    /// The subprograms that its own calls name.
    pub calls: Names,
    pub indirect_calls: Vec<IndirectCall>,
    /// All that may run during a call, short of the library's own insides.
    pub may_call: Names,
    /// Parameters and outer variables, in it or in what it calls.
    pub reads: Names,
    pub reads_before_writing: Names,
    pub writes: Names,
    pub always_writes: Names,
}

#[derive(Serialize)]
pub struct IndirectCall {
    pub line: u32,
    pub text: String,
    pub dispatching: bool,
    pub targets: Names,
}

impl CallReport {
    pub fn of_each(summaries: &Summaries, ids: &[FuncId]) -> Vec<CallReport> {
        let (program, sources) = (summaries.program, summaries.sources);
        let mut namesakes: FxHashMap<Symbol, usize> = FxHashMap::default();
        for id in code::user_functions(program, sources) {
            *namesakes.entry(program.functions[id].name).or_default() += 1;
        }
        let node = |function: &Function| match namesakes.get(&function.name) {
            Some(2..) => format!("{}:{}", function.name, sources.line_column(function.span).0),
            _ => function.name.to_string(),
        };
        ids.iter().map(|&id| CallReport::of(summaries, id, &node)).collect()
    }

    fn of(summaries: &Summaries, id: FuncId, node: &dyn Fn(&Function) -> String) -> CallReport {
        let (program, sources, graph) = (summaries.program, summaries.sources, &summaries.calls);
        let function = &program.functions[id];
        let names = |ids: &mut dyn Iterator<Item = FuncId>| -> Names {
            let functions = ids.map(|id| &program.functions[id]);
            functions.filter(|it| it.kind != FunctionKind::Support).map(node).collect()
        };
        let (mut calls, mut indirect_calls) = (Names::new(), Vec::new());
        for (_, action, site) in code::all_actions(function) {
            let Action::Call(call) = action else { continue };
            let targets = names(&mut graph.targets(call));
            match call.callee {
                Callee::Closure(closure) if site.role == adac_ir::Role::Source => indirect_calls
                    .push(IndirectCall {
                        line: sources.line_column(site.span).0,
                        text: code::excerpt(sources, site.span),
                        dispatching: is_from_table(function, closure),
                        targets,
                    }),
                Callee::Foreign(routine)
                    if !crate::library::is_runtime(&program.foreign[routine]) =>
                {
                    calls.insert(program.foreign[routine].symbol.to_string());
                }
                _ => calls.extend(targets),
            }
        }
        let is_users = |id: &FuncId| program.functions[*id].provenance != Provenance::Predefined;
        let running: Vec<FuncId> = graph.reachable(&[id]).into_iter().filter(is_users).collect();
        let callees = running.iter().flat_map(|&caller| &graph.callees[caller]).copied();
        let may_call = names(&mut callees.chain(running[1..].iter().copied()));

        let summary = summaries.of(id);
        let name = |port: &Port| {
            let item = match *port {
                Port::Argument(position) => {
                    Item::Var(Var::Local(id, function.parameters[position].local))
                }
                Port::Outer(item) => item,
            };
            item.name(program).map(str::to_owned)
        };
        let reads_before_writing: Names = summary.reads.iter().filter_map(name).collect();
        let mut reads = reads_before_writing.clone();
        let is_outer =
            |&var: &Var| !matches!(var, Var::Local(owner, _) if running.contains(&owner));
        for block in running.iter().flat_map(|&it| &program.functions[it].blocks) {
            block.visit(&mut |part| {
                if let Part::Place(place, adac_ir::Access::Load | adac_ir::Access::ReadBytes) = part
                {
                    reads.extend(
                        code::root(place)
                            .filter(is_outer)
                            .and_then(|var| name(&Port::Outer(Item::Var(var)))),
                    );
                }
            });
        }
        CallReport {
            node: node(function),
            calls,
            indirect_calls,
            may_call,
            reads,
            reads_before_writing,
            writes: summary.writes.keys().filter_map(name).collect(),
            always_writes: summary
                .writes
                .iter()
                .filter(|it| it.1.1)
                .filter_map(|it| name(it.0))
                .collect(),
        }
    }
}

fn is_from_table(function: &Function, closure: Operand) -> bool {
    code::all_actions(function).any(|(_, action, _)| match action {
        Action::Assign(var, Rvalue::Load(place)) => {
            Operand::Var(*var) == closure && matches!(place.path.last(), Some(Step::Hidden { .. }))
        }
        _ => false,
    })
}

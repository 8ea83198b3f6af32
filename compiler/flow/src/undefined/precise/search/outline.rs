//! The order and the loops of a function, worked out when a search first enters it.

use std::sync::OnceLock;

use adac_ir::{
    Action, BinaryOp, BlockId, Control, DeclaredKind, FuncId, Function, Graph, Operand, Origin,
    Part, Program, Rvalue, Site, SourceId, SourceKind, Var,
};
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::facts::is_write;
use crate::code::{self, Point};
use crate::undefined::solve::czech::Dag;

/// A loop with more blocks than this is taken to do anything.
const LARGEST_LOOP: usize = 2000;

pub struct Outlines<'a> {
    program: &'a Program,
    all: IndexVec<FuncId, OnceLock<Outline<'a>>>,
}

impl<'a> Outlines<'a> {
    pub fn new(program: &'a Program) -> Outlines<'a> {
        Outlines { program, all: program.functions.iter().map(|_| OnceLock::new()).collect() }
    }

    pub fn of(&self, id: FuncId) -> &Outline<'a> {
        self.all[id].get_or_init(|| Outline::new(self.program, &self.program.functions[id]))
    }
}

pub struct Outline<'a> {
    pub graph: Graph,
    pub dag: Dag,
    /// By their heads, which are the targets of the retreating edges.
    pub loops: FxHashMap<BlockId, Loop>,
    /// For the one edge out of each loop that has only one, that loop's head.
    pub sole_exits: FxHashMap<(BlockId, BlockId), BlockId>,
    /// The parameter of each `for` statement.
    pub parameters: FxHashMap<SourceId, Var>,
    function: &'a Function,
}

#[derive(Default)]
pub struct Loop {
    /// The variables that its own statements may write.
    pub writes: FxHashSet<Var>,
    pub writes_heap: bool,
    pub calls: Vec<Point>,
    /// The `for` statement that it is, if every turn of that runs to its end or raises.
    pub statement: Option<SourceId>,
    /// Its actions that write a variable, or pass one to be written.
    pub stores: Vec<Point>,
    /// The temporaries that it computes in one place each, in order.
    pub temporaries: Vec<(Var, Point)>,
    /// The variables that decide when it ends.
    pub counters: Vec<Var>,
    pub starts: Vec<Start>,
    /// Whether the rest is known: it is neither huge nor entered in the middle.
    pub is_known: bool,
}

/// A counter that enters its loop with a known value, and only rises or only falls.
pub struct Start {
    pub counter: Var,
    pub value: Operand,
    pub rises: bool,
}

impl<'a> Outline<'a> {
    fn new(program: &Program, function: &'a Function) -> Outline<'a> {
        let graph = Graph::of(function);
        let dag = Dag::new(&graph);
        let (loops, sole_exits) = Default::default();
        let parameter = |(_, action, site): (Point, &Action, Site)| {
            let Action::Store(place, _) = action else { return None };
            let var = place.as_var().filter(|&var| {
                matches!(
                    program.variable(var).origin,
                    Origin::Declared { kind: DeclaredKind::LoopParameter, .. }
                )
            })?;
            Some((site.source, var))
        };
        let parameters = code::all_actions(function).filter_map(parameter).collect();
        let mut outline = Outline { graph, dag, loops, sole_exits, parameters, function };
        for edges in outline.dag.dropped.clone().chunk_by(|a, b| a.1 == b.1) {
            let head = edges[0].1;
            let found = match outline.body(head, edges.iter().map(|edge| edge.0)) {
                Some(body) => outline.describe(head, &body),
                None => Loop::default(),
            };
            outline.loops.insert(head, found);
        }
        outline
    }

    /// The blocks that reach a latch without passing the head.
    fn body(
        &self,
        head: BlockId,
        latches: impl Iterator<Item = BlockId>,
    ) -> Option<FxHashSet<BlockId>> {
        let (mut body, mut work) = (FxHashSet::from_iter([head]), Vec::from_iter(latches));
        while let Some(block) = work.pop() {
            if self.dag.number[block] > 0 && body.insert(block) {
                if self.dag.number[block] < self.dag.number[head] || body.len() > LARGEST_LOOP {
                    return None;
                }
                work.extend(self.graph.predecessors(block));
            }
        }
        Some(body)
    }

    fn describe(&mut self, head: BlockId, body: &FxHashSet<BlockId>) -> Loop {
        let function = self.function;
        let (mut found, mut exits) = (Loop { is_known: true, ..Loop::default() }, Vec::new());
        let mut blocks = Vec::from_iter(body.iter().copied());
        blocks.sort_by_key(|&block| self.dag.number[block]);
        for block in blocks {
            for (point, action, site) in code::actions(function, block) {
                match *action {
                    Action::Call(_) => found.calls.push(point),
                    Action::Assign(var, _) if found.writes.contains(&var) => {
                        found.temporaries.retain(|it| it.0 != var);
                    }
                    Action::Assign(var, _) => found.temporaries.push((var, point)),
                    _ => {}
                }
                action.visit(&mut |part| match part {
                    Part::Place(place, access) if is_write(access, site) => match code::root(place)
                    {
                        Some(var) => {
                            found.writes.insert(var);
                            found.stores.push(point);
                        }
                        None => found.writes_heap = true,
                    },
                    Part::Assigned(&var) | Part::Bound(&var) => drop(found.writes.insert(var)),
                    _ => {}
                });
            }
            let control = &function.blocks[block].terminator.control;
            let normal = control.successors().take(if let Control::Attempt { .. } = control {
                1
            } else {
                usize::MAX
            });
            exits.extend(normal.filter(|next| !body.contains(next)).map(|next| (block, next)));
        }
        if let [only] = exits[..] {
            self.sole_exits.insert(only, head);
        }
        let is_for = |&(block, _): &(BlockId, BlockId)| {
            let source = function.sources.get(function.blocks[block].terminator.site.source);
            source.is_some_and(|source| source.kind == SourceKind::For)
        };
        if let [only] = exits[..] {
            let statement = function.blocks[only.0].terminator.site.source;
            let is_jump = |source: &adac_ir::SourceStatement| {
                matches!(source.kind, SourceKind::Exit | SourceKind::Goto | SourceKind::Handler)
            };
            let within = function.sources.iter().skip(statement.index() + 1);
            found.statement = (is_for(&only)
                && !within
                    .take_while(|it| function.sources[statement].span.contains(it.span))
                    .any(is_jump))
            .then_some(statement);
        }
        if exits.iter().any(is_for) {
            exits.retain(is_for);
        }
        found.counters = exits.iter().flat_map(|exit| tested(function, exit.0)).collect();
        found.counters.retain(|var| found.writes.contains(var));
        found.counters.sort();
        found.counters.dedup();
        let starts = found.counters.iter().filter_map(|&counter| self.start(head, body, counter));
        found.starts = starts
            .filter(|it| it.value.as_var().is_none_or(|var| !found.writes.contains(&var)))
            .collect();
        found
    }

    fn start(&self, head: BlockId, body: &FxHashSet<BlockId>, counter: Var) -> Option<Start> {
        let function = self.function;
        let mut entries =
            self.graph.predecessors(head).iter().filter(|block| !body.contains(block));
        let entry = *entries.next().filter(|_| entries.next().is_none())?;
        let last = function.blocks[entry]
            .statements
            .iter()
            .rfind(|it| writes(&it.action, it.site, counter))?;
        let (Action::Store(_, value) | Action::Assign(_, Rvalue::Use(value))) = last.action else {
            return None;
        };

        let actions: Vec<_> =
            body.iter().flat_map(|&block| function.blocks[block].actions()).collect();
        let computed = |operand: Operand| {
            actions.iter().find_map(|&(action, _)| match action {
                Action::Assign(var, value) if Operand::Var(*var) == operand => Some(value),
                _ => None,
            })
        };
        let is_counter = |operand| {
            operand == Operand::Var(counter)
                || matches!(computed(operand), Some(Rvalue::Load(place)) if place.as_var() == Some(counter))
        };
        let rises = |action: &Action| {
            let value = match action {
                Action::Store(_, value) | Action::Assign(_, Rvalue::Use(value)) => {
                    computed(*value)?
                }
                Action::Assign(_, value) => value,
                _ => return None,
            };
            let (Rvalue::Binary(op, old, step) | Rvalue::Checked(op, old, step)) = *value else {
                return None;
            };
            let is_step = matches!(op, BinaryOp::Add | BinaryOp::Sub) && is_counter(old);
            step.as_int().filter(|_| is_step).map(|step| (step > 0) == (op == BinaryOp::Add))
        };
        let mut steps =
            actions.iter().filter(|it| writes(it.0, it.1, counter)).map(|it| rises(it.0));
        let first = steps.next()??;
        steps.all(|step| step == Some(first)).then_some(Start { counter, value, rises: first })
    }
}

fn writes(action: &Action, site: Site, var: Var) -> bool {
    let mut found = false;
    action.visit(&mut |part| {
        found |= part.var() == Some(var)
            && match part {
                Part::Place(_, access) => is_write(access, site),
                _ => matches!(part, Part::Assigned(_)),
            };
    });
    found
}

/// The variables from which a block computes the condition of its branch.
fn tested(function: &Function, block: BlockId) -> Vec<Var> {
    let block = &function.blocks[block];
    let Control::Branch { condition, .. } = block.terminator.control else { return Vec::new() };
    let mut vars = Vec::from_iter(condition.as_var());
    for statement in block.statements.iter().rev() {
        if let Action::Assign(target, value) = &statement.action
            && let Some(position) = vars.iter().position(|var| var == target)
        {
            vars.swap_remove(position);
            match value {
                Rvalue::Load(place) => vars.extend(code::root(place)),
                _ => value.visit(&mut |part| vars.extend(part.var())),
            }
        }
    }
    vars
}

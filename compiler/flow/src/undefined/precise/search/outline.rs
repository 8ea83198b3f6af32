//! The order and the loops of a function, worked out when a search first enters it.

use std::sync::OnceLock;

use adac_ir::{
    Access, Action, BinaryOp, BlockId, Control, DeclaredKind, Dominators, FuncId, Function, Graph,
    Mode, Operand, Origin, Part, Rvalue, SourceId, SourceKind, Var,
};
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::Context;
use super::changes::Changes;
use crate::code::{self, Point};
use crate::undefined::solve::czech::Dag;

/// A loop or a statement with more blocks than this is taken to do anything.
const MOST_BLOCKS: usize = 2000;

pub struct Outlines<'a> {
    context: &'a Context<'a>,
    all: IndexVec<FuncId, OnceLock<Box<Outline<'a>>>>,
}

impl<'a> Outlines<'a> {
    pub fn new(context: &'a Context<'a>) -> Outlines<'a> {
        let functions = context.facts.program.functions.iter();
        Outlines { context, all: functions.map(|_| OnceLock::new()).collect() }
    }

    pub fn of(&self, id: FuncId) -> &Outline<'a> {
        self.all[id]
            .get_or_init(|| Box::new(Outline::new(self.context, self.context.facts.function(id))))
    }
}

pub struct Outline<'a> {
    pub graph: Graph,
    pub dag: Dag,
    /// By their heads, which are the targets of the retreating edges.
    pub loops: FxHashMap<BlockId, Loop>,
    /// For the one edge out of each loop that has only one, that loop's head.
    pub sole_exits: FxHashMap<(BlockId, BlockId), BlockId>,
    /// For each `for` statement over a range, its parameter and its first block.
    pub parameters: FxHashMap<SourceId, (Var, BlockId)>,
    pub dominators: Dominators,
    stretches: IndexVec<BlockId, OnceLock<Option<Box<Stretch>>>>,
    /// The value of each temporary that is computed in one place.
    definitions: FxHashMap<Var, Option<&'a Rvalue>>,
    context: &'a Context<'a>,
    function: &'a Function,
}

/// The code between a branch and the block where all its ways meet again.
pub struct Stretch {
    /// The block that ends with the branch.
    pub start: BlockId,
    pub changes: Changes,
}

#[derive(Default)]
pub struct Loop {
    pub changes: Changes,
    /// The `for` statement that it is, if every turn of that runs to its end or raises.
    pub statement: Option<SourceId>,
    /// Its blocks, in rPostorder.
    pub blocks: Vec<BlockId>,
    /// Those from which it goes round again.
    pub latches: Vec<BlockId>,
    /// The temporaries and constants that it computes in one place each, in order.
    pub temporaries: Vec<(Var, Point)>,
    /// The variables that decide when it ends.
    pub counters: Vec<Var>,
    pub starts: Vec<Start>,
}

/// A counter that enters its loop with a known value, and only rises or only falls.
pub struct Start {
    pub counter: Var,
    pub value: Operand,
    pub rises: bool,
}

impl<'a> Outline<'a> {
    fn new(context: &'a Context<'a>, function: &'a Function) -> Outline<'a> {
        let graph = Graph::of(function);
        let (dag, dominators) = (Dag::new(&graph), Dominators::new(&graph));
        let (loops, sole_exits, parameters, definitions) = Default::default();
        let stretches = function.blocks.iter().map(|_| OnceLock::new()).collect();
        let mut outline = Outline {
            graph,
            dag,
            loops,
            sole_exits,
            parameters,
            dominators,
            stretches,
            definitions,
            context,
            function,
        };
        let mut first_blocks = FxHashMap::default();
        for (point, action, site) in code::all_actions(function) {
            let first = *first_blocks.entry(site.source).or_insert(point.block);
            match action {
                Action::Store(place, _)
                    if let Some(var) = place.as_var()
                        && outline.kind(var) == Some(DeclaredKind::LoopParameter) =>
                {
                    outline.parameters.insert(site.source, (var, first));
                }
                Action::Assign(var, value) => {
                    outline
                        .definitions
                        .entry(*var)
                        .and_modify(|it| *it = None)
                        .or_insert(Some(value));
                }
                Action::Call(call) => {
                    outline.definitions.extend(call.outputs().map(|var| (var, None)))
                }
                _ => {}
            }
        }
        for edges in outline.dag.dropped.clone().chunk_by(|a, b| a.1 == b.1) {
            let head = edges[0].1;
            let found = match outline.body(head, edges.iter().map(|edge| edge.0)) {
                Some(body) => outline.describe(head, &body),
                None => Loop { changes: Changes::unknown(), ..Loop::default() },
            };
            let latches = edges.iter().map(|edge| edge.0).collect();
            outline.loops.insert(head, Loop { latches, ..found });
        }
        outline
    }

    fn kind(&self, var: Var) -> Option<DeclaredKind> {
        match self.context.facts.program.variable(var).origin {
            Origin::Declared { kind, .. } => Some(kind),
            _ => None,
        }
    }

    pub fn definition(&self, temporary: Var) -> Option<&'a Rvalue> {
        self.definitions.get(&temporary).copied().flatten()
    }

    /// The stretch that ends at a block, if nothing but an exception can leave it on the way, and no
    /// call in it is there to raise one.
    pub fn stretch(&self, end: BlockId) -> Option<&Stretch> {
        if self.graph.predecessors(end).len() < 2 || self.loops.contains_key(&end) {
            return None;
        }
        self.stretches[end].get_or_init(|| self.find_stretch(end).map(Box::new)).as_deref()
    }

    fn find_stretch(&self, end: BlockId) -> Option<Stretch> {
        let (start, blocks) = (self.dominators.idom(end)?, &self.function.blocks);
        if !matches!(
            blocks[start].terminator.control,
            Control::Branch { .. } | Control::Switch { .. }
        ) {
            return None;
        }
        let mut inside = self.body(start, self.graph.predecessors(end).iter().copied())?;
        let is_closed = |&block: &BlockId| {
            self.normal_successors(block).all(|next| {
                next == end
                    || next != start && inside.contains(&next)
                    || code::only_fails(&blocks[next])
            })
        };
        if inside.contains(&end) || !inside.iter().all(is_closed) {
            return None;
        }
        inside.remove(&start);
        let mut changes = Changes::default();
        for (action, site) in inside.into_iter().flat_map(|block| blocks[block].actions()) {
            if matches!(action, Action::Call(call) if !self.context.completes(action) || self.context.is_guard(call))
            {
                return None;
            }
            changes.add(self.context.facts, action, site);
        }
        Some(Stretch { start, changes: changes.finish() })
    }

    fn normal_successors(&self, block: BlockId) -> impl Iterator<Item = BlockId> + 'a {
        let control = &self.function.blocks[block].terminator.control;
        control.successors().take(if let Control::Attempt { .. } = control {
            1
        } else {
            usize::MAX
        })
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
                if self.dag.number[block] < self.dag.number[head] || body.len() > MOST_BLOCKS {
                    return None;
                }
                work.extend(self.graph.predecessors(block));
            }
        }
        Some(body)
    }

    fn describe(&mut self, head: BlockId, body: &FxHashSet<BlockId>) -> Loop {
        let function = self.function;
        let (facts, mut found, mut exits) = (self.context.facts, Loop::default(), Vec::new());
        let mut computed = FxHashSet::default();
        let mut blocks = Vec::from_iter(body.iter().copied());
        blocks.sort_by_key(|&block| self.dag.number[block]);
        for &block in &blocks {
            for (point, action, site) in code::actions(function, block) {
                found.changes.add(facts, action, site);
                let var = match action {
                    Action::Assign(var, _) => {
                        Some(*var).filter(|&it| self.definition(it).is_some())
                    }
                    Action::Store(place, _) => {
                        place.as_var().filter(|&it| self.kind(it) == Some(DeclaredKind::Constant))
                    }
                    _ => None,
                };
                found
                    .temporaries
                    .extend(var.filter(|&it| computed.insert(it)).map(|var| (var, point)));
            }
            let is_exit =
                |next: &BlockId| !body.contains(next) && !code::only_fails(&function.blocks[*next]);
            exits.extend(self.normal_successors(block).filter(is_exit).map(|next| (block, next)));
        }
        (found.blocks, found.changes) = (blocks, found.changes.finish());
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
        found.counters.retain(|&var| found.changes.changes_var(facts, var));
        found.counters.sort();
        found.counters.dedup();
        let starts = found.counters.iter().filter_map(|&counter| self.start(head, body, counter));
        let is_steady = |it: &Start| {
            it.value.as_var().is_none_or(|var| !found.changes.changes_var(facts, var))
                && !found.changes.is_changed_in_call(facts, it.counter)
                && !facts.is_aliased(it.counter)
        };
        found.starts = starts.filter(is_steady).collect();
        found
    }

    fn start(&self, head: BlockId, body: &FxHashSet<BlockId>, counter: Var) -> Option<Start> {
        let function = self.function;
        let mut entries =
            self.graph.predecessors(head).iter().filter(|block| !body.contains(block));
        let entry = *entries.next().filter(|_| entries.next().is_none())?;
        let last =
            function.blocks[entry].statements.iter().rfind(|it| writes(&it.action, counter))?;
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
        let mut steps = actions.iter().filter(|it| writes(it.0, counter)).map(|it| rises(it.0));
        let first = steps.next()??;
        steps.all(|step| step == Some(first)).then_some(Start { counter, value, rises: first })
    }
}

fn writes(action: &Action, var: Var) -> bool {
    let mut found = false;
    action.visit(&mut |part| {
        found |= part.var() == Some(var)
            && match part {
                Part::Place(_, access) => !matches!(
                    access,
                    Access::Load | Access::ReadBytes | Access::Reference(Mode::In)
                ),
                _ => matches!(part, Part::Assigned(_)),
            };
    });
    found
}

/// The variables from which a block computes the condition of its branch.
pub fn tested(function: &Function, block: BlockId) -> Vec<Var> {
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

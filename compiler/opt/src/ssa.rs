//! Into and out of static single assignment form, in which each register has one definition.

use crate::body::{Body, Phi, register, target, zero};
use crate::{jumps, loops};
use adac_ir::*;
use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

type Blocks = SmallVec<[BlockId; 2]>;

/// Also propagates copies, and leaves each loop with a preheader and no branch leading to a join.
pub fn enter(body: &mut Body<'_>) {
    jumps::tidy(body);
    loops::add_preheaders(body);
    jumps::split_edges(body);
    let graph = Graph::of(body.function);
    let dominators = Dominators::new(&graph);
    place_phis(body, &graph, &dominators);
    let mut current = index_vec![None; body.function.locals.len()];
    let mut is_taken = index_vec![false; body.function.locals.len()];
    for parameter in &body.function.parameters {
        (current[parameter.local], is_taken[parameter.local]) =
            (Some(body.operand(parameter.local)), true);
    }
    let originals =
        body.phis.iter().map(|phis| phis.iter().map(|phi| phi.target).collect()).collect();
    Renamer { body, current, is_taken, undo: Vec::new(), originals }.run(&graph, &dominators);
}

/// For each register, the blocks that define it, and those that use it before any definition.
fn occurrences(body: &Body<'_>) -> IndexVec<LocalId, (Blocks, Blocks)> {
    let mut all: IndexVec<LocalId, (Blocks, Blocks)> =
        index_vec![Default::default(); body.function.locals.len()];
    let add = |blocks: &mut Blocks, id| {
        if blocks.last() != Some(&id) {
            blocks.push(id);
        }
    };
    for (id, block) in body.function.blocks.iter_enumerated() {
        let mut note = |part: Part<'_>, defined_in| match part {
            Part::Assigned(&var) => add(&mut all[target(var)].0, defined_in),
            Part::Operand(&operand)
                if let Some(local) = register(operand)
                    && !all[local].0.ends_with(&[id]) =>
            {
                add(&mut all[local].1, id)
            }
            _ => {}
        };
        block.statements.iter().for_each(|it| it.action.visit(&mut |part| note(part, id)));
        // What an attempt defines holds only from its normal successor on.
        let after = block.terminator.control.successors().next().unwrap_or(id);
        block.terminator.control.visit(&mut |part| note(part, after));
    }
    all
}

fn frontiers(graph: &Graph, dominators: &Dominators) -> IndexVec<BlockId, Blocks> {
    let mut frontiers: IndexVec<BlockId, Blocks> = index_vec![Blocks::new(); graph.block_count()];
    for &join in dominators.reverse_postorder() {
        for &predecessor in graph.predecessors(join) {
            let mut runner = Some(predecessor);
            while let Some(block) = runner.filter(|_| runner != dominators.idom(join))
                && frontiers[block].last() != Some(&join)
            {
                frontiers[block].push(join);
                runner = dominators.idom(block);
            }
        }
    }
    frontiers
}

/// Puts a phi wherever definitions of a register meet and it is live.
fn place_phis(body: &mut Body<'_>, graph: &Graph, dominators: &Dominators) {
    let frontiers = frontiers(graph, dominators);
    let marks = || -> IndexVec<BlockId, Option<LocalId>> { index_vec![None; graph.block_count()] };
    let (mut defines, mut is_live, mut is_merged) = (marks(), marks(), marks());
    body.phis = index_vec![Vec::new(); graph.block_count()];
    for (local, (definitions, uses)) in occurrences(body).into_iter_enumerated() {
        if uses.is_empty() || definitions.iter().all(|&block| frontiers[block].is_empty()) {
            continue;
        }
        let mark = |marks: &mut IndexVec<BlockId, Option<LocalId>>, block: BlockId| {
            marks[block].replace(local) != Some(local)
        };
        definitions.iter().for_each(|&block| defines[block] = Some(local));
        let mut work = uses.into_vec();
        while let Some(block) = work.pop() {
            if mark(&mut is_live, block) {
                work.extend(
                    graph.predecessors(block).iter().filter(|&&it| defines[it] != Some(local)),
                );
            }
        }
        work.extend(definitions);
        while let Some(block) = work.pop() {
            for &join in frontiers[block].iter().filter(|&&join| mark(&mut is_merged, join)) {
                work.push(join);
                if is_live[join] == Some(local) {
                    body.phis[join].push(Phi { target: local, inputs: SmallVec::new() });
                }
            }
        }
    }
}

struct Renamer<'b, 'a> {
    body: &'b mut Body<'a>,
    /// The value of each original register.
    current: IndexVec<LocalId, Option<Operand>>,
    /// Whether a definition has kept the register's own name.
    is_taken: IndexVec<LocalId, bool>,
    undo: Vec<(LocalId, Option<Operand>)>,
    /// The register that each phi stands for.
    originals: IndexVec<BlockId, Vec<LocalId>>,
}

impl Renamer<'_, '_> {
    fn run(&mut self, graph: &Graph, dominators: &Dominators) {
        let mut open: Vec<(BlockId, usize)> = Vec::new();
        for id in dominators.preorder() {
            while let Some((_, length)) = open.pop_if(|it| !dominators.dominates(it.0, id)) {
                self.undo.drain(length..).rev().for_each(|(local, old)| self.current[local] = old);
            }
            open.push((id, self.undo.len()));
            if let &[only] = graph.predecessors(id) {
                self.define_attempted(only, id);
            }
            self.block(id);
            let mut successors = graph.successors(id).to_vec();
            successors.dedup();
            for next in successors {
                for index in 0..self.originals[next].len() {
                    let value = self.value(self.originals[next][index]);
                    self.body.phis[next][index].inputs.push((id, value));
                }
            }
        }
    }

    fn value(&self, local: LocalId) -> Operand {
        self.current[local].unwrap_or_else(|| zero(self.body.scalar_of_local(local)))
    }

    fn set(&mut self, local: LocalId, value: Operand) {
        self.undo.push((local, self.current[local].replace(value)));
    }

    fn define(&mut self, local: LocalId) -> LocalId {
        let is_first = !std::mem::replace(&mut self.is_taken[local], true);
        let name =
            if is_first { local } else { self.body.temporary(self.body.scalar_of_local(local)) };
        self.set(local, self.body.operand(name));
        name
    }

    fn rename_use(&self, part: PartMut<'_>) {
        if let PartMut::Operand(operand) = part
            && let Some(local) = register(*operand)
        {
            *operand = self.value(local);
        }
    }

    fn rename_definition(&mut self, part: PartMut<'_>) {
        if let PartMut::Assigned(var) = part {
            let name = self.define(target(*var));
            *var = self.body.var(name);
        }
    }

    fn define_attempted(&mut self, from: BlockId, to: BlockId) {
        let place = &mut self.body.function.blocks[from].terminator.control;
        if matches!(*place, Control::Attempt { next, .. } if next == to) {
            let mut control = std::mem::replace(place, Control::Unreachable);
            control.visit_mut(&mut |part| self.rename_definition(part));
            self.body.function.blocks[from].terminator.control = control;
        }
    }

    fn block(&mut self, id: BlockId) {
        for index in 0..self.originals[id].len() {
            self.body.phis[id][index].target = self.define(self.originals[id][index]);
        }
        let mut statements = std::mem::take(&mut self.body.function.blocks[id].statements);
        statements.retain_mut(|Statement { action, .. }| {
            action.visit_mut(&mut |part| self.rename_use(part));
            if let Action::Assign(var, Rvalue::Use(value) | Rvalue::Convert(value)) = *action
                && self.body.scalar(value) == self.body.scalar(Operand::Var(var))
            {
                self.set(target(var), value);
                return false;
            }
            action.visit_mut(&mut |part| self.rename_definition(part));
            true
        });
        let block = &mut self.body.function.blocks[id];
        block.statements = statements;
        let mut control = std::mem::replace(&mut block.terminator.control, Control::Unreachable);
        control.visit_mut(&mut |part| self.rename_use(part));
        self.body.function.blocks[id].terminator.control = control;
    }
}

/// Each phi gets a register of its own, which every predecessor sets. Nothing else reads that, so
/// the order of the copies does not matter, and the code generator makes it a block parameter.
pub fn leave(body: &mut Body<'_>) {
    for (id, phis) in std::mem::take(&mut body.phis).into_iter_enumerated() {
        let copy = |to, from| Statement {
            action: Action::Assign(to, Rvalue::Use(from)),
            site: Site::NOWHERE,
        };
        let mut head = Vec::new();
        for Phi { target, inputs } in phis {
            let carrier = body.temporary(body.scalar_of_local(target));
            let carrier = body.var(carrier);
            inputs.into_iter().for_each(|(from, value)| {
                body.function.blocks[from].statements.push(copy(carrier, value))
            });
            head.push(copy(body.var(target), Operand::Var(carrier)));
        }
        body.function.blocks[id].statements.splice(..0, head);
    }
    jumps::tidy(body);
}

//! Tidies the graph, and threads jumps past tests whose outcome is known. Not in SSA form.

use crate::body::{Body, register};
use crate::loops::Loops;
use crate::simplify::constant;
use adac_ir::*;
use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

/// The most statements that threading one jump may copy.
const MOST_COPIED: usize = 10;

/// Bypasses empty blocks, joins blocks that always run together, and drops unreachable ones.
pub fn tidy(body: &mut Body<'_>) {
    let blocks = &mut body.function.blocks;
    let mut forward: IndexVec<BlockId, BlockId> = blocks.indices().collect();
    let resolve = |forward: &IndexVec<BlockId, BlockId>, mut id: BlockId| {
        while forward[id] != id {
            id = forward[id];
        }
        id
    };
    for (id, block) in blocks.iter_enumerated().skip(1).rev() {
        if let (Control::Goto(next), []) = (&block.terminator.control, block.statements.as_slice())
        {
            forward[id] = resolve(&forward, *next);
        }
    }
    for Block { terminator: Terminator { control, .. }, .. } in blocks.iter_mut() {
        control.retarget(|id| resolve(&forward, id));
        if let Control::Branch { then, otherwise, .. } = *control
            && then == otherwise
        {
            *control = Control::Goto(then);
        }
    }

    let order = Graph::of(body.function).reverse_postorder();
    let blocks = &mut body.function.blocks;
    let mut entries: IndexVec<BlockId, u32> = index_vec![0; blocks.len()];
    order
        .iter()
        .flat_map(|&id| blocks[id].terminator.control.successors())
        .for_each(|to| entries[to] += 1);
    let mut old: IndexVec<BlockId, Option<Block>> = blocks.drain(..).map(Some).collect();
    for id in order {
        let Some(mut block) = old[id].take() else { continue };
        while let Control::Goto(next) = block.terminator.control
            && let Some(Block { statements, terminator }) =
                old[next].take_if(|_| entries[next] == 1)
        {
            block.statements.extend(statements);
            block.terminator = terminator;
        }
        forward[id] = blocks.push(block);
    }
    blocks.iter_mut().for_each(|block| block.terminator.control.retarget(|id| forward[id]));
}

/// Gives each edge from a branch or an attempt to a join a block of its own, except to a handler.
pub fn split_edges(body: &mut Body<'_>) {
    let graph = Graph::of(body.function);
    for id in body.function.blocks.indices() {
        let Terminator { mut control, site } = body.function.blocks[id].terminator.clone();
        let mut made: SmallVec<[(BlockId, BlockId); 2]> = SmallVec::new();
        let mut split = |to: BlockId| {
            if graph.predecessors(to).iter().all(|&from| from == id) {
                return to;
            }
            made.iter().find(|it| it.0 == to).map(|it| it.1).unwrap_or_else(|| {
                let block = body.add_block(Vec::new(), Control::Goto(to), site);
                made.push((to, block));
                block
            })
        };
        match &mut control {
            Control::Branch { .. } | Control::Switch { .. } => control.retarget(split),
            Control::Attempt { next, .. } => *next = split(*next),
            _ => continue,
        }
        body.function.blocks[id].terminator.control = control;
    }
}

/// The registers whose values are known at some point, latest last.
#[derive(Default)]
struct Known(Vec<(Var, Option<Operand>)>);

impl Known {
    fn value(&self, operand: Operand) -> Option<Operand> {
        match operand {
            Operand::Var(var) => self.0.iter().rfind(|it| it.0 == var)?.1,
            _ => Some(operand),
        }
    }

    fn apply(&mut self, body: &Body<'_>, action: &Action) {
        match action {
            Action::Assign(target, value) => {
                let mut value = value.clone();
                value.visit_mut(&mut |part| {
                    if let PartMut::Operand(operand) = part {
                        *operand = self.value(*operand).unwrap_or(*operand);
                    }
                });
                self.0.push((*target, constant(&value, body.scalar(Operand::Var(*target)))));
            }
            Action::Call(call) => self.0.extend(call.results.iter().map(|&var| (var, None))),
            _ => {}
        }
    }
}

/// The successor that a branch or switch takes on that value.
pub fn taken(control: &Control, value: i128) -> Option<BlockId> {
    match *control {
        Control::Branch { then, otherwise, .. } => Some(if value != 0 { then } else { otherwise }),
        Control::Switch { ref cases, otherwise, .. } => Some(
            cases
                .iter()
                .find(|case| (case.0..=case.1).contains(&value))
                .map_or(otherwise, |case| case.2),
        ),
        _ => None,
    }
}

/// Where a block sets a constant that a test soon after depends on, jumps straight to the outcome.
pub fn thread(body: &mut Body<'_>) {
    tidy(body);
    let loops = Loops::of(body.function);
    let mut has_changed = false;
    for id in body.function.blocks.indices() {
        while let Some((statements, target)) = shortcut(body, &loops, id) {
            let block = &mut body.function.blocks[id];
            block.statements.extend(statements);
            block.terminator.control = Control::Goto(target);
            has_changed = true;
        }
    }
    if has_changed {
        tidy(body);
    }
}

/// What runs after the block up to a test that is decided, and where that test leads.
fn shortcut(body: &Body<'_>, loops: &Loops, from: BlockId) -> Option<(Vec<Statement>, BlockId)> {
    let blocks = &body.function.blocks;
    let Control::Goto(mut next) = blocks[from].terminator.control else { return None };
    let (mut known, mut copied) = (Known::default(), Vec::new());
    let own = &blocks[from].statements;
    own[own.len().saturating_sub(MOST_COPIED)..]
        .iter()
        .for_each(|it| known.apply(body, &it.action));
    if known.0.iter().all(|it| it.1.is_none()) {
        return None;
    }
    for _ in 0..MOST_COPIED {
        let Block { statements, terminator } = &blocks[next];
        // Going round a loop's header would give the loop a second entry.
        if loops.is_retreat_target(next) || copied.len() + statements.len() > MOST_COPIED {
            return None;
        }
        statements.iter().for_each(|it| known.apply(body, &it.action));
        copied.extend(statements);
        match terminator.control {
            Control::Goto(after) => next = after,
            Control::Branch { condition: tested, .. } | Control::Switch { value: tested, .. } => {
                register(tested)?;
                let target = taken(&terminator.control, known.value(tested)?.as_int()?)?;
                return Some((copied.into_iter().cloned().collect(), target));
            }
            _ => return None,
        }
    }
    None
}

//! Natural loops, and the passes that reshape them. None of these is in SSA form.

mod hoist;
mod unroll;
mod vectorize;

pub use hoist::hoist;
pub use unroll::unroll;
pub use vectorize::vectorize;

use crate::body::Body;
use crate::{inline, jumps};
use adac_ir::*;
use index_vec::{IndexVec, index_vec};

/// The cost of the largest loop test that is copied to the end of the loop.
const LARGEST_TEST: usize = 12;

pub struct Loop {
    pub header: BlockId,
    /// In reverse postorder, so the header is first.
    pub blocks: Vec<BlockId>,
    /// The blocks that jump back to the header.
    pub latches: Vec<BlockId>,
    pub is_innermost: bool,
}

impl Loop {
    fn cloned(&self, function: &Function) -> Vec<Block> {
        self.blocks.iter().map(|&id| function.blocks[id].clone()).collect()
    }
}

/// Adds `blocks` as a copy of a loop, and gives the copy's header. Its back edges go to `after`
/// instead, if there is one.
fn copy_blocks(
    body: &mut Body<'_>,
    the_loop: &Loop,
    blocks: Vec<Block>,
    after: Option<BlockId>,
) -> BlockId {
    let first = body.function.blocks.next_idx();
    let copy_of = |id| match the_loop.blocks.iter().position(|&it| it == id) {
        Some(0) => after.unwrap_or(first),
        Some(index) => first + index,
        None => id,
    };
    for mut block in blocks {
        block.terminator.control.retarget(copy_of);
        body.function.blocks.push(block);
    }
    first
}

pub struct Loops {
    pub graph: Graph,
    pub dominators: Dominators,
    pub all: Vec<Loop>,
    ranks: IndexVec<BlockId, usize>,
}

impl Loops {
    pub fn of(function: &Function) -> Loops {
        let graph = Graph::of(function);
        let dominators = Dominators::new(&graph);
        let mut ranks = index_vec![0; graph.block_count()];
        dominators.reverse_postorder().iter().enumerate().for_each(|(rank, &id)| ranks[id] = rank);
        let mut innermost: IndexVec<BlockId, Option<BlockId>> =
            index_vec![None; graph.block_count()];
        let mut all = Vec::new();
        for &header in dominators.reverse_postorder().iter().rev() {
            let is_inside = |block: &BlockId| dominators.dominates(header, *block);
            let latches: Vec<_> =
                graph.predecessors(header).iter().copied().filter(is_inside).collect();
            if latches.is_empty() {
                continue;
            }
            let (mut blocks, mut work, mut is_innermost) = (vec![header], latches.clone(), true);
            innermost[header] = Some(header);
            while let Some(block) = work.pop() {
                let previous = innermost[block].replace(header);
                if previous != Some(header) {
                    is_innermost &= previous.is_none();
                    blocks.push(block);
                    work.extend(graph.predecessors(block).iter().copied().filter(is_inside));
                }
            }
            blocks.sort_by_key(|&block| ranks[block]);
            all.push(Loop { header, blocks, latches, is_innermost });
        }
        Loops { graph, dominators, all, ranks }
    }

    /// Whether each block is in some loop.
    pub fn membership(&self) -> IndexVec<BlockId, bool> {
        let mut is_in_loop = index_vec![false; self.graph.block_count()];
        self.all.iter().flat_map(|it| &it.blocks).for_each(|&block| is_in_loop[block] = true);
        is_in_loop
    }

    /// Whether an edge goes back to the block. Every cycle has such a block, irreducible or not.
    pub fn is_retreat_target(&self, block: BlockId) -> bool {
        self.graph.predecessors(block).iter().any(|&from| self.ranks[from] >= self.ranks[block])
    }

    /// The only block that enters the loop, if it does nothing else.
    pub fn preheader(&self, function: &Function, the_loop: &Loop) -> Option<BlockId> {
        let mut entries = self
            .graph
            .predecessors(the_loop.header)
            .iter()
            .filter(|it| !the_loop.latches.contains(it));
        let (&first, None) = (entries.next()?, entries.next()) else { return None };
        matches!(function.blocks[first].terminator.control, Control::Goto(_)).then_some(first)
    }
}

pub fn add_preheaders(body: &mut Body<'_>) {
    let loops = Loops::of(body.function);
    for the_loop in &loops.all {
        if loops.preheader(body.function, the_loop).is_none() {
            let header = the_loop.header;
            let preheader = body.add_block(Vec::new(), Control::Goto(header), Site::NOWHERE);
            for &from in
                loops.graph.predecessors(header).iter().filter(|it| !the_loop.latches.contains(it))
            {
                body.function.blocks[from]
                    .terminator
                    .control
                    .retarget(|to| if to == header { preheader } else { to });
            }
        }
    }
}

/// Moves the test of a `while` loop to its end, with a copy in front of the loop.
pub fn rotate(body: &mut Body<'_>) {
    add_preheaders(body);
    let loops = Loops::of(body.function);
    for the_loop in &loops.all {
        let blocks = &body.function.blocks;
        let exits = |id: BlockId| {
            let control = &blocks[id].terminator.control;
            matches!(control, Control::Branch { .. })
                && control.successors().any(|it| !the_loop.blocks.contains(&it))
        };
        let cost = |id: BlockId| {
            blocks[id].actions().map(|(action, _)| inline::cost(action)).sum::<usize>()
        };
        let tests_at_end = |&latch: &BlockId| {
            exits(latch)
                || (cost(latch) <= 1 && loops.graph.predecessors(latch).iter().all(|&it| exits(it)))
        };
        if exits(the_loop.header)
            && cost(the_loop.header) <= LARGEST_TEST
            && !the_loop.latches.iter().all(tests_at_end)
            && let Some(preheader) = loops.preheader(body.function, the_loop)
        {
            let Block { statements, terminator } = blocks[the_loop.header].clone();
            body.function.blocks[preheader].statements.extend(statements);
            body.function.blocks[preheader].terminator = terminator;
        }
    }
    jumps::tidy(body);
}

//! Makes basic blocks maximal: fewer of them are quicker to analyse and to compile.
//!
//! A jump that the source writes out is kept, and so are the header and the way into each loop.

use adac_ir::*;
use index_vec::{IndexVec, index_vec};

type Blocks = IndexVec<BlockId, Block>;

pub(super) fn tidy(function: &mut Function) {
    let Function { blocks, sources, .. } = function;
    let is_written = |site: Site| {
        site.role == Role::Source
            && matches!(sources[site.source].kind, SourceKind::Goto | SourceKind::Exit)
    };
    let plain_jump = |block: &Block| match block.terminator.control {
        Control::Goto(next) if !is_written(block.terminator.site) => Some(next),
        _ => None,
    };
    shortcut_known_branches(blocks);
    skip_empty(blocks, plain_jump);
    let mut entries = count_entries(blocks);
    for id in blocks.indices() {
        while entries[id] > 0
            && let Some(next) = plain_jump(&blocks[id]).filter(|&it| entries[it] == 1 && it != id)
        {
            let statements = std::mem::take(&mut blocks[next].statements);
            let control =
                std::mem::replace(&mut blocks[next].terminator.control, Control::Unreachable);
            blocks[id].terminator = Terminator { control, site: blocks[next].terminator.site };
            match blocks[id].statements.is_empty() {
                true => blocks[id].statements = statements,
                false => blocks[id].statements.extend(statements),
            }
            entries[next] = 0;
        }
    }
    keep_entered(blocks, &entries);
    blocks.iter_mut().for_each(|block| block.statements.shrink_to_fit());
}

/// A block that sets a Boolean, only for the next one to test it, goes straight to the outcome.
fn shortcut_known_branches(blocks: &mut Blocks) {
    for id in blocks.indices() {
        if let Control::Goto(next) = blocks[id].terminator.control
            && let Control::Branch { condition, then, otherwise } = blocks[next].terminator.control
            && blocks[next].statements.is_empty()
            && let Some(Action::Assign(var, Rvalue::Use(Operand::Int(value, _)))) =
                blocks[id].statements.last().map(|it| &it.action)
            && condition == Operand::Var(*var)
        {
            blocks[id].terminator.control =
                Control::Goto(if value.get() != 0 { then } else { otherwise });
        }
    }
}

/// Leads each edge past the blocks that only jump on.
fn skip_empty(blocks: &mut Blocks, plain_jump: impl Fn(&Block) -> Option<BlockId>) {
    let mut is_header = index_vec![false; blocks.len()];
    for (id, block) in blocks.iter_enumerated() {
        block.terminator.control.successors().for_each(|next| is_header[next] |= next <= id);
    }
    let mut destinations: IndexVec<BlockId, BlockId> = blocks.indices().collect();
    for (id, block) in blocks.iter_enumerated().rev() {
        let next = plain_jump(block).filter(|&next| !is_header[id] && !is_header[next]);
        if let Some(next) = next.filter(|_| block.statements.is_empty()) {
            destinations[id] = destinations[next];
        }
    }
    for block in blocks {
        block.terminator.control.retarget(|it| destinations[it]);
    }
}

/// The number of edges into each block from those that can be reached. The entry has one.
fn count_entries(blocks: &Blocks) -> IndexVec<BlockId, u32> {
    let mut entries = index_vec![0; blocks.len()];
    let mut pending = vec![BlockId::ENTRY];
    while let Some(id) = pending.pop() {
        entries[id] += 1;
        if entries[id] == 1 {
            pending.extend(blocks[id].terminator.control.successors());
        }
    }
    entries
}

fn keep_entered(blocks: &mut Blocks, entries: &IndexVec<BlockId, u32>) {
    let mut count = 0;
    let number = |&entries: &u32| {
        let id = BlockId::from_usize(count);
        count += usize::from(entries > 0);
        id
    };
    let numbers: IndexVec<BlockId, BlockId> = entries.iter().map(number).collect();
    let mut is_entered = entries.iter().map(|&it| it > 0);
    blocks.retain(|_| is_entered.next() == Some(true));
    for block in blocks {
        block.terminator.control.retarget(|it| numbers[it]);
    }
}

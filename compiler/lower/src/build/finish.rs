//! Turns a finished draft into blocks: adds the exception edges, and drops what nothing reaches.

use super::{Builder, ScopeId};
use crate::Lowerer;
use adac_ir::*;
use index_vec::{IndexVec, index_vec};

fn for_each_target(control: &mut Control, mut visit: impl FnMut(&mut BlockId)) {
    match control {
        Control::Goto(next) | Control::Raise { handler: Some(next), .. } => visit(next),
        Control::Branch { then: first, otherwise: second, .. }
        | Control::Attempt { next: first, handler: second, .. } => {
            visit(first);
            visit(second);
        }
        Control::Switch { cases, otherwise, .. } => {
            cases.iter_mut().for_each(|case| visit(&mut case.2));
            visit(otherwise);
        }
        Control::Raise { .. } | Control::Propagate | Control::Return | Control::Unreachable => {}
    }
}

/// Keeps the blocks that the first one leads to, numbered in the given order.
fn keep_reachable(mut blocks: Vec<(BlockId, Block)>, count: usize) -> IndexVec<BlockId, Block> {
    let mut position: IndexVec<BlockId, usize> = index_vec![usize::MAX; count];
    for (index, (id, _)) in blocks.iter().enumerate() {
        position[*id] = index;
    }
    let mut number: IndexVec<BlockId, Option<BlockId>> = index_vec![None; count];
    let mut pending = vec![BlockId::from_raw(0)];
    while let Some(id) = pending.pop() {
        if number[id].replace(id).is_none() {
            for_each_target(&mut blocks[position[id]].1.terminator.control, |it| pending.push(*it));
        }
    }
    blocks.retain(|(id, _)| number[*id].is_some());
    for (index, (id, _)) in blocks.iter().enumerate() {
        number[*id] = Some(BlockId::from_usize(index));
    }
    let renumber = |(_, mut block): (BlockId, Block)| {
        for_each_target(&mut block.terminator.control, |it| *it = number[*it].unwrap_or(*it));
        block
    };
    blocks.into_iter().map(renumber).collect()
}

impl<'a> Lowerer<'a> {
    /// Ends the current function with a return, and takes up the one that was set aside.
    pub fn finish_function(&mut self, outer: Builder<'a>) {
        self.terminate(Control::Return);
        let mut body = std::mem::replace(&mut self.body, outer);
        if body.is_unknown {
            return;
        }
        let mut landings: IndexVec<ScopeId, Option<BlockId>> = IndexVec::new();
        for scope in &body.scopes {
            landings.push(scope.landing.or_else(|| landings[scope.parent?]));
        }
        let mut count = body.blocks.len();
        let mut blocks = Vec::with_capacity(body.written.len());
        for mut id in body.written {
            let draft = std::mem::take(&mut body.blocks[id]);
            let Some((mut terminator, scope)) = draft.end else { continue };
            let mut statements = Vec::with_capacity(draft.statements.len());
            for (statement, scope) in draft.statements {
                let Some(handler) =
                    landings[scope].filter(|_| statement.action.can_raise(&self.out.foreign))
                else {
                    statements.push(statement);
                    continue;
                };
                let next = BlockId::from_usize(count);
                let control = Control::Attempt { action: statement.action, next, handler };
                let terminator = Terminator { control, site: statement.site };
                blocks
                    .push((id, Block { statements: std::mem::take(&mut statements), terminator }));
                (id, count) = (next, count + 1);
            }
            match (&mut terminator.control, landings[scope]) {
                (Control::Raise { handler, .. }, landing) => *handler = landing,
                (Control::Propagate, Some(landing)) => terminator.control = Control::Goto(landing),
                _ => {}
            }
            blocks.push((id, Block { statements, terminator }));
        }
        // The cleanup of a scope may have been written before the entry block was ended.
        blocks.sort_by_key(|(id, _)| *id != BlockId::ENTRY);
        self.out.functions[body.function].blocks = keep_reachable(blocks, count);
    }
}

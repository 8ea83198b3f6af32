//! Turns a finished draft into blocks: adds the exception edges, and numbers the blocks.

use super::tidy::{for_each_target, tidy};
use super::{Builder, ScopeId};
use crate::Lowerer;
use adac_ir::*;
use index_vec::{IndexVec, index_vec};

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
        for mut id in body.written.into_iter().chain(body.cleanups) {
            let draft = std::mem::take(&mut body.blocks[id]);
            let Some((mut terminator, scope)) = draft.end.map(|it| *it) else { continue };
            // Most blocks have no landing, and keep their statements where they are.
            let (mut statements, guarded) =
                match draft.scopes.iter().any(|&it| landings[it].is_some()) {
                    true => (Vec::new(), draft.statements),
                    false => (draft.statements, Vec::new()),
                };
            for (statement, scope) in guarded.into_iter().zip(draft.scopes) {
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
        let function = &mut self.out.functions[body.function];
        function.blocks = number_in_order(blocks, count);
        tidy(function);
        function.blocks.iter_mut().for_each(|block| block.statements.shrink_to_fit());
        function.blocks.shrink_to_fit();
        function.locals.shrink_to_fit();
    }
}

/// Only a block that nothing reaches can jump to one that was never written.
fn number_in_order(blocks: Vec<(BlockId, Block)>, count: usize) -> IndexVec<BlockId, Block> {
    let mut numbers = index_vec![BlockId::ENTRY; count];
    for (index, (id, _)) in blocks.iter().enumerate() {
        numbers[*id] = BlockId::from_usize(index);
    }
    let renumber = |(_, mut block): (BlockId, Block)| {
        for_each_target(&mut block.terminator.control, |it| *it = numbers[*it]);
        block
    };
    blocks.into_iter().map(renumber).collect()
}

//! Turns a finished draft into blocks: adds the exception edges, and numbers the blocks.

use super::tidy::tidy;
use super::{Builder, Draft, Lists, ScopeId};
use crate::Lowerer;
use adac_ir::*;
use index_vec::{IndexVec, index_vec};

impl<'a> Lowerer<'a> {
    /// Ends the current function with a return, and takes up the one that was set aside.
    pub fn finish_function(&mut self, outer: Builder<'a>) {
        self.terminate(Control::Return);
        let mut body = std::mem::replace(&mut self.body, outer);
        if !body.is_unknown {
            let blocks = take_blocks(&mut body, &self.out.foreign);
            let function = &mut self.out.functions[body.function];
            function.blocks = blocks;
            tidy(function);
            function.blocks.shrink_to_fit();
            function.locals.shrink_to_fit();
        }
        let Lists { blocks, statements, terminators, scopes } = &mut body.lists;
        blocks.clear();
        statements.clear();
        terminators.clear();
        scopes.clear();
        self.spare_lists.push(body.lists);
    }
}

/// The terminated blocks in the order of the source, cut at what can raise into a landing.
fn take_blocks(
    body: &mut Builder,
    foreign: &IndexVec<ForeignId, Foreign>,
) -> IndexVec<BlockId, Block> {
    let Lists { blocks: drafts, statements, terminators, scopes } = &mut body.lists;
    let mut landings: IndexVec<ScopeId, Option<BlockId>> = IndexVec::with_capacity(scopes.len());
    for scope in scopes.iter() {
        landings.push(scope.landing.or_else(|| landings[scope.parent?]));
    }
    // Only a block that nothing reaches can jump to one that was never written.
    let mut numbers = index_vec![BlockId::ENTRY; drafts.len()];
    let mut blocks: IndexVec<BlockId, Block> = IndexVec::with_capacity(body.written.len());
    for &id in body.written.iter().chain(&body.cleanups) {
        let Draft { statements: positions, end } = &drafts[id];
        let end = end.and_then(|it| terminators[it as usize].take());
        let Some((mut terminator, scope)) = end else { continue };
        numbers[id] = blocks.next_idx();
        let mut rest = &positions[..];
        loop {
            let handler_of = |&position: &u32| {
                let (statement, scope) = statements[position as usize].as_ref()?;
                landings[*scope].filter(|_| statement.action.can_raise(foreign))
            };
            let guarded = rest.iter().enumerate().find_map(|(at, it)| Some((at, handler_of(it)?)));
            let mut take = |&position: &u32| {
                statements[position as usize].take().expect("a statement is in one block").0
            };
            let plain = &rest[..guarded.map_or(rest.len(), |it| it.0)];
            let plain = plain.iter().map(&mut take).collect();
            let Some((at, handler)) = guarded else {
                match (&mut terminator.control, landings[scope]) {
                    (Control::Raise { handler, .. }, landing) => *handler = landing,
                    (Control::Propagate, Some(to)) => terminator.control = Control::Goto(to),
                    _ => {}
                }
                blocks.push(Block { statements: plain, terminator });
                break;
            };
            let Statement { action, site } = take(&rest[at]);
            let control =
                Control::Attempt { action, next: numbers.push(blocks.next_idx() + 1), handler };
            blocks.push(Block { statements: plain, terminator: Terminator { control, site } });
            rest = &rest[at + 1..];
        }
    }
    blocks.iter_mut().for_each(|block| block.terminator.control.retarget(|it| numbers[it]));
    blocks
}

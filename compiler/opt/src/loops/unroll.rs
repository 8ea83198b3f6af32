//! Writes out the turns of short counted loops, so that their indices become constants and the
//! small arrays that they run over can be split into registers.
//!
//! Each turn is *peeled*: a copy of the loop is put in front of it, with its back edges leading on.
//! That is right for any loop. Simplification then finds that the loop itself is never reached.

use super::{Loop, Loops, add_preheaders, copy_blocks};
use crate::body::Body;
use crate::{dead, simplify, ssa};
use adac_ir::*;

/// Pairs of the most turns, and the most statements that those may come to.
const BUDGETS: [(usize, usize); 2] = [(4, 240), (9, 100)];
/// Loops over the rows and the columns of a small matrix take a round each.
const ROUNDS: usize = 2;
/// A body that has grown to this many blocks is left alone.
const MOST_BLOCKS: usize = 2000;

pub fn unroll(body: &mut Body<'_>) {
    for _ in 0..ROUNDS {
        if !peel_short_loops(body) {
            return;
        }
        for pass in [ssa::enter, simplify::run, dead::remove, ssa::leave] {
            pass(body);
        }
    }
}

/// Says whether there were any.
fn peel_short_loops(body: &mut Body<'_>) -> bool {
    if body.counters.iter().all(|&(_, low, high)| low.as_int().and(high.as_int()).is_none()) {
        return false;
    }
    add_preheaders(body);
    let loops = Loops::of(body.function);
    let mut has_peeled = false;
    for the_loop in loops.all.iter().filter(|it| it.is_innermost) {
        if let Some(turns) = few_turns(body, the_loop)
            && let Some(preheader) = loops.preheader(body.function, the_loop)
            && body.function.blocks.len() < MOST_BLOCKS
        {
            peel(body, the_loop, preheader, turns);
            has_peeled = true;
        }
    }
    has_peeled
}

/// The most turns that a loop takes, if writing them out is worth it.
fn few_turns(body: &Body<'_>, the_loop: &Loop) -> Option<usize> {
    let blocks = &body.function.blocks;
    let is_counter = |local| {
        let mut actions = blocks[the_loop.header].actions();
        actions.any(|(it, _)| matches!(it, Action::Assign(var, _) if *var == body.var(local)))
    };
    let &(_, low, high) = body.counters.iter().find(|it| is_counter(it.0))?;
    let turns = usize::try_from(high.as_int()?.checked_sub(low.as_int()?)?).ok()?.checked_add(1)?;
    let actions = || the_loop.blocks.iter().flat_map(|&id| blocks[id].actions());
    let size = turns.checked_mul(actions().count())?;
    let fits = BUDGETS.iter().any(|&(most_turns, most)| turns <= most_turns && size <= most);
    (fits && !actions().any(|(it, _)| matches!(it, Action::Call(_)))).then_some(turns)
}

fn peel(body: &mut Body<'_>, the_loop: &Loop, preheader: BlockId, turns: usize) {
    let originals = the_loop.cloned(body.function);
    let mut next = the_loop.header;
    for _ in 0..turns {
        next = copy_blocks(body, the_loop, originals.clone(), Some(next));
    }
    body.function.blocks[preheader].terminator.control = Control::Goto(next);
}

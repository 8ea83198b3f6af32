//! Assignments that can never be the first use of their variable.
//!
//! ```text
//! if not Is_Ready then      --  the first call reads Is_Ready without a value,
//!    Is_Ready := True;      --  however often this is called, since this assignment comes after a read
//! ```
//!
//! Such an assignment counts as an update: it does not excuse a read that it may come before.

use adac_ir::Function;
use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::{Effect, Op};
use super::facts::Facts;
use crate::code::Point;
use crate::undefined::events::{Events, FlowGraph};
use crate::undefined::solve;

/// Turns each assignment that no missing value can reach into an update.
pub fn demote(facts: &Facts, function: &Function, flow: &FlowGraph, effects: &mut [Effect]) {
    let fills = |op| matches!(op, Op::Define | Op::Touch { fills: true });
    let reads = effects.iter().filter(|it| matches!(it.op, Op::Settle | Op::Update));
    let read: FxHashSet<_> = reads.map(|it| it.cell).collect();
    let mut variables = FxHashMap::default();
    for effect in effects.iter().filter(|it| fills(it.op) && read.contains(&it.cell)) {
        if !facts.cells[effect.cell].is_element() {
            let next = variables.len() as u32;
            variables.entry(effect.cell).or_insert(next);
        }
    }
    if variables.is_empty() {
        return;
    }
    let mut events = Events::new(flow);
    events.variable_count = variables.len() as u32;
    events.before(Point::ENTRY, solve::Effect::Declare, 0..events.variable_count, None);
    for (position, &Effect { point, op, cell }) in effects.iter().enumerate() {
        let Some(range) = variables.get(&cell).map(|&it| it..it + 1) else { continue };
        if fills(op) {
            events.before(point, solve::Effect::Read, range.clone(), Some(position));
        }
        match op {
            Op::Declare | Op::Undefine | Op::Spoil | Op::Carry { .. } => {
                events.before(point, solve::Effect::Undefine, range, None);
            }
            Op::Define | Op::Update | Op::Settle => {
                events.after(function, point, solve::Effect::Define, range, None);
            }
            _ => {}
        }
    }
    let events = events.finish();
    let reached = events.problem().solve(solve::Solver::AhoUllman(None), solve::Universe::Dummies);
    let first: FxHashSet<usize> =
        reached.reached.iter().filter_map(|read| events.causes[read.event].1).collect();
    for position in events.causes.iter().filter_map(|it| it.1).filter(|it| !first.contains(it)) {
        let op = &mut effects[position].op;
        *op = if *op == Op::Define { Op::Update } else { Op::Touch { fills: false } };
    }
}

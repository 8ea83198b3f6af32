//! Constant propagation and copies: forward, keeping what holds on every path.
//!
//! ```text
//!                --  constants after          copies after
//! X := 10;       --  X = 10
//! Y := X;        --  X = 10, Y = 10           Y = X
//! X := Y + 10;   --  X = 20, Y = 10
//! ```

use std::collections::BTreeMap;

use super::solver::{Analysis, Direction};
use crate::statements::{Flow, Formula, ItemId, NodeId};

/// A flat lattice for each item: one that has no entry may have any value. `None` is the state of
/// a node that no path has reached yet.
pub type Known<T> = Option<BTreeMap<ItemId, T>>;

fn meet<T: Clone + PartialEq>(state: &mut Known<T>, other: &Known<T>) {
    match (state.as_mut(), other) {
        (Some(known), Some(other)) => known.retain(|item, value| other.get(item) == Some(value)),
        (None, _) => state.clone_from(other),
        (_, None) => {}
    }
}

pub struct Constants<'a>(pub &'a Flow);

impl Analysis for Constants<'_> {
    type State = Known<i128>;
    const DIRECTION: Direction = Direction::Forward;

    fn top(&self) -> Self::State {
        None
    }

    fn boundary(&self) -> Self::State {
        Some(BTreeMap::new())
    }

    fn meet(&self, state: &mut Self::State, other: &Self::State) {
        meet(state, other);
    }

    fn transfer(&self, node: NodeId, state: &mut Self::State) {
        let Some(known) = state else { return };
        let value = |formula: &Formula| formula.evaluate(&|item| known.get(&item).copied());
        let effects = self.0.nodes[node].effects.iter();
        let results: Vec<_> =
            effects.map(|it| (it.target, it.formula.as_ref().and_then(value))).collect();
        for (target, result) in results {
            known.remove(&target);
            known.extend(result.map(|value| (target, value)));
        }
    }
}

pub struct Copies<'a>(pub &'a Flow);

impl Analysis for Copies<'_> {
    type State = Known<ItemId>;
    const DIRECTION: Direction = Direction::Forward;

    fn top(&self) -> Self::State {
        None
    }

    fn boundary(&self) -> Self::State {
        Some(BTreeMap::new())
    }

    fn meet(&self, state: &mut Self::State, other: &Self::State) {
        meet(state, other);
    }

    fn transfer(&self, node: NodeId, state: &mut Self::State) {
        let (Some(known), node) = (state, &self.0.nodes[node]) else { return };
        known.retain(|&copy, &mut original| !node.writes(copy) && !node.writes(original));
        for effect in &node.effects {
            if let Some(Formula::Item(original)) = effect.formula
                && !node.writes(original)
            {
                known.insert(effect.target, original);
            }
        }
    }
}

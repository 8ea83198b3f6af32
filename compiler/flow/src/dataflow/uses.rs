//! Live variables and upward-exposed uses: backward, and joined by union.
//!
//! ```text
//!                --  live before   exposed before
//! X := 2;        --  1
//! Y := X + 1;    --  2   X         X@2 X@3
//! Z := X * Y;    --  3   X Y       X@3 Y@3
//! ```

use fixedbitset::FixedBitSet;

use super::solver::{Analysis, Direction};
use crate::statements::{Flow, ItemId, NodeId};

pub struct Live<'a> {
    pub flow: &'a Flow,
    /// What the caller may go on to read.
    pub outputs: Vec<ItemId>,
}

impl Analysis for Live<'_> {
    type State = FixedBitSet;
    const DIRECTION: Direction = Direction::Backward;

    fn top(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.flow.item_count)
    }

    fn boundary(&self) -> FixedBitSet {
        let mut state = self.top();
        state.extend(self.outputs.iter().map(|item| item.index()));
        state
    }

    fn meet(&self, state: &mut FixedBitSet, other: &FixedBitSet) {
        state.union_with(other);
    }

    fn transfer(&self, node: NodeId, state: &mut FixedBitSet) {
        let node = &self.flow.nodes[node];
        node.effects
            .iter()
            .filter(|it| it.is_strong)
            .for_each(|it| state.remove(it.target.index()));
        state.extend(node.reads.iter().map(|item| item.index()));
    }
}

pub struct Exposed<'a> {
    flow: &'a Flow,
    /// Sorted.
    pub uses: Vec<(ItemId, NodeId)>,
}

impl<'a> Exposed<'a> {
    pub fn new(flow: &'a Flow) -> Exposed<'a> {
        let nodes = flow.nodes.iter_enumerated();
        let mut uses: Vec<_> =
            nodes.flat_map(|(id, node)| node.reads.iter().map(move |&it| (it, id))).collect();
        uses.sort();
        Exposed { flow, uses }
    }
}

impl Analysis for Exposed<'_> {
    type State = FixedBitSet;
    const DIRECTION: Direction = Direction::Backward;

    fn top(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.uses.len())
    }

    fn meet(&self, state: &mut FixedBitSet, other: &FixedBitSet) {
        state.union_with(other);
    }

    fn transfer(&self, id: NodeId, state: &mut FixedBitSet) {
        let node = &self.flow.nodes[id];
        for target in node.effects.iter().filter(|it| it.is_strong).map(|it| it.target) {
            let first = self.uses.partition_point(|it| it.0 < target);
            state.remove_range(first..self.uses.partition_point(|it| it.0 <= target));
        }
        state.extend(
            node.reads.iter().filter_map(|&item| self.uses.binary_search(&(item, id)).ok()),
        );
    }
}

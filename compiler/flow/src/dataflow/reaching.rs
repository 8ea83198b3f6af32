//! Reaching definitions: forward, and joined by union.
//!
//! ```text
//! X := 5;            --  1   X@1 Y@?
//! Y := 1;            --  2   X@1 Y@2
//! while X > 1 loop   --  3   X@1 X@5 Y@2 Y@4
//!    Y := X * Y;     --  4   X@1 X@5 Y@4
//!    X := X - 1;     --  5   X@5 Y@4
//! end loop;
//! ```

use std::ops::Range;

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};

use super::solver::{Analysis, Direction};
use crate::statements::{Flow, ItemId, NodeId};

#[derive(Clone, Copy, Debug)]
pub struct Definition {
    pub item: ItemId,
    pub node: NodeId,
    /// A position among the node's effects. A gate has none: it stands for the test of its node.
    pub effect: Option<usize>,
}

pub struct Reaching<'a> {
    flow: &'a Flow,
    /// Sorted by item.
    pub definitions: Vec<Definition>,
    of_item: IndexVec<ItemId, Range<usize>>,
    /// The definitions that each node makes.
    pub made: IndexVec<NodeId, Vec<usize>>,
    /// The gates that open just before each node.
    gates: IndexVec<NodeId, Vec<usize>>,
}

impl<'a> Reaching<'a> {
    /// A gate `(item, test, join)` is an extra definition, which kills nothing, just before `join`.
    pub fn new(flow: &'a Flow, gates: &[(ItemId, NodeId, NodeId)]) -> Reaching<'a> {
        let mut all = Vec::new();
        for (node, contents) in flow.nodes.iter_enumerated() {
            let effects = contents.effects.iter().enumerate();
            all.extend(effects.map(|(at, effect)| {
                (Definition { item: effect.target, node, effect: Some(at) }, node)
            }));
        }
        all.extend(
            gates.iter().map(|&(item, node, join)| (Definition { item, node, effect: None }, join)),
        );
        all.sort_by_key(|(definition, _)| definition.item);
        let mut of_item = index_vec![0..0; flow.item_count];
        let mut made = index_vec![Vec::new(); flow.nodes.len()];
        let mut gates = made.clone();
        for (number, &(Definition { item, effect, .. }, at)) in all.iter().enumerate() {
            let start = if of_item[item].end == 0 { number } else { of_item[item].start };
            of_item[item] = start..number + 1;
            if effect.is_some() { made[at].push(number) } else { gates[at].push(number) }
        }
        Reaching {
            flow,
            definitions: all.into_iter().map(|it| it.0).collect(),
            of_item,
            made,
            gates,
        }
    }

    pub fn of_item(&self, item: ItemId) -> Range<usize> {
        self.of_item[item].clone()
    }

    pub fn is_dummy(&self, definition: usize) -> bool {
        let Definition { node, effect, .. } = self.definitions[definition];
        effect.is_some_and(|effect| self.flow.nodes[node].effects[effect].is_dummy)
    }

    /// The definitions of an item that a node sees, given the state before it.
    pub fn seen(
        &self,
        node: NodeId,
        state: &FixedBitSet,
        item: ItemId,
    ) -> impl Iterator<Item = usize> {
        self.of_item(item)
            .filter(move |&number| state.contains(number) || self.gates[node].contains(&number))
    }
}

impl Analysis for Reaching<'_> {
    type State = FixedBitSet;
    const DIRECTION: Direction = Direction::Forward;

    fn top(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.definitions.len())
    }

    fn meet(&self, state: &mut FixedBitSet, other: &FixedBitSet) {
        state.union_with(other);
    }

    fn transfer(&self, node: NodeId, state: &mut FixedBitSet) {
        state.extend(self.gates[node].iter().copied());
        for effect in self.flow.nodes[node].effects.iter().filter(|effect| effect.is_strong) {
            state.remove_range(self.of_item(effect.target));
        }
        state.extend(self.made[node].iter().copied());
    }
}

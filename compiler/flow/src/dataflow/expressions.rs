//! Available expressions (forward) and very busy ones (backward), both joined by intersection.
//!
//! ```text
//!                        --  available after   very busy before
//! X := A + B;            --  A + B             A + B
//! while Y > A + B loop   --  A + B             A + B
//!    A := A + 1;         --                    A + 1
//!    X := A + B;         --  A + B             A + B
//! end loop;
//! ```
//!
//! Joined by union instead, the first gives what is available on some path.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};

use super::solver::{Analysis, Direction};
use crate::statements::{ItemId, NodeId, Statements};

/// The expressions of a subprogram, as sets.
pub struct Expressions<'a> {
    statements: &'a Statements<'a>,
    /// Those that use each item.
    using: IndexVec<ItemId, Vec<usize>>,
}

impl<'a> Expressions<'a> {
    pub fn new(statements: &'a Statements<'a>) -> Expressions<'a> {
        let mut using = index_vec![Vec::new(); statements.flow.item_count];
        for (number, expression) in statements.expressions.iter().enumerate() {
            expression.operands.iter().for_each(|&item| using[item].push(number));
        }
        Expressions { statements, using }
    }

    fn set(&self, is_full: bool) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.statements.expressions.len());
        set.set_range(.., is_full);
        set
    }

    fn compute(&self, node: NodeId, state: &mut FixedBitSet, even_perhaps: bool) {
        let computed = self.statements.flow.nodes[node].expressions.iter();
        state.extend(computed.filter(|it| it.2 || even_perhaps).map(|it| it.0.index()));
    }

    fn spoil(&self, node: NodeId, state: &mut FixedBitSet) {
        let effects = self.statements.flow.nodes[node].effects.iter();
        effects
            .flat_map(|effect| &self.using[effect.target])
            .for_each(|&number| state.remove(number));
    }
}

pub struct Available<'a> {
    pub expressions: &'a Expressions<'a>,
    pub on_every_path: bool,
}

impl Analysis for Available<'_> {
    type State = FixedBitSet;
    const DIRECTION: Direction = Direction::Forward;

    fn top(&self) -> FixedBitSet {
        self.expressions.set(self.on_every_path)
    }

    fn boundary(&self) -> FixedBitSet {
        self.expressions.set(false)
    }

    fn meet(&self, state: &mut FixedBitSet, other: &FixedBitSet) {
        if self.on_every_path { state.intersect_with(other) } else { state.union_with(other) }
    }

    fn transfer(&self, node: NodeId, state: &mut FixedBitSet) {
        self.expressions.compute(node, state, !self.on_every_path);
        self.expressions.spoil(node, state);
    }
}

pub struct Busy<'a>(pub &'a Expressions<'a>);

impl Analysis for Busy<'_> {
    type State = FixedBitSet;
    const DIRECTION: Direction = Direction::Backward;

    fn top(&self) -> FixedBitSet {
        self.0.set(true)
    }

    fn boundary(&self) -> FixedBitSet {
        self.0.set(false)
    }

    fn meet(&self, state: &mut FixedBitSet, other: &FixedBitSet) {
        state.intersect_with(other);
    }

    fn transfer(&self, node: NodeId, state: &mut FixedBitSet) {
        self.0.spoil(node, state);
        self.0.compute(node, state, false);
    }
}

//! Which loads can take their value from an earlier load or store.
//!
//! Each class of memory has a *version*, which a write replaces. A load is known by its place and
//! the oldest version from which no write since can have touched it.

use crate::body::Body;
use crate::loops::Loops;
use crate::place;
use crate::sharing::{Classes, POINTED};
use adac_ir::{Action, BlockId, Place, Scalar};
use index_vec::{IndexVec, index_vec};

/// How many writes a load looks back over, and how many blocks a join does.
const MOST_WRITES: usize = 12;
const MOST_BLOCKS: usize = 200;

pub type Version = u32;
type Versions = [Version; Classes::BITS as usize];

/// The version of what never changes.
const IMMUTABLE: Version = Version::MAX;

pub struct Memory {
    current: Versions,
    /// For each version that one write made: the version before, and what was written.
    writes: Vec<Option<(Version, Place, Option<i64>)>>,
    /// The versions at the end of each block.
    outcomes: IndexVec<BlockId, Versions>,
    changes: IndexVec<BlockId, Classes>,
    visited_for: IndexVec<BlockId, Option<BlockId>>,
}

impl Memory {
    pub fn new(body: &Body<'_>) -> Memory {
        let blocks = &body.function.blocks;
        let changes = blocks
            .iter()
            .map(|it| it.actions().fold(0, |all, (action, _)| all | body.writes(action)));
        Memory {
            current: [0; _],
            writes: vec![None],
            outcomes: index_vec![[0; _]; blocks.len()],
            changes: changes.collect(),
            visited_for: index_vec![None; blocks.len()],
        }
    }

    /// Starts from the immediate dominator, less what any path from there may write.
    pub fn enter(&mut self, body: &Body<'_>, loops: &Loops, block: BlockId) {
        let Some(dominator) = loops.dominators.idom(block) else { return };
        self.current = self.outcomes[dominator];
        let may_wait = body.sharing.has_tasks && loops.is_retreat_target(block);
        let mut changed = Classes::from(may_wait) << POINTED;
        let (mut work, mut budget) = (loops.graph.predecessors(block).to_vec(), MOST_BLOCKS);
        while let Some(other) = work.pop() {
            if other != dominator && self.visited_for[other].replace(block) != Some(block) {
                changed |= self.changes[other];
                work.extend(loops.graph.predecessors(other));
                budget -= 1;
                if budget == 0 {
                    changed = Classes::MAX;
                    break;
                }
            }
        }
        self.forget(changed);
    }

    pub fn leave(&mut self, block: BlockId) {
        self.outcomes[block] = self.current;
    }

    fn forget(&mut self, classes: Classes) {
        if classes != 0 {
            let version = self.writes.len() as Version;
            self.writes.push(None);
            let all = self.current.iter_mut().enumerate();
            all.filter(|(class, _)| classes >> class & 1 == 1).for_each(|(_, it)| *it = version);
        }
    }

    pub fn apply(&mut self, body: &Body<'_>, action: &Action) {
        if let Some((place, size)) = body.written(action) {
            let current = &mut self.current[body.class(place) as usize];
            let previous = std::mem::replace(current, self.writes.len() as Version);
            self.writes.push(Some((previous, place.clone(), size)));
        }
        self.forget(body.clobbers(action));
    }

    pub fn version(&self, body: &Body<'_>, place: &Place, scalar: Scalar) -> Version {
        if place::is_immutable(place) {
            return IMMUTABLE;
        }
        let mut version = self.current[body.class(place) as usize];
        for _ in 0..MOST_WRITES {
            match &self.writes[version as usize] {
                Some((previous, other, size))
                    if place::are_disjoint(
                        (place, Some(scalar.bytes().into())),
                        (other, *size),
                    ) =>
                {
                    version = *previous
                }
                _ => break,
            }
        }
        version
    }
}

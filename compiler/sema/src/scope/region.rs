//! What each declarative region holds.

use super::Use;
use crate::model::{EntityId, Part};
use adac_syntax::Symbol;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The regions that hold anything, by the entities that they belong to.
#[derive(Default)]
pub(crate) struct Regions(IndexVec<EntityId, Option<Box<Region>>>);

#[derive(Default)]
pub(crate) struct Region {
    /// What has been entered, in order.
    pub members: SmallVec<[EntityId; 4]>,
    pub uses: Vec<(Part, Use)>,
    names: FxHashMap<Symbol, SmallVec<[EntityId; 2]>>,
    /// The [`Symbol::bit`] of every name. Most lookups pass through a region without finding theirs.
    filter: u64,
}

impl Regions {
    pub fn get(&self, owner: EntityId) -> Option<&Region> {
        self.0.get(owner)?.as_deref()
    }

    pub fn get_mut(&mut self, owner: EntityId) -> &mut Region {
        if self.0.len() <= owner.index() {
            self.0.resize_with(owner.index() + 1, || None);
        }
        self.0[owner].get_or_insert_default()
    }
}

impl Region {
    pub fn named(&self, name: Symbol) -> &[EntityId] {
        if self.filter & name.bit() == 0 {
            return &[];
        }
        self.names.get(&name).map_or(&[], |it| it)
    }

    pub fn add(&mut self, name: Symbol, entity: EntityId) {
        self.members.push(entity);
        self.names.entry(name).or_default().push(entity);
        self.filter |= name.bit();
    }
}

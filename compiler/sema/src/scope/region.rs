//! What each declarative region holds.

use super::Use;
use crate::model::{EntityId, Part};
use adac_syntax::{Ident, Symbol};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The regions that hold anything, by the entities that they belong to.
#[derive(Default)]
pub(crate) struct Regions {
    all: IndexVec<EntityId, Option<Box<Region>>>,
    /// The operator symbols that any region declares. Most programs leave most of them predefined.
    operators: Vec<Symbol>,
}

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
        self.all.get(owner)?.as_deref()
    }

    pub fn get_mut(&mut self, owner: EntityId) -> &mut Region {
        if self.all.len() <= owner.index() {
            self.all.resize_with(owner.index() + 1, || None);
        }
        self.all[owner].get_or_insert_default()
    }

    pub fn add(&mut self, owner: EntityId, name: Ident, entity: EntityId) {
        if name.is_operator() && !self.has_operator(name.name) {
            self.operators.push(name.name);
        }
        let region = self.get_mut(owner);
        region.members.push(entity);
        region.names.entry(name.name).or_default().push(entity);
        region.filter |= name.name.bit();
    }

    pub fn has_operator(&self, symbol: Symbol) -> bool {
        self.operators.contains(&symbol)
    }
}

impl Region {
    pub fn named(&self, name: Symbol) -> &[EntityId] {
        if self.filter & name.bit() == 0 {
            return &[];
        }
        self.names.get(&name).map_or(&[], |it| it)
    }
}

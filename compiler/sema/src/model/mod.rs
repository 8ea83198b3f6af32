//! The typed tree: what analysis produces and lowering reads.
//!
//! Entities, types, subtypes and bodies live in the arenas of a [`Program`] and refer to each
//! other by index. Implicit calls, dereferences and changes of type are explicit. Conversions to
//! a *subtype* are not: whoever consumes a value (an assignment, a parameter, a return, an
//! aggregate) converts it to the target subtype, with the checks and sliding of RM 4.6.

mod attribute;
mod decl;
mod entity;
mod expr;
mod gap;
mod generic;
mod lens;
mod stmt;
mod subtype;
mod types;
pub mod walk;

pub use attribute::*;
pub use decl::*;
pub use entity::*;
pub use expr::*;
pub use gap::*;
pub use generic::*;
pub use lens::*;
pub use stmt::*;
pub use subtype::*;
pub use types::*;

use adac_syntax::Span;
use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

define_index_type! { pub struct EntityId = u32; }
define_index_type! { pub struct TypeId = u32; }
define_index_type! { pub struct SubtypeId = u32; }
define_index_type! { pub struct BodyId = u32; }

#[derive(Debug, Default)]
pub struct Program {
    pub entities: IndexVec<EntityId, Entity>,
    pub types: IndexVec<TypeId, Type>,
    pub subtypes: IndexVec<SubtypeId, Subtype>,
    pub bodies: IndexVec<BodyId, Body>,
    pub standard: Standard,
    pub data_format: DataFormat,
    /// Every library item, in an order in which they can be elaborated (RM 10.2).
    pub units: Vec<Unit>,
    /// Source ranges under `pragma Warnings (Off)`.
    pub quiet: Vec<Span>,
    /// The arguments of each pragma Linker_Options, with the library unit that it stands in.
    pub linker_options: Vec<(EntityId, String)>,
    /// Whether an error or a missing unit has left [`Gap`]s, so that it can only be analysed.
    pub has_gaps: bool,
}

/// The version of the layouts that a program's files and streams have. Users keep such files, so
/// the layouts of a version never change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DataFormat {
    First,
    /// The same bytes as GNAT's.
    #[default]
    Second,
}

/// The declaration or the body of a library unit.
#[derive(Clone, Debug)]
pub struct Unit {
    pub entity: EntityId,
    pub is_body: bool,
    pub is_predefined: bool,
    /// The library units that it depends on, by `with` or as its parent.
    pub needs: Vec<EntityId>,
    pub declarations: Vec<Decl>,
    pub span: Span,
}

impl Program {
    /// The library items that a main subprogram needs, in elaboration order (RM 10.2(2)).
    pub fn partition(&self, main: EntityId) -> Vec<&Unit> {
        let mut needed = indexmap::IndexSet::from([main]);
        let mut needs: FxHashMap<_, Vec<EntityId>> = FxHashMap::default();
        self.units
            .iter()
            .for_each(|unit| needs.entry(unit.entity).or_default().extend(&unit.needs));
        let mut next = 0;
        while let Some(entity) = needed.get_index(next) {
            needed.extend(needs.remove(entity).unwrap_or_default());
            next += 1;
        }
        self.units.iter().filter(|unit| needed.contains(&unit.entity)).collect()
    }

    /// What the units of a partition ask of the linker (RM B.1(37)).
    pub fn linker_options_for(&self, main: EntityId) -> Vec<String> {
        if self.linker_options.is_empty() {
            return Vec::new();
        }
        // A library comes after whatever uses it.
        let units = self.partition(main).into_iter().rev().map(|it| it.entity);
        let units: indexmap::IndexSet<_> = units.chain([self.standard.package]).collect();
        let of = |unit| self.linker_options.iter().filter(move |it| it.0 == unit);
        units.into_iter().flat_map(of).map(|it| it.1.clone()).collect()
    }
}

/// What the compiler itself needs of package Standard. Types are given by their first subtype.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standard {
    pub package: EntityId,
    /// The subtype of whatever was wrong. It matches everything, so one mistake gives one error.
    pub error: SubtypeId,
    pub universal_integer: SubtypeId,
    pub universal_real: SubtypeId,
    pub universal_fixed: SubtypeId,
    pub boolean: SubtypeId,
    pub integer: SubtypeId,
    pub natural: SubtypeId,
    pub positive: SubtypeId,
    pub long_long_integer: SubtypeId,
    pub long_long_long_integer: SubtypeId,
    pub float: SubtypeId,
    pub long_float: SubtypeId,
    pub duration: SubtypeId,
    pub character: SubtypeId,
    pub wide_character: SubtypeId,
    pub wide_wide_character: SubtypeId,
    pub string: SubtypeId,
    pub wide_string: SubtypeId,
    pub wide_wide_string: SubtypeId,
    pub constraint_error: EntityId,
    pub program_error: EntityId,
    pub storage_error: EntityId,
    pub tasking_error: EntityId,
}

impl Default for EntityId {
    fn default() -> Self {
        Self::from_raw(0)
    }
}

impl Default for SubtypeId {
    fn default() -> Self {
        Self::from_raw(0)
    }
}

macro_rules! arena {
    ($($field:ident: $id:ty => $item:ty),*) => {$(
        impl Index<$id> for Program {
            type Output = $item;
            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$field[id]
            }
        }

        impl IndexMut<$id> for Program {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id]
            }
        }
    )*};
}

arena!(
    entities: EntityId => Entity,
    types: TypeId => Type,
    subtypes: SubtypeId => Subtype,
    bodies: BodyId => Body
);

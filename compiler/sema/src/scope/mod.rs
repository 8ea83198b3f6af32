//! Declarative regions, and the viewpoint from which names are looked up (RM 8).
//!
//! A region records what is declared in it, and in which part. What can be seen follows from the
//! [`Viewpoint`] alone: the regions that are open, how far into each, and the context clauses.

mod absent;
mod declare;
mod lookup;
mod region;
mod unknown;

pub(crate) use lookup::{Entities, Lookup};
pub(crate) use region::Regions;

use crate::Analyzer;
use crate::aspect::Policy;
use crate::model::*;
use adac_syntax::{Ident, Symbol};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

adac_syntax::codes! {
    UNKNOWN_NAME = "unknown-name" {
        summary: "No declaration of this name is visible here.",
        explanation: "A name must be declared before it is used. One from another package needs a `with` \
            clause, and either the package's name in front or a `use` clause.",
        wrong: "with Ada.Text_IO;\nprocedure P is\nbegin\n   Put_Line (\"hi\");\nend P;",
        fixed: "with Ada.Text_IO;\nprocedure P is\nbegin\n   Ada.Text_IO.Put_Line (\"hi\");\nend P;",
    }
    DUPLICATE_DECLARATION = "duplicate-declaration" {
        summary: "A name is declared twice in one region.",
        explanation: "Only subprograms and enumeration literals may share a name, and only when their \
            parameter or result types differ.",
        wrong: "procedure P is\n   X : Integer := 1;\n   X : Float := 1.0;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   X : Integer := 1;\n   Y : Float := 1.0;\nbegin\n   null;\nend P;",
    }
    INVALID_USE_CLAUSE = "invalid-use-clause" {
        summary: "A use clause names something that it cannot open.",
        explanation: "`use` takes packages, and `use type` takes types. A generic package must be \
            instantiated first.",
        wrong: "procedure P is\n   type T is range 1 .. 9;\n   use T;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type T is range 1 .. 9;\n   use type T;\nbegin\n   null;\nend P;",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Package(EntityId),
    Type(TypeId),
    AllType(TypeId),
}

#[derive(Clone, Default)]
pub(crate) struct Viewpoint {
    /// The open regions, outermost first.
    pub scopes: Vec<Scope>,
    pub context: Context,
    pub policy: Policy,
    /// How many of the scopes are around the library unit itself.
    pub library_depth: usize,
    /// Whether this is past the visible part of the library unit, or in a private one.
    pub is_private: bool,
}

#[derive(Clone)]
pub(crate) struct Scope {
    pub region: EntityId,
    /// How far into the region the viewpoint is.
    pub part: Part,
    /// Names whose declarations have begun, and which hide everything until they end (RM 8.3(16)).
    pub unfinished: Vec<Ident>,
    /// For a place that analysis comes back to: the first entity that is declared after it.
    pub horizon: Option<EntityId>,
}

/// What the context clauses in force make visible.
#[derive(Clone, Default)]
pub(crate) struct Context {
    /// By simple name.
    pub units: IndexMap<Symbol, SmallVec<[Mention; 1]>, FxBuildHasher>,
    pub uses: Vec<Use>,
}

/// A library unit that is visible (RM 10.1.2(6)).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention {
    /// The key of its parent unit; empty for a root unit.
    pub parent: Symbol,
    pub name: Symbol,
    pub entity: EntityId,
    pub is_limited: bool,
    /// By `private with`, and so not to be named in a visible part.
    pub is_private: bool,
}

impl Sight for Viewpoint {
    fn sees(&self, region: EntityId, part: Part) -> bool {
        part <= Part::Visible || self.part_of(region).is_some_and(|reached| reached >= part)
    }
}

impl Scope {
    pub fn new(region: EntityId, part: Part) -> Scope {
        Scope { region, part, unfinished: Vec::new(), horizon: None }
    }
}

impl Viewpoint {
    /// How far into a region the viewpoint is, if it is inside.
    pub fn part_of(&self, region: EntityId) -> Option<Part> {
        self.scopes.iter().rev().find(|scope| scope.region == region).map(|scope| scope.part)
    }
}

impl Analyzer<'_> {
    /// The innermost open region.
    pub fn region(&self) -> EntityId {
        self.viewpoint.scopes.last().map_or(self.program.standard.package, |scope| scope.region)
    }

    pub fn part(&self) -> Part {
        self.viewpoint.scopes.last().map_or(Part::Visible, |scope| scope.part)
    }

    /// The open regions, innermost first.
    pub fn open_regions(&self) -> impl Iterator<Item = EntityId> {
        self.viewpoint.scopes.iter().rev().map(|scope| scope.region)
    }

    pub fn is_open(&self, region: EntityId) -> bool {
        self.viewpoint.part_of(region).is_some()
    }

    /// Runs `analyse` inside a part of a region.
    pub fn within<T>(
        &mut self,
        region: EntityId,
        part: Part,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let policy = self.viewpoint.policy;
        self.viewpoint.scopes.push(Scope::new(region, part));
        let result = analyse(self);
        self.viewpoint.scopes.pop();
        self.viewpoint.policy = policy;
        result
    }

    /// Runs `analyse` in a private part or body, which sees the private parts of the library
    /// unit's ancestors (RM 8.2(4)).
    pub fn past_visible_part<T>(&mut self, analyse: impl FnOnce(&mut Self) -> T) -> T {
        let was_private = std::mem::replace(&mut self.viewpoint.is_private, true);
        let ancestors = &mut self.viewpoint.scopes[..self.viewpoint.library_depth];
        let widen = |it: &mut Scope| {
            let wider = it.part.max(Part::Private);
            std::mem::replace(&mut it.part, wider)
        };
        let before: Vec<_> = ancestors.iter_mut().map(widen).collect();
        let result = analyse(self);
        self.viewpoint.scopes.iter_mut().zip(before).for_each(|(scope, part)| scope.part = part);
        self.viewpoint.is_private = was_private;
        result
    }

    /// Moves on to a later part of the innermost region.
    pub fn advance_to(&mut self, part: Part) {
        if let Some(scope) = self.viewpoint.scopes.last_mut() {
            scope.part = part;
        }
    }

    /// Runs `analyse` as part of the declaration of `names`, which cannot be used there.
    pub fn declaring<T>(&mut self, names: &[Ident], analyse: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.viewpoint.scopes.len() - 1;
        let before = self.viewpoint.scopes[depth].unfinished.len();
        self.viewpoint.scopes[depth].unfinished.extend(names);
        let result = analyse(self);
        self.viewpoint.scopes[depth].unfinished.truncate(before);
        result
    }

    /// Everything entered in a region so far, visible or not, in order.
    pub fn members(&self, region: EntityId) -> &[EntityId] {
        self.regions.get(region).map_or(&[], |it| &it.members)
    }

    /// The members of a region with that name, visible or not.
    pub fn members_named(&self, region: EntityId, name: Symbol) -> &[EntityId] {
        self.regions.get(region).map_or(&[], |it| it.named(name))
    }

    /// Records an entity under its name in its parent, as it is and with no checks.
    pub fn enter(&mut self, entity: EntityId) {
        let Entity { name, parent, .. } = self.program[entity];
        self.regions.add(parent, name, entity);
    }
}

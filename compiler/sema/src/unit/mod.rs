//! Compilation units: finding them, their context, and their order (RM 10).

mod category;
mod context;
mod deferred;
mod limited;
mod load;
mod order;
mod subunit;

pub(crate) use category::{CODES as CATEGORY_CODES, Category};
pub(crate) use load::is_gnat_unit;

use crate::aspect::Policy;
use crate::model::*;
use crate::scope::Context;
use adac_syntax::{FileId, Ident, Span, Symbol, ast};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

adac_syntax::codes! {
    UNIT_NOT_FOUND = "unit-not-found" {
        summary: "A unit that the program needs cannot be found.",
        explanation: "adac looks among the files given, then beside them and in the `-I` folders for a \
            file named after the unit (`a-b.ads` and `a-b.adb` for `A.B`), then in its predefined library.",
        wrong: "with Ada.Text_Output;\nprocedure P is\nbegin\n   null;\nend P;",
        fixed: "with Ada.Text_IO;\nprocedure P is\nbegin\n   null;\nend P;",
    }
    UNAVAILABLE_UNIT = "unavailable-unit" {
        summary: "adac's library lacks this part of GNAT's, so `adac check` goes on without it.",
        explanation: "Its names count as unknown. What uses them is not checked, and may give a \
            value to each variable that it is passed. The program cannot be built.",
        wrong: "with GNAT.Spitbol;\nprocedure P is\nbegin\n   null;\nend P;",
        fixed: "procedure P is\nbegin\n   null;\nend P;",
    }
    CIRCULAR_DEPENDENCY = "circular-dependency" {
        summary: "Units depend on each other, so none can come first.",
        explanation: "Move one `with` clause to the unit's body, or make it a `limited with`, which \
            gives the other package's types as incomplete ones.",
        wrong: "with B;\npackage A is\nend A;\nwith A;\npackage B is\nend B;",
        fixed: "limited with B;\npackage A is\nend A;\nwith A;\npackage B is\nend B;",
    }
    INVALID_UNIT = "invalid-unit" {
        summary: "A unit or a `with` clause does not fit the hierarchy of library units.",
        explanation: "A child's parent is a package, and a generic parent has generic children. A private \
            child is for its parent's body and its private siblings. A subunit needs a stub in its parent.",
        wrong: "package A is\nend A;\nprivate package A.B is\nend A.B;\nwith A.B;\npackage C is\nend C;",
        fixed: "package A is\nend A;\npackage A.B is\nend A.B;\nwith A.B;\npackage C is\nend C;",
    }
}

/// Where compilation units come from. A key is a full name in lower case, such as `ada.text_io`.
pub trait UnitSource {
    fn find(&mut self, key: &str, kind: UnitKind) -> Option<Arc<ast::CompilationUnit>>;
    /// Whether a library unit of that name could be found, without reading it.
    fn exists(&self, key: &str) -> bool;
    fn is_predefined(&self, span: Span) -> bool;
    fn text(&self, span: Span) -> &str;
    /// Whether some unit that has been found comes from a file with a syntax error.
    fn has_syntax_errors(&self) -> bool;
    /// Says where the search for a unit looks, for a note.
    fn search_path(&self, key: &str, kind: UnitKind) -> String;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnitKind {
    /// A declaration, instantiation or renaming.
    Declaration,
    /// The body of a library unit, or a subunit.
    Body,
}

#[derive(Default)]
pub(crate) struct State {
    /// Every library unit whose analysis has begun, by key.
    library: IndexMap<Symbol, LibraryUnit>,
    /// The key of each library unit's entity, and of each limited view.
    keys: FxHashMap<EntityId, Symbol>,
    items: Vec<Item>,
    current: Option<Current>,
    deferred: deferred::Deferred,
    limited: limited::Views,
    /// The subunits whose stubs have been met.
    subunits: FxHashSet<Symbol>,
    /// What the configuration pragmas at the head of a file ask for.
    policies: FxHashMap<FileId, Policy>,
    /// The units, and the names in GNAT's units, that were asked for and are not there.
    missing: FxHashSet<Symbol>,
    categories: FxHashMap<EntityId, Category>,
    /// The packages under Elaborate_Body.
    pub elaborate_body: FxHashSet<EntityId>,
    /// Whether something that might have declared names was wrong, in the current unit.
    pub is_context_damaged: bool,
}

struct LibraryUnit {
    syntax: Arc<ast::CompilationUnit>,
    /// Missing until its name is declared, or if that went wrong.
    entity: Option<EntityId>,
    is_analysed: bool,
    /// What its body and its children start from.
    context: Context,
    is_context_damaged: bool,
}

impl LibraryUnit {
    /// What other units can name. Nothing is known of a package that has only its body.
    fn usable_entity(&self) -> Option<EntityId> {
        self.entity.filter(|_| !matches!(self.syntax.item.kind, ast::DeclKind::PackageBody(_)))
    }
}

/// The library item under analysis.
struct Current {
    /// That of the library unit.
    key: Symbol,
    /// That of the compilation unit, which may be a subunit.
    path: Symbol,
    syntax: Arc<ast::CompilationUnit>,
    completes: Completes,
    /// Each with the first clause that asks for it.
    dependences: IndexMap<(Symbol, DependenceKind), Span>,
}

impl Current {
    fn new(key: Symbol, syntax: Arc<ast::CompilationUnit>, completes: Completes) -> Current {
        Current { key, path: key, syntax, completes, dependences: IndexMap::new() }
    }
}

#[derive(Clone, Copy)]
enum Completes {
    Nothing,
    /// The item is a body; of that unit, if it has a declaration.
    Unit(Option<EntityId>),
    /// A subunit, whose stub of that unit stands in the given region.
    Stub {
        unit: EntityId,
        region: EntityId,
    },
}

/// An analysed library item, awaiting its place in the elaboration order.
struct Item {
    key: Symbol,
    unit: Unit,
    dependences: Vec<Dependence>,
}

#[derive(Clone, Copy)]
struct Dependence {
    key: Symbol,
    kind: DependenceKind,
    span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum DependenceKind {
    /// The unit is in the partition, but may come later.
    Limited,
    With,
    Elaborate,
    ElaborateAll,
}

/// The key of a unit's parent, which is empty for a root unit, and its own simple name.
fn split_key(key: Symbol) -> (Symbol, Symbol) {
    let (parent, name) = key.as_str().rsplit_once('.').unwrap_or(("", key.as_str()));
    (Symbol::intern(parent), Symbol::intern(name))
}

/// The keys of a unit's ancestors and then its own, outermost first.
fn lineage(key: Symbol) -> impl Iterator<Item = Symbol> {
    let text = key.as_str();
    text.match_indices('.').map(|(end, _)| Symbol::intern(&text[..end])).chain([key])
}

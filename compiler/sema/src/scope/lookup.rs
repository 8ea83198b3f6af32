//! What a name can denote from the viewpoint (RM 8.3, 8.4).
//!
//! Predefined operators are not entities. Overload resolution derives them from the operand
//! types, and asks [`Analyzer::operators_are_visible`].

use super::{INVALID_USE_CLAUSE, Scope, Use};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Symbol, ast};
use smallvec::SmallVec;

pub(crate) type Entities = SmallVec<[EntityId; 4]>;

pub(crate) enum Lookup {
    /// One entity, or any number of overloadable ones. `direct` of them are immediately visible,
    /// and the rest through use clauses.
    Found {
        entities: Entities,
        direct: usize,
    },
    /// Use clauses offer several that cannot overload each other (RM 8.4(11)).
    Clash(Vec<EntityId>),
    /// The name is used inside its own declaration.
    Premature(Ident),
    Missing,
}

impl Analyzer<'_> {
    /// The directly visible declarations of a name; none if it denotes nothing.
    pub fn visible(&self, name: Symbol) -> Entities {
        match self.lookup(name) {
            Lookup::Found { entities, .. } => entities,
            _ => Entities::new(),
        }
    }

    pub fn lookup(&self, name: Symbol) -> Lookup {
        let mut found = Entities::new();
        let is_unit = self.viewpoint.context.units.contains_key(&name);
        for scope in self.viewpoint.scopes.iter().rev() {
            if let Some(&name) = scope.unfinished.iter().find(|it| it.name == name) {
                if found.is_empty() {
                    return Lookup::Premature(name);
                }
                return Lookup::Found { direct: found.len(), entities: found };
            }
            if let Some(component) =
                self.inherited_component(scope.region, name).filter(|_| found.is_empty())
            {
                return Lookup::Found { direct: 1, entities: smallvec::smallvec![component] };
            }
            if !is_unit && self.members_named(scope.region, name).is_empty() {
                continue;
            }
            let inner = found.len();
            let child = is_unit.then(|| self.visible_child(scope.region, name)).flatten();
            for entity in self.visible_members(scope.region, Some(scope), name).chain(child) {
                // Inside a generic subprogram its name is the subprogram, which may be overloaded.
                if self.program[entity].generic().is_some_and(|it| found.contains(&it.unit)) {
                    continue;
                }
                if !self.is_overloadable(entity) {
                    if found.is_empty() {
                        found.push(entity);
                    }
                    return Lookup::Found { direct: found.len(), entities: found };
                }
                if !found[..inner].iter().any(|&it| self.are_homographs(it, entity)) {
                    found.push(entity);
                }
            }
        }
        let direct = found.len();
        let mut used = self.use_visible(name, is_unit);
        if used.len() > 1 && used.iter().any(|&it| !self.is_overloadable(it)) {
            if found.is_empty() {
                return match self.one_library_type(&used) {
                    Some(it) => Lookup::Found { entities: smallvec::smallvec![it], direct },
                    None => Lookup::Clash(used),
                };
            }
            // RM 8.4(11) would hide them all, but GNAT overloads what it has found already.
            used.retain(|&it| self.is_overloadable(it));
        }
        used.retain(|&entity| !found.iter().any(|&it| self.are_homographs(it, entity)));
        found.extend_from_slice(&used);
        if found.is_empty() { Lookup::Missing } else { Lookup::Found { entities: found, direct } }
    }

    /// The type, if these are a type of the predefined library and that library's other names for it.
    /// They do not hide each other, or a new library unit that shares a type with an old one would
    /// break programs that use both.
    fn one_library_type(&self, used: &[EntityId]) -> Option<EntityId> {
        let subtype = |it: EntityId| match self.program[it].kind {
            EntityKind::Subtype(subtype) if self.source.is_predefined(self.program[it].span()) => {
                Some(subtype)
            }
            _ => None,
        };
        let declared = self.program[self.ty(subtype(used[0])?)].entity;
        let first = subtype(declared)?;
        let is_same =
            |&it: &EntityId| subtype(it).is_some_and(|it| self.statically_match(it, first));
        (used.contains(&declared) && used.iter().all(is_same)).then_some(declared)
    }

    /// In an aspect of a type, the components that it inherits are directly visible too
    /// (RM 13.1.1(12)).
    fn inherited_component(&self, region: EntityId, name: Symbol) -> Option<EntityId> {
        let (_, subtype) = self.aspects.current_instance.filter(|it| it.0 == region)?;
        let is_it = |&it: &EntityId| {
            let entity = &self.program[it];
            entity.name.name == name
                && entity.parent != region
                && self.viewpoint.sees(entity.parent, entity.part)
        };
        let is_hidden = !self.members_named(region, name).is_empty();
        self.lens().components(self.ty(subtype)).into_iter().find(is_it).filter(|_| !is_hidden)
    }

    fn is_overloadable(&self, entity: EntityId) -> bool {
        // An entry family is not overloadable (RM 9.5.2(20)).
        match self.program[entity].subprogram() {
            Some(it) => !matches!(it.kind, SubprogramKind::Entry(Some(_))),
            None => self.program[entity].is_overloadable(),
        }
    }

    /// The visible declarations of a name immediately within a region, child units included: what
    /// an expanded name with that prefix can denote (RM 4.1.3).
    pub fn select(&self, region: EntityId, name: Symbol) -> Vec<EntityId> {
        let scope = self.viewpoint.scopes.iter().rfind(|it| it.region == region);
        self.visible_members(region, scope, name).chain(self.visible_child(region, name)).collect()
    }

    /// `scope` is the region's own, if the viewpoint is inside it.
    fn visible_members(
        &self,
        region: EntityId,
        scope: Option<&Scope>,
        name: Symbol,
    ) -> impl Iterator<Item = EntityId> {
        let reached = scope.map(|it| it.part);
        let horizon = scope.and_then(|it| it.horizon);
        let within = move |part| reached.map_or(part == Part::Visible, |reached| part <= reached);
        self.members_named(region, name).iter().copied().filter(move |&it| {
            let entity = &self.program[it];
            within(entity.part)
                && horizon.is_none_or(|horizon| it < horizon)
                && match entity.presence {
                    Presence::Declared => true,
                    Presence::Overridden(part) => !within(part),
                    Presence::Hidden | Presence::Library { .. } => false,
                }
        })
    }

    /// The use clauses in force.
    pub fn uses(&self) -> impl Iterator<Item = Use> {
        let inner = self.viewpoint.scopes.iter().flat_map(|scope| {
            let uses = self.regions.get(scope.region).into_iter().flat_map(|it| &it.uses);
            uses.filter(|(part, _)| *part <= scope.part).map(|(_, clause)| *clause)
        });
        self.viewpoint.context.uses.iter().copied().chain(inner)
    }

    /// The potentially use-visible declarations of a name (RM 8.4(8)).
    fn use_visible(&self, name: Symbol, is_unit: bool) -> Vec<EntityId> {
        let mut all = Vec::new();
        for clause in self.uses() {
            let offered = match clause {
                Use::Package(it) if !is_unit && self.members_named(it, name).is_empty() => continue,
                Use::Package(package) => {
                    // A private child is offered only where its parent's private part is visible.
                    let mut offered = self.select(package, name);
                    offered.retain(|&it| self.program[it].part == Part::Visible);
                    offered
                }
                Use::Type(ty) if name.as_str().starts_with('"') => self.primitives_named(ty, name),
                Use::Type(_) => continue,
                Use::AllType(ty) => self.operations_named(ty, name),
            };
            for entity in offered {
                if !all.contains(&entity) {
                    all.push(entity);
                }
            }
        }
        all
    }

    /// The visible primitive subprograms of a type that have that name.
    pub fn primitives_named(&self, ty: TypeId, name: Symbol) -> Vec<EntityId> {
        let mut found = self.select(self.program.region_of(ty), name);
        found.retain(|it| self.program[ty].primitives.contains(it));
        found
    }

    /// What `use all type` offers: primitives, literals and class-wide operations (RM 8.4(8.1)).
    fn operations_named(&self, ty: TypeId, name: Symbol) -> Vec<EntityId> {
        let mut found = self.primitives_named(ty, name);
        let is_literal = |&it: &EntityId| matches!(self.program[it].kind, EntityKind::Literal { ty: of, .. } if of == ty);
        found.extend(self.select(self.program.region_of(ty), name).into_iter().filter(is_literal));
        for ancestor in self.lens().ancestors(ty) {
            let Some(class) = self.program[ancestor].class_wide else { continue };
            let declared = self.select(self.program.region_of(ancestor), name);
            found.extend(declared.into_iter().filter(|&it| self.operates_on(it, class)));
        }
        found
    }

    /// Whether the predefined operators of a type are directly visible.
    pub fn operators_are_visible(&self, ty: TypeId) -> bool {
        let ty = self.lens().specific(ty);
        let region = self.program.region_of(ty);
        self.is_open(region)
            || self.program[ty].origin == TypeOrigin::Anonymous && self.lens().access(ty).is_some()
            || self.uses().any(|clause| match clause {
                Use::Package(package) => package == region,
                Use::Type(used) | Use::AllType(used) => used == ty,
            })
    }

    /// What a use clause opens.
    pub fn resolve_use_clause(&mut self, clause: &ast::UseClause) -> Vec<Use> {
        let resolve = |name: &ast::Expr| match clause.kind {
            ast::UseKind::Package => {
                let reported = self.diagnostics.len();
                let Some(entity) = self.entity_name(name) else {
                    // With nothing new to report, it is part of a unit that is missing.
                    self.units.is_context_damaged |= self.diagnostics.len() == reported;
                    return None;
                };
                let package = self.program.unrenamed(entity);
                match self.program[package].kind {
                    EntityKind::Package(_) if !self.is_limited_view(package) => {
                        return Some(Use::Package(package));
                    }
                    EntityKind::Error => {
                        self.units.is_context_damaged = true;
                        return None;
                    }
                    _ => {}
                }
                let what = match self.is_limited_view(package) {
                    true => "the limited view of a package",
                    false => self.describe(entity),
                };
                let message = format!("`use` cannot open `{}`, {what}", self.program[entity].name);
                let error = Diagnostic::error(&INVALID_USE_CLAUSE, name.span, message);
                self.report(
                    error.related(self.program[entity].span(), "declared here").rm("8.4(5)"),
                );
                None
            }
            ast::UseKind::Type | ast::UseKind::AllType => {
                let reported = self.diagnostics.len();
                let subtype = self.subtype_mark(name);
                let ty = self.lens().specific(self.ty(subtype));
                self.units.is_context_damaged |=
                    self.is_error(subtype) && self.diagnostics.len() == reported;
                if self.lens().class(ty) == Class::Incomplete {
                    let message = "`use type` cannot open an incomplete type";
                    self.violation(&INVALID_USE_CLAUSE, name.span, "3.10.1(10)", message);
                }
                Some(if clause.kind == ast::UseKind::Type {
                    Use::Type(ty)
                } else {
                    Use::AllType(ty)
                })
            }
        };
        clause.names.iter().filter_map(resolve).collect()
    }

    /// Puts a use clause in force for the rest of the current region.
    pub fn use_clause(&mut self, clause: &ast::UseClause) {
        let uses = self.resolve_use_clause(clause);
        let (region, part) = (self.region(), self.part());
        self.regions.get_mut(region).uses.extend(uses.into_iter().map(|it| (part, it)));
    }
}

//! Instantiation: finding the generic, and copying its specification (RM 12.3).

use super::predicate::Guard;
use super::substitution::{Item, Substitution};
use super::{ACTUAL_MISMATCH, INVALID_INSTANTIATION};
use crate::Analyzer;
use crate::model::*;
use crate::scope::Use;
use adac_syntax::{Diagnostic, Span, ast};

impl Analyzer<'_> {
    pub fn instantiation(
        &mut self,
        syntax: &ast::Instantiation,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> Option<EntityId> {
        let (instance, is_made) = self.instantiate(syntax, false, span);
        if is_made {
            self.specify_aspects(instance, aspects);
        }
        is_made.then_some(instance)
    }

    pub(super) fn formal_package(&mut self, syntax: &ast::Instantiation, span: Span) -> EntityId {
        self.instantiate(syntax, true, span).0
    }

    /// Declares the instance, as an erroneous entity if it cannot be made.
    fn instantiate(
        &mut self,
        syntax: &ast::Instantiation,
        is_formal: bool,
        span: Span,
    ) -> (EntityId, bool) {
        let instance = self.new_entity(syntax.name, EntityKind::Error);
        let errors = self.diagnostics.len();
        let made = self.make_instance(syntax, instance, is_formal, span);
        self.declare(instance);
        let Some(substitution) = made else { return (instance, false) };
        let holder = substitution.holder;
        self.inherit_from_actuals(&substitution);
        if let Some(&misuse) = substitution.misuses.found.first() {
            let message =
                "an actual subtype has a predicate, but the generic needs one with no holes";
            let error =
                Diagnostic::error(&ACTUAL_MISMATCH, syntax.name.span, message).rm("3.2.4(29)");
            self.report(error.related(misuse, "it is used as a range here"));
        }
        if !is_formal && self.diagnostics.len() == errors {
            let copies = substitution.copies.iter().filter_map(|pair| match *pair {
                (Item::Entity(original), Item::Entity(copy)) if copy != instance => {
                    Some((original, copy))
                }
                _ => None,
            });
            self.recheck_instance(holder, &copies.collect::<Vec<_>>(), syntax.name.span);
        }
        self.emit(DeclKind::Package(holder), span);
        match self.program[instance].subprogram() {
            Some(subprogram) if subprogram.implementation == Implementation::Imported => {}
            Some(_) => self.emit(DeclKind::Body(instance), span),
            None if is_formal => {}
            None => self.emit(DeclKind::PackageBody(instance), span),
        }
        if !self.diagnostics[errors..].iter().any(crate::gaps::is_structural) {
            self.await_instance_body(substitution, instance, syntax.generic.span);
        }
        (instance, true)
    }

    fn make_instance(
        &mut self,
        syntax: &ast::Instantiation,
        instance: EntityId,
        is_formal: bool,
        span: Span,
    ) -> Option<Substitution> {
        // The scope of a subprogram's instance starts only at its end (RM 8.2(2)).
        let is_package = syntax.kind == ast::GenericKind::Package;
        let hidden = if is_package { std::slice::from_ref(&syntax.name) } else { &[] };
        let named = self.declaring(hidden, |this| this.entity_name(&syntax.generic))?;
        let generic = self.instantiated_generic(syntax, named)?;
        if self.is_too_nested(generic, syntax.name.span) {
            return None;
        }
        let unit = self.program[generic].generic()?.unit;
        let holder =
            if is_package { instance } else { self.new_entity(syntax.name, EntityKind::Error) };
        let package =
            Package { instance: Some(Instance { generic, is_formal }), ..Package::default() };
        self.program[holder].kind = EntityKind::Package(Box::new(package));

        let parent = self.parent_instance(&syntax.generic, named);
        let images =
            parent.and_then(|it| self.generics.images.get(&it)).cloned().unwrap_or_default();
        let mut substitution = Substitution {
            generic,
            holder,
            images,
            copies: Vec::new(),
            compared: Vec::new(),
            misuses: Default::default(),
            fills_bodies: false,
        };
        substitution.images.set(unit, instance);
        let ((), mut declarations) = self.collect(|this| {
            let hidden = if this.has_namesake_actual(syntax) { &[] } else { hidden };
            this.declaring(hidden, |this| this.bind_actuals(&mut substitution, syntax, is_formal));
            if !is_formal && this.may_precede_body(generic) {
                this.emit(DeclKind::RequireBody(generic), span);
            }
        });

        let template = self.program[unit].kind.clone();
        if is_package {
            self.copy_members(&mut substitution, self.members(unit).to_vec());
        }
        let mut body = None;
        match substitution.copy(&mut self.program, &template) {
            EntityKind::Package(copy) => {
                declarations.extend(copy.declarations);
                Guard { program: &self.program, misuses: &mut substitution.misuses }
                    .declarations(&mut declarations);
                body = copy.body;
            }
            subprogram => {
                self.program[instance].kind = subprogram;
                self.reserve_body(instance, span);
            }
        }
        let package = self.program[holder].package_mut()?;
        (package.declarations, package.body) = (declarations, body);
        substitution.copies.push((Item::Entity(unit), Item::Entity(instance)));
        Some(substitution)
    }

    /// Whether an actual starts with the name of a package's instance, meaning an outer namesake.
    fn has_namesake_actual(&mut self, syntax: &ast::Instantiation) -> bool {
        let starts = syntax.actuals.iter().filter_map(|it| it.value.as_path()?.first().copied());
        let Some(name) = starts.into_iter().find(|it| it.name == syntax.name.name) else {
            return false;
        };
        let is_outer = !self.visible(name.name).is_empty();
        if is_outer && syntax.kind == ast::GenericKind::Package {
            self.tolerate(name.span, "8.3(16)", format!("the instance hides the outer `{name}`"));
        }
        is_outer
    }

    fn instantiated_generic(
        &mut self,
        syntax: &ast::Instantiation,
        named: EntityId,
    ) -> Option<EntityId> {
        let (entity, name) = (self.program.unrenamed(named), self.program[named].name);
        let error =
            |message| Diagnostic::error(&INVALID_INSTANTIATION, syntax.generic.span, message);
        let fault = match &self.program[entity].kind {
            EntityKind::Error => return None,
            _ if self.program.generic_of(entity).is_some()
                || self.program[entity].generic().is_some() && self.is_open(entity) =>
            {
                error(format!("`{name}` cannot be instantiated inside itself")).rm("8.6(18)")
            }
            EntityKind::Generic(generic) => {
                let kind = match self.program[generic.unit].subprogram() {
                    Some(it) if it.profile.result.is_some() => ast::GenericKind::Function,
                    Some(_) => ast::GenericKind::Procedure,
                    None => ast::GenericKind::Package,
                };
                if kind == syntax.kind {
                    return Some(entity);
                }
                error(format!("an instance of `{name}` must be {}", self.describe(generic.unit)))
                    .rm("12.3(8)")
            }
            _ => error(format!("`{name}` is {}, not a generic unit", self.describe(named)))
                .rm("12.3(8)"),
        };
        self.report(fault.related(name.span, "declared here"));
        None
    }

    /// Whether the instantiation could be elaborated before the generic's body (RM 3.11(13)). The
    /// order of the library units sees to that of a generic from another unit.
    fn may_precede_body(&self, generic: EntityId) -> bool {
        let is_unit =
            |&it: &EntityId| matches!(self.program[it].presence, Presence::Library { .. });
        let unit = self.program.ancestry(generic).find(is_unit);
        !self.program.generic_has_body(generic)
            && unit.is_some()
            && unit == self.open_regions().find(is_unit)
    }

    /// The instance of a library generic through which its generic child is named (RM 10.1.1(19)).
    fn parent_instance(&mut self, name: &ast::Expr, named: EntityId) -> Option<EntityId> {
        if let Some(&instance) = self.generics.parent_instances.get(&named) {
            return Some(instance);
        }
        let Presence::Library { .. } = self.program[named].presence else { return None };
        let parent = self.program[named].parent;
        let parent =
            self.program.generic_of(parent).or(self.program[parent].generic().map(|_| parent))?;
        let candidates: Vec<_> = match &name.kind {
            ast::ExprKind::Selected { prefix, .. } => {
                self.entity_name(prefix).into_iter().collect()
            }
            _ if self.is_open(parent) => return None,
            _ => {
                let used = self.uses().filter_map(|clause| match clause {
                    Use::Package(package) => Some(package),
                    _ => None,
                });
                self.open_regions().chain(used).collect()
            }
        };
        let mut packages = candidates.into_iter().map(|it| self.program.unrenamed(it));
        packages.find(|&it| self.program.instance(it).is_some_and(|it| it.generic == parent))
    }

    /// Remembers what a renaming of a generic unit cannot say by itself.
    pub fn note_generic_renaming(&mut self, renaming: EntityId, name: &ast::Expr) {
        if let EntityKind::Renaming(_) = self.program[renaming].kind
            && let Some(named) = self.entity_name(name)
            && let Some(instance) = self.parent_instance(name, named)
        {
            self.generics.parent_instances.insert(renaming, instance);
        }
    }

    /// Copies declarations of the template, and those inside them, so that names can find them.
    pub(super) fn copy_members(
        &mut self,
        substitution: &mut Substitution,
        mut members: Vec<EntityId>,
    ) {
        let is_specified = |this: &Self, it: EntityId| {
            let entity = &this.program[it];
            entity.part != Part::Body && !matches!(entity.presence, Presence::Library { .. })
        };
        members.retain(|&it| is_specified(self, it));
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            if self.program[member].subprogram().is_none() {
                // A single task or protected object has its operations in its type.
                let region =
                    self.type_declared_by(member).map_or(member, |ty| self.program[ty].entity);
                members.extend(self.members(region).iter().filter(|&&it| is_specified(self, it)));
            }
            next += 1;
        }
        for copy in substitution.copy(&mut self.program, &members) {
            self.enter(copy);
        }
    }

    /// A type derived from a formal type inherits the operations of the actual (RM 12.3(16)).
    fn inherit_from_actuals(&mut self, substitution: &Substitution) {
        let types = substitution.copies.iter().filter_map(|pair| match *pair {
            (Item::Type(original), Item::Type(copy)) => Some((original, copy)),
            _ => None,
        });
        let mut heirs: Vec<_> =
            types.filter(|&(original, _)| self.descends_from_formal(original)).collect();
        heirs.sort();
        for (original, ty) in heirs {
            if !self.program.full().is_tagged(original) {
                self.hide_copied_operations(ty);
            }
            let region = self.program.region_of(ty);
            let mut path: Vec<_> =
                self.program.ancestry(region).take_while(|&it| !self.is_open(it)).collect();
            path.reverse();
            let views = self.program[ty].views.iter().filter(|view| {
                matches!(
                    view.definition,
                    Definition::Derived { .. } | Definition::PrivateExtension { .. }
                ) || !view.progenitors.is_empty()
            });
            let parts: Vec<_> = views.map(|view| view.part).collect();
            // A private declaration overrides only what it did in the generic (RM 12.3(18)).
            let is_private = |&it: &EntityId| {
                let entity = &self.program[it];
                entity.part == Part::Private
                    && entity.presence == Presence::Declared
                    && !self.is_inherited(it)
            };
            let private: Vec<_> = self.members(region).iter().copied().filter(is_private).collect();
            private.iter().for_each(|&it| self.program[it].presence = Presence::Hidden);
            for part in parts {
                self.within_path(&path, part, &|this| this.inherit_operations(ty));
            }
            private.iter().for_each(|&it| self.program[it].presence = Presence::Declared);
        }
    }

    fn descends_from_formal(&self, ty: TypeId) -> bool {
        let lens = self.program.full();
        let is_formal = |it: TypeId| self.program[it].origin == TypeOrigin::Formal;
        let mut parents =
            lens.parent(ty).into_iter().chain(lens.view(ty).progenitors.iter().copied());
        !lens.is_class_wide(ty) && parents.any(|it| is_formal(it) || self.descends_from_formal(it))
    }

    /// What an untagged type inherited in the generic can be called only from there (RM 12.3(17)).
    fn hide_copied_operations(&mut self, ty: TypeId) {
        let primitives = std::mem::take(&mut self.program[ty].primitives);
        let (copied, own): (Vec<_>, _) =
            primitives.into_iter().partition(|&it| self.is_inherited(it));
        self.program[ty].primitives = own;
        copied.into_iter().for_each(|it| self.program[it].presence = Presence::Hidden);
    }

    /// Runs `analyse` in that part of the last of some nested regions.
    pub fn within_path(&mut self, path: &[EntityId], part: Part, analyse: &dyn Fn(&mut Self)) {
        match *path {
            [] => analyse(self),
            [last] => self.within(last, part, analyse),
            [outer, inner, ..] => self.within(outer, self.program[inner].part, |this| {
                this.within_path(&path[1..], part, analyse);
            }),
        }
    }
}

//! Derived types and extensions, and the operations that they inherit (RM 3.4, 3.9.1, 7.3.1).

use super::INVALID_TYPE_DEFINITION;
use super::types::Draft;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Span, ast};

impl Analyzer<'_> {
    pub(super) fn derived_type(&mut self, mut draft: Draft, syntax: &ast::DerivedDef) {
        let ty = draft.ty;
        let (parent, progenitors) = self.declaring(&draft.hidden_names(), |this| {
            // The parent's constraint may name the new discriminants.
            let region = this.program[ty].entity;
            let parent =
                this.within(region, Part::Visible, |this| this.subtype_indication(&syntax.parent));
            (
                this.usable_parent(ty, parent, syntax.parent.span),
                this.progenitors(ty, &syntax.progenitors),
            )
        });
        draft.view.apply(syntax.modifiers);
        draft.view.progenitors = progenitors;
        draft.view.is_tagged = !matches!(syntax.extension, ast::Extension::None);
        draft.view.definition = match syntax.extension {
            ast::Extension::None if self.program[ty].origin != TypeOrigin::Formal => {
                Definition::Derived { parent, extension: None }
            }
            ast::Extension::None | ast::Extension::Private => {
                Definition::PrivateExtension { ancestor: parent }
            }
            ast::Extension::Record(_) => {
                Definition::Derived { parent, extension: Some(Components::default()) }
            }
        };
        let first = self.program[ty].first;
        self.program[first].parent = Some(parent);
        self.publish(draft);
        if let ast::Extension::Record(list) = &syntax.extension {
            let extension = Some(self.record_components(ty, list));
            self.last_view(ty).definition = Definition::Derived { parent, extension };
        }
        self.inherit_operations(ty);
    }

    /// No type may be its own ancestor; every later walk up the ancestors relies on that.
    fn usable_parent(&mut self, ty: TypeId, parent: SubtypeId, span: Span) -> SubtypeId {
        let problem = if self.program.full().descends(self.ty(parent), ty) {
            "a type cannot be derived from itself"
        } else if self.class_of(parent) == Class::Incomplete {
            "a type cannot be derived from an incomplete type"
        } else {
            return parent;
        };
        self.violation(&INVALID_TYPE_DEFINITION, span, "3.4(4)", problem);
        self.program.standard.error
    }

    pub(super) fn progenitors(&mut self, ty: TypeId, marks: &[ast::Expr]) -> Vec<TypeId> {
        let progenitor = |mark: &ast::Expr| {
            let subtype = self.subtype_mark(mark);
            let subtype = self.usable_parent(ty, subtype, mark.span);
            let found = self.ty(subtype);
            let is_interface =
                self.lens().interface(found).is_some() && !self.lens().is_class_wide(found);
            if !is_interface && !self.is_error(subtype) {
                let message = format!("`{}` is not an interface", self.subtype_name(subtype));
                self.violation(&INVALID_TYPE_DEFINITION, mark.span, "3.9.4(11)", message);
            }
            is_interface.then_some(found)
        };
        marks.iter().filter_map(progenitor).collect()
    }

    /// Gives a type the primitives of its parent and progenitors that it does not have yet. One
    /// that is not visible here is inherited all the same, but stays hidden.
    pub fn inherit_operations(&mut self, ty: TypeId) {
        let lens = self.lens();
        let sources: Vec<_> =
            lens.parent(ty).into_iter().chain(lens.view(ty).progenitors.iter().copied()).collect();
        self.inherit_literals(ty);
        for source in sources {
            for operation in self.program[source].primitives.clone() {
                let Some(operation) = self.version_to_inherit(operation) else { continue };
                let is_heir = |&it: &EntityId| self.inherited_from(it) == Some(operation);
                if !self.program[ty].primitives.iter().any(is_heir) {
                    self.inherit(ty, source, operation);
                }
            }
        }
    }

    fn inherited_from(&self, heir: EntityId) -> Option<EntityId> {
        match self.program[heir].subprogram()?.implementation {
            Implementation::Inherited(original) => Some(original),
            _ => None,
        }
    }

    fn is_in_sight(&self, operation: EntityId) -> bool {
        let entity = &self.program[operation];
        entity.presence != Presence::Hidden && self.viewpoint.sees(entity.parent, entity.part)
    }

    /// Of a primitive and those that it overrides, the latest that is in sight.
    pub(crate) fn version_to_inherit(&self, operation: EntityId) -> Option<EntityId> {
        let subprogram =
            self.program[operation].subprogram().filter(|it| it.overrider.is_none())?;
        let mut versions = std::iter::once(operation).chain(subprogram.overrides.iter().copied());
        Some(versions.find(|&it| self.is_in_sight(it)).unwrap_or(operation))
    }

    fn inherit_literals(&mut self, ty: TypeId) {
        let Some(parent) = self.lens().parent(ty) else { return };
        let Definition::Enumeration(literals) = self.lens().definition(ty) else { return };
        for (literal, position) in literals.clone().into_iter().zip(0..) {
            let name = self.program[literal].name;
            let is_it = |&it: &EntityId| matches!(self.program[it].kind, EntityKind::Literal { ty: of, .. } if of == ty);
            // The parent may have overridden its literal with a function, which is inherited instead.
            let is_overridden = |&it: &EntityId| {
                matches!(self.program[it].presence, Presence::Overridden(_))
                    && matches!(self.program[it].kind, EntityKind::Literal { ty, .. } if ty == parent)
                    && !self.select(self.program[it].parent, name.name).contains(&it)
            };
            let of_parent = self.members_named(self.program.region_of(parent), name.name);
            if !self.members_named(self.region(), name.name).iter().any(is_it)
                && !of_parent.iter().any(is_overridden)
            {
                self.declare_new(name, EntityKind::Literal { ty, position });
            }
        }
    }

    fn inherit(&mut self, ty: TypeId, source: TypeId, operation: EntityId) {
        let Some(original) = self.program[operation].subprogram() else { return };
        let (profile, no_return, convention) =
            (original.profile.clone(), original.no_return, original.convention);
        let heir = self.new_entity(self.program[operation].name, EntityKind::Error);
        let profile = self
            .copy_profile(&profile, heir, |this, it| this.corresponding_subtype(it, source, ty));
        self.program[heir].kind = EntityKind::Subprogram(Box::new(Subprogram {
            controlling: self.program.full().is_tagged(ty).then_some(ty),
            is_implicit: true,
            no_return,
            convention,
            ..Subprogram::new(profile, Implementation::Inherited(operation))
        }));
        self.program[ty].primitives.push(heir);
        let declared = self.extended_equality(ty, heir).unwrap_or(heir);
        if self.is_in_sight(operation) {
            self.declare(declared);
        }
    }

    /// The subtype of the derived type that stands for one of its parent (RM 3.4(18)).
    fn corresponding_subtype(
        &mut self,
        subtype: SubtypeId,
        source: TypeId,
        ty: TypeId,
    ) -> SubtypeId {
        let of = self.ty(subtype);
        if of == source {
            let has_own_discriminants = self.lens().view(ty).discriminants != Discriminants::None;
            if self.lens().is_tagged(ty) {
                return self.program[ty].first;
            } else if has_own_discriminants || subtype == self.program[source].base {
                return self.program[ty].base;
            }
            return self.program.subtypes.push(Subtype::new(ty, Some(subtype), self.region()));
        }
        match self.lens().access(of) {
            Some(&Access::Object { designated, kind })
                if self.lens().is_anonymous_access(of) && self.ty(designated) == source =>
            {
                let designated = self.corresponding_subtype(designated, source, ty);
                let definition = Definition::Access(Access::Object { designated, kind });
                let view = View::new(self.part(), self.lens().view(of).span, definition);
                let access =
                    self.new_anonymous_type(&format!("access {}", self.type_name(ty)), view);
                let first = self.program[access].first;
                self.program[first].excludes_null = self.program.excludes_null(subtype);
                first
            }
            _ => subtype,
        }
    }

    /// A nonlimited extension does not run its parent's `=` as it is, but as part of its own
    /// predefined one (RM 3.4(17)). This overrides the inherited operator with that.
    fn extended_equality(&mut self, ty: TypeId, heir: EntityId) -> Option<EntityId> {
        let name = self.program[heir].name;
        let op = [("\"=\"", BinaryOp::Eq), ("\"/=\"", BinaryOp::Ne)]
            .into_iter()
            .find(|it| name.is(it.0))?
            .1;
        let boolean = self.program.standard.boolean;
        let profile = self.program[heir].subprogram()?.profile.clone();
        let types: Vec<_> =
            profile.parameters.iter().map(|&it| self.ty(self.program.subtype_of(it))).collect();
        let target = self.program[self.program.implementer(heir)].subprogram()?;
        let lens = self.program.full();
        if types != [ty, ty]
            || profile.result.map(|it| self.ty(it)) != Some(self.ty(boolean))
            || !lens.is_tagged(ty)
            || lens.is_limited(ty)
            || lens.interface(ty).is_some()
            || self.program[ty].origin == TypeOrigin::Formal
            || target.implementation == Implementation::Abstract
        {
            return None;
        }
        Some(self.implicit_overriding(ty, heir, |operands| {
            let [left, right] = [0, 1].map(|it| Box::new(operands[it].clone()));
            StmtKind::Return(Some(Expr::new(ExprKind::Binary(op, left, right), boolean, name.span)))
        }))
    }

    /// Makes a hidden primitive that overrides `heir` with one statement over its parameters.
    pub(super) fn implicit_overriding(
        &mut self,
        ty: TypeId,
        heir: EntityId,
        statement: impl FnOnce(Vec<Expr>) -> StmtKind,
    ) -> EntityId {
        let name = self.program[heir].name;
        let entity = self.new_entity(name, EntityKind::Error);
        let profile =
            self.program[heir].subprogram().map(|it| it.profile.clone()).unwrap_or_default();
        let profile = self.copy_profile(&profile, entity, |_, subtype| subtype);
        let operand = |&it: &EntityId| {
            Expr::new(ExprKind::Object(it), self.program.subtype_of(it), name.span)
        };
        let statement = statement(profile.parameters.iter().map(operand).collect());
        let implementation = self.one_statement_body(entity, statement, name.span);
        let subprogram = Subprogram {
            controlling: Some(ty),
            is_implicit: true,
            ..Subprogram::new(profile, implementation)
        };
        self.program[entity].kind = EntityKind::Subprogram(Box::new(subprogram));
        self.link_overriding(heir, entity);
        self.program[ty].primitives.push(entity);
        entity
    }

    /// Declares the inherited operations whose originals have come into sight, at the start of a
    /// private part or a body (RM 7.3.1(6)).
    pub(super) fn reveal_operations(&mut self, region: EntityId) {
        for member in self.members(region).to_vec() {
            let EntityKind::Subtype(subtype) = self.program[member].kind else { continue };
            let ty = self.ty(subtype);
            if self.program[ty].entity != member || self.lens().parent(ty).is_none() {
                continue;
            }
            self.inherit_literals(ty);
            for heir in self.program[ty].primitives.clone() {
                let is_waiting = self.program[heir].presence == Presence::Hidden
                    && self.program[heir].subprogram().is_some_and(|it| it.overrider.is_none());
                if is_waiting && self.inherited_from(heir).is_some_and(|it| self.is_in_sight(it)) {
                    self.program[heir].part = self.part();
                    self.declare(heir);
                }
            }
        }
    }
}

//! Objects, named numbers, and the renaming of anything but a subprogram (RM 3.3, 7.4, 8.5).

use super::{INVALID_RENAMING, NONCONFORMING};
use crate::Analyzer;
use crate::expr::Wanted;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Span, ast};

impl Analyzer<'_> {
    /// Declares each name as if it stood alone (RM 3.3.1(7)).
    pub fn object_declaration(
        &mut self,
        decl: &ast::ObjectDecl,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> Vec<EntityId> {
        self.resolve_pending_operations();
        decl.names.iter().map(|&name| self.object(name, decl, aspects, span)).collect()
    }

    fn object(
        &mut self,
        name: Ident,
        decl: &ast::ObjectDecl,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> EntityId {
        let (subtype, value) = self.declaring(&[name], |this| {
            let subtype = this.type_expr(&decl.ty);
            (subtype, decl.init.as_ref().map(|init| this.initial_value(init, subtype)))
        });
        let is_deferred = decl.constant && value.is_none();
        let deferred = self.deferred_constant(name).filter(|_| decl.constant && !is_deferred);
        let kind = match is_deferred || deferred.is_some() {
            true => ObjectKind::Deferred,
            false => ObjectKind::Declared,
        };
        let object = Object {
            is_constant: decl.constant,
            is_aliased: decl.aliased,
            value,
            ..Object::new(kind, subtype)
        };
        let entity = match deferred {
            Some(entity) => {
                self.check_full_constant(entity, &object, decl.ty.span());
                self.program[entity].kind = EntityKind::Object(object);
                entity
            }
            None => self.declare_new(name, EntityKind::Object(object)),
        };
        if !is_deferred {
            self.emit(DeclKind::Object(entity), span);
        }
        self.specify_aspects(entity, aspects);
        entity
    }

    /// An expression that initialises an object or a component.
    pub(crate) fn initial_value(&mut self, value: &ast::Expr, subtype: SubtypeId) -> Expr {
        let resolved = self.resolve(value, subtype);
        self.check_limited_initial_value(&resolved);
        self.salvaged(resolved, value)
    }

    /// The deferred constant that a declaration here would complete.
    fn deferred_constant(&self, name: Ident) -> Option<EntityId> {
        let awaits = |&it: &EntityId| {
            let object = self.program[it].object();
            object.is_some_and(|it| it.kind == ObjectKind::Deferred && it.value.is_none())
                && self.program[it].part == Part::Visible
        };
        let found = self.members_named(self.region(), name.name).iter().copied().find(awaits);
        found.filter(|_| self.part() == Part::Private)
    }

    /// RM 7.4(5-7).
    fn check_full_constant(&mut self, deferred: EntityId, full: &Object, span: Span) {
        let Some(first) = self.program[deferred].object() else { return };
        let (old, new) = (first.subtype, full.subtype);
        let is_anonymous = self.lens().is_anonymous_access(self.ty(old));
        let is_constrained = match self.class_of(old) {
            Class::Float => self.program.range_constraint(old).is_some(),
            class if class.is_scalar() => old != self.program[self.ty(old)].base,
            _ => self.program.constraint(old).is_some(),
        };
        let problem = if self.is_error(old) || self.is_error(new) {
            return;
        } else if !is_anonymous && self.ty(old) != self.ty(new) {
            "have the type of the deferred constant"
        } else if (is_anonymous || is_constrained) && !self.statically_match(old, new) {
            "have the subtype of the deferred constant"
        } else if first.is_aliased && !full.is_aliased {
            "be aliased, as the deferred constant is"
        } else if self.program.excludes_null(old) && !self.program.excludes_null(new) {
            "exclude null, as the deferred constant does"
        } else {
            return;
        };
        let error =
            Diagnostic::error(&NONCONFORMING, span, format!("the full declaration must {problem}"));
        self.report(error.related(self.program[deferred].span(), "deferred here").rm("7.4(5)"));
    }

    pub(super) fn number_declaration(
        &mut self,
        names: &[Ident],
        value: &ast::Expr,
    ) -> Vec<EntityId> {
        let resolved = self.declaring(names, |this| this.resolve_any(value, Wanted::Numeric));
        let kind = match self.require_static(&resolved, "the value of a named number", "3.3.2(4)") {
            Some(value) => EntityKind::Number(value),
            None => EntityKind::Error,
        };
        names.iter().map(|&name| self.declare_new(name, kind.clone())).collect()
    }

    pub(super) fn renaming(
        &mut self,
        decl: &ast::Renaming,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> EntityId {
        let kind = self.declaring(&[decl.name], |this| match &decl.kind {
            ast::RenamingKind::Object(mark) => this.object_renaming(mark.as_ref(), &decl.renamed),
            _ => this.unit_renaming(decl).map_or(EntityKind::Error, EntityKind::Renaming),
        });
        let entity = self.declare_new(decl.name, kind);
        if self.program[entity].object().is_some() {
            self.emit(DeclKind::Object(entity), span);
        }
        self.specify_aspects(entity, aspects);
        entity
    }

    /// The renaming has the subtype and constancy of the object, whatever its mark says (RM 8.5.1(6)).
    fn object_renaming(&mut self, mark: Option<&ast::TypeExpr>, name: &ast::Expr) -> EntityKind {
        let written = mark.map(|mark| self.type_expr(mark));
        let renamed = self.resolve_object_name(name, written);
        let renamed = self.salvaged_name(renamed, name);
        let subtype = match written {
            Some(written) if self.is_error(renamed.subtype) => written,
            _ => renamed.subtype,
        };
        EntityKind::Object(Object {
            is_constant: !self.is_error(renamed.subtype) && !self.is_variable(&renamed),
            is_aliased: self.is_aliased_view(&renamed),
            value: Some(renamed),
            ..Object::new(ObjectKind::Renaming, subtype)
        })
    }

    fn unit_renaming(&mut self, decl: &ast::Renaming) -> Option<EntityId> {
        let named = self.entity_name(&decl.renamed)?;
        let mut target = self.program.unrenamed(named);
        if matches!(decl.kind, ast::RenamingKind::Generic(_)) {
            target = self.program.generic_of(target).unwrap_or(target);
        } else {
            target = self.current_instance_of(target);
        }
        let (fits, wanted, rm) = match (&decl.kind, &self.program[target].kind) {
            (_, EntityKind::Error) => return None,
            (ast::RenamingKind::Generic(kind), found) => {
                let fits =
                    matches!(found, EntityKind::Generic(it) if self.unit_kind(it.unit) == *kind);
                (fits, "a generic unit of that kind", "8.5.5(3)")
            }
            (ast::RenamingKind::Package, found) => {
                (matches!(found, EntityKind::Package(_)), "a package", "8.5.3(3)")
            }
            (_, found) => (matches!(found, EntityKind::Exception), "an exception", "8.5.2(3)"),
        };
        if !fits {
            let Entity { name, .. } = self.program[named];
            let message = format!("`{name}` is {}, not {wanted}", self.describe(named));
            let error = Diagnostic::error(&INVALID_RENAMING, decl.renamed.span, message);
            self.report(error.related(name.span, "declared here").rm(rm));
        }
        fits.then_some(target)
    }

    fn unit_kind(&self, unit: EntityId) -> ast::GenericKind {
        match self.program[unit].subprogram() {
            Some(it) if it.profile.result.is_some() => ast::GenericKind::Function,
            Some(_) => ast::GenericKind::Procedure,
            None => ast::GenericKind::Package,
        }
    }
}

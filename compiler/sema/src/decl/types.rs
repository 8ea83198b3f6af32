//! Type declarations: which view each one adds, and array and access definitions (RM 3.2.1).

use super::INVALID_TYPE_DEFINITION;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Ident, Span, ast};

/// How much of a type a declaration tells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Incomplete,
    Partial,
    Full,
}

impl Stage {
    pub(super) fn of(definition: &Definition) -> Stage {
        match definition {
            Definition::Incomplete => Stage::Incomplete,
            Definition::Private | Definition::PrivateExtension { .. } => Stage::Partial,
            _ => Stage::Full,
        }
    }

    fn of_syntax(definition: &ast::TypeDef) -> Stage {
        match definition {
            ast::TypeDef::Incomplete { .. } => Stage::Incomplete,
            ast::TypeDef::Private(_)
            | ast::TypeDef::Derived(ast::DerivedDef {
                extension: ast::Extension::Private, ..
            }) => Stage::Partial,
            _ => Stage::Full,
        }
    }
}

/// A type declaration under way.
pub(super) struct Draft {
    pub ty: TypeId,
    pub name: Ident,
    pub view: View,
    /// Whether the type has no earlier view, so that its name is not declared yet.
    pub is_new: bool,
}

impl Analyzer<'_> {
    pub fn type_declaration(
        &mut self,
        decl: &ast::TypeDecl,
        aspects: &[ast::Aspect],
        origin: TypeOrigin,
    ) -> TypeId {
        let stage = Stage::of_syntax(&decl.def);
        let mut draft = self.begin_type(decl.name, decl.def_span, stage, origin);
        let ty = draft.ty;
        draft.view.discriminants = self.discriminant_part(&draft, &decl.discriminants);
        match &decl.def {
            ast::TypeDef::Record { modifiers, components } => {
                self.record_type(draft, *modifiers, components);
            }
            ast::TypeDef::Derived(derived) => self.derived_type(draft, derived),
            ast::TypeDef::Enumeration(names) => {
                self.publish(draft);
                self.last_view(ty).definition = self.enumeration(ty, names);
            }
            definition => {
                let hidden = draft.hidden_names();
                let definition = self
                    .declaring(&hidden, |this| this.definition(ty, definition, &mut draft.view));
                draft.view.definition = definition.unwrap_or(Definition::Error);
                self.publish(draft);
                self.inherit_operations(ty);
            }
        }
        self.limit_type(ty, decl.name.span);
        if stage == Stage::Full || origin == TypeOrigin::Formal {
            self.emit_type(ty, decl.name.span);
            self.apply_default_pool(ty);
        }
        self.specify_aspects(self.program[ty].entity, aspects);
        ty
    }

    /// Finds the type that a declaration completes, or makes a new one.
    pub(super) fn begin_type(
        &mut self,
        name: Ident,
        span: Span,
        stage: Stage,
        origin: TypeOrigin,
    ) -> Draft {
        let view = View::new(self.part(), span, Definition::Error);
        if let Some(ty) = self.earlier_view(name, stage) {
            return Draft { ty, name, view, is_new: false };
        }
        let entity = self.new_entity(name, EntityKind::Error);
        let ty = match self.claim_limited_type(entity) {
            Some(ty) => ty,
            None => self.new_type(entity, view.clone(), origin),
        };
        Draft { ty, name, view, is_new: true }
    }

    fn earlier_view(&self, name: Ident, stage: Stage) -> Option<TypeId> {
        self.members_named(self.region(), name.name).iter().find_map(|&entity| {
            let EntityKind::Subtype(subtype) = self.program[entity].kind else { return None };
            let ty = &self.program[self.ty(subtype)];
            let earlier = Stage::of(&ty.views.last()?.definition);
            let completes =
                ty.entity == entity && ty.origin == TypeOrigin::Declared && earlier < stage;
            completes.then(|| self.ty(subtype))
        })
    }

    /// Adds the view to its type, and makes the name usable.
    pub(super) fn publish(&mut self, Draft { ty, view, is_new, .. }: Draft) {
        let is_incomplete = matches!(view.definition, Definition::Incomplete);
        if is_new {
            self.program[ty].views.clear();
        }
        self.program[ty].views.push(view);
        if is_new {
            self.declare(self.program[ty].entity);
        }
        let is_tagged = self.lens().is_tagged(ty);
        if is_tagged || is_incomplete {
            self.declare_class_wide(ty);
        }
        // What was declared for an untagged partial view dispatches after all (RM 3.9.2(1)).
        if is_tagged {
            self.program[ty]
                .primitives
                .clone()
                .into_iter()
                .for_each(|it| self.make_dispatching(it, ty));
        }
    }

    pub(crate) fn declare_class_wide(&mut self, ty: TypeId) {
        if self.program[ty].class_wide.is_none() {
            let Entity { name, parent, part, .. } = self.program[self.program[ty].entity];
            let entity =
                self.new_entity(Ident::new(&format!("{name}'Class"), name.span), EntityKind::Error);
            (self.program[entity].parent, self.program[entity].part) = (parent, part);
            let view = View::new(part, name.span, Definition::ClassWide(ty));
            let class_wide = self.new_type(entity, view, self.program[ty].origin);
            self.program[class_wide].class_wide = Some(class_wide);
            self.program[ty].class_wide = Some(class_wide);
        }
    }

    pub(super) fn last_view(&mut self, ty: TypeId) -> &mut View {
        let views = &mut self.program[ty].views;
        let last = views.len() - 1;
        &mut views[last]
    }

    pub(super) fn emit_type(&mut self, ty: TypeId, span: Span) {
        let first = self.program[ty].first;
        if self.program[first].constraint.is_some() {
            self.emit(DeclKind::Subtype(first), span);
        }
        self.emit(DeclKind::Type(ty), span);
    }

    /// A definition in which the type's own name means nothing yet.
    fn definition(
        &mut self,
        ty: TypeId,
        syntax: &ast::TypeDef,
        view: &mut View,
    ) -> Option<Definition> {
        match syntax {
            ast::TypeDef::Incomplete { tagged } => {
                view.is_tagged = *tagged;
                Some(Definition::Incomplete)
            }
            ast::TypeDef::Private(modifiers) => {
                view.apply(*modifiers);
                Some(Definition::Private)
            }
            ast::TypeDef::Signed { low, high } => self.signed_type(ty, low, high),
            ast::TypeDef::Modular(modulus) => self.modular_type(modulus),
            ast::TypeDef::Float { digits, range } => self.float_type(ty, digits, range.as_ref()),
            ast::TypeDef::Fixed { delta, range } => self.fixed_type(ty, delta, range),
            ast::TypeDef::Decimal { delta, digits, range } => {
                self.decimal_type(ty, (delta, digits), range.as_ref())
            }
            ast::TypeDef::FormalScalar(kind) => Some(Self::formal_scalar_type(*kind)),
            ast::TypeDef::Array(array) => Some(self.array_type(ty, array)),
            ast::TypeDef::Access(access) => Some(self.access_type(ty, access)),
            ast::TypeDef::Interface { kind, progenitors } => {
                (view.is_tagged, view.is_abstract) = (true, true);
                view.is_limited = *kind != ast::InterfaceKind::Plain;
                view.progenitors = self.progenitors(ty, progenitors);
                Some(Definition::Interface(match kind {
                    ast::InterfaceKind::Plain => InterfaceKind::Plain,
                    ast::InterfaceKind::Limited => InterfaceKind::Limited,
                    ast::InterfaceKind::Task => InterfaceKind::Task,
                    ast::InterfaceKind::Protected => InterfaceKind::Protected,
                    ast::InterfaceKind::Synchronized => InterfaceKind::Synchronized,
                }))
            }
            ast::TypeDef::Enumeration(_)
            | ast::TypeDef::Record { .. }
            | ast::TypeDef::Derived(_)
            | ast::TypeDef::Error => None,
        }
    }

    fn array_type(&mut self, ty: TypeId, syntax: &ast::ArrayDef) -> Definition {
        let (ast::ArrayIndexes::Unconstrained(written) | ast::ArrayIndexes::Constrained(written)) =
            &syntax.indexes;
        let is_constrained = matches!(syntax.indexes, ast::ArrayIndexes::Constrained(_));
        let index = |syntax: &ast::Expr| {
            let subtype = if is_constrained {
                self.discrete_subtype(syntax)
            } else {
                self.subtype_mark(syntax)
            };
            if !self.class_of(subtype).is_discrete() && !self.is_error(subtype) {
                let message = format!(
                    "an index must be discrete, and `{}` is not",
                    self.subtype_name(subtype)
                );
                self.violation(&INVALID_TYPE_DEFINITION, syntax.span, "3.6(9)", message);
                return self.program.standard.error;
            }
            self.check_index_subtype(subtype, syntax.span);
            subtype
        };
        let indices: Vec<_> = written.iter().map(index).collect();
        if is_constrained {
            let first = self.program[ty].first;
            let ranges = indices.iter().map(|&it| Range::Subtype(it)).collect();
            self.program[first].constraint = Some(Constraint::Index(ranges));
        }
        let element = self.type_expr(&syntax.component);
        Definition::Array(Array { indices, element, is_aliased: syntax.aliased })
    }

    fn access_type(&mut self, ty: TypeId, syntax: &ast::AccessDef) -> Definition {
        let first = self.program[ty].first;
        self.program[first].excludes_null = syntax.not_null;
        Definition::Access(match &syntax.kind {
            ast::AccessKind::Object { modifier, designated } => {
                let kind = match modifier {
                    ast::AccessModifier::Constant => AccessKind::Constant,
                    ast::AccessModifier::None
                        if self.program[ty].origin != TypeOrigin::Anonymous =>
                    {
                        AccessKind::PoolSpecific
                    }
                    _ => AccessKind::All,
                };
                Access::Object { designated: self.subtype_indication(designated), kind }
            }
            ast::AccessKind::Subprogram { is_protected, profile } => {
                let name = self.program[self.program[ty].entity].name;
                let region = self.new_entity(name, EntityKind::Region(RegionKind::Profile));
                let profile = self.within(region, Part::Visible, |this| this.profile(profile));
                Access::Subprogram { profile, is_protected: *is_protected }
            }
        })
    }

    pub(super) fn anonymous_array(&mut self, syntax: &ast::ArrayDef) -> SubtypeId {
        let view = View::new(self.part(), syntax.span, Definition::Error);
        let ty = self.new_anonymous_type("anonymous array", view);
        self.last_view(ty).definition = self.array_type(ty, syntax);
        self.emit_type(ty, syntax.span);
        self.program[ty].first
    }

    pub(super) fn anonymous_access(&mut self, syntax: &ast::AccessDef) -> SubtypeId {
        let view = View::new(self.part(), syntax.span, Definition::Error);
        let ty = self.new_anonymous_type("access to subprogram", view);
        self.last_view(ty).definition = self.access_type(ty, syntax);
        self.apply_default_pool(ty);
        if let Some(designated) = self.lens().designated(ty) {
            let (entity, name) = (self.program[ty].entity, self.subtype_name(designated));
            self.program[entity].name = Ident::new(&format!("access {name}"), syntax.span);
        }
        self.program[ty].first
    }
}

impl Draft {
    /// What cannot be named while the definition is analysed.
    pub(super) fn hidden_names(&self) -> Vec<Ident> {
        if self.is_new { vec![self.name] } else { Vec::new() }
    }
}

impl View {
    pub(super) fn apply(&mut self, modifiers: ast::TypeModifiers) {
        self.is_abstract = modifiers.is_abstract;
        self.is_tagged = modifiers.is_tagged;
        self.is_limited = modifiers.is_limited || modifiers.is_synchronized;
    }
}

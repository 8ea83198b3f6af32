//! Task and protected units, and their entries (RM 9.1, 9.4, 9.5.2).

use super::types::{Draft, Stage};
use super::{Conformance, INVALID_COMPLETION, NONCONFORMING};
use crate::Analyzer;
use crate::expr::Wanted;
use crate::model::*;
use adac_syntax::{Ident, Span, ast};

impl Analyzer<'_> {
    pub(super) fn concurrent_declaration(
        &mut self,
        decl: &ast::ConcurrentDecl,
        class: Class,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> EntityId {
        let (ty, entity) = self.concurrent_header(decl, class, span);
        let region = self.program[ty].entity;
        self.specify_aspects(region, aspects);
        self.within(region, Part::Visible, |this| {
            this.declaration_list(&decl.visible);
            this.advance_to(Part::Private);
            this.declaration_list(decl.private.as_deref().unwrap_or_default());
        });
        let members = self.members(region).iter().copied();
        let is_field =
            |&it: &EntityId| self.program[it].component().is_some_and(|it| !it.is_discriminant);
        let fields = members.clone().filter(is_field).collect();
        let operations = members.filter(|&it| self.program[it].subprogram().is_some()).collect();
        if let Some(unit) = self.concurrent_mut(ty) {
            (unit.components.fields, unit.operations) = (fields, operations);
        }
        self.inherit_operations(ty);
        self.implement_by_operations(ty);
        self.emit_type(ty, span);
        if class == Class::Task {
            self.emit(DeclKind::AwaitBody(region), span);
        }
        if !decl.is_type {
            self.emit(DeclKind::Object(entity), span);
        }
        entity
    }

    /// Declares the type or the single object, with no items yet.
    fn concurrent_header(
        &mut self,
        decl: &ast::ConcurrentDecl,
        class: Class,
        span: Span,
    ) -> (TypeId, EntityId) {
        let unit = Concurrent::default();
        let definition =
            if class == Class::Task { Definition::Task(unit) } else { Definition::Protected(unit) };
        let complete = |this: &mut Self, ty, view: &mut View| {
            view.progenitors = this.progenitors(ty, &decl.progenitors);
            (view.is_limited, view.is_tagged) = (true, !decl.progenitors.is_empty());
            view.definition = definition;
        };
        if !decl.is_type {
            let mut view = View::new(self.part(), span, Definition::Error);
            let ty = self.new_anonymous_type(decl.name.spelling.as_str(), view.clone());
            complete(self, ty, &mut view);
            *self.last_view(ty) = view;
            let object = Object::new(ObjectKind::Declared, self.program[ty].first);
            return (ty, self.declare_new(decl.name, EntityKind::Object(object)));
        }
        let mut draft: Draft = self.begin_type(decl.name, span, Stage::Full, TypeOrigin::Declared);
        let discriminants = match decl.discriminants.is_empty() {
            true => ast::Discriminants::None,
            false => ast::Discriminants::Known(decl.discriminants.clone()),
        };
        draft.view.discriminants = self.discriminant_part(&draft, &discriminants);
        let ty = draft.ty;
        complete(self, ty, &mut draft.view);
        self.publish(draft);
        (ty, self.program[ty].entity)
    }

    fn concurrent_mut(&mut self, ty: TypeId) -> Option<&mut Concurrent> {
        match &mut self.last_view(ty).definition {
            Definition::Task(unit) | Definition::Protected(unit) => Some(unit),
            _ => None,
        }
    }

    /// An entry or protected subprogram implements the inherited operation whose prefixed view it
    /// matches (RM 9.1(9.2), 9.4(11.1)).
    fn implement_by_operations(&mut self, ty: TypeId) {
        for heir in self.program[ty].primitives.clone() {
            let is_open = self.program[heir]
                .subprogram()
                .is_some_and(|it| it.is_implicit && it.overrider.is_none());
            let mut prefixed = self.declared_profile(heir);
            if !is_open || prefixed.parameters.is_empty() || self.operand_types(&prefixed)[0] != ty
            {
                continue;
            }
            prefixed.parameters.remove(0);
            let name = self.program[heir].name;
            let matches = |&it: &EntityId| {
                self.program[it].subprogram().is_some_and(|it| {
                    !matches!(it.kind, SubprogramKind::Entry(Some(_)))
                        && self.profiles_conform(&it.profile, &prefixed, Conformance::Type)
                })
            };
            let operations = self.members_named(self.program[ty].entity, name.name);
            let Some(operation) = operations.iter().copied().find(matches) else { continue };
            let (own, at) = (self.declared_profile(operation), self.program[operation].span());
            self.require_conformance(&own, &prefixed, Conformance::Subtype, at, name.span);
            let first = self.program[ty].first;
            let is_access =
                self.ty(self.program.subtype_of(self.declared_profile(heir).parameters[0])) != ty;
            self.implicit_overriding(ty, heir, |mut arguments| {
                let mut target = arguments.remove(0);
                if is_access {
                    target = Expr::new(ExprKind::Deref(Box::new(target)), first, at);
                }
                let callee = Callee::Member { target, operation, index: None };
                let call = Box::new(Call { callee, arguments, dispatch: Dispatch::Static });
                match own.result {
                    Some(result) => {
                        StmtKind::Return(Some(Expr::new(ExprKind::Call(call), result, at)))
                    }
                    None => StmtKind::Call(call),
                }
            });
        }
    }

    /// Makes an entry, but does not declare it.
    fn entry_specification(
        &mut self,
        name: Ident,
        family: Option<&ast::Expr>,
        params: &[ast::Param],
    ) -> EntityId {
        let family = family.map(|it| {
            let subtype = self.declaring(&[name], |this| this.discrete_subtype(it));
            self.check_index_subtype(subtype, it.span);
            subtype
        });
        let entity = self.new_entity(name, EntityKind::Region(RegionKind::Profile));
        let parameters = self.within(entity, Part::Visible, |this| this.parameters(params));
        let entry = Subprogram::new(Profile { parameters, result: None }, Implementation::Pending);
        let entry = Subprogram { kind: SubprogramKind::Entry(family), ..entry };
        self.program[entity].kind = EntityKind::Subprogram(Box::new(entry));
        entity
    }

    pub(super) fn entry_declaration(
        &mut self,
        decl: &ast::EntryDecl,
        aspects: &[ast::Aspect],
    ) -> EntityId {
        let entity = self.entry_specification(decl.name, decl.family.as_ref(), &decl.params);
        self.declare(entity);
        self.specify_aspects(entity, aspects);
        entity
    }

    fn family_of(&self, entry: EntityId) -> Option<SubtypeId> {
        match self.program[entry].subprogram()?.kind {
            SubprogramKind::Entry(family) => family,
            SubprogramKind::Plain => None,
        }
    }

    pub(super) fn entry_body(&mut self, syntax: &ast::EntryBody, span: Span) -> Option<EntityId> {
        let (name, family) = (syntax.name, syntax.family.as_ref());
        let (written, _) = self
            .collect(|this| this.entry_specification(name, family.map(|it| &it.1), &syntax.params));
        let Some(entry) = self.declaration_completed_by(written) else {
            let message = format!("no entry `{name}` with these parameters awaits a body");
            self.violation(&INVALID_COMPLETION, name.span, "9.5.2(16)", message);
            return None;
        };
        if syntax.body.is_garbled {
            self.decls.excused.insert(entry);
            return None;
        }
        self.require_same_profile(written, entry);
        let index_subtype = self.family_of(entry).or(self.family_of(written));
        let is_alike = match (self.family_of(entry), self.family_of(written)) {
            (Some(a), Some(b)) => {
                self.ty(a) == self.ty(b)
                    && self.program.static_range(a) == self.program.static_range(b)
            }
            (a, b) => a == b,
        };
        if !is_alike {
            let message =
                format!("the body of `{name}` must have the family index of its declaration");
            self.violation(&NONCONFORMING, name.span, "9.5.2(17)", message);
        }
        let body = self.within_body(entry, |this| {
            let index = family.zip(index_subtype).map(|((name, _), subtype)| {
                let index =
                    Object { is_constant: true, ..Object::new(ObjectKind::LoopParameter, subtype) };
                this.declare_new(*name, EntityKind::Object(index))
            });
            // The barrier cannot name the parameters (RM 9.5.2(18)).
            let parameters: Vec<_> =
                syntax.params.iter().flat_map(|it| it.names.iter().copied()).collect();
            let barrier = this
                .declaring(&parameters, |this| this.resolve_any(&syntax.barrier, Wanted::Boolean));
            Body {
                entry: Some(EntryBody { index, barrier }),
                ..this.block_body(entry, &syntax.body, span)
            }
        });
        let body = self.program.bodies.push(body);
        self.implement(entry, Implementation::Body(body));
        Some(entry)
    }

    pub(super) fn task_body(
        &mut self,
        name: Ident,
        block: &ast::Block,
        span: Span,
    ) -> Option<EntityId> {
        let owner = self.unit_completed_by(ast::StubKind::Task, name)?;
        if block.is_garbled {
            self.decls.excused.insert(owner);
            return None;
        }
        let body = self.within_body(owner, |this| this.block_body(owner, block, span));
        self.attach_body(body)
    }

    pub(super) fn protected_body(
        &mut self,
        name: Ident,
        items: &[ast::Decl],
        span: Span,
    ) -> Option<EntityId> {
        let owner = self.unit_completed_by(ast::StubKind::Protected, name)?;
        self.decls.body_names.insert(owner, name.span);
        let declarations = self.within_body(owner, |this| this.declarations(items));
        self.attach_body(Body {
            owner,
            declarations,
            code: Handled::default(),
            entry: None,
            span,
            end: span,
        })
    }

    fn attach_body(&mut self, body: Body) -> Option<EntityId> {
        let Body { owner, span, .. } = body;
        let body = self.program.bodies.push(body);
        self.concurrent_mut(self.ty(self.program.subtype_of(owner)))?.body = Some(body);
        self.emit(DeclKind::Body(owner), span);
        Some(owner)
    }
}

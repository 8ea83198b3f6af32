//! Subprogram declarations, bodies and renamings (RM 6, 8.5.4).

use super::{Conformance, INVALID_RENAMING};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Ident, Span, ast};

impl Analyzer<'_> {
    pub fn parameters(&mut self, written: &[ast::Param]) -> Vec<EntityId> {
        let mut all = Vec::new();
        let mut names = Vec::new();
        for param in written {
            // No parameter may be named in its own formal part (RM 6.1(21)).
            names.extend(&param.names);
            all.extend(
                param
                    .names
                    .iter()
                    .map(|&name| self.declaring(&names, |this| this.parameter(name, param))),
            );
        }
        all
    }

    fn parameter(&mut self, name: Ident, param: &ast::Param) -> EntityId {
        let mode = match param.mode {
            ast::Mode::Default | ast::Mode::In => Mode::In,
            ast::Mode::InOut => Mode::InOut,
            ast::Mode::Out => Mode::Out,
        };
        let subtype = self.type_expr(&param.ty);
        let object = Object {
            is_constant: mode == Mode::In,
            is_aliased: param.aliased,
            value: param.default.as_ref().map(|it| self.resolve(it, subtype)),
            ..Object::new(ObjectKind::Parameter(mode), subtype)
        };
        let entity = self.declare_new(name, EntityKind::Object(object));
        self.remember_default(entity, param.default.as_ref());
        self.specify_aspects(entity, &param.aspects);
        entity
    }

    pub fn profile(&mut self, syntax: &ast::Profile) -> Profile {
        let parameters = self.parameters(&syntax.params);
        Profile { parameters, result: syntax.result.as_ref().map(|it| self.type_expr(it)) }
    }

    /// A profile with new parameters that belong to `owner`, and with its subtypes mapped.
    pub fn copy_profile(
        &mut self,
        profile: &Profile,
        owner: EntityId,
        mut map: impl FnMut(&mut Self, SubtypeId) -> SubtypeId,
    ) -> Profile {
        self.within(owner, Part::Visible, |this| {
            let mut parameters = Vec::new();
            for &original in &profile.parameters {
                let mut entity = Entity { parent: owner, ..this.program[original].clone() };
                if let Some(object) = entity.object_mut() {
                    object.subtype = map(this, object.subtype);
                }
                parameters.push(this.program.entities.push(entity));
            }
            Profile { parameters, result: profile.result.map(|it| map(this, it)) }
        })
    }

    /// Makes a subprogram with its profile, but does not declare it.
    pub fn subprogram_specification(
        &mut self,
        spec: &ast::SubprogramSpec,
        implementation: Implementation,
    ) -> EntityId {
        let subprogram = Subprogram::new(Profile::default(), implementation);
        let entity = self.new_entity(spec.name, EntityKind::Subprogram(Box::new(subprogram)));
        let profile = self.within(entity, Part::Visible, |this| this.profile(&spec.profile));
        if let Some(subprogram) = self.program[entity].subprogram_mut() {
            subprogram.profile = profile;
        }
        entity
    }

    pub(crate) fn declared_profile(&self, subprogram: EntityId) -> Profile {
        self.program[subprogram].subprogram().map(|it| it.profile.clone()).unwrap_or_default()
    }

    pub(super) fn implement(&mut self, entity: EntityId, implementation: Implementation) {
        if let Some(subprogram) = self.program[entity].subprogram_mut() {
            subprogram.implementation = implementation;
        }
    }

    pub(super) fn subprogram(
        &mut self,
        syntax: &ast::Subprogram,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> Option<EntityId> {
        use ast::SubprogramBody as Form;
        let spec = &syntax.spec;
        if matches!(syntax.body, Form::None | Form::Abstract) {
            let is_abstract = matches!(syntax.body, Form::Abstract);
            let implementation =
                if is_abstract { Implementation::Abstract } else { Implementation::Pending };
            let entity = self.subprogram_specification(spec, implementation);
            self.declare(entity);
            self.specify_aspects(entity, aspects);
            if self.awaits_body(entity) {
                self.await_body(entity, span);
            }
            return Some(entity);
        }
        if let Some(generic) = self.generic_subprogram_awaiting(spec.name) {
            return self.generic_subprogram_body(generic, syntax, span);
        }
        let written = self.subprogram_specification(spec, Implementation::Pending);
        let declared = self.declaration_completed_by(written);
        if let Some(declared) = declared {
            self.require_same_profile(written, declared);
        }
        let entity = declared.unwrap_or(written);
        if let Form::Renames(name) = &syntax.body {
            self.subprogram_renaming(entity, name, declared.is_some());
        }
        if declared.is_none() {
            self.declare(entity);
        }
        let is_null = matches!(syntax.body, Form::Null);
        self.check_contract_place(aspects, declared.is_some(), is_null);
        self.specify_aspects(entity, aspects);
        match &syntax.body {
            Form::Separate => {
                self.await_body(entity, span);
                self.stub(entity, spec.name);
            }
            Form::Renames(_) if declared.is_none() => {}
            form => {
                self.subprogram_body(entity, form, span);
                self.emit(DeclKind::Body(entity), span);
            }
        }
        Some(entity)
    }

    pub(super) fn require_same_profile(&mut self, written: EntityId, declared: EntityId) {
        let (at, other) = (self.program[written].span(), self.program[declared].span());
        let (new, old) = (self.declared_profile(written), self.declared_profile(declared));
        if !self.require_conformance(&new, &old, Conformance::Full, at, other) {
            // The body goes by its own names, which would else be reported one by one.
            for parameter in new.parameters {
                let name = self.program[parameter].name;
                if self.members_named(declared, name.name).is_empty() {
                    self.program[parameter].parent = declared;
                    self.enter(parameter);
                }
            }
        }
    }

    fn generic_subprogram_body(
        &mut self,
        generic: EntityId,
        syntax: &ast::Subprogram,
        span: Span,
    ) -> Option<EntityId> {
        let unit = self.program[generic].generic()?.unit;
        self.within(generic, Part::Body, |this| {
            let written = this.subprogram_specification(&syntax.spec, Implementation::Pending);
            this.require_same_profile(written, unit);
            this.subprogram_body(unit, &syntax.body, span);
        });
        match syntax.body {
            ast::SubprogramBody::Separate => self.stub(generic, syntax.spec.name),
            _ => self.emit(DeclKind::Body(generic), span),
        }
        Some(generic)
    }

    fn subprogram_body(&mut self, entity: EntityId, form: &ast::SubprogramBody, span: Span) {
        let implementation = match form {
            ast::SubprogramBody::Block(block) => {
                self.resolve_pending_aspects();
                self.decls.excused.insert(entity);
                if !block.is_garbled && !self.defer_body(entity, span) {
                    self.subprogram_block(entity, block, span);
                }
                return;
            }
            ast::SubprogramBody::Expression(value) => {
                self.resolve_pending_operations();
                let result = self.program.subtype_of(entity);
                let value =
                    self.within(entity, Part::Body, |this| this.result_value(value, result));
                self.one_statement_body(entity, StmtKind::Return(Some(value)), span)
            }
            ast::SubprogramBody::Null => self.one_statement_body(entity, StmtKind::Null, span),
            _ => return,
        };
        self.implement(entity, implementation);
    }

    pub(crate) fn subprogram_block(&mut self, entity: EntityId, block: &ast::Block, span: Span) {
        let body = self.within_body(entity, |this| this.block_body(entity, block, span));
        let body = self.program.bodies.push(body);
        self.implement(entity, Implementation::Body(body));
    }

    fn subprogram_renaming(&mut self, entity: EntityId, name: &ast::Expr, is_body: bool) {
        self.decls.excused.insert(entity);
        let implementation = self.rename_subprogram(name, entity);
        if let Implementation::Renames(renamed) = implementation {
            if self.program.implementer(renamed) == entity {
                let message = "a subprogram cannot be a renaming of itself";
                return self.violation(&INVALID_RENAMING, name.span, "8.5.4(5)", message);
            }
            if is_body {
                let (new, old) = (self.declared_profile(entity), self.declared_profile(renamed));
                let other = self.program[renamed].span();
                self.require_conformance(&new, &old, Conformance::Mode, name.span, other);
            }
        }
        self.implement(entity, implementation);
    }
}

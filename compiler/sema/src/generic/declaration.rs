//! Generic declarations and their formals (RM 12.1, 12.4 to 12.6).

use super::INVALID_FORMAL;
use crate::Analyzer;
use crate::model::*;
use crate::scope::DUPLICATE_DECLARATION;
use adac_syntax::{Diagnostic, Ident, Span, ast};

impl Analyzer<'_> {
    pub fn generic_declaration(
        &mut self,
        syntax: &ast::GenericDecl,
        aspects: &[ast::Aspect],
    ) -> EntityId {
        let span = syntax.unit.span;
        let name = syntax.unit.name().unwrap_or(Ident::new("generic", span));
        let generic = self.new_entity(name, EntityKind::Error);
        let empty = Generic {
            formals: Vec::new(),
            defaults: Vec::new(),
            declarations: Vec::new(),
            unit: generic,
        };
        self.program[generic].kind = EntityKind::Generic(Box::new(empty));
        self.declare(generic);
        let ((), declarations) = self.collect(|this| {
            this.declaring(&[name], |this| {
                this.within(generic, Part::Formal, |this| {
                    syntax.formals.iter().for_each(|formal| this.generic_formal(formal));
                });
            });
        });
        if let Some(generic) = self.program[generic].generic_mut() {
            generic.declarations = declarations;
        }
        let aspects = if aspects.is_empty() { &syntax.unit.aspects } else { aspects };
        self.collect(|this| {
            this.within(generic, Part::Formal, |this| this.template(&syntax.unit, aspects))
        });
        self.adopt_pending_aspects(generic);
        self.emit(DeclKind::AwaitBody(generic), span);
        generic
    }

    fn template(&mut self, syntax: &ast::Decl, aspects: &[ast::Aspect]) {
        let generic = self.region();
        let adopt = |this: &mut Self, unit: EntityId| {
            this.program[unit].presence = Presence::Declared;
            this.enter(unit);
            if let Some(generic) = this.program[generic].generic_mut() {
                generic.unit = unit;
            }
        };
        match &syntax.kind {
            ast::DeclKind::Package(spec) => {
                let unit = self.new_entity(spec.name, EntityKind::Package(Box::default()));
                adopt(self, unit);
                self.package_specification(unit, spec, aspects);
            }
            ast::DeclKind::Subprogram(subprogram) => {
                let unit = self.subprogram_specification(&subprogram.spec, Implementation::Pending);
                self.forbid_formal_namesakes(unit);
                adopt(self, unit);
                self.specify_aspects(unit, aspects);
                self.check_generic_subprogram(&subprogram.spec, unit);
            }
            _ => self.program[generic].kind = EntityKind::Error,
        }
        self.resolve_pending_aspects_but_contracts();
    }

    /// The formals and the parameters of a generic subprogram are in one region (RM 8.1(2)).
    fn forbid_formal_namesakes(&mut self, unit: EntityId) {
        for parameter in self.members(unit).to_vec() {
            let name = self.program[parameter].name;
            if let Some(&formal) = self.members_named(self.region(), name.name).first() {
                let error = Diagnostic::error(
                    &DUPLICATE_DECLARATION,
                    name.span,
                    format!("`{name}` is already a generic formal"),
                );
                self.report(
                    error.related(self.program[formal].span(), "declared here").rm("8.3(26)"),
                );
            }
        }
    }

    fn add_formal(&mut self, formal: EntityId, default: Option<FormalDefault>) {
        let generic = self.region();
        if let Some(generic) = self.program[generic].generic_mut() {
            generic.formals.push(formal);
            generic.defaults.extend(default.map(|default| (formal, default)));
        }
    }

    fn formal_error(&mut self, span: Span, message: impl Into<String>, rm: &'static str) {
        self.report(Diagnostic::error(&INVALID_FORMAL, span, message).rm(rm));
    }

    fn generic_formal(&mut self, formal: &ast::Formal) {
        match &formal.kind {
            ast::FormalKind::Object(object) => {
                object.names.iter().for_each(|&name| self.formal_object(name, object));
            }
            ast::FormalKind::Type { decl, default } => {
                self.forbid_formal_constraints(&decl.def);
                let ty = self.type_declaration(decl, &formal.aspects, TypeOrigin::Formal);
                self.check_type_declaration(decl, ty);
                let default =
                    default.as_ref().map(|mark| FormalDefault::Subtype(self.subtype_mark(mark)));
                self.add_formal(self.program[ty].entity, default);
            }
            ast::FormalKind::Subprogram { spec, is_abstract, default } => {
                self.formal_subprogram(spec, *is_abstract, default, &formal.aspects);
            }
            ast::FormalKind::Package(instantiation) => {
                let package = self.formal_package(instantiation, formal.span);
                self.add_formal(package, None);
            }
            ast::FormalKind::Use(clause) => self.use_clause(clause),
            ast::FormalKind::Pragma(pragma) => self.pragma(pragma),
        }
    }

    fn formal_object(&mut self, name: Ident, syntax: &ast::Param) {
        let mode = if syntax.mode == ast::Mode::InOut { Mode::InOut } else { Mode::In };
        if syntax.mode == ast::Mode::Out {
            self.formal_error(
                syntax.span,
                "a generic formal object cannot have mode `out`",
                "12.4(6)",
            );
        }
        let (mut subtype, value) = self.declaring(&syntax.names, |this| {
            let subtype = this.type_expr(&syntax.ty);
            (subtype, syntax.default.as_ref().map(|it| this.resolve(it, subtype)))
        });
        if let Some(value) = &value {
            match mode {
                Mode::In => self.check_limited_initial_value(value),
                _ => self.formal_error(
                    value.span,
                    "a formal object of mode `in out` cannot have a default",
                    "12.4(6)",
                ),
            }
        }
        let ty = self.ty(subtype);
        if mode == Mode::InOut && !matches!(self.lens().class(ty), Class::Access | Class::Error) {
            // The constraints are those of the actual, whatever the mark says (RM 12.4(9)).
            let is_scalar = self.lens().class(ty).is_scalar();
            subtype = if is_scalar { self.program[ty].base } else { self.program[ty].first };
        }
        let object = Object {
            is_constant: mode == Mode::In,
            value,
            ..Object::new(ObjectKind::Formal(mode), subtype)
        };
        let formal = self.declare_new(name, EntityKind::Object(object));
        self.check_formal_object(subtype, mode, syntax.ty.span());
        self.add_formal(formal, None);
    }

    /// RM 12.5.3(3), 12.5.4(2).
    fn forbid_formal_constraints(&mut self, definition: &ast::TypeDef) {
        let indication = match definition {
            ast::TypeDef::Array(array) => {
                if let ast::ArrayIndexes::Constrained(indices) = &array.indexes {
                    let is_mark = |it: &&ast::Expr| {
                        it.as_path().is_some()
                            || matches!(it.kind, ast::ExprKind::Attribute { name, .. } if name.is("base"))
                    };
                    if let Some(index) = indices.iter().find(|it| !is_mark(it)) {
                        let message = "the index of a formal array type must be a subtype's name";
                        self.formal_error(index.span, message, "12.5.3(3)");
                    }
                }
                match &array.component {
                    ast::TypeExpr::Subtype(indication) => indication,
                    _ => return,
                }
            }
            ast::TypeDef::Access(ast::AccessDef {
                kind: ast::AccessKind::Object { designated, .. },
                ..
            }) => designated,
            ast::TypeDef::Derived(derived) => &derived.parent,
            _ => return,
        };
        if let Some(constraint) = &indication.constraint {
            self.formal_error(
                constraint.span,
                "a generic formal part cannot have a constraint",
                "12.1(7)",
            );
        }
    }

    fn formal_subprogram(
        &mut self,
        spec: &ast::SubprogramSpec,
        is_abstract: bool,
        default: &ast::SubprogramDefault,
        aspects: &[ast::Aspect],
    ) {
        let formal = self.subprogram_specification(spec, Implementation::Formal);
        let Some(profile) = self.program[formal].subprogram().map(|it| it.profile.clone()) else {
            return;
        };
        let default = match default {
            ast::SubprogramDefault::None => None,
            ast::SubprogramDefault::Box => Some(FormalDefault::SameName),
            ast::SubprogramDefault::Name(name) => {
                Some(self.default_subprogram(spec, &profile, Some(name)))
            }
            ast::SubprogramDefault::Null => {
                if is_abstract || profile.result.is_some() {
                    self.formal_error(
                        spec.span,
                        "only a procedure that is not abstract can default to `null`",
                        "12.6(4.1)",
                    );
                }
                Some(self.default_subprogram(spec, &profile, None))
            }
        };
        self.declare(formal);
        if is_abstract {
            let controlling = self.controlling_type_of_formal(&profile, spec.name);
            if let Some(subprogram) = self.program[formal].subprogram_mut() {
                subprogram.controlling = controlling;
            }
        }
        self.specify_aspects(formal, aspects);
        self.resolve_pending_aspects();
        self.check_generic_subprogram(spec, formal);
        self.add_formal(formal, default);
    }

    /// Makes a hidden subprogram that renames `name`, or else does nothing.
    fn default_subprogram(
        &mut self,
        spec: &ast::SubprogramSpec,
        profile: &Profile,
        name: Option<&ast::Expr>,
    ) -> FormalDefault {
        let owner = self.new_entity(spec.name, EntityKind::Error);
        let profile = self.copy_profile(profile, owner, |_, subtype| subtype);
        self.program[owner].kind =
            EntityKind::Subprogram(Box::new(Subprogram::new(profile, Implementation::Pending)));
        let (implementation, evaluation) = self.collect(|this| match name {
            Some(name) => this.declaring(&[spec.name], |this| this.rename_subprogram(name, owner)),
            None => {
                let (span, code) = (spec.span, Handled::default());
                let body =
                    Body { owner, declarations: Vec::new(), code, entry: None, span, end: span };
                Implementation::Body(this.program.bodies.push(body))
            }
        });
        if let Some(subprogram) = self.program[owner].subprogram_mut() {
            subprogram.implementation = implementation;
        }
        self.check_profile_excludes_null(owner, name.map_or(spec.span, |it| it.span));
        FormalDefault::Subprogram(owner, evaluation)
    }

    /// RM 12.6(8.4).
    fn controlling_type_of_formal(&mut self, profile: &Profile, name: Ident) -> Option<TypeId> {
        let mut tagged = self.operand_types(profile);
        tagged.retain(|&ty| self.lens().is_tagged(ty) && !self.lens().is_class_wide(ty));
        tagged.dedup();
        if let [ty] = tagged[..]
            && self.lens().class(ty) != Class::Incomplete
        {
            return Some(ty);
        }
        let message = format!(
            "the abstract formal `{name}` must operate on exactly one complete, specific tagged type"
        );
        self.formal_error(name.span, message, "12.6(8.4)");
        None
    }
}

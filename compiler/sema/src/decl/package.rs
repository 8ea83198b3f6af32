//! Package specifications and bodies (RM 7.1, 7.2).

use crate::model::*;
use crate::{Analyzer, Goal};
use adac_syntax::{Span, ast};

impl Analyzer<'_> {
    pub(super) fn package_declaration(
        &mut self,
        spec: &ast::PackageSpec,
        aspects: &[ast::Aspect],
        span: Span,
    ) -> EntityId {
        let package = self.declare_new(spec.name, EntityKind::Package(Box::default()));
        self.package_specification(package, spec, aspects);
        self.emit(DeclKind::Package(package), span);
        package
    }

    pub fn package_specification(
        &mut self,
        package: EntityId,
        spec: &ast::PackageSpec,
        aspects: &[ast::Aspect],
    ) {
        self.specify_aspects(package, aspects);
        let ((), steps) = self.collect(|this| {
            this.within(package, Part::Visible, |this| {
                this.aspects.latest = Some(package);
                let outer = this.viewpoint.policy;
                this.declaration_list(&spec.visible);
                this.past_visible_part(|this| {
                    this.advance_to(Part::Private);
                    this.reveal_operations(package);
                    this.declaration_list(spec.private.as_deref().unwrap_or_default());
                    this.check_full_declarations(package);
                    this.check_region_end(package);
                    this.decls.policies.insert(package, [outer, this.viewpoint.policy]);
                });
            });
        });
        if let Some(package) = self.program[package].package_mut() {
            package.declarations.extend(steps);
        }
    }

    /// Runs `analyse` in the body of a program unit.
    pub(super) fn within_body<T>(
        &mut self,
        unit: EntityId,
        analyse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.past_visible_part(|this| this.within(unit, Part::Body, analyse))
    }

    pub(super) fn package_body(
        &mut self,
        syntax: &ast::PackageBody,
        span: Span,
    ) -> Option<EntityId> {
        let Some(entity) = self.unit_completed_by(ast::StubKind::Package, syntax.name) else {
            self.body_without_specification(syntax, span);
            return None;
        };
        match self.program[entity].generic().map(|generic| generic.unit) {
            Some(unit) => {
                self.within(entity, Part::Body, |this| this.body_of_package(unit, syntax, span));
                self.emit(DeclKind::Body(entity), span);
            }
            None => {
                self.body_of_package(entity, syntax, span);
                self.emit(DeclKind::PackageBody(entity), span);
            }
        }
        Some(entity)
    }

    /// The pragmas Assertion_Policy, Suppress and Unsuppress of a specification hold in its body
    /// (RM 11.4.2(10.3), 11.5(7.2)). Gives the step that says so, if the checks change.
    fn follow_specification(&mut self, package: EntityId, span: Span) -> Option<Decl> {
        let outer = self.viewpoint.policy.suppressed();
        self.viewpoint.policy.follow(*self.decls.policies.get(&package)?);
        let own = self.viewpoint.policy.suppressed();
        (own != outer).then_some(Decl { kind: DeclKind::Suppress(own), span })
    }

    /// A check goes through it all the same, and takes unknown names to be the specification's.
    fn body_without_specification(&mut self, syntax: &ast::PackageBody, span: Span) {
        if self.options.goal != Goal::Check {
            return;
        }
        let package = self.new_entity(syntax.name, EntityKind::Package(Box::default()));
        self.declare_library_unit(package);
        self.gaps.unspecified.insert(package);
        let was_damaged = std::mem::replace(&mut self.units.is_context_damaged, true);
        self.body_of_package(package, syntax, span);
        self.units.is_context_damaged = was_damaged;
        self.emit(DeclKind::PackageBody(package), span);
    }

    fn body_of_package(&mut self, owner: EntityId, syntax: &ast::PackageBody, span: Span) {
        let body = self.within_body(owner, |this| {
            let suppression = this.follow_specification(owner, span);
            this.reveal_operations(owner);
            this.decls.body_names.insert(owner, syntax.name.span);
            let mut declarations = this.declarations(&syntax.decls);
            declarations.splice(..0, suppression);
            let code = syntax.stmts.as_ref().map(|stmts| {
                this.declare_statement_names(stmts);
                this.handled_statements(stmts)
            });
            Body {
                owner,
                declarations,
                code: code.unwrap_or_default(),
                entry: None,
                span,
                end: syntax.end_span,
            }
        });
        let body = self.program.bodies.push(body);
        if let Some(package) = self.program[owner].package_mut() {
            package.body = Some(body);
        }
    }
}

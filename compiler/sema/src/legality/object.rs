//! What can be the subtype of an object or a component (RM 3.3.1, 3.6, 3.8, 3.9.3, 3.10.1).

use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::decl::{INVALID_RENAMING, INVALID_TYPE_DEFINITION, MISSING_COMPLETION};
use crate::model::*;
use adac_syntax::{Span, ast};
use indexmap::IndexSet;

adac_syntax::codes! {
    INDEFINITE_SUBTYPE = "indefinite-subtype" {
        summary: "An object or component has a subtype that leaves its size open.",
        explanation: "An unconstrained array, a record whose discriminants have no defaults and a class-wide \
            type do not say how large an object is. An object needs a constraint or an initial value, and a \
            component needs a constraint.",
        wrong: "procedure P is\n   Name : String;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   Name : constant String := \"Ada\";\nbegin\n   null;\nend P;",
    }
    ABSTRACT_TYPE = "abstract-type" {
        summary: "A value of an abstract type would be created.",
        explanation: "An abstract type has no objects of its own. Use a type derived from it, or its \
            class-wide type.",
        wrong: "package P is\n   type T is abstract tagged null record;\n   X : T;\nend P;",
        fixed: "package P is\n   type T is tagged null record;\n   X : T;\nend P;",
    }
    INCOMPLETE_TYPE = "incomplete-type" {
        summary: "A type is used before its full declaration, where that is needed.",
        explanation: "Until it is completed, an incomplete type can be designated by an access type, and can \
            be named in the profile of a subprogram's declaration.",
        wrong: "package P is\n   type T;\n   X : T;\n   type T is null record;\nend P;",
        fixed: "package P is\n   type T;\n   X : access T;\n   type T is null record;\nend P;",
    }
}

impl Analyzer<'_> {
    pub fn check_object(&mut self, syntax: &ast::ObjectDecl, object: EntityId) {
        self.enforce(self.object_rules(syntax, object));
    }

    fn object_rules(&self, syntax: &ast::ObjectDecl, object: EntityId) -> Verdict {
        let (subtype, span) = (self.program.subtype_of(object), syntax.ty.span());
        self.anonymous_type_rules(&syntax.ty, subtype)?;
        self.concrete_rules(subtype, span)?;
        let is_sized = syntax.init.is_some() || syntax.constant || self.lens().is_definite(subtype);
        rule(is_sized, &INDEFINITE_SUBTYPE, span, "3.3.1(5)", || {
            format!(
                "`{}` needs {}, or the object an initial value",
                self.subtype_name(subtype),
                self.what_sizes(subtype)
            )
        })
    }

    fn what_sizes(&self, subtype: SubtypeId) -> &'static str {
        let (lens, ty) = (self.lens(), self.ty(subtype));
        match lens.class(ty) {
            _ if lens.is_class_wide(ty) => "a specific type",
            _ if lens.has_unknown_discriminants(ty) => "a known size",
            Class::Array => "bounds",
            _ => "values for its discriminants",
        }
    }

    pub(super) fn anonymous_type_rules(
        &self,
        syntax: &ast::TypeExpr,
        subtype: SubtypeId,
    ) -> Verdict {
        match syntax {
            ast::TypeExpr::Array(array) => self.array_rules(array, self.ty(subtype)),
            ast::TypeExpr::Access(access) => self.access_rules(access, self.ty(subtype)),
            ast::TypeExpr::Subtype(_) => Ok(()),
        }
    }

    /// For a generic formal object.
    pub fn check_formal_object(&mut self, subtype: SubtypeId, mode: Mode, span: Span) {
        self.enforce(match mode {
            Mode::In => self.concrete_rules(subtype, span),
            _ => self.completeness_rule(subtype, span),
        });
    }

    /// Objects of the subtype can exist.
    pub(super) fn concrete_rules(&self, subtype: SubtypeId, span: Span) -> Verdict {
        let ty = self.ty(subtype);
        self.completeness_rule(subtype, span)?;
        rule(!self.lens().is_abstract(ty), &ABSTRACT_TYPE, span, "3.9.3(8)", || {
            format!("`{}` is abstract, so it can have no objects", self.type_name(ty))
        })
        .related(self.type_span(ty), "declared here")
    }

    pub(super) fn completeness_rule(&self, subtype: SubtypeId, span: Span) -> Verdict {
        let ty = self.ty(subtype);
        rule(
            self.lens().class(ty) != Class::Incomplete,
            &INCOMPLETE_TYPE,
            span,
            "3.10.1(10)",
            || format!("`{}` is incomplete here", self.type_name(ty)),
        )
        .related(self.type_span(ty), "declared here")
    }

    pub(super) fn element_rules(&self, subtype: SubtypeId, span: Span) -> Verdict {
        self.concrete_rules(subtype, span)?;
        rule(self.lens().is_definite(subtype), &INDEFINITE_SUBTYPE, span, "3.6(10)", || {
            format!(
                "`{}` needs {} to be a component",
                self.subtype_name(subtype),
                self.what_sizes(subtype)
            )
        })
    }

    pub(super) fn array_rules(&self, syntax: &ast::ArrayDef, ty: TypeId) -> Verdict {
        let Some(array) = self.lens().array(ty) else { return Ok(()) };
        self.anonymous_type_rules(&syntax.component, array.element)?;
        self.element_rules(array.element, syntax.component.span())
    }

    pub(super) fn access_rules(&self, syntax: &ast::AccessDef, ty: TypeId) -> Verdict {
        match (&syntax.kind, self.lens().access(ty)) {
            (
                ast::AccessKind::Subprogram { profile: written, .. },
                Some(Access::Subprogram { profile, .. }),
            ) => self.profile_rules(written, profile),
            _ => Ok(()),
        }
    }

    pub(super) fn component_rules(&self, syntax: &ast::ComponentDecl, entity: EntityId) -> Verdict {
        let Some(component) = self.program[entity].component() else { return Ok(()) };
        let span = syntax.ty.span();
        self.anonymous_type_rules(&syntax.ty, component.subtype)?;
        self.element_rules(component.subtype, span)?;
        if let ast::TypeExpr::Subtype(indication) = &syntax.ty {
            self.per_object_constraint_rules(indication, component.subtype, component.owner)?;
        }
        Ok(())
    }

    /// RM 3.10.1(7): the subtype of an incomplete type has no constraint.
    pub(super) fn subtype_rules(
        &self,
        syntax: &ast::SubtypeIndication,
        entity: EntityId,
    ) -> Verdict {
        match &syntax.constraint {
            Some(constraint) => {
                self.completeness_rule(self.program.subtype_of(entity), constraint.span)
            }
            None => Ok(()),
        }
    }

    /// A constant with no value is deferred or imported (RM 7.4(3)).
    pub(super) fn constant_rules(&self, entity: EntityId) -> Verdict {
        let Entity { name, part, parent, .. } = self.program[entity];
        let lacks_value = |it: &Object| {
            it.kind == ObjectKind::Deferred && it.value.is_none() && it.linkage.is_none()
        };
        let may_defer = part == Part::Visible && self.program[parent].package().is_some();
        rule(
            may_defer || !self.program[entity].object().is_some_and(lacks_value),
            &MISSING_COMPLETION,
            name.span,
            "7.4(3)",
            || format!("the constant `{name}` needs a value"),
        )
    }

    /// RM 8.5.1(2, 4.4).
    pub(super) fn check_object_renaming(&mut self, mark: &ast::TypeExpr, entity: EntityId) {
        let not_null = match mark {
            ast::TypeExpr::Subtype(indication) => {
                self.enforce(rule(
                    indication.constraint.is_none(),
                    &INVALID_RENAMING,
                    indication.span,
                    "8.5.1(2)",
                    || "a renaming cannot have a constraint",
                ));
                indication.not_null
            }
            ast::TypeExpr::Access(access) => access.not_null,
            ast::TypeExpr::Array(_) => false,
        };
        self.enforce(self.completeness_rule(self.program.subtype_of(entity), mark.span()));
        if not_null {
            self.check_object_excludes_null(entity, mark.span());
        }
    }

    /// Rejects a type that contains itself, and leaves it erroneous so that nothing loops over it.
    pub(super) fn break_cycle(&mut self, ty: TypeId, span: Span) {
        if self.parts_of(ty).contains(&ty) {
            let message = format!(
                "`{}` contains itself; only an access type can refer back to it",
                self.type_name(ty)
            );
            self.violation(&INVALID_TYPE_DEFINITION, span, "3.11.1(8)", message);
            self.program[ty].views.iter_mut().for_each(|view| view.definition = Definition::Error);
        }
    }

    /// The types of all subcomponents and ancestors, in their full views.
    pub(super) fn parts_of(&self, ty: TypeId) -> IndexSet<TypeId> {
        let mut all: IndexSet<_> = self.direct_parts(ty).into_iter().collect();
        let mut next = 0;
        while let Some(&part) = all.get_index(next) {
            all.extend(self.direct_parts(part));
            next += 1;
        }
        all
    }

    fn direct_parts(&self, ty: TypeId) -> Vec<TypeId> {
        let lens = self.program.full();
        let components = lens.components(ty).into_iter().map(|it| self.program.subtype_of(it));
        let parts =
            components.chain(lens.array(ty).map(|it| it.element)).chain(lens.parent_subtype(ty));
        parts.map(|it| self.ty(it)).collect()
    }
}

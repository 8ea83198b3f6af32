//! Discriminants, components and variants (RM 3.7, 3.8).

use super::types::Draft;
use super::{Conformance, INVALID_TYPE_DEFINITION, NONCONFORMING};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, ast};

impl Analyzer<'_> {
    pub(super) fn discriminant_part(
        &mut self,
        draft: &Draft,
        syntax: &ast::Discriminants,
    ) -> Discriminants {
        let earlier = match self.program[draft.ty].views.last().map(|view| &view.discriminants) {
            Some(Discriminants::Known(earlier)) if !draft.is_new => Some(earlier.clone()),
            _ => None,
        };
        match (syntax, earlier) {
            (ast::Discriminants::Known(written), earlier) => {
                self.known_discriminants(draft, written, earlier)
            }
            (_, Some(earlier)) => {
                let message = format!(
                    "`{}` must repeat the discriminants of its first declaration",
                    draft.name
                );
                let error =
                    Diagnostic::error(&NONCONFORMING, draft.name.span, message).rm("7.3(9)");
                self.report(error.related(self.program[earlier[0]].span(), "first declared here"));
                Discriminants::Known(earlier)
            }
            (ast::Discriminants::None, None) => Discriminants::None,
            (ast::Discriminants::Unknown(_), None) => Discriminants::Unknown,
        }
    }

    fn known_discriminants(
        &mut self,
        draft: &Draft,
        written: &[ast::Param],
        earlier: Option<Vec<EntityId>>,
    ) -> Discriminants {
        // A repeated discriminant part is analysed aside, only to be compared.
        let region = match earlier {
            Some(_) => self.new_entity(draft.name, EntityKind::Region(RegionKind::Profile)),
            None => self.program[draft.ty].entity,
        };
        let mut all = Vec::new();
        self.declaring(&draft.hidden_names(), |this| {
            this.within(region, Part::Visible, |this| {
                for param in written {
                    for &name in &param.names {
                        let component =
                            this.component(draft.ty, name, &param.ty, param.default.as_ref());
                        let discriminant = Component { is_discriminant: true, ..component };
                        let entity = this.declare_new(name, EntityKind::Component(discriminant));
                        this.remember_default(entity, param.default.as_ref());
                        all.push(entity);
                    }
                }
            });
        });
        let Some(parameters) = earlier else { return Discriminants::Known(all) };
        let first = Profile { parameters, result: None };
        let repeated = Profile { parameters: all, result: None };
        let other = self.program[self.program[draft.ty].entity].span();
        for (&old, &new) in first.parameters.iter().zip(&repeated.parameters) {
            let (old, new) = (self.program.subtype_of(old), self.program.subtype_of(new));
            if self.lens().is_anonymous_access(self.ty(new))
                && self.program.excludes_null(old)
                && !self.program.excludes_null(new)
            {
                self.tolerate(draft.name.span, "7.3(9)", "the partial view says `not null`");
                self.program[new].excludes_null = true;
            }
        }
        self.require_conformance(&repeated, &first, Conformance::Full, draft.name.span, other);
        Discriminants::Known(first.parameters)
    }

    fn component(
        &mut self,
        owner: TypeId,
        name: Ident,
        ty: &ast::TypeExpr,
        default: Option<&ast::Expr>,
    ) -> Component {
        // GNAT resolves an access definition first, where a namesake may be its package.
        let early = matches!(ty, ast::TypeExpr::Access(_)).then(|| self.type_expr(ty));
        self.declaring(&[name], |this| {
            let subtype = early.unwrap_or_else(|| this.type_expr(ty));
            let default = default.map(|it| this.initial_value(it, subtype));
            Component {
                owner,
                subtype,
                is_discriminant: false,
                is_aliased: false,
                is_independent: false,
                default,
            }
        })
    }

    /// Declares components of the type whose region is the current one.
    pub(super) fn component_declaration(
        &mut self,
        decl: &ast::ComponentDecl,
        aspects: &[ast::Aspect],
    ) -> Vec<EntityId> {
        let owner = self.ty(self.program.subtype_of(self.region()));
        let declare = |&name: &Ident| {
            let component = self.component(owner, name, &decl.ty, decl.default.as_ref());
            let component = Component { is_aliased: decl.aliased, ..component };
            let entity = self.declare_new(name, EntityKind::Component(component));
            self.specify_aspects(entity, aspects);
            entity
        };
        decl.names.iter().map(declare).collect()
    }

    pub(super) fn record_type(
        &mut self,
        mut draft: Draft,
        modifiers: ast::TypeModifiers,
        list: &ast::ComponentList,
    ) {
        let ty = draft.ty;
        draft.view.apply(modifiers);
        draft.view.definition = Definition::Record(Components::default());
        self.publish(draft);
        self.last_view(ty).definition = Definition::Record(self.record_components(ty, list));
    }

    pub(super) fn record_components(
        &mut self,
        ty: TypeId,
        list: &ast::ComponentList,
    ) -> Components {
        self.within(self.program[ty].entity, Part::Visible, |this| this.component_list(list))
    }

    fn component_list(&mut self, list: &ast::ComponentList) -> Components {
        let region = self.region();
        let before = self.members(region).len();
        list.items.iter().for_each(|item| self.declaration(item));
        let fields = self.members(region)[before..].to_vec();
        let variant = list.variant_part.as_ref().and_then(|part| self.variant_part(part));
        Components { fields, variant }
    }

    fn variant_part(&mut self, part: &ast::VariantPart) -> Option<Box<VariantPart>> {
        let discriminant = self.governing_discriminant(part.discriminant);
        let subtype =
            discriminant.map_or(self.program.standard.error, |it| self.program.subtype_of(it));
        let written: Vec<_> = part.variants.iter().map(|it| it.choices.as_slice()).collect();
        let mut choices = self.resolve_choices(subtype, &written, part.span).into_iter();
        let variant = |it: &ast::Variant| Variant {
            choices: choices.next().unwrap_or_default(),
            components: self.component_list(&it.components),
        };
        let variants = part.variants.iter().map(variant).collect();
        Some(Box::new(VariantPart { discriminant: discriminant?, variants }))
    }

    fn governing_discriminant(&mut self, name: Ident) -> Option<EntityId> {
        let is_discriminant =
            |&it: &EntityId| self.program[it].component().is_some_and(|it| it.is_discriminant);
        let found =
            self.members_named(self.region(), name.name).iter().copied().find(is_discriminant);
        let problem = match found.map(|it| self.class_of(self.program.subtype_of(it))) {
            Some(class) if class.is_discrete() || class == Class::Error => return found,
            Some(_) => "is not of a discrete type",
            None => "is not a discriminant declared with this type",
        };
        let message = format!("`{name}` cannot select a variant: it {problem}");
        self.violation(&INVALID_TYPE_DEFINITION, name.span, "3.8.1(6)", message);
        None
    }
}

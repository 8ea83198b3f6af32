//! The rules that a generic's specification is given the benefit of, and that each instance must
//! then keep with its actuals (RM 12.3(11)).

use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, Span};

/// Gathers the expressions that make an access value, or change its type.
#[derive(Default)]
struct AccessValues(Vec<Expr>);

impl Visitor for AccessValues {
    fn expr(&mut self, expr: &Expr) -> bool {
        let is_access =
            matches!(&expr.kind, ExprKind::Attribute(it) if it.attribute == Attribute::Access);
        if is_access || matches!(expr.kind, ExprKind::Convert(_)) {
            self.0.push(expr.clone());
        }
        true
    }
}

impl Analyzer<'_> {
    /// Checks the declarations copied into an instance, each given with its original, and reports
    /// at the instantiation.
    pub fn recheck_instance(
        &mut self,
        instance: EntityId,
        copies: &[(EntityId, EntityId)],
        span: Span,
    ) {
        let known = self.diagnostics.len();
        for &(original, copy) in copies {
            let Entity { parent, part, .. } = self.program[copy];
            let is_candidate = match &self.program[copy].kind {
                EntityKind::Subprogram(it) => !it.is_implicit,
                EntityKind::Object(it) => it.value.is_some() || it.kind == ObjectKind::Declared,
                EntityKind::Component(it) => it.default.is_some(),
                _ => self.type_declared_by(copy).is_some(),
            };
            if !is_candidate || part == Part::Body || parent == instance && part == Part::Formal {
                continue;
            }
            let mut path: Vec<_> =
                self.program.ancestry(parent).take_while(|&it| it != instance).collect();
            path.push(instance);
            path.reverse();
            self.within_path(&path, Part::Private, &|this| this.recheck(original, copy));
        }
        if let Some(first) = self.diagnostics.split_off(known).into_iter().next() {
            let message = format!("with these actuals, {}", first.message);
            let inner = first.span;
            self.report(
                Diagnostic { span, message, help: Vec::new(), ..first }
                    .related(inner, "in this declaration of the generic"),
            );
        }
    }

    fn recheck(&mut self, original: EntityId, copy: EntityId) {
        let Entity { name, presence, .. } = self.program[copy];
        let mut values = AccessValues::default();
        match &self.program[copy].kind {
            EntityKind::Subprogram(it) => {
                if presence == Presence::Declared
                    && name.is("\"/=\"")
                    && !matches!(it.implementation, Implementation::Negation(_))
                {
                    self.enforce(self.operator_rules(name, &it.profile));
                }
                self.enforce(self.single_dispatch_rule(copy, name.span));
                self.check_profile_excludes_null(copy, name.span);
            }
            EntityKind::Object(it) => {
                it.value.walk(&mut values);
                if it.kind == ObjectKind::Declared {
                    self.enforce(self.concrete_rules(it.subtype, name.span));
                } else if self.legality.null_excluding.contains(&original) {
                    self.check_object_excludes_null(copy, name.span);
                }
            }
            EntityKind::Component(it) => {
                it.default.walk(&mut values);
                self.enforce(self.access_default_rule(copy, name.span));
            }
            _ => self.recheck_type(self.ty(self.program.subtype_of(copy)), name.span),
        }
        values.0.iter().for_each(|value| self.recheck_accessibility(value));
    }

    fn recheck_type(&mut self, ty: TypeId, span: Span) {
        let view = self.lens().view(ty);
        // In a private part, a type derived from an untagged formal may turn out to be tagged.
        if view.is_tagged || view.part == Part::Visible {
            self.enforce(
                self.derivation_rules(ty, span).and_then(|()| self.inheritance_rules(ty, true)),
            );
            self.check_limited_components(ty);
        }
    }

    /// RM 3.10.2(28, 32), 4.6(24.17).
    fn recheck_accessibility(&mut self, value: &Expr) {
        let ty = self.ty(value.subtype);
        let level = match &value.kind {
            ExprKind::Convert(operand) => {
                self.check_conversion_level(operand, ty, false);
                return;
            }
            ExprKind::Attribute(reference) => match &reference.prefix {
                Prefix::Value(object) => self.level_of_object(object),
                Prefix::Entity(subprogram) => Some(
                    self.program
                        .level_within(self.program[self.renamed_subprogram(*subprogram)].parent),
                ),
                Prefix::Member(object, _) => self.level_of_object(object),
                Prefix::Subtype(_) => None,
            },
            _ => None,
        };
        self.check_level(level, ty, "the prefix of `'Access`", value.span, "3.10.2(28)");
    }
}

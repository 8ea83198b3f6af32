//! The rules that a generic's specification is given the benefit of, and that each instance must
//! then keep with its actuals (RM 12.3(11)).

use super::Verdict;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Span};

impl Analyzer<'_> {
    /// Checks the declarations copied into an instance, and reports at the instantiation.
    pub fn recheck_instance(&mut self, instance: EntityId, copies: &[EntityId], span: Span) {
        let known = self.diagnostics.len();
        for &copy in copies {
            let Entity { parent, part, presence, .. } = self.program[copy];
            let is_candidate = match &self.program[copy].kind {
                EntityKind::Subprogram(it) => !it.is_implicit,
                EntityKind::Object(it) => it.kind == ObjectKind::Declared,
                _ => self.type_declared_by(copy).is_some(),
            };
            if !is_candidate
                || presence != Presence::Declared
                || !matches!(part, Part::Visible | Part::Private)
            {
                continue;
            }
            let mut path: Vec<_> =
                self.program.ancestry(parent).take_while(|&it| it != instance).collect();
            path.push(instance);
            path.reverse();
            self.within_path(&path, Part::Private, &|this| this.recheck(copy));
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

    fn recheck(&mut self, copy: EntityId) {
        if let Some(ty) = self.type_declared_by(copy) {
            self.check_limited_components(ty);
        }
        self.enforce(self.instance_rules(copy));
    }

    fn instance_rules(&self, copy: EntityId) -> Verdict {
        let span = self.program[copy].span();
        match self.type_declared_by(copy) {
            Some(ty) => self.derivation_rules(ty, span).and_then(|()| self.inheritance_rules(ty)),
            None if self.program[copy].subprogram().is_some() => {
                self.single_dispatch_rule(copy, span)
            }
            None => self.concrete_rules(self.program.subtype_of(copy), span),
        }
    }
}

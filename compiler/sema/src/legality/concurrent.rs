//! Task and protected units, and their entries (RM 9.1, 9.4, 9.5.2).

use super::rule;
use super::subprogram::INVALID_PROFILE;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::ast;

impl Analyzer<'_> {
    pub(super) fn check_concurrent_unit(&mut self, syntax: &ast::ConcurrentDecl, ty: TypeId) {
        let span = syntax.name.span;
        self.check_discriminants(&syntax.discriminants, ty, span);
        self.break_cycle(ty, span);
        self.enforce(self.derivation_rules(ty, span).and_then(|()| self.view_rules(ty, span)));
        // Only now has the type inherited what its operations may implement.
        for item in syntax.visible.iter().chain(syntax.private.iter().flatten()) {
            let (indicator, name) = match &item.kind {
                ast::DeclKind::Entry(entry) => (entry.overriding, entry.name),
                ast::DeclKind::Subprogram(subprogram) => {
                    (subprogram.spec.overriding, subprogram.spec.name)
                }
                _ => continue,
            };
            let namesakes = self.members_named(self.program[ty].entity, name.name);
            if let Some(&operation) =
                namesakes.iter().find(|&&it| self.program[it].span() == name.span)
            {
                self.check_indicator(indicator, operation, name.span);
            }
        }
    }

    pub(super) fn check_entry(&mut self, syntax: &ast::EntryDecl, entity: EntityId) {
        let Some(entry) = self.program[entity].subprogram() else { return };
        let access = syntax.params.iter().find(|it| matches!(it.ty, ast::TypeExpr::Access(_)));
        let verdict =
            self.parameter_rules(&syntax.params, &entry.profile.parameters).and_then(|()| {
                rule(
                    access.is_none(),
                    &INVALID_PROFILE,
                    access.map_or(syntax.name.span, |it| it.span),
                    "9.5.2(13)",
                    || "an entry cannot have an access parameter",
                )?;
                let (Some(written), SubprogramKind::Entry(Some(family))) =
                    (&syntax.family, entry.kind)
                else {
                    return Ok(());
                };
                rule(
                    syntax.overriding == ast::Overriding::Unspecified,
                    &INVALID_PROFILE,
                    syntax.name.span,
                    "9.5.2(10.1)",
                    || "an entry family takes no overriding indicator",
                )?;
                self.family_rules(written, family)
            });
        self.enforce(verdict);
    }
}

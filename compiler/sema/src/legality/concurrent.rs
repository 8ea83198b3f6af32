//! Task and protected units, and their entries (RM 9.1, 9.4, 9.5.2).

use super::subprogram::INVALID_PROFILE;
use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::decl::Conformance;
use crate::model::*;
use adac_syntax::{Span, ast};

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
                self.enforce(self.implementation_rules(operation));
            }
        }
    }

    /// The inherited subprogram that an entry or protected subprogram implements (RM 9.1(9.2)).
    pub(super) fn implemented_by(&self, operation: EntityId) -> Option<EntityId> {
        let unit = self.ty(self.program.subtype_of(self.program[operation].parent));
        let mut primitives = self.program[unit].primitives.iter().copied();
        primitives.find(|&it| self.is_inherited(it) && self.is_prefixed_view(operation, it))
    }

    /// Whether an entry or protected subprogram looks like a primitive without its first parameter.
    fn is_prefixed_view(&self, operation: EntityId, primitive: EntityId) -> bool {
        let (Some(own), Some(other)) =
            (self.program[operation].subprogram(), self.program[primitive].subprogram())
        else {
            return false;
        };
        let unit = self.ty(self.program.subtype_of(self.program[operation].parent));
        let Some((_, rest)) = other.profile.parameters.split_first() else { return false };
        let prefixed = Profile { parameters: rest.to_vec(), result: other.profile.result };
        self.program[primitive].name.name == self.program[operation].name.name
            && !matches!(own.kind, SubprogramKind::Entry(Some(_)))
            && self.operand_types(&other.profile)[0] == unit
            && self.profiles_conform(&prefixed, &own.profile, Conformance::Type)
    }

    /// A function reads its protected object, and anything else may change it (RM 9.4(11.8-11.9)).
    fn implementation_rules(&self, operation: EntityId) -> Verdict {
        let Some(implemented) = self.implemented_by(operation) else { return Ok(()) };
        let Some(profile) = self.program[implemented].subprogram().map(|it| &it.profile) else {
            return Ok(());
        };
        let Some(first) = self.program[profile.parameters[0]].object() else { return Ok(()) };
        let may_change = match self.lens().access(self.ty(first.subtype)) {
            Some(Access::Object { kind, .. }) => *kind != AccessKind::Constant,
            _ => first.mode() != Mode::In,
        };
        let name = self.program[operation].name;
        rule(
            may_change == profile.result.is_none(),
            &INVALID_PROFILE,
            name.span,
            "9.4(11.9)",
            || {
                let view = if may_change { "a constant" } else { "a variable" };
                format!("`{name}` can implement only an operation that takes the object as {view}")
            },
        )
        .related(self.program[implemented].span(), "inherited from here")
    }

    /// A prefixed call could not tell a primitive of a tagged unit from an operation of the unit
    /// itself (RM 9.1(9.5), 9.4(11.4)).
    pub(super) fn prefixed_homograph_rule(&self, primitive: EntityId, span: Span) -> Verdict {
        let Some(ty) = self.program[primitive].subprogram().and_then(|it| it.controlling) else {
            return Ok(());
        };
        let name = self.program[primitive].name;
        let mut operations = self.members_named(self.program[ty].entity, name.name).iter();
        let Some(&rival) = operations.find(|&&it| self.is_prefixed_view(it, primitive)) else {
            return Ok(());
        };
        rule(false, &INVALID_PROFILE, span, "9.4(11.4)", || {
            format!("`{}` has an operation `{name}` with this profile already", self.type_name(ty))
        })
        .related(self.program[rival].span(), "declared here")
    }

    pub(super) fn check_entry(&mut self, syntax: &ast::EntryDecl, entity: EntityId) {
        let Some(entry) = self.program[entity].subprogram() else { return };
        let is_of_task =
            self.class_of(self.program.subtype_of(self.program[entity].parent)) == Class::Task;
        let access =
            syntax.params.iter().find(|it| is_of_task && matches!(it.ty, ast::TypeExpr::Access(_)));
        let verdict =
            self.parameter_rules(&syntax.params, &entry.profile.parameters).and_then(|()| {
                rule(
                    access.is_none(),
                    &INVALID_PROFILE,
                    access.map_or(syntax.name.span, |it| it.span),
                    "9.5.2(13)",
                    || "a task's entry cannot have an access parameter",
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

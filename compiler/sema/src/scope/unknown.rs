//! Why a name denotes nothing, and what was likely meant.

use super::{Lookup, UNKNOWN_NAME, Use};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident, Span};

/// Where the predefined names come from that are most often used without their `with` clause.
const HOMES: [(&str, &[&str]); 5] = [
    ("Ada.Text_IO", &["put", "put_line", "new_line", "get_line", "skip_line", "end_of_file"]),
    (
        "Ada.Strings.Unbounded",
        &["unbounded_string", "to_unbounded_string", "null_unbounded_string"],
    ),
    ("Ada.Command_Line", &["argument", "argument_count", "set_exit_status"]),
    ("Ada.Numerics.Elementary_Functions", &["sqrt", "sin", "cos", "exp", "arctan"]),
    ("Ada.Exceptions", &["exception_message", "exception_name", "exception_information"]),
];

impl Analyzer<'_> {
    /// Reports that a direct name denotes nothing, with the likely reason.
    pub fn report_unknown(&mut self, name: Ident) {
        self.report_undeclared(name, true);
    }

    pub fn report_undeclared(&mut self, name: Ident, may_be_in_library: bool) {
        let error =
            |message| Diagnostic::error(&UNKNOWN_NAME, name.span, message).seeking(name.name);
        let diagnostic = match self.lookup(name.name) {
            Lookup::Premature(declared) => {
                error(format!("`{name}` cannot be used before the end of its declaration"))
                    .related(declared.span, "this declaration hides any outer one")
                    .rm("8.3(16)")
            }
            Lookup::Clash(entities) => {
                let hidden =
                    error(format!("several use clauses offer `{name}`, so none is visible"));
                let example = self.program.expanded_name(entities[0]);
                let offer = |all: Diagnostic, &it: &EntityId| {
                    all.related(self.program[it].span(), "one is declared here")
                };
                let help = format!("say which one, as in `{example}`");
                entities.iter().fold(hidden, offer).help(help).rm("8.4(11)")
            }
            _ if may_be_in_library && self.excuse_direct_name(name) => return,
            _ => self.explain_missing(name, error(format!("`{name}` is not declared here"))),
        };
        self.report(diagnostic);
    }

    pub(super) fn used_packages(&self) -> impl Iterator<Item = EntityId> {
        self.uses().filter_map(|it| match it {
            Use::Package(package) => Some(package),
            _ => None,
        })
    }

    fn explain_missing(&self, name: Ident, error: Diagnostic) -> Diagnostic {
        let error = error.rm("8.3(24)");
        if !self.gives_advice() {
            return error;
        }
        let withed = self
            .viewpoint
            .context
            .units
            .values()
            .flatten()
            .map(|it| self.program.unrenamed(it.entity));
        let local = self.open_regions().flat_map(|region| self.members(region)).copied();
        let packages = withed.chain(local).filter(|&it| self.program[it].package().is_some());
        for package in packages {
            if let Some(&entity) = self.select(package, name.name).first() {
                let package = self.program.expanded_name(package);
                return error
                    .related(self.program[entity].span(), format!("declared in `{package}`"))
                    .help(format!("write `{package}.{name}`, or add `use {package};`"));
            }
        }
        if let Some(unit) = self.unit_meant(name.to_string(), name.span) {
            return error.help(format!("add `with {unit};` before this unit"));
        }
        if let Some((unit, _)) = HOMES.iter().find(|(_, names)| names.contains(&name.name.as_str()))
        {
            return error.help(format!(
                "`{unit}` has one: add `with {unit}; use {unit};` before this unit"
            ));
        }
        self.suggest_spelling(error, name, self.open_regions().chain(self.used_packages()))
    }

    /// Reports that a package or another region has no visible declaration of that name.
    pub fn report_unknown_in(&mut self, region: EntityId, name: Ident) {
        let prefix = self.program.expanded_name(region);
        let error = |message| {
            Diagnostic::error(&UNKNOWN_NAME, name.span, message).seeking(name.name).rm("4.1.3(12)")
        };
        let unit = format!("{prefix}.{name}");
        let is_undeclared = self.members_named(region, name.name).is_empty()
            && !self.source.exists(&unit.to_lowercase());
        if is_undeclared && self.excuse_member(region, name) {
            return;
        }
        let is_named = |&&it: &&EntityId| self.program[it].presence == Presence::Declared;
        let diagnostic =
            if let Some(&it) = self.members_named(region, name.name).iter().find(is_named) {
                error(format!("`{name}` is not in the visible part of `{prefix}`"))
                    .related(self.program[it].span(), "declared here")
            } else if let Some(unit) = self.unit_meant(unit, name.span) {
                error(format!("the unit `{unit}` is not visible here"))
                    .help(format!("add `with {unit};` before this unit"))
            } else {
                let missing = error(format!("`{prefix}` declares no `{name}`"));
                self.suggest_spelling(missing, name, std::iter::once(region))
            };
        self.report(diagnostic);
    }

    /// If there is a library unit `name`, whose last part is written at `span`: that unit, or the
    /// descendant of it that the text goes on to name.
    fn unit_meant(&self, name: String, span: Span) -> Option<String> {
        const LOOKAHEAD: u32 = 100;
        let following =
            |length| self.source.text(Span { start: span.end, end: span.end + length, ..span });
        let text = (1..=LOOKAHEAD).rev().map(following).find(|it| !it.is_empty()).unwrap_or("");
        let selectors = text.split(|it: char| !it.is_alphanumeric() && !"._".contains(it)).next();
        let mut selectors = selectors.unwrap_or("").split('.').skip(1);
        let units = std::iter::successors(Some(name), |parent| {
            Some(format!("{parent}.{}", selectors.next()?))
        });
        units.take_while(|it| self.source.exists(&it.to_lowercase())).last()
    }

    fn suggest_spelling(
        &self,
        error: Diagnostic,
        name: Ident,
        regions: impl Iterator<Item = EntityId>,
    ) -> Diagnostic {
        match self.closest_name(name, self.declared_in_sight(regions)) {
            Some(meant) => error.help(format!("did you mean `{meant}`?")),
            None => error,
        }
    }

    pub(super) fn declared_in_sight(
        &self,
        regions: impl Iterator<Item = EntityId>,
    ) -> impl Iterator<Item = EntityId> {
        regions.flat_map(|region| self.members(region)).copied().filter(|&it| {
            let entity = &self.program[it];
            entity.presence == Presence::Declared && self.viewpoint.sees(entity.parent, entity.part)
        })
    }

    /// The candidate that `name` is most likely a misspelling of.
    pub fn closest_name(
        &self,
        name: Ident,
        candidates: impl Iterator<Item = EntityId>,
    ) -> Option<Ident> {
        let text = name.name.as_str();
        let distance = |it: Ident| (strsim::osa_distance(text, it.name.as_str()), it);
        let names = candidates.take_while(|_| self.gives_advice()).map(|it| self.program[it].name);
        let is_near = |it: &Ident| it.name.as_str().len().abs_diff(text.len()) * 3 <= text.len();
        let scored = names.filter(is_near).map(distance);
        let close = scored.filter(|&(distance, _)| distance > 0 && distance * 3 <= text.len());
        close.min_by_key(|&(distance, _)| distance).map(|(_, meant)| meant)
    }
}

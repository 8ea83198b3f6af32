//! Names that denote nothing, where a unit that is missing, or that adac has in part, may declare them.
//!
//! Such a name is legal for all that adac knows. It is an error if it is all but surely a slip of
//! the hand for a name in sight, draws a warning if it may be one, and is otherwise listed under the
//! warning about the unit.

use crate::Analyzer;
use crate::model::*;
use crate::unit::{UNAVAILABLE_UNIT, is_gnat_unit};
use adac_syntax::{Diagnostic, Ident};

/// How likely one name is to be a misspelling of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    /// They differ as related names do, such as `Get_Flag` and `Set_Flag`, or `MD4` and `MD5`.
    Unlikely,
    /// They differ in one letter, as `Port` and `Part` do.
    Possible,
    /// Two letters are swapped, or a long word has a letter more or less, or a wrong one.
    Plain,
}

/// Both names are in lower case.
fn slip(written: &str, meant: &str) -> Slip {
    const SHORTEST_WITH_GAP: usize = 5;
    const SHORTEST_WITH_WRONG_LETTER: usize = 6;
    if strsim::osa_distance(written, meant) != 1 {
        return Slip::Unlikely;
    }
    if written.split('_').count() != meant.split('_').count() {
        return Slip::Possible;
    }
    let differing = written.split('_').zip(meant.split('_')).find(|(a, b)| a != b);
    let Some((a, b)) = differing else { return Slip::Unlikely };
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let letters = |word: &str| word.replace(|it: char| it.is_ascii_digit(), "");
    let is_doubled = |more: &str| short.ends_with(more);
    match long.strip_prefix(short) {
        _ if long.len() < 3 || letters(a) == letters(b) => Slip::Unlikely,
        _ if strsim::levenshtein(a, b) == 2 => Slip::Plain,
        _ if a.chars().next() != b.chars().next() => Slip::Unlikely,
        Some(more) if !is_doubled(more) => Slip::Possible,
        _ if short.len() < long.len() && long.len() >= SHORTEST_WITH_GAP => Slip::Plain,
        _ if short.len() >= SHORTEST_WITH_WRONG_LETTER => Slip::Plain,
        _ => Slip::Possible,
    }
}

impl Analyzer<'_> {
    /// Whether a direct name that denotes nothing is taken to come from what is missing.
    pub(super) fn excuse_direct_name(&mut self, name: Ident) -> bool {
        let mut used = self.used_packages().map(|it| self.program.expanded_name(it));
        let partial = used.find(|it| is_gnat_unit(it));
        drop(used);
        if !self.units.is_context_damaged && partial.is_none() {
            return false;
        }
        let regions = self.open_regions().chain(self.used_packages());
        let (mut slip, meant) = self.likeliest_slip(name, regions);
        // Library units hardly ever have variables.
        let is_variable =
            |it: EntityId| self.program[it].object().is_some_and(|it| !it.is_constant);
        let is_assigned =
            self.exprs.assigned_name == Some(name.span) && meant.is_some_and(is_variable);
        // Libraries are full of short words that are a letter apart, such as `Slice` and `Splice`.
        let is_common = |it: EntityId| {
            let (written, meant) = (name.name.as_str(), &self.program[it].name);
            self.source.is_predefined(meant.span)
                && !written.contains('_')
                && strsim::levenshtein(written, meant.name.as_str()) == 1
        };
        if slip == Slip::Plain && self.units.is_context_damaged && meant.is_some_and(is_common) {
            slip = Slip::Possible;
        }
        if slip == Slip::Plain || slip == Slip::Possible && is_assigned {
            return false;
        }
        if let (false, Some(unit)) = (self.units.is_context_damaged, partial) {
            return self.excuse_absence(&format!("{unit}.{name}"), name.span);
        }
        match meant.filter(|_| slip == Slip::Possible && !self.gaps.has_errors) {
            Some(meant) => {
                let message = format!(
                    "`{name}` is not declared here, so it is taken to come from a unit that adac lacks"
                );
                let help = format!("did you mean `{}`?", self.program[meant].name);
                self.report(Diagnostic::warning(&UNAVAILABLE_UNIT, name.span, message).help(help));
            }
            None => self.list_as_assumed(name),
        }
        true
    }

    /// The same for the selector of an expanded name.
    pub(super) fn excuse_member(&mut self, region: EntityId, name: Ident) -> bool {
        let unit = self.program.expanded_name(region);
        self.gaps.unspecified.contains(&region)
            || is_gnat_unit(&unit)
                && self.likeliest_slip(name, std::iter::once(region)).0 != Slip::Plain
                && self.excuse_absence(&format!("{unit}.{name}"), name.span)
    }

    fn likeliest_slip(
        &self,
        name: Ident,
        regions: impl Iterator<Item = EntityId>,
    ) -> (Slip, Option<EntityId>) {
        if !self.gives_advice() {
            return (Slip::Unlikely, None);
        }
        let written = name.name.as_str();
        let judge = |it: EntityId| {
            let meant = self.program[it].name.name.as_str();
            (meant.len().abs_diff(written.len()) <= 1).then(|| (slip(written, meant), Some(it)))
        };
        self.declared_in_sight(regions).filter_map(judge).max().unwrap_or((Slip::Unlikely, None))
    }

    fn list_as_assumed(&mut self, name: Ident) {
        let assumed = self.gaps.assumed.entry(name.span.file).or_default();
        if !self.aspects.is_tentative && assumed.iter().all(|it| it.name != name.name) {
            assumed.push(name);
        }
    }

    /// Notes the names of each file that were taken on trust, under a warning about a missing unit.
    pub(crate) fn note_assumed_names(&mut self) {
        for (file, names) in std::mem::take(&mut self.gaps.assumed) {
            let warnings = self.diagnostics.iter_mut().filter(|it| *it.code == UNAVAILABLE_UNIT);
            let warning = warnings.min_by_key(|it| it.span.file != file);
            if let Some(warning) = warning.filter(|_| !names.is_empty()) {
                let names: Vec<_> = names.iter().map(|it| format!("`{it}`")).collect();
                warning
                    .notes
                    .push(format!("taken to come from what is missing: {}", names.join(", ")));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Slip, slip};

    #[test]
    fn related_names_are_told_from_slips() {
        for (written, meant, expected) in [
            ("mathced", "matched", Slip::Plain),
            ("put_lien", "put_line", Slip::Plain),
            ("cont", "count", Slip::Plain),
            ("totall", "total", Slip::Plain),
            ("resukt", "result", Slip::Plain),
            ("port", "part", Slip::Possible),
            ("socket", "sockets", Slip::Possible),
            ("filename", "file_name", Slip::Possible),
            ("get_flag", "set_flag", Slip::Unlikely),
            ("sha256", "sha265", Slip::Unlikely),
            ("x", "y", Slip::Unlikely),
            ("connect", "connected", Slip::Unlikely),
        ] {
            assert_eq!(slip(written, meant), expected, "{written} for {meant}");
        }
    }
}

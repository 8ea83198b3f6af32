//! Which assertions are checked (RM 11.4.2), and which checks are suppressed (RM 11.5).

use crate::model::Check;
use adac_syntax::ast;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Assertion {
    Assert,
    Pre,
    ClassPre,
    Post,
    ClassPost,
    StaticPredicate,
    DynamicPredicate,
    Invariant,
    ClassInvariant,
    Debug,
}

const CHECKS: [(&str, Check); 8] = [
    ("access_check", Check::Access),
    ("accessibility_check", Check::Accessibility),
    ("discriminant_check", Check::Discriminant),
    ("index_check", Check::Index),
    ("length_check", Check::Length),
    ("overflow_check", Check::Overflow),
    ("range_check", Check::Range),
    ("tag_check", Check::Tag),
];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Policy {
    /// The set of assertion kinds whose policy is Check.
    asserted: u16,
    /// For each of [`CHECKS`].
    suppressed: [bool; CHECKS.len()],
    /// GNAT's pragma Unevaluated_Use_Of_Old lifts RM 6.1.1(27).
    pub allows_any_old: bool,
    /// Under GNAT's configuration pragma No_Component_Reordering.
    pub keeps_order: bool,
}

impl Policy {
    pub(crate) fn uniform(is_checked: bool) -> Policy {
        Policy { asserted: if is_checked { u16::MAX } else { 0 }, ..Policy::default() }
    }

    /// The policy at the start of a compilation unit that stands under this one.
    pub(crate) fn for_unit(self, unit: &ast::CompilationUnit) -> Policy {
        Policy { suppressed: self.suppressed.map(|it| it || unit.suppresses_all), ..self }
    }

    /// Takes over what the pragmas of a package specification changed, for its body.
    pub(crate) fn follow(&mut self, [before, after]: [Policy; 2]) {
        let changed = before.asserted ^ after.asserted;
        self.asserted = self.asserted & !changed | after.asserted & changed;
        for (position, own) in self.suppressed.iter_mut().enumerate() {
            if before.suppressed[position] != after.suppressed[position] {
                *own = after.suppressed[position];
            }
        }
    }

    pub(crate) fn checks_assertions(self) -> bool {
        self.checks(Assertion::Assert)
    }

    pub(super) fn checks(self, kind: Assertion) -> bool {
        self.asserted & 1 << kind as u16 != 0
    }

    pub(crate) fn suppressed(self) -> Vec<Check> {
        CHECKS
            .iter()
            .zip(self.suppressed)
            .filter(|(_, is_off)| *is_off)
            .map(|(it, _)| it.1)
            .collect()
    }

    /// Follows a pragma that sets a policy, and says whether it was one, well formed.
    pub(crate) fn obey(&mut self, pragma: &ast::Pragma) -> bool {
        match (pragma.name.name.as_str(), &pragma.args[..]) {
            ("assertion_policy", [_, ..]) => pragma.args.iter().all(|it| self.set(it).is_some()),
            ("suppress" | "unsuppress", [check, on @ ..]) => {
                let name = check.value.as_ident().map_or("", |it| it.name.as_str());
                let is_off = pragma.name.is("suppress");
                // The permission to suppress a check on one entity (RM J.10) is not taken.
                for ((own, _), suppressed) in CHECKS.iter().zip(&mut self.suppressed) {
                    if [*own, "all_checks"].contains(&name) && (on.is_empty() || !is_off) {
                        *suppressed = is_off;
                    }
                }
                name.contains("_check") || name == "atomic_synchronization"
            }
            ("no_component_reordering", []) => {
                self.keeps_order = true;
                true
            }
            ("unevaluated_use_of_old", [choice]) => {
                self.allows_any_old = choice.value.as_ident().is_some_and(|it| !it.is("error"));
                true
            }
            _ => false,
        }
    }

    fn set(&mut self, argument: &ast::Association) -> Option<()> {
        let is_checked = match argument.value.as_ident()?.name.as_str() {
            "check" | "suppressible" => true,
            "ignore" | "disable" => false,
            _ => return None,
        };
        let Some(choice) = argument.choices.first() else {
            self.asserted = Policy::uniform(is_checked).asserted;
            return Some(());
        };
        let (name, is_class) = match &choice.kind {
            ast::ExprKind::Attribute { prefix, .. } => (prefix.as_ident()?, true),
            _ => (choice.as_ident()?, false),
        };
        for kind in Assertion::named(name.name.as_str(), is_class) {
            let bit = 1 << *kind as u16;
            self.asserted = if is_checked { self.asserted | bit } else { self.asserted & !bit };
        }
        Some(())
    }
}

impl Assertion {
    pub(super) fn named(name: &str, is_class: bool) -> &'static [Assertion] {
        match (name, is_class) {
            ("assert", _) => &[Assertion::Assert],
            ("debug", _) => &[Assertion::Debug],
            ("pre" | "precondition", false) => &[Assertion::Pre],
            ("pre" | "precondition", true) => &[Assertion::ClassPre],
            ("post" | "postcondition" | "contract_cases", false) => &[Assertion::Post],
            ("post" | "postcondition", true) => &[Assertion::ClassPost],
            ("static_predicate", _) => &[Assertion::StaticPredicate],
            ("dynamic_predicate", _) => &[Assertion::DynamicPredicate],
            ("predicate", _) => &[Assertion::DynamicPredicate, Assertion::StaticPredicate],
            ("type_invariant" | "invariant" | "default_initial_condition", false) => {
                &[Assertion::Invariant]
            }
            ("type_invariant" | "invariant", true) => &[Assertion::ClassInvariant],
            _ => &[],
        }
    }
}

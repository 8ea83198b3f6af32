//! Which assertions are checked (RM 11.4.2).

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

/// The set of assertion kinds whose policy is Check.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Policy(u16);

impl Policy {
    pub(crate) fn uniform(is_checked: bool) -> Policy {
        Policy(if is_checked { u16::MAX } else { 0 })
    }

    pub(super) fn checks(self, kind: Assertion) -> bool {
        self.0 & 1 << kind as u16 != 0
    }

    /// Follows a pragma if it is Assertion_Policy, and says whether it was well formed.
    pub(crate) fn obey(&mut self, pragma: &ast::Pragma) -> bool {
        pragma.name.is("assertion_policy")
            && !pragma.args.is_empty()
            && pragma.args.iter().all(|it| self.set(it).is_some())
    }

    fn set(&mut self, argument: &ast::Association) -> Option<()> {
        let is_checked = match argument.value.as_ident()?.name.as_str() {
            "check" | "suppressible" => true,
            "ignore" | "disable" => false,
            _ => return None,
        };
        let Some(choice) = argument.choices.first() else {
            *self = Policy::uniform(is_checked);
            return Some(());
        };
        let (name, is_class) = match &choice.kind {
            ast::ExprKind::Attribute { prefix, .. } => (prefix.as_ident()?, true),
            _ => (choice.as_ident()?, false),
        };
        for kind in Assertion::named(name.name.as_str(), is_class) {
            let bit = 1 << *kind as u16;
            self.0 = if is_checked { self.0 | bit } else { self.0 & !bit };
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
            ("post" | "postcondition", false) => &[Assertion::Post],
            ("post" | "postcondition", true) => &[Assertion::ClassPost],
            ("static_predicate", _) => &[Assertion::StaticPredicate],
            ("dynamic_predicate", _) => &[Assertion::DynamicPredicate],
            ("predicate", _) => &[Assertion::DynamicPredicate, Assertion::StaticPredicate],
            ("type_invariant" | "invariant", false) => &[Assertion::Invariant],
            ("type_invariant" | "invariant", true) => &[Assertion::ClassInvariant],
            _ => &[],
        }
    }
}

//! Derived types, extensions and interfaces, and limitedness (RM 3.4, 3.9.1, 3.9.4, 7.5).

use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::model::*;
use crate::scope::DUPLICATE_DECLARATION;
use adac_syntax::{Diagnostic, Span, ast};

adac_syntax::codes! {
    INVALID_DERIVATION = "invalid-derivation" {
        summary: "A type cannot be derived from that parent or interface in that way.",
        explanation: "A type derived from a tagged type has an extension part, and no other derived type has. \
            The parent is a specific type whose full declaration has been seen. A type is limited or \
            synchronized as its ancestors ask.",
        wrong: "package P is\n   type T is tagged null record;\n   type D is new T;\nend P;",
        fixed: "package P is\n   type T is tagged null record;\n   type D is new T with null record;\nend P;",
    }
}

impl Analyzer<'_> {
    /// The rules that depend on how a derived type is written.
    pub(super) fn derived_syntax_rules(&self, syntax: &ast::DerivedDef, ty: TypeId) -> Verdict {
        let (lens, span) = (self.lens(), syntax.parent.span);
        let Some(parent) = lens.parent_subtype(ty).filter(|&it| !self.is_error(it)) else {
            return Ok(());
        };
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_DERIVATION, span, rm, || message);
        self.per_object_constraint_rules(&syntax.parent, parent, ty)?;
        let is_partial = matches!(lens.view(ty).definition, Definition::PrivateExtension { .. });
        if let Some(unfinished) = self.unfinished_part(self.ty(parent)).filter(|_| !is_partial) {
            let message = format!(
                "no type can be derived from `{}` before the full declaration of `{}`",
                self.subtype_name(parent),
                self.type_name(unfinished)
            );
            need(false, "3.4(4)", &message).related(self.type_span(unfinished), "declared here")?;
        }
        let hides_tag =
            self.program.full().is_tagged(self.ty(parent)) && !lens.is_tagged(self.ty(parent));
        need(
            !hides_tag || !self.is_open(self.program.region_of(self.ty(parent))),
            "7.3(8)",
            "where its full view is in scope, no type can be derived from the untagged view of a tagged type",
        )?;
        if is_partial {
            let is_synchronized = |it: &TypeId| {
                !matches!(
                    lens.interface(*it),
                    None | Some(InterfaceKind::Plain | InterfaceKind::Limited)
                )
            };
            if syntax.modifiers.is_synchronized {
                let is_limited =
                    lens.interface(self.ty(parent)).is_some_and(|it| it != InterfaceKind::Plain);
                need(
                    is_limited,
                    "7.3(8.1)",
                    "the ancestor of a synchronized extension must be a limited interface",
                )?;
            } else if self.program[ty].origin != TypeOrigin::Formal {
                let has_one = self.interfaces_of(lens.view(ty)).iter().any(is_synchronized);
                need(
                    !has_one,
                    "7.3(7.2)",
                    "an extension of a synchronized interface must say `synchronized`",
                )?;
            }
        }
        let is_formal = |it: &TypeId| self.program[*it].origin == TypeOrigin::Formal;
        let mut ancestors =
            lens.ancestors(self.ty(parent)).chain(self.interfaces_of(lens.view(ty)));
        let extends_formal = lens.view(ty).is_tagged
            && !is_formal(&ty)
            && ancestors
                .any(|it| is_formal(&it) && self.is_in_generic_body_of(self.program[it].entity));
        need(
            !extends_formal,
            "3.9.1(4)",
            "a formal type cannot be extended in the body of its generic",
        )
        .help("declare the extension in the private part")
    }

    /// A private type that is part of `ty` and still awaits its full declaration (RM 3.11.1(8)).
    fn unfinished_part(&self, ty: TypeId) -> Option<TypeId> {
        std::iter::once(ty).chain(self.parts_of(ty)).find(|&it| {
            let definition = &self.program.full().view(it).definition;
            matches!(definition, Definition::Private | Definition::PrivateExtension { .. })
                && self.program[it].origin != TypeOrigin::Formal
                && self.is_open(self.program.region_of(it))
        })
    }

    /// The rules that are checked again in an instance.
    pub(super) fn derivation_rules(&self, ty: TypeId, span: Span) -> Verdict {
        let (lens, view) = (self.lens(), self.lens().view(ty));
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_DERIVATION, span, rm, || message);
        if lens.class(ty) == Class::Error {
            return Ok(());
        }
        if let Some(parent) = lens.parent(ty) {
            let explain = |verdict: Verdict| {
                verdict.related(self.type_span(parent), "the parent is declared here")
            };
            explain(need(
                !lens.is_class_wide(parent),
                "3.9.1(3)",
                "no type can be derived from a class-wide type",
            ))?;
            if view.is_tagged {
                explain(need(
                    lens.is_tagged(parent),
                    "3.4(5)",
                    "only a tagged type can be extended",
                ))?;
                explain(need(
                    !lens.class(parent).is_concurrent(),
                    "3.9.1(3)",
                    "a task or protected type cannot be extended",
                ))?;
            } else {
                explain(need(
                    !lens.is_tagged(parent),
                    "3.4(5)",
                    "a type derived from a tagged type needs an extension part",
                ))
                .help(
                    "add `with null record`, or `with private` if it is a partial view or a formal",
                )?;
                need(
                    view.progenitors.is_empty(),
                    "3.4(5)",
                    "only a type extension can implement interfaces",
                )?;
            }
            let is_formal = self.program[ty].origin == TypeOrigin::Formal;
            explain(need(
                !view.is_limited
                    || lens.is_limited(parent)
                    || is_formal && lens.interface(parent).is_some(),
                "3.4(5.1)",
                "`limited` needs a limited parent",
            ))?;
        }
        need(
            !view.is_abstract || lens.is_tagged(ty),
            "3.9.3(2)",
            "only a tagged type can be abstract",
        )?;
        self.interfaces_of(view)
            .into_iter()
            .try_for_each(|interface| self.progenitor_rules(ty, interface, span))
    }

    /// RM 3.9.4(12-16).
    fn progenitor_rules(&self, ty: TypeId, interface: TypeId, span: Span) -> Verdict {
        use InterfaceKind::*;
        let lens = self.lens();
        let is_partial = matches!(lens.view(ty).definition, Definition::PrivateExtension { .. });
        let own = lens.interface(ty).or(match lens.class(ty) {
            Class::Task => Some(Task),
            Class::Protected => Some(Protected),
            _ => None,
        });
        let is_other_kind = |kind| {
            let others = self.interfaces_of(lens.view(ty));
            others.into_iter().any(|it| lens.interface(it) == Some(kind))
        };
        let (is_kept, what) = match lens.interface(interface) {
            Some(Plain) => {
                (!lens.is_limited(ty) && own.is_none_or(|it| it == Plain), "not be limited")
            }
            Some(Task) => (
                own == Some(Task) || is_partial && !is_other_kind(Protected),
                "be a task type or a task interface",
            ),
            Some(Protected) => (
                own == Some(Protected) || is_partial,
                "be a protected type or a protected interface",
            ),
            Some(Synchronized) => (
                matches!(own, Some(Task | Protected | Synchronized)) || is_partial,
                "be a task, protected or synchronized type",
            ),
            Some(Limited) | None => return Ok(()),
        };
        rule(is_kept, &INVALID_DERIVATION, span, "3.9.4(12)", || {
            format!("a descendant of `{}` must {what}", self.type_name(interface))
        })
        .related(self.type_span(interface), "declared here")
    }

    /// An extension cannot repeat the name of a component that it inherits (RM 8.3(26)).
    pub(super) fn check_component_names(&mut self, ty: TypeId) {
        let lens = self.lens();
        let Some(parent) = lens.parent(ty) else { return };
        let mut inherited = lens.components(parent);
        if lens.view(ty).discriminants != Discriminants::None {
            inherited.drain(..lens.discriminants(parent).len());
        }
        // Whether a hidden component shows through the types in between depends on where they are declared.
        inherited.retain(|&it| {
            self.program[it]
                .component()
                .is_some_and(|it| it.owner == parent || lens.view(it.owner).part == Part::Visible)
        });
        for old in inherited {
            let name = self.program[old].name;
            if let Some(&new) = self.members_named(self.program[ty].entity, name.name).first() {
                let message =
                    format!("`{}` inherits a component `{name}` already", self.type_name(ty));
                let error =
                    Diagnostic::error(&DUPLICATE_DECLARATION, self.program[new].span(), message);
                self.report(error.related(name.span, "inherited from here").rm("8.3(26)"));
            }
        }
    }

    /// A tagged type with a limited component is limited itself (RM 7.5(2), 3.9.1(3)).
    pub(super) fn check_limited_components(&mut self, ty: TypeId) {
        let lens = self.lens();
        let own = match &lens.view(ty).definition {
            Definition::Record(own) | Definition::Derived { extension: Some(own), .. } => own,
            _ => return,
        };
        if !lens.is_tagged(ty) || lens.is_limited(ty) || lens.class(ty) == Class::Error {
            return;
        }
        let mut components = Vec::new();
        own.flatten_into(&mut components);
        components.retain(|&it| lens.is_limited(self.ty(self.program.subtype_of(it))));
        for component in components {
            let name = self.program[component].name;
            let message =
                format!("`{name}` is limited, but the tagged type `{}` is not", self.type_name(ty));
            self.violation(&INVALID_DERIVATION, name.span, "7.5(2)", message);
        }
    }
}

//! Private and incomplete types, and how their full views must agree with them (RM 7.3, 3.10.1).

use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::Span;

adac_syntax::codes! {
    INVALID_FULL_VIEW = "invalid-full-view" {
        summary: "A private or incomplete type is misplaced, or its full declaration breaks its promises.",
        explanation: "A private type is declared in the visible part of a package and completed in the private \
            part. Whatever clients may do with the partial view, such as copy it, declare objects of it or \
            extend it, must be possible with the full type.",
        wrong: "package P is\n   type T is private;\nprivate\n   type T is limited null record;\nend P;",
        fixed: "package P is\n   type T is limited private;\nprivate\n   type T is limited null record;\nend P;",
    }
}

fn is_partial(view: &View) -> bool {
    matches!(view.definition, Definition::Private | Definition::PrivateExtension { .. })
}

impl Analyzer<'_> {
    /// The latest view of a type against the one before it. `span` is its name there.
    pub(super) fn view_rules(&self, ty: TypeId, span: Span) -> Verdict {
        let (lens, views) = (self.lens(), &self.program[ty].views);
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_FULL_VIEW, span, rm, || message);
        let [earlier @ .., latest] = views.as_slice() else { return Ok(()) };
        if self.program[ty].origin == TypeOrigin::Formal || lens.class(ty) == Class::Error {
            return Ok(());
        }
        if is_partial(latest) {
            let is_in_package = self.program[self.program.region_of(ty)].package().is_some();
            need(
                is_in_package && latest.part == Part::Visible,
                "7.3(4)",
                "a private type can be declared only in the visible part of a package",
            )?;
        }
        let Some(earlier) = earlier.last() else { return Ok(()) };
        let verdict = need(
            !earlier.is_tagged || lens.is_tagged(ty),
            "7.3(7)",
            "the full type must be tagged, as its first declaration is",
        );
        let verdict = verdict.and_then(|()| match is_partial(earlier) {
            true => self.full_view_rules(ty, earlier, latest, span),
            false => {
                let is_placed = earlier.part == latest.part || earlier.part == Part::Private;
                need(
                    is_placed,
                    "3.10.1(3)",
                    "an incomplete type of the visible part must be completed there",
                )
            }
        });
        verdict.related(self.type_span(ty), "first declared here")
    }

    fn full_view_rules(&self, ty: TypeId, partial: &View, full: &View, span: Span) -> Verdict {
        let lens = self.lens();
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_FULL_VIEW, span, rm, || message);
        need(
            full.part == Part::Private,
            "7.3(4)",
            "the full declaration of a private type belongs in the private part",
        )?;
        let ancestor = match partial.definition {
            Definition::PrivateExtension { ancestor } if self.is_error(ancestor) => return Ok(()),
            Definition::PrivateExtension { ancestor } => Some(ancestor),
            _ => None,
        };
        let inherits_limited = ancestor.is_some_and(|it| {
            lens.interface(self.ty(it)).is_none() && lens.is_limited(self.ty(it))
        });
        if partial.is_limited || inherits_limited {
            need(
                !partial.is_tagged || lens.is_limited(ty),
                "7.3(6)",
                "the full type must be limited, as its tagged partial view is",
            )?;
        } else {
            need(
                !lens.is_limited(ty),
                "7.3(6)",
                "the full type cannot be limited, since its partial view is not",
            )?;
        }
        need(
            partial.is_abstract || !full.is_abstract,
            "3.9.3(10)",
            "the full type cannot be abstract, since its partial view is not",
        )?;
        need(lens.interface(ty).is_none(), "7.3(7.3)", "the full type cannot be an interface")?;
        if partial.is_tagged {
            need(
                self.legality.synchronized.contains(&ty) == self.is_synchronized(ty),
                "7.3(7.2)",
                "the full type must be a task or protected type if the partial view says `synchronized`, and only then",
            )?;
            let (ours, theirs) = (self.interfaces_of(partial), self.interfaces_of(full));
            let odd = ours
                .iter()
                .find(|it| !theirs.contains(it))
                .or(theirs.iter().find(|it| !ours.contains(it)));
            if let Some(&odd) = odd {
                need(
                    false,
                    "7.3(7.3)",
                    &format!(
                        "`{}` must be an ancestor of both views, or of neither",
                        self.type_name(odd)
                    ),
                )?;
            }
        }
        match ancestor {
            Some(ancestor) => self.private_extension_rules(ty, partial, ancestor, span),
            None => {
                let is_definite = partial.discriminants != Discriminants::None
                    || lens.is_definite(self.program[ty].first);
                need(
                    is_definite,
                    "7.3(12)",
                    "the full type must be definite, since its partial view has no discriminants",
                )
                .help("declare the partial view with `(<>)`")
            }
        }
    }

    /// RM 7.3(8-13).
    fn private_extension_rules(
        &self,
        ty: TypeId,
        partial: &View,
        ancestor: SubtypeId,
        span: Span,
    ) -> Verdict {
        let (lens, root) = (self.lens(), self.ty(ancestor));
        let full = lens.view(ty);
        let need =
            |is_kept, rm, message: &str| rule(is_kept, &INVALID_FULL_VIEW, span, rm, || message);
        need(
            lens.descends(ty, root),
            "7.3(8)",
            &format!("the full type must be derived from `{}`", self.type_name(root)),
        )?;
        let Definition::Derived { parent, .. } = full.definition else { return Ok(()) };
        need(
            partial.is_limited == full.is_limited,
            "7.3(10.1)",
            "`limited` must be written in both declarations, or in neither",
        )?;
        if lens.constraint(ancestor).is_some()
            && lens.discriminants(self.ty(parent)) == lens.discriminants(root)
        {
            need(
                self.constraints_match(parent, ancestor),
                "7.3(13)",
                "the parent must have the constraint that the partial view gives its ancestor",
            )?;
        }
        if partial.discriminants != Discriminants::None || lens.has_unknown_discriminants(root) {
            return Ok(());
        }
        let first = self.program[ty].first;
        if lens.discriminants(root).is_empty() {
            return need(
                lens.is_definite(first),
                "7.3(12)",
                "the full type must be definite, since its partial view has no discriminants",
            );
        }
        let is_alike = lens.discriminants(ty) == lens.discriminants(root)
            && lens.is_constrained(parent) == lens.is_constrained(ancestor);
        need(
            is_alike,
            "7.3(10)",
            "the full type must inherit the ancestor's discriminants, constrained only if the ancestor is",
        )
    }
}

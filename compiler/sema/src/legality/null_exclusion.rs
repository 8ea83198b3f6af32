//! A renaming or generic formal that says `not null` promises it of what it stands for
//! (RM 8.5.1(4.4), 8.5.4(4.1), 12.4(8.3), 12.6(8.1)).

use super::{Explain, Verdict, rule};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::Span;

adac_syntax::codes! {
    NULL_NOT_EXCLUDED = "null-not-excluded" {
        summary: "A renaming or generic formal says `not null` of something that may be null.",
        explanation: "A renaming or a generic formal has the subtypes of what it stands for, whatever it says \
            itself. So `not null` there must be true of the renamed entity or the actual.",
        wrong: "package P is\n   type Link is access Integer;\n   A : Link;\n   B : not null Link renames A;\nend P;",
        fixed: "package P is\n   type Link is access Integer;\n   A : Link;\n   B : Link renames A;\nend P;",
    }
}

impl Analyzer<'_> {
    /// Whether `not null` is written at this very place, and not just part of a named subtype.
    pub fn says_not_null(&self, subtype: SubtypeId) -> bool {
        let Subtype { excludes_null, name, ty, .. } = self.program[subtype];
        excludes_null && (name.is_none() || self.program[ty].origin == TypeOrigin::Anonymous)
    }

    /// Such a parameter excludes null without saying so (RM 3.10(13.1)).
    fn is_controlling_access(&self, parameter: EntityId) -> bool {
        let ty = self.ty(self.program.subtype_of(parameter));
        let designated = self.lens().designated(ty).filter(|_| self.lens().is_anonymous_access(ty));
        let owner = self.program[self.program[parameter].parent].subprogram();
        owner.zip(designated).is_some_and(|(owner, designated)| {
            owner.profile.parameters.contains(&parameter)
                && owner.controlling == Some(self.ty(designated))
        })
    }

    /// In a generic body only the formal's own words count, since no instance checks that body.
    fn null_rule(
        &self,
        subtype: SubtypeId,
        formal: Option<EntityId>,
        span: Span,
        what: &str,
    ) -> Verdict {
        let is_kept = match formal.filter(|&it| self.is_in_generic_body_of(it)) {
            _ if self.is_error(subtype) => true,
            Some(_) => self.says_not_null(subtype),
            None => self.program.excludes_null(subtype),
        };
        rule(is_kept, &NULL_NOT_EXCLUDED, span, "8.5.1(4.4)", || {
            format!("{what} must exclude null")
        })
    }

    /// For an object renaming, or the stand-in for a formal object, that says `not null`.
    pub fn check_object_excludes_null(&mut self, renaming: EntityId, span: Span) {
        self.legality.null_excluding.insert(renaming);
        let Some(mut name) = self.program[renaming].object().and_then(|it| it.value.as_ref())
        else {
            return;
        };
        let mut formal = None;
        while let ExprKind::Object(entity) = name.kind {
            match self.program[entity].object() {
                Some(Object { kind: ObjectKind::Renaming, value: Some(renamed), .. }) => {
                    name = renamed
                }
                object => {
                    formal = object
                        .filter(|it| it.kind == ObjectKind::Formal(Mode::InOut))
                        .map(|_| entity);
                    break;
                }
            }
        }
        if !matches!(name.kind, ExprKind::Object(it) if self.is_controlling_access(it)) {
            self.enforce(self.null_rule(name.subtype, formal, span, "the subtype of this object"));
        }
    }

    /// For a subprogram renaming, or the stand-in for a formal subprogram.
    pub fn check_profile_excludes_null(&mut self, renaming: EntityId, span: Span) {
        self.enforce(self.profile_null_rules(renaming, span));
    }

    fn profile_null_rules(&self, renaming: EntityId, span: Span) -> Verdict {
        let renamed = self.renamed_subprogram(renaming);
        let (Some(ours), Some(theirs)) =
            (self.program[renaming].subprogram(), self.program[renamed].subprogram())
        else {
            return Ok(());
        };
        let formal = (theirs.implementation == Implementation::Formal).then_some(renamed);
        let declared = self.program[renamed].span();
        for (&own, &other) in ours.profile.parameters.iter().zip(&theirs.profile.parameters) {
            let subtype = self.program.subtype_of(other);

            if renamed != renaming
                && self.says_not_null(self.program.subtype_of(own))
                && !self.is_controlling_access(other)
            {
                let what =
                    format!("the parameter `{}` of this subprogram", self.program[other].name);
                self.null_rule(subtype, formal, span, &what).related(declared, "declared here")?;
            }
        }
        match ours.profile.result.zip(theirs.profile.result) {
            Some((own, other)) if renamed != renaming && self.says_not_null(own) => self
                .null_rule(other, formal, span, "the result of this function")
                .related(declared, "declared here"),
            _ => Ok(()),
        }
    }
}

//! Formal packages (RM 12.7).
//!
//! Inside the generic, a formal package is an instance in which each `<>` leaves a copy of the
//! formal. It and its actual are two images of one template, which is how their parts are paired.

use super::substitution::{Images, Item, Substitution};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::ast;

impl Analyzer<'_> {
    /// Copies a formal, with its implicit declarations, into the visible part of a formal package.
    pub(super) fn keep_formal(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        formals: &[EntityId],
    ) {
        let following = self
            .members(substitution.generic)
            .iter()
            .copied()
            .skip_while(|&it| it != formal)
            .skip(1);
        let implicit = following
            .take_while(|&it| !formals.contains(&it) && self.program.generic_of(it).is_none());
        let kept: Vec<_> = std::iter::once(formal).chain(implicit).collect();
        self.copy_members(substitution, kept.clone());
        kept.into_iter()
            .for_each(|it| self.program[substitution.images.of(it)].part = Part::Visible);
    }

    pub(super) fn bind_package(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        given: Option<&ast::Expr>,
    ) {
        let Some(template) = self.program.instance(formal).map(|it| it.generic) else { return };
        let generic = substitution.images.of(template);
        let named = given.and_then(|it| self.entity_name(it)).map(|it| self.program.unrenamed(it));
        let is_instance =
            |it: EntityId| self.program.instance(it).is_some_and(|it| it.generic == generic);
        match given.zip(named) {
            Some((given, actual)) if is_instance(actual) => {
                self.match_formals(substitution, formal, actual, given);
                self.replace_package(substitution, formal, actual);
                return;
            }
            // The current instance of a generic, in which each of its parts stands for itself.
            Some((_, actual))
                if self.program.generic_of(self.current_instance_of(actual)) == Some(generic) =>
            {
                let parts = self.generics.images.get(&formal).into_iter().flat_map(Images::pairs);
                for (original, part) in parts.filter(|it| it.1.is_inside(formal, &self.program)) {
                    substitution.images.set(part, original);
                }
                substitution.images.set(formal, self.current_instance_of(actual));
                return;
            }
            Some((given, actual)) if !matches!(self.program[actual].kind, EntityKind::Error) => {
                let what = format!("be an instance of `{}`", self.program[generic].name);
                self.report_mismatched_actual(formal, given.span, &what, "12.7(5)");
            }
            _ => {}
        }
        // Its types match anything from here on.
        let error = self.program.standard.error;
        for (_, ours) in self.generics.images.get(&formal).into_iter().flat_map(Images::pairs) {
            match ours {
                _ if !ours.is_inside(formal, &self.program) => {}
                Item::Type(ty) => substitution.images.set(ty, self.ty(error)),
                Item::Subtype(subtype) => substitution.images.set(subtype, error),
                _ => {}
            }
        }
    }

    /// Puts each part of the actual in the place of its twin in the formal package.
    pub(super) fn replace_package(
        &self,
        substitution: &mut Substitution,
        formal: EntityId,
        actual: EntityId,
    ) {
        let images = &self.generics.images;
        let (Some(ours), Some(theirs)) = (images.get(&formal), images.get(&actual)) else { return };
        let is_moved = self
            .program
            .instance(formal)
            .is_some_and(|it| substitution.images.get(it.generic).is_some());
        for (original, part) in
            ours.pairs().filter(|(_, part)| part.is_inside(formal, &self.program))
        {
            let original = if is_moved { substitution.images.of(original) } else { original };
            if let Some(twin) = theirs.get(original) {
                substitution.images.set(part, twin);
                if let (Item::Type(ours), Item::Type(theirs)) = (part, twin)
                    && self.program[ours].origin == TypeOrigin::Formal
                {
                    substitution.compared.push(theirs);
                }
            }
        }
        substitution.images.set(formal, actual);
    }

    /// The actuals of the actual package must be those that the formal package gives (RM 12.7(5)).
    fn match_formals(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        actual: EntityId,
        given: &ast::Expr,
    ) {
        let stand_ins = |package: EntityId| -> Vec<EntityId> {
            let generic =
                self.program.instance(package).and_then(|it| self.program[it.generic].generic());
            let images = self.generics.images.get(&package);
            generic.zip(images).map_or(Vec::new(), |(generic, images)| {
                generic.formals.iter().map(|&it| images.of(it)).collect()
            })
        };
        for (ours, theirs) in stand_ins(formal).into_iter().zip(stand_ins(actual)) {
            let entity = &self.program[ours];
            let is_open = entity.parent == formal && entity.part == Part::Visible;
            if !is_open && !self.is_same_actual(substitution, formal, ours, theirs) {
                let what = format!(
                    "be instantiated with the same `{}` as the formal package",
                    self.program[ours].name
                );
                return self.report_mismatched_actual(formal, given.span, &what, "12.7(5)");
            }
        }
    }

    /// RM 12.7(6-8).
    fn is_same_actual(
        &mut self,
        substitution: &Substitution,
        formal: EntityId,
        ours: EntityId,
        theirs: EntityId,
    ) -> bool {
        let images = &substitution.images;
        match &self.program[ours].kind {
            EntityKind::Subtype(subtype) => {
                let (ours, theirs) = (images.of(*subtype), self.program.subtype_of(theirs));
                // A subtype that is not copied yet depends on a `<>`, which matches anything.
                Item::Subtype(ours).is_inside(substitution.generic, &self.program)
                    || self.is_error(ours)
                    || self.is_error(theirs)
                    || self.statically_match(ours, theirs)
            }
            EntityKind::Object(_) => {
                let ours = self.denoted(ours, &|it| {
                    if Item::Entity(it).is_inside(formal, &self.program) {
                        it
                    } else {
                        images.of(it)
                    }
                });
                match (ours, self.denoted(theirs, &|it| it)) {
                    (Denoted::Unknown, _) | (_, Denoted::Unknown) => false,
                    (Denoted::Wrong, _) | (_, Denoted::Wrong) => true,
                    (ours, theirs) => ours == theirs,
                }
            }
            EntityKind::Subprogram(_) => {
                let ours = self.renamed_subprogram(images.of(self.renamed_subprogram(ours)));
                let theirs = self.renamed_subprogram(theirs);
                // Operators and attributes are not entities: each renaming has a body of its own.
                let is_made_up = |it: EntityId| {
                    self.program[it].part == Part::Formal || self.is_subprogram_renaming(it)
                };
                ours == theirs || is_made_up(ours) && is_made_up(theirs)
            }
            _ => images.of(ours) == theirs,
        }
    }

    /// What the stand-in for a formal object stands for.
    fn denoted(&self, object: EntityId, image: &dyn Fn(EntityId) -> EntityId) -> Denoted {
        let object = image(object);
        let entity = &self.program[object];
        let value = match entity.object() {
            Some(Object { kind: ObjectKind::Renaming, value: Some(value), .. }) => value,
            Some(Object {
                kind: ObjectKind::Declared,
                value: Some(value),
                is_constant: true,
                ..
            }) if entity.part == Part::Formal || matches!(value.kind, ExprKind::String(_)) => value,
            _ => return Denoted::Object(object),
        };
        match &value.kind {
            ExprKind::Static(value) => Denoted::Value(value.clone()),
            ExprKind::String(text) => Denoted::Text(text.clone()),
            ExprKind::Null => Denoted::Null,
            ExprKind::Error(_) => Denoted::Wrong,
            ExprKind::Object(named) => {
                let is_constant =
                    |it: EntityId| self.program[it].object().is_some_and(|it| it.is_constant);
                if is_constant(object) && !is_constant(*named) {
                    Denoted::Object(object)
                } else {
                    self.denoted(*named, image)
                }
            }
            _ if entity.part == Part::Formal
                && self.program.instance(entity.parent).is_some_and(|it| it.is_formal) =>
            {
                Denoted::Unknown
            }
            _ => Denoted::Object(object),
        }
    }
}

#[derive(PartialEq)]
enum Denoted {
    Value(Value),
    Text(Vec<u32>),
    Null,
    Object(EntityId),
    Unknown,
    Wrong,
}

//! Copying the bodies of instances, once those of all generics are known.

use super::INVALID_INSTANTIATION;
use super::predicate::Guard;
use super::substitution::{Images, Item, Substitution};
use crate::Analyzer;
use crate::limits::MAX_NESTED_INSTANCES;
use crate::model::*;
use adac_syntax::{Diagnostic, Span};

pub(super) struct Instantiation {
    generic: EntityId,
    instance: EntityId,
    is_formal: bool,
    /// The generic units around the instantiation.
    enclosing: Vec<EntityId>,
    /// Taken when the body is copied.
    substitution: Option<Substitution>,
}

impl Analyzer<'_> {
    pub(super) fn await_instance_body(
        &mut self,
        substitution: Substitution,
        instance: EntityId,
        span: Span,
    ) {
        let generic = substitution.generic;
        let is_formal = self.program.instance(instance).is_some_and(|it| it.is_formal);
        let is_around = |&it: &EntityId| {
            self.program[it].generic().is_some()
                && Item::Entity(instance).is_inside(it, &self.program)
        };
        let enclosing: Vec<_> = self.program.ancestry(instance).filter(is_around).collect();
        if !is_formal
            && let Some(&outer) =
                enclosing.iter().find(|&&it| self.nested_instances(generic).contains(&it))
        {
            let (inner, outer) = (self.program[generic].name, self.program[outer].name);
            let message = format!(
                "`{inner}` contains an instance of `{outer}`, so `{outer}` cannot contain one of `{inner}`"
            );
            self.report(Diagnostic::error(&INVALID_INSTANTIATION, span, message).rm("12.3(11)"));
            return;
        }
        for &outer in enclosing.iter().filter(|_| !is_formal) {
            self.generics.nested.entry(outer).or_default().push(generic);
        }
        self.record_images(&substitution);
        let substitution = Some(substitution);
        self.generics.instantiations.push(Instantiation {
            generic,
            instance,
            is_formal,
            enclosing,
            substitution,
        });
    }

    /// Gives the instance of a subprogram an empty body, so that no other can complete it.
    pub(super) fn reserve_body(&mut self, owner: EntityId, span: Span) {
        let shell = self.program.bodies.next_idx();
        if let Some(it) = self.program[owner].subprogram_mut()
            && it.implementation == Implementation::Pending
        {
            it.implementation = Implementation::Body(shell);
            self.program.bodies.push(Body {
                owner,
                declarations: Vec::new(),
                code: Handled::default(),
                entry: None,
                span,
                end: span,
            });
        }
    }

    /// The generic units that instantiating `outer` instantiates in turn, once for each instance.
    /// It stops just past the limit.
    fn nested_instances(&self, outer: EntityId) -> Vec<EntityId> {
        let (mut all, mut next, mut generic) = (Vec::new(), 0, Some(outer));
        while let Some(current) = generic.filter(|_| all.len() <= MAX_NESTED_INSTANCES) {
            all.extend(self.generics.nested.get(&current).into_iter().flatten());
            generic = all.get(next).copied();
            next += 1;
        }
        all
    }

    /// Whether an instance of the generic unit would hold too many others; reports if so.
    pub(super) fn is_too_nested(&mut self, generic: EntityId, span: Span) -> bool {
        let is_excessive = self.nested_instances(generic).len() > MAX_NESTED_INSTANCES;
        if is_excessive {
            self.exceeded(span, "instances inside it", MAX_NESTED_INSTANCES);
        }
        is_excessive
    }

    /// Remembers the images of a package instance, and of the instances that were copied with it.
    fn record_images(&mut self, substitution: &Substitution) {
        let outer = &substitution.images;
        for pair in &substitution.copies {
            let (Item::Entity(original), Item::Entity(copy)) = *pair else { continue };
            if let Some(&instance) = self.generics.parent_instances.get(&original) {
                self.generics.parent_instances.insert(copy, outer.of(instance));
            }
            let Some((instance, inner)) =
                self.program.instance(original).zip(self.generics.images.get(&original))
            else {
                continue;
            };
            let is_moved = outer.get(instance.generic).is_some();
            let mut composed = Images::default();
            for (original, image) in inner.pairs() {
                composed.set(if is_moved { outer.of(original) } else { original }, outer.of(image));
            }
            self.generics.images.insert(copy, composed);
        }
        self.generics.images.insert(substitution.holder, outer.clone());
    }

    pub fn instantiate_bodies(&mut self) {
        // The instantiations in the bodies of generics were not known at first.
        for index in 0..self.generics.instantiations.len() {
            let Instantiation { generic, instance, .. } = self.generics.instantiations[index];
            if self.is_too_nested(generic, self.program[instance].span()) {
                return;
            }
        }
        for index in 0..self.generics.instantiations.len() {
            // One inside a predefined generic is needed only if that generic is instantiated.
            let Instantiation { instance, enclosing, .. } = &self.generics.instantiations[index];
            if enclosing.is_empty() || !self.source.is_predefined(self.program[*instance].span()) {
                self.complete_instance(index);
            }
        }
    }

    fn complete_instances(&mut self, is_wanted: impl Fn(&Program, &Instantiation) -> bool) {
        for index in 0..self.generics.instantiations.len() {
            let instantiation = &self.generics.instantiations[index];
            if instantiation.substitution.is_some() && is_wanted(&self.program, instantiation) {
                self.complete_instance(index);
            }
        }
    }

    /// Completes the instances that a declaration is, or was copied as a part of.
    fn complete_instances_around(&mut self, entity: EntityId) {
        self.complete_instances(|program, it| {
            it.instance == entity || Item::Entity(entity).is_inside(it.instance, program)
        });
    }

    fn complete_instance(&mut self, index: usize) {
        let Some(mut substitution) = self.generics.instantiations[index].substitution.take() else {
            return;
        };
        let generic = substitution.generic;
        self.complete_instances_around(generic);
        self.complete_instances(|_, it| !it.is_formal && it.enclosing.contains(&generic));

        // A generic from a formal package, instantiated in this one, refers to that package's body.
        let formals = self.program[generic].generic().map_or(Vec::new(), |it| it.formals.clone());
        for formal in formals {
            if self.program[formal].package().is_some_and(|it| it.body.is_some())
                && self
                    .generics
                    .instantiations
                    .iter()
                    .any(|it| Item::Entity(it.generic).is_inside(formal, &self.program))
                && let Some(actual) = substitution.images.get(formal)
            {
                self.complete_instances_around(actual);
                self.replace_package(&mut substitution, formal, actual);
            }
        }

        substitution.fills_bodies = true;
        for position in 0..substitution.copies.len() {
            match substitution.copies[position] {
                (Item::Entity(original), Item::Entity(copy)) => {
                    self.complete_entity(&mut substitution, original, copy)
                }
                (Item::Type(original), Item::Type(copy)) => {
                    self.complete_type(&mut substitution, original, copy)
                }
                (Item::Body(original), Item::Body(copy)) => {
                    self.complete_body(&mut substitution, original, copy);
                }
                _ => {}
            }
        }
        self.record_images(&substitution);
    }

    fn complete_body(&mut self, substitution: &mut Substitution, original: BodyId, shell: BodyId) {
        let body = self.program[original].clone();
        let mut body = substitution.copy(&mut self.program, &body);
        Guard { program: &self.program, misuses: &mut substitution.misuses }
            .declarations(&mut body.declarations);
        self.program[shell] = body;
    }

    /// Brings over what the generic's body has added to a declaration since it was copied.
    fn complete_entity(
        &mut self,
        substitution: &mut Substitution,
        original: EntityId,
        copy: EntityId,
    ) {
        match &self.program[original].kind {
            EntityKind::Package(package) => {
                let body = package.body;
                let body = substitution.copy(&mut self.program, &body);
                if let Some(package) = self.program[copy].package_mut() {
                    package.body = body;
                }
            }
            EntityKind::Subprogram(it) => {
                let Subprogram { implementation, convention, linkage, inline, .. } = **it;
                match (implementation, self.program[copy].subprogram().map(|it| it.implementation))
                {
                    (Implementation::Body(body), Some(Implementation::Body(reserved)))
                        if substitution.images.get(body).is_none() =>
                    {
                        substitution.images.set(body, reserved);
                        return self.complete_body(substitution, body, reserved);
                    }
                    // With no body in sight, the reserved one is given up.
                    (Implementation::Imported | Implementation::Pending, _)
                    | (_, Some(Implementation::Pending)) => {}
                    _ => return,
                }
                let implementation = substitution.copy(&mut self.program, &implementation);
                if let Some(it) = self.program[copy].subprogram_mut() {
                    (it.implementation, it.convention, it.linkage) =
                        (implementation, convention, linkage);
                    it.inline |= inline;
                }
            }
            _ => {}
        }
    }

    fn complete_type(&mut self, substitution: &mut Substitution, original: TypeId, copy: TypeId) {
        if self.program[original].views.len() > self.program[copy].views.len() {
            // An incomplete type that the body completes (RM 3.10.1(3)).
            let ty = self.program[original].clone();
            self.program[copy] = substitution.copy(&mut self.program, &ty);
            let first = self.program[ty.first].clone();
            let image = self.program[copy].first;
            self.program[image] = substitution.copy(&mut self.program, &first);
        } else if let Definition::Task(unit) | Definition::Protected(unit) =
            &self.program.full().view(original).definition
        {
            let body = unit.body;
            let body = substitution.copy(&mut self.program, &body);
            if let Some(View {
                definition: Definition::Task(unit) | Definition::Protected(unit),
                ..
            }) = self.program[copy].views.last_mut()
            {
                unit.body = body;
            }
        }
    }
}

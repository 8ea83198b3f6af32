//! The values, defaults and constraints that entities and subtypes hold.

use super::Mender;
use crate::gaps::blame::Construct;
use crate::model::walk::Walk;
use crate::model::*;
use adac_syntax::Span;

impl Mender<'_> {
    pub(super) fn needs_mending(&self, entity: &Entity) -> bool {
        match &entity.kind {
            EntityKind::Object(_) if self.blame.spoils(Construct::Object, entity.span()) => true,
            EntityKind::Subprogram(it) if self.is_failed_renaming(it, entity.span()) => true,
            // Its declarations may hold statements that are spoiled.
            EntityKind::Package(_) => true,
            kind => self.touches(kind),
        }
    }

    fn is_failed_renaming(&self, subprogram: &Subprogram, name: Span) -> bool {
        matches!(subprogram.implementation, Implementation::Renames(_))
            && self.blame.spoils(Construct::Subprogram, name)
    }

    pub(super) fn entity_of(&mut self, mut entity: Entity) -> Entity {
        let span = entity.span();
        if let EntityKind::Subprogram(subprogram) = &mut entity.kind {
            subprogram.contracts.retain(|it| !self.touches(it));
        }
        entity.kind.rewrite(self);
        match &mut entity.kind {
            EntityKind::Object(object) => self.mend_object(object, span),
            EntityKind::Component(it) => {
                it.default.iter_mut().for_each(|value| self.fit(value, it.subtype))
            }
            EntityKind::Subprogram(it) if self.is_failed_renaming(it, span) => {
                it.implementation = Implementation::Pending;
            }
            _ => {}
        }
        entity
    }

    fn mend_object(&self, object: &mut Object, span: Span) {
        let is_parameter = matches!(object.kind, ObjectKind::Parameter(_));
        if self.blame.spoils(Construct::Object, span) && !is_parameter {
            let class = self.program.full().class(self.program[object.subtype].ty);
            match &mut object.value {
                Some(value) => self.make_gap(value),
                None if class.is_elementary() => {}
                None => object.value = Some(self.unknown(object.subtype, span)),
            }
        }
        object.value.iter_mut().for_each(|it| self.fit(it, object.subtype));
        if let Some(address) = object.address.as_mut().filter(|it| self.is_opaque(it.subtype)) {
            // Any type of one word will do, and the program may not have System.
            self.fit(address, self.program.standard.long_long_integer);
        }
    }

    pub(super) fn subtype_of(&mut self, mut subtype: Subtype) -> Subtype {
        subtype.predicates.retain(|it| !self.touches(it));
        subtype.constraint.rewrite(self);
        let (program, types) = (self.program, self.program.full());
        let span = program[subtype.name.unwrap_or(subtype.region)].span();
        let target = types.designated(subtype.ty).map_or(subtype.ty, |it| program[it].ty);
        match &mut subtype.constraint {
            _ if self.opaque.has_type(target) => subtype.constraint = None,
            Some(Constraint::Range(range) | Constraint::Accuracy { range: Some(range), .. }) => {
                self.mend_range(range, program[subtype.ty].base, span);
            }
            Some(Constraint::Index(ranges)) => {
                let indices = types.array(target).map_or(&[][..], |it| &it.indices);
                ranges.iter_mut().zip(indices).for_each(|(it, &of)| self.mend_range(it, of, span));
            }
            Some(Constraint::Discriminants(values)) => {
                for (value, &discriminant) in values.iter_mut().zip(types.discriminants(target)) {
                    self.fit(value, program.subtype_of(discriminant));
                }
            }
            _ => {}
        }
        subtype
    }

    fn mend_range(&self, range: &mut Range, of: SubtypeId, span: Span) {
        match range {
            Range::Bounds(low, high) => [low, high].into_iter().for_each(|it| self.fit(it, of)),
            _ if self.rests_on_unknown(range) => {
                let bound = || Box::new(self.unknown(of, span));
                *range = Range::Bounds(bound(), bound());
            }
            _ => {}
        }
    }
}

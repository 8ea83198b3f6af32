//! The types whose structure is unknown, and the entities that cannot be used.

use super::blame::{Blame, Construct};
use crate::model::*;
use index_vec::{IndexVec, index_vec};

pub(super) struct Opaque {
    types: IndexVec<TypeId, bool>,
    entities: IndexVec<EntityId, bool>,
}

impl Opaque {
    pub fn of(program: &Program, blame: &Blame) -> Opaque {
        let is_wrong_instance = |entity: &Entity| {
            (entity.package().is_some() || entity.subprogram().is_some())
                && blame.spoils(Construct::Instantiation, entity.span())
        };
        let is_wrong = |entity: &Entity| match entity.kind {
            EntityKind::Error => true,
            EntityKind::Component(_) => blame.spoils(Construct::Object, entity.span()),
            _ => is_wrong_instance(entity),
        };
        let entities = program.entities.iter().map(is_wrong).collect();
        let mut opaque = Opaque { types: index_vec![false; program.types.len()], entities };
        for (id, ty) in program.types.iter_enumerated() {
            opaque.types[id] = ty.views.iter().any(|it| blame.spoils(Construct::Type, it.span))
                && ty.origin != TypeOrigin::Anonymous;
        }
        while opaque.spread(program) {}
        opaque
    }

    pub fn has_type(&self, ty: TypeId) -> bool {
        self.types[ty]
    }

    pub fn has_subtype(&self, program: &Program, subtype: SubtypeId) -> bool {
        self.types[program[subtype].ty]
    }

    pub fn has_entity(&self, entity: EntityId) -> bool {
        self.entities[entity]
    }

    /// Adds what depends on the members so far, and says whether there was any.
    fn spread(&mut self, program: &Program) -> bool {
        let mut has_grown = false;
        for (id, ty) in program.types.iter_enumerated() {
            if !self.types[id]
                && (self.entities[ty.entity]
                    || ty.views.iter().any(|view| self.is_unknown_view(program, view)))
            {
                (self.types[id], has_grown) = (true, true);
            }
        }
        for (id, entity) in program.entities.iter_enumerated() {
            if !self.entities[id] && self.is_unusable(program, entity) {
                (self.entities[id], has_grown) = (true, true);
            }
        }
        has_grown
    }

    fn is_unknown_view(&self, program: &Program, view: &View) -> bool {
        let is_opaque = |&it: &SubtypeId| self.has_subtype(program, it);
        let has_opaque_family = |&entry: &EntityId| {
            let kind = program[entry].subprogram().map(|it| it.kind);
            matches!(kind, Some(SubprogramKind::Entry(Some(family))) if is_opaque(&family))
        };
        let is_wrong_discriminant =
            |it: SubtypeId| is_opaque(&it) || !program.full().class(program[it].ty).is_elementary();
        let is_unknown = match &view.definition {
            Definition::Error => true,
            Definition::PrivateExtension { ancestor } => is_opaque(ancestor),
            Definition::Derived { parent, extension } => {
                is_opaque(parent) || extension.iter().any(|it| has_unknown_variant(program, it))
            }
            Definition::Record(components) => has_unknown_variant(program, components),
            Definition::ClassWide(root) => self.types[*root],
            Definition::Array(array) => array.indices.iter().any(is_opaque),
            Definition::Task(unit) | Definition::Protected(unit) => {
                unit.operations.iter().any(has_opaque_family)
            }
            _ => false,
        };
        is_unknown
            || matches!(&view.discriminants, Discriminants::Known(all)
                if all.iter().any(|&it| is_wrong_discriminant(program.subtype_of(it))))
    }

    fn is_unusable(&self, program: &Program, entity: &Entity) -> bool {
        let is_in_opaque_type = matches!(program[entity.parent].kind,
            EntityKind::Subtype(it) if self.has_subtype(program, it));
        let opacity = |profile: &Profile| -> Vec<bool> {
            let formals = profile.parameters.iter().map(|&it| program.subtype_of(it));
            formals.chain(profile.result).map(|it| self.has_subtype(program, it)).collect()
        };
        let stands_for_unusable = entity.subprogram().is_some_and(|own| {
            use Implementation::{Inherited, Negation, Renames};
            let (Inherited(other) | Negation(other) | Renames(other)) = own.implementation else {
                return false;
            };
            let profile = program[other].subprogram().map(|it| &it.profile);
            self.entities[other] || profile.map(opacity) != Some(opacity(&own.profile))
        });
        self.entities[entity.parent] || is_in_opaque_type || stands_for_unusable
    }

    /// Makes each opaque type a null record, which is always defined, and lets nothing depend on
    /// what it was.
    pub fn replace_types(&self, program: &mut Program) {
        for (id, ty) in program.types.iter_mut_enumerated() {
            if self.types[id] {
                let View { part, span, .. } = ty.views[0];
                ty.views = vec![View::new(part, span, Definition::Record(Components::default()))];
                (ty.primitives, ty.aspects, ty.class_wide) = Default::default();
            }
            ty.primitives.retain(|&it| !self.entities[it]);
            for view in &mut ty.views {
                view.progenitors.retain(|&it| !self.types[it]);
            }
        }
        for subtype in program.subtypes.iter_mut().filter(|it| self.types[it.ty]) {
            *subtype =
                Subtype { name: subtype.name, ..Subtype::new(subtype.ty, None, subtype.region) };
        }
        let error = program.standard.error;
        for (id, entity) in program.entities.iter_mut_enumerated() {
            match &mut entity.kind {
                EntityKind::Component(it) if self.entities[id] && !it.is_discriminant => {
                    (it.subtype, it.default) = (error, None);
                }
                EntityKind::Subprogram(it) => {
                    it.overrider = it.overrider.filter(|&it| !self.entities[it]);
                    it.overrides.retain(|&it| !self.entities[it]);
                }
                _ => {}
            }
        }
    }
}

/// Whether the values of each choice are known.
pub(super) fn are_static(program: &Program, choices: &[Choice]) -> bool {
    choices.iter().all(|it| matches!(it, Choice::Others) || program.choice_values(it).is_some())
}

fn has_unknown_variant(program: &Program, components: &Components) -> bool {
    let mut variants = components.variant.iter().flat_map(|part| &part.variants);
    variants
        .any(|it| !are_static(program, &it.choices) || has_unknown_variant(program, &it.components))
}

//! Entering declarations: homographs, overriding and primitive operations (RM 8.3, 3.2.3).

use super::DUPLICATE_DECLARATION;
use crate::Analyzer;
use crate::decl::Conformance;
use crate::model::*;
use adac_syntax::{Diagnostic, Ident};

impl Analyzer<'_> {
    /// Makes an entity visible by its name in its parent. A subprogram, whose profile must be
    /// known, overrides what it should and becomes a primitive of the types that it should.
    pub fn declare(&mut self, entity: EntityId) {
        if self.declare_library_unit(entity) {
            return;
        }
        let Entity { name, parent, part, .. } = self.program[entity];
        self.program[entity].presence = Presence::Declared;
        for other in self.rivals(parent, name) {
            if other == entity || !self.are_homographs(other, entity) {
                continue;
            }
            match (self.is_inherited(other), self.is_inherited(entity)) {
                (true, false) => self.override_with(other, entity, part),
                (false, true) => self.override_with(entity, other, part),
                (true, true) => self.choose_between_inherited(other, entity),
                (false, false) if self.may_differ(other, entity) => {}
                (false, false) => {
                    self.report_duplicate(other, entity);
                    self.program[entity].presence = Presence::Hidden;
                    self.decls.excused.insert(other);
                    return;
                }
            }
        }
        if !self.members_named(parent, name.name).contains(&entity) {
            self.enter(entity);
        }
        if self.program[entity].subprogram().is_some() && !self.is_inherited(entity) {
            self.register_primitive(entity);
            self.declare_inequality(entity);
        }
    }

    /// The declarations in the same declarative region that a new one may clash with.
    fn rivals(&self, region: EntityId, name: Ident) -> Vec<EntityId> {
        let is_present = |&it: &EntityId| self.program[it].presence == Presence::Declared;
        let mut rivals = self.members_named(region, name.name).to_vec();
        // A generic formal part and its unit are one region (RM 8.1(2)).
        let outer = self.program[region].parent;
        if self.program[outer].generic().is_some()
            && self.program[outer].name == self.program[region].name
        {
            rivals.extend(self.members_named(outer, name.name).iter().filter(|&&it| it != region));
        }
        if let Some(generic) = self.program[region].generic() {
            rivals.retain(|&it| it != generic.unit);
        }
        rivals.retain(is_present);
        rivals
    }

    /// Whether it is an implicit declaration, which an explicit homograph overrides (RM 8.3(9)).
    pub fn is_inherited(&self, entity: EntityId) -> bool {
        match &self.program[entity].kind {
            EntityKind::Subprogram(it) => it.is_implicit,
            EntityKind::Literal { ty, .. } => self.program.full().parent(*ty).is_some(),
            _ => false,
        }
    }

    /// RM 8.3(8), for two entities of one name.
    pub fn are_homographs(&self, a: EntityId, b: EntityId) -> bool {
        let is_family = |it: EntityId| matches!(self.program[it].subprogram(), Some(it) if matches!(it.kind, SubprogramKind::Entry(Some(_))));
        let overloads = |it: EntityId| self.program[it].is_overloadable() && !is_family(it);
        !(overloads(a) && overloads(b)) || self.entities_conform(a, b, Conformance::Type)
    }

    fn override_with(&mut self, inherited: EntityId, explicit: EntityId, part: Part) {
        let part = part.max(self.program[explicit].part);
        self.program[inherited].presence = Presence::Overridden(part);
        self.link_overriding(inherited, explicit);
    }

    /// Records that `new` takes the place of `old`, and of all that `old` overrides.
    pub fn link_overriding(&mut self, old: EntityId, new: EntityId) {
        let Some(subprogram) = self.program[old].subprogram() else { return };
        let mut replaced = vec![old];
        replaced.extend(&subprogram.overrides);
        let Some(subprogram) = self.program[new].subprogram_mut() else { return };
        subprogram.overrides.extend(replaced);
        if let Some(subprogram) = self.program[old].subprogram_mut() {
            subprogram.overrider = Some(new);
        }
    }

    /// Of two inherited homographs, a concrete one overrides an abstract or null one
    /// (RM 8.3(12.2)); one inherited by a full view replaces that of the partial view.
    fn choose_between_inherited(&mut self, old: EntityId, new: EntityId) {
        let rank = |it: EntityId| match self.program[self.program.implementer(it)].subprogram() {
            _ if self.is_promised_by_formal(it) => 2,
            Some(it) if it.implementation == Implementation::Abstract => 0,
            Some(it) if it.controlling.is_some_and(|ty| self.lens().interface(ty).is_some()) => 1,
            _ => 2,
        };
        let (old_rank, new_rank) = (rank(old), rank(new));
        let part = self.program[new].part;
        if new_rank < old_rank {
            self.override_with(new, old, part);
        } else if new_rank > old_rank || new_rank < 2 || self.program[old].part < part {
            self.override_with(old, new, part);
        }
    }

    /// Whether it is inherited from a formal type that is not abstract, whose actual overrides it.
    fn is_promised_by_formal(&self, heir: EntityId) -> bool {
        let origin = |&it: &EntityId| match self.program[it].subprogram()?.implementation {
            Implementation::Inherited(origin) => Some(origin),
            _ => None,
        };
        let owners = std::iter::successors(origin(&heir), origin);
        let mut owners = owners.filter_map(|it| self.program[it].subprogram()?.controlling);
        self.program[self.program.implementer(heir)]
            .subprogram()
            .is_some_and(|it| it.implementation == Implementation::Abstract)
            && owners.any(|ty| !self.lens().is_abstract(ty))
    }

    /// Whether two subprograms look like homographs only because a type of theirs is unknown.
    fn may_differ(&self, first: EntityId, second: EntityId) -> bool {
        self.program[first].is_overloadable()
            && self.program[second].is_overloadable()
            && self.is_wrong_declaration(first)
    }

    pub fn is_wrong_declaration(&self, entity: EntityId) -> bool {
        match &self.program[entity].kind {
            EntityKind::Subprogram(it) => self
                .operand_types(&it.profile)
                .into_iter()
                .any(|ty| self.lens().class(ty) == Class::Error),
            kind => matches!(kind, EntityKind::Error),
        }
    }

    fn report_duplicate(&mut self, first: EntityId, second: EntityId) {
        if self.is_wrong_declaration(first) || self.is_wrong_declaration(second) {
            return;
        }
        let name = self.program[second].name;
        let message =
            match self.program[first].is_overloadable() && self.program[second].is_overloadable() {
                true => format!(
                    "`{name}` is already declared here with these parameter and result types"
                ),
                false => format!("`{name}` is already declared in this region"),
            };
        let error = Diagnostic::error(&DUPLICATE_DECLARATION, name.span, message);
        self.report(error.related(self.program[first].span(), "first declared here").rm("8.3(26)"));
    }

    /// The types of a profile's parameters and result, with what an access definition designates
    /// in its place.
    pub fn operand_types(&self, profile: &Profile) -> Vec<TypeId> {
        let subtypes = profile.parameters.iter().map(|&it| self.program.subtype_of(it));
        let operand = |subtype| {
            let ty = self.ty(subtype);
            match self.lens().designated(ty) {
                Some(designated) if self.lens().is_anonymous_access(ty) => self.ty(designated),
                _ => ty,
            }
        };
        subtypes.chain(profile.result).map(operand).collect()
    }

    /// RM 3.2.3(1).
    pub fn operates_on(&self, subprogram: EntityId, ty: TypeId) -> bool {
        let subprogram = self.program[subprogram].subprogram();
        subprogram.is_some_and(|it| self.operand_types(&it.profile).contains(&ty))
    }

    /// RM 3.2.3(6-7).
    fn register_primitive(&mut self, entity: EntityId) {
        let Entity { name, parent, part, .. } = self.program[entity];
        let Some(subprogram) = self.program[entity].subprogram() else { return };
        let in_specification = self.program[parent].package().is_some()
            && matches!(part, Part::Visible | Part::Private);
        let overridden = subprogram.overrides.clone();
        let is_equality = name.is("\"=\"")
            && subprogram.profile.result.map(|it| self.ty(it))
                == Some(self.ty(self.program.standard.boolean));
        let operands = self.operand_types(&subprogram.profile);
        for &ty in &operands {
            let primitives = &self.program[ty].primitives;
            let is_literal = |&it: &EntityId| {
                matches!(self.program[it].kind, EntityKind::Literal { ty: of, .. } if of == ty)
                    && self.are_homographs(it, entity)
            };
            let overrides = overridden.iter().any(|it| primitives.contains(it))
                || self.members_named(parent, name.name).iter().any(is_literal)
                || is_equality && operands[..2.min(operands.len())] == [ty, ty];
            if self.program.region_of(ty) != parent
                || self.lens().is_class_wide(ty)
                || self.program[ty].origin == TypeOrigin::Formal
                || !(in_specification || overrides)
                || primitives.contains(&entity)
            {
                continue;
            }
            self.program[ty].primitives.push(entity);
            if self.program.full().is_tagged(ty) {
                self.make_dispatching(entity, ty);
            }
        }
    }

    /// Makes a primitive a dispatching operation, whose controlling access parameters exclude null
    /// (RM 3.10(13.1)).
    pub fn make_dispatching(&mut self, primitive: EntityId, ty: TypeId) {
        let Some(subprogram) = self.program[primitive].subprogram_mut() else { return };
        subprogram.controlling.get_or_insert(ty);
        let profile = subprogram.profile.clone();
        for (&parameter, operand) in profile.parameters.iter().zip(self.operand_types(&profile)) {
            let subtype = self.program.subtype_of(parameter);
            if operand == ty && self.ty(subtype) != ty {
                self.program[subtype].excludes_null = true;
            }
        }
    }

    /// An `=` that returns Boolean brings its `/=` (RM 6.6(6)).
    fn declare_inequality(&mut self, equality: EntityId) {
        let Entity { name, parent, part, .. } = self.program[equality];
        let Some(subprogram) = self.program[equality].subprogram() else { return };
        let boolean = self.ty(self.program.standard.boolean);
        if name.is("\"=\"") && subprogram.profile.result.is_some_and(|it| self.ty(it) == boolean) {
            let profile = subprogram.profile.clone();
            let negation = self.new_entity(Ident::new("\"/=\"", name.span), EntityKind::Error);
            let profile = self.copy_profile(&profile, negation, |_, subtype| subtype);
            let subprogram = Subprogram::new(profile, Implementation::Negation(equality));
            let entity = &mut self.program[negation];
            entity.kind = EntityKind::Subprogram(Box::new(subprogram));
            (entity.parent, entity.part) = (parent, part);
            self.declare(negation);
        }
    }
}

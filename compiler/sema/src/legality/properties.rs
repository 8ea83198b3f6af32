//! Properties of types and subprograms that the rules are stated in.

use crate::Analyzer;
use crate::model::*;
use adac_syntax::Span;

impl Analyzer<'_> {
    /// RM 7.5(8.1-8.7).
    pub fn is_immutably_limited(&self, ty: TypeId) -> bool {
        let lens = self.lens();
        lens.ancestors(ty).any(|it| {
            let view = lens.view(it);
            let has_default_access = |&discriminant: &EntityId| {
                let component = self.program[discriminant].component();
                component.is_some_and(|it| {
                    it.default.is_some() && lens.is_anonymous_access(self.ty(it.subtype))
                })
            };
            match &view.definition {
                Definition::Task(_) | Definition::Protected(_) => true,
                Definition::Interface(kind) => {
                    !matches!(kind, InterfaceKind::Plain | InterfaceKind::Limited)
                }
                Definition::Record(_) | Definition::Derived { extension: Some(_), .. } => {
                    view.is_limited
                }
                Definition::Private | Definition::PrivateExtension { .. } => {
                    view.is_limited
                        && match self.program[it].origin {
                            TypeOrigin::Formal => {
                                !self.is_in_generic_body_of(self.program[it].entity)
                            }
                            _ => {
                                view.is_tagged
                                    || lens.discriminants(it).iter().any(has_default_access)
                            }
                        }
                }
                _ => false,
            }
        })
    }

    /// Whether it is a synchronized tagged type (RM 3.9.4(6)).
    pub fn is_synchronized(&self, ty: TypeId) -> bool {
        let lens = self.lens();
        match lens.view(lens.specific(ty)).definition {
            Definition::PrivateExtension { .. } => {
                self.legality.synchronized.contains(&lens.specific(ty))
            }
            Definition::Interface(kind) => {
                !matches!(kind, InterfaceKind::Plain | InterfaceKind::Limited)
            }
            _ => lens.class(ty).is_concurrent() && lens.is_tagged(ty),
        }
    }

    /// Whether the current place is in the body of the generic that declares a formal.
    pub(super) fn is_in_generic_body_of(&self, formal: EntityId) -> bool {
        let mut regions = self.program.ancestry(formal);
        let generic = regions.find_map(|it| self.program[it].generic());
        let inner = self
            .viewpoint
            .scopes
            .iter()
            .skip_while(|scope| generic.is_none_or(|it| it.unit != scope.region));
        inner.into_iter().any(|scope| scope.part == Part::Body)
    }

    /// Whether every value of `inner` belongs to `outer`, as far as can be told statically (RM 4.9.1(4)).
    pub fn statically_compatible(&self, inner: SubtypeId, outer: SubtypeId) -> bool {
        let program = &self.program;
        let has_predicate = |it: SubtypeId| !program[it].predicates.is_empty();
        let keeps = |it: SubtypeId| program.lineage(inner).any(|own| own == it);
        let fits = if self.is_error(inner)
            || self.is_error(outer)
            || keeps(outer)
                && program.range_constraint(inner).map(|it| it.0)
                    == program.range_constraint(outer).map(|it| it.0)
        {
            return true;
        } else if program.full().class(self.ty(outer)).is_scalar() {
            let within = |((low, high), (first, last)): ((Value, Value), (Value, Value))| {
                low > high || first <= low && high <= last
            };
            self.is_unconstrained_scalar(outer)
                || self.constraints_match(inner, outer)
                || program.static_range(inner).zip(program.static_range(outer)).is_some_and(within)
        } else {
            self.lens().constraint(outer).is_none() || self.constraints_match(inner, outer)
        };
        fits && (program.excludes_null(inner) || !program.excludes_null(outer))
            && (program.lineage(outer).filter(|&it| has_predicate(it)).all(keeps)
                || program.is_static_subtype(inner) && program.is_static_subtype(outer))
    }

    /// The first subtype of an enumeration or modular type counts as constrained (RM 3.5.1(10), 3.5.4(10)).
    fn is_unconstrained_scalar(&self, subtype: SubtypeId) -> bool {
        let ty = self.ty(subtype);
        self.program.range_constraint(subtype).is_none()
            && (!matches!(self.lens().class(ty), Class::Enumeration | Class::Modular)
                || self.program.is_generic_scalar(ty)
                || self.program.lineage(subtype).any(|it| it == self.program[ty].base))
    }

    /// Whether a call of it must dispatch (RM 3.9.3).
    pub fn is_abstract_subprogram(&self, entity: EntityId) -> bool {
        let Some(subprogram) = self.program[entity].subprogram() else { return false };
        match subprogram.implementation {
            Implementation::Abstract => true,
            Implementation::Formal => subprogram.controlling.is_some(),
            Implementation::Renames(other) | Implementation::Negation(other) => {
                self.is_abstract_subprogram(other)
            }
            Implementation::Inherited(origin) => match subprogram.controlling {
                Some(ty) => {
                    self.lens().is_abstract(ty)
                        && (self.is_abstract_subprogram(origin)
                            || self.has_controlling_result(entity))
                }
                None => self.is_abstract_subprogram(origin),
            },
            _ => false,
        }
    }

    /// An access result counts too.
    pub(super) fn has_controlling_result(&self, function: EntityId) -> bool {
        self.program[function].subprogram().is_some_and(|it| {
            it.profile.result.is_some()
                && it.controlling.is_some()
                && self.operand_types(&it.profile).pop() == it.controlling
        })
    }

    /// Sees through renamings, but not through inheritance.
    pub fn renamed_subprogram(&self, subprogram: EntityId) -> EntityId {
        match self.program[subprogram].subprogram().map(|it| it.implementation) {
            Some(Implementation::Renames(renamed)) => self.renamed_subprogram(renamed),
            _ => subprogram,
        }
    }

    /// Why a concrete extension cannot keep this operation as it inherited it (RM 3.9.3(6)).
    pub(super) fn why_overriding_is_required(&self, primitive: EntityId) -> Option<&'static str> {
        let Subprogram {
            implementation: Implementation::Inherited(origin),
            controlling: Some(ty),
            profile,
            ..
        } = self.program[primitive].subprogram()?
        else {
            return None;
        };
        let lens = self.program.full();
        let view = lens.view(*ty);
        let is_null_extension = view.discriminants == Discriminants::None
            && lens.extension(*ty).is_some_and(|it| it.fields.is_empty() && it.variant.is_none());
        let is_extended = is_null_extension && profile.result.is_some_and(|it| self.ty(it) == *ty);
        if view.is_abstract
            || !view.is_tagged
            || matches!(view.definition, Definition::PrivateExtension { .. })
        {
            None
        } else if self.is_abstract_subprogram(*origin) {
            Some("is abstract")
        } else {
            (self.has_controlling_result(primitive) && !is_extended)
                .then_some("returns the parent type")
        }
    }

    pub fn is_subprogram_renaming(&self, entity: EntityId) -> bool {
        self.legality.renamings.contains(&entity)
    }

    /// The type that an entity is the first subtype of, or the single task or protected object of.
    pub fn type_declared_by(&self, entity: EntityId) -> Option<TypeId> {
        let ty = self.ty(self.program.subtype_of(entity));
        let own = self.program[ty].entity;
        let is_single = self.program[entity].object().is_some()
            && self.program[own].span() == self.program[entity].span();
        (own == entity || is_single).then_some(ty)
    }

    pub(super) fn type_span(&self, ty: TypeId) -> Span {
        self.program[self.program[self.lens().specific(ty)].entity].span()
    }

    /// The interfaces among the proper ancestors of one view of a type.
    pub(super) fn interfaces_of(&self, view: &View) -> Vec<TypeId> {
        let parent = match view.definition {
            Definition::Derived { parent, .. }
            | Definition::PrivateExtension { ancestor: parent } => Some(self.ty(parent)),
            _ => None,
        };
        let mut all = Vec::new();
        for ancestor in parent.into_iter().chain(view.progenitors.iter().copied()) {
            all.extend(self.lens().interface(ancestor).map(|_| ancestor));
            all.extend(self.interfaces_of(self.lens().view(ancestor)));
        }
        all
    }
}

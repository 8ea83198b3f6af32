//! The actuals for formal types (RM 12.5).

use super::substitution::Substitution;
use crate::Analyzer;
use crate::decl::Conformance;
use crate::model::*;
use adac_syntax::{Span, ast};

/// What an actual must do and does not, and the rule that asks for it.
type Lack = (String, &'static str);
type Match = Result<(), Lack>;

fn need(is_met: bool, what: &str, rm: &'static str) -> Match {
    if is_met { Ok(()) } else { Err((what.to_string(), rm)) }
}

/// The discriminant of `ty` that corresponds to one of an ancestor (RM 3.7(18)).
pub(super) fn heir_of_discriminant(
    program: &Program,
    discriminant: EntityId,
    ty: TypeId,
) -> Option<EntityId> {
    let lens = program.full();
    if lens.discriminants(ty).contains(&discriminant) {
        return Some(discriminant);
    }
    let parent = lens.parent_subtype(ty)?;
    let inherited = heir_of_discriminant(program, discriminant, program[parent].ty)?;
    let position = lens.discriminants(program[parent].ty).iter().position(|&it| it == inherited)?;
    match lens.constraint(parent) {
        _ if lens.view(ty).discriminants == Discriminants::None => Some(inherited),
        Some((_, Constraint::Discriminants(values))) => own_discriminant(values.get(position)?),
        _ => None,
    }
}

fn own_discriminant(value: &Expr) -> Option<EntityId> {
    match &value.kind {
        ExprKind::Component(whole, it) if matches!(whole.kind, ExprKind::CurrentInstance(_)) => {
            Some(*it)
        }
        ExprKind::Convert(operand) => own_discriminant(operand),
        _ => None,
    }
}

impl Analyzer<'_> {
    pub(super) fn bind_type(
        &mut self,
        substitution: &mut Substitution,
        formal: EntityId,
        given: Option<&ast::Expr>,
        default: Option<&FormalDefault>,
        at: Span,
    ) {
        let error = self.program.standard.error;
        let actual = match (given, default) {
            (Some(ast::Expr { kind: ast::ExprKind::Subtype(indication), span, .. }), _) => {
                if indication.constraint.is_some() {
                    self.report_mismatched_actual(
                        formal,
                        *span,
                        "be the name of a subtype, with no constraint",
                        "12.5(7)",
                    );
                }
                self.subtype_indication(indication)
            }
            (Some(mark), _) => self.subtype_mark(mark),
            (None, Some(FormalDefault::Subtype(default))) => {
                substitution.copy(&mut self.program, default)
            }
            (None, _) => error,
        };
        let ty = self.ty(self.program.subtype_of(formal));
        self.replace_type(substitution, ty, actual);
        substitution
            .misuses
            .suspects
            .extend(self.program.lineage(actual).filter(|&it| self.has_own_predicate(it)));
        if !self.is_error(actual)
            && let Err((what, rm)) = self.match_type(substitution, ty, actual)
        {
            self.report_mismatched_actual(formal, given.map_or(at, |it| it.span), &what, rm);
            self.replace_type(substitution, ty, error);
        }
        if self.reorders_discriminants(ty, self.ty(actual)) {
            self.unsupported(
                given.map_or(at, |it| it.span),
                "an actual type that reorders the discriminants of its formal's ancestor",
            );
        }
        substitution.copy(&mut self.program, &formal);
    }

    fn reorders_discriminants(&self, formal: TypeId, actual: TypeId) -> bool {
        let lens = self.program.full();
        let mut pairs = lens.discriminants(formal).iter().zip(lens.discriminants(actual));
        pairs.any(|(&ours, &theirs)| {
            heir_of_discriminant(&self.program, ours, actual).is_some_and(|it| it != theirs)
        })
    }

    /// Puts the actual in the place of a formal type, and of what comes with that.
    fn replace_type(&mut self, substitution: &mut Substitution, formal: TypeId, actual: SubtypeId) {
        let (lens, ty) = (self.program.full(), self.ty(actual));
        if lens.is_tagged(formal) || lens.parent(formal).is_none() {
            substitution.compared.push(ty);
        }
        let images = &mut substitution.images;
        let mut replace = |formal: TypeId, actual: SubtypeId| {
            let ty = self.program[actual].ty;
            images.set(formal, ty);
            images.set(self.program[formal].first, actual);
            images.set(self.program[formal].base, self.program[ty].base);
        };
        replace(formal, actual);
        if let Some(class) = self.program[formal].class_wide {
            let theirs = self.program[lens.specific(ty)].class_wide;
            replace(class, theirs.map_or(actual, |it| self.program[it].first));
        }
        let mut nested = Vec::new();
        if let Discriminants::Known(own) = &lens.view(formal).discriminants {
            let pairs = own.iter().zip(lens.discriminants(ty));
            nested.extend(pairs.map(|(&ours, &theirs)| {
                (self.program.subtype_of(ours), self.program.subtype_of(theirs))
            }));
        }
        if let (Definition::Array(ours), Some(theirs)) =
            (&lens.view(formal).definition, lens.array(ty))
        {
            nested.push((ours.element, theirs.element));
        }
        for (ours, theirs) in nested {
            let is_anonymous = |it: SubtypeId| lens.is_anonymous_access(self.program[it].ty);
            if is_anonymous(ours) && is_anonymous(theirs) {
                replace(self.program[ours].ty, theirs);
            }
        }
        if let Discriminants::Known(own) = &lens.view(formal).discriminants {
            own.iter()
                .zip(lens.discriminants(ty))
                .for_each(|(&ours, &theirs)| images.set(ours, theirs));
        }
        if lens.is_tagged(formal) {
            // An untagged formal keeps the operations of its ancestor (RM 12.5.1(21)).
            for &primitive in &self.program[formal].primitives {
                if let Some(Implementation::Inherited(origin)) =
                    self.program[primitive].subprogram().map(|it| it.implementation)
                    && let Some(theirs) =
                        self.corresponding_primitive(lens.specific(ty), images.of(origin))
                {
                    images.set(primitive, theirs);
                }
            }
        }
    }

    /// The primitive of a type that is, inherits or overrides one of an ancestor.
    fn corresponding_primitive(&self, ty: TypeId, origin: EntityId) -> Option<EntityId> {
        let heirs =
            self.program[ty].primitives.iter().filter(|&&it| self.is_inherited_from(it, origin));
        heirs.copied().find_map(|it| self.version_to_inherit(it))
    }

    fn match_type(
        &mut self,
        substitution: &mut Substitution,
        formal: TypeId,
        actual: SubtypeId,
    ) -> Match {
        let template = self.program.full().view(formal).clone();
        let view = substitution.copy(&mut self.program, &template);
        let (lens, ty) = (self.lens(), self.ty(actual));
        let class = lens.class(ty);
        if !matches!(view.definition, Definition::Incomplete) {
            need(class != Class::Incomplete, "not be an incomplete type", "3.10.1(9)")?;
        }
        match &view.definition {
            Definition::Incomplete => {
                need(!view.is_tagged || lens.is_tagged(ty), "be a tagged type", "12.5.1(6)")?;
                self.match_discriminants(substitution, formal, actual)
            }
            Definition::Private => {
                need(!view.is_tagged || lens.is_tagged(ty), "be a tagged type", "12.5.1(17)")?;
                self.match_partial_view(formal, actual)?;
                self.match_discriminants(substitution, formal, actual)
            }
            Definition::PrivateExtension { ancestor }
            | Definition::Derived { parent: ancestor, .. } => {
                self.match_ancestor(&view, *ancestor, actual)?;
                self.match_partial_view(formal, actual)?;
                self.match_primitives(substitution, formal)?;
                self.match_discriminants(substitution, formal, actual)
            }
            Definition::FormalDiscrete => {
                need(class.is_discrete(), "be a discrete type", "12.5.2(2)")
            }
            Definition::Signed { .. } => {
                need(class == Class::Signed, "be a signed integer type", "12.5.2(3)")
            }
            Definition::Modular { .. } => {
                need(class == Class::Modular, "be a modular type", "12.5.2(4)")
            }
            Definition::Float { .. } => {
                need(class == Class::Float, "be a floating point type", "12.5.2(5)")
            }
            Definition::Fixed(fixed) => {
                let is_alike =
                    lens.fixed(ty).is_some_and(|it| it.digits.is_some() == fixed.digits.is_some());
                match fixed.digits {
                    Some(_) => need(is_alike, "be a decimal fixed point type", "12.5.2(7)"),
                    None => need(is_alike, "be an ordinary fixed point type", "12.5.2(6)"),
                }
            }
            Definition::Array(array) => self.match_array(substitution, formal, array, actual),
            Definition::Access(access) => self.match_access(formal, access, actual),
            Definition::Interface(kind) => {
                let is_alike = !lens.is_class_wide(ty) && lens.interface(ty) == Some(*kind);
                need(is_alike, "be an interface of the same kind", "12.5.5(3)")?;
                self.match_progenitors(&view, ty)
            }
            _ => Ok(()),
        }
    }

    /// The rules that formal private and derived types share.
    fn match_partial_view(&self, formal: TypeId, actual: SubtypeId) -> Match {
        let (ours, theirs, ty) = (self.program.full(), self.lens(), self.ty(actual));
        // An untagged derived type is as limited as its ancestor, which may be a formal too.
        let may_be_limited =
            ours.is_limited(formal) || ours.parent(formal).is_some() && !ours.is_tagged(formal);
        need(may_be_limited || !theirs.is_limited(ty), "not be a limited type", "12.5.1(17)")?;
        need(
            !self.is_synchronized(formal) || self.is_synchronized(ty),
            "be a synchronized tagged type",
            "12.5.1(5.1)",
        )?;
        need(
            ours.is_abstract(formal) || !theirs.is_abstract(ty),
            "not be an abstract type",
            "3.9.3(9)",
        )?;
        let is_definite = ours.view(formal).discriminants == Discriminants::None
            && (ours.parent(formal).is_none()
                || self.lens().is_definite(self.program[formal].first));
        need(
            !is_definite || theirs.is_definite(actual),
            "be a definite subtype, since the formal is not declared with `(<>)`",
            "12.5.1(6)",
        )
    }

    fn match_discriminants(
        &mut self,
        substitution: &mut Substitution,
        formal: TypeId,
        actual: SubtypeId,
    ) -> Match {
        let Discriminants::Known(own) = self.program.full().view(formal).discriminants.clone()
        else {
            return Ok(());
        };
        let theirs = self.lens().discriminants(self.ty(actual)).to_vec();
        need(own.len() == theirs.len(), "have as many discriminants as the formal", "12.5.1(12)")?;
        need(self.lens().constraint(actual).is_none(), "be unconstrained", "12.5.1(13)")?;
        for (ours, theirs) in own.into_iter().zip(theirs) {
            let (name, wanted) = (self.program[ours].name, self.program.subtype_of(ours));
            let what = format!("have a discriminant of the same subtype as `{name}`");
            need(
                self.matches_in_formal(substitution, wanted, self.program.subtype_of(theirs)),
                &what,
                "12.5.1(14)",
            )?;
        }
        Ok(())
    }

    /// Whether a subtype in the definition of a formal type statically matches the actual's.
    fn matches_in_formal(
        &mut self,
        substitution: &mut Substitution,
        ours: SubtypeId,
        theirs: SubtypeId,
    ) -> bool {
        let ty = self.ty(ours);
        if !self.lens().is_anonymous_access(ty) {
            let ours = substitution.copy(&mut self.program, &ours);
            return self.matches_or_is_wrong(ours, theirs);
        }
        let Some(access) = self.lens().access(ty).cloned() else { return true };
        let access = substitution.copy(&mut self.program, &access);
        self.lens().is_anonymous_access(self.ty(theirs))
            && self.match_access(ty, &access, theirs).is_ok()
    }

    fn matches_or_is_wrong(&self, ours: SubtypeId, theirs: SubtypeId) -> bool {
        self.is_error(ours) || self.is_error(theirs) || self.statically_match(ours, theirs)
    }

    fn match_progenitors(&self, view: &View, ty: TypeId) -> Match {
        let is_missing =
            |&&it: &&TypeId| self.lens().class(it) != Class::Error && !self.lens().descends(ty, it);
        match view.progenitors.iter().find(is_missing) {
            Some(&missing) => {
                Err((format!("implement `{}`", self.type_name(missing)), "12.5.1(5.1)"))
            }
            None => Ok(()),
        }
    }

    fn match_ancestor(&self, view: &View, ancestor: SubtypeId, actual: SubtypeId) -> Match {
        if self.is_error(ancestor) {
            return Ok(());
        }
        let (lens, ty, root) = (self.lens(), self.ty(actual), self.ty(ancestor));
        let name = self.subtype_name(ancestor);
        need(
            lens.descends(ty, root),
            &format!("be `{}` or derived from it", self.type_name(root)),
            "12.5.1(5.1)",
        )?;
        self.match_progenitors(view, ty)?;
        if view.discriminants != Discriminants::None {
            return Ok(());
        }
        let compatible = format!("fit the constraint of `{name}`, statically");
        if lens.class(root).is_scalar() {
            return need(self.statically_compatible(actual, ancestor), &compatible, "12.5.1(8)");
        }
        if lens.constraint(ancestor).is_some() {
            let is_compatible = lens.discriminants(ty) != lens.discriminants(root)
                || self.statically_compatible(actual, ancestor);
            return need(lens.is_constrained(actual) && is_compatible, &compatible, "12.5.1(8)");
        }
        if lens.is_constrained(ancestor) && lens.class(root) != Class::Access
            || lens.has_unknown_discriminants(root)
        {
            return Ok(());
        }
        need(
            lens.constraint(actual).is_none(),
            &format!("be unconstrained, as `{name}` is"),
            "12.5.1(9)",
        )?;
        let (ours, theirs) = (lens.discriminants(root), lens.discriminants(ty));
        let is_alike = !lens.has_unknown_discriminants(ty)
            && ours.len() == theirs.len()
            && ours.iter().all(|&it| heir_of_discriminant(&self.program, it, ty).is_some());
        need(is_alike, &format!("have the discriminants of `{name}`"), "12.5.1(10)")
    }

    /// RM 3.9.3(9).
    fn match_primitives(&self, substitution: &Substitution, formal: TypeId) -> Match {
        // The operations of a class-wide actual dispatch (RM 12.5.1(23.2)).
        if self.lens().is_class_wide(substitution.images.of(formal)) {
            return Ok(());
        }
        for &ours in &self.program[formal].primitives {
            if let Some(theirs) = substitution.images.get(ours)
                && !self.is_abstract_subprogram(ours)
                && self.is_abstract_subprogram(theirs)
            {
                return Err((
                    format!("have a `{}` that is not abstract", self.program[ours].name),
                    "3.9.3(9)",
                ));
            }
        }
        Ok(())
    }

    fn match_array(
        &mut self,
        substitution: &mut Substitution,
        formal: TypeId,
        ours: &Array,
        actual: SubtypeId,
    ) -> Match {
        let Some(theirs) = self.lens().array(self.ty(actual)).cloned() else {
            return need(false, "be an array type", "12.5.3(4)");
        };
        need(
            ours.indices.len() == theirs.indices.len(),
            "have as many dimensions as the formal",
            "12.5.3(5)",
        )?;
        let is_constrained = self.program.constraint(self.program[formal].first).is_some();
        let what =
            if is_constrained { "be a constrained array" } else { "be an unconstrained array" };
        need(is_constrained == self.lens().is_constrained(actual), what, "12.5.3(5)")?;
        for (dimension, (&index, &other)) in ours.indices.iter().zip(&theirs.indices).enumerate() {
            let bounds = match self.lens().constraint(actual) {
                Some((_, Constraint::Index(ranges))) => ranges.get(dimension),
                _ => None,
            };
            let is_alike = match bounds {
                _ if self.is_error(index) || self.is_error(other) => true,
                _ if self.ty(index) != self.ty(other) => false,
                None => self.statically_match(index, other),
                Some(Range::Subtype(bounds)) => self.statically_match(index, *bounds),
                Some(bounds) => self
                    .program
                    .static_bounds(bounds)
                    .is_some_and(|it| Some(it) == self.program.static_range(index)),
            };
            need(
                is_alike,
                &format!("be indexed by exactly `{}`", self.subtype_name(index)),
                "12.5.3(6)",
            )?;
        }
        let element = self.program.full().array(formal).map_or(ours.element, |it| it.element);
        let what = format!("have components of exactly `{}`", self.subtype_name(ours.element));
        need(self.matches_in_formal(substitution, element, theirs.element), &what, "12.5.3(7)")?;
        need(theirs.is_aliased || !ours.is_aliased, "have aliased components", "12.5.3(8)")
    }

    fn match_access(&self, formal: TypeId, ours: &Access, actual: SubtypeId) -> Match {
        match (ours, self.lens().access(self.ty(actual))) {
            (
                Access::Object { designated, kind },
                Some(Access::Object { designated: other, kind: theirs }),
            ) => {
                let what = format!("designate exactly `{}`", self.subtype_name(*designated));
                need(self.matches_or_is_wrong(*designated, *other), &what, "12.5.4(3)")?;
                match kind {
                    AccessKind::Constant => {
                        need(theirs == kind, "be an `access constant` type", "12.5.4(4)")
                    }
                    AccessKind::All => need(theirs == kind, "be an `access all` type", "12.5.4(4)"),
                    AccessKind::PoolSpecific => need(
                        *theirs != AccessKind::Constant,
                        "give access to variables",
                        "12.5.4(4)",
                    ),
                }?;
            }
            (
                Access::Subprogram { profile, is_protected },
                Some(Access::Subprogram { profile: other, is_protected: theirs }),
            ) => {
                let is_alike = is_protected == theirs
                    && self.profiles_conform(profile, other, Conformance::Subtype);
                need(is_alike, "designate subprograms with the formal's profile", "12.5.4(5)")?;
            }
            (Access::Object { .. }, _) => {
                return need(false, "be an access-to-object type", "12.5.4(3)");
            }
            (Access::Subprogram { .. }, _) => {
                return need(false, "be an access-to-subprogram type", "12.5.4(5)");
            }
        }
        let excludes_null = self.program.excludes_null(self.program[formal].first);
        let what = if excludes_null { "exclude null" } else { "not exclude null" };
        need(excludes_null == self.program.excludes_null(actual), what, "12.5.4(4)")
    }
}

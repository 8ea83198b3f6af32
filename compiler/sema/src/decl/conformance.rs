//! Conformance of profiles, and static matching of subtypes (RM 6.3.1, 4.9.1).

use super::NONCONFORMING;
use super::form::form;
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, Span, ast};

/// Each level asks for all that the ones before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Conformance {
    Type,
    Mode,
    Subtype,
    Full,
}

/// How two profiles differ.
enum Difference {
    Shape,
    Result,
    Parameter(EntityId, &'static str),
}

impl Analyzer<'_> {
    pub fn profiles_conform(&self, a: &Profile, b: &Profile, level: Conformance) -> bool {
        self.difference(a, b, level).is_none()
    }

    /// For subprograms and enumeration literals.
    pub fn entities_conform(&self, a: EntityId, b: EntityId, level: Conformance) -> bool {
        let literal =
            |it| Profile { parameters: Vec::new(), result: Some(self.program.subtype_of(it)) };
        match (self.program[a].subprogram(), self.program[b].subprogram()) {
            (Some(a), Some(b)) => self.profiles_conform(&a.profile, &b.profile, level),
            (Some(a), None) => self.profiles_conform(&a.profile, &literal(b), level),
            (None, Some(b)) => self.profiles_conform(&literal(a), &b.profile, level),
            (None, None) => self.profiles_conform(&literal(a), &literal(b), level),
        }
    }

    /// Reports at `at`, where `a` is written, if it does not conform to `b`, written at `other`.
    pub fn require_conformance(
        &mut self,
        a: &Profile,
        b: &Profile,
        level: Conformance,
        at: Span,
        other: Span,
    ) -> bool {
        let Some(difference) = self.difference(a, b, level) else { return true };
        let subtypes = |it: &Profile| -> Vec<_> {
            it.parameters.iter().map(|&it| self.program.subtype_of(it)).chain(it.result).collect()
        };
        if subtypes(a).into_iter().chain(subtypes(b)).any(|it| self.is_error(it)) {
            return false;
        }
        let message = match difference {
            Difference::Shape => {
                "the number of parameters, or the kind of subprogram, differs".to_string()
            }
            Difference::Result => "the result subtype differs".to_string(),
            Difference::Parameter(it, what) => {
                format!("the {what} of `{}` differs", self.program[it].name)
            }
        };
        let rm = match level {
            Conformance::Type => "6.3.1(15)",
            Conformance::Mode => "6.3.1(16)",
            Conformance::Subtype => "6.3.1(17)",
            Conformance::Full => "6.3.1(18)",
        };
        let error =
            Diagnostic::error(&NONCONFORMING, at, format!("this does not conform: {message}"));
        self.report(error.related(other, "it must agree with this").rm(rm));
        false
    }

    fn difference(&self, a: &Profile, b: &Profile, level: Conformance) -> Option<Difference> {
        if a.parameters.len() != b.parameters.len() || a.result.is_some() != b.result.is_some() {
            return Some(Difference::Shape);
        }
        for (&x, &y) in a.parameters.iter().zip(&b.parameters) {
            if let Some(what) = self.parameter_difference(x, y, level) {
                return Some(Difference::Parameter(x, what));
            }
        }
        let (x, y) = a.result.zip(b.result)?;
        (!self.subtypes_conform(x, y, level)).then_some(Difference::Result)
    }

    fn parameter_difference(
        &self,
        a: EntityId,
        b: EntityId,
        level: Conformance,
    ) -> Option<&'static str> {
        let (x, y) = (self.program.subtype_of(a), self.program.subtype_of(b));
        let mode = |it: EntityId| self.program[it].object().map(|it| (it.mode(), it.is_aliased));
        if !self.subtypes_conform(x, y, level) {
            Some("subtype")
        } else if level >= Conformance::Mode && mode(a) != mode(b) {
            Some("mode")
        } else if level < Conformance::Full {
            None
        } else if self.program[a].name.name != self.program[b].name.name {
            Some("name")
        } else {
            (!self.defaults_conform(a, b)).then_some("default")
        }
    }

    fn subtypes_conform(&self, a: SubtypeId, b: SubtypeId, level: Conformance) -> bool {
        let (x, y) = (self.ty(a), self.ty(b));
        let lens = self.lens();
        if x == y || !lens.is_anonymous_access(x) || !lens.is_anonymous_access(y) {
            // Two unknown types are taken to be one.
            let is_unknown = |ty| lens.class(ty) == Class::Error;
            return (x == y || is_unknown(x) && is_unknown(y))
                && (level < Conformance::Subtype || self.statically_match(a, b));
        }
        let designates_alike = match (lens.access(x), lens.access(y)) {
            (
                Some(&Access::Object { designated: p, kind: first }),
                Some(&Access::Object { designated: q, kind: second }),
            ) => match level {
                Conformance::Type => self.ty(p) == self.ty(q),
                _ => first == second && self.statically_match(p, q),
            },
            (
                Some(Access::Subprogram { profile: p, is_protected: first }),
                Some(Access::Subprogram { profile: q, is_protected: second }),
            ) => {
                let inner = if level == Conformance::Mode { Conformance::Subtype } else { level };
                self.profiles_conform(p, q, inner)
                    && (level == Conformance::Type || first == second)
            }
            _ => false,
        };
        // A controlling access parameter excludes null whether or not it says so (RM 3.10(13.1)).
        let may_control = lens.designated(x).is_some_and(|it| {
            self.program.full().is_tagged(self.ty(it)) && !lens.is_class_wide(self.ty(it))
        });
        designates_alike
            && (level < Conformance::Subtype
                || may_control
                || self.program.excludes_null(a) == self.program.excludes_null(b))
    }

    pub fn statically_match(&self, a: SubtypeId, b: SubtypeId) -> bool {
        if a == b || self.is_error(a) || self.is_error(b) {
            return true;
        }
        if self.ty(a) != self.ty(b) {
            return self.subtypes_conform(a, b, Conformance::Subtype);
        }
        let with_predicates =
            |it| self.program.lineage(it).filter(|&it| self.has_own_predicate(it));
        self.program.excludes_null(a) == self.program.excludes_null(b)
            && with_predicates(a).eq(with_predicates(b))
            && self.constraints_match(a, b)
    }

    /// Whether two subtypes, perhaps of related types, have statically matching constraints.
    pub fn constraints_match(&self, a: SubtypeId, b: SubtypeId) -> bool {
        if self.program.full().class(self.ty(a)).is_scalar() {
            let origin = |it| self.program.range_constraint(it).map(|(origin, _)| origin);
            let is_base =
                |it| self.program.lineage(it).last() == Some(self.program[self.ty(it)].base);
            let is_formal = self.program[self.ty(a)].origin == TypeOrigin::Formal;
            return origin(a) == origin(b)
                && !(is_formal && origin(a).is_none() && is_base(a) != is_base(b))
                || self
                    .program
                    .static_range(a)
                    .is_some_and(|it| Some(it) == self.program.static_range(b));
        }
        match (self.program.constraint(a), self.program.constraint(b)) {
            (None, None) => true,
            (Some((x, _)), Some((y, _))) if x == y => true,
            (Some((_, Constraint::Index(x))), Some((_, Constraint::Index(y)))) => {
                let bounds = |it| self.program.static_bounds(it);
                x.iter().zip(y).all(|(x, y)| bounds(x).is_some_and(|it| Some(it) == bounds(y)))
            }
            (Some((_, Constraint::Discriminants(x))), Some((_, Constraint::Discriminants(y)))) => x
                .iter()
                .zip(y)
                .all(|(x, y)| x.static_value().is_some_and(|it| Some(it) == y.static_value())),
            _ => false,
        }
    }

    pub(super) fn remember_default(&mut self, entity: EntityId, default: Option<&ast::Expr>) {
        if let Some(default) = default {
            self.decls.default_forms.insert(entity, form(default));
        }
    }

    /// Fully conformant expressions are written alike and name the same things (RM 6.3.1(19)).
    fn defaults_conform(&self, a: EntityId, b: EntityId) -> bool {
        let default = |it: EntityId| match &self.program[it].kind {
            EntityKind::Object(object) => object.value.as_ref(),
            EntityKind::Component(component) => component.default.as_ref(),
            _ => None,
        };
        let (Some(x), Some(y)) = (default(a), default(b)) else {
            return default(a).is_none() && default(b).is_none();
        };
        let named = |value: &Expr| {
            let mut named = Named { program: &self.program, all: Vec::new() };
            value.walk(&mut named);
            named.all
        };
        let forms = self.decls.default_forms.get(&a).zip(self.decls.default_forms.get(&b));
        // A deferred constant is folded only after its full declaration.
        let is_deferred = |&it: &EntityId| {
            self.program[it].object().is_some_and(|it| it.kind == ObjectKind::Deferred)
        };
        let names_alike = x.static_value() == y.static_value() && named(x) == named(y)
            || named(x).iter().chain(&named(y)).any(is_deferred);
        matches!((&x.kind, &y.kind), (ExprKind::Error(_), _) | (_, ExprKind::Error(_)))
            || forms.is_none_or(|(x, y)| x == y) && names_alike
    }
}

/// Collects what an expression names, apart from what it declares itself.
struct Named<'a> {
    program: &'a Program,
    all: Vec<EntityId>,
}

impl Visitor for Named<'_> {
    fn entity(&mut self, entity: EntityId) {
        let region = &self.program[self.program[entity].parent].kind;
        if !matches!(region, EntityKind::Region(RegionKind::Expression | RegionKind::Profile)) {
            self.all.push(entity);
        }
    }
}

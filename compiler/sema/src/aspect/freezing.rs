//! Freezing: the point at which an entity's representation and operations are fixed (RM 13.14).
//!
//! The steps that each declaration emits tell what it freezes. The predefined library is trusted,
//! and is not tracked.

use super::{FROZEN, PREMATURE_USE};
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Frozen {
    /// What has frozen each entity. A type goes by the entity of its first subtype.
    points: FxHashMap<EntityId, Span>,
    /// The latest body in each region, and how many of the region's members precede it.
    bodies: FxHashMap<EntityId, (usize, Span)>,
}

/// Freezes all that one construct does.
struct Freezer<'a> {
    program: &'a Program,
    points: &'a mut FxHashMap<EntityId, Span>,
    construct: Span,
    /// A type or a deferred constant that is not ready to be frozen.
    premature: Option<EntityId>,
    /// How many types are being frozen for another's sake.
    depth: usize,
}

/// Whether a type's own full declaration is still to come.
pub(super) fn awaits_full_view(program: &Program, ty: TypeId) -> bool {
    program[ty].origin == TypeOrigin::Declared
        && matches!(
            program.full().view(ty).definition,
            Definition::Incomplete | Definition::Private | Definition::PrivateExtension { .. }
        )
}

impl Visitor for Freezer<'_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            // A per-object expression is evaluated later (RM 13.14(8)).
            ExprKind::CurrentInstance(_) => return false,
            ExprKind::Object(object) => self.freeze_object(*object),
            ExprKind::Allocator { subtype, .. } => self.freeze_subtype(*subtype),
            ExprKind::Attribute(reference) => {
                if let Prefix::Subtype(subtype) = reference.prefix {
                    self.freeze_subtype(subtype);
                }
            }
            _ => {}
        }
        self.freeze_subtype(expr.subtype);
        true
    }
}

impl Freezer<'_> {
    fn freeze_object(&mut self, entity: EntityId) {
        let is_deferred = |it: &Object| it.kind == ObjectKind::Deferred && it.value.is_none();
        if self.program[entity].object().is_some_and(is_deferred) {
            self.premature.get_or_insert(entity);
        }
        self.points.entry(entity).or_insert(self.construct);
    }

    fn freeze_subtype(&mut self, subtype: SubtypeId) {
        self.freeze(self.program[subtype].ty);
    }

    /// Freezes a type with its parts. One with a part that is not ready stays as it was.
    fn freeze(&mut self, ty: TypeId) {
        let lens = self.program.full();
        let ty = lens.specific(ty);
        let entity = self.program[ty].entity;
        if self.program[ty].origin == TypeOrigin::Formal
            || self.points.contains_key(&entity)
            || self.depth > DEEPEST_NESTING
        {
            return;
        }
        if awaits_full_view(self.program, ty) {
            if lens.class(ty) != Class::Incomplete {
                self.premature.get_or_insert(entity);
            }
            return;
        }
        self.depth += 1;
        let components = lens.components(ty).into_iter().map(|it| self.program.subtype_of(it));
        let array =
            lens.array(ty).into_iter().flat_map(|it| it.indices.iter().chain([&it.element]));
        let parts: Vec<_> =
            components.chain(array.copied()).chain(lens.parent_subtype(ty)).collect();
        parts.into_iter().for_each(|it| self.freeze_subtype(it));
        lens.view(ty).progenitors.iter().for_each(|&it| self.freeze(it));
        self.depth -= 1;
        if self.premature.is_none() {
            self.points.insert(entity, self.construct);
        }
    }

    fn step(&mut self, step: &Decl) {
        let (program, lens) = (self.program, self.program.full());
        match &step.kind {
            DeclKind::Object(entity) => {
                let Some(object) = program[*entity].object() else { return };
                self.freeze_subtype(object.subtype);
                object.value.walk(self);
            }
            DeclKind::Subtype(subtype) if program[program[*subtype].ty].first != *subtype => {
                program[*subtype].constraint.walk(self);
            }
            DeclKind::Type(ty) if lens.extension(*ty).is_some() => {
                let progenitors = lens.view(*ty).progenitors.iter().copied();
                lens.parent(*ty).into_iter().chain(progenitors).for_each(|it| self.freeze(it));
            }
            DeclKind::Statement(statement) => statement.walk(self),
            _ => {}
        }
    }
}

impl Analyzer<'_> {
    /// Freezes what a declaration does, whose steps start at `first_step`.
    pub(crate) fn freeze_after(&mut self, first_step: usize, construct: Span) {
        if self.source.is_predefined(construct) {
            return;
        }
        let steps = self.steps.get(first_step..).unwrap_or_default();
        let actuals: Vec<_> = steps.iter().flat_map(|step| self.actual_subtypes(step)).collect();
        let mut freezer = Freezer {
            program: &self.program,
            points: &mut self.frozen.points,
            construct,
            premature: None,
            depth: 0,
        };
        steps.iter().for_each(|step| freezer.step(step));
        actuals.into_iter().for_each(|actual| freezer.freeze_subtype(actual));
        // Outside its package, a missing full declaration has been reported already.
        if let Some(entity) = freezer.premature.filter(|&it| self.is_open(self.program[it].parent))
        {
            let Entity { name, .. } = self.program[entity];
            let message = format!("this needs the full declaration of `{name}`, which comes later");
            let error = Diagnostic::error(&PREMATURE_USE, construct, message).rm("13.14(17)");
            self.report(error.related(name.span, "declared here"));
        }
    }

    /// The actual subtypes of an instance, but for those of formal incomplete types (RM 13.14(5)).
    fn actual_subtypes(&self, step: &Decl) -> Vec<SubtypeId> {
        let DeclKind::Package(holder) = step.kind else { return Vec::new() };
        let generic =
            self.program.instance(holder).and_then(|it| self.program[it.generic].generic());
        let actual = |&formal: &EntityId| {
            self.first_subtype(formal)
                .filter(|&ty| self.program.full().class(ty) != Class::Incomplete)?;
            let actual = self.members_named(holder, self.program[formal].name.name).first()?;
            Some(self.program.subtype_of(*actual))
        };
        generic.into_iter().flat_map(|it| &it.formals).filter_map(actual).collect()
    }

    /// A body freezes all that its region has declared before it (RM 13.14(3)).
    pub(crate) fn freeze_region(&mut self, body: Span) {
        let region = self.region();
        self.frozen.bodies.insert(region, (self.members(region).len(), body));
    }

    /// The construct that has frozen a type or an object.
    pub(crate) fn freezing_point(&self, entity: EntityId) -> Option<Span> {
        let region = self.program[entity].parent;
        let by_body = || {
            let &(count, body) = self.frozen.bodies.get(&region)?;
            let completion = self.first_subtype(entity).map(|ty| self.program.full().view(ty).span);
            let is_completed_later = completion.is_some_and(|it| it.file == body.file && it > body);
            (self.members(region)[..count].contains(&entity) && !is_completed_later).then_some(body)
        };
        self.frozen.points.get(&entity).copied().or_else(by_body)
    }

    /// Whether a representation item for the entity is still in time; reports if not.
    pub(super) fn require_unfrozen(&mut self, entity: EntityId, item: Span) -> bool {
        let Some(point) = self.freezing_point(entity) else { return true };
        let message = format!("it is too late to specify this for `{}`", self.program[entity].name);
        let error = Diagnostic::error(&FROZEN, item, message).related(point, "this freezes it");
        self.report(error.help("move the item to just after the declaration").rm("13.1(9)"));
        false
    }
}

//! Whether an entity is frozen yet (RM 13.14).
//!
//! Few programs ask, so nothing is tracked: the answer comes from looking back over the steps that
//! the current declarations have emitted.

use super::FROZEN;
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, Span};
use rustc_hash::FxHashSet;

/// All that some constructs freeze.
struct Frozen<'a> {
    program: &'a Program,
    types: FxHashSet<TypeId>,
    entities: FxHashSet<EntityId>,
}

impl Visitor for Frozen<'_> {
    fn entity(&mut self, entity: EntityId) {
        if self.entities.insert(entity)
            && let Some(subprogram) = self.program[entity].subprogram()
        {
            subprogram
                .profile
                .parameters
                .iter()
                .for_each(|&it| self.subtype(self.program.subtype_of(it)));
        }
    }

    fn subtype(&mut self, subtype: SubtypeId) {
        self.ty(self.program[subtype].ty);
    }

    fn ty(&mut self, ty: TypeId) {
        if !self.types.insert(ty) {
            return;
        }
        let lens = self.program.full();
        lens.ancestors(ty).for_each(|it| self.ty(it));
        lens.components(ty).into_iter().for_each(|it| self.subtype(self.program.subtype_of(it)));
        if let Some(array) = lens.array(ty) {
            array.walk(self);
        }
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        if let ExprKind::Allocator { subtype, .. } = expr.kind {
            self.subtype(subtype);
        }
        true
    }
}

impl Frozen<'_> {
    /// Adds what a step freezes; says whether it freezes everything before it.
    fn step(&mut self, step: &Decl) -> bool {
        let program = self.program;
        match &step.kind {
            DeclKind::Object(entity) => {
                let Some(object) = program[*entity].object() else { return false };
                object.subtype.walk(self);
                object.value.walk(self);
            }
            DeclKind::Subtype(subtype) if program[program[*subtype].ty].first != *subtype => {
                program[*subtype].constraint.walk(self);
            }
            DeclKind::Type(ty) => {
                let lens = program.full();
                if let (Some(parent), Some(_)) = (lens.parent(*ty), lens.extension(*ty)) {
                    self.ty(parent);
                }
            }
            DeclKind::Package(package) => {
                let Some(package) = program[*package].package() else { return false };
                package.declarations.iter().for_each(|it| _ = self.step(it));
            }
            DeclKind::Statement(statement) => statement.walk(self),
            DeclKind::PackageBody(package) => {
                return program[*package].package().is_some_and(|it| it.instance.is_none());
            }
            DeclKind::Body(unit) => return is_proper_body(program, *unit),
            _ => {}
        }
        false
    }
}

/// An expression function or a null procedure freezes nothing.
fn is_proper_body(program: &Program, unit: EntityId) -> bool {
    match program[unit].subprogram().map(|it| it.implementation) {
        Some(Implementation::Body(body)) => program[body].end != program[body].span,
        Some(_) => false,
        None => true,
    }
}

impl Analyzer<'_> {
    /// The construct that has frozen a type, object or subprogram of the current region.
    pub(crate) fn freezing_point(&self, entity: EntityId) -> Option<Span> {
        let ty = self.first_subtype(entity);
        let declared =
            ty.map_or(self.program[entity].span(), |it| self.program.full().view(it).span);
        let is_later =
            |step: &&Decl| step.span.file != declared.file || step.span.start >= declared.end;
        let start = self.steps.iter().rposition(|step| !is_later(&step)).map_or(0, |it| it + 1);
        let mut frozen = Frozen {
            program: &self.program,
            types: FxHashSet::default(),
            entities: FxHashSet::default(),
        };
        let freezes = |step: &&Decl| {
            frozen.step(step)
                || ty.map_or(frozen.entities.contains(&entity), |ty| frozen.types.contains(&ty))
        };
        self.steps[start..].iter().find(freezes).map(|step| step.span)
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

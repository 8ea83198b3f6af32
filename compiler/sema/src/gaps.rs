//! Closing the gaps that a missing unit leaves in the typed tree, so that the rest can be analysed.
//!
//! What uses an unknown name is taken out. A test becomes an unknown condition, which keeps its
//! branches, and the variables that a removed construct mentions get the benefit of the doubt.

use crate::Analyzer;
use crate::model::walk::{Rewriter, Visitor, Walk};
use crate::model::*;
use adac_syntax::{Ident, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// The types, subtypes and entities that depend on something unknown.
#[derive(Default)]
struct Unknown {
    types: FxHashSet<TypeId>,
    subtypes: FxHashSet<SubtypeId>,
    entities: FxHashSet<EntityId>,
}

/// Looks for a mention of something unknown.
struct Search<'a> {
    unknown: &'a Unknown,
    is_found: bool,
}

impl Visitor for Search<'_> {
    fn entity(&mut self, entity: EntityId) {
        self.is_found |= self.unknown.entities.contains(&entity);
    }

    fn ty(&mut self, ty: TypeId) {
        self.is_found |= self.unknown.types.contains(&ty);
    }

    fn subtype(&mut self, subtype: SubtypeId) {
        self.is_found |= self.unknown.subtypes.contains(&subtype);
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        self.is_found |= matches!(expr.kind, ExprKind::Error);
        !self.is_found
    }
}

impl Unknown {
    fn touches(&self, part: &impl Walk) -> bool {
        let mut search = Search { unknown: self, is_found: false };
        part.walk(&mut search);
        search.is_found
    }

    fn count(&self) -> usize {
        self.types.len() + self.subtypes.len() + self.entities.len()
    }

    fn of(program: &Program) -> Unknown {
        let mut unknown = Unknown::default();
        loop {
            let before = unknown.count();
            unknown.spread(program);
            if unknown.count() == before {
                return unknown;
            }
        }
    }

    fn spread(&mut self, program: &Program) {
        for (id, ty) in program.types.iter_enumerated() {
            let is_unknown = |view: &View| match &view.definition {
                Definition::Error => true,
                Definition::Task(unit) | Definition::Protected(unit) => {
                    self.touches(&unit.components)
                }
                definition => self.touches(definition) || self.touches(&view.discriminants),
            };
            if ty.views.iter().any(is_unknown) || self.touches(&ty.first) {
                self.types.insert(id);
            }
        }
        for (id, subtype) in program.subtypes.iter_enumerated() {
            if self.touches(&subtype.ty)
                || self.touches(&subtype.parent)
                || self.touches(&subtype.constraint)
            {
                self.subtypes.insert(id);
            }
        }
        for (id, entity) in program.entities.iter_enumerated() {
            let is_unknown = match &entity.kind {
                EntityKind::Error => true,
                EntityKind::Object(it) if it.kind == ObjectKind::Renaming => self.touches(it),
                EntityKind::Object(it) => self.touches(&it.subtype),
                EntityKind::Component(it) => self.touches(&it.subtype) || self.touches(&it.default),
                EntityKind::Subprogram(it) => {
                    self.touches(&it.profile) || self.touches(&it.implementation)
                }
                EntityKind::Subtype(it) => self.touches(it),
                EntityKind::Renaming(it) => self.touches(it),
                _ => false,
            };
            if is_unknown {
                self.entities.insert(id);
            }
        }
    }
}

/// Takes the unknown out of statements and declarations.
struct Mender<'a> {
    unknown: &'a Unknown,
    /// A volatile Boolean variable: a condition of which nothing is known.
    flag: (EntityId, SubtypeId),
    program_error: EntityId,
    /// The source text that has been taken out.
    removed: Vec<Span>,
}

impl Mender<'_> {
    fn unknown_condition(&mut self, span: Span) -> Expr {
        self.removed.push(span);
        Expr::new(ExprKind::Object(self.flag.0), self.flag.1, span)
    }

    fn condition(&mut self, condition: &mut Expr) {
        if self.unknown.touches(condition) {
            *condition = self.unknown_condition(condition.span);
        }
    }

    fn declarations(&mut self, declarations: &mut Vec<Decl>) {
        declarations.retain(|it| !self.unknown.touches(&it.kind));
    }

    fn handlers(&self, code: &mut Handled) {
        for exception in code.handlers.iter_mut().flat_map(|it| &mut it.exceptions) {
            if self.unknown.touches(exception) {
                *exception = self.program_error;
            }
        }
    }
}

impl Rewriter for Mender<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::If { arms, .. } => arms.iter_mut().for_each(|(test, _)| self.condition(test)),
            StmtKind::Exit { condition: Some(test), .. }
            | StmtKind::Loop { scheme: Scheme::While(test), .. } => {
                self.condition(test);
            }
            StmtKind::Case { selector, arms }
                if self.unknown.touches(selector)
                    || arms.iter().any(|(it, _)| self.unknown.touches(it)) =>
            {
                let otherwise = arms.pop().map(|(_, code)| code).unwrap_or_default();
                let arms =
                    arms.drain(..).map(|(_, code)| (self.unknown_condition(selector.span), code));
                stmt.kind = StmtKind::If { arms: arms.collect(), otherwise };
            }
            StmtKind::Block { declarations, code, .. } => {
                self.declarations(declarations);
                self.handlers(code);
            }
            _ => {}
        }
        let is_exit = matches!(
            stmt.kind,
            StmtKind::Return(_) | StmtKind::ExtendedReturn { .. } | StmtKind::Raise { .. }
        );
        // Analysis has made a null statement of a call that it could not resolve.
        if matches!(stmt.kind, StmtKind::Null) || self.unknown.touches(&stmt.kind) {
            self.removed.push(stmt.span);
            stmt.kind = if is_exit {
                StmtKind::Raise { exception: self.program_error, message: None }
            } else {
                StmtKind::Null
            };
        }
    }
}

impl Analyzer<'_> {
    pub(crate) fn close_gaps(&mut self) {
        let unknown = Unknown::of(&self.program);
        let boolean = self.program.standard.boolean;
        let linkage = Some(Linkage::Import(Symbol::intern("unknown")));
        let flag =
            Object { is_volatile: true, linkage, ..Object::new(ObjectKind::Declared, boolean) };
        let flag = self.new_entity(Ident::new("Unknown", Span::NONE), EntityKind::Object(flag));
        let program_error = self.program.standard.program_error;
        let mut mender =
            Mender { unknown: &unknown, flag: (flag, boolean), program_error, removed: Vec::new() };

        for body in &mut self.program.bodies {
            body.rewrite(&mut mender);
            mender.declarations(&mut body.declarations);
            mender.handlers(&mut body.code);
            body.entry.iter_mut().for_each(|entry| mender.condition(&mut entry.barrier));
            if unknown.touches(&body.owner) {
                mender.removed.push(body.span);
            }
        }
        self.program.units.iter_mut().for_each(|unit| mender.declarations(&mut unit.declarations));
        if let Some(unit) = self.program.units.first_mut() {
            unit.declarations.insert(0, Decl { kind: DeclKind::Object(flag), span: unit.span });
        }
        self.program.entities.iter_mut().for_each(|entity| mend_entity(entity, &mut mender));
        for subtype in &mut self.program.subtypes {
            subtype.predicates.retain(|it| !unknown.touches(it));
        }
        for ty in &mut self.program.types {
            ty.primitives.retain(|it| !unknown.touches(it));
            if unknown.touches(&ty.aspects) {
                ty.aspects = TypeAspects::default();
            }
        }
        self.trust_variables_in(&mender.removed);
    }

    /// Silences the warnings about each variable whose name stands in removed text that can see it.
    fn trust_variables_in(&mut self, removed: &[Span]) {
        let mut mentions: FxHashMap<Symbol, Vec<Span>> = FxHashMap::default();
        for &span in removed {
            let words = self.source.text(span).split(|it: char| !it.is_alphanumeric() && it != '_');
            words.for_each(|word| {
                mentions.entry(Ident::new(word, span).name).or_default().push(span)
            });
        }
        for entity in self.program.entities.indices() {
            let Some(spans) = mentions.get(&self.program[entity].name.name) else { continue };
            let body_of = |it: EntityId| match self.program[it].subprogram()?.implementation {
                Implementation::Body(body) => Some(self.program[body].span),
                _ => None,
            };
            let scope = self.program.ancestry(entity).find_map(body_of);
            self.program[entity].quiet |=
                scope.is_none_or(|scope| spans.iter().any(|&it| scope.contains(it)));
        }
    }
}

fn mend_entity(entity: &mut Entity, mender: &mut Mender) {
    let unknown = mender.unknown;
    match &mut entity.kind {
        EntityKind::Object(object)
            if unknown.touches(&object.value) || unknown.touches(&object.address) =>
        {
            mender.removed.extend(object.value.take().map(|it| it.span));
            (object.address, entity.quiet) = (None, true);
            if object.kind == ObjectKind::Deferred {
                object.kind = ObjectKind::Declared;
            }
        }
        EntityKind::Subprogram(subprogram) => {
            subprogram.contracts.retain(|it| !unknown.touches(it))
        }
        EntityKind::Package(package) => mender.declarations(&mut package.declarations),
        EntityKind::Generic(generic) => mender.declarations(&mut generic.declarations),
        _ => {}
    }
}

//! The state of analysis, and the making of entities, types and subtypes.

use crate::model::*;
use crate::scope::{Regions, Viewpoint};
use crate::{Options, UnitSource, aspect, decl, expr, gaps, generic, legality, stmt, unit};
use adac_syntax::{Diagnostic, Ident, Span, UNSUPPORTED};

pub(crate) struct Analyzer<'a> {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub options: Options,
    pub source: &'a mut dyn UnitSource,
    pub regions: Regions,
    /// Where analysis stands.
    pub viewpoint: Viewpoint,
    /// The elaboration steps of the declarations being analysed.
    pub steps: Vec<Decl>,
    pub units: unit::State,
    pub decls: decl::State,
    pub aspects: aspect::State,
    pub frozen: aspect::Frozen,
    pub exprs: expr::State,
    pub stmts: stmt::State,
    pub generics: generic::State,
    pub legality: legality::State,
    pub gaps: gaps::State,
}

impl<'a> Analyzer<'a> {
    pub fn new(source: &'a mut dyn UnitSource, options: Options) -> Self {
        Analyzer {
            program: Program { data_format: options.data_format, ..Program::default() },
            diagnostics: Vec::new(),
            options,
            source,
            regions: Regions::default(),
            viewpoint: Viewpoint::default(),
            steps: Vec::new(),
            units: Default::default(),
            decls: Default::default(),
            aspects: Default::default(),
            frozen: Default::default(),
            exprs: Default::default(),
            stmts: Default::default(),
            generics: Default::default(),
            legality: Default::default(),
            gaps: Default::default(),
        }
    }

    /// Types as they look from the current place.
    pub fn lens(&self) -> Lens<'_> {
        Lens { program: &self.program, sight: Some(&self.viewpoint) }
    }

    pub fn ty(&self, subtype: SubtypeId) -> TypeId {
        self.program[subtype].ty
    }

    pub fn class_of(&self, subtype: SubtypeId) -> Class {
        self.lens().class(self.ty(subtype))
    }

    pub fn is_error(&self, subtype: SubtypeId) -> bool {
        matches!(self.lens().definition(self.ty(subtype)), Definition::Error)
    }

    /// Records a diagnostic, unless an error has been reported at that very place: a declaration
    /// of several names is analysed once for each.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        const RECENT: usize = 32;
        self.gaps.has_errors |= diagnostic.is_error() && !self.aspects.is_tentative;
        let mut recent = self.diagnostics.iter().rev().take(RECENT);
        if !recent.any(|it| it.span == diagnostic.span && it.severity >= diagnostic.severity) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn unsupported(&mut self, span: Span, construct: &str) {
        let message = format!("adac cannot compile {construct} yet");
        self.report(Diagnostic::error(&UNSUPPORTED, span, message));
    }

    /// Appends a step to the elaboration of the current declarations.
    pub fn emit(&mut self, kind: DeclKind, span: Span) {
        self.steps.push(Decl { kind, span });
    }

    /// Runs `analyse`, and returns what it emits instead of keeping that.
    pub fn collect<T>(&mut self, analyse: impl FnOnce(&mut Self) -> T) -> (T, Vec<Decl>) {
        let outer = std::mem::take(&mut self.steps);
        let result = analyse(self);
        (result, std::mem::replace(&mut self.steps, outer))
    }

    /// Makes an entity at the current place. No name finds it until [`Self::declare`].
    pub fn new_entity(&mut self, name: Ident, kind: EntityKind) -> EntityId {
        let (parent, part) = (self.region(), self.part());
        let presence = Presence::Hidden;
        self.program.entities.push(Entity { name, parent, part, presence, kind, quiet: false })
    }

    /// Makes and declares an entity.
    pub fn declare_new(&mut self, name: Ident, kind: EntityKind) -> EntityId {
        let entity = self.new_entity(name, kind);
        self.declare(entity);
        entity
    }

    /// Makes a type with one view, whose first subtype is `entity`.
    pub fn new_type(&mut self, entity: EntityId, view: View, origin: TypeOrigin) -> TypeId {
        let ty = self.program.types.next_idx();
        let region = self.program[entity].parent;
        let base = self.program.subtypes.push(Subtype::new(ty, None, region));
        let first = Subtype { name: Some(entity), ..Subtype::new(ty, None, region) };
        let first = self.program.subtypes.push(first);
        self.program[entity].kind = EntityKind::Subtype(first);
        self.program.types.push(Type {
            entity,
            first,
            base,
            views: vec![view],
            origin,
            class_wide: None,
            primitives: Vec::new(),
            aspects: TypeAspects::default(),
        })
    }

    /// Makes a type that has no name; `description` is what messages call it.
    pub fn new_anonymous_type(&mut self, description: &str, view: View) -> TypeId {
        let entity = self.new_entity(Ident::new(description, view.span), EntityKind::Error);
        self.new_type(entity, view, TypeOrigin::Anonymous)
    }

    /// Makes an anonymous subtype of `parent`, and emits its elaboration if it has a constraint.
    pub fn new_subtype(
        &mut self,
        parent: SubtypeId,
        constraint: Option<Constraint>,
        span: Span,
    ) -> SubtypeId {
        let is_constrained = constraint.is_some();
        let plain = Subtype::new(self.ty(parent), Some(parent), self.region());
        let subtype = self.program.subtypes.push(Subtype { constraint, ..plain });
        if is_constrained {
            self.emit(DeclKind::Subtype(subtype), span);
        }
        subtype
    }

    /// What a message calls a type.
    pub fn type_name(&self, ty: TypeId) -> String {
        self.program[self.program[ty].entity].name.to_string()
    }

    /// What a message calls a subtype: the nearest name that it has.
    pub fn subtype_name(&self, subtype: SubtypeId) -> String {
        let ty = self.ty(subtype);
        let own = self.program.lineage(subtype).take_while(|&it| self.ty(it) == ty);
        match own.filter_map(|it| self.program[it].name).next() {
            Some(entity) => self.program[entity].name.to_string(),
            None => self.type_name(ty),
        }
    }

    /// What a message calls the kind of an entity, with its article.
    pub fn describe(&self, entity: EntityId) -> &'static str {
        match &self.program[entity].kind {
            EntityKind::Object(it) if matches!(it.kind, ObjectKind::Parameter(_)) => "a parameter",
            EntityKind::Object(it) if it.kind == ObjectKind::LoopParameter => "a loop parameter",
            EntityKind::Object(it) if it.is_constant => "a constant",
            EntityKind::Object(_) => "a variable",
            EntityKind::Number(_) => "a named number",
            EntityKind::Subtype(it) if self.program[self.ty(*it)].entity == entity => "a type",
            EntityKind::Subtype(_) => "a subtype",
            EntityKind::Literal { .. } => "an enumeration literal",
            EntityKind::Component(it) if it.is_discriminant => "a discriminant",
            EntityKind::Component(_) => "a component",
            EntityKind::Subprogram(it) if it.kind != SubprogramKind::Plain => "an entry",
            EntityKind::Subprogram(it) if it.profile.result.is_some() => "a function",
            EntityKind::Subprogram(_) => "a procedure",
            EntityKind::Package(_) => "a package",
            EntityKind::Generic(_) => "a generic unit",
            EntityKind::Exception => "an exception",
            EntityKind::Renaming(target) => self.describe(*target),
            EntityKind::Region(RegionKind::Loop) => "a loop",
            EntityKind::Region(_) => "a block",
            EntityKind::Label => "a label",
            EntityKind::Error => "a wrong declaration",
        }
    }
}

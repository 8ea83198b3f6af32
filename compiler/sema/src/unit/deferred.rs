//! Analysing a predefined subprogram's body only once the program can reach it.
//!
//! A subprogram goes by the place of its name, which its copies in instances and its inherited
//! versions share. So reaching one of them reaches the text that they all come from. A check
//! analyses every body, in the same deferred way.

use super::*;
use crate::model::walk::{Visitor, Walk};
use crate::scope::Viewpoint;
use crate::{Analyzer, Goal};

/// The operations that compiled code calls without any text that names them.
const CALLED_IMPLICITLY: [&str; 9] = [
    "\"=\"",
    "initialize",
    "adjust",
    "finalize",
    "allocate",
    "deallocate",
    "storage_size",
    "read",
    "write",
];

/// The families of units that compiled code calls into. Nothing of theirs is deferred.
const SUPPORT_UNITS: [&str; 2] = ["system.storage_pools", "ada.strings.text_buffers"];

#[derive(Default)]
pub(super) struct Deferred {
    bodies: FxHashMap<Span, DeferredBody>,
    /// The predefined subprograms that are not reached yet.
    waiting: FxHashMap<Span, Vec<EntityId>>,
    /// The places of the dispatching ones among them.
    overridings: FxHashMap<Symbol, Vec<Span>>,
    reached: FxHashSet<Span>,
    /// The names of the operations that a dispatching call may ask for.
    dispatched: FxHashSet<Symbol>,
    /// How much of each arena has been looked through.
    seen: (usize, usize, usize, usize),
}

struct DeferredBody {
    subprogram: EntityId,
    span: Span,
    key: Symbol,
    syntax: Arc<ast::CompilationUnit>,
    viewpoint: Viewpoint,
}

/// The subprograms that some code names.
#[derive(Default)]
struct Mentions {
    named: Vec<EntityId>,
    dispatched: Vec<EntityId>,
}

impl Mentions {
    fn call(&mut self, call: &Call) {
        if let (Callee::Direct(callee), false) = (&call.callee, call.dispatch == Dispatch::Static) {
            self.dispatched.push(*callee);
        }
    }
}

impl Visitor for Mentions {
    fn entity(&mut self, entity: EntityId) {
        self.named.push(entity);
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(call) => self.call(call),
            ExprKind::Attribute(reference) => {
                if let Prefix::Entity(entity) = reference.prefix {
                    self.dispatched.push(entity);
                }
            }
            _ => {}
        }
        true
    }

    fn stmt(&mut self, stmt: &Stmt) -> bool {
        if let StmtKind::Call(call) = &stmt.kind {
            self.call(call);
        }
        true
    }

    fn decl(&mut self, decl: &Decl) -> bool {
        matches!(decl.kind, DeclKind::Statement(_))
    }
}

impl Analyzer<'_> {
    /// Puts off the body of a subprogram of a predefined package, and says whether it did.
    pub(crate) fn defer_body(&mut self, subprogram: EntityId, span: Span) -> bool {
        let is_package = |it: EntityId| {
            matches!(self.program[it].kind, EntityKind::Package(_) | EntityKind::Generic(_))
        };
        let Some(Current { key, path, syntax, .. }) = &self.units.current else { return false };
        let is_due = !self.source.is_predefined(span)
            || key != path
            || SUPPORT_UNITS.iter().any(|it| key.as_str().starts_with(it))
            || self.is_at_library_level()
            || self.program.generic_of(subprogram).is_some()
            || !self.open_regions().all(is_package);
        if is_due {
            return false;
        }
        let mut viewpoint = self.viewpoint.clone();
        viewpoint
            .scopes
            .iter_mut()
            .for_each(|it| it.horizon = Some(self.program.entities.next_idx()));
        let body = DeferredBody { subprogram, span, key: *key, syntax: syntax.clone(), viewpoint };
        self.units.deferred.bodies.insert(self.program[subprogram].span(), body);
        true
    }

    /// Analyses the deferred bodies that have been reached, and says whether there were any.
    pub(super) fn analyse_reached_bodies(&mut self) -> bool {
        let mut due = match self.options.goal {
            Goal::Build => self.newly_reached(),
            Goal::Check => self.units.deferred.bodies.keys().copied().collect(),
        };
        due.sort();
        let bodies: Vec<_> =
            due.iter().filter_map(|it| self.units.deferred.bodies.remove(it)).collect();
        let is_any = !bodies.is_empty();
        bodies.into_iter().for_each(|body| self.analyse_deferred(body));
        is_any
    }

    fn analyse_deferred(
        &mut self,
        DeferredBody { subprogram, span, key, syntax, viewpoint }: DeferredBody,
    ) {
        let Some(block) = find_block(&syntax.item, span) else { return };
        let current = Current::new(key, syntax.clone(), Completes::Nothing);
        let dependences =
            self.aside(viewpoint, current, |this| this.subprogram_block(subprogram, block, span));
        if let Some(item) = self
            .units
            .items
            .iter_mut()
            .rfind(|it| it.key == key)
            .filter(|_| !dependences.is_empty())
        {
            item.dependences.extend(dependences);
        }
    }

    /// The places of the subprograms that what has been added to the program reaches.
    fn newly_reached(&mut self) -> Vec<Span> {
        let mut mentions = self.new_mentions();
        let (program, state) = (&self.program, &mut self.units.deferred);
        let mut places: Vec<_> =
            state.bodies.keys().copied().filter(|it| state.reached.contains(it)).collect();
        let mut pending = Vec::new();
        loop {
            for entity in std::mem::take(&mut mentions.named) {
                let Some(subprogram) = program[entity].subprogram() else { continue };
                pending.extend([entity, program.implementer(entity)].map(|it| program[it].span()));
                // In an instance, the operation of a formal type is the actual's.
                if subprogram.controlling.is_some_and(|ty| program[ty].origin == TypeOrigin::Formal)
                {
                    mentions.dispatched.push(entity);
                }
            }
            for name in mentions.dispatched.drain(..).map(|it| program[it].name.name) {
                state.dispatched.insert(name);
                pending.extend(state.overridings.remove(&name).unwrap_or_default());
            }
            let Some(place) = pending.pop() else { return places };
            if state.reached.insert(place) {
                places.push(place);
                for entity in state.waiting.remove(&place).unwrap_or_default() {
                    mention_definition(program, entity, &mut mentions);
                }
            }
        }
    }

    /// What the new parts of the program name, but for predefined subprograms that are not reached.
    fn new_mentions(&mut self) -> Mentions {
        let (program, state) = (&self.program, &mut self.units.deferred);
        let now = (
            program.entities.len(),
            program.types.len(),
            program.subtypes.len(),
            program.bodies.len(),
        );
        let (entities, types, subtypes, bodies) = std::mem::replace(&mut state.seen, now);
        let is_idle = |it: EntityId| {
            let place = program[it].span();
            program[it].subprogram().is_some()
                && self.source.is_predefined(place)
                && !state.reached.contains(&place)
        };
        let mut mentions = Mentions::default();
        let mut idle = Vec::new();
        for id in (entities..now.0).map(EntityId::new) {
            match &program[id].kind {
                _ if is_idle(id) => idle.push(id),
                EntityKind::Subprogram(_) => mention_definition(program, id, &mut mentions),
                EntityKind::Object(it) => {
                    it.value.walk(&mut mentions);
                    it.address.walk(&mut mentions);
                }
                EntityKind::Component(it) => it.default.walk(&mut mentions),
                EntityKind::Package(it) => it.declarations.walk(&mut mentions),
                _ => {}
            }
        }
        program.types.raw[types..].iter().for_each(|it| it.aspects.walk(&mut mentions));
        for subtype in &program.subtypes.raw[subtypes..] {
            subtype.constraint.walk(&mut mentions);
            subtype.predicates.walk(&mut mentions);
        }
        for body in program.bodies.raw[bodies..].iter().filter(|it| !is_idle(it.owner)) {
            mention_body(body, &mut mentions);
        }
        for id in idle {
            let Entity { name, parent, .. } = program[id];
            state.waiting.entry(name.span).or_default().push(id);
            let is_dispatching =
                program[id].subprogram().is_some_and(|it| it.controlling.is_some());
            let is_implicit = CALLED_IMPLICITLY.contains(&name.name.as_str())
                && (is_dispatching || name.is_operator());
            let is_exported = program[id]
                .subprogram()
                .is_some_and(|it| matches!(it.linkage, Some(Linkage::Export(_))));
            let is_in_package = program[parent].package().is_some();
            if is_implicit
                || is_exported
                || !is_in_package
                || is_dispatching && state.dispatched.contains(&name.name)
            {
                mentions.named.push(id);
            } else if is_dispatching {
                state.overridings.entry(name.name).or_default().push(name.span);
            }
        }
        mentions
    }
}

fn mention_definition(program: &Program, entity: EntityId, mentions: &mut Mentions) {
    let Some(subprogram) = program[entity].subprogram() else { return };
    subprogram.contracts.walk(mentions);
    match subprogram.implementation {
        Implementation::Body(body) => mention_body(&program[body], mentions),
        Implementation::Renames(other) | Implementation::Negation(other) => {
            mentions.named.push(other);
            mentions.dispatched.extend(subprogram.controlling.map(|_| other));
        }
        _ => {}
    }
}

fn mention_body(body: &Body, mentions: &mut Mentions) {
    body.declarations.walk(mentions);
    body.code.walk(mentions);
    body.entry.walk(mentions);
}

/// The subprogram body at that place, in a package body or one nested in it.
fn find_block(decl: &ast::Decl, span: Span) -> Option<&ast::Block> {
    match &decl.kind {
        ast::DeclKind::PackageBody(body) => {
            find_block(body.decls.iter().find(|it| it.span.contains(span))?, span)
        }
        ast::DeclKind::Subprogram(subprogram) => match &subprogram.body {
            ast::SubprogramBody::Block(block) => Some(block),
            _ => None,
        },
        _ => None,
    }
}

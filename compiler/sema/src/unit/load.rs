//! Analysing library items, each when it is first needed (RM 10.1.1, 10.1.4).

use super::*;
use crate::scope::{Mention, Scope, Viewpoint};
use crate::{Analyzer, Goal};
use adac_syntax::Diagnostic;

/// The children that GNAT adds to `Ada` and `Interfaces`, and those of `System` that adac has.
const GNAT_EXTENSIONS: &str = "ada.calendar.conversions ada.calendar.delays ada.characters.latin_9 \
    ada.characters.wide_latin_1 ada.characters.wide_wide_latin_1 ada.command_line.environment \
    ada.containers.ordered_multisets ada.containers.indefinite_ordered_multisets \
    ada.command_line.remove ada.command_line.response_file ada.direct_io.c_streams \
    ada.exceptions.is_null_occurrence ada.exceptions.last_chance_handler ada.exceptions.traceback \
    ada.numerics.aux ada.sequential_io.c_streams ada.streams.stream_io.c_streams ada.strings.unbounded.aux \
    ada.strings.unbounded.text_io ada.strings.wide_unbounded.aux ada.strings.wide_unbounded.wide_text_io \
    ada.strings.wide_wide_unbounded.aux ada.strings.wide_wide_unbounded.wide_wide_text_io \
    ada.task_initialization ada.text_io.c_streams ada.wide_characters.unicode \
    ada.wide_wide_characters.unicode interfaces.c.extensions interfaces.c_streams \
    system.atomic_counters system.aux_dec system.img_real system.memory system.unsigned_types \
    system.crtl system.mmap system.parameters system.soft_links system.traceback_entries system.utf_32 \
    system.wch_cnv system.wch_con";

/// The children of `Ada` in the Reference Manual that adac does not have.
const LACKING: &str = "ada.asynchronous_task_control ada.dispatching.edf ada.dispatching.non_preemptive \
    ada.dispatching.round_robin ada.execution_time.group_budgets ada.execution_time.interrupts \
    ada.execution_time.timers ada.synchronous_task_control.edf ada.directories.information \
    ada.wide_command_line ada.wide_wide_command_line ada.wide_directories ada.wide_wide_directories \
    ada.wide_environment_variables ada.wide_wide_environment_variables";

/// Whether the name is that of a unit which only GNAT defines, and of which adac has a part at most.
pub(crate) fn is_gnat_unit(name: &str) -> bool {
    let name = name.to_lowercase();
    name.starts_with("gnat.") || GNAT_EXTENSIONS.split_whitespace().any(|it| it == name)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parent {
    Usable,
    /// The child is analysed all the same, and takes unknown names to be its parent's.
    Missing,
    Wrong,
}

impl Analyzer<'_> {
    /// Analyses the roots, all that they need and the bodies of those, and orders the result.
    pub(crate) fn partition(&mut self, roots: &[Arc<ast::CompilationUnit>]) {
        roots.iter().for_each(|root| self.note_configuration(root));
        for root in roots {
            let key = self.library_unit_of(root);
            self.load(key, &key.to_string(), root.name.span());
        }
        let mut next = 0;
        loop {
            if next < self.units.library.len() {
                self.load_body(next, roots);
                next += 1;
            } else if !self.load_limited_unit() && !self.analyse_reached_bodies() {
                break;
            }
        }
        roots.iter().filter(|root| root.is_subunit).for_each(|root| self.check_stub_exists(root));
        self.gaps.has_errors |= self.diagnostics.iter().any(Diagnostic::is_error);
        if self.options.goal == Goal::Check || !self.gaps.has_errors {
            self.instantiate_bodies();
            self.apply_default_pools_of_instances();
        }
        self.order_units();
        if self.has_gaps() {
            self.close_gaps();
        }
        self.drop_consequences();
    }

    /// The key of the library unit that a compilation unit is, or is part of.
    fn library_unit_of(&mut self, unit: &ast::CompilationUnit) -> Symbol {
        let mut key = unit.name.key();
        let mut is_subunit = unit.is_subunit;
        while is_subunit {
            key = split_key(key).0;
            is_subunit =
                self.source.find(key.as_str(), UnitKind::Body).is_some_and(|it| it.is_subunit);
        }
        key
    }

    /// The entity of a library unit, whose declaration is analysed now if it has not been.
    pub(super) fn load(&mut self, key: Symbol, spelling: &str, at: Span) -> Option<EntityId> {
        if let Some(unit) = self.units.library.get(&key) {
            if unit.is_analysed {
                return unit.usable_entity();
            }
            let message =
                format!("`{spelling}` depends on this unit, so this unit cannot depend on it");
            let error = Diagnostic::error(&CIRCULAR_DEPENDENCY, at, message).rm("10.1.4(5)");
            self.report(error.help("move the clause to the body, or write `limited with`"));
            return None;
        }
        let syntax = self.find_declaration(key, spelling, at)?;
        // It declares nothing for other units, and waits its turn among the bodies.
        let is_lone_body = matches!(syntax.item.kind, ast::DeclKind::PackageBody(_));
        let unit = LibraryUnit {
            syntax: syntax.clone(),
            entity: None,
            is_analysed: is_lone_body,
            context: Context::default(),
            is_context_damaged: false,
        };
        self.units.library.insert(key, unit);
        if is_lone_body {
            return None;
        }
        let completes =
            if syntax.item.is_body() { Completes::Unit(None) } else { Completes::Nothing };
        self.library_item(key, &syntax, completes);
        self.units.library[&key].is_analysed = true;
        self.units.library[&key].usable_entity()
    }

    /// A subprogram body with no declaration serves as its own (RM 10.1.4(4)).
    pub(super) fn find_declaration(
        &mut self,
        key: Symbol,
        spelling: &str,
        at: Span,
    ) -> Option<Arc<ast::CompilationUnit>> {
        let found = self.source.find(key.as_str(), UnitKind::Declaration);
        let found = found
            .or_else(|| self.source.find(key.as_str(), UnitKind::Body).filter(|it| !it.is_subunit));
        if found.is_none() && !self.excuse_absence(spelling, at) && self.units.missing.insert(key) {
            let error = Diagnostic::error(
                &UNIT_NOT_FOUND,
                at,
                format!("cannot find the unit `{spelling}`"),
            );
            let places = self.source.search_path(key.as_str(), UnitKind::Declaration);
            self.report(error.note(places).rm("10.1.4(5)"));
        }
        found
    }

    /// A check goes on without a part of GNAT's library, after one warning. Says if this is one.
    pub(crate) fn excuse_absence(&mut self, name: &str, at: Span) -> bool {
        let key = name.to_lowercase();
        let parent = key.rsplit_once('.').map_or("", |it| it.0);
        (key.starts_with("system.")
            || LACKING.split_whitespace().any(|it| it == key)
            || is_gnat_unit(&key)
            || is_gnat_unit(parent))
            && self.go_on_without(name, at)
    }

    /// Warns once that adac lacks something of GNAT's, if this is a check. Says whether it is.
    pub(crate) fn go_on_without(&mut self, name: &str, at: Span) -> bool {
        let is_check = self.options.goal == Goal::Check;
        let key = Symbol::intern(&name.to_lowercase());
        if is_check && !self.aspects.is_tentative && self.units.missing.insert(key) {
            let message = format!("adac does not have `{name}`, so what uses it is not checked");
            self.report(Diagnostic::warning(&UNAVAILABLE_UNIT, at, message));
        }
        is_check
    }

    fn load_body(&mut self, position: usize, roots: &[Arc<ast::CompilationUnit>]) {
        let Some((&key, unit)) = self.units.library.get_index(position) else { return };
        if matches!(unit.syntax.item.kind, ast::DeclKind::PackageBody(_)) {
            return self.library_item(key, &unit.syntax.clone(), Completes::Unit(None));
        }
        let (Some(entity), false) = (unit.entity, unit.syntax.item.is_body()) else { return };
        let name = unit.syntax.name.clone();
        let is_needed = self.lacks_body(entity);
        match self.source.find(key.as_str(), UnitKind::Body).filter(|it| !it.is_subunit) {
            Some(body) if is_needed => self.library_item(key, &body, Completes::Unit(Some(entity))),
            Some(body) if roots.iter().any(|root| Arc::ptr_eq(root, &body)) => {
                let before = self.diagnostics.len();
                self.library_item(key, &body, Completes::Unit(Some(entity)));
                if self.diagnostics.len() == before && self.program[entity].package().is_some() {
                    let message = format!(
                        "nothing in the library package `{name}` needs a body, so it cannot have one"
                    );
                    let error =
                        Diagnostic::error(&INVALID_UNIT, body.name.span(), message).rm("7.2(4)");
                    self.report(error.help("put `pragma Elaborate_Body;` in its specification"));
                }
            }
            None if is_needed && self.options.goal == Goal::Build => {
                let error = Diagnostic::error(
                    &UNIT_NOT_FOUND,
                    name.span(),
                    format!("cannot find the body of `{name}`"),
                );
                let places = self.source.search_path(key.as_str(), UnitKind::Body);
                self.report(error.note(places).rm("10.2(28)"));
            }
            _ => {}
        }
    }

    fn library_item(
        &mut self,
        key: Symbol,
        syntax: &Arc<ast::CompilationUnit>,
        completes: Completes,
    ) {
        let scopes = vec![Scope::new(self.program.standard.package, Part::Visible)];
        let viewpoint =
            Viewpoint { scopes, policy: self.initial_policy(syntax), ..Viewpoint::default() };
        let current = Current::new(key, syntax.clone(), completes);
        let (dependences, declarations) = self.collect(|this| {
            this.aside(viewpoint, current, |this| this.analyse_item(key, syntax, completes))
        });
        if let Some(entity) = self.units.library[&key].entity {
            let (is_body, span) = (syntax.item.is_body(), syntax.span);
            let is_predefined = self.source.is_predefined(span);
            let unit =
                Unit { entity, is_body, is_predefined, needs: Vec::new(), declarations, span };
            self.units.items.push(Item { key, unit, dependences });
        }
    }

    /// Whether a unit that the program names, or a name in one of GNAT's, has not been found.
    pub(crate) fn lacks_units(&self) -> bool {
        !self.units.missing.is_empty()
    }

    /// The library unit under analysis, once its name is declared.
    pub(crate) fn current_unit(&self) -> Option<EntityId> {
        self.units.library.get(&self.units.current.as_ref()?.key)?.entity
    }

    /// Runs `analyse` in another unit, whatever else is under way, and returns what it depended on.
    pub(super) fn aside(
        &mut self,
        viewpoint: Viewpoint,
        current: Current,
        analyse: impl FnOnce(&mut Self),
    ) -> Vec<Dependence> {
        let outer = (
            std::mem::replace(&mut self.viewpoint, viewpoint),
            self.units.current.replace(current),
            std::mem::take(&mut self.units.is_context_damaged),
            std::mem::take(&mut self.aspects),
            std::mem::take(&mut self.exprs),
            std::mem::take(&mut self.stmts),
        );
        analyse(self);
        let dependences = self.units.current.take().map(|it| it.dependences).unwrap_or_default();
        (
            self.viewpoint,
            self.units.current,
            self.units.is_context_damaged,
            self.aspects,
            self.exprs,
            self.stmts,
        ) = outer;
        dependences.into_iter().map(|((key, kind), span)| Dependence { key, kind, span }).collect()
    }

    fn analyse_item(&mut self, key: Symbol, syntax: &ast::CompilationUnit, completes: Completes) {
        let is_second = matches!(completes, Completes::Unit(Some(_)));
        let parent = syntax.name.parent();
        let found = parent.as_ref().map_or(Parent::Usable, |it| self.load_parent(it, syntax));
        if found == Parent::Wrong {
            return;
        }
        let inherited = if is_second { Some(key) } else { parent.map(|it| it.key()) };
        if let Some(unit) = inherited.and_then(|it| self.units.library.get(&it)) {
            self.viewpoint.context = unit.context.clone();
            self.units.is_context_damaged = unit.is_context_damaged;
        }
        self.units.is_context_damaged |= found == Parent::Missing;
        let library = &self.units.library;
        let is_lacking = |it| library.get(&it).is_none_or(|it| it.usable_entity().is_none());
        if lineage(key).any(|it| it != key && is_lacking(it))
            || !is_second && matches!(syntax.item.kind, ast::DeclKind::PackageBody(_))
        {
            self.gaps.without_context.push((syntax.span, syntax.name.span()));
        }
        self.context_clause(syntax);
        self.open_ancestors(key, is_second);
        self.declaration(&syntax.item);
        syntax.pragmas.iter().for_each(|pragma| self.pragma(pragma));
        self.past_visible_part(|this| this.resolve_pending_aspects());
        if !is_second {
            let unit = &mut self.units.library[&key];
            unit.context = self.viewpoint.context.clone();
            unit.is_context_damaged = self.units.is_context_damaged;
        }
    }

    /// Loads the parent of a child unit, and says whether it can be one (RM 10.1.1(13-18)).
    fn load_parent(&mut self, name: &ast::UnitName, child: &ast::CompilationUnit) -> Parent {
        let Some(parent) = self.load(name.key(), &name.to_string(), name.span()) else {
            let is_under_way =
                self.units.library.get(&name.key()).is_some_and(|it| !it.is_analysed);
            return if is_under_way { Parent::Wrong } else { Parent::Missing };
        };
        self.depend_on(name.key(), DependenceKind::With, name.span());
        let unit = self.program[parent].generic().map_or(parent, |generic| generic.unit);
        let is_generic_renaming = matches!(&child.item.kind,
            ast::DeclKind::Renaming(it) if matches!(it.kind, ast::RenamingKind::Generic(_)));
        let is_generic =
            matches!(child.item.kind, ast::DeclKind::Generic(_)) || is_generic_renaming;
        let is_instance_or_renaming = matches!(
            child.item.kind,
            ast::DeclKind::Instantiation(_) | ast::DeclKind::Renaming(_)
        ) || matches!(&child.item.kind, ast::DeclKind::Subprogram(it) if matches!(it.body, ast::SubprogramBody::Renames(_)));
        let (problem, rm) = match self.program[unit].package() {
            None => {
                (format!("`{name}` is not a package, so it cannot have children"), "10.1.1(13)")
            }
            Some(_) if unit != parent && !is_generic && !child.item.is_body() => {
                (format!("a child of the generic package `{name}` must be generic"), "10.1.1(17)")
            }
            Some(package) if package.instance.is_some() && !is_instance_or_renaming => (
                format!("a child of the instance `{name}` must be an instance or a renaming"),
                "10.1.1(18)",
            ),
            Some(_) => return Parent::Usable,
        };
        self.violation(&INVALID_UNIT, child.name.span(), rm, problem);
        if self.program[unit].package().is_some() { Parent::Usable } else { Parent::Wrong }
    }

    /// Opens the regions of a unit's ancestors. A private unit sees the private parts above it.
    fn open_ancestors(&mut self, key: Symbol, is_body: bool) {
        let path: Vec<_> = lineage(key).filter_map(|it| self.units.library.get(&it)).collect();
        let innermost_private = path.iter().rposition(|unit| unit.syntax.is_private);
        for (depth, unit) in path[..path.len() - 1].iter().enumerate() {
            let Some(entity) = unit.entity else { continue };
            let sees_private = is_body || innermost_private.is_some_and(|private| depth < private);
            let part = if sees_private { Part::Private } else { Part::Visible };
            self.viewpoint.scopes.push(Scope::new(entity, part));
            if let Some(generic) = self.program[entity].generic() {
                self.viewpoint.scopes.push(Scope::new(generic.unit, part));
            }
        }
        self.viewpoint.library_depth = self.viewpoint.scopes.len();
        self.viewpoint.is_private = is_body || innermost_private.is_some();
    }

    pub(crate) fn is_at_library_level(&self) -> bool {
        self.viewpoint.scopes.len() == self.viewpoint.library_depth
    }

    /// If the entity is what the current library item declares, makes it that library unit.
    pub(crate) fn declare_library_unit(&mut self, entity: EntityId) -> bool {
        let Entity { name, parent, .. } = self.program[entity];
        let Some(current) =
            self.units.current.as_ref().filter(|it| it.syntax.name.last().name == name.name)
        else {
            return false;
        };
        let key = current.key;
        let library_region = self.viewpoint.scopes[..self.viewpoint.library_depth].last();
        if library_region.is_none_or(|it| it.region != parent)
            || self.units.library[&key].entity.is_some()
        {
            return false;
        }
        let is_rival = |&&it: &&EntityId| {
            self.program[it].part != Part::Body && self.are_homographs(it, entity)
        };
        if let Some(&other) = self.members_named(parent, name.name).iter().find(is_rival) {
            let message =
                format!("`{name}` is declared in `{}` already", self.program[parent].name);
            let error = Diagnostic::error(&INVALID_UNIT, name.span, message).rm("8.3(26)");
            self.report(error.related(self.program[other].span(), "declared here"));
        }
        let unit = &mut self.units.library[&key];
        unit.entity = Some(entity);
        self.program[entity].presence = Presence::Library { is_private: unit.syntax.is_private };
        self.units.keys.insert(entity, key);
        let (parent, name) = split_key(key);
        self.mention(Mention { parent, name, entity, is_limited: false, is_private: false });
        true
    }

    /// If a body here is a library item or a subunit: the unit that it completes, if there is one.
    pub(crate) fn library_unit_being_completed(&self) -> Option<Option<EntityId>> {
        match self.units.current.as_ref()?.completes {
            Completes::Unit(unit) if self.is_at_library_level() => Some(unit),
            Completes::Stub { unit, region } if region == self.region() => Some(Some(unit)),
            _ => None,
        }
    }

    /// A declaration of a predefined unit that the language itself refers to.
    pub fn require_entity(&mut self, unit: &str, name: &str, at: Span) -> Option<EntityId> {
        let key = Symbol::intern(unit);
        let package = match self.units.library.get(&key) {
            Some(unit) => unit.entity?,
            None => self.load(key, unit, at)?,
        };
        if self.units.library[&key].is_analysed {
            self.depend_on(key, DependenceKind::With, at);
        }
        self.members_named(self.program.unrenamed(package), Symbol::intern(name)).first().copied()
    }

    pub fn require_subtype(&mut self, unit: &str, name: &str, at: Span) -> SubtypeId {
        match self.require_entity(unit, name, at) {
            Some(entity) => self.program.subtype_of(entity),
            None => {
                self.unsupported(at, &format!("what needs `{unit}.{name}`"));
                self.program.standard.error
            }
        }
    }

    pub(super) fn depend_on(&mut self, key: Symbol, kind: DependenceKind, span: Span) {
        if let Some(current) = self.units.current.as_mut().filter(|it| it.key != key) {
            current.dependences.entry((key, kind)).or_insert(span);
        }
    }
}

//! Context clauses, and which library units they make visible (RM 10.1.2, 10.1.6).

use super::*;
use crate::Analyzer;
use crate::scope::Mention;
use adac_syntax::Diagnostic;

impl Analyzer<'_> {
    pub(super) fn context_clause(&mut self, unit: &ast::CompilationUnit) {
        let is_private = std::mem::replace(&mut self.viewpoint.is_private, true);
        for item in &unit.context {
            match item {
                ast::ContextItem::With(clause) => {
                    clause.names.iter().for_each(|name| self.with(clause, name, unit));
                }
                ast::ContextItem::Use(clause) => {
                    let uses = self.resolve_use_clause(clause);
                    self.viewpoint.context.uses.extend(uses);
                }
                ast::ContextItem::Pragma(pragma) => self.context_pragma(pragma, unit),
            }
        }
        self.viewpoint.is_private = is_private;
    }

    fn with(
        &mut self,
        clause: &ast::WithClause,
        name: &ast::UnitName,
        client: &ast::CompilationUnit,
    ) {
        if clause.is_limited {
            self.check_limited_with(name, client);
        }
        let mut parent = Symbol::intern("");
        for length in 1..=name.parts.len() {
            let prefix = ast::UnitName { parts: name.parts[..length].to_vec() };
            let simple = prefix.last().name;
            let key =
                if length == 1 { simple } else { Symbol::intern(&format!("{parent}.{simple}")) };
            let entity = match clause.is_limited {
                true => self.limited_view(key, &prefix.to_string(), name.span()),
                false => self.load(key, &prefix.to_string(), name.span()),
            };
            let Some(entity) = entity else {
                // An entity in its place keeps the uses of the name quiet.
                let entity = self.new_entity(prefix.last(), EntityKind::Error);
                self.mention(Mention {
                    parent,
                    name: simple,
                    entity,
                    is_limited: false,
                    is_private: false,
                });
                return;
            };
            self.check_private_child(entity, key, clause, name, client);
            let ast::WithClause { is_limited, is_private, .. } = *clause;
            self.mention(Mention { parent, name: simple, entity, is_limited, is_private });
            self.depend_on(
                key,
                if is_limited { DependenceKind::Limited } else { DependenceKind::With },
                name.span(),
            );
            // The children of a renaming are those of the package that it renames.
            parent = self.unit_key(self.program.unrenamed(entity)).unwrap_or(key);
        }
    }

    pub(super) fn mention(&mut self, mention: Mention) {
        let namesakes = self.viewpoint.context.units.entry(mention.name).or_default();
        if !namesakes.contains(&mention) {
            namesakes.push(mention);
        }
    }

    /// RM 10.1.2(8-12).
    fn check_private_child(
        &mut self,
        entity: EntityId,
        key: Symbol,
        clause: &ast::WithClause,
        name: &ast::UnitName,
        client: &ast::CompilationUnit,
    ) {
        if self.program[entity].presence != (Presence::Library { is_private: true }) {
            return;
        }
        let Some(current) = &self.units.current else { return };
        let owner = split_key(key).0;
        let path: Vec<_> = lineage(current.key).collect();
        let below = match path.iter().position(|&it| it == owner) {
            Some(position) => Some(&path[position + 1..]),
            None => owner.as_str().is_empty().then_some(&path[..]),
        };
        let is_own_declaration = matches!(current.completes, Completes::Unit(None));
        let is_body = client.item.is_body() && !is_own_declaration;
        let is_private = |key| self.units.library.get(key).is_some_and(|it| it.syntax.is_private);
        let message = match below {
            Some(below) if is_body || clause.is_private || below.iter().any(is_private) => return,
            Some(_) => format!(
                "a public declaration needs `private with` to mention the private unit `{name}`"
            ),
            None => format!("`{name}` is private, and this unit is no descendant of its parent"),
        };
        let error = Diagnostic::error(&INVALID_UNIT, name.span(), message).rm("10.1.2(8)");
        self.report(error.related(self.program[entity].span(), "declared private here"));
    }

    /// RM 10.1.2(18-22).
    fn check_limited_with(&mut self, name: &ast::UnitName, client: &ast::CompilationUnit) {
        let (parent, simple) = split_key(name.key());
        let is_full = |it: &Mention| (it.parent, it.name) == (parent, simple) && !it.is_limited;
        let withs_it = |item: &ast::ContextItem| match item {
            ast::ContextItem::With(it) if !it.is_limited => {
                it.names.iter().any(|other| lineage(other.key()).any(|key| key == name.key()))
            }
            _ => false,
        };
        let problem =
            if client.item.is_body() || matches!(client.item.kind, ast::DeclKind::Renaming(_)) {
                "a body or a renaming cannot have a `limited with`"
            } else if lineage(client.name.key()).any(|it| it == name.key()) {
                "a `limited with` cannot name the unit itself or an ancestor"
            } else if self.viewpoint.context.units.values().flatten().any(is_full)
                || client.context.iter().any(withs_it)
            {
                "a `limited with` cannot name a unit that a plain `with` mentions here"
            } else {
                return;
            };
        self.violation(&INVALID_UNIT, name.span(), "10.1.2(18)", problem);
    }

    fn context_pragma(&mut self, pragma: &ast::Pragma, unit: &ast::CompilationUnit) {
        let kind = match pragma.name.name.as_str() {
            "elaborate" => DependenceKind::Elaborate,
            "elaborate_all" => DependenceKind::ElaborateAll,
            _ => return self.pragma(pragma),
        };
        for argument in &pragma.args {
            let key = argument.value.as_path().map(|parts| ast::UnitName { parts }.key());
            let mentions = |item: &ast::ContextItem| match item {
                ast::ContextItem::With(it) if !it.is_limited && it.span < pragma.span => {
                    it.names.iter().any(|name| lineage(name.key()).any(|it| Some(it) == key))
                }
                _ => false,
            };
            match key {
                Some(key) if unit.context.iter().any(mentions) => {
                    self.depend_on(key, kind, argument.span)
                }
                _ => {
                    let message =
                        format!("`{}` must name a unit of an earlier `with` clause", pragma.name);
                    self.violation(&INVALID_UNIT, argument.span, "10.1.6(3)", message);
                }
            }
        }
    }

    /// The key under which the children of a region are mentioned.
    fn unit_key(&self, region: EntityId) -> Option<Symbol> {
        if region == self.program.standard.package {
            return Some(Symbol::intern(""));
        }
        self.units.keys.get(&self.program.generic_of(region).unwrap_or(region)).copied()
    }

    /// The visible library unit of that name whose parent is the region. An instance has the
    /// children of its generic unit as well (RM 10.1.1(19)).
    pub(crate) fn visible_child(&self, region: EntityId, name: Symbol) -> Option<EntityId> {
        let units = self.viewpoint.context.units.get(&name)?;
        if self.program[region].generic().is_some() {
            return None;
        }
        let instance = self.program[region].package().and_then(|it| it.instance.as_ref());
        let keys = [self.unit_key(region), instance.and_then(|it| self.unit_key(it.generic))];
        let is_it = |it: &&Mention| {
            keys.contains(&Some(it.parent)) && (!it.is_private || self.viewpoint.is_private)
        };
        units.iter().filter(is_it).min_by_key(|it| it.is_limited).map(|it| it.entity)
    }

    /// Notes the pragmas at the head of a file, which hold for every unit in it (RM 10.1.5(8)).
    pub(super) fn note_configuration(&mut self, unit: &ast::CompilationUnit) {
        for item in &unit.context {
            let ast::ContextItem::Pragma(pragma) = item else { break };
            let mut policy = self.file_policy(unit);
            policy.obey(pragma);
            self.units.policies.insert(unit.span.file, policy);
        }
    }

    pub(super) fn initial_policy(&self, unit: &ast::CompilationUnit) -> Policy {
        self.file_policy(unit).for_unit(unit)
    }

    fn file_policy(&self, unit: &ast::CompilationUnit) -> Policy {
        let by_default =
            Policy::uniform(self.options.assertions || self.source.is_predefined(unit.span));
        self.units.policies.get(&unit.span.file).copied().unwrap_or(by_default)
    }
}

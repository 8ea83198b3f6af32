//! What preelaborated and pure units may do (RM 10.2.1).
//!
//! Generic units and instances are taken on trust, and so is the predefined library.

use super::*;
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};

adac_syntax::codes! {
    NOT_PREELABORABLE = "not-preelaborable" {
        summary: "A unit that is declared Pure or Preelaborate does what such a unit may not.",
        explanation: "A preelaborated unit runs no code when it is elaborated, and depends only on \
            units like itself. A pure unit has no variables either, and depends only on pure units.",
        wrong: "package P with Pure is\n   Count : Integer := 0;\nend P;",
        fixed: "package P with Preelaborate is\n   Count : Integer := 0;\nend P;",
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Category {
    /// Of Annex E: preelaborated to its clients, with rules of its own that are not enforced.
    Remote,
    Preelaborate,
    Pure,
}

impl Category {
    pub(crate) fn named(name: &str) -> Option<Category> {
        match name {
            "pure" | "pure_05" => Some(Category::Pure),
            "preelaborate" | "preelaborate_05" => Some(Category::Preelaborate),
            "remote_types" | "remote_call_interface" | "shared_passive" => Some(Category::Remote),
            _ => None,
        }
    }

    fn adjective(self) -> &'static str {
        if self == Category::Pure { "pure" } else { "preelaborated" }
    }
}

/// Finds what an expression does that would need code to run (RM 10.2.1(7-8)).
struct Actions<'a> {
    program: &'a Program,
    found: Vec<(Span, &'static str)>,
}

impl Visitor for Actions<'_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let program = self.program;
        let runs_no_code = |it: EntityId| {
            let subprogram = program[program.implementer(it)].subprogram();
            subprogram.is_none_or(|it| it.convention == Convention::Intrinsic)
        };
        let action = match &expr.kind {
            ExprKind::Call(call) if !matches!(call.callee, Callee::Direct(it) if runs_no_code(it)) => {
                "call a function"
            }
            ExprKind::Object(it)
                if program[*it]
                    .object()
                    .is_some_and(|it| it.kind == ObjectKind::Declared && !it.is_constant) =>
            {
                "read a variable"
            }
            ExprKind::Attribute(_) => return false,
            _ => return true,
        };
        self.found.push((expr.span, action));
        false
    }
}

impl Analyzer<'_> {
    /// Notes the category of the current library unit, if `entity` is that or its generic's unit.
    pub(crate) fn categorize(&mut self, entity: EntityId, category: Category) {
        let Some(unit) = self.current_unit() else { return };
        if entity == unit || self.program.generic_of(entity) == Some(unit) {
            let known = self.units.categories.entry(unit).or_insert(category);
            *known = category.max(*known);
        }
    }

    /// Notes that the body of an entity comes later. As with GNAT, nothing checks that a body at
    /// library level in a preelaborated unit is elaborated: only an assertion can call it early.
    pub(crate) fn await_body(&mut self, entity: EntityId, span: Span) {
        let category = self.current_unit().and_then(|it| self.units.categories.get(&it));
        if category.is_none() || self.program.level_within(self.region()) > 0 {
            self.emit(DeclKind::AwaitBody(entity), span);
        }
    }

    pub(super) fn check_categories(&mut self, items: &[Item]) {
        for Item { unit, dependences, .. } in items.iter().filter(|it| !it.unit.is_predefined) {
            let category = self.units.categories.get(&unit.entity).copied();
            let Some(category) = category.filter(|&it| it != Category::Remote) else { continue };
            for dependence in dependences.iter().filter(|it| it.kind == DependenceKind::With) {
                self.check_dependence(category, dependence);
            }
            let mut actions = Actions { program: &self.program, found: Vec::new() };
            actions.declarations(&unit.declarations, category);
            for (span, action) in actions.found {
                let message =
                    format!("a {} unit cannot {action} at library level", category.adjective());
                self.violation(&NOT_PREELABORABLE, span, "10.2.1(5)", message);
            }
        }
    }

    /// RM 10.2.1(11, 17).
    fn check_dependence(&mut self, category: Category, dependence: &Dependence) {
        let Some(named) = self.units.library.get(&dependence.key).and_then(|it| it.entity) else {
            return;
        };
        let its = self.units.categories.get(&self.program.unrenamed(named));
        let suffices = its.is_some_and(|&it| it == Category::Pure || category != Category::Pure);
        if !suffices && !is_gnat_unit(dependence.key.as_str()) {
            let (name, adjective) = (self.program.expanded_name(named), category.adjective());
            let message =
                format!("a {adjective} unit cannot depend on `{name}`, which is not {adjective}");
            self.violation(&NOT_PREELABORABLE, dependence.span, "10.2.1(11)", message);
        }
    }
}

impl Actions<'_> {
    fn declarations(&mut self, declarations: &[Decl], category: Category) {
        let program = self.program;
        let package = |it: EntityId| program[it].package().filter(|it| it.instance.is_none());
        for declaration in declarations {
            match declaration.kind {
                DeclKind::Object(it) if let Some(object) = program[it].object() => {
                    if object.kind == ObjectKind::Renaming {
                        continue;
                    }
                    if category == Category::Pure && !object.is_constant {
                        self.found.push((program[it].span(), "have a variable"));
                    }
                    object.value.walk(self);
                }
                DeclKind::Package(it) if let Some(package) = package(it) => {
                    self.declarations(&package.declarations, category);
                }
                DeclKind::PackageBody(it)
                    if let Some(body) = package(it).and_then(|it| it.body) =>
                {
                    self.declarations(&program[body].declarations, category);
                    let is_idle = |it: &&Stmt| {
                        matches!(
                            it.kind,
                            StmtKind::Null | StmtKind::Label(_) | StmtKind::Assert { .. }
                        )
                    };
                    let active = program[body].code.statements.iter().filter(|it| !is_idle(it));
                    self.found.extend(active.map(|it| (it.span, "run a statement")));
                }
                _ => {}
            }
        }
    }
}

//! The names of statements (RM 5.1), and `exit` and `goto` (RM 5.7, 5.8).

use super::Construct;
use crate::Analyzer;
use crate::model::*;
use crate::scope::DUPLICATE_DECLARATION;
use adac_syntax::{Diagnostic, Ident, Span, ast};
use rustc_hash::FxHashMap;

adac_syntax::codes! {
    INVALID_JUMP = "invalid-jump" {
        summary: "An exit or goto statement cannot go where it says.",
        explanation: "`exit` leaves a loop around it. `goto` goes to a label of its own or an enclosing \
            sequence of statements. Neither can leave a body or an accept statement.",
        wrong: "procedure P is\nbegin\n   exit;\nend P;",
        fixed: "procedure P is\nbegin\n   return;\nend P;",
    }
}

/// Gathers the labels, loop names and block names of some statements.
struct Names {
    enters_blocks: bool,
    found: Vec<(Ident, EntityKind)>,
}

impl Names {
    fn of(code: &ast::HandledStmts, enters_blocks: bool) -> Vec<(Ident, EntityKind)> {
        let mut names = Names { enters_blocks, found: Vec::new() };
        names.handled(code);
        names.found
    }

    fn handled(&mut self, code: &ast::HandledStmts) {
        self.sequence(&code.stmts);
        code.handlers.iter().for_each(|handler| self.sequence(&handler.stmts));
    }

    fn sequence(&mut self, statements: &[ast::Stmt]) {
        statements.iter().for_each(|it| self.statement(it));
    }

    fn triggered(&mut self, triggered: &ast::Triggered) {
        self.statement(&triggered.first);
        self.sequence(&triggered.rest);
    }

    fn statement(&mut self, statement: &ast::Stmt) {
        match &statement.kind {
            ast::StmtKind::Label(name) => self.found.push((*name, EntityKind::Label)),
            ast::StmtKind::If { branches, otherwise } => {
                branches.iter().map(|it| &it.1).chain(otherwise).for_each(|it| self.sequence(it));
            }
            ast::StmtKind::Case { alternatives, .. } => {
                alternatives.iter().for_each(|it| self.sequence(&it.stmts));
            }
            ast::StmtKind::Loop { name, body, .. } => {
                self.found.extend(name.map(|it| (it, EntityKind::Region(RegionKind::Loop))));
                self.sequence(body);
            }
            ast::StmtKind::Block { name, block } => {
                self.found.extend(name.map(|it| (it, EntityKind::Region(RegionKind::Block))));
                if self.enters_blocks {
                    self.handled(&block.stmts);
                }
            }
            ast::StmtKind::ExtendedReturn { body: Some(code), .. } => self.handled(code),
            ast::StmtKind::Accept(accept) => accept.body.iter().for_each(|it| self.handled(it)),
            ast::StmtKind::Select(select) => self.select(select),
            _ => {}
        }
    }

    fn select(&mut self, select: &ast::Select) {
        use ast::SelectAlternativeKind::{Accept, Delay};
        match select {
            ast::Select::Accept { alternatives, otherwise } => {
                for alternative in alternatives {
                    if let Accept(triggered) | Delay(triggered) = &alternative.kind {
                        self.triggered(triggered);
                    }
                }
                otherwise.iter().for_each(|it| self.sequence(it));
            }
            ast::Select::Timed { call, delay } => {
                self.triggered(call);
                self.triggered(delay);
            }
            ast::Select::Conditional { call: first, otherwise: rest }
            | ast::Select::Asynchronous { trigger: first, abortable: rest } => {
                self.triggered(first);
                self.sequence(rest);
            }
        }
    }
}

impl Analyzer<'_> {
    /// Declares the labels, loop names and block names of a body (RM 5.1(12)).
    pub fn declare_statement_names(&mut self, code: &ast::HandledStmts) {
        let mut seen = FxHashMap::default();
        for (name, _) in Names::of(code, true) {
            let first = *seen.entry(name.name).or_insert(name.span);
            if first != name.span {
                let message = format!("another statement of this body is already named `{name}`");
                let error = Diagnostic::error(&DUPLICATE_DECLARATION, name.span, message);
                self.report(error.related(first, "first used here").rm("5.1(11)"));
            }
        }
        self.declare_block_names(code);
    }

    pub(super) fn declare_block_names(&mut self, code: &ast::HandledStmts) {
        for (name, kind) in Names::of(code, false) {
            self.declare_new(name, kind);
        }
    }

    /// The entity declared for this very occurrence of a statement's name.
    pub(super) fn statement_named(&self, name: Ident) -> Option<EntityId> {
        let mut namesakes = self.open_regions().flat_map(|it| self.members_named(it, name.name));
        namesakes.find(|&&it| self.program[it].span() == name.span).copied()
    }

    /// The region of a loop or block.
    pub(super) fn statement_region(
        &mut self,
        name: Option<Ident>,
        kind: RegionKind,
        span: Span,
    ) -> EntityId {
        let Some(region) = name.and_then(|name| self.statement_named(name)) else {
            return self.unnamed_region(
                if kind == RegionKind::Loop { "loop" } else { "block" },
                kind,
                span,
            );
        };
        // Its name is declared further out than the statement stands.
        self.program[region].parent = self.region();
        region
    }

    /// What a jump can leave, innermost first.
    fn leavable(&self) -> impl Iterator<Item = &Construct> {
        self.stmts.enclosing.iter().rev().take_while(|it| !matches!(it, Construct::Accept { .. }))
    }

    /// What the name of a label or a loop denotes. No missing unit could declare it.
    fn jump_target(&mut self, name: &ast::Expr) -> Option<EntityId> {
        if let Some(name) = name.as_ident().filter(|it| self.visible(it.name).is_empty()) {
            self.report_undeclared(name, false);
            return None;
        }
        self.entity_name(name)
    }

    pub(super) fn exit_statement(
        &mut self,
        name: Option<&ast::Expr>,
        condition: Option<&ast::Expr>,
        span: Span,
    ) -> StmtKind {
        let condition = condition.map(|it| self.statement_condition(it));
        let named = match name.map(|it| self.jump_target(it)) {
            Some(None) => return self.guessed_exit(condition),
            named => named.flatten(),
        };
        let is_meant = |it: &Construct| match *it {
            Construct::Loop(region) if named.is_none_or(|named| named == region) => Some(region),
            _ => None,
        };
        if let Some(region) = self.leavable().find_map(is_meant) {
            return StmtKind::Exit { region, condition };
        }
        let is_loop =
            |it: EntityId| matches!(self.program[it].kind, EntityKind::Region(RegionKind::Loop));
        let is_beyond =
            self.open_regions().any(|it| is_loop(it) && named.is_none_or(|named| named == it));
        let message = match named {
            _ if is_beyond => "`exit` cannot leave a body or an accept statement".to_string(),
            Some(it) if is_loop(it) => {
                format!("this `exit` is not inside the loop `{}`", self.program[it].name)
            }
            Some(it) => format!("`{}` is {}, not a loop", self.program[it].name, self.describe(it)),
            None => "this `exit` is not inside a loop".to_string(),
        };
        self.report(Diagnostic::error(&INVALID_JUMP, span, message).rm("5.7(4)"));
        self.guessed_exit(condition)
    }

    /// A wrong exit statement most likely leaves the innermost loop.
    pub(super) fn guessed_exit(&self, condition: Option<Expr>) -> StmtKind {
        let innermost = self.leavable().find_map(|it| match *it {
            Construct::Loop(region) => Some(region),
            _ => None,
        });
        innermost.map_or(StmtKind::Null, |region| StmtKind::Exit { region, condition })
    }

    pub(super) fn goto_statement(&mut self, name: &ast::Expr) -> StmtKind {
        let Some(label) = self.jump_target(name) else { return StmtKind::Null };
        if self
            .leavable()
            .any(|it| matches!(it, Construct::Sequence(labels) if labels.contains(&label)))
        {
            return StmtKind::Goto(label);
        }
        let target = self.program[label].name;
        let error = |message| Diagnostic::error(&INVALID_JUMP, name.span, message);
        let error = match self.program[label].kind {
            EntityKind::Label => error(format!("the label `{target}` cannot be reached from here"))
                .note("`goto` cannot enter a compound statement or a handler, nor leave a body or an accept statement"),
            _ => error(format!("`{target}` is {}, not a label", self.describe(label))),
        };
        self.report(error.related(target.span, "declared here").rm("5.8(4)"));
        StmtKind::Null
    }
}

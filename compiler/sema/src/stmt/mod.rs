//! Statements (RM 5), with those of returns, exceptions and tasking.

mod exception;
mod jump;
mod returns;
mod tasking;
mod unreadable;

use crate::Analyzer;
use crate::expr::Wanted;
use crate::model::*;
use adac_syntax::{Code, Span, ast};

/// What encloses the statement being analysed, inside the innermost body.
#[derive(Default)]
pub(crate) struct State {
    /// The subprogram, package, task type or entry that the body belongs to.
    owner: EntityId,
    /// Outermost first.
    enclosing: Vec<Construct>,
    /// For each enclosing loop, what its assertions need elaborated before it.
    preludes: Vec<Vec<Decl>>,
    /// Whether the expression at hand gives the result of a function.
    pub is_in_result: bool,
}

/// A construct that matters to the statements inside it.
enum Construct {
    /// A sequence of statements, with the labels that stand directly in it.
    Sequence(Vec<EntityId>),
    Loop(EntityId),
    Handler,
    Accept {
        entry: EntityId,
        region: EntityId,
    },
    /// The abortable part of an asynchronous select.
    Abortable,
    ExtendedReturn,
}

pub(crate) fn codes() -> Vec<&'static Code> {
    [exception::CODES, jump::CODES, returns::CODES, tasking::CODES].concat()
}

impl Analyzer<'_> {
    /// The statements of the body whose region is the current one.
    pub fn handled_statements(&mut self, code: &ast::HandledStmts) -> Handled {
        let fresh = State { owner: self.region(), ..State::default() };
        let outer = std::mem::replace(&mut self.stmts, fresh);
        let handled = self.handled(code);

        self.stmts = outer;
        handled
    }

    fn inside<T>(&mut self, construct: Construct, analyse: impl FnOnce(&mut Self) -> T) -> T {
        self.stmts.enclosing.push(construct);
        let result = analyse(self);
        self.stmts.enclosing.pop();
        result
    }

    fn statements(&mut self, statements: &[ast::Stmt]) -> Vec<Stmt> {
        let label = |it: &ast::Stmt| match it.kind {
            ast::StmtKind::Label(name) => self.statement_named(name),
            _ => None,
        };
        let labels = statements.iter().filter_map(label).collect();
        self.inside(Construct::Sequence(labels), |this| {
            statements.iter().map(|it| this.statement(it)).collect()
        })
    }

    fn statement(&mut self, statement: &ast::Stmt) -> Stmt {
        use ast::StmtKind as Syntax;
        let span = statement.span;
        let kind = match &statement.kind {
            Syntax::Null => StmtKind::Null,
            Syntax::Error => self.unparsed_statement(span),
            Syntax::Label(name) => {
                self.statement_named(*name).map_or(StmtKind::Null, StmtKind::Label)
            }
            Syntax::Assign { target, value } => self.resolve_assignment(target, value),
            Syntax::Call(call) => self.resolve_procedure_call(call),
            Syntax::If { branches, otherwise } => StmtKind::If {
                arms: branches
                    .iter()
                    .map(|(test, arm)| (self.statement_condition(test), self.statements(arm)))
                    .collect(),
                otherwise: self.statements(otherwise.as_deref().unwrap_or_default()),
            },
            Syntax::Case { selector, alternatives } => self.case_statement(selector, alternatives),
            Syntax::Loop { name, scheme, body } => {
                let region = self.statement_region(*name, RegionKind::Loop, span);
                self.stmts.preludes.push(Vec::new());
                let kind = self
                    .within(region, Part::Body, |this| this.loop_statement(region, scheme, body));
                self.after_prelude(Stmt { kind, span })
            }
            Syntax::Block { name, block } => {
                let region = self.statement_region(*name, RegionKind::Block, span);
                self.within(region, Part::Body, |this| this.block_statement(region, block))
            }
            Syntax::Exit { name, condition } => {
                self.exit_statement(name.as_ref(), condition.as_ref(), span)
            }
            Syntax::Goto(label) => self.goto_statement(label),
            Syntax::Return(value) => self.simple_return(value.as_ref(), span),
            Syntax::ExtendedReturn { object, aspects, body } => {
                self.extended_return(object, aspects, body.as_ref(), span)
            }
            Syntax::Raise { exception, message } => {
                self.raise_statement(exception.as_ref(), message.as_ref(), span)
            }
            Syntax::Accept(accept) => {
                self.accept_statement(accept, span).map_or(StmtKind::Null, StmtKind::Accept)
            }
            Syntax::Requeue { entry, with_abort } => {
                self.requeue_statement(entry, *with_abort, span)
            }
            Syntax::Delay { until, value } => StmtKind::Delay(self.delay_statement(*until, value)),
            Syntax::Abort(tasks) => self.abort_statement(tasks),
            Syntax::Select(select) => self.select_statement(select, span),
            Syntax::Pragma(pragma) => self.pragma_statement(pragma),
        };
        Stmt { kind: self.salvaged_statement(kind, statement), span }
    }

    fn statement_condition(&mut self, condition: &ast::Expr) -> Expr {
        let resolved = self.resolve_any(condition, Wanted::Boolean);
        self.salvaged_condition(resolved, condition)
    }

    fn case_statement(&mut self, syntax: &ast::Expr, arms: &[ast::CaseAlternative]) -> StmtKind {
        let selector = self.resolve_any(syntax, Wanted::Discrete);
        // Only a name has a nominal subtype to cover (RM 5.4(7)).
        let covered = match syntax.kind {
            ast::ExprKind::Paren(_) => self.program[self.ty(selector.subtype)].base,
            _ => selector.subtype,
        };
        let choices: Vec<_> = arms.iter().map(|arm| arm.choices.as_slice()).collect();
        let choices = self.resolve_choices(covered, &choices, syntax.span);
        let selector = self.salvaged(selector, syntax);
        let bodies: Vec<_> = arms.iter().map(|arm| self.statements(&arm.stmts)).collect();
        StmtKind::Case { selector, arms: choices.into_iter().zip(bodies).collect() }
    }

    fn loop_statement(
        &mut self,
        region: EntityId,
        scheme: &ast::LoopScheme,
        body: &[ast::Stmt],
    ) -> StmtKind {
        let scheme = match scheme {
            ast::LoopScheme::Forever => Scheme::Forever,
            ast::LoopScheme::While(condition) => Scheme::While(self.statement_condition(condition)),
            ast::LoopScheme::For(iteration) => {
                let resolved = self.resolve_iteration(iteration);
                self.salvaged_scheme(resolved, iteration)
            }
        };
        let body = self.inside(Construct::Loop(region), |this| this.statements(body));
        StmtKind::Loop { region, scheme, body }
    }

    /// Adds to the prelude of the innermost loop, if there is one, where assertions are checked.
    pub(crate) fn elaborate_before_loop(&mut self, steps: Vec<Decl>) -> bool {
        let Some(prelude) = self.stmts.preludes.last_mut() else { return false };
        prelude.extend(steps.into_iter().filter(|_| self.viewpoint.policy.checks_assertions()));
        true
    }

    fn after_prelude(&mut self, statement: Stmt) -> StmtKind {
        let declarations = self.stmts.preludes.pop().unwrap_or_default();
        if declarations.is_empty() {
            return statement.kind;
        }
        let region = self.unnamed_region("a block", RegionKind::Block, statement.span);
        let suppressed = self.viewpoint.policy.suppressed();
        let code = Handled { statements: vec![statement], handlers: Vec::new(), suppressed };
        StmtKind::Block { region, declarations, code }
    }

    /// Analyses the expression of a return statement or of an expression function.
    pub(crate) fn result_value(&mut self, value: &ast::Expr, subtype: SubtypeId) -> Expr {
        let outer = std::mem::replace(&mut self.stmts.is_in_result, true);
        let value = self.initial_value(value, subtype);
        self.stmts.is_in_result = outer;
        value
    }

    fn block_statement(&mut self, region: EntityId, block: &ast::Block) -> StmtKind {
        let declarations = self.declarations(&block.decls);
        self.declare_block_names(&block.stmts);
        StmtKind::Block { region, declarations, code: self.handled(&block.stmts) }
    }

    /// A pragma among statements is the check that it asks for, if any.
    fn pragma_statement(&mut self, pragma: &ast::Pragma) -> StmtKind {
        let ((), steps) = self.collect(|this| this.pragma(pragma));
        let check = |step: Decl| match step.kind {
            DeclKind::Statement(statement) => Some(statement.kind),
            _ => None,
        };
        steps.into_iter().find_map(check).unwrap_or(StmtKind::Null)
    }

    /// Makes the region of a statement that cannot be named.
    pub(crate) fn unnamed_region(
        &mut self,
        description: &str,
        kind: RegionKind,
        span: Span,
    ) -> EntityId {
        self.new_entity(adac_syntax::Ident::new(description, span), EntityKind::Region(kind))
    }
}

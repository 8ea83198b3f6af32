//! Sequential statements (RM 5).

use crate::Lowerer;
use crate::build::{Exit, ScopeId};
use adac_ir::{BlockId, Failure, SourceKind};
use adac_sema::model::*;
use adac_syntax::Span;

/// How the analyses know a statement: its kind, and its main expression.
fn describe(statement: &Stmt) -> (SourceKind, Option<Span>) {
    let span = |expr: &Option<Expr>| expr.as_ref().map(|it| it.span);
    match &statement.kind {
        StmtKind::Null => (SourceKind::Null, None),
        StmtKind::Assign { value, .. } => (SourceKind::Assignment, Some(value.span)),
        StmtKind::Call(_) | StmtKind::Attribute(_) | StmtKind::Error(_) => (SourceKind::Call, None),
        StmtKind::If { arms, .. } => (SourceKind::If, arms.first().map(|arm| arm.0.span)),
        StmtKind::Case { selector, .. } => (SourceKind::Case, Some(selector.span)),
        StmtKind::Loop { scheme: Scheme::Forever, .. } => (SourceKind::Loop, None),
        StmtKind::Loop { scheme: Scheme::While(test), .. } => (SourceKind::While, Some(test.span)),
        StmtKind::Loop { scheme: Scheme::For(it), .. } => (SourceKind::For, Some(it.span)),
        StmtKind::Block { .. } => (SourceKind::Block, None),
        StmtKind::Exit { condition, .. } => (SourceKind::Exit, span(condition)),
        StmtKind::Goto(_) => (SourceKind::Goto, None),
        StmtKind::Return(value) => (SourceKind::Return, span(value)),
        StmtKind::ExtendedReturn { .. } => (SourceKind::Return, None),
        StmtKind::Raise { .. } | StmtKind::Reraise => (SourceKind::Raise, None),
        StmtKind::Assert { condition, .. } => (SourceKind::Other, Some(condition.span)),
        _ => (SourceKind::Other, None),
    }
}

impl Lowerer<'_> {
    pub fn statements(&mut self, statements: &[Stmt]) {
        for statement in statements {
            if let StmtKind::Label(label) = statement.kind {
                self.jump_target(label);
            }
        }
        statements.iter().for_each(|statement| self.statement(statement));
    }

    /// A new block, for the jumps to a label or out of a loop.
    fn jump_target(&mut self, entity: EntityId) -> BlockId {
        let target = (self.new_block(), self.current_scope());
        self.body.frame.jumps.insert(entity, target);
        target.0
    }

    /// Leaves the scopes inside `scope`, for a block in it.
    pub fn jump(&mut self, block: BlockId, scope: ScopeId) {
        self.leave_to(Some(scope), Exit::Normal);
        self.goto(block);
    }

    fn jump_to(&mut self, entity: EntityId) {
        let (block, scope) = self.body.frame.jumps[&entity];
        self.jump(block, scope);
    }

    pub fn statement(&mut self, statement: &Stmt) {
        if let StmtKind::Label(label) = statement.kind {
            return self.fall_into(self.body.frame.jumps[&label].0);
        }
        let _working = adac_syntax::WorkingOn(statement.span);
        let (kind, expression) = describe(statement);
        self.in_source(kind, statement.span, expression.unwrap_or(statement.span), |this| {
            if let StmtKind::Loop { region, scheme, body } = &statement.kind {
                this.loop_statement(*region, scheme, body);
            } else {
                this.scoped(|this| this.execute(statement));
            }
        });
    }

    fn execute(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Null | StmtKind::Label(_) | StmtKind::Loop { .. } => {}
            StmtKind::Error(gap) => drop(self.unreadable(gap, &[])),
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(call) => self.call_statement(call),
            StmtKind::Attribute(attribute) => self.stream_statement(attribute),
            StmtKind::If { arms, otherwise } => self.if_statement(arms, otherwise),
            StmtKind::Case { selector, arms } => {
                let value = self.scoped(|this| this.value(selector));
                self.case(value, arms, &mut |this, statements| this.statements(statements));
            }
            StmtKind::Block { region, declarations, code } => {
                self.enter_region(*region);
                self.declarations(declarations);
                self.handled(code, |this| this.activate_tasks(*region));
            }
            StmtKind::Exit { region: target, condition: None } | StmtKind::Goto(target) => {
                self.jump_to(*target);
            }
            StmtKind::Exit { region, condition: Some(condition) } => {
                let stay = self.enter_if(condition);
                self.jump_to(*region);
                self.switch_to(stay);
            }
            StmtKind::Return(value) => {
                self.returning_tasks(|this| this.return_statement(value.as_ref()))
            }
            StmtKind::ExtendedReturn { object, declarations, code } => {
                self.returning_tasks(|this| this.extended_return(*object, declarations, code));
            }
            StmtKind::Raise { exception, message } => self.raise(*exception, message.as_ref()),
            StmtKind::Reraise => self.reraise(),
            StmtKind::Assert { condition, message } => self.assert(condition, message.as_ref()),
            StmtKind::Accept(_)
            | StmtKind::Delay(_)
            | StmtKind::Requeue { .. }
            | StmtKind::Abort(_)
            | StmtKind::SelectiveAccept { .. }
            | StmtKind::TimedCall { .. }
            | StmtKind::AsynchronousSelect { .. } => self.tasking_statement(statement),
        }
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) {
        let view = self.view(target);
        self.probe(target, &view);
        let outer = self.names.target.replace(view.clone());
        self.at(target.span, |this| this.assign_view(&view, value));
        self.names.target = outer;
        self.check_changed(&view, target, self.program.type_of(target));
    }

    /// Tests a condition as a master of its own. Goes on where it holds, and returns the block
    /// where it does not.
    pub fn enter_if(&mut self, condition: &Expr) -> BlockId {
        let (then, otherwise) = (self.new_block(), self.new_block());
        self.open_scope(crate::build::ScopeKind::Plain);
        self.condition(condition, then, otherwise);
        self.switch_to(otherwise);
        self.leave_scope();
        let otherwise = self.current_block();
        self.switch_to(then);
        self.close_scope();
        otherwise
    }

    fn if_statement(&mut self, arms: &[(Expr, Vec<Stmt>)], otherwise: &[Stmt]) {
        let done = self.new_block();
        let whole = self.body.site;
        for (index, (condition, statements)) in arms.iter().enumerate() {
            if index > 0 {
                let span = Span { start: condition.span.start.min(whole.span.end), ..whole.span };
                self.enter_source(SourceKind::If, span, condition.span);
            }
            let next = self.enter_if(condition);
            self.statements(statements);
            self.goto(done);
            self.switch_to(next);
        }
        self.statements(otherwise);
        self.body.site = whole;
        self.fall_into(done);
    }

    /// Runs the arm of a case statement or expression that the value chooses (RM 5.4(11-13)).
    pub fn case<T>(
        &mut self,
        value: adac_ir::Operand,
        arms: &[(Vec<Choice>, T)],
        run: &mut dyn FnMut(&mut Self, &T),
    ) {
        let blocks: Vec<_> = arms.iter().map(|_| self.new_block()).collect();
        let (uncovered, done) = (self.new_block(), self.new_block());
        let (mut cases, mut otherwise) = (Vec::new(), uncovered);
        for ((choices, _), &block) in arms.iter().zip(&blocks) {
            cases.extend(
                self.choice_cases(choices).into_iter().map(|(low, high)| (low, high, block)),
            );
            if choices.iter().any(|choice| matches!(choice, Choice::Others)) {
                otherwise = block;
            }
        }
        self.switch(value, cases, otherwise);
        for ((_, arm), block) in arms.iter().zip(blocks) {
            self.switch_to(block);
            run(self, arm);
            self.goto(done);
        }
        self.switch_to(uncovered);
        self.implicitly(|this| this.fail(Failure::Range));
        self.switch_to(done);
    }

    fn loop_statement(&mut self, region: EntityId, scheme: &Scheme, body: &[Stmt]) {
        let done = self.jump_target(region);
        if let Scheme::For(iteration) = scheme {
            self.iterate(iteration, &mut |this| this.statements(body));
            return self.fall_into(done);
        }
        let top = self.new_block();
        self.fall_into(top);
        let over = match scheme {
            Scheme::While(condition) => Some(self.enter_if(condition)),
            _ => None,
        };
        self.statements(body);
        self.goto(top);
        if let Some(over) = over {
            self.switch_to(over);
        }
        self.fall_into(done);
    }
}

//! Exception handlers and raise statements (RM 11.2, 11.3).

use super::Construct;
use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, Span, ast};

adac_syntax::codes! {
    INVALID_HANDLER = "invalid-handler" {
        summary: "The choices of an exception handler are wrong.",
        explanation: "Each choice names an exception that no other handler of the same statements names. \
            `others` stands alone, in the last handler.",
        wrong: "procedure P is\nbegin\n   null;\nexception\n   when others => null;\n   when Program_Error => null;\nend P;",
        fixed: "procedure P is\nbegin\n   null;\nexception\n   when Program_Error => null;\n   when others => null;\nend P;",
    }
    INVALID_RAISE = "invalid-raise" {
        summary: "A raise statement has no exception to raise.",
        explanation: "`raise` takes the name of an exception. Only in a handler may the name be left out, \
            to raise the handled exception again.",
        wrong: "procedure P is\nbegin\n   raise;\nend P;",
        fixed: "procedure P is\nbegin\n   raise Program_Error;\nend P;",
    }
}

impl Analyzer<'_> {
    pub(super) fn handled(&mut self, code: &ast::HandledStmts) -> Handled {
        let statements = self.statements(&code.stmts);
        let mut handlers: Vec<Handler> = Vec::new();
        for (position, handler) in code.handlers.iter().enumerate() {
            let has_others = |it: &ast::Handler| it.choices.iter().any(ast::Expr::is_others);
            // Of two handlers for `others`, the second is the mistake.
            let is_last = code.handlers[position + 1..].iter().any(has_others)
                || position + 1 == code.handlers.len()
                    && !code.handlers[..position].iter().any(has_others);
            let exceptions = self.handler_choices(handler, &handlers, is_last);
            let (occurrence, statements) =
                self.inside(Construct::Handler, |this| this.handler_body(handler));
            handlers.push(Handler { occurrence, exceptions, statements, span: handler.span });
        }
        Handled { statements, handlers, suppressed: self.viewpoint.policy.suppressed() }
    }

    fn handler_choices(
        &mut self,
        handler: &ast::Handler,
        earlier: &[Handler],
        is_last: bool,
    ) -> Vec<EntityId> {
        let mut exceptions = Vec::new();
        for choice in &handler.choices {
            let error = |message: String| Diagnostic::error(&INVALID_HANDLER, choice.span, message);
            if choice.is_others() {
                if !is_last || handler.choices.len() > 1 {
                    let message = "`others` can stand only once, alone, in the last handler";
                    self.report(error(message.into()).rm("11.2(7)"));
                }
                continue;
            }
            let Some(named) = self.exception_named(choice, &INVALID_HANDLER, "11.2(5)") else {
                exceptions.push(self.unknown_exception(choice));
                continue;
            };
            let (exception, name) = (self.program.unrenamed(named), self.program[named].name);
            let is_formal = |it| self.program.instance(it).is_some_and(|it| it.is_formal);
            if let Some(other) = earlier.iter().find(|it| it.exceptions.contains(&exception)) {
                let error = error(format!("`{name}` already has a handler here"));
                self.report(error.related(other.span, "handled here").rm("11.2(6)"));
            } else if self.program.ancestry(exception).any(is_formal) {
                let message =
                    format!("a handler cannot name `{name}`, which belongs to a formal package");
                self.report(error(message).rm("11.2(8)"));
            } else if !exceptions.contains(&exception) {
                exceptions.push(exception);
            }
        }
        exceptions
    }

    fn handler_body(&mut self, handler: &ast::Handler) -> (Option<EntityId>, Vec<Stmt>) {
        let Some(name) = handler.parameter else { return (None, self.statements(&handler.stmts)) };
        let subtype = self.require_subtype("ada.exceptions", "exception_occurrence", name.span);
        let region = self.unnamed_region("handler", RegionKind::Statement, handler.span);
        self.within(region, Part::Body, |this| {
            let object =
                Object { is_constant: true, ..Object::new(ObjectKind::Occurrence, subtype) };
            let occurrence = this.declare_new(name, EntityKind::Object(object));
            (Some(occurrence), this.statements(&handler.stmts))
        })
    }

    fn exception_named(
        &mut self,
        name: &ast::Expr,
        code: &'static adac_syntax::Code,
        rm: &'static str,
    ) -> Option<EntityId> {
        let entity = self.entity_name(name)?;
        match self.program[self.program.unrenamed(entity)].kind {
            EntityKind::Exception => return Some(entity),
            EntityKind::Error => return None,
            _ => {}
        }
        let declared = self.program[entity].name;
        let message = format!("`{declared}` is {}, not an exception", self.describe(entity));
        let error = Diagnostic::error(code, name.span, message);
        self.report(error.related(declared.span, "declared here").rm(rm));
        None
    }

    pub(super) fn raise_statement(
        &mut self,
        exception: Option<&ast::Expr>,
        message: Option<&ast::Expr>,
        span: Span,
    ) -> StmtKind {
        let Some(name) = exception else {
            if !self.stmts.enclosing.iter().any(|it| matches!(it, Construct::Handler)) {
                let message = "`raise` without an exception can only stand in a handler";
                let error = Diagnostic::error(&INVALID_RAISE, span, message);
                self.report(
                    error.help("name the exception, as in `raise Program_Error;`").rm("11.3(3)"),
                );
            }
            return StmtKind::Reraise;
        };
        let exception = self.exception_named(name, &INVALID_RAISE, "11.3(3)");
        let message = message.map(|syntax| {
            let message = self.resolve(syntax, self.program.standard.string);
            self.salvaged(message, syntax)
        });
        let exception = match exception {
            Some(exception) => self.program.unrenamed(exception),
            None => self.unknown_exception(name),
        };
        StmtKind::Raise { exception, message }
    }
}

//! Return statements (RM 6.5).

use super::Construct;
use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, Span, ast};

adac_syntax::codes! {
    INVALID_RETURN = "invalid-return" {
        summary: "A return statement does not fit the construct that it leaves.",
        explanation: "A function returns a value of its result subtype. A procedure, an entry or an accept \
            statement returns none. Package and task bodies have no return statements.",
        wrong: "function F return Integer is\nbegin\n   return;\nend F;",
        fixed: "function F return Integer is\nbegin\n   return 1;\nend F;",
    }
    MISSING_RETURN = "missing-return" {
        summary: "A function has no return statement.",
        explanation: "The body of a function needs at least one return statement, even if it always raises \
            an exception.",
        wrong: "function F return Integer is\nbegin\n   null;\nend F;",
        fixed: "function F return Integer is\nbegin\n   return 1;\nend F;",
    }
}

/// What a return statement leaves.
enum Left {
    Function(SubtypeId),
    /// A construct that returns no value, as messages call it.
    Valueless(&'static str),
    Nothing,
}

/// The value as it is written, before any implicit conversion.
fn unconverted(value: &Expr) -> &Expr {
    match &value.kind {
        ExprKind::Convert(operand) if operand.span == value.span => unconverted(operand),
        ExprKind::Parenthesized(operand) => unconverted(operand),
        _ => value,
    }
}

struct ReturnSearch {
    is_over: bool,
}

impl Visitor for ReturnSearch {
    fn expr(&mut self, _: &Expr) -> bool {
        false
    }

    fn stmt(&mut self, statement: &Stmt) -> bool {
        self.is_over |=
            matches!(statement.kind, StmtKind::Return(_) | StmtKind::ExtendedReturn { .. });
        !self.is_over
    }
}

impl Analyzer<'_> {
    fn left_by_return(&mut self, span: Span) -> Left {
        for construct in self.stmts.enclosing.iter().rev() {
            match construct {
                Construct::Accept { .. } => return Left::Valueless("an accept statement"),
                Construct::ExtendedReturn => {
                    return Left::Valueless("an extended return statement");
                }
                _ => {}
            }
        }
        let owner = &self.program[self.stmts.owner];
        let error = |message| Diagnostic::error(&INVALID_RETURN, span, message);
        let error = match &owner.kind {
            EntityKind::Subprogram(it) => match it.profile.result {
                Some(result) => return Left::Function(result),
                None if !it.no_return => return Left::Valueless(self.describe(self.stmts.owner)),
                None => {
                    error(format!("`{}` is declared never to return", owner.name)).rm("6.5.1(5)")
                }
            },
            EntityKind::Error => return Left::Nothing,
            EntityKind::Package(_) => {
                error("`return` cannot leave a package body".into()).rm("6.5(4)")
            }
            _ => error("`return` cannot leave a task body".into()).rm("6.5(4)"),
        };
        self.report(error);
        Left::Nothing
    }

    /// RM 6.5(5). `end` closes the body.
    pub fn require_return(&mut self, function: EntityId, end: Span) {
        let entity = &self.program[function];
        let Some(Subprogram {
            implementation: Implementation::Body(body),
            profile,
            no_return: false,
            ..
        }) = entity.subprogram()
        else {
            return;
        };
        let mut search = ReturnSearch { is_over: profile.result.is_none() };
        self.program[*body].code.walk(&mut search);
        if !search.is_over {
            let message = format!("the function `{}` has no return statement", entity.name);
            self.report(Diagnostic::error(&MISSING_RETURN, end, message).rm("6.5(5)"));
        }
    }

    pub(super) fn simple_return(&mut self, value: Option<&ast::Expr>, span: Span) -> StmtKind {
        let error = |span, message| Diagnostic::error(&INVALID_RETURN, span, message).rm("6.5(5)");
        match (self.left_by_return(span), value) {
            (Left::Function(result), Some(value)) => {
                let value = self.result_value(value, result);
                self.check_returned_type(result, unconverted(&value).subtype, value.span);
                return StmtKind::Return(Some(value));
            }
            (Left::Function(result), None) => {
                let message =
                    format!("this function must return a value of `{}`", self.subtype_name(result));
                self.report(error(span, message));
                return StmtKind::Return(Some(self.error_expr(span)));
            }
            (Left::Valueless(what), Some(value)) => {
                self.report(error(value.span, format!("a return from {what} cannot have a value")));
            }
            _ => {}
        }
        StmtKind::Return(None)
    }

    pub(super) fn extended_return(
        &mut self,
        syntax: &ast::ObjectDecl,
        aspects: &[ast::Aspect],
        code: Option<&ast::HandledStmts>,
        span: Span,
    ) -> StmtKind {
        let left = self.left_by_return(span);
        if let Left::Valueless(what) = left {
            let message = format!("an extended return statement cannot leave {what}");
            self.report(Diagnostic::error(&INVALID_RETURN, span, message).rm("6.5(5)"));
        }
        let region = self.unnamed_region("return", RegionKind::Statement, span);
        self.within(region, Part::Body, |this| {
            let (objects, declarations) = this.collect(|this| {
                let objects = this.object_declaration(syntax, aspects, span);
                this.resolve_pending_aspects();
                objects
            });
            let Some(&object) = objects.first() else { return StmtKind::Null };
            if let Some(object) = this.program[object].object_mut() {
                object.kind = ObjectKind::Return;
            }
            this.check_object(syntax, object);
            if let Left::Function(result) = left {
                this.check_return_object(syntax, object, result);
            }
            let code =
                code.map(|it| this.inside(Construct::ExtendedReturn, |this| this.handled(it)));
            StmtKind::ExtendedReturn { object, declarations, code: code.unwrap_or_default() }
        })
    }

    /// RM 6.5(5.2-5.4).
    fn check_return_object(
        &mut self,
        syntax: &ast::ObjectDecl,
        object: EntityId,
        result: SubtypeId,
    ) {
        let (subtype, span) = (self.program.subtype_of(object), syntax.ty.span());
        if self.is_error(subtype) || self.is_error(result) {
            return;
        }
        let lens = self.lens();
        let (ty, expected) = (self.ty(subtype), self.ty(result));
        let wanted = self.subtype_name(result);
        let is_exact = lens.class(expected).is_elementary();
        let (message, rm) = if !lens.covers(expected, ty) && !lens.is_anonymous_access(expected) {
            (
                format!("the return object must be of the function's result type, `{wanted}`"),
                "6.5(5.2)",
            )
        } else if is_exact && !self.statically_match(subtype, result)
            || !is_exact && !self.statically_compatible(subtype, result)
        {
            (
                format!(
                    "the subtype of the return object does not match the result subtype `{wanted}`"
                ),
                "6.5(5.2)",
            )
        } else if syntax.constant && syntax.init.is_none() {
            ("a constant return object needs an initial value".to_string(), "6.5(5)")
        } else if syntax.aliased && !self.is_immutably_limited(ty) {
            (
                "only a return object of an immutably limited type can be aliased".to_string(),
                "6.5(5.9)",
            )
        } else {
            let value = self.program[object].object().and_then(|it| it.value.as_ref());
            let given = value
                .filter(|_| lens.is_class_wide(ty))
                .map_or(subtype, |it| unconverted(it).subtype);
            return self.check_returned_type(result, given, span);
        };
        self.report(Diagnostic::error(&INVALID_RETURN, span, message).rm(rm));
    }

    /// A class-wide result must not outlive its type (RM 6.5(5.7)).
    fn check_returned_type(&mut self, result: SubtypeId, given: SubtypeId, span: Span) {
        let ty = self.lens().specific(self.ty(given));
        let function = self.stmts.owner;
        let is_local = self.program.ancestry(self.program.region_of(ty)).any(|it| it == function);
        if is_local && self.lens().is_class_wide(self.ty(result)) {
            let message = format!(
                "a value of `{}` cannot leave the function that declares that type",
                self.type_name(ty)
            );
            let error = Diagnostic::error(&INVALID_RETURN, span, message);
            self.report(
                error
                    .related(self.program[self.program[ty].entity].span(), "declared here")
                    .rm("6.5(5.7)"),
            );
        }
    }
}

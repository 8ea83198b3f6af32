//! The statements that are resolved as a whole: calls, assignments and requeues (RM 6.4, 5.2, 9.5.4).

use super::dispatch::Tagging;
use super::meaning::applied;
use super::*;

/// `S'Put_Image (Buffer, X)` as `Buffer.Wide_Wide_Put (S'Wide_Wide_Image (X))` (RM 4.10).
fn put_image_equivalent(call: &ast::Expr) -> Option<ast::Expr> {
    let ast::ExprKind::Apply { prefix, args } = &call.kind else { return None };
    let (ast::ExprKind::Attribute { prefix: mark, name }, [buffer, item]) =
        (&prefix.kind, &args[..])
    else {
        return None;
    };
    name.is("put_image").then(|| {
        let image = ast::ExprKind::Attribute {
            prefix: mark.clone(),
            name: Ident::new("Wide_Wide_Image", name.span),
        };
        let put = ast::ExprKind::Selected {
            prefix: Box::new(buffer.value.clone()),
            selector: Ident::new("Wide_Wide_Put", name.span),
        };
        let image = applied(ast::Expr::new(prefix.span, image), vec![item.value.clone()]);
        applied(ast::Expr::new(call.span, put), vec![image])
    })
}

impl Analyzer<'_> {
    pub fn resolve_procedure_call(&mut self, expr: &ast::Expr) -> StmtKind {
        if let Some(call) = put_image_equivalent(expr) {
            return self.resolve_procedure_call(&call);
        }
        self.in_context(|this| {
            let meanings = this.meanings(expr);
            let is_procedure = |it: &&Meaning| {
                it.typing == Typing::None
                    && match &it.form {
                        Form::Attribute(reference) => reference.is_applied,
                        form => matches!(form, Form::Call { .. }),
                    }
            };
            let calls: Vec<_> = meanings.iter().filter(is_procedure).collect();
            if calls.is_empty() {
                this.report_wrong_kind(expr, "a procedure call", "6.4(8)");
                return StmtKind::Null;
            }
            match this.preferred(expr, calls).map(|it| &it.form) {
                Some(Form::Call { callable, has_arguments }) => {
                    StmtKind::Call(Box::new(this.build_call(expr, callable, *has_arguments).call))
                }
                Some(Form::Attribute(reference)) => {
                    match this.build_attribute(expr, reference).kind {
                        ExprKind::Attribute(call) => StmtKind::Attribute(call),
                        _ => StmtKind::Null,
                    }
                }
                _ => StmtKind::Null,
            }
        })
    }

    pub fn resolve_assignment(&mut self, target: &ast::Expr, value: &ast::Expr) -> StmtKind {
        self.in_context(|this| {
            this.exprs.assigned_name = Some(target.span);
            let target = this.assignment_target(target, value);
            let ty = this.program.type_of(&target);
            if this.require_variable(&target, "the target of an assignment", "5.2(5)")
                && this.lens().is_limited(ty)
            {
                let message =
                    format!("the limited type `{}` has no assignment", this.type_name(ty));
                let error = Diagnostic::error(&LIMITED_COPY, target.span, message).rm("5.2(5)");
                this.report(error.related(this.lens().view(ty).span, "the type is declared here"));
                return StmtKind::Null;
            }
            if this.lens().is_abstract(ty) {
                let message = format!(
                    "the target of an assignment cannot have the abstract type `{}`",
                    this.type_name(ty)
                );
                this.illegal(&INVALID_DISPATCH, target.span, message, "3.9.3(8)");
            }
            this.exprs.target = Some(target.subtype);
            let value = this.assigned_value(value, target.subtype);
            this.exprs.target = None;
            StmtKind::Assign { target, value }
        })
    }

    /// An overloaded target is resolved together with the value (RM 5.2(4)).
    fn assignment_target(&mut self, target: &ast::Expr, value: &ast::Expr) -> Expr {
        let meanings = self.meanings(target);
        let mut candidates: Vec<_> =
            meanings.iter().filter_map(|it| Some((it, it.ty()?))).collect();
        if candidates.iter().filter(|(_, ty)| !self.is_reference_type(*ty)).count() > 1 {
            candidates.retain(|&(_, ty)| !self.lens().is_limited(ty) && self.fits(value, ty));
            if let [(only, ty)] = candidates[..] {
                return self.build_value(target, only, self.expect_type(ty), Usage::Variable);
            }
        }
        self.interpret_any(target, Wanted::Any, Usage::Variable)
    }

    fn assigned_value(&mut self, value: &ast::Expr, subtype: SubtypeId) -> Expr {
        let (expected, ty) = (Expected { subtype, has_bounds: true }, self.ty(subtype));
        if !self.lens().is_class_wide(ty) {
            return self.resolve_as(value, expected);
        }
        let mut value = self.interpret(value, expected, Usage::Value);
        match self.tagging(&value) {
            Tagging::Dynamic => self.coerce(value, subtype),
            Tagging::Indeterminate => {
                self.take_tag_from_context(&mut value);
                self.coerce(value, subtype)
            }
            Tagging::Static => {
                let message = "a class-wide variable can be assigned only a class-wide value";
                let error = Diagnostic::error(&INVALID_DISPATCH, value.span, message).rm("5.2(6)");
                self.rejected(error.help(format!("convert it: `{} (...)`", self.type_name(ty))))
            }
        }
    }

    /// The entry of a requeue, which has no parameters or those of the enclosing entry (RM 9.5.4(3)).
    pub fn resolve_requeue_target(&mut self, name: &ast::Expr) -> Option<Call> {
        let is_entry = |&it: &EntityId| {
            self.program[it].subprogram().is_some_and(|it| it.kind != SubprogramKind::Plain)
        };
        let is_accept = |&it: &EntityId| {
            matches!(self.program[it].kind, EntityKind::Region(RegionKind::Statement))
        };
        let is_parameter = |&it: &EntityId| matches!(self.program[it].object(), Some(it) if matches!(it.kind, ObjectKind::Parameter(_)));
        let formals =
            |region| self.members(region).iter().copied().filter(is_parameter).collect::<Vec<_>>();
        let enclosing = self
            .open_regions()
            .filter(|it| is_entry(it) || is_accept(it))
            .map(formals)
            .find(|it| !it.is_empty());
        let enclosing = Profile { parameters: enclosing.unwrap_or_default(), result: None };
        self.in_context(|this| {
            let meanings = this.meanings(name);
            let is_target = |meaning: &&Meaning| match &meaning.form {
                Form::Callable(callable) if this.family_index(callable).is_none() => {
                    let profile = this.profile_of(callable);
                    profile.result.is_none()
                        && (profile.parameters.is_empty()
                            || this.profiles_conform(
                                &profile,
                                &enclosing,
                                crate::decl::Conformance::Type,
                            ))
                }
                _ => false,
            };
            let targets: Vec<_> = meanings.iter().filter(is_target).collect();
            if targets.is_empty() {
                this.report_wrong_kind(
                    name,
                    "an entry with no parameters or with those of this one",
                    "9.5.4(3)",
                );
                return None;
            }
            let Form::Callable(callable) = &this.preferred(name, targets)?.form else {
                return None;
            };
            if let Callable::Prefixed(object, operation) = callable {
                let arguments = vec![this.build_prefixed_object(name, object, *operation)];
                return Some(Call {
                    callee: Callee::Direct(*operation),
                    arguments,
                    dispatch: Dispatch::Operands,
                });
            }
            let callee = this.build_callee(name, callable);
            Some(Call { callee, arguments: Vec::new(), dispatch: Dispatch::Static })
        })
    }
}

//! Loop parameters and iterators (RM 5.5, 5.5.2).

use super::meaning::applied;
use super::*;

/// The syntax `for parameter in domain`, or `of`.
pub(super) fn scheme(
    parameter: Ident,
    kind: ast::IterationKind,
    domain: ast::Expr,
) -> ast::Iteration {
    let (span, more_choices) = (domain.span, Vec::new());
    ast::Iteration {
        span,
        parameter,
        subtype: None,
        kind,
        reverse: false,
        domain,
        more_choices,
        filter: None,
    }
}

fn cursor_domain(setup: Vec<Decl>, cursor: &Expr, more: Expr, next: Expr) -> Domain {
    match cursor.kind {
        ExprKind::Object(cursor) => Domain::Cursor { setup, cursor, more, each: Vec::new(), next },
        _ => Domain::Range(setup),
    }
}

fn constant(value: Expr) -> Object {
    Object {
        is_constant: true,
        value: Some(value.clone()),
        ..Object::new(ObjectKind::Declared, value.subtype)
    }
}

/// The functions of a cursor with which a loop over a predefined container makes no reference
/// object and no dispatching call for each element. Its iterator still prohibits tampering.
#[derive(Clone, Copy)]
struct Shortcut {
    in_place: EntityId,
    step: Option<EntityId>,
}

impl Analyzer<'_> {
    /// Resolves an iteration scheme, and declares its parameter in the current region.
    pub fn resolve_iteration(&mut self, iteration: &ast::Iteration) -> Iteration {
        let (object, mut domain) = self.in_context(|this| {
            this.declaring(&[iteration.parameter], |this| match iteration.kind {
                ast::IterationKind::Of => this.element_iteration(iteration),
                _ if this.is_range(&iteration.domain) => this.range_iteration(&iteration.domain),
                ast::IterationKind::In => this.cursor_iteration(iteration),
            })
        });
        if let Some(written) = &iteration.subtype {
            let (subtype, _) = self.collect(|this| this.type_expr(written));
            let is_anonymous = self.lens().is_anonymous_access(self.ty(subtype));
            if !(self.is_error(object.subtype)
                || is_anonymous
                || self.statically_match(subtype, object.subtype))
            {
                let message =
                    format!("the parameter's subtype is `{}`", self.subtype_name(object.subtype));
                self.illegal(&INVALID_ITERATION, written.span(), message, "5.5.2(5)");
            }
        }
        let parameter = self.declare_new(iteration.parameter, EntityKind::Object(object));
        if let Domain::Cursor { each, .. } = &mut domain {
            each.push(Decl { kind: DeclKind::Object(parameter), span: iteration.span });
        }
        let filter = iteration.filter.as_ref().map(|it| self.resolve_any(it, Wanted::Boolean));
        Iteration { parameter, domain, is_reverse: iteration.reverse, filter, span: iteration.span }
    }

    fn range_iteration(&mut self, range: &ast::Expr) -> (Object, Domain) {
        let (subtype, declarations) = self.collect(|this| match this.denoted_subtype(range) {
            Some(_) => this.resolve_range(range, None).1,
            None => this.discrete_subtype(range),
        });
        if self.program.has_predicate(subtype) && !self.program.is_static_subtype(subtype) {
            let message = format!(
                "a loop cannot go over `{}`, whose predicate is not static",
                self.subtype_name(subtype)
            );
            self.illegal(&INVALID_ITERATION, range.span, message, "3.2.4(28)");
        }
        (
            Object { is_constant: true, ..Object::new(ObjectKind::LoopParameter, subtype) },
            Domain::Range(declarations),
        )
    }

    fn wrong_iteration(&mut self, domain: &Expr, message: &str, help: &str) -> (Object, Domain) {
        if !self.is_wrong_expr(domain) {
            let message =
                format!("a value of type `{}` {message}", self.subtype_name(domain.subtype));
            self.report(
                Diagnostic::error(&INVALID_ITERATION, domain.span, message)
                    .help(help)
                    .rm("5.5.2(3)"),
            );
        }
        (
            Object::new(ObjectKind::LoopParameter, self.program.standard.error),
            Domain::Range(Vec::new()),
        )
    }

    fn element_iteration(&mut self, iteration: &ast::Iteration) -> (Object, Domain) {
        let mut container = self.interpret_any(&iteration.domain, Wanted::Any, Usage::Variable);
        if self.lens().designated(self.program.type_of(&container)).is_some() {
            container = self.dereferenced(container, iteration.domain.span);
        }
        if self.may_vanish(&container) {
            let message =
                "this component depends on a discriminant that may change during the loop";
            self.illegal(&INVALID_ITERATION, container.span, message, "5.5.2(6.1)");
        }
        let ty = self.program.type_of(&container);
        if let Some(array) = self.lens().array(ty) {
            let (is_constant, is_aliased) = (!self.is_variable(&container), array.is_aliased);
            let object = Object {
                is_constant,
                is_aliased,
                ..Object::new(ObjectKind::LoopParameter, array.element)
            };
            return (object, Domain::Elements(container));
        }
        if let Some(iterable) = self.lens().aspect(ty, |aspects| aspects.iterable.clone()) {
            return self.iterable_iteration(container, &iterable, iteration);
        }
        let specified = self
            .all_ancestors(ty)
            .into_iter()
            .find_map(|it| self.program[it].aspects.default_iterator);
        let Some(function) = specified else {
            return self.wrong_iteration(
                &container,
                "has no elements",
                "`for ... of` needs an array or an iterable container",
            );
        };
        let function = self.corresponding_operation(function, self.lens().specific(ty));
        let span = container.span;
        let (container, setup) = self
            .collect(|this| this.hidden_object(ObjectKind::Renaming, container.subtype, container));
        let iterator = self.prefixed_call(container.clone(), function, &[], span);
        let iterator = self.function_result(iterator, span);
        let shortcut = self.shortcut_of(&container, iteration.reverse);
        let step = shortcut.and_then(|shortcut| shortcut.step);
        self.iterate_with(iterator, iteration.reverse, step, setup, |this, cursor| {
            let element = if let Some(shortcut) = shortcut {
                let access = this.call_on_cursor(shortcut.in_place, cursor);
                this.dereferenced(access, span)
            } else {
                let element = applied(this.stand_in(container), vec![this.stand_in(cursor)]);
                this.interpret_any(&element, Wanted::Any, Usage::Variable)
            };
            let object = Object {
                is_constant: !this.is_variable(&element),
                ..Object::new(ObjectKind::Renaming, element.subtype)
            };
            Object { value: Some(element), ..object }
        })
    }

    /// The short way over a container of the predefined library, if that is exactly its type.
    fn shortcut_of(&self, container: &Expr, is_reverse: bool) -> Option<Shortcut> {
        let ty = self.program.type_of(container);
        self.program[ty].aspects.default_iterator?;
        let of_a_cursor = |name| {
            let members = self.members(self.program.region_of(ty));
            members.iter().copied().find(|&it| {
                let entity = &self.program[it];
                entity.name.is(name)
                    && self.source.is_predefined(entity.span())
                    && entity.subprogram().is_some_and(|it| {
                        it.profile.parameters.len() == 1 && it.profile.result.is_some()
                    })
            })
        };
        let step = of_a_cursor(if is_reverse { "previous" } else { "next" });
        let variable = of_a_cursor("in_place").filter(|_| self.is_variable(container));
        Some(Shortcut { in_place: variable.or_else(|| of_a_cursor("view_in_place"))?, step })
    }

    fn call_on_cursor(&mut self, function: EntityId, cursor: Expr) -> Expr {
        let span = cursor.span;
        let position = self.stand_in(cursor);
        let call = self.call_with(function, &[&position], span);
        self.function_result(call, span)
    }

    fn cursor_iteration(&mut self, iteration: &ast::Iteration) -> (Object, Domain) {
        let iterator = self.interpret_any(&iteration.domain, Wanted::Any, Usage::Object);
        match self
            .lens()
            .aspect(self.program.type_of(&iterator), |aspects| aspects.iterable.clone())
        {
            Some(iterable) => self.iterable_iteration(iterator, &iterable, iteration),
            None => {
                self.iterate_with(iterator, iteration.reverse, None, Vec::new(), |_, cursor| {
                    constant(cursor)
                })
            }
        }
    }

    /// The interface of that name, from an instance of Ada.Iterator_Interfaces, that a type has.
    fn iterator_interface(&self, ty: TypeId, name: &str) -> Option<TypeId> {
        let is_it = |&it: &TypeId| {
            self.program[self.program[it].entity].name.is(name)
                && self.lens().interface(it).is_some()
        };
        self.all_ancestors(ty).into_iter().find(is_it)
    }

    /// The actual for Has_Element in the instance that declares the interface.
    fn has_element_of(&self, interface: TypeId) -> Option<EntityId> {
        let members = self.members(self.program.region_of(interface));
        members.iter().copied().find(|&it| self.program[it].name.is("has_element"))
    }

    /// RM 5.5.2(10). `parameter` makes the loop parameter from the cursor, and `direct_step`
    /// stands in for the iterator's Next or Previous.
    fn iterate_with(
        &mut self,
        iterator: Expr,
        is_reverse: bool,
        direct_step: Option<EntityId>,
        mut setup: Vec<Decl>,
        parameter: impl FnOnce(&mut Self, Expr) -> Object,
    ) -> (Object, Domain) {
        let (ty, span) = (self.program.type_of(&iterator), iterator.span);
        let has_element =
            self.iterator_interface(ty, "forward_iterator").and_then(|it| self.has_element_of(it));
        let Some(has_element) = has_element else {
            let help = "go over its indices with `'Range`, or over its elements with `for ... of`";
            return self.wrong_iteration(&iterator, "is neither a range nor an iterator", help);
        };
        if is_reverse && self.iterator_interface(ty, "reversible_iterator").is_none() {
            return self.wrong_iteration(
                &iterator,
                "cannot iterate in reverse",
                "remove `reverse`",
            );
        }
        let (start, step) = if is_reverse { ("Last", "Previous") } else { ("First", "Next") };
        let ((cursor, next), declarations) = self.collect(|this| {
            let iterator = this.hidden_object(ObjectKind::Renaming, iterator.subtype, iterator);
            let prefix = Box::new(this.stand_in(iterator));
            let operation = |name| {
                ast::Expr::new(
                    span,
                    ast::ExprKind::Selected {
                        prefix: prefix.clone(),
                        selector: Ident::new(name, span),
                    },
                )
            };
            let first = this.resolve_any(&operation(start), Wanted::Any);
            let cursor = this.hidden_object(ObjectKind::Declared, first.subtype, first);
            let next = if let Some(function) = direct_step {
                this.call_on_cursor(function, cursor.clone())
            } else {
                let next = applied(operation(step), vec![this.stand_in(cursor.clone())]);
                this.resolve(&next, cursor.subtype)
            };
            (cursor, next)
        });
        setup.extend(declarations);
        if self.lens().is_limited(self.program.type_of(&cursor)) {
            self.illegal(
                &INVALID_ITERATION,
                span,
                "a loop cannot advance a cursor of a limited type",
                "5.5.2(6.3)",
            );
        }
        let more = self.call_on_cursor(has_element, cursor.clone());
        let domain = cursor_domain(setup, &cursor, more, next);
        (parameter(self, cursor), domain)
    }

    /// Emits a loop that runs `step` for each value of an iteration.
    pub(super) fn emit_loop(
        &mut self,
        iteration: &ast::Iteration,
        step: impl FnOnce(&mut Self) -> StmtKind,
    ) {
        let span = iteration.span;
        let kind = self.in_expression_region(span, |this| {
            let iteration = this.resolve_iteration(iteration);
            let body = vec![Stmt { kind: step(this), span }];
            StmtKind::Loop { region: this.region(), scheme: Scheme::For(Box::new(iteration)), body }
        });
        self.emit_statement(kind, span);
    }

    pub(crate) fn emit_statement(&mut self, kind: StmtKind, span: Span) {
        self.emit(DeclKind::Statement(Box::new(Stmt { kind, span })), span);
    }

    /// A loop over a type with GNAT's aspect Iterable, whose functions all take the container first.
    fn iterable_iteration(
        &mut self,
        container: Expr,
        iterable: &Iterable,
        iteration: &ast::Iteration,
    ) -> (Object, Domain) {
        let (ty, span) = (self.lens().specific(self.program.type_of(&container)), container.span);
        let (start, step) = match (iteration.reverse, iterable.last.zip(iterable.previous)) {
            (false, _) => (iterable.first, iterable.next),
            (true, Some(backwards)) => backwards,
            (true, None) => {
                return self.wrong_iteration(
                    &container,
                    "cannot iterate in reverse",
                    "remove `reverse`",
                );
            }
        };
        let element = iterable.element.filter(|_| iteration.kind == ast::IterationKind::Of);
        if iteration.kind == ast::IterationKind::Of && element.is_none() {
            return self.wrong_iteration(
                &container,
                "has no Element function",
                "go over its cursors with `for ... in`",
            );
        }
        let call = |this: &mut Self, function, operands: &[&Expr]| {
            let operands: Vec<_> = operands.iter().map(|&it| this.stand_in(it.clone())).collect();
            let call = this.call_with(
                this.corresponding_operation(function, ty),
                &operands.iter().collect::<Vec<_>>(),
                span,
            );
            this.function_result(call, span)
        };
        let ((container, cursor), setup) = self.collect(|this| {
            let container = this.hidden_object(ObjectKind::Renaming, container.subtype, container);
            let first = call(this, start, &[&container]);
            (container, this.hidden_object(ObjectKind::Declared, first.subtype, first))
        });
        let [more, next] =
            [iterable.has_element, step].map(|it| call(self, it, &[&container, &cursor]));
        let value = element.map_or(cursor.clone(), |it| call(self, it, &[&container, &cursor]));
        (constant(value), cursor_domain(setup, &cursor, more, next))
    }
}

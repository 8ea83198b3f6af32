//! Calls: matching actuals with formals, and the rules for parameter modes (RM 6.4).

use super::meaning::prefix_of;
use super::*;
use crate::model::walk::{Rewriter, Walk};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub(super) struct Actual<'e> {
    /// What stands before the arrow.
    pub name: Option<&'e ast::Association>,
    pub value: &'e ast::Expr,
}

/// The actual of each formal, unless its default applies.
type Matched<'e> = SmallVec<[Option<&'e ast::Expr>; 4]>;

/// Why actuals do not match formals.
#[derive(Clone, Copy)]
pub(super) enum Mismatch<'e> {
    Surplus(&'e ast::Expr),
    PositionalAfterNamed(&'e ast::Expr),
    NotAName(Span),
    Unknown(Ident),
    Repeated(Ident),
    Missing(EntityId),
    Type(EntityId, &'e ast::Expr),
}

/// A call, with the result subtype of a function.
pub(super) struct Invocation {
    pub call: Call,
    pub result: Option<SubtypeId>,
}

/// Moves the calls of GNAT.Source_Info in a default to the call that uses the default.
struct CallSite<'a> {
    program: &'a Program,
    span: Span,
}

impl Rewriter for CallSite<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Call(call) = &expr.kind
            && let (Callee::Direct(callee), []) = (&call.callee, &call.arguments[..])
            && self.program[self.program.implementer(*callee)]
                .subprogram()
                .is_some_and(|it| it.convention == Convention::Intrinsic)
        {
            expr.span = self.span;
        }
    }
}

/// The arguments or operands of a node.
pub(super) fn actuals_of(expr: &ast::Expr) -> SmallVec<[Actual<'_>; 4]> {
    let positional = |value| Actual { name: None, value };
    match &expr.kind {
        ast::ExprKind::Unary { operand, .. } => smallvec![positional(operand)],
        ast::ExprKind::Binary { left, right, .. } => smallvec![positional(left), positional(right)],
        ast::ExprKind::Apply { args, .. } => {
            let actual = |it| Actual {
                name: Some(it).filter(|it: &&ast::Association| !it.choices.is_empty()),
                value: &it.value,
            };
            args.iter().map(actual).collect()
        }
        _ => SmallVec::new(),
    }
}

impl Analyzer<'_> {
    pub(super) fn entity_profile(&self, subprogram: EntityId) -> &Profile {
        static NONE: Profile = Profile { parameters: Vec::new(), result: None };
        self.program[subprogram].subprogram().map_or(&NONE, |it| &it.profile)
    }

    /// The formals that a call supplies, and the result.
    pub(super) fn callable_profile(&self, callable: &Callable) -> (&[EntityId], Option<SubtypeId>) {
        let profile = match callable {
            Callable::Indirect { access, .. } => {
                match access.ty().and_then(|ty| self.lens().access(ty)) {
                    Some(Access::Subprogram { profile, .. }) => profile,
                    _ => return (&[], None),
                }
            }
            Callable::Family(family) => return self.callable_profile(family),
            Callable::Direct(it) | Callable::Prefixed(_, it) | Callable::Member(_, it) => {
                self.entity_profile(*it)
            }
        };
        let skipped = usize::from(matches!(callable, Callable::Prefixed(..)));
        (&profile.parameters[skipped..], profile.result)
    }

    /// The index subtype, if it is a whole entry family.
    pub(super) fn family_index(&self, callable: &Callable) -> Option<SubtypeId> {
        let (Callable::Direct(entry) | Callable::Member(_, entry)) = callable else { return None };
        match self.program[*entry].subprogram()?.kind {
            SubprogramKind::Entry(index) => index,
            SubprogramKind::Plain => None,
        }
    }

    /// An abstract subprogram that does not dispatch takes no part in overloading (RM 6.4(8)).
    pub(super) fn is_ignored(&self, callable: &Callable) -> bool {
        callable.entity().is_some_and(|entity| {
            self.program[entity].subprogram().is_some_and(|it| it.controlling.is_none())
                && self.is_abstract_operation(entity)
        })
    }

    fn default_of(&self, formal: EntityId) -> Option<&Expr> {
        self.program[formal].object()?.value.as_ref()
    }

    fn call_meaning(&self, callable: &Callable, has_arguments: bool) -> Meaning {
        let form = Form::Call { callable: callable.clone(), has_arguments };
        match self.callable_profile(callable).1 {
            Some(result) => self.typed(result, form),
            None => Meaning::untyped(form),
        }
    }

    /// Adds a callable, and its call without arguments if that is possible.
    pub(super) fn push_callable(&self, callable: Callable, meanings: &mut Candidates) {
        let (formals, _) = self.callable_profile(&callable);
        let is_complete = formals.iter().all(|&it| self.default_of(it).is_some())
            && self.family_index(&callable).is_none()
            && !self.is_ignored(&callable);
        let call = is_complete.then(|| self.call_meaning(&callable, false));
        meanings.push(Meaning::untyped(Form::Callable(callable)));
        meanings.extend(call);
    }

    /// Adds the meaning of a callable with these actuals, if they match.
    pub(super) fn push_call(
        &mut self,
        callable: &Callable,
        actuals: &[Actual],
        meanings: &mut Candidates,
    ) {
        if let Some(index) = self.family_index(callable) {
            if let [Actual { name: None, value }] = actuals
                && self.fits(value, self.ty(index))
            {
                self.push_callable(Callable::Family(Rc::new(callable.clone())), meanings);
            }
            return;
        }
        let formals: SmallVec<[EntityId; 8]> = self.callable_profile(callable).0.into();
        if self.match_actuals(&formals, actuals).is_ok() && !self.is_ignored(callable) {
            meanings.push(self.call_meaning(callable, true));
        }
    }

    pub(super) fn match_actuals<'e>(
        &mut self,
        formals: &[EntityId],
        actuals: &[Actual<'e>],
    ) -> Result<Matched<'e>, Mismatch<'e>> {
        let mut matched: Matched = smallvec![None; formals.len()];
        for (position, actual) in actuals.iter().enumerate() {
            let Some(association) = actual.name else {
                if position > 0 && actuals[position - 1].name.is_some() {
                    return Err(Mismatch::PositionalAfterNamed(actual.value));
                }
                *matched.get_mut(position).ok_or(Mismatch::Surplus(actual.value))? =
                    Some(actual.value);
                continue;
            };
            let name = association.name().ok_or(Mismatch::NotAName(association.span))?;
            let position = formals.iter().position(|&it| self.program[it].name.name == name.name);
            if matched[position.ok_or(Mismatch::Unknown(name))?].replace(actual.value).is_some() {
                return Err(Mismatch::Repeated(name));
            }
        }
        let pairs = || formals.iter().copied().zip(&matched);
        if let Some((formal, _)) =
            pairs().find(|(it, actual)| actual.is_none() && self.default_of(*it).is_none())
        {
            return Err(Mismatch::Missing(formal));
        }
        for (formal, actual) in pairs() {
            if let Some(actual) = actual
                && !self.fits(actual, self.ty(self.program.subtype_of(formal)))
            {
                return Err(Mismatch::Type(formal, actual));
            }
        }
        Ok(matched)
    }

    pub(super) fn build_call(
        &mut self,
        expr: &ast::Expr,
        callable: &Callable,
        has_arguments: bool,
    ) -> Invocation {
        let (name, actuals) = match has_arguments {
            true => (prefix_of(expr), actuals_of(expr)),
            false => (expr, SmallVec::new()),
        };
        if let Callable::Prefixed(object, operation) = callable {
            let object = self.build_prefixed_object(name, object, *operation);
            return self.prefixed_call(object, *operation, &actuals, expr.span);
        }
        let callee = self.build_callee(name, callable);
        let (formals, result) = self.callable_profile(callable);
        let profile = Profile { parameters: formals.to_vec(), result };
        let arguments = self.build_actuals(&profile.parameters, &actuals, expr.span);
        self.invoke(callee, &profile, arguments, expr.span)
    }

    /// What a name calls. For a prefixed view, that is the subprogram without the prefix.
    pub(super) fn build_callee(&mut self, name: &ast::Expr, callable: &Callable) -> Callee {
        match callable {
            Callable::Direct(entity) | Callable::Prefixed(_, entity) => {
                self.check_internal_call(*entity, name.span);
                Callee::Direct(*entity)
            }
            Callable::Indirect { access, is_explicit } => {
                let node = if *is_explicit { prefix_of(name) } else { name };
                Callee::Indirect(self.build_prefix(node, access, Usage::Value))
            }
            Callable::Member(object, operation) => {
                let target = self.build_prefix(prefix_of(name), object, Usage::Variable);
                let is_protected = self.class_of(target.subtype) == Class::Protected;
                if is_protected && self.entity_profile(*operation).result.is_none() {
                    let role = "the target of a protected procedure or entry call";
                    self.require_variable(&target, role, "9.5(7.1)");
                }
                Callee::Member { target, operation: *operation, index: None }
            }
            Callable::Family(family) => {
                let subtype = self.family_index(family).unwrap_or(self.program.standard.error);
                let index =
                    actuals_of(name).first().map(|it| Box::new(self.resolve(it.value, subtype)));
                match self.build_callee(prefix_of(name), family) {
                    Callee::Member { target, operation, .. } => {
                        Callee::Member { target, operation, index }
                    }
                    Callee::Direct(operation) => {
                        let subtype = self.program.subtype_of(self.program[operation].parent);
                        let target = Expr::new(
                            ExprKind::CurrentInstance(self.ty(subtype)),
                            subtype,
                            name.span,
                        );
                        Callee::Member { target, operation, index }
                    }
                    other => other,
                }
            }
        }
    }

    /// A protected function cannot call what may change its object (RM 9.5(7.1)).
    fn check_internal_call(&mut self, operation: EntityId, span: Span) {
        if let EntityKind::Subtype(unit) = self.program[self.program[operation].parent].kind
            && self.entity_profile(operation).result.is_none()
            && self.is_in_protected_function(self.ty(unit))
        {
            let name = self.program[operation].name;
            let message =
                format!("a protected function cannot call `{name}`, which may change the object");
            self.illegal(&NOT_A_VARIABLE, span, message, "9.5(7.1)");
        }
    }

    fn formal_usage(&self, formal: EntityId) -> Usage {
        match self.program[formal].object() {
            Some(object) if object.mode() != Mode::In => Usage::Variable,
            Some(object) if object.is_aliased => Usage::Object,
            _ => Usage::Value,
        }
    }

    pub(super) fn build_prefixed_object(
        &mut self,
        name: &ast::Expr,
        object: &Meaning,
        operation: EntityId,
    ) -> Expr {
        let first = self.entity_profile(operation).parameters[0];
        let usage = match self.lens().access(self.ty(self.program.subtype_of(first))) {
            Some(Access::Object { kind: AccessKind::All, .. }) => Usage::Variable,
            _ => self.formal_usage(first),
        };
        self.build_name(prefix_of(name), object, usage)
    }

    pub(super) fn prefixed_call(
        &mut self,
        object: Expr,
        operation: EntityId,
        actuals: &[Actual],
        span: Span,
    ) -> Invocation {
        let profile = self.entity_profile(operation).clone();
        let first = self.program.subtype_of(profile.parameters[0]);
        let object = match object.kind {
            _ if self.lens().access(self.ty(first)).is_none() => object,
            ExprKind::Deref(access) if self.program.excludes_null(first) => *access,
            // GNAT does not see this in the call of an overloaded operation.
            ExprKind::Object(_)
                if self
                    .members_named(
                        self.program[operation].parent,
                        self.program[operation].name.name,
                    )
                    .len()
                    > 1
                    && self.is_aliased_view(&object)
                    && !self.is_variable(&object)
                    && matches!(
                        self.lens().access(self.ty(first)),
                        Some(Access::Object { kind: AccessKind::All, .. })
                    ) =>
            {
                self.tolerate(
                    object.span,
                    "4.1.3(13.2)",
                    "this operation could change the constant",
                );
                self.access_to_object(object, self.ty(first), Attribute::UnrestrictedAccess)
            }
            _ => self.access_to_object(object, self.ty(first), Attribute::Access),
        };
        let mut arguments = vec![object];
        arguments.extend(self.build_actuals(&profile.parameters[1..], actuals, span));
        self.invoke(Callee::Direct(operation), &profile, arguments, span)
    }

    /// A call that a construct is defined to make, with positional actuals.
    pub(super) fn call_with(
        &mut self,
        subprogram: EntityId,
        values: &[&ast::Expr],
        span: Span,
    ) -> Invocation {
        let profile = self.entity_profile(subprogram).clone();
        let actuals: Vec<_> = values.iter().map(|&value| Actual { name: None, value }).collect();
        let arguments = self.build_actuals(&profile.parameters, &actuals, span);
        self.invoke(Callee::Direct(subprogram), &profile, arguments, span)
    }

    /// One value for each formal, not yet converted to its type.
    fn build_actuals(&mut self, formals: &[EntityId], actuals: &[Actual], span: Span) -> Vec<Expr> {
        let matched = match self.leniently(|this| this.match_actuals(formals, actuals)) {
            Ok(matched) => matched,
            Err(mismatch) => {
                self.report_wrong_argument(mismatch, formals, None, span);
                return vec![self.error_expr(span); formals.len()];
            }
        };
        let mut arguments = Vec::with_capacity(formals.len());
        for (&formal, actual) in formals.iter().zip(matched) {
            let subtype = self.program.subtype_of(formal);
            arguments.push(match actual {
                Some(actual) => {
                    self.interpret(actual, self.expect(subtype), self.formal_usage(formal))
                }
                None => self.default_argument(formal, span),
            });
        }
        arguments
    }

    fn default_argument(&mut self, formal: EntityId, span: Span) -> Expr {
        let subtype = self.program.subtype_of(formal);
        let Some(mut default) = self.default_of(formal).cloned() else {
            return self.error_expr(span);
        };
        default.rewrite(&mut CallSite { program: &self.program, span });
        let (default, ty) = (self.limit_default(default, span), self.ty(subtype));
        if self.program.type_of(&default) == ty || self.is_wrong_expr(&default) {
            return default;
        }
        // The formal is inherited, and its default is that of the parent type.
        match self.inherited_default(&default, ty) {
            Some(default) => default,
            None => self.converted(default, self.program[ty].base),
        }
    }

    /// Checks the arguments against their formals, and decides how the call dispatches.
    fn invoke(
        &mut self,
        callee: Callee,
        profile: &Profile,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Invocation {
        for (&formal, argument) in profile.parameters.iter().zip(&arguments) {
            self.check_actual(formal, argument);
        }
        self.check_overlap(&profile.parameters, &arguments);
        self.check_complete(&arguments, profile.result, span);
        if let Callee::Direct(entity) = callee {
            self.leave_tags_to_intrinsic(entity, &mut arguments);
        }
        let controlling = match callee {
            Callee::Direct(entity) => {
                self.program[entity].subprogram().and_then(|it| it.controlling)
            }
            _ => None,
        };
        let subtypes: Vec<_> =
            profile.parameters.iter().map(|&it| self.program.subtype_of(it)).collect();
        let dispatch = self.pass_operands(&mut arguments, &subtypes, controlling, span);
        let result = profile.result.map(|result| match dispatch {
            Dispatch::Operands if Some(self.ty(result)) == controlling => {
                self.class_wide_of(result)
            }
            _ => result,
        });
        let call = Call { callee, arguments, dispatch };
        if !self.is_indeterminate(&call) {
            self.check_call_not_abstract(&call, span);
        }
        Invocation { call, result }
    }

    pub(super) fn function_result(&mut self, invocation: Invocation, span: Span) -> Expr {
        let Some(result) = invocation.result else { return self.error_expr(span) };
        let mut expr = Expr::new(ExprKind::Call(Box::new(invocation.call)), result, span);
        self.program.inline_renamed_operation(&mut expr);
        if matches!(expr.kind, ExprKind::Call(_)) { expr } else { self.folded(expr) }
    }

    fn check_actual(&mut self, formal: EntityId, actual: &Expr) {
        let Some(object) = self.program[formal].object() else { return };
        let (name, mode, subtype) = (self.program[formal].name, object.mode(), object.subtype);
        if object.is_aliased
            && !self.is_wrong_expr(actual)
            && !self.lens().is_tagged(self.ty(subtype))
        {
            let wanted = match self.is_aliased_view(actual) {
                false => Some("be aliased".to_owned()),
                true if self.designates_like(actual.subtype, subtype) => None,
                true => Some(format!("have the subtype `{}`", self.subtype_name(subtype))),
            };
            if let Some(wanted) = wanted {
                let message =
                    format!("the actual for the aliased parameter `{name}` must {wanted}");
                self.illegal(&WRONG_KIND_OF_NAME, actual.span, message, "6.4.1(6)");
            }
        }
        if let (Mode::Out, ExprKind::Convert(operand)) = (mode, &actual.kind) {
            self.check_default_value_conversion(operand, subtype, actual.span);
        }
        if mode != Mode::In {
            let mode = if mode == Mode::Out { "out" } else { "in out" };
            let mut variable = actual;
            while let ExprKind::Convert(operand) = &variable.kind {
                self.check_view_conversion(variable, operand);
                variable = operand;
            }
            self.require_variable(
                variable,
                &format!("the actual for the `{mode}` parameter `{name}`"),
                "6.4.1(5)",
            );
        }
    }

    /// RM 6.4.1(6.16).
    fn check_overlap(&mut self, formals: &[EntityId], arguments: &[Expr]) {
        let is_written = |&(&formal, argument): &(&EntityId, &Expr)| {
            self.formal_usage(formal) == Usage::Variable
                && self.class_of(argument.subtype).is_elementary()
        };
        let written: Vec<_> = formals.iter().zip(arguments).filter(is_written).collect();
        for (position, &(&second, argument)) in written.iter().enumerate() {
            if let Some(&(&first, _)) =
                written[..position].iter().find(|(_, it)| self.is_same_object(it, argument))
            {
                let (first, second) = (self.program[first].name, self.program[second].name);
                let message = format!(
                    "this variable is passed for both `{first}` and `{second}`, which are written"
                );
                self.illegal(&OVERLAPPING_ACTUALS, argument.span, message, "6.4.1(6.16)");
            }
        }
    }

    /// Whether it is an entry or a protected subprogram.
    pub(super) fn is_concurrent_operation(&self, subprogram: EntityId) -> bool {
        let is_entry = self.program[subprogram]
            .subprogram()
            .is_some_and(|it| it.kind != SubprogramKind::Plain);
        is_entry
            || matches!(self.program[self.program[subprogram].parent].kind, EntityKind::Subtype(it) if self.program.full().class(self.ty(it)) == Class::Protected)
    }

    /// RM 3.10.1(10).
    fn check_complete(&mut self, arguments: &[Expr], result: Option<SubtypeId>, span: Span) {
        let untagged =
            arguments.iter().filter(|it| !self.lens().is_tagged(self.program.type_of(it)));
        let mut passed =
            untagged.map(|it| (it.subtype, it.span)).chain(result.map(|it| (it, span)));
        if let Some((subtype, span)) =
            passed.find(|&(it, _)| self.class_of(it) == Class::Incomplete)
        {
            let message = format!(
                "`{}` is incomplete here, so a call cannot pass its values",
                self.subtype_name(subtype)
            );
            self.illegal(&WRONG_KIND_OF_NAME, span, message, "3.10.1(10)");
        }
    }
}

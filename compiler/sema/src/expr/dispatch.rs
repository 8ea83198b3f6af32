//! Dispatching calls: where the controlling tag comes from (RM 3.9.2, 3.9.3).

use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tagging {
    Static,
    Dynamic,
    Indeterminate,
}

/// The expressions that an expression passes on as its value.
fn outcomes(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Parenthesized(inner) | ExprKind::Qualify(inner) | ExprKind::Declare(_, inner) => {
            vec![inner]
        }
        ExprKind::If(arms, otherwise) => {
            arms.iter().map(|(_, it)| it).chain([&**otherwise]).collect()
        }
        ExprKind::Case(_, arms) => arms.iter().map(|(_, it)| it).collect(),
        _ => Vec::new(),
    }
}

impl Analyzer<'_> {
    pub(super) fn class_wide_of(&self, subtype: SubtypeId) -> SubtypeId {
        let class = self.program[self.ty(subtype)].class_wide;
        class.map_or(subtype, |it| self.program[it].first)
    }

    /// The subprogram of a direct call and its controlling type, if it is a dispatching operation.
    fn dispatching_operation(&self, call: &Call) -> Option<(&Profile, TypeId)> {
        let Callee::Direct(entity) = call.callee else { return None };
        let subprogram = self.program[entity].subprogram()?;
        Some((&subprogram.profile, subprogram.controlling?))
    }

    fn yields_controlling_result(&self, call: &Call) -> bool {
        self.dispatching_operation(call).is_some_and(|(profile, ty)| {
            profile.result.is_some_and(|it| self.operand_type(it) == ty)
        })
    }

    /// The positions of a call's controlling operands.
    fn controlling_operands(&self, call: &Call) -> Vec<usize> {
        let Some((profile, ty)) = self.dispatching_operation(call) else { return Vec::new() };
        let controls = |&index: &usize| {
            self.operand_type(self.program.subtype_of(profile.parameters[index])) == ty
        };
        (0..call.arguments.len()).filter(controls).collect()
    }

    pub(super) fn is_indeterminate(&self, call: &Call) -> bool {
        let is_open = |index: usize| self.tagging(&call.arguments[index]) == Tagging::Indeterminate;
        call.dispatch == Dispatch::Static
            && self.yields_controlling_result(call)
            && self.controlling_operands(call).into_iter().all(is_open)
    }

    /// RM 3.9.2(3-6), of a tagged value or of what an access value designates.
    pub(super) fn tagging(&self, expr: &Expr) -> Tagging {
        let ty = self.program.type_of(expr);
        let ty = self.lens().designated(ty).map_or(ty, |it| self.ty(it));
        match &expr.kind {
            _ if self.lens().is_class_wide(ty) => Tagging::Dynamic,
            ExprKind::Call(call) if self.is_indeterminate(call) => Tagging::Indeterminate,
            ExprKind::Call(call)
                if call.dispatch != Dispatch::Static && self.yields_controlling_result(call) =>
            {
                Tagging::Dynamic
            }
            ExprKind::Raise { .. } | ExprKind::Null | ExprKind::Error(_) => Tagging::Indeterminate,
            _ => {
                let outcomes = outcomes(expr);
                let is_open = |it: &&Expr| self.tagging(it) == Tagging::Indeterminate;
                let is_open = !outcomes.is_empty() && outcomes.iter().all(is_open);
                if is_open { Tagging::Indeterminate } else { Tagging::Static }
            }
        }
    }

    /// Makes a tag-indeterminate expression dispatch on the tag that its context has.
    pub(super) fn take_tag_from_context(&self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Call(call) => {
                for index in self.controlling_operands(call) {
                    self.take_tag_from_context(&mut call.arguments[index]);
                }
                call.dispatch = Dispatch::Context;
            }
            ExprKind::Parenthesized(inner)
            | ExprKind::Qualify(inner)
            | ExprKind::Declare(_, inner) => {
                self.take_tag_from_context(inner);
            }
            ExprKind::If(arms, otherwise) => {
                arms.iter_mut().for_each(|(_, it)| self.take_tag_from_context(it));
                self.take_tag_from_context(otherwise);
            }
            ExprKind::Case(_, arms) => {
                arms.iter_mut().for_each(|(_, it)| self.take_tag_from_context(it))
            }
            _ => {}
        }
        expr.subtype = self.class_wide_of(expr.subtype);
    }

    /// Converts operands to the types of their formals, except those that supply the tag.
    pub(super) fn pass_operands(
        &mut self,
        operands: &mut [Expr],
        formals: &[SubtypeId],
        controlling: Option<TypeId>,
        span: Span,
    ) -> Dispatch {
        let tagging = |(operand, &formal): (&Expr, &SubtypeId)| {
            controlling.filter(|&ty| self.operand_type(formal) == ty).map(|_| self.tagging(operand))
        };
        let taggings: Vec<_> = operands.iter().zip(formals).map(tagging).collect();
        let is_dynamic = taggings.contains(&Some(Tagging::Dynamic));
        if is_dynamic
            && let Some(index) = taggings.iter().position(|&it| it == Some(Tagging::Static))
        {
            let message = "this call mixes class-wide and specific controlling operands";
            let error = Diagnostic::error(&INVALID_DISPATCH, span, message).rm("3.9.2(8)");
            self.report(error.related(operands[index].span, "this one has a specific type"));
        }
        for ((operand, &formal), tagging) in operands.iter_mut().zip(formals).zip(taggings) {
            match tagging {
                Some(Tagging::Dynamic) => self.check_access_to_constant(operand, formal),
                Some(Tagging::Indeterminate) if is_dynamic => self.take_tag_from_context(operand),
                Some(Tagging::Indeterminate) => {}
                _ => {
                    let value = std::mem::replace(operand, self.error_expr(span));
                    *operand = self.coerce(value, formal);
                    self.settle(operand);
                }
            }
        }
        if is_dynamic { Dispatch::Operands } else { Dispatch::Static }
    }

    /// Whether a call of the subprogram must dispatch (RM 3.9.3(3-6)).
    pub(super) fn is_abstract_operation(&self, entity: EntityId) -> bool {
        let Some(subprogram) = self.program[entity].subprogram() else { return false };
        let in_abstract_type =
            || subprogram.controlling.is_none_or(|ty| self.lens().is_abstract(ty));
        match subprogram.implementation {
            Implementation::Abstract => true,
            Implementation::Negation(other) | Implementation::Renames(other) => {
                self.is_abstract_operation(other)
            }
            Implementation::Inherited(other) => {
                let result = subprogram.profile.result.map(|it| self.operand_type(it));
                in_abstract_type()
                    && (self.is_abstract_operation(other)
                        || (result.is_some() && result == subprogram.controlling))
            }
            Implementation::Formal => subprogram.controlling.is_some(),
            _ => false,
        }
    }

    /// Checks an expression that gets no tag from its context.
    pub(super) fn check_not_abstract(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(call) if self.is_indeterminate(call) => {
                self.check_call_not_abstract(call, expr.span);
            }
            _ => outcomes(expr).into_iter().for_each(|it| self.check_not_abstract(it)),
        }
    }

    pub(super) fn check_call_not_abstract(&mut self, call: &Call, span: Span) {
        let (Callee::Direct(entity), Dispatch::Static) = (&call.callee, call.dispatch) else {
            return;
        };
        if self.is_abstract_operation(*entity) && !self.is_in_dispatching_declaration() {
            let name = self.program[*entity].name;
            let message = format!("`{name}` is abstract, so a call of it must dispatch");
            let error = Diagnostic::error(&INVALID_DISPATCH, span, message)
                .related(self.program[*entity].span(), "declared here")
                .help("make a controlling operand class-wide");
            return self.report(error.rm("3.9.3(7)"));
        }
        for index in self.controlling_operands(call) {
            self.check_not_abstract(&call.arguments[index]);
        }
    }

    /// Whether this is a default or a class-wide contract, which is evaluated for a descendant.
    fn is_in_dispatching_declaration(&self) -> bool {
        self.aspects.current_instance.is_some() || self.is_in_specification()
    }

    /// The primitive of `ty` that is inherited from an ancestor's, or overrides that.
    pub(super) fn corresponding_operation(&self, operation: EntityId, ty: TypeId) -> EntityId {
        let name = self.program[operation].name.name;
        let mut primitives = self.program[ty].primitives.iter().copied().rev();
        let corresponds = |&it: &EntityId| {
            self.program[it].name.name == name && self.is_inherited_from(it, operation)
        };
        primitives.find(corresponds).unwrap_or(operation)
    }

    pub(crate) fn is_inherited_from(&self, operation: EntityId, original: EntityId) -> bool {
        operation == original
            || self.program[operation].subprogram().is_some_and(|it| {
                matches!(it.implementation, Implementation::Inherited(from) if self.is_inherited_from(from, original))
                    || it.overrides.iter().any(|&other| self.is_inherited_from(other, original))
            })
    }

    /// The tag-indeterminate default of an inherited formal, as a call on the derived type.
    pub(super) fn inherited_default(&self, default: &Expr, ty: TypeId) -> Option<Expr> {
        let call = match &default.kind {
            ExprKind::Qualify(inner) => return self.inherited_default(inner, ty),
            ExprKind::Call(call) if self.is_indeterminate(call) => call,
            _ => return None,
        };
        let Callee::Direct(function) = call.callee else { return None };
        let function =
            self.corresponding_operation(function, self.operand_type(self.program[ty].base));
        let mut inherited = Call { callee: Callee::Direct(function), ..Call::clone(call) };
        for index in self.controlling_operands(call) {
            inherited.arguments[index] = self.inherited_default(&call.arguments[index], ty)?;
        }
        Some(Expr::new(ExprKind::Call(Box::new(inherited)), self.program[ty].first, default.span))
    }

    /// An imported intrinsic supplies the tag of a tag-indeterminate actual for a class-wide formal.
    pub(super) fn leave_tags_to_intrinsic(&self, callee: EntityId, arguments: &mut [Expr]) {
        let Some(subprogram) = self.program[callee].subprogram() else { return };
        if (subprogram.implementation, subprogram.convention)
            != (Implementation::Imported, Convention::Intrinsic)
        {
            return;
        }
        for (&formal, argument) in subprogram.profile.parameters.iter().zip(arguments) {
            if self.lens().is_class_wide(self.ty(self.program.subtype_of(formal)))
                && self.tagging(argument) == Tagging::Indeterminate
            {
                self.take_tag_from_context(argument);
            }
        }
    }
}

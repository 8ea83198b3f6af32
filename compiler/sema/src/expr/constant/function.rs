//! Calls of static expression functions (RM 6.8(5.1), 4.9(21)).

use crate::limits::MAX_STATIC_CALLS;
use crate::model::walk::{Rewriter, Visitor, Walk};
use crate::model::*;

/// Puts the values of the actuals in place of the formals, and folds what then can be.
struct Binding<'a> {
    program: &'a Program,
    function: EntityId,
    values: Vec<(EntityId, Value)>,
}

impl Rewriter for Binding<'_> {
    /// A constant of a declare expression gets its value before the body names it.
    fn decl(&mut self, declaration: &mut Decl) {
        if let DeclKind::Object(constant) = declaration.kind
            && let Some(Object { subtype, value: Some(initial), .. }) =
                self.program[constant].object()
        {
            let mut initial = initial.clone();
            initial.rewrite(self);
            if let Some(value) = self.program.constant_value(*subtype, &initial) {
                self.values.push((constant, value));
                // Nothing is left of it to elaborate.
                declaration.kind = DeclKind::Subtype(*subtype);
            }
        }
    }
    fn expr(&mut self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Object(formal) => {
                if let Some((_, value)) = self.values.iter().find(|(it, _)| it == formal) {
                    expr.kind = ExprKind::Static(value.clone());
                }
            }
            // It can call only earlier functions, so evaluation ends.
            ExprKind::Call(call) if matches!(call.callee, Callee::Direct(it) if self.program.implementer(it) >= self.function) =>
                {}
            _ => self.program.fold(expr),
        }
    }
}

/// Counts the calls of static functions that evaluation may make, up to the limit.
struct CallCount<'a> {
    program: &'a Program,
    function: EntityId,
    calls: usize,
}

impl Visitor for CallCount<'_> {
    fn decl(&mut self, declaration: &Decl) -> bool {
        if let DeclKind::Object(constant) = declaration.kind {
            self.program[constant].object().inspect(|it| it.value.walk(self));
        }
        true
    }
    fn expr(&mut self, expr: &Expr) -> bool {
        if let ExprKind::Call(call) = &expr.kind
            && let Some((callee, result)) = self.program.static_function(call)
            && callee < self.function
        {
            let caller = std::mem::replace(&mut self.function, callee);
            self.calls += 1;
            result.walk(self);
            self.function = caller;
        }
        self.calls <= MAX_STATIC_CALLS
    }
}

impl Program {
    /// The static function that is called, and the expression that it returns.
    fn static_function(&self, call: &Call) -> Option<(EntityId, &Expr)> {
        let Callee::Direct(callee) = call.callee else { return None };
        let function = self.implementer(callee);
        let subprogram = self[function].subprogram().filter(|it| it.is_static)?;
        let Implementation::Body(body) = subprogram.implementation else { return None };
        match &self[body].code.statements[..] {
            [Stmt { kind: StmtKind::Return(Some(result)), .. }] => Some((function, result)),
            _ => None,
        }
    }

    /// The result of a call, if it is static and fails no check.
    pub(super) fn static_result(&self, call: &Call) -> Option<Value> {
        let (function, result) = self.static_function(call)?;
        let subprogram = self[function].subprogram()?;
        let within = |value: Value, subtype| {
            let (low, high) = self.static_range(subtype)?;
            (low <= value && value <= high).then_some(value)
        };
        let bind = |(&formal, actual)| {
            Some((formal, within(self.static_value(actual)?, self.subtype_of(formal))?))
        };
        let values = subprogram.profile.parameters.iter().zip(&call.arguments).map(bind);
        let values = values.collect::<Option<_>>()?;
        let mut count = CallCount { program: self, function, calls: 0 };
        result.walk(&mut count);
        let mut result = (count.calls <= MAX_STATIC_CALLS).then(|| result.clone())?;
        result.rewrite(&mut Binding { program: self, function, values });
        within(self.static_value(&result)?, subprogram.profile.result?)
    }
}

//! Calls of static expression functions (RM 6.8(5.1), 4.9(21)).

use crate::model::walk::{Rewriter, Walk};
use crate::model::*;

/// Puts the values of the actuals in place of the formals, and folds what then can be.
struct Binding<'a> {
    program: &'a Program,
    function: EntityId,
    values: Vec<(EntityId, Value)>,
}

impl Rewriter for Binding<'_> {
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

impl Program {
    /// The result of a call, if it is static and fails no check.
    pub(super) fn static_result(&self, call: &Call) -> Option<Value> {
        let Callee::Direct(callee) = call.callee else { return None };
        let function = self.implementer(callee);
        let subprogram = self[function].subprogram().filter(|it| it.is_static)?;
        let Implementation::Body(body) = subprogram.implementation else { return None };
        let [Stmt { kind: StmtKind::Return(Some(result)), .. }] = &self[body].code.statements[..]
        else {
            return None;
        };
        let within = |value: Value, subtype| {
            let (low, high) = self.static_range(subtype)?;
            (low <= value && value <= high).then_some(value)
        };
        let bind = |(&formal, actual)| {
            Some((formal, within(self.static_value(actual)?, self.subtype_of(formal))?))
        };
        let values = subprogram.profile.parameters.iter().zip(&call.arguments).map(bind);
        let mut result = result.clone();
        result.rewrite(&mut Binding {
            program: self,
            function,
            values: values.collect::<Option<_>>()?,
        });
        within(self.static_value(&result)?, subprogram.profile.result?)
    }
}

//! The aspects Global and Depends, kept for the information-flow analysis to verify.
//!
//! They do not affect the program, so a name that is not a variable (an abstract state, `all`) only
//! makes the aspect unverifiable, and it is dropped.

use super::{Setting, associations};
use crate::Analyzer;
use crate::model::*;
use adac_syntax::ast;

impl Analyzer<'_> {
    pub(super) fn flow_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (entity, value, span) = (setting.entity, setting.value.as_ref()?, setting.span);
        self.program[entity].subprogram()?;
        if setting.name.is("global") {
            let variables = self.within_subprogram(entity, |this| this.globals(value))?;
            self.program[entity].subprogram_mut()?.global = Some(GlobalAspect { variables, span });
        } else {
            let clauses = self.within_subprogram(entity, |this| this.dependences(value))?;
            self.program[entity].subprogram_mut()?.depends = Some(DependsAspect { clauses, span });
        }
        Some(())
    }

    fn globals(&self, value: &ast::Expr) -> Option<Vec<(EntityId, Mode)>> {
        let mut all = Vec::new();
        for (choices, item) in associations(value) {
            let mode =
                match choices.first().and_then(ast::Expr::as_ident).map(|it| it.name.as_str()) {
                    Some("output") => Mode::Out,
                    Some("in_out") => Mode::InOut,
                    _ => Mode::In,
                };
            all.extend(self.variables(item)?.into_iter().map(|it| (it, mode)));
        }
        Some(all)
    }

    fn dependences(&self, value: &ast::Expr) -> Option<Vec<DependsClause>> {
        let mut all = Vec::new();
        for (choices, item) in associations(value) {
            let (is_self_dependent, item) = match &item.kind {
                ast::ExprKind::Unary { op: ast::UnaryOp::Plus, operand, .. } => (true, &**operand),
                _ => (false, item),
            };
            let inputs = self.variables(item)?;
            for (_, output) in choices.iter().flat_map(associations) {
                let output = match &output.kind {
                    ast::ExprKind::Attribute { name, .. } if name.is("result") => None,
                    _ => Some(self.variable(output)?),
                };
                let inputs =
                    inputs.iter().copied().chain(output.filter(|_| is_self_dependent)).collect();
                all.push(DependsClause { output, inputs });
            }
        }
        Some(all)
    }

    fn variables(&self, list: &ast::Expr) -> Option<Vec<EntityId>> {
        associations(list).into_iter().map(|(_, name)| self.variable(name)).collect()
    }

    fn variable(&self, name: &ast::Expr) -> Option<EntityId> {
        let path = name.as_path()?;
        let mut entity = *self.visible(path[0].name).first()?;
        for part in &path[1..] {
            entity = *self.select(self.program.unrenamed(entity), part.name).first()?;
        }
        self.program[entity].object().map(|_| entity)
    }
}

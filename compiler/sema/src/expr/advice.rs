//! The likely fixes for values and operands of the wrong type.

use super::operator::Operation;
use super::predefined::Operator;
use super::*;

impl Analyzer<'_> {
    /// What would make a node a value of the type.
    pub(super) fn conversion_advice(&mut self, expr: &ast::Expr, ty: TypeId) -> Option<String> {
        let own = self.own_types(expr).first().copied();
        if let Some(function) = self.converting_function(expr, own, ty) {
            return Some(format!("call `{} (...)`", self.program.expanded_name(function)));
        }
        let (lens, name) = (self.lens(), self.type_name(ty));
        let is_character = matches!(expr.kind, ast::ExprKind::Name(name) if name.is_character());
        Some(match (&expr.kind, own) {
            (ast::ExprKind::Integer(value), _) if lens.class(ty).is_real() => {
                format!("write the real literal `{value}.0`")
            }
            (ast::ExprKind::String(_), _) if lens.is_character(ty) => {
                "a character is written between apostrophes".to_owned()
            }
            _ if is_character && lens.is_string(ty) => {
                "a string is written between quotation marks".to_owned()
            }
            (ast::ExprKind::Integer(_), _) if lens.access(ty).is_some() => {
                "an access value that designates nothing is `null`".to_owned()
            }
            (ast::ExprKind::Aggregate(_), _) if self.container_operations(ty).is_some() => {
                "a container aggregate has square brackets".to_owned()
            }
            (ast::ExprKind::Aggregate(_), _) if lens.is_class_wide(ty) => {
                "qualify the aggregate with a specific type".to_owned()
            }
            (_, None) if lens.class(ty) == Class::Private => {
                format!("`{name}` is private here, so use its operations")
            }
            (_, Some(own)) if self.is_convertible(own, ty) => format!("convert it: `{name} (...)`"),
            (_, Some(own)) if lens.designated(own).is_some_and(|it| self.ty(it) == ty) => {
                "add `.all`".to_owned()
            }
            (_, Some(own)) if lens.class(own).is_scalar() && lens.is_string(ty) => {
                "use the attribute `'Image`".to_owned()
            }
            (_, Some(own))
                if lens.array(ty).is_some_and(|it| self.type_fits(own, self.ty(it.element))) =>
            {
                "an aggregate of one component names its index, as in `(1 => ...)`".to_owned()
            }
            _ => return None,
        })
    }

    pub(super) fn operand_advice(&mut self, operation: &Operation) -> Option<String> {
        if let Some(advice) = self.operator_advice(operation) {
            return Some(advice.to_owned());
        }
        let [left, right] = operation.operands[..] else { return None };
        for (one, other) in [(left, right), (right, left)] {
            match self.own_types(one).first() {
                Some(&ty) if operation.operator.is_equality() && self.lens().is_limited(ty) => {
                    return Some(format!(
                        "`{}` is limited, so it has no predefined equality",
                        self.type_name(ty)
                    ));
                }
                Some(&ty)
                    if !self.is_universal(ty)
                        && !self.signatures(operation.operator, ty).is_empty() =>
                {
                    return self.conversion_advice(other, ty);
                }
                _ => {}
            }
        }
        None
    }

    /// A function named `To_...`, declared with one of the two types, that makes the one from the other.
    fn converting_function(
        &mut self,
        expr: &ast::Expr,
        own: Option<TypeId>,
        ty: TypeId,
    ) -> Option<EntityId> {
        let regions = own.into_iter().chain([ty]).map(|it| self.program.region_of(it));
        let is_offered = |&it: &EntityId| {
            let entity = &self.program[it];
            entity.name.name.as_str().starts_with("to_")
                && self.viewpoint.sees(entity.parent, entity.part)
                && self.entity_profile(it).result.is_some_and(|it| self.ty(it) == ty)
        };
        let functions: Vec<_> =
            regions.flat_map(|it| self.members(it)).copied().filter(is_offered).collect();
        functions.into_iter().find(|&it| {
            self.signature_of(it).is_some_and(|it| it.right.is_none() && self.fits(expr, it.left))
        })
    }

    /// The habits of other languages that lead to a wrong operator.
    fn operator_advice(&mut self, operation: &Operation) -> Option<&'static str> {
        use BinaryOp::{Add, And, Or, Pow, Xor};
        let string = self.ty(self.program.standard.string);
        let is_text = operation.operands.iter().any(|it| self.fits(it, string));
        let types: Vec<_> =
            operation.operands.iter().map(|it| self.own_types(it).first().copied()).collect();
        let is = |position: usize, wanted| {
            types.get(position).copied().flatten().is_some_and(|ty| self.is_wanted(ty, wanted))
        };
        Some(match operation.operator {
            Operator::Binary(Add) if is_text => "strings are joined with `&`",
            Operator::Binary(Pow) if is(1, Wanted::Real) => {
                "a real exponent needs the \"**\" of Ada.Numerics.Elementary_Functions"
            }
            Operator::Binary(And | Or | Xor) if is(0, Wanted::Boolean) => {
                "each operand must be a whole condition; to test for several values, write `X in A | B`"
            }
            Operator::Binary(And | Or | Xor)
                if is(0, Wanted::Integer) && is(1, Wanted::Integer) =>
            {
                "bitwise operators need two operands of one modular type, such as Interfaces.Unsigned_32"
            }
            Operator::Unary(UnaryOp::Not) => {
                "`not` binds more tightly than a comparison, so write `not (A = B)`"
            }
            _ => return None,
        })
    }
}

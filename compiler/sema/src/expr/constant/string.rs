//! Static string expressions (RM 4.9(4, 20, 24)).

use crate::limits::MAX_STRING_PIECES;
use crate::model::*;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(crate) struct StringValue {
    /// The position of the lower bound.
    pub first: BigInt,
    pub characters: Vec<u32>,
}

impl StringValue {
    pub fn bounds(&self) -> (Value, Value) {
        (Value::Int(self.first.clone()), Value::Int(&self.first + self.characters.len() - 1))
    }
}

impl Program {
    pub(crate) fn string_value(&self, expr: &Expr) -> Option<StringValue> {
        self.string_from(expr, &mut { MAX_STRING_PIECES })
    }

    /// A string of more than `pieces` parts is left to run time.
    fn string_from(&self, expr: &Expr, pieces: &mut usize) -> Option<StringValue> {
        *pieces = pieces.checked_sub(1)?;
        let ty = self.type_of(expr);
        match &expr.kind {
            ExprKind::String(characters) => self.string_at_start(ty, characters.clone()),
            ExprKind::Parenthesized(inner) => self.string_from(inner, pieces),
            ExprKind::Qualify(inner) => {
                self.string_in(expr.subtype, self.string_from(inner, pieces)?)
            }
            ExprKind::Object(entity) => {
                let (subtype, value) = self.constant_definition(*entity)?;
                self.string_in(subtype, self.string_from(value, pieces)?)
            }
            ExprKind::Binary(BinaryOp::Concat, left, right) => {
                let mut part = |operand| match self.static_value(operand) {
                    Some(value) => self.string_at_start(ty, vec![value.as_int()?.to_u32()?]),
                    None => self.string_from(operand, pieces),
                };
                let (right, mut left) = (part(right)?, part(left)?);
                if left.characters.is_empty() {
                    return Some(right);
                }
                left.characters.extend(right.characters);
                match self.constraint(self[self.full().root(ty)].first) {
                    Some(_) => self.string_at_start(ty, left.characters),
                    None => Some(left),
                }
            }
            _ => None,
        }
    }

    /// The string that starts at the first value of the index subtype, if it fits.
    pub(crate) fn string_at_start(&self, ty: TypeId, characters: Vec<u32>) -> Option<StringValue> {
        let array = self.full().array(ty).filter(|_| self.is_static_subtype(self[ty].base))?;
        let (Value::Int(first), Value::Int(last)) = self.static_range(array.indices[0])? else {
            return None;
        };
        (&first + characters.len() - 1 <= last).then_some(StringValue { first, characters })
    }

    fn string_in(&self, subtype: SubtypeId, string: StringValue) -> Option<StringValue> {
        if !self.is_static_subtype(subtype) {
            return None;
        }
        let Some((Value::Int(first), Value::Int(last))) = self.static_index_bounds(subtype, 0)
        else {
            return Some(string);
        };
        let length = (last - &first + 1i32).max(BigInt::ZERO);
        (length == string.characters.len().into()).then_some(StringValue { first, ..string })
    }

    pub(super) fn is_string_among(&self, operand: &Expr, choices: &[Choice]) -> Option<bool> {
        let string = self.string_value(operand)?;
        choices.iter().try_fold(false, |found, choice| match choice {
            Choice::Value(value) => {
                Some(found | (self.string_value(value)?.characters == string.characters))
            }
            Choice::Range(Range::Subtype(subtype))
                if self.is_static_subtype(*subtype) && !self.has_predicate(*subtype) =>
            {
                let bounds = self.static_index_bounds(*subtype, 0);
                Some(found || bounds.is_none_or(|it| it == string.bounds()))
            }
            _ => None,
        })
    }

    /// Why a static string cannot have the bounds that it needs (RM 4.2(10-11), 4.5.3(8)).
    pub(crate) fn string_bounds_fault(&self, expr: &Expr) -> Option<&'static str> {
        let ty = self.type_of(expr);
        let index =
            self.full().array(ty).filter(|_| self.is_static_subtype(self[ty].base))?.indices[0];
        let (low, high) = self.static_range(index)?;
        let (first, last) = match &expr.kind {
            ExprKind::String(characters) if characters.is_empty() => {
                let (lowest, _) = self.base_range(self[index].ty)?;
                return (low == lowest)
                    .then_some("an empty string needs an upper bound below the first index value");
            }
            ExprKind::String(characters) => {
                (low.clone(), Value::Int(low.as_int()? + characters.len() - 1))
            }
            _ => self.string_value(expr)?.bounds(),
        };
        (first <= last && last > high).then_some("the string is too long for its index subtype")
    }
}

//! The attributes of floating point types (RM 3.5.8, A.5.3), mostly by way of the C library.

use crate::Lowerer;
use crate::build::{float, int};
use adac_ir::{BinaryOp, Comparison, Failure, Operand, Scalar, UnaryOp};
use adac_sema::model::{Attribute, AttributeRef, Expr, SubtypeId};

/// Scaling by more than this takes any value out of range, or to zero.
const WIDEST_EXPONENT: i128 = 1 << 16;
const LONGEST_MANTISSA: i128 = 64;

impl Lowerer<'_> {
    pub(super) fn float_attribute(
        &mut self,
        reference: &AttributeRef,
        subtype: SubtypeId,
    ) -> Option<Operand> {
        use Attribute::*;
        let base = self.base_of(subtype);
        match (reference.attribute, &reference.arguments[..]) {
            (_, []) | (Value(_) | Min | Max | Stream(_), _) => None,
            (attribute, [operand]) => {
                let value = self.value_in(operand, base);
                Some(self.unary_float_attribute(attribute, value, base))
            }
            (attribute, [first, second, ..]) => {
                let value = self.value_in(first, base);
                Some(self.binary_float_attribute(attribute, value, second, base))
            }
        }
    }

    /// Calls the variant of a C function that suits its first argument.
    fn math(&mut self, name: &str, arguments: &[Operand]) -> Operand {
        let scalar = self.scalar_of(arguments[0]);
        if scalar == Scalar::F80 {
            return self.extended_math(&format!("{name}l"), arguments);
        }
        let suffix = if scalar == Scalar::F32 { "f" } else { "" };
        self.runtime_pure(&format!("{name}{suffix}"), arguments, scalar)
    }

    fn unary_float_attribute(
        &mut self,
        attribute: Attribute,
        value: Operand,
        base: SubtypeId,
    ) -> Operand {
        match attribute {
            Attribute::Floor => self.unary(UnaryOp::Floor, value),
            Attribute::Ceiling => self.unary(UnaryOp::Ceiling, value),
            Attribute::Truncation => self.unary(UnaryOp::Truncate, value),
            Attribute::Rounding | Attribute::MachineRounding => self.unary(UnaryOp::Round, value),
            Attribute::UnbiasedRounding => self.math("rint", &[value]),
            Attribute::Exponent => self.exponent(value),
            Attribute::Fraction => self.fraction(value),
            Attribute::Succ | Attribute::Pred => {
                let (first, last) = self.bounds(base);
                let end = if attribute == Attribute::Succ { last } else { first };
                self.check(Comparison::Ne, value, end, Failure::Overflow);
                self.math("nextafter", &[value, end])
            }
            _ => value,
        }
    }

    fn binary_float_attribute(
        &mut self,
        attribute: Attribute,
        value: Operand,
        second: &Expr,
        base: SubtypeId,
    ) -> Operand {
        let name = match attribute {
            Attribute::Adjacent => "nextafter",
            Attribute::CopySign => "copysign",
            Attribute::Remainder => "remainder",
            _ => {
                let count = self.value(second);
                return self.scaled_attribute(attribute, value, count);
            }
        };
        let other = self.value_in(second, base);
        if attribute == Attribute::Remainder {
            self.check(Comparison::Ne, other, self.like(other, 0), Failure::Division);
        }
        self.math(name, &[value, other])
    }

    /// `'Scaling`, `'Compose` or `'Leading_Part`.
    fn scaled_attribute(
        &mut self,
        attribute: Attribute,
        value: Operand,
        count: Operand,
    ) -> Operand {
        let (count, widest) = self.unify(count, int(WIDEST_EXPONENT, Scalar::I64));
        let count = self.binary(BinaryOp::Min, count, widest);
        let count = self.binary(BinaryOp::Max, count, self.like(count, -WIDEST_EXPONENT));
        let count = self.convert(count, Scalar::I32);
        let value = match attribute {
            Attribute::Scaling => value,
            Attribute::Compose => self.fraction(value),
            _ => {
                self.check(Comparison::Gt, count, int(0, Scalar::I32), Failure::Range);
                let kept = self.binary(BinaryOp::Min, count, int(LONGEST_MANTISSA, Scalar::I32));
                let exponent = self.exponent(value);
                let (up, down) = (self.sub(kept, exponent), self.sub(exponent, kept));
                let raised = self.math("scalbn", &[value, up]);
                let whole = self.unary(UnaryOp::Truncate, raised);
                return self.math("scalbn", &[whole, down]);
            }
        };
        self.math("scalbn", &[value, count])
    }

    fn exponent(&mut self, value: Operand) -> Operand {
        let is_zero = self.compare(Comparison::Eq, value, self.like(value, 0));
        let value = self.select(is_zero, float(0.5, self.scalar_of(value)), value);
        let below = self.math("logb", &[value]);
        let below = self.convert(below, Scalar::I32);
        self.plus(below, 1)
    }

    fn fraction(&mut self, value: Operand) -> Operand {
        let exponent = self.exponent(value);
        let down = self.unary(UnaryOp::Neg, exponent);
        self.math("scalbn", &[value, down])
    }
}

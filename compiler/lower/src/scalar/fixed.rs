//! Fixed point multiplication, division and conversion (RM 4.5.5, 4.6, G.2.3).
//!
//! Each is a product of counts, over a count, times a constant ratio of smalls. It is worked out
//! exactly in integers, and only the last division loses anything.

use crate::Lowerer;
use crate::build::{boolean, extended, float, int, known};
use adac_ir::{self as ir, Comparison, Failure, Operand, Scalar, UnaryOp};
use adac_sema::model::{BinaryOp, Expr, ExprKind};
use adac_sema::model::{TypeId, Value};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The real number `ratio * factors[0] * factors[1] / divisor`.
struct Product {
    ratio: BigRational,
    factors: Vec<Operand>,
    divisor: Option<Operand>,
}

impl Lowerer<'_> {
    fn unit_of(&self, ty: TypeId) -> BigRational {
        self.types.fixed(ty).map_or_else(BigRational::one, |it| it.small.clone())
    }

    /// An operand as a count, unless it is static, and the value of one.
    fn counted(&mut self, expr: &Expr) -> (Option<Operand>, BigRational) {
        let ty = self.program.type_of(expr);
        match expr.static_value().map(Value::to_rational) {
            Some(exact) if self.is_universal(ty) && !exact.is_zero() => (None, exact),
            _ => (Some(self.value(expr)), self.unit_of(ty)),
        }
    }

    /// A product or quotient with a fixed point operand, as a value of any numeric type.
    pub(super) fn fixed_product(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        ty: TypeId,
        rounds: bool,
    ) -> Operand {
        let ((left, left_unit), (right, right_unit)) = (self.counted(left), self.counted(right));
        let mut product =
            Product { ratio: left_unit, factors: Vec::from_iter(left), divisor: None };
        if op == BinaryOp::Mul {
            product.ratio *= right_unit;
            product.factors.extend(right);
        } else {
            product.ratio /= right_unit;
            product.divisor = right;
            if let Some(divisor) = right {
                self.check(Comparison::Ne, divisor, self.like(divisor, 0), Failure::Division);
            }
        }
        self.evaluate_product(product, ty, rounds)
    }

    /// A numeric conversion from or to a fixed point type.
    pub(super) fn convert_fixed(
        &mut self,
        value: Operand,
        from: TypeId,
        to: TypeId,
        rounds: bool,
    ) -> Operand {
        let is_ordinary = self.types.fixed(to).is_some_and(|it| it.digits.is_none());
        let rounds = rounds || (is_ordinary && self.scalar_of(value).is_real());
        let product = Product { ratio: self.unit_of(from), factors: vec![value], divisor: None };
        self.evaluate_product(product, to, rounds)
    }

    /// `'Round` (RM 3.5.10(12)).
    pub(super) fn round(&mut self, operand: &Expr, ty: TypeId) -> Operand {
        let is_fixed = |it: &Expr| self.types.fixed(self.program.type_of(it)).is_some();
        let is_universal = self.is_universal(self.program.type_of(operand));
        match &operand.kind {
            ExprKind::Static(value) => {
                let unit = self.unit_of(ty);
                let rounded = Value::real((value.to_rational() / &unit).round() * unit);
                self.value(&Expr::new(
                    ExprKind::Static(rounded),
                    self.program[ty].base,
                    operand.span,
                ))
            }
            ExprKind::Convert(inner) | ExprKind::Parenthesized(inner) if is_universal => {
                self.round(inner, ty)
            }
            ExprKind::Binary(op @ (BinaryOp::Mul | BinaryOp::Div), left, right)
                if is_universal && (is_fixed(left) || is_fixed(right)) =>
            {
                self.fixed_product(*op, left, right, ty, true)
            }
            _ => {
                let value = self.value(operand);
                self.convert_fixed(value, self.program.type_of(operand), ty, true)
            }
        }
    }

    /// An integer result is rounded (RM 4.6(33)); a fixed point one is truncated unless `rounds`.
    fn evaluate_product(&mut self, mut product: Product, ty: TypeId, rounds: bool) -> Operand {
        product.ratio /= self.unit_of(ty);
        let (target, rounds) = (self.scalar(ty), rounds || self.types.class(ty).is_integer());
        let operands = product.factors.iter().chain(&product.divisor);
        let is_exact = !target.is_real()
            && operands.into_iter().all(|&it| !self.scalar_of(it).is_real())
            && product.ratio.numer().bits().max(product.ratio.denom().bits()) < 128;
        if is_exact {
            let count = self.exact_product(&product, rounds);
            return self.narrow(count, target, Failure::Overflow);
        }
        let real = self.approximate_product(&product, target);
        if target.is_real() {
            return self.convert(real, target);
        }
        let whole = self.unary(if rounds { UnaryOp::Round } else { UnaryOp::Truncate }, real);
        self.whole_to_integer(whole, target)
    }

    fn approximate_product(&mut self, product: &Product, target: Scalar) -> Operand {
        let mut scalars = product.factors.iter().map(|&it| self.scalar_of(it)).chain([target]);
        let scalar = scalars.find(|&it| it == Scalar::F80).unwrap_or(Scalar::F64);
        let constant = |value: &BigInt| match scalar {
            Scalar::F80 if let Some(exact) = extended(&value.clone().into()) => exact,
            _ => float(value.to_f64().unwrap_or(f64::INFINITY), scalar),
        };
        let mut real = constant(product.ratio.numer());
        for &factor in &product.factors {
            let factor = self.convert(factor, scalar);
            real = self.mul(real, factor);
        }
        if let Some(divisor) = product.divisor {
            let divisor = self.convert(divisor, scalar);
            real = self.binary(ir::BinaryOp::Div, real, divisor);
        }
        self.binary(ir::BinaryOp::Div, real, constant(product.ratio.denom()))
    }

    fn exact_product(&mut self, product: &Product, rounds: bool) -> Operand {
        let width = |operands: &[Operand], constant: &BigInt| {
            let bits = |&it: &Operand| match known(it) {
                Some(value) => u64::from(128 - value.unsigned_abs().leading_zeros()),
                None => {
                    (self.scalar_of(it).bits() - u32::from(self.scalar_of(it).is_signed())).into()
                }
            };
            operands.iter().map(bits).sum::<u64>() + (constant.abs() - 1u8).bits()
        };
        let (above, below) = (product.ratio.numer(), product.ratio.denom());
        let bits = width(&product.factors, above).max(width(product.divisor.as_slice(), below));
        if bits >= 127 {
            return self.long_product(product, rounds);
        }
        let scalar = if bits < 63 { Scalar::I64 } else { Scalar::I128 };
        let mut times = |operands: &[Operand], constant: &BigInt| {
            let constant = int(constant.to_i128().unwrap_or(0), scalar);
            operands.iter().fold(constant, |total, &operand| {
                let operand = self.convert(operand, scalar);
                self.mul(operand, total)
            })
        };
        let dividend = times(&product.factors, above);
        let divisor = times(product.divisor.as_slice(), below);
        if matches!(known(divisor), Some(0 | 1)) {
            return dividend;
        }
        let quotient = self.binary(ir::BinaryOp::Div, dividend, divisor);
        if rounds { self.round_quotient(quotient, dividend, divisor) } else { quotient }
    }

    /// Leaves it to the runtime, where the way to the result may take more than 128 bits.
    fn long_product(&mut self, product: &Product, rounds: bool) -> Operand {
        let (factors, one) = (&product.factors, int(1, Scalar::I128));
        let operands = [factors.first().copied(), factors.get(1).copied(), product.divisor];
        let [left, right, divisor] =
            operands.map(|it| self.narrow(it.unwrap_or(one), Scalar::I128, Failure::Overflow));
        let ratio =
            [product.ratio.numer(), product.ratio.denom()].map(|it| it.to_i128().unwrap_or(1));
        let ratio = self.constant_bytes(ratio.map(i128::to_le_bytes).concat(), 16);
        self.runtime_value(
            "adac_fixed_product",
            &[left, right, divisor, ratio, boolean(rounds)],
            Scalar::I128,
        )
    }

    /// Steps a truncated quotient away from zero if half the divisor or more is left over.
    fn round_quotient(
        &mut self,
        quotient: Operand,
        dividend: Operand,
        divisor: Operand,
    ) -> Operand {
        let rest = self.binary(ir::BinaryOp::Rem, dividend, divisor);
        let (rest, whole) = (self.unary(UnaryOp::Abs, rest), self.unary(UnaryOp::Abs, divisor));
        let missing = self.sub(whole, rest);
        let is_far = self.compare(Comparison::Ge, rest, missing);
        let signs = self.binary(ir::BinaryOp::Xor, dividend, divisor);
        let is_negative = self.compare(Comparison::Lt, signs, self.like(signs, 0));
        let step = self.select(is_negative, self.like(signs, -1), self.like(signs, 1));
        let step = self.select(is_far, step, self.like(signs, 0));
        self.add(quotient, step)
    }
}

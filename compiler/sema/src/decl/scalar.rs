//! The definitions of scalar types, and the machine types chosen for them (RM 3.5).

use super::INVALID_TYPE_DEFINITION;
use crate::Analyzer;
use crate::expr::Format;
use crate::model::*;
use adac_syntax::{Ident, Span, ast};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

const MAX_FLOAT_DIGITS: u32 = 15;
/// What the x87's extended format holds.
const MAX_EXTENDED_DIGITS: u32 = 18;
const MAX_DECIMAL_DIGITS: u32 = 38;

/// The narrowest machine integer that holds both values.
fn machine_bits(low: &BigInt, high: &BigInt) -> Option<u32> {
    [8, 16, 32, 64, 128].into_iter().find(|bits| {
        let limit = BigInt::one() << (bits - 1);
        [low, high].into_iter().all(|it| -&limit <= *it && *it < limit)
    })
}

/// The greatest value with that many decimal digits.
pub(super) fn decimal_last(digits: u32, delta: &BigRational) -> BigRational {
    delta * (BigInt::from(10).pow(digits) - 1)
}

fn power_of_two_below(value: &BigRational) -> BigRational {
    let exponent = value.numer().bits() as i32 - value.denom().bits() as i32;
    let power = BigRational::from_integer(2.into()).pow(exponent);
    if power > *value { power / BigInt::from(2) } else { power }
}

fn is_power_of_ten(value: &BigRational) -> bool {
    let is_power = |it: &BigInt| it.to_string().trim_end_matches('0') == "1";
    is_power(value.numer()) && is_power(value.denom())
}

impl Analyzer<'_> {
    pub(crate) fn enumeration(&mut self, ty: TypeId, names: &[Ident]) -> Definition {
        let literal =
            |(&name, position)| self.declare_new(name, EntityKind::Literal { ty, position });
        Definition::Enumeration(names.iter().zip(0..).map(literal).collect())
    }

    pub(super) fn static_bounds_of(
        &self,
        ty: TypeId,
        low: Value,
        high: Value,
        span: Span,
    ) -> Range {
        let bound =
            |value| Box::new(Expr::new(ExprKind::Static(value), self.program[ty].base, span));
        Range::Bounds(bound(low), bound(high))
    }

    pub(crate) fn static_range_constraint(
        &self,
        ty: TypeId,
        low: Value,
        high: Value,
        span: Span,
    ) -> Constraint {
        Constraint::Range(self.static_bounds_of(ty, low, high, span))
    }

    fn set_first_range(&mut self, ty: TypeId, low: Value, high: Value, span: Span) {
        let first = self.program[ty].first;
        self.program[first].constraint = Some(self.static_range_constraint(ty, low, high, span));
    }

    fn impossible<T>(
        &mut self,
        span: Span,
        rm: &'static str,
        message: impl Into<String>,
    ) -> Option<T> {
        self.violation(&INVALID_TYPE_DEFINITION, span, rm, message);
        None
    }

    pub(super) fn signed_type(
        &mut self,
        ty: TypeId,
        low: &ast::Expr,
        high: &ast::Expr,
    ) -> Option<Definition> {
        let span = low.span.to(high.span);
        let (low, high) = (self.static_integer(low), self.static_integer(high));
        let (low, high) = (low?, high?);
        let Some(bits) = machine_bits(&low, &high) else {
            return self.impossible(
                span,
                "3.5.4(6)",
                "the bounds of an integer type must fit in 128 bits",
            );
        };
        self.set_first_range(ty, Value::Int(low), Value::Int(high), span);
        Some(Definition::Signed { bits })
    }

    pub(super) fn modular_type(&mut self, syntax: &ast::Expr) -> Option<Definition> {
        let modulus = self.static_integer(syntax)?;
        let is_binary = modulus.magnitude().count_ones() == 1;
        match (modulus - 1u8).to_u128() {
            Some(last) if is_binary || last < u32::MAX.into() => Some(Definition::Modular { last }),
            _ => {
                let message = "a modulus is a power of two up to 2**128, or another positive number below 2**32";
                self.impossible(syntax.span, "3.5.4(7)", message)
            }
        }
    }

    fn digits(&mut self, syntax: &ast::Expr, most: u32, rm: &'static str) -> Option<u32> {
        match self.static_integer(syntax)?.to_u32() {
            Some(digits) if (1..=most).contains(&digits) => Some(digits),
            _ => self.impossible(syntax.span, rm, format!("the digits must be from 1 to {most}")),
        }
    }

    fn real_bounds(
        &mut self,
        (low, high): &(ast::Expr, ast::Expr),
    ) -> Option<(BigRational, BigRational)> {
        let (low, high) = (self.static_real(low), self.static_real(high));
        low.zip(high)
    }

    pub(super) fn float_type(
        &mut self,
        ty: TypeId,
        digits: &ast::Expr,
        range: Option<&(ast::Expr, ast::Expr)>,
    ) -> Option<Definition> {
        let digits = self.digits(digits, MAX_EXTENDED_DIGITS, "3.5.7(6)")?;
        let mut sizes = [(6, 32), (MAX_FLOAT_DIGITS, 64), (MAX_EXTENDED_DIGITS, 128)]
            .into_iter()
            .filter(|&(most, _)| digits <= most)
            .map(|(_, bits)| bits);
        let Some(range) = range else {
            return Some(Definition::Float { digits, bits: sizes.next()? });
        };
        let (span, (low, high)) = (range.0.span.to(range.1.span), self.real_bounds(range)?);
        let greatest = low.abs().max(high.abs());
        let holds = |it: Format| it.round(greatest.clone()) <= it.largest();
        let Some(bits) = sizes.find(|&it| holds(Format::of(it))) else {
            return self.impossible(span, "3.5.7(6)", "no floating point type has this range");
        };
        let [low, high] = [low, high].map(|it| Value::real(Format::of(bits).round(it)));
        self.set_first_range(ty, low, high, span);
        Some(Definition::Float { digits, bits })
    }

    fn delta(&mut self, syntax: &ast::Expr) -> Option<BigRational> {
        match self.static_real(syntax)? {
            delta if delta.is_positive() => Some(delta),
            _ => self.impossible(syntax.span, "3.5.9(7)", "a delta must be positive"),
        }
    }

    pub(super) fn fixed_type(
        &mut self,
        ty: TypeId,
        delta: &ast::Expr,
        range: &(ast::Expr, ast::Expr),
    ) -> Option<Definition> {
        let (delta, bounds) = (self.delta(delta), self.real_bounds(range));
        let delta = delta?;
        self.decls.fixed_bounds.insert(ty, bounds?);
        let small = power_of_two_below(&delta);
        self.represent_fixed(ty, delta, small, range.0.span.to(range.1.span)).map(Definition::Fixed)
    }

    /// Chooses the machine integer for a small, and sets the first subtype's bounds. The base range
    /// need hold only what lies strictly between the declared bounds (RM 3.5.9(13)).
    fn represent_fixed(
        &mut self,
        ty: TypeId,
        delta: BigRational,
        small: BigRational,
        span: Span,
    ) -> Option<Fixed> {
        let (low, high) = self.decls.fixed_bounds.get(&ty)?;
        let (low, high) = (low / &small, high / &small);
        let inside = |it: &BigRational| match it.is_zero() {
            true => BigInt::zero(),
            false => (it.abs().ceil().to_integer() - 1) * it.numer().signum(),
        };
        let Some(bits) = machine_bits(&inside(&low), &inside(&high)) else {
            return self.impossible(
                span,
                "3.5.9(10)",
                "this range and delta need more than 128 bits",
            );
        };
        let limit: BigInt = BigInt::one() << (bits - 1);
        let bound = |it: BigRational| {
            Value::real(&small * it.round().to_integer().clamp(-&limit, &limit - 1))
        };
        self.set_first_range(ty, bound(low), bound(high), span);
        Some(Fixed { delta, small, bits, digits: None })
    }

    /// Gives an ordinary fixed point type the small that an aspect asks for.
    pub(crate) fn set_small(&mut self, ty: TypeId, small: BigRational, span: Span) {
        let Some(delta) = self.lens().fixed(ty).map(|it| it.delta.clone()) else { return };
        if !self.decls.fixed_bounds.contains_key(&ty) {
            let Some((Value::Real(low), Value::Real(high))) =
                self.program.static_range(self.program[ty].first)
            else {
                return self.unsupported(
                    span,
                    "a Small for a derived type with bounds that are not static",
                );
            };
            self.decls.fixed_bounds.insert(ty, (*low, *high));
        }
        let Some(fixed) = self.represent_fixed(ty, delta, small, span) else { return };
        match self.program[ty].views.last_mut().map(|view| &mut view.definition) {
            Some(Definition::Fixed(own)) => *own = fixed,
            _ => self.program[ty].aspects.fixed = Some(fixed),
        }
    }

    /// Drops the upper bound of a fixed point type when that alone makes it fit a Size.
    pub(crate) fn shave_fixed_bound(&mut self, ty: TypeId, size: u64, span: Span) {
        let Some(small) = self.lens().fixed(ty).map(|it| it.small.clone()) else { return };
        let Some((Value::Real(low), Value::Real(high))) =
            self.program.static_range(self.program[ty].first)
        else {
            return;
        };
        let magnitude_bits = size.saturating_sub(low.is_negative().into()).min(128);
        if self.decls.fixed_bounds.contains_key(&ty)
            && *high == &small * (BigInt::one() << magnitude_bits)
        {
            self.set_first_range(ty, Value::Real(low), Value::real(*high - small), span);
        }
    }

    pub(super) fn decimal_type(
        &mut self,
        ty: TypeId,
        (delta_syntax, digits): (&ast::Expr, &ast::Expr),
        range: Option<&(ast::Expr, ast::Expr)>,
    ) -> Option<Definition> {
        let (delta, digits) =
            (self.delta(delta_syntax), self.digits(digits, MAX_DECIMAL_DIGITS, "3.5.9(10)"));
        let (delta, digits) = (delta?, digits?);
        if !is_power_of_ten(&delta) {
            return self.impossible(
                delta_syntax.span,
                "3.5.9(9)",
                "a decimal delta must be a power of ten",
            );
        }
        let last = decimal_last(digits, &delta);
        let (low, high) = match range {
            Some(range) => match self.real_bounds(range)? {
                (low, high) if low.abs() <= last && high.abs() <= last => (low, high),
                _ => {
                    let message = format!("these bounds need more than {digits} digits");
                    return self.impossible(range.0.span.to(range.1.span), "3.5.9(9)", message);
                }
            },
            None => (-last.clone(), last.clone()),
        };
        let bound = |it: BigRational| Value::real((it / &delta).trunc() * &delta);
        self.set_first_range(ty, bound(low), bound(high), delta_syntax.span);
        let count = (last / &delta).to_integer();
        let bits = machine_bits(&count, &count)?;
        Some(Definition::Fixed(Fixed { small: delta.clone(), delta, bits, digits: Some(digits) }))
    }

    /// A definition of the right class, for analysing the generic unit itself.
    pub(super) fn formal_scalar_type(kind: ast::FormalScalar) -> Definition {
        let fixed = |denominator: u32, digits| {
            let small = BigRational::new(1.into(), denominator.into());
            Definition::Fixed(Fixed { delta: small.clone(), small, bits: 64, digits })
        };
        match kind {
            ast::FormalScalar::Discrete => Definition::FormalDiscrete,
            ast::FormalScalar::Signed => Definition::Signed { bits: 64 },
            ast::FormalScalar::Modular => Definition::Modular { last: u64::MAX.into() },
            ast::FormalScalar::Float => Definition::Float { digits: MAX_FLOAT_DIGITS, bits: 64 },
            ast::FormalScalar::Fixed => fixed(1 << 16, None),
            ast::FormalScalar::Decimal => fixed(100, Some(18)),
        }
    }
}

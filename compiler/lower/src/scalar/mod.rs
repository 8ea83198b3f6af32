//! Scalar types: their machine types, literals and ranges.
//!
//! An enumeration value is its position, and a fixed point value a count of smalls.

mod attribute;
mod convert;
mod fixed;
mod float;
mod image;
mod operator;

use crate::Lowerer;
use crate::build::{GREATEST_EXTENDED, extended, float, int, known};
use adac_ir::{Comparison, Failure, Operand, Scalar};
use adac_sema::model::*;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The least and the greatest of some integers.
pub(crate) type Interval = (i128, i128);

fn covers(outer: Interval, inner: Interval) -> bool {
    outer.0 <= inner.0 && inner.1 <= outer.1
}

fn integer_literal(value: &BigInt, scalar: Scalar) -> Option<Operand> {
    if scalar == Scalar::U128 {
        return value.to_u128().map(|it| Operand::int(it as i128, scalar));
    }
    value.to_i128().filter(|&it| covers(scalar.range(), (it, it))).map(|it| int(it, scalar))
}

impl Lowerer<'_> {
    /// The machine type in which the operations of an elementary type are done.
    pub fn scalar(&self, ty: TypeId) -> Scalar {
        self.names.machine_types.get(ty, || self.choose_scalar(ty))
    }

    fn choose_scalar(&self, ty: TypeId) -> Scalar {
        match self.types.definition(ty) {
            Definition::Signed { bits } => Scalar::integer(*bits, true),
            Definition::Fixed(own) => {
                Scalar::integer(self.types.fixed(ty).unwrap_or(own).bits, true)
            }
            Definition::FormalDiscrete | Definition::UniversalInteger => Scalar::I64,
            Definition::Float { bits: 32, .. } => Scalar::F32,
            Definition::Float { bits: 128, .. } => Scalar::F80,
            Definition::Float { .. } | Definition::UniversalReal | Definition::UniversalFixed => {
                Scalar::F64
            }
            _ => match self.last_position(ty) {
                Some(last) => Scalar::integer(u128::BITS - last.leading_zeros(), false),
                None => Scalar::ADDRESS,
            },
        }
    }

    /// The last value of an enumeration or modular type.
    fn last_position(&self, ty: TypeId) -> Option<u128> {
        match self.types.definition(ty) {
            Definition::Enumeration(literals) => Some(literals.len().saturating_sub(1) as u128),
            Definition::Character { last } => Some((*last).into()),
            Definition::Modular { last } => Some(*last),
            _ => None,
        }
    }

    pub fn is_elementary(&self, subtype: SubtypeId) -> bool {
        self.types.class(self.program[subtype].ty).is_elementary()
    }

    pub fn is_universal(&self, ty: TypeId) -> bool {
        use Class::*;
        matches!(self.types.class(ty), UniversalInteger | UniversalReal | UniversalFixed)
    }

    pub fn zero(&self, ty: TypeId) -> Operand {
        self.like(Operand::int(0, self.scalar(ty)), 0)
    }

    /// A value that is known to belong to the type, in its machine type.
    pub fn as_type(&mut self, value: Operand, ty: TypeId) -> Operand {
        let is_wide = self.scalar_of(value).bits() > 64 || self.scalar_of(value) == Scalar::U64;
        match self.types.class(ty) {
            Class::UniversalInteger if is_wide => self.convert(value, Scalar::I128),
            _ => self.convert(value, self.scalar(ty)),
        }
    }

    /// A static value as one of a type, unless it lies outside the machine type.
    pub fn literal(&self, value: &Value, ty: TypeId) -> Option<Operand> {
        let scalar = self.scalar(ty);
        if let Some(fixed) = self.types.fixed(ty) {
            // Machine_Rounds is False, so it is truncated (RM 4.9(38)).
            return integer_literal(&(value.to_rational() / &fixed.small).to_integer(), scalar);
        }
        match value {
            _ if scalar == Scalar::F80 => extended(&value.to_rational()),
            _ if scalar.is_real() => Some(float(value.to_rational().to_f64()?, scalar)),
            Value::Real(value) => integer_literal(&value.round().to_integer(), scalar),
            Value::Int(value) => integer_literal(value, scalar)
                .or_else(|| integer_literal(value, Scalar::I128).filter(|_| self.is_universal(ty))),
        }
    }

    /// The value of a static expression.
    pub fn constant(&self, expr: &Expr) -> Option<Operand> {
        match &expr.kind {
            ExprKind::Null => Some(crate::build::NULL),
            _ => self.literal(expr.static_value()?, self.program.type_of(expr)),
        }
    }

    fn base_bounds(&self, ty: TypeId) -> (Operand, Operand) {
        let scalar = self.scalar(ty);
        if scalar == Scalar::F80 {
            return GREATEST_EXTENDED;
        }
        if scalar.is_float() {
            let greatest = if scalar == Scalar::F32 { f32::MAX.into() } else { f64::MAX };
            return (float(-greatest, scalar), float(greatest, scalar));
        }
        let (low, high) = self.last_position(ty).map_or(scalar.range(), |last| (0, last as i128));
        (int(low, scalar), int(high, scalar))
    }

    /// The bounds of a scalar subtype, if they are static.
    fn constant_bounds(&self, subtype: SubtypeId) -> Option<(Operand, Operand)> {
        self.names.constant_ranges.get(subtype, || {
            let ty = self.program[subtype].ty;
            match self.program.range_constraint(subtype) {
                Some((_, range)) => self.static_limits(range, ty),
                None => Some(self.base_bounds(ty)),
            }
        })
    }

    /// The bounds of a range as values of a type, if they are static and need no check.
    pub fn static_limits(&self, range: &Range, ty: TypeId) -> Option<(Operand, Operand)> {
        match range {
            Range::Bounds(low, high) => Some((self.bound(low, ty)?, self.bound(high, ty)?)),
            Range::Subtype(subtype) => match self.program.range_constraint(*subtype) {
                Some((_, range)) => self.static_limits(range, ty),
                None => Some(self.base_bounds(self.program[*subtype].ty)),
            },
            Range::Within(subtype, range) => {
                let (low, high) = self.static_limits(range, ty)?;
                let (inner, outer) = ((known(low)?, known(high)?), self.static_bounds(*subtype)?);
                (inner.0 > inner.1 || covers(outer, inner)).then_some((low, high))
            }
            Range::OfArraySubtype(subtype, dimension) => match self.program.constraint(*subtype)? {
                (_, Constraint::Index(ranges)) => {
                    self.static_limits(&ranges[*dimension as usize], ty)
                }
                _ => None,
            },
            Range::OfArray(..) => None,
        }
    }

    /// The value of a static discrete constant. In an instance, a formal object stays a name even
    /// where its actual is static. In format 1, what such a name bounds has a dynamic layout.
    pub fn named_integer(&self, expr: &Expr) -> Option<Value> {
        self.program.static_value(expr).filter(|it| it.as_int().is_some() && !self.is_format_1())
    }

    fn bound(&self, expr: &Expr, ty: TypeId) -> Option<Operand> {
        let value = &expr.static_value().cloned().or_else(|| self.named_integer(expr))?;
        self.literal(value, ty).or_else(|| {
            // A bound of a fixed point type may lie just outside its base range (RM 3.5.9(13)).
            let count = (value.to_rational() / &self.types.fixed(ty)?.small).to_integer();
            integer_literal(&(count - 1), self.scalar(ty))
        })
    }

    /// The bounds of a discrete or fixed point subtype, if they are static.
    pub fn static_bounds(&self, subtype: SubtypeId) -> Option<Interval> {
        let (low, high) = self.constant_bounds(subtype)?;
        known(low).zip(known(high))
    }

    pub fn range_type(&self, range: &Range) -> Option<TypeId> {
        let index = |array: SubtypeId, dimension: u8| {
            let ty = self.program[array].ty;
            let ty = self.types.designated(ty).map_or(ty, |it| self.program[it].ty);
            Some(self.program[*self.types.array(ty)?.indices.get(dimension as usize)?].ty)
        };
        match range {
            Range::Bounds(low, high) => {
                let ty = self.program.type_of(low);
                Some(if self.is_universal(ty) { self.program.type_of(high) } else { ty })
            }
            Range::Subtype(subtype) | Range::Within(subtype, _) => Some(self.program[*subtype].ty),
            Range::OfArray(array, dimension) => index(array.subtype, *dimension),
            Range::OfArraySubtype(array, dimension) => index(*array, *dimension),
        }
    }

    /// The bounds of a scalar subtype.
    pub fn bounds(&mut self, subtype: SubtypeId) -> (Operand, Operand) {
        if let Some(bounds) = self.constant_bounds(subtype) {
            return bounds;
        }
        let ty = self.program[subtype].ty;
        let Some((holder, range)) = self.program.range_constraint(subtype) else {
            return self.base_bounds(ty);
        };
        match self.names.ranges.get(&holder) {
            Some(&bounds) => bounds,
            None => self.range(range, ty),
        }
    }

    /// Evaluates a range of a type.
    pub fn range(&mut self, range: &Range, ty: TypeId) -> (Operand, Operand) {
        if let Some(bounds) = self.static_limits(range, ty) {
            return bounds;
        }
        let base = self.program[ty].base;
        match range {
            Range::Bounds(low, high) => (self.value_in(low, base), self.value_in(high, base)),
            Range::Subtype(subtype) => self.bounds(*subtype),
            Range::Within(subtype, range) => {
                let bounds = self.range(range, ty);
                self.check_range_in(bounds, *subtype);
                bounds
            }
            Range::OfArray(array, dimension) => self.view(array).bounds[*dimension as usize],
            Range::OfArraySubtype(array, dimension) => {
                self.subtype_bounds(*array)[*dimension as usize]
            }
        }
    }

    /// Checks that a range is null or lies within a subtype (RM 3.5(8)).
    pub fn check_range_in(&mut self, (low, high): (Operand, Operand), subtype: SubtypeId) {
        if self.program.range_constraint(subtype).is_none() {
            return;
        }
        let (first, last) = self.bounds(subtype);
        let (least, greatest) = self.base_bounds(self.program[subtype].ty);
        let is_above = |a, b| a == b || known(a).zip(known(b)).is_some_and(|(a, b)| a >= b);
        // A range that is not null is in order, so two of the four comparisons suffice.
        let low_fits = first == least || is_above(low, first);
        let high_fits = last == greatest || is_above(last, high);
        if low_fits && high_fits {
            return;
        }
        let is_filled = self.compare(Comparison::Le, low, high);
        self.if_then(is_filled, |this| {
            for (bound, fits) in [(low, low_fits), (high, high_fits)] {
                if !fits {
                    this.check_within(bound, first, last, Failure::Range);
                }
            }
        });
    }

    /// The values that static choices cover. `others` adds none.
    pub fn choice_cases(&self, choices: &[Choice]) -> Vec<Interval> {
        let case = |choice: &Choice| match choice {
            Choice::Value(value) => self.constant(value)?.as_int().map(|it| (it, it)),
            Choice::Range(range) => {
                let (low, high) = self.static_limits(range, self.range_type(range)?)?;
                low.as_int().zip(high.as_int())
            }
            Choice::Others => None,
        };
        choices.iter().filter_map(case).collect()
    }

    /// The Default_Value of a scalar subtype (RM 3.5(56.3)), checked against it.
    pub fn default_value(&mut self, subtype: SubtypeId) -> Option<Operand> {
        let ty = self.program[subtype].ty;
        let value = self.types.aspect(ty, |aspects| aspects.default_value.as_ref())?;
        self.types.class(ty).is_scalar().then(|| self.value_in(value, subtype))
    }
}

//! Static ranges and subtypes (RM 4.9(25-32)), and the values that a type can hold.

use super::float::Format;
use super::int;
use crate::model::*;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

fn signed_range(bits: u32) -> (BigInt, BigInt) {
    let half = BigInt::one() << bits.saturating_sub(1);
    (-&half, half - 1)
}

fn machine_bits(bits: u64) -> u64 {
    bits.max(8).next_power_of_two()
}

fn is_compatible(inner: &(Value, Value), outer: &(Value, Value)) -> bool {
    inner.0 > inner.1 || (outer.0 <= inner.0 && inner.1 <= outer.1)
}

impl Program {
    /// Whether it descends from a generic formal type, whose values are not known.
    pub(crate) fn is_generic_scalar(&self, ty: TypeId) -> bool {
        self.full().ancestors(ty).any(|it| self[it].origin == TypeOrigin::Formal)
    }

    pub(crate) fn has_predicate(&self, subtype: SubtypeId) -> bool {
        self.lineage(subtype).any(|it| !self[it].predicates.is_empty())
    }

    pub(crate) fn has_dynamic_predicate(&self, subtype: SubtypeId) -> bool {
        self.lineage(subtype).flat_map(|it| &self[it].predicates).any(|it| !it.is_static)
    }

    /// The base range of a scalar type that is neither formal nor universal.
    pub fn base_range(&self, ty: TypeId) -> Option<(Value, Value)> {
        if self.is_generic_scalar(ty) {
            return None;
        }
        match self.full().definition(ty) {
            Definition::Enumeration(literals) => Some((int(0), int(literals.len() as i64 - 1))),
            Definition::Character { last } => Some((int(0), int(*last))),
            Definition::Modular { last } => Some((int(0), int(*last))),
            Definition::Signed { bits } => {
                let (low, high) = signed_range(*bits);
                Some((Value::Int(low), Value::Int(high)))
            }
            Definition::Float { bits, .. } => {
                let largest = Format::of(*bits).largest();
                Some((Value::real(-&largest), Value::real(largest)))
            }
            Definition::Fixed(_) => {
                let fixed = self.full().fixed(ty)?;
                let (low, high) = signed_range(fixed.bits);
                Some((Value::real(&fixed.small * low), Value::real(&fixed.small * high)))
            }
            _ => None,
        }
    }

    pub(crate) fn is_in_base_range(&self, value: &Value, ty: TypeId) -> bool {
        // Every floating point type holds these, and its range is costly to make.
        const MODEST_BITS: u64 = 100;
        match (value, self.full().definition(ty)) {
            (Value::Int(value), Definition::Signed { bits }) if value.bits() < u64::from(*bits) => {
                return true;
            }
            (Value::Real(value), Definition::Float { .. })
                if value.numer().bits() < value.denom().bits() + MODEST_BITS =>
            {
                return true;
            }
            _ => {}
        }
        let value = self.machine_value(value.clone(), ty);
        self.base_range(ty).is_none_or(|(low, high)| low <= value && value <= high)
    }

    /// A real value as the type holds it: the nearest machine number, or the multiple of the small
    /// towards zero (RM 4.9(38)).
    pub fn machine_value(&self, value: Value, ty: TypeId) -> Value {
        let Value::Real(real) = value else { return value };
        Value::real(match (self.full().definition(ty), self.full().fixed(ty)) {
            _ if self.is_generic_scalar(ty) => *real,
            (Definition::Float { bits, .. }, _) => Format::of(*bits).round(*real),
            (_, Some(fixed)) => (*real / &fixed.small).trunc() * &fixed.small,
            _ => *real,
        })
    }

    /// The bounds of a scalar subtype, if they are static. Predicates are not considered.
    pub fn static_range(&self, subtype: SubtypeId) -> Option<(Value, Value)> {
        let ty = self[subtype].ty;
        let Some((owner, range)) = self.range_constraint(subtype) else {
            return self.base_range(ty);
        };
        let bounds = self.static_bounds(range).filter(|_| !self.is_generic_scalar(ty))?;
        match self[owner].parent.filter(|&it| self.range_constraint(it).is_some()) {
            Some(parent) if !is_compatible(&bounds, &self.static_range(parent)?) => None,
            _ => Some(bounds),
        }
    }

    pub fn static_bounds(&self, range: &Range) -> Option<(Value, Value)> {
        match range {
            Range::Bounds(low, high) => Some((self.static_value(low)?, self.static_value(high)?)),
            Range::Subtype(subtype) if self.has_dynamic_predicate(*subtype) => None,
            Range::Subtype(subtype) => self.static_range(*subtype),
            Range::Within(subtype, range) => {
                let bounds = self.static_bounds(range)?;
                is_compatible(&bounds, &self.static_range(*subtype)?).then_some(bounds)
            }
            Range::OfArray(array, dimension) => self.static_object_bounds(array, *dimension),
            Range::OfArraySubtype(subtype, dimension) => {
                self.static_index_bounds(*subtype, *dimension)
            }
        }
    }

    /// Whether it is a static scalar or string subtype (RM 4.9(26)).
    pub fn is_static_subtype(&self, subtype: SubtypeId) -> bool {
        let (lens, ty) = (self.full(), self[subtype].ty);
        !self.has_dynamic_predicate(subtype)
            && match lens.class(ty) {
                Class::UniversalInteger | Class::UniversalReal | Class::UniversalFixed => true,
                Class::Array => self.is_static_string_subtype(subtype),
                _ if self.range_constraint(subtype).is_none() => {
                    lens.class(ty).is_scalar() && !self.is_generic_scalar(ty)
                }
                _ => self.static_range(subtype).is_some(),
            }
    }

    fn is_static_string_subtype(&self, subtype: SubtypeId) -> bool {
        let (lens, ty) = (self.full(), self[subtype].ty);
        let Some(array) = lens.array(ty).filter(|_| lens.is_string(ty)) else { return false };
        !self.is_generic_scalar(ty)
            && self.is_static_subtype(array.indices[0])
            && self.is_static_subtype(array.element)
            && (self.constraint(subtype).is_none()
                || self.static_index_bounds(subtype, 0).is_some())
    }

    /// The bounds of a statically constrained array subtype (RM 4.9(32)).
    pub(super) fn static_index_bounds(
        &self,
        subtype: SubtypeId,
        dimension: u8,
    ) -> Option<(Value, Value)> {
        let ty = self[subtype].ty;
        let (_, Constraint::Index(ranges)) = self.constraint(subtype)? else { return None };
        let indices = &self.full().array(ty).filter(|_| !self.is_generic_scalar(ty))?.indices;
        let mut wanted = None;
        for (position, (range, &index)) in ranges.iter().zip(indices).enumerate() {
            let bounds = self.static_bounds(range)?;
            if !is_compatible(&bounds, &self.static_range(index)?) {
                return None;
            }
            if position == usize::from(dimension) {
                wanted = Some(bounds);
            }
        }
        wanted
    }

    pub(super) fn static_object_bounds(
        &self,
        array: &Expr,
        dimension: u8,
    ) -> Option<(Value, Value)> {
        let ExprKind::Object(entity) = array.kind else { return None };
        let object = self[entity].object()?;
        match (object.kind, &object.value) {
            (ObjectKind::Formal(Mode::InOut), _) => None,
            (ObjectKind::Renaming, Some(renamed)) => self.static_object_bounds(renamed, dimension),
            _ => self
                .static_index_bounds(object.subtype, dimension)
                .or_else(|| Some(self.string_value(array)?.bounds())),
        }
    }

    /// The code of an enumeration value (RM 13.4); any other discrete value itself.
    pub(super) fn representation(&self, position: &BigInt, ty: TypeId) -> BigInt {
        let codes = self.full().aspect(ty, |aspects| aspects.codes.as_ref());
        let code = codes.zip(position.to_usize()).and_then(|(codes, index)| codes.get(index));
        code.map_or_else(|| position.clone(), |&code| code.into())
    }

    /// `S'Size` for a scalar subtype with static bounds (RM 13.3(55)).
    pub fn scalar_size(&self, subtype: SubtypeId) -> Option<u64> {
        let ty = self[subtype].ty;
        let range = self.static_range(subtype)?;
        let specified = self.full().ancestors(ty).find_map(|it| {
            let size = self[it].aspects.size?;
            let matches = subtype != self[ty].base && self.static_range(self[it].first)? == range;
            matches.then_some(size)
        });
        if specified.is_some() {
            return specified;
        }
        if let Definition::Float { bits, .. } = self.full().definition(ty) {
            return Some(u64::from(*bits));
        }
        let [low, high] = [range.0, range.1].map(|it| match (it, self.full().fixed(ty)) {
            (it, Some(fixed)) => (it.to_rational() / &fixed.small).to_integer(),
            (Value::Int(position), None) => self.representation(&position, ty),
            (Value::Real(value), None) => value.to_integer(),
        });
        Some(match () {
            () if low > high => 0,
            () if low.is_negative() => 1 + (-low - 1i32).max(high).bits(),
            () => high.bits(),
        })
    }

    /// The size of the machine number that holds a scalar object in memory.
    pub fn stored_bits(&self, subtype: SubtypeId) -> Option<u64> {
        let (lens, ty) = (self.full(), self[subtype].ty);
        let specified = lens.ancestors(ty).find_map(|it| {
            let aspects = &self[it].aspects;
            let is_c_enumeration = aspects.convention == Convention::C
                && lens.class(ty) == Class::Enumeration
                && !lens.is_boolean(ty)
                && !lens.is_character(ty);
            aspects.object_size.or(aspects.size).or(is_c_enumeration.then_some(32))
        });
        let natural = self.scalar_size(self[ty].base);
        // As with GNAT, the objects of a fixed point type take only what its first subtype needs.
        let first = self[lens.root(ty)].first;
        let is_cut = lens.class(ty) == Class::Fixed
            && self.data_format != DataFormat::First
            && self.lineage(subtype).any(|it| it == first)
            && lens.aspect(ty, |it| it.fixed.as_ref()).is_none();
        let specified = specified.or_else(|| self.scalar_size(first).filter(|_| is_cut));
        let bits = if lens.class(ty) == Class::Float { natural } else { specified.or(natural) };
        bits.map(machine_bits)
    }

    /// `S'Stream_Size` for a scalar type (RM 13.13.2(1.2)). As with GNAT, it is by default the size
    /// of an object; in format 1, the least that holds the first subtype.
    pub fn stream_bits(&self, ty: TypeId) -> Option<u64> {
        let specified = self.full().aspect(ty, |aspects| aspects.stream_size);
        specified.or_else(|| match self.data_format {
            DataFormat::First => self.scalar_size(self[ty].first).map(machine_bits),
            DataFormat::Second => self.stored_bits(self[ty].first),
        })
    }

    /// RM 3.3(23.2).
    pub(crate) fn has_constrained_partial_view(&self, ty: TypeId) -> bool {
        let hides = |view: &View| {
            matches!(view.definition, Definition::Private)
                && view.discriminants == Discriminants::None
        };
        let has_discriminants =
            |&it: &TypeId| it == ty || !self.full().discriminants(it).is_empty();
        self.full()
            .ancestors(ty)
            .filter(has_discriminants)
            .any(|it| self[it].views.iter().any(hides))
    }
}

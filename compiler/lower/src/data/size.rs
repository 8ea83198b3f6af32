//! Lengths, sizes and alignments. Sizes are `I64` counts of bytes unless they say otherwise.

use super::constraint::Limit;
use super::*;

/// More bytes than any machine has. Static sizes stop here, so that sums cannot overflow.
const ABSURD: i128 = 1 << 50;

/// Packed arrays of up to so many bytes take the room of an integer, as they do with GNAT.
const LARGEST_ROUNDED: i128 = 16;

/// How far apart the elements of an array are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pitch {
    Bytes(Operand),
    /// Each element is a bit field.
    Bits(u64),
}

impl Lowerer<'_> {
    /// How many values a range has, as an `I64`.
    pub fn length(&mut self, (low, high): (Operand, Operand)) -> Operand {
        if let Some((low, high)) = known(low).zip(known(high)) {
            let count = high.saturating_sub(low).saturating_add(1);
            return size(count.clamp(0, i64::MAX.into()) as u64);
        }
        let (first, last) = (self.convert(low, Scalar::I64), self.convert(high, Scalar::I64));
        let before = self.plus(first, -1);
        let count = self.sub(last, before);
        if self.scalar_of(low).bits() < 64 {
            return self.binary(Op::Max, count, size(0));
        }
        let is_null = self.compare(Cmp::Lt, high, low);
        self.select(is_null, size(0), count)
    }

    fn product(&mut self, left: Operand, right: Operand) -> Operand {
        match known(left).zip(known(right)) {
            Some((left, right)) => size((left * right).min(ABSURD) as u64),
            None => self.mul(left, right),
        }
    }

    /// How many elements an array with those bounds has.
    pub(super) fn element_count(&mut self, bounds: &[(Operand, Operand)]) -> Operand {
        bounds.iter().fold(size(1), |count, &range| {
            let length = self.length(range);
            self.product(count, length)
        })
    }

    pub(super) fn element_subtype(&self, ty: TypeId) -> SubtypeId {
        self.types.array(ty).expect("only an array has elements").element
    }

    /// Whether the first of several indices varies fastest, as in Fortran (RM 3.6.2(11)).
    pub(super) fn is_column_major(&self, ty: TypeId) -> bool {
        self.types.array(ty).is_some_and(|it| it.indices.len() > 1)
            && self.types.aspect(ty, |it| it.is_column_major) == Some(true)
    }

    /// RM 13.2, 13.3(70).
    pub(super) fn pitch(&mut self, ty: TypeId) -> Pitch {
        let element = self.element_subtype(ty);
        let is_aliased = self.types.array(ty).is_some_and(|it| it.is_aliased);
        let asked = self.types.aspect(ty, |it| {
            (it.is_packed || it.component_size.is_some()).then_some(it.component_size)
        });
        let bits = match asked {
            Some(None) if !is_aliased && !self.has_independent(ty, element) => {
                self.packed_size(element).map(|bits| bits.max(1))
            }
            other => other.flatten(),
        };
        match (bits, self.static_size(element)) {
            (Some(bits), Some(bytes)) if bits != bytes * 8 => {
                let is_padded = bits > bytes * 8 && bits % 8 == 0;
                match is_padded && (bits > 64 || !self.is_elementary(element)) {
                    true => Pitch::Bytes(size(bits / 8)),
                    false => Pitch::Bits(bits),
                }
            }
            (_, Some(bytes)) => Pitch::Bytes(size(bytes)),
            (_, None) => {
                let constraint = self.subtype_bounds(element);
                Pitch::Bytes(self.object_size(element, &constraint))
            }
        }
    }

    /// The size of an array in bits, without padding at its end.
    pub(super) fn array_bits(&mut self, ty: TypeId, bounds: &Bounds) -> Operand {
        let count = self.element_count(bounds);
        let each = match self.pitch(ty) {
            Pitch::Bytes(bytes) => self.mul(bytes, size(8)),
            Pitch::Bits(bits) => size(bits),
        };
        self.product(count, each)
    }

    /// The power of two bytes that a small packed array subtype of static size is rounded up to.
    fn rounded_size(&mut self, subtype: SubtypeId) -> Option<u64> {
        let ty = self.program[subtype].ty;
        let element = self.element_subtype(ty);
        self.static_size(element)?;
        let Pitch::Bits(bits) = self.pitch(ty) else { return None };
        (self.is_elementary(element) || bits % 8 != 0).then_some(())?;
        (self.is_format_1() || !matches!(bits, 8 | 16 | 32 | 64)).then_some(())?;
        let fixed = |limit| match limit {
            Limit::Value(value) => known(value).map(|_| value),
            _ => None,
        };
        let limits = self.limits(subtype).into_iter();
        let bounds: Bounds =
            limits.map(|[low, high]| fixed(low).zip(fixed(high))).collect::<Option<_>>()?;
        let bytes = known(self.array_size(ty, &bounds)).filter(|_| !bounds.is_empty())?;
        (1..=LARGEST_ROUNDED).contains(&bytes).then(|| (bytes as u64).next_power_of_two())
    }

    pub(super) fn array_size(&mut self, ty: TypeId, bounds: &Bounds) -> Operand {
        match self.pitch(ty) {
            Pitch::Bytes(bytes) => {
                let count = self.element_count(bounds);
                self.product(count, bytes)
            }
            Pitch::Bits(_) => {
                let bits = self.array_bits(ty, bounds);
                let padded = self.plus(bits, 7);
                self.binary(Op::ShiftRight, padded, size(3))
            }
        }
    }

    /// The room that an object takes. A record with no constraint takes the most that it can need.
    pub(super) fn object_size(&mut self, subtype: SubtypeId, constraint: &Bounds) -> Operand {
        let ty = self.program[subtype].ty;
        if self.is_by_copy(ty) {
            return size(self.stored(subtype).bytes().into());
        }
        if self.types.array(ty).is_some() {
            let bytes = self.array_size(ty, constraint);
            let align = self.types.aspect(ty, |it| it.alignment).unwrap_or(1);
            let least = self.specified_object_size(subtype).unwrap_or(0).div_ceil(8);
            let least = least.max(self.rounded_size(subtype).unwrap_or(0));
            let bytes = known(bytes).map_or(bytes, |it| size(least.max(it as u64)));
            return self.align_up(bytes, align.max(1));
        }
        if let Some(bytes) = self.layout(ty).size {
            return size(bytes);
        }
        let enclosing = self.enclosing_under(ty, constraint, None);
        self.record_size(ty, &enclosing)
    }

    /// The Object_Size or else the Size of an array subtype, if either is specified.
    fn specified_object_size(&self, subtype: SubtypeId) -> Option<u64> {
        let ty = self.program[subtype].ty;
        let holder = |it| self.types.constraint(it).map(|it| it.0);
        let is_like_first =
            holder(subtype).is_some() && holder(subtype) == holder(self.program[ty].first);
        let own = self
            .types
            .aspect(ty, |it| it.object_size)
            .filter(|_| is_like_first && !self.is_format_1());
        own.or(self.specified_size(subtype))
    }

    /// [`Self::object_size`] for an object yet to be made: too great a size does not wrap round.
    pub(super) fn size_to_allocate(&mut self, subtype: SubtypeId, constraint: &Bounds) -> Operand {
        let (ty, bytes) = (self.program[subtype].ty, self.object_size(subtype, constraint));
        if known(bytes).is_some() || self.types.array(ty).is_none() {
            return bytes;
        }
        let each = match self.pitch(ty) {
            Pitch::Bytes(bytes) => bytes,
            Pitch::Bits(bits) => size(bits),
        };
        let is_narrow = matches!(constraint[..], [(low, _)] if self.scalar_of(low).bits() <= 32);
        if is_narrow && known(each).is_some_and(|it| it < 1 << 28) {
            return bytes;
        }
        let mut estimate = self.convert(each, Scalar::F64);
        for &(low, high) in constraint {
            let (low, high) = (self.convert(low, Scalar::F64), self.convert(high, Scalar::F64));
            let difference = self.sub(high, low);
            let length = self.plus(difference, 1);
            let length = self.binary(Op::Max, length, self.like(length, 0));
            estimate = self.mul(estimate, length);
        }
        self.check(Cmp::Lt, estimate, self.like(estimate, ABSURD), Failure::Storage);
        bytes
    }

    /// The bytes that the present value of an object takes.
    pub(super) fn value_size(&mut self, view: &View) -> Operand {
        let ty = self.type_of(view);
        if self.types.is_class_wide(ty) {
            return self.class_wide_size(view);
        }
        if self.types.array(ty).is_some() {
            return self.array_size(ty, &view.bounds);
        }
        let is_fixed = self.is_by_copy(ty) || self.layout(ty).size.is_some();
        let constraint = if is_fixed { Bounds::new() } else { self.discriminant_values(view) };
        self.object_size(view.subtype, &constraint)
    }

    /// What GNAT takes for the size of a parameter, where that is less than its room: a packed array
    /// without its padding, and a record without the variants that it cannot have.
    pub(super) fn used_size(&mut self, view: &View) -> Option<Operand> {
        let ty = self.type_of(view);
        if self.is_format_1() || self.is_by_copy(ty) || self.has_tag(ty) || self.is_union(ty) {
            return None;
        }
        if self.types.array(ty).is_some() {
            return self.rounded_size(view.subtype).map(|_| self.array_size(ty, &view.bounds));
        }
        let (layout, components) = (self.layout(ty), self.own_components(self.layout_owner(ty))?);
        let whole = layout.size.filter(|_| {
            components.variant.is_some() && self.specified_size(view.subtype).is_none()
        })?;
        let discriminants = self.own_discriminants(ty).iter().map(|it| layout.slots[it]);
        let start = discriminants.map(|it| it.offset + it.width).max().unwrap_or(0);
        let bits = self.end_of_variant(view, &layout, components, start);
        let bytes = self.align_up(bits, layout.align * 8);
        let bytes = self.binary(Op::ShiftRight, bytes, size(3));
        Some(self.select(view.constrained, bytes, size(whole)))
    }

    /// The bit after the last component that a record has, of those in a list.
    fn end_of_variant(
        &mut self,
        record: &View,
        layout: &layout::Layout,
        components: &Components,
        start: u64,
    ) -> Operand {
        let ends =
            components.fields.iter().map(|it| layout.slots[it].offset + layout.slots[it].width);
        let shared = ends.fold(start, u64::max);
        let Some(part) = &components.variant else { return size(shared) };
        let value = self.implicitly(|this| this.discriminant(record, part.discriminant));
        part.variants.iter().enumerate().fold(size(shared), |end, (position, variant)| {
            let own = self.end_of_variant(record, layout, &variant.components, shared);
            let is_active = self.selects_variant(part, position, value);
            self.select(is_active, own, end)
        })
    }

    /// The bits that the present value of a composite takes.
    pub(super) fn value_bits(&mut self, view: &View) -> Operand {
        let ty = self.type_of(view);
        if self.types.array(ty).is_some() {
            return self.array_bits(ty, &view.bounds);
        }
        let layout = self.layout(ty);
        if layout.size.is_some() && !self.types.is_class_wide(ty) {
            return size(layout.end);
        }
        let bytes = match self.has_tag(ty) || self.is_format_1() {
            true => self.value_size(view),
            false => {
                let constraint = self.discriminant_values(view);
                self.unpadded_size(ty, &constraint)
            }
        };
        self.mul(bytes, size(8))
    }

    /// The size of a record of dynamic layout, without the padding at its end.
    fn unpadded_size(&mut self, ty: TypeId, constraint: &Bounds) -> Operand {
        let enclosing = self.enclosing_under(ty, constraint, None);
        self.flexible_offset(ty, None, &enclosing)
    }

    /// `S'Size`, in bits (RM 13.3(45)).
    pub fn subtype_size(&mut self, subtype: SubtypeId) -> Operand {
        let ty = self.program[subtype].ty;
        if self.is_by_copy(ty) {
            return size(self.scalar_size(subtype));
        }
        if let Some(bits) = self.specified_size(subtype) {
            return size(bits);
        }
        let constraint = self.greatest_constraint(subtype);
        if self.types.array(ty).is_some() {
            return self.array_bits(ty, &constraint);
        }
        let layout = self.layout(ty);
        if layout.size.is_some() && !self.has_tag(ty) {
            return size(layout.end);
        }
        let bytes = match self.has_tag(ty) || self.is_format_1() {
            true => self.object_size(subtype, &constraint),
            false => self.unpadded_size(ty, &constraint),
        };
        self.mul(bytes, size(8))
    }

    /// The subtype's constraint; for an unconstrained array, the ranges of its index subtypes.
    pub(super) fn greatest_constraint(&mut self, subtype: SubtypeId) -> Bounds {
        let constraint = self.subtype_bounds(subtype);
        match self.types.array(self.program[subtype].ty) {
            Some(array) if constraint.is_empty() => {
                array.indices.iter().map(|&it| self.bounds(it)).collect()
            }
            _ => constraint,
        }
    }

    /// The room that every object of the subtype takes, if that is static. Emits nothing.
    pub fn static_size(&mut self, subtype: SubtypeId) -> Option<u64> {
        if let Some(&bytes) = self.data.sizes.get(&subtype) {
            return bytes;
        }
        let ty = self.program[subtype].ty;
        let bytes = if self.types.is_class_wide(ty) || !self.size_folds(subtype, false) {
            None
        } else if self.is_by_copy(ty) || self.types.array(ty).is_some() {
            let constraint = self.subtype_bounds(subtype);
            known(self.object_size(subtype, &constraint)).map(|it| it as u64)
        } else {
            self.layout(ty).size.or_else(|| {
                let constraint = self.subtype_bounds(subtype);
                known(self.object_size(subtype, &constraint)).map(|it| it as u64)
            })
        };
        self.data.sizes.insert(subtype, bytes);
        bytes
    }

    /// Whether the size is static, given whether the enclosing object's discriminants are.
    fn size_folds(&mut self, subtype: SubtypeId, is_enclosed: bool) -> bool {
        let ty = self.program[subtype].ty;
        if self.is_by_copy(ty) {
            return true;
        }
        let is_constrained = !self.limits(subtype).is_empty();
        if let Some(array) = self.types.array(ty) {
            return is_constrained
                && self.limits_fold(subtype, is_enclosed)
                && self.static_size(array.element).is_some();
        }
        if self.layout(ty).size.is_some() {
            return true;
        }
        let discriminants_fold = match is_constrained {
            true => self.limits_fold(subtype, is_enclosed),
            false => self.has_static_domain(subtype),
        };
        discriminants_fold
            && self.replaced_parents(ty).into_iter().all(|it| self.limits_fold(it, true))
            && self.parts(ty).into_iter().all(|part| {
                let layout = self.layout(part);
                let mut flexible = layout.fields.iter().filter(|it| !layout.slots.contains_key(it));
                flexible.all(|&it| self.size_folds(self.component(it).subtype, true))
            })
    }

    /// Whether the subtypes of the indices or discriminants are static.
    fn has_static_domain(&self, subtype: SubtypeId) -> bool {
        let is_static = |it: SubtypeId| {
            self.types.class(self.program[it].ty) == Class::Access
                || self.static_bounds(it).is_some()
        };
        self.constrained_subtypes(subtype).into_iter().all(is_static)
    }

    fn limits_fold(&mut self, subtype: SubtypeId, is_enclosed: bool) -> bool {
        self.limits(subtype).iter().flatten().all(|limit| match limit {
            Limit::Value(value) => known(*value).is_some(),
            Limit::Discriminant(_) => is_enclosed && self.has_static_domain(subtype),
            Limit::PerObject => true,
        })
    }

    pub fn alignment(&mut self, subtype: SubtypeId) -> u64 {
        let ty = self.program[subtype].ty;
        let specified = self.types.aspect(ty, |it| it.alignment).map(|it| it.max(1));
        match self.types.array(ty) {
            _ if self.is_by_copy(ty) => specified.unwrap_or(self.stored(subtype).bytes().into()),
            Some(array) => specified.unwrap_or_else(|| {
                let is_packed = self.static_size(array.element).is_some()
                    && matches!(self.pitch(ty), Pitch::Bits(_));
                let natural = match is_packed {
                    true if let Pitch::Bits(bits @ (16 | 32 | 64)) = self.pitch(ty)
                        && !self.is_format_1() =>
                    {
                        bits / 8
                    }
                    true => self.rounded_size(subtype).unwrap_or(1),
                    false => self.alignment(array.element),
                };
                let bytes = self.is_atomic(ty).then(|| self.static_size(subtype)).flatten();
                bytes.filter(|it| matches!(it, 2 | 4 | 8)).unwrap_or(natural)
            }),
            None if self.types.is_class_wide(ty) => self.layout(ty).align.max(16),
            None => self.layout(ty).align.max(specified.filter(|_| !self.has_tag(ty)).unwrap_or(1)),
        }
    }
}

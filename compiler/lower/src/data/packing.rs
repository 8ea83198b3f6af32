//! What Pack does to components, and the alignment that a record is left with (RM 13.2, C.6).

use super::layout::Layout;
use super::*;

impl Lowerer<'_> {
    /// The alignment that GNAT gives a record of static size whose components are placed.
    pub(super) fn fitting_alignment(&mut self, ty: TypeId, layout: &Layout) -> u64 {
        let (aspects, mut align) = (&self.program[ty].aspects, layout.align);
        // One that is laid out to fill an integer is aligned like one.
        let has_clauses = !aspects.placements.is_empty();
        let is_packed = aspects.is_packed;
        let bits = aspects.size.unwrap_or(layout.end);
        let fills_integer = match bits {
            16 | 32 => is_packed || has_clauses,
            64 => is_packed || (has_clauses && aspects.size.is_some()),
            _ => false,
        };
        if fills_integer {
            align = align.max(bits / 8);
        }
        if self.is_format_1() {
            return align;
        }
        let bytes = bits.div_ceil(8).next_multiple_of(align);
        // A packed one keeps the alignment of a component where that costs no room.
        let has_variants = self.own_components(ty).is_some_and(|it| it.variant.is_some());
        for &field in layout.fields.iter().filter(|_| is_packed && !has_variants) {
            let (subtype, slot) = (self.component(field).subtype, layout.slots[&field]);
            let own =
                if self.is_elementary(subtype) { slot.width / 8 } else { self.alignment(subtype) };
            let is_whole = slot.width % 8 == 0 && own.is_power_of_two();
            if is_whole && slot.offset % (own * 8) == 0 && bytes % own == 0 {
                align = align.max(own);
            }
        }
        if self.is_atomic(ty) && matches!(bytes, 2 | 4 | 8) {
            align = bytes;
        }
        match aspects.object_size {
            // Objects of that size must be able to follow one another in an array.
            Some(bits @ 8..) => align.min(1 << (bits / 8).trailing_zeros()),
            _ => align,
        }
    }

    /// As with GNAT, the components of a packed record that fill whole bytes come first, if any of
    /// them would otherwise start inside a byte.
    pub(super) fn in_order_of_placing(&mut self, ty: TypeId, fields: &[EntityId]) -> Vec<EntityId> {
        let (aspects, mut fields) = (&self.program[ty].aspects, fields.to_vec());
        if fields.iter().all(|&it| self.is_packed_in(ty, it))
            && !aspects.keeps_order
            && aspects.convention == Convention::Ada
            && !self.is_format_1()
        {
            let mut odd_bits = |it| self.packed_width(ty, it).unwrap_or(0) % 8;
            let (mut position, mut is_split) = (0, false);
            for bits in fields.iter().map(|&it| odd_bits(it)) {
                is_split |= bits == 0 && position % 8 != 0;
                position += bits;
            }
            fields.sort_by_cached_key(|&it| is_split && odd_bits(it) != 0);
        }
        fields
    }

    /// Whether Pack applies to a component (RM 13.2(7), C.6(8.1)).
    fn is_packed_in(&self, ty: TypeId, field: EntityId) -> bool {
        let component = self.component(field);
        self.program[ty].aspects.is_packed
            && !component.is_aliased
            && (!component.is_independent || self.is_format_1())
            && !self.has_independent(ty, component.subtype)
    }

    pub(super) fn packed_width(&mut self, ty: TypeId, field: EntityId) -> Option<u64> {
        self.is_packed_in(ty, field).then(|| self.packed_size(self.component(field).subtype))?
    }

    /// The multiple of bits at which a component without a clause starts.
    pub(super) fn field_alignment(&mut self, ty: TypeId, field: EntityId) -> u64 {
        let subtype = self.component(field).subtype;
        match self.packed_width(ty, field) {
            Some(_) => 1,
            None if self.is_packed_in(ty, field)
                && self.may_be_unaligned(subtype)
                && !self.is_format_1() =>
            {
                8
            }
            None => self.alignment(subtype) * 8,
        }
    }

    fn may_be_unaligned(&mut self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        !(self.has_tag(ty) || self.types.is_limited(ty) || self.may_finalize(ty))
            && self.static_size(subtype).is_some()
    }

    /// Whether the components of `whole` that have that subtype are independently addressable.
    pub(super) fn has_independent(&self, whole: TypeId, part: SubtypeId) -> bool {
        let says = |ty, what: fn(&TypeAspects) -> bool| {
            self.types.aspect(ty, |it| what(it).then_some(())).is_some()
        };
        !self.is_format_1()
            && (says(whole, |it| it.has_independent_components)
                || says(self.program[part].ty, |it| it.is_independent))
    }

    /// Whether the type is aligned so that one instruction can move a whole object.
    pub(super) fn is_atomic(&self, ty: TypeId) -> bool {
        !self.is_format_1() && self.types.aspect(ty, |it| it.is_atomic.then_some(())).is_some()
    }

    /// The bits that a subtype takes in a packed type, if it is small enough to be packed.
    pub(super) fn packed_size(&mut self, subtype: SubtypeId) -> Option<u64> {
        self.may_be_unaligned(subtype).then_some(())?;
        let most = if self.is_elementary(subtype) || self.is_format_1() { 64 } else { 128 };
        known(self.subtype_size(subtype)).filter(|&bits| bits <= most).map(|bits| bits as u64)
    }
}

//! Where the components of a record lie.
//!
//! A tagged extension is a part of its own, after its parent's. In each part the components of
//! static size come first, at static offsets and with the variants overlaid. The *flexible* ones
//! follow, each after the one before it in its variant.

use super::constraint::{Enclosing, named_discriminant};
use super::*;

/// The size of a tag, and of the word by which the runtime knows a task or protected object.
pub(super) const WORD: u64 = 8;

#[derive(Default)]
pub(super) struct Layout {
    /// The type whose part comes before this one.
    pub parent: Option<TypeId>,
    /// Whether the part starts at a dynamic offset, to which its slots are relative.
    pub is_floating: bool,
    /// The discriminants and components of this part, in the order of its shape.
    pub fields: Vec<EntityId>,
    /// How many fields the parts before it have.
    pub inherited: u32,
    pub slots: FxHashMap<EntityId, Slot>,
    /// The offset of a task's or protected object's control word.
    pub control: u64,
    /// Where the slots end, in bits.
    pub end: u64,
    pub align: u64,
    /// The size in bytes, if all objects have the same static one.
    pub size: Option<u64>,
}

/// The static position of a component, in bits.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub offset: u64,
    pub width: u64,
    /// Whether it takes other than the whole bytes that an object of its subtype does.
    pub is_bit_field: bool,
}

impl<'a> Lowerer<'a> {
    pub fn has_tag(&self, ty: TypeId) -> bool {
        self.types.is_tagged(ty) || !self.types.view(self.types.root(ty)).progenitors.is_empty()
    }

    /// The ancestor whose layout a record type has.
    pub(super) fn layout_owner(&self, ty: TypeId) -> TypeId {
        let is_own = |&it: &TypeId| {
            let aspects = &self.program[it].aspects;
            match self.has_tag(it) {
                true => self.types.extension(it).is_some() || self.is_nominal(it),
                false => {
                    aspects.is_unchecked_union
                        || aspects.is_packed
                        || aspects.has_reversed_scalars.is_some()
                        || !aspects.placements.is_empty()
                }
            }
        };
        self.types.ancestors(ty).find(is_own).unwrap_or(self.types.root(ty))
    }

    fn is_nominal(&self, ty: TypeId) -> bool {
        self.types.interface(ty).is_some()
            || matches!(self.types.view(ty).definition, Definition::PrivateExtension { .. })
    }

    /// The components that one part declares.
    pub(super) fn own_components(&self, owner: TypeId) -> Option<&'a Components> {
        match self.types.definition(owner) {
            _ if self.has_tag(owner) && self.types.parent(owner).is_some() => {
                self.types.extension(owner)
            }
            Definition::Record(components) => Some(components),
            Definition::Protected(unit) => Some(&unit.components),
            _ => None,
        }
    }

    /// The discriminants that one part stores.
    pub(super) fn own_discriminants(&self, owner: TypeId) -> &'a [EntityId] {
        let ty = if self.has_tag(owner) { owner } else { self.types.root(owner) };
        match &self.types.view(ty).discriminants {
            Discriminants::Known(discriminants) => discriminants,
            _ => &[],
        }
    }

    /// A new discriminant of an untagged derived type is its parent's under another name.
    pub(super) fn stored_component(&self, mut entity: EntityId) -> EntityId {
        loop {
            let owner = self.component(entity).owner;
            // A type that is derived from an untagged partial view has a tag, but no extension.
            let adds_part = self.has_tag(owner) && self.layout_owner(owner) == owner;
            let parent = self.types.parent_subtype(owner).filter(|_| !adds_part);
            let Some((holder, Constraint::Discriminants(values))) =
                parent.and_then(|it| self.types.constraint(it))
            else {
                return entity;
            };
            match values.iter().position(|it| named_discriminant(it) == Some(entity)) {
                Some(at) => entity = self.types.discriminants(self.program[holder].ty)[at],
                None => return entity,
            }
        }
    }

    pub(super) fn layout(&mut self, ty: TypeId) -> Rc<Layout> {
        if let Some(layout) = self.data.layouts.get(&ty) {
            return layout.clone();
        }
        let owner = self.layout_owner(ty);
        let layout = if owner == ty { Rc::new(self.lay_out(ty)) } else { self.layout(owner) };
        self.data.layouts.insert(ty, layout.clone());
        layout
    }

    fn lay_out(&mut self, ty: TypeId) -> Layout {
        let aspects = &self.program[ty].aspects;
        let mut layout = Layout { align: 1, ..Layout::default() };
        if self.has_tag(ty) {
            (layout.end, layout.align) = (WORD * 8, WORD);
            layout.parent = self.types.parent(ty).map(|it| self.layout_owner(it));
        }
        if let Some(parent) = layout.parent.map(|it| self.layout(it)) {
            layout.inherited = parent.inherited + parent.fields.len() as u32;
            layout.is_floating = parent.size.is_none();
            (layout.end, layout.align) = (parent.size.unwrap_or(0) * 8, parent.align);
        } else if self.types.class(ty) != Class::Record {
            // A formal or incomplete type gets the same word, as its nominal contents.
            layout.control = layout.end / 8;
            let is_protected = self.types.class(ty) == Class::Protected;
            let bytes = if is_protected { crate::tasking::PROTECTED_HEADER } else { WORD };
            (layout.end, layout.align) = (layout.end + bytes * 8, WORD);
        }
        let (discriminants, components) = (self.own_discriminants(ty), self.own_components(ty));
        layout.fields = discriminants.to_vec();
        components.inspect(|it| it.flatten_into(&mut layout.fields));
        self.place_by_clauses(ty, &mut layout);
        let shared = [discriminants, components.map_or(&[], |it| &it.fields)].concat();
        let end = self.place_fields(ty, &shared, layout.end, &mut layout);
        layout.end = components.map_or(end, |it| self.place_components(ty, it, end, &mut layout));
        if layout.slots.len() == layout.fields.len() {
            layout.align = self.fitting_alignment(ty, &layout);
        }
        layout.align = aspects.alignment.unwrap_or(layout.align).max(1);
        if !layout.is_floating && layout.slots.len() == layout.fields.len() {
            let bits = layout.end.max(aspects.object_size.or(aspects.size).unwrap_or(0));
            layout.size = Some(bits.div_ceil(8).next_multiple_of(layout.align));
        }
        layout
    }

    /// RM 13.5.1.
    fn place_by_clauses(&mut self, ty: TypeId, layout: &mut Layout) {
        for clause in &self.program[ty].aspects.placements {
            let clause = self.in_default_order(ty, *clause);
            let component = self.stored_component(clause.component);
            let subtype = self.component(component).subtype;
            let Some(bytes) = self.static_size(subtype).filter(|_| !layout.is_floating) else {
                self.unsupported("a component clause in a record of dynamic layout");
                continue;
            };
            let fits = match self.is_elementary(subtype) {
                true => clause.size == bytes * 8 || clause.size > 64,
                false if self.types.array(self.program[subtype].ty).is_some() => {
                    // The padding of an array is never written.
                    let bounds = self.subtype_bounds(subtype);
                    let used = known(self.array_size(self.program[subtype].ty, &bounds));
                    used.is_some_and(|it| i128::from(clause.size) >= it * 8)
                }
                false => clause.size >= bytes * 8,
            };
            let is_bit_field = !clause.offset.is_multiple_of(8) || !fits;
            let align = self.alignment(subtype);
            if !is_bit_field && clause.offset.is_multiple_of(align * 8) {
                layout.align = layout.align.max(align);
            }
            let slot = Slot { offset: clause.offset, width: clause.size, is_bit_field };
            layout.slots.insert(component, slot);
            layout.end = layout.end.max(clause.offset + clause.size);
        }
    }

    pub(super) fn is_high_order_first(&self, ty: TypeId) -> bool {
        self.types.aspect(ty, |it| it.is_high_order_first.then_some(())).is_some()
    }

    /// Under the other bit order, the clauses for one position count bits from the top of the least
    /// machine scalar that holds them all (RM 13.5.1(13.3)).
    fn in_default_order(&self, ty: TypeId, clause: Placement) -> Placement {
        let end = |it: &Placement| it.offset - it.position * 8 + it.size;
        if !self.is_high_order_first(ty) || self.is_reversed(ty) || end(&clause) > 128 {
            return clause;
        }
        let together =
            self.program[ty].aspects.placements.iter().filter(|it| it.position == clause.position);
        let width =
            together.map(end).filter(|&it| it <= 128).max().unwrap_or(0).next_power_of_two().max(8);
        Placement { offset: clause.position * 8 + width - end(&clause), ..clause }
    }

    fn place_components(
        &mut self,
        ty: TypeId,
        components: &Components,
        start: u64,
        layout: &mut Layout,
    ) -> u64 {
        let shared = self.place_fields(ty, &components.fields, start, layout);
        let Some(part) = &components.variant else { return shared };
        // As in a union of C, all variants start at a place that suits each of them.
        let mut unplaced = Vec::new();
        part.variants.iter().for_each(|it| it.components.flatten_into(&mut unplaced));
        unplaced.retain(|it| !layout.slots.contains_key(it) && !self.is_format_1());
        let align = unplaced.into_iter().map(|it| self.field_alignment(ty, it)).max();
        let first = shared.next_multiple_of(align.map_or(1, |it| it.max(8)));
        let ends =
            part.variants.iter().map(|it| self.place_components(ty, &it.components, first, layout));
        ends.max().unwrap_or(shared)
    }

    fn place_fields(
        &mut self,
        ty: TypeId,
        fields: &[EntityId],
        mut end: u64,
        layout: &mut Layout,
    ) -> u64 {
        for field in self.in_order_of_placing(ty, fields) {
            if layout.slots.contains_key(&field) {
                continue;
            }
            let component = self.component(field);
            if component.is_discriminant && self.is_union(ty) {
                layout.slots.insert(field, Slot { offset: 0, width: 0, is_bit_field: false });
                continue;
            }
            let (bytes, align) =
                (self.static_size(component.subtype), self.field_alignment(ty, field).div_ceil(8));
            let packed = self.packed_width(ty, field);
            let slot = match (packed, bytes) {
                (Some(width), Some(bytes)) => Slot {
                    offset: end,
                    width,
                    is_bit_field: !end.is_multiple_of(8) || width != bytes * 8,
                },
                _ => {
                    layout.align = layout.align.max(align);
                    let Some(bytes) = bytes else { continue };
                    let offset = end.next_multiple_of(align * 8);
                    Slot { offset, width: bytes * 8, is_bit_field: false }
                }
            };
            end = slot.offset + slot.width;
            layout.slots.insert(field, slot);
        }
        end
    }

    pub(super) fn align_up(&mut self, offset: Operand, align: u64) -> Operand {
        if align == 1 {
            return offset;
        }
        let above = self.plus(offset, i128::from(align) - 1);
        self.binary(Op::And, above, int(-i128::from(align), Scalar::I64))
    }

    /// Where the slots of a part count from.
    pub(super) fn part_start(&mut self, layout: &Layout, enclosing: &Enclosing) -> Operand {
        match layout.parent.filter(|_| layout.is_floating) {
            Some(parent) => {
                let end = self.record_size(parent, enclosing);
                self.align_up(end, layout.align)
            }
            None => size(0),
        }
    }

    /// The size of a record with those discriminants.
    pub(super) fn record_size(&mut self, ty: TypeId, enclosing: &Enclosing) -> Operand {
        let layout = self.layout(ty);
        if let Some(bytes) = layout.size {
            return size(bytes);
        }
        let end = self.flexible_offset(ty, None, enclosing);
        self.align_up(end, layout.align)
    }

    /// The offset of a flexible component of the type's last part; with none, the end of the part.
    pub(super) fn flexible_offset(
        &mut self,
        ty: TypeId,
        wanted: Option<EntityId>,
        enclosing: &Enclosing,
    ) -> Operand {
        let layout = self.layout(ty);
        let start = self.part_start(&layout, enclosing);
        let offset = self.plus(start, layout.end.div_ceil(8).into());
        match self.own_components(self.layout_owner(ty)) {
            Some(components) => self.advance(&layout, components, offset, wanted, enclosing),
            None => offset,
        }
    }

    fn advance(
        &mut self,
        layout: &Layout,
        components: &Components,
        mut offset: Operand,
        wanted: Option<EntityId>,
        enclosing: &Enclosing,
    ) -> Operand {
        for &field in components.fields.iter().filter(|it| !layout.slots.contains_key(it)) {
            let subtype = self.component(field).subtype;
            let align = self.alignment(subtype);
            offset = self.align_up(offset, align);
            if wanted == Some(field) {
                return offset;
            }
            let constraint = self.constraint_in(subtype, enclosing);
            let bytes = self.object_size(subtype, &constraint);
            offset = self.add(offset, bytes);
        }
        let Some(part) = &components.variant else { return offset };
        if let Some(at) = wanted.and_then(|it| variant_holding(part, it)) {
            return self.advance(layout, &part.variants[at].components, offset, wanted, enclosing);
        }
        let (least, greatest) = enclosing.span(part.discriminant);
        let mut end = offset;
        for (position, variant) in part.variants.iter().enumerate() {
            let own = self.advance(layout, &variant.components, offset, None, enclosing);
            if own != offset && least == greatest {
                let is_active = self.selects_variant(part, position, least);
                end = self.select(is_active, own, end);
            } else if own != offset {
                end = self.binary(Op::Max, own, end);
            }
        }
        end
    }

    /// Whether that value of the discriminant selects a variant.
    pub(super) fn selects_variant(
        &mut self,
        part: &VariantPart,
        position: usize,
        value: Operand,
    ) -> Operand {
        let choices = &part.variants[position].choices;
        let is_others = matches!(choices[..], [Choice::Others]);
        let tested = if is_others {
            &part.variants[..position]
        } else {
            &part.variants[position..=position]
        };
        let mut found = FALSE;
        for variant in tested {
            for (low, high) in self.choice_cases(&variant.choices) {
                let (low, high) = (self.like(value, low), self.like(value, high));
                let is_in = match low == high {
                    true => self.compare(Cmp::Eq, value, low),
                    false => self.within(value, low, high),
                };
                found = self.or(found, is_in);
            }
        }
        if is_others { self.not(found) } else { found }
    }

    /// Writes code for each component that exists, of those in a list.
    pub(super) fn for_components(
        &mut self,
        record: &View,
        components: &'a Components,
        is_reverse: bool,
        visit: &mut dyn FnMut(&mut Self, EntityId),
    ) {
        if !is_reverse {
            components.fields.iter().for_each(|&it| visit(self, it));
        }
        if let Some(part) = &components.variant {
            let value = self.discriminant(record, part.discriminant);
            let done = self.new_block();
            let blocks: Vec<_> = part.variants.iter().map(|_| self.new_block()).collect();
            let mut cases = Vec::new();
            for (variant, &block) in part.variants.iter().zip(&blocks) {
                let ranges = self.choice_cases(&variant.choices);
                cases.extend(ranges.into_iter().map(|(low, high)| (low, high, block)));
            }
            self.switch(value, cases, blocks[blocks.len() - 1]);
            for (variant, block) in part.variants.iter().zip(blocks) {
                self.switch_to(block);
                self.for_components(record, &variant.components, is_reverse, visit);
                self.goto(done);
            }
            self.switch_to(done);
        }
        if is_reverse {
            components.fields.iter().rev().for_each(|&it| visit(self, it));
        }
    }

    /// The owners of the parts of a record type, the root's first.
    pub(super) fn parts(&mut self, ty: TypeId) -> Vec<TypeId> {
        let last = self.layout_owner(ty);
        let mut parts: Vec<_> =
            std::iter::successors(Some(last), |&it| self.layout(it).parent).collect();
        parts.reverse();
        parts
    }
}

/// The position of the variant that declares a component, at any depth.
pub(super) fn variant_holding(part: &VariantPart, component: EntityId) -> Option<usize> {
    part.variants.iter().position(|Variant { components, .. }| {
        components.fields.contains(&component)
            || components
                .variant
                .as_ref()
                .is_some_and(|it| variant_holding(it, component).is_some())
    })
}

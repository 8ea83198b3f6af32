//! Names: the views of components, elements, slices and designated objects (RM 4.1).

use super::constraint::Enclosing;
use super::layout::variant_holding;
use super::size::Pitch;
use super::*;

impl Lowerer<'_> {
    /// The object that an expression names, or a temporary that holds its value.
    pub fn view(&mut self, expr: &Expr) -> View {
        self.at(expr.span, |this| this.view_here(expr))
    }

    fn view_here(&mut self, expr: &Expr) -> View {
        match &expr.kind {
            ExprKind::Object(entity) => self.object_view(*entity),
            ExprKind::CurrentInstance(ty) => self.current_instance(*ty),
            ExprKind::Target => self.names.target.clone().expect("`@` is inside an assignment"),
            ExprKind::Component(prefix, component) => {
                let record = self.view(prefix);
                self.check_variant(&record, *component);
                self.field(&record, *component)
            }
            ExprKind::Index(prefix, indices) => {
                let array = self.view(prefix);
                let pairs = indices.iter().zip(&array.bounds);
                let indices: SmallVec<[_; 2]> =
                    pairs.map(|(index, &(low, high))| self.index_value(index, low, high)).collect();
                self.element(&array, &indices)
            }
            ExprKind::Slice(prefix, range) => {
                let array = self.view(prefix);
                let index = self.constrained_subtypes(array.subtype)[0];
                let range = self.range(range, self.program[index].ty);
                self.check_subrange(range, array.bounds[0], Failure::Range);
                self.slice(&array, range)
            }
            ExprKind::Deref(pointer) => {
                let address = self.value(pointer);
                if !self.program.excludes_null(pointer.subtype) {
                    self.check(Cmp::Ne, address, NULL, Failure::Access);
                }
                self.designated_view(address, self.program.type_of(pointer))
            }
            _ if self.is_elementary(expr.subtype) => {
                let value = self.value(expr);
                self.temporary_view(value, expr.subtype)
            }
            ExprKind::Error(gap) => self.unreadable_view(gap, expr.subtype),
            ExprKind::Parenthesized(operand) => self.view(operand),
            ExprKind::Convert(operand) => {
                let view = self.view(operand);
                let view = self.convert_view(view, expr.subtype);
                self.check_converted(&view, self.program.type_of(operand));
                view
            }
            ExprKind::Qualify(operand) if !create::is_constructed(operand) => {
                let operand = self.view(operand);
                self.qualify(operand, expr.subtype)
            }
            ExprKind::Declare(declarations, value) => {
                self.declarations(declarations);
                self.view(value)
            }
            ExprKind::If(..) | ExprKind::Case(..) | ExprKind::Raise { .. } => {
                self.merge(expr, None, |this, arm| {
                    let view = this.view(arm);
                    this.aligned(view)
                })
            }
            ExprKind::Attribute(attribute) => self.composite_attribute(attribute, expr),
            _ => {
                let temporary = self.build(expr, Destination::Temporary);
                self.own(&temporary);
                temporary
            }
        }
    }

    /// Checks that a range is null or lies within the bounds.
    pub(super) fn check_subrange(
        &mut self,
        (first, last): (Operand, Operand),
        (low, high): (Operand, Operand),
        failure: Failure,
    ) {
        if (first, last) == (low, high) {
            return;
        }
        let has_values = self.compare(Cmp::Le, first, last);
        self.if_then(has_values, |this| {
            if first != low {
                this.check_within(first, low, high, failure);
            }
            if last != high {
                this.check_within(last, low, high, failure);
            }
        });
    }

    /// An object of a subtype that depends on no discriminant.
    pub(super) fn view_at(&mut self, place: Place, subtype: SubtypeId) -> View {
        let constraint = self.subtype_bounds(subtype);
        self.variable_view(place, subtype, constraint)
    }

    /// An object whose discriminants can change, unless a constraint is given.
    pub(super) fn variable_view(&self, place: Place, subtype: SubtypeId, bounds: Bounds) -> View {
        let is_mutable = bounds.is_empty() && self.is_mutable(subtype);
        View { constrained: boolean(!is_mutable), ..View::stored(place, subtype, bounds) }
    }

    /// Whether assignment can change the discriminants of a variable of the subtype.
    pub(super) fn is_mutable(&self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.types.has_default_discriminants(ty)
            && !self.types.is_constrained(subtype)
            && !self.has_tag(ty)
    }

    /// RM 4.1.3(15).
    pub(super) fn check_variant(&mut self, record: &View, component: EntityId) {
        let owner = self.component(component).owner;
        if self.is_union(self.type_of(record)) {
            return;
        }
        let mut components = self.own_components(owner);
        while let Some(part) = components.and_then(|it| it.variant.as_deref())
            && let Some(position) = variant_holding(part, component)
        {
            let value = self.discriminant(record, part.discriminant);
            let exists = self.selects_variant(part, position, value);
            self.check_that(exists, Failure::Discriminant);
            components = Some(&part.variants[position].components);
        }
    }

    /// The same record, seen as an ancestor of its type.
    pub(super) fn as_ancestor(&mut self, record: &View, ancestor: TypeId) -> View {
        let ty = self.type_of(record);
        let wanted = self.types.discriminants(ancestor);
        let mut bounds = record.bounds.clone();
        if wanted.is_empty() {
            bounds.clear();
        } else if wanted != self.types.discriminants(ty) && !bounds.is_empty() {
            let enclosing = self.enclosing_under(ty, &bounds, None);
            bounds = wanted.iter().map(|&it| enclosing.span(it)).collect();
        }
        View { subtype: self.program[ancestor].base, bounds, ..record.clone() }
    }

    /// A component, with no check that it exists.
    pub fn field(&mut self, record: &View, component: EntityId) -> View {
        self.field_in(record, component, None)
    }

    /// [`Self::field`], given the record's discriminants if they are at hand.
    pub(super) fn field_in(
        &mut self,
        record: &View,
        component: EntityId,
        enclosing: Option<&Enclosing>,
    ) -> View {
        let stored = self.stored_component(component);
        let Component { owner, subtype, .. } = *self.component(stored);
        let part = if self.has_tag(owner) { owner } else { self.type_of(record) };
        let layout = self.layout(part);
        let slot = layout.slots.get(&stored).copied();
        let is_dependent = slot.is_none() || self.is_per_object(subtype);
        let loaded = match (enclosing, layout.parent) {
            (None, _) if is_dependent => {
                let part = self.as_ancestor(record, part);
                self.enclosing(&part)
            }
            (None, Some(parent)) if layout.is_floating => {
                let parent = self.as_ancestor(record, parent);
                self.enclosing(&parent)
            }
            _ => Enclosing::default(),
        };
        let enclosing = enclosing.unwrap_or(&loaded);
        let offset = match slot {
            Some(slot) => {
                let start = self.part_start(&layout, enclosing);
                self.plus(start, (slot.offset / 8).into())
            }
            None => self.flexible_offset(part, Some(stored), enclosing),
        };
        let position = layout.fields.iter().position(|&it| it == stored);
        let field = layout.inherited + position.expect("a part has its own components") as u32;
        let mut place = record.place.clone().then(Step::Field { field, offset });
        if let Some(slot) = slot.filter(|it| it.is_bit_field || place.bits.is_some()) {
            self.add_bits(&mut place, size(slot.offset % 8), slot.width);
        }
        let constraint = self.constraint_in(subtype, enclosing);
        let view = self.variable_view(place, subtype, constraint);
        self.in_storage_order(part, View { is_inside_volatile: self.is_volatile(record), ..view })
    }

    /// Moves a place on by some bits, and makes it a bit field.
    fn add_bits(&mut self, place: &mut Place, bits: Operand, width: u64) {
        let offset = place.bits.map_or(bits, |outer| self.add(outer.offset, bits));
        place.bits = Some(BitField { offset, width: width.min(64) as u8 });
    }

    /// The word by which the runtime knows a task or protected object.
    pub fn control_word(&mut self, object: &View) -> Place {
        let offset = size(self.layout(self.types.root(self.type_of(object))).control);
        object.place.clone().then(Step::Hidden { offset })
    }

    /// `index - low`, as an `I64`.
    pub(super) fn distance(&mut self, index: Operand, low: Operand) -> Operand {
        let (index, low) = (self.convert(index, Scalar::I64), self.convert(low, Scalar::I64));
        self.sub(index, low)
    }

    /// How far apart elements are in whole bytes, or else in bits.
    fn spacing(&mut self, pitch: Pitch) -> (Operand, u64) {
        match pitch {
            Pitch::Bytes(bytes) => (bytes, 0),
            Pitch::Bits(bits) if bits % 8 == 0 => (size(bits / 8), 0),
            Pitch::Bits(bits) => (size(0), bits),
        }
    }

    /// An element, with no check.
    pub fn element(&mut self, array: &View, indices: &[Operand]) -> View {
        let ty = self.type_of(array);
        let (subtype, pitch) = (self.element_subtype(ty), self.pitch(ty));
        let (bytes, bits) = self.spacing(pitch);
        let (mut place, mut bit_offset) = (array.place.clone(), size(0));
        for (dimension, &index) in indices.iter().enumerate() {
            let low = array.bounds[dimension].0;
            let row = match self.is_column_major(ty) {
                true => self.element_count(&array.bounds[..dimension]),
                false => self.element_count(&array.bounds[dimension + 1..]),
            };
            place.path.push(Step::Index { index, low, stride: self.mul(row, bytes) });
            if bits > 0 {
                let (distance, row) = (self.distance(index, low), self.mul(row, size(bits)));
                let skipped = self.mul(distance, row);
                bit_offset = self.add(bit_offset, skipped);
            }
        }
        match pitch {
            Pitch::Bits(width) => self.add_bits(&mut place, bit_offset, width),
            Pitch::Bytes(bytes) if place.bits.is_some() => {
                self.add_bits(&mut place, size(0), known(bytes).unwrap_or(0) as u64 * 8);
            }
            Pitch::Bytes(_) => {}
        }
        let view = self.view_at(place, subtype);
        self.in_storage_order(ty, View { is_inside_volatile: self.is_volatile(array), ..view })
    }

    /// The element that is so many places (`I64`s) from the first in each dimension.
    pub(super) fn element_at(&mut self, array: &View, positions: &[Operand]) -> View {
        let mut indices = SmallVec::<[_; 2]>::new();
        for (&position, &(low, _)) in positions.iter().zip(&array.bounds) {
            let position = self.convert(position, self.scalar_of(low));
            indices.push(self.add(low, position));
        }
        self.element(array, &indices)
    }

    /// Writes a loop over `0 .. count - 1`.
    pub(super) fn repeat(&mut self, count: Operand, body: impl FnOnce(&mut Self, Operand)) {
        let last = self.plus(count, -1);
        self.for_range((size(0), last), false, body);
    }

    /// Writes loops over the positions of the elements of an array.
    pub(super) fn for_positions(
        &mut self,
        bounds: &[(Operand, Operand)],
        outer: &mut Vec<Operand>,
        visit: &mut dyn FnMut(&mut Self, &[Operand]),
    ) {
        let Some(&range) = bounds.get(outer.len()) else { return visit(self, outer) };
        let length = self.length(range);
        self.repeat(length, |this, position| {
            outer.push(position);
            this.for_positions(bounds, outer, visit);
            outer.pop();
        });
    }

    /// Writes loops over the elements of an array, in canonical order (RM 5.5.2(11)).
    pub(super) fn for_elements(&mut self, array: &View, mut visit: impl FnMut(&mut Self, View)) {
        self.each_element(array, false, &mut visit);
    }

    /// The same, or in the reverse of that order.
    pub fn each_element(
        &mut self,
        array: &View,
        is_reverse: bool,
        visit: &mut dyn FnMut(&mut Self, View),
    ) {
        let mut dimensions: Vec<_> = (0..array.bounds.len()).collect();
        if self.is_column_major(self.type_of(array)) {
            dimensions.reverse();
        }
        let mut indices = vec![NULL; dimensions.len()];
        self.for_indices(array, &dimensions, is_reverse, &mut indices, visit);
    }

    fn for_indices(
        &mut self,
        array: &View,
        dimensions: &[usize],
        is_reverse: bool,
        indices: &mut [Operand],
        visit: &mut dyn FnMut(&mut Self, View),
    ) {
        let Some((&dimension, inner)) = dimensions.split_first() else {
            let element = self.element(array, indices);
            return visit(self, element);
        };
        self.for_range(array.bounds[dimension], is_reverse, |this, index| {
            indices[dimension] = index;
            this.for_indices(array, inner, is_reverse, indices, visit);
        });
    }

    /// A slice, with no check.
    pub(super) fn slice(&mut self, array: &View, (first, last): (Operand, Operand)) -> View {
        let ty = self.type_of(array);
        let (low, pitch) = (array.bounds[0].0, self.pitch(ty));
        let (stride, bits) = self.spacing(pitch);
        let mut place = array.place.clone().then(Step::Slice { first, last, low, stride });
        if bits > 0 {
            let distance = self.distance(first, low);
            let skipped = self.mul(distance, size(bits));
            self.add_bits(&mut place, skipped, 0);
        }
        View {
            place,
            subtype: self.program[ty].base,
            bounds: smallvec![(first, last)],
            ..array.clone()
        }
    }

    /// The slice of `length` elements that starts at that position; both are `I64`s.
    pub(super) fn window(&mut self, array: &View, position: Operand, length: Operand) -> View {
        let (low, high) = array.bounds[0];
        let bounds = (self.convert(low, Scalar::I64), self.convert(high, Scalar::I64));
        let first = self.add(bounds.0, position);
        let more = self.plus(length, -1);
        let last = self.add(first, more);
        self.slice(&View { bounds: smallvec![bounds], ..array.clone() }, (first, last))
    }

    /// The address of the first byte of an object, for the compiler's own use.
    pub fn address(&mut self, view: &View) -> Operand {
        let place = Place { bits: None, ..view.place.clone() };
        self.implicitly(|this| this.address_of(place))
    }

    /// The address and the length of a one-dimensional array, all of which is read.
    pub fn text(&mut self, expr: &Expr) -> (Operand, Operand) {
        let view = self.view(expr);
        let view = self.aligned(view);
        self.at(expr.span, |this| this.inspect(&view));
        (self.address(&view), self.length(view.bounds[0]))
    }

    /// A string whose bounds are `1 .. length`.
    pub fn text_view(&mut self, address: Operand, length: Operand, subtype: SubtypeId) -> View {
        let bounds = smallvec![(int(1, Scalar::I32), self.convert(length, Scalar::I32))];
        View::stored(Place::at(address), subtype, bounds)
    }

    /// Tells the analyses that every part of an object is read.
    pub(super) fn inspect(&mut self, view: &View) {
        if matches!(view.place.root, ir::Root::Pointer(Operand::Address(ir::Address::Data(_)))) {
            return;
        }
        let is_dense = view.place.bits.is_none() && self.has_only_elements(self.type_of(view));
        let size = if is_dense { self.value_size(view) } else { size(0) };
        self.emit(Action::Inspect { place: Place { bits: None, ..view.place.clone() }, size });
    }

    /// Whether a type is elementary or an array of such, so that it has no padding between parts.
    pub(super) fn has_only_elements(&self, ty: TypeId) -> bool {
        match self.types.array(ty) {
            Some(_) => self.has_only_elements(self.program[self.element_subtype(ty)].ty),
            None => self.is_by_copy(ty),
        }
    }

    /// Tells the analyses that what follows gives every part of an object a value.
    pub(super) fn mark_defined(&mut self, view: &View) {
        self.emit(Action::Define { place: Place { bits: None, ..view.place.clone() } });
    }

    /// Tells the analyses that an object gets the value of another, by other means than a copy.
    pub(super) fn mark_copied(&mut self, to: &View, from: &View) {
        let [to, from] = [to, from].map(|view| Place { bits: None, ..view.place.clone() });
        self.emit(Action::Mirror { to, from: from.into() });
    }

    /// The view, in a form that later declarations and their bodies can name.
    pub fn keep_view(&mut self, mut view: View) -> View {
        view.place = self.keep_place(view.place);
        view.constrained = self.keep(view.constrained);
        for (low, high) in &mut view.bounds {
            let is_single = low == high;
            *low = self.keep(*low);
            *high = if is_single { *low } else { self.keep(*high) };
        }
        view
    }
}

//! Conversions and qualification of composite objects, and unchecked conversion (RM 4.6, 13.9).

use super::*;

impl Lowerer<'_> {
    /// Sees an object as one of another subtype, with all the checks.
    pub fn convert_view(&mut self, view: View, to: SubtypeId) -> View {
        let view = self.conform(view, to);
        // Even an object of that very subtype may have had a component changed (RM 3.2.4(31)).
        self.check_predicates(&view, to);
        view
    }

    /// RM 4.7(4).
    pub(super) fn qualify(&mut self, view: View, to: SubtypeId) -> View {
        if self.types.array(self.program[to].ty).is_some() {
            let required = self.subtype_bounds(to);
            self.check_constraint(&view, &required);
        }
        if self.types.is_class_wide(self.program[to].ty) {
            self.check_predicates(&view, to);
            return view;
        }
        self.convert_view(view, to)
    }

    /// [`Self::convert_view`] without predicates. It is a copy if the representation changes.
    pub(super) fn conform(&mut self, view: View, to: SubtypeId) -> View {
        let (from, ty) = (self.type_of(&view), self.program[to].ty);
        if self.is_by_copy(ty) {
            return view;
        }
        if self.types.class(from) == Class::Error {
            return self.missing_view(to);
        }
        let required = self.subtype_bounds(to);
        let mut converted = if self.types.array(ty).is_some() {
            View { bounds: self.converted_bounds(&view, to, required), ..view.clone() }
        } else {
            let mut record = if from == ty { view.clone() } else { self.as_record_type(&view, ty) };
            // The discriminants are still where the old type has them.
            if self.same_representation(from, ty) {
                self.check_constraint(&record, &required);
            }
            if !required.is_empty() && record.bounds.is_empty() {
                (record.bounds, record.constrained) = (required, TRUE);
            }
            record
        };
        converted.subtype = to;
        if !self.same_representation(from, ty) {
            converted = self.represent_anew(&view, converted);
        }
        converted
    }

    fn represent_anew(&mut self, old: &View, new: View) -> View {
        let is_array = self.types.array(self.type_of(old)).is_some();
        let room = if is_array { new.bounds.clone() } else { Bounds::new() };
        let copy = self.reserve(Destination::Anonymous, new.subtype, room);
        self.transfer(&copy, old);
        if !is_array {
            let required = self.subtype_bounds(new.subtype);
            self.check_constraint(&copy, &required);
        }
        View { place: copy.place, ..new }
    }

    /// RM 4.6(37-38).
    fn converted_bounds(&mut self, array: &View, to: SubtypeId, required: Bounds) -> Bounds {
        if !required.is_empty() {
            self.check_lengths(&array.bounds, &required);
            return required;
        }
        let indices =
            self.constrained_subtypes(array.subtype).into_iter().zip(self.constrained_subtypes(to));
        let mut bounds = array.bounds.clone();
        for ((from, to), range) in indices.zip(&mut bounds).filter(|((from, to), _)| from != to) {
            let [from, base] = [from, to].map(|it| self.program[self.program[it].ty].base);
            *range =
                (self.convert_value(range.0, from, base), self.convert_value(range.1, from, base));
            self.check_range_in(*range, to);
        }
        bounds
    }

    pub(super) fn check_lengths(&mut self, left: &Bounds, right: &Bounds) {
        for (&left, &right) in left.iter().zip(right).filter(|(left, right)| left != right) {
            let (left, right) = (self.length(left), self.length(right));
            self.check(Cmp::Eq, left, right, Failure::Length);
        }
    }

    /// Sees a record as one of a related type (RM 4.6(42-45)).
    fn as_record_type(&mut self, record: &View, ty: TypeId) -> View {
        let (from, base) = (self.type_of(record), self.program[ty].base);
        let specific = self.types.specific(ty);
        if self.types.ancestors(from).any(|it| it == specific) {
            let mut view = View { subtype: base, ..self.as_ancestor(record, specific) };
            if specific != ty {
                view.bounds.clear();
            } else if view.place.path.is_empty() && self.has_tag(ty) {
                view.place.seen_as = Some(self.shape(base));
            }
            return view;
        }
        if self.has_tag(ty) {
            if self.types.is_class_wide(from) && !self.types.descends(from, ty) {
                let holds = self.tag_descends(record, ty);
                self.check_that(holds, Failure::Tag);
            }
            let address = self.address_of(record.place.clone());
            return View::stored(self.object_at(address, base), base, Bounds::new());
        }
        let root = self.types.root(ty);
        if !self.replaced_parents(ty).is_empty() {
            // The new type may fix discriminants of its parent, or give two of them one value.
            let stored = View { bounds: Bounds::new(), ..record.clone() };
            let values = self.discriminant_values_as(&stored, ty);
            let expected = self.enclosing_under(ty, &values, None);
            let required =
                self.types.discriminants(root).iter().map(|&it| expected.span(it)).collect();
            let as_root = View { bounds: Bounds::new(), ..stored };
            let actual = self.discriminant_values_as(&as_root, root);
            let same = self.same_constraint(&actual, &required);
            self.check_that(same, Failure::Discriminant);
            for (&it, &(value, _)) in self.types.discriminants(ty).iter().zip(&values) {
                let subtype = self.component(it).subtype;
                self.convert_value(value, self.program[self.program[subtype].ty].base, subtype);
            }
        }
        let is_same = self.types.discriminants(from) == self.types.discriminants(ty);
        let bounds = if is_same { record.bounds.clone() } else { Bounds::new() };
        View { subtype: base, bounds, ..record.clone() }
    }

    /// The discriminants that a related untagged type would find in the record.
    fn discriminant_values_as(&mut self, record: &View, ty: TypeId) -> Bounds {
        let all = self.types.discriminants(ty).iter();
        all.map(|&it| self.discriminant(record, it)).map(|value| (value, value)).collect()
    }

    /// An object of another subtype, with the same bits.
    pub fn unchecked_convert(&mut self, source: &View, to: SubtypeId) -> View {
        let (is_from_scalar, is_to_scalar) =
            (self.is_elementary(source.subtype), self.is_elementary(to));
        if is_from_scalar && is_to_scalar {
            let (bits, scalar) = (self.read_stored(source), self.stored(to));
            let (bits, width) = (self.reinterpret(bits, scalar), self.scalar_size(source.subtype));
            let bits = self.keep_own_bits(bits, size(width), to);
            let result = self.reserve(Destination::Anonymous, to, Bounds::new());
            self.store(result.place.clone(), bits);
            return result;
        }
        let source = self.aligned(source.clone());
        let (available, mut constraint) = (self.value_size(&source), self.subtype_bounds(to));
        if self.is_open_array(to) {
            constraint = self.bounds_to_fill(to, available);
        }
        let is_definite = self.types.is_definite(to) || self.is_open_array(to);
        let needed = if is_definite { self.object_size(to, &constraint) } else { available };
        let room = self.binary(Op::Max, needed, available);
        let address = match known(room) {
            Some(room @ ..=4096) => {
                let buffer = self.buffer(room as u64, 16);
                self.address_of(buffer)
            }
            _ => self.stack_allocate(room),
        };
        if room != available {
            self.emit(Action::Fill { place: Place::at(address), byte: FALSE, size: room });
        }
        if is_from_scalar {
            let bits = self.read_stored(&source);
            self.store(Place::at(address), bits);
        } else {
            self.emit(Action::Copy {
                to: Place::at(address),
                from: source.place.clone().into(),
                size: available,
            });
        }
        let result = View::stored(Place::at(address), to, constraint);
        if is_to_scalar && !self.stored(to).is_real() {
            // The source may have fewer bits than the object that holds the result.
            let (value, bits) = (self.read_stored(&result), self.value_bits(&source));
            let is_signed = self.has_negative_values(to);
            let value = self.extend_low_bits(value, bits, is_signed);
            let value = self.keep_own_bits(value, bits, to);
            self.store(result.place.clone(), value);
        }
        result
    }

    /// Cuts the result of an unchecked conversion from `width` bits down to the Size of its
    /// subtype, whose top bit is then the sign. Other bits stay where they show that the value is
    /// not valid, as with GNAT.
    fn keep_own_bits(&mut self, value: Operand, width: Operand, to: SubtypeId) -> Operand {
        let (scalar, own) = (self.scalar_of(value), self.scalar_size(to));
        if scalar.is_real() || own >= scalar.bits().into() {
            return value;
        }
        let ty = self.program[to].ty;
        let takes_every_pattern = self.types.class(ty) != Class::Enumeration
            && self.static_bounds(to) == self.static_bounds(self.program[ty].first)
            && self
                .static_bounds(to)
                .is_some_and(|(low, high)| high.abs_diff(low) == (1 << own) - 1);
        if width != size(own) && !takes_every_pattern {
            return value;
        }
        let is_signed = self.has_negative_values(to);
        self.extend_low_bits(value, size(own), is_signed)
    }

    /// The bounds with which an unconstrained array takes so many bytes.
    fn bounds_to_fill(&mut self, array: SubtypeId, bytes: Operand) -> Bounds {
        let mut bounds = self.greatest_constraint(array);
        bounds.iter_mut().for_each(|range| range.1 = range.0);
        let (each, bits) =
            (self.array_bits(self.program[array].ty, &bounds), self.mul(bytes, size(8)));
        let each = self.binary(Op::Max, each, size(1));
        let (count, index) =
            (self.binary(Op::Div, bits, each), self.constrained_subtypes(array)[0]);
        bounds[0] = self.positional_bounds(None, count, index);
        bounds
    }
}

//! Scalars that lie with their high-order bits first, under GNAT's Scalar_Storage_Order.
//!
//! The bits of such a component count from the top of each byte. It is read and written a byte at
//! a time, each part as a bit field.

use super::size::Pitch;
use super::*;

/// A part of a scalar that lies within one byte, and how many bits of the scalar are below it.
struct Piece {
    place: Place,
    shift: Operand,
}

impl Lowerer<'_> {
    pub(super) fn is_reversed(&self, ty: TypeId) -> bool {
        self.types.aspect(ty, |it| it.has_reversed_scalars).unwrap_or(false)
    }

    /// A component of a record or an array of the type, seen in that type's storage order.
    pub(super) fn in_storage_order(&mut self, whole: TypeId, mut part: View) -> View {
        if !self.is_reversed(whole) {
            return part;
        }
        let is_scalar = self.types.class(self.type_of(&part)).is_scalar();
        let is_placed = part.place.bits.is_none_or(|bits| {
            known(bits.offset).is_some_and(|it| is_scalar || it % 8 == 0 && bits.width % 8 == 0)
        });
        let is_packed = self.types.array(whole).is_some()
            && matches!(self.pitch(whole), Pitch::Bits(bits) if bits % 8 != 0);
        if is_packed || !is_placed {
            self.unsupported("this packing under Scalar_Storage_Order");
        } else if is_scalar {
            part.form = Form::Reversed;
        }
        part
    }

    /// The parts of a scalar, and the number of its bits.
    fn pieces(&mut self, view: &View) -> (Vec<Piece>, u64) {
        let (start, width) = match view.place.bits {
            Some(bits) => (known(bits.offset).unwrap_or(0) as u64, bits.width.into()),
            None => (0, u64::from(self.stored(view.subtype).bytes()) * 8),
        };
        let end = start + width;
        let address = self.address_of(Place { bits: None, ..view.place.clone() });
        let first = View { place: Place::at(address), ..view.clone() };
        let first = self.accessed_place(&first);
        let piece = |byte: u64| {
            let (from, to) = (start.max(byte * 8), end.min(byte * 8 + 8));
            let bits = BitField { offset: size(byte * 8 + 8 - to), width: (to - from) as u8 };
            let place = first.clone().then(Step::Hidden { offset: size(byte) });
            Piece { place: Place { bits: Some(bits), ..place }, shift: size(end - to) }
        };
        ((start / 8..end.div_ceil(8)).map(piece).collect(), width)
    }

    pub(super) fn read_reversed(&mut self, view: &View) -> Operand {
        let ((pieces, width), scalar) = (self.pieces(view), self.stored(view.subtype));
        let word = Scalar::integer(scalar.bits().max(64), false);
        let mut value = int(0, word);
        for Piece { place, shift } in pieces {
            let part = self.load(place, Scalar::U64);
            let part = self.convert(part, word);
            let part = self.binary(Op::ShiftLeft, part, shift);
            value = self.binary(Op::Or, value, part);
        }
        if !scalar.is_real() && self.has_negative_values(view.subtype) {
            value = self.extend_low_bits(value, size(width), true);
        }
        self.reinterpret(value, scalar)
    }

    pub(super) fn write_reversed(&mut self, view: &View, stored: Operand) {
        let word = Scalar::integer(self.scalar_of(stored).bits().max(64), false);
        let value = self.reinterpret(stored, word);
        self.mark_defined(view);
        for Piece { place, shift } in self.pieces(view).0 {
            let part = self.binary(Op::ShiftRight, value, shift);
            let part = self.convert(part, Scalar::U64);
            self.store(place, part);
        }
    }
}

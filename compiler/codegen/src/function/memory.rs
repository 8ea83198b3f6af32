//! Bit fields, copies, fills and the secondary stack.

use super::Translator;
use super::place::Location;
use crate::emitter::{Values, machine_type};
use adac_ir::{BitField, Operand, Place, Scalar};
use adac_runtime::abi::{Check, Context};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Type, Value, types};
use std::mem::offset_of;

/// Longer copies and fills call libc.
const LONGEST_INLINE_COPY: i128 = 96;
/// From this size a copy moves 16 bytes at a time. Below it, the parts were often just stored one
/// by one, and a wide load would wait for them.
const SHORTEST_WIDE_COPY: u32 = 48;

/// The bytes that hold a bit field. No other byte is touched: it may be another task's, or unmapped.
struct Window {
    start: Location,
    /// The bytes that the field covers wherever it starts.
    length: u32,
    /// Where the field starts in the first byte.
    shift: Value,
    /// The last byte and its position in bits, if it may lie beyond `length`.
    tail: Option<(Location, Value)>,
    /// An integer type that can hold them all.
    ty: Type,
}

/// Cuts `size` bytes into pieces of at most `widest`, and gives their offsets and types.
fn pieces(size: u32, widest: Type) -> impl Iterator<Item = (i64, Type)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let fits = |ty: &Type| ty.bytes() <= size - offset;
        let ty = [widest, types::I64, types::I32, types::I16, types::I8].into_iter().find(fits)?;
        offset += ty.bytes();
        Some((i64::from(offset - ty.bytes()), ty))
    })
}

impl Translator<'_, '_> {
    pub(super) fn first_byte(&mut self, location: Location, bits: BitField) -> Location {
        if let Some(offset) = bits.offset.as_int() {
            return location.plus((offset >> 3) as i64);
        }
        let offset = self.word(bits.offset);
        let bytes = self.e.ins().sshr_imm_u(offset, 3);
        Location { base: self.e.ins().iadd(location.base, bytes), ..location }
    }

    fn window(&mut self, location: Location, bits: BitField) -> Window {
        let (start, width) = (self.first_byte(location, bits), u32::from(bits.width));
        let holding = |bits: u32| if bits <= 64 { types::I64 } else { types::I128 };
        if let Some(offset) = bits.offset.as_int() {
            let end = (offset & 7) as u32 + width;
            let shift = self.e.integer(types::I64, offset & 7);
            return Window { start, length: end.div_ceil(8), shift, tail: None, ty: holding(end) };
        }
        let offset = self.word(bits.offset);
        let shift = self.e.ins().band_imm_u(offset, 7);
        let tail = (width > 1).then(|| {
            let last_bit = self.e.ins().iadd_imm_s(shift, i64::from(width) - 1);
            let last_byte = self.e.ins().ushr_imm_u(last_bit, 3);
            let base = self.e.ins().iadd(start.base, last_byte);
            (Location { base, ..start }, self.e.ins().band_imm_s(last_bit, !7))
        });
        Window { start, length: width.div_ceil(8), shift, tail, ty: holding(width + 7) }
    }

    fn load_window(&mut self, window: &Window) -> Value {
        let mut parts = Values::new();
        for (offset, ty) in pieces(window.length, types::I64) {
            let part = self.load_at(window.start.plus(offset), ty);
            let part = self.e.resize(part, false, window.ty);
            let shift = (offset > 0).then(|| self.e.integer(types::I64, i128::from(offset) * 8));
            parts.push(shift.map_or(part, |shift| self.e.ins().ishl(part, shift)));
        }
        if let Some((location, position)) = window.tail {
            let byte = self.load_at(location, types::I8);
            let byte = self.e.resize(byte, false, window.ty);
            parts.push(self.e.ins().ishl(byte, position));
        }
        parts.into_iter().reduce(|a, b| self.e.ins().bor(a, b)).expect("a field has a bit")
    }

    pub(super) fn load_bits(
        &mut self,
        location: Location,
        bits: BitField,
        scalar: Scalar,
    ) -> Value {
        let ty = machine_type(scalar);
        if bits.width == 0 {
            return self.e.zero(ty);
        }
        let window = self.window(location, bits);
        let word = self.load_window(&window);
        let word = self.e.ins().ushr(word, window.shift);
        let word = self.e.resize(word, false, types::I64);
        let unused = 64 - i64::from(bits.width);
        let field = if scalar.is_signed() {
            let high = self.e.ins().ishl_imm_u(word, unused);
            self.e.ins().sshr_imm_u(high, unused)
        } else {
            self.e.ins().band_imm_u(word, (u64::MAX >> unused) as i64)
        };
        let field = self.e.resize(field, scalar.is_signed(), ty.as_int());
        self.e.reinterpret(field, ty)
    }

    pub(super) fn store_bits(
        &mut self,
        location: Location,
        bits: BitField,
        value: Value,
        signed: bool,
    ) {
        if bits.width == 0 {
            return;
        }
        let window = self.window(location, bits);
        let old = self.load_window(&window);
        let value = self.e.reinterpret(value, self.e.type_of(value).as_int());
        let value = self.e.resize(value, signed, window.ty);
        let value = self.e.ins().ishl(value, window.shift);
        let mask = self.e.integer(window.ty, (1 << bits.width) - 1);
        let mask = self.e.ins().ishl(mask, window.shift);
        let (kept, new) = (self.e.ins().band_not(old, mask), self.e.ins().band(value, mask));
        let word = self.e.ins().bor(kept, new);
        let store = |this: &mut Self, location, position: Value, ty| {
            let part = this.e.ins().ushr(word, position);
            let part = this.e.resize(part, false, ty);
            this.store_at(location, part);
        };
        for (offset, ty) in pieces(window.length, types::I64) {
            let position = self.e.integer(types::I64, i128::from(offset) * 8);
            store(self, window.start.plus(offset), position, ty);
        }
        if let Some((location, position)) = window.tail {
            store(self, location, position, types::I8);
        }
    }

    pub(super) fn copy(&mut self, to: &Place, from: &Place, size: Operand) {
        if let Some(word) = adac_ir::Scalar::word_of(size)
            .filter(|_| self.is_volatile(to) || self.is_volatile(from))
        {
            // It may be atomic (RM C.6(15)).
            let value = self.load_memory(from, machine_type(word));
            return self.store_memory(to, value);
        }
        let (to, from) = (self.locate(to), self.locate(from));
        let Some(size @ ..=LONGEST_INLINE_COPY) = size.as_int() else {
            let arguments = [self.materialize(to), self.materialize(from), self.word(size)];
            self.e.call_helper("memmove", &arguments, &[]);
            return;
        };
        let size = size.max(0) as u32;
        let parts =
            || pieces(size, if size < SHORTEST_WIDE_COPY { types::I64 } else { types::I8X16 });
        // The two may overlap, so every load comes first.
        let values: Values =
            parts().map(|(offset, ty)| self.load_at(from.plus(offset), ty)).collect();
        for ((offset, _), value) in parts().zip(values) {
            self.store_at(to.plus(offset), value);
        }
    }

    pub(super) fn fill(&mut self, place: &Place, byte: Operand, size: Operand) {
        let location = self.locate(place);
        if let (Some(byte), Some(size @ ..=LONGEST_INLINE_COPY)) = (byte.as_int(), size.as_int()) {
            for (offset, ty) in pieces(size.max(0) as u32, types::I64) {
                let value = self.e.integer(ty, i128::from_le_bytes([byte as u8; 16]));
                self.store_at(location.plus(offset), value);
            }
        } else {
            let arguments = [self.materialize(location), self.word(byte), self.word(size)];
            self.e.call_helper("memset", &arguments, &[]);
        }
    }

    pub(super) fn stack_allocate(&mut self, size: Operand) -> Value {
        const TOP: usize = offset_of!(Context, secondary_top);
        let size = self.word(size);
        let top = self.e.load_context(TOP);
        let end = self.e.load_context(offset_of!(Context, secondary_end));
        let room = self.e.ins().isub(end, top);
        let too_large = self.e.ins().icmp(IntCC::UnsignedGreaterThan, size, room);
        self.fail_if(too_large, Check::Storage);
        let beyond = self.e.ins().iadd(top, size);
        let beyond = self.e.ins().iadd_imm_s(beyond, 15);
        let new_top = self.e.ins().band_imm_s(beyond, !15);
        self.e.store_context(TOP, new_top);
        top
    }
}

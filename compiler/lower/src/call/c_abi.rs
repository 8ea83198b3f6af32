//! Where the arguments and results of C functions travel (System V ABI for x86-64, 3.2.3).
//!
//! The code generator knows only words: it puts each in the next register of its kind, or else on
//! the stack. So a record or a 128-bit number is cut into words here, and the words are put in the
//! order that brings each to its place.

use crate::Lowerer;
use crate::build::{NULL, known, size};
use crate::data::View;
use adac_ir::{Action, Operand, Place, Scalar, Step};
use adac_sema::model::{Class, EntityId, Mode, SubtypeId};

const WORD: u64 = 8;
const INTEGER_REGISTERS: usize = 6;
const FLOAT_REGISTERS: usize = 8;

/// How one argument or result is passed.
pub(super) struct Passing {
    pub words: Vec<Scalar>,
    pub travel: Travel,
    /// Its size and its alignment on the stack, in words.
    length: usize,
    align: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Travel {
    /// In registers, if enough are left for all of its words.
    Registers,
    /// An argument on the stack; a result in room that the caller gives.
    Memory,
    /// An argument on the stack; a result on the x87's own stack.
    LongDouble,
}

/// One parameter as the code generator sees it.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Word {
        argument: usize,
        word: usize,
    },
    /// Takes up a register, or a word of the stack.
    Unused(Scalar),
}

/// An elementary part of a record.
struct Part {
    offset: u64,
    scalar: Scalar,
}

impl Passing {
    pub fn word(scalar: Scalar) -> Passing {
        Passing { words: vec![scalar], travel: Travel::Registers, length: 1, align: 1 }
    }
}

/// The order in which to pass the words of these arguments.
pub(super) fn arrange<'p>(arguments: impl Iterator<Item = &'p Passing>) -> Vec<Slot> {
    let (mut integers, mut floats, mut stacked) = (Vec::new(), Vec::new(), Vec::new());
    let (mut in_order, mut needs_order) = (Vec::new(), false);
    for (argument, Passing { words, travel, length, align }) in arguments.enumerate() {
        let slots = (0..words.len()).map(|word| Slot::Word { argument, word });
        in_order.extend(slots.clone());
        let wanted = words.iter().filter(|it| it.is_float()).count();
        let fits = floats.len() + wanted <= FLOAT_REGISTERS
            && integers.len() + words.len() - wanted <= INTEGER_REGISTERS;
        if fits && *travel == Travel::Registers {
            for (slot, scalar) in slots.zip(words) {
                if scalar.is_float() { &mut floats } else { &mut integers }.push(slot);
            }
        } else {
            needs_order |= *length > 1 || *travel != Travel::Registers;
            stacked.resize(stacked.len().next_multiple_of(*align), Slot::Unused(Scalar::U64));
            stacked.extend(slots.chain(std::iter::repeat(Slot::Unused(Scalar::U64))).take(*length));
        }
    }
    if !needs_order {
        return in_order;
    }
    // With every register taken, whatever follows goes on the stack.
    integers.resize(INTEGER_REGISTERS, Slot::Unused(Scalar::U64));
    floats.resize(FLOAT_REGISTERS, Slot::Unused(Scalar::F64));
    [integers, floats, stacked].concat()
}

fn word_of(room: &Place, index: usize) -> Place {
    room.clone().then(Step::Hidden { offset: size(index as u64 * WORD) })
}

impl Lowerer<'_> {
    /// RM B.3(68.1).
    pub(super) fn is_record_by_value(&self, formal: EntityId) -> bool {
        let mut ancestors = self.types.ancestors(self.program[self.program.subtype_of(formal)].ty);
        self.mode_of(formal) == Mode::In
            && ancestors.any(|it| self.program[it].aspects.is_passed_by_copy)
    }

    /// Whether C sees the value of the formal, rather than a pointer to it (RM B.3(67-71)).
    pub(super) fn is_c_value(&self, formal: EntityId) -> bool {
        self.is_record_by_value(formal)
            || self.is_passed_by_copy(formal) && self.mode_of(formal) == Mode::In
    }

    pub(super) fn formal_passing(&mut self, formal: EntityId) -> Passing {
        match self.is_c_value(formal) {
            true => self.value_passing(self.program.subtype_of(formal)),
            false => Passing::word(Scalar::ADDRESS),
        }
    }

    pub(super) fn value_passing(&mut self, subtype: SubtypeId) -> Passing {
        if self.is_elementary(subtype) {
            let travel = match self.stored(subtype) {
                Scalar::F80 => Travel::LongDouble,
                Scalar::I128 | Scalar::U128 => Travel::Registers,
                scalar => return Passing::word(scalar),
            };
            return Passing { words: vec![Scalar::U64; 2], travel, length: 2, align: 2 };
        }
        let is_record = self.types.class(self.program[subtype].ty) == Class::Record;
        let bytes = self.static_size(subtype).filter(|_| is_record).unwrap_or_else(|| {
            self.cannot_link("passing this type to or from C by value");
            0
        });
        let length = bytes.div_ceil(WORD) as usize;
        let mut words = vec![Scalar::U64; length];
        let align = self.alignment(subtype).div_ceil(WORD) as usize;
        let mut parts = Vec::new();
        if (1..=2).contains(&words.len()) {
            self.find_parts(subtype, 0, &mut parts);
        }
        let is_long = |it: &Part| it.scalar == Scalar::F80;
        let is_unaligned = |it: &Part| !it.offset.is_multiple_of(it.scalar.bytes().into());
        let travel = if words.len() > 2 || parts.iter().any(is_unaligned) {
            Travel::Memory
        } else if parts.iter().any(is_long) {
            if parts.iter().all(is_long) { Travel::LongDouble } else { Travel::Memory }
        } else {
            let is_in = |part: &Part, word: u64| {
                part.offset < (word + 1) * WORD
                    && word * WORD < part.offset + u64::from(part.scalar.bytes())
            };
            // A last word of nothing but padding takes no register.
            if words.len() == 2 && !parts.iter().any(|it| is_in(it, 1)) {
                words.pop();
            }
            for (word, scalar) in (0..).zip(&mut words) {
                if parts.iter().filter(|it| is_in(it, word)).all(|it| it.scalar.is_float()) {
                    *scalar = Scalar::F64;
                }
            }
            Travel::Registers
        };
        Passing { words, travel, length, align }
    }

    /// The elementary parts of a small object. A bit field counts as the bytes that it touches.
    fn find_parts(&mut self, subtype: SubtypeId, offset: u64, parts: &mut Vec<Part>) {
        let (ty, bytes) = (self.program[subtype].ty, self.static_size(subtype).unwrap_or(0));
        let as_bytes = |first: u64, count: u64| {
            (first..first + count).map(|offset| Part { offset, scalar: Scalar::U8 })
        };
        if self.is_elementary(subtype) {
            parts.push(Part { offset, scalar: self.stored(subtype) });
        } else if let Some(array) = self.types.array(ty) {
            let each = self.static_size(array.element).unwrap_or(1).max(1);
            for start in (0..bytes).step_by(each as usize) {
                self.find_parts(array.element, offset + start, parts);
            }
        } else if self.types.class(ty) != Class::Record || self.has_tag(ty) {
            parts.extend(as_bytes(offset, bytes));
        } else {
            let record = View::stored(Place::at(NULL), subtype, Default::default());
            let hidden = if self.is_union(ty) { self.types.discriminants(ty).len() } else { 0 };
            for component in self.types.components(ty).into_iter().skip(hidden) {
                let field = self.field(&record, component);
                let Some(&Step::Field { offset: own, .. }) = field.place.path.last() else {
                    continue;
                };
                let start = offset + known(own).unwrap_or(0) as u64;
                match field.place.bits {
                    Some(bits) => {
                        let end = known(bits.offset).unwrap_or(0) as u64 + u64::from(bits.width);
                        parts.extend(as_bytes(start, end.div_ceil(8)));
                    }
                    None => self.find_parts(field.subtype, start, parts),
                }
            }
        }
    }

    /// Room for an object, which is read or written in whole words.
    pub(super) fn room_for_words(&mut self, subtype: SubtypeId) -> Place {
        let bytes = self.static_size(subtype).unwrap_or(0);
        self.buffer(bytes.next_multiple_of(WORD), 2 * WORD as u32)
    }

    pub(super) fn store_words(&mut self, room: &Place, words: &[Operand]) {
        for (index, &word) in words.iter().enumerate() {
            self.store(word_of(room, index), word);
        }
    }

    pub(super) fn load_words(&mut self, room: &Place, scalars: &[Scalar]) -> Vec<Operand> {
        let load =
            |(index, &scalar)| self.implicitly(|this| this.load(word_of(room, index), scalar));
        scalars.iter().enumerate().map(load).collect()
    }

    pub(super) fn record_words(
        &mut self,
        record: Place,
        subtype: SubtypeId,
        passing: &Passing,
    ) -> Vec<Operand> {
        let (room, bytes) = (self.room_for_words(subtype), self.static_size(subtype).unwrap_or(0));
        self.emit(Action::Copy { to: room.clone(), from: record.into(), size: size(bytes) });
        self.load_words(&room, &passing.words)
    }

    /// The words of a 128-bit number.
    pub(super) fn scalar_words(&mut self, value: Operand, passing: &Passing) -> Vec<Operand> {
        let room = self.buffer(2 * WORD, 2 * WORD as u32);
        self.implicitly(|this| this.store_words(&room, &[value]));
        self.load_words(&room, &passing.words)
    }
}

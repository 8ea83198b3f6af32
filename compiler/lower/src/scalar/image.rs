//! `'Image`, `'Value` and `'Width` of scalar types (RM 3.5, 4.10), which the runtime works out.

use crate::Lowerer;
use crate::build::{boolean, int, size};
use crate::data::View;
use adac_ir::{BinaryOp, Comparison, Failure, Operand, Place, Scalar, Step};
use adac_sema::model::{Definition, EntityId, Expr, SubtypeId, Text, TypeId};
use num_traits::ToPrimitive;

/// No image of a number or a character is longer.
const LONGEST_IMAGE: u64 = 128;

/// Among any this many characters in a row, one has an image of the greatest length.
const LONGEST_CHARACTERS: i128 = 0x1_0000;

fn character_size(text: Text) -> u64 {
    match text {
        Text::Narrow => 1,
        Text::Wide => 2,
        Text::WideWide => 4,
    }
}

/// The text in characters of `width` bytes. One that does not fit is given in brackets notation.
fn encode(text: &str, width: u64, bytes: &mut Vec<u8>) {
    for character in text.chars().map(u32::from) {
        if u64::from(character) >> (8 * width) == 0 {
            bytes.extend(&character.to_le_bytes()[..width as usize]);
        } else {
            encode(&format!("[\"{character:04X}\"]"), width, bytes);
        }
    }
}

impl Lowerer<'_> {
    pub fn scalar_image(&mut self, value: Operand, subtype: SubtypeId, text: Text) -> View {
        let (address, length) = self.image(value, subtype, text);
        let standard = &self.program.standard;
        let string = match text {
            Text::Narrow => standard.string,
            Text::Wide => standard.wide_string,
            Text::WideWide => standard.wide_wide_string,
        };
        self.text_view(address, length, string)
    }

    /// The address and the length of an image.
    fn image(&mut self, value: Operand, subtype: SubtypeId, text: Text) -> (Operand, Operand) {
        let (ty, width) = (self.program[subtype].ty, character_size(text));
        let scalar = self.scalar_of(value);
        let (symbol, details) = match self.types.definition(ty) {
            Definition::Enumeration(literals) => return self.literal_image(value, literals, width),
            Definition::Character { .. } => {
                ("adac_image_character", vec![self.convert(value, Scalar::U32)])
            }
            Definition::Fixed(_) => (
                "adac_image_fixed",
                vec![self.convert(value, Scalar::I128), self.fixed_description(subtype)],
            ),
            _ if scalar == Scalar::F80 => {
                let digits = self.program.digits(subtype).unwrap_or(f64::DIGITS);
                ("adac_image_extended", vec![value, size(digits.into())])
            }
            _ if scalar.is_real() => {
                let digits = self.program.digits(subtype).unwrap_or(f64::DIGITS);
                ("adac_image_float", vec![self.convert(value, Scalar::F64), size(digits.into())])
            }
            _ if scalar.bits() < 64 || scalar == Scalar::I64 => {
                ("adac_image_integer", vec![self.convert(value, Scalar::I64)])
            }
            _ => (
                "adac_image_wide_integer",
                vec![self.convert(value, Scalar::I128), boolean(scalar.is_signed())],
            ),
        };
        let buffer = self.buffer(LONGEST_IMAGE * width, 4);
        let address = self.implicitly(|this| this.address_of(buffer));
        let arguments = [&[address, size(8 * width)], &details[..]].concat();
        (address, self.runtime_pure(symbol, &arguments, Scalar::I64))
    }

    /// The runtime's `Fixed`: the numerator and denominator of the small, and `'Aft`.
    fn fixed_description(&mut self, subtype: SubtypeId) -> Operand {
        let small = self.types.fixed(self.program[subtype].ty).map(|it| &it.small);
        let parts = small.and_then(|it| it.numer().to_i128().zip(it.denom().to_i128()));
        let (numerator, denominator) = parts.unwrap_or_else(|| {
            self.unsupported("the image of a fixed point type with so extreme a small");
            (1, 1)
        });
        let words = [numerator, denominator, self.program.aft(subtype).unwrap_or(1).into()];
        self.constant_bytes(words.map(i128::to_le_bytes).concat(), 16)
    }

    /// The images of the literals end to end, and the 32-bit position at which each starts.
    fn literal_tables(&mut self, literals: &[EntityId], width: u64) -> (Operand, Operand) {
        let key = (literals[0], width);
        if let Some(&tables) = self.names.literal_tables.get(&key) {
            return tables;
        }
        let (mut images, mut starts) = (Vec::new(), 0u32.to_le_bytes().to_vec());
        for name in literals.iter().map(|&it| self.program[it].name) {
            let upper = |it: char| {
                it.to_uppercase().next().filter(|_| it.to_uppercase().len() == 1).unwrap_or(it)
            };
            let image: String = match name.is_character() {
                true => name.spelling.to_string(),
                false => name.spelling.as_str().chars().map(upper).collect(),
            };
            encode(&image, width, &mut images);
            starts.extend((images.len() as u32 / width as u32).to_le_bytes());
        }
        let tables = (self.constant_bytes(images, 4), self.constant_bytes(starts, 4));
        *self.names.literal_tables.entry(key).or_insert(tables)
    }

    fn literal_image(
        &mut self,
        value: Operand,
        literals: &[EntityId],
        width: u64,
    ) -> (Operand, Operand) {
        let (images, starts) = self.literal_tables(literals, width);
        let last = self.like(value, literals.len() as i128 - 1);
        self.check_within(value, self.like(value, 0), last, Failure::Range);
        let index = self.convert(value, Scalar::I64);
        let [start, end] = [0, -1].map(|low| {
            let entry = Step::Index { index, low: int(low, Scalar::I64), stride: size(4) };
            let position = self.load(Place::at(starts).then(entry), Scalar::U32);
            self.convert(position, Scalar::I64)
        });
        let offset = self.mul(start, size(width));
        (self.offset(images, offset), self.sub(end, start))
    }

    /// `'Value` (RM 3.5(39-55)).
    pub(super) fn parse_scalar(&mut self, image: &Expr, ty: TypeId, text: Text) -> Operand {
        let ((address, length), width) = (self.text(image), character_size(text));
        let (scalar, base) = (self.scalar(ty), self.program[ty].base);
        let parse = |this: &mut Self, symbol, details: &[Operand], result| {
            this.runtime_value(
                symbol,
                &[&[address, length, size(8 * width)], details].concat(),
                result,
            )
        };
        let value = match self.types.definition(ty) {
            Definition::Enumeration(literals) => {
                let (images, starts) = self.literal_tables(literals, width);
                parse(
                    self,
                    "adac_value_enumeration",
                    &[images, starts, size(literals.len() as u64)],
                    Scalar::U32,
                )
            }
            Definition::Character { .. } => parse(self, "adac_value_character", &[], Scalar::U32),
            Definition::Fixed(_) => {
                let description = self.fixed_description(base);
                parse(self, "adac_value_fixed", &[description], Scalar::I128)
            }
            _ if scalar == Scalar::F80 => return parse(self, "adac_value_extended", &[], scalar),
            _ if scalar.is_real() => {
                let value =
                    parse(self, "adac_value_float", &[boolean(scalar == Scalar::F32)], Scalar::F64);
                return self.convert(value, scalar);
            }
            _ => {
                let is_signed = scalar.is_signed();
                parse(
                    self,
                    "adac_value_integer",
                    &[boolean(is_signed)],
                    Scalar::integer(128, is_signed),
                )
            }
        };
        let (value, (first, last)) =
            (self.narrow(value, scalar, Failure::Range), self.bounds(base));
        if !scalar.is_signed() {
            self.check_within(value, first, last, Failure::Range);
        }
        value
    }

    /// The length of the longer of the images of the bounds.
    pub(super) fn widest_bound(&mut self, subtype: SubtypeId, text: Text) -> Operand {
        let (first, last) = self.bounds(subtype);
        let (first, last) = (self.image(first, subtype, text).1, self.image(last, subtype, text).1);
        self.binary(BinaryOp::Max, first, last)
    }

    /// `'Width` (RM 3.5(38-39)).
    pub(super) fn width(&mut self, subtype: SubtypeId, text: Text) -> Operand {
        let (first, mut last) = self.bounds(subtype);
        let definition = self.types.definition(self.program[subtype].ty);
        if !matches!(definition, Definition::Enumeration(_) | Definition::Character { .. }) {
            let (is_null, widest) =
                (self.compare(Comparison::Gt, first, last), self.widest_bound(subtype, text));
            return self.select(is_null, size(0), widest);
        }
        if matches!(definition, Definition::Character { last } if *last > u16::MAX.into()) {
            let enough = self.plus(first, LONGEST_CHARACTERS);
            last = self.binary(BinaryOp::Min, last, enough);
        }
        let widest = self.mutable(size(0));
        self.for_range((first, last), false, |this, value| {
            let length = this.image(value, subtype, text).1;
            let wider = this.binary(BinaryOp::Max, Operand::Var(widest), length);
            this.assign(widest, wider);
        });
        Operand::Var(widest)
    }
}

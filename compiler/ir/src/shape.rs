//! What the analyses need to know about types.

use adac_syntax::{Span, Symbol};
use index_vec::define_index_type;

define_index_type! { pub struct ShapeId = u32; }
define_index_type! { pub struct ComponentId = u32; }

/// A machine value. Addresses are `U64`; Booleans are `U8`, 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    I8,
    I16,
    I32,
    I64,
    I128,
    U8,
    U16,
    U32,
    U64,
    U128,
    F32,
    F64,
    /// The x87's extended format. To the graph it is 128 bits without a sign, which are only
    /// moved: lowering calls the runtime for its operations.
    F80,
    /// 16 bytes of lanes, which only the optimiser makes. Operations work on each lane, and a
    /// conversion from a lane's type puts the value in all of them.
    Vector(Lane),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    Bits8,
    Bits16,
    Bits32,
    Bits64,
    F32,
    F64,
}

impl Scalar {
    pub const ADDRESS: Scalar = Scalar::U64;
    pub const BOOLEAN: Scalar = Scalar::U8;

    /// The narrowest integer of at least `bits` bits, or the widest.
    #[inline]
    pub fn integer(bits: u32, signed: bool) -> Scalar {
        let (with_sign, without) = match bits {
            0..=8 => (Scalar::I8, Scalar::U8),
            9..=16 => (Scalar::I16, Scalar::U16),
            17..=32 => (Scalar::I32, Scalar::U32),
            33..=64 => (Scalar::I64, Scalar::U64),
            _ => (Scalar::I128, Scalar::U128),
        };
        if signed { with_sign } else { without }
    }

    /// The unsigned integer of exactly so many bytes, if one instruction can move it.
    pub fn word_of(bytes: crate::Operand) -> Option<Scalar> {
        let bytes = bytes.as_int().filter(|it| matches!(it, 1 | 2 | 4 | 8))?;
        Some(Scalar::integer(bytes as u32 * 8, false))
    }

    #[inline]
    pub fn bytes(self) -> u32 {
        match self {
            Scalar::I8 | Scalar::U8 => 1,
            Scalar::I16 | Scalar::U16 => 2,
            Scalar::I32 | Scalar::U32 | Scalar::F32 => 4,
            Scalar::I64 | Scalar::U64 | Scalar::F64 => 8,
            Scalar::I128 | Scalar::U128 | Scalar::F80 | Scalar::Vector(_) => 16,
        }
    }

    #[inline]
    pub fn bits(self) -> u32 {
        self.bytes() * 8
    }

    /// Whether the graph has floating point operations on it.
    #[inline]
    pub fn is_float(self) -> bool {
        matches!(self, Scalar::F32 | Scalar::F64 | Scalar::Vector(Lane::F32 | Lane::F64))
    }

    /// The vector whose lanes have this type.
    pub fn vector(self) -> Option<Scalar> {
        Some(Scalar::Vector(match self {
            Scalar::I8 | Scalar::U8 => Lane::Bits8,
            Scalar::I16 | Scalar::U16 => Lane::Bits16,
            Scalar::I32 | Scalar::U32 => Lane::Bits32,
            Scalar::I64 | Scalar::U64 => Lane::Bits64,
            Scalar::F32 => Lane::F32,
            Scalar::F64 => Lane::F64,
            Scalar::I128 | Scalar::U128 | Scalar::F80 | Scalar::Vector(_) => return None,
        }))
    }

    /// Whether it holds values of a floating point type.
    pub fn is_real(self) -> bool {
        self.is_float() || self == Scalar::F80
    }

    /// Whether it is a signed integer.
    pub fn is_signed(self) -> bool {
        matches!(self, Scalar::I8 | Scalar::I16 | Scalar::I32 | Scalar::I64 | Scalar::I128)
    }

    /// The least and greatest value of an integer. That of `U128` stops at `i128::MAX`.
    #[inline]
    pub fn range(self) -> (i128, i128) {
        let unused = 128 - self.bits();
        if self.is_signed() {
            (i128::MIN >> unused, i128::MAX >> unused)
        } else {
            (0, i128::MAX >> unused.saturating_sub(1))
        }
    }

    /// The integer of this type with the same low bits as `value`.
    #[inline]
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.bits();
        let high = value << unused;
        if self.is_signed() { high >> unused } else { (high as u128 >> unused) as i128 }
    }
}

/// The structure of an object, without its layout.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A number or an enumeration value, with its subtype's range where that is static.
    Scalar {
        range: Option<(i128, i128)>,
        literals: Vec<Symbol>,
    },
    Access,
    /// The compiler's own pointer to a value that has no name and no other pointer: a function's
    /// result, or that of a conditional expression.
    Pointer(ShapeId),
    /// Discriminants first, then components; an extension starts with its parent's fields.
    Record(Vec<Field>),
    /// One entry a dimension, with its bounds where they are static.
    Array {
        bounds: Vec<Option<(i128, i128)>>,
        element: ShapeId,
    },
    /// Has no parts that the program can leave undefined: a task, a lock, a tag.
    Opaque,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    /// The same in every type that inherits it.
    pub id: ComponentId,
    pub name: Symbol,
    /// Its name in its declaration, which the instances of a generic unit share.
    pub span: Span,
    pub shape: ShapeId,
    pub kind: FieldKind,
    /// Whether it belongs to a tagged type.
    pub is_tagged: bool,
    /// Whether `pragma Warnings (Off)` names it.
    pub quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldKind {
    Discriminant,
    Component,
    /// A component that exists only for some values of the discriminants.
    Variant,
}

//! What the analyses need to know about types.

use adac_syntax::Symbol;
use index_vec::define_index_type;

define_index_type! { pub struct ShapeId = u32; }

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
    pub name: Symbol,
    pub shape: ShapeId,
    pub kind: FieldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldKind {
    Discriminant,
    Component,
    /// A component that exists only for some values of the discriminants.
    Variant,
}

//! Operands and places.

use crate::{Address, Scalar, ShapeId, Var};
use std::hash::{Hash, Hasher};
use thin_vec::ThinVec;

/// A number that asks for no more alignment than an index. Operands make up most of a graph, and
/// this takes them from 32 bytes to 20.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub struct Packed<T>(pub T);

impl<T: Copy> Packed<T> {
    /// For where a pattern would borrow the number, which its alignment forbids.
    pub fn get(self) -> T {
        self.0
    }
}

/// A scalar that is at hand. Using one is never a read of the source program: a declared
/// variable is read by [`crate::Rvalue::Load`], so `Var` names only the compiler's own variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Var(Var),
    /// The value itself; a `U128` above `i128::MAX` wraps.
    Int(Packed<i128>, Scalar),
    /// The bits of the value as an `f64`.
    Float(Packed<u64>, Scalar),
    Address(Address),
}

/// An object or a part of one. Places are equal if they lie alike, however they are seen.
#[derive(Clone, Debug, Eq)]
pub struct Place {
    pub root: Root,
    pub path: ThinVec<Step>,
    /// Set when the part does not fill whole bytes.
    pub bits: Option<BitField>,
    /// For the analyses, the shape that the root is seen with. Without one, a variable has its own
    /// shape, and a pointer leads to mere bytes.
    pub seen_as: Option<ShapeId>,
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.root == other.root && self.path == other.path && self.bits == other.bits
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.root, &self.path, self.bits).hash(state);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Var(Var),
    /// The object at an address: a dereference, or constant data.
    Pointer(Operand),
}

/// One step into an object. Offsets and strides are `I64` counts of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The record field at position `field` of the shape.
    Field { field: u32, offset: Operand },
    /// One dimension of an array, at `(index - low) * stride`. `index` and `low` may be of any
    /// integer scalar.
    Index { index: Operand, low: Operand, stride: Operand },
    /// The elements `first ..= last`, at `(first - low) * stride`. A following `Index` has
    /// `first` as its `low`, unless the slice has slid.
    Slice { first: Operand, last: Operand, low: Operand, stride: Operand },
    /// Bytes that the source cannot name, such as a tag. What lies before the object, at a
    /// negative offset, never changes while the object lives: those are its stored bounds.
    Hidden { offset: Operand },
}

/// `width` bits (at most 64), `offset` bits after the address of the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BitField {
    pub offset: Operand,
    pub width: u8,
}

impl Operand {
    pub const fn int(value: i128, scalar: Scalar) -> Operand {
        Operand::Int(Packed(value), scalar)
    }

    pub const fn float(bits: u64, scalar: Scalar) -> Operand {
        Operand::Float(Packed(bits), scalar)
    }

    /// A count of bytes.
    pub fn bytes(count: u64) -> Operand {
        Operand::int(count.into(), Scalar::I64)
    }

    #[inline]
    pub fn as_int(self) -> Option<i128> {
        match self {
            Operand::Int(Packed(value), _) => Some(value),
            _ => None,
        }
    }

    #[inline]
    pub fn as_var(self) -> Option<Var> {
        match self {
            Operand::Var(var) => Some(var),
            _ => None,
        }
    }
}

impl From<Var> for Place {
    #[inline]
    fn from(var: Var) -> Place {
        Place { root: Root::Var(var), path: ThinVec::new(), bits: None, seen_as: None }
    }
}

impl Place {
    #[inline]
    pub fn at(address: Operand) -> Place {
        Place { root: Root::Pointer(address), path: ThinVec::new(), bits: None, seen_as: None }
    }

    /// The object of a shape that lies at an address.
    pub fn object_at(address: Operand, shape: ShapeId) -> Place {
        Place { seen_as: Some(shape), ..Place::at(address) }
    }

    /// The variable, if the place is the whole of one.
    #[inline]
    pub fn as_var(&self) -> Option<Var> {
        match self.root {
            Root::Var(var) if self.path.is_empty() && self.bits.is_none() => Some(var),
            _ => None,
        }
    }

    pub fn then(mut self, step: Step) -> Place {
        self.path.reserve_exact(1);
        self.path.push(step);
        self
    }
}

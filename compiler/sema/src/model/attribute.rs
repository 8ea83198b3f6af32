//! Attributes that remain after static evaluation.

use super::walk::Walk;
use super::{EntityId, Expr, SubtypeId};

#[derive(Clone, Debug, Walk)]
pub struct AttributeRef {
    pub attribute: Attribute,
    pub prefix: Prefix,
    /// The parameters of an attribute that is a subprogram.
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug, Walk)]
pub enum Prefix {
    Subtype(SubtypeId),
    /// An object or value, after any implicit dereference.
    Value(Expr),
    /// A subprogram, exception, label or program unit.
    Entity(EntityId),
    /// A subprogram of a protected object, for `'Access`.
    Member(Expr, EntityId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum StreamAttribute {
    Read,
    Write,
    Input,
    Output,
    ClassRead,
    ClassWrite,
    ClassInput,
    ClassOutput,
}

/// The width of the characters in an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Text {
    Narrow,
    Wide,
    WideWide,
}

/// Dimensions count from 0. `X'Image` arrives as `S'Image (X)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Attribute {
    First(u8),
    Last(u8),
    Length(u8),
    Pos,
    Val,
    Succ,
    Pred,
    Min,
    Max,
    Mod,
    Modulus,
    EnumRep,
    EnumVal,
    FirstValid,
    LastValid,
    Image(Text),
    Value(Text),
    Width(Text),
    Valid,
    // Floating point (RM 3.5.8, A.5.3).
    Adjacent,
    Ceiling,
    Compose,
    CopySign,
    Denorm,
    Digits,
    Exponent,
    Floor,
    Fraction,
    LeadingPart,
    Machine,
    MachineEmax,
    MachineEmin,
    MachineMantissa,
    MachineOverflows,
    MachineRadix,
    MachineRounding,
    MachineRounds,
    Model,
    ModelEmin,
    ModelEpsilon,
    ModelMantissa,
    ModelSmall,
    Remainder,
    Rounding,
    SafeFirst,
    SafeLast,
    Scaling,
    SignedZeros,
    Truncation,
    UnbiasedRounding,
    // Those of Ada 83, which are always folded.
    Emax,
    Epsilon,
    Large,
    Mantissa,
    SafeEmax,
    // Fixed point (RM 3.5.10).
    Aft,
    Delta,
    Fore,
    Round,
    Scale,
    Small,
    // Objects and representation.
    Access,
    UncheckedAccess,
    UnrestrictedAccess,
    Address,
    Alignment,
    BitOrder,
    ScalarStorageOrder,
    ComponentSize,
    Constrained,
    Definite,
    /// GNAT's: the bits of bounds that an allocator puts before an array.
    DescriptorSize,
    /// GNAT's: the bytes of finalization data that an allocator puts before an object.
    FinalizationSize,
    FirstBit,
    LastBit,
    Position,
    HasSameStorage,
    OverlapsStorage,
    MaxAlignmentForAllocation,
    MaxSizeInStorageElements,
    ObjectSize,
    Size,
    StoragePool,
    StorageSize,
    StreamSize,
    // GNAT's questions about types.
    HasAccessValues,
    HasDiscriminants,
    HasTaggedValues,
    InvalidValue,
    TypeClass,
    UnconstrainedArray,
    /// The prefix, an access value, as an address.
    PoolAddress,
    // Program units (RM E.3).
    Version,
    BodyVersion,
    // Tags and streams.
    Tag,
    ExternalTag,
    Stream(StreamAttribute),
    // Contracts.
    Old,
    Result,
    // Exceptions and tasks.
    Identity,
    Callable,
    Terminated,
    /// The prefix is the entry; the argument, if any, the member of its family.
    Count,
    Caller,
}

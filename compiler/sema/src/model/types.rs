//! Types. A type has one identity and one or more views; ask a [`super::Lens`] about it.

use super::walk::Walk;
use super::{BodyId, Convention, EntityId, Expr, Part, Profile, SubtypeId, TypeId};
use super::{Choice, StreamAttribute};
use adac_syntax::Span;
use num_rational::BigRational;

#[derive(Clone, Debug, Walk)]
pub struct Type {
    /// The entity of the first subtype, hidden for an anonymous type. Its parent is the region
    /// where the type and its predefined operators are declared.
    pub entity: EntityId,
    pub first: SubtypeId,
    /// The subtype with no constraint.
    pub base: SubtypeId,
    /// Incomplete, partial and full views, as far as declared, in that order.
    pub views: Vec<View>,
    pub origin: TypeOrigin,
    /// Set for a tagged or incomplete type.
    pub class_wide: Option<TypeId>,
    /// Declared and inherited primitive subprograms, hidden and overridden ones too.
    pub primitives: Vec<EntityId>,
    pub aspects: TypeAspects,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum TypeOrigin {
    Declared,
    Anonymous,
    /// A generic formal type, inside the generic itself. Its definition is nominal, never static.
    Formal,
}

#[derive(Clone, Debug, Walk)]
pub struct View {
    /// The part of the type's region that declares this view.
    pub part: Part,
    pub span: Span,
    pub definition: Definition,
    pub discriminants: Discriminants,
    /// These three say what the declaration itself says, not what it inherits.
    pub is_tagged: bool,
    pub is_limited: bool,
    pub is_abstract: bool,
    pub progenitors: Vec<TypeId>,
}

#[derive(Clone, Debug, PartialEq, Walk)]
pub enum Discriminants {
    /// No discriminant part. A derived type then inherits its parent's.
    None,
    Unknown,
    /// The views of a type share these entities.
    Known(Vec<EntityId>),
}

#[derive(Clone, Debug, Walk)]
#[repr(u8)]
pub enum Definition {
    Error,
    Incomplete,
    Private,
    /// A private extension, or a generic formal derived type.
    PrivateExtension {
        ancestor: SubtypeId,
    },
    /// Has the structure of its parent, which is not copied. New discriminants give values to the
    /// parent's through the constraint of `parent`.
    Derived {
        parent: SubtypeId,
        extension: Option<Components>,
    },
    Enumeration(Vec<EntityId>),
    /// Character, Wide_Character and Wide_Wide_Character, whose literals are not entities.
    Character {
        last: u32,
    },
    /// The formal type `(<>)`.
    FormalDiscrete,
    /// The base range is that of a machine integer of `bits` bits.
    Signed {
        bits: u32,
    },
    Modular {
        last: u128,
    },
    /// `bits` is 32, 64, or 128 for the x87's extended format.
    Float {
        digits: u32,
        bits: u32,
    },
    Fixed(Fixed),
    UniversalInteger,
    UniversalReal,
    UniversalFixed,
    Array(Array),
    Record(Components),
    Access(Access),
    Interface(InterfaceKind),
    Task(Concurrent),
    Protected(Concurrent),
    ClassWide(TypeId),
}

/// A fixed point type: a signed machine integer of `bits` bits that counts `small`s.
#[derive(Clone, Debug, Walk)]
pub struct Fixed {
    pub delta: BigRational,
    pub small: BigRational,
    pub bits: u32,
    /// Set for a decimal type.
    pub digits: Option<u32>,
}

/// The bounds of a constrained array type are the constraint of its first subtype.
#[derive(Clone, Debug, Walk)]
pub struct Array {
    pub indices: Vec<SubtypeId>,
    pub element: SubtypeId,
    pub is_aliased: bool,
}

#[derive(Clone, Debug, Default, Walk)]
pub struct Components {
    pub fields: Vec<EntityId>,
    pub variant: Option<Box<VariantPart>>,
}

#[derive(Clone, Debug, Walk)]
pub struct VariantPart {
    pub discriminant: EntityId,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug, Walk)]
pub struct Variant {
    pub choices: Vec<Choice>,
    pub components: Components,
}

#[derive(Clone, Debug, Walk)]
pub enum Access {
    Object { designated: SubtypeId, kind: AccessKind },
    Subprogram { profile: Profile, is_protected: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum AccessKind {
    PoolSpecific,
    All,
    Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum InterfaceKind {
    Plain,
    Limited,
    Synchronized,
    Task,
    Protected,
}

/// A task or protected type.
#[derive(Clone, Debug, Default, Walk)]
pub struct Concurrent {
    /// Its entries and, for a protected type, its subprograms.
    pub operations: Vec<EntityId>,
    pub components: Components,
    pub body: Option<BodyId>,
}

/// The aspects specified for this very type. [`super::Lens::aspect`] finds inherited ones.
#[derive(Clone, Debug, Default, Walk)]
pub struct TypeAspects {
    pub size: Option<u64>,
    pub object_size: Option<u64>,
    pub alignment: Option<u64>,
    pub component_size: Option<u64>,
    pub stream_size: Option<u64>,
    pub is_packed: bool,
    /// Whether GNAT's No_Component_Reordering applies.
    pub keeps_order: bool,
    /// The convention C_Pass_By_Copy.
    pub is_passed_by_copy: bool,
    /// Whether the convention is Fortran, if one is specified.
    pub is_column_major: Option<bool>,
    pub is_volatile: bool,
    /// Atomic, or GNAT's Volatile_Full_Access.
    pub is_atomic: bool,
    /// Whether no object of it shares a storage element with another (RM C.6(8.1)).
    pub is_independent: bool,
    pub has_independent_components: bool,
    pub is_unchecked_union: bool,
    /// It is what the attribute says; values are held in binary regardless.
    pub machine_radix: Option<u64>,
    pub is_high_order_first: bool,
    /// Whether its Scalar_Storage_Order is not the machine's.
    pub has_reversed_scalars: Option<bool>,
    pub convention: Convention,
    /// The N of a convention C_Variadic_N.
    pub fixed_parameters: Option<usize>,
    /// The representation of a derived fixed point type with a Small of its own.
    pub fixed: Option<Fixed>,
    /// The code of each enumeration literal.
    pub codes: Option<Vec<i128>>,
    pub placements: Vec<Placement>,
    /// Default_Value or Default_Component_Value.
    pub default_value: Option<Expr>,
    pub storage_size: Option<Expr>,
    pub storage_pool: Option<Expr>,
    /// Whether those two come from the type's own aspects, not from Default_Storage_Pool.
    pub has_own_pool: bool,
    pub priority: Option<Expr>,
    /// The procedures with the aspect Attach_Handler, and their interrupts.
    pub attachments: Vec<(EntityId, Expr)>,
    pub external_tag: Option<Expr>,
    /// Checked invariants, over [`super::ExprKind::CurrentInstance`].
    pub invariants: Vec<Expr>,
    pub class_invariants: Vec<Expr>,
    /// A checked Default_Initial_Condition, over the same.
    pub initial_condition: Option<Box<Expr>>,
    pub streams: Vec<(StreamAttribute, EntityId)>,
    pub put_image: Option<EntityId>,
    pub constant_indexing: Vec<EntityId>,
    pub variable_indexing: Vec<EntityId>,
    pub default_iterator: Option<EntityId>,
    pub iterator_element: Option<SubtypeId>,
    pub iterable: Option<Iterable>,
    pub implicit_dereference: Option<EntityId>,
    pub aggregate: Option<ContainerAggregate>,
    pub integer_literal: Option<EntityId>,
    pub real_literal: Option<EntityId>,
    pub string_literal: Option<EntityId>,
}

/// A component clause (RM 13.5.1), in bits from the start of the record.
#[derive(Clone, Copy, Debug, Walk)]
pub struct Placement {
    pub component: EntityId,
    /// The storage element that the clause counts from.
    pub position: u64,
    pub offset: u64,
    pub size: u64,
}

/// GNAT's aspect Iterable: functions of the container and a cursor.
#[derive(Clone, Debug, Walk)]
pub struct Iterable {
    pub first: EntityId,
    pub next: EntityId,
    pub has_element: EntityId,
    pub element: Option<EntityId>,
    pub last: Option<EntityId>,
    pub previous: Option<EntityId>,
}

/// The aspect Aggregate (RM 4.3.5).
#[derive(Clone, Debug, Default, Walk)]
pub struct ContainerAggregate {
    pub empty: Option<EntityId>,
    pub add_named: Option<EntityId>,
    pub add_unnamed: Option<EntityId>,
    pub new_indexed: Option<EntityId>,
    pub assign_indexed: Option<EntityId>,
}

impl View {
    pub fn new(part: Part, span: Span, definition: Definition) -> View {
        View {
            part,
            span,
            definition,
            discriminants: Discriminants::None,
            is_tagged: false,
            is_limited: false,
            is_abstract: false,
            progenitors: Vec::new(),
        }
    }
}

impl Components {
    /// Appends every component, those of all variants too, in declaration order.
    pub fn flatten_into(&self, all: &mut Vec<EntityId>) {
        all.extend(&self.fields);
        for variant in self.variant.iter().flat_map(|part| &part.variants) {
            variant.components.flatten_into(all);
        }
    }
}

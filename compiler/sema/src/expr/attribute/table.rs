//! What each attribute applies to, takes and yields (RM K.2), with GNAT's common ones.

use crate::model::{Attribute as A, StreamAttribute, Text};

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub kind: Kind,
    /// The subtypes that can be its prefix.
    pub subtypes: Category,
    /// The values that can be its prefix. Of a function, such a prefix is the argument.
    pub values: Category,
    pub parameters: &'static [Slot],
    pub result: Slot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Plain(A),
    First,
    Last,
    Length,
    Range,
    Base,
    Class,
    Reduce,
    ToAddress,
    /// A property of the target, with Standard as its prefix.
    Target(u32),
    /// The number of the one partition.
    Partition,
    LoopEntry,
    ValidValue,
    Unsupported,
    /// One of GNAT's that a check goes on without.
    Lacking,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Category {
    Nothing,
    Any,
    Scalar,
    Discrete,
    Modular,
    Real,
    Float,
    Fixed,
    Decimal,
    FloatOrDecimal,
    Elementary,
    Array,
    ScalarOrArray,
    Record,
    Discriminated,
    Private,
    Tagged,
    ClassWide,
    Access,
    AccessOrTask,
    Task,
}

/// The type of a parameter or result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    /// The result of a procedure.
    Absent,
    /// The base subtype of the prefix.
    Base,
    /// The subtype of the prefix.
    Same,
    /// A variable of the prefix's type.
    Variable,
    Integer,
    Real,
    Boolean,
    String(Text),
    AnyObject,
    Stream,
    /// A type of the predefined library, by its unit and name.
    Library(&'static str, &'static str),
}

impl Category {
    pub fn description(self) -> &'static str {
        match self {
            Category::Nothing | Category::Any => "any",
            Category::Scalar => "a scalar",
            Category::Discrete => "a discrete",
            Category::Modular => "a modular",
            Category::Real => "a real",
            Category::Float => "a floating point",
            Category::Fixed => "a fixed point",
            Category::Decimal => "a decimal",
            Category::FloatOrDecimal => "a floating point or decimal",
            Category::Elementary => "a scalar or access",
            Category::Array => "an array",
            Category::ScalarOrArray => "a scalar or constrained array",
            Category::Record => "a record",
            Category::Discriminated => "a discriminated",
            Category::Private => "a private",
            Category::Tagged => "a tagged",
            Category::ClassWide => "a class-wide",
            Category::Access => "an access",
            Category::AccessOrTask => "an access or task",
            Category::Task => "a task",
        }
    }
}

const fn row(kind: Kind, subtypes: Category, values: Category, result: Slot) -> Row {
    Row { kind, subtypes, values, parameters: &[], result }
}

const fn of_subtype(attribute: A, subtypes: Category, result: Slot) -> Row {
    row(Kind::Plain(attribute), subtypes, Category::Nothing, result)
}

const fn of_value(attribute: A, values: Category, result: Slot) -> Row {
    row(Kind::Plain(attribute), Category::Nothing, values, result)
}

const fn function(
    attribute: A,
    subtypes: Category,
    parameters: &'static [Slot],
    result: Slot,
) -> Row {
    Row { parameters, ..of_subtype(attribute, subtypes, result) }
}

const fn float_function(attribute: A, parameters: &'static [Slot]) -> Row {
    function(attribute, Category::Float, parameters, Slot::Base)
}

const fn image(text: Text) -> Row {
    Row {
        values: Category::Any,
        ..function(A::Image(text), Category::Any, ONE, Slot::String(text))
    }
}

const fn stream(attribute: StreamAttribute, parameters: &'static [Slot], result: Slot) -> Row {
    function(A::Stream(attribute), Category::Any, parameters, result)
}

const fn special(kind: Kind, result: Slot) -> Row {
    row(kind, Category::Nothing, Category::Nothing, result)
}

const ONE: &[Slot] = &[Slot::Base];
const TWO: &[Slot] = &[Slot::Base, Slot::Base];
const SCALED: &[Slot] = &[Slot::Base, Slot::Integer];
const ADDRESS: Slot = Slot::Library("system", "address");
const TASK_ID: Slot = Slot::Library("ada.task_identification", "task_id");
pub(super) const EXCEPTION_ID: Slot = Slot::Library("ada.exceptions", "exception_id");

/// In alphabetical order.
#[rustfmt::skip]
pub(super) static ATTRIBUTES: &[(&str, Row)] = {
    use Category::*;
    use Slot::{Absent, AnyObject, Base, Boolean, Integer, Library, Same, Stream, String, Variable};
    use Text::{Narrow, Wide, WideWide};
    &[
        ("access", special(Kind::Plain(A::Access), Absent)),
        ("address", of_value(A::Address, Any, ADDRESS)),
        ("address_size", special(Kind::Target(64), Integer)),
        ("adjacent", float_function(A::Adjacent, TWO)),
        ("aft", of_subtype(A::Aft, Fixed, Integer)),
        ("alignment", row(Kind::Plain(A::Alignment), Any, Any, Integer)),
        ("asm_input", special(Kind::Lacking, Absent)),
        ("asm_output", special(Kind::Lacking, Absent)),
        ("base", row(Kind::Base, Scalar, Nothing, Absent)),
        ("bit_order", of_subtype(A::BitOrder, Record, Library("system", "bit_order"))),
        ("body_version", special(Kind::Plain(A::BodyVersion), String(Narrow))),
        ("callable", of_value(A::Callable, Task, Boolean)),
        ("caller", special(Kind::Plain(A::Caller), TASK_ID)),
        ("ceiling", float_function(A::Ceiling, ONE)),
        ("class", row(Kind::Class, Tagged, Nothing, Absent)),
        ("code_address", of_value(A::Address, Nothing, ADDRESS)),
        ("compiler_version", special(Kind::Lacking, Absent)),
        ("component_size", row(Kind::Plain(A::ComponentSize), Array, Array, Integer)),
        ("compose", float_function(A::Compose, SCALED)),
        ("constrained", row(Kind::Plain(A::Constrained), Private, Discriminated, Boolean)),
        ("copy_sign", float_function(A::CopySign, TWO)),
        ("count", special(Kind::Plain(A::Count), Integer)),
        ("default_bit_order", special(Kind::Target(1), Integer)),
        ("definite", of_subtype(A::Definite, Any, Boolean)),
        ("delta", of_subtype(A::Delta, Fixed, Slot::Real)),
        ("denorm", of_subtype(A::Denorm, Float, Boolean)),
        ("deref", special(Kind::Lacking, Absent)),
        ("descriptor_size", of_subtype(A::DescriptorSize, Any, Integer)),
        ("digits", of_subtype(A::Digits, FloatOrDecimal, Integer)),
        ("elaborated", special(Kind::Lacking, Absent)),
        ("emax", of_subtype(A::Emax, Float, Integer)),
        ("enabled", special(Kind::Lacking, Absent)),
        ("enum_rep", Row { values: Discrete, ..function(A::EnumRep, Discrete, ONE, Integer) }),
        ("enum_val", function(A::EnumVal, Discrete, &[Integer], Base)),
        ("epsilon", of_subtype(A::Epsilon, Float, Slot::Real)),
        ("exponent", function(A::Exponent, Float, ONE, Integer)),
        ("external_tag", of_subtype(A::ExternalTag, Tagged, String(Narrow))),
        ("finalization_size", of_value(A::FinalizationSize, Any, Integer)),
        ("first", row(Kind::First, ScalarOrArray, Array, Base)),
        ("first_bit", of_value(A::FirstBit, Any, Integer)),
        ("first_valid", of_subtype(A::FirstValid, Discrete, Base)),
        ("fixed_value", special(Kind::Lacking, Absent)),
        ("floor", float_function(A::Floor, ONE)),
        ("fore", of_subtype(A::Fore, Fixed, Integer)),
        ("fraction", float_function(A::Fraction, ONE)),
        ("has_access_values", of_subtype(A::HasAccessValues, Any, Boolean)),
        ("has_discriminants", of_subtype(A::HasDiscriminants, Any, Boolean)),
        ("has_same_storage", Row { parameters: &[AnyObject], ..of_value(A::HasSameStorage, Any, Boolean) }),
        ("has_tagged_values", of_subtype(A::HasTaggedValues, Any, Boolean)),
        ("identity", of_value(A::Identity, Task, TASK_ID)),
        ("image", image(Narrow)),
        ("img", Row { subtypes: Nothing, ..image(Narrow) }),
        ("initialized", of_value(A::Valid, Any, Boolean)),
        ("input", stream(StreamAttribute::Input, &[Stream], Same)),
        ("integer_value", special(Kind::Lacking, Absent)),
        ("invalid_value", of_subtype(A::InvalidValue, Scalar, Base)),
        ("large", of_subtype(A::Large, Real, Slot::Real)),
        ("last", row(Kind::Last, ScalarOrArray, Array, Base)),
        ("last_bit", of_value(A::LastBit, Any, Integer)),
        ("last_valid", of_subtype(A::LastValid, Discrete, Base)),
        ("leading_part", float_function(A::LeadingPart, SCALED)),
        ("length", row(Kind::Length, Array, Array, Integer)),
        ("loop_entry", row(Kind::LoopEntry, Nothing, Any, Base)),
        ("machine", float_function(A::Machine, ONE)),
        ("machine_emax", of_subtype(A::MachineEmax, Float, Integer)),
        ("machine_emin", of_subtype(A::MachineEmin, Float, Integer)),
        ("machine_mantissa", of_subtype(A::MachineMantissa, Float, Integer)),
        ("machine_overflows", of_subtype(A::MachineOverflows, Real, Boolean)),
        ("machine_radix", of_subtype(A::MachineRadix, Real, Integer)),
        ("machine_rounding", float_function(A::MachineRounding, ONE)),
        ("machine_rounds", of_subtype(A::MachineRounds, Real, Boolean)),
        ("machine_size", of_subtype(A::ObjectSize, Any, Integer)),
        ("mantissa", of_subtype(A::Mantissa, Real, Integer)),
        ("max", function(A::Max, Scalar, TWO, Base)),
        ("max_alignment_for_allocation", of_subtype(A::MaxAlignmentForAllocation, Any, Integer)),
        ("max_integer_size", special(Kind::Target(128), Integer)),
        ("max_size_in_storage_elements", of_subtype(A::MaxSizeInStorageElements, Any, Integer)),
        ("maximum_alignment", special(Kind::Target(16), Integer)),
        ("min", function(A::Min, Scalar, TWO, Base)),
        ("mod", function(A::Mod, Modular, &[Integer], Base)),
        ("model", float_function(A::Model, ONE)),
        ("model_emin", of_subtype(A::ModelEmin, Float, Integer)),
        ("model_epsilon", of_subtype(A::ModelEpsilon, Float, Slot::Real)),
        ("model_mantissa", of_subtype(A::ModelMantissa, Float, Integer)),
        ("model_small", of_subtype(A::ModelSmall, Float, Slot::Real)),
        ("modulus", of_subtype(A::Modulus, Modular, Integer)),
        ("null_parameter", special(Kind::Lacking, Absent)),
        ("object_size", of_subtype(A::ObjectSize, Any, Integer)),
        ("old", of_value(A::Old, Any, Base)),
        ("output", stream(StreamAttribute::Output, &[Stream, Same], Absent)),
        ("overlaps_storage", Row { parameters: &[AnyObject], ..of_value(A::OverlapsStorage, Any, Boolean) }),
        ("partition_id", special(Kind::Partition, Integer)),
        ("passed_by_reference", special(Kind::Lacking, Absent)),
        ("pos", function(A::Pos, Discrete, ONE, Integer)),
        ("position", of_value(A::Position, Any, Integer)),
        ("pred", function(A::Pred, Scalar, ONE, Base)),
        ("priority", special(Kind::Unsupported, Absent)),
        ("put_image", special(Kind::Unsupported, Absent)),
        ("range", row(Kind::Range, ScalarOrArray, Array, Base)),
        ("range_length", of_subtype(A::Length(0), Discrete, Integer)),
        ("read", stream(StreamAttribute::Read, &[Stream, Variable], Absent)),
        ("reduce", Row { parameters: TWO, ..special(Kind::Reduce, Absent) }),
        ("remainder", float_function(A::Remainder, TWO)),
        ("result", special(Kind::Plain(A::Result), Same)),
        ("round", function(A::Round, Decimal, &[Slot::Real], Base)),
        ("rounding", float_function(A::Rounding, ONE)),
        ("safe_emax", of_subtype(A::SafeEmax, Float, Integer)),
        ("safe_first", of_subtype(A::SafeFirst, Float, Slot::Real)),
        ("safe_large", of_subtype(A::SafeLast, Float, Slot::Real)),
        ("safe_last", of_subtype(A::SafeLast, Float, Slot::Real)),
        ("safe_small", of_subtype(A::ModelSmall, Float, Slot::Real)),
        ("scalar_storage_order", of_subtype(A::ScalarStorageOrder, Any, Library("system", "bit_order"))),
        ("scale", of_subtype(A::Scale, Decimal, Integer)),
        ("scaling", float_function(A::Scaling, SCALED)),
        ("signed_zeros", of_subtype(A::SignedZeros, Float, Boolean)),
        ("size", row(Kind::Plain(A::Size), Any, Any, Integer)),
        ("small", of_subtype(A::Small, Real, Slot::Real)),
        ("storage_pool", of_subtype(A::StoragePool, Access, Library("system.storage_pools", "root_storage_pool"))),
        ("storage_size", row(Kind::Plain(A::StorageSize), AccessOrTask, Task, Integer)),
        ("storage_unit", special(Kind::Target(8), Integer)),
        ("stream_size", of_subtype(A::StreamSize, Elementary, Integer)),
        ("succ", function(A::Succ, Scalar, ONE, Base)),
        ("system_allocator_alignment", special(Kind::Target(16), Integer)),
        ("tag", row(Kind::Plain(A::Tag), Tagged, ClassWide, Library("ada.tags", "tag"))),
        ("target_name", special(Kind::Lacking, Absent)),
        ("terminated", of_value(A::Terminated, Task, Boolean)),
        ("to_address", Row { parameters: &[Integer], ..special(Kind::ToAddress, ADDRESS) }),
        ("truncation", float_function(A::Truncation, ONE)),
        ("type_class", of_subtype(A::TypeClass, Any, Library("system.aux_dec", "type_class"))),
        ("unbiased_rounding", float_function(A::UnbiasedRounding, ONE)),
        ("unchecked_access", special(Kind::Plain(A::UncheckedAccess), Absent)),
        ("unconstrained_array", of_subtype(A::UnconstrainedArray, Any, Boolean)),
        ("unrestricted_access", special(Kind::Plain(A::UnrestrictedAccess), Absent)),
        ("update", special(Kind::Lacking, Absent)),
        ("val", function(A::Val, Discrete, &[Integer], Base)),
        ("valid", of_value(A::Valid, Scalar, Boolean)),
        ("valid_scalars", of_value(A::Valid, Any, Boolean)),
        ("valid_value", Row { parameters: &[String(Narrow)], ..row(Kind::ValidValue, Scalar, Nothing, Boolean) }),
        ("value", function(A::Value(Narrow), Scalar, &[String(Narrow)], Base)),
        ("value_size", of_subtype(A::Size, Any, Integer)),
        ("version", special(Kind::Plain(A::Version), String(Narrow))),
        ("wchar_t_size", special(Kind::Target(32), Integer)),
        ("wide_image", image(Wide)),
        ("wide_value", function(A::Value(Wide), Scalar, &[String(Wide)], Base)),
        ("wide_wide_image", image(WideWide)),
        ("wide_wide_value", function(A::Value(WideWide), Scalar, &[String(WideWide)], Base)),
        ("wide_wide_width", of_subtype(A::Width(WideWide), Scalar, Integer)),
        ("wide_width", of_subtype(A::Width(Wide), Scalar, Integer)),
        ("width", of_subtype(A::Width(Narrow), Scalar, Integer)),
        ("word_size", special(Kind::Target(64), Integer)),
        ("write", stream(StreamAttribute::Write, &[Stream, Same], Absent)),
    ]
};

pub(super) fn find(name: &str) -> Option<Row> {
    ATTRIBUTES.binary_search_by_key(&name, |&(name, _)| name).ok().map(|index| ATTRIBUTES[index].1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_table_is_sorted() {
        assert!(super::ATTRIBUTES.is_sorted_by_key(|&(name, _)| name));
    }
}

//! Attribute references: their prefixes and their types (RM 4.1.4).

mod equivalent;
mod reduction;
mod reference;
mod table;

use super::*;
use std::rc::Rc;
use table::{Category, Kind, Row, Slot};

/// An attribute with its prefix resolved.
#[derive(Clone)]
pub(super) struct AttributeUse {
    name: Ident,
    row: Row,
    prefix: Meaning,
    /// The prefix, or its base subtype if it is a value.
    subject: SubtypeId,
    dimension: u8,
    /// Whether the node has arguments, so that the attribute reference is its prefix.
    pub is_applied: bool,
}

impl AttributeUse {
    pub fn is_stream(&self) -> bool {
        matches!(self.row.kind, Kind::Plain(Attribute::Stream(_)))
    }

    /// Whether the prefix stands for the argument, as in `X'Image`.
    fn is_prefix_the_argument(&self) -> bool {
        matches!(self.row.kind, Kind::Plain(Attribute::Image(_) | Attribute::EnumRep))
            && self.prefix.is_value()
    }

    fn parameters(&self) -> &'static [Slot] {
        if self.is_prefix_the_argument() { &[] } else { self.row.parameters }
    }

    fn has_dimension(&self) -> bool {
        matches!(self.row.kind, Kind::First | Kind::Last | Kind::Length | Kind::Range)
    }
}

impl Analyzer<'_> {
    pub(super) fn attribute_meanings(&mut self, prefix: &ast::Expr, name: Ident) -> Candidates {
        use Attribute::{Access, UncheckedAccess, UnrestrictedAccess};
        let Some(mut row) = table::find(name.name.as_str()) else {
            self.report_unknown_attribute(name);
            return Candidates::new();
        };
        if self.is_meaningless(prefix) {
            return Candidates::new();
        }
        let error = self.program.standard.error;
        let mut reference = AttributeUse {
            name,
            row,
            prefix: Meaning::ERROR,
            subject: error,
            dimension: 0,
            is_applied: false,
        };
        match row.kind {
            Kind::Plain(Access | UncheckedAccess | UnrestrictedAccess) => {
                return smallvec![Meaning::open(Form::Attribute(Rc::new(reference)))];
            }
            Kind::Reduce => {
                return smallvec![Meaning::untyped(Form::Attribute(Rc::new(reference)))];
            }
            Kind::Unsupported => {
                self.unsupported(name.span, &format!("the attribute `{name}`"));
                return Candidates::new();
            }
            Kind::Lacking => {
                if !self.go_on_without(&format!("'{name}"), name.span) {
                    self.unsupported(name.span, &format!("the attribute `{name}`"));
                }
                return Candidates::new();
            }
            _ => {}
        }
        let Some((meaning, subject)) = self.attribute_prefix(prefix, name, row) else {
            return Candidates::new();
        };
        match row.kind {
            Kind::Base => return smallvec![Meaning::untyped(Form::Subtype(self.base_of(subject)))],
            Kind::Class => {
                return smallvec![Meaning::untyped(Form::Subtype(self.class_subtype(subject)))];
            }
            Kind::Plain(Attribute::Identity) if !meaning.is_value() => {
                row.result = table::EXCEPTION_ID
            }
            _ => {}
        }
        reference = AttributeUse { row, prefix: meaning, subject, ..reference };
        smallvec![self.attribute_meaning(reference)]
    }

    fn report_unknown_attribute(&mut self, name: Ident) {
        let error = Diagnostic::error(
            &INVALID_ATTRIBUTE,
            name.span,
            format!("there is no attribute `{name}`"),
        )
        .rm("4.1.4(9)");
        let text = name.name.as_str();
        let scored = table::ATTRIBUTES
            .iter()
            .map(|&(known, _)| (strsim::damerau_levenshtein(text, known), known));
        self.report(match scored.min().filter(|(distance, _)| distance * 3 <= text.len()) {
            Some((_, meant)) => {
                error.help(format!("did you mean `{}{}`?", meant[..1].to_uppercase(), &meant[1..]))
            }
            None => error,
        });
    }

    fn attribute_meaning(&mut self, reference: AttributeUse) -> Meaning {
        let AttributeUse { row, subject, .. } = reference;
        let is_subprogram = !reference.is_applied && !reference.parameters().is_empty();
        if is_subprogram || row.result == Slot::Absent {
            return Meaning::untyped(Form::Attribute(Rc::new(reference)));
        }
        let result = self.attribute_result(&reference);
        let form = Form::Attribute(Rc::new(reference));
        match row.kind {
            Kind::Range if !self.is_error(result) && !self.is_error(subject) => {
                Meaning { typing: Typing::Range(self.ty(result)), form }
            }
            _ => self.typed(result, form),
        }
    }

    fn attribute_result(&mut self, reference: &AttributeUse) -> SubtypeId {
        let array =
            self.lens().array(self.ty(reference.subject)).filter(|_| reference.has_dimension());
        let subject =
            array.map_or(reference.subject, |it| it.indices[usize::from(reference.dimension)]);
        let result = self.slot_subtype(reference.row.result, subject, reference.name.span);
        match reference.row.kind {
            Kind::Plain(Attribute::StoragePool) => self.class_wide_of(result),
            _ => result,
        }
    }

    fn slot_subtype(&mut self, slot: Slot, subject: SubtypeId, span: Span) -> SubtypeId {
        let standard = self.program.standard;
        match slot {
            Slot::Absent | Slot::AnyObject => standard.error,
            Slot::Base => self.base_of(subject),
            Slot::Same | Slot::Variable => subject,
            Slot::Integer => standard.universal_integer,
            Slot::Real => standard.universal_real,
            Slot::Boolean => standard.boolean,
            Slot::String(Text::Narrow) => standard.string,
            Slot::String(Text::Wide) => standard.wide_string,
            Slot::String(Text::WideWide) => standard.wide_wide_string,
            Slot::Library(unit, name) => self.require_subtype(unit, name, span),
            Slot::Stream => {
                let root = self.require_subtype("ada.streams", "root_stream_type", span);
                let first = self.new_access_to(self.class_wide_of(root), AccessKind::All, span);
                self.program[first].excludes_null = true;
                first
            }
        }
    }

    /// The meanings of an attribute with arguments, unless those index its value.
    pub(super) fn applied_attribute_meanings(
        &mut self,
        reference: &AttributeUse,
        expr: &ast::Expr,
        args: &[ast::Association],
    ) -> Option<Candidates> {
        let is_array = self.lens().array(self.ty(reference.subject)).is_some();
        let count =
            if reference.has_dimension() && is_array { 1 } else { reference.parameters().len() };
        if reference.is_applied || count == 0 {
            return None;
        }
        if args.len() != count || args.iter().any(|it| !it.choices.is_empty()) {
            let count = if count == 1 { "one argument" } else { "two arguments" };
            let message =
                format!("the attribute `{}` takes {count}, without names", reference.name);
            self.illegal(&INVALID_ATTRIBUTE, expr.span, message, "4.1.4(9)");
            return Some(Candidates::new());
        }
        let mut reference = AttributeUse { is_applied: true, ..reference.clone() };
        if reference.row.kind == Kind::Reduce {
            return Some(self.reduction_meanings(expr, reference));
        }
        if reference.has_dimension() {
            let Some(dimension) = self.dimension(&args[0].value, reference.subject) else {
                return Some(Candidates::new());
            };
            reference.dimension = dimension;
        }
        Some(smallvec![self.attribute_meaning(reference)])
    }

    fn dimension(&mut self, argument: &ast::Expr, array: SubtypeId) -> Option<u8> {
        let dimensions = self.lens().array(self.ty(array))?.indices.len();
        let number = self.static_integer(argument)?;
        let dimension = u8::try_from(number - 1).ok().filter(|&it| usize::from(it) < dimensions);
        if dimension.is_none() {
            let message = format!("the dimension must be in the range 1 .. {dimensions}");
            self.illegal(&INVALID_ATTRIBUTE, argument.span, message, "3.6.2(2)");
        }
        dimension
    }

    fn is_in_category(&self, ty: TypeId, category: Category) -> bool {
        let (lens, class) = (self.lens(), self.lens().class(ty));
        let is_decimal = || lens.fixed(ty).is_some_and(|it| it.digits.is_some());
        match category {
            Category::Nothing => false,
            Category::Any => class != Class::Incomplete,
            Category::Scalar => class.is_scalar(),
            Category::Discrete => class.is_discrete(),
            Category::Modular => class == Class::Modular,
            Category::Real => class.is_real(),
            Category::Float => class == Class::Float,
            Category::Fixed => class == Class::Fixed,
            Category::Decimal => class == Class::Fixed && is_decimal(),
            Category::FloatOrDecimal => {
                class == Class::Float || (class == Class::Fixed && is_decimal())
            }
            Category::Elementary => class.is_elementary(),
            Category::Array => class == Class::Array,
            Category::ScalarOrArray => class == Class::Array || class.is_scalar(),
            Category::Record => class == Class::Record,
            Category::Discriminated => {
                !lens.discriminants(ty).is_empty() || lens.has_unknown_discriminants(ty)
            }
            Category::Private => class == Class::Private,
            Category::Tagged => lens.is_tagged(ty),
            Category::ClassWide => lens.is_class_wide(ty),
            Category::Access => lens.designated(ty).is_some(),
            Category::AccessOrTask => class == Class::Task || lens.designated(ty).is_some(),
            Category::Task => self.is_wanted(ty, Wanted::Task),
        }
    }

    /// Whether the meaning is a declaration that the attribute applies to.
    fn is_entity_prefix(&self, meaning: &Meaning, kind: Kind) -> bool {
        let entry = |it: &Callable| {
            it.entity()
                .and_then(|it| self.program[it].subprogram())
                .is_some_and(|it| it.kind != SubprogramKind::Plain)
        };
        match (kind, &meaning.form) {
            (Kind::Plain(Attribute::Result), Form::Callable(Callable::Direct(function))) => {
                self.is_open(*function) && self.entity_profile(*function).result.is_some()
            }
            (Kind::Plain(Attribute::Count), Form::Callable(callable)) => {
                entry(callable) && self.family_index(callable).is_none()
            }
            (Kind::Plain(Attribute::Caller), Form::Callable(callable)) => entry(callable),
            (Kind::Plain(Attribute::Address), Form::Callable(_)) => true,
            (
                Kind::Plain(Attribute::Version | Attribute::BodyVersion) | Kind::Partition,
                Form::Callable(Callable::Direct(_)) | Form::Entity(_),
            ) => true,
            (Kind::Plain(Attribute::Address), Form::Subtype(unit)) => {
                self.class_of(*unit).is_concurrent()
                    && !self.is_open(self.program[self.ty(*unit)].entity)
            }
            (_, Form::Entity(entity)) => {
                match (kind, &self.program[self.program.unrenamed(*entity)].kind) {
                    (Kind::Plain(Attribute::Identity), kind) => {
                        matches!(kind, EntityKind::Exception)
                    }
                    (Kind::Plain(Attribute::Address), kind) => {
                        matches!(
                            kind,
                            EntityKind::Package(_) | EntityKind::Generic(_) | EntityKind::Label
                        )
                    }
                    (Kind::Target(_), _) => *entity == self.program.standard.package,
                    (Kind::ToAddress, EntityKind::Package(_)) => {
                        self.program[*entity].name.is("system")
                    }
                    _ => false,
                }
            }
            _ => false,
        }
    }

    /// Resolves a prefix, without regard to any context (RM 4.1.4(7)).
    fn attribute_prefix(
        &mut self,
        prefix: &ast::Expr,
        name: Ident,
        row: Row,
    ) -> Option<(Meaning, SubtypeId)> {
        let meanings = self.meanings(prefix);
        let entities: Vec<_> =
            meanings.iter().filter(|it| self.is_entity_prefix(it, row.kind)).collect();
        if !entities.is_empty() {
            let meaning = self.preferred(prefix, entities)?;
            let entity =
                if let Form::Callable(callable) = &meaning.form { callable.entity() } else { None };
            return Some((
                meaning.clone(),
                entity.map_or(self.program.standard.error, |it| self.program.subtype_of(it)),
            ));
        }
        let values: Vec<_> = meanings.iter().filter(|it| it.ty().is_some()).collect();
        let is_image = matches!(row.kind, Kind::Plain(Attribute::Image(_)));
        let is_instance = matches!(meanings[0].form, Form::Subtype(_));
        if !values.is_empty() && row.values != Category::Nothing && !(is_image && is_instance) {
            let value = self.preferred(prefix, values)?;
            let designated = self.lens().designated(value.ty()?);
            let implicit =
                designated.map(|it| self.typed(it, Form::ImplicitDereference(value.shared())));
            for meaning in std::iter::once(value.clone()).chain(implicit) {
                let ty = meaning.ty()?;
                if self.is_in_category(ty, row.values) {
                    return Some((meaning, self.program[ty].base));
                }
            }
        }
        if let Form::Subtype(subtype) = meanings[0].form {
            let ty = self.ty(subtype);
            let is_incomplete =
                row.kind == Kind::Class && self.lens().class(ty) == Class::Incomplete;
            if is_incomplete || self.is_in_category(ty, row.subtypes) {
                return Some((meanings[0].clone(), subtype));
            }
        }
        self.report_wrong_prefix(prefix, name, row);
        None
    }

    fn report_wrong_prefix(&mut self, prefix: &ast::Expr, name: Ident, row: Row) {
        let wanted = match (row.kind, row.subtypes, row.values) {
            (Kind::Plain(Attribute::Result), ..) => {
                "the function whose postcondition this is".to_owned()
            }
            (Kind::Plain(Attribute::Count | Attribute::Caller), ..) => "an entry".to_owned(),
            (Kind::Plain(Attribute::Identity), ..) => "an exception or a task".to_owned(),
            (Kind::Target(_), ..) => "`Standard`".to_owned(),
            (Kind::ToAddress, ..) => "`System`".to_owned(),
            (_, subtypes, Category::Nothing) => format!("{} type", subtypes.description()),
            (_, Category::Nothing, values) => format!("{} object", values.description()),
            (_, subtypes, values) => {
                format!("{} type or {} object", subtypes.description(), values.description())
            }
        };
        let message = format!(
            "the attribute `{name}` applies to {wanted}, not to {}",
            self.describe_node(prefix)
        );
        let mut error = Diagnostic::error(&INVALID_ATTRIBUTE, prefix.span.to(name.span), message)
            .rm("4.1.4(9)");
        if let [ty] = self.own_types(prefix)[..]
            && self.is_in_category(ty, row.subtypes)
            && !self.is_universal(ty)
        {
            error = error.help(format!("name the type: `{}'{name}`", self.type_name(ty)));
        } else if self
            .own_types(prefix)
            .iter()
            .any(|&ty| !self.prefixed_operations(ty, name.name).is_empty())
        {
            error = error.help(format!("call the function `.{name}`, with a dot"));
        }
        self.report(error);
    }

    pub(super) fn open_attribute_fits(
        &mut self,
        expr: &ast::Expr,
        reference: &AttributeUse,
        ty: TypeId,
    ) -> bool {
        match reference.row.kind {
            Kind::Reduce => self.reduction_fits(expr, ty),
            _ => !self.access_prefixes(expr, ty).is_empty(),
        }
    }

    /// Whether the attribute is a subprogram with the types of this profile.
    pub(super) fn attribute_has_profile(
        &mut self,
        reference: &AttributeUse,
        profile: &Profile,
    ) -> bool {
        let formals = profile.parameters.iter().map(|&it| Some(self.program.subtype_of(it)));
        let wanted: Vec<_> = formals.chain([profile.result]).collect();
        let slots = reference.parameters();
        let is_function =
            !reference.is_applied && (!slots.is_empty() || reference.is_prefix_the_argument());
        is_function
            && slots.len() == profile.parameters.len()
            && slots.iter().chain([&reference.row.result]).zip(wanted).all(|(&slot, wanted)| {
                let Some(wanted) = wanted else { return slot == Slot::Absent };
                let own = self.slot_subtype(slot, reference.subject, reference.name.span);
                self.operand_type(own) == self.operand_type(wanted)
            })
    }

    /// `S'Class`, whose values belong to S (RM 3.9(14)).
    fn class_subtype(&mut self, subtype: SubtypeId) -> SubtypeId {
        let (class, ty) = (self.class_wide_of(subtype), self.ty(subtype));
        let is_narrowed =
            self.program.lineage(subtype).take_while(|&it| it != self.program[ty].first).any(
                |it| {
                    self.program[it].constraint.is_some() || !self.program[it].predicates.is_empty()
                },
            );
        match self.lens().is_class_wide(ty) {
            true => subtype,
            false if is_narrowed => self.program.subtypes.push(Subtype::new(
                self.ty(class),
                Some(subtype),
                self.region(),
            )),
            false => class,
        }
    }
}

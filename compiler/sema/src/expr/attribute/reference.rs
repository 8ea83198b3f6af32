//! Building attribute references, and the legality rules of particular attributes.

use super::*;
use crate::expr::call::actuals_of;
use crate::expr::meaning::prefix_of;
use crate::model::walk::{Visitor, Walk};

/// The message and the rule of a breach.
type Breach = (String, &'static str);

/// Finds what a postcondition cannot evaluate on entry.
struct FindsLateValue<'a, 'b> {
    analyzer: &'a Analyzer<'b>,
    is_found: bool,
}

impl Visitor for FindsLateValue<'_, '_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let program = &self.analyzer.program;
        self.is_found |= match &expr.kind {
            ExprKind::Attribute(reference) => {
                matches!(reference.attribute, Attribute::Old | Attribute::Result)
            }
            ExprKind::Object(entity) => {
                let region = program[*entity].parent;
                matches!(program[region].kind, EntityKind::Region(RegionKind::Expression))
                    && self.analyzer.is_open(region)
            }
            _ => false,
        };
        true
    }
}

impl AttributeUse {
    /// Whether the prefix is an entry of some object, rather than of the current instance.
    fn names_another_object(&self) -> bool {
        match &self.prefix.form {
            Form::Callable(Callable::Family(family)) => matches!(**family, Callable::Member(..)),
            form => matches!(form, Form::Callable(Callable::Member(..))),
        }
    }

    fn prefix_node<'e>(&self, expr: &'e ast::Expr) -> &'e ast::Expr {
        prefix_of(if self.is_applied { prefix_of(expr) } else { expr })
    }
}

impl Analyzer<'_> {
    pub(in crate::expr) fn build_open_attribute(
        &mut self,
        expr: &ast::Expr,
        reference: &AttributeUse,
        ty: TypeId,
    ) -> Expr {
        match reference.row.kind {
            Kind::Plain(attribute) => self.build_access(expr, attribute, ty),
            _ => self.build_reduction(expr, ty),
        }
    }

    pub(in crate::expr) fn build_range_attribute(
        &mut self,
        expr: &ast::Expr,
        reference: &AttributeUse,
    ) -> Option<Range> {
        let (prefix, _) = self.checked_prefix(expr, reference)?;
        match prefix {
            Prefix::Value(array) => Some(Range::OfArray(Box::new(array), reference.dimension)),
            Prefix::Subtype(subtype) if self.class_of(subtype).is_scalar() => {
                Some(Range::Subtype(subtype))
            }
            Prefix::Subtype(subtype) => Some(Range::OfArraySubtype(subtype, reference.dimension)),
            _ => None,
        }
    }

    pub(in crate::expr) fn build_attribute(
        &mut self,
        expr: &ast::Expr,
        reference: &AttributeUse,
    ) -> Expr {
        let span = expr.span;
        if reference.row.kind == Kind::Reduce {
            return self.build_reduction(expr, self.ty(reference.subject));
        }
        if let Form::Callable(Callable::Indirect { access, .. }) = &reference.prefix.form {
            // `P.all'Address` is the value of P.
            let pointer = self.build_prefix(prefix_of(prefix_of(expr)), access, Usage::Value);
            let prefix = Prefix::Value(pointer);
            let pointer =
                AttributeRef { attribute: Attribute::PoolAddress, prefix, arguments: Vec::new() };
            return Expr::new(
                ExprKind::Attribute(pointer.into()),
                self.attribute_result(reference),
                span,
            );
        }
        let Some((mut prefix, mut arguments)) = self.checked_prefix(expr, reference) else {
            return self.error_expr(span);
        };
        let mut result = self.attribute_result(reference);
        for (&slot, actual) in reference.parameters().iter().zip(actuals_of(expr)) {
            arguments.push(self.attribute_argument(slot, actual.value, reference));
        }
        let attribute = match (reference.row.kind, &prefix) {
            (Kind::First, _) => Attribute::First(reference.dimension),
            (Kind::Last, _) => Attribute::Last(reference.dimension),
            (Kind::Length, _) => Attribute::Length(reference.dimension),
            (Kind::Target(value), _) => {
                return Expr::new(ExprKind::Static(Value::Int(value.into())), result, span);
            }
            (Kind::Partition, _) => {
                return Expr::new(
                    ExprKind::Declare(
                        Vec::new(),
                        Box::new(Expr::new(ExprKind::Static(Value::Int(1.into())), result, span)),
                    ),
                    result,
                    span,
                );
            }
            (Kind::LoopEntry, Prefix::Value(value)) => return self.loop_entry(value.clone(), span),
            (Kind::ValidValue, &Prefix::Subtype(subtype)) => {
                return self.valid_value(subtype, arguments.swap_remove(0), span);
            }
            (Kind::ToAddress, _) => return self.converted(arguments.swap_remove(0), result),
            (Kind::Plain(Attribute::Old), Prefix::Value(value)) => {
                result = if self.class_of(result).is_elementary() { value.subtype } else { result };
                Attribute::Old
            }
            (Kind::Plain(Attribute::Stream(operation)), _)
                if self.lens().is_class_wide(self.ty(reference.subject)) =>
            {
                Attribute::Stream(match operation {
                    StreamAttribute::Read => StreamAttribute::ClassRead,
                    StreamAttribute::Write => StreamAttribute::ClassWrite,
                    StreamAttribute::Input => StreamAttribute::ClassInput,
                    _ => StreamAttribute::ClassOutput,
                })
            }
            (Kind::Plain(attribute), _) => attribute,
            _ => return self.error_expr(span),
        };
        if reference.is_prefix_the_argument()
            && let Prefix::Value(value) =
                std::mem::replace(&mut prefix, Prefix::Subtype(reference.subject))
        {
            let standard = self.program.standard;
            let subtype = match self.class_of(value.subtype) {
                Class::UniversalInteger => standard.long_long_long_integer,
                Class::UniversalReal | Class::UniversalFixed => standard.long_float,
                _ => value.subtype,
            };
            // The digits and the delta of a real subtype shape its image (RM 4.10(30)).
            let is_real = self.class_of(subtype).is_real();
            prefix = Prefix::Subtype(if is_real { subtype } else { self.base_of(subtype) });
            arguments.push(self.coerce(value, subtype));
        }
        let is_dynamic = matches!(prefix, Prefix::Subtype(it) if !self.program.is_static_subtype(it) && self.class_of(it).is_scalar());
        let kind = ExprKind::Attribute(Box::new(AttributeRef { attribute, prefix, arguments }));
        let value = self.folded(Expr::new(kind, result, span));
        match value.kind {
            // The value is known, but the expression is not static (RM 4.9(7)).
            ExprKind::Static(_) if is_dynamic => {
                Expr::new(ExprKind::Declare(Vec::new(), Box::new(value)), result, span)
            }
            _ => value,
        }
    }

    fn attribute_argument(
        &mut self,
        slot: Slot,
        actual: &ast::Expr,
        reference: &AttributeUse,
    ) -> Expr {
        let subtype = self.slot_subtype(slot, reference.subject, actual.span);
        match slot {
            Slot::Integer => self.interpret_any(actual, Wanted::Integer, Usage::Value),
            Slot::Real => self.interpret_any(actual, Wanted::Real, Usage::Value),
            Slot::AnyObject => self.interpret_any(actual, Wanted::Any, Usage::Object),
            Slot::Variable => {
                let item = self.interpret(actual, self.expect(subtype), Usage::Variable);
                let mut variable = &item;
                while let ExprKind::Convert(operand) = &variable.kind {
                    variable = operand;
                }
                self.require_variable(variable, "the item that is read", "6.4.1(5)");
                self.coerce(item, subtype)
            }
            _ => self.resolve_operand(actual, self.expect(subtype)),
        }
    }

    /// The prefix, and the index of a member of an entry family.
    fn checked_prefix(
        &mut self,
        expr: &ast::Expr,
        reference: &AttributeUse,
    ) -> Option<(Prefix, Vec<Expr>)> {
        let node = reference.prefix_node(expr);
        let mut arguments = Vec::new();
        let prefix = match &reference.prefix.form {
            Form::Subtype(unit) if reference.row.kind == Kind::Plain(Attribute::Address) => {
                Prefix::Entity(self.program[self.ty(*unit)].entity)
            }
            Form::Subtype(subtype) => Prefix::Subtype(*subtype),
            Form::Entity(entity) if !reference.prefix.is_value() => {
                Prefix::Entity(self.program.unrenamed(*entity))
            }
            Form::Callable(callable) => {
                if let Callable::Family(family) = callable {
                    arguments
                        .push(self.resolve(actuals_of(node)[0].value, self.family_index(family)?));
                }
                Prefix::Entity(callable.entity()?)
            }
            _ => {
                let usage = match reference.row.kind {
                    _ if reference.is_prefix_the_argument() => Usage::Value,
                    Kind::Plain(Attribute::Address) => Usage::Variable,
                    _ => Usage::Object,
                };
                let value = self.build_prefix(node, &reference.prefix, usage);
                Prefix::Value(Some(value).filter(|it| !self.is_wrong_expr(it))?)
            }
        };
        let breach = match &prefix {
            Prefix::Subtype(subtype) => self.subtype_prefix_breach(reference, *subtype),
            Prefix::Value(value) => self.value_prefix_breach(reference, value),
            Prefix::Entity(entity) | Prefix::Member(_, entity) => {
                self.entity_prefix_breach(reference, *entity)
            }
        };
        if let Some((message, rm)) = breach {
            self.illegal(&INVALID_ATTRIBUTE, expr.span, message, rm);
            return None;
        }
        Some((prefix, arguments))
    }

    fn subtype_prefix_breach(
        &self,
        reference: &AttributeUse,
        subtype: SubtypeId,
    ) -> Option<Breach> {
        let (lens, ty, attribute) = (self.lens(), self.ty(subtype), reference.name);
        let name = || self.subtype_name(subtype);
        Some(match reference.row.kind {
            _ if reference.has_dimension()
                && lens.array(ty).is_some()
                && !lens.is_constrained(subtype) =>
            {
                (format!("`{}` is unconstrained, so it has no `{attribute}`", name()), "3.6.2(2)")
            }
            _ if reference.has_dimension()
                && lens.class(ty).is_scalar()
                && self.program.has_predicate(subtype) =>
            {
                (
                    format!(
                        "`{}` has a predicate: use `First_Valid` and `Last_Valid`, not `{attribute}`",
                        name()
                    ),
                    "3.2.4(26)",
                )
            }
            Kind::Plain(Attribute::FirstValid | Attribute::LastValid)
                if self.program.static_values(subtype).is_none_or(|it| it.ranges().is_empty()) =>
            {
                (format!("`{attribute}` needs a static subtype that has values"), "3.5.5(7.1)")
            }
            Kind::Plain(Attribute::Stream(StreamAttribute::Input)) if lens.is_abstract(ty) => (
                format!("no object of the abstract type `{}` can be created", name()),
                "13.13.2(49)",
            ),
            Kind::Plain(Attribute::Stream(operation))
                if !self.has_stream_attribute(ty, operation) =>
            {
                (
                    format!("`{}` is limited, and its `{attribute}` is not specified", name()),
                    "13.13.2(49)",
                )
            }
            _ => return None,
        })
    }

    /// RM 13.13.2(39-48).
    fn has_stream_attribute(&self, ty: TypeId, operation: StreamAttribute) -> bool {
        use StreamAttribute::*;
        let providers: &[StreamAttribute] = match operation {
            Read => &[Read, ClassRead],
            Write => &[Write, ClassWrite],
            Input => &[Input, Read, ClassInput, ClassRead],
            _ => &[Output, Write, ClassOutput, ClassWrite],
        };
        let specifies = |it: TypeId| {
            self.program[it].aspects.streams.iter().any(|(it, _)| providers.contains(it))
        };
        !self.lens().is_limited(ty)
            || specifies(ty)
            || self.all_ancestors(ty).into_iter().any(specifies)
    }

    fn value_prefix_breach(&self, reference: &AttributeUse, value: &Expr) -> Option<Breach> {
        use Attribute::*;
        let Kind::Plain(attribute) = reference.row.kind else { return None };
        let name = reference.name;
        Some(match attribute {
            Position | FirstBit | LastBit if !matches!(value.kind, ExprKind::Component(..)) => (
                format!("the prefix of `{name}` must be a component of a record object"),
                "13.5.2(1)",
            ),
            Address | Size | Alignment | Valid | HasSameStorage | OverlapsStorage
                if !self.is_object(value) =>
            {
                (format!("the prefix of `{name}` must be an object, not a value"), "13.3(10)")
            }
            Old => return self.old_prefix_breach(value).map(|it| (it.to_owned(), "6.1.1(27)")),
            _ => return None,
        })
    }

    fn entity_prefix_breach(&self, reference: &AttributeUse, entity: EntityId) -> Option<Breach> {
        let unit = self.program[entity].parent;
        Some(match reference.row.kind {
            Kind::Plain(Attribute::Result) if !self.aspects.in_postcondition => {
                ("`Result` can be used only in a postcondition".to_owned(), "6.1.1(30)")
            }
            Kind::Plain(Attribute::Count)
                if !self.is_in_body_of(unit) || reference.names_another_object() =>
            {
                (
                    "`Count` can be used only in the body of the entry's task or protected unit"
                        .to_owned(),
                    "9.9(4)",
                )
            }
            Kind::Plain(Attribute::Caller)
                if !self.is_open(entity) && self.enclosing_accept(entity).is_none() =>
            {
                (
                    "`Caller` can be used only in the entry's body or accept statement".to_owned(),
                    "C.7.1(14)",
                )
            }
            _ => return None,
        })
    }

    /// Whether the viewpoint is in a protected body, or in a task body but not in a unit within that.
    fn is_in_body_of(&self, unit: EntityId) -> bool {
        let is_task = self.class_of(self.program.subtype_of(unit)) == Class::Task;
        let mut inner = self.open_regions().take_while(|&it| it != unit);
        self.viewpoint.part_of(unit) == Some(Part::Body)
            && (!is_task || inner.all(|it| matches!(self.program[it].kind, EntityKind::Region(_))))
    }

    /// The prefix of Old is evaluated on entry, whatever the rest of the postcondition does.
    fn old_prefix_breach(&self, prefix: &Expr) -> Option<&'static str> {
        let mut finder = FindsLateValue { analyzer: self, is_found: false };
        prefix.walk(&mut finder);
        Some(match () {
            () if !self.aspects.in_postcondition => "`Old` can be used only in a postcondition",
            () if self.lens().is_limited(self.program.type_of(prefix)) => {
                "`Old` cannot copy a value of a limited type"
            }
            () if finder.is_found => {
                "the prefix of `Old` uses something that has no value yet when the call begins"
            }
            () if self.exprs.evaluated != Evaluated::Always
                && !self.viewpoint.policy.allows_any_old
                && !self.is_plain_name(prefix) =>
            {
                "the prefix of an `Old` that may not be evaluated must be a plain name, as it is evaluated regardless"
            }
            () => return None,
        })
    }
}

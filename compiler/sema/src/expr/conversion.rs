//! Implicit and explicit conversions, and qualified expressions (RM 4.6, 4.7, 8.6).

use super::call::actuals_of;
use super::dispatch::Tagging;
use super::*;
use crate::decl::Conformance;

/// Why one type does not convert to another, and the rule that says so.
type Obstacle = (&'static str, &'static str);

/// The rule that keeps what is constant from being changed through a converted access value.
const CONSTANCY: &str = "4.6(24.12)";

fn require(condition: bool, obstacle: Obstacle) -> Result<(), Obstacle> {
    if condition { Ok(()) } else { Err(obstacle) }
}

impl Analyzer<'_> {
    pub(super) fn converted(&mut self, value: Expr, subtype: SubtypeId) -> Expr {
        let span = value.span;
        self.folded(Expr::new(ExprKind::Convert(Box::new(value)), subtype, span))
    }

    /// Gives a value the type of the subtype that it was resolved for.
    pub(super) fn coerce(&mut self, value: Expr, expected: SubtypeId) -> Expr {
        self.check_not_abstract(&value);
        self.coerce_for_later(value, expected)
    }

    /// Like [`Self::coerce`], for a value that may still get its tag from further out.
    pub(super) fn coerce_for_later(&mut self, value: Expr, expected: SubtypeId) -> Expr {
        let (from, to) = (self.program.type_of(&value), self.ty(expected));
        let is_dispatching =
            matches!(&value.kind, ExprKind::Call(call) if call.dispatch != Dispatch::Static);
        if (from == to && !is_dispatching) || self.is_wrong_expr(&value) || self.is_error(expected)
        {
            return value;
        }
        let base = self.program[to].base;
        if self.is_universal(from) && value.static_value().is_some() {
            let mut value = Expr { subtype: base, ..value };
            if self.lens().class(to) == Class::Modular {
                self.settle(&mut value);
            }
            return value;
        }
        let specific = self.lens().designated(to).map_or(to, |it| self.ty(it));
        if self.lens().is_tagged(specific)
            && !self.lens().is_class_wide(specific)
            && self.tagging(&value) == Tagging::Dynamic
            && !self.is_kept_in_anonymous_access(to, &value)
        {
            let name = self.type_name(specific);
            let message =
                format!("this value is class-wide, where the specific type `{name}` is expected");
            let error = Diagnostic::error(&INVALID_DISPATCH, value.span, message).rm("3.9.2(9)");
            return self.rejected(error.help(format!("convert it: `{name} (...)`")));
        }
        if from == to {
            return value;
        }
        if self.lens().class(to) == Class::Access && !self.check_convertible(&value, to, true) {
            return self.error_expr(value.span);
        }
        self.converted(value, base)
    }

    /// GNAT lets an object of an anonymous access type take a class-wide value, and a component
    /// an unchecked one.
    fn is_kept_in_anonymous_access(&mut self, ty: TypeId, value: &Expr) -> bool {
        let span = value.span;
        let is_unchecked = matches!(&value.kind, ExprKind::Attribute(it) if it.attribute == Attribute::UncheckedAccess);
        let entity = &self.program[self.program[ty].entity];
        let is_kept = self.lens().is_anonymous_access(ty)
            && (entity.part == Part::Body
                || is_unchecked
                    && matches!(self.program[entity.parent].kind, EntityKind::Subtype(_)));
        if is_kept {
            self.tolerate(span, "3.9.2(9)", "this value is class-wide, and its target is not");
        }
        is_kept
    }

    pub(super) fn build_qualified(
        &mut self,
        expr: &ast::Expr,
        subtype: SubtypeId,
        usage: Usage,
    ) -> Expr {
        let ast::ExprKind::Qualified { operand, .. } = &expr.kind else {
            return self.error_expr(expr.span);
        };
        let is_object = usage != Usage::Value
            && matches!(operand.kind, ast::ExprKind::Name(_) | ast::ExprKind::Selected { .. });
        let value = self.interpret(
            operand,
            self.expect(subtype),
            if is_object { Usage::Object } else { Usage::Value },
        );
        let mut value = self.coerce_for_later(value, subtype);
        if usage == Usage::Value {
            return self.folded(Expr::new(ExprKind::Qualify(Box::new(value)), subtype, expr.span));
        }
        self.settle(&mut value);
        Expr::new(ExprKind::Qualify(Box::new(value)), subtype, expr.span)
    }

    pub(super) fn build_conversion(
        &mut self,
        expr: &ast::Expr,
        subtype: SubtypeId,
        usage: Usage,
    ) -> Expr {
        self.convert_operand(actuals_of(expr)[0].value, subtype, usage, expr.span)
    }

    pub(super) fn convert_operand(
        &mut self,
        operand: &ast::Expr,
        subtype: SubtypeId,
        usage: Usage,
        span: Span,
    ) -> Expr {
        let ty = self.ty(subtype);
        let value = self.conversion_operand(operand, ty, usage);
        if self.is_wrong_expr(&value) || !self.check_convertible(&value, ty, false) {
            return self.error_expr(span);
        }
        let conversion = Expr::new(ExprKind::Convert(Box::new(value)), subtype, span);
        match &conversion.kind {
            ExprKind::Convert(value)
                if usage == Usage::Variable && value.static_value().is_none() =>
            {
                conversion
            }
            _ => self.folded(conversion),
        }
    }

    fn conversion_operand(&mut self, operand: &ast::Expr, target: TypeId, usage: Usage) -> Expr {
        use ast::ExprKind::{Attribute, Case, If, Null, Raise};
        if let Some(converted) = self.converted_conditional(operand.unparenthesized(), target) {
            return converted;
        }
        let takes_target = match operand.unparenthesized().kind {
            Attribute { name, .. } => name.is("unrestricted_access"),
            ref kind => matches!(kind, Null | If { .. } | Case { .. } | Raise { .. }),
        };
        if takes_target && self.own_types(operand).is_empty() {
            return self.resolve_operand(operand, self.expect_type(target));
        }
        // A reference stands for what it designates, but not on its way to another reference type.
        let mut value = match self.is_reference_type(target).then(|| self.own_types(operand)) {
            Some(types)
                if let Some(ty) = types
                    .iter()
                    .copied()
                    .find(|&it| self.lens().root(it) == self.lens().root(target)) =>
            {
                self.interpret(operand, self.expect_type(ty), usage)
            }
            _ => self.interpret_any(operand, Wanted::Any, usage),
        };
        if self.class_of(value.subtype) == Class::UniversalFixed
            && self.lens().class(target).is_numeric()
        {
            value.subtype = self.program[target].base;
            value = self.folded(value);
        }
        value
    }

    /// Reports why a value cannot be converted to a type, if it cannot.
    fn check_convertible(&mut self, value: &Expr, to: TypeId, is_implicit: bool) -> bool {
        let from = self.program.type_of(value);
        if is_implicit && self.fits_leniently(from, to) && !self.type_fits(from, to) {
            let breach =
                format!("this value does not convert implicitly to `{}`", self.type_name(to));
            self.tolerate(value.span, "8.6(26)", breach);
            return true;
        }
        let Err((reason, rm)) = self.conversion_obstacle(from, to) else {
            return self.check_conversion_level(value, to, is_implicit);
        };
        if rm == CONSTANCY && is_implicit && self.is_loosely_constant(value, to) {
            return true;
        }
        let (source, target) = self.distinct_type_names(from, to);
        let message = format!("cannot convert `{source}` to `{target}`: {reason}");
        let error = Diagnostic::error(&INVALID_CONVERSION, value.span, message).rm(rm);
        let (own, wanted) = (self.lens().class(from), self.lens().class(to));
        self.report(match () {
            () if own == Class::Enumeration && wanted.is_integer() => {
                error.help(format!("use `{source}'Pos (...)`"))
            }
            () if own.is_integer() && wanted == Class::Enumeration => {
                error.help(format!("use `{target}'Val (...)`"))
            }
            () if own.is_scalar() && self.lens().is_string(to) => {
                error.help("use the attribute `'Image`")
            }
            () if self.lens().is_string(from) && wanted.is_scalar() => {
                error.help(format!("use `{target}'Value (...)`"))
            }
            () => error,
        });
        false
    }

    /// GNAT lets a component of an anonymous access-to-constant type lose its constancy.
    fn is_loosely_constant(&mut self, value: &Expr, to: TypeId) -> bool {
        let is_loose = self.lens().is_anonymous_access(self.program.type_of(value))
            && matches!(value.kind, ExprKind::Component(..));
        if is_loose {
            let breach = format!("`{}` would allow changing this constant", self.type_name(to));
            self.tolerate(value.span, CONSTANCY, breach);
        }
        is_loose
    }

    /// RM 4.6(8).
    pub(super) fn check_view_conversion(&mut self, conversion: &Expr, operand: &Expr) {
        let (from, to) = (self.program.type_of(operand), self.program.type_of(conversion));
        if !self.lens().is_tagged(to)
            && let Err((reason, _)) = self.conversion_obstacle(to, from)
        {
            let message = format!(
                "the value cannot be converted back to `{}`: {reason}",
                self.type_name(from)
            );
            self.illegal(&INVALID_CONVERSION, conversion.span, message, "4.6(8)");
        }
        let lens = self.lens();
        if let (Some(source), Some(target)) = (lens.array(from), lens.array(to))
            && lens.root(from) != lens.root(to)
            && (source.is_aliased != target.is_aliased
                || self.may_not_be_copied(self.ty(source.element), 0))
        {
            let message = "arrays of unrelated types cannot be passed by conversion when their components are aliased, tagged, private or volatile";
            self.illegal(&INVALID_CONVERSION, conversion.span, message, "4.6(24.8)");
        }
    }

    /// Whether the type is, or has a subcomponent that is, tagged, private or volatile.
    fn may_not_be_copied(&self, ty: TypeId, depth: u32) -> bool {
        // Only an illegal type contains itself.
        const DEEPEST: u32 = 16;
        let lens = self.lens();
        let components = lens.components(ty).into_iter().map(|it| self.program.subtype_of(it));
        let mut parts = components.chain(lens.array(ty).map(|it| it.element));
        lens.is_tagged(ty)
            || lens.class(ty) == Class::Private
            || self.program[ty].aspects.is_volatile
            || (depth < DEEPEST && parts.any(|it| self.may_not_be_copied(self.ty(it), depth + 1)))
    }

    pub(super) fn is_convertible(&self, from: TypeId, to: TypeId) -> bool {
        self.conversion_obstacle(from, to).is_ok()
    }

    fn conversion_obstacle(&self, from: TypeId, to: TypeId) -> Result<(), Obstacle> {
        let lens = self.lens();
        match (lens.class(from), lens.class(to)) {
            _ if from == to => Ok(()),
            (Class::Error, _) | (_, Class::Error) => Ok(()),
            (own, wanted) if own.is_numeric() && wanted.is_numeric() => Ok(()),
            _ if lens.is_tagged(from) && lens.is_tagged(to) => self.tagged_obstacle(from, to),
            _ if lens.root(from) == lens.root(to) => Ok(()),
            (Class::Array, Class::Array) => self.array_obstacle(from, to),
            (Class::Access, Class::Access) => self.access_obstacle(from, to),
            _ => Err(("the types are unrelated", "4.6(24)")),
        }
    }

    /// RM 4.6(21-23.1).
    fn tagged_obstacle(&self, from: TypeId, to: TypeId) -> Result<(), Obstacle> {
        let lens = self.lens();
        if lens.descends(from, to) {
            return Ok(());
        }
        if lens.descends(to, from) {
            return require(
                lens.is_class_wide(from),
                ("only a class-wide value converts to a descendant", "4.6(21)"),
            );
        }
        let is_open = |ty| lens.is_class_wide(ty) && lens.interface(ty).is_some();
        let crosses =
            lens.is_class_wide(from) && lens.is_class_wide(to) && (is_open(from) || is_open(to));
        require(crosses, ("neither type descends from the other", "4.6(21)"))
    }

    /// RM 4.6(24.2-24.8).
    fn array_obstacle(&self, from: TypeId, to: TypeId) -> Result<(), Obstacle> {
        let lens = self.lens();
        let (Some(source), Some(target)) = (lens.array(from), lens.array(to)) else {
            return Ok(());
        };
        require(
            source.indices.len() == target.indices.len(),
            ("they differ in their number of dimensions", "4.6(24.3)"),
        )?;
        let mut indices = source.indices.iter().zip(&target.indices);
        let convertible = indices.all(|(&a, &b)| self.is_convertible(self.ty(a), self.ty(b)));
        require(convertible, ("their index types do not convert", "4.6(24.4)"))?;
        require(
            self.statically_match(source.element, target.element),
            ("their component subtypes differ", "4.6(24.5)"),
        )?;
        require(!lens.is_limited(from) && !lens.is_limited(to), ("they are limited", "4.6(24.7)"))
    }

    /// RM 4.6(24.9-24.21).
    fn access_obstacle(&self, from: TypeId, to: TypeId) -> Result<(), Obstacle> {
        let lens = self.lens();
        match (lens.access(from), lens.access(to)) {
            (
                Some(Access::Object { designated: source, kind: own }),
                Some(Access::Object { designated: target, kind }),
            ) => {
                require(
                    *kind != AccessKind::PoolSpecific,
                    ("the target is not declared `access all`", "4.6(24.18)"),
                )?;
                let keeps_constancy = *own != AccessKind::Constant || *kind == AccessKind::Constant;
                require(keeps_constancy, ("that would allow changing a constant", CONSTANCY))?;
                let (own, wanted) = (self.ty(*source), self.ty(*target));
                if lens.is_tagged(wanted) && lens.is_tagged(own) {
                    return self.tagged_obstacle(own, wanted);
                }
                require(
                    self.designated_fits(own, wanted),
                    ("they designate different types", "4.6(24.14)"),
                )?;
                require(
                    self.designates_like(*source, *target),
                    ("their designated subtypes do not match", "4.6(24.15)"),
                )
            }
            (
                Some(Access::Subprogram { profile: source, is_protected: own }),
                Some(Access::Subprogram { profile: target, is_protected }),
            ) => {
                let conforms = own == is_protected
                    && self.profiles_conform(source, target, Conformance::Subtype);
                require(conforms, ("their profiles differ", "4.6(24.20)"))
            }
            _ => Err(("only one of them designates a subprogram", "4.6(24.11)")),
        }
    }

    /// Whether an untagged object of subtype `own` can be seen as one of `designated`
    /// (RM 3.10.2(27.2), 4.6(24.15)).
    pub(super) fn designates_like(&self, own: SubtypeId, designated: SubtypeId) -> bool {
        let (lens, ty) = (self.lens(), self.ty(designated));
        self.is_error(own)
            || self.is_error(designated)
            || self.statically_match(own, designated)
            || (!lens.discriminants(ty).is_empty()
                && !lens.is_constrained(designated)
                && !self.program.has_constrained_partial_view(ty))
    }

    /// The one rule of conversion that a dynamically tagged controlling operand must meet.
    pub(super) fn check_access_to_constant(&mut self, operand: &Expr, formal: SubtypeId) {
        let is_constant = |it| {
            matches!(
                self.lens().access(self.ty(it)),
                Some(Access::Object { kind: AccessKind::Constant, .. })
            )
        };
        if is_constant(operand.subtype) && !is_constant(formal) {
            let message = "this value designates a constant, which the subprogram could change";
            self.illegal(&INVALID_CONVERSION, operand.span, message, "4.6(24.12)");
        }
    }

    /// An `out` parameter whose type has a Default_Value is passed in, so it must have one (RM 6.4.1(5.1)).
    pub(super) fn check_default_value_conversion(
        &mut self,
        operand: &Expr,
        formal: SubtypeId,
        span: Span,
    ) {
        let (lens, from, to) = (self.lens(), self.program.type_of(operand), self.ty(formal));
        let has_default = |ty| lens.aspect(ty, |aspects| aspects.default_value.as_ref()).is_some();
        if lens.class(to).is_scalar()
            && has_default(to)
            && !(has_default(from) && lens.root(from) == lens.root(to))
        {
            let message = format!(
                "`{}` has a Default_Value, so the operand must be of a related type that has one too",
                self.type_name(to)
            );
            self.illegal(&INVALID_CONVERSION, span, message, "6.4.1(5.1)");
        }
    }
}

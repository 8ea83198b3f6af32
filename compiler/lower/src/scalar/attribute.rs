//! The attributes whose values are elementary (RM 3.5, K.2).

use super::Interval;
use crate::Lowerer;
use crate::build::{float, int, known};
use crate::data::View;
use adac_ir::{self as ir, Comparison, Failure, Operand, Scalar};
use adac_sema::model::*;

impl Lowerer<'_> {
    pub fn attribute_value(&mut self, reference: &AttributeRef, expr: &Expr) -> Operand {
        use Attribute::*;
        let ty = self.program.type_of(expr);
        let is_scalar = |it: SubtypeId| self.types.class(self.program[it].ty).is_scalar();
        let is_protected = matches!(
            self.types.access(ty),
            Some(adac_sema::model::Access::Subprogram { is_protected: true, .. })
        );
        let value = match (reference.attribute, &reference.prefix) {
            (Old | Result, _) => {
                let view = self.contract_view(reference, expr);
                self.read(&view)
            }
            (Identity, &Prefix::Entity(it))
                if matches!(
                    self.program[self.program.unrenamed(it)].kind,
                    EntityKind::Exception
                ) =>
            {
                self.exception_identity(it)
            }
            (Identity | Callable | Terminated | Count | Caller, _) => {
                self.tasking_attribute(reference, expr)
            }
            (Access | UncheckedAccess | UnrestrictedAccess, _) if is_protected => {
                self.tasking_attribute(reference, expr)
            }
            (Access | UncheckedAccess | UnrestrictedAccess | Address, &Prefix::Entity(it))
                if self.program[it].subprogram().is_some() =>
            {
                self.subprogram_pointer(it, ty)
            }
            (Valid, Prefix::Value(object)) => self.validity(object),
            (PoolAddress, Prefix::Value(pointer)) => self.value(pointer),
            (EnumRep, Prefix::Value(object)) => {
                let value = self.value(object);
                self.stored_form(object.subtype, value)
            }
            (_, &Prefix::Subtype(subtype))
                if is_scalar(subtype)
                    && let Some(value) = self.scalar_attribute(reference, subtype) =>
            {
                value
            }
            _ => self.object_attribute(reference, expr),
        };
        self.as_type(value, ty)
    }

    /// The attributes whose values are objects, other than those of `data`.
    pub fn attribute_view(&mut self, reference: &AttributeRef, expr: &Expr) -> View {
        match (reference.attribute, &reference.prefix, &reference.arguments[..]) {
            (Attribute::Old | Attribute::Result, ..) => self.contract_view(reference, expr),
            (Attribute::Image(text), &Prefix::Subtype(subtype), [argument])
                if self.has_scalar_image(self.program[subtype].ty) =>
            {
                let value = self.value_in(argument, self.base_of(subtype));
                self.scalar_image(value, subtype, text)
            }
            (Attribute::Image(_), ..) => self.composite_image(reference),
            _ => {
                let value = self.attribute_value(reference, expr);
                self.temporary_view(value, expr.subtype)
            }
        }
    }

    fn has_scalar_image(&self, ty: TypeId) -> bool {
        self.types.class(ty).is_scalar() && self.types.aspect(ty, |it| it.put_image).is_none()
    }

    pub fn base_of(&self, subtype: SubtypeId) -> SubtypeId {
        self.program[self.program[subtype].ty].base
    }

    /// An attribute of a scalar subtype, unless it is one of representation.
    fn scalar_attribute(
        &mut self,
        reference: &AttributeRef,
        subtype: SubtypeId,
    ) -> Option<Operand> {
        let (ty, base) = (self.program[subtype].ty, self.base_of(subtype));
        if self.scalar(ty).is_real()
            && let Some(value) = self.float_attribute(reference, subtype)
        {
            return Some(value);
        }
        Some(match (reference.attribute, &reference.arguments[..]) {
            (Attribute::First(_), _) => self.bounds(subtype).0,
            (Attribute::Last(_), _) => self.bounds(subtype).1,
            (Attribute::Length(_), _) => {
                let bounds = self.bounds(subtype);
                self.length(bounds)
            }
            (Attribute::InvalidValue, _) => match self.scalar(ty) {
                scalar if scalar.is_real() => float(f64::NAN, scalar),
                scalar if scalar.is_signed() => self.bounds(base).0,
                _ => self.bounds(base).1,
            },
            (Attribute::Pos, [value]) => self.value_in(value, base),
            (Attribute::Val, [position]) => self.value_in(position, base),
            (Attribute::Succ, [value]) => self.step(ir::BinaryOp::Add, value, ty),
            (Attribute::Pred, [value]) => self.step(ir::BinaryOp::Sub, value, ty),
            (Attribute::Min | Attribute::Max, [left, right]) => {
                let (left, right) = (self.value_in(left, base), self.value_in(right, base));
                let is_min = reference.attribute == Attribute::Min;
                let chosen = self.binary(
                    if is_min { ir::BinaryOp::Min } else { ir::BinaryOp::Max },
                    left,
                    right,
                );
                if self.scalar_of(chosen).is_float() {
                    self.unless_nan(chosen, left, right)
                } else {
                    chosen
                }
            }
            (Attribute::Mod, [value]) => self.reduce(value, ty),
            (Attribute::EnumRep, [value]) => {
                let value = self.value_in(value, base);
                self.stored_form(base, value)
            }
            (Attribute::EnumVal, [code]) => {
                let (code, stored) = (self.value(code), self.stored(base));
                let code = self.narrow(code, stored, Failure::Range);
                let (value, (first, last)) = (self.value_of_stored(base, code), self.bounds(base));
                self.check_within(value, first, last, Failure::Range);
                value
            }
            (Attribute::Value(text), [image]) => self.parse_scalar(image, ty, text),
            (Attribute::Width(text), _) => self.width(subtype, text),
            (Attribute::Fore, _) => {
                let width = self.widest_bound(subtype, Text::Narrow);
                self.plus(width, -1 - i128::from(self.program.aft(subtype).unwrap_or(1)))
            }
            (Attribute::Round, [operand]) => self.round(operand, ty),
            _ => return None,
        })
    }

    /// As with GNAT and C's `fmin`, `'Min` and `'Max` pass over an operand that is not a number.
    fn unless_nan(&mut self, chosen: Operand, left: Operand, right: Operand) -> Operand {
        let is_left_nan = self.compare(Comparison::Ne, left, left);
        let other = self.select(is_left_nan, right, left);
        let is_nan = self.compare(Comparison::Ne, chosen, chosen);
        self.select(is_nan, other, chosen)
    }

    /// `'Succ` or `'Pred` (RM 3.5(22-27)).
    fn step(&mut self, op: ir::BinaryOp, operand: &Expr, ty: TypeId) -> Operand {
        let value = self.value_in(operand, self.program[ty].base);
        let one = self.like(value, 1);
        match self.last_position(ty) {
            None => self.checked(op, value, one),
            Some(last) if self.types.class(ty) == Class::Modular => {
                self.modular(op, value, one, last)
            }
            Some(last) => {
                let (test, end) = match op {
                    ir::BinaryOp::Add => (Comparison::Lt, last as i128),
                    _ => (Comparison::Gt, 0),
                };
                self.check(test, value, self.like(value, end), Failure::Range);
                self.binary(op, value, one)
            }
        }
    }

    /// `'Mod` (RM 3.5.4(16.1)).
    fn reduce(&mut self, operand: &Expr, ty: TypeId) -> Operand {
        let (value, scalar) = (self.value(operand), self.scalar(ty));
        let last = self.last_position(ty).unwrap_or_default();
        if last & last.wrapping_add(1) == 0 {
            let low_bits = self.convert(value, scalar);
            return self.binary(ir::BinaryOp::And, low_bits, int(last as i128, scalar));
        }
        let (value, modulus) = self.unify(value, int(last as i128 + 1, Scalar::I64));
        let rest = self.binary(ir::BinaryOp::Mod, value, modulus);
        self.convert(rest, scalar)
    }

    /// Draws static bounds in to the values that the subtype's static predicates allow.
    pub fn within_static_predicates(
        &self,
        subtype: SubtypeId,
        bounds: (Operand, Operand),
    ) -> (Operand, Operand) {
        let Some(all) = known(bounds.0).zip(known(bounds.1)) else { return bounds };
        let predicates = self.program.predicates(subtype);
        let hulls =
            predicates.iter().filter(|it| it.is_static).map(|it| self.hull(&it.condition, all));
        let (low, high) = hulls.fold(all, |a, b| (a.0.max(b.0), a.1.min(b.1)));
        if low > high { bounds } else { (self.like(bounds.0, low), self.like(bounds.0, high)) }
    }

    /// An interval outside which a static predicate is false.
    fn hull(&self, condition: &Expr, all: Interval) -> Interval {
        let join = |a: Interval, b: Interval| (a.0.min(b.0), a.1.max(b.1));
        let is_instance = |it: &Expr| matches!(it.kind, ExprKind::CurrentInstance(_));
        match &condition.kind {
            ExprKind::Parenthesized(inner) => self.hull(inner, all),
            ExprKind::Membership(tested, choices) if is_instance(tested) => {
                let cases = self.choice_cases(choices);
                cases
                    .iter()
                    .copied()
                    .reduce(join)
                    .filter(|_| cases.len() == choices.len())
                    .unwrap_or(all)
            }
            ExprKind::OrElse(left, right) | ExprKind::Binary(BinaryOp::Or, left, right) => {
                join(self.hull(left, all), self.hull(right, all))
            }
            ExprKind::AndThen(left, right) | ExprKind::Binary(BinaryOp::And, left, right) => {
                let (left, right) = (self.hull(left, all), self.hull(right, all));
                (left.0.max(right.0), left.1.min(right.1))
            }
            ExprKind::Binary(op, left, right)
                if is_instance(left)
                    && let Some(bound) = self.constant(right).and_then(known) =>
            {
                match op {
                    BinaryOp::Eq => (bound, bound),
                    BinaryOp::Lt | BinaryOp::Le => (all.0, bound),
                    BinaryOp::Gt | BinaryOp::Ge => (bound, all.1),
                    _ => all,
                }
            }
            _ => all,
        }
    }
}

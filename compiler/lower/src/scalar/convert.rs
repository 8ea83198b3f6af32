//! Conversions between elementary subtypes, and the checks that they need (RM 4.6).

use super::{Interval, covers};
use crate::Lowerer;
use crate::build::{float, int, known};
use adac_ir::{Comparison, Failure, Operand, Scalar, UnaryOp};
use adac_sema::model::{BinaryOp, Class, Expr, ExprKind, Prefix, SubtypeId, TypeId, Value};

/// A value, with what is known about it.
#[derive(Clone, Copy)]
pub(crate) struct Known {
    pub value: Operand,
    pub subtype: SubtypeId,
    /// For an integer machine type.
    pub interval: Option<Interval>,
}

/// How deep into an expression its interval is looked for.
const DEPTH: u32 = 3;

impl Lowerer<'_> {
    pub fn known_of(&self, value: Operand, subtype: SubtypeId) -> Known {
        let interval = known(value).map(|it| (it, it)).or_else(|| self.interval_of(subtype));
        Known { value, subtype, interval }
    }

    /// The tightest static bounds around a subtype.
    fn interval_of(&self, subtype: SubtypeId) -> Option<Interval> {
        self.names.intervals.get(subtype, || {
            let ty = self.program[subtype].ty;
            if self.is_universal(ty) || self.types.access(ty).is_some() {
                return None;
            }
            let mut wider = self.program.lineage(subtype).filter(|&it| self.program[it].ty == ty);
            wider.find_map(|it| self.static_bounds(it)).filter(|(low, high)| low <= high)
        })
    }

    fn interval(&self, expr: &Expr, depth: u32) -> Option<Interval> {
        let own = || self.interval_of(expr.subtype);
        match &expr.kind {
            ExprKind::Static(_) => known(self.constant(expr)?).map(|it| (it, it)),
            ExprKind::Binary(op, left, right)
                if depth > 0 && self.types.class(self.program.type_of(expr)).is_integer() =>
            {
                let (left, right) =
                    (self.interval(left, depth - 1), self.interval(right, depth - 1));
                let exact =
                    left.zip(right).and_then(|(left, right)| result_interval(*op, left, right));
                let own = own();
                exact.filter(|&exact| own.is_some_and(|own| covers(own, exact))).or(own)
            }
            _ => own(),
        }
    }

    pub fn known_value(&mut self, expr: &Expr) -> Known {
        let value = self.value(expr);
        let interval = known(value).map(|it| (it, it)).or_else(|| self.interval(expr, DEPTH));
        Known { value, subtype: expr.subtype, interval }
    }

    /// Evaluates an expression on its way to a type. A static real value goes there exactly.
    pub fn value_for(&mut self, expr: &Expr, ty: TypeId) -> Known {
        let is_real = |ty| self.types.class(ty).is_real();
        if let Some(value) = expr.static_value()
            && is_real(ty)
            && let Some(value) = self.literal(&Value::real(value.to_rational()), ty)
        {
            return self.known_of(value, self.program[ty].base);
        }
        match &expr.kind {
            // A renaming, say, may have a formal of another convention than what it renames.
            ExprKind::Attribute(reference)
                if let Prefix::Entity(subprogram) = reference.prefix
                    && self.is_c_pointer(ty) != self.is_c_pointer(self.program.type_of(expr)) =>
            {
                let value = self.subprogram_pointer(subprogram, ty);
                self.known_of(value, self.program[ty].base)
            }
            ExprKind::Binary(op @ (BinaryOp::Mul | BinaryOp::Div), left, right)
                if self.types.class(self.program.type_of(expr)) == Class::UniversalFixed =>
            {
                let value = self.fixed_product(*op, left, right, ty, false);
                self.known_of(value, self.program[ty].base)
            }
            _ => self.known_value(expr),
        }
    }

    /// Converts a sum or a product to a wider integer type without an overflow on the way, as GNAT
    /// does for `Long_Integer (I * J)` (RM 3.5.4(24)). Other operands are left alone.
    pub fn widened(&mut self, mut operand: &Expr, to: SubtypeId) -> Option<Operand> {
        while let ExprKind::Parenthesized(inner) = &operand.kind {
            operand = inner;
        }
        let ExprKind::Binary(op, left, right) = &operand.kind else { return None };
        let operate = match op {
            BinaryOp::Add => Self::add,
            BinaryOp::Sub => Self::sub,
            BinaryOp::Mul => Self::mul,
            _ => return None,
        };
        let (from, ty) = (self.program.type_of(operand), self.program[to].ty);
        if self.types.class(from) != Class::Signed || !self.types.class(ty).is_integer() {
            return None;
        }
        let (bits, target) = (self.scalar(from).bits(), self.scalar(ty));
        if bits > 32 || target.bits() <= bits || bits == 32 && !target.is_signed() {
            return None;
        }
        let interval = self.interval(left, DEPTH).zip(self.interval(right, DEPTH));
        let interval = interval.and_then(|(left, right)| result_interval(*op, left, right));
        let [left, right] = [left, right].map(|it| {
            let value = self.value(it);
            self.convert(value, Scalar::I64)
        });
        let source =
            Known { value: operate(self, left, right), subtype: self.program[from].base, interval };
        Some(self.convert_known(source, to))
    }

    /// As with GNAT, a negative value that goes to a modular machine type which is at least as wide
    /// fails the overflow check. Where that is suppressed, the value wraps round.
    pub fn wrapped_to_unsigned(&mut self, operand: &Expr, to: SubtypeId) -> Option<Operand> {
        let (from, ty) = (self.program.type_of(operand), self.program[to].ty);
        if !self.is_suppressed(Failure::Overflow)
            || (self.types.class(from), self.types.class(ty)) != (Class::Signed, Class::Modular)
        {
            return None;
        }
        let target = self.scalar(ty);
        let fills_it = self.last_position(ty) == Some(u128::MAX >> (128 - target.bits()));
        (fills_it && self.scalar(from).bits() <= target.bits()).then(|| {
            let value = self.value(operand);
            let value = self.convert(value, target);
            self.convert_value(value, self.program[ty].base, to)
        })
    }

    pub fn convert_value(&mut self, value: Operand, from: SubtypeId, to: SubtypeId) -> Operand {
        self.convert_known(self.known_of(value, from), to)
    }

    pub fn convert_known(&mut self, source: Known, to: SubtypeId) -> Operand {
        let (from_type, to_type) = (self.program[source.subtype].ty, self.program[to].ty);
        let value = if self.types.access(to_type).is_some() {
            if self.is_c_pointer(from_type) != self.is_c_pointer(to_type)
                && known(source.value).is_none()
            {
                self.cannot_link("converting between access-to-subprogram types of Ada and of C");
            }
            if source.subtype != to || known(source.value).is_some() {
                self.check_access(source.value, to);
            }
            source.value
        } else {
            let source = self.rescale(source, from_type, to_type);
            self.constrain(source, to)
        };
        self.check_value_predicates(value, source.subtype, to);
        value
    }

    /// Changes between integer, floating and fixed point. The result has any machine type.
    fn rescale(&mut self, source: Known, from: TypeId, to: TypeId) -> Known {
        if from == to {
            return source;
        }
        let small = |ty| self.types.fixed(ty).map(|it| &it.small);
        let (is_float, target) = (self.scalar_of(source.value).is_real(), self.scalar(to));
        let value = if small(from) != small(to) {
            self.convert_fixed(source.value, from, to, false)
        } else if target.is_real() {
            self.convert(source.value, target)
        } else if is_float {
            let whole = self.unary(UnaryOp::Round, source.value);
            self.whole_to_integer(whole, target)
        } else {
            return source;
        };
        Known { value, subtype: self.program[to].base, interval: None }
    }

    /// Converts a float with no fraction, checking that it fits.
    pub(super) fn whole_to_integer(&mut self, whole: Operand, target: Scalar) -> Operand {
        let scalar = self.scalar_of(whole);
        let beyond = 2f64.powi((target.bits() - u32::from(target.is_signed())) as i32);
        let least = if target.is_signed() { -beyond } else { 0.0 };
        self.check(Comparison::Ge, whole, float(least, scalar), Failure::Overflow);
        self.check(Comparison::Lt, whole, float(beyond, scalar), Failure::Overflow);
        self.convert(whole, target)
    }

    /// Changes an integer's machine type, checking that it fits.
    pub(super) fn narrow(&mut self, value: Operand, target: Scalar, failure: Failure) -> Operand {
        let source = self.scalar_of(value);
        let (own, room) = (source.range(), target.range());
        if source != target && (source == Scalar::U128 || !covers(room, own)) {
            let (low, high) = (own.0.max(room.0), own.1.min(room.1));
            self.check_within(value, int(low, source), int(high, source), failure);
        }
        self.convert(value, target)
    }

    /// The range check (RM 4.6(51)), for a value that is in the units of the subtype.
    fn constrain(&mut self, source: Known, to: SubtypeId) -> Operand {
        let ty = self.program[to].ty;
        let (from, target) = (self.scalar_of(source.value), self.scalar(ty));
        if self.types.class(ty) == Class::UniversalInteger {
            return self.as_type(source.value, ty);
        }
        let holder = self.program.range_constraint(to).map(|(holder, _)| holder);
        let is_inherited = match holder {
            Some(holder) => self.program.lineage(source.subtype).any(|it| it == holder),
            None => target.is_real() || self.program[source.subtype].ty == ty,
        };
        let is_fresh = source.interval.is_none() && self.last_position(ty).is_some();
        if is_inherited && from == target && !is_fresh {
            return source.value;
        }
        if let Some((low, high)) = self.static_bounds(to).filter(|_| from != Scalar::U128) {
            let own = from.range();
            if !covers((low, high), source.interval.unwrap_or(own)) {
                let (low, high) = (low.max(own.0), high.min(own.1));
                let (low, high) = if low > own.1 || high < own.0 { (1, 0) } else { (low, high) };
                self.check_within(source.value, int(low, from), int(high, from), Failure::Range);
            }
            return self.convert(source.value, target);
        }
        let value = match target.is_real() {
            true => source.value,
            false => self.narrow(source.value, target, Failure::Range),
        };
        let (low, high) = self.bounds(to);
        self.check_within(value, low, high, Failure::Range);
        value
    }

    /// Evaluates an index, with the index check (RM 4.1.1(7)).
    ///
    /// A variable may be invalid, and must not then reach outside the array (RM 13.9.1(9)); so of
    /// all objects only a loop parameter is trusted to lie in its subtype.
    pub fn index_value(&mut self, index: &Expr, low: Operand, high: Operand) -> Operand {
        self.at(index.span, |this| {
            let value = this.value(index);
            let value = this.narrow(value, this.scalar_of(low), Failure::Index);
            let (first, last) = match index.kind {
                ExprKind::Object(it) if let Some(bounds) = this.loop_bounds(it) => bounds,
                _ => {
                    let (least, greatest) = this.scalar_of(value).range();
                    (this.like(value, least), this.like(value, greatest))
                }
            };
            let in_order = |a, b| a == b || known(a).zip(known(b)).is_some_and(|(a, b)| a <= b);
            if !(in_order(low, first) && in_order(last, high)) {
                this.check_within(value, low, high, Failure::Index);
            }
            value
        })
    }

    /// Brings two numbers to one machine type that holds both.
    pub fn unify(&mut self, left: Operand, right: Operand) -> (Operand, Operand) {
        let (first, second) = (self.scalar_of(left), self.scalar_of(right));
        let common = if first == second {
            first
        } else if first == Scalar::F80 || second == Scalar::F80 {
            Scalar::F80
        } else if first.is_real() || second.is_real() {
            Scalar::F64
        } else if covers(first.range(), second.range()) {
            first
        } else if covers(second.range(), first.range()) {
            second
        } else {
            Scalar::I128
        };
        (self.convert(left, common), self.convert(right, common))
    }
}

/// Bounds on the exact result of an integer operator.
pub(super) fn result_interval(op: BinaryOp, left: Interval, right: Interval) -> Option<Interval> {
    match op {
        BinaryOp::Add => left.0.checked_add(right.0).zip(left.1.checked_add(right.1)),
        BinaryOp::Sub => left.0.checked_sub(right.1).zip(left.1.checked_sub(right.0)),
        BinaryOp::Mul => {
            let (a, b) = (left.0.checked_mul(right.0)?, left.0.checked_mul(right.1)?);
            let (c, d) = (left.1.checked_mul(right.0)?, left.1.checked_mul(right.1)?);
            Some((a.min(b).min(c).min(d), a.max(b).max(c).max(d)))
        }
        BinaryOp::Div if right.0 > 0 => Some((left.0.min(0) / right.0, left.1.max(0) / right.0)),
        BinaryOp::Mod if right.0 > 0 => Some((0, right.1 - 1)),
        BinaryOp::Rem if right.0 > 0 && left.0 >= 0 => Some((0, right.1 - 1)),
        BinaryOp::And if left.0 >= 0 && right.0 >= 0 => Some((0, left.1.min(right.1))),
        _ => None,
    }
}

//! Machine operations and checks. Whatever is constant is folded, and emits nothing.

use crate::Lowerer;
use adac_ir::*;
use adac_sema::model::Check;

pub(crate) const FALSE: Operand = Operand::int(0, Scalar::BOOLEAN);
pub(crate) const TRUE: Operand = Operand::int(1, Scalar::BOOLEAN);
pub(crate) const NULL: Operand = Operand::int(0, Scalar::ADDRESS);

/// A count of bytes or elements.
pub(crate) fn size(count: u64) -> Operand {
    Operand::int(count.into(), Scalar::I64)
}

pub(crate) fn boolean(value: bool) -> Operand {
    if value { TRUE } else { FALSE }
}

/// An integer constant, wrapped into its type.
pub(crate) fn int(value: i128, scalar: Scalar) -> Operand {
    Operand::int(scalar.wrap(value), scalar)
}

pub(crate) fn float(value: f64, scalar: Scalar) -> Operand {
    if scalar == Scalar::F80 {
        return super::extended::widened(value);
    }
    let rounded = if scalar == Scalar::F32 { f64::from(value as f32) } else { value };
    Operand::float(rounded.to_bits(), scalar)
}

/// The value of an integer constant, if an `i128` can hold it.
pub(crate) fn known(operand: Operand) -> Option<i128> {
    match operand {
        Operand::Int(_, Scalar::F80) => None,
        Operand::Int(value, scalar) if scalar != Scalar::U128 || value.get() >= 0 => {
            Some(value.get())
        }
        _ => None,
    }
}

/// An operation that depends on nothing but its operands.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Computation {
    Convert(Operand, Scalar),
    Binary(BinaryOp, Operand, Operand),
}

fn decide(comparison: Comparison, left: Operand, right: Operand) -> Option<bool> {
    match (left, right) {
        (Operand::Int(Packed(a), scalar), Operand::Int(Packed(b), _)) => {
            Some(fold::compare(comparison, a, b, scalar))
        }
        (Operand::Float(Packed(a), _), Operand::Float(Packed(b), _)) => {
            let order = f64::from_bits(a).partial_cmp(&f64::from_bits(b))?;
            Some(fold::compare(comparison, order as i128, 0, Scalar::I8))
        }
        _ => None,
    }
}

impl Lowerer<'_> {
    pub fn scalar_of(&self, operand: Operand) -> Scalar {
        match operand {
            Operand::Int(_, scalar) | Operand::Float(_, scalar) => scalar,
            Operand::Var(var) => match self.out.variable(var).storage {
                Storage::Scalar(scalar) => scalar,
                _ => Scalar::ADDRESS,
            },
            Operand::Address(_) => Scalar::ADDRESS,
        }
    }

    /// A constant of the same machine type as `model`.
    pub fn like(&self, model: Operand, value: i128) -> Operand {
        let scalar = self.scalar_of(model);
        if scalar.is_real() { float(value as f64, scalar) } else { int(value, scalar) }
    }

    pub fn compute(&mut self, scalar: Scalar, rvalue: Rvalue) -> Operand {
        let var = self.temporary(scalar);
        self.append(Action::Assign(var, rvalue));
        Operand::Var(var)
    }

    /// Bounds, lengths and offsets are asked for again and again, and worked out once a block.
    fn compute_once(&mut self, computation: Computation) -> Operand {
        if let Some(&value) = self.body.computed.get(&computation) {
            return value;
        }
        let value = match computation {
            Computation::Convert(value, to) => self.compute(to, Rvalue::Convert(value)),
            Computation::Binary(op, left, right) => {
                self.compute(self.scalar_of(left), Rvalue::Binary(op, left, right))
            }
        };
        self.body.computed.insert(computation, value);
        value
    }

    /// Clearing a table takes as long as it has ever been, so a large one is dropped.
    pub(super) fn forget_computed(&mut self) {
        match self.body.computed.capacity() {
            ..64 => self.body.computed.clear(),
            _ => self.body.computed = Default::default(),
        }
    }

    pub fn assign(&mut self, var: Var, value: Operand) {
        self.emit(Action::Assign(var, Rvalue::Use(value)));
    }

    /// A new temporary that starts with the value, and may be assigned again.
    pub fn mutable(&mut self, value: Operand) -> Var {
        let var = self.temporary(self.scalar_of(value));
        self.assign(var, value);
        var
    }

    pub fn load(&mut self, place: Place, scalar: Scalar) -> Operand {
        self.compute(scalar, Rvalue::Load(place))
    }

    pub fn store(&mut self, place: Place, value: Operand) {
        self.emit(Action::Store(place, value));
    }

    pub fn address_of(&mut self, place: Place) -> Operand {
        match place.root {
            Root::Pointer(address) if place.path.is_empty() => address,
            _ => self.compute(Scalar::ADDRESS, Rvalue::AddressOf(place)),
        }
    }

    /// The address `bytes` (an `I64`) further on.
    pub fn offset(&mut self, address: Operand, bytes: Operand) -> Operand {
        let bytes = self.convert(bytes, Scalar::ADDRESS);
        self.add(address, bytes)
    }

    /// An access-to-subprogram value.
    pub fn closure(&mut self, function: FuncId) -> Operand {
        match self.out.functions[function].parent {
            None => Operand::Address(Address::Closure(function)),
            Some(_) => self.compute(Scalar::ADDRESS, Rvalue::Closure(function)),
        }
    }

    pub fn unary(&mut self, op: UnaryOp, operand: Operand) -> Operand {
        let scalar = self.scalar_of(operand);
        match operand.as_int().and_then(|value| fold::unary(op, value, scalar)) {
            _ if scalar == Scalar::F80 => self.extended_unary(op, operand),
            Some(value) => int(value, scalar),
            None => self.compute(scalar, Rvalue::Unary(op, operand)),
        }
    }

    pub fn not(&mut self, condition: Operand) -> Operand {
        self.unary(UnaryOp::Not, condition)
    }

    /// Integers wrap.
    pub fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        use BinaryOp::*;
        let scalar = self.scalar_of(left);
        match (op, left.as_int(), right.as_int()) {
            _ if scalar == Scalar::F80 => self.extended_binary(op, left, right),
            (_, Some(a), Some(b)) if let Some(value) = fold::binary(op, a, b, scalar) => {
                int(value, scalar)
            }
            (Add | Sub | Or | Xor | ShiftLeft | ShiftRight, _, Some(0))
            | (Mul | Div, _, Some(1))
            | (Mul | And, Some(0), _) => left,
            (Add | Or | Xor, Some(0), _) | (Mul, Some(1), _) | (Mul | And, _, Some(0)) => right,
            _ => self.compute_once(Computation::Binary(op, left, right)),
        }
    }

    pub fn add(&mut self, left: Operand, right: Operand) -> Operand {
        self.binary(BinaryOp::Add, left, right)
    }

    pub fn sub(&mut self, left: Operand, right: Operand) -> Operand {
        self.binary(BinaryOp::Sub, left, right)
    }

    pub fn mul(&mut self, left: Operand, right: Operand) -> Operand {
        self.binary(BinaryOp::Mul, left, right)
    }

    /// Adds a constant, wrapping.
    pub fn plus(&mut self, value: Operand, amount: i128) -> Operand {
        self.add(value, self.like(value, amount))
    }

    /// The conjunction of two Booleans.
    pub fn and(&mut self, left: Operand, right: Operand) -> Operand {
        match (left, right) {
            (TRUE, other) | (other, TRUE) => other,
            _ => self.binary(BinaryOp::And, left, right),
        }
    }

    /// The disjunction of two Booleans.
    pub fn or(&mut self, left: Operand, right: Operand) -> Operand {
        if left == TRUE || right == TRUE { TRUE } else { self.binary(BinaryOp::Or, left, right) }
    }

    /// `Add`, `Sub` or `Mul` of signed integers, with the overflow check.
    pub fn checked(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        let scalar = self.scalar_of(left);
        let exact =
            known(left).zip(known(right)).and_then(|(a, b)| fold::checked(op, a, b, scalar));
        match (op, known(right)) {
            _ if let Some(value) = exact => int(value, scalar),
            (BinaryOp::Add | BinaryOp::Sub, Some(0)) | (BinaryOp::Mul, Some(1)) => left,
            _ if self.is_suppressed(Failure::Overflow) => self.binary(op, left, right),
            _ => self.compute(scalar, Rvalue::Checked(op, left, right)),
        }
    }

    pub fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Operand {
        let (left, right) = self.comparable(left, right);
        match decide(comparison, left, right) {
            Some(outcome) => boolean(outcome),
            None => self.compute(Scalar::BOOLEAN, Rvalue::Compare(comparison, left, right)),
        }
    }

    /// Whether `low <= value <= high`.
    pub fn within(&mut self, value: Operand, low: Operand, high: Operand) -> Operand {
        let above = self.compare(Comparison::Ge, value, low);
        let below = self.compare(Comparison::Le, value, high);
        self.and(above, below)
    }

    /// Changes the machine type, with no check.
    pub fn convert(&mut self, value: Operand, to: Scalar) -> Operand {
        match (value, known(value)) {
            _ if self.scalar_of(value) == to => value,
            _ if [self.scalar_of(value), to].contains(&Scalar::F80) => {
                self.extended_conversion(value, to)
            }
            (Operand::Int(bits, _), _) if !to.is_float() => int(bits.get(), to),
            (_, Some(exact)) if exact.unsigned_abs() < 1 << 53 => float(exact as f64, to),
            (Operand::Float(bits, _), _) if to.is_float() => float(f64::from_bits(bits.get()), to),
            _ => self.compute_once(Computation::Convert(value, to)),
        }
    }

    pub fn select(&mut self, condition: Operand, then: Operand, otherwise: Operand) -> Operand {
        match known(condition) {
            Some(0) => otherwise,
            Some(_) => then,
            None if then == otherwise => then,
            None => self.compute(self.scalar_of(then), Rvalue::Select(condition, then, otherwise)),
        }
    }

    /// The library's code counts on its checks, whatever the user suppresses.
    pub fn is_suppressed(&self, failure: Failure) -> bool {
        let check = match failure {
            Failure::Access => Check::Access,
            Failure::Accessibility => Check::Accessibility,
            Failure::Discriminant => Check::Discriminant,
            Failure::Index => Check::Index,
            Failure::Length => Check::Length,
            Failure::Overflow => Check::Overflow,
            Failure::Range => Check::Range,
            Failure::Tag => Check::Tag,
            _ => return false,
        };
        self.body.frame.suppressed.contains(&check)
            && !self.sources.is_predefined(self.body.site.span.file)
    }

    /// Raises unless the comparison holds.
    pub fn check(&mut self, test: Comparison, left: Operand, right: Operand, failure: Failure) {
        let (left, right) = self.comparable(left, right);
        let is_trivial = test == Comparison::Eq && left == right;
        let holds =
            decide(test, left, right).unwrap_or_else(|| is_trivial || self.is_suppressed(failure));
        if !holds {
            self.emit(Action::Check(Condition::Compare(test, left, right), failure));
        }
    }

    pub fn check_that(&mut self, condition: Operand, failure: Failure) {
        self.check(Comparison::Ne, condition, FALSE, failure);
    }

    pub fn check_within(&mut self, value: Operand, low: Operand, high: Operand, failure: Failure) {
        if self.scalar_of(value) == Scalar::F80 {
            self.check(Comparison::Ge, value, low, failure);
            return self.check(Comparison::Le, value, high, failure);
        }
        let holds = |left, right| decide(Comparison::Le, left, right) == Some(true);
        if !(self.is_suppressed(failure) || (holds(low, value) && holds(value, high))) {
            self.emit(Action::Check(Condition::Within { value, low, high }, failure));
        }
    }

    /// Raises always.
    pub fn fail(&mut self, failure: Failure) {
        self.check_that(FALSE, failure);
        self.terminate(Control::Unreachable);
    }
}

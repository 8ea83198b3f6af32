//! Places and operands as terms, seen from the function in which the search began.

use adac_ir::{
    BinaryOp, Comparison, DeclaredKind, Operand, Origin, Packed, Place, Role, Root, Rvalue, Scalar,
    Shape, ShapeId, Sharing, Site, SourceKind, Step, UnaryOp, Var,
};

use super::super::logic::{ANYTHING, Base, Interval, Operator, Path, Selector, Term, Value};
use super::Search;

/// A place, with each formal that is passed by reference replaced by its actual.
#[derive(Clone, Debug)]
pub struct Location {
    pub base: Base,
    pub path: Path,
    /// The bounds, if it is a slice.
    pub window: Option<(Value, Value)>,
    pub shape: Option<ShapeId>,
}

/// How a cell lies with respect to a location.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    None,
    Possible,
    /// It is the location, or a part of it.
    Within,
}

impl Location {
    pub fn var(&self) -> Option<Var> {
        match self.base {
            Base::Var(var) => Some(var),
            Base::Pointer(_) => None,
        }
    }

    /// Compares a path from the same base.
    pub fn overlap(&self, path: &[Selector]) -> Overlap {
        let mut is_sure = self.window.is_none() && path.len() >= self.path.len();
        for (&own, &other) in self.path.iter().zip(path) {
            match (own, other) {
                _ if own == other => {}
                (Selector::Index(a), Selector::Index(b)) if a.term != b.term => is_sure = false,
                (Selector::Hidden(a), Selector::Hidden(b)) if a.term != b.term => is_sure = false,
                _ => return Overlap::None,
            }
        }
        if is_sure { Overlap::Within } else { Overlap::Possible }
    }
}

impl Search<'_> {
    pub(super) fn whole(&self, var: Var) -> Location {
        if let Some((_, actual)) = self.bindings.iter().rfind(|binding| binding.0 == var) {
            return actual.clone();
        }
        let shape = Some(self.program.variable(var).shape);
        Location { base: Base::Var(var), path: Vec::new(), window: None, shape }
    }

    /// The variable that a place lies in, once formals are replaced.
    pub(super) fn root(&self, place: &Place) -> Option<Var> {
        let var = self.context.facts.root(place)?;
        self.bindings.iter().rfind(|binding| binding.0 == var).map_or(Some(var), |it| it.1.var())
    }

    pub(super) fn locate(&mut self, place: &Place) -> Location {
        let mut location = match place.root {
            Root::Var(var) => self.whole(var),
            _ if let Some(object) = self.context.facts.root(place) => self.whole(object),
            Root::Pointer(address) => {
                let base = Base::Pointer(self.value(address));
                Location { base, path: Vec::new(), window: None, shape: None }
            }
        };
        let mut dimension = 0;
        for step in &place.path {
            let shape = location.shape.map(|shape| &self.program.shapes[shape]);
            match *step {
                Step::Field { field, .. } => {
                    location.path.push(Selector::Field(field));
                    location.shape = match shape {
                        Some(Shape::Record(fields)) => {
                            fields.get(field as usize).map(|it| it.shape)
                        }
                        _ => None,
                    };
                }
                Step::Index { index, low, .. } => {
                    let index = self.unslide(&location, dimension, index, low);
                    location.path.push(Selector::Index(index));
                    (location.window, dimension) = (None, dimension + 1);
                    match shape {
                        Some(Shape::Array { bounds, .. }) if dimension < bounds.len() => {}
                        Some(Shape::Array { element, .. }) => {
                            (location.shape, dimension) = (Some(*element), 0)
                        }
                        _ => location.shape = None,
                    }
                }
                Step::Slice { first, last, low, .. } => {
                    let ends = [first, last].map(|end| self.unslide(&location, 0, end, low));
                    location.window = Some(ends.into());
                }
                Step::Hidden { offset } => {
                    location.path.push(Selector::Hidden(self.value(offset)));
                    location.shape = None;
                }
            }
        }
        location
    }

    /// An index into a view whose first index is `low`, as an index into the array itself.
    fn unslide(
        &mut self,
        array: &Location,
        dimension: usize,
        index: Operand,
        low: Operand,
    ) -> Value {
        let index = self.value(index);
        match (low.as_int(), self.bounds(array, dimension)) {
            (Some(low), Some((first, _))) if first.term.is_none() || array.window.is_some() => {
                self.terms.combine(&[(index, 1), (first, 1)]).shifted(-low)
            }
            _ => index,
        }
    }

    /// The bounds of one dimension of an array or a slice, if they are known.
    pub(super) fn bounds(&mut self, array: &Location, dimension: usize) -> Option<(Value, Value)> {
        if array.window.is_some() {
            return array.window;
        }
        let Shape::Array { bounds, .. } = &self.program.shapes[array.shape?] else { return None };
        if let Some((first, last)) = *bounds.get(dimension)? {
            return Some((self.terms.integer(first), self.terms.integer(last)));
        }
        let var = array.var().filter(|_| array.path.len() == dimension || array.path.is_empty())?;
        let &(first, last) = self.program.variable(var).bounds.get(dimension)?;
        Some((self.value(first), self.value(last)))
    }

    /// The contents of a location. `scalar` is its machine type, if it has one.
    pub(super) fn contents(&mut self, location: &Location, scalar: Option<Scalar>) -> Value {
        let is_own = location
            .var()
            .is_some_and(|var| self.program.variable(var).origin == Origin::Temporary);
        let range = match (scalar, location.shape.map(|shape| &self.program.shapes[shape])) {
            (Some(scalar), _) if scalar.is_float() => range_of(Some(scalar)),
            (_, Some(&Shape::Scalar { range: Some(range), .. }))
                if !is_own && range.0 <= range.1 =>
            {
                range
            }
            _ => range_of(scalar),
        };
        self.terms.intern(Term::Cell(location.base, location.path.clone()), range).into()
    }

    /// Floating-point constants are numbered in order, which is all that comparisons need.
    pub(super) fn value(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Int(Packed(value), _) => self.terms.integer(value),
            Operand::Float(Packed(bits), _) => {
                let magnitude = i128::from(bits & (u64::MAX >> 1));
                Value::constant(if bits >> 63 == 1 { -magnitude } else { magnitude })
            }
            Operand::Address(address) => self.terms.address(address),
            Operand::Var(var) => {
                self.contents(&self.whole(var), self.program.variable(var).scalar())
            }
        }
    }

    pub(super) fn comparison(&mut self, test: Comparison, left: Operand, right: Operand) -> Value {
        let (left, right) = (self.value(left), self.value(right));
        self.compare(test, left, right)
    }

    fn compare(&mut self, test: Comparison, left: Value, right: Value) -> Value {
        let (operator, difference) = match test {
            Comparison::Eq | Comparison::Ne => {
                (Operator::IsZero, self.terms.difference(left, right))
            }
            Comparison::Gt | Comparison::Le => {
                (Operator::IsPositive, self.terms.difference(left, right))
            }
            Comparison::Lt | Comparison::Ge => {
                (Operator::IsPositive, self.terms.difference(right, left))
            }
        };
        let holds = self.terms.apply(operator, &[difference], (0, 1));
        match test {
            Comparison::Eq | Comparison::Gt | Comparison::Lt => holds,
            Comparison::Ne | Comparison::Le | Comparison::Ge => self.terms.negation(holds),
        }
    }

    /// `None` if nothing is known about the value.
    pub(super) fn evaluate(
        &mut self,
        rvalue: &Rvalue,
        scalar: Scalar,
        site: Site,
    ) -> Option<Value> {
        let opaque = |this: &mut Self, operator, operands: &[Operand]| {
            let operands: Vec<_> = operands.iter().map(|&operand| this.value(operand)).collect();
            this.terms.apply(operator, &operands, range_of(Some(scalar)))
        };
        Some(match *rvalue {
            Rvalue::Use(a) => self.value(a),
            Rvalue::Convert(a) if scalar.is_float() == self.program.scalar_of(a).is_float() => {
                self.value(a)
            }
            Rvalue::Convert(a) => opaque(self, Operator::Convert, &[a]),
            Rvalue::Load(ref place) => {
                let location = self.locate(place);
                let sharing = location.var().map(|var| self.program.variable(var).sharing);
                if matches!(sharing, Some(Sharing::Volatile | Sharing::External)) {
                    return None;
                }
                self.contents(&location, Some(scalar))
            }
            Rvalue::AddressOf(ref place) => {
                let location = self.locate(place);
                let mut operands = vec![self.contents(&location, None)];
                operands.extend(location.window.map(|window| window.0));
                let operator =
                    if location.window.is_some() { Operator::Convert } else { Operator::AddressOf };
                self.terms.apply(operator, &operands, (1, u64::MAX.into()))
            }
            Rvalue::Closure(function) => self.terms.address(adac_ir::Address::Closure(function)),
            Rvalue::PendingException => self.terms.intern(Term::Pending, ANYTHING).into(),
            Rvalue::Compare(test, a, b) => self.comparison(test, a, b),
            Rvalue::Select(a, b, c) => opaque(self, Operator::Select, &[a, b, c]),
            Rvalue::Unary(UnaryOp::Not, a) => {
                let truth = self.value(a);
                self.terms.negation(truth)
            }
            Rvalue::Unary(op @ (UnaryOp::Neg | UnaryOp::Abs), a)
                if scalar.is_signed() || scalar.is_float() =>
            {
                let value = self.value(a);
                let negated = self.terms.combine(&[(value, -1)]);
                if op == UnaryOp::Neg {
                    negated
                } else {
                    self.extreme(Comparison::Gt, value, negated)
                }
            }
            Rvalue::Unary(op, a) => opaque(self, Operator::Unary(op), &[a]),
            Rvalue::Binary(op, a, b) if self.may_wrap(op, scalar, site) => {
                opaque(self, Operator::Wrapping(op), &[a, b])
            }
            Rvalue::Binary(op, a, b) | Rvalue::Checked(op, a, b) => self.arithmetic(op, a, b),
            Rvalue::Reinterpret(_)
            | Rvalue::StackMark
            | Rvalue::StackAllocate(_)
            | Rvalue::StackRelease(_) => {
                return None;
            }
        })
    }

    /// Whether an operation is other than that of whole numbers. The step of a loop never wraps.
    fn may_wrap(&self, op: BinaryOp, scalar: Scalar, site: Site) -> bool {
        let source = self.function().sources.get(site.source);
        let is_own =
            site.role != Role::Source || source.is_some_and(|it| it.kind == SourceKind::For);
        match op {
            BinaryOp::Min | BinaryOp::Max => false,
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul if !scalar.is_float() => {
                !scalar.is_signed() && !is_own
            }
            BinaryOp::ShiftLeft
            | BinaryOp::ShiftRight
            | BinaryOp::RotateLeft
            | BinaryOp::RotateRight => true,
            _ => scalar.is_float(),
        }
    }

    pub(super) fn arithmetic(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Value {
        let (a, b) = (self.value(left), self.value(right));
        match op {
            BinaryOp::Add => self.terms.combine(&[(a, 1), (b, 1)]),
            BinaryOp::Sub => self.terms.difference(a, b),
            BinaryOp::Min => self.extreme(Comparison::Lt, a, b),
            BinaryOp::Max => self.extreme(Comparison::Gt, a, b),
            _ => self.terms.apply(Operator::Binary(op), &[a, b], ANYTHING),
        }
    }

    fn extreme(&mut self, test: Comparison, a: Value, b: Value) -> Value {
        let prefers_first = self.compare(test, a, b);
        self.terms.apply(Operator::Select, &[prefers_first, a, b], ANYTHING)
    }

    /// The range that a place runs over, if it is a loop parameter.
    pub(super) fn loop_range(&mut self, place: &Place) -> Option<(Value, Value)> {
        let variable = self.program.variable(place.as_var()?);
        let Origin::Declared { kind: DeclaredKind::LoopParameter, .. } = variable.origin else {
            return None;
        };
        let &(low, high) = variable.bounds.first().filter(|_| variable.scalar().is_some())?;
        Some((self.value(low), self.value(high)))
    }
}

pub fn range_of(scalar: Option<Scalar>) -> Interval {
    let up_to = |last: f64| (-i128::from(last.to_bits()), last.to_bits().into());
    match scalar {
        Some(Scalar::F32) => up_to(f32::MAX.into()),
        Some(Scalar::F64) => up_to(f64::MAX),
        _ => scalar.map_or(ANYTHING, Scalar::range),
    }
}

//! Places and operands as terms.

use adac_ir::{
    Address, BinaryOp, Comparison, DeclaredKind, Operand, Origin, Packed, Place, Role, Root,
    Rvalue, Scalar, Shape, ShapeId, Sharing, Site, SourceKind, Step, UnaryOp, Var,
};

use super::super::logic::{ANYTHING, Base, Interval, Operator, Path, Selector, Term, Value};
use super::super::memory::Target;
use super::super::operation::{Region, Spot};
use super::Search;

/// A place, with terms for its address and its indices.
#[derive(Clone, Debug)]
pub struct Location {
    pub base: Base,
    pub path: Path,
    /// The bounds, if it is a slice.
    pub window: Option<(Value, Value)>,
    pub shape: Option<ShapeId>,
    /// The variable that tells the bounds of the outermost array.
    pub var: Option<Var>,
}

impl Search<'_> {
    pub(super) fn whole(&self, var: Var) -> Location {
        let shape = Some(self.program.variable(var).shape);
        Location { base: Base::Var(var), path: Vec::new(), window: None, shape, var: Some(var) }
    }

    /// Any heap object is taken as the one with the ghost address.
    pub(super) fn locate_region(&mut self, region: &Region) -> Location {
        let shape = Some(region.area.shape);
        let Spot::Place(place) = &region.spot else {
            let base = Base::Pointer(self.ghost_address());
            return Location { base, path: Vec::new(), window: None, shape, var: None };
        };
        let mut location = self.locate(place);
        while location.path.len() < region.area.path.len() {
            location.path.push(Selector::Index(self.terms.unknown(ANYTHING).into()));
            (location.window, location.shape) = (None, shape);
        }
        location
    }

    pub(super) fn locate(&mut self, place: &Place) -> Location {
        let mut location = match place.root {
            Root::Var(var) => self.whole(var),
            Root::Pointer(address) => {
                match address.as_var().and_then(|it| self.facts.memory.addresses.target(it)) {
                    Some(Target::Place(inner)) => self.locate(inner),
                    target => {
                        let var =
                            if let Some(Target::Fresh(var)) = target { Some(var) } else { None };
                        let base = Base::Pointer(self.value(address));
                        Location { base, path: Vec::new(), window: None, shape: None, var }
                    }
                }
            }
        };
        location.shape = place.seen_as.or(location.shape);
        let mut dimension = 0;
        for step in &place.path {
            let shape = location.shape.map(|shape| &self.program.shapes[shape]);
            match (*step, shape) {
                (Step::Field { field, offset }, Some(Shape::Record(fields)))
                    if let Some(field) = fields.get(field as usize) =>
                {
                    self.layouts.entry(field.id).or_default().0 = offset.as_int();
                    location.path.push(Selector::Field(field.id));
                    location.shape = Some(field.shape);
                }
                (Step::Field { offset, .. } | Step::Hidden { offset }, _) => {
                    location.path.push(Selector::Hidden(self.value(offset)));
                    location.shape = None;
                }
                (Step::Index { index, low, .. }, _) => {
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
                (Step::Slice { first, last, low, .. }, _) => {
                    let ends = [first, last].map(|end| self.unslide(&location, 0, end, low));
                    location.window = Some(ends.into());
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
        let (index, low) = (self.value(index), self.value(low));
        match self.bounds(array, dimension) {
            Some((first, _))
                if low.term.is_none() && (first.term.is_none() || array.window.is_some()) =>
            {
                self.terms.combine(&[(index, 1), (first, 1), (low, -1)])
            }
            _ => index,
        }
    }

    /// The bounds of one dimension of an array or a slice, if they are known.
    pub(super) fn bounds(&mut self, array: &Location, dimension: usize) -> Option<(Value, Value)> {
        if array.window.is_some() {
            return array.window.filter(|_| dimension == 0);
        }
        let is_outermost = array.path.is_empty()
            || array.path.len() == dimension
                && array.path.iter().all(|it| matches!(it, Selector::Index(_)));
        let own = array.var.filter(|_| is_outermost).map(|var| &self.program.variable(var).bounds);
        if let Some(&(first, last)) = own.and_then(|bounds| bounds.get(dimension)) {
            return Some((self.value(first), self.value(last)));
        }
        let Shape::Array { bounds, .. } = &self.program.shapes[array.shape?] else { return None };
        let (first, last) = (*bounds.get(dimension)?)?;
        Some((self.terms.integer(first), self.terms.integer(last)))
    }

    /// The contents of a location. `scalar` is its machine type, unless it is a composite.
    pub(super) fn contents(&mut self, location: &Location, scalar: Option<Scalar>) -> Value {
        let is_own = location.path.is_empty()
            && matches!(location.base, Base::Var(var) if self.program.variable(var).origin == Origin::Temporary);
        let range = match (scalar, location.shape.map(|shape| &self.program.shapes[shape])) {
            (Some(scalar), _) if scalar.is_float() => range_of(Some(scalar)),
            (_, Some(&Shape::Scalar { range: Some(range), .. }))
                if !is_own && range.0 <= range.1 =>
            {
                range
            }
            _ => range_of(scalar),
        };
        let mut path = location.path.clone();
        if scalar.is_none() {
            let ends = location.window.into_iter().flat_map(<[Value; 2]>::from);
            path.extend(ends.map(Selector::Hidden).chain([Selector::Whole]));
        }
        self.terms.contents(location.base, path, range)
    }

    /// The address of a location, or of the first element of a slice.
    pub(super) fn address(&mut self, location: &Location) -> Value {
        let address = self.terms.address_of(location.base, location.path.clone());
        match location.window {
            Some((first, _)) => {
                self.terms.apply(Operator::Convert, &[address, first], (1, u64::MAX.into()))
            }
            None => address,
        }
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
            Operand::Var(var) => match self.frame().constants.iter().find(|it| it.0 == var) {
                Some(&(_, constant)) => constant,
                None => self.contents(&self.whole(var), self.program.variable(var).scalar()),
            },
        }
    }

    /// The value of an operand, if it is the same whenever this call of the function reaches it.
    pub(super) fn constant(&mut self, operand: Operand) -> Option<Value> {
        let Operand::Var(var) = operand else { return Some(self.value(operand)) };
        let definition = self.outline().definition(var);
        match definition {
            Some(&Rvalue::Use(source)) => self.constant(source),
            Some(Rvalue::Load(place)) => {
                let loaded = place.as_var()?;
                self.frame().constants.iter().find(|it| it.0 == loaded).map(|it| it.1)
            }
            Some(&Rvalue::Closure(function)) => {
                Some(self.terms.address(Address::Closure(function)))
            }
            _ => Some(self.value(operand)).filter(|value| value.term.is_none()),
        }
    }

    /// Whether something out of sight may change a variable at any time.
    pub(super) fn is_unsteady(&self, var: Var) -> bool {
        matches!(self.program.variable(var).sharing, Sharing::Volatile | Sharing::External)
            || self.facts.is_shared(var)
    }

    fn load(&mut self, place: &Place, scalar: Scalar) -> Option<Value> {
        if let Root::Pointer(Operand::Address(Address::Data(data))) = place.root {
            let offset = self.offset(place)?;
            let range = self.terms.table_range(data, scalar).unwrap_or(range_of(Some(scalar)));
            return Some(self.terms.apply(Operator::Table(data, scalar), &[offset], range));
        }
        let location = self.locate(place);
        if let Base::Var(var) = location.base {
            let variable = self.program.variable(var);
            let is_bytes = self.program.shapes[variable.shape] == Shape::Opaque
                && !matches!(place.path[..], [Step::Hidden { .. }]);
            if is_bytes || self.is_unsteady(var) {
                return None;
            } else if let Some(constant) = self.frame().constants.iter().find(|it| it.0 == var) {
                return Some(constant.1);
            }
        }
        if let Some(&Selector::Field(component)) = location.path.last() {
            self.layouts.entry(component).or_default().1 = place.bits.is_none().then_some(scalar);
        }
        Some(self.contents(&location, Some(scalar)))
    }

    /// How many bytes a place lies from its root.
    fn offset(&mut self, place: &Place) -> Option<Value> {
        let mut multiples = Vec::new();
        for step in &place.path {
            match *step {
                Step::Field { offset, .. } | Step::Hidden { offset } => {
                    multiples.push((self.value(offset), 1))
                }
                Step::Index { index, low, stride }
                | Step::Slice { first: index, low, stride, .. } => {
                    let stride = stride.as_int()?;
                    multiples.extend([(self.value(index), stride), (self.value(low), -stride)]);
                }
            }
        }
        place.bits.is_none().then(|| self.terms.combine(&multiples))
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
            Rvalue::Load(ref place) => self.load(place, scalar)?,
            Rvalue::AddressOf(ref place) => {
                let location = self.locate(place);
                self.address(&location)
            }
            Rvalue::Closure(function) => self.terms.address(Address::Closure(function)),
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
        let is_own = site.role != Role::Source
            || source
                .is_some_and(|it| it.kind == SourceKind::For && it.span.start == site.span.start);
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

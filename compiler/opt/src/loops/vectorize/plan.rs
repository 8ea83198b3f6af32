//! Decides whether a counted loop can run in vectors.

use super::{Counted, VECTOR_BYTES};
use crate::body::{Body, register, target};
use crate::place;
use adac_ir::BinaryOp::*;
use adac_ir::*;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

/// The most pairs of addresses that a guard compares.
const MOST_TESTS: usize = 12;

/// How a register's value goes from turn to turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    /// Set before the loop.
    Invariant,
    /// Worked out in the loop, but the same on every turn if the guard holds.
    Uniform,
    /// One more on each turn.
    Rising,
    /// Anything: each lane of a vector holds one turn's value.
    Varying,
    /// A running total of that carrier, by that operation once one is seen. Each lane holds a share.
    Total(LocalId, Option<BinaryOp>),
}

/// A load or a store, and the size of its scalar.
pub struct Touch {
    pub place: Place,
    pub bytes: u32,
    is_store: bool,
    pub is_uniform: bool,
}

/// What makes a loop fit for vectors.
pub struct Plan {
    pub courses: FxHashMap<LocalId, Course>,
    /// The size of every varying value.
    pub width: u32,
    /// The operation of each running total, by its carrier.
    pub totals: IndexMap<LocalId, BinaryOp>,
    pub touches: Vec<Touch>,
    /// The stores and other touches that may overlap, as positions among `touches`.
    pub tests: Vec<(usize, usize)>,
}

impl Plan {
    pub(super) fn of(body: &Body<'_>, counted: &Counted) -> Option<Plan> {
        let (totals, touches, tests) = Default::default();
        let courses = FxHashMap::from_iter([(counted.counter, Course::Rising)]);
        let mut plan = Plan { courses, width: 0, totals, touches, tests };
        for statement in &counted.statements {
            plan.add(body, counted, &statement.action)?;
        }
        let is_closed = |it: &Course| match it {
            Course::Total(carrier, _) => plan.totals.contains_key(carrier),
            _ => true,
        };
        let has_effect = !plan.totals.is_empty() || plan.touches.iter().any(|it| it.is_store);
        (has_effect && plan.courses.values().all(is_closed)).then_some(())?;
        plan.tests = plan.overlaps(body)?;
        Some(plan)
    }

    /// None for a register that the loop sets only later, or that only steers it.
    fn course(&self, counted: &Counted, operand: Operand) -> Option<Course> {
        match register(operand).filter(|it| counted.assigned.contains(it)) {
            Some(local) => self.courses.get(&local).copied(),
            None => Some(Course::Invariant),
        }
    }

    fn fit_lanes(&mut self, scalar: Scalar) -> Option<()> {
        scalar.vector()?;
        let earlier = std::mem::replace(&mut self.width, scalar.bytes());
        (earlier == 0 || earlier == self.width).then_some(())
    }

    fn add(&mut self, body: &Body<'_>, counted: &Counted, action: &Action) -> Option<()> {
        use Course::*;
        match *action {
            Action::Store(ref place, value) => {
                let is_data = matches!(self.course(counted, value)?, Invariant | Uniform | Varying);
                let course = self.touch(body, counted, place, body.scalar(value), true)?;
                (is_data && course == Varying).then_some(())
            }
            Action::Assign(var, Rvalue::Use(value))
                if let Some(Total(carrier, op)) = self.course(counted, value) =>
            {
                self.totals.insert(carrier, op?);
                (carrier == target(var)).then_some(())
            }
            Action::Assign(var, ref value) => {
                let scalar = body.scalar(Operand::Var(var));
                let course = self.course_of(body, counted, value, scalar)?;
                if matches!(course, Varying | Total(..)) {
                    self.fit_lanes(scalar)?;
                }
                self.courses.insert(target(var), course);
                Some(())
            }
            _ => None,
        }
    }

    fn course_of(
        &mut self,
        body: &Body<'_>,
        counted: &Counted,
        value: &Rvalue,
        scalar: Scalar,
    ) -> Option<Course> {
        use Course::*;
        let course = |operand| self.course(counted, operand);
        let is_float = scalar.is_float();
        Some(match *value {
            Rvalue::Load(ref place) => self.touch(body, counted, place, scalar, false)?,
            Rvalue::Use(carrier) if course(carrier).is_none() && !is_float => {
                let carrier = register(carrier)?;
                let is_taken = |it: &Course| matches!(it, Total(other, _) if *other == carrier);
                (!self.courses.values().any(is_taken)).then_some(Total(carrier, None))?
            }
            Rvalue::Convert(from) => {
                let source = body.scalar(from);
                let are_integers = !is_float && !source.is_float();
                let keeps_values = || {
                    let ((low, high), (least, greatest)) = (source.range(), scalar.range());
                    least <= low && high <= greatest
                };
                match course(from)? {
                    Invariant | Uniform => Uniform,
                    Rising if are_integers && keeps_values() => Rising,
                    Varying if are_integers && source.bytes() == scalar.bytes() => Varying,
                    _ => return None,
                }
            }
            Rvalue::Unary(op, operand) => match (course(operand)?, op) {
                (Varying, UnaryOp::Neg) => Varying,
                (Varying, UnaryOp::Abs | UnaryOp::Sqrt) if is_float => Varying,
                (Varying, UnaryOp::Complement) => Varying,
                _ => return None,
            },
            Rvalue::Binary(op, left, right) => {
                let has_lanes = match op {
                    Add | Sub | And | Or | Xor => true,
                    Mul => is_float || matches!(scalar.bytes(), 2 | 4),
                    Div => is_float,
                    _ => false,
                };
                // A signed index does not wrap, and the counter stays below its last value.
                let cannot_wrap = scalar.is_signed()
                    || (op, register(left), right.as_int())
                        == (Add, Some(counted.counter), Some(1));
                match (course(left)?, op, course(right)?) {
                    _ if !has_lanes => return None,
                    (Invariant | Uniform, _, Invariant | Uniform) => Uniform,
                    (Rising, Add | Sub, Invariant | Uniform)
                    | (Invariant | Uniform, Add, Rising)
                        if cannot_wrap =>
                    {
                        Rising
                    }
                    (Total(carrier, earlier), Add | Or | Xor, Varying)
                    | (Varying, Add | Or | Xor, Total(carrier, earlier))
                        if earlier.is_none_or(|it| it == op) =>
                    {
                        Total(carrier, Some(op))
                    }
                    (Rising | Total(..), ..) | (.., Rising | Total(..)) => return None,
                    _ => Varying,
                }
            }
            _ => return None,
        })
    }

    /// Notes a load or a store, and gives the course of what it moves.
    fn touch(
        &mut self,
        body: &Body<'_>,
        counted: &Counted,
        place: &Place,
        scalar: Scalar,
        is_store: bool,
    ) -> Option<Course> {
        let mut courses = Vec::new();
        place.for_each_operand(|&it| courses.push(self.course(counted, it)));
        let count = |course| courses.iter().filter(|&&it| it == Some(course)).count();
        let is_consecutive = |step: &Step| match *step {
            Step::Index { index, stride, .. } => {
                self.course(counted, index) == Some(Course::Rising)
                    && stride.as_int() == Some(scalar.bytes().into())
            }
            _ => false,
        };
        // The guard makes the uniform loads before it knows that they are right, so none may follow another.
        let is_uniform = count(Course::Invariant) == courses.len();
        let is_varying = count(Course::Invariant) + count(Course::Uniform) + 1 == courses.len()
            && place.path.iter().any(is_consecutive);
        if place.bits.is_some() || body.is_volatile(place) || !(is_uniform || is_varying) {
            return None;
        }
        self.touches.push(Touch {
            place: place.clone(),
            bytes: scalar.bytes(),
            is_store,
            is_uniform,
        });
        if is_uniform {
            Some(Course::Uniform)
        } else {
            self.fit_lanes(scalar).map(|()| Course::Varying)
        }
    }

    /// The pairs that the guard must compare; none if a turn is sure to depend on a near one.
    fn overlaps(&self, body: &Body<'_>) -> Option<Vec<(usize, usize)>> {
        let mut tests = Vec::new();
        for (at, store) in self.touches.iter().enumerate().filter(|it| it.1.is_store) {
            for (other_at, other) in self.touches.iter().enumerate() {
                let (a, b) = (&store.place, &other.place);
                let ((a_terms, a_offset), (b_terms, b_offset)) = (place::parts(a), place::parts(b));
                if (other.is_store && other_at <= at)
                    || body.class(a) != body.class(b)
                    || place::are_disjoint((a, None), (b, None))
                {
                    continue;
                }
                if a.root != b.root || a_terms != b_terms {
                    tests.push((at, other_at));
                } else if (1..VECTOR_BYTES.into()).contains(&a_offset.abs_diff(b_offset)) {
                    return None;
                }
            }
        }
        (tests.len() <= MOST_TESTS).then_some(tests)
    }
}

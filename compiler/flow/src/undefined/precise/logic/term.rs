//! Symbolic values. Equal terms have one identifier, so a repeated test is recognised at once.

use std::hash::BuildHasher;

use adac_ir::{BinaryOp, ComponentId, DataId, ForeignId, FuncId, Scalar, UnaryOp, Var};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::arithmetic::{arithmetic, finite, fold, product};
use super::memory::Memory;
use super::{ANYTHING, Interval, includes, intersect, plus};

/// Larger constants, larger coefficients and deeper terms are not reasoned about.
pub(super) const LARGEST_CONSTANT: i128 = 1 << 70;
const LARGEST_FACTOR: i128 = 1 << 20;
const DEEPEST: u8 = 7;
/// A product of two sums is multiplied out if that gives at most this many parts.
const MOST_PRODUCTS: usize = 36;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermId(u32);

/// A term plus a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    pub term: Option<TermId>,
    pub offset: i128,
}

impl Value {
    pub const fn constant(offset: i128) -> Value {
        Value { term: None, offset }
    }

    pub fn as_constant(self) -> Option<i128> {
        self.term.is_none().then_some(self.offset)
    }

    pub fn shifted(self, by: i128) -> Value {
        Value { offset: self.offset + by, ..self }
    }
}

impl From<TermId> for Value {
    fn from(term: TermId) -> Value {
        Value { term: Some(term), offset: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Var(Var),
    Pointer(Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selector {
    Field(ComponentId),
    Index(Value),
    /// By its offset.
    Hidden(Value),
    /// Ends the path of a composite, whose value changes with any of its parts.
    Whole,
}

pub type Path = Vec<Selector>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    IsZero,
    IsPositive,
    Select,
    Binary(BinaryOp),
    /// These have no known properties, except that equal operands give equal results.
    Wrapping(BinaryOp),
    Unary(UnaryOp),
    Convert,
    Huge(i128),
    /// The integer that lies in constant data, so many bytes from its start.
    Table(DataId, Scalar),
    /// One result of a function that has no side effect.
    Call(FuncId, u8),
    Foreign(ForeignId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// An index of the array element that is being traced, counted from the innermost; or, as
    /// [`Term::OBJECT`], the address of the heap object that holds it.
    Ghost(u8),
    /// The identity of the exception that is being propagated.
    Pending,
    /// Whether the entry call that a select statement has just made was accepted.
    Accepted,
    /// A value that is about to be forgotten.
    Unknown(u32),
    /// The contents of a variable, or of a part of one.
    Cell(Base, Path),
    Address(Base, Path),
    /// Sorted by term; no part is itself a sum.
    Sum(Parts),
    Apply(Operator, Vec<Value>),
}

impl Term {
    pub const OBJECT: Term = Term::Ghost(u8::MAX);
}

type Parts = SmallVec<[(TermId, i32); 3]>;

/// A filter on what a term mentions: two footprints that do not meet have nothing in common.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Footprint(u128);

impl Footprint {
    pub const HEAP: Footprint = Footprint(1);
    pub const GHOST: Footprint = Footprint(2);
    /// [`Term::Pending`] or [`Term::Accepted`].
    pub const PENDING: Footprint = Footprint(4);
    pub const UNKNOWN: Footprint = Footprint(8);
    /// An array element whose index is not a constant.
    pub const ELEMENT: Footprint = Footprint(16);
    /// A choice between values, on which a condition can be split.
    pub(super) const CHOICE: Footprint = Footprint(32);
    pub const VARIABLES: Footprint = Footprint(!63);
    pub const MEMORY: Footprint = Footprint(!63 | 1);

    pub fn of(var: Var) -> Footprint {
        let number = match var {
            Var::Local(function, local) => {
                FxBuildHasher.hash_one(function) % 122 + u64::from(local.raw())
            }
            Var::Global(global) => global.raw().into(),
        };
        Footprint(64 << (number % 122))
    }

    pub fn includes(self, other: Footprint) -> bool {
        self.0 & other.0 == other.0
    }

    pub fn meets(self, other: Footprint) -> bool {
        self.0 & other.0 != 0
    }
}

impl std::ops::BitOr for Footprint {
    type Output = Footprint;

    fn bitor(self, other: Footprint) -> Footprint {
        Footprint(self.0 | other.0)
    }
}

#[derive(Clone, Copy)]
struct Traits {
    range: Interval,
    footprint: Footprint,
    depth: u8,
}

/// What a rewrite does with a term.
pub enum Change {
    Keep,
    Replace(Value),
    Forget,
}

#[derive(Default)]
pub struct Terms<'a> {
    /// The variables that are somewhere set to the end of a wide type.
    sentinels: Option<&'a FxHashSet<Var>>,
    table: IndexMap<Term, Traits, FxBuildHasher>,
    pub(super) memory: Memory<'a>,
    unknowns: u32,
    /// Whether to take it that an unknown value is never the very end of a wide type. That is what
    /// lets such an end start a search for a minimum, but no proof may rest on it.
    pub is_moderate: bool,
}

impl<'a> Terms<'a> {
    pub fn new(program: &'a adac_ir::Program, sentinels: &'a FxHashSet<Var>) -> Terms<'a> {
        Terms { sentinels: Some(sentinels), memory: Memory::of(program), ..Terms::default() }
    }

    pub fn get(&self, id: TermId) -> &Term {
        self.table.get_index(id.0 as usize).expect("an identifier is a position").0
    }

    pub fn footprint(&self, id: TermId) -> Footprint {
        self.table[id.0 as usize].footprint
    }

    pub fn range(&self, id: TermId) -> Interval {
        self.table[id.0 as usize].range
    }

    pub(super) fn is_sentinel(&self, id: TermId) -> bool {
        let Term::Cell(Base::Var(var), _) = self.get(id) else { return false };
        self.sentinels.is_some_and(|all| all.contains(var))
    }

    /// Adds a term, whose values lie in `range` whatever its operands are.
    pub fn intern(&mut self, term: Term, range: Interval) -> TermId {
        if let Some(position) = self.table.get_index_of(&term) {
            return TermId(position as u32);
        }
        let mut footprint = match &term {
            Term::Ghost(_) => Footprint::GHOST,
            Term::Pending | Term::Accepted => Footprint::PENDING,
            Term::Unknown(_) => Footprint::UNKNOWN,
            Term::Cell(Base::Var(var), _) | Term::Address(Base::Var(var), _) => Footprint::of(*var),
            Term::Cell(Base::Pointer(_), _) => Footprint::HEAP,
            Term::Apply(operator, operands) if self.is_choice(*operator, operands) => {
                Footprint::CHOICE
            }
            Term::Address(..) | Term::Sum(_) | Term::Apply(..) => Footprint::default(),
        };
        if let Term::Cell(_, path) = &term
            && path.iter().any(|step| matches!(step, Selector::Index(at) if at.term.is_some()))
        {
            footprint = footprint | Footprint::ELEMENT;
        }
        let mut depth = 0;
        for_each_child(&term, |child| {
            let traits = self.table[child.0 as usize];
            (footprint, depth) = (footprint | traits.footprint, depth.max(traits.depth + 1));
        });
        let range = intersect(finite(range), self.evaluate(&term, &|child| self.range(child)));
        if depth > DEEPEST {
            return self.unknown(range);
        }
        TermId(self.table.insert_full(term, Traits { range, footprint, depth }).0 as u32)
    }

    pub fn unknown(&mut self, range: Interval) -> TermId {
        self.unknowns += 1;
        self.intern(Term::Unknown(self.unknowns), range)
    }

    pub fn integer(&mut self, value: i128) -> Value {
        match value.unsigned_abs() < LARGEST_CONSTANT as u128 {
            true => Value::constant(value),
            false => self.intern(Term::Apply(Operator::Huge(value), Vec::new()), ANYTHING).into(),
        }
    }

    pub fn parts(&self, term: Option<TermId>) -> Parts {
        match term.map(|id| (id, self.get(id))) {
            None => Parts::new(),
            Some((_, Term::Sum(parts))) => parts.clone(),
            Some((id, _)) => smallvec![(id, 1)],
        }
    }

    pub(super) fn sum(&mut self, parts: Parts) -> Option<TermId> {
        match parts[..] {
            [] => None,
            [(only, 1)] => Some(only),
            _ => Some(self.intern(Term::Sum(parts), ANYTHING)),
        }
    }

    /// The sum of multiples of values.
    pub fn combine(&mut self, multiples: &[(Value, i128)]) -> Value {
        let (mut all, mut offset) = (SmallVec::<[(TermId, i128); 6]>::new(), 0);
        for &(value, factor) in multiples {
            offset += value.offset * factor;
            for (term, own) in self.parts(value.term) {
                match all.iter_mut().find(|part| part.0 == term) {
                    Some(part) => part.1 += i128::from(own) * factor,
                    None => all.push((term, i128::from(own) * factor)),
                }
            }
        }
        all.retain(|part| part.1 != 0);
        all.sort_unstable();
        if offset.abs() >= LARGEST_CONSTANT || all.iter().any(|part| part.1.abs() > LARGEST_FACTOR)
        {
            return self.unknown(ANYTHING).into();
        }
        Value { term: self.sum(all.iter().map(|&(term, by)| (term, by as i32)).collect()), offset }
    }

    pub fn difference(&mut self, left: Value, right: Value) -> Value {
        match right.term {
            None => left.shifted(-right.offset),
            Some(_) => self.combine(&[(left, 1), (right, -1)]),
        }
    }

    /// One minus a truth value.
    pub fn negation(&mut self, value: Value) -> Value {
        self.combine(&[(value, -1)]).shifted(1)
    }

    /// Applies an operator, and simplifies.
    pub fn apply(&mut self, operator: Operator, operands: &[Value], range: Interval) -> Value {
        let constant = |position: usize| operands.get(position)?.as_constant();
        let is_factor = |factor: i128| factor.abs() <= LARGEST_FACTOR;
        let folded = match (operator, constant(0), constant(1)) {
            (Operator::IsZero, Some(a), _) => Some((a == 0).into()),
            (Operator::IsPositive, Some(a), _) => Some((a > 0).into()),
            (Operator::Select, Some(a), _) => return operands[if a != 0 { 1 } else { 2 }],
            (Operator::Binary(BinaryOp::Mul), Some(a), _) if is_factor(a) => {
                return self.combine(&[(operands[1], a)]);
            }
            (Operator::Binary(BinaryOp::Mul), _, Some(b)) if is_factor(b) => {
                return self.combine(&[(operands[0], b)]);
            }
            (Operator::Binary(op), Some(a), Some(b)) => fold(op, a, b),
            (Operator::Binary(BinaryOp::Mul), None, None) => {
                return self.multiply(operands[0], operands[1]);
            }
            (Operator::Table(data, scalar), Some(offset), _) => {
                self.memory.integer_at(data, offset, scalar)
            }
            _ => None,
        };
        match folded {
            Some(value) => self.integer(value),
            None => self.intern(Term::Apply(operator, operands.to_vec()), range).into(),
        }
    }

    /// A product in a standard form, so that equal ones are seen to be.
    fn multiply(&mut self, a: Value, b: Value) -> Value {
        let simple = |this: &mut Self, operands: [Value; 2]| {
            let term = Term::Apply(Operator::Binary(BinaryOp::Mul), operands.to_vec());
            Value::from(this.intern(term, ANYTHING))
        };
        let (left, right) = (self.parts(a.term), self.parts(b.term));
        let is_small = |value: Value| value.offset.abs() <= LARGEST_FACTOR;
        if left.len() * right.len() > MOST_PRODUCTS || !is_small(a) || !is_small(b) {
            return simple(self, [a, b]);
        }
        let mut multiples = vec![(a, b.offset), (Value { offset: 0, ..b }, a.offset)];
        for (&(x, by), &(y, other)) in left.iter().flat_map(|x| right.iter().map(move |y| (x, y))) {
            let product = simple(self, [x.min(y).into(), x.max(y).into()]);
            multiples.push((product, i128::from(by) * i128::from(other)));
        }
        self.combine(&multiples)
    }

    pub(super) fn is_choice(&self, operator: Operator, operands: &[Value]) -> bool {
        let is_truth = |&value: &Value| includes((0, 1), interval(value, &|id| self.range(id)));
        match operator {
            Operator::IsZero | Operator::IsPositive | Operator::Select => true,
            Operator::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor) => {
                operands.iter().all(is_truth)
            }
            _ => false,
        }
    }

    /// The values of a term, given those of its operands.
    pub(super) fn evaluate(&self, term: &Term, known: &dyn Fn(TermId) -> Interval) -> Interval {
        match term {
            Term::Sum(parts) => parts.iter().fold((0, 0), |total, &(part, factor)| {
                let (low, high) = product(known(part), (factor.into(), factor.into()));
                (plus(total.0, low), plus(total.1, high))
            }),
            Term::Apply(Operator::IsZero | Operator::IsPositive, _) => (0, 1),
            Term::Apply(Operator::Select, operands) => {
                let (a, b) = (interval(operands[1], known), interval(operands[2], known));
                (a.0.min(b.0), a.1.max(b.1))
            }
            Term::Apply(Operator::Binary(op), operands) => {
                arithmetic(*op, interval(operands[0], known), interval(operands[1], known))
            }
            _ => ANYTHING,
        }
    }

    /// Whether a term, or one inside it, passes the test. Only terms that meet `filter` are tried.
    pub fn any(&self, id: TermId, filter: Footprint, test: &mut dyn FnMut(&Term) -> bool) -> bool {
        if !self.footprint(id).meets(filter) {
            return false;
        }
        let mut found = test(self.get(id));
        for_each_child(self.get(id), |child| found = found || self.any(child, filter, test));
        found
    }

    /// Rewrites the terms that meet `filter`, operands first.
    pub fn rewrite(&mut self, value: Value, rewrite: &mut Rewrite) -> Value {
        let Some(id) = value.term.filter(|&id| self.footprint(id).meets(rewrite.filter)) else {
            return value;
        };
        if let Some(&(_, done)) = rewrite.done.iter().find(|done| done.0 == id) {
            return done.shifted(value.offset);
        }
        let range = self.range(id);
        let rebuilt = match self.get(id).clone() {
            Term::Sum(parts) => {
                let multiple =
                    |&(part, by): &(TermId, i32)| (self.rewrite(part.into(), rewrite), by.into());
                let multiples: SmallVec<[_; 3]> = parts.iter().map(multiple).collect();
                self.combine(&multiples)
            }
            Term::Apply(operator, mut operands) => {
                operands.iter_mut().for_each(|operand| *operand = self.rewrite(*operand, rewrite));
                let is_derived = matches!(operator, Operator::Binary(_) | Operator::Select);
                self.apply(operator, &operands, if is_derived { ANYTHING } else { range })
            }
            Term::Cell(Base::Var(_), path) if path.is_empty() => id.into(),
            Term::Cell(mut base, mut path) | Term::Address(mut base, mut path) => {
                if let Base::Pointer(address) = &mut base {
                    *address = self.rewrite(*address, rewrite);
                }
                for step in &mut path {
                    if let Selector::Index(at) | Selector::Hidden(at) = step {
                        *at = self.rewrite(*at, rewrite);
                    }
                }
                match self.get(id) {
                    Term::Address(..) => self.address_of(base, path),
                    _ => self.contents(base, path, range),
                }
            }
            Term::Ghost(_) | Term::Pending | Term::Accepted | Term::Unknown(_) => id.into(),
        };
        // Only a term that is still itself is offered: what it simplified to has been rewritten.
        let is_same_kind =
            |new| std::mem::discriminant(self.get(new)) == std::mem::discriminant(self.get(id));
        let result = match rebuilt.term.filter(|&new| rebuilt.offset == 0 && is_same_kind(new)) {
            Some(new) => match (rewrite.change)(self, new) {
                Change::Keep => rebuilt,
                Change::Replace(replacement) => replacement,
                Change::Forget => self.unknown(range).into(),
            },
            None => rebuilt,
        };
        rewrite.done.push((id, result));
        result.shifted(value.offset)
    }
}

/// One simultaneous substitution.
pub struct Rewrite<'a> {
    pub filter: Footprint,
    change: &'a mut dyn FnMut(&mut Terms, TermId) -> Change,
    done: SmallVec<[(TermId, Value); 8]>,
}

impl<'a> Rewrite<'a> {
    pub fn new(filter: Footprint, change: &'a mut dyn FnMut(&mut Terms, TermId) -> Change) -> Self {
        Rewrite { filter, change, done: SmallVec::new() }
    }
}

fn for_each_child(term: &Term, mut visit: impl FnMut(TermId)) {
    match term {
        Term::Cell(base, path) | Term::Address(base, path) => {
            if let Base::Pointer(address) = base {
                address.term.into_iter().for_each(&mut visit);
            }
            for step in path {
                if let Selector::Index(at) | Selector::Hidden(at) = step {
                    at.term.into_iter().for_each(&mut visit);
                }
            }
        }
        Term::Sum(parts) => parts.iter().for_each(|part| visit(part.0)),
        Term::Apply(_, operands) => operands.iter().filter_map(|value| value.term).for_each(visit),
        Term::Ghost(_) | Term::Pending | Term::Accepted | Term::Unknown(_) => {}
    }
}

fn interval(value: Value, known: &dyn Fn(TermId) -> Interval) -> Interval {
    let (low, high) = value.term.map_or((0, 0), known);
    (plus(low, value.offset), plus(high, value.offset))
}

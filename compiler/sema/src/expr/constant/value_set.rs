//! Sets of discrete values, for choices and static predicates (RM 3.2.4, 3.8.1).

use super::is_true;
use crate::model::*;
use num_bigint::BigInt;

/// Ranges that are not empty, in order, with gaps between them.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct ValueSet(Vec<(BigInt, BigInt)>);

impl ValueSet {
    pub fn new(ranges: impl IntoIterator<Item = (BigInt, BigInt)>) -> ValueSet {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort();
        let mut merged: Vec<(BigInt, BigInt)> = Vec::new();
        for (low, high) in ranges {
            match merged.last_mut() {
                Some((_, last)) if low <= &*last + 1 => *last = high.max(last.clone()),
                _ => merged.push((low, high)),
            }
        }
        ValueSet(merged)
    }

    pub fn between(bounds: (Value, Value)) -> Option<ValueSet> {
        let (Value::Int(low), Value::Int(high)) = bounds else { return None };
        Some(ValueSet::new([(low, high)]))
    }

    pub fn ranges(&self) -> &[(BigInt, BigInt)] {
        &self.0
    }

    pub fn contains(&self, value: &BigInt) -> bool {
        self.0.iter().any(|(low, high)| low <= value && value <= high)
    }

    pub fn union(self, other: ValueSet) -> ValueSet {
        ValueSet::new(self.0.into_iter().chain(other.0))
    }

    pub fn without(&self, other: &ValueSet) -> ValueSet {
        let mut rest = Vec::new();
        for (low, high) in &self.0 {
            let mut next = low.clone();
            for (from, to) in other.0.iter().filter(|(from, to)| to >= low && from <= high) {
                rest.push((next, from - 1));
                next = to + 1;
            }
            rest.push((next, high.clone()));
        }
        ValueSet::new(rest)
    }

    fn intersection(&self, other: &ValueSet) -> ValueSet {
        self.without(&self.without(other))
    }
}

fn is_current_instance(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Parenthesized(inner) => is_current_instance(inner),
        kind => matches!(kind, ExprKind::CurrentInstance(_)),
    }
}

impl Program {
    /// The values of a static discrete subtype that satisfy its predicates.
    pub(crate) fn static_values(&self, subtype: SubtypeId) -> Option<ValueSet> {
        let mut values = ValueSet::between(self.static_range(subtype)?)?;
        for predicate in self.predicates(subtype) {
            values =
                self.satisfying(&predicate.condition, &values).filter(|_| predicate.is_static)?;
        }
        Some(values)
    }

    /// The values that a static choice covers; none for `others`.
    pub(crate) fn choice_values(&self, choice: &Choice) -> Option<ValueSet> {
        match choice {
            Choice::Others => Some(ValueSet::default()),
            Choice::Range(Range::Subtype(subtype)) => self.static_values(*subtype),
            Choice::Range(range) => ValueSet::between(self.static_bounds(range)?),
            Choice::Value(expr) => {
                let value = self.static_value(expr)?;
                ValueSet::between((value.clone(), value))
            }
        }
    }

    fn covered_by(&self, choices: &[Choice], all: &ValueSet) -> Option<ValueSet> {
        choices.iter().try_fold(ValueSet::default(), |found, choice| match choice {
            Choice::Others => Some(all.clone()),
            _ => Some(found.union(all.intersection(&self.choice_values(choice)?))),
        })
    }

    /// Those of `all` for which a predicate-static expression is true (RM 3.2.4(15-22)).
    fn satisfying(&self, condition: &Expr, all: &ValueSet) -> Option<ValueSet> {
        if let Some(value) = self.static_value(condition) {
            return Some(if is_true(&value) { all.clone() } else { ValueSet::default() });
        }
        match &condition.kind {
            ExprKind::CurrentInstance(_) => Some(all.without(&ValueSet::new([Default::default()]))),
            ExprKind::Parenthesized(inner) => self.satisfying(inner, all),
            ExprKind::Unary(UnaryOp::Not, inner) => {
                Some(all.without(&self.satisfying(inner, all)?))
            }
            ExprKind::Membership(operand, choices) if is_current_instance(operand) => {
                self.covered_by(choices, all)
            }
            ExprKind::AndThen(left, right) | ExprKind::Binary(BinaryOp::And, left, right) => {
                self.satisfying(right, &self.satisfying(left, all)?)
            }
            ExprKind::OrElse(left, right) | ExprKind::Binary(BinaryOp::Or, left, right) => {
                Some(self.satisfying(left, all)?.union(self.satisfying(right, all)?))
            }
            ExprKind::Binary(BinaryOp::Xor, left, right) => {
                let (left, right) = (self.satisfying(left, all)?, self.satisfying(right, all)?);
                Some(left.without(&right).union(right.without(&left)))
            }
            ExprKind::Binary(op, left, right) => self.satisfying_comparison(*op, left, right, all),
            ExprKind::Case(selector, arms) if is_current_instance(selector) => {
                let (mut rest, mut found) = (all.clone(), ValueSet::default());
                for (choices, value) in arms {
                    let covered = self.covered_by(choices, &rest)?;
                    found = found.union(self.satisfying(value, &covered)?);
                    rest = rest.without(&covered);
                }
                Some(found)
            }
            _ => None,
        }
    }

    fn satisfying_comparison(
        &self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        all: &ValueSet,
    ) -> Option<ValueSet> {
        let is_mirrored = !is_current_instance(left);
        let (instance, bound) = if is_mirrored { (right, left) } else { (left, right) };
        let bound = self.static_value(bound).filter(|_| is_current_instance(instance))?;
        let bound = bound.as_int()?;
        let below = ValueSet::new(all.0.first().map(|(first, _)| (first.clone(), bound - 1)));
        let above = ValueSet::new(all.0.last().map(|(_, last)| (bound + 1, last.clone())));
        let (less, greater) = if is_mirrored { (above, below) } else { (below, above) };
        Some(match op {
            BinaryOp::Lt => all.intersection(&less),
            BinaryOp::Gt => all.intersection(&greater),
            BinaryOp::Le => all.without(&greater),
            BinaryOp::Ge => all.without(&less),
            BinaryOp::Eq => all.without(&less.union(greater)),
            BinaryOp::Ne => all.intersection(&less.union(greater)),
            _ => return None,
        })
    }
}

//! A conjunction of facts about terms, and the operations that a backward search needs on it.

use std::cell::OnceCell;
use std::rc::Rc;

use adac_ir::BinaryOp;
use smallvec::{SmallVec, smallvec};

use super::zone::Zone;
use super::{
    ANYTHING, Change, Footprint, Interval, Operator, Rewrite, Term, TermId, Terms, UNBOUNDED,
    Value, includes, intersect, plus,
};

/// Beyond these counts some facts are forgotten.
const MOST_BOUNDS: usize = 26;
const MOST_HOLES: usize = 12;
/// A term with no more values than this is a flag or a kind, and is forgotten last.
const FEW_VALUES: i128 = 64;
/// Beyond this many alternatives, choices are left unsplit.
const MOST_CASES: usize = 16;

/// The term lies in the range. A sum's first coefficient is positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bound {
    pub term: TermId,
    pub range: Interval,
}

/// The term differs from the value. A hole is kept even if the bounds imply it: when a loop is
/// widened, it marks where the loop's behaviour changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Hole {
    pub term: TermId,
    pub value: i128,
}

#[derive(Clone, Debug, Default)]
pub struct Condition {
    bounds: Vec<Bound>,
    holes: Vec<Hole>,
    footprint: Footprint,
    is_false: bool,
    zone: OnceCell<Option<Rc<Zone>>>,
}

/// The facts of a condition, in an order that does not depend on how they came about.
pub type Facts = (Vec<Bound>, Vec<Hole>);

/// Alternatives.
pub type Conditions = SmallVec<[Condition; 1]>;

/// Writes a value as `factor * term + offset`, with the term in its one standard form.
fn standard(terms: &mut Terms, term: TermId) -> (TermId, i128) {
    let Term::Sum(parts) = terms.get(term) else { return (term, 1) };
    let gcd = |mut a: i32, mut b: i32| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a.abs()
    };
    let factor = parts.iter().fold(0, |all, part| gcd(all, part.1)) * parts[0].1.signum();
    if factor == 1 {
        return (term, 1);
    }
    let reduced = parts.iter().map(|&(part, by)| (part, by / factor)).collect();
    (terms.sum(reduced).unwrap_or(term), factor.into())
}

/// A range without the ends that say only that a value of a wide type does not overflow.
fn telling(terms: &Terms, term: TermId, (low, high): Interval) -> Interval {
    const MARGIN: i128 = 1 << 10;
    if terms.parts(Some(term)).iter().any(|part| terms.is_sentinel(part.0)) {
        return (low, high);
    }
    let is_limit =
        |end: i128| [31, 32, 63, 64].iter().any(|bits| (end.abs() - (1 << bits)).abs() < MARGIN);
    (
        if low < 0 && is_limit(low) { -UNBOUNDED } else { low },
        if high > 0 && is_limit(high) { UNBOUNDED } else { high },
    )
}

impl Condition {
    pub fn is_true(&self) -> bool {
        !self.is_false && self.bounds.is_empty() && self.holes.is_empty()
    }

    pub fn footprint(&self) -> Footprint {
        self.footprint
    }

    pub fn terms(&self) -> impl Iterator<Item = TermId> + '_ {
        self.bounds.iter().map(|bound| bound.term).chain(self.holes.iter().map(|hole| hole.term))
    }

    /// The range that a fact gives a term outright.
    pub fn stated(&self, term: TermId) -> Option<Interval> {
        self.bounds.iter().find(|bound| bound.term == term).map(|bound| bound.range)
    }

    pub fn is_same(&self, other: &Condition) -> bool {
        self.bounds == other.bounds && self.holes == other.holes
    }

    pub fn facts(&self) -> Facts {
        let (mut bounds, mut holes) = (self.bounds.clone(), self.holes.clone());
        bounds.sort_unstable();
        holes.sort_unstable();
        (bounds, holes)
    }

    /// The values that it says are zero.
    pub fn equations(&self) -> impl Iterator<Item = Value> + '_ {
        let exact = self.bounds.iter().filter(|bound| bound.range.0 == bound.range.1);
        exact.map(|bound| Value::from(bound.term).shifted(-bound.range.0))
    }

    /// Assumes another condition too.
    pub fn assume(&mut self, terms: &mut Terms, other: &Condition) {
        self.is_false |= other.is_false;
        self.assume_facts(terms, &other.bounds, &other.holes);
    }

    fn assume_facts(&mut self, terms: &mut Terms, bounds: &[Bound], holes: &[Hole]) {
        bounds.iter().for_each(|&bound| self.add(terms, bound));
        for hole in holes {
            self.assume_nonzero(terms, Value::from(hole.term).shifted(-hole.value));
        }
    }

    /// Takes out the facts about the terms that pass the test, as a condition of their own.
    pub fn split_off(&mut self, terms: &mut Terms, taken: &[TermId]) -> Condition {
        let (bounds, holes) = self.extract(terms, |id| taken.contains(&id));
        let mut part = Condition::default();
        part.assume_facts(terms, &bounds, &holes);
        part
    }

    fn zone(&self, terms: &Terms) -> Option<&Zone> {
        let close = || Zone::new(terms, &self.bounds, &self.holes).map(Rc::new);
        if self.is_false { None } else { self.zone.get_or_init(close).as_deref() }
    }

    pub fn is_possible(&self, terms: &Terms) -> bool {
        self.is_true() || self.zone(terms).is_some()
    }

    /// A costlier test than [`Condition::is_possible`], which also sees through longer sums
    /// and quotients.
    pub fn is_solvable(&self, terms: &mut Terms) -> bool {
        let (mut rest, mut fuel) = (self.clone(), 2 * MOST_BOUNDS);
        let parts: Vec<TermId> =
            self.terms().flat_map(|id| terms.parts(Some(id))).map(|part| part.0).collect();
        for quotient in parts {
            if let Term::Apply(Operator::Binary(BinaryOp::Div), operands) = terms.get(quotient)
                && let (dividend, Some(divisor @ 1..=1024)) =
                    (operands[0], operands[1].as_constant())
            {
                let least = if self.interval(terms, dividend).0 >= 0 { 0 } else { 1 - divisor };
                let remainder = terms.combine(&[(dividend, 1), (quotient.into(), -divisor)]);
                rest.assume_within(terms, remainder, (least, divisor - 1));
            }
        }
        while rest.is_possible(terms) {
            let uses = |part: &TermId| {
                rest.terms()
                    .filter(|&id| terms.parts(Some(id)).iter().any(|it| it.0 == *part))
                    .count()
            };
            let parts = rest.terms().flat_map(|id| terms.parts(Some(id))).map(|part| part.0);
            let Some(rarest) = parts.min_by_key(uses).filter(|_| fuel > 0) else { return true };
            fuel -= 1;
            rest.eliminate(terms, rarest);
        }
        false
    }

    /// The values that `value` can have.
    pub fn interval(&self, terms: &mut Terms, value: Value) -> Interval {
        let Some(term) = value.term else { return (value.offset, value.offset) };
        let (term, factor) = standard(terms, term);
        let (low, high) = self.zone(terms).map_or(ANYTHING, |zone| zone.interval(terms, term));
        let scale = |end: i128| plus((end * factor).clamp(-UNBOUNDED, UNBOUNDED), value.offset);
        if factor > 0 { (scale(low), scale(high)) } else { (scale(high), scale(low)) }
    }

    pub fn assume_within(&mut self, terms: &mut Terms, value: Value, (low, high): Interval) {
        let (low, high) = (plus(low, -value.offset), plus(high, -value.offset));
        let Some(term) = value.term else {
            self.is_false |= low > 0 || high < 0;
            return;
        };
        let (term, factor) = standard(terms, term);
        let (low, high) = if factor > 0 { (low, high) } else { (-high, -low) };
        let floor =
            |end: i128| if end.abs() >= UNBOUNDED { end } else { end.div_euclid(factor.abs()) };
        self.add(terms, Bound { term, range: (-floor(-low), floor(high)) });
    }

    fn add(&mut self, terms: &Terms, Bound { term, range }: Bound) {
        let natural = terms.range(term);
        if includes(range, natural) {
            return;
        }
        self.zone.take();
        self.footprint = self.footprint | terms.footprint(term);
        let position =
            self.bounds.iter().position(|bound| bound.term == term).unwrap_or_else(|| {
                self.bounds.push(Bound { term, range: ANYTHING });
                self.bounds.len() - 1
            });
        let known = &mut self.bounds[position].range;
        *known = intersect(*known, range);
        let (low, high) = intersect(*known, natural);
        self.is_false |= low > high;
        if self.bounds.len() > MOST_BOUNDS {
            // Plain facts about flags and counters are the likeliest to end in a contradiction.
            let weight = |&at: &usize| {
                let term = self.bounds[at].term;
                let (low, high) = terms.range(term);
                (
                    high - low > FEW_VALUES && !terms.footprint(term).meets(Footprint::GHOST),
                    terms.footprint(term).meets(Footprint::ELEMENT | Footprint::HEAP),
                    !matches!(terms.get(term), Term::Cell(..)),
                )
            };
            self.bounds.remove((0..MOST_BOUNDS).max_by_key(weight).unwrap_or(0));
        }
    }

    /// Assumes `left <= right`.
    pub fn assume_ordered(&mut self, terms: &mut Terms, left: Value, right: Value) {
        let difference = terms.difference(left, right);
        self.assume_within(terms, difference, (-UNBOUNDED, 0));
    }

    pub fn assume_truth(&mut self, terms: &mut Terms, value: Value, truth: bool) {
        self.assume_within(terms, value, if truth { (1, UNBOUNDED) } else { (-UNBOUNDED, 0) });
    }

    pub fn assume_nonzero(&mut self, terms: &mut Terms, value: Value) {
        let Some(term) = value.term else {
            self.is_false |= value.offset == 0;
            return;
        };
        let (term, factor) = standard(terms, term);
        let (hole, (low, high)) = (Hole { term, value: -value.offset / factor }, terms.range(term));
        if value.offset % factor != 0 || hole.value < low || hole.value > high {
        } else if hole.value == low {
            self.add(terms, Bound { term, range: (low + 1, UNBOUNDED) });
        } else if hole.value == high {
            self.add(terms, Bound { term, range: (-UNBOUNDED, high - 1) });
        } else if !self.holes.contains(&hole) {
            self.zone.take();
            self.footprint = self.footprint | terms.footprint(term);
            self.holes.push(hole);
            if self.holes.len() > MOST_HOLES {
                self.holes.remove(0);
            }
        }
    }

    pub fn drop_implied_holes(&mut self, terms: &Terms) {
        let holes = std::mem::take(&mut self.holes);
        self.zone.take();
        let needed: Vec<Hole> =
            holes.into_iter().filter(|&hole| !self.implies_hole(terms, hole)).collect();
        if !needed.is_empty() {
            self.holes = needed;
            self.zone.take();
        }
    }

    pub fn drop_facts(&mut self, terms: &Terms, test: impl Fn(TermId) -> bool) {
        if self.terms().any(&test) {
            self.extract(terms, test);
        }
    }

    /// Takes out the facts about the terms that pass the test.
    fn extract(&mut self, terms: &Terms, test: impl Fn(TermId) -> bool) -> (Vec<Bound>, Vec<Hole>) {
        let bounds = self.bounds.extract_if(.., |bound| test(bound.term)).collect();
        let holes = self.holes.extract_if(.., |hole| test(hole.term)).collect();
        self.footprint =
            self.terms().fold(Footprint::default(), |all, id| all | terms.footprint(id));
        self.zone.take();
        (bounds, holes)
    }

    /// Substitutes throughout. [`Condition::settle`] must follow.
    pub fn rewrite(&mut self, terms: &mut Terms, rewrite: &mut Rewrite) {
        if !self.footprint.meets(rewrite.filter) {
            return;
        }
        let changed: SmallVec<[TermId; 4]> =
            self.terms().filter(|&id| terms.rewrite(id.into(), rewrite) != id.into()).collect();
        if changed.is_empty() {
            return;
        }
        let (bounds, holes) = self.extract(terms, |id| changed.contains(&id));
        for Bound { term, range } in bounds {
            let value = terms.rewrite(term.into(), rewrite);
            self.assume_within(terms, value, range);
        }
        for Hole { term, value: excluded } in holes {
            let value = terms.rewrite(term.into(), rewrite);
            self.assume_nonzero(terms, value.shifted(-excluded));
        }
    }

    fn replace(&mut self, terms: &mut Terms, term: TermId, value: Value) {
        let filter = terms.footprint(term);
        let change =
            &mut |_: &mut Terms, id| if id == term { Change::Replace(value) } else { Change::Keep };
        self.rewrite(terms, &mut Rewrite::new(filter, change));
    }

    /// The first term that passes the test, among those that the facts add up.
    fn find_part(&self, terms: &Terms, test: impl Fn(TermId) -> bool) -> Option<TermId> {
        self.terms().flat_map(|id| terms.parts(Some(id))).map(|part| part.0).find(|&id| test(id))
    }

    /// Splits on the choices that the facts mention, and eliminates the forgotten values.
    pub fn settle(self, terms: &mut Terms) -> Conditions {
        if !self.is_false && !self.footprint.meets(Footprint::CHOICE | Footprint::UNKNOWN) {
            return smallvec![self];
        }
        let (mut open, mut settled): (Conditions, _) = (smallvec![self], Conditions::new());
        while let Some(mut condition) = open.pop() {
            if condition.is_false {
                continue;
            }
            let is_choice = |id| match terms.get(id) {
                Term::Apply(operator, operands) => terms.is_choice(*operator, operands),
                _ => false,
            };
            let is_unknown = |id| terms.footprint(id).meets(Footprint::UNKNOWN);
            if condition.footprint.meets(Footprint::CHOICE)
                && open.len() + settled.len() < MOST_CASES
                && let Some(choice) = condition.find_part(terms, is_choice)
            {
                open.extend([false, true].map(|truth| condition.case(terms, choice, truth)));
            } else if condition.footprint.meets(Footprint::UNKNOWN)
                && let Some(unknown) = condition.find_part(terms, is_unknown)
            {
                condition.eliminate(terms, unknown);
                open.push(condition);
            } else {
                settled.push(condition);
            }
        }
        settled
    }

    /// This condition, where the test of a choice has the given outcome.
    fn case(&self, terms: &mut Terms, choice: TermId, truth: bool) -> Condition {
        let mut case = self.clone();
        let Term::Apply(operator, operands) = terms.get(choice).clone() else { return case };
        let value = match (operator, truth) {
            (Operator::Select, _) => operands[if truth { 1 } else { 2 }],
            (Operator::Binary(BinaryOp::And), true) => operands[1],
            (Operator::Binary(BinaryOp::Or | BinaryOp::Xor), false) => operands[1],
            (Operator::Binary(BinaryOp::Xor), true) => terms.negation(operands[1]),
            _ => Value::constant(truth.into()),
        };
        case.replace(terms, choice, value);
        match (operator, truth) {
            (Operator::IsZero, true) => case.assume_within(terms, operands[0], (0, 0)),
            (Operator::IsZero, false) => case.assume_nonzero(terms, operands[0]),
            _ => case.assume_truth(terms, operands[0], truth),
        }
        case
    }

    /// Removes a term, and keeps what it implied about the others (Fourier-Motzkin).
    fn eliminate(&mut self, terms: &mut Terms, unknown: TermId) {
        let factor_in = |terms: &Terms, id| {
            terms.parts(Some(id)).iter().find(|part| part.0 == unknown).map(|part| part.1)
        };
        // What it equals can stand for it everywhere, as an index or an address too.
        let equation = self.equations().find_map(|zero| {
            let factor = factor_in(terms, zero.term?).filter(|factor| factor.abs() == 1)?;
            Some((zero, i128::from(factor)))
        });
        if let Some((zero, factor)) = equation
            && let equal = terms.combine(&[(unknown.into(), 1), (zero, -factor)])
            && equal.term.is_some_and(|id| matches!(terms.get(id), Term::Ghost(_)))
        {
            self.replace(terms, unknown, equal);
            return self.assume_within(terms, equal, telling(terms, unknown, terms.range(unknown)));
        }
        let (bounds, holes) = self.extract(terms, |id| factor_in(terms, id).is_some());
        let is_moderate = terms.is_moderate;
        let is_extreme =
            |value: i128| is_moderate && (i32::MAX.into()..UNBOUNDED).contains(&value.abs());
        let (low, high) = terms.range(unknown);
        let range = (
            low + i128::from(is_extreme(low) && low < 0),
            high - i128::from(is_extreme(high) && high > 0),
        );
        let natural = Bound { term: unknown, range };
        // Each entry says that a positive multiple of `unknown` is above, or below, a value.
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for Bound { term, range: (low, high) } in bounds.into_iter().chain([natural]) {
            let Some(factor) = factor_in(terms, term).map(i128::from) else { continue };
            let rest =
                terms.combine(&[(unknown.into(), factor.abs()), (term.into(), -factor.signum())]);
            let (low, high) = if factor > 0 { (low, high) } else { (-high, -low) };
            lower.extend((low > -UNBOUNDED).then(|| (factor.abs(), rest.shifted(low))));
            upper.extend((high < UNBOUNDED).then(|| (factor.abs(), rest.shifted(high))));
        }
        let is_far = |value: Value| value.offset.abs() >= i128::from(i32::MAX - 1);
        for (&(a, low), &(b, high)) in
            lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)))
        {
            let is_sentinel = |value: Value| value.term.is_some_and(|id| terms.is_sentinel(id));
            if low.term == high.term
                || !is_far(low) && !is_far(high)
                || is_sentinel(low)
                || is_sentinel(high)
            {
                let excess = terms.combine(&[(low, b), (high, -a)]);
                self.assume_within(terms, excess, (-UNBOUNDED, 0));
            }
        }
        if let Some(&(_, equal)) = lower.iter().find(|low| low.0 == 1 && upper.contains(low)) {
            for hole in holes {
                let factor = factor_in(terms, hole.term).map_or(0, i128::from);
                let sum = [(hole.term.into(), 1), (unknown.into(), -factor), (equal, factor)];
                let value = terms.combine(&sum).shifted(-hole.value);
                self.assume_nonzero(terms, value);
            }
        }
    }

    fn implies_bound(&self, terms: &Terms, bound: Bound) -> bool {
        self.bounds.contains(&bound)
            || self
                .zone(terms)
                .is_none_or(|zone| includes(bound.range, zone.interval(terms, bound.term)))
    }

    fn implies_hole(&self, terms: &Terms, hole: Hole) -> bool {
        let is_outside = |(low, high): Interval| hole.value < low || hole.value > high;
        self.holes.contains(&hole)
            || self.zone(terms).is_none_or(|zone| is_outside(zone.interval(terms, hole.term)))
    }

    pub fn implies(&self, terms: &Terms, other: &Condition) -> bool {
        other.bounds.iter().all(|&bound| self.implies_bound(terms, bound))
            && other.holes.iter().all(|&hole| self.implies_hole(terms, hole))
    }

    /// The facts of each that the other implies.
    pub fn common(&self, terms: &mut Terms, other: &Condition) -> Condition {
        let mut common = Condition::default();
        for (own, other) in [(self, other), (other, self)] {
            for &Bound { term, range: (low, high) } in &own.bounds {
                common.add_halves(terms, term, (low, high), other);
            }
            for &hole in own
                .holes
                .iter()
                .filter(|&&hole| other.implies_hole(terms, hole))
                .collect::<Vec<_>>()
            {
                common.assume_nonzero(terms, Value::from(hole.term).shifted(-hole.value));
            }
        }
        common
    }

    /// Adds each end of a range that `other` implies too.
    fn add_halves(
        &mut self,
        terms: &Terms,
        term: TermId,
        (low, high): Interval,
        other: &Condition,
    ) {
        for range in [(low, UNBOUNDED), (-UNBOUNDED, high)] {
            if other.implies_bound(terms, Bound { term, range }) {
                self.add(terms, Bound { term, range });
            }
        }
    }

    /// One condition that holds exactly when either does, if they differ about one term only.
    pub fn union(&self, terms: &mut Terms, other: &Condition) -> Option<Condition> {
        let only_difference = |own: &Condition, other: &Condition| {
            let bounds = own.bounds.iter().filter(|&&bound| !other.implies_bound(terms, bound));
            let holes = own.holes.iter().filter(|&&hole| !other.implies_hole(terms, hole));
            let bounds = bounds.map(|bound| (bound.term, Ok(bound.range)));
            let mut all = bounds.chain(holes.map(|hole| (hole.term, Err(hole.value))));
            all.next().filter(|_| all.next().is_none())
        };
        let ((term, a), (other_term, b)) =
            (only_difference(self, other)?, only_difference(other, self)?);
        let range = match (a, b) {
            _ if term != other_term => return None,
            (Ok(a), Ok(b)) if a.0 <= b.1 + 1 && b.0 <= a.1 + 1 => (a.0.min(b.0), a.1.max(b.1)),
            (Ok(range), Err(value)) | (Err(value), Ok(range))
                if includes(range, (value, value)) =>
            {
                ANYTHING
            }
            _ => return None,
        };
        let mut union = self.common(terms, other);
        union.add(terms, Bound { term, range });
        Some(union)
    }

    /// A condition that covers this one, `later` and, it is hoped, all that further turns of a loop
    /// would make of them: the bounds that have not moved, up to the holes.
    pub fn widen(&self, terms: &mut Terms, later: &Condition) -> Condition {
        let mut wide = Condition::default();
        let Some(zone) = self.zone(terms) else { return later.clone() };
        for term in self.terms().chain(zone.nodes.iter().copied()) {
            wide.add_halves(terms, term, telling(terms, term, zone.interval(terms, term)), later);
        }
        for (position, &a) in zone.nodes.iter().enumerate() {
            for &b in &zone.nodes[..position] {
                let (a, b) = (a.min(b), a.max(b));
                let (of_a, of_b) = (zone.interval(terms, a), zone.interval(terms, b));
                let Some(term) = terms.difference(a.into(), b.into()).term else { continue };
                let (low, high) = zone.interval(terms, term);
                // What follows from the two intervals alone is no relation, unless it sets an
                // index beside a counter.
                let is_index = [a, b].iter().any(|&it| matches!(terms.get(it), Term::Ghost(_)));
                let low = if is_index && low.abs() <= 1 || low > plus(of_a.0, -of_b.1) {
                    low
                } else {
                    -UNBOUNDED
                };
                let high = if is_index && high.abs() <= 1 || high < plus(of_a.1, -of_b.0) {
                    high
                } else {
                    UNBOUNDED
                };
                if terms.parts(Some(term)).len() == 2 {
                    wide.add_halves(terms, term, telling(terms, term, (low, high)), later);
                }
            }
        }
        for &Hole { term, value } in &later.holes {
            let sides = [(value + 1, UNBOUNDED), (-UNBOUNDED, value - 1)];
            match sides.into_iter().find(|&range| later.implies_bound(terms, Bound { term, range }))
            {
                Some(side) => wide.add_halves(terms, term, side, self),
                None if self.implies_hole(terms, Hole { term, value }) => {
                    wide.assume_nonzero(terms, Value::from(term).shifted(-value));
                }
                None => {}
            }
        }
        wide
    }
}

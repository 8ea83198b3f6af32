//! Holds the operations on conditions to an enumeration of their solutions.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// `x[a] * factor - x[b]` lies in a range, or else differs from its first end.
type Fact = (usize, i128, usize, Interval, bool);

fn facts() -> impl Strategy<Value = Vec<Fact>> {
    let fact = (0..3usize, -1..3i128, 0..4usize, (-4..3i128, -2..5i128), any::<bool>());
    prop::collection::vec(fact, 0..4)
}

fn points() -> impl Iterator<Item = [i128; 4]> {
    (0..64).map(|n| [n % 4, n / 4 % 4, n / 16, 0])
}

fn build(terms: &mut Terms, facts: &[Fact]) -> Condition {
    let mut x: Vec<Value> = (0..3).map(|n| terms.intern(Term::Ghost(n), (0, 3)).into()).collect();
    x.push(Value::constant(0));
    let mut condition = Condition::default();
    for &(a, factor, b, range, is_bound) in facts {
        let value = terms.combine(&[(x[a], factor), (x[b], -1)]);
        match is_bound {
            true => condition.assume_within(terms, value, range),
            false => condition.assume_nonzero(terms, value.shifted(-range.0)),
        }
    }
    condition
}

fn holds(terms: &mut Terms, condition: &Condition, point: [i128; 4]) -> bool {
    let mut condition = condition.clone();
    let change = &mut |terms: &mut Terms, id| match *terms.get(id) {
        Term::Ghost(n) => Change::Replace(Value::constant(point[n as usize])),
        _ => Change::Keep,
    };
    condition.rewrite(terms, &mut Rewrite::new(Footprint::GHOST, change));
    condition.is_true()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn no_operation_loses_a_solution(first in facts(), second in facts()) {
        let terms = &mut Terms::default();
        let (a, b) = (build(terms, &first), build(terms, &second));
        let mut forgetful = a.clone();
        let change = &mut |terms: &mut Terms, id| match terms.get(id) {
            Term::Ghost(0) => Change::Forget,
            _ => Change::Keep,
        };
        forgetful.rewrite(terms, &mut Rewrite::new(Footprint::GHOST, change));
        let forgetful = forgetful.settle(terms);
        let both = a.is_possible(terms) && b.is_possible(terms);
        let (union, wide) = (a.union(terms, &b), a.widen(terms, &b));
        for point in points() {
            let expected = first.iter().all(|&(a, factor, b, (low, high), is_bound)| {
                let value = point[a] * factor - point[b];
                if is_bound { (low..=high).contains(&value) } else { value != low }
            });
            let (in_a, in_b) = (holds(terms, &a, point), holds(terms, &b, point));
            prop_assert_eq!(in_a, expected);
            if in_a {
                prop_assert!(a.is_solvable(terms));
                prop_assert!(!b.is_possible(terms) || !a.implies(terms, &b) || in_b);
                prop_assert!(forgetful.iter().any(|case| holds(terms, case, point)));
            }
            if both {
                prop_assert!(!(in_a || in_b) || holds(terms, &wide, point));
                prop_assert!(union.iter().all(|union| holds(terms, union, point) == (in_a || in_b)));
            }
        }
    }
}

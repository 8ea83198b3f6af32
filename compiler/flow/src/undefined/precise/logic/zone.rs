//! The consequences of bounds on terms and on their differences: a difference-bound matrix.
//!
//! Most facts bound a single term. So each node has an interval, and only the nodes that some fact
//! relates have a row in the matrix, which leaves out what follows from the intervals.

use smallvec::{SmallVec, smallvec};

use super::condition::{Bound, Hole};
use super::{Interval, Term, TermId, Terms, UNBOUNDED, intersect};

#[derive(Debug)]
pub struct Zone {
    /// The related ones come first.
    pub nodes: SmallVec<[TermId; 12]>,
    ranges: SmallVec<[Interval; 8]>,
    related: usize,
    /// Row `a`, column `b` holds the greatest value of `a - b`.
    limits: SmallVec<[i128; 9]>,
}

/// A node, or the difference of two.
type Ends = (usize, Option<usize>);

/// The two sides of a term that is a difference.
fn sides(terms: &Terms, term: TermId) -> Option<(TermId, TermId)> {
    match terms.get(term) {
        Term::Sum(parts) => match parts[..] {
            [(a, 1), (b, -1)] => Some((a, b)),
            _ => None,
        },
        _ => None,
    }
}

impl Zone {
    /// `None` if the facts contradict each other.
    pub fn new(terms: &Terms, bounds: &[Bound], holes: &[Hole]) -> Option<Zone> {
        let mut zone = Zone::unconstrained(terms, bounds, holes);
        for bound in bounds {
            zone.restrict(zone.ends(terms, bound.term)?, bound.range)?;
        }
        // A hole at the end of an interval moves that end, and operands bound their results.
        for _ in 0..holes.len() + 2 {
            let mut changed = false;
            for hole in holes {
                let ends = zone.ends(terms, hole.term)?;
                let (low, high) = zone.between(ends);
                let moved =
                    (low + i128::from(low == hole.value), high - i128::from(high == hole.value));
                changed |= zone.restrict(ends, moved)?;
            }
            for node in 0..zone.nodes.len() {
                let term = terms.get(zone.nodes[node]);
                if matches!(term, Term::Sum(_) | Term::Apply(..)) {
                    changed |= zone.confine(node, zone.computed(terms, term))?;
                }
            }
            if !changed {
                break;
            }
        }
        Some(zone)
    }

    /// The nodes of some facts, each with its natural range.
    fn unconstrained(terms: &Terms, bounds: &[Bound], holes: &[Hole]) -> Zone {
        let (mut nodes, mut related) = (SmallVec::<[TermId; 12]>::new(), 0);
        for term in bounds.iter().map(|it| it.term).chain(holes.iter().map(|it| it.term)) {
            let pair = sides(terms, term);
            for node in pair.map_or([term; 2], <[TermId; 2]>::from) {
                let position = nodes.iter().position(|&it| it == node).unwrap_or_else(|| {
                    nodes.push(node);
                    nodes.len() - 1
                });
                if pair.is_some() && position >= related {
                    nodes.swap(position, related);
                    related += 1;
                }
            }
        }
        let mut limits: SmallVec<_> = smallvec![UNBOUNDED; related * related];
        (0..related).for_each(|a| limits[a * related + a] = 0);
        let ranges = nodes.iter().map(|&node| terms.range(node)).collect();
        Zone { nodes, ranges, related, limits }
    }

    #[inline]
    fn node(&self, term: TermId) -> Option<usize> {
        self.nodes.iter().position(|&node| node == term)
    }

    fn ends(&self, terms: &Terms, term: TermId) -> Option<Ends> {
        if let Some(node) = self.node(term) {
            return Some((node, None));
        }
        let (a, b) = sides(terms, term)?;
        Some((self.node(a)?, Some(self.node(b)?)))
    }

    fn between(&self, ends: Ends) -> Interval {
        match ends {
            (a, None) => self.ranges[a],
            (a, Some(b)) => (-self.greatest(b, a), self.greatest(a, b)),
        }
    }

    /// The greatest value of `a - b`.
    fn greatest(&self, a: usize, b: usize) -> i128 {
        let apart = upper_sum(self.ranges[a].1, -self.ranges[b].0);
        if a.max(b) < self.related { apart.min(self.limits[a * self.related + b]) } else { apart }
    }

    /// Confines a term to a range. Returns whether that was news, or `None` if it is impossible.
    fn restrict(&mut self, ends: Ends, (low, high): Interval) -> Option<bool> {
        match ends {
            (a, None) => self.confine(a, (low, high)),
            (a, Some(b)) => Some(self.limit(a, b, high)? | self.limit(b, a, -low)?),
        }
    }

    fn confine(&mut self, node: usize, range: Interval) -> Option<bool> {
        let (low, high) = intersect(range, self.ranges[node]);
        if low > high || (low, high) == self.ranges[node] {
            return (low <= high).then_some(false);
        }
        self.ranges[node] = (low, high);
        let size = if node < self.related { self.related } else { 0 };
        for (other, range) in self.ranges[..size].iter_mut().enumerate() {
            let least = -upper_sum(self.limits[node * size + other], -low);
            *range = intersect(*range, (least, upper_sum(self.limits[other * size + node], high)));
        }
        Some(true)
    }

    fn limit(&mut self, a: usize, b: usize, greatest: i128) -> Option<bool> {
        if greatest >= self.greatest(a, b) {
            return Some(false);
        }
        if upper_sum(self.greatest(b, a), greatest) < 0 {
            return None;
        }
        let (size, limits) = (self.related, self.limits.as_mut_slice());
        for from in 0..size {
            let to_b = upper_sum(limits[from * size + a], greatest);
            if to_b < limits[from * size + b] {
                for to in 0..size {
                    let through = upper_sum(to_b, limits[b * size + to]);
                    limits[from * size + to] = through.min(limits[from * size + to]);
                }
            }
        }
        self.confine(a, (-UNBOUNDED, upper_sum(self.ranges[b].1, greatest)))?;
        self.confine(b, (-upper_sum(-self.ranges[a].0, greatest), UNBOUNDED))?;
        Some(true)
    }

    /// The values of a term, from those of its operands. In a sum of three, as of an index and the
    /// two bounds of a length, any two may make a difference that is known better.
    fn computed(&self, terms: &Terms, term: &Term) -> Interval {
        let mut range = terms.evaluate(term, &|operand| self.interval(terms, operand));
        let Term::Sum(parts) = term else { return range };
        let [a, b, c] = parts[..] else { return range };
        for (first, second, rest) in [(a, b, c), (a, c, b), (b, c, a)] {
            if let (1 | -1, 0, 1 | -1) = (first.1, first.1 + second.1, rest.1)
                && let Some((first_node, second_node)) = self.node(first.0).zip(self.node(second.0))
            {
                let signed = |(low, high): Interval, sign| {
                    if sign > 0 { (low, high) } else { (-high, -low) }
                };
                let pair = signed(self.between((first_node, Some(second_node))), first.1);
                let rest = signed(self.interval(terms, rest.0), rest.1);
                range = intersect(range, (-upper_sum(-pair.0, -rest.0), upper_sum(pair.1, rest.1)));
            }
        }
        range
    }

    /// The values that a term can have.
    pub fn interval(&self, terms: &Terms, term: TermId) -> Interval {
        match (self.ends(terms, term), terms.get(term)) {
            (Some(ends), _) => self.between(ends),
            (None, whole @ (Term::Sum(_) | Term::Apply(..))) => {
                intersect(self.computed(terms, whole), terms.range(term))
            }
            (None, _) => terms.range(term),
        }
    }
}

fn upper_sum(a: i128, b: i128) -> i128 {
    if a >= UNBOUNDED || b >= UNBOUNDED { UNBOUNDED } else { a + b }
}

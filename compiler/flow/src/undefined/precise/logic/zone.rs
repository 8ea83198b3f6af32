//! The consequences of bounds on terms and on their differences: a difference-bound matrix.

use smallvec::SmallVec;

use super::condition::{Bound, Hole};
use super::{Interval, Term, TermId, Terms, UNBOUNDED, intersect};

/// Node 0 is the constant zero, and node `n` is `nodes[n - 1]`.
#[derive(Debug)]
pub struct Zone {
    pub nodes: SmallVec<[TermId; 8]>,
    /// Row `a`, column `b` holds the greatest value of `a - b`.
    limits: Vec<i128>,
}

/// The two sides of a term that is a difference.
pub fn sides(terms: &Terms, term: TermId) -> Option<(TermId, TermId)> {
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
        let mut nodes = SmallVec::new();
        for term in bounds.iter().map(|bound| bound.term).chain(holes.iter().map(|hole| hole.term))
        {
            let (a, b) = sides(terms, term).unwrap_or((term, term));
            for node in [a, b] {
                if !nodes.contains(&node) {
                    nodes.push(node);
                }
            }
        }
        let size = nodes.len() + 1;
        let mut zone = Zone { nodes, limits: vec![UNBOUNDED; size * size] };
        for a in 0..size {
            let (low, high) = if a == 0 { (0, 0) } else { terms.range(zone.nodes[a - 1]) };
            (zone.limits[a * size], zone.limits[a], zone.limits[a * size + a]) = (high, -low, 0);
        }
        for a in 1..size {
            for b in (1..size).filter(|&b| b != a) {
                zone.limits[a * size + b] = upper_sum(zone.limits[a * size], zone.limits[b]);
            }
        }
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
            for node in 1..size {
                let term = terms.get(zone.nodes[node - 1]);
                if matches!(term, Term::Sum(_) | Term::Apply(..)) {
                    let range = terms.evaluate(term, &|operand| zone.interval(terms, operand));
                    changed |= zone.restrict((node, 0), range)?;
                }
            }
            if !changed {
                break;
            }
        }
        Some(zone)
    }

    fn size(&self) -> usize {
        self.nodes.len() + 1
    }

    fn node(&self, term: TermId) -> Option<usize> {
        self.nodes.iter().position(|&node| node == term).map(|position| position + 1)
    }

    /// The nodes whose difference a term is.
    fn ends(&self, terms: &Terms, term: TermId) -> Option<(usize, usize)> {
        match sides(terms, term) {
            Some((a, b)) => self.node(a).zip(self.node(b)),
            None => self.node(term).map(|node| (node, 0)),
        }
    }

    fn between(&self, (a, b): (usize, usize)) -> Interval {
        (-self.limits[b * self.size() + a], self.limits[a * self.size() + b])
    }

    /// Confines `a - b` to a range. Returns whether that was news, or `None` if it is impossible.
    fn restrict(&mut self, (a, b): (usize, usize), (low, high): Interval) -> Option<bool> {
        Some(self.limit(a, b, high)? | self.limit(b, a, -low)?)
    }

    fn limit(&mut self, a: usize, b: usize, greatest: i128) -> Option<bool> {
        let size = self.size();
        if greatest >= self.limits[a * size + b] {
            return Some(false);
        }
        if upper_sum(self.limits[b * size + a], greatest) < 0 {
            return None;
        }
        for from in 0..size {
            let to_b = upper_sum(self.limits[from * size + a], greatest);
            if to_b < self.limits[from * size + b] {
                for to in 0..size {
                    let through = upper_sum(to_b, self.limits[b * size + to]);
                    let direct = &mut self.limits[from * size + to];
                    *direct = through.min(*direct);
                }
            }
        }
        Some(true)
    }

    /// The values that a term can have.
    pub fn interval(&self, terms: &Terms, term: TermId) -> Interval {
        match self.ends(terms, term) {
            Some(ends) => self.between(ends),
            None => {
                let computed = terms.evaluate(terms.get(term), &|part| self.interval(terms, part));
                intersect(computed, terms.range(term))
            }
        }
    }
}

fn upper_sum(a: i128, b: i128) -> i128 {
    if a >= UNBOUNDED || b >= UNBOUNDED { UNBOUNDED } else { a + b }
}

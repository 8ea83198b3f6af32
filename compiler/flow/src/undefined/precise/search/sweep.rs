//! Going backward over a `for` loop in one step, where it plainly sets a box of elements.
//!
//! ```text
//! for I in 1 .. N loop          --  before:  the element lies outside (0 .. N - 1, 2 .. M)
//!    for J in 2 .. M loop
//!       A (I - 1, J) := 0;
//!    end loop;
//! end loop;                     --  after:   some element of A has no value
//! ```
//!
//! That is exact, and far quicker than going round each loop until the states hold.

use adac_ir::{Action, Operand, Part, Role, SourceId, SourceKind, Var};

use super::super::facts::is_write;
use super::super::logic::{Base, Change, Footprint, Rewrite, Term, Value};
use super::Search;
use super::memory::{Hit, hit};
use super::outline::Loop;
use super::state::State;
use crate::code;

/// The parameter of a loop, and the range that it runs over.
struct Counter {
    var: Var,
    range: (Operand, Operand),
}

impl<'a> Search<'a> {
    /// The states before a loop that lead to `state` at its only exit, if the loop does nothing to
    /// that state but sweep over boxes of the needle's array.
    pub(super) fn sweep(&mut self, state: &State, cycle: &Loop) -> Option<Vec<State>> {
        let needle = state.needle().filter(|needle| needle.is_element())?.clone();
        let function = self.function();
        let is_disturbed = state.variables(&self.terms).iter().any(|&var| self.changes(cycle, var))
            || state.footprint(&self.terms).meets(Footprint::HEAP)
            || self.changes_in_call(cycle, needle.var)
            || super::super::heap::is_object(self.program, needle.var);
        let statement = cycle.statement.filter(|_| !is_disturbed)?;
        let (mut boxes, mut has_other_stores) = (Vec::new(), false);
        for &point in &cycle.stores {
            let (action, site) = (point.action(function)?, point.site(function));
            let mut is_touched = false;
            action.visit(&mut |part| {
                is_touched |= matches!(part, Part::Place(place, access)
                    if is_write(access, site) && self.root(place) == Some(needle.var));
            });
            if is_touched && site.role != Role::ParameterCopy {
                let Action::Store(place, _) = action else { return None };
                let location = self.locate(place);
                let Some(tests) = hit(&needle, &location) else { continue };
                let counters = self.counters(site.source, statement);
                match counters.and_then(|counters| self.swept(tests, &counters, cycle)) {
                    Some(tests) => boxes.push(tests),
                    None => has_other_stores = true,
                }
            }
        }
        let may_overlook = self.manner.is_first_attempt() && !boxes.is_empty();
        let mut states = vec![state.clone()];
        for tests in boxes {
            let mut outside = Vec::new();
            for state in states {
                // The ends of a range that is swept leave no doubt, whatever they are computed from.
                let mut avoided = state.avoided.clone();
                avoided.extend(
                    tests.iter().filter_map(|test| test.1.term.filter(|_| test.1 == test.2)),
                );
                let first = outside.len();
                self.split(state, &tests, &mut outside);
                outside[first..].iter_mut().for_each(|state| state.avoided.clone_from(&avoided));
            }
            self.update(&mut outside, |_, _| true);
            self.simplify(&mut outside);
            states = outside;
        }
        // To pass over further stores can only keep states alive, which a first attempt may do.
        (!has_other_stores || may_overlook).then_some(states)
    }

    /// The parameters of the loops from a statement out to `outermost`, if nothing else lies between.
    fn counters(&self, mut inner: SourceId, outermost: SourceId) -> Option<Vec<Counter>> {
        let (function, mut counters) = (self.function(), Vec::new());
        while inner != outermost {
            inner = function.sources.get(inner)?.parent?;
            let source = &function.sources[inner];
            let is_filtered = code::words(self.context.facts.sources.snippet(source.expression))
                .any(|word| word.eq_ignore_ascii_case("when"));
            if source.kind != SourceKind::For || is_filtered {
                return None;
            }
            let var = *self.outline().parameters.get(&inner)?;
            counters.push(Counter { var, range: *self.program.variable(var).bounds.first()? });
        }
        Some(counters)
    }

    /// The box that one element's indices run through, as each counter runs over its range.
    fn swept(&mut self, tests: Hit, counters: &[Counter], cycle: &Loop) -> Option<Hit> {
        let mut unused: Vec<&Counter> = counters.iter().collect();
        let mut swept = Hit::new();
        for (ghost, index, _) in tests {
            let index = self.expanded(index, cycle);
            let parts = self.terms.parts(index.term);
            let factor_of = |this: &mut Self, var| {
                let counter = this.value(Operand::Var(var));
                Some((counter, parts.iter().find(|part| Some(part.0) == counter.term)?.1))
            };
            let running =
                (0..unused.len()).find_map(|at| Some((at, factor_of(self, unused[at].var)?)));
            let ends = match running {
                None => [index; 2],
                Some((at, (counter, factor @ (1 | -1)))) => {
                    let (low, high) = unused.remove(at).range;
                    (if factor > 0 { [low, high] } else { [high, low] }).map(|end| {
                        let end = self.value(end);
                        let sum = [(index, 1), (counter, (-factor).into()), (end, factor.into())];
                        let sum = self.terms.combine(&sum);
                        self.expanded(sum, cycle)
                    })
                }
                Some(_) => return None,
            };
            let is_moving = &mut |term: &Term| match *term {
                Term::Cell(Base::Var(var), _) => self.changes(cycle, var),
                Term::Sum(_) | Term::Apply(..) => false,
                _ => true,
            };
            let all = Footprint::VARIABLES | Footprint::HEAP | Footprint::UNKNOWN;
            if ends.iter().filter_map(|end| end.term).any(|id| self.terms.any(id, all, is_moving)) {
                return None;
            }
            swept.push((ghost, ends[0], ends[1]));
        }
        // The outermost loop is known to have run. Any other that sets no index might not have.
        let outermost = counters.last()?.var;
        unused.iter().all(|counter| counter.var == outermost).then_some(swept)
    }

    /// A value, with the temporaries that a loop computes replaced by what it computes them from.
    fn expanded(&mut self, mut value: Value, cycle: &Loop) -> Value {
        let function = self.function();
        for &(var, point) in cycle.temporaries.iter().rev() {
            let filter = Footprint::of(var);
            if let Some(Action::Assign(_, rvalue)) = point.action(function)
                && value.term.is_some_and(|id| self.terms.footprint(id).meets(filter))
                && let Some(scalar) = self.program.variable(var).scalar()
                && let Some(computed) = self.evaluate(rvalue, scalar, point.site(function))
            {
                let own = self.value(Operand::Var(var)).term;
                let change = &mut |_: &mut _, id| {
                    if Some(id) == own { Change::Replace(computed) } else { Change::Keep }
                };
                value = self.terms.rewrite(value, &mut Rewrite::new(filter, change));
            }
        }
        value
    }
}

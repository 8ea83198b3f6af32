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
//! That is exact, and far quicker than going round each loop until the states hold. It also takes
//! strides, which widening cannot: each turn sets a tile, and the next tile starts where it ends.
//!
//! ```text
//! for I in 1 .. N loop          --  before:  the element lies outside 1 .. 3 * N
//!    A (3 * I - 2) := '%';
//!    A (3 * I - 1 .. 3 * I) := Hex (I);
//! end loop;
//! ```

use adac_ir::{Action, Operand, SourceId, SourceKind, Var};

use super::super::link::Way;
use super::super::logic::{Change, Footprint, Rewrite, Terms, Value};
use super::super::memory::{CellId, Fit};
use super::super::operation::{Operation, Region};
use super::Search;
use super::needle::Hit;
use super::outline::Loop;
use super::state::State;
use crate::code::{self, Point};

/// The parameter of a loop, and the range that it runs over.
#[derive(Clone, Copy)]
struct Counter {
    var: Var,
    range: (Operand, Operand),
}

/// The elements of one dimension that a store sets in one turn.
type Span = (Value, Value);

impl<'a> Search<'a> {
    /// The states before a loop that lead to `state` at its only exit, if the loop does nothing to
    /// that state but sweep over boxes of the needle's array.
    pub(super) fn sweep(&mut self, state: &State, cycle: &Loop) -> Option<Vec<State>> {
        let cell = state.needle().filter(|&it| self.facts.cells[it].is_element())?;
        let is_disturbed = self.changes_facts(&cycle.changes, state)
            || cycle.changes.touches_in_call(self.context, cell);
        let statement = cycle.statement.filter(|_| !is_disturbed)?;
        let (mut boxes, mut tiles, mut has_other_stores) = (Vec::new(), Vec::new(), false);
        let function = self.function();
        for (point, action, site) in cycle.blocks.iter().flat_map(|&it| code::actions(function, it))
        {
            for (region, is_sure) in self.stores(action, point, cell)? {
                let location = self.locate_region(&region);
                let hit = self.hit(cell, region.area.object, &location);
                let counters = self.counters(point, site.source, statement).filter(|_| is_sure);
                let hit = counters.as_ref().and_then(|_| self.expanded_hit(hit, cycle));
                let Some((hit, counters)) = hit.zip(counters) else {
                    has_other_stores = true;
                    continue;
                };
                match (self.swept(&hit, &counters, cycle), &counters[..]) {
                    (Some(swept), _) => boxes.push(swept),
                    (None, &[counter]) => tiles.push((hit, counter)),
                    (None, _) => has_other_stores = true,
                }
            }
        }
        let mut in_gaps = Vec::new();
        if !tiles.is_empty() {
            match self.tiled(&tiles, cycle) {
                Some((hit, None)) => boxes.push(hit),
                // A trace needs just one element that is left out, if nothing else may set it.
                Some((hit, Some(gap))) if self.is_tracing() && boxes.is_empty() => {
                    let mut missed = state.clone();
                    self.confine(&mut missed, hit.indices[hit.indices.len() - 1].0, (gap, gap));
                    in_gaps.push(missed);
                    boxes.push(hit);
                }
                _ => has_other_stores = true,
            }
        }
        // To pass over further stores can only keep states alive, which a hasty attempt may do.
        if has_other_stores && (boxes.is_empty() || !self.manner.is_hasty()) {
            return None;
        }
        let mut states = vec![state.clone()];
        for hit in boxes {
            let mut outside = Vec::new();
            for state in states {
                // The ends of a range that is swept leave no doubt, whatever they are computed from.
                let mut avoided = state.marks.avoided.clone();
                let single = hit.indices.iter().filter(|it| it.1 == it.2 && self.is_tracing());
                avoided.extend(single.filter_map(|it| it.1.term));
                let first = outside.len();
                self.split(state, &hit, hit.address.is_some(), &mut outside);
                outside[first..].iter_mut().for_each(|it| it.marks.avoided.clone_from(&avoided));
            }
            self.settle(&mut outside);
            self.simplify(&mut outside);
            states = outside;
        }
        self.settle(&mut in_gaps);
        states.append(&mut in_gaps);
        states.iter_mut().for_each(|state| state.marks.is_swept = self.is_tracing());
        Some(states)
    }

    /// The regions in which an action may set a cell, and whether it is sure to. `None` if it may
    /// take the value away.
    fn stores(
        &self,
        action: &'a Action,
        point: Point,
        cell: CellId,
    ) -> Option<Vec<(Region<'a>, bool)>> {
        let (facts, mut stores, mut is_harmless) = (self.facts, Vec::new(), true);
        let name = |region: &Region| self.name_in(cell, &region.area);
        let mut note = |operation: Operation<'a>| match operation {
            Operation::Read(..) => {}
            Operation::Copy { to, from, .. } | Operation::Escape { to, from }
                if name(&to).is_some_and(|it| facts.moved(it, &to.area, &from.area).is_some()) =>
            {
                is_harmless = false;
            }
            Operation::Escape { .. } => {}
            Operation::Declare(to) => is_harmless &= facts.fit(cell, &to.area) == Fit::None,
            Operation::Write(to) | Operation::Copy { to, .. } => {
                let is_sure = name(&to).map(|it| facts.fit(it, &to.area) == Fit::Within);
                stores.extend(is_sure.map(|is_sure| (to, is_sure)));
            }
            Operation::MayWrite(to) | Operation::WriteUpTo(to, _) => {
                stores.extend(name(&to).map(|_| (to, false)))
            }
        };
        facts.operations(action, point.site(self.function()), &mut note);
        let Action::Call(call) = action else { return is_harmless.then_some(stores) };
        let callees = facts.calls.of(call);
        callees
            .opaque
            .iter()
            .for_each(|&it| facts.opaque_operations(call, &callees, it, &mut note));
        let is_alone = callees.bodies.len() + callees.opaque.len() == 1 && !callees.is_optional;
        for &body in &callees.bodies {
            let summary = self.context.summary(body.id);
            for pair in facts.link(call, body).pairs {
                let Some(name) = name(&pair.actual) else { continue };
                let formal = facts.moved(name, &pair.actual.area, &pair.formal);
                is_harmless &= formal.is_none_or(|it| !summary.may_lose(it));
                let is_sure = pair.way == Way::Back
                    || formal.is_some_and(|it| summary.defines.binary_search(&it).is_ok());
                if is_sure || formal.is_some_and(|it| summary.may_assign(it)) {
                    stores.push((pair.actual, is_sure));
                }
            }
        }
        stores.iter_mut().for_each(|store| store.1 &= is_alone);
        is_harmless.then_some(stores)
    }

    /// The parameters of the loops from a statement out to `outermost`, if every turn of each runs
    /// what is directly inside it.
    fn counters(
        &self,
        point: Point,
        mut inner: SourceId,
        outermost: SourceId,
    ) -> Option<Vec<Counter>> {
        let (function, outline, mut counters) = (self.function(), self.outline(), Vec::new());
        let mut block = point.block;
        while inner != outermost {
            inner = function.sources.get(inner)?.parent?;
            match function.sources[inner].kind {
                SourceKind::Block => continue,
                SourceKind::For => {}
                _ => return None,
            }
            let (var, start) = *outline.parameters.get(&inner)?;
            let is_own = |it: &&Loop| it.statement == Some(inner);
            let latches = &outline.loops.values().find(is_own)?.latches;
            if !latches.iter().all(|&latch| outline.dominators.dominates(block, latch)) {
                return None;
            }
            counters.push(Counter { var, range: *self.program.variable(var).bounds.first()? });
            block = start;
        }
        Some(counters)
    }

    fn expanded_hit(&mut self, mut hit: Hit, cycle: &Loop) -> Option<Hit> {
        for (_, first, last) in &mut hit.indices {
            (*first, *last) = (self.expanded(*first, cycle), self.expanded(*last, cycle));
        }
        if let Some((_, address)) = &mut hit.address {
            *address =
                Some(self.expanded(*address, cycle)).filter(|&it| self.is_steady(it, cycle))?;
        }
        Some(hit)
    }

    fn is_steady(&self, value: Value, cycle: &Loop) -> bool {
        value.term.is_none_or(|id| {
            !self.terms.footprint(id).meets(Footprint::UNKNOWN)
                && !self.changes_term(&cycle.changes, id)
        })
    }

    /// A value in the turn in which a counter has another.
    fn in_turn(&mut self, value: Value, counter: Var, turn: Value) -> Value {
        let own = self.value(Operand::Var(counter)).term;
        let change = &mut |_: &mut Terms, id| {
            if Some(id) == own { Change::Replace(turn) } else { Change::Keep }
        };
        self.terms.rewrite(value, &mut Rewrite::new(Footprint::of(counter), change))
    }

    /// How much a value grows from one turn to the next.
    fn stride(&mut self, value: Value, counter: Var) -> Value {
        let next = self.value(Operand::Var(counter)).shifted(1);
        let next = self.in_turn(value, counter, next);
        self.terms.difference(next, value)
    }

    /// A value in the first turn and in the last.
    fn extremes(&mut self, value: Value, counter: Counter, cycle: &Loop) -> [Value; 2] {
        [counter.range.0, counter.range.1].map(|end| {
            let end = self.value(end);
            let end = self.expanded(end, cycle);
            self.in_turn(value, counter.var, end)
        })
    }

    /// The box that a store runs through, as each counter runs over its range one element at a time.
    fn swept(&mut self, hit: &Hit, counters: &[Counter], cycle: &Loop) -> Option<Hit> {
        let (mut unused, mut swept) =
            (counters.to_vec(), Hit { address: hit.address, indices: Vec::new() });
        for &(ghost, mut first, mut last) in &hit.indices {
            // A flat matrix takes one counter after another.
            while let Some(at) = (0..unused.len())
                .find(|&at| self.stride(first, unused[at].var) != Value::constant(0))
            {
                let counter = unused.remove(at);
                let (stride, length) = (
                    self.stride(first, counter.var),
                    self.terms.difference(last, first).shifted(1),
                );
                let is_rising = stride == length;
                if self.stride(last, counter.var) != stride
                    || !is_rising && self.terms.combine(&[(stride, -1)]) != length
                {
                    return None;
                }
                let (firsts, lasts) =
                    (self.extremes(first, counter, cycle), self.extremes(last, counter, cycle));
                (first, last) =
                    if is_rising { (firsts[0], lasts[1]) } else { (firsts[1], lasts[0]) };
            }
            if !self.is_steady(first, cycle) || !self.is_steady(last, cycle) {
                return None;
            }
            swept.indices.push((ghost, first, last));
        }
        // The outermost loop is known to have run. Any other that sets no index might not have.
        let outermost = counters.last()?.var;
        unused.iter().all(|counter| counter.var == outermost).then_some(swept)
    }

    /// The box that several stores of one loop cover between them, and an element in it that they
    /// leave out, if there is one.
    fn tiled(&mut self, tiles: &[(Hit, Counter)], cycle: &Loop) -> Option<(Hit, Option<Value>)> {
        let (model, counter) = (&tiles[0].0, tiles[0].1);
        let (&(ghost, ..), outer) = model.indices.split_last()?;
        let is_alike = |(hit, other): &(Hit, Counter)| {
            other.var == counter.var
                && hit.address == model.address
                && hit.indices.split_last().is_some_and(|it| it.1 == outer)
        };
        if !tiles.iter().all(is_alike) || !outer.iter().all(|it| self.is_steady(it.1, cycle)) {
            return None;
        }
        let spans: Vec<Span> =
            tiles.iter().map(|it| it.0.indices[outer.len()]).map(|it| (it.1, it.2)).collect();
        let ((first, last), mut gap) =
            (0..spans.len()).find_map(|start| self.chain(&spans, start))?;
        let (stride, length) =
            (self.stride(first, counter.var), self.terms.difference(last, first).shifted(1));
        match self
            .terms
            .difference(stride, length)
            .as_constant()
            .filter(|_| self.is_steady(stride, cycle))?
        {
            ..=0 => {}
            _ => gap = gap.or(Some(last.shifted(1))),
        }
        let (first, last) =
            (self.extremes(first, counter, cycle)[0], self.extremes(last, counter, cycle)[1]);
        let gap = gap.map(|gap| self.extremes(gap, counter, cycle)[0]);
        let is_rising = stride.as_constant().is_none_or(|it| it > 0);
        let indices = outer.iter().copied().chain([(ghost, first, last)]).collect();
        (is_rising && self.is_steady(first, cycle) && self.is_steady(last, cycle))
            .then_some((Hit { address: model.address, indices }, gap))
    }

    /// Lays all the spans end to end, from one of them on. Gives the whole, and the first gap in it.
    fn chain(&mut self, spans: &[Span], start: usize) -> Option<(Span, Option<Value>)> {
        let mut rest = spans.to_vec();
        let ((first, mut last), mut gap) = (rest.remove(start), None);
        while !rest.is_empty() {
            let distance = |(at, span): (usize, &Span)| {
                Some((self.terms.difference(span.0, last).as_constant().filter(|&it| it > 0)?, at))
            };
            let (distance, at) = rest.iter().enumerate().filter_map(distance).min()?;
            gap = gap.or((distance > 1).then_some(last.shifted(1)));
            last = rest.remove(at).1;
        }
        Some(((first, last), gap))
    }

    /// A value, with the temporaries that a loop computes replaced by what it computes them from.
    fn expanded(&mut self, mut value: Value, cycle: &Loop) -> Value {
        let function = self.function();
        for &(var, point) in cycle.temporaries.iter().rev() {
            let filter = Footprint::of(var);
            if !value.term.is_some_and(|id| self.terms.footprint(id).meets(filter)) {
                continue;
            }
            let computed = match (point.action(function), self.program.variable(var).scalar()) {
                (Some(Action::Assign(_, rvalue)), Some(scalar)) => {
                    self.evaluate(rvalue, scalar, point.site(function))
                }
                (Some(&Action::Store(_, stored)), _) => Some(self.value(stored)),
                _ => None,
            };
            if let Some(computed) = computed {
                value = self.in_turn(value, var, computed);
            }
        }
        value
    }
}

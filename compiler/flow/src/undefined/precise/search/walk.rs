//! Carrying states backward through the blocks of one function.
//!
//! Blocks are taken latest first, so the arms of a branch arrive at it together. A state that both
//! arms can lead to does not record the test, which keeps unrelated conditions out of the search.

use std::collections::BTreeMap;
use std::rc::Rc;

use adac_ir::{Action, BlockId, Control, Operand, Shape, Var};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::super::logic::{Base, Condition, Footprint, Interval, Term, UNBOUNDED, Value};
use super::outline::{Loop, Start};
use super::state::{Lap, State};
use super::{Manner, Outcome, Search, Stop};
use crate::code::Point;
use crate::undefined::finding::Waypoint;

/// A loop with a known number of turns is unrolled at most this far.
const MOST_LAPS: u8 = 40;
/// A variable with at most this many values is not widened.
const MOST_MODES: u8 = 12;
/// A state that a switch reaches by more ranges than this does not record them.
const MOST_RANGES: usize = 6;

/// The states that wait at one block.
#[derive(Default)]
struct Waiting {
    /// At its end, on the way to a successor.
    leaving: Vec<(BlockId, State)>,
    /// Before the action at a position.
    inner: Vec<(u32, State)>,
}

/// The states that have been sent on from a block: back round its loop, and out of it.
#[derive(Default)]
pub struct Seen {
    round: Vec<State>,
    onward: Vec<State>,
}

pub type SeenAt = FxHashMap<BlockId, Seen>;

/// Keyed by rPostorder number.
type Agenda = BTreeMap<u32, Waiting>;

impl Search<'_> {
    /// The states at the function's entry that lead to any of `starts`.
    pub(super) fn walk(&mut self, starts: Vec<(Point, State)>) -> Outcome<Vec<State>> {
        self.walk_with(starts, &mut SeenAt::default())
    }

    pub(super) fn walk_with(
        &mut self,
        starts: Vec<(Point, State)>,
        seen: &mut SeenAt,
    ) -> Outcome<Vec<State>> {
        let (function, outline) = (self.function(), self.outline());
        let mut agenda = Agenda::new();
        for (point, state) in
            starts.into_iter().filter(|start| outline.dag.number[start.0.block] > 0)
        {
            agenda
                .entry(outline.dag.number[point.block])
                .or_default()
                .inner
                .push((point.index, state));
        }
        while let Some((number, Waiting { leaving, mut inner })) = agenda.pop_last() {
            let block = outline.dag.order[number as usize - 1];
            let statements = &function.blocks[block].statements;
            self.spend()?;
            let mut states = self.terminator(block, leaving)?;
            for index in (0..=statements.len() as u32).rev() {
                if let Some(statement) =
                    statements.get(index as usize).filter(|_| !states.is_empty())
                {
                    self.undo(
                        &mut states,
                        Point { block, index },
                        &statement.action,
                        statement.site,
                    )?;
                }
                states.extend(inner.extract_if(.., |start| start.0 == index).map(|start| start.1));
                if states.len() > 100 {
                    self.simplify(&mut states);
                }
            }
            if self.manner == Manner::Narrow {
                states.iter_mut().for_each(|state| self.narrow(state));
            }
            self.simplify(&mut states);
            self.note_progress(&states)?;
            if block == BlockId::ENTRY {
                return Ok(states);
            }
            self.send_on(block, states, &mut agenda, seen);
        }
        Ok(Vec::new())
    }

    /// Keeps the best state so far, and stops at one that nothing earlier can contradict.
    fn note_progress(&mut self, states: &[State]) -> Outcome {
        let found = states.iter().find(|state| state.needle().is_none());
        if let Some(state) = found.filter(|state| state.condition.is_true()) {
            return Err(Stop::Witness(Box::new(state.clone())));
        }
        let has_found = self.furthest.as_ref().is_some_and(|it| it.origin.is_some());
        if let Some(state) = found.or(states.first().filter(|_| !has_found)) {
            self.furthest = Some(state.into());
        }
        Ok(())
    }

    fn send_on(
        &mut self,
        block: BlockId,
        mut states: Vec<State>,
        agenda: &mut Agenda,
        seen: &mut SeenAt,
    ) {
        let (id, outline) = (self.id(), self.outline());
        let predecessors = outline.graph.predecessors(block);
        let mut round = Vec::new();
        if let Some(cycle) = outline.loops.get(&block) {
            self.keep_counters_in_range(&mut states, cycle);
            let seen = seen.entry(block).or_default();
            for state in &states {
                if !seen.round.iter().any(|other| state.is_covered_by(&self.terms, other))
                    && let Some(next) = self.next_lap(state.clone(), block, cycle)
                {
                    seen.round.push(next.clone());
                    round.push(next);
                }
            }
            states.retain(|state| {
                !seen.onward.iter().any(|other| state.is_covered_by(&self.terms, other))
            });
            states.iter_mut().for_each(|state| state.laps.retain(|lap| lap.head != (id, block)));
            seen.onward.extend(states.iter().cloned());
            self.steps += seen.round.len() / 4;
        } else if predecessors.len() > 1
            && self.frames.len() == 1
            && states.iter().all(|it| it.laps.is_empty())
        {
            // The search from an earlier read may have been here already.
            let seen = seen.entry(block).or_default();
            states.retain(|state| {
                !seen.onward.iter().any(|other| state.is_covered_by(&self.terms, other))
            });
            seen.onward
                .extend(states.iter().take(8usize.saturating_sub(seen.onward.len())).cloned());
        }
        for (position, &from) in predecessors.iter().enumerate() {
            if position == 0 || predecessors[position - 1] != from {
                let is_back = outline.dag.number[from] >= outline.dag.number[block];
                let sent = if is_back { &mut round } else { &mut states };
                let is_last = position + 1 == predecessors.len();
                for state in if is_last { std::mem::take(sent) } else { sent.clone() } {
                    self.send(from, block, state, agenda);
                }
            }
        }
    }

    /// Puts a state on an edge; or, if that leaves a loop whose effect on it is plain, before that loop.
    fn send(&mut self, from: BlockId, to: BlockId, state: State, agenda: &mut Agenda) {
        let outline = self.outline();
        let number = |block: BlockId| outline.dag.number[block];
        let head = outline.sole_exits.get(&(from, to));
        let before = head.and_then(|head| match self.is_affected(&state, &outline.loops[head]) {
            true => self.sweep(&state, &outline.loops[head]),
            false => Some(vec![state.clone()]),
        });
        let Some((&head, before)) = head.zip(before) else {
            if number(from) > 0 {
                agenda.entry(number(from)).or_default().leaving.push((to, state));
            }
            return;
        };
        for &entry in
            outline.graph.predecessors(head).iter().filter(|&&it| number(it) < number(head))
        {
            before.iter().for_each(|state| self.send(entry, head, state.clone(), agenda));
        }
    }

    fn is_affected(&self, state: &State, cycle: &Loop) -> bool {
        let mut vars = state.variables(&self.terms);
        vars.extend(state.needle().map(|needle| needle.var));
        let uses_heap = state.footprint(&self.terms).meets(Footprint::HEAP);
        uses_heap && (cycle.writes_heap || !cycle.calls.is_empty())
            || vars.iter().any(|&var| self.changes(cycle, var))
    }

    pub(super) fn changes(&self, cycle: &Loop, var: Var) -> bool {
        let formals = self.bindings.iter().filter(|it| it.1.base == Base::Var(var)).map(|it| it.0);
        !cycle.is_known
            || super::super::heap::is_object(self.program, var)
            || formals.chain([var]).any(|name| cycle.writes.contains(&name))
            || self.changes_in_call(cycle, var)
    }

    pub(super) fn changes_in_call(&self, cycle: &Loop, var: Var) -> bool {
        cycle.calls.iter().any(|point| match point.action(self.function()) {
            Some(Action::Call(call)) => {
                self.context.facts.targets(call).any(|it| self.may_write(it, var))
            }
            _ => false,
        })
    }

    /// The state to send round a loop once more. From the second lap on it is widened, to stand
    /// for all later laps too. `None` gives an array the benefit of the doubt.
    fn next_lap(&mut self, mut state: State, head: BlockId, cycle: &Loop) -> Option<State> {
        if self.manner == Manner::Rough {
            let mut changed = state.variables(&self.terms);
            changed.retain(|var| self.changes(cycle, *var) && !self.is_flag(*var, cycle));
            let mut states = vec![state];
            self.forget(&mut states, &changed, cycle.writes_heap || !cycle.calls.is_empty());
            self.simplify(&mut states);
            return states.pop();
        }
        let head = (self.id(), head);
        let earlier =
            state.laps.iter().position(|lap| lap.head == head).map(|at| state.laps.remove(at));
        let count = earlier.as_ref().map_or(0, |lap| lap.count.saturating_add(1));
        if let Some(earlier) = earlier {
            let is_counted = count < MOST_LAPS && self.is_pinned(&state, &earlier.condition, cycle);
            let is_doubtful = self.needs_proof(&state)
                && (state.has_obscure_store(&self.terms)
                    || self.drifts(&state, &earlier.condition, cycle));
            // After `Last := I`, what was said of one variable is said of another. Widening must wait
            // for a lap that can be compared.
            let is_related = |id| self.terms.footprint(id).meets(Footprint::GHOST);
            let is_new = count == 1
                && earlier.condition.terms().any(|id| {
                    is_related(id)
                        && !state.condition.footprint().includes(self.terms.footprint(id))
                });
            if is_doubtful && !is_counted && count > 1 {
                return None;
            } else if !(is_doubtful || is_counted && self.manner == Manner::Unrolling || is_new) {
                let modes = self.modes(&state, cycle, count);
                state.condition = earlier.condition.widen(&mut self.terms, &state.condition);
                state.is_widened |= is_counted;
                if count > 5 {
                    state.condition = earlier.condition.common(&mut self.terms, &state.condition);
                }
                self.confine_to_array(&mut state);
                for (mode, range) in modes {
                    state.condition.assume_within(&mut self.terms, mode, range);
                }
            }
        }
        if count > 0 {
            state.condition.drop_implied_holes(&self.terms);
        }
        state.laps.push(Lap { head, condition: Rc::new(state.condition.clone()), count });
        Some(state)
    }

    /// Whether a variable has so few values that a loop can be followed through them all.
    fn is_flag(&self, var: Var, cycle: &Loop) -> bool {
        let shape = &self.program.shapes[self.program.variable(var).shape];
        matches!(*shape, Shape::Scalar { range: Some((low, high)), .. } if high.saturating_sub(low) < MOST_MODES.into())
            && cycle.starts.iter().all(|start| start.counter != var)
    }

    /// What a state says about flags and the states of a state machine. They have few values, so
    /// widening can leave them as they are and still come to an end.
    fn modes(&mut self, state: &State, cycle: &Loop, laps: u8) -> Vec<(Value, Interval)> {
        let mode = |id| {
            let Term::Cell(Base::Var(var), _) = *self.terms.get(id) else { return None };
            let (low, high) = self.terms.range(id);
            let range = state.condition.interval(&mut self.terms, Value::from(id));
            let is_mode = high - low < MOST_MODES.into() || range.0 == range.1 && laps < MOST_MODES;
            (is_mode && cycle.starts.iter().all(|start| start.counter != var))
                .then_some((id.into(), range))
        };
        state.condition.terms().filter_map(mode).collect()
    }

    /// Going backward, a counter must not pass the value that it starts with.
    fn keep_counters_in_range(&mut self, states: &mut Vec<State>, cycle: &Loop) {
        for &Start { counter, value, rises } in &cycle.starts {
            if self.changes_in_call(cycle, counter) {
                continue;
            }
            let (now, start) = (self.value(Operand::Var(counter)), self.value(value));
            let (low, high) = if rises { (start, now) } else { (now, start) };
            self.update(states, |this, state| {
                let is_affected = state.mentions_var(&this.terms, counter);
                if is_affected {
                    state.condition.assume_ordered(&mut this.terms, low, high);
                }
                is_affected
            });
        }
        states.retain(|state| state.condition.is_possible(&self.terms));
    }

    /// Whether a counter of the loop has a known value, and had another a lap ago.
    fn is_pinned(&mut self, state: &State, earlier: &Condition, cycle: &Loop) -> bool {
        cycle.counters.iter().any(|&counter| {
            let value = self.value(Operand::Var(counter));
            let now = state.condition.interval(&mut self.terms, value);
            now.0 == now.1 && now != earlier.interval(&mut self.terms, value)
        })
    }

    /// Whether the element's index has moved against a variable that the loop changes but does not
    /// count by, or the path turns on something like the counter's parity. Widening would lose how
    /// that keeps step with the counter.
    fn drifts(&mut self, state: &State, earlier: &Condition, cycle: &Loop) -> bool {
        let mut moving = state.variables(&self.terms);
        moving.retain(|var| self.changes(cycle, *var));
        let counted = moving.iter().filter(|var| cycle.counters.contains(var)).count();
        let is_follower =
            |var| moving.contains(&var) && (counted > 1 || !cycle.counters.contains(&var));
        let is_counter = &mut |term: &Term| matches!(*term, Term::Cell(Base::Var(var), _) if cycle.counters.contains(&var));
        let mut turns_on_counter = |id| {
            matches!(self.terms.get(id), Term::Apply(..))
                && self.terms.any(id, Footprint::VARIABLES, is_counter)
        };
        if state.condition.terms().any(&mut turns_on_counter) {
            return true;
        }
        let mut related: Vec<_> = state.condition.terms().chain(earlier.terms()).collect();
        related.retain(|&id| {
            let is_moving = &mut |term: &Term| matches!(*term, Term::Cell(Base::Var(var), _) if is_follower(var));
            self.terms.footprint(id).meets(Footprint::GHOST) && self.terms.any(id, Footprint::VARIABLES, is_moving)
        });
        related.into_iter().any(|id| {
            let [now, then] = [&state.condition, earlier].map(|it| it.stated(id));
            now != then
        })
    }

    /// The states before a block's terminator, from those on its edges.
    fn terminator(
        &mut self,
        block: BlockId,
        leaving: Vec<(BlockId, State)>,
    ) -> Outcome<Vec<State>> {
        let (id, function) = (self.id(), self.function());
        let terminator = &function.blocks[block].terminator;
        let edge = |to| Waypoint::Edge { function: id, from: block, to };
        let split = |leaving: Vec<(BlockId, State)>, first: BlockId| {
            let mut sides = [Vec::new(), Vec::new()];
            leaving.into_iter().for_each(|(to, state)| sides[usize::from(to != first)].push(state));
            sides
        };
        Ok(match terminator.control {
            _ if leaving.is_empty() => Vec::new(),
            Control::Branch { condition, then, otherwise } if then != otherwise => {
                let mut sides = split(leaving, then);
                if let Some(truth) = crate::code::fixed_outcome(&function.blocks[block]) {
                    return Ok(std::mem::take(&mut sides[usize::from(!truth)]));
                }
                self.branch(condition, sides, [edge(then), edge(otherwise)])
            }
            Control::Switch { value, ref cases, otherwise } => {
                self.switch(value, cases, otherwise, leaving, edge)
            }
            Control::Attempt { ref action, next, handler } => {
                let [mut normal, mut raised] = split(leaving, next);
                let point = Point::end_of(function, block);
                if !normal.is_empty() {
                    self.undo(&mut normal, point, action, terminator.site)?;
                }
                if !raised.is_empty() {
                    raised.iter_mut().for_each(|state| self.mark(state, edge(handler)));
                    self.undo_raising(&mut raised, point, action, terminator.site)?;
                }
                raised.append(&mut normal);
                raised
            }
            ref control => {
                let mut states = Vec::new();
                for (to, mut state) in leaving {
                    self.mark(&mut state, edge(to));
                    states.push(state);
                }
                if let Control::Raise { exception, .. } = *control {
                    let identity = self.value(exception);
                    self.raise(&mut states, identity);
                }
                states
            }
        })
    }

    fn branch(
        &mut self,
        condition: Operand,
        mut sides: [Vec<State>; 2],
        edges: [Waypoint; 2],
    ) -> Vec<State> {
        sides.iter_mut().for_each(|side| self.simplify(side));
        let (mut states, condition) = (Vec::new(), self.value(condition));
        let is_shared = [(0, 1), (1, 0)].map(|(own, other): (usize, usize)| {
            let is_covered =
                |state: &State| sides[other].iter().any(|it| state.is_covered_by(&self.terms, it));
            sides[own].iter().map(is_covered).collect::<SmallVec<[bool; 16]>>()
        });
        for (own, mut decided) in sides.into_iter().enumerate() {
            let mut is_shared = is_shared[own].iter();
            states.extend(decided.extract_if(.., |_| is_shared.next() == Some(&true)));
            self.update(&mut decided, |this, state| {
                state.condition.assume_truth(&mut this.terms, condition, own == 0);
                this.mark(state, edges[own]);
                true
            });
            states.append(&mut decided);
        }
        self.simplify(&mut states);
        states
    }

    fn switch(
        &mut self,
        value: Operand,
        cases: &[(i128, i128, BlockId)],
        otherwise: BlockId,
        leaving: Vec<(BlockId, State)>,
        edge: impl Fn(BlockId) -> Waypoint,
    ) -> Vec<State> {
        let (mut ranges, mut next) = (Vec::new(), -UNBOUNDED);
        for &(low, high, to) in cases {
            let (low, high) = (low.clamp(-UNBOUNDED, UNBOUNDED), high.clamp(-UNBOUNDED, UNBOUNDED));
            ranges.extend((next < low).then_some((next, low - 1, otherwise)));
            ranges.push((low, high, to));
            next = high + 1;
        }
        ranges.extend((next <= UNBOUNDED).then_some((next, UNBOUNDED, otherwise)));
        // What no alternative covers cannot happen, so it may go with any neighbour.
        let is_void = crate::code::only_fails(&self.function().blocks[otherwise]);

        let mut groups: Vec<(State, Vec<BlockId>)> = Vec::new();
        for (to, state) in leaving.into_iter().filter(|arm| !is_void || arm.0 != otherwise) {
            match groups
                .iter_mut()
                .find(|it| it.0.goal == state.goal && it.0.condition.is_same(&state.condition))
            {
                Some(group) => group.1.push(to),
                None => groups.push((state, vec![to])),
            }
        }
        let (mut states, value) = (Vec::new(), self.value(value));
        for (state, arms) in groups {
            let is_open = |range: &(i128, i128, BlockId)| {
                arms.contains(&range.2) || is_void && range.2 == otherwise
            };
            let runs = ranges.chunk_by(|a, b| is_open(a) == is_open(b));
            let runs: Vec<_> = runs
                .filter_map(|run| Some((run, run.iter().find(|it| arms.contains(&it.2))?.2)))
                .collect();
            for &(run, arm) in
                runs.iter().take(if runs.len() > MOST_RANGES { 1 } else { MOST_RANGES })
            {
                let mut case = state.clone();
                if runs.len() <= MOST_RANGES {
                    case.condition.assume_within(
                        &mut self.terms,
                        value,
                        (run[0].0, run[run.len() - 1].1),
                    );
                }
                if run.len() < ranges.len() {
                    self.mark(&mut case, edge(arm));
                }
                states.push(case);
            }
        }
        self.update(&mut states, |_, _| true);
        self.simplify(&mut states);
        states
    }
}

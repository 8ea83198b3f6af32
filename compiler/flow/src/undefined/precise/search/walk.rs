//! Carrying states backward through the blocks of one function.
//!
//! Blocks are taken latest first, so the arms of a branch arrive at it together. A state that both
//! arms can lead to does not record the test, and one that a whole statement cannot affect passes it
//! in a single step. So code that has nothing to do with a read makes no difference to its verdict.

use std::collections::BTreeMap;

use adac_ir::{Action, BlockId, Control, Operand, Role, Rvalue};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::super::logic::UNBOUNDED;
use super::super::results::Culprit;
use super::state::{Goal, State};
use super::{Manner, Outcome, Search, Stop};
use crate::code::Point;
use crate::undefined::finding::Waypoint;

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
                    statements.get(index as usize).filter(|it| self.may_matter(&states, &it.action))
                {
                    self.undo(
                        &mut states,
                        Point { block, index },
                        &statement.action,
                        statement.site,
                    )?;
                }
                if !inner.is_empty() {
                    states.extend(
                        inner.extract_if(.., |start| start.0 == index).map(|start| start.1),
                    );
                }
                if states.len() > 100 {
                    self.simplify(&mut states);
                }
            }
            if self.blames_heap {
                self.blame_heap(&states)?;
            }
            if self.manner == Manner::Narrow {
                states.iter_mut().for_each(|state| self.narrow(state));
            }
            self.simplify(&mut states);
            // Nothing earlier can contradict a state that needs nothing.
            let is_witness =
                |it: &State| matches!(it.goal, Goal::Found(_)) && it.condition.is_true();
            if let Some(at) = states.iter().position(is_witness).filter(|_| self.frames.len() == 1)
            {
                return Err(Stop::Witness(Box::new(states.swap_remove(at))));
            }
            if block == BlockId::ENTRY {
                return Ok(states);
            }
            self.send_on(block, states, &mut agenda, seen);
        }
        Ok(Vec::new())
    }

    /// Ends the attempt at a needle that has come to an array of scalars in the heap.
    fn blame_heap(&mut self, states: &[State]) -> Outcome {
        let is_it =
            |&it: &_| self.facts.cells[it].object.is_heap() && self.context.is_plain_array(it);
        let Some(cell) = states.iter().filter_map(State::needle).find(is_it) else { return Ok(()) };
        self.culprit = Some(Culprit::Heap(cell));
        Err(Stop::Exhausted)
    }

    fn send_on(
        &mut self,
        block: BlockId,
        mut states: Vec<State>,
        agenda: &mut Agenda,
        seen: &mut SeenAt,
    ) {
        let outline = self.outline();
        let predecessors = outline.graph.predecessors(block);
        let mut round = Vec::new();
        if let Some(cycle) = outline.loops.get(&block) {
            self.keep_counters_in_range(&mut states, cycle);
            self.doubt_loop(&mut states, cycle);
            self.doubt_table(&mut states, cycle);
            let seen = seen.entry(block).or_default();
            let is_plain = self.manner == Manner::Tracing(0);
            self.is_cut |= is_plain && !states.is_empty();
            for state in states.iter().filter(|_| !is_plain) {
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
            states.iter_mut().for_each(|state| state.laps.retain(|lap| lap.head != block));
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
        if let Some(stretch) = outline.stretch(block).filter(|_| !states.is_empty()) {
            let passing = states.extract_if(.., |state| !self.is_affected(&stretch.changes, state));
            let end = Point::end_of(self.function(), stretch.start).index;
            let passing: Vec<(u32, State)> = passing.map(|state| (end, state)).collect();
            if !passing.is_empty() {
                agenda.entry(outline.dag.number[stretch.start]).or_default().inner.extend(passing);
            }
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
        let before =
            head.and_then(|head| match self.is_affected(&outline.loops[head].changes, &state) {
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
            Control::Branch { .. } if self.compares_components(block) => {
                leaving.into_iter().map(|it| it.1).collect()
            }
            Control::Branch { condition, then, otherwise } if then != otherwise => {
                let mut sides = split(leaving, then);
                if let Some(truth) = crate::code::fixed_outcome(&function.blocks[block]) {
                    return Ok(std::mem::take(&mut sides[usize::from(!truth)]));
                }
                self.doubt_branch(&mut sides[0], block, otherwise, condition);
                self.doubt_branch(&mut sides[1], block, then, condition);
                self.branch(condition, sides, [edge(then), edge(otherwise)])
            }
            Control::Switch { value, ref cases, otherwise } => {
                self.switch(block, value, cases, otherwise, leaving)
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

    /// Whether a block compares one pair of numbers, for the `=` of two records. That is not worth
    /// keeping: in a large record such facts would crowd out those about its discriminants.
    fn compares_components(&self, block: BlockId) -> bool {
        let block = &self.function().blocks[block];
        let [.., inspect, _, load, compare] = &block.statements[..] else { return false };
        block.terminator.site.role == Role::Implicit
            && matches!((&inspect.action, &load.action, &compare.action), (
                Action::Inspect { place, .. },
                Action::Assign(var, Rvalue::Load(loaded)),
                Action::Assign(_, Rvalue::Compare(..)),
            ) if place == loaded && self.program.scalar_of(Operand::Var(*var)).bits() > 8)
    }

    fn branch(
        &mut self,
        condition: Operand,
        mut sides: [Vec<State>; 2],
        edges: [Waypoint; 2],
    ) -> Vec<State> {
        sides.iter_mut().for_each(|side| self.simplify(side));
        let (mut states, condition) = (Vec::new(), self.value(condition));
        let [then, otherwise] = &mut sides;
        for mut state in std::mem::take(then) {
            let is_same =
                |it: &State| self.can_merge(&state, it) && it.condition.is_same(&state.condition);
            match otherwise.iter().position(is_same) {
                Some(twin) => {
                    self.merge(&mut state, &otherwise.remove(twin));
                    states.push(state);
                }
                None => then.push(state),
            }
        }
        let is_shared = [(0, 1), (1, 0)].map(|(own, other): (usize, usize)| {
            let is_covered = |state: &State| {
                !self.is_tracing()
                    && sides[other].iter().any(|it| state.is_covered_by(&self.terms, it))
            };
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
        block: BlockId,
        value: Operand,
        cases: &[(i128, i128, BlockId)],
        otherwise: BlockId,
        leaving: Vec<(BlockId, State)>,
    ) -> Vec<State> {
        let function = self.id();
        let edge = |to| Waypoint::Edge { function, from: block, to };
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
            let is_same =
                |it: &State| self.can_merge(&state, it) && it.condition.is_same(&state.condition);
            match groups.iter_mut().find(|it| is_same(&it.0)) {
                Some(group) => {
                    self.merge(&mut group.0, &state);
                    group.1.push(to);
                }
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
            let is_exact = runs.len() <= MOST_RANGES || self.is_tracing();
            for &(run, arm) in runs.iter().take(if is_exact { MOST_RANGES } else { 1 }) {
                let mut case = state.clone();
                if is_exact {
                    case.condition.assume_within(
                        &mut self.terms,
                        value,
                        (run[0].0, run[run.len() - 1].1),
                    );
                }
                let is_other =
                    |range: &(i128, i128, BlockId)| range.2 != arm && arms.contains(&range.2);
                if run.len() < ranges.len() {
                    case.marks.selector = value.term.filter(|_| self.is_tracing());
                    let is_alone = !run.iter().any(is_other);
                    self.mark(
                        &mut case,
                        if is_alone {
                            edge(arm)
                        } else {
                            Waypoint::Among { function, from: block }
                        },
                    );
                }
                states.push(case);
            }
        }
        self.update(&mut states, |_, _| true);
        self.simplify(&mut states);
        states
    }
}

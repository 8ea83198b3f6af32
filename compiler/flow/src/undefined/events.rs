//! Lays a model's events over the flow graph of a function.

use std::ops::Range;

use adac_ir::{BlockId, Control, Function, Graph};
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::solve::{Effect, Event, Problem, Reached, Solver, Universe};
use crate::code::Point;

/// The reachable part of a function's graph. An attempted action takes effect on its normal edge,
/// so that edge gets a block of its own unless it is the only way into its target.
pub struct FlowGraph {
    pub graph: Graph,
    /// In rPostorder; all are blocks of the function.
    pub blocks: Vec<BlockId>,
    /// Where each attempted action takes effect.
    landings: FxHashMap<BlockId, BlockId>,
    /// For each added block, the one that it follows.
    added: Vec<BlockId>,
}

impl FlowGraph {
    /// `follows` says whether control can go from a block to the successor at some position.
    pub fn new(function: &Function, follows: impl Fn(BlockId, usize) -> bool) -> FlowGraph {
        let count = function.blocks.len();
        let successors = |from: BlockId| {
            let all = function.blocks[from].terminator.control.successors().enumerate();
            let follows = &follows;
            all.filter(move |&(position, _)| follows(from, position))
        };
        let mut entries: IndexVec<BlockId, u32> = IndexVec::from_vec(vec![0; count]);
        let mut reachable = vec![BlockId::ENTRY];
        let mut done = 0;
        while let Some(&from) = reachable.get(done) {
            done += 1;
            for (_, to) in successors(from) {
                entries[to] += 1;
                if entries[to] == 1 {
                    reachable.push(to);
                }
            }
        }

        let (mut edges, mut landings, mut added) = (Vec::new(), FxHashMap::default(), Vec::new());
        for from in reachable {
            let attempts =
                matches!(function.blocks[from].terminator.control, Control::Attempt { .. });
            for (position, to) in successors(from) {
                let mut first = to;
                if attempts && position == 0 {
                    if entries[to] > 1 {
                        first = BlockId::new(count + added.len());
                        added.push(from);
                        edges.push((first, to));
                    }
                    landings.insert(from, first);
                }
                edges.push((from, first));
            }
        }
        let graph = Graph::new(count + added.len(), &edges);
        let mut blocks = graph.reverse_postorder();
        blocks.retain(|block| block.index() < count);
        FlowGraph { graph, blocks, landings, added }
    }

    /// The function's own block: this one, or the one that an added block follows.
    pub fn original(&self, block: BlockId) -> BlockId {
        let first_added = self.graph.block_count() - self.added.len();
        block.index().checked_sub(first_added).map_or(block, |position| self.added[position])
    }
}

/// Events, each with the model's own note of what caused it.
pub struct Events<'a, Cause> {
    pub flow: &'a FlowGraph,
    pub variable_count: u32,
    pub list: Vec<Event>,
    pub causes: Vec<(Point, Cause)>,
}

impl<'a, Cause> Events<'a, Cause> {
    pub fn new(flow: &'a FlowGraph) -> Self {
        Events { flow, variable_count: 0, list: Vec::new(), causes: Vec::new() }
    }

    /// Adds an event that happens before the action at `point` takes effect. Points come in the
    /// order of [`FlowGraph::blocks`].
    pub fn before(&mut self, point: Point, effect: Effect, variables: Range<u32>, cause: Cause) {
        self.list.push(Event { block: point.block, effect, variables });
        self.causes.push((point, cause));
    }

    /// Adds an event that happens only if the action at `point` completes.
    pub fn after(
        &mut self,
        function: &Function,
        point: Point,
        effect: Effect,
        variables: Range<u32>,
        cause: Cause,
    ) {
        let block = match point.is_terminator(function) {
            true => self.flow.landings.get(&point.block).copied(),
            false => Some(point.block),
        };
        if let Some(block) = block {
            self.list.push(Event { block, effect, variables });
            self.causes.push((point, cause));
        }
    }

    /// Brings the events of each block together.
    pub fn finish(mut self) -> Self {
        let mut both: Vec<_> = self.list.into_iter().zip(self.causes).collect();
        both.sort_by_key(|(event, _)| event.block);
        (self.list, self.causes) = both.into_iter().unzip();
        self
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem { graph: &self.flow.graph, variable_count: self.variable_count, events: &self.list }
    }

    /// The reads, sorted, that some definition reaches; any other is undefined on every path.
    /// Czech's DAG cannot tell, since a definition may come over a dropped edge: this takes an
    /// iteration, in which definitions and dummies change places.
    pub fn possibly_defined(&self) -> Vec<Reached> {
        self.solve_with(self.list.iter().map(|event| match event.effect {
            Effect::Define => Effect::Undefine,
            Effect::Declare | Effect::Undefine => Effect::Define,
            Effect::Read | Effect::Pass => event.effect,
        }))
    }

    /// Iterates on the same events, with the effects that their causes are given.
    pub fn solve_as(&self, effect: impl Fn(&(Point, Cause)) -> Effect) -> Vec<Reached> {
        self.solve_with(self.causes.iter().map(effect))
    }

    fn solve_with(&self, effects: impl Iterator<Item = Effect>) -> Vec<Reached> {
        let changed =
            self.list.iter().zip(effects).map(|(event, effect)| Event { effect, ..event.clone() });
        let events: Vec<Event> = changed.collect();
        let problem = Problem { events: &events, ..self.problem() };
        problem.solve(Solver::AhoUllman(None), Universe::Dummies).reached
    }
}

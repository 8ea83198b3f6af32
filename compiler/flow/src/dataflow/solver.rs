//! The one solver. An analysis gives it a direction, a lattice and a transfer function.

use index_vec::{IndexVec, index_vec};

use crate::statements::{ENTRY, EXIT, Flow, NodeId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

pub trait Analysis {
    type State: Clone + PartialEq;
    const DIRECTION: Direction;

    /// The state that changes nothing when it is met with another. All nodes start with it.
    fn top(&self) -> Self::State;

    /// The state where the flow begins: at the entry, or for a backward analysis at the exit.
    fn boundary(&self) -> Self::State {
        self.top()
    }

    /// Combines the states of two paths.
    fn meet(&self, state: &mut Self::State, other: &Self::State);

    /// Carries a state over a node, in the direction of the analysis.
    fn transfer(&self, node: NodeId, state: &mut Self::State);
}

/// The states before and after each node, in order of execution.
pub struct Solution<State> {
    pub entry: IndexVec<NodeId, State>,
    pub exit: IndexVec<NodeId, State>,
}

pub fn solve<A: Analysis>(analysis: &A, flow: &Flow) -> Solution<A::State> {
    solve_watched(analysis, flow, &mut |_| {})
}

/// Sweeps the nodes until nothing changes, and shows `watch` the states after each sweep.
pub fn solve_watched<A: Analysis>(
    analysis: &A,
    flow: &Flow,
    watch: &mut dyn FnMut(&Solution<A::State>),
) -> Solution<A::State> {
    let states = index_vec![analysis.top(); flow.nodes.len()];
    let mut solution = Solution { entry: states.clone(), exit: states };
    let mut order = flow.graph.reverse_postorder();
    let is_forward = A::DIRECTION == Direction::Forward;
    if !is_forward {
        order.reverse();
    }
    let (mut changed, mut state, top) = (true, analysis.top(), analysis.top());
    while changed {
        changed = false;
        let Solution { entry, exit } = &mut solution;
        let (before, after, start) =
            if is_forward { (entry, exit, ENTRY) } else { (exit, entry, EXIT) };
        for &node in &order {
            let sources = if is_forward {
                flow.graph.predecessors(node)
            } else {
                flow.graph.successors(node)
            };
            match node == start {
                true => state = analysis.boundary(),
                false => state.clone_from(&top),
            }
            sources.iter().for_each(|&source| analysis.meet(&mut state, &after[source]));
            before[node].clone_from(&state);
            analysis.transfer(node, &mut state);
            if state != after[node] {
                std::mem::swap(&mut state, &mut after[node]);
                changed = true;
            }
        }
        watch(&solution);
    }
    solution
}

//! The paths that states have come by, as lists that share their ends.

use super::Search;
use super::state::State;
use crate::undefined::finding::Waypoint;

/// The way from some place to the read. A later one never lies on an earlier one.
pub type Trail = Option<usize>;

enum Node {
    Step(Waypoint),
    /// The way through a callee.
    Through(Trail),
}

#[derive(Default)]
pub struct Trails(Vec<(Node, Trail)>);

impl Trails {
    fn push(&mut self, node: Node, next: Trail) -> Trail {
        self.0.push((node, next));
        Some(self.0.len() - 1)
    }

    /// The part that two trails end with.
    pub fn common(&self, mut a: Trail, mut b: Trail) -> Trail {
        while let Some((first, second)) = a.zip(b).filter(|it| it.0 != it.1) {
            if first > second { a = self.0[first].1 } else { b = self.0[second].1 }
        }
        a.and(b)
    }

    pub fn path(&self, trail: Trail) -> Vec<Waypoint> {
        let (mut path, mut rest) = (Vec::new(), vec![trail]);
        while let Some(trail) = rest.pop() {
            let Some((node, next)) = trail.map(|at| &self.0[at]) else { continue };
            rest.push(*next);
            match *node {
                Node::Step(waypoint) => path.push(waypoint),
                Node::Through(inner) => rest.push(inner),
            }
        }
        path
    }
}

impl Search<'_> {
    /// Puts a waypoint at the start of a state's path.
    pub(super) fn mark(&mut self, state: &mut State, waypoint: Waypoint) {
        if self.is_tracing() && state.needle().is_some() {
            state.trail = self.trails.push(Node::Step(waypoint), state.trail);
            if !matches!(waypoint, Waypoint::Edge { .. } | Waypoint::Among { .. }) {
                state.anchor = state.trail;
            }
        }
    }

    /// Continues a state's path, which ends where a callee does, with the path after the call.
    pub(super) fn splice(&mut self, state: &mut State, after: Trail) {
        if self.is_tracing() {
            state.trail = self.trails.push(Node::Through(state.trail), after);
            state.anchor = state.trail;
        }
    }
}

//! Czech's one-pass method (algorithms 1, 3 and 4 in his paper).
//!
//! ```text
//! 1. number the blocks in reverse postorder, by depth-first search
//! 2. DAG := the graph without each edge (n, m) that has rPostorder(n) >= rPostorder(m)
//! 3. OUT[entry] := GEN[entry]
//!    for each other block n, in rPostorder:
//!        IN[n]  := union of OUT[p] over the predecessors p of n in the DAG
//!        OUT[n] := (IN[n] - KILL[n]) + GEN[n]
//!    warn at each read of X that X's dummy definition reaches
//! ```
//!
//! A dummy that reaches a read at all reaches it along a path without a cycle, and in a reducible
//! graph such a path from a declaration takes no dropped edge. That argument fails if `goto` makes
//! the graph irreducible, or if a variable loses its value away from its declaration. The pass
//! then goes on as an iteration.

use adac_ir::{BlockId, Dominators, Graph};
use index_vec::{IndexVec, index_vec};

use super::equations::Equations;
use super::{Reached, aho_ullman};

/// The flow graph without its retreating edges.
pub struct Dag {
    /// The reachable blocks, in rPostorder.
    pub order: Vec<BlockId>,
    /// Each block's rPostorder number, from 1; 0 if it is unreachable.
    pub number: IndexVec<BlockId, u32>,
    pub dropped: Vec<(BlockId, BlockId)>,
    /// The other edges, in the order of their targets.
    kept: Vec<(BlockId, BlockId)>,
}

impl Dag {
    pub fn new(graph: &Graph) -> Dag {
        // Step 1.
        let order = graph.reverse_postorder();
        let mut number = index_vec![0; graph.block_count()];
        (1..).zip(&order).for_each(|(position, &n)| number[n] = position);

        // Step 2.
        let (mut kept, mut dropped) = (Vec::with_capacity(graph.edge_count()), Vec::new());
        for &m in &order {
            for &n in graph.predecessors(m).iter().filter(|&&n| number[n] > 0) {
                if number[n] >= number[m] { dropped.push((n, m)) } else { kept.push((n, m)) }
            }
        }
        Dag { order, number, dropped, kept }
    }

    /// Whether the target of every dropped edge dominates its source.
    pub fn is_reducible(&self, graph: &Graph) -> bool {
        self.loops_have_one_entry(graph) || {
            let dominators = Dominators::new(graph);
            self.dropped.iter().all(|&(n, m)| dominators.dominates(m, n))
        }
    }

    /// A cheap proof of reducibility, good for most graphs: no edge from before a loop's head
    /// lands between that head and the source of its dropped edge.
    fn loops_have_one_entry(&self, graph: &Graph) -> bool {
        let mut reach = vec![0; self.order.len() + 1];
        for &(n, m) in &self.dropped {
            let farthest = &mut reach[self.number[m] as usize];
            *farthest = self.number[n].max(*farthest);
        }
        let mut open: Vec<(u32, u32)> = Vec::new();
        for (position, &m) in (1..).zip(&self.order) {
            while open.pop_if(|&mut (_, end)| end < position).is_some() {}
            let end = reach[position as usize];
            if let Some(&(head, outer_end)) = open.last() {
                let from_outside = |&n: &BlockId| (1..head).contains(&self.number[n]);
                if end > outer_end || graph.predecessors(m).iter().any(from_outside) {
                    return false;
                }
            }
            if end > 0 {
                open.push((position, end));
            }
        }
        true
    }
}

/// Step 3, in |E| + |N| - 1 set operations if one pass is `exact`.
pub(super) fn detect(equations: &mut Equations, dag: &Dag, exact: bool) -> Vec<Reached> {
    equations.start(BlockId::ENTRY);
    for edges in dag.kept.chunk_by(|a, b| a.1 == b.1) {
        let n = edges[0].1;
        for &(p, _) in edges {
            equations.join(n, p);
        }
        equations.transfer(n);
    }
    equations.end_sweep();
    if !exact {
        aho_ullman::iterate(equations, &dag.order);
    }

    let reads = equations.reads.iter().filter(|read| {
        let dummy = equations.dummy(read.at.variable);
        read.preceding.map_or_else(|| equations.enters(dummy, read.block), |last| last == dummy)
    });
    reads.map(|read| read.at).collect()
}

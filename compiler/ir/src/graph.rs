//! Edges, rPostorder and dominators. Nothing here recurses, so a graph may be of any depth.

use crate::{BlockId, Function};
use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

/// The edges of a flow graph whose entry is block 0. Parallel edges are kept.
#[derive(Clone, Debug)]
pub struct Graph {
    successors: Adjacency,
    predecessors: Adjacency,
}

/// One list of blocks for each block, stored end to end.
#[derive(Clone, Debug)]
struct Adjacency {
    starts: Vec<u32>,
    blocks: Vec<BlockId>,
}

impl Adjacency {
    fn new(count: usize, edges: impl Iterator<Item = (BlockId, BlockId)> + Clone) -> Adjacency {
        let mut starts = vec![0u32; count + 2];
        edges.clone().for_each(|(from, _)| starts[from.index() + 2] += 1);
        (2..count + 2).for_each(|index| starts[index] += starts[index - 1]);
        let mut blocks = vec![BlockId::ENTRY; starts[count + 1] as usize];
        for (from, to) in edges {
            let next = &mut starts[from.index() + 1];
            blocks[*next as usize] = to;
            *next += 1;
        }
        starts.pop();
        Adjacency { starts, blocks }
    }

    fn of(&self, block: BlockId) -> &[BlockId] {
        &self.blocks[self.starts[block.index()] as usize..self.starts[block.index() + 1] as usize]
    }
}

impl BlockId {
    pub const ENTRY: BlockId = BlockId::from_raw_unchecked(0);
}

impl Graph {
    pub fn of(function: &Function) -> Graph {
        let mut edges = Vec::with_capacity(function.blocks.len() * 2);
        for (from, block) in function.blocks.iter_enumerated() {
            edges.extend(block.terminator.control.successors().map(|to| (from, to)));
        }
        Graph::new(function.blocks.len(), &edges)
    }

    pub fn new(block_count: usize, edges: &[(BlockId, BlockId)]) -> Graph {
        Graph {
            successors: Adjacency::new(block_count, edges.iter().copied()),
            predecessors: Adjacency::new(block_count, edges.iter().map(|&(from, to)| (to, from))),
        }
    }

    pub fn block_count(&self) -> usize {
        self.successors.starts.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.successors.blocks.len()
    }

    pub fn successors(&self, block: BlockId) -> &[BlockId] {
        self.successors.of(block)
    }

    /// Unreachable ones are included.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        self.predecessors.of(block)
    }

    /// The reachable blocks in reverse postorder. The search takes the last successor first, which
    /// puts the first one earliest.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        self.search(|_, _| {})
    }

    /// Searches depth first, passes each edge of the spanning tree to `descend`, and returns the
    /// reverse postorder.
    fn search(&self, mut descend: impl FnMut(BlockId, BlockId)) -> Vec<BlockId> {
        let mut order = Vec::with_capacity(self.block_count());
        let mut seen: IndexVec<BlockId, bool> = index_vec![false; self.block_count()];
        let mut stack = vec![(BlockId::ENTRY, self.successors(BlockId::ENTRY).iter())];
        seen[BlockId::ENTRY] = true;
        while let Some((block, rest)) = stack.last_mut() {
            if let Some(&next) = rest.rfind(|&&next| !seen[next]) {
                seen[next] = true;
                descend(*block, next);
                stack.push((next, self.successors(next).iter()));
            } else {
                order.push(*block);
                stack.pop();
            }
        }
        order.reverse();
        order
    }
}

/// The dominator tree.
#[derive(Clone, Debug)]
pub struct Dominators {
    order: Vec<BlockId>,
    parents: IndexVec<BlockId, Option<BlockId>>,
    /// Each reachable block's subtree, as a range of preorder numbers; else empty.
    subtrees: IndexVec<BlockId, (u32, u32)>,
}

impl Dominators {
    pub fn new(graph: &Graph) -> Dominators {
        let mut tree = vec![(BlockId::ENTRY, BlockId::ENTRY)];
        let order = graph.search(|parent, block| tree.push((parent, block)));
        let parents = immediate_dominators(graph, &tree);
        let edges = order.iter().filter_map(|&block| Some((parents[block]?, block)));

        let mut sizes: IndexVec<BlockId, u32> = index_vec![1; graph.block_count()];
        edges.clone().rev().for_each(|(parent, block)| sizes[parent] += sizes[block]);
        let mut subtrees = index_vec![(0, 0); graph.block_count()];
        subtrees[BlockId::ENTRY] = (0, sizes[BlockId::ENTRY]);
        let mut next_free: IndexVec<BlockId, u32> = index_vec![1; graph.block_count()];
        for (parent, block) in edges {
            let start = next_free[parent];
            next_free[parent] += sizes[block];
            next_free[block] = start + 1;
            subtrees[block] = (start, start + sizes[block]);
        }
        Dominators { order, parents, subtrees }
    }

    pub fn reverse_postorder(&self) -> &[BlockId] {
        &self.order
    }

    /// The reachable blocks, each followed at once by those that it dominates.
    pub fn preorder(&self) -> Vec<BlockId> {
        let mut preorder = self.order.clone();
        self.order.iter().for_each(|&block| preorder[self.subtrees[block].0 as usize] = block);
        preorder
    }

    /// `None` for the entry and for unreachable blocks.
    pub fn idom(&self, block: BlockId) -> Option<BlockId> {
        self.parents[block]
    }

    pub fn is_reachable(&self, block: BlockId) -> bool {
        self.subtrees[block].1 > 0
    }

    /// Whether `block` is reachable, and only through `dominator`. A block dominates itself.
    pub fn dominates(&self, dominator: BlockId, block: BlockId) -> bool {
        let (start, end) = self.subtrees[dominator];
        self.is_reachable(block) && (start..end).contains(&self.subtrees[block].0)
    }
}

/// Lengauer and Tarjan's algorithm, in O(E log V). `tree` lists the blocks in the preorder of a
/// depth-first search, each after its parent; the work is done on positions in that list.
fn immediate_dominators(
    graph: &Graph,
    tree: &[(BlockId, BlockId)],
) -> IndexVec<BlockId, Option<BlockId>> {
    let mut number: IndexVec<BlockId, Option<usize>> = index_vec![None; graph.block_count()];
    tree.iter().enumerate().for_each(|(position, &(_, block))| number[block] = Some(position));
    let mut forest = Forest {
        ancestor: vec![None; tree.len()],
        best: (0..tree.len()).collect(),
        semi: (0..tree.len()).collect(),
        path: Vec::new(),
    };
    let mut idom = vec![0; tree.len()];
    let mut waiting = vec![SmallVec::<[usize; 2]>::new(); tree.len()];
    for (node, &(parent, block)) in tree.iter().enumerate().skip(1).rev() {
        for predecessor in graph.predecessors(block).iter().filter_map(|&other| number[other]) {
            let least = forest.least_on_path(predecessor);
            forest.semi[node] = forest.semi[node].min(forest.semi[least]);
        }
        waiting[forest.semi[node]].push(node);
        forest.ancestor[node] = number[parent];
        let parent = number[parent].expect("the search reached the parent");
        for other in std::mem::take(&mut waiting[parent]) {
            let least = forest.least_on_path(other);
            idom[other] = if forest.semi[least] < parent { least } else { parent };
        }
    }
    let mut parents = index_vec![None; graph.block_count()];
    for node in 1..tree.len() {
        if idom[node] != forest.semi[node] {
            idom[node] = idom[idom[node]];
        }
        parents[tree[node].1] = Some(tree[idom[node]].1);
    }
    parents
}

/// The part of the spanning tree that has been processed, with compressed paths.
struct Forest {
    ancestor: Vec<Option<usize>>,
    /// The node of least semidominator on the way up to `ancestor`.
    best: Vec<usize>,
    semi: Vec<usize>,
    path: Vec<(usize, usize)>,
}

impl Forest {
    /// The node of least semidominator from `start` up to its root, the root left out.
    fn least_on_path(&mut self, start: usize) -> usize {
        let mut node = start;
        while let Some(above) = self.ancestor[node].filter(|&up| self.ancestor[up].is_some()) {
            self.path.push((node, above));
            node = above;
        }
        while let Some((node, above)) = self.path.pop() {
            if self.semi[self.best[above]] < self.semi[self.best[node]] {
                self.best[node] = self.best[above];
            }
            self.ancestor[node] = self.ancestor[above];
        }
        self.best[start]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn reaches_without(graph: &Graph, target: BlockId, avoided: Option<BlockId>) -> bool {
        let mut seen = Vec::from_iter(avoided);
        let mut work = vec![BlockId::ENTRY];
        while let Some(block) = work.pop() {
            if !seen.contains(&block) {
                seen.push(block);
                work.extend(graph.successors(block));
            }
        }
        Some(target) != avoided && seen.contains(&target)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_dominator_cuts_every_path(edges in prop::collection::vec((0..9usize, 1..9usize), 0..20)) {
            let edges: Vec<_> = edges.into_iter().map(|(a, b)| (a.into(), b.into())).collect();
            let graph = Graph::new(9, &edges);
            let dominators = Dominators::new(&graph);
            for (a, b) in (0..81).map(|n| (BlockId::new(n / 9), BlockId::new(n % 9))) {
                let cuts = reaches_without(&graph, b, None) && !reaches_without(&graph, b, Some(a));
                prop_assert_eq!(dominators.dominates(a, b), cuts);
            }
        }
    }
}

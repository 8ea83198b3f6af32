//! Stability: what stops changing after a few turns of a loop.
//!
//! Take rho of the loop's body, restricted to the variables that it defines, as a graph. A variable
//! is stable if no cycle reaches it, and its index is the longest path that ends in it.

use std::cell::OnceCell;

use adac_ir::{Dominators, Graph, SourceKind};
use adac_syntax::Span;
use index_vec::IndexVec;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Dependences;
use crate::statements::{
    ENTRY, EXIT, Effect, Flow, ItemId, Node, NodeId, Statements, lead_to_exit,
};

/// A natural loop of the statement graph.
pub struct Cycle {
    /// The head first.
    pub nodes: IndexSet<NodeId, FxBuildHasher>,
    pub defined: FxHashSet<ItemId>,
    /// The loop statement, or else the statement at the head.
    pub span: Span,
}

impl Cycle {
    /// In source order.
    pub fn all(statements: &Statements) -> Vec<Cycle> {
        let (flow, dominators) = (&statements.flow, Dominators::new(&statements.flow.graph));
        let cycle = |&head: &NodeId| {
            let latches =
                flow.graph.predecessors(head).iter().filter(|&&it| dominators.dominates(head, it));
            let mut work: Vec<NodeId> = latches.copied().collect();
            let mut nodes = IndexSet::from_iter(work.first().map(|_| head));
            while let Some(node) = work.pop() {
                if nodes.insert(node) {
                    work.extend(flow.graph.predecessors(node));
                }
            }
            let defined =
                nodes.iter().flat_map(|&it| &flow.nodes[it].effects).map(|it| it.target).collect();
            let whole = nodes
                .iter()
                .filter_map(|&it| statements.source(it))
                .map(|it| it.span)
                .reduce(Span::to)?;
            let sources = &statements.function.sources;
            let is_the_loop = |it: &&adac_ir::SourceStatement| {
                matches!(it.kind, SourceKind::Loop | SourceKind::While | SourceKind::For)
                    && it.span.contains(whole)
            };
            let mut around =
                std::iter::successors(statements.source(head), |it| Some(&sources[it.parent?]));
            Some(Cycle {
                nodes,
                defined,
                span: around.find(is_the_loop).map_or(whole, |it| it.span),
            })
        };
        let mut all: Vec<Cycle> = dominators.reverse_postorder().iter().filter_map(cycle).collect();
        all.sort_by_key(|cycle| cycle.span);
        all
    }

    fn number(&self, node: NodeId) -> Option<NodeId> {
        self.nodes.get_index_of(&node).map(|position| NodeId::new(position + 2))
    }

    /// One turn of the loop, as a graph of its own.
    pub fn body(&self, flow: &Flow) -> Flow {
        let dummy = |&target: &ItemId| Effect {
            target,
            is_strong: true,
            is_dummy: true,
            uses: Vec::new(),
            formula: None,
        };
        let entry = Node { effects: self.defined.iter().map(dummy).collect(), ..Node::default() };
        let mut nodes: IndexVec<NodeId, Node> = IndexVec::from_vec(vec![entry, Node::default()]);
        let mut edges = vec![(ENTRY, NodeId::new(2))];
        for &node in &self.nodes {
            let mut copy = flow.nodes[node].clone();
            copy.effects.iter_mut().for_each(|effect| effect.is_dummy = false);
            let from = nodes.push(copy);
            let inside = flow.graph.successors(node).iter().filter_map(|&next| self.number(next));
            edges.extend(inside.map(|to| (from, if to.index() == 2 { EXIT } else { to })));
        }
        lead_to_exit(nodes.len(), &mut edges);
        Flow { graph: Graph::new(nodes.len(), &edges), nodes, item_count: flow.item_count }
    }
}

pub struct Stability<'a> {
    cycle: &'a Cycle,
    dependences: Dependences<'a>,
    gated: OnceCell<Dependences<'a>>,
    /// `None` for an unstable variable, and for one whose index is being worked out.
    indices: FxHashMap<ItemId, Option<u32>>,
}

impl<'a> Stability<'a> {
    pub fn new(cycle: &'a Cycle, body: &'a Flow) -> Stability<'a> {
        Stability {
            cycle,
            dependences: Dependences::new(body),
            gated: OnceCell::new(),
            indices: FxHashMap::default(),
        }
    }

    /// The index of a variable that the loop defines, if it is stable.
    pub fn of_variable(&mut self, item: ItemId) -> Option<u32> {
        if let Some(&index) = self.indices.get(&item) {
            return index;
        }
        self.indices.insert(item, None);
        let sources = self.dependences.entry_values(self.dependences.definitions(EXIT, item));
        let index = if sources.contains(&item) { None } else { self.after(sources) };
        *self.indices.entry(item).insert_entry(index).get()
    }

    /// The index of the expression of a statement in the loop, if it is stable.
    pub fn of_node(&mut self, node: NodeId) -> Option<u32> {
        let (node, flow) = (self.cycle.number(node)?, self.dependences.flow);
        let reads = &flow.nodes[node].reads;
        // The variables that it reads directly mostly settle the matter.
        let direct = reads.iter().flat_map(|&item| self.dependences.definitions(node, item));
        self.after(direct.filter_map(|part| self.dependences.dummy_of(part)).collect())?;
        let gated = self.gated.get_or_init(|| Dependences::gated(flow));
        let sources =
            gated.entry_values(reads.iter().flat_map(|&item| gated.definitions(node, item)));
        self.after(sources)
    }

    /// One more than the greatest index among some variables; 0 if there are none.
    fn after(&mut self, sources: Vec<ItemId>) -> Option<u32> {
        sources.into_iter().try_fold(0, |most, item| Some(most.max(self.of_variable(item)? + 1)))
    }
}

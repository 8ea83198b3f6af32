//! The program dependence graph: what each test and assignment needs, by data and by control.

use adac_ir::{Dominators, Graph};
use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use crate::dataflow::reaching::Reaching;
use crate::dataflow::solver;
use crate::statements::{ENTRY, EXIT, Flow, ItemId, NodeId};

/// A vertex of the graph: one effect of a node, or else its test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Part {
    pub node: NodeId,
    pub effect: Option<usize>,
}

impl Part {
    pub fn test(node: NodeId) -> Part {
        Part { node, effect: None }
    }
}

pub struct Dependences<'a> {
    pub flow: &'a Flow,
    pub reaching: Reaching<'a>,
    before: IndexVec<NodeId, FixedBitSet>,
    /// The tests that decide whether each node runs.
    pub controllers: IndexVec<NodeId, Vec<NodeId>>,
    /// Whether a test counts only where its branches meet again, as it does in lambda.
    is_gated: bool,
}

/// For each node, the first one that lies on every path from it to the exit.
fn post_dominators(flow: &Flow) -> IndexVec<NodeId, Option<NodeId>> {
    let swap = |node| {
        if node == ENTRY {
            EXIT
        } else if node == EXIT {
            ENTRY
        } else {
            node
        }
    };
    let edges = |from| flow.graph.successors(from).iter().map(move |&to| (swap(to), swap(from)));
    let reversed: Vec<_> = flow.nodes.indices().flat_map(edges).collect();
    let dominators = Dominators::new(&Graph::new(flow.nodes.len(), &reversed));
    flow.nodes.indices().map(|node| dominators.idom(swap(node)).map(swap)).collect()
}

impl<'a> Dependences<'a> {
    pub fn new(flow: &'a Flow) -> Dependences<'a> {
        let joins = post_dominators(flow);
        let mut controllers = index_vec![Vec::new(); flow.nodes.len()];
        for test in flow.nodes.indices() {
            for &branch in flow.graph.successors(test) {
                let on_the_way = std::iter::successors(Some(branch), |&node| joins[node]);
                for node in on_the_way.take_while(|&node| Some(node) != joins[test]) {
                    controllers[node].push(test);
                }
            }
        }
        controllers.iter_mut().for_each(Vec::dedup);
        Dependences::with(flow, &[], controllers, false)
    }

    /// The graph for lambda. A statement does not depend on the tests around it; instead, where
    /// the branches of a test meet again, each variable that they may define depends on it.
    pub fn gated(flow: &'a Flow) -> Dependences<'a> {
        let (joins, mut gates) = (post_dominators(flow), Vec::new());
        for test in flow.nodes.indices().filter(|&node| flow.graph.successors(node).len() > 1) {
            let join = joins[test].unwrap_or(EXIT);
            let (mut seen, mut work) =
                (FxHashSet::from_iter([join]), flow.graph.successors(test).to_vec());
            let mut defined = FxHashSet::default();
            while let Some(node) = work.pop() {
                if seen.insert(node) {
                    defined.extend(flow.nodes[node].effects.iter().map(|effect| effect.target));
                    work.extend(flow.graph.successors(node));
                }
            }
            gates.extend(defined.into_iter().map(|item| (item, test, join)));
        }
        Dependences::with(flow, &gates, IndexVec::new(), true)
    }

    fn with(
        flow: &'a Flow,
        gates: &[(ItemId, NodeId, NodeId)],
        controllers: IndexVec<NodeId, Vec<NodeId>>,
        is_gated: bool,
    ) -> Self {
        let reaching = Reaching::new(flow, gates);
        let before = solver::solve(&reaching, flow).entry;
        Dependences { flow, reaching, before, controllers, is_gated }
    }

    pub fn parts(&self, node: NodeId) -> impl Iterator<Item = Part> + use<> {
        let effects = (0..self.flow.nodes[node].effects.len()).map(Some);
        std::iter::once(None).chain(effects).map(move |effect| Part { node, effect })
    }

    pub fn uses(&self, part: Part) -> &'a [ItemId] {
        let node = &self.flow.nodes[part.node];
        part.effect.map_or(&node.tested, |effect| &node.effects[effect].uses)
    }

    /// The item whose value on entry, or at its declaration, a part stands for.
    pub fn dummy_of(&self, part: Part) -> Option<ItemId> {
        let effect = &self.flow.nodes[part.node].effects[part.effect?];
        effect.is_dummy.then_some(effect.target)
    }

    /// The definitions of an item that reach a node.
    pub fn definitions(&self, node: NodeId, item: ItemId) -> impl Iterator<Item = Part> {
        self.reaching.seen(node, &self.before[node], item).map(|number| {
            let definition = self.reaching.definitions[number];
            Part { node: definition.node, effect: definition.effect }
        })
    }

    /// Whether an item may still have its entry value at the exit.
    pub fn is_preserved(&self, item: ItemId) -> bool {
        self.definitions(EXIT, item).any(|part| self.dummy_of(part).is_some())
    }

    pub fn is_read_on_entry(&self, item: ItemId) -> bool {
        let readers =
            self.flow.nodes.iter_enumerated().filter(|(_, node)| node.reads.contains(&item));
        readers
            .flat_map(|(node, _)| self.definitions(node, item).take(1))
            .any(|part| part.node == ENTRY)
    }

    /// The items whose entry values may go into what the subprogram writes to an output.
    pub fn inputs_of_writes(&self, output: ItemId) -> Vec<ItemId> {
        self.entry_values(self.definitions(EXIT, output).filter(|part| part.node != ENTRY))
    }

    /// The items whose entry values some parts may depend on.
    pub fn entry_values(&self, parts: impl IntoIterator<Item = Part>) -> Vec<ItemId> {
        let mut items: Vec<_> =
            self.backward(parts).into_iter().filter_map(|it| self.dummy_of(it)).collect();
        items.sort();
        items.dedup();
        items
    }

    /// Some parts, and all that they depend on.
    pub fn backward(&self, parts: impl IntoIterator<Item = Part>) -> FxHashSet<Part> {
        let mut found = FxHashSet::default();
        self.extend_backward(&mut found, parts);
        found
    }

    pub fn extend_backward(
        &self,
        found: &mut FxHashSet<Part>,
        parts: impl IntoIterator<Item = Part>,
    ) {
        let mut work: Vec<Part> = parts.into_iter().filter(|&part| found.insert(part)).collect();
        while let Some(part) = work.pop() {
            let data = self.uses(part).iter().flat_map(|&item| self.definitions(part.node, item));
            work.extend(data.filter(|&part| found.insert(part)));
            if !self.is_gated {
                let tests = self.controllers[part.node].iter().map(|&test| Part::test(test));
                work.extend(tests.filter(|&part| found.insert(part)));
            }
        }
    }

    /// Some parts, and all that depend on them.
    pub fn forward(&self, parts: impl IntoIterator<Item = Part>) -> FxHashSet<Part> {
        let mut users: IndexVec<ItemId, Vec<Part>> = index_vec![Vec::new(); self.flow.item_count];
        let mut controlled = index_vec![Vec::new(); self.flow.nodes.len()];
        for part in self.flow.nodes.indices().flat_map(|node| self.parts(node)) {
            self.uses(part).iter().for_each(|&item| users[item].push(part));
            self.controllers[part.node].iter().for_each(|&test| controlled[test].push(part));
        }
        let controlled: IndexVec<NodeId, Vec<Part>> = controlled;
        let mut found = FxHashSet::default();
        let mut work: Vec<Part> = parts.into_iter().filter(|&part| found.insert(part)).collect();
        while let Some(part) = work.pop() {
            let mut made = self.reaching.made[part.node].iter().copied();
            match made.find(|&it| self.reaching.definitions[it].effect == part.effect) {
                Some(number) => {
                    let all = users[self.reaching.definitions[number].item].iter();
                    work.extend(all.filter(|&&user| {
                        self.before[user.node].contains(number) && found.insert(user)
                    }));
                }
                None => work.extend(controlled[part.node].iter().filter(|&&it| found.insert(it))),
            }
        }
        found
    }
}

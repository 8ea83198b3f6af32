//! Impact: the statements and outputs that a value can reach, by data or by control.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{Dependences, Part};
use crate::code::Point;
use crate::statements::{Caption, ENTRY, EXIT, Item, ItemId, NodeId, Statements};

#[derive(Serialize)]
pub struct Impact {
    /// The first lines of `statements`.
    pub lines: BTreeSet<u32>,
    pub statements: Vec<Caption>,
    /// The parameters, outer variables and so on whose final values it can reach.
    pub outputs: Vec<&'static str>,
    /// The statements by which it can leave the program: output calls and raise statements.
    pub io: Vec<Caption>,
}

impl Impact {
    /// The impact of a variable's value just before a node, or just after one that sets it without
    /// reading it. Without a node: of its incoming value, or for a local of every value it gets.
    pub fn of_variable(statements: &Statements, item: ItemId, at: Option<NodeId>) -> Impact {
        let (flow, dependences) = (&statements.flow, Dependences::new(&statements.flow));
        let comes_in = statements.inputs().contains(&item);
        let mut work: Vec<NodeId> = Vec::new();
        let mut parts: Vec<Part> = Vec::new();
        let setters: Vec<NodeId> = match at {
            None if comes_in => vec![ENTRY],
            None => flow.nodes.indices().filter(|&node| flow.nodes[node].writes(item)).collect(),
            Some(node) => {
                let is_same = |it: &&NodeId| {
                    flow.nodes[node].is_attempt
                        && flow.nodes[**it].source == flow.nodes[node].source
                };
                let last = *flow.graph.successors(node).iter().find(is_same).unwrap_or(&node);
                let only_sets =
                    flow.nodes[last].writes(item) && !flow.nodes[last].reads.contains(&item);
                work.extend((!only_sets).then_some(node));
                Vec::from_iter(only_sets.then_some(last))
            }
        };
        work.extend(setters.iter().flat_map(|&node| flow.graph.successors(node)));
        let mut seen = FxHashSet::default();
        let mut readers = Vec::new();
        while let Some(node) = work.pop() {
            if seen.insert(node) {
                readers.extend(flow.nodes[node].reads.contains(&item).then_some(node));
                parts.extend(
                    dependences.parts(node).filter(|&part| dependences.uses(part).contains(&item)),
                );
                if !flow.nodes[node]
                    .effects
                    .iter()
                    .any(|effect| effect.target == item && effect.is_strong)
                {
                    work.extend(flow.graph.successors(node));
                }
            }
        }
        Impact::from_parts(
            statements,
            &dependences,
            parts,
            seen.contains(&EXIT).then_some(item),
            readers,
        )
    }

    /// The impact of what the action at a point reads.
    pub(crate) fn of_read(
        statements: &Statements,
        dependences: &Dependences,
        point: Point,
    ) -> Option<Impact> {
        let node = statements.node_at(point)?;
        let mut read = Vec::new();
        point.action(statements.function)?.visit(&mut |part| {
            if let adac_ir::Part::Place(..) = part {
                read.extend(part.var().and_then(|var| statements.find(Item::Var(var))));
            }
        });
        let uses_it = |&part: &Part| dependences.uses(part).iter().any(|item| read.contains(item));
        let parts = dependences.parts(node).filter(uses_it).collect();
        Some(Impact::from_parts(statements, dependences, parts, None, Vec::new()))
    }

    /// The outputs in a sentence, if there are any.
    pub(crate) fn note(&self) -> Option<String> {
        const SHOWN: usize = 5;
        let named = self.outputs.iter().map(|name| match name.strip_prefix('(') {
            Some(word) => format!("the {}", word.trim_end_matches(')')),
            None => format!("`{name}`"),
        });
        let mut all: Vec<String> = named
            .chain(self.io.iter().map(|it| format!("the output at line {}", it.line)))
            .collect();
        all.dedup();
        let more = if all.len() > SHOWN {
            format!(" and {} more", all.len() - SHOWN)
        } else {
            String::new()
        };
        all.truncate(SHOWN);
        (!all.is_empty()).then(|| format!("the undefined value can reach {}{more}", all.join(", ")))
    }

    /// `surviving` is the variable itself, if the value may still be in it at the exit.
    fn from_parts(
        statements: &Statements,
        dependences: &Dependences,
        parts: Vec<Part>,
        surviving: Option<ItemId>,
        readers: Vec<NodeId>,
    ) -> Impact {
        let reached = dependences.forward(parts);
        let captions = |nodes: &mut dyn Iterator<Item = NodeId>| -> Vec<Caption> {
            let labels: BTreeSet<u32> = nodes.filter_map(|node| statements.label(node)).collect();
            labels.into_iter().map(|label| statements.caption(label)).collect()
        };
        let is_reached = |&item: &ItemId| {
            surviving == Some(item)
                || dependences.definitions(EXIT, item).any(|part| reached.contains(&part))
        };
        let outputs = statements.outputs().into_iter().filter(is_reached);
        let outputs =
            outputs.filter(|&item| !matches!(statements.item(item), Item::Input | Item::Output));
        let sends = |part: &&Part| {
            let effect =
                part.effect.map(|effect| &statements.flow.nodes[part.node].effects[effect]);
            effect.is_some_and(|effect| statements.item(effect.target) == Item::Output)
        };
        let shown = captions(&mut reached.iter().map(|part| part.node).chain(readers));
        Impact {
            lines: shown.iter().map(|caption| caption.line).collect(),
            statements: shown,
            outputs: outputs.filter_map(|item| statements.name(item)).collect(),
            io: captions(&mut reached.iter().filter(sends).map(|part| part.node)),
        }
    }
}

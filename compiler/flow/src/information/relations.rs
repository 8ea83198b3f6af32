//! The relations lambda, mu, rho, theta and theta~ of a subprogram's body, and its dependence graph.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use serde::{Serialize, Serializer};

use super::{Cycle, Dependences, Part, Stability};
use crate::statements::{Caption, EXIT, ItemId, Statements};

type Name = &'static str;
/// Statements are known by their labels.
type Labels = BTreeSet<u32>;

#[derive(Serialize)]
pub struct Relations {
    pub statements: Vec<Caption>,
    /// D: the variables that it may define.
    pub defined: Vec<Name>,
    /// P: those that it may preserve.
    pub preserved: Vec<Name>,
    /// For each variable, the expressions in which its entry value may be used.
    #[serde(serialize_with = "as_map")]
    pub lambda: Vec<(Name, Labels)>,
    /// For each variable, the expressions that may be used in obtaining its exit value.
    #[serde(serialize_with = "as_map")]
    pub mu: Vec<(Name, Labels)>,
    /// For each variable, those whose exit values its entry value may be used in.
    #[serde(serialize_with = "as_map")]
    pub rho: Vec<(Name, Vec<Name>)>,
    /// For each variable, the expressions that may read its entry value directly.
    #[serde(serialize_with = "as_map")]
    pub theta: Vec<(Name, Labels)>,
    /// The same, for those that always do.
    #[serde(serialize_with = "as_map")]
    pub theta_tilde: Vec<(Name, Labels)>,
    pub outputs: Vec<Output>,
    pub loops: Vec<Loop>,
}

#[derive(Serialize)]
pub struct Output {
    pub name: Name,
    pub inputs: Vec<Name>,
    /// The outputs whose slices its own contains.
    pub strongly_depends_on: Vec<Name>,
    /// Those whose slices share nothing with its own.
    pub independent_of: Vec<Name>,
}

/// What is stable in a loop, each with its index.
#[derive(Serialize)]
pub struct Loop {
    pub line: u32,
    #[serde(serialize_with = "as_map")]
    pub stable_variables: Vec<(Name, u32)>,
    #[serde(serialize_with = "as_map")]
    pub stable_expressions: Vec<(u32, u32)>,
}

fn as_map<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    to: S,
) -> Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

impl Relations {
    pub fn of(statements: &Statements) -> Relations {
        let flow = &statements.flow;
        let (dependences, gated) = (Dependences::new(flow), Dependences::gated(flow));
        let (outputs, inputs) = (statements.outputs(), statements.inputs());
        let mut items = statements.variables();
        let others: Vec<_> = statements
            .items()
            .filter(|it| !items.contains(it) && statements.name(*it).is_some())
            .collect();
        items.extend(others);
        let names = |test: &dyn Fn(ItemId) -> bool| -> Vec<Name> {
            items
                .iter()
                .filter(|&&item| test(item))
                .filter_map(|&item| statements.name(item))
                .collect()
        };
        let by_name = |mut sets: BTreeMap<ItemId, Labels>| -> Vec<(Name, Labels)> {
            items
                .iter()
                .filter_map(|item| {
                    Some((statements.name(*item)?, sets.remove(item).unwrap_or_default()))
                })
                .collect()
        };

        let [mut lambda, mut theta, mut theta_tilde, mut mu]: [BTreeMap<ItemId, Labels>; 4] =
            Default::default();
        for (id, node) in flow.nodes.iter_enumerated() {
            let Some(label) = statements.label(id) else { continue };
            let direct = node.reads.iter().flat_map(|&item| gated.definitions(id, item));
            for item in gated.entry_values(direct) {
                lambda.entry(item).or_default().insert(label);
            }
            for &item in &node.reads {
                let dummies: Vec<bool> = dependences
                    .definitions(id, item)
                    .map(|it| dependences.dummy_of(it).is_some())
                    .collect();
                theta.entry(item).or_default().extend(dummies.contains(&true).then_some(label));
                theta_tilde
                    .entry(item)
                    .or_default()
                    .extend((!dummies.is_empty() && !dummies.contains(&false)).then_some(label));
            }
        }
        let mut sources: IndexMap<ItemId, BTreeSet<ItemId>> = IndexMap::new();
        for &item in &items {
            let slice = dependences.backward(dependences.definitions(EXIT, item));
            let real = slice.iter().filter(|&&part| dependences.dummy_of(part).is_none());
            mu.insert(item, real.filter_map(|part| statements.label(part.node)).collect());
            sources.insert(
                item,
                slice.iter().filter_map(|&part| dependences.dummy_of(part)).collect(),
            );
        }
        let output = |&item: &ItemId| {
            let is_other =
                |other| other != item && outputs.contains(&other) && !mu[&other].is_empty();
            Some(Output {
                name: statements.name(item)?,
                inputs: names(&|input| inputs.contains(&input) && sources[&item].contains(&input)),
                strongly_depends_on: names(&|other| {
                    is_other(other) && mu[&item].is_superset(&mu[&other])
                }),
                independent_of: names(&|other| {
                    is_other(other) && mu[&item].is_disjoint(&mu[&other])
                }),
            })
        };
        let is_defined = |item| {
            flow.nodes.iter().flat_map(|it| &it.effects).any(|it| it.target == item && !it.is_dummy)
        };
        let rho = |&from: &ItemId| {
            Some((statements.name(from)?, names(&|to| sources[&to].contains(&from))))
        };
        Relations {
            statements: statements.captions().collect(),
            defined: names(&is_defined),
            preserved: names(&|item| dependences.is_preserved(item)),
            rho: items.iter().filter_map(rho).collect(),
            outputs: items
                .iter()
                .filter(|item| outputs.contains(item))
                .filter_map(output)
                .collect(),
            lambda: by_name(lambda),
            mu: by_name(mu),
            theta: by_name(theta),
            theta_tilde: by_name(theta_tilde),
            loops: Cycle::all(statements).iter().map(|cycle| Loop::of(statements, cycle)).collect(),
        }
    }
}

impl Loop {
    fn of(statements: &Statements, cycle: &Cycle) -> Loop {
        let body = cycle.body(&statements.flow);
        let mut stability = Stability::new(cycle, &body);
        let defined =
            statements.variables().into_iter().filter(|item| cycle.defined.contains(item));
        let mut stable_variables: Vec<_> = defined
            .filter_map(|item| Some((statements.name(item)?, stability.of_variable(item)?)))
            .collect();
        stable_variables.sort_by_key(|variable| variable.1);
        let mut stable_expressions: Vec<_> = cycle
            .nodes
            .iter()
            .filter_map(|&node| Some((statements.label(node)?, stability.of_node(node)?)))
            .collect();
        stable_expressions.sort();
        stable_expressions.dedup();
        Loop {
            line: statements.sources.line_column(cycle.span).0,
            stable_variables,
            stable_expressions,
        }
    }
}

/// Vertex 0 is the entry, which stands for the incoming and the missing values too.
#[derive(Serialize)]
pub struct DependenceGraph {
    pub statements: Vec<Caption>,
    pub edges: BTreeSet<Edge>,
}

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub to: u32,
    pub from: u32,
    /// `control` or `data`.
    pub kind: &'static str,
    /// What carries a data dependence, unless that is the position of a loop or the like.
    pub variable: Option<Name>,
}

impl DependenceGraph {
    pub fn of(statements: &Statements) -> DependenceGraph {
        let (dependences, mut edges) = (Dependences::new(&statements.flow), BTreeSet::new());
        for (id, node) in statements.flow.nodes.iter_enumerated() {
            let Some(to) = statements.label(id) else { continue };
            let mut tests: Vec<_> =
                dependences.controllers[id].iter().filter_map(|&it| statements.label(it)).collect();
            if id == statements.labelled[to as usize - 1].0 && tests.iter().all(|&test| test == to)
            {
                tests.push(0);
            }
            edges.extend(tests.into_iter().map(|from| Edge {
                to,
                from,
                kind: "control",
                variable: None,
            }));
            for &item in &node.reads {
                let label = |part: Part| {
                    dependences.dummy_of(part).map_or(statements.label(part.node), |_| Some(0))
                };
                let variable = statements.name(item);
                let origins = dependences.definitions(id, item).filter_map(label);
                let shown = origins.filter(|&from| variable.is_some() || from != to && from != 0);
                edges.extend(shown.map(|from| Edge { to, from, kind: "data", variable }));
            }
        }
        DependenceGraph { statements: statements.captions().collect(), edges }
    }
}

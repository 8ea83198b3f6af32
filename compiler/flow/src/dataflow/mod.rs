//! The classical data-flow analyses, each a small instance of one [`solver`], and their tables.

mod expressions;
pub(crate) mod reaching;
pub(crate) mod solver;
mod uses;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use adac_ir::Shape;
use fixedbitset::FixedBitSet;

use crate::statements::{Caption, Item, ItemId, NodeId, Statements};
use expressions::{Available, Busy, Expressions};
use reaching::Reaching;
use solver::{Analysis, Solution};
use uses::{Exposed, Live};
use values::{Constants, Copies, Known};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Reaching,
    Live,
    Available,
    Busy,
    Chains,
    Exposed,
    Constants,
    Copies,
    Redundant,
}

/// Two sets of facts for each labelled statement.
pub type Rows = Vec<[Vec<String>; 2]>;

pub struct Table {
    /// What the two sets are.
    pub columns: [&'static str; 2],
    pub statements: Vec<Caption>,
    pub rows: Rows,
    /// If they were asked for, the states at each entry and exit after each sweep.
    pub sweeps: Vec<Rows>,
}

pub fn table(statements: &Statements, kind: Kind, with_sweeps: bool) -> Table {
    let table = Table {
        columns: ["entry", "exit"],
        statements: statements.captions().collect(),
        rows: Vec::new(),
        sweeps: Vec::new(),
    };
    let mut tabulator = Tabulator { statements, with_sweeps, table, order: statements.variables() };
    let (flow, expressions) = (&statements.flow, Expressions::new(statements));
    let texts = |_: &Tabulator, set: &FixedBitSet| {
        set.ones().map(|it| statements.expressions[it].text.clone()).collect()
    };
    match kind {
        Kind::Reaching | Kind::Chains => {
            let reaching = Reaching::new(flow, &[]);
            let solution = tabulator.run(&reaching, |this, set| {
                this.places(
                    set.ones()
                        .map(|it| (reaching.definitions[it].item, this.defined_at(&reaching, it))),
                )
            });
            if kind == Kind::Chains {
                tabulator.chains(&reaching, &solution);
            }
        }
        Kind::Live => {
            drop(tabulator.run(&Live { flow, outputs: statements.outputs() }, |this, set| {
                this.each(|item| set.contains(item.index()).then(String::new))
            }))
        }
        Kind::Exposed => {
            let exposed = Exposed::new(flow);
            tabulator.run(&exposed, |this, set| {
                let uses = set.ones().map(|it| exposed.uses[it]);
                this.places(
                    uses.filter_map(|(item, node)| Some((item, Some(statements.label(node)?)))),
                )
            });
        }
        Kind::Available => drop(
            tabulator.run(&Available { expressions: &expressions, on_every_path: true }, texts),
        ),
        Kind::Busy => drop(tabulator.run(&Busy(&expressions), texts)),
        Kind::Redundant => {
            let always =
                solver::solve(&Available { expressions: &expressions, on_every_path: true }, flow);
            let sometimes = tabulator
                .run(&Available { expressions: &expressions, on_every_path: false }, texts);
            tabulator.redundant(&always, &sometimes);
        }
        Kind::Constants => drop(tabulator.run(&Constants(flow), |this, known: &Known<i128>| {
            this.each(|item| {
                Some(format!(" = {}", this.literal(item, *known.as_ref()?.get(&item)?)))
            })
        })),
        Kind::Copies => drop(tabulator.run(&Copies(flow), |this, known: &Known<ItemId>| {
            this.each(|item| Some(format!(" = {}", statements.name(*known.as_ref()?.get(&item)?)?)))
        })),
    }
    tabulator.table
}

struct Tabulator<'a> {
    statements: &'a Statements<'a>,
    with_sweeps: bool,
    table: Table,
    /// The variables to show.
    order: Vec<ItemId>,
}

impl Tabulator<'_> {
    fn run<A: Analysis>(
        &mut self,
        analysis: &A,
        show: impl Fn(&Self, &A::State) -> Vec<String>,
    ) -> Solution<A::State> {
        let rows = |solution: &Solution<A::State>| {
            let row = |&(first, last): &(NodeId, NodeId)| {
                [show(self, &solution.entry[first]), show(self, &solution.exit[last])]
            };
            self.statements.labelled.iter().map(row).collect::<Rows>()
        };
        let mut sweeps = Vec::new();
        let watch = &mut |solution: &Solution<A::State>| {
            sweeps.extend(self.with_sweeps.then(|| rows(solution)))
        };
        let solution = solver::solve_watched(analysis, &self.statements.flow, watch);
        (self.table.rows, self.table.sweeps) = (rows(&solution), sweeps);
        solution
    }

    /// The variables of which there is something to say, each followed by that.
    fn each(&self, say: impl Fn(ItemId) -> Option<String>) -> Vec<String> {
        let entry = |&item: &ItemId| {
            Some(say(item).map(|text| (self.statements.name(item), text))).flatten()
        };
        self.order
            .iter()
            .filter_map(entry)
            .filter_map(|(name, text)| Some(name?.to_owned() + &text))
            .collect()
    }

    /// Variables at statements, as in `X@3`. `None` is the dummy definition, `X@?`.
    fn places(&self, all: impl Iterator<Item = (ItemId, Option<u32>)>) -> Vec<String> {
        let mut labels: BTreeMap<ItemId, BTreeSet<Option<u32>>> = BTreeMap::new();
        for (item, label) in all {
            labels.entry(item).or_default().insert(label);
        }
        let shown = self
            .order
            .iter()
            .filter_map(|item| Some((self.statements.name(*item)?, labels.get(item)?)));
        let spell = |name, label: &Option<u32>| {
            label.map_or(format!("{name}@?"), |label| format!("{name}@{label}"))
        };
        shown
            .flat_map(|(name, labels)| labels.iter().map(move |label| spell(name, label)))
            .collect()
    }

    fn defined_at(&self, reaching: &Reaching, definition: usize) -> Option<u32> {
        self.statements
            .label(reaching.definitions[definition].node)
            .filter(|_| !reaching.is_dummy(definition))
    }

    fn literal(&self, item: ItemId, value: i128) -> String {
        let (program, Item::Var(var)) = (self.statements.program, self.statements.item(item))
        else {
            return value.to_string();
        };
        let named = match &program.shapes[program.variable(var).shape] {
            Shape::Scalar { literals, .. } => {
                usize::try_from(value).ok().and_then(|at| literals.get(at)).map(|it| it.as_str())
            }
            Shape::Access => Some("null"),
            _ => None,
        };
        named.map_or_else(|| value.to_string(), str::to_owned)
    }

    /// For each statement, the definitions that its reads see, and the reads that see its own.
    fn chains(&mut self, reaching: &Reaching, solution: &Solution<FixedBitSet>) {
        let mut links = vec![[Vec::new(), Vec::new()]; self.statements.labelled.len()];
        for (id, node) in self.statements.flow.nodes.iter_enumerated() {
            let Some(reader) = self.statements.label(id) else { continue };
            for &item in &node.reads {
                for definition in reaching.seen(id, &solution.entry[id], item) {
                    let writer = self.defined_at(reaching, definition);
                    links[reader as usize - 1][0].push((item, writer));
                    writer.inspect(|&writer| {
                        links[writer as usize - 1][1].push((item, Some(reader)))
                    });
                }
            }
        }
        self.table.rows =
            links.into_iter().map(|row| row.map(|it| self.places(it.into_iter()))).collect();
        self.table.columns = ["use_definition", "definition_use"];
    }

    /// For each statement, what it computes again on every path, and what only on some.
    fn redundant(&mut self, always: &Solution<FixedBitSet>, sometimes: &Solution<FixedBitSet>) {
        let row = |&(_, node): &(NodeId, NodeId)| {
            let mut row = [Vec::new(), Vec::new()];
            for &(id, ..) in &self.statements.flow.nodes[node].expressions {
                let text = &self.statements.expressions[id].text;
                let column = &mut row[usize::from(!always.entry[node].contains(id.index()))];
                if sometimes.entry[node].contains(id.index()) && !column.contains(text) {
                    column.push(text.clone());
                }
            }
            row
        };
        self.table.rows = self.statements.labelled.iter().map(row).collect();
        self.table.columns = ["fully_redundant", "partially_redundant"];
    }
}

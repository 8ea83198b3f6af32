//! A subprogram as a graph of source statements, each with the variables that it reads and writes.
//!
//! The classical analyses and information flow work on this graph, so they speak of the source and
//! never of the compiler's temporaries. [`nodes`] finds the statements and their edges in the CFG,
//! [`effects`] what each one does, and [`summary`] what a call does.

mod effects;
mod expression;
mod nodes;
mod summary;

use adac_ir::{
    BlockId, FuncId, Function, Graph, Mode, Origin, Program, SourceId, SourceKind, SourceStatement,
    Var,
};
use adac_syntax::{SourceMap, Span};
use index_vec::{IndexVec, define_index_type};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::Serialize;

pub use expression::{Expression, Formula};
pub use nodes::lead_to_exit;
pub use summary::{Port, Summaries};

use crate::code::{self, Point};

/// Nodes are numbered as blocks, so that the graph algorithms serve for both.
pub type NodeId = BlockId;
pub const ENTRY: NodeId = NodeId::ENTRY;
pub const EXIT: NodeId = NodeId::from_raw_unchecked(1);

/// The sets grow as statements times definitions, so a larger body is not analysed.
pub const MOST_BLOCKS: usize = 40_000;

define_index_type! { pub struct ItemId = u32; }
define_index_type! { pub struct ExpressionId = u32; }

/// Something that holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Var(Var),
    Result,
    /// All that access values designate.
    Heap,
    /// The state of files, clocks and other tasks, as far as the program can observe it.
    Input,
    /// What the program sends out, and the exceptions that it raises.
    Output,
}

/// One of the simultaneous assignments of a statement.
#[derive(Clone, Debug)]
pub struct Effect {
    pub target: ItemId,
    /// Whether it certainly replaces the whole target.
    pub is_strong: bool,
    /// Whether it is the dummy definition: at the entry, or at a declaration without a value.
    pub is_dummy: bool,
    pub uses: Vec<ItemId>,
    pub formula: Option<Formula>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub source: Option<SourceId>,
    /// Whether it stands for the chance that the statement raises, just before the statement.
    pub is_attempt: bool,
    /// Whether the source says what it does; it is not just the compiler's bookkeeping.
    pub is_written: bool,
    /// What decides which successor comes next.
    pub tested: Vec<ItemId>,
    pub effects: Vec<Effect>,
    /// All that it may read before it writes it.
    pub reads: Vec<ItemId>,
    /// What it computes, where, and whether it always does.
    pub expressions: Vec<(ExpressionId, Span, bool)>,
}

impl Node {
    pub fn writes(&self, item: ItemId) -> bool {
        self.effects.iter().any(|effect| effect.target == item)
    }
}

/// Nodes and their edges. Every node lies on a path from [`ENTRY`] to [`EXIT`].
pub struct Flow {
    pub nodes: IndexVec<NodeId, Node>,
    pub graph: Graph,
    pub item_count: usize,
}

/// How reports refer to a statement.
#[derive(Clone, Debug, Serialize)]
pub struct Caption {
    pub label: u32,
    pub line: u32,
    pub text: String,
}

pub struct Statements<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub id: FuncId,
    pub function: &'a Function,
    pub flow: Flow,
    items: IndexSet<Item, FxBuildHasher>,
    pub expressions: IndexVec<ExpressionId, Expression>,
    /// The assignments, calls and tests are numbered from 1, in source order.
    labels: IndexVec<SourceId, Option<u32>>,
    /// The first node of each labelled statement, and the one where it completes.
    pub labelled: Vec<(NodeId, NodeId)>,
    layout: nodes::Layout,
}

impl<'a> Statements<'a> {
    pub fn new(summaries: &Summaries<'a>, id: FuncId) -> Statements<'a> {
        let (program, sources) = (summaries.program, summaries.sources);
        let function = &program.functions[id];
        let layout = nodes::Layout::new(program, function);
        let effects::Found { nodes, items, expressions } = effects::find(summaries, id, &layout);
        let flow =
            Flow { graph: Graph::new(nodes.len(), &layout.edges), nodes, item_count: items.len() };
        let labels = IndexVec::from_vec(vec![None; function.sources.len()]);
        let labelled = Vec::new();
        let mut statements = Statements {
            program,
            sources,
            id,
            function,
            flow,
            items,
            expressions,
            labels,
            labelled,
            layout,
        };
        statements.number();
        statements
    }

    fn number(&mut self) {
        let is_shown = |&id: &NodeId| {
            let (node, source) = (&self.flow.nodes[id], self.source(id));
            let acts = node.effects.iter().any(|it| !it.is_dummy && self.name(it.target).is_some());
            node.is_written
                && !node.is_attempt
                && source.is_some_and(|source| match source.kind {
                    SourceKind::Declaration | SourceKind::Other => acts,
                    SourceKind::Loop
                    | SourceKind::Block
                    | SourceKind::Handler
                    | SourceKind::End => false,
                    _ => true,
                })
        };
        let mut shown: Vec<NodeId> =
            self.flow.graph.reverse_postorder().into_iter().filter(is_shown).collect();
        shown.sort_by_key(|&node| {
            self.source(node).map(|source| (source.span.file, source.span.start))
        });
        for node in shown {
            if let Some(label @ None) =
                self.flow.nodes[node].source.map(|source| &mut self.labels[source])
            {
                self.labelled.push((self.layout.start(node), node));
                *label = Some(self.labelled.len() as u32);
            }
        }
    }

    pub fn source(&self, node: NodeId) -> Option<&'a SourceStatement> {
        self.function.sources.get(self.flow.nodes[node].source?)
    }

    pub fn label(&self, node: NodeId) -> Option<u32> {
        *self.labels.get(self.flow.nodes[node].source?)?
    }

    pub fn caption(&self, label: u32) -> Caption {
        let source = self.source(self.labelled[label as usize - 1].1);
        let line = source.map_or(0, |source| self.sources.line_column(source.span).0);
        Caption {
            label,
            line,
            text: source.map_or_else(String::new, |it| code::heading(self.sources, it)),
        }
    }

    pub fn captions(&self) -> impl Iterator<Item = Caption> {
        (1..=self.labelled.len() as u32).map(|label| self.caption(label))
    }

    /// The node that holds an action of the CFG.
    pub fn node_at(&self, point: Point) -> Option<NodeId> {
        self.layout.node_at(point)
    }

    /// The node at which the first statement on or after a line starts.
    pub fn node_on_line(&self, line: u32) -> Option<NodeId> {
        let mut starts = self.captions().zip(&self.labelled);
        starts.find(|(caption, _)| caption.line >= line).map(|(_, nodes)| nodes.0)
    }

    pub fn item(&self, id: ItemId) -> Item {
        self.items[id.index()]
    }

    pub fn find(&self, item: Item) -> Option<ItemId> {
        self.items.get_index_of(&item).map(ItemId::new)
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId::new)
    }

    /// `None` for the compiler's own variables.
    pub fn name(&self, id: ItemId) -> Option<&'static str> {
        self.item(id).name(self.program)
    }

    /// The source's variables, in order of declaration.
    pub fn variables(&self) -> Vec<ItemId> {
        let declared = |id| match self.item(id) {
            Item::Var(var) => Some((code::declaration(self.program, var)?.1, id)),
            _ => None,
        };
        let mut found: Vec<_> = self.items().filter_map(declared).collect();
        found.sort();
        found.into_iter().map(|(_, id)| id).collect()
    }

    /// The variable of a name: of several, the last that is declared by a line, or else the first.
    /// `Result` is a function's result, unless a variable has that name.
    pub fn named(&self, name: &str, line: Option<u32>) -> Option<ItemId> {
        let name = name.to_lowercase();
        let mut found = self.variables();
        found.retain(|&item| self.name(item).is_some_and(|own| own.to_lowercase() == name));
        let is_declared = |item: &&ItemId| match self.item(**item) {
            Item::Var(var) => code::declaration(self.program, var)
                .is_some_and(|it| Some(self.sources.line_column(it.1).0) <= line),
            _ => false,
        };
        let result =
            || self.items().find(|&item| name == "result" && self.name(item) == Some("(result)"));
        found.iter().rfind(is_declared).or(found.first()).copied().or_else(result)
    }

    /// Whether it belongs to this subprogram rather than to one around it.
    pub fn is_own(&self, id: ItemId) -> bool {
        matches!(self.item(id), Item::Var(var) if code::is_local_to(var, self.id))
    }

    /// The mode of a formal parameter. What lies outside the subprogram is `in out`.
    pub fn mode(&self, id: ItemId) -> Option<Mode> {
        match self.item(id) {
            Item::Var(Var::Local(owner, local)) if owner == self.id => {
                let mut parameters = self.function.parameters.iter();
                parameters
                    .find(|parameter| parameter.local == local)
                    .map(|parameter| parameter.mode)
            }
            Item::Result | Item::Output => Some(Mode::Out),
            Item::Var(_) | Item::Heap | Item::Input => Some(Mode::InOut),
        }
    }

    /// What the subprogram may change for its caller.
    pub fn outputs(&self) -> Vec<ItemId> {
        let mut is_written = vec![false; self.items.len()];
        let effects = self.flow.nodes.iter().skip(1).flat_map(|node| &node.effects);
        effects.for_each(|effect| is_written[effect.target.index()] = true);
        let is_output = |&id: &ItemId| {
            matches!(self.mode(id), Some(Mode::Out | Mode::InOut))
                && (is_written[id.index()] || self.is_own(id))
        };
        self.items().filter(is_output).collect()
    }

    /// What it may take from its caller.
    pub fn inputs(&self) -> Vec<ItemId> {
        let is_input = |&id: &ItemId| match (self.item(id), self.mode(id)) {
            (Item::Var(var), Some(Mode::Out)) => self.program.variable(var).scalar().is_none(),
            (_, mode) => matches!(mode, Some(Mode::In | Mode::InOut)),
        };
        self.items().filter(is_input).collect()
    }
}

impl Item {
    pub fn name(self, program: &Program) -> Option<&'static str> {
        match self {
            Item::Var(var) => match program.variable(var).origin {
                Origin::Declared { name, .. } => Some(name.as_str()),
                Origin::Result => Some("(result)"),
                Origin::Temporary | Origin::Allocated(_) => None,
            },
            Item::Result => Some("(result)"),
            Item::Heap => Some("(heap)"),
            Item::Input => Some("(input)"),
            Item::Output => Some("(output)"),
        }
    }
}

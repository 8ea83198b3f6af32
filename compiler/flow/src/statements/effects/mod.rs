//! What each statement reads and writes, found by running its actions on sets of variables.

mod call;
mod operation;

use std::collections::BTreeSet;

use adac_ir::{
    Action, Control, DeclaredKind, FuncId, Function, Operand, Origin, Place, Program, Role, Root,
    Sharing, Site, SourceKind, Var,
};
use adac_syntax::Span;
use index_vec::{IndexVec, index_vec};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::expression::has_real_literal;
use super::nodes::{Layout, Segment};
use super::{
    EXIT, Effect, Expression, ExpressionId, Formula, Item, ItemId, Node, NodeId, Summaries,
};
use crate::code::{self, Point};

pub struct Found {
    pub nodes: IndexVec<NodeId, Node>,
    pub items: IndexSet<Item, FxBuildHasher>,
    pub expressions: IndexVec<ExpressionId, Expression>,
}

type Uses = BTreeSet<ItemId>;

/// What is known about a value within its statement.
#[derive(Clone, Default)]
struct Value {
    /// The items whose values before the statement it comes from.
    uses: Uses,
    formula: Option<Formula>,
    /// Whether it is made of variables, constants and operators alone.
    is_plain: bool,
}

/// What one of the compiler's pointers points to.
#[derive(Clone, Copy, PartialEq)]
enum Pointee {
    Heap,
    /// A variable; or, by its own name, the room on the secondary stack that a pointer got.
    Var(Var),
}

struct Written {
    value: Value,
    is_strong: bool,
    is_dummy: bool,
    /// Whether a callee may have written it before raising.
    is_early: bool,
}

struct Finder<'a> {
    summaries: &'a Summaries<'a>,
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    items: IndexSet<Item, FxBuildHasher>,
    expressions: IndexMap<(String, Uses), Span, FxBuildHasher>,
    /// The temporaries that carry a value from one statement to another.
    lasting: FxHashSet<Var>,
    /// The array parameter whose bounds each hidden parameter holds.
    bounds: FxHashMap<Var, Var>,
    pointees: FxHashMap<Var, Pointee>,
    /// The variables that a Finalize procedure of the user's may read at the end of their scope.
    finalized: FxHashSet<Var>,
    current: Current,
}

/// The state of the statement that is being run.
#[derive(Default)]
struct Current {
    temporaries: FxHashMap<Var, Value>,
    written: IndexMap<ItemId, Written, FxBuildHasher>,
    reads: Uses,
    tested: Uses,
    /// What the results of its calls come from.
    returned: Uses,
    expressions: Vec<(ExpressionId, Span, bool)>,
    is_written: bool,
    /// Whether the action at hand runs whenever the statement does.
    is_sure: bool,
}

pub fn find(summaries: &Summaries, id: FuncId, layout: &Layout) -> Found {
    let program = summaries.program;
    let function = &program.functions[id];
    let (items, expressions, lasting, bounds, pointees, finalized, current) = Default::default();
    let mut finder = Finder {
        summaries,
        program,
        id,
        function,
        items,
        expressions,
        lasting,
        bounds,
        pointees,
        finalized,
        current,
    };
    finder.prepare(layout);
    let mut segments: Vec<&Segment> =
        layout.segments.iter().filter(|segment| segment.node != EXIT).collect();
    segments.sort_by_key(|segment| segment.node);
    let mut nodes = index_vec![Node::default(); layout.node_count];
    for group in segments.chunk_by(|a, b| a.node == b.node) {
        let (node, attempt) = finder.node(group);
        nodes[group[0].node] = node;
        layout.attempts.get(&group[0].node).inspect(|&&id| nodes[id] = attempt);
    }

    let declared: FxHashSet<ItemId> = nodes
        .iter()
        .flat_map(|node| &node.effects)
        .filter(|it| it.is_dummy)
        .map(|it| it.target)
        .collect();
    let comes_in = |&(id, &item): &(usize, &Item)| match item {
        Item::Var(var) if code::is_local_to(var, finder.id) => {
            function.parameters.iter().any(|it| Var::Local(finder.id, it.local) == var)
        }
        _ => !declared.contains(&ItemId::new(id)),
    };
    let dummy = |(id, _)| Effect {
        target: ItemId::new(id),
        is_strong: true,
        is_dummy: true,
        uses: Vec::new(),
        formula: None,
    };
    nodes[super::ENTRY].effects =
        finder.items.iter().enumerate().filter(comes_in).map(dummy).collect();
    let expression = |((_, uses), span): ((String, Uses), Span)| Expression {
        text: code::excerpt(summaries.sources, span),
        operands: uses.into_iter().collect(),
    };
    Found {
        nodes,
        items: finder.items,
        expressions: finder.expressions.into_iter().map(expression).collect(),
    }
}

impl Finder<'_> {
    fn prepare(&mut self, layout: &Layout) {
        for parameter in &self.function.parameters {
            let (var, variable) =
                (Var::Local(self.id, parameter.local), &self.function.locals[parameter.local]);
            let ends = variable
                .bounds
                .iter()
                .flat_map(|&(low, high)| [low, high])
                .filter_map(Operand::as_var);
            self.bounds
                .extend(ends.filter(|&end| code::is_local_to(end, self.id)).map(|end| (end, var)));
            self.lasting.insert(var);
            if !self.bounds.contains_key(&var) {
                self.item(Item::Var(var));
            }
        }
        let mut homes = FxHashMap::default();
        for segment in layout.segments.iter().filter(|segment| segment.node != EXIT) {
            let block = &self.function.blocks[segment.block];
            let note = &mut |part: adac_ir::Part| {
                if let Some(var) =
                    part.var().filter(|&var| self.program.variable(var).origin == Origin::Temporary)
                    && *homes.entry(var).or_insert(segment.node) != segment.node
                {
                    self.lasting.insert(var);
                }
            };
            for index in segment.range.clone() {
                match block.statements.get(index as usize) {
                    Some(statement) => statement.action.visit(note),
                    None => block.terminator.control.visit(note),
                }
            }
        }
    }

    fn item(&mut self, item: Item) -> ItemId {
        ItemId::new(self.items.insert_full(item).0)
    }

    /// The item that a variable is, unless it lives and dies within one statement.
    fn item_of(&mut self, var: Var) -> Option<ItemId> {
        let item = match var {
            Var::Local(owner, local)
                if owner == self.id && self.function.results.contains(&local) =>
            {
                Item::Result
            }
            _ if self.bounds.contains_key(&var) => Item::Var(self.bounds[&var]),
            _ if self.program.variable(var).origin != Origin::Temporary
                || self.lasting.contains(&var) =>
            {
                Item::Var(var)
            }
            _ => return None,
        };
        Some(self.item(item))
    }

    /// The node of a statement, and the one for its attempt.
    fn node(&mut self, segments: &[&Segment]) -> (Node, Node) {
        let mut has_branched = false;
        for (position, segment) in segments.iter().enumerate() {
            let block = &self.function.blocks[segment.block];
            let ends_it = position + 1 == segments.len();
            for index in segment.range.clone() {
                let point = Point { block: segment.block, index };
                let site = point.site(self.function);
                self.current.is_sure = !has_branched;
                self.current.is_written |= site.role == Role::Source;
                match point.action(self.function) {
                    Some(action) if site.role != Role::ParameterCopy => {
                        self.action(action, site, ends_it)
                    }
                    Some(_) => {}
                    None => has_branched |= self.control(&block.terminator.control),
                }
            }
        }
        let Current { written, reads, tested, expressions, is_written, .. } =
            std::mem::take(&mut self.current);
        let effect = |(&target, written): (&ItemId, &Written)| Effect {
            target,
            is_strong: written.is_strong,
            is_dummy: written.is_dummy,
            uses: written.value.uses.union(&tested).copied().collect(),
            formula: written.value.formula.clone().filter(|_| written.is_strong && !has_branched),
        };
        let (source, reads) = (Some(segments[0].source), Vec::from_iter(reads));
        let early = written.iter().filter(|it| it.1.is_early).map(effect);
        let attempt = Node {
            source,
            is_attempt: true,
            is_written,
            tested: reads.clone(),
            effects: early
                .map(|effect| Effect { is_strong: false, formula: None, ..effect })
                .collect(),
            reads: reads.clone(),
            expressions: Vec::new(),
        };
        let effects = written.iter().map(effect).collect();
        let tested = tested.into_iter().collect();
        (
            Node { source, is_attempt: false, is_written, tested, effects, reads, expressions },
            attempt,
        )
    }

    /// Returns whether it is a choice.
    fn control(&mut self, control: &Control) -> bool {
        match *control {
            Control::Branch { condition: value, .. } | Control::Switch { value, .. } => {
                let uses = self.operand(value).uses;
                self.current.tested.extend(uses);
                return true;
            }
            Control::Raise { message, handler, .. } => {
                let uses = self.all(message.into_iter().flat_map(|(text, length)| [text, length]));
                if handler.is_none() || !uses.is_empty() {
                    self.update(Item::Output, uses);
                }
            }
            _ => {}
        }
        false
    }

    fn read_item(&mut self, item: ItemId) -> Value {
        let (mut value, is_replaced) = match self.current.written.get(&item) {
            Some(written) => (written.value.clone(), written.is_strong),
            None => (
                Value { formula: Some(Formula::Item(item)), is_plain: true, uses: Uses::new() },
                false,
            ),
        };
        if !is_replaced {
            value.uses.insert(item);
            self.current.reads.insert(item);
        }
        value
    }

    fn read(&mut self, item: Item) -> Uses {
        let item = self.item(item);
        self.read_item(item).uses
    }

    fn variable(&mut self, var: Var) -> Value {
        let Some(item) = self.item_of(var) else {
            return self.current.temporaries.get(&var).cloned().unwrap_or_default();
        };
        let mut value = self.read_item(item);
        if self.program.variable(var).origin == Origin::Temporary {
            (value.formula, value.is_plain) = (None, false);
        }
        if self.summaries.is_shared(var) {
            let outside = self.read(Item::Input);
            self.update(Item::Input, outside.clone());
            value = Value { uses: &value.uses | &outside, ..Value::default() };
        } else if self.program.variable(var).sharing == Sharing::Aliased {
            value = Value { uses: &value.uses | &self.read(Item::Heap), ..Value::default() };
        }
        value
    }

    fn operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => self.variable(var),
            _ => Value {
                uses: Uses::new(),
                formula: operand.as_int().map(Formula::Constant),
                is_plain: true,
            },
        }
    }

    fn all(&mut self, operands: impl IntoIterator<Item = Operand>) -> Uses {
        operands.into_iter().flat_map(|operand| self.operand(operand).uses).collect()
    }

    /// What a place lies in, if that is not constant data, and what says where in it.
    fn locate(&mut self, place: &Place) -> (Option<Pointee>, Uses) {
        let mut operands = Vec::new();
        place.for_each_operand(|&operand| operands.push(operand));
        let home = match place.root {
            Root::Var(var) => Some(
                self.pointees
                    .get(&var)
                    .copied()
                    .filter(|_| self.is_view(var))
                    .unwrap_or(Pointee::Var(var)),
            ),
            Root::Pointer(Operand::Var(var)) => Some(self.pointee(var)),
            Root::Pointer(_) => None,
        };
        (home, self.all(operands))
    }

    /// Whether a variable is only a name for storage that something else owns.
    fn is_view(&self, var: Var) -> bool {
        let variable = self.program.variable(var);
        variable.scalar().is_none()
            && variable.origin == Origin::Temporary
            && self.pointees.get(&var) == Some(&Pointee::Heap)
    }

    fn pointee(&self, pointer: Var) -> Pointee {
        let is_own = code::is_local_to(pointer, self.id)
            && !self.function.parameters.iter().any(|it| Var::Local(self.id, it.local) == pointer);
        self.pointees.get(&pointer).copied().unwrap_or(if is_own {
            Pointee::Var(pointer)
        } else {
            Pointee::Heap
        })
    }

    fn load(&mut self, place: &Place) -> Value {
        let (home, uses) = self.locate(place);
        let mut value = match home {
            Some(Pointee::Var(var)) => self.variable(var),
            // Tags, bounds and dispatch tables never change.
            Some(Pointee::Heap)
                if matches!(place.path.last(), Some(adac_ir::Step::Hidden { .. })) =>
            {
                Value::default()
            }
            Some(Pointee::Heap) => {
                Value { uses: self.read(Item::Heap), formula: None, is_plain: true }
            }
            None => Value { is_plain: true, ..Value::default() },
        };
        value.uses.extend(uses);
        value.formula = value.formula.filter(|_| place.as_var().is_some());
        value
    }

    fn write_item(&mut self, item: ItemId, mut value: Value, mut is_strong: bool) {
        let mut is_early = false;
        if let Some(old) = self.current.written.get(&item) {
            is_early = old.is_early;
            if !is_strong {
                value = Value { uses: &value.uses | &old.value.uses, ..Value::default() };
                is_strong = old.is_strong;
            }
        }
        value.formula = value.formula.filter(|_| is_strong);
        self.current.written.insert(item, Written { value, is_strong, is_dummy: false, is_early });
    }

    /// Adds to an item.
    fn update(&mut self, item: Item, uses: Uses) {
        let item = self.item(item);
        self.write_item(item, Value { uses, ..Value::default() }, false);
    }

    fn write_variable(&mut self, var: Var, value: Value, is_strong: bool) {
        let Some(item) = self.item_of(var) else {
            let merge = |old: &mut Value| {
                *old = Value { uses: &old.uses | &value.uses, ..Value::default() }
            };
            self.current.temporaries.entry(var).and_modify(merge).or_insert_with(|| value.clone());
            return;
        };
        if self.summaries.is_shared(var) {
            self.update(Item::Output, value.uses.clone());
        } else if self.program.variable(var).sharing == Sharing::Aliased
            || self.finalized.contains(&var)
        {
            self.update(Item::Heap, value.uses.clone());
        }
        let is_parameter = matches!(
            self.program.variable(var).origin,
            Origin::Declared { kind: DeclaredKind::LoopParameter, .. }
        );
        // A function's result may come in several words.
        let is_piece =
            self.items[item.index()] == Item::Result && self.current.written.contains_key(&item);
        self.write_item(item, value, is_parameter || is_strong && !is_piece);
    }

    fn store(&mut self, place: &Place, mut value: Value, is_sure: bool) {
        let (home, uses) = self.locate(place);
        value.uses.extend(uses);
        match home {
            Some(Pointee::Var(var)) => {
                self.write_variable(var, value, is_sure && place.as_var() == Some(var))
            }
            Some(Pointee::Heap) => self.update(Item::Heap, value.uses),
            None => {}
        }
    }

    /// `ends_it` says that the action lies in the last segment of its statement.
    fn action(&mut self, action: &Action, site: Site, ends_it: bool) {
        let is_sure = self.current.is_sure || ends_it;
        match action {
            Action::Declare { place, .. } => {
                if let Some(item) = place.as_var().and_then(|var| self.item_of(var)) {
                    let written = Written {
                        value: Value::default(),
                        is_strong: true,
                        is_dummy: true,
                        is_early: false,
                    };
                    self.current.written.insert(item, written);
                }
            }
            Action::Bind { var, address } => {
                let pointee = address.as_var().map(|pointer| self.pointee(pointer));
                self.pointees.extend(pointee.map(|pointee| (*var, pointee)));
                let uses = self.operand(*address).uses;
                self.write_variable(*var, Value { uses, ..Value::default() }, true);
            }
            Action::Assign(var, rvalue) => {
                let value = self.rvalue(*var, rvalue, site);
                self.write_variable(*var, value, is_sure);
            }
            Action::Store(place, value) => {
                let mut value = self.operand(*value);
                let source = self.function.sources.get(site.source);
                let text = source
                    .filter(|it| it.kind != SourceKind::For)
                    .map(|it| self.summaries.sources.snippet(it.expression));
                value.formula =
                    value.formula.filter(|_| text.is_some_and(|text| !has_real_literal(text)));
                self.store(place, value, is_sure);
            }
            Action::Copy { to, from, size } => {
                let mut value = self.load(from);
                value.uses.extend(self.operand(*size).uses);
                self.store(to, value, is_sure);
            }
            Action::Fill { place, byte, size } => {
                let uses = self.all([*byte, *size]);
                self.store(place, Value { uses, ..Value::default() }, is_sure);
            }
            Action::Disclose { .. } => {}
            Action::Define { place } | Action::Mirror { to: place, .. } => {
                // The stores that follow may still read the old value.
                let is_read = code::root(place)
                    .and_then(|var| self.item_of(var))
                    .is_some_and(|it| self.current.reads.contains(&it));
                // A function may have built it in place.
                let uses = self.current.returned.clone();
                self.store(place, Value { uses, ..Value::default() }, is_sure && !is_read);
            }
            Action::Inspect { place, .. } => drop(self.load(place)),
            Action::Check(..) => {
                action.visit(&mut |part| drop(part.var().map(|var| self.variable(var))))
            }
            Action::Call(call) => self.call(call, is_sure),
        }
    }
}

//! Groups the actions of the CFG into statements, and finds the edges between those.
//!
//! A *segment* is a run of actions in one block that come from one source statement. Segments of a
//! statement that follow each other directly make a node, so a `for` loop has two: its start and
//! its step. A statement that can raise into a handler gets an attempt node before it.

use std::ops::Range;

use adac_ir::{
    Action, Address, BlockId, Callee, Control, Function, Graph, Operand, Program, Role, Rvalue,
    Site, SourceId, SourceKind,
};
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ENTRY, EXIT, NodeId};
use crate::code::{self, Point};

#[derive(Clone, Debug)]
pub struct Segment {
    pub block: BlockId,
    /// Positions in the block; the last one is the terminator's.
    pub range: Range<u32>,
    pub source: SourceId,
    pub node: NodeId,
}

pub struct Layout {
    /// In rPostorder.
    pub segments: Vec<Segment>,
    of_block: IndexVec<BlockId, Range<usize>>,
    pub node_count: usize,
    /// The attempt node of each node that has one.
    pub attempts: FxHashMap<NodeId, NodeId>,
    pub edges: Vec<(NodeId, NodeId)>,
}

/// Where control can go: into a segment, or out of the subprogram.
type Target = Option<usize>;

struct Tracer<'a> {
    program: &'a Program,
    function: &'a Function,
    of_block: &'a IndexVec<BlockId, Range<usize>>,
    catchers: FxHashMap<(BlockId, Option<Address>), Vec<Target>>,
}

fn is_bookkeeping(action: &Action) -> bool {
    matches!(action, Action::Assign(_, Rvalue::StackMark | Rvalue::StackRelease(_)))
}

fn kind(function: &Function, site: Site) -> Option<SourceKind> {
    function.sources.get(site.source).map(|source| source.kind)
}

/// The segments of one block.
fn segments(function: &Function, block: BlockId) -> Vec<Segment> {
    let terminator = &function.blocks[block].terminator;
    let is_jump = matches!(
        kind(function, terminator.site),
        Some(SourceKind::Exit | SourceKind::Goto | SourceKind::Return)
    );
    let counts = match terminator.control {
        Control::Branch { .. } | Control::Switch { .. } | Control::Raise { .. } => true,
        Control::Goto(_) | Control::Return => is_jump,
        Control::Attempt { .. } | Control::Propagate | Control::Unreachable => false,
    };
    let actions = code::actions(function, block).filter(|(_, action, _)| !is_bookkeeping(action));
    let last = counts.then(|| (Point::end_of(function, block), terminator.site));
    let mut segments: Vec<Segment> = Vec::new();
    for (point, site) in actions.map(|(point, _, site)| (point, site)).chain(last) {
        match segments.last_mut() {
            Some(open) if open.source == site.source => open.range.end = point.index + 1,
            _ => segments.push(Segment {
                block,
                range: point.index..point.index + 1,
                source: site.source,
                node: EXIT,
            }),
        }
    }
    segments
}

impl Layout {
    pub fn new(program: &Program, function: &Function) -> Layout {
        let (mut all, mut of_block) = (Vec::new(), index_vec![0..0; function.blocks.len()]);
        for block in Graph::of(function).reverse_postorder() {
            let start = all.len();
            all.extend(segments(function, block));
            of_block[block] = start..all.len();
        }
        let mut tracer =
            Tracer { program, function, of_block: &of_block, catchers: FxHashMap::default() };
        let first = tracer.onward(BlockId::ENTRY);
        let (mut normal, mut raised) = (Vec::new(), Vec::new());
        for (position, segment) in all.iter().enumerate() {
            if position + 1 < of_block[segment.block].end {
                normal.push((position, Some(position + 1)));
            } else {
                let (completes, raises) = tracer.leaving(segment.block);
                normal.extend(completes.into_iter().map(|target| (position, target)));
                raised.extend(raises.into_iter().map(|target| (position, target)));
            }
        }
        let mut layout = Layout {
            segments: all,
            of_block,
            node_count: 2,
            attempts: FxHashMap::default(),
            edges: Vec::new(),
        };
        layout.group(first, &normal, &raised);
        layout.connect(first, &normal, &raised);
        layout
    }

    /// Gives each segment that can be reached its node, and drops the rest: they are cleanup code.
    fn group(
        &mut self,
        first: Option<Target>,
        normal: &[(usize, Target)],
        raised: &[(usize, Target)],
    ) {
        let count = self.segments.len();
        let number = |position: usize| BlockId::new(position + 1);
        let edges =
            normal.iter().chain(raised).filter_map(|&(from, to)| Some((number(from), number(to?))));
        let edges: Vec<_> =
            edges.chain(first.flatten().map(|to| (BlockId::ENTRY, number(to)))).collect();
        let mut is_live = vec![false; count + 1];
        Graph::new(count + 1, &edges)
            .reverse_postorder()
            .iter()
            .for_each(|it| is_live[it.index()] = true);

        let mut leaders: Vec<usize> = (0..count).collect();
        let leader = |leaders: &mut Vec<usize>, mut position: usize| {
            while leaders[position] != position {
                leaders[position] = leaders[leaders[position]];
                position = leaders[position];
            }
            position
        };
        for &(from, to) in normal.iter().filter(|edge| is_live[edge.0 + 1]) {
            if let Some(to) =
                to.filter(|&to| self.segments[to].source == self.segments[from].source)
            {
                let (a, b) = (leader(&mut leaders, from), leader(&mut leaders, to));
                leaders[a.max(b)] = a.min(b);
            }
        }
        for position in (0..count).filter(|position| is_live[position + 1]) {
            let first = leader(&mut leaders, position);
            self.segments[position].node =
                if first == position { self.new_node() } else { self.segments[first].node };
        }
    }

    fn new_node(&mut self) -> NodeId {
        self.node_count += 1;
        NodeId::new(self.node_count - 1)
    }

    fn connect(
        &mut self,
        first: Option<Target>,
        normal: &[(usize, Target)],
        raised: &[(usize, Target)],
    ) {
        for &(from, _) in raised {
            let node = self.segments[from].node;
            if node != EXIT && !self.attempts.contains_key(&node) {
                let attempt = self.new_node();
                self.attempts.insert(node, attempt);
                self.edges.push((attempt, node));
            }
        }
        let start = |target: Target| target.map_or(EXIT, |to| self.start(self.segments[to].node));
        let mut edges = vec![(ENTRY, start(first.flatten()))];
        for &(from, to) in normal {
            let node = self.segments[from].node;
            let is_inner = to.is_some_and(|to| self.segments[to].node == node);
            edges.extend((node != EXIT && !is_inner).then(|| (node, start(to))));
        }
        for &(from, to) in raised {
            edges.extend(
                self.attempts.get(&self.segments[from].node).map(|&attempt| (attempt, start(to))),
            );
        }
        self.edges.append(&mut edges);
        self.edges.sort();
        self.edges.dedup();
        lead_to_exit(self.node_count, &mut self.edges);
    }

    /// The node at which control enters a statement.
    pub fn start(&self, node: NodeId) -> NodeId {
        self.attempts.get(&node).copied().unwrap_or(node)
    }

    pub fn node_at(&self, point: Point) -> Option<NodeId> {
        let mut segments = self.segments[self.of_block[point.block].clone()].iter();
        segments.find(|it| it.range.contains(&point.index) && it.node != EXIT).map(|it| it.node)
    }
}

/// Adds an edge to the exit from the end of each loop that has no way out.
pub fn lead_to_exit(count: usize, edges: &mut Vec<(NodeId, NodeId)>) {
    let graph = Graph::new(count, edges);
    let mut leads: IndexVec<NodeId, bool> = index_vec![false; count];
    for node in std::iter::once(EXIT).chain(graph.reverse_postorder().into_iter().rev()) {
        if node != EXIT && !leads[node] {
            edges.push((node, EXIT));
        }
        let mut work = vec![node];
        while let Some(next) = work.pop() {
            if !std::mem::replace(&mut leads[next], true) {
                work.extend(graph.predecessors(next));
            }
        }
    }
}

impl Tracer<'_> {
    /// Where the start of a block leads. `None` if nowhere.
    fn onward(&self, mut block: BlockId) -> Option<Target> {
        for _ in 0..self.function.blocks.len() {
            match self.function.blocks[block].terminator.control {
                _ if !self.of_block[block].is_empty() => {
                    return Some(Some(self.of_block[block].start));
                }
                Control::Goto(next) | Control::Attempt { next, .. } => block = next,
                Control::Return => return Some(None),
                _ => return None,
            }
        }
        None
    }

    /// Where the end of a block leads: normally, and if its last action raises.
    fn leaving(&mut self, block: BlockId) -> (Vec<Target>, Vec<Target>) {
        let terminator = &self.function.blocks[block].terminator;
        match terminator.control {
            Control::Return | Control::Raise { handler: None, .. } => (vec![None], Vec::new()),
            Control::Raise { handler: Some(handler), exception, .. } => {
                let identity =
                    if let Operand::Address(identity) = exception { Some(identity) } else { None };
                (self.catchers(handler, identity), Vec::new())
            }
            Control::Attempt { ref action, next, handler } => {
                let mut raises = match action {
                    Action::Assign(_, Rvalue::StackAllocate(_)) => Vec::new(),
                    Action::Call(call)
                        if matches!(call.callee, Callee::Foreign(_) | Callee::Direct(_))
                            && terminator.site.role == Role::Implicit =>
                    {
                        Vec::new()
                    }
                    Action::Call(_) => self.catchers(handler, None),
                    _ => self.catchers(handler, Some(self.constraint_error())),
                };
                raises.retain(Option::is_some);
                (self.onward(next).into_iter().collect(), raises)
            }
            ref control => {
                let is_possible = |&next: &BlockId| !code::only_fails(&self.function.blocks[next]);
                (
                    control
                        .successors()
                        .filter(is_possible)
                        .filter_map(|it| self.onward(it))
                        .collect(),
                    Vec::new(),
                )
            }
        }
    }

    /// Its identity; or, if no handler names it, an address that is no exception's.
    fn constraint_error(&self) -> Address {
        let named =
            self.program.exceptions.iter().find(|exception| exception.name == "CONSTRAINT_ERROR");
        named.map_or(Address::Closure(0.into()), |exception| exception.identity)
    }

    /// The handlers that may take an exception, any if it is `None`, and the exit if none need.
    fn catchers(&mut self, landing: BlockId, exception: Option<Address>) -> Vec<Target> {
        let Tracer { function, of_block, .. } = *self;
        let trace = || {
            let (mut found, mut work, mut seen) = (Vec::new(), vec![landing], FxHashSet::default());
            while let Some(block) = work.pop() {
                let contents = &function.blocks[block];
                let is_handler = |site| kind(function, site) == Some(SourceKind::Handler);
                let named =
                    contents.statements.iter().find_map(|statement| match statement.action {
                        Action::Assign(_, Rvalue::Compare(_, _, Operand::Address(it)))
                            if is_handler(statement.site) =>
                        {
                            Some(it)
                        }
                        _ => None,
                    });
                match (&contents.terminator.control, named.zip(exception)) {
                    _ if !seen.insert(block) => {}
                    _ if contents
                        .actions()
                        .any(|(it, site)| matches!(it, Action::Call(_)) && is_handler(site)) =>
                    {
                        found.push(Some(of_block[block].start));
                    }
                    (&Control::Branch { then, otherwise, .. }, Some((named, raised))) => {
                        work.push(if named == raised { then } else { otherwise });
                    }
                    (Control::Propagate, _) => found.push(None),
                    (control, _) => work.extend(control.successors()),
                }
            }
            if found.is_empty() { vec![None] } else { found }
        };
        self.catchers.entry((landing, exception)).or_insert_with(trace).clone()
    }
}

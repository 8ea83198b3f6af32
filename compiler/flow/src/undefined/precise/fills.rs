//! Loops that plainly fill a whole array, which spares the search from proving it.
//!
//! ```text
//! for I in A'Range (1) loop      --  A counts as defined from here,
//!    for J in A'Range (2) loop   --  since nothing in the loops reads it or leaves them early
//!       A (I, J) := 0;
//! ```

use std::cell::OnceCell;

use adac_ir::{
    Action, Argument, BlockId, Control, DeclaredKind, Dominators, Function, Mode, Operand, Origin,
    Place, Rvalue, Shape, SourceId, SourceKind, Step, Var,
};
use rustc_hash::FxHashMap;

use super::effects::{Effect, Op};
use super::facts::Facts;
use super::memory::{Area, Fit, Object};
use crate::code::{self, Point};
use crate::undefined::events::FlowGraph;

struct Loops<'a> {
    facts: &'a Facts<'a>,
    function: &'a Function,
    flow: &'a FlowGraph,
    dominators: OnceCell<Dominators>,
    /// Where each `for` loop starts.
    starts: FxHashMap<SourceId, Point>,
    /// The blocks from which each `for` loop, or the nest that it stands for, goes round again.
    latches: FxHashMap<SourceId, Vec<BlockId>>,
    /// The loop that each counter, or each copy of one, belongs to; and its range, unless it runs
    /// over the elements of an array.
    counters: FxHashMap<Var, (SourceId, Option<(Operand, Operand)>)>,
    /// The statements that can leave a loop early, in order.
    jumps: Vec<SourceId>,
}

/// Adds an [`Op::Fill`] at the start of each such loop.
pub fn add(facts: &Facts, function: &Function, flow: &FlowGraph, effects: &mut Vec<Effect>) {
    let touches_element = |effect: &Effect| {
        let cell = &facts.cells[effect.cell];
        matches!(effect.op, Op::Touch { .. } | Op::Carry { is_whole: false, .. })
            && cell.is_element()
            && !cell.object.is_heap()
    };
    let mut points: Vec<Point> =
        effects.iter().filter(|it| touches_element(it)).map(|it| it.point).collect();
    points.dedup();
    if points.is_empty() || function.sources.iter().all(|source| source.kind != SourceKind::For) {
        return;
    }
    let loops = Loops::new(facts, function, flow);
    let reads = effects.iter().filter(|it| it.op.is_read() || matches!(it.op, Op::Probe(_)));
    let mut reads: Vec<_> = reads.map(|it| (it.cell, it.point.site(function).source)).collect();
    reads.sort_unstable();

    let before = effects.len();
    for point in points {
        for place in point.action(function).map(|action| loops.written(action)).unwrap_or_default()
        {
            let Some((area, outermost)) = loops.filled(place, point) else { continue };
            for cell in facts.within(&area).filter(|&it| facts.fit(it, &area) == Fit::Within) {
                let next_read = reads.get(reads.partition_point(|&it| it < (cell, outermost)));
                if next_read
                    .is_none_or(|&(read, source)| read != cell || !loops.holds(outermost, source))
                {
                    effects.push(Effect { point: loops.starts[&outermost], op: Op::Fill, cell });
                }
            }
        }
    }
    if effects.len() > before {
        let ranks: FxHashMap<_, _> = flow.blocks.iter().zip(0..).collect();
        effects.sort_by_key(|effect| (ranks[&effect.point.block], effect.point.index));
    }
}

impl<'a> Loops<'a> {
    fn new(facts: &'a Facts<'a>, function: &'a Function, flow: &'a FlowGraph) -> Loops<'a> {
        let kind = |source| function.sources.get::<SourceId>(source).map(|it| it.kind);
        let has_handler = function.sources.iter().any(|source| source.kind == SourceKind::Handler);
        let (mut starts, mut counters, mut jumps) =
            (FxHashMap::default(), FxHashMap::default(), Vec::new());
        let mut latches: FxHashMap<SourceId, Vec<BlockId>> = FxHashMap::default();
        for &block in &flow.blocks {
            for (point, action, site) in code::actions(function, block) {
                let is_for = kind(site.source) == Some(SourceKind::For);
                if is_for {
                    starts.entry(site.source).or_insert(point);
                }
                let counter = match *action {
                    Action::Store(ref place, _) if is_for => place.as_var().and_then(|var| {
                        let variable = facts.program.variable(var);
                        let is_parameter = matches!(
                            variable.origin,
                            Origin::Declared { kind: DeclaredKind::LoopParameter, .. }
                        );
                        Some((
                            var,
                            (site.source, Some(*variable.bounds.first().filter(|_| is_parameter)?)),
                        ))
                    }),
                    Action::Assign(var, Rvalue::Use(_)) if is_for => {
                        Some((var, (site.source, None)))
                    }
                    Action::Assign(var, Rvalue::Load(ref place)) => {
                        place.as_var().and_then(|it| Some((var, *counters.get(&it)?)))
                    }
                    Action::Assign(var, Rvalue::Convert(Operand::Var(from))) => {
                        counters.get(&from).map(|&it| (var, it))
                    }
                    _ => None,
                };
                counters.extend(counter);
            }
            let terminator = &function.blocks[block].terminator;
            if matches!(terminator.control, Control::Goto(head) if head <= block) {
                latches.entry(terminator.site.source).or_default().push(block);
            }
            if has_handler
                && matches!(terminator.control, Control::Attempt { .. } | Control::Raise { .. })
            {
                jumps.push(terminator.site.source);
            }
        }
        let is_jump = |&id: &SourceId| {
            matches!(kind(id), Some(SourceKind::Exit | SourceKind::Goto | SourceKind::Return))
        };
        jumps.extend(function.sources.indices().filter(is_jump));
        jumps.sort_unstable();
        Loops {
            facts,
            function,
            flow,
            dominators: OnceCell::new(),
            starts,
            latches,
            counters,
            jumps,
        }
    }

    /// Statements are numbered in order, so those inside a loop come straight after it.
    fn holds(&self, outer: SourceId, inner: SourceId) -> bool {
        self.function.sources[outer].span.contains(self.function.sources[inner].span)
    }

    /// The places that an action sets in full. If it may set one to no value, that is another effect.
    fn written<'c>(&self, action: &'c Action) -> Vec<&'c Place> {
        match action {
            Action::Store(place, _)
            | Action::Fill { place, .. }
            | Action::Define { place }
            | Action::Copy { to: place, .. } => vec![place],
            Action::Call(call) => {
                let output = |argument: &'c Argument| match argument {
                    Argument::Copy { actual, mode: Mode::Out, .. } => Some(actual),
                    _ => None,
                };
                call.arguments.iter().filter_map(output).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The cells that a write fills over all turns of the loops directly around it, and the
    /// outermost of those loops.
    fn filled(&self, place: &Place, point: Point) -> Option<(Area, SourceId)> {
        let (program, site) = (self.facts.program, point.site(self.function));
        let area = self.facts.memory.area(place).filter(|it| it.path.len() == place.path.len())?;
        let Object::Var(var) = area.object else { return None };
        let variable = program.variable(var);
        let (mut shape, mut dimension, mut used) = (variable.shape, 0, Vec::new());
        for (position, step) in place.path.iter().enumerate() {
            match (*step, &program.shapes[shape]) {
                (Step::Field { field, .. }, Shape::Record(fields)) => {
                    shape = fields.get(field as usize)?.shape
                }
                (Step::Index { index, .. }, Shape::Array { bounds, element }) => {
                    let (source, range) = *self.counters.get(&index.as_var()?)?;
                    let is_whole = range.is_none_or(|(low, high)| {
                        low.as_int()
                            .zip(high.as_int())
                            .is_some_and(|ends| bounds[dimension] == Some(ends))
                            || position == dimension
                                && variable.bounds.get(dimension) == Some(&(low, high))
                    });
                    used.push(
                        is_whole
                            .then_some(source)
                            .filter(|it| range.is_none() || !used.contains(it))?,
                    );
                    dimension += 1;
                    if dimension == bounds.len() {
                        (shape, dimension) = (*element, 0);
                    }
                }
                _ => return None,
            }
        }
        let (mut outermost, mut inner) = (site.source, point.block);
        while !used.is_empty() {
            outermost = self
                .function
                .sources
                .get(outermost)?
                .parent
                .filter(|parent| used.contains(parent))?;
            used.retain(|&source| source != outermost);
            // A filter or a predicate lets a turn go round without the body.
            let dominators = self.dominators.get_or_init(|| Dominators::new(&self.flow.graph));
            if !dominators.dominates(inner, *self.latches.get(&outermost)?.iter().min()?) {
                return None;
            }
            inner = self.starts.get(&outermost)?.block;
        }
        let next_jump = self.jumps.get(self.jumps.partition_point(|&jump| jump < outermost));
        let is_left = next_jump.is_some_and(|&jump| self.holds(outermost, jump));
        (outermost != site.source && !is_left).then_some((area, outermost))
    }
}

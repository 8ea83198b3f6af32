//! How intricately a function, with its callees, uses each cell.
//!
//! Code that works on a variable in many loops, or fills an array through several counters, keeps
//! to rules of its own that no test in sight spells out. Such a cell is *trusted*: it counts as
//! defined wherever some assignment can have come before. That depends on the text alone, and is
//! settled before any search begins.

use std::ops::Range;

use adac_ir::{
    Action, BinaryOp, BlockId, DeclaredKind, FuncId, Function, Mode, Operand, Origin, Part,
    Program, Rvalue, Site, SourceId, SourceKind, Step, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::cells::Cell;
use super::effects::{Effects, Op};
use crate::code::{self, Point};

/// What a function adds to the weight of a cell that it uses: for each `for` loop, for each other
/// loop, and for assigning the cell itself.
const FOR_LOOP: u8 = 2;
const OPEN_LOOP: u8 = 4;
const ASSIGNING: u8 = 1;

/// The least weight that is intricate. It takes loops to fill an array, so an element has more room.
const INTRICATE: u8 = 7;
const INTRICATE_ELEMENT: u8 = 9;

/// The least weight, and depth of calls, that is pervasive.
const PERVASIVE: u8 = 16;
const PERVASIVE_DEPTH: u8 = 3;

/// The least numbers of stores that scatter an array's elements.
const SCATTERING_STORES: u8 = 6;
const SCATTERING_COUNTED_STORES: u8 = 2;

/// The counts stop here, at the highest threshold, so that those of a recursive group come to rest.
const MOST: u8 = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// The sum over the function and those of its callees that read or set the cell.
    weight: u8,
    /// The part of that which lies in callees.
    weight_in_callees: u8,
    /// How many calls deep its uses go.
    depth: u8,
    /// The statements that store to an element whose index is not static.
    stores: u8,
    /// Those of them whose index has an [`Indexing`].
    counted_stores: u8,
    /// Whether the function itself sets it beside a least-so-far, within two loops or more.
    pub marks_best: bool,
}

impl Usage {
    /// Whether a caller takes it on trust that the function sets the cell before it is needed.
    pub fn is_intricate(self, is_element: bool) -> bool {
        self.weight >= if is_element { INTRICATE_ELEMENT } else { INTRICATE }
    }

    /// Whether the elements that a partly filled array has are beyond telling, even where it is declared.
    pub fn is_scattered(self) -> bool {
        self.counted_stores >= SCATTERING_COUNTED_STORES
            || self.stores >= SCATTERING_STORES
            || self.weight_in_callees >= INTRICATE_ELEMENT
    }

    /// Whether it is the state of a whole subsystem, in which even a call that comes before every
    /// assignment is trusted not to read it: such a read mostly lies on the way out after an error.
    pub fn is_pervasive(self) -> bool {
        self.weight >= PERVASIVE && self.depth >= PERVASIVE_DEPTH
    }

    fn combine(&mut self, other: Usage, operation: fn(u8, u8) -> u8) {
        self.depth = self.depth.max(operation(other.depth, 1)).min(MOST);
        self.weight = operation(self.weight, other.weight).min(MOST);
        self.weight_in_callees = operation(self.weight_in_callees, other.weight).min(MOST);
        self.stores = operation(self.stores, other.stores).min(MOST);
        self.counted_stores = operation(self.counted_stores, other.counted_stores).min(MOST);
    }
}

/// The usage of each of `count` cells. `positions` tells where those of a variable lie among them.
pub fn measure(
    context: &Context,
    id: FuncId,
    effects: &Effects,
    count: usize,
    positions: impl Fn(Var, &Range<u32>) -> Range<u32>,
) -> Vec<Usage> {
    let (program, function) = (context.facts.program, context.facts.function(id));
    let loops = loop_weight(function);
    let indexings = std::cell::LazyCell::new(|| indexings(program, function));
    let best = best_so_far(context, function);
    let mut usages = vec![Usage::default(); count];
    let mut last_store = vec![None; count];
    for effect in &effects.list {
        let is_store = matches!(
            effect.op,
            Op::Define | Op::Touch { fills: true } | Op::Carry { is_whole: false, .. }
        );
        if !is_store && !matches!(effect.op, Op::Read | Op::Update) {
            continue;
        }
        let is_own = is_store && !is_by_callee(context, function, effect.point);
        let indices = if is_own { indices(function, effect.point, effect.var) } else { Vec::new() };
        let source = Some(effect.point.site(function).source);
        let marks_best = effect.op == Op::Define && best.contains(&effect.point.block);
        for at in positions(effect.var, &effect.numbers).map(|at| at as usize) {
            let usage = &mut usages[at];
            usage.marks_best |= marks_best;
            usage.weight = usage.weight.max(loops + if is_own { ASSIGNING } else { 0 });
            if !indices.is_empty() && std::mem::replace(&mut last_store[at], source) != source {
                let counted = match indices.iter().filter_map(|index| indexings.get(index)).max() {
                    None => 0,
                    Some(Indexing::Counted) => 1,
                    Some(Indexing::Flattened | Indexing::Wrapped) => SCATTERING_COUNTED_STORES,
                };
                usage.stores = MOST.min(usage.stores + 1);
                usage.counted_stores = MOST.min(usage.counted_stores + counted);
            }
        }
    }
    // What a recursive call adds may be this very function, so it is not counted twice.
    let group_of = &context.facts.calls.group_of;
    let mut called: Vec<_> = effects.callees_usage.iter().collect();
    let key = |it: &&(Cell, FuncId, Usage)| (group_of[it.1] == group_of[id], it.0, it.1);
    called.sort_by_key(key);
    called.dedup_by_key(|it| key(it));
    for called @ &(cell, _, usage) in called {
        let operation = if key(&called).0 { u8::max } else { u8::saturating_add };
        for at in positions(cell.var, &(cell.number..cell.number + 1)) {
            usages[at as usize].combine(usage, operation);
        }
    }
    usages
}

fn loop_weight(function: &Function) -> u8 {
    let weights = function.sources.iter().map(|source| match source.kind {
        SourceKind::For => FOR_LOOP,
        SourceKind::While | SourceKind::Loop => OPEN_LOOP,
        _ => 0,
    });
    weights.fold(0, |sum, weight| MOST.min(sum + weight))
}

/// The blocks within two loops or more that give a new value to a variable which starts at the end
/// of a wide type, as a search for a minimum does.
fn best_so_far(context: &Context, function: &Function) -> FxHashSet<BlockId> {
    let is_nested = |source: SourceId| {
        let outward = std::iter::successors(function.sources.get(source), |it| {
            function.sources.get(it.parent?)
        });
        outward
            .filter(|it| matches!(it.kind, SourceKind::For | SourceKind::While | SourceKind::Loop))
            .count()
            > 1
    };
    if !function.sources.indices().any(is_nested) {
        return FxHashSet::default();
    }
    let improves = |(_, action, site): &(Point, &Action, Site)| {
        matches!(action, Action::Store(place, Operand::Var(_))
            if place.as_var().is_some_and(|var| context.facts.sentinels.contains(&var)))
            && is_nested(site.source)
    };
    code::all_actions(function).filter(improves).map(|found| found.0.block).collect()
}

fn is_by_callee(context: &Context, function: &Function, point: Point) -> bool {
    let Some(Action::Call(call)) = point.action(function) else { return false };
    let is_copied = |argument| matches!(argument, &adac_ir::Argument::Copy { .. });
    context.facts.targets(call).any(|target| context.facts.is_analysed(target))
        && !call.arguments.iter().any(is_copied)
}

/// The indices and slice bounds, other than static ones, with which an action writes to a variable.
fn indices(function: &Function, point: Point, var: Var) -> Vec<Var> {
    let (mut found, site) = (Vec::new(), point.site(function));
    let Some(action) = point.action(function) else { return found };
    action.visit(&mut |part| {
        let Part::Place(place, access) = part else { return };
        if code::root(place) == Some(var) && super::facts::is_write(access, site) {
            for step in &place.path {
                match *step {
                    Step::Index { index, .. } => found.extend(index.as_var()),
                    Step::Slice { first, last, .. } => {
                        found.extend([first, last].into_iter().filter_map(Operand::as_var));
                    }
                    Step::Field { .. } | Step::Hidden { .. } => {}
                }
            }
        }
    });
    found
}

/// How an index is computed, if not from loop parameters and constants alone.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Indexing {
    /// From a variable.
    Counted,
    /// As a product of two unknowns, as in a flat matrix.
    Flattened,
    /// From a variable that wraps round, as in a ring buffer.
    Wrapped,
}

/// That of each temporary and variable of a function that has one.
fn indexings(program: &Program, function: &Function) -> FxHashMap<Var, Indexing> {
    let is_variable = |var: Var| match program.variable(var).origin {
        Origin::Declared { kind: DeclaredKind::Parameter, .. } => {
            code::mode(program, var) != Some(Mode::In)
        }
        Origin::Declared { kind, .. } => kind == DeclaredKind::Variable,
        Origin::Temporary | Origin::Result => false,
    };
    let mut known = FxHashMap::default();
    // A counter may be stepped after its use, which takes a second look.
    for (_, action, _) in code::all_actions(function).chain(code::all_actions(function)) {
        let mut used = None;
        action.visit(&mut |part| {
            used = used.max(part.var().and_then(|var| known.get(&var).copied()))
        });
        known.extend(match action {
            Action::Store(place, _) => {
                place.as_var().zip(used.filter(|&it| it == Indexing::Wrapped))
            }
            Action::Assign(target, value) => Some(*target).zip(used.max(match value {
                Rvalue::Load(place) => {
                    code::root(place).is_some_and(is_variable).then_some(Indexing::Counted)
                }
                Rvalue::Checked(BinaryOp::Mul, Operand::Var(_), Operand::Var(_)) => {
                    Some(Indexing::Flattened)
                }
                Rvalue::Binary(BinaryOp::Mod | BinaryOp::Rem | BinaryOp::And, ..) => {
                    used.and(Some(Indexing::Wrapped))
                }
                _ => None,
            })),
            _ => None,
        });
    }
    known
}

//! One walk down the dominator tree that folds constants, numbers values, forwards loads, and
//! removes the checks and branches whose outcome is known. In SSA form.

mod algebra;
mod memory;
mod phis;
mod ranges;

pub use algebra::constant;

use crate::body::{Body, register, target};
use crate::loops::Loops;
use crate::{jumps, place};
use adac_ir::*;
use index_vec::{IndexVec, index_vec};
use memory::{Memory, Version};
use ranges::{Interval, Linear, Ranges};
use rustc_hash::FxHashMap;

struct Simplifier<'b, 'a> {
    body: &'b mut Body<'a>,
    loops: Loops,
    block: BlockId,
    /// How each register is computed, and in which block.
    definitions: IndexVec<LocalId, Option<Rvalue>>,
    homes: IndexVec<LocalId, BlockId>,
    replacements: IndexVec<LocalId, Option<Operand>>,
    /// A value holds in the blocks that its own block dominates.
    values: FxHashMap<(Rvalue, Scalar, Version), (Operand, BlockId)>,
    ranges: Ranges,
    /// The values that have been seen to arrive at each phi.
    arrivals: IndexVec<LocalId, Interval>,
    memory: Memory,
    is_done: IndexVec<BlockId, bool>,
}

pub fn run(body: &mut Body<'_>) {
    let count = body.function.locals.len();
    let (mut definitions, mut homes) = (index_vec![None; count], index_vec![BlockId::ENTRY; count]);
    for (id, block) in body.function.blocks.iter_enumerated() {
        body.phis[id].iter().for_each(|phi| homes[phi.target] = id);
        for (action, _) in block.actions() {
            match action {
                Action::Assign(var, value) => {
                    (definitions[target(*var)], homes[target(*var)]) = (Some(value.clone()), id)
                }
                Action::Call(call) => call.results.iter().for_each(|&var| homes[target(var)] = id),
                _ => {}
            }
        }
    }
    let mut ranges = Ranges::default();
    body.function.locals.iter().for_each(|variable| ranges.add(variable.scalar()));
    body.counters.clear();
    let simplifier = Simplifier {
        loops: Loops::of(body.function),
        block: BlockId::ENTRY,
        definitions,
        homes,
        replacements: index_vec![None; count],
        values: FxHashMap::default(),
        ranges,
        arrivals: index_vec![(i128::MAX, i128::MIN); count],
        memory: Memory::new(body),
        is_done: index_vec![false; body.function.blocks.len()],
        body,
    };
    simplifier.run();
}

impl Simplifier<'_, '_> {
    fn run(mut self) {
        let mut open: Vec<(BlockId, usize)> = Vec::new();
        for id in self.loops.dominators.preorder() {
            while let Some((_, mark)) = open.pop_if(|it| !self.loops.dominators.dominates(it.0, id))
            {
                self.ranges.restore(mark);
            }
            open.push((id, self.ranges.mark()));
            self.block = id;
            if self.is_reached(id) {
                self.visit_block(id);
            } else {
                self.empty(id);
            }
            self.is_done[id] = true;
        }
        self.finish();
    }

    fn empty(&mut self, id: BlockId) {
        let block = &mut self.body.function.blocks[id];
        (block.statements, block.terminator.control) = (Vec::new(), Control::Unreachable);
        self.body.phis[id].clear();
    }

    /// Whether the edge is still there.
    fn may_take(&self, from: BlockId, to: BlockId) -> bool {
        self.body.function.blocks[from].terminator.control.successors().any(|it| it == to)
    }

    fn is_reached(&self, id: BlockId) -> bool {
        let enters =
            |&from: &BlockId| !self.loops.dominators.dominates(id, from) && self.may_take(from, id);
        let is_dominator_live = |it: BlockId| {
            !matches!(self.body.function.blocks[it].terminator.control, Control::Unreachable)
        };
        self.loops.dominators.idom(id).is_none_or(|it| {
            is_dominator_live(it) && self.loops.graph.predecessors(id).iter().any(enters)
        })
    }

    /// Drops what has become unreachable, and brings the inputs of the phis up to date.
    fn finish(mut self) {
        let reachable = Dominators::new(&Graph::of(self.body.function));
        self.body
            .function
            .blocks
            .indices()
            .filter(|&id| !reachable.is_reachable(id))
            .for_each(|id| self.empty(id));
        for id in self.body.function.blocks.indices() {
            let mut phis = std::mem::take(&mut self.body.phis[id]);
            for phi in &mut phis {
                phi.inputs.retain(|it| self.may_take(it.0, id));
                phi.inputs.iter_mut().for_each(|it| it.1 = self.resolve(it.1));
            }
            self.body.phis[id] = phis;
        }
    }

    fn visit_block(&mut self, id: BlockId) {
        self.memory.enter(self.body, &self.loops, id);
        let mut entries = self.loops.graph.predecessors(id).iter().copied();
        if let Some(from) = entries.next().filter(|&first| entries.all(|it| it == first)) {
            self.enter_from(from, id);
        }
        self.phis(id);
        let mut statements = std::mem::take(&mut self.body.function.blocks[id].statements);
        statements.retain_mut(|Statement { action, .. }| {
            let stays = self.action(action);
            if stays {
                self.memory.apply(self.body, action);
                self.completed(action);
            }
            stays
        });
        let mut control = self.body.function.blocks[id].terminator.control.clone();
        if let Some(action) = self.control(&mut control) {
            self.completed(&action);
            statements
                .push(Statement { action, site: self.body.function.blocks[id].terminator.site });
        }
        let block = &mut self.body.function.blocks[id];
        (block.statements, block.terminator.control) = (statements, control);
        self.memory.leave(id);
        self.pass_on(id);
    }

    /// Learns what holds on the only edge into a block.
    fn enter_from(&mut self, from: BlockId, id: BlockId) {
        match self.body.function.blocks[from].terminator.control.clone() {
            Control::Branch { condition, then, .. } => self.assume_truth(condition, id == then),
            Control::Switch { value, cases, otherwise } if id != otherwise => {
                let mut own = cases.iter().filter(|case| case.2 == id);
                if let (Some(value), Some(first)) = (self.ranges.linear(value), own.next()) {
                    self.ranges.assume_within(value, (first.0, own.next_back().unwrap_or(first).1));
                }
            }
            Control::Attempt { action, next, .. } if id == next => self.completed(&action),
            _ => {}
        }
    }

    fn assume_truth(&mut self, condition: Operand, holds: bool) {
        let is_boolean = |this: &Self, it| {
            this.ranges.interval(it).is_some_and(|(low, high)| low >= 0 && high <= 1)
        };
        match (self.definition(condition).cloned(), holds) {
            (Some(Rvalue::Compare(test, a, b)), _) if holds || !self.body.scalar(a).is_float() => {
                self.assume(if holds { test } else { test.negated() }, a, b)
            }
            (Some(Rvalue::Unary(UnaryOp::Not, a)), _) if is_boolean(self, a) => {
                self.assume_truth(a, !holds)
            }
            (Some(Rvalue::Binary(BinaryOp::And, a, b)), true)
            | (Some(Rvalue::Binary(BinaryOp::Or, a, b)), false) => {
                self.assume_truth(a, holds);
                self.assume_truth(b, holds);
            }
            _ => {}
        }
        if let Some(condition) = self.ranges.linear(condition) {
            self.ranges.assume(
                if holds { Comparison::Ne } else { Comparison::Eq },
                condition,
                Linear::constant(0),
            );
        }
    }

    fn assume(&mut self, test: Comparison, a: Operand, b: Operand) {
        if let (Some(a), Some(b)) = (self.ranges.linear(a), self.ranges.linear(b)) {
            self.ranges.assume(test, a, b);
        }
        // Ranges cannot hold an inequality, nor anything about floats.
        if test == Comparison::Ne || self.ranges.linear(a).is_none() {
            self.remember(
                Rvalue::Compare(test, a, b),
                Scalar::BOOLEAN,
                Operand::int(1, Scalar::BOOLEAN),
            );
        }
    }

    fn decide(&self, test: Comparison, a: Operand, b: Operand) -> Option<bool> {
        let is_known = |test| {
            self.recall(&Rvalue::Compare(test, a, b), Scalar::BOOLEAN).and_then(Operand::as_int)
                == Some(1)
        };
        let is_not_null = matches!((a, b), (Operand::Address(_), Operand::Int(Packed(0), _)));
        match test {
            _ if let Some(outcome) = self.ranges.decide(test, a, b) => Some(outcome),
            Comparison::Eq | Comparison::Ne if is_not_null || is_known(Comparison::Ne) => {
                Some(test == Comparison::Ne)
            }
            _ => is_known(test).then_some(true),
        }
    }

    fn version(&self, value: &Rvalue, scalar: Scalar) -> Option<Version> {
        match value {
            Rvalue::Load(place) if self.body.is_volatile(place) => None,
            Rvalue::Load(place) => Some(self.memory.version(self.body, place, scalar)),
            Rvalue::AddressOf(place) if self.body.is_volatile(place) => None,
            Rvalue::PendingException
            | Rvalue::StackMark
            | Rvalue::StackAllocate(_)
            | Rvalue::StackRelease(_) => None,
            _ => Some(0),
        }
    }

    fn recall(&self, value: &Rvalue, scalar: Scalar) -> Option<Operand> {
        let &(known, block) =
            self.values.get(&(value.clone(), scalar, self.version(value, scalar)?))?;
        self.loops.dominators.dominates(block, self.block).then_some(known)
    }

    fn remember(&mut self, value: Rvalue, scalar: Scalar, result: Operand) {
        if let Some(version) = self.version(&value, scalar) {
            self.values.insert((value, scalar, version), (result, self.block));
        }
    }

    fn resolve(&self, mut operand: Operand) -> Operand {
        while let Some(replacement) = register(operand).and_then(|local| self.replacements[local]) {
            operand = replacement;
        }
        operand
    }

    fn update(&self, part: PartMut<'_>) {
        match part {
            PartMut::Operand(operand @ Operand::Var(_)) => {
                *operand = self.resolve(*operand);
                if let Some((only, _)) = self.ranges.interval(*operand).filter(|it| it.0 == it.1) {
                    let scalar = self.body.scalar(*operand);
                    *operand = Operand::int(scalar.wrap(only), scalar);
                }
            }
            PartMut::Place(place, _) => self.update_place(place),
            _ => {}
        }
    }

    /// Sees through a pointer to a known place, and folds constant indices into the offset.
    fn update_place(&self, place: &mut Place) {
        if let Root::Pointer(address) = place.root
            && let Some(Rvalue::AddressOf(outer @ Place { bits: None, .. })) =
                self.definition(address)
            && !self.body.is_volatile(outer)
            && !place::is_immutable(place)
        {
            place.root = outer.root;
            place.path.splice(..0, outer.path.iter().copied());
        }
        for index in 0..place.path.len() {
            // `A (I + 1)` is at a constant distance from `A (I)`.
            if let Step::Index { index: value, stride: Operand::Int(Packed(stride), _), .. } =
                place.path[index]
                && let Some(Linear { base: Some(base), offset }) = self.ranges.linear(value)
            {
                place.path[index] = place::term(self.body.operand(base), stride as i64);
                place.path.push(Step::Hidden {
                    offset: Operand::int(offset.wrapping_mul(stride), Scalar::I64),
                });
            }
        }
        place::normalize(place);
    }

    /// Simplifies an action, and returns whether it is still needed.
    fn action(&mut self, action: &mut Action) -> bool {
        action.visit_mut(&mut |part| self.update(part));
        self.body.mark_overlay(action);
        match action {
            Action::Assign(var, value) => {
                let (local, scalar) = (target(*var), self.body.scalar(Operand::Var(*var)));
                self.replacements[local] =
                    self.fold(value, scalar).or_else(|| self.recall(value, scalar));
                self.definitions[local] = Some(value.clone());
                self.replacements[local].is_none()
            }
            Action::Check(Condition::Compare(test, a, b), _) => {
                self.decide(*test, *a, *b) != Some(true)
            }
            &mut Action::Check(Condition::Within { value, low, high }, _) => {
                [(low, value), (value, high)]
                    .iter()
                    .any(|&(a, b)| self.decide(Comparison::Le, a, b) != Some(true))
            }
            Action::Copy { size, .. } | Action::Fill { size, .. } => size.as_int() != Some(0),
            Action::Call(call) => {
                if let Callee::Closure(Operand::Address(Address::Closure(id))) = call.callee {
                    call.callee = Callee::Direct(id);
                }
                true
            }
            _ => true,
        }
    }

    /// Learns what holds once an action has ended normally.
    fn completed(&mut self, action: &Action) {
        match *action {
            Action::Assign(var, ref value) => {
                self.learn(target(var), value);
                self.remember(
                    value.clone(),
                    self.body.scalar(Operand::Var(var)),
                    Operand::Var(var),
                );
            }
            Action::Store(ref place @ Place { bits: None, .. }, value) => {
                self.remember(Rvalue::Load(place.clone()), self.body.scalar(value), value);
            }
            Action::Check(
                Condition::Compare(Comparison::Ne, a, Operand::Int(Packed(0), Scalar::BOOLEAN)),
                _,
            ) => {
                self.assume_truth(a, true);
            }
            Action::Check(Condition::Compare(test, a, b), _) => self.assume(test, a, b),
            Action::Check(Condition::Within { value, low, high }, _) => {
                self.assume(Comparison::Le, low, value);
                self.assume(Comparison::Le, value, high);
            }
            _ => {}
        }
    }

    /// Simplifies a terminator. Returns its action if that can no longer raise.
    fn control(&mut self, control: &mut Control) -> Option<Action> {
        if let Control::Attempt { action, next, .. } = control {
            let (stays, next) = (self.action(action), *next);
            if stays && action.can_raise(&self.body.sharing.foreign) {
                self.memory.apply(self.body, action);
                return None;
            }
            let action = stays.then(|| action.clone());
            *control = Control::Goto(next);
            return action.inspect(|action| self.memory.apply(self.body, action));
        }
        control.visit_mut(&mut |part| self.update(part));
        if let Control::Branch { condition, then, otherwise } = control
            && let Some(&Rvalue::Unary(UnaryOp::Not, inner)) = self.definition(*condition)
        {
            (*condition, *then, *otherwise) = (inner, *otherwise, *then);
        }
        if let Control::Branch { condition: tested, .. } | Control::Switch { value: tested, .. } =
            *control
            && let Some(next) = tested.as_int().and_then(|value| jumps::taken(control, value))
        {
            *control = Control::Goto(next);
        }
        None
    }
}

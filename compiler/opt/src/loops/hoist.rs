//! Takes checks and invariant loads out of innermost loops.
//!
//! A check cannot simply be made earlier, since the turns before the failing one must still run.
//! So a *guard* in front of the loop asks whether the checks will hold on every turn. If so, the
//! loop runs without them; if not, an untouched copy runs.

use super::{Loop, Loops, add_preheaders, copy_blocks};
use crate::body::{Body, register, target};
use crate::place;
use crate::sharing::{Classes, POINTED};
use adac_ir::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most statements in a loop that is copied.
const LARGEST_COPIED: usize = 150;

pub fn hoist(body: &mut Body<'_>) {
    add_preheaders(body);
    let loops = Loops::of(body.function);
    for the_loop in loops.all.iter().filter(|it| it.is_innermost) {
        if let Some(preheader) = loops.preheader(body.function, the_loop) {
            Hoister::new(body, the_loop).run(&loops, the_loop, preheader);
        }
    }
}

/// A step of the guard.
enum Step {
    Compute(Vec<Statement>),
    /// Goes to the copy unless the Boolean holds.
    Require(Operand),
}

/// What stays in the loop before the current statement, and so may keep a load from being made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Behind {
    Nothing,
    /// It may imply that an invariant index is in range, but not that a pointer is valid.
    VaryingCheck,
    Anything,
}

struct Hoister<'b, 'a> {
    body: &'b mut Body<'a>,
    /// How often each register that is not invariant is assigned in the loop.
    assigned: FxHashMap<LocalId, usize>,
    /// The least and greatest value of registers over all turns, as invariant `I64`s.
    spans: FxHashMap<LocalId, [Operand; 2]>,
    /// How each such register that may be wanted is computed.
    pending: FxHashMap<LocalId, Rvalue>,
    stores: Vec<(Place, Option<i64>)>,
    clobbered: Classes,
    may_copy: bool,
    behind: Behind,
    guard: Vec<Step>,
    required: FxHashSet<Condition>,
}

impl<'b, 'a> Hoister<'b, 'a> {
    fn new(body: &'b mut Body<'a>, the_loop: &Loop) -> Self {
        let (mut assigned, mut stores, mut size) = (FxHashMap::default(), Vec::new(), 0);
        let mut clobbered = Classes::from(body.sharing.has_tasks) << POINTED;
        let mut has_call = false;
        for (action, _) in the_loop.blocks.iter().flat_map(|&id| body.function.blocks[id].actions())
        {
            action.visit(&mut |part| {
                if let Part::Assigned(&var) = part {
                    *assigned.entry(target(var)).or_default() += 1;
                }
            });
            stores.extend(body.written(action).map(|(place, size)| (place.clone(), size)));
            clobbered |= body.clobbers(action);
            has_call |= matches!(action, Action::Call(_));
            size += 1;
        }
        let (spans, pending, guard, required) = Default::default();
        let may_copy = size <= LARGEST_COPIED && !has_call;
        Hoister {
            body,
            assigned,
            spans,
            pending,
            stores,
            clobbered,
            may_copy,
            behind: Behind::Nothing,
            guard,
            required,
        }
    }

    fn run(mut self, loops: &Loops, the_loop: &Loop, preheader: BlockId) {
        let originals = the_loop.cloned(self.body.function);
        let leaves = |(&id, block): (&BlockId, &Block)| {
            let control = &block.terminator.control;
            let is_test = matches!(control, Control::Branch { .. } | Control::Switch { .. });
            (is_test && control.successors().any(|it| !the_loop.blocks.contains(&it))).then_some(id)
        };
        let mut ends: Vec<_> = the_loop.blocks.iter().zip(&originals).filter_map(leaves).collect();
        ends.extend(&the_loop.latches);
        for &id in &the_loop.blocks {
            let always_runs = ends.iter().all(|&end| loops.dominators.dominates(id, end));
            let mut block = self.body.function.blocks[id].clone();
            block.statements.retain_mut(|it| !self.statement(it, always_runs));
            if let Control::Attempt { action, next, .. } = &block.terminator.control {
                let mut statement =
                    Statement { action: action.clone(), site: block.terminator.site };
                let is_hoisted = self.statement(&mut statement, always_runs);
                if is_hoisted || !statement.action.can_raise(&self.body.sharing.foreign) {
                    block.terminator.control = Control::Goto(*next);
                    block.statements.extend((!is_hoisted).then_some(statement));
                }
            }
            self.body.function.blocks[id] = block;
        }
        self.install(the_loop, originals, preheader);
    }

    /// Writes the guard, and the copy of the loop if the guard can fail.
    fn install(self, the_loop: &Loop, originals: Vec<Block>, preheader: BlockId) {
        let Hoister { body, guard, required, .. } = self;
        let originals = if required.is_empty() { Vec::new() } else { originals };
        let first = copy_blocks(body, the_loop, originals, None);
        let mut current = preheader;
        for step in guard {
            match step {
                Step::Compute(code) => body.function.blocks[current].statements.extend(code),
                Step::Require(condition) => {
                    let then =
                        body.add_block(Vec::new(), Control::Goto(the_loop.header), Site::NOWHERE);
                    let control = Control::Branch { condition, then, otherwise: first };
                    body.function.blocks[std::mem::replace(&mut current, then)]
                        .terminator
                        .control = control;
                }
            }
        }
    }

    fn is_invariant(&self, operand: Operand) -> bool {
        register(operand).is_none_or(|local| !self.assigned.contains_key(&local))
    }

    fn reads_only_invariants(&self, action: &Action) -> bool {
        let mut holds = true;
        action.visit(&mut |part| {
            holds &= !matches!(part, Part::Operand(&it) if !self.is_invariant(it))
        });
        holds
    }

    /// Returns whether the statement has left the loop.
    fn statement(&mut self, statement: &mut Statement, always_runs: bool) -> bool {
        let is_invariant = self.reads_only_invariants(&statement.action);
        match &mut statement.action {
            Action::Check(condition, _)
                if self.may_copy && self.guard_check(*condition, always_runs) =>
            {
                return true;
            }
            Action::Assign(var, value) if self.assigned.get(&target(*var)) == Some(&1) => {
                let local = target(*var);
                if let Rvalue::Checked(op, a, b) = *value
                    && self.may_copy
                    && always_runs
                    && self.span_of(local, &Rvalue::Binary(op, a, b)).is_some()
                {
                    *value = Rvalue::Binary(op, a, b);
                }
                if is_invariant && self.can_move(local, value, always_runs) {
                    self.assigned.remove(&local);
                    self.guard.push(Step::Compute(vec![statement.clone()]));
                    return true;
                }
                self.pending.insert(local, value.clone());
            }
            _ => {}
        }
        if matches!(statement.action, Action::Call(_))
            || statement.action.can_raise(&self.body.sharing.foreign)
        {
            let is_varying = !is_invariant && !matches!(statement.action, Action::Call(_));
            self.behind =
                self.behind.max(if is_varying { Behind::VaryingCheck } else { Behind::Anything });
        }
        statement.action.visit_mut(&mut |part| {
            if let PartMut::Place(place, _) = part {
                self.put_invariants_first(place);
            }
        });
        false
    }

    /// Lets Cranelift compute the invariant part of an address once.
    fn put_invariants_first(&self, place: &mut Place) {
        let count = place::parts(place).0.len();
        place.path[..count].sort_by_key(
            |step| matches!(*step, adac_ir::Step::Index { index, .. } if !self.is_invariant(index)),
        );
    }

    fn can_move(&self, local: LocalId, value: &Rvalue, always_runs: bool) -> bool {
        match value {
            // The register of a phi is read before the loop sets it.
            Rvalue::Use(_) => false,
            Rvalue::Binary(BinaryOp::Div | BinaryOp::Rem | BinaryOp::Mod, _, divisor) => {
                self.body.scalar(*divisor).is_float() || divisor.as_int().is_some_and(|it| it > 0)
            }
            Rvalue::Unary(..) | Rvalue::Binary(..) | Rvalue::Compare(..) | Rvalue::Convert(_) => {
                true
            }
            Rvalue::Reinterpret(_) | Rvalue::Select(..) | Rvalue::AddressOf(_) => true,
            Rvalue::Load(place) => {
                let is_fixed = place::fixed_offset(place).is_some();
                let is_safe = is_fixed && matches!(place.root, Root::Var(_));
                let tolerated = if is_fixed { Behind::VaryingCheck } else { Behind::Nothing };
                (is_safe || (always_runs && self.behind <= tolerated))
                    && self.is_unchanged(place, self.body.scalar_of_local(local))
            }
            _ => false,
        }
    }

    fn is_unchanged(&self, place: &Place, scalar: Scalar) -> bool {
        let (class, size) = (self.body.class(place), Some(scalar.bytes().into()));
        let misses = |(other, other_size): &(Place, Option<i64>)| {
            self.body.class(other) != class
                || place::are_disjoint((place, size), (other, *other_size))
        };
        place::is_immutable(place)
            || (self.clobbered >> class & 1 == 0 && self.stores.iter().all(misses))
    }

    fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        if let Some(constant) = crate::simplify::constant(&value, scalar) {
            return constant;
        }
        let mut code = Vec::new();
        let result = self.body.compute(&mut code, Site::NOWHERE, scalar, value);
        self.guard.push(Step::Compute(code));
        result
    }

    fn require(&mut self, test: Comparison, a: Operand, b: Operand) {
        let is_plain = crate::simplify::constant(&Rvalue::Compare(test, a, b), Scalar::BOOLEAN)
            .and_then(Operand::as_int)
            == Some(1);
        if !is_plain && self.required.insert(Condition::Compare(test, a, b)) {
            let holds = self.compute(Scalar::BOOLEAN, Rvalue::Compare(test, a, b));
            self.guard.push(Step::Require(holds));
        }
    }

    /// Moves a check into the guard, if it can.
    fn guard_check(&mut self, condition: Condition, always_runs: bool) -> bool {
        match condition {
            Condition::Compare(test, a, b)
                if always_runs && self.is_invariant(a) && self.is_invariant(b) =>
            {
                self.require(test, a, b);
            }
            Condition::Within { value, low, high }
                if self.is_invariant(low) && self.is_invariant(high) =>
            {
                // What only some turns compute, such as `I - 1`, is often out of range on others.
                let is_likely =
                    always_runs || self.is_invariant(value) || self.counter(value).is_some();
                let Some([least, greatest]) = is_likely.then(|| self.span(value)).flatten() else {
                    return false;
                };
                let (low, high) = (self.widen(low), self.widen(high));
                self.require(Comparison::Ge, least, low);
                self.require(Comparison::Le, greatest, high);
            }
            _ => return false,
        }
        true
    }

    fn widen(&mut self, value: Operand) -> Operand {
        let known = register(value).and_then(|local| self.spans.get(&local));
        let wide = known
            .map(|span| span[0])
            .unwrap_or_else(|| self.compute(Scalar::I64, Rvalue::Convert(value)));
        self.spans.extend(register(value).map(|local| (local, [wide; 2])));
        wide
    }

    fn counter(&self, value: Operand) -> Option<[Operand; 2]> {
        let &(_, low, high) = self.body.counters.iter().find(|it| Some(it.0) == register(value))?;
        (self.is_invariant(low) && self.is_invariant(high)).then_some([low, high])
    }

    fn span(&mut self, value: Operand) -> Option<[Operand; 2]> {
        let scalar = self.body.scalar(value);
        if scalar.is_float() || (scalar.bits() > 32 && scalar != Scalar::I64) {
            return None;
        }
        if self.is_invariant(value) {
            return Some([self.widen(value); 2]);
        }
        let local = register(value)?;
        if let Some(&span) = self.spans.get(&local) {
            return Some(span);
        }
        if let Some(bounds) = self.counter(value) {
            return Some(bounds.map(|bound| self.widen(bound)));
        }
        let computed = self.pending.remove(&local)?;
        self.span_of(local, &computed)
    }

    /// The span of an operation, which the guard then requires to be exact.
    fn span_of(&mut self, local: LocalId, value: &Rvalue) -> Option<[Operand; 2]> {
        let scalar = self.body.scalar_of_local(local);
        if !scalar.is_signed() || scalar.bits() > 32 {
            return None;
        }
        let [least, greatest] = match *value {
            Rvalue::Convert(a) => self.span(a)?,
            Rvalue::Binary(op @ (BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul), a, b) => {
                let ([a_low, a_high], [b_low, b_high]) = (self.span(a)?, self.span(b)?);
                let mut apply = |op, a, b| self.compute(Scalar::I64, Rvalue::Binary(op, a, b));
                match op {
                    BinaryOp::Add => [apply(op, a_low, b_low), apply(op, a_high, b_high)],
                    BinaryOp::Sub => [apply(op, a_low, b_high), apply(op, a_high, b_low)],
                    _ if a_low != a_high && b_low != b_high => return None,
                    _ => {
                        let (first, last) = (apply(op, a_low, b_low), apply(op, a_high, b_high));
                        [apply(BinaryOp::Min, first, last), apply(BinaryOp::Max, first, last)]
                    }
                }
            }
            _ => return None,
        };
        let (low, high) = scalar.range();
        self.require(Comparison::Ge, least, Operand::int(low, Scalar::I64));
        self.require(Comparison::Le, greatest, Operand::int(high, Scalar::I64));
        self.spans.insert(local, [least, greatest]);
        Some([least, greatest])
    }
}

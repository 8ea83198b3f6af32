//! Writes the guard and the vector loop.

use super::plan::{Course, Plan};
use super::{Counted, VECTOR_BYTES};
use crate::body::{Body, register, target};
use crate::place;
use adac_ir::BinaryOp::*;
use adac_ir::*;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

pub(super) struct Writer<'w, 'a> {
    body: &'w mut Body<'a>,
    counted: &'w Counted,
    plan: &'w Plan,
    /// The statements of the block being written.
    code: Vec<Statement>,
    /// Those that run once before the vector loop, when it is the one being written.
    setup: Vec<Statement>,
    /// What stands for the registers of the loop in the new blocks.
    values: FxHashMap<LocalId, Operand>,
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(body: &'w mut Body<'a>, counted: &'w Counted, plan: &'w Plan) -> Self {
        let (code, setup, values) = Default::default();
        Writer { body, counted, plan, code, setup, values }
    }

    /// Returns the first new block. All ways out lead to `header`.
    pub fn write(mut self, header: BlockId) -> BlockId {
        let [start, guard, turn, finish] =
            [(); 4].map(|()| self.body.add_block(Vec::new(), Control::Goto(header), Site::NOWHERE));
        let carrier = self.body.operand(self.counted.carrier);

        let is_ahead = self.test(Comparison::Lt, carrier, self.counted.last);
        let (remaining, has_vector) = self.remaining(carrier);
        let enters = self.binary(And, is_ahead, has_vector);
        self.end(start, enters, guard, header);

        let is_safe = self.guard(remaining);
        self.setup = std::mem::take(&mut self.code);
        let totals = self.turn();
        let lanes = Operand::int(self.lanes().into(), self.body.scalar(carrier));
        let next = self.binary(Add, carrier, lanes);
        self.assign(self.counted.carrier, Rvalue::Use(next));
        let goes_on = self.remaining(next).1;
        self.end(turn, goes_on, turn, finish);
        self.code = std::mem::take(&mut self.setup);
        self.end(guard, is_safe, turn, header);

        totals.into_iter().for_each(|(carrier, shares)| self.gather(carrier, shares));
        self.body.function.blocks[finish].statements = self.code;
        start
    }

    fn lanes(&self) -> u32 {
        VECTOR_BYTES / self.plan.width
    }

    fn end(&mut self, block: BlockId, condition: Operand, then: BlockId, otherwise: BlockId) {
        let block = &mut self.body.function.blocks[block];
        block.statements = std::mem::take(&mut self.code);
        block.terminator.control = Control::Branch { condition, then, otherwise };
    }

    fn compute(&mut self, scalar: Scalar, value: Rvalue) -> Operand {
        self.body.compute(&mut self.code, Site::NOWHERE, scalar, value)
    }

    fn assign(&mut self, local: LocalId, value: Rvalue) {
        self.emit(Action::Assign(self.body.var(local), value));
    }

    fn emit(&mut self, action: Action) {
        self.code.push(Statement { action, site: Site::NOWHERE });
    }

    fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        self.compute(self.body.scalar(left), Rvalue::Binary(op, left, right))
    }

    fn test(&mut self, test: Comparison, left: Operand, right: Operand) -> Operand {
        self.compute(Scalar::BOOLEAN, Rvalue::Compare(test, left, right))
    }

    /// The turns from `counter` up to the last, which is not counted; and whether they fill a vector.
    fn remaining(&mut self, counter: Operand) -> (Operand, Operand) {
        let unsigned = Scalar::integer(self.body.scalar(counter).bits(), false);
        let turns = self.compute(unsigned, Rvalue::Binary(Sub, self.counted.last, counter));
        (turns, self.test(Comparison::Ge, turns, Operand::int(self.lanes().into(), unsigned)))
    }

    fn renamed(&self, operand: Operand) -> Operand {
        register(operand).and_then(|it| self.values.get(&it)).copied().unwrap_or(operand)
    }

    fn renamed_place(&self, place: &Place) -> Place {
        let mut place = place.clone();
        place.for_each_operand_mut(|it| *it = self.renamed(*it));
        place
    }

    /// Computes a register as the loop does, for the first turn of a vector.
    fn repeat(&mut self, local: LocalId, value: &Rvalue) {
        let mut value = value.clone();
        value.visit_mut(&mut |part| {
            if let PartMut::Operand(it) = part {
                *it = self.renamed(*it);
            }
        });
        let copy = self.compute(self.body.scalar_of_local(local), value);
        self.values.insert(local, copy);
    }

    /// Works out the uniform values and the first addresses, and gives whether vectors are safe.
    fn guard(&mut self, remaining: Operand) -> Operand {
        let Writer { counted, plan, .. } = *self;
        self.values.insert(counted.counter, self.body.operand(counted.carrier));
        for statement in &counted.statements {
            if let Action::Assign(var, value) = &statement.action
                && let Some(Course::Uniform | Course::Rising) = plan.courses.get(&target(*var))
            {
                self.repeat(target(*var), value);
            }
        }
        let word = |value: u32| Operand::int(value.into(), Scalar::ADDRESS);
        let mut is_safe = Operand::int(1, Scalar::BOOLEAN);
        for &(store, other) in &plan.tests {
            let [from, to] = [store, other].map(|it| {
                let place = self.renamed_place(&plan.touches[it].place);
                self.compute(Scalar::ADDRESS, Rvalue::AddressOf(place))
            });
            let (distance, other) = (self.binary(Sub, to, from), &plan.touches[other]);
            // The other touch must start at least `before` bytes before the store, or `after` past it.
            let (before, after) = if other.is_uniform {
                let turns = self.compute(Scalar::ADDRESS, Rvalue::Convert(remaining));
                (other.bytes, self.binary(Mul, turns, word(plan.width)))
            } else {
                (VECTOR_BYTES, word(VECTOR_BYTES))
            };
            let [shifted, window] =
                [distance, after].map(|it| self.binary(Add, it, word(before - 1)));
            let mut is_apart = self.test(Comparison::Ge, shifted, window);
            if !other.is_uniform {
                let is_same = self.test(Comparison::Eq, distance, word(0));
                is_apart = self.binary(Or, is_apart, is_same);
            }
            is_safe = self.binary(And, is_safe, is_apart);
        }
        is_safe
    }

    fn vector_of(&self, operand: Operand) -> Scalar {
        self.body.scalar(operand).vector().expect("the plan found lanes for it")
    }

    /// An operand as a vector. One that is the same on every turn is spread before the loop.
    fn spread(&mut self, operand: Operand) -> Operand {
        let value = self.renamed(operand);
        if let Scalar::Vector(_) = self.body.scalar(value) {
            return value;
        }
        let vector = self.vector_of(value);
        self.body.compute(&mut self.setup, Site::NOWHERE, vector, Rvalue::Convert(value))
    }

    /// Writes the work of one vector. Gives the vector of each running total, by its carrier.
    fn turn(&mut self) -> IndexMap<LocalId, LocalId> {
        let Writer { counted, plan, .. } = *self;
        let mut totals = IndexMap::new();
        for &carrier in plan.totals.keys() {
            let zeros = self.spread(Operand::int(0, self.body.scalar_of_local(carrier)));
            self.values.insert(carrier, zeros);
            totals.extend(register(zeros).map(|shares| (carrier, shares)));
        }
        for statement in &counted.statements {
            match statement.action {
                Action::Store(ref place, value) => {
                    let value = self.spread(value);
                    self.emit(Action::Store(self.renamed_place(place), value));
                }
                Action::Assign(var, ref value) => match (plan.courses.get(&target(var)), value) {
                    (Some(Course::Uniform), _) => {}
                    (Some(Course::Rising), _) => self.repeat(target(var), value),
                    (None, &Rvalue::Use(total)) => {
                        self.assign(totals[&target(var)], Rvalue::Use(self.renamed(total)))
                    }
                    _ => self.in_lanes(target(var), value),
                },
                _ => unreachable!("a counted loop only assigns and stores"),
            }
        }
        totals
    }

    fn in_lanes(&mut self, local: LocalId, value: &Rvalue) {
        let value = match *value {
            Rvalue::Load(ref place) => Rvalue::Load(self.renamed_place(place)),
            Rvalue::Use(from) | Rvalue::Convert(from) => Rvalue::Use(self.spread(from)),
            Rvalue::Unary(op, operand) => Rvalue::Unary(op, self.spread(operand)),
            Rvalue::Binary(op, a, b) => Rvalue::Binary(op, self.spread(a), self.spread(b)),
            _ => unreachable!("the plan allows no other"),
        };
        let vector = self.compute(self.vector_of(self.body.operand(local)), value);
        self.values.insert(local, vector);
    }

    /// Adds the shares of a running total to its carrier.
    fn gather(&mut self, carrier: LocalId, shares: LocalId) {
        let (scalar, op) = (self.body.scalar_of_local(carrier), self.plan.totals[&carrier]);
        let buffer = Place::from(self.body.buffer(VECTOR_BYTES));
        self.emit(Action::Store(buffer.clone(), self.body.operand(shares)));
        for lane in 0..self.lanes() {
            let place = place::shifted(&buffer, (lane * self.plan.width).into());
            let share = self.compute(scalar, Rvalue::Load(place));
            self.assign(carrier, Rvalue::Binary(op, self.body.operand(carrier), share));
        }
    }
}

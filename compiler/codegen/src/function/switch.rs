//! Multi-way branches: jump tables where the cases are dense, binary search elsewhere.

use super::Translator;
use crate::emitter::machine_type;
use adac_ir::{BlockId, Comparison, Operand, Scalar};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder, JumpTableData, Value, types};

type Case = (i128, i128, BlockId);

const FEWEST_TABLE_CASES: usize = 4;
const MOST_TABLE_ENTRIES_PER_CASE: i128 = 16;

#[derive(Clone, Copy)]
struct Selector {
    value: Value,
    scalar: Scalar,
    otherwise: ir::Block,
}

impl Translator<'_, '_> {
    pub(super) fn switch(&mut self, value: Operand, cases: &[Case], otherwise: BlockId) {
        let (scalar, otherwise) = (self.scalar_of(value), self.blocks[otherwise]);
        let selector = Selector { value: self.operand(value), scalar, otherwise };
        let (least, greatest) = scalar.range();
        let possible: Vec<Case> = (cases.iter())
            .map(|&(low, high, target)| (low.max(least), high.min(greatest), target))
            .filter(|(low, high, _)| low <= high)
            .collect();
        self.search(selector, &possible);
    }

    fn search(&mut self, selector: Selector, cases: &[Case]) {
        if cases.len() < FEWEST_TABLE_CASES {
            for &(low, high, target) in cases {
                let matches = self.is_between(selector, low, high);
                self.e.exit_if(matches, self.blocks[target]);
            }
            self.e.ins().jump(selector.otherwise, &[]);
            return;
        }
        let (low, high) = (cases[0].0, cases[cases.len() - 1].1);
        if high.saturating_sub(low) < MOST_TABLE_ENTRIES_PER_CASE * cases.len() as i128 {
            return self.table(selector, cases, low, high);
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let pivot = self.e.integer(machine_type(selector.scalar), upper[0].0);
        let is_lower = self.test(Comparison::Lt, selector.value, pivot, selector.scalar);
        let (first, second) = (self.e.create_block(), self.e.create_block());
        self.e.ins().brif(is_lower, first, &[], second, &[]);
        for (block, half) in [(first, lower), (second, upper)] {
            self.e.enter(block);
            self.search(selector, half);
        }
    }

    /// The selector less `low`, which wraps to a great unsigned number if it is below.
    fn position(&mut self, selector: Selector, low: i128) -> Value {
        if low == 0 {
            return selector.value;
        }
        let low = self.e.integer(machine_type(selector.scalar), low);
        self.e.ins().isub(selector.value, low)
    }

    fn is_between(&mut self, selector: Selector, low: i128, high: i128) -> Value {
        let ty = machine_type(selector.scalar);
        if low == high {
            let only = self.e.integer(ty, low);
            return self.e.ins().icmp(IntCC::Equal, selector.value, only);
        }
        let (position, last) =
            (self.position(selector, low), self.e.integer(ty, high.wrapping_sub(low)));
        self.e.ins().icmp(IntCC::UnsignedLessThanOrEqual, position, last)
    }

    fn table(&mut self, selector: Selector, cases: &[Case], low: i128, high: i128) {
        let position = self.position(selector, low);
        if selector.scalar.bits() > 32 {
            let last = self.e.integer(machine_type(selector.scalar), high - low);
            let beyond = self.e.ins().icmp(IntCC::UnsignedGreaterThan, position, last);
            self.e.exit_if(beyond, selector.otherwise);
        }
        let index = self.e.resize(position, false, types::I32);
        let mut targets = vec![selector.otherwise; (high - low) as usize + 1];
        for &(first, last, target) in cases {
            targets[(first - low) as usize..=(last - low) as usize].fill(self.blocks[target]);
        }
        let mut edge = |block| self.e.func.dfg.block_call(block, &[]);
        let (default, entries) =
            (edge(selector.otherwise), Vec::from_iter(targets.into_iter().map(edge)));
        let table = self.e.create_jump_table(JumpTableData::new(default, &entries));
        self.e.ins().br_table(index, table);
    }
}

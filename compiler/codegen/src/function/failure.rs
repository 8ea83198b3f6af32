//! Checks, raises and the way out of a function for an exception.
//!
//! A failed check loads its site and jumps to a cold block that it shares with all the checks of
//! its kind under the same handler.

use super::Translator;
use crate::emitter::{ADDRESS, Values, machine_type};
use adac_ir::{BlockId, Comparison, Condition, Failure, Operand, Scalar};
use adac_runtime::abi::{Check, Context, Number, Site};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, BlockArg, InstBuilder, Value, types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::mem::offset_of;

/// The register allocator takes time in the square of the edges into a block with parameters.
const MOST_SITES_SHARING: usize = 32;

/// What a shared block tells the runtime. Its first parameter is the site.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Report {
    Check(Check),
    /// Also takes the value and the bounds.
    Bounds(Check, Number),
    /// An exception that is already pending came out of a call.
    Locate,
}

/// The blocks that come after the body.
#[derive(Default)]
pub struct Exits {
    shared: Vec<(Report, Option<BlockId>, ir::Block)>,
    /// The latest shared block of each kind, and how many sites use it.
    open: FxHashMap<(Report, Option<BlockId>), (ir::Block, usize)>,
    stubs: Vec<Stub>,
    propagate: Option<ir::Block>,
    /// In a huge function, where a check leaves its value and bounds for its stub.
    details: Option<ir::StackSlot>,
}

/// Passes one site's details to a shared block, so that the usual path does not compute them.
struct Stub {
    block: ir::Block,
    shared: ir::Block,
    site: Site,
    numbers: SmallVec<[Detail; 3]>,
}

#[derive(Clone, Copy)]
enum Detail {
    Constant(i128),
    Value(Value, Scalar),
    Stored(ir::StackSlot, i32),
}

fn check_of(failure: Failure) -> Check {
    match failure {
        Failure::Access => Check::Access,
        Failure::Discriminant => Check::Discriminant,
        Failure::Division => Check::Division,
        Failure::Index => Check::Index,
        Failure::Length => Check::Length,
        Failure::Overflow => Check::Overflow,
        Failure::Range => Check::Range,
        Failure::Tag => Check::Tag,
        Failure::Accessibility => Check::Accessibility,
        Failure::Elaboration => Check::Elaboration,
        Failure::MissingReturn => Check::MissingReturn,
        Failure::Program => Check::Program,
        Failure::Storage => Check::Storage,
    }
}

impl Translator<'_, '_> {
    /// Where control goes with an exception pending.
    pub(super) fn exception_target(&mut self) -> ir::Block {
        match self.handler {
            Some(handler) => self.blocks[handler],
            None => *self.exits.propagate.get_or_insert_with(|| self.e.cold_block()),
        }
    }

    fn stub(&mut self, report: Report, site: Site, numbers: &[Detail]) -> ir::Block {
        let key = (report, self.handler);
        let open = self.exits.open.get(&key).copied().filter(|it| it.1 < MOST_SITES_SHARING);
        let (shared, users) = open.unwrap_or_else(|| {
            let block = self.e.cold_block();
            for _ in 0..=numbers.len() {
                self.e.append_block_param(block, types::I64);
            }
            self.exits.shared.push((report, self.handler, block));
            (block, 0)
        });
        self.exits.open.insert(key, (shared, users + 1));
        let block = self.e.cold_block();
        self.exits.stubs.push(Stub { block, shared, site, numbers: numbers.into() });
        block
    }

    fn failure(&mut self, check: Check) -> ir::Block {
        self.stub(Report::Check(check), self.e.plan.site(self.span), &[])
    }

    /// Ends the block with a failed check.
    pub(super) fn fail(&mut self, check: Check) {
        let failure = self.failure(check);
        self.e.ins().jump(failure, &[]);
    }

    pub(super) fn fail_if(&mut self, condition: Value, check: Check) {
        let failure = self.failure(check);
        self.e.exit_if(condition, failure);
    }

    /// Follows a call. `locate` places here an exception that has no place in the user's source.
    pub(super) fn leave_if_pending(&mut self, locate: bool) {
        let site = if locate { self.e.plan.site(self.span) } else { Site::UNKNOWN };
        let exit = match site {
            Site::UNKNOWN => self.exception_target(),
            site => self.stub(Report::Locate, site, &[]),
        };
        let pending = self.e.load_context(offset_of!(Context, pending));
        self.e.exit_if(pending, exit);
    }

    pub(super) fn check(&mut self, condition: Condition, failure: Failure) {
        match condition {
            Condition::Compare(test, left, right) => {
                let (a, b) = (self.operand(left), self.operand(right));
                let fails = self.test_fails(test, a, b, self.scalar_of(left));
                self.fail_if(fails, check_of(failure));
            }
            Condition::Within { value, low, high } => {
                self.within(value, low, high, check_of(failure))
            }
        }
    }

    fn within(&mut self, subject: Operand, low: Operand, high: Operand, check: Check) {
        let scalar = self.scalar_of(subject);
        let operands = [subject, low, high];
        let values @ [value, least, greatest] = operands.map(|operand| self.operand(operand));
        let number = match scalar {
            Scalar::F32 => Number::Single,
            Scalar::F64 => Number::Double,
            _ if scalar.is_signed() => Number::Signed,
            _ => Number::Unsigned,
        };
        let failure = if scalar.bits() > 64 {
            self.failure(check)
        } else {
            let details = [0, 1, 2].map(|index| match operands[index].as_int() {
                Some(constant) => Detail::Constant(constant),
                None => self.keep_detail(Detail::Value(values[index], scalar), index),
            });
            self.stub(Report::Bounds(check, number), self.e.plan.site(self.span), &details)
        };

        let is_narrow = scalar.bits() <= 64;
        let tests_low = !(is_narrow && low.as_int().is_some_and(|low| low <= scalar.range().0));
        let tests_high = !(is_narrow && high.as_int().is_some_and(|high| high >= scalar.range().1));
        if let (Some(low), Some(high)) = (low.as_int(), high.as_int())
            && is_narrow
            && low <= high
            && tests_low == tests_high
        {
            let position = if low == 0 { value } else { self.e.ins().isub(value, least) };
            let last = self.e.integer(machine_type(scalar), high - low);
            let outside = self.e.ins().icmp(IntCC::UnsignedGreaterThan, position, last);
            return self.e.exit_if(outside, failure);
        }
        if tests_low {
            let below = self.test_fails(Comparison::Ge, value, least, scalar);
            self.e.exit_if(below, failure);
        }
        if tests_high {
            let above = self.test_fails(Comparison::Le, value, greatest, scalar);
            self.e.exit_if(above, failure);
        }
    }

    pub(super) fn raise(&mut self, exception: Operand, message: Option<(Operand, Operand)>) {
        let (text, length) = message.unwrap_or((Operand::bytes(0), Operand::int(-1, Scalar::I64)));
        let site = Operand::bytes(self.e.plan.site(self.span).0);
        let arguments = [exception, site, text, length].map(|operand| self.word(operand));
        self.e.call_helper("adac_raise", &arguments, &[]);
        let exit = self.exception_target();
        self.e.ins().jump(exit, &[]);
    }

    /// Fills the blocks that the body has jumped to.
    pub(super) fn emit_exits(&mut self) {
        for Stub { block, shared, site, numbers } in std::mem::take(&mut self.exits.stubs) {
            self.e.enter(block);
            let details = std::iter::once(Detail::Constant(site.0.into())).chain(numbers);
            let arguments: SmallVec<[BlockArg; 4]> =
                details.map(|detail| self.detail(detail).into()).collect();
            self.e.ins().jump(shared, &arguments);
        }
        for (report, handler, block) in std::mem::take(&mut self.exits.shared) {
            self.e.enter(block);
            let mut arguments: Values = self.e.block_params(block).into();
            let (helper, codes): (_, &[u8]) = match report {
                Report::Check(check) => ("adac_check_failed", &[check as u8]),
                Report::Bounds(check, kind) => {
                    ("adac_bounds_check_failed", &[check as u8, kind as u8])
                }
                Report::Locate => ("adac_locate_exception", &[]),
            };
            arguments
                .insert_many(1, codes.iter().map(|&code| self.e.integer(types::I32, code.into())));
            self.e.call_helper(helper, &arguments, &[]);
            self.handler = handler;
            let exit = self.exception_target();
            self.e.ins().jump(exit, &[]);
        }
        if let Some(block) = self.exits.propagate {
            self.e.enter(block);
            let results = self.e.func.signature.returns.clone();
            let zeros: Values =
                results.iter().map(|result| self.e.zero(result.value_type)).collect();
            self.leave(&zeros);
        }
    }

    pub(super) fn pass_details_in_memory(&mut self) {
        let data = ir::StackSlotData::new(ir::StackSlotKind::ExplicitSlot, 3 * 8, 3);
        self.exits.details = Some(self.e.create_sized_stack_slot(data));
    }

    fn keep_detail(&mut self, detail: Detail, index: usize) -> Detail {
        let Some(slot) = self.exits.details else { return detail };
        let (word, offset) = (self.detail(detail), 8 * index as i32);
        self.e.ins().stack_store(ADDRESS, word, slot, offset);
        Detail::Stored(slot, offset)
    }

    fn detail(&mut self, detail: Detail) -> Value {
        match detail {
            Detail::Stored(slot, offset) => {
                self.e.ins().stack_load(ADDRESS, types::I64, slot, offset)
            }
            Detail::Constant(value) => self.e.integer(types::I64, value),
            Detail::Value(value, scalar) => {
                let bits = self.e.reinterpret(value, machine_type(scalar).as_int());
                self.e.resize(bits, scalar.is_signed(), types::I64)
            }
        }
    }
}

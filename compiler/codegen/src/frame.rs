//! The part of a function's stack frame that has an address.
//!
//! It holds, in order: the function's own static link, the closures of its nested functions, and
//! the variables that are composite, aliased or seen by a nested function. The static link of a
//! nested function is the address of its parent's frame.

use crate::plan::{Captures, Summary};
use adac_ir::{FuncId, Function, LocalId, Sharing, Storage, Variable};
use index_vec::{IndexVec, index_vec};

/// A closure is the address of the code, then the static link.
pub const CLOSURE_LINK_OFFSET: i64 = 8;
pub const CLOSURE_SIZE: u64 = 16;

pub const STACK_ALIGN: u64 = 16;

/// A larger frame could step over the stack's reserve, and so is taken from its other end.
const LARGEST_ORDINARY_FRAME: u64 = adac_runtime::abi::STACK_RESERVE as u64 / 8;

pub struct Frame {
    /// Whether the function takes a static link, which it keeps at offset 0.
    pub has_link: bool,
    /// Whether anything lies in it, or a nested function may follow its link.
    pub is_used: bool,
    pub size: u64,
    pub align: u64,
    /// For an indirect variable, the offset of the word that holds its address.
    pub offsets: IndexVec<LocalId, Option<u64>>,
    closures: Vec<FuncId>,
}

/// The size and alignment of a variable's own storage.
pub fn footprint(variable: &Variable) -> (u64, u64) {
    match variable.storage {
        Storage::Scalar(scalar) => (scalar.bytes().into(), scalar.bytes().into()),
        Storage::Memory { size, align } => (size, u64::from(align).max(1)),
        Storage::Indirect => (8, 8),
    }
}

impl Frame {
    pub fn new(function: &Function, own: &Summary, captures: &Captures, has_link: bool) -> Frame {
        let locals = &function.locals;
        let must_be_in_memory = |variable: &Variable| match variable.storage {
            Storage::Scalar(_) => matches!(variable.sharing, Sharing::Volatile | Sharing::External),
            Storage::Memory { .. } | Storage::Indirect => false,
        };
        let mut members: Vec<LocalId> = (own.addressed.iter().copied())
            .filter(|&local| locals[local].storage != Storage::Indirect)
            .chain(captures.locals.iter().copied())
            .chain(locals.indices().filter(|&id| must_be_in_memory(&locals[id])))
            .collect();
        // Small ones first, for short displacements.
        members.sort_unstable_by_key(|&local| (footprint(&locals[local]), local));
        members.dedup();
        let mut closures = captures.closures.clone();
        closures.sort_unstable();
        closures.dedup();

        let (mut size, mut align) = (8 + CLOSURE_SIZE * closures.len() as u64, 8);
        let mut offsets = index_vec![None; locals.len()];
        for local in members {
            let (bytes, alignment) = footprint(&locals[local]);
            let offset = size.next_multiple_of(alignment);
            offsets[local] = Some(offset);
            // No stack is this large, so a frame that reaches the cap raises Storage_Error.
            size = offset.saturating_add(bytes).min(1 << 48);
            align = align.max(alignment);
        }
        let is_used = size > 8 || captures.is_linked_to;
        Frame { has_link, is_used, size, align, offsets, closures }
    }

    pub fn is_large(&self) -> bool {
        self.size + self.align > LARGEST_ORDINARY_FRAME
    }

    /// The bytes that a large frame takes, with room to align it.
    pub fn large_size(&self) -> i64 {
        (self.size + self.align).next_multiple_of(STACK_ALIGN) as i64
    }

    pub fn closure_offset(&self, nested: FuncId) -> u64 {
        let position = self.closures.binary_search(&nested).expect("the plan saw its closure");
        8 + CLOSURE_SIZE * position as u64
    }
}

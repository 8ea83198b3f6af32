//! Which functions check for stack overflow, and which can leave with an exception.
//!
//! Every cycle of calls has a function that checks, and the frames between two checks fit in the
//! stack's reserve.

use crate::plan::{Plan, Summary};
use adac_ir::FuncId;
use adac_runtime::abi::STACK_RESERVE;
use index_vec::{IndexVec, index_vec};

const MOST_UNCHECKED_BYTES: u64 = STACK_RESERVE as u64 / 8;
/// Generous allowances for what Cranelift adds to a frame.
const BYTES_PER_FRAME: u64 = 256;
const BYTES_PER_LOCAL: u64 = 16;

#[derive(Clone, Copy, Default)]
pub struct Conduct {
    pub checks_stack: bool,
    pub raises: bool,
    /// How far below its caller's frame it may go before a check; `None` until that is known.
    depth: Option<u64>,
}

/// `indirect` lists the functions that can be called through their address.
pub fn find(
    plan: &Plan<'_>,
    summaries: &IndexVec<FuncId, Summary>,
    indirect: &[FuncId],
) -> IndexVec<FuncId, Conduct> {
    let mut all = index_vec![Conduct::default(); summaries.len()];
    indirect.iter().for_each(|&id| all[id].checks_stack = summaries[id].has_calls);
    let mut is_seen: IndexVec<FuncId, bool> = index_vec![false; summaries.len()];
    let mut stack: Vec<_> = plan.functions().map(|id| (id, false)).collect();
    while let Some((id, has_callees_done)) = stack.pop() {
        let (function, frame, summary) =
            (&plan.program.functions[id], &plan.frames[id], &summaries[id]);
        if has_callees_done {
            // A callee with no depth yet is on the way to this function: a recursion.
            let below =
                summary.callees.iter().try_fold(0, |most, &it| Some(all[it].depth?.max(most)));
            let checks_stack = all[id].checks_stack
                || frame.is_large()
                || below.is_none_or(|it| it > MOST_UNCHECKED_BYTES);
            let addressed = if frame.is_large() { 0 } else { frame.size };
            let own = addressed + BYTES_PER_FRAME + BYTES_PER_LOCAL * function.locals.len() as u64;
            let raises = summary.raises
                || function.blocks.is_empty()
                || summary.callees.iter().any(|&it| all[it].raises);
            let depth = Some(own + below.filter(|_| !checks_stack).unwrap_or(0));
            all[id] = Conduct { checks_stack, raises: raises || checks_stack, depth };
        } else if !std::mem::replace(&mut is_seen[id], true) {
            stack.push((id, true));
            stack.extend(summary.callees.iter().map(|&callee| (callee, false)));
        }
    }
    all
}

/// How far the frames of any task may go below its stack's limit.
pub fn unchecked_stack(plan: &Plan<'_>) -> u64 {
    let depth = |id: FuncId| match plan.frames[id].is_large() {
        true => STACK_RESERVE as u64,
        false => plan.conduct[id].depth.unwrap_or(0),
    };
    // A depth leaves out the target of an indirect call, up to that one's own check.
    2 * plan.functions().map(depth).max().unwrap_or(0)
}

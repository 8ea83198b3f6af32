//! Decides where each local variable lives.
//!
//! Cranelift's SSA construction costs memory for every variable in every block, so it gets only
//! the variables that need it: most temporaries are simply the value that defined them.

use crate::emitter::{ADDRESS, Emitter, machine_type};
use adac_ir::{
    Access, Action, BlockId, Control, Dominators, FuncId, Function, Graph, LocalId, Part, Place,
    Root, Storage, Var,
};
use cranelift_codegen::ir::{StackSlot, StackSlotData, StackSlotKind, Value};
use cranelift_frontend::Variable;
use index_vec::{IndexVec, index_vec};

/// Above this many variables times blocks, variables go to the stack, which keeps the time of SSA
/// construction and register allocation in proportion to the function.
const SSA_BUDGET: usize = 400_000;

/// Where a scalar, or the address of an indirect variable, is kept.
#[derive(Clone, Copy)]
pub enum Home {
    /// Every use sees the definition that was translated last.
    Latest(Option<Value>),
    Ssa(Variable),
    Slot(StackSlot),
    /// At this offset of the frame.
    Frame(u64),
}

#[derive(Clone, Copy, Default)]
struct Usage {
    definitions: u32,
    /// The block from which the latest definition holds.
    defined_in: Option<BlockId>,
    /// Whether some block uses it before defining it.
    crosses_blocks: bool,
    /// Whether some use is not dominated by the definition before it.
    is_merged: bool,
}

impl Usage {
    fn define(&mut self, block: Option<BlockId>) {
        self.definitions += 1;
        self.defined_in = block;
    }

    fn read(&mut self, block: BlockId, dominators: &Dominators) {
        if self.defined_in != Some(block) {
            self.crosses_blocks = true;
            self.is_merged |= !self.defined_in.is_some_and(|at| dominators.dominates(at, block));
        }
    }

    fn needs_ssa(self) -> bool {
        self.is_merged || (self.crosses_blocks && self.definitions > 1)
    }
}

/// Whether a function is so large that no value may stay in a register from one block to another.
/// Either register allocator takes time in the blocks times the values that do.
pub fn is_huge(function: &Function) -> bool {
    const MOST_BLOCKS_AND_STATEMENTS: usize = 20_000;
    function.blocks.iter().map(|block| 1 + block.statements.len()).sum::<usize>()
        > MOST_BLOCKS_AND_STATEMENTS
}

pub fn choose(
    e: &mut Emitter<'_>,
    id: FuncId,
    graph: &Graph,
    dominators: &Dominators,
) -> IndexVec<LocalId, Home> {
    let plan = e.plan;
    let (function, frame) = (&plan.program.functions[id], &plan.frames[id]);
    let usages = usages(e, id, graph, dominators);
    let merged = usages.iter().filter(|usage| usage.needs_ssa()).count();
    let is_huge = is_huge(function);
    let can_merge = !is_huge && merged * function.blocks.len() <= SSA_BUDGET;
    let home = |(local, usage): (LocalId, &Usage)| {
        let ty = function.locals[local].scalar().map_or(ADDRESS, machine_type);
        match frame.offsets[local] {
            Some(offset) => Home::Frame(offset),
            None if !(usage.needs_ssa() || (is_huge && usage.crosses_blocks)) => Home::Latest(None),
            None if can_merge => Home::Ssa(e.declare_var(ty)),
            None => {
                let data = StackSlotData::new(StackSlotKind::ExplicitSlot, ty.bytes(), 3);
                Home::Slot(e.create_sized_stack_slot(data))
            }
        }
    };
    usages.iter_enumerated().map(home).collect()
}

fn usages(
    e: &Emitter<'_>,
    id: FuncId,
    graph: &Graph,
    dominators: &Dominators,
) -> IndexVec<LocalId, Usage> {
    let function = &e.plan.program.functions[id];
    let mut usages = index_vec![Usage::default(); function.locals.len()];
    for parameter in &function.parameters {
        usages[parameter.local].define(Some(BlockId::ENTRY));
    }
    for &block in dominators.reverse_postorder() {
        let mut note = |part: Part<'_>, holds_from: Option<BlockId>| {
            let Some(Var::Local(owner, local)) = part.var() else { return };
            if owner != id {
                return;
            }
            let is_indirect = function.locals[local].storage == Storage::Indirect;
            match part {
                Part::Place(_, Access::Actual(_)) => {}
                Part::Place(Place { root: Root::Var(_), .. }, Access::Store) if !is_indirect => {
                    usages[local].define(holds_from)
                }
                Part::Assigned(_) | Part::Bound(_) => usages[local].define(holds_from),
                _ => usages[local].read(block, dominators),
            }
        };
        let has_code = |action: &&Action| !action.is_annotation();
        let actions = function.blocks[block].statements.iter().map(|statement| &statement.action);
        actions
            .filter(has_code)
            .for_each(|action| action.visit(&mut |part| note(part, Some(block))));
        match &function.blocks[block].terminator.control {
            // What an attempt defines holds only on its normal edge.
            Control::Attempt { action, next, .. } => {
                let only_from_here = (graph.predecessors(*next).len() == 1).then_some(*next);
                action.visit(&mut |part| note(part, only_from_here));
            }
            Control::Return => {
                function.outputs().for_each(|local| usages[local].read(block, dominators))
            }
            control => control.visit(&mut |part| note(part, None)),
        }
    }
    // A definition that holds from a later block may be overtaken before that block is translated.
    for block in &function.blocks {
        if let Control::Attempt { action, .. } = &block.terminator.control {
            action.visit(&mut |part| match part {
                Part::Assigned(&Var::Local(owner, local)) if owner == id => {
                    usages[local].crosses_blocks = true
                }
                _ => {}
            });
        }
    }
    usages
}

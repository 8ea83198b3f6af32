//! Inlining, from the leaves of the call graph up. It also drops the bodies that nothing reaches.

use crate::loops::Loops;
use adac_ir::*;
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};

/// The greatest size of a callee: anywhere, in code that repeats, and at its only call.
const SMALL: usize = 14;
const SMALL_IN_LOOP: usize = 70;
const SMALL_IF_ONLY_CALL: usize = 400;
/// A recursive function of this size is inlined into itself once.
const SMALL_IF_RECURSIVE: usize = 40;
/// A caller grows no further than this.
const LARGEST_CALLER: usize = 1500;
/// The frames of inlined callees add up, in a recursion too.
const LARGEST_FRAME: u64 = 1024;

pub fn run(program: &mut Program, sources: &SourceMap) {
    let order = callees_first(program);
    let mut facts: IndexVec<FuncId, Facts> = index_vec![Facts::default(); program.functions.len()];
    for &id in &order {
        for_each_named(program, id, |named, is_call| {
            facts[named].uses += if is_call { 1 } else { 2 }
        });
    }
    // Callers come first here, so what a loop calls, and all that it calls, counts as repeating.
    for &id in order.iter().rev() {
        let function = &program.functions[id];
        facts[id].repeats |= facts[id].uses > 1;
        for (block, callee) in direct_calls(function) {
            let repeats = facts[id].repeats || facts[id].in_loop(function)[block];
            facts[callee].repeats |= repeats;
        }
    }
    for &id in &order {
        inline_into(program, sources, &mut facts, id);
    }
    let mut is_reached: IndexVec<FuncId, bool> = index_vec![false; program.functions.len()];
    callees_first(program).into_iter().for_each(|id| is_reached[id] = true);
    for (function, _) in program.functions.iter_mut().zip(is_reached).filter(|it| !it.1) {
        function.blocks.clear();
    }
}

#[derive(Clone, Default)]
struct Facts {
    /// The calls of it; a use of its address counts twice.
    uses: usize,
    /// Whether it may run many times.
    repeats: bool,
    /// Its size, once it is finished and if it can be inlined.
    size: Option<usize>,
    in_loop: Option<IndexVec<BlockId, bool>>,
}

impl Facts {
    fn in_loop(&mut self, function: &Function) -> &mut IndexVec<BlockId, bool> {
        self.in_loop.get_or_insert_with(|| Loops::of(function).membership())
    }
}

fn direct_callee(action: &Action) -> Option<FuncId> {
    match action {
        Action::Call(call) if let Callee::Direct(callee) = call.callee => Some(callee),
        _ => None,
    }
}

fn direct_calls(function: &Function) -> impl Iterator<Item = (BlockId, FuncId)> {
    function.blocks.iter_enumerated().flat_map(|(id, block)| {
        block.actions().filter_map(move |(action, _)| Some((id, direct_callee(action)?)))
    })
}

/// Visits the functions that a function names, and says whether by a call.
fn for_each_named(program: &Program, id: FuncId, mut visit: impl FnMut(FuncId, bool)) {
    for block in &program.functions[id].blocks {
        for (action, _) in block.actions() {
            let is_call = direct_callee(action).is_some();
            action.visit(&mut |part| match part {
                Part::Function(&named) => visit(named, is_call),
                Part::Operand(&Operand::Address(
                    Address::Closure(named) | Address::CEntry(named),
                )) => visit(named, false),
                _ => {}
            });
        }
    }
}

/// The reachable functions, each after those that it names, except round a cycle.
pub fn callees_first(program: &Program) -> Vec<FuncId> {
    let in_data =
        program.data.iter().flat_map(|data| &data.addresses).filter_map(|it| match it.1 {
            Address::Closure(id) | Address::CEntry(id) => Some(id),
            _ => None,
        });
    let exported = program.functions.iter_enumerated().filter(|it| it.1.export.is_some());
    let roots = in_data.chain(exported.map(|it| it.0)).chain(program.entry);
    let mut stack: Vec<_> = roots.map(|id| (id, false)).collect();
    let mut is_seen: IndexVec<FuncId, bool> = index_vec![false; program.functions.len()];
    let mut order = Vec::new();
    while let Some((id, is_finished)) = stack.pop() {
        if is_finished {
            order.push(id);
        } else if !std::mem::replace(&mut is_seen[id], true) {
            stack.push((id, true));
            for_each_named(program, id, |named, _| stack.push((named, false)));
        }
    }
    order
}

/// Roughly the number of instructions. Moves between scalars mostly vanish.
pub fn cost(action: &Action) -> usize {
    match action {
        Action::Assign(_, Rvalue::Use(_) | Rvalue::Convert(_) | Rvalue::AddressOf(_)) => 0,
        Action::Assign(_, Rvalue::Load(place)) | Action::Store(place, _) => {
            usize::from(place.as_var().is_none())
        }
        Action::Declare { .. } => 0,
        Action::Call(call) => 3 + call.arguments.len() / 2,
        _ => 1,
    }
}

fn size(function: &Function) -> usize {
    let of_block = |block: &Block| {
        let control = match &block.terminator.control {
            Control::Goto(_) | Control::Return | Control::Attempt { .. } => 0,
            Control::Switch { cases, .. } => 1 + cases.len() / 2,
            _ => 1,
        };
        control + block.actions().map(|(action, _)| cost(action)).sum::<usize>()
    };
    function.blocks.iter().map(of_block).sum()
}

/// A function whose frame a nested one still needs keeps its identity.
fn can_be_inlined(program: &Program, id: FuncId) -> bool {
    let function = &program.functions[id];
    let bytes = |variable: &Variable| match variable.storage {
        Storage::Memory { size, .. } => size,
        _ => 0,
    };
    let mut is_parent = false;
    for_each_named(program, id, |named, _| {
        is_parent |= program.functions[named].parent == Some(id)
    });
    let is_plain =
        |it: &Parameter| it.mode == Mode::In && function.locals[it.local].scalar().is_some();
    !(is_parent || function.blocks.is_empty() || function.no_return)
        && function.parameters.iter().all(is_plain)
        && function.locals.iter().map(bytes).sum::<u64>() <= LARGEST_FRAME
}

fn inline_into(
    program: &mut Program,
    sources: &SourceMap,
    facts: &mut IndexVec<FuncId, Facts>,
    id: FuncId,
) {
    let function = &program.functions[id];
    let mut total = size(function);
    // Latest first, so that splitting a block leaves the positions of its earlier calls alone.
    let mut calls = Vec::new();
    for (block, contents) in function.blocks.iter_enumerated() {
        let is_cold =
            matches!(contents.terminator.control, Control::Raise { .. } | Control::Unreachable);
        for (position, (action, _)) in contents.actions().enumerate().filter(|_| !is_cold) {
            let Some(callee) = direct_callee(action) else { continue };
            let Some(size) = facts[callee].size else { continue };
            let repeats = facts[id].repeats || facts[id].in_loop(function)[block];
            let limit = match (repeats, facts[callee].uses) {
                (true, 1) => SMALL_IF_ONLY_CALL,
                (true, _) | (false, 1) => SMALL_IN_LOOP,
                (false, _) => SMALL,
            };
            if size <= limit && (size <= SMALL || total + size <= LARGEST_CALLER) {
                total += size;
                calls.push((block, position, callee));
            }
        }
    }
    for (block, position, callee) in calls.into_iter().rev() {
        let body = program.functions[callee].clone();
        expand(program, sources, id, (block, position), (callee, body));
    }
    if can_be_inlined(program, id) {
        if total <= SMALL_IF_RECURSIVE {
            unfold(program, sources, id);
        }
        facts[id].size = Some(size(&program.functions[id]));
    }
}

/// Inlines a function into itself, which halves the calls of a recursion.
fn unfold(program: &mut Program, sources: &SourceMap, id: FuncId) {
    let function = &program.functions[id];
    let mut calls = Vec::new();
    for (block, contents) in function.blocks.iter_enumerated() {
        let own = contents
            .actions()
            .enumerate()
            .filter(|(_, (action, _))| direct_callee(action) == Some(id));
        calls.extend(own.map(|(position, _)| ((block, position), function.clone())));
    }
    for (at, body) in calls.into_iter().rev() {
        expand(program, sources, id, at, (id, body));
    }
}

/// A call that has been cut out of its block.
struct CallSite {
    call: Box<Call>,
    site: Site,
    next: BlockId,
    handler: Option<BlockId>,
}

/// Removes the action at `position`, and makes the block go on at the next block to be added.
fn cut_call(function: &mut Function, id: BlockId, position: usize) -> CallSite {
    let rest = function.blocks.next_idx();
    let block = &mut function.blocks[id];
    let is_attempt = position == block.statements.len();
    let entry = if is_attempt { rest } else { rest + 1 };
    let jump = Terminator { control: Control::Goto(entry), site: block.terminator.site };
    let terminator = std::mem::replace(&mut block.terminator, jump);
    let (action, site, next, handler) = match terminator.control {
        Control::Attempt { action, next, handler } if is_attempt => {
            (action, terminator.site, next, Some(handler))
        }
        _ => {
            let statements = block.statements.split_off(position + 1);
            let Statement { action, site } = block.statements.remove(position);
            (action, site, function.blocks.push(Block { statements, terminator }), None)
        }
    };
    let Action::Call(call) = action else { unreachable!("the action is a call") };
    CallSite { call, site, next, handler }
}

fn expand(
    program: &mut Program,
    sources: &SourceMap,
    id: FuncId,
    (at, position): (BlockId, usize),
    (callee, body): (FuncId, Function),
) {
    let Function { locals, mut blocks, parameters, results, .. } = body;
    let caller = &mut program.functions[id];
    let CallSite { call, site, next, handler } = cut_call(caller, at, position);
    let (first_local, first_block) = (caller.locals.len(), caller.blocks.len());
    let own = |local: LocalId| Var::Local(id, local + first_local);
    let assign =
        |target, value| Statement { action: Action::Assign(target, Rvalue::Convert(value)), site };
    caller.locals.extend(locals);
    for (parameter, argument) in parameters.iter().zip(&call.arguments) {
        let &Argument::Value(value) = argument else { unreachable!("arguments are canonical") };
        caller.blocks[at].statements.push(assign(own(parameter.local), value));
    }
    for block in &mut blocks {
        block.visit_mut(&mut |part| {
            if let Some(var) = part.into_var()
                && let Var::Local(owner, local) = *var
                && owner == callee
            {
                *var = own(local);
            }
        });
        // What the library raises is reported at the user's call.
        let sites = block.statements.iter_mut().map(|it| &mut it.site);
        for inner in sites.chain([&mut block.terminator.site]) {
            let span = if sources.is_predefined(inner.span.file) { site.span } else { inner.span };
            *inner = Site { span, ..site };
        }
        let control = &mut block.terminator.control;
        control.retarget(|target| target + first_block);
        match (&mut *control, handler) {
            (Control::Return, _) => {
                let values = results.iter().map(|&local| Operand::Var(own(local)));
                block
                    .statements
                    .extend(call.results.iter().zip(values).map(|(&to, from)| assign(to, from)));
                *control = Control::Goto(next);
            }
            (Control::Propagate, Some(handler)) => *control = Control::Goto(handler),
            (Control::Raise { handler: own @ None, .. }, _) => *own = handler,
            _ => {}
        }
    }
    caller.blocks.extend(blocks);
    if let Some(handler) = handler {
        route_exceptions(caller, &program.foreign, first_block, handler);
    }
}

/// Turns each statement that can raise, from block `first` on, into an attempt.
fn route_exceptions(
    function: &mut Function,
    foreign: &IndexVec<ForeignId, Foreign>,
    first: usize,
    handler: BlockId,
) {
    let mut id = BlockId::new(first);
    while id < function.blocks.len_idx() {
        let next = function.blocks.next_idx();
        let block = &mut function.blocks[id];
        if let Some(position) = block.statements.iter().position(|it| it.action.can_raise(foreign))
        {
            let statements = block.statements.split_off(position + 1);
            let Statement { action, site } = block.statements.remove(position);
            let attempt = Terminator { control: Control::Attempt { action, next, handler }, site };
            let terminator = std::mem::replace(&mut block.terminator, attempt);
            function.blocks.push(Block { statements, terminator });
        }
        id += 1;
    }
}

//! Arrays that are declared without a value, but are wholly set before anything else names them.
//!
//! ```text
//! Result : Vector;
//! ...
//! for I in Result'Range loop   --  static bounds, and every turn stores
//!    Result (I) := ...;
//! end loop;                    --  every path to another use of Result leaves the loop here
//! ```
//!
//! It is decided on the graph, where a filter, a predicate, an `exit` and a handler are all just
//! edges. Unlike the warnings, this may give no benefit of the doubt.

use adac_ir::*;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

/// A `for` loop with static bounds.
struct Counter {
    /// The block that gives the parameter its first value.
    start: BlockId,
    /// The block that ends each turn, by comparing the parameter with its last value.
    test: BlockId,
    /// Where that goes after the last turn.
    done: BlockId,
}

/// What a search of the graph may not cross.
#[derive(Clone, Copy)]
enum Gate {
    Block(BlockId),
    Edge(BlockId, BlockId),
}

struct Body<'p> {
    program: &'p Program,
    function: &'p Function,
    graph: Graph,
}

/// Whether a local array of a function is one of those.
pub fn is_filled_first(program: &Program, id: FuncId, var: Var) -> bool {
    let (Shape::Array { bounds, .. }, Var::Local(..)) =
        (&program.shapes[program.variable(var).shape], var)
    else {
        return false;
    };
    let function = &program.functions[id];
    let first_write = actions(function).find_map(|(block, action)| match action {
        Action::Store(place, _) | Action::Copy { to: place, .. } => {
            (place.root == Root::Var(var)).then_some((block, action, place))
        }
        _ => None,
    });
    let Some((block, write, place)) = first_write else { return false };
    let body = Body { program, function, graph: Graph::of(function) };
    let Some(filled) = body.way_out_of_filling(block, place, bounds) else { return false };

    // In a loop, the array begins a new life each time that it is declared.
    let declarations = actions(function).filter(
        |(_, action)| matches!(action, Action::Declare { place, .. } if place.root == Root::Var(var)),
    );
    let early = body.reach(declarations.map(|it| it.0).chain([BlockId::ENTRY]), filled);
    let (mut uses, mut called) = (0, Vec::new());
    for (_, action) in actions(function).filter(|(block, _)| early.contains(block.index())) {
        action.visit(&mut |part| match part {
            Part::Place(place, Access::Declare) if place.as_var().is_some() => {}
            Part::Place(place, _) if place.root == Root::Var(var) => {
                uses += if std::ptr::eq(action, write) { 1 } else { 2 };
            }
            Part::Function(&callee) => called.push(callee),
            _ => {}
        });
    }
    uses == 1 && !is_named_by(program, called, var)
}

fn actions(function: &Function) -> impl Iterator<Item = (BlockId, &Action)> {
    let blocks = function.blocks.iter_enumerated();
    blocks.flat_map(|(id, block)| block.actions().map(move |(action, _)| (id, action)))
}

impl Body<'_> {
    /// The edge that is taken only when a write in `block` has gone through all `bounds`.
    fn way_out_of_filling(
        &self,
        block: BlockId,
        place: &Place,
        bounds: &[Option<(i128, i128)>],
    ) -> Option<Gate> {
        let counters = place.path.iter().zip(bounds).map(|(step, &ends)| match *step {
            Step::Index { index, .. } => self.counter(index, ends?),
            _ => None,
        });
        let mut counters: Vec<Counter> = counters.collect::<Option<_>>()?;
        if place.path.len() != bounds.len() {
            return None;
        }
        // From the innermost: no turn of a loop may end without doing all that lies inside it.
        // That also rules out one loop for two dimensions.
        let order = self.graph.reverse_postorder();
        counters.sort_by_key(|counter| order.iter().position(|&it| it == counter.start));
        counters.iter().rev().try_fold(Gate::Block(block), |inside, counter| {
            let can_skip = self.reach([counter.start], inside).contains(counter.test.index());
            (!can_skip).then_some(Gate::Edge(counter.test, counter.done))
        })
    }

    /// The loop whose parameter `index` is, if it runs between these ends.
    fn counter(&self, index: Operand, ends: (i128, i128)) -> Option<Counter> {
        let Rvalue::Load(parameter) = self.value_of(index)? else { return None };
        let variable = self.program.variable(parameter.as_var()?);
        let &(low, high) = variable.bounds.first()?;
        let is_counter =
            matches!(variable.origin, Origin::Declared { kind: DeclaredKind::LoopParameter, .. });
        if !is_counter || low.as_int().zip(high.as_int())? != ends {
            return None;
        }
        let stores = actions(self.function)
            .filter(|(_, action)| matches!(action, Action::Store(to, _) if to == parameter));
        let [(start, _), (step, _)] = stores.collect::<Vec<_>>()[..] else { return None };
        let &[test] = self.graph.predecessors(step) else { return None };
        let Control::Branch { condition, then: done, .. } =
            self.function.blocks[test].terminator.control
        else {
            return None;
        };
        let &Rvalue::Compare(Comparison::Eq, _, last) = self.value_of(condition)? else {
            return None;
        };
        (done != step && [low, high].contains(&last)).then_some(Counter { start, test, done })
    }

    /// What is assigned to a temporary that is assigned once.
    fn value_of(&self, temporary: Operand) -> Option<&Rvalue> {
        let mut values = actions(self.function).filter_map(|(_, action)| match action {
            Action::Assign(target, value) if Operand::Var(*target) == temporary => Some(value),
            _ => None,
        });
        values.next().filter(|_| values.next().is_none())
    }

    /// The blocks that can be reached without passing the gate.
    fn reach(&self, starts: impl IntoIterator<Item = BlockId>, gate: Gate) -> FixedBitSet {
        let mut reached = FixedBitSet::with_capacity(self.graph.block_count());
        let mut work = Vec::from_iter(starts);
        while let Some(block) = work.pop() {
            if !matches!(gate, Gate::Block(it) if it == block) && !reached.put(block.index()) {
                let is_open = |&&next: &&BlockId| !matches!(gate, Gate::Edge(from, to) if (from, to) == (block, next));
                work.extend(self.graph.successors(block).iter().filter(is_open));
            }
        }
        reached
    }
}

/// Whether some functions, or those that they call or take the address of, name a variable.
fn is_named_by(program: &Program, mut work: Vec<FuncId>, var: Var) -> bool {
    let (mut seen, mut is_named) = (FxHashSet::default(), false);
    while let Some(id) = work.pop() {
        // Only a nested function can see it.
        if program.functions[id].parent.is_some() && seen.insert(id) {
            for (_, action) in actions(&program.functions[id]) {
                action.visit(&mut |part| match part {
                    Part::Function(&callee) => work.push(callee),
                    _ => is_named |= part.var() == Some(var),
                });
            }
        }
    }
    is_named
}

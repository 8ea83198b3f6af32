//! Runs several turns of a simple loop at once, in 16-byte vectors. It is the last pass.
//!
//! The loop counts up by one, has no checks or branches left, and works on consecutive elements of
//! one size. A vector loop is put in front of it, which takes whole vectors while at least one more
//! turn remains. So the loop itself still does the last turn, and sets whatever is read afterwards.
//! It does all the turns if a guard finds that a store could reach another turn's operands.
//!
//! Floating point sums are never reordered, so every result stays exact to the bit.

mod plan;
mod writer;

use super::{Loop, Loops, add_preheaders};
use crate::body::{Body, register, target};
use adac_ir::BinaryOp::Add;
use adac_ir::*;
use plan::Plan;
use rustc_hash::{FxHashMap, FxHashSet};
use writer::Writer;

const VECTOR_BYTES: u32 = 16;

pub fn vectorize(body: &mut Body<'_>) {
    // Another task may be waiting for a store to an atomic component.
    if body.sharing.has_tasks {
        return;
    }
    add_preheaders(body);
    let loops = Loops::of(body.function);
    for the_loop in loops.all.iter().filter(|it| it.is_innermost) {
        if let Some(preheader) = loops.preheader(body.function, the_loop)
            && let Some(counted) = Counted::of(body, the_loop)
            && let Some(plan) = Plan::of(body, &counted)
        {
            let entry = Writer::new(body, &counted, &plan).write(the_loop.header);
            body.function.blocks[preheader].terminator.control = Control::Goto(entry);
        }
    }
}

/// A loop of a header that ends it when the counter is `last`, and a latch that adds one.
struct Counted {
    /// One whole turn, without the test and the step.
    statements: Vec<Statement>,
    counter: LocalId,
    /// The register that takes the counter from one turn to the next.
    carrier: LocalId,
    last: Operand,
    assigned: FxHashSet<LocalId>,
}

impl Counted {
    fn of(body: &Body<'_>, the_loop: &Loop) -> Option<Counted> {
        let &[header, latch] = &the_loop.blocks[..] else { return None };
        let [head, tail] = [header, latch].map(|id| &body.function.blocks[id]);
        let (&Control::Branch { condition, then, .. }, Control::Goto(_)) =
            (&head.terminator.control, &tail.terminator.control)
        else {
            return None;
        };
        let all = || head.statements.iter().chain(&tail.statements);
        let mut values = FxHashMap::default();
        for statement in all() {
            match &statement.action {
                Action::Assign(var, value) if values.insert(target(*var), value).is_none() => {}
                Action::Store(..) => {}
                _ => return None,
            }
        }
        let value = |operand| values.get(&register(operand)?).copied();
        let &Rvalue::Compare(test, counter, last) = value(condition)? else { return None };
        let &Rvalue::Use(carrier) = value(counter)? else { return None };
        let &Rvalue::Use(next) = value(carrier)? else { return None };
        let scalar = body.scalar(counter);
        let is_counted = (if then == latch { test } else { test.negated() }) == Comparison::Ne
            && *value(next)? == Rvalue::Binary(Add, counter, Operand::int(1, scalar))
            && value(last).is_none()
            && scalar.bits() <= 64;
        let is_work = |it: &&Statement| {
            let is_control = |var| [condition, carrier, counter].contains(&Operand::Var(var));
            !matches!(it.action, Action::Assign(var, _) if is_control(var))
        };
        is_counted.then_some(())?;
        Some(Counted {
            statements: all().filter(is_work).cloned().collect(),
            counter: register(counter)?,
            carrier: register(carrier)?,
            last,
            assigned: values.into_keys().collect(),
        })
    }
}

//! Turns a branch whose arms only choose a few cheap values into selects. In SSA form.

use crate::body::Body;
use adac_ir::*;

/// The most operations and selects that replace one branch.
const MOST_WORK: usize = 4;

pub fn run(body: &mut Body<'_>) {
    let graph = Graph::of(body.function);
    for id in graph.reverse_postorder() {
        let blocks = &body.function.blocks;
        let Terminator { control: Control::Branch { condition, then, otherwise }, site } =
            blocks[id].terminator
        else {
            continue;
        };
        let (Some(join), true) = (cheap_arm(body, &graph, then), then != otherwise) else {
            continue;
        };
        if cheap_arm(body, &graph, otherwise) != Some(join) {
            continue;
        }
        let input = |phi: &crate::body::Phi, from| {
            phi.inputs.iter().find(|it| it.0 == from).expect("each edge has an input").1
        };
        let choices: Vec<_> =
            body.phis[join].iter().map(|phi| (input(phi, then), input(phi, otherwise))).collect();
        let mut differing = choices.iter().filter(|(a, b)| a != b);
        let work = blocks[then].statements.len()
            + blocks[otherwise].statements.len()
            + differing.clone().count();
        // A select of floats is a branch again.
        if work > MOST_WORK
            || differing.any(|it| body.scalar(it.0).is_float() || body.scalar(it.0).bits() > 64)
        {
            continue;
        }
        let mut code = Vec::new();
        for arm in [then, otherwise] {
            code.append(&mut body.function.blocks[arm].statements);
            body.function.blocks[arm].terminator.control = Control::Unreachable;
        }
        for (index, (a, b)) in choices.into_iter().enumerate() {
            let value = if a == b {
                a
            } else {
                body.compute(&mut code, site, body.scalar(a), Rvalue::Select(condition, a, b))
            };
            let inputs = &mut body.phis[join][index].inputs;
            inputs.retain(|it| it.0 != then && it.0 != otherwise);
            inputs.push((id, value));
        }
        body.function.blocks[id].statements.extend(code);
        body.function.blocks[id].terminator.control = Control::Goto(join);
    }
}

/// Where an arm goes, if it is safe and cheap to run it always.
fn cheap_arm(body: &Body<'_>, graph: &Graph, arm: BlockId) -> Option<BlockId> {
    let is_cheap = |statement: &Statement| match &statement.action {
        Action::Assign(var, _) if body.scalar(Operand::Var(*var)).is_float() => false,
        Action::Assign(_, Rvalue::Binary(op, ..)) => {
            !matches!(op, BinaryOp::Div | BinaryOp::Rem | BinaryOp::Mod)
        }
        Action::Assign(
            _,
            Rvalue::Unary(..) | Rvalue::Compare(..) | Rvalue::Convert(_) | Rvalue::Select(..),
        ) => true,
        _ => false,
    };
    let block = &body.function.blocks[arm];
    let Control::Goto(join) = block.terminator.control else { return None };
    let is_alone = graph.predecessors(arm).len() == 1 && body.phis[arm].is_empty();
    (is_alone && block.statements.iter().all(is_cheap)).then_some(join)
}

//! Removes what computes a value that nothing needs. In SSA form.

use crate::body::{Body, register, target};
use adac_ir::*;
use index_vec::{IndexVec, index_vec};

#[derive(Clone, Copy)]
enum Definition<'a> {
    Value(&'a Rvalue),
    Phi(&'a crate::body::Phi),
}

pub fn remove(body: &mut Body<'_>) {
    let mut definitions: IndexVec<LocalId, Option<Definition<'_>>> =
        index_vec![None; body.function.locals.len()];
    let bounds = body.counters.iter().flat_map(|&(_, low, high)| [low, high]);
    let mut work: Vec<_> = bounds.filter_map(register).collect();
    let note = |work: &mut Vec<LocalId>, part: Part<'_>| {
        if let Part::Operand(&operand) = part {
            work.extend(register(operand));
        }
    };
    for (block, phis) in body.function.blocks.iter().zip(&body.phis) {
        phis.iter().for_each(|phi| definitions[phi.target] = Some(Definition::Phi(phi)));
        for statement in &block.statements {
            match &statement.action {
                Action::Assign(var, value) if body.is_removable(value) => {
                    definitions[target(*var)] = Some(Definition::Value(value));
                }
                action => action.visit(&mut |part| note(&mut work, part)),
            }
        }
        block.terminator.control.visit(&mut |part| note(&mut work, part));
    }
    while let Some(local) = work.pop() {
        match definitions[local].take() {
            Some(Definition::Value(value)) => value.visit(&mut |part| note(&mut work, part)),
            Some(Definition::Phi(phi)) => {
                work.extend(phi.inputs.iter().filter_map(|it| register(it.1)))
            }
            None => {}
        }
    }
    let is_dead: IndexVec<LocalId, bool> = definitions.iter().map(Option::is_some).collect();
    for (block, phis) in body.function.blocks.iter_mut().zip(&mut body.phis) {
        phis.retain(|phi| !is_dead[phi.target]);
        block
            .statements
            .retain(|it| !matches!(it.action, Action::Assign(var, _) if is_dead[target(var)]));
    }
}

//! Arrays that are declared without a value, but are wholly set before anything else names them.
//!
//! ```text
//! Result : Vector;
//! ...
//! for I in Result'Range loop   --  static bounds, no way out, and no other use of Result
//!    Result (I) := ...;
//! end loop;
//! ```
//!
//! Unlike the warnings, this may give no benefit of the doubt.

use adac_ir::*;
use adac_syntax::{SourceMap, Span};
use rustc_hash::FxHashSet;

/// Whether a local array of a function is one of those.
pub fn is_filled_first(program: &Program, sources: &SourceMap, id: FuncId, var: Var) -> bool {
    let function = &program.functions[id];
    let Shape::Array { bounds, .. } = &program.shapes[program.variable(var).shape] else {
        return false;
    };
    let is_jump = |kind| matches!(kind, SourceKind::Exit | SourceKind::Goto | SourceKind::Handler);
    if !matches!(var, Var::Local(..)) || function.sources.iter().any(|source| is_jump(source.kind))
    {
        return false;
    }
    let mut writes = actions(function).filter_map(|(action, site)| match action {
        Action::Store(place, _) | Action::Copy { to: place, .. } => {
            (place.root == Root::Var(var)).then_some((action, place, site))
        }
        _ => None,
    });
    let Some((write, place, site)) = writes.next() else { return false };
    let Some(nest) = covering_loops(program, sources, function, place, site, bounds) else {
        return false;
    };
    let (mut uses, mut called) = (0, Vec::new());
    for (action, site) in
        actions(function).filter(|it| it.1.span.file != nest.file || it.1.span.start < nest.end)
    {
        action.visit(&mut |part| match part {
            Part::Place(_, Access::Declare) if !nest.contains(site.span) => {}
            Part::Place(place, _) if place.root == Root::Var(var) => {
                uses += if std::ptr::eq(action, write) { 1 } else { 2 };
            }
            Part::Function(&callee) => called.push(callee),
            _ => {}
        });
    }
    uses == 1 && !is_named_by(program, called, var)
}

fn actions(function: &Function) -> impl Iterator<Item = (&Action, Site)> {
    function.blocks.iter().flat_map(Block::actions)
}

/// The text of the loops around a write, if they always run and take its indices through all `bounds`.
fn covering_loops(
    program: &Program,
    sources: &SourceMap,
    function: &Function,
    place: &Place,
    site: Site,
    bounds: &[Option<(i128, i128)>],
) -> Option<Span> {
    let mut loops = FxHashSet::default();
    for (step, &ends) in place.path.iter().zip(bounds) {
        let Step::Index { index, .. } = *step else { return None };
        let parameter = actions(function).find_map(|(action, _)| match action {
            Action::Assign(target, value) if Operand::Var(*target) == index => Some(value),
            _ => None,
        });
        let Rvalue::Load(parameter) = parameter? else { return None };
        let variable = program.variable(parameter.as_var()?);
        let &(low, high) = variable.bounds.first()?;
        let is_counter =
            matches!(variable.origin, Origin::Declared { kind: DeclaredKind::LoopParameter, .. });
        let start =
            actions(function).find(|it| matches!(it.0, Action::Store(to, _) if to == parameter))?;
        if !is_counter || low.as_int().zip(high.as_int())? != ends? || !loops.insert(start.1.source)
        {
            return None;
        }
    }
    let mut outermost = function.sources.get(site.source)?;
    while let Some(parent) = outermost.parent {
        outermost = &function.sources[parent];
        let mut words = sources.snippet(outermost.expression).split_whitespace();
        let is_plain_loop =
            loops.remove(&parent) && !words.any(|word| word.eq_ignore_ascii_case("when"));
        if !is_plain_loop && outermost.kind != SourceKind::Block {
            return None;
        }
    }
    (loops.is_empty() && place.path.len() == bounds.len()).then_some(outermost.span)
}

/// Whether some functions, or those that they call or take the address of, name a variable.
fn is_named_by(program: &Program, mut work: Vec<FuncId>, var: Var) -> bool {
    let (mut seen, mut is_named) = (FxHashSet::default(), false);
    while let Some(id) = work.pop() {
        // Only a nested function can see it.
        if program.functions[id].parent.is_some() && seen.insert(id) {
            for (action, _) in actions(&program.functions[id]) {
                action.visit(&mut |part| match part {
                    Part::Function(&callee) => work.push(callee),
                    _ => is_named |= part.var() == Some(var),
                });
            }
        }
    }
    is_named
}

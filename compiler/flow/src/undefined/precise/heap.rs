//! Heap objects that can be followed like variables: those that one local access variable holds.
//!
//! ```text
//! P : Link := new Node;   --  P gets no other object, and no nested subprogram names it
//! P.Key := 1;             --  so this sets a cell of that object
//! Insert (P);             --  from here the object counts as defined
//! ```

use adac_ir::{
    Action, Condition, FuncId, Operand, Origin, Part, Program, Role, Rvalue, Sharing, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code;

/// What a temporary that holds the address of a followed object is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    /// Only to load and store its scalars.
    Into(Var),
    /// For more, after which the object may be set out of sight.
    Loose(Var),
}

/// Whether a variable stands for the object of an allocator that has no initial value.
pub fn is_object(program: &Program, var: Var) -> bool {
    let variable = program.variable(var);
    variable.origin == Origin::Temporary
        && variable.sharing == Sharing::Aliased
        && variable.storage == adac_ir::Storage::Indirect
}

/// The pointers to the followed objects of a function. Nested ones name the `shared` variables.
pub fn pointers(program: &Program, id: FuncId, shared: &FxHashSet<Var>) -> Vec<(Var, Pointer)> {
    let (mut objects, mut loose) = (FxHashMap::default(), FxHashSet::default());
    let (mut stores, mut loads) = (Vec::new(), Vec::new());
    for (_, action, site) in code::all_actions(&program.functions[id]) {
        match *action {
            Action::Bind { var, address: Operand::Var(address) } if is_object(program, var) => {
                objects.insert(address, var);
            }
            Action::Store(ref place, value) if let Some(var) = place.as_var() => {
                stores.extend((value.as_int() != Some(0)).then_some((var, value.as_var())));
            }
            Action::Assign(to, Rvalue::Load(ref place)) if let Some(var) = place.as_var() => {
                loads.push((var, to));
            }
            Action::Assign(_, Rvalue::Load(_) | Rvalue::Compare(..))
            | Action::Check(Condition::Compare(..), _)
            | Action::Declare { .. } => {}
            Action::Store(_, value) => loose.extend(value.as_var()),
            _ if site.role == Role::ParameterCopy => {}
            _ => action.visit(&mut |part| {
                loose.extend(part.var().filter(|_| !matches!(part, Part::Assigned(_))));
            }),
        }
    }
    stores.sort_unstable();
    let mut held = FxHashMap::default();
    let mut pointers = Vec::new();
    for same in stores.chunk_by(|a, b| a.0 == b.0) {
        if let [(holder, Some(address))] = *same
            && let Some(&object) = objects.get(&address)
            && code::is_local_to(holder, id)
            && code::mode(program, holder).is_none()
            && code::declaration(program, holder).is_some()
            && program.variable(holder).sharing == Sharing::Private
            && !(shared.contains(&holder) || loose.contains(&holder) || loose.contains(&address))
        {
            held.insert(holder, object);
            pointers.push((address, Pointer::Into(object)));
        }
    }
    loose.extend(stores.iter().filter_map(|store| store.1));
    pointers.extend(loads.into_iter().filter_map(|(holder, temporary)| {
        let kind = if loose.contains(&temporary) { Pointer::Loose } else { Pointer::Into };
        Some((temporary, kind(*held.get(&holder)?)))
    }));
    pointers
}

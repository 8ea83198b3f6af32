//! The temporaries that hold an address whose object is known.
//!
//! ```text
//! Square (Item).Side := 2;   --  a conversion goes by way of the address of Item
//! P : Link := new Node;      --  P gets no other object, and no nested subprogram names it,
//! P.Key := 1;                --  so what is loaded from P is the address of the new object
//! ```

use adac_ir::{
    Access, Action, Callee, FuncId, Operand, Origin, Part, Place, Program, Rvalue, Shape, Sharing,
    SourceId, Var,
};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::callees::is_analysed;
use crate::{code, library};

#[derive(Clone, Copy)]
pub enum Target<'a> {
    Place(&'a Place),
    /// The object that an allocator has just made.
    Fresh(Var),
    /// Storage that the runtime hands out.
    Bytes,
    Closure(FuncId),
}

#[derive(Default)]
pub struct Addresses<'a> {
    targets: FxHashMap<Var, Target<'a>>,
    /// The access variables that hold nothing but one allocator's object.
    holders: FxHashSet<Var>,
    /// The address of each new object.
    fresh: FxHashMap<Var, Operand>,
}

/// What one function says about addresses.
#[derive(Default)]
struct Findings<'a> {
    targets: Vec<(Var, Target<'a>)>,
    fresh: Vec<(Var, Operand)>,
    /// Each would-be holder, with its object and the temporaries that are loaded from it.
    holders: Vec<(Var, Var, Vec<Var>)>,
    /// The access variables of other functions that it names.
    outer: Vec<Var>,
}

impl<'a> Addresses<'a> {
    pub fn new(program: &'a Program) -> Addresses<'a> {
        let ids = (0..program.functions.len()).into_par_iter().map(FuncId::new);
        let analysed = ids.filter(|&id| is_analysed(program, id));
        let all: Vec<Findings> = analysed.map(|id| Findings::of(program, id)).collect();
        let shared: FxHashSet<Var> = all.iter().flat_map(|it| &it.outer).copied().collect();
        let mut addresses = Addresses::default();
        for findings in all {
            addresses.targets.extend(findings.targets);
            addresses.fresh.extend(findings.fresh);
            for (holder, object, loaded) in findings.holders {
                if !shared.contains(&holder) {
                    addresses.holders.insert(holder);
                    let pointers = loaded.into_iter().map(|it| (it, Target::Fresh(object)));
                    addresses.targets.extend(pointers);
                }
            }
        }
        addresses
    }

    pub fn target(&self, temporary: Var) -> Option<Target<'a>> {
        self.targets.get(&temporary).copied()
    }

    pub fn is_holder(&self, var: Var) -> bool {
        self.holders.contains(&var)
    }

    pub fn of_fresh(&self, object: Var) -> Option<Operand> {
        self.fresh.get(&object).copied()
    }
}

impl<'a> Findings<'a> {
    fn of(program: &'a Program, id: FuncId) -> Findings<'a> {
        let mut findings = Findings::default();
        let is_access = |var| program.shapes[program.variable(var).shape] == Shape::Access;
        let is_nested = program.functions[id].parent.is_some();
        for (_, action, _) in code::all_actions(&program.functions[id]) {
            match *action {
                Action::Assign(var, Rvalue::AddressOf(ref place)) => {
                    findings.targets.push((var, Target::Place(place)));
                }
                Action::Assign(var @ Var::Local(..), Rvalue::Closure(function)) => {
                    findings.targets.push((var, Target::Closure(function)));
                }
                Action::Assign(var, Rvalue::StackAllocate(_)) => {
                    findings.targets.push((var, Target::Bytes));
                }
                Action::Call(ref call)
                    if let (Callee::Foreign(routine), &[result]) =
                        (call.callee, &call.results[..])
                        && library::is_runtime(&program.foreign[routine])
                        && program.variable(result).scalar() == Some(adac_ir::Scalar::ADDRESS) =>
                {
                    findings.targets.push((result, Target::Bytes));
                }
                Action::Bind { var, address }
                    if matches!(program.variable(var).origin, Origin::Allocated(_)) =>
                {
                    findings.fresh.push((var, address));
                }
                _ => {}
            }
            if is_nested {
                action.visit(&mut |part| {
                    let outer =
                        part.var().filter(|&it| matches!(it, Var::Local(owner, _) if owner != id));
                    findings.outer.extend(outer.filter(|&it| is_access(it)));
                });
            }
        }
        let fresh = findings.fresh.iter();
        let fresh =
            fresh.filter_map(|&(var, address)| Some((address.as_var()?, Target::Fresh(var))));
        findings.targets.extend(fresh);
        if !findings.fresh.is_empty() {
            findings.find_holders(program, id);
        }
        findings
    }

    fn find_holders(&mut self, program: &Program, id: FuncId) {
        let mut stores: Vec<(Var, Option<Var>, SourceId)> = Vec::new();
        let mut loads: FxHashMap<Var, Vec<(Var, SourceId)>> = FxHashMap::default();
        for (_, action, site) in code::all_actions(&program.functions[id]) {
            match *action {
                Action::Store(ref place, value) if let Some(var) = place.as_var() => {
                    let is_null = value.as_int() == Some(0);
                    stores.extend((!is_null).then_some((var, value.as_var(), site.source)));
                }
                Action::Assign(to, Rvalue::Load(ref place)) if let Some(var) = place.as_var() => {
                    loads.entry(var).or_default().push((to, site.source));
                }
                _ => action.visit(&mut |part| {
                    if let Part::Place(place, access) = part
                        && access != Access::Declare
                    {
                        stores.extend(place.as_var().map(|var| (var, None, site.source)));
                    }
                }),
            }
        }
        stores.sort_unstable();
        let objects: FxHashMap<Operand, Var> = self.fresh.iter().map(|it| (it.1, it.0)).collect();
        for same in stores.chunk_by(|a, b| a.0 == b.0) {
            if let [(holder, Some(address), source)] = *same
                && let Some(&object) = objects.get(&Operand::Var(address))
                && code::is_local_to(holder, id)
                && code::mode(program, holder).is_none()
                && code::declaration(program, holder).is_some()
                && program.variable(holder).sharing == Sharing::Private
            {
                // In `P := new Node'(Next => P)`, what is loaded is the object before.
                let loads = loads.remove(&holder).unwrap_or_default();
                if loads.iter().all(|load| load.1 != source) {
                    self.holders.push((holder, object, loads.iter().map(|it| it.0).collect()));
                }
            }
        }
    }
}

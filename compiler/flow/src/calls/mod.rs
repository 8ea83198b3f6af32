//! The call graph, and its groups of mutually recursive functions.

mod indirect;

use std::sync::atomic::{AtomicUsize, Ordering};

use adac_ir::{Address, Call, Callee, FuncId, FunctionKind, Operand, Program, Var};
use index_vec::{IndexVec, index_vec};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use indirect::{Links, Solution};

#[derive(Default)]
pub struct CallGraph {
    /// Sorted, and without repeats.
    pub callees: IndexVec<FuncId, Vec<FuncId>>,
    pub callers: IndexVec<FuncId, Vec<FuncId>>,
    /// The groups of mutually recursive functions, callees first.
    pub groups: Vec<Vec<FuncId>>,
    /// The position of each function's group.
    pub group_of: IndexVec<FuncId, usize>,
    /// The functions that may run at times that no call shows: tasks, and callbacks from outside.
    pub unseen: Vec<FuncId>,
    /// The functions whose address is taken, for an access value or a dispatch table.
    pub taken: FxHashSet<FuncId>,
    /// What each variable that is called through may hold.
    holds: FxHashMap<Var, Vec<FuncId>>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let functions = program.functions.raw.par_iter();
        let links: Vec<Links> = functions.map(|function| Links::of(program, function)).collect();
        let Solution { holds, taken, handed_out } = indirect::solve(program, &links);
        let callees = index_vec![Vec::new(); program.functions.len()];
        let mut graph = CallGraph { callees, taken, holds, ..CallGraph::default() };
        let mut called_indirectly = FxHashSet::default();
        for (id, Links { mut callees, indirect, .. }) in program.functions.indices().zip(links) {
            let direct = callees.len();
            callees.extend(indirect.into_iter().flat_map(|call| graph.targets(call)));
            called_indirectly.extend(callees[direct..].iter().copied());
            graph.callees[id] = callees;
        }
        let is_unseen = |&id: &FuncId| {
            let function = &program.functions[id];
            function.kind == FunctionKind::Task
                || function.export.is_some()
                || handed_out.contains(&id)
                || graph.taken.contains(&id) && !called_indirectly.contains(&id)
        };
        graph.unseen = program.functions.indices().filter(is_unseen).collect();
        graph.ordered()
    }

    /// A graph of just these edges, which knows nothing of single calls.
    pub fn of_edges(callees: IndexVec<FuncId, Vec<FuncId>>) -> CallGraph {
        CallGraph { callees, ..CallGraph::default() }.ordered()
    }

    /// Works out the callers and the groups from the callees.
    fn ordered(mut self) -> CallGraph {
        self.callers = index_vec![Vec::new(); self.callees.len()];
        for (id, callees) in self.callees.iter_mut_enumerated() {
            callees.sort_unstable();
            callees.dedup();
            callees.iter().for_each(|&callee| self.callers[callee].push(id));
        }
        self.groups = self.bottom_up();
        self.group_of = index_vec![0; self.callees.len()];
        for (position, group) in self.groups.iter().enumerate() {
            group.iter().for_each(|&id| self.group_of[id] = position);
        }
        self
    }

    /// The functions whose closures an argument to code outside the program may be.
    pub fn handed(&self, argument: Operand) -> impl Iterator<Item = FuncId> + use<'_> {
        let (fixed, held) = match argument {
            Operand::Address(Address::Closure(id) | Address::CEntry(id)) => (Some(id), None),
            Operand::Var(var) => (None, self.holds.get(&var)),
            _ => (None, None),
        };
        fixed.into_iter().chain(held.into_iter().flatten().copied())
    }

    /// The functions that a call may run. There are none if it leaves the program.
    pub fn targets(&self, call: &Call) -> impl Iterator<Item = FuncId> + use<'_> {
        let (direct, held) = match call.callee {
            Callee::Direct(id) | Callee::Closure(Operand::Address(Address::Closure(id))) => {
                (Some(id), None)
            }
            Callee::Closure(Operand::Var(var)) => (None, self.holds.get(&var)),
            _ => (None, None),
        };
        direct.into_iter().chain(held.into_iter().flatten().copied())
    }

    /// Whether a call goes through an access value, to no function that is in sight.
    pub fn is_blind(&self, call: &Call) -> bool {
        matches!(call.callee, Callee::Closure(_)) && self.targets(call).next().is_none()
    }

    /// The functions that may run during calls to `roots`, those included.
    pub fn reachable(&self, roots: &[FuncId]) -> Vec<FuncId> {
        let mut seen: FxHashSet<FuncId> = roots.iter().copied().collect();
        let mut all = roots.to_vec();
        let mut done = 0;
        while let Some(&function) = all.get(done) {
            all.extend(self.callees[function].iter().filter(|&&callee| seen.insert(callee)));
            done += 1;
        }
        all
    }

    /// The groups of mutually recursive functions, callees first (Kosaraju's algorithm).
    fn bottom_up(&self) -> Vec<Vec<FuncId>> {
        let mut seen: IndexVec<FuncId, bool> = index_vec![false; self.callees.len()];
        let mut finished = Vec::new();
        for root in self.callees.indices() {
            let mut stack = Vec::new();
            if !std::mem::replace(&mut seen[root], true) {
                stack.push((root, self.callers[root].iter()));
            }
            while let Some((function, rest)) = stack.last_mut() {
                if let Some(&caller) = rest.find(|&&caller| !seen[caller]) {
                    seen[caller] = true;
                    stack.push((caller, self.callers[caller].iter()));
                } else {
                    finished.push(*function);
                    stack.pop();
                }
            }
        }
        let mut groups = Vec::new();
        for root in finished.into_iter().rev() {
            let mut group = Vec::from_iter(std::mem::take(&mut seen[root]).then_some(root));
            let mut done = 0;
            while let Some(&function) = group.get(done) {
                group.extend(
                    self.callees[function].iter().filter(|&&f| std::mem::take(&mut seen[f])),
                );
                done += 1;
            }
            groups.extend((!group.is_empty()).then_some(group));
        }
        groups
    }

    /// Works on each group once its callees' groups are done, on all cores.
    pub fn for_each_group(&self, work: &(impl Fn(&[FuncId]) + Sync)) {
        let calls_out = |(position, group): (usize, &Vec<FuncId>)| {
            let callees = group.iter().flat_map(|&id| &self.callees[id]);
            callees.filter(|&&callee| self.group_of[callee] != position).count()
        };
        let counts: Vec<usize> = self.groups.iter().enumerate().map(calls_out).collect();
        let waiting: Vec<AtomicUsize> = counts.iter().copied().map(AtomicUsize::new).collect();
        let waiting = waiting.as_slice();
        rayon::scope(|scope| {
            let leaves = (0..counts.len()).into_par_iter().filter(|&group| counts[group] == 0);
            leaves.for_each(|group| self.work_on(group, scope, waiting, work));
        });
    }

    /// `waiting` counts, for each group, its calls to groups that are not done.
    fn work_on<'s>(
        &'s self,
        group: usize,
        scope: &rayon::Scope<'s>,
        waiting: &'s [AtomicUsize],
        work: &'s (impl Fn(&[FuncId]) + Sync),
    ) {
        work(&self.groups[group]);
        let callers = self.groups[group].iter().flat_map(|&id| &self.callers[id]);
        for next in callers.map(|&caller| self.group_of[caller]).filter(|&next| next != group) {
            if waiting[next].fetch_sub(1, Ordering::AcqRel) == 1 {
                scope.spawn(move |scope| self.work_on(next, scope, waiting, work));
            }
        }
    }

    /// The members of a group, each after those that it calls, as far as its cycles allow.
    pub fn callees_first(&self, group: &[FuncId]) -> Vec<FuncId> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::from_iter([group[0]]));
        let mut stack = vec![(group[0], self.callees[group[0]].iter())];
        while let Some((function, rest)) = stack.last_mut() {
            let is_new =
                |&&it: &&FuncId| self.group_of[it] == self.group_of[group[0]] && seen.insert(it);
            match rest.find(is_new) {
                Some(&callee) => stack.push((callee, self.callees[callee].iter())),
                None => {
                    order.push(*function);
                    stack.pop();
                }
            }
        }
        order
    }

    pub fn is_recursive(&self, id: FuncId) -> bool {
        self.groups[self.group_of[id]].len() > 1 || self.callees[id].binary_search(&id).is_ok()
    }
}

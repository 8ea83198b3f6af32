//! Finds the calls during which the library or the runtime runs the user's code.

use adac_ir::{Call, Callee, FuncId, FunctionKind, Program};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::memory::{Addresses, Target};
use super::{CallKey, Calls, Extras, calls_in, values};
use crate::code::Point;
use crate::library::{self, Routine};

pub struct Finder<'f> {
    calls: &'f Calls<'f>,
    program: &'f Program,
    sources: &'f SourceMap,
    addresses: &'f Addresses<'f>,
    /// The callers of each function, and those that hand its closure to the runtime.
    callers: IndexVec<FuncId, Vec<FuncId>>,
    /// The functions from which a subprogram of the user's can be reached.
    reaching_users: FxHashSet<FuncId>,
    /// For each predefined function, the analysed ones that it can reach without passing another.
    callbacks: FxHashMap<FuncId, Vec<FuncId>>,
    /// The functions that the library gets as parameters, and calls in no other way.
    passed: FxHashSet<FuncId>,
    /// The tasks that each function creates: where, or else in a callee that does not start them.
    created: FxHashMap<FuncId, Vec<(Option<Point>, FuncId)>>,
    /// The Finalize procedures that each function leaves to its masters.
    owned: FxHashMap<FuncId, Vec<FuncId>>,
    pub concurrent: Vec<FuncId>,
}

impl<'f> Finder<'f> {
    pub fn new(calls: &'f Calls, sources: &'f SourceMap, addresses: &'f Addresses) -> Finder<'f> {
        let (reaching_users, callbacks, passed, created, owned, concurrent) = Default::default();
        let (program, callers) = (calls.program, calls.direct.callers.clone());
        let mut finder = Finder {
            calls,
            program,
            sources,
            addresses,
            callers,
            reaching_users,
            callbacks,
            passed,
            created,
            owned,
            concurrent,
        };
        let mut activates = index_vec![false; program.functions.len()];
        for id in program.functions.indices() {
            for (point, call) in calls_in(program, id) {
                activates[id] |= calls.routine(call) == Some(Routine::Activate);
                finder.note(id, point, call);
            }
        }
        finder.spread_callbacks();
        finder.spread_tasks(&activates);
        let is_concurrent = |&id: &FuncId| {
            let function = &program.functions[id];
            function.kind == FunctionKind::Task || function.export.is_some()
        };
        finder.concurrent.extend(program.functions.indices().filter(is_concurrent));
        finder.concurrent.retain(|&id| calls.is_analysed(id));
        finder
    }

    fn handed(&self, call: &Call) -> Vec<FuncId> {
        values(call).flat_map(|value| self.calls.direct.handed(value)).collect()
    }

    /// The closures that are written out as a call's arguments.
    fn written_closures(&self, call: &Call) -> Vec<FuncId> {
        let closure = |value: adac_ir::Operand| match value.as_var() {
            Some(var) => match self.addresses.target(var)? {
                Target::Closure(id) => Some(id),
                _ => None,
            },
            None => self.calls.direct.handed(value).next(),
        };
        values(call).filter_map(closure).collect()
    }

    fn note(&mut self, id: FuncId, point: Point, call: &Call) {
        let Some(routine) = self.calls.routine(call) else {
            if matches!(call.callee, Callee::Direct(target) if !self.calls.is_analysed(target)) {
                self.passed.extend(self.written_closures(call));
            }
            return;
        };
        let library_level = self.program.entry.unwrap_or(id);
        let is_elaboration = self.program.functions[id].kind == FunctionKind::Elaboration;
        for handed in self.handed(call) {
            self.callers[handed].push(id);
            match routine {
                Routine::CreateTask => {
                    self.created.entry(id).or_default().push((Some(point), handed))
                }
                Routine::Own | Routine::Collect => {
                    let is_lasting = is_elaboration || routine == Routine::Collect;
                    for master in
                        [Some(id), is_lasting.then_some(library_level)].into_iter().flatten()
                    {
                        self.owned.entry(master).or_default().push(handed);
                    }
                }
                Routine::Imported | Routine::Attach => self.concurrent.push(handed),
                _ => {}
            }
        }
    }

    fn spread_callbacks(&mut self) {
        let (program, calls) = (self.program, self.calls);
        let analysed = || program.functions.indices().filter(|&id| calls.is_analysed(id));
        let is_written = |&id: &FuncId| program.functions[id].kind != FunctionKind::Support;
        let mut work: Vec<FuncId> = analysed().filter(is_written).collect();
        while let Some(id) = work.pop() {
            if self.reaching_users.insert(id) {
                work.extend(&self.callers[id]);
            }
        }
        for callback in analysed().filter(|id| self.reaching_users.contains(id)) {
            work.extend(&self.callers[callback]);
            while let Some(caller) = work.pop() {
                if calls.is_analysed(caller) {
                    continue;
                }
                let known = self.callbacks.entry(caller).or_default();
                if known.last() != Some(&callback) {
                    known.push(callback);
                    work.extend(&self.callers[caller]);
                }
            }
        }
        for &id in self.callbacks.keys() {
            for (_, call) in calls_in(program, id) {
                if let Callee::Direct(target) = call.callee {
                    self.passed.remove(&target);
                }
            }
        }
    }

    /// A task is started by the first function on the way out that starts any.
    fn spread_tasks(&mut self, activates: &IndexVec<FuncId, bool>) {
        let is_elaboration =
            |id: FuncId| self.program.functions[id].kind == FunctionKind::Elaboration;
        let mut work: Vec<(FuncId, FuncId)> = Vec::new();
        for (&id, tasks) in &self.created {
            work.extend(tasks.iter().map(|task| (id, task.1)));
        }
        work.sort_unstable();
        while let Some((id, task)) = work.pop() {
            let onward: Vec<FuncId> = match () {
                _ if activates[id] => Vec::new(),
                _ if is_elaboration(id) => {
                    activates.indices().filter(|&it| activates[it] && is_elaboration(it)).collect()
                }
                _ => self.callers[id].clone(),
            };
            for caller in onward {
                let known = self.created.entry(caller).or_default();
                if !known.contains(&(None, task)) {
                    known.push((None, task));
                    work.push((caller, task));
                }
            }
        }
    }

    /// The analysed functions that running some functions comes to.
    fn expanded(&self, functions: impl IntoIterator<Item = FuncId>) -> Vec<FuncId> {
        let mut all = Vec::new();
        for id in functions.into_iter().filter(|id| self.reaching_users.contains(id)) {
            match self.callbacks.get(&id) {
                Some(callbacks) => all.extend(callbacks),
                None => all.extend(self.calls.is_analysed(id).then_some(id)),
            }
        }
        all.sort_unstable();
        all.dedup();
        all
    }

    pub(super) fn extras(&mut self) -> FxHashMap<CallKey, Extras> {
        let mut all = FxHashMap::default();
        for id in self.program.functions.indices().filter(|&id| self.calls.is_analysed(id)) {
            let mut previous = None;
            for (point, call) in calls_in(self.program, id) {
                let routine = self.calls.routine(call);
                let mut extras = match routine {
                    Some(routine) => self.of_routine(id, point, call, routine),
                    None => self.of_subprogram(call),
                };
                let before = std::mem::replace(&mut previous, routine);
                extras.is_optional = before == Some(Routine::Arm);
                extras.is_requeue = before == Some(Routine::Requeue);
                let has_code = !extras.callbacks.is_empty() || !extras.tasks.is_empty();
                if has_code || extras.is_optional || extras.is_requeue || extras.keeps_addresses {
                    all.insert(call.into(), extras);
                }
            }
        }
        all
    }

    fn of_routine(&self, id: FuncId, point: Point, call: &Call, routine: Routine) -> Extras {
        let mut extras = Extras::default();
        match routine {
            Routine::FinalizeOwned => {
                extras.callbacks =
                    self.expanded(self.owned.get(&id).into_iter().flatten().copied());
            }
            Routine::Activate => {
                let created = self.created.get(&id).into_iter().flatten();
                let earlier = created.filter(|task| task.0.is_none_or(|it| it < point));
                extras.tasks = self.expanded(earlier.map(|task| task.1));
            }
            Routine::Own | Routine::Collect => {
                extras.keeps_addresses = !self.expanded(self.handed(call)).is_empty();
            }
            Routine::RunControlled | Routine::Attach | Routine::Imported | Routine::Unreadable => {
                extras.callbacks = self.expanded(self.handed(call));
                extras.keeps_addresses = !extras.callbacks.is_empty()
                    && matches!(routine, Routine::RunControlled | Routine::Attach);
            }
            _ => {}
        }
        extras
    }

    fn of_subprogram(&self, call: &Call) -> Extras {
        let mut extras = Extras::default();
        let unread = self.calls.direct.targets(call).filter(|&id| !self.calls.is_analysed(id));
        let unread: Vec<FuncId> =
            unread.filter(|id| !self.calls.entries.contains_key(id)).collect();
        let Some(&first) = unread.first() else { return extras };
        let (function, written) = (&self.program.functions[first], self.written_closures(call));
        if function.blocks.is_empty() {
            extras.callbacks = self.expanded(self.handed(call));
            return extras;
        }
        extras.callbacks = self.expanded(unread);
        if !written.is_empty() {
            extras.callbacks.retain(|id| !self.passed.contains(id) || written.contains(id));
            extras.is_once =
                extras.callbacks == written && library::calls_once(function, self.sources);
        }
        extras
    }
}

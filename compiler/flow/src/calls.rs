//! The call graph. The targets of an indirect call come from subset constraints (0-CFA).
//!
//! ```text
//! procedure F (P : access procedure) is begin P.all; end;   --  targets: G and H
//! F (G'Access);                                             --  {G} is a subset of P
//! F (H'Access);                                             --  {H} is a subset of P
//! ```
//!
//! A dispatching call loads its target from a slot of a table, so it may reach whatever any table
//! holds in that slot.

use adac_ir::{
    Action, Address, Argument, Call, Callee, DataId, FuncId, FunctionKind, Mode, Operand, Place,
    Program, Root, Rvalue, Scalar, Step, Var,
};
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code;

/// Something that can hold the address of a subprogram. The parts of an object are not told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Closure(FuncId),
    Var(Var),
    Data(DataId),
    /// The word at this offset in any dispatch table.
    Slot(i128),
    Heap,
    /// Code outside the program.
    Foreign,
}

pub struct CallGraph {
    /// Sorted, and without repeats.
    pub callees: IndexVec<FuncId, Vec<FuncId>>,
    pub callers: IndexVec<FuncId, Vec<FuncId>>,
    /// The functions that may run at times that no call shows: tasks, and callbacks from outside.
    pub unseen: Vec<FuncId>,
    /// The functions whose address is taken, for an access value or a dispatch table.
    pub taken: FxHashSet<FuncId>,
    holds: FxHashMap<Holder, Vec<FuncId>>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let mut constraints = Constraints::new(program);
        constraints.solve();
        let lists = index_vec![Vec::new(); program.functions.len()];
        let Constraints { holds, taken, .. } = constraints;
        let mut graph =
            CallGraph { callees: lists.clone(), callers: lists, unseen: Vec::new(), taken, holds };
        let mut called_indirectly = FxHashSet::default();
        for (id, function) in program.functions.iter_enumerated() {
            let mut callees = Vec::new();
            for (_, action, _) in code::all_actions(function) {
                if let Action::Call(call) = action {
                    callees.extend(graph.targets(program, call));
                    if let Callee::Closure(_) = call.callee {
                        called_indirectly.extend(graph.targets(program, call));
                    }
                }
            }
            callees.sort();
            callees.dedup();
            callees.iter().for_each(|&callee| graph.callers[callee].push(id));
            graph.callees[id] = callees;
        }
        let handed_out = graph.holds.get(&Holder::Foreign).cloned().unwrap_or_default();
        let is_unseen = |&id: &FuncId| {
            let function = &program.functions[id];
            function.kind == FunctionKind::Task
                || function.export.is_some()
                || handed_out.contains(&id)
                || graph.taken.contains(&id) && !called_indirectly.contains(&id)
        };
        graph.unseen = program.functions.indices().filter(is_unseen).collect();
        graph
    }

    /// The functions that a call may run. There are none if it leaves the program.
    pub fn targets<'a>(
        &'a self,
        program: &'a Program,
        call: &'a Call,
    ) -> impl Iterator<Item = FuncId> + 'a {
        let (direct, held) = match call.callee {
            Callee::Direct(id) | Callee::Closure(Operand::Address(Address::Closure(id))) => {
                (Some(id), None)
            }
            Callee::Closure(Operand::Var(var)) => (None, self.holds.get(&Holder::Var(var))),
            _ => (None, None),
        };
        let indirect = held.into_iter().flatten().copied();
        direct.into_iter().chain(indirect.filter(|&target| fits(program, call, target)))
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
    pub fn bottom_up(&self) -> Vec<Vec<FuncId>> {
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

    pub fn is_recursive(&self, group: &[FuncId]) -> bool {
        group.len() > 1 || self.callees[group[0]].contains(&group[0])
    }
}

/// Whether a function takes the kinds of argument that a call passes.
fn fits(program: &Program, call: &Call, target: FuncId) -> bool {
    let function = &program.functions[target];
    let agrees = |(argument, parameter): (&Argument, &adac_ir::Parameter)| match (
        argument,
        function.locals[parameter.local].scalar(),
    ) {
        (Argument::Reference { mode, .. }, None) => *mode == parameter.mode,
        (Argument::Copy { mode, .. }, Some(_)) => *mode == parameter.mode,
        (Argument::Value(value), Some(scalar)) => program.scalar_of(*value) == scalar,
        _ => false,
    };
    function.parameters.len() == call.arguments.len()
        && function.results.len() == call.results.len()
        && call.arguments.iter().zip(&function.parameters).all(agrees)
}

struct Constraints<'a> {
    program: &'a Program,
    /// For each holder, those that hold whatever it does.
    flows: FxHashMap<Holder, Vec<Holder>>,
    /// The calls through each holder.
    calls: FxHashMap<Holder, Vec<&'a Call>>,
    holds: FxHashMap<Holder, Vec<FuncId>>,
    /// The functions whose address is taken.
    taken: FxHashSet<FuncId>,
    /// The holders that hold whatever the heap does. Nearly every access value is one, so they
    /// are marked, and the heap's functions are not passed round among them.
    heaped: FxHashSet<Holder>,
    /// News for a holder: a function, or else the mark.
    work: Vec<(Holder, Option<FuncId>)>,
}

impl<'a> Constraints<'a> {
    fn new(program: &'a Program) -> Constraints<'a> {
        let (flows, calls, holds, taken, heaped) = Default::default();
        let mut constraints =
            Constraints { program, flows, calls, holds, taken, heaped, work: Vec::new() };
        for (id, data) in program.data.iter_enumerated() {
            for &(offset, address) in &data.addresses {
                for holder in [Holder::Data(id), Holder::Slot(offset.into())] {
                    constraints.flow(constraints.operand(Operand::Address(address)), Some(holder));
                }
            }
        }
        for function in &program.functions {
            code::all_actions(function).for_each(|(_, action, _)| constraints.action(action));
        }
        constraints
    }

    fn var(&self, var: Var) -> Option<Holder> {
        let variable = self.program.variable(var);
        variable.scalar().is_none_or(|scalar| scalar == Scalar::ADDRESS).then_some(Holder::Var(var))
    }

    fn operand(&self, operand: Operand) -> Option<Holder> {
        match operand {
            Operand::Var(var) => self.var(var),
            Operand::Address(Address::Closure(id) | Address::CEntry(id)) => {
                Some(Holder::Closure(id))
            }
            _ => None,
        }
    }

    fn place(&self, place: &Place) -> Option<Holder> {
        match (place.root, place.path.last()) {
            (_, Some(Step::Hidden { offset })) => offset.as_int().map(Holder::Slot),
            (Root::Var(var), _) => self.var(var),
            (Root::Pointer(Operand::Address(Address::Data(id))), _) => Some(Holder::Data(id)),
            (Root::Pointer(_), _) => Some(Holder::Heap),
        }
    }

    fn flow(&mut self, from: Option<Holder>, to: Option<Holder>) {
        match (from, to) {
            (Some(Holder::Closure(function)), Some(to)) => {
                self.taken.insert(function);
                self.work.push((to, Some(function)));
            }
            (Some(Holder::Heap), Some(to)) => self.work.push((to, None)),
            (Some(from), Some(to)) => {
                self.flows.entry(from).or_default().push(to);
                self.work
                    .extend(self.holds.get(&from).into_iter().flatten().map(|&f| (to, Some(f))));
                self.work.extend(self.heaped.contains(&from).then_some((to, None)));
            }
            _ => {}
        }
    }

    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Assign(var, value) if self.var(*var).is_some() => {
                let to = self.var(*var);
                match value {
                    Rvalue::Closure(function) => self.flow(Some(Holder::Closure(*function)), to),
                    Rvalue::Use(a) | Rvalue::Convert(a) => self.flow(self.operand(*a), to),
                    Rvalue::Select(_, a, b) => {
                        [a, b].into_iter().for_each(|value| self.flow(self.operand(*value), to));
                    }
                    Rvalue::Load(place) => self.flow(self.place(place), to),
                    Rvalue::AddressOf(place) if self.is_aliased(place) => {
                        self.flow(self.place(place), Some(Holder::Heap));
                        self.flow(Some(Holder::Heap), self.place(place));
                    }
                    _ => {}
                }
            }
            Action::Store(place, value) => self.flow(self.operand(*value), self.place(place)),
            Action::Copy { to, from, .. } => self.flow(self.place(from), self.place(to)),
            Action::Call(call) => match call.callee {
                Callee::Direct(target)
                | Callee::Closure(Operand::Address(Address::Closure(target))) => {
                    self.bind(call, target);
                }
                Callee::Closure(Operand::Var(var)) => {
                    self.calls.entry(Holder::Var(var)).or_default().push(call)
                }
                _ => self.hand_out(call),
            },
            _ => {}
        }
    }

    fn is_aliased(&self, place: &Place) -> bool {
        code::root(place)
            .is_some_and(|var| self.program.variable(var).sharing == adac_ir::Sharing::Aliased)
    }

    fn hand_out(&mut self, call: &Call) {
        for argument in &call.arguments {
            if let Argument::Value(value) = argument {
                self.flow(self.operand(*value), Some(Holder::Foreign));
            }
        }
    }

    fn bind(&mut self, call: &Call, target: FuncId) {
        let function = &self.program.functions[target];
        if function.blocks.is_empty() {
            return self.hand_out(call);
        }
        for (argument, parameter) in call.arguments.iter().zip(&function.parameters) {
            let formal = self.var(Var::Local(target, parameter.local));
            let actual = match argument {
                Argument::Value(value) => self.operand(*value),
                Argument::Reference { place, .. } => self.place(place),
                Argument::Copy { temporary, .. } => self.var(*temporary),
            };
            self.flow(actual, formal);
            if parameter.mode != Mode::In {
                self.flow(formal, actual);
            }
        }
        for (&result, &local) in call.results.iter().zip(&function.results) {
            self.flow(self.var(Var::Local(target, local)), self.var(result));
        }
    }

    fn mark(&mut self, holder: Holder) {
        self.heaped.insert(holder);
        self.work.extend(self.flows.get(&holder).into_iter().flatten().map(|&to| (to, None)));
        for call in self.calls.get(&holder).cloned().unwrap_or_default() {
            self.calls.entry(Holder::Heap).or_default().push(call);
            for function in self.holds.get(&Holder::Heap).cloned().unwrap_or_default() {
                if fits(self.program, call, function) {
                    self.bind(call, function);
                }
            }
        }
    }

    fn solve(&mut self) {
        let mut known = FxHashSet::default();
        while let Some((holder, function)) = self.work.pop() {
            if !known.insert((holder, function)) {
                continue;
            }
            let Some(function) = function else {
                self.mark(holder);
                continue;
            };
            self.holds.entry(holder).or_default().push(function);
            self.work.extend(
                self.flows.get(&holder).into_iter().flatten().map(|&to| (to, Some(function))),
            );
            for call in self.calls.get(&holder).cloned().unwrap_or_default() {
                if fits(self.program, call, function) {
                    self.bind(call, function);
                }
            }
        }
        let in_heap = self.holds.get(&Holder::Heap).cloned().unwrap_or_default();
        for holder in self.calls.keys().filter(|holder| self.heaped.contains(holder)) {
            self.holds.entry(*holder).or_default().extend(&in_heap);
        }
        for functions in self.holds.values_mut() {
            functions.sort();
            functions.dedup();
        }
    }
}

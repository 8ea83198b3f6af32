//! The targets of indirect calls, from subset constraints (0-CFA).
//!
//! ```text
//! procedure F (P : access procedure) is begin P.all; end;   --  targets: G and H
//! F (G'Access);                                             --  {G} is a subset of P
//! F (H'Access);                                             --  {H} is a subset of P
//! ```
//!
//! A dispatching call loads its target from a slot of a table, so it may reach whatever any table
//! holds in that slot.

use std::hash::{DefaultHasher, Hash, Hasher};

use adac_ir::{
    Action, Address, Argument, Call, Callee, DataId, FuncId, Function, Mode, Operand, Parameter,
    Place, Program, Root, Rvalue, Scalar, Shape, ShapeId, Sharing, Step, Var,
};
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::code;

/// Something that can hold the address of a subprogram. The parts of an object are not told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Closure(FuncId),
    Var(Var),
    Data(DataId),
    /// The word at this offset in any dispatch table.
    Slot(u32),
    Heap,
    /// Code outside the program.
    Foreign,
}

/// What the statements of one function say about calls.
pub struct Links<'a> {
    program: &'a Program,
    /// Those that it names in a call.
    pub callees: Vec<FuncId>,
    /// Its calls through a closure.
    pub indirect: Vec<&'a Call>,
    /// The variables whose values it hands to code outside the program.
    handed: Vec<Var>,
    /// The second of each pair holds whatever the first does.
    flows: Vec<(Holder, Holder)>,
}

pub struct Solution {
    /// The functions, sorted, that a call through each variable may run; or that it may hold, if it
    /// is handed to code outside the program.
    pub holds: FxHashMap<Var, Vec<FuncId>>,
    /// The functions whose address is taken.
    pub taken: FxHashSet<FuncId>,
    /// Those that code outside the program gets.
    pub handed_out: FxHashSet<FuncId>,
}

/// How one parameter is passed.
#[derive(Hash)]
enum Passing {
    Reference(Mode),
    Copy(Mode),
    Value(Scalar),
}

/// A digest of a profile. A call can reach only the functions that have the same one.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Profile(u64);

impl Profile {
    fn new(parameters: impl Iterator<Item = Passing>, results: usize) -> Profile {
        let mut hasher = DefaultHasher::new();
        parameters.for_each(|passing| passing.hash(&mut hasher));
        results.hash(&mut hasher);
        Profile(hasher.finish())
    }

    fn of_function(function: &Function) -> Profile {
        let passing =
            |formal: &Parameter| match (function.locals[formal.local].scalar(), formal.mode) {
                (None, mode) => Passing::Reference(mode),
                (Some(scalar), Mode::In) => Passing::Value(scalar),
                (Some(_), mode) => Passing::Copy(mode),
            };
        Profile::new(function.parameters.iter().map(passing), function.results.len())
    }

    fn of_call(program: &Program, call: &Call) -> Profile {
        let passing = |argument: &Argument| match *argument {
            Argument::Reference { mode, .. } => Passing::Reference(mode),
            Argument::Copy { mode, .. } => Passing::Copy(mode),
            Argument::Value(value) => Passing::Value(program.scalar_of(value)),
        };
        Profile::new(call.arguments.iter().map(passing), call.results.len())
    }
}

/// Whether some part of an object of this shape may be an address.
fn has_address(program: &Program, shape: ShapeId) -> bool {
    match &program.shapes[shape] {
        Shape::Scalar { range, .. } => range.is_none_or(|range| range.1 > i64::MAX.into()),
        Shape::Array { element, .. } => has_address(program, *element),
        Shape::Access | Shape::Pointer(_) | Shape::Opaque | Shape::Record(_) => true,
    }
}

impl<'a> Links<'a> {
    fn new(program: &'a Program) -> Links<'a> {
        let (callees, indirect, handed, flows) = Default::default();
        Links { program, callees, indirect, handed, flows }
    }

    pub fn of(program: &'a Program, function: &'a Function) -> Links<'a> {
        let mut links = Links::new(program);
        for block in &function.blocks {
            block.actions().for_each(|(action, _)| links.action(action));
        }
        links
    }

    fn var(&self, var: Var) -> Option<Holder> {
        let variable = self.program.variable(var);
        let can_hold = match variable.scalar() {
            Some(scalar) => scalar == Scalar::ADDRESS,
            None => has_address(self.program, variable.shape),
        };
        can_hold.then_some(Holder::Var(var))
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
            (_, Some(Step::Hidden { offset })) => {
                offset.as_int()?.try_into().ok().map(Holder::Slot)
            }
            (Root::Var(var), _) => self.var(var),
            (Root::Pointer(Operand::Address(Address::Data(id))), _) => Some(Holder::Data(id)),
            (Root::Pointer(_), _) => Some(Holder::Heap),
        }
    }

    fn flow(&mut self, from: Option<Holder>, to: Option<Holder>) {
        self.flows.extend(from.zip(to));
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
                Callee::Direct(target) => {
                    self.callees.push(target);
                    self.bind(call, target);
                }
                Callee::Closure(closure) => {
                    self.indirect.push(call);
                    if let Operand::Address(Address::Closure(target)) = closure {
                        self.bind(call, target);
                    }
                }
                _ => self.hand_out(call),
            },
            _ => {}
        }
    }

    fn is_aliased(&self, place: &Place) -> bool {
        code::root(place).is_some_and(|var| self.program.variable(var).sharing == Sharing::Aliased)
    }

    fn hand_out(&mut self, call: &Call) {
        for argument in &call.arguments {
            if let Argument::Value(value) = argument {
                self.flow(self.operand(*value), Some(Holder::Foreign));
                self.handed.extend(value.as_var());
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
}

/// What is known of one holder.
#[derive(Default)]
struct Node<'a> {
    /// Those that hold whatever it does.
    onward: SmallVec<[Holder; 1]>,
    holds: Vec<FuncId>,
    /// The calls through it.
    calls: Vec<(&'a Call, Profile)>,
    /// Whether it holds whatever the heap does. Nearly every access value does, so they are marked,
    /// and the heap's functions are not passed round among them.
    is_heaped: bool,
}

struct Constraints<'a> {
    program: &'a Program,
    profiles: IndexVec<FuncId, Profile>,
    nodes: FxHashMap<Holder, Node<'a>>,
    taken: FxHashSet<FuncId>,
    /// News for a holder: a function, or else the mark.
    work: Vec<(Holder, Option<FuncId>)>,
}

pub fn solve<'a>(program: &'a Program, functions: &[Links<'a>]) -> Solution {
    let mut tables = Links::new(program);
    for (id, data) in program.data.iter_enumerated() {
        for &(offset, address) in &data.addresses {
            for holder in [Holder::Data(id), Holder::Slot(offset)] {
                tables.flow(tables.operand(Operand::Address(address)), Some(holder));
            }
        }
    }
    let (nodes, taken, work) = Default::default();
    let profiles = program.functions.iter().map(Profile::of_function).collect();
    let mut constraints = Constraints { program, profiles, nodes, taken, work };
    for links in functions.iter().chain([&tables]) {
        links.flows.iter().for_each(|&flow| constraints.add(flow));
        for call in &links.indirect {
            if let Callee::Closure(Operand::Var(var)) = call.callee {
                constraints
                    .nodes
                    .entry(Holder::Var(var))
                    .or_default()
                    .calls
                    .push((call, Profile::of_call(program, call)));
            }
        }
    }
    constraints.propagate();
    let held = |&var: &Var| {
        let mut holds = constraints.nodes.get(&Holder::Var(var))?.holds.clone();
        holds.sort_unstable();
        Some((var, holds)).filter(|it| !it.1.is_empty())
    };
    let handed: Vec<_> = functions.iter().flat_map(|it| &it.handed).filter_map(held).collect();
    let mut solution = constraints.solution();
    handed.into_iter().for_each(|(var, holds)| _ = solution.holds.entry(var).or_insert(holds));
    solution
}

impl<'a> Constraints<'a> {
    fn add(&mut self, (from, to): (Holder, Holder)) {
        match from {
            Holder::Closure(function) => {
                self.taken.insert(function);
                self.work.push((to, Some(function)));
            }
            Holder::Heap => self.work.push((to, None)),
            _ => {
                let node = self.nodes.entry(from).or_default();
                node.onward.push(to);
                self.work.extend(node.holds.iter().map(|&function| (to, Some(function))));
                self.work.extend(node.is_heaped.then_some((to, None)));
            }
        }
    }

    fn bind(&mut self, calls: &[(&Call, Profile)], targets: &[FuncId]) {
        let mut links = Links::new(self.program);
        for &(call, profile) in calls {
            let fitting = targets.iter().filter(|&&target| self.profiles[target] == profile);
            fitting.for_each(|&target| links.bind(call, target));
        }
        links.flows.into_iter().for_each(|flow| self.add(flow));
    }

    fn propagate(&mut self) {
        let mut known = FxHashSet::default();
        while let Some((holder, news)) = self.work.pop() {
            let node = self.nodes.entry(holder).or_default();
            match news {
                Some(function) if known.insert((holder, function)) => node.holds.push(function),
                None if !node.is_heaped && holder != Holder::Heap => node.is_heaped = true,
                _ => continue,
            }
            self.work.extend(node.onward.iter().map(|&to| (to, news)));
            let calls = node.calls.clone();
            match news {
                _ if calls.is_empty() => {}
                Some(function) => self.bind(&calls, &[function]),
                None => {
                    let heap = self.nodes.entry(Holder::Heap).or_default();
                    heap.calls.extend(&calls);
                    let in_heap = heap.holds.clone();
                    self.bind(&calls, &in_heap);
                }
            }
        }
    }

    fn solution(mut self) -> Solution {
        let [in_heap, handed_out] = [Holder::Heap, Holder::Foreign]
            .map(|it| self.nodes.remove(&it).unwrap_or_default().holds);
        let called = |(holder, Node { mut holds, calls, is_heaped, .. }): (Holder, Node)| {
            let (Holder::Var(var), &(_, profile)) = (holder, calls.first()?) else { return None };
            holds.extend(in_heap.iter().filter(|_| is_heaped));
            holds.retain(|&target| self.profiles[target] == profile);
            holds.shrink_to_fit();
            holds.sort_unstable();
            holds.dedup();
            Some((var, holds))
        };
        let holds = self.nodes.into_iter().filter_map(called).collect();
        Solution { holds, taken: self.taken, handed_out: handed_out.into_iter().collect() }
    }
}

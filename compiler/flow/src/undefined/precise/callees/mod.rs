//! What a call may run. That is more than its targets: the runtime leads from an entry's stub to
//! its bodies, starts tasks and finalizes objects, and the library calls back into the user's code.

mod extras;

use adac_ir::{
    Action, Argument, Call, Callee, Entry, ForeignId, FuncId, FunctionKind, Operand, Program,
    Provenance,
};
use adac_syntax::SourceMap;
use index_vec::IndexVec;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::memory::Addresses;
use crate::calls::CallGraph;
use crate::code::{self, Point};
use crate::library::Routine;
use extras::Finder;

/// A function that a call runs, and how the arguments reach its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Body {
    pub id: FuncId,
    pub passing: Passing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    InOrder,
    /// An accept statement takes neither the task nor the member of the family.
    Accept,
    /// It takes only the first.
    Object,
    /// It takes none of them. Its records are on the heap, as a container's elements are.
    Heap,
}

/// Code that is not looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opaque {
    Library(FuncId),
    Routine(Routine),
    /// A body that is not in the program, or could not be read.
    Missing(Option<FuncId>),
}

/// A call runs one of `bodies` or of `opaque`.
#[derive(Default)]
pub struct Callees<'a> {
    pub bodies: SmallVec<[Body; 1]>,
    pub opaque: SmallVec<[Opaque; 1]>,
    /// What it may run meanwhile, any number of times and in any order.
    pub callbacks: &'a [FuncId],
    /// The tasks that it starts.
    pub tasks: &'a [FuncId],
    /// For an entry call: the barriers, or the task that goes on afterwards.
    pub server: Option<Body>,
    /// Whether a select statement may withdraw it.
    pub is_optional: bool,
    /// Whether the addresses that it is given go to callbacks, now or later.
    pub keeps_addresses: bool,
}

/// What is unusual about a call.
#[derive(Default)]
struct Extras {
    callbacks: Vec<FuncId>,
    /// Whether the one callback runs exactly once.
    is_once: bool,
    tasks: Vec<FuncId>,
    is_optional: bool,
    is_requeue: bool,
    keeps_addresses: bool,
}

/// Calls are told apart by where they lie.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CallKey(usize);

impl From<&Call> for CallKey {
    fn from(call: &Call) -> CallKey {
        CallKey(std::ptr::from_ref(call).addr())
    }
}

pub struct Calls<'a> {
    program: &'a Program,
    direct: &'a CallGraph,
    routines: IndexVec<ForeignId, Routine>,
    /// By their stubs.
    entries: FxHashMap<FuncId, &'a Entry>,
    extras: FxHashMap<CallKey, Extras>,
    /// The edges to all that calls may run. None leaves a function that is not analysed.
    pub graph: CallGraph,
    /// What may start to run at any time: tasks, and what foreign code can call.
    pub concurrent: Vec<FuncId>,
    /// What only the clients of a library call, sorted.
    pub roots: Vec<FuncId>,
}

/// Whether its body is looked into.
pub fn is_analysed(program: &Program, id: FuncId) -> bool {
    let function = &program.functions[id];
    !function.blocks.is_empty()
        && (function.provenance != Provenance::Predefined || program.entry == Some(id))
}

fn calls_in(program: &Program, id: FuncId) -> impl Iterator<Item = (Point, &Call)> {
    code::all_actions(&program.functions[id]).filter_map(|(point, action, _)| match action {
        Action::Call(call) => Some((point, &**call)),
        _ => None,
    })
}

fn values(call: &Call) -> impl Iterator<Item = Operand> + '_ {
    call.arguments.iter().filter_map(|argument| match *argument {
        Argument::Value(value) => Some(value),
        _ => None,
    })
}

impl<'a> Calls<'a> {
    pub fn new(
        program: &'a Program,
        sources: &SourceMap,
        direct: &'a CallGraph,
        addresses: &Addresses,
    ) -> Calls<'a> {
        let stubs = program.entries.iter().filter_map(|entry| Some((entry.stub?, entry)));
        let mut calls = Calls {
            program,
            direct,
            routines: program.foreign.iter().map(Routine::of).collect(),
            entries: stubs.collect(),
            extras: FxHashMap::default(),
            graph: CallGraph::default(),
            concurrent: Vec::new(),
            roots: Vec::new(),
        };
        let mut finder = Finder::new(&calls, sources, addresses);
        let extras = finder.extras();
        (calls.concurrent, calls.extras) = (finder.concurrent, extras);
        let edges = |id| match calls.is_analysed(id) {
            true => calls_in(program, id).flat_map(|(_, call)| calls.of(call).all()).collect(),
            false => Vec::new(),
        };
        let ids = (0..program.functions.len()).into_par_iter().map(FuncId::new);
        let edges: Vec<Vec<FuncId>> = ids.map(edges).collect();
        calls.graph.callees = edges.into();
        calls.add_roots();
        calls.graph = CallGraph::of_edges(std::mem::take(&mut calls.graph.callees));
        calls
    }

    /// A library's clients may call whatever it offers that no main subprogram in sight reaches.
    fn add_roots(&mut self) {
        let program = self.program;
        let Some(entry) = program.entry else { return };
        let is_serving = |it: &(Point, &Call)| self.routine(it.1) == Some(Routine::ServeClients);
        let Some((_, serving)) = calls_in(program, entry).find(is_serving) else { return };
        let reached: FxHashSet<FuncId> = self.graph.reachable(&[entry]).into_iter().collect();
        let called: FxHashSet<FuncId> = self.graph.callees.iter().flatten().copied().collect();
        let is_root = |&id: &FuncId| {
            let function = &program.functions[id];
            let is_offered = match function.kind {
                FunctionKind::Subprogram => {
                    function.is_public
                        || function.export.is_some()
                        || self.direct.taken.contains(&id) && !called.contains(&id)
                }
                FunctionKind::Elaboration => function.parent.is_none(),
                FunctionKind::Task | FunctionKind::Support => false,
            };
            is_offered && self.is_analysed(id) && !reached.contains(&id)
        };
        let mut roots: Vec<FuncId> = program.functions.indices().filter(is_root).collect();
        roots.extend(program.clients.iter().filter(|&&id| self.is_analysed(id)));
        roots.sort_unstable();
        self.graph.callees[entry].extend(&roots);
        self.extras.entry(serving.into()).or_default().callbacks.clone_from(&roots);
        self.roots = roots;
    }

    pub fn is_analysed(&self, id: FuncId) -> bool {
        is_analysed(self.program, id) && !self.entries.contains_key(&id)
    }

    pub fn has_requeue(&self) -> bool {
        self.routines.iter().any(|&it| it == Routine::Requeue)
    }

    pub fn routine(&self, call: &Call) -> Option<Routine> {
        match call.callee {
            Callee::Foreign(id) => Some(self.routines[id]),
            Callee::ForeignPointer(_) => Some(Routine::Imported),
            Callee::Direct(_) | Callee::Closure(_) => None,
        }
    }

    pub fn of(&self, call: &Call) -> Callees<'_> {
        let mut callees = Callees::default();
        callees.opaque.extend(self.routine(call).map(Opaque::Routine));
        self.direct.targets(call).for_each(|target| self.add_target(&mut callees, target));
        if callees.bodies.is_empty() && callees.opaque.is_empty() {
            callees.opaque.push(Opaque::Missing(None));
        }
        let is_plain = callees.opaque.is_empty() && callees.server.is_none();
        if let Some(extras) = self.extras.get(&call.into()).filter(|_| !is_plain) {
            (callees.tasks, callees.is_optional) = (&extras.tasks, extras.is_optional);
            callees.keeps_addresses = extras.keeps_addresses;
            // The task that requeues goes on at once. Only the first caller waits for the outputs.
            callees.opaque.extend(extras.is_requeue.then_some(Opaque::Routine(Routine::Other)));
            match extras.callbacks[..] {
                [id] if extras.is_once => {
                    callees.opaque.clear();
                    callees.bodies.push(Body { id, passing: Passing::Heap });
                }
                _ => callees.callbacks = &extras.callbacks,
            }
        }
        callees
    }

    fn add_target(&self, callees: &mut Callees, target: FuncId) {
        let mut add = |id: FuncId, passing| match &self.program.functions[id] {
            _ if self.is_analysed(id) => callees.bodies.push(Body { id, passing }),
            function if function.provenance == Provenance::Predefined => {
                callees.opaque.push(Opaque::Library(id));
            }
            _ => callees.opaque.push(Opaque::Missing(Some(id))),
        };
        let is_users = |it: &&&Entry| it.server.is_some_and(|id| self.is_analysed(id));
        let Some(entry) = self.entries.get(&target).filter(is_users) else {
            return add(target, Passing::InOrder);
        };
        let is_task = |id: FuncId| self.program.functions[id].kind == FunctionKind::Task;
        let passing =
            if entry.server.is_some_and(is_task) { Passing::Accept } else { Passing::InOrder };
        entry.bodies.iter().for_each(|&body| add(body, passing));
        if entry.has_empty_accept {
            callees.opaque.push(Opaque::Routine(Routine::Other));
        }
        callees.server = entry.server.map(|id| Body { id, passing: Passing::Object });
    }

    /// The accept statements, which run on behalf of their callers.
    pub fn accept_bodies(&self) -> FxHashSet<FuncId> {
        let is_task = |id: FuncId| self.program.functions[id].kind == FunctionKind::Task;
        let of_tasks = self.entries.values().filter(|entry| entry.server.is_some_and(is_task));
        of_tasks.flat_map(|entry| &entry.bodies).copied().collect()
    }
}

impl Callees<'_> {
    /// The functions that may run, those that are not analysed included.
    pub fn all(&self) -> SmallVec<[FuncId; 4]> {
        let opaque = self.opaque.iter().filter_map(|opaque| match *opaque {
            Opaque::Library(id) | Opaque::Missing(Some(id)) => Some(id),
            Opaque::Routine(_) | Opaque::Missing(None) => None,
        });
        let bodies = self.bodies.iter().chain(&self.server).map(|body| body.id);
        bodies.chain(opaque).chain(self.callbacks.iter().chain(self.tasks).copied()).collect()
    }
}

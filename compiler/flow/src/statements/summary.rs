//! What a call does: which outputs it may write, and from which inputs (the callee's rho).

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use adac_ir::{
    Argument, Call, Callee, FuncId, Mode, Origin, Part, Program, Provenance, Scalar, Sharing, Var,
};
use adac_syntax::SourceMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Item, MOST_BLOCKS, Statements};
use crate::calls::CallGraph;
use crate::code;
use crate::information::Dependences;
use crate::library::{self, Conduct};

/// The summaries of a recursive group are recomputed until they hold, or this many times.
const RECURSION_ROUNDS: usize = 20;

/// An input or output, as the caller knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Port {
    Argument(usize),
    Outer(Item),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    /// What it may read before it assigns it.
    pub reads: BTreeSet<Port>,
    /// For each output, its inputs, and whether it is certainly assigned.
    pub writes: BTreeMap<Port, (BTreeSet<Port>, bool)>,
}

impl Summary {
    /// What a call to any one of several targets may write.
    pub fn merge(all: &[Rc<Summary>]) -> BTreeMap<Port, (BTreeSet<Port>, bool)> {
        let mut merged: BTreeMap<Port, (BTreeSet<Port>, bool)> = BTreeMap::new();
        for (port, (inputs, _)) in all.iter().flat_map(|summary| &summary.writes) {
            let is_strong =
                all.iter().all(|summary| summary.writes.get(port).is_some_and(|it| it.1));
            merged.entry(*port).or_insert_with(|| (BTreeSet::new(), is_strong)).0.extend(inputs);
        }
        merged
    }

    /// Makes every output depend on every input.
    fn entangle(&mut self) {
        self.writes.values_mut().for_each(|write| write.0.clone_from(&self.reads));
    }
}

/// The summaries of a program, each worked out when it is first needed.
pub struct Summaries<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub(crate) calls: &'a CallGraph,
    /// A call that may run more blocks than this is summarised by its profile alone.
    most_blocks: usize,
    known: RefCell<FxHashMap<FuncId, Rc<Summary>>>,
    reachable: RefCell<FxHashMap<FuncId, FxHashSet<FuncId>>>,
    /// The variables that a task, or a callback from outside, names up-level.
    concurrent: FxHashSet<Var>,
    /// Whether the runtime may call an Adjust or Finalize procedure of the user's.
    pub(super) has_finalizers: bool,
}

impl<'a> Summaries<'a> {
    pub fn new(
        program: &'a Program,
        sources: &'a SourceMap,
        calls: &'a CallGraph,
    ) -> Summaries<'a> {
        let unseen: FxHashSet<FuncId> = calls.reachable(&calls.unseen).into_iter().collect();
        let mut concurrent = FxHashSet::default();
        for &id in unseen.iter().filter(|&&id| program.functions[id].provenance == Provenance::User)
        {
            let is_outside = |&var: &Var| {
                !matches!(var, Var::Local(owner, _) if unseen.contains(&owner))
                    && !code::is_constant(program, var)
            };
            for block in &program.functions[id].blocks {
                block.visit(&mut |part: Part| concurrent.extend(part.var().filter(is_outside)));
            }
        }
        let has_finalizers = unseen.iter().map(|&id| &program.functions[id]).any(|function| {
            let name = code::simple_name(function).to_lowercase();
            function.provenance == Provenance::User
                && matches!(name.as_str(), "adjust" | "finalize")
        });
        let (known, reachable) = Default::default();
        Summaries {
            program,
            sources,
            calls,
            most_blocks: usize::MAX,
            known,
            reachable,
            concurrent,
            has_finalizers,
        }
    }

    /// Rougher and quicker summaries.
    pub(crate) fn limited_to(self, most_blocks: usize) -> Summaries<'a> {
        Summaries { most_blocks, ..self }
    }

    /// Whether others may read or write a variable at any time.
    pub(super) fn is_shared(&self, var: Var) -> bool {
        matches!(self.program.variable(var).sharing, Sharing::Volatile | Sharing::External)
            || self.concurrent.contains(&var)
    }

    pub(super) fn may_call(&self, caller: FuncId, callee: FuncId) -> bool {
        let mut enclosing =
            std::iter::successors(Some(callee), |&id| self.program.functions[id].parent);
        let close = || self.calls.reachable(&[caller]).into_iter().collect();
        enclosing.any(|id| id == caller)
            || self.reachable.borrow_mut().entry(caller).or_insert_with(close).contains(&callee)
    }

    /// Whether a function has a body of the user's that is not too large to analyse.
    pub fn is_analysed(&self, id: FuncId) -> bool {
        let function = &self.program.functions[id];
        function.provenance != Provenance::Predefined
            && (1..=MOST_BLOCKS).contains(&function.blocks.len())
    }

    pub fn of(&self, id: FuncId) -> Rc<Summary> {
        if let Some(summary) = self.known.borrow().get(&id) {
            return Rc::clone(summary);
        }
        let (mut needed, mut work, mut blocks) = (BTreeSet::new(), vec![id], 0);
        while let Some(next) = work.pop() {
            if !self.known.borrow().contains_key(&next) && needed.insert(self.calls.group_of[next])
            {
                let group = &self.calls.groups[self.calls.group_of[next]];
                work.extend(group.iter().flat_map(|&it| &self.calls.callees[it]));
                let analysed = group.iter().filter(|&&it| self.is_analysed(it));
                blocks +=
                    analysed.map(|&it| self.program.functions[it].blocks.len()).sum::<usize>();
            }
            if blocks > self.most_blocks {
                let mut summary = self.profile(id);
                summary.entangle();
                return Rc::clone(self.known.borrow_mut().entry(id).or_insert(Rc::new(summary)));
            }
        }
        needed.into_iter().for_each(|group| self.solve(&self.calls.groups[group]));
        self.of(id)
    }

    fn solve(&self, group: &[FuncId]) {
        self.known.borrow_mut().extend(group.iter().map(|&id| (id, Rc::default())));
        for _ in 0..if self.calls.is_recursive(group[0]) { RECURSION_ROUNDS } else { 1 } {
            let mut changed = false;
            for &id in group {
                let summary =
                    Rc::new(if self.is_analysed(id) { self.derive(id) } else { self.assume(id) });
                changed |= self.known.borrow_mut().insert(id, Rc::clone(&summary)) != Some(summary);
            }
            if !changed {
                break;
            }
        }
    }

    fn derive(&self, id: FuncId) -> Summary {
        let statements = Statements::new(self, id);
        let (dependences, function) = (Dependences::new(&statements.flow), statements.function);
        let position =
            |var| function.parameters.iter().position(|it| Var::Local(id, it.local) == var);
        let port = |item| match statements.item(item) {
            Item::Var(var) => position(var).map_or(Port::Outer(Item::Var(var)), Port::Argument),
            other => Port::Outer(other),
        };
        // An array comes with its bounds.
        let ports = |item| {
            let bounds = match statements.item(item) {
                Item::Var(var) if position(var).is_some() => &self.program.variable(var).bounds[..],
                _ => &[],
            };
            let ends = bounds.iter().flat_map(|&(low, high)| [low, high]);
            ends.filter_map(|end| position(end.as_var()?)).map(Port::Argument).chain([port(item)])
        };
        let inputs: FxHashSet<_> = statements.inputs().into_iter().collect();
        let read = inputs.iter().copied().filter(|&item| dependences.is_read_on_entry(item));
        let mut summary = Summary { reads: read.flat_map(ports).collect(), ..Summary::default() };
        for output in statements.outputs() {
            let from = dependences
                .inputs_of_writes(output)
                .into_iter()
                .filter(|item| inputs.contains(item));
            let is_strong = !dependences.is_preserved(output)
                || matches!(statements.item(output), Item::Var(var) if self.program.variable(var).origin == Origin::Result)
                || !inputs.contains(&output) && statements.item(output) != Item::Output;
            if is_strong || statements.flow.nodes.iter().skip(1).any(|node| node.writes(output)) {
                summary.writes.insert(port(output), (from.flat_map(ports).collect(), is_strong));
            }
        }
        summary
    }

    fn profile(&self, id: FuncId) -> Summary {
        let function = &self.program.functions[id];
        by_profile(
            function
                .parameters
                .iter()
                .map(|it| (it.mode, function.locals[it.local].scalar().is_some())),
        )
    }

    /// The summary of a predefined subprogram, from its profile and from the RM; or the worst case,
    /// for an unknown body.
    fn assume(&self, id: FuncId) -> Summary {
        let function = &self.program.functions[id];
        let is_predefined = function.provenance == Provenance::Predefined;
        let mut summary = self.profile(id);
        let has_target = function.parameters.iter().any(|it| it.mode != Mode::In);
        match library::conduct(function, self.sources) {
            Conduct::Computes if is_predefined && (has_target || !function.results.is_empty()) => {
                let has_pointer = function.parameters.iter().any(|it| {
                    self.program.shapes[function.locals[it.local].shape] == adac_ir::Shape::Access
                });
                if has_pointer || library::is_container(function, self.sources) {
                    summary.reads.insert(Port::Outer(Item::Heap));
                }
            }
            Conduct::Outputs if is_predefined && has_target => {}
            Conduct::Outputs if is_predefined => summary.add(Item::Output, false),
            _ => {
                summary.add(Item::Input, true);
                if !is_predefined
                    || function.results.is_empty()
                        && !code::simple_name(function).starts_with("Get")
                {
                    summary.add(Item::Output, false);
                    summary.add(Item::Heap, !is_predefined);
                }
            }
        }
        for &callee in &self.calls.callees[id] {
            let of_callee = self.of(callee);
            let is_users = self.program.functions[callee].provenance != Provenance::Predefined;
            let passes = |port: &Port| match port {
                Port::Outer(Item::Var(_)) => true,
                Port::Outer(item) => is_users && *item != Item::Result,
                Port::Argument(_) => false,
            };
            summary.reads.extend(of_callee.reads.iter().filter(|it| passes(it)));
            for &port in of_callee.writes.keys().filter(|it| passes(it)) {
                summary.writes.entry(port).or_default();
            }
        }
        summary.entangle();
        summary
    }

    /// The summaries of all that a call may run.
    pub(super) fn of_call(&self, call: &Call) -> Vec<Rc<Summary>> {
        let known: Vec<_> = self.calls.targets(call).map(|id| self.of(id)).collect();
        if !known.is_empty() {
            return known;
        }
        let mut summary = by_profile(call.arguments.iter().map(|argument| match argument {
            Argument::Value(_) => (Mode::In, true),
            Argument::Reference { mode, .. } => (*mode, false),
            Argument::Copy { mode, .. } => (*mode, true),
        }));
        match call.callee {
            Callee::Foreign(id) if library::routine_finalizes(&self.program.foreign[id]) => {
                if self.has_finalizers {
                    summary.add(Item::Heap, true);
                }
            }
            Callee::Foreign(id)
                if library::routine_computes(
                    &self.program.foreign[id],
                    !call.results.is_empty(),
                ) =>
            {
                let is_pointer = |it: &Argument| matches!(it, Argument::Value(it) if self.program.scalar_of(*it) == Scalar::ADDRESS);
                if call.arguments.first().is_some_and(is_pointer)
                    && library::routine_fills(&self.program.foreign[id])
                {
                    summary.writes.entry(Port::Argument(0)).or_default();
                }
            }
            _ => [(Item::Input, true), (Item::Output, false), (Item::Heap, true)]
                .into_iter()
                .for_each(|(item, is_read)| summary.add(item, is_read)),
        }
        summary.entangle();
        vec![Rc::new(summary)]
    }
}

/// Reads and writes by the modes alone. Each comes with whether the parameter is a scalar.
fn by_profile(modes: impl Iterator<Item = (Mode, bool)>) -> Summary {
    let mut summary = Summary::default();
    summary.writes.insert(Port::Outer(Item::Result), (BTreeSet::new(), true));
    for (position, (mode, is_scalar)) in modes.enumerate() {
        if mode != Mode::Out {
            summary.reads.insert(Port::Argument(position));
        }
        if mode != Mode::In {
            summary.writes.insert(
                Port::Argument(position),
                (BTreeSet::new(), is_scalar || mode == Mode::InOut),
            );
        }
    }
    summary
}

impl Summary {
    fn add(&mut self, item: Item, is_read: bool) {
        self.writes.entry(Port::Outer(item)).or_default();
        self.reads.extend(is_read.then_some(Port::Outer(item)));
    }
}

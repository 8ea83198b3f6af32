//! What is true of the whole program, whatever the order of its statements.

use std::sync::{Arc, OnceLock};

use adac_ir::{
    Access, Action, Call, FuncId, Function, FunctionKind, Mode, Place, Program, Provenance, Role,
    Root, Site, Var,
};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::behaviour::{Behaviour, Raises};
use super::cells::{Cell, CellSet, Cells, Region};
use super::heap::{self, Pointer};
use super::survey::{Flow, Survey};
use crate::calls::CallGraph;
use crate::code;

pub struct Facts<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub calls: &'a CallGraph,
    pub cells: Cells<'a>,
    pub behaviours: IndexVec<FuncId, Behaviour>,
    /// The variables that are somewhere set to the end of a wide type, as a least-so-far is.
    pub sentinels: Arc<FxHashSet<Var>>,
    /// The cells that start without a value, or can be handed the lack of one.
    tracked: FxHashMap<Var, CellSet>,
    /// Whether each function names one of those.
    names_tracked: IndexVec<FuncId, bool>,
    writers: FxHashMap<Var, Writers>,
    /// The temporaries that hold the address of a followed heap object.
    pointers: FxHashMap<Var, Pointer>,
}

/// The functions other than its own that may write a variable.
#[derive(Default)]
struct Writers {
    /// Those that name it, and whether they store a value that does not come from the old one.
    direct: Vec<(FuncId, bool)>,
    /// The same with all their callers.
    all: OnceLock<FxHashSet<FuncId>>,
}

impl<'a> Facts<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, calls: &'a CallGraph) -> Facts<'a> {
        let cells = Cells::new(program);
        let survey = |(id, function): (usize, &Function)| match is_analysed(function) {
            true => Survey::of(program, calls, &cells, id.into()),
            false => {
                Survey { behaviour: Behaviour::assumed(function, sources), ..Survey::default() }
            }
        };
        let surveys: Vec<Survey> =
            program.functions.raw.par_iter().enumerate().map(survey).collect();
        let surveys: IndexVec<FuncId, Survey> = surveys.into();
        let mut facts = Facts {
            program,
            sources,
            calls,
            cells,
            behaviours: index_vec![Behaviour::default(); surveys.len()],
            sentinels: Arc::new(surveys.iter().flat_map(|it| &it.sentinels).copied().collect()),
            tracked: FxHashMap::default(),
            names_tracked: IndexVec::new(),
            writers: FxHashMap::default(),
            pointers: FxHashMap::default(),
        };
        for (id, survey) in surveys.iter_enumerated() {
            for &(var, fills) in &survey.writes {
                facts.writers.entry(var).or_default().direct.push((id, fills));
            }
        }
        facts.spread_behaviours(&surveys);
        facts.tracked = facts.doubtful_cells(&surveys.raw);
        let names_tracked = |survey: &Survey| survey.named.iter().any(|&it| facts.is_tracked(it));
        facts.names_tracked = surveys.iter().map(names_tracked).collect();
        facts.follow_heap_objects(&surveys);
        facts
    }

    fn follow_heap_objects(&mut self, surveys: &IndexVec<FuncId, Survey>) {
        let shared = surveys.iter().flat_map(|it| &it.pointers).copied().collect();
        for id in surveys.indices().filter(|&id| surveys[id].allocates) {
            for (temporary, pointer) in heap::pointers(self.program, id, &shared) {
                let (Pointer::Into(object) | Pointer::Loose(object)) = pointer;
                self.pointers.insert(temporary, pointer);
                let set = self.tracked.entry(object).or_default();
                self.cells.whole(object).numbers.for_each(|number| _ = set.insert(number));
                self.names_tracked[id] = true;
            }
        }
    }

    fn spread_behaviours(&mut self, surveys: &IndexVec<FuncId, Survey>) {
        for group in &self.calls.groups {
            let mut shared = Behaviour::default();
            for &id in group {
                shared.add(&surveys[id].behaviour);
                self.calls.callees[id]
                    .iter()
                    .filter(|&&callee| self.is_analysed(id) || self.is_users(callee))
                    .for_each(|&callee| shared.add(&self.behaviours[callee]));
            }
            group.iter().for_each(|&id| self.behaviours[id] = shared.clone());
        }
    }

    /// Follows the copies and parameters from each cell that starts without a value. A variable that
    /// may get its value out of sight is left out: through an access value, through a class-wide
    /// view, or from a task.
    fn doubtful_cells(&self, surveys: &[Survey]) -> FxHashMap<Var, CellSet> {
        let concurrent: FxHashSet<_> =
            self.calls.reachable(&self.calls.unseen).into_iter().collect();
        let is_shared = |var| {
            let mut writers = self.writers.get(&var).into_iter().flat_map(|it| &it.direct);
            writers.any(|&(writer, fills)| fills && concurrent.contains(&writer))
                && self.calls.unseen.iter().any(|&start| self.may_write(start, var))
        };
        let mut hidden = extended_variables(surveys);
        hidden.extend(surveys.iter().flat_map(|it| &it.escaped));
        let mut flows: Vec<Flow> = surveys.iter().flat_map(|it| &it.flows).copied().collect();
        flows.sort_unstable();
        flows.dedup();

        let mut doubtful: FxHashMap<Var, CellSet> = FxHashMap::default();
        let mut work: Vec<Cell> = surveys.iter().flat_map(|it| &it.unset).copied().collect();
        while let Some(Cell { var, number }) = work.pop() {
            if !doubtful.contains_key(&var) && (hidden.contains(&var) || is_shared(var)) {
                hidden.insert(var);
            } else if doubtful.entry(var).or_default().insert(number) {
                let onward = &flows[flows.partition_point(|flow| flow.from.var < var)..];
                work.extend(onward.iter().take_while(|flow| flow.from.var == var).filter_map(
                    |flow| {
                        let position =
                            number.checked_sub(flow.from.number).filter(|&it| it < flow.count)?;
                        Some(Cell { number: flow.to.number + position, ..flow.to })
                    },
                ));
            }
        }
        doubtful
    }

    pub fn is_analysed(&self, id: FuncId) -> bool {
        is_analysed(self.function(id))
    }

    /// Whether a call to it from the library may run code of the user's.
    fn is_users(&self, id: FuncId) -> bool {
        self.program.functions[id].provenance != Provenance::Predefined
            || !self.behaviours[id].raises.named.is_empty()
    }

    /// Whether some cell of a variable can lack a value, as far as the analysis is concerned.
    pub fn is_tracked(&self, var: Var) -> bool {
        self.tracked.contains_key(&var)
    }

    pub fn tracked_cells(&self, var: Var) -> CellSet {
        self.tracked.get(&var).copied().unwrap_or_default()
    }

    pub fn tracks(&self, cell: Cell) -> bool {
        self.tracked.get(&cell.var).is_some_and(|set| set.contains(cell.number))
    }

    pub fn names_tracked(&self, id: FuncId) -> bool {
        self.names_tracked[id]
    }

    /// The cells of a place in a tracked variable.
    pub fn region(&self, place: &Place) -> Option<Region> {
        self.cells.region(self.root(place).filter(|&var| self.is_tracked(var))?, place)
    }

    /// The variable, or the followed heap object, that a place lies in.
    pub fn root(&self, place: &Place) -> Option<Var> {
        match place.root {
            Root::Var(var) => Some(var),
            Root::Pointer(address) => match *self.pointers.get(&address.as_var()?)? {
                Pointer::Into(object) => Some(object),
                Pointer::Loose(_) => None,
            },
        }
    }

    /// The heap object that goes out of sight when a temporary gets its address.
    pub fn let_loose_by(&self, temporary: Var) -> Option<Var> {
        match *self.pointers.get(&temporary)? {
            Pointer::Loose(object) => Some(object),
            Pointer::Into(_) => None,
        }
    }

    /// Whether a call to `function` may write a variable that is declared outside it.
    pub fn may_write(&self, function: FuncId, var: Var) -> bool {
        let Some(writers) = self.writers.get(&var) else { return false };
        let close = || {
            let mut all = FxHashSet::default();
            let mut work: Vec<FuncId> = writers.direct.iter().map(|writer| writer.0).collect();
            while let Some(writer) = work.pop() {
                // A call to the variable's own function makes a new variable.
                if !code::is_local_to(var, writer) && all.insert(writer) {
                    work.extend(&self.calls.callers[writer]);
                }
            }
            all
        };
        writers.all.get_or_init(close).contains(&function)
    }

    pub fn targets<'s>(&'s self, call: &'s Call) -> impl Iterator<Item = FuncId> + 's {
        self.calls.targets(call)
    }

    /// What an action may raise.
    pub fn raises(&self, action: &Action, site: Site) -> Raises {
        let mut raises = Raises::of(self.program, action, site);
        if let Action::Call(call) = action
            && site.role != Role::ParameterCopy
        {
            raises.anything = self.calls.is_blind(call) && site.role == Role::Source;
            self.targets(call).for_each(|id| raises.add(&self.behaviours[id].raises));
        }
        raises
    }

    pub fn function(&self, id: FuncId) -> &'a Function {
        &self.program.functions[id]
    }
}

/// The tagged variables that some callee may write as if they were of an extension of its formal's type.
fn extended_variables(surveys: &[Survey]) -> FxHashSet<Var> {
    let mut loans: Vec<(Var, Var)> = surveys.iter().flat_map(|it| &it.loans).copied().collect();
    loans.sort_unstable();
    let mut work: Vec<Var> = surveys.iter().flat_map(|it| &it.extended).copied().collect();
    let mut extended = FxHashSet::default();
    while let Some(var) = work.pop() {
        if extended.insert(var) {
            let lenders = &loans[loans.partition_point(|loan| loan.0 < var)..];
            work.extend(lenders.iter().take_while(|loan| loan.0 == var).map(|loan| loan.1));
        }
    }
    extended
}

/// Whether its body is looked into. Of any other function the best is assumed.
pub fn is_analysed(function: &Function) -> bool {
    !function.blocks.is_empty()
        && (function.provenance != Provenance::Predefined || function.kind == FunctionKind::Support)
}

/// Whether an access may change its place. An address that the source takes may be written through.
pub fn is_write(access: Access, site: Site) -> bool {
    match access {
        Access::Store | Access::WriteBytes | Access::Declare => true,
        Access::Load | Access::ReadBytes => false,
        Access::Address => site.role != Role::Implicit,
        Access::Reference(mode) | Access::Actual(mode) => mode != Mode::In,
    }
}

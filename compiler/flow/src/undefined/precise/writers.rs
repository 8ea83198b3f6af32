//! Which functions may change a variable or a component, themselves or by their callees.

use std::sync::OnceLock;

use adac_ir::{ComponentId, FuncId, FunctionKind, Provenance, ShapeId, Var};
use adac_syntax::FileId;
use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::Facts;
use super::flags::Holder;
use super::operation::Reader;
use super::survey::Survey;
use crate::code;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Written {
    Var(Var),
    Component(ComponentId),
    /// Any variable of a function, by a nested subprogram whose body is missing.
    Frame(FuncId),
    /// Any package variable in a file, by a subprogram there whose body is missing.
    File(FileId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kinship {
    /// One function sets both.
    Together,
    /// A function sets one, and calls another that sets the other.
    Near,
    Apart,
}

#[derive(Default)]
struct Functions {
    direct: Vec<FuncId>,
    /// The same with all their callers.
    all: OnceLock<FixedBitSet>,
}

pub struct Writers {
    of: FxHashMap<Written, Functions>,
    /// The functions that may run in a task, or be called from outside.
    concurrent: FxHashSet<FuncId>,
}

impl Writers {
    pub fn new(reader: &Reader, surveys: &IndexVec<FuncId, Survey>) -> Writers {
        let mut of: FxHashMap<Written, Functions> = FxHashMap::default();
        let mut by_shape: FxHashMap<ShapeId, Vec<FuncId>> = FxHashMap::default();
        for (id, survey) in surveys.iter_enumerated() {
            let function = &reader.program.functions[id];
            let mut written: Vec<Written> =
                survey.written_vars.iter().map(|&it| Written::Var(it)).collect();
            written.extend(survey.written.single.iter().map(|&it| Written::Component(it)));
            if function.blocks.is_empty() && function.provenance != Provenance::Predefined {
                let parent = |&it: &FuncId| reader.program.functions[it].parent;
                written.extend(std::iter::successors(function.parent, parent).map(Written::Frame));
                written.push(Written::File(function.span.file));
            }
            written.into_iter().for_each(|it| of.entry(it).or_default().direct.push(id));
            survey.written.shapes.iter().for_each(|&it| by_shape.entry(it).or_default().push(id));
        }
        for (shape, functions) in by_shape {
            let mut components = FxHashSet::default();
            reader.memory.shapes.add_components(shape, &mut components);
            for component in components {
                of.entry(Written::Component(component)).or_default().direct.extend(&functions);
            }
        }
        Writers { of, concurrent: concurrent_functions(reader) }
    }
}

/// An accept statement runs while its caller waits, so it counts as the caller's.
fn concurrent_functions(reader: &Reader) -> FxHashSet<FuncId> {
    let (accepts, mut work) = (reader.calls.accept_bodies(), reader.calls.concurrent.clone());
    let mut all = FxHashSet::default();
    while let Some(id) = work.pop() {
        if all.insert(id) {
            let is_own_accept = |it: &FuncId| {
                accepts.contains(it) && reader.program.functions[*it].parent == Some(id)
            };
            work.extend(reader.calls.graph.callees[id].iter().filter(|it| !is_own_accept(it)));
        }
    }
    all
}

impl Facts<'_> {
    fn reaches(&self, function: FuncId, written: Written) -> bool {
        let Some(functions) = self.writers.of.get(&written) else { return false };
        // A call to a variable's own function makes a new variable.
        let owner = match written {
            Written::Var(Var::Local(owner, _)) | Written::Frame(owner) => Some(owner),
            _ => None,
        };
        let close = || {
            let mut all = FixedBitSet::with_capacity(self.program.functions.len());
            let mut work = functions.direct.clone();
            while let Some(writer) = work.pop() {
                if Some(writer) != owner && !all.put(writer.index()) {
                    work.extend(&self.calls.graph.callers[writer]);
                }
            }
            all
        };
        functions.all.get_or_init(close).contains(function.index())
    }

    /// How a body that is missing could name a variable.
    fn sight_of(&self, var: Var) -> Option<Written> {
        let (_, span) = code::declaration(self.program, var)?;
        match var {
            _ if code::is_constant(self.program, var) => None,
            Var::Local(owner, _) => Some(Written::Frame(owner)),
            Var::Global(_) => Some(Written::File(span.file)),
        }
    }

    /// Whether a call to `function` may write a variable that is declared outside it.
    pub fn may_write(&self, function: FuncId, var: Var) -> bool {
        self.reaches(function, Written::Var(var)) || self.may_write_unseen(function, var)
    }

    /// Whether it may do so in a body that is missing.
    pub fn may_write_unseen(&self, function: FuncId, var: Var) -> bool {
        self.sight_of(var).is_some_and(|it| self.reaches(function, it))
    }

    pub fn has_unseen_writer(&self, var: Var) -> bool {
        self.sight_of(var).is_some_and(|it| self.writers.of.contains_key(&it))
    }

    /// Whether a call to `function` may write a component, in any object that its caller can see.
    pub fn may_write_component(&self, function: FuncId, component: ComponentId) -> bool {
        self.behaviours[function].is_open || self.reaches(function, Written::Component(component))
    }

    /// How closely the assignments to one holder go with those to another.
    pub fn kinship(&self, holders: [Holder; 2]) -> Kinship {
        let [a, b] = holders.map(|holder| {
            let written = match holder {
                Holder::Var(var) => Written::Var(var),
                Holder::Component(component) => Written::Component(component),
            };
            let all = self.writers.of.get(&written).into_iter().flat_map(|it| &it.direct);
            let runs_later = |id: &FuncId| self.function(*id).kind != FunctionKind::Elaboration;
            all.copied().filter(runs_later).collect::<FxHashSet<FuncId>>()
        });
        let is_called_by = |callees: &FxHashSet<FuncId>, callers: &FxHashSet<FuncId>| {
            callees
                .iter()
                .flat_map(|&it| &self.calls.graph.callers[it])
                .any(|it| callers.contains(it))
        };
        if !a.is_disjoint(&b) {
            Kinship::Together
        } else if is_called_by(&a, &b) || is_called_by(&b, &a) {
            Kinship::Near
        } else {
            Kinship::Apart
        }
    }

    /// Whether another task, or a call from foreign code, may write a variable at any time.
    pub fn is_shared(&self, var: Var) -> bool {
        let Writers { of, concurrent } = &self.writers;
        !concurrent.is_empty()
            && of
                .get(&Written::Var(var))
                .is_some_and(|it| it.direct.iter().any(|id| concurrent.contains(id)))
            && self.calls.concurrent.iter().any(|&start| self.reaches(start, Written::Var(var)))
    }
}

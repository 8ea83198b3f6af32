//! What is true of the whole program, whatever the order of its statements.

use std::ops::Deref;

use adac_ir::{
    Action, ComponentId, FuncId, Function, Program, Role, Sharing, Site, SourceKind, Var,
};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::behaviour::{Behaviour, Raises};
use super::callees::Calls;
use super::flags::{Holder, Settings};
use super::memory::{Area, Cell, CellId, Cells, Fit, Memory, Object, component_of};
use super::operation::Reader;
use super::survey::{Components, Survey, promised_parameters, unset_parameters};
use super::writers::Writers;
use crate::calls::CallGraph;
use crate::code::Point;

pub struct Facts<'a> {
    reader: Reader<'a>,
    pub cells: Cells,
    pub behaviours: IndexVec<FuncId, Behaviour>,
    /// Whether each function has a raise statement of its own.
    pub raises_itself: IndexVec<FuncId, bool>,
    pub writers: Writers,
    /// The variables that are somewhere set to the end of a wide type, as a least-so-far is.
    pub sentinels: FxHashSet<Var>,
    /// The places that need a value, some more than once.
    pub reads: Vec<adac_syntax::Span>,
    /// The variables whose address is taken.
    addressed: FxHashSet<Var>,
    /// What each declaration leaves without a value, sorted.
    origins: FxHashMap<(FuncId, Point), Vec<CellId>>,
    /// All of those, and the scalar `out` parameters.
    unset: FxHashSet<CellId>,
    /// The components that something gives a value that does not come from the old one.
    established: FxHashSet<ComponentId>,
    settings: Settings,
    /// Whether each function names an object that has cells.
    names_cells: IndexVec<FuncId, bool>,
}

impl<'a> Deref for Facts<'a> {
    type Target = Reader<'a>;

    fn deref(&self) -> &Reader<'a> {
        &self.reader
    }
}

fn gather<'s>(
    reader: &Reader,
    all: impl Iterator<Item = &'s Components>,
) -> FxHashSet<ComponentId> {
    let (mut components, mut shapes) = (FxHashSet::default(), FxHashSet::default());
    for some in all {
        components.extend(&some.single);
        shapes.extend(&some.shapes);
    }
    shapes
        .into_iter()
        .for_each(|shape| reader.memory.shapes.add_components(shape, &mut components));
    components
}

impl<'a> Facts<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, direct: &'a CallGraph) -> Facts<'a> {
        let memory = Memory::new(program);
        let calls = Calls::new(program, sources, direct, &memory.addresses);
        let reader = Reader { program, sources, memory, calls };
        let survey = |(id, function): (usize, &Function)| match reader.calls.is_analysed(id.into())
        {
            true => Survey::of(&reader, id.into()),
            false => {
                Survey { behaviour: Behaviour::assumed(function, sources), ..Survey::default() }
            }
        };
        let surveys: Vec<Survey> =
            program.functions.raw.par_iter().enumerate().map(survey).collect();
        let mut surveys: IndexVec<FuncId, Survey> = surveys.into();
        let cells = find_cells(&reader, &mut surveys);
        let mut facts = Facts {
            behaviours: index_vec![Behaviour::default(); surveys.len()],
            raises_itself: surveys.iter().map(|it| it.behaviour.may_refuse).collect(),
            writers: Writers::new(&reader, &surveys),
            sentinels: surveys.iter().flat_map(|it| &it.sentinels).copied().collect(),
            addressed: surveys.iter().flat_map(|it| &it.addressed).copied().collect(),
            reads: surveys.iter().flat_map(|it| &it.reads).copied().collect(),
            origins: FxHashMap::default(),
            unset: FxHashSet::default(),
            settings: Settings::default(),
            established: gather(&reader, surveys.iter().map(|it| &it.established)),
            names_cells: surveys
                .iter()
                .map(|it| it.named.iter().any(|&it| cells.has_object(it)))
                .collect(),
            cells,
            reader,
        };
        for (id, survey) in surveys.iter_mut_enumerated() {
            for (point, unset) in &survey.origins {
                let found = unset.iter().filter_map(|it| facts.cells.find(it.object, &it.path));
                let mut found: Vec<CellId> = found.collect();
                found.sort_unstable();
                facts.unset.extend(&found);
                facts.origins.insert((id, *point), found);
            }
            facts.settings.absorb(&survey.settings);
            survey.behaviour.writes_heap |=
                survey.written_vars.iter().any(|&it| facts.is_aliased(it));
            let parameters: Vec<CellId> = facts.unset_parameters(id).map(|it| it.1).collect();
            facts.names_cells[id] |= !parameters.is_empty();
            facts.unset.extend(parameters);
        }
        let (mut in_wholes, shapes) = (FxHashSet::default(), &facts.memory.shapes);
        let wholes: FxHashSet<_> = surveys.iter().flat_map(|it| &it.established.shapes).collect();
        wholes.into_iter().for_each(|&shape| shapes.add_components(shape, &mut in_wholes));
        facts.settings.vary(in_wholes);
        facts.spread_behaviours(&surveys);
        facts
    }

    fn spread_behaviours(&mut self, surveys: &IndexVec<FuncId, Survey>) {
        let graph = &self.reader.calls.graph;
        for group in &graph.groups {
            let mut shared = Behaviour::default();
            for &id in group {
                shared.add(&surveys[id].behaviour);
                graph.callees[id].iter().for_each(|&callee| shared.add(&self.behaviours[callee]));
            }
            group.iter().for_each(|&id| self.behaviours[id] = shared.clone());
        }
    }

    pub fn function(&self, id: FuncId) -> &'a Function {
        &self.program.functions[id]
    }

    /// Whether a subprogram is a null one.
    pub fn does_nothing(&self, id: FuncId) -> bool {
        let is_idle =
            |kind| matches!(kind, SourceKind::Null | SourceKind::End | SourceKind::Declaration);
        self.function(id).sources.iter().skip(1).all(|source| is_idle(source.kind))
    }

    pub fn names_cells(&self, id: FuncId) -> bool {
        self.names_cells[id]
    }

    pub fn within<'s>(&'s self, area: &'s Area) -> impl Iterator<Item = CellId> + 's {
        self.cells.within(&self.memory.shapes, area)
    }

    pub fn fit(&self, cell: CellId, area: &Area) -> Fit {
        self.cells.fit(&self.memory.shapes, cell, area)
    }

    pub fn moved(&self, cell: CellId, from: &Area, to: &Area) -> Option<CellId> {
        self.cells.moved(&self.memory.shapes, cell, from, to)
    }

    /// Whether the declaration at a point leaves a cell without a value.
    pub fn is_origin(&self, id: FuncId, point: Point, cell: CellId) -> bool {
        self.origins.get(&(id, point)).is_some_and(|unset| unset.binary_search(&cell).is_ok())
    }

    /// Whether a part of a variable has no value when the variable's life begins.
    pub fn starts_unset(&self, var: Var, path: &[super::memory::Part]) -> bool {
        self.cells.find(Object::Var(var), path).is_some_and(|cell| self.unset.contains(&cell))
    }

    /// The scalar `out` parameters of a function, with their cells.
    pub fn unset_parameters(&self, id: FuncId) -> impl Iterator<Item = (Var, CellId)> + '_ {
        let all = unset_parameters(&self.reader, id);
        all.filter_map(|var| Some((var, self.cells.find(Object::Var(var), &[])?)))
    }

    /// Whether a pointer may lead into a variable.
    pub fn is_aliased(&self, var: Var) -> bool {
        self.program.variable(var).sharing != Sharing::Private || self.addressed.contains(&var)
    }

    /// Whether a cell is a component that nothing in the program gives a value, updates aside.
    pub fn is_never_established(&self, cell: CellId) -> bool {
        component_of(&self.cells[cell].path).is_some_and(|it| !self.established.contains(&it))
    }

    /// Whether a cell is a flag, or the like, to which all assignments give the same literal.
    pub fn is_set_one_way(&self, cell: CellId) -> bool {
        let cell = &self.cells[cell];
        Holder::of(cell.object, &cell.path).is_some_and(|it| self.settings.is_one_way(it))
    }

    /// What an action may raise.
    pub fn raises(&self, action: &Action, site: Site) -> Raises {
        let mut raises = Raises::of(self.program, action, site);
        if let Action::Call(call) = action
            && site.role != Role::ParameterCopy
        {
            let mut callees = self.calls.of(call);
            raises.add(&callees.raises(site));
            (callees.server, callees.tasks) = (None, &[]);
            callees.all().into_iter().for_each(|id| raises.add(&self.behaviours[id].raises));
        }
        raises
    }
}

/// A component that nothing reads needs no cells.
fn find_cells(reader: &Reader, surveys: &mut IndexVec<FuncId, Survey>) -> Cells {
    let read = gather(reader, surveys.iter().map(|it| &it.read));
    let (mut unset, mut lent, mut flows) = (Vec::new(), Vec::new(), Vec::new());
    let cells_of = |var| {
        let leaves = reader.memory.shapes.leaves(reader.program.variable(var).shape).iter();
        leaves.map(move |path| Cell { object: Object::Var(var), path: path.clone() })
    };
    for (id, survey) in surveys.iter_mut_enumerated().filter(|it| reader.calls.is_analysed(it.0)) {
        for (_, cells) in &mut survey.origins {
            cells.retain(|cell| component_of(&cell.path).is_none_or(|it| read.contains(&it)));
            unset.extend(cells.iter().cloned());
        }
        unset.extend(unset_parameters(reader, id).flat_map(cells_of));
        lent.extend(promised_parameters(reader, id).flat_map(cells_of));
        flows.append(&mut survey.flows);
    }
    Cells::new(&reader.memory.shapes, unset, lent, flows)
}

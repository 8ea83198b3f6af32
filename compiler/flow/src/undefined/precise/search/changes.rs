//! What a stretch of code may change, so that a state which it cannot affect can pass it in one step.

use adac_ir::{Action, Argument, Call, ComponentId, FuncId, Part, Site, Var};
use rustc_hash::FxHashSet;

use super::super::Context;
use super::super::callees::Opaque;
use super::super::facts::Facts;
use super::super::logic::{Base, Footprint, Selector, Term, TermId};
use super::super::memory::{Area, CellId, Fit};
use super::super::operation::{Operation, actual};
use super::super::writes::Write;
use super::Search;
use super::state::State;
use super::values::{component, is_fixed};

#[derive(Default)]
pub struct Changes {
    /// Whether it is too large to look at, so that it may change anything.
    pub is_unknown: bool,
    vars: FxHashSet<Var>,
    /// Those of them that get a new tag or a new address.
    replaced: FxHashSet<Var>,
    components: FxHashSet<ComponentId>,
    /// Whether it writes through a pointer, or to a variable that one may lead to.
    writes_heap: bool,
    /// Whether it runs foreign or unknown code.
    is_open: bool,
    /// The functions that it may run.
    callees: Vec<FuncId>,
    /// The areas whose cells it may set or copy into.
    areas: Vec<Area>,
}

impl Changes {
    pub fn unknown() -> Changes {
        Changes { is_unknown: true, ..Changes::default() }
    }

    /// Those of a call's arguments and callees, without its results. A call that raises gives no
    /// scalar back.
    pub fn of_call(facts: &Facts, action: &Action, call: &Call, is_raising: bool) -> Changes {
        let mut changes = Changes::default();
        facts.writes(action, &mut |write| changes.add_write(facts, write));
        changes.add_callees(facts, call);
        for argument in call.arguments.iter().filter(|_| is_raising) {
            if let Argument::Copy { actual, .. } = argument {
                actual.as_var().map(|var| changes.vars.remove(&var));
            }
        }
        changes
    }

    /// The same, for only the part that is not looked into.
    pub fn without_callees(mut self) -> Changes {
        self.callees.clear();
        self.writes_heap = false;
        self
    }

    pub fn of_function(callee: FuncId) -> Changes {
        Changes { callees: vec![callee], ..Changes::default() }
    }

    /// Those of a callback, whose records are on the heap.
    pub fn of_callback(link: &super::super::link::Link) -> Changes {
        let is_written = |it: &super::super::link::Pair| {
            it.way != super::super::link::Way::Reference(adac_ir::Mode::In)
        };
        Changes {
            writes_heap: link.pairs.iter().any(is_written),
            ..Changes::of_function(link.callee)
        }
    }

    pub fn add<'a>(&mut self, facts: &Facts<'a>, action: &'a Action, site: Site) {
        facts.writes(action, &mut |write| self.add_write(facts, write));
        action.visit(&mut |part| {
            if let Part::Assigned(&var) | Part::Bound(&var) = part {
                self.vars.insert(var);
                self.replaced.insert(var);
            }
        });
        let mut areas = Vec::new();
        let mut note = |operation: Operation| match operation {
            Operation::Read(..) => {}
            Operation::Declare(to)
            | Operation::Write(to)
            | Operation::MayWrite(to)
            | Operation::WriteUpTo(to, _)
            | Operation::Copy { to, .. }
            | Operation::Escape { to, .. } => areas.push(to.area),
        };
        facts.operations(action, site, &mut note);
        if let Action::Call(call) = action {
            let callees = facts.calls.of(call);
            callees
                .opaque
                .iter()
                .for_each(|&it| facts.opaque_operations(call, &callees, it, &mut note));
            let outputs =
                call.arguments.iter().filter_map(actual).filter(|it| it.1 != adac_ir::Mode::In);
            areas.extend(outputs.filter_map(|it| facts.memory.area(it.0)));
            areas.extend(call.results.first().map(|&var| facts.memory.whole(var)));
            let links = callees.callbacks.iter().map(|&id| facts.callback_link(call, id));
            areas.extend(links.flat_map(|link| link.pairs).map(|pair| pair.actual.area));
            self.add_callees(facts, call);
        } else if let Action::Store(place, _)
        | Action::Copy { to: place, .. }
        | Action::Declare { place, .. } = action
        {
            self.replaced.extend(
                crate::code::root(place)
                    .filter(|_| facts.memory.area(place).is_none_or(|it| it.path.is_empty())),
            );
        }
        self.areas.extend(areas.into_iter().filter(|area| facts.cells.has_object(area.object)));
    }

    fn add_write(&mut self, facts: &Facts, write: Write) {
        self.vars.extend(write.var);
        self.components.extend(write.component);
        write
            .whole
            .inspect(|&shape| facts.memory.shapes.add_components(shape, &mut self.components));
        self.writes_heap |= write.is_indirect || write.var.is_some_and(|var| facts.is_aliased(var));
    }

    fn add_callees(&mut self, facts: &Facts, call: &Call) {
        let callees = facts.calls.of(call);
        self.is_open |= callees.is_open();
        // A callback may be given any heap object.
        let is_called_back =
            |it: &super::super::callees::Body| it.passing == super::super::callees::Passing::Heap;
        self.writes_heap |=
            !callees.callbacks.is_empty() || callees.bodies.iter().any(is_called_back);
        let is_known = |id: &FuncId| !callees.opaque.contains(&Opaque::Library(*id));
        self.callees.extend(callees.all().into_iter().filter(is_known));
        // A result may be built anew where the last one was.
        for argument in &call.arguments {
            if let Argument::Reference { place, mode: adac_ir::Mode::Out, .. } = argument {
                self.replaced.extend(
                    place.as_var().filter(|&it| crate::code::is_constant(facts.program, it)),
                );
            }
        }
    }

    pub fn finish(mut self) -> Changes {
        self.callees.sort_unstable();
        self.callees.dedup();
        self.areas.sort_unstable();
        self.areas.dedup();
        self
    }

    /// Whether it may change a variable that only its name leads to.
    pub fn changes_var(&self, facts: &Facts, var: Var) -> bool {
        self.is_unknown || self.vars.contains(&var) || self.is_changed_in_call(facts, var)
    }

    /// Whether its own text names a variable as one to change.
    pub fn names(&self, var: Var) -> bool {
        self.vars.contains(&var)
    }

    pub fn is_changed_in_call(&self, facts: &Facts, var: Var) -> bool {
        self.callees.iter().any(|&callee| facts.may_write(callee, var))
    }

    /// Whether it may change the value at a path.
    pub fn changes(
        &self,
        facts: &Facts,
        base: Base,
        path: &[Selector],
        is_reachable: &impl Fn(Base, &[Selector]) -> bool,
    ) -> bool {
        let any = |test: &dyn Fn(FuncId) -> bool| self.callees.iter().any(|&callee| test(callee));
        let is_whole = path.last() == Some(&Selector::Whole);
        if self.is_unknown {
            return true;
        } else if is_fixed(path) {
            let is_bytes = |var| {
                facts.program.shapes[facts.program.variable(var).shape] == adac_ir::Shape::Opaque
            };
            return matches!(base, Base::Var(var) if self.replaced.contains(&var) || is_bytes(var) && self.changes_var(facts, var));
        }
        let is_named = matches!(base, Base::Var(var) if self.changes_var(facts, var));
        let is_reached = || {
            is_reachable(base, path)
                && (self.writes_heap || self.is_open || any(&|it| facts.behaviours[it].writes_heap))
        };
        (is_named || is_reached())
            && component(path).filter(|_| !is_whole).is_none_or(|component| {
                self.is_open
                    || self.components.contains(&component)
                    || matches!(base, Base::Var(var) if self.replaced.contains(&var))
                    || any(&|it| facts.may_write_component(it, component))
            })
    }

    /// Whether its own statements may set a cell or take its value away.
    pub fn touches_itself(&self, facts: &Facts, cell: CellId) -> bool {
        let names = facts.cells.names(cell);
        self.is_unknown
            || self
                .areas
                .iter()
                .any(|area| names.iter().any(|&it| facts.fit(it, area) != Fit::None))
    }

    /// Whether its callees may, other than through their parameters.
    pub fn touches_in_call(&self, context: &Context, cell: CellId) -> bool {
        let is_touched = |&callee: &FuncId| {
            context.touches_directly(callee, cell)
                || context.facts.cells[cell]
                    .object
                    .var()
                    .is_some_and(|it| context.facts.may_write_unseen(callee, it))
        };
        self.callees.iter().any(is_touched)
    }

    /// Whether it may hand a pointer to code that is not looked into.
    fn lends_pointers(&self, facts: &Facts) -> bool {
        self.is_open || self.callees.iter().any(|&callee| facts.behaviours[callee].is_open)
    }
}

impl Context<'_> {
    /// Whether a function may set a cell or take its value away, other than through its parameters.
    pub fn touches_directly(&self, callee: FuncId, cell: CellId) -> bool {
        let (summary, cells) = (self.summary(callee), &self.facts.cells);
        let is_touched =
            |&name: &CellId| summary.touches(name) && !cells[name].object.is_local_to(callee);
        !(summary.writes.is_empty() && summary.spoils.is_empty())
            && (is_touched(&cell) || cells.aliases(cell).iter().any(is_touched))
    }
}

impl Search<'_> {
    pub(super) fn changes_term(&self, changes: &Changes, id: TermId) -> bool {
        let is_reachable = self.is_reachable();
        self.terms.any(id, Footprint::MEMORY, &mut |term| match term {
            Term::Cell(base, path) => changes.changes(self.facts, *base, path, &is_reachable),
            &Term::Address(Base::Var(var), _) => {
                changes.replaced.contains(&var)
                    && self.program.variable(var).storage == adac_ir::Storage::Indirect
            }
            _ => false,
        })
    }

    pub(super) fn changes_facts(&self, changes: &Changes, state: &State) -> bool {
        state.footprint(&self.terms).meets(Footprint::PENDING)
            || state.terms().any(|id| self.changes_term(changes, id))
    }

    pub(super) fn is_affected(&self, changes: &Changes, state: &State) -> bool {
        let is_lent = |cell| {
            let is_aliased = !self.facts.cells[cell].object.is_heap()
                && !self.facts.cells.aliases(cell).is_empty();
            self.is_tracing() && is_aliased && changes.lends_pointers(self.facts)
        };
        self.changes_facts(changes, state)
            || state.needle().is_some_and(|cell| {
                changes.touches_itself(self.facts, cell)
                    || changes.touches_in_call(self.context, cell)
                    || is_lent(cell)
            })
    }
}

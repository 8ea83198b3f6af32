//! What is true of the whole program, whatever the order of its statements.

use std::cell::RefCell;
use std::rc::Rc;

use adac_ir::{
    Access, Action, Address, Call, Callee, Comparison, Condition, Control, DeclaredKind, Failure,
    FuncId, Function, FunctionKind, Mode, Operand, Origin, Packed, Part, Place, Program,
    Provenance, Role, Root, Sharing, Site, SourceId, Var,
};
use adac_syntax::SourceMap;
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Cells, Region};
use crate::calls::CallGraph;
use crate::code;
use crate::library::{self, Conduct};

/// The exceptions that something may raise.
#[derive(Clone, Debug, Default)]
pub struct Raises {
    pub named: Vec<Address>,
    /// Constraint_Error, from a failed check.
    pub checks: bool,
    /// Any that the language or its library declares.
    pub predefined: bool,
    pub anything: bool,
}

impl Raises {
    pub fn is_empty(&self) -> bool {
        self.named.is_empty() && !(self.checks || self.predefined || self.anything)
    }

    fn add(&mut self, other: &Raises) {
        for exception in &other.named {
            if !self.named.contains(exception) {
                self.named.push(*exception);
            }
        }
        self.checks |= other.checks;
        self.predefined |= other.predefined;
        self.anything |= other.anything;
    }
}

/// What a call to a function may do, in the functions that it calls too.
#[derive(Clone, Debug, Default)]
pub struct Behaviour {
    pub raises: Raises,
    /// Whether a raise statement, or the like, may keep it from returning.
    pub may_refuse: bool,
    pub reads_heap: bool,
    pub writes_heap: bool,
    /// Whether its results may differ between calls with equal arguments and an equal heap.
    pub is_impure: bool,
}

impl Behaviour {
    fn add(&mut self, other: &Behaviour) {
        self.raises.add(&other.raises);
        self.may_refuse |= other.may_refuse;
        self.reads_heap |= other.reads_heap;
        self.writes_heap |= other.writes_heap;
        self.is_impure |= other.is_impure;
    }
}

pub struct Facts<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub calls: &'a CallGraph,
    /// The groups of mutually recursive functions, callees first.
    pub groups: Vec<Vec<FuncId>>,
    pub cells: Cells<'a>,
    pub behaviours: IndexVec<FuncId, Behaviour>,
    pub recursive: FxHashSet<FuncId>,
    /// The variables that are somewhere set to the end of a wide type, as a least-so-far is.
    pub sentinels: Rc<FxHashSet<Var>>,
    /// Variables that may get a value out of sight.
    untracked: FxHashSet<Var>,
    /// Scalars and globals that have a value from the start.
    initialised: FxHashSet<Var>,
    /// Variables that a copy-back can deprive of their value.
    lent: FxHashSet<Var>,
    /// For each variable, the functions other than its own that name it in a write.
    direct_writers: FxHashMap<Var, Vec<FuncId>>,
    /// Those of these writes whose values do not come from the old one.
    fills: Vec<(FuncId, Var)>,
    /// The writers with all their callers, for the variables that have been asked about.
    writers: RefCell<FxHashMap<Var, FxHashSet<FuncId>>>,
}

impl<'a> Facts<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, calls: &'a CallGraph) -> Facts<'a> {
        let groups = calls.bottom_up();
        let mut facts = Facts {
            program,
            sources,
            calls,
            groups: Vec::new(),
            cells: Cells::new(program),
            behaviours: index_vec![Behaviour::default(); program.functions.len()],
            recursive: FxHashSet::default(),
            sentinels: Rc::default(),
            untracked: FxHashSet::default(),
            initialised: FxHashSet::default(),
            lent: FxHashSet::default(),
            direct_writers: FxHashMap::default(),
            fills: Vec::new(),
            writers: RefCell::default(),
        };
        for group in &groups {
            let mut shared = Behaviour::default();
            for &id in group {
                shared.add(&if facts.is_analysed(id) { facts.scan(id) } else { facts.assume(id) });
                facts.calls.callees[id]
                    .iter()
                    .filter(|&&callee| facts.is_analysed(id) || facts.is_users(callee))
                    .for_each(|&callee| shared.add(&facts.behaviours[callee]));
            }
            group.iter().for_each(|&id| facts.behaviours[id] = shared.clone());
            if facts.calls.is_recursive(group) {
                facts.recursive.extend(group);
            }
        }
        facts.groups = groups;
        facts.untrack_shared();
        facts
    }

    /// Whether its body is looked into. Of any other function the best is assumed.
    pub fn is_analysed(&self, id: FuncId) -> bool {
        let function = &self.program.functions[id];
        !function.blocks.is_empty()
            && (function.provenance != Provenance::Predefined
                || function.kind == FunctionKind::Support)
    }

    /// Whether a call to it from the library may run code of the user's.
    fn is_users(&self, id: FuncId) -> bool {
        self.program.functions[id].provenance != Provenance::Predefined
            || !self.behaviours[id].raises.named.is_empty()
    }

    fn assume(&self, id: FuncId) -> Behaviour {
        let function = &self.program.functions[id];
        let is_known = function.provenance == Provenance::Predefined;
        let conduct = library::conduct(function, self.sources);
        let checks = !is_known || !library::is_safe(function, self.sources);
        let predefined = checks && !library::only_checks(function, self.sources);
        let anything = !is_known || function.no_return;
        let is_container = library::is_container(function, self.sources);
        Behaviour {
            raises: Raises { checks, predefined, anything, ..Raises::default() },
            may_refuse: function.no_return,
            reads_heap: is_container,
            writes_heap: !is_known,
            is_impure: !is_known || conduct != Conduct::Computes,
        }
    }

    /// Notes what the statements of one function do.
    fn scan(&mut self, id: FuncId) -> Behaviour {
        let function = &self.program.functions[id];
        let mut behaviour = Behaviour::default();
        let (mut declaring, mut read_in) = (FxHashMap::default(), FxHashMap::default());
        for (_, action, site) in code::all_actions(function) {
            if !matches!(action, Action::Call(call) if matches!(call.callee, Callee::Direct(_))) {
                behaviour.raises.add(&self.raises(action, site));
            }
            if let Action::Store(place, value) = action
                && is_extreme(*value)
            {
                Rc::make_mut(&mut self.sentinels).extend(code::root(place));
            }
            if let Action::Call(call) = action {
                behaviour.is_impure |= match call.callee {
                    Callee::Direct(_) => false,
                    Callee::Foreign(routine) => {
                        let routine = &self.program.foreign[routine];
                        !library::is_runtime(routine) || routine.symbol.as_str().contains("alloc")
                    }
                    Callee::Closure(_) | Callee::ForeignPointer(_) => true,
                };
            }
            action.visit(&mut |part| {
                if let Part::Place(place, access) = part {
                    self.note_access(id, place, access, site, &mut behaviour);
                    self.note_initial_value(place, access, site, &mut declaring);
                    let Some(var) = code::root(place).filter(|&var| !code::is_local_to(var, id))
                    else {
                        return;
                    };
                    if access == Access::Load && place.path.is_empty() {
                        read_in.insert(var, site.source);
                    } else if is_write(access, site) && read_in.get(&var) != Some(&site.source) {
                        self.fills.push((id, var));
                    }
                }
            });
        }
        for block in &function.blocks {
            if let Control::Raise { exception, .. } = block.terminator.control {
                behaviour.may_refuse = true;
                match exception {
                    Operand::Address(identity) => behaviour.raises.named.push(identity),
                    _ => behaviour.raises.anything = true,
                }
            }
        }
        behaviour
    }

    fn note_access(
        &mut self,
        id: FuncId,
        place: &Place,
        access: Access,
        site: Site,
        behaviour: &mut Behaviour,
    ) {
        let is_write = is_write(access, site);
        match place.root {
            Root::Pointer(Operand::Address(Address::Data(_))) => {}
            Root::Pointer(_) if is_write => behaviour.writes_heap = true,
            Root::Pointer(_) => behaviour.reads_heap = true,
            Root::Var(var) => {
                let variable = self.program.variable(var);
                if access == Access::Address && is_write && variable.sharing == Sharing::Aliased {
                    self.untracked.insert(var);
                }
                if code::is_local_to(var, id) {
                    return;
                }
                let is_constant = match variable.origin {
                    Origin::Declared { kind, .. } => kind == DeclaredKind::Constant,
                    Origin::Temporary | Origin::Result => true,
                };
                behaviour.is_impure |= is_write || !is_constant && site.role == Role::Source;
                if is_write {
                    let writers = self.direct_writers.entry(var).or_default();
                    writers.extend((writers.last() != Some(&id)).then_some(id));
                }
            }
        }
    }

    /// A scalar or a global that is written within its own declaration needs no watching.
    fn note_initial_value(
        &mut self,
        place: &Place,
        access: Access,
        site: Site,
        declaring: &mut FxHashMap<Var, SourceId>,
    ) {
        let Some(var) = code::root(place) else { return };
        let is_scalar = self.program.variable(var).scalar().is_some();
        match access {
            _ if !is_scalar && !matches!(var, Var::Global(_)) => {}
            Access::Declare if place.path.is_empty() => drop(declaring.insert(var, site.source)),
            Access::Declare if declaring.get(&var) == Some(&site.source) => {
                declaring.remove(&var);
                self.initialised.remove(&var);
            }
            Access::Store | Access::WriteBytes
                if place.path.is_empty() && declaring.get(&var) == Some(&site.source) =>
            {
                self.initialised.insert(var);
            }
            Access::Actual(_) => drop(self.lent.insert(var)),
            _ => {}
        }
    }

    /// Drops the variables that a task or a callback may set at any time.
    fn untrack_shared(&mut self) {
        if self.calls.unseen.is_empty() {
            return;
        }
        let concurrent: FxHashSet<_> =
            self.calls.reachable(&self.calls.unseen).into_iter().collect();
        let shared = self.fills.iter().filter(|&&(writer, var)| {
            concurrent.contains(&writer)
                && self.calls.unseen.iter().any(|&start| self.may_write(start, var))
        });
        let shared: Vec<Var> = shared.map(|fill| fill.1).collect();
        self.untracked.extend(shared);
    }

    /// Whether the cells of a variable can lack a value, as far as the analysis is concerned.
    pub fn is_tracked(&self, var: Var) -> bool {
        let variable = self.program.variable(var);
        let can_be_unset = match variable.origin {
            Origin::Declared { quiet: true, .. } => false,
            _ if variable.scalar().is_none() => true,
            Origin::Declared { kind: DeclaredKind::Variable, .. } => true,
            Origin::Declared { kind: DeclaredKind::Parameter, .. } => {
                self.mode(var) != Some(Mode::In)
            }
            _ => false,
        };
        can_be_unset
            && matches!(variable.sharing, Sharing::Private | Sharing::Aliased)
            && !self.untracked.contains(&var)
            && (!self.initialised.contains(&var) || self.lent.contains(&var))
    }

    /// The mode of a formal parameter.
    pub fn mode(&self, var: Var) -> Option<Mode> {
        let Var::Local(function, local) = var else { return None };
        let mut parameters = self.program.functions[function].parameters.iter();
        parameters.find(|parameter| parameter.local == local).map(|parameter| parameter.mode)
    }

    /// The cells of a place in a tracked variable.
    pub fn region(&self, place: &Place) -> Option<Region> {
        self.cells.region(place).filter(|region| self.is_tracked(region.var))
    }

    /// Whether a call to `function` may write a variable that is declared outside it.
    pub fn may_write(&self, function: FuncId, var: Var) -> bool {
        let Some(direct) = self.direct_writers.get(&var) else { return false };
        let close = || {
            let (mut all, mut work) = (FxHashSet::default(), direct.clone());
            while let Some(writer) = work.pop() {
                // A call to the variable's own function makes a new variable.
                if !code::is_local_to(var, writer) && all.insert(writer) {
                    work.extend(&self.calls.callers[writer]);
                }
            }
            all
        };
        self.writers.borrow_mut().entry(var).or_insert_with(close).contains(&function)
    }

    pub fn targets<'s>(&'s self, call: &'s Call) -> impl Iterator<Item = FuncId> + 's {
        self.calls.targets(self.program, call)
    }

    /// What an action may raise. A lack of memory and a wrong elaboration order are left out.
    pub fn raises(&self, action: &Action, site: Site) -> Raises {
        let mut raises = Raises::default();
        match action {
            _ if site.role == Role::ParameterCopy => {}
            Action::Check(_, Failure::Storage | Failure::Elaboration) => {}
            // A concatenation that is longer than any memory.
            Action::Check(
                Condition::Compare(Comparison::Le, _, Operand::Int(most, scalar)),
                Failure::Range,
            ) if most.get() >= i32::MAX.into() && scalar.bits() > 32 => {}
            Action::Check(
                _,
                Failure::Accessibility | Failure::MissingReturn | Failure::Program,
            ) => {
                raises.predefined = true;
            }
            Action::Check(..) | Action::Assign(_, adac_ir::Rvalue::Checked(..)) => {
                raises.checks = true
            }
            Action::Call(call) => match call.callee {
                Callee::Foreign(routine) => {
                    let routine = &self.program.foreign[routine];
                    raises.checks = library::routine_raises(routine);
                    raises.predefined = raises.checks && !library::routine_only_checks(routine);
                }
                Callee::ForeignPointer(_) => {}
                Callee::Direct(_) | Callee::Closure(_) => {
                    raises.anything =
                        self.targets(call).next().is_none() && site.role == Role::Source;
                    self.targets(call).for_each(|id| raises.add(&self.behaviours[id].raises));
                }
            },
            _ => {}
        }
        raises
    }

    pub fn function(&self, id: FuncId) -> &'a Function {
        &self.program.functions[id]
    }
}

fn is_extreme(value: Operand) -> bool {
    match value {
        Operand::Int(Packed(value), _) => value.unsigned_abs() >= i32::MAX as u128,
        Operand::Float(Packed(bits), _) => f64::from_bits(bits).abs() >= f32::MAX.into(),
        Operand::Var(_) | Operand::Address(_) => false,
    }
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

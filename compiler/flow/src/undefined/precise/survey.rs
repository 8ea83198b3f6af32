//! One look at the statements of a function. It is all the work that most functions need.

use adac_ir::{
    Access, Action, Address, Call, Callee, Control, DeclaredKind, FuncId, Mode, Operand, Origin,
    Packed, Part, Place, Program, Role, Root, Shape, Sharing, Site, SourceId, Var,
};
use rustc_hash::FxHashSet;

use super::behaviour::{Behaviour, Raises};
use super::cells::{Cell, Cells, Region};
use super::effects::actual;
use super::facts::{is_analysed, is_write};
use crate::calls::CallGraph;
use crate::{code, library};

/// A copy or a parameter, by which a run of cells may get what another lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flow {
    pub from: Cell,
    pub to: Cell,
    pub count: u32,
}

#[derive(Default)]
pub struct Survey {
    /// That of its own statements.
    pub behaviour: Behaviour,
    /// The variables with cells that it names.
    pub named: Vec<Var>,
    /// The cells that it leaves without a first value.
    pub unset: Vec<Cell>,
    pub flows: Vec<Flow>,
    /// The variables to which it makes an access value.
    pub escaped: Vec<Var>,
    /// The records that it lends to be written: the formal, and the actual's variable.
    pub loans: Vec<(Var, Var)>,
    /// The tagged variables that it writes as if they were of an extension of their type.
    pub extended: Vec<Var>,
    /// The variables that it sets to the end of a wide type.
    pub sentinels: Vec<Var>,
    /// The outer variables that it writes, and whether with a value that is not from the old one.
    pub writes: Vec<(Var, bool)>,
    /// The outer access variables that it names.
    pub pointers: Vec<Var>,
    /// Whether it has an allocator that leaves some scalar without a value.
    pub allocates: bool,
}

struct Surveyor<'a> {
    program: &'a Program,
    calls: &'a CallGraph,
    cells: &'a Cells<'a>,
    id: FuncId,
    survey: Survey,
    /// The variables that have had no value since their declarations, the latest last.
    declared: Vec<(Var, SourceId)>,
    defaulted: FxHashSet<Cell>,
    /// The outer variables that the current source statement has read.
    read: (SourceId, Vec<Var>),
}

impl Survey {
    pub fn of(program: &Program, calls: &CallGraph, cells: &Cells, id: FuncId) -> Survey {
        let (survey, declared, defaulted) = Default::default();
        let read = (Site::NOWHERE.source, Vec::new());
        let mut surveyor =
            Surveyor { program, calls, cells, id, survey, declared, defaulted, read };
        for block in &program.functions[id].blocks {
            block.actions().for_each(|(action, site)| surveyor.action(action, site));
            if let Control::Raise { exception, .. } = block.terminator.control {
                let behaviour = &mut surveyor.survey.behaviour;
                behaviour.may_refuse = true;
                match exception {
                    Operand::Address(identity) => behaviour.raises.named.push(identity),
                    _ => behaviour.raises.anything = true,
                }
            }
        }
        surveyor.finish()
    }
}

impl Surveyor<'_> {
    fn finish(self) -> Survey {
        let Surveyor { program, cells, id, mut survey, declared, defaulted, .. } = self;
        let cells_of = |var| cells.whole(var).cells();
        let declared = declared.into_iter().flat_map(|it| cells_of(it.0));
        survey.unset.extend(declared.filter(|cell| !defaulted.contains(cell)));
        let is_watched =
            |&var: &Var| program.variable(var).scalar().is_some() && cells.can_lack_value(var);
        for var in crate::undefined::paper::unset_parameters(program, id).filter(is_watched) {
            survey.unset.extend(cells_of(var));
            survey.named.push(var);
        }
        survey.named.sort_unstable();
        survey.named.dedup();
        survey.writes.sort_unstable();
        survey.writes.dedup();
        survey
    }

    fn action(&mut self, action: &Action, site: Site) {
        self.survey.behaviour.raises.add(&Raises::of(self.program, action, site));
        match action {
            Action::Store(place, value) if is_extreme(*value) => {
                self.survey.sentinels.extend(code::root(place));
            }
            Action::Copy { to, from, .. } => {
                if let Some(from) = self.region(from)
                    && let Some(to) = self.region(to)
                {
                    self.flow(&from, &to);
                }
            }
            Action::Call(call) => self.call(call, site),
            Action::Bind { var, .. } if super::heap::is_object(self.program, *var) => {
                self.survey.allocates |= self.cells.can_lack_value(*var);
            }
            _ => {}
        }
        action.visit(&mut |part| {
            if let Part::Place(place, access) = part {
                self.access(place, access, site);
            }
        });
    }

    fn region(&self, place: &Place) -> Option<Region> {
        self.cells.region(code::root(place).filter(|&var| self.cells.can_lack_value(var))?, place)
    }

    fn flow(&mut self, from: &Region, to: &Region) {
        let count = from.numbers.len().min(to.numbers.len()) as u32;
        self.survey.flows.extend(from.cell(0).zip(to.cell(0)).map(|(from, to)| Flow {
            from,
            to,
            count,
        }));
    }

    fn call(&mut self, call: &Call, site: Site) {
        let (program, calls, behaviour) = (self.program, self.calls, &mut self.survey.behaviour);
        let is_impure = match call.callee {
            Callee::Direct(_) => false,
            Callee::Foreign(routine) => {
                let routine = &program.foreign[routine];
                behaviour.may_exit |= library::routine_exits(routine);
                !library::is_runtime(routine) || routine.symbol.as_str().contains("alloc")
            }
            Callee::Closure(_) | Callee::ForeignPointer(_) => true,
        };
        behaviour.is_impure |= is_impure;
        behaviour.raises.anything |= calls.is_blind(call) && site.role == Role::Source;
        for target in calls.targets(call) {
            let callee = &program.functions[target];
            let parameters = callee.parameters.iter().filter(|_| is_analysed(callee));
            for (argument, parameter) in call.arguments.iter().zip(parameters) {
                let Some((place, mode)) = actual(argument) else { continue };
                let formal = Var::Local(target, parameter.local);
                if mode != Mode::In {
                    self.lend(place, formal);
                }
                if let Some((given, formal)) = self.region(place).zip(self.region(&formal.into())) {
                    self.flow(&given, &formal);
                    if mode != Mode::In {
                        self.flow(&formal, &given);
                    }
                }
            }
        }
    }

    fn lend(&mut self, actual: &Place, formal: Var) {
        let (Some(var), Some(fields)) = (code::root(actual), self.field_count(formal)) else {
            return;
        };
        self.survey.loans.push((formal, var));
        if actual.path.is_empty() && self.field_count(var).is_some_and(|own| own < fields) {
            self.survey.extended.push(var);
        }
    }

    fn field_count(&self, var: Var) -> Option<usize> {
        match &self.program.shapes[self.program.variable(var).shape] {
            Shape::Record(fields) => Some(fields.len()),
            _ => None,
        }
    }

    fn access(&mut self, place: &Place, access: Access, site: Site) {
        let is_write = is_write(access, site);
        let var = match place.root {
            Root::Pointer(Operand::Address(Address::Data(_))) => return,
            Root::Pointer(_) if is_write => return self.survey.behaviour.writes_heap = true,
            Root::Pointer(_) => return self.survey.behaviour.reads_heap = true,
            Root::Var(var) => var,
        };
        if !code::is_local_to(var, self.id) {
            self.outer_access(var, place, access, site);
        }
        // A conversion to an extension goes by way of the address.
        if access == Access::Address
            && is_write
            && place.path.is_empty()
            && self.field_count(var).is_some()
            && code::mode(self.program, var).is_some_and(|mode| mode != Mode::In)
        {
            self.survey.extended.push(var);
        }
        if !self.cells.can_lack_value(var) {
            return;
        }
        if self.survey.named.last() != Some(&var) {
            self.survey.named.push(var);
        }
        let is_whole = place.path.is_empty();
        match access {
            Access::Address if is_write => {
                let is_aliased = self.program.variable(var).sharing == Sharing::Aliased;
                self.survey.escaped.extend(is_aliased.then_some(var));
            }
            Access::Declare if is_whole => self.declared.push((var, site.source)),
            Access::Declare => {
                self.survey.unset.extend(self.region(place).iter().flat_map(Region::cells))
            }
            Access::Store | Access::WriteBytes if site.role == Role::Default => {
                self.defaulted.extend(self.region(place).iter().flat_map(Region::cells));
            }
            // Its own declaration can pass it to a call only to receive a function's result.
            Access::Store | Access::WriteBytes | Access::Reference(Mode::Out)
                if is_whole && site.role != Role::Default =>
            {
                let mut recent = self.declared.iter().rev().take_while(|it| it.1 == site.source);
                if let Some(back) = recent.position(|it| it.0 == var) {
                    self.declared.remove(self.declared.len() - 1 - back);
                }
            }
            _ => {}
        }
    }

    fn outer_access(&mut self, var: Var, place: &Place, access: Access, site: Site) {
        let variable = self.program.variable(var);
        if matches!((var, &self.program.shapes[variable.shape]), (Var::Local(..), Shape::Access)) {
            self.survey.pointers.push(var);
        }
        let is_constant = match variable.origin {
            Origin::Declared { kind, .. } => kind == DeclaredKind::Constant,
            Origin::Temporary | Origin::Result => true,
        };
        if self.read.0 != site.source {
            self.read.0 = site.source;
            self.read.1.clear();
        }
        if is_write(access, site) {
            self.survey.behaviour.is_impure = true;
            self.survey.writes.push((var, !self.read.1.contains(&var)));
        } else {
            self.survey.behaviour.is_impure |= !is_constant && site.role == Role::Source;
            self.read.1.extend((access == Access::Load && place.path.is_empty()).then_some(var));
        }
    }
}

fn is_extreme(value: Operand) -> bool {
    match value {
        Operand::Int(Packed(value), _) => value.unsigned_abs() >= i32::MAX as u128,
        Operand::Float(Packed(bits), _) => f64::from_bits(bits).abs() >= f32::MAX.into(),
        Operand::Var(_) | Operand::Address(_) => false,
    }
}

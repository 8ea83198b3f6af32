//! Finds the records and arrays that can ever hold an undefined part. The others need no shadow,
//! so the optimiser can keep them in registers.
//!
//! A variable is *exposed* if it starts without a value, or gets a copy of one that is exposed. An
//! actual and its formal share their storage, so either exposes the other. All that lies behind a
//! pointer is exposed.

use super::filled::is_filled_first;
use super::flags::carrying_temporaries;
use adac_ir::*;
use rustc_hash::{FxHashMap, FxHashSet};

struct Exposure<'p> {
    program: &'p Program,
    /// The variables that are known to be exposed, and have yet to be followed.
    work: Vec<Var>,
    /// Those that each variable exposes.
    onward: FxHashMap<Var, Vec<Var>>,
}

pub fn exposed_variables(program: &Program, functions: &[FuncId]) -> FxHashSet<Var> {
    let mut exposure = Exposure { program, work: Vec::new(), onward: FxHashMap::default() };
    program.data.iter().flat_map(|data| &data.addresses).for_each(|it| exposure.address(it.1));
    functions.iter().for_each(|&id| exposure.function(id));
    let mut exposed = FxHashSet::default();
    while let Some(var) = exposure.work.pop() {
        if exposed.insert(var) {
            exposure.work.extend(exposure.onward.remove(&var).unwrap_or_default());
        }
    }
    exposed
}

impl Exposure<'_> {
    fn function(&mut self, id: FuncId) {
        let function = &self.program.functions[id];
        if function.export.is_some() {
            self.expose_formals(id);
        }
        let carried = carrying_temporaries(function, id);
        // The variables that are waiting for the initial values of their declarations.
        let mut declared: FxHashSet<(Var, SourceId)> = FxHashSet::default();
        let (mut rooms, mut bound, mut uses) =
            (Vec::new(), Vec::new(), FxHashMap::<Var, u32>::default());
        for (action, site) in function.blocks.iter().flat_map(Block::actions) {
            match action {
                Action::Copy { to, from, .. } => self.flow(from, to),
                Action::Store(place, Operand::Var(value)) if carried.contains(value) => {
                    self.expose(place);
                }
                Action::Assign(_, Rvalue::Closure(callee)) => self.expose_formals(*callee),
                Action::Call(call) => self.call(call),
                Action::Assign(room, Rvalue::StackAllocate(_)) => rooms.push(*room),
                Action::Bind { var, address } => bound.push((*var, address.as_var())),
                _ => {}
            }
            action.visit(&mut |part| match part {
                Part::Operand(&Operand::Address(address)) => self.address(address),
                Part::Operand(&Operand::Var(var)) => *uses.entry(var).or_default() += 1,
                Part::Place(place, Access::Address) => self.expose(place),
                Part::Place(place, Access::Declare) => match place.as_var() {
                    Some(var) => drop(declared.insert((var, site.source))),
                    None => self.expose(place),
                },
                Part::Place(place, Access::WriteBytes | Access::Reference(Mode::Out))
                    if site.role != Role::Default =>
                {
                    place.as_var().map(|var| declared.remove(&(var, site.source)));
                }
                _ => {}
            });
        }
        // A variable may lie in fresh room on the secondary stack that nothing else points to.
        let is_own = |room: Var| {
            rooms.contains(&room)
                && uses[&room] == 1
                && function.results.iter().all(|&it| Var::Local(id, it) != room)
        };
        self.work.extend(bound.into_iter().filter(|it| !it.1.is_some_and(is_own)).map(|it| it.0));
        let unset = declared.into_iter().map(|it| it.0);
        self.work.extend(unset.filter(|&var| !is_filled_first(self.program, id, var)));
    }

    fn call(&mut self, call: &Call) {
        for (position, argument) in call.arguments.iter().enumerate() {
            let Argument::Reference { place, .. } = argument else { continue };
            match call.callee {
                Callee::Direct(id) if !self.program.functions[id].blocks.is_empty() => {
                    let local = self.program.functions[id].parameters[position].local;
                    let formal = Place::from(Var::Local(id, local));
                    self.flow(place, &formal);
                    self.flow(&formal, place);
                }
                _ => self.expose(place),
            }
        }
        // A formal that is passed by reference may get a bare address.
        if let Callee::Direct(id) = call.callee {
            let pairs = call.arguments.iter().zip(&self.program.functions[id].parameters);
            let bare = pairs.filter(|pair| matches!(pair.0, Argument::Value(_)));
            self.work.extend(bare.map(|pair| Var::Local(id, pair.1.local)));
        }
    }

    fn flow(&mut self, from: &Place, to: &Place) {
        let Root::Var(target) = to.root else { return };
        match from.root {
            Root::Pointer(Operand::Address(Address::Data(_))) => {}
            Root::Var(source) if is_private_composite(self.program.variable(source)) => {
                self.onward.entry(source).or_default().push(target);
            }
            _ => self.work.push(target),
        }
    }

    fn expose(&mut self, place: &Place) {
        if let Root::Var(var) = place.root {
            self.work.push(var);
        }
    }

    fn address(&mut self, address: Address) {
        match address {
            Address::Global(global) => self.work.push(Var::Global(global)),
            Address::Closure(id) | Address::CEntry(id) => self.expose_formals(id),
            Address::Data(_) | Address::Foreign(_) => {}
        }
    }

    /// Its callers are out of sight.
    fn expose_formals(&mut self, id: FuncId) {
        let parameters = self.program.functions[id].parameters.iter();
        self.work.extend(parameters.map(|parameter| Var::Local(id, parameter.local)));
    }
}

/// Whether a variable is of the kind that can do without a shadow, unless it is exposed.
pub fn is_private_composite(variable: &Variable) -> bool {
    variable.scalar().is_none() && variable.sharing == Sharing::Private
}

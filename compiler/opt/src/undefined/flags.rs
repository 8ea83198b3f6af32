//! Decides which scalars have a flag, and which are tracked in shadow memory.

use super::exposure::{exposed_variables, is_private_composite};
use super::writer::Writer;
use adac_ir::*;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// How the state of a place is kept.
#[derive(Clone, Copy)]
pub enum Tracking {
    /// It always has a value.
    None,
    Flag(Var),
    Shadow,
}

/// The scalar variables of the whole program that may be undefined.
pub struct Flags {
    flags: FxHashMap<Var, Var>,
    addressed: FxHashSet<Var>,
    exposed: FxHashSet<Var>,
    shape: ShapeId,
}

impl Flags {
    /// Adds a flag beside each scalar that needs one.
    pub fn declare(program: &mut Program, functions: &[FuncId]) -> Flags {
        let mut doubtful: IndexSet<Var, FxBuildHasher> = IndexSet::default();
        let mut addressed = FxHashSet::default();
        for &id in functions {
            let function = &program.functions[id];
            let copied = function.parameters.iter().filter(|it| function.is_copied_back(it));
            doubtful.extend(copied.map(|parameter| Var::Local(id, parameter.local)));
            let mut note = |part: Part<'_>| match part {
                Part::Place(place @ &Place { root: Root::Var(var), .. }, access) => match access {
                    Access::Declare | Access::Actual(_) => doubtful.extend([var]),
                    Access::Load | Access::Store if place.as_var().is_some() => {}
                    _ => addressed.extend([var]),
                },
                Part::Operand(&Operand::Address(Address::Global(global))) => {
                    addressed.insert(Var::Global(global));
                }
                _ => {}
            };
            function.blocks.iter().for_each(|block| block.visit(&mut note));
        }
        let shape = program.shapes.push(Shape::Opaque);
        let exposed = exposed_variables(program, functions);
        let mut flags = Flags { flags: FxHashMap::default(), addressed, exposed, shape };
        for var in doubtful {
            let variable = program.variable(var);
            let is_own =
                variable.origin != Origin::Temporary && variable.sharing != Sharing::External;
            if variable.scalar().is_some() && is_own && !flags.addressed.contains(&var) {
                let flag = flags.add_beside(program, var);
                flags.flags.insert(var, flag);
            }
        }
        flags
    }

    /// A new Boolean with the same owner as `var`.
    pub fn add_beside(&self, program: &mut Program, var: Var) -> Var {
        let flag = Variable::temporary(self.shape, Storage::Scalar(Scalar::BOOLEAN));
        match var {
            Var::Local(owner, _) => Var::Local(owner, program.functions[owner].locals.push(flag)),
            Var::Global(_) => Var::Global(program.globals.push(flag)),
        }
    }

    pub fn tracking(&self, program: &Program, place: &Place) -> Tracking {
        match place.root {
            Root::Var(var) if let Some(&flag) = self.flags.get(&var) => Tracking::Flag(flag),
            Root::Var(var)
                if program.variable(var).scalar().is_some() && !self.addressed.contains(&var) =>
            {
                Tracking::None
            }
            Root::Var(var)
                if is_private_composite(program.variable(var)) && !self.exposed.contains(&var) =>
            {
                Tracking::None
            }
            Root::Pointer(Operand::Address(Address::Data(_))) => Tracking::None,
            _ => Tracking::Shadow,
        }
    }
}

/// The operand whose state a computation hands on.
pub fn moved(value: &Rvalue, site: Site) -> Option<Operand> {
    match *value {
        Rvalue::Use(source) | Rvalue::Convert(source) | Rvalue::Reinterpret(source) => Some(source),
        Rvalue::Binary(_, source, _) | Rvalue::Checked(_, source, _) | Rvalue::Unary(_, source) => {
            (site.role == Role::ParameterCopy).then_some(source)
        }
        _ => None,
    }
}

pub type Carriers = IndexMap<Var, Var, FxBuildHasher>;

/// Gives a flag to each of a function's [`carrying_temporaries`].
pub fn carriers(w: &mut Writer<'_>, id: FuncId) -> Carriers {
    let carrying = carrying_temporaries(&w.program.functions[id], id);
    carrying.into_iter().map(|var| (var, w.local(id, Scalar::BOOLEAN))).collect()
}

/// The temporaries of a function that lie on the way from an untested load, or a parameter that
/// comes back, to a store or a parameter that goes in.
pub fn carrying_temporaries(function: &Function, id: FuncId) -> IndexSet<Var, FxBuildHasher> {
    let actions: Vec<_> = function.blocks.iter().flat_map(Block::actions).collect();
    let copies = |call: &Call| Vec::from_iter(call.outputs().skip(call.results.len()));
    let mut fed = FxHashSet::default();
    for &(action, site) in &actions {
        match action {
            Action::Assign(target, Rvalue::Load(_))
                if site.role != Role::Source || function.provenance != Provenance::User =>
            {
                fed.extend([*target])
            }
            Action::Assign(target, value)
                if moved(value, site)
                    .and_then(Operand::as_var)
                    .is_some_and(|it| fed.contains(&it)) =>
            {
                fed.extend([*target])
            }
            Action::Call(call) => fed.extend(copies(call)),
            _ => {}
        }
    }
    let mut needed: IndexSet<Var, FxBuildHasher> = IndexSet::default();
    for &(action, site) in actions.iter().rev() {
        match action {
            Action::Store(_, value) => needed.extend(value.as_var()),
            Action::Assign(target, value) if needed.contains(target) => {
                needed.extend(moved(value, site).and_then(Operand::as_var))
            }
            Action::Call(call) => needed.extend(copies(call)),
            _ => {}
        }
    }
    needed.retain(|var| fed.contains(var) && matches!(*var, Var::Local(owner, _) if owner == id));
    needed
}

//! One function while it is optimised.
//!
//! A *register* is a scalar local that nothing but its name reaches. Operands and assignments name
//! only registers; every other variable is memory, with explicit loads and stores.

use crate::sharing::{self, ALL_SHARED, Classes, FIRST_PRIVATE, POINTED, Sharing};
use adac_ir::*;
use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

/// Some passes take time in proportion to the blocks times the variables.
const MOST_BLOCKS: usize = 4000;

pub struct Body<'a> {
    pub id: FuncId,
    pub function: &'a mut Function,
    pub sharing: &'a Sharing,
    kinds: IndexVec<LocalId, Kind>,
    /// Empty except in SSA form.
    pub phis: IndexVec<BlockId, Vec<Phi>>,
    /// The loop counters that the last simplification found, with their least and greatest values.
    pub counters: Vec<(LocalId, Operand, Operand)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Register,
    /// In memory of that class.
    Memory(u32),
}

/// A register that takes its value by the edge along which its block is entered.
#[derive(Clone, Debug)]
pub struct Phi {
    pub target: LocalId,
    pub inputs: SmallVec<[(BlockId, Operand); 2]>,
}

/// The local that an operand names.
pub fn register(operand: Operand) -> Option<LocalId> {
    match operand {
        Operand::Var(Var::Local(_, local)) => Some(local),
        _ => None,
    }
}

/// The register that an assignment writes.
pub fn target(var: Var) -> LocalId {
    register(Operand::Var(var)).expect("only registers are assigned")
}

pub fn zero(scalar: Scalar) -> Operand {
    if scalar.is_float() { Operand::float(0, scalar) } else { Operand::int(0, scalar) }
}

impl<'a> Body<'a> {
    pub fn new(id: FuncId, function: &'a mut Function, sharing: &'a Sharing) -> Option<Body<'a>> {
        if !(1..=MOST_BLOCKS).contains(&function.blocks.len()) {
            return None;
        }
        let (kinds, phis, counters) = Default::default();
        let mut body = Body { id, function, sharing, kinds, phis, counters };
        body.separate_outputs();
        body.classify();
        Some(body)
    }

    pub fn var(&self, local: LocalId) -> Var {
        Var::Local(self.id, local)
    }

    pub fn operand(&self, local: LocalId) -> Operand {
        Operand::Var(self.var(local))
    }

    pub fn temporary(&mut self, scalar: Scalar) -> LocalId {
        self.kinds.push(Kind::Register);
        self.function.locals.push(Variable::temporary(self.sharing.shape, Storage::Scalar(scalar)))
    }

    /// New room in the frame.
    pub fn buffer(&mut self, bytes: u32) -> Var {
        let storage = Storage::Memory { size: bytes.into(), align: bytes };
        self.kinds.push(Kind::Memory(FIRST_PRIVATE));
        let local = self.function.locals.push(Variable::temporary(self.sharing.shape, storage));
        self.var(local)
    }

    /// Appends the computation of a new register to `code`.
    pub fn compute(
        &mut self,
        code: &mut Vec<Statement>,
        site: Site,
        scalar: Scalar,
        value: Rvalue,
    ) -> Operand {
        let local = self.temporary(scalar);
        code.push(Statement { action: Action::Assign(self.var(local), value), site });
        self.operand(local)
    }

    /// The type of a scalar variable.
    pub fn scalar_of_var(&self, var: Var) -> Option<Scalar> {
        match var {
            Var::Local(owner, local) if owner == self.id => self.function.locals[local].scalar(),
            _ => self.sharing.variables[&var].scalar,
        }
    }

    pub fn scalar(&self, operand: Operand) -> Scalar {
        match operand {
            Operand::Var(var) => self.scalar_of_var(var).expect("an operand is a scalar"),
            Operand::Int(_, scalar) | Operand::Float(_, scalar) => scalar,
            Operand::Address(_) => Scalar::ADDRESS,
        }
    }

    pub fn scalar_of_local(&self, local: LocalId) -> Scalar {
        self.scalar(self.operand(local))
    }

    fn kind(&self, var: Var) -> Kind {
        match var {
            Var::Local(owner, local) if owner == self.id => self.kinds[local],
            _ => Kind::Memory(self.sharing.variables[&var].class),
        }
    }

    pub fn class(&self, place: &Place) -> u32 {
        match place.root {
            Root::Var(var) if let Kind::Memory(class) = self.kind(var) => class,
            _ => POINTED,
        }
    }

    pub fn is_volatile(&self, place: &Place) -> bool {
        match place.root {
            Root::Var(Var::Local(owner, local)) if owner == self.id => {
                self.function.locals[local].sharing == adac_ir::Sharing::Volatile
            }
            Root::Var(var) => self.sharing.variables[&var].is_volatile,
            Root::Pointer(_) => false,
        }
    }

    /// The place that an action writes, with the number of bytes if that is known.
    pub fn written<'p>(&self, action: &'p Action) -> Option<(&'p Place, Option<i64>)> {
        match action {
            Action::Store(place, value) => Some((place, Some(self.scalar(*value).bytes().into()))),
            Action::Copy { to: place, size, .. } | Action::Fill { place, size, .. } => {
                Some((place, size.as_int().map(|size| size as i64)))
            }
            _ => None,
        }
    }

    /// What an action may change besides [`Self::written`].
    pub fn clobbers(&self, action: &Action) -> Classes {
        let is_volatile = match action {
            Action::Call(call) => return self.sharing.call_writes(call.callee),
            Action::Bind { .. } => true,
            Action::Assign(_, Rvalue::Load(place))
            | Action::Store(place, _)
            | Action::Fill { place, .. } => self.is_volatile(place),
            Action::Copy { to, from, .. } => self.is_volatile(to) || self.is_volatile(from),
            _ => false,
        };
        if is_volatile { ALL_SHARED } else { 0 }
    }

    pub fn writes(&self, action: &Action) -> Classes {
        self.clobbers(action) | self.written(action).map_or(0, |(place, _)| 1 << self.class(place))
    }

    /// A load or store of a whole scalar has its type. This gives any other a step, which says that
    /// it works on the variable's bytes.
    pub fn mark_overlay(&self, action: &mut Action) {
        let (place, value) = match action {
            Action::Assign(var, Rvalue::Load(place)) => (place, Operand::Var(*var)),
            Action::Store(place, value) => (place, *value),
            _ => return,
        };
        let (own, used) =
            (place.as_var().and_then(|var| self.scalar_of_var(var)), self.scalar(value));
        if own.is_some_and(|own| (own.bytes(), own.is_float()) != (used.bytes(), used.is_float())) {
            place.path.push(Step::Hidden { offset: Operand::bytes(0) });
        }
    }

    /// Whether it can be dropped when its result is not used.
    pub fn is_removable(&self, value: &Rvalue) -> bool {
        match value {
            Rvalue::Load(place) => !self.is_volatile(place),
            Rvalue::Checked(..) | Rvalue::StackAllocate(_) | Rvalue::StackRelease(_) => false,
            _ => true,
        }
    }

    pub fn add_block(
        &mut self,
        statements: Vec<Statement>,
        control: Control,
        site: Site,
    ) -> BlockId {
        self.function.blocks.push(Block { statements, terminator: Terminator { control, site } })
    }

    /// Works on copies of the variables that `Return` reads, and stores those just before it.
    fn separate_outputs(&mut self) {
        self.kinds = index_vec![Kind::Register; self.function.locals.len()];
        let mut outputs: Vec<_> = self.function.outputs().collect();
        outputs.retain(|&local| !self.sharing.variables.contains_key(&self.var(local)));
        for local in outputs {
            let copy = self.temporary(self.scalar_of_local(local));
            self.function.locals[copy] = self.function.locals[local].clone();
            let (output, copy) = (self.var(local), self.var(copy));
            for block in &mut self.function.blocks {
                block.visit_mut(&mut |part| {
                    part.into_var()
                        .filter(|var| **var == output)
                        .into_iter()
                        .for_each(|var| *var = copy)
                });
                if let Control::Return = block.terminator.control {
                    let action = Action::Store(output.into(), Operand::Var(copy));
                    block.statements.push(Statement { action, site: block.terminator.site });
                }
            }
            if self.function.parameters.iter().any(|parameter| parameter.local == local) {
                let action = Action::Assign(copy, Rvalue::Load(output.into()));
                self.function.blocks[BlockId::ENTRY]
                    .statements
                    .insert(0, Statement { action, site: Site::NOWHERE });
            }
        }
    }

    /// Decides what is a register, and makes the code say so.
    pub fn classify(&mut self) {
        let private = |local: LocalId| {
            Kind::Memory(FIRST_PRIVATE + local.raw() % (Classes::BITS - FIRST_PRIVATE))
        };
        let mut kinds: IndexVec<LocalId, Kind> = (self.function.locals.iter_enumerated())
            .map(|(local, variable)| match variable.scalar() {
                _ if sharing::is_exposed(variable) => Kind::Memory(POINTED),
                Some(_) => Kind::Register,
                None => private(local),
            })
            .collect();
        let id = self.id;
        for block in &self.function.blocks {
            block.visit(&mut |part| match part {
                Part::Place(
                    place @ &Place { root: Root::Var(Var::Local(owner, local)), .. },
                    access,
                ) if owner == id => {
                    let is_whole =
                        matches!(access, Access::Load | Access::Store) && place.as_var().is_some();
                    if access == Access::Address {
                        kinds[local] = Kind::Memory(POINTED);
                    } else if !is_whole && kinds[local] == Kind::Register {
                        kinds[local] = private(local);
                    }
                }
                _ => {}
            });
        }
        self.function.outputs().for_each(|local| kinds[local] = private(local));
        for (local, kind) in kinds.iter_mut_enumerated() {
            self.sharing
                .variables
                .get(&Var::Local(id, local))
                .inspect(|it| *kind = Kind::Memory(it.class));
        }
        self.kinds = kinds;
        self.function.blocks.indices().for_each(|block| self.make_accesses_explicit(block));
    }

    fn make_accesses_explicit(&mut self, id: BlockId) {
        let mut code = Vec::new();
        for Statement { mut action, site } in
            std::mem::take(&mut self.function.blocks[id].statements)
        {
            let mut after = Vec::new();
            self.use_registers(&mut action);
            action.visit_mut(&mut |part| self.use_memory(part, site, &mut code, &mut after));
            code.push(Statement { action, site });
            code.append(&mut after);
        }
        let Terminator { mut control, site } = self.function.blocks[id].terminator.clone();
        let mut after = Vec::new();
        control.visit_mut(&mut |part| self.use_memory(part, site, &mut code, &mut after));
        if let (Control::Attempt { next, .. }, false) = (&mut control, after.is_empty()) {
            *next = self.add_block(after, Control::Goto(*next), site);
        }
        self.function.blocks[id] =
            Block { statements: code, terminator: Terminator { control, site } };
    }

    /// A load or store of a register is a move.
    fn use_registers(&self, action: &mut Action) {
        let as_register =
            |place: &Place| place.as_var().filter(|&var| self.kind(var) == Kind::Register);
        match action {
            Action::Assign(_, value) => {
                if let Rvalue::Load(place) = value
                    && let Some(var) = as_register(place)
                {
                    *value = Rvalue::Convert(Operand::Var(var));
                }
            }
            Action::Store(place, value) if let Some(var) = as_register(place) => {
                *action = Action::Assign(var, Rvalue::Convert(*value));
            }
            _ => {}
        }
    }

    /// Puts a register in the place of a variable in memory.
    fn use_memory(
        &mut self,
        part: PartMut<'_>,
        site: Site,
        before: &mut Vec<Statement>,
        after: &mut Vec<Statement>,
    ) {
        match part {
            PartMut::Operand(operand @ &mut Operand::Var(var))
                if self.kind(var) != Kind::Register =>
            {
                *operand =
                    self.compute(before, site, self.scalar(*operand), Rvalue::Load(var.into()));
            }
            PartMut::Assigned(var) if self.kind(*var) != Kind::Register => {
                let value = self.temporary(self.scalar(Operand::Var(*var)));
                after.push(Statement {
                    action: Action::Store((*var).into(), self.operand(value)),
                    site,
                });
                *var = self.var(value);
            }
            _ => {}
        }
    }
}

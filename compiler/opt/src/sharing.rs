//! What the whole program tells each function's passes: which variables other functions see, and
//! what a call may change.

use crate::inline::callees_first;
use adac_ir::*;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

/// A set of the 64 classes into which memory is divided. Different classes never overlap.
pub type Classes = u64;

/// All that a pointer may reach.
pub const POINTED: u32 = 0;
/// The classes from here on are a function's own variables, which no callee can reach.
pub const FIRST_PRIVATE: u32 = 40;
pub const ALL_SHARED: Classes = (1 << FIRST_PRIVATE) - 1;

/// Functions of the runtime and libc that write nothing that the program can read.
const HARMLESS: &[&str] = &[
    "adac_allocate",
    "adac_clear_exception",
    "adac_disown",
    "adac_finalization_mark",
    "adac_free",
    "adac_own",
    "memcmp",
];

/// A global, or a local that a nested function names.
#[derive(Clone, Copy)]
pub struct Shared {
    pub scalar: Option<Scalar>,
    pub is_volatile: bool,
    pub class: u32,
}

pub struct Sharing {
    pub variables: FxHashMap<Var, Shared>,
    writes: IndexVec<FuncId, Classes>,
    pub foreign: IndexVec<ForeignId, Foreign>,
    /// If so, a loop may be waiting for an atomic component, which places do not mark.
    pub has_tasks: bool,
    pub shape: ShapeId,
}

/// Whether pointers, or code outside the program, may reach the variable without its name.
pub fn is_exposed(variable: &Variable) -> bool {
    matches!(variable.sharing, adac_ir::Sharing::Volatile | adac_ir::Sharing::External)
}

impl Sharing {
    pub fn new(program: &mut Program) -> Sharing {
        let mut sharing = Sharing {
            variables: shared_variables(program),
            writes: index_vec![0; program.functions.len()],
            foreign: program.foreign.clone(),
            has_tasks: program.has_tasks(),
            shape: program.shapes.push(Shape::Opaque),
        };
        sharing.find_writes(program);
        sharing
    }

    pub fn call_writes(&self, callee: Callee) -> Classes {
        match callee {
            Callee::Direct(id) => self.writes[id],
            Callee::Foreign(id) if HARMLESS.contains(&self.foreign[id].symbol.as_str()) => 0,
            _ => ALL_SHARED,
        }
    }

    fn find_writes(&mut self, program: &Program) {
        let mut callers: IndexVec<FuncId, Vec<FuncId>> = index_vec![Vec::new(); self.writes.len()];
        let mut work = callees_first(program);
        for &id in &work {
            let mut writes = 0;
            for (action, _) in program.functions[id].blocks.iter().flat_map(Block::actions) {
                if let Action::Call(call) = action {
                    writes |= self.call_writes(call.callee);
                    if let Callee::Direct(callee) = call.callee {
                        callers[callee].push(id);
                    }
                }
                action.visit(&mut |part| writes |= self.written_by(program, part));
            }
            self.writes[id] = writes;
        }
        while let Some(id) = work.pop() {
            for &caller in &callers[id] {
                if self.writes[id] & !self.writes[caller] != 0 {
                    self.writes[caller] |= self.writes[id];
                    work.push(caller);
                }
            }
        }
    }

    fn written_by(&self, program: &Program, part: Part<'_>) -> Classes {
        let is_write = matches!(
            part,
            Part::Assigned(_) | Part::Bound(_) | Part::Place(_, Access::Store | Access::WriteBytes)
        );
        match part.var() {
            // Reading an atomic may be how the task learns of another's writes (RM 9.10).
            Some(var) if program.variable(var).sharing == adac_ir::Sharing::Volatile => ALL_SHARED,
            _ if !is_write => 0,
            Some(var) => self.variables.get(&var).map_or(0, |shared| 1 << shared.class),
            None => 1 << POINTED,
        }
    }
}

fn shared_variables(program: &Program) -> FxHashMap<Var, Shared> {
    let mut variables: FxHashMap<Var, Shared> = FxHashMap::default();
    let mut addressed = Vec::new();
    let mut note_address = |address: Address| {
        if let Address::Global(id) = address {
            addressed.push(Var::Global(id));
        }
    };
    program.data.iter().flat_map(|data| &data.addresses).for_each(|it| note_address(it.1));
    for (id, function) in program.functions.iter_enumerated() {
        let mut note = |part: Part<'_>| {
            match part {
                Part::Place(&Place { root: Root::Var(var), .. }, Access::Address) => {
                    addressed.push(var)
                }
                Part::Operand(&Operand::Address(Address::Global(id))) => {
                    addressed.push(Var::Global(id))
                }
                _ => {}
            }
            let is_own = |var: &Var| matches!(*var, Var::Local(owner, _) if owner == id);
            if let Some(var) = part.var().filter(|var| !is_own(var)) {
                let (variable, count) = (program.variable(var), variables.len() as u32);
                let class =
                    if is_exposed(variable) { POINTED } else { 1 + count % (FIRST_PRIVATE - 1) };
                let is_volatile = variable.sharing == adac_ir::Sharing::Volatile;
                variables.entry(var).or_insert(Shared {
                    scalar: variable.scalar(),
                    is_volatile,
                    class,
                });
            }
        };
        function.blocks.iter().for_each(|block| block.visit(&mut note));
    }
    for var in addressed {
        variables.entry(var).and_modify(|shared| shared.class = POINTED);
    }
    variables
}

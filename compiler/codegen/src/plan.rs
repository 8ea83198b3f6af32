//! What the whole program decides for each function: whether it is compiled, whether it takes a
//! static link, and which of its variables other functions see.

use crate::Error;
use crate::conduct::{self, Conduct};
use crate::frame::Frame;
use crate::piece::Target;
use adac_ir::{
    Access, Action, Address, Callee, Control, ForeignId, FuncId, Function, LocalId, Operand, Part,
    Place, Program, Provenance, Root, Var,
};
use adac_runtime::abi::Site;
use adac_syntax::{FileId, SourceMap, Span, Symbol};
use index_vec::{IndexVec, index_vec};
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub struct Plan<'a> {
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    /// The functions and C entry points to compile, in a fixed order.
    pub code: Vec<Target>,
    pub frames: IndexVec<FuncId, Frame>,
    pub conduct: IndexVec<FuncId, Conduct>,
    /// The user's source files that reachable code comes from, sorted.
    pub files: Vec<FileId>,
    pub foreign_uses: FxHashMap<Symbol, Span>,
    exports: FxHashMap<Symbol, Target>,
}

/// What one function names.
#[derive(Default)]
pub struct Summary {
    /// The functions that it calls or takes the closure of.
    functions: Vec<FuncId>,
    /// The nested functions whose closure it takes.
    closures: Vec<FuncId>,
    addresses: Vec<(Address, Span)>,
    uplevel: Vec<(FuncId, LocalId)>,
    /// Its own variables that it needs the address of.
    pub addressed: Vec<LocalId>,
    files: Vec<FileId>,
    /// The functions that it calls by name.
    pub callees: Vec<FuncId>,
    pub has_calls: bool,
    /// Whether an exception can leave it, other than from one of its `callees`.
    pub raises: bool,
}

/// What nested functions need of an enclosing function's frame.
#[derive(Clone, Default)]
pub struct Captures {
    pub locals: Vec<LocalId>,
    pub closures: Vec<FuncId>,
    /// Whether a nested function takes the frame as its static link.
    pub is_linked_to: bool,
}

impl<'a> Plan<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap) -> Result<Plan<'a>, Error> {
        let summaries: IndexVec<FuncId, Summary> = (program.functions.raw.par_iter().enumerate())
            .map(|(id, function)| Summary::new(program, FuncId::new(id), function))
            .collect::<Vec<_>>()
            .into();
        let exports = (program.functions.iter_enumerated())
            .filter(|(_, function)| function.provenance != Provenance::Template)
            .filter_map(|(id, function)| Some((function.export?, Target::CEntry(id))))
            .chain(
                program.exported_globals.iter().map(|&(symbol, id)| (symbol, Target::Global(id))),
            )
            .collect();
        let (code, frames, conduct, files, foreign_uses) = Default::default();
        let mut plan =
            Plan { program, sources, code, frames, conduct, files, foreign_uses, exports };
        let mut indirect = plan.reach(&summaries);

        let mut captures = index_vec![Captures::default(); program.functions.len()];
        for id in plan.functions() {
            let function = &program.functions[id];
            if function.provenance == Provenance::Template {
                return Err(Error::internal(format!("the generic {} is called", function.name)));
            }
            for &(owner, local) in &summaries[id].uplevel {
                captures[owner].locals.push(local);
            }
            for &nested in &summaries[id].closures {
                let parent = program.functions[nested].parent.expect("it is nested");
                captures[parent].closures.push(nested);
                indirect.push(nested);
            }
        }
        plan.files = plan.functions().flat_map(|id| summaries[id].files.iter().copied()).collect();
        plan.files.sort_unstable();
        plan.files.dedup();
        plan.files.retain(|&file| !sources.is_predefined(file));

        let links = plan.static_links(&summaries);
        for (id, function) in program.functions.iter_enumerated() {
            if let Some(parent) = function.parent {
                captures[parent].is_linked_to |= links[id];
            }
        }
        plan.frames = (program.functions.iter_enumerated())
            .map(|(id, function)| Frame::new(function, &summaries[id], &captures[id], links[id]))
            .collect();
        plan.conduct = conduct::find(&plan, &summaries, &indirect);
        Ok(plan)
    }

    pub fn functions(&self) -> impl Iterator<Item = FuncId> + '_ {
        self.code.iter().filter_map(|&target| match target {
            Target::Function(id) => Some(id),
            _ => None,
        })
    }

    /// Follows every name from the entry and the exports. Returns the functions whose address is
    /// taken, nested ones aside.
    fn reach(&mut self, summaries: &IndexVec<FuncId, Summary>) -> Vec<FuncId> {
        let mut indirect = Vec::new();
        let function =
            |target: &Target| if let Target::CEntry(id) = target { Some(*id) } else { None };
        let mut exported: Vec<_> = self.exports.values().filter_map(function).collect();
        exported.sort_unstable();
        let mut reached: IndexSet<Target, FxBuildHasher> = (self.program.entry.iter().copied())
            .map(Target::Function)
            .chain(exported.into_iter().map(Target::CEntry))
            .collect();
        let mut next = 0;
        while let Some(&target) = reached.get_index(next) {
            next += 1;
            match target {
                Target::Function(id) => {
                    reached.extend(summaries[id].functions.iter().copied().map(Target::Function));
                    for &(address, span) in &summaries[id].addresses {
                        let named = self.target(address);
                        if let (true, Target::Foreign(symbol)) = (reached.insert(named), named) {
                            self.foreign_uses.insert(symbol, span);
                        }
                    }
                }
                Target::CEntry(id) | Target::Closure(id) => {
                    reached.insert(Target::Function(id));
                    indirect.push(id);
                }
                Target::Data(id) => {
                    let addresses = &self.program.data[id].addresses;
                    reached.extend(addresses.iter().map(|&(_, address)| self.target(address)));
                }
                _ => {}
            }
        }
        let is_code = |target: &Target| matches!(target, Target::Function(_) | Target::CEntry(_));
        self.code = reached.into_iter().filter(is_code).collect();
        indirect
    }

    /// Which functions need the frame of their parent: those that name a variable of an enclosing
    /// function, or must pass such a frame on.
    fn static_links(&self, summaries: &IndexVec<FuncId, Summary>) -> IndexVec<FuncId, bool> {
        let functions = &self.program.functions;
        let mut users: IndexVec<FuncId, Vec<FuncId>> = index_vec![Vec::new(); functions.len()];
        // Pairs of a function and an enclosing one whose frame it must find.
        let mut work = Vec::new();
        for id in self.functions() {
            summaries[id].functions.iter().for_each(|&named| users[named].push(id));
            work.extend(summaries[id].uplevel.iter().map(|&(owner, _)| (id, owner)));
            let homes = summaries[id].closures.iter().filter_map(|&id| functions[id].parent);
            work.extend(homes.map(|owner| (id, owner)));
        }
        let mut links = index_vec![false; functions.len()];
        while let Some((mut id, owner)) = work.pop() {
            while let Some(parent) = functions[id].parent.filter(|_| id != owner) {
                if !std::mem::replace(&mut links[id], true) {
                    work.extend(users[id].iter().map(|&user| (user, parent)));
                }
                id = parent;
            }
        }
        links
    }

    pub fn target(&self, address: Address) -> Target {
        match address {
            Address::Data(id) => Target::Data(id),
            Address::Global(id) => Target::Global(id),
            Address::Closure(id) => Target::Closure(id),
            Address::CEntry(id) => Target::CEntry(id),
            Address::Foreign(id) => self.foreign(id),
        }
    }

    /// An import may name what the program itself exports.
    pub fn foreign(&self, id: ForeignId) -> Target {
        let symbol = self.program.foreign[id].symbol;
        self.exports.get(&symbol).copied().unwrap_or(Target::Foreign(symbol))
    }

    pub fn site(&self, span: Span) -> Site {
        self.files.binary_search(&span.file).map_or(Site::UNKNOWN, |file| {
            let (line, column) = self.sources.line_column(span);
            Site::new(file as u32, line, column)
        })
    }
}

impl Summary {
    fn new(program: &Program, id: FuncId, function: &Function) -> Summary {
        let mut summary = Summary { files: vec![function.span.file], ..Summary::default() };
        if function.provenance == Provenance::Template {
            return summary;
        }
        for block in &function.blocks {
            for (action, site) in block.actions().filter(|(action, _)| !action.is_annotation()) {
                summary.note_file(site.span);
                summary.note_action(program, action, site.span);
                action.visit(&mut |part| summary.note_part(program, id, part, site.span));
            }
            let (control, span) = (&block.terminator.control, block.terminator.site.span);
            summary.raises |= matches!(control, Control::Raise { .. } | Control::Propagate);
            if !matches!(control, Control::Attempt { .. }) {
                summary.note_file(span);
                control.visit(&mut |part| summary.note_part(program, id, part, span));
            }
        }
        summary.functions.dedup();
        summary.uplevel.sort_unstable();
        summary.uplevel.dedup();
        summary
    }

    fn note_file(&mut self, span: Span) {
        if !self.files.contains(&span.file) {
            self.files.push(span.file);
        }
    }

    fn note_action(&mut self, program: &Program, action: &Action, span: Span) {
        match *action {
            Action::Assign(_, adac_ir::Rvalue::Closure(id)) => match program.functions[id].parent {
                Some(_) => self.closures.push(id),
                None => self.addresses.push((Address::Closure(id), span)),
            },
            Action::Call(ref call) => {
                self.has_calls = true;
                match call.callee {
                    Callee::Direct(id) => return self.callees.push(id),
                    Callee::Foreign(id) => self.addresses.push((Address::Foreign(id), span)),
                    Callee::Closure(_) | Callee::ForeignPointer(_) => {}
                }
            }
            _ => {}
        }
        self.raises |= action.can_raise(&program.foreign);
    }

    fn note_part(&mut self, program: &Program, id: FuncId, part: Part<'_>, span: Span) {
        match part {
            Part::Function(&named) => self.functions.push(named),
            Part::Operand(&Operand::Address(address)) => self.addresses.push((address, span)),
            Part::Place(_, Access::Actual(_)) => return,
            Part::Place(
                place @ &Place { root: Root::Var(Var::Local(owner, local)), .. },
                access,
            ) => {
                let is_whole =
                    matches!(access, Access::Load | Access::Store) && place.as_var().is_some();
                if owner == id
                    && !(is_whole && program.functions[id].locals[local].scalar().is_some())
                {
                    self.addressed.push(local);
                }
            }
            _ => {}
        }
        if let Some(Var::Local(owner, local)) = part.var()
            && owner != id
        {
            self.uplevel.push((owner, local));
        }
    }
}

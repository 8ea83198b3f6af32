//! What each action of a function does to cells, given the summaries of its callees.

use std::ops::Range;

use adac_ir::{
    Action, Argument, BlockId, Call, Control, FuncId, Mode, Origin, Place, Provenance, Role,
    Rvalue, Shape, Site, SourceId, SourceKind, Var,
};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Context;
use super::cells::{Cell, Region};
use super::usage::Usage;
use crate::code::{self, Point};
use crate::library;
use crate::undefined::events::FlowGraph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// The dummy definition of what the caller provides.
    Entry,
    Declare,
    /// Takes the value away, elsewhere than at the declaration.
    Undefine,
    Read,
    /// After a read the value counts as there, so that one fault gives one warning.
    Settle,
    Define,
    /// Defines them with a value that comes from the old one.
    Update,
    /// Defines them at the start of a loop that is sure to.
    Fill,
    /// May write the cells, or writes some of the elements that share them. It `fills` unless
    /// the new value comes from the old one.
    Touch {
        fills: bool,
    },
    /// Asks whether the source of the numbered copy has a value.
    Probe(u32),
    /// The target of the numbered copy: undefined if its source is.
    Carry {
        copy: u32,
        is_whole: bool,
    },
    /// Asks what has a value at a return.
    Exit,
}

#[derive(Clone, Debug)]
pub struct Effect {
    pub point: Point,
    pub op: Op,
    pub var: Var,
    pub numbers: Range<u32>,
}

pub struct Effects<'a> {
    context: &'a Context<'a>,
    pub list: Vec<Effect>,
    /// The blocks that can return.
    pub returns: Vec<BlockId>,
    pub copy_count: u32,
    /// How each callee uses the cells that it can reach.
    pub callees_usage: Vec<(Cell, FuncId, Usage)>,
    /// Whether the function has a loop other than a `for` loop.
    has_open_loop: bool,
    point: Point,
    site: Site,
    /// The cells that default initialisation sets.
    defaulted: FxHashSet<Cell>,
    /// The cells that the current source statement has read.
    read_in: (SourceId, SmallVec<[Cell; 4]>),
}

impl<'a> Effects<'a> {
    pub fn of(context: &'a Context<'a>, id: FuncId, flow: &FlowGraph) -> Effects<'a> {
        let function = context.facts.function(id);
        let site = Point::ENTRY.site(function);
        let mut effects = Effects {
            context,
            list: Vec::new(),
            returns: Vec::new(),
            copy_count: 0,
            callees_usage: Vec::new(),
            has_open_loop: function
                .sources
                .iter()
                .any(|it| matches!(it.kind, SourceKind::While | SourceKind::Loop)),
            point: Point::ENTRY,
            site,
            defaulted: FxHashSet::default(),
            read_in: (site.source, SmallVec::new()),
        };
        for var in context.unset_parameters(id) {
            effects.push(Op::Declare, &context.facts.cells.whole(var));
        }
        'blocks: for &block in &flow.blocks {
            for (point, action, site) in code::actions(function, block) {
                (effects.point, effects.site) = (point, site);
                if site.role != Role::ParameterCopy {
                    effects.action(action);
                }
                if !context.completes(action) {
                    continue 'blocks;
                }
            }
            if let Control::Return = function.blocks[block].terminator.control {
                effects.returns.push(block);
            }
        }
        effects.apply_defaults();
        super::fills::add(context.facts, function, flow, &mut effects.list);
        effects
    }

    fn push(&mut self, op: Op, region: &Region) {
        let Region { var, ref numbers, .. } = *region;
        self.list.push(Effect { point: self.point, op, var, numbers: numbers.clone() });
        if self.site.role == Role::Default && matches!(op, Op::Define | Op::Touch { .. }) {
            self.defaulted.extend(region.cells());
        }
    }

    fn push_cell(&mut self, op: Op, cell: Cell) {
        let whole = self.context.facts.cells.whole(cell.var);
        self.push(op, &Region { numbers: cell.number..cell.number + 1, ..whole });
    }

    /// A cell that gets a default has it from its declaration on, whatever loops set it.
    fn apply_defaults(&mut self) {
        if self.defaulted.is_empty() {
            return;
        }
        for effect in std::mem::take(&mut self.list) {
            let Effect { point, op, var, .. } = effect;
            let numbers = if matches!(op, Op::Declare | Op::Undefine) {
                effect.numbers.clone()
            } else {
                0..0
            };
            self.list.push(effect);
            let defaulted =
                numbers.filter(|&number| self.defaulted.contains(&Cell { var, number }));
            self.list.extend(defaulted.map(|n| Effect {
                point,
                op: Op::Define,
                var,
                numbers: n..n + 1,
            }));
        }
    }

    fn region(&self, place: &Place) -> Option<Region> {
        self.context.facts.region(place)
    }

    fn action(&mut self, action: &Action) {
        let facts = self.context.facts;
        match action {
            Action::Assign(temporary, _) if let Some(object) = facts.let_loose_by(*temporary) => {
                self.push(Op::Define, &facts.cells.whole(object));
            }
            Action::Bind { var, .. } if super::heap::is_object(facts.program, *var) => {}
            Action::Declare { place, .. } => {
                let is_own = matches!(place.as_var(), Some(Var::Local(..)));
                let op = if is_own { Op::Declare } else { Op::Undefine };
                self.region(place).inspect(|region| self.push(op, region));
            }
            Action::Assign(_, Rvalue::Load(place)) | Action::Inspect { place, .. } => {
                self.read(place)
            }
            Action::Assign(_, Rvalue::AddressOf(place)) if self.site.role != Role::Implicit => {
                self.region(place).inspect(|region| self.push(Op::Define, region));
            }
            Action::Store(place, _) | Action::Fill { place, .. } | Action::Define { place } => {
                self.region(place).inspect(|region| self.write(region));
            }
            Action::Bind { var, .. } => {
                self.region(&Place::from(*var)).inspect(|region| self.write(region));
            }
            Action::Copy { to, from, .. } => self.copy(to, from),
            Action::Call(call) => self.call(call),
            Action::Assign(..) | Action::Check(..) => {}
        }
    }

    fn read(&mut self, place: &Place) {
        let Some(region) = self.region(place).filter(|_| self.site.role == Role::Source) else {
            return;
        };
        if self.read_in.0 != self.site.source {
            self.read_in = (self.site.source, SmallVec::new());
        }
        self.read_in.1.extend(region.cell(0));
        if let Shape::Scalar { .. } = self.context.facts.program.shapes[region.shape] {
            self.push(Op::Read, &region);
            if !region.is_partial {
                self.push(Op::Settle, &region);
            }
            return;
        }
        for (position, cell) in (0..).zip(region.cells()) {
            if self.context.facts.tracks(cell)
                && !self.context.facts.cells.is_in_variant(region.shape, position)
            {
                self.push_cell(Op::Read, cell);
            }
        }
    }

    fn write(&mut self, region: &Region) {
        let fills = self.read_in.0 != self.site.source
            || region.cells().any(|cell| !self.read_in.1.contains(&cell));
        let op = match fills {
            _ if region.is_partial => Op::Touch { fills },
            true => Op::Define,
            false => Op::Update,
        };
        self.push(op, region);
    }

    fn copy(&mut self, to: &Place, from: &Place) {
        if self.is_stacked_array(to) {
            self.read(from);
        }
        let Some(to) = self.region(to) else { return };
        let Some(from) = self.region(from).filter(|_| self.site.role != Role::Default) else {
            return self.write(&to);
        };
        let facts = self.context.facts;
        for (position, target) in (0..).zip(to.cells()).filter(|it| facts.tracks(it.1)) {
            let source = from.cell(position).filter(|&source| facts.tracks(source));
            self.carry(target, !to.is_partial, source.as_slice());
        }
    }

    /// Whether a place is a function's result that is a string or the like, of a size that the
    /// caller does not know. It cannot be followed there, so returning it counts as reading it;
    /// but not after an open-ended loop, whose length mostly follows from what the caller passes.
    fn is_stacked_array(&self, place: &Place) -> bool {
        let (facts, Some(var)) = (&self.context.facts, place.as_var()) else { return false };
        let (variable, shapes) = (facts.program.variable(var), &facts.program.shapes);
        variable.origin == Origin::Result
            && code::mode(facts.program, var).is_none()
            && !self.has_open_loop
            && matches!(shapes[variable.shape], Shape::Array { element, .. } if matches!(shapes[element], Shape::Scalar { .. }))
    }

    fn carry(&mut self, target: Cell, is_whole: bool, sources: &[Cell]) {
        let copy = self.copy_count;
        self.copy_count += 1;
        sources.iter().for_each(|&source| self.push_cell(Op::Probe(copy), source));
        self.push_cell(Op::Carry { copy, is_whole }, target);
    }

    fn call(&mut self, call: &Call) {
        let context = self.context;
        let targets: SmallVec<[FuncId; 2]> = context.facts.targets(call).collect();
        if targets.is_empty() || targets.iter().any(|&id| !context.facts.is_analysed(id)) {
            return self.opaque_call(call, &targets);
        }
        let mut steps: Vec<(Op, Cell)> = Vec::new();
        let mut certain: Option<Vec<Cell>> = None;
        let (mut carried, mut first_reads) = (Vec::new(), Vec::new());
        for &target in &targets {
            let summary = context.summary(target);
            let map = |&cell: &Cell| context.at_call(call, target, cell);
            let usage = summary.usage.iter().filter_map(|it| Some((map(&it.0)?.0, target, it.1)));
            self.callees_usage.extend(usage);
            for &(cell, fills) in &summary.writes {
                steps.extend(map(&cell).map(|(cell, _)| (Op::Touch { fills }, cell)));
            }
            if self.site.role == Role::Source {
                for same in summary.reads.chunk_by(|a, b| a.source == b.source) {
                    let Some((cell, _)) = map(&same[0].source) else { continue };
                    first_reads.extend(same.iter().any(|it| it.is_first).then_some(cell));
                    steps.extend(same.iter().any(|it| !it.is_first).then_some((Op::Read, cell)));
                }
            }
            if !summary.returns {
                continue;
            }
            let whole = summary.defines.iter().filter_map(map).filter(|found| found.1);
            let defined: Vec<Cell> = whole.map(|found| found.0).collect();
            certain
                .get_or_insert_with(|| defined.clone())
                .retain(|cell| targets.len() == 1 || defined.contains(cell));
            steps
                .extend(summary.leaks.iter().filter_map(map).map(|(cell, _)| (Op::Undefine, cell)));
            for (output, inputs) in &summary.carries {
                let inputs: Vec<Cell> =
                    inputs.iter().filter_map(map).map(|found| found.0).collect();
                carried.extend(map(output).map(|(output, is_whole)| (output, is_whole, inputs)));
            }
        }
        let filled = steps.iter().filter(|step| step.0 == Op::Touch { fills: true });
        let filled: FxHashSet<Cell> = filled.map(|step| step.1).collect();
        let definition =
            |cell| (if filled.contains(&cell) { Op::Define } else { Op::Update }, cell);
        steps.extend(certain.into_iter().flatten().map(definition));
        let stage = |op| match op {
            Op::Touch { fills } => u8::from(fills),
            Op::Read => 2,
            Op::Define | Op::Update => 3,
            _ => 4,
        };
        steps.sort_by_key(|&(op, cell)| (stage(op), cell));
        steps.dedup();
        let first_write = steps.partition_point(|&(op, _)| stage(op) < 3);
        first_reads.sort();
        first_reads.dedup();
        let first_fill = steps.partition_point(|&(op, _)| stage(op) == 0);
        steps[..first_fill].iter().for_each(|&(op, cell)| self.push_cell(op, cell));
        first_reads.into_iter().for_each(|cell| self.push_cell(Op::Read, cell));
        steps[first_fill..first_write].iter().for_each(|&(op, cell)| self.push_cell(op, cell));
        let first_copy = self.copy_count;
        for (copy, (_, _, inputs)) in (first_copy..).zip(&carried) {
            inputs.iter().for_each(|&input| self.push_cell(Op::Probe(copy), input));
            self.copy_count += 1;
        }
        steps[first_write..].iter().for_each(|&(op, cell)| self.push_cell(op, cell));
        for (copy, &(output, is_whole, _)) in (first_copy..).zip(&carried) {
            let is_whole = is_whole && !steps.contains(&(Op::Undefine, output));
            self.push_cell(Op::Carry { copy, is_whole }, output);
        }
    }

    /// A call whose body is not analysed sets its outputs, and whatever its callbacks may set.
    fn opaque_call(&mut self, call: &Call, targets: &[FuncId]) {
        for place in self.context.read_by_library(call) {
            self.read(place);
        }
        for argument in &call.arguments {
            if let Some((place, Mode::InOut | Mode::Out)) = actual(argument) {
                let is_partial = self.context.line_read_by(call).is_some_and(|it| it.0 == place);
                let region = self
                    .region(place)
                    .map(|it| Region { is_partial: it.is_partial || is_partial, ..it });
                region.inspect(|region| self.write(region));
            }
        }
        for &target in targets {
            for &(cell, _) in &self.context.summary(target).writes {
                if !code::is_local_to(cell.var, target) {
                    self.push_cell(Op::Define, cell);
                }
            }
        }
    }
}

/// The variable that an argument names, and its mode.
pub fn actual(argument: &Argument) -> Option<(&Place, Mode)> {
    match argument {
        Argument::Reference { place, mode, .. } | Argument::Copy { actual: place, mode, .. } => {
            Some((place, *mode))
        }
        Argument::Value(_) => None,
    }
}

impl Context<'_> {
    /// The scalar `out` parameters, which come in with no value (RM 6.4.1(15)).
    pub fn unset_parameters(&self, id: FuncId) -> impl Iterator<Item = Var> {
        let program = self.facts.program;
        crate::undefined::paper::unset_parameters(program, id).filter(move |&var| {
            program.variable(var).scalar().is_some() && self.facts.is_tracked(var)
        })
    }

    /// Whether control can pass an action.
    pub fn completes(&self, action: &Action) -> bool {
        let Action::Call(call) = action else { return true };
        if let adac_ir::Callee::Foreign(routine) = call.callee {
            return !library::routine_exits(&self.facts.program.foreign[routine]);
        }
        let mut targets = self.facts.targets(call).peekable();
        targets.peek().is_none() || targets.any(|target| self.summary(target).returns)
    }

    pub fn all_callees_return(&self, id: FuncId) -> bool {
        !self.facts.behaviours[id].may_exit
            && self.facts.calls.callees[id].iter().all(|&callee| self.summary(callee).returns)
    }

    /// The caller's cell that a callee's stands for, and whether it stands for all of it.
    pub fn at_call(&self, call: &Call, target: FuncId, cell: Cell) -> Option<(Cell, bool)> {
        match cell.var {
            Var::Local(owner, local) if owner == target => {
                let mut parameters = self.facts.function(target).parameters.iter();
                let position = parameters.position(|parameter| parameter.local == local)?;
                let region = self.facts.region(actual(call.arguments.get(position)?)?.0)?;
                Some((
                    region.cell(cell.number).filter(|&it| self.facts.tracks(it))?,
                    !region.is_partial,
                ))
            }
            _ => Some((cell, true)),
        }
    }

    /// If a call is to Get_Line, the string that it fills and the variable that says how far.
    pub fn line_read_by<'c>(&self, call: &'c Call) -> Option<(&'c Place, &'c Place)> {
        let (adac_ir::Callee::Direct(target), Some(Argument::Copy { actual: last, .. })) =
            (call.callee, call.arguments.last())
        else {
            return None;
        };
        let function = self.facts.function(target);
        let is_get_line = function.provenance == Provenance::Predefined
            && code::simple_name(function) == "Get_Line";
        let item =
            call.arguments.iter().filter_map(actual).find(|it| is_get_line && it.1 == Mode::Out)?;
        Some((item.0, last))
    }

    /// The actuals that a predefined subprogram reads in full: strings and the like, and scalars
    /// of mode `in out`.
    pub fn read_by_library<'c>(&self, call: &'c Call) -> Vec<&'c Place> {
        let program = self.facts.program;
        let adac_ir::Callee::Direct(target) = call.callee else { return Vec::new() };
        let function = self.facts.function(target);
        if function.provenance != Provenance::Predefined
            || library::is_container(function, self.facts.sources)
        {
            return Vec::new();
        }
        let is_scalar = |shape| matches!(program.shapes[shape], Shape::Scalar { .. });
        let is_read = |&(place, mode): &(&Place, Mode)| {
            self.facts.region(place).is_some_and(|region| match program.shapes[region.shape] {
                _ if program.variable(region.var).origin == Origin::Result => false,
                Shape::Array { element, .. } => mode == Mode::In && is_scalar(element),
                _ => mode == Mode::InOut && is_scalar(region.shape),
            })
        };
        call.arguments.iter().filter_map(actual).filter(is_read).map(|found| found.0).collect()
    }
}

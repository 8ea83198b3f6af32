//! Going backward over a call: through the callee's body if that matters, else by its summary.

use adac_ir::{Action, Argument, Call, Callee, Control, FuncId, Mode, Operand, Rvalue, Var};
use smallvec::SmallVec;

use super::super::behaviour::Raises;
use super::super::cells::Cell;
use super::super::effects::actual;
use super::super::logic::{Base, Footprint, Selector, Term};
use super::location::Overlap;
use super::memory::Source;
use super::state::{Needle, State};
use super::{Frame, Outcome, Search, Stop};
use crate::code::{self, Point};
use crate::library;
use crate::undefined::finding::Waypoint;

/// A callee that cannot touch the needle is entered only for what it says about the condition.
/// These bound such a detour: the callees, their blocks, the steps, and the states that come back.
const DETOUR_TARGETS: usize = 4;
const DETOUR_BLOCKS: usize = 200;
const DETOUR_STEPS: usize = 300;
const DETOUR_STATES: usize = 5;

/// How the callee is left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaving {
    Returns,
    Raises,
}

impl<'a> Search<'a> {
    pub(super) fn call(&mut self, states: &mut Vec<State>, point: Point, call: &Call) -> Outcome {
        let mut targets = self.targets(call);
        let has_targets = !targets.is_empty();
        targets.retain(|target| self.context.summary(*target).returns);
        let exits = matches!(call.callee, Callee::Foreign(id) if library::routine_exits(&self.program.foreign[id]));
        if exits || has_targets && targets.is_empty() {
            states.clear();
        }
        self.through(states, point, call, &targets, None)
    }

    pub(super) fn raising_call(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        call: &Call,
        raises: &Raises,
    ) -> Outcome {
        if matches!(call.callee, Callee::Foreign(id) if library::routine_reraises(&self.program.foreign[id]))
        {
            return Ok(());
        }
        self.through(states, point, call, &self.targets(call), Some(raises))
    }

    /// The targets of a call. A subprogram parameter has just the one that its caller passed.
    pub(super) fn targets(&self, call: &Call) -> SmallVec<[FuncId; 2]> {
        let all: SmallVec<[FuncId; 2]> = self.context.facts.targets(call).collect();
        match call.callee {
            Callee::Closure(Operand::Var(var)) if all.len() > 1 => {
                self.closure_in(var).map_or(all, |target| SmallVec::from_slice(&[target]))
            }
            _ => all,
        }
    }

    fn closure_in(&self, var: Var) -> Option<FuncId> {
        let Var::Local(owner, local) = var else { return None };
        let function = &self.program.functions[owner];
        let trace = |operand| match operand {
            Operand::Var(var) => self.closure_in(var),
            Operand::Address(adac_ir::Address::Closure(target)) => Some(target),
            _ => None,
        };
        if let Some(position) = function.parameters.iter().position(|it| it.local == local) {
            let frame = self.frames.iter().find(|frame| frame.function == owner)?;
            let Argument::Value(passed) = *frame.call?.arguments.get(position)? else {
                return None;
            };
            return trace(passed);
        }
        let mut values = code::all_actions(function).filter_map(|(_, action, _)| match action {
            Action::Assign(target, value) if *target == var => Some(value),
            _ => None,
        });
        match *values.next().filter(|_| values.next().is_none())? {
            Rvalue::Closure(target) => Some(target),
            Rvalue::Use(operand) => trace(operand),
            Rvalue::Load(ref place) => self.closure_in(place.as_var()?),
            _ => None,
        }
    }

    fn through(
        &mut self,
        states: &mut Vec<State>,
        point: Point,
        call: &Call,
        targets: &[FuncId],
        raises: Option<&Raises>,
    ) -> Outcome {
        let leaving = if raises.is_some() { Leaving::Raises } else { Leaving::Returns };
        let can_enter = !targets.is_empty() && targets.iter().all(|&it| self.can_enter(it));
        let (mut required, mut optional, mut passing) = (Vec::new(), Vec::new(), Vec::new());
        for state in states.drain(..) {
            let fates: SmallVec<[Fate; 2]> =
                targets.iter().map(|&it| self.fate(&state, call, it)).collect();
            let is_touched = fates.iter().any(|&fate| fate != Fate::Untouched);
            if is_touched {
                // Of a recursive call, as of an unknown one, the best is assumed.
                let is_defined =
                    leaving == Leaving::Returns && fates.iter().all(|&fate| fate == Fate::Defined);
                let is_trusted = fates.contains(&Fate::Trusted);
                if can_enter && !is_defined && !is_trusted && !self.has_opaque_status(&state, call)
                {
                    required.push(state);
                }
            } else if can_enter
                && !self.manner.is_first_attempt()
                && targets.len() <= DETOUR_TARGETS
                && targets.iter().all(|&it| self.is_worth_a_detour(&state, call, it, leaving))
            {
                optional.push(state);
            } else {
                passing.push(state);
            }
        }
        for &target in targets.iter().filter(|_| !required.is_empty()) {
            states.extend(self.descend(required.clone(), point, target, leaving)?);
        }
        if !optional.is_empty() {
            match self.detour(&optional, point, targets, leaving)? {
                Some(found) => states.extend(found),
                None => passing.append(&mut optional),
            }
        }
        if let Some(raises) = raises {
            self.raise_any(&mut passing, raises);
        }
        self.pass_over(&mut passing, call, targets, leaving);
        states.append(&mut passing);
        Ok(())
    }

    /// Whether the caller tests another output of the call in a way that says nothing about
    /// numbers, as with an error that is a string or an access value. It is then taken to test rightly.
    fn has_opaque_status(&self, state: &State, call: &Call) -> bool {
        let outputs = call.arguments.iter().filter_map(actual).filter(|it| it.1 == Mode::Out);
        outputs.filter_map(|it| self.root(it.0)).any(|var| {
            let is_number = &mut |term: &Term| match term {
                Term::Cell(base, path) => {
                    *base == Base::Var(var) && self.cell_of(var, path).is_some()
                }
                _ => false,
            };
            state.needle().is_some_and(|needle| needle.var != var)
                && state.mentions_var(&self.terms, var)
                && !state.mentions(&self.terms, Footprint::of(var), is_number)
        })
    }

    pub(super) fn can_enter(&self, target: FuncId) -> bool {
        self.context.facts.is_analysed(target)
            && self.frames.iter().all(|frame| frame.function != target)
    }

    /// What a callee's summary says about a state's needle.
    fn fate(&mut self, state: &State, call: &Call, target: FuncId) -> Fate {
        let summary = self.context.summary(target);
        let Some(needle) = state.needle() else { return Fate::Untouched };
        if summary.writes.is_empty() && summary.leaks.is_empty() {
            return Fate::Untouched;
        }
        let mut fate = Fate::Untouched;
        for (cell, is_whole) in self.names_of(needle, call, target) {
            let may_lose = summary.leaks.binary_search(&cell).is_ok()
                || summary.carries.iter().any(|carry| carry.0 == cell);
            if may_lose {
                return Fate::Touched;
            } else if summary.trusted.binary_search(&cell).is_ok() {
                return Fate::Trusted;
            } else if summary.writes.binary_search_by_key(&cell, |write| write.0).is_ok() {
                let is_defined = is_whole && summary.defines.binary_search(&cell).is_ok();
                fate =
                    if is_defined || fate == Fate::Defined { Fate::Defined } else { Fate::Touched };
            }
        }
        fate
    }

    /// The cells by which a callee may know the needle, and whether each is certainly it.
    fn names_of(
        &mut self,
        needle: &Needle,
        call: &Call,
        target: FuncId,
    ) -> SmallVec<[(Cell, bool); 2]> {
        let mut views = self.bindings.clone();
        views.retain(|binding| binding.1.base == Base::Var(needle.var));
        views.push((needle.var, self.whole(needle.var)));
        for (argument, parameter) in
            call.arguments.iter().zip(&self.program.functions[target].parameters)
        {
            if let Some((place, _)) =
                actual(argument).filter(|it| self.root(it.0) == Some(needle.var))
            {
                views.push((Var::Local(target, parameter.local), self.locate(place)));
            }
        }
        let views = views.iter().filter(|(_, view)| view.overlap(&needle.path) != Overlap::None);
        let name = |(var, view): &(Var, super::location::Location)| {
            let is_whole = view.window.is_none()
                && !view.path.iter().any(|it| matches!(it, Selector::Index(_)));
            Some((self.cell_of(*var, needle.path.get(view.path.len()..)?)?, is_whole))
        };
        views.filter_map(name).collect()
    }

    /// The variables of a state that a call may write, other than through its parameters.
    pub(super) fn written_by(&self, state: &State, target: FuncId) -> SmallVec<[Var; 8]> {
        let mut vars = state.variables(&self.terms);
        vars.retain(|var| self.may_write(target, *var));
        vars
    }

    pub(super) fn may_write(&self, target: FuncId, var: Var) -> bool {
        let formals = self.bindings.iter().filter(|it| it.1.base == Base::Var(var)).map(|it| it.0);
        formals.chain([var]).any(|name| self.context.facts.may_write(target, name))
    }

    fn is_worth_a_detour(
        &self,
        state: &State,
        call: &Call,
        target: FuncId,
        leaving: Leaving,
    ) -> bool {
        let behaviour = &self.context.facts.behaviours[target];
        let mentions = |var| state.mentions_var(&self.terms, var);
        let outputs = call.arguments.iter().filter_map(actual).filter(|it| it.1 != Mode::In);
        self.program.functions[target].blocks.len() <= DETOUR_BLOCKS
            && !self.dead_ends.contains(&target)
            && (leaving == Leaving::Raises
                || outputs.filter_map(|it| self.root(it.0)).any(mentions)
                || !self.written_by(state, target).is_empty()
                || match call.results.iter().copied().any(mentions) {
                    true => behaviour.is_impure || self.outlines.of(target).loops.is_empty(),
                    false => {
                        (behaviour.may_refuse || behaviour.may_exit) && call.results.is_empty()
                    }
                })
    }

    /// Goes through the callees if that is quick and tells something simple.
    fn detour(
        &mut self,
        states: &[State],
        point: Point,
        targets: &[FuncId],
        leaving: Leaving,
    ) -> Outcome<Option<Vec<State>>> {
        let (limit, furthest) = (self.limit, self.furthest.clone());
        self.limit = limit.min(self.steps + DETOUR_STEPS);
        let found: Outcome<Vec<_>> =
            targets.iter().map(|&it| self.descend(states.to_vec(), point, it, leaving)).collect();
        (self.limit, self.furthest) = (limit, furthest);
        match found {
            Ok(found) => {
                Ok(Some(found.concat()).filter(|all| all.len() <= DETOUR_STATES.max(states.len())))
            }
            Err(Stop::Exhausted) => {
                self.dead_ends.extend(targets);
                Ok(None)
            }
            Err(stop) => Err(stop),
        }
    }

    /// Runs `search` in a callee, and turns the states at its entry into those before the call.
    pub(super) fn inside(
        &mut self,
        point: Point,
        target: FuncId,
        search: impl FnOnce(&mut Self, &'a Call) -> Outcome<Vec<State>>,
    ) -> Outcome<Vec<State>> {
        let (caller, callee) = (self.function(), &self.program.functions[target]);
        let Some(Action::Call(call)) = point.action(caller) else { return Ok(Vec::new()) };
        let formals = callee.parameters.iter().map(|parameter| Var::Local(target, parameter.local));
        let outer = self.bindings.len();
        for (formal, argument) in formals.clone().zip(&call.arguments) {
            if let Argument::Reference { place, .. } = argument {
                let location = self.locate(place);
                self.bindings.push((formal, location));
            }
        }
        self.frames.push(Frame { function: target, call: Some(call), point });
        let found = search(self, call);
        self.frames.pop();
        self.bindings.truncate(outer);

        let mut states = found?;
        let span = point.site(caller).span;
        for (formal, argument) in formals.zip(&call.arguments) {
            if let Argument::Copy { mode: Mode::Out, .. } = argument {
                self.start_unset(&mut states, formal);
            }
        }
        states
            .iter_mut()
            .for_each(|state| self.mark(state, Waypoint::Call { span, callee: target }));
        self.pass_arguments(&mut states, call, target);
        if let Callee::Closure(closure) = call.callee
            && self.targets(call).len() > 1
        {
            let (called, own) =
                (self.value(closure), self.terms.address(adac_ir::Address::Closure(target)));
            self.update(&mut states, |this, state| {
                this.confine(state, called, (own, own));
                true
            });
        }
        let mut locals: Vec<Var> =
            states.iter().flat_map(|state| state.variables(&self.terms)).collect();
        locals.retain(|&var| code::is_local_to(var, target));
        self.forget(&mut states, &locals, false);
        states.retain(|state| {
            state.needle().is_none_or(|needle| !code::is_local_to(needle.var, target))
        });
        self.simplify(&mut states);
        Ok(states)
    }

    /// A scalar `out` parameter has no value at the entry.
    pub(super) fn start_unset(&mut self, states: &mut Vec<State>, formal: Var) {
        if let Some((_, span)) = code::declaration(self.program, formal) {
            self.undefine(states, &self.whole(formal), Waypoint::Declared { var: formal, span });
        }
    }

    fn pass_arguments(&mut self, states: &mut Vec<State>, call: &Call, target: FuncId) {
        // Deeper calls pass other values. If nothing sets the variable, any of them is a fault.
        let is_general = self.is_unfilled && self.context.facts.calls.is_recursive(target);
        for (parameter, argument) in
            self.program.functions[target].parameters.iter().zip(&call.arguments)
        {
            let formal = Var::Local(target, parameter.local);
            match argument {
                Argument::Value(value)
                    if !is_general
                        && states.iter().any(|it| it.mentions_var(&self.terms, formal)) =>
                {
                    let value = self.value(*value);
                    self.overwrite(states, &self.whole(formal), &Source::Value(value));
                }
                Argument::Copy { actual, mode: Mode::InOut, .. } => {
                    let actual = self.locate(actual);
                    self.write(states, &self.whole(formal), Source::Copy(&actual), None);
                }
                _ => {}
            }
        }
    }

    fn descend(
        &mut self,
        mut states: Vec<State>,
        point: Point,
        target: FuncId,
        leaving: Leaving,
    ) -> Outcome<Vec<State>> {
        let callee = &self.program.functions[target];
        self.inside(point, target, |this, call| {
            if leaving == Leaving::Raises {
                let starts = this.raising_points(&states)?;
                return this.walk(starts);
            }
            this.copy_back(&mut states, call, target);
            let mut starts = Vec::new();
            for (block, contents) in callee.blocks.iter_enumerated() {
                if let Control::Return = contents.terminator.control {
                    for mut state in states.iter().cloned() {
                        this.mark(
                            &mut state,
                            Waypoint::Return {
                                span: contents.terminator.site.span,
                                callee: target,
                            },
                        );
                        starts.push((Point::end_of(callee, block), state));
                    }
                }
            }
            this.walk(starts)
        })
    }

    fn copy_back(&mut self, states: &mut Vec<State>, call: &Call, target: FuncId) {
        let callee = &self.program.functions[target];
        for (parameter, argument) in callee.parameters.iter().zip(&call.arguments) {
            if let Argument::Copy { actual, .. } = argument {
                let (actual, formal) =
                    (self.locate(actual), self.whole(Var::Local(target, parameter.local)));
                self.write(states, &actual, Source::Copy(&formal), None);
            }
        }
        for (&result, &local) in call.results.iter().zip(&callee.results) {
            let value = self.value(Operand::Var(Var::Local(target, local)));
            self.overwrite(states, &self.whole(result), &Source::Value(value));
        }
    }

    /// The states before each action or raise statement that can propagate out of this function.
    fn raising_points(&mut self, states: &[State]) -> Outcome<Vec<(Point, State)>> {
        let (function, mut starts) = (self.function(), Vec::new());
        for (block, contents) in function.blocks.iter_enumerated() {
            for (index, statement) in (0..).zip(&contents.statements) {
                if statement.action.can_raise(&self.program.foreign) {
                    let (point, mut before) = (Point { block, index }, states.to_vec());
                    self.spend()?;
                    self.undo_raising(&mut before, point, &statement.action, statement.site)?;
                    starts.extend(before.into_iter().map(|state| (point, state)));
                }
            }
            let mut before = match contents.terminator.control {
                Control::Raise { handler: None, .. } | Control::Propagate => states.to_vec(),
                _ => continue,
            };
            if let Control::Raise { exception, .. } = contents.terminator.control {
                let identity = self.value(exception);
                self.raise(&mut before, identity);
                before.iter_mut().for_each(|state| {
                    self.mark(state, Waypoint::Raised(contents.terminator.site.span))
                });
            }
            starts.extend(before.into_iter().map(|state| (Point::end_of(function, block), state)));
        }
        Ok(starts)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Untouched,
    Touched,
    /// It has a value after every normal return.
    Defined,
    /// The callee works on it intricately, and is taken to set it.
    Trusted,
}

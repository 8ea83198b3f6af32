//! What a path may rest on and still be no evidence of a fault.
//!
//! Correct code often keeps to rules that no test in sight spells out: an index that is computed
//! covers the array, a table of flags tells which entries are in use, two pointers are the same.
//! A path that is feasible only if such a rule is broken is given up, with a [`Reason`]. Only a trace
//! does that. A proof never does, so a read that no other path reaches ends as unproved.

use adac_ir::{Action, Argument, Call, Mode, Operand, Rvalue, Scalar, Sharing, Step, Var};
use smallvec::SmallVec;

use super::super::logic::{
    Base, Footprint, Operator, Rewrite, Selector, Term, TermId, Terms, Value,
};
use super::super::memory::{CellId, Object};
use super::super::operation::actual;
use super::Search;
use super::call::Crossing;
use super::outline::Loop;
use super::state::{State, is_about_other_element};
use crate::code;
use crate::undefined::finding::Reason;

/// A write to a slice counts as more stores than an array is likely to have elements.
pub const SLICE_STORES: u32 = 1 << 16;

/// What a state has had to assume. Only a trace keeps more than the first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks {
    /// Whether the needle is, or has been, an array element.
    pub is_in_array: bool,
    /// The indices of the stores to the needle's array that it has had to avoid.
    pub avoided: SmallVec<[TermId; 2]>,
    /// How many such stores there were.
    pub stores: u32,
    /// The pointers that it has had to differ from, since they were written through.
    pub pointers: SmallVec<[TermId; 2]>,
    /// The tests that have kept it out of `for` loops that set the needle.
    pub empty_ranges: SmallVec<[TermId; 2]>,
    /// What the last case statement on the way to the read has chosen by.
    pub selector: Option<TermId>,
    /// Whether that, or one after it, was an entry of a table.
    pub is_looked_up: bool,
    /// Whether it lies outside what a loop is known to set.
    pub is_swept: bool,
    /// Whether it is in a container, which holds only what is put there.
    pub is_contained: bool,
    /// Whether the bounds of its array are unknown, so that it may lie outside them.
    pub is_unbounded: bool,
    /// Whether nothing ties it to one heap object rather than another.
    pub is_loose: bool,
    /// Whether the way to the read tests what lies in the heap.
    pub is_guarded: bool,
}

impl Marks {
    pub fn terms(&self) -> impl Iterator<Item = TermId> + '_ {
        self.avoided
            .iter()
            .chain(&self.pointers)
            .chain(&self.empty_ranges)
            .chain(&self.selector)
            .copied()
    }

    pub fn rewrite(&mut self, terms: &mut Terms, rewrite: &mut Rewrite) {
        self.selector = self.selector.and_then(|id| terms.rewrite(id.into(), rewrite).term);
        self.selector.take_if(|id| terms.footprint(*id).meets(Footprint::UNKNOWN));
        for list in [&mut self.avoided, &mut self.pointers, &mut self.empty_ranges] {
            *list = list.iter().filter_map(|&id| terms.rewrite(id.into(), rewrite).term).collect();
            list.sort();
            list.dedup();
        }
    }

    pub fn add(&mut self, other: &Marks) {
        for (own, other) in
            [(&mut self.avoided, &other.avoided), (&mut self.pointers, &other.pointers)]
        {
            own.extend_from_slice(other);
            own.sort();
            own.dedup();
        }
        self.stores = self.stores.max(other.stores);
        self.is_unbounded |= other.is_unbounded;
        self.is_looked_up |= other.is_looked_up;
        self.is_swept |= other.is_swept;
        self.is_loose |= other.is_loose;
        self.is_guarded |= other.is_guarded;
    }

    /// How likely it is to be given up. A state that is less so must not give way to one that is more.
    pub fn weight(&self, terms: &Terms) -> u8 {
        let doubts = [
            self.is_loose,
            self.is_looked_up,
            !self.empty_ranges.is_empty(),
            self.has_obscure_store(terms),
        ];
        doubts.into_iter().map(u8::from).sum()
    }

    /// Whether it has avoided a store whose index is more than a variable plus a constant. If all were
    /// to slices, their bounds may be any sums and lengths.
    pub fn has_obscure_store(&self, terms: &Terms) -> bool {
        self.avoided.iter().any(|&index| {
            let is_opaque = &mut |term: &Term| match term {
                Term::Apply(operator, _) => {
                    !matches!(operator, Operator::Select | Operator::IsPositive)
                }
                Term::Sum(parts) => parts.iter().any(|part| part.1.abs() > 1),
                _ => false,
            };
            if self.stores.is_multiple_of(SLICE_STORES) {
                return terms
                    .footprint(index)
                    .meets(Footprint::ELEMENT | Footprint::HEAP | Footprint::UNKNOWN)
                    || terms.any(index, Footprint::VARIABLES, is_opaque);
            }
            !matches!(terms.get(index), Term::Cell(..))
                || terms.footprint(index).meets(Footprint::ELEMENT)
        })
    }
}

impl Search<'_> {
    /// In a trace, why a cell may get a value at times that no path shows.
    pub(super) fn hidden_writer(&self, cell: CellId) -> Option<Reason> {
        let facts = Some(self.facts).filter(|_| self.is_tracing())?;
        let is_concurrent = |cell| {
            facts.calls.concurrent.iter().any(|&it| self.context.summary(it).may_assign(cell))
        };
        let is_shared = match facts.cells[cell].object {
            Object::Var(var) if facts.program.variable(var).sharing == Sharing::Volatile => true,
            Object::Var(var) if facts.is_shared(var) && is_concurrent(cell) => true,
            Object::Var(var) if facts.memory.addresses.of_fresh(var).is_some() => false,
            Object::Var(_) => facts.cells.aliases(cell).iter().copied().any(is_concurrent),
            Object::Behind(_) => false,
            Object::Heap(_) => is_concurrent(cell),
        };
        is_shared.then_some(Reason::Task)
    }

    pub(super) fn give_up(&mut self, reason: Reason) {
        if self.doubt.is_none_or(|it| it == Reason::Budget) {
            self.doubt = Some(reason);
        }
    }

    /// In a trace, gives up the states that pass a test.
    pub(super) fn doubt_if(
        &mut self,
        states: &mut Vec<State>,
        reason: Reason,
        mut test: impl FnMut(&Self, &State) -> bool,
    ) {
        let count = states.len();
        if self.is_tracing() {
            states.retain(|state| !test(self, state));
        }
        if states.len() < count {
            self.give_up(reason);
        }
    }

    /// At the head of a loop that could not be swept. An array that is made to measure is filled by
    /// a rule which matches that measure, and a lap may lose what tells two pointers apart.
    pub(super) fn doubt_loop(&mut self, states: &mut Vec<State>, cycle: &Loop) {
        self.doubt_if(states, Reason::Index, |this, state| {
            state.needle().is_some_and(|cell| this.fills_to_measure(cycle, cell))
        });
        self.doubt_if(states, Reason::Alias, |this, state| {
            state.marks.pointers.iter().any(|&id| this.changes_term(&cycle.changes, id))
        });
    }

    fn fills_to_measure(&self, cycle: &Loop, cell: CellId) -> bool {
        self.is_made_to_measure(cell) && cycle.changes.touches_itself(self.facts, cell)
    }

    /// Whether a cell lies in an array whose bounds are computed where it is made.
    pub(super) fn is_made_to_measure(&self, cell: CellId) -> bool {
        let is_measured = |var| {
            let mut bounds = self.program.variable(var).bounds.iter();
            code::mode(self.program, var).is_none()
                && bounds.any(|it| it.0.as_int().and(it.1.as_int()).is_none())
        };
        let own = &self.facts.cells[cell];
        own.is_element() && own.object.var().is_some_and(is_measured)
    }

    /// At a call of the program's own code that is passed over. What it computes is no input, so a
    /// bound on the elements that have been set cannot be left to it.
    pub(super) fn doubt_lost_facts(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        self.doubt_if(states, Reason::Index, |this, state| {
            let is_lost = |id| {
                this.terms.footprint(id).meets(Footprint::GHOST)
                    && this.changes_term(crossing.changes, id)
            };
            state.marks.stores > 0
                && !crossing.callees.bodies.is_empty()
                && state.condition.terms().any(is_lost)
        });
    }

    /// Looks at a state of a trace whose condition has changed.
    pub(super) fn is_in_doubt(&mut self, state: &mut State) -> bool {
        let Some(needle) = state.needle() else { return false };
        state.marks.is_looked_up |= self.looks_up(state);
        let terms = &self.terms;
        let is_lost = |&id: &TermId| terms.footprint(id).meets(Footprint::UNKNOWN);
        if self.facts.cells[needle].object.is_heap() {
            state.marks.is_loose |= self.object_tie(state).is_none();
            let is_sibling = &mut |term: &Term| match term {
                Term::Cell(Base::Pointer(pointer), path) => {
                    pointer.term.is_some_and(|it| *terms.get(it) == Term::OBJECT)
                        && path.iter().any(|step| matches!(step, Selector::Field(_)))
                }
                _ => false,
            };
            state.marks.is_guarded |= state.mentions(terms, Footprint::HEAP, is_sibling);
        }
        let reason = if state.marks.pointers.iter().any(is_lost) {
            Reason::Alias
        } else if state.marks.is_in_array && self.depends_on_data(state, needle) {
            Reason::Data
        } else if self.skips_own_range(state) {
            Reason::Range
        } else {
            return false;
        };
        self.give_up(reason);
        true
    }

    /// Whether an element's fate has come to depend on the contents of variable arrays or of the
    /// heap, as with a table and its `Used` flags; or an index into a matrix on those of any array.
    fn depends_on_data(&self, state: &State, needle: CellId) -> bool {
        let terms = &self.terms;
        let is_data = &mut |term: &Term| match term {
            Term::Cell(base, path) => {
                !matches!(*base, Base::Var(var) if code::is_constant(self.program, var))
                    && path
                        .iter()
                        .any(|step| matches!(step, Selector::Index(at) if at.term.is_some()))
            }
            _ => false,
        };
        let is_looked_up = |id| {
            let is_table = &mut |it: &Term| matches!(it, Term::Apply(Operator::Table(..), _));
            terms.footprint(id).meets(Footprint::GHOST)
                && (is_about_other_element(terms, id) || terms.any(id, Footprint::MEMORY, is_table))
        };
        state.mentions(terms, Footprint::ELEMENT, is_data)
            || self.dimensions(needle) > 1 && state.condition.terms().any(is_looked_up)
    }

    /// Whether a state that has come to where its value goes missing is no evidence for all that.
    pub(super) fn is_doubtful_origin(&mut self, state: &State, needle: CellId) -> bool {
        let marks = &state.marks;
        let reason = if marks.has_obscure_store(&self.terms)
            && !self.outnumbers_stores(state, needle)
            || marks.is_unbounded && marks.stores > 0
            || !marks.is_swept
                && self.outline().loops.values().any(|it| self.fills_to_measure(it, needle))
        {
            Reason::Index
        } else if self.is_read_elsewhere_by_index(state, needle) {
            Reason::Data
        } else if marks.is_loose && marks.is_guarded {
            Reason::Alias
        } else {
            return false;
        };
        self.give_up(reason);
        true
    }

    /// Whether a table that is still empty is read by another subprogram, at an index of its own
    /// choice. That one is meant to look only where something has been stored.
    fn is_read_elsewhere_by_index(&self, state: &State, needle: CellId) -> bool {
        let Some(read) = self.reads.get(state.read).filter(|_| self.frames.len() == 1) else {
            return false;
        };
        let is_computed = |step: &Step| matches!(step, Step::Index { index: Operand::Var(_), .. });
        let action = read.point.action(self.facts.function(read.function));
        read.function != self.id()
            && read.cell == needle
            && state.marks.stores == 0
            && matches!(action, Some(Action::Assign(_, Rvalue::Load(place))) if place.path.iter().any(is_computed))
    }

    /// Whether the read ranges over more elements than the avoided stores can have set, whatever
    /// their indices were.
    fn outnumbers_stores(&mut self, state: &State, needle: CellId) -> bool {
        let is_tie =
            |it: Value| it.term.is_some_and(|id| self.terms.footprint(id).meets(Footprint::GHOST));
        !state.condition.equations().any(is_tie)
            && (0..self.dimensions(needle)).any(|number| {
                let ghost = self.ghost(number);
                let (low, high) = state.condition.interval(&mut self.terms, ghost);
                (state.marks.stores.into()..i128::from(u16::MAX)).contains(&(high - low))
            })
    }

    /// Whether the caller tests another output of the call in a way that says nothing about
    /// numbers, as with an error that is a string or an access value.
    pub(super) fn has_opaque_status(&self, state: &State, arguments: &[Argument]) -> bool {
        let outputs = arguments.iter().filter_map(actual).filter(|it| it.1 == Mode::Out);
        let holds_needle =
            |var| state.needle().is_none_or(|it| self.facts.cells[it].object == Object::Var(var));
        outputs.filter_map(|it| code::root(it.0)).filter(|&var| !holds_needle(var)).any(|var| {
            let is_opaque = &mut |term: &Term| match term {
                Term::Cell(base, path) => {
                    *base == Base::Var(var)
                        && (path.last() == Some(&Selector::Whole) || self.is_access(var))
                }
                Term::Address(base, _) => *base == Base::Var(var),
                _ => false,
            };
            state.mentions(&self.terms, Footprint::of(var), is_opaque)
        })
    }

    fn is_access(&self, var: Var) -> bool {
        self.program.shapes[self.program.variable(var).shape] == adac_ir::Shape::Access
    }

    /// Foreign or unknown code may write through any pointer that it is given.
    pub(super) fn lend_pointers(&mut self, states: &mut Vec<State>, call: &Call) {
        for argument in &call.arguments {
            let &Argument::Value(pointer @ Operand::Var(_)) = argument else { continue };
            if self.program.scalar_of(pointer) != Scalar::ADDRESS {
                continue;
            }
            let pointer = self.value(pointer);
            self.update(states, |this, state| {
                let cells = &this.facts.cells;
                let is_exposed =
                    |&it: &CellId| cells[it].object.is_heap() || !cells.aliases(it).is_empty();
                let Some(needle) = state.needle().filter(is_exposed) else { return false };
                let address = this.address_of_needle(needle);
                let distance = this.terms.difference(address, pointer);
                state.condition.assume_nonzero(&mut this.terms, distance);
                state.marks.pointers.extend(pointer.term);
                true
            });
        }
    }
}

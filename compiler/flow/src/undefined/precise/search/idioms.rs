//! Loops that skip an assignment only if the program's own data is other than it was meant to be.
//!
//! A trace gives up such paths, as it does those in [`super::doubt`].

use adac_ir::{Action, BlockId, Comparison, Operand, Rvalue, SourceKind};

use super::super::logic::{Base, Footprint, Operator, Selector, Term};
use super::Search;
use super::outline::{Loop, tested};
use super::state::State;
use super::values::component;
use crate::code;
use crate::undefined::finding::Reason;

impl Search<'_> {
    fn is_set_in(&self, cycle: &Loop, state: &State) -> bool {
        state.needle().is_some_and(|cell| {
            cycle.changes.touches_itself(self.facts, cell)
                || cycle.changes.touches_in_call(self.context, cell)
        })
    }

    /// For the states that leave a block by another way than to `arm`.
    pub(super) fn doubt_branch(
        &mut self,
        states: &mut Vec<State>,
        block: BlockId,
        arm: BlockId,
        condition: Operand,
    ) {
        if !self.is_tracing() || states.is_empty() {
            return;
        }
        self.doubt_if(states, Reason::Data, |this, it| this.keeps_best_so_far(it, block, arm));
        let (function, outline) = (self.function(), self.outline());
        let source = function.blocks[block].terminator.site.source;
        if function.sources.get(source).is_some_and(|it| it.kind == SourceKind::For)
            && let Some(cycle) = outline.loops.values().find(|it| {
                it.latches.iter().any(|&it| function.blocks[it].terminator.site.source == source)
            })
            && !cycle.blocks.contains(&block)
            && let mut next = function.blocks[arm].terminator.control.successors()
            && (cycle.blocks.contains(&arm) || next.any(|it| cycle.blocks.first() == Some(&it)))
        {
            let is_empty = self.value(condition).term;
            for state in states {
                let is_skipped = self.is_set_in(cycle, state);
                state.marks.empty_ranges.extend(is_empty.filter(|_| is_skipped));
            }
        }
    }

    /// `if Score > Best then Best := Score; Winner := I;` is meant to be true at least once.
    fn keeps_best_so_far(&self, state: &State, block: BlockId, arm: BlockId) -> bool {
        let (function, cells) = (self.function(), &self.facts.cells);
        let last = function.blocks[block].statements.last().map(|it| &it.action);
        let Some(Action::Assign(_, Rvalue::Compare(test, Operand::Var(_), Operand::Var(_)))) = last
        else {
            return false;
        };
        let Some(own) = state.needle().and_then(|it| cells[it].object.var()) else { return false };
        if self.scores_an_argument(block) {
            return false;
        }
        let sets = |var| {
            function.blocks[arm].actions().any(|(action, _)| {
                matches!(action, Action::Store(place, _) | Action::Copy { to: place, .. } if code::root(place) == Some(var))
            })
        };
        !matches!(test, Comparison::Eq | Comparison::Ne)
            && sets(own)
            && tested(function, block).into_iter().any(|best| best != own && sets(best))
    }

    /// A caller may pass any values, so the best of them may be no better than the start.
    fn scores_an_argument(&self, block: BlockId) -> bool {
        let is_given = |var| code::mode(self.program, var) == Some(adac_ir::Mode::In);
        tested(self.function(), block).into_iter().any(is_given)
    }

    /// Whether a loop that sets the needle has had no turn, though its range is the program's own
    /// state and no argument or input.
    pub(super) fn skips_own_range(&self, state: &State) -> bool {
        let is_state = &mut |term: &Term| match term {
            Term::Cell(Base::Var(var), path) => {
                component(path).is_some() || matches!(var, adac_ir::Var::Global(_))
            }
            Term::Cell(Base::Pointer(_), _) => true,
            _ => false,
        };
        state.marks.empty_ranges.iter().any(|&id| self.terms.any(id, Footprint::MEMORY, is_state))
    }

    /// Whether a case statement on the way has chosen by an entry of a constant table.
    pub(super) fn looks_up(&self, state: &State) -> bool {
        let is_entry = &mut |term: &Term| match *term {
            Term::Apply(Operator::Table(..), _) => true,
            Term::Cell(Base::Var(var), ref path) => {
                path.iter().any(|step| matches!(step, Selector::Index(at) if at.term.is_some()))
                    && code::is_constant(self.program, var)
                    && code::mode(self.program, var).is_none()
            }
            _ => false,
        };
        state.marks.selector.is_some_and(|id| self.terms.any(id, Footprint::MEMORY, is_entry))
    }

    /// At the head of a loop. One that a table steers, as a parser is, takes its ways in
    /// an order that only the table knows.
    pub(super) fn doubt_table(&mut self, states: &mut Vec<State>, cycle: &Loop) {
        self.doubt_if(states, Reason::Data, |this, state| {
            state.marks.is_looked_up && this.is_set_in(cycle, state)
        });
    }
}

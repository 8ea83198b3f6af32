//! Which facts about shared state a trace has to follow into callees.
//!
//! A variable that is set beside the needle may be its guard, as `Kind` is for `Value`, so a path
//! that loses sight of it is no evidence. One that is set far from the needle only decides whether the
//! read is reached at all. What a callee leaves in it is taken as an input.

use super::super::flags::Holder;
use super::super::logic::{Base, Change, Footprint, Selector, Term};
use super::super::memory::{CellId, Object};
use super::super::writers::Kinship;
use super::Search;
use super::call::Crossing;
use super::state::State;
use super::values::component;
use crate::code;
use crate::undefined::finding::Reason;

impl Search<'_> {
    /// `None` for a variable of the function that the search is in, which is always followed.
    fn kinship(&self, needle: CellId, base: Base, path: &[Selector]) -> Option<Kinship> {
        let holder = match (component(path), base) {
            (_, Base::Var(var))
                if code::is_local_to(var, self.id()) && code::mode(self.program, var).is_none() =>
            {
                return None;
            }
            (Some(component), _) => Holder::Component(component),
            (None, Base::Var(var)) if !code::is_local_to(var, self.id()) => Holder::Var(var),
            _ => return None,
        };
        let cell = &self.facts.cells[needle];
        let pair = [Holder::of(cell.object, &cell.path)?, holder];
        Some(*self.kinships.borrow_mut().entry(pair).or_insert_with(|| self.facts.kinship(pair)))
    }

    /// Forgets what a call may change and is no kin of the needle's.
    pub(super) fn drop_strangers(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        if !self.is_tracing() {
            return;
        }
        let is_reachable = self.is_reachable();
        for state in std::mem::take(states) {
            // A subprogram's own variable has guards of any kind, but few callees to follow.
            let is_own = |object: Object| object.is_local_to(self.id()) && self.frames.len() == 1;
            let needle = state.needle().filter(|&it| !is_own(self.facts.cells[it].object));
            let mut strangers = Vec::new();
            state.mentions(&self.terms, Footprint::MEMORY, &mut |term| {
                if let (Term::Cell(base, path), Some(needle)) = (term, needle)
                    && self.kinship(needle, *base, path) == Some(Kinship::Apart)
                    && crossing.changes.changes(self.facts, *base, path, &is_reachable)
                {
                    strangers.push(term.clone());
                }
                false
            });
            let mut own = vec![state];
            if !strangers.is_empty() {
                self.rewrite(&mut own, Footprint::MEMORY, &mut |terms, id| {
                    if strangers.contains(terms.get(id)) { Change::Forget } else { Change::Keep }
                });
            }
            states.append(&mut own);
        }
    }

    /// Forgets what a call that is passed over may change. For a subprogram's own variable, a trace
    /// takes shared state as unchanged: that a test of it comes out two ways is no evidence.
    pub(super) fn forget_at_call(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        let is_own = |state: &mut State| {
            let cell = state.needle().filter(|_| self.is_tracing() && self.frames.len() == 1);
            cell.is_some_and(|it| self.facts.cells[it].object.is_local_to(self.id()))
        };
        let mut own: Vec<State> = states.extract_if(.., is_own).collect();
        self.forget(states, crossing.changes);
        if !own.is_empty() {
            let (facts, id, is_reachable) = (self.facts, self.id(), self.is_reachable());
            self.rewrite(&mut own, Footprint::MEMORY, &mut |terms, term| match *terms.get(term) {
                Term::Cell(base @ Base::Var(var), ref path)
                    if (code::is_local_to(var, id) || crossing.changes.names(var))
                        && crossing.changes.changes(facts, base, path, &is_reachable) =>
                {
                    Change::Forget
                }
                _ => Change::Keep,
            });
            states.append(&mut own);
        }
    }

    /// At a call that is passed over, and that may change what is set together with the needle.
    pub(super) fn doubt_lost_kin(&mut self, states: &mut Vec<State>, crossing: &Crossing) {
        let is_reachable = self.is_reachable();
        self.doubt_if(states, Reason::Imprecise, |this, state| {
            state.mentions(&this.terms, Footprint::MEMORY, &mut |term| {
                matches!((term, state.needle()), (Term::Cell(base, path), Some(needle))
                    if this.kinship(needle, *base, path) == Some(Kinship::Together)
                        && crossing.changes.changes(this.facts, *base, path, &is_reachable))
            })
        });
    }
}

//! Going backward over any number of calls to some functions, in any order.
//!
//! That is how a container runs a callback, and how a client uses a library. For a library it is a
//! proof by induction: if no operation leads from a good state to one in which a read goes wrong,
//! and no new object starts in one, then the type has an invariant.
//!
//! ```text
//! function Top (S : Stack)    --  S.Items (G) undefined, G = S.Count
//! procedure Pop               --  before it: G = S.Count - 1; widened: G <= S.Count
//! procedure Push              --  before it: G <= S.Count again
//! a new Stack                 --  Count = 0, so there is no such G
//! ```

use super::super::link::Link;
use super::call::Crossing;
use super::changes::Changes;
use super::frame::Route;
use super::state::State;
use super::{Manner, Outcome, Search};
use crate::library::Routine;
use crate::undefined::finding::Reason;

/// An induction that needs more rounds or states than this is given up.
const MOST_ROUNDS: usize = 6;
const MOST_STATES: usize = 24;

impl<'a> Search<'a> {
    /// Goes back over the callbacks of a call, and forgets what the call itself changes.
    pub(super) fn through_callbacks(
        &mut self,
        mut states: Vec<State>,
        crossing: &Crossing<'_, 'a>,
    ) -> Outcome<Vec<State>> {
        let (facts, call) = (self.facts, crossing.call);
        let links: Vec<Link> =
            crossing.callees.callbacks.iter().map(|&id| facts.callback_link(call, id)).collect();
        let is_touched = |state: &mut State| {
            state.needle().is_some_and(|cell| links.iter().any(|it| self.is_touched(cell, it)))
        };
        let mut touched: Vec<State> = states.extract_if(.., is_touched).collect();
        self.pass_over(&mut states, crossing);
        if touched.is_empty() {
            return Ok(states);
        }
        if facts.calls.routine(call) == Some(Routine::ServeClients) {
            self.doubt_if(&mut touched, Reason::Protocol, |_, _| true);
        }
        if !self.is_tracing() && !self.manner.is_hasty() && crossing.raises.is_none() {
            let own = crossing
                .point
                .action(self.function())
                .map(|it| Changes::of_call(facts, it, call, false));
            let (changes, mut start) =
                (&own.unwrap_or_default().without_callees(), touched.clone());
            self.pass_over(&mut start, &Crossing { changes, ..*crossing });
            if let Some(found) = self.induction(start, crossing, &links)? {
                states.extend(found);
                return Ok(states);
            }
        }
        let returning = &Crossing { raises: None, ..*crossing };
        if self.is_tracing() {
            // That it is not called at all is no evidence.
            crossing.raises.inspect(|raises| self.raise_any(&mut touched, raises));
            self.give_up(Reason::Callback);
            let mut once = Vec::new();
            for link in &links {
                let mut own = touched.clone();
                own.retain(|state| state.needle().is_some_and(|cell| self.is_touched(cell, link)));
                once.extend(self.through_body(own, returning, link)?);
            }
            self.pass_over(&mut once, returning);
            states.append(&mut once);
            return Ok(states);
        }
        self.pass_over(&mut touched, crossing);
        let manner = std::mem::replace(&mut self.manner, Manner::Rough);
        let found = self.by_summaries(touched, crossing, &links);
        self.manner = manner;
        states.extend(found?);
        Ok(states)
    }

    /// Adds where the summaries say that the needles may come from, until that is nothing new.
    fn by_summaries(
        &mut self,
        mut all: Vec<State>,
        crossing: &Crossing<'_, 'a>,
        links: &[Link<'a>],
    ) -> Outcome<Vec<State>> {
        let mut done = 0;
        while let Some(state) = all.get(done).cloned() {
            done += 1;
            let Some(cell) = state.needle() else { continue };
            for link in links {
                let summary = self.context.summary(link.callee);
                if summary.spoils.is_empty()
                    && summary.leaks.is_empty()
                    && summary.carries.is_empty()
                    || !self.is_touched(cell, link)
                {
                    continue;
                }
                self.spend()?;
                for raises in [None, crossing.raises] {
                    for found in self.through_body(
                        vec![state.clone()],
                        &Crossing { raises, ..*crossing },
                        link,
                    )? {
                        if !all.iter().any(|other| found.is_covered_by(&self.terms, other)) {
                            all.push(found);
                        }
                    }
                }
            }
        }
        Ok(all)
    }

    /// The states from which some calls lead to any of `start`, if they are few.
    fn induction(
        &mut self,
        start: Vec<State>,
        crossing: &Crossing<'_, 'a>,
        links: &[Link<'a>],
    ) -> Outcome<Option<Vec<State>>> {
        let mut all: Vec<(State, usize)> = start.into_iter().map(|state| (state, 0)).collect();
        let mut done = 0;
        while let Some((state, round)) = all.get(done).cloned() {
            done += 1;
            if round > MOST_ROUNDS || all.len() > MOST_STATES {
                return Ok(None);
            }
            let Some(cell) = state.needle() else {
                let mut found = vec![state];
                self.pass_over(&mut found, crossing);
                all.splice(done - 1..done, found.into_iter().map(|it| (it, round)).take(1));
                continue;
            };
            if all[done..].iter().any(|other| state.is_covered_by(&self.terms, &other.0)) {
                continue;
            }
            for link in links {
                for mut found in self.before_callback(&state, cell, crossing, link)? {
                    let is_known = |this: &Self, it: &State| {
                        all.iter().any(|other| it.is_covered_by(&this.terms, &other.0))
                    };
                    if is_known(self, &found) || !found.condition.is_solvable(&mut self.terms) {
                        continue;
                    }
                    if found.goal == state.goal && round > 0 {
                        found.condition = state.condition.widen(&mut self.terms, &found.condition);
                        self.confine_to_array(&mut found);
                    }
                    all.push((found, round + 1));
                }
            }
        }
        let mut states: Vec<State> = all.into_iter().map(|it| it.0).collect();
        self.simplify(&mut states);
        Ok(Some(states))
    }

    /// The states before one call of a callback. It may change the facts about the needle's object
    /// through a parameter, though it leaves the needle alone.
    fn before_callback(
        &mut self,
        state: &State,
        cell: super::super::memory::CellId,
        crossing: &Crossing<'_, 'a>,
        link: &Link<'a>,
    ) -> Outcome<Vec<State>> {
        let changes = &Changes::of_callback(link);
        let (crossing, disturbs) =
            (&Crossing { changes, ..*crossing }, self.changes_facts(changes, state));
        if !self.is_touched(cell, link) && !disturbs || !self.context.summary(link.callee).returns {
            return Ok(Vec::new());
        } else if !self.can_enter(link.callee) {
            return self.through_body(vec![state.clone()], crossing, link);
        }
        let mut before = Vec::new();
        for (position, pair) in link.pairs.iter().enumerate() {
            let formal = self.facts.moved(cell, &pair.actual.area, &pair.formal);
            if formal.is_some() && pair.way != super::super::link::Way::Reference(adac_ir::Mode::In)
            {
                before.extend(self.enter(
                    state.clone(),
                    crossing,
                    link,
                    Route::Pair { position, formal },
                )?);
            }
        }
        let own = &Changes::of_function(link.callee);
        let is_direct = self.context.touches_directly(link.callee, cell);
        if is_direct || self.changes_facts(own, state) {
            let route = if is_direct { Route::Direct } else { Route::Aside };
            before.extend(self.enter(
                state.clone(),
                &Crossing { changes: own, ..*crossing },
                link,
                route,
            )?);
        }
        Ok(before)
    }
}

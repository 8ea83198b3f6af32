//! Functions that return a string, or another array of scalars of their own choice of size.
//!
//! Such a result is copied far and wide. So it is judged once, where it is made: if it is proved to
//! be whole, no caller has a candidate for it; if not, their unproved reads are listed under it.

use adac_ir::FuncId;

use super::Context;
use super::memory::{CellId, Object, component_of};
use super::search::{Outlines, Search};

const STEPS: usize = 4000;

/// Where a string or the like may have lost a part, far from where it is read.
#[derive(Clone, Copy)]
pub enum Culprit {
    Result(FuncId),
    /// Any of the arrays in the heap that share this cell.
    Heap(CellId),
}

impl Context<'_> {
    /// Whether a cell stands for the elements of an array of scalars that is no component.
    pub fn is_plain_array(&self, cell: CellId) -> bool {
        let cell = &self.facts.cells[cell];
        cell.is_element() && component_of(&cell.path).is_none()
    }

    /// Whether such an array can lack a value only by being a copy of another.
    pub fn is_copied_array(&self, cell: CellId) -> bool {
        let own = &self.facts.cells[cell];
        self.is_plain_array(cell)
            && !own.object.is_heap()
            && own.object.var().is_none_or(|var| !self.facts.starts_unset(var, &own.path))
    }

    pub fn is_open_result(&self, cell: CellId) -> bool {
        let cell = &self.facts.cells[cell];
        matches!(cell.object, Object::Behind(_)) && component_of(&cell.path).is_none()
    }

    /// Judges the result of a function whose draft is complete.
    pub(super) fn judge_result(&mut self, id: FuncId) {
        let mut leaks = self.summary(id).leaks.iter().copied();
        let Some(cell) = leaks.find(|&it| self.is_open_result(it)) else { return };
        let outlines = Outlines::new(self);
        let mut search = Search::new(self, &outlines);
        let (is_whole, culprit) = (search.returns_set(id, cell, STEPS), search.culprit);
        if let Some(solution) = self.drafts.get_mut(&id) {
            solution.summary.leaks.retain(|&it| it != cell || !is_whole);
            solution.culprit = culprit;
        }
    }

    /// What is to blame for what a function's result lacks.
    pub fn culprit(&self, id: FuncId) -> Culprit {
        self.solution(id).culprit.unwrap_or(Culprit::Result(id))
    }
}

//! Answers about types and subtypes that are worked out once.

use index_vec::{Idx, IndexVec};
use std::cell::RefCell;
use std::num::NonZeroU32;

/// Most indices are never asked about, so each takes only a position among the answers.
pub(crate) struct Memo<I: Idx, T>(RefCell<(Positions<I>, Vec<T>)>);

type Positions<I> = IndexVec<I, Option<NonZeroU32>>;

impl<I: Idx, T> Default for Memo<I, T> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<I: Idx, T: Clone> Memo<I, T> {
    /// `work_out` may itself ask about other indices.
    #[inline]
    pub fn get(&self, index: I, work_out: impl FnOnce() -> T) -> T {
        self.known(index).unwrap_or_else(|| self.record(index, work_out))
    }

    #[inline]
    pub fn known(&self, index: I) -> Option<T> {
        let (positions, answers) = &*self.0.borrow();
        Some(answers[(*positions.get(index)?)?.get() as usize - 1].clone())
    }

    #[cold]
    pub fn record(&self, index: I, work_out: impl FnOnce() -> T) -> T {
        let answer = work_out();
        let (positions, answers) = &mut *self.0.borrow_mut();
        if positions.len() <= index.index() {
            positions.resize(index.index() + 1, None);
        }
        answers.push(answer.clone());
        positions[index] = NonZeroU32::new(answers.len() as u32);
        answer
    }
}

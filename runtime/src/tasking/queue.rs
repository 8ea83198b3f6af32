//! The entry queues of one task or protected object (RM 9.5.3).

use super::call::CallId;
use std::collections::{BTreeMap, VecDeque};
use std::ops::Bound;

/// An entry, by its position in its type, and the member of its family.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub position: i64,
    pub member: i64,
}

/// Holds no empty queue, so a family may be of any size.
#[derive(Default)]
pub struct Queues(BTreeMap<Entry, VecDeque<CallId>>);

impl Queues {
    pub fn push(&mut self, entry: Entry, call: CallId) {
        self.0.entry(entry).or_default().push_back(call);
    }

    /// Takes the oldest call of an entry.
    pub fn pop(&mut self, entry: Entry) -> Option<CallId> {
        let call = *self.0.get(&entry)?.front()?;
        self.remove(entry, call);
        Some(call)
    }

    pub fn remove(&mut self, entry: Entry, call: CallId) {
        let Some(queue) = self.0.get_mut(&entry) else { return };
        if let Some(position) = queue.iter().position(|&other| other == call) {
            queue.remove(position);
        }
        if queue.is_empty() {
            self.0.remove(&entry);
        }
    }

    pub fn count(&self, entry: Entry) -> usize {
        self.0.get(&entry).map_or(0, VecDeque::len)
    }

    /// The first entry with a call, or the next after `previous`.
    pub fn next_called(&self, previous: Option<Entry>) -> Option<Entry> {
        let start = previous.map_or(Bound::Unbounded, Bound::Excluded);
        self.0.range((start, Bound::Unbounded)).next().map(|(&entry, _)| entry)
    }

    pub fn take_all(&mut self) -> Vec<CallId> {
        std::mem::take(&mut self.0).into_values().flatten().collect()
    }
}

//! Masters, which wait for the tasks that depend on them, and the terminate alternative (RM 9.3).

use super::accept::Acceptance;
use super::clock::NEVER;
use super::kernel::{self, Kernel};
use super::task::{self, TaskId};
use std::collections::BTreeSet;

#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct MasterId(u64);

impl MasterId {
    /// The environment task's body.
    pub const LIBRARY: MasterId = MasterId(0);
}

pub struct Master {
    owner: TaskId,
    /// The tasks that have not terminated.
    pub dependents: BTreeSet<TaskId>,
    /// Those of them that await activation.
    pub dormant: BTreeSet<TaskId>,
    is_completed: bool,
    /// The dependent that was last found to be busy, and so is the first to ask again.
    last_busy: TaskId,
    /// How many asynchronous selects and creation brackets its owner was in on entering it.
    abort_level: usize,
    creation_depth: usize,
}

impl Kernel {
    pub fn open_master(&mut self, id: MasterId, owner: TaskId) {
        let task = self.task(owner);
        task.masters.push(id);
        let master = Master {
            owner,
            dependents: BTreeSet::new(),
            dormant: BTreeSet::new(),
            is_completed: false,
            last_busy: TaskId(0),
            abort_level: task.triggers.len(),
            creation_depth: task::creation_depth(),
        };
        self.masters.insert(id, master);
    }

    fn master(&mut self, id: MasterId) -> &mut Master {
        self.masters.get_mut(&id).expect("a master outlives its dependents")
    }

    /// Takes a task that has terminated off its master.
    pub fn leave_master(&mut self, id: MasterId, dependent: TaskId) {
        let master = self.master(id);
        master.dependents.remove(&dependent);
        master.dormant.remove(&dependent);
        if master.dependents.is_empty() {
            let owner = master.owner;
            self.wake(owner);
        }
        self.offer_termination(id);
    }

    /// The tasks that depend directly on a task's masters.
    pub fn dependents_of(&self, id: TaskId) -> impl Iterator<Item = TaskId> {
        let masters = self.tasks.get(&id).into_iter().flat_map(|task| &task.masters);
        masters.flat_map(|master| &self.masters[master].dependents).copied()
    }

    /// Whether a task and all its dependents wait at terminate alternatives.
    fn is_idle(&self, id: TaskId) -> bool {
        let task = &self.tasks[&id];
        let is_waiting = matches!(task.acceptance, Acceptance::Waiting { may_terminate: true, .. });
        (is_waiting || task.dormant.is_some()) && self.dependents_of(id).all(|it| self.is_idle(it))
    }

    /// Selects the terminate alternatives under the nearest completed master at or above `start`,
    /// if all its dependents have come to theirs (RM 9.3(6-8)).
    pub fn offer_termination(&mut self, start: MasterId) {
        let above = |id: &MasterId| self.tasks.get(&self.masters[id].owner)?.master;
        let mut chain = std::iter::successors(Some(start), above);
        let Some(id) = chain.find(|id| self.masters[id].is_completed) else { return };
        let Master { dependents, last_busy, .. } = &self.masters[&id];
        let mut candidates = dependents.range(last_busy..).chain(dependents.range(..last_busy));
        match candidates.find(|&&dependent| !self.is_idle(dependent)) {
            Some(&busy) => self.master(id).last_busy = busy,
            None => {
                dependents.clone().into_iter().for_each(|it| self.agree_to_terminate(it));
                self.abort_dependents(id);
            }
        }
    }

    fn agree_to_terminate(&mut self, id: TaskId) {
        self.task(id).termination.is_agreed = true;
        let dependents: Vec<_> = self.dependents_of(id).collect();
        dependents.into_iter().for_each(|it| self.agree_to_terminate(it));
    }

    pub fn owner_of(&self, id: MasterId) -> TaskId {
        self.masters[&id].owner
    }

    fn abort_dependents(&mut self, id: MasterId) {
        for dependent in self.master(id).dependents.clone() {
            self.abort(dependent);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_master_enter() -> MasterId {
    let mut kernel = kernel::lock();
    let (id, me) = (MasterId(kernel.new_identity()), kernel.me);
    kernel.open_master(id, me);
    id
}

/// Waits until the master's dependents have terminated. A second call does nothing.
#[unsafe(no_mangle)]
extern "C" fn adac_master_leave(id: MasterId) {
    let mut kernel = kernel::lock();
    let Some(master) = kernel.masters.get(&id) else { return };
    let (abort_level, me) = (master.abort_level, kernel.me);
    task::adac_creation_end(master.creation_depth);
    while let Some(&dormant) = kernel.master(id).dormant.first() {
        kernel.terminate(dormant);
    }
    if id == MasterId::LIBRARY {
        kernel.complete(me);
    }
    kernel.master(id).is_completed = true;
    kernel.offer_termination(id);
    while !kernel.master(id).dependents.is_empty() {
        // Aborting a construct aborts the tasks that depend on it (RM 9.8(4)).
        if kernel.aborted_level().is_some_and(|level| level <= abort_level) {
            kernel.abort_dependents(id);
        }
        kernel = kernel.sleep(NEVER);
    }
    kernel.masters.remove(&id);
    kernel.current().masters.retain(|&other| other != id);
}

//! Abort, its deferral, and asynchronous transfer of control (RM 9.7.4, 9.8).

use super::accept::Acceptance;
use super::call::{self, CallId};
use super::clock::{self, Deadline, NEVER};
use super::kernel::{self, Kernel, Locked};
use super::task::{Task, TaskId};
use crate::exception::{self, ABORT_SIGNAL, TASKING_ERROR};
use std::cell::Cell;
use std::slice;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What ends the abortable part of an asynchronous select.
#[derive(Clone, Copy)]
pub enum Trigger {
    Call(CallId),
    Delay(Deadline),
}

thread_local! {
    /// How many abort-deferred operations the task is in.
    static DEFERRALS: Cell<u32> = const { Cell::new(0) };
}

/// Lets a poll skip the lock in a program that has never aborted anything.
static MAY_ABORT: AtomicBool = AtomicBool::new(false);

#[unsafe(no_mangle)]
pub extern "C" fn adac_abort_defer() {
    DEFERRALS.set(DEFERRALS.get() + 1);
}

#[unsafe(no_mangle)]
pub extern "C" fn adac_abort_undefer() {
    DEFERRALS.set(DEFERRALS.get() - 1);
}

/// Runs an abort-deferred operation (RM 9.8(5-11)).
pub fn deferred<T>(operation: impl FnOnce() -> T) -> T {
    adac_abort_defer();
    let result = operation();
    adac_abort_undefer();
    result
}

impl Task {
    /// When the next triggering delay that still matters expires.
    pub fn next_trigger(&self) -> Deadline {
        let live = self.aborted_level.map_or(self.triggers.len(), |level| level.saturating_sub(1));
        let deadline = |trigger: &Trigger| match *trigger {
            Trigger::Delay(deadline) if DEFERRALS.get() == 0 => Some(deadline),
            _ => None,
        };
        self.triggers[..live].iter().filter_map(deadline).min().unwrap_or(NEVER)
    }

    pub fn abort_to(&mut self, level: usize) {
        self.aborted_level = Some(self.aborted_level.map_or(level, |old| old.min(level)));
    }

    /// Leaves the innermost abortable part, whose abort is thereby complete.
    pub fn pop_trigger(&mut self) {
        self.aborted_level.take_if(|level| *level >= self.triggers.len());
        self.triggers.pop();
    }

    /// Aborts the parts whose triggering delays have expired.
    pub fn notice_triggers(&mut self) {
        let has_expired = |it: &Trigger| matches!(*it, Trigger::Delay(at) if clock::has_passed(at));
        if let Some(index) = self.triggers.iter().position(has_expired) {
            self.abort_to(index + 1);
        }
    }
}

impl Kernel {
    /// Makes a task and its dependents abnormal.
    pub fn abort(&mut self, id: TaskId) {
        MAY_ABORT.store(true, Relaxed);
        let Some(task) = self.tasks.get_mut(&id).filter(|it| it.aborted_level != Some(0)) else {
            return;
        };
        task.abort_to(0);
        if task.dormant.is_some() {
            return self.terminate(id);
        }
        if let Acceptance::Waiting { .. } = task.acceptance {
            task.acceptance = Acceptance::Busy;
        }
        for call in task.queues.take_all() {
            self.fail_call(call, &TASKING_ERROR, "the called task was aborted");
        }
        self.withdraw_calls_of(id);
        self.wake(id);
        for dependent in Vec::from_iter(self.dependents_of(id)) {
            self.abort(dependent);
        }
    }
}

impl Locked {
    /// What is aborted of the current task, unless abort is deferred.
    pub fn aborted_level(&mut self) -> Option<usize> {
        let task = self.current();
        task.notice_triggers();
        task.aborted_level.filter(|_| DEFERRALS.get() == 0)
    }

    /// An abort completion point (RM 9.8(15-19)). Returns whether it raised the abort signal.
    pub fn raise_if_aborted(&mut self) -> bool {
        let is_aborted = self.aborted_level().is_some();
        if is_aborted {
            exception::raise(&ABORT_SIGNAL, "");
        }
        is_aborted
    }

    /// Enters an abortable part, and returns its level.
    pub fn push_trigger(&mut self, trigger: Trigger) -> usize {
        MAY_ABORT.store(true, Relaxed);
        self.current().triggers.push(trigger);
        self.current().triggers.len()
    }
}

/// Whether the current task is in a construct that is being aborted.
pub fn is_aborted() -> bool {
    MAY_ABORT.load(Relaxed) && kernel::lock().aborted_level().is_some()
}

#[unsafe(no_mangle)]
extern "C" fn adac_abort_poll() {
    if MAY_ABORT.load(Relaxed) {
        kernel::lock().raise_if_aborted();
    }
}

/// The abort statement.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_abort(tasks: *const TaskId, count: usize) {
    let mut kernel = kernel::lock();
    // SAFETY: the caller passes that many identities.
    unsafe { slice::from_raw_parts(tasks, count) }.iter().for_each(|&id| kernel.abort(id));
    kernel.raise_if_aborted();
}

/// Starts a triggering delay, and returns whether the abortable part is to run.
#[unsafe(no_mangle)]
extern "C" fn adac_trigger_delay(deadline: Deadline) -> bool {
    let mut kernel = kernel::lock();
    let starts = !kernel.raise_if_aborted() && !clock::has_passed(deadline);
    if starts {
        kernel.push_trigger(Trigger::Delay(deadline));
    }
    starts
}

/// On every way out of an abortable part. Cancels the trigger if it can, and returns whether the
/// trigger completed instead.
#[unsafe(no_mangle)]
extern "C" fn adac_trigger_end() -> bool {
    let mut kernel = kernel::lock();
    let has_completed;
    (kernel, has_completed) =
        match *kernel.current().triggers.last().expect("a trigger was started") {
            Trigger::Delay(deadline) => (kernel, clock::has_passed(deadline)),
            Trigger::Call(call) => call::end_trigger(kernel, call),
        };
    kernel.current().pop_trigger();
    has_completed
}

/// With an exception pending from an abortable part: drops it if it is the abort of that part.
#[unsafe(no_mangle)]
extern "C" fn adac_trigger_catch() {
    if let Some(occurrence) = exception::take() {
        if occurrence.is(&ABORT_SIGNAL) { adac_abort_poll() } else { occurrence.reraise() }
    }
}

//! The state that tasks share, under one lock, and how a task sleeps on it.

use super::call::{Call, CallId};
use super::clock::{self, Deadline, NEVER};
use super::master::{Master, MasterId};
use super::task::{ENVIRONMENT, Task, TaskId};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

pub struct Kernel {
    /// A task is removed when it terminates, and its identity is never used again.
    pub tasks: BTreeMap<TaskId, Box<Task>>,
    pub masters: BTreeMap<MasterId, Master>,
    pub calls: BTreeMap<CallId, Call>,
    last_identity: u64,
}

static KERNEL: Mutex<Kernel> = Mutex::new(Kernel {
    tasks: BTreeMap::new(),
    masters: BTreeMap::new(),
    calls: BTreeMap::new(),
    last_identity: ENVIRONMENT.0,
});

thread_local! {
    static CURRENT: Cell<Option<TaskId>> = const { Cell::new(None) };
    static WOKEN: RefCell<Vec<Thread>> = const { RefCell::new(Vec::new()) };
    /// How long this task's last wait took, in nanoseconds.
    static LAST_WAIT: Cell<i64> = const { Cell::new(0) };
}

/// Makes this thread that task.
pub fn become_task(id: TaskId) {
    CURRENT.set(Some(id));
}

/// The kernel, locked by the task `me`.
pub struct Locked {
    kernel: MutexGuard<'static, Kernel>,
    pub me: TaskId,
    /// Dropped after the guard.
    _unparker: Unparker,
}

/// Unparks the threads that were woken under the lock. Sooner, they would only wait for it.
struct Unparker;

impl Drop for Unparker {
    fn drop(&mut self) {
        WOKEN.with_borrow_mut(|woken| woken.drain(..).for_each(|thread| thread.unpark()));
    }
}

/// The main thread, or one that C code made, becomes a task when it first comes here.
pub fn lock() -> Locked {
    let mut kernel = KERNEL.lock().unwrap_or_else(PoisonError::into_inner);
    let me = CURRENT.get().unwrap_or_else(|| {
        unsafe extern "C" {
            safe fn gettid() -> u32;
        }
        let is_main = gettid() == std::process::id();
        let id = if is_main { ENVIRONMENT } else { TaskId(kernel.new_identity()) };
        kernel.adopt_thread(id);
        become_task(id);
        id
    });
    Locked { kernel, me, _unparker: Unparker }
}

impl Kernel {
    pub fn new_identity(&mut self) -> u64 {
        self.last_identity += 1;
        self.last_identity
    }

    /// A task that is known not to have terminated.
    pub fn task(&mut self, id: TaskId) -> &mut Task {
        self.tasks.get_mut(&id).expect("the task has not terminated")
    }

    pub fn wake(&self, id: TaskId) {
        if let Some(task) = self.tasks.get(&id) {
            task.alarm.ring();
        }
    }
}

impl Locked {
    pub fn current(&mut self) -> &mut Task {
        self.kernel.task(self.me)
    }

    /// Unlocks the kernel until the task is woken, the deadline comes, or a delay that triggers
    /// an asynchronous select expires. It may also return for no reason.
    pub fn sleep(mut self, deadline: Deadline) -> Locked {
        let task = self.current();
        let (alarm, deadline) = (task.alarm.clone(), deadline.min(task.next_trigger()));
        alarm.has_rung.store(false, Relaxed);
        drop(self);
        alarm.wait(deadline);
        lock()
    }
}

impl Deref for Locked {
    type Target = Kernel;

    fn deref(&self) -> &Kernel {
        &self.kernel
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut Kernel {
        &mut self.kernel
    }
}

/// Wakes one task.
#[derive(Default)]
pub struct Alarm {
    has_rung: AtomicBool,
    thread: OnceLock<Thread>,
}

impl Alarm {
    /// Called under the kernel's lock by the task's own thread, before it first sleeps.
    pub fn attach(&self) {
        self.thread.get_or_init(thread::current);
    }

    fn ring(&self) {
        self.has_rung.store(true, Release);
        WOKEN.with_borrow_mut(|woken| woken.extend(self.thread.get().cloned()));
    }

    fn wait(&self, deadline: Deadline) {
        // The partner of a rendezvous often answers sooner than a thread can be put to sleep and
        // woken. So a task whose last wait was short stays awake for a while.
        const SHORT_WAIT: i64 = 200_000;
        const AWAKE: i64 = 50_000;
        let start = clock::now();
        let awake_until = if LAST_WAIT.get() < SHORT_WAIT { start + AWAKE } else { start };
        let mut now = start;
        while !self.has_rung.load(Acquire) && now < deadline {
            if now < awake_until {
                thread::yield_now();
            } else if deadline == NEVER {
                thread::park();
            } else {
                thread::park_timeout(Duration::from_nanos(deadline.abs_diff(now)));
            }
            now = clock::now();
        }
        LAST_WAIT.set(now - start);
    }
}

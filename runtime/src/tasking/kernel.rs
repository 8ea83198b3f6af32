//! The state that tasks share, under one lock, and how a task sleeps on it.

use super::call::{Call, CallId};
use super::clock::{self, Deadline, NEVER};
use super::master::{Master, MasterId};
use super::task::{ENVIRONMENT, Task, TaskId};
use std::cell::Cell;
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
}

/// Makes this thread that task.
pub fn become_task(id: TaskId) {
    CURRENT.set(Some(id));
}

/// The kernel, locked by the task `me`.
pub struct Locked {
    kernel: MutexGuard<'static, Kernel>,
    pub me: TaskId,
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
    Locked { kernel, me }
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
        self.thread.get().into_iter().for_each(Thread::unpark);
    }

    fn wait(&self, deadline: Deadline) {
        // The partner of a rendezvous often answers sooner than a thread can be put to sleep.
        const SPINS: u32 = 100;
        for _ in 0..SPINS {
            if self.has_rung.load(Acquire) {
                return;
            }
            std::hint::spin_loop();
        }
        while !self.has_rung.load(Acquire) {
            if deadline == NEVER {
                thread::park();
            } else if let Ok(left @ 1..) = u64::try_from(deadline.saturating_sub(clock::now())) {
                thread::park_timeout(Duration::from_nanos(left));
            } else {
                break;
            }
        }
    }
}

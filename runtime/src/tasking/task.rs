//! The life of a task: creation, activation, completion and termination (RM 9.1 to 9.3).
//!
//! Generated code brackets whatever may create tasks (an object declaration, an allocator) with
//! `adac_creation_begin` and `adac_creation_end`. The innermost open bracket gives a new task its
//! master and its activation group, so no initialisation routine needs to pass those on.

use super::abort::Trigger;
use super::accept::Acceptance;
use super::call::CallId;
use super::kernel::{self, Alarm, Kernel};
use super::master::MasterId;
use super::queue::Queues;
use super::termination::{self, Termination};
use crate::closure::Closure;
use crate::exception::{self, ABORT_SIGNAL, PROGRAM_ERROR, TASKING_ERROR};
use crate::signal;
use crate::stack::{Sizes, Stacks};
use crate::{counter, process};
use std::cell::RefCell;
use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::{slice, thread};

/// Zero is no task.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(pub u64);

pub const ENVIRONMENT: TaskId = TaskId(1);

/// A thread leaves its own stack at once, for one whose overflow is checked.
const THREAD_STACK: usize = signal::HANDLER_STACK + (20 << 10);

#[derive(Default)]
pub struct Task {
    name: String,
    pub alarm: Arc<Alarm>,
    /// The master that it depends on; none for a thread that was adopted.
    pub master: Option<MasterId>,
    /// The masters that it is executing, innermost last.
    pub masters: Vec<MasterId>,
    /// Set until its activation starts.
    pub dormant: Option<Dormant>,
    /// The task that waits for its activation to end.
    activator: Option<TaskId>,
    /// How many activations it waits for, and whether one has failed.
    activating: (usize, bool),
    pub is_completed: bool,
    pub queues: Queues,
    /// The entry calls that it has made and that are not over, innermost last.
    pub calls: Vec<CallId>,
    pub acceptance: Acceptance,
    /// The triggers of the asynchronous selects that it is in, outermost first.
    pub triggers: Vec<Trigger>,
    /// What is aborted: 0 is the whole task, and N the abortable part of its Nth trigger.
    pub aborted_level: Option<usize>,
    priority: Option<i32>,
    pub termination: Termination,
    /// The clock of the processor time of its thread, once that runs.
    pub cpu_clock: Option<c_int>,
}

#[derive(Clone, Copy)]
pub struct Dormant {
    body: Closure,
    object: usize,
    stack_size: usize,
    /// The address of the Boolean that says whether the body is elaborated, or zero.
    elaborated: usize,
    group: u64,
}

#[derive(Clone, Copy)]
struct Creation {
    master: MasterId,
    group: u64,
}

thread_local! {
    static CREATIONS: RefCell<Vec<Creation>> = const { RefCell::new(Vec::new()) };
}

pub fn creation_depth() -> usize {
    CREATIONS.with_borrow(Vec::len)
}

impl Task {
    pub fn is_callable(&self) -> bool {
        !self.is_completed && self.aborted_level != Some(0)
    }
}

impl Kernel {
    pub fn adopt_thread(&mut self, id: TaskId) {
        let name = if id == ENVIRONMENT { "main_task" } else { "foreign_thread" };
        let task = Task { name: name.into(), ..Task::default() };
        task.alarm.attach();
        self.tasks.insert(id, Box::new(task));
        if id == ENVIRONMENT {
            self.open_master(MasterId::LIBRARY, id);
        }
    }

    /// From now on a call of its entries raises Tasking_Error (RM 9.5.3(21)).
    pub fn complete(&mut self, id: TaskId) {
        let task = self.task(id);
        task.is_completed = true;
        for call in task.queues.take_all() {
            self.fail_call(call, &TASKING_ERROR, "the called task has completed");
        }
    }

    pub fn terminate(&mut self, id: TaskId) {
        self.complete(id);
        if let Some(master) = self.tasks.remove(&id).and_then(|task| task.master) {
            self.leave_master(master, id);
        }
    }

    fn end_activation(&mut self, id: TaskId, has_failed: bool) {
        if let Some(activator) = self.task(id).activator.take() {
            let (count, any_failed) = &mut self.task(activator).activating;
            (*count, *any_failed) = (*count - 1, *any_failed | has_failed);
            self.wake(activator);
        }
    }

    /// The tasks of a group that await activation, in the order of their creation.
    fn dormant(&self, master: MasterId, group: u64) -> Vec<(TaskId, Dormant)> {
        let awaits =
            |id: &TaskId| Some((*id, self.tasks[id].dormant.filter(|it| it.group == group)?));
        self.masters
            .get(&master)
            .map_or(Vec::new(), |it| it.dormant.iter().filter_map(awaits).collect())
    }
}

/// Opens a bracket, and returns the token that closes it. Group 0 stands for a new group.
#[unsafe(no_mangle)]
extern "C" fn adac_creation_begin(master: MasterId, group: u64) -> usize {
    const FIRST_DYNAMIC_GROUP: u64 = 1 << 32;
    let group =
        if group == 0 { FIRST_DYNAMIC_GROUP + kernel::lock().new_identity() } else { group };
    CREATIONS.with_borrow_mut(|open| {
        open.push(Creation { master, group });
        open.len() - 1
    })
}

/// Opens a bracket for a function result, whose tasks belong to the caller's bracket only if the
/// function returns (RM 6.5(7), 9.2(4)).
#[unsafe(no_mangle)]
extern "C" fn adac_creation_begin_result() -> usize {
    let caller = CREATIONS.with_borrow(|open| open.last().copied());
    adac_creation_begin(caller.map_or(MasterId::LIBRARY, |it| it.master), 0)
}

/// Closes a bracket, with any that an exception left open inside it.
#[unsafe(no_mangle)]
pub extern "C" fn adac_creation_end(token: usize) {
    close(token);
}

fn close(token: usize) -> Option<Creation> {
    CREATIONS.with_borrow_mut(|open| open.drain(token.min(open.len())..).next())
}

/// Closes a bracket, and activates its tasks.
#[unsafe(no_mangle)]
extern "C" fn adac_creation_activate(token: usize) {
    if let Some(Creation { master, group }) = close(token) {
        adac_activate(master, group);
    }
}

/// Closes the bracket of a function result, and hands its tasks to the caller's.
#[unsafe(no_mangle)]
extern "C" fn adac_creation_return(token: usize) {
    let (own, caller) = (close(token), CREATIONS.with_borrow(|open| open.last().copied()));
    let (Some(own), Some(caller)) = (own, caller) else { return };
    let mut kernel = kernel::lock();
    for (id, dormant) in kernel.dormant(own.master, own.group) {
        kernel.task(id).dormant = Some(Dormant { group: caller.group, ..dormant });
    }
}

/// Closes a bracket, if it is still open, and terminates its tasks (RM 9.2(6)).
#[unsafe(no_mangle)]
extern "C" fn adac_creation_abandon(token: usize) {
    let Some(Creation { master, group }) = close(token) else { return };
    let mut kernel = kernel::lock();
    kernel.dormant(master, group).into_iter().for_each(|(id, _)| kernel.terminate(id));
}

/// Creates a task, whose body will be called with the address of its object.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_task_create(
    body: &Closure,
    object: usize,
    elaborated: usize,
    stack_size: i64,
    name: *const u8,
    name_length: usize,
) -> TaskId {
    // SAFETY: the caller passes constant text of that length.
    let name = String::from_utf8_lossy(unsafe { slice::from_raw_parts(name, name_length) }).into();
    let creation = CREATIONS.with_borrow(|open| open.last().copied());
    let Creation { master, group } = creation.expect("a task is created inside a bracket");
    let mut kernel = kernel::lock();
    let id = TaskId(kernel.new_identity());
    let Some(owner) = kernel.masters.get_mut(&master) else {
        exception::raise(&PROGRAM_ERROR, "the new task's master has already waited for its tasks");
        return TaskId(0);
    };
    owner.dependents.insert(id);
    owner.dormant.insert(id);
    let stack_size = usize::try_from(stack_size).unwrap_or(0);
    let dormant = Some(Dormant { body: *body, object, stack_size, elaborated, group });
    let priority = kernel.current().priority;
    kernel.tasks.insert(
        id,
        Box::new(Task { name, master: Some(master), dormant, priority, ..Task::default() }),
    );
    id
}

/// Activates a group of tasks, and waits until their activations have ended (RM 9.2).
#[unsafe(no_mangle)]
extern "C" fn adac_activate(master: MasterId, group: u64) {
    let mut kernel = kernel::lock();
    let tasks = kernel.dormant(master, group);
    if tasks.is_empty() || kernel.raise_if_aborted() {
        return;
    }
    // SAFETY: the flag is declared beside the task type, and so outlives its objects.
    let is_early = |flag: usize| flag != 0 && unsafe { *(flag as *const u8) } == 0;
    if tasks.iter().any(|(_, dormant)| is_early(dormant.elaborated)) {
        tasks.iter().for_each(|&(id, _)| kernel.terminate(id));
        return exception::raise(&PROGRAM_ERROR, "task activated before its body is elaborated");
    }
    counter::HAS_TASKS.store(true, Relaxed);
    kernel.current().activating = (tasks.len(), false);
    let starting = tasks.len();
    let running = kernel.tasks.len() - starting;
    for (id, dormant) in tasks {
        kernel.masters.get_mut(&master).map(|it| it.dormant.remove(&id));
        let (activator, task) = (Some(kernel.me), kernel.task(id));
        (task.dormant, task.activator) = (None, activator);
        let sizes = Sizes::of_task(dormant.stack_size, running, starting);
        if start_thread(id, dormant, sizes).is_none() {
            kernel.end_activation(id, true);
            kernel.terminate(id);
        }
    }
    while kernel.current().activating.0 > 0 {
        kernel = kernel.sleep(super::clock::NEVER);
    }
    if !kernel.raise_if_aborted() && kernel.current().activating.1 {
        exception::raise(&TASKING_ERROR, "failure during activation");
    }
}

fn start_thread(id: TaskId, dormant: Dormant, sizes: Sizes) -> Option<()> {
    let stacks = Stacks::reserve(sizes)?;
    let run = move || stacks.run(&mut || run(id, dormant));
    thread::Builder::new().stack_size(THREAD_STACK).spawn(run).ok().map(drop)
}

/// Starts a thread that may call Ada, and that the program does not wait for.
pub fn start_service(mut serve: impl FnMut() + Send + 'static) -> Option<()> {
    counter::HAS_TASKS.store(true, Relaxed);
    let stacks = Stacks::reserve(Sizes::of_task(0, 1, 1))?;
    thread::Builder::new()
        .stack_size(THREAD_STACK)
        .spawn(move || stacks.run(&mut serve))
        .ok()
        .map(drop)
}

fn run(id: TaskId, dormant: Dormant) {
    kernel::become_task(id);
    let name = {
        let mut kernel = kernel::lock();
        kernel.current().alarm.attach();
        kernel.current().cpu_clock = Some(super::cpu::own_clock());
        kernel.current().name.clone()
    };
    // SAFETY: the body takes its object, and the task's master keeps its parent's frame alive.
    unsafe { dormant.body.call([dormant.object]) };
    let ended_by = exception::take();
    let is_announced = termination::announce(ended_by.as_ref());
    let unhandled = ended_by.filter(|occurrence| !occurrence.is(&ABORT_SIGNAL));
    if let Some(occurrence) = unhandled.as_ref().filter(|_| !is_announced) {
        occurrence.report(&format!("task {name} ended by an unhandled exception:\n"));
    }
    let mut kernel = kernel::lock();
    kernel.end_activation(id, unhandled.is_some());
    kernel.terminate(id);
}

/// Takes the current task off its master, so that the program does not wait for it.
#[unsafe(no_mangle)]
extern "C" fn adac_task_become_independent() {
    let mut kernel = kernel::lock();
    if let (Some(master), me) = (kernel.current().master.take(), kernel.me) {
        kernel.leave_master(master, me);
    }
}

/// At the `begin` of a task body.
#[unsafe(no_mangle)]
extern "C" fn adac_task_activated() {
    let mut kernel = kernel::lock();
    let me = kernel.me;
    kernel.end_activation(me, false);
    kernel.raise_if_aborted();
}

/// When the statements of a task body are left, before it waits for its own dependents.
#[unsafe(no_mangle)]
extern "C" fn adac_task_complete() {
    let mut kernel = kernel::lock();
    let me = kernel.me;
    kernel.complete(me);
}

/// Whether its activation has ended.
#[unsafe(no_mangle)]
extern "C" fn adac_task_is_activated(id: TaskId) -> bool {
    kernel::lock()
        .tasks
        .get(&id)
        .is_none_or(|task| task.dormant.is_none() && task.activator.is_none())
}

#[unsafe(no_mangle)]
extern "C" fn adac_task_is_callable(id: TaskId) -> bool {
    kernel::lock().tasks.get(&id).is_some_and(|task| task.is_callable())
}

#[unsafe(no_mangle)]
extern "C" fn adac_task_is_terminated(id: TaskId) -> bool {
    !kernel::lock().tasks.contains_key(&id)
}

#[unsafe(no_mangle)]
extern "C" fn adac_task_current() -> TaskId {
    kernel::lock().me
}

/// Copies as much of the task's image as fits, and returns its whole length.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_task_image(id: TaskId, buffer: *mut u8, capacity: usize) -> usize {
    let name = kernel::lock().tasks.get(&id).map_or("task".into(), |task| task.name.clone());
    // SAFETY: the caller passes room for `capacity` bytes.
    unsafe { process::deliver(format!("{name}_{:016X}", id.0).as_bytes(), buffer, capacity) }
}

/// Priorities are recorded, and have no effect on how threads are scheduled.
#[unsafe(no_mangle)]
extern "C" fn adac_task_set_priority(id: TaskId, priority: i32) {
    if let Some(task) = kernel::lock().tasks.get_mut(&id) {
        task.priority = Some(priority);
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_task_priority(id: TaskId, default: i32) -> i32 {
    kernel::lock().tasks.get(&id).and_then(|task| task.priority).unwrap_or(default)
}

//! Entry calls, from the caller's side (RM 9.5.3, 9.5.4, 9.7.2 to 9.7.4).
//!
//! Each entry has a generated *stub* that packs its parameters into a block and calls
//! the runtime. A select statement *arms* the task just before it calls the stub, so it
//! works alike through a renaming or an interface. A triggering call goes through the stub twice:
//! once to start, and once more to collect its outcome.

use super::abort::Trigger;
use super::clock::{self, Deadline, NEVER};
use super::kernel::{self, Kernel, Locked};
use super::protected::{self, Protected};
use super::queue::Entry;
use super::task::TaskId;
use crate::exception::{Identity, Occurrence};
use std::cell::{Cell, RefCell};
use std::slice;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CallId(u64);

#[derive(Clone, Copy, PartialEq)]
pub enum Server {
    Task(TaskId),
    Protected(&'static Protected),
}

/// One entry of one task or protected object.
#[derive(Clone, Copy, PartialEq)]
pub struct Target {
    pub server: Server,
    pub entry: Entry,
}

pub enum State {
    /// Being served, or on its way to a queue.
    Active,
    Queued(Target),
    Done(Option<Box<Occurrence>>),
    Cancelled,
}

pub struct Call {
    pub caller: TaskId,
    /// The address of the parameter block.
    pub parameters: usize,
    pub state: State,
    /// False after a requeue without abort.
    pub is_cancellable: bool,
    /// When the caller gives up.
    pub deadline: Deadline,
    /// The abort level of the part that it triggers.
    trigger_level: Option<usize>,
    /// A triggering call's own copy of the block, since the stub returns meanwhile.
    block: Vec<u128>,
}

/// How the next call through a stub is made.
#[derive(Clone, Copy)]
enum Arming {
    Simple,
    Timed(Deadline),
    Trigger,
    Collect,
    Requeue { with_abort: bool },
}

thread_local! {
    static ARMING: Cell<Arming> = const { Cell::new(Arming::Simple) };
    /// Whether the latest armed call is complete, rather than cancelled or still queued.
    static IS_COMPLETE: Cell<bool> = const { Cell::new(true) };
    /// The triggering call that has ended last, until it is collected.
    static ENDED: RefCell<Option<Call>> = const { RefCell::new(None) };
    /// The calls that this task is serving, innermost last.
    static SERVICES: RefCell<Vec<Service>> = const { RefCell::new(Vec::new()) };
}

/// A call whose accept statement or entry body is running.
pub struct Service {
    pub call: CallId,
    pub caller: TaskId,
    pub target: Target,
    /// Where a requeue statement has sent it, and whether with abort.
    pub requeue: Option<(Target, bool)>,
}

pub fn begin_service(call: CallId, caller: TaskId, target: Target) {
    SERVICES.with_borrow_mut(|all| all.push(Service { call, caller, target, requeue: None }));
}

pub fn end_service() -> Service {
    SERVICES.with_borrow_mut(Vec::pop).expect("a call is being served")
}

impl Kernel {
    pub fn call(&mut self, id: CallId) -> &mut Call {
        self.calls.get_mut(&id).expect("a caller waits for its call")
    }

    pub fn finish_call(&mut self, id: CallId, raised: Option<Occurrence>) {
        let call = self.call(id);
        call.state = State::Done(raised.map(Box::new));
        let (caller, trigger_level) = (call.caller, call.trigger_level);
        trigger_level.into_iter().for_each(|level| self.task(caller).abort_to(level));
        self.wake(caller);
    }

    pub fn fail_call(&mut self, id: CallId, identity: &'static Identity, message: &str) {
        self.finish_call(id, Some(Occurrence::new(identity, message)));
    }

    /// Notes that a call goes on a queue, unless it is already being given up. Returns which.
    pub fn enqueue(&mut self, id: CallId, target: Target) -> bool {
        let call = self.call(id);
        let stays = !(call.is_cancellable && clock::has_passed(call.deadline));
        call.state = if stays { State::Queued(target) } else { State::Cancelled };
        let (caller, is_awaited) =
            (call.caller, call.deadline != NEVER || call.trigger_level.is_some());
        if is_awaited {
            self.wake(caller);
        }
        stays
    }

    /// Takes an aborted task's calls off other tasks' queues at once (RM 9.8(4)). Only the task
    /// itself can lock a protected object to do the same there.
    pub fn withdraw_calls_of(&mut self, caller: TaskId) {
        for id in self.task(caller).calls.clone() {
            self.call(id).deadline = 0;
            self.cancel_at_task(id);
        }
    }

    fn cancel_at_task(&mut self, id: CallId) {
        let call = self.call(id);
        if let State::Queued(Target { server: Server::Task(task), entry }) = call.state
            && call.is_cancellable
        {
            call.state = State::Cancelled;
            self.task(task).queues.remove(entry, id);
        }
    }
}

/// Brings a new or requeued call to its entry.
pub fn submit(mut kernel: Locked, id: CallId, target: Target) -> Locked {
    match target.server {
        Server::Task(task) => {
            kernel.submit_to_task(id, task, target);
            kernel
        }
        Server::Protected(object) => {
            drop(kernel);
            object.submit(id, target.entry);
            kernel::lock()
        }
    }
}

/// Waits until a call is over, cancelling it once its deadline has passed or the caller is aborted.
/// With `until_queued`, it is also enough that the call waits where it can be cancelled.
fn wait(mut kernel: Locked, id: CallId, until_queued: bool) -> Locked {
    loop {
        let is_aborted = kernel.aborted_level().is_some();
        let call = kernel.call(id);
        if is_aborted {
            call.deadline = 0;
        }
        let (deadline, has_expired) = (call.deadline, clock::has_passed(call.deadline));
        kernel = match call.state {
            State::Done(_) | State::Cancelled => return kernel,
            State::Queued(target) if call.is_cancellable && has_expired => match target.server {
                Server::Task(_) => {
                    kernel.cancel_at_task(id);
                    kernel
                }
                Server::Protected(object) => {
                    drop(kernel);
                    object.cancel(id, target);
                    kernel::lock()
                }
            },
            State::Queued(_) if call.is_cancellable && until_queued => return kernel,
            _ => kernel.sleep(if has_expired { NEVER } else { deadline }),
        };
    }
}

fn retire(kernel: &mut Locked, id: CallId) -> Call {
    kernel.current().calls.pop();
    kernel.calls.remove(&id).expect("a caller retires its call once")
}

/// Hands the outcome of a call that is over to the stub.
fn deliver(call: Call, block: &mut [u128]) {
    IS_COMPLETE.set(matches!(call.state, State::Done(_)));
    if !call.block.is_empty() {
        block.copy_from_slice(&call.block);
    }
    if let State::Done(Some(occurrence)) = call.state {
        occurrence.reraise();
    }
}

/// Cancels a triggering call if it can, and returns whether the call completed instead.
pub fn end_trigger(mut kernel: Locked, id: CallId) -> (Locked, bool) {
    kernel.call(id).deadline = 0;
    let mut kernel = wait(kernel, id, false);
    let call = retire(&mut kernel, id);
    let has_completed = matches!(call.state, State::Done(_));
    ENDED.set(Some(call));
    (kernel, has_completed)
}

fn make(target: Target, block: &mut [u128], deadline: Deadline, is_trigger: bool) {
    let mut kernel = kernel::lock();
    if kernel.raise_if_aborted() {
        return;
    }
    let (id, caller) = (CallId(kernel.new_identity()), kernel.me);
    let mut own = if is_trigger { block.to_vec() } else { Vec::new() };
    let parameters = if is_trigger { own.as_mut_ptr() } else { block.as_mut_ptr() } as usize;
    let trigger_level = is_trigger.then(|| kernel.push_trigger(Trigger::Call(id)));
    let state = State::Active;
    let call = Call {
        caller,
        parameters,
        state,
        is_cancellable: true,
        deadline,
        trigger_level,
        block: own,
    };
    kernel.calls.insert(id, call);
    kernel.current().calls.push(id);

    let mut kernel = wait(submit(kernel, id, target), id, is_trigger);
    if let State::Queued(_) = kernel.call(id).state {
        return IS_COMPLETE.set(false);
    }
    if is_trigger {
        kernel.current().pop_trigger();
    }
    deliver(retire(&mut kernel, id), block);
    kernel.raise_if_aborted();
}

/// `block` has `slots` words of 16 bytes, at least one.
unsafe fn entry_call(server: Server, entry: Entry, block: *mut u128, slots: usize) {
    let target = Target { server, entry };
    // SAFETY: the stub passes its block, which outlives the call.
    let block = unsafe { slice::from_raw_parts_mut(block, slots) };
    match ARMING.replace(Arming::Simple) {
        Arming::Simple => make(target, block, NEVER, false),
        Arming::Timed(deadline) => make(target, block, deadline, false),
        Arming::Trigger => make(target, block, NEVER, true),
        Arming::Collect => deliver(ENDED.take().expect("a triggering call has ended"), block),
        Arming::Requeue { with_abort } => SERVICES.with_borrow_mut(|all| {
            all.last_mut().expect("a call is being served").requeue = Some((target, with_abort));
        }),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_task_entry_call(
    task: TaskId,
    entry: Entry,
    block: *mut u128,
    slots: usize,
) {
    // SAFETY: passed on from the stub.
    unsafe { entry_call(Server::Task(task), entry, block, slots) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_protected_entry_call(
    object: &'static Protected,
    entry: Entry,
    block: *mut u128,
    slots: usize,
) {
    if !matches!(ARMING.get(), Arming::Requeue { .. }) && protected::refuses_reentry(object) {
        return ARMING.set(Arming::Simple);
    }
    // SAFETY: passed on from the stub.
    unsafe { entry_call(Server::Protected(object), entry, block, slots) }
}

fn arm(arming: Arming) {
    ARMING.set(arming);
    IS_COMPLETE.set(true);
}

#[unsafe(no_mangle)]
extern "C" fn adac_arm_timed(deadline: Deadline) {
    arm(Arming::Timed(deadline));
}

#[unsafe(no_mangle)]
extern "C" fn adac_arm_trigger() {
    arm(Arming::Trigger);
}

#[unsafe(no_mangle)]
extern "C" fn adac_arm_collect() {
    arm(Arming::Collect);
}

#[unsafe(no_mangle)]
extern "C" fn adac_arm_requeue(with_abort: bool) {
    arm(Arming::Requeue { with_abort });
}

/// After an armed call, however it ends. Returns whether the call is complete, as it is if the
/// target turned out to be a plain procedure.
#[unsafe(no_mangle)]
extern "C" fn adac_disarm() -> bool {
    ARMING.set(Arming::Simple);
    IS_COMPLETE.get()
}

/// `E'Caller`, for the innermost call of that entry which this task is serving (RM C.7.1(14)).
#[unsafe(no_mangle)]
extern "C" fn adac_entry_caller(position: i64) -> TaskId {
    SERVICES.with_borrow(|all| {
        let service = all.iter().rfind(|service| service.target.entry.position == position);
        service.map_or(TaskId(0), |service| service.caller)
    })
}

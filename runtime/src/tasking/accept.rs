//! The acceptor's side of a rendezvous: accept statements and selective accepts (RM 9.5.2, 9.7.1).

use super::call::{self, CallId, Server, State, Target};
use super::clock::{self, Deadline, NEVER};
use super::kernel::{self, Kernel, Locked};
use super::queue::Entry;
use super::task::TaskId;
use crate::exception::{self, ABORT_SIGNAL, Occurrence, PROGRAM_ERROR, TASKING_ERROR};
use std::{mem, slice};

/// The position of an alternative whose guard is false.
const CLOSED: i64 = -1;
/// What `adac_select` returns for the else part or a delay alternative.
const NO_CALL: i64 = -1;

#[derive(Default)]
pub enum Acceptance {
    #[default]
    Busy,
    /// Blocked with these alternatives, which lie in its frame.
    Waiting { alternatives: &'static [Entry], may_terminate: bool },
    /// A caller has chosen that alternative for it.
    Chosen(usize, CallId),
}

impl Kernel {
    pub fn submit_to_task(&mut self, id: CallId, task: TaskId, target: Target) {
        let Some(acceptor) = self.tasks.get_mut(&task).filter(|it| it.is_callable()) else {
            return self.fail_call(id, &TASKING_ERROR, "the called task has completed");
        };
        if let Acceptance::Waiting { alternatives, .. } = acceptor.acceptance
            && let Some(index) = alternatives.iter().position(|&entry| entry == target.entry)
        {
            acceptor.acceptance = Acceptance::Chosen(index, id);
            self.wake(task);
        } else if self.enqueue(id, target) {
            self.task(task).queues.push(target.entry, id);
        }
    }
}

/// Waits for a call on an open alternative, and returns both.
fn choose(
    mut kernel: Locked,
    alternatives: &'static [Entry],
    deadline: Deadline,
    may_terminate: bool,
) -> (Locked, Option<(usize, CallId)>) {
    if kernel.raise_if_aborted() {
        return (kernel, None);
    }
    let task = kernel.current();
    let queued = |(index, &entry): (usize, &Entry)| Some((index, task.queues.pop(entry)?));
    if let Some(chosen) = alternatives.iter().enumerate().find_map(queued) {
        return (kernel, Some(chosen));
    }
    task.acceptance = Acceptance::Waiting { alternatives, may_terminate };
    if let Some(master) = task.master.filter(|_| may_terminate) {
        kernel.offer_termination(master);
    }
    while let Acceptance::Waiting { .. } = kernel.current().acceptance
        && kernel.aborted_level().is_none()
        && !clock::has_passed(deadline)
    {
        kernel = kernel.sleep(deadline);
    }
    if let Acceptance::Chosen(index, call) = mem::take(&mut kernel.current().acceptance) {
        return (kernel, Some((index, call)));
    }
    kernel.raise_if_aborted();
    (kernel, None)
}

/// Starts a rendezvous and returns the index of its alternative, with the caller's parameter block
/// in `parameters`. An else part is a deadline that has passed.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_select(
    alternatives: *const Entry,
    count: usize,
    deadline: Deadline,
    may_terminate: bool,
    parameters: &mut usize,
) -> i64 {
    // SAFETY: the caller passes a table of that length, and others read it only during this call.
    let alternatives = unsafe { slice::from_raw_parts(alternatives, count) };
    if deadline == NEVER && !may_terminate && alternatives.iter().all(|it| it.position == CLOSED) {
        exception::raise(&PROGRAM_ERROR, "all alternatives are closed");
        return NO_CALL;
    }
    let (mut kernel, chosen) = choose(kernel::lock(), alternatives, deadline, may_terminate);
    let Some((index, id)) = chosen else {
        // A task that polls with an else part lets its callers run.
        drop(kernel);
        std::thread::yield_now();
        return NO_CALL;
    };
    let target = Target { server: Server::Task(kernel.me), entry: alternatives[index] };
    let call = kernel.call(id);
    call.state = State::Active;
    *parameters = call.parameters;
    call::begin_service(id, call.caller, target);
    index as i64
}

/// Ends the rendezvous. An exception that is pending goes to the caller too, and stays pending.
#[unsafe(no_mangle)]
extern "C" fn adac_accept_end() {
    let (service, raised) = (call::end_service(), exception::take());
    let mut kernel = kernel::lock();
    let is_abnormal = kernel.current().aborted_level == Some(0);
    match (raised, service.requeue) {
        _ if is_abnormal || raised.is_some_and(|it| it.is(&ABORT_SIGNAL)) => {
            let aborted = Occurrence::new(&TASKING_ERROR, "the called task was aborted");
            kernel.finish_call(service.call, Some(aborted));
        }
        (None, Some((target, with_abort))) => {
            kernel.call(service.call).is_cancellable = with_abort;
            kernel = call::submit(kernel, service.call, target);
        }
        _ => kernel.finish_call(service.call, raised),
    }
    if !kernel.raise_if_aborted() {
        raised.iter().for_each(Occurrence::reraise);
    }
}

/// `E'Count` of an entry of the current task.
#[unsafe(no_mangle)]
extern "C" fn adac_task_entry_count(entry: Entry) -> usize {
    kernel::lock().current().queues.count(entry)
}

//! The processor time that a task has used (RM D.14).

use super::task::{ENVIRONMENT, TaskId};
use super::{clock, kernel};
use std::ffi::c_int;

unsafe extern "C" {
    safe fn getpid() -> c_int;
    safe fn gettid() -> u32;
}

/// Linux's number for the clock of a thread: its complement, above the bits for "one thread" and
/// "scheduled time".
fn clock_of(thread: c_int) -> c_int {
    (!thread << 3) | 0b110
}

pub fn own_clock() -> c_int {
    clock_of(gettid().cast_signed())
}

/// In nanoseconds; negative if the task has terminated. The lock keeps its thread from ending.
#[unsafe(no_mangle)]
extern "C" fn adac_task_cpu_time(id: TaskId) -> i64 {
    let kernel = kernel::lock();
    match kernel.tasks.get(&id) {
        _ if id == kernel.me => clock::read(own_clock()),
        _ if id == ENVIRONMENT => clock::read(clock_of(getpid())),
        Some(task) => task.cpu_clock.map_or(0, clock::read),
        None => -1,
    }
}

//! Deadlines, in nanoseconds of the monotonic clock, and the delay statement (RM 9.6).

use super::kernel;
use std::ffi::c_int;

pub type Deadline = i64;
pub const NEVER: Deadline = i64::MAX;

const NANOSECONDS: i64 = 1_000_000_000;
/// Ada.Calendar counts from 1 January 2150, this many days after the Unix epoch.
const CALENDAR_EPOCH_DAYS: i64 = 65_744;

pub fn read(clock: c_int) -> i64 {
    unsafe extern "C" {
        safe fn clock_gettime(clock: c_int, time: &mut [i64; 2]) -> c_int;
    }
    let mut time = [0; 2];
    clock_gettime(clock, &mut time);
    time[0] * NANOSECONDS + time[1]
}

#[unsafe(export_name = "adac_monotonic_clock")]
pub extern "C" fn now() -> Deadline {
    const MONOTONIC: c_int = 1;
    read(MONOTONIC)
}

pub fn has_passed(deadline: Deadline) -> bool {
    deadline != NEVER && deadline <= now()
}

#[unsafe(no_mangle)]
extern "C" fn adac_deadline_after(duration: i64) -> Deadline {
    now().saturating_add(duration).min(NEVER - 1)
}

#[unsafe(no_mangle)]
extern "C" fn adac_deadline_at_calendar(time: i64) -> Deadline {
    const REALTIME: c_int = 0;
    let today = read(REALTIME) - CALENDAR_EPOCH_DAYS * 86_400 * NANOSECONDS;
    adac_deadline_after(time.saturating_sub(today))
}

#[unsafe(no_mangle)]
extern "C" fn adac_delay_until(deadline: Deadline) {
    if has_passed(deadline) {
        std::thread::yield_now();
    } else {
        crate::io::flush_output();
    }
    let mut kernel = kernel::lock();
    while !kernel.raise_if_aborted() && !has_passed(deadline) {
        kernel = kernel.sleep(deadline);
    }
}

/// An Ada.Real_Time.Time is a reading of the same clock.
#[unsafe(no_mangle)]
extern "C" fn adac_deadline_at(time: i64) -> Deadline {
    time.min(NEVER - 1)
}

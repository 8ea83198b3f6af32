//! A lock in four bytes that start as zero, so that it can lie inside an Ada object.

use std::ffi::c_long;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

const FREE: u32 = 0;
const HELD: u32 = 1;
/// Held, and a thread may be asleep on it.
const WANTED: u32 = 2;

#[repr(transparent)]
#[derive(Default)]
pub struct Lock(AtomicU32);

impl Lock {
    pub fn acquire(&self) {
        const SPINS: u32 = 40;
        for _ in 0..SPINS {
            if self.0.compare_exchange_weak(FREE, HELD, Acquire, Relaxed).is_ok() {
                return;
            }
            std::hint::spin_loop();
        }
        while self.0.swap(WANTED, Acquire) != FREE {
            const WAIT_PRIVATE: c_long = 128;
            self.futex(WAIT_PRIVATE, WANTED);
        }
    }

    pub fn release(&self) {
        if self.0.swap(FREE, Release) == WANTED {
            const WAKE_PRIVATE: c_long = 129;
            self.futex(WAKE_PRIVATE, 1);
        }
    }

    fn futex(&self, operation: c_long, value: u32) {
        const SYS_FUTEX: c_long = 202;
        unsafe extern "C" {
            fn syscall(number: c_long, ...) -> c_long;
        }
        // SAFETY: the kernel only reads the word, and there is no timeout.
        unsafe { syscall(SYS_FUTEX, self.0.as_ptr(), operation, value, 0usize) };
    }
}

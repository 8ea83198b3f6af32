//! Standard output, which waits in C's `stdout` so that it stays in order with what C code prints.
//!
//! A program's first writes go out at once. Later ones are held back, for speed, but only until
//! the program reads, delays, writes to standard error or calls C, and never for long.

use std::ffi::{c_int, c_void};
use std::io;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32, Ordering::Relaxed};
use std::thread::{self, Thread};
use std::time::Duration;

/// This many writes cost about as much as the thread that holding back needs.
const PROMPT_WRITES: u32 = 64;
const LONGEST_HOLD: Duration = Duration::from_millis(50);
const FLUSHER_STACK: usize = 64 << 10;

/// Generated code tests this before it calls C.
#[unsafe(export_name = "adac_output_is_held")]
static IS_HELD: AtomicBool = AtomicBool::new(false);

/// The error number of a flush that no operation on the file asked for, or zero.
static FAILURE: AtomicI32 = AtomicI32::new(0);

unsafe extern "C" {
    static stdout: *mut c_void;
    fn fwrite(bytes: *const u8, size: usize, count: usize, stream: *mut c_void) -> usize;
    fn fflush(stream: *mut c_void) -> c_int;
    fn flockfile(stream: *mut c_void);
    fn funlockfile(stream: *mut c_void);
    safe fn __errno_location() -> *mut c_int;
}

pub fn write(bytes: &[u8]) -> io::Result<()> {
    // SAFETY: `stdout` is C's own stream, and the length is that of the slice.
    let written = unsafe { fwrite(bytes.as_ptr(), 1, bytes.len(), stdout) };
    if written == bytes.len() { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Keeps a failure for [`take_failure`], and leaves `errno` as the program last set it.
#[unsafe(export_name = "adac_flush_standard_output")]
pub extern "C" fn flush() {
    // SAFETY: `stdout` is C's own stream, and `errno` is this thread's.
    unsafe {
        let errno = __errno_location();
        let saved = *errno;
        // Under the stream's lock, no write can come between the flush and the flag.
        flockfile(stdout);
        if fflush(stdout) != 0 {
            FAILURE.store(*errno, Relaxed);
        }
        IS_HELD.store(false, Relaxed);
        funlockfile(stdout);
        *errno = saved;
    }
}

pub fn take_failure() -> Option<io::Error> {
    Some(FAILURE.swap(0, Relaxed)).filter(|&number| number != 0).map(io::Error::from_raw_os_error)
}

/// Ends an operation that wrote.
#[inline]
pub fn settle() {
    if !IS_HELD.load(Relaxed) {
        flush_or_hold();
    }
}

#[cold]
fn flush_or_hold() {
    static WRITES: AtomicU32 = AtomicU32::new(0);
    static FLUSHER: OnceLock<Option<Thread>> = OnceLock::new();
    if WRITES.load(Relaxed) < PROMPT_WRITES {
        WRITES.fetch_add(1, Relaxed);
    } else if let Some(flusher) = FLUSHER.get_or_init(start_flusher) {
        IS_HELD.store(true, Relaxed);
        return flusher.unpark();
    }
    flush();
}

fn start_flusher() -> Option<Thread> {
    let serve = || {
        loop {
            while !IS_HELD.load(Relaxed) {
                thread::park();
            }
            thread::sleep(LONGEST_HOLD);
            flush();
        }
    };
    let start = || thread::Builder::new().stack_size(FLUSHER_STACK).spawn(serve);
    crate::signal::without_interrupts(start).ok().map(|flusher| flusher.thread().clone())
}

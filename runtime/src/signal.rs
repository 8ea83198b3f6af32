//! Signals: crashes, bad addresses and broken pipes.
//!
//! Nothing unwinds, so a fault can become an exception only where the code expects one: in
//! [`adac_probe`]. Any other ends the program, after its output has been written.

use crate::exception::{self, STORAGE_ERROR};
use crate::io;
use std::arch::naked_asm;
use std::cell::Cell;
use std::ffi::c_int;
use std::fmt;
use std::fs::File;
use std::io::Write;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::os::fd::FromRawFd;

const ILLEGAL_INSTRUCTION: c_int = 4;
const ABORT: c_int = 6;
const BUS_ERROR: c_int = 7;
const ARITHMETIC: c_int = 8;
const SEGMENTATION: c_int = 11;
const BROKEN_PIPE: c_int = 13;
const CRASHES: [c_int; 5] = [ILLEGAL_INSTRUCTION, ABORT, BUS_ERROR, ARITHMETIC, SEGMENTATION];

/// What `pthread_sigmask` does with a set.
const BLOCK: c_int = 0;
const SET: c_int = 2;

/// Room for the processor's state and for a handler.
pub const HANDLER_STACK: usize = 20 << 10;

/// C's `sigset_t`.
type Set = [u64; 16];

/// C's `struct sigaction`.
#[repr(C)]
struct Treatment {
    handler: Option<extern "C" fn(c_int, &Cause, &mut Interrupted)>,
    blocked: Set,
    flags: c_int,
    restorer: usize,
}

/// The start of C's `siginfo_t`.
#[repr(C)]
struct Cause {
    number: c_int,
    errno: c_int,
    /// Positive unless a process sent the signal.
    code: c_int,
    address: usize,
}

/// The start of C's `ucontext_t`.
#[repr(C)]
struct Interrupted {
    before: [usize; 5],
    registers: [usize; 16],
    instruction: usize,
}

/// C's `stack_t`.
#[repr(C)]
struct HandlerStack {
    start: usize,
    flags: c_int,
    size: usize,
}

unsafe extern "C" {
    safe fn sigaction(number: c_int, new: &Treatment, old: Option<&mut Treatment>) -> c_int;
    fn sigaltstack(new: &HandlerStack, old: Option<&mut HandlerStack>) -> c_int;
    safe fn pthread_sigmask(how: c_int, new: &Set, old: Option<&mut Set>) -> c_int;
    safe fn sigtimedwait(set: &Set, cause: Option<&mut [u64; 16]>, time: &[i64; 2]) -> c_int;
    safe fn raise(number: c_int) -> c_int;
    safe fn _exit(status: c_int) -> !;
    safe fn mincore(page: usize, size: usize, residency: &mut u8) -> c_int;
}

pub fn catch_crashes() {
    const WITH_CAUSE_ON_OWN_STACK: c_int = 0x0800_0004;
    let flags = WITH_CAUSE_ON_OWN_STACK;
    let treatment = Treatment { handler: Some(crashed), blocked: [0; 16], flags, restorer: 0 };
    CRASHES.iter().for_each(|&number| _ = sigaction(number, &treatment, None));
}

/// Runs `body` with room for a handler on the present stack, in case another overflows.
pub fn with_handler_stack(body: impl FnOnce()) {
    const DISABLE: c_int = 2;
    let mut room = MaybeUninit::<[u8; HANDLER_STACK]>::uninit();
    let stack = HandlerStack { start: room.as_mut_ptr() as usize, flags: 0, size: HANDLER_STACK };
    // SAFETY: the room is otherwise unused, and is withdrawn before it goes.
    unsafe {
        sigaltstack(&stack, None);
        body();
        sigaltstack(&HandlerStack { flags: DISABLE, ..stack }, None);
    }
}

/// A thread that `start` starts takes only the signals that it causes itself.
pub fn without_interrupts<T>(start: impl FnOnce() -> T) -> T {
    let (mut others, mut saved) = ([u64::MAX; 16], [0; 16]);
    CRASHES.iter().chain(&[BROKEN_PIPE]).for_each(|number| others[0] &= !(1 << (number - 1)));
    pthread_sigmask(BLOCK, &others, Some(&mut saved));
    let result = start();
    pthread_sigmask(SET, &saved, None);
    result
}

/// Writes all the bytes, and says whether it could. A reader that has gone causes no signal.
///
/// # Safety
/// `file` must be open or negative, and `bytes` the address of `size` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_write_to_pipe(file: c_int, bytes: *const u8, size: usize) -> bool {
    if file < 0 {
        return false;
    }
    // SAFETY: the caller's promise; the file stays the caller's.
    let (mut file, bytes) =
        unsafe { (ManuallyDrop::new(File::from_raw_fd(file)), io::reply::bytes(bytes, size)) };
    let (mut broken_pipe, mut saved) = ([0; 16], [0; 16]);
    broken_pipe[0] = 1 << (BROKEN_PIPE - 1);
    pthread_sigmask(BLOCK, &broken_pipe, Some(&mut saved));
    let is_written = file.write_all(bytes).is_ok();
    if !is_written {
        sigtimedwait(&broken_pipe, None, &[0, 0]);
    }
    pthread_sigmask(SET, &saved, None);
    is_written
}

fn bad_address(address: usize) -> impl fmt::Display {
    fmt::from_fn(move |f| write!(f, "invalid memory access at 16#{address:X}#"))
}

/// The heap may be damaged, so this allocates nothing.
extern "C" fn crashed(number: c_int, cause: &Cause, interrupted: &mut Interrupted) {
    let is_bad_address = matches!(number, SEGMENTATION | BUS_ERROR) && cause.code > 0;
    if is_bad_address && interrupted.instruction == adac_probe as *const () as usize {
        interrupted.instruction = refuse as *const () as usize;
        return;
    }
    sigaction(number, &Treatment { handler: None, blocked: [0; 16], flags: 0, restorer: 0 }, None);
    io::salvage();
    if is_bad_address {
        let mut line = std::io::Cursor::new([0; 80]);
        _ = writeln!(line, "\nraised STORAGE_ERROR : {}", bad_address(cause.address));
        _ = std::io::stderr().write_all(&line.get_ref()[..line.position() as usize]);
        _exit(1);
    }
    raise(number);
}

/// Raises Storage_Error unless the byte at the address can be read.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn adac_probe(address: usize) {
    // A fault at the first instruction goes on in `refuse`, as if that had been called instead.
    naked_asm!("movzx eax, byte ptr [rdi]", "ret");
}

/// The same for a volatile object, which must not be read once more than the program says.
#[unsafe(no_mangle)]
extern "C" fn adac_probe_volatile(address: usize) {
    const PAGE: usize = 4096;
    const NO_PAGE: usize = 1;
    const NOT_MAPPED: i32 = 12;
    thread_local! {
        static MAPPED: [Cell<usize>; 64] = const { [const { Cell::new(NO_PAGE) }; 64] };
    }
    let page = address & !(PAGE - 1);
    MAPPED.with(|known| {
        let slot = &known[page / PAGE % known.len()];
        if slot.get() == page {
            return;
        }
        let failure = (mincore(page, 1, &mut 0) != 0).then(std::io::Error::last_os_error);
        match failure.and_then(|error| error.raw_os_error()) {
            Some(NOT_MAPPED) => refuse(address),
            _ => slot.set(page),
        }
    });
}

extern "C" fn refuse(address: usize) {
    exception::raise(&STORAGE_ERROR, bad_address(address));
}

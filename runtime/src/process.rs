//! Start-up, the command line and exit.

use crate::abi::{Program, Site};
use crate::closure::Closure;
use crate::exception::{self, ABORT_SIGNAL};
use crate::stack::{self, Sizes, Stacks};
use crate::{io, signal};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::Once;
use std::sync::atomic::{AtomicI32, AtomicPtr, Ordering::Relaxed};
use std::{ptr, slice};

static PROGRAM: AtomicPtr<Program> = AtomicPtr::new(ptr::null_mut());
// Bindings to C libraries import the parameters of `main` by GNAT's names.
#[unsafe(export_name = "gnat_argc")]
static WORD_COUNT: AtomicI32 = AtomicI32::new(1);
#[unsafe(export_name = "gnat_argv")]
static ARGUMENTS: AtomicPtr<*const c_char> = AtomicPtr::new(ptr::null_mut());
#[unsafe(export_name = "gnat_envp")]
static ENVIRONMENT: AtomicPtr<*const c_char> = AtomicPtr::new(ptr::null_mut());
static EXIT_STATUS: AtomicI32 = AtomicI32::new(0);

unsafe extern "C" {
    fn dlsym(library: *mut c_void, name: *const c_char) -> usize;
    fn fflush(stream: *mut c_void) -> c_int;
    fn __cxa_atexit(handler: extern "C" fn(), argument: usize, library: usize) -> c_int;
}

#[cfg(not(test))]
#[unsafe(no_mangle)]
unsafe extern "C" fn main(count: c_int, arguments: *mut *const c_char) -> c_int {
    unsafe extern "C" {
        static adac_program: Program;
    }
    // SAFETY: the code generator wrote the record, and C passes its command line.
    unsafe { adac_start(&adac_program, count, arguments) }
}

/// Runs the program, and ends the process.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_start(
    program: &'static Program,
    count: c_int,
    arguments: *mut *const c_char,
) -> ! {
    PROGRAM.store(ptr::from_ref(program).cast_mut(), Relaxed);
    ARGUMENTS.store(arguments, Relaxed);
    WORD_COUNT.store(count, Relaxed);
    ENVIRONMENT.store(arguments.wrapping_add(count as usize + 1), Relaxed);
    // SAFETY: the code generator wrote the table; each word is in the program's writable data.
    for import in unsafe { slice::from_raw_parts(program.imports, program.import_count) } {
        // SAFETY: as above. A null library means all that are loaded.
        unsafe { import.word.write_unaligned(dlsym(ptr::null_mut(), import.name)) };
    }
    // SAFETY: the handler ignores its argument. It also covers calls of C's `exit` from Ada.
    unsafe { __cxa_atexit(complete_files, 0, 0) };

    signal::catch_crashes();
    stack::spare_address_space();
    let Some(stacks) = Stacks::reserve(Sizes::of_environment()) else {
        eprintln!("raised STORAGE_ERROR : no address space for the stack");
        std::process::exit(1);
    };
    stacks.run(&mut || {
        // SAFETY: the entry has no parameters and no parent.
        unsafe { Closure { code: program.entry, link: 0 }.call([]) };
    });
    if let Some(occurrence) = exception::take().filter(|taken| !taken.is(&ABORT_SIGNAL)) {
        complete_files();
        occurrence.report("\n");
        std::process::exit(1);
    }
    complete_files();
    std::process::exit(EXIT_STATUS.load(Relaxed))
}

/// Writes out Ada's buffers and C's, as the process ends.
pub extern "C" fn complete_files() {
    static ONCE: Once = Once::new();
    ONCE.call_once(io::flush_all);
    // SAFETY: null means every stream.
    unsafe { fflush(ptr::null_mut()) };
}

pub fn program() -> &'static Program {
    // SAFETY: it is set to constant data before any Ada code runs.
    unsafe { &*PROGRAM.load(Relaxed) }
}

/// The source file of a site, which must not be unknown.
pub fn file_name(site: Site) -> String {
    // SAFETY: sites come from the code generator, which wrote a name for each file.
    let name = unsafe { CStr::from_ptr(*program().files.add(site.file())) };
    name.to_string_lossy().into_owned()
}

/// A known site as `FILE:LINE:COLUMN`.
pub fn place(site: Site) -> String {
    format!("{}:{}:{}", file_name(site), site.line(), site.column())
}

/// Copies as much of `text` as fits into an Ada string, and returns its whole length.
///
/// # Safety
/// `buffer` must have room for `capacity` bytes.
pub unsafe fn deliver(text: &[u8], buffer: *mut u8, capacity: usize) -> usize {
    // SAFETY: the caller's promise.
    unsafe { ptr::copy(text.as_ptr(), buffer, text.len().min(capacity)) };
    text.len()
}

/// The number of arguments after the command's name.
#[unsafe(no_mangle)]
extern "C" fn adac_argument_count() -> c_int {
    WORD_COUNT.load(Relaxed) - 1
}

/// An argument, of which 0 is the command's name; null if there is no such argument.
#[unsafe(no_mangle)]
extern "C" fn adac_argument(number: c_int) -> *const c_char {
    if !(0..=adac_argument_count()).contains(&number) {
        return ptr::null();
    }
    // SAFETY: the index is within C's `argv`.
    unsafe { *ARGUMENTS.load(Relaxed).add(number as usize) }
}

#[unsafe(no_mangle)]
pub extern "C" fn adac_set_exit_status(status: c_int) {
    EXIT_STATUS.store(status, Relaxed);
}

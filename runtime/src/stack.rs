//! A task's two stacks, and the context through which generated code finds them.

use crate::abi::{Context, STACK_RESERVE};
use crate::exception::{self, STORAGE_ERROR};
use std::arch::asm;
use std::cell::Cell;
use std::ffi::c_int;
use std::ptr;

thread_local! {
    static CONTEXT: Context = const {
        Context {
            pending: Cell::new(0),
            stack_limit: Cell::new(0),
            secondary_top: Cell::new(0),
            secondary_end: Cell::new(0),
        }
    };
}

/// The current task's context.
pub fn context() -> &'static Context {
    // SAFETY: it has no destructor, and a `Context` cannot be sent to a thread that outlives it.
    CONTEXT.with(|context| unsafe { &*ptr::from_ref(context) })
}

/// For the C entry point of an Ada subprogram. A thread that C code made gets a secondary stack
/// on its first call, and no check of its primary one.
#[unsafe(no_mangle)]
extern "C" fn adac_context() -> &'static Context {
    thread_local!(static FOREIGN: Option<Region> = Region::reserve(1 << 28));
    let context = context();
    if context.secondary_end.get() == 0 {
        FOREIGN.with(|region| region.iter().for_each(Region::use_as_secondary));
    }
    context
}

/// New bytes on the secondary stack, aligned to 16, which live until the caller's caller releases
/// its mark. Raises Storage_Error and returns null if there is no room.
pub fn allocate(size: usize) -> *mut u8 {
    let context = context();
    let top = context.secondary_top.get();
    if size > context.secondary_end.get() - top {
        exception::raise(&STORAGE_ERROR, "object too large for the stack");
        return ptr::null_mut();
    }
    context.secondary_top.set(top + size.next_multiple_of(16));
    top as *mut u8
}

#[unsafe(no_mangle)]
extern "C" fn adac_stack_allocate(size: usize) -> *mut u8 {
    allocate(size)
}

unsafe extern "C" {
    fn mmap(at: usize, size: usize, access: c_int, flags: c_int, file: c_int, from: i64) -> isize;
    fn mprotect(at: usize, size: usize, access: c_int) -> c_int;
    safe fn getrlimit(resource: c_int, limits: &mut [usize; 2]) -> c_int;
    fn munmap(at: usize, size: usize) -> c_int;
}

const PAGE: usize = 4096;

/// The most memory that the process may map.
pub fn mapping_limit() -> usize {
    const DATA: c_int = 2;
    const ADDRESS_SPACE: c_int = 9;
    let soft_limit = |resource| {
        let mut limits = [usize::MAX; 2];
        getrlimit(resource, &mut limits);
        limits[0]
    };
    soft_limit(DATA).min(soft_limit(ADDRESS_SPACE))
}

/// Zeroed address space, which takes memory only where it is touched.
pub struct Region {
    pub start: usize,
    pub size: usize,
}

impl Region {
    pub fn exactly(size: usize) -> Option<Region> {
        const READ_WRITE: c_int = 3;
        const PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x4022;
        // SAFETY: a new anonymous mapping at an address of the system's choice touches nothing.
        let start = unsafe { mmap(0, size, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, -1, 0) };
        (start != -1).then(|| Region { start: start as usize, size })
    }

    /// `size` bytes, or a half, a quarter and so on where address space is limited.
    fn reserve(size: usize) -> Option<Region> {
        (0..usize::BITS)
            .map(|halvings| (size >> halvings).next_multiple_of(PAGE))
            .take_while(|&size| size >= 2 * STACK_RESERVE)
            .find_map(Region::exactly)
    }

    fn use_as_secondary(&self) {
        context().secondary_top.set(self.start);
        context().secondary_end.set(self.start + self.size);
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        // SAFETY: the mapping is this value's own.
        unsafe { munmap(self.start, self.size) };
    }
}

/// The primary and secondary stacks of one task.
pub struct Stacks {
    primary: Region,
    secondary: Region,
}

impl Stacks {
    /// Under `ulimit -v` or `-d`, the secondary stack takes at most one `share`th of the limit.
    pub fn reserve(primary: usize, secondary: usize, share: usize) -> Option<Stacks> {
        let secondary = secondary.min(mapping_limit() / share).max(2 * STACK_RESERVE);
        let primary = Region::reserve(primary.saturating_add(STACK_RESERVE + PAGE).min(1 << 40))?;
        // SAFETY: the page is the region's own. It stops C code that overruns the reserve.
        unsafe { mprotect(primary.start, PAGE, 0) };
        Some(Stacks { primary, secondary: Region::reserve(secondary)? })
    }

    /// Runs `body` on these stacks, in the current thread.
    pub fn run(&self, mut body: &mut dyn FnMut()) {
        extern "C" fn enter(body: &mut &mut dyn FnMut()) {
            body();
        }
        context().stack_limit.set(self.primary.start + PAGE + STACK_RESERVE);
        self.secondary.use_as_secondary();
        // SAFETY: the new stack is aligned, unused and outlives the call; r12 survives the call,
        // and nothing unwinds out of it.
        unsafe {
            asm!(
                "mov r12, rsp",
                ".cfi_remember_state",
                // A debugger's backtrace ends here.
                ".cfi_undefined rip",
                "mov rsp, {top}",
                "call {enter}",
                ".cfi_restore_state",
                "mov rsp, r12",
                top = in(reg) self.primary.start + self.primary.size - 64,
                enter = sym enter,
                in("rdi") &raw mut body,
                out("r12") _,
                clobber_abi("C"),
            );
        }
    }
}

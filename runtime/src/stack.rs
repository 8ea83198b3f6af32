//! A task's two stacks, and the context through which generated code finds them.

use crate::abi::{Context, STACK_RESERVE};
use crate::exception::{self, STORAGE_ERROR};
use crate::limit::mapping_limit;
use crate::{process, signal};
use std::arch::{asm, naked_asm};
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

thread_local! {
    /// The high end of the primary stack; zero in a thread that C code made.
    static TOP: Cell<usize> = const { Cell::new(0) };
}

/// Stores the return addresses of the calls under way, but for the innermost `skipped`, and
/// returns how many.
///
/// # Safety
/// `into` must have room for `room` addresses.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_call_chain(into: *mut usize, room: u32, skipped: u32) -> u32 {
    naked_asm!("push rbp", "mov rcx, rsp", "call {}", "pop rbp", "ret", sym follow_frames);
}

/// Generated code keeps the address of its caller's frame, and then its return address, at rbp.
unsafe extern "C" fn follow_frames(into: *mut usize, room: u32, skipped: u32, first: usize) -> u32 {
    // SAFETY: each frame is checked to lie in the used part of the stack.
    let words = |frame: usize| unsafe { (frame as *const [usize; 2]).read_unaligned() };
    let outer = |&frame: &usize| Some(words(frame)[0]).filter(|&it| frame < it && it < TOP.get());
    let frames = std::iter::successors(Some(first), outer).skip(skipped as usize);
    let store = |(index, frame)| {
        // SAFETY: the caller's promise.
        unsafe { into.add(index).write(words(frame)[1]) }
    };
    frames.take(room as usize).enumerate().map(store).count() as u32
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
    thread_local!(static FOREIGN: Option<Region> = Region::reserve(0, Sizes::of_task(0, 1, 1).secondary));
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
    safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
    fn munmap(at: usize, size: usize) -> c_int;
}

const PAGE: usize = 4096;

/// The least that a stack gets, however short address space is.
const SMALLEST: usize = 32 << 10;

/// The sizes of a task's two stacks.
#[derive(Clone, Copy)]
pub struct Sizes {
    primary: usize,
    secondary: usize,
}

impl Sizes {
    const ENVIRONMENT: Sizes = Sizes { primary: 256 << 20, secondary: 1 << 30 };
    const TASK: Sizes = Sizes { primary: 8 << 20, secondary: 256 << 20 };

    pub fn of_environment() -> Sizes {
        Sizes::ENVIRONMENT.within_share(16)
    }

    /// Under a limit, the share of each task falls with the number that are `running` already and
    /// that are `starting` with it. The sum of the shares then grows only as a logarithm.
    pub fn of_task(storage_size: usize, running: usize, starting: usize) -> Sizes {
        let usual = Sizes::TASK.within_share(64 * running.max(1) + 16 * starting);
        // An object that is large, or of unknown size, lies on the secondary stack.
        Sizes {
            primary: usual.primary.max(storage_size),
            secondary: usual.secondary.max(storage_size),
        }
    }

    /// Each stack takes at most one `share`th of any limit on address space.
    fn within_share(self, share: usize) -> Sizes {
        let most = mapping_limit().map_or(usize::MAX, |limit| (limit / share).max(SMALLEST));
        Sizes { primary: self.primary.min(most), secondary: self.secondary.min(most) }
    }
}

/// The bytes of a primary stack that lie below its limit.
fn stack_reserve() -> usize {
    const FOR_C: usize = 40 << 10;
    match mapping_limit() {
        Some(_) => (process::program().unchecked_stack + FOR_C).min(STACK_RESERVE),
        None => STACK_RESERVE,
    }
}

/// C's heap would otherwise reserve 64 MB more for each of the first threads.
pub fn spare_address_space() {
    const MOST_ARENAS: c_int = -8;
    if mapping_limit().is_some() {
        mallopt(MOST_ARENAS, 1);
    }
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

    /// `fixed` bytes and `size` more, or a half of `size`, a quarter and so on if that is too much.
    fn reserve(fixed: usize, size: usize) -> Option<Region> {
        (0..usize::BITS)
            .map(|halvings| size.min(1 << 40) >> halvings)
            .take_while(|&size| size >= SMALLEST)
            .find_map(|size| Region::exactly((fixed + size).next_multiple_of(PAGE)))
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
    reserve: usize,
}

impl Stacks {
    pub fn reserve(sizes: Sizes) -> Option<Stacks> {
        let reserve = PAGE + stack_reserve();
        let primary = Region::reserve(reserve, sizes.primary)?;
        // SAFETY: the page is the region's own. It stops C code that overruns the reserve.
        unsafe { mprotect(primary.start, PAGE, 0) };
        Some(Stacks { primary, secondary: Region::reserve(0, sizes.secondary)?, reserve })
    }

    /// Runs `body` on these stacks, in the current thread.
    pub fn run(&self, body: &mut dyn FnMut()) {
        signal::with_handler_stack(|| self.switch(body));
    }

    fn switch(&self, mut body: &mut dyn FnMut()) {
        extern "C" fn enter(body: &mut &mut dyn FnMut()) {
            body();
        }
        context().stack_limit.set(self.primary.start + self.reserve);
        self.secondary.use_as_secondary();
        TOP.set(self.primary.start + self.primary.size - 64);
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
                top = in(reg) TOP.get(),
                enter = sym enter,
                in("rdi") &raw mut body,
                out("r12") _,
                clobber_abi("C"),
            );
        }
    }
}

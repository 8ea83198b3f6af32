//! The standard storage pool (RM 13.11).
//!
//! Small blocks come from free lists, one for each size. Each chunk of an arena holds blocks of one
//! size, so a block needs no header. Larger blocks come from C's heap, as all do once the program
//! has tasks: a list would grow without end in a task that only frees.

use crate::counter::HAS_TASKS;
use crate::exception::{self, STORAGE_ERROR};
use crate::limit::mapping_limit;
use crate::stack::Region;
use std::cell::Cell;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::{env, mem, ptr};

const GRAIN: usize = 16;
/// Class N holds blocks of N + 1 grains.
const CLASSES: usize = 32;
const CHUNK: usize = 1 << 15;
const CHUNKS: usize = 1 << 20;

/// The address of the arena. Until there is one, no block lies within reach of this.
static ARENA: AtomicUsize = AtomicUsize::new(NO_ARENA);
const NO_ARENA: usize = 1 << 63;
static CHUNKS_TAKEN: AtomicUsize = AtomicUsize::new(0);
static CLASS_OF_CHUNK: [AtomicU8; CHUNKS] = [const { AtomicU8::new(0) }; CHUNKS];

thread_local! {
    /// A free block holds the address of the next.
    static FREE: [Cell<*mut u8>; CLASSES] = const { [const { Cell::new(ptr::null_mut()) }; CLASSES] };
}

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut u8;
    safe fn memalign(alignment: usize, size: usize) -> *mut u8;
    fn realloc(block: *mut u8, size: usize) -> *mut u8;
    fn free(block: *mut u8);
}

/// A new block, distinct from all others even if empty, and aligned to at least 16. Raises
/// Storage_Error and returns null if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn adac_allocate(size: usize, alignment: usize) -> *mut u8 {
    let class = size.saturating_sub(1) / GRAIN;
    let is_small = class < CLASSES && alignment <= GRAIN;
    if is_small && let Some(block) = pop(class) {
        return block;
    }
    allocate_slowly(size, alignment, is_small.then_some(class))
}

fn pop(class: usize) -> Option<*mut u8> {
    FREE.with(|lists| {
        let block = Some(lists[class].get()).filter(|block| !block.is_null())?;
        // SAFETY: a block on a list is the list's own, and starts with the link.
        lists[class].set(unsafe { block.cast::<*mut u8>().read() });
        Some(block)
    })
}

/// # Safety
/// The block is of that class, and is not in use.
unsafe fn push(class: usize, block: *mut u8) {
    // SAFETY: the caller's promise; every block has room for the link.
    FREE.with(|lists| unsafe {
        block.cast::<*mut u8>().write(lists[class % CLASSES].replace(block))
    });
}

#[cold]
#[inline(never)]
fn allocate_slowly(size: usize, alignment: usize, class: Option<usize>) -> *mut u8 {
    if let Some(block) = class.filter(|_| !HAS_TASKS.load(Relaxed)).and_then(refill) {
        return block;
    }
    let block = if alignment <= GRAIN { malloc(size) } else { memalign(alignment, size) };
    if block.is_null() {
        exception::raise(&STORAGE_ERROR, "heap exhausted");
    }
    block
}

/// Cuts up a new chunk, and takes its first block.
fn refill(class: usize) -> Option<*mut u8> {
    let chunk = CHUNKS_TAKEN.fetch_add(1, Relaxed);
    // A tool that watches C's heap, such as Valgrind, comes in by LD_PRELOAD and gets every block.
    if chunk == 0 && mapping_limit().is_none() && env::var_os("LD_PRELOAD").is_none() {
        let arena = mem::ManuallyDrop::new(Region::exactly(CHUNK * CHUNKS)?);
        ARENA.store(arena.start, Relaxed);
    }
    let arena = Some(ARENA.load(Relaxed)).filter(|&start| start != NO_ARENA)?;
    CLASS_OF_CHUNK.get(chunk)?.store(class as u8, Relaxed);
    let size = (class + 1) * GRAIN;
    for index in (0..CHUNK / size).rev() {
        // SAFETY: the chunk is new, and the block lies within it.
        unsafe { push(class, (arena + chunk * CHUNK + index * size) as *mut u8) };
    }
    pop(class)
}

/// # Safety
/// `block` is null, or came from [`adac_allocate`] or C's heap and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adac_free(block: *mut u8) {
    let chunk = (block as usize).wrapping_sub(ARENA.load(Relaxed)) / CHUNK;
    // SAFETY: passed on from the caller; the table knows the class of each block of the arena.
    unsafe {
        match CLASS_OF_CHUNK.get(chunk) {
            Some(class) => push(class.load(Relaxed).into(), block),
            None => free(block),
        }
    }
}

/// C's `realloc` under the name that programs written for GNAT import. It raises Storage_Error.
///
/// # Safety
/// `block` is null, or came from C's heap and is not used again.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gnat_realloc(block: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: passed on from the caller.
    let block = unsafe { realloc(block, size.max(1)) };
    if block.is_null() {
        exception::raise(&STORAGE_ERROR, "heap exhausted");
    }
    block
}

#[unsafe(no_mangle)]
extern "C" fn __gnat_malloc(size: usize) -> *mut u8 {
    allocate_slowly(size.max(1), GRAIN, None)
}

/// # Safety
/// As for [`adac_free`].
#[unsafe(no_mangle)]
unsafe extern "C" fn __gnat_free(block: *mut u8) {
    // SAFETY: passed on from the caller.
    unsafe { adac_free(block) }
}

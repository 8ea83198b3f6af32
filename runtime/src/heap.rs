//! The standard storage pool (RM 13.11), which is C's heap.

use crate::exception::{self, STORAGE_ERROR};

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut u8;
    safe fn memalign(alignment: usize, size: usize) -> *mut u8;
    fn free(block: *mut u8);
}

/// A new block, distinct from all others even if empty, and aligned to at least 16. Raises
/// Storage_Error and returns null if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn adac_allocate(size: usize, alignment: usize) -> *mut u8 {
    let block = if alignment <= 16 { malloc(size) } else { memalign(alignment, size) };
    if block.is_null() {
        exception::raise(&STORAGE_ERROR, "heap exhausted");
    }
    block
}

/// # Safety
/// `block` is null, or came from [`adac_allocate`] and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adac_free(block: *mut u8) {
    // SAFETY: passed on from the caller.
    unsafe { free(block) }
}

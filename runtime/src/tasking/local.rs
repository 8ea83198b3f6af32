//! Objects of which each task has its own copy, under GNAT's Thread_Local_Storage.

use std::cell::RefCell;
use std::ptr;

/// Aligned for any elementary type.
type Block = Box<[u128]>;

thread_local! {
    /// By the address of the object. A program has few such objects.
    static COPIES: RefCell<Vec<(*const u8, Block)>> = const { RefCell::new(Vec::new()) };
}

/// The running task's copy of an object, which is made at its first use.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_task_copy(object: *const u8, size: usize) -> *mut u8 {
    COPIES.with_borrow_mut(|copies| {
        let index = copies.iter().position(|it| it.0 == object).unwrap_or_else(|| {
            let mut copy: Block = vec![0; size.div_ceil(size_of::<u128>())].into();
            // SAFETY: the caller gives the object's size, and the copy is no smaller.
            unsafe { ptr::copy_nonoverlapping(object, copy.as_mut_ptr().cast(), size) };
            copies.push((object, copy));
            copies.len() - 1
        });
        copies[index].1.as_mut_ptr().cast()
    })
}

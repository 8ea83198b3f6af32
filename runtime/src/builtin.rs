//! GCC's built-in functions on bits and atomic variables. Every atomic operation is sequentially
//! consistent, which satisfies whichever memory order the caller asks for.

use crate::exception::{self, PROGRAM_ERROR};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicU8, AtomicU16, AtomicU32, AtomicU64, fence};

macro_rules! builtins {
    ($suffix:literal: $(fn $name:ident $parameters:tt -> $result:ty $body:block)*) => {
        const _: () = {$(
            #[unsafe(export_name = concat!("adac_builtin_", stringify!($name), $suffix))]
            extern "C" fn $name $parameters -> $result $body
        )*};
    };
}

builtins! { "":
    fn bswap16(value: u16) -> u16 { value.swap_bytes() }
    fn bswap32(value: u32) -> u32 { value.swap_bytes() }
    fn bswap64(value: u64) -> u64 { value.swap_bytes() }
    fn expect(value: i64) -> i64 { value }
    fn sync_synchronize() -> () { fence(SeqCst) }
}

macro_rules! counts {
    ($suffix:literal, $word:ty) => {
        builtins! { $suffix:
            fn clz(value: $word) -> u32 { value.leading_zeros() }
            fn ctz(value: $word) -> u32 { value.trailing_zeros() }
            fn parity(value: $word) -> u32 { value.count_ones() % 2 }
            fn popcount(value: $word) -> u32 { value.count_ones() }
        }
    };
}

counts!("", u32);
counts!("l", u64);

macro_rules! atomics {
    ($suffix:literal, $cell:ty, $word:ty) => {
        builtins! { $suffix:
            fn atomic_load(cell: &$cell) -> $word { cell.load(SeqCst) }
            fn atomic_store(cell: &$cell, value: $word) -> () { cell.store(value, SeqCst) }
            fn atomic_exchange(cell: &$cell, value: $word) -> $word { cell.swap(value, SeqCst) }
            fn atomic_fetch_add(cell: &$cell, by: $word) -> $word { cell.fetch_add(by, SeqCst) }
            fn atomic_fetch_sub(cell: &$cell, by: $word) -> $word { cell.fetch_sub(by, SeqCst) }
            fn atomic_add_fetch(cell: &$cell, by: $word) -> $word {
                atomic_fetch_add(cell, by).wrapping_add(by)
            }
            fn atomic_sub_fetch(cell: &$cell, by: $word) -> $word {
                atomic_fetch_sub(cell, by).wrapping_sub(by)
            }
            fn atomic_compare_exchange(cell: &$cell, expected: &mut $word, new: $word) -> bool {
                let found = sync_val_compare_and_swap(cell, *expected, new);
                std::mem::replace(expected, found) == found
            }
            fn sync_fetch_and_add(cell: &$cell, by: $word) -> $word { atomic_fetch_add(cell, by) }
            fn sync_fetch_and_sub(cell: &$cell, by: $word) -> $word { atomic_fetch_sub(cell, by) }
            fn sync_add_and_fetch(cell: &$cell, by: $word) -> $word { atomic_add_fetch(cell, by) }
            fn sync_sub_and_fetch(cell: &$cell, by: $word) -> $word { atomic_sub_fetch(cell, by) }
            fn sync_lock_test_and_set(cell: &$cell, new: $word) -> $word { cell.swap(new, SeqCst) }
            fn sync_lock_release(cell: &$cell) -> () { cell.store(0, SeqCst) }
            fn sync_val_compare_and_swap(cell: &$cell, old: $word, new: $word) -> $word {
                cell.compare_exchange(old, new, SeqCst, SeqCst).unwrap_or_else(|found| found)
            }
            fn sync_bool_compare_and_swap(cell: &$cell, old: $word, new: $word) -> bool {
                sync_val_compare_and_swap(cell, old, new) == old
            }
        }
    };
}

atomics!("_1", AtomicU8, u8);
atomics!("_2", AtomicU16, u16);
atomics!("_4", AtomicU32, u32);
atomics!("_8", AtomicU64, u64);

/// If `item` has the bits of `prior` it gets those of `desired`; otherwise `prior` gets its bits.
///
/// # Safety
/// All three are objects of that many bits, and `item` is aligned for its size.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_atomic_replace(
    item: *mut u8,
    prior: *mut u8,
    desired: *const u8,
    bits: u32,
) -> bool {
    macro_rules! replace {
        ($cell:ty, $word:ty) => {{
            let (prior, desired) = (prior.cast::<$word>(), desired.cast::<$word>());
            // SAFETY: the caller's promise.
            unsafe {
                <$cell>::from_ptr(item.cast())
                    .compare_exchange(
                        prior.read_unaligned(),
                        desired.read_unaligned(),
                        SeqCst,
                        SeqCst,
                    )
                    .map_err(|found| prior.write_unaligned(found))
                    .is_ok()
            }
        }};
    }
    match bits {
        8 => replace!(AtomicU8, u8),
        16 => replace!(AtomicU16, u16),
        32 => replace!(AtomicU32, u32),
        64 => replace!(AtomicU64, u64),
        _ => {
            exception::raise(&PROGRAM_ERROR, "an atomic object has 8, 16, 32 or 64 bits");
            false
        }
    }
}

//! Which bits of memory have no value, for `--check-undefined`.
//!
//! Each byte has a shadow byte, whose set bits mark the undefined ones. Undefined memory also
//! holds [`POISON`], so what C code has written counts as defined, though its shadow is stale.

use crate::abi::POISON;
use crate::limit::mapping_limit;
use crate::process;
use crate::stack::Region;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{mem, ptr, slice};

/// The low bits of an address that select its shadow byte. They tell apart the two ends of the
/// address space, where Linux puts everything.
const ADDRESS_BITS: u32 = 45;

/// The address of the shadow of address 0; zero in a program that is not checked.
#[unsafe(export_name = "adac_shadow_base")]
static BASE: AtomicUsize = AtomicUsize::new(0);

/// The bits of an address that are added to [`BASE`].
#[unsafe(export_name = "adac_shadow_mask")]
static MASK: AtomicUsize = AtomicUsize::new(0);

fn shadow_of(address: *const u8) -> *mut u8 {
    (BASE.load(Relaxed) + (address as usize & MASK.load(Relaxed))) as *mut u8
}

/// Under `ulimit -v` the shadow is a window that distant addresses share. Half of the limit lies
/// beyond it, so that no object which fits in the other half can overrun it.
#[unsafe(no_mangle)]
extern "C" fn adac_shadow_start() {
    // A byte and its shadow would evict each other from the cache if their low bits were the same.
    const SKEW: usize = 0x5_4840;
    let limit = mapping_limit().unwrap_or(usize::MAX).min(1 << 48);
    let window = (1 << (limit / 16).max(1).ilog2(), limit / 2);
    let reserve = |(size, beyond)| Some((size, Region::exactly(SKEW + size + beyond)?));
    let Some((size, region)) = [(1 << ADDRESS_BITS, 0), window].into_iter().find_map(reserve)
    else {
        eprintln!("error: --check-undefined cannot reserve address space (see `ulimit -v`)");
        std::process::exit(2);
    };
    MASK.store(size - 1, Relaxed);
    BASE.store(region.start + SKEW, Relaxed);
    mem::forget(region);
}

/// Notes that the runtime gives values to these bytes.
pub fn define(bytes: &[u8]) {
    if BASE.load(Relaxed) != 0 {
        // SAFETY: every address has a shadow.
        unsafe { ptr::write_bytes(shadow_of(bytes.as_ptr()), 0, bytes.len()) };
    }
}

/// Whether some byte of an object is wholly undefined.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_shadow_has_gap(address: *const u8, size: isize) -> bool {
    if size <= 0 {
        return false;
    }
    // SAFETY: the caller passes an object of that size, and every address has a shadow.
    let [bytes, shadow] = [address, shadow_of(address)]
        .map(|start| unsafe { slice::from_raw_parts(start, size as usize) });
    bytes.contains(&POISON) && bytes.iter().zip(shadow).any(|pair| pair == (&POISON, &u8::MAX))
}

/// Whether the undefined bits of a byte are as they were left.
#[unsafe(no_mangle)]
extern "C" fn adac_shadow_is_untouched(byte: &u8) -> bool {
    // SAFETY: every address has a shadow.
    (byte ^ POISON) & unsafe { *shadow_of(byte) } == 0
}

/// Stops the program at a read. No handler can catch this.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_undefined_read(message: *const u8, length: usize) -> ! {
    // SAFETY: the caller passes constant text of that length.
    let message = String::from_utf8_lossy(unsafe { slice::from_raw_parts(message, length) });
    process::complete_files();
    eprintln!("{message}");
    std::process::exit(1)
}

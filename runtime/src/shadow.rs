//! Which bits of memory have no value, for `--check-undefined`.
//!
//! Each byte has a shadow byte, whose set bits mark the undefined ones. Undefined memory also
//! holds [`POISON`], so what C code has written counts as defined, though its shadow is stale.

use crate::abi::{POISON, SHADOW_ADDRESS_BITS};
use crate::process;
use crate::stack::Region;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{mem, ptr, slice};

/// The address of the shadow of address 0; zero in a program that is not checked.
#[unsafe(export_name = "adac_shadow_base")]
static BASE: AtomicUsize = AtomicUsize::new(0);

fn shadow_of(address: *const u8) -> *mut u8 {
    (BASE.load(Relaxed) + address as usize % (1 << SHADOW_ADDRESS_BITS)) as *mut u8
}

#[unsafe(no_mangle)]
extern "C" fn adac_shadow_start() {
    // A byte and its shadow would evict each other from the cache if their low bits were the same.
    const SKEW: usize = 0x5_4840;
    let Some(region) = Region::exactly((1 << SHADOW_ADDRESS_BITS) + SKEW) else {
        eprintln!("error: --check-undefined cannot reserve address space (see `ulimit -v`)");
        std::process::exit(2);
    };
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

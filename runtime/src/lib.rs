//! The run-time system that every compiled program carries, as the compiler sees it: its machine
//! code, and the layouts that generated code shares with it. `src/runtime.rs` is its source.
//!
//! This crate is internal to adac: its interface may change in any release.

use std::ffi::{CStr, CString, c_char, c_int, c_void};

pub mod abi;
mod limit;

pub use limit::mapping_limit;

/// An ELF executable at a fixed address. Its dynamic symbols are the runtime's interface, and its
/// sections `.ada_text`, `.ada_data` and `.ada_bss` each have a segment to hold the program.
pub static EXECUTABLE: &[u8] = {
    /// Lets the ELF headers be read in place.
    #[repr(align(8))]
    struct Aligned<Bytes: ?Sized>(Bytes);
    static ALIGNED: &Aligned<[u8]> =
        &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/executable")));
    &ALIGNED.0
};

/// The same code as an ELF object, which needs the symbol [`abi::PROGRAM_SYMBOL`].
pub static RELOCATABLE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/relocatable.o"));

unsafe extern "C" {
    fn dlopen(file: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

/// Whether this machine's libc or libm defines the symbol, so that a program will find it.
pub fn is_system_symbol(name: &str) -> bool {
    const RTLD_LAZY: c_int = 1;
    // A search of libm goes on into libc, on which it depends.
    const LIBM: &CStr = c"libm.so.6";
    let Ok(name) = CString::new(name) else { return false };
    // SAFETY: both strings end in a zero byte, and the address found is not used.
    unsafe {
        let library = dlopen(LIBM.as_ptr(), RTLD_LAZY);
        !library.is_null() && !dlsym(library, name.as_ptr()).is_null()
    }
}

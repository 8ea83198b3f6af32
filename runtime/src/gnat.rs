//! What code that was written for GNAT imports from its runtime by a C name.
//!
//! [`crate::abi::GNAT_SYMBOLS`] lists these, with those of the heap and the command line.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

#[unsafe(export_name = "__gnat_dir_separator")]
static DIRECTORY_SEPARATOR: u8 = b'/';
#[unsafe(export_name = "__gnat_path_separator")]
static PATH_SEPARATOR: u8 = b':';
#[unsafe(export_name = "__gnat_max_path_len")]
static LONGEST_PATH: c_int = 4096;

unsafe extern "C" {
    static environ: *const *const c_char;
    safe fn __errno_location() -> *mut c_int;
    fn symlink(target: *const c_char, name: *const c_char) -> c_int;
}

#[unsafe(no_mangle)]
extern "C" fn __get_errno() -> c_int {
    std::io::Error::last_os_error().raw_os_error().unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn __set_errno(number: c_int) {
    // SAFETY: it is this thread's `errno`.
    unsafe { *__errno_location() = number };
}

#[unsafe(no_mangle)]
extern "C" fn __gnat_get_file_names_case_sensitive() -> c_int {
    1
}

#[unsafe(no_mangle)]
extern "C" fn __gnat_get_env_vars_case_sensitive() -> c_int {
    1
}

#[unsafe(no_mangle)]
extern "C" fn __gnat_environ() -> *const *const c_char {
    // SAFETY: only the address of the list is read.
    unsafe { environ }
}

/// # Safety
/// `name` must be a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gnat_is_directory(name: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    Path::new(OsStr::from_bytes(unsafe { CStr::from_ptr(name) }.to_bytes())).is_dir().into()
}

/// # Safety
/// Both must be C strings.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gnat_symlink(target: *const c_char, name: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { symlink(target, name) }
}

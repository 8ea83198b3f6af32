//! The functions that register handlers with the C library, but are not in its shared object.

use std::ffi::c_int;

type Handler = Option<extern "C" fn()>;

unsafe extern "C" {
    safe fn atexit(handler: Handler) -> c_int;
    safe fn at_quick_exit(handler: Handler) -> c_int;
    safe fn pthread_atfork(prepare: Handler, parent: Handler, child: Handler) -> c_int;
}

#[unsafe(no_mangle)]
extern "C" fn adac_atexit(handler: Handler) -> c_int {
    atexit(handler)
}

#[unsafe(no_mangle)]
extern "C" fn adac_at_quick_exit(handler: Handler) -> c_int {
    at_quick_exit(handler)
}

#[unsafe(no_mangle)]
extern "C" fn adac_pthread_atfork(prepare: Handler, parent: Handler, child: Handler) -> c_int {
    pthread_atfork(prepare, parent, child)
}

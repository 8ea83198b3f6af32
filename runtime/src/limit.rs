//! What `ulimit -v` and `ulimit -d` allow. The compiler uses this file too.

use std::ffi::c_int;

unsafe extern "C" {
    safe fn getrlimit(resource: c_int, limits: &mut [usize; 2]) -> c_int;
}

/// The most memory that the process may map, if there is a limit.
pub fn mapping_limit() -> Option<usize> {
    const DATA: c_int = 2;
    const ADDRESS_SPACE: c_int = 9;
    let soft_limit = |resource| {
        let mut limits = [usize::MAX; 2];
        getrlimit(resource, &mut limits);
        limits[0]
    };
    Some(soft_limit(DATA).min(soft_limit(ADDRESS_SPACE))).filter(|&limit| limit != usize::MAX)
}

//! The room for a function result that is built where it will stay (RM 7.6(17.1)).

use crate::closure::Closure;
use crate::exception::{self, CONSTRAINT_ERROR};
use crate::stack;

/// Where a caller wants the result.
#[repr(C)]
struct Request {
    /// An object, or zero for new room on the heap.
    address: usize,
    /// The size of that object, or else the closure of a function from a size to an address.
    detail: usize,
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_result_room(request: Option<&Request>, size: usize) -> usize {
    match request {
        None => stack::allocate(size) as usize,
        // SAFETY: the caller of the function made the request, and its frame is live.
        Some(&Request { address: 0, detail }) => unsafe {
            (detail as *const Closure).read().call([size])
        },
        Some(&Request { address, detail }) => {
            if size > detail {
                exception::raise(&CONSTRAINT_ERROR, "the result does not fit its constraint");
            }
            address
        }
    }
}

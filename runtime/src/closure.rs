//! Calls from the runtime into Ada.

use crate::stack::context;
use std::arch::asm;

/// What an access-to-subprogram value points to.
///
/// An Ada function follows the C convention, with its static link as an extra last argument and
/// the task's context in r15.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Closure {
    pub code: usize,
    pub link: usize,
}

impl Closure {
    /// Calls it with up to five integers or addresses, and returns its first result, of which
    /// only the low bytes count if it is narrow. It may leave an exception pending.
    ///
    /// # Safety
    /// The arguments must match the function's parameters, its parent's frame must be live, and
    /// no exception may be pending.
    pub unsafe fn call<const N: usize>(self, arguments: [usize; N]) -> usize {
        let mut words = [self.link; 6];
        words[..5][..N].copy_from_slice(&arguments);
        let result;
        // SAFETY: this is a C call that also sets r15, which the callee leaves as it is.
        unsafe {
            asm!(
                "call rax",
                inout("rax") self.code => result,
                in("rdi") words[0],
                in("rsi") words[1],
                in("rdx") words[2],
                in("rcx") words[3],
                in("r8") words[4],
                in("r9") words[5],
                in("r15") context(),
                clobber_abi("C"),
            );
        }
        result
    }
}

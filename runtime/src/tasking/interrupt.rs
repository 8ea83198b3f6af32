//! Interrupt handlers (RM C.3). An interrupt is a signal, which its C handler only writes into a
//! pipe; a thread of the runtime reads that, and calls the protected procedure.

use super::task;
use crate::closure::Closure;
use crate::exception::{self, PROGRAM_ERROR};
use std::ffi::c_int;
use std::io::{self, PipeWriter, Read, Write};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

const SIGNALS: usize = 64;
/// None, those that cannot be caught, those that stand for exceptions, and the C library's own.
const RESERVED: [c_int; 10] = [0, 4, 6, 7, 8, 9, 11, 19, 32, 33];

#[derive(Clone, Copy)]
struct Attachment {
    handler: &'static Closure,
    /// By the aspect Attach_Handler.
    is_static: bool,
}

type Table = [Option<Attachment>; SIGNALS];

static PIPE: OnceLock<Option<PipeWriter>> = OnceLock::new();

unsafe extern "C" {
    safe fn signal(number: c_int, handler: Option<extern "C" fn(c_int)>) -> usize;
}

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new([None; SIGNALS]);
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

extern "C" fn note(number: c_int) {
    if let Some(Some(mut pipe)) = PIPE.get().map(Option::as_ref) {
        _ = pipe.write(&[number as u8]);
    }
}

fn start_server() -> Option<PipeWriter> {
    let (mut signals, pipe) = io::pipe().ok()?;
    task::start_service(move || {
        let mut number = [0];
        while signals.read_exact(&mut number).is_ok() {
            let attachment = table()[usize::from(number[0])];
            // SAFETY: a handler has no parameters, and belongs to an object at library level.
            attachment.map(|it| unsafe { it.handler.call([]) });
            // An exception from a handler has no effect (RM C.3(7)).
            exception::take();
        }
    })?;
    Some(pipe)
}

#[unsafe(no_mangle)]
extern "C" fn adac_interrupt_is_reserved(number: c_int) -> bool {
    RESERVED.contains(&number) || number as usize >= SIGNALS
}

#[unsafe(no_mangle)]
extern "C" fn adac_interrupt_handler(number: c_int) -> Option<&'static Closure> {
    if adac_interrupt_is_reserved(number) {
        exception::raise(&PROGRAM_ERROR, format_args!("interrupt {number} is reserved"));
        return None;
    }
    table()[number as usize].map(|it| it.handler)
}

/// With no handler, it restores the default treatment.
#[unsafe(no_mangle)]
extern "C" fn adac_interrupt_attach(
    number: c_int,
    handler: Option<&'static Closure>,
    is_static: bool,
) {
    if adac_interrupt_is_reserved(number) || PIPE.get_or_init(start_server).is_none() {
        return exception::raise(&PROGRAM_ERROR, format_args!("interrupt {number} is reserved"));
    }
    let slot = &mut table()[number as usize];
    if !is_static && slot.is_some_and(|it| it.is_static) {
        return exception::raise(&PROGRAM_ERROR, "the handler is attached by Attach_Handler");
    }
    *slot = handler.map(|handler| Attachment { handler, is_static });
    signal(number, handler.map(|_| note as _));
}

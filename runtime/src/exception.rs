//! Exception identities and occurrences (RM 11).
//!
//! A handler compares `adac_pending_exception()` with the identities that it names; `others`
//! matches all but `adac_abort_signal`. It then moves the occurrence into a buffer of its own with
//! `adac_take_exception`, from which `adac_reraise` raises it again.

use crate::abi::Site;
use crate::process::{self, deliver};
use crate::stack::context;
use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::{self, Display};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{ptr, slice};

/// An exception is the address of one of these: two words, in the program's constant data.
#[repr(C)]
pub struct Identity {
    /// The full name, in upper case.
    name: *const u8,
    length: usize,
}

// SAFETY: an identity and its name are never written.
unsafe impl Sync for Identity {}

impl Identity {
    pub const fn new(name: &'static str) -> Identity {
        Identity { name: name.as_ptr(), length: name.len() }
    }

    fn name(&self) -> &[u8] {
        // SAFETY: the two fields describe constant data.
        unsafe { slice::from_raw_parts(self.name, self.length) }
    }
}

#[unsafe(export_name = "adac_constraint_error")]
pub static CONSTRAINT_ERROR: Identity = Identity::new("CONSTRAINT_ERROR");
#[unsafe(export_name = "adac_program_error")]
pub static PROGRAM_ERROR: Identity = Identity::new("PROGRAM_ERROR");
#[unsafe(export_name = "adac_storage_error")]
pub static STORAGE_ERROR: Identity = Identity::new("STORAGE_ERROR");
#[unsafe(export_name = "adac_tasking_error")]
pub static TASKING_ERROR: Identity = Identity::new("TASKING_ERROR");
/// Ada.Assertions.Assertion_Error, which contracts raise whether or not that unit is named.
#[unsafe(export_name = "adac_assertion_error")]
pub static ASSERTION_ERROR: Identity = Identity::new("ADA.ASSERTIONS.ASSERTION_ERROR");
/// Unwinds an aborted construct (RM 9.8). Cleanups run for it, and handlers do not.
#[unsafe(export_name = "adac_abort_signal")]
pub static ABORT_SIGNAL: Identity = Identity::new("_ABORT_SIGNAL");

/// Longer messages are cut, as RM 11.4.1(18) allows.
const MESSAGE_CAPACITY: usize = 232;

/// An Exception_Occurrence: 256 bytes, aligned to 8, which own nothing.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Occurrence {
    identity: Option<&'static Identity>,
    site: Site,
    /// Negative when the raise gave no message.
    length: isize,
    message: [u8; MESSAGE_CAPACITY],
}

thread_local! {
    /// The latest occurrence. It is pending while the context says so.
    static CURRENT: RefCell<Occurrence> = const { RefCell::new(Occurrence::NULL) };
}

/// Whether every raise is reported, as GNAT.Exception_Traces may ask.
#[unsafe(export_name = "adac_traces_raises")]
static TRACES_RAISES: AtomicBool = AtomicBool::new(false);

impl Occurrence {
    pub const NULL: Occurrence = Occurrence {
        identity: None,
        site: Site::UNKNOWN,
        length: 0,
        message: [0; MESSAGE_CAPACITY],
    };

    pub fn new(identity: &'static Identity, message: &str) -> Occurrence {
        let mut occurrence = Occurrence { identity: Some(identity), ..Occurrence::NULL };
        occurrence.append(message.as_bytes());
        occurrence
    }

    pub fn is(&self, identity: &Identity) -> bool {
        self.identity.is_some_and(|own| ptr::eq(own, identity))
    }

    /// Makes it the pending occurrence.
    pub fn reraise(&self) {
        CURRENT.set(*self);
        context().pending.set(self.identity.map_or(0, |own| ptr::from_ref(own) as usize));
    }

    fn message(&self) -> &[u8] {
        &self.message[..self.length.max(0) as usize]
    }

    fn append(&mut self, text: &[u8]) {
        let start = self.message().len();
        let count = text.len().min(MESSAGE_CAPACITY - start);
        self.message[start..start + count].copy_from_slice(&text[..count]);
        self.length = (start + count) as isize;
    }

    /// Exception_Message. A raise without a message gives its place (RM 11.4.1(10.1)).
    fn message_or_place(&self) -> Cow<'_, [u8]> {
        if self.length >= 0 || self.site == Site::UNKNOWN {
            return self.message().into();
        }
        let file = process::file_name(self.site);
        let file = file.rsplit('/').next().unwrap_or_default();
        format!("{file}:{}", self.site.line()).into_bytes().into()
    }

    /// A line with its name and that message.
    fn summary(&self, message: &[u8]) -> Vec<u8> {
        let separator = if message.is_empty() { "" } else { " : " };
        let name = self.identity.map_or(&[][..], Identity::name);
        [b"raised ".as_slice(), name, separator.as_bytes(), message, b"\n"].concat()
    }

    /// The same, as a part of another message.
    pub fn describe(&self) -> String {
        String::from_utf8_lossy(&self.summary(&self.message_or_place())).trim_end().to_owned()
    }

    /// Tells the user, on standard error, that nothing handled it.
    pub fn report(&self, heading: &str) {
        let mut text = [heading.as_bytes(), &self.summary(self.message())].concat();
        if self.site != Site::UNKNOWN {
            text.extend(format!("  at {}\n", process::place(self.site)).bytes());
        }
        crate::io::flush_standard_output();
        // There is nowhere left to report a failure to write.
        let _ = std::io::stderr().write_all(&text);
    }
}

impl fmt::Write for Occurrence {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.append(text.as_bytes());
        Ok(())
    }
}

fn start(identity: &'static Identity, site: Site, describe: impl FnOnce(&mut Occurrence)) {
    CURRENT.with_borrow_mut(|current| {
        (current.identity, current.site, current.length) = (Some(identity), site, -1);
        describe(current);
        if TRACES_RAISES.load(Relaxed) {
            current.report("Exception raised\n");
        }
    });
    context().pending.set(ptr::from_ref(identity) as usize);
}

/// Makes an exception pending, and returns. It is placed at the call in the user's source.
pub fn raise(identity: &'static Identity, message: impl Display) {
    raise_at(identity, Site::UNKNOWN, message);
}

pub fn raise_at(identity: &'static Identity, site: Site, message: impl Display) {
    start(identity, site, |occurrence| {
        // Writing to an occurrence cannot fail.
        let _ = fmt::write(occurrence, format_args!("{message}"));
    });
}

/// Removes the pending occurrence, if there is one.
pub fn take() -> Option<Occurrence> {
    (context().pending.replace(0) != 0).then(|| CURRENT.with_borrow(|current| *current))
}

/// A raise statement. A negative `length` stands for no message.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_raise(
    identity: &'static Identity,
    site: Site,
    message: *const u8,
    length: isize,
) {
    start(identity, site, |occurrence| match length {
        ..0 => {}
        0 => occurrence.length = 0,
        // SAFETY: the caller passes a string of that length.
        _ => occurrence.append(unsafe { slice::from_raw_parts(message, length as usize) }),
    });
}

/// Places an exception that came out of the library or the runtime at the user's call.
#[unsafe(no_mangle)]
extern "C" fn adac_locate_exception(site: Site) {
    CURRENT.with_borrow_mut(|current| {
        if current.site == Site::UNKNOWN {
            current.site = site;
        }
    });
}

/// The address of the pending exception's identity, or zero.
#[unsafe(no_mangle)]
extern "C" fn adac_pending_exception() -> usize {
    context().pending.get()
}

/// Moves the pending occurrence into `buffer`; with none pending, stores the null occurrence.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_take_exception(buffer: *mut Occurrence) {
    // SAFETY: the caller passes room for an occurrence.
    unsafe { buffer.write(take().unwrap_or(Occurrence::NULL)) };
}

/// Drops the pending occurrence, for a handler that will not look at it.
#[unsafe(no_mangle)]
extern "C" fn adac_clear_exception() {
    context().pending.set(0);
}

/// Makes an occurrence pending again. The null occurrence leaves none pending.
#[unsafe(no_mangle)]
extern "C" fn adac_reraise(occurrence: &Occurrence) {
    occurrence.reraise();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_exception_message(
    occurrence: &Occurrence,
    buffer: *mut u8,
    capacity: usize,
) -> usize {
    // SAFETY: passed on from the caller.
    unsafe { deliver(&occurrence.message_or_place(), buffer, capacity) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_exception_information(
    occurrence: &Occurrence,
    buffer: *mut u8,
    capacity: usize,
) -> usize {
    // SAFETY: passed on from the caller.
    unsafe { deliver(&occurrence.summary(&occurrence.message_or_place()), buffer, capacity) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_exception_name(
    identity: &Identity,
    buffer: *mut u8,
    capacity: usize,
) -> usize {
    // SAFETY: passed on from the caller.
    unsafe { deliver(identity.name(), buffer, capacity) }
}

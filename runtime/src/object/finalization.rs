//! Each task's chain of objects to finalize (RM 7.6.1). A mark is a length of the chain.

use super::collection;
use crate::closure::Closure;
use crate::exception::{self, Occurrence, PROGRAM_ERROR};
use crate::tasking;
use std::cell::{Cell, RefCell};

/// Records that lie at equal distances, and the procedure that adjusts or finalizes one of them.
#[derive(Clone, Copy)]
pub struct Run {
    pub procedure: Option<Closure>,
    pub address: usize,
    pub count: usize,
    pub stride: usize,
}

pub enum Link {
    Object(Run),
    /// The heap objects of an access type.
    Collection(usize),
    ExternalTag(&'static [u8]),
}

thread_local! {
    static CHAIN: RefCell<Vec<Link>> = const { RefCell::new(Vec::new()) };
    /// The latest exception that came out of a Finalize or an Adjust.
    static FAILURE: Cell<Occurrence> = const { Cell::new(Occurrence::NULL) };
}

pub fn push(link: Link) {
    CHAIN.with_borrow_mut(|chain| chain.push(link));
}

impl Run {
    /// Calls the procedure on each record, and tells whether any call raised an exception.
    ///
    /// # Safety
    /// The records exist, and the procedure can be called on them.
    unsafe fn apply(self, positions: impl Iterator<Item = usize>) -> bool {
        let Some(procedure) = self.procedure else { return false };
        positions.fold(false, |failed, position| {
            // SAFETY: passed on from the caller; each exception is taken before the next call.
            tasking::deferred(|| unsafe {
                procedure.call([self.address + position * self.stride])
            });
            exception::take().map(|it| FAILURE.set(it)).is_some() || failed
        })
    }

    /// # Safety
    /// As for [`Self::apply`].
    pub unsafe fn finalize(self) -> bool {
        // SAFETY: passed on from the caller.
        unsafe { self.apply((0..self.count).rev()) }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_adjust(
    procedure: Option<&Closure>,
    address: usize,
    count: usize,
    stride: usize,
) -> bool {
    // SAFETY: the caller passes objects with the procedure of their type.
    unsafe { Run { procedure: procedure.copied(), address, count, stride }.apply(0..count) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn adac_finalize(
    procedure: Option<&Closure>,
    address: usize,
    count: usize,
    stride: usize,
) -> bool {
    // SAFETY: the caller passes objects with the procedure of their type.
    unsafe { Run { procedure: procedure.copied(), address, count, stride }.finalize() }
}

#[unsafe(no_mangle)]
extern "C" fn adac_finalization_mark() -> usize {
    CHAIN.with_borrow(Vec::len)
}

#[unsafe(no_mangle)]
extern "C" fn adac_own(procedure: Option<&Closure>, address: usize, count: usize, stride: usize) {
    let run = Run { procedure: procedure.copied(), address, count, stride };
    push(Link::Object(run));
}

/// Takes off the chain whatever was put on it since the mark and lies in those bytes.
#[unsafe(no_mangle)]
extern "C" fn adac_disown(mark: usize, address: usize, size: usize) {
    let inside = |link: &mut Link| matches!(link, Link::Object(run) if run.address.wrapping_sub(address) < size);
    CHAIN.with_borrow_mut(|chain| chain.extract_if(mark.., inside).for_each(drop));
}

#[unsafe(no_mangle)]
extern "C" fn adac_open_collection() -> usize {
    let collection = collection::open();
    push(Link::Collection(collection));
    collection
}

/// Finalizes everything since the mark, latest first. If any of it fails, the rest is still
/// finalized, and then Program_Error is raised (RM 7.6.1(15)).
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_finalize_to(mark: usize) {
    let mut failed = false;
    let pop = |chain: &mut Vec<Link>| if chain.len() > mark { chain.pop() } else { None };
    while let Some(link) = CHAIN.with_borrow_mut(pop) {
        // SAFETY: an object is on the chain only while its master has not been left.
        failed |= unsafe {
            match link {
                Link::Object(run) => run.finalize(),
                Link::Collection(collection) => collection::finalize(collection),
                Link::ExternalTag(name) => {
                    super::tag::forget(name);
                    false
                }
            }
        };
    }
    // The unwinding of an abort or a terminate alternative goes on (RM 7.6.1(20)).
    if failed && !tasking::is_aborted() {
        raise_failure();
    }
}

/// Raises Program_Error for a Finalize that failed, and says why it did.
pub fn raise_failure() {
    exception::raise(&PROGRAM_ERROR, format_args!("Finalize {}", FAILURE.get().describe()));
}

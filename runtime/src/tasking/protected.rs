//! Protected objects (RM 9.4, 9.5.1, 9.5.3).
//!
//! The task that ends a protected action serves the queued calls whose barriers have opened,
//! before it lets go of the lock.

use super::abort::{adac_abort_defer, adac_abort_undefer};
use super::call::{self, CallId, Server, State, Target};
use super::kernel;
use super::lock::Lock;
use super::queue::{Entry, Queues};
use crate::closure::Closure;
use crate::exception::{self, PROGRAM_ERROR};
use crate::stack::context;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// The hidden part of a protected object: 24 bytes that start as zero.
#[repr(C)]
pub struct Protected {
    lock: Lock,
    /// How many times the holder has entered again, for a function.
    reentries: Cell<u32>,
    /// The context of the task that holds the lock.
    holder: AtomicUsize,
    /// Null unless the type has entries.
    entries: Cell<*const Entries>,
}

// SAFETY: only the holder of the lock touches the cells.
unsafe impl Sync for Protected {}

impl PartialEq for Protected {
    fn eq(&self, other: &Protected) -> bool {
        ptr::eq(self, other)
    }
}

struct Entries {
    /// Takes the object, an entry's position and member, and a parameter block. With a null block
    /// it returns the entry's barrier; otherwise it runs the body.
    server: Closure,
    object: usize,
    queues: RefCell<Queues>,
}

/// Calls that were requeued elsewhere, and go there once the lock is free.
type Departures = Vec<(CallId, Target)>;

fn me() -> usize {
    ptr::from_ref(context()) as usize
}

/// An action on an object within an action on it would wait for ever (RM 9.5.1(15)).
pub fn refuses_reentry(object: &Protected) -> bool {
    let is_held = object.holder.load(Relaxed) == me();
    if is_held {
        exception::raise(&PROGRAM_ERROR, "external call on a protected object from within it");
    }
    is_held
}

impl Entries {
    fn ask(&self, entry: Entry, parameters: usize) -> bool {
        let arguments = [self.object, entry.position as usize, entry.member as usize, parameters];
        // SAFETY: these are the server's parameters, and the object lives in its parent's scope.
        unsafe { self.server.call(arguments) as u8 != 0 }
    }

    /// `None` if the barrier raised, which fails every queued call (RM 9.5.3(7)).
    fn is_open(&self, entry: Entry) -> Option<bool> {
        let is_open = self.ask(entry, 0);
        if exception::take().is_some() {
            self.fail_all(BARRIER_FAILED);
            return None;
        }
        Some(is_open)
    }

    fn fail_all(&self, message: &str) {
        for call in self.queues.borrow_mut().take_all() {
            kernel::lock().fail_call(call, &PROGRAM_ERROR, message);
        }
    }
}

const BARRIER_FAILED: &str = "an entry barrier raised an exception";

impl Protected {
    fn acquire(&self) {
        adac_abort_defer();
        self.lock.acquire();
        self.holder.store(me(), Relaxed);
    }

    fn release(&self) {
        self.holder.store(0, Relaxed);
        self.lock.release();
        adac_abort_undefer();
    }

    /// Only while the lock is held.
    fn entries(&self) -> Option<&Entries> {
        // SAFETY: the record is freed only under the lock, and the pointer is then cleared.
        unsafe { self.entries.get().as_ref() }
    }

    fn enqueue(&'static self, entries: &Entries, id: CallId, entry: Entry) {
        if kernel::lock().enqueue(id, Target { server: Server::Protected(self), entry }) {
            entries.queues.borrow_mut().push(entry, id);
        }
    }

    /// Runs the body of an open entry for a call.
    fn serve(
        &'static self,
        entries: &Entries,
        id: CallId,
        entry: Entry,
        departures: &mut Departures,
    ) {
        let server = Server::Protected(self);
        let parameters = {
            let mut kernel = kernel::lock();
            let call = kernel.call(id);
            call.state = State::Active;
            call::begin_service(id, call.caller, Target { server, entry });
            call.parameters
        };
        entries.ask(entry, parameters);
        match (call::end_service().requeue, exception::take()) {
            (Some((target, with_abort)), None) => {
                kernel::lock().call(id).is_cancellable = with_abort;
                if target.server == server {
                    self.enqueue(entries, id, target.entry);
                } else {
                    departures.push((id, target));
                }
            }
            (_, raised) => kernel::lock().finish_call(id, raised),
        }
    }

    /// Serves the queues until every barrier with a call is closed, and ends the action.
    fn end_action(&'static self, mut departures: Departures) {
        if let Some(entries) = self.entries() {
            let next_called = |previous| entries.queues.borrow().next_called(previous);
            let mut next = next_called(None);
            let suspended = next.and_then(|_| exception::take());
            while let Some(entry) = next {
                next = if entries.is_open(entry) == Some(true) {
                    let call = entries.queues.borrow_mut().pop(entry).expect("the entry is called");
                    self.serve(entries, call, entry, &mut departures);
                    next_called(None)
                } else {
                    next_called(Some(entry))
                };
            }
            suspended.iter().for_each(exception::Occurrence::reraise);
        }
        self.release();
        if !departures.is_empty() {
            let suspended = exception::take();
            for (call, target) in departures {
                drop(call::submit(kernel::lock(), call, target));
            }
            suspended.iter().for_each(exception::Occurrence::reraise);
        }
    }

    /// A new protected action, for a call of an entry.
    pub fn submit(&'static self, id: CallId, entry: Entry) {
        self.acquire();
        let mut departures = Departures::new();
        match self.entries().map(|entries| (entries, entries.is_open(entry))) {
            Some((entries, Some(true))) => self.serve(entries, id, entry, &mut departures),
            Some((entries, Some(false))) => self.enqueue(entries, id, entry),
            Some((_, None)) => kernel::lock().fail_call(id, &PROGRAM_ERROR, BARRIER_FAILED),
            None => kernel::lock().fail_call(id, &PROGRAM_ERROR, FINALIZED),
        }
        self.end_action(departures);
    }

    /// Takes a call off its queue, if it is still there (RM 9.5.3(20)).
    pub fn cancel(&'static self, id: CallId, target: Target) {
        self.acquire();
        let mut kernel = kernel::lock();
        let call = kernel.call(id);
        if let Some(entries) = self.entries()
            && call.is_cancellable
            && matches!(call.state, State::Queued(at) if at == target)
        {
            call.state = State::Cancelled;
            entries.queues.borrow_mut().remove(target.entry, id);
        }
        drop(kernel);
        self.end_action(Departures::new());
    }
}

const FINALIZED: &str = "the protected object is finalized";

/// Sets up an object whose type has entries.
#[unsafe(no_mangle)]
extern "C" fn adac_protected_create(protected: &Protected, object: usize, server: &Closure) {
    let entries = Entries { server: *server, object, queues: RefCell::default() };
    protected.entries.set(Box::into_raw(Box::new(entries)));
}

/// Its queued callers get Program_Error (RM 9.4(20)).
#[unsafe(no_mangle)]
extern "C" fn adac_protected_finalize(protected: &Protected) {
    protected.acquire();
    let entries = protected.entries.replace(ptr::null());
    if !entries.is_null() {
        // SAFETY: it came from `adac_protected_create`, and the only pointer to it is now cleared.
        unsafe { Box::from_raw(entries.cast_mut()) }.fail_all(FINALIZED);
    }
    protected.release();
}

#[unsafe(no_mangle)]
extern "C" fn adac_protected_procedure_begin(protected: &Protected) {
    if !refuses_reentry(protected) {
        protected.acquire();
    }
}

/// Leaves a pending exception pending.
#[unsafe(no_mangle)]
extern "C" fn adac_protected_procedure_end(protected: &'static Protected) {
    protected.end_action(Departures::new());
}

#[unsafe(no_mangle)]
extern "C" fn adac_protected_function_begin(protected: &Protected) {
    if protected.holder.load(Relaxed) == me() {
        protected.reentries.update(|count| count + 1);
    } else {
        protected.acquire();
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_protected_function_end(protected: &Protected) {
    match protected.reentries.get() {
        0 => protected.release(),
        count => protected.reentries.set(count - 1),
    }
}

/// `E'Count`, within a protected action.
#[unsafe(no_mangle)]
extern "C" fn adac_protected_entry_count(protected: &Protected, entry: Entry) -> usize {
    protected.entries().map_or(0, |entries| entries.queues.borrow().count(entry))
}

/// An access-to-protected-subprogram value: a closure whose link is its own address, followed by
/// the object and the closure of the subprogram.
#[repr(C)]
struct Binding {
    closure: Closure,
    object: usize,
    subprogram: usize,
}

/// Equal requests get the same binding, so that the values compare equal. `adapter` reads the
/// binding, which it gets as its last parameter.
#[unsafe(no_mangle)]
extern "C" fn adac_protected_bind(
    object: usize,
    subprogram: usize,
    adapter: &Closure,
) -> &'static Binding {
    static BINDINGS: Mutex<BTreeMap<[usize; 3], &Binding>> = Mutex::new(BTreeMap::new());
    let mut bindings = BINDINGS.lock().unwrap_or_else(PoisonError::into_inner);
    bindings.entry([object, subprogram, adapter.code]).or_insert_with(|| {
        let binding = Box::leak(Box::new(Binding { closure: *adapter, object, subprogram }));
        binding.closure.link = ptr::from_ref(binding) as usize;
        binding
    })
}

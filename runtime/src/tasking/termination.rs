//! The handlers that are called when a task terminates (RM C.7.3).

use super::kernel::{self, Kernel};
use super::task::TaskId;
use crate::closure::Closure;
use crate::exception::{self, ABORT_SIGNAL, Occurrence};

type Handler = Option<&'static Closure>;

#[derive(Default)]
pub struct Termination {
    specific: Handler,
    /// For the tasks that depend on this one.
    fallback: Handler,
    /// Whether it is being ended by its terminate alternative, which works as an abort.
    pub is_agreed: bool,
}

/// `Ada.Task_Termination.Cause_Of_Termination`.
enum Cause {
    Normal,
    Abnormal,
    UnhandledException,
}

impl Kernel {
    fn termination_handler(&self, id: TaskId) -> Handler {
        let parent = |id: &TaskId| Some(self.owner_of(self.tasks.get(id)?.master?));
        let mut ancestors = std::iter::successors(parent(&id), parent);
        let fallback = || ancestors.find_map(|it| self.tasks.get(&it)?.termination.fallback);
        self.tasks[&id].termination.specific.or_else(fallback)
    }
}

/// Calls the current task's handler, if it has one, and says whether it has.
pub fn announce(ended_by: Option<&Occurrence>) -> bool {
    let (id, handler, is_agreed) = {
        let mut kernel = kernel::lock();
        (kernel.me, kernel.termination_handler(kernel.me), kernel.current().termination.is_agreed)
    };
    let Some(handler) = handler else { return false };
    let (cause, occurrence) = match ended_by {
        Some(it) if !it.is(&ABORT_SIGNAL) => (Cause::UnhandledException, it),
        Some(_) if !is_agreed => (Cause::Abnormal, &Occurrence::NULL),
        _ => (Cause::Normal, &Occurrence::NULL),
    };
    // SAFETY: this is the profile of a handler, whose object is at library level.
    unsafe { handler.call([cause as usize, id.0 as usize, &raw const *occurrence as usize]) };
    exception::take();
    true
}

#[unsafe(no_mangle)]
extern "C" fn adac_termination_set(id: TaskId, is_specific: bool, handler: Handler) {
    if let Some(Termination { specific, fallback, .. }) =
        kernel::lock().tasks.get_mut(&id).map(|it| &mut it.termination)
    {
        *(if is_specific { specific } else { fallback }) = handler;
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_termination_get(id: TaskId, is_specific: bool) -> Handler {
    let kernel = kernel::lock();
    let termination = &kernel.tasks.get(&id)?.termination;
    if is_specific { termination.specific } else { termination.fallback }
}

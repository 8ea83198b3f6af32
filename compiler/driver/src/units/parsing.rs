//! A parse that an idle thread may do before its result is needed.

use std::sync::{Arc, Mutex, PoisonError};

use adac_syntax::ast::Compilation;
use adac_syntax::{Diagnostic, SourceFile};

enum State {
    Waiting,
    Done(Compilation, Vec<Diagnostic>),
    Taken,
}

pub struct Parsing {
    pub source: Arc<SourceFile>,
    /// Locked while a worker parses.
    state: Arc<Mutex<State>>,
}

impl Parsing {
    pub fn new(source: Arc<SourceFile>) -> Parsing {
        Parsing { source, state: Arc::new(Mutex::new(State::Waiting)) }
    }

    /// Offers the work to the thread pool.
    pub fn start(&self) {
        let (source, state) = (self.source.clone(), self.state.clone());
        rayon::spawn_fifo(move || {
            if let Ok(mut state) = state.try_lock()
                && matches!(*state, State::Waiting)
            {
                let (compilation, diagnostics) = adac_syntax::parse(&source);
                *state = State::Done(compilation, diagnostics);
            }
        });
    }

    /// The result. If no worker has begun, this thread does the work rather than wait for one.
    pub fn finish(self) -> (Compilation, Vec<Diagnostic>) {
        let state = std::mem::replace(
            &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner),
            State::Taken,
        );
        match state {
            State::Done(compilation, diagnostics) => (compilation, diagnostics),
            State::Waiting | State::Taken => adac_syntax::parse(&self.source),
        }
    }
}

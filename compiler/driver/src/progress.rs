//! A line on the terminal that shows a long run to be alive.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::report::Stream;

/// A run that is shorter shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";

struct State {
    pass: &'static str,
    files: usize,
    is_shown: bool,
    is_over: bool,
}

static STATE: Mutex<State> =
    Mutex::new(State { pass: "", files: 0, is_shown: false, is_over: false });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn update(pass: &'static str, files: usize) {
    let mut state = state();
    (state.pass, state.files) = (pass, files);
}

/// Keeps the line up to date until [`end`]. Returns at once if there is no terminal.
pub fn show() {
    if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return;
    }
    let start = Instant::now();
    std::thread::sleep(PATIENCE);
    loop {
        let mut state = state();
        if state.is_over {
            return;
        }
        state.is_shown = true;
        let line = format!(
            "{ERASE_LINE}adac: {}, {} files, {} s",
            state.pass,
            state.files,
            start.elapsed().as_secs()
        );
        Stream::Stderr.write(line.as_bytes());
        drop(state);
        std::thread::sleep(INTERVAL);
    }
}

/// Takes the line away for good, before anything else is written.
pub fn end() {
    let mut state = state();
    state.is_over = true;
    if std::mem::take(&mut state.is_shown) {
        Stream::Stderr.write(ERASE_LINE.as_bytes());
    }
}

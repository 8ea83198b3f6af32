//! The compiler's stacks and threads, and how they fit under `ulimit -v` or `-d`.
//!
//! The stages recurse over the syntax tree, whose depth the parser bounds. Only the pages in use
//! take memory, but a limit counts all that is reserved.

use adac_runtime::mapping_limit;
use std::os::unix::process::CommandExt;
use std::{env, process, thread};

const MAIN_STACK: usize = 1 << 30;
pub const WORKER_STACK: usize = 1 << 27;

/// The allocators reserve 1 GB ahead and 64 MB a thread, unless these say otherwise.
const RESTRAINTS: [(&str, &str); 2] = [("MIMALLOC_ARENA_RESERVE", "0"), ("MALLOC_ARENA_MAX", "1")];

/// Under a limit, starts the command afresh with the restraints: they are read before `main`.
pub fn restrain_allocators() {
    let is_restrained = RESTRAINTS.iter().all(|(name, _)| env::var_os(name).is_some());
    if mapping_limit().is_some()
        && !is_restrained
        && let Ok(own_file) = env::current_exe()
    {
        let mut words = env::args_os();
        let mut again = process::Command::new(own_file);
        // If this fails, the command may still fit as it is.
        _ = again.arg0(words.next().unwrap_or_default()).args(words).envs(RESTRAINTS).exec();
    }
}

pub fn main_stack() -> usize {
    mapping_limit().map_or(MAIN_STACK, |limit| MAIN_STACK.min(limit / 3))
}

/// How many threads to use, the main one included; zero leaves it to the pool.
pub fn threads(wanted: Option<usize>) -> usize {
    let wanted = wanted.filter(|&count| count > 0);
    let Some(limit) = mapping_limit() else { return wanted.unwrap_or(0) };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    wanted.unwrap_or(cores).min(1 + limit / 6 / WORKER_STACK)
}

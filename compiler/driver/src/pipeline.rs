//! The commands that compile, as sequences of passes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::session::{Failure, Outcome, Session};
use crate::units::{Files, expand_folders};

pub fn check(session: &mut Session, paths: &[PathBuf]) -> Outcome {
    let mut files = Files::default();
    for path in expand_folders(paths)? {
        files.read(session, &path)?;
    }
    session.stop_on_denied_warnings()
}

pub fn build(session: &mut Session, files: &[PathBuf], _output: Option<&Path>) -> Outcome {
    check(session, files)?;
    Err(Failure::Internal("no code generator is linked in".into()))
}

pub fn run(session: &mut Session, files: &[PathBuf], _arguments: &[OsString]) -> Outcome {
    build(session, files, None)
}

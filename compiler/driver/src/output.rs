//! Writing what was built, and running it.

use std::ffi::OsString;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;
use std::{fs, io};

use adac_syntax::SourceMap;

use crate::session::{Failure, Outcome};
use crate::units::has_ada_extension;

/// Refuses a destination that is, or is named like, a source file.
pub fn check_destination(path: &Path, sources: &SourceMap) -> Outcome {
    let is_source = fs::canonicalize(path).is_ok_and(|destination| {
        let mut files = sources.files().filter(|file| !file.is_predefined);
        files.any(|file| fs::canonicalize(&file.name).is_ok_and(|source| source == destination))
    });
    if is_source
        || has_ada_extension(path)
        || path.extension().is_some_and(|extension| extension == "gpr")
    {
        return Err(Failure::Usage(format!(
            "`{}` names a source file; choose another output with -o",
            path.display()
        )));
    }
    if path.is_dir() {
        return Err(Failure::Usage(format!(
            "`{}` is a folder; choose another output with -o",
            path.display()
        )));
    }
    Ok(())
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot write `{}`: {error}", path.display()))
}

/// Has `write` make a file under another name and then moves it to `path`, which is thus whole or untouched.
pub fn replace(path: &Path, write: impl FnOnce(&Path) -> Outcome) -> Outcome {
    let failure = |error| unwritable(path, &error);
    // A device, such as /dev/null, is written to and not replaced.
    let is_device = fs::metadata(path).is_ok_and(|existing| !existing.is_file());
    let folder = if is_device {
        std::env::temp_dir()
    } else {
        Path::new(".").join(path.parent().unwrap_or(path))
    };
    fs::metadata(&folder).map_err(failure)?;
    let temporary = tempfile::Builder::new()
        .prefix(".adac")
        .make_in(folder, |_| Ok(()))
        .map_err(failure)?
        .into_temp_path();
    write(&temporary)?;
    if is_device {
        fs::read(&temporary).and_then(|contents| fs::write(path, contents)).map_err(failure)
    } else {
        temporary.persist(path).map_err(|error| failure(error.error))
    }
}

/// Has `write` make a temporary executable, and runs that under the given name.
pub fn execute(
    name: &Path,
    arguments: &[OsString],
    write: impl FnOnce(&Path) -> Outcome,
) -> Outcome {
    let cannot_run = |error: io::Error| Failure::Usage(format!("cannot run the program: {error}"));
    let folder = tempfile::Builder::new().prefix("adac").tempdir().map_err(cannot_run)?;
    let path = folder.path().join(name);
    write(&path)?;
    let mut program = Command::new(&path).arg0(name).args(arguments).spawn().map_err(cannot_run)?;
    // The file is no longer needed, and so nothing is left behind after an interrupt.
    drop(folder);
    let status = program.wait().map_err(cannot_run)?;
    match status.code().or(status.signal().map(|signal| 128 + signal)) {
        Some(0) | None => Ok(()),
        Some(status) => Err(Failure::Program(status as u8)),
    }
}

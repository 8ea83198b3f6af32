//! Writing what was built, and running it.

use std::ffi::OsString;
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;

use adac_syntax::SourceMap;

use crate::session::{Failure, Outcome};
use crate::units::has_ada_extension;

pub const EXECUTABLE: u32 = 0o777;
pub const DATA: u32 = 0o666;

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

/// Writes a file so that it is either whole or untouched. `mode` is subject to the umask.
pub fn write(path: &Path, contents: &[u8], mode: u32) -> Outcome {
    let attempt = || -> io::Result<()> {
        // A device, such as /dev/null, is written to and not replaced.
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return fs::write(path, contents);
        }
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::metadata(folder)?;
        let mut file = tempfile::Builder::new()
            .prefix(".adac")
            .permissions(Permissions::from_mode(mode))
            .tempfile_in(folder)?;
        file.write_all(contents)?;
        file.persist(path)?;
        Ok(())
    };
    attempt().map_err(|error| Failure::Usage(format!("cannot write `{}`: {error}", path.display())))
}

/// Runs an executable image under the given name, from a temporary file.
pub fn execute(image: &[u8], name: &Path, arguments: &[OsString]) -> Outcome {
    let cannot_run = |error: io::Error| Failure::Usage(format!("cannot run the program: {error}"));
    let folder = tempfile::Builder::new().prefix("adac").tempdir().map_err(cannot_run)?;
    let path = folder.path().join(name.file_name().unwrap_or("main".as_ref()));
    write(&path, image, EXECUTABLE)?;
    let mut program = Command::new(&path).arg0(name).args(arguments).spawn().map_err(cannot_run)?;
    // The file is no longer needed, and so nothing is left behind after an interrupt.
    drop(folder);
    let status = program.wait().map_err(cannot_run)?;
    match status.code().or(status.signal().map(|signal| 128 + signal)) {
        Some(0) | None => Ok(()),
        Some(status) => Err(Failure::Program(status as u8)),
    }
}

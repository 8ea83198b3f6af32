//! Running `adac` and the programs that it builds, in a folder of their own and with a time limit.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// Far more than any test needs: this only turns a hang into a failure.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// The compiler under test: the one that `ADAC` names, or else the one just built.
pub fn adac() -> Command {
    Command::new(std::env::var_os("ADAC").unwrap_or_else(|| env!("CARGO_BIN_EXE_adac").into()))
}

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Finished {
    /// None after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// The output of a run that must have ended with status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.stdout
    }
}

impl Sandbox {
    pub fn new() -> Sandbox {
        let sandbox = Sandbox(tempfile::tempdir().expect("a temporary folder"));
        fs::create_dir(sandbox.path("")).expect("a working folder");
        sandbox
    }

    /// A path in the folder where commands run.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("work").join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("a folder"))
            .and_then(|()| fs::write(&path, contents))
            .expect("a writable sandbox");
    }

    pub fn adac(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Finished {
        self.run(adac().args(arguments), "")
    }

    pub fn run(&self, command: &mut Command, input: &str) -> Finished {
        self.try_run(command, input).unwrap_or_else(|| panic!("{command:?} did not end"))
    }

    /// None if the command does not end.
    pub fn try_run(&self, command: &mut Command, input: &str) -> Option<Finished> {
        let stream = |name| self.0.path().join(name);
        fs::write(stream("stdin"), input).expect("a writable sandbox");
        command.current_dir(self.path(""));
        command.stdin(File::open(stream("stdin")).expect("the input"));
        command.stdout(File::create(stream("stdout")).expect("a writable sandbox"));
        command.stderr(File::create(stream("stderr")).expect("a writable sandbox"));
        let mut child = command.spawn().expect("a program that starts");
        let start = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait().expect("a child process") {
                break status.code();
            }
            if start.elapsed() > TIME_LIMIT {
                child.kill().and_then(|()| child.wait()).expect("a child process");
                return None;
            }
            std::thread::sleep((start.elapsed() / 8).max(Duration::from_millis(1)));
        };
        let read = |name| {
            String::from_utf8_lossy(&fs::read(stream(name)).expect("the output")).into_owned()
        };
        Some(Finished { status, stdout: read("stdout"), stderr: read("stderr") })
    }
}

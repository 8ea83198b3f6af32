//! An open file, and its management (RM A.8.2).

use std::ffi::OsStr;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs, io, process};

use super::channel::{Buffering, Channel};
use super::error::{Error, Exception, Result};
use super::text::Layout;

/// The package that opened a file, as `System.Files.File_Kind`.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Sequential,
    Direct,
    Stream,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::Text, Kind::Sequential, Kind::Direct, Kind::Stream];

    /// Whether opening or resetting a file in that mode empties it (RM A.8.2, A.12.1(28)).
    fn truncates(self, mode: Mode) -> bool {
        mode == Mode::Out && matches!(self, Kind::Text | Kind::Sequential)
    }
}

/// As `System.Files.File_Mode`.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    In,
    InOut,
    Out,
    Append,
}

impl Mode {
    pub const ALL: [Mode; 4] = [Mode::In, Mode::InOut, Mode::Out, Mode::Append];

    fn options(self) -> fs::OpenOptions {
        let mut options = fs::OpenOptions::new();
        options.read(matches!(self, Mode::In | Mode::InOut)).write(self != Mode::In);
        options
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Named,
    Temporary,
    Standard,
}

pub struct File {
    pub channel: Channel,
    pub kind: Kind,
    pub mode: Mode,
    pub origin: Origin,
    pub path: PathBuf,
    pub form: Vec<u8>,
    pub layout: Layout,
}

impl File {
    /// The file on descriptor 0, 1 or 2.
    pub fn standard(descriptor: usize) -> File {
        let (name, mode, buffering) = [
            ("*stdin", Mode::In, Buffering::Own),
            ("*stdout", Mode::Out, Buffering::StandardOutput),
            ("*stderr", Mode::Out, Buffering::StandardError),
        ][descriptor];
        // SAFETY: the process starts with these descriptors, and each gets only this one owner.
        let file = unsafe { fs::File::from_raw_fd(descriptor as i32) };
        File {
            channel: Channel::new(file, buffering),
            kind: Kind::Text,
            mode,
            origin: Origin::Standard,
            path: name.into(),
            form: Vec::new(),
            layout: Layout::default(),
        }
    }

    pub fn create(kind: Kind, mode: Mode, name: &[u8], form: &[u8]) -> Result<File> {
        let mut options = mode.options();
        options.write(true);
        if name.is_empty() {
            let (file, path) = temporary(options)?;
            return File::new(file, kind, mode, Origin::Temporary, &path, form);
        }
        let path = Path::new(OsStr::from_bytes(name));
        let file = open(options.create(true).truncate(true), path)?;
        File::new(file, kind, mode, Origin::Named, path, form)
    }

    pub fn open(kind: Kind, mode: Mode, name: &[u8], form: &[u8]) -> Result<File> {
        let path = Path::new(OsStr::from_bytes(name));
        let file = open(mode.options().truncate(kind.truncates(mode)), path)?;
        File::new(file, kind, mode, Origin::Named, path, form)
    }

    fn new(
        file: fs::File,
        kind: Kind,
        mode: Mode,
        origin: Origin,
        path: &Path,
        form: &[u8],
    ) -> Result<File> {
        let mut file = File {
            channel: Channel::new(file, Buffering::Own),
            kind,
            mode,
            origin,
            path: std::path::absolute(path)?,
            form: form.to_vec(),
            layout: Layout::default(),
        };
        file.start()?;
        Ok(file)
    }

    fn start(&mut self) -> Result<()> {
        self.layout = Layout::default();
        if self.mode == Mode::Append && self.channel.regular {
            let end = self.channel.size()?;
            self.channel.seek(end)?;
        }
        Ok(())
    }

    /// Writes all that the external file still lacks.
    pub fn complete(&mut self) -> Result<()> {
        if self.kind == Kind::Text && self.mode != Mode::In {
            self.terminate()?;
        }
        Ok(self.channel.flush()?)
    }

    pub fn reset(&mut self, mode: Mode) -> Result<()> {
        if self.origin == Origin::Standard {
            if mode != self.mode {
                return Err(Exception::Mode.with("a standard file keeps its mode"));
            }
            if mode == Mode::In {
                self.channel.seek(0)?;
                self.layout = Layout::default();
            }
            return Ok(());
        }
        self.complete()?;
        let file = open(mode.options().truncate(self.kind.truncates(mode)), &self.path)
            .map_err(|error| Exception::Use.with(error.message))?;
        self.channel = Channel::new(file, Buffering::Own);
        self.mode = mode;
        self.start()
    }

    pub fn readable(&mut self) -> Result<&mut File> {
        match self.mode {
            Mode::In | Mode::InOut => Ok(self),
            _ => Err(Exception::Mode.with("the file is not open for reading")),
        }
    }

    pub fn writable(&mut self) -> Result<&mut File> {
        match self.mode {
            Mode::In => Err(Exception::Mode.with("the file is not open for writing")),
            _ => Ok(self),
        }
    }

    /// Writes raw bytes. A full disk is Use_Error for a file of elements (RM A.8.3, A.8.5).
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.channel.write(bytes).and_then(|()| self.channel.settle()).map_err(|error| {
            let full = error.kind() == io::ErrorKind::StorageFull;
            let mut error = Error::from(error);
            if full && matches!(self.kind, Kind::Sequential | Kind::Direct) {
                error.exception = Exception::Use;
            }
            error
        })
    }
}

fn open(options: &fs::OpenOptions, path: &Path) -> Result<fs::File> {
    let file = options.open(path).map_err(|error| Error::naming(path, &error))?;
    if file.metadata()?.is_dir() {
        return Err(Error::naming(path, &io::ErrorKind::IsADirectory.into()));
    }
    Ok(file)
}

fn temporary(mut options: fs::OpenOptions) -> Result<(fs::File, PathBuf)> {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    options.create_new(true).mode(0o600);
    loop {
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let path = env::temp_dir().join(format!("adac-{}-{serial}", process::id()));
        match options.open(&path) {
            Ok(file) => return Ok((file, path)),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            Err(error) => return Err(Exception::Use.with(Error::naming(&path, &error).message)),
        }
    }
}

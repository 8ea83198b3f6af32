//! The exceptions of `Ada.IO_Exceptions` (RM A.13), as values.

use std::fmt::Display;
use std::io;

use super::reply;

/// What an exported function gives to Ada: its result, or the number of an [`Exception`].
pub type Outcome = i64;

pub type Result<T> = std::result::Result<T, Error>;

/// Numbered as `System.Files.Check` expects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exception {
    Status = -1,
    Mode = -2,
    Name = -3,
    Use = -4,
    Device = -5,
    End = -6,
    Layout = -8,
}

#[derive(Debug)]
pub struct Error {
    pub exception: Exception,
    pub message: String,
}

impl Exception {
    pub fn with(self, message: impl Display) -> Error {
        Error { exception: self, message: message.to_string() }
    }
}

impl Error {
    /// The failure of an operation on the file or folder of that name.
    pub fn naming(name: &std::path::Path, error: &io::Error) -> Error {
        use io::ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
        let exception = match error.kind() {
            NotFound | NotADirectory | InvalidFilename | InvalidInput => Exception::Name,
            _ => Exception::Use,
        };
        exception.with(format_args!("{}: {}", name.display(), describe(error)))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::NotSeekable => Exception::Use.with("the file cannot be positioned"),
            _ => Exception::Device.with(describe(&error)),
        }
    }
}

/// The system's words for an error, without its number.
fn describe(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// A result that fits in an [`Outcome`].
pub trait Answer {
    fn outcome(self) -> Outcome;
}

impl Answer for () {
    fn outcome(self) -> Outcome {
        0
    }
}

impl Answer for bool {
    fn outcome(self) -> Outcome {
        self.into()
    }
}

impl Answer for u32 {
    fn outcome(self) -> Outcome {
        self.into()
    }
}

impl Answer for u64 {
    fn outcome(self) -> Outcome {
        self.try_into().unwrap_or(Outcome::MAX)
    }
}

/// A character, or `System.Files.Texts.None`.
impl Answer for Option<u32> {
    fn outcome(self) -> Outcome {
        self.map_or(1 << 32, Outcome::from)
    }
}

impl<T: Answer> Answer for Result<T> {
    fn outcome(self) -> Outcome {
        match self {
            Ok(value) => value.outcome(),
            Err(error) => {
                reply::set_bytes(error.message.as_bytes());
                error.exception as Outcome
            }
        }
    }
}

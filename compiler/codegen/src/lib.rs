//! Native code through Cranelift, and the executable image.
//!
//! [`compile`] finds the functions that the entry can reach, lays out their frames, and compiles
//! them in parallel into *pieces*: bytes with relocations. A [`Module`] of pieces becomes an
//! executable by being placed in the prebuilt runtime, or an object file for the system's linker.
//!
//! This crate is internal to adac: its interface may change in any release.

mod c_entry;
mod conduct;
mod debug;
mod emitter;
mod frame;
mod function;
mod image;
mod machine;
mod object_file;
mod piece;
mod plan;
mod statics;

use adac_ir::Program;
use adac_syntax::{SourceMap, Span, Symbol};
use piece::Piece;
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::Path;
use std::{fmt, io};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Prefers fast code to a fast build.
    pub optimize: bool,
    /// Describes the functions and source lines for a debugger.
    pub debug: bool,
    pub listing: Option<Listing>,
}

/// A text form of the user's functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Asm,
}

#[derive(Debug)]
pub enum Error {
    /// An imported name that neither the runtime, libc nor libm defines. `span` is a use of it.
    UnknownSymbol {
        symbol: Symbol,
        span: Span,
    },
    /// What the system's linker said.
    Linker(String),
    Io(io::Error),
    /// A fault of the compiler.
    Internal(String),
}

/// A compiled program.
pub struct Module {
    pieces: Vec<Piece>,
    debug: Vec<debug::DebugSection>,
    /// The first use of each foreign symbol.
    uses: FxHashMap<Symbol, Span>,
    listing: String,
}

/// Compiles all that the entry and the exported functions can reach. The result does not depend on
/// the number of threads.
pub fn compile(program: &Program, sources: &SourceMap, options: &Options) -> Result<Module, Error> {
    let plan = plan::Plan::new(program, sources)?;
    let (mut pieces, listing) = machine::compile_all(&plan, options)?;
    statics::add(&plan, &mut pieces);
    let debug = if options.debug { debug::describe(&plan, &pieces)? } else { Vec::new() };
    Ok(Module { pieces, debug, uses: plan.foreign_uses, listing })
}

impl Module {
    /// The text that [`Options::listing`] asked for.
    pub fn listing(&self) -> &str {
        &self.listing
    }

    /// The program as an ELF object, without the runtime.
    pub fn object(&self) -> Result<Vec<u8>, Error> {
        object_file::emit(&self.pieces, &self.debug)
    }

    /// Writes the executable. With `link_arguments` (objects, `-l`, `-L`) it is linked by `cc`.
    pub fn write_executable(&self, path: &Path, link_arguments: &[OsString]) -> Result<(), Error> {
        if link_arguments.is_empty() {
            image::write(self, path)
        } else {
            object_file::link(&self.object()?, path, link_arguments)
        }
    }
}

impl Error {
    fn internal(cause: impl fmt::Display) -> Error {
        Error::Internal(cause.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::Io(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::UnknownSymbol { symbol, .. } => {
                write!(f, "the imported symbol `{symbol}` is not in the C library")
            }
            Error::Linker(output) => write!(f, "linking failed:\n{output}"),
            Error::Io(error) => error.fmt(f),
            Error::Internal(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}

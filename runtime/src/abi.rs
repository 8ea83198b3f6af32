//! The layouts that generated code and the runtime share. Both are compiled from this file.

use std::cell::Cell;
use std::ffi::c_char;

/// The symbol of the [`Program`] record.
pub const PROGRAM_SYMBOL: &str = "adac_program";

/// The runtime's symbols that have GNAT's names. All its others start with `adac_`.
pub const GNAT_SYMBOLS: &[&str] = &[
    "__gnat_malloc",
    "__gnat_realloc",
    "__gnat_free",
    "gnat_argc",
    "gnat_argv",
    "gnat_envp",
    "__get_errno",
    "__set_errno",
    "__gnat_dir_separator",
    "__gnat_path_separator",
    "__gnat_max_path_len",
    "__gnat_get_file_names_case_sensitive",
    "__gnat_get_env_vars_case_sensitive",
    "__gnat_environ",
    "__gnat_is_directory",
    "__gnat_symlink",
];

/// What the runtime knows of the compiled program.
#[repr(C)]
pub struct Program {
    /// The code of the entry function.
    pub entry: usize,
    /// The source files' names, indexed by [`Site::file`].
    pub files: *const *const c_char,
    pub imports: *const Import,
    pub import_count: usize,
    /// How far the program's own frames may go below [`Context::stack_limit`].
    pub unchecked_stack: usize,
}

/// A word to fill in at start-up with the address of a symbol of libc or libm.
#[repr(C)]
pub struct Import {
    pub name: *const c_char,
    pub word: *mut usize,
}

/// The state of a task that generated code reads directly, through register r15.
#[repr(C)]
pub struct Context {
    /// The address of the pending exception's identity, or zero. It is tested after each call.
    pub pending: Cell<usize>,
    /// A function that finds the stack pointer below this raises Storage_Error. Frames too large
    /// for [`STACK_RESERVE`] are taken from the low end of the stack, by moving the limit up.
    pub stack_limit: Cell<usize>,
    pub secondary_top: Cell<usize>,
    pub secondary_end: Cell<usize>,
}

/// The bytes below [`Context::stack_limit`], for functions that do not check, the runtime and C.
/// Where address space is short, a program without large frames makes do with less.
pub const STACK_RESERVE: usize = 1 << 20;

/// A place in the user's source, packed into a word so that code carries it as a constant. Zero
/// is no place: that of the predefined library and the runtime.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Site(pub u64);

impl Site {
    pub const UNKNOWN: Site = Site(0);

    /// Lines count from 1. Numbers too great to hold are cut down.
    pub fn new(file: u32, line: u32, column: u32) -> Site {
        let (line, column) = (line.min(0xff_ffff), column.min(0xfff));
        Site(u64::from(file) << 36 | u64::from(line) << 12 | u64::from(column))
    }

    pub fn file(self) -> usize {
        (self.0 >> 36) as usize
    }

    pub fn line(self) -> u32 {
        (self.0 >> 12) as u32 & 0xff_ffff
    }

    pub fn column(self) -> u32 {
        self.0 as u32 & 0xfff
    }
}

/// A language-defined check (RM 11.5).
#[repr(u8)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Check {
    Access,
    Discriminant,
    Division,
    Index,
    Length,
    Overflow,
    Range,
    Tag,
    Accessibility,
    Elaboration,
    MissingReturn,
    Program,
    Storage,
    Stack,
}

/// How to read the value and bounds of a failed check from their 64 bits.
#[repr(u8)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Number {
    Signed,
    Unsigned,
    Single,
    Double,
}

/// Under `--check-undefined`, what an undefined byte holds. It is rare in text and in numbers.
pub const POISON: u8 = 0xf9;

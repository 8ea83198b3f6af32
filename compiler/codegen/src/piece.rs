//! Compiled code and data, before they have addresses.

use adac_ir::{DataId, FuncId, GlobalId};
use adac_runtime::abi::Site;
use adac_syntax::Symbol;

/// Something that has an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Function(FuncId),
    CEntry(FuncId),
    Closure(FuncId),
    Data(DataId),
    Global(GlobalId),
    /// The runtime's record of the program, with the tables that it points to.
    Program,
    /// A word that holds the address of a foreign symbol. Code reaches shared libraries so.
    ImportWord(Symbol),
    /// Jumps to a foreign function that may be variadic, and so needs a count of its floats in AL.
    FloatStub(Symbol),
    /// The same for the function whose address is in r15.
    PointerStub,
    /// Defined outside the program.
    Foreign(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Text,
    Data,
    /// Zero bytes, which take no room in the file.
    Bss,
}

pub struct Piece {
    pub target: Target,
    pub name: Name,
    pub section: Section,
    /// Empty in [`Section::Bss`].
    pub bytes: Vec<u8>,
    pub size: u64,
    pub align: u64,
    pub relocations: Vec<Relocation>,
    /// For a debugger: the offsets at which the code of a source line starts.
    pub lines: Vec<(u32, Site)>,
}

pub enum Name {
    Anonymous,
    /// For debuggers and profilers; need not be unique.
    Private(Symbol),
    Exported(Symbol),
}

#[derive(Clone, Copy)]
pub struct Relocation {
    pub offset: u32,
    pub kind: RelocationKind,
    pub target: Target,
    pub addend: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RelocationKind {
    /// Eight bytes: the address.
    Absolute,
    /// Four bytes: the distance from the relocation itself.
    Relative,
}

impl Piece {
    pub fn data(target: Target, bytes: Vec<u8>, align: u64) -> Piece {
        let (name, section, size) = (Name::Anonymous, Section::Data, bytes.len() as u64);
        Piece {
            target,
            name,
            section,
            bytes,
            size,
            align,
            relocations: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// Makes the word at `offset` hold the address of `target`, plus `addend`.
    pub fn pointing(mut self, offset: usize, target: Target, addend: usize) -> Piece {
        let (offset, addend) = (offset as u32, addend as i64);
        self.relocations.push(Relocation {
            offset,
            kind: RelocationKind::Absolute,
            target,
            addend,
        });
        self
    }
}

/// Whether a foreign symbol is the runtime's, and so lies in the same executable.
pub fn is_runtime_symbol(symbol: Symbol) -> bool {
    let name = symbol.as_str();
    name.starts_with("adac_") || adac_runtime::abi::GNAT_SYMBOLS.contains(&name)
}

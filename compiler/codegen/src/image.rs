//! Makes the executable without a linker.
//!
//! The runtime was linked ahead of time at a fixed address, with three one-byte segments far above
//! it. The program's pieces are given addresses in those, and the headers are pointed at them.

use crate::debug::{DebugSection, RelocationTarget};
use crate::piece::{Name, Piece, RelocationKind, Section, Target, is_runtime_symbol};
use crate::{Error, Module};
use adac_runtime::abi;
use adac_syntax::Symbol;
use object::read::elf::{FileHeader as _, ProgramHeader as _, SectionHeader as _, SectionTable};
use object::{LittleEndian, SectionIndex, U16, U32, U64, elf, pod};
use rustc_hash::FxHashMap;
use std::fs::{self, OpenOptions};
use std::io::Write;
use std::mem::offset_of;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

type FileHeader = elf::FileHeader64<LittleEndian>;
const LE: LittleEndian = LittleEndian;
const PAGE: usize = 4096;

pub fn write(module: &Module, path: &Path) -> Result<(), Error> {
    let runtime = Runtime::parse().map_err(Error::internal)?;
    let mut image = Image::lay_out(&runtime, &module.pieces)?;
    image.relocate(&runtime, module)?;
    let bytes = image.into_file(&runtime, &module.debug).map_err(Error::internal)?;
    // A program that is running can be unlinked, but not written.
    if fs::symlink_metadata(path).is_ok_and(|old| old.is_file()) {
        fs::remove_file(path)?;
    }
    let mut file =
        OpenOptions::new().write(true).create(true).truncate(true).mode(0o777).open(path)?;
    Ok(file.write_all(&bytes)?)
}

/// The prebuilt executable.
struct Runtime {
    header: FileHeader,
    sections: SectionTable<'static, FileHeader>,
    symbols: FxHashMap<&'static [u8], u64>,
}

impl Runtime {
    fn parse() -> object::Result<Runtime> {
        let bytes = adac_runtime::EXECUTABLE;
        let header = *FileHeader::parse(bytes)?;
        let sections = header.sections(LE, bytes)?;
        let table = sections.symbols(LE, bytes, elf::SHT_DYNSYM)?;
        let defined = table.iter().filter(|symbol| symbol.st_shndx.get(LE) != elf::SHN_UNDEF);
        let symbols = defined
            .map(|symbol| Ok((table.symbol_name(LE, symbol)?, symbol.st_value.get(LE))))
            .collect::<object::Result<_>>()?;
        Ok(Runtime { header, sections, symbols })
    }

    fn segment(&self, name: &str) -> Result<Segment, Error> {
        let found = self.sections.section_by_name(LE, name.as_bytes());
        let (section, header) =
            found.ok_or_else(|| Error::internal("the runtime lacks a section"))?;
        Ok(Segment { section, address: header.sh_addr(LE), size: 0, bytes: Vec::new() })
    }
}

struct Segment {
    section: SectionIndex,
    address: u64,
    size: u64,
    bytes: Vec<u8>,
}

impl Segment {
    /// Appends an item, and returns its address.
    fn add(&mut self, bytes: &[u8], size: u64, align: u64) -> u64 {
        let offset = self.size.next_multiple_of(align);
        if !bytes.is_empty() {
            self.bytes.resize(offset as usize, 0);
            self.bytes.extend(bytes);
        }
        self.size = offset.saturating_add(size).min(1 << 48);
        self.address + offset
    }

    fn patch(&mut self, address: u64, bytes: &[u8]) {
        self.bytes[(address - self.address) as usize..][..bytes.len()].copy_from_slice(bytes);
    }
}

struct Image<'a> {
    pieces: &'a [Piece],
    /// Indexed by [`Section`].
    segments: [Segment; 3],
    addresses: FxHashMap<Target, u64>,
}

impl<'a> Image<'a> {
    fn lay_out(runtime: &Runtime, pieces: &'a [Piece]) -> Result<Image<'a>, Error> {
        let mut segments = [
            runtime.segment(".ada_text")?,
            runtime.segment(".ada_data")?,
            runtime.segment(".ada_bss")?,
        ];
        // The program record opens the data, and large globals end the zeroed segment.
        let mut order: Vec<&Piece> = pieces.iter().collect();
        order.sort_by_key(|piece| {
            (piece.target != Target::Program, (piece.section == Section::Bss).then_some(piece.size))
        });
        let place = |piece: &Piece| {
            let segment = &mut segments[piece.section as usize];
            (piece.target, segment.add(&piece.bytes, piece.size, piece.align))
        };
        let addresses = order.into_iter().map(place).collect();
        Ok(Image { pieces, segments, addresses })
    }

    fn relocate(&mut self, runtime: &Runtime, module: &Module) -> Result<(), Error> {
        let mut imports = Vec::new();
        for piece in self.pieces {
            for relocation in &piece.relocations {
                let site = self.addresses[&piece.target] + u64::from(relocation.offset);
                let address = match relocation.target {
                    Target::Foreign(symbol) => {
                        let unknown = || {
                            let span = module.uses.get(&symbol).copied().unwrap_or_default();
                            Error::UnknownSymbol { symbol, span }
                        };
                        if is_runtime_symbol(symbol) {
                            *runtime.symbols.get(symbol.as_str().as_bytes()).ok_or_else(unknown)?
                        } else if adac_runtime::is_system_symbol(symbol.as_str()) {
                            imports.push((symbol, site));
                            continue;
                        } else {
                            return Err(unknown());
                        }
                    }
                    target => self.addresses[&target],
                };
                let value = address.wrapping_add_signed(relocation.addend);
                let segment = &mut self.segments[piece.section as usize];
                match relocation.kind {
                    RelocationKind::Absolute => segment.patch(site, &value.to_le_bytes()),
                    RelocationKind::Relative => {
                        let distance = i32::try_from(value.wrapping_sub(site) as i64);
                        let too_far = |_| Error::Linker("the program is too large".into());
                        segment.patch(site, &distance.map_err(too_far)?.to_le_bytes());
                    }
                }
            }
        }
        self.add_imports(&imports);
        Ok(())
    }

    /// Lists the words that the runtime fills in at start-up.
    fn add_imports(&mut self, imports: &[(Symbol, u64)]) {
        let data = &mut self.segments[Section::Data as usize];
        let mut table = Vec::new();
        for (symbol, word) in imports {
            let name = [symbol.as_str().as_bytes(), &[0]].concat();
            table.extend(data.add(&name, name.len() as u64, 1).to_le_bytes());
            table.extend(word.to_le_bytes());
        }
        let table = data.add(&table, table.len() as u64, 8);
        let field = |offset: usize| self.addresses[&Target::Program] + offset as u64;
        data.patch(field(offset_of!(abi::Program, imports)), &table.to_le_bytes());
        data.patch(field(offset_of!(abi::Program, import_count)), &imports.len().to_le_bytes());
        data.bytes.resize(data.size as usize, 0);
    }

    /// Symbol table entries for the named pieces, whose names are appended to `names`.
    fn symbols(&self, names: &mut Vec<u8>) -> Vec<elf::Sym64<LittleEndian>> {
        let entry = |piece: &Piece| {
            let (Name::Private(name) | Name::Exported(name)) = piece.name else { return None };
            let start = names.len() as u32;
            names.extend(name.as_str().bytes().chain([0]));
            let kind = if piece.section == Section::Text { elf::STT_FUNC } else { elf::STT_OBJECT };
            Some(elf::Sym64 {
                st_name: U32::new(LE, start),
                st_info: elf::STB_GLOBAL << 4 | kind,
                st_other: elf::STV_DEFAULT,
                st_shndx: U16::new(LE, self.segments[piece.section as usize].section.0 as u16),
                st_value: U64::new(LE, self.addresses[&piece.target]),
                st_size: U64::new(LE, piece.size),
            })
        };
        self.pieces.iter().filter_map(entry).collect()
    }

    /// Appends a section to the file and its name to `titles`, and returns its header.
    fn add_debug(
        &self,
        section: &DebugSection,
        file: &mut Vec<u8>,
        titles: &mut Vec<u8>,
    ) -> elf::SectionHeader64<LittleEndian> {
        let offset = append(file, &section.bytes, 1);
        for relocation in &section.relocations {
            let base = match relocation.target {
                RelocationTarget::Symbol(index) => self.addresses[&self.pieces[index].target],
                RelocationTarget::Section(_) => 0,
            };
            let (value, size) =
                (base.wrapping_add_signed(relocation.addend).to_le_bytes(), relocation.size.into());
            file[offset as usize + relocation.offset..][..size].copy_from_slice(&value[..size]);
        }
        let title = append(titles, &[section.name.as_bytes(), &[0]].concat(), 1);
        elf::SectionHeader64 {
            sh_name: U32::new(LE, title as u32),
            sh_type: U32::new(LE, elf::SHT_PROGBITS),
            sh_flags: U64::default(),
            sh_addr: U64::default(),
            sh_offset: U64::new(LE, offset),
            sh_size: U64::new(LE, section.bytes.len() as u64),
            sh_link: U32::default(),
            sh_info: U32::default(),
            sh_addralign: U64::new(LE, 1),
            sh_entsize: U64::default(),
        }
    }

    /// The runtime's segments, the program's, the sections that are not loaded, and their headers.
    fn into_file(self, runtime: &Runtime, debug: &[DebugSection]) -> object::Result<Vec<u8>> {
        let original = adac_runtime::EXECUTABLE;
        let mut header = runtime.header;
        let mut loads = header.program_headers(LE, original)?.to_vec();
        let mut sections: Vec<_> = runtime.sections.iter().copied().collect();
        let runtime_size = sections[self.segments[0].section.0].sh_offset(LE) as usize;
        let mut file = original[..runtime_size].to_vec();

        for segment in &self.segments {
            let offset = append(&mut file, &segment.bytes, PAGE);
            let size = segment.size.max(u64::from(segment.bytes.is_empty()));
            sections[segment.section.0].sh_offset.set(LE, offset);
            sections[segment.section.0].sh_size.set(LE, size);
            for load in loads.iter_mut().filter(|load| load.p_vaddr(LE) == segment.address) {
                load.p_offset.set(LE, offset);
                load.p_filesz.set(LE, segment.bytes.len() as u64);
                load.p_memsz.set(LE, size);
            }
        }

        let table = runtime.sections.symbols(LE, original, elf::SHT_SYMTAB)?;
        let mut names = sections[table.string_section().0].data(LE, original)?.to_vec();
        let symbols = [table.symbols(), &self.symbols(&mut names)].concat();
        let titles_index = SectionIndex(header.e_shstrndx(LE).into());
        let mut titles = sections[titles_index.0].data(LE, original)?.to_vec();
        let added: Vec<_> =
            debug.iter().map(|it| self.add_debug(it, &mut file, &mut titles)).collect();
        for (index, section) in sections.iter_mut().enumerate().skip(1) {
            let contents = match SectionIndex(index) {
                _ if section.sh_flags(LE) & u64::from(elf::SHF_ALLOC) != 0 => continue,
                index if index == table.section() => pod::bytes_of_slice(&symbols),
                index if index == table.string_section() => &names,
                index if index == titles_index => &titles,
                _ => section.data(LE, original)?,
            };
            section.sh_offset.set(LE, append(&mut file, contents, 8));
            section.sh_size.set(LE, contents.len() as u64);
        }
        sections.extend(added);
        header.e_shnum.set(LE, sections.len() as u16);
        header.e_shoff.set(LE, append(&mut file, pod::bytes_of_slice(&sections), 8));

        let mut overwrite =
            |at: usize, bytes: &[u8]| file[at..][..bytes.len()].copy_from_slice(bytes);
        overwrite(0, pod::bytes_of(&header));
        overwrite(header.e_phoff(LE) as usize, pod::bytes_of_slice(&loads));
        Ok(file)
    }
}

/// Adds `bytes` at the next multiple of `align`, and returns that offset.
fn append(file: &mut Vec<u8>, bytes: &[u8], align: usize) -> u64 {
    let offset = file.len().next_multiple_of(align);
    file.resize(offset, 0);
    file.extend(bytes);
    offset as u64
}

//! DWARF for `-g`: the names of the functions, and the lines of the user's source.

use crate::Error;
use crate::piece::{Piece, Target};
use crate::plan::Plan;
use cranelift_codegen::gimli::write::{
    Address, AttributeValue, DwarfUnit, EndianVec, LineProgram, LineString, Range, RangeList,
    RelocateWriter, Relocation, Sections,
};
use cranelift_codegen::gimli::{self, Encoding, Format, LineEncoding, LittleEndian};

pub use gimli::write::RelocationTarget;

/// A section's name and contents. A relocation to a symbol gives the index of a piece.
pub struct DebugSection {
    pub name: &'static str,
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
}

#[derive(Clone)]
struct Recorder(EndianVec<LittleEndian>, Vec<Relocation>);

impl RelocateWriter for Recorder {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.0
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.0
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.1.push(relocation);
    }
}

/// `Parent.Child` as `parent__child`, which is how gdb expects an Ada name.
fn encoded(name: &str) -> Vec<u8> {
    name.to_lowercase().replace(['.', '\''], "__").into()
}

pub fn describe(plan: &Plan<'_>, pieces: &[Piece]) -> Result<Vec<DebugSection>, Error> {
    let encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };
    let folder = std::env::current_dir()?.into_os_string().into_encoded_bytes();
    let names: Vec<&str> = plan.files.iter().map(|&file| plan.sources.name(file)).collect();
    let Some(&first) = names.first() else { return Ok(Vec::new()) };
    let text = |bytes: &[u8]| LineString::String(bytes.into());
    let mut lines = LineProgram::new(
        encoding,
        LineEncoding::default(),
        text(&folder),
        None,
        text(first.as_bytes()),
        None,
    );
    let files: Vec<_> = names
        .iter()
        .map(|name| lines.add_file(text(name.as_bytes()), lines.default_directory(), None))
        .collect();

    let mut dwarf = DwarfUnit::new(encoding);
    let (root, mut ranges) = (dwarf.unit.root(), Vec::new());
    for (symbol, piece) in pieces.iter().enumerate() {
        let Target::Function(id) = piece.target else { continue };
        let begin = Address::Symbol { symbol, addend: 0 };
        ranges.push(Range::StartLength { begin, length: piece.size });
        let entry = dwarf.unit.add(root, gimli::DW_TAG_subprogram);
        let entry = dwarf.unit.get_mut(entry);
        entry.set(
            gimli::DW_AT_name,
            AttributeValue::String(encoded(plan.program.functions[id].name.as_str())),
        );
        entry.set(gimli::DW_AT_external, AttributeValue::Flag(true));
        entry.set(gimli::DW_AT_low_pc, AttributeValue::Address(begin));
        entry.set(gimli::DW_AT_high_pc, AttributeValue::Udata(piece.size));
        if !piece.lines.is_empty() {
            lines.begin_sequence(Some(begin));
            for &(offset, site) in &piece.lines {
                let row = lines.row();
                (row.address_offset, row.file, row.line) =
                    (offset.into(), files[site.file()], site.line().into());
                lines.generate_row();
            }
            lines.end_sequence(piece.size);
        }
    }
    dwarf.unit.line_program = lines;
    let ranges = dwarf.unit.ranges.add(RangeList(ranges));
    let unit = dwarf.unit.get_mut(root);
    unit.set(gimli::DW_AT_producer, AttributeValue::String("adac".into()));
    unit.set(gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_Ada95));
    unit.set(gimli::DW_AT_name, AttributeValue::String(first.into()));
    unit.set(gimli::DW_AT_comp_dir, AttributeValue::String(folder));
    unit.set(gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
    unit.set(gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges));
    write(dwarf).map_err(Error::internal)
}

fn write(mut dwarf: DwarfUnit) -> gimli::write::Result<Vec<DebugSection>> {
    let mut sections = Sections::new(Recorder(EndianVec::new(LittleEndian), Vec::new()));
    dwarf.write(&mut sections)?;
    let mut written = Vec::new();
    sections.for_each_mut(|id, Recorder(bytes, relocations)| {
        written.push(DebugSection {
            name: id.name(),
            bytes: bytes.take(),
            relocations: std::mem::take(relocations),
        });
        gimli::write::Result::Ok(())
    })?;
    written.retain(|section| !section.bytes.is_empty());
    Ok(written)
}

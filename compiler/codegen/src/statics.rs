//! The data that the compiled code refers to.

use crate::conduct;
use crate::frame::{CLOSURE_SIZE, footprint};
use crate::piece::{Name, Piece, Relocation, RelocationKind, Section, Target};
use crate::plan::Plan;
use adac_ir::Origin;
use adac_runtime::abi;
use adac_syntax::Symbol;
use rustc_hash::FxHashSet;
use std::mem::offset_of;

/// Adds the program record, and every piece of data that can be reached from the code.
pub fn add(plan: &Plan<'_>, pieces: &mut Vec<Piece>) {
    pieces.push(program_record(plan));
    let mut seen = FxHashSet::from_iter([Target::Program]);
    let exported = plan.program.exported_globals.iter().map(|it| Target::Global(it.1));
    pieces.extend(exported.filter(|&it| seen.insert(it)).filter_map(|it| define(plan, it)));
    let mut next = 0;
    while let Some(piece) = pieces.get(next) {
        next += 1;
        let targets = piece.relocations.iter().map(|relocation| relocation.target);
        let new: Vec<_> = targets.filter(|&target| seen.insert(target)).collect();
        pieces.extend(new.into_iter().filter_map(|target| define(plan, target)));
    }
}

fn define(plan: &Plan<'_>, target: Target) -> Option<Piece> {
    Some(match target {
        Target::Closure(id) => Piece::data(target, vec![0; CLOSURE_SIZE as usize], 8).pointing(
            0,
            Target::Function(id),
            0,
        ),
        Target::ImportWord(symbol) => {
            Piece::data(target, vec![0; 8], 8).pointing(0, Target::Foreign(symbol), 0)
        }
        Target::FloatStub(symbol) => {
            // mov al, 8; jmp [rip + word]
            let mut piece = Piece::data(target, vec![0xb0, 8, 0xff, 0x25, 0, 0, 0, 0], 8);
            let (kind, target) = (RelocationKind::Relative, Target::ImportWord(symbol));
            piece.relocations.push(Relocation { offset: 4, kind, target, addend: -4 });
            Piece { section: Section::Text, ..piece }
        }
        Target::PointerStub => {
            // mov al, 8; jmp r15
            Piece {
                section: Section::Text,
                ..Piece::data(target, vec![0xb0, 8, 0x41, 0xff, 0xe7], 8)
            }
        }
        Target::Data(id) => {
            let data = &plan.program.data[id];
            let piece = Piece::data(target, data.bytes.clone(), u64::from(data.align).max(1));
            data.addresses.iter().fold(piece, |piece, &(offset, address)| {
                piece.pointing(offset as usize, plan.target(address), 0)
            })
        }
        Target::Global(id) => {
            let global = &plan.program.globals[id];
            let (size, align) = footprint(global);
            let export = plan.program.exported_globals.iter().find(|it| it.1 == id);
            let name = match global.origin {
                _ if let Some(&(symbol, _)) = export => Name::Exported(symbol),
                Origin::Declared { name, .. } => Name::Private(name),
                _ => Name::Anonymous,
            };
            Piece { name, section: Section::Bss, size, ..Piece::data(target, Vec::new(), align) }
        }
        Target::Function(_) | Target::CEntry(_) | Target::Program | Target::Foreign(_) => {
            return None;
        }
    })
}

/// An [`abi::Program`] with no imports, followed by the table of file names and the names.
fn program_record(plan: &Plan<'_>) -> Piece {
    let table = size_of::<abi::Program>();
    let mut piece = Piece::data(Target::Program, vec![0; table + 8 * plan.files.len()], 8)
        .pointing(offset_of!(abi::Program, files), Target::Program, table)
        .pointing(offset_of!(abi::Program, imports), Target::Program, table);
    piece.bytes[offset_of!(abi::Program, unchecked_stack)..][..8]
        .copy_from_slice(&conduct::unchecked_stack(plan).to_le_bytes());
    if let Some(entry) = plan.program.entry {
        piece = piece.pointing(offset_of!(abi::Program, entry), Target::Function(entry), 0);
    }
    for (index, &file) in plan.files.iter().enumerate() {
        let start = piece.bytes.len();
        piece.bytes.extend(plan.sources.name(file).bytes().chain([0]));
        piece = piece.pointing(table + 8 * index, Target::Program, start);
    }
    let name = Name::Exported(Symbol::intern(abi::PROGRAM_SYMBOL));
    Piece { name, size: piece.bytes.len() as u64, ..piece }
}

//! The program as an object file, and linking it with foreign code through `cc`.

use crate::Error;
use crate::debug::{DebugSection, RelocationTarget};
use crate::machine::{Effort, target_isa};
use crate::piece::{Name, Piece, RelocationKind, Section, Target};
use cranelift_codegen::binemit::Reloc;
use cranelift_module::{
    DataDescription, FuncOrDataId, Linkage, Module, ModuleReloc, ModuleRelocTarget, ModuleResult,
};
use cranelift_object::{ObjectBuilder, ObjectModule};
use object::write::{Object, Relocation, SymbolId};
use object::{RelocationEncoding, RelocationFlags, SectionKind};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

pub fn emit(pieces: &[Piece], debug: &[DebugSection]) -> Result<Vec<u8>, Error> {
    let names = cranelift_module::default_libcall_names();
    let builder = ObjectBuilder::new(target_isa(Effort::Plain)?, "program", names);
    let module = ObjectModule::new(builder.map_err(Error::internal)?);
    let mut writer = Writer { module, ids: FxHashMap::default() };
    let mut order: Vec<&Piece> = pieces.iter().collect();
    // Large globals go last, so that the others stay within reach of the code.
    order.sort_by_key(|piece| (piece.section == Section::Bss).then_some(piece.size));
    for (index, piece) in order.iter().enumerate() {
        writer.declare(index, piece).map_err(Error::internal)?;
    }
    order.iter().try_for_each(|piece| writer.define(piece)).map_err(Error::internal)?;
    let mut product = writer.module.finish();
    let symbols: Vec<_> = (pieces.iter())
        .map(|piece| match writer.ids[&piece.target] {
            FuncOrDataId::Func(id) => product.function_symbol(id),
            FuncOrDataId::Data(id) => product.data_symbol(id),
        })
        .collect();
    add_debug(&mut product.object, debug, &symbols).map_err(Error::internal)?;
    product.emit().map_err(Error::internal)
}

/// `symbols` has the symbol of each piece.
fn add_debug(
    object: &mut Object<'_>,
    debug: &[DebugSection],
    symbols: &[SymbolId],
) -> object::write::Result<()> {
    let add = |it: &DebugSection| {
        (it.name, object.add_section(Vec::new(), it.name.into(), SectionKind::Debug))
    };
    let ids: FxHashMap<_, _> = debug.iter().map(add).collect();
    for section in debug {
        object.set_section_data(ids[section.name], section.bytes.clone(), 1);
        for relocation in &section.relocations {
            let symbol = match relocation.target {
                RelocationTarget::Symbol(index) => symbols[index],
                RelocationTarget::Section(other) => object.section_symbol(ids[other.name()]),
            };
            let (kind, encoding) = (object::RelocationKind::Absolute, RelocationEncoding::Generic);
            let flags = RelocationFlags::Generic { kind, encoding, size: relocation.size * 8 };
            let (offset, addend) = (relocation.offset as u64, relocation.addend);
            object
                .add_relocation(ids[section.name], Relocation { offset, symbol, addend, flags })?;
        }
    }
    Ok(())
}

struct Writer {
    module: ObjectModule,
    ids: FxHashMap<Target, FuncOrDataId>,
}

type Outcome<T> = Result<T, Box<cranelift_module::ModuleError>>;

fn boxed<T>(result: ModuleResult<T>) -> Outcome<T> {
    result.map_err(Box::new)
}

impl Writer {
    fn declare(&mut self, index: usize, piece: &Piece) -> Outcome<()> {
        let (name, linkage) = match piece.name {
            Name::Anonymous => (format!(".L{index}"), Linkage::Local),
            Name::Private(name) => (format!("{name}.{index}"), Linkage::Local),
            Name::Exported(name) => (name.to_string(), Linkage::Export),
        };
        let id = if piece.section == Section::Text {
            // The code is already compiled, so its signature is of no account.
            let signature = self.module.make_signature();
            FuncOrDataId::Func(boxed(self.module.declare_function(&name, linkage, &signature))?)
        } else {
            FuncOrDataId::Data(boxed(self.module.declare_data(&name, linkage, true, false))?)
        };
        self.ids.insert(piece.target, id);
        Ok(())
    }

    fn id(&mut self, target: Target) -> Outcome<FuncOrDataId> {
        let Target::Foreign(symbol) = target else { return Ok(self.ids[&target]) };
        let id = self.module.declare_data(symbol.as_str(), Linkage::Import, true, false);
        Ok(FuncOrDataId::Data(boxed(id)?))
    }

    fn define(&mut self, piece: &Piece) -> Outcome<()> {
        match self.ids[&piece.target] {
            FuncOrDataId::Func(id) => {
                let mut relocations = Vec::new();
                for relocation in &piece.relocations {
                    let kind = match relocation.kind {
                        RelocationKind::Absolute => Reloc::Abs8,
                        RelocationKind::Relative => Reloc::X86PCRel4,
                    };
                    let name = ModuleRelocTarget::from(self.id(relocation.target)?);
                    let (offset, addend) = (relocation.offset, relocation.addend);
                    relocations.push(ModuleReloc { offset, kind, name, addend });
                }
                boxed(self.module.define_function_bytes(
                    id,
                    piece.align,
                    &piece.bytes,
                    &relocations,
                ))
            }
            FuncOrDataId::Data(id) => {
                let mut data = DataDescription::new();
                data.set_align(piece.align);
                if piece.section == Section::Bss {
                    data.define_zeroinit(piece.size as usize);
                } else {
                    data.define(piece.bytes.as_slice().into());
                }
                for relocation in &piece.relocations {
                    match self.id(relocation.target)? {
                        FuncOrDataId::Func(function) => {
                            let function = self.module.declare_func_in_data(function, &mut data);
                            data.write_function_addr(relocation.offset, function);
                        }
                        FuncOrDataId::Data(other) => {
                            let other = self.module.declare_data_in_data(other, &mut data);
                            data.write_data_addr(relocation.offset, other, relocation.addend);
                        }
                    }
                }
                boxed(self.module.define_data(id, &data))
            }
        }
    }
}

/// Links the program, the runtime and the user's objects and libraries.
pub fn link(object: &[u8], output: &Path, arguments: &[OsString]) -> Result<(), Error> {
    let folder = tempfile::tempdir()?;
    let (program, runtime) = (folder.path().join("program.o"), folder.path().join("runtime.o"));
    fs::write(&program, object)?;
    fs::write(&runtime, adac_runtime::RELOCATABLE)?;
    let linked = Command::new("cc")
        .args([program, runtime])
        .args(arguments)
        .args(["-no-pie", "-Wl,--gc-sections", "-lpthread", "-ldl", "-lm", "-o"])
        .arg(output)
        .output()
        .map_err(|error| Error::Linker(format!("cannot run cc: {error}")))?;
    if linked.status.success() {
        Ok(())
    } else {
        Err(Error::Linker(String::from_utf8_lossy(&linked.stderr).trim_end().into()))
    }
}

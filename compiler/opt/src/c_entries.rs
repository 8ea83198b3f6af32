//! Adapters that keep the parameters which C expects, so that a pass may change a function's own.

use adac_ir::*;
use adac_syntax::Span;
use indexmap::IndexMap;

/// Gives C an adapter in place of each function that it may call, and returns the adapters.
pub fn adapt(program: &mut Program) -> Vec<FuncId> {
    let mut adapters: IndexMap<FuncId, FuncId> = IndexMap::new();
    let first = program.functions.next_idx();
    let mut adapter_of = |id: FuncId| {
        let next = first + adapters.len();
        *adapters.entry(id).or_insert(next)
    };
    let exports = program.functions.iter_enumerated().filter(|(_, it)| it.export.is_some());
    for id in Vec::from_iter(exports.map(|(id, _)| id)) {
        adapter_of(id);
    }
    let mut redirect = |address: &mut Address| {
        if let Address::CEntry(id) = address {
            *id = adapter_of(*id);
        }
    };
    program.data.iter_mut().flat_map(|data| &mut data.addresses).for_each(|(_, to)| redirect(to));
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.visit_mut(&mut |part| {
            if let PartMut::Operand(Operand::Address(address)) = part {
                redirect(address);
            }
        });
    }
    for (&original, &id) in &adapters {
        let adapter = adapter(&mut program.functions[original], original, id);
        program.functions.push(adapter);
    }
    adapters.into_values().collect()
}

fn adapter(function: &mut Function, original: FuncId, id: FuncId) -> Function {
    let provenance = match function.provenance {
        Provenance::Template => Provenance::Template,
        Provenance::User | Provenance::Predefined => Provenance::Predefined,
    };
    let mut adapter =
        Function::new(function.name, FunctionKind::Support, function.span, provenance);
    adapter.export = function.export.take();
    let mut copy = |local: LocalId| {
        let model = &function.locals[local];
        let storage = Storage::Scalar(model.scalar().unwrap_or(Scalar::ADDRESS));
        adapter.locals.push(Variable::temporary(model.shape, storage))
    };
    let mut arguments = Vec::new();
    for parameter in &function.parameters {
        let (local, is_copied) = (copy(parameter.local), function.is_copied_back(parameter));
        let (var, mode) =
            (Var::Local(id, local), if is_copied { parameter.mode } else { Mode::In });
        adapter.parameters.push(Parameter { local, mode });
        arguments.push(match is_copied {
            true => Argument::Copy { temporary: var, actual: var.into(), mode, span: Span::NONE },
            false => Argument::Value(Operand::Var(var)),
        });
    }
    adapter.results = function.results.iter().map(|&local| copy(local)).collect();
    let results = adapter.results.iter().map(|&local| Var::Local(id, local)).collect();
    let action =
        Action::Call(Box::new(Call { callee: Callee::Direct(original), arguments, results }));
    let site = Site::NOWHERE;
    let terminator = Terminator { control: Control::Return, site };
    adapter.blocks.push(Block { statements: vec![Statement { action, site }], terminator });
    adapter
}

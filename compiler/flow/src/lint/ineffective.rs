//! Statements and inputs whose values reach no output. One backward slice from all the outputs.

use adac_ir::{DeclaredKind, Mode, Origin, Shape, SourceKind};
use adac_syntax::Diagnostic;
use rustc_hash::FxHashSet;

use crate::code;
use crate::information::Dependences;
use crate::statements::{ENTRY, EXIT, Item, ItemId, Statements};

adac_syntax::codes! {
    INEFFECTIVE_STATEMENT = "ineffective-statement" {
        summary: "What a statement assigns reaches no output.",
        explanation: "The value is overwritten, or never used, or used only by other such statements. That often means a \
            mistyped name. The outputs are the `out` parameters, the result, outer variables, the heap, volatile objects, \
            input and output, and raised exceptions. Off unless `--warn` asks for it.",
        wrong: "procedure Swap (A, B : in out Integer) is\n   Old : Integer;\nbegin\n   Old := A;\n   A := B;\n   B := A;\nend Swap;",
        fixed: "procedure Swap (A, B : in out Integer) is\n   Old : Integer;\nbegin\n   Old := A;\n   A := B;\n   B := Old;\nend Swap;",
    }
    INEFFECTIVE_INPUT = "ineffective-input" {
        summary: "The value that a parameter brings in reaches no output.",
        explanation: "Either the body should use the parameter, or the parameter is not needed; one of mode `in out` may be \
            meant as `out`. Subprograms whose profile is imposed by dispatching or by an access type are not reported. \
            Off unless `--warn` asks for it.",
        wrong: "function Area (Width, Height : Natural) return Natural is\nbegin\n   return Width * Width;\nend Area;",
        fixed: "function Area (Width, Height : Natural) return Natural is\nbegin\n   return Width * Height;\nend Area;",
    }
}

/// `is_imposed` says that the subprogram's profile is not its own choice.
pub fn check(
    statements: &Statements,
    dependences: &Dependences,
    is_imposed: bool,
) -> Vec<Diagnostic> {
    let outputs = statements.outputs();
    let effective =
        dependences.backward(outputs.iter().flat_map(|&it| dependences.definitions(EXIT, it)));
    let useful: FxHashSet<u32> =
        effective.iter().filter_map(|part| statements.label(part.node)).collect();
    let reportable = |item: ItemId| match statements.item(item) {
        Item::Var(var) => match statements.program.variable(var).origin {
            Origin::Declared { name, span, kind, quiet: false } => Some((name, span, kind, var)),
            _ => None,
        },
        _ => None,
    };

    let mut warnings = Vec::new();
    for (label, &(_, node)) in (1..).zip(&statements.labelled) {
        let Some(source) = statements.source(node) else { continue };
        let target =
            statements.flow.nodes[node].effects.iter().find_map(|it| reportable(it.target));
        if let (SourceKind::Assignment | SourceKind::Call, Some((name, ..))) = (source.kind, target)
            && !useful.contains(&label)
        {
            let message = format!("the value that this statement gives `{name}` reaches no output");
            warnings.push(Diagnostic::warning(&INEFFECTIVE_STATEMENT, source.span, message));
        }
    }

    let used: FxHashSet<ItemId> = effective
        .iter()
        .filter(|part| part.node == ENTRY)
        .filter_map(|&it| dependences.dummy_of(it))
        .collect();
    let does_nothing = statements.labelled.is_empty();
    for item in statements.inputs().into_iter().filter(|_| !is_imposed && !does_nothing) {
        if let Some((name, span, DeclaredKind::Parameter, var)) = reportable(item)
            && code::is_local_to(var, statements.id)
            && statements.mode(item) != Some(Mode::Out)
            && statements.program.shapes[statements.program.variable(var).shape] != Shape::Opaque
            && !used.contains(&item)
        {
            let message = format!("the value that `{name}` brings in reaches no output");
            warnings.push(Diagnostic::warning(&INEFFECTIVE_INPUT, span, message));
        }
    }
    warnings
}

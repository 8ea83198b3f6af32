//! Global and Depends aspects that the body contradicts. One backward slice for each output.

use adac_ir::{Dependency, Mode, Origin, Var};
use adac_syntax::{Diagnostic, Span};

use crate::code;
use crate::information::Dependences;
use crate::statements::{EXIT, Item, ItemId, Statements};

adac_syntax::codes! {
    GLOBAL_MISMATCH = "global-mismatch" {
        summary: "A body uses outer variables otherwise than its Global aspect says.",
        explanation: "The body, or something that it calls, reads or writes a variable that the aspect leaves out or gives \
            another mode; or the aspect names a variable that the body does not use in that way.",
        wrong: "procedure P is\n   Count : Natural := 0;\n   procedure Step with Global => (Input => Count) is\n   begin\n      Count := Count + 1;\n   end Step;\nbegin\n   Step;\nend P;",
        fixed: "procedure P is\n   Count : Natural := 0;\n   procedure Step with Global => (In_Out => Count) is\n   begin\n      Count := Count + 1;\n   end Step;\nbegin\n   Step;\nend P;",
    }
    DEPENDS_MISMATCH = "depends-mismatch" {
        summary: "An output depends on other inputs than the Depends aspect says.",
        explanation: "The aspect lists, for each output, the inputs that its final value may be computed from, the conditions \
            that choose it included. The body uses an input that is not listed, or does not use one that is.",
        wrong: "procedure Swap (A, B : in out Integer) with Depends => (A => B, B => A) is\nbegin\n   A := B;\n   B := A;\nend Swap;",
        fixed: "procedure Swap (A, B : in out Integer) with Depends => (A => B, B => A) is\n   Old : constant Integer := A;\nbegin\n   A := B;\n   B := Old;\nend Swap;",
    }
}

pub fn check(statements: &Statements, dependences: &Dependences) -> Vec<Diagnostic> {
    let (contract, mut warnings) = (&statements.function.contract, Vec::new());
    if let Some((span, listed)) = &contract.global {
        warnings.extend(global(statements, dependences, *span, listed));
    }
    if let Some((span, clauses)) = &contract.depends {
        warnings.extend(depends(statements, dependences, *span, clauses));
    }
    warnings
}

/// The variable that an item is, if an aspect has to name it.
fn variable(statements: &Statements, item: ItemId) -> Option<Var> {
    let Item::Var(var) = statements.item(item) else { return None };
    (!code::is_constant(statements.program, var)).then_some(var)
}

fn name(statements: &Statements, var: Var) -> &'static str {
    Item::Var(var).name(statements.program).unwrap_or("(result)")
}

fn global(
    statements: &Statements,
    dependences: &Dependences,
    span: Span,
    listed: &[(Var, Mode)],
) -> Vec<Diagnostic> {
    let subprogram = code::simple_name(statements.function);
    let mut outer: Vec<Var> =
        statements.items().filter_map(|item| variable(statements, item)).collect();
    outer.retain(|&var| {
        !code::is_local_to(var, statements.id) && listed.iter().all(|it| it.0 != var)
    });
    let all = listed
        .iter()
        .map(|&(var, mode)| (var, Some(mode)))
        .chain(outer.into_iter().map(|var| (var, None)));
    let mismatch = |(var, mode): (Var, Option<Mode>)| {
        let item = statements.find(Item::Var(var));
        let mut nodes = statements.flow.nodes.iter_enumerated().skip(1);
        let writer =
            item.and_then(|item| nodes.clone().find(|(_, node)| node.writes(item))).map(|it| it.0);
        let is_read = item.is_some_and(|item| dependences.is_read_on_entry(item));
        let reader = item
            .and_then(|item| nodes.find(|(_, node)| is_read && node.reads.contains(&item)))
            .map(|it| it.0);
        let (what, culprit) = match (mode, writer, reader) {
            (None, Some(_), _) => ("writes `{}`, which its Global aspect does not name", writer),
            (None, _, Some(_)) => ("reads `{}`, which its Global aspect does not name", reader),
            (Some(Mode::In), Some(_), _) => {
                ("writes `{}`, which its Global aspect has as an input", writer)
            }
            (Some(Mode::Out), _, Some(_)) => {
                ("reads `{}`, which its Global aspect has as an output", reader)
            }
            (Some(Mode::Out | Mode::InOut), None, _) => {
                ("never writes `{}`, though its Global aspect says so", None)
            }
            _ => return None,
        };
        let message = format!("`{subprogram}` {}", what.replace("{}", name(statements, var)));
        let place = culprit
            .and_then(|node| statements.source(node))
            .map(|it| code::first_line(statements.sources, it.span));
        Some(
            Diagnostic::warning(&GLOBAL_MISMATCH, span, message)
                .related(place.unwrap_or(Span::NONE), "here"),
        )
    };
    all.filter_map(mismatch).collect()
}

fn depends(
    statements: &Statements,
    dependences: &Dependences,
    span: Span,
    clauses: &[Dependency],
) -> Vec<Diagnostic> {
    let (program, inputs, mut warnings) = (statements.program, statements.inputs(), Vec::new());
    let item_of = |var: Var| match var {
        Var::Local(_, local)
            if code::is_local_to(var, statements.id)
                && statements.function.results.contains(&local) =>
        {
            statements.find(Item::Result)
        }
        _ => statements.find(Item::Var(var)),
    };
    let mut warn = |message| warnings.push(Diagnostic::warning(&DEPENDS_MISMATCH, span, message));
    for (output, listed) in clauses.iter().filter_map(|(output, listed)| Some(((*output)?, listed)))
    {
        let found = item_of(output)
            .map(|item| dependences.entry_values(dependences.definitions(EXIT, item)));
        let found: Vec<Var> = match found {
            Some(items) => items
                .into_iter()
                .filter(|it| inputs.contains(it))
                .filter_map(|it| variable(statements, it))
                .collect(),
            None => vec![output],
        };
        // Writing the parts of a composite one by one seems to preserve the rest.
        let is_partial = |var| var == output && program.variable(var).scalar().is_none();
        let output_name = name(statements, output);
        for &input in found.iter().filter(|&&it| !listed.contains(&it) && !is_partial(it)) {
            warn(format!(
                "`{output_name}` depends on `{}`, which the Depends aspect leaves out",
                name(statements, input)
            ));
        }
        for &input in listed.iter().filter(|&&it| {
            !found.contains(&it) && !is_partial(it) && !code::is_constant(program, it)
        }) {
            warn(format!(
                "`{output_name}` does not depend on `{}`, though the Depends aspect says so",
                name(statements, input)
            ));
        }
    }
    for var in statements.outputs().into_iter().filter_map(|item| variable(statements, item)) {
        if program.variable(var).origin != Origin::Result
            && clauses.iter().all(|clause| clause.0 != Some(var))
        {
            warn(format!(
                "`{}` is an output, which the Depends aspect leaves out",
                name(statements, var)
            ));
        }
    }
    warnings
}

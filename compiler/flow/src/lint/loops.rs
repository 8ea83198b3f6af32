//! Exit conditions that stop changing, and computations that never change. Each loop's body is
//! analysed once, so the cost is the size of the subprogram times the depth of its loops.

use adac_ir::SourceKind;
use adac_syntax::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use crate::code;
use crate::information::{Cycle, Stability};
use crate::statements::{NodeId, Statements};

adac_syntax::codes! {
    STABLE_LOOP_CONDITION = "stable-loop-condition" {
        summary: "The condition that ends a loop stops changing.",
        explanation: "Nothing that the condition depends on is computed from its own earlier value, so after a few turns \
            the condition stays as it is: the loop ends at once or never. An assignment in the body is probably missing \
            or mistyped. Off unless `--warn` asks for it.",
        wrong: "procedure Halve (N : in out Natural; Steps : in out Natural) is\nbegin\n   while N > 1 loop\n      Steps := Steps + 1;\n   end loop;\nend Halve;",
        fixed: "procedure Halve (N : in out Natural; Steps : in out Natural) is\nbegin\n   while N > 1 loop\n      N := N / 2;\n      Steps := Steps + 1;\n   end loop;\nend Halve;",
    }
    LOOP_INVARIANT_EXPRESSION = "loop-invariant-expression" {
        summary: "An expression has the same value in every turn of its loop.",
        explanation: "The loop changes none of its operands, so it can be computed once before the loop; or it was meant \
            to use something that does change. Reported for the whole right-hand side of an assignment, and for a product \
            or quotient of variables within one. Off unless `--warn` asks for it.",
        wrong: "procedure Grow (Total : in out Integer; A, B : Integer) is\nbegin\n   for I in 1 .. 9 loop\n      Total := Total + A * B;\n   end loop;\nend Grow;",
        fixed: "procedure Grow (Total : in out Integer; A, B : Integer) is\n   Step : constant Integer := A * B;\nbegin\n   for I in 1 .. 9 loop\n      Total := Total + Step;\n   end loop;\nend Grow;",
    }
}

pub fn check(statements: &Statements) -> Vec<Diagnostic> {
    let (mut warnings, mut told) = (Vec::new(), FxHashSet::default());
    for cycle in Cycle::all(statements) {
        warnings.extend(stable_conditions(statements, &cycle));
        for &node in &cycle.nodes {
            let found = invariant_expression(statements, &cycle, node);
            warnings.extend(found.filter(|_| told.insert(node)));
        }
    }
    warnings
}

fn stable_conditions(statements: &Statements, cycle: &Cycle) -> Vec<Diagnostic> {
    let flow = &statements.flow;
    let leaves =
        |&node: &NodeId| flow.graph.successors(node).iter().any(|it| !cycle.nodes.contains(it));
    let exits: Vec<NodeId> = cycle.nodes.iter().copied().filter(leaves).collect();
    let kind = |node| statements.source(node).map(|source| source.kind);
    let is_test = |&node: &NodeId| {
        !flow.nodes[node].is_attempt
            && !flow.nodes[node].tested.is_empty()
            && matches!(kind(node), Some(SourceKind::While | SourceKind::Exit | SourceKind::If))
    };
    let has_while =
        exits.iter().any(|node| is_test(node) && kind(*node) == Some(SourceKind::While));
    if !has_while && !exits.iter().all(is_test) {
        return Vec::new();
    }
    let body = cycle.body(flow);
    let mut stability = Stability::new(cycle, &body);
    let stable: Vec<_> = exits
        .iter()
        .filter(|it| is_test(it))
        .filter_map(|&it| Some((it, stability.of_node(it)?)))
        .collect();
    // Beside a way out that does change, a stable `exit when` is only a special case.
    let is_fault =
        |it: &&(NodeId, u32)| stable.len() == exits.len() || kind(it.0) == Some(SourceKind::While);
    let warning = |&(node, index): &(NodeId, u32)| {
        let span = statements.source(node)?.expression;
        let when = match index {
            0 => "does not change in the loop".to_owned(),
            1 => "cannot change after the loop's first turn".to_owned(),
            _ => format!("cannot change after {index} turns of the loop"),
        };
        let message = format!("the condition `{}` {when}", code::excerpt(statements.sources, span));
        Some(Diagnostic::warning(&STABLE_LOOP_CONDITION, span, message))
    };
    stable.iter().filter(is_fault).filter_map(warning).collect()
}

fn invariant_expression(
    statements: &Statements,
    cycle: &Cycle,
    node: NodeId,
) -> Option<Diagnostic> {
    let source = statements.source(node).filter(|source| source.kind == SourceKind::Assignment)?;
    let is_worth_hoisting = |&&(id, span, _): &&(_, Span, bool)| {
        let expression = &statements.expressions[id];
        let expression: &crate::statements::Expression = expression;
        let is_product = expression.operands.len() > 1 && expression.text.contains(['*', '/']);
        (span == source.expression || is_product && source.expression.contains(span))
            && expression.operands.iter().all(|item| !cycle.defined.contains(item))
    };
    let computed = statements.flow.nodes[node].expressions.iter();
    let span = computed
        .filter(is_worth_hoisting)
        .map(|it| it.1)
        .max_by_key(|span| span.end - span.start)?;
    let message = format!(
        "`{}` has the same value in every turn of the loop",
        code::excerpt(statements.sources, span)
    );
    let warning = Diagnostic::warning(&LOOP_INVARIANT_EXPRESSION, span, message);
    Some(warning.related(
        code::first_line(statements.sources, cycle.span),
        "it can be computed before this loop",
    ))
}

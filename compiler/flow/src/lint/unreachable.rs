//! Statements that no path reaches: lowering has left no code of theirs in the CFG.

use adac_ir::{Function, SourceId, SourceKind, SourceStatement};
use adac_syntax::{Diagnostic, SourceMap};
use index_vec::{IndexVec, index_vec};

use crate::code;

adac_syntax::codes! {
    UNREACHABLE_CODE = "unreachable-code" {
        summary: "A statement can never run.",
        explanation: "The statement before it always returns, raises, jumps or loops for ever, or its condition is a \
            literal that is false. Only the first statement of such a stretch is reported. Code that a named constant \
            switches off is not. Off unless `--warn` asks for it.",
        wrong: "procedure P (N : in out Integer) is\nbegin\n   return;\n   N := N + 1;\nend P;",
        fixed: "procedure P (N : in out Integer) is\nbegin\n   N := N + 1;\n   return;\nend P;",
    }
}

pub fn check(function: &Function, sources: &SourceMap) -> Vec<Diagnostic> {
    let mut has_code: IndexVec<SourceId, bool> = index_vec![false; function.sources.len()];
    for block in &function.blocks {
        for site in block.statements.iter().map(|it| it.site).chain([block.terminator.site]) {
            let mut next = Some(site.source);
            while let Some(source) = next.filter(|&it| has_code.get(it) == Some(&false)) {
                has_code[source] = true;
                next = function.sources[source].parent;
            }
        }
    }
    use SourceKind::{
        Assignment, Block, Call, Case, Exit, For, Goto, If, Loop, Raise, Return, While,
    };
    let mut all: Vec<(SourceId, &SourceStatement)> = function.sources.iter_enumerated().collect();
    all.retain(|it| {
        matches!(
            it.1.kind,
            Assignment
                | Block
                | Call
                | Case
                | Exit
                | For
                | Goto
                | If
                | Loop
                | Raise
                | Return
                | While
        )
    });
    all.sort_by_key(|it| (it.1.parent, it.1.span));
    let between = |from: u32, to: &SourceStatement| {
        sources.text(to.span.file).get(from as usize..to.span.start as usize).unwrap_or("x")
    };
    let follows = |a: &(SourceId, &SourceStatement), b: &(SourceId, &SourceStatement)| {
        a.1.parent == b.1.parent && code::is_blank(between(a.1.span.end, b.1))
    };

    let mut warnings = Vec::new();
    for sequence in all.chunk_by(follows) {
        // A statement may also lack code because it has nothing to do; then later ones have some.
        let dead = sequence.iter().rposition(|it| has_code[it.0]).map_or(0, |last| last + 1);
        let Some(&(_, statement)) = sequence.get(dead) else { continue };
        let cause = match dead.checked_sub(1).map(|before| sequence[before].1) {
            // A function must have a return statement, even after a raise.
            Some(before) if statement.kind == Return && matches!(before.kind, Raise | Call) => {
                continue;
            }
            Some(before) => {
                (code::first_line(sources, before.span), "control never gets past this")
            }
            None => {
                let parent = statement.parent.map(|parent| &function.sources[parent]);
                let is_false = |it: &&SourceStatement| {
                    sources.snippet(it.expression).eq_ignore_ascii_case("false")
                        && ["then", "loop"].contains(
                            &between(it.expression.end, statement).trim().to_lowercase().as_str(),
                        )
                };
                let Some(parent) = parent.filter(is_false) else { continue };
                (parent.expression, "this is never true")
            }
        };
        let span = code::first_line(sources, statement.span);
        warnings.push(
            Diagnostic::warning(&UNREACHABLE_CODE, span, "this statement can never run")
                .related(cause.0, cause.1),
        );
    }
    warnings
}

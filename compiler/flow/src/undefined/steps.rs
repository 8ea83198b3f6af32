//! The steps of a path, in words.

use adac_ir::{
    Action, BlockId, Control, DeclaredKind, FuncId, Function, Operand, Origin, Program, Role,
    Rvalue, SourceId, SourceKind,
};
use adac_syntax::{Label, SourceMap, Span};

use super::finding::Waypoint;
use crate::code;

/// Leaves out what happens two calls or more down from the way between the origin and the read.
/// All that matters of such a call is that it returns without setting the value.
fn without_deep_calls(path: &[Waypoint]) -> Vec<Waypoint> {
    let (mut kept, mut open) = (Vec::new(), Vec::new());
    // For each call that has returned, where its own steps lie.
    let mut closed: Vec<(usize, std::ops::Range<usize>)> = Vec::new();
    for &waypoint in path {
        match waypoint {
            Waypoint::Call { callee, .. } => open.push((callee, kept.len())),
            Waypoint::Return { callee, .. }
                if let Some(depth) = open.iter().rposition(|it| it.0 == callee) =>
            {
                let start = open[depth].1;
                open.truncate(depth);
                while let Some((_, inner)) = closed.pop_if(|it| it.0 > start) {
                    kept.drain(inner);
                }
                let moves_it =
                    |it: &Waypoint| matches!(it, Waypoint::Copied(_) | Waypoint::Escapes(_));
                if !kept[start..].iter().any(moves_it) {
                    closed.push((start, start + 1..kept.len() + 1));
                }
            }
            _ => {}
        }
        kept.push(waypoint);
    }
    kept
}

/// The waypoints that mean something in the source, in words.
pub fn steps(program: &Program, sources: &SourceMap, path: &[Waypoint]) -> Vec<Label> {
    let about = |callee: FuncId, span, event: &str| {
        let callee = &program.functions[callee];
        let text = format!("`{}` {event}", code::simple_name(callee));
        (callee.kind == adac_ir::FunctionKind::Subprogram).then_some(Label { span, text })
    };
    let step = |waypoint: &Waypoint| match *waypoint {
        Waypoint::Declared { var, span } => {
            let text = match program.variable(var).origin {
                Origin::Declared { name, kind: DeclaredKind::Parameter, .. } => {
                    format!("out parameter `{name}` starts without a value")
                }
                Origin::Declared { name, .. } => format!("`{name}` is declared without a value"),
                _ => return None,
            };
            Some(Label { span, text })
        }
        Waypoint::Edge { function, from, to } => {
            edge(&program.functions[function], sources, from, to)
        }
        Waypoint::Among { function, from } => {
            let function = &program.functions[function];
            let span =
                function.sources.get(function.blocks[from].terminator.site.source)?.expression;
            let text = format!(
                "`{}` selects an alternative that does not set it",
                code::excerpt(sources, span)
            );
            Some(Label { span, text })
        }
        Waypoint::Allocated(span) => {
            Some(Label { span, text: "the new object has no value there".into() })
        }
        Waypoint::NoDefault(span) => {
            Some(Label { span, text: "this component has no default, and nothing sets it".into() })
        }
        Waypoint::Escapes(span) => {
            Some(Label { span, text: "from here an access value leads to it".into() })
        }
        Waypoint::Call { span, callee } => about(callee, span, "is called"),
        Waypoint::Return { span, callee } => about(callee, span, "returns"),
        Waypoint::Raised(span) => Some(Label { span, text: "an exception is raised".into() }),
        Waypoint::LeftOut(span) => {
            Some(Label { span, text: "this leaves it without a value".into() })
        }
        Waypoint::Copied(span) => Some(Label { span, text: "the missing value is copied".into() }),
    };
    let is_branch = |it: &Waypoint| matches!(it, Waypoint::Edge { .. } | Waypoint::Among { .. });
    let (mut steps, mut told) = (Vec::new(), rustc_hash::FxHashSet::default());
    for run in without_deep_calls(path).chunk_by(|a, b| is_branch(a) && is_branch(b)) {
        let mut run: Vec<Label> = run.iter().filter_map(step).collect();
        run.retain(|step| !sources.is_predefined(step.span.file));
        // Further turns of a loop tell nothing new.
        run.retain(|step| told.insert((step.span, step.text.clone())));
        fold(&mut run);
        steps.append(&mut run);
    }
    steps
}

/// Tells the middle of a long run of branches in one step. Each only skips an assignment.
fn fold(run: &mut Vec<Label>) {
    const ENDS: usize = 6;
    if let Some(more @ 2..) = run.len().checked_sub(2 * ENDS + 1) {
        run.drain(ENDS + 1..=ENDS + more);
        run[ENDS].text += &format!(", and the next {more} branches do not set it either");
    }
}

fn edge(function: &Function, sources: &SourceMap, from: BlockId, to: BlockId) -> Option<Label> {
    let terminator = &function.blocks[from].terminator;
    let site = terminator.site;
    let source = function.sources.get(site.source)?;
    let quoted = |span| code::excerpt(sources, span);
    let enters = || is_within(function, first_statement(function, to), site.source);
    let (span, text) = match (&terminator.control, source.kind) {
        (Control::Attempt { handler, .. }, _) if *handler == to => {
            (site.span, format!("`{}` raises an exception", quoted(site.span)))
        }
        (Control::Raise { .. }, _) => (site.span, "an exception is raised".to_owned()),
        (Control::Branch { .. }, SourceKind::For) => {
            let text = if enters() { "the loop runs" } else { "the loop has no turn left" };
            (source.expression, text.to_owned())
        }
        (Control::Branch { .. }, SourceKind::Handler) if enters() => {
            (code::first_line(sources, source.span), "this handler takes the exception".to_owned())
        }
        (_, SourceKind::Handler) => return None,
        _ if site.role != Role::Source => return None,
        (&Control::Branch { condition, then, .. }, _) => {
            let span = tested(function, from, condition)
                .or(Some(source.expression).filter(|&it| it != source.span))?;
            if is_compilers_test(function, sources, from, span) {
                return None;
            }
            (span, format!("`{}` is {}", quoted(span), then == to))
        }
        (Control::Switch { .. }, _) if source.expression != source.span => {
            let arm = function.sources.get(first_statement(function, to))?.span;
            let chosen = match enters() {
                true => format!("the alternative at line {}", sources.line_column(arm).0),
                false => "an alternative that does nothing".to_owned(),
            };
            (source.expression, format!("`{}` selects {chosen}", quoted(source.expression)))
        }
        (Control::Goto(_), SourceKind::Goto) => (source.span, "the goto is taken".to_owned()),
        _ => return None,
    };
    Some(Label { span, text })
}

/// Whether a block ends by comparing lengths or positions on behalf of text that compares nothing.
fn is_compilers_test(function: &Function, sources: &SourceMap, block: BlockId, span: Span) -> bool {
    let last = function.blocks[block].statements.last().map(|statement| &statement.action);
    let text = sources.snippet(span).replace("=>", "");
    matches!(last, Some(Action::Assign(_, Rvalue::Compare(..))))
        && !text.contains(['=', '<', '>'])
        && !code::words(&text).any(|word| word.eq_ignore_ascii_case("in"))
}

/// The expression whose value a block branches on.
fn tested(function: &Function, block: BlockId, condition: Operand) -> Option<Span> {
    let var = condition.as_var()?;
    let block = &function.blocks[block];
    let computed = block.statements.iter().rfind(|statement| match &statement.action {
        Action::Assign(target, value) => *target == var && !matches!(value, Rvalue::Use(_)),
        Action::Call(call) => call.results.contains(&var),
        _ => false,
    });
    let span = computed.map_or(block.terminator.site.span, |statement| statement.site.span);
    let whole = function.sources.get(block.terminator.site.source)?.span;
    (span != whole && !span.is_none()).then_some(span)
}

/// The source statement that runs first from the start of a block, loop bookkeeping aside.
fn first_statement(function: &Function, mut block: BlockId) -> SourceId {
    let is_scaffold = |source: SourceId| {
        use SourceKind::{Case, For, Handler, If, Loop, While};
        let kind = function.sources.get(source).map(|source| source.kind);
        matches!(kind, Some(For | While | Loop | If | Case | Handler))
    };
    for _ in 0..8 {
        let mut sources = function.blocks[block].actions().map(|(_, site)| site.source);
        if let Some(source) = sources.find(|&source| !is_scaffold(source)) {
            return source;
        }
        let terminator = &function.blocks[block].terminator;
        match terminator.control {
            Control::Goto(next) if is_scaffold(terminator.site.source) => block = next,
            _ => break,
        }
    }
    function.blocks[block].terminator.site.source
}

fn is_within(function: &Function, inner: SourceId, outer: SourceId) -> bool {
    let parent = |&source: &SourceId| function.sources.get(source)?.parent;
    std::iter::successors(Some(inner), parent).any(|source| source == outer)
}

//! What a model finds, and the warning that says so.

use adac_ir::{
    Action, BlockId, Control, DeclaredKind, FuncId, Function, Operand, Origin, Program, Role,
    Rvalue, SourceId, SourceKind, Var,
};
use adac_syntax::{Diagnostic, Label, SourceMap, Span};

use crate::code::{self, Point};

adac_syntax::codes! {
    UNDEFINED_READ = "undefined-read" {
        summary: "A variable is read, and no assignment to it can have come first.",
        explanation: "Ada gives a scalar no initial value unless its declaration or its type does. Reading one before it is \
            assigned is a bounded error (RM 13.9.1): the program gets whatever the storage held. Here that happens on every \
            path to the read. Assign the value that was meant; an arbitrary `:= 0` only hides the fault.",
        wrong: "with Ada.Text_IO;\nprocedure P is\n   Total : Integer;\nbegin\n   Ada.Text_IO.Put_Line (Integer'Image (Total));\nend P;",
        fixed: "with Ada.Text_IO;\nprocedure P is\n   Total : Integer;\nbegin\n   Total := 6 * 7;\n   Ada.Text_IO.Put_Line (Integer'Image (Total));\nend P;",
    }
    MAYBE_UNDEFINED_READ = "maybe-undefined-read" {
        summary: "Some path reaches a read of a variable without assigning it.",
        explanation: "The warning lists the branches, calls and exceptions of one such path. Assign the variable on that path, \
            or keep that path from the read. If the path can never be taken, `pragma Warnings (Off, Name);` silences the \
            warning, and a build with `--check-undefined` tests the claim at run time.",
        wrong: "function F (Weight : Natural) return Natural is\n   Cents : Natural;\nbegin\n   if Weight <= 2 then\n      Cents := 450;\n   end if;\n   return Cents;\nend F;",
        fixed: "function F (Weight : Natural) return Natural is\n   Cents : Natural;\nbegin\n   if Weight <= 2 then\n      Cents := 450;\n   else\n      Cents := 890;\n   end if;\n   return Cents;\nend F;",
    }
    UNDEFINED_OUT_PARAMETER = "undefined-out-parameter" {
        summary: "A subprogram can return without setting an out parameter.",
        explanation: "A scalar `out` parameter starts with no value and is copied back on return (RM 6.4.1), so the caller's \
            variable loses even the value that it had. Set the parameter on every path, make it `in out`, or tell the caller \
            through another parameter whether it was set.",
        wrong: "procedure Split (Span : Natural; Hours, Minutes : out Natural) is\nbegin\n   Hours := Span / 60;\nend Split;",
        fixed: "procedure Split (Span : Natural; Hours, Minutes : out Natural) is\nbegin\n   Hours := Span / 60;\n   Minutes := Span mod 60;\nend Split;",
    }
}

/// A longer path is shown by its two ends.
const SHOWN_STEPS: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Read,
    OutParameter,
}

/// Something that happens on the way to an undefined read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Waypoint {
    Declared {
        var: Var,
        span: Span,
    },
    Edge {
        function: FuncId,
        from: BlockId,
        to: BlockId,
    },
    Call {
        span: Span,
        callee: FuncId,
    },
    Return {
        span: Span,
        callee: FuncId,
    },
    /// A part of an aggregate, or a new object, is left without a value.
    LeftOut(Span),
    Copied(Span),
    Raised(Span),
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// The variable that was never given the value.
    pub var: Var,
    /// What is read, with its components.
    pub name: String,
    pub fault: Fault,
    pub function: FuncId,
    pub point: Point,
    pub span: Span,
    /// Whether it is undefined on every path.
    pub is_certain: bool,
    pub path: Vec<Waypoint>,
}

impl Finding {
    /// Whether the user has asked not to hear of it, or has no way to mend it.
    pub fn is_silenced(&self, program: &Program, sources: &SourceMap) -> bool {
        let declared = match program.variable(self.var).origin {
            Origin::Declared { quiet: true, .. } => return true,
            Origin::Declared { span, .. } => span,
            Origin::Temporary | Origin::Result => self.span,
        };
        [self.span, declared].into_iter().any(|span| crate::is_quiet(program, sources, span))
    }

    pub fn warning(&self, program: &Program, sources: &SourceMap) -> Diagnostic {
        let (name, verb) = (&self.name, if self.is_certain { "is" } else { "may be" });
        let (mut warning, last_step) = match self.fault {
            Fault::Read => {
                let code = if self.is_certain { &UNDEFINED_READ } else { &MAYBE_UNDEFINED_READ };
                let message = format!("`{name}` {verb} undefined when it is read");
                let step = format!("`{}` is read", code::excerpt(sources, self.span));
                (Diagnostic::warning(code, self.span, message), step)
            }
            Fault::OutParameter => {
                let callee = code::simple_name(&program.functions[self.function]);
                let message =
                    format!("out parameter `{name}` {verb} undefined when `{callee}` returns");
                let warning = Diagnostic::warning(&UNDEFINED_OUT_PARAMETER, self.span, message);
                (warning, format!("`{callee}` returns without setting `{name}`"))
            }
        };
        warning.steps = steps(program, sources, &self.path);
        warning.steps.push(Label { span: self.span, text: last_step });
        if warning.steps.len() > SHOWN_STEPS {
            let hidden = warning.steps.len() - SHOWN_STEPS;
            warning.steps.drain(SHOWN_STEPS / 2..SHOWN_STEPS / 2 + hidden);
            let note = format!("{hidden} steps after step {} are left out", SHOWN_STEPS / 2);
            warning = warning.note(note);
        }
        match self.is_certain {
            true => warning,
            false => warning.help(format!("assign `{name}` on this path too, or guard its use")),
        }
    }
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
                Origin::Temporary | Origin::Result => return None,
            };
            Some(Label { span, text })
        }
        Waypoint::Edge { function, from, to } => {
            edge(&program.functions[function], sources, from, to)
        }
        Waypoint::Call { span, callee } => about(callee, span, "is called"),
        Waypoint::Return { span, callee } => about(callee, span, "returns"),
        Waypoint::Raised(span) => Some(Label { span, text: "an exception is raised".into() }),
        Waypoint::LeftOut(span) => {
            Some(Label { span, text: "this leaves it without a value".into() })
        }
        Waypoint::Copied(span) => Some(Label { span, text: "the missing value is copied".into() }),
    };
    let mut steps: Vec<Label> = path.iter().filter_map(step).collect();
    steps.retain(|step| !sources.is_predefined(step.span.file));
    // Further turns of a loop tell nothing new.
    let mut told = rustc_hash::FxHashSet::default();
    steps.retain(|step| told.insert((step.span, step.text.clone())));
    steps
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

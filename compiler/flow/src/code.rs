//! Small questions about the CFG that every analysis asks.

use adac_ir::{
    Action, BlockId, Control, FuncId, Function, Origin, Place, Program, Provenance, Root, Site, Var,
};
use adac_syntax::{SourceMap, Span, Symbol};

/// The position of a statement in a function; the terminator comes after the last one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    pub block: BlockId,
    pub index: u32,
}

impl Point {
    pub const ENTRY: Point = Point { block: BlockId::ENTRY, index: 0 };

    pub fn end_of(function: &Function, block: BlockId) -> Point {
        Point { block, index: function.blocks[block].statements.len() as u32 }
    }

    pub fn is_terminator(self, function: &Function) -> bool {
        self == Point::end_of(function, self.block)
    }

    pub fn site(self, function: &Function) -> Site {
        let block = &function.blocks[self.block];
        block.statements.get(self.index as usize).map_or(block.terminator.site, |found| found.site)
    }

    pub fn action(self, function: &Function) -> Option<&Action> {
        let block = &function.blocks[self.block];
        match (block.statements.get(self.index as usize), &block.terminator.control) {
            (Some(statement), _) => Some(&statement.action),
            (None, Control::Attempt { action, .. }) => Some(action),
            (None, _) => None,
        }
    }
}

/// The actions of a block, each with its position.
pub fn actions(
    function: &Function,
    block: BlockId,
) -> impl Iterator<Item = (Point, &Action, Site)> {
    let numbered = (0..).zip(function.blocks[block].actions());
    numbered.map(move |(index, (action, site))| (Point { block, index }, action, site))
}

pub fn all_actions(function: &Function) -> impl Iterator<Item = (Point, &Action, Site)> {
    function.blocks.indices().flat_map(|block| actions(function, block))
}

/// The variable that a place lies in, unless it lies behind a pointer.
pub fn root(place: &Place) -> Option<Var> {
    match place.root {
        Root::Var(var) => Some(var),
        Root::Pointer(_) => None,
    }
}

/// The name and place of a variable that the source declares.
pub fn declaration(program: &Program, var: Var) -> Option<(Symbol, Span)> {
    match program.variable(var).origin {
        Origin::Declared { name, span, .. } => Some((name, span)),
        Origin::Temporary | Origin::Result | Origin::Allocated(_) => None,
    }
}

/// The mode of a formal parameter.
pub fn mode(program: &Program, var: Var) -> Option<adac_ir::Mode> {
    let Var::Local(function, local) = var else { return None };
    let mut parameters = program.functions[function].parameters.iter();
    parameters.find(|parameter| parameter.local == local).map(|parameter| parameter.mode)
}

/// The name of a function without those of the units around it.
pub fn simple_name(function: &Function) -> &'static str {
    let name = function.name.as_str();
    name.rsplit('.').next().unwrap_or(name)
}

/// The functions that have a body in the user's own files, in source order.
pub fn user_functions(program: &Program, sources: &SourceMap) -> Vec<FuncId> {
    let mut ids: Vec<FuncId> = program.functions.indices().collect();
    ids.retain(|&id| {
        let function = &program.functions[id];
        function.provenance != Provenance::Predefined
            && function.kind != adac_ir::FunctionKind::Support
            && !function.blocks.is_empty()
            && !sources.is_predefined(function.span.file)
    });
    ids.sort_by_key(|&id| (program.functions[id].span.file, program.functions[id].span.start));
    ids
}

/// Source text on one line, cut short if it is long.
pub fn excerpt(sources: &SourceMap, span: Span) -> String {
    const LIMIT: usize = 60;
    let mut text = String::new();
    for word in sources.snippet(span).split_whitespace() {
        if !text.is_empty() {
            text.push(' ');
        }
        text.push_str(word);
        if let Some((cut, _)) = text.char_indices().nth(LIMIT) {
            text.truncate(cut);
            return text + "...";
        }
    }
    text
}

/// The source text that names a place in an action: an actual, or else the action's own.
pub fn span_of(action: &Action, place: &Place, site: Site) -> Span {
    let Action::Call(call) = action else { return site.span };
    let actual = call.arguments.iter().find_map(|argument| match argument {
        adac_ir::Argument::Reference { place: actual, span, .. }
        | adac_ir::Argument::Copy { actual, span, .. } => {
            (std::ptr::eq(actual, place) && !span.is_none()).then_some(*span)
        }
        adac_ir::Argument::Value(_) => None,
    });
    actual.unwrap_or(site.span)
}

/// A simple statement's text, or the part of a compound one that comes before its body.
pub fn heading(sources: &SourceMap, source: &adac_ir::SourceStatement) -> String {
    use adac_ir::SourceKind::{Block, Case, For, Handler, If, Loop, While};
    let end = match source.kind {
        If | Case | While | For if source.expression != source.span => source.expression.end,
        If | Case | While | For | Loop | Block | Handler => first_line(sources, source.span).end,
        _ => source.span.end,
    };
    let is_elsif = source.kind == If && source.span.start == source.expression.start;
    format!(
        "{}{}",
        if is_elsif { "elsif " } else { "" },
        excerpt(sources, Span { end, ..source.span })
    )
}

pub fn first_line(sources: &SourceMap, span: Span) -> Span {
    let length = sources.snippet(span).lines().next().map_or(0, str::len);
    Span { end: span.start + length as u32, ..span }
}

pub fn is_local_to(var: Var, function: FuncId) -> bool {
    matches!(var, Var::Local(owner, _) if owner == function)
}

/// Whether the source cannot assign a variable, though the compiler's code may.
pub fn is_constant(program: &Program, var: Var) -> bool {
    use adac_ir::DeclaredKind::{Parameter, Variable};
    !matches!(program.variable(var).origin, Origin::Declared { kind: Variable | Parameter, .. })
}

/// Whether a block is the compiler's guard against what cannot happen, such as a value that no
/// alternative of a case statement covers.
pub fn only_fails(block: &adac_ir::Block) -> bool {
    use adac_ir::{Condition, Operand, Role};
    block.actions().next().is_some_and(|(action, site)| {
        site.role == Role::Implicit
            && matches!(
                action,
                Action::Check(Condition::Compare(_, Operand::Int(..), Operand::Int(..)), _)
            )
    })
}

/// Whether the text between two statements holds only comments and labels, so that the second
/// follows the first in one sequence.
pub fn is_blank(between: &str) -> bool {
    let code: String = between.lines().map(|line| line.split("--").next().unwrap_or("")).collect();
    code.split(">>").all(|piece| piece.trim().is_empty() || piece.trim().starts_with("<<"))
}

/// The way that a block's branch always goes, if it does. Before it assigns a controlled object
/// the compiler tests that the two sides are not one object; if they were, nothing would change.
pub fn fixed_outcome(block: &adac_ir::Block) -> Option<bool> {
    use adac_ir::{Comparison, Operand, Rvalue};
    let Control::Branch { condition, .. } = block.terminator.control else { return None };
    let value = |operand: Operand| {
        block.statements.iter().rev().take(4).find_map(|statement| match &statement.action {
            Action::Assign(var, value) if Operand::Var(*var) == operand => {
                Some((value, statement.site.role))
            }
            _ => None,
        })
    };
    match value(condition) {
        Some((&Rvalue::Compare(Comparison::Ne, target, _), _)) => {
            matches!(value(target), Some((Rvalue::AddressOf(_), adac_ir::Role::Implicit)))
                .then_some(true)
        }
        _ => condition.as_int().map(|truth| truth != 0),
    }
}

/// The return statement, or else the `end`, that a point at a return comes from.
pub fn return_span(function: &Function, point: Point) -> Span {
    let site = point.site(function);
    match function.sources.get(site.source) {
        Some(source) if source.kind == adac_ir::SourceKind::Return => source.span,
        _ => end_of(function).1,
    }
}

/// A return of a function, and the `end` of its text.
pub fn end_of(function: &Function) -> (Point, Span) {
    let mut blocks = function.blocks.iter_enumerated();
    let last = blocks.rfind(|(_, block)| matches!(block.terminator.control, Control::Return));
    let point = last.map_or(Point::ENTRY, |(block, _)| Point::end_of(function, block));
    let end = function.sources.iter().rfind(|source| source.kind == adac_ir::SourceKind::End);
    (point, end.map_or(point.site(function).span, |source| source.span))
}

/// Whether some of its text could not be analysed.
pub fn has_gaps(program: &Program, function: &Function) -> bool {
    all_actions(function).any(|(_, action, _)| {
        matches!(action, Action::Call(call) if matches!(call.callee, adac_ir::Callee::Foreign(it)
            if program.foreign[it].origin == adac_ir::ForeignOrigin::Unreadable))
    })
}

/// The identifiers, reserved words and numbers in some text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

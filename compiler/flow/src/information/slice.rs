//! Slices: the statements that a variable's value needs, and the program with only those left.

use std::collections::BTreeSet;

use adac_ir::{SourceId, SourceKind, SourceStatement};
use adac_syntax::Span;
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dependences, Part};
use crate::code;
use crate::statements::{EXIT, Item, ItemId, NodeId, Statements};

pub struct Slicer<'a> {
    statements: &'a Statements<'a>,
    dependences: Dependences<'a>,
}

pub struct Slice<'a> {
    statements: &'a Statements<'a>,
    kept: IndexVec<SourceId, bool>,
}

impl<'a> Slicer<'a> {
    pub fn new(statements: &'a Statements<'a>) -> Slicer<'a> {
        Slicer { statements, dependences: Dependences::new(&statements.flow) }
    }

    /// The slice for a variable just before a node, or else at the end.
    pub fn slice(&self, item: ItemId, at: Option<NodeId>) -> Slice<'a> {
        let (dependences, at) = (&self.dependences, at.unwrap_or(EXIT));
        let tests = dependences.controllers[at].iter().map(|&test| Part::test(test));
        let mut parts = dependences.backward(dependences.definitions(at, item).chain(tests));
        loop {
            let slice = self.statements_of(&parts, at);
            let jumps =
                self.needed_jumps(&slice, at).filter(|&node| !parts.contains(&Part::test(node)));
            let jumps: Vec<Part> = jumps.map(Part::test).collect();
            if jumps.is_empty() {
                return slice;
            }
            dependences.extend_backward(&mut parts, jumps);
        }
    }

    fn statements_of(&self, parts: &FxHashSet<Part>, at: NodeId) -> Slice<'a> {
        let (statements, sources) = (self.statements, &self.statements.function.sources);
        let mut kept = index_vec![false; sources.len()];
        let real = parts.iter().filter(|&&part| self.dependences.dummy_of(part).is_none());
        let around = statements.source(at).and_then(|source| source.parent);
        for source in real.filter_map(|part| statements.flow.nodes[part.node].source).chain(around)
        {
            for enclosing in std::iter::successors(Some(source), |&it| sources.get(it)?.parent) {
                if kept.get_mut(enclosing).is_none_or(|kept| std::mem::replace(kept, true)) {
                    break;
                }
            }
        }
        Slice { statements, kept }
    }

    /// The jumps without which the kept statements would run in another order. Those in a construct
    /// that is left out do not matter, unless they are the only way out of it.
    fn needed_jumps(&self, slice: &Slice, at: NodeId) -> impl Iterator<Item = NodeId> {
        let (statements, sources) = (self.statements, &self.statements.function.sources);
        let outermost_dropped = |node: NodeId| {
            let chain = std::iter::successors(statements.flow.nodes[node].source, |&it| {
                sources.get(it)?.parent
            });
            chain.take_while(|&it| slice.kept.get(it) == Some(&false)).last()
        };
        let is_jump = |source: &SourceStatement| match source.kind {
            SourceKind::Exit => source.expression == source.span,
            kind => matches!(kind, SourceKind::Goto | SourceKind::Return | SourceKind::Raise),
        };
        let (mut jumps, mut completing) = (Vec::new(), FxHashSet::default());
        for node in statements.flow.nodes.indices() {
            let (Some(construct), Some(source)) =
                (outermost_dropped(node), statements.source(node))
            else {
                continue;
            };
            let successors = statements.flow.graph.successors(node);
            if successors.iter().all(|&next| outermost_dropped(next) == Some(construct)) {
                continue;
            }
            let is_loop = matches!(
                sources[construct].kind,
                SourceKind::Loop | SourceKind::While | SourceKind::For
            );
            let ends_itself = source.kind == SourceKind::Exit
                && is_loop
                && !statements.sources.snippet(source.span).contains(char::is_whitespace);
            let is_last = source.kind == SourceKind::Return
                && sources[construct].parent.is_none()
                && self.is_last(slice, construct, at);
            if !is_jump(source) || ends_itself || is_last {
                completing.insert(construct);
            } else {
                jumps.push((node, construct));
            }
        }
        jumps.into_iter().filter(move |jump| !completing.contains(&jump.1)).map(|jump| jump.0)
    }

    /// Whether nothing that is kept comes after a statement.
    fn is_last(&self, slice: &Slice, statement: SourceId, at: NodeId) -> bool {
        let sources = &self.statements.function.sources;
        let kept = sources.iter().zip(&slice.kept).filter(|it| *it.1).map(|it| it.0);
        kept.chain(self.statements.source(at))
            .all(|source| source.span.start < sources[statement].span.end)
    }
}

impl Slice<'_> {
    fn sources(&self) -> impl Iterator<Item = (SourceId, &SourceStatement)> {
        let whole = self.statements.function.span;
        let all = self.statements.function.sources.iter_enumerated();
        all.filter(move |(_, it)| {
            it.kind != SourceKind::End && it.span != whole && whole.contains(it.span)
        })
    }

    /// The first lines of the statements that are kept.
    pub fn lines(&self) -> BTreeSet<u32> {
        let kept = self.sources().filter(|(id, _)| self.kept[*id]);
        kept.map(|(_, source)| self.statements.sources.line_column(source.span).0).collect()
    }

    /// The text of the subprogram's file, without the statements that are not kept.
    pub fn source(&self) -> String {
        let text = self.statements.sources.text(self.statements.function.span.file);
        let mut cuts = self.statement_cuts(text);
        cuts.extend(self.declaration_cuts(&apply(text, cuts.clone())));
        apply(text, cuts)
    }

    fn statement_cuts(&self, text: &str) -> Vec<(Span, &'static str)> {
        let (function, mut cuts) = (self.statements.function, Vec::new());
        let is_function = !function.results.is_empty()
            || function.locals.iter().any(|local| local.origin == adac_ir::Origin::Result);
        let mut kept = self.kept.clone();
        // A function has to return something, so it keeps its last return statement.
        let last_return = self
            .sources()
            .filter(|it| it.1.kind == SourceKind::Return)
            .max_by_key(|it| (it.1.parent.is_none(), it.1.span.start));
        for enclosing in
            std::iter::successors(last_return.filter(|_| is_function).map(|it| it.0), |&it| {
                function.sources[it].parent
            })
        {
            kept[enclosing] = true;
        }
        let mut shown: Vec<_> =
            self.sources().filter(|(_, it)| it.kind != SourceKind::Declaration).collect();
        shown.retain(|(_, it)| {
            it.kind != SourceKind::Handler
                && it.parent.is_none_or(|parent| kept[parent] || !self.is_cuttable(parent))
        });
        shown.sort_by_key(|(_, it)| (it.parent, it.span.start));
        let follows = |a: &(SourceId, &SourceStatement), b: &(SourceId, &SourceStatement)| {
            a.1.parent == b.1.parent
                && code::is_blank(
                    text.get(a.1.span.end as usize..b.1.span.start as usize).unwrap_or("x"),
                )
        };
        for sequence in shown.chunk_by(follows) {
            let mut is_empty = sequence.iter().all(|(id, _)| !kept[*id])
                && sequence.iter().any(|it| it.1.kind != SourceKind::Other);
            for (_, source) in sequence.iter().filter(|(id, _)| !kept[*id]) {
                match elsif_arms(text, source) {
                    Some(arms) => cuts.push((arms, "")),
                    None => cuts.push((
                        source.span,
                        if std::mem::take(&mut is_empty) { "null;" } else { "" },
                    )),
                }
            }
        }
        cuts
    }

    /// Whether leaving a statement out takes what is inside it along.
    fn is_cuttable(&self, id: SourceId) -> bool {
        let source = &self.statements.function.sources[id];
        !matches!(source.kind, SourceKind::Handler | SourceKind::Declaration | SourceKind::End)
            && source.span != self.statements.function.span
    }

    /// The declarations of objects that the remaining text no longer names.
    fn declaration_cuts(&self, remaining: &str) -> Vec<(Span, &'static str)> {
        let statements = self.statements;
        let words =
            |text: &str| -> Vec<String> { code::words(text).map(str::to_lowercase).collect() };
        let mut counts: FxHashMap<String, i32> = FxHashMap::default();
        words(remaining).into_iter().for_each(|word| *counts.entry(word).or_default() += 1);
        let declared: Vec<_> = statements
            .variables()
            .into_iter()
            .filter_map(|item| {
                if let Item::Var(var) = statements.item(item) {
                    code::declaration(statements.program, var)
                } else {
                    None
                }
            })
            .collect();
        let mut spans: Vec<Span> = self
            .sources()
            .filter(|it| it.1.kind == SourceKind::Declaration)
            .map(|it| it.1.span)
            .collect();
        spans.sort();
        spans.dedup();
        let is_unused = |span: &Span| {
            let text = statements.sources.snippet(*span);
            let names = words(text.split(':').next().unwrap_or(""));
            let first = declared.partition_point(|it| it.1 < Span { end: span.start, ..*span });
            let is_object = declared
                .get(first)
                .is_some_and(|it| it.1.file == span.file && it.1.start == span.start);
            let is_unused = is_object
                && text.ends_with(';')
                && names.iter().all(|it| counts.get(it) == Some(&1));
            if is_unused {
                words(text).into_iter().for_each(|word| *counts.entry(word).or_default() -= 1);
            }
            is_unused
        };
        spans.into_iter().rev().filter(is_unused).map(|span| (span, "")).collect()
    }
}

/// If a statement is the rest of an if statement from an `elsif` on, that text up to the `end if`.
fn elsif_arms(text: &str, source: &SourceStatement) -> Option<Span> {
    let before = text[..source.span.start as usize].trim_end();
    let start =
        before.len().checked_sub("elsif".len()).filter(|_| source.kind == SourceKind::If)?;
    let end = text[..source.span.end as usize].to_ascii_lowercase().rfind("end")?;
    let is_elsif = before.get(start..)?.eq_ignore_ascii_case("elsif")
        && source.span.start == source.expression.start;
    is_elsif.then_some(Span { start: start as u32, end: end as u32, ..source.span })
}

/// Replaces spans of a text, and drops the lines that this leaves without code.
fn apply(text: &str, mut cuts: Vec<(Span, &str)>) -> String {
    cuts.sort_by_key(|cut| (cut.0.start, std::cmp::Reverse(cut.0.end)));
    let (mut result, mut done) = (String::new(), 0);
    for (span, replacement) in cuts {
        let (start, end) = (span.start as usize, span.end as usize);
        if start < done {
            continue;
        }
        result.extend([&text[done..start], replacement]);
        done = end;
        let line_start = result.rfind('\n').map_or(0, |at| at + 1);
        let rest = text[end..].split_inclusive('\n').next().unwrap_or("");
        if result[line_start..].trim().is_empty()
            && (rest.trim().is_empty() || rest.trim().starts_with("--"))
        {
            result.truncate(line_start);
            done += rest.len();
        }
    }
    result + &text[done..]
}

//! How the objects of a callee stand for those of its caller, at one call.

use adac_ir::{Argument, Call, FuncId, FunctionKind, Mode, Origin, Var};
use smallvec::SmallVec;

use super::callees::{Body, Passing};
use super::facts::Facts;
use super::memory::{Area, CellId, Fit, Object};
use super::operation::{Reader, Region, actual};

/// How a formal with cells gets them, and gives them back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Reference(Mode),
    /// A scalar of mode `in out`, which comes back on a normal return only.
    Both,
    /// A scalar of mode `out`, or a result: what the actual held makes no difference.
    Back,
}

pub struct Pair<'a> {
    pub formal: Area,
    pub actual: Region<'a>,
    pub way: Way,
}

pub struct Link<'a> {
    pub callee: FuncId,
    pub passing: Passing,
    /// Those that the callee takes, in the order of its parameters.
    pub arguments: &'a [Argument],
    pub results: &'a [Var],
    pub pairs: SmallVec<[Pair<'a>; 2]>,
}

/// What a callee's cell is to its caller.
#[derive(Clone, Copy)]
pub struct Seen {
    pub cell: CellId,
    /// Whether the callee's stands for all the scalars that share this one.
    pub is_whole: bool,
    /// Whether the caller sees changes as they are made, and so after an exception too.
    pub is_shared: bool,
}

impl<'a> Reader<'a> {
    pub fn callback_link(&self, call: &'a Call, id: FuncId) -> Link<'a> {
        self.link(call, Body { id, passing: Passing::Heap })
    }

    pub fn link(&self, call: &'a Call, Body { id, passing }: Body) -> Link<'a> {
        let function = &self.program.functions[id];
        let (arguments, results) = match passing {
            Passing::InOrder => (&call.arguments[..], &call.results[..]),
            Passing::Accept => (call.arguments.get(2..).unwrap_or_default(), &[][..]),
            Passing::Object => (call.arguments.get(..1).unwrap_or_default(), &[][..]),
            Passing::Heap => Default::default(),
        };
        let on_heap = |formal: &Area| {
            let is_passed =
                passing == Passing::Heap && self.memory.shapes.has_records(formal.shape);
            is_passed.then(|| self.heap(formal.shape))
        };
        let mut pairs = SmallVec::new();
        for (position, parameter) in function.parameters.iter().enumerate() {
            let variable = &function.locals[parameter.local];
            let way = match parameter.mode {
                _ if variable.origin == Origin::Result => Way::Back,
                mode if variable.scalar().is_none() => Way::Reference(mode),
                Mode::In => continue,
                Mode::InOut => Way::Both,
                Mode::Out => Way::Back,
            };
            let formal = self.memory.whole(Var::Local(id, parameter.local));
            let given = arguments.get(position).and_then(actual).and_then(|it| self.region(it.0));
            pairs.extend(given.or_else(|| on_heap(&formal)).map(|actual| Pair {
                formal,
                actual,
                way,
            }));
        }
        if let Some(&local) = function.results.first() {
            let formal = self.memory.whole(Var::Local(id, local));
            let result = results.first().filter(|&&var| self.memory.is_pointer_to_value(var));
            let given = result.and_then(|&var| self.whole(var)).or_else(|| on_heap(&formal));
            pairs.extend(given.map(|actual| Pair { formal, actual, way: Way::Back }));
        }
        Link { callee: id, passing, arguments, results, pairs }
    }
}

impl<'a> Link<'a> {
    pub fn pair_of(&self, formal: Object) -> Option<&Pair<'a>> {
        self.pairs.iter().find(|pair| pair.formal.object == formal)
    }

    /// The caller's cell that one of the callee's stands for.
    pub fn outward(&self, facts: &Facts, cell: CellId) -> Option<Seen> {
        let object = facts.cells[cell].object;
        if !object.is_local_to(self.callee) {
            let is_hidden = self.passing == Passing::Accept && self.is_in_task(facts, object);
            return (!is_hidden).then_some(Seen { cell, is_whole: true, is_shared: true });
        }
        let Pair { formal, actual, way } = self.pair_of(object)?;
        Some(Seen {
            cell: facts.moved(cell, formal, &actual.area)?,
            is_whole: !actual.area.is_partial,
            is_shared: matches!(way, Way::Reference(_)),
        })
    }

    /// The pairs through which a cell of the caller's goes, each with the callee's cell for it.
    pub fn inward<'s>(
        &'s self,
        facts: &'s Facts,
        cell: CellId,
    ) -> impl Iterator<Item = (&'s Pair<'a>, Option<CellId>)> {
        let through =
            self.pairs.iter().filter(move |pair| facts.fit(cell, &pair.actual.area) != Fit::None);
        through.map(move |pair| (pair, facts.moved(cell, &pair.actual.area, &pair.formal)))
    }

    /// Whether an object is the called task's own, for an accept statement.
    pub fn is_in_task(&self, facts: &Facts, object: Object) -> bool {
        let mut id = Some(self.callee);
        while let Some(function) =
            id.filter(|&id| !object.is_local_to(id)).map(|id| facts.function(id))
        {
            if function.kind == FunctionKind::Task {
                return false;
            }
            id = function.parent;
        }
        id.is_some()
    }
}

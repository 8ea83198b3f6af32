//! The cells that can lack a value at all: those that start without one, and all that copies and
//! parameters lead to from there. The rest of the analysis knows no others.

use std::ops::Range;

use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Area, Fit, Object, Part, Path, Shapes};

define_index_type! { pub struct CellId = u32; }

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    pub object: Object,
    pub path: Path,
}

/// A way by which one area may get what another lacks.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flow {
    pub from: Area,
    pub to: Area,
    pub kind: FlowKind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlowKind {
    Copy,
    /// From an object to the heap, when its address escapes. It then has two names.
    Escape,
    /// From an actual to its formal.
    Lend,
    /// From a formal to its actual. What the formal was only lent does not count.
    Return,
}

#[derive(Default)]
pub struct Cells {
    /// Sorted.
    all: IndexVec<CellId, Cell>,
    by_object: FxHashMap<Object, Range<usize>>,
    /// For a cell whose address escapes, the heap cells that also name it; and the reverse.
    aliases: FxHashMap<CellId, Vec<CellId>>,
}

impl Cell {
    /// The same scalar of `to`, if the cell lies in `from` and `to` has such a scalar.
    fn moved(&self, shapes: &Shapes, from: &Area, to: &Area) -> Option<Cell> {
        let rest = self.path.strip_prefix(&from.path[..])?;
        // A component is of just its own type. Were it not, paths could grow for ever.
        let fits = |area: &Area| match shapes.fit(area.shape, rest) {
            Fit::Extension => area.path.is_empty(),
            fit => fit == Fit::Within,
        };
        (self.object == from.object && fits(from) && fits(to)).then(|| Cell {
            object: to.object,
            path: to.path.iter().chain(rest).copied().collect(),
        })
    }

    pub fn is_element(&self) -> bool {
        self.path.contains(&Part::Element)
    }
}

impl Cells {
    /// `unset` start without a value. `lent` may be handed none by a caller that is out of sight.
    pub fn new(shapes: &Shapes, unset: Vec<Cell>, lent: Vec<Cell>, mut flows: Vec<Flow>) -> Cells {
        flows.sort_unstable();
        flows.dedup();
        let leaving = |object: Object| {
            let onward = &flows[flows.partition_point(|flow| flow.from.object < object)..];
            &onward[..onward.partition_point(|flow| flow.from.object == object)]
        };
        // Whether each can lack a value by more than being lent.
        let mut found: FxHashMap<Cell, bool> = FxHashMap::default();
        let mut work: Vec<(Cell, bool)> = lent.into_iter().map(|cell| (cell, false)).collect();
        work.extend(unset.into_iter().map(|cell| (cell, true)));
        while let Some((cell, is_own)) = work.pop() {
            if found.get(&cell).is_some_and(|&known| known || !is_own) {
                continue;
            }
            for flow in
                leaving(cell.object).iter().filter(|it| is_own || it.kind != FlowKind::Return)
            {
                let next = cell.moved(shapes, &flow.from, &flow.to);
                work.extend(next.map(|next| (next, flow.kind != FlowKind::Lend)));
            }
            found.insert(cell, is_own);
        }
        let mut all: Vec<Cell> = found.into_keys().collect();
        all.sort_unstable();
        let mut cells = Cells { all: all.into(), ..Cells::default() };
        for (position, cell) in cells.all.iter().enumerate() {
            cells.by_object.entry(cell.object).or_insert(position..position).end = position + 1;
        }
        cells.find_aliases(shapes, &flows);
        cells
    }

    /// If the address of a formal escapes, so does that of its actuals.
    fn find_aliases(&mut self, shapes: &Shapes, flows: &[Flow]) {
        let (mut work, mut lenders) = (Vec::new(), FxHashMap::<CellId, Vec<CellId>>::default());
        let has_escapes = flows.iter().any(|flow| flow.kind == FlowKind::Escape);
        for flow in flows.iter().filter(|_| has_escapes) {
            let is_wanted = matches!(flow.kind, FlowKind::Escape | FlowKind::Lend);
            for from in self.within(shapes, &flow.from).filter(|_| is_wanted) {
                match (self.moved(shapes, from, &flow.from, &flow.to), flow.kind) {
                    (Some(heap), FlowKind::Escape) => work.push((from, heap)),
                    (Some(formal), _) => lenders.entry(formal).or_default().push(from),
                    (None, _) => {}
                }
            }
        }
        while let Some((cell, heap)) = work.pop() {
            let known = self.aliases.entry(cell).or_default();
            if cell != heap && !known.contains(&heap) {
                known.push(heap);
                self.aliases.entry(heap).or_default().push(cell);
                work.extend(lenders.get(&cell).into_iter().flatten().map(|&it| (it, heap)));
            }
        }
        self.aliases.values_mut().for_each(|all| all.sort_unstable());
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn has_object(&self, object: Object) -> bool {
        self.by_object.contains_key(&object)
    }

    /// The cells of an object whose paths start in a given way.
    fn starting(&self, object: Object, prefix: &[Part]) -> Range<usize> {
        let Some(range) = self.by_object.get(&object) else { return 0..0 };
        let own = &self.all.raw[range.clone()];
        let start = own.partition_point(|cell| cell.path[..] < *prefix);
        let count = own[start..].partition_point(|cell| cell.path.starts_with(prefix));
        range.start + start..range.start + start + count
    }

    pub fn find(&self, object: Object, path: &[Part]) -> Option<CellId> {
        let first = CellId::new(self.starting(object, path).next()?);
        (self[first].path.len() == path.len()).then_some(first)
    }

    pub fn within<'s>(
        &'s self,
        shapes: &'s Shapes,
        area: &'s Area,
    ) -> impl Iterator<Item = CellId> + 's {
        let all = self.starting(area.object, &area.path).map(CellId::new);
        all.filter(|&id| shapes.fit(area.shape, &self[id].path[area.path.len()..]) != Fit::None)
    }

    /// How a cell lies with respect to an area.
    pub fn fit(&self, shapes: &Shapes, cell: CellId, area: &Area) -> Fit {
        let cell = &self[cell];
        match cell.path.strip_prefix(&area.path[..]) {
            Some(rest) if cell.object == area.object => shapes.fit(area.shape, rest),
            _ => Fit::None,
        }
    }

    /// The same scalar of `to`, if the cell lies in `from` and that one can lack a value.
    pub fn moved(&self, shapes: &Shapes, cell: CellId, from: &Area, to: &Area) -> Option<CellId> {
        let Cell { object, path } = self[cell].moved(shapes, from, to)?;
        self.find(object, &path)
    }

    /// The other cells that may be the same scalar, sorted.
    pub fn aliases(&self, cell: CellId) -> &[CellId] {
        self.aliases.get(&cell).map_or(&[], |all| all)
    }

    /// A cell and its aliases.
    pub fn names(&self, cell: CellId) -> SmallVec<[CellId; 4]> {
        [cell].into_iter().chain(self.aliases(cell).iter().copied()).collect()
    }
}

impl std::ops::Index<CellId> for Cells {
    type Output = Cell;

    fn index(&self, id: CellId) -> &Cell {
        &self.all[id]
    }
}

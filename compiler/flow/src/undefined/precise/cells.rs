//! Cells: the scalar components of a variable, numbered in order. All the elements of an array
//! share their cells, and access values and discriminants, which always have a value, have none.
//!
//! ```text
//! type Point is record X, Y : Float; end record;
//! type Trail is record Length : Natural; Points : Point_Array (1 .. 9); end record;
//! T : Trail;   --  0: T.Length   1: T.Points (...).X   2: T.Points (...).Y
//! ```

use std::ops::Range;

use adac_ir::{
    DeclaredKind, Field, FieldKind, Mode, Origin, Place, Program, Shape, ShapeId, Sharing, Step,
    Var,
};
use index_vec::{IndexVec, index_vec};

use crate::code;

/// A record with more scalar components than this counts as always defined.
const MOST_CELLS: u32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    pub var: Var,
    pub number: u32,
}

/// The cells of a place.
#[derive(Clone, Debug)]
pub struct Region {
    pub var: Var,
    pub numbers: Range<u32>,
    pub shape: ShapeId,
    /// Whether the place is only some of the elements that share these cells.
    pub is_partial: bool,
}

impl Region {
    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone + use<> {
        let var = self.var;
        self.numbers.clone().map(move |number| Cell { var, number })
    }

    /// The cell at a position within the place.
    pub fn cell(&self, position: u32) -> Option<Cell> {
        let number = self.numbers.start + position;
        (number < self.numbers.end).then_some(Cell { var: self.var, number })
    }

    pub fn position(&self, cell: Cell) -> Option<u32> {
        (cell.var == self.var && self.numbers.contains(&cell.number))
            .then(|| cell.number - self.numbers.start)
    }
}

/// Some of the cells of one variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CellSet([u64; MOST_CELLS as usize / 64]);

impl CellSet {
    pub fn contains(&self, number: u32) -> bool {
        self.0.get(number as usize / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    /// Returns whether it was missing.
    pub fn insert(&mut self, number: u32) -> bool {
        let is_new = !self.contains(number);
        self.0[number as usize / 64] |= 1 << (number % 64);
        is_new
    }

    /// How many of its cells come before a number.
    pub fn rank(&self, number: u32) -> u32 {
        let below = |(word, first): (&u64, u32)| match number.saturating_sub(first) {
            64.. => word.count_ones(),
            bits => (word & ((1 << bits) - 1)).count_ones(),
        };
        self.0.iter().zip((0..).step_by(64)).map(below).sum()
    }
}

/// One step on the way to a cell.
#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    Field(u32, &'a Field),
    /// One dimension, with its bounds if they are static.
    Element(Option<(i128, i128)>),
}

pub struct Cells<'a> {
    program: &'a Program,
    counts: IndexVec<ShapeId, u32>,
}

impl<'a> Cells<'a> {
    pub fn new(program: &'a Program) -> Cells<'a> {
        fn count(
            program: &Program,
            known: &mut IndexVec<ShapeId, Option<u32>>,
            id: ShapeId,
        ) -> u32 {
            if let Some(count) = known[id] {
                return count;
            }
            known[id] = Some(0);
            let found = match &program.shapes[id] {
                Shape::Scalar { .. } => 1,
                Shape::Access | Shape::Opaque => 0,
                Shape::Array { element, .. } => count(program, known, *element),
                Shape::Record(fields) => {
                    let components = fields.iter().filter(|it| it.kind != FieldKind::Discriminant);
                    components.map(|field| count(program, known, field.shape)).sum()
                }
            };
            *known[id].insert(if found > MOST_CELLS { 0 } else { found })
        }
        let mut known = index_vec![None; program.shapes.len()];
        let counts = program.shapes.indices().map(|id| count(program, &mut known, id)).collect();
        Cells { program, counts }
    }

    fn in_field(&self, field: &Field) -> u32 {
        if field.kind == FieldKind::Discriminant { 0 } else { self.counts[field.shape] }
    }

    pub fn whole(&self, var: Var) -> Region {
        let shape = self.program.variable(var).shape;
        Region { var, numbers: 0..self.counts[shape], shape, is_partial: false }
    }

    /// Whether a variable has cells, and is of a kind that the analysis watches.
    pub fn can_lack_value(&self, var: Var) -> bool {
        let variable = self.program.variable(var);
        self.counts[variable.shape] > 0
            && matches!(variable.sharing, Sharing::Private | Sharing::Aliased)
            && match variable.origin {
                Origin::Declared { quiet: true, .. } => false,
                _ if variable.scalar().is_none() => true,
                Origin::Declared { kind: DeclaredKind::Variable, .. } => true,
                Origin::Declared { kind: DeclaredKind::Parameter, .. } => {
                    code::mode(self.program, var) != Some(Mode::In)
                }
                _ => false,
            }
    }

    /// The cells of a place that lies in `root`, if it has any.
    pub fn region(&self, root: Var, place: &Place) -> Option<Region> {
        let mut region = self.whole(root);
        let mut dimension = 0;
        for step in &place.path {
            match (step, &self.program.shapes[region.shape]) {
                _ if region.numbers.is_empty() => return None,
                (&Step::Field { field, .. }, Shape::Record(fields)) => {
                    let chosen = fields.get(field as usize)?;
                    let before: u32 =
                        fields[..field as usize].iter().map(|f| self.in_field(f)).sum();
                    let start = region.numbers.start + before;
                    (region.numbers, region.shape) =
                        (start..start + self.in_field(chosen), chosen.shape);
                }
                (Step::Index { .. }, Shape::Array { bounds, element }) => {
                    region.is_partial = true;
                    dimension += 1;
                    if dimension >= bounds.len() {
                        (region.shape, dimension) = (*element, 0);
                    }
                }
                (Step::Slice { .. }, _) => region.is_partial = true,
                _ => return None,
            }
        }
        (!region.numbers.is_empty()).then_some(region)
    }

    /// The way from an object of a shape to the cell at a position in it.
    pub fn path(&self, mut shape: ShapeId, mut position: u32) -> Vec<Part<'a>> {
        let mut path = Vec::new();
        loop {
            match &self.program.shapes[shape] {
                Shape::Array { bounds, element } => {
                    path.extend(bounds.iter().map(|&bounds| Part::Element(bounds)));
                    shape = *element;
                }
                Shape::Record(fields) => {
                    let holds_it = |(_, field): &(u32, &Field)| {
                        let rest = position.checked_sub(self.in_field(field));
                        position = rest.unwrap_or(position);
                        rest.is_none()
                    };
                    let Some((number, field)) = (0..).zip(fields).find(holds_it) else {
                        return path;
                    };
                    path.push(Part::Field(number, field));
                    shape = field.shape;
                }
                Shape::Scalar { .. } | Shape::Access | Shape::Opaque => return path,
            }
        }
    }

    pub fn path_to(&self, cell: Cell) -> Vec<Part<'a>> {
        self.path(self.program.variable(cell.var).shape, cell.number)
    }

    /// The cell of a variable that a sequence of field numbers leads to, arrays passed over.
    pub fn along(&self, var: Var, mut fields: impl Iterator<Item = u32>) -> Option<Cell> {
        let (mut shape, mut number) = (self.program.variable(var).shape, 0);
        while self.counts[shape] > 0 {
            match &self.program.shapes[shape] {
                Shape::Array { element, .. } => shape = *element,
                Shape::Record(all) => {
                    let (before, rest) = all.split_at_checked(fields.next()? as usize)?;
                    number += before.iter().map(|field| self.in_field(field)).sum::<u32>();
                    shape = rest.first()?.shape;
                }
                _ => return Some(Cell { var, number }),
            }
        }
        None
    }

    pub fn is_element(&self, cell: Cell) -> bool {
        self.path_to(cell).iter().any(|part| matches!(part, Part::Element(_)))
    }

    /// Whether the cell at a position in a shape exists only in some variants.
    pub fn is_in_variant(&self, shape: ShapeId, position: u32) -> bool {
        let is_variant =
            |part: &Part| matches!(part, Part::Field(_, it) if it.kind == FieldKind::Variant);
        self.path(shape, position).iter().any(is_variant)
    }

    /// As in `T.Points (...).X`, if the source declares the variable.
    pub fn name(&self, cell: Cell) -> Option<String> {
        let mut name = code::declaration(self.program, cell.var)?.0.to_string();
        for part in self.path_to(cell) {
            match part {
                Part::Field(_, field) => name.extend([".", field.name.as_str()]),
                Part::Element(_) if name.ends_with(')') => {}
                Part::Element(_) => name.push_str(" (...)"),
            }
        }
        Some(name)
    }
}

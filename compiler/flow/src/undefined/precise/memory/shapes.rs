//! The components of the program's types, and the paths that lead to their scalars.

use std::sync::OnceLock;

use adac_ir::{ComponentId, Field, FieldKind, Program, Shape, ShapeId};
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Part, Path};

/// How a path lies with respect to a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// It leads to a scalar of the shape.
    Within,
    /// It leads to a scalar of some type that extends the shape.
    Extension,
    None,
}

pub struct Shapes<'a> {
    program: &'a Program,
    /// Each component, as the last of the fields that lead up to it in its record.
    components: FxHashMap<ComponentId, &'a [Field]>,
    has_cells: IndexVec<ShapeId, bool>,
    leaves: IndexVec<ShapeId, OnceLock<Vec<Path>>>,
}

impl<'a> Shapes<'a> {
    pub fn new(program: &'a Program) -> Shapes<'a> {
        let count = program.shapes.len();
        let (mut components, mut has_cells) = (FxHashMap::default(), index_vec![false; count]);
        // The components of tagged types that some extension adds a scalar after.
        let mut extended = FxHashSet::default();
        // A shape is made after its parts.
        for (id, shape) in program.shapes.iter_enumerated() {
            has_cells[id] = match shape {
                Shape::Scalar { .. } => true,
                Shape::Access | Shape::Pointer(_) | Shape::Opaque => false,
                Shape::Array { element, .. } => has_cells[*element],
                Shape::Record(fields) => {
                    for (position, field) in fields.iter().enumerate() {
                        components.entry(field.id).or_insert(&fields[..=position]);
                    }
                    let holds =
                        |it: &Field| it.kind != FieldKind::Discriminant && has_cells[it.shape];
                    let last = fields.iter().rposition(holds);
                    let before = fields[..last.unwrap_or(0)].iter().filter(|it| it.is_tagged);
                    extended.extend(before.map(|it| it.id));
                    last.is_some()
                }
            };
        }
        for (id, shape) in program.shapes.iter_enumerated() {
            if let Shape::Record(fields) = shape {
                has_cells[id] |= fields.last().is_none_or(|it| extended.contains(&it.id));
            }
        }
        let leaves = program.shapes.iter().map(|_| OnceLock::new()).collect();
        Shapes { program, components, has_cells, leaves }
    }

    /// Whether an object that is seen with a shape may have cells, in an extension too.
    pub fn has_cells(&self, shape: ShapeId) -> bool {
        self.has_cells[shape]
    }

    pub fn field(&self, component: ComponentId) -> &'a Field {
        let fields = self.components[&component];
        &fields[fields.len() - 1]
    }

    /// What is left of a shape once its arrays are taken apart, and how many dimensions they have.
    pub fn innermost(&self, mut shape: ShapeId) -> (ShapeId, usize) {
        let mut dimensions = 0;
        while let Shape::Array { bounds, element } = &self.program.shapes[shape] {
            (shape, dimensions) = (*element, dimensions + bounds.len());
        }
        (shape, dimensions)
    }

    /// Whether it is a record, or an array of them.
    pub fn has_records(&self, shape: ShapeId) -> bool {
        matches!(self.program.shapes[self.innermost(shape).0], Shape::Record(_))
    }

    pub fn is_scalar(&self, shape: ShapeId) -> bool {
        matches!(self.program.shapes[shape], Shape::Scalar { .. })
    }

    /// The paths to the scalars of a shape.
    pub fn leaves(&self, shape: ShapeId) -> &[Path] {
        self.leaves[shape].get_or_init(|| {
            let below = |prefix: &[Part], inner| {
                let paths = self.leaves(inner).iter();
                Vec::from_iter(paths.map(|rest| prefix.iter().chain(rest).copied().collect()))
            };
            match &self.program.shapes[shape] {
                Shape::Scalar { .. } => vec![Path::new()],
                Shape::Access | Shape::Pointer(_) | Shape::Opaque => Vec::new(),
                Shape::Array { bounds, element } => {
                    below(&vec![Part::Element; bounds.len()], *element)
                }
                Shape::Record(fields) => {
                    let components = fields.iter().filter(|it| it.kind != FieldKind::Discriminant);
                    components.flat_map(|it| below(&[Part::Field(it.id)], it.shape)).collect()
                }
            }
        })
    }

    /// Adds every component of a shape, at any depth.
    pub fn add_components(&self, shape: ShapeId, all: &mut FxHashSet<ComponentId>) {
        if let Shape::Record(fields) = &self.program.shapes[self.innermost(shape).0] {
            for field in fields {
                if all.insert(field.id) || self.has_records(field.shape) {
                    self.add_components(field.shape, all);
                }
            }
        }
    }

    pub fn fit(&self, shape: ShapeId, path: &[Part]) -> Fit {
        let (element, dimensions) = self.innermost(shape);
        if path.iter().take_while(|&&part| part == Part::Element).count() != dimensions {
            return Fit::None;
        }
        match (&self.program.shapes[element], path.get(dimensions)) {
            (Shape::Scalar { .. }, None) => Fit::Within,
            (Shape::Record(fields), Some(&Part::Field(component))) => {
                let leading = self.components[&component];
                let extends = match fields.last() {
                    _ if dimensions > 0 || !self.field(component).is_tagged => false,
                    Some(last) => leading.get(fields.len() - 1).is_some_and(|it| it.id == last.id),
                    None => true,
                };
                let is_it = |field: &Field| field.id == component;
                if fields.get(leading.len() - 1).is_some_and(is_it) || fields.iter().any(is_it) {
                    Fit::Within
                } else if extends {
                    Fit::Extension
                } else {
                    Fit::None
                }
            }
            _ => Fit::None,
        }
    }

    /// For each dimension on a path from a shape, its bounds if they are static.
    pub fn static_bounds(&self, root: Option<ShapeId>, path: &[Part]) -> Vec<Option<(i128, i128)>> {
        let (mut shape, mut dimension, mut all) = (root, 0, Vec::new());
        for part in path {
            match (*part, shape.map(|it| &self.program.shapes[it])) {
                (Part::Field(component), _) => shape = Some(self.field(component).shape),
                (Part::Element, Some(Shape::Array { bounds, element })) => {
                    all.push(bounds.get(dimension).copied().flatten());
                    dimension += 1;
                    if dimension >= bounds.len() {
                        (shape, dimension) = (Some(*element), 0);
                    }
                }
                (Part::Element, _) => all.push(None),
            }
        }
        all
    }

    /// Whether a path goes through a component that only some variants have.
    pub fn is_in_variant(&self, path: &[Part]) -> bool {
        path.iter()
            .any(|it| matches!(*it, Part::Field(id) if self.field(id).kind == FieldKind::Variant))
    }
}

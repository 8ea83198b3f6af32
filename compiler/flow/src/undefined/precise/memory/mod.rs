//! The model of memory: which object a place lies in, and which scalars it takes in.
//!
//! A *cell* is one scalar component of an [`Object`], named by its [`Path`]. All the elements of
//! an array share their cells, and so do all the heap objects of a type. Access values and
//! discriminants always have a value, and have no cell.
//!
//! ```text
//! type Trail is record Length : Natural; Points : Point_Array (1 .. 9); end record;
//! T : Trail;                 --  T.Length    T.Points (...).X    T.Points (...).Y
//! P : access Trail := ...;   --  the same three paths, in the heap
//! ```
//!
//! A component is the same in every type that inherits it, so a class-wide view needs nothing
//! special. A new heap object is a variable until its address *escapes*; then, like a variable
//! whose `'Access` is taken, it is copied into the heap.

mod addresses;
mod cells;
mod shapes;

use adac_ir::{
    ComponentId, DeclaredKind, FieldKind, Mode, Operand, Origin, Place, Program, Root, Shape,
    ShapeId, Sharing, Step, Storage, Var,
};
use smallvec::SmallVec;

pub use addresses::{Addresses, Target};
pub use cells::{Cell, CellId, Cells, Flow, FlowKind};
pub use shapes::{Fit, Shapes};

use crate::code;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Object {
    Var(Var),
    /// The value that one of the compiler's own pointers leads to.
    Behind(Var),
    Heap(Pool),
}

/// The heap objects that share cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Pool {
    /// Records and arrays of them, which their components tell apart.
    Records,
    /// Scalars of a shape, and arrays of them.
    Scalars(ShapeId),
}

/// One step on the way to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Part {
    /// One dimension of an array.
    Element,
    Field(ComponentId),
}

pub type Path = SmallVec<[Part; 3]>;

/// What a place names, whatever its indices and its address are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Area {
    pub object: Object,
    pub path: Path,
    pub shape: ShapeId,
    /// Whether it is only some of the scalars that share its cells.
    pub is_partial: bool,
}

pub struct Memory<'a> {
    program: &'a Program,
    pub shapes: Shapes<'a>,
    pub addresses: Addresses<'a>,
}

impl Object {
    pub fn var(self) -> Option<Var> {
        match self {
            Object::Var(var) | Object::Behind(var) => Some(var),
            Object::Heap(_) => None,
        }
    }

    pub fn is_heap(self) -> bool {
        matches!(self, Object::Heap(_))
    }

    pub fn is_local_to(self, function: adac_ir::FuncId) -> bool {
        self.var().is_some_and(|var| code::is_local_to(var, function))
    }
}

/// The innermost component on a path.
pub fn component_of(path: &[Part]) -> Option<ComponentId> {
    path.iter().rev().find_map(|part| match *part {
        Part::Field(component) => Some(component),
        Part::Element => None,
    })
}

impl<'a> Memory<'a> {
    pub fn new(program: &'a Program) -> Memory<'a> {
        Memory { program, shapes: Shapes::new(program), addresses: Addresses::new(program) }
    }

    /// A heap object of a shape.
    pub fn heap(&self, shape: ShapeId) -> Area {
        let element = self.shapes.innermost(shape).0;
        let pool = match self.program.shapes[element] {
            Shape::Record(_) => Pool::Records,
            _ => Pool::Scalars(element),
        };
        Area { object: Object::Heap(pool), path: Path::new(), shape, is_partial: true }
    }

    /// The whole of a variable, or of what one of the compiler's pointers leads to.
    pub fn whole(&self, var: Var) -> Area {
        let shape = self.program.variable(var).shape;
        let (object, shape) = match self.program.shapes[shape] {
            Shape::Pointer(value) => (Object::Behind(var), value),
            _ => (Object::Var(var), shape),
        };
        Area { object, path: Path::new(), shape, is_partial: false }
    }

    pub fn is_pointer_to_value(&self, var: Var) -> bool {
        matches!(self.program.shapes[self.program.variable(var).shape], Shape::Pointer(_))
    }

    /// What an address leads to, if it is that of an object in sight.
    pub fn known_area(&self, address: Var) -> Option<Area> {
        match self.addresses.target(address) {
            Some(Target::Place(place)) => self.area(place),
            Some(Target::Fresh(var)) => Some(self.whole(var)),
            Some(Target::Bytes | Target::Closure(_)) => None,
            None => self.is_pointer_to_value(address).then(|| self.whole(address)),
        }
    }

    /// `None` for bytes that have no shape, and for what the source cannot name.
    pub fn area(&self, place: &Place) -> Option<Area> {
        let mut area = match place.root {
            Root::Var(var) => self.whole(var),
            Root::Pointer(Operand::Var(address)) => {
                let shape = place.seen_as?;
                match self.addresses.target(address).is_some() || self.is_pointer_to_value(address)
                {
                    true => self.known_area(address)?,
                    false => self.heap(shape),
                }
            }
            Root::Pointer(_) => return None,
        };
        area.shape = place.seen_as.unwrap_or(area.shape);
        let mut dimension = 0;
        for step in &place.path {
            match (step, &self.program.shapes[area.shape]) {
                (&Step::Field { field, .. }, Shape::Record(fields)) => {
                    let field = fields.get(field as usize)?;
                    area.path.push(Part::Field(field.id));
                    area.shape = field.shape;
                }
                (Step::Index { .. }, Shape::Array { bounds, element }) => {
                    area.path.push(Part::Element);
                    (area.is_partial, dimension) = (true, dimension + 1);
                    if dimension >= bounds.len() {
                        (area.shape, dimension) = (*element, 0);
                    }
                }
                (Step::Slice { .. }, _) => area.is_partial = true,
                _ => return None,
            }
        }
        Some(area)
    }

    /// Whether some scalar in an area may ever lack a value.
    pub fn has_cells(&self, area: &Area) -> bool {
        self.shapes.has_cells(area.shape)
            && match area.object {
                Object::Var(var) => self.is_watched(var),
                Object::Behind(_) | Object::Heap(_) => true,
            }
            && component_of(&area.path)
                .is_none_or(|it| self.shapes.field(it).kind != FieldKind::Discriminant)
    }

    /// An imported, exported or overlaid object is taken to have a value.
    fn is_watched(&self, var: Var) -> bool {
        let variable = self.program.variable(var);
        match (variable.sharing, variable.origin) {
            (Sharing::External, _) => false,
            (Sharing::Volatile, _) if variable.storage == Storage::Indirect => false,
            _ if variable.scalar().is_none() => true,
            (_, Origin::Declared { kind: DeclaredKind::Variable, .. }) => true,
            (_, Origin::Declared { kind: DeclaredKind::Parameter, .. }) => {
                code::mode(self.program, var) != Some(Mode::In)
            }
            _ => false,
        }
    }
}

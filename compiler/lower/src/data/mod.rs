//! Objects: how they are laid out, named, created, copied, compared and finalized.
//!
//! - A [`View`] is an object at hand. An array's bounds are never stored in it: they travel beside
//!   it as operands, or lie just before it on the heap. Discriminants and tags are stored.
//! - Layout is code. An offset or a size is an operand, which folds to a constant where it can.
//! - A value is built straight into its [`Destination`]. Results of unknown size, and objects of
//!   dynamic size, are on the secondary stack.
//! - An access value is one word, the address of the object's data.
//! - A tag is the address of a descriptor. Its slots are numbered across the whole program, and
//!   only for operations that some call dispatches to, so interfaces need nothing special.
//! - Each task has a run-time chain of objects to finalize, which masters pop back to a mark.

mod access;
mod accessibility;
mod array_aggregate;
mod attribute;
mod client;
mod compare;
mod constant;
mod constraint;
mod convert;
mod copy;
mod create;
mod default;
mod dispatch;
mod finalize;
mod header;
mod image;
mod layout;
mod master;
mod name;
mod operator;
mod packing;
mod parameter;
mod probe;
mod query;
mod reclaim;
mod record_aggregate;
mod relative;
mod result;
mod reversed;
mod shape;
mod size;
mod storage;
mod stream;
mod survey;
mod tag;

pub(crate) use create::Destination;
pub(crate) use finalize::Need;
pub(crate) use master::Masters;
pub(crate) use parameter::Passed;
pub(crate) use result::ResultKind;

use crate::Lowerer;
use crate::build::{
    Exit, FALSE, Guard, NULL, ScopeKind, TRUE, boolean, by_value, int, known, size,
};
use crate::memo::Memo;
use adac_ir::{
    self as ir, Action, Argument, BinaryOp as Op, BitField, BlockId, Comparison as Cmp, Failure,
    FuncId, Operand, Place, Role, Rvalue, Scalar, Step, Var,
};
use adac_sema::model::*;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// The lower and upper bound of each dimension, in the machine type of its index.
pub(crate) type Bounds = SmallVec<[(Operand, Operand); 1]>;

/// An object, or a part of one.
#[derive(Clone, Debug)]
pub(crate) struct View {
    /// For a composite, a bit field gives only the offset at which it starts.
    pub place: Place,
    pub subtype: SubtypeId,
    /// The constraint. An array has its bounds. A record has each discriminant's value, twice, if
    /// its subtype fixes them. An access object has what its subtype asks of the designated object.
    pub bounds: Bounds,
    /// Whether an assignment has to keep the discriminants as they are (RM 3.7.2).
    constrained: Operand,
    /// Whether it is a return object, on the finalization chain until it is handed over.
    is_owned: bool,
    /// Whether it is a part of an object of a volatile type.
    is_inside_volatile: bool,
    form: Form,
}

/// What the place of an elementary object holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    /// The operand itself.
    Value,
    /// Its representation: in the subtype's size, and with the codes of an enumeration.
    Stored,
    /// That, with its high-order bits first.
    Reversed,
}

impl View {
    /// An elementary variable that holds an operand as it is.
    pub fn value(place: Place, subtype: SubtypeId) -> View {
        View { form: Form::Value, ..View::stored(place, subtype, Bounds::new()) }
    }

    pub fn stored(place: Place, subtype: SubtypeId, bounds: Bounds) -> View {
        View {
            place,
            subtype,
            bounds,
            constrained: TRUE,
            is_owned: false,
            is_inside_volatile: false,
            form: Form::Stored,
        }
    }
}

#[derive(Default)]
pub(crate) struct State {
    /// What elaboration found for each index or discriminant constraint.
    constraints: FxHashMap<SubtypeId, Vec<[constraint::Limit; 2]>>,
    survey: Option<survey::Survey>,
    layouts: FxHashMap<TypeId, Rc<layout::Layout>>,
    scalars: Memo<SubtypeId, Scalar>,
    has_defaults: Memo<TypeId, bool>,
    classes: OnceCell<FxHashMap<TypeId, Vec<TypeId>>>,
    primitives: Memo<TypeId, Rc<dispatch::ByOrigin>>,
    overriders: RefCell<FxHashMap<(TypeId, EntityId), Option<EntityId>>>,
    sizes: FxHashMap<SubtypeId, Option<u64>>,
    shapes: FxHashMap<SubtypeId, ir::ShapeId>,
    /// The accessibility level of what each access parameter designates.
    levels: FxHashMap<EntityId, Operand>,
    /// The variable that holds the same for a stand-alone object of each anonymous access type.
    level_cells: FxHashMap<TypeId, Var>,
    /// The master of the call, for the anonymous access type of each return object.
    return_masters: FxHashMap<TypeId, master::Master>,
    anonymous_needs: FxHashMap<Need, bool>,
    /// The master of each access type, for the tasks of anonymous allocators.
    task_masters: FxHashMap<TypeId, Operand>,
    /// The collections of heap objects that need finalization, by their access types.
    collections: FxHashMap<TypeId, Operand>,
    budgets: FxHashMap<TypeId, access::Budget>,
    /// The access types whose Storage_Size names an object that is yet to be declared.
    waiting_budgets: Vec<TypeId>,
    /// The types whose default initialisation is being written in line.
    initializing: Vec<TypeId>,
    needs: FxHashMap<(TypeId, finalize::Need), bool>,
    controlled: FxHashMap<(TypeId, &'static str), Option<EntityId>>,
    supports: FxHashMap<(TypeId, Support), FuncId>,
    tags: tag::Tags,
}

/// A function that the compiler writes for a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Support {
    Initialize,
    Adjust,
    Finalize,
    Size,
    Equal,
    SameDiscriminants,
    Image,
    Read,
    Write,
    Input,
    Output,
    ReadBytes,
    WriteBytes,
}

impl<'a> Lowerer<'a> {
    fn type_of(&self, view: &View) -> TypeId {
        self.program[view.subtype].ty
    }

    fn component(&self, entity: EntityId) -> &'a Component {
        self.program[entity].component().expect("a record is made of components")
    }

    /// Whether the type is elementary, so that its values are operands.
    pub fn is_by_copy(&self, ty: TypeId) -> bool {
        self.types.class(ty).is_elementary()
    }

    /// A support function, which is written the first time that it is asked for.
    fn support(
        &mut self,
        ty: TypeId,
        purpose: Support,
        write: impl FnOnce(&mut Self) + 'a,
    ) -> FuncId {
        if let Some(&function) = self.data.supports.get(&(ty, purpose)) {
            return function;
        }
        let function = self.declare_support(self.program[ty].entity, &format!("{purpose:?}"));
        self.data.supports.insert((ty, purpose), function);
        self.define_later(function, write);
        function
    }

    /// Gives a support function a parameter that is the address of an object of the type.
    fn object_parameter(&mut self, ty: TypeId) -> View {
        let (address, base) = (self.value_parameter(Scalar::ADDRESS), self.program[ty].base);
        View::stored(self.object_at(address, base), base, Bounds::new())
    }

    /// The declaration of that name in a library unit, if the program has the unit.
    fn library_entity(&self, unit: &str, name: &str) -> Option<EntityId> {
        let unit = self.program.library_unit(unit)?;
        let is_it = |it: &Entity| it.parent == unit && it.name.name == name;
        self.program.entities.position(is_it)
    }

    /// The primitive subprogram of that name, of the furthest ancestor that has one.
    fn root_operation(&self, ty: TypeId, name: &str) -> Option<EntityId> {
        let named = |ty: TypeId| {
            self.program[ty]
                .primitives
                .iter()
                .copied()
                .find(|&it| self.program[it].name.name == name)
        };
        self.types.ancestors(ty).filter_map(named).last()
    }

    /// Does what a type declaration does at run time.
    pub fn elaborate_type(&mut self, ty: TypeId) {
        self.implicitly(|this| {
            if this.has_tag(ty) {
                this.elaborate_tag(ty);
            } else if this.types.designated(ty).is_some() {
                this.open_budget(ty);
                this.adopt_allocated_tasks(ty);
            }
            this.open_collections(ty);
        });
        self.add_client(ty);
    }
}

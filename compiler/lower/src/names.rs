//! What the entities of the source have become.

use crate::Lowerer;
use crate::build::size;
use crate::data::View;
use crate::declaration::Elaboration;
use crate::memo::Memo;
use crate::scalar::Interval;
use adac_ir::{
    DeclaredKind, FuncId, Operand, Origin, Place, Root, Scalar, Sharing, Storage, Var, Variable,
};
use adac_sema::model::walk::{Visitor, Walk};
use adac_sema::model::{EntityId, Expr, ExprKind, SubtypeId, TypeId};
use adac_syntax::Symbol;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Names {
    objects: FxHashMap<EntityId, View>,
    /// The objects that the text of a type speaks of, innermost last.
    pub instances: Vec<(TypeId, View)>,
    /// What `@` stands for.
    pub target: Option<View>,
    /// The tag that a tag-indeterminate call takes from its context (RM 3.9.2(18)).
    pub controlling_tag: Option<Operand>,
    /// The bounds of each elaborated scalar subtype that is not static.
    pub ranges: FxHashMap<SubtypeId, (Operand, Operand)>,
    /// Those of each subtype that has been asked about, if they are static.
    pub constant_ranges: Memo<SubtypeId, Option<(Operand, Operand)>>,
    pub intervals: Memo<SubtypeId, Option<Interval>>,
    pub machine_types: Memo<TypeId, Scalar>,
    pub functions: FxHashMap<EntityId, FuncId>,
    pub preconditions: FxHashMap<EntityId, FuncId>,
    /// For a nested function that C calls: its stand-in, and the global that holds its closure.
    pub relays: FxHashMap<FuncId, (FuncId, Var)>,
    /// For any other function that C calls, what takes C's parameters for it.
    pub c_adapters: FxHashMap<FuncId, FuncId>,
    /// Whether C can call any subprogram, and so may do that from a thread of its own.
    pub is_called_from_c: bool,
    pub wrappers: FxHashMap<EntityId, FuncId>,
    /// The subprograms that are exported, once any import has asked.
    pub exports: Option<FxHashMap<Symbol, EntityId>>,
    pub exceptions: FxHashMap<EntityId, Operand>,
    /// The images of an enumeration, by its first literal and the size of a character.
    pub literal_tables: FxHashMap<(EntityId, u64), (Operand, Operand)>,
    pub elaboration: Elaboration,
    /// The subtypes whose predicates are being written out.
    pub predicates: Vec<SubtypeId>,
    /// How many have been written for the outermost of those.
    pub predicates_written: usize,
    /// The types that state an invariant.
    pub invariant_types: Vec<TypeId>,
    pub has_initial_conditions: bool,
    /// For each [`crate::build::Guard`], whether the environment task needs it.
    pub library_guards: [bool; 3],
}

impl Lowerer<'_> {
    pub fn bind_view(&mut self, entity: EntityId, mut view: View) {
        // An array has no bounds if its declaration is wrong.
        if view.bounds.is_empty() && self.types.array(self.program[view.subtype].ty).is_some() {
            if self.options.main.is_some() {
                self.unsupported("an array whose bounds are unknown");
            }
            let unknown = self.missing_view(view.subtype);
            view.bounds = self.keep_view(unknown).bounds;
        }
        self.names.objects.insert(entity, view);
    }

    pub fn object_view(&mut self, entity: EntityId) -> View {
        match self.names.objects.get(&entity) {
            Some(view) if self.program[entity].object().is_some_and(|it| it.is_per_task) => {
                self.task_copy(view.clone())
            }
            Some(view) => view.clone(),
            None if let Some(value) = self.library_constant(entity) => {
                self.temporary_view(value, self.program.subtype_of(entity))
            }
            None if self.program.has_gaps => self.missing_view(self.program.subtype_of(entity)),
            None => {
                let name = self.program[entity].name;
                self.unsupported(&format!("the use of `{name}` before its elaboration"));
                self.missing_view(self.program.subtype_of(entity))
            }
        }
    }

    /// The running task's copy of an object, which itself keeps its initial value.
    fn task_copy(&mut self, mut view: View) -> View {
        let bytes = self.static_size(view.subtype).unwrap_or_else(|| {
            self.unsupported("Thread_Local_Storage for an object of dynamic size");
            0
        });
        let arguments = [self.address_of(view.place.clone()), size(bytes)];
        let copy = self.runtime_value("adac_task_copy", &arguments, Scalar::ADDRESS);
        view.place = Place::at(copy);
        view
    }

    /// Whether an expression names an object, outside itself, that has not been elaborated.
    pub fn names_later_object(&self, expr: &Expr) -> bool {
        struct Named(Vec<EntityId>);
        impl Visitor for Named {
            fn expr(&mut self, expr: &Expr) -> bool {
                if let ExprKind::Object(entity) = expr.kind {
                    self.0.push(entity);
                }
                !matches!(expr.kind, ExprKind::Declare(..) | ExprKind::Quantified { .. })
            }
        }
        let mut named = Named(Vec::new());
        expr.walk(&mut named);
        let is_later =
            |it| !self.names.objects.contains_key(&it) && self.library_constant(it).is_none();
        named.0.into_iter().any(is_later)
    }

    /// The variable that an object is, or is a part of.
    pub fn variable_of(&self, entity: EntityId) -> Option<Var> {
        match self.names.objects.get(&entity)?.place.root {
            Root::Var(var) => Some(var),
            Root::Pointer(_) => None,
        }
    }

    /// Runs `write` with each of `aliases` standing for the object at its position in `objects`.
    pub fn with_aliases<T>(
        &mut self,
        aliases: &[EntityId],
        objects: &[EntityId],
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.rebinding(aliases, |this| {
            for (&alias, &object) in aliases.iter().zip(objects) {
                let view = this.object_view(object);
                this.bind_view(alias, view);
            }
            write(this)
        })
    }

    /// Lets `write` bind some objects anew, and then gives them back what they were.
    pub fn rebinding<T>(&mut self, objects: &[EntityId], write: impl FnOnce(&mut Self) -> T) -> T {
        let bound = |it: &EntityId| Some((*it, self.names.objects.get(it)?.clone()));
        let hidden: Vec<_> = objects.iter().filter_map(bound).collect();
        let result = self.keeping_levels(objects, write);
        self.names.objects.extend(hidden);
        result
    }

    pub fn with_instance<T>(&mut self, view: View, write: impl FnOnce(&mut Self) -> T) -> T {
        self.names.instances.push((self.program[view.subtype].ty, view));
        let result = write(self);
        self.names.instances.pop();
        result
    }

    /// The innermost instance of the type, or of one derived from it.
    pub fn current_instance(&mut self, ty: TypeId) -> View {
        let mut instances = self.names.instances.iter().rev();
        let found = instances.find(|(it, _)| *it == ty || self.types.descends(*it, ty));
        let found = found.map(|it| it.1.clone()).or_else(|| self.enclosing_unit(ty));
        match found.or_else(|| Some(self.names.instances.last()?.1.clone())) {
            Some(view) => view,
            None => {
                self.unsupported("this use of the current instance of a type");
                self.missing_view(self.program[ty].first)
            }
        }
    }

    /// Describes the variable for a parameter or a loop parameter.
    pub fn declared(&mut self, entity: EntityId, kind: DeclaredKind, storage: Storage) -> Variable {
        let shape = self.shape(self.program.subtype_of(entity));
        let entity = &self.program[entity];
        let (name, span, quiet) = (entity.name.spelling, entity.span(), entity.quiet);
        let origin = Origin::Declared { name, span, kind, quiet };
        Variable { origin, shape, storage, bounds: Default::default(), sharing: Sharing::Private }
    }

    /// An object that holds an elementary value of the subtype.
    pub fn temporary_view(&mut self, value: Operand, subtype: SubtypeId) -> View {
        let scalar = self.scalar(self.program[subtype].ty);
        let (variable, value) =
            (self.anonymous(Storage::Scalar(scalar)), self.convert(value, scalar));
        let var = self.lasting(variable);
        self.assign(var, value);
        View::value(var.into(), subtype)
    }
}

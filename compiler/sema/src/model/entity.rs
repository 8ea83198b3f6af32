//! Entities: everything that a name can denote.

use super::walk::Walk;
use super::{BodyId, Decl, EntityId, Expr, Generic, Instance, Program, SubtypeId, TypeId, Value};
use adac_syntax::{Ident, Span, Symbol};

#[derive(Clone, Debug, Walk)]
pub struct Entity {
    pub name: Ident,
    /// The entity whose declarative region holds the declaration. Standard is its own parent.
    pub parent: EntityId,
    pub part: Part,
    pub presence: Presence,
    pub kind: EntityKind,
    /// Named by `pragma Warnings (Off, ...)`.
    pub quiet: bool,
}

/// The parts of a declarative region, in the order in which they come into sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Walk)]
pub enum Part {
    /// The formal part of a generic; in an instance, what stands for the actuals.
    Formal,
    Visible,
    Private,
    Body,
}

/// Whether an entity can be found by name in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Presence {
    Declared,
    /// A library unit, visible only where a `with` clause mentions it (RM 10.1.2).
    Library {
        is_private: bool,
    },
    /// Has no name: made by the compiler, or inherited where the original is not visible.
    Hidden,
    /// An inherited subprogram that is overridden in that part of its region.
    Overridden(Part),
}

#[derive(Clone, Debug, Walk)]
pub enum EntityKind {
    Object(Object),
    Number(Value),
    /// A subtype, or a type by its first subtype. That of a record, task or protected type is
    /// also the region of its discriminants, components and operations.
    Subtype(SubtypeId),
    /// An enumeration literal, declared or inherited.
    Literal {
        ty: TypeId,
        position: u32,
    },
    /// A component or a discriminant. A derived type shares those of its parent.
    Component(Component),
    Subprogram(Box<Subprogram>),
    Package(Box<Package>),
    Generic(Box<Generic>),
    Exception,
    /// Renames a package, an exception or a generic unit.
    Renaming(EntityId),
    Region(RegionKind),
    Label,
    /// Its declaration was wrong. Uses of it are not reported.
    Error,
}

/// A declarative region that is not a program unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum RegionKind {
    Block,
    Loop,
    /// An accept statement, an extended return or a handler.
    Statement,
    /// A quantified, iterated or declare expression.
    Expression,
    /// The parameters of an access-to-subprogram type.
    Profile,
}

#[derive(Clone, Debug, Walk)]
pub struct Object {
    pub kind: ObjectKind,
    /// The nominal subtype.
    pub subtype: SubtypeId,
    pub is_constant: bool,
    pub is_aliased: bool,
    /// Volatile or atomic.
    pub is_volatile: bool,
    /// Under GNAT's Thread_Local_Storage.
    pub is_per_task: bool,
    /// The initial value, a parameter's default, or the name that is renamed.
    pub value: Option<Expr>,
    pub address: Option<Box<Expr>>,
    pub size: Option<u64>,
    pub alignment: Option<u64>,
    pub linkage: Option<Linkage>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum ObjectKind {
    Declared,
    /// A deferred constant, which is never static. Its full declaration fills in `value`.
    Deferred,
    Renaming,
    Parameter(Mode),
    /// A generic formal object, inside the generic itself.
    Formal(Mode),
    /// A loop parameter, or the index of an entry body or an iterated association.
    LoopParameter,
    /// The choice parameter of a handler.
    Occurrence,
    /// The object of an extended return.
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Mode {
    In,
    InOut,
    Out,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Linkage {
    Import(Symbol),
    Export(Symbol),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Walk)]
pub enum Convention {
    #[default]
    Ada,
    C,
    Intrinsic,
}

#[derive(Clone, Debug, Walk)]
pub struct Component {
    /// The type that declares it.
    pub owner: TypeId,
    pub subtype: SubtypeId,
    pub is_discriminant: bool,
    pub is_aliased: bool,
    /// Independent or atomic, so that it shares no storage element with another (RM C.6(8.1)).
    pub is_independent: bool,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug, Default, Walk)]
pub struct Profile {
    /// Objects of kind [`ObjectKind::Parameter`]. A body shares those of its declaration.
    pub parameters: Vec<EntityId>,
    pub result: Option<SubtypeId>,
}

/// A procedure, a function or an entry.
#[derive(Clone, Debug, Walk)]
pub struct Subprogram {
    pub profile: Profile,
    pub kind: SubprogramKind,
    pub implementation: Implementation,
    /// The tagged type that it is a dispatching operation of.
    pub controlling: Option<TypeId>,
    /// The inherited subprograms that it overrides, themselves [`Implementation::Inherited`].
    pub overrides: Vec<EntityId>,
    /// The subprogram of the same type that overrides this one.
    pub overrider: Option<EntityId>,
    /// Comes with a derived type, so an explicit declaration may override it.
    pub is_implicit: bool,
    pub convention: Convention,
    pub linkage: Option<Linkage>,
    /// The N of a convention C_Variadic_N.
    pub fixed_parameters: Option<usize>,
    /// An imported procedure whose first parameter stands for a C function's result.
    pub is_valued: bool,
    pub no_return: bool,
    pub inline: bool,
    /// An expression function with the aspect Static.
    pub is_static: bool,
    pub contracts: Vec<Contract>,
    pub global: Option<GlobalAspect>,
    pub depends: Option<DependsAspect>,
}

/// The outer variables that a subprogram says it reads and writes.
#[derive(Clone, Debug, Walk)]
pub struct GlobalAspect {
    pub variables: Vec<(EntityId, Mode)>,
    pub span: Span,
}

/// The inputs that a subprogram says each of its outputs comes from.
#[derive(Clone, Debug, Walk)]
pub struct DependsAspect {
    pub clauses: Vec<DependsClause>,
    pub span: Span,
}

#[derive(Clone, Debug, Walk)]
pub struct DependsClause {
    /// `None` is the result of a function.
    pub output: Option<EntityId>,
    pub inputs: Vec<EntityId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum SubprogramKind {
    Plain,
    /// An entry, with the index subtype of a family.
    Entry(Option<SubtypeId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum Implementation {
    /// Awaits its body; or is a task entry, which has none.
    Pending,
    /// Null procedures and expression functions have a body too, and so has a renaming of
    /// anything but a plain subprogram (an operator, an attribute, an entry, a dereference).
    Body(BodyId),
    Abstract,
    /// By its `linkage`; with the intrinsic convention, the compiler provides what that names.
    Imported,
    /// A call goes to that subprogram, with its parameter subtypes (RM 8.5.4).
    Renames(EntityId),
    /// Inherited from that primitive of a parent or progenitor. A call converts its actuals and
    /// its result (RM 3.4(27)).
    Inherited(EntityId),
    /// The `/=` that comes with that `=` (RM 6.6).
    Negation(EntityId),
    /// A generic formal subprogram, inside the generic itself.
    Formal,
}

/// An assertion that the policy in force asks to be checked.
#[derive(Clone, Debug, Walk)]
pub struct Contract {
    pub kind: ContractKind,
    pub condition: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Walk)]
pub enum ContractKind {
    Pre,
    Post,
    ClassPre,
    ClassPost,
}

#[derive(Clone, Debug, Default, Walk)]
pub struct Package {
    /// The visible and private parts; in an instance, preceded by the actuals.
    pub declarations: Vec<Decl>,
    pub body: Option<BodyId>,
    pub instance: Option<Instance>,
}

impl Object {
    /// A variable with no initial value and no aspects.
    pub fn new(kind: ObjectKind, subtype: SubtypeId) -> Object {
        Object {
            kind,
            subtype,
            is_constant: false,
            is_aliased: false,
            is_volatile: false,
            is_per_task: false,
            value: None,
            address: None,
            size: None,
            alignment: None,
            linkage: None,
        }
    }

    /// The mode of a parameter or formal object; `In` for anything else.
    pub fn mode(&self) -> Mode {
        match self.kind {
            ObjectKind::Parameter(mode) | ObjectKind::Formal(mode) => mode,
            _ => Mode::In,
        }
    }
}

impl Subprogram {
    pub fn new(profile: Profile, implementation: Implementation) -> Subprogram {
        Subprogram {
            profile,
            kind: SubprogramKind::Plain,
            implementation,
            controlling: None,
            overrides: Vec::new(),
            overrider: None,
            is_implicit: false,
            convention: Convention::Ada,
            linkage: None,
            fixed_parameters: None,
            is_valued: false,
            no_return: false,
            inline: false,
            is_static: false,
            contracts: Vec::new(),
            global: None,
            depends: None,
        }
    }
}

macro_rules! accessors {
    ($($variant:ident: $item:ty => $get:ident, $get_mut:ident;)*) => {
        impl Entity {$(
            #[inline]
            pub fn $get(&self) -> Option<&$item> {
                match &self.kind {
                    EntityKind::$variant(item) => Some(item),
                    _ => None,
                }
            }

            pub fn $get_mut(&mut self) -> Option<&mut $item> {
                match &mut self.kind {
                    EntityKind::$variant(item) => Some(item),
                    _ => None,
                }
            }
        )*}
    };
}

accessors! {
    Object: Object => object, object_mut;
    Component: Component => component, component_mut;
    Subprogram: Subprogram => subprogram, subprogram_mut;
    Package: Package => package, package_mut;
    Generic: Generic => generic, generic_mut;
}

impl Entity {
    pub fn span(&self) -> Span {
        self.name.span
    }

    pub fn is_overloadable(&self) -> bool {
        matches!(self.kind, EntityKind::Subprogram(_) | EntityKind::Literal { .. })
    }
}

impl Program {
    /// The nominal subtype of an object or component, the subtype that a subtype entity denotes,
    /// or the result subtype of a function or literal. The error subtype for anything else.
    #[inline]
    pub fn subtype_of(&self, entity: EntityId) -> SubtypeId {
        match &self[entity].kind {
            EntityKind::Object(object) => object.subtype,
            EntityKind::Component(component) => component.subtype,
            EntityKind::Subtype(subtype) => *subtype,
            EntityKind::Literal { ty, .. } => self[*ty].base,
            EntityKind::Subprogram(it) => it.profile.result.unwrap_or(self.standard.error),
            _ => self.standard.error,
        }
    }

    /// Sees through renamings of packages, exceptions and generic units.
    pub fn unrenamed(&self, mut entity: EntityId) -> EntityId {
        while let EntityKind::Renaming(target) = self[entity].kind {
            entity = target;
        }
        entity
    }

    /// The subprogram that runs when this one is called without dispatching. An overriding of a
    /// dispatching operation counts even where it is not visible (RM 3.9.2(20)).
    pub fn implementer(&self, mut entity: EntityId) -> EntityId {
        // A renaming keeps the body that it named, which may be one that is overridden later.
        let mut renamer = None;
        while let Some(subprogram) = self[entity].subprogram() {
            let overrider = subprogram.overrider.filter(|_| subprogram.controlling.is_some());
            (entity, renamer) = match (overrider, subprogram.implementation) {
                (Some(next), _) if !renamer.is_some_and(|it| self.precedes(it, next)) => {
                    (next, None)
                }
                (_, Implementation::Renames(next)) => (next, Some(entity)),
                (_, Implementation::Inherited(next)) => (next, None),
                _ => break,
            };
        }
        entity
    }

    fn precedes(&self, first: EntityId, second: EntityId) -> bool {
        self[first].parent == self[second].parent && first <= second
    }

    /// The entity itself, then the regions around it, out to Standard.
    pub fn ancestry(&self, entity: EntityId) -> impl Iterator<Item = EntityId> {
        std::iter::successors(Some(entity), |&it| Some(self[it].parent).filter(|&up| up != it))
    }

    /// The name with those of its enclosing units, as spelled, without `Standard`.
    pub fn expanded_name(&self, entity: EntityId) -> String {
        let named = |&it: &EntityId| {
            let is_silent = match self[it].kind {
                EntityKind::Generic(_) => true,
                EntityKind::Subtype(_) => false,
                _ => it == self.standard.package || self[it].presence == Presence::Hidden,
            };
            it == entity || !is_silent
        };
        let mut names: Vec<_> =
            self.ancestry(entity).filter(named).map(|it| self[it].name.spelling.as_str()).collect();
        names.reverse();
        names.join(".")
    }

    /// The static accessibility level of what is declared directly in a region: the number of
    /// masters around it (RM 3.10.2). Library level is 0.
    pub fn level_within(&self, region: EntityId) -> u32 {
        let is_master = |&it: &EntityId| match self[it].kind {
            EntityKind::Subprogram(_) => true,
            EntityKind::Region(kind) => kind != RegionKind::Profile,
            EntityKind::Subtype(subtype) => {
                self.full().class(self[subtype].ty) == super::Class::Task
            }
            _ => false,
        };
        self.ancestry(region).filter(is_master).count() as u32
    }

    /// The library unit with that expanded name in lower case, if the program has it.
    pub fn library_unit(&self, name: &str) -> Option<EntityId> {
        let mut entities = self.units.iter().map(|unit| unit.entity);
        entities.find(|&it| self.expanded_name(it).eq_ignore_ascii_case(name))
    }
}

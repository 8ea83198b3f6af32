//! Questions about types, answered for one point of view.
//!
//! Analysis looks through the lens of the place that it is at, and sees partial views where the
//! full ones are hidden. Lowering uses [`Program::full`], which sees everything.

use super::*;

/// How far a walk over the parts of a type goes. Only an illegal type contains itself, but it must
/// not hang the compiler.
pub(crate) const DEEPEST_NESTING: usize = 64;

/// Decides which parts of which regions can be seen.
pub trait Sight {
    fn sees(&self, region: EntityId, part: Part) -> bool;
}

#[derive(Clone, Copy)]
pub struct Lens<'a> {
    pub program: &'a Program,
    /// None for the lens that sees everything.
    pub sight: Option<&'a dyn Sight>,
}

/// The category of a view of a type (RM 3.2). A class-wide type has that of its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Error,
    Incomplete,
    Private,
    Enumeration,
    FormalDiscrete,
    Signed,
    Modular,
    Float,
    Fixed,
    UniversalInteger,
    UniversalReal,
    UniversalFixed,
    Array,
    /// Records, record extensions and interfaces.
    Record,
    Access,
    Task,
    Protected,
}

impl Class {
    pub fn is_integer(self) -> bool {
        matches!(self, Class::Signed | Class::Modular | Class::UniversalInteger)
    }

    pub fn is_discrete(self) -> bool {
        self.is_integer() || matches!(self, Class::Enumeration | Class::FormalDiscrete)
    }

    pub fn is_real(self) -> bool {
        matches!(self, Class::Float | Class::Fixed | Class::UniversalReal | Class::UniversalFixed)
    }

    pub fn is_numeric(self) -> bool {
        self.is_integer() || self.is_real()
    }

    pub fn is_scalar(self) -> bool {
        self.is_discrete() || self.is_real()
    }

    pub fn is_elementary(self) -> bool {
        self.is_scalar() || self == Class::Access
    }

    pub fn is_concurrent(self) -> bool {
        matches!(self, Class::Task | Class::Protected)
    }
}

impl Program {
    #[inline]
    pub fn full(&self) -> Lens<'_> {
        Lens { program: self, sight: None }
    }

    /// The region that declares a type and its predefined operators.
    pub fn region_of(&self, ty: TypeId) -> EntityId {
        self[self[ty].entity].parent
    }

    #[inline]
    pub fn type_of(&self, expr: &Expr) -> TypeId {
        self[expr.subtype].ty
    }
}

impl<'a> Lens<'a> {
    fn sees(self, region: EntityId, part: Part) -> bool {
        self.sight.is_none_or(|it| it.sees(region, part))
    }

    /// The fullest view of the type that is in sight.
    #[inline]
    pub fn view(self, ty: TypeId) -> &'a View {
        match &self.program[ty].views[..] {
            [only] => only,
            [.., fullest] if self.sight.is_none() => fullest,
            _ => self.fullest_view(ty),
        }
    }

    fn fullest_view(self, ty: TypeId) -> &'a View {
        let views = &self.program[ty].views;
        let seen = |view: &&View| self.sees(self.program.region_of(ty), view.part);
        views[1..].iter().rev().find(seen).unwrap_or(&views[0])
    }

    /// The parent subtype of a derived type, or the ancestor of a private extension.
    #[inline]
    pub fn parent_subtype(self, ty: TypeId) -> Option<SubtypeId> {
        match self.view(ty).definition {
            Definition::Derived { parent, .. }
            | Definition::PrivateExtension { ancestor: parent } => Some(parent),
            _ => None,
        }
    }

    #[inline]
    pub fn parent(self, ty: TypeId) -> Option<TypeId> {
        self.parent_subtype(ty).map(|parent| self.program[parent].ty)
    }

    /// T for T'Class; any other type itself.
    #[inline]
    pub fn specific(self, ty: TypeId) -> TypeId {
        match self.program[ty].views[0].definition {
            Definition::ClassWide(root) => root,
            _ => ty,
        }
    }

    #[inline]
    pub fn is_class_wide(self, ty: TypeId) -> bool {
        self.specific(ty) != ty
    }

    /// The specific type, then its parent, and so on. Progenitors are left out.
    #[inline]
    pub fn ancestors(self, ty: TypeId) -> impl Iterator<Item = TypeId> + 'a {
        std::iter::successors(Some(self.specific(ty)), move |&it| {
            self.parent(it).map(|parent| self.specific(parent))
        })
    }

    /// The ancestor that is not derived.
    pub fn root(self, ty: TypeId) -> TypeId {
        self.ancestors(ty).last().unwrap_or(ty)
    }

    /// The view of `part`, a parent or component type, that `whole` takes its characteristics from.
    /// A hidden view counts only inside the region of `whole`, or if `whole` is declared where that
    /// view is visible (RM 7.3.1(3-5)).
    pub fn view_within(self, whole: TypeId, part: TypeId) -> &'a View {
        let program = self.program;
        let (views, region) = (&program[part].views, program.region_of(part));
        let counts = |view: &&View| {
            let is_past_it =
                |it: EntityId| program[it].parent == region && program[it].part >= view.part;
            self.sees(region, view.part)
                && (view.part <= Part::Visible
                    || self.sees(program.region_of(whole), Part::Private)
                    || program.ancestry(program[whole].entity).any(is_past_it))
        };
        views[1..].iter().rev().find(counts).unwrap_or(&views[0])
    }

    /// The definition that gives the type its structure: that of its root.
    #[inline]
    pub fn definition(self, ty: TypeId) -> &'a Definition {
        use Definition::{ClassWide, Derived, PrivateExtension};
        match &self.program[ty].views[..] {
            [View { definition, .. }]
                if !matches!(
                    definition,
                    Derived { .. } | PrivateExtension { .. } | ClassWide(_)
                ) =>
            {
                definition
            }
            _ => self.inherited_definition(ty),
        }
    }

    #[inline(never)]
    fn inherited_definition(self, ty: TypeId) -> &'a Definition {
        let mut ty = self.specific(ty);
        let mut view = self.view(ty);
        while let Definition::Derived { parent, .. }
        | Definition::PrivateExtension { ancestor: parent } = view.definition
        {
            let parent = self.specific(self.program[parent].ty);
            (view, ty) = (self.view_within(ty, parent), parent);
        }
        &view.definition
    }

    /// Whether `ty` is `ancestor` or derived from it, through parents or progenitors.
    pub fn descends(self, ty: TypeId, ancestor: TypeId) -> bool {
        let ancestor = self.specific(ancestor);
        self.ancestors(ty).any(|it| {
            it == ancestor
                || self.view(it).progenitors.iter().any(|&other| self.descends(other, ancestor))
        })
    }

    /// Whether a value of type `actual` may stand where `expected` is asked for (RM 3.4.1(9)).
    pub fn covers(self, expected: TypeId, actual: TypeId) -> bool {
        expected == actual || (self.is_class_wide(expected) && self.descends(actual, expected))
    }

    #[inline]
    pub fn class(self, ty: TypeId) -> Class {
        match self.definition(ty) {
            Definition::Error => Class::Error,
            Definition::Incomplete => Class::Incomplete,
            Definition::Private if self.extension(self.specific(ty)).is_some() => Class::Record,
            Definition::Private => Class::Private,
            Definition::Enumeration(_) | Definition::Character { .. } => Class::Enumeration,
            Definition::FormalDiscrete => Class::FormalDiscrete,
            Definition::Signed { .. } => Class::Signed,
            Definition::Modular { .. } => Class::Modular,
            Definition::Float { .. } => Class::Float,
            Definition::Fixed(_) => Class::Fixed,
            Definition::UniversalInteger => Class::UniversalInteger,
            Definition::UniversalReal => Class::UniversalReal,
            Definition::UniversalFixed => Class::UniversalFixed,
            Definition::Array(_) => Class::Array,
            Definition::Access(_) => Class::Access,
            Definition::Task(_) => Class::Task,
            Definition::Protected(_) => Class::Protected,
            Definition::Record(_)
            | Definition::Interface(_)
            | Definition::PrivateExtension { .. }
            | Definition::Derived { .. }
            | Definition::ClassWide(_) => Class::Record,
        }
    }

    /// The components that a record extension adds.
    pub fn extension(self, ty: TypeId) -> Option<&'a Components> {
        match &self.view(ty).definition {
            Definition::Derived { extension, .. } => extension.as_ref(),
            _ => None,
        }
    }

    #[inline]
    pub fn array(self, ty: TypeId) -> Option<&'a Array> {
        match self.definition(ty) {
            Definition::Array(array) => Some(array),
            _ => None,
        }
    }

    #[inline]
    pub fn access(self, ty: TypeId) -> Option<&'a Access> {
        match self.definition(ty) {
            Definition::Access(access) => Some(access),
            _ => None,
        }
    }

    /// The designated subtype of an access-to-object type.
    #[inline]
    pub fn designated(self, ty: TypeId) -> Option<SubtypeId> {
        match self.access(ty) {
            Some(Access::Object { designated, .. }) => Some(*designated),
            _ => None,
        }
    }

    #[inline]
    pub fn fixed(self, ty: TypeId) -> Option<&'a Fixed> {
        match self.definition(ty) {
            Definition::Fixed(own) => self.aspect(ty, |it| it.fixed.as_ref()).or(Some(own)),
            _ => None,
        }
    }

    pub fn concurrent(self, ty: TypeId) -> Option<&'a Concurrent> {
        match self.definition(ty) {
            Definition::Task(unit) | Definition::Protected(unit) => Some(unit),
            _ => None,
        }
    }

    pub fn is_anonymous_access(self, ty: TypeId) -> bool {
        self.program[ty].origin == TypeOrigin::Anonymous && self.access(ty).is_some()
    }

    pub fn is_boolean(self, ty: TypeId) -> bool {
        self.root(ty) == self.program[self.program.standard.boolean].ty
    }

    /// Whether it is an enumeration type with a character literal (RM 3.5.2).
    pub fn is_character(self, ty: TypeId) -> bool {
        match self.definition(ty) {
            Definition::Character { .. } => true,
            Definition::Enumeration(literals) => {
                literals.iter().any(|&it| self.program[it].name.name.as_str().starts_with('\''))
            }
            _ => false,
        }
    }

    pub fn is_string(self, ty: TypeId) -> bool {
        self.array(ty).is_some_and(|array| {
            array.indices.len() == 1 && self.is_character(self.program[array.element].ty)
        })
    }

    pub fn is_tagged(self, ty: TypeId) -> bool {
        self.ancestors(ty).any(|it| self.view(it).is_tagged)
    }

    pub fn is_abstract(self, ty: TypeId) -> bool {
        !self.is_class_wide(ty) && self.view(ty).is_abstract
    }

    pub fn interface(self, ty: TypeId) -> Option<InterfaceKind> {
        match self.view(self.specific(ty)).definition {
            Definition::Interface(kind) => Some(kind),
            _ => None,
        }
    }

    /// RM 7.5(3-8).
    pub fn is_limited(self, ty: TypeId) -> bool {
        self.is_limited_within(ty, ty, 0)
    }

    fn is_limited_within(self, whole: TypeId, ty: TypeId, depth: usize) -> bool {
        let view = self.view_within(whole, self.specific(ty));
        let limited = |subtype: SubtypeId| {
            depth < DEEPEST_NESTING
                && self.is_limited_within(ty, self.program[subtype].ty, depth + 1)
        };
        view.is_limited
            || match &view.definition {
                Definition::Task(_) | Definition::Protected(_) => true,
                Definition::Derived { parent, .. }
                | Definition::PrivateExtension { ancestor: parent } => {
                    self.interface(self.program[*parent].ty).is_none() && limited(*parent)
                }
                Definition::Array(array) => limited(array.element),
                Definition::Record(components) if !view.is_tagged => {
                    let mut all = Vec::new();
                    components.flatten_into(&mut all);
                    all.into_iter().any(|it| limited(self.program.subtype_of(it)))
                }
                _ => false,
            }
    }

    fn discriminant_part(self, ty: TypeId) -> &'a Discriminants {
        let mut parts = self.ancestors(ty).map(|it| &self.view(it).discriminants);
        parts.find(|part| **part != Discriminants::None).unwrap_or(&Discriminants::None)
    }

    /// The known discriminants, declared or inherited.
    pub fn discriminants(self, ty: TypeId) -> &'a [EntityId] {
        match self.discriminant_part(ty) {
            Discriminants::Known(discriminants) => discriminants,
            _ => &[],
        }
    }

    pub fn has_unknown_discriminants(self, ty: TypeId) -> bool {
        self.is_class_wide(ty) || *self.discriminant_part(ty) == Discriminants::Unknown
    }

    pub fn has_default_discriminants(self, ty: TypeId) -> bool {
        let first = self.discriminants(ty).first().and_then(|&it| self.program[it].component());
        first.is_some_and(|discriminant| discriminant.default.is_some())
    }

    /// The lists of components other than discriminants: the root's, then each extension's.
    pub fn component_lists(self, ty: TypeId) -> Vec<&'a Components> {
        let own = |it| match &self.view(it).definition {
            Definition::Record(components) => Some(components),
            Definition::Protected(unit) => Some(&unit.components),
            _ => self.extension(it),
        };
        let mut lists: Vec<_> = self.ancestors(ty).filter_map(own).collect();
        lists.reverse();
        lists
    }

    /// The discriminants, then every other component in sight.
    pub fn components(self, ty: TypeId) -> Vec<EntityId> {
        let mut all = self.discriminants(ty).to_vec();
        self.component_lists(ty).into_iter().for_each(|list| list.flatten_into(&mut all));
        all
    }

    /// The constraint of a subtype, with the subtype whose elaboration evaluates it.
    pub fn constraint(self, subtype: SubtypeId) -> Option<(SubtypeId, &'a Constraint)> {
        for it in self.program.lineage(subtype) {
            let ty = self.program[it].ty;
            let view = self.view(ty);
            let is_first = self.program[ty].first == it;
            if is_first && matches!(view.definition, Definition::Private | Definition::Incomplete) {
                return None;
            }
            if let Some(constraint) = &self.program[it].constraint {
                return Some((it, constraint));
            }
            // New discriminants start unconstrained, whatever the parent subtype is.
            if is_first && view.discriminants != Discriminants::None {
                return None;
            }
        }
        None
    }

    /// Whether a composite subtype leaves no bound or discriminant open (RM 3.2(9)).
    pub fn is_constrained(self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        let needs_constraint = self.array(ty).is_some() || !self.discriminants(ty).is_empty();
        !self.has_unknown_discriminants(ty)
            && (!needs_constraint || self.constraint(subtype).is_some())
    }

    /// Whether an object of the subtype can be declared without an initial value (RM 3.3(23)).
    pub fn is_definite(self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.is_constrained(subtype)
            || (!self.has_unknown_discriminants(ty) && self.has_default_discriminants(ty))
    }

    /// An aspect of the type, or of the nearest ancestor that has it.
    pub fn aspect<T>(self, ty: TypeId, get: impl Fn(&'a TypeAspects) -> Option<T>) -> Option<T> {
        let (full, mut ty) = (self.program.full(), self.specific(ty));
        loop {
            if let Some(aspect) = get(&self.program[ty].aspects) {
                return Some(aspect);
            }
            ty = full.specific(full.parent(ty)?);
        }
    }
}

//! Copying the parts of a template on demand, with the formals replaced.

use super::predicate::Misuses;
use super::refold::refold;
use crate::model::walk::{Rewriter, Walk};
use crate::model::*;

use rustc_hash::FxHashMap;

/// Anything in the arenas of a program.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Item {
    Entity(EntityId),
    Type(TypeId),
    Subtype(SubtypeId),
    Body(BodyId),
}

pub(super) trait Id: Copy {
    fn item(self) -> Item;
    fn from_item(item: Item) -> Option<Self>;
}

macro_rules! ids {
    ($($id:ty => $variant:ident),*) => {$(
        impl Id for $id {
            fn item(self) -> Item {
                Item::$variant(self)
            }
            fn from_item(item: Item) -> Option<Self> {
                match item {
                    Item::$variant(id) => Some(id),
                    _ => None,
                }
            }
        }
    )*};
}
ids!(EntityId => Entity, TypeId => Type, SubtypeId => Subtype, BodyId => Body);

impl Id for Item {
    fn item(self) -> Item {
        self
    }

    fn from_item(item: Item) -> Option<Item> {
        Some(item)
    }
}

impl Item {
    /// Whether it is declared inside `unit`, child units aside.
    pub fn is_inside(self, unit: EntityId, program: &Program) -> bool {
        let start = match self {
            Item::Entity(entity) if entity == unit => return false,
            Item::Entity(entity) => entity,
            Item::Type(ty) => program[ty].entity,
            Item::Subtype(subtype) => program[subtype].region,
            Item::Body(body) => program[body].owner,
        };
        let is_end =
            |&it: &EntityId| it == unit || matches!(program[it].presence, Presence::Library { .. });
        program.ancestry(start).find(is_end) == Some(unit)
    }
}

/// What stands in an instance for each part of the template.
#[derive(Clone, Default)]
pub(super) struct Images(FxHashMap<Item, Item>);

impl Images {
    pub fn get<T: Id>(&self, original: T) -> Option<T> {
        self.0.get(&original.item()).copied().and_then(T::from_item)
    }

    /// The image, or the original if the instance shares it.
    pub fn of<T: Id>(&self, original: T) -> T {
        self.get(original).unwrap_or(original)
    }

    pub fn set<T: Id>(&mut self, original: T, image: T) {
        self.0.insert(original.item(), image.item());
    }

    pub fn pairs(&self) -> impl Iterator<Item = (Item, Item)> {
        self.0.iter().map(|(&original, &image)| (original, image))
    }
}

/// The making of one instance.
pub(super) struct Substitution {
    pub generic: EntityId,
    /// The package that holds what stands for the formals.
    pub holder: EntityId,
    pub images: Images,
    /// Each original that has been copied, with its copy.
    pub copies: Vec<(Item, Item)>,
    /// The actual types whose own `=` stands for the predefined one of their formals.
    pub compared: Vec<TypeId>,
    pub misuses: Misuses,
    /// Until this is set, a body is copied as an empty shell.
    pub fills_bodies: bool,
}

impl Substitution {
    /// A copy of a piece of the template, along with everything inside the generic that it refers to.
    pub fn copy<T: Walk + Clone>(&mut self, program: &mut Program, original: &T) -> T {
        let mut piece = original.clone();
        let first = self.copies.len();
        let mut copier = Copier {
            next_entity: program.entities.next_idx(),
            next_type: program.types.next_idx(),
            next_subtype: program.subtypes.next_idx(),
            next_body: program.bodies.next_idx(),
            program,
            substitution: self,
        };
        piece.rewrite(&mut copier);
        let mut next = first;
        while let Some(&(original, _)) = copier.substitution.copies.get(next) {
            copier.append_copy(original);
            next += 1;
        }
        refold(program, self, first, &mut piece);
        piece
    }
}

/// Gives out indices as it meets originals, and then appends the copies in that same order.
struct Copier<'a> {
    program: &'a mut Program,
    substitution: &'a mut Substitution,
    next_entity: EntityId,
    next_type: TypeId,
    next_subtype: SubtypeId,
    next_body: BodyId,
}

impl Copier<'_> {
    fn replace<T: Id + std::ops::AddAssign<usize>>(
        &mut self,
        id: &mut T,
        next: fn(&mut Self) -> &mut T,
    ) {
        if let Some(image) = self.substitution.images.get(*id) {
            *id = image;
        } else if id.item().is_inside(self.substitution.generic, self.program) {
            let copy = *next(self);
            *next(self) += 1;
            self.substitution.images.set(*id, copy);
            self.substitution.copies.push((id.item(), copy.item()));
            *id = copy;
        }
    }

    /// What was declared in the formal part goes into the holder.
    fn rehome(&self, region: &mut EntityId) {
        if *region == self.substitution.generic {
            *region = self.substitution.holder;
        }
    }

    fn append_copy(&mut self, original: Item) {
        match original {
            Item::Entity(id) => {
                let mut entity = self.program[id].clone();
                entity.rewrite(self);
                self.rehome(&mut entity.parent);
                self.program.entities.push(entity);
            }
            Item::Type(id) => {
                let mut ty = self.program[id].clone();
                ty.rewrite(self);
                self.program.types.push(ty);
            }
            Item::Subtype(id) => {
                let mut subtype = self.program[id].clone();
                subtype.rewrite(self);
                self.rehome(&mut subtype.region);
                self.program.subtypes.push(subtype);
            }
            Item::Body(id) => {
                let body = &self.program[id];
                let mut body = match self.substitution.fills_bodies {
                    true => body.clone(),
                    false => Body {
                        declarations: Vec::new(),
                        code: Handled::default(),
                        entry: None,
                        ..*body
                    },
                };
                body.rewrite(self);
                self.program.bodies.push(body);
            }
        }
    }
}

impl Rewriter for Copier<'_> {
    fn entity(&mut self, id: &mut EntityId) {
        self.replace(id, |this| &mut this.next_entity);
    }

    fn ty(&mut self, id: &mut TypeId) {
        self.replace(id, |this| &mut this.next_type);
    }

    fn subtype(&mut self, id: &mut SubtypeId) {
        self.replace(id, |this| &mut this.next_subtype);
    }

    fn body(&mut self, id: &mut BodyId) {
        self.replace(id, |this| &mut this.next_body);
    }
}

//! Self-relative pointers, by which the nodes of a bounded container link to one another.
//!
//! One is stored as the distance from itself to what it designates, plus one; null is zero. So the
//! bytes of a container keep their meaning wherever they are copied, but those of a part do not.

use super::*;

impl Lowerer<'_> {
    pub(super) fn is_self_relative(&self, view: &View) -> bool {
        view.form == Form::Stored && self.program[view.subtype].is_self_relative
    }

    /// The access value that such an object stands for.
    pub(super) fn absolute(&mut self, view: &View, stored: Operand) -> Operand {
        let origin = self.relative_origin(view);
        let (address, is_null) = (self.add(origin, stored), self.compare(Cmp::Eq, stored, NULL));
        self.select(is_null, NULL, address)
    }

    /// What such an object holds for an access value.
    pub(super) fn relative(&mut self, view: &View, value: Operand) -> Operand {
        if value == NULL {
            return NULL;
        }
        let origin = self.relative_origin(view);
        let (distance, is_null) = (self.sub(value, origin), self.compare(Cmp::Eq, value, NULL));
        self.select(is_null, NULL, distance)
    }

    fn relative_origin(&mut self, view: &View) -> Operand {
        let address = self.address(view);
        self.plus(address, -1)
    }

    /// Whether an object of the type may hold self-relative pointers to what is outside it, and so
    /// must be copied part by part. Only the container itself is tagged.
    pub(super) fn points_outside_itself(&self, ty: TypeId) -> bool {
        let points = |it: SubtypeId| {
            self.program[it].is_self_relative || self.points_outside_itself(self.program[it].ty)
        };
        self.sources.is_predefined(self.types.view(ty).span.file)
            && !self.has_tag(ty)
            && match self.types.array(ty) {
                Some(array) => points(array.element),
                None => self
                    .types
                    .components(ty)
                    .into_iter()
                    .any(|it| points(self.component(it).subtype)),
            }
    }
}

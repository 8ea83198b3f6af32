//! The shapes of objects, for the analyses.

use super::constraint::Limit;
use super::*;
use adac_ir::{FieldKind, Shape, ShapeId};

impl Lowerer<'_> {
    pub fn shape(&mut self, subtype: SubtypeId) -> ShapeId {
        if let Some(&shape) = self.data.shapes.get(&subtype) {
            return shape;
        }
        let ty = self.program[subtype].ty;
        let shape = match self.types.class(ty) {
            Class::Access => Shape::Access,
            Class::Array => {
                let value = |limit| if let Limit::Value(it) = limit { known(it) } else { None };
                let limits = self.limits(subtype).into_iter();
                let bounds = limits.map(|[low, high]| value(low).zip(value(high))).collect();
                self.array_shape(ty, bounds)
            }
            class if class.is_scalar() => {
                let literals = match self.types.definition(ty) {
                    Definition::Enumeration(all) => &all[..],
                    _ => &[],
                };
                let literals = literals.iter().map(|&it| self.program[it].name.spelling).collect();
                let range = if class.is_discrete() { self.static_bounds(subtype) } else { None };
                Shape::Scalar { range, literals }
            }
            // Setting one variant of a union sets the others (RM B.3.3).
            Class::Record if self.is_union(ty) => Shape::Opaque,
            class => {
                let parts = self.parts(ty).into_iter();
                let fields: Vec<_> = parts.flat_map(|part| self.part_fields(part)).collect();
                match class != Class::Record && fields.is_empty() && !self.has_tag(ty) {
                    true => Shape::Opaque,
                    false => Shape::Record(fields),
                }
            }
        };
        let shape = self.intern_shape(shape);
        self.data.shapes.insert(subtype, shape);
        shape
    }

    /// The shape of an object, which for an array has whatever bounds are static.
    pub(super) fn shape_under(&mut self, subtype: SubtypeId, constraint: &Bounds) -> ShapeId {
        let ty = self.program[subtype].ty;
        if self.types.array(ty).is_none() {
            return self.shape(subtype);
        }
        let bounds = constraint.iter().map(|&(low, high)| known(low).zip(known(high))).collect();
        let shape = self.array_shape(ty, bounds);
        self.intern_shape(shape)
    }

    fn array_shape(&mut self, ty: TypeId, mut bounds: Vec<Option<(i128, i128)>>) -> Shape {
        bounds.resize(self.types.array(ty).map_or(0, |it| it.indices.len()), None);
        Shape::Array { bounds, element: self.shape(self.element_subtype(ty)) }
    }

    fn part_fields(&mut self, part: TypeId) -> Vec<ir::Field> {
        let common = self.own_components(part).map_or(&[][..], |it| &it.fields);
        let describe = |&field: &EntityId| {
            let kind = match self.component(field).is_discriminant {
                true => FieldKind::Discriminant,
                false if common.contains(&field) => FieldKind::Component,
                false => FieldKind::Variant,
            };
            (field, kind)
        };
        let layout = self.data.layouts[&part].clone();
        let kinds: Vec<_> = layout.fields.iter().map(describe).collect();
        let is_tagged = self.has_tag(part);
        let fields = kinds.into_iter().map(|(field, kind)| {
            let (id, entity) = (ir::ComponentId::new(field.index()), &self.program[field]);
            let (name, span, quiet) = (entity.name.spelling, entity.name.span, entity.quiet);
            let shape = self.shape(self.component(field).subtype);
            ir::Field { id, name, span, shape, kind, is_tagged, quiet }
        });
        fields.collect()
    }

    /// The object of a subtype that lies at an address.
    pub(super) fn object_at(&mut self, address: Operand, subtype: SubtypeId) -> Place {
        Place::object_at(address, self.shape(subtype))
    }

    /// Marks one of the compiler's variables as its only pointer to a value of the subtype.
    pub fn point_to_value(&mut self, pointer: Var, subtype: SubtypeId) {
        let value = self.shape(subtype);
        let shape = self.intern_shape(Shape::Pointer(value));
        if let Var::Local(function, local) = pointer {
            self.out.functions[function].locals[local].shape = shape;
        }
    }

    /// Gives the analyses a variable for a new heap object.
    pub(super) fn name_new_object(&mut self, object: &View, address: Operand) {
        if self.function().provenance == ir::Provenance::Predefined {
            return;
        }
        let is_array = self.types.array(self.type_of(object)).is_some();
        let variable = ir::Variable {
            origin: ir::Origin::Allocated(self.body.site.span),
            shape: self.shape_under(object.subtype, &object.bounds),
            storage: ir::Storage::Indirect,
            bounds: if is_array { object.bounds[..].into() } else { Default::default() },
            sharing: ir::Sharing::Aliased,
        };
        let var = self.local(variable);
        self.implicitly(|this| this.emit(Action::Bind { var, address }));
    }
}

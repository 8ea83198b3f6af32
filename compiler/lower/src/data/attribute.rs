//! The attributes of arrays, objects and representations (RM 3.6.2, 3.7.2, 13.3, 13.5.2, 13.11).

use super::size::Pitch;
use super::*;

/// The stack of a task that asks for none.
const TASK_STORAGE_SIZE: u64 = 8 << 20;

impl Lowerer<'_> {
    /// An attribute of an elementary type.
    pub fn object_attribute(&mut self, attribute: &AttributeRef, expr: &Expr) -> Operand {
        let ty = self.program.type_of(expr);
        let value = match (attribute.attribute, &attribute.prefix) {
            (Attribute::Stream(_), _) => {
                let view = self.stream_input(attribute, Destination::Anonymous);
                self.read(&view)
            }
            (which, Prefix::Subtype(subtype)) => self.subtype_attribute(which, *subtype),
            (_, Prefix::Value(prefix)) => self.value_attribute(attribute, prefix, ty),
            // A program unit or a label has no code of its own.
            (_, Prefix::Entity(entity) | Prefix::Member(_, entity)) => {
                self.constant_text(&self.program.expanded_name(*entity)).0
            }
        };
        self.as_type(value, ty)
    }

    fn bound_attribute(&mut self, attribute: Attribute, bounds: &Bounds) -> Option<Operand> {
        match attribute {
            Attribute::First(dimension) => Some(bounds.get(dimension as usize)?.0),
            Attribute::Last(dimension) => Some(bounds.get(dimension as usize)?.1),
            Attribute::Length(dimension) => Some(self.length(*bounds.get(dimension as usize)?)),
            _ => None,
        }
    }

    fn subtype_attribute(&mut self, attribute: Attribute, subtype: SubtypeId) -> Operand {
        let (ty, constraint) = (self.program[subtype].ty, self.greatest_constraint(subtype));
        match attribute {
            _ if let Some(value) = self.bound_attribute(attribute, &constraint) => value,
            Attribute::Size => self.subtype_size(subtype),
            Attribute::ObjectSize => {
                let bytes = self.object_size(subtype, &constraint);
                self.mul(bytes, size(8))
            }
            Attribute::MaxSizeInStorageElements if self.types.is_class_wide(ty) => {
                size(i64::MAX as u64)
            }
            Attribute::MaxSizeInStorageElements => {
                // In format 1 this sizes the slots of files, which so have room for bounds they lack.
                let has_bounds = self.is_open_array(subtype)
                    || self.is_format_1() && self.types.array(ty).is_some();
                let header = if has_bounds { self.header_size(subtype) } else { 0 };
                let bytes = self.object_size(subtype, &constraint);
                self.plus(bytes, header.into())
            }
            Attribute::Alignment if self.types.is_class_wide(ty) => size(self.layout(ty).align),
            Attribute::Alignment => size(self.alignment(subtype)),
            Attribute::MaxAlignmentForAllocation => size(self.alignment(subtype).max(8)),
            Attribute::ComponentSize => match self.pitch(ty) {
                Pitch::Bytes(bytes) => self.mul(bytes, size(8)),
                Pitch::Bits(bits) => size(bits),
            },
            Attribute::ScalarStorageOrder => boolean(!self.is_reversed(ty)),
            Attribute::BitOrder => boolean(!self.is_high_order_first(ty)),
            Attribute::Constrained => boolean(self.types.is_constrained(subtype)),
            Attribute::DescriptorSize if self.is_open_array(subtype) => {
                size(self.header_size(subtype) * 8)
            }
            Attribute::DescriptorSize | Attribute::FinalizationSize => size(0),
            Attribute::Definite => boolean(self.types.is_definite(subtype)),
            Attribute::StreamSize => size(self.stream_bytes_of(ty) * 8),
            Attribute::StorageSize => self.storage_size(ty),
            Attribute::Tag => self.type_tag(ty),
            Attribute::TypeClass => size(self.type_class(ty)),
            Attribute::HasDiscriminants => boolean(self.shows_discriminants(ty)),
            Attribute::UnconstrainedArray => boolean(self.is_open_array(subtype)),
            Attribute::HasAccessValues => {
                boolean(self.has_part(ty, &|it| self.types.access(it).is_some()))
            }
            Attribute::HasTaggedValues => {
                boolean(self.has_part(ty, &|it| self.types.is_tagged(it)))
            }
            _ => {
                self.unsupported(&format!("the attribute {attribute:?} of this prefix"));
                size(0)
            }
        }
    }

    /// Whether a type has discriminants that no partial view hides from the code being written.
    fn shows_discriminants(&self, ty: TypeId) -> bool {
        let is_hidden = |it: TypeId| {
            let first = &self.program[it].views[0];
            matches!(first.definition, Definition::Private)
                && !matches!(first.discriminants, Discriminants::Known(_))
                && !self.is_in_scope_of(it)
        };
        !self.types.discriminants(ty).is_empty() && !self.types.ancestors(ty).any(is_hidden)
    }

    fn storage_size(&mut self, ty: TypeId) -> Operand {
        if let Some(pool) = self.storage_pool(ty) {
            let views = self.call_pool(pool, "storage_size", &[]);
            return views.get(1).map_or(size(0), |result| self.read(result));
        }
        if let Some(budget) = self.data.budgets.get(&self.types.root(ty)) {
            return budget.whole;
        }
        match self.types.aspect(ty, |it| it.storage_size.as_ref()) {
            Some(value) => self.value(value),
            None if self.types.class(ty) == Class::Task => size(TASK_STORAGE_SIZE),
            None => size(0),
        }
    }

    fn value_attribute(&mut self, attribute: &AttributeRef, prefix: &Expr, ty: TypeId) -> Operand {
        let which = attribute.attribute;
        if which == Attribute::Access && !self.types.is_anonymous_access(ty) {
            self.tie_designated(prefix, Some(self.type_master(ty)));
        }
        if let (
            Attribute::Access | Attribute::UncheckedAccess | Attribute::UnrestrictedAccess,
            ExprKind::Deref(pointer),
        ) = (which, &prefix.kind)
            && self.is_open_array(prefix.subtype)
        {
            // The header is where the pointer says, which need not be before the elements.
            let value = self.value(pointer);
            self.check(Cmp::Ne, value, NULL, Failure::Access);
            self.check_access_level(which, prefix, ty);
            return value;
        }
        let view = self.view(prefix);
        let declared = match prefix.kind {
            ExprKind::Object(entity) => self.program[entity].object(),
            _ => None,
        };
        match which {
            _ if let Some(value) = self.bound_attribute(which, &view.bounds) => value,
            Attribute::Access | Attribute::UncheckedAccess | Attribute::UnrestrictedAccess => {
                self.access_to(which, prefix, view, ty)
            }
            Attribute::Address => {
                self.emit(Action::Disclose { place: Place { bits: None, ..view.place.clone() } });
                let address = self.address_of(Place { bits: None, ..view.place });
                let bytes = view
                    .place
                    .bits
                    .map_or(size(0), |it| self.binary(Op::ShiftRight, it.offset, size(3)));
                self.offset(address, bytes)
            }
            Attribute::Size if let Some(bits) = declared.and_then(|it| it.size) => size(bits),
            Attribute::Size => self.occupied_bits(prefix, &view),
            Attribute::Alignment if let Some(bytes) = declared.and_then(|it| it.alignment) => {
                size(bytes)
            }
            Attribute::Constrained if self.is_constant(prefix) => TRUE,
            Attribute::Constrained => view.constrained,
            Attribute::Tag => self.tag_of(&view),
            Attribute::Position | Attribute::FirstBit | Attribute::LastBit
                if let Some(clause) = self.reversed_clause(prefix) =>
            {
                let first = clause.offset - clause.position * 8;
                size(match which {
                    Attribute::Position => clause.position,
                    Attribute::FirstBit => first,
                    _ => first + clause.size - 1,
                })
            }
            Attribute::Position | Attribute::FirstBit | Attribute::LastBit => {
                let first = view.place.bits.map_or(size(0), |it| it.offset);
                match (which, view.place.path.last()) {
                    (Attribute::Position, Some(Step::Field { offset, .. })) => *offset,
                    (Attribute::LastBit, _) => {
                        let bits = self.occupied_bits(prefix, &view);
                        let end = self.add(first, bits);
                        self.plus(end, -1)
                    }
                    _ => first,
                }
            }
            Attribute::HasSameStorage | Attribute::OverlapsStorage => {
                let other = self.view(&attribute.arguments[0]);
                let (own, other) =
                    (self.extent(prefix, &view), self.extent(&attribute.arguments[0], &other));
                let (start, end) =
                    (self.binary(Op::Max, own.0, other.0), self.binary(Op::Min, own.1, other.1));
                let overlaps = self.compare(Cmp::Lt, start, end);
                let same = self.same_constraint(&smallvec![own], &smallvec![other]);
                if which == Attribute::OverlapsStorage {
                    overlaps
                } else {
                    self.and(overlaps, same)
                }
            }
            _ => {
                self.with_instance(view.clone(), |this| this.subtype_attribute(which, view.subtype))
            }
        }
    }

    /// The clause for a component of a record whose bit order is not the default (RM 13.5.2(2)).
    fn reversed_clause(&self, name: &Expr) -> Option<Placement> {
        let ExprKind::Component(record, component) = &name.kind else { return None };
        let ty = self.program.type_of(record);
        let clause = self
            .types
            .aspect(ty, |it| it.placements.iter().find(|it| it.component == *component))?;
        self.is_high_order_first(ty).then_some(*clause)
    }

    /// The first bit of an object and the one after its last, counted from address zero.
    fn extent(&mut self, name: &Expr, view: &View) -> (Operand, Operand) {
        let address = self.address(view);
        let address = self.convert(address, Scalar::I64);
        let byte = self.mul(address, size(8));
        let (start, bits) = (
            self.add(byte, view.place.bits.map_or(size(0), |it| it.offset)),
            self.occupied_bits(name, view),
        );
        (start, self.add(start, bits))
    }

    /// `X'Size`.
    fn occupied_bits(&mut self, name: &Expr, view: &View) -> Operand {
        if let ExprKind::Component(record, component) = &name.kind {
            let owner = self.component(*component).owner;
            let part = if self.has_tag(owner) { owner } else { self.program.type_of(record) };
            if let Some(slot) = self.layout(part).slots.get(&self.stored_component(*component)) {
                return size(slot.width);
            }
        }
        let bytes = match view.place.bits {
            Some(bits) if bits.width > 0 => return size(bits.width.into()),
            Some(_) => return self.value_bits(view),
            None if self.is_parameter(name)
                && let Some(bytes) = self.used_size(view) =>
            {
                bytes
            }
            None if view.bounds.is_empty() && view.constrained != FALSE => self.value_size(view),
            None => self.object_size(view.subtype, &view.bounds),
        };
        self.mul(bytes, size(8))
    }

    fn is_parameter(&self, name: &Expr) -> bool {
        matches!(name.kind, ExprKind::Object(it)
            if self.program[it].object().is_some_and(|it| matches!(it.kind, ObjectKind::Parameter(_))))
    }

    fn is_constant(&self, name: &Expr) -> bool {
        match &name.kind {
            ExprKind::Object(entity) => {
                self.program[*entity].object().is_some_and(|it| it.is_constant)
            }
            ExprKind::Component(whole, _)
            | ExprKind::Index(whole, _)
            | ExprKind::Slice(whole, _)
            | ExprKind::Convert(whole) => self.is_constant(whole),
            ExprKind::Deref(_) | ExprKind::CurrentInstance(_) | ExprKind::Target => false,
            _ => true,
        }
    }

    /// RM 3.10.2(29).
    fn check_access_level(&mut self, which: Attribute, name: &Expr, access: TypeId) {
        if which == Attribute::Access && !self.types.is_anonymous_access(access) {
            let level = self.object_level(name);
            self.check_level(level, access);
        }
    }

    fn access_to(&mut self, which: Attribute, name: &Expr, view: View, access: TypeId) -> Operand {
        self.check_access_level(which, name, access);
        match self.types.designated(access).is_some_and(|it| self.is_open_array(it)) {
            true => self.access_to_array(name, view),
            false => self.address_of(view.place),
        }
    }

    /// A digest of the file with the declaration, or the body, of the library unit around an entity (RM E.3).
    fn version(&self, entity: EntityId, of_body: bool) -> String {
        use std::hash::{BuildHasher, Hasher};
        let mut hasher = rustc_hash::FxBuildHasher.build_hasher();
        let is_unit =
            |&it: &EntityId| matches!(self.program[it].presence, Presence::Library { .. });
        let unit = self.program.ancestry(entity).find(is_unit);
        let items = || self.program.units.iter().filter(|it| Some(it.entity) == unit);
        if let Some(item) = items().find(|it| it.is_body == of_body).or(items().next()) {
            hasher.write(self.sources.text(item.span.file).as_bytes());
        }
        format!("{:08x}", hasher.finish() as u32)
    }

    /// An attribute of a composite type.
    pub(super) fn composite_attribute(&mut self, attribute: &AttributeRef, expr: &Expr) -> View {
        match (attribute.attribute, &attribute.prefix) {
            (Attribute::Stream(_), _) => {
                let view = self.stream_input(attribute, Destination::Anonymous);
                self.own(&view);
                view
            }
            (Attribute::ExternalTag, Prefix::Subtype(subtype)) => {
                let name = self.external_tag(self.program[*subtype].ty);
                let length = size(name.len() as u64);
                let address = self.constant_bytes(name, 1);
                self.text_view(address, length, expr.subtype)
            }
            (which @ (Attribute::Version | Attribute::BodyVersion), &Prefix::Entity(entity)) => {
                let version = self.version(entity, which == Attribute::BodyVersion);
                let (address, length) = self.constant_text(&version);
                self.text_view(address, length, expr.subtype)
            }
            (Attribute::StoragePool, Prefix::Subtype(subtype)) => {
                let standard = |this: &mut Self| match this
                    .library_entity("system.storage_pools", "standard_pool")
                {
                    Some(pool) => this.object_view(pool),
                    None => this.missing_view(expr.subtype),
                };
                let pool =
                    self.storage_pool(self.program[*subtype].ty).unwrap_or_else(|| standard(self));
                self.conform(pool, expr.subtype)
            }
            _ => self.attribute_view(attribute, expr),
        }
    }
}

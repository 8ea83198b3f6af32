//! Attribute definition clauses, and the aspects of representation (RM 13.3, C.6).

use super::freezing::awaits_full_view;
use super::{Family, Setting, family, is_listed};
use crate::model::*;
use crate::{Analyzer, Goal};
use adac_syntax::{Ident, Span, ast};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// The attributes that a clause may specify.
const SPECIFIABLE: &str = "address alignment bit_order component_size external_tag input machine_radix \
    object_size output put_image read scalar_storage_order size small storage_pool storage_size stream_size \
    value_size write";

/// The greatest alignment that an object may ask for.
const MAX_ALIGNMENT: u64 = 1 << 12;

/// The bits that hold every value of a range, with a sign if it needs one.
pub(super) fn bits_for(low: &BigInt, high: &BigInt) -> u64 {
    let magnitude = |it: &BigInt| if it.is_negative() { (-it - 1u8).bits() } else { it.bits() };
    if low > high { 0 } else { magnitude(low).max(magnitude(high)) + u64::from(low.is_negative()) }
}

impl Analyzer<'_> {
    pub(crate) fn representation_clause(&mut self, clause: &ast::Representation, span: Span) {
        match clause {
            ast::Representation::Attribute { target, attribute, value } => {
                self.attribute_clause(target, *attribute, value, span)
            }
            ast::Representation::Enumeration { target, codes } => {
                self.enumeration_clause(target, codes, span)
            }
            ast::Representation::Record { target, alignment, components } => {
                self.record_clause(target, alignment.as_ref(), components, span)
            }
        };
    }

    fn attribute_clause(
        &mut self,
        target: &ast::Expr,
        attribute: Ident,
        value: &ast::Expr,
        span: Span,
    ) -> Option<()> {
        let (target, is_class) = match &target.kind {
            ast::ExprKind::Attribute { prefix, name } if name.is("class") => (&**prefix, true),
            _ => (target, false),
        };
        let name = attribute.name.as_str();
        if !is_listed(SPECIFIABLE, name) {
            return self.wrong_value(
                attribute.span,
                "13.3(5)",
                format!("a clause cannot specify `{attribute}`"),
            );
        }
        let is_operational = family(name) == Some(Family::Operation) || name == "external_tag";
        let entity = if is_operational {
            self.local_entity(target)?
        } else {
            self.representable(target, span)?
        };
        let setting =
            Setting { is_class, ..self.setting(entity, attribute, Some(value.clone()), span) };
        if self.is_first_setting(&setting)
            && (!is_operational || self.require_unfrozen(entity, span))
        {
            self.apply(&setting);
        }
        Some(())
    }

    /// What a local name denotes: something declared in the current region (RM 13.1(5)).
    pub(super) fn local_entity(&mut self, name: &ast::Expr) -> Option<EntityId> {
        let Some(simple) = name.as_ident() else {
            return self.wrong_value(
                name.span,
                "13.1(5)",
                "this must be the simple name of a declaration in this region",
            );
        };
        match *self.local_entities(simple) {
            [entity] => Some(entity),
            [] => {
                self.entity_names(name).first()?;
                self.wrong_value(
                    name.span,
                    "13.1(5)",
                    format!("`{simple}` is not declared in this region"),
                )
            }
            _ => self.wrong_value(
                name.span,
                "13.1(5)",
                format!("`{simple}` names several declarations"),
            ),
        }
    }

    pub(super) fn local_entities(&self, name: Ident) -> Vec<EntityId> {
        let mut found = self.select(self.region(), name.name);
        let is_in_body = self.part() == Part::Body;
        found.retain(|&it| {
            let entity = &self.program[it];
            let is_parameter =
                entity.object().is_some_and(|it| matches!(it.kind, ObjectKind::Parameter(_)));
            !self.is_inherited(it)
                && !is_parameter
                && (!is_in_body || entity.part == Part::Body || self.completes_here(it))
        });
        found
    }

    fn completes_here(&self, entity: EntityId) -> bool {
        self.first_subtype(entity).is_some_and(|ty| self.lens().view(ty).part == Part::Body)
    }

    /// The subject of a representation item, which must be complete and not frozen (RM 13.1(9)).
    pub(super) fn representable(&mut self, name: &ast::Expr, item: Span) -> Option<EntityId> {
        self.item_subject(name, item, Self::reject_early_item)
    }

    /// The same for a pragma, which GNAT lets stand while only components are private still.
    pub(super) fn pragma_representable(
        &mut self,
        name: &ast::Expr,
        item: Span,
    ) -> Option<EntityId> {
        self.item_subject(name, item, |this, ty, item| {
            if this.awaits_completion(ty) {
                return this.reject_early_item(ty, item);
            }
            let name = this.type_name(ty);
            this.tolerate(
                item,
                "13.1(9)",
                format!("a component of `{name}` is not completely defined yet"),
            );
            Some(())
        })
    }

    fn reject_early_item(&mut self, ty: TypeId, item: Span) -> Option<()> {
        let message = format!("`{}` is not completely defined yet", self.type_name(ty));
        self.wrong_value(item, "13.1(9)", message)
    }

    fn item_subject(
        &mut self,
        name: &ast::Expr,
        item: Span,
        if_early: impl FnOnce(&mut Self, TypeId, Span) -> Option<()>,
    ) -> Option<EntityId> {
        let entity = self.local_entity(name)?;
        if let Some(ty) = self.first_subtype(entity) {
            if self.program[ty].origin == TypeOrigin::Formal {
                return self.wrong_value(
                    item,
                    "13.1(9.4)",
                    "a generic formal type has no representation of its own",
                );
            }
            if !self.is_completely_defined(ty, 0) {
                if_early(self, ty, item)?;
            }
        }
        self.require_unfrozen(entity, item).then_some(entity)
    }

    /// Whether the full declaration of the type, or of an ancestor, is still to come.
    fn awaits_completion(&self, ty: TypeId) -> bool {
        let is_open =
            |it| awaits_full_view(&self.program, it) && self.is_open(self.program.region_of(it));
        self.program.full().ancestors(ty).any(is_open)
    }

    /// RM 3.11.1(8).
    fn is_completely_defined(&self, ty: TypeId, depth: usize) -> bool {
        let lens = self.program.full();
        let components = lens.components(ty).into_iter().map(|it| self.program.subtype_of(it));
        let mut parts = components.chain(lens.array(ty).map(|it| it.element));
        !self.awaits_completion(ty)
            && (depth == DEEPEST_NESTING
                || parts.all(|it| self.is_completely_defined(self.ty(it), depth + 1)))
    }

    pub(super) fn natural(&mut self, value: &ast::Expr) -> Option<u64> {
        let found = self.static_integer(value)?.to_u64().filter(|&it| it < 1 << 60);
        found.or_else(|| {
            self.wrong_value(value.span, "13.3(25)", "this value is negative or too large")
        })
    }

    fn natural_setting(&mut self, setting: &Setting) -> Option<u64> {
        let value = self.value_of(setting)?;
        self.natural(value)
    }

    pub(super) fn representation_aspect(&mut self, setting: &Setting) -> Option<()> {
        let is_array = |lens: Lens, ty| lens.class(ty) == Class::Array;
        match setting.name.name.as_str() {
            "size" | "value_size" | "object_size" => self.size_aspect(setting)?,
            "alignment" => self.alignment_aspect(setting)?,
            "address" => self.address_aspect(setting)?,
            "small" => self.small_aspect(setting)?,
            "storage_size" | "storage_pool" => self.storage_aspect(setting)?,
            "default_storage_pool" => self.default_pool_aspect(setting)?,
            "default_value" | "default_component_value" => self.default_value_aspect(setting)?,
            "bit_order" => self.bit_order_aspect(setting)?,
            "component_size" => {
                let (ty, size) = (
                    self.subject_type(setting, "an array type", is_array)?,
                    self.natural_setting(setting)?,
                );
                self.require_room(self.lens().array(ty)?.element, size, setting.span)?;
                self.program[ty].aspects.component_size = Some(size);
            }
            "pack" => {
                let is_composite =
                    |lens: Lens, ty| matches!(lens.class(ty), Class::Array | Class::Record);
                let ty = self.subject_type(setting, "an array or record type", is_composite)?;
                self.program[ty].aspects.is_packed = self.flag(setting)?;
                self.program[ty].aspects.keeps_order |= setting.policy.keeps_order;
            }
            "no_component_reordering" => {
                let ty = self.subject_type(setting, "a record type", |lens, ty| {
                    lens.class(ty) == Class::Record
                })?;
                self.program[ty].aspects.keeps_order = self.flag(setting)?;
            }
            "self_relative" => match self.program[setting.entity].kind {
                EntityKind::Subtype(it) if self.source.is_predefined(setting.span) => {
                    self.program[it].is_self_relative = true
                }
                _ => return self.misapplied(setting, "a subtype of the predefined library"),
            },
            "unchecked_union" => {
                let is_union =
                    |lens: Lens, ty| !lens.discriminants(ty).is_empty() && !lens.is_tagged(ty);
                let ty = self.subject_type(
                    setting,
                    "an untagged record type with discriminants",
                    is_union,
                )?;
                self.program[ty].aspects.is_unchecked_union = self.flag(setting)?;
            }
            "external_tag" => {
                let ty =
                    self.subject_type(setting, "a tagged type", |lens, ty| lens.is_tagged(ty))?;
                let value = self.value_of(setting)?;
                let text =
                    ExprKind::String(self.static_string(value)?.chars().map(u32::from).collect());
                self.program[ty].aspects.external_tag =
                    Some(Expr::new(text, self.program.standard.string, value.span));
            }
            "machine_radix" => {
                let ty = self.subject_type(setting, "a decimal type", |lens, ty| {
                    lens.fixed(ty).is_some_and(|it| it.digits.is_some())
                })?;
                let radix = self.natural_setting(setting)?;
                if radix != 2 && radix != 10 {
                    return self.wrong_value(setting.span, "F.1(1)", "a radix is 2 or 10");
                }
                self.program[ty].aspects.machine_radix = Some(radix);
            }
            "stream_size" => {
                let ty = self.subject_type(setting, "an elementary type", |lens, ty| {
                    lens.class(ty).is_elementary()
                })?;
                let size = self.natural_setting(setting)?;
                if size % 8 != 0 {
                    return self.wrong_value(
                        setting.span,
                        "13.13.2(1.5)",
                        "a stream size is a multiple of 8",
                    );
                }
                self.program[ty].aspects.stream_size = Some(size);
            }
            // Neither changes what a check finds.
            "scalar_storage_order" | "thread_local_storage" if self.options.goal == Goal::Check => {
            }
            "scalar_storage_order" => {
                let ty = self.subject_type(setting, "a record or array type", |lens, ty| {
                    matches!(lens.class(ty), Class::Record | Class::Array)
                })?;
                self.program[ty].aspects.has_reversed_scalars =
                    Some(self.is_high_order_first(setting)?);
            }
            "thread_local_storage" => {
                let is_per_task = self.flag(setting)?;
                match self.stand_alone_object(setting.entity) {
                    Some(object) => object.is_per_task = is_per_task,
                    None => return self.misapplied(setting, "a stand-alone object"),
                }
            }
            _ => self.volatile_aspect(setting)?,
        }
        Some(())
    }

    /// The object that a setting is about, if it is one that has storage of its own.
    fn stand_alone_object(&mut self, entity: EntityId) -> Option<&mut Object> {
        self.program[entity]
            .object_mut()
            .filter(|it| matches!(it.kind, ObjectKind::Declared | ObjectKind::Deferred))
    }

    /// The fewest bits that hold the values of a subtype, where that is known without a layout.
    fn least_size(&self, subtype: SubtypeId) -> Option<u64> {
        let (lens, ty) = (self.program.full(), self.ty(subtype));
        match lens.definition(ty) {
            _ if self.program[lens.root(ty)].origin == TypeOrigin::Formal => None,
            Definition::Float { bits, .. } => Some((*bits).into()),
            Definition::Access(_) => Some(64),
            Definition::Array(array) => {
                let (_, Constraint::Index(ranges)) = self.program.constraint(subtype)? else {
                    return None;
                };
                let element = lens
                    .aspect(ty, |it| it.component_size)
                    .or_else(|| self.least_size(array.element))?;
                ranges.iter().try_fold(element, |size, range| {
                    match self.program.static_bounds(range)? {
                        (Value::Int(low), Value::Int(high)) => {
                            size.checked_mul((high - low + 1u8).to_u64().unwrap_or(0))
                        }
                        _ => None,
                    }
                })
            }
            _ => match (self.program.static_range(subtype)?, lens.fixed(ty)) {
                ((Value::Real(low), Value::Real(high)), Some(Fixed { small, .. })) => {
                    Some(bits_for(&(*low / small).to_integer(), &(*high / small).to_integer()))
                }
                ((Value::Int(low), Value::Int(high)), _) => {
                    let codes = lens.aspect(ty, |it| it.codes.as_ref());
                    let code = |it: BigInt| {
                        codes
                            .and_then(|all| all.get(it.to_usize()?))
                            .map_or(it, |&code| code.into())
                    };
                    Some(bits_for(&code(low), &code(high)))
                }
                _ => None,
            },
        }
    }

    pub(super) fn require_room(&mut self, subtype: SubtypeId, size: u64, span: Span) -> Option<()> {
        match self.least_size(subtype) {
            Some(least) if size < least => {
                let message = format!(
                    "`{}` needs at least {least} bits, not {size}",
                    self.subtype_name(subtype)
                );
                self.wrong_value(span, "13.1(12)", message)
            }
            _ => Some(()),
        }
    }

    fn size_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (entity, size) = (setting.entity, self.natural_setting(setting)?);
        let subtype = self.program.subtype_of(entity);
        if self.stand_alone_object(entity).is_some() {
            self.require_room(subtype, size, setting.span)?;
            self.stand_alone_object(entity)?.size = Some(size);
            return Some(());
        }
        // GNAT lets any subtype confirm the size of its objects.
        if !setting.name.is("size")
            && self.first_subtype(entity).is_none()
            && matches!(self.program[entity].kind, EntityKind::Subtype(_))
        {
            let own = if setting.name.is("object_size") {
                self.program.stored_bits(subtype)
            } else {
                None
            };
            if own.or_else(|| self.least_size(subtype)) != Some(size)
                && self.options.goal == Goal::Build
            {
                self.unsupported(setting.span, "a size for a subtype that differs from its type's");
            }
            return Some(());
        }
        let ty = self.subject_type(setting, "a first subtype or an object", |_, _| true)?;
        self.shave_fixed_bound(ty, size, setting.span);
        let may_get_small =
            !setting.is_due && self.lens().fixed(ty).is_some_and(|it| it.digits.is_none());
        if may_get_small && self.least_size(subtype).is_some_and(|least| size < least) {
            // A Small that comes later may yet make room.
            self.aspects.pending.push(setting.clone());
        } else {
            self.require_room(subtype, size, setting.span)?;
        }
        let aspects = &mut self.program[ty].aspects;
        *if setting.name.is("object_size") {
            &mut aspects.object_size
        } else {
            &mut aspects.size
        } = Some(size);
        Some(())
    }

    fn alignment_aspect(&mut self, setting: &Setting) -> Option<()> {
        let alignment = self.natural_setting(setting)?.max(1);
        if !alignment.is_power_of_two() || alignment > MAX_ALIGNMENT {
            let message = format!("an alignment is a power of two up to {MAX_ALIGNMENT}");
            return self.wrong_value(setting.span, "13.3(26)", message);
        }
        match self.stand_alone_object(setting.entity) {
            Some(object) => object.alignment = Some(alignment),
            None => {
                let ty = self.subject_type(setting, "a first subtype or an object", |_, _| true)?;
                self.program[ty].aspects.alignment = Some(alignment);
            }
        }
        Some(())
    }

    fn address_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (entity, value) = (setting.entity, self.value_of(setting)?);
        let address = self.require_subtype("system", "address", setting.span);
        let address = self.resolve(value, address);
        let address = self.salvaged(address, value);
        match self.program[entity].kind {
            EntityKind::Object(Object {
                kind: ObjectKind::Declared | ObjectKind::Deferred,
                ..
            }) => {}
            EntityKind::Subprogram(_) if self.options.goal == Goal::Check => return None,
            EntityKind::Subprogram(_) => {
                self.unsupported(setting.span, "an address for a subprogram or an entry");
                return None;
            }
            _ => return self.misapplied(setting, "a stand-alone object"),
        }
        self.stand_alone_object(entity)?.address = Some(Box::new(address));
        // The address may name what is declared after the object, which nothing has used yet.
        let position = self
            .steps
            .iter()
            .rposition(|it| matches!(it.kind, DeclKind::Object(it) if it == entity))?;
        self.steps[position..].rotate_left(1);
        Some(())
    }

    fn small_aspect(&mut self, setting: &Setting) -> Option<()> {
        let is_ordinary = |lens: Lens, ty| lens.fixed(ty).is_some_and(|it| it.digits.is_none());
        let ty = self.subject_type(setting, "an ordinary fixed point type", is_ordinary)?;
        let value = self.value_of(setting)?;
        let small = self.static_real(value)?;
        if !small.is_positive() || small > self.lens().fixed(ty)?.delta {
            return self.wrong_value(
                value.span,
                "3.5.9(8)",
                "a small is positive, and no greater than the delta",
            );
        }
        self.set_small(ty, small, setting.span);
        if let Some(size) = self.program[ty].aspects.size {
            self.shave_fixed_bound(ty, size, setting.span);
            let name = Ident::new("Size", setting.name.span);
            let is_size = |it: &Setting| it.entity == setting.entity && it.name.name == name.name;
            if !self.aspects.pending.iter().any(is_size) {
                self.require_room(self.program[ty].first, size, setting.span)?;
            }
        }
        Some(())
    }

    fn default_value_aspect(&mut self, setting: &Setting) -> Option<()> {
        let is_own = setting.name.is("default_value");
        let subject = |lens: Lens, ty: TypeId| {
            if is_own { Some(lens.program[ty].first) } else { lens.array(ty).map(|it| it.element) }
        };
        let is_fit = |lens: Lens, ty| {
            subject(lens, ty).is_some_and(|it| lens.class(lens.program[it].ty).is_scalar())
        };
        let ty = self.subject_type(
            setting,
            if is_own { "a scalar type" } else { "an array type of scalars" },
            is_fit,
        )?;
        let (value, subtype) = (self.value_of(setting)?, subject(self.lens(), ty)?);
        let value = self.resolve(value, subtype);
        self.require_static(&value, "a default value", "3.5(56.3)")?;
        self.program[ty].aspects.default_value = Some(value);
        Some(())
    }

    fn bit_order_aspect(&mut self, setting: &Setting) -> Option<()> {
        let ty = self
            .subject_type(setting, "a record type", |lens, ty| lens.class(ty) == Class::Record)?;
        self.program[ty].aspects.is_high_order_first = self.is_high_order_first(setting)?;
        Some(())
    }

    fn is_high_order_first(&mut self, setting: &Setting) -> Option<bool> {
        let (value, order) =
            (self.value_of(setting)?, self.require_subtype("system", "bit_order", setting.span));
        let value = self.resolve(value, order);
        Some(self.require_static(&value, "a bit order", "13.5.3(4)")? == Value::Int(0.into()))
    }

    /// The aspects of RM C.6. What is atomic is volatile and independently addressable too.
    fn volatile_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (is_on, name) = (self.flag(setting)?, setting.name.name.as_str());
        let (kind, is_for_parts) =
            name.strip_suffix("_components").map_or((name, false), |it| (it, true));
        let class = self.class_of(self.program.subtype_of(setting.entity));
        if is_for_parts && class != Class::Array && (class, kind) != (Class::Record, "independent")
        {
            return self.misapplied(setting, "an array");
        }
        let is_volatile = is_on && kind != "independent";
        let is_independent = is_on && kind != "volatile";
        match &mut self.program[setting.entity].kind {
            EntityKind::Object(object) => object.is_volatile |= is_volatile,
            // A component is in memory, where every access to it goes.
            EntityKind::Component(component) => {
                component.is_independent |= is_independent;
                let owner = component.owner;
                self.program[owner].aspects.is_volatile |= is_volatile;
            }
            _ => {
                let ty =
                    self.subject_type(setting, "a type, an object or a component", |_, _| true)?;
                let aspects = &mut self.program[ty].aspects;
                aspects.is_volatile |= is_volatile;
                aspects.has_independent_components |= is_independent && is_for_parts;
                aspects.is_independent |= is_independent && !is_for_parts;
                aspects.is_atomic |= is_volatile && is_independent && !is_for_parts;
            }
        }
        Some(())
    }
}

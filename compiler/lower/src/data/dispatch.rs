//! Dispatching: which slot an operation has, and what a type puts in it (RM 3.9.2).

use super::finalize::Need;
use super::tag::FIRST_SLOT;
use super::*;

pub(super) type ByOrigin = FxHashMap<EntityId, SmallVec<[EntityId; 2]>>;

/// What a slot is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Selector {
    /// A primitive subprogram that is neither inherited nor overriding, and all that override it.
    Operation(EntityId),
    Support(Support),
    /// Is not zero in the descendants of that type.
    Member(TypeId),
}

impl Lowerer<'_> {
    /// The closure that a dispatching call of an operation runs.
    pub fn dispatch(&mut self, tag: Operand, operation: EntityId) -> Operand {
        let origin = self.origins(operation)[0];
        let class = self.subprogram(origin).controlling.or(self.subprogram(operation).controlling);
        let Some(class) = class else { return self.closure_of(operation) };
        let is_equality = self.is_equality_of(origin, class);
        self.slot(
            tag,
            if is_equality {
                Selector::Support(Support::Equal)
            } else {
                Selector::Operation(origin)
            },
            class,
        )
    }

    /// What a descendant of `class` has in a slot.
    pub(super) fn slot(&mut self, tag: Operand, selector: Selector, class: TypeId) -> Operand {
        let slot = self.data.tags.slots.insert_full(selector).0;
        self.data.tags.reads.insert((selector, self.layout_owner(class)));
        self.descriptor_word(tag, FIRST_SLOT + slot as u64)
    }

    /// The original operations that this one is, inherits or overrides.
    pub fn origins(&self, operation: EntityId) -> Vec<EntityId> {
        let subprogram = self.subprogram(operation);
        let inherited = match subprogram.implementation {
            Implementation::Inherited(original) => Some(original),
            _ => None,
        };
        let earlier = inherited.iter().chain(&subprogram.overrides);
        let origins: Vec<_> = earlier.flat_map(|&it| self.origins(it)).collect();
        if origins.is_empty() { vec![operation] } else { origins }
    }

    /// The primitives of a type, by the original operations that they stand for.
    fn primitives_by_origin(&self, ty: TypeId) -> Rc<ByOrigin> {
        self.data.primitives.get(ty, || {
            let mut all = ByOrigin::default();
            let primitives = self.program[ty].primitives.iter();
            for &primitive in primitives.filter(|&&it| self.program[it].subprogram().is_some()) {
                for origin in self.origins(primitive) {
                    let own = all.entry(origin).or_default();
                    own.extend((own.last() != Some(&primitive)).then_some(primitive));
                }
            }
            Rc::new(all)
        })
    }

    /// The subprogram that does an original operation for a specific type.
    pub fn overrider(&self, ty: TypeId, origin: EntityId) -> Option<EntityId> {
        let known = self.data.overriders.borrow().get(&(ty, origin)).copied();
        known.unwrap_or_else(|| {
            let found = self.find_overrider(ty, origin);
            self.data.overriders.borrow_mut().insert((ty, origin), found);
            found
        })
    }

    fn find_overrider(&self, ty: TypeId, origin: EntityId) -> Option<EntityId> {
        let original = |it: EntityId| match self.program[it].subprogram()?.implementation {
            Implementation::Inherited(original) => Some(original),
            _ => None,
        };
        let primitives = self.primitives_by_origin(ty);
        let own = primitives.get(&origin).map_or(&[][..], |it| it);
        if let Some(&declared) = own.iter().rfind(|&&it| original(it).is_none()) {
            return Some(declared);
        }
        if let Some(&extended) = own.iter().find(|&&it| self.wrapped(it).is_some()) {
            return Some(extended);
        }
        let parent = self.types.parent(ty);
        // An operation of the parent may implement an interface's that it knows nothing of.
        let inherited = own.iter().filter_map(|&it| {
            let other = self.origins(it)[0];
            let from_parent = parent.and_then(|parent| self.overrider(parent, other));
            from_parent.or(Some(self.program.implementer(it)))
        });
        let from_parent = parent.and_then(|parent| self.overrider(parent, origin));
        let rank = |&it: &EntityId| {
            let subprogram = self.subprogram(self.program.implementer(it));
            let is_interfaces =
                subprogram.controlling.is_some_and(|it| self.types.interface(it).is_some());
            (subprogram.implementation == Implementation::Abstract, is_interfaces)
        };
        from_parent.into_iter().chain(inherited).min_by_key(rank)
    }

    pub(super) fn slot_function(&mut self, ty: TypeId, selector: Selector) -> Option<FuncId> {
        let purpose = match selector {
            Selector::Operation(origin) => {
                return self.overrider(ty, origin).map(|it| self.function_of(it));
            }
            Selector::Support(Support::Adjust) => return self.deep_operation(ty, Need::Adjust),
            Selector::Support(Support::Finalize) => return self.deep_operation(ty, Need::Finalize),
            Selector::Support(Support::Equal) if let Some(own) = self.primitive_equality(ty) => {
                return Some(self.function_of(own));
            }
            Selector::Support(purpose) => purpose,
            Selector::Member(_) => return None,
        };
        Some(
            self.support(ty, purpose, move |this| this.scoped(|this| this.write_slot(ty, purpose))),
        )
    }

    fn write_slot(&mut self, ty: TypeId, purpose: Support) {
        let value = match purpose {
            Support::Read | Support::Write | Support::Input | Support::Output => {
                return self.write_stream_slot(ty, purpose);
            }
            Support::Image => {
                let object = self.object_parameter(ty);
                return self.put_image(&object);
            }
            Support::Equal => {
                let (left, right) = (self.object_parameter(ty), self.object_parameter(ty));
                self.predefined_equal(&left, &right)
            }
            Support::SameDiscriminants => {
                let (left, right) = (self.object_parameter(ty), self.object_parameter(ty));
                let (left, right) =
                    (self.discriminant_values(&left), self.discriminant_values(&right));
                self.same_constraint(&left, &right)
            }
            _ => {
                let object = self.object_parameter(ty);
                self.value_size(&object)
            }
        };
        let result = self.result(self.scalar_of(value));
        self.assign(result, value);
    }

    /// Calls a support function of the type of a class-wide object.
    pub(super) fn call_slot(
        &mut self,
        object: &View,
        purpose: Support,
        more: &[Operand],
        results: &[Scalar],
    ) -> Vec<Operand> {
        let tag = self.tag_of(object);
        let closure = self.slot(tag, Selector::Support(purpose), self.type_of(object));
        let arguments = [&[self.address(object)], more].concat();
        self.implicitly(|this| {
            this.invoke(ir::Callee::Closure(closure), by_value(&arguments), results)
        })
    }

    pub(super) fn class_wide_size(&mut self, object: &View) -> Operand {
        self.call_slot(object, Support::Size, &[], &[Scalar::I64])[0]
    }

    /// RM 5.2(11), for two objects with one tag.
    pub(super) fn check_class_wide_discriminants(&mut self, target: &View, source: &View) {
        let other = self.address(source);
        let same = self.call_slot(target, Support::SameDiscriminants, &[other], &[Scalar::BOOLEAN]);
        self.check_that(same[0], Failure::Discriminant);
    }
}

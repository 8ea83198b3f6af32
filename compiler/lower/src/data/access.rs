//! Access values: allocators, deallocation, storage pools and conversions (RM 4.8, 13.11).

use super::finalize::Need;
use super::master::Master;
use super::*;

/// Where an allocator gets its room.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heap {
    pub(super) access: TypeId,
    pub(super) subpool: Option<Operand>,
    pub(super) unfinished: Option<reclaim::Unfinished>,
}

/// The bytes that an access type with a Storage_Size may allocate.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub whole: Operand,
    left: Var,
}

impl Lowerer<'_> {
    pub(super) fn designated_subtype(&self, access: TypeId) -> SubtypeId {
        self.types.designated(access).unwrap_or(self.program.standard.error)
    }

    /// Stores the bounds of a new heap object, if its access type does not know them.
    pub(super) fn store_bounds(&mut self, access: TypeId, object: &View) {
        if self.is_open_array(self.designated_subtype(access)) {
            let address = self.address(object);
            self.write_header(address, object);
        }
    }

    /// The object that a value of the access type designates.
    pub fn designated_view(&mut self, address: Operand, access: TypeId) -> View {
        let subtype = self.designated_subtype(access);
        if self.is_open_array(subtype) {
            return self.read_header(address, subtype);
        }
        let place = self.object_at(address, subtype);
        let view = self.view_at(place, subtype);
        View { constrained: boolean(!self.is_mutable_on_heap(subtype)), ..view }
    }

    /// A heap object keeps its first discriminants, unless a partial view hides them (RM 4.8(6)).
    fn is_mutable_on_heap(&self, subtype: SubtypeId) -> bool {
        let hides = |it: &adac_sema::model::View| {
            matches!(it.definition, Definition::Private) && it.discriminants == Discriminants::None
        };
        let mut ancestors = self.types.ancestors(self.program[subtype].ty);
        self.is_mutable(subtype) && ancestors.any(|it| self.program[it].views.iter().any(hides))
    }

    /// A conversion between access-to-object types.
    pub fn converted_access(&mut self, operand: &Expr, to: SubtypeId) -> Operand {
        let ty = self.program[to].ty;
        let value = self.convert_pointer(operand, ty);
        self.convert_value(value, self.program[ty].base, to)
    }

    /// RM 4.6(48-50).
    fn convert_pointer(&mut self, operand: &Expr, to: TypeId) -> Operand {
        if !self.types.is_anonymous_access(to) {
            self.tie(operand, Some(self.type_master(to)));
        }
        let (from, value) = (self.program.type_of(operand), self.value(operand));
        let (Some(source), Some(target)) = (self.types.designated(from), self.types.designated(to))
        else {
            return value;
        };
        let (source_type, target_type) = (self.program[source].ty, self.program[target].ty);
        let needs_tag = self.has_tag(target_type) && !self.types.descends(source_type, target_type);
        let needs_discriminants = source != target
            && self.types.array(target_type).is_none()
            && !self.limits(target).is_empty();
        let level = self.level_to_check(operand, to);
        if needs_tag || needs_discriminants || level.is_some() {
            let is_object = self.compare(Cmp::Ne, value, NULL);
            self.if_then(is_object, |this| {
                level.inspect(|&level| this.check_level(level, to));
                if needs_tag || needs_discriminants {
                    let object = this.designated_view(value, from);
                    this.implicitly(|this| this.conform(object, target));
                }
            });
        }
        value
    }

    /// Checks an access value against a null exclusion and a constraint (RM 3.10(15)).
    pub fn check_access(&mut self, value: Operand, to: SubtypeId) {
        if self.program.excludes_null(to) {
            self.check(Cmp::Ne, value, NULL, Failure::Access);
        }
        if !self.is_per_object(to) {
            let required = self.subtype_bounds(to);
            self.check_designated(value, self.program[to].ty, &required);
        }
    }

    pub(super) fn check_designated(&mut self, value: Operand, access: TypeId, required: &Bounds) {
        if !required.is_empty() {
            let is_object = self.compare(Cmp::Ne, value, NULL);
            self.if_then(is_object, |this| {
                let object = this.designated_view(value, access);
                this.check_constraint(&object, required);
            });
        }
    }

    /// The subpool for an allocator, if the pool of its type has them (RM 13.11.4(22-27)).
    fn subpool(&mut self, access: TypeId, named: Option<&Expr>) -> Option<Operand> {
        let pool = self.storage_pool(access)?;
        self.root_operation(self.type_of(&pool), "allocate_from_subpool")?;
        let choose = self.library_entity("system.storage_pools.subpools", "chosen")?;
        let named = named.map_or(NULL, |it| self.value(it));
        let named = self.temporary_view(named, self.program.subtype_of(choose));
        let chosen = self.call_with_views(choose, &[pool, named])?;
        Some(self.read(&chosen))
    }

    /// An allocator, after the declarations of the subtypes that are written in it.
    pub fn allocator(&mut self, declarations: &[Decl], expr: &Expr) -> Operand {
        let ExprKind::Allocator { subtype, ref value, ref subpool } = expr.kind else {
            self.declarations(declarations);
            return self.value(expr);
        };
        let (access, ty) = (self.program.type_of(expr), self.program[subtype].ty);
        let master = match self.tied_master(expr) {
            _ if !self.types.is_anonymous_access(access) => self.type_master(access),
            Some(master) => master,
            None if self.makes_coextensions(access) => {
                Master { collection: self.new_collection(), ..self.local_master(access) }
            }
            None => self.local_master(access),
        };
        let coextensions =
            if self.may_have_coextensions(ty) { self.new_collection() } else { NULL };
        let inside = Master { collection: coextensions, ..master };
        if !declarations.is_empty() {
            self.tie_subtype(subtype, inside);
            self.declarations(declarations);
        }
        let heap =
            Heap { access, subpool: self.subpool(access, subpool.as_deref()), unfinished: None };
        let is_reclaimed = self.has_local_pool(access) || self.makes_coextensions(access);
        self.allocating_tasks(access, master.tasks, |this| {
            let create = |this: &mut Self, heap| {
                this.building_for(Some(inside), |this| {
                    this.new_object(heap, subtype, value.as_deref())
                })
            };
            let object = match this.may_fail_after_allocation(access, subtype, value.as_deref()) {
                true => this.freeing_on_failure(heap, ty, create),
                false => create(this, heap),
            };
            let address = this.address(&object);
            if coextensions != NULL {
                // Their storage lasts as long as that of their owner.
                let arguments = [master.collection, coextensions, address, boolean(is_reclaimed)];
                this.runtime_plain("adac_collect_coextensions", &arguments);
            }
            if is_reclaimed && master.collection != NULL && this.storage_pool(access).is_none() {
                let header = size(this.block_shape(access).0);
                this.runtime_plain("adac_collect_storage", &[master.collection, address, header]);
            }
            this.collect(master.collection, &object);
            if let Some(subpool) = heap.subpool {
                this.runtime_plain("adac_join_subpool", &[subpool, address]);
            }
            if this.types.is_class_wide(this.program[this.designated_subtype(access)].ty) {
                this.check_allocated_tag(&object, access, master);
            }
            address
        })
    }

    /// RM 4.8(10.1).
    fn check_allocated_tag(&mut self, object: &View, access: TypeId, master: Master) {
        if !self.types.is_anonymous_access(access) {
            return self.check_tag_depth(object, self.program.region_of(self.types.root(access)));
        }
        let mut depth = self.tag_level(object);
        if known(master.level) == known(accessibility::level(self.type_level(access))) {
            depth = self.depth_seen_from(object, depth, self.program.region_of(access));
        }
        let own = self.add(depth, depth);
        self.check_outlives(own, master.level);
    }

    fn new_object(&mut self, heap: Heap, subtype: SubtypeId, value: Option<&Expr>) -> View {
        let designated = self.designated_subtype(heap.access);
        let is_converted = value.is_some() || self.is_elementary(subtype);
        if !is_converted && !self.limits(subtype).is_empty() {
            let (own, required) = (self.subtype_bounds(subtype), self.subtype_bounds(designated));
            let same = self.same_constraint(&own, &required);
            self.check_that(same, Failure::Range);
        }
        if value.is_none() && self.types.class(self.program[subtype].ty) == Class::Access {
            self.check_access(NULL, subtype);
        }
        let may_change = self.is_mutable_on_heap(designated);
        let created = if is_converted || may_change && self.limits(subtype).is_empty() {
            designated
        } else {
            subtype
        };
        let object = self.create(created, Destination::Heap(heap), value, may_change);
        if !is_converted && self.limits(subtype).is_empty() {
            let required = self.subtype_bounds(designated);
            self.check_constraint(&object, &required);
        }
        object
    }

    /// The storage pool that the user gave an access type.
    pub(super) fn storage_pool(&mut self, access: TypeId) -> Option<View> {
        let pool = self.types.aspect(access, |it| it.storage_pool.as_ref())?;
        Some(self.view(match &pool.kind {
            ExprKind::Convert(operand) => operand,
            _ => pool,
        }))
    }

    /// Dispatches to an operation of a pool. The numbers are for its parameters after the first.
    pub(super) fn call_pool(&mut self, pool: View, name: &str, values: &[Operand]) -> Vec<View> {
        let Some(operation) = self.root_operation(self.type_of(&pool), name) else {
            return Vec::new();
        };
        let tag = self.tag_of(&pool);
        let closure = self.dispatch(tag, operation);
        let mut views = vec![pool];
        for (&formal, &value) in
            self.subprogram(operation).profile.parameters[1..].iter().zip(values)
        {
            let subtype = self.program.subtype_of(formal);
            let value = self.convert(value, self.scalar(self.program[subtype].ty));
            views.push(self.temporary_view(value, subtype));
        }
        views.extend(self.call_closure_with_views(closure, operation, &views.clone()));
        views
    }

    /// The size of the header, and the alignment, of the blocks of an access type.
    fn block_shape(&mut self, access: TypeId) -> (u64, u64) {
        let subtype = self.designated_subtype(access);
        match self.is_open_array(subtype) {
            true => {
                let bounds = self.bound_scalars(subtype).into_iter().map(|it| it.bytes().into());
                (self.header_size(subtype), bounds.fold(self.alignment(subtype), u64::max))
            }
            false => (0, self.alignment(subtype)),
        }
    }

    /// The address of room for an object of so many bytes, after any header.
    pub(super) fn allocate(&mut self, heap: Heap, bytes: Operand) -> Operand {
        let Heap { access, subpool, .. } = heap;
        self.implicitly(|this| {
            let (header, align) = this.block_shape(access);
            this.charge(access, bytes);
            let total = this.plus(bytes, header.into());
            let block = match this.storage_pool(access) {
                Some(pool) => {
                    let name = if subpool.is_some() { "allocate_from_subpool" } else { "allocate" };
                    let views = this.call_pool(
                        pool,
                        name,
                        &[NULL, total, size(align), subpool.unwrap_or(NULL)],
                    );
                    views.get(1).map_or(NULL, |address| this.read(address))
                }
                None => this.runtime_value("adac_allocate", &[total, size(align)], Scalar::ADDRESS),
            };
            let address = this.offset(block, size(header));
            this.note_unfinished(heap, address, bytes);
            address
        })
    }

    /// An instance of Unchecked_Deallocation (RM 13.11.2).
    pub fn free(&mut self, pointer: &View) {
        let (access, address) = (self.type_of(pointer), self.read(pointer));
        let is_object = self.compare(Cmp::Ne, address, NULL);
        self.if_then(is_object, |this| this.implicitly(|this| this.destroy(access, address)));
        self.check_access(NULL, pointer.subtype);
        self.write(pointer, NULL);
    }

    fn destroy(&mut self, access: TypeId, address: Operand) {
        let object = self.designated_view(address, access);
        let has_pool = self.types.aspect(access, |it| it.storage_pool.as_ref()).is_some();
        let is_counted = has_pool || self.data.budgets.contains_key(&self.types.root(access));
        let bytes = if is_counted { self.allocated_size(&object) } else { size(0) };
        if self.needs(self.type_of(&object), Need::Finalize) || self.may_be_reclaimed(access) {
            self.runtime_plain("adac_uncollect", &[address]);
            self.run_controlled(&object, Need::Finalize);
        }
        if self.may_have_coextensions(self.type_of(&object)) {
            self.runtime("adac_finalize_coextensions", &[address]);
        }
        self.release(access, address, bytes);
    }

    /// Gives the storage of an object of so many bytes back to its pool.
    pub(super) fn release(&mut self, access: TypeId, address: Operand, bytes: Operand) {
        let (pool, (header, align)) = (self.storage_pool(access), self.block_shape(access));
        let refund = self.unary(ir::UnaryOp::Neg, bytes);
        self.charge(access, refund);
        let (block, total) =
            (self.plus(address, -i128::from(header)), self.plus(bytes, header.into()));
        match pool {
            Some(pool) => drop(self.call_pool(pool, "deallocate", &[block, total, size(align)])),
            None => self.runtime_plain("adac_free", &[block]),
        }
    }

    fn allocated_size(&mut self, object: &View) -> Operand {
        if self.types.is_class_wide(self.type_of(object)) {
            return self.value_size(object);
        }
        let is_greatest = object.constrained == FALSE || self.is_elementary(object.subtype);
        let constraint = if is_greatest { Bounds::new() } else { self.actual_constraint(object) };
        self.object_size(object.subtype, &constraint)
    }

    /// Evaluates the sizes that were waiting for an object that has now been declared.
    pub fn open_waiting_budgets(&mut self) {
        for access in std::mem::take(&mut self.data.waiting_budgets) {
            self.implicitly(|this| this.open_budget(access));
        }
    }

    /// Evaluates the Storage_Size of an access type (RM 13.11(18)). An aspect may name objects that
    /// are declared after the type (RM 13.1.1(11)).
    pub(super) fn open_budget(&mut self, access: TypeId) {
        if let Some(value) = &self.program[access].aspects.storage_size {
            if self.names_later_object(value) {
                return self.data.waiting_budgets.push(access);
            }
            let whole = self.scoped(|this| this.value(value));
            let whole = self.convert(whole, Scalar::I64);
            let variable = self.anonymous(ir::Storage::Scalar(Scalar::I64));
            let budget = Budget { whole: self.keep(whole), left: self.lasting(variable) };
            self.store(budget.left.into(), whole);
            self.data.budgets.insert(access, budget);
        }
    }

    /// Counts bytes against the Storage_Size of an access type, if it has one.
    fn charge(&mut self, access: TypeId, bytes: Operand) {
        if let Some(&Budget { left, .. }) = self.data.budgets.get(&self.types.root(access)) {
            let before = self.load(left.into(), Scalar::I64);
            self.check(Cmp::Le, bytes, before, Failure::Storage);
            let after = self.sub(before, bytes);
            self.store(left.into(), after);
        }
    }
}

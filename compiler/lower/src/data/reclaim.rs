//! Heap storage that comes back without an Unchecked_Deallocation: that of a local access type
//! with a Storage_Size, of a coextension, and of an allocator that fails.

use super::access::Heap;
use super::*;

/// Where an allocator notes the object that it has yet to initialise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unfinished {
    /// Zero until there is one.
    address: Var,
    bytes: Var,
}

impl Lowerer<'_> {
    /// Whether leaving the master of an access type frees its objects (RM 13.11(18)). Nothing would
    /// use that room again after the main subprogram.
    pub(super) fn has_local_pool(&self, access: TypeId) -> bool {
        let root = self.types.root(access);
        let is_empty = |it: &Expr| it.static_value() == Some(&Value::Int(0.into()));
        self.program[root].aspects.storage_size.as_ref().is_some_and(|it| !is_empty(it))
            && self.type_level(root) > 0
            && Some(self.program.region_of(root)) != self.options.main
    }

    /// Whether the objects that the allocators of an access type make are coextensions: it is the
    /// type of a discriminant (RM 3.10.2(14.4)).
    pub(super) fn makes_coextensions(&mut self, access: TypeId) -> bool {
        self.survey().coextension_types.contains(&access)
    }

    /// Whether an object of the type may own the storage of a coextension.
    pub(super) fn may_own_storage(&mut self, ty: TypeId) -> bool {
        !self.survey().coextension_types.is_empty()
            && match self.types.is_class_wide(ty) {
                true => {
                    self.descendants(ty).into_iter().any(|it| self.has_access_discriminants(it))
                }
                false => self.has_access_discriminants(ty),
            }
    }

    /// Whether a collection may hold the storage of an object that this access type designates.
    pub(super) fn may_be_reclaimed(&mut self, access: TypeId) -> bool {
        let types = self.types;
        let root = |it: TypeId| types.designated(it).map(|it| types.root(types.program[it].ty));
        self.has_local_pool(access)
            || self.survey().coextension_types.iter().any(|&it| root(it) == root(access))
    }

    /// Whether anything can raise between the allocation of an object and the end of its
    /// initialisation, so that its storage must be given back.
    pub(super) fn may_fail_after_allocation(
        &mut self,
        access: TypeId,
        subtype: SubtypeId,
        value: Option<&Expr>,
    ) -> bool {
        let (ty, designated) = (self.program[subtype].ty, self.designated_subtype(access));
        // A user's pool is left to itself, as with GNAT. A master may still know a task.
        if self.types.aspect(access, |it| it.storage_pool.as_ref()).is_some()
            || self.needs(ty, Need::Master)
            || self.is_by_copy(ty)
        {
            return false;
        }
        let is_checked = self.types.is_class_wide(self.program[designated].ty)
            || [subtype, designated].iter().any(|&it| !self.program.predicates(it).is_empty())
            || !self.types.discriminants(ty).is_empty();
        let mut value = value;
        while let Some(ExprKind::Qualify(operand)) = value.map(|it| &it.kind) {
            value = Some(operand);
        }
        is_checked
            || match value.map(|it| &it.kind) {
                None => self.has_defaults(ty),
                // Elementary components are evaluated first.
                Some(ExprKind::Record(it)) => {
                    it.ancestor.is_some()
                        || it.components.iter().any(|(component, value)| {
                            value.is_none()
                                || !self.is_elementary(self.component(*component).subtype)
                        })
                }
                Some(ExprKind::Object(_) | ExprKind::String(_)) => {
                    self.may_finalize(ty) || !self.limits(subtype).is_empty()
                }
                Some(_) => true,
            }
    }

    /// Runs `create`, and frees what it has allocated if it raises an exception.
    pub(super) fn freeing_on_failure(
        &mut self,
        heap: Heap,
        ty: TypeId,
        create: impl FnOnce(&mut Self, Heap) -> View,
    ) -> View {
        let (unfinished, mark) = self.implicitly(|this| {
            let unfinished =
                Unfinished { address: this.mutable(NULL), bytes: this.mutable(size(0)) };
            (unfinished, this.needs(ty, Need::Finalize).then(|| this.finalization_mark()))
        });
        let (landing, done) = (self.new_block(), self.new_block());
        let heap = Heap { unfinished: Some(unfinished), ..heap };
        let object = self.in_scope(ScopeKind::Handled(landing), |this| create(this, heap));
        self.goto(done);
        self.switch_to(landing);
        let free = |this: &mut Self| {
            let address = this.load(unfinished.address.into(), Scalar::ADDRESS);
            let exists = this.compare(Cmp::Ne, address, NULL);
            this.if_then(exists, |this| {
                let bytes = this.load(unfinished.bytes.into(), Scalar::I64);
                this.release(heap.access, address, bytes);
            });
        };
        self.implicitly(|this| match mark {
            // The components that were finished lie in that storage.
            Some(mark) => this.while_propagating(|this| {
                this.finalize_to(mark, Exit::Exceptional);
                free(this);
            }),
            None => {
                free(this);
                this.terminate(ir::Control::Propagate);
            }
        });
        self.switch_to(done);
        object
    }

    pub(super) fn note_unfinished(&mut self, heap: Heap, address: Operand, bytes: Operand) {
        if let Some(unfinished) = heap.unfinished {
            self.store(unfinished.address.into(), address);
            self.store(unfinished.bytes.into(), bytes);
        }
    }
}

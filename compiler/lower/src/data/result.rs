//! Composite function results (RM 6.5).
//!
//! If the caller knows the size, it passes the object to build. Otherwise the callee finds the room
//! and returns the address and any bounds. That room is on the secondary stack, unless the caller
//! passes a *request*: it does so for an object that must not move once it is built (RM 7.6(17.1)).
//! A request is two words: an address and its capacity, or zero and the closure of an allocator.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ResultKind {
    /// The last parameter is the result object.
    InPlace,
    /// The last parameter is the address of a request, or zero.
    Stacked,
}

impl Lowerer<'_> {
    /// The object with that address, and then those bounds.
    pub fn view_of_parts(&mut self, subtype: SubtypeId, parts: &[Operand]) -> View {
        let bounds = parts[1..].chunks(2).map(|it| (it[0], it[1])).collect();
        View::stored(self.object_at(parts[0], subtype), subtype, bounds)
    }

    pub fn result_kind(&mut self, subtype: SubtypeId) -> ResultKind {
        let ty = self.program[subtype].ty;
        // A dispatching call does not know which type it will get.
        let is_sized = !self.has_tag(ty)
            && (self.types.is_constrained(subtype)
                || self.static_size(subtype).is_some() && self.layout(ty).size.is_some());
        if is_sized { ResultKind::InPlace } else { ResultKind::Stacked }
    }

    pub fn result_scalars(&mut self, subtype: SubtypeId) -> Vec<Scalar> {
        [Scalar::ADDRESS].into_iter().chain(self.bound_scalars(subtype)).collect()
    }

    fn takes_request(&mut self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.has_tag(ty) || self.types.is_limited(ty) || self.may_finalize(ty)
    }

    /// Evaluates a function call, whose result is of that type, into a destination.
    pub(super) fn build_call(&mut self, call: &Call, ty: TypeId, to: Destination) -> View {
        let Callee::Direct(callee) = call.callee else { return self.call_view(call, to) };
        let callee = self.subprogram(self.program.implementer(callee));
        let intrinsic = match callee.linkage {
            Some(Linkage::Import(name)) if callee.convention == Convention::Intrinsic => Some(name),
            _ => None,
        };
        if let (Some(name), [tag, value]) = (intrinsic, &call.arguments[..])
            && name.as_str().ends_with("with_tag")
        {
            let tag = self.value(tag);
            let outer = self.names.controlling_tag.replace(tag);
            let view = self.build(value, to);
            self.names.controlling_tag = outer;
            return view;
        }
        // An inherited function yields a value of the parent type, which is then converted.
        let own = callee.profile.result.map_or(ty, |it| self.program[it].ty);
        let is_alike = self.has_tag(ty)
            || self.same_representation(own, ty)
                && self.types.discriminants(own) == self.types.discriminants(ty);
        if (is_alike && intrinsic.is_none()) || matches!(to, Destination::Anonymous) {
            return self.call_view(call, to);
        }
        let view = self.call_view(call, Destination::Anonymous);
        self.move_into(&view, to)
    }

    /// Calls a function for its result. `call` is given the last argument and the results.
    pub fn call_for_result(
        &mut self,
        subtype: SubtypeId,
        to: Destination,
        call: impl FnOnce(&mut Self, Argument, Vec<Var>),
    ) -> View {
        let is_temporary = matches!(to, Destination::Temporary);
        let build = |this: &mut Self| match this.result_kind(subtype) {
            ResultKind::InPlace => this.call_in_place(subtype, to, call),
            ResultKind::Stacked => this.call_stacked(subtype, to, call),
        };
        if !is_temporary {
            return build(self);
        }
        self.with_temporary_tasks(subtype, |this| {
            let view = build(this);
            this.own(&view);
            view
        })
    }

    fn call_in_place(
        &mut self,
        subtype: SubtypeId,
        to: Destination,
        call: impl FnOnce(&mut Self, Argument, Vec<Var>),
    ) -> View {
        let (first, then) = match &to {
            Destination::Fresh(target) => {
                let is_direct = target.place.bits.is_none()
                    && self.same_representation(self.type_of(target), self.program[subtype].ty);
                if is_direct {
                    (to.clone(), None)
                } else {
                    (Destination::Anonymous, Some(to.clone()))
                }
            }
            _ => (to.clone(), None),
        };
        let constraint = self.subtype_bounds(subtype);
        let view = self.reserve(first, subtype, constraint);
        let (place, span) = (view.place.clone(), self.body.site.span);
        call(self, Argument::Reference { place, mode: ir::Mode::Out, span }, Vec::new());
        match (then, to) {
            (Some(to), _) => self.move_into(&view, to),
            (None, Destination::Fresh(target)) if view.bounds.is_empty() => {
                self.check_constraint(&view, &target.bounds);
                view
            }
            _ => view,
        }
    }

    fn call_stacked(
        &mut self,
        subtype: SubtypeId,
        to: Destination,
        call: impl FnOnce(&mut Self, Argument, Vec<Var>),
    ) -> View {
        let request = self.implicitly(|this| this.request(subtype, &to));
        self.guard(Guard::Stack);
        let scalars = self.result_scalars(subtype).into_iter();
        let results: Vec<_> = scalars.map(|it| self.temporary(it)).collect();
        let parts: Vec<_> = results.iter().copied().map(Operand::Var).collect();
        self.point_to_value(results[0], subtype);
        call(self, Argument::Value(request), results);
        let view = self.view_of_parts(subtype, &parts);
        match to {
            Destination::Temporary | Destination::Anonymous | Destination::Result(_) => view,
            Destination::Variable(entity) => self.adopt(entity, view),
            Destination::Fresh(_) | Destination::Heap(_) if request == NULL => {
                self.move_into(&view, to)
            }
            Destination::Heap(heap) => {
                self.store_bounds(heap.access, &view);
                view
            }
            Destination::Fresh(ref target) => {
                self.mark_copied(target, &view);
                let constraint = self.actual_constraint(&view);
                self.reserve(to, subtype, constraint)
            }
        }
    }

    fn request(&mut self, subtype: SubtypeId, to: &Destination) -> Operand {
        let words = match to {
            Destination::Result(request) => return *request,
            _ if !self.takes_request(subtype) => return NULL,
            Destination::Fresh(target) => {
                [self.address(target), self.object_size(target.subtype, &target.bounds)]
            }
            Destination::Heap(heap) if heap.subpool.is_some() => {
                if self.types.is_limited(self.program[subtype].ty) {
                    self.unsupported("a limited function result in a subpool");
                }
                return NULL;
            }
            &Destination::Heap(heap) => {
                let allocator = self.declare_support(self.program[heap.access].entity, "Allocate");
                // It tells the allocator where the object is.
                self.out.functions[allocator].parent = Some(self.body.function);
                self.out.functions[allocator].provenance = self.function().provenance;
                self.define_later(allocator, move |this| {
                    let (bytes, result) =
                        (this.value_parameter(Scalar::I64), this.result(Scalar::ADDRESS));
                    let address = this.scoped(|this| this.allocate(heap, bytes));
                    this.assign(result, address);
                });
                [NULL, self.closure(allocator)]
            }
            _ => return NULL,
        };
        let request = self.buffer(16, 8);
        for (offset, word) in [0, 8].map(size).into_iter().zip(words) {
            self.store(request.clone().then(Step::Hidden { offset }), word);
        }
        self.address_of(request)
    }

    /// The room for the result of the current function.
    pub(super) fn result_room(
        &mut self,
        request: Operand,
        subtype: SubtypeId,
        bytes: Operand,
    ) -> Operand {
        self.implicitly(|this| match this.takes_request(subtype) {
            true => this.runtime_value("adac_result_room", &[request, bytes], Scalar::ADDRESS),
            false => this.compute(Scalar::ADDRESS, Rvalue::StackAllocate(bytes)),
        })
    }

    fn result_destination(&mut self, subtype: SubtypeId, last: Var) -> Destination {
        match self.result_kind(subtype) {
            ResultKind::InPlace => Destination::Fresh(self.view_at(last.into(), subtype).into()),
            ResultKind::Stacked => Destination::Result(Operand::Var(last)),
        }
    }

    /// Evaluates the expression of a return statement.
    pub fn build_result(&mut self, subtype: SubtypeId, last: Var, value: &Expr) -> View {
        let to = self.result_destination(subtype, last);
        let master = self.result_master();
        let view = self.building_for(master, |this| this.create(subtype, to, Some(value), false));
        self.check_result_level(&view, subtype);
        view
    }

    /// Creates the object of an extended return statement.
    pub fn declare_result(&mut self, subtype: SubtypeId, last: Var, object: EntityId) -> View {
        let own = self.program.subtype_of(object);
        let to = match self.result_destination(subtype, last) {
            Destination::Fresh(result) => {
                let fresh = self.view_at(result.place, own);
                if self.program[object].object().is_some_and(|it| it.value.is_none()) {
                    self.mark_undefined(&fresh);
                }
                Destination::Fresh(fresh.into())
            }
            to => to,
        };
        let view = self.building_for(self.result_master(), |this| {
            this.in_scope(ScopeKind::Initializer, |this| this.create_declared(object, to))
        });
        self.own(&view);
        self.check_result_level(&view, subtype);
        View { is_owned: true, ..view }
    }

    /// Gives up the result object, and yields the function's results.
    pub fn hand_over(&mut self, subtype: SubtypeId, result: &View) -> Vec<Operand> {
        if result.is_owned {
            if result.subtype != subtype {
                self.convert_view(result.clone(), subtype);
            }
            self.disown_parts(result);
        }
        if self.result_kind(subtype) == ResultKind::InPlace {
            return Vec::new();
        }
        let count = self.result_scalars(subtype).len();
        let bounds = result.bounds.iter().flat_map(|&(low, high)| [low, high]);
        [self.address(result)].into_iter().chain(bounds).take(count).collect()
    }
}

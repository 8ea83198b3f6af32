//! Ada subprograms that C calls, through a pointer or by an exported name (RM B.1, B.3).
//!
//! The code generator gives any function an entry point for C that passes words and pointers as
//! they are. A subprogram that needs more gets an *adapter*, a function that has the parameters
//! which C passes.

use super::c_abi::{Passing, Slot, Travel, arrange};
use crate::Lowerer;
use crate::data::View;
use adac_ir::{
    Action, Address, FuncId, FunctionKind, Operand, Place, Rvalue, Scalar, Storage, Var,
};
use adac_sema::model::{Convention, EntityId, Linkage, SubtypeId, TypeId};

impl Lowerer<'_> {
    /// `'Access` or `'Address` of a subprogram, as a value of a type.
    pub fn subprogram_pointer(&mut self, entity: EntityId, ty: TypeId) -> Operand {
        let performer = self.performer(entity);
        let subprogram = self.subprogram(performer);
        let is_for_c = match self.types.access(ty) {
            Some(_) => self.is_c_pointer(ty),
            None => subprogram.convention == Convention::C,
        };
        if !is_for_c {
            return self.closure_of(entity);
        }
        if let Some(Linkage::Import(name)) = subprogram.linkage {
            return Operand::Address(Address::Foreign(self.imported(name.as_str(), true)));
        }
        let function = self.function_of(entity);
        let Some(parent) = self.out.functions[function].parent else {
            return Operand::Address(Address::CEntry(self.callable_from_c(entity, function)));
        };
        let main = self.options.main.and_then(|it| self.names.functions.get(&it));
        let runs_once = main.is_none_or(|&it| it == parent)
            || self.out.functions[parent].kind == FunctionKind::Elaboration;
        if !runs_once {
            self.cannot_link("a C pointer to a subprogram nested in any but the main one");
        }
        Operand::Address(Address::CEntry(self.relay(entity, function)))
    }

    /// The function of a subprogram, or else its adapter.
    pub fn callable_from_c(&mut self, entity: EntityId, function: FuncId) -> FuncId {
        self.names.is_called_from_c = true;
        let performer = self.performer(entity);
        if self.has_plain_profile(performer) {
            return function;
        }
        if let Some(&adapter) = self.names.c_adapters.get(&function) {
            return adapter;
        }
        let adapter = self.declare_support(entity, "From_C");
        self.names.c_adapters.insert(function, adapter);
        self.define_adapter(adapter, entity, None);
        adapter
    }

    /// Whether Ada and C pass each parameter, and the result, alike.
    fn has_plain_profile(&mut self, entity: EntityId) -> bool {
        let profile = &self.subprogram(entity).profile;
        let is_plain = |&formal: &EntityId| {
            let has_companions =
                !self.is_bare(formal) && !self.hidden_parameters(formal).is_empty();
            !has_companions
                && match self.is_passed_by_copy(formal) {
                    true => self.is_plain_word(self.program.subtype_of(formal)),
                    false => !self.is_record_by_value(formal),
                }
        };
        profile.parameters.iter().all(is_plain)
            && profile.result.is_none_or(|it| self.is_plain_word(it))
    }

    fn is_plain_word(&mut self, subtype: SubtypeId) -> bool {
        let ty = self.program[subtype].ty;
        self.is_elementary(subtype)
            && self.stored(subtype) == self.scalar(ty)
            && self.scalar(ty).bits() <= 64
            && self.types.aspect(ty, |it| it.codes.as_ref()).is_none()
    }

    /// An adapter at library level for a nested subprogram. A C pointer has no room for a static
    /// link, so the closure is kept in a global.
    fn relay(&mut self, entity: EntityId, nested: FuncId) -> FuncId {
        self.names.is_called_from_c = true;
        let (relay, cell) = self.names.relays.get(&nested).copied().unwrap_or_else(|| {
            let name = format!("{}'Relay", self.program.expanded_name(entity));
            let (library, span) = (self.program.standard.package, self.program[entity].span());
            let relay = self.declare_function(&name, FunctionKind::Support, library, span);
            let variable = self.anonymous(Storage::Scalar(Scalar::ADDRESS));
            let cell = Var::Global(self.out.globals.push(variable));
            self.define_adapter(relay, entity, Some(cell));
            *self.names.relays.entry(nested).or_insert((relay, cell))
        });
        self.implicitly(|this| this.emit(Action::Assign(cell, Rvalue::Closure(nested))));
        relay
    }

    fn define_adapter(&mut self, adapter: FuncId, entity: EntityId, closure: Option<Var>) {
        let performer = self.performer(entity);
        if self.subprogram(performer).profile.parameters.iter().any(|&it| self.is_unbounded(it)) {
            return self.cannot_link("a call from C that passes an unconstrained array");
        }
        self.define_later(adapter, move |this| {
            this.implicitly(|this| this.adapter_body(entity, closure))
        });
    }

    fn adapter_body(&mut self, entity: EntityId, closure: Option<Var>) {
        let performer = self.performer(entity);
        let profile = &self.subprogram(performer).profile;
        let returned = profile.result.map(|it| (it, self.value_passing(it)));
        let takes_room = returned.as_ref().is_some_and(|it| it.1.travel == Travel::Memory);
        let mut passings = Vec::from_iter(takes_room.then(|| Passing::word(Scalar::ADDRESS)));
        passings.extend(profile.parameters.iter().map(|&it| self.formal_passing(it)));
        let mut received = vec![Vec::new(); passings.len()];
        for slot in arrange(passings.iter()) {
            match slot {
                Slot::Word { argument, word } => {
                    received[argument].push(self.value_parameter(passings[argument].words[word]))
                }
                Slot::Unused(scalar) => _ = self.value_parameter(scalar),
            }
        }
        let room = takes_room.then(|| received.remove(0)[0]);
        let formals = profile.parameters.iter().zip(received);
        let views: Vec<_> =
            formals.map(|(&formal, words)| self.received_view(formal, &words)).collect();
        let words = self.scoped(|this| {
            let result = match closure {
                Some(cell) => this.call_closure_with_views(Operand::Var(cell), entity, &views),
                None => this.call_with_views(entity, &views),
            };
            let given = result.zip(returned.as_ref());
            given.map_or(Vec::new(), |(result, (subtype, passing))| {
                this.result_words(&result, *subtype, passing, room)
            })
        });
        for word in words {
            match self.scalar_of(word) {
                Scalar::F80 => self.runtime_plain("adac_extended_push", &[word]),
                scalar => {
                    let result = self.result(scalar);
                    self.assign(result, word);
                }
            }
        }
    }

    /// The actual parameter that C has passed in those words.
    fn received_view(&mut self, formal: EntityId, words: &[Operand]) -> View {
        let subtype = self.program.subtype_of(formal);
        let place = if self.is_c_value(formal) {
            let room = self.room_for_words(subtype);
            self.store_words(&room, words);
            room
        } else {
            Place::at(words[0])
        };
        View::stored(place, subtype, self.subtype_bounds(subtype))
    }

    /// What to return to C for a result. `room` is where C asks for one that travels in memory.
    fn result_words(
        &mut self,
        result: &View,
        subtype: SubtypeId,
        passing: &Passing,
        room: Option<Operand>,
    ) -> Vec<Operand> {
        if self.is_elementary(subtype) {
            let value = self.read(result);
            return vec![self.stored_form(subtype, value)];
        }
        match (room, passing.travel) {
            (Some(room), _) => {
                let size = Operand::bytes(self.static_size(subtype).unwrap_or(0));
                self.emit(Action::Copy {
                    to: Place::at(room),
                    from: result.place.clone().into(),
                    size,
                });
                vec![room]
            }
            (None, Travel::LongDouble) => self.load_words(&result.place, &[Scalar::F80]),
            (None, _) => self.record_words(result.place.clone(), subtype, passing),
        }
    }
}

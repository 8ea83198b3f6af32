//! The masters of function results and of anonymous allocators (RM 3.10.2(10, 14)).
//!
//! Both are decided by what the value is used for. So the consumer of an access value *ties* the
//! call or allocator inside it to a master before evaluating it, and a composite is built *for* the
//! master of the object that it initialises. A function whose result may designate something is
//! told the master of the call, in one word after its parameters; in two if anonymous allocators
//! make tasks.

use super::accessibility::{INNERMOST, level};
use super::*;
use std::ptr;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Master {
    /// What the result or the new object designates may be no deeper than this.
    pub(super) level: Operand,
    /// Where anonymous allocators put what has to be finalized; zero for nowhere.
    pub(super) collection: Operand,
    /// What the tasks that they make depend on, in a program where any does.
    pub(super) tasks: Option<Operand>,
}

/// A master's word has the level in these low bits, and the collection above them.
const LEVEL_BITS: u64 = 16;

/// The masters that are known in the current function.
#[derive(Default)]
pub(crate) struct Masters {
    /// That of the call of this function.
    result: Option<Master>,
    /// That of the object being initialised.
    object: Option<Master>,
    /// That of the call being written.
    call: Option<Master>,
    calls: FxHashMap<*const Call, Master>,
    allocators: FxHashMap<*const Expr, Master>,
    /// The variable for the level of each conditional expression of an anonymous access type.
    pub(super) chosen_levels: FxHashMap<*const Expr, Var>,
    /// Those of the subtypes that are written in allocators and in return statements.
    subtypes: FxHashMap<SubtypeId, Master>,
}

impl Lowerer<'_> {
    fn masters(&mut self) -> &mut Masters {
        &mut self.body.frame.masters
    }

    /// Whether it is an anonymous access-to-object type.
    pub(super) fn is_anonymous_pointer(&self, ty: TypeId) -> bool {
        self.types.is_anonymous_access(ty) && self.types.designated(ty).is_some()
    }

    /// Whether an object of a specific type gives values to access discriminants, of its own or of
    /// its components.
    pub(super) fn has_access_discriminants(&self, ty: TypeId) -> bool {
        let is_open = |it: SubtypeId| {
            self.types.constraint(it).is_none()
                && self.has_access_discriminants(self.program[it].ty)
        };
        match self.types.array(ty) {
            _ if self.is_by_copy(ty) => false,
            Some(array) => is_open(array.element),
            None => self.types.components(ty).into_iter().map(|it| self.component(it)).any(|it| {
                let own = self.program[it.subtype].ty;
                if it.is_discriminant {
                    self.is_anonymous_pointer(own)
                } else {
                    is_open(it.subtype)
                }
            }),
        }
    }

    /// Whether a function with that result is told the master of the call. Any extension of a
    /// tagged type might add an access discriminant.
    pub(super) fn takes_master(&self, ty: TypeId) -> bool {
        self.is_anonymous_pointer(ty) || self.has_tag(ty) || self.has_access_discriminants(ty)
    }

    /// The innermost master, for an object of that type. Whatever is at hand outlives it.
    pub(super) fn local_master(&mut self, ty: TypeId) -> Master {
        if !self.takes_master(ty) {
            return Master { level: INNERMOST, collection: NULL, tasks: None };
        }
        let tasks = self.innermost_for_tasks();
        let is_needed = self.anonymous_objects_need(Need::Finalize) || self.may_own_storage(ty);
        let collection = if is_needed { self.new_collection() } else { NULL };
        Master { level: INNERMOST, collection, tasks }
    }

    /// The runtime's name for the innermost master, if anonymous allocators make tasks.
    pub(super) fn innermost_for_tasks(&mut self) -> Option<Operand> {
        self.anonymous_objects_need(Need::Master).then(|| self.guard(Guard::Tasks).unwrap_or(NULL))
    }

    pub(super) fn type_master(&self, access: TypeId) -> Master {
        let root = self.types.root(access);
        self.data.return_masters.get(&root).copied().unwrap_or_else(|| Master {
            level: level(self.type_level(access)),
            collection: self.data.collections.get(&root).copied().unwrap_or(NULL),
            tasks: self.data.task_masters.get(&root).copied(),
        })
    }

    pub(super) fn object_master(&self) -> Option<Master> {
        self.body.frame.masters.object
    }

    pub(super) fn result_master(&self) -> Option<Master> {
        self.body.frame.masters.result
    }

    /// Runs `write`, which initialises an object of that master, or else a temporary.
    pub(super) fn building_for<T>(
        &mut self,
        master: Option<Master>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.masters().object, master);
        let result = write(self);
        self.masters().object = outer;
        result
    }

    /// Gives a master to the calls and allocators from which an access value takes its level.
    pub(super) fn tie(&mut self, pointer: &Expr, master: Option<Master>) {
        match &pointer.kind {
            ExprKind::Attribute(it) if let Prefix::Value(name) = &it.prefix => {
                self.tie_designated(name, master);
            }
            _ if !self.is_anonymous_pointer(self.program.type_of(pointer)) => {}
            ExprKind::Call(call) => self.tie_call(call, master),
            ExprKind::Allocator { .. } => match master {
                Some(master) => _ = self.masters().allocators.insert(pointer, master),
                None => _ = self.masters().allocators.remove(&ptr::from_ref(pointer)),
            },
            ExprKind::Component(record, it) if self.component(*it).is_discriminant => {
                match &record.kind {
                    ExprKind::Call(call) => self.tie_call(call, master),
                    _ => self.tie_designated(record, master),
                }
            }
            ExprKind::Declare(_, inner)
            | ExprKind::Convert(inner)
            | ExprKind::Qualify(inner)
            | ExprKind::Parenthesized(inner) => self.tie(inner, master),
            ExprKind::If(arms, last) => {
                arms.iter().map(|it| &it.1).chain([&**last]).for_each(|it| self.tie(it, master));
            }
            ExprKind::Case(_, arms) => arms.iter().for_each(|it| self.tie(&it.1, master)),
            _ => {}
        }
    }

    /// The same for the access value through which a name is reached, if any.
    pub(super) fn tie_designated(&mut self, name: &Expr, master: Option<Master>) {
        match &name.kind {
            ExprKind::Deref(pointer) => self.tie(pointer, master),
            ExprKind::Component(whole, _)
            | ExprKind::Index(whole, _)
            | ExprKind::Slice(whole, _)
            | ExprKind::Convert(whole) => self.tie_designated(whole, master),
            _ => {}
        }
    }

    pub(super) fn tie_call(&mut self, call: &Call, master: Option<Master>) {
        match master {
            Some(master) => self.masters().calls.insert(call, master),
            None => self.masters().calls.remove(&ptr::from_ref(call)),
        };
    }

    /// The master that a call or an anonymous allocator was tied to.
    pub(super) fn tied_master(&self, expr: &Expr) -> Option<Master> {
        let masters = &self.body.frame.masters;
        match &expr.kind {
            ExprKind::Call(call) => masters.calls.get(&ptr::from_ref(&**call)).copied(),
            _ => masters.allocators.get(&ptr::from_ref(expr)).copied(),
        }
    }

    /// Runs `write`, which evaluates the parameters of a call and makes it.
    pub fn calling<T>(&mut self, call: Option<&Call>, write: impl FnOnce(&mut Self) -> T) -> T {
        let master = call.and_then(|it| self.masters().calls.get(&ptr::from_ref(it)).copied());
        let outer = std::mem::replace(&mut self.masters().call, master);
        let result = self.building_for(None, write);
        self.masters().call = outer;
        result
    }

    /// An access parameter or an explicitly aliased one may end up in the result, so what it names
    /// has the master of the call.
    pub fn tie_actual(&mut self, formal: EntityId, actual: &Expr) {
        let master = self.masters().call;
        if self.is_anonymous_pointer(self.program[self.program.subtype_of(formal)].ty) {
            self.tie(actual, master);
        } else if self.is_aliased(formal) {
            self.tie_designated(actual, master);
        }
    }

    /// Checks that the actual for an explicitly aliased parameter outlives the result
    /// (RM 6.4.1(15.1)). Where its level is static, that is a legality rule.
    pub fn check_aliased_actual(&mut self, formal: EntityId, actual: &Expr) {
        if let Some(master) = self.masters().call.filter(|_| self.is_aliased(formal)) {
            let own = self.object_level(actual);
            if known(own).is_none() {
                self.check_outlives(own, master.level);
            }
        }
    }

    pub(super) fn is_aliased(&self, entity: EntityId) -> bool {
        self.program[entity].object().is_some_and(|it| it.is_aliased)
    }

    /// What a function with that result is told of the master of the call being written.
    pub fn master_arguments(&mut self, result: SubtypeId) -> Vec<Argument> {
        let ty = self.program[result].ty;
        if !self.takes_master(ty) {
            return Vec::new();
        }
        let master = self.masters().call.unwrap_or_else(|| self.local_master(ty));
        let word = self.implicitly(|this| {
            let level = this.convert(master.level, Scalar::ADDRESS);
            let shift = this.like(level, LEVEL_BITS.into());
            let collection = this.binary(Op::ShiftLeft, master.collection, shift);
            this.binary(Op::Or, collection, level)
        });
        let tasks = master.tasks.or_else(|| self.innermost_for_tasks());
        [word].into_iter().chain(tasks).map(Argument::Value).collect()
    }

    /// Adds the parameter for the master of the call, if a function with that profile has one.
    pub fn declare_master(&mut self, function: EntityId, profile: &Profile) {
        if !profile.result.is_some_and(|it| self.takes_master(self.program[it].ty)) {
            return;
        }
        let word = self.value_parameter(Scalar::ADDRESS);
        let has_tasks = self.anonymous_objects_need(Need::Master);
        let tasks = has_tasks.then(|| self.value_parameter(Scalar::ADDRESS));
        // A caller in C passes nothing, and never leaves the master of its call.
        let (word, tasks) = match self.subprogram(function).convention {
            Convention::C => (self.convert(INNERMOST, Scalar::ADDRESS), tasks.and(Some(NULL))),
            _ => (word, tasks),
        };
        self.implicitly(|this| {
            let passed = this.binary(Op::And, word, this.like(word, (1 << LEVEL_BITS) - 1));
            let passed = this.convert(passed, Scalar::I32);
            let level = this.note_result_level(function, &profile.parameters, passed);
            let collection = this.binary(Op::ShiftRight, word, this.like(word, LEVEL_BITS.into()));
            this.masters().result = Some(Master { level, collection, tasks });
        });
    }

    /// Runs `write`, which declares the formals again for a wrapper of their subprogram.
    pub fn keeping_levels<T>(
        &mut self,
        formals: &[EntityId],
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let noted = |it: &EntityId| Some((*it, *self.data.levels.get(it)?));
        let hidden: Vec<_> = formals.iter().filter_map(noted).collect();
        let result = write(self);
        self.data.levels.extend(hidden);
        result
    }

    /// Gives the object of an extended return statement the master of the call.
    pub fn tie_return_object(&mut self, object: EntityId) {
        let (subtype, Some(master)) = (self.program.subtype_of(object), self.result_master())
        else {
            return;
        };
        if self.is_anonymous_pointer(self.program[subtype].ty) {
            self.data.return_masters.insert(self.program[subtype].ty, master);
        }
        self.tie_subtype(subtype, master);
    }

    pub(super) fn tie_subtype(&mut self, subtype: SubtypeId, master: Master) {
        self.masters().subtypes.insert(subtype, master);
    }

    pub(super) fn is_tied(&self, subtype: SubtypeId) -> bool {
        self.body.frame.masters.subtypes.contains_key(&subtype)
    }

    /// Elaborates a composite constraint. What it allocates has the master that elaborates it,
    /// unless it is the constraint of an allocated or returned object (RM 3.10.2(14.1, 14.2)).
    pub fn elaborate_composite(&mut self, subtype: SubtypeId) {
        let tied = self.masters().subtypes.get(&subtype).copied();
        let master = tied.unwrap_or_else(|| self.local_master(self.program[subtype].ty));
        self.building_for(Some(master), |this| {
            this.scoped(|this| this.elaborate_constraint(subtype));
        });
    }
}

//! Which master a new task depends on, and when it is activated (RM 9.2, 9.3).
//!
//! Whatever may create tasks runs inside a *bracket*, which tells the runtime both.

use crate::Lowerer;
use crate::build::{Exit, Guard, NULL, int};
use crate::data::Need;
use adac_ir::{FuncId, Operand, Scalar};
use adac_sema::model::*;
use rustc_hash::FxHashMap;

/// The runtime's name for the master of the library units.
const LIBRARY_MASTER: Operand = NULL;
/// Asks the runtime for an activation group of the bracket's own.
const NEW_GROUP: Operand = NULL;

#[derive(Default)]
pub(super) struct State {
    /// The regions that have declared tasks and not reached their `begin`, with their masters.
    unactivated: Vec<(EntityId, Operand)>,
    /// The master of each access type that may designate tasks.
    masters: FxHashMap<TypeId, Operand>,
    /// The bracket of the return statement that a function is in.
    results: FxHashMap<FuncId, Operand>,
}

fn group_of(region: EntityId) -> Operand {
    int(region.index() as i128 + 1, Scalar::U64)
}

impl Lowerer<'_> {
    /// The mark of [`Guard::Tasks`].
    pub fn enter_master(&mut self) -> Operand {
        if self.out.entry == Some(self.body.function) {
            return LIBRARY_MASTER;
        }
        self.runtime_pure("adac_master_enter", &[], Scalar::U64)
    }

    pub fn leave_master(&mut self, master: Operand) {
        self.runtime_plain("adac_master_leave", &[master]);
    }

    fn innermost_master(&mut self) -> Operand {
        self.guard(Guard::Tasks).unwrap_or(LIBRARY_MASTER)
    }

    fn has_tasks(&mut self, subtype: SubtypeId) -> bool {
        self.needs(self.program[subtype].ty, Need::Master)
    }

    /// Elaborates an object declaration. Its tasks await the `begin` of its region.
    pub fn declaring_tasks<T>(
        &mut self,
        object: EntityId,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let is_new = |it: &&Object| matches!(it.kind, ObjectKind::Declared | ObjectKind::Deferred);
        if !self.program[object]
            .object()
            .filter(is_new)
            .is_some_and(|it| self.has_tasks(it.subtype))
        {
            return write(self);
        }
        let (master, region) = (self.innermost_master(), self.program[object].parent);
        let unactivated = &mut self.tasking.creation.unactivated;
        if !unactivated.contains(&(region, master)) {
            unactivated.push((region, master));
        }
        let token =
            self.runtime_pure("adac_creation_begin", &[master, group_of(region)], Scalar::U64);
        let result = write(self);
        self.runtime_plain("adac_creation_end", &[token]);
        result
    }

    /// At the `begin` of a region. The implicit bodies of its packages come first (RM 7.2(5)).
    pub fn activate_tasks(&mut self, region: EntityId) {
        let program = self.program;
        let has_no_body = |it: EntityId| {
            let is_nested = !matches!(program[it].presence, Presence::Library { .. });
            is_nested && program[it].package().is_some_and(|it| it.body.is_none())
        };
        let is_due = |&mut (own, _): &mut (EntityId, Operand)| {
            own == region || (has_no_body(own) && program.ancestry(own).any(|it| it == region))
        };
        let mut due: Vec<_> = self.tasking.creation.unactivated.extract_if(.., is_due).collect();
        due.sort_by_key(|&(own, _)| own == region);
        for (own, master) in due {
            self.implicitly(|this| this.runtime("adac_activate", &[master, group_of(own)]));
            self.note_users_code();
        }
    }

    /// Notes the master of an access type, which its allocated tasks depend on (RM 9.3(2)).
    pub fn adopt_allocated_tasks(&mut self, access: TypeId) {
        let is_own = self.types.parent(access).is_none();
        if is_own && self.types.designated(access).is_some_and(|it| self.has_tasks(it)) {
            let master = self.innermost_master();
            self.tasking.creation.masters.insert(access, master);
        }
    }

    /// Evaluates an allocator of that type, and then activates the tasks that it made. One of an
    /// anonymous type is given its master.
    pub fn allocating_tasks<T>(
        &mut self,
        access: TypeId,
        given: Option<Operand>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if !self.types.designated(access).is_some_and(|it| self.has_tasks(it)) {
            return write(self);
        }
        let declared = self.tasking.creation.masters.get(&self.types.root(access)).copied();
        let master = given.or(declared).unwrap_or_else(|| self.innermost_master());
        self.activating(master, write)
    }

    /// Builds an anonymous object, and then activates its tasks.
    pub fn with_temporary_tasks<T>(
        &mut self,
        subtype: SubtypeId,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if !self.has_tasks(subtype) {
            return write(self);
        }
        let master = self.innermost_master();
        self.activating(master, write)
    }

    fn activating<T>(&mut self, master: Operand, write: impl FnOnce(&mut Self) -> T) -> T {
        let token = self.runtime_pure("adac_creation_begin", &[master, NEW_GROUP], Scalar::U64);
        let mut result = None;
        self.finally(
            |this| {
                result = Some(write(this));
                this.implicitly(|this| this.runtime("adac_creation_activate", &[token]));
            },
            |this| this.runtime_plain("adac_creation_abandon", &[token]),
        );
        self.note_users_code();
        result.expect("it has been written")
    }

    /// Writes a return statement, whose tasks are the caller's once [`Self::return_tasks`] is run.
    pub fn returning_tasks(&mut self, write: impl FnOnce(&mut Self)) {
        let result =
            self.body.frame.subprogram.and_then(|(it, _)| self.subprogram(it).profile.result);
        if !result.is_some_and(|it| self.has_tasks(it)) {
            return write(self);
        }
        let token = self.runtime_pure("adac_creation_begin_result", &[], Scalar::U64);
        self.tasking.creation.results.insert(self.body.function, token);
        let abandon =
            move |this: &mut Self, _: Exit| this.runtime_plain("adac_creation_abandon", &[token]);
        self.with_cleanup(abandon, write);
        self.tasking.creation.results.remove(&self.body.function);
    }

    pub fn return_tasks(&mut self) {
        if let Some(&token) = self.tasking.creation.results.get(&self.body.function) {
            self.runtime_plain("adac_creation_return", &[token]);
        }
    }
}

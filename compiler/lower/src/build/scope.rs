//! The cleanup stack: what must be done on every way out of a construct (RM 7.6.1).
//!
//! A scope costs nothing until something inside asks for a [`Guard`]. The guard's mark is then
//! taken at the start of the scope, in code already written, and each exit goes back to the mark.

use crate::Lowerer;
use adac_ir::*;
use index_vec::define_index_type;
use std::rc::Rc;

define_index_type! { pub(crate) struct ScopeId = u32; }

/// A run-time stack that a scope pops on leaving, in the order in which they are popped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guard {
    /// Waits for dependent tasks (RM 9.3).
    Tasks,
    Finalization,
    /// The secondary stack. An exception leaves it to whoever handles that.
    Stack,
}

const GUARDS: [Guard; 3] = [Guard::Tasks, Guard::Finalization, Guard::Stack];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Normal,
    /// A return whose result is on the secondary stack.
    WithResult,
    /// An exception propagates. It is set aside while the cleanup runs.
    Exceptional,
}

pub(crate) type Cleanup<'a> = Rc<dyn Fn(&mut Lowerer<'a>, Exit) + 'a>;

#[derive(Clone)]
pub(crate) enum ScopeKind<'a> {
    Plain,
    /// Finalizes its temporaries, but leaves the secondary stack to the scope around it.
    Initializer,
    /// The declarations of a library unit, which last until the program ends.
    Library,
    /// Exceptions go to that block.
    Handled(BlockId),
    Cleanup(Cleanup<'a>),
}

pub(super) struct Scope<'a> {
    pub parent: Option<ScopeId>,
    kind: ScopeKind<'a>,
    start: (BlockId, usize),
    marks: [Option<Operand>; GUARDS.len()],
    /// Where an exception goes, if this scope has anything to do about it.
    pub landing: Option<BlockId>,
}

impl<'a> Scope<'a> {
    pub fn new(parent: Option<ScopeId>, kind: ScopeKind<'a>, start: (BlockId, usize)) -> Self {
        Scope { parent, kind, start, marks: [None; GUARDS.len()], landing: None }
    }

    fn acts_on_exceptions(&self) -> bool {
        matches!(self.kind, ScopeKind::Cleanup(_))
            || self.marks[..Guard::Stack as usize].iter().any(Option::is_some)
    }
}

impl<'a> Lowerer<'a> {
    pub fn current_scope(&self) -> ScopeId {
        self.body.scope
    }

    pub fn open_scope(&mut self, kind: ScopeKind<'a>) {
        let body = &mut self.body;
        let start = (body.current, body.lists.blocks[body.current].statements.len());
        body.scope = body.lists.scopes.push(Scope::new(Some(body.scope), kind, start));
    }

    /// Leaves the innermost scope at its end.
    pub fn close_scope(&mut self) {
        let scope = self.body.scope;
        self.clean_up(scope, Exit::Normal);
        self.abandon_scope();
    }

    /// Ends the innermost scope, all of whose normal exits are already written.
    pub fn abandon_scope(&mut self) {
        let id = self.body.scope;
        let scope = &self.body.lists.scopes[id];
        let parent = scope.parent;
        if let ScopeKind::Handled(handler) = scope.kind {
            self.body.lists.scopes[id].landing = Some(handler);
        } else if scope.acts_on_exceptions() && !self.is_finalized_further_out(id) {
            let (resume, landing) = (self.body.current, self.new_block());
            let written = self.body.written.len();
            self.switch_to(landing);
            self.body.scope = parent.unwrap_or(id);
            self.implicitly(|this| {
                this.while_propagating(|this| this.clean_up(id, Exit::Exceptional))
            });
            self.body.lists.scopes[id].landing = parent.map(|_| landing);
            self.body.cleanups.extend(self.body.written.drain(written..));
            self.switch_to(resume);
        }
        self.body.scope = parent.unwrap_or(id);
    }

    /// Whether an exception raised here comes to a handler of the same body.
    pub fn has_handler(&self) -> bool {
        let scopes = &self.body.lists.scopes;
        std::iter::successors(Some(&scopes[self.body.scope]), |it| Some(&scopes[it.parent?]))
            .any(|it| matches!(it.kind, ScopeKind::Handled(_)))
    }

    /// Whether the next scope out to act on an exception does all that this one would: both only
    /// pop the one chain of objects to finalize.
    fn is_finalized_further_out(&self, id: ScopeId) -> bool {
        let scopes = &self.body.lists.scopes;
        let outward = std::iter::successors(Some(&scopes[id]), |it| Some(&scopes[it.parent?]));
        let acting = outward
            .filter(|it| it.acts_on_exceptions() || matches!(it.kind, ScopeKind::Handled(_)));
        let only_finalizes = |it: &&Scope<'_>| {
            matches!(it.kind, ScopeKind::Plain | ScopeKind::Initializer)
                && it.marks[Guard::Tasks as usize].is_none()
        };
        acting.take(2).filter(only_finalizes).count() == 2
    }

    pub fn in_scope<T>(&mut self, kind: ScopeKind<'a>, write: impl FnOnce(&mut Self) -> T) -> T {
        self.open_scope(kind);
        let result = write(self);
        self.close_scope();
        result
    }

    /// Runs `write` as a master: what it creates is finalized and released at its end.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.in_scope(ScopeKind::Plain, write)
    }

    /// Runs `cleanup` on every way out of `write`.
    pub fn with_cleanup<T>(
        &mut self,
        cleanup: impl Fn(&mut Self, Exit) + 'a,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.in_scope(ScopeKind::Cleanup(Rc::new(cleanup)), write)
    }

    /// Writes code that runs once the scopes inside `outer` have been left.
    pub fn outside_in<T>(&mut self, outer: ScopeId, write: impl FnOnce(&mut Self) -> T) -> T {
        let inner = std::mem::replace(&mut self.body.scope, outer);
        let result = write(self);
        self.body.scope = inner;
        result
    }

    /// Makes the innermost master pop a stack when it is left. Returns the mark that it pops to,
    /// or nothing at library level.
    pub fn guard(&mut self, guard: Guard) -> Option<Operand> {
        self.guard_scope(self.body.scope, guard)
    }

    /// [`Self::guard`] for a scope that is open in the current function.
    pub fn guard_scope(&mut self, mut id: ScopeId, guard: Guard) -> Option<Operand> {
        loop {
            let scope = &self.body.lists.scopes[id];
            match (&scope.kind, scope.parent) {
                (ScopeKind::Library, _) => {
                    self.names.library_guards[guard as usize] = true;
                    return None;
                }
                (ScopeKind::Initializer, Some(parent)) if guard != Guard::Finalization => {
                    id = parent
                }
                (ScopeKind::Handled(_), Some(parent)) => id = parent,
                _ if scope.marks[guard as usize].is_some() => return scope.marks[guard as usize],
                _ => break,
            }
        }
        let mark = self.at_start_of(id, |this| match guard {
            Guard::Tasks => this.enter_master(),
            Guard::Finalization => this.finalization_mark(),
            Guard::Stack => this.compute(Scalar::ADDRESS, Rvalue::StackMark),
        });
        self.body.lists.scopes[id].marks[guard as usize] = Some(mark);
        Some(mark)
    }

    /// Inserts code without branches at the start of an open scope.
    pub fn at_start_of<T>(&mut self, id: ScopeId, write: impl FnOnce(&mut Self) -> T) -> T {
        let (current, scope, scratch) = (self.body.current, self.body.scope, self.new_block());
        self.switch_to(scratch);
        self.body.scope = self.body.lists.scopes[id].parent.unwrap_or(id);
        let result = self.implicitly(write);
        let body = &mut self.body;
        (body.current, body.scope) = (current, scope);
        let code = std::mem::take(&mut body.lists.blocks[scratch]);
        let (block, index) = body.lists.scopes[id].start;
        let mut open = Some(scope);
        while let Some(inner) = open.filter(|&it| it >= id).map(|it| &mut body.lists.scopes[it]) {
            inner.start.1 += if inner.start.0 == block { code.statements.len() } else { 0 };
            open = inner.parent;
        }
        body.lists.blocks[block].statements.insert_from_slice(index, &code.statements);
        result
    }

    /// The address of `size` new bytes that last until the innermost master is left.
    pub fn stack_allocate(&mut self, size: Operand) -> Operand {
        self.guard(Guard::Stack);
        self.compute(Scalar::ADDRESS, Rvalue::StackAllocate(size))
    }

    /// Writes the cleanups of a jump out to `target`, which is not left itself.
    pub fn leave_to(&mut self, target: Option<ScopeId>, exit: Exit) {
        let mut scope = Some(self.body.scope);
        while let Some(id) = scope.filter(|_| scope != target) {
            self.clean_up(id, exit);
            scope = self.body.lists.scopes[id].parent;
        }
    }

    /// Writes the cleanups of the innermost scope, for one of several exits.
    pub fn leave_scope(&mut self) {
        self.clean_up(self.body.scope, Exit::Normal);
    }

    fn clean_up(&mut self, id: ScopeId, exit: Exit) {
        let scope = &self.body.lists.scopes[id];
        if !matches!(scope.kind, ScopeKind::Cleanup(_)) && scope.marks.iter().all(Option::is_none) {
            return;
        }
        let (kind, marks) = (scope.kind.clone(), scope.marks);
        let inner = std::mem::replace(&mut self.body.scope, scope.parent.unwrap_or(id));
        for (guard, mark) in GUARDS.into_iter().zip(marks) {
            let Some(mark) = mark else { continue };
            self.implicitly(|this| match guard {
                Guard::Tasks => this.leave_master(mark),
                Guard::Finalization => this.finalize_to(mark, exit),
                Guard::Stack if exit == Exit::Normal => {
                    this.compute(Scalar::ADDRESS, Rvalue::StackRelease(mark));
                }
                Guard::Stack => {}
            });
        }
        if let ScopeKind::Cleanup(cleanup) = kind {
            self.implicitly(|this| cleanup(this, exit));
        }
        self.body.scope = inner;
    }
}

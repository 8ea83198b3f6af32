//! Tasks and protected objects (RM 9). The other half is `runtime/src/tasking`.
//!
//! - A task object holds the runtime's handle, and a protected object its lock.
//! - An entry is called through a *stub*, which packs the parameters into a block. An accept
//!   statement or an entry body is a function, called with what is unpacked from that block.
//! - A protected subprogram takes its object first; an external call goes through a wrapper that
//!   holds the lock.

mod accept;
mod creation;
mod entry;
mod protected;
mod select;
mod task;

use crate::Lowerer;
use crate::build::ScopeKind;
use crate::call::Actuals;
use crate::data::View;
use adac_ir::{self as ir, Address, Control, FuncId, FunctionKind, Operand, Scalar};
use adac_sema::model::walk::{Visitor, Walk};
use adac_sema::model::*;
use adac_syntax::Span;
use rustc_hash::FxHashMap;

/// The size of the runtime's part of a protected object.
pub(crate) const PROTECTED_HEADER: u64 = 24;

#[derive(Default)]
pub(crate) struct State {
    generated: FxHashMap<(EntityId, Generated), FuncId>,
    /// The task or protected object whose body each function is in.
    units: FxHashMap<FuncId, (TypeId, View)>,
    /// The parameters of each function that is an accept statement or an entry body.
    served: FxHashMap<FuncId, Vec<EntityId>>,
    /// The bounds of each entry family that depends on a discriminant.
    families: FxHashMap<SubtypeId, [entry::Bound; 2]>,
    /// The position of each entry among those of the program.
    entries: FxHashMap<EntityId, usize>,
    creation: creation::State,
    /// The place of a call that a select or requeue statement is to make itself.
    wanted_call: Option<Span>,
    captured_call: Option<(ir::Callee, Actuals)>,
    may_abort: Option<bool>,
}

/// A function that the compiler writes for a unit or one of its operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Generated {
    TaskBody,
    /// The stub of an entry.
    Call,
    /// The barriers and entry bodies of a protected type.
    Server,
    Locked,
    /// The code of an access-to-protected-subprogram value.
    Bound,
}

impl<'a> Lowerer<'a> {
    /// A function beside the type `unit`, which is written the first time that it is asked for.
    fn generated(
        &mut self,
        unit: TypeId,
        entity: EntityId,
        purpose: Generated,
        write: impl FnOnce(&mut Self) + 'a,
    ) -> FuncId {
        if let Some(&function) = self.tasking.generated.get(&(entity, purpose)) {
            return function;
        }
        let (name, region) = (self.program.expanded_name(entity), self.program.region_of(unit));
        let (name, kind) = match purpose {
            Generated::TaskBody => (name, FunctionKind::Task),
            _ => (format!("{name}'{purpose:?}"), FunctionKind::Support),
        };
        let body = self.unit(unit).body.filter(|_| purpose == Generated::TaskBody);
        let span = body.map_or(self.program[entity].span(), |it| self.program[it].span);
        let function = self.declare_function(&name, kind, region, span);
        self.tasking.generated.insert((entity, purpose), function);
        self.define_later(function, write);
        function
    }

    /// What the analyses are told about an entry.
    fn described_entry(&mut self, entry: EntityId) -> &mut ir::Entry {
        let all = &mut self.out.entries;
        let position = *self.tasking.entries.entry(entry).or_insert_with(|| {
            all.push(ir::Entry::default());
            all.len() - 1
        });
        &mut all[position]
    }

    fn unit(&self, ty: TypeId) -> &'a Concurrent {
        self.types.concurrent(ty).expect("it is a task or protected type")
    }

    /// The task or protected type that an entity is declared directly in.
    fn declaring_unit(&self, entity: EntityId) -> Option<TypeId> {
        let EntityKind::Subtype(subtype) = self.program[self.program[entity].parent].kind else {
            return None;
        };
        Some(self.program[subtype].ty).filter(|&it| self.types.concurrent(it).is_some())
    }

    fn is_task(&self, ty: TypeId) -> bool {
        self.types.class(ty) == Class::Task
    }

    /// The object of that type whose body the current function is in.
    pub fn enclosing_unit(&self, ty: TypeId) -> Option<View> {
        let parent = |&it: &FuncId| self.out.functions[it].parent;
        let functions = std::iter::successors(Some(self.body.function), parent);
        let mut units = functions.filter_map(|it| self.tasking.units.get(&it));
        units.find(|(own, _)| *own == self.types.root(ty)).map(|(_, view)| view.clone())
    }

    /// Gives the current function its object, as a parameter passed by reference.
    fn unit_parameter(&mut self, ty: TypeId, mode: ir::Mode) -> View {
        let (entity, subtype) = (self.program[ty].entity, self.program[ty].base);
        let variable = self.declared(entity, ir::DeclaredKind::Parameter, ir::Storage::Indirect);
        let view = View::stored(self.parameter(variable, mode).into(), subtype, Default::default());
        self.tasking.units.insert(self.body.function, (ty, view.clone()));
        view
    }

    /// Elaborates the body of a task or protected type.
    pub fn concurrent_body(&mut self, entity: EntityId) {
        let ty = self.program[self.program.subtype_of(entity)].ty;
        let is_for_analyses = self.options.templates;
        if self.is_task(ty) {
            self.task_function(ty);
        } else if let Some(body) = self.unit(ty).body {
            self.declarations(&self.program[body].declarations);
            // The analyses need the entries too, though there be no object to call them on.
            for &operation in self.unit(ty).operations.iter().filter(|_| is_for_analyses) {
                self.request_if_users(operation);
            }
        }
    }

    /// Starts the life of a task or protected object whose components are initialised.
    pub fn initialize_concurrent(&mut self, object: &View) {
        let ty = self.types.root(self.program[object.subtype].ty);
        if self.is_task(ty) {
            self.create_task(object, ty)
        } else {
            self.create_protected(object, ty)
        }
    }

    pub fn tasking_statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Accept(accept) => self.accept_statement(accept),
            StmtKind::Delay(delay) => {
                let deadline = self.deadline(delay);
                self.runtime("adac_delay_until", &[deadline]);
            }
            StmtKind::Requeue { target, with_abort } => self.requeue(target, *with_abort),
            StmtKind::Abort(tasks) => self.abort(tasks),
            StmtKind::SelectiveAccept { alternatives, otherwise } => {
                self.selective_accept(alternatives, otherwise.as_deref());
            }
            StmtKind::TimedCall { call, then, delay, otherwise } => {
                self.timed_call(call, then, delay.as_ref(), otherwise);
            }
            StmtKind::AsynchronousSelect { trigger, then, abortable } => {
                self.asynchronous_select(trigger, then, abortable);
            }
            _ => unreachable!("it is a tasking statement"),
        }
    }

    /// The attributes of tasks and entries, and `'Access` of a protected subprogram.
    pub fn tasking_attribute(&mut self, reference: &AttributeRef, expr: &Expr) -> Operand {
        let value = match (reference.attribute, &reference.prefix) {
            (
                Attribute::Identity | Attribute::Callable | Attribute::Terminated,
                Prefix::Value(task),
            ) => self.task_attribute(reference.attribute, task),
            (attribute, &(Prefix::Entity(operation) | Prefix::Member(_, operation))) => {
                let unit =
                    self.declaring_unit(operation).expect("the prefix is an operation of a unit");
                let object = match &reference.prefix {
                    Prefix::Member(target, _) => self.view(target),
                    _ => self.current_instance(unit),
                };
                match attribute {
                    Attribute::Count => {
                        self.entry_count(&object, operation, reference.arguments.first())
                    }
                    Attribute::Caller => {
                        let position = self.entry_position(operation);
                        self.runtime_pure("adac_entry_caller", &[position], Scalar::U64)
                    }
                    _ => self.bind_protected(&object, operation),
                }
            }
            _ => {
                self.unsupported("this prefix of a tasking attribute");
                crate::build::NULL
            }
        };
        self.convert(value, self.scalar(self.program.type_of(expr)))
    }

    /// Runs `write`, and then `last` even if it raises. The exception is pending meanwhile.
    fn finally(&mut self, write: impl FnOnce(&mut Self), last: impl Fn(&mut Self)) {
        let (landing, done) = (self.new_block(), self.new_block());
        self.in_scope(ScopeKind::Handled(landing), write);
        self.implicitly(&last);
        self.goto(done);
        self.switch_to(landing);
        self.implicitly(last);
        self.terminate(Control::Propagate);
        self.switch_to(done);
    }

    /// Whether the abort signal can be raised anywhere in the program.
    fn may_abort(&mut self) -> bool {
        struct Search(bool);
        impl Visitor for Search {
            fn expr(&mut self, _: &Expr) -> bool {
                false
            }
            fn stmt(&mut self, statement: &Stmt) -> bool {
                self.0 |= matches!(statement.kind, StmtKind::AsynchronousSelect { .. });
                !self.0
            }
        }
        let program = self.program;
        *self.tasking.may_abort.get_or_insert_with(|| {
            let is_task =
                |view: &adac_sema::model::View| matches!(view.definition, Definition::Task(_));
            let mut search = Search(program.types.iter().flat_map(|it| &it.views).any(is_task));
            program.bodies.iter().for_each(|body| body.code.walk(&mut search));
            search.0
        })
    }

    /// The identity of the abort signal, which no handler handles, if the program can raise it.
    pub fn abort_signal(&mut self) -> Option<Operand> {
        let signal = |this: &mut Self| Address::Foreign(this.foreign("adac_abort_signal", false));
        self.may_abort().then(|| Operand::Address(signal(self)))
    }

    /// An abort completion point (RM 9.8(15)).
    pub fn poll_abort(&mut self) {
        if self.may_abort() {
            self.implicitly(|this| this.runtime("adac_abort_poll", &[]));
        }
    }

    /// Writes an abort-deferred operation (RM 9.8(5)).
    pub fn deferring_abort(&mut self, write: impl FnOnce(&mut Self)) {
        if !self.may_abort() {
            return write(self);
        }
        self.runtime_plain("adac_abort_defer", &[]);
        self.finally(write, |this| this.runtime_plain("adac_abort_undefer", &[]));
    }
}

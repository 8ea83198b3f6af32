//! Protected objects and their operations (RM 9.4, 9.5.1, 9.5.2).

use super::{Generated, PROTECTED_HEADER};
use crate::Lowerer;
use crate::build::{FALSE, NULL, size};
use crate::call::Actuals;
use crate::data::View;
use adac_ir::{
    self as ir, Action, Argument, Comparison, FuncId, Operand, Place, Scalar, Step, Var,
};
use adac_sema::model::*;

/// Where the runtime's `Binding` has the object, and the closure of the locking subprogram.
const BOUND_OBJECT: u64 = 16;
const BOUND_SUBPROGRAM: u64 = 24;

impl<'a> Lowerer<'a> {
    fn protected_type_of(&self, operation: EntityId) -> Option<TypeId> {
        self.declaring_unit(operation).filter(|&it| !self.is_task(it))
    }

    /// Only then does it need finalization for its own sake.
    pub fn has_entries(&self, ty: TypeId) -> bool {
        !self.entries(ty).is_empty()
    }

    pub(super) fn protected_header(&mut self, object: &View) -> Operand {
        let header = self.control_word(object);
        self.implicitly(|this| this.address_of(header))
    }

    pub(super) fn create_protected(&mut self, object: &View, ty: TypeId) {
        self.unit_aspect(object, self.program[ty].aspects.priority.as_ref(), Scalar::I32);
        self.implicitly(|this| {
            let place = this.control_word(object);
            this.emit(Action::Fill { place, byte: FALSE, size: size(PROTECTED_HEADER) });
            if this.has_entries(ty) {
                let (header, server) = (this.protected_header(object), this.server(ty));
                let arguments =
                    [header, this.address_of(object.place.clone()), this.closure(server)];
                this.runtime_plain("adac_protected_create", &arguments);
            }
        });
        for (procedure, interrupt) in &self.program[ty].aspects.attachments {
            let handler = self.bind_protected(object, *procedure);
            let interrupt = self.unit_aspect(object, Some(interrupt), Scalar::I32);
            let arguments = [interrupt.unwrap_or(FALSE), handler, crate::build::TRUE];
            self.runtime("adac_interrupt_attach", &arguments);
        }
    }

    /// Finalizes a protected object, before its components.
    pub fn finalize_concurrent(&mut self, object: &View) {
        let header = self.protected_header(object);
        self.runtime_plain("adac_protected_finalize", &[header]);
    }

    fn unit_mode(&self, operation: EntityId) -> ir::Mode {
        let is_function = self.subprogram(operation).profile.result.is_some();
        let is_tasks = self.protected_type_of(operation).is_none();
        if is_function || is_tasks { ir::Mode::In } else { ir::Mode::InOut }
    }

    /// The first argument of an operation.
    pub(super) fn unit_argument(&self, object: &View, operation: EntityId) -> Argument {
        let (place, span) = (object.place.clone(), self.body.site.span);
        Argument::Reference { place, mode: self.unit_mode(operation), span }
    }

    /// Adds the first parameters of a protected operation: the object, and an entry's member.
    pub fn declare_protected_object(&mut self, operation: EntityId) {
        let Some(ty) = self.protected_type_of(operation) else { return };
        self.unit_parameter(ty, self.unit_mode(operation));
        let subprogram = self.subprogram(operation);
        if subprogram.kind != SubprogramKind::Plain {
            let member = self.value_parameter(Scalar::I64);
            self.bind_member(operation, member);
            self.tasking.served.insert(self.body.function, subprogram.profile.parameters.clone());
        }
    }

    fn entry_body(&self, entry: EntityId) -> Option<&'a EntryBody> {
        let Implementation::Body(body) = self.subprogram(entry).implementation else { return None };
        self.program[body].entry.as_ref()
    }

    fn bind_member(&mut self, entry: EntityId, member: Operand) {
        if let Some(index) = self.entry_body(entry).and_then(|it| it.index) {
            let view = self.temporary_view(member, self.program.subtype_of(index));
            self.bind_view(index, view);
        }
    }

    /// Puts the current instance before the actuals of an internal call.
    pub fn pass_protected_object(&mut self, operation: EntityId, actuals: &mut Actuals) {
        if let Some(ty) = self.protected_type_of(operation) {
            let object = self.current_instance(ty);
            actuals.arguments.insert(0, self.unit_argument(&object, operation));
        }
    }

    /// Takes the object, an entry's position and member, and a parameter block. With a null block
    /// it returns the barrier; otherwise it runs the body.
    pub(super) fn server(&mut self, ty: TypeId) -> FuncId {
        let entries = self.entries(ty);
        let bodies: Vec<_> = entries.iter().map(|&(entry, _)| self.function_of(entry)).collect();
        self.generated(ty, self.program[ty].entity, Generated::Server, move |this| {
            let object = this.unit_parameter(ty, ir::Mode::InOut);
            let [position, member] = [(); 2].map(|()| this.value_parameter(Scalar::I64));
            let (block, is_open) =
                (this.value_parameter(Scalar::ADDRESS), this.result(Scalar::BOOLEAN));
            this.assign(is_open, FALSE);
            let wants_barrier = this.compare(Comparison::Eq, block, NULL);
            for ((entry, own), body) in entries.into_iter().zip(bodies) {
                let run = |this: &mut Self| {
                    let leading = vec![this.unit_argument(&object, entry), Argument::Value(member)];
                    this.receive(body, leading, block);
                };
                let is_it = this.compare(Comparison::Eq, position, own);
                this.if_then(is_it, |this| {
                    this.if_else(wants_barrier, |this| this.barrier(entry, member, is_open), run)
                });
            }
        })
    }

    fn barrier(&mut self, entry: EntityId, member: Operand, is_open: Var) {
        let Some(EntryBody { index, barrier }) = self.entry_body(entry) else { return };
        // The body's nested subprograms, which are yet to be written, need the body's own index.
        let own = index.map(|it| (it, self.object_view(it)));
        self.bind_member(entry, member);
        let value = self.scoped(|this| this.value(barrier));
        self.assign(is_open, value);
        own.into_iter().for_each(|(index, view)| self.bind_view(index, view));
    }

    /// Gives the current function the parameters of a written one, from position `first` on.
    pub(super) fn copy_parameters(&mut self, model: FuncId, first: usize) -> Vec<Var> {
        let parameters = self.out.functions[model].parameters[first..].to_vec();
        let originals: Vec<_> = parameters.iter().map(|it| Var::Local(model, it.local)).collect();
        let copies: Vec<_> = (parameters.iter().zip(&originals))
            .map(|(parameter, &var)| self.parameter(self.out.variable(var).clone(), parameter.mode))
            .collect();
        let own = |bound: Operand| match bound {
            Operand::Var(var @ Var::Local(owner, _)) if owner == model => {
                Some(Operand::Var(copies[originals.iter().position(|&it| it == var)?]))
            }
            _ => Some(bound),
        };
        for local in &mut self.function().locals {
            let bounds = local.bounds.iter().map(|&(low, high)| own(low).zip(own(high)));
            local.bounds = bounds.collect::<Option<_>>().unwrap_or_default();
        }
        copies
    }

    /// Passes on these parameters of the current function, and gives it the results of `model`.
    fn pass_on(
        &mut self,
        callee: ir::Callee,
        model: FuncId,
        mut arguments: Vec<Argument>,
        parameters: &[Var],
    ) {
        let (span, mut returning) = (self.body.site.span, Vec::new());
        let modes: Vec<_> = self.function().parameters.iter().map(|it| it.mode).collect();
        for (&var, mode) in parameters.iter().zip(modes) {
            let Some(scalar) = self.out.variable(var).scalar() else {
                arguments.push(Argument::Reference { place: var.into(), mode, span });
                continue;
            };
            let value = self.in_role(ir::Role::ParameterCopy, |this| this.load(var.into(), scalar));
            arguments.push(match value {
                Operand::Var(temporary) if mode != ir::Mode::In => {
                    returning.push((var, value));
                    Argument::Copy { temporary, actual: var.into(), mode, span }
                }
                _ => Argument::Value(value),
            });
        }
        let results = self.out.functions[model].results.clone().into_iter().map(|it| {
            let variable = self.out.functions[model].locals[it].clone();
            let local = self.function().locals.push(variable);
            self.function().results.push(local);
            Var::Local(self.body.function, local)
        });
        let call = ir::Call { callee, arguments, results: results.collect() };
        self.emit(Action::Call(Box::new(call)));
        for (var, value) in returning {
            self.in_role(ir::Role::ParameterCopy, |this| this.store(var.into(), value));
        }
    }

    /// A protected subprogram as a whole protected action.
    pub(super) fn locked_function(&mut self, operation: EntityId) -> FuncId {
        let ty = self.protected_type_of(operation).expect("only entries belong to a task");
        let body = self.function_of(operation);
        self.generated(ty, operation, Generated::Locked, move |this| {
            let parameters = this.copy_parameters(body, 0);
            let object =
                View::stored(parameters[0].into(), this.program[ty].base, Default::default());
            let header = this.protected_header(&object);
            let [begin, end] = match this.unit_mode(operation) {
                ir::Mode::In => ["adac_protected_function_begin", "adac_protected_function_end"],
                _ => ["adac_protected_procedure_begin", "adac_protected_procedure_end"],
            };
            this.implicitly(|this| this.runtime(begin, &[header]));
            this.finally(
                |this| this.pass_on(ir::Callee::Direct(body), body, Vec::new(), &parameters),
                |this| this.runtime_plain(end, &[header]),
            );
            this.poll_abort();
        })
    }

    /// `'Access` of a protected subprogram: a closure whose link leads to the object.
    pub(super) fn bind_protected(&mut self, object: &View, operation: EntityId) -> Operand {
        let ty = self.protected_type_of(operation).expect("only entries belong to a task");
        let locked = self.locked_function(operation);
        let adapter = self.generated(ty, operation, Generated::Bound, move |this| {
            let parameters = this.copy_parameters(locked, 1);
            this.function().locals.iter_mut().for_each(|local| local.bounds.clear());
            let binding = Place::at(this.value_parameter(Scalar::ADDRESS));
            let [object, closure] = [BOUND_OBJECT, BOUND_SUBPROGRAM].map(|offset| {
                let word = binding.clone().then(Step::Hidden { offset: size(offset) });
                this.implicitly(|this| this.load(word, Scalar::ADDRESS))
            });
            this.pass_on(
                ir::Callee::Closure(closure),
                locked,
                vec![Argument::Value(object)],
                &parameters,
            );
        });
        // Its link is the binding, so it can have no parent.
        self.out.functions[adapter].parent = None;
        let arguments =
            [self.address_of(object.place.clone()), self.closure(locked), self.closure(adapter)];
        self.runtime_pure("adac_protected_bind", &arguments, Scalar::ADDRESS)
    }
}

//! Task objects and bodies, the abort statement, and the attributes of tasks (RM 9.1, 9.8, 9.9).

use super::Generated;
use crate::Lowerer;
use crate::build::{NULL, size};
use crate::data::View;
use adac_ir::{FuncId, Mode, Operand, Scalar, SourceKind, Step};
use adac_sema::model::*;

impl<'a> Lowerer<'a> {
    /// The body of a task type, which takes the address of its object.
    pub(super) fn task_function(&mut self, ty: TypeId) -> FuncId {
        let entity = self.program[ty].entity;
        self.generated(ty, entity, Generated::TaskBody, move |this| {
            this.enter_region(entity);
            this.unit_parameter(ty, Mode::In);
            match this.unit(ty).body {
                Some(body) => this.scoped(|this| this.task_body(&this.program[body])),
                None => this.body.is_unknown = true,
            }
        })
    }

    fn task_body(&mut self, body: &Body) {
        self.implicitly(|this| this.runtime("adac_abort_poll", &[]));
        self.begin_body(body);
        self.finally(
            |this| {
                this.implicitly(|this| this.runtime("adac_task_activated", &[]));
                this.handled(&body.code, |this| this.activate_tasks(body.owner));
                this.enter_source(SourceKind::End, body.end, body.end);
            },
            |this| this.runtime_plain("adac_task_complete", &[]),
        );
    }

    /// The value of an aspect of a task or protected type, which may name its discriminants.
    pub(super) fn unit_aspect(
        &mut self,
        object: &View,
        value: Option<&Expr>,
        scalar: Scalar,
    ) -> Option<Operand> {
        let value = self.with_instance(object.clone(), |this| Some(this.value(value?)))?;
        Some(self.convert(value, scalar))
    }

    pub(super) fn create_task(&mut self, object: &View, ty: TypeId) {
        let Type { entity, aspects, .. } = &self.program[ty];
        let stack_size = self.unit_aspect(object, aspects.storage_size.as_ref(), Scalar::I64);
        let priority = self.unit_aspect(object, aspects.priority.as_ref(), Scalar::I32);
        self.implicitly(|this| {
            let body = this.task_function(ty);
            let (body, address) = (this.closure(body), this.address_of(object.place.clone()));
            let flag = this.elaborated_flag(*entity).map_or(NULL, |it| this.address_of(it.into()));
            let (name, length) = this.constant_text(this.program[*entity].name.name.as_str());
            let arguments = [body, address, flag, stack_size.unwrap_or(size(0)), name, length];
            let task = this.runtime_value("adac_task_create", &arguments, Scalar::U64);
            let word = this.control_word(object);
            this.store(word, task);
            priority.inspect(|&it| this.runtime_plain("adac_task_set_priority", &[task, it]));
        });
    }

    /// The runtime's handle of a task. In one that has a tag, it follows the tag.
    pub(super) fn task_handle(&mut self, task: &View) -> Operand {
        let word = match self.types.is_tagged(self.program[task.subtype].ty) {
            true => task.place.clone().then(Step::Hidden { offset: size(8) }),
            false => self.control_word(task),
        };
        self.implicitly(|this| this.load(word, Scalar::U64))
    }

    pub(super) fn task_attribute(&mut self, attribute: Attribute, prefix: &Expr) -> Operand {
        let task = self.view(prefix);
        let handle = self.task_handle(&task);
        match attribute {
            Attribute::Callable => {
                self.runtime_pure("adac_task_is_callable", &[handle], Scalar::BOOLEAN)
            }
            Attribute::Terminated => {
                self.runtime_pure("adac_task_is_terminated", &[handle], Scalar::BOOLEAN)
            }
            _ => handle,
        }
    }

    pub(super) fn abort(&mut self, tasks: &[Expr]) {
        let table = self.buffer(8 * tasks.len() as u64, 8);
        for (index, task) in tasks.iter().enumerate() {
            let handle = self.task_attribute(Attribute::Identity, task);
            let slot = table.clone().then(Step::Hidden { offset: size(8 * index as u64) });
            self.implicitly(|this| this.store(slot, handle));
        }
        let table = self.address_of(table);
        self.runtime("adac_abort", &[table, size(tasks.len() as u64)]);
    }
}

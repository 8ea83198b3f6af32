//! Text that could not be analysed, as calls of a function of which nothing is known.

use crate::Lowerer;
use crate::build::NULL;
use crate::data::View;
use adac_ir::{self as ir, Argument, ForeignOrigin, FuncId, Malformed, Operand, Place, Scalar};
use adac_sema::model::*;
use std::panic::{self, AssertUnwindSafe};

/// No import has this symbol.
const UNREADABLE: &str = "<unreadable>";

impl Lowerer<'_> {
    /// Does what the text of a gap may do, and yields unknown values.
    pub fn unreadable(&mut self, gap: &Gap, results: &[Scalar]) -> Vec<Operand> {
        if !self.program.has_gaps {
            self.unsupported("this expression");
        }
        let mut arguments = Vec::new();
        for operand in &gap.operands {
            if !self.is_elementary(operand.subtype) {
                self.view(operand);
                continue;
            }
            let value = self.value(operand);
            if self.types.access(self.program.type_of(operand)).is_some() {
                arguments.push(Argument::Value(value));
            }
        }
        for name in &gap.assigned {
            let place = Place { bits: None, ..self.view(name).place };
            arguments.push(Argument::Reference { place, mode: ir::Mode::Out, span: name.span });
        }
        for &subprogram in &gap.subprograms {
            if self.may_touch_variables(subprogram) {
                arguments.push(Argument::Value(self.closure_of(subprogram)));
            }
        }
        self.call_unknown(arguments, results)
    }

    /// Whether it is a plain subprogram of the user's, so that a call could do more than its
    /// actuals show.
    fn may_touch_variables(&self, subprogram: EntityId) -> bool {
        let implementer = self.program.implementer(subprogram);
        let is_operation =
            matches!(self.program[self.program[implementer].parent].kind, EntityKind::Subtype(_));
        let has_body = matches!(self.subprogram(implementer).implementation,
            Implementation::Body(body) if !self.sources.is_predefined(self.program[body].span.file));
        has_body && !is_operation && self.is_in_reach(implementer)
    }

    /// Whether the current function can name what a declaration's region holds.
    fn is_in_reach(&self, entity: EntityId) -> bool {
        let is_body = |&it: &EntityId| {
            matches!(
                self.program[it].kind,
                EntityKind::Region(RegionKind::Block) | EntityKind::Subprogram(_)
            )
        };
        let enclosing = self.program.ancestry(self.program[entity].parent).find(is_body);
        enclosing.is_none_or(|it| self.has_entered(it))
    }

    fn call_unknown(&mut self, arguments: Vec<Argument>, results: &[Scalar]) -> Vec<Operand> {
        let callee = self.foreign_from(ForeignOrigin::Unreadable, UNREADABLE, true);
        self.invoke(ir::Callee::Foreign(callee), arguments, results)
    }

    /// The composite object that a gap yields.
    pub fn unreadable_view(&mut self, gap: &Gap, subtype: SubtypeId) -> View {
        let scalars = self.result_scalars(subtype);
        let parts = self.unreadable(gap, &scalars);
        self.unknown_view(subtype, &parts)
    }

    /// Stands in for an object that is unsupported, or whose declaration could not be analysed.
    pub fn missing_view(&mut self, subtype: SubtypeId) -> View {
        if !self.program.has_gaps && self.diagnostics.is_empty() {
            return self.placeholder(subtype);
        }
        if self.is_elementary(subtype) {
            let value = self.call_unknown(Vec::new(), &[self.scalar(self.program[subtype].ty)])[0];
            return self.temporary_view(value, subtype);
        }
        let scalars = self.result_scalars(subtype);
        let parts = self.call_unknown(Vec::new(), &scalars);
        self.unknown_view(subtype, &parts)
    }

    /// An object with that address and those bounds, which is no part of the heap.
    fn unknown_view(&mut self, subtype: SubtypeId, parts: &[Operand]) -> View {
        parts[0].as_var().inspect(|&pointer| self.point_to_value(pointer, subtype));
        self.view_of_parts(subtype, parts)
    }

    /// A view that needs no code, for an object that a correct program never uses. One whose very
    /// type is unknown passes for a string.
    fn placeholder(&mut self, subtype: SubtypeId) -> View {
        let mut view = View::value(Place::at(NULL), subtype);
        let is_unknown = self.types.class(self.program[subtype].ty) == Class::Error;
        let model = if is_unknown { self.program.standard.string } else { subtype };
        if let Some(array) = self.types.array(self.program[model].ty) {
            view.bounds = array.indices.iter().map(|&index| self.bounds(index)).collect();
        }
        view
    }

    /// Runs `write`. An error in the source may leave a tree that breaks a rule which lowering
    /// relies on; that costs only the function being written, which then has no body.
    pub fn containing_faults(&mut self, write: impl FnOnce(&mut Self)) {
        if !self.program.has_gaps {
            return write(self);
        }
        let instances = self.names.instances.len();
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| write(self))) {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let message = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            self.faults.push(Malformed { span: self.body.site.span, message: message.into() });
            self.names.instances.truncate(instances);
            self.body.is_unknown = true;
        }
    }

    /// Takes the body from each function that is malformed, or that lies in one without a body.
    pub fn drop_malformed(&mut self) {
        for id in self.out.functions.indices() {
            let functions = &self.out.functions;
            let lacks_body = |it: FuncId| functions[it].blocks.is_empty();
            let is_orphan = functions[id].parent.is_some_and(lacks_body);
            let fault = adac_ir::verify_function(&self.out, id).err();
            if is_orphan || fault.is_some() {
                self.out.functions[id].blocks.clear();
            }
            self.faults.extend(fault);
        }
    }
}

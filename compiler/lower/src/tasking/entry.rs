//! Entry calls, and the block in which their parameters travel (RM 9.5.3).
//!
//! The block has one slot for each parameter of the entry's function, hidden ones too: a scalar,
//! or the address of what is passed by reference.

use super::Generated;
use crate::Lowerer;
use crate::build::size;
use crate::call::{Actual, Actuals, Outcome, Target};
use crate::data::{Destination, View};
use adac_ir::{self as ir, Argument, FuncId, Operand, Place, Rvalue, Scalar, Step, Var};
use adac_sema::model::*;

const SLOT: u64 = 16;

fn slot(block: &Place, index: usize) -> Place {
    block.clone().then(Step::Hidden { offset: size(SLOT * index as u64) })
}

/// A bound of an entry family (RM 3.8(18)).
#[derive(Clone)]
pub(super) enum Bound {
    Value(Operand),
    /// Evaluated for each use, with the task or protected object as the current instance.
    PerObject(Box<Expr>),
}

/// The type whose discriminant a bound is.
fn instance_of(bound: &Expr) -> Option<TypeId> {
    match &bound.kind {
        ExprKind::CurrentInstance(ty) => Some(*ty),
        ExprKind::Component(inner, _) | ExprKind::Convert(inner) => instance_of(inner),
        _ => None,
    }
}

impl<'a> Lowerer<'a> {
    /// Elaborates a range if it is that of an entry family and depends on a discriminant.
    pub fn elaborate_family(&mut self, subtype: SubtypeId, mut range: &Range) -> bool {
        while let Range::Within(_, inner) = range {
            range = inner;
        }
        let Range::Bounds(low, high) = range else { return false };
        let is_declaring =
            |ty| self.types.concurrent(ty).is_some() && self.enclosing_unit(ty).is_none();
        let are_per_object = [low, high].map(|bound| instance_of(bound).is_some_and(is_declaring));
        if are_per_object == [false; 2] {
            return false;
        }
        let bounds =
            [(low, are_per_object[0]), (high, are_per_object[1])].map(|(bound, is_per_object)| {
                match is_per_object {
                    true => Bound::PerObject(bound.clone()),
                    false => {
                        let value = self.scoped(|this| this.value(bound));
                        Bound::Value(self.keep(value))
                    }
                }
            });
        self.tasking.families.insert(subtype, bounds);
        // Nothing else can name the subtype, so any range that covers it will do.
        let base = self.bounds(self.program[self.program[subtype].ty].base);
        self.names.ranges.insert(subtype, base);
        true
    }

    pub(super) fn family(&self, entry: EntityId) -> Option<SubtypeId> {
        match self.subprogram(entry).kind {
            SubprogramKind::Entry(family) => family,
            SubprogramKind::Plain => None,
        }
    }

    /// The entries of a task or protected type, each with the number that the runtime knows it by.
    pub(super) fn entries(&self, unit: TypeId) -> Vec<(EntityId, Operand)> {
        let operations = self.unit(unit).operations.iter().copied();
        let entries = operations.filter(|&it| self.subprogram(it).kind != SubprogramKind::Plain);
        entries.zip((0..).map(size)).collect()
    }

    pub(super) fn entry_position(&self, entry: EntityId) -> Operand {
        let entries = self.entries(self.declaring_unit(entry).expect("an entry belongs to a unit"));
        entries.into_iter().find(|it| it.0 == entry).expect("its unit lists it").1
    }

    /// Evaluates and checks the index of a member of a family, whose range may depend on `object`.
    pub(super) fn entry_member(
        &mut self,
        object: &View,
        entry: EntityId,
        index: Option<&Expr>,
    ) -> Operand {
        let Some((index, family)) = index.zip(self.family(entry)) else { return size(0) };
        let value = self.value(index);
        let value = self.at(index.span, |this| {
            let Some(bounds) = this.tasking.families.get(&family).cloned() else {
                return this.convert_value(value, index.subtype, family);
            };
            let [low, high] = bounds.map(|bound| match bound {
                Bound::Value(bound) => bound,
                Bound::PerObject(bound) => {
                    this.with_instance(object.clone(), |this| this.value(&bound))
                }
            });
            this.check_within(value, low, high, ir::Failure::Range);
            value
        });
        self.convert(value, Scalar::I64)
    }

    pub(super) fn entry_count(
        &mut self,
        object: &View,
        entry: EntityId,
        index: Option<&Expr>,
    ) -> Operand {
        let (position, member) =
            (self.entry_position(entry), self.entry_member(object, entry, index));
        if self.is_task(self.program[object.subtype].ty) {
            return self.runtime_pure("adac_task_entry_count", &[position, member], Scalar::I64);
        }
        let header = self.protected_header(object);
        self.runtime_pure("adac_protected_entry_count", &[header, position, member], Scalar::I64)
    }

    /// An entry call, or an external call of a protected subprogram.
    pub fn concurrent_call(&mut self, call: &Call, destination: Destination) -> Outcome {
        let (object, operation, index) = match call.callee {
            Callee::Member { ref target, operation, ref index } => {
                (self.view(target), operation, index.as_deref())
            }
            Callee::Direct(operation) => {
                let unit = self.declaring_unit(operation).expect("an entry belongs to a unit");
                (self.current_instance(unit), operation, None)
            }
            Callee::Indirect(_) => unreachable!("an entry has no access value"),
        };
        let subprogram = self.subprogram(operation);
        let mut leading = vec![self.unit_argument(&object, operation)];
        let function = if subprogram.kind == SubprogramKind::Plain {
            self.locked_function(operation)
        } else {
            leading.push(Argument::Value(self.entry_member(&object, operation, index)));
            self.stub(operation)
        };
        let target = Target::new(ir::Callee::Direct(function), &subprogram.profile);
        let mut actuals = Actuals::default();
        for (&formal, actual) in target.formals.iter().zip(&call.arguments) {
            let mut evaluate = |this: &mut Self| {
                this.evaluate_actual(formal, Actual::Written(actual), &mut actuals)
            };
            // A default may name the discriminants of the object that is called (RM 9.5(3)).
            match self.program[formal].object().and_then(|it| it.value.as_ref()) {
                Some(default) if default.span == actual.span => {
                    self.with_instance(object.clone(), evaluate)
                }
                _ => evaluate(self),
            }
        }
        actuals.arguments.splice(..0, leading);
        self.perform(target, actuals, destination)
    }

    /// Takes the object, the member of the family, and the entry's parameters.
    fn stub(&mut self, entry: EntityId) -> FuncId {
        let unit = self.declaring_unit(entry).expect("an entry belongs to a unit");
        let (stub, server) = match self.is_task(unit) {
            true => {
                let write = move |this: &mut Self| this.task_stub(unit, entry);
                (self.generated(unit, entry, Generated::Call, write), self.task_function(unit))
            }
            false => (self.protected_stub(unit, entry), self.server(unit)),
        };
        let described = self.described_entry(entry);
        (described.stub, described.server) = (Some(stub), Some(server));
        stub
    }

    fn protected_stub(&mut self, unit: TypeId, entry: EntityId) -> FuncId {
        let body = self.function_of(entry);
        self.described_entry(entry).bodies = vec![body];
        self.generated(unit, entry, Generated::Call, move |this| {
            let parameters = this.copy_parameters(body, 0);
            let object =
                View::stored(parameters[0].into(), this.program[unit].base, Default::default());
            // Another task may run the entry's body, so the object has to stay in memory.
            this.compute(Scalar::ADDRESS, Rvalue::AddressOf(object.place.clone()));
            let header = this.protected_header(&object);
            this.send("adac_protected_entry_call", header, entry, Operand::Var(parameters[1]));
        })
    }

    fn task_stub(&mut self, unit: TypeId, entry: EntityId) {
        let object = self.unit_parameter(unit, ir::Mode::In);
        let member = self.value_parameter(Scalar::I64);
        self.declare_formals(&self.subprogram(entry).profile.parameters);
        self.scoped(|this| {
            this.body.frame.subprogram = Some((entry, this.current_scope()));
            this.enter_contracts(entry);
            let task = this.task_handle(&object);
            this.send("adac_task_entry_call", task, entry, member);
            this.leave_body(None);
        });
    }

    /// Packs the current function's parameters after the first two, calls, and unpacks.
    fn send(&mut self, symbol: &str, server: Operand, entry: EntityId, member: Operand) {
        let parameters = self.function().parameters[2..].to_vec();
        let (id, slots) = (self.body.function, parameters.len().max(1) as u64);
        let block = self.buffer(SLOT * slots, SLOT as u32);
        let mut returning = Vec::new();
        for (index, parameter) in parameters.iter().enumerate() {
            let var = Var::Local(id, parameter.local);
            let value = match self.out.variable(var).scalar() {
                None => self.address_of(var.into()),
                Some(scalar) => self.implicitly(|this| this.load(var.into(), scalar)),
            };
            self.implicitly(|this| this.store(slot(&block, index), value));
            if self.function().is_copied_back(parameter) {
                returning.push((index, var));
            }
        }
        let address = self.address_of(block.clone());
        self.runtime(symbol, &[server, self.entry_position(entry), member, address, size(slots)]);
        for (index, var) in returning {
            let scalar = self.scalar_of(Operand::Var(var));
            let value = self.implicitly(|this| this.load(slot(&block, index), scalar));
            self.store(var.into(), value);
        }
    }

    /// Calls a function with `leading` and then the parameters in a block, and puts back what it
    /// changes. The function must have been written.
    pub(super) fn receive(&mut self, function: FuncId, mut leading: Vec<Argument>, block: Operand) {
        let (block, span) = (Place::at(block), self.body.site.span);
        let parameters = self.out.functions[function].parameters[leading.len()..].to_vec();
        let mut returning = Vec::new();
        for (index, &ir::Parameter { local, mode }) in parameters.iter().enumerate() {
            let scalar = self.out.variable(Var::Local(function, local)).scalar();
            let actual = slot(&block, index);
            let value = self
                .implicitly(|this| this.load(actual.clone(), scalar.unwrap_or(Scalar::ADDRESS)));
            leading.push(match (scalar, mode) {
                (None, _) => Argument::Reference { place: Place::at(value), mode, span },
                (Some(_), ir::Mode::In) => Argument::Value(value),
                (Some(_), _) => {
                    let temporary = self.implicitly(|this| this.mutable(value));
                    returning.push((actual.clone(), temporary));
                    Argument::Copy { temporary, actual, mode, span }
                }
            });
        }
        self.invoke(ir::Callee::Direct(function), leading, &[]);
        for (actual, temporary) in returning {
            self.implicitly(|this| this.store(actual, Operand::Var(temporary)));
        }
    }
}

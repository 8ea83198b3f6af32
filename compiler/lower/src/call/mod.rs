//! Subprogram calls: static, indirect and dispatching (RM 6.4, 3.9.2).

mod actual;
mod builtin;
mod c_abi;
mod callback;
mod dispatch;
mod foreign;
mod intrinsic;
mod wrapper;

pub(crate) use actual::{Actual, Actuals};
pub(crate) use wrapper::Wrapper;

use crate::Lowerer;
use crate::build::NULL;
use crate::data::{Destination, View};
use adac_ir::{self as ir, Action, Comparison, Control, Failure, Operand};
use adac_sema::model::*;
use adac_syntax::Symbol;

/// What a call yields.
pub(crate) enum Outcome {
    Nothing,
    /// An elementary value of that subtype.
    Value(Operand, SubtypeId),
    Object(Box<View>),
}

/// Whom to call, and with what profile.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub callee: ir::Callee,
    pub formals: &'a [EntityId],
    pub result: Option<SubtypeId>,
    /// For a variadic C function, how many parameters come before the variable part.
    pub fixed_parameters: Option<usize>,
}

impl<'a> Target<'a> {
    pub fn new(callee: ir::Callee, profile: &'a Profile) -> Self {
        Target {
            callee,
            formals: &profile.parameters,
            result: profile.result,
            fixed_parameters: None,
        }
    }

    fn is_foreign(self) -> bool {
        matches!(self.callee, ir::Callee::Foreign(_) | ir::Callee::ForeignPointer(_))
    }
}

fn written(arguments: &[Expr]) -> Vec<Actual<'_>> {
    arguments.iter().map(Actual::Written).collect()
}

impl<'a> Lowerer<'a> {
    pub fn call_statement(&mut self, call: &Call) {
        self.call(call, Destination::Temporary);
    }

    pub fn call_value(&mut self, call: &Call, expr: &Expr) -> Operand {
        let ty = self.program.type_of(expr);
        match self.call(call, Destination::Temporary) {
            Outcome::Value(value, subtype) if self.program[subtype].ty == ty => value,
            Outcome::Value(value, subtype) => {
                self.convert_value(value, subtype, self.program[ty].base)
            }
            Outcome::Object(view) => self.read(&view),
            Outcome::Nothing => self.zero(ty),
        }
    }

    /// Calls a function, building a composite result in the destination where it can.
    pub fn call_view(&mut self, call: &Call, destination: Destination) -> View {
        let outcome = self.call(call, destination);
        let view = self.outcome_view(outcome);
        let view = view.unwrap_or_else(|| self.missing_view(self.program.standard.error));
        // An inherited function yields a value of the parent type (RM 3.4(27)).
        let Callee::Direct(callee) = call.callee else { return view };
        let (declared, own) = (self.program.subtype_of(callee), self.program[view.subtype].ty);
        let ty = self.program[declared].ty;
        if ty == own || self.types.is_tagged(ty) {
            view
        } else {
            self.convert_view(view, self.program[ty].base)
        }
    }

    fn outcome_view(&mut self, outcome: Outcome) -> Option<View> {
        match outcome {
            Outcome::Nothing => None,
            Outcome::Value(value, subtype) => Some(self.temporary_view(value, subtype)),
            Outcome::Object(view) => Some(*view),
        }
    }

    /// Calls a subprogram without dispatching, on objects that are at hand.
    pub fn call_with_views(&mut self, entity: EntityId, views: &[View]) -> Option<View> {
        let callee = ir::Callee::Direct(self.function_of(entity));
        self.call_on_views(callee, entity, views)
    }

    /// The same through a closure, whose profile is that of `entity`.
    pub fn call_closure_with_views(
        &mut self,
        closure: Operand,
        entity: EntityId,
        views: &[View],
    ) -> Option<View> {
        self.call_on_views(ir::Callee::Closure(closure), entity, views)
    }

    fn call_on_views(
        &mut self,
        callee: ir::Callee,
        entity: EntityId,
        views: &[View],
    ) -> Option<View> {
        let performer = self.wrapped(entity).unwrap_or_else(|| self.performer(entity));
        let target = Target::new(callee, &self.subprogram(performer).profile);
        let actuals = views.iter().map(|it| Actual::Object(it.clone().into())).collect();
        let actuals = self.evaluate_actuals(target.formals, actuals, false);
        let outcome =
            self.calling(None, |this| this.perform(target, actuals, Destination::Temporary));
        self.outcome_view(outcome)
    }

    /// The subprogram that does the work of a static call.
    pub fn performer(&mut self, entity: EntityId) -> EntityId {
        let entity = self.program.implementer(entity);
        let subprogram = self.subprogram(entity);
        match subprogram.linkage {
            Some(Linkage::Import(symbol)) if subprogram.convention == Convention::Ada => {
                self.exported(symbol).unwrap_or(entity)
            }
            _ => entity,
        }
    }

    fn exported(&mut self, symbol: Symbol) -> Option<EntityId> {
        let export = |(id, entity): (EntityId, &Entity)| match entity.subprogram()?.linkage {
            Some(Linkage::Export(symbol)) => Some((symbol, id)),
            _ => None,
        };
        let all = || self.program.entities.iter_enumerated().filter_map(export).collect();
        self.names.exports.get_or_insert_with(all).get(&symbol).copied()
    }

    fn call(&mut self, call: &Call, destination: Destination) -> Outcome {
        self.calling(Some(call), |this| this.call_any(call, destination))
    }

    fn call_any(&mut self, call: &Call, destination: Destination) -> Outcome {
        let context = self.names.controlling_tag.take();
        let outcome = match &call.callee {
            Callee::Direct(entity) if self.subprogram(*entity).kind != SubprogramKind::Plain => {
                self.concurrent_call(call, destination)
            }
            Callee::Direct(entity) => match (call.dispatch, context) {
                (Dispatch::Operands, _) => {
                    self.dispatching_call(*entity, &call.arguments, None, destination)
                }
                (Dispatch::Context, Some(_)) => {
                    self.dispatching_call(*entity, &call.arguments, context, destination)
                }
                _ => self.static_call(*entity, &call.arguments, destination),
            },
            Callee::Indirect(pointer) => self.indirect_call(pointer, &call.arguments, destination),
            Callee::Member { .. } => self.concurrent_call(call, destination),
        };
        self.names.controlling_tag = context;
        outcome
    }

    fn static_call(
        &mut self,
        entity: EntityId,
        arguments: &[Expr],
        destination: Destination,
    ) -> Outcome {
        let (entity, dispatches) =
            self.corresponding_operation(entity, arguments).unwrap_or((entity, false));
        if dispatches {
            return self.dispatching_call(entity, arguments, None, destination);
        }
        self.check_renamings_elaborated(entity);
        let is_forwarded = self.body.frame.wrapper == Some(Wrapper::Forwarding);
        let wrapped = self.wrapped(entity).filter(|_| !is_forwarded);
        let entity = wrapped.unwrap_or_else(|| self.performer(entity));
        let subprogram = self.subprogram(entity);
        // Inside its own function, an imported subprogram has had its contracts checked.
        let is_inside = self.body.frame.subprogram.is_some_and(|(it, _)| it == entity);
        let callee = match (subprogram.implementation, subprogram.linkage) {
            _ if wrapped.is_some() => ir::Callee::Direct(self.wrapper_of(entity)),
            (Implementation::Negation(equal), _) => {
                let outcome = self.static_call(equal, arguments, destination);
                return self.negate(outcome);
            }
            (Implementation::Imported, Some(Linkage::Import(name)))
                if subprogram.contracts.is_empty() || is_inside =>
            {
                let is_intrinsic = subprogram.convention == Convention::Intrinsic;
                let builtin = builtin::symbol_of_builtin(name.as_str()).filter(|_| is_intrinsic);
                // To the analyses, a built-in function that adac lacks is like any other import.
                let is_opaque = match name.as_str().starts_with("__") {
                    true => self.options.main.is_none(),
                    false => {
                        name != self.program[entity].name.name
                            && intrinsic::is_foreign(name.as_str())
                    }
                };
                if is_intrinsic && builtin.is_none() && !is_opaque {
                    return match self.intrinsic(name.as_str(), &subprogram.profile, arguments) {
                        Outcome::Object(view) => self.deliver(*view, destination),
                        other => other,
                    };
                }
                ir::Callee::Foreign(
                    self.imported(builtin.as_deref().unwrap_or(name.as_str()), true),
                )
            }
            _ => ir::Callee::Direct(self.own_function(entity)),
        };
        let fixed_parameters = subprogram.fixed_parameters;
        let target = Target { fixed_parameters, ..Target::new(callee, &subprogram.profile) };
        if subprogram.is_valued && target.is_foreign() {
            self.valued_call(target, arguments);
            return Outcome::Nothing;
        }
        let mut actuals =
            self.evaluate_actuals(target.formals, written(arguments), target.is_foreign());
        self.pass_protected_object(entity, &mut actuals);
        let outcome = self.perform(target, actuals, destination);
        if subprogram.no_return {
            self.terminate(Control::Unreachable);
        }
        outcome
    }

    /// A renaming-as-body has an elaboration check of its own (RM 3.11(10.1)).
    fn check_renamings_elaborated(&mut self, mut entity: EntityId) {
        while let Implementation::Renames(next) = self.subprogram(entity).implementation {
            self.check_elaborated(entity);
            entity = next;
        }
    }

    /// Puts an object where the result of a call is wanted.
    fn deliver(&mut self, view: View, destination: Destination) -> Outcome {
        Outcome::Object(Box::new(match destination {
            Destination::Temporary => view,
            _ => self.move_into(&view, destination),
        }))
    }

    fn negate(&mut self, outcome: Outcome) -> Outcome {
        match outcome {
            Outcome::Value(equal, subtype) => Outcome::Value(self.not(equal), subtype),
            other => other,
        }
    }

    fn indirect_call(
        &mut self,
        pointer: &Expr,
        arguments: &[Expr],
        destination: Destination,
    ) -> Outcome {
        let ty = self.program.type_of(pointer);
        let Some(Access::Subprogram { profile, .. }) = self.types.access(ty) else {
            self.unsupported("a call through this value");
            return Outcome::Nothing;
        };
        let address = self.value(pointer);
        self.check(Comparison::Ne, address, NULL, Failure::Access);
        let callee = match self.is_c_pointer(ty) {
            true => ir::Callee::ForeignPointer(address),
            false => ir::Callee::Closure(address),
        };
        let fixed_parameters = self.types.aspect(ty, |it| it.fixed_parameters);
        let target = Target { fixed_parameters, ..Target::new(callee, profile) };
        let actuals =
            self.evaluate_actuals(target.formals, written(arguments), target.is_foreign());
        self.perform(target, actuals, destination)
    }

    /// Makes the call itself, and copies the parameters back.
    pub fn perform(
        &mut self,
        target: Target<'_>,
        actuals: Actuals,
        destination: Destination,
    ) -> Outcome {
        let Some(mut actuals) = self.intercept(target, actuals) else { return Outcome::Nothing };
        let (callee, mut arguments) = (target.callee, std::mem::take(&mut actuals.arguments));
        if let Some(result) = target.result.filter(|_| !target.is_foreign()) {
            arguments.extend(self.master_arguments(result));
        }
        let outcome = match target.result {
            _ if target.is_foreign() => self.foreign_call(target, arguments, destination),
            None => {
                self.invoke(callee, arguments, &[]);
                Outcome::Nothing
            }
            Some(subtype) if self.is_elementary(subtype) => {
                let scalar = self.scalar(self.program[subtype].ty);
                Outcome::Value(self.invoke(callee, arguments, &[scalar])[0], subtype)
            }
            Some(subtype) => {
                let call = |this: &mut Self, last, results| {
                    arguments.push(last);
                    this.emit(Action::Call(Box::new(ir::Call { callee, arguments, results })));
                };
                Outcome::Object(self.call_for_result(subtype, destination, call).into())
            }
        };
        self.copy_actuals_back(actuals);
        outcome
    }
}

//! Functions that stand before the one that does a subprogram's work.
//!
//! A primitive of a tagged type has a wrapper if class-wide contracts apply to it, since they mean
//! something else for each descendant (RM 6.1.1(18));
//! if it is inherited by a type with invariants; or if its result needs another tag.

use crate::Lowerer;
use crate::contract::Notional;
use adac_ir::{Argument, FuncId, Operand};
use adac_sema::model::*;

/// What is being written in a wrapper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wrapper {
    Checking,
    /// The call of the wrapped subprogram.
    Forwarding,
    /// The precondition of a dispatching call, whose own calls dispatch.
    Precondition,
}

impl Lowerer<'_> {
    /// The subprogram whose wrapper a static call runs, if any.
    pub fn wrapped(&self, entity: EntityId) -> Option<EntityId> {
        let subprogram = self.subprogram(entity);
        if self.has_extended_result(entity) {
            return Some(entity);
        }
        match (subprogram.overrider, subprogram.implementation) {
            (Some(overrider), _) if subprogram.controlling.is_some() => self.wrapped(overrider),
            _ if self.has_class_contracts(entity) || self.is_inherited_boundary(entity) => {
                Some(entity)
            }
            (_, Implementation::Renames(renamed)) => self.wrapped(renamed),
            _ => None,
        }
    }

    /// Whether it is a function that a null extension inherits, whose result is that of the
    /// ancestor's function with another tag (RM 3.9.1(4.1)).
    fn has_extended_result(&self, entity: EntityId) -> bool {
        let result = |it| self.program[self.program.subtype_of(it)].ty;
        let ty = result(entity);
        ty != result(self.program.implementer(entity))
            && self.types.is_tagged(ty)
            && !self.types.is_class_wide(ty)
    }

    pub fn wrapper_of(&mut self, entity: EntityId) -> FuncId {
        if let Some(&function) = self.names.wrappers.get(&entity) {
            return function;
        }
        let (function, profile) =
            (self.declare_support(entity, "Wrapper"), &self.subprogram(entity).profile);
        self.names.wrappers.insert(entity, function);
        self.define_later(function, move |this| {
            this.rebinding(&profile.parameters, |this| {
                this.declare_profile(entity);
                this.scoped(|this| {
                    this.body.frame.subprogram = Some((entity, this.current_scope()));
                    this.enter_class_contracts(entity);
                    this.body.frame.wrapper = Some(Wrapper::Forwarding);
                    this.forward(entity);
                });
            });
        });
        function
    }

    /// Checks the class-wide precondition of the operation that a dispatching call names, which may
    /// be stronger than that of the one that it reaches (RM 6.1.1(38)).
    pub(super) fn check_named_precondition(&mut self, entity: EntityId, arguments: &[Argument]) {
        if self.class_preconditions(entity).is_empty() {
            return;
        }
        let function = self.names.preconditions.get(&entity).copied().unwrap_or_else(|| {
            let (function, formals) =
                (self.declare_support(entity, "Pre"), &self.subprogram(entity).profile.parameters);
            self.names.preconditions.insert(entity, function);
            self.define_later(function, move |this| {
                this.rebinding(formals, |this| {
                    this.declare_formals(formals);
                    this.function()
                        .parameters
                        .iter_mut()
                        .for_each(|it| it.mode = adac_ir::Mode::In);
                    this.body.frame.subprogram = Some((entity, this.current_scope()));
                    this.body.frame.wrapper = Some(Wrapper::Precondition);
                    this.check_class_preconditions(entity);
                });
            });
            function
        });
        let as_input = |argument: &Argument| match argument.clone() {
            Argument::Copy { temporary, .. } => Argument::Value(Operand::Var(temporary)),
            Argument::Reference { place, span, .. } => {
                Argument::Reference { place, mode: adac_ir::Mode::In, span }
            }
            value => value,
        };
        self.invoke(
            adac_ir::Callee::Direct(function),
            arguments.iter().map(as_input).collect(),
            &[],
        );
    }

    /// The statements of a function that has none in the source: it passes its parameters on.
    pub fn forward(&mut self, entity: EntityId) {
        let (program, span) = (self.program, self.body.site.span);
        let (profile, callee) = (&self.subprogram(entity).profile, program.implementer(entity));
        let name = |&it: &EntityId| Expr::new(ExprKind::Object(it), program.subtype_of(it), span);
        let arguments = profile.parameters.iter().map(name).collect();
        let call = Call { callee: Callee::Direct(callee), arguments, dispatch: Dispatch::Static };
        self.scoped(|this| {
            let Some(result) = profile.result else {
                this.call_statement(&call);
                return this.leave_body(None);
            };
            let mut value =
                Expr::new(ExprKind::Call(call.into()), program.subtype_of(callee), span);
            if this.has_extended_result(entity) {
                let aggregate = RecordAggregate {
                    ancestor: Some(Ancestor::Value(value)),
                    components: Vec::new(),
                };
                value = Expr::new(ExprKind::Record(aggregate.into()), result, span);
            }
            this.return_value(&value);
        });
    }

    /// In a class-wide contract, an operation on the parameters is that of the type that the
    /// contract is checked for (RM 6.1.1(7)). Gives that operation, and whether to dispatch.
    pub(super) fn corresponding_operation(
        &self,
        entity: EntityId,
        arguments: &[Expr],
    ) -> Option<(EntityId, bool)> {
        let Notional { ancestor, descendant } = self.body.frame.notional?;
        let applies = self.subprogram(entity).controlling == Some(ancestor)
            && arguments.iter().any(|it| self.is_notional(it));
        match descendant {
            _ if !applies => None,
            Some(ty) if ty != ancestor => {
                Some((self.overrider(ty, self.origins(entity)[0])?, false))
            }
            _ => Some((entity, descendant.is_none())),
        }
    }

    /// Whether an operand in a class-wide contract comes from a parameter, the result or the
    /// current instance.
    fn is_notional(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Object(it) => {
                matches!(
                    self.program[*it].object(),
                    Some(Object { kind: ObjectKind::Parameter(_), .. })
                )
            }
            ExprKind::CurrentInstance(_) => true,
            ExprKind::Attribute(it) => match &it.prefix {
                Prefix::Value(prefix) => self.is_notional(prefix),
                _ => it.attribute == Attribute::Result,
            },
            ExprKind::Convert(it) if self.types.access(self.program.type_of(it)).is_some() => {
                self.is_notional(it)
            }
            ExprKind::Deref(it) | ExprKind::Parenthesized(it) => self.is_notional(it),
            ExprKind::Call(call) => call.arguments.iter().any(|it| self.is_notional(it)),
            _ => false,
        }
    }
}

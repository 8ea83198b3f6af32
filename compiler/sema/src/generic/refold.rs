//! Working out again, in a fresh copy, what depends on the actuals: static values, the subtypes of
//! names, and which calls dispatch.

use super::formal_type::heir_of_discriminant;
use super::predicate::{Guard, Misuses};
use super::substitution::{Item, Substitution};
use crate::model::walk::{Rewriter, Walk};
use crate::model::*;

use rustc_hash::FxHashSet;
use std::mem::take;

/// Goes over `piece`, and over the copies from the one at `first` on.
pub(super) fn refold(
    program: &mut Program,
    substitution: &mut Substitution,
    first: usize,
    piece: &mut impl Walk,
) {
    let Substitution { copies, compared, misuses, .. } = substitution;
    let fresh = copies[first..].iter().map(|&(_, copy)| copy);
    let mut folder = Folder { program, compared, misuses, waiting: fresh.clone().collect() };
    fresh.for_each(|item| folder.settle(item));
    piece.rewrite(&mut folder);
}

fn awaits_tag(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Convert(operand) => awaits_tag(operand),
        ExprKind::Call(call) => call.dispatch == Dispatch::Context,
        _ => false,
    }
}

/// Folds a constant or a subtype before the first expression that mentions it.
struct Folder<'a> {
    program: &'a mut Program,
    compared: &'a [TypeId],
    misuses: &'a mut Misuses,
    waiting: FxHashSet<Item>,
}

impl Folder<'_> {
    fn settle(&mut self, item: Item) {
        if !self.waiting.remove(&item) {
            return;
        }
        match item {
            Item::Entity(id) => {
                self.settle(Item::Subtype(self.program.subtype_of(id)));
                self.fold_in(|all| all[id].object_mut().map(|it| &mut it.value));
                self.require_tag(id);
                self.fold_in(|all| all[id].object_mut().map(|it| &mut it.address));
                self.fold_in(|all| all[id].component_mut().map(|it| &mut it.default));
                self.fold_in(|all| all[id].subprogram_mut().map(|it| &mut it.contracts));
                self.fold_declarations(|all| all[id].package_mut().map(|it| &mut it.declarations));
            }
            Item::Subtype(id) => {
                if let Some(parent) = self.program[id].parent {
                    self.settle(Item::Subtype(parent));
                }
                self.fold_in(|all| Some(&mut all[id].constraint));
                self.fold_in(|all| Some(&mut all[id].predicates));
            }
            Item::Type(id) => self.fold_in(|all| Some(&mut all[id].aspects)),
            Item::Body(id) => {
                self.fold_declarations(|all| Some(&mut all[id].declarations));
                self.fold_in(|all| Some(&mut all[id].code));
                self.fold_in(|all| Some(&mut all[id].entry));
            }
        }
    }

    fn fold_in<T: Walk + Default>(&mut self, place: impl Fn(&mut Program) -> Option<&mut T>) {
        let Some(mut piece) = place(self.program).map(take) else { return };
        piece.rewrite(self);
        if let Some(place) = place(self.program) {
            *place = piece;
        }
    }

    fn guard(&mut self) -> Guard<'_> {
        Guard { program: self.program, misuses: self.misuses }
    }

    fn fold_declarations(&mut self, place: impl Fn(&mut Program) -> Option<&mut Vec<Decl>>) {
        let Some(mut declarations) = place(self.program).map(take) else { return };
        declarations.rewrite(self);
        self.guard().declarations(&mut declarations);
        if let Some(place) = place(self.program) {
            *place = declarations;
        }
    }

    /// With a class-wide actual type, a call of a primitive of the formal dispatches (RM 12.5.1(23.1)).
    fn redispatch(&self, call: &mut Call) {
        let Callee::Direct(callee) = call.callee else { return };
        let Some(Subprogram { controlling: Some(ty), profile, .. }) =
            self.program[callee].subprogram()
        else {
            return;
        };
        let lens = self.program.full();
        let operand = |subtype: SubtypeId| {
            let ty = self.program[subtype].ty;
            lens.designated(ty).map_or(ty, |designated| self.program[designated].ty)
        };
        let is_dynamic = |(&formal, actual): (&EntityId, &Expr)| {
            operand(self.program.subtype_of(formal)) == *ty
                && lens.is_class_wide(operand(actual.subtype))
                && !awaits_tag(actual)
        };
        if profile.parameters.iter().zip(&call.arguments).any(is_dynamic) {
            call.dispatch = Dispatch::Operands;
        }
    }

    /// The `=` of a formal type is the primitive one of an actual record type (RM 4.5.2(15), 12.5(8)).
    fn primitive_comparison(&self, expr: &Expr) -> Option<ExprKind> {
        let ExprKind::Binary(op @ (BinaryOp::Eq | BinaryOp::Ne), left, right) = &expr.kind else {
            return None;
        };
        let (program, ty) = (&*self.program, self.program.type_of(left));
        if !self.compared.contains(&ty) || program.full().class(ty) != Class::Record {
            return None;
        }
        let is_it = |&it: &EntityId| {
            program[it].name.is(if *op == BinaryOp::Eq { "\"=\"" } else { "\"/=\"" })
                && program[it].subprogram().is_some_and(|it| {
                    let operands =
                        it.profile.parameters.iter().map(|&it| program[program.subtype_of(it)].ty);
                    it.overrider.is_none()
                        && operands.eq([ty, ty])
                        && it.profile.result.map(|it| program[it].ty) == Some(program.type_of(expr))
                })
        };
        let callee = Callee::Direct(program[ty].primitives.iter().copied().find(is_it)?);
        let arguments = vec![(**left).clone(), (**right).clone()];
        Some(ExprKind::Call(Box::new(Call { callee, arguments, dispatch: Dispatch::Static })))
    }

    /// With a class-wide actual type, a call that has only a controlling result needs a tag from
    /// its context (RM 12.5.1(23.2)).
    fn ask_for_tag(&self, expr: &mut Expr) {
        let ty = self.program.type_of(expr);
        let ExprKind::Call(call) = &mut expr.kind else { return };
        let (Callee::Direct(callee), Dispatch::Static) = (&call.callee, call.dispatch) else {
            return;
        };
        let (root, result) = (self.program.full().specific(ty), self.program.subtype_of(*callee));
        if root != ty
            && self.program[result].ty == root
            && self.program[*callee].subprogram().is_some_and(|it| it.controlling == Some(root))
        {
            call.dispatch = Dispatch::Context;
            let call = std::mem::replace(&mut expr.kind, ExprKind::Null);
            expr.kind = ExprKind::Convert(Box::new(Expr::new(call, result, expr.span)));
        }
    }

    /// An initial value has no context to take a tag from (RM 12.5.1(23.3)).
    fn require_tag(&mut self, object: EntityId) {
        let exception = self.program.standard.program_error;
        if let Some(Object { kind: ObjectKind::Declared, value: Some(value), .. }) =
            self.program[object].object()
            && self.program.full().is_class_wide(self.program.type_of(value))
            && self.compared.contains(&self.program.type_of(value))
            && awaits_tag(value)
            && let Some(Object { value: Some(value), .. }) = self.program[object].object_mut()
        {
            value.kind = ExprKind::Raise { exception, message: None };
        }
    }

    /// The actual of a formal derived type may have new discriminants for those of the ancestor.
    fn rename_discriminant(&self, component: &mut EntityId, whole: SubtypeId) {
        if self.program[*component].component().is_some_and(|it| it.is_discriminant) {
            *component = heir_of_discriminant(self.program, *component, self.program[whole].ty)
                .unwrap_or(*component);
        }
    }

    /// A formal object or subprogram has the constraints of its actual (RM 12.4(9), 12.6(9)).
    fn true_subtype(&self, name: &Expr) -> Option<SubtypeId> {
        let entity = match &name.kind {
            ExprKind::Object(object) => *object,
            ExprKind::Call(call) => match call.callee {
                Callee::Direct(callee) => match self.program[callee].subprogram()?.implementation {
                    Implementation::Renames(actual) => actual,
                    _ => return None,
                },
                _ => return None,
            },
            _ => return None,
        };
        let subtype = self.program.subtype_of(entity);
        (self.program[subtype].ty == self.program.type_of(name)).then_some(subtype)
    }
}

impl Rewriter for Folder<'_> {
    fn entity(&mut self, id: &mut EntityId) {
        if self.program[*id].object().is_some() {
            self.settle(Item::Entity(*id));
        }
    }

    fn subtype(&mut self, id: &mut SubtypeId) {
        self.settle(Item::Subtype(*id));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Call(call) => self.redispatch(call),
            ExprKind::Component(whole, component) => {
                self.rename_discriminant(component, whole.subtype)
            }
            ExprKind::Record(aggregate) => {
                aggregate
                    .components
                    .iter_mut()
                    .for_each(|it| self.rename_discriminant(&mut it.0, expr.subtype));
            }
            _ => {}
        }
        self.ask_for_tag(expr);
        if let Some(call) = self.primitive_comparison(expr) {
            expr.kind = call;
        }
        expr.subtype = self.true_subtype(expr).unwrap_or(expr.subtype);
        self.guard().expr(expr);
        self.program.fold(expr);
    }

    fn stmt(&mut self, statement: &mut Stmt) {
        match &mut statement.kind {
            StmtKind::Call(call) => self.redispatch(call),
            _ => self.guard().statement(statement),
        }
    }
}

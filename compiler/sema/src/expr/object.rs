//! Properties of the views that names denote: variable, aliased, constrained (RM 3.3, 3.10).

use super::*;
use crate::model::walk::{Visitor, Walk};

/// Why something is not a variable.
enum Constancy {
    Declared(EntityId),
    Designated,
    InProtectedFunction,
    Value,
}

/// Finds uses of discriminants.
struct FindsInstance(bool);

impl Visitor for FindsInstance {
    fn expr(&mut self, expr: &Expr) -> bool {
        self.0 |= matches!(&expr.kind, ExprKind::Component(prefix, _) if matches!(prefix.kind, ExprKind::CurrentInstance(_)));
        true
    }
}

impl Analyzer<'_> {
    pub fn is_variable(&self, expr: &Expr) -> bool {
        self.constancy(expr).is_none()
    }

    fn constancy(&self, expr: &Expr) -> Option<Constancy> {
        match &expr.kind {
            ExprKind::Error(_) => None,
            ExprKind::Object(entity) => {
                let object = self.program[*entity].object()?;
                let is_constant = match (object.kind, &object.value) {
                    (ObjectKind::Parameter(mode) | ObjectKind::Formal(mode), _) => mode == Mode::In,
                    (ObjectKind::Renaming, Some(renamed)) => !self.is_variable(renamed),
                    (kind, _) => object.is_constant || kind == ObjectKind::Occurrence,
                };
                is_constant.then_some(Constancy::Declared(*entity))
            }
            ExprKind::CurrentInstance(_) if self.aspects.current_instance.is_some() => {
                Some(Constancy::Value)
            }
            ExprKind::CurrentInstance(ty) => {
                self.is_in_protected_function(*ty).then_some(Constancy::InProtectedFunction)
            }
            ExprKind::Component(_, component)
                if self.program[*component].component()?.is_discriminant =>
            {
                Some(Constancy::Declared(*component))
            }
            ExprKind::Component(prefix, _)
            | ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _) => self.constancy(prefix),
            ExprKind::Deref(access) => {
                let access = self.lens().access(self.program.type_of(access));
                matches!(access, Some(Access::Object { kind: AccessKind::Constant, .. }))
                    .then_some(Constancy::Designated)
            }
            ExprKind::Convert(operand) if self.is_tagged_view(expr) => self.constancy(operand),
            ExprKind::Attribute(reference) if reference.attribute == Attribute::StoragePool => None,
            _ => Some(Constancy::Value),
        }
    }

    /// Whether a conversion is a view conversion wherever it stands (RM 4.6(5)).
    fn is_tagged_view(&self, conversion: &Expr) -> bool {
        self.lens().is_tagged(self.program.type_of(conversion))
    }

    pub(super) fn is_in_protected_function(&self, ty: TypeId) -> bool {
        self.lens().class(ty) == Class::Protected
            && self.enclosing_operation(ty).is_some_and(|it| it.profile.result.is_some())
    }

    /// Reports what has this `role` and is not a variable.
    pub(super) fn require_variable(&mut self, expr: &Expr, role: &str, rm: &'static str) -> bool {
        let Some(constancy) = self.constancy(expr) else { return true };
        let error =
            Diagnostic::error(&NOT_A_VARIABLE, expr.span, format!("{role} must be a variable"))
                .rm(rm);
        self.report(match constancy {
            Constancy::Declared(entity) => {
                let (name, declared) = (self.program[entity].name, self.program[entity].span());
                match self.program[entity].object().map(|it| it.kind) {
                    Some(ObjectKind::Parameter(_)) => error
                        .related(declared, format!("`{name}` has mode `in`"))
                        .help("to change it, make it `in out`"),
                    Some(ObjectKind::Renaming) => {
                        error.related(declared, format!("`{name}` renames a constant"))
                    }
                    _ => error.related(declared, format!("`{name}` is {}", self.describe(entity))),
                }
            }
            Constancy::Designated => {
                error.label("this is reached through an access-to-constant value")
            }
            Constancy::InProtectedFunction => {
                error.note("a protected function cannot change its object")
            }
            Constancy::Value => error.label("this is a value, not a variable"),
        });
        false
    }

    /// Whether a name denotes an object (RM 3.3(2-12)).
    pub(super) fn is_object(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Component(prefix, _)
            | ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _) => self.is_object(prefix),
            ExprKind::Convert(operand) => self.is_tagged_view(expr) && self.is_object(operand),
            ExprKind::Qualify(operand) => {
                self.is_object(operand)
                    || matches!(operand.kind, ExprKind::Record(_) | ExprKind::Array(_))
            }
            ExprKind::Attribute(reference) => {
                use Attribute::{Old, Result, StoragePool};
                !reference.arguments.is_empty()
                    || matches!(reference.attribute, Old | Result | StoragePool)
            }
            kind => matches!(
                kind,
                ExprKind::Error(_)
                    | ExprKind::Object(_)
                    | ExprKind::CurrentInstance(_)
                    | ExprKind::Target
                    | ExprKind::Deref(_)
                    | ExprKind::Call(_)
            ),
        }
    }

    /// RM 3.10(9).
    pub fn is_aliased_view(&self, expr: &Expr) -> bool {
        let (lens, ty) = (self.lens(), self.program.type_of(expr));
        match &expr.kind {
            ExprKind::Error(_) | ExprKind::Deref(_) => true,
            ExprKind::Object(entity) => {
                self.program[*entity].object().is_some_and(|object| {
                    match (object.kind, &object.value) {
                        (ObjectKind::Renaming, Some(renamed)) => self.is_aliased_view(renamed),
                        (ObjectKind::Parameter(_) | ObjectKind::Formal(_), _) => {
                            object.is_aliased || lens.is_tagged(ty)
                        }
                        // As in Ada 2005, which GNAT keeps to.
                        (ObjectKind::Return, _) => object.is_aliased || lens.is_limited(ty),
                        _ => object.is_aliased,
                    }
                })
            }
            ExprKind::CurrentInstance(_) => {
                lens.class(ty).is_concurrent()
                    || lens.ancestors(ty).any(|it| lens.view(it).is_limited)
            }
            ExprKind::Component(_, component) => {
                self.program[*component].component().is_some_and(|it| it.is_aliased)
            }
            ExprKind::Index(array, _) => {
                lens.array(self.program.type_of(array)).is_some_and(|it| it.is_aliased)
            }
            ExprKind::Convert(operand) => {
                self.is_tagged_view(expr) && self.is_aliased_view(operand)
            }
            ExprKind::Qualify(operand) => self.is_aliased_view(operand),
            _ => false,
        }
    }

    /// Whether it is, or is part of, a component that depends on the discriminants of an object that
    /// is not known to be constrained (RM 8.5.1(5)).
    pub(super) fn may_vanish(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Component(prefix, component) => {
                (self.depends_on_discriminants(*component)
                    && !self.is_known_to_be_constrained(prefix))
                    || self.may_vanish(prefix)
            }
            ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _)
            | ExprKind::Convert(prefix)
            | ExprKind::Qualify(prefix) => self.may_vanish(prefix),
            _ => false,
        }
    }

    /// RM 3.7(20-24).
    fn depends_on_discriminants(&self, entity: EntityId) -> bool {
        let Some(component) = self.program[entity].component().filter(|it| !it.is_discriminant)
        else {
            return false;
        };
        let mut finder = FindsInstance(false);
        self.program[component.subtype].constraint.walk(&mut finder);
        finder.0
            || !self
                .program
                .full()
                .component_lists(component.owner)
                .iter()
                .any(|it| it.fields.contains(&entity))
    }

    /// RM 3.3(23.1-23.12).
    fn is_known_to_be_constrained(&self, object: &Expr) -> bool {
        let (lens, ty) = (self.lens(), self.program.type_of(object));
        let is_formal_in_out = matches!(object.kind, ExprKind::Object(it)
            if self.program[it].object().is_some_and(|it| it.kind == ObjectKind::Formal(Mode::InOut)));
        let subtype = if is_formal_in_out { self.program[ty].first } else { object.subtype };
        lens.is_constrained(subtype)
            || (!lens.is_definite(subtype) && (lens.is_tagged(ty) || !self.is_assumed_worst(ty)))
            || self.is_immutably_limited(ty)
            || self.has_fixed_discriminants(object)
    }

    fn has_fixed_discriminants(&self, object: &Expr) -> bool {
        match &object.kind {
            ExprKind::Object(entity) => {
                self.program[*entity].object().is_some_and(|it| match (it.kind, &it.value) {
                    (ObjectKind::Renaming, Some(renamed)) => {
                        self.is_known_to_be_constrained(renamed)
                    }
                    _ => !self.is_variable(object),
                })
            }
            ExprKind::Deref(access) => {
                let ty = self.program.type_of(access);
                matches!(
                    self.lens().access(ty),
                    Some(Access::Object { kind: AccessKind::PoolSpecific, .. })
                ) && !self.is_assumed_worst(ty)
                    && !self.is_assumed_worst(self.program.type_of(object))
                    && !self.program.has_constrained_partial_view(self.program.type_of(object))
            }
            ExprKind::Component(prefix, _)
            | ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _) => {
                !self.is_variable(prefix) && self.has_fixed_discriminants(prefix)
            }
            ExprKind::Qualify(operand) => self.is_known_to_be_constrained(operand),
            _ => true,
        }
    }

    /// Whether two names are known to denote the same object (RM 6.4.1(6.5-6.11)).
    pub(super) fn is_same_object(&self, a: &Expr, b: &Expr) -> bool {
        let renamed = |expr: &Expr| match expr.kind {
            ExprKind::Object(entity) => self.program[entity]
                .object()
                .filter(|it| it.kind == ObjectKind::Renaming)?
                .value
                .as_ref(),
            _ => None,
        };
        let is_stable =
            |it: &&Expr| matches!(it.kind, ExprKind::Object(_) | ExprKind::Component(..));
        match (&a.kind, &b.kind) {
            (ExprKind::Object(a), ExprKind::Object(b)) if a == b => true,
            (ExprKind::CurrentInstance(_), ExprKind::CurrentInstance(_)) => true,
            (ExprKind::Component(a, first), ExprKind::Component(b, second)) => {
                first == second && self.is_same_object(a, b)
            }
            (ExprKind::Deref(a), ExprKind::Deref(b)) => self.is_same_object(a, b),
            (ExprKind::Index(a, first), ExprKind::Index(b, second)) => {
                let is_same = |(a, b): (&Expr, &Expr)| {
                    (a.static_value().is_some() && a.static_value() == b.static_value())
                        || self.is_same_object(a, b)
                };
                self.is_same_object(a, b) && first.iter().zip(second).all(is_same)
            }
            (ExprKind::Convert(a), _) => self.is_same_object(a, b),
            (_, ExprKind::Convert(b)) => self.is_same_object(a, b),
            _ => match (renamed(a).filter(is_stable), renamed(b).filter(is_stable)) {
                (Some(a), _) => self.is_same_object(a, b),
                (_, Some(b)) => self.is_same_object(a, b),
                _ => false,
            },
        }
    }

    /// An expression of a limited type must make a new object (RM 7.5(2.1)).
    pub fn check_limited_initial_value(&mut self, value: &Expr) {
        if let Some(copied) =
            self.copied_part(value).filter(|it| self.lens().is_limited(self.program.type_of(it)))
        {
            let message = format!(
                "a value of the limited type `{}` cannot be copied",
                self.subtype_name(copied.subtype)
            );
            let error = Diagnostic::error(&LIMITED_COPY, copied.span, message).rm("7.5(2.1)");
            self.report(error.help("use an aggregate or a function call, or rename the object"));
        }
    }

    fn copied_part<'e>(&self, value: &'e Expr) -> Option<&'e Expr> {
        match &value.kind {
            ExprKind::Error(_)
            | ExprKind::Record(_)
            | ExprKind::Array(_)
            | ExprKind::Call(_)
            | ExprKind::Raise { .. } => None,
            ExprKind::Attribute(reference)
                if matches!(reference.attribute, Attribute::Stream(_)) =>
            {
                None
            }
            ExprKind::Qualify(inner)
            | ExprKind::Parenthesized(inner)
            | ExprKind::Declare(_, inner) => self.copied_part(inner),
            // An implicit conversion has the text of its operand.
            ExprKind::Convert(inner) if inner.span == value.span => self.copied_part(inner),
            ExprKind::If(arms, otherwise) => arms
                .iter()
                .map(|(_, it)| it)
                .chain([&**otherwise])
                .find_map(|it| self.copied_part(it)),
            ExprKind::Case(_, arms) => arms.iter().find_map(|(_, it)| self.copied_part(it)),
            _ => Some(value),
        }
    }

    /// Whether the type descends from a formal type, in the body of its generic, which is not checked
    /// again for each actual (RM 3.3(23.12)).
    fn is_assumed_worst(&self, ty: TypeId) -> bool {
        let declares = |generic, ty: TypeId| {
            self.program[ty].origin == TypeOrigin::Formal
                && self.program.ancestry(self.program[ty].entity).any(|it| it == generic)
        };
        self.enclosing_generic_bodies()
            .any(|generic| self.lens().ancestors(ty).any(|it| declares(generic, it)))
    }

    /// The generic units whose bodies the viewpoint is in.
    pub(super) fn enclosing_generic_bodies(&self) -> impl Iterator<Item = EntityId> {
        let bodies = self.viewpoint.scopes.iter().filter(|scope| scope.part == Part::Body);
        bodies.filter_map(|scope| self.program.generic_of(scope.region))
    }

    /// Whether it statically names an object, so that evaluating it cannot fail (RM 4.9(17.1)).
    pub(super) fn is_plain_name(&self, name: &Expr) -> bool {
        match &name.kind {
            ExprKind::Component(prefix, component) => {
                let lists = self.lens().component_lists(self.program.type_of(prefix));
                let is_in_variant = self.depends_on_discriminants(*component)
                    && !lists.iter().any(|it| it.fields.contains(component));
                !is_in_variant && self.is_plain_name(prefix)
            }
            kind => matches!(kind, ExprKind::Object(_) | ExprKind::CurrentInstance(_)),
        }
    }
}

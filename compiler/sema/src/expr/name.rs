//! Direct names, dereferences, and names that must denote a declaration (RM 4.1).

use super::*;
use crate::scope::Entities;

impl Analyzer<'_> {
    pub(super) fn direct_name_meanings(&mut self, name: Ident) -> Candidates {
        let entities = match name.is_operator() {
            true => self.operator_functions(name.name, None),
            // A character literal need not be visible (RM 4.2(3)).
            false if name.is_character() => Entities::new(),
            false => self.visible(name.name),
        };
        let meanings = self.entity_meanings(&entities, name, None);
        if meanings.is_empty() {
            self.report_unknown(name);
        }
        meanings
    }

    /// The meanings of a direct name, or of an expanded name in `region`, that finds `entities`.
    pub(super) fn entity_meanings(
        &mut self,
        entities: &[EntityId],
        name: Ident,
        region: Option<EntityId>,
    ) -> Candidates {
        let standard = self.program.standard;
        let mut meanings = Candidates::new();
        for &entity in entities {
            let entity = self.current_instance_of(entity);
            let named = Form::Entity(entity);
            match &self.program[entity].kind {
                EntityKind::Object(_) | EntityKind::Literal { .. } | EntityKind::Component(_) => {
                    meanings.push(self.typed(self.program.subtype_of(entity), named));
                }
                EntityKind::Number(Value::Int(_)) => {
                    meanings.push(self.typed(standard.universal_integer, named));
                }
                EntityKind::Number(_) => meanings.push(self.typed(standard.universal_real, named)),
                EntityKind::Subtype(subtype) if self.is_error(*subtype) => {
                    meanings.push(Meaning::ERROR);
                }
                EntityKind::Subtype(subtype) => {
                    meanings.push(Meaning::untyped(Form::Subtype(*subtype)));
                    let instance = self.current_instance_named(entity, *subtype);
                    meanings.extend(instance.map(|it| self.typed(it, Form::CurrentInstance(it))));
                }
                EntityKind::Subprogram(_) => {
                    self.push_callable(Callable::Direct(entity), &mut meanings)
                }
                EntityKind::Error => meanings.push(Meaning::ERROR),
                _ => meanings.push(Meaning::untyped(named)),
            }
        }
        if name.is_operator() {
            meanings.push(Meaning::untyped(Form::OperatorName(region)));
        } else if name.is_character() {
            let code = name.name.as_str().chars().nth(1).unwrap_or_default();
            meanings.push(Meaning::open(Form::Character(code, region)));
        }
        meanings
    }

    /// Inside a generic unit, its name denotes the current instance (RM 8.6(18)).
    pub(crate) fn current_instance_of(&self, entity: EntityId) -> EntityId {
        let unit = self.program[entity].generic().map(|it| it.unit);
        unit.filter(|&it| self.is_open(it)).unwrap_or(entity)
    }

    /// The subtype of the current instance, if the name of `entity` denotes that (RM 8.6(17)).
    fn current_instance_named(&self, entity: EntityId, subtype: SubtypeId) -> Option<SubtypeId> {
        match self.aspects.current_instance {
            Some((named, instance)) if named == entity => Some(instance),
            _ => self.is_open(entity).then_some(subtype),
        }
    }

    /// The meanings of a node as a prefix, which dereferences implicitly (RM 4.1(9)).
    pub(super) fn prefix_meanings(&mut self, prefix: &ast::Expr) -> Meanings {
        let own = self.with_unrestricted_access(prefix);
        if let [Meaning { form: Form::Operator(None), .. }] = own[..] {
            let concrete = self.closed_operator_meanings(prefix);
            return if concrete.is_empty() { own } else { Meanings::new(concrete) };
        }
        let mut implicit = Vec::new();
        for meaning in own.iter() {
            match meaning.ty().and_then(|ty| self.lens().access(ty)) {
                Some(Access::Object { designated, .. }) => {
                    implicit
                        .push(self.typed(*designated, Form::ImplicitDereference(meaning.shared())));
                }
                Some(Access::Subprogram { .. }) => {
                    let callable =
                        Callable::Indirect { access: meaning.shared(), is_explicit: false };
                    implicit.push(Meaning::untyped(Form::Callable(callable)));
                }
                None => {}
            }
        }
        match implicit.iter().any(Meaning::is_error) {
            true => Meanings::new(smallvec![Meaning::ERROR]),
            false if implicit.is_empty() => own,
            false => Meanings::new(own.iter().cloned().chain(implicit).collect()),
        }
    }

    pub(super) fn dereference_meanings(&mut self, prefix: &ast::Expr) -> Candidates {
        let mut meanings = Candidates::new();
        for meaning in self.with_unrestricted_access(prefix).iter() {
            match meaning.ty().and_then(|ty| self.lens().access(ty)) {
                Some(Access::Object { designated, .. }) => {
                    meanings.push(self.typed(*designated, Form::Dereference(meaning.shared())));
                }
                Some(Access::Subprogram { .. }) => {
                    let callable =
                        Callable::Indirect { access: meaning.shared(), is_explicit: true };
                    self.push_callable(callable, &mut meanings);
                }
                None => {}
            }
        }
        if meanings.is_empty() {
            self.report_wrong_kind(prefix, "an access value", "4.1(8)");
        }
        meanings
    }

    /// The subtype that a node denotes, if it does.
    pub(super) fn denoted_subtype(&mut self, expr: &ast::Expr) -> Option<SubtypeId> {
        use ast::ExprKind::{Attribute, Name, Selected};
        if !matches!(expr.kind, Name(_) | Selected { .. } | Attribute { .. }) {
            return None;
        }
        match self.meanings(expr)[0].form {
            Form::Subtype(subtype) => Some(subtype),
            _ => None,
        }
    }

    /// The subtype that a subtype mark denotes; the error subtype if it is none.
    pub fn subtype_mark(&mut self, mark: &ast::Expr) -> SubtypeId {
        self.in_context(|this| {
            this.denoted_subtype(mark).unwrap_or_else(|| {
                this.report_wrong_kind(mark, "a type", "3.2.2(8)");
                this.program.standard.error
            })
        })
    }

    /// What a direct or expanded name can denote. It reports a name that denotes nothing.
    pub fn entity_names(&mut self, name: &ast::Expr) -> Vec<EntityId> {
        let direct = name.as_ident().or_else(|| name.as_operator_symbol());
        if let Some(name) = direct {
            let entities = self.visible(name.name);
            if entities.is_empty() {
                self.report_unknown(name);
            }
            return entities.into_vec();
        }
        self.in_context(|this| {
            if let ast::ExprKind::Selected { prefix, selector } = &name.kind
                && let Some(region) = this.denoted_region(prefix)
            {
                let entities = this.select_in_unit(region, selector.name);
                if entities.is_empty() {
                    this.report_unknown_in(region, *selector);
                }
                return entities;
            }
            this.report_wrong_kind(name, "the name of a declaration", "4.1(2)");
            Vec::new()
        })
    }

    /// The one entity that a direct or expanded name denotes.
    pub fn entity_name(&mut self, name: &ast::Expr) -> Option<EntityId> {
        let entities = self.entity_names(name);
        if let [first, _, ..] = entities[..] {
            let message = format!("`{}` denotes several declarations", self.program[first].name);
            let error = Diagnostic::error(&AMBIGUOUS_EXPRESSION, name.span, message).rm("8.6(31)");
            let offer = |error: Diagnostic, &it: &EntityId| {
                error.related(self.program[it].span(), "one is declared here")
            };
            self.report(entities.iter().fold(error, offer));
            return None;
        }
        entities.first().copied()
    }

    pub(super) fn build_entity_name(&mut self, entity: EntityId, span: Span, usage: Usage) -> Expr {
        let standard = self.program.standard;
        let subtype = self.program.subtype_of(entity);
        match &self.program[entity].kind {
            EntityKind::Number(value) => {
                let is_integer = value.as_int().is_some();
                let subtype =
                    if is_integer { standard.universal_integer } else { standard.universal_real };
                Expr::new(ExprKind::Static(value.clone()), subtype, span)
            }
            EntityKind::Literal { position, .. } => {
                Expr::new(ExprKind::Static(Value::Int((*position).into())), subtype, span)
            }
            EntityKind::Component(component) => {
                let (owner, is_discriminant) = (component.owner, component.is_discriminant);
                if !is_discriminant && !self.has_instance_of(owner) {
                    let name = self.program[entity].name;
                    let message = format!(
                        "the component `{name}` cannot be used inside its type's definition"
                    );
                    return self.illegal(&WRONG_KIND_OF_NAME, span, message, "3.8(10)");
                }
                // In an aspect, it may be a component that the type inherits.
                let heir = self.aspects.current_instance.map(|it| self.ty(it.1));
                let owner = heir.filter(|&it| self.lens().descends(it, owner)).unwrap_or(owner);
                let instance =
                    Expr::new(ExprKind::CurrentInstance(owner), self.program[owner].first, span);
                Expr::new(ExprKind::Component(Box::new(instance), entity), subtype, span)
            }
            // A deferred constant is static where its full declaration is visible; but a default must
            // conform to the same text where it is not.
            EntityKind::Object(Object {
                kind: ObjectKind::Deferred, value: Some(value), ..
            }) if usage == Usage::Value
                && self.viewpoint.sees(self.program[entity].parent, Part::Private)
                && !self.is_in_specification()
                && let Some(value) = self.program.constant_value(subtype, value) =>
            {
                Expr::new(ExprKind::Static(value), subtype, span)
            }
            _ => {
                let object = Expr::new(ExprKind::Object(entity), subtype, span);
                if usage == Usage::Value && !self.program.is_negative_zero(&object) {
                    self.folded(object)
                } else {
                    object
                }
            }
        }
    }

    /// Whether the text here speaks of a finished object of the type: in one of its aspects or
    /// protected operations.
    fn has_instance_of(&self, ty: TypeId) -> bool {
        self.aspects.current_instance.is_some() || self.enclosing_operation(ty).is_some()
    }

    /// The operation of a task or protected type that the viewpoint is in.
    pub(super) fn enclosing_operation(&self, ty: TypeId) -> Option<&Subprogram> {
        let unit = self.program[ty].entity;
        let operation =
            self.open_regions().find(|&it| it != unit && self.program[it].parent == unit);
        self.program[operation?].subprogram()
    }

    /// Whether the viewpoint is in the profile or the aspects of a subprogram.
    pub(super) fn is_in_specification(&self) -> bool {
        self.part() != Part::Body && self.program[self.region()].subprogram().is_some()
    }
}

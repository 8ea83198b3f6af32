//! `Prefix (Arguments)`: telling calls, conversions, indexing and slices apart (RM 4.1.1, 4.1.2);
//! user-defined references and indexing (RM 4.1.5, 4.1.6).

use super::call::{Actual, actuals_of};
use super::meaning::prefix_of;
use super::*;

impl Analyzer<'_> {
    pub(super) fn application_meanings(
        &mut self,
        expr: &ast::Expr,
        prefix: &ast::Expr,
        args: &[ast::Association],
    ) -> Candidates {
        let prefixes = self.prefix_meanings(prefix);
        if let Form::Attribute(reference) = &prefixes[0].form
            && let Some(meanings) = self.applied_attribute_meanings(reference, expr, args)
        {
            return meanings;
        }
        let actuals = actuals_of(expr);
        if actuals.iter().filter(|it| self.is_meaningless(it.value)).count() > 0 {
            return Candidates::new();
        }
        let mut meanings = Candidates::new();
        for meaning in prefixes.iter() {
            match &meaning.form {
                Form::Error => return Candidates::new(),
                Form::Subtype(subtype) if prefixes.len() == 1 => {
                    if matches!(actuals[..], [Actual { name: None, .. }]) {
                        meanings.push(self.typed(*subtype, Form::Conversion(*subtype)));
                    }
                }
                Form::Callable(callable) => self.push_call(callable, &actuals, &mut meanings),
                Form::OperatorName(_) => self.push_predefined(expr, &mut meanings),
                _ => self.push_indexings(meaning, &actuals, &mut meanings),
            }
        }
        if meanings.is_empty() && !self.exprs.is_lenient {
            return self.leniently(|this| this.application_meanings(expr, prefix, args));
        }
        if meanings.is_empty() && !self.may_be_lacking(expr) {
            self.report_inapplicable(expr);
        }
        meanings
    }

    fn push_indexings(&mut self, prefix: &Meaning, actuals: &[Actual], meanings: &mut Candidates) {
        let Some(ty) = prefix.ty() else { return };
        let Some(array) = self.lens().array(ty).cloned() else {
            let mut functions = self.indexing_functions(ty, Usage::Value, actuals);
            if functions.is_empty() {
                functions = self.indexing_functions(ty, Usage::Variable, actuals);
            }
            for function in functions {
                let result = self.program.subtype_of(function);
                meanings.push(self.typed(result, Form::Indexing(prefix.shared(), function)));
            }
            return;
        };
        if actuals.len() != array.indices.len() || actuals.iter().any(|it| it.name.is_some()) {
            return;
        }
        if let [Actual { value, .. }] = actuals
            && self.is_range(value)
        {
            if self.range_fits(value, self.ty(array.indices[0])) {
                meanings
                    .push(Meaning { typing: Typing::Of(ty), form: Form::Slice(prefix.shared()) });
            }
        } else if actuals
            .iter()
            .zip(&array.indices)
            .all(|(it, &index)| self.fits(it.value, self.ty(index)))
        {
            meanings.push(self.typed(array.element, Form::Index(prefix.shared())));
        }
    }

    /// The constant or variable indexing functions of a type, as it inherits or overrides them.
    pub(super) fn all_indexing_functions(&self, ty: TypeId, usage: Usage) -> Vec<EntityId> {
        if !self.lens().is_tagged(ty) {
            return Vec::new();
        }
        let specified = self.all_ancestors(ty).into_iter().find_map(|it| {
            let aspects = &self.program[it].aspects;
            let is_variable = usage == Usage::Variable;
            let functions =
                if is_variable { &aspects.variable_indexing } else { &aspects.constant_indexing };
            functions.first().map(|&first| (self.program[first].name.name, functions))
        });
        let Some((name, specified)) = specified else { return Vec::new() };
        let visible = self.prefixed_operations(ty, name);
        if visible.is_empty() { specified.clone() } else { visible }
    }

    fn indexing_functions(
        &mut self,
        ty: TypeId,
        usage: Usage,
        actuals: &[Actual],
    ) -> Vec<EntityId> {
        let mut functions = self.all_indexing_functions(ty, usage);
        // GNAT adds the namesakes in the private part, which an iteration may need for its cursor.
        let first = functions.first().map(|&it| &self.program[it]);
        let namesakes = first.map_or(&[][..], |it| self.members_named(it.parent, it.name.name));
        let is_private = |&it: &EntityId| {
            self.program[it].part == Part::Private
                && self
                    .operand_types(self.entity_profile(it))
                    .first()
                    .is_some_and(|&it| self.lens().covers(it, self.lens().specific(ty)))
        };
        let mut private: Vec<_> = namesakes.iter().copied().filter(is_private).collect();
        let mut takes_actuals = |&function: &EntityId| {
            let profile = self.entity_profile(function).clone();
            profile.result.is_some()
                && self.match_actuals(&profile.parameters[1..], actuals).is_ok()
        };
        functions.retain(&mut takes_actuals);
        if !functions.is_empty() {
            return functions;
        }
        private.retain(takes_actuals);
        private
    }

    pub(super) fn build_indexing(
        &mut self,
        expr: &ast::Expr,
        prefix: &Meaning,
        function: EntityId,
        usage: Usage,
    ) -> Expr {
        let container = self.build_name(prefix_of(expr), prefix, usage);
        let (ty, actuals) = (self.program.type_of(&container), actuals_of(expr));
        let mut chosen = function;
        if usage == Usage::Variable && self.is_variable(&container) {
            let wanted = self.referenced_type(self.program.subtype_of(function));
            let functions = self.indexing_functions(ty, usage, &actuals);
            let same = |&it: &EntityId| self.referenced_type(self.program.subtype_of(it)) == wanted;
            chosen = functions.into_iter().find(same).unwrap_or(function);
        }
        let call = self.prefixed_call(container, chosen, &actuals, expr.span);
        let call = self.function_result(call, expr.span);
        let promised = self.ty(self.program.subtype_of(function));
        match self.reference_discriminant(promised) {
            None if chosen != function => self.build_reference(call),
            _ => call,
        }
    }

    fn reference_discriminant(&self, ty: TypeId) -> Option<EntityId> {
        let specified = self.lens().aspect(ty, |aspects| aspects.implicit_dereference)?;
        let name = self.program[specified].name.name;
        self.lens().discriminants(ty).iter().copied().find(|&it| self.program[it].name.name == name)
    }

    pub(super) fn is_reference_type(&self, ty: TypeId) -> bool {
        self.reference_discriminant(ty).is_some()
    }

    /// What a reference type designates; any other type itself.
    fn referenced_type(&self, subtype: SubtypeId) -> TypeId {
        match self.reference_discriminant(self.ty(subtype)) {
            Some(discriminant) => self.operand_type(self.program.subtype_of(discriminant)),
            None => self.ty(subtype),
        }
    }

    /// The generalized reference that a name of a reference type also is.
    pub(super) fn reference_meaning(&self, meaning: &Meaning) -> Option<Meaning> {
        let discriminant = self.reference_discriminant(meaning.ty()?)?;
        let designated = self.lens().designated(self.ty(self.program.subtype_of(discriminant)))?;
        Some(self.typed(designated, Form::Reference(meaning.shared())))
    }

    pub(super) fn build_reference(&mut self, reference: Expr) -> Expr {
        let Some(discriminant) = self.reference_discriminant(self.program.type_of(&reference))
        else {
            return reference;
        };
        let (subtype, span) = (self.program.subtype_of(discriminant), reference.span);
        let access =
            Expr::new(ExprKind::Component(Box::new(reference), discriminant), subtype, span);
        self.dereferenced(access, span)
    }

    /// An indexed component, or a slice.
    pub(super) fn build_array_part(
        &mut self,
        expr: &ast::Expr,
        array: Expr,
        is_slice: bool,
    ) -> Expr {
        let Some(definition) = self.lens().array(self.program.type_of(&array)).cloned() else {
            return self.error_expr(expr.span);
        };
        let actuals = actuals_of(expr);
        if is_slice {
            let (range, _) = self.resolve_range(actuals[0].value, Some(definition.indices[0]));
            self.check_no_predicate(&range, actuals[0].value.span, "a slice");
            let subtype = self.base_of(array.subtype);
            return Expr::new(
                ExprKind::Slice(Box::new(array), Box::new(range)),
                subtype,
                expr.span,
            );
        }
        let indices = actuals.iter().zip(definition.indices);
        let indices = indices.map(|(actual, index)| self.resolve(actual.value, index)).collect();
        Expr::new(ExprKind::Index(Box::new(array), indices), definition.element, expr.span)
    }
}

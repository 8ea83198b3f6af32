//! The names in renamings and generic actuals (RM 8.5.1, 8.5.4, 12.6).
//!
//! A subprogram renaming of anything but a plain subprogram gets a body that performs the operation.

use super::meaning::{applied, prefix_of};
use super::predefined::Operator;
use super::*;
use crate::decl::Conformance;

impl Analyzer<'_> {
    pub fn resolve_object_name(&mut self, name: &ast::Expr, subtype: Option<SubtypeId>) -> Expr {
        self.in_context(|this| {
            let object = match subtype {
                Some(subtype) => this.renamed_object(name, subtype),
                None => this.interpret_any(name, Wanted::Any, Usage::Variable),
            };
            this.check_not_abstract(&object);
            // Ada 2022 renames any name that denotes a value (RM 8.5.1(4)).
            let is_name = matches!(
                name.kind,
                ast::ExprKind::Name(_)
                    | ast::ExprKind::Selected { .. }
                    | ast::ExprKind::Deref(_)
                    | ast::ExprKind::Attribute { .. }
                    | ast::ExprKind::Apply { .. }
                    | ast::ExprKind::Qualified { .. }
                    | ast::ExprKind::TargetName
                    | ast::ExprKind::Error
            );
            if !is_name {
                return this.illegal(
                    &CANNOT_RENAME,
                    name.span,
                    "expected a name, found an expression",
                    "8.5.1(4)",
                );
            }
            this.check_renamable(&object);
            match subtype {
                Some(subtype) => this.renamed_as(object, subtype),
                None => object,
            }
        })
    }

    /// Nothing converts implicitly here, which may decide between overloads (RM 8.5.1(3)).
    fn renamed_object(&mut self, name: &ast::Expr, subtype: SubtypeId) -> Expr {
        let meanings = self.meanings(name);
        let (lens, wanted) = (self.lens(), self.ty(subtype));
        let is_exact = |ty| {
            ty == wanted
                || (lens.is_anonymous_access(ty)
                    && lens.is_anonymous_access(wanted)
                    && self.type_fits(ty, wanted)
                    && lens.designated(ty).map(|it| self.ty(it))
                        == lens.designated(wanted).map(|it| self.ty(it)))
        };
        let exact: Vec<_> = meanings.iter().filter(|it| it.ty().is_some_and(is_exact)).collect();
        // The indexing of a variable yields another reference type than that of a constant.
        let mut indexings = meanings.iter().filter(|it| matches!(it.form, Form::Indexing(..)));
        if let (true, Some(indexing), None) =
            (exact.is_empty() && self.is_reference_type(wanted), indexings.next(), indexings.next())
        {
            return self.build_name(name, indexing, Usage::Variable);
        }
        match exact[..] {
            [only] => self.build_value(name, only, self.expect(subtype), Usage::Variable),
            _ => self.interpret(name, self.expect(subtype), Usage::Variable),
        }
    }

    /// RM 8.5.1(3-4.3).
    fn renamed_as(&mut self, object: Expr, subtype: SubtypeId) -> Expr {
        let (own, ty, lens) = (self.program.type_of(&object), self.ty(subtype), self.lens());
        if own == ty || self.is_wrong_expr(&object) || self.is_error(subtype) {
            return object;
        }
        if self.is_universal(own) {
            let mut value = self.coerce(object, subtype);
            self.settle(&mut value);
            return value;
        }
        let matches = match (lens.access(own), lens.access(ty)) {
            _ if !lens.is_anonymous_access(own) || !lens.is_anonymous_access(ty) => false,
            (
                Some(Access::Object { designated: a, kind }),
                Some(Access::Object { designated: b, kind: other }),
            ) => kind == other && self.statically_match(*a, *b),
            (
                Some(Access::Subprogram { profile: a, .. }),
                Some(Access::Subprogram { profile: b, .. }),
            ) => self.profiles_conform(a, b, Conformance::Subtype),
            _ => false,
        };
        if matches {
            return object;
        }
        let (own, wanted) = self.distinct_type_names(own, ty);
        let message = format!("expected an object of type `{wanted}`, found one of type `{own}`");
        self.illegal(&TYPE_MISMATCH, object.span, message, "8.5.1(3)")
    }

    /// Resolves the name that `entity` renames, against the profile of `entity`.
    pub fn rename_subprogram(&mut self, name: &ast::Expr, entity: EntityId) -> Implementation {
        let symbol =
            name.as_operator_symbol().map(|it| ast::Expr::new(name.span, ast::ExprKind::Name(it)));
        let name = symbol.as_ref().unwrap_or(name);
        let profile = self.entity_profile(entity).clone();
        let implementation = self.in_context(|this| {
            let meanings = this.meanings(name);
            let is_wrong = |it: SubtypeId| this.is_error(it);
            let mut subtypes = profile
                .parameters
                .iter()
                .map(|&it| this.program.subtype_of(it))
                .chain(profile.result);
            if meanings[0].is_error() {
                return None;
            }
            let is_in_doubt = subtypes.any(is_wrong)
                || this.named_subprograms(name).into_iter().any(|it| this.is_wrong_declaration(it));
            let fitting: Vec<_> =
                meanings.iter().filter(|it| this.can_be_renamed(name, it, entity)).collect();
            if is_in_doubt && fitting.len() != 1 {
                return None;
            }
            if fitting.is_empty() {
                if let Some(formal) = this.hidden_formal(name, entity) {
                    return this.renamed_meaning(name, &formal, entity);
                }
                return this.class_wide_wrapper(name, &meanings, entity);
            }
            let meaning = this.preferred(name, fitting)?;
            this.renamed_meaning(name, meaning, entity)
        });
        implementation.unwrap_or_else(|| self.unreadable_renaming(name, entity))
    }

    /// The formals of an instance cannot be named from outside (RM 8.2(8)). But GNAT finds a formal
    /// subprogram that overloads a visible one, as the key's "<" does in an ordered map.
    fn hidden_formal(&mut self, name: &ast::Expr, entity: EntityId) -> Option<Meaning> {
        let ast::ExprKind::Selected { prefix, selector } = &name.kind else { return None };
        let instance = self.denoted_region(prefix)?;
        self.select(instance, selector.name).first()?;
        let mut formals = Candidates::new();
        for &it in self.members_named(instance, selector.name) {
            if self.program[it].part == Part::Formal && self.program[it].subprogram().is_some() {
                self.push_callable(Callable::Direct(it), &mut formals);
            }
        }
        formals.retain(|it| self.can_be_renamed(name, it, entity));
        let formal = formals.pop().filter(|_| formals.is_empty())?;
        let breach =
            "this is a generic formal subprogram, which is not visible outside the instance";
        self.tolerate(name.span, "8.2(8)", breach);
        Some(formal)
    }

    fn can_be_renamed(&mut self, name: &ast::Expr, meaning: &Meaning, entity: EntityId) -> bool {
        let profile = self.entity_profile(entity).clone();
        let literal_type =
            profile.result.filter(|_| profile.parameters.is_empty()).map(|it| self.ty(it));
        match &meaning.form {
            Form::Callable(callable) => {
                self.family_index(callable).is_none()
                    && self.profiles_conform(
                        &self.profile_of(callable),
                        &profile,
                        Conformance::Type,
                    )
            }
            Form::Entity(literal) => {
                matches!(self.program[*literal].kind, EntityKind::Literal { ty, .. } if Some(ty) == literal_type)
            }
            Form::Character(_, region) => {
                literal_type.is_some_and(|ty| self.has_character(ty, *region))
            }
            Form::Attribute(reference) => self.attribute_has_profile(reference, &profile),
            Form::OperatorName(region) => {
                let (Some((symbol, _)), Some(signature)) =
                    (self.operator_name(name), self.signature_of(entity))
                else {
                    return false;
                };
                let mut functions = self.operator_functions(symbol.name, *region);
                functions.retain(|&mut it| it != entity);
                self.signature_owner(symbol.name, signature)
                    .is_some_and(|it| self.reaches_operators(it, *region))
                    && !self.is_hidden_by(signature, &functions)
            }
            _ => false,
        }
    }

    fn renamed_meaning(
        &mut self,
        name: &ast::Expr,
        meaning: &Meaning,
        entity: EntityId,
    ) -> Option<Implementation> {
        let profile = self.entity_profile(entity).clone();
        let span = name.span;
        if let Form::Callable(callable) = &meaning.form {
            let declared = callable.entity().map_or(Span::NONE, |it| self.program[it].span());
            self.require_conformance(
                &profile,
                &self.profile_of(callable),
                Conformance::Mode,
                span,
                declared,
            );

            return self.renamed_callable(name, callable, entity);
        }
        let is_stream = matches!(&meaning.form, Form::Attribute(_)) && profile.result.is_none();
        if !is_stream
            && profile
                .parameters
                .iter()
                .any(|&it| self.program[it].object().is_some_and(|it| it.mode() != Mode::In))
        {
            self.illegal(
                &CANNOT_RENAME,
                span,
                "the parameters of this function have mode `in`",
                "8.5.4(4)",
            );
            return None;
        }
        // The subtypes are those of the operation (RM 8.5.4(7)), so nothing is checked.
        if !matches!(&meaning.form, Form::Attribute(reference) if reference.is_stream()) {
            let base = |this: &Self, subtype| {
                if this.class_of(subtype).is_scalar() { this.base_of(subtype) } else { subtype }
            };
            let subtypes: Vec<_> = profile
                .parameters
                .iter()
                .map(|&it| base(self, self.program.subtype_of(it)))
                .collect();
            self.retype_profile(entity, &subtypes, profile.result.map(|it| self.base_of(it)));
            self.program[entity].subprogram_mut()?.convention = Convention::Intrinsic;
        }
        let operands = self.formal_values(entity, span);
        let result = self.entity_profile(entity).result;
        let statement = match (&meaning.form, result) {
            (Form::OperatorName(_), Some(result)) => {
                let operator =
                    Operator::named(self.operator_name(name)?.0.name.as_str(), operands.len())?;
                StmtKind::Return(Some(self.operator_expr(operator, operands, result, span)))
            }
            (Form::Attribute(_), _) => self.forwarding_statement(name, operands, result),
            (_, result) => StmtKind::Return(Some(self.build_value(
                name,
                meaning,
                self.expect(result?),
                Usage::Value,
            ))),
        };
        Some(self.one_statement_body(entity, statement, span))
    }

    fn renamed_callable(
        &mut self,
        name: &ast::Expr,
        callable: &Callable,
        entity: EntityId,
    ) -> Option<Implementation> {
        let span = name.span;
        if let Callable::Direct(target) = *callable
            && !self.is_concurrent_operation(target)
        {
            let renamed = |&it: &EntityId| match self.program[it].subprogram()?.implementation {
                Implementation::Renames(next) => Some(next),
                _ => None,
            };
            if !std::iter::successors(Some(target), renamed).any(|it| it == entity) {
                return Some(Implementation::Renames(target));
            }
            // Once it is frozen, it has a body of its own, which recurses without end (RM 8.5.4(8.1)).
            let is_frozen = |it| {
                self.freezing_point(it).is_some()
                    || (self.part() == Part::Body && self.program[it].part != Part::Body)
            };
            if !std::iter::successors(Some(target), |it| renamed(it).filter(|_| *it != entity))
                .any(is_frozen)
            {
                self.illegal(&CANNOT_RENAME, span, "a subprogram cannot rename itself", "8.5.4(5)");
                return None;
            }
        }
        let target = self.profile_of(callable);
        self.check_null_exclusions(&self.entity_profile(entity).clone(), &target, span);
        self.forwarding_body(name, callable, entity)
    }

    /// A formal subprogram with contracts of its own gets a body, in which they are checked
    /// around the call of the actual (RM 6.1.1(1), 12.6(8.7)).
    pub(crate) fn keep_formal_contracts(&mut self, formal: EntityId, actual: EntityId, span: Span) {
        if self.program[formal].subprogram().is_some_and(|it| !it.contracts.is_empty()) {
            let name = ast::Expr::new(span, ast::ExprKind::Name(self.program[actual].name));
            let callable = Callable::Direct(actual);
            let body = self.in_context(|this| this.forwarding_body(&name, &callable, formal));
            if let Some((subprogram, body)) = self.program[formal].subprogram_mut().zip(body) {
                subprogram.implementation = body;
            }
        }
    }

    /// Gives `entity` the subtypes of what it renames, and a body that calls that.
    fn forwarding_body(
        &mut self,
        name: &ast::Expr,
        callable: &Callable,
        entity: EntityId,
    ) -> Option<Implementation> {
        let (target, span) = (self.profile_of(callable), name.span);
        let subtypes: Vec<_> =
            target.parameters.iter().map(|&it| self.program.subtype_of(it)).collect();
        self.retype_profile(entity, &subtypes, target.result);
        let arguments = self.formal_values(entity, span);
        let call = if let Callable::Prefixed(object, operation) = callable {
            self.program[entity].subprogram_mut()?.convention = Convention::Intrinsic;
            let object = self.build_prefixed_object(name, object, *operation);
            self.check_renamable(&object);
            let object = self.hidden_object(ObjectKind::Renaming, object.subtype, object);
            let values: Vec<_> = arguments.into_iter().map(|it| self.stand_in(it)).collect();
            let actuals: Vec<_> =
                values.iter().map(|value| call::Actual { name: None, value }).collect();
            self.prefixed_call(object, *operation, &actuals, span).call
        } else {
            let callee = self.build_callee(name, callable);
            Call { callee: self.evaluated_once(callee), arguments, dispatch: Dispatch::Static }
        };
        let statement = match target.result {
            Some(result) => {
                StmtKind::Return(Some(Expr::new(ExprKind::Call(Box::new(call)), result, span)))
            }
            None => StmtKind::Call(Box::new(call)),
        };
        Some(self.one_statement_body(entity, statement, span))
    }

    fn evaluated_once(&mut self, callee: Callee) -> Callee {
        match callee {
            Callee::Direct(_) => callee,
            Callee::Indirect(value) => {
                let subtype = self.new_subtype(value.subtype, None, value.span);
                self.program[subtype].excludes_null = true;
                Callee::Indirect(self.hidden_object(ObjectKind::Declared, subtype, value))
            }
            Callee::Member { target, operation, index } => Callee::Member {
                target: self.hidden_object(ObjectKind::Renaming, target.subtype, target),
                operation,
                index: index
                    .map(|it| Box::new(self.hidden_object(ObjectKind::Declared, it.subtype, *it))),
            },
        }
    }

    /// For a formal subprogram whose type has a class-wide actual, a primitive of the specific type
    /// will do (RM 12.6(9.1)). Otherwise this reports that nothing fits.
    fn class_wide_wrapper(
        &mut self,
        name: &ast::Expr,
        meanings: &[Meaning],
        entity: EntityId,
    ) -> Option<Implementation> {
        let profile = self.entity_profile(entity).clone();
        let wanted = self.operand_types(&profile);
        let specific: Vec<_> = wanted.iter().map(|&it| self.lens().specific(it)).collect();
        let is_primitive = |meaning: &Meaning| match &meaning.form {
            Form::Callable(Callable::Direct(it)) => {
                let own = self.operand_types(self.entity_profile(*it));
                self.entity_profile(*it).result.is_some() == profile.result.is_some()
                    && own
                        .into_iter()
                        .map(|it| self.lens().specific(it))
                        .eq(specific.iter().copied())
            }
            Form::OperatorName(_) => true,
            _ => false,
        };
        if self.program[entity].part == Part::Formal
            && wanted != specific
            && meanings.iter().any(is_primitive)
        {
            let mut operands = self.formal_values(entity, name.span);
            // GNAT takes any subprogram of the specific type.
            let dispatches = |it: EntityId| {
                self.program[it].subprogram().is_some_and(|it| it.controlling.is_some())
            };
            let is_plain = |it: &Meaning| matches!(it.form, Form::Callable(Callable::Direct(it)) if !dispatches(it));
            if let [only] = meanings.iter().filter(|it| is_primitive(it)).collect::<Vec<_>>()[..]
                && is_plain(only)
                && let Form::Callable(callable) = &only.form
            {
                let formals = self.profile_of(callable).parameters.into_iter();
                let convert =
                    |(value, formal): (Expr, EntityId)| match self.program.subtype_of(formal) {
                        it if self.lens().is_tagged(self.ty(it)) => self.converted(value, it),
                        _ => value,
                    };
                operands = operands.into_iter().zip(formals).map(convert).collect();
                let values: Vec<_> = operands.into_iter().map(|it| self.stand_in(it)).collect();
                let call = self.call_with(
                    callable.entity()?,
                    &values.iter().collect::<Vec<_>>(),
                    name.span,
                );
                let statement = match profile.result {
                    Some(result) => {
                        let value = self.function_result(call, name.span);
                        StmtKind::Return(Some(self.coerce(value, result)))
                    }
                    None => StmtKind::Call(Box::new(call.call)),
                };
                return Some(self.one_statement_body(entity, statement, name.span));
            }
            let statement = self.forwarding_statement(name, operands, profile.result);
            return Some(self.one_statement_body(entity, statement, name.span));
        }
        let message = match prefix_of(name).as_ident().filter(|_| name.as_ident().is_some()) {
            Some(name) => format!(
                "no `{name}` is visible with the profile `{}`",
                self.profile_image(&profile)
            ),
            None => format!(
                "this name denotes nothing with the profile `{}`",
                self.profile_image(&profile)
            ),
        };
        let error = Diagnostic::error(&CANNOT_RENAME, name.span, message).rm("8.5.4(3)");
        self.report(self.with_candidates(error, meanings.iter()));
        None
    }

    /// A call of `name` with these operands.
    fn forwarding_statement(
        &mut self,
        name: &ast::Expr,
        operands: Vec<Expr>,
        result: Option<SubtypeId>,
    ) -> StmtKind {
        let operands: Vec<_> = operands.into_iter().map(|it| self.stand_in(it)).collect();
        let call = if operands.is_empty() { name.clone() } else { applied(name.clone(), operands) };
        match result {
            Some(result) => StmtKind::Return(Some(self.resolve(&call, result))),
            None => self.resolve_procedure_call(&call),
        }
    }

    fn retype_profile(
        &mut self,
        entity: EntityId,
        formals: &[SubtypeId],
        result: Option<SubtypeId>,
    ) {
        for (formal, &subtype) in
            self.entity_profile(entity).parameters.clone().into_iter().zip(formals)
        {
            if let Some(object) = self.program[formal].object_mut() {
                object.subtype = subtype;
            }
        }
        if let Some(subprogram) = self.program[entity].subprogram_mut() {
            subprogram.profile.result = result;
        }
    }

    fn formal_values(&self, entity: EntityId, span: Span) -> Vec<Expr> {
        let value = |&formal: &EntityId| {
            Expr::new(ExprKind::Object(formal), self.program.subtype_of(formal), span)
        };
        self.entity_profile(entity).parameters.iter().map(value).collect()
    }

    /// What a renaming says is not null must be so in what it renames (RM 8.5.4(4.1), 12.6(8.1)).
    fn check_null_exclusions(&mut self, renaming: &Profile, renamed: &Profile, span: Span) {
        let subtypes = |profile: &Profile| -> Vec<_> {
            profile
                .parameters
                .iter()
                .map(|&it| self.program.subtype_of(it))
                .chain(profile.result)
                .collect()
        };
        let is_controlling = |it: SubtypeId| {
            self.lens().is_anonymous_access(self.ty(it))
                && self.lens().is_tagged(self.operand_type(it))
                && !self.lens().is_class_wide(self.operand_type(it))
        };
        let is_broken = |(own, other): (SubtypeId, SubtypeId)| {
            self.says_not_null(own) && !self.program.excludes_null(other) && !is_controlling(other)
        };
        if subtypes(renaming).into_iter().zip(subtypes(renamed)).any(is_broken) {
            self.illegal(
                &CANNOT_RENAME,
                span,
                "the profile says `not null` where that of this subprogram does not",
                "8.5.4(4.1)",
            );
        }
    }

    fn check_renamable(&mut self, object: &Expr) {
        if self.may_vanish(object) {
            let message =
                "this component depends on a discriminant that may change, so it cannot be renamed";
            self.illegal(&CANNOT_RENAME, object.span, message, "8.5.1(5)");
        }
    }
}

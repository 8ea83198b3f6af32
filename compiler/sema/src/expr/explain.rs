//! Saying why resolution failed, in the terms of the source.

use super::call::{Mismatch, actuals_of};
use super::meaning::prefix_of;
use super::operator::Operation;
use super::*;

/// More candidates than this would bury the message.
const MOST_CANDIDATES: usize = 8;

fn last_name(expr: &ast::Expr) -> Option<Ident> {
    match expr.kind {
        ast::ExprKind::Name(name) | ast::ExprKind::Selected { selector: name, .. } => Some(name),
        _ => None,
    }
}

fn callable_of(meaning: &Meaning) -> Option<&Callable> {
    match &meaning.form {
        Form::Callable(callable) | Form::Call { callable, .. } => Some(callable),
        _ => None,
    }
}

impl Analyzer<'_> {
    /// The names of two types, expanded if they would read the same.
    pub(super) fn distinct_type_names(&self, a: TypeId, b: TypeId) -> (String, String) {
        let expanded = |ty: TypeId| self.program.expanded_name(self.program[ty].entity);
        let names = (self.type_name(a), self.type_name(b));
        if names.0.eq_ignore_ascii_case(&names.1) { (expanded(a), expanded(b)) } else { names }
    }

    pub(super) fn profile_image(&self, profile: &Profile) -> String {
        let formal = |&it: &EntityId| self.subtype_name(self.program.subtype_of(it));
        let formals = profile.parameters.iter().map(formal).collect::<Vec<_>>().join(", ");
        let result = profile.result.map(|it| format!(" return {}", self.subtype_name(it)));
        format!("({formals}){}", result.unwrap_or_default())
    }

    fn describe_type(&self, ty: TypeId) -> String {
        match self.lens().class(ty) {
            Class::UniversalInteger => "an integer".to_owned(),
            Class::UniversalReal => "a real number".to_owned(),
            Class::UniversalFixed => "a fixed point product or quotient".to_owned(),
            _ => format!("a value of type `{}`", self.type_name(ty)),
        }
    }

    /// What a node is, with an article.
    pub(super) fn describe_node(&mut self, expr: &ast::Expr) -> String {
        let meanings = self.meanings(expr);
        match &self.own_types(expr)[..] {
            [] => {}
            [only] => return self.describe_type(*only),
            types
                if types.iter().any(|&it| self.is_universal(it) || self.is_reference_type(it)) =>
            {
                let own = types.iter().find(|&&it| !self.is_reference_type(it));
                return self.describe_type(*own.unwrap_or(&types[0]));
            }
            types => {
                let names: Vec<_> =
                    types.iter().take(MOST_CANDIDATES).map(|&it| self.type_name(it)).collect();
                return format!("a value of type `{}`", names.join("` or `"));
            }
        }
        let named = |entity: EntityId| {
            format!("`{}`, {}", self.program[entity].name, self.describe(entity))
        };
        let text = match (&meanings[0].form, &expr.unparenthesized().kind) {
            (Form::Entity(entity), _) => return named(*entity),
            (Form::Subtype(subtype), _) => {
                return format!("the type `{}`", self.subtype_name(*subtype));
            }
            (Form::Allocator(ty), _) => {
                return format!("an allocator of `{}`", self.type_name(*ty));
            }
            (Form::Callable(callable) | Form::Call { callable, .. }, _) => {
                match callable.entity() {
                    Some(entity) => return named(entity),
                    None => "a subprogram",
                }
            }
            (Form::Attribute(it), _) if it.is_applied && meanings[0].typing == Typing::Open => {
                "a reduction whose reducer, elements and initial value do not fit together"
            }
            (Form::Attribute(_), _) if meanings[0].typing == Typing::Open => "an access value",
            (Form::Attribute(_), _) if meanings[0].typing == Typing::None => {
                "an attribute that is a subprogram"
            }
            (Form::Character(..), _) => "a character literal",
            (Form::OperatorName(_), _) => "an operator",
            (Form::Operator(_), _) => "the result of an operator",
            (_, ast::ExprKind::String(_)) => "a string literal",
            (_, ast::ExprKind::Null) => "`null`",
            (_, ast::ExprKind::Aggregate(_)) => "an aggregate",
            (_, ast::ExprKind::Box) => "`<>`",
            (_, ast::ExprKind::Others) => "`others`",
            _ if meanings[0].is_value() => "an expression that takes its type from the context",
            _ => "a range",
        };
        text.to_owned()
    }

    fn with_declaration(&self, error: Diagnostic, meaning: &Meaning) -> Diagnostic {
        let entity = match &meaning.form {
            Form::Entity(entity) | Form::Component(_, entity) => Some(*entity),
            Form::Subtype(subtype) => self.program[*subtype].name,
            _ => callable_of(meaning).and_then(Callable::entity),
        };
        entity.into_iter().fold(error, |error, it| {
            error.related(
                self.program[it].span(),
                format!("`{}` is declared here", self.program[it].name),
            )
        })
    }

    /// Adds the subprograms that meanings denote or call.
    pub(super) fn with_candidates<'m>(
        &self,
        error: Diagnostic,
        meanings: impl Iterator<Item = &'m Meaning>,
    ) -> Diagnostic {
        let mut entities: Vec<_> =
            meanings.filter_map(callable_of).filter_map(Callable::entity).collect();
        entities.dedup();
        entities.into_iter().take(MOST_CANDIDATES).fold(error, |error, entity| {
            let text = format!(
                "{} {}",
                self.program.expanded_name(entity),
                self.profile_image(self.entity_profile(entity))
            );
            error.related(self.program[entity].span(), format!("there is `{text}`"))
        })
    }

    /// Reports a node that is not the kind of thing that its place needs.
    pub(super) fn report_wrong_kind(&mut self, expr: &ast::Expr, wanted: &str, rm: &'static str) {
        let meanings = self.meanings(expr);
        let is_call = wanted.ends_with("call");
        let is_uncalled = |it: &Meaning| matches!(&it.form, Form::Callable(it) if self.callable_profile(it).1.is_none());
        if meanings[0].is_error() {
            return;
        }
        if is_call && meanings.iter().any(is_uncalled) {
            return self.report_failed_call(expr, expr, &meanings);
        }
        let message = format!("expected {wanted}, found {}", self.describe_node(expr));
        let mut error = Diagnostic::error(&WRONG_KIND_OF_NAME, expr.span, message).rm(rm);
        if is_call && meanings.iter().any(|it| matches!(it.form, Form::Call { .. })) {
            error =
                error.help("the result of a function must be used, for instance in an assignment");
        }
        self.report(self.with_declaration(error, &meanings[0]));
    }

    /// Reports a node that is no value of any type, if it is such a node.
    fn report_valueless(&mut self, expr: &ast::Expr) -> bool {
        let expr = expr.unparenthesized();
        let meanings = self.meanings(expr);
        let is_function = |it: &Meaning| matches!(&it.form, Form::Callable(it) if self.callable_profile(it).1.is_some());
        let has_function = meanings.iter().any(is_function);
        match &meanings[..] {
            [Meaning { form: Form::Operator(None), .. }] if self.types_fitting(expr).is_empty() => {
                if let Some(operation) = self.operation(expr) {
                    self.report_no_operator(&operation, None);
                }
            }
            all if all.iter().any(Meaning::is_value) => return all[0].is_error(),
            all if has_function => self.report_failed_call(expr, expr, all),
            _ => self.report_wrong_kind(expr, "a value", "4.4(8)"),
        }
        true
    }

    /// The error for a node that does not fit a subtype; none if a deeper one has been reported.
    pub(super) fn mismatch(&mut self, expr: &ast::Expr, expected: SubtypeId) -> Option<Diagnostic> {
        let (ty, meanings) = (self.ty(expected), self.meanings(expr));
        if meanings.iter().any(|it| matches!(it.form, Form::Operator(None)))
            && let Some(operation) = self.operation(expr.unparenthesized())
            && !self.signatures(operation.operator, ty).is_empty()
        {
            self.report_no_operator(&operation, Some(ty));
            return None;
        }
        if self.report_valueless(expr) {
            return None;
        }
        let (wanted, found) = match self.own_types(expr)[..] {
            [own] if !self.is_universal(own) => {
                let (wanted, own) = self.distinct_type_names(ty, own);
                (wanted, format!("type `{own}`"))
            }
            _ => (self.type_name(ty), self.describe_node(expr)),
        };
        let error = Diagnostic::error(
            &TYPE_MISMATCH,
            expr.span,
            format!("expected type `{wanted}`, found {found}"),
        );
        let error = self.with_declaration(error.rm("8.6(28)"), &meanings[0]);
        Some(self.conversion_advice(expr, ty).into_iter().fold(error, Diagnostic::help))
    }

    /// Reports a node that has no type of its own in a wanted class.
    pub(super) fn report_unwanted(&mut self, expr: &ast::Expr, wanted: Wanted) {
        if self.report_valueless(expr) {
            return;
        }
        let found = self.describe_node(expr);
        let may_be = wanted == Wanted::Any
            || matches!(self.meanings(expr)[0].form, Form::Character(..) | Form::Operator(_));
        let error = match self.own_types(expr).is_empty() && may_be {
            true => Diagnostic::error(
                &AMBIGUOUS_EXPRESSION,
                expr.span,
                format!("nothing here gives a type to {found}"),
            )
            .help("qualify it with its type, as in `T'(...)`")
            .rm("8.6(27)"),
            false => {
                let message = format!("expected {}, found {found}", wanted.description());
                let meanings = self.meanings(expr);
                self.with_declaration(
                    Diagnostic::error(&TYPE_MISMATCH, expr.span, message).rm("8.6(28)"),
                    &meanings[0],
                )
            }
        };
        self.report(error);
    }

    pub(super) fn report_ambiguous(&mut self, expr: &ast::Expr, meanings: &[&Meaning]) {
        let is_wrong = |callable: &Callable| {
            self.callable_profile(callable)
                .0
                .iter()
                .any(|&it| self.is_error(self.program.subtype_of(it)))
        };
        if meanings.iter().filter_map(|it| callable_of(it)).any(is_wrong) {
            return;
        }
        let symbol = self.operation(expr).map(|it| it.symbol.as_str());
        let message = match symbol
            .or(last_name(prefix_of(expr)).or(last_name(expr)).map(|it| it.spelling.as_str()))
        {
            Some(name) if !matches!(expr.kind, ast::ExprKind::Selected { .. }) => {
                format!("`{name}` is ambiguous here")
            }
            _ => "this has more than one meaning".to_owned(),
        };
        let mut error = Diagnostic::error(&AMBIGUOUS_EXPRESSION, expr.span, message).rm("8.6(31)");
        for meaning in meanings.iter().take(MOST_CANDIDATES).filter(|it| callable_of(it).is_none())
        {
            error = match (&meaning.form, meaning.ty()) {
                (Form::Operator(Some(it)), _) => {
                    error.note(format!("it could be the operator of `{}`", self.type_name(it.left)))
                }
                (_, Some(ty)) => error.note(format!("it could be {}", self.describe_type(ty))),
                _ => error,
            };
        }
        let error = self.with_candidates(error, meanings.iter().copied());
        self.report(
            error.help("qualify a value with its type, as in `T'(...)`, or name the package"),
        );
    }

    /// Reports `Prefix (Arguments)` that has no meaning.
    pub(super) fn report_inapplicable(&mut self, expr: &ast::Expr) {
        let (prefix, actuals) = (prefix_of(expr), actuals_of(expr));
        let meanings = self.prefix_meanings(prefix);
        let array =
            meanings.iter().filter_map(Meaning::ty).find_map(|ty| self.lens().array(ty)).cloned();
        let takes_arguments = |it: &Meaning| matches!(&it.form, Form::Callable(it) if !self.callable_profile(it).0.is_empty());
        let calls = meanings.iter().any(takes_arguments)
            || (array.is_none() && meanings.iter().any(|it| callable_of(it).is_some()));
        if let Some(operation) = self.operation(expr) {
            return self.report_no_operator(&operation, None);
        }
        if calls {
            return self.report_failed_call(expr, prefix, &meanings);
        }
        let is_container = |ty| {
            [Usage::Value, Usage::Variable]
                .iter()
                .any(|&it| !self.all_indexing_functions(ty, it).is_empty())
        };
        let (message, rm) = match array {
            Some(_) if actuals.iter().any(|it| it.name.is_some()) => {
                ("an index cannot be named".to_owned(), "4.1.1(2)")
            }
            Some(array) if array.indices.len() != actuals.len() => (
                format!(
                    "the number of indices must be {}, not {}",
                    array.indices.len(),
                    actuals.len()
                ),
                "4.1.1(3)",
            ),
            Some(array) => {
                for (actual, &index) in actuals.iter().zip(&array.indices) {
                    match actuals.len() == 1 && self.is_range(actual.value) {
                        true => drop(self.resolve_range(actual.value, Some(index))),
                        false => drop(self.resolve(actual.value, index)),
                    }
                }
                return;
            }
            None if matches!(meanings[0].form, Form::Subtype(_)) => {
                ("a conversion takes one operand, with no name".to_owned(), "4.6(2)")
            }
            None if meanings.iter().filter_map(Meaning::ty).any(is_container) => (
                format!(
                    "the container cannot be indexed by {}",
                    self.describe_node(actuals[0].value)
                ),
                "4.1.6(11)",
            ),
            None => return self.report_wrong_kind(prefix, "an array or a subprogram", "4.1.1(3)"),
        };
        self.illegal(&WRONG_KIND_OF_NAME, expr.span, message, rm);
    }

    /// Reports why each subprogram that `name` denotes does not take the arguments of `call`.
    fn report_failed_call(&mut self, call: &ast::Expr, name: &ast::Expr, meanings: &[Meaning]) {
        let reported = self.diagnostics.len();
        self.report_each_failure(call, name, meanings);
        for error in &mut self.diagnostics[reported..] {
            error.sought = last_name(name).map(|it| it.name);
        }
    }

    fn report_each_failure(&mut self, call: &ast::Expr, name: &ast::Expr, meanings: &[Meaning]) {
        let actuals = if call.id == name.id { Default::default() } else { actuals_of(call) };
        let mut failures = Vec::new();
        for meaning in meanings {
            let Form::Callable(callable) = &meaning.form else { continue };
            if let Some(index) = self.family_index(callable) {
                match actuals[..] {
                    [actual] if actual.name.is_none() => drop(self.resolve(actual.value, index)),
                    _ => drop(self.illegal(
                        &NO_MATCHING_CALL,
                        call.span,
                        "an entry family needs one index",
                        "9.5.2(20)",
                    )),
                }
                return;
            }
            let formals = self.callable_profile(callable).0.to_vec();
            failures.push((
                callable.entity(),
                self.match_actuals(&formals, &actuals).err(),
                formals,
            ));
        }
        let is_near = |mismatch: &Option<Mismatch>| matches!(mismatch, Some(Mismatch::Type(..)));
        if failures.iter().filter(|it| is_near(&it.1)).count() == 1 {
            failures.retain(|it| is_near(&it.1));
        }
        if let [(entity, Some(mismatch), formals)] = &failures[..] {
            return self.report_wrong_argument(*mismatch, formals, *entity, call.span);
        }
        if actuals.iter().any(|it| self.report_valueless(it.value)) {
            return;
        }
        failures.sort_by_key(|it| !is_near(&it.1));
        let name = last_name(name).map_or_else(|| "subprogram".to_owned(), |it| format!("`{it}`"));
        let message = format!("no visible {name} takes these arguments");
        let mut error = Diagnostic::error(&NO_MATCHING_CALL, call.span, message).rm("6.4.1(2)");
        for (entity, mismatch, _) in failures.into_iter().take(MOST_CANDIDATES) {
            let reason = mismatch
                .map_or_else(|| "it is abstract".to_owned(), |it| self.mismatch_reason(it).1);
            error = error.related(
                entity.map_or(Span::NONE, |it| self.program[it].span()),
                format!("not this one: {reason}"),
            );
        }
        let string = self.ty(self.program.standard.string);
        let takes_text = |it: &Meaning| {
            callable_of(it).is_some_and(|it| matches!(self.callable_profile(it).0, [only] if self.ty(self.program.subtype_of(*only)) == string))
        };
        if let [only] = actuals[..]
            && meanings.iter().any(takes_text)
        {
            error = self
                .conversion_advice(only.value, string)
                .into_iter()
                .fold(error, Diagnostic::help);
        }
        self.report(error);
    }

    fn mismatch_reason(&mut self, mismatch: Mismatch) -> (Option<Span>, String) {
        match mismatch {
            Mismatch::Surplus(actual) => {
                (Some(actual.span), "there are too many arguments".to_owned())
            }
            Mismatch::PositionalAfterNamed(actual) => {
                (Some(actual.span), "a positional argument cannot follow a named one".to_owned())
            }
            Mismatch::NotAName(span) => {
                (Some(span), "one parameter name must stand before `=>`".to_owned())
            }
            Mismatch::Unknown(name) => (Some(name.span), format!("there is no parameter `{name}`")),
            Mismatch::Repeated(name) => {
                (Some(name.span), format!("`{name}` is given a value twice"))
            }
            Mismatch::Missing(formal) => {
                (None, format!("the argument for `{}` is missing", self.program[formal].name))
            }
            Mismatch::Type(formal, actual) => {
                let (name, subtype) =
                    (self.program[formal].name, self.subtype_name(self.program.subtype_of(formal)));
                (
                    Some(actual.span),
                    format!(
                        "`{name}` is of type `{subtype}`, but gets {}",
                        self.describe_node(actual)
                    ),
                )
            }
        }
    }

    pub(super) fn report_wrong_argument(
        &mut self,
        mismatch: Mismatch,
        formals: &[EntityId],
        callee: Option<EntityId>,
        call: Span,
    ) {
        if let Mismatch::Type(formal, actual) = mismatch {
            let subtype = self.program.subtype_of(formal);
            if matches!(
                actual.unparenthesized().kind,
                ast::ExprKind::If { .. } | ast::ExprKind::Case { .. }
            ) {
                self.resolve(actual, subtype);
            } else if let Some(error) = self.mismatch(actual, subtype) {
                let text = format!("for the parameter `{}`", self.program[formal].name);
                self.report(error.related(self.program[formal].span(), text));
            }
            return;
        }
        let (span, reason) = self.mismatch_reason(mismatch);
        let mut error =
            Diagnostic::error(&NO_MATCHING_CALL, span.unwrap_or(call), reason).rm("6.4(9)");
        if let Some(callee) = callee {
            error = error.related(
                self.program[callee].span(),
                format!("`{}` is declared here", self.program[callee].name),
            );
        }
        if let Mismatch::Unknown(name) = mismatch
            && let Some(meant) = self.closest_name(name, formals.iter().copied())
        {
            error = error.help(format!("did you mean `{meant}`?"));
        }
        self.report(error);
    }

    /// Reports an operator that takes no such operands, or yields no value of the `result` type.
    pub(super) fn report_no_operator(&mut self, operation: &Operation, result: Option<TypeId>) {
        let symbol = operation.symbol;
        let error = |message| Diagnostic::error(&NO_MATCHING_OPERATOR, operation.span, message);
        for owner in self.candidate_owners(operation).into_iter().chain(result) {
            let actuals: Vec<_> = operation
                .operands
                .iter()
                .map(|&value| call::Actual { name: None, value })
                .collect();
            let declared =
                self.select(self.program.region_of(owner), symbol).into_iter().any(|it| {
                    let formals = self.entity_profile(it).parameters.clone();
                    self.match_actuals(&formals, &actuals).is_ok()
                });
            if !self.reaches_operators(owner, operation.region)
                && (declared || !self.matching_signatures(operation, owner).is_empty())
            {
                let name = self.program.expanded_name(self.program[owner].entity);
                let error = error(format!("the operator {symbol} of `{name}` is not visible here"));
                return self.report(error.help(format!("add `use type {name};`")).rm("8.4(8)"));
            }
        }
        if let Some(result) = result {
            let signatures = self.signatures(operation.operator, result);
            for (position, operand) in operation.operands.iter().enumerate() {
                let mut types = signatures.iter().filter_map(|it| it.operands().nth(position));
                let first = types.clone().next().unwrap_or(result);
                if !types.any(|ty| self.fits(operand, ty)) {
                    self.resolve_as(operand, self.expect_type(first));
                    return;
                }
            }
        }
        if operation.operands.iter().any(|it| self.report_valueless(it)) {
            return;
        }
        let operands: Vec<_> = operation.operands.iter().map(|it| self.describe_node(it)).collect();
        let error =
            error(format!("no operator {symbol} takes {}", operands.join(" and "))).rm("4.5(9)");
        let advice = self.operand_advice(operation);
        self.report(advice.into_iter().fold(error, Diagnostic::help));
    }
}

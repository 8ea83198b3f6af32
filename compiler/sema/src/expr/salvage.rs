//! What can still be told of an expression that is wrong, or that needs a missing unit.
//!
//! Resolution gives up on all that encloses an unknown name. Afterwards, while the viewpoint is
//! still the same, its parts are resolved again one by one, without reports, to fill a [`Gap`].

use super::call::actuals_of;
use super::*;
use crate::gaps::holds_gap;
use crate::model::walk::Walk;
use adac_syntax::{Tok, Token};

/// What unreadable text does with a part of itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Evaluated,
    /// Evaluated under a condition, or only named.
    Mentioned,
    /// The target of an assignment, or an actual whose formal may have any mode.
    Passed,
}

impl Role {
    /// The role of an operand of what has this one.
    fn of_operand(self) -> Role {
        if self == Role::Passed { Role::Evaluated } else { self }
    }
}

impl Analyzer<'_> {
    /// Whether a tree holds a gap, or its text an error that has just been reported.
    pub(crate) fn is_flawed(&self, tree: &impl Walk, text: Span) -> bool {
        const RECENT: usize = 64;
        let mut recent = self.diagnostics.iter().rev().take(RECENT);
        holds_gap(tree) || recent.any(|it| it.is_error() && text.contains(it.span))
    }

    /// The value that `syntax` was resolved to, or else a gap.
    pub(crate) fn salvaged(&mut self, value: Expr, syntax: &ast::Expr) -> Expr {
        self.salvaged_as(Role::Evaluated, value, syntax)
    }

    /// The same for a name that is renamed.
    pub(crate) fn salvaged_name(&mut self, name: Expr, syntax: &ast::Expr) -> Expr {
        self.salvaged_as(Role::Passed, name, syntax)
    }

    fn salvaged_as(&mut self, role: Role, value: Expr, syntax: &ast::Expr) -> Expr {
        if !self.has_gaps() || !self.is_flawed(&value, syntax.span) {
            return value;
        }
        let gap = self.gap_of(&[(syntax, role)]);
        self.program.unknown_value(gap, syntax.span)
    }

    /// The same for a condition, which keeps its short circuits.
    pub(crate) fn salvaged_condition(&mut self, value: Expr, syntax: &ast::Expr) -> Expr {
        if !self.has_gaps() || !self.is_flawed(&value, syntax.span) {
            return value;
        }
        let condition = self.quietly(|this| this.condition_by_parts(syntax));
        // With every part sound, the mistake is in how they combine.
        if holds_gap(&condition) { condition } else { self.salvaged(value, syntax) }
    }

    fn condition_by_parts(&mut self, syntax: &ast::Expr) -> Expr {
        let boolean = self.program.standard.boolean;
        let ast::ExprKind::ShortCircuit { op, left, right } = &syntax.unparenthesized().kind else {
            let value = self.resolve(syntax, boolean);
            return self.salvaged(value, syntax);
        };
        let [left, right] = [left, right].map(|it| Box::new(self.condition_by_parts(it)));
        let kind = match op {
            ast::ShortCircuitOp::AndThen => ExprKind::AndThen(left, right),
            ast::ShortCircuitOp::OrElse => ExprKind::OrElse(left, right),
        };
        Expr::new(kind, boolean, syntax.span)
    }

    /// A loop over what is unknown runs an unknown number of times.
    pub(crate) fn salvaged_scheme(&mut self, mut it: Iteration, syntax: &ast::Iteration) -> Scheme {
        let is_unknown = self.has_gaps()
            && (self.is_flawed(&it.domain, syntax.domain.span)
                || matches!(it.domain, Domain::Range(_))
                    && self.is_error(self.program.subtype_of(it.parameter)));
        if is_unknown {
            let is_container = syntax.kind == ast::IterationKind::Of;
            let role = if is_container { Role::Passed } else { Role::Evaluated };
            let gap = self.gap_of(&[(&syntax.domain, role)]);
            return Scheme::While(self.program.unknown_value(gap, syntax.span));
        }
        if let Some(written) = &syntax.filter {
            it.filter = it.filter.map(|filter| self.salvaged_condition(filter, written));
        }
        Scheme::For(Box::new(it))
    }

    pub(crate) fn unreadable_assignment(&mut self, to: &ast::Expr, value: &ast::Expr) -> StmtKind {
        StmtKind::Error(Box::new(self.gap_of(&[(value, Role::Evaluated), (to, Role::Passed)])))
    }

    /// A call of a known procedure stays one, with gaps for the actuals that are unknown.
    pub(crate) fn unreadable_call(&mut self, syntax: &ast::Expr) -> StmtKind {
        match self.quietly(|this| this.call_with_gaps(syntax)) {
            Some(call) => StmtKind::Call(Box::new(call)),
            None => StmtKind::Error(Box::new(self.gap_of(&[(syntax, Role::Evaluated)]))),
        }
    }

    /// The body of a subprogram that renames what is unknown or wrong. It may call whatever the name
    /// can denote, and may assign its own parameters.
    pub(super) fn unreadable_renaming(
        &mut self,
        name: &ast::Expr,
        entity: EntityId,
    ) -> Implementation {
        let (profile, span) = (self.entity_profile(entity).clone(), name.span);
        let mut gap = self.gap_of(&[(name, Role::Mentioned)]);
        let written =
            profile.parameters.iter().filter(|&&it| self.role_of_actual(it) == Role::Passed);
        gap.assigned.extend(written.map(|&it| {
            Expr::new(ExprKind::Object(it), self.program.subtype_of(it), self.program[it].span())
        }));
        let statement = match profile.result {
            Some(_) => StmtKind::Return(Some(self.program.unknown_value(gap, span))),
            None => StmtKind::Error(Box::new(gap)),
        };
        self.one_statement_body(entity, statement, span)
    }

    fn call_with_gaps(&mut self, syntax: &ast::Expr) -> Option<Call> {
        let mut callables = self.possible_callees(syntax);
        callables.retain(|it| self.callable_profile(it).1.is_none());
        let [callable] = &callables[..] else { return None };
        let reported = self.diagnostics.len();
        let mut call = self.build_call(syntax, callable, true).call;
        if holds_gap(&call.callee) || self.diagnostics[reported..].iter().any(|it| it.is_error()) {
            return None;
        }
        let actuals = actuals_of(syntax);
        let formals = self.callable_profile(callable).0.to_vec();
        let written = self.match_actuals(&formals, &actuals).ok()?;
        let explicit = call.arguments.iter_mut().rev().zip(written.iter().zip(&formals).rev());
        for (argument, (written, &formal)) in explicit {
            if let Some(written) = written.filter(|_| holds_gap(argument)) {
                let gap = self.gap_of(&[(written, self.role_of_actual(formal))]);
                *argument = self.program.unknown_value(gap, written.span);
            }
        }
        Some(call)
    }

    fn role_of_actual(&self, formal: EntityId) -> Role {
        match self.program[formal].object().map(Object::mode) {
            Some(Mode::In) => Role::Evaluated,
            _ => Role::Passed,
        }
    }

    /// The known subprograms that take the arguments of `call`, an unknown one fitting any formal.
    fn possible_callees(&mut self, call: &ast::Expr) -> Vec<Callable> {
        let ast::ExprKind::Apply { prefix, .. } = &call.kind else { return Vec::new() };
        // The overloading that is meant may be in a used unit that is missing.
        let has_rivals = self.units.is_context_damaged && prefix.as_ident().is_some();
        let actuals = actuals_of(call);
        let mut callables = Vec::new();
        for meaning in self.prefix_meanings(prefix).iter() {
            let Form::Callable(callable) = &meaning.form else { continue };
            let is_predefined = |it: EntityId| self.source.is_predefined(self.program[it].span());
            if has_rivals && callable.entity().is_some_and(is_predefined) {
                continue;
            }
            let formals = self.callable_profile(callable).0.to_vec();
            if self.family_index(callable).is_none()
                && self.match_actuals(&formals, &actuals).is_ok()
            {
                callables.push(callable.clone());
            }
        }
        callables
    }

    /// Runs `resolve` as a complete context, and drops what it reports and emits.
    fn quietly<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        // An error that is reported again would be taken for a repetition, and go unseen.
        let reported = std::mem::take(&mut self.diagnostics);
        let was_tentative = std::mem::replace(&mut self.aspects.is_tentative, true);
        let (result, _) = self.collect(|this| this.in_context(resolve));
        self.aspects.is_tentative = was_tentative;
        self.diagnostics = reported;
        result
    }

    fn gap_of(&mut self, parts: &[(&ast::Expr, Role)]) -> Gap {
        let mut gap = Gap::default();
        self.quietly(|this| parts.iter().for_each(|&(it, role)| this.gather(it, role, &mut gap)));
        gap
    }

    /// The tree of a part that has one meaning, and nothing wrong in it.
    fn intact(&mut self, syntax: &ast::Expr, role: Role) -> Option<Expr> {
        if !self.meanings(syntax).iter().any(|it| it.ty().is_some()) {
            return None;
        }
        let usage = if role == Role::Passed { Usage::Object } else { Usage::Value };
        let earlier = std::mem::take(&mut self.diagnostics);
        let (value, steps) = self.collect(|this| this.interpret_any(syntax, Wanted::Any, usage));
        let own = std::mem::replace(&mut self.diagnostics, earlier);
        let is_sound = !own.iter().any(Diagnostic::is_error) && steps.is_empty();
        (is_sound && !holds_gap(&value)).then_some(value)
    }

    fn gather(&mut self, syntax: &ast::Expr, role: Role, gap: &mut Gap) {
        if let ast::ExprKind::Attribute { prefix, name } = &syntax.kind
            && ["access", "unchecked_access", "unrestricted_access", "address"]
                .iter()
                .any(|it| name.is(it))
        {
            return match self.named_subprograms(prefix)[..] {
                [] => self.gather(prefix, Role::Passed, gap),
                ref named => gap.subprograms.extend(named),
            };
        }
        let Some(value) = self.intact(syntax, role) else {
            return self.gather_parts(syntax, role, gap);
        };
        if role == Role::Passed && self.is_variable(&value) {
            // What an access value designates goes along with it.
            let is_access = self.class_of(value.subtype) == Class::Access;
            gap.operands.extend(is_access.then(|| value.clone()));
            gap.assigned.push(value);
        } else if role == Role::Mentioned {
            self.program.add_effects(&value, gap);
        } else if value.static_value().is_none() {
            gap.operands.push(value);
        }
    }

    fn gather_parts(&mut self, syntax: &ast::Expr, role: Role, gap: &mut Gap) {
        use ast::ExprKind as Syntax;
        let operand = role.of_operand();
        let mut parts: Vec<(&ast::Expr, Role)> = Vec::new();
        match &syntax.kind {
            Syntax::Name(_) => gap.subprograms.extend(self.named_subprograms(syntax)),
            Syntax::Selected { prefix, selector } => {
                self.gather_selection(syntax, prefix, *selector, role, gap)
            }
            Syntax::Apply { prefix, args } => {
                return self.gather_application(syntax, prefix, args, role, gap);
            }
            Syntax::Attribute { prefix, .. } => parts.push((prefix, Role::Mentioned)),
            Syntax::Deref(it)
            | Syntax::Paren(it)
            | Syntax::Qualified { operand: it, .. }
            | Syntax::Unary { operand: it, .. } => parts.push((it, operand)),
            Syntax::Binary { left, right, .. } | Syntax::Range { low: left, high: right } => {
                parts.extend([(&**left, operand), (&**right, operand)]);
            }
            Syntax::ShortCircuit { left, right, .. } => {
                parts.extend([(&**left, operand), (&**right, Role::Mentioned)]);
            }
            Syntax::Membership { operand: tested, choices, .. } => {
                parts.push((tested, operand));
                parts.extend(choices.iter().map(|it| (it, Role::Mentioned)));
            }
            Syntax::Aggregate(aggregate) => {
                parts.extend(aggregate.components.iter().map(|it| match it.choices {
                    ast::ComponentChoices::Iterated { .. } => (&it.value, Role::Mentioned),
                    _ => (&it.value, operand),
                }));
            }
            Syntax::Allocator { subject, .. } => {
                if let ast::Allocated::Value(value) = &**subject {
                    parts.push((value, operand));
                }
            }
            Syntax::If { branches, otherwise } => {
                let all = branches.iter().flat_map(|(test, value)| [test, value]);
                let roles = std::iter::once(operand).chain(std::iter::repeat(Role::Mentioned));
                parts.extend(all.chain(otherwise.as_deref()).zip(roles));
            }
            Syntax::Case { selector, alternatives } => {
                parts.push((selector, operand));
                parts.extend(alternatives.iter().map(|it| (&it.value, Role::Mentioned)));
            }
            Syntax::Quantified { iteration, predicate, .. } => {
                parts.extend([(&iteration.domain, operand), (&**predicate, Role::Mentioned)]);
            }
            Syntax::Declare { .. } | Syntax::Error => self.gather_text(syntax.span, gap),
            Syntax::TargetName
            | Syntax::Integer(_)
            | Syntax::Real(_)
            | Syntax::String(_)
            | Syntax::Null
            | Syntax::Raise { .. }
            | Syntax::Subtype(_)
            | Syntax::Box
            | Syntax::Others => {}
        }
        parts.into_iter().for_each(|(part, role)| self.gather(part, role, gap));
    }

    /// The subprograms that a direct or expanded name can denote.
    pub(super) fn named_subprograms(&mut self, name: &ast::Expr) -> Vec<EntityId> {
        let mut entities = match &name.kind {
            ast::ExprKind::Name(name) => self.visible(name.name).into_vec(),
            ast::ExprKind::Selected { prefix, selector } => match self.denoted_region(prefix) {
                Some(region) => self.select_in_unit(region, selector.name),
                None => Vec::new(),
            },
            _ => Vec::new(),
        };
        entities.retain(|&it| self.program[it].subprogram().is_some());
        entities
    }

    fn gather_selection(
        &mut self,
        whole: &ast::Expr,
        prefix: &ast::Expr,
        selector: Ident,
        role: Role,
        gap: &mut Gap,
    ) {
        if self.denoted_region(prefix).is_some() {
            return gap.subprograms.extend(self.named_subprograms(whole));
        }
        let Some(mut ty) = self.meanings(prefix).iter().find_map(Meaning::ty) else {
            return self.gather(prefix, role, gap);
        };
        ty = self.lens().designated(ty).map_or(ty, |it| self.ty(it));
        let is_it = |&it: &EntityId| self.program[it].name.name == selector.name;
        // A component of an unknown type is apart from the rest of its record.
        let is_component = self.selectable_components(ty).iter().any(is_it);
        if !is_component {
            gap.subprograms.extend(self.prefixed_operations(ty, selector.name));
        }
        self.gather(prefix, if is_component { Role::Mentioned } else { Role::Passed }, gap);
    }

    fn gather_application(
        &mut self,
        whole: &ast::Expr,
        prefix: &ast::Expr,
        args: &[ast::Association],
        role: Role,
        gap: &mut Gap,
    ) {
        let meanings = self.prefix_meanings(prefix);
        let is_callable = meanings.iter().any(|it| matches!(it.form, Form::Callable(_)));
        let callees = self.possible_callees(whole);
        let mut roles = vec![role.of_operand(); args.len()];
        match &prefix.kind {
            ast::ExprKind::Attribute { name, .. } if name.is("read") || name.is("asm_output") => {
                roles.fill(Role::Passed)
            }
            ast::ExprKind::Attribute { .. } => {}
            _ if self.denoted_subtype(prefix).is_some() => roles.fill(role),
            _ if !is_callable && !meanings[0].is_error() => self.gather(prefix, role, gap),
            _ if callees.is_empty() => {
                roles.fill(Role::Passed);
                self.gather_parts(prefix, role, gap);
            }
            _ => {
                let actuals = actuals_of(whole);
                for callee in &callees {
                    let formals = self.callable_profile(callee).0.to_vec();
                    let matched = self.match_actuals(&formals, &actuals).unwrap_or_default();
                    for (formal, actual) in formals.into_iter().zip(matched) {
                        let is_it =
                            |it: &ast::Association| actual.is_some_and(|a| a.id == it.value.id);
                        if let Some(position) = args.iter().position(is_it)
                            && self.role_of_actual(formal) == Role::Passed
                        {
                            roles[position] = Role::Passed;
                        }
                    }
                }
                gap.subprograms.extend(callees.iter().filter_map(Callable::entity));
                if let ast::ExprKind::Selected { prefix: object, .. } = &prefix.kind
                    && callees.iter().any(|it| matches!(it, Callable::Prefixed(..)))
                {
                    self.gather(object, Role::Passed, gap);
                }
            }
        }
        args.iter().zip(roles).for_each(|(it, role)| self.gather(&it.value, role, gap));
    }

    /// The gap for text that has no tree to go by.
    pub(crate) fn gap_of_text(&mut self, span: Span) -> Gap {
        let mut gap = Gap::default();
        if self.has_gaps() {
            self.quietly(|this| this.gather_text(span, &mut gap));
        }
        gap
    }

    /// Looks up each name of the text. Any variable may be assigned, unless it is plainly an operand.
    fn gather_text(&mut self, span: Span, gap: &mut Gap) {
        use Tok::{Ampersand, Assign, Dot, Equal, Identifier, Minus, Plus, Star};
        let (tokens, _) = adac_syntax::tokenize(span.file, self.source.text(span));
        let identifier = |token: &Token| {
            let (name, spelling) = token.word.filter(|_| token.kind == Identifier)?;
            let (start, end) = (span.start + token.start, span.start + token.end);
            Some(Ident { name, spelling, span: Span { start, end, ..span } })
        };
        for (position, token) in tokens.iter().enumerate() {
            let before = position.checked_sub(1).map(|it| tokens[it].kind);
            let Some(first) = identifier(token).filter(|_| before != Some(Dot)) else { continue };
            let mut name = ast::Expr::new(first.span, ast::ExprKind::Name(first));
            for pair in tokens[position + 1..].chunks_exact(2).take_while(|it| it[0].kind == Dot) {
                let Some(selector) = identifier(&pair[1]) else { break };
                let span = name.span.to(selector.span);
                let kind = ast::ExprKind::Selected { prefix: Box::new(name), selector };
                name = ast::Expr::new(span, kind);
            }
            let is_operand =
                matches!(before, Some(Assign | Plus | Minus | Star | Ampersand | Equal));
            match self.named_subprograms(&name)[..] {
                [] if is_operand => {}
                [] => {
                    let mut own = Gap::default();
                    self.gather(&name, Role::Passed, &mut own);
                    gap.assigned.extend(own.assigned);
                    gap.subprograms.extend(own.subprograms);
                }
                ref named => gap.subprograms.extend(named),
            }
        }
    }
}

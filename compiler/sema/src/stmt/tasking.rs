//! Accept, requeue, delay, select and abort statements (RM 9.5.2 to 9.8).

use super::Construct;
use crate::Analyzer;
use crate::decl::Conformance;
use crate::expr::Wanted;
use crate::model::*;
use adac_syntax::{Diagnostic, Span, ast};

adac_syntax::codes! {
    INVALID_ACCEPT = "invalid-accept" {
        summary: "An accept statement does not fit an entry of the task around it.",
        explanation: "An accept statement stands in a task body, outside any nested body, and repeats the \
            name and parameters of one of that task's entries.",
        wrong: "procedure P is\n   task T is\n      entry Go;\n   end T;\n   task body T is\n   begin\n      accept Start;\n   end T;\nbegin\n   T.Go;\nend P;",
        fixed: "procedure P is\n   task T is\n      entry Go;\n   end T;\n   task body T is\n   begin\n      accept Go;\n   end T;\nbegin\n   T.Go;\nend P;",
    }
    INVALID_TASKING_STATEMENT = "invalid-tasking-statement" {
        summary: "A select, requeue, delay or abort statement breaks one of its rules.",
        explanation: "`abort` takes tasks and `delay until` a time. `requeue` ends an entry body or an accept \
            statement. A selective accept has at most one of: a terminate alternative, delay alternatives, \
            an else part. The other select statements wait for an entry call.",
        wrong: "procedure P is\nbegin\n   delay until 1;\nend P;",
        fixed: "procedure P is\nbegin\n   delay 1.0;\nend P;",
    }
}

impl Analyzer<'_> {
    fn tasking_error(&mut self, span: Span, message: impl Into<String>, rm: &'static str) {
        self.report(Diagnostic::error(&INVALID_TASKING_STATEMENT, span, message).rm(rm));
    }

    /// The index subtype of an entry family, or `Some(None)` for a single entry.
    fn entry_family(&self, entity: EntityId) -> Option<Option<SubtypeId>> {
        match self.program[entity].subprogram()?.kind {
            SubprogramKind::Entry(family) => Some(family),
            SubprogramKind::Plain => None,
        }
    }

    pub(super) fn accept_statement(
        &mut self,
        syntax: &ast::Accept,
        span: Span,
    ) -> Option<Box<Accept>> {
        let region = self.new_entity(syntax.entry, EntityKind::Region(RegionKind::Statement));
        let parameters = self.within(region, Part::Body, |this| this.parameters(&syntax.params));
        let profile = Profile { parameters, result: None };
        self.check_body_profile(&profile, syntax.entry.span);
        let entry = self.accepted_entry(syntax, &profile, span);
        let family = entry.and_then(|it| self.entry_family(it)).flatten();
        let index =
            syntax.index.as_ref().zip(family).map(|(index, family)| self.resolve(index, family));
        let code = self.within(region, Part::Body, |this| {
            let construct = Construct::Accept { entry: entry.unwrap_or(region), region };
            syntax.body.as_ref().map(|code| this.inside(construct, |this| this.handled(code)))
        });
        Some(Box::new(Accept {
            region,
            entry: entry?,
            index,
            parameters: profile.parameters,
            code,
        }))
    }

    fn accepted_entry(
        &mut self,
        syntax: &ast::Accept,
        profile: &Profile,
        span: Span,
    ) -> Option<EntityId> {
        let (name, task) = (syntax.entry, self.stmts.owner);
        let error = |message| Diagnostic::error(&INVALID_ACCEPT, name.span, message);
        if !matches!(self.program[task].kind, EntityKind::Subtype(_)) {
            let message =
                "an accept statement must stand directly in a task body, not in another body";
            self.report(Diagnostic::error(&INVALID_ACCEPT, span, message).rm("9.5.2(14)"));
            return None;
        }
        let mut entries = self.select(task, name.name);
        entries.retain(|&it| self.entry_family(it).is_some());
        let profile_of = |it: EntityId| {
            self.program[it].subprogram().map(|it| it.profile.clone()).unwrap_or_default()
        };
        let fits =
            |&it: &EntityId| self.profiles_conform(&profile_of(it), profile, Conformance::Type);
        let only = (entries.len() == 1).then(|| entries[0]);
        let Some(entry) = entries.iter().copied().find(fits).or(only) else {
            let what = if entries.is_empty() { "" } else { " with these parameters" };
            let message =
                format!("the task `{}` has no entry `{name}`{what}", self.program[task].name);
            self.report(error(message).rm("9.5.2(14)"));
            return None;
        };
        let (declared, declared_at) = (profile_of(entry), self.program[entry].span());
        let is_family = self.entry_family(entry).flatten().is_some();
        let is_nested = self
            .stmts
            .enclosing
            .iter()
            .any(|it| matches!(it, Construct::Accept { entry: outer, .. } if *outer == entry));
        let fault = if is_family && syntax.index.is_none() {
            error(format!(
                "`{name}` is a family of entries: say which one, as in `accept {name} (Index)`"
            ))
            .rm("9.5.2(14)")
        } else if !is_family && syntax.index.is_some() {
            error(format!("`{name}` is a single entry, and takes no index")).rm("9.5.2(14)")
        } else if is_nested {
            error(format!("this is already inside an accept statement for `{name}`"))
                .rm("9.5.2(15)")
        } else if self.stmts.enclosing.iter().any(|it| matches!(it, Construct::Abortable)) {
            error("an accept statement cannot stand in an abortable part".to_string())
                .rm("9.5.2(15)")
        } else if !self.visible(name.name).contains(&entry) {
            error(format!("the entry `{name}` is hidden here by another declaration"))
                .rm("9.5.2(14)")
        } else {
            self.require_conformance(profile, &declared, Conformance::Full, name.span, declared_at);
            return Some(entry);
        };
        self.report(fault.related(declared_at, "the entry is declared here"));
        Some(entry)
    }

    pub(super) fn requeue_statement(
        &mut self,
        name: &ast::Expr,
        with_abort: bool,
        span: Span,
    ) -> StmtKind {
        let accepted = self.stmts.enclosing.iter().rev().find_map(|it| match *it {
            Construct::Accept { entry, region } => Some((entry, region)),
            _ => None,
        });
        let owner = self.stmts.owner;
        let Some((current, region)) = accepted.or(self.entry_family(owner).map(|_| (owner, owner)))
        else {
            self.tasking_error(
                span,
                "`requeue` must stand in an entry body or an accept statement",
                "9.5.4(4)",
            );
            return StmtKind::Null;
        };
        let Some(target) = self.resolve_requeue_target(name) else { return StmtKind::Null };
        if let Callee::Direct(operation) | Callee::Member { operation, .. } = target.callee
            && let Some(theirs) = self.program[operation].subprogram().map(|it| it.profile.clone())
            && let Some(ours) = self.program[current].subprogram().map(|it| it.profile.clone())
            && !theirs.parameters.is_empty()
            && self.entry_family(operation).is_some()
        {
            let declared = self.program[current].span();
            self.require_conformance(&theirs, &ours, Conformance::Subtype, name.span, declared);
        }
        if let Callee::Member { target, .. } = &target.callee
            && !self.outlives_call(target, region)
        {
            self.tasking_error(
                name.span,
                "the target of `requeue` must outlive this entry body or accept statement",
                "9.5.4(6)",
            );
        }
        StmtKind::Requeue { target: Box::new(target), with_abort }
    }

    /// Whether an object is a parameter of the current call, or lies outside every entry body and
    /// accept statement that is under way.
    fn outlives_call(&self, target: &Expr, current: EntityId) -> bool {
        let mut whole = target;
        while let ExprKind::Component(prefix, _)
        | ExprKind::Index(prefix, _)
        | ExprKind::Convert(prefix) = &whole.kind
        {
            whole = prefix;
        }
        let is_parameter = matches!(whole.kind, ExprKind::Object(it) if self.program[it].parent == current
   && self.program[it].object().is_some_and(|it| matches!(it.kind, ObjectKind::Parameter(_))));
        let outermost = self.stmts.enclosing.iter().find_map(|it| match *it {
            Construct::Accept { region, .. } => Some(region),
            _ => None,
        });
        let limit = self.program.level_within(outermost.unwrap_or(current));
        is_parameter
            || matches!(whole.kind, ExprKind::CurrentInstance(_))
            || self.level_of_object(target).is_none_or(|level| level < limit)
    }

    pub(super) fn delay_statement(&mut self, is_until: bool, value: &ast::Expr) -> Delay {
        if !is_until {
            return Delay::For(self.resolve(value, self.program.standard.duration));
        }
        let time = self.resolve_any(value, Wanted::Any);
        let is_time = |ty: TypeId| {
            let name = self.program.expanded_name(self.program[ty].entity);
            name == "Ada.Calendar.Time" || name == "Ada.Real_Time.Time"
        };
        if !self.is_error(time.subtype)
            && !self.lens().ancestors(self.ty(time.subtype)).any(is_time)
        {
            let message = "`delay until` takes an `Ada.Calendar.Time` or an `Ada.Real_Time.Time`";
            self.tasking_error(value.span, message, "9.6(6)");
        }
        Delay::Until(time)
    }

    pub(super) fn abort_statement(&mut self, names: &[ast::Expr]) -> StmtKind {
        let task = |name: &ast::Expr| {
            let task = self.resolve_any(name, Wanted::Any);
            let ty = self.ty(task.subtype);
            if !matches!(self.lens().class(ty), Class::Task | Class::Error)
                && self.lens().interface(ty) != Some(InterfaceKind::Task)
            {
                let message =
                    format!("`abort` takes tasks, but this is of type `{}`", self.type_name(ty));
                self.tasking_error(name.span, message, "9.8(3)");
            }
            task
        };
        StmtKind::Abort(names.iter().map(task).collect())
    }

    pub(super) fn select_statement(&mut self, select: &ast::Select, span: Span) -> StmtKind {
        match select {
            ast::Select::Accept { alternatives, otherwise } => {
                self.check_alternatives(alternatives, otherwise.as_deref(), span);
                let alternatives: Vec<_> =
                    alternatives.iter().filter_map(|it| self.select_alternative(it)).collect();
                self.check_delays_agree(&alternatives);
                StmtKind::SelectiveAccept {
                    alternatives,
                    otherwise: otherwise.as_ref().map(|it| self.statements(it)),
                }
            }
            ast::Select::Timed { call, delay } => StmtKind::TimedCall {
                call: self.awaited(&call.first),
                then: self.statements(&call.rest),
                delay: match self.statement(&delay.first).kind {
                    StmtKind::Delay(delay) => Some(delay),
                    _ => None,
                },
                otherwise: self.statements(&delay.rest),
            },
            ast::Select::Conditional { call, otherwise } => StmtKind::TimedCall {
                call: self.awaited(&call.first),
                then: self.statements(&call.rest),
                delay: None,
                otherwise: self.statements(otherwise),
            },
            ast::Select::Asynchronous { trigger, abortable } => StmtKind::AsynchronousSelect {
                trigger: self.awaited(&trigger.first),
                then: self.statements(&trigger.rest),
                abortable: self.inside(Construct::Abortable, |this| this.statements(abortable)),
            },
        }
    }

    /// The entry call or delay that a select statement waits for.
    fn awaited(&mut self, syntax: &ast::Stmt) -> Box<Stmt> {
        let statement = self.statement(syntax);
        let is_procedure = match &statement.kind {
            StmtKind::Call(call) => !self.may_call_entry(call),
            kind => matches!(kind, StmtKind::Attribute(_)),
        };
        if is_procedure {
            self.tasking_error(
                syntax.span,
                "`select` can wait for an entry call, but this calls a procedure",
                "9.7.2(3.1)",
            );
        }
        Box::new(statement)
    }

    /// RM 9.7.2(3.1): an entry, or a procedure that may turn out to be one.
    fn may_call_entry(&self, call: &Call) -> bool {
        let (Callee::Direct(callee) | Callee::Member { operation: callee, .. }) = call.callee
        else {
            return false;
        };
        let Some(subprogram) = self.program[self.program.implementer(callee)].subprogram() else {
            return true;
        };
        let is_limited_interface =
            |ty| self.lens().interface(ty).is_some_and(|it| it != InterfaceKind::Plain);
        match subprogram.implementation {
            _ if subprogram.kind != SubprogramKind::Plain => true,

            _ if subprogram.controlling.is_some_and(is_limited_interface) => true,
            // The renaming of an entry has a made-up body that calls it.
            Implementation::Body(body) => match &self.program[body].code.statements[..] {
                [Stmt { kind: StmtKind::Call(inner), .. }]
                    if self.is_subprogram_renaming(callee) =>
                {
                    self.may_call_entry(inner)
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn select_alternative(&mut self, syntax: &ast::SelectAlternative) -> Option<Alternative> {
        use ast::SelectAlternativeKind as Kind;
        let (guard, span) =
            (syntax.guard.as_ref().map(|it| self.statement_condition(it)), syntax.span);
        let (Kind::Accept(triggered) | Kind::Delay(triggered)) = &syntax.kind else {
            return Some(Alternative {
                guard,
                event: Event::Terminate,
                statements: Vec::new(),
                span,
            });
        };
        let first = self.statement(&triggered.first);
        let statements = self.statements(&triggered.rest);
        let event = match first.kind {
            StmtKind::Accept(accept) => Event::Accept(accept),
            StmtKind::Delay(delay) => Event::Delay(delay),
            _ => return None,
        };
        Some(Alternative { guard, event, statements, span })
    }

    /// RM 9.7.1(8-12).
    fn check_alternatives(
        &mut self,
        alternatives: &[ast::SelectAlternative],
        otherwise: Option<&[ast::Stmt]>,
        span: Span,
    ) {
        use ast::SelectAlternativeKind as Kind;
        let mut others = alternatives.iter().filter(|it| !matches!(it.kind, Kind::Accept(_)));
        if others.clone().count() == alternatives.len() {
            return self.tasking_error(
                span,
                "this select statement needs an accept alternative",
                "9.7.1(8)",
            );
        }
        let Some(first) = others.next() else { return };
        let rival =
            others.find(|it| !matches!((&first.kind, &it.kind), (Kind::Delay(_), Kind::Delay(_))));
        if let Some(rival) =
            rival.map(|it| it.span).or(otherwise.and_then(<[_]>::first).map(|it| it.span))
        {
            let message = "a select statement can have only one of: a terminate alternative, delay alternatives, an else part";
            let error = Diagnostic::error(&INVALID_TASKING_STATEMENT, rival, message);
            self.report(error.related(first.span, "it has this already").rm("9.7.1(12)"));
        }
    }

    /// RM 9.7.1(13).
    fn check_delays_agree(&mut self, alternatives: &[Alternative]) {
        let mut first = None;
        for alternative in alternatives {
            let Event::Delay(Delay::For(value) | Delay::Until(value)) = &alternative.event else {
                continue;
            };
            let ty = self.ty(value.subtype);
            if !self.is_error(value.subtype) && *first.get_or_insert(ty) != ty {
                let message = "the delays of a select statement must be all relative, or all until times of one type";
                self.tasking_error(value.span, message, "9.7.1(13)");
            }
        }
    }
}

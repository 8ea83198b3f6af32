//! Sequential statements and exception handlers (RM 5, 6.5, 11).

use super::decl::Place;
use super::end::Repeat;
use super::{Failed, MISMATCHED_END, MISPLACED_CONSTRUCT, Parsed, Parser, SYNTAX_ERROR};
use crate::ast::*;
use crate::lexer::Tok;
use crate::{Diagnostic, Ident, Span};

impl Parser<'_> {
    /// Declarations, `begin`, statements, `end` and the semicolon.
    pub(super) fn block(&mut self, start: Span, name: Option<Ident>, repeat: Repeat) -> Block {
        self.open(start, None, name);
        let is_body = repeat == Repeat::Optional;
        let reported = self.diagnostics.len();
        let mut decls = self.declarations(Place::DeclarativePart);
        if is_body && !self.is(Tok::Begin) {
            self.give_back_outdented(&mut decls, start, reported);
        }
        let stmts = self.begin_statements();
        let end_span = self.close(repeat);
        let is_garbled = is_body && self.take_doubts(start);
        if is_garbled {
            self.skipped.push(self.since(start));
        }
        Block { decls, stmts, end_span, is_garbled }
    }

    pub(super) fn begin_statements(&mut self) -> HandledStmts {
        if !self.eat(Tok::Begin) {
            self.expected::<()>("`begin`").ok();
        }
        self.handled_statements()
    }

    pub(super) fn handled_statements(&mut self) -> HandledStmts {
        let start = self.span();
        let stmts = self.statements(&[Tok::Exception]);
        let handlers =
            if self.eat(Tok::Exception) { self.alternatives(Self::handler) } else { Vec::new() };
        HandledStmts { span: self.since(start), stmts, handlers }
    }

    fn handler(&mut self, when: Span) -> Handler {
        let parameter = self.is_pair(Tok::Identifier, Tok::Colon).then(|| {
            let parameter = self.take_word();
            self.bump();
            parameter
        });
        let choices = self.header_choices();
        let stmts = self.statements(&[Tok::When]);
        Handler { span: self.since(when), parameter, choices, stmts }
    }

    /// One or more alternatives, each of which starts with `when`.
    pub(super) fn alternatives<T>(
        &mut self,
        mut parse: impl FnMut(&mut Self, Span) -> T,
    ) -> Vec<T> {
        self.skip_pragmas();
        if !self.is(Tok::When) {
            self.expected::<()>("`when`").ok();
            while !matches!(self.peek(), Tok::When | Tok::End | Tok::EndOfFile) {
                self.item(|_| Err::<(), _>(Failed));
            }
        }
        let mut alternatives = Vec::new();
        while self.is(Tok::When) {
            let when = self.bump();
            alternatives.push(parse(self, when));
        }
        alternatives
    }

    /// A sequence of statements, which `end` or one of `closers` ends.
    pub(super) fn statements(&mut self, closers: &[Tok]) -> Vec<Stmt> {
        let mut stmts = self.optional_statements(closers);
        if stmts.iter().all(|stmt| matches!(stmt.kind, StmtKind::Label(_))) {
            let error = Diagnostic::error(
                &SYNTAX_ERROR,
                self.place_of_gap(),
                format!("expected a statement, found {}", self.peek()),
            );
            self.report_here(error.help("to do nothing, write `null;`").rm("5.1(2)"));
            stmts.push(Stmt { span: self.span(), kind: StmtKind::Error });
        }
        stmts
    }

    pub(super) fn optional_statements(&mut self, closers: &[Tok]) -> Vec<Stmt> {
        let first = self.open_statements.len();
        loop {
            self.mend_spelling();
            if self.skip_surplus_end() {
                continue;
            }
            if self.at_end_of_statements(closers) {
                return self.open_statements.drain(first..).collect();
            }
            let start = self.span();
            if self.peek().ends_statements() {
                self.stray_part();
                continue;
            }
            let kind = self.item(Self::statement).unwrap_or(StmtKind::Error);
            self.open_statements.push(Stmt { span: self.since(start), kind });
        }
    }

    fn at_end_of_statements(&self, closers: &[Tok]) -> bool {
        let kind = self.peek();
        if matches!(kind, Tok::End | Tok::EndOfFile) || closers.contains(&kind) {
            return true;
        }
        // The next part of an enclosing construct shows that an `end` is missing.
        let continues_outer = match kind {
            Tok::Elsif | Tok::Else => self.is_inside(Tok::If),
            Tok::When => self.is_inside(Tok::Case),
            Tok::Or | Tok::Then => self.is_inside(Tok::Select),
            Tok::Exception => true,
            _ => return kind.starts_only_declaration() && self.is_outdented(),
        };
        continues_outer
            && self
                .open
                .last()
                .is_some_and(|open| self.indentation(self.span()) < self.indentation(open.start))
    }

    /// Reports and skips the start of an alternative, such as `else`, that no open construct takes.
    fn stray_part(&mut self) {
        let (kind, start) = (self.peek(), self.span());
        self.report_here(Diagnostic::error(
            &MISPLACED_CONSTRUCT,
            start,
            format!("{kind} does not belong here"),
        ));
        self.bump();
        match kind {
            Tok::Elsif => drop(self.header_expression(Tok::Then)),
            Tok::When => drop(self.header_choices()),
            Tok::Exception if self.is(Tok::When) => drop(self.alternatives(Self::handler)),
            _ => {}
        }
        self.skipped.push(self.since(start));
    }

    pub(super) fn statement(&mut self) -> Parsed<StmtKind> {
        let start = self.span();
        match self.peek() {
            Tok::If => Ok(self.if_statement()),
            Tok::Case => Ok(self.case_statement()),
            Tok::Loop | Tok::While | Tok::For | Tok::Declare | Tok::Begin => {
                self.loop_or_block(start, None)
            }
            Tok::Identifier if self.at_parallel() => self.loop_or_block(start, None),
            Tok::Identifier if self.ahead(1) == Tok::Colon && self.names_statement() => {
                let name = self.take_word();
                self.bump();
                self.loop_or_block(start, Some(name))
            }
            Tok::Return if self.ahead(2) == Tok::Colon => self.extended_return(),
            Tok::Accept => self.accept_statement(),
            Tok::Select => self.select_statement(),
            Tok::Pragma => Ok(StmtKind::Pragma(self.pragma()?)),
            Tok::LabelStart => {
                self.bump();
                let label = self.identifier()?;
                self.expect(Tok::LabelEnd)?;
                Ok(StmtKind::Label(label))
            }
            kind if kind.starts_only_declaration()
                || kind == Tok::Identifier && matches!(self.ahead(1), Tok::Colon | Tok::Comma) =>
            {
                let error = Diagnostic::error(
                    &MISPLACED_CONSTRUCT,
                    start,
                    "a declaration cannot stand among statements",
                );
                self.report_here(
                    error
                        .help(
                            "move it before `begin`, or into a block: `declare ... begin ... end;`",
                        )
                        .rm("5.1(2)"),
                );
                self.declaration(Place::DeclarativePart)?;
                self.skipped.push(self.since(start));
                Ok(StmtKind::Error)
            }
            _ => {
                let kind = self.simple_statement()?;
                self.semicolon()?;
                Ok(kind)
            }
        }
    }

    /// Whether the `Name :` that is next names a loop or a block.
    fn names_statement(&self) -> bool {
        matches!(self.ahead(2), Tok::Loop | Tok::While | Tok::For | Tok::Declare | Tok::Begin)
            || self.tokens[self.at + 2].word.is_some_and(|(name, _)| name == "parallel")
    }

    fn simple_statement(&mut self) -> Parsed<StmtKind> {
        let word = self.peek();
        if matches!(word, Tok::Identifier | Tok::String) {
            let target = self.name()?;
            if self.eat_or_mistaken(Tok::Assign, Tok::Equal) {
                return Ok(StmtKind::Assign { target, value: self.expression()? });
            }
            if matches!(self.peek(), Tok::Plus | Tok::Minus | Tok::Star)
                && (self.ahead(1) == Tok::Equal || self.ahead(1) == self.peek())
            {
                let error =
                    Diagnostic::error(&SYNTAX_ERROR, self.span(), "Ada has no compound assignment");
                self.report_here(error.help(format!(
                    "write `:= @ {} ...`, where `@` stands for the target",
                    self.token_text()
                )));
                return Err(Failed);
            }
            if self.is(Tok::LeftBracket) {
                self.report_here(Diagnostic::error(
                    &SYNTAX_ERROR,
                    self.span(),
                    "an index stands in round parentheses",
                ));
                return Err(Failed);
            }
            return Ok(StmtKind::Call(target));
        }
        if !word.starts_only_statement() {
            return self.expected("a statement");
        }
        self.bump();
        let has_name = self.is(Tok::Identifier) || self.is(Tok::String);
        Ok(match word {
            Tok::Exit => {
                let name = has_name.then(|| self.name()).transpose()?;
                StmtKind::Exit { name, condition: self.after(Tok::When, Self::expression)? }
            }
            Tok::Goto => StmtKind::Goto(self.name()?),
            Tok::Return => {
                StmtKind::Return((!self.is(Tok::Semicolon)).then(|| self.expression()).transpose()?)
            }
            Tok::Raise if has_name => StmtKind::Raise {
                exception: Some(self.name()?),
                message: self.after(Tok::With, Self::expression)?,
            },
            Tok::Raise => StmtKind::Raise { exception: None, message: None },
            Tok::Requeue => StmtKind::Requeue {
                entry: self.name()?,
                with_abort: self.eat_pair(Tok::With, Tok::Abort),
            },
            Tok::Delay => {
                StmtKind::Delay { until: self.eat(Tok::Until), value: self.expression()? }
            }
            Tok::Abort => StmtKind::Abort(self.separated(Tok::Comma, Self::name)?),
            _ => StmtKind::Null,
        })
    }

    fn if_statement(&mut self) -> StmtKind {
        let start = self.bump();
        self.open(start, Some(Tok::If), None);
        let mut branches = Vec::with_capacity(1);
        loop {
            let condition = self.header_expression(Tok::Then);
            branches.push((condition, self.statements(&[Tok::Elsif, Tok::Else])));
            if !self.eat(Tok::Elsif) {
                break;
            }
        }
        let else_if = (self.is_pair(Tok::Else, Tok::If) && !self.tokens[self.at + 1].starts_line)
            .then(|| self.span());
        let otherwise = self.eat(Tok::Else).then(|| self.statements(&[]));
        if let Some(span) = else_if.filter(|_| !self.is_pair(Tok::End, Tok::If)) {
            self.open.pop();
            let error = Diagnostic::error(
                &MISMATCHED_END,
                span,
                "`else if` opens a second `if`, so one `end if;` is missing",
            );
            self.report(error.help("write `elsif`"));
        } else {
            self.close(Repeat::Optional);
        }
        StmtKind::If { branches, otherwise }
    }

    fn case_statement(&mut self) -> StmtKind {
        let start = self.bump();
        let selector = self.header_expression(Tok::Is);
        self.open(start, Some(Tok::Case), None);
        let alternatives = self.alternatives(|parser, when| {
            let choices = parser.header_choices();
            let stmts = parser.statements(&[Tok::When]);
            CaseAlternative { span: parser.since(when), choices, stmts }
        });
        self.close(Repeat::Optional);
        StmtKind::Case { selector, alternatives }
    }

    fn loop_or_block(&mut self, start: Span, name: Option<Ident>) -> Parsed<StmtKind> {
        self.parallel_prefix()?;
        let scheme = match self.peek() {
            Tok::Declare | Tok::Begin => {
                self.eat(Tok::Declare);
                return Ok(StmtKind::Block {
                    name,
                    block: Box::new(self.block(start, name, Repeat::Required)),
                });
            }
            _ if self.eat(Tok::While) => LoopScheme::While(self.header_expression(Tok::Loop)),
            _ if self.eat(Tok::For) => match self.header(Tok::Loop, Self::iteration) {
                Some(iteration) => LoopScheme::For(Box::new(iteration)),
                None => LoopScheme::While(Expr::new(self.since(start), ExprKind::Error)),
            },
            _ if self.eat(Tok::Loop) => LoopScheme::Forever,
            // A parallel block, which has been reported.
            Tok::Do => return Err(Failed),
            _ => return self.expected("a loop or a block"),
        };
        self.open(start, Some(Tok::Loop), name);
        let body = self.statements(&[]);
        self.close(Repeat::Required);
        Ok(StmtKind::Loop { name, scheme, body })
    }

    fn extended_return(&mut self) -> Parsed<StmtKind> {
        let start = self.bump();
        let names = vec![self.identifier()?];
        self.bump();
        let (aliased, constant) = (self.eat(Tok::Aliased), self.eat(Tok::Constant));
        let ty = self.subtype_or_access()?;
        let object =
            Box::new(ObjectDecl { names, aliased, constant, ty, init: self.initializer()? });
        let aspects = self.aspects()?;
        let body = self.do_part(start, Some(Tok::Return), None)?;
        Ok(StmtKind::ExtendedReturn { object, aspects, body })
    }

    /// `do Statements end ...;`, or else just the semicolon.
    pub(super) fn do_part(
        &mut self,
        start: Span,
        word: Option<Tok>,
        name: Option<Ident>,
    ) -> Parsed<Option<HandledStmts>> {
        if !self.eat(Tok::Do) {
            return self.semicolon().map(|()| None);
        }
        self.open(start, word, name);
        let body = self.handled_statements();
        self.close(Repeat::Optional);
        Ok(Some(body))
    }
}

//! Finds the declarations that enclose a place.

use adac_syntax::Span;
use adac_syntax::ast::*;

/// The declarations that hold a place, from the outermost, which is given.
pub fn around(outermost: &Decl, place: Span) -> Vec<&Decl> {
    std::iter::successors(Some(outermost), |outer| inside(outer, place)).collect()
}

/// What tells overloaded subprograms apart.
pub fn profile(declaration: &Decl) -> Option<Span> {
    match &declaration.kind {
        DeclKind::Subprogram(subprogram) => Some(subprogram.spec.span),
        _ => None,
    }
}

fn inside(outer: &Decl, place: Span) -> Option<&Decl> {
    match &outer.kind {
        DeclKind::Subprogram(subprogram) => match &subprogram.body {
            SubprogramBody::Block(block) => in_block(block, place),
            _ => None,
        },
        DeclKind::Package(it) => among(it.visible.iter().chain(it.private.iter().flatten()), place),
        DeclKind::Task(it) | DeclKind::Protected(it) => {
            among(it.visible.iter().chain(it.private.iter().flatten()), place)
        }
        DeclKind::PackageBody(body) => {
            among(&body.decls, place).or_else(|| in_handled(body.stmts.as_ref()?, place))
        }
        DeclKind::Generic(generic) => inside(&generic.unit, place),
        DeclKind::TaskBody { body, .. } => in_block(body, place),
        DeclKind::ProtectedBody { items, .. } => among(items, place),
        DeclKind::EntryBody(entry) => in_block(&entry.body, place),
        _ => None,
    }
}

fn among<'a>(declarations: impl IntoIterator<Item = &'a Decl>, place: Span) -> Option<&'a Decl> {
    declarations.into_iter().find(|it| it.span.contains(place))
}

fn in_block(block: &Block, place: Span) -> Option<&Decl> {
    among(&block.decls, place).or_else(|| in_handled(&block.stmts, place))
}

fn in_handled(handled: &HandledStmts, place: Span) -> Option<&Decl> {
    let handlers = handled.handlers.iter().flat_map(|handler| &handler.stmts);
    in_statements(handled.stmts.iter().chain(handlers), place)
}

fn in_statements<'a>(all: impl IntoIterator<Item = &'a Stmt>, place: Span) -> Option<&'a Decl> {
    in_statement(all.into_iter().find(|it| it.span.contains(place))?, place)
}

fn in_statement(statement: &Stmt, place: Span) -> Option<&Decl> {
    match &statement.kind {
        StmtKind::If { branches, otherwise } => {
            in_statements(branches.iter().map(|it| &it.1).chain(otherwise).flatten(), place)
        }
        StmtKind::Case { alternatives, .. } => {
            in_statements(alternatives.iter().flat_map(|it| &it.stmts), place)
        }
        StmtKind::Loop { body, .. } => in_statements(body, place),
        StmtKind::Block { block, .. } => in_block(block, place),
        StmtKind::ExtendedReturn { body, .. } => in_handled(body.as_ref()?, place),
        StmtKind::Accept(accept) => in_handled(accept.body.as_ref()?, place),
        StmtKind::Select(select) => in_statements(statements_of(select), place),
        _ => None,
    }
}

fn statements_of(select: &Select) -> Vec<&Stmt> {
    fn both(it: &Triggered) -> impl Iterator<Item = &Stmt> {
        std::iter::once(&it.first).chain(&it.rest)
    }
    match select {
        Select::Accept { alternatives, otherwise } => {
            let triggered = alternatives.iter().filter_map(|it| match &it.kind {
                SelectAlternativeKind::Accept(it) | SelectAlternativeKind::Delay(it) => Some(it),
                SelectAlternativeKind::Terminate => None,
            });
            triggered.flat_map(both).chain(otherwise.iter().flatten()).collect()
        }
        Select::Timed { call, delay } => both(call).chain(both(delay)).collect(),
        Select::Conditional { call: first, otherwise: rest }
        | Select::Asynchronous { trigger: first, abortable: rest } => {
            both(first).chain(rest).collect()
        }
    }
}

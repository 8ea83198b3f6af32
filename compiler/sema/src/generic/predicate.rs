//! What is illegal for a subtype with a predicate raises Program_Error in an instance, since the
//! generic could not know (RM 3.2.4(29.1)).

use crate::model::*;

fn raise(program: &Program) -> StmtKind {
    StmtKind::Raise { exception: program.standard.program_error, message: None }
}

/// `T'First` and `T'Last`.
pub(super) fn guard_bound(program: &Program, expr: &mut Expr) {
    if let ExprKind::Attribute(reference) = &expr.kind
        && let (Attribute::First(_) | Attribute::Last(_), &Prefix::Subtype(subtype)) =
            (reference.attribute, &reference.prefix)
        && program.full().class(program[subtype].ty).is_scalar()
        && program.has_predicate(subtype)
    {
        expr.kind = ExprKind::Raise { exception: program.standard.program_error, message: None };
    }
}

/// A loop over a subtype that is not static.
pub(super) fn guard_loop(program: &Program, statement: &mut Stmt) {
    if let StmtKind::Loop { scheme: Scheme::For(iteration), .. } = &statement.kind
        && matches!(iteration.domain, Domain::Range(_))
        && let subtype = program.subtype_of(iteration.parameter)
        && program.has_predicate(subtype)
        && !program.is_static_subtype(subtype)
    {
        statement.kind = raise(program);
    }
}

/// The index of an array type or of an index constraint.
pub(super) fn guard_indices(program: &Program, declarations: &mut Vec<Decl>) {
    let has_holes = |step: &Decl| match step.kind {
        DeclKind::Type(ty) => program
            .full()
            .array(ty)
            .is_some_and(|array| array.indices.iter().any(|&it| program.has_predicate(it))),
        DeclKind::Subtype(subtype) => match &program[subtype].constraint {
            Some(Constraint::Index(ranges)) => ranges
                .iter()
                .any(|it| matches!(*it, Range::Subtype(it) if program.has_predicate(it))),
            _ => false,
        },
        _ => false,
    };
    if let Some(position) = declarations.iter().position(has_holes) {
        let span = declarations[position].span;
        let kind = DeclKind::Statement(Box::new(Stmt { kind: raise(program), span }));
        declarations.insert(position, Decl { kind, span });
    }
}

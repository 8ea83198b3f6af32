//! The uses that a subtype with a predicate cannot be put to (RM 3.2.4(26-29.1)). A generic cannot
//! know of them: they are illegal in an instance's specification, and raise Program_Error in its body.

use crate::model::*;
use adac_syntax::Span;

#[derive(Default)]
pub(super) struct Misuses {
    /// The actual subtypes with a predicate that has not been resolved yet.
    pub suspects: Vec<SubtypeId>,
    pub found: Vec<Span>,
}

/// Replaces each such use by the raise, and notes where it is.
pub(super) struct Guard<'a> {
    pub program: &'a Program,
    pub misuses: &'a mut Misuses,
}

impl Guard<'_> {
    fn raise(self, span: Span) -> StmtKind {
        self.misuses.found.push(span);
        StmtKind::Raise { exception: self.program.standard.program_error, message: None }
    }

    fn awaits_predicate(&self, subtype: SubtypeId) -> bool {
        let awaits = |it: SubtypeId| {
            self.misuses.suspects.contains(&it) && self.program[it].predicates.is_empty()
        };
        self.program.lineage(subtype).any(awaits)
    }

    fn has_predicate(&self, subtype: SubtypeId) -> bool {
        self.program.has_predicate(subtype) || self.awaits_predicate(subtype)
    }

    /// Only a static subtype can be gone through with its holes.
    fn cannot_iterate(&self, iteration: &Iteration) -> bool {
        let subtype = self.program.subtype_of(iteration.parameter);
        matches!(iteration.domain, Domain::Range(_))
            && self.has_predicate(subtype)
            && (self.awaits_predicate(subtype) || !self.program.is_static_subtype(subtype))
    }

    fn has_holes(&self, range: &Range) -> bool {
        matches!(*range, Range::Subtype(it) if self.has_predicate(it))
    }

    pub fn expr(self, expr: &mut Expr) {
        let program = self.program;
        let is_misuse = match &expr.kind {
            ExprKind::Attribute(reference) => match (reference.attribute, &reference.prefix) {
                (Attribute::First(_) | Attribute::Last(_), &Prefix::Subtype(subtype)) => {
                    program.full().class(program[subtype].ty).is_scalar()
                        && self.has_predicate(subtype)
                }
                _ => false,
            },
            ExprKind::Slice(_, range) => self.has_holes(range),
            ExprKind::Quantified { iteration, .. } => self.cannot_iterate(iteration),
            _ => false,
        };
        if is_misuse {
            self.misuses.found.push(expr.span);
            expr.kind =
                ExprKind::Raise { exception: program.standard.program_error, message: None };
        }
    }

    pub fn statement(self, statement: &mut Stmt) {
        match &mut statement.kind {
            StmtKind::Loop { scheme: Scheme::For(iteration), .. }
                if self.cannot_iterate(iteration) =>
            {
                statement.kind = self.raise(statement.span);
            }
            StmtKind::Block { declarations, .. } => self.declarations(declarations),
            _ => {}
        }
    }

    pub fn declarations(self, declarations: &mut Vec<Decl>) {
        if let Some(position) = declarations.iter().position(|step| self.declares_bad_index(step)) {
            let span = declarations[position].span;
            let kind = DeclKind::Statement(Box::new(Stmt { kind: self.raise(span), span }));
            declarations.insert(position, Decl { kind, span });
        }
    }

    /// Of an array type, an entry family or an index constraint.
    fn declares_bad_index(&self, step: &Decl) -> bool {
        let (program, lens) = (self.program, self.program.full());
        match step.kind {
            DeclKind::Type(ty) => {
                let family = |&it: &EntityId| match program[it].subprogram()?.kind {
                    SubprogramKind::Entry(family) => family,
                    SubprogramKind::Plain => None,
                };
                let families = lens
                    .concurrent(ty)
                    .into_iter()
                    .flat_map(|it| &it.operations)
                    .filter_map(family);
                let indices = lens.array(ty).into_iter().flat_map(|it| &it.indices).copied();
                indices.chain(families).any(|it| self.has_predicate(it))
            }
            DeclKind::Subtype(subtype) => match &program[subtype].constraint {
                Some(Constraint::Index(ranges)) => ranges.iter().any(|it| self.has_holes(it)),
                _ => false,
            },
            _ => false,
        }
    }
}

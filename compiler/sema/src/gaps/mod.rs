//! Making a tree that can be lowered out of a program that has errors or lacks units.
//!
//! During analysis, an expression or a statement that cannot be resolved becomes a [`Gap`], which
//! keeps what can be told of it (`expr/salvage.rs`). When all units are analysed:
//!
//! - `blame` finds the innermost construct that holds each error;
//! - `opaque` finds the types and entities that cannot be lowered. Such a type becomes a null
//!   record, so that whatever holds or passes one is analysed for the rest;
//! - `mend` makes a gap of each use of those, and gives each gap the subtype of its context.

mod blame;
mod mend;
mod opaque;

pub(crate) use blame::is_structural;

use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use crate::unit::UNIT_NOT_FOUND;
use crate::{Analyzer, Goal};
use adac_syntax::{FileId, Ident, Span, Symbol, ast};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct State {
    pub has_errors: bool,
    /// Every declaration of the user's that has been analysed.
    declarations: Vec<(Span, blame::Construct)>,
    /// The names in each file that are taken to come from a missing unit.
    pub assumed: IndexMap<FileId, Vec<Ident>>,
    /// The packages that have a body, but no specification.
    pub unspecified: FxHashSet<EntityId>,
    /// The units that lack their specification or an ancestor, each with the span of its name.
    pub without_context: Vec<(Span, Span)>,
    /// What stands for each exception that is not known, by its simple name.
    exceptions: FxHashMap<Symbol, EntityId>,
}

/// Whether some expression or statement in the tree is a gap.
pub(crate) fn holds_gap(tree: &impl Walk) -> bool {
    struct Search(bool);
    impl Visitor for Search {
        fn expr(&mut self, expr: &Expr) -> bool {
            self.0 |= matches!(expr.kind, ExprKind::Error(_));
            !self.0
        }
        fn stmt(&mut self, statement: &Stmt) -> bool {
            self.0 |= matches!(statement.kind, StmtKind::Error(_));
            !self.0
        }
    }
    let mut search = Search(false);
    tree.walk(&mut search);
    search.0
}

/// Gathers what a tree could assign and call.
struct Effects<'a> {
    program: &'a Program,
    gap: &'a mut Gap,
}

impl Effects<'_> {
    fn assign(&mut self, mut name: &Expr) {
        while let ExprKind::Convert(operand) = &name.kind {
            name = operand;
        }
        match &name.kind {
            ExprKind::Object(_) | ExprKind::Component(..) | ExprKind::Deref(_) => {
                self.gap.assigned.push(name.clone());
            }
            // The index may have no value outside the tree.
            ExprKind::Index(array, _) | ExprKind::Slice(array, _) => self.assign(array),
            _ => {}
        }
    }

    fn call(&mut self, call: &Call) {
        let formals = self.program.formals_of(&call.callee);
        for (&formal, actual) in formals.iter().zip(&call.arguments) {
            if self.program[formal].object().is_some_and(|it| it.mode() != Mode::In) {
                self.assign(actual);
            }
        }
    }
}

impl Visitor for Effects<'_> {
    fn entity(&mut self, entity: EntityId) {
        self.gap.subprograms.extend(self.program[entity].subprogram().map(|_| entity));
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        use Attribute::{Access, Address, UncheckedAccess, UnrestrictedAccess};
        match &expr.kind {
            ExprKind::Error(inner) => inner.assigned.iter().for_each(|it| self.assign(it)),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Attribute(it) => {
                if let (
                    Access | Address | UncheckedAccess | UnrestrictedAccess,
                    Prefix::Value(name),
                ) = (it.attribute, &it.prefix)
                {
                    self.assign(name);
                }
            }
            _ => {}
        }
        true
    }

    fn stmt(&mut self, statement: &Stmt) -> bool {
        match &statement.kind {
            StmtKind::Error(inner) => inner.assigned.iter().for_each(|it| self.assign(it)),
            StmtKind::Assign { target, .. } => self.assign(target),
            StmtKind::Call(call) => self.call(call),
            StmtKind::Attribute(it) => it.arguments.iter().for_each(|it| self.assign(it)),
            _ => {}
        }
        true
    }
}

impl Program {
    pub(crate) fn unknown_value(&self, gap: Gap, span: Span) -> Expr {
        Expr::new(ExprKind::Error(Box::new(gap)), self.standard.error, span)
    }

    /// Adds what a tree could assign and call to a gap that stands for it.
    pub(crate) fn add_effects(&self, tree: &impl Walk, gap: &mut Gap) {
        tree.walk(&mut Effects { program: self, gap });
    }

    fn formals_of(&self, callee: &Callee) -> &[EntityId] {
        let profile = match callee {
            Callee::Direct(it) | Callee::Member { operation: it, .. } => {
                self[*it].subprogram().map(|it| &it.profile)
            }
            Callee::Indirect(pointer) => match self.full().access(self.type_of(pointer)) {
                Some(Access::Subprogram { profile, .. }) => Some(profile),
                _ => None,
            },
        };
        profile.map_or(&[], |it| &it.parameters)
    }
}

impl Analyzer<'_> {
    /// Whether this is a check, and something so far is wrong or missing.
    pub(crate) fn has_gaps(&self) -> bool {
        self.options.goal == Goal::Check
            && (self.gaps.has_errors
                || self.units.is_context_damaged
                || self.lacks_units()
                || self.source.has_syntax_errors())
    }

    pub(crate) fn note_declaration(&mut self, decl: &ast::Decl) {
        if self.options.goal == Goal::Check && !self.source.is_predefined(decl.span) {
            self.gaps.declarations.push((decl.span, blame::Construct::of(&decl.kind)));
        }
    }

    /// An exception to stand for a name that denotes none.
    pub(crate) fn unknown_exception(&mut self, name: &ast::Expr) -> EntityId {
        let last = name.as_path().and_then(|it| it.last().copied());
        let name = last.unwrap_or_else(|| Ident::new("an unknown exception", name.span));
        if let Some(&known) = self.gaps.exceptions.get(&name.name) {
            return known;
        }
        let exception = self.new_entity(name, EntityKind::Exception);
        self.gaps.exceptions.insert(name.name, exception);
        exception
    }

    /// A unit takes its context clauses from its specification and its ancestors. Without them, no
    /// error in it can be trusted, apart from that lack.
    pub(crate) fn drop_consequences(&mut self) {
        let units = &self.gaps.without_context;
        self.diagnostics.retain(|it| {
            let is_inside =
                |(unit, name): &(Span, Span)| unit.contains(it.span) && !name.contains(it.span);
            !it.is_error() || *it.code == UNIT_NOT_FOUND || !units.iter().any(is_inside)
        });
    }

    pub(crate) fn close_gaps(&mut self) {
        self.note_assumed_names();
        let blame = blame::Blame::of(&self.program, &self.gaps.declarations, &self.diagnostics);
        let opaque = opaque::Opaque::of(&self.program, &blame);
        opaque.replace_types(&mut self.program);
        mend::mend(&mut self.program, &opaque, &blame);
        self.program.has_gaps = true;
    }
}

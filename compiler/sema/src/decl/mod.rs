//! Declarations and bodies (RM 3, 6, 7, 8.5, 9): each makes entities and emits its elaboration.

mod completion;
mod concurrent;
mod conformance;
mod derived;
mod form;
mod object;
mod package;
mod record;
mod scalar;
mod subprogram;
mod subtype;
mod types;

pub(crate) use conformance::Conformance;

use crate::Analyzer;
use crate::aspect::{DefaultPool, Policy};
use crate::model::*;
use adac_syntax::{Code, Diagnostic, Span, ast};
use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};

adac_syntax::codes! {
    INVALID_CONSTRAINT = "invalid-constraint" {
        summary: "A constraint does not fit the subtype that it is put on.",
        explanation: "A range goes on a scalar subtype, index ranges on an unconstrained array, and \
            discriminant values on an unconstrained type with discriminants. A subtype that has its \
            bounds or discriminants already cannot be given others.",
        wrong: "procedure P is\n   subtype Name is String (1 .. 8);\n   N : Name (1 .. 4);\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   N : String (1 .. 4);\nbegin\n   null;\nend P;",
    }
    INVALID_TYPE_DEFINITION = "invalid-type-definition" {
        summary: "A type definition asks for what no type can be.",
        explanation: "The bounds, modulus, digits or delta are outside what the machine offers, or \
            the definition refers to something that cannot serve in that place.",
        wrong: "procedure P is\n   type Real is digits 40;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type Real is digits 15;\nbegin\n   null;\nend P;",
    }
    MISSING_COMPLETION = "missing-completion" {
        summary: "A declaration is never completed.",
        explanation: "A subprogram, task or protected unit needs its body, a private or incomplete \
            type its full declaration, and a deferred constant its value, all in the same region.",
        wrong: "procedure P is\n   procedure Q;\nbegin\n   Q;\nend P;",
        fixed: "procedure P is\n   procedure Q is null;\nbegin\n   Q;\nend P;",
    }
    INVALID_COMPLETION = "invalid-completion" {
        summary: "A body completes no declaration.",
        explanation: "The body of a package, task, protected unit or entry follows its declaration, \
            in the same region, and there is only one.",
        wrong: "procedure P is\n   package body Q is\n   end Q;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   package Q is\n   end Q;\n   package body Q is\n   end Q;\nbegin\n   null;\nend P;",
    }
    NONCONFORMING = "nonconforming-profile" {
        summary: "Two profiles, or two discriminant parts, that must agree do not.",
        explanation: "A body repeats its declaration's parameters exactly: names, modes, subtypes and \
            defaults. Renamings, overridings and access values need the modes or subtypes to agree.",
        wrong: "procedure P is\n   procedure Q (X : Integer);\n   procedure Q (Y : Integer) is null;\nbegin\n   Q (1);\nend P;",
        fixed: "procedure P is\n   procedure Q (X : Integer);\n   procedure Q (X : Integer) is null;\nbegin\n   Q (1);\nend P;",
    }
    INVALID_RENAMING = "invalid-renaming" {
        summary: "A renaming names another kind of thing than it declares.",
        explanation: "A package renaming names a package, an exception renaming an exception, and a \
            generic renaming a generic unit of the same kind. No subprogram may rename itself.",
        wrong: "procedure P is\n   Oops : exception renames Integer;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   Oops : exception renames Program_Error;\nbegin\n   null;\nend P;",
    }
}

#[derive(Default)]
pub(crate) struct State {
    /// The form of each default expression as it was written, for full conformance.
    default_forms: FxHashMap<EntityId, String>,
    /// The bounds that each ordinary fixed point type was declared with. A later Small needs them.
    fixed_bounds: FxHashMap<TypeId, (BigRational, BigRational)>,
    /// What needs no complaint about its body: it has a stub, or something about it was wrong.
    pub excused: FxHashSet<EntityId>,
    pub default_pools: FxHashMap<EntityId, DefaultPool>,
    /// The policy at the start and at the end of each package specification.
    policies: FxHashMap<EntityId, [Policy; 2]>,
    /// Where the body of each package or protected unit is named.
    body_names: FxHashMap<EntityId, Span>,
}

impl Analyzer<'_> {
    /// Analyses a whole declarative part in the current region.
    pub fn declarations(&mut self, items: &[ast::Decl]) -> Vec<Decl> {
        let ((), steps) = self.collect(|this| {
            this.declaration_list(items);
            this.check_completions(this.region());
            this.check_region_end(this.region());
        });
        steps
    }

    fn declaration_list(&mut self, items: &[ast::Decl]) {
        let suppressed = self.viewpoint.policy.suppressed();
        if let Some(first) = items.first().filter(|_| !suppressed.is_empty()) {
            self.emit(DeclKind::Suppress(suppressed), first.span);
        }
        items.iter().for_each(|item| self.declaration(item));
        self.resolve_pending_aspects();
    }

    pub fn declaration(&mut self, decl: &ast::Decl) {
        let _working_on = adac_syntax::WorkingOn(decl.span);
        if decl.is_body() {
            self.resolve_pending_aspects();
            self.freeze_region(decl.span);
        }
        self.note_declaration(decl);
        let first_step = self.steps.len();
        let entities = self.declared_by(decl);
        if !matches!(decl.kind, ast::DeclKind::Representation(_)) {
            self.freeze_after(first_step, decl.span);
        }
        if let Some(&last) = entities.last() {
            self.aspects.latest = Some(last);
        }
        self.check_declaration(decl, &entities);
    }

    /// Analyses a declaration, and returns what it declares or completes.
    fn declared_by(&mut self, decl: &ast::Decl) -> Vec<EntityId> {
        use ast::DeclKind as Kind;
        let (aspects, span) = (decl.aspects.as_slice(), decl.span);
        let single = match &decl.kind {
            Kind::Object(object) => return self.object_declaration(object, aspects, span),
            Kind::Number { names, value } => return self.number_declaration(names, value),
            Kind::Component(component) => return self.component_declaration(component, aspects),
            Kind::Exception { names } => {
                return names
                    .iter()
                    .map(|&it| self.declare_new(it, EntityKind::Exception))
                    .collect();
            }
            Kind::Type(declaration) => {
                let ty = self.type_declaration(declaration, aspects, TypeOrigin::Declared);
                Some(self.program[ty].entity)
            }
            Kind::Subtype { name, indication } => {
                Some(self.subtype_declaration(*name, indication, aspects))
            }
            Kind::Subprogram(subprogram) => self.subprogram(subprogram, aspects, span),
            Kind::Package(spec) => Some(self.package_declaration(spec, aspects, span)),
            Kind::PackageBody(body) => self.package_body(body, span),
            Kind::Renaming(renaming) => Some(self.renaming(renaming, aspects, span)),
            Kind::Generic(generic) => Some(self.generic_declaration(generic, aspects)),
            Kind::Instantiation(instance) => self.instantiation(instance, aspects, span),
            Kind::Task(unit) => Some(self.concurrent_declaration(unit, Class::Task, aspects, span)),
            Kind::Protected(unit) => {
                Some(self.concurrent_declaration(unit, Class::Protected, aspects, span))
            }
            Kind::TaskBody { name, body } => self.task_body(*name, body, span),
            Kind::ProtectedBody { name, items } => self.protected_body(*name, items, span),
            Kind::Entry(entry) => Some(self.entry_declaration(entry, aspects)),
            Kind::EntryBody(body) => self.entry_body(body, span),
            Kind::Stub { kind, name } => self.unit_stub(*kind, *name),
            Kind::Use(clause) => {
                self.use_clause(clause);
                None
            }
            Kind::Representation(clause) => {
                self.representation_clause(clause, span);
                None
            }
            Kind::Pragma(pragma) => {
                self.pragma(pragma);
                None
            }
            Kind::Error => {
                self.units.is_context_damaged = true;
                None
            }
        };
        single.into_iter().collect()
    }

    /// Reports the breach of a rule, which `rm` cites.
    pub(crate) fn violation(
        &mut self,
        code: &'static Code,
        span: Span,
        rm: &'static str,
        message: impl Into<String>,
    ) {
        self.report(Diagnostic::error(code, span, message).rm(rm));
    }

    /// The declarations and statements of a body, whose region is open.
    fn block_body(&mut self, owner: EntityId, block: &ast::Block, span: Span) -> Body {
        let declarations = self.declarations(&block.decls);
        self.declare_statement_names(&block.stmts);
        let code = self.handled_statements(&block.stmts);
        Body { owner, declarations, code, entry: None, span, end: block.end_span }
    }

    /// A body of one statement, for a subprogram that has no text of that form.
    pub(crate) fn one_statement_body(
        &mut self,
        owner: EntityId,
        kind: StmtKind,
        span: Span,
    ) -> Implementation {
        let (statements, suppressed) =
            (vec![Stmt { kind, span }], self.viewpoint.policy.suppressed());
        let code = Handled { statements, handlers: Vec::new(), suppressed };
        let body = Body { owner, declarations: Vec::new(), code, entry: None, span, end: span };
        Implementation::Body(self.program.bodies.push(body))
    }
}

//! Making access values: allocators and the Access attributes (RM 4.8, 3.10.2).

use super::meaning::prefix_of;
use super::*;
use crate::decl::Conformance;

impl Analyzer<'_> {
    pub(super) fn allocator_meanings(&mut self, subject: &ast::Allocated) -> Candidates {
        let mark = match subject {
            ast::Allocated::Subtype(indication) => &indication.mark,
            ast::Allocated::Value(ast::Expr {
                kind: ast::ExprKind::Qualified { mark, .. },
                ..
            }) => mark,
            ast::Allocated::Value(_) => return Candidates::new(),
        };
        let subtype = self.subtype_mark(mark);
        if self.is_error(subtype) {
            Candidates::new()
        } else {
            smallvec![Meaning::open(Form::Allocator(self.ty(subtype)))]
        }
    }

    pub(super) fn build_allocator(&mut self, expr: &ast::Expr, access: SubtypeId) -> Expr {
        let ast::ExprKind::Allocator { subpool, subject } = &expr.kind else {
            return self.error_expr(expr.span);
        };
        let subpool = subpool.as_ref().map(|name| {
            let handle =
                self.require_subtype("system.storage_pools.subpools", "subpool_handle", name.span);
            Box::new(self.resolve(name, handle))
        });
        let ((subtype, value), declarations) = self.collect(|this| match &**subject {
            ast::Allocated::Subtype(indication) => (this.subtype_indication(indication), None),
            ast::Allocated::Value(qualified) => {
                let mut value = this.resolve_any(qualified, Wanted::Any);
                let subtype = value.subtype;
                if value.static_value().is_some() {
                    value.kind = ExprKind::Qualify(Box::new(value.clone()));
                }
                this.check_limited_initial_value(&value);
                (subtype, Some(Box::new(value)))
            }
        });
        if self.is_error(subtype) {
            return self.error_expr(expr.span);
        }
        let access = self.ty(access);
        if let Some((message, rm)) = self.allocator_fault(subject, subtype, access) {
            return self.illegal(&INVALID_ALLOCATOR, expr.span, message, rm);
        }
        if let Some(designated) =
            self.lens().designated(access).filter(|&it| self.lens().is_class_wide(self.ty(it)))
        {
            let ty = self.lens().specific(self.ty(subtype));
            let is_known = self.program[ty].origin == TypeOrigin::Declared
                && ty != self.lens().specific(self.ty(designated));
            let level = is_known.then(|| self.program.level_within(self.program.region_of(ty)));
            self.check_level(
                level,
                access,
                &format!("the type `{}`", self.type_name(ty)),
                expr.span,
                "4.8(5.2)",
            );
        }
        self.check_access_discriminants(subtype, value.as_deref(), access);
        let own = self.access_type_for(self.ty(subtype), access, expr.span);
        after(
            declarations,
            Expr::new(ExprKind::Allocator { subtype, value, subpool }, own, expr.span),
        )
    }

    fn allocator_fault(
        &self,
        subject: &ast::Allocated,
        subtype: SubtypeId,
        access: TypeId,
    ) -> Option<(String, &'static str)> {
        let (lens, ty, name) = (self.lens(), self.ty(subtype), self.subtype_name(subtype));
        let is_constant =
            matches!(lens.access(access), Some(Access::Object { kind: AccessKind::Constant, .. }));
        let size = lens
            .aspect(access, |aspects| aspects.storage_size.as_ref())
            .and_then(Expr::static_value);
        Some(match subject {
            _ if lens.is_abstract(ty) => {
                (format!("no object of the abstract type `{name}` can be created"), "3.9.3(8)")
            }
            _ if lens.class(ty) == Class::Incomplete => {
                (format!("`{name}` is incomplete here"), "3.10.1(10)")
            }
            _ if size == Some(&Value::Int(BigInt::ZERO)) => {
                (format!("`{}` has a Storage_Size of 0", self.type_name(access)), "4.8(5.4)")
            }
            ast::Allocated::Value(_) => return None,
            _ if is_constant => {
                ("an allocator of a constant needs an initial value".to_owned(), "4.8(5)")
            }
            _ if !lens.is_definite(subtype) => {
                (format!("`{name}` needs a constraint or an initial value here"), "4.8(4)")
            }
            ast::Allocated::Subtype(it) if it.not_null => {
                ("an allocator cannot have a null exclusion".to_owned(), "4.8(2.1)")
            }
            ast::Allocated::Subtype(it)
                if it.constraint.is_some() && lens.class(ty).is_elementary() =>
            {
                (
                    "an allocator can constrain only an array or a type with discriminants"
                        .to_owned(),
                    "4.8(4)",
                )
            }
            ast::Allocated::Subtype(_) => return None,
        })
    }

    /// The subtype of a new access value. It is that of the context, unless the value is dynamically
    /// tagged and the context's is not.
    fn access_type_for(&mut self, object: TypeId, access: TypeId, span: Span) -> SubtypeId {
        let lens = self.lens();
        let Some(&Access::Object { designated, kind }) = lens.access(access) else {
            return self.program[access].base;
        };
        if !lens.is_class_wide(object) || lens.is_class_wide(self.ty(designated)) {
            return self.program[access].base;
        }
        self.new_access_to(self.program[object].first, kind, span)
    }

    /// The meanings of the prefix of an Access attribute that suit an access type (RM 3.10.2(2)).
    pub(super) fn access_prefixes(&mut self, expr: &ast::Expr, access: TypeId) -> Candidates {
        let prefix = prefix_of(expr);
        let is_unrestricted = matches!(expr.kind, ast::ExprKind::Attribute { name, .. } if name.is("unrestricted_access"));
        let meanings = self.meanings(prefix);
        // It is no call without arguments (RM 3.10.2(2.3)), though GNAT's attribute takes one.
        let is_call = |it: &Meaning| matches!(it.form, Form::Call { has_arguments: false, .. });
        let suits =
            |meaning: &&Meaning| match (self.lens().access(access), &meaning.form, meaning.ty()) {
                (Some(Access::Object { designated, .. }), _, Some(ty)) => {
                    self.designated_fits(ty, self.ty(*designated))
                        && (is_unrestricted || !is_call(meaning))
                }
                (Some(Access::Subprogram { profile, .. }), Form::Callable(callable), _) => {
                    self.profiles_conform(&self.profile_of(callable), profile, Conformance::Type)
                }
                _ => false,
            };
        meanings.iter().filter(suits).cloned().collect()
    }

    pub(super) fn profile_of(&self, callable: &Callable) -> Profile {
        let (formals, result) = self.callable_profile(callable);
        Profile { parameters: formals.to_vec(), result }
    }

    pub(super) fn build_access(
        &mut self,
        expr: &ast::Expr,
        attribute: Attribute,
        access: TypeId,
    ) -> Expr {
        let prefix = prefix_of(expr);
        let meanings = self.access_prefixes(expr, access);
        let Some(meaning) = self.preferred(prefix, meanings.iter().collect()) else {
            return self.error_expr(expr.span);
        };
        let value = match (&meaning.form, self.lens().access(access)) {
            (Form::Callable(callable), _) => {
                self.access_to_subprogram(prefix, callable, access, attribute)
            }
            (_, Some(Access::Object { kind: AccessKind::Constant, .. })) => {
                let object = self.build_name(prefix, meaning, Usage::Object);
                self.access_to_object(object, access, attribute)
            }
            _ => {
                let object = self.build_name(prefix, meaning, Usage::Variable);
                self.access_to_object(object, access, attribute)
            }
        };
        Expr { span: expr.span, ..value }
    }

    pub(super) fn access_to_object(
        &mut self,
        object: Expr,
        access: TypeId,
        attribute: Attribute,
    ) -> Expr {
        let span = object.span;
        if self.is_wrong_expr(&object)
            || (attribute != Attribute::UnrestrictedAccess
                && !self.check_designated(&object, access))
        {
            return self.error_expr(span);
        }
        // An aliased parameter may live as long as the result of its function (RM 3.10.2(19.3)).
        let is_parameter =
            |it: &Object| matches!(it.kind, ObjectKind::Parameter(_)) && it.is_aliased;
        let is_returned = self.stmts.is_in_result
            && self.lens().is_anonymous_access(access)
            && matches!(object.kind, ExprKind::Object(it) if self.program[it].object().is_some_and(is_parameter));
        if attribute == Attribute::Access && !is_returned {
            self.check_level(
                self.level_of_object(&object),
                access,
                "this object",
                span,
                "3.10.2(28)",
            );
        }
        let subtype = self.access_type_for(self.program.type_of(&object), access, span);
        let reference =
            AttributeRef { attribute, prefix: Prefix::Value(object), arguments: Vec::new() };
        Expr::new(ExprKind::Attribute(Box::new(reference)), subtype, span)
    }

    /// RM 3.10.2(24-27).
    fn check_designated(&mut self, object: &Expr, access: TypeId) -> bool {
        let Some(&Access::Object { designated, kind }) = self.lens().access(access) else {
            return false;
        };
        let error = |message: String, rm| {
            Diagnostic::error(&INVALID_ATTRIBUTE, object.span, message).rm(rm)
        };
        let error = if kind == AccessKind::PoolSpecific {
            let message = format!(
                "`{}` can designate only what its allocators create",
                self.type_name(access)
            );
            error(message, "3.10.2(25)")
                .related(self.lens().view(access).span, "write `access all` here")
        } else if !self.is_aliased_view(object) {
            let error = error("only an aliased object can be designated".to_owned(), "3.10.2(24)");
            match object.kind {
                ExprKind::Object(it) | ExprKind::Component(_, it) => {
                    error.related(self.program[it].span(), "declared without `aliased`")
                }
                _ => error,
            }
        } else if kind == AccessKind::All && !self.is_variable(object) {
            return self.require_variable(
                object,
                "what an access-to-variable value designates",
                "3.10.2(25)",
            );
        } else if self.may_vanish(object) {
            error(
                "this component depends on a discriminant that may change".to_owned(),
                "3.10.2(26)",
            )
        } else if !self.lens().is_tagged(self.ty(designated))
            && !self.designates_like(object.subtype, designated)
        {
            let message = format!(
                "the object's subtype does not statically match `{}`",
                self.subtype_name(designated)
            );
            error(message, "3.10.2(27.2)")
        } else {
            return true;
        };
        self.report(error);
        false
    }

    /// RM 3.10.2(32).
    fn access_to_subprogram(
        &mut self,
        name: &ast::Expr,
        callable: &Callable,
        access: TypeId,
        attribute: Attribute,
    ) -> Expr {
        let Some(Access::Subprogram { profile, is_protected }) =
            self.lens().access(access).cloned()
        else {
            return self.error_expr(name.span);
        };
        if let Some(message) = self.subprogram_access_fault(callable, is_protected, attribute) {
            return self.illegal(&INVALID_ATTRIBUTE, name.span, message, "3.10.2(32)");
        }
        let declared = callable.entity().map_or(Span::NONE, |it| self.program[it].span());
        self.require_conformance(
            &self.profile_of(callable),
            &profile,
            Conformance::Subtype,
            name.span,
            declared,
        );
        let subtype = self.program[access].base;
        let (level, prefix) = match self.build_callee(name, callable) {
            Callee::Indirect(value) => {
                self.check_level(
                    self.level_of_designated(&value),
                    access,
                    "this subprogram",
                    name.span,
                    "3.10.2(32)",
                );
                return Expr::new(ExprKind::Convert(Box::new(value)), subtype, name.span);
            }
            Callee::Member { target, operation, .. } => {
                (self.level_of_object(&target), Prefix::Member(target, operation))
            }
            Callee::Direct(entity) => {
                if attribute == Attribute::Access {
                    self.check_escape_from_generic(entity, access, name.span);
                }
                let declaration =
                    match self.program[entity].subprogram().map(|it| it.implementation) {
                        Some(Implementation::Renames(_)) => self.program.implementer(entity),
                        _ => entity,
                    };
                (
                    Some(self.program.level_within(self.program[declaration].parent)),
                    Prefix::Entity(entity),
                )
            }
        };
        if attribute == Attribute::Access {
            self.check_level(level, access, "this subprogram", name.span, "3.10.2(32)");
        }
        let reference = AttributeRef { attribute, prefix, arguments: Vec::new() };
        Expr::new(ExprKind::Attribute(Box::new(reference)), subtype, name.span)
    }

    fn subprogram_access_fault(
        &self,
        callable: &Callable,
        is_protected: bool,
        attribute: Attribute,
    ) -> Option<&'static str> {
        let entity = callable.entity()?;
        let subprogram = self.program[entity].subprogram()?;
        let is_operation = self.is_concurrent_operation(entity);
        let is_intrinsic = subprogram.convention == Convention::Intrinsic
            && self.program[entity].part != Part::Formal;
        Some(match () {
            () if attribute == Attribute::UncheckedAccess => {
                "`Unchecked_Access` does not apply to subprograms"
            }
            () if subprogram.kind != SubprogramKind::Plain => "an entry cannot be designated",
            () if is_operation && !is_protected => {
                "a protected subprogram needs an `access protected` type"
            }
            () if is_protected && !is_operation => {
                "an `access protected` type needs a protected subprogram"
            }
            () if is_intrinsic || matches!(callable, Callable::Prefixed(..)) => {
                "an intrinsic subprogram cannot be designated"
            }
            () if matches!(subprogram.implementation, Implementation::Negation(_)) => {
                "an implicit `/=` cannot be designated"
            }
            () if self.is_abstract_operation(entity) => {
                "an abstract subprogram cannot be designated"
            }
            () => return None,
        })
    }

    /// An instance may be more deeply nested than its generic, whose body is not checked again.
    fn check_escape_from_generic(&mut self, subprogram: EntityId, access: TypeId, span: Span) {
        let is_inside =
            |entity: EntityId, generic| self.program.ancestry(entity).any(|it| it == generic);
        let root = self.lens().root(access);
        let is_formal = self.program[root].origin == TypeOrigin::Formal;
        let escapes = self.enclosing_generic_bodies().any(|generic| {
            is_inside(subprogram, generic)
                && (is_formal || !is_inside(self.program[root].entity, generic))
        });
        if escapes && !self.lens().is_anonymous_access(access) {
            let message = "a generic body cannot hand its subprogram to an access type that is declared outside it";
            let error = Diagnostic::error(&DANGLING_ACCESS, span, message).rm("3.10.2(32)");
            self.report(error.help("take the 'Access in a constant of the generic's private part"));
        }
    }

    /// The meanings of a prefix. There, GNAT's `X'Unrestricted_Access` has a type of its own.
    pub(super) fn with_unrestricted_access(&mut self, prefix: &ast::Expr) -> Meanings {
        let meanings = self.meanings(prefix);
        if let ast::ExprKind::Attribute { prefix: object, name } = &prefix.kind
            && (name.is("unrestricted_access") || name.is("unchecked_access"))
            && let [ty] = self.own_types(object)[..]
        {
            if name.is("unchecked_access") {
                self.tolerate(prefix.span, "3.10.2(2)", "nothing here gives this attribute a type");
            }
            let access = self.new_access_to(self.program[ty].first, AccessKind::All, prefix.span);
            let value = self.build_access(prefix, Attribute::UnrestrictedAccess, self.ty(access));
            let value = self.stand_in(value);
            return self.meanings(&value);
        }
        meanings
    }

    /// The first subtype of a new anonymous access type.
    pub(super) fn new_access_to(
        &mut self,
        designated: SubtypeId,
        kind: AccessKind,
        span: Span,
    ) -> SubtypeId {
        let view =
            View::new(Part::Visible, span, Definition::Access(Access::Object { designated, kind }));
        let ty =
            self.new_anonymous_type(&format!("access {}", self.subtype_name(designated)), view);
        self.program[ty].first
    }
}

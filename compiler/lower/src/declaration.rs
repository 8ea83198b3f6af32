//! The elaboration of declarations, and the checks that a body is elaborated before its use.

use crate::Lowerer;
use crate::build::{FALSE, ScopeId, TRUE};
use adac_ir::{Callee, Failure, Operand, Provenance, Scalar, SourceKind, Storage, Var};
use adac_sema::model::{
    Constraint, Decl, DeclKind, EntityId, EntityKind, ObjectKind, SubtypeId, TypeId,
};
use rustc_hash::FxHashMap;

/// A body needs a flag only if the user's code can run between its declaration and itself.
#[derive(Default)]
pub(crate) struct Elaboration {
    /// How many calls that may reach the user's code have been written.
    calls: usize,
    /// For each declaration whose body is to come: `calls` at that point, and its scope.
    awaited: FxHashMap<EntityId, (usize, ScopeId)>,
    flags: FxHashMap<EntityId, Var>,
}

impl Lowerer<'_> {
    pub fn declarations(&mut self, declarations: &[Decl]) {
        let suppressed = self.body.frame.suppressed.clone();
        for declaration in declarations {
            let span = declaration.span;
            let _working = adac_syntax::WorkingOn(span);
            match &declaration.kind {
                DeclKind::Subtype(subtype) => {
                    self.at(span, |this| this.elaborate_subtype(*subtype))
                }
                DeclKind::Type(ty) => self.at(span, |this| this.type_declaration(*ty)),
                DeclKind::Object(entity) if self.library_constant(*entity).is_some() => {}
                DeclKind::Object(entity) => self.in_declaration(declaration, |this| {
                    let view = this.declaring_tasks(*entity, |this| this.declare_object(*entity));
                    this.bind_view(*entity, view.clone());
                    if this.program[*entity]
                        .object()
                        .is_some_and(|it| it.kind == ObjectKind::Deferred)
                    {
                        this.check_deferred(*entity, &view);
                    }
                    this.open_waiting_budgets();
                }),
                DeclKind::AwaitBody(entity) => self.await_body(*entity),
                DeclKind::Body(entity) => self.at(span, |this| this.elaborate_body(*entity)),
                DeclKind::RequireBody(entity) => {
                    self.at(span, |this| this.check_elaborated(*entity))
                }
                DeclKind::Package(entity) => self.in_package(*entity, |this| {
                    let package = this.program[*entity].package();
                    this.declarations(package.map_or(&[], |it| &it.declarations));
                }),
                DeclKind::PackageBody(entity) => {
                    self.in_package(*entity, |this| this.package_body(*entity))
                }
                DeclKind::Suppress(checks) => self.body.frame.suppressed.clone_from(checks),
                DeclKind::Statement(statement) => self.statement(statement),
            }
        }
        self.body.frame.suppressed = suppressed;
    }

    fn in_package(&mut self, package: EntityId, write: impl FnOnce(&mut Self)) {
        let outer = self.body.frame.package.replace(package);
        write(self);
        self.body.frame.package = outer;
    }

    /// The value of a static constant of the predefined library, which needs no variable.
    pub fn library_constant(&self, entity: EntityId) -> Option<Operand> {
        let object = self.program[entity].object()?;
        let is_plain = object.is_constant
            && matches!(object.kind, ObjectKind::Declared | ObjectKind::Deferred)
            && !object.is_aliased
            && object.address.is_none()
            && object.linkage.is_none();
        if !is_plain || !self.sources.is_predefined(self.program[entity].span().file) {
            return None;
        }
        let value =
            self.literal(object.value.as_ref()?.static_value()?, self.program[object.subtype].ty)?;
        let (low, high) = self.static_bounds(object.subtype)?;
        (low..=high).contains(&value.as_int()?).then_some(value)
    }

    /// Attributes what `write` emits to the declaration of an object.
    pub fn in_declaration<T>(
        &mut self,
        declaration: &Decl,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let value = match declaration.kind {
            DeclKind::Object(entity) => {
                self.program[entity].object().and_then(|it| it.value.as_ref())
            }
            _ => None,
        };
        let span = declaration.span;
        self.in_source(SourceKind::Declaration, span, value.map_or(span, |it| it.span), write)
    }

    pub fn package_body(&mut self, package: EntityId) {
        let body = self.program[package].package().and_then(|it| it.body);
        let Some(body) = body.map(|it| &self.program[it]) else {
            return self.activate_tasks(package);
        };
        self.begin_body(body);
        let is_library_level = std::mem::take(&mut self.body.is_library_level);
        self.handled(&body.code, |this| this.activate_tasks(package));
        self.body.is_library_level = is_library_level;
    }

    /// Only the aspects of a type can call the user's code; making its tag does not.
    fn type_declaration(&mut self, ty: TypeId) {
        let (calls, aspects) = (self.names.elaboration.calls, &self.program[ty].aspects);
        self.elaborate_type(ty);
        if self.types.is_tagged(ty) && aspects.external_tag.is_none() {
            self.names.elaboration.calls = calls;
        }
    }

    /// RM 3.2.2(9).
    fn elaborate_subtype(&mut self, subtype: SubtypeId) {
        let declared = &self.program[subtype];
        if !self.has_compatible_accuracy(subtype) {
            self.check_that(FALSE, Failure::Range);
        }
        match &declared.constraint {
            Some(Constraint::Range(range)) if self.elaborate_family(subtype, range) => {}
            Some(Constraint::Range(range) | Constraint::Accuracy { range: Some(range), .. }) => {
                let is_static = self.static_limits(range, declared.ty).is_some();
                let (low, high) = if is_static {
                    self.range(range, declared.ty)
                } else {
                    self.scoped(|this| this.range(range, declared.ty))
                };
                if let Some(parent) = declared.parent {
                    // A derived fixed point type may count in another small than its parent.
                    let small = |ty| self.types.fixed(ty).map(|it| &it.small);
                    if small(declared.ty) == small(self.program[parent].ty) {
                        self.check_range_in((low, high), parent);
                    }
                }
                if !is_static {
                    let bounds = (self.keep(low), self.keep(high));
                    self.names.ranges.insert(subtype, bounds);
                }
            }
            Some(Constraint::Index(_) | Constraint::Discriminants(_)) => {
                self.elaborate_composite(subtype);
            }
            Some(Constraint::Accuracy { range: None, .. }) | None => {}
        }
    }

    /// A digits or delta constraint may only lose accuracy (RM 3.5.9(19), J.3(7-10)).
    fn has_compatible_accuracy(&self, subtype: SubtypeId) -> bool {
        let (program, declared) = (self.program, &self.program[subtype]);
        let (Some(Constraint::Accuracy { digits, delta, .. }), Some(parent)) =
            (&declared.constraint, declared.parent)
        else {
            return true;
        };
        digits.zip(program.digits(parent)).is_none_or(|(own, most)| own <= most)
            && delta.as_ref().zip(program.delta(parent)).is_none_or(|(own, least)| own >= least)
    }

    pub fn note_call(&mut self, callee: Callee) {
        let is_harmless = match callee {
            Callee::Direct(it) => self.out.functions[it].provenance == Provenance::Predefined,
            Callee::Foreign(_) => true,
            Callee::Closure(_) | Callee::ForeignPointer(_) => false,
        };
        self.names.elaboration.calls += usize::from(!is_harmless);
    }

    fn await_body(&mut self, entity: EntityId) {
        let has_body =
            self.program[entity].generic().is_none() || self.program.generic_has_body(entity);
        if has_body && !self.sources.is_predefined(self.program[entity].span().file) {
            let point = (self.names.elaboration.calls, self.current_scope());
            self.names.elaboration.awaited.insert(entity, point);
        }
    }

    fn elaborate_body(&mut self, entity: EntityId) {
        let state = &mut self.names.elaboration;
        if let Some((calls, scope)) = state.awaited.remove(&entity) {
            let flag = if calls == state.calls {
                state.flags.get(&entity).copied()
            } else {
                Some(self.elaboration_flag(entity, scope))
            };
            if let Some(flag) = flag {
                self.implicitly(|this| this.store(flag.into(), TRUE));
            }
        }
        match self.program[entity].kind {
            EntityKind::Subprogram(_) => self.request_if_users(entity),
            EntityKind::Generic(_) => self.lower_template(entity),
            _ => self.concurrent_body(entity),
        }
    }

    fn elaboration_flag(&mut self, entity: EntityId, scope: ScopeId) -> Var {
        if let Some(&flag) = self.names.elaboration.flags.get(&entity) {
            return flag;
        }
        let variable = self.anonymous(Storage::Scalar(Scalar::BOOLEAN));
        let flag = if self.host(self.program[entity].parent).is_none() {
            Var::Global(self.out.globals.push(variable))
        } else {
            let flag = self.local(variable);
            self.at_start_of(scope, |this| this.store(flag.into(), FALSE));
            flag
        };
        self.names.elaboration.flags.insert(entity, flag);
        flag
    }

    /// Notes that the user's code may run here, other than by a call.
    pub fn note_users_code(&mut self) {
        self.names.elaboration.calls += 1;
    }

    /// The Boolean that says whether the entity's body is elaborated, if that can be in doubt.
    pub fn elaborated_flag(&mut self, entity: EntityId) -> Option<Var> {
        let host = self.host(self.program[entity].parent);
        let state = &self.names.elaboration;
        match state.awaited.get(&entity) {
            Some(&(_, scope)) if host.is_none_or(|it| it == self.body.function) => {
                Some(self.elaboration_flag(entity, scope))
            }
            _ => state.flags.get(&entity).copied(),
        }
    }

    /// Raises Program_Error unless the body of the entity has been elaborated (RM 3.11(9-14)).
    pub fn check_elaborated(&mut self, entity: EntityId) {
        if let Some(flag) = self.elaborated_flag(entity) {
            let is_set = self.implicitly(|this| this.load(flag.into(), Scalar::BOOLEAN));
            self.check_that(is_set, Failure::Elaboration);
        }
    }
}

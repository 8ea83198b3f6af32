//! Subprogram bodies: their parameters, results and returns (RM 6.3, 6.5).
//!
//! The parameters of a function are, in order: the protected object, if any; each formal followed
//! by its hidden companions (see `data`); the master of the call, if the result may designate
//! something; and where to build a composite result.

use crate::Lowerer;
use crate::build::{Exit, NULL, ScopeId, int};
use crate::call::Wrapper;
use crate::contract::Notional;
use crate::data::{Masters, ResultKind, View};
use adac_ir::{self as ir, BlockId, Control, DeclaredKind, Failure, FuncId, FunctionKind};
use adac_ir::{Operand, Origin, Scalar, SourceKind, Storage, Var};
use adac_sema::model::*;
use rustc_hash::FxHashMap;

/// What the statements of the current body need to know about the constructs around them.
#[derive(Default)]
pub(crate) struct Frame {
    /// The subprogram, with the scope that holds the values of its `'Old`s.
    pub subprogram: Option<(EntityId, ScopeId)>,
    /// The innermost package being elaborated.
    pub package: Option<EntityId>,
    result: Option<ResultSlot>,
    /// The extended return that a plain `return` ends: its object, and the scope that declares it.
    returning: Option<(View, ScopeId)>,
    /// Where a jump to a label or out of a loop goes.
    pub jumps: FxHashMap<EntityId, (BlockId, ScopeId)>,
    /// The occurrences that the enclosing handlers handle.
    pub occurrences: Vec<Operand>,
    /// Where a cleanup sets the propagating exception aside.
    pub suspended: Option<ir::Place>,
    /// The value of each `'Old`, by its place in the typed tree.
    pub olds: FxHashMap<*const AttributeRef, View>,
    pub suppressed: Vec<Check>,
    pub wrapper: Option<Wrapper>,
    pub notional: Option<Notional>,
    /// What `'Result` stands for.
    pub returned: Option<View>,
    pub masters: Masters,
}

#[derive(Clone, Copy)]
struct ResultSlot {
    subtype: SubtypeId,
    /// An elementary result itself, or the parameter that says where to build a composite one.
    var: Var,
    kind: Option<ResultKind>,
}

fn ir_mode(mode: Mode) -> ir::Mode {
    match mode {
        Mode::In => ir::Mode::In,
        Mode::InOut => ir::Mode::InOut,
        Mode::Out => ir::Mode::Out,
    }
}

impl<'a> Lowerer<'a> {
    /// A scalar `out` parameter whose type has a Default_Value comes in too (RM 6.4.1(13.1)).
    pub(crate) fn passing_mode(&self, formal: EntityId) -> ir::Mode {
        let ty = self.program[self.program.subtype_of(formal)].ty;
        let has_default = self.types.class(ty).is_scalar()
            && self.types.aspect(ty, |aspects| aspects.default_value.as_ref()).is_some();
        match self.mode_of(formal) {
            Mode::Out if has_default => ir::Mode::InOut,
            mode => ir_mode(mode),
        }
    }

    /// The subprogram that a name resolved by analysis as callable denotes.
    pub fn subprogram(&self, entity: EntityId) -> &'a Subprogram {
        self.program[entity].subprogram().expect("only subprograms are called")
    }

    pub fn mode_of(&self, formal: EntityId) -> Mode {
        self.program[formal].object().map_or(Mode::In, Object::mode)
    }

    /// RM 6.2(3).
    pub fn is_passed_by_copy(&self, formal: EntityId) -> bool {
        let is_aliased = self.program[formal].object().is_some_and(|it| it.is_aliased);
        !is_aliased && self.is_elementary(self.program.subtype_of(formal))
    }

    /// The user's subprograms are all lowered, for the analyses; the library's only when called.
    pub fn request_if_users(&mut self, entity: EntityId) {
        if let Implementation::Body(body) = self.subprogram(entity).implementation
            && !self.sources.is_predefined(self.program[body].span.file)
        {
            self.own_function(entity);
        }
    }

    /// The function that a static call of the subprogram runs. It is written later.
    pub fn function_of(&mut self, entity: EntityId) -> FuncId {
        match self.wrapped(entity) {
            Some(entity) => self.wrapper_of(entity),
            None => self.own_function(entity),
        }
    }

    /// The function that does the work of a subprogram, with no wrapper.
    pub fn own_function(&mut self, entity: EntityId) -> FuncId {
        let entity = self.performer(entity);
        if let Some(&function) = self.names.functions.get(&entity) {
            return function;
        }
        let subprogram = self.subprogram(entity);
        let (kind, span) = match subprogram.implementation {
            Implementation::Body(body) => (FunctionKind::Subprogram, self.program[body].span),
            _ => (FunctionKind::Support, self.program[entity].span()),
        };
        let name = self.program.expanded_name(entity);
        if subprogram.implementation == Implementation::Pending && self.options.main.is_some() {
            self.unsupported(&format!("a call of `{name}`, whose body is not in the program,"));
        }
        let function = self.declare_function(&name, kind, self.program[entity].parent, span);
        self.out.functions[function].no_return = subprogram.no_return;
        self.out.functions[function].is_public = self.is_public(entity);
        self.names.functions.insert(entity, function);
        self.define_later(function, move |this| this.subprogram_body(entity));
        if let Some(Linkage::Export(symbol)) = subprogram.linkage {
            let is_for_c = subprogram.convention == Convention::C;
            let exported = if is_for_c { self.callable_from_c(entity, function) } else { function };
            self.out.functions[exported].export = Some(symbol);
        }
        function
    }

    /// Whether it is a library subprogram, or is declared in a library unit's specification.
    pub fn is_public(&self, entity: EntityId) -> bool {
        let program = self.program;
        let mut way_out = program.ancestry(entity).take_while(|&it| it != program.standard.package);
        way_out.all(|it| {
            let is_library = matches!(program[it].presence, Presence::Library { .. });
            let is_open = it == entity || program[it].subprogram().is_none();
            is_open && (is_library || program[it].part != Part::Body)
        })
    }

    pub fn closure_of(&mut self, entity: EntityId) -> Operand {
        let function = self.function_of(entity);
        self.closure(function)
    }

    fn subprogram_body(&mut self, entity: EntityId) {
        let subprogram = self.subprogram(entity);
        let instances = self.names.instances.len();
        self.enter_region(entity);
        self.declare_protected_object(entity);
        self.declare_profile(entity);
        self.function().contract = self.flow_contract(subprogram);
        self.check_elaborated(entity);
        self.scoped(|this| {
            this.body.frame.subprogram = Some((entity, this.current_scope()));
            this.enter_contracts(entity);
            match subprogram.implementation {
                Implementation::Body(body) => this.run_body(&this.program[body]),
                Implementation::Abstract => this.fail(Failure::Program),
                Implementation::Pending | Implementation::Formal => this.body.is_unknown = true,
                _ => this.forward(entity),
            }
        });
        self.names.instances.truncate(instances);
    }

    pub fn declare_profile(&mut self, entity: EntityId) {
        let profile = &self.subprogram(entity).profile;
        self.declare_formals(&profile.parameters);
        self.declare_master(entity, profile);
        self.body.frame.result = profile.result.map(|it| self.declare_result_slot(it));
    }

    /// Adds the formals to the parameters of the current function.
    pub fn declare_formals(&mut self, formals: &[EntityId]) {
        for &formal in formals {
            let storage = match self.is_passed_by_copy(formal) {
                true => {
                    Storage::Scalar(self.scalar(self.program[self.program.subtype_of(formal)].ty))
                }
                false => Storage::Indirect,
            };
            let variable = self.declared(formal, DeclaredKind::Parameter, storage);
            let var = self.parameter(variable, self.passing_mode(formal));
            let hidden = self.hidden_parameters(formal);
            // From C comes a constrained object, at library level.
            let hidden: Vec<_> = hidden
                .into_iter()
                .map(|it| {
                    if self.is_bare(formal) {
                        int(i128::from(it == Scalar::BOOLEAN), it)
                    } else {
                        self.value_parameter(it)
                    }
                })
                .collect();
            let view = self.implicitly(|this| this.parameter_view(formal, var, &hidden));
            self.bind_view(formal, view);
        }
    }

    fn declare_result_slot(&mut self, subtype: SubtypeId) -> ResultSlot {
        if self.is_elementary(subtype) {
            let var = self.result(self.scalar(self.program[subtype].ty));
            if let Var::Local(function, local) = var {
                self.out.functions[function].locals[local].shape = self.shape(subtype);
            }
            return ResultSlot { subtype, var, kind: None };
        }
        let kind = self.result_kind(subtype);
        let var = match kind {
            ResultKind::InPlace => {
                let mut variable = self.anonymous(Storage::Indirect);
                (variable.origin, variable.shape) = (Origin::Result, self.shape(subtype));
                self.parameter(variable, ir::Mode::Out)
            }
            ResultKind::Stacked => {
                let scalars = self.result_scalars(subtype).into_iter();
                let results: Vec<_> = scalars.map(|it| self.result(it)).collect();
                self.point_to_value(results[0], subtype);
                let variable = self.anonymous(Storage::Scalar(Scalar::ADDRESS));
                self.parameter(variable, ir::Mode::In)
            }
        };
        ResultSlot { subtype, var, kind: Some(kind) }
    }

    /// The aspects Global and Depends, in terms of variables.
    fn flow_contract(&self, subprogram: &Subprogram) -> ir::Contract {
        let global = subprogram.global.as_ref().map(|aspect| {
            let variable =
                |&(it, mode): &(EntityId, Mode)| Some((self.variable_of(it)?, ir_mode(mode)));
            (aspect.span, aspect.variables.iter().filter_map(variable).collect())
        });
        let depends = subprogram.depends.as_ref().map(|aspect| {
            let result = self.body.frame.result.map(|slot| slot.var);
            let clause = |clause: &DependsClause| {
                let inputs = clause.inputs.iter().filter_map(|&it| self.variable_of(it));
                (clause.output.map_or(result, |it| self.variable_of(it)), inputs.collect())
            };
            (aspect.span, aspect.clauses.iter().map(clause).collect())
        });
        ir::Contract { global, depends }
    }

    fn run_body(&mut self, body: &Body) {
        self.open_scope(crate::build::ScopeKind::Plain);
        self.begin_body(body);
        self.handled(&body.code, |this| this.activate_tasks(body.owner));
        self.in_source(SourceKind::End, body.end, body.end, |this| {
            if this.body.frame.result.is_some() {
                this.fail(Failure::MissingReturn);
            } else if this.function().no_return {
                this.fail(Failure::Program);
            } else {
                this.leave_body(None);
            }
        });
        self.abandon_scope();
    }

    pub fn return_statement(&mut self, value: Option<&Expr>) {
        match (value, self.body.frame.returning.clone()) {
            (Some(value), _) => self.return_value(value),
            (None, None) => self.leave_body(None),
            (None, Some((object, scope))) => {
                self.leave_to(Some(scope), Exit::Normal);
                self.outside_in(scope, |this| this.return_object(object));
            }
        }
    }

    pub fn return_value(&mut self, value: &Expr) {
        let Some(slot) = self.body.frame.result else { return };
        if slot.kind.is_some() {
            let result = self.build_result(slot.subtype, slot.var, value);
            return self.return_object(result);
        }
        let value = self.returned_value(value, slot.subtype);
        self.return_elementary(slot, value);
    }

    fn return_elementary(&mut self, slot: ResultSlot, value: Operand) {
        self.check_result_tag(value, slot.subtype);
        self.assign(slot.var, value);
        self.leave_body(Some(View::value(slot.var.into(), slot.subtype)));
    }

    /// An access result designates an object of exactly its specific type (RM 6.5(8.1)).
    fn check_result_tag(&mut self, pointer: Operand, subtype: SubtypeId) {
        let access = self.program[subtype].ty;
        let Some(ty) = self.types.designated(access).map(|it| self.program[it].ty) else { return };
        if self.types.is_anonymous_access(access)
            && self.types.is_tagged(ty)
            && !self.types.is_class_wide(ty)
        {
            let exists = self.compare(ir::Comparison::Ne, pointer, NULL);
            self.if_then(exists, |this| {
                let (own, required) = (this.designated_tag(pointer, ty), this.type_tag(ty));
                this.check(ir::Comparison::Eq, own, required, Failure::Tag);
            });
        }
    }

    fn return_object(&mut self, object: View) {
        let Some(slot) = self.body.frame.result else { return };
        if slot.kind.is_none() {
            let value = self.read(&object);
            let value = self.convert_value(value, object.subtype, slot.subtype);
            return self.return_elementary(slot, value);
        }
        for (index, value) in self.hand_over(slot.subtype, &object).into_iter().enumerate() {
            let result = Var::Local(self.body.function, self.function().results[index]);
            self.assign(result, value);
        }
        self.return_tasks();
        self.leave_body(Some(object));
    }

    /// RM 6.5(5.8-8).
    pub fn extended_return(&mut self, object: EntityId, declarations: &[Decl], code: &Handled) {
        let Some(slot) = self.body.frame.result else { return };
        self.tie_return_object(object);
        match declarations.split_last().filter(|_| slot.kind.is_some()) {
            None => self.declarations(declarations),
            Some((last, before)) => {
                self.declarations(before);
                let view = self.in_declaration(last, |this| {
                    this.declare_result(slot.subtype, slot.var, object)
                });
                self.bind_view(object, view);
            }
        }
        let view = self.object_view(object);
        let returning = (view.clone(), self.current_scope());
        let outer = self.body.frame.returning.replace(returning);
        self.handled(code, |_| {});
        self.body.frame.returning = outer;
        self.return_object(view);
    }

    /// Leaves every scope of the body, checks its contracts, and returns.
    pub fn leave_body(&mut self, result: Option<View>) {
        let frame = &self.body.frame;
        let is_stacked = frame.result.is_some_and(|it| it.kind == Some(ResultKind::Stacked));
        let exit = if is_stacked { Exit::WithResult } else { Exit::Normal };
        match frame.subprogram {
            None => self.leave_to(None, exit),
            Some((entity, outer)) => {
                self.leave_to(Some(outer), exit);
                self.outside_in(outer, |this| {
                    this.leave_contracts(entity, result);
                    this.leave_to(None, exit);
                });
            }
        }
        self.terminate(Control::Return);
    }
}

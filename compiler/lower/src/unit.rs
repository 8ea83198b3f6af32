//! Library units, generic templates, and the program's entry (RM 10.2).

use crate::Lowerer;
use crate::build::{Guard, ScopeKind};
use adac_ir::{Callee, FuncId, FunctionKind, Scalar};
use adac_sema::model::{EntityId, EntityKind, SubtypeId, Unit};
use adac_syntax::Span;
use rustc_hash::FxHashSet;

impl<'a> Lowerer<'a> {
    pub fn lower_program(&mut self) {
        self.find_invariants();
        let standard = self.program.standard.package;
        let entry = self.declare_function("adac_main", FunctionKind::Support, standard, Span::NONE);
        self.out.entry = Some(entry);
        let units = match self.options.main {
            Some(main) => self.program.partition(main),
            None => self.program.units.iter().collect(),
        };
        let elaborations: Vec<_> =
            units.into_iter().filter_map(|unit| self.elaborate_unit(unit)).collect();
        if let Some(main) = self.options.main {
            self.function_of(main);
        }
        self.complete();
        self.define(entry, |this| this.scoped(|this| this.run_partition(&elaborations)));
        self.complete();
    }

    /// Writes every function that has been asked for, and those that they ask for.
    fn complete(&mut self) {
        self.run_jobs();
        while self.complete_tags() {
            self.run_jobs();
        }
    }

    fn run_partition(&mut self, elaborations: &[FuncId]) {
        if self.names.is_called_from_c && self.options.main.is_some() {
            self.runtime_plain("adac_expect_threads", &[]);
        }
        for guard in [Guard::Tasks, Guard::Finalization] {
            if self.names.library_guards[guard as usize] {
                self.guard(guard);
            }
        }
        for &elaboration in elaborations {
            self.invoke(Callee::Direct(elaboration), Vec::new(), &[]);
        }
        let Some(main) = self.options.main else { return self.run_possible_mains() };
        if let Some(result) = self.call_with_views(main, &[]) {
            let status = self.read(&result);
            let status = self.convert(status, Scalar::I32);
            self.runtime("adac_set_exit_status", &[status]);
        }
    }

    /// With no main subprogram named, the analyses follow the state of the packages into each
    /// subprogram that could be one.
    fn run_possible_mains(&mut self) {
        let units = &self.program.units;
        let needed: FxHashSet<_> = units
            .iter()
            .flat_map(|unit| unit.needs.iter().filter(|&&it| it != unit.entity))
            .collect();
        let (done, mut is_library) = (self.new_block(), false);
        for unit in units.iter().filter(|it| !it.is_predefined && !needed.contains(&it.entity)) {
            let profile = self.program[unit.entity].subprogram().map(|it| &it.profile);
            let is_status = |it: SubtypeId| self.types.class(self.program[it].ty).is_integer();
            let is_main = profile
                .is_some_and(|it| it.parameters.is_empty() && it.result.is_none_or(is_status));
            is_library |= !is_main;
            if is_main && unit.is_body {
                // A choice that nothing decides, so each starts from what elaboration leaves.
                let is_chosen = self.value_parameter(Scalar::BOOLEAN);
                self.if_then(is_chosen, |this| {
                    this.call_with_views(unit.entity, &[]);
                    this.goto(done);
                });
            }
        }
        self.fall_into(done);
        if is_library {
            // Some unit has no user in sight, so a client may call whatever the units offer.
            self.runtime_plain("adac_serve_clients", &[]);
        }
    }

    /// The function that elaborates a unit, unless it has nothing to do.
    fn elaborate_unit(&mut self, unit: &'a Unit) -> Option<FuncId> {
        let part = if unit.is_body { "Body" } else { "Spec" };
        let name = format!("{}'Elab_{part}", self.program.expanded_name(unit.entity));
        let standard = self.program.standard.package;
        let function = self.declare_function(&name, FunctionKind::Elaboration, standard, unit.span);
        self.define(function, |this| {
            this.body.is_library_level = true;
            this.in_scope(ScopeKind::Library, |this| {
                this.declarations(&unit.declarations);
                if this.program[unit.entity].package().is_some_and(|it| it.body.is_none()) {
                    this.activate_tasks(unit.entity);
                }
            });
        });
        let blocks = &self.out.functions[function].blocks;
        (blocks.len() > 1 || blocks.iter().any(|it| !it.statements.is_empty())).then_some(function)
    }

    /// Lowers a generic unit as if it were instantiated with its own formals, for the analyses.
    pub fn lower_template(&mut self, entity: EntityId) {
        let program = self.program;
        let Some(generic) = program[entity].generic() else { return };
        let span = program[entity].span();
        let is_instance = |it: EntityId| program.instance(it).is_some();
        if !self.options.templates
            || self.sources.is_predefined(span.file)
            || program.ancestry(entity).any(is_instance)
        {
            return;
        }
        let name = format!("{}'Elab_Body", program.expanded_name(entity));
        let function = self.declare_function(&name, FunctionKind::Elaboration, entity, span);
        let is_nested = self.host(entity).is_some();
        self.define_later(function, move |this| {
            this.body.is_library_level = !is_nested;
            if is_nested {
                this.enter_region(entity);
            }
            this.open_scope(if is_nested { ScopeKind::Plain } else { ScopeKind::Library });
            this.declarations(&generic.declarations);
            if let EntityKind::Package(package) = &program[generic.unit].kind {
                this.declarations(&package.declarations);
                this.package_body(generic.unit);
            } else {
                this.function_of(generic.unit);
            }
            this.close_scope();
        });
    }
}

//! Pragmas (RM 2.8). Most are another way to specify an aspect.

use super::policy::Assertion;
use super::{COMPILE_TIME_CONDITION, INVALID_PRAGMA, Setting, UNKNOWN_PRAGMA, family, is_listed};
use crate::expr::Wanted;
use crate::model::*;
use crate::unit::Category;
use crate::{Analyzer, Goal};
use adac_syntax::{Diagnostic, Ident, Span, ast};

/// Pragmas that are accepted and change nothing that adac does.
const INERT: &str = "ada_83 ada_95 ada_05 ada_2005 ada_12 ada_2012 ada_2022 admission_policy check_policy \
    comment compiler_unit_warning conflict_check_policy controlled \
    convention_identifier detect_blocking elaboration_checks extensions_allowed fast_math finalize_storage_only generate_deadlines ident \
    initialize_scalars inspection_point license list locking_policy loop_optimize loop_variant \
    machine_attribute memory_size no_body no_heap_finalization normalize_scalars optimize optimize_alignment \
    overflow_mode page partition_elaboration_policy priority_specific_dispatching profile \
    queuing_policy restriction_warnings restrictions reviewable storage_unit stream_convert style_checks suppress_all \
    interrupt_state unreserve_all_interrupts ordered source_reference static_elaboration_desired \
    task_info warning_as_error \
    system_name task_dispatching_policy task_name time_slice unused validity_checks wide_character_encoding";

/// Pragmas that set a Boolean aspect of what they name.
const REPRESENTATION: &str = "pack atomic volatile atomic_components volatile_components unchecked_union \
    volatile_full_access thread_local_storage independent independent_components no_component_reordering";

/// Words by which a `pragma Warnings` pattern speaks of undefined variables.
const UNDEFINED_WORDS: [&str; 5] =
    ["undefined", "before it has a value", "uninitialized", "never assigned", "referenced before"];

impl Analyzer<'_> {
    pub fn pragma(&mut self, pragma: &ast::Pragma) {
        let name = pragma.name.name.as_str();
        let done = match name {
            "assert" | "assume" | "assert_and_cut" | "loop_invariant" => {
                self.assert_pragma(pragma, &pragma.args)
            }
            "check" => self.assert_pragma(pragma, pragma.args.get(1..).unwrap_or_default()),
            "compile_time_error" | "compile_time_warning" => self.compile_time_pragma(pragma),
            "debug" => self.debug_pragma(pragma),
            "suppress" | "unsuppress" => self.viewpoint.policy.obey(pragma).then(|| {
                self.emit(DeclKind::Suppress(self.viewpoint.policy.suppressed()), pragma.span)
            }),
            "assertion_policy" | "unevaluated_use_of_old" => {
                self.viewpoint.policy.obey(pragma).then_some(())
            }
            "import" | "interface" | "export" | "external" | "convention" => {
                self.interfacing_pragma(pragma)
            }
            "import_valued_procedure" => self.valued_procedure_pragma(pragma),
            "linker_options" => self.linker_options_pragma(pragma),
            "inline" | "inline_always" | "no_return" | "unreferenced" => {
                self.marking_pragma(pragma)
            }
            "provide_shift_operators" => self.provide_shift_operators(pragma),
            "warnings" => self.warnings_pragma(pragma),
            "elaborate_body" => self.elaborate_body_pragma(pragma),
            "priority" | "interrupt_priority" | "storage_size" | "default_storage_pool" => {
                self.unit_pragma(pragma)
            }
            "attach_handler" => self.attach_handler_pragma(pragma),
            "precondition" | "postcondition" | "pre" | "post" | "pre_class" | "post_class"
            | "contract_cases" => self.contract_pragma(pragma),
            "predicate"
            | "predicate_failure"
            | "invariant"
            | "type_invariant"
            | "type_invariant_class" => self.subtype_contract_pragma(pragma),
            "elaborate" | "elaborate_all" => None,
            _ if let Some(category) = Category::named(name) => {
                let unit = self.current_unit().filter(|_| self.is_at_library_level());
                self.categorize(unit.unwrap_or(self.region()), category);
                Some(())
            }
            "no_component_reordering" if pragma.args.is_empty() => {
                self.viewpoint.policy.obey(pragma).then_some(())
            }
            _ if is_listed(REPRESENTATION, name) => self.representation_pragma(pragma),
            _ if is_listed(INERT, name) || family(name).is_some() => Some(()),
            _ => {
                let message = format!("unknown pragma `{}` is ignored", pragma.name);
                return self.report(
                    Diagnostic::warning(&UNKNOWN_PRAGMA, pragma.name.span, message).rm("2.8(11)"),
                );
            }
        };
        if done.is_none()
            && !self.diagnostics.last().is_some_and(|it| pragma.span.contains(it.span))
        {
            let message =
                format!("pragma `{}` has wrong arguments, or cannot stand here", pragma.name);
            self.violation(&INVALID_PRAGMA, pragma.span, "2.8(7)", message);
        }
    }

    fn assert_pragma(
        &mut self,
        pragma: &ast::Pragma,
        arguments: &[ast::Association],
    ) -> Option<()> {
        let ([condition] | [condition, _]) = arguments else { return None };
        let condition = self.resolve_any(&condition.value, Wanted::Boolean);
        let message =
            arguments.get(1).map(|it| self.resolve(&it.value, self.program.standard.string));
        if self.viewpoint.policy.checks(Assertion::Assert) {
            self.emit_statement(StmtKind::Assert { condition, message }, pragma.span);
        }
        Some(())
    }

    /// Gives the program's own message when a static condition holds.
    fn compile_time_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let [condition, message] = pragma.args.as_slice() else { return None };
        let condition = self.resolve_any(&condition.value, Wanted::Boolean);
        if condition.static_value() == Some(&Value::Int(1.into())) {
            let make = if pragma.name.is("compile_time_error") {
                Diagnostic::error
            } else {
                Diagnostic::warning
            };
            let message = self.static_string(&message.value)?;
            self.report(make(&COMPILE_TIME_CONDITION, pragma.span, message));
        }
        Some(())
    }

    fn debug_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let mut kind = self.resolve_procedure_call(&pragma.args.last()?.value);
        if let [condition, _] = pragma.args.as_slice() {
            let condition = self.resolve_any(&condition.value, Wanted::Boolean);
            kind = StmtKind::If {
                arms: vec![(condition, vec![Stmt { kind, span: pragma.span }])],
                otherwise: Vec::new(),
            };
        }
        if self.viewpoint.policy.checks(Assertion::Debug) {
            self.emit_statement(kind, pragma.span);
        }
        Some(())
    }

    /// The declarations of the current region, or the library unit, that an argument names.
    fn pragma_subjects(
        &mut self,
        argument: &ast::Expr,
        takes_inherited: bool,
    ) -> Option<Vec<EntityId>> {
        let name = argument.as_operator_symbol().or_else(|| argument.as_path()?.pop())?;
        let mut found = self.select(self.region(), name.name);
        if !found.iter().all(|&it| self.is_inherited(it)) || !takes_inherited {
            found.retain(|&it| !self.is_inherited(it));
        }
        if found.is_empty() && self.program[self.region()].name.name == name.name {
            found.push(self.region());
        }
        if found.is_empty() {
            let message = format!("`{name}` is not declared in this region");
            self.violation(&INVALID_PRAGMA, argument.span, "13.1(5)", message);
            return None;
        }
        Some(found)
    }

    fn apply_pragma(
        &mut self,
        entity: EntityId,
        aspect: &str,
        value: Option<&ast::Expr>,
        pragma: &ast::Pragma,
    ) {
        self.apply(&self.setting(
            entity,
            Ident::new(aspect, pragma.name.span),
            value.cloned(),
            pragma.span,
        ));
    }

    /// RM J.15.5.
    fn interfacing_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let argument = |position: usize, name: &str| {
            let named = pragma.args.iter().find(|it| it.name().is_some_and(|it| it.is(name)));
            named
                .or(pragma.args.get(position).filter(|it| it.choices.is_empty()))
                .map(|it| &it.value)
        };
        let convention = argument(0, "convention")?;
        let mut subjects = self.pragma_subjects(argument(1, "entity")?, false)?;
        let is_import = pragma.name.is("import") || pragma.name.is("interface");
        if is_import && subjects.len() > 1 {
            // In a body, it is not about the declarations of the specification (RM 13.1(5)).
            let is_here =
                |it: EntityId| (self.program[it].part == Part::Body) == (self.part() == Part::Body);
            let any_here = subjects.iter().any(|&it| is_here(it));
            subjects.retain(|&it| self.lacks_body(it) && (is_here(it) || !any_here));
        }
        for entity in subjects {
            self.apply_pragma(entity, "Convention", Some(convention), pragma);
            if pragma.name.is("convention") {
                continue;
            }
            self.apply_pragma(entity, if is_import { "Import" } else { "Export" }, None, pragma);
            if let Some(name) = argument(3, "link_name").or(argument(2, "external_name")) {
                self.apply_pragma(entity, "External_Name", Some(name), pragma);
            }
        }
        Some(())
    }

    /// GNAT's way to import a C function as a procedure, whose first parameter gets the result.
    fn valued_procedure_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let mut subjects = self.pragma_subjects(&pragma.args.first()?.value, false)?;
        subjects.retain(|&it| {
            let first = self.program[it].subprogram().and_then(|it| it.profile.parameters.first());
            let first = first.and_then(|&it| self.program[it].object());
            first.is_some_and(|it| it.kind == ObjectKind::Parameter(Mode::Out))
        });
        let entity = *subjects.first()?;
        if self.options.goal == Goal::Build && (subjects.len() > 1 || pragma.args.len() > 1) {
            self.unsupported(pragma.span, "this form of pragma Import_Valued_Procedure");
        }
        self.program[entity].subprogram_mut()?.is_valued = true;
        Some(())
    }

    /// RM B.1(37). As with GNAT, one string may hold several options.
    fn linker_options_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let unit = self.current_unit().unwrap_or(self.program.standard.package);
        for argument in &pragma.args {
            let text = self.static_string(&argument.value)?;
            let options = text.split([' ', '\0']).filter(|it| !it.is_empty());
            self.program.linker_options.extend(options.map(|it| (unit, it.to_owned())));
        }
        Some(())
    }

    fn marking_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        for argument in &pragma.args {
            let subjects = match pragma.name.is("unreferenced") {
                true => self.entity_names(&argument.value),
                false => self.pragma_subjects(&argument.value, pragma.name.is("inline"))?,
            };
            let is_overloaded = subjects.len() > 1;
            for entity in subjects {
                if !is_overloaded || self.program[entity].subprogram().is_some() {
                    self.apply_pragma(entity, pragma.name.spelling.as_str(), None, pragma);
                }
            }
        }
        Some(())
    }

    fn representation_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let [argument] = pragma.args.as_slice() else { return None };
        // A union changes no size, so GNAT lets its components be private still.
        let entity = match pragma.name.is("unchecked_union") {
            true => self
                .local_entity(&argument.value)
                .filter(|&it| self.require_unfrozen(it, pragma.span))?,
            false => self.pragma_representable(&argument.value, pragma.span)?,
        };
        self.apply_pragma(entity, pragma.name.spelling.as_str(), None, pragma);
        Some(())
    }

    fn attach_handler_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let [handler, interrupt] = pragma.args.as_slice() else { return None };
        let mut subjects = self.pragma_subjects(&handler.value, false)?.into_iter();
        let procedure = subjects.find(|&it| self.declared_profile(it).parameters.is_empty())?;
        self.apply_pragma(procedure, "Attach_Handler", Some(&interrupt.value), pragma);
        Some(())
    }

    fn elaborate_body_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let unit = if self.is_at_library_level() { self.aspects.latest? } else { self.region() };
        self.apply_pragma(unit, "Elaborate_Body", None, pragma);
        Some(())
    }

    /// A pragma about the unit or the declarations that it stands in.
    fn unit_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let value = pragma.args.first().map(|it| &it.value);
        self.apply_pragma(self.region(), pragma.name.spelling.as_str(), value, pragma);
        Some(())
    }

    /// GNAT's older form, after a subprogram's declaration or at the start of its body.
    fn contract_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let is_subprogram = |&it: &EntityId| self.program[it].subprogram().is_some();
        let before = self.aspects.latest.filter(|&it| self.program[it].parent == self.region());
        let entity = before.filter(is_subprogram).or(Some(self.region()).filter(is_subprogram))?;
        self.schedule_assertion_pragma(entity, pragma, &pragma.args.first()?.value);
        Some(())
    }

    /// GNAT's pragmas that name a subtype, and give its predicate or invariant.
    fn subtype_contract_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let [subtype, value, ..] = pragma.args.as_slice() else { return None };
        let entity = self.local_entity(&subtype.value)?;
        self.schedule_assertion_pragma(entity, pragma, &value.value);
        Some(())
    }

    /// A pragma whose name ends in `_Class` stands for the class-wide aspect.
    fn schedule_assertion_pragma(
        &mut self,
        entity: EntityId,
        pragma: &ast::Pragma,
        value: &ast::Expr,
    ) {
        let specific = pragma.name.name.as_str().strip_suffix("_class");
        let name = specific.map_or(pragma.name, |it| Ident::new(it, pragma.name.span));
        let setting = self.setting(entity, name, Some(value.clone()), pragma.span);
        self.schedule_assertion(Setting { is_class: specific.is_some(), ..setting });
    }

    fn warnings_pragma(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let is_reason = |it: &&ast::Association| it.name().is_some_and(|it| it.is("reason"));
        let mut arguments = pragma.args.iter().filter(|it| !is_reason(it)).map(|it| &it.value);
        let is_switch = |it: &Ident| it.is("on") || it.is("off");
        let Some(switch) = arguments.find_map(|it| it.as_ident().filter(is_switch)) else {
            return Some(());
        };
        match arguments.next() {
            Some(ast::Expr { kind: ast::ExprKind::String(pattern), .. }) => {
                let pattern = pattern.to_lowercase();
                if pattern == "*" || UNDEFINED_WORDS.iter().any(|it| pattern.contains(it)) {
                    self.switch_warnings(switch, pragma.span);
                }
            }
            Some(name) => {
                // `On` for an entity ends what `Off` began, so the entity stays quiet.
                for entity in self.entity_names(name) {
                    self.program[entity].quiet |= switch.is("off");
                }
            }
            None => self.switch_warnings(switch, pragma.span),
        }
        Some(())
    }

    /// Warnings stay off up to the next `On`, or else the end of the file.
    fn switch_warnings(&mut self, switch: Ident, at: Span) {
        let is_open =
            |it: &&mut Span| it.file == at.file && it.end == u32::MAX && it.start < at.start;
        if switch.is("off") {
            self.program.quiet.push(Span { end: u32::MAX, ..at });
        } else if let Some(open) = self.program.quiet.iter_mut().rev().find(is_open) {
            open.end = at.end;
        }
    }
}

//! Aspects, however they are specified: after `with`, by a clause or by a pragma (RM 13.1).
//!
//! All three forms become a [`Setting`]. One that may name later declarations waits until the end
//! of its declaration list, or the next body (RM 13.1.1(11)).

mod assertion;
mod flow;
mod freezing;
mod layout;
mod linkage;
mod operation;
mod policy;
mod pragma;
mod representation;
mod storage;

pub(crate) use freezing::Frozen;
pub(crate) use policy::Policy;
pub(crate) use storage::DefaultPool;

use crate::Analyzer;
use crate::model::*;
use crate::unit::Category;
use adac_syntax::{Diagnostic, Ident, Span, Symbol, ast};
use rustc_hash::FxHashMap;

adac_syntax::codes! {
    INVALID_ASPECT = "invalid-aspect" {
        summary: "An aspect or a representation item does not apply here, or has a wrong value.",
        explanation: "Each aspect applies to certain kinds of entity, once, in the region that declares \
            the entity, and must leave room for all its values.",
        wrong: "procedure P is\n   type Byte is range 0 .. 255 with Size => 4;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type Byte is range 0 .. 255 with Size => 8;\nbegin\n   null;\nend P;",
    }
    FROZEN = "already-frozen" {
        summary: "A representation item or a dispatching operation comes after its type has been put to use.",
        explanation: "An object, an instance or a body fixes (freezes) the representation of the types \
            before it. Move the item up to just after the declaration.",
        wrong: "procedure P is\n   type T is range 0 .. 9;\n   X : T := 0;\n   for T'Size use 8;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type T is range 0 .. 9;\n   for T'Size use 8;\n   X : T := 0;\nbegin\n   null;\nend P;",
    }
    PREMATURE_USE = "premature-use" {
        summary: "A private type or a deferred constant is used before its full declaration.",
        explanation: "An object, an instance or an evaluated expression needs the representation of its \
            types and the value of its constants. Defer the constant, or move the declaration down.",
        wrong: "package P is\n   type T is private;\n   X : T;\nprivate\n   type T is range 0 .. 9;\nend P;",
        fixed: "package P is\n   type T is private;\n   X : constant T;\nprivate\n   type T is range 0 .. 9;\n   X : constant T := 0;\nend P;",
    }
    INVALID_PRAGMA = "invalid-pragma" {
        summary: "A pragma has wrong arguments, or stands in the wrong place.",
        explanation: "A pragma about an entity follows its declaration in the same region.",
        wrong: "procedure P is\n   pragma Assert;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   pragma Assert (True);\nbegin\n   null;\nend P;",
    }
    COMPILE_TIME_CONDITION = "compile-time-condition" {
        summary: "The condition of a pragma Compile_Time_Error or Compile_Time_Warning holds.",
        explanation: "The message is the program's own. Only a static condition is tested.",
        wrong: "procedure P is\n   pragma Compile_Time_Error (Integer'Size < 64, \"too narrow\");\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   pragma Compile_Time_Error (Long_Integer'Size < 64, \"too narrow\");\nbegin\n   null;\nend P;",
    }
    UNKNOWN_PRAGMA = "unknown-pragma" {
        summary: "adac does not know this pragma or aspect, and ignores it.",
        explanation: "It may be misspelled, or belong to another compiler.",
        wrong: "procedure P is\n   pragma Asert (True);\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   pragma Assert (True);\nbegin\n   null;\nend P;",
    }
}

/// Aspects that are accepted and change nothing that adac does.
const INERT: &str = "abstract_state all_calls_remote exceptional_cases exit_cases side_effects no_caching \
    no_raise no_heap_finalization persistent_bss secondary_stack_size max_queue_length lock_free \
    simple_storage_pool_type dimension_system dimension program_exit potentially_invalid \
    always_terminates annotate asynchronous \
    constant_after_elaboration cpu \
    discard_names dispatching_domain effective_reads effective_writes async_readers async_writers \
    exclusive_functions export_function favor_top_level full_access_only ghost \
    initial_condition initializes interrupt_handler linker_section \
    max_entry_queue_length no_controlled_parts no_elaboration_code_all no_inline \
    no_task_parts synchronization no_strict_aliasing no_tagged_streams nonblocking obsolescent parallel_calls part_of preelaborable_initialization \
    pure_function refined_depends refined_global refined_post refined_state \
    relative_deadline relaxed_initialization \
    spark_mode stable_properties subprogram_variant suppress_debug_info \
    suppress_initialization test_case universal_aliasing unmodified unreferenced_objects use_formal \
    volatile_function allows_exit parallel_iterator iterator_view yield";

#[derive(Default)]
pub(crate) struct State {
    pending: Vec<Setting>,
    /// Where each aspect of each entity was specified.
    specified: FxHashMap<(EntityId, Symbol, bool), Span>,
    /// External names that were given before their Import or Export.
    external_names: FxHashMap<EntityId, Symbol>,
    /// The latest declaration, which a pragma with no name is about.
    pub latest: Option<EntityId>,
    /// In a predicate or an invariant: the name that means the current instance, and its subtype.
    pub current_instance: Option<(EntityId, SubtypeId)>,
    pub in_postcondition: bool,
    /// Whether what is reported now will be dropped.
    pub is_tentative: bool,
}

/// One aspect of one entity.
#[derive(Clone)]
struct Setting {
    entity: EntityId,
    name: Ident,
    is_class: bool,
    value: Option<ast::Expr>,
    span: Span,
    /// The region and the assertion policy of the place where it is written.
    region: EntityId,
    policy: Policy,
    /// Whether it has waited for the end of its declaration list.
    is_due: bool,
}

/// The groups of aspects, by what handles them and when.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Representation,
    Linkage,
    /// Names a subprogram or the like, which may be declared later.
    Operation,
    Assertion,
    Flow,
    Inert,
}

fn family(name: &str) -> Option<Family> {
    Some(match name {
        "size"
        | "value_size"
        | "object_size"
        | "alignment"
        | "component_size"
        | "pack"
        | "small"
        | "machine_radix"
        | "address"
        | "bit_order"
        | "scalar_storage_order"
        | "storage_size"
        | "storage_pool"
        | "default_storage_pool"
        | "stream_size"
        | "external_tag"
        | "default_value"
        | "default_component_value"
        | "volatile"
        | "atomic"
        | "volatile_full_access"
        | "volatile_components"
        | "atomic_components"
        | "unchecked_union"
        | "thread_local_storage"
        | "self_relative"
        | "no_component_reordering"
        | "independent"
        | "independent_components" => Family::Representation,
        "import" | "export" | "convention" | "external_name" | "link_name" | "inline"
        | "inline_always" | "no_return" | "static" | "elaborate_body" | "warnings"
        | "unreferenced" => Family::Linkage,
        "read"
        | "write"
        | "input"
        | "output"
        | "put_image"
        | "constant_indexing"
        | "variable_indexing"
        | "default_iterator"
        | "iterator_element"
        | "implicit_dereference"
        | "aggregate"
        | "iterable"
        | "integer_literal"
        | "real_literal"
        | "string_literal"
        | "attach_handler"
        | "priority"
        | "interrupt_priority" => Family::Operation,
        "pre"
        | "post"
        | "precondition"
        | "postcondition"
        | "predicate"
        | "static_predicate"
        | "dynamic_predicate"
        | "predicate_failure"
        | "contract_cases"
        | "default_initial_condition"
        | "type_invariant"
        | "invariant" => Family::Assertion,
        _ if Category::named(name).is_some() => Family::Linkage,
        "global" | "depends" => Family::Flow,
        _ if is_listed(INERT, name) => Family::Inert,
        _ => return None,
    })
}

/// The associations of a list in parentheses; `null` has none, and anything else is one.
fn associations(list: &ast::Expr) -> Vec<(&[ast::Expr], &ast::Expr)> {
    match &list.unparenthesized().kind {
        ast::ExprKind::Null => Vec::new(),
        ast::ExprKind::Aggregate(aggregate) => aggregate
            .components
            .iter()
            .map(|it| match &it.choices {
                ast::ComponentChoices::Named(choices) => (choices.as_slice(), &it.value),
                _ => (&[][..], &it.value),
            })
            .collect(),
        _ => vec![(&[], list.unparenthesized())],
    }
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|it| it == name)
}

impl Analyzer<'_> {
    pub fn specify_aspects(&mut self, entity: EntityId, aspects: &[ast::Aspect]) {
        for aspect in aspects {
            let setting = self.setting(entity, aspect.name, aspect.value.clone(), aspect.span);
            let setting = Setting { is_class: aspect.class, ..setting };
            // A declaration and its body each have a mode of their own, and annotations add up.
            if !is_listed("spark_mode annotate", aspect.name.name.as_str())
                && !self.is_first_setting(&setting)
            {
                continue;
            }
            match family(aspect.name.name.as_str()) {
                Some(Family::Operation | Family::Flow) => self.aspects.pending.push(setting),
                Some(Family::Assertion) => self.schedule_assertion(setting),
                Some(Family::Representation | Family::Linkage) if self.must_wait(&setting) => {
                    self.aspects.pending.push(setting)
                }
                Some(_) => self.apply(&setting),
                None => {
                    let message = format!("unknown aspect `{}` is ignored", aspect.name);
                    self.report(Diagnostic::warning(&UNKNOWN_PRAGMA, aspect.name.span, message));
                }
            }
        }
    }

    /// Whether an aspect names what is not declared yet.
    fn must_wait(&self, setting: &Setting) -> bool {
        let name = setting.value.as_ref().and_then(ast::Expr::as_ident);
        let of_task = self
            .first_subtype(setting.entity)
            .is_some_and(|it| self.lens().class(it) == Class::Task);
        let is_word = setting.name.is("convention")
            || setting.name.is("warnings")
            || setting.name.is("default_storage_pool");
        !is_word && (of_task || name.is_some_and(|it| self.visible(it.name).is_empty()))
    }

    fn setting(
        &self,
        entity: EntityId,
        name: Ident,
        value: Option<ast::Expr>,
        span: Span,
    ) -> Setting {
        let (region, policy) = (self.region(), self.viewpoint.policy);
        Setting { entity, name, is_class: false, value, span, region, policy, is_due: false }
    }

    /// RM 13.1(9.2), 13.1.1(14).
    fn is_first_setting(&mut self, setting: &Setting) -> bool {
        let key = (setting.entity, setting.name.name, setting.is_class);
        let Some(&first) = self.aspects.specified.get(&key) else {
            self.aspects.specified.insert(key, setting.span);
            return true;
        };
        let message = format!(
            "`{}` is specified for `{}` already",
            setting.name, self.program[setting.entity].name
        );
        let error = Diagnostic::error(&INVALID_ASPECT, setting.span, message);
        self.report(error.related(first, "first specified here").rm("13.1(9)"));
        false
    }

    /// Resolves the aspects that wait in the current region.
    pub fn resolve_pending_aspects(&mut self) {
        let region = self.region();
        let due: Vec<_> = self.aspects.pending.extract_if(.., |it| it.region == region).collect();
        due.into_iter().for_each(|setting| self.apply(&Setting { is_due: true, ..setting }));
    }

    /// The same at the end of a generic unit, whose contracts may name later declarations.
    pub(crate) fn resolve_pending_aspects_but_contracts(&mut self) {
        let region = self.region();
        let may_wait = |it: &mut Setting| {
            it.region == region
                && self.program.generic_of(it.entity) == Some(region)
                && family(it.name.name.as_str()) == Some(Family::Assertion)
        };
        let waiting: Vec<_> = self.aspects.pending.extract_if(.., may_wait).collect();
        self.resolve_pending_aspects();
        self.aspects.pending.extend(waiting);
    }

    /// Makes what waits in an inner region wait in the current one.
    pub(crate) fn adopt_pending_aspects(&mut self, inner: EntityId) {
        let region = self.region();
        let waiting = self.aspects.pending.iter_mut().filter(|it| it.region == inner);
        waiting.for_each(|it| it.region = region);
    }

    /// An expression may need the operations of a type before their aspects are due. This gives it
    /// those that are declared by now, and leaves any complaint for later.
    pub(crate) fn resolve_pending_operations(&mut self) {
        let is_operation = |it: &&Setting| {
            it.region == self.region()
                && !it.name.is("attach_handler")
                && family(it.name.name.as_str()) == Some(Family::Operation)
        };
        for setting in self.aspects.pending.iter().filter(is_operation).cloned().collect::<Vec<_>>()
        {
            self.tentatively(|this| this.apply(&setting));
        }
    }

    /// Runs `analyse`, and says whether it found nothing wrong instead of reporting that.
    fn tentatively(&mut self, analyse: impl FnOnce(&mut Self)) -> bool {
        let before = self.diagnostics.len();
        let was_tentative = std::mem::replace(&mut self.aspects.is_tentative, true);
        analyse(self);
        self.aspects.is_tentative = was_tentative;
        self.diagnostics.split_off(before).is_empty()
    }

    fn apply(&mut self, setting: &Setting) {
        let is_wrong = match self.program[setting.entity].kind {
            EntityKind::Subtype(subtype) => self.is_error(subtype),
            ref kind => matches!(kind, EntityKind::Error),
        };
        if is_wrong {
            return;
        }
        match family(setting.name.name.as_str()) {
            Some(Family::Representation) => self.representation_aspect(setting),
            Some(Family::Linkage) => self.linkage_aspect(setting),
            Some(Family::Operation) => self.operation_aspect(setting),
            Some(Family::Assertion) => self.assertion_aspect(setting),
            Some(Family::Flow) => self.flow_aspect(setting),
            Some(Family::Inert) | None => None,
        };
    }

    /// The type that an entity is the first subtype of.
    fn first_subtype(&self, entity: EntityId) -> Option<TypeId> {
        let EntityKind::Subtype(subtype) = self.program[entity].kind else { return None };
        Some(self.ty(subtype)).filter(|&ty| self.program[ty].entity == entity)
    }

    /// Reports that an aspect is only for `applies_to`.
    fn misapplied<T>(&mut self, setting: &Setting, applies_to: &str) -> Option<T> {
        let Entity { name, .. } = self.program[setting.entity];
        let message = format!("`{}` applies to {applies_to}, which `{name}` is not", setting.name);
        let error = Diagnostic::error(&INVALID_ASPECT, setting.span, message);
        self.report(error.related(name.span, "declared here").rm("13.1.1(15)"));
        None
    }

    fn wrong_value<T>(
        &mut self,
        span: Span,
        rm: &'static str,
        message: impl Into<String>,
    ) -> Option<T> {
        self.violation(&INVALID_ASPECT, span, rm, message);
        None
    }

    /// The type that the setting is about, if `fits` accepts it.
    fn subject_type(
        &mut self,
        setting: &Setting,
        what: &str,
        fits: impl Fn(Lens, TypeId) -> bool,
    ) -> Option<TypeId> {
        match self.first_subtype(setting.entity) {
            Some(ty) if fits(self.lens(), ty) => Some(ty),
            _ => self.misapplied(setting, what),
        }
    }

    fn value_of<'s>(&mut self, setting: &'s Setting) -> Option<&'s ast::Expr> {
        let missing = || format!("`{}` needs a value", setting.name);
        setting.value.as_ref().or_else(|| self.wrong_value(setting.span, "13.1.1(16)", missing()))
    }

    /// The value of a Boolean aspect, which is True when left out.
    fn flag(&mut self, setting: &Setting) -> Option<bool> {
        let Some(value) = &setting.value else { return Some(true) };
        let value = self.resolve(value, self.program.standard.boolean);
        let value = self.require_static(&value, "this aspect", "13.1.1(16)")?;
        Some(value != Value::Int(0.into()))
    }

    /// The value of an expression that must be static; `what` says what it is for.
    pub(crate) fn require_static(
        &mut self,
        expr: &Expr,
        what: &str,
        rm: &'static str,
    ) -> Option<Value> {
        if expr.static_value().is_none()
            && !self.is_error(expr.subtype)
            && !matches!(expr.kind, ExprKind::Error(_))
        {
            self.violation(
                &crate::expr::NOT_STATIC,
                expr.span,
                rm,
                format!("{what} must be static"),
            );
        }
        expr.static_value().cloned()
    }
}

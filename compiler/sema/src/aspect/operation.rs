//! Aspects that name operations of a type: streams, indexing, iteration, literals, aggregates.

use super::{Setting, associations};
use crate::model::*;
use crate::{Analyzer, Goal};
use adac_syntax::ast;

impl Analyzer<'_> {
    pub(super) fn operation_aspect(&mut self, setting: &Setting) -> Option<()> {
        let name = setting.name.name.as_str();
        if name.ends_with("priority") {
            return self.priority_aspect(setting);
        }
        if name == "attach_handler" {
            return self.attach_handler_aspect(setting);
        }
        let needs_tag = name.ends_with("_indexing") || name.contains("iterator");
        let what = if needs_tag { "a tagged type" } else { "a type" };
        let ty = self.subject_type(setting, what, |lens, ty| !needs_tag || lens.is_tagged(ty))?;
        let value = self.value_of(setting)?;
        match name {
            "read" | "write" | "input" | "output" => self.stream_aspect(setting, ty, value)?,
            "constant_indexing" | "variable_indexing" => {
                self.indexing_aspect(setting, ty, value)?
            }
            "iterable" => self.iterable_aspect(ty, value)?,
            "aggregate" => self.aggregate_aspect(ty, value)?,
            "iterator_element" => {
                self.program[ty].aspects.iterator_element = Some(self.subtype_mark(value))
            }
            "implicit_dereference" => {
                let is_it = |&it: &EntityId| {
                    Some(self.program[it].name.name) == value.as_ident().map(|it| it.name)
                        && self.lens().is_anonymous_access(self.ty(self.program.subtype_of(it)))
                };
                let Some(discriminant) = self.lens().discriminants(ty).iter().copied().find(is_it)
                else {
                    return self.wrong_value(
                        value.span,
                        "4.1.5(2)",
                        "this must name an access discriminant of the type",
                    );
                };
                self.program[ty].aspects.implicit_dereference = Some(discriminant);
            }
            "default_iterator" => {
                let is_fit = |this: &Self, it: &Profile| {
                    let has_default = |&it: &EntityId| {
                        this.program[it].object().is_some_and(|it| it.value.is_some())
                    };
                    it.result.is_some()
                        && this.starts_with(it, ty)
                        && it.parameters[1..].iter().all(has_default)
                };
                let found = self.operation_named(value, "a function of the container", is_fit)?;
                self.program[ty].aspects.default_iterator = Some(found);
            }
            "put_image" => {
                let is_fit = |this: &Self, it: &Profile| {
                    it.result.is_none() && this.operand_types(it).get(1) == Some(&ty)
                };
                self.program[ty].aspects.put_image = Some(self.operation_named(
                    value,
                    "a procedure of a buffer and the type",
                    is_fit,
                )?);
            }
            _ => {
                let is_fit = |this: &Self, it: &Profile| {
                    let Standard { string, wide_wide_string, .. } = this.program.standard;
                    let text = if name == "string_literal" { wide_wide_string } else { string };
                    this.operand_types(it) == [this.ty(text), ty] && it.result.is_some()
                };
                let found = Some(self.operation_named(
                    value,
                    "a function from a string to the type",
                    is_fit,
                )?);
                let aspects = &mut self.program[ty].aspects;
                match name {
                    "integer_literal" => aspects.integer_literal = found,
                    "real_literal" => aspects.real_literal = found,
                    _ => aspects.string_literal = found,
                }
            }
        }
        Some(())
    }

    fn priority_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (value, integer) = (setting.value.as_ref()?, self.program.standard.integer);
        if self.program[setting.entity].subprogram().is_some() {
            return self.static_integer(value).map(|_| ());
        }
        let ty = self.subject_type(setting, "a task or protected unit", |lens, ty| {
            lens.class(ty).is_concurrent()
        })?;
        let priority =
            self.within(setting.entity, Part::Visible, |this| this.resolve(value, integer));
        self.program[ty].aspects.priority = Some(priority);
        Some(())
    }

    /// RM C.3.1.
    fn attach_handler_aspect(&mut self, setting: &Setting) -> Option<()> {
        let (procedure, value) = (setting.entity, self.value_of(setting)?);
        let is_plain = |it: &Subprogram| {
            it.kind == SubprogramKind::Plain
                && it.profile.parameters.is_empty()
                && it.profile.result.is_none()
        };
        let unit = self.first_subtype(self.program[procedure].parent);
        let Some(ty) = unit.filter(|_| self.program[procedure].subprogram().is_some_and(is_plain))
        else {
            return self.misapplied(setting, "a protected procedure without parameters");
        };
        if self.options.goal == Goal::Build
            && self.program.level_within(self.program.region_of(ty)) > 0
        {
            self.unsupported(setting.span, "an interrupt handler that is not at library level");
        }
        let interrupt = self.require_subtype("ada.interrupts", "interrupt_id", setting.span);
        let interrupt = self.resolve(value, interrupt);
        self.program[ty].aspects.attachments.push((procedure, interrupt));
        Some(())
    }

    /// Whether the first parameter is of the type or its class, or an access to either.
    fn starts_with(&self, profile: &Profile, ty: TypeId) -> bool {
        !profile.parameters.is_empty() && self.lens().specific(self.operand_types(profile)[0]) == ty
    }

    fn operations_fitting(
        &mut self,
        name: &ast::Expr,
        what: &str,
        fits: impl Fn(&Self, &Profile) -> bool,
    ) -> Option<Vec<EntityId>> {
        let operator =
            name.as_operator_symbol().map(|it| ast::Expr::new(name.span, ast::ExprKind::Name(it)));
        let mut found = self.entity_names(operator.as_ref().unwrap_or(name));
        found.first()?;
        found.retain(|&it| self.program[it].subprogram().is_some_and(|it| fits(self, &it.profile)));
        if found.is_empty() {
            return self.wrong_value(name.span, "13.1.1(8)", format!("this must name {what}"));
        }
        Some(found)
    }

    fn operation_named(
        &mut self,
        name: &ast::Expr,
        what: &str,
        fits: impl Fn(&Self, &Profile) -> bool,
    ) -> Option<EntityId> {
        match *self.operations_fitting(name, what, fits)? {
            [operation] => Some(operation),
            _ => self.wrong_value(
                name.span,
                "8.6(31)",
                "this names several subprograms that would fit",
            ),
        }
    }

    /// RM 4.1.6(2-3).
    fn indexing_aspect(&mut self, setting: &Setting, ty: TypeId, name: &ast::Expr) -> Option<()> {
        let is_fit = |this: &Self, it: &Profile| {
            it.result.is_some() && it.parameters.len() >= 2 && this.starts_with(it, ty)
        };
        let found =
            self.operations_fitting(name, "functions of the container and an index", is_fit)?;
        let aspects = &mut self.program[ty].aspects;
        *if setting.name.is("constant_indexing") {
            &mut aspects.constant_indexing
        } else {
            &mut aspects.variable_indexing
        } = found;
        Some(())
    }

    /// RM 13.13.2(38).
    fn stream_aspect(&mut self, setting: &Setting, ty: TypeId, name: &ast::Expr) -> Option<()> {
        use StreamAttribute::*;
        let (specific, class, mode) = match setting.name.name.as_str() {
            "read" => (Read, ClassRead, Some(Mode::Out)),
            "write" => (Write, ClassWrite, Some(Mode::In)),
            "output" => (Output, ClassOutput, Some(Mode::In)),
            _ => (Input, ClassInput, None),
        };
        let item = if setting.is_class { self.program[ty].class_wide } else { Some(ty) };
        let root = self.require_subtype("ada.streams", "root_stream_type", setting.span);
        let stream = self.program[self.ty(root)].class_wide;
        let is_fit = |this: &Self, it: &Profile| {
            let written =
                it.parameters.get(1).and_then(|&it| this.program[it].object()).map(Object::mode);
            let types: Vec<_> = this.operand_types(it).into_iter().map(Some).collect();
            types == [stream, item] && written == mode
        };
        let found =
            self.operation_named(name, "a subprogram with the profile of the attribute", is_fit)?;
        if self.program[found].subprogram()?.implementation == Implementation::Abstract {
            return self.wrong_value(
                name.span,
                "13.13.2(38)",
                "a stream attribute cannot be abstract",
            );
        }
        let attribute = if setting.is_class { class } else { specific };
        let streams = &mut self.program[ty].aspects.streams;
        streams.retain(|it| it.0 != attribute);
        streams.push((attribute, found));
        Some(())
    }

    fn iterable_aspect(&mut self, ty: TypeId, value: &ast::Expr) -> Option<()> {
        let parts = associations(value);
        let roles = ["first", "next", "has_element", "element", "last", "previous"];
        let [first, next, has_element, element, last, previous] = roles.map(|role| {
            let names_it = |choice: &ast::Expr| choice.as_ident().is_some_and(|it| it.is(role));
            let (_, name) = parts.iter().find(|(choices, _)| choices.iter().any(names_it))?;
            let is_fit =
                |this: &Self, it: &Profile| it.result.is_some() && this.starts_with(it, ty);
            self.operations_fitting(name, "a function of the container", is_fit)?.first().copied()
        });
        let (Some(first), Some(next), Some(has_element)) = (first, next, has_element) else {
            return self.wrong_value(
                value.span,
                "13.1.1(38)",
                "this must list First, Next and Has_Element",
            );
        };
        self.program[ty].aspects.iterable =
            Some(Iterable { first, next, has_element, element, last, previous });
        Some(())
    }

    /// RM 4.3.5(2).
    fn aggregate_aspect(&mut self, ty: TypeId, value: &ast::Expr) -> Option<()> {
        let ast::ExprKind::Aggregate(aggregate) = &value.kind else {
            return self.wrong_value(
                value.span,
                "4.3.5(2)",
                "this must list Empty and the operations that add elements",
            );
        };
        let mut all = ContainerAggregate::default();
        for item in &aggregate.components {
            let role = match &item.choices {
                ast::ComponentChoices::Named(choices) => choices[0].as_ident(),
                _ => None,
            };
            let (slot, parameters) = match role.map_or("", |it| it.name.as_str()) {
                "empty" => (&mut all.empty, 0..=1),
                "add_named" => (&mut all.add_named, 3..=3),
                "add_unnamed" => (&mut all.add_unnamed, 2..=2),
                "new_indexed" => (&mut all.new_indexed, 2..=2),
                "assign_indexed" => (&mut all.assign_indexed, 3..=3),
                _ => {
                    return self.wrong_value(
                        item.span,
                        "4.3.5(2)",
                        "the aspect Aggregate has no such part",
                    );
                }
            };
            let first = *self.entity_names(&item.value).first()?;
            let is_fit = |this: &Self, it: &Profile| {
                let container =
                    it.result.or(it.parameters.first().map(|&it| this.program.subtype_of(it)));
                parameters.contains(&it.parameters.len())
                    && container.is_some_and(|it| this.ty(it) == ty)
            };
            *slot = Some(match self.program[first].object() {
                Some(_) => first,
                None => {
                    // A namesake that adds a whole container is meant only if there is no other.
                    let found = self.operations_fitting(
                        &item.value,
                        "an operation of the container",
                        is_fit,
                    )?;
                    let types = |it| self.operand_types(&self.declared_profile(it));
                    found
                        .into_iter()
                        .min_by_key(|&it| types(it).iter().filter(|&&it| it == ty).count())?
                }
            });
        }
        self.program[ty].aspects.aggregate = Some(all);
        Some(())
    }
}

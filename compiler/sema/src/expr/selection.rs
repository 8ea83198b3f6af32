//! Selected components: expanded names, components, operations and prefixed views (RM 4.1.3).

use super::*;
use crate::unit::is_gnat_unit;
use adac_syntax::Symbol;

impl Analyzer<'_> {
    pub(super) fn selection_meanings(&mut self, prefix: &ast::Expr, selector: Ident) -> Candidates {
        let region = self.denoted_region(prefix);
        if let Some(region) = region {
            let entities = self.select_in_unit(region, selector.name);
            let meanings = self.entity_meanings(&entities, selector, Some(region));
            if !meanings.is_empty() {
                return meanings;
            }
        }
        let mut meanings = Candidates::new();
        let is_type = |it: EntityId| matches!(self.program[it].kind, EntityKind::Subtype(_));
        if region.is_none_or(is_type) {
            for object in self.prefix_meanings(prefix).iter() {
                if object.is_error() {
                    return Candidates::new();
                }
                self.push_selections(object, selector.name, &mut meanings);
            }
        }
        match region {
            _ if !meanings.is_empty() => {}
            Some(region) => self.report_unknown_in(region, selector),
            None => self.report_no_component(prefix, selector),
        }
        meanings
    }

    /// The package or enclosing construct that makes a name with this prefix an expanded name.
    pub(super) fn denoted_region(&mut self, prefix: &ast::Expr) -> Option<EntityId> {
        let meanings = self.meanings(prefix);
        let mut regions = meanings.iter().filter_map(|meaning| self.region_meant(meaning));
        let region = regions.next()?;
        if regions.any(|other| other != region) {
            let message = "several enclosing subprograms or accept statements have this name";
            self.illegal(&AMBIGUOUS_EXPRESSION, prefix.span, message, "4.1.3(13)");
        }
        Some(region)
    }

    fn region_meant(&self, meaning: &Meaning) -> Option<EntityId> {
        let enclosing = |region: EntityId| self.is_open(region).then_some(region);
        match meaning.form {
            Form::Entity(entity) => {
                let entity = self.program.unrenamed(entity);
                match &self.program[entity].kind {
                    EntityKind::Package(_) => Some(entity),
                    EntityKind::Generic(generic) => enclosing(generic.unit).or(enclosing(entity)),
                    EntityKind::Object(object) => {
                        let unit = &self.program[self.ty(object.subtype)];
                        enclosing(unit.entity).filter(|_| unit.origin == TypeOrigin::Anonymous)
                    }
                    _ => enclosing(entity),
                }
            }
            Form::Subtype(subtype) => {
                let ty = &self.program[self.ty(subtype)];
                enclosing(ty.entity).filter(|_| ty.first == subtype)
            }
            Form::Callable(Callable::Direct(entity) | Callable::Member(_, entity)) => {
                enclosing(entity).or_else(|| self.enclosing_accept(entity))
            }
            _ => None,
        }
    }

    /// The region of an enclosing accept statement that has the name of this entry.
    pub(super) fn enclosing_accept(&self, entry: EntityId) -> Option<EntityId> {
        let entry = &self.program[entry];
        entry.subprogram().filter(|it| it.kind != SubprogramKind::Plain)?;
        self.open_regions().find(|&it| {
            let region = &self.program[it];
            matches!(region.kind, EntityKind::Region(RegionKind::Statement))
                && region.name.name == entry.name.name
        })
    }

    /// Like `select`; but inside a generic unit, its formals belong to it too.
    pub(super) fn select_in_unit(&self, region: EntityId, name: Symbol) -> Vec<EntityId> {
        let mut entities = self.select(region, name);
        if let Some(outer) = self.program.generic_of(region) {
            entities.extend(self.select(outer, name).into_iter().filter(|&it| it != region));
        }
        entities
    }

    /// The components that can be selected from an object of the type.
    pub(super) fn selectable_components(&self, ty: TypeId) -> Vec<EntityId> {
        match self.lens().class(ty).is_concurrent() {
            true => self.lens().discriminants(ty).to_vec(),
            false => self.lens().components(ty),
        }
    }

    fn push_selections(&self, object: &Meaning, name: Symbol, meanings: &mut Candidates) {
        let Some(ty) = object.ty() else { return };
        let lens = self.lens();
        let components = self.selectable_components(ty);
        if let Some(&component) = components.iter().rfind(|&&it| self.program[it].name.name == name)
        {
            let subtype = self.program.subtype_of(component);
            meanings.push(self.typed(subtype, Form::Component(object.shared(), component)));
            return;
        }
        let mut members = Vec::new();
        if lens.class(ty).is_concurrent() {
            let is_visible = |&it: &EntityId| {
                let operation = &self.program[it];
                operation.name.name == name && self.viewpoint.sees(operation.parent, operation.part)
            };
            members.extend(
                lens.concurrent(ty)
                    .iter()
                    .flat_map(|unit| &unit.operations)
                    .copied()
                    .filter(is_visible),
            );
        }
        for &operation in &members {
            self.push_callable(Callable::Member(object.shared(), operation), meanings);
        }
        for operation in self.prefixed_operations(ty, name) {
            // What an entry or a protected subprogram implements is called through that.
            if members.is_empty() || !self.is_inherited(operation) {
                self.push_callable(Callable::Prefixed(object.shared(), operation), meanings);
            }
        }
    }

    /// The type and all that it descends from, progenitors too.
    pub(super) fn all_ancestors(&self, ty: TypeId) -> Vec<TypeId> {
        let lens = self.lens();
        let mut all = vec![lens.specific(ty)];
        let mut next = 0;
        while let Some(&ty) = all.get(next) {
            for ancestor in
                lens.parent(ty).into_iter().chain(lens.view(ty).progenitors.iter().copied())
            {
                if !all.contains(&ancestor) {
                    all.push(ancestor);
                }
            }
            next += 1;
        }
        all
    }

    /// The subprograms of that name which have a prefixed view for the type (RM 4.1.3(9.2)).
    pub(super) fn prefixed_operations(&self, ty: TypeId, name: Symbol) -> Vec<EntityId> {
        let lens = self.lens();
        let mut found: Vec<EntityId> = Vec::new();
        if !lens.is_tagged(ty) {
            return found;
        }
        let specific = lens.specific(ty);
        let applies = |operation: EntityId| {
            let profile = self.program[operation].subprogram().map(|it| &it.profile);
            let first = profile.and_then(|profile| profile.parameters.first());
            first.is_some_and(|&first| {
                lens.covers(self.operand_type(self.program.subtype_of(first)), specific)
            })
        };
        for ancestor in self.all_ancestors(ty) {
            // A generic's formal part and its unit are one declarative region (RM 8.1(2)).
            let region = self.program.region_of(ancestor);
            let region = self.program[region].generic().map_or(region, |it| it.unit);
            for operation in self.select_in_unit(region, name) {
                if applies(operation) && !found.contains(&operation) {
                    found.push(operation);
                }
            }
        }
        if found.len() > 1 {
            let all = found.clone();
            found.retain(|&it| !self.yields_to_another(it, &all));
        }
        found
    }

    /// GNAT looks for a class-wide operation only beside its own type. One declared elsewhere gives
    /// way here to a namesake that it would be ambiguous with, and a child unit to any namesake.
    fn yields_to_another(&self, operation: EntityId, namesakes: &[EntityId]) -> bool {
        let types = |it| self.operand_types(self.entity_profile(it));
        let is_stray = |it: EntityId| {
            self.program.region_of(self.lens().specific(types(it)[0])) != self.program[it].parent
        };
        let arity = |it| self.entity_profile(it).parameters.len();
        let is_rival = |&it: &EntityId| {
            !is_stray(it)
                && arity(it) == arity(operation)
                && types(it)[1..] == types(operation)[1..]
        };
        matches!(self.program[operation].presence, Presence::Library { .. })
            || is_stray(operation) && namesakes.iter().any(is_rival)
    }

    /// The type of a subtype, or what it designates if that is an anonymous access type.
    pub(super) fn operand_type(&self, subtype: SubtypeId) -> TypeId {
        let ty = self.ty(subtype);
        match self.program[ty].origin {
            TypeOrigin::Anonymous => self.lens().designated(ty).map_or(ty, |it| self.ty(it)),
            _ => ty,
        }
    }

    fn report_no_component(&mut self, prefix: &ast::Expr, selector: Ident) {
        let meanings = self.prefix_meanings(prefix);
        let Some(ty) = meanings.iter().rev().find_map(Meaning::ty) else {
            return self.report_wrong_kind(
                prefix,
                "a record, a package or an enclosing unit",
                "4.1.3(4)",
            );
        };
        let unit = self.program.expanded_name(self.program.region_of(self.lens().specific(ty)));
        if is_gnat_unit(&unit) && self.excuse_absence(&format!("{unit}.{selector}"), selector.span)
        {
            return;
        }
        let name = self.type_name(ty);
        let message = format!("type `{name}` has no component or operation `{selector}`");
        let error = Diagnostic::error(&UNKNOWN_COMPONENT, selector.span, message)
            .seeking(selector.name)
            .rm("4.1.3(7)");
        let is_named = |&it: &EntityId| self.program[it].name.name == selector.name;
        let hidden = self.program.full().components(ty).into_iter().find(is_named);
        let specific = self.lens().specific(ty);
        let primitives = self.program[specific].primitives.iter().copied();
        let error = if let Some(hidden) = hidden {
            let message = format!("the component `{selector}` of `{name}` is private");
            Diagnostic { message, ..error }.related(self.program[hidden].span(), "declared here")
        } else if self.lens().array(ty).is_some()
            && ["length", "first", "last"].iter().any(|it| selector.is(it))
        {
            error.help(format!("write the attribute `'{selector}`, with an apostrophe"))
        } else if !self.lens().is_tagged(ty) && primitives.clone().any(|it| is_named(&it)) {
            error.help(format!("`{name}` is not tagged, so pass the object: `{selector} (...)`"))
        } else {
            let operations =
                self.lens().concurrent(ty).into_iter().flat_map(|it| it.operations.clone());
            let known =
                self.selectable_components(ty).into_iter().chain(primitives).chain(operations);
            let error = error.related(self.lens().view(specific).span, "the type is declared here");
            match self.closest_name(selector, known) {
                Some(meant) => error.help(format!("did you mean `{meant}`?")),
                None => error,
            }
        };
        self.report(error);
    }
}

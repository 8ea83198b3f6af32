//! Import, Export and Convention (RM B.1), and the other marks on subprograms and units.

use super::{Setting, is_listed};
use crate::Analyzer;
use crate::model::*;
use crate::unit::Category;
use adac_syntax::{Ident, Symbol, ast};

const C_LIKE: &str =
    "c c_pass_by_copy c_plus_plus cpp stdcall fortran cobol assembler asm external default";

impl Analyzer<'_> {
    pub(super) fn linkage_aspect(&mut self, setting: &Setting) -> Option<()> {
        let entity = self.program[setting.entity].generic().map_or(setting.entity, |it| it.unit);
        match setting.name.name.as_str() {
            "convention" => self.convention_aspect(setting, entity)?,
            "external_name" | "link_name" => {
                let value = self.value_of(setting)?;
                let symbol = Symbol::intern(&self.static_string(value)?);
                match self.linkage_of(entity) {
                    Some(Some(Linkage::Import(name) | Linkage::Export(name))) => *name = symbol,
                    // It may come before Import or Export in the list.
                    _ => _ = self.aspects.external_names.insert(entity, symbol),
                }
            }
            "warnings" => {
                let is_off = setting
                    .value
                    .as_ref()
                    .and_then(|it| it.as_ident())
                    .is_some_and(|it| it.is("off"));
                self.program[entity].quiet |= is_off;
            }
            _ if !self.flag(setting)? => {}
            "import" => self.import(setting, entity)?,
            "export" => self.link(setting, entity, Linkage::Export)?,
            "unreferenced" => self.program[entity].quiet = true,
            "elaborate_body" => _ = self.units.elaborate_body.insert(entity),
            name if let Some(category) = Category::named(name) => self.categorize(entity, category),
            name => match self.program[entity].subprogram_mut() {
                Some(subprogram) if name == "no_return" => subprogram.no_return = true,
                Some(subprogram) if name == "static" => subprogram.is_static = true,
                Some(subprogram) => subprogram.inline = true,
                None => return self.misapplied(setting, "a subprogram"),
            },
        }
        Some(())
    }

    fn convention_aspect(&mut self, setting: &Setting, entity: EntityId) -> Option<()> {
        let value = self.value_of(setting)?;
        let convention = match value.as_ident().map_or("", |it| it.name.as_str()) {
            "ada" | "ada_pass_by_copy" | "ada_pass_by_reference" => Convention::Ada,
            "intrinsic" => Convention::Intrinsic,
            name if is_listed(C_LIKE, name) || name.starts_with("c_variadic_") => Convention::C,
            _ => return self.wrong_value(value.span, "B.1(11)", "adac knows no such convention"),
        };
        let variadic = value.as_ident().and_then(|it| it.name.as_str().strip_prefix("c_variadic_"));
        let fixed_parameters = variadic.and_then(|it| it.parse().ok());
        if convention == Convention::C {
            self.anonymous_parts(entity).into_iter().for_each(|it| self.give_c_convention(it));
        }
        if let Some(subprogram) = self.program[entity].subprogram_mut() {
            subprogram.convention = convention;
            subprogram.fixed_parameters = fixed_parameters;
        } else if let Some(ty) = self.first_subtype(entity) {
            self.program[ty].aspects.convention = convention;
            self.program[ty].aspects.fixed_parameters = fixed_parameters;
            self.program[ty].aspects.is_column_major =
                Some(value.as_ident().is_some_and(|it| it.is("fortran")));
            self.program[ty].aspects.is_passed_by_copy =
                value.as_ident().is_some_and(|it| it.is("c_pass_by_copy"));
        }
        Some(())
    }

    /// The subtypes that the declaration of an entity may define anonymously.
    fn anonymous_parts(&self, entity: EntityId) -> Vec<SubtypeId> {
        let lens = self.program.full();
        match (&self.program[entity].kind, self.first_subtype(entity)) {
            (EntityKind::Subprogram(it), _) => self.profile_subtypes(&it.profile),
            (EntityKind::Object(it), _) => vec![it.subtype],
            // What a derived type inherits keeps the convention of its parent.
            (_, Some(ty)) => match &lens.view(ty).definition {
                Definition::Access(Access::Subprogram { profile, .. }) => {
                    self.profile_subtypes(profile)
                }
                Definition::Array(array) => vec![array.element],
                Definition::Record(_) => {
                    lens.components(ty).into_iter().map(|it| self.program.subtype_of(it)).collect()
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }

    fn profile_subtypes(&self, profile: &Profile) -> Vec<SubtypeId> {
        profile
            .parameters
            .iter()
            .map(|&it| self.program.subtype_of(it))
            .chain(profile.result)
            .collect()
    }

    /// An anonymous access-to-subprogram type has the convention of the entity that it is a part
    /// of (RM 6.3.1(13.2), B.1(19)).
    fn give_c_convention(&mut self, subtype: SubtypeId) {
        let (lens, ty) = (self.program.full(), self.ty(subtype));
        if let Some(Access::Subprogram { profile, is_protected: false }) = lens.access(ty)
            && lens.is_anonymous_access(ty)
        {
            self.profile_subtypes(profile).into_iter().for_each(|it| self.give_c_convention(it));
            self.program[ty].aspects.convention = Convention::C;
        }
    }

    /// GNAT's pragma Provide_Shift_Operators.
    pub(super) fn provide_shift_operators(&mut self, pragma: &ast::Pragma) -> Option<()> {
        let subtype = self.subtype_mark(&pragma.args.first()?.value);
        self.class_of(subtype).is_integer().then_some(())?;
        let operands = [("Value", subtype), ("Amount", self.program.standard.natural)];
        for name in
            ["Shift_Left", "Shift_Right", "Shift_Right_Arithmetic", "Rotate_Left", "Rotate_Right"]
        {
            let name = Ident::new(name, pragma.span);
            let entity = self.new_entity(name, EntityKind::Error);
            let parameters = self.within(entity, Part::Visible, |this| {
                operands.map(|(name, subtype)| {
                    let object = Object {
                        is_constant: true,
                        ..Object::new(ObjectKind::Parameter(Mode::In), subtype)
                    };
                    this.declare_new(Ident::new(name, pragma.span), EntityKind::Object(object))
                })
            });
            let profile = Profile { parameters: parameters.to_vec(), result: Some(subtype) };
            self.program[entity].kind = EntityKind::Subprogram(Box::new(Subprogram {
                convention: Convention::Intrinsic,
                linkage: Some(Linkage::Import(name.name)),
                ..Subprogram::new(profile, Implementation::Imported)
            }));
            self.declare(entity);
        }
        Some(())
    }

    fn linkage_of(&mut self, entity: EntityId) -> Option<&mut Option<Linkage>> {
        match &mut self.program[entity].kind {
            EntityKind::Object(it)
                if matches!(it.kind, ObjectKind::Declared | ObjectKind::Deferred) =>
            {
                Some(&mut it.linkage)
            }
            EntityKind::Subprogram(it) if it.kind == SubprogramKind::Plain => Some(&mut it.linkage),
            _ => None,
        }
    }

    fn link(
        &mut self,
        setting: &Setting,
        entity: EntityId,
        direction: fn(Symbol) -> Linkage,
    ) -> Option<()> {
        let symbol =
            self.aspects.external_names.remove(&entity).unwrap_or(self.program[entity].name.name);
        match self.linkage_of(entity) {
            Some(linkage @ None) => *linkage = Some(direction(symbol)),
            Some(Some(_)) => {
                return self.wrong_value(
                    setting.span,
                    "B.1(23)",
                    "this is imported or exported already",
                );
            }
            None => return self.misapplied(setting, "a subprogram or a stand-alone object"),
        }
        Some(())
    }

    /// An import is the completion of its declaration (RM B.1(22-24)).
    fn import(&mut self, setting: &Setting, entity: EntityId) -> Option<()> {
        self.link(setting, entity, Linkage::Import)?;
        match &mut self.program[entity].kind {
            EntityKind::Subprogram(it) if it.implementation == Implementation::Pending => {
                it.implementation = Implementation::Imported;
                self.steps.retain(|step| !matches!(step.kind, DeclKind::AwaitBody(it) if it == entity || it == setting.entity));
            }
            EntityKind::Object(object) if object.value.is_none() => {
                if std::mem::replace(&mut object.kind, ObjectKind::Declared) == ObjectKind::Deferred
                {
                    let span = self.program[entity].span();
                    self.emit(DeclKind::Object(entity), span);
                }
            }
            _ => {
                return self.wrong_value(
                    setting.span,
                    "B.1(24)",
                    "what is imported cannot have a body or an initial value",
                );
            }
        }
        Some(())
    }
}

//! Limited views of packages (RM 10.1.1(12.1)).
//!
//! A limited view is made from the syntax alone. Its types are the real ones: whichever of the view
//! and the package comes first makes them, and the other takes them over.

use super::*;
use crate::Analyzer;

#[derive(Default)]
pub(super) struct Views {
    by_key: IndexMap<Symbol, EntityId>,
    packages: FxHashSet<EntityId>,
    /// The types that a view has made, by the place of their first declaration.
    promised: FxHashMap<Span, TypeId>,
}

impl Analyzer<'_> {
    pub(crate) fn is_limited_view(&self, package: EntityId) -> bool {
        self.units.limited.packages.contains(&package)
    }

    pub(super) fn limited_view(
        &mut self,
        key: Symbol,
        spelling: &str,
        at: Span,
    ) -> Option<EntityId> {
        if let Some(&view) = self.units.limited.by_key.get(&key) {
            return Some(view);
        }
        let syntax = self.find_declaration(key, spelling, at)?;
        let ast::DeclKind::Package(spec) = &syntax.item.kind else {
            let message = format!("`limited with` needs a plain package, and `{spelling}` is none");
            self.violation(&INVALID_UNIT, at, "10.1.2(17)", message);
            return None;
        };
        let real = self.units.library.get(&key).and_then(|it| it.entity);
        let view = self.limited_package(spec, real);
        let parent = self.units.limited.by_key.get(&split_key(key).0);
        self.program[view].parent = parent.copied().unwrap_or(self.program.standard.package);
        self.program[view].presence = Presence::Library { is_private: syntax.is_private };
        self.units.limited.by_key.insert(key, view);
        self.units.keys.insert(view, key);
        Some(view)
    }

    fn limited_package(&mut self, spec: &ast::PackageSpec, real: Option<EntityId>) -> EntityId {
        let view = self.new_entity(spec.name, EntityKind::Package(Box::default()));
        self.units.limited.packages.insert(view);
        self.within(view, Part::Visible, |this| {
            for item in &spec.visible {
                let Some(name) =
                    item.name().filter(|it| this.members_named(view, it.name).is_empty())
                else {
                    continue;
                };
                let existing =
                    real.and_then(|it| this.members_named(it, name.name).first().copied());
                let entity = match &item.kind {
                    ast::DeclKind::Package(inner) => this.limited_package(inner, existing),
                    ast::DeclKind::Type(decl) => {
                        this.limited_type(name, is_tagged(&decl.def), existing)
                    }
                    ast::DeclKind::Task(unit) | ast::DeclKind::Protected(unit) if unit.is_type => {
                        this.limited_type(name, !unit.progenitors.is_empty(), existing)
                    }
                    _ => continue,
                };
                this.program[entity].presence = Presence::Declared;
                this.enter(entity);
            }
        });
        view
    }

    fn limited_type(&mut self, name: Ident, is_tagged: bool, real: Option<EntityId>) -> EntityId {
        if let Some(real) = real {
            return self.new_entity(name, self.program[real].kind.clone());
        }
        let entity = self.new_entity(name, EntityKind::Error);
        let view =
            View { is_tagged, ..View::new(Part::Visible, name.span, Definition::Incomplete) };
        let ty = self.new_type(entity, view, TypeOrigin::Declared);
        self.declare_class_wide(ty);
        self.units.limited.promised.insert(name.span, ty);
        entity
    }

    /// Gives the declaration of a type the type that a limited view has made for it.
    pub(crate) fn claim_limited_type(&mut self, entity: EntityId) -> Option<TypeId> {
        let Entity { name, parent, .. } = self.program[entity];
        let ty = self.units.limited.promised.remove(&name.span)?;
        let Type { first, base, class_wide, .. } = self.program[ty];
        self.program[ty].entity = entity;
        self.program[entity].kind = EntityKind::Subtype(first);
        self.program[first].name = Some(entity);
        (self.program[first].region, self.program[base].region) = (parent, parent);
        if let Some(class_wide) = class_wide.map(|it| self.program[it].entity) {
            self.program[class_wide].parent = parent;
        }
        Some(ty)
    }

    /// Loads a package that only its limited view has been asked for, and says if there was one.
    pub(super) fn load_limited_unit(&mut self) -> bool {
        let mut views = self.units.limited.by_key.iter();
        let Some((&key, &view)) = views.find(|(key, _)| !self.units.library.contains_key(*key))
        else {
            return false;
        };
        self.load(key, key.as_str(), self.program[view].span());
        self.units.library.contains_key(&key)
    }
}

fn is_tagged(definition: &ast::TypeDef) -> bool {
    match definition {
        ast::TypeDef::Incomplete { tagged } => *tagged,
        ast::TypeDef::Record { modifiers, .. } | ast::TypeDef::Private(modifiers) => {
            modifiers.is_tagged
        }
        ast::TypeDef::Derived(derived) => !matches!(derived.extension, ast::Extension::None),
        ast::TypeDef::Interface { .. } => true,
        _ => false,
    }
}

//! Storage pools and storage sizes (RM 13.11).

use super::Setting;
use crate::Analyzer;
use crate::expr::Wanted;
use crate::model::*;
use adac_syntax::{Symbol, ast};

/// Where the access types of a region allocate, unless they say (RM 13.11.3).
#[derive(Clone)]
pub(crate) enum DefaultPool {
    Standard,
    /// They cannot allocate.
    Null,
    Pool(Expr),
}

impl Analyzer<'_> {
    pub(super) fn storage_aspect(&mut self, setting: &Setting) -> Option<()> {
        let is_size = setting.name.is("storage_size");
        let is_fit = |lens: Lens, ty| {
            (lens.designated(ty).is_some() && lens.parent(ty).is_none())
                || (is_size && lens.class(ty) == Class::Task)
        };
        let (what, rival) = match is_size {
            true => ("a task type or an underived access-to-object type", "storage_pool"),
            false => ("an underived access-to-object type", "storage_size"),
        };
        let (ty, value) = (self.subject_type(setting, what, is_fit)?, self.value_of(setting)?);
        if self.aspects.specified.contains_key(&(setting.entity, Symbol::intern(rival), false)) {
            return self.wrong_value(
                setting.span,
                "13.11(3)",
                "a type cannot have both a Storage_Pool and a Storage_Size",
            );
        }
        let (size, pool) = match is_size {
            true => (
                Some(self.within(setting.entity, Part::Visible, |this| {
                    this.resolve_any(value, Wanted::Integer)
                })),
                None,
            ),
            false => (None, Some(self.storage_pool(value)?)),
        };
        let aspects = &mut self.program[ty].aspects;
        (aspects.storage_size, aspects.storage_pool) = (size, pool);
        aspects.has_own_pool = true;
        Some(())
    }

    fn storage_pool(&mut self, name: &ast::Expr) -> Option<Expr> {
        let root = self.require_subtype("system.storage_pools", "root_storage_pool", name.span);
        let pools = self.program[self.program[self.ty(root)].class_wide?].first;
        let pool = self.resolve(name, pools);
        if !self.is_error(pool.subtype) && !self.is_variable(&pool) {
            return self.wrong_value(name.span, "13.11(15)", "a storage pool must be a variable");
        }
        Some(pool)
    }

    pub(super) fn default_pool_aspect(&mut self, setting: &Setting) -> Option<()> {
        let value = self.value_of(setting)?;
        let default = match value.kind {
            ast::ExprKind::Null => DefaultPool::Null,
            ast::ExprKind::Name(name) if name.is("standard") => DefaultPool::Standard,
            _ => DefaultPool::Pool(self.storage_pool(value)?),
        };
        self.decls.default_pools.insert(setting.entity, default);
        Some(())
    }

    /// Gives a new access type the default pool of the place where it is declared.
    pub(crate) fn apply_default_pool(&mut self, ty: TypeId) {
        let default = self.open_regions().find_map(|it| self.decls.default_pools.get(&it));
        if let Some(default) = default.cloned() {
            self.allocate_from(ty, default);
        }
    }

    /// The default pool of an instance replaces that of its generic unit (RM 13.11.3(5)).
    pub(crate) fn apply_default_pools_of_instances(&mut self) {
        for (instance, default) in self.decls.default_pools.clone() {
            let is_inside = |&ty: &TypeId| {
                self.program.instance(instance).is_some()
                    && self.program.ancestry(self.program[ty].entity).any(|it| it == instance)
            };
            for ty in self.program.types.indices().filter(is_inside).collect::<Vec<_>>() {
                self.allocate_from(ty, default.clone());
            }
        }
    }

    fn allocate_from(&mut self, ty: TypeId, default: DefaultPool) {
        let view = self.program.full().view(ty);
        let span = view.span;
        if self.program[ty].aspects.has_own_pool
            || !matches!(view.definition, Definition::Access(Access::Object { .. }))
        {
            return;
        }
        let aspects = &mut self.program[ty].aspects;
        (aspects.storage_size, aspects.storage_pool) = (None, None);
        match default {
            DefaultPool::Standard => {}
            DefaultPool::Null => {
                let zero = Expr::new(
                    ExprKind::Static(Value::Int(0.into())),
                    self.program.standard.integer,
                    span,
                );
                self.program[ty].aspects.storage_size = Some(zero);
            }
            DefaultPool::Pool(pool) => self.program[ty].aspects.storage_pool = Some(pool),
        }
    }
}

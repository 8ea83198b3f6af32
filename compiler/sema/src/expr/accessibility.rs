//! Static accessibility levels (RM 3.10.2). `None` is a level that is known only at run time.

use super::*;

/// That of an access-to-subprogram parameter (RM 3.10.2(13.1)).
const DEEPEST: u32 = u32::MAX;

impl Analyzer<'_> {
    pub(super) fn level_of_type(&self, ty: TypeId) -> Option<u32> {
        let ty = self.lens().root(ty);
        let region = self.program.region_of(ty);
        match self.program[ty].origin {
            TypeOrigin::Formal => return None,
            TypeOrigin::Declared => return Some(self.program.level_within(region)),
            TypeOrigin::Anonymous => {}
        }
        let has_type = |&it: &EntityId| self.ty(self.program.subtype_of(it)) == ty;
        let owner = self.members(region).iter().copied().find(has_type)?;
        match &self.program[owner].kind {
            EntityKind::Object(object)
                if matches!(object.kind, ObjectKind::Declared | ObjectKind::Deferred) =>
            {
                Some(self.program.level_within(region))
            }
            EntityKind::Component(component) if !component.is_discriminant => {
                Some(self.program.level_within(region))
            }
            EntityKind::Subtype(_) => Some(self.program.level_within(region)),
            _ => None,
        }
    }

    pub(crate) fn level_of_object(&self, object: &Expr) -> Option<u32> {
        match &object.kind {
            ExprKind::Object(entity) => match self.program[*entity].object()? {
                Object { kind: ObjectKind::Renaming, value, .. } => {
                    self.level_of_object(value.as_ref()?)
                }
                _ => Some(self.program.level_within(self.program[*entity].parent)),
            },
            ExprKind::CurrentInstance(ty) => {
                Some(self.program.level_within(self.program.region_of(*ty)) + 1)
            }
            ExprKind::Component(prefix, _)
            | ExprKind::Index(prefix, _)
            | ExprKind::Slice(prefix, _)
            | ExprKind::Convert(prefix)
            | ExprKind::Qualify(prefix) => self.level_of_object(prefix),
            ExprKind::Deref(access) => self.level_of_designated(access),
            _ => None,
        }
    }

    /// The level of the type of an access value.
    pub(crate) fn level_of_designated(&self, access: &Expr) -> Option<u32> {
        let ty = self.program.type_of(access);
        if !self.lens().is_anonymous_access(ty) {
            return self.level_of_type(ty);
        }
        match &access.kind {
            ExprKind::Object(entity) => match self.program[*entity].object()? {
                Object { kind: ObjectKind::Renaming, value, .. } => {
                    self.level_of_designated(value.as_ref()?)
                }
                Object { kind: ObjectKind::Parameter(_), .. }
                    if self.lens().designated(ty).is_none() =>
                {
                    Some(DEEPEST)
                }
                // That of a stand-alone object follows its value (RM 3.10.2(19.2)).
                Object { kind: ObjectKind::Declared, .. }
                    if self.lens().designated(ty).is_some() =>
                {
                    None
                }
                _ => self.level_of_type(ty),
            },
            ExprKind::Component(prefix, component)
                if self.program[*component].component()?.is_discriminant =>
            {
                self.level_of_object(prefix)
            }
            ExprKind::Component(..) | ExprKind::Index(..) => {
                Some(self.program.level_within(self.program.region_of(ty)))
            }
            ExprKind::Attribute(reference) if reference.attribute == Attribute::Access => {
                match &reference.prefix {
                    Prefix::Value(object) => self.level_of_object(object),
                    _ => None,
                }
            }
            ExprKind::Parenthesized(inner) | ExprKind::Convert(inner) => {
                self.level_of_designated(inner)
            }
            _ => None,
        }
    }

    /// Reports `what`, if it is statically deeper than an access type.
    pub(crate) fn check_level(
        &mut self,
        level: Option<u32>,
        access: TypeId,
        what: &str,
        span: Span,
        rm: &'static str,
    ) -> bool {
        if level.zip(self.level_of_type(access)).is_none_or(|(own, allowed)| own <= allowed) {
            return true;
        }
        let message =
            format!("{what} may cease to exist before values of `{}` do", self.type_name(access));
        let error = Diagnostic::error(&DANGLING_ACCESS, span, message).rm(rm);
        self.report(
            error.related(self.lens().view(access).span, "the access type is declared further out"),
        );
        false
    }

    /// RM 4.6(24.17, 24.21), 8.6(27.1).
    pub(crate) fn check_conversion_level(
        &mut self,
        value: &Expr,
        to: TypeId,
        is_implicit: bool,
    ) -> bool {
        let from = self.program.type_of(value);
        if self.lens().access(to).is_none() || self.lens().root(from) == self.lens().root(to) {
            return true;
        }
        let object = match value.kind {
            ExprKind::Object(entity) if self.lens().is_anonymous_access(from) => {
                self.program[entity].object()
            }
            _ => None,
        };
        let is_dynamic = object
            .is_some_and(|it| matches!(it.kind, ObjectKind::Declared | ObjectKind::Parameter(_)));
        let levels = self.level_of_designated(value).zip(self.level_of_type(to));
        let is_deeper = levels.is_some_and(|(own, allowed)| own > allowed);
        if is_deeper
            && (is_implicit || matches!(value.kind, ExprKind::Call(_)))
            && !self.lens().is_anonymous_access(to)
            && self.program.has_unchecked_level(value)
        {
            let breach = format!(
                "what this designates may cease to exist before values of `{}` do",
                self.type_name(to)
            );
            self.tolerate(value.span, "4.6(24.17)", breach);
            return true;
        }
        if is_dynamic && is_implicit && !self.lens().is_anonymous_access(to) {
            let name = self.type_name(to);
            let message = format!(
                "an object of an anonymous access type does not convert implicitly to `{name}`"
            );
            if self.stmts.is_in_result {
                self.tolerate(value.span, "8.6(27.1)", message);
                return true;
            }
            let error = Diagnostic::error(&DANGLING_ACCESS, value.span, message).rm("8.6(27.1)");
            self.report(
                error.help(format!("write `{name} (...)`, which checks its lifetime at run time")),
            );
            return false;
        }
        (is_dynamic && self.lens().designated(from).is_some())
            || self.check_level(
                self.level_of_designated(value),
                to,
                "what this designates",
                value.span,
                "4.6(24.17)",
            )
    }

    /// What the access discriminants of a new object designate must live as long as it (RM 4.8(5.3)).
    pub(super) fn check_access_discriminants(
        &mut self,
        subtype: SubtypeId,
        value: Option<&Expr>,
        access: TypeId,
    ) {
        let discriminants = self.lens().discriminants(self.ty(subtype));
        let values: Vec<&Expr> = match (value.map(|it| &it.kind), &self.program[subtype].constraint)
        {
            (Some(ExprKind::Qualify(inner)), _) if let ExprKind::Record(record) = &inner.kind => {
                let given = record.components.iter().filter(|(it, _)| discriminants.contains(it));
                given.filter_map(|(_, value)| value.as_ref()).collect()
            }
            (None, Some(Constraint::Discriminants(values))) => values.iter().collect(),
            _ => Vec::new(),
        };
        let anonymous = values
            .into_iter()
            .filter(|it| self.lens().is_anonymous_access(self.program.type_of(it)));
        for (level, span) in
            anonymous.map(|it| (self.level_of_designated(it), it.span)).collect::<Vec<_>>()
        {
            if level == Some(DEEPEST) {
                self.tolerate(span, "4.8(5.3)", "a subprogram parameter may not be kept");
                continue;
            }
            self.check_level(level, access, "what this discriminant designates", span, "4.8(5.3)");
        }
    }
}

impl Program {
    /// Whether GNAT converts the access value to a type of any level, without a check: it is an
    /// access discriminant, or comes from Address_To_Access_Conversions.
    pub fn has_unchecked_level(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Parenthesized(inner) => self.has_unchecked_level(inner),
            ExprKind::Component(record, component) => {
                // A generic formal object, which is a renaming in an instance, is checked.
                let is_own = |it: &Object| {
                    matches!(it.kind, ObjectKind::Declared | ObjectKind::Parameter(_))
                };
                matches!(record.kind, ExprKind::Object(it) if self[it].object().is_some_and(is_own))
                    && self[*component].component().is_some_and(|it| it.is_discriminant)
                    && self.full().is_anonymous_access(self.type_of(value))
            }
            ExprKind::Call(_) => self
                .instance(self.region_of(self.type_of(value)))
                .is_some_and(|it| self[it.generic].name.is("address_to_access_conversions")),
            _ => false,
        }
    }
}

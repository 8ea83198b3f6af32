//! What the user's whole program does with its types, where that changes how they are lowered.

use super::*;
use adac_sema::model::walk::{Visitor, Walk};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Survey {
    /// The roots of the types of the prefixes of `'Unrestricted_Access`.
    pub unrestricted: FxHashSet<TypeId>,
    /// The types of which some allocator of an anonymous access type makes an object.
    pub allocated_anonymously: FxHashSet<TypeId>,
}

struct Surveyor<'a>(Lens<'a>, Survey);

impl Visitor for Surveyor<'_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let Surveyor(types, survey) = self;
        let program = types.program;
        match &expr.kind {
            ExprKind::Attribute(it)
                if let (Attribute::UnrestrictedAccess, Prefix::Value(prefix)) =
                    (it.attribute, &it.prefix) =>
            {
                survey.unrestricted.insert(types.root(program.type_of(prefix)));
            }
            ExprKind::Allocator { subtype, .. }
                if types.is_anonymous_access(program.type_of(expr)) =>
            {
                survey.allocated_anonymously.insert(program[*subtype].ty);
            }
            _ => {}
        }
        true
    }
}

impl Lowerer<'_> {
    pub(super) fn survey(&mut self) -> &Survey {
        let (program, is_users) = (self.program, |file| !self.sources.is_predefined(file));
        self.data.survey.get_or_insert_with(|| {
            let mut surveyor = Surveyor(program.full(), Survey::default());
            let bodies = program.bodies.iter().filter(|it| is_users(it.span.file));
            bodies.for_each(|it| it.walk(&mut surveyor));
            let entities = program.entities.iter().filter(|it| is_users(it.span().file));
            entities.for_each(|it| it.walk(&mut surveyor));
            let subtypes =
                program.subtypes.iter().filter(|it| is_users(program[it.region].span().file));
            subtypes.for_each(|it| it.walk(&mut surveyor));
            surveyor.1
        })
    }
}

//! What the user's whole program does with its types, where that changes how they are lowered.

use super::*;
use adac_sema::model::walk::{Visitor, Walk};
use adac_syntax::SourceMap;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Survey {
    /// The roots of the types of the prefixes of `'Unrestricted_Access`.
    pub unrestricted: FxHashSet<TypeId>,
    /// The types of which some allocator of an anonymous access type makes an object.
    pub allocated_anonymously: FxHashSet<TypeId>,
    /// The access types that an unchecked conversion or `To_Pointer` makes from an address.
    pub made_from_numbers: FxHashSet<TypeId>,
    /// The types of the access discriminants that some allocator gives a value.
    pub coextension_types: FxHashSet<TypeId>,
}

struct Surveyor<'a>(Lens<'a>, &'a SourceMap, Survey);

impl Visitor for Surveyor<'_> {
    fn expr(&mut self, expr: &Expr) -> bool {
        let Surveyor(types, sources, survey) = self;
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
                survey.coextension_types.insert(program.type_of(expr));
            }
            ExprKind::Call(call)
                if let (Callee::Direct(function), [argument]) =
                    (&call.callee, &call.arguments[..])
                    && types.access(program.type_of(expr)).is_some()
                    && types.class(program.type_of(argument)).is_integer()
                    && let Some(subprogram) = program[*function].subprogram()
                    && let Some(&formal) = subprogram.profile.parameters.first()
                    && sources.is_predefined(program[formal].span().file) =>
            {
                survey.made_from_numbers.insert(program.type_of(expr));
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
            let mut surveyor = Surveyor(program.full(), self.sources, Survey::default());
            let bodies = program.bodies.iter().filter(|it| is_users(it.span.file));
            bodies.for_each(|it| it.walk(&mut surveyor));
            let entities = program.entities.iter().filter(|it| is_users(it.span().file));
            entities.for_each(|it| it.walk(&mut surveyor));
            let subtypes =
                program.subtypes.iter().filter(|it| is_users(program[it.region].span().file));
            subtypes.for_each(|it| it.walk(&mut surveyor));
            let mut survey = surveyor.2;
            if !survey.coextension_types.is_empty() {
                let discriminants = program
                    .entities
                    .iter()
                    .filter_map(|it| it.component())
                    .filter(|it| it.is_discriminant);
                let types: FxHashSet<_> = discriminants.map(|it| program[it.subtype].ty).collect();
                survey.coextension_types.retain(|it| types.contains(it));
            }
            survey
        })
    }
}

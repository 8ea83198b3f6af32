//! Subunits, which are analysed where their stubs stand (RM 10.1.3).

use super::*;
use crate::{Analyzer, Goal};
use adac_syntax::Diagnostic;

impl Analyzer<'_> {
    pub(crate) fn subunit(&mut self, unit: EntityId, name: Ident) {
        let Some(current) = &self.units.current else { return };
        let (outer_path, outer_completes) = (current.path, current.completes);
        let path = Symbol::intern(&format!("{outer_path}.{}", name.name));
        let region = self.region();
        if !self.is_outermost_body(region) {
            let message =
                "a stub can stand only in the outermost declarative part of a compilation unit";
            return self.violation(&INVALID_UNIT, name.span, "10.1.3(13)", message);
        }
        if name.is_operator() {
            return self.violation(
                &INVALID_UNIT,
                name.span,
                "10.1.3(8)",
                "an operator cannot be a subunit",
            );
        }
        if !self.units.subunits.insert(path) {
            let message = format!("this unit has a stub named `{name}` already");
            return self.violation(&INVALID_UNIT, name.span, "10.1.3(14)", message);
        }
        let Some(syntax) =
            self.source.find(path.as_str(), UnitKind::Body).filter(|it| it.is_subunit)
        else {
            if self.options.goal == Goal::Build {
                let error = Diagnostic::error(
                    &UNIT_NOT_FOUND,
                    name.span,
                    format!("cannot find the subunit `{name}`"),
                );
                self.report(
                    error
                        .note(self.source.search_path(path.as_str(), UnitKind::Body))
                        .rm("10.2(28)"),
                );
            }
            return;
        };
        let outer = (self.viewpoint.clone(), self.units.is_context_damaged);
        self.locate(path, Completes::Stub { unit, region });
        // The context clause sees only the library (RM 10.1.6).
        let inner_scopes = self.viewpoint.scopes.split_off(1);
        self.viewpoint.policy = self.viewpoint.policy.for_unit(&syntax);
        self.context_clause(&syntax);
        self.viewpoint.scopes.extend(inner_scopes);
        self.declaration(&syntax.item);
        self.locate(outer_path, outer_completes);
        (self.viewpoint, self.units.is_context_damaged) = outer;
    }

    fn locate(&mut self, path: Symbol, completes: Completes) {
        if let Some(current) = &mut self.units.current {
            (current.path, current.completes) = (path, completes);
        }
    }

    /// Whether the region is the body that the current compilation unit consists of.
    fn is_outermost_body(&self, region: EntityId) -> bool {
        let unit = self.program.generic_of(region).unwrap_or(region);
        match self.units.current.as_ref().map(|it| it.completes) {
            Some(Completes::Stub { unit: stub, .. }) => stub == unit,
            _ => self.units.keys.contains_key(&unit),
        }
    }

    pub(super) fn check_stub_exists(&mut self, subunit: &ast::CompilationUnit) {
        let is_reported = |it: &Diagnostic| it.span == subunit.name.span();
        if !self.units.subunits.contains(&subunit.name.key())
            && !self.diagnostics.iter().any(is_reported)
        {
            let message = format!("the parent body has no stub for `{}`", subunit.name.last());
            self.violation(&INVALID_UNIT, subunit.name.span(), "10.1.3(9)", message);
        }
    }
}

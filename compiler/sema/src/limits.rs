//! Limits that keep a pathological program from taking unbounded time or memory.

use crate::Analyzer;
use crate::model::*;
use adac_syntax::{Diagnostic, LIMIT_EXCEEDED, Span};

const MAX_ANCESTORS: usize = 200;

/// Of one type, at every depth. An array's elements count once.
const MAX_SUBCOMPONENTS: usize = 50_000;

/// That one instantiation makes, with those inside its generic unit.
pub(crate) const MAX_NESTED_INSTANCES: usize = 1_000;

/// The literals and constants that one static string is put together from.
pub(crate) const MAX_STRING_PIECES: usize = 25_000;

impl Analyzer<'_> {
    pub(crate) fn exceeded(&mut self, span: Span, what: &str, limit: usize) {
        let message = format!("this has more than {limit} {what}, which is adac's limit");
        self.report(Diagnostic::error(&LIMIT_EXCEEDED, span, message));
    }

    /// Makes a type that is too deep or too wide an erroneous one, which no query looks into.
    pub(crate) fn limit_type(&mut self, ty: TypeId, span: Span) {
        if self.program.full().ancestors(ty).nth(MAX_ANCESTORS + 1).is_some() {
            self.exceeded(span, "ancestors", MAX_ANCESTORS);
        } else if self.has_too_many_subcomponents(ty) {
            self.exceeded(span, "subcomponents", MAX_SUBCOMPONENTS);
        } else {
            return;
        }
        if let Some(view) = self.program[ty].views.last_mut() {
            view.definition = Definition::Error;
        }
    }

    fn has_too_many_subcomponents(&self, whole: TypeId) -> bool {
        let lens = self.program.full();
        let mut pending = vec![whole];
        for _ in 0..=MAX_SUBCOMPONENTS {
            let Some(ty) = pending.pop() else { return false };
            let components = lens.components(ty).into_iter().map(|it| self.program.subtype_of(it));
            let parts = components.chain(lens.array(ty).map(|it| it.element)).map(|it| self.ty(it));
            // A type that contains itself has an error of its own.
            pending.extend(parts.filter(|&it| it != whole));
        }
        true
    }
}

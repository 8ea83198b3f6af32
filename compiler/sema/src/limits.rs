//! Limits that keep a pathological program from taking unbounded time or memory.

use crate::Analyzer;
use crate::model::walk::{Visitor, Walk};
use crate::model::*;
use adac_syntax::{Diagnostic, LIMIT_EXCEEDED, Span};

const MAX_ANCESTORS: usize = 200;

/// Of one type, at every depth. An array's elements count once.
const MAX_SUBCOMPONENTS: usize = 50_000;

/// That one instantiation makes, with those inside its generic unit.
pub(crate) const MAX_NESTED_INSTANCES: usize = 1_000;

/// The literals and constants that one static string is put together from.
pub(crate) const MAX_STRING_PIECES: usize = 25_000;

/// The calls that one call of a static function leads to. With more, it is left to run time.
pub(crate) const MAX_STATIC_CALLS: usize = 10_000;

/// Of a default expression, with the defaults of the calls in it. Each use makes a copy.
const MAX_DEFAULT_PARTS: usize = 100_000;

/// After so many diagnostics, no more time is spent on guessing what a name was meant to be.
const MAX_ADVISED: usize = 500;

struct PartCount(usize);

impl Visitor for PartCount {
    fn expr(&mut self, _: &Expr) -> bool {
        self.0 += 1;
        self.0 <= MAX_DEFAULT_PARTS
    }
}

impl Analyzer<'_> {
    pub(crate) fn gives_advice(&self) -> bool {
        self.diagnostics.len() < MAX_ADVISED && !self.aspects.is_tentative
    }

    /// The copy of a default for the call at `span`, unless it is too large.
    pub(crate) fn limit_default(&mut self, default: Expr, span: Span) -> Expr {
        let mut count = PartCount(0);
        default.walk(&mut count);
        if count.0 <= MAX_DEFAULT_PARTS {
            return default;
        }
        self.exceeded(span, "operations in a default", MAX_DEFAULT_PARTS);
        self.error_expr(span)
    }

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

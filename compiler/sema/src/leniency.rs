//! Breaches of the Reference Manual that GNAT lets pass, and that published code therefore has.
//!
//! Each has one plain meaning, which adac gives it after a warning. The rule that is relaxed stays
//! in the module of its concept, and says there how far.

use crate::Analyzer;
use adac_syntax::{Diagnostic, Span};

adac_syntax::codes! {
    NONSTANDARD = "nonstandard" {
        summary: "The Reference Manual forbids this, though GNAT accepts it.",
        explanation: "adac compiles it with the meaning that GNAT gives it. Another compiler, or a \
            later GNAT, may reject it.",
        wrong: "procedure P is\n   type Action is access procedure;\n   Given : access procedure;\n   Kept : Action := Given;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   type Action is access procedure;\n   Given : access procedure;\n   Kept : Action := Action (Given);\nbegin\n   null;\nend P;",
    }
}

impl Analyzer<'_> {
    /// Reports the breach of the rule that `rm` cites, and lets it stand.
    pub(crate) fn tolerate(&mut self, span: Span, rm: &'static str, breach: impl Into<String>) {
        let warning = Diagnostic::warning(&NONSTANDARD, span, breach).rm(rm);
        self.report(warning.note("GNAT accepts this, and so does adac"));
    }
}

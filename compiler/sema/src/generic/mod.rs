//! Generic units (RM 12).
//!
//! A generic is analysed once, into a *template*. An instance is a copy of the template's typed
//! tree in which the formals are replaced by the actuals; no text is read again, so names keep the
//! meaning that they had in the generic.
//!
//! The specification is copied at the instantiation. Bodies are copied at the very end, since the
//! body of a generic may come after its instances. An instance inside a generic is completed
//! first, and from then on is copied along like any other package.

mod actual;
mod body;
mod declaration;
mod formal_package;
mod formal_type;
mod instance;
mod predicate;
mod refold;
mod substitution;

use crate::model::*;
use adac_syntax::Code;
use rustc_hash::FxHashMap;
use substitution::Images;

adac_syntax::codes! {
    INVALID_INSTANTIATION = "invalid-instantiation" {
        summary: "An instantiation names the wrong unit, or gives the wrong set of actuals.",
        explanation: "An instantiation names a generic unit of its own kind, and gives one actual for each \
            formal that has no default. A generic cannot contain an instance of itself.",
        wrong: "procedure P is\n   generic\n      N : Integer;\n   package G is\n   end G;\n   package I is new G;\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   generic\n      N : Integer;\n   package G is\n   end G;\n   package I is new G (3);\nbegin\n   null;\nend P;",
    }
    ACTUAL_MISMATCH = "generic-actual-mismatch" {
        summary: "A generic actual does not offer what its formal asks for.",
        explanation: "A generic is checked once, against its formals. Each actual must therefore have every \
            property that its formal declares.",
        wrong: "procedure P is\n   generic\n      type T is range <>;\n   package G is\n   end G;\n   package I is new G (Float);\nbegin\n   null;\nend P;",
        fixed: "procedure P is\n   generic\n      type T is digits <>;\n   package G is\n   end G;\n   package I is new G (Float);\nbegin\n   null;\nend P;",
    }
    INVALID_FORMAL = "invalid-generic-formal" {
        summary: "The declaration of a generic formal is not allowed.",
        explanation: "A formal object has mode `in`, or `in out` with no default. The subtypes in a formal \
            type have no constraints. An abstract formal subprogram dispatches on one tagged type.",
        wrong: "generic\n   N : out Integer;\npackage G is\nend G;",
        fixed: "generic\n   N : in out Integer;\npackage G is\nend G;",
    }
}

#[derive(Default)]
pub(crate) struct State {
    /// The generic units that each one instantiates, in its specification or body.
    nested: FxHashMap<EntityId, Vec<EntityId>>,
    /// Every instantiation in the text, formal packages too, in order.
    instantiations: Vec<body::Instantiation>,
    /// For each instance, what stands in it for each part of its template.
    images: FxHashMap<EntityId, Images>,
    /// For each renaming of a generic child unit, the instance of the parent that it went through.
    parent_instances: FxHashMap<EntityId, EntityId>,
}

pub(crate) fn codes() -> Vec<&'static Code> {
    CODES.to_vec()
}

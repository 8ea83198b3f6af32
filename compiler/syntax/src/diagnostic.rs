//! Errors and warnings as data. The driver renders them.

use crate::{Span, Symbol};

/// A kind of diagnostic, with what `adac explain` says about it. Declare one with [`codes!`](crate::codes).
#[derive(Debug)]
pub struct Code {
    /// The stable, kebab-case name.
    pub name: &'static str,
    pub summary: &'static str,
    pub explanation: &'static str,
    /// A whole compilation that draws this diagnostic.
    pub wrong: &'static str,
    /// The same compilation, mended.
    pub fixed: &'static str,
}

impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        self.name == other.name
    }
}

impl Eq for Code {}

/// Declares a module's diagnostic codes, and `pub static CODES`, which lists them.
///
/// ```
/// adac_syntax::codes! {
///     EXIT_OUTSIDE_LOOP = "exit-outside-loop" {
///         summary: "An exit statement is not inside a loop.",
///         explanation: "`exit` leaves a loop. To leave a subprogram, write `return`.",
///         wrong: "procedure P is\nbegin\n   exit;\nend P;",
///         fixed: "procedure P is\nbegin\n   return;\nend P;",
///     }
/// }
/// assert_eq!(CODES[0].name, "exit-outside-loop");
/// ```
#[macro_export]
macro_rules! codes {
    ($($(#[$attribute:meta])* $constant:ident = $name:literal {
        summary: $summary:expr,
        explanation: $explanation:expr,
        wrong: $wrong:expr,
        fixed: $fixed:expr $(,)?
    } $(,)?)*) => {
        $(
            $(#[$attribute])*
            pub static $constant: $crate::Code = $crate::Code {
                name: $name,
                summary: $summary,
                explanation: $explanation,
                wrong: $wrong,
                fixed: $fixed,
            };
        )*
        pub static CODES: &[&$crate::Code] = &[$(&$constant),*];
    };
}

codes! {
    UNSUPPORTED = "unsupported" {
        summary: "The program uses a construct that adac cannot compile.",
        explanation: "The construct may well be legal Ada. adac names it and stops, rather than produce wrong code. \
            Write that part in another way.",
        wrong: "procedure P is\n   A : array (1 .. 9) of Integer;\nbegin\n   parallel for I in A'Range loop\n      A (I) := I;\n   end loop;\nend P;",
        fixed: "procedure P is\n   A : array (1 .. 9) of Integer;\nbegin\n   for I in A'Range loop\n      A (I) := I;\n   end loop;\nend P;",
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Severity {
    Warning,
    Error,
}

/// A remark about a place in the source.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, PartialEq, Eq, Debug)]
#[must_use]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static Code,
    pub span: Span,
    pub message: String,
    /// What is written under `span`.
    pub label: Option<String>,
    pub related: Vec<Label>,
    /// A path through the program, in order of execution.
    pub steps: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Vec<String>,
    /// The Reference Manual's paragraph, such as `4.3.1(14)`.
    pub rm: Option<&'static str>,
    /// The name for which a declaration or a completion was sought in vain.
    pub sought: Option<Symbol>,
}

impl Diagnostic {
    pub fn error(code: &'static Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            span,
            message: message.into(),
            label: None,
            related: Vec::new(),
            steps: Vec::new(),
            notes: Vec::new(),
            help: Vec::new(),
            rm: None,
            sought: None,
        }
    }

    pub fn warning(code: &'static Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub fn label(mut self, text: impl Into<String>) -> Diagnostic {
        self.label = Some(text.into());
        self
    }

    /// Points at another place, unless that is [`Span::NONE`].
    pub fn related(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        if !span.is_none() {
            self.related.push(Label { span, text: text.into() });
        }
        self
    }

    /// Adds the next numbered step of a path.
    pub fn step(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.steps.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.help.push(text.into());
        self
    }

    pub fn rm(mut self, paragraph: &'static str) -> Diagnostic {
        self.rm = Some(paragraph);
        self
    }

    pub fn seeking(mut self, name: Symbol) -> Diagnostic {
        self.sought = Some(name);
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

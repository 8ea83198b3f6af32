//! A recursive-descent parser for Ada 2022, which always yields a tree.
//!
//! A mistake is handled in the least drastic of three ways. If the intent is plain, the parser
//! reports it and builds the tree as meant. In the header of a compound construct it skips to the
//! word that ends the header, so the body is still read. Otherwise it returns [`Failed`] up to the
//! enclosing list of declarations or statements, which skips to the next item.

mod aggregate;
mod clause;
mod concurrent;
mod cursor;
mod decl;
mod end;
mod expr;
mod generic;
mod lost;
mod name;
mod recovery;
mod select;
mod slips;
mod stmt;
mod subprogram;
mod types;
mod unit;

use crate::ast::{BodyOutline, Compilation, Decl, Stmt, UnitName};
use crate::lexer::{self, Token};
use crate::{Diagnostic, Encoding, FileId, SourceFile, Span, codes};

codes! {
    SYNTAX_ERROR = "syntax-error" {
        summary: "The text does not follow Ada's grammar.",
        explanation: "The message says what was expected there. adac then goes on with the next declaration or \
            statement, so that one run reports several mistakes.",
        wrong: "procedure P is\n   X : Integer := 0;\nbegin\n   X = 1;\nend P;",
        fixed: "procedure P is\n   X : Integer := 0;\nbegin\n   X := 1;\nend P;",
    }
    MISMATCHED_END = "mismatched-end" {
        summary: "An `end` is missing, or does not match the construct that it closes.",
        explanation: "Each compound statement repeats its kind after `end`, as in `end if;`. A name after `end` must be \
            that of the unit, and a named loop or block must repeat its name.",
        wrong: "procedure P is\nbegin\n   null;\nend Q;",
        fixed: "procedure P is\nbegin\n   null;\nend P;",
    }
    MISPLACED_CONSTRUCT = "misplaced-construct" {
        summary: "A declaration, statement or part of one stands where Ada does not allow it.",
        explanation: "Declarations stand before `begin` and statements after it; a block statement, `declare ... begin \
            ... end;`, brings in new declarations. A package specification holds no bodies, and `others` comes last.",
        wrong: "procedure P is\nbegin\n   X : Integer := 0;\n   null;\nend P;",
        fixed: "procedure P is\n   X : Integer := 0;\nbegin\n   null;\nend P;",
    }
    PARENTHESES_REQUIRED = "parentheses-required" {
        summary: "An expression needs parentheses to show its grouping.",
        explanation: "Ada gives `and`, `or` and `xor` no order among themselves, and does not chain comparisons or \
            `**`. A signed operand after an operator, and a conditional expression, need parentheses too.",
        wrong: "function F (A, B, C : Boolean) return Boolean is\nbegin\n   return A and B or C;\nend F;",
        fixed: "function F (A, B, C : Boolean) return Boolean is\nbegin\n   return (A and B) or C;\nend F;",
    }
    LIMIT_EXCEEDED = "limit-exceeded" {
        summary: "The source is beyond one of adac's limits.",
        explanation: "A file may have 64 MiB, constructs may nest 1,000 deep, and one expression may chain 10,000 \
            operators. Split the file, or name parts of the expression.",
        wrong: "",
        fixed: "",
    }
}

/// Parses a file. The diagnostics are in the order of their places.
pub fn parse(source: &SourceFile) -> (Compilation, Vec<Diagnostic>) {
    let (file, text) = (source.id, source.text.as_str());
    let (tokens, diagnostics) = lexer::tokenize(file, text);
    let mut parser = Parser {
        file,
        text,
        strings_are_bytes: source.encoding == Encoding::Utf8,
        suppresses_all: false,
        tokens,
        at: 0,
        depth: 0,
        height: 0,
        open: Vec::new(),
        open_statements: Vec::new(),
        open_declarations: Vec::new(),
        misaligned: None,
        unit_name: None,
        last_error: None,
        skipped: Vec::new(),
        doubts: Vec::new(),
        unread: None,
        bodies: Vec::new(),
        rewinds: 0,
        has_given_up: false,
        diagnostics,
    };
    if parser.diagnostics.len() >= lexer::MAX_ERRORS {
        parser.diagnostics.truncate(1);
        parser.diagnostics[0]
            .notes
            .push("this file does not look like Ada source text, so the rest is not read".into());
        parser.give_up();
    }
    let compilation = parser.compilation();
    parser.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    (compilation, parser.diagnostics)
}

/// A syntax error, already reported, that the construct being parsed could not get past.
struct Failed;

type Parsed<T> = Result<T, Failed>;

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    /// See [`crate::ast::StringLiteral::narrow`].
    strings_are_bytes: bool,
    /// See [`crate::ast::CompilationUnit::suppresses_all`].
    suppresses_all: bool,
    tokens: Vec<Token>,
    /// The index of the next token.
    at: usize,
    depth: usize,
    /// How many operators and suffixes are stacked in the subtree being parsed, at most.
    height: usize,
    /// The constructs that still wait for their `end`, outermost first.
    open: Vec<end::Open>,
    /// The items of the lists that are not finished. Each list then gets just the room it needs.
    open_statements: Vec<Stmt>,
    open_declarations: Vec<Decl>,
    /// The latest construct whose `end` stood left of its start: the likely culprit if one is missing.
    misaligned: Option<end::Open>,
    /// The full name of the library unit being parsed.
    unit_name: Option<UnitName>,
    /// The token at which the latest error was reported. A second error there is a consequence.
    last_error: Option<usize>,
    skipped: Vec<Span>,
    /// The places where a profile or an `end` was lost. The innermost body around each takes it.
    doubts: Vec<Span>,
    /// See [`Compilation::unread`].
    unread: Option<Span>,
    /// Those of the unit being parsed.
    bodies: Vec<BodyOutline>,
    /// How often declarations have been given back, to be parsed again.
    rewinds: usize,
    has_given_up: bool,
    diagnostics: Vec<Diagnostic>,
}

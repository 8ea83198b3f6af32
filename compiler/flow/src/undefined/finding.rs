//! What a model finds, and the warning that says so.

use adac_ir::{BlockId, FuncId, Origin, Program, Var};
use adac_syntax::{Diagnostic, Label, SourceMap, Span};

use super::steps::steps;
use crate::code::{self, Point};

adac_syntax::codes! {
    UNDEFINED_READ = "undefined-read" {
        summary: "A variable is read, and no assignment to it can have come first.",
        explanation: "Ada gives a scalar no initial value unless its declaration or its type does. Reading one before it is \
            assigned is a bounded error (RM 13.9.1): the program gets whatever the storage held. Here that happens on every \
            path to the read. Assign the value that was meant; an arbitrary `:= 0` only hides the fault.",
        wrong: "with Ada.Text_IO;\nprocedure P is\n   Total : Integer;\nbegin\n   Ada.Text_IO.Put_Line (Integer'Image (Total));\nend P;",
        fixed: "with Ada.Text_IO;\nprocedure P is\n   Total : Integer;\nbegin\n   Total := 6 * 7;\n   Ada.Text_IO.Put_Line (Integer'Image (Total));\nend P;",
    }
    MAYBE_UNDEFINED_READ = "maybe-undefined-read" {
        summary: "Some path reaches a read of a variable without assigning it.",
        explanation: "The warning lists the branches, calls and exceptions of one such path. Assign the variable on that path, \
            or keep that path from the read. If the path can never be taken, `pragma Warnings (Off, Name);` silences the \
            warning, and a build with `--check-undefined` tests the claim at run time.",
        wrong: "function F (Weight : Natural) return Natural is\n   Cents : Natural;\nbegin\n   if Weight <= 2 then\n      Cents := 450;\n   end if;\n   return Cents;\nend F;",
        fixed: "function F (Weight : Natural) return Natural is\n   Cents : Natural;\nbegin\n   if Weight <= 2 then\n      Cents := 450;\n   else\n      Cents := 890;\n   end if;\n   return Cents;\nend F;",
    }
    UNDEFINED_OUT_PARAMETER = "undefined-out-parameter" {
        summary: "A subprogram can return without setting an out parameter.",
        explanation: "A scalar `out` parameter starts with no value and is copied back on return (RM 6.4.1), so the caller's \
            variable loses even the value that it had. Set the parameter on every path, make it `in out`, or tell the caller \
            through another parameter whether it was set.",
        wrong: "procedure Split (Span : Natural; Hours, Minutes : out Natural) is\nbegin\n   Hours := Span / 60;\nend Split;",
        fixed: "procedure Split (Span : Natural; Hours, Minutes : out Natural) is\nbegin\n   Hours := Span / 60;\n   Minutes := Span mod 60;\nend Split;",
    }
    UNPROVED_READ = "unproved-read" {
        summary: "adac found no fault at a read, but could not prove that it finds a value.",
        explanation: "Only `--uv-model strict` reports this, once for each variable or component, with the reason and the \
            other reads that are in question. The code may well be right, for a reason that no test in sight spells out. \
            Give the variable a value that means something, or make the rule plain in the code; a build with \
            `--check-undefined` tests it at run time. If strict reports nothing, no read of the program finds a value missing.",
        wrong: "function F (Key : Natural) return Natural is\n   Table : array (0 .. 6) of Natural;\nbegin\n   for I in Table'Range loop\n      Table (I * 3 mod 7) := I;\n   end loop;\n   return Table (Key mod 7);\nend F;",
        fixed: "function F (Key : Natural) return Natural is\n   Table : array (0 .. 6) of Natural;\nbegin\n   for I in Table'Range loop\n      Table (I) := I * 5 mod 7;\n   end loop;\n   return Table (Key mod 7);\nend F;",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Read,
    OutParameter,
    /// There is no evidence of one, and no proof that there is none.
    Unproved(Reason),
}

/// Why a read is neither proved nor warned about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Index,
    Data,
    Range,
    Result,
    Alias,
    Dispatch,
    Status,
    Recursion,
    Callback,
    Task,
    Protocol,
    Unreadable,
    Budget,
    Imprecise,
}

impl Reason {
    fn text(self) -> &'static str {
        match self {
            Reason::Index => {
                "it is set at computed indices, which may or may not cover this element"
            }
            Reason::Data => "whether it is set depends on the values in a table, or on their order",
            Reason::Result => "a part of this function's result may be left unset",
            Reason::Range => "it is set in a loop whose range may be empty",
            Reason::Alias => {
                "it is set through access values, which may or may not designate this object"
            }
            Reason::Dispatch => "whether it is set depends on where a call dispatches to",
            Reason::Status => "a subprogram may leave it unset and say so in another output",
            Reason::Recursion => "whether it is set depends on a recursive call",
            Reason::Callback => "it is set by a callback, which may or may not have run",
            Reason::Task => {
                "it is shared with a task or with foreign code, and the order of their accesses is not known"
            }
            Reason::Protocol => "a client of the library must first call an operation that sets it",
            Reason::Unreadable => "it may be set by code that could not be analysed",
            Reason::Budget => "there are too many paths to it to follow them all",
            Reason::Imprecise => "the tests on the way to it do not show that it is set",
        }
    }
}

/// Something that happens on the way to an undefined read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Waypoint {
    Declared {
        var: Var,
        span: Span,
    },
    Allocated(Span),
    /// The declaration of a component that has no default.
    NoDefault(Span),
    /// A part of an aggregate is left without a value.
    LeftOut(Span),
    Edge {
        function: FuncId,
        from: BlockId,
        to: BlockId,
    },
    /// A case statement takes any of several alternatives, which are alike for the read.
    Among {
        function: FuncId,
        from: BlockId,
    },
    Call {
        span: Span,
        callee: FuncId,
    },
    Return {
        span: Span,
        callee: FuncId,
    },
    Copied(Span),
    /// An access value to the object is stored or passed on.
    Escapes(Span),
    Raised(Span),
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// The variable that was never given the value, unless that has no name.
    pub var: Option<Var>,
    /// What is read, with its components.
    pub name: String,
    pub fault: Fault,
    pub function: FuncId,
    pub point: Point,
    pub span: Span,
    /// Whether it is undefined on every path.
    pub is_certain: bool,
    pub path: Vec<Waypoint>,
    /// The other reads of the same variable or component that are not proved.
    pub others: Vec<Span>,
}

impl Finding {
    pub fn is_unproved(&self) -> bool {
        matches!(self.fault, Fault::Unproved(_))
    }

    /// Whether the user has asked not to hear of it, or has no way to mend it.
    pub fn is_silenced(&self, program: &Program, sources: &SourceMap) -> bool {
        let declared = match self.var.map(|var| program.variable(var).origin) {
            Some(Origin::Declared { quiet: true, .. }) => return true,
            Some(Origin::Declared { span, .. }) => span,
            _ => self.span,
        };
        [self.span, declared].into_iter().any(|span| crate::is_quiet(program, sources, span))
    }

    pub fn warning(&self, program: &Program, sources: &SourceMap) -> Diagnostic {
        let (name, verb) = (&self.name, if self.is_certain { "is" } else { "may be" });
        let (mut warning, last_step) = match self.fault {
            Fault::Read => {
                let code = if self.is_certain { &UNDEFINED_READ } else { &MAYBE_UNDEFINED_READ };
                let message = format!("`{name}` {verb} undefined when it is read");
                let step = format!("`{}` is read", code::excerpt(sources, self.span));
                (Diagnostic::warning(code, self.span, message), Some(step))
            }
            Fault::OutParameter => {
                let callee = code::simple_name(&program.functions[self.function]);
                let message =
                    format!("out parameter `{name}` {verb} undefined when `{callee}` returns");
                let warning = Diagnostic::warning(&UNDEFINED_OUT_PARAMETER, self.span, message);
                (warning, Some(format!("`{callee}` returns without setting `{name}`")))
            }
            Fault::Unproved(reason) => {
                let message =
                    format!("`{name}` is not proved to have a value here: {}", reason.text());
                (Diagnostic::warning(&UNPROVED_READ, self.span, message), None)
            }
        };
        for &other in &self.others {
            warning = warning.related(other, "this read is not proved either");
        }
        let Some(text) = last_step else { return warning };
        warning.steps = steps(program, sources, &self.path);
        warning.steps.push(Label { span: self.span, text });
        match self.is_certain {
            true => warning,
            false => warning.help(format!("assign `{name}` on this path too, or guard its use")),
        }
    }
}

//! The text form of a program, as `--emit cfg` shows it.

use crate::{
    Action, Address, Argument, Call, Callee, Comparison, Condition, Control, FuncId, Operand,
    Origin, Packed, Place, Program, Provenance, Role, Root, Rvalue, Site, Step, Storage, Var,
    Variable,
};
use adac_syntax::SourceMap;
use std::fmt::Debug;

/// Prints the globals and every function that does not come from the predefined library.
pub fn print(program: &Program, sources: &SourceMap) -> String {
    let printer = Printer { program, current: None };
    let globals = program.globals.iter_enumerated().map(|(id, global)| {
        format!("global {}: {}\n", printer.var(Var::Global(id)), storage(global))
    });
    let functions = (program.functions.iter_enumerated())
        .filter(|(_, function)| function.provenance != Provenance::Predefined)
        .map(|(id, _)| format!("\n{}", Printer::new(program, id).function(id, sources)));
    globals.chain(functions).collect()
}

/// Prints the parts of one function.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    program: &'a Program,
    current: Option<FuncId>,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program, function: FuncId) -> Printer<'a> {
        Printer { program, current: Some(function) }
    }

    pub fn function(self, id: FuncId, sources: &SourceMap) -> String {
        let function = &self.program.functions[id];
        let local = |local| self.var(Var::Local(id, local));
        let parameters = (function.parameters.iter())
            .map(|parameter| format!("{} {}", word(parameter.mode), local(parameter.local)));
        let mut text = format!("function {}({})", self.name(id), list(parameters));
        if !function.results.is_empty() {
            text += &format!(" -> {}", list(function.results.iter().copied().map(local)));
        }
        if let Some(parent) = function.parent {
            text += &format!(" in {}", self.name(parent));
        }
        text += "\n";
        for (index, variable) in function.locals.iter_enumerated() {
            text += &format!("    local {}: {}\n", local(index), storage(variable));
        }
        for (index, block) in function.blocks.iter_enumerated() {
            text += &format!("  b{}:\n", index.index());
            for statement in &block.statements {
                text += &line(self.action(&statement.action), statement.site, sources);
            }
            text += &line(self.control(&block.terminator.control), block.terminator.site, sources);
        }
        text
    }

    fn name(self, id: FuncId) -> String {
        format!("{}#{}", self.program.functions[id].name, id.index())
    }

    pub fn var(self, var: Var) -> String {
        let name = match self.program.variable(var).origin {
            Origin::Temporary | Origin::Allocated(_) => "",
            Origin::Result => "result",
            Origin::Declared { name, .. } => name.as_str(),
        };
        match var {
            Var::Global(id) => format!("{name}@{}", id.index()),
            Var::Local(owner, id) if Some(owner) == self.current => {
                format!("{name}%{}", id.index())
            }
            Var::Local(owner, id) => format!("{name}%{}#{}", id.index(), owner.index()),
        }
    }

    pub fn operand(self, operand: Operand) -> String {
        match operand {
            Operand::Var(var) => self.var(var),
            Operand::Int(Packed(value), _) => value.to_string(),
            Operand::Float(Packed(bits), _) => format!("{:?}", f64::from_bits(bits)),
            Operand::Address(Address::Data(id)) => format!("&data{}", id.index()),
            Operand::Address(Address::Global(id)) => format!("&{}", self.var(Var::Global(id))),
            Operand::Address(Address::Closure(id)) => format!("&closure {}", self.name(id)),
            Operand::Address(Address::CEntry(id)) => format!("&entry {}", self.name(id)),
            Operand::Address(Address::Foreign(id)) => {
                format!("&{}", self.program.foreign[id].symbol)
            }
        }
    }

    pub fn place(self, place: &Place) -> String {
        let o = |operand| self.operand(operand);
        let mut text = match place.root {
            Root::Var(var) => self.var(var),
            Root::Pointer(address) => format!("(*{})", o(address)),
        };
        for step in &place.path {
            text += &match *step {
                Step::Field { field, offset } => format!(".{field}{{+{}}}", o(offset)),
                Step::Hidden { offset } => format!("{{+{}}}", o(offset)),
                Step::Index { index, low, stride } => {
                    format!("[{} from {} by {}]", o(index), o(low), o(stride))
                }
                Step::Slice { first, last, low, stride } => {
                    format!("[{} .. {} from {} by {}]", o(first), o(last), o(low), o(stride))
                }
            };
        }
        if let Some(bits) = place.bits {
            text += &format!("<{} bits at {}>", bits.width, o(bits.offset));
        }
        text
    }

    pub fn action(self, action: &Action) -> String {
        let (o, p) = (|operand: &Operand| self.operand(*operand), |place| self.place(place));
        match action {
            Action::Declare { place, size } => format!("declare {}, {} bytes", p(place), o(size)),
            Action::Define { place } => format!("define {}", p(place)),
            Action::Disclose { place } => format!("disclose {}", p(place)),
            Action::Mirror { to, from } => format!("define {} like {}", p(to), p(from)),
            Action::Bind { var, address } => format!("bind {} to {}", self.var(*var), o(address)),
            Action::Assign(var, value) => format!("{} = {}", self.var(*var), self.rvalue(value)),
            Action::Store(place, value) => format!("{} := {}", p(place), o(value)),
            Action::Copy { to, from, size } => {
                format!("{} := copy {}, {} bytes", p(to), p(from), o(size))
            }
            Action::Fill { place, byte, size } => {
                format!("{} := fill {}, {} bytes", p(place), o(byte), o(size))
            }
            Action::Inspect { place, size } => format!("inspect {}, {} bytes", p(place), o(size)),
            Action::Check(Condition::Compare(test, a, b), failure) => {
                format!("check {}: {} {} {}", word(failure), o(a), symbol(*test), o(b))
            }
            Action::Check(Condition::Within { value, low, high }, failure) => {
                format!("check {}: {} in {} .. {}", word(failure), o(value), o(low), o(high))
            }
            Action::Call(call) => self.call(call),
        }
    }

    fn rvalue(self, value: &Rvalue) -> String {
        let o = |operand: &Operand| self.operand(*operand);
        match value {
            Rvalue::Use(a) => o(a),
            Rvalue::Load(place) => format!("load {}", self.place(place)),
            Rvalue::AddressOf(place) => format!("&{}", self.place(place)),
            Rvalue::Closure(function) => format!("closure {}", self.name(*function)),
            Rvalue::Unary(op, a) => format!("{} {}", word(op), o(a)),
            Rvalue::Binary(op, a, b) => format!("{} {}, {}", word(op), o(a), o(b)),
            Rvalue::Checked(op, a, b) => format!("checked {} {}, {}", word(op), o(a), o(b)),
            Rvalue::Compare(test, a, b) => format!("{} {} {}", o(a), symbol(*test), o(b)),
            Rvalue::Convert(a) => format!("convert {}", o(a)),
            Rvalue::Reinterpret(a) => format!("reinterpret {}", o(a)),
            Rvalue::Select(test, a, b) => format!("select {}, {}, {}", o(test), o(a), o(b)),
            Rvalue::PendingException => "pending exception".into(),
            Rvalue::StackMark => "stack mark".into(),
            Rvalue::StackAllocate(size) => format!("stack allocate {}", o(size)),
            Rvalue::StackRelease(mark) => format!("stack release {}", o(mark)),
        }
    }

    fn call(self, call: &Call) -> String {
        let callee = match call.callee {
            Callee::Direct(function) => self.name(function),
            Callee::Closure(closure) => format!("closure {}", self.operand(closure)),
            Callee::Foreign(id) => self.program.foreign[id].symbol.to_string(),
            Callee::ForeignPointer(address) => format!("foreign {}", self.operand(address)),
        };
        let arguments = list(call.arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.operand(*value),
            Argument::Reference { place, mode, .. } => {
                format!("{} &{}", word(mode), self.place(place))
            }
            Argument::Copy { temporary, actual, mode, .. } => {
                format!("{} {} for {}", word(mode), self.var(*temporary), self.place(actual))
            }
        }));
        let results = list(call.results.iter().map(|&var| self.var(var)));
        let equals = if results.is_empty() { "" } else { " = " };
        format!("{results}{equals}call {callee}({arguments})")
    }

    pub fn control(self, control: &Control) -> String {
        let o = |operand: &Operand| self.operand(*operand);
        let b = |block: &crate::BlockId| format!("b{}", block.index());
        match control {
            Control::Goto(target) => format!("goto {}", b(target)),
            Control::Branch { condition, then, otherwise } => {
                format!("if {} goto {} else {}", o(condition), b(then), b(otherwise))
            }
            Control::Switch { value, cases, otherwise } => {
                let cases = cases.iter().map(|(low, high, to)| format!("{low}..{high}: {}", b(to)));
                format!("switch {} [{}] else {}", o(value), list(cases), b(otherwise))
            }
            Control::Attempt { action, next, handler } => {
                format!("{}; goto {}, on exception {}", self.action(action), b(next), b(handler))
            }
            Control::Raise { exception, message, handler } => {
                let message = message
                    .map(|(text, length)| format!(" with {}, {} bytes", o(&text), o(&length)));
                let handler = handler.map(|handler| format!("; goto {}", b(&handler)));
                let (message, handler) = (message.unwrap_or_default(), handler.unwrap_or_default());
                format!("raise {}{message}{handler}", o(exception))
            }
            Control::Propagate => "propagate".into(),
            Control::Return => "return".into(),
            Control::Unreachable => "unreachable".into(),
        }
    }
}

fn line(text: String, site: Site, sources: &SourceMap) -> String {
    let (line, column) = sources.line_column(site.span);
    let role = if site.role == Role::Source { String::new() } else { word(site.role) };
    format!("{}\n", format!("    {text:<59} -- {line}:{column} {role}").trim_end())
}

fn storage(variable: &Variable) -> String {
    match variable.storage {
        Storage::Scalar(scalar) => word(scalar),
        Storage::Memory { size, align } => format!("{size} bytes, aligned to {align}"),
        Storage::Indirect => "indirect".into(),
    }
}

fn symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Eq => "==",
        Comparison::Ne => "!=",
        Comparison::Lt => "<",
        Comparison::Le => "<=",
        Comparison::Gt => ">",
        Comparison::Ge => ">=",
    }
}

fn word(variant: impl Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

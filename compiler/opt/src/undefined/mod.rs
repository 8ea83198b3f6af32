//! `--check-undefined`: makes the program stop at its first read of an undefined value.
//!
//! - A scalar that has no address gets a Boolean *flag* variable, set while it is undefined.
//! - Memory has a shadow (see `runtime/src/shadow.rs`), which copies carry along. A record or an
//!   array that can never lack a value, by [`exposure`], goes without.
//! - A scalar `out` or `in out` parameter travels with its flag, as an extra parameter.
//!
//! Only loads that the user wrote are tested. Those of the compiler and of the predefined library
//! pass the state on to wherever the value is stored.

mod calls;
mod exposure;
mod filled;
mod flags;
mod memory;
mod writer;

use adac_ir::*;
use adac_syntax::{SourceMap, Span};
use flags::Flags;
use writer::Writer;

pub fn instrument(program: &mut Program, sources: &SourceMap) {
    let originals: Vec<FuncId> = (program.functions.iter_enumerated())
        .filter(|(_, function)| function.provenance != Provenance::Template)
        .map(|(id, _)| id)
        .collect();
    let flags = Flags::declare(program, &originals);
    let adapters = crate::c_entries::adapt(program);
    for &id in &originals {
        calls::add_flag_parameters(program, id, &flags);
    }
    let mut writer = Writer::new(program);
    for &id in originals.iter().chain(&adapters) {
        if !writer.program.functions[id].blocks.is_empty() {
            let (carried, is_adapter) = (flags::carriers(&mut writer, id), adapters.contains(&id));
            let layout = [writer::FALSE; 2];
            Instrumenter {
                layout,
                w: &mut writer,
                sources,
                flags: &flags,
                carried,
                id,
                is_adapter,
            }
            .function();
        }
    }
}

struct Instrumenter<'w, 'p> {
    w: &'w mut Writer<'p>,
    sources: &'w SourceMap,
    flags: &'w Flags,
    /// The flags of the temporaries that move a value which may be undefined.
    carried: flags::Carriers,
    /// The mask and the base of the shadow, which are loaded at the entry.
    layout: [Operand; 2],
    id: FuncId,
    /// Whether C calls it, so that it has no flag parameters.
    is_adapter: bool,
}

impl Instrumenter<'_, '_> {
    fn function(&mut self) {
        for (id, block) in self.w.begin(self.id).into_iter_enumerated() {
            self.w.switch_to(id);
            if id == BlockId::ENTRY {
                self.w.site = block.terminator.site;
                self.entry();
            }
            for Statement { mut action, site } in block.statements {
                self.w.site = site;
                if !self.before(&mut action) {
                    self.w.emit(action.clone());
                }
                self.after(&action);
            }
            let Terminator { mut control, site } = block.terminator;
            self.w.site = site;
            if let Control::Attempt { action, next, .. } = &mut control {
                self.before(action);
                let (action, continuation) = (action.clone(), self.w.new_block());
                let next = std::mem::replace(next, continuation);
                self.w.terminate(control, continuation);
                self.after(&action);
                control = Control::Goto(next);
            } else if let Control::Return = control {
                self.before_return();
            }
            self.w.terminate(control, id);
        }
        self.w.end();
    }

    fn is_users(&self) -> bool {
        self.w.program.functions[self.id].provenance == Provenance::User
    }

    /// Whether the current statement is one that the user wrote.
    fn is_users_read(&self) -> bool {
        self.w.site.role == Role::Source && self.is_users_text()
    }

    fn is_users_text(&self) -> bool {
        !self.sources.is_predefined(self.w.site.span.file)
    }

    /// Writes what comes before an action, and returns whether that takes its place.
    fn before(&mut self, action: &mut Action) -> bool {
        match action {
            Action::Declare { place, size } if self.is_users() => self.declare(place, *size),
            Action::Store(place, value) => {
                self.store(place, *value, self.flag_of(*value));
                return true;
            }
            Action::Copy { to, from, size } => self.copy(to, from, *size),
            Action::Fill { place, size, .. } => self.define(place, *size),
            Action::Inspect { place, size } if self.is_users_text() && size.as_int() != Some(0) => {
                self.inspect(place, *size, self.w.site.span)
            }
            Action::Assign(target, Rvalue::Load(place)) => {
                self.load(*target, place);
                return true;
            }
            Action::Assign(target, value) => self.carry(*target, value),
            Action::Call(call) => self.before_call(call),
            _ => {}
        }
        false
    }

    fn after(&mut self, action: &Action) {
        if let Action::Call(call) = action {
            self.after_call(call);
        }
    }

    /// Whether the value is undefined, if it may be.
    fn flag_of(&self, value: Operand) -> Option<Operand> {
        self.carried.get(&value.as_var()?).copied().map(Operand::Var)
    }

    fn carry(&mut self, target: Var, value: &Rvalue) {
        let Some(&flag) = self.carried.get(&target) else { return };
        let source = flags::moved(value, self.w.site).and_then(|source| self.flag_of(source));
        self.w.assign(flag, source.unwrap_or(writer::FALSE));
    }

    /// Stops the program if `is_undefined` holds.
    fn stop_if(&mut self, is_undefined: Operand, place: &Place, span: Span) {
        let message = self.message(place, span);
        let go_on = self.w.skip_unless(is_undefined);
        let length = Operand::bytes(message.len() as u64);
        let text = self.w.text(message);
        self.w.call("adac_undefined_read", &[text, length], None);
        self.w.terminate(Control::Unreachable, go_on);
    }

    fn message(&self, place: &Place, span: Span) -> String {
        let text = self.sources.snippet(span).split_whitespace().collect::<Vec<_>>().join(" ");
        let mut message =
            format!("{}: error: read of undefined value `{text}`", self.sources.location(span));
        if let Root::Var(var) = place.root
            && let Origin::Declared { name, span: declared, .. } =
                self.w.program.variable(var).origin
        {
            let at = self.sources.line_column(declared).0;
            message += &format!("\n  note: `{name}` is declared on line {at}");
        }
        message
    }
}

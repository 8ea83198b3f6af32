//! What a call may raise or disturb, in the callee and in all that it calls.

use adac_ir::{
    Action, Address, Callee, Comparison, Condition, Failure, Function, Operand, Program,
    Provenance, Role, Rvalue, Site,
};
use adac_syntax::SourceMap;

use crate::library::{self, Conduct, Raising};

/// The exceptions that something may raise.
#[derive(Clone, Debug, Default)]
pub struct Raises {
    pub named: Vec<Address>,
    /// Constraint_Error, from a failed check.
    pub checks: bool,
    /// Any that the language or its library declares.
    pub predefined: bool,
    pub anything: bool,
}

impl From<Raising> for Raises {
    fn from(raising: Raising) -> Raises {
        let (checks, predefined) = (raising != Raising::Nothing, raising == Raising::Predefined);
        Raises { checks, predefined, ..Raises::default() }
    }
}

impl Raises {
    /// What an action may raise, apart from the Ada subprograms that it calls. A lack of memory and
    /// a wrong elaboration order are left out.
    pub fn of(program: &Program, action: &Action, site: Site) -> Raises {
        let (checks, predefined) = match action {
            _ if site.role == Role::ParameterCopy => (false, false),
            Action::Check(_, Failure::Storage | Failure::Elaboration) => (false, false),
            // A concatenation that is longer than any memory.
            Action::Check(
                Condition::Compare(Comparison::Le, _, Operand::Int(most, scalar)),
                Failure::Range,
            ) if most.get() >= i32::MAX.into() && scalar.bits() > 32 => (false, false),
            Action::Check(
                _,
                Failure::Accessibility | Failure::MissingReturn | Failure::Program,
            ) => (false, true),
            Action::Check(..) | Action::Assign(_, Rvalue::Checked(..)) => (true, false),
            Action::Call(call) if let Callee::Foreign(routine) = call.callee => {
                return library::routine_raising(&program.foreign[routine]).into();
            }
            _ => (false, false),
        };
        Raises { checks, predefined, ..Raises::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.named.is_empty() && !(self.checks || self.predefined || self.anything)
    }

    pub fn add(&mut self, other: &Raises) {
        for exception in &other.named {
            if !self.named.contains(exception) {
                self.named.push(*exception);
            }
        }
        self.checks |= other.checks;
        self.predefined |= other.predefined;
        self.anything |= other.anything;
    }
}

#[derive(Clone, Debug, Default)]
pub struct Behaviour {
    pub raises: Raises,
    /// Whether a raise statement, or the like, may keep it from returning.
    pub may_refuse: bool,
    /// Whether it may call C to end the process.
    pub may_exit: bool,
    pub reads_heap: bool,
    /// Whether it writes through an access value, or to a variable that one may designate.
    pub writes_heap: bool,
    /// Whether it runs foreign or unknown code, which may do that to any component.
    pub is_open: bool,
    /// Whether its results may differ between calls with equal arguments and an equal heap.
    pub is_impure: bool,
}

impl Behaviour {
    /// That of a function whose body is not looked into.
    pub fn assumed(function: &Function, sources: &SourceMap) -> Behaviour {
        let is_known = function.provenance == Provenance::Predefined;
        let raising =
            if is_known { library::raising(function, sources) } else { Raising::Predefined };
        Behaviour {
            raises: Raises { anything: !is_known || function.no_return, ..raising.into() },
            may_refuse: function.no_return,
            may_exit: false,
            reads_heap: library::is_container(function, sources),
            writes_heap: !is_known,
            is_open: !is_known,
            is_impure: !is_known || library::conduct(function, sources) != Conduct::Computes,
        }
    }

    pub fn add(&mut self, other: &Behaviour) {
        self.raises.add(&other.raises);
        self.may_refuse |= other.may_refuse;
        self.may_exit |= other.may_exit;
        self.reads_heap |= other.reads_heap;
        self.writes_heap |= other.writes_heap;
        self.is_open |= other.is_open;
        self.is_impure |= other.is_impure;
    }
}

//! What the predefined library and the runtime do. Their bodies are not analysed, so these tables
//! say what the Reference Manual does. What they do not list is taken to do anything.

use adac_ir::{Foreign, ForeignOrigin, Function, Mode};
use adac_syntax::SourceMap;

use crate::code;

/// How a predefined subprogram affects the world, apart from its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conduct {
    /// It depends on its parameters, and on what they designate.
    Computes,
    /// It only sends something out.
    Outputs,
    /// It may take something in, or depends on hidden state.
    Interacts,
}

/// What a predefined subprogram or a routine may raise, short of a failing device or a lack of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raising {
    Nothing,
    ConstraintError,
    /// Any exception that the language or its library declares.
    Predefined,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    /// They copy their elements, and never look at them.
    Containers,
    UnboundedStrings,
    /// They have no state, and raise only Constraint_Error.
    Plain,
    /// They have no state.
    Pure,
    Stateful,
}

/// The beginnings of the units' file names. The first that fits decides.
const FAMILIES: [(&str, Family); 24] = [
    ("ada-containers-bounded_priority_queues", Family::Stateful),
    ("ada-containers-bounded_synchronized_queues", Family::Stateful),
    ("ada-containers-unbounded_priority_queues", Family::Stateful),
    ("ada-containers-unbounded_synchronized_queues", Family::Stateful),
    ("ada-containers", Family::Containers),
    ("ada-strings-unbounded.", Family::UnboundedStrings),
    ("ada-strings-wide_unbounded.", Family::UnboundedStrings),
    ("ada-strings-wide_wide_unbounded.", Family::UnboundedStrings),
    ("ada-strings-unbounded-text_io", Family::Stateful),
    ("ada-strings", Family::Pure),
    ("ada-characters", Family::Plain),
    ("ada-wide_characters", Family::Plain),
    ("ada-wide_wide_characters", Family::Plain),
    ("ada-command_line", Family::Plain),
    ("ada-numerics-discrete_random", Family::Stateful),
    ("ada-numerics-float_random", Family::Stateful),
    ("ada-numerics", Family::Pure),
    ("ada-assertions", Family::Pure),
    ("ada-decimal", Family::Pure),
    ("ada-finalization", Family::Pure),
    ("ada-tags", Family::Pure),
    ("ada-unchecked_conversion", Family::Pure),
    ("interfaces.", Family::Pure),
    ("system-storage_elements", Family::Pure),
];

fn unit_file<'s>(function: &Function, sources: &'s SourceMap) -> &'s str {
    let path = sources.name(function.span.file);
    path.rsplit('/').next().unwrap_or(path)
}

fn family(function: &Function, sources: &SourceMap) -> Family {
    let file = unit_file(function, sources);
    FAMILIES.iter().find(|it| file.starts_with(it.0)).map_or(Family::Stateful, |it| it.1)
}

pub fn conduct(function: &Function, sources: &SourceMap) -> Conduct {
    match code::simple_name(function) {
        "Put" | "Put_Line" | "New_Line" | "New_Page" | "Flush" | "Write" => Conduct::Outputs,
        "Set_Exit_Status" | "Set_Col" | "Set_Line" => Conduct::Outputs,
        _ if function.no_return || family(function, sources) == Family::Stateful => {
            Conduct::Interacts
        }
        _ => Conduct::Computes,
    }
}

/// Whether it is one of the containers or queues, which keep what they are given.
pub fn is_container(function: &Function, sources: &SourceMap) -> bool {
    unit_file(function, sources).starts_with("ada-containers")
}

pub fn raising(function: &Function, sources: &SourceMap) -> Raising {
    let has_target = function.parameters.iter().any(|formal| formal.mode != Mode::In);
    match (family(function, sources), code::simple_name(function)) {
        _ if conduct(function, sources) == Conduct::Outputs && !has_target => Raising::Nothing,
        (Family::UnboundedStrings, "Append" | "To_Unbounded_String" | "\"&\"" | "\"=\"")
        | (_, "Argument_Count" | "Command_Name" | "Clock" | "Length")
        | (_, "To_String" | "To_Lower" | "To_Upper" | "Trim") => Raising::Nothing,
        (_, name) if name.starts_with("Is_") => Raising::Nothing,
        (Family::Plain, _) => Raising::ConstraintError,
        _ => Raising::Predefined,
    }
}

/// Whether it calls the subprogram that it is given exactly once.
pub fn calls_once(function: &Function, sources: &SourceMap) -> bool {
    is_container(function, sources)
        && matches!(code::simple_name(function), "Query_Element" | "Update_Element")
}

/// What a function outside the program does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// One of the user's own.
    Imported,
    /// Ends the process.
    Exit,
    Unreadable,
    /// Raises again the exception that was last taken.
    Reraise,
    /// Its result depends only on its arguments and on the bytes that they point to.
    Compare,
    Allocate,
    /// Runs the Adjust or Finalize that it is given.
    RunControlled,
    /// Notes a Finalize, for the master of an object to run.
    Own,
    /// Notes a Finalize, for the end of an access type's scope.
    Collect,
    /// Runs those that have been noted.
    FinalizeOwned,
    CreateTask,
    Activate,
    EndAccept,
    /// The next entry call goes on with one that is under way.
    Requeue,
    /// The next entry call may be withdrawn.
    Arm,
    /// Tells whether it was accepted.
    Disarm,
    /// Hands a protected procedure to an interrupt.
    Attach,
    /// Stands for the clients of a library.
    ServeClients,
    Other,
}

impl Routine {
    pub fn of(foreign: &Foreign) -> Routine {
        match (foreign.origin, foreign.symbol.as_str()) {
            (ForeignOrigin::Unreadable, _) => Routine::Unreadable,
            (_, "exit" | "_exit" | "_Exit" | "abort") => Routine::Exit,
            (_, "memcmp" | "adac_extended_order") => Routine::Compare,
            (ForeignOrigin::Imported, _) => Routine::Imported,
            (_, "adac_reraise") => Routine::Reraise,
            (_, "adac_allocate") => Routine::Allocate,
            (_, "adac_adjust" | "adac_finalize") => Routine::RunControlled,
            (_, "adac_own") => Routine::Own,
            (_, "adac_collect") => Routine::Collect,
            (_, "adac_finalize_to") => Routine::FinalizeOwned,
            (_, "adac_task_create") => Routine::CreateTask,
            (_, "adac_activate" | "adac_creation_activate") => Routine::Activate,
            (_, "adac_accept_end") => Routine::EndAccept,
            (_, "adac_arm_timed" | "adac_arm_trigger" | "adac_arm_collect") => Routine::Arm,
            (_, "adac_arm_requeue") => Routine::Requeue,
            (_, "adac_disarm") => Routine::Disarm,
            (_, "adac_interrupt_attach" | "adac_protected_bind") => Routine::Attach,
            (_, "adac_serve_clients") => Routine::ServeClients,
            _ => Routine::Other,
        }
    }
}

/// The runtime names a family of routines by a common prefix.
fn is_among(routine: &Foreign, families: &[&str]) -> bool {
    let name = routine.symbol.as_str().strip_prefix("adac_");
    name.is_some_and(|name| families.iter().any(|family| name.starts_with(family)))
}

pub fn routine_raising(routine: &Foreign) -> Raising {
    if !routine.raises || is_among(routine, &["image", "allocate", "result_room"]) {
        Raising::Nothing
    } else if is_among(routine, &["value_"]) {
        Raising::ConstraintError
    } else {
        Raising::Predefined
    }
}

/// Whether it belongs to the runtime rather than to the user.
pub fn is_runtime(routine: &Foreign) -> bool {
    routine.origin == ForeignOrigin::Runtime
}

/// Whether it has no effect beyond its result and the buffer that it is given.
pub fn routine_computes(routine: &Foreign, has_result: bool) -> bool {
    let synchronises = ["task", "protected", "entry", "accept", "select", "delay", "master"];
    is_runtime(routine)
        && !is_among(routine, &synchronises)
        && (has_result
            || routine_fills(routine)
            || is_among(routine, &["take_exception", "clear_exception"]))
}

/// Whether it writes the buffer that is its first argument.
pub fn routine_fills(routine: &Foreign) -> bool {
    is_among(routine, &["image", "copy_bits"])
}

/// Whether it adjusts or finalizes controlled objects, or keeps the list of them.
pub fn routine_finalizes(routine: &Foreign) -> bool {
    is_among(routine, &["finaliz", "protected_finalize", "adjust", "own", "disown"])
}

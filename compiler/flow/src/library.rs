//! What the predefined library does, as the RM describes it. Its bodies are not analysed.

use adac_ir::{Foreign, Function};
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

/// Pieces of the file names of the units that have state or reach outside the program.
const STATEFUL: [&str; 14] = [
    "_io",
    "files",
    "stream",
    "calendar",
    "real_time",
    "random",
    "directories",
    "environment",
    "task",
    "synchron",
    "exceptions",
    "dealloc",
    "gnat",
    "interfaces-c",
];

pub fn conduct(function: &Function, sources: &SourceMap) -> Conduct {
    let (unit, name) = (sources.name(function.span.file), code::simple_name(function));
    let is_output =
        matches!(name, "Put" | "Put_Line" | "New_Line" | "New_Page" | "Flush" | "Write");
    if is_output || matches!(name, "Set_Exit_Status" | "Set_Col" | "Set_Line") {
        Conduct::Outputs
    } else if function.no_return || STATEFUL.iter().any(|piece| unit.contains(piece)) {
        Conduct::Interacts
    } else {
        Conduct::Computes
    }
}

/// Whether it is one of the containers, which copy their elements and never look at them.
pub fn is_container(function: &Function, sources: &SourceMap) -> bool {
    sources.name(function.span.file).contains("containers")
}

/// Whether it raises nothing, short of a failing device or a lack of memory.
pub fn is_safe(function: &Function, sources: &SourceMap) -> bool {
    let name = code::simple_name(function);
    let has_target = function.parameters.iter().any(|formal| formal.mode != adac_ir::Mode::In);
    let is_unbounded = sources.name(function.span.file).contains("unbounded");
    conduct(function, sources) == Conduct::Outputs && !has_target
        || name.starts_with("Is_")
        || is_unbounded && matches!(name, "Append" | "To_Unbounded_String" | "\"&\"" | "\"=\"")
        || matches!(
            name,
            "Argument_Count"
                | "Command_Name"
                | "Clock"
                | "Length"
                | "To_String"
                | "To_Lower"
                | "To_Upper"
                | "Trim"
        )
}

/// Whether Constraint_Error is the only exception that it raises.
pub fn only_checks(function: &Function, sources: &SourceMap) -> bool {
    let unit = sources.name(function.span.file);
    function.provenance == adac_ir::Provenance::Predefined
        && ["command_line", "characters"].iter().any(|piece| unit.contains(piece))
}

/// The same for a routine of the runtime.
pub fn routine_only_checks(routine: &Foreign) -> bool {
    routine.symbol.as_str().starts_with("adac_value_")
}

/// Whether a routine of the runtime can raise anything but Storage_Error.
pub fn routine_raises(routine: &Foreign) -> bool {
    let name = routine.symbol.as_str();
    routine.raises && !["image", "alloc", "room"].iter().any(|piece| name.contains(piece))
}

/// Whether it is one of the C functions that end the process.
pub fn routine_exits(routine: &Foreign) -> bool {
    matches!(routine.symbol.as_str(), "exit" | "_exit" | "_Exit" | "abort")
}

/// Whether it raises again the exception that was last taken.
pub fn routine_reraises(routine: &Foreign) -> bool {
    routine.symbol == "adac_reraise"
}

/// Whether its result depends only on its arguments and on the bytes that they point to.
pub fn routine_is_pure(routine: &Foreign) -> bool {
    let name = routine.symbol.as_str();
    name == "memcmp" || name.starts_with("adac_") && name.contains("compare")
}

/// Whether it belongs to the runtime rather than to the user.
pub fn is_runtime(routine: &Foreign) -> bool {
    routine.symbol.as_str().starts_with("adac_") || routine_is_pure(routine)
}

/// Whether it has no effect beyond its result and the buffer that it is given.
pub fn routine_computes(routine: &Foreign, has_result: bool) -> bool {
    let has_any =
        |pieces: &[&str]| pieces.iter().any(|piece| routine.symbol.as_str().contains(piece));
    let synchronises =
        has_any(&["task", "protect", "entry", "accept", "select", "delay", "lock", "master"]);
    is_runtime(routine)
        && !synchronises
        && (has_result || routine_fills(routine) || has_any(&["_exception"]))
}

/// Whether it writes the buffer that is its first argument.
pub fn routine_fills(routine: &Foreign) -> bool {
    ["image", "copy"].iter().any(|piece| routine.symbol.as_str().contains(piece))
}

/// Whether it adjusts or finalizes controlled objects, or keeps the list of them.
pub fn routine_finalizes(routine: &Foreign) -> bool {
    is_runtime(routine)
        && ["finaliz", "adjust", "own"].iter().any(|piece| routine.symbol.as_str().contains(piece))
}

//! The commands that show what the flow analyses find: `compare`, `analyze` and `--emit dot`.

mod compare;
mod dot;
mod table;

pub use compare::compare;
pub use dot::dot;

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("the keys of a report are strings") + "\n"
}

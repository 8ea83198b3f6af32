//! The commands that show what the flow analyses find: `compare`, `analyze` and `--emit dot`.

mod analyze;
mod compare;
mod dot;
mod information;
mod page;
mod table;

pub use analyze::{AnalyzeArgs, Style, analyze};
pub use compare::Comparisons;
pub use dot::dot;

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("the keys of a report are strings") + "\n"
}

/// The members of a set, or a dash if it has none.
fn list(members: impl IntoIterator<Item = impl ToString>) -> String {
    let members: Vec<String> = members.into_iter().map(|member| member.to_string()).collect();
    if members.is_empty() { "-".to_owned() } else { members.join(", ") }
}

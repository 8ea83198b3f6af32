//! The `adac` command.

fn main() {}

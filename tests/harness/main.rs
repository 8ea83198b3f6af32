//! Runs the Ada tests through the `adac` command. tests/README.md describes their format.

/// A test for each of the functions, which takes a new sandbox.
macro_rules! trials {
    ($group:literal: $($test:ident),* $(,)?) => {
        vec![$(Trial::test(concat!($group, "/", stringify!($test)), || {
            $test(&Sandbox::new());
            Ok(())
        })),*]
    };
}

mod baseline;
mod case;
mod command;
mod explained;
mod flow;
mod foreign;
mod formats;
mod library;
mod mutation;
mod process;
mod project;
mod runtime;
mod summary;
mod terminal;

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Trial};

/// Folders of tests/ that hold no topic: Rust code, and a corpus with tests of its own.
const NOT_TOPICS: [&str; 2] = ["harness", "uv-cases"];

fn main() -> std::process::ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("the driver lies in the workspace");
    let topics = entries(&root.join("tests"))
        .into_iter()
        .filter(|path| !NOT_TOPICS.iter().any(|name| path.ends_with(name)));
    let mut trials = Vec::new();
    for topic in topics.chain([root.join("samples")]).filter(|path| path.is_dir()) {
        for path in entries(&topic).into_iter().filter(|path| path.is_dir() || case::is_ada(path)) {
            let name = path
                .strip_prefix(root.join("tests"))
                .or(path.strip_prefix(root))
                .unwrap_or(&path)
                .display()
                .to_string();
            trials.push(Trial::test(name, move || case::run(&path)));
        }
    }
    trials.extend(explained::trials());
    trials.extend(flow::trials(root));
    trials.extend(baseline::trials());
    trials.extend(command::trials());
    trials.extend(foreign::trials());
    trials.extend(formats::trials());
    trials.extend(library::trials());
    trials.extend(project::trials());
    trials.extend(summary::trials());
    trials.extend(runtime::trials());
    trials.extend(terminal::trials());
    trials.extend(mutation::trials(root));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// What a folder holds, in order of name.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    entries.sort();
    entries
}

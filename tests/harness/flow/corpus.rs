//! `tests/uv-cases`: each fault is found and stopped at, and each twin is left alone.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use super::{json, members, number, trial};
use crate::process::Sandbox;

pub fn trials(root: &Path) -> Vec<Trial> {
    let folder = root.join("tests/uv-cases");
    let read = |name: &str| fs::read_to_string(folder.join(name)).expect("a file of the corpus");
    let mut trials = Vec::new();
    for line in read("triggers.tsv").lines() {
        let (bad, arguments) = line.split_once('\t').unwrap_or((line, ""));
        for file in [bad.to_owned(), bad.replace("_bad.", "_ok.")] {
            let (text, arguments) = (read(&file), arguments.to_owned());
            trials.push(trial(format!("uv-cases/{file}"), move |it| {
                case(it, &file, &text, &arguments)
            }));
        }
    }
    trials
}

fn case(sandbox: &Sandbox, file: &str, text: &str, arguments: &str) {
    sandbox.write(file, text);
    let marked: Vec<usize> =
        (1..).zip(text.lines()).filter(|it| it.1.contains("UV:")).map(|it| it.0).collect();
    let warned = |model: &str| -> Vec<usize> {
        let [czech, iterated] = ["czech", "aho-ullman"].map(|it| {
            json(sandbox, &format!("check {file} --uv-model {model} --uv-algorithm {it}"))
        });
        assert_eq!(czech, iterated);
        members(&czech["diagnostics"]).iter().map(|warning| number(&warning["line"])).collect()
    };
    let (precise, paper) = (warned("precise"), warned("paper"));
    assert_eq!(precise.is_empty(), marked.is_empty(), "warnings on lines {precise:?}");
    assert!(precise.iter().all(|line| marked.contains(line)), "warnings on lines {precise:?}");
    if !marked.is_empty() && ["branch_", "loop_", "guard_"].iter().any(|it| file.starts_with(it)) {
        assert!(paper.iter().any(|line| marked.contains(line)), "the paper model misses it");
    }

    let command = ["run", file, "--check-undefined", "--allow", "all", "--"];
    let run = sandbox.adac(command.into_iter().chain(arguments.split_whitespace()));
    let stops_at = |line: &usize| run.stderr.contains(&format!("{file}:{line}:"));
    assert_eq!(run.stderr.contains("undefined"), !marked.is_empty(), "{run:?}");
    assert!(marked.is_empty() || run.status != Some(0) && marked.iter().any(stops_at), "{run:?}");
}

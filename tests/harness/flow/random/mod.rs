//! Two properties of `--uv-model strict`, on random programs with some initialisations left out.
//!
//! - Nothing is wrongly proved: it reports every read at which `--check-undefined` stops.
//! - Unrelated code changes no verdict.
//!
//! A program is many independent packages, each in its own file. One that fails is kept in
//! `target/tmp`.

mod features;
mod program;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use libtest_mimic::Trial;
use program::{COMMON, Package};
use serde_json::Value;

use super::{Dice, json, members, number, seeds, trial};
use crate::process::Sandbox;

const PACKAGES: usize = 24;
/// Each package is run on so many inputs, since a run ends at its first undefined read.
const RUNS: usize = 8;

pub fn trials() -> Vec<Trial> {
    let both = |seed| {
        [
            trial(format!("random/sound/{seed}"), move |it| nothing_is_wrongly_proved(it, seed)),
            trial(format!("random/stable/{seed}"), move |it| {
                unrelated_code_changes_nothing(it, seed)
            }),
        ]
    };
    seeds(2).flat_map(both).collect()
}

fn packages(dice: &mut Dice) -> Vec<Package> {
    (0..PACKAGES).map(|number| Package::random(dice, format!("Case_{number}"))).collect()
}

fn file(folder: &str, package: &Package) -> String {
    format!("{folder}/{}.ada", package.name.to_lowercase())
}

/// A main subprogram whose arguments are the position of a package and three inputs for it.
fn main_of(packages: &[Package]) -> String {
    let clauses: String = packages.iter().map(|it| format!("with {};\n", it.name)).collect();
    let call = |(position, Package { name, .. }): (usize, &Package)| {
        format!("      when {position} => {name}.Run (A, B, C); {name}.Run (C, A, B);\n")
    };
    let calls: String = packages.iter().enumerate().map(call).collect();
    format!(
        "{clauses}with Ada.Command_Line; use Ada.Command_Line;
procedure Main is
   A : constant Integer := Integer'Value (Argument (2));
   B : constant Integer := Integer'Value (Argument (3));
   C : constant Integer := Integer'Value (Argument (4));
begin
   case Integer'Value (Argument (1)) is
{calls}      when others => null;
   end case;
end Main;
"
    )
}

/// Writes a program into a folder, and returns what `strict` reports of undefined variables.
fn check(sandbox: &Sandbox, folder: &str, packages: &[Package], texts: &[String]) -> Vec<Value> {
    sandbox.write(&format!("{folder}/common.ads"), COMMON);
    sandbox.write(&format!("{folder}/main.adb"), main_of(packages));
    for (package, text) in packages.iter().zip(texts) {
        sandbox.write(&file(folder, package), text);
    }
    let report = json(sandbox, &format!("check {folder} --uv-model strict"));
    assert_eq!(report["summary"]["skipped"], 0);
    members(&report["diagnostics"]).to_vec()
}

fn text(value: &Value) -> &str {
    value.as_str().expect("a string")
}

/// The lines of a file that some finding shows: as its place, a related place or a step.
fn shown_lines(findings: &[Value], file: &str) -> BTreeSet<usize> {
    let places = findings.iter().flat_map(|it| {
        std::iter::once(it).chain(members(&it["related"])).chain(members(&it["path"]))
    });
    places.filter(|it| it["file"] == file).map(|it| number(&it["line"])).collect()
}

/// The code and the name of each finding in a file. An array has one verdict, whichever of its
/// elements the message names.
fn verdicts(findings: &[Value], file: &str) -> BTreeSet<String> {
    let verdict = |it: &Value| {
        let name = text(&it["message"]).split('`').nth(1).expect("a quoted name");
        let before = name.split_once(" (").map_or(name, |parts| parts.0);
        let after = name.rsplit_once(')').map_or("", |parts| parts.1);
        format!("{} {before}{after}", text(&it["code"]))
    };
    findings.iter().filter(|it| it["file"] == file).map(verdict).collect()
}

/// Fails if there are failures, and then keeps the programs.
fn conclude(sandbox: &Sandbox, name: &str, failures: &[String]) {
    if failures.is_empty() {
        return;
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    for folder in ["plain", "padded"] {
        for source in crate::entries(&sandbox.path(folder)) {
            let copy = kept.join(folder).join(source.file_name().expect("a name"));
            let copied =
                fs::create_dir_all(kept.join(folder)).and_then(|()| fs::copy(source, copy));
            copied.expect("a writable target");
        }
    }
    panic!("in {}:\n{}", kept.display(), failures.join("\n"));
}

fn nothing_is_wrongly_proved(sandbox: &Sandbox, seed: u64) {
    let mut dice = Dice(seed);
    let packages = packages(&mut dice);
    let texts: Vec<String> = packages.iter().map(|it| it.text(None)).collect();
    let findings = check(sandbox, "plain", &packages, &texts);
    json(sandbox, "build plain --main Main --check-undefined --allow all -o main");

    let (mut failures, mut faulty, mut clean) = (Vec::new(), 0, 0);
    for (position, package) in packages.iter().enumerate() {
        let file = file("plain", package);
        let (reported, mut stops) = (shown_lines(&findings, &file), BTreeSet::new());
        for _ in 0..RUNS {
            let arguments = [position, dice.below(4), dice.below(4), dice.below(4)];
            let mut command = Command::new(sandbox.path("main"));
            let run = sandbox.run(command.args(arguments.map(|it| it.to_string())), "");
            let Some((place, _)) = run.stderr.split_once(": error: read of undefined value") else {
                run.success();
                continue;
            };
            let line = place.strip_prefix(&file).and_then(|rest| rest.split(':').nth(1));
            let line: usize = line.and_then(|it| it.parse().ok()).expect("a stop in this package");
            if stops.insert(line) && !reported.contains(&line) {
                failures.push(format!("{place} is not reported, and stops on {arguments:?}"));
            }
        }
        faulty += usize::from(!stops.is_empty());
        clean += usize::from(reported.is_empty());
    }
    conclude(sandbox, &format!("sound-{seed}"), &failures);
    // Neither programs without faults nor a model that doubts everything would show anything.
    assert!(faulty > 0 && clean > 0, "{faulty} packages are faulty, and {clean} proved");
}

fn unrelated_code_changes_nothing(sandbox: &Sandbox, seed: u64) {
    let mut dice = Dice(seed);
    let packages = packages(&mut dice);
    let plain: Vec<String> = packages.iter().map(|it| it.text(None)).collect();
    let padded: Vec<String> = packages.iter().map(|it| it.text(Some(&mut dice))).collect();
    let findings = [("plain", plain), ("padded", padded)]
        .map(|(folder, texts)| (folder, check(sandbox, folder, &packages, &texts)));
    let difference = |package: &Package| {
        let [before, after] =
            findings.each_ref().map(|(folder, found)| verdicts(found, &file(folder, package)));
        (before != after).then(|| format!("{}: {before:?} became {after:?}", package.name))
    };
    let failures: Vec<String> = packages.iter().filter_map(difference).collect();
    conclude(sandbox, &format!("stable-{seed}"), &failures);
    assert!(!findings[0].1.is_empty(), "there are no verdicts to compare");
}

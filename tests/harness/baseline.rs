//! `--write-baseline` and `--baseline`, and the SARIF report that shares their fingerprints.

use std::fs;

use libtest_mimic::Trial;
use serde_json::Value;

use crate::command::UNSURE;
use crate::process::{Finished, Sandbox, adac};

const SPECIFICATION: &str = include_str!("baseline-1/tariff.ads");
const BODY: &str = include_str!("baseline-1/tariff.adb");
const VERSION_1: &str = include_str!("baseline-1/known.txt");

pub fn trials() -> Vec<Trial> {
    trials![
        "baseline":
        a_file_of_version_1_still_holds,
        known_warnings_outlast_edits,
        a_like_warning_is_told_from_the_known_one,
        the_working_folder_does_not_matter,
        a_copy_is_new_and_a_moved_file_is_not,
        entries_that_no_longer_match_are_noted,
        an_unproved_read_is_stale_only_under_strict,
        a_bad_file_is_refused_with_its_cause,
        writing_harms_no_other_file,
        errors_are_never_known,
        a_build_takes_a_baseline_too,
        sarif_has_the_same_fingerprints,
        sarif_has_only_places_that_can_be_opened,
    ]
}

fn run(sandbox: &Sandbox, command: &str) -> Finished {
    sandbox.adac(command.split(' '))
}

fn read(sandbox: &Sandbox, name: &str) -> String {
    fs::read_to_string(sandbox.path(name)).expect("a file")
}

fn json(sandbox: &Sandbox, command: &str) -> Value {
    serde_json::from_str(&run(sandbox, command).stdout).expect("JSON")
}

/// Lays out the package with three warnings, and records them.
fn adopt(sandbox: &Sandbox) {
    sandbox.write("my src/tariff.ads", SPECIFICATION);
    sandbox.write("my src/tariff.adb", BODY);
    let finished = run(sandbox, "check . --write-baseline known.txt --deny-warnings");
    assert!(finished.stderr.contains("3 warnings are recorded in `known.txt`"), "{finished:?}");
    finished.success();
}

/// The lines of the warnings that the baseline lets through.
fn new_lines(sandbox: &Sandbox) -> Vec<u64> {
    let finished = run(sandbox, "check . --baseline known.txt --deny-warnings --format json");
    let report: Value = serde_json::from_str(&finished.stdout).expect("JSON");
    let diagnostics = report["diagnostics"].as_array().expect("an array");
    assert!(diagnostics.iter().all(|it| it["severity"] == "warning"), "{report:#}");
    assert_eq!(finished.status, Some(i32::from(!diagnostics.is_empty())));
    diagnostics.iter().filter_map(|it| it["line"].as_u64()).collect()
}

fn a_file_of_version_1_still_holds(sandbox: &Sandbox) {
    sandbox.write("tariff.ads", SPECIFICATION);
    sandbox.write("tariff.adb", BODY);
    let utf16 = format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [VERSION_1.into(), VERSION_1.replace('\n', " \r\n\r\n").into_bytes(), utf16] {
        sandbox.write("known.txt", saved);
        let summary = &json(sandbox, "check . --baseline known.txt --format json")["summary"];
        assert_eq!(["warnings", "baselined", "stale"].map(|name| &summary[name]), [0, 3, 0]);
    }
    run(sandbox, "check . --write-baseline known.txt").success();
    assert_eq!(read(sandbox, "known.txt"), VERSION_1);
}

fn known_warnings_outlast_edits(sandbox: &Sandbox) {
    adopt(sandbox);
    let recorded = read(sandbox, "known.txt");
    let parts: Vec<&str> = BODY.split("\n\n").collect();
    let (head, first) = parts[0].split_once("is\n").expect("a heading");
    let layouts = [
        BODY.replace('\n', "  --  a remark\n\n"),
        BODY.replace("   ", "\t").replace('\n', "\r\n"),
        BODY.replace(" + ", "+").replace(" (", "("),
        format!("{head}is\n{}\n{first}\n{}", parts[1], parts[2]),
    ];
    for text in layouts {
        sandbox.write("my src/tariff.adb", &text);
        assert_eq!(new_lines(sandbox), [0; 0], "{text}");
    }
    sandbox.write("my src/tariff.adb", BODY.replace('\n', "\r\n\r\n").replace("   ", " "));
    run(sandbox, "check . --write-baseline again.txt").success();
    assert_eq!(read(sandbox, "again.txt"), recorded);

    for text in [BODY.to_uppercase(), BODY.replace("return Cents;", "return 2 *\nCents;")] {
        sandbox.write("my src/tariff.adb", &text);
        assert_eq!(new_lines(sandbox), [0; 0], "{text}");
    }
}

fn a_like_warning_is_told_from_the_known_one(sandbox: &Sandbox) {
    adopt(sandbox);
    for name in ["Price", "Cost"] {
        let like = format!(
            "Tariff is\nfunction {name} (C : Character) return Integer is Cents : Integer; begin\n\
             if C = 'x' then Cents := 1; end if;\nreturn Cents;\nend;\n"
        );
        sandbox.write("my src/tariff.adb", BODY.replace("Tariff is\n", &like));
        assert_eq!(new_lines(sandbox), [5], "{name}");
    }
    // Mending one does not make room for another.
    sandbox.write("my src/tariff.adb", BODY.replace("Last", "Least"));
    assert_eq!(new_lines(sandbox), [28]);
}

fn the_working_folder_does_not_matter(sandbox: &Sandbox) {
    adopt(sandbox);
    let recorded = read(sandbox, "known.txt");
    assert!(recorded.contains("\nmy%20src/tariff.adb maybe-undefined-read "), "{recorded}");
    let inside = |arguments: &[&str]| {
        let output = adac().args(arguments).current_dir(sandbox.path("my src")).output();
        assert!(output.as_ref().is_ok_and(|it| it.status.success()), "{output:?}");
    };
    let absolute = sandbox.path("my src/../my src/tariff.adb");
    for source in ["tariff.adb", absolute.to_str().expect("UTF-8")] {
        inside(&["check", source, "--baseline", "../known.txt", "--deny-warnings"]);
        inside(&["check", source, "--write-baseline", "../known.txt"]);
        assert_eq!(read(sandbox, "known.txt"), recorded);
    }
}

fn a_copy_is_new_and_a_moved_file_is_not(sandbox: &Sandbox) {
    sandbox.write("a/unsure.adb", UNSURE);
    run(sandbox, "check . --write-baseline known.txt").success();
    sandbox.write("b/unsure.adb", format!("\n{UNSURE}"));
    assert_eq!(new_lines(sandbox), [8]);
    fs::remove_file(sandbox.path("a/unsure.adb")).expect("a writable sandbox");
    assert_eq!(new_lines(sandbox), [0; 0]);
}

fn entries_that_no_longer_match_are_noted(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    sandbox.write("my src/tariff.ads", SPECIFICATION);
    sandbox.write("my src/tariff.adb", BODY);
    run(sandbox, "check . --write-baseline known.txt").success();
    sandbox.write("unsure.adb", UNSURE.replace("X : Integer;", "X : Integer := 0;"));
    let finished = run(sandbox, "check . --baseline known.txt --deny-warnings");
    let lines: Vec<&str> = finished.stderr.lines().collect();
    assert!(lines[0].contains("1 baseline entry matches no warning"), "{finished:?}");
    assert_eq!(lines[1], "  known.txt:7: unsure.adb maybe-undefined-read Unsure X");
    assert!(lines[2].starts_with("checked 3 files: 0 warnings, 3 more in the baseline"));
    finished.success();

    // Nothing is said of what the run did not look at.
    for arguments in [&[".", "-q"][..], &["my src"], &[".", "--allow", "all"]] {
        let finished = sandbox.adac([&["check", "--baseline", "known.txt"], arguments].concat());
        assert!(!finished.stderr.contains("note"), "{arguments:?}: {finished:?}");
    }
}

fn an_unproved_read_is_stale_only_under_strict(sandbox: &Sandbox) {
    sandbox.write("empty.ads", "package Empty is end;");
    sandbox
        .write("known.txt", "adac-baseline 1\nempty.ads unproved-read 0123456789abcdef:1 01234567");
    for (model, stale) in [("precise", 0), ("strict", 1)] {
        let command = format!("check . --baseline known.txt --uv-model {model} --format json");
        assert_eq!(json(sandbox, &command)["summary"]["stale"], stale);
    }
}

fn a_bad_file_is_refused_with_its_cause(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    let refused = |cause: &str| {
        let finished = run(sandbox, "check unsure.adb --baseline known.txt");
        assert!(finished.status == Some(2) && finished.stderr.contains(cause), "{finished:?}");
    };
    refused("cannot read the baseline `known.txt`");
    for (text, cause) in [
        (String::new(), "is not a baseline"),
        (UNSURE.into(), "is not a baseline"),
        (VERSION_1.replace("baseline 1", "baseline 2"), "version 2, and this adac reads up to"),
        (format!("{VERSION_1}<<<<<<< HEAD\n"), "known.txt:7: the baseline has an unfinished merge"),
        (format!("{VERSION_1}unsure.adb undefined-read 12ab"), "known.txt:7: a baseline's entry"),
    ] {
        sandbox.write("known.txt", text);
        refused(cause);
    }
}

fn writing_harms_no_other_file(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    for text in [UNSURE, "adac-baseline 2\n"] {
        sandbox.write("kept", text);
        assert_eq!(run(sandbox, "check unsure.adb --write-baseline kept").status, Some(2));
        assert_eq!(read(sandbox, "kept"), text);
    }
    sandbox.write("kept", VERSION_1);
    for command in ["check unsure.adb --syntax-only", "check absent.adb", "compare unsure.adb"] {
        assert_eq!(run(sandbox, &format!("{command} --write-baseline kept")).status, Some(2));
        assert_eq!(read(sandbox, "kept"), VERSION_1);
    }
    assert_eq!(run(sandbox, "check unsure.adb --write-baseline absent/kept").status, Some(2));
}

fn errors_are_never_known(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    sandbox.write("wrong.ads", "package Wrong is X : Absent; end;");
    assert_eq!(run(sandbox, "check . --write-baseline known.txt").status, Some(1));
    let finished = run(sandbox, "check . --baseline known.txt --format short");
    assert_eq!((finished.status, finished.stderr.lines().count()), (Some(1), 1), "{finished:?}");
    assert!(finished.stderr.contains("wrong.ads:1:22: error"));
}

fn a_build_takes_a_baseline_too(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    sandbox.write(
        "main.adb",
        "with Unsure; procedure Main is B : Boolean := Unsure (True) = 1; begin null; end;",
    );
    run(sandbox, "run main.adb --write-baseline known.txt").success();
    assert_eq!(run(sandbox, "build main.adb --deny-warnings").status, Some(1));
    let finished = run(sandbox, "build main.adb --deny-warnings --baseline known.txt");
    assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""));

    // A build with an error looks for no warnings, and so must not record that there are none.
    let recorded = read(sandbox, "known.txt");
    sandbox.write("main.adb", "with Unsure; procedure Main is begin Absent; end;");
    assert_eq!(run(sandbox, "build main.adb --write-baseline known.txt").status, Some(1));
    assert_eq!(read(sandbox, "known.txt"), recorded);
}

fn sarif_has_the_same_fingerprints(sandbox: &Sandbox) {
    adopt(sandbox);
    let report = json(sandbox, "check . --format sarif");
    let results = report["runs"][0]["results"].as_array().expect("an array");
    let fingerprint = |it: &Value| it["partialFingerprints"]["primaryLocationLineHash"].clone();
    let recorded = read(sandbox, "known.txt");
    let entries = recorded.lines().filter(|line| line.starts_with("my%20src/"));
    let expected: Vec<Value> = entries.map(|line| line.split(' ').nth(2).into()).collect();
    assert_eq!(results.iter().map(fingerprint).collect::<Vec<_>>(), expected);
    assert!(expected.len() == 3 && expected[0] != expected[1]);

    let rule = &report["runs"][0]["tool"]["driver"]["rules"][0];
    assert_eq!(rule["help"]["text"], run(sandbox, "explain maybe-undefined-read").stdout);
    assert!(rule["help"]["markdown"].as_str().is_some_and(|text| text.contains("```ada\n")));
    let report = json(sandbox, "check . --format sarif --baseline known.txt");
    assert_eq!(report["runs"][0]["results"], Value::Array(Vec::new()));
}

fn sarif_has_only_places_that_can_be_opened(sandbox: &Sandbox) {
    /// Every location in a document, as its URI.
    fn uris(value: &Value, found: &mut Vec<String>) {
        for (key, member) in value.as_object().into_iter().flatten() {
            let is_flow = member[0].get("location").is_some();
            let places = match key.as_str() {
                "location" => std::slice::from_ref(member),
                "locations" | "relatedLocations" if !is_flow => {
                    member.as_array().expect("an array")
                }
                _ => &[],
            };
            let uri = |it: &Value| it["physicalLocation"]["artifactLocation"]["uri"].to_string();
            found.extend(places.iter().map(uri));
            uris(member, found);
        }
        value.as_array().into_iter().flatten().for_each(|item| uris(item, found));
    }
    sandbox.write("src/unsure.adb", UNSURE);
    sandbox.write("src/lonely.ads", "package Lonely is end;");
    sandbox.write(
        "src/wrong.adb",
        "with Ada.Text_IO; procedure Wrong is begin Ada.Text_IO.Put_Line (1, 2, 3); end;",
    );
    let absolute = sandbox.path("src/unsure.adb");
    for (command, path, expected) in [
        ("check", "./src/../src//unsure.adb", "\"src/unsure.adb\""),
        ("check", absolute.to_str().expect("UTF-8"), "\"src/unsure.adb\""),
        ("check", "src/wrong.adb", "\"src/wrong.adb\""),
        ("build", "src/lonely.ads", "\"src/lonely.ads\""),
    ] {
        let report = sandbox.adac([command, path, "--format", "sarif"]).stdout;
        let mut found = Vec::new();
        uris(&serde_json::from_str(&report).expect("JSON"), &mut found);
        assert!(!found.is_empty() && found.iter().all(|uri| uri == expected), "{report}");
    }
}

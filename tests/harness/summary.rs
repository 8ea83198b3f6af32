//! The line, and the JSON field, that `check` ends with.

use libtest_mimic::Trial;
use serde_json::Value;

use crate::command::{UNSURE, printing};
use crate::process::Sandbox;

pub fn trials() -> Vec<Trial> {
    trials![
        "summary":
        check_ends_with_its_counts,
        a_skipped_body_counts_even_when_its_warning_is_off,
        only_the_users_ada_files_count,
        it_is_left_out_on_request_and_of_other_commands,
    ]
}

fn summary(sandbox: &Sandbox, arguments: &[&str]) -> Value {
    let report = sandbox.adac([&["check", "--format", "json"], arguments].concat());
    assert_eq!(report.stderr, "");
    serde_json::from_str::<Value>(&report.stdout).expect("JSON")["summary"].take()
}

fn check_ends_with_its_counts(sandbox: &Sandbox) {
    sandbox.write("unsure.adb", UNSURE);
    sandbox.write("wrong.ads", "package Wrong is X : Absent; end;");
    let report = sandbox.adac(["check", ".", "--time-passes"]).stderr;
    let last = report.lines().last().unwrap_or("");
    assert!(last.starts_with("checked 2 files: 1 error, 1 warning, "), "{report}");
    assert!(last.ends_with(", 0 skipped bodies"), "{report}");

    let counts = summary(sandbox, &["."]);
    assert_eq!(["files", "errors", "warnings", "skipped"].map(|name| &counts[name]), [2, 1, 1, 0]);
    assert_eq!(
        sandbox.adac(["check", "unsure.adb", "--allow", "all"]).stderr,
        "checked 1 file: 0 warnings, 0 skipped bodies\n"
    );
}

fn a_skipped_body_counts_even_when_its_warning_is_off(sandbox: &Sandbox) {
    sandbox.write(
        "p.adb",
        "procedure P is procedure Q (X : ) is begin null; end Q; begin null; end P;",
    );
    for (options, warnings) in [(&["."][..], 1), (&[".", "--allow", "not-analysed"], 0)] {
        let counts = summary(sandbox, options);
        assert_eq!([&counts["warnings"], &counts["skipped"]], [warnings, 1]);
    }
}

fn only_the_users_ada_files_count(sandbox: &Sandbox) {
    sandbox.write("main.adb", "with Greet; procedure Main is begin Greet; end;");
    sandbox.write("greet.adb", printing("Greet", "hello"));
    sandbox.write("all.adc", "pragma Assertion_Policy (Check);");
    sandbox.write("both.gpr", "project Both is end Both;");
    assert_eq!(summary(sandbox, &["main.adb"])["files"], 2);
    assert_eq!(summary(sandbox, &["--pragmas", "all.adc", "--suppress-checks"])["files"], 2);
}

fn it_is_left_out_on_request_and_of_other_commands(sandbox: &Sandbox) {
    sandbox.write("greet.adb", printing("Greet", "hello"));
    for command in ["check -q", "check --format short", "check --format sarif", "build", "run"] {
        assert_eq!(sandbox.adac(command.split(' ').chain(["greet.adb"])).stderr, "", "{command}");
    }
    assert!(!sandbox.adac(["check", "greet.adb", "absent.adb"]).stderr.contains("checked"));
}
